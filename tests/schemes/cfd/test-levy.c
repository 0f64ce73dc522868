/* The levies as they are billed today: the CfD regulations in force, nuclear RAB, and ledgers with gaps. */
#include "reconcile/tw-reconcile.h"
#include "tw-cfd-test.h"

#define SUPPLY "party,settlement_date,run,run_date,supplied_mwh\n"
#define INVOICES "scheme,party,invoice,period,item,part,value,invoice_date\n"
#define COLLATERAL "party,date,movement,amount\n"

#define assert_date(date, expected) g_assert_cmpstr (tw_date_iso (date).text, ==, expected)
#define assert_pounds(amount, expected)                                                                      \
  g_assert_cmpstr (tw_decimal_text (tw_decimal_round (amount, 2)).text, ==, expected)

static const GPtrArray *
debts_of (TwBook *book)
{
  return tw_cash_debts (tw_book_account (book, &tw_cfd_vocabulary, "ALDER")->cash);
}

static TwRemedy
remedy_for (TwBook *book, const char *address, int difference)
{
  return tw_cfd_scheme.remedy (tw_book_account (book, &tw_cfd_vocabulary, "ALDER"),
                               tw_figure_get_address (tw_test_figure (book, address)),
                               tw_decimal (difference, 0));
}

/* ALDER has a tenth of the market. Each day of Q3 2023 costs it £5,000 and is levied at £4,000. */
static TwFacts *
summer (const char *notices)
{
  TwFacts *facts = tw_test_facts ("notices",
                                  NOTICES "2023-03-15,,interim_rate,2023-Q3,4,\n"
                                          "2023-03-15,,total_reserve,2023-Q3,1000000,\n",
                                  "notices", notices, NULL);

  add_supply (facts, "ALDER", "2023-01-01", "2023-09-30", TW_RUN_RF, "1100,100");
  add_supply (facts, "MARKET", "2023-01-01", "2023-09-30", TW_RUN_RF, "10500,500");
  add_generation (facts, "2023-07-01", "2023-09-30", "60000,10000,");
  return facts;
}

/* ALDER supplied 10,000 MWh on 1 June 2023 and on no other day, at £10. */
static TwFacts *
one_day (const char *notices)
{
  return tw_test_facts ("parties", "party,name,ended\nALDER,Alder,2023-06-01\n", "supply",
                        SUPPLY "ALDER,2023-06-01,II,2023-06-07,10000\nALDER,2023-06-01,SF,2023-06-22,10000\n",
                        "notices",
                        NOTICES "2023-06-01,ALDER,supply_began,,,\n2022-12-20,,interim_rate,2023-Q2,10,\n",
                        "notices", notices, NULL);
}

/* It needs £21,000 of collateral on each day of June 2023. */
static TwFacts *
covered (const char *movements)
{
  TwFacts *facts = tw_test_facts ("notices", NOTICES "2022-12-20,,interim_rate,2023-Q2,10,\n", "collateral",
                                  movements, NULL);

  add_supply (facts, "ALDER", "2023-04-01", "2023-06-30", TW_RUN_R1, "100,");
  return facts;
}

static void
test_data_reconciliation (void)
{
  g_autoptr (TwFacts) facts = summer (NOTICES "2023-10-10,,determination,2023-Q3,,\n");

  tw_test_facts_add (facts, "supply",
                     SUPPLY "ALDER,2023-07-03,SF,2023-07-24,1050\nALDER,2023-07-03,R1,2023-08-22,1020\n"
                            "ALDER,2023-09-20,SF,2023-10-11,2000\n");
  tw_test_facts_add (facts, "invoices",
                     INVOICES "cfd,ALDER,7,2023-07-03,data_reconciliation,SF,210,2023-07-26\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-11-01");

  /* 50 MWh more at £4, due 5 working days after its invoice. */
  tw_assert_figure (book, "cfd/ALDER/2023-07-03/data_reconciliation/SF", "200");
  tw_assert_figure (book, "cfd/ALDER/2023-07-03/data_reconciliation_due/SF", "2023-08-02");

  /* £4,080 less £4,000 and the £210 invoiced, due 8 working days after the run; 28 August is a holiday. */
  tw_assert_figure (book, "cfd/ALDER/2023-07-03/data_reconciliation/R1", "-130");
  tw_assert_figure (book, "cfd/ALDER/2023-07-03/data_reconciliation_due/R1", "2023-09-04");
  tw_assert_figure (book, "cfd/ALDER/2023-09-20/data_reconciliation/SF", "absent");
  tw_assert_figure (book, "cfd/ALDER/2023-Q3/net_levied/1", "468080");
  tw_assert_figure (book, "cfd/ALDER/2023-Q3/reconciliation_due/1", "2023-10-17");
  tw_assert_figure (book, "cfd/ALDER/2023-Q3/credit_first_part/1", "absent");
}

static void
test_reserve_dates (void)
{
  g_autoptr (TwFacts) facts = tw_test_facts (
      "notices",
      NOTICES "2022-09-20,,total_reserve,2023-Q1,1000,\n"
              "2023-01-11,,determination,2022-Q4,,\n2023-01-12,,reduced_reserve,2023-Q1,500,\n",
      NULL);

  add_supply (facts, "ALDER", "2022-07-01", "2023-01-31", TW_RUN_R1, "100,");
  g_autoptr (TwBook) before = tw_test_book (facts, "2023-01-10");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-02-01");
  g_autoptr (TwDiary) diary = tw_diary_new (book, NULL);

  g_assert_cmpint (status_of (before, "cfd/ALDER/2023-Q1/reserve_due"), ==, TW_STATUS_PROVISIONAL);
  tw_assert_figure (book, "cfd/ALDER/2023-Q1/reserve_due", "2023-01-18");
  g_assert_cmpint (status_of (book, "cfd/ALDER/2023-Q1/reserve_due"), ==, TW_STATUS_FIRM);
  assert_date (deadline_of (diary, "cut_reserve")->date, "2023-01-11");
  assert_date (deadline_of (diary, "determination")->date, "2022-12-31");
  assert_date (deadline_of (diary, "notify_reserve")->date,
               "2022-04-11"); /* the 8th working day is the 12th */
  g_assert_true (finding_of (book, "cut_too_late")->is_breach);

  g_autoptr (TwBook) proposed = tw_test_book (as_proposed (facts), "2023-02-01");

  tw_assert_figure (proposed, "cfd/ALDER/2023-Q1/reserve_due", "2023-01-19");
}

static void
test_quarter_costs (void)
{
  g_autoptr (TwFacts) facts =
      summer (NOTICES "2022-07-21,,sos_funds,2022-Q3,50000,\n2023-07-21,,sos_funds,2023-Q3,20000,\n"
                      "2023-10-10,,determination,2023-Q3,,\n2024-01-10,,determination,2023-Q3,,\n");

  tw_test_facts_add (
      facts, "generation",
      "settlement_date,generation_paid,generation_received,billed\n2023-09-01,7000,0,2023-12-01\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2024-02-01");

  /* £460,000, and a tenth of the £50,000 repaid less the £20,000 advanced. Then a tenth of the restatement.
   */
  tw_assert_figure (book, "cfd/ALDER/2023-Q3/period_contribution/1", "463000");
  tw_assert_figure (book, "cfd/ALDER/2023-Q3/period_contribution/2", "463700");
}

static void
test_green_cap (void)
{
  g_autoptr (TwFacts) facts = tw_test_facts ("notices",
                                             NOTICES "2023-04-03,ALDER,green_excluded,2023-Q1,18000,\n"
                                                     "2023-04-12,,determination,2023-Q1,,\n",
                                             NULL);

  add_supply (facts, "ALDER", "2023-01-01", "2023-03-31", TW_RUN_R1, "100,");
  add_supply (facts, "MARKET", "2023-01-01", "2023-03-31", TW_RUN_R1, "10000,");
  add_generation (facts, "2023-01-01", "2023-03-31", "1000,0,");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-05-01");

  /* Twice the 9,000 MWh supplied is claimed as green. Without the cap, ALDER would be paid £900. */
  tw_assert_figure (book, "cfd/ALDER/2023-Q1/period_contribution/1", "0");
}

static void
test_operational_surplus (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("notices", NOTICES "2024-07-01,,operational_surplus,2024-Q1,50000,\n", NULL);

  add_supply (facts, "ALDER", "2023-04-01", "2024-03-31", TW_RUN_SF, "100,");
  add_supply (facts, "MARKET", "2023-04-01", "2024-03-31", TW_RUN_SF, "10000,");
  g_autoptr (TwBook) book = tw_test_book (facts, "2024-08-01");

  tw_assert_figure (book, "cfd/ALDER/2024-Q1/operational_levy_refund", "-500");
}

static void
test_two_weeks (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("invoices", INVOICES "cfd,ALDER,1,2023-06-05,interim_payment,,550,2023-06-09\n", NULL);

  add_supply (facts, "ALDER", "2023-06-05", "2023-06-11", TW_RUN_II, "100,");
  add_supply (facts, "ALDER", "2026-12-01", "2026-12-07", TW_RUN_II, "100,");
  g_autoptr (TwBook) book = tw_test_book (facts, "2026-12-24");
  g_autoptr (GPtrArray) figures = tw_book_figures (book, NULL);
  g_autoptr (GPtrArray) findings = tw_book_findings (book, NULL);
  g_autoptr (TwDiary) diary = tw_diary_new (book, NULL);

  TW_FOR_EACH (const TwFigure, figure, figures)
    g_assert_true (tw_figure_is_known (figure));
  tw_assert_figure (book, "cfd/ALDER/2024-06-05/interim_payment", "absent");
  g_assert_cmpuint (debts_of (book)->len, ==, 14);
  g_assert_cmpuint (findings->len, ==, 0);
  TW_FOR_EACH (const TwDeadline, deadline, tw_diary_deadlines (diary))
    g_assert_true (deadline->debt != NULL && deadline->account->scheme == &tw_cfd_scheme);

  /* The later week is at rates that have not been confirmed. */
  tw_assert_figure (book, "cfd/ALDER/2026-12-01/interim_payment", "552.90");
  tw_assert_figure (book, "rab/ALDER/2026-12-01/interim_payment", "375.40");
  g_assert_cmpint (status_of (book, "cfd/ALDER/2026-12-01/interim_payment"), ==, TW_STATUS_PROVISIONAL);
}

static void
test_no_run_and_invoice_dates (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("supply", "party,settlement_date,supplied_mwh\nALDER,2023-06-06,1000\n", "invoices",
                     INVOICES "cfd,ALDER,1,2023-06-06,interim_payment,,5500,2023-06-09\ncfd,ALDER,2,2023-06-"
                              "06,operational_levy,,99.40,2023-07-03\n",
                     NULL);
  g_autoptr (TwBook) early = tw_test_book (facts, "2023-06-09"); /* before the usual day of the run */
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-08-01");

  tw_assert_figure (early, "cfd/ALDER/2023-06-06/interim_payment", "5500");
  tw_assert_figure (book, "cfd/ALDER/2023-06-06/interim_due", "2023-06-16");
  tw_assert_figure (book, "cfd/ALDER/2023-06-06/operational_levy", "99.40");
  tw_assert_figure (book, "cfd/ALDER/2023-06-06/data_reconciliation/SF", "absent");
  g_assert_cmpint (status_of (book, "cfd/ALDER/2023-06-06/interim_payment"), ==, TW_STATUS_PROVISIONAL);
  assert_date (debt_of (book, "operational_levy")->terms.due, "2023-07-10");
}

static void
test_printed_due_date (void)
{
  g_autoptr (TwFacts) facts = tw_test_facts ("supply", SUPPLY "ALDER,2023-06-06,II,,1000\n", "invoices",
                                             "scheme,party,invoice,period,item,value,due_date\ncfd,ALDER,1,"
                                             "2023-06-06,interim_payment,5500,2023-06-21\n",
                                             NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-08-01");

  tw_assert_figure (book, "cfd/ALDER/2023-06-06/interim_due", "2023-06-21");
}

static void
test_notice_hides_no_cut (void)
{
  g_autoptr (TwFacts) facts = tw_test_facts ("notices",
                                             NOTICES "2026-03-25,,interim_rate,2026-Q3,10.559,\n"
                                                     "2025-12-20,,interim_rate,2026-Q2,10,\n",
                                             NULL);

  add_supply (facts, "ALDER", "2026-06-29", "2026-08-17", TW_RUN_II, "100,");
  g_autoptr (TwBook) book = tw_test_book (facts, "2026-09-01");

  tw_assert_figure (book, "cfd/ALDER/2026-08-16/interim_payment", "1055.90");
  tw_assert_figure (book, "cfd/ALDER/2026-08-17/interim_payment", "206.80");

  /* £10.26 was published. */
  tw_assert_figure (book, "cfd/ALDER/2026-06-30/interim_payment", "1000");
  assert_date (finding_of (book, "rate_not_as_published")->to, "2026-06-30");
}

static TwRan *
import_and_ask (const char *command, const char *first, const char *second, const char *third)
{
  g_autofree char *ledger = tw_test_path ("levy.tallywatt");
  g_autofree char *a = tw_test_file ("a.csv", first);
  g_autofree char *b = tw_test_file ("b.csv", second);
  g_autofree char *c = tw_test_file ("c.csv", third);
  g_autoptr (TwRan) imported = tw_test_run ("import", ledger, a, b, c, NULL);

  g_assert_cmpint (imported->status, ==, 0);
  return tw_test_run (command, ledger, "--as-of", "2026-12-24", "--format", "csv", NULL);
}

static void
test_own_rate_row (void)
{
  g_autoptr (TwRan) ran = import_and_ask ("figures", NOTICES "2026-06-25,,interim_rate,2026-Q4,7.123,\n",
                                          "from,to,interim_rate\n2026-11-16,2026-12-31,9.5\n",
                                          SUPPLY "ALDER,2026-11-15,II,,100\nALDER,2026-11-16,II,,100\n");

  tw_assert_contains (ran->out, "cfd,ALDER,2026-11-15,interim_payment,,712.30,firm");
  tw_assert_contains (ran->out, "cfd,ALDER,2026-11-16,interim_payment,,950.00,firm");
}

/* The rows that do not agree, as "item status cause claim; ". */
static void
assert_claims (TwFacts *facts, const char *as_of, const char *expected)
{
  g_autoptr (TwBook) book = tw_test_book (facts, as_of);
  g_autoptr (TwReconciliation) reconciliation = tw_reconcile (book, NULL);
  g_autoptr (GString) found = g_string_new (NULL);

  TW_FOR_EACH (const TwComparison, row, reconciliation->comparisons)
    if (row->verdict != TW_VERDICT_AGREES)
      g_string_append_printf (found, "%s %s %s %s; ", row->address.item->name, tw_verdict_name (row->verdict),
                              tw_cause_name (row->cause), tw_claim_name (row->claim));
  g_assert_cmpstr (found->str, ==, expected);
}

static void
test_unrecorded_rise (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("notices", NOTICES "2026-06-25,,interim_rate,2026-Q4,7.123,\n", "statements",
                     STATEMENTS "cfd,ALDER,2026-11-16,interim_payment,,11728.39\n", NULL); /* at £9.50 */

  add_supply (facts, "ALDER", "2026-11-16", "2026-11-16", TW_RUN_II, "1234.567,");
  assert_claims (facts, "2026-12-01", "interim_payment differs other_rate to_confirm; ");
}

static void
test_gap_is_no_claim (void)
{
  g_autoptr (TwFacts) facts = summer (NOTICES);

  /* The invoice for 4 July was £123.45 too high, and is not in the ledger. Its correction is. */
  tw_test_facts_add (
      facts, "statements",
      STATEMENTS
      "cfd,ALDER,2023-07-03,interim_payment,,4000\ncfd,ALDER,2023-07-04,data_reconciliation,SF,-123.45\n");
  assert_claims (facts, "2023-08-01", "data_reconciliation differs unexplained to_confirm; ");

  g_autoptr (TwFacts) whole = summer (NOTICES);

  tw_test_facts_add (
      whole, "statements",
      STATEMENTS
      "cfd,ALDER,2023-07-04,interim_payment,,4123.45\ncfd,ALDER,2023-07-04,data_reconciliation,SF,-123.45\n");
  assert_claims (whole, "2023-08-01", "interim_payment differs unexplained settled; ");
}

static void
test_market_runs_not_held (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("notices", NOTICES "2023-03-15,,total_reserve,2023-Q3,1000000,\n", "statements",
                     STATEMENTS "cfd,ALDER,2023-Q3,reserve_payment,,100731.17\n", NULL);

  add_supply (facts, "ALDER", "2023-01-01", "2023-03-31", TW_RUN_R1, "1000,");
  add_supply (facts, "MARKET", "2023-01-01", "2023-03-31", TW_RUN_II, "10000,");
  assert_claims (facts, "2023-08-01", "reserve_payment differs unexplained to_confirm; ");
}

static void
test_dispute_then_reconciliation (void)
{
  g_autoptr (TwFacts) facts =
      one_day (NOTICES "2023-06-26,ALDER,dispute_decided,2023-06-01,-10000,\n"
                       "2022-12-20,,total_reserve,2023-Q2,0,\n2023-07-11,,determination,2023-Q2,,\n");

  tw_test_facts_add (facts, "statements", STATEMENTS "cfd,ALDER,2023-06-01,interim_payment,,110000\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-08-31");
  TwRemedy remedy = remedy_for (book, "cfd/ALDER/2023-06-01/interim_payment", 10000);

  tw_assert_figure (book, "cfd/ALDER/2023-06-01/data_reconciliation/SF", "0");
  tw_assert_figure (book, "cfd/ALDER/2023-Q2/net_levied/1", "100000");
  assert_pounds (remedy.amount, "10000.00");
  g_assert_true (remedy.is_correction);
  assert_claims (facts, "2023-08-31", "interim_payment corrected other_rate settled; ");
}

static void
test_dispute_of_operational_levy (void)
{
  g_autoptr (TwFacts) facts =
      one_day (NOTICES "2023-07-05,ALDER,dispute_decided,2023-06-01,-6,\n"
                       "2022-12-20,,total_reserve,2023-Q2,0,\n2023-07-11,,determination,2023-Q2,,\n");

  tw_test_facts_add (
      facts, "statements",
      STATEMENTS
      "cfd,ALDER,2023-06-01,interim_payment,,110000\n"
      "cfd,ALDER,2023-06-01,data_reconciliation,SF,-10000\ncfd,ALDER,2023-06-01,operational_levy,,1000\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-08-31");
  TwRemedy remedy = remedy_for (book, "cfd/ALDER/2023-06-01/interim_payment", 10000);

  /* The decision put £1,000 right to £994, and it was the SF run that gave the £10,000 back. */
  tw_assert_figure (book, "cfd/ALDER/2023-Q2/net_levied/1", "100000");
  assert_pounds (remedy.amount, "10000.00");
  g_assert_false (remedy.is_correction);
}

static void
test_dispute_returns_only_what_was_paid (void)
{
  g_autoptr (TwFacts) facts = one_day (NOTICES "2023-06-20,ALDER,dispute_decided,2023-06-01,-10000,\n");

  tw_test_facts_add (facts, "statements", STATEMENTS "cfd,ALDER,2023-06-01,interim_payment,,110000\n");
  tw_test_facts_add (facts, "payments", PAYMENTS "2023-06-14,cfd,ALDER,-104000,\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-06-30");

  assert_pounds (debt_of (book, "interim_payment")->unpaid, "0.00");
  assert_pounds (debt_of (book, "dispute_decided")->unpaid, "4000.00");
}

static void
test_excess_call (void)
{
  g_autoptr (TwFacts) facts = one_day (NOTICES);

  tw_test_facts_add (facts, "collateral",
                     COLLATERAL "ALDER,2023-06-01,lodged,20000\nALDER,2023-06-19,called,100000\n");
  tw_test_facts_add (facts, "payments",
                     PAYMENTS "2023-06-29,cfd,ALDER,-994,cfd/ALDER/2023-06-01/operational_levy\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-07-31");

  assert_pounds (debt_of (book, "interim_payment")->unpaid, "80000.00");
  assert_pounds (tw_figure_get_value (finding_of (book, "call_too_large")->amount), "80000.00");
}

static void
test_right_to_call (void)
{
  g_autoptr (TwFacts) facts = one_day (NOTICES);

  tw_test_facts_add (facts, "payments", PAYMENTS "2023-07-05,cfd,ALDER,-5000,x\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-06-20");
  g_autoptr (TwDiary) diary = tw_diary_new (book, NULL);

  assert_date (deadline_of (diary, "call_collateral")->date, "2023-06-16");
  g_assert_cmpint (deadline_of (diary, "call_collateral")->status, ==, TW_DEADLINE_OPEN);
}

static void
test_short_payment (void)
{
  g_autoptr (TwFacts) facts = one_day (NOTICES);

  tw_test_facts_add (facts, "payments",
                     PAYMENTS "2023-07-05,cfd,ALDER,-5000,cfd/ALDER/2023-06-01/interim_payment\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-08-31");

  assert_pounds (debt_of (book, "operational_levy")->paid, "994.00");
  assert_pounds (debt_of (book, "interim_payment")->paid, "4006.00");
}

static void
test_cure_day (void)
{
  g_autoptr (TwFacts) facts = covered (
      COLLATERAL
      "ALDER,2023-04-01,lodged,21000\nALDER,2023-06-02,returned,1000\n"
      "ALDER,2023-06-05,lodged,1000\nALDER,2023-06-06,returned,1000\nALDER,2023-06-08,lodged,1000\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-06-30");
  g_autoptr (GPtrArray) findings = tw_book_findings (book, "collateral");
  g_autoptr (TwDiary) diary = tw_diary_new (book, NULL);
  const TwDeadline *cure = deadline_of (diary, "cure_collateral");
  guint n_breaches = 0;

  /* Cover was back on the 5th, but not on the cure day itself. */
  TW_FOR_EACH (const TwFinding, finding, findings)
    n_breaches += finding->is_breach && finding->from == cure->period.start;
  g_assert_cmpuint (n_breaches, ==, 1);
  assert_date (cure->date, "2023-06-06");
  assert_date (cure->done, "2023-06-08");
  g_assert_cmpint (cure->status, ==, TW_DEADLINE_LATE);
}

static void
test_excess_demand (void)
{
  g_autoptr (TwFacts) facts =
      covered (COLLATERAL "ALDER,2023-04-01,lodged,21000\nALDER,2023-06-01,returned,5000\n"
                          "ALDER,2023-06-07,lodged,5000\n");

  tw_test_facts_add (
      facts, "notices",
      NOTICES "2023-06-05,ALDER,collateral_demanded,,5000,\n2023-06-07,ALDER,collateral_demanded,,50000,\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-06-30");

  assert_pounds (tw_figure_get_value (finding_of (book, "demand_too_large")->amount), "45000.00");
  g_assert_true (finding_of (book, "demand_too_large")->is_breach);
}

static const char *
note_on_edition (guint format, const char *readings)
{
  g_autoptr (TwFacts) facts = summer (NOTICES "2023-10-10,,determination,2023-Q3,,\n");

  tw_facts_set_format (facts, format);
  tw_test_facts_add (facts, "readings", readings);
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-11-01");

  TW_FOR_EACH (const char, note, tw_book_notes (book))
    if (strstr (note, "have moved") != NULL)
      return g_intern_string (note);
  return NULL;
}

static void
test_older_ledger (void)
{
  const char *note = note_on_edition (1, "reading,choice\n");

  tw_assert_contains (note, "Reconciliation payment due");
  g_assert_null (strstr (note, "Interim rate payment;"));
  g_assert_null (note_on_edition (2, "reading,choice\n"));
  g_assert_null (note_on_edition (1, "reading,choice\ncfd_edition,in_force\n"));
  g_assert_null (note_on_edition (1, "reading,choice\ncfd_edition,proposal_2016\n"));
}

static void
test_rab_days (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("supply", SUPPLY "ALDER,2025-10-31,II,,100\nALDER,2026-07-28,II,,100\n",
                     "rab-collateral", "party,date,rab_movement,amount\nALDER,2026-07-01,lodged,900\n", NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2026-09-01");

  tw_assert_figure (book, "rab/ALDER/2025-10-31/interim_payment", "absent");
  tw_assert_figure (book, "rab/ALDER/2026-07-28/interim_payment", "448.80");
  g_assert_cmpstr (tw_figure_get_clause (tw_test_figure (book, "rab/ALDER/2026-07-28/interim_payment")), ==,
                   "Regulation 7(2)");
  tw_assert_figure (book, "rab/ALDER/2026-07-28/collateral_held", "900");
  tw_assert_figure (book, "cfd/ALDER/2026-07-28/collateral_held", "absent");

  /* The run is assumed for 3 August, although that is a holiday in Scotland. */
  tw_assert_figure (book, "rab/ALDER/2026-07-28/interim_due", "2026-08-10");

  tw_test_facts_add (facts, "supply", SUPPLY "ALDER,2026-07-27,II,,100\n");
  g_autoptr (TwBook) earlier = tw_test_book (facts, "2026-09-01");

  tw_assert_figure (earlier, "cfd/ALDER/2026-07-27/interim_due", "2026-08-07");
  tw_assert_figure (earlier, "rab/ALDER/2026-07-27/interim_due", "2026-08-10");
}

/* 15 June 2026 was proclaimed a bank holiday in Scotland alone. */
static void
test_rab_proclaimed_holiday (void)
{
  g_autoptr (TwFacts) facts = tw_test_facts ("supply", SUPPLY "ALDER,2026-06-04,II,2026-06-10,100\n", NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2026-07-01");

  tw_assert_figure (book, "cfd/ALDER/2026-06-04/interim_due", "2026-06-17");
  tw_assert_figure (book, "rab/ALDER/2026-06-04/interim_due", "2026-06-18");
}

static void
test_rab_quarter (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("notices", NOTICES "2026-04-13,,rab_determination,2026-Q1,,\n", "rab-months",
                     "month,eligible_mwh,paid_to_generators\n2026-01,310000,1000\n2026-02,280000,1000\n2026-"
                     "03,310000,1000\n",
                     NULL);

  add_supply (facts, "ALDER", "2026-01-01", "2026-03-31", TW_RUN_R1, "100,");
  g_autoptr (TwBook) book = tw_test_book (facts, "2026-05-01");
  g_autoptr (TwDiary) diary = tw_diary_new (book, NULL);

  /* 9,000 MWh of 900,000. */
  tw_assert_figure (book, "rab/ALDER/2026-Q1/period_contribution/1", "30");
  g_assert_cmpint (status_of (book, "rab/ALDER/2026-Q1/period_contribution/1"), ==, TW_STATUS_PROVISIONAL);
  tw_assert_figure (book, "rab/ALDER/2026-Q1/net_levied/1",
                    "32967"); /* at £3.663; it began too late for a reserve */
  assert_date (deadline_of (diary, "set_interim_rate")->date, "2025-12-02");
  assert_date (deadline_of (diary, "set_total_reserve")->date, "2025-12-01");
  assert_date (deadline_of (diary, "notify_reserve")->date, "2025-12-11");
}

static void
test_rab_table_known_by_name (void)
{
  g_autofree char *ledger = tw_test_path ("named.tallywatt");
  g_autofree char *rates =
      tw_test_file ("rab-interim-rates.csv", "from,to,interim_rate\n2026-07-01,2026-07-31,1\n");
  g_autofree char *supply = tw_test_file ("supply.csv", SUPPLY "ALDER,2026-07-01,II,,100\n");
  g_autoptr (TwRan) imported = tw_test_run ("import", ledger, rates, supply, NULL);
  g_autoptr (TwRan) ran = tw_test_run ("figures", ledger, "--as-of", "2026-12-01", "--format", "csv", NULL);

  g_assert_cmpint (imported->status, ==, 0);
  tw_assert_contains (ran->out, "rab,ALDER,2026-07-01,interim_payment,,100.00,");
  tw_assert_contains (ran->out, "cfd,ALDER,2026-07-01,interim_payment,,1055.90,");
}

static void
test_rab_public_file (void)
{
  g_autofree char *file = tw_test_public_path ("lccc/actual_nuclear_rab_ilr_tra.csv");
  g_autofree char *ledger = tw_test_path ("rab.tallywatt");

  if (file == NULL)
    return;
  g_autoptr (TwRan) imported = tw_test_run ("import", ledger, file, NULL);
  g_autoptr (TwRan) ran = tw_test_run ("reconcile", ledger, "--as-of", "2026-12-01", "--format", "csv", NULL);

  g_assert_cmpint (imported->status, ==, 0);
  tw_assert_contains (ran->out,
                      "rab,MARKET,2026-03,interim_income,,82006995.95,82111970.45,-104974.50,differs");
  g_assert_true (strstr (ran->out, ",differs,") == g_strrstr (ran->out, ",differs,"));
}

/* Until July's reconciliation notice is recorded, the reserve's date is only an estimate. With it, the date
 * is 18 July. */
static void
test_estimated_date_is_no_claim (void)
{
  g_autoptr (TwFacts) facts = summer (NOTICES);

  tw_test_facts_add (facts, "statements", STATEMENTS "cfd,ALDER,2023-Q3,reserve_due,,2023-07-25\n");
  assert_claims (facts, "2023-08-01", "reserve_due differs unexplained to_confirm; ");

  tw_test_facts_add (facts, "notices", NOTICES "2023-07-11,,determination,2023-Q2,,\n");
  assert_claims (facts, "2023-08-01", "reserve_due differs unexplained open; ");
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/levy/data-reconciliation", test_data_reconciliation);
  g_test_add_func ("/levy/reserve-dates", test_reserve_dates);
  g_test_add_func ("/levy/quarter-costs", test_quarter_costs);
  g_test_add_func ("/levy/green-cap", test_green_cap);
  g_test_add_func ("/levy/operational-surplus", test_operational_surplus);
  g_test_add_func ("/levy/two-weeks", test_two_weeks);
  g_test_add_func ("/levy/no-run-and-invoice-dates", test_no_run_and_invoice_dates);
  g_test_add_func ("/levy/notice-hides-no-cut", test_notice_hides_no_cut);
  g_test_add_func ("/levy/own-rate-row", test_own_rate_row);
  g_test_add_func ("/levy/dispute-then-reconciliation", test_dispute_then_reconciliation);
  g_test_add_func ("/levy/dispute-of-operational-levy", test_dispute_of_operational_levy);
  g_test_add_func ("/levy/dispute-returns-only-what-was-paid", test_dispute_returns_only_what_was_paid);
  g_test_add_func ("/levy/excess-call", test_excess_call);
  g_test_add_func ("/levy/cure-day", test_cure_day);
  g_test_add_func ("/levy/excess-demand", test_excess_demand);
  g_test_add_func ("/levy/older-ledger", test_older_ledger);
  g_test_add_func ("/levy/rab-days", test_rab_days);
  g_test_add_func ("/levy/rab-proclaimed-holiday", test_rab_proclaimed_holiday);
  g_test_add_func ("/levy/rab-quarter", test_rab_quarter);
  g_test_add_func ("/levy/rab-public-file", test_rab_public_file);
  g_test_add_func ("/levy/right-to-call", test_right_to_call);
  g_test_add_func ("/levy/short-payment", test_short_payment);
  g_test_add_func ("/levy/rab-table-known-by-name", test_rab_table_known_by_name);
  g_test_add_func ("/levy/unrecorded-rise", test_unrecorded_rise);
  g_test_add_func ("/levy/gap-is-no-claim", test_gap_is_no_claim);
  g_test_add_func ("/levy/market-runs-not-held", test_market_runs_not_held);
  g_test_add_func ("/levy/printed-due-date", test_printed_due_date);
  g_test_add_func ("/levy/estimated-date-is-no-claim", test_estimated_date_is_no_claim);

  return g_test_run ();
}
