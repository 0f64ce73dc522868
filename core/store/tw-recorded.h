/* The rows that were typed, or made in the product, read back by the entry that recorded them. */
#pragma once

#include "store/tw-history.h"

/* For each TwEntry of @entries, an array of the TwRow that it recorded, whether or not they still stand. It
 * is empty for an entry of another kind. All of it is in @arena, and the rows have no source. */
GPtrArray *tw_ledger_recorded_rows (TwLedger *ledger, const GPtrArray *entries, TwArena *arena,
                                    GError **error);
