/* Figures gathered by their days, on the way to becoming a series of a chart. */
#pragma once

#include "report/tw-chart.h"

typedef struct TwTotals TwTotals;

TwTotals *tw_totals_new (void);
void tw_totals_free (TwTotals *totals);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwTotals, tw_totals_free)

void tw_totals_add (TwTotals *totals, TwDate from, TwDate to, TwFigure *figure);

/* Every published figure of one item, for the days of its period. */
void tw_totals_add_item (TwTotals *totals, TwAccount *account, const char *item);

/* Adds a series with a point for each sum. Bars that would all be nil are left out. */
void tw_totals_plot (TwTotals *totals, TwChart *chart, const char *name, TwLayer layer);

/* Adds steps for the sum of everything that had ended by each last day. */
void tw_totals_plot_running (TwTotals *totals, TwChart *chart, const char *name);

/* One item over an array of TwAccount, as a series under the item's title. */
void tw_chart_plot_item (TwChart *chart, const GPtrArray *accounts, const char *item, TwLayer layer);

/* Bars of @items, which is NULL-terminated, for each of the largest suppliers and then for the rest. */
void tw_chart_plot_suppliers (TwChart *chart, const GPtrArray *accounts, const char *const *items);
