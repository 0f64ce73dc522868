/* What undo needs of a draft. */
#pragma once

#include "store/tw-draft.h"
#include "store/tw-snapshot.h"

/* The ledger with the draft as its last entry, before any call to tw_draft_reverse(). */
TwSnapshot *tw_draft_snapshot (TwDraft *draft);

/* Makes the draft an entry of @kind, "undo" or "restore", about @target. */
void tw_draft_reverse (TwDraft *draft, const char *kind, guint target);
