/* Rows for pasting into a spreadsheet. */
#pragma once

#include "report/table/tw-table.h"

/* The headings that people see, then the rows whose indexes, as guint, are in @rows. Cells are separated by
 * tabs. Numbers and dates are plain, so that they paste as such, and text cannot become a formula. */
char *tw_table_dup_clipboard_text (const TwTable *table, const GArray *rows);
