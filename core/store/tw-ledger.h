/* The ledger file: facts in hash-chained entries, in one SQLite database. */
#pragma once

#include "fact/tw-facts.h"

typedef struct TwLedger TwLedger;

typedef enum
{
  TW_LEDGER_READ,   /* never writes, other than to roll back an import that was cut short */
  TW_LEDGER_WRITE,
  TW_LEDGER_CREATE, /* as TW_LEDGER_WRITE; a new file is left behind only once something is committed */
} TwLedgerMode;

#define TW_LATEST_ENTRY G_MAXUINT

TwLedger *tw_ledger_open (const char *path, TwLedgerMode mode, const TwCatalogue *catalogue, GError **error);
TwLedger *tw_ledger_ref (TwLedger *ledger);
void tw_ledger_unref (TwLedger *ledger);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwLedger, tw_ledger_unref)

const char *tw_ledger_path (const TwLedger *ledger);
const TwCatalogue *tw_ledger_catalogue (const TwLedger *ledger);

/* The facts as they were after @entry. They keep the ledger open, but hold no lock on it. */
TwFacts *tw_ledger_read (TwLedger *ledger, guint entry, GError **error);
