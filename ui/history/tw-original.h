/* Gives back the file that a source came from. */
#pragma once

#include "tw-session.h"

/* Asks where to save it, or says why the ledger does not have it. */
void tw_save_original (gpointer widget, const TwSource *source);

/* NULL unless the ledger keeps a file for @source. Either may be NULL. */
const TwEntrySource *tw_original_find (const TwLedgerState *state, const TwSource *source);
