/* Entries that are typed or made in the product: forms, annotations and recorded documents. */
#pragma once

#include "store/tw-draft.h"

/* Checks the rows of @batch as an import would, and commits them as one entry of kind "record". The
 * batch's source gives the name that workings will cite; if it is NULL, the rows count as typed. Its
 * original, if it has one, is kept.
 *
 * Refusals, warnings and notes are added to @problems, and the first refusal is also the error. @entry is
 * set to 0 if the ledger already held every row. @note, @problems and @entry may be NULL. */
gboolean tw_ledger_record (TwLedger *ledger, TwBatch *batch, const char *note, GPtrArray *problems,
                           guint *entry, GError **error);

/* The same for an array of TwBatch, which make one entry together. */
gboolean tw_ledger_record_all (TwLedger *ledger, const GPtrArray *batches, const char *note,
                               GPtrArray *problems, guint *entry, GError **error);

/* Makes an entry of rows that the ledger already holds, so that they stay if their first entry is undone. */
gboolean tw_ledger_record_again (TwLedger *ledger, const TwBatch *batch, GError **error);
