/* Figures gathered by their days, on the way to becoming a series of a chart. */
#pragma once

#include "report/chart/tw-chart.h"

typedef struct TwSums TwSums;

TwSums *tw_sums_new (void);
void tw_sums_free (TwSums *sums);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwSums, tw_sums_free)

void tw_sums_add (TwSums *sums, TwDate from, TwDate to, TwFigure *figure);

/* Every published figure of one item, for the days of its period. */
void tw_sums_add_item (TwSums *sums, TwAccount *account, const char *item);

/* Where there are several @accounts, one supplier's longer period counts in the market's period that ends
 * with it, so that their bars stack. */
void tw_sums_pool (TwSums *sums, const GPtrArray *accounts);

/* Adds a series with a point for each sum. Bars that would all be nil are left out. */
TwSeries *tw_sums_plot (TwSums *sums, TwChart *chart, const char *name, TwLayer layer);

/* Adds a band between two sets of sums that are for the same days. */
TwSeries *tw_sums_plot_band (TwSums *lower, TwSums *upper, TwChart *chart, const char *name);

/* Adds steps for the sum of everything that had ended by each last day. */
TwSeries *tw_sums_plot_running (TwSums *sums, TwChart *chart, const char *name);

/* One item over an array of TwAccount, as a series under the item's title. */
TwSeries *tw_chart_plot_item (TwChart *chart, const GPtrArray *accounts, const char *item, TwLayer layer);

/* Bars of @items, which is NULL-terminated, for each of the largest suppliers and then for the rest. */
void tw_chart_plot_suppliers (TwChart *chart, const GPtrArray *accounts, const char *const *items,
                              gboolean is_picture);

/* Bars for each of the @n_named largest of @items, for any other that would stand out among the rest, and
 * then for the rest together. */
void tw_chart_plot_largest (TwChart *chart, const GPtrArray *accounts, const char *const *items,
                            guint n_named);
