/* How people are told that an amount is not firm. */
#pragma once

#include "report/table/tw-table.h"

/* In a sentence: "£18.16", "£18.16 (provisional)" or "incomplete". */
TwText tw_qualified_text (const char *amount, TwStatus status);
TwText tw_qualified_pounds (TwDecimal pounds, TwStatus status);
TwText tw_qualified_figure (const TwFigure *figure);

/* In a table, the mark goes before the amount so that the digits stay in line, and a note goes below. */
#define TW_PROVISIONAL_MARK "†"

gboolean tw_table_cell_is_provisional (const TwTableCell *cell);
char *tw_provisional_dup_note (void);
