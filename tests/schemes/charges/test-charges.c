/* Performance, rates and caps, each worked by hand.
 *
 * RPI was 167.3 in December 1999, 257.5 in December 2014, 260.6 in December 2015 and 267.1 in December 2016.
 * So for the year from April 2016 a Base Sum is multiplied by 260.6 ÷ 167.3 = 1.557681:
 * £0.13 → £0.20, £1.43 → £2.23, £2.68 → £4.17, £25.50 → £39.72. */
#include "figure/tw-finding.h"
#include "reconcile/tw-reconcile.h"
#include "schemes/charges/tw-charges.h"
#include "support/tw-test.h"

#define PERFORMANCE "party,gsp_group,serial,settlement_date,run,run_date,actual_mwh,estimated_mwh\n"
#define NOTICES "date,party,notice,period,value,effective,reference\n"
#define STATEMENTS "scheme,party,period,item,part,value\n"
#define MAY "charges/ALDER/2016-05/"

/* 96.04% against 97: 0.96 points, which is 1.0 to one decimal, so 10 MWh at £2.23. */
#define ONE_DAY_AT_RF PERFORMANCE "ALDER,_C,SP08a,2015-03-10,RF,2016-05-04,960.4,39.6\n"

static TwBook *
book_of (TwFacts *facts, const char *as_of)
{
  TwBook *book = tw_test_book (facts, as_of);

  tw_facts_unref (facts);
  return book;
}

static const TwFinding *
finding_of (TwBook *book, const char *check)
{
  g_autoptr (GPtrArray) findings = tw_book_findings (book, "performance");

  TW_FOR_EACH (const TwFinding, finding, findings)
    if (g_str_equal (finding->check, check))
      return finding;
  return NULL;
}

static void
assert_status (TwBook *book, const char *address, TwStatus status)
{
  g_assert_cmpint (tw_figure_get_status (tw_test_figure (book, address)), ==, status);
}

static void
test_switches (void)
{
  static const struct
  {
    const char *choice, *charge;
  } cases[] = {
    { "charges_edition,later", "22.30" },
    { "charges_edition,earlier", "21.41" }, /* 9.6 MWh × £2.23 = £21.408 */
    { "indexed_rates,exact", "22.27" },     /* 10 × 1.43 × 260.6 ÷ 167.3 = 22.2748 */
    { "rpi_month,january", "22.20" },       /* 1.43 × 258.8 ÷ 166.6 = 2.2214 */
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *readings = g_strdup_printf ("reading,choice\n%s\n", cases[i].choice);
      g_autoptr (TwBook) book =
          book_of (tw_test_facts ("performance", ONE_DAY_AT_RF, "readings", readings, NULL), "2016-08-31");

      tw_assert_figure (book, MAY "sp08a/_C", cases[i].charge);
    }
}

static void
test_sp08a_is_judged_by_day (void)
{
  /* 90% and 70% average 80%, but the second day is 10 points short: 10 MWh × £0.20. */
  g_autoptr (TwBook) book =
      book_of (tw_test_facts ("performance",
                              PERFORMANCE "ALDER,_C,SP08a,2015-10-01,R3,2016-05-09,90,10\n"
                                          "ALDER,_C,SP08a,2015-10-02,R3,2016-05-10,70,30\n"
                                          "ALDER,_C,SP08a,2015-10-03,R3,2016-05-10,0,0\n",
                              NULL),
               "2016-08-31");

  tw_assert_figure (book, MAY "performance/_C.SP08a.R3", "80");
  tw_assert_figure (book, MAY "shortfall/_C.SP08a.R3", "10");
  tw_assert_figure (book, MAY "sp08a/_C", "2.00");
  g_assert_cmpuint (finding_of (book, "performance_level_missed")->line, ==, 3);
}

static void
test_early_miss_is_priced_ahead (void)
{
  g_autoptr (TwBook) book = book_of (
      tw_test_facts ("performance", PERFORMANCE "ALDER,_C,SP08a,2016-03-10,R1,2016-05-04,250,750\n", NULL),
      "2016-08-31");
  const TwChargesMeasure *measure =
      tw_charges_measures (tw_book_account (book, &tw_charges_vocabulary, "ALDER"))->pdata[0];

  tw_assert_figure (book, MAY "performance_level/_C.SP08a.R1", "30");
  tw_assert_figure (book, MAY "cost_at_r3/_C.SP08a.R1", "110.00");  /* 550 MWh × £0.20 */
  tw_assert_figure (book, MAY "cost_at_rf/_C.SP08a.R1", "1605.60"); /* 720 MWh × £2.23 */
  tw_assert_figure (book, MAY "capped_charges/_C", "0");
  tw_assert_figure (book, MAY "performance/_C.SP08b.R1", "absent");
  g_assert_true (measure->is_missed);
  g_assert_true (finding_of (book, "performance_level_missed")->is_breach);
}

static void
test_classes_f_and_g (void)
{
  const char *rows =
      "party,gsp_group,serial,settlement_date,run,run_date,actual_mwh,estimated_mwh,measurement_class\n"
      "ALDER,_C,SP08c,2019-12-31,R1,2020-02-20,92,8,F\n"
      "ALDER,_C,SP08c,2019-12-31,R1,2020-02-20,100,0,E\n"
      "ALDER,_C,SP08c,2020-01-01,R1,2020-02-21,92,8,G\n";
  g_autoptr (TwBook) later = book_of (tw_test_facts ("performance", rows, NULL), "2020-03-31");
  g_autoptr (TwBook) earlier = book_of (
      tw_test_facts ("performance", rows, "readings", "reading,choice\ncharges_edition,earlier\n", NULL),
      "2020-03-31");

  tw_assert_figure (later, "charges/ALDER/2020-02/performance_level/_C.SP08c.R1.FG", "90");
  tw_assert_figure (later, "charges/ALDER/2020-02/shortfall/_C.SP08c.R1.FG", "0");

  /* From 2020 class G joins the rest: 192 of 200 is 3 points short of 99. */
  tw_assert_figure (later, "charges/ALDER/2020-02/shortfall/_C.SP08c.R1", "6");
  tw_assert_figure (earlier, "charges/ALDER/2020-02/shortfall/_C.SP08c.R1", "absent");
}

static void
test_doubtful_days (void)
{
  g_autoptr (TwBook) book =
      book_of (tw_test_facts ("performance",
                              PERFORMANCE "ALDER,_A,SP08b,2016-04-20,SF,2016-05-12,9,1\n"
                                          "ALDER,_A,SP08b,2016-04-22,SF,2016-05-16,9,1\n"
                                          "ALDER,_B,SP08b,2016-04-20,SF,,9,1\n"
                                          "ALDER,_C,SP08b,2016-04-20,SF,2016-05-12,9,1\n"
                                          "ALDER,_C,SP08b,2016-05-20,SF,2016-06-13,9,1\n",
                              NULL),
               "2016-06-10");

  assert_status (book, MAY "sp08b/_A", TW_STATUS_PROVISIONAL);
  assert_status (book, MAY "sp08b/_B", TW_STATUS_PROVISIONAL);
  assert_status (book, MAY "sp08b/_C", TW_STATUS_PROVISIONAL);
  tw_assert_figure (book, "charges/ALDER/2016-06/sp08b/_C", "absent");
}

/* The SF runs of May 2016 were for 11 April to 9 May. Each of these 29 days is 10 points short on 100 MWh,
 * which costs £2. */
static TwBook *
month_at_sf (const char *left_out, const char *stated)
{
  g_autofree char *statements = g_strdup_printf (STATEMENTS "charges,ALDER,2016-05,%s\n", stated);
  TwFacts *facts = tw_test_facts ("statements", statements, NULL);
  g_autoptr (TwCalendar) calendar = tw_facts_new_calendar (facts);
  g_autoptr (GString) rows = g_string_new (PERFORMANCE);

  for (TwDate day = tw_date (2016, 4, 11); day <= tw_date (2016, 5, 20); day++)
    if (!g_str_equal (tw_date_iso (day).text, left_out))
      g_string_append_printf (rows, "ALDER,_C,SP08b,%s,SF,%s,89,11\n", tw_date_iso (day).text,
                              tw_date_iso (tw_calendar_after (calendar, day, 15)).text);
  tw_test_facts_add (facts, "performance", rows->str);
  return book_of (facts, "2016-08-31");
}

static void
test_gaps (void)
{
  static const struct
  {
    const char *left_out, *stated, *gross;
    TwStatus status;
  } cases[] = {
    { "", "sp08b,_C,58", "58", TW_STATUS_FIRM },
    { "", "sp08b,_C,50", "58", TW_STATUS_FIRM },
    { "", "sp08b,_C,70", "incomplete", TW_STATUS_INCOMPLETE }, /* R1 is charged too, and has no rows */
    { "", "sp08b,_C,58\ncharges,ALDER,2016-05,gross_charges,_C,70", "58", TW_STATUS_FIRM },
    { "2016-04-20", "sp08b,_C,56", "56", TW_STATUS_PROVISIONAL },
    { "2016-04-20", "sp08b,_C,55.90", "incomplete", TW_STATUS_INCOMPLETE },
    { "2016-04-20", "gross_charges,_C,58", "incomplete", TW_STATUS_INCOMPLETE },
    { "2016-05-09", "sp08b,_C,55.90", "incomplete", TW_STATUS_INCOMPLETE }, /* the month's last */
    { "2016-05-10", "sp08b,_C,50", "58", TW_STATUS_FIRM },                  /* June's first */
    { "2016-04-11", "sp08b,_C,50", "56", TW_STATUS_PROVISIONAL },           /* supply may have begun since */
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TwBook) book = month_at_sf (cases[i].left_out, cases[i].stated);

      g_test_message ("%s %s", cases[i].left_out, cases[i].stated);
      tw_assert_figure (book, MAY "gross_charges/_C", cases[i].gross);
      assert_status (book, MAY "gross_charges/_C", cases[i].status);
    }
}

static void
test_missing_take_is_not_nil (void)
{
  g_autoptr (TwBook) book = book_of (
      tw_test_facts ("returns", "party,gsp_group,serial,month,delivered\nALDER,_C,SP02,2016-05,2016-06-10\n",
                     "take", "party,gsp_group,month,cap_take_mwh,nhh_mwh\nMARKET,_C,2016-05,90,50\n",
                     "statements", STATEMENTS "charges,MARKET,2016-05,capped_charges,_C,10000\n", NULL),
      "2016-08-31");

  tw_assert_figure (book, MAY "monthly_cap/_C", "incomplete");
  tw_assert_figure (book, MAY "capped_charges/_C", "0");
  tw_assert_figure (book, MAY "redistribution/_C", "incomplete");
}

static void
test_default_eacs (void)
{
  g_autoptr (TwBook) book =
      book_of (tw_test_facts ("default-eacs",
                              "party,gsp_group,settlement_date,run,run_date,nhh_meters,default_meters\n"
                              "ALDER,_A,2016-01-10,R2,2016-05-05,2000,4\n"
                              "ALDER,_B,2016-01-10,R2,2016-05-05,2000,4\n"
                              "ALDER,_B,2016-01-11,R2,2016-05-06,2000,7\n"
                              "ALDER,_C,2016-01-10,R2,2016-05-05,400,2\n"
                              "ALDER,_D,2015-03-10,RF,2016-05-05,400,1\n",
                              NULL),
               "2016-08-31");

  tw_assert_figure (book, MAY "default_eac_excess/_A.SP09.R2", "0"); /* exactly 0.2% */
  tw_assert_figure (book, MAY "default_eac_excess/_B.SP09.R2", "3");
  tw_assert_figure (book, MAY "default_eac_share/_B.SP09.R2", "0.35");
  tw_assert_figure (book, MAY "default_eac_excess/_C.SP09.R2",
                    "0"); /* 0.5%, but a small supplier may have 2 */
  tw_assert_figure (book, MAY "default_eac_excess/_D.SP09.RF", "1");
  tw_assert_figure (book, MAY "gross_charges/_B", "0");
  g_assert_cmpstr (finding_of (book, "too_many_default_eacs")->subject, ==, "_B");
}

static void
test_meters (void)
{
  g_autoptr (TwBook) book =
      book_of (tw_test_facts ("parties", "party,name,mpids\nALDER,Alder,ALD1\n", "meters",
                              "party,gsp_group,meter,became_100kw,installed,was_below\n"
                              "ALDER,_A,M1,2016-01-31,2016-05-03,\n"
                              "ALDER,_B,M2,2016-05-20,,no\n",
                              "sp04-reports",
                              "mpid,month_end,gsp_group,meter,days_due,days_without\n"
                              "ALD1,2016-05-31,_A,M1,31,4\n"
                              "ALD1,2016-05-31,_C,M3,31,10\n"
                              "ALD1,2016-05-31,_D,,,\n",
                              NULL),
               "2016-06-02");

  tw_assert_figure (book, MAY "sp04/_A", "12.51"); /* three months end on 30 April: 3 × £4.17 */
  tw_assert_figure (book, MAY "sp04/_B", "50.04"); /* no grace: 20 to 31 May */
  tw_assert_figure (book, "charges/ALDER/2016-06/sp04/_B", "8.34");
  tw_assert_figure (book, MAY "sp04/_C", "41.70");
  tw_assert_figure (book, MAY "days_late/_D.SP04", "0");
  tw_assert_contains (finding_of (book, "sp04_report_differs")->detail, "4 in the P0142 report, but 3");
}

/* May 2016's returns were due on Tuesday 28 June. */
static void
test_returns (void)
{
  const char *rows = "party,gsp_group,serial,month,delivered,corrected\n"
                     "ALDER,_A,SP01,2016-05,2016-07-04,\n"
                     "ALDER,_A,SP02,2016-05,2016-06-20,2016-06-30\n"
                     "ALDER,_B,SP02,2016-05,2016-08-01,\n";
  g_autoptr (TwBook) later = book_of (tw_test_facts ("returns", rows, NULL), "2016-07-05");
  g_autoptr (TwBook) earlier =
      book_of (tw_test_facts ("returns", rows, "readings", "reading,choice\ncharges_edition,earlier\n", NULL),
               "2016-07-05");

  tw_assert_figure (later, MAY "days_late/_A.SP01", "4");
  tw_assert_figure (later, MAY "sp01/_A", "0");
  tw_assert_figure (earlier, MAY "sp01/_A", "158.88");
  tw_assert_figure (later, MAY "sp02/_A", "79.44");  /* in the wrong form until 30 June */
  tw_assert_figure (later, MAY "sp02/_B", "198.60"); /* five business days by the as-of day */
}

static void
test_notified_rates (void)
{
  g_autoptr (TwBook) book = book_of (
      tw_test_facts ("meters", "party,gsp_group,meter,became_100kw,installed\nALDER,_C,M1,2016-01-31,\n",
                     "performance", ONE_DAY_AT_RF, "notices",
                     NOTICES "2016-04-01,,charge_rate,2016-05,0,2016-06-01,SP08\n"
                             "2016-04-01,,charge_rate,2016-06,5,2016-07-01,SP04\n",
                     NULL),
      "2016-07-31");

  tw_assert_figure (book, MAY "sp08a/_C", "0");
  tw_assert_figure (book, MAY "sp04/_C", "129.27");
  tw_assert_figure (book, "charges/ALDER/2016-06/sp04/_C", "150.00");
  tw_assert_figure (book, "charges/ALDER/2016-07/sp04/_C", "129.27");
}

static void
test_start_and_end_of_indexing (void)
{
  g_autoptr (TwBook) book = book_of (
      tw_test_facts ("meters",
                     "party,gsp_group,meter,became_100kw,installed\n"
                     "ALDER,_A,M1,2000-10-31,2001-04-01\n"
                     "ALDER,_B,M2,2090-01-01,2090-04-02\n",
                     "returns", "party,gsp_group,serial,month,delivered\nALDER,_A,SP02,2001-04,2001-12-01\n",
                     "notices", NOTICES "2001-01-01,,charges_start,,,2001-02-15,\n", NULL),
      "2090-12-31");
  g_autofree char *missing =
      tw_figure_dup_missing_text (tw_test_figure (book, "charges/ALDER/2090-04/sp04/_B"));

  tw_assert_figure (book, "charges/ALDER/2001-02/gross_charges/_A", "0");
  tw_assert_figure (book, "charges/ALDER/2001-03/sp04/_A", "83.08"); /* 31 × £2.68 */
  tw_assert_figure (book, "charges/ALDER/2001-04/gross_charges/_A",
                    "2.76"); /* 2.68 × 172.2 ÷ 167.3; no SP02 yet */
  tw_assert_contains (missing, "Retail Prices Index for December 2089");
}

/* Every group took the same, so _C has a fourteenth of £1,986,043.04 (£1,275,000 × 260.6 ÷ 167.3). */
static TwFacts *
capped_facts (guint n_groups)
{
  g_autoptr (GString) takes = g_string_new ("gsp_group,year_ending,group_take_mwh\n");

  for (guint i = 0; i < n_groups; i++)
    g_string_append_printf (takes, "%s,2016-03-31,1000.004\n", tw_gsp_groups[i]);
  return tw_test_facts ("performance", ONE_DAY_AT_RF, "group-take", takes->str, "take",
                        "party,gsp_group,month,cap_take_mwh,nhh_mwh\n"
                        "ALDER,_C,2016-05,1,10\n"
                        "MARKET,_C,2016-05,10000,100\n",
                        NULL);
}

static void
test_cap (void)
{
  g_autoptr (TwBook) book = book_of (capped_facts (14), "2016-08-31");
  g_autoptr (TwBook) lacking = book_of (capped_facts (13), "2016-08-31");

  tw_assert_figure (book, MAY "monthly_cap/_C", "14.19");    /* £141,860.22 ÷ 10,000 */
  tw_assert_figure (book, MAY "capped_charges/_C", "15.59"); /* 22.30 × 14.19 ÷ (22.30 × 0.91) */
  tw_assert_figure (book, MAY "redistribution/_C", "incomplete");
  tw_assert_figure (lacking, MAY "capped_charges/_C", "incomplete");
}

static void
test_receipts_and_vat (void)
{
  TwFacts *facts = capped_facts (14);

  tw_test_facts_add (facts, "statements",
                     STATEMENTS "charges,MARKET,2016-05,capped_charges,_C,10000\n"
                                "charges,MARKET,2016-05,collected_charges,_C,7500\n"
                                "charges,MARKET,2016-05,capped_charges,_A,5000\n");
  tw_test_facts_add (facts, "notices",
                     NOTICES
                     "2016-06-01,ALDER,funding_share,2016-05,2,,\n2016-01-01,,charges_vat,2016-01,20,,\n");

  g_autoptr (TwBook) book = book_of (facts, "2016-08-31");
  tw_assert_figure (book, MAY "redistribution/_C", "900.00");
  tw_assert_figure (book, MAY "trading_redistribution/_C", "20.00");
  tw_assert_figure (book, MAY "trading_redistribution/_A", "10.00");
  tw_assert_figure (book, MAY "uncollected_share/_C", "230.00"); /* a quarter of £920 */
  tw_assert_figure (book, MAY "total_receipts", "700.00");
  tw_assert_figure (book, MAY "receipts_vat", "116.67");
  tw_assert_figure (book, MAY "invoice_total", "18.71"); /* £15.59 + £3.12 */
}

static void
test_causes (void)
{
  /* With 20 MWh short at R3 as well, SP08a is £4.00 + £22.30. */
  static const struct
  {
    const char *rows;
    TwVerdict verdict;
    TwCause cause; /* of the last row in statement order */
  } cases[] = {
    { "sp08a,_C,26.30", TW_VERDICT_AGREES },
    { "sp08a,_C,22.30", TW_VERDICT_DIFFERS, TW_CAUSE_MISSING_LINE },
    { "sp08a,_C,26.00", TW_VERDICT_DIFFERS, TW_CAUSE_WRONG_RATE },    /* last year's £2.20 */
    { "sp08a,_C,27.00", TW_VERDICT_DIFFERS, TW_CAUSE_WRONG_RATE },    /* next year's £0.21 and £2.28 */
    { "sp08a,_C,16.90", TW_VERDICT_DIFFERS, TW_CAUSE_WRONG_RATE },    /* £0.13 and £1.43 */
    { "sp08a,_C,66.90", TW_VERDICT_DIFFERS, TW_CAUSE_WRONG_RATE },    /* all at RF's rate */
    { "sp08a,_C,25.41", TW_VERDICT_DIFFERS, TW_CAUSE_OTHER_READING }, /* the earlier edition */
    { "sp08a,_C,26.00\ncharges,ALDER,2016-05,gross_charges,_C,26.00", TW_VERDICT_DIFFERS, TW_CAUSE_FOLLOWS },
    { "sp08a,_C,26.30\ncharges,ALDER,2016-05,gross_charges,_C,31.30", TW_VERDICT_DIFFERS,
      TW_CAUSE_BAD_TOTAL },

    /* Nothing that the ledger lacks is blamed on the statement. */
    { "sp08b,_C,5.00", TW_VERDICT_UNCHECKED },
    { "sp08b,_C,5.00\ncharges,ALDER,2016-05,gross_charges,_C,31.30", TW_VERDICT_UNCHECKED },
    { "capped_charges,_A,5.00", TW_VERDICT_UNCHECKED },
    { "sp08b,_C,0", TW_VERDICT_AGREES },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *stated = g_strdup_printf (STATEMENTS "charges,ALDER,2016-05,%s\n", cases[i].rows);
      g_autoptr (TwBook) book = book_of (
          tw_test_facts ("performance", ONE_DAY_AT_RF "ALDER,_C,SP08a,2015-10-01,R3,2016-05-09,60,40\n",
                         "statements", stated, NULL),
          "2016-08-31");
      g_autoptr (TwReconciliation) reconciliation = tw_reconcile (book, NULL);
      const TwComparison *last = reconciliation->comparisons->pdata[reconciliation->comparisons->len - 1];

      g_test_message ("%s", cases[i].rows);
      g_assert_cmpstr (tw_verdict_name (last->verdict), ==, tw_verdict_name (cases[i].verdict));
      g_assert_cmpint (last->cause, ==, cases[i].cause);
    }
}

static void
test_refusals (void)
{
  static const char *const cases[][3] = {
    { "notices", NOTICES "2016-04-01,,charge_rate,2016-05,0,,SP09\n", "which rate" },
    { "notices", NOTICES "2016-04-01,,charge_rate,2016-05,0,2016-04-30,SP04\n", "end before it began" },
    { "performance", PERFORMANCE "ALDER,_C,SP08a,2016-03-10,DF,,1,1\n", "run_date" },
    { "notices", NOTICES "2016-04-01,,charges_vat,2016-05,120,,\n", "100 per cent" },
    { "performance", PERFORMANCE "ALDER,_C,SP08a,2016-03-10,R1,2016-03-10,1,1\n", "not after" },
    { "default-eacs",
      "party,gsp_group,settlement_date,run,nhh_meters,default_meters\nALDER,_A,2016-01-10,R2,4,2000\n",
      "swapped" },
    { "default-eacs",
      "party,gsp_group,settlement_date,run,nhh_meters,default_meters\nALDER,_A,2016-01-10,R2,20,0.5\n",
      "whole number" },
    { "returns", "party,gsp_group,serial,month,delivered\nALDER,_A,SP01,2016-05,2016-04-30\n",
      "before the month" },
    { "returns",
      "party,gsp_group,serial,month,delivered,corrected\nALDER,_A,SP01,2016-05,2016-06-20,2016-06-19\n",
      "before delivered" },
    { "sp04-reports", "mpid,month_end,gsp_group\nALD1,2016-04-29,_A\n", "last day" },
    { "group-take", "gsp_group,year_ending,group_take_mwh\n_A,2016-12-31,1\n", "31 March" },
    { "returns", "party,gsp_group,serial,month,corrected\nALDER,_A,SP01,2016-05,soon\n", "pending" },
    { "sp04-reports", "mpid,month_end,gsp_group,meter,days_without\nALD1,2016-04-30,_A,M1,31\n",
      "more than the days" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *message = tw_test_refusal (cases[i][0], cases[i][1]);

      tw_assert_contains (message, cases[i][2]);
    }
}

static void
test_published_p0142 (gconstpointer name)
{
  g_autofree char *path = tw_test_public_path (name);
  g_autofree char *content = NULL;

  if (path == NULL)
    return;

  g_autofree char *ledger = tw_test_path ("p0142.tallywatt");
  g_autofree char *parties = tw_test_file ("parties.csv", "party,name,mpids\nALDER,Alder,EBES VOLT\n");
  g_autoptr (TwRan) imported = tw_test_run ("import", ledger, parties, path, NULL);
  g_autoptr (TwRan) figures = tw_test_run ("figures", ledger, "--format", "csv", NULL);

  g_assert_cmpint (imported->status, ==, 0);
  tw_assert_contains (figures->out, "charges,ALDER,2011-07,days_late,_P.SP04,0,firm");

  g_assert_true (g_file_get_contents (path, &content, NULL, NULL));
  strstr (content, "20110731")[3] = '2';

  g_autofree char *altered = tw_test_file ("altered.txt", content);
  g_autoptr (TwRan) refused = tw_test_run ("import", ledger, altered, NULL);
  g_assert_cmpint (refused->status, ==, 2);
  tw_assert_contains (refused->err, "checksum");
}

static void
test_rates_by_run_and_replaced (void)
{
  static const char *const cases[][2] = {
    { "2016-04-01,,charge_rate,2016-05,3,,SP08a RF\n", "30.00" },
    { "2016-04-01,,charge_rate,2016-05,3,,SP08a R3\n", "22.30" },
    { "2016-04-01,,charge_rate,2016-04,3,,SP08a RF\n2016-04-20,,charge_rate,2016-04,3,2016-05-01,SP08a RF\n",
      "22.30" }, /* the second notice ends the first */
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *notices = g_strconcat (NOTICES, cases[i][0], NULL);
      g_autoptr (TwBook) book =
          book_of (tw_test_facts ("performance", ONE_DAY_AT_RF, "notices", notices, NULL), "2016-08-31");

      tw_assert_figure (book, MAY "sp08a/_C", cases[i][1]);
    }
}

static void
test_notified_cap (void)
{
  TwFacts *facts = capped_facts (14);

  tw_test_facts_add (facts, "notices", NOTICES "2016-04-01,,charge_rate,2016-05,1400000,,cap\n");
  g_autoptr (TwBook) book = book_of (facts, "2016-08-31");

  tw_assert_figure (book, MAY "monthly_cap/_C", "10.00"); /* £1,400,000 ÷ 14 ÷ 10,000 */
  tw_assert_figure (book, MAY "sp08a/_C", "22.30");
}

static void
test_cap_at_the_extremes (void)
{
  static const char *const cases[][2] = { { "0", "0" }, { "10000", "141860.22" }, { "10001", "incomplete" } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      TwFacts *facts = capped_facts (14);
      g_autofree char *take = g_strdup_printf (
          "party,gsp_group,month,cap_take_mwh,nhh_mwh\nALDER,_C,2016-05,%s,10\n", cases[i][0]);

      tw_test_facts_add (facts, "take", take);
      g_autoptr (TwBook) book = book_of (facts, "2016-08-31");

      tw_assert_figure (book, MAY "monthly_cap/_C", cases[i][1]);
    }
}

#define RETURN_IN_TIME "party,gsp_group,serial,month,delivered\nALDER,_A,SP02,2019-06,2019-07-01\n"

static void
test_total_for_what_was_never_measured (void)
{
  static const char *const totals[] = { "total_charges,", "gross_charges,_A", "capped_charges,_A" };

  for (gsize i = 0; i < G_N_ELEMENTS (totals); i++)
    {
      g_autofree char *stated = g_strdup_printf (STATEMENTS "charges,ALDER,2019-06,%s,10000\n", totals[i]);
      g_autoptr (TwBook) book =
          book_of (tw_test_facts ("returns", RETURN_IN_TIME, "statements", stated, NULL), "2019-12-01");
      g_autoptr (TwReconciliation) result = tw_reconcile (book, NULL);

      g_assert_cmpuint (result->counts[TW_VERDICT_UNCHECKED], ==, 1);
      g_assert_cmpuint (result->counts[TW_VERDICT_DIFFERS], ==, 0);
    }
}

static void
test_months_after_february_2020 (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("meters", "party,gsp_group,meter,became_100kw\nALDER,_A,M1,2019-06-01\n", NULL);
  g_autoptr (TwBook) february = tw_test_book (facts, "2020-02-29");
  g_autoptr (TwBook) march = tw_test_book (facts, "2020-03-31");

  g_assert_cmpuint (tw_book_notes (february)->len, ==, 0);
  tw_assert_contains (tw_book_notes (march)->pdata[0], "P406");
  assert_status (march, "charges/ALDER/2020-02/sp04/_A", TW_STATUS_FIRM);
  assert_status (march, "charges/ALDER/2020-03/sp04/_A", TW_STATUS_PROVISIONAL);
}

static void
test_no_hindsight (void)
{
  g_autoptr (TwBook) book =
      book_of (tw_test_facts ("meters", "party,gsp_group,meter,became_100kw\nALDER,_A,M1,2019-06-01\n", NULL),
               "2019-11-15");

  assert_status (book, "charges/ALDER/2019-10/sp04/_A", TW_STATUS_FIRM);
  assert_status (book, "charges/ALDER/2019-11/sp04/_A", TW_STATUS_PROVISIONAL);
}

/* June's return was due on Friday 26 July 2019. */
static void
test_a_return_is_judged_once (void)
{
  g_autoptr (TwBook) saturday = book_of (
      tw_test_facts ("returns", "party,gsp_group,serial,month,delivered\nALDER,_A,SP02,2019-06,2019-07-27\n",
                     NULL),
      "2019-09-01");
  g_autoptr (TwBook) sent = book_of (
      tw_test_facts (
          "returns", "party,gsp_group,serial,month\nALDER,_A,SP02,2019-06\n", "sent",
          "date,scheme,party,duty,period,part\n2019-07-25,charges,ALDER,monitoring_log,2019-06,_A\n", NULL),
      "2019-09-01");

  g_assert_nonnull (finding_of (saturday, "return_late"));
  tw_assert_figure (saturday, "charges/ALDER/2019-06/sp02/_A", "0");
  g_assert_null (finding_of (sent, "return_late"));
  tw_assert_figure (sent, "charges/ALDER/2019-06/sp02/_A", "0");
}

static void
test_total_with_only_a_funding_share (void)
{
  g_autoptr (TwBook) book =
      book_of (tw_test_facts ("notices", NOTICES "2019-07-01,ALDER,funding_share,2019-06,2,,\n", "statements",
                              STATEMENTS "charges,ALDER,2019-06,total_charges,,500\n", NULL),
               "2019-12-01");
  g_autoptr (TwReconciliation) result = tw_reconcile (book, NULL);

  g_assert_cmpuint (result->counts[TW_VERDICT_UNCHECKED], ==, 1);
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/charges/switches", test_switches);
  g_test_add_func ("/charges/sp08a-is-judged-by-day", test_sp08a_is_judged_by_day);
  g_test_add_func ("/charges/early-miss-is-priced-ahead", test_early_miss_is_priced_ahead);
  g_test_add_func ("/charges/classes-f-and-g", test_classes_f_and_g);
  g_test_add_func ("/charges/doubtful-days", test_doubtful_days);
  g_test_add_func ("/charges/gaps", test_gaps);
  g_test_add_func ("/charges/missing-take-is-not-nil", test_missing_take_is_not_nil);
  g_test_add_func ("/charges/default-eacs", test_default_eacs);
  g_test_add_func ("/charges/meters", test_meters);
  g_test_add_func ("/charges/returns", test_returns);
  g_test_add_func ("/charges/notified-rates", test_notified_rates);
  g_test_add_func ("/charges/start-and-end-of-indexing", test_start_and_end_of_indexing);
  g_test_add_func ("/charges/cap", test_cap);
  g_test_add_func ("/charges/receipts-and-vat", test_receipts_and_vat);
  g_test_add_func ("/charges/causes", test_causes);
  g_test_add_func ("/charges/refusals", test_refusals);
  g_test_add_data_func ("/charges/p0142/ebes", "elexon/P0142_SP04_EBES_20110804141806.txt",
                        test_published_p0142);
  g_test_add_data_func ("/charges/p0142/volt", "elexon/P0142_SP04_VOLT_20110803162013.txt",
                        test_published_p0142);
  g_test_add_func ("/charges/rates-by-run-and-replaced", test_rates_by_run_and_replaced);
  g_test_add_func ("/charges/notified-cap", test_notified_cap);
  g_test_add_func ("/charges/cap-at-the-extremes", test_cap_at_the_extremes);
  g_test_add_func ("/charges/total-for-what-was-never-measured", test_total_for_what_was_never_measured);
  g_test_add_func ("/charges/months-after-february-2020", test_months_after_february_2020);
  g_test_add_func ("/charges/no-hindsight", test_no_hindsight);
  g_test_add_func ("/charges/a-return-is-judged-once", test_a_return_is_judged_once);
  g_test_add_func ("/charges/total-with-only-a-funding-share", test_total_with_only_a_funding_share);

  return g_test_run ();
}
