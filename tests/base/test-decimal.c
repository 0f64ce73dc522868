/* Exact decimals, against hand-worked values and against GMP. */
#include "support/tw-test.h"

#include <gmp.h>

#define NINES "99999999999999999999999999999999999"

static TwDecimal
number (const char *text)
{
  return tw_decimal_parse (text, -1);
}

#define assert_text(value, expected) g_assert_cmpstr (tw_decimal_text (value).text, ==, expected)

static void
test_only_the_plain_form_is_read (void)
{
  static const char *const refused[] = {
    "", "-", ".", "1.2.3", "1,000", " 1", "1e3", "+1", "£1", (NINES "9")
  };

  assert_text (number ("-0012.50"), "-12.50");
  assert_text (number ("-0.00"), "0.00");
  assert_text (number (NINES), NINES);
  assert_text (tw_decimal_parse ("1234", 2), "12");
  for (guint i = 0; i < G_N_ELEMENTS (refused); i++)
    g_assert_true (tw_decimal_is_none (number (refused[i])));
}

static void
test_halves_round_away_from_zero (void)
{
  assert_text (tw_decimal_round (number ("2.345"), 2), "2.35");
  assert_text (tw_decimal_round (number ("-2.345"), 2), "-2.35");
  assert_text (tw_decimal_round (number ("2.3449999"), 2), "2.34");
  assert_text (tw_decimal_round (number ("-0.004"), 2), "0.00");
  assert_text (tw_decimal_round (number ("7"), 2), "7.00");
}

static void
test_none_and_overflow_never_pass_for_numbers (void)
{
  assert_text (tw_decimal_add (TW_DECIMAL_NONE, number ("1")), "");
  assert_text (tw_decimal_multiply (TW_DECIMAL_NIL, TW_DECIMAL_NONE), "");
  assert_text (tw_decimal_max (TW_DECIMAL_NONE, number ("1")), "");
  assert_text (tw_decimal_add (number (NINES), number ("1")), "");
  assert_text (tw_decimal_add (number (NINES), number ("0.0001")), "");
  assert_text (tw_decimal_multiply (number (NINES), number (NINES)), "");
  assert_text (tw_decimal_shift (number (NINES), 1), "");
  g_assert_false (tw_decimal_equal (TW_DECIMAL_NONE, TW_DECIMAL_NIL));
}

static void
test_comparison_is_by_value (void)
{
  g_assert_true (tw_decimal_equal (number ("1.50"), number ("1.5")));
  g_assert_cmpint (tw_decimal_compare (number ("-2"), number ("-1.99")), <, 0);
  g_assert_cmpint (tw_decimal_compare (number (NINES), number ("0.00000001")), >, 0);
  g_assert_cmpint (tw_decimal_compare (number ("-" NINES), number ("-0.00000001")), <, 0);
}

static void
test_written_for_people (void)
{
  g_assert_cmpstr (tw_decimal_pounds (number ("-1234567.5")).text, ==, "−£1,234,567.50");
  g_assert_cmpstr (tw_decimal_grouped (number ("999.12345")).text, ==, "999.12345");
  g_assert_cmpstr (tw_unit_text (TW_UNIT_PENCE_PER_KWH, number ("31.8400")).text, ==, "31.84p/kWh");
  g_assert_cmpstr (tw_unit_text (TW_UNIT_POUNDS_PER_MWH, number ("5.5")).text, ==, "£5.50/MWh");
  g_assert_cmpstr (tw_unit_text (TW_UNIT_DAYS, number ("-1")).text, ==, "−1 day");
  g_assert_cmpstr (tw_unit_plain_text (TW_UNIT_POUNDS, number ("1200")).text, ==, "1200.00");
}

static void
set_ratio (mpq_t ratio, TwDecimal value)
{
  g_assert_false (tw_decimal_is_none (value));
  mpz_set_str (mpq_numref (ratio), tw_decimal_text (tw_decimal (tw_decimal_digits (value), 0)).text, 10);
  mpz_ui_pow_ui (mpq_denref (ratio), 10, tw_decimal_places (value));
  mpq_canonicalize (ratio);
}

static TwDecimal
random_number (GRand *chance)
{
  TwWide digits =
      (TwWide)g_rand_int_range (chance, -G_MAXINT, G_MAXINT) * g_rand_int_range (chance, 0, 100000);

  return tw_decimal (digits, g_rand_int_range (chance, 0, 9));
}

static void
test_arithmetic_agrees_with_gmp (void)
{
  static const struct
  {
    TwDecimal (*ours) (TwDecimal, TwDecimal);
    void (*theirs) (mpq_ptr, mpq_srcptr, mpq_srcptr);
  } operations[] = { { tw_decimal_add, mpq_add },
                     { tw_decimal_subtract, mpq_sub },
                     { tw_decimal_multiply, mpq_mul } };
  g_autoptr (GRand) chance = g_rand_new_with_seed (1);
  mpq_t left, right, expected, found;

  mpq_inits (left, right, expected, found, NULL);
  for (guint i = 0; i < 9000; i++)
    {
      TwDecimal a = random_number (chance);
      TwDecimal b = random_number (chance);

      set_ratio (left, a);
      set_ratio (right, b);
      operations[i % 3].theirs (expected, left, right);
      set_ratio (found, operations[i % 3].ours (a, b));
      g_assert_true (mpq_equal (found, expected));
      g_assert_cmpint (tw_decimal_compare (a, b) < 0, ==, mpq_cmp (left, right) < 0);
    }
  mpq_clears (left, right, expected, found, NULL);
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);

  g_test_add_func ("/decimal/only-the-plain-form-is-read", test_only_the_plain_form_is_read);
  g_test_add_func ("/decimal/halves-round-away-from-zero", test_halves_round_away_from_zero);
  g_test_add_func ("/decimal/none-and-overflow-never-pass-for-numbers",
                   test_none_and_overflow_never_pass_for_numbers);
  g_test_add_func ("/decimal/comparison-is-by-value", test_comparison_is_by_value);
  g_test_add_func ("/decimal/written-for-people", test_written_for_people);
  g_test_add_func ("/decimal/arithmetic-agrees-with-gmp", test_arithmetic_agrees_with_gmp);

  return g_test_run ();
}
