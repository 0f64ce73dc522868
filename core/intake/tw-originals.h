/* Checks a folder of original files against the hashes that a ledger holds. */
#pragma once

#include "store/tw-verify.h"

/* Looks through @folder as an import would, archives included, and knows files by content. Adds a fault for
 * each imported file that is not there, other than those of entries that were undone. @n_found is set to
 * the number of imported files that are. */
gboolean tw_originals_check (TwLedger *ledger, const char *folder, TwVerification *verification,
                             guint *n_found, GError **error);
