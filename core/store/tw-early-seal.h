/* Reading rows back to seal them costs more than inserting them. So once a table is given many rows, they are
 * hashed on another thread, and the sealer uses that if nothing has since been put ahead of them. Private to
 * the store. */
#pragma once

#include "store/tw-table-writer.h"

typedef struct TwEarlySeal TwEarlySeal;

TwEarlySeal *tw_early_seal_new (TwDatabase *database, guint entry);
void tw_early_seal_free (TwEarlySeal *seal);

/* It is told of every load, just before that is inserted. */
void tw_early_seal_add (TwEarlySeal *seal, const TwTableLoad *load);

/* The hash of the entry as it stands. */
TwText tw_early_seal_finish (TwEarlySeal *seal, const char *previous);
