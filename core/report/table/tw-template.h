/* Empty sheets for users to fill in. */
#pragma once

#include "fact/tw-vocabulary.h"
#include "report/table/tw-export.h"

/* The sheet's headings, as a workbook for TW_FORMAT_XLSX and otherwise as CSV. A workbook says on a second
 * sheet what each column holds. */
GBytes *tw_sheet_template (const TwSheet *sheet, TwFormat format, GError **error);

/* A row for each sheet, whose subject is the TwSheet. */
TwTable *tw_list_sheets (const TwCatalogue *catalogue);

/* A row for each column that a user fills in. */
TwTable *tw_list_columns (const TwSheet *sheet);

/* Its choices, an example or its unit; empty for plain text. */
char *tw_column_dup_spelling (const TwColumn *column);
