/* A ledger's facts: ordinary sheets are loaded at once, and bulk sheets are read when a rule asks. */
#include "store/tw-ledger-private.h"
#include "store/tw-seal.h"
#include "store/tw-snapshot.h"

/* Entries never change, so these need no lock to go on seeing the ledger as it was. */
static gboolean
read_days (gpointer snapshot, const TwSheet *sheet, GArray *days, GError **error)
{
  g_autoptr (GArray) found = tw_snapshot_days (snapshot, tw_snapshot_select (snapshot, sheet, TW_DATE_NONE));

  g_array_append_vals (days, found->data, found->len);
  return tw_database_check (tw_snapshot_database (snapshot), error);
}

static gboolean
scan_day (gpointer snapshot, const TwSheet *sheet, TwDate day, TwRowFunc func, gpointer data, GError **error)
{
  /* Without a transaction, each block would take and drop the file's lock. It ends even after a failure. */
  tw_database_run (tw_snapshot_database (snapshot), "SAVEPOINT scan", "");
  tw_snapshot_scan (snapshot, sheet, day, func, data);
  sqlite3_exec (tw_database_handle (tw_snapshot_database (snapshot)), "RELEASE scan", NULL, NULL, NULL);
  return tw_database_check (tw_snapshot_database (snapshot), error);
}

TwFacts *
tw_ledger_read (TwLedger *ledger, guint entry, GError **error)
{
  /* The snapshot and its connection end with the facts' arena. */
  static const TwBulkReader bulk_reader = { read_days, scan_day, NULL };
  g_autoptr (TwFacts) facts = tw_facts_new (tw_ledger_catalogue (ledger));
  TwArena *arena = tw_facts_arena (facts);
  TwDatabase *database =
      tw_arena_adopt (arena, tw_ledger_begin_reading (ledger), (GDestroyNotify)tw_database_close);
  TwSnapshot *snapshot = tw_snapshot_new (database, tw_ledger_catalogue (ledger), entry, arena);

  TW_FOR_EACH (const TwSheet, sheet, tw_snapshot_sheets (snapshot))
    if ((sheet->flags & TW_SHEET_BULK) == 0)
      tw_snapshot_fill (snapshot, sheet, facts);

  TwText seal = tw_seal_stored (database, entry);
  TwText latest_seal = tw_seal_stored (database, TW_LATEST_ENTRY);
  tw_database_execute (database, "COMMIT");
  if (!tw_database_check (database, error))
    return NULL;

  tw_ledger_note_seal (ledger, NULL, latest_seal.text);
  tw_facts_set_entry (facts, tw_snapshot_entry (snapshot), seal.text);
  tw_facts_set_bulk_reader (facts, &bulk_reader, snapshot);
  return g_steal_pointer (&facts);
}
