/* The ledger file: facts in hash-chained entries, in one SQLite database.
 *
 * Each call opens the file afresh and checks its structure, so any thread may use a ledger at any time. */
#pragma once

#include "fact/tw-facts.h"

typedef struct TwLedger TwLedger;

typedef enum
{
  TW_LEDGER_READ, /* never writes, other than to roll back an import that was cut short */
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

/* Whether an entry could be added: it was not opened for reading, and its file and folder allow it. */
gboolean tw_ledger_is_writable (const TwLedger *ledger);

/* Whether another program has added an entry since the ledger was opened or last read. It is cheap and
 * never waits, so it can be polled. */
gboolean tw_ledger_has_changed (TwLedger *ledger);

/* The size of the file in bytes. */
guint64 tw_ledger_size (const TwLedger *ledger);

/* Sets @has_held to whether any entry has ever given @sheet a row. */
gboolean tw_ledger_has_held (TwLedger *ledger, const TwSheet *sheet, gboolean *has_held, GError **error);

/* Writes a copy, whole or not at all, in place of any file at @path but the ledger itself. */
gboolean tw_ledger_save_copy (TwLedger *ledger, const char *path, GError **error);

/* Whether @path is the ledger's own file, by any name. Do not open that file while the ledger is being
 * written: on POSIX systems, closing it would drop the lock. */
gboolean tw_ledger_is_at (const TwLedger *ledger, const char *path);
