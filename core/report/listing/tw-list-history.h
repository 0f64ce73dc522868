/* The tables behind `history`. Each takes an array of TwEntry. */
#pragma once

#include "report/table/tw-table.h"
#include "store/tw-history.h"

/* A row for each entry, which is its subject. */
TwTable *tw_list_entries (const GPtrArray *entries, gboolean is_verified); /* else it has no seals */

TwTable *tw_list_sources (const GPtrArray *entries);

/* Rows that name a party other than @party are left out, unless that is NULL. */
TwTable *tw_list_superseded (TwLedger *ledger, const GPtrArray *entries, const char *party, GError **error);
