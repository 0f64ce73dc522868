/* An accrual against the same amounts divided and added one by one. */

#include "figure/tw-accrual.h"
#include "support/tw-test.h"

#define FIRST_DAY tw_test_date ("2023-01-01")

typedef struct
{
  TwDate from, to;
  TwDecimal amount;
} Run;

static TwFigure *
total_of (TwWorking *working, TwAccrual *accrual, TwDate from, TwDate to)
{
  g_autoptr (GPtrArray) accruals = g_ptr_array_new ();

  g_ptr_array_add (accruals, accrual);
  return tw_accrual_summary (working, accruals, from, to, TW_UNIT_NONE, NULL, NULL);
}

static void
test_by_hand (void)
{
  g_autoptr (TwWorking) working = tw_working_new ();
  TwAccrual *accrual = tw_accrual_new (tw_working_arena (working));
  TwDate first = FIRST_DAY;

  tw_accrual_add (accrual, first + 10, first + 12, tw_decimal (10, 0), 3);
  tw_accrual_add (accrual, first, first + 3, tw_decimal (25, 1), 4);
  tw_accrual_close (accrual);

  g_assert_cmpstr (tw_figure_plain_text (total_of (working, accrual, first - 9, first + 99)).text, ==,
                   "12.5");
  g_assert_cmpstr (tw_figure_plain_text (total_of (working, accrual, first + 3, first + 10)).text, ==,
                   "3.958333333333");
  g_assert_cmpint (tw_accrual_first_day (accrual), ==, first);
  g_assert_cmpint (tw_accrual_last_day (accrual), ==, first + 12);
  g_assert_false (tw_accrual_reaches (accrual, first + 4, first + 9));
  g_assert_false (tw_accrual_is_cut (accrual, first, first + 9));
  g_assert_true (tw_accrual_is_cut (accrual, first, first + 10));
}

static void
test_empty (void)
{
  g_autoptr (TwArena) arena = tw_arena_new ();
  TwAccrual *accrual = tw_accrual_new (arena);

  tw_accrual_close (accrual);
  g_assert_cmpint (tw_accrual_last_day (accrual), ==, TW_DATE_NONE);
  g_assert_false (tw_accrual_reaches (accrual, TW_FIRST_DAY, TW_DATE_NEVER));
}

static void
check_days (TwAccrual *accrual, const GArray *runs, TwDate from, TwDate to)
{
  g_autoptr (TwWorking) working = tw_working_new ();
  TwFigure *expected = tw_figure_count (working, 0);
  gboolean is_reached = FALSE, is_cut = FALSE;

  for (guint i = 0; i < runs->len; i++)
    {
      const Run *run = &g_array_index (runs, Run, i);
      int overlap = MIN (run->to, to) - MAX (run->from, from) + 1;
      int length = run->to - run->from + 1;

      if (overlap <= 0)
        continue;

      TwFigure *share =
          tw_figure_divide (tw_figure_count (working, overlap), tw_figure_count (working, length));

      expected = tw_figure_plus (
          expected, tw_figure_times (tw_figure_constant (working, run->amount, TW_UNIT_NONE), share));
      is_reached = TRUE;
      is_cut = is_cut || overlap < length;
    }
  g_assert_cmpint (tw_figure_compare (total_of (working, accrual, from, to), expected), ==, 0);
  g_assert_cmpint (tw_accrual_reaches (accrual, from, to), ==, is_reached);
  g_assert_cmpint (tw_accrual_is_cut (accrual, from, to), ==, is_cut);
}

/* Few and many runs, short and long, with amounts on both sides of what the quick path takes. */
static void
test_random (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (int round = 0; round < 24; round++)
    {
      g_autoptr (TwArena) arena = tw_arena_new ();
      g_autoptr (GArray) runs = g_array_new (FALSE, FALSE, sizeof (Run));
      TwAccrual *accrual = tw_accrual_new (arena);

      for (int i = 0; i < (round % 4 == 0 ? 2500 : 12); i++)
        {
          TwDate from = FIRST_DAY + g_rand_int_range (random, 0, 300);
          int length = g_rand_int_range (random, 1, round % 3 == 0 ? 200 : 8);
          TwWide digits =
              g_rand_int_range (random, -9999, 99999) * ((TwWide)1 << g_rand_int_range (random, 0, 70));
          Run run = { from, from + length - 1, tw_decimal (digits, g_rand_int_range (random, 0, 6)) };

          g_array_append_val (runs, run);
          tw_accrual_add (accrual, run.from, run.to, run.amount, (guint)length);
        }
      tw_accrual_close (accrual);

      for (int i = 0; i < 20; i++)
        {
          TwDate from = FIRST_DAY + g_rand_int_range (random, -20, 400);

          check_days (accrual, runs, from, from + g_rand_int_range (random, 0, 60));
        }
    }
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/accrual/by-hand", test_by_hand);
  g_test_add_func ("/accrual/empty", test_empty);
  g_test_add_func ("/accrual/random", test_random);

  return g_test_run ();
}
