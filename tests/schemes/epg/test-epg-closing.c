/* Schedule 9's elections, and 9.9's final reconciliation. */
#include "duty/tw-cash.h"
#include "position/tw-position.h"
#include "schemes/epg/tw-epg.h"
#include "tw-epg-test.h"

/* The weeks of 27 December and 28 March keep their 5 and 3 days outside the quarter. */
static void
test_election_in_advance (void)
{
  g_autoptr (TwBook) book = BOOK ("2023-05-31", .notices = "2022-12-20,ALDER,election,2023-Q1,A2,\n"
                                                           "2023-01-05,ALDER,rtf,2022-12-27,-70,\n"
                                                           "2023-04-03,ALDER,cpc,2023-Q1,90,\n"
                                                           "2022-10-01,,estimates_suspended,,,\n");

  assert_alder (book, "2022-12-27/base_support", "500");
  assert_alder (book, "2022-12-27/rtf_adjustment", "-50");
  assert_alder (book, "2023-01-03/support_payment", "0");
  assert_alder (book, "2023-03-28/base_support", "300");
  assert_alder (book, "2023-04-04/cpc_adjustment", "0");
  assert_alder (book, "2023-04-25/ubv_adjustment", "0");
  assert_alder (book, "2023-Q1/support_repayment", "0");
}

/* Statements had counted 1–16 January: 1,600, SF of −1 on 1–6 January, and RTF of −70 and 2/7 of −70. */
static void
test_support_repayment (void)
{
  g_autoptr (TwBook) book = BOOK ("2023-03-01", .change_kwh = { [TW_RUN_SF] = -10 },
                                  .notices = "2023-01-25,ALDER,election,2023-Q1,A1,\n"
                                             "2023-01-05,ALDER,rtf,2022-12-27,-70,\n"
                                             "2023-01-12,ALDER,rtf,2023-01-03,-70,\n"
                                             "2022-10-01,,estimates_suspended,,,\n");

  assert_alder (book, "2023-01-10/base_support", "700");
  assert_alder (book, "2023-01-17/support_payment", "0");
  assert_alder (book, "2023-Q1/support_repayment", "-1504");
}

static void
test_what_each_condition_forgoes (void)
{
  static const char *const conditions[][3] = { { "A1", "0", "0" },
                                               { "A2", "0", "500" },
                                               { "B", "700", "0" } };

  for (guint i = 0; i < G_N_ELEMENTS (conditions); i++)
    {
      g_autofree char *notices = g_strdup_printf ("2022-12-20,ALDER,election,2023-Q1,%s,\n"
                                                  "2023-09-20,ALDER,election,2023-Q4,%s,\n"
                                                  "2023-11-08,ALDER,standing_charge_support,2023-10,500,\n",
                                                  conditions[i][0], conditions[i][0]);
      g_autoptr (TwBook) book = BOOK ("2023-11-30", .notices = notices);

      assert_alder (book, "2023-01-10/base_support", conditions[i][1]);
      assert_alder (book, "2023-11-07/standing_charge_support", conditions[i][2]);
    }
}

/* 2.3(d). Statements resume at once, and the 23 days that they passed over come back at the end. */
static void
test_failed_election (void)
{
  g_autoptr (TwBook) book = BOOK ("2024-12-31", .notices = "2022-12-20,ALDER,election,2023-Q1,A2,\n"
                                                           "2023-02-01,ALDER,election_failed,2023-Q1,,\n"
                                                           "2024-10-01,,final_statement,,,\n");

  assert_alder (book, "2023-01-17/base_support", "0");
  assert_alder (book, "2023-01-24/base_support", "700");
  assert_alder (book, "2023-01-17/final_base_support", "700");
}

static void
test_every_quarter_elected (void)
{
  g_autoptr (TwBook) book =
      BOOK ("2024-12-31", .dates = ",,2022-12-15", .notices = "2022-10-02,ALDER,election,2022-Q4,A1,\n");

  assert_alder (book, "2023-Q3/overpayment", "absent");
  assert_alder (book, "2022-12-15/relevant_date", "absent");
}

/* Support ended with June 2023, and 14 months from then is later than 3 from the scheme's end. */
static void
test_relevant_date (void)
{
  g_autoptr (TwBook) stayed = BOOK ("2024-04-01", 0);
  g_autoptr (TwBook) left = BOOK ("2024-04-01", .dates = ",,2022-11-03");

  assert_alder (stayed, "2024-03-31/relevant_date", "2024-08-30");
  assert_alder (stayed, "2024-03-31/final_reconciliation", "absent");
  assert_alder (left, "2022-11-03/relevant_date", "2024-01-03");
}

/* ALDER left after ten days, which RF cut from £1,000 to £900. UBV took 50, and the reserve took 950 ÷ 12
 * periods. So it was paid 1,000 − 100 − 50 − 79.17. */
#define LEAVER .dates = ",,2022-10-10", .change_kwh = { [TW_RUN_RF] = -100 }
#define FINAL "2024-01-05,,final_statement,,,\n"

static void
test_final_reconciliation (void)
{
  g_autoptr (TwBook) book = BOOK ("2024-12-31", LEAVER,
                                  .notices = FINAL "2023-12-15,ALDER,unbilled_volume,2022-10-01,27,\n"
                                                   "2023-12-15,ALDER,unbilled_volume,2022-10-04,63,\n"
                                                   "2022-10-06,ALDER,rtf,2022-10-01,0,\n"
                                                   "2023-12-15,ALDER,rtf,2022-10-04,-30,\n"
                                                   "2023-12-15,ALDER,ineligible,,-5,\n");

  assert_alder (book, "2022-10-04/final_volume", "6300");
  assert_alder (book, "2022-10-04/final_ubv", "-6.30");
  assert_alder (book, "2022-10-10/final_entitlement", "856");
  assert_alder (book, "2022-10-10/final_paid", "770.83");
  assert_alder (book, "2022-10-10/final_reconciliation", "85.17");
  assert_alder_status (book, "2022-10-10/final_reconciliation", "firm");

  assert_alder (book, "2023-11-07/volume_reconciliation", "-100");
  assert_alder (book, "2023-12-05/support_payment", "absent");
}

static void
test_final_reconciliation_without_unbilled_volumes (void)
{
  g_autoptr (TwBook) none = BOOK ("2024-12-31", LEAVER, .notices = FINAL);
  g_autoptr (TwBook) some =
      BOOK ("2024-12-31", LEAVER, .notices = FINAL "2023-12-15,ALDER,unbilled_volume,2022-10-01,27,\n");

  assert_alder (none, "2022-10-10/final_reconciliation", "79.17");
  assert_alder_status (none, "2022-10-10/final_reconciliation", "provisional");
  assert_alder (some, "2022-10-10/final_reconciliation", "incomplete");
}

static void
test_final_reconciliation_before_its_statement (void)
{
  g_autoptr (TwBook) book = BOOK ("2023-12-31", LEAVER);

  assert_alder (book, "2022-10-10/final_reconciliation", "79.17");
  assert_alder_status (book, "2022-10-10/final_reconciliation", "provisional");
}

static void
test_final_reconciliation_without_rtf_notices (void)
{
  g_autoptr (TwBook) book = BOOK ("2024-12-31", LEAVER,
                                  .notices = FINAL "2023-12-15,ALDER,unbilled_volume,2022-10-01,0,\n"
                                                   "2023-12-15,ALDER,unbilled_volume,2022-10-04,0,\n");

  assert_alder (book, "2022-10-10/final_entitlement", "900");
  assert_alder_status (book, "2022-10-10/final_reconciliation", "provisional");
}

static TwAccount *
alder (TwBook *book)
{
  return tw_book_account (book, &tw_epg_vocabulary, "ALDER");
}

/* What is held, open or in arrears, positive if it is owed to the supplier. */
static void
assert_outstanding (TwBook *book, const char *expected)
{
  TwDecimal total = TW_DECIMAL_NIL;

  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (alder (book)->cash))
    if (tw_decimal_sign (debt->unpaid) > 0)
      total = debt->direction == TW_TO_SUPPLIER ? tw_decimal_add (total, debt->unpaid)
                                                : tw_decimal_subtract (total, debt->unpaid);
  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (alder (book)->cash))
    g_test_message ("%s %s: %s, %s, %s unpaid", debt->terms.name, tw_period_iso (debt->terms.period).text,
                    tw_figure_text (debt->amount).text, tw_debt_status_name (debt->status),
                    tw_decimal_text (debt->unpaid).text);
  g_assert_cmpstr (tw_decimal_pounds (total).text, ==, expected);
}

/* ALDER supplies for ten days, so its statements are for £300 and £700. */
#define TEN_DAYS .dates = ",,2022-10-10"
#define ELECTED "2022-12-01,ALDER,election,2022-Q4,A2,\n2022-12-02,ALDER,repayment_notice,2022-Q4,,\n"
#define FIRST_PAID "2022-10-14,epg,ALDER,300\n"
#define HELD "2022-10-15,ALDER,payments_held,,,\n"

static void
test_repayment_is_of_what_was_stated_and_adjusted (void)
{
  static const char *const cases[][3] = {
    { "", "", "-1000" },
    { "2022-10-12,ALDER,ineligible,2022-10,-50,\n", "", "-950" },
    { "2022-10-12,ALDER,ineligible,,-50,\n", "", "-1000" }, /* for no particular quarter */
    { "", "epg,ALDER,2022-10-04,base_support,,600\n", "-900" },
    { "2022-10-20,ALDER,error_adjustment,2022-10-04,100,\n", "epg,ALDER,2022-10-04,base_support,,600\n",
      "-1000" },
    { "", "epg,ALDER,2022-10-04,support_payment,,680\n", "-980" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *notices = g_strconcat (ELECTED, cases[i][0], NULL);
      g_autoptr (TwBook) book = BOOK ("2022-12-31", TEN_DAYS, .notices = notices, .statements = cases[i][1]);

      assert_alder (book, "2022-Q4/support_repayment", cases[i][2]);
    }
}

static void
test_no_adjustment_after_an_election (void)
{
  g_autoptr (TwBook) book =
      BOOK ("2024-12-31", .dates = ",,2023-01-02",
            .notices = ELECTED "2022-12-07,ALDER,ineligible,2022-10,-50,\n"
                               "2022-12-07,ALDER,ineligible,2023-01,-5,\n2024-06-05,,final_statement,,,\n"
                               "2022-10-01,,ubv_default,,0,\n");

  assert_alder (book, "2022-12-06/ineligible", "-5");
  assert_alder (book, "2023-01-02/final_entitlement", "195");
}

static void
test_what_was_held_is_not_repaid (void)
{
  g_autoptr (TwBook) book = BOOK ("2022-12-30", TEN_DAYS, .notices = HELD ELECTED,
                                  .payments = FIRST_PAID "2022-12-09,epg,ALDER,-300\n");
  g_autoptr (TwBook) without_bank = BOOK ("2022-12-30", TEN_DAYS, .notices = HELD ELECTED);

  assert_alder (book, "2022-Q4/support_repayment", "-300");
  assert_outstanding (book, "£0.00");
  assert_alder (without_bank, "2022-Q4/support_repayment", "-300");
}

static void
test_repayment_falls_with_the_election (void)
{
  g_autoptr (TwBook) book =
      BOOK ("2022-12-30", TEN_DAYS, .notices = ELECTED "2022-12-06,ALDER,election_failed,2022-Q4,,\n",
            .payments = FIRST_PAID "2022-10-21,epg,ALDER,700\n");

  assert_outstanding (book, "£0.00");
}

/* The reserve holds 950 ÷ 12 periods, as it does for the leaver above. */
static void
test_electing_every_quarter_releases_the_reserve (void)
{
  g_autoptr (TwBook) book =
      BOOK ("2023-10-31", TEN_DAYS, .notices = "2023-09-01,ALDER,election,2022-Q4,A2,\n");

  assert_alder (book, "2023-07-18/reserve_closing", "79.17");
  assert_alder (book, "2023-08-15/reserve_release", "79.17");
  assert_alder (book, "2023-08-15/net_payment", "79.17");
  assert_alder (book, "2023-09-12/reserve_closing", "0");
}

/* With no UBV, and a final statement before the reserve, the two statements are all that there is. */
#define NOTHING_ELSE "2022-10-01,,ubv_default,,0,\n2023-01-05,,final_statement,,,\n"

static void
test_arrears_are_owed_once (void)
{
  g_autoptr (TwBook) held =
      BOOK ("2023-04-30", TEN_DAYS, .notices = HELD NOTHING_ELSE, .payments = FIRST_PAID);
  g_autoptr (TwBook) left_out =
      BOOK ("2023-04-30", TEN_DAYS, .notices = HELD NOTHING_ELSE, .payments = FIRST_PAID,
            .statements = "epg,ALDER,2022-10-10,final_reconciliation,,0\n");

  assert_alder (held, "2022-10-10/final_paid", "300");
  assert_alder (held, "2022-10-10/final_reconciliation", "700");
  assert_outstanding (held, "£700.00");
  assert_alder (left_out, "2022-10-10/final_reconciliation", "0");
  assert_outstanding (left_out, "£700.00");
}

static void
assert_remedy (TwBook *book, const char *address, const char *expected)
{
  TwRemedy remedy = tw_epg_scheme.remedy (
      alder (book), tw_figure_get_address (tw_test_figure (book, address)), tw_decimal (-100, 0));

  if (expected == NULL)
    g_assert_true (tw_decimal_is_none (remedy.amount));
  else
    tw_assert_contains (remedy.by, expected);
}

#define A_DAY_SHORT "epg,ALDER,2022-10-04,base_support,,600\n"

/* SF for 1–7 October is in the statement for 11 October, and that for 8–10 October in the next. */
static void
test_what_makes_a_mistake_good (void)
{
  g_autoptr (TwBook) open = BOOK ("2022-12-31", .statements = A_DAY_SHORT);
  g_autoptr (TwBook) by_run =
      BOOK ("2022-12-31", .statements = A_DAY_SHORT "epg,ALDER,2022-10-18,volume_reconciliation,,100\n");
  g_autoptr (TwBook) elected =
      BOOK ("2022-12-31", .notices = ELECTED,
            .statements = A_DAY_SHORT "epg,ALDER,2022-Q4,support_repayment,,-5100\n");
  g_autoptr (TwBook) closed =
      BOOK ("2023-04-30", TEN_DAYS, .notices = NOTHING_ELSE,
            .statements = A_DAY_SHORT "epg,ALDER,2022-10-10,final_reconciliation,,100\n");

  assert_remedy (open, "epg/ALDER/2022-10-04/base_support", NULL);
  assert_remedy (by_run, "epg/ALDER/2022-10-04/base_support", "volume reconciliation");
  assert_remedy (by_run, "epg/ALDER/2022-10-18/volume_reconciliation", "opposite difference");
  assert_remedy (elected, "epg/ALDER/2022-10-04/base_support", "Support Repayment Amount");
  assert_alder (closed, "2022-10-10/final_reconciliation", "100");
  assert_remedy (closed, "epg/ALDER/2022-10-04/base_support", "final reconciliation");
}

/* The £100 is a claim against the statement. It is not also a shortfall in the payment. */
static void
test_a_wrong_item_is_owed_once (void)
{
  g_autoptr (TwBook) book = BOOK ("2022-10-22", TEN_DAYS, .statements = A_DAY_SHORT,
                                  .payments = FIRST_PAID "2022-10-21,epg,ALDER,600\n");

  assert_outstanding (book, "£0.00");
}

static void
maybe_add (GString *rows, GRand *dice, const char *row)
{
  if (g_rand_boolean (dice))
    g_string_append (rows, row);
}

/* Pays ALDER's first two statements, of £300 and £700, rightly or not. Gives the total in pounds. */
static int
pay_at_random (GString *rows, GRand *dice)
{
  int first = 100 * g_rand_int_range (dice, 1, 5);
  int second = 350 * g_rand_int_range (dice, 0, 3);

  g_string_append_printf (rows, "2023-01-04,epg,ALDER,%d\n", first);
  if (second > 0)
    g_string_append_printf (rows, "2023-01-09,epg,ALDER,%d\n", second);
  return first + second;
}

/* ALDER supplies from 17 December to 2 January, across a quarter's edge. Whatever befalls its statements,
 * what it was paid and what it is still owed come to what it is entitled to. */
static void
test_every_pound_is_counted_once (void)
{
  g_autoptr (GRand) dice = g_rand_new_with_seed (9);

  for (int round = 0; round < 40; round++)
    {
      g_autoptr (GString) notices =
          g_string_new ("2022-10-01,,ubv_default,,0,\n2023-04-05,,final_statement,,,\n");
      g_autoptr (GString) statements = g_string_new (NULL);
      g_autoptr (GString) payments = g_string_new (NULL);
      int paid = pay_at_random (payments, dice);

      maybe_add (notices, dice, "2023-01-10,ALDER,payments_held,,,\n");
      maybe_add (notices, dice, "2023-01-04,ALDER,ineligible,2022-12,-30,\n");
      maybe_add (notices, dice, "2023-01-11,ALDER,rtf,2022-12-27,-70,\n");
      maybe_add (notices, dice,
                 "2023-02-01,ALDER,election,2022-Q4,A2,\n2023-02-02,ALDER,repayment_notice,2022-Q4,,\n");
      maybe_add (notices, dice, "2023-02-20,ALDER,election_failed,2022-Q4,,\n");
      g_string_printf (statements,
                       "epg,ALDER,2022-12-13,base_support,,300\nepg,ALDER,2022-12-20,base_support,,%d\n"
                       "epg,ALDER,2022-12-27,base_support,,%d\nepg,ALDER,2023-01-03,base_support,,0\n",
                       g_rand_boolean (dice) ? 700 : 720, g_rand_boolean (dice) ? 700 : 630);

      g_autoptr (TwFacts) facts =
          facts_of (&(Story){ "2022-12-17,,2023-01-02", notices->str, statements->str, payments->str });

      tw_test_facts_add (facts, "bank-periods", "party,from,to\nALDER,2022-12-01,2023-04-30\n");

      g_autoptr (TwBook) book = tw_test_book (facts, "2023-04-30");
      TwDecimal entitlement =
          tw_figure_get_value (tw_test_figure (book, "epg/ALDER/2023-01-02/final_entitlement"));

      g_test_message ("%s%s%s", notices->str, statements->str, payments->str);
      assert_outstanding (book,
                          tw_decimal_pounds (tw_decimal_subtract (entitlement, tw_decimal (paid, 0))).text);
    }
}

/* The entitlement is the £1,000 of base support. Two notices came after the final statement, and the one for
 * everyone came before ALDER's first period. */
static void
test_final_statement_takes_what_was_known (void)
{
  g_autoptr (TwBook) book =
      BOOK ("2023-04-30", .dates = "2022-10-11,,2022-10-20",
            .notices = NOTHING_ELSE "2022-10-05,,ineligible,,-5,\n"
                                    "2023-02-01,ALDER,rtf,2022-10-11,-70,\n"
                                    "2023-02-01,ALDER,unbilled_volume,2022-10-11,100,\n");

  assert_alder (book, "2022-10-20/final_entitlement", "1000");
}

/* ALDER leaves on 31 December, so all of the RTF for the week of 27 December is for the elected quarter. By
 * the later election, statements had counted 92 days at £100 and that −£70. */
static void
test_election_shares_only_days_of_supply (void)
{
  g_autoptr (TwBook) before = BOOK ("2023-02-28", .dates = ",,2022-12-31",
                                    .notices = ELECTED "2023-01-05,ALDER,rtf,2022-12-27,-70,\n");
  g_autoptr (TwBook) after = BOOK ("2023-02-28", .dates = ",,2022-12-31",
                                   .notices = "2023-02-01,ALDER,election,2022-Q4,A2,\n"
                                              "2022-10-01,,estimates_suspended,,,\n"
                                              "2023-01-05,ALDER,rtf,2022-12-27,-70,\n");

  assert_alder (before, "2022-12-27/rtf_adjustment", "0");
  assert_alder (after, "2022-Q4/support_repayment", "-9130");
}

/* 700 kWh of the week of 27 December went unbilled. Two of its days kept their support: 200 kWh at 10p. */
static void
test_unbilled_volume_across_an_election (void)
{
  g_autoptr (TwBook) book = BOOK ("2023-04-30", .dates = "2022-12-27,,2023-01-02",
                                  .notices = ELECTED "2023-04-01,ALDER,unbilled_volume,2022-12-27,700,\n"
                                                     "2023-04-05,,final_statement,,,\n");

  assert_alder (book, "2022-12-27/final_ubv", "-20");
}

/* The statement will leave out an Ineligible Amount for the elected quarter, but count one for none. */
static void
test_nothing_is_expected_for_an_elected_quarter (void)
{
  g_autoptr (TwBook) book = BOOK ("2022-12-31", TEN_DAYS,
                                  .notices = ELECTED "2022-12-20,ALDER,ineligible,2022-10,-50,\n"
                                                     "2022-12-21,ALDER,ineligible,,-5,\n");

  g_assert_cmpstr (tw_figure_text (tw_position_new (alder (book))->balances[TW_BALANCE_EXPECTED]).text, ==,
                   "−£5.00");
}

/* Ten days earned £1,000, and it had all been paid when the final statement was made. */
static void
test_election_after_the_final_statement (void)
{
  g_autoptr (TwBook) book =
      BOOK ("2023-04-30", TEN_DAYS, .notices = NOTHING_ELSE "2023-04-03,ALDER,election,2022-Q4,A2,\n");

  assert_alder (book, "2022-10-10/final_paid", "1000");
  assert_alder (book, "2022-10-10/final_reconciliation", "0");
}

/* Only 1 and 2 January kept their support, £200. The £500 for December was never received, and was waived. */
static void
test_election_fails_after_the_final_statement (void)
{
  g_autoptr (TwBook) book =
      BOOK ("2023-06-30", .dates = "2022-12-27,,2023-01-02",
            .notices = "2022-10-01,,ubv_default,,0,\n2023-01-03,ALDER,payments_held,,,\n"
                       "2023-02-01,ALDER,election,2022-Q4,A2,\n"
                       "2023-04-05,,final_statement,,,\n"
                       "2023-05-02,ALDER,election_failed,2022-Q4,,\n");

  assert_alder (book, "2023-01-02/final_reconciliation", "200");
  assert_alder_status (book, "2023-01-02/final_paid", "firm");
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);

  g_test_add_func ("/epg/closing/election-in-advance", test_election_in_advance);
  g_test_add_func ("/epg/closing/support-repayment", test_support_repayment);
  g_test_add_func ("/epg/closing/what-each-condition-forgoes", test_what_each_condition_forgoes);
  g_test_add_func ("/epg/closing/failed-election", test_failed_election);
  g_test_add_func ("/epg/closing/every-quarter-elected", test_every_quarter_elected);
  g_test_add_func ("/epg/closing/relevant-date", test_relevant_date);
  g_test_add_func ("/epg/closing/final-reconciliation", test_final_reconciliation);
  g_test_add_func ("/epg/closing/final-reconciliation-without-unbilled-volumes",
                   test_final_reconciliation_without_unbilled_volumes);
  g_test_add_func ("/epg/closing/final-reconciliation-before-its-statement",
                   test_final_reconciliation_before_its_statement);
  g_test_add_func ("/epg/closing/final-reconciliation-without-rtf-notices",
                   test_final_reconciliation_without_rtf_notices);
  g_test_add_func ("/epg/closing/repayment-is-of-what-was-stated-and-adjusted",
                   test_repayment_is_of_what_was_stated_and_adjusted);
  g_test_add_func ("/epg/closing/no-adjustment-after-an-election", test_no_adjustment_after_an_election);
  g_test_add_func ("/epg/closing/what-was-held-is-not-repaid", test_what_was_held_is_not_repaid);
  g_test_add_func ("/epg/closing/repayment-falls-with-the-election", test_repayment_falls_with_the_election);
  g_test_add_func ("/epg/closing/electing-every-quarter-releases-the-reserve",
                   test_electing_every_quarter_releases_the_reserve);
  g_test_add_func ("/epg/closing/arrears-are-owed-once", test_arrears_are_owed_once);
  g_test_add_func ("/epg/closing/what-makes-a-mistake-good", test_what_makes_a_mistake_good);
  g_test_add_func ("/epg/closing/a-wrong-item-is-owed-once", test_a_wrong_item_is_owed_once);
  g_test_add_func ("/epg/closing/every-pound-is-counted-once", test_every_pound_is_counted_once);
  g_test_add_func ("/epg/closing/final-statement-takes-what-was-known",
                   test_final_statement_takes_what_was_known);
  g_test_add_func ("/epg/closing/election-shares-only-days-of-supply",
                   test_election_shares_only_days_of_supply);
  g_test_add_func ("/epg/closing/unbilled-volume-across-an-election",
                   test_unbilled_volume_across_an_election);
  g_test_add_func ("/epg/closing/nothing-is-expected-for-an-elected-quarter",
                   test_nothing_is_expected_for_an_elected_quarter);
  g_test_add_func ("/epg/closing/election-after-the-final-statement",
                   test_election_after_the_final_statement);
  g_test_add_func ("/epg/closing/election-fails-after-the-final-statement",
                   test_election_fails_after_the_final_statement);

  return g_test_run ();
}
