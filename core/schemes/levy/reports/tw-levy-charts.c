/* A levy day by day, and the collateral that covers it. */
#include "report/chart/tw-chart-sums.h"
#include "report/tw-lookup.h"
#include "schemes/levy/collateral/tw-levy-collateral.h"
#include "schemes/levy/reports/tw-levy-reports.h"

void
tw_levy_plot_days (TwChart *chart, const GPtrArray *accounts, const TwChartRequest *request)
{
  static const char *const levies[] = { "interim_payment", "operational_levy", NULL };
  g_autoptr (TwSums) rates = tw_sums_new ();

  tw_chart_add_panel (chart, _ ("Levy"), TW_UNIT_POUNDS);
  if (request->by_supplier)
    tw_chart_plot_suppliers (chart, accounts, levies, request->is_picture);
  for (const char *const *item = levies; !request->by_supplier && *item != NULL; item++)
    tw_chart_plot_item (chart, accounts, *item, TW_LAYER_BARS);

  /* The gap between these two is what the quarter's reconciliation will settle. */
  if (tw_vocabulary_item (((const TwAccount *)accounts->pdata[0])->scheme->vocabulary, "levied_so_far")
      != NULL)
    {
      tw_chart_add_panel (chart, _ ("Quarter so far"), TW_UNIT_POUNDS);
      tw_chart_plot_item (chart, accounts, "levied_so_far", TW_LAYER_STEPS);
      tw_chart_plot_item (chart, accounts, "contribution_so_far", TW_LAYER_STEPS);
    }

  /* Every supplier pays the same rate. */
  tw_chart_add_panel (chart, _ ("Rate"), TW_UNIT_POUNDS_PER_MWH);
  tw_sums_add_item (rates, accounts->pdata[0], "interim_rate");
  tw_sums_plot (rates, chart, tw_lookup_title (accounts->pdata[0], "interim_rate"), TW_LAYER_STEPS);
  if (request->is_picture)
    tw_chart_skip_to_last_stretch (chart);
}

TwCaveat
tw_levy_collateral_caveat (TwAccount *account)
{
  const GPtrArray *requirements = tw_lookup_all (account, "collateral_requirement");
  TwCaveat caveat = { 0 };
  TwDate first = TW_DATE_NONE, began = TW_DATE_NONE;

  TW_FOR_EACH (TwFigure, requirement, requirements)
    {
      TwDate day = tw_figure_period (requirement).start, assumed = tw_levy_assumed_start (account, day);

      if (assumed == TW_DATE_NONE)
        break;
      if (!tw_figure_is_known (requirement))
        continue;
      first = first != TW_DATE_NONE ? first : day;
      began = assumed;
      caveat.until = day;
    }

  if (first != TW_DATE_NONE)
    caveat.sentence = tw_arena_printf (
        account->arena,
        _ ("The requirement for %s may be too low: it assumes no supply before %s, the first day held."),
        tw_date_range_text (first, caveat.until).text, tw_date_text (began).text);
  return caveat;
}

/* Several suppliers began on different days, so no dates are given for them. */
static void
note_assumed_start (TwChart *chart, const GPtrArray *accounts)
{
  TW_FOR_EACH (TwAccount, account, accounts)
    {
      const char *sentence = tw_levy_collateral_caveat (account).sentence;

      if (sentence == NULL)
        continue;
      tw_chart_add_note (chart, accounts->len == 1 ? sentence
                                                   : _ ("A supplier's first requirements may be too low: "
                                                        "they assume no supply before its first day held."));
      return;
    }
}

void
tw_levy_plot_collateral (TwChart *chart, const GPtrArray *accounts, const TwChartRequest *request)
{
  tw_chart_add_panel (chart, _ ("Collateral"), TW_UNIT_POUNDS);
  tw_chart_plot_item (chart, accounts, "collateral_requirement", TW_LAYER_STEPS);
  tw_chart_plot_item (chart, accounts, "collateral_held", TW_LAYER_STEPS);
  tw_chart_add_panel (chart, _ ("Shortfall"), TW_UNIT_POUNDS);
  tw_chart_plot_item (chart, accounts, "collateral_shortfall", TW_LAYER_BARS)->is_alert = TRUE;
  note_assumed_start (chart, accounts);
  if (request->is_picture)
    tw_chart_skip_to_last_stretch (chart);
}
