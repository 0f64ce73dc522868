/* Payments, interest and deadlines. */
#include "tw-cfd-test.h"

/* An invoice for 1 June 2023, due on the 14th. */
static TwFacts *
invoiced (const char *payments)
{
  return tw_test_facts ("statements", STATEMENTS "cfd,ALDER,2023-06-01,interim_payment,,100000\n", "payments",
                        payments, NULL);
}

#define assert_interest(book, name, expected)                                                                \
  g_assert_cmpstr (tw_figure_plain_text (tw_debt_interest (debt_of (book, name))).text, ==, expected)

static void
test_interest (void)
{
  g_autoptr (TwFacts) facts = invoiced (PAYMENTS "2023-06-28,cfd,ALDER,-100000,\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-08-01");
  g_autoptr (TwDiary) diary = tw_diary_new (book, NULL);

  /* 14 days at 3.5 + 5 per cent, although Bank Rate had risen since 31 December. */
  g_assert_cmpint (debt_of (book, "interim_payment")->terms.due, ==, tw_test_date ("2023-06-14"));
  assert_interest (book, "interim_payment", "326.03");
  g_assert_cmpint (deadline_of (diary, "late_interest")->date, ==, tw_test_date ("2023-06-29"));
  g_assert_cmpint (deadline_of (diary, "late_interest")->status, ==, TW_DEADLINE_OVERDUE);
}

static void
test_interest_by_half_year (void)
{
  /* 10 days on £100,000: at 8.5 per cent if it starts on 30 June, and at 10 if it starts on 1 July. */
  static const char *const cases[][3] = {
    { "2023-06-29", "2023-07-09", "232.88" },
    { "2023-06-30", "2023-07-10", "273.97" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *payment = g_strdup_printf (PAYMENTS "%s,cfd,ALDER,-100000,\n", cases[i][1]);
      g_autofree char *due =
          g_strdup_printf (STATEMENTS "cfd,ALDER,2023-06-01,interim_due,,%s\n", cases[i][0]);
      g_autoptr (TwFacts) facts = invoiced (payment);

      tw_test_facts_add (facts, "statements", due);
      g_autoptr (TwBook) book = tw_test_book (facts, "2023-08-01");

      assert_interest (book, "interim_payment", cases[i][2]);
    }
}

static void
test_waiver (void)
{
  g_autoptr (TwFacts) facts = invoiced (PAYMENTS "2023-06-28,cfd,ALDER,-100000,\n");

  tw_test_facts_add (facts, "notices", NOTICES "2023-07-03,ALDER,levy_interest_waived,2023-Q2,,\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-08-01");

  g_assert_null (tw_debt_interest (debt_of (book, "interim_payment")));
}

static void
test_suspension (void)
{
  g_autoptr (TwFacts) facts = invoiced (PAYMENTS "2023-06-28,cfd,ALDER,-100000,\n");

  tw_test_facts_add (facts, "notices", NOTICES "2023-06-20,ALDER,levy_interest_suspended,,,2023-09-01\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-08-01");
  g_autoptr (TwDiary) diary = tw_diary_new (book, NULL);

  assert_interest (book, "interim_payment", "326.03");
  g_assert_cmpint (deadline_of (diary, "late_interest")->date, ==, tw_test_date ("2023-09-01"));
}

static void
test_order_of_discharge (void)
{
  g_autoptr (TwFacts) facts = invoiced (PAYMENTS "2023-07-10,cfd,ALDER,-99000,\n");

  tw_test_facts_add (facts, "bank-periods", "party,from,to\nALDER,2023-06-01,2023-07-31\n");
  tw_test_facts_add (facts, "statements", STATEMENTS "cfd,ALDER,2023-06-01,operational_levy,,2000\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-08-01");

  /* The levy fell due later, but comes first. */
  g_assert_cmpint (debt_of (book, "operational_levy")->status, ==, TW_DEBT_LATE);
  g_assert_true (tw_decimal_equal (debt_of (book, "interim_payment")->unpaid, tw_decimal (3000, 0)));
}

static void
test_netting (void)
{
  g_autoptr (TwFacts) facts = invoiced (PAYMENTS "2023-06-14,cfd,ALDER,-99000,\n");

  tw_test_facts_add (facts, "notices", NOTICES "2023-06-07,ALDER,dispute_decided,2023-05-01,-1000,\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-08-01");

  g_assert_cmpint (debt_of (book, "interim_payment")->status, ==, TW_DEBT_PAID);
  g_assert_cmpint (debt_of (book, "dispute_decided")->status, ==, TW_DEBT_PAID);
}

static void
test_set_off (void)
{
  g_autoptr (TwFacts) facts = invoiced (PAYMENTS "2023-06-14,cfd,ALDER,-99000,\n");

  tw_test_facts_add (facts, "notices",
                     NOTICES "2023-06-05,ALDER,dispute_decided,2023-05-01,-1000,\n"
                             "2023-06-12,ALDER,credit_retained,,1000,\n"
                             "2023-07-20,ALDER,credit_retained,,5,\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-08-01");

  g_assert_cmpint (debt_of (book, "interim_payment")->status, ==, TW_DEBT_PAID);
  g_assert_cmpint (debt_of (book, "dispute_decided")->status, ==, TW_DEBT_PAID);
  g_assert_cmpint (finding_of (book, "too_much_retained")->from, ==, tw_test_date ("2023-07-20"));
}

static void
test_calls (void)
{
  g_autoptr (TwFacts) facts = invoiced (PAYMENTS "2023-06-14,cfd,ALDER,-40000,\n");

  tw_test_facts_add (facts, "collateral",
                     "party,date,movement,letter,amount,honoured\n"
                     "ALDER,2023-05-01,lodged,,50000,\nALDER,2023-05-01,lodged,L1,50000,\n"
                     "ALDER,2023-06-15,called,,20000,\nALDER,2023-06-19,called,L1,41000,2023-06-24\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-08-01");

  /* (£60,000 for 1 day + £40,000 for 9) × 8.5% ÷ 365 */
  g_assert_cmpint (debt_of (book, "interim_payment")->settled, ==, tw_test_date ("2023-06-24"));
  assert_interest (book, "interim_payment", "97.81");
  g_assert_cmpint (finding_of (book, "call_early")->from, ==, tw_test_date ("2023-06-15"));
  g_assert_cmpstr (tw_figure_plain_text (finding_of (book, "call_too_large")->amount).text, ==, "1000.00");
}

/* At a nil rate ALDER owes only its reserve, a tenth of the market's, and its operational levy. */
static TwFacts *
reserved (const char *payments)
{
  TwFacts *facts = tw_test_facts ("notices",
                                  NOTICES "2022-09-15,,total_reserve,2023-Q1,1000000,\n"
                                          "2022-10-03,,interim_rate,2023-Q1,0,\n"
                                          "2023-01-05,,reduced_reserve,2023-Q1,600000,\n"
                                          "2023-04-14,,determination,2023-Q1,,\n"
                                          "2023-05-02,ALDER,levy_disputed,2023-Q1,,\n",
                                  "payments", payments, "cfd-operational-levy",
                                  "from,to,operational_levy_rate\n2022-04-01,2023-03-31,0\n", NULL);

  add_supply (facts, "ALDER", "2022-07-01", "2023-03-31", TW_RUN_RF, "1000,");
  add_supply (facts, "MARKET", "2022-07-01", "2023-03-31", TW_RUN_RF, "10000,");
  return facts;
}

static void
test_reserve_refund (void)
{
  g_autoptr (TwFacts) early =
      reserved (PAYMENTS "2023-01-03,cfd,ALDER,-100000,\n2023-01-20,cfd,ALDER,40000,\n");
  g_autoptr (TwFacts) late = reserved (PAYMENTS "2023-01-19,cfd,ALDER,-60000,\n");
  g_autoptr (TwBook) refunded = tw_test_book (early, "2023-02-01");
  g_autoptr (TwBook) plain = tw_test_book (late, "2023-02-01");

  tw_assert_figure (refunded, "cfd/ALDER/2023-Q1/reserve_refund", "-40000");
  g_assert_cmpint (debt_of (refunded, "reserve_payment")->status, ==, TW_DEBT_PAID);
  g_assert_cmpint (debt_of (refunded, "reserve_refund")->status, ==, TW_DEBT_PAID);
  tw_assert_figure (plain, "cfd/ALDER/2023-Q1/reserve_refund", "absent");
  g_assert_cmpint (debt_of (plain, "reserve_payment")->status, ==, TW_DEBT_PAID);
}

static void
test_deadlines (void)
{
  static const struct
  {
    const char *key, *date;
    TwDeadlineStatus status;
  } cases[] = {
    { "cfd/ALDER/2023-Q1/set_interim_rate", "2022-09-30", TW_DEADLINE_LATE },
    { "cfd/ALDER/2023-Q1/set_total_reserve", "2022-09-30", TW_DEADLINE_MET },
    { "cfd/ALDER/2023-Q1/notify_reserve", "2022-10-18", TW_DEADLINE_TRACKED },
    { "cfd/ALDER/2023-Q1/cut_reserve", "2023-01-11", TW_DEADLINE_MET },
    { "cfd/ALDER/2023-Q1/determination/1", "2023-04-14", TW_DEADLINE_MET },
    { "cfd/ALDER/2023-Q1/determination/2", "2023-09-30", TW_DEADLINE_OPEN },
    { "cfd/ALDER/2023-Q1/dispute_notice/1", "2023-05-11", TW_DEADLINE_MET },
    { "cfd/ALDER/2023-Q1/dispute_notice/reserve_payment", "2023-02-01", TW_DEADLINE_LAPSED },
    { "cfd/ALDER/2023-Q1/decide_dispute/2023-05-02", "2023-05-30", TW_DEADLINE_TRACKED },
    { "cfd/ALDER/2023-Q1/call_collateral/reserve_payment", "2023-01-23", TW_DEADLINE_OPEN },

  };
  g_autoptr (TwFacts) facts = as_proposed (reserved (PAYMENTS "2023-01-19,cfd,ALDER,-1,\n"));
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-06-01");
  g_autoptr (TwDiary) diary = tw_diary_new (book, NULL);
  g_autoptr (GHashTable) by_key = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  TW_FOR_EACH (TwDeadline, deadline, tw_diary_deadlines (diary))
    g_assert_true (g_hash_table_insert (by_key, tw_deadline_dup_key (deadline), deadline));

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const TwDeadline *deadline = g_hash_table_lookup (by_key, cases[i].key);

      g_test_message ("%s", cases[i].key);
      g_assert_nonnull (deadline);
      g_assert_cmpstr (tw_date_iso (deadline->date).text, ==, cases[i].date);
      g_assert_cmpint (deadline->status, ==, cases[i].status);
    }
}

/* One notice about a quarter answers only the determination that it follows, and starts LCCC's 28 days. */
static void
test_dispute_sent (void)
{
  g_autoptr (TwFacts) facts = reserved (PAYMENTS);

  tw_test_facts_add (facts, "notices",
                     NOTICES "2023-07-14,,determination,2023-Q1,,\n2023-10-13,,determination,2023-Q1,,\n");
  tw_test_facts_add (facts, "sent",
                     "date,scheme,party,duty,period\n2023-07-20,cfd,ALDER,dispute_notice,2023-Q1\n");

  g_autoptr (TwBook) book = tw_test_book (facts, "2023-10-20");
  g_autoptr (TwDiary) diary = tw_diary_new (book, NULL);
  g_autoptr (GString) found = g_string_new (NULL);

  TW_FOR_EACH (const TwDeadline, deadline, tw_diary_deadlines (diary))
    if (strstr (deadline->duty->name, "dispute") != NULL)
      g_string_append_printf (found, "%s %s %s; ", deadline->part, tw_date_iso (deadline->date).text,
                              tw_deadline_status_name (deadline->status));
  g_assert_cmpstr (found->str, ==,
                   "reserve_payment 2023-02-01 lapsed; 1 2023-05-11 met; 2023-05-02 2023-05-30 tracked; "
                   "2 2023-08-10 met; 2023-07-20 2023-08-17 tracked; 3 2023-11-09 open; ");
}

static void
test_interest_is_paid (void)
{
  g_autoptr (TwFacts) facts =
      invoiced (PAYMENTS "2023-06-28,cfd,ALDER,-100000,\n2023-06-29,cfd,ALDER,-326.03,Interest\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-08-01");
  g_autoptr (TwDiary) diary = tw_diary_new (book, NULL);

  g_assert_cmpint (deadline_of (diary, "late_interest")->status, ==, TW_DEADLINE_MET);
  g_assert_cmpint (deadline_of (diary, "late_interest")->done, ==, tw_test_date ("2023-06-29"));
}

static void
test_paid_with_interest (void)
{
  g_autoptr (TwFacts) facts = invoiced (PAYMENTS "2023-06-28,cfd,ALDER,-100326.03,Levy and interest\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-08-01");
  const TwDebt *debt = debt_of (book, "interim_payment");

  g_assert_cmpint (debt->settled, ==, tw_test_date ("2023-06-28"));
  g_assert_cmpstr (tw_decimal_text (debt->interest_paid).text, ==, "326.03");
}

static void
test_non_payment_notice (void)
{
  g_autoptr (TwFacts) facts = invoiced (PAYMENTS);

  tw_test_facts_add (facts, "notices", NOTICES "2023-06-16,ALDER,levy_unpaid,2023-06-01,100000,\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-08-01");

  tw_assert_contains (finding_of (book, "non_payment_notice")->detail, "£100,000.00 was not paid");
}

/* The £100,000 due on 14 June may not have been paid, so only a larger retention is sure to be too much. */
static void
test_retention_without_bank_data (void)
{
  g_autoptr (TwFacts) within = invoiced (PAYMENTS);
  g_autoptr (TwFacts) beyond = invoiced (PAYMENTS);

  tw_test_facts_add (within, "notices", NOTICES "2023-06-20,ALDER,credit_retained,,100000,\n");
  tw_test_facts_add (beyond, "notices", NOTICES "2023-06-20,ALDER,credit_retained,,100001,\n");

  g_autoptr (TwBook) unsure = tw_test_book (within, "2023-08-01");
  g_autoptr (TwBook) sure = tw_test_book (beyond, "2023-08-01");

  g_assert_false (finding_of (unsure, "too_much_retained")->is_breach);
  g_assert_true (finding_of (sure, "too_much_retained")->is_breach);
}

/* The bank data begins in September, and the letter has not been honoured. The interim £100,000 may be
 * unpaid. So may the operational levy of £994, but collateral cannot be called for that (21(3)(b)). */
static void
test_call_with_unrecorded_arrears (void)
{
  for (int excess = 0; excess <= 1; excess++)
    {
      g_autoptr (TwFacts) facts = invoiced (PAYMENTS "2023-09-01,cfd,ALDER,-1,\n");
      g_autofree char *movements = g_strdup_printf ("party,date,movement,letter,amount\n"
                                                    "ALDER,2023-05-01,lodged,L1,200000\n"
                                                    "ALDER,2023-07-10,called,L1,%d\n",
                                                    100000 + excess);

      tw_test_facts_add (facts, "statements", STATEMENTS "cfd,ALDER,2023-06-01,operational_levy,,994\n");
      tw_test_facts_add (facts, "collateral", movements);
      g_autoptr (TwBook) book = tw_test_book (facts, "2023-09-10");

      g_assert_cmpint (debt_of (book, "interim_payment")->status, ==, TW_DEBT_NOT_RECORDED);
      g_assert_cmpint (debt_of (book, "operational_levy")->status, ==, TW_DEBT_NOT_RECORDED);
      g_assert_cmpint (finding_of (book, "call_too_large")->is_breach, ==, excess > 0);
      tw_assert_contains (finding_of (book, "call_too_large")->detail, "the bank data does not show");
    }
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/cfd/cash/interest", test_interest);
  g_test_add_func ("/cfd/cash/interest-by-half-year", test_interest_by_half_year);
  g_test_add_func ("/cfd/cash/waiver", test_waiver);
  g_test_add_func ("/cfd/cash/suspension", test_suspension);
  g_test_add_func ("/cfd/cash/order-of-discharge", test_order_of_discharge);
  g_test_add_func ("/cfd/cash/netting", test_netting);
  g_test_add_func ("/cfd/cash/set-off", test_set_off);
  g_test_add_func ("/cfd/cash/calls", test_calls);
  g_test_add_func ("/cfd/cash/reserve-refund", test_reserve_refund);
  g_test_add_func ("/cfd/cash/deadlines", test_deadlines);
  g_test_add_func ("/cfd/cash/dispute-sent", test_dispute_sent);
  g_test_add_func ("/cfd/cash/interest-is-paid", test_interest_is_paid);
  g_test_add_func ("/cfd/cash/paid-with-interest", test_paid_with_interest);
  g_test_add_func ("/cfd/cash/non-payment-notice", test_non_payment_notice);
  g_test_add_func ("/cfd/cash/retention-without-bank-data", test_retention_without_bank_data);
  g_test_add_func ("/cfd/cash/call-with-unrecorded-arrears", test_call_with_unrecorded_arrears);

  return g_test_run ();
}
