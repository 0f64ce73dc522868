/* Verdicts, the money at stake and the user's review. tests/cases plants a fault of every cause. */
#include "reconcile/tw-reconcile.h"
#include "schemes/epg/tw-epg-test.h"

#define FIRST "epg,ALDER,2022-10-01,"
#define WEEK "epg,ALDER,2022-10-04,"
#define NEXT_WEEK "epg,ALDER,2022-10-11,"

static TwReconciliation *
reconcile (const Story *story)
{
  g_autoptr (TwBook) book = book_of ("2022-12-31", story);

  return tw_reconcile (book, NULL);
}

/* Each row's cause or else its verdict, and then what is owed to the supplier and by it. */
static void
assert_outcome (const Story *story, const char *expected)
{
  g_autoptr (TwReconciliation) result = reconcile (story);
  g_autoptr (GString) found = g_string_new (NULL);

  TW_FOR_EACH (const TwComparison, row, result->comparisons)
    g_string_append_printf (found, "%s ",
                            row->verdict == TW_VERDICT_DIFFERS ? tw_cause_name (row->cause)
                                                               : tw_verdict_name (row->verdict));
  g_string_append_printf (found, "+%s -%s", tw_unit_plain_text (TW_UNIT_NONE, result->owed_to_supplier).text,
                          tw_unit_plain_text (TW_UNIT_NONE, result->owed_by_supplier).text);
  g_assert_cmpstr (found->str, ==, expected);
}

#define assert_stated(rows, expected) assert_outcome (&(Story){ .statements = (rows) }, expected)

/* Seven lines allow 3.5p, and none allow a penny. */
static void
test_rounding (void)
{
  assert_stated (WEEK "base_support,,700", "agrees +0 -0");
  assert_stated (WEEK "base_support,,700.004", "agrees +0 -0");
  assert_stated (WEEK "base_support,,700.03", "rounding +0 -0");
  assert_stated (WEEK "base_support,,700.04", "unexplained +0 -0.04");
  assert_stated (WEEK "ineligible,,-0.01", "rounding +0 -0");
  assert_stated (WEEK "ineligible,,-0.02", "unexplained +0 -0");
}

static void
test_each_mistake_counts_once (void)
{
  assert_stated (WEEK "base_support,,600\n" WEEK "support_payment,,600\n" WEEK "net_payment,,600",
                 "missing_line follows agrees +100 -0");
  assert_stated (WEEK "base_support,,600\n" WEEK "support_payment,,650", "missing_line bad_total +100 -50");
  assert_stated (WEEK "support_volume,,6000\n" WEEK "base_support,,600", "missing_line missing_line +100 -0");
  assert_stated (WEEK "base_support,,0\n" NEXT_WEEK "base_support,,1400", "timing timing +0 -0");
}

static void
test_corrected (void)
{
  Story story = { .statements = WEEK "base_support,,70",
                  .notices = "2022-11-01,ALDER,error_adjustment,2022-10-04,600,\n" };

  assert_outcome (&story, "keying +30 -0");
  story.notices = "2022-11-01,ALDER,error_adjustment,2022-10-04,600,\n"
                  "2022-11-08,ALDER,error_adjustment,2022-10-04,30,\n";
  assert_outcome (&story, "corrected +0 -0");

  g_autoptr (TwReconciliation) result = reconcile (&story);

  g_assert_cmpint (((const TwComparison *)result->comparisons->pdata[0])->cause, ==, TW_CAUSE_KEYING);
}

static void
test_a_gap_in_the_ledger_is_no_mistake (void)
{
  const Story story = { .statements = WEEK "base_support,,700", .omitted = "2022-10-05,II" };
  g_autoptr (TwReconciliation) result = reconcile (&story);

  assert_outcome (&story, "unchecked +0 -0");
  tw_assert_contains (((const TwComparison *)result->comparisons->pdata[0])->detail,
                      "the II volume of ALDER for 5 Oct 2022");
  assert_stated (WEEK "line_amount,WEDNESDAY,100", "unchecked +0 -0");
  assert_stated ("epg,BIRCH,2022-10-04,base_support,,700", "unchecked +0 -0");
  assert_stated ("epg,ALDER,2022-10-05,base_support,,700", "unchecked +0 -0");
}

/* Without the second extension, the week from 28 March is cut at the 31st and seems to have no 1 April. */
static void
test_a_missing_extension_is_no_mistake (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("notices", "date,notice,effective\n2022-11-24,extension,2023-03-31\n", "statements",
                     "scheme,party,period,item,part,value\n"
                     "epg,ALDER,2023-03-28,line_amount,2023-04-01.II,100\n"
                     "epg,ALDER,2023-03-28,rtf_estimate,2023-03-14,-70\n"
                     "epg,ALDER,2023-04-04,support_payment,,700\n",
                     NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-06-01");
  g_autoptr (TwReconciliation) result = tw_reconcile (book, NULL);

  g_assert_cmpuint (result->counts[TW_VERDICT_UNCHECKED], ==, 3);
}

static void
assert_advice (const Story *story, const char *expected)
{
  g_autoptr (TwReconciliation) result = reconcile (story);

  tw_assert_contains (
      ((const TwComparison *)result->comparisons->pdata[result->comparisons->len - 1])->detail, expected);
}

static void
test_advice (void)
{
  assert_advice (&(Story){ .statements = WEEK "base_support,,700\n" WEEK "support_payment,,800",
                           .omitted = "2022-10-05,II" },
                 "add up to £700.00, not £800.00");
  assert_advice (&(Story){ .statements = "epg,ALDER,2022-10-10,base_support,,700" }, "first day, 4 Oct 2022");
  assert_advice (&(Story){ .statements = WEEK "rtf_adjustment,,-70" }, "still to be imported");
  assert_advice (&(Story){ .statements = WEEK "base_support,,123" }, "Ask for its working.");
}

static void
test_statements_after_the_as_of_day_are_left_out (void)
{
  assert_stated ("epg,ALDER,2022-12-20,base_support,,1", "+0 -0");
}

static void
test_backing_lines (void)
{
  assert_stated (FIRST "line_amount,2022-10-01.II,100\n" FIRST "line_amount,2022-10-02.II,10\n" FIRST
                       "line_amount,2022-10-03.II,100\n" FIRST "base_support,,210",
                 "agrees keying agrees follows +90 -0");
  assert_stated (FIRST "line_amount,2022-10-01.II,100\n" FIRST "line_amount,2022-10-03.II,100\n" FIRST
                       "base_support,,200",
                 "agrees agrees missing_line +100 -0");
  assert_stated (FIRST "line_amount,2022-10-04.II,100", "timing +0 -0");
}

static void
test_total_of_backing_lines (void)
{
  assert_stated (FIRST "line_amount,2022-10-01.II,100\n" FIRST "line_amount,2022-10-02.II,100\n" FIRST
                       "line_amount,2022-10-03.II,100\n" FIRST "base_support,,345",
                 "agrees agrees agrees bad_total +0 -45");
  assert_stated (FIRST "line_volume,2022-10-01.II,1000\n" FIRST "line_volume,2022-10-03.II,1000\n" FIRST
                       "support_volume,,2000\n" FIRST "base_support,,200",
                 "agrees agrees missing_line missing_line +100 -0");
}

/* 3 October is paid for in the first statement, and again in the second. */
static void
test_line_in_two_statements (void)
{
  assert_stated (FIRST "line_amount,2022-10-03.II,100\n" WEEK "line_amount,2022-10-03.II,100\n" WEEK
                       "base_support,,800\n" WEEK "support_payment,,800",
                 "agrees repeated_line follows follows +0 -100");
}

static void
test_dates (void)
{
  g_autoptr (TwReconciliation) result = reconcile (&(Story){ .statements = WEEK "payment_date,,2022-10-24" });
  const TwComparison *row = result->comparisons->pdata[0];

  g_assert_cmpint (row->verdict, ==, TW_VERDICT_DIFFERS);
  g_assert_cmpstr (tw_decimal_text (row->difference).text, ==, "3");
}

static void
test_other_reading (void)
{
  const Story story = { .statements = FIRST "base_support,,300", .days_to_first_run = 6 };
  g_autoptr (TwReconciliation) result = reconcile (&story);

  assert_outcome (&story, "other_reading +0 -0");
  tw_assert_contains (((const TwComparison *)result->comparisons->pdata[0])->detail,
                      "base_lines is \"by_settlement_date\"");
}

static void
test_annotations (void)
{
  static const char *const marks_by_day[][2] = { { "2022-10-31", NULL },
                                                 { "2022-11-01", "queried" },
                                                 { "2022-12-01", NULL } };
  g_autoptr (TwFacts) facts = facts_of (&(Story){ .statements = WEEK "base_support,,600" });

  add_rows (facts, "annotations", "date,scheme,party,period,item,mark",
            "2022-12-01," WEEK "base_support,open\n2022-11-01," WEEK "base_support,queried\n");
  for (guint i = 0; i < G_N_ELEMENTS (marks_by_day); i++)
    {
      g_autoptr (TwBook) book = tw_test_book (facts, marks_by_day[i][0]);
      g_autoptr (TwReconciliation) result = tw_reconcile (book, NULL);

      g_assert_cmpstr (((const TwComparison *)result->comparisons->pdata[0])->mark, ==, marks_by_day[i][1]);
    }
}

static gboolean
is_outdated (const char *sign_off, const Story *story)
{
  g_autoptr (TwFacts) facts = facts_of (story);

  add_rows (facts, "sign-offs", "date,scheme,party,period,signed_by,fingerprint", sign_off);

  g_autoptr (TwBook) book = tw_test_book (facts, "2022-12-31");
  g_autoptr (TwReconciliation) result = tw_reconcile (book, "epg/ALDER/2022-10-04/base_support");
  const TwStatement *statement = result->statements->pdata[0];

  g_assert_cmpstr (statement->sign_off->signed_by, ==, "An Analyst");
  return statement->sign_off_outdated;
}

static void
test_a_sign_off_is_kept_and_flagged (void)
{
  const char *stated = WEEK "base_support,,700\n" WEEK "ineligible,,0";
  g_autoptr (TwReconciliation) signed_off = reconcile (&(Story){ .statements = stated });
  g_autofree char *fingerprint = tw_statement_fingerprint (signed_off->statements->pdata[0]);
  g_autofree char *row = g_strconcat ("2022-11-01," WEEK "An Analyst,", fingerprint, NULL);

  g_assert_false (is_outdated (row, &(Story){ .statements = stated, .omitted = "2022-11-05,II" }));
  g_assert_true (is_outdated (row, &(Story){ .statements = stated, .change_kwh = { [TW_RUN_II] = 1 } }));
  g_assert_true (
      is_outdated (row, &(Story){ .statements = WEEK "base_support,,700\n" WEEK "ineligible,,-1" }));
}

/* Each supplier is reconciled apart, and is paid £1,000 too little, by a slip of the sign. */
static void
test_many_suppliers (void)
{
  g_autoptr (GString) parties = g_string_new ("party,name,acceded\n");
  g_autoptr (GString) volumes = g_string_new ("party,settlement_date,run,run_date,nhh_kwh\n");
  g_autoptr (GString) stated = g_string_new ("scheme,party,period,item,part,value\n");
  g_autoptr (GString) expected = g_string_new (NULL);

  for (int i = 10; i < 29; i++)
    {
      g_string_append_printf (parties, "S%d,Supplier %d,2022-10-01\n", i, i);
      g_string_append_printf (volumes, "S%d,2022-10-04,II,2022-10-10,5000\n", i);
      g_string_append_printf (stated, "epg,S%d,2022-10-04,line_amount,2022-10-04.II,-500\n", i);
      g_string_append_printf (expected,
                              "epg,S%d,2022-10-04,line_amount,2022-10-04.II,-500.00,500.00,.*,sign,.*\n", i);
    }

  g_autofree char *ledger = tw_test_path ("many.tallywatt");
  g_autofree char *first = tw_test_file ("parties.csv", parties->str);
  g_autofree char *second = tw_test_file ("volumes.csv", volumes->str);
  g_autofree char *third = tw_test_file ("statements.csv", stated->str);
  g_autofree char *rates = tw_test_file (
      "rates.csv", "quarter,payment_class,support_rate,standing_charge_rate\n2022-Q4,all,10,0\n");
  g_autoptr (TwRan) import = tw_test_run ("import", ledger, first, second, third, rates, NULL);
  g_autoptr (TwRan) csv = tw_test_run ("reconcile", ledger, "--as-of", "2022-12-31", "--format", "csv", NULL);
  g_autoptr (TwRan) table = tw_test_run ("reconcile", ledger, "--as-of", "2022-12-31", NULL);

  g_assert_cmpint (import->status, ==, 0);
  g_assert_cmpint (csv->status, ==, 1);
  g_string_append (g_string_prepend (expected, "^scheme,.*\n"), "$");
  g_assert_true (g_regex_match_simple (expected->str, csv->out, 0, 0));
  g_assert_nonnull (strstr (csv->err, "Statements: 19. Rows: 19 "));
  g_assert_nonnull (strstr (table->out, "£19,000.00 owed to the supplier"));
  g_assert_nonnull (strstr (table->out, "S28"));
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);

  g_test_add_func ("/reconcile/rounding", test_rounding);
  g_test_add_func ("/reconcile/each-mistake-counts-once", test_each_mistake_counts_once);
  g_test_add_func ("/reconcile/corrected", test_corrected);
  g_test_add_func ("/reconcile/a-gap-in-the-ledger-is-no-mistake", test_a_gap_in_the_ledger_is_no_mistake);
  g_test_add_func ("/reconcile/a-missing-extension-is-no-mistake", test_a_missing_extension_is_no_mistake);
  g_test_add_func ("/reconcile/many-suppliers", test_many_suppliers);
  g_test_add_func ("/reconcile/advice", test_advice);
  g_test_add_func ("/reconcile/statements-after-the-as-of-day-are-left-out",
                   test_statements_after_the_as_of_day_are_left_out);
  g_test_add_func ("/reconcile/backing-lines", test_backing_lines);
  g_test_add_func ("/reconcile/total-of-backing-lines", test_total_of_backing_lines);
  g_test_add_func ("/reconcile/line-in-two-statements", test_line_in_two_statements);
  g_test_add_func ("/reconcile/dates", test_dates);
  g_test_add_func ("/reconcile/other-reading", test_other_reading);
  g_test_add_func ("/reconcile/annotations", test_annotations);
  g_test_add_func ("/reconcile/a-sign-off-is-kept-and-flagged", test_a_sign_off_is_kept_and_flagged);

  return g_test_run ();
}
