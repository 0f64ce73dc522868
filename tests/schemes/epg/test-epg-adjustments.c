/* 9.3 to 9.8 and Schedule 6: what a statement adds to base support, or takes from it. */
#include "reconcile/tw-reconcile.h"
#include "tw-epg-test.h"

/* Shares of 0.1 and 0.3, so μ is −0.2 and σ is 0.1. A nil notice is no part of the history. */
#define HISTORY                                                                                              \
  "2022-10-06,ALDER,rtf,2022-10-01,0,\n2022-10-20,ALDER,rtf,2022-10-04,-70,\n"                               \
  "2022-10-27,ALDER,rtf,2022-10-11,-210,\n"

/* 18–24 October is 15 business days late on 14 November. The next week then has only 10, to the same day. */
static void
test_rtf_estimates (void)
{
  g_autoptr (TwBook) book = BOOK ("2022-11-21", .notices = HISTORY);
  g_autoptr (TwBook) narrowed = BOOK ("2022-11-21", .notices = HISTORY, .reading = "rtf_sigma,narrows");

  assert_alder (book, "2022-10-11/rtf_adjustment", "-70");
  assert_alder (book, "2022-11-01/rtf_adjustment", "0");
  assert_alder (book, "2022-11-08/rtf_estimate/2022-10-18", "-210");
  assert_alder (book, "2022-11-08/rtf_estimate/2022-10-25", "-210");
  assert_alder (book, "2022-11-08/rtf_adjustment", "-420");
  assert_alder (narrowed, "2022-11-08/rtf_adjustment", "-140");
}

static void
test_rtf_estimate_is_at_most_base_support (void)
{
  g_autoptr (TwBook) book =
      BOOK ("2022-11-21", .notices = HISTORY "2022-10-28,ALDER,rtf,2022-10-11,-1400,\n");

  assert_alder (book, "2022-11-08/rtf_estimate/2022-10-18", "-700");
}

static void
test_rtf_estimates_need_a_history (void)
{
  g_autoptr (TwBook) book = BOOK ("2022-11-21", 0);

  assert_alder (book, "2022-11-08/rtf_adjustment", "0");
}

static void
test_insolvency_hastens_estimates (void)
{
  g_autoptr (TwBook) book = BOOK ("2022-11-14", .notices = HISTORY "2022-11-01,ALDER,insolvency,,,\n");

  assert_alder (book, "2022-11-01/rtf_estimate/2022-10-18", "-210");
}

static void
test_estimates_suspended (void)
{
  g_autoptr (TwBook) book =
      BOOK ("2022-11-28",
            .notices = HISTORY "2022-11-01,,estimates_suspended,,,\n2022-11-21,,estimates_resumed,,,\n");

  assert_alder (book, "2022-11-08/rtf_adjustment", "0");
  assert_alder (book, "2022-11-15/rtf_adjustment", "-630");
}

/* −100.01 notified, less −210 estimated, is 109.99. */
static void
test_rtf_correction (void)
{
  g_autoptr (TwBook) book =
      BOOK ("2022-12-31", .notices = HISTORY "2022-11-22,ALDER,rtf,2022-10-18,-100.01,\n");

  assert_alder (book, "2022-11-15/rtf_correction", "55.00");
  assert_alder (book, "2022-11-22/rtf_correction", "54.99");
  assert_alder (book, "2022-11-29/rtf_correction", "0");
}

/* 9.3.3: an amount ordered in advance waits for its own period, and the supplier's notice trues it up. */
static void
test_rtf_in_advance (void)
{
  g_autoptr (TwBook) book = BOOK (
      "2022-10-31", .notices = "2022-10-03,ALDER,rtf,2022-10-01,0,\n2022-10-03,ALDER,rtf,2022-10-04,-50,\n"
                               "2022-10-24,ALDER,rtf,2022-10-04,-70,\n");

  assert_alder (book, "2022-10-01/rtf_adjustment", "0");
  assert_alder (book, "2022-10-04/rtf_adjustment", "-50");
  assert_alder (book, "2022-10-18/rtf_adjustment", "-20");
}

/* October to February paid 3,100 + 3,500 + 2,800 + 3,500 + 2,800 = 15,700. March paid 2,800 before UBV. */
static void
test_ubv (void)
{
  static const struct
  {
    const char *notices;
    const char *amount;
  } cases[] = {
    { "", "-785" },
    { "2023-03-20,ALDER,ubv,2023-03,2,\n", "-314" },
    { "2023-04-01,ALDER,ubv,2023-03,2,\n", "-785" },
    { "2023-03-20,ALDER,ubv,2023-03,-1,\n", "0" },
    { "2023-03-01,,ubv_default,,3,\n", "-471" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TwBook) book = BOOK ("2023-05-31", .notices = cases[i].notices);

      assert_alder (book, "2023-03-21/ubv_adjustment", "0");
      assert_alder (book, "2023-03-28/ubv_adjustment", cases[i].amount);
      assert_alder (book, "2023-04-25/ubv_adjustment", i < 4 ? "-140" : "-84");
    }
}

/* November comes to −6,500, and the other months to 12,200. */
static void
test_negative_aspm_reading (void)
{
  const char *notice = "2022-11-09,ALDER,ineligible,,-10000,\n";
  g_autoptr (TwBook) as_nil = BOOK ("2023-04-30", .notices = notice);
  g_autoptr (TwBook) as_signed = BOOK ("2023-04-30", .notices = notice, .reading = "negative_aspm,signed");

  assert_alder (as_nil, "2023-03-28/ubv_adjustment", "-610");
  assert_alder (as_signed, "2023-03-28/ubv_adjustment", "-285");
}

/* 10.4.1: October is taken to have paid 1,000 more, as its statement says. */
static void
test_later_statements_build_on_what_was_stated (void)
{
  g_autoptr (TwBook) book = BOOK ("2023-04-30", .statements = "epg,ALDER,2022-10-04,support_payment,,1700\n");

  assert_alder (book, "2023-03-28/ubv_adjustment", "-835");
}

/* The tenth business day after September 2023 is 13 October. */
static void
test_cpc (void)
{
  g_autoptr (TwBook) in_time =
      BOOK ("2023-12-31", .notices = "2023-10-13,ALDER,cpc,2023-Q3,90,\n2023-11-01,ALDER,cpc,2023-Q3,75,\n");
  g_autoptr (TwBook) late = BOOK ("2023-12-31", .notices = "2023-10-16,ALDER,cpc,2023-Q3,90,\n");

  assert_alder (in_time, "2023-09-26/cpc_adjustment", "0");
  assert_alder (in_time, "2023-10-03/cpc_adjustment", "90");
  assert_alder (in_time, "2023-10-24/cpc_adjustment", "-15");
  assert_alder (late, "2023-10-03/cpc_adjustment", "0");
  assert_alder (late, "2023-10-10/cpc_adjustment", "90");
}

/* All are dated Wednesday 8 November. An error is carried by that Friday's reference date; the others count
 * in the week that holds the day. 9.7.9's true-up is a second Ineligible Amount. */
static void
test_notified_items (void)
{
  g_autoptr (TwBook) book =
      BOOK ("2023-11-30", .notices = "2023-11-08,ALDER,error_adjustment,2023-01-10,12,\n"
                                     "2023-11-08,ALDER,ineligible,2023-01,-100,\n"
                                     "2023-11-08,ALDER,ineligible,2023-02,3,\n"
                                     "2023-11-08,ALDER,standing_charge_support,2023-10,500,\n"
                                     "2023-11-08,ALDER,additional_support,2023-10,60,\n");

  assert_alder (book, "2023-10-31/support_reconciliation", "12");
  assert_alder (book, "2023-11-07/ineligible", "-97");
  assert_alder (book, "2023-11-07/support_payment", "463");
}

static void
assert_difference (TwFacts *facts, const char *stated, const char *cause, const char *claim)
{
  add_rows (facts, "statements", "scheme,party,period,item,value", stated);

  g_autoptr (TwBook) book = tw_test_book (facts, "2023-06-01");
  g_autoptr (TwReconciliation) result = tw_reconcile (book, NULL);
  const TwComparison *row = result->comparisons->pdata[0];

  g_test_message ("%s: %s", stated, row->detail);
  if (cause != NULL)
    g_assert_cmpstr (tw_cause_name (row->cause), ==, cause);
  g_assert_cmpstr (tw_claim_name (row->claim), ==, claim);
}

/* The first period is 1–3 October, and the rate 10p. ALD1 has 330,000 kWh of which 3,300 are half-hourly, and
 * ALD2 has 71,000. */
static TwFacts *
two_mpids (gboolean has_rate)
{
  return tw_test_facts (
      "rates",
      has_rate ? "quarter,payment_class,support_rate\n2022-Q4,all,10\n"
               : "quarter,payment_class,support_rate\n",
      "parties", "party,name,mpids\nALDER,Alder,ALD1 ALD2\n", "volumes",
      "mpid,settlement_date,run,nhh_kwh,hh_kwh\n"
      "ALD1,2022-10-01,II,99000,1000\nALD1,2022-10-02,II,108900,1100\nALD1,2022-10-03,II,118800,1200\n"
      "ALD2,2022-10-01,II,21000,\nALD2,2022-10-02,II,23000,\nALD2,2022-10-03,II,27000,\n"
      "ALD1,2022-10-04,II,131313,\nALD2,2022-10-04,II,29000,\n"
      "ALD1,2022-10-01,SF,97531,\nALD1,2022-10-02,SF,107531,\nALD1,2022-10-03,SF,117531,\n"
      "ALD2,2022-10-01,SF,21000,\nALD2,2022-10-02,SF,23000,\nALD2,2022-10-03,SF,27000,\n",
      NULL);
}

static void
test_mistakes_of_volume (void)
{
  static const char *const cases[][2] = {
    { "33000", "part_omitted" }, /* without ALD2 */
    { "39770", "part_omitted" }, /* without the half-hourly volume */
    { "39359.30", "wrong_run" }, /* 393,593 kWh at SF */
    { "44031.30", "wrong_day" }, /* 2–4 October */
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TwFacts) facts = two_mpids (TRUE);
      g_autofree char *stated = g_strconcat ("epg,ALDER,2022-10-01,base_support,", cases[i][0], NULL);

      assert_difference (facts, stated, cases[i][1], "open");
    }
}

/* Each day has 100,000 kWh in group A and 23,331 in group B, which outrank a row that names no run. */
static void
test_group_left_out (void)
{
  g_autoptr (TwFacts) facts = tw_test_facts (
      "rates", "quarter,payment_class,support_rate\n2022-Q4,all,10\n", "parties",
      "party,name,mpids\nALDER,Alder,ALD1\n", "volumes",
      "mpid,settlement_date,nhh_kwh\nALD1,2022-10-01,1\nALD1,2022-10-02,1\nALD1,2022-10-03,1\n",
      "coefficients",
      "settlement_date,gsp_group,profile_class,ssc,tpr,coefficient\n"
      "2022-10-01,_A,1,393,1,0.002\n2022-10-02,_A,1,393,1,0.002\n2022-10-03,_A,1,393,1,0.002\n"
      "2022-10-01,_B,1,393,1,0.003\n2022-10-02,_B,1,393,1,0.003\n2022-10-03,_B,1,393,1,0.003\n",
      "matrix",
      "mpid,settlement_date,run,gsp_group,profile_class,ssc,tpr,total_eac_mwh,total_aa_mwh\n"
      "ALD1,2022-10-01,II,_A,1,393,1,50000,0\nALD1,2022-10-01,II,_B,1,393,1,7777,0\n"
      "ALD1,2022-10-02,II,_A,1,393,1,50000,0\nALD1,2022-10-02,II,_B,1,393,1,7777,0\n"
      "ALD1,2022-10-03,II,_A,1,393,1,50000,0\nALD1,2022-10-03,II,_B,1,393,1,7777,0\n",
      NULL);

  assert_difference (facts, "epg,ALDER,2022-10-01,base_support,30000", "part_omitted", "open");
}

/* 401,000 kWh at 17p, which rounds to the published rate, and at 16p, which does not. */
static void
test_published_rate_is_to_be_confirmed (void)
{
  g_autoptr (TwFacts) near = two_mpids (FALSE);
  g_autoptr (TwFacts) far = two_mpids (FALSE);

  assert_difference (near, "epg,ALDER,2022-10-01,base_support,68170", NULL, "to_confirm");
  assert_difference (far, "epg,ALDER,2022-10-01,base_support,64160", NULL, "open");
}

/* March's statement gives back a share of five months' payments: the 157 days to 6 March, at £100. */
static void
test_notices_replaced_or_lacking (void)
{
  g_autoptr (TwFacts) replaced =
      facts_of (&(Story){ .notices = "2023-03-10,ALDER,ubv,2023-03,3,\n2023-03-17,ALDER,ubv,2023-03,2,\n" });
  g_autoptr (TwFacts) lacking = facts_of (&(Story){ 0 });
  g_autoptr (TwFacts) no_rtf = facts_of (&(Story){ 0 });

  assert_difference (replaced, "epg,ALDER,2023-03-28,ubv_adjustment,-471", "superseded_notice", "open");
  assert_difference (lacking, "epg,ALDER,2023-03-28,ubv_adjustment,-471", NULL, "to_confirm");
  assert_difference (no_rtf, "epg,ALDER,2022-10-11,support_payment,656.79", NULL, "to_confirm");
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);

  g_test_add_func ("/epg/adjustments/rtf-estimates", test_rtf_estimates);
  g_test_add_func ("/epg/adjustments/rtf-estimate-is-at-most-base-support",
                   test_rtf_estimate_is_at_most_base_support);
  g_test_add_func ("/epg/adjustments/rtf-estimates-need-a-history", test_rtf_estimates_need_a_history);
  g_test_add_func ("/epg/adjustments/insolvency-hastens-estimates", test_insolvency_hastens_estimates);
  g_test_add_func ("/epg/adjustments/estimates-suspended", test_estimates_suspended);
  g_test_add_func ("/epg/adjustments/rtf-correction", test_rtf_correction);
  g_test_add_func ("/epg/adjustments/rtf-in-advance", test_rtf_in_advance);
  g_test_add_func ("/epg/adjustments/ubv", test_ubv);
  g_test_add_func ("/epg/adjustments/negative-aspm-reading", test_negative_aspm_reading);
  g_test_add_func ("/epg/adjustments/later-statements-build-on-what-was-stated",
                   test_later_statements_build_on_what_was_stated);
  g_test_add_func ("/epg/adjustments/cpc", test_cpc);
  g_test_add_func ("/epg/adjustments/notified-items", test_notified_items);
  g_test_add_func ("/epg/adjustments/mistakes-of-volume", test_mistakes_of_volume);
  g_test_add_func ("/epg/adjustments/group-left-out", test_group_left_out);
  g_test_add_func ("/epg/adjustments/published-rate-is-to-be-confirmed",
                   test_published_rate_is_to_be_confirmed);
  g_test_add_func ("/epg/adjustments/notices-replaced-or-lacking", test_notices_replaced_or_lacking);

  return g_test_run ();
}
