/* A ledger's facts: ordinary sheets are loaded at once, and bulk sheets are read when a rule asks. */
#include "store/tw-ledger-private.h"
#include "store/tw-schema.h"
#include "store/tw-seal.h"
#include "store/tw-snapshot.h"

/* What facts keep of their ledger. */
typedef struct
{
  TwDatabase *database;
  TwSnapshot *snapshot;
  const TwCatalogue *catalogue;
  GMutex turn; /* at the database */
  gboolean is_verified;
  gint64 verified_version; /* SQLite's count of the changes that other connections have made */
} Reading;

/* Entries never change, so these need not lock the file to go on seeing the ledger as it was. */
static gboolean
read_days (gpointer data, const TwSheet *sheet, GArray *days, GError **error)
{
  Reading *reading = data;
  G_GNUC_UNUSED g_autoptr (GMutexLocker) turn = g_mutex_locker_new (&reading->turn);
  g_autoptr (GArray) found =
      tw_snapshot_days (reading->snapshot, tw_snapshot_select (reading->snapshot, sheet, TW_DATE_NONE));

  g_array_append_vals (days, found->data, found->len);
  return tw_database_check (reading->database, error);
}

/* Without a transaction, each statement would take and drop the file's lock. */
static void
hold (const Reading *reading)
{
  tw_database_run (reading->database, "SAVEPOINT reading", "");
}

/* It works even after a failure. */
static void
release (const Reading *reading)
{
  sqlite3_exec (tw_database_handle (reading->database), "RELEASE reading", NULL, NULL, NULL);
}

static gboolean
scan_day (gpointer store, const TwSheet *sheet, TwDate day, TwRowFunc func, gpointer data, GError **error)
{
  Reading *reading = store;
  G_GNUC_UNUSED g_autoptr (GMutexLocker) turn = g_mutex_locker_new (&reading->turn);

  hold (reading);
  tw_snapshot_scan (reading->snapshot, &reading->turn, sheet, day, func, data);
  release (reading);
  return tw_database_check (reading->database, error);
}

/* A pass stands until someone writes to the file. */
static gboolean
verify (gpointer store, GError **error)
{
  Reading *reading = store;
  G_GNUC_UNUSED g_autoptr (GMutexLocker) turn = g_mutex_locker_new (&reading->turn);

  if (tw_snapshot_entry (reading->snapshot) == 0)
    return TRUE;

  hold (reading);
  gint64 version = tw_database_integer (reading->database, "PRAGMA data_version", "");
  if (!reading->is_verified || version != reading->verified_version)
    reading->is_verified = tw_verify_for_seal (reading->database, reading->catalogue, error);
  reading->verified_version = version;
  release (reading);
  return reading->is_verified;
}

TwFacts *
tw_ledger_read (TwLedger *ledger, guint entry, GError **error)
{
  /* The snapshot and its connection end with the facts' arena. */
  static const TwBulkReader bulk_reader = { read_days, scan_day, .verify = verify };
  const TwCatalogue *catalogue = tw_ledger_catalogue (ledger);
  g_autoptr (TwFacts) facts = tw_facts_new (catalogue);
  TwArena *arena = tw_facts_arena (facts);
  TwDatabase *database =
      tw_arena_adopt (arena, tw_ledger_begin_reading (ledger), (GDestroyNotify)tw_database_close);
  TwSnapshot *snapshot = tw_snapshot_new (database, catalogue, entry, arena);
  Reading *reading = tw_arena_new0 (arena, Reading, 1);

  TW_FOR_EACH (const TwSheet, sheet, tw_snapshot_sheets (snapshot))
    if ((sheet->flags & TW_SHEET_BULK) == 0)
      tw_snapshot_fill (snapshot, sheet, facts);

  TwText seal = tw_seal_stored (database, entry);
  TwText latest_seal = tw_seal_stored (database, TW_LATEST_ENTRY);
  tw_facts_set_format (facts, tw_schema_stored_format (database));
  tw_database_execute (database, "COMMIT");
  if (!tw_database_check (database, error))
    return NULL;

  *reading = (Reading){ database, snapshot, catalogue };
  g_mutex_init (tw_arena_adopt (arena, &reading->turn, (GDestroyNotify)g_mutex_clear));
  tw_ledger_note_seal (ledger, NULL, latest_seal.text);
  tw_facts_set_entry (facts, tw_snapshot_entry (snapshot), seal.text);
  tw_facts_set_bulk_reader (facts, &bulk_reader, reading);
  return g_steal_pointer (&facts);
}
