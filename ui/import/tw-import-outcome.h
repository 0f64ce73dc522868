/* What the import dialog says of a preview, and of what an import then changed. */
#pragma once

#include "intake/tw-import.h"
#include "report/table/tw-table.h"
#include "tw-ledger-state.h"

typedef struct
{
  TwTone tone;
  char *heading;
  char *detail;
  TwTable *moved;       /* the figures that moved; NULL if none did, or if that is not known */
  TwLedgerState *after; /* to which they belong */
} TwImportOutcome;

/* Whether committing it would change the ledger. */
gboolean tw_import_result_has_news (const TwImportResult *result);

/* "Imported volumes.csv and 2 more files" */
char *tw_import_result_dup_news (const TwImportResult *result);

/* Of a preview, or of an import that has just been committed. */
TwImportOutcome *tw_import_outcome_new (const TwImportResult *result);

/* Adds the figures that @entry moved, and any filing that it contradicts. It is slow, and uses the book of
 * @shown, the state from after the import. */
void tw_import_outcome_follow (TwImportOutcome *outcome, TwLedgerState *shown, guint entry);

void tw_import_outcome_free (TwImportOutcome *outcome);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwImportOutcome, tw_import_outcome_free)
