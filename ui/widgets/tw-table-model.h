/* A TwTable as a list model. */
#pragma once

#include <gio/gio.h>

#include "report/table/tw-table.h"

#define TW_TYPE_TABLE_ROW (tw_table_row_get_type ())
G_DECLARE_FINAL_TYPE (TwTableRow, tw_table_row, TW, TABLE_ROW, GObject)

TwTable *tw_table_row_get_table (TwTableRow *self);
guint tw_table_row_get_index (TwTableRow *self);
const TwTableCell *tw_table_row_get_cell (TwTableRow *self, guint column);

#define TW_TYPE_TABLE_MODEL (tw_table_model_get_type ())
G_DECLARE_FINAL_TYPE (TwTableModel, tw_table_model, TW, TABLE_MODEL, GObject)

/* A list of TwTableRow. */
/* @order holds the indices of the rows to list, or is NULL for them all. */
GListModel *tw_table_model_new (TwTable *table, GArray *order);

/* Which row of the table is at @position. */
guint tw_table_model_get_index (TwTableModel *self, guint position);
