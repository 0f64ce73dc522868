/* Support, the RTF Adjustment Amount, the reserve and Tariff Reductions, period by period. */
#include "report/chart/tw-chart-scale.h"
#include "report/chart/tw-chart-sums.h"
#include "report/tw-qualified.h"
#include "schemes/epg/adjustments/tw-epg-adjustments.h"
#include "schemes/epg/reports/tw-epg-documents.h"

#define N_ITEMS_TO_NAME 2

/* Headlines. */

static char *
dup_amount (TwDecimal value, TwStatus status)
{
  return g_strdup (tw_qualified_text (tw_scale_rounded (value, TW_UNIT_POUNDS).text, status).text);
}

/* Of a series' points in view. NULL if there are none, or if any is incomplete. */
static char *
dup_total (const TwChart *chart, const char *name)
{
  const TwSeries *series = tw_chart_find_series (chart, name);
  TwDecimal total = TW_DECIMAL_NIL;
  TwStatus status = TW_STATUS_FIRM;
  gboolean has_points = FALSE;

  if (series == NULL)
    return NULL;
  TW_FOR_EACH_POINT (point, series)
    if (tw_chart_shows (chart, point))
      {
        total = tw_decimal_add (total, point->value);
        has_points = TRUE;
        status = MAX (status, tw_figure_get_status (point->figure));
      }
  return has_points && !tw_decimal_is_none (total) ? dup_amount (total, status) : NULL;
}

/* A ledger that starts part of the way through has no running total, but it has its base support. */
static char *
dup_support_headline (const TwChart *chart)
{
  const TwSeries *running = tw_chart_find_series (chart, _ ("Support Payments so far"));
  const TwPoint *last = NULL;
  g_autofree char *amount = NULL;

  if (running == NULL)
    return NULL;
  TW_FOR_EACH_POINT (point, running)
    if (tw_chart_shows (chart, point) && !tw_decimal_is_none (point->value))
      last = point;

  if (last != NULL)
    {
      amount = dup_amount (last->value, tw_figure_get_status (last->figure));
      if (last == &g_array_index (running->points, TwPoint, running->points->len - 1)
          && tw_chart_shows (chart, &g_array_index (running->points, TwPoint, 0)))
        return g_strdup_printf (_ ("Support Payments total %s"), amount);
      return g_strdup_printf (_ ("Support Payments total %s for all periods to %s"), amount,
                              tw_date_text (last->to).text);
    }
  amount = dup_total (chart, _ (tw_epg_items[TW_EPG_BASE_SUPPORT].title));
  return amount != NULL ? g_strdup_printf (_ ("Base support totals %s for the dates shown"), amount) : NULL;
}

/* The two are not added, because a period that was estimated may have been notified since. */
static char *
dup_rtf_headline (const TwChart *chart)
{
  g_autofree char *notified = dup_total (chart, _ ("Notified"));
  g_autofree char *estimated = dup_total (chart, _ ("Estimated"));

  if (notified != NULL && estimated != NULL)
    return g_strdup_printf (_ ("Notified RTF adjustments total %s, and estimated ones %s"), notified,
                            estimated);
  if (notified != NULL)
    return g_strdup_printf (_ ("Notified RTF adjustments total %s"), notified);
  return estimated != NULL ? g_strdup_printf (_ ("Estimated RTF adjustments total %s"), estimated) : NULL;
}

/* Plotting. */

static void
fit_for_board (TwChart *chart, const TwChartRequest *request, TwHeadlineFunc headline)
{
  tw_chart_set_headline (chart, headline);
  if (request->is_picture)
    tw_chart_skip_quiet_ends (chart);
}

static void
plot_running (TwChart *chart, const GPtrArray *accounts, const char *item, const char *name)
{
  g_autoptr (TwSums) sums = tw_sums_new ();

  TW_FOR_EACH (TwAccount, account, accounts)
    tw_sums_add_item (sums, account, item);
  tw_sums_plot_running (sums, chart, name);
}

/* The items that add up to the Support Payment. */
static const char *const support_items[] = {
  "base_support",
  "volume_reconciliation",
  "rtf_adjustment",
  "ubv_adjustment",
  "cpc_adjustment",
  "rtf_correction",
  "standing_charge_support",
  "additional_support",
  "error_reconciliation",
  "ineligible",
  NULL,
};

static void
plot_support (TwChart *chart, const GPtrArray *accounts, const TwChartRequest *request)
{
  tw_chart_add_panel (chart, _ ("Support in each period"), TW_UNIT_POUNDS);
  if (request->by_supplier)
    tw_chart_plot_suppliers (chart, accounts, (const char *const[]){ "support_payment", NULL },
                             request->is_picture);
  else if (request->is_picture)
    tw_chart_plot_largest (chart, accounts, support_items, N_ITEMS_TO_NAME);
  else
    for (const char *const *item = support_items; *item != NULL; item++)
      tw_chart_plot_item (chart, accounts, *item, TW_LAYER_BARS);

  tw_chart_add_panel (chart, _ ("Running total"), TW_UNIT_POUNDS);
  plot_running (chart, accounts, "support_payment", _ ("Support Payments so far"));
  plot_running (chart, accounts, "net_payment", _ ("Net payments so far"));

  /* Statements go on, with nothing in them, for as long as there is no final one. */
  tw_chart_drop_tail (chart);
  fit_for_board (chart, request, dup_support_headline);
}

/* The lowest, the middle and the highest of the band, and the estimates. */
enum
{
  BELOW,
  MEAN,
  ABOVE,
  ESTIMATED,
  N_RTF_SUMS,
};

/* Schedule 6's shares at each statement's reference date, in pounds for that period's base support. */
static void
add_history (TwEpgAccount *epg, TwSums *const sums[N_RTF_SUMS])
{
  TW_FOR_EACH (const TwEpgPeriod, period, epg->periods)
    {
      TwEpgRtfHistory history = { 0 };
      TwFigure *base = period->is_issued ? tw_epg_payable (period, TW_EPG_BASE_SUPPORT) : NULL;

      if (period->rtf_estimate != NULL)
        tw_sums_add (sums[ESTIMATED], period->start, period->end, period->rtf_estimate);
      if (base != NULL && !tw_figure_is_nil (base))
        history = tw_epg_rtf_history (epg, period);

      for (int edge = BELOW; history.mean != NULL && edge <= ABOVE; edge++)
        {
          static const char *const labels[] = { N_ ("Foot of the usual range"), N_ ("Usual amount"),
                                                N_ ("Top of the usual range") };
          TwFigure *share = edge == MEAN ? history.mean
                                         : (edge == BELOW ? tw_figure_minus
                                                          : tw_figure_plus) (history.mean, history.deviation);
          TwFigure *amount =
              tw_figure_cite (tw_figure_to_penny (tw_figure_times (base, share)), "Schedule 6", labels[edge]);

          tw_sums_add (sums[edge], period->start, period->end,
                       tw_figure_for (amount, tw_day (period->start), TW_RUN_NONE));
        }
    }
}

/* Most calculated amounts only repeat the notified ones, so a picture has the others alone. */
static void
plot_differences (TwChart *chart, TwSums *calculated, const TwSeries *notified)
{
  TwSeries *series = tw_sums_plot (calculated, chart, _ ("Calculated"), TW_LAYER_MARKS);

  if (tw_series_drop_repeats (series, notified) > 0)
    tw_chart_add_note (chart,
                       series->points->len == 0
                           ? _ ("Every amount calculated from the tariff book agrees with the one notified.")
                           : _ ("An amount calculated from the tariff book is not drawn if it agrees with "
                                "the one notified."));
}

static void
plot_rtf (TwChart *chart, const GPtrArray *accounts, const TwChartRequest *request)
{
  TwSums *sums[N_RTF_SUMS] = { tw_sums_new (), tw_sums_new (), tw_sums_new (), tw_sums_new () };
  g_autoptr (TwSums) notified = tw_sums_new ();
  g_autoptr (TwSums) calculated = tw_sums_new ();
  TwSeries *marks, *range;

  TW_FOR_EACH (TwAccount, account, accounts)
    if (!tw_party_is_market (account->party))
      {
        add_history ((TwEpgAccount *)account, sums);
        tw_sums_add_item (notified, account, "rtf_notified");
        tw_sums_add_item (calculated, account, "rtf_calculated");
      }

  tw_chart_add_panel (chart, _ ("Reduced Tariff Floor (RTF) adjustment"), TW_UNIT_POUNDS);
  marks = tw_sums_plot (notified, chart, _ ("Notified"), TW_LAYER_MARKS);
  tw_sums_plot (sums[ESTIMATED], chart, _ ("Estimated"), TW_LAYER_MARKS);
  if (request->is_picture)
    plot_differences (chart, calculated, marks);
  else
    {
      tw_sums_plot (calculated, chart, _ ("Calculated"), TW_LAYER_STEPS);
      tw_sums_plot (sums[MEAN], chart, _ ("Usual amount"), TW_LAYER_STEPS)->data_name =
          _ ("Base support × μ");
    }

  range = tw_sums_plot_band (sums[BELOW], sums[ABOVE], chart, _ ("Usual range"));
  range->data_name = _ ("Within σ of μ");
  if (range->points->len > 0)
    tw_chart_add_note (chart,
                       _ ("The usual range is what the adjustment would be at its average share of base "
                          "support so far, give or take one standard deviation (Schedule 6)."));
  fit_for_board (chart, request, dup_rtf_headline);

  for (int i = 0; i < N_RTF_SUMS; i++)
    tw_sums_free (sums[i]);
}

/* What leaves the reserve is drawn below nil. */
static void
plot_outflow (TwChart *chart, const GPtrArray *accounts, TwEpgItem item)
{
  g_autoptr (TwSums) sums = tw_sums_new ();

  TW_FOR_EACH (const TwEpgAccount, epg, accounts)
    TW_FOR_EACH (const TwEpgPeriod, period, epg->periods)
      if (period->items[item] != NULL)
        tw_sums_add (sums, period->start, period->end,
                     tw_figure_cite (tw_figure_negate (period->items[item]), NULL, tw_epg_items[item].title));
  tw_sums_pool (sums, accounts);
  tw_sums_plot (sums, chart, _ (tw_epg_items[item].title), TW_LAYER_BARS);
}

static void
plot_reserve (TwChart *chart, const GPtrArray *accounts, const TwChartRequest *request)
{
  tw_chart_add_panel (chart, _ ("Balance"), TW_UNIT_POUNDS);
  tw_chart_plot_item (chart, accounts, "reserve_closing", TW_LAYER_STEPS);
  tw_chart_plot_item (chart, accounts, "payment_threshold", TW_LAYER_STEPS);
  tw_chart_plot_item (chart, accounts, "minimum_threshold", TW_LAYER_STEPS);

  tw_chart_add_panel (chart, _ ("In and out"), TW_UNIT_POUNDS);
  tw_chart_plot_item (chart, accounts, "reserve_withheld", TW_LAYER_BARS);
  tw_chart_plot_item (chart, accounts, "reserve_top_up", TW_LAYER_BARS);
  plot_outflow (chart, accounts, TW_EPG_RESERVE_APPLIED);
  plot_outflow (chart, accounts, TW_EPG_RESERVE_RELEASE);
  tw_chart_drop_tail (chart);
}

const TwChartKind tw_support_chart = {
  "support",
  N_ ("Aggregate support"),
  "epg",
  .can_stack_by_supplier = TRUE,
  .date_title = N_ ("Support Payment Period"),
  .plot = plot_support,
};

const TwChartKind tw_rtf_chart = {
  "rtf", N_ ("RTF Adjustment Amounts"), "epg", .date_title = N_ ("Support Payment Period"), .plot = plot_rtf,
};

const TwChartKind tw_reserve_chart = {
  "reserve",
  N_ ("Supplier Payment Reserve"),
  "epg",
  .date_title = N_ ("Support Payment Period"),
  .plot = plot_reserve,
};

/* 11.1.1(c): the support received beside the reductions given to customers. */
static void
plot_tariffs (TwChart *chart, const GPtrArray *accounts, const TwChartRequest *request)
{
  g_autoptr (GPtrArray) with_books = g_ptr_array_new ();

  TW_FOR_EACH (TwAccount, account, accounts)
    if (tw_lookup_all (account, "tariff_reductions")->len > 0)
      g_ptr_array_add (with_books, account);
  if (with_books->len == 0)
    return;

  tw_chart_add_panel (chart, _ ("Amount"), TW_UNIT_POUNDS);
  tw_chart_plot_item (chart, with_books, "tariff_reductions", TW_LAYER_BARS);
  tw_chart_plot_item (chart, with_books, "base_support", TW_LAYER_STEPS);
  if (request->is_picture)
    tw_chart_skip_quiet_ends (chart);
}

const TwChartKind tw_tariffs_chart = { "tariffs", N_ ("Support against Tariff Reductions"), .scheme = "epg",
                                       .date_title = N_ ("Support Payment Period"), .plot = plot_tariffs };
