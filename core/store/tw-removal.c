#include "store/tw-removal.h"

#include "fact/tw-typed.h"
#include "store/tw-history.h"
#include "store/tw-ledger-private.h"
#include "store/tw-record.h"
#include "store/tw-snapshot.h"

typedef struct
{
  const TwRow *row;
  TwDatabase *database;
  GPtrArray *holders;  /* the numbers of the entries that have its key, oldest first */
  TwBatch *companions; /* their other rows, where no later entry has given the key again */
} Removal;

/* Undoing an entry that has other sources would take their rows too. */
static void
find_holder (gconstpointer data, gpointer state)
{
  const TwRow *row = data;
  const Removal *removal = state;
  guint entry = row->source->entry;

  if (!tw_row_key_equal (row, removal->row))
    return;
  if (!tw_row_is_typed (row)
      || tw_database_integer (removal->database, "SELECT count(*) FROM source WHERE entry_id = ?", "u", entry)
             > 1)
    tw_database_fail (removal->database, TW_ERROR_USAGE,
                      _ ("This row came in with a file, in entry %u\nUndo that entry in History. Then bring "
                         "the file in again without the row."),
                      entry);
  g_ptr_array_add (removal->holders, GUINT_TO_POINTER (entry));
}

static void
find_companion (gconstpointer data, gpointer state)
{
  const TwRow *row = data;
  const Removal *removal = state;
  GPtrArray *companions = removal->companions->rows;
  guint earlier;

  if (g_ptr_array_find_with_equal_func (companions, row, tw_row_key_equal, &earlier))
    g_ptr_array_remove_index (companions, earlier);
  if (g_ptr_array_find (removal->holders, GUINT_TO_POINTER (row->source->entry), NULL)
      && !tw_row_key_equal (row, removal->row))
    g_ptr_array_add (companions, tw_row_copy (row, removal->companions->arena));
}

static gboolean
plan_removal (TwLedger *ledger, const TwRow *row, GPtrArray *holders, TwBatch *companions, GError **error)
{
  g_autoptr (TwArena) arena = tw_arena_new ();
  g_autoptr (TwDatabase) database = tw_ledger_begin_reading (ledger);
  TwSnapshot *snapshot = tw_snapshot_new (database, tw_ledger_catalogue (ledger), TW_LATEST_ENTRY, arena);
  TwSelection all = { row->sheet, TW_DATE_NONE, 1, tw_snapshot_entry (snapshot), TW_EVERY_EFFECT };
  Removal removal = { row, database, holders, companions };

  tw_snapshot_walk (snapshot, all, find_holder, &removal);
  if (holders->len == 0)
    tw_database_fail (database, TW_ERROR_USAGE,
                      _ ("This row is not one of the ledger's own\nCorrect it instead."));
  tw_snapshot_walk (snapshot, all, find_companion, &removal);
  return tw_database_check (database, error);
}

gboolean
tw_ledger_remove_row (TwLedger *ledger, const TwRow *row, guint *entry, GError **error)
{
  g_autoptr (GPtrArray) holders = g_ptr_array_new ();
  g_autoptr (TwBatch) companions = tw_batch_new (row->sheet, NULL);

  if (!plan_removal (ledger, row, holders, companions, error))
    return FALSE;
  if (companions->rows->len > 0 && !tw_ledger_record_again (ledger, companions, error))
    return FALSE;

  /* The version that counts goes last. */
  for (guint i = 0; i < holders->len; i++)
    if (!tw_ledger_undo (ledger, GPOINTER_TO_UINT (holders->pdata[i]), NULL, entry, NULL, error))
      return FALSE;
  return TRUE;
}
