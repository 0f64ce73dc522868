/* What a ledger lacks. */
#pragma once

#include "duty/tw-diary.h"
#include "reconcile/tw-reconcile.h"
#include "report/table/tw-table.h"

/* What must be imported before what is stated to the party, and what it owes or is owed, can be checked. The
 * phrases belong to the book. @party may be NULL for every party. */
GPtrArray *tw_book_missing_inputs (TwBook *book, const GPtrArray *statements, const char *party);

/* A row for each of those phrases. */
TwTable *tw_list_missing_inputs (const GPtrArray *phrases);
