/* What undo and records need of a draft. */
#pragma once

#include "store/tw-draft.h"
#include "store/tw-snapshot.h"

/* The ledger with the draft as its last entry, before any call to tw_draft_reverse(). */
TwSnapshot *tw_draft_snapshot (TwDraft *draft);

/* As tw_draft_new_source(), for rows that come from no file. */
const TwSource *tw_draft_new_typed_source (TwDraft *draft, const TwSheet *sheet);

/* Makes the draft an entry of @kind, "undo" or "restore", about @target. */
void tw_draft_reverse (TwDraft *draft, const char *kind, guint target);

/* Makes the draft an entry even if all its rows repeat. */
void tw_draft_insist (TwDraft *draft);

/* The same, unless a standing entry keeps this file already. */
void tw_draft_insist_on_original (TwDraft *draft, const guint8 sha256[TW_SHA256_SIZE]);
