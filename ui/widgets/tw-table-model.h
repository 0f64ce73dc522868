/* A TwTable as a list model. */
#pragma once

#include <gio/gio.h>

#include "report/table/tw-table.h"

#define TW_TYPE_TABLE_ROW (tw_table_row_get_type ())
G_DECLARE_FINAL_TYPE (TwTableRow, tw_table_row, TW, TABLE_ROW, GObject)

TwTable *tw_table_row_get_table (TwTableRow *self);
guint tw_table_row_get_index (TwTableRow *self);
const TwTableCell *tw_table_row_get_cell (TwTableRow *self, guint column);

/* A search finds text that has each of the typed words, in any letter case. */
GStrv tw_search_words (const char *typed);
gboolean tw_search_matches (const char *const *words, const char *text);

/* Searches its cells, as shown and as exported. */
gboolean tw_table_row_matches (TwTableRow *self, const char *const *words);

#define TW_TYPE_TABLE_MODEL (tw_table_model_get_type ())
G_DECLARE_FINAL_TYPE (TwTableModel, tw_table_model, TW, TABLE_MODEL, GObject)

/* A list of TwTableRow. */
GListModel *tw_table_model_new (TwTable *table);
