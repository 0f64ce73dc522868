/* Taking back a row that was typed in. A ledger only grows, so this undoes the entries that gave it. */
#pragma once

#include "store/tw-ledger.h"

/* Undoes each standing entry that has a row with the key of @row, after recording again whatever else they
 * hold. Sets @entry to the last undo, whose own undoing brings the row back as it was. A row that came from a
 * file is refused. If a step fails, every fact is still as it was. */
gboolean tw_ledger_remove_row (TwLedger *ledger, const TwRow *row, guint *entry, GError **error);
