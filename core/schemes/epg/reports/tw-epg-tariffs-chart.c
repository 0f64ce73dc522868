/* 11.1.1(c): the support received beside the reductions given to customers. */
#include "report/chart/tw-chart-sums.h"
#include "report/tw-lookup.h"
#include "schemes/epg/reports/tw-epg-reports.h"

static void
plot (TwChart *chart, const GPtrArray *accounts, const TwChartRequest *request)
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
                                       .date_title = N_ ("Support Payment Period"), .plot = plot };
