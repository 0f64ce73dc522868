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
  guint entry;              /* 0 for a preview */
  GPtrArray *tables;        /* of TwTable, the one to read first */
  gboolean needs_attention; /* that one lists errors or warnings */
  TwLedgerState *after;     /* to which their figures belong; NULL if they have none */
} TwImportOutcome;

/* Whether committing it would change the ledger. */
gboolean tw_import_result_has_news (const TwImportResult *result);

/* "Imported volumes.csv and 2 more files" */
char *tw_import_result_dup_news (const TwImportResult *result);

/* Of a preview, or of an import that has just been committed. */
TwImportOutcome *tw_import_outcome_new (const TwImportResult *result);

/* A job's work, on a TwImportOutcome and the state from after its import. It adds the figures that moved, and
 * any filing that is now contradicted. What goes wrong is told in the outcome. */
gboolean tw_import_outcome_follow (TwLedgerState *shown, gpointer data, GError **unused);

void tw_import_outcome_free (TwImportOutcome *outcome);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwImportOutcome, tw_import_outcome_free)
