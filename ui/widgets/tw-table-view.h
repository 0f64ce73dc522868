/* Shows any TwTable, or several behind tabs, with search, filters, sorting, sums, copying and export.
 * Choosing a figure opens its working.
 *
 * "omit" names columns that the page shows in its own way. "row-selected" is emitted when the selection
 * changes, and "row-activated" with the row's subject. A handler of that which returns TRUE has dealt with
 * it. */
#pragma once

#include <adwaita.h>

#include "report/table/tw-table.h"
#include "tw-ledger-state.h"

#define TW_TYPE_TABLE_VIEW (tw_table_view_get_type ())
G_DECLARE_FINAL_TYPE (TwTableView, tw_table_view, TW, TABLE_VIEW, AdwBin)

/* @state is the one that the tables' figures and subjects belong to; NULL if they have none. The tab that
 * was open stays open. */
void tw_table_view_set_tables (TwTableView *self, TwLedgerState *state, const GPtrArray *tables);

/* @table may be NULL. */
void tw_table_view_set_table (TwTableView *self, TwLedgerState *state, TwTable *table);

/* Names the tab to open when tables are next set. */
void tw_table_view_prefer (TwTableView *self, const char *title);

void tw_table_view_select_first (TwTableView *self);

/* The one that is showing. */
TwTable *tw_table_view_get_table (TwTableView *self);

/* The subject of the first selected row; NULL if none is selected. */
gconstpointer tw_table_view_get_selected (TwTableView *self);

void tw_table_view_start_search (TwTableView *self);
