/* Reading trusts each row's stored effect, so as not to compare every key. This works the effects out again,
 * which catches a ledger that was forged with sound hashes to count a row twice. Private to the store. */
#pragma once

#include "store/tw-snapshot.h"

/* Reads every row. Returns an entry that holds a key twice or misstates an effect; 0 if there is none. */
guint tw_replay (TwDatabase *database, const TwCatalogue *catalogue);
