/* Builds the result of an import as its files come in. */
#pragma once

#include "intake/import/tw-intake-private.h"
#include "intake/tw-import.h"

TwImportResult *tw_import_result_new (void);

/* Takes the part's recognition and its problems. */
void tw_import_result_add (TwImportResult *result, TwIntakePart *part, TwTally tally);

/* Counts each file's problems, and says whether they refuse the import. */
void tw_import_result_finish (TwImportResult *result);
