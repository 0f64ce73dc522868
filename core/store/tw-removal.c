#include "store/tw-removal.h"

#include "store/tw-history.h"
#include "store/tw-ledger-private.h"
#include "store/tw-record.h"
#include "store/tw-snapshot.h"

typedef struct
{
  const TwRow *row;
  GPtrArray *holders;  /* the numbers of the entries that have its key, oldest first */
  TwBatch *companions; /* their other rows, where no later entry has given the key again */
} Removal;

static void
find_holder (gconstpointer data, gpointer state)
{
  const TwRow *row = data;
  const Removal *removal = state;

  if (tw_row_key_equal (row, removal->row))
    g_ptr_array_add (removal->holders, GUINT_TO_POINTER (row->source->entry));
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
walk_sheet (TwLedger *ledger, TwRowFunc func, Removal *removal, GError **error)
{
  g_autoptr (TwArena) arena = tw_arena_new ();
  g_autoptr (TwDatabase) database = tw_ledger_begin_reading (ledger);
  TwSnapshot *snapshot = tw_snapshot_new (database, tw_ledger_catalogue (ledger), TW_LATEST_ENTRY, arena);
  TwSelection all = { removal->row->sheet, TW_DATE_NONE, 1, tw_snapshot_entry (snapshot), TW_EVERY_EFFECT };

  tw_snapshot_walk (snapshot, all, func, removal);
  return tw_database_check (database, error);
}

static gboolean
check_only_typed (TwLedger *ledger, const GPtrArray *holders, GError **error)
{
  g_autoptr (GPtrArray) history = tw_ledger_history (ledger, error);

  if (history == NULL)
    return FALSE;
  if (holders->len == 0)
    return tw_fail (error, TW_ERROR_USAGE,
                    _ ("This row is not one of the ledger's own\nCorrect it instead."));

  TW_FOR_EACH (const TwEntry, entry, history)
    if (g_ptr_array_find ((GPtrArray *)holders, GUINT_TO_POINTER (entry->number), NULL)
        && (!g_str_equal (entry->kind, "record") || entry->sources->len != 1
            || ((const TwEntrySource *)entry->sources->pdata[0])->size > 0))
      return tw_fail (error, TW_ERROR_USAGE,
                      _ ("This row came in with a file, in entry %u\nUndo that entry in History. Then bring "
                         "the file in again without the row."),
                      entry->number);
  return TRUE;
}

gboolean
tw_ledger_remove_row (TwLedger *ledger, const TwRow *row, guint *entry, GError **error)
{
  g_autoptr (GPtrArray) holders = g_ptr_array_new ();
  g_autoptr (TwBatch) companions = tw_batch_new (row->sheet, NULL);
  Removal removal = { row, holders, companions };

  if (!walk_sheet (ledger, find_holder, &removal, error) || !check_only_typed (ledger, holders, error)
      || !walk_sheet (ledger, find_companion, &removal, error))
    return FALSE;
  if (companions->rows->len > 0 && !tw_ledger_record_again (ledger, companions, error))
    return FALSE;

  /* The version that counts goes last. */
  for (guint i = 0; i < holders->len; i++)
    if (!tw_ledger_undo (ledger, GPOINTER_TO_UINT (holders->pdata[i]), NULL, entry, NULL, error))
      return FALSE;
  return TRUE;
}
