/* Collateral. ALDER supplies 1,000 MWh a day at £5, so 21 days need £105,000. */
#include "tw-cfd-test.h"

#define MOVEMENTS "party,date,movement,letter,amount\n"
#define LETTER "party,letter,issuer,terms,expires\nALDER,L1,BANK,accepted,2023-09-20\n"
#define RATINGS "issuer,agency,date,rating\nBANK,fitch,2020-01-01,F1+\n"

static TwFacts *
lodged (const char *movements)
{
  TwFacts *facts = tw_test_facts ("notices",
                                  NOTICES "2022-12-15,,interim_rate,2023-Q2,5,\n"
                                          "2023-03-15,,interim_rate,2023-Q3,5,\n",
                                  "collateral", movements, NULL);

  add_supply (facts, "ALDER", "2023-04-01", "2023-09-30", TW_RUN_R1, "1000,");
  return facts;
}

static void
test_published_period (void)
{
  g_autoptr (TwFacts) facts = tw_test_facts (NULL, NULL);

  /* A day just outside 5–25 June would show at once, and so would either end left out. */
  add_supply (facts, "ALDER", "2023-05-01", "2023-07-10", TW_RUN_R1, "1000000,");
  add_supply (facts, "ALDER", "2023-06-05", "2023-06-25", TW_RUN_R1, "1000,");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-08-01");
  TwFigure *requirement = tw_test_figure (book, "cfd/ALDER/2023-07-03/collateral_requirement");
  g_autoptr (TwStep) step = tw_step_new (requirement);
  g_autoptr (TwStep) supply = tw_step_new (step->terms->pdata[0]);

  /* 21,000 MWh × July's £5.438 */
  tw_assert_figure (book, "cfd/ALDER/2023-07-03/collateral_requirement", "114198");
  tw_assert_contains (supply->note, "5–25 Jun 2023, as known on 30 Jun 2023");
}

static void
test_run_off (void)
{
  g_autoptr (TwFacts) facts = lodged (MOVEMENTS);

  tw_test_facts_add (facts, "parties", "party,name,ended\nALDER,Alder,2023-06-14\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-08-01");

  tw_assert_figure (book, "cfd/ALDER/2023-04-01/collateral_requirement", "0");
  tw_assert_figure (book, "cfd/ALDER/2023-07-03/collateral_requirement", "50000"); /* 5–14 June */
  tw_assert_figure (book, "cfd/ALDER/2023-07-03/collateral_held", "absent");
}

static void
test_cure (void)
{
  /* Short from Friday 7 July, so the cure day is Tuesday 11 July. */
  static const struct
  {
    const char *topped_up, *as_of, *detail;
    gboolean is_breach;
    TwDeadlineStatus status;
  } cases[] = {
    { "2023-07-11", "2023-08-01", "made good in time", FALSE, TW_DEADLINE_MET },
    { "2023-07-12", "2023-08-01", "not made good by 11 Jul 2023", TRUE, TW_DEADLINE_LATE },
    { "2023-07-12", "2023-07-10", "Make it good by 11 Jul 2023", FALSE, TW_DEADLINE_OPEN },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *movements = g_strdup_printf (
          MOVEMENTS
          "ALDER,2023-04-01,lodged,,110000\nALDER,2023-07-07,returned,,10000\nALDER,%s,lodged,,5000\n",
          cases[i].topped_up);
      g_autoptr (TwFacts) facts = lodged (movements);

      tw_test_facts_add (facts, "parties", "party,name,ended\nALDER,Alder,2023-09-30\n");
      g_autoptr (TwBook) book = tw_test_book (facts, cases[i].as_of);
      g_autoptr (TwDiary) diary = tw_diary_new (book, NULL);
      const TwFinding *finding = finding_of (book, "collateral_shortfall");

      tw_assert_figure (book, "cfd/ALDER/2023-07-03/collateral_excess", "5000");
      g_assert_cmpstr (tw_figure_plain_text (finding->amount).text, ==, "5000.00");
      g_assert_cmpint (finding->is_breach, ==, cases[i].is_breach);
      tw_assert_contains (finding->detail, cases[i].detail);
      g_assert_cmpint (deadline_of (diary, "cure_collateral")->status, ==, cases[i].status);
    }
}

static void
test_no_grace_at_first (void)
{
  /* 1 and 2 April have their run on the 6th, and are first covered on Wednesday the 12th. */
  g_autoptr (TwFacts) facts = lodged (MOVEMENTS "ALDER,2023-04-13,lodged,,105000\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-08-01");

  tw_assert_figure (book, "cfd/ALDER/2023-04-12/collateral_shortfall", "10000");
  g_assert_true (finding_of (book, "collateral_shortfall")->is_breach);
}

static void
test_letters (void)
{
  static const struct
  {
    const char *ratings, *notices, *last_day, *next_day;
  } cases[] = {
    { RATINGS, NOTICES, "2023-09-20", "2023-09-21" },
    /* The 10th working day after 3 July is the 17th. */
    { RATINGS "BANK,fitch,2023-07-03,F2\n", NOTICES, "2023-07-16", "2023-07-17" },
    { RATINGS "BANK,fitch,2023-07-03,F2\nBANK,moodys,2023-01-01,P-1\n", NOTICES, "2023-09-20", "2023-09-21" },
    { RATINGS "BANK,fitch,2023-07-03,F2\n",
      NOTICES "2023-06-01,,ratings_allowed,,F2,\n2023-07-10,,ratings_withdrawn,,,2023-08-01\n", "2023-08-14",
      "2023-08-15" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TwFacts) facts = lodged (MOVEMENTS "ALDER,2023-04-01,lodged,,10000\n"
                                                    "ALDER,2023-04-01,lodged,L1,100000\n"
                                                    "ALDER,2023-05-02,called,L1,1000\n");
      g_autofree char *last = g_strdup_printf ("cfd/ALDER/%s/collateral_held", cases[i].last_day);
      g_autofree char *next = g_strdup_printf ("cfd/ALDER/%s/collateral_held", cases[i].next_day);

      tw_test_facts_add (facts, "letters-of-credit", LETTER);
      tw_test_facts_add (facts, "credit-ratings", cases[i].ratings);
      tw_test_facts_add (facts, "notices", cases[i].notices);
      g_autoptr (TwBook) book = tw_test_book (facts, "2023-10-10");

      tw_assert_figure (book, last, "109000");
      tw_assert_figure (book, next, "10000");
      g_assert_cmpint (finding_of (book, "letter_does_not_count")->from, ==,
                       tw_test_date (cases[i].next_day));
    }
}

static void
test_unknown_letters (void)
{
  static const char *const cases[][2] = {
    { "party,letter,issuer,terms\n", "letters-of-credit sheet" },
    { LETTER, "credit-ratings sheet" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TwFacts) facts = lodged (MOVEMENTS "ALDER,2023-04-01,lodged,L1,1\n");

      tw_test_facts_add (facts, "letters-of-credit", cases[i][0]);
      g_autoptr (TwBook) book = tw_test_book (facts, "2023-08-01");

      assert_needs (book, "cfd/ALDER/2023-07-03/collateral_shortfall", cases[i][1]);
      g_assert_null (finding_of (book, "collateral_shortfall"));
    }
}

static void
test_rise (void)
{
  g_autoptr (TwFacts) facts = lodged (MOVEMENTS "ALDER,2023-04-01,lodged,,110000\n");

  tw_test_facts_add (facts, "notices", NOTICES "2023-07-07,,adjusted_rate,2023-Q3,8,\n");
  tw_test_facts_add (facts, "parties", "party,name,ended\nALDER,Alder,2023-09-30\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-07-20");
  g_autoptr (TwDiary) diary = tw_diary_new (book, NULL);

  /* 21,000 MWh × £8 less £110,000, from Sunday 6 August. */
  tw_assert_contains (finding_of (book, "collateral_for_rate_rise")->detail,
                      "£168,000.00, so £58,000.00 more cover is needed by 4 Aug 2023");
  g_assert_cmpint (deadline_of (diary, "raise_collateral")->date, ==, tw_test_date ("2023-08-04"));
  g_assert_null (deadline_of (diary, "cure_collateral"));
}

static void
test_published_rise (void)
{
  g_autoptr (TwFacts) facts = tw_test_facts (NULL, NULL);

  add_supply (facts, "ALDER", "2023-04-01", "2023-05-31", TW_RUN_II, "1000,");
  g_autoptr (TwBook) too_soon = tw_test_book (facts, "2023-05-05");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-05-06");

  /* From 5 June, 21,000 MWh × (£5.50 − £3.819). */
  g_assert_null (finding_of (too_soon, "collateral_for_rate_rise"));
  tw_assert_contains (finding_of (book, "collateral_for_rate_rise")->detail, "£35,301.00 more cover");
}

static void
test_requests_and_demands (void)
{
  g_autoptr (TwFacts) facts = lodged (MOVEMENTS "ALDER,2023-04-01,lodged,,120000\n"
                                                "ALDER,2023-07-10,returned,,15000\n"
                                                "ALDER,2023-07-14,lodged,,500\n");

  tw_test_facts_add (facts, "notices",
                     NOTICES "2023-07-07,ALDER,collateral_requested,,20000,\n"
                             "2023-07-12,ALDER,collateral_demanded,,500,\n"
                             "2023-07-03,ALDER,collateral_interest,,12.34,\n"
                             "2023-07-17,ALDER,default,,1,\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-08-01");
  g_autoptr (TwDiary) diary = tw_diary_new (book, NULL);

  tw_assert_figure (book, "cfd/ALDER/2023-07-07/collateral_return", "15000");
  g_assert_cmpint (deadline_of (diary, "return_collateral")->date, ==, tw_test_date ("2023-07-10"));
  g_assert_cmpint (deadline_of (diary, "return_collateral")->status, ==, TW_DEADLINE_MET);
  g_assert_cmpint (deadline_of (diary, "meet_collateral_demand")->status, ==, TW_DEADLINE_LATE);
  g_assert_cmpint (deadline_of (diary, "collateral_interest")->date, ==, tw_test_date ("2023-07-24"));
  g_assert_nonnull (finding_of (book, "mutualised_with_collateral"));
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/cfd/collateral/published-period", test_published_period);
  g_test_add_func ("/cfd/collateral/run-off", test_run_off);
  g_test_add_func ("/cfd/collateral/cure", test_cure);
  g_test_add_func ("/cfd/collateral/no-grace-at-first", test_no_grace_at_first);
  g_test_add_func ("/cfd/collateral/letters", test_letters);
  g_test_add_func ("/cfd/collateral/unknown-letters", test_unknown_letters);
  g_test_add_func ("/cfd/collateral/rise", test_rise);
  g_test_add_func ("/cfd/collateral/published-rise", test_published_rise);
  g_test_add_func ("/cfd/collateral/requests-and-demands", test_requests_and_demands);
  return g_test_run ();
}
