#include "store/tw-recorded.h"

#include "store/tw-ledger-private.h"
#include "store/tw-snapshot.h"

typedef struct
{
  GPtrArray *rows;
  TwArena *arena;
} Copies;

static void
add_copy (gconstpointer row, gpointer data)
{
  const Copies *copies = data;
  TwRow *copy = tw_row_copy (row, copies->arena);

  copy->source = NULL;
  g_ptr_array_add (copies->rows, copy);
}

static gboolean
has_source_for (const TwEntry *entry, const TwSheet *sheet)
{
  TW_FOR_EACH (const TwEntrySource, source, entry->sources)
    if (g_strcmp0 (source->format, sheet->name) == 0)
      return TRUE;

  return FALSE;
}

GPtrArray *
tw_ledger_recorded_rows (TwLedger *ledger, const GPtrArray *entries, TwArena *arena, GError **error)
{
  g_autoptr (TwArena) scratch = tw_arena_new ();
  g_autoptr (TwDatabase) database = tw_ledger_begin_reading (ledger);
  TwSnapshot *snapshot = tw_snapshot_new (database, tw_ledger_catalogue (ledger), TW_LATEST_ENTRY, scratch);
  GPtrArray *recorded = tw_arena_array (arena);

  TW_FOR_EACH (const TwEntry, entry, entries)
    {
      Copies copies = { tw_arena_array (arena), arena };

      g_ptr_array_add (recorded, copies.rows);
      if (!g_str_equal (entry->kind, "record"))
        continue;

      TW_FOR_EACH (const TwSheet, sheet, tw_snapshot_sheets (snapshot))
        if (has_source_for (entry, sheet))
          tw_snapshot_walk (snapshot,
                            (TwSelection){ sheet, TW_DATE_NONE, entry->number, entry->number, TW_EVERY_EFFECT,
                                           .with_withdrawn = TRUE },
                            add_copy, &copies);
    }

  return tw_database_check (database, error) ? recorded : NULL;
}
