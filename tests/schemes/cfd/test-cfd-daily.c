/* Rates, interim payments and the operational levy, and the rows and notices that are refused. */
#include "position/tw-position.h"
#include "schemes/levy/tw-levy-sheets.h"
#include "tw-cfd-test.h"

static TwFacts *
spring (TwRun last_run)
{
  TwFacts *facts = tw_test_facts (NULL, NULL);

  add_supply (facts, "ALDER", "2023-04-01", "2023-06-30", last_run, "1100,100");
  return facts;
}

static void
test_only_first_runs (void)
{
  g_autoptr (TwFacts) facts = tw_test_facts ("supply",
                                             "party,settlement_date,run,supplied_mwh,eii_mwh\n"
                                             "ALDER,2023-06-04,II,1000.5,\n"
                                             "ALDER,2023-06-06,II,1100.001,100\n",
                                             NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2024-01-01");

  /* 1,000.5 × £3.819 = £3,820.9095, and 1,000.001 × £5.50 = £5,500.0055. */
  tw_assert_figure (book, "cfd/ALDER/2023-06-04/interim_payment", "3820.91");
  tw_assert_figure (book, "cfd/ALDER/2023-06-06/interim_payment", "5500.01");
  g_assert_cmpint (status_of (book, "cfd/ALDER/2023-06-06/interim_payment"), ==, TW_STATUS_FIRM);
  assert_needs (book, "cfd/ALDER/2023-06-05/interim_payment", "ALDER's II supply for 5 Jun 2023");
  tw_assert_figure (book, "cfd/ALDER/2023-06-06/operational_levy", "absent");
  tw_assert_figure (book, "cfd/ALDER/2023-06-07/interim_payment", "absent");

  /* The run is taken to be 4 working days on, 12 June, and payment is 5 after that. */
  tw_assert_figure (book, "cfd/ALDER/2023-06-06/interim_due", "2023-06-19");
  g_assert_cmpint (status_of (book, "cfd/ALDER/2023-06-06/interim_due"), ==, TW_STATUS_PROVISIONAL);
}

static void
test_invoice_date (void)
{
  g_autoptr (TwFacts) facts = spring (TW_RUN_II);

  tw_test_facts_add (facts, "statements", STATEMENTS "cfd,ALDER,2023-06-06,invoice_date,,2023-06-13\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-07-31");

  tw_assert_figure (book, "cfd/ALDER/2023-06-06/interim_due", "2023-06-20");
}

static void
test_adjusted_rates (void)
{
  g_autoptr (TwFacts) facts = spring (TW_RUN_II);

  tw_test_facts_add (facts, "notices",
                     NOTICES "2022-12-15,,interim_rate,2023-Q2,2,\n"
                             "2023-03-20,,adjusted_rate,2023-Q2,4,2023-04-05\n" /* waits for 19 April */
                             "2023-05-01,,adjusted_rate,2023-Q2,9,\n"           /* would start on 31 May */
                             "2023-05-10,,adjusted_rate,2023-Q2,6,2023-05-12\n" /* a cut from 9: no wait */
                             "2023-05-15,,adjusted_rate,2023-Q2,7,2023-06-20\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-07-31");
  g_autoptr (TwBook) earlier = tw_test_book (facts, "2023-04-30");

  tw_assert_figure (book, "cfd/ALDER/2023-04-18/interim_payment", "2000");
  tw_assert_figure (book, "cfd/ALDER/2023-04-19/interim_payment", "4000");
  tw_assert_figure (book, "cfd/ALDER/2023-05-11/interim_rate", "4");
  tw_assert_figure (book, "cfd/ALDER/2023-05-12/interim_rate", "6");
  tw_assert_figure (book, "cfd/ALDER/2023-05-31/interim_rate", "6");
  tw_assert_figure (book, "cfd/ALDER/2023-06-19/interim_rate", "6");
  tw_assert_figure (book, "cfd/ALDER/2023-06-20/interim_rate", "7");
  tw_assert_figure (earlier, "cfd/ALDER/2023-04-24/interim_payment", "4000");
  tw_assert_figure (earlier, "cfd/ALDER/2023-04-25/interim_payment", "absent");
}

static void
test_published_rates (void)
{
  g_autoptr (TwFacts) facts = spring (TW_RUN_II);

  tw_test_facts_add (facts, "cfd-interim-rates",
                     "from,to,interim_rate\n2023-06-10,2023-06-10,7\n2023-06-08,2023-06-12,6\n");
  add_supply (facts, "BIRCH", "2040-01-01", "2040-01-01", TW_RUN_SF, "1000,");
  g_autoptr (TwBook) book = tw_test_book (facts, "2040-03-01");

  tw_assert_figure (book, "cfd/ALDER/2023-06-07/interim_rate", "5.5");
  tw_assert_figure (book, "cfd/ALDER/2023-06-09/interim_rate", "6");
  tw_assert_figure (book, "cfd/ALDER/2023-06-10/interim_rate", "7");
  assert_needs (book, "cfd/BIRCH/2040-01-01/interim_payment", "the interim_rate notice for Q1 2040");
  g_assert_cmpint (status_of (book, "cfd/BIRCH/2040-01-01/operational_levy"), ==, TW_STATUS_PROVISIONAL);
}

static void
test_operational_levy_readings (void)
{
  /* At 9.94p a MWh. II has 2,000 gross and 1,500 eligible; SF has 1,100 and 1,000. */
  static const char *const cases[][3] = {
    { "SF", "eligible", "99.40" },
    { "SF", "gross", "109.34" },
    { "II", "eligible", "149.10" },
    { "II", "gross", "198.80" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *readings = g_strdup_printf (
          "reading,choice\noperational_levy_run,%s\noperational_levy_base,%s\n", cases[i][0], cases[i][1]);
      g_autoptr (TwFacts) facts = tw_test_facts ("readings", readings, NULL);

      add_supply (facts, "ALDER", "2023-06-06", "2023-06-06", TW_RUN_SF, "1100,100");
      add_supply (facts, "ALDER", "2023-06-06", "2023-06-06", TW_RUN_II, "2000,500");
      g_autoptr (TwBook) book = tw_test_book (facts, "2023-07-31");

      tw_assert_figure (book, "cfd/ALDER/2023-06-06/operational_levy", cases[i][2]);
    }
}

static void
test_operational_refund (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("cfd-operational-levy",
                     "from,to,operational_levy_rate,refund_rate\n2023-04-01,2024-03-31,0.0994,0.03\n", NULL);

  add_supply (facts, "ALDER", "2023-04-01", "2024-03-31", TW_RUN_SF, "1100,100");
  g_autoptr (TwBook) during = tw_test_book (facts, "2024-03-31");
  g_autoptr (TwBook) after = tw_test_book (facts, "2024-09-01");

  /* 366 days × 1,000 MWh × 3p */
  tw_assert_figure (after, "cfd/ALDER/2024-Q1/operational_levy_refund", "-10980");
  tw_assert_figure (during, "cfd/ALDER/2024-Q1/operational_levy_refund", "absent");
}

static void
test_estimates (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("notices",
                     NOTICES "2022-12-15,,interim_rate,2023-Q2,3.333,\n"
                             "2023-04-10,,adjusted_rate,2023-Q2,6.1,\n",
                     "cfd-rate-estimates",
                     "date,quarter,estimated_cost,estimated_income,interim_payments,estimated_supply_mwh\n"
                     "2022-12-15,2023-Q2,250,50,,60\n"
                     "2023-04-10,2023-Q2,400,50,110,40\n"
                     "2023-03-15,2023-Q3,50,250,,60\n",
                     NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-07-31");

  tw_assert_figure (book, "cfd/MARKET/2023-Q2/rate_from_estimates/2022-12-15", "3.333"); /* 200 ÷ 60 */
  tw_assert_figure (book, "cfd/MARKET/2023-Q2/rate_from_estimates/2023-04-10", "6");     /* 240 ÷ 40 */
  tw_assert_figure (book, "cfd/MARKET/2023-Q3/rate_from_estimates/2023-03-15", "0");
  g_assert_cmpint (finding_of (book, "rate_not_from_estimates")->from, ==, tw_test_date ("2023-04-10"));
  tw_assert_contains (finding_of (book, "estimates_without_rate")->detail, "Q3 2023");
}

static void
test_refusals (void)
{
#define SUPPLY "party,settlement_date,run,run_date,supplied_mwh,eii_mwh\n"
#define RATE NOTICES "2022-12-15,,interim_rate,2023-Q2,2,\n"
  static const char *const cases[][3] = {
    { "notices", RATE "2023-04-10,,adjusted_rate,2023-Q2,2,\n", "regulation 13(3)" },
    { "notices", RATE "2023-04-10,,adjusted_rate,2023-Q2,2.001,\n", NULL },
    { "notices", NOTICES "2022-12-15,,interim_rate,2023-Q2,-2,\n", "cannot be negative" },
    { "notices", NOTICES "2023-07-01,,reduced_reserve,2023-Q2,5,\n", "regulation 14A(3)" },
    { "notices", NOTICES "2023-04-14,,reduced_reserve,2023-Q2,5,\n", NULL },
    { "notices", NOTICES "2023-06-30,,determination,2023-Q2,,\n", "regulation 15(1)" },
    { "notices", NOTICES "2023-06-05,BIRCH,default,,5,2023-06-09\n", "regulation 17(2)(f)" },
    { "notices", NOTICES "2023-06-05,BIRCH,default,,5,2023-06-12\n", NULL },
    { "notices", NOTICES "2023-06-05,BIRCH,default,2023-Q2,5,2023-07-04\n", "5 Jul 2023" },
    { "notices", NOTICES "2023-06-05,MARKET,default,,5,\n", "regulation 17(1)" },
    { "notices", NOTICES "2023-06-05,,ratings_withdrawn,,,2023-06-16\n", "regulation 20(6)" },
    { "notices", NOTICES "2023-06-05,,ratings_allowed,,P-2,\n", NULL },
    { "supply", SUPPLY "ALDER,2023-06-05,DF,,10,\n", "run_date" },
    { "supply", SUPPLY "ALDER,2023-06-05,II,,10,11\n", "excluded" },
    { "cfd-interim-rates", "from,to,interim_rate\n2023-06-05,2023-06-04,1\n", "before" },
    { "collateral", "party,date,movement,letter,amount,honoured\nALDER,2023-06-05,called,L1,5,2023-06-04\n",
      "before" },
    { "credit-ratings", "issuer,agency,date,rating\nBANK,fitch,2023-06-05,AA\n", "short-term" },
    { "collateral", "party,date,movement,amount,honoured\nALDER,2023-06-05,called,5,2023-06-06\n", "21(5)" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *refusal = tw_test_refusal (cases[i][0], cases[i][1]);

      if (cases[i][2] == NULL)
        g_assert_cmpstr (refusal, ==, NULL);
      else
        tw_assert_contains (refusal, cases[i][2]);
    }
}

static void
test_eleventh_determination (void)
{
  g_autoptr (GString) rows = g_string_new (NOTICES);

  for (int count = 1; count <= 11; count++)
    {
      g_string_append_printf (rows, "%s,,determination,2023-Q1,,\n",
                              tw_date_iso (tw_date_add_months (tw_date (2023, 1, 5), 3 * count)).text);
      g_autofree char *refusal = tw_test_refusal ("notices", rows->str);

      g_assert_cmpint (refusal != NULL, ==, count == 11);
    }
}

static void
test_doubts (void)
{
  TwLevySupply supply = { .party = "ALDER", .supplied_mwh = tw_decimal (1500, 0) };
  TwLevyRate rate = { .rate = tw_decimal (5438, 3) };

  g_assert_null (tw_levy_supply_sheet.doubt (&supply, NULL));
  g_assert_null (tw_cfd_interim_rates_sheet.doubt (&rate, NULL));
  tw_assert_contains (tw_cfd_operational_levy_sheet.doubt (&rate, NULL), "£/MWh");

  supply.party = "MARKET";
  tw_assert_contains (tw_levy_supply_sheet.doubt (&supply, NULL), "GWh");
  supply.party = "ALDER";
  supply.supplied_mwh = tw_decimal (1500000, 0);
  tw_assert_contains (tw_levy_supply_sheet.doubt (&supply, NULL), "kWh");
  rate.rate = tw_decimal (5438, 1);
  tw_assert_contains (tw_cfd_interim_rates_sheet.doubt (&rate, NULL), "£/MWh");
}

/* Nothing is billed yet for 6 June: 1,000 MWh at £5.50, and the gross 1,100 at 9.94p. */
static void
test_accrual_follows_the_reading (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("readings", "reading,choice\noperational_levy_base,gross\n", NULL);

  add_supply (facts, "ALDER", "2023-06-06", "2023-06-06", TW_RUN_II, "1100,100");

  g_autoptr (TwBook) book = tw_test_book (facts, "2023-06-06");
  const TwPosition *position = tw_position_new (tw_book_account (book, &tw_cfd_vocabulary, "ALDER"));

  g_assert_cmpstr (tw_figure_text (position->balances[TW_BALANCE_ACCRUED]).text, ==, "−£5,609.34");
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/cfd/daily/only-first-runs", test_only_first_runs);
  g_test_add_func ("/cfd/daily/invoice-date", test_invoice_date);
  g_test_add_func ("/cfd/daily/adjusted-rates", test_adjusted_rates);
  g_test_add_func ("/cfd/daily/published-rates", test_published_rates);
  g_test_add_func ("/cfd/daily/operational-levy-readings", test_operational_levy_readings);
  g_test_add_func ("/cfd/daily/operational-refund", test_operational_refund);
  g_test_add_func ("/cfd/daily/estimates", test_estimates);
  g_test_add_func ("/cfd/daily/refusals", test_refusals);
  g_test_add_func ("/cfd/daily/eleventh-determination", test_eleventh_determination);
  g_test_add_func ("/cfd/daily/doubts", test_doubts);
  g_test_add_func ("/cfd/daily/accrual-follows-the-reading", test_accrual_follows_the_reading);

  return g_test_run ();
}
