/* A ledger's own rows, as the entry forms show them. */
#pragma once

#include "figure/tw-book.h"
#include "report/table/tw-table.h"

/* A row for each current TwRow of a sheet that is not bulk, the latest entry's first. Those of parties other
 * than @party are left out, unless that is NULL. Readings that the ledger has not chosen are listed at their
 * defaults, with no source. */
TwTable *tw_list_rows (TwFacts *facts, const TwSheet *sheet, const char *party);

/* The same with one row. */
TwTable *tw_list_row (const TwRow *row, const TwCatalogue *catalogue);

/* Whether it holds what the product fills in for its own checks, such as a hash, and nobody reads or types.
 */
gboolean tw_column_is_automatic (const TwColumn *column);

/* How many of the ledger's rows that would list. */
guint tw_count_rows (TwFacts *facts, const TwSheet *sheet, const char *party);

/* One cell as people write it, such as "10 Jan 2023" or "£4.00/MWh". */
const char *tw_cell_display_text (const TwRow *row, const TwColumn *column, TwUnit unit, TwText *scratch);

/* A TwOffer for each period in which the account has an item that statements show, the latest first. */
GPtrArray *tw_statement_periods (TwAccount *account, TwArena *arena);
