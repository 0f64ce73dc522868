/* Who takes part and when, and Schedule 1's lines. */
#include "duty/tw-diary.h"
#include "schemes/epg/tw-epg.h"
#include "tw-epg-test.h"

#define RATE "quarter,payment_class,support_rate\n2022-Q4,all,10\n"

static void
test_first_statement (void)
{
  g_autoptr (TwBook) sunday = BOOK ("2022-10-09", 0);
  g_autoptr (TwBook) monday = BOOK ("2022-10-10", 0);

  assert_alder (sunday, "2022-10-01/support_payment", "absent");
  assert_alder (monday, "2022-10-01/period_end", "2022-10-03");
  assert_alder (monday, "2022-10-01/reference_date", "2022-10-07");
  assert_alder (monday, "2022-10-01/statement_date", "2022-10-10");
  assert_alder (monday, "2022-10-01/collection_date", "2022-10-12");
  assert_alder (monday, "2022-10-01/payment_date", "2022-10-14");
  assert_alder (monday, "2022-10-01/support_payment", "300");
  assert_alder_status (monday, "2022-10-01/support_payment", "firm");
}

/* 26 and 27 December and 2 January were bank holidays. */
static void
test_timetable_at_christmas (void)
{
  g_autoptr (TwBook) book = BOOK ("2022-12-28", 0);

  assert_alder (book, "2022-12-13/reference_date", "2022-12-23");
  assert_alder (book, "2022-12-13/statement_date", "2022-12-28");
  assert_alder (book, "2022-12-13/collection_date", "2022-12-30");
  assert_alder (book, "2022-12-13/payment_date", "2023-01-04");
}

static void
test_late_joiner (void)
{
  g_autoptr (TwBook) approved = BOOK ("2022-11-01", .dates = "2022-10-13,2022-10-15,");
  g_autoptr (TwBook) pending = BOOK ("2022-11-01", .dates = "2022-10-13,pending,");

  assert_alder (approved, "2022-10-04/base_support", "absent");
  assert_alder (approved, "2022-10-11/base_support", "300");
  assert_alder (pending, "2022-10-11/base_support", "absent");
  tw_assert_contains (tw_book_notes (pending)->pdata[0], "approval is pending (5.1.1)");
}

static void
test_early_leaver (void)
{
  g_autoptr (TwBook) book = BOOK ("2023-01-31", .dates = ",,2022-11-03");

  assert_alder (book, "2022-11-01/base_support", "300");
  assert_alder (book, "2022-11-08/period_end", "2022-12-05");
  assert_alder (book, "2022-11-08/base_support", "0");
}

static void
test_months_after_the_end (void)
{
  g_autoptr (TwBook) book = BOOK ("2024-06-30", 0);

  assert_alder (book, "2024-03-26/period_end", "2024-03-31");
  assert_alder (book, "2024-04-01/period_end", "2024-04-30");
}

#define ONE_EXTENSION "date,notice,effective\n2022-11-24,extension,2023-03-31\n"

static void
test_missing_extension (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("rates", RATE "2023-Q1,all,10\n2023-Q2,all,10\n", "notices", ONE_EXTENSION, NULL);

  add_volumes (facts, "ALDER", &(Story){ 0 });

  g_autoptr (TwBook) hinted = tw_test_book (facts, "2023-06-01");
  g_autoptr (TwFacts) stated =
      tw_test_facts ("rates", RATE, "notices", ONE_EXTENSION, "statements",
                     "scheme,party,period,item,value\nepg,ALDER,2023-04-04,support_payment,700\n", NULL);

  add_volumes (stated, "ALDER", &(Story){ 0 });

  g_autoptr (TwBook) proved = tw_test_book (stated, "2023-06-01");

  assert_alder_status (hinted, "2023-03-21/base_support", "firm");
  assert_alder_status (hinted, "2023-03-28/base_support", "provisional");
  assert_alder_status (hinted, "2023-03-31/relevant_date", "provisional");
  assert_alder (proved, "2023-03-28/base_support", "incomplete");

  /* The relevant date is unknown, but cannot be before 31 May 2024. */
  assert_alder (proved, "2023-03-31/relevant_date", "incomplete");
  g_assert_null (tw_test_figure (proved, "epg/ALDER/2023-03-31/final_reconciliation"));
}

/* 1,000 kWh earns £169.98, £318.40 and £165.70 in the first three quarters. */
static void
test_published_rates_and_end_date (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("rates", "quarter,payment_class,support_rate\n2023-Q2,all,16.6\n", NULL);
  g_autoptr (TwFacts) bare = tw_test_facts (NULL, NULL);

  add_volumes (facts, "ALDER", &(Story){ 0 });
  add_volumes (bare, "ALDER", &(Story){ 0 });

  g_autoptr (TwBook) own = tw_test_book (facts, "2024-06-01");
  g_autoptr (TwBook) book = tw_test_book (bare, "2024-06-01");

  assert_alder (book, "2022-10-04/base_support", "1189.86");
  assert_alder_status (book, "2022-10-04/base_support", "provisional");
  assert_alder (book, "2022-12-27/base_support", "1486.70");
  assert_alder (book, "2023-04-04/base_support", "1159.90");
  assert_alder (book, "2023-07-04/base_support", "0");
  assert_alder (book, "2024-03-26/period_end", "2024-03-31");
  assert_alder_status (book, "2024-03-26/period_end", "provisional");
  assert_alder (own, "2023-04-04/base_support", "1162");
}

#define THREE_DAYS "2022-10-01,,1000\nALDER,2022-10-02,,1000\nALDER,2022-10-03,,1000\n"

static void
test_volumes_without_a_run (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("rates", RATE, "volumes",
                     "party,settlement_date,run,nhh_kwh\nALDER,2022-10-03,II,1500\nALDER," THREE_DAYS, NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2022-10-12");

  assert_alder (book, "2022-10-01/base_support", "350");
  assert_alder_status (book, "2022-10-01/base_support", "provisional");
}

static void
test_only_the_weeks_shown (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("volumes", "party,settlement_date,run,nhh_kwh\nALDER," THREE_DAYS, "notices",
                     "date,party,notice,period,value\n2022-10-06,ALDER,rtf,2022-10-01,0\n", NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2026-12-01");
  g_autoptr (TwDiary) diary = tw_diary_new (book, "ALDER");

  g_assert_cmpuint (tw_cash_debts (tw_book_account (book, &tw_epg_vocabulary, "ALDER")->cash)->len, <=, 1);
  TW_FOR_EACH (const TwDeadline, deadline, tw_diary_deadlines (diary))
    if (deadline->period.span == TW_SPAN_DAY)
      g_assert_cmpstr (tw_period_iso (deadline->period).text, ==, "2022-10-01");
}

/* BIRCH fails, and ALDER takes its MPID from 3 October. BIRCH's own list of MPIDs was never changed. */
static void
test_mpid_changes_hands (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("rates", RATE, "parties", "party,name,mpids\nALDER,Alder,ALD1 BIR1\nBIRCH,Birch,BIR1\n",
                     "mpids", "mpid,party,from\nBIR1,ALDER,2022-10-03\n", "volumes",
                     "mpid,settlement_date,run,nhh_kwh\nALD1,2022-10-01,II,1000\nALD1,2022-10-02,II,"
                     "1000\nALD1,2022-10-03,II,1000\n"
                     "BIR1,2022-10-01,II,4000\nBIR1,2022-10-02,II,4000\nBIR1,2022-10-03,II,4000\n",
                     NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2022-10-12");
  g_autofree char *refusal =
      tw_test_refusal ("mpids", "mpid,party,from,to\nBIR1,ALDER,2022-10-03,2022-10-02\n");

  assert_alder (book, "2022-10-01/base_support", "700");
  tw_assert_figure (book, "epg/BIRCH/2022-10-01/base_support", "800");
  tw_assert_contains (refusal, "before the first");
}

/* With II six days on, only 1 October is run by the first reference date, the 7th. */
static void
test_base_lines_reading (void)
{
  g_autoptr (TwBook) by_run = BOOK ("2022-10-17", .days_to_first_run = 6);
  g_autoptr (TwBook) by_day =
      BOOK ("2022-10-17", .days_to_first_run = 6, .reading = "base_lines,by_settlement_date");

  assert_alder (by_run, "2022-10-01/base_support", "100");
  assert_alder (by_run, "2022-10-04/line_amount/2022-10-02.II", "100");
  assert_alder (by_day, "2022-10-01/base_support", "300");
}

/* SF for 1–7 October is run by Friday the 21st. R1 for those days comes five weeks later. */
static void
test_reconciliation_is_from_the_run_before (void)
{
  g_autoptr (TwBook) book = BOOK ("2022-12-01", .change_kwh = { [TW_RUN_SF] = -10, [TW_RUN_R1] = 25 });

  assert_alder (book, "2022-10-11/volume_reconciliation", "-7");
  assert_alder (book, "2022-11-15/line_volume/2022-10-05.R1", "25");
  assert_alder (book, "2022-11-15/volume_reconciliation", "10.50");
}

/* The usual 15 business days put the run on 26 October, but its neighbours put it a week earlier. */
static void
test_missing_run (void)
{
  g_autoptr (TwBook) book = BOOK ("2022-12-31", .omitted = "2022-10-05,SF");
  g_autoptr (TwBook) at_nil_rate = BOOK ("2023-07-17", .omitted = "2023-07-05,II");
  g_autofree char *wanted =
      tw_figure_dup_missing_text (tw_test_figure (book, "epg/ALDER/2022-10-11/support_payment"));

  assert_alder (book, "2022-10-11/base_support", "700");
  assert_alder (book, "2022-10-11/support_payment", "incomplete");
  assert_alder (book, "2022-10-18/support_payment", "incomplete");
  assert_alder (book, "2022-10-25/support_payment", "700");
  assert_alder (book, "2022-11-15/volume_reconciliation", "incomplete");
  tw_assert_contains (wanted, "the SF volume of ALDER for 5 Oct 2022");

  assert_alder (at_nil_rate, "2023-07-04/support_volume", "incomplete");
  assert_alder (at_nil_rate, "2023-07-04/base_support", "0");
  assert_alder_status (at_nil_rate, "2023-07-04/base_support", "firm");
}

/* II usually takes 4 business days, so 3 October's would be run on Friday the 7th, the first reference date.
 * The days before it kept that interval. But 4 October's took 5, so the 3rd's may be in the second statement.
 */
static void
test_missing_run_among_irregular_ones (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("rates", RATE, "parties", "party,name,ended\nALDER,Alder,2022-10-04\n", "volumes",
                     "party,settlement_date,run,run_date,nhh_kwh\n"
                     "ALDER,2022-10-01,II,2022-10-06,1000\n"
                     "ALDER,2022-10-02,II,2022-10-06,1000\n"
                     "ALDER,2022-10-04,II,2022-10-11,1000\n",
                     NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2022-11-07");

  assert_alder (book, "2022-10-01/base_support", "incomplete");
  assert_alder (book, "2022-10-04/base_support", "incomplete");
}

/* II for 1 October came 5 days early, but that for the 5th cannot have come before the 4th's, on the 10th. */
static void
test_runs_still_to_come_are_not_missing (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("rates", RATE, "volumes",
                     "party,settlement_date,run,run_date,nhh_kwh\n"
                     "ALDER,2022-10-01,II,2022-10-01,10\nALDER,2022-10-02,II,2022-10-06,10\n"
                     "ALDER,2022-10-03,II,2022-10-07,10\nALDER,2022-10-04,II,2022-10-10,10\n",
                     NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2022-10-10");

  assert_alder (book, "2022-10-01/base_support", "3");
}

static void
test_missing_days_are_asked_for_together (void)
{
  g_autoptr (TwFacts) facts = tw_test_facts (
      "rates", RATE, "volumes", "party,settlement_date,run,nhh_kwh\nALDER,2022-10-08,II,10\n", NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2022-10-17");
  g_autofree char *wanted =
      tw_figure_dup_missing_text (tw_test_figure (book, "epg/ALDER/2022-10-04/base_support"));

  tw_assert_contains (wanted, "for 4–7 Oct 2022 (");
  tw_assert_contains (wanted, "for 9–10 Oct 2022 (");
}

static void
test_missing_rate (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("rates", "quarter,payment_class,support_rate\n2022-Q4,prepayment,10\n", NULL);

  add_volumes (facts, "ALDER", &(Story){ 0 });

  g_autoptr (TwBook) book = tw_test_book (facts, "2022-10-10");

  assert_alder (book, "2022-10-01/support_volume", "3000");
  assert_alder (book, "2022-10-01/base_support", "incomplete");
}

static void
test_backing_data_alone (void)
{
  g_autoptr (TwFacts) facts = tw_test_facts ("rates", RATE, "statements",
                                             "scheme,party,period,item,part,value\n"
                                             "epg,ALDER,2022-10-01,line_volume,2022-10-01.II,100.05\n"
                                             "epg,ALDER,2022-10-01,line_volume,2022-10-02.II,200.05\n"
                                             "epg,ALDER,2022-10-01,line_volume,2022-10-03.II,300.05\n",
                                             NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2022-10-10");

  /* Each line's half-penny rounds up by itself. */
  assert_alder (book, "2022-10-01/base_support", "60.03");
  assert_alder_status (book, "2022-10-01/base_support", "provisional");
}

static void
test_several_mpids (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("parties", "party,name,mpids\nALDER,Alder,ALDA ALDB\n", "rates", RATE, "volumes",
                     "party,mpid,settlement_date,run,run_date,nhh_kwh,hh_kwh\n"
                     ",ALDA,2022-10-01,II,2022-10-06,100,5\n,ALDB,2022-10-01,II,2022-10-06,20,\n"
                     ",ALDA,2022-10-02,II,2022-10-06,100,\n"
                     ",ALDA,2022-10-03,II,2022-10-07,100,\nALDER,,2022-10-03,II,2022-10-07,999,\n",
                     NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2022-10-10");

  assert_alder (book, "2022-10-01/line_volume/2022-10-01.II", "125");
  assert_alder (book, "2022-10-01/line_volume/2022-10-02.II", "incomplete");
  assert_alder (book, "2022-10-01/line_volume/2022-10-03.II", "999");
}

/* ALDER leaves on 3 November, so its next period ends with the ordinary one from 29 November. */
static void
test_aggregate (void)
{
  g_autoptr (TwFacts) facts =
      facts_of (&(Story){ .dates = ",,2022-11-03", .notices = "2022-11-09,ALDER,ineligible,,-40,\n" });

  add_volumes (facts, "BIRCH", &(Story){ 0 });

  g_autoptr (TwBook) book = tw_test_book (facts, "2022-12-31");

  tw_assert_figure (book, "epg/MARKET/2022-10-04/aggregate_support", "1400");
  tw_assert_figure (book, "epg/MARKET/2022-11-08/aggregate_support", "700");
  tw_assert_figure (book, "epg/MARKET/2022-11-29/aggregate_support", "660");

  /* 9.2.2: BIRCH's 30 days and ALDER's 3, then BIRCH's alone. */
  tw_assert_figure (book, "epg/MARKET/2022-11/aggregate_estimate/2022-11", "3300");
  tw_assert_figure (book, "epg/MARKET/2022-11/aggregate_estimate/2023-01", "3100");
  tw_assert_figure (book, "epg/MARKET/2022-11/aggregate_estimate/2023-02", "absent");
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);

  g_test_add_func ("/epg/periods/first-statement", test_first_statement);
  g_test_add_func ("/epg/periods/timetable-at-christmas", test_timetable_at_christmas);
  g_test_add_func ("/epg/periods/late-joiner", test_late_joiner);
  g_test_add_func ("/epg/periods/early-leaver", test_early_leaver);
  g_test_add_func ("/epg/periods/months-after-the-end", test_months_after_the_end);
  g_test_add_func ("/epg/periods/missing-extension", test_missing_extension);
  g_test_add_func ("/epg/periods/published-rates-and-end-date", test_published_rates_and_end_date);
  g_test_add_func ("/epg/periods/volumes-without-a-run", test_volumes_without_a_run);
  g_test_add_func ("/epg/periods/only-the-weeks-shown", test_only_the_weeks_shown);
  g_test_add_func ("/epg/periods/mpid-changes-hands", test_mpid_changes_hands);
  g_test_add_func ("/epg/periods/base-lines-reading", test_base_lines_reading);
  g_test_add_func ("/epg/periods/reconciliation-is-from-the-run-before",
                   test_reconciliation_is_from_the_run_before);
  g_test_add_func ("/epg/periods/missing-run", test_missing_run);
  g_test_add_func ("/epg/periods/missing-run-among-irregular-ones", test_missing_run_among_irregular_ones);
  g_test_add_func ("/epg/periods/runs-still-to-come-are-not-missing",
                   test_runs_still_to_come_are_not_missing);
  g_test_add_func ("/epg/periods/missing-days-are-asked-for-together",
                   test_missing_days_are_asked_for_together);
  g_test_add_func ("/epg/periods/missing-rate", test_missing_rate);
  g_test_add_func ("/epg/periods/backing-data-alone", test_backing_data_alone);
  g_test_add_func ("/epg/periods/several-mpids", test_several_mpids);
  g_test_add_func ("/epg/periods/aggregate", test_aggregate);

  return g_test_run ();
}
