/* Collateral. ALDER supplies 1,000 MWh a day at £5, so 21 days need £105,000. */
#include "position/tw-position.h"
#include "report/chart/tw-chart-kinds.h"
#include "report/document/tw-document.h"
#include "support/tw-test-report.h"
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

static void
assert_prompt (TwBook *book, const char *check, const char *from, const char *to, const char *detail)
{
  const TwFinding *finding = finding_of (book, check);

  g_assert_nonnull (finding);
  g_assert_false (finding->is_breach);
  g_assert_cmpstr (tw_date_iso (finding->from).text, ==, from);
  g_assert_cmpstr (tw_date_iso (finding->to).text, ==, to);
  tw_assert_contains (finding->detail, detail);
}

/* £60,000 is lodged, and supply is held from Monday 5 June, at £5. */
static TwFacts *
from_june (const char *last_day, TwRun last_run)
{
  TwFacts *facts = tw_test_facts ("notices", NOTICES "2022-12-15,,interim_rate,2023-Q2,5,\n", "collateral",
                                  MOVEMENTS "ALDER,2023-05-01,lodged,,60000\n", NULL);

  add_supply (facts, "ALDER", "2023-06-05", last_day, last_run, "1000,");
  return facts;
}

static void
test_unchecked_days (void)
{
  g_autoptr (TwFacts) initial = from_june ("2023-06-30", TW_RUN_II);
  g_autoptr (TwFacts) settled = from_june ("2023-06-30", TW_RUN_SF);
  g_autoptr (TwBook) lacking = tw_test_book (initial, "2023-06-30");
  g_autoptr (TwBook) whole = tw_test_book (settled, "2023-06-30");
  g_autoptr (TwBook) later = tw_test_book (settled, "2024-06-30");

  /* 5 June has its SF run 15 working days later, on the 26th, so the 27th is the first day to need it. */
  assert_prompt (lacking, "collateral_not_checked", "2023-06-27", "2023-06-30", "SF supply for 5 Jun 2023");
  g_assert_null (finding_of (whole, "collateral_not_checked"));
  g_assert_cmpint (finding_of (later, "collateral_not_checked")->to, ==, tw_test_date ("2024-06-30"));
}

static void
test_one_side_only (void)
{
  g_autoptr (TwFacts) supply =
      tw_test_facts ("notices", NOTICES "2023-06-19,ALDER,collateral_demanded,,5,\n", NULL);
  g_autoptr (TwFacts) cover = tw_test_facts ("collateral", MOVEMENTS "ALDER,2023-05-01,lodged,,1\n", NULL);

  add_supply (supply, "ALDER", "2023-06-05", "2023-06-11", TW_RUN_II, "1000,");
  g_autoptr (TwBook) without_cover = tw_test_book (supply, "2023-06-20");
  g_autoptr (TwBook) without_supply = tw_test_book (cover, "2023-06-20");

  assert_prompt (without_cover, "collateral_not_checked", "2023-06-05", "2023-06-20", "collateral sheet");
  assert_prompt (without_supply, "collateral_not_checked", "2023-05-01", "2023-06-20", "supply sheet");
}

static void
test_assumed_start (void)
{
  g_autoptr (TwFacts) facts = from_june ("2023-07-10", TW_RUN_SF);
  g_autoptr (TwFacts) confirmed = from_june ("2023-07-10", TW_RUN_SF);

  tw_test_facts_add (confirmed, "notices", NOTICES "2023-06-05,ALDER,supply_began,,,\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-07-10");
  g_autoptr (TwBook) sure = tw_test_book (confirmed, "2023-07-10");
  g_autoptr (TwStep) step =
      tw_step_new (tw_test_figure (book, "cfd/ALDER/2023-06-09/collateral_requirement"));
  g_autoptr (TwStep) supply = tw_step_new (step->terms->pdata[0]);

  tw_assert_figure (book, "cfd/ALDER/2023-06-09/collateral_requirement", "0");
  tw_assert_contains (supply->note, "assumed that there was no supply before 5 Jun 2023");

  /* Saturday 1 July is the first day whose period is 5–25 June. */
  assert_prompt (book, "supply_start_assumed", "2023-06-05", "2023-06-30", "supply_began");
  g_assert_null (finding_of (sure, "supply_start_assumed"));

  g_autoptr (TwChart) chart = tw_chart_build (book, &(TwChartRequest){ tw_chart_kind ("collateral") }, NULL);
  g_autoptr (TwChart) plain = tw_chart_build (sure, &(TwChartRequest){ tw_chart_kind ("collateral") }, NULL);

  tw_assert_contains (tw_chart_notes (chart),
                      "for 5–30 Jun 2023 may be too low: it assumes no supply before 5 Jun 2023");
  g_assert_null (tw_chart_notes (plain));
}

#define STATED_REQUIREMENT STATEMENTS "cfd,ALDER,2023-06-09,collateral_requirement,,"

static void
test_stated_requirement (void)
{
  g_autoptr (TwFacts) facts = from_june ("2023-06-11", TW_RUN_II);
  g_autoptr (TwFacts) alone = tw_test_facts ("collateral", MOVEMENTS "ALDER,2023-05-01,lodged,,60000\n",
                                             "statements", STATED_REQUIREMENT "105000\n", NULL);

  tw_test_facts_add (facts, "statements", STATED_REQUIREMENT "105000\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-06-16");
  g_autoptr (TwBook) without_supply = tw_test_book (alone, "2023-06-16");

  /* £105,000 − £60,000. The next day's nil requirement rests on a start that the statement belies. */
  tw_assert_figure (book, "cfd/ALDER/2023-06-09/collateral_shortfall", "45000");
  tw_assert_figure (book, "cfd/ALDER/2023-06-09/collateral_excess", "0");
  assert_prompt (book, "collateral_shortfall", "2023-06-09", "2023-06-09",
                 "£45,000.00 short. The ledger does not show that it was made good by 13 Jun 2023");
  tw_assert_contains (finding_of (without_supply, "collateral_shortfall")->detail, "£45,000.00 short");
}

static void
test_request (void)
{
  static const struct
  {
    const char *sheet, *rows, *asks;
    gboolean is_cautioned;
  } cases[] = {
    { "notices", NOTICES, "return £60,000.00", TRUE },
    { "notices", NOTICES "2023-06-05,ALDER,supply_began,,,\n", "return £60,000.00", FALSE },
    { "statements", STATED_REQUIREMENT "50000\n", "return £10,000.00", FALSE },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TwFacts) facts = from_june ("2023-06-11", TW_RUN_II);

      tw_test_facts_add (facts, cases[i].sheet, cases[i].rows);
      g_autoptr (TwBook) book = tw_test_book (facts, "2023-06-16");
      TwDocumentRequest request = { .kind = tw_document_kind ("collateral-request"),
                                    .period = tw_day (tw_test_date ("2023-06-09")) };
      g_autoptr (TwDocument) letter = tw_document_new (book, &request, NULL);
      g_autofree char *text = tw_test_pdf_text (tw_document_bytes (letter));

      tw_assert_contains (text, cases[i].asks);
      g_assert_cmpint (strstr (text, "assumes that there was no supply before 5 June 2023") != NULL, ==,
                       cases[i].is_cautioned);
    }
}

/* The requirement for 27 June needs an SF run that is not held. */
static void
test_request_with_incomplete_excess (void)
{
  g_autoptr (TwFacts) facts = from_june ("2023-06-30", TW_RUN_II);
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-06-30");
  const TwDocumentKind *kind = tw_document_kind ("collateral-request");
  g_autofree const char **fields = g_new0 (const char *, kind->n_fields);
  TwDocumentRequest request = { .kind = kind,
                                .period = tw_day (tw_test_date ("2023-06-27")),
                                .fields = fields };
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < kind->n_fields; i++)
    fields[i] = g_str_equal (kind->fields[i].name, "amount") ? "-5" : NULL;
  g_assert_null (tw_document_new (book, &request, &error));
  tw_assert_contains (error->message, "must be above nil and no more than the excess, incomplete.");
}

static void
test_refused_letter (void)
{
  g_autoptr (TwFacts) facts =
      lodged (MOVEMENTS "ALDER,2023-04-01,lodged,,10000\nALDER,2023-04-01,lodged,L1,100000\n");

  tw_test_facts_add (facts, "letters-of-credit", "party,letter,issuer,terms\nALDER,L1,BANK,refused\n");
  tw_test_facts_add (facts, "credit-ratings", RATINGS);
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-08-01");

  tw_assert_figure (book, "cfd/ALDER/2023-07-03/collateral_held", "10000");
  tw_assert_contains (finding_of (book, "letter_does_not_count")->detail, "did not accept its terms");
}

static void
test_expiring_letter (void)
{
  g_autoptr (TwFacts) facts = lodged (MOVEMENTS "ALDER,2023-04-01,lodged,L1,110000\n");

  tw_test_facts_add (facts, "letters-of-credit", LETTER);
  tw_test_facts_add (facts, "credit-ratings", RATINGS);
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-09-10");
  g_autoptr (TwDiary) diary = tw_diary_new (book, NULL);

  g_assert_cmpint (deadline_of (diary, "replace_letter")->date, ==, tw_test_date ("2023-09-20"));
}

/* Something lodged is not recorded, so no later balance is known either. */
static void
test_more_returned_than_lodged (void)
{
  g_autoptr (TwFacts) facts =
      lodged (MOVEMENTS "ALDER,2023-04-01,lodged,,100\n"
                        "ALDER,2023-05-02,lodged,,50\nALDER,2023-05-02,called,,120\n"
                        "ALDER,2023-07-04,returned,,31\nALDER,2023-07-10,lodged,,500\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-08-01");
  const TwPosition *position = tw_position_new (tw_book_account (book, &tw_cfd_vocabulary, "ALDER"));

  tw_assert_figure (book, "cfd/ALDER/2023-07-03/collateral_held", "30");
  assert_needs (book, "cfd/ALDER/2023-07-04/collateral_held", "all the collateral lodged by 4 Jul 2023");
  assert_needs (book, "cfd/ALDER/2023-07-10/collateral_held", "all the collateral lodged by 4 Jul 2023");
  g_assert_false (tw_figure_is_known (position->balances[TW_BALANCE_COLLATERAL]));
}

static void
test_request_without_excess (void)
{
  g_autoptr (TwFacts) facts = lodged (MOVEMENTS "ALDER,2023-04-01,lodged,,105000\n");

  tw_test_facts_add (facts, "notices", NOTICES "2023-07-07,ALDER,collateral_requested,,20000,\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-08-01");
  g_autoptr (TwDiary) diary = tw_diary_new (book, NULL);

  tw_assert_figure (book, "cfd/ALDER/2023-07-07/collateral_return", "0");
  tw_assert_contains (deadline_of (diary, "return_collateral")->lifted, "no excess");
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
  g_test_add_func ("/cfd/collateral/unchecked-days", test_unchecked_days);
  g_test_add_func ("/cfd/collateral/one-side-only", test_one_side_only);
  g_test_add_func ("/cfd/collateral/assumed-start", test_assumed_start);
  g_test_add_func ("/cfd/collateral/stated-requirement", test_stated_requirement);
  g_test_add_func ("/cfd/collateral/request", test_request);
  g_test_add_func ("/cfd/collateral/request-with-incomplete-excess", test_request_with_incomplete_excess);
  g_test_add_func ("/cfd/collateral/refused-letter", test_refused_letter);
  g_test_add_func ("/cfd/collateral/expiring-letter", test_expiring_letter);
  g_test_add_func ("/cfd/collateral/more-returned-than-lodged", test_more_returned_than_lodged);
  g_test_add_func ("/cfd/collateral/request-without-excess", test_request_without_excess);
  return g_test_run ();
}
