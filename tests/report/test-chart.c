/* The chart engine, on made-up series. */
#include "report/chart/tw-chart-layers.h"
#include "report/chart/tw-chart-sums.h"
#include "report/table/tw-export.h"
#include "support/tw-test-report.h"

#include <math.h>

static const TwChartView view = { 800, 500 };

/* @pounds is a decimal, or NULL for an incomplete figure. */
static TwFigure *
amount (TwChart *chart, const char *pounds)
{
  TwWorking *working = tw_book_working (tw_chart_book (chart));

  if (pounds == NULL)
    return tw_figure_missing (working, TW_UNIT_POUNDS, "a volume");
  return tw_figure_constant (working, tw_decimal_parse (pounds, -1), TW_UNIT_POUNDS);
}

/* A point for each of the first three weeks from 3 January 2023. */
static void
add_weeks (TwChart *chart, const char *name, TwLayer layer, const char *const pounds[3])
{
  TwSeries *series = tw_chart_add_series (chart, name, layer);

  for (int week = 0; week < 3; week++)
    tw_series_add (series, tw_date (2023, 1, 3 + 7 * week), tw_date (2023, 1, 9 + 7 * week),
                   amount (chart, pounds[week]));
}

static TwChart *
empty_chart (void)
{
  g_autoptr (TwFacts) facts = tw_test_facts ("parties", "party,name\nALDER,Alder\n", NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-02-01");
  TwChart *chart = tw_chart_new (book, "Support", TW_HOSTILE_NAME, "Week");

  tw_chart_add_panel (chart, "Amount", TW_UNIT_POUNDS);
  return chart;
}

static TwChart *
sample_chart (void)
{
  TwChart *chart = empty_chart ();

  add_weeks (chart, "Base", TW_LAYER_BARS, (const char *[]){ "1000000", "1500000", NULL });
  add_weeks (chart, TW_HOSTILE_NAME, TW_LAYER_BARS, (const char *[]){ "500000", "-250000", "100000" });
  return chart;
}

static const TwPoint *
point_of (const TwChart *chart, guint series, guint index)
{
  return &g_array_index (((const TwSeries *)tw_chart_series (chart)->pdata[series])->points, TwPoint, index);
}

static char *
labels_of (GArray *ticks)
{
  GString *labels = g_string_new (NULL);

  for (guint i = 0; i < ticks->len; i++)
    g_string_append_printf (labels, "%s|", g_array_index (ticks, TwTick, i).label.text);
  g_array_unref (ticks);
  return g_string_free (labels, FALSE);
}

#define assert_labels(ticks, expected)                                                                       \
  G_STMT_START                                                                                               \
  {                                                                                                          \
    g_autofree char *labels = labels_of (ticks);                                                             \
    g_assert_cmpstr (labels, ==, expected);                                                                  \
  }                                                                                                          \
  G_STMT_END

static void
test_scales (void)
{
  assert_labels (tw_scale_amounts (-250000, 1500000, TW_UNIT_POUNDS, 5), "−£0.5m|£0|£0.5m|£1m|£1.5m|");
  assert_labels (tw_scale_amounts (30000, 41000, TW_UNIT_POUNDS, 3), "£0|£20k|£40k|£60k|");
  assert_labels (tw_scale_amounts (-700000, 300000, TW_UNIT_POUNDS, 2), "−£1m|−£0.5m|£0|£0.5m|");
  assert_labels (tw_scale_amounts (0, 0, TW_UNIT_POUNDS, 2), "£0|£0.50|£1|");
  assert_labels (tw_scale_dates (tw_date (2023, 1, 3), tw_date (2023, 1, 23), 4),
                 "3 Jan 2023|10 Jan 2023|17 Jan 2023|");
  assert_labels (tw_scale_dates (tw_date (2022, 10, 4), tw_date (2023, 9, 30), 4),
                 "Jan 2023|Apr 2023|Jul 2023|");
  assert_labels (tw_scale_dates (tw_date (2015, 4, 1), tw_date (2019, 3, 31), 5), "2016|2017|2018|2019|");
  g_assert_cmpstr (tw_scale_brief (tw_decimal (-125049, 2), TW_UNIT_POUNDS).text, ==, "−£1.3k");
  g_assert_cmpstr (tw_scale_rounded (tw_decimal (2034999999, 0), TW_UNIT_POUNDS).text, ==, "£2.03bn");
  g_assert_cmpstr (tw_scale_rounded (tw_decimal (-45892179, 2), TW_UNIT_POUNDS).text, ==, "−£459k");
}

static void
test_bars_stack_both_ways (void)
{
  g_autoptr (TwChart) chart = sample_chart ();
  g_autoptr (TwChartPlan) plan = tw_chart_plan_new (chart, &view);
  const TwFrame *frame = &g_array_index (plan->frames, TwFrame, 0);
  double first = tw_chart_plan_x (plan, tw_date (2023, 1, 6)),
         second = tw_chart_plan_x (plan, tw_date (2023, 1, 13));

  g_assert_true (tw_chart_point_at (chart, &view, first, tw_frame_y (frame, 900000))
                 == point_of (chart, 0, 0));
  g_assert_true (tw_chart_point_at (chart, &view, first, tw_frame_y (frame, 1400000))
                 == point_of (chart, 1, 0));
  g_assert_true (tw_chart_point_at (chart, &view, second, tw_frame_y (frame, 1400000))
                 == point_of (chart, 0, 1));
  g_assert_true (tw_chart_point_at (chart, &view, second, tw_frame_y (frame, -200000))
                 == point_of (chart, 1, 1));
  g_assert_null (tw_chart_point_at (chart, &view, first, tw_frame_y (frame, -200000)));
  g_assert_true (plan->has_gaps);
}

static void
test_keyboard_and_range (void)
{
  g_autoptr (TwChart) chart = sample_chart ();

  g_assert_true (tw_chart_move (chart, NULL, TW_MOVE_LATER) == point_of (chart, 0, 0));
  g_assert_true (tw_chart_move (chart, point_of (chart, 0, 0), TW_MOVE_EARLIER) == point_of (chart, 0, 0));
  g_assert_true (tw_chart_move (chart, point_of (chart, 0, 1), TW_MOVE_NEXT_SERIES)
                 == point_of (chart, 1, 1));
  g_assert_true (tw_chart_move (chart, point_of (chart, 1, 1), TW_MOVE_NEXT_SERIES)
                 == point_of (chart, 1, 1));
  g_assert_true (tw_chart_move (chart, point_of (chart, 1, 0), TW_MOVE_LAST) == point_of (chart, 1, 2));

  tw_chart_set_range (chart, tw_date (2023, 1, 16), tw_date (2023, 1, 16));
  g_assert_true (tw_chart_move (chart, NULL, TW_MOVE_FIRST) == point_of (chart, 0, 1));
  g_assert_true (tw_chart_move (chart, point_of (chart, 0, 1), TW_MOVE_LATER) == point_of (chart, 0, 1));
  tw_chart_set_range (chart, tw_date (2024, 1, 1), TW_DATE_NONE);
  g_assert_true (tw_chart_is_empty (chart));
  g_assert_null (tw_chart_move (chart, NULL, TW_MOVE_FIRST));
}

static char *
data_of (const TwChart *chart)
{
  g_autoptr (TwTable) table = tw_chart_table (chart);
  g_autoptr (GBytes) csv = tw_table_export (table, TW_FORMAT_CSV, NULL, NULL);

  return tw_test_bytes_text (csv);
}

static void
test_words (void)
{
  g_autoptr (TwChart) chart = sample_chart ();
  g_autofree char *description = tw_chart_describe (chart);
  g_autofree char *gap = tw_chart_describe_point (chart, point_of (chart, 0, 2));
  g_autofree char *data = data_of (chart);

  tw_assert_contains (description,
                      "Base: highest £1,500,000.00 (10–16 Jan 2023), lowest £1,000,000.00 (3–9 Jan 2023)");
  tw_assert_contains (description, "Base: 1 figure is incomplete.");
  g_assert_cmpstr (gap, ==, "Base, 17–23 Jan 2023: incomplete");
  tw_assert_contains (data, "Base,2023-01-17,2023-01-23,,,incomplete\n");
}

static void
test_running_total_stops_at_a_gap (void)
{
  g_autoptr (TwChart) chart = empty_chart ();
  g_autoptr (TwSums) sums = tw_sums_new ();
  static const char *const days[] = { "10", "-4", NULL, "1" };

  for (int i = 0; i < 4; i++)
    tw_sums_add (sums, tw_date (2023, 1, 1 + i), tw_date (2023, 1, 1 + i), amount (chart, days[i]));
  tw_sums_add (sums, tw_date (2023, 1, 1), tw_date (2023, 1, 1), amount (chart, "5"));
  tw_sums_plot_running (sums, chart, "Run");

  g_autofree char *data = data_of (chart);
  tw_assert_contains (data, "Run,2023-01-01,2023-01-01,15.00,,firm\n"
                            "Run,2023-01-02,2023-01-02,11.00,,firm\n"
                            "Run,2023-01-03,2023-01-03,,,incomplete\n"
                            "Run,2023-01-04,2023-01-04,,,incomplete\n");
}

static void
test_pictures (void)
{
  g_autoptr (TwChart) chart = sample_chart ();
  g_autoptr (GBytes) svg = tw_chart_export (chart, TW_PICTURE_SVG, NULL);
  g_autoptr (GBytes) png = tw_chart_export (chart, TW_PICTURE_PNG, NULL);
  g_autoptr (GBytes) pdf = tw_chart_export (chart, TW_PICTURE_PDF, NULL);
  g_autofree char *markup = tw_test_bytes_text (svg);
  g_autofree char *text = tw_test_pdf_text (pdf);

  tw_test_check_xml (markup);
  tw_assert_contains (markup, "=SUM(A1) &lt;b&gt;&amp;");
  g_assert_cmpmem (g_bytes_get_data (png, NULL), 4, "\x89PNG", 4);
  tw_assert_contains (text, "=SUM(A1) <b>&");
  tw_assert_contains (text, "Amount (£)");
  tw_assert_contains (text, "−£0.2m");
  tw_assert_contains (text, "Incomplete");
  tw_assert_contains (text, "As of 1 February 2023");
}

/* WCAG's relative luminance, which is what a grey print keeps. */
static double
luminance (TwColour colour)
{
  static const double weights[] = { 0.0722, 0.7152, 0.2126 };
  double sum = 0;

  for (guint i = 0; i < 3; i++)
    sum += weights[i] * pow (((colour >> 8 * i & 0xff) / 255.0 + 0.055) / 1.055, 2.4);
  return sum;
}

static double
contrast (TwColour a, TwColour b)
{
  return (fmax (luminance (a), luminance (b)) + 0.05) / (fmin (luminance (a), luminance (b)) + 0.05);
}

static void
test_neighbours_differ_in_grey (void)
{
  for (int is_dark = FALSE; is_dark <= TRUE; is_dark++)
    {
      const TwPalette *palette = tw_palette (is_dark);

      g_assert_cmpfloat (contrast (palette->faint_ink, palette->paper), >, 4.5);
      for (int i = 1; i < TW_N_CHART_COLOURS; i++)
        g_assert_cmpfloat (contrast (palette->series[i - 1], palette->series[i]), >, 1.4);
      for (int i = 0; i < TW_N_CHART_COLOURS; i++)
        g_assert_cmpfloat (contrast (palette->names[i], palette->paper), >, 4.5);
    }
}

/* Twenty weeks, of which those from @first to @last are £1,000 and the rest are @others. */
static void
assert_opens_on (int first, int last, const char *others, const char *expected)
{
  g_autoptr (TwChart) chart = empty_chart ();
  TwSeries *series = tw_chart_add_series (chart, "Base", TW_LAYER_BARS);
  g_autofree char *opening = NULL;
  g_autofree char *whole = NULL;

  for (int week = 0; week < 20; week++)
    tw_series_add (series, tw_date (2023, 1, 3) + 7 * week, tw_date (2023, 1, 9) + 7 * week,
                   amount (chart, week >= first && week <= last ? "1000" : others));
  tw_chart_skip_quiet_ends (chart);
  opening = tw_chart_dup_subtitle (chart);
  g_assert_cmpstr (opening + strlen (TW_HOSTILE_NAME " · "), ==, expected);

  tw_chart_set_range (chart, TW_DATE_NONE, TW_DATE_NONE);
  whole = tw_chart_dup_subtitle (chart);
  g_assert_cmpstr (whole, ==, TW_HOSTILE_NAME " · 3 Jan – 22 May 2023");
}

static void
test_opening_range (void)
{
  assert_opens_on (0, 3, "19", "3–30 Jan 2023. Other periods, with only small amounts, are left out.");
  assert_opens_on (2, 2, NULL,
                   "17–23 Jan 2023. Other periods are left out, and some of their figures are incomplete.");
  assert_opens_on (0, 3, "-20", "3 Jan – 22 May 2023");
  assert_opens_on (1, 18, "0", "3 Jan – 22 May 2023");
  assert_opens_on (20, 20, NULL, "3 Jan – 22 May 2023");
}

static void
assert_running_label (const TwChart *chart, const char *expected)
{
  g_autoptr (TwChartPlan) plan = tw_chart_plan_new (chart, &view);

  g_assert_cmpstr (pango_layout_get_text (g_array_index (plan->traces, TwTrace, 1).name), ==, expected);
}

/* Four weeks of £100, of which the last two are paid in the sixth. The twentieth brings £1. */
static void
test_running_total_in_view (void)
{
  static const char *const paid[20] = { "100", "100", [5] = "200", [19] = "1" };
  g_autoptr (TwChart) chart = empty_chart ();
  g_autoptr (TwSums) sums = tw_sums_new ();
  TwSeries *bars = tw_chart_add_series (chart, "Base", TW_LAYER_BARS);
  g_autofree char *subtitle = NULL;

  for (int week = 0; week < 20; week++)
    {
      TwDate from = tw_date (2023, 1, 3) + 7 * week;

      tw_series_add (bars, from, from + 6, amount (chart, week < 4 ? "100" : "0"));
      tw_sums_add (sums, from, from + 6, amount (chart, paid[week] != NULL ? paid[week] : "0"));
    }
  tw_chart_add_panel (chart, "Running total", TW_UNIT_POUNDS);
  tw_sums_plot_running (sums, chart, "Paid");
  assert_running_label (chart, "Paid (£401)");

  tw_chart_skip_quiet_ends (chart);
  subtitle = tw_chart_dup_subtitle (chart);
  tw_assert_contains (subtitle, "3 Jan – 13 Feb 2023. Other periods, with only small amounts");
  assert_running_label (chart, "Paid (£400)");

  tw_chart_set_range (chart, TW_DATE_NONE, tw_date (2023, 1, 30));
  assert_running_label (chart, "Paid (£200)");
}

static void
test_only_repeats_are_dropped (void)
{
  g_autoptr (TwChart) chart = empty_chart ();
  const GPtrArray *series = tw_chart_series (chart);

  add_weeks (chart, "Notified", TW_LAYER_MARKS, (const char *[]){ "-40", "-50", NULL });
  add_weeks (chart, "Calculated", TW_LAYER_MARKS, (const char *[]){ "-40.00", "-50.01", NULL });
  g_assert_cmpuint (tw_series_drop_repeats (series->pdata[1], series->pdata[0]), ==, 1);
  g_assert_cmpint (point_of (chart, 1, 0)->from, ==, tw_date (2023, 1, 10));
}

static gboolean
overlap (const TwBox *a, const TwBox *b)
{
  return a->left < b->right - 0.01 && b->left < a->right - 0.01 && a->top < b->bottom - 0.01
         && b->top < a->bottom - 0.01;
}

/* Series of every layer, which end at different times and often lie close together. */
static TwChart *
crowded_chart (GRand *dice)
{
  static const TwLayer layers[] = { TW_LAYER_BARS, TW_LAYER_BARS, TW_LAYER_STEPS, TW_LAYER_MARKS };
  static const char *const names[] = { "Paid", "Base Support Amount",
                                       "Taliadau Cymorth hyd yma (£20.7m i gyd)" };
  static const char *const amounts[] = { "1000", "990", "600", "5", "-300", NULL };
  TwChart *chart = empty_chart ();
  int n_weeks = g_rand_int_range (dice, 1, 60);

  for (int i = 0; i < 8; i++)
    {
      TwSeries *series;
      int end = g_rand_boolean (dice) ? n_weeks : g_rand_int_range (dice, 1, n_weeks + 1);

      if (i == 6)
        tw_chart_add_panel (chart, "Running total", TW_UNIT_POUNDS);
      series = tw_chart_add_series (chart, names[g_rand_int_range (dice, 0, G_N_ELEMENTS (names))],
                                    layers[g_rand_int_range (dice, 0, G_N_ELEMENTS (layers))]);
      for (int week = 0; week < end; week++)
        tw_series_add (
            series, tw_date (2023, 1, 3) + 7 * week, tw_date (2023, 1, 9) + 7 * week,
            amount (chart, amounts[week > 0 ? g_rand_int_range (dice, 0, G_N_ELEMENTS (amounts)) : 0]));
    }
  return chart;
}

static void
assert_label_is_clear (const TwChartPlan *plan, const TwChartView *place, const TwTrace *trace)
{
  const TwBox *label = &trace->label;

  g_assert_false (pango_layout_is_ellipsized (trace->name));
  g_assert_cmpfloat (label->right - label->left, >, 0);
  g_assert_true (label->left >= plan->left && label->right <= place->width);
  g_assert_true (label->top >= 0 && label->bottom <= place->height);

  TW_FOR_EACH_TRACE (other, plan)
  {
    g_assert_true (other == trace || !overlap (label, &other->label));
    for (guint i = 0; i < other->shapes->len; i++)
      g_assert_false (overlap (label, &g_array_index (other->shapes, TwShape, i).box));
  }
}

/* On paper, and in the page of a window of 1366×768 and of 1024×700. */
static void
test_labels_are_clear (void)
{
  static const TwChartView places[] = { { 842, 595 },
                                        { 1100, 500, FALSE, TRUE, "Sans 11" },
                                        { 760, 430, FALSE, TRUE, "Sans 11" } };
  g_autoptr (GRand) dice = g_rand_new_with_seed (1);

  for (int round = 0; round < 30; round++)
    {
      g_autoptr (TwChart) chart = crowded_chart (dice);

      for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
        {
          g_autoptr (TwChartPlan) plan = tw_chart_plan_new (chart, &places[i]);

          g_assert_cmpuint (plan->traces->len, ==, 8);
          TW_FOR_EACH_TRACE (trace, plan)
          assert_label_is_clear (plan, &places[i], trace);
        }
    }
}

static void
test_labels_stand_by_their_series (void)
{
  g_autoptr (TwChart) chart = empty_chart ();
  g_autoptr (TwChartPlan) plan = NULL;
  const TwTrace *line, *mark;

  add_weeks (chart, "Line", TW_LAYER_STEPS, (const char *[]){ "100", "100", "60" });
  add_weeks (chart, "Mark", TW_LAYER_MARKS, (const char *[]){ "40", NULL, NULL });
  add_weeks (chart, "Unknown", TW_LAYER_BARS, (const char *[]){ NULL, NULL, NULL });
  plan = tw_chart_plan_new (chart, &view);
  line = &g_array_index (plan->traces, TwTrace, 0);
  mark = &g_array_index (plan->traces, TwTrace, 1);

  g_assert_cmpfloat (line->label.left, >, plan->right);
  g_assert_cmpfloat_with_epsilon ((line->label.top + line->label.bottom) / 2,
                                  tw_frame_y (&g_array_index (plan->frames, TwFrame, 0), 60), 0.01);
  g_assert_cmpfloat_with_epsilon ((mark->label.left + mark->label.right) / 2,
                                  tw_chart_plan_x (plan, tw_date (2023, 1, 6) + 0.5), 0.01);
  g_assert_null (g_array_index (plan->traces, TwTrace, 2).name);
}

/* However little room there is, and with nothing to show, drawing must not fail. */
static void
test_any_size (void)
{
  g_autoptr (TwChart) chart = sample_chart ();
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, 64, 64);
  cairo_t *cr = cairo_create (surface);

  for (int size = 0; size <= 300; size += 60)
    tw_chart_draw (chart, &(TwChartView){ size, size, TRUE, TRUE, "Sans 11", point_of (chart, 1, 1) }, cr);
  tw_chart_set_range (chart, tw_date (2024, 1, 1), TW_DATE_NONE);
  tw_chart_draw (chart, &view, cr);
  cairo_surface_destroy (surface);
  g_assert_true (tw_paint_finish (cr, NULL));
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/chart/scales", test_scales);
  g_test_add_func ("/chart/bars-stack-both-ways", test_bars_stack_both_ways);
  g_test_add_func ("/chart/keyboard-and-range", test_keyboard_and_range);
  g_test_add_func ("/chart/words", test_words);
  g_test_add_func ("/chart/running-total-stops-at-a-gap", test_running_total_stops_at_a_gap);
  g_test_add_func ("/chart/pictures", test_pictures);
  g_test_add_func ("/chart/neighbours-differ-in-grey", test_neighbours_differ_in_grey);
  g_test_add_func ("/chart/opening-range", test_opening_range);
  g_test_add_func ("/chart/running-total-in-view", test_running_total_in_view);
  g_test_add_func ("/chart/only-repeats-are-dropped", test_only_repeats_are_dropped);
  g_test_add_func ("/chart/labels-are-clear", test_labels_are_clear);
  g_test_add_func ("/chart/labels-stand-by-their-series", test_labels_stand_by_their_series);
  g_test_add_func ("/chart/any-size", test_any_size);
  return g_test_run ();
}
