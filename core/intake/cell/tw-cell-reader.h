/* Reads a field into a row's cell, forgiving whatever can be understood in only one way. */
#pragma once

#include "intake/cell/tw-spelling.h"

typedef struct
{
  const TwCatalogue *catalogue;
  TwArena *arena; /* for the row's text */
  TwStyle style;
} TwCellReader;

/* Whether the column's meaning depends on its row's item or notice. Read such columns after the others. */
gboolean tw_column_is_dependent (const TwColumn *column);

/* An empty field empties nothing: the cell is left as it is. */
gboolean tw_cell_read (TwCellReader *reader, TwRow *row, const TwColumn *column, TwField field,
                       GError **error);

/* For entry forms: reads what a user typed by the same rules as a file, day first and with a decimal
 * point. Fill the row's cells in the order of its columns, those that are dependent last. */
gboolean tw_cell_read_typed (TwRow *row, const TwColumn *column, const char *text,
                             const TwCatalogue *catalogue, TwArena *arena, GError **error);

/* A day typed in the same way, such as 31/01/2023; TW_DATE_NONE if it is no day that a ledger may hold. */
TwDate tw_date_read_typed (const char *text);
