/* The chart, the query and the page of Supplier Charges. */
#include "fact/tw-gsp-group.h"
#include "intake/cell/tw-prompt.h"
#include "report/chart/tw-chart-kinds.h"
#include "report/chart/tw-chart-sums.h"
#include "report/document/tw-query.h"
#include "report/tw-lookup.h"
#include "report/tw-topic.h"
#include "schemes/charges/tw-charges.h"

static void
plot_group (TwChart *chart, const GPtrArray *charges, guint group)
{
  g_autoptr (TwSums) sums = tw_sums_new ();
  g_autofree char *name =
      g_strdup_printf ("%s %s", tw_gsp_groups[group], tw_gsp_group_region (tw_gsp_groups[group]));

  TW_FOR_EACH (TwFigure, figure, charges)
    if (g_strcmp0 (tw_figure_get_address (figure)->part, tw_gsp_groups[group]) == 0)
      tw_sums_add (sums, tw_figure_period (figure).start, tw_period_end (tw_figure_period (figure)), figure);
  tw_sums_plot (sums, chart, tw_words_from_name (tw_gsp_groups[group]).text, TW_LAYER_CELLS)->data_name =
      g_intern_string (name);
}

static void
plot (TwChart *chart, const GPtrArray *accounts, const TwChartRequest *request)
{
  static const char *const serials[] = { "sp08a", "sp08b", "sp08c", "sp04", "sp01", "sp02", NULL };
  g_autoptr (GPtrArray) charges = g_ptr_array_new ();

  TW_FOR_EACH (TwAccount, account, accounts)
    g_ptr_array_extend (charges, (GPtrArray *)tw_lookup_all (account, "gross_charges"), NULL, NULL);

  tw_chart_add_panel (chart, _ ("By GSP group"), TW_UNIT_POUNDS);
  for (guint group = 0; tw_gsp_groups[group] != NULL; group++)
    plot_group (chart, charges, group);

  tw_chart_add_panel (chart, _ ("All groups"), TW_UNIT_POUNDS);
  if (request->by_supplier)
    tw_chart_plot_suppliers (chart, accounts, serials, request->is_picture);
  for (const char *const *item = serials; !request->by_supplier && *item != NULL; item++)
    tw_chart_plot_item (chart, accounts, *item, TW_LAYER_BARS);
}

static const TwChartKind performance_chart = {
  "performance",
  N_ ("Supplier Charges before the cap"),
  "charges",
  .can_stack_by_supplier = TRUE,
  .date_title = N_ ("Month"),
  .plot = plot,
};

static const TwDocumentField fields[] = {
  TW_SIGNATORY_FIELDS,
  { "grounds", N_ ("Further grounds"), TRUE },
};

static const TwDocumentKind query = {
  "charges-query",
  N_ ("Supplier Charges query"),
  "charges",
  "4.1.22",
  TRUE,
  TW_ABOUT_MONTH,
  TW_DOCUMENT_FIELDS (fields),
  .purpose = N_ ("Questions a month's charges, or your share of them."),
  .timing = N_ ("Due ten business days after the notice of receipts."),
  .duty = "charges_query",
  .list_periods = tw_query_list_periods,
  .fill = tw_query_fill,
};

static const TwTopic performance_topic = {
      .name = "performance",
      .title = N_("Performance"),
      .icon_name = "tw-performance-symbolic",
      .needs = N_("Import your settlement performance to work out Supplier Charges."),
      .chart = "performance",
      .headline_items = { "total_charges", "total_receipts" },
      .finding_topics = { "performance" },
      .tables = {
          { N_("Charges"),
            { "sp08a", "sp08b", "sp08c", "sp04", "sp01", "sp02", "gross_charges", "monthly_cap", "capped_charges" } },
          { N_("Performance"),
            { "performance", "performance_level", "shortfall", "days_late", "cost_at_r3", "cost_at_rf" } },
          { N_("By month"), { "total_charges", "vat", "invoice_total", "invoice_due", "total_receipts" } },
      },
};

static const TwChartKind *const charts[] = { &performance_chart, NULL };

static const TwDocumentKind *const documents[] = { &query, NULL };

static const TwTopic *const topics[] = { &performance_topic, NULL };

const TwReports tw_charges_reports = {
  .charts = charts,
  .documents = documents,
  .query = &query,
  .topics = topics,
};
