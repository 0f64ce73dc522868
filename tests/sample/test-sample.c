/* The sample holds the faults that make_examples.py and make_present_day.py plant in it, and no others. */
#include "duty/tw-diary.h"
#include "figure/tw-book-parts.h"
#include "figure/tw-finding.h"
#include "reconcile/tw-reconcile.h"
#include "report/chart/tw-chart-kinds.h"
#include "report/chart/tw-chart-scale.h"
#include "report/listing/tw-listings.h"
#include "report/table/tw-export.h"
#include "schemes/tw-sample.h"
#include "schemes/tw-schemes.h"
#include "store/tw-ledger.h"
#include "support/tw-test.h"

#include <string.h>

/* It must read the same on any day after its story ends. */
static const char *const later_days[] = { "2026-12-24", "2027-12-24", "2035-06-30" };

/* No test changes it, so they share one. */
static const char *
sample_path (void)
{
  static char *path;
  g_autoptr (GError) error = NULL;

  if (path == NULL)
    tw_sample_create (path = tw_test_path ("sample.tallywatt"), &error);
  g_assert_no_error (error);

  return path;
}

static TwBook *
read_sample (const char *as_of)
{
  g_autoptr (TwLedger) ledger = tw_ledger_open (sample_path (), TW_LEDGER_READ, tw_catalogue (), NULL);
  g_autoptr (TwFacts) facts = tw_ledger_read (ledger, TW_LATEST_ENTRY, NULL);

  return tw_test_book (facts, as_of);
}

static void
assert_differences (TwBook *book)
{
  g_autoptr (TwReconciliation) reconciliation = tw_reconcile (book, NULL);
  g_autoptr (GString) found = g_string_new (NULL);

  TW_FOR_EACH (const TwComparison, row, reconciliation->comparisons)
    {
      g_autofree char *address = tw_address_text (&row->address);

      if (row->verdict != TW_VERDICT_AGREES && g_str_equal (row->address.party, TW_SAMPLE_PARTY))
        g_string_append_printf (found, "%s %s %s\n", address, tw_verdict_name (row->verdict),
                                row->verdict == TW_VERDICT_NOT_INVOICED ? "-" : tw_cause_name (row->cause));
    }
  g_assert_cmpstr (found->str, ==,
                   "cfd/ALDER/2023-06-05/interim_payment differs wrong_rate\n"
                   "cfd/ALDER/2026-12-02/interim_payment differs billed_twice\n"
                   "cfd/ALDER/2026-12-08/interim_payment differs exemption_missed\n"
                   "charges/ALDER/2019-06/redistribution/_C differs keying\n"
                   "epg/ALDER/2022-11-15/base_support corrected keying\n"
                   "epg/ALDER/2022-11-15/support_payment corrected follows\n"
                   "epg/ALDER/2023-01-10/base_support differs wrong_rate\n"
                   "epg/ALDER/2023-01-10/support_payment differs follows\n"
                   "epg/ALDER/2023-03-07/base_support differs missing_line\n"
                   "epg/ALDER/2023-03-07/support_payment differs follows\n"
                   "epg/ALDER/2023-04-25/ubv_adjustment differs default_used\n"
                   "epg/ALDER/2023-04-25/support_payment differs follows\n"
                   "rab/ALDER/2026-10-01/interim_payment differs wrong_rate\n"
                   "rab/ALDER/2026-11-18/interim_payment not_invoiced -\n");
}

static void
assert_deadlines (TwBook *book)
{
  g_autoptr (TwDiary) diary = tw_diary_new (book, NULL);
  g_autoptr (GString) found = g_string_new (NULL);

  TW_FOR_EACH (const TwDeadline, deadline, tw_diary_deadlines (diary))
    {
      g_autofree char *key = tw_deadline_dup_key (deadline);

      if (deadline->status == TW_DEADLINE_OVERDUE || deadline->status == TW_DEADLINE_LATE)
        g_string_append_printf (found, "%s %s\n", key, tw_deadline_status_name (deadline->status));
    }
  g_assert_cmpstr (found->str, ==,
                   "charges/ALDER/2019-02-06/half_hourly_metering/DEPOT-1 late\n"
                   "charges/ALDER/2019-05/monitoring_log/_K late\n"
                   "charges/ALDER/2019-07/receipts overdue\n"
                   "epg/ALDER/2022-12-20/rtf_notice late\n"
                   "epg/ALDER/2023-02/certificate late\n"
                   "epg/ALDER/2023-05-23/net_payment late\n"
                   "epg/ALDER/2024-03/standing_charge_statement overdue\n"
                   "epg/ALDER/2024-03/monthly_report overdue\n"
                   "rab/ALDER/2026-12-01/interim_payment overdue\n");
  g_assert_cmpuint (tw_diary_notes (diary)->len, ==, 0);
}

static void
test_faults (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (later_days); i++)
    {
      g_autoptr (TwBook) book = read_sample (later_days[i]);
      g_autoptr (GPtrArray) figures = tw_book_figures (book, NULL);
      g_autoptr (GPtrArray) breaches = tw_book_findings (book, "tariffs");

      assert_differences (book);
      assert_deadlines (book);
      g_assert_cmpuint (breaches->len, ==, 1);
      tw_assert_contains (((const TwFinding *)breaches->pdata[0])->subject, "ECONOMY7");

      /* Only the live quarter waits for runs. */
      TW_FOR_EACH (const TwFigure, figure, figures)
        if (tw_figure_get_address (figure)->period.start < tw_date (2026, 10, 1))
          g_assert_true (tw_figure_is_known (figure));
    }
}

static void
test_present_day (void)
{
  const char *path = sample_path ();
  g_autoptr (TwRan) cash = tw_test_run ("cash", path, "--as-of", "2026-12-24", "--format", "csv", NULL);
  g_autoptr (TwRan) due = tw_test_run ("due", path, "--as-of", "2026-12-24", "--format", "csv", NULL);

  /* Invoiced on 7 December. The interest is 2,779.84 × 10 × 8.75% ÷ 365. */
  tw_assert_contains (cash->out,
                      "rab,ALDER,2026-12-01,interim_payment,,2026-12-14,-2779.84,0.00,,-2779.84,-6.66,");
  g_assert_null (strstr (cash->out, ",unmatched,"));

  /* The 27th day after the invoice of 14 December. */
  tw_assert_contains (due->out, "cfd,ALDER,2026-12-08,dispute_notice,interim_payment,2027-01-10,");
}

static void
assert_chart_starts (TwBook *book, TwChartRequest request, const char *expected)
{
  g_autoptr (TwChart) chart = tw_chart_build (book, &request, NULL);
  TwDate from, to;

  g_assert_true (tw_chart_get_shown (chart, &from, &to));
  g_assert_cmpstr (tw_date_iso (from).text, ==, expected);
}

static void
append_reconciled (GString *csv, TwBook *book)
{
  g_autoptr (TwReconciliation) reconciliation = tw_reconcile (book, NULL);
  g_autoptr (TwTable) rows = tw_list_reconciliation (reconciliation, TRUE);

  tw_table_append_for_scripts (csv, rows, TW_FORMAT_CSV);
}

/* The command line reconciles an account at a time, and the window all of them together. */
static void
test_parts_agree_with_the_whole (void)
{
  g_autoptr (TwBook) whole = read_sample ("2026-12-24");
  g_autoptr (TwBookParts) parts =
      tw_book_parts_new (tw_book_facts (whole), tw_schemes (), tw_book_as_of (whole));
  g_autoptr (GString) together = g_string_new (NULL);
  g_autoptr (GString) apart = g_string_new (NULL);

  append_reconciled (together, whole);
  g_assert_cmpuint (tw_book_parts_count (parts), >, 1);
  for (guint i = 0; i < tw_book_parts_count (parts); i++)
    {
      g_autoptr (TwBook) part = tw_book_parts_open (parts, i);

      append_reconciled (apart, part);
    }
  g_assert_cmpstr (apart->str, ==, together->str);
}

static void
test_charts_open_on_the_present (void)
{
  g_autoptr (TwBook) book = read_sample ("2026-12-24");
  const TwChartKind *levy = tw_chart_kind ("levy");

  assert_chart_starts (book, (TwChartRequest){ levy, .is_picture = TRUE }, "2026-10-01");
  assert_chart_starts (book, (TwChartRequest){ tw_chart_kind ("collateral"), .is_picture = TRUE },
                       "2026-10-01");
  assert_chart_starts (book, (TwChartRequest){ levy, .from = tw_date (2023, 5, 1), .is_picture = TRUE },
                       "2023-05-01");
  assert_chart_starts (book, (TwChartRequest){ levy }, "2023-04-01");
}

/* The sum of the bars that start by @last_day. */
static TwDecimal
stack_of (const TwChart *chart, TwDate last_day)
{
  TwDecimal sum = TW_DECIMAL_NIL;

  TW_FOR_EACH (const TwSeries, series, tw_chart_series (chart))
    TW_FOR_EACH_POINT (point, series)
      if (series->layer == TW_LAYER_BARS && point->from <= last_day)
        sum = tw_decimal_add (sum, point->value);

  return sum;
}

static void
test_folding_loses_nothing (void)
{
  g_autoptr (TwBook) book = read_sample ("2026-12-24");
  const TwChartKind *kind = tw_chart_kind ("support");
  g_autoptr (TwChart) whole = tw_chart_build (book, &(TwChartRequest){ kind }, NULL);
  g_autoptr (TwChart) folded = tw_chart_build (book, &(TwChartRequest){ kind, .is_picture = TRUE }, NULL);
  const GPtrArray *series = tw_chart_series (folded);

  g_assert_cmpuint (series->len, ==, 6); /* four kinds of bar and two running totals */
  g_assert_cmpuint (tw_chart_series (whole)->len, >, 6);
  g_assert_cmpstr (((const TwSeries *)series->pdata[0])->name, ==, "Base Support Amount");
  g_assert_cmpstr (((const TwSeries *)series->pdata[2])->name, ==, "Provisional UBV Adjustment Amount");
  g_assert_cmpstr (((const TwSeries *)series->pdata[3])->name, ==, "Everything else");
  g_assert_cmpint (tw_decimal_sign (stack_of (whole, TW_DATE_NEVER)), >, 0);
  for (TwDate day = tw_date (2022, 10, 1); day < tw_date (2024, 10, 1); day += 7)
    g_assert_true (tw_decimal_equal (stack_of (folded, day), stack_of (whole, day)));
}

static void
assert_headline (const TwChart *chart, TwDecimal total, const char *ending)
{
  g_autofree char *headline = tw_chart_dup_headline (chart);
  g_autofree char *expected =
      g_strconcat ("Support Payments total ", tw_scale_rounded (total, TW_UNIT_POUNDS).text, ending, NULL);

  g_assert_cmpstr (headline, ==, expected);
}

/* It comes from the running total, so the bars are a check on it. */
static void
test_headline_adds_up_the_bars (void)
{
  g_autoptr (TwBook) book = read_sample ("2026-12-24");
  g_autoptr (TwChart) chart =
      tw_chart_build (book, &(TwChartRequest){ tw_chart_kind ("support"), .is_picture = TRUE }, NULL);

  /* It opens as far as the last large net payment. */
  assert_headline (chart, stack_of (chart, tw_date (2023, 7, 10)), " for all periods to 10 Jul 2023");
  tw_chart_set_range (chart, TW_DATE_NONE, TW_DATE_NONE);
  assert_headline (chart, stack_of (chart, TW_DATE_NEVER), "");
  tw_chart_set_range (chart, tw_date (2023, 1, 1), tw_date (2023, 1, 31));
  assert_headline (chart, stack_of (chart, tw_date (2023, 1, 31)), " for all periods to 6 Feb 2023");
}

static void
test_scripts_keep_their_series (void)
{
  const char *path = sample_path ();
  g_autoptr (TwRan) for_scripts = tw_test_run ("chart", path, "rtf", "--format", "csv", NULL);
  g_autoptr (TwRan) for_people = tw_test_run ("chart", path, "rtf", "--format", "table", NULL);

  tw_assert_contains (for_scripts->out, "\nBase support × μ,");
  tw_assert_contains (for_scripts->out, "\nWithin σ of μ,");
  tw_assert_contains (for_people->out, "Usual range");
}

static void
test_rtf_picture_is_plain (void)
{
  g_autoptr (TwBook) book = read_sample ("2026-12-24");
  g_autoptr (TwChart) chart =
      tw_chart_build (book, &(TwChartRequest){ tw_chart_kind ("rtf"), .is_picture = TRUE }, NULL);

  g_assert_cmpuint (tw_chart_series (chart)->len, ==, 3); /* notified, estimated and the range */
  tw_assert_contains (tw_chart_notes (chart), "Every amount calculated from the tariff book agrees");
  tw_assert_contains (tw_chart_notes (chart), "The usual range is");
}

static void
test_demo_replaces_nothing (void)
{
  g_autofree char *mine = tw_test_file ("parties.csv", "mine");
  g_autofree char *folder = g_path_get_dirname (mine);
  g_autofree char *ledger = tw_test_path ("new.tallywatt");
  g_autoptr (TwRan) over_file = tw_test_run ("demo", mine, NULL);
  g_autoptr (TwRan) over_sheet = tw_test_run ("demo", ledger, "--sheets", folder, NULL);
  g_autofree char *content = NULL;

  g_assert_cmpint (over_file->status, ==, 2);
  g_assert_cmpint (over_sheet->status, ==, 2);
  tw_assert_contains (over_sheet->err, "already exists");
  g_assert_false (g_file_test (ledger, G_FILE_TEST_EXISTS));
  g_assert_true (g_file_get_contents (mine, &content, NULL, NULL));
  g_assert_cmpstr (content, ==, "mine");
}

static void
test_commands (void)
{
  const char *path = sample_path ();
  g_autoptr (TwRan) due = tw_test_run ("due", path, "--as-of", "2026-12-21", "--format", "csv", NULL);
  g_autoptr (TwRan) early = tw_test_run ("due", path, "--as-of", "2019-04-02", NULL);
  g_autoptr (TwRan) cash = tw_test_run ("cash", path, "--as-of", "2026-12-21", "--party", "alder", NULL);
  g_autoptr (TwRan) stranger = tw_test_run ("cash", path, "--party", "BIRCH", NULL);

  g_assert_cmpint (due->status, ==, 1);
  tw_assert_contains (due->out, "epg,ALDER,2022-12,certificate,,2023-01-14,");
  g_assert_cmpint (early->status, ==, 0);
  g_assert_cmpint (cash->status, ==, 1);
  tw_assert_contains (cash->out, "£665.14"); /* 265,328.92 × (13 × 6.5% + 7%) ÷ 365 */
  g_assert_cmpint (stranger->status, ==, 2);
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/sample/faults", test_faults);
  g_test_add_func ("/sample/present-day", test_present_day);
  g_test_add_func ("/sample/parts-agree-with-the-whole", test_parts_agree_with_the_whole);
  g_test_add_func ("/sample/charts-open-on-the-present", test_charts_open_on_the_present);
  g_test_add_func ("/sample/folding-loses-nothing", test_folding_loses_nothing);
  g_test_add_func ("/sample/headline-adds-up-the-bars", test_headline_adds_up_the_bars);
  g_test_add_func ("/sample/scripts-keep-their-series", test_scripts_keep_their_series);
  g_test_add_func ("/sample/rtf-picture-is-plain", test_rtf_picture_is_plain);
  g_test_add_func ("/sample/demo-replaces-nothing", test_demo_replaces_nothing);
  g_test_add_func ("/sample/commands", test_commands);
  return g_test_run ();
}
