/* What an import made of its files. */
#pragma once

#include "intake/tw-import.h"
#include "report/table/tw-table.h"

/* A row for each TwImported. */
TwTable *tw_list_imported (const TwImportResult *result, const TwCatalogue *catalogue);

/* A row for each TwProblem, the gravest first. */
TwTable *tw_list_problems (const GPtrArray *problems);

/* "Rows: 12 added, 0 repeated, 1 superseded." */
char *tw_tally_text (TwTally tally);
