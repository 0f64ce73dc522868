/* Which suppliers a chart or a document can be about. */
#pragma once

#include "figure/tw-book.h"

/* The TwParty that have an account under @scheme, or under any if that is NULL. MARKET is left out. */
GPtrArray *tw_suppliers (TwBook *book, const char *scheme);

/* Their TwAccount likewise, or only those of @party, which may be MARKET, if that is not NULL. */
GPtrArray *tw_supplier_accounts (TwBook *book, const char *scheme, const char *party);

/* The one called @party, in any letter case. If that is NULL, the only one that the scheme has. */
const TwParty *tw_supplier_choose (TwBook *book, const char *scheme, const char *party, GError **error);

/* Its name, or its code if the ledger has no name for it. */
const char *tw_supplier_name (const TwParty *party);
