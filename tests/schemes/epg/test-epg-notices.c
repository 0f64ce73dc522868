/* What the text forbids a notice to say, and what the notices together show to be amiss. */
#include "figure/tw-finding.h"
#include "tw-epg-test.h"

static void
test_refusals (void)
{
  static const char *const cases[][2] = {
    { "2023-06-20,,switch_off,,prepayment,2023-06-19", "(7.1.5)" },
    { "2023-06-20,,protected,,other,2023-06-19", "(7.1.5)" },
    { "2023-06-20,,threshold_factor,2023-Q3,1.01,", "(Schedule 7, 5.1)" },
    { "2023-06-20,,threshold_factor,2023-Q3,-0.1,", "(Schedule 7, 5.1)" },
    { "2023-06-20,,ubv_default,,5.1,", "(9.6.6(a)(ii))" },
    { "2023-03-20,ALDER,ubv,2023-03,101,", "(9.6.1(d))" },
    { "2023-02-20,ALDER,ubv,2023-02,1,", "(9.6.1(a))" },
    { "2022-11-20,,extension,,,2023-02-28", "(6.1.3)" },
    { "2022-11-20,ALDER,extension,,,2023-03-31", "(6.1.3)" },
    { "2023-03-17,,support_rate_raised,2023-Q2,10,", "(7.1.6)" },
    { "2022-10-20,ALDER,rtf,2022-10-05,-1,", "(7.2.2)" },
    { "2023-07-20,ALDER,early_release,2023-07-04,1,", "(Schedule 7, 3.2)" },
    { "2023-09-08,ALDER,standing_charge_support,2023-08,1,", "(Schedule 8, 1.1)" },
    { "2023-08-08,ALDER,additional_support_rate,,1,2023-08-31", "(Schedule 8, 1.1)" },
    { "2023-01-05,ALDER,election,2023-Q1,A1,\n2023-01-06,ALDER,election,2023-Q1,B,", "(Schedule 9, 3.2)" },

    { "2023-06-20,,switch_off,,prepayment,2023-06-20", NULL },
    { "2023-06-20,,threshold_factor,2023-Q3,1,", NULL },
    { "2023-06-20,,ubv_default,,5,", NULL },
    { "2023-03-16,,support_rate_raised,2023-Q2,10,", NULL },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *rows = g_strconcat ("date,party,notice,period,value,effective\n", cases[i][0], NULL);
      g_autofree char *refusal = tw_test_refusal ("notices", rows);

      if (cases[i][1] != NULL)
        tw_assert_contains (refusal, cases[i][1]);
      else
        g_assert_cmpstr (refusal, ==, NULL);
    }
}

/* ALDER joins on 11 October, so the notice of the 5th is not for it. */
static void
test_without_a_party (void)
{
  g_autoptr (TwBook) book = BOOK ("2022-11-30", .dates = "2022-10-11,,",
                                  .notices = "2022-10-05,,ineligible,,-5,\n"
                                             "2022-10-12,,ineligible,,-40,\n"
                                             "2022-10-20,,rtf,2022-10-11,-70,\n");

  assert_alder (book, "2022-10-11/ineligible", "-40");
  assert_alder (book, "2022-10-11/support_payment", "590");
}

static void
test_one_reference_class (void)
{
  g_autofree char *refusal = tw_test_refusal (
      "rates",
      "quarter,payment_class,support_rate,reference\n2023-Q3,other,0,yes\n2023-Q3,prepayment,1,yes\n");

  tw_assert_contains (refusal, "(7.3.3)");
}

static void
test_findings (void)
{
  static const char *const cases[][2] = {
    { "", "" },
    { "2022-11-09,ALDER,rtf,2022-12-01,-1,\n", "no_such_period " },
    { "2023-03-16,,support_rate_raised,2023-Q2,10,\n", "rate_not_raised " },
    { "2023-03-16,,support_rate_raised,2023-Q2,9,\n", "" },
    { "2023-04-03,ALDER,cpc,2023-Q1,90,\n", "cpc_without_classes " },
    { "2023-06-15,ALDER,early_release,2023-06-06,200,\n", "early_release_findings " },
    { "2024-08-30,ALDER,election,2023-Q1,B,\n", "late_election " },
    { "2024-08-29,ALDER,election,2023-Q1,B,\n", "" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TwBook) book = BOOK ("2024-12-31", .notices = cases[i][0]);
      g_autoptr (GPtrArray) findings = tw_book_findings (book, "notices");
      g_autoptr (GString) found = g_string_new (NULL);

      /* The story's one extension does the work of five. */
      g_autofree char *expected = g_strconcat ("irregular_extension ", cases[i][1], NULL);

      TW_FOR_EACH (const TwFinding, finding, findings)
        g_string_append_printf (found, "%s ", finding->check);
      g_assert_cmpstr (found->str, ==, expected);
    }
}

/* The prepayment rate may well have differed. */
static void
test_cpc_with_rates_lacking (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("rates", "quarter,payment_class,support_rate,reference\n2022-Q4,other,10,yes\n",
                     "parties", "party,name,acceded\nALDER,Alder,2022-09-28\n", "notices",
                     "date,party,notice,period,value\n2023-01-05,ALDER,cpc,2022-Q4,90\n", NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-02-01");
  g_autoptr (GPtrArray) findings = tw_book_findings (book, "notices");

  g_assert_cmpuint (findings->len, ==, 0);
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);

  g_test_add_func ("/epg/notices/refusals", test_refusals);
  g_test_add_func ("/epg/notices/without-a-party", test_without_a_party);
  g_test_add_func ("/epg/notices/one-reference-class", test_one_reference_class);
  g_test_add_func ("/epg/notices/findings", test_findings);
  g_test_add_func ("/epg/notices/cpc-with-rates-lacking", test_cpc_with_rates_lacking);

  return g_test_run ();
}
