/* Which entries stand, and the sources and sheets that they hold. */
#include "store/tw-snapshot-private.h"

#include "fact/tw-typed.h"
#include "store/tw-ledger.h"
#include "store/tw-sheet-tables.h"

/* A ledger may have tens of thousands, of which most readings need a few. */
#define SOURCES_AT_ONCE 256

gboolean
tw_snapshot_fail_at_entry (TwSnapshot *snapshot, gint64 entry)
{
  return tw_database_fail_as_damaged (snapshot->database, _ ("entry %u cannot be read"), (guint)entry);
}

/* Each undo or restore cancels the one before it about the same entry. @latest holds those, by target. */
static void
apply_reversal (TwSnapshot *snapshot, guint entry, guint target, gboolean is_undo, GHashTable *latest)
{
  guint before = GPOINTER_TO_UINT (g_hash_table_lookup (latest, GUINT_TO_POINTER (target)));

  if (before > 0)
    g_array_index (snapshot->withdrawn_by, guint, before) = entry;
  g_array_index (snapshot->withdrawn_by, guint, target) = is_undo ? entry : 0;
  g_hash_table_insert (latest, GUINT_TO_POINTER (target), GUINT_TO_POINTER (entry));
  snapshot->has_undo = TRUE;
}

static void
read_entries (TwSnapshot *snapshot, guint last)
{
  g_autoptr (GHashTable) latest = g_hash_table_new (NULL, NULL);
  g_autoptr (TwQuery) query = tw_database_query (
      snapshot->database, "SELECT id, kind, target FROM entry WHERE id <= ? ORDER BY id", "u", last);

  while (tw_database_next (snapshot->database, query))
    {
      guint entry = ++snapshot->entry;
      gboolean is_undo = g_str_equal (tw_query_text (query, 1), "undo");
      gboolean is_reversal = is_undo || g_str_equal (tw_query_text (query, 1), "restore");
      gint64 target = sqlite3_column_int64 (query, 2);

      g_array_set_size (snapshot->withdrawn_by, entry + 1);
      if (sqlite3_column_int64 (query, 0) != entry
          || (is_reversal ? target < 1 || target >= entry : sqlite3_column_type (query, 2) != SQLITE_NULL))
        tw_snapshot_fail_at_entry (snapshot, entry);
      else if (is_reversal)
        apply_reversal (snapshot, entry, (guint)target, is_undo, latest);
    }

  if (last != TW_LATEST_ENTRY && snapshot->entry < last)
    tw_database_fail (snapshot->database, TW_ERROR_USAGE, _ ("There is no entry %u: the last is %u"), last,
                      snapshot->entry);
}

const TwSource *
tw_snapshot_add_source (TwSnapshot *snapshot, gint64 id, guint entry, const char *name, gboolean is_file)
{
  TwSource *source = tw_arena_new0 (snapshot->source_arena, TwSource, 1);
  char *cited = is_file && tw_is_name_of_typing (snapshot->catalogue, name) ? g_strconcat ("./", name, NULL)
                                                                            : g_utf8_make_valid (name, -1);

  *source = (TwSource){ id, entry, tw_arena_adopt (snapshot->source_arena, cited, g_free) };
  g_hash_table_replace (snapshot->sources, &source->id, source);
  return source;
}

const TwSource *
tw_snapshot_find_source (TwSnapshot *snapshot, gint64 id)
{
  const TwSource *source = g_hash_table_lookup (snapshot->sources, &id);

  if (source != NULL)
    return source;

  TwQuery *query = tw_database_reuse (snapshot->database,
                                      "SELECT id, entry_id, name, size > 0 FROM source NOT INDEXED "
                                      "WHERE id BETWEEN ?1 AND ?1 + ?2 AND entry_id BETWEEN 1 AND ?3",
                                      "iuu", id, SOURCES_AT_ONCE - 1, snapshot->entry);

  while (tw_database_next (snapshot->database, query))
    {
      gint64 found = sqlite3_column_int64 (query, 0);

      if (!g_hash_table_contains (snapshot->sources, &found))
        tw_snapshot_add_source (snapshot, found, (guint)sqlite3_column_int64 (query, 1),
                                tw_query_text (query, 2), sqlite3_column_int (query, 3));
    }
  return g_hash_table_lookup (snapshot->sources, &id);
}

void
tw_snapshot_reread_sheets (TwSnapshot *snapshot)
{
  snapshot->stored_sheets = tw_arena_adopt (snapshot->arena, tw_stored_sheets_read (snapshot->database),
                                            (GDestroyNotify)g_ptr_array_unref);
  snapshot->sheets = tw_arena_array (snapshot->arena);
  if (!tw_stored_sheets_check_known (snapshot->database, snapshot->stored_sheets, snapshot->catalogue))
    return;
  TW_FOR_EACH (const TwStoredSheet, stored, snapshot->stored_sheets)
    g_ptr_array_add (snapshot->sheets, (gpointer)tw_catalogue_sheet (snapshot->catalogue, stored->name));
}

TwSnapshot *
tw_snapshot_new (TwDatabase *database, const TwCatalogue *catalogue, guint entry, TwArena *arena)
{
  TwSnapshot *snapshot = tw_arena_new0 (arena, TwSnapshot, 1);

  *snapshot = (TwSnapshot){ database, catalogue, arena };
  snapshot->source_arena = tw_arena_adopt (arena, tw_arena_new (), (GDestroyNotify)tw_arena_free);
  snapshot->withdrawn_by =
      tw_arena_adopt (arena, g_array_new (FALSE, TRUE, sizeof (guint)), (GDestroyNotify)g_array_unref);
  snapshot->sources = tw_arena_table (arena, g_int64_hash, g_int64_equal);
  read_entries (snapshot, entry);
  tw_snapshot_reread_sheets (snapshot);
  return snapshot;
}

TwDatabase *
tw_snapshot_database (const TwSnapshot *snapshot)
{
  return snapshot->database;
}

guint
tw_snapshot_entry (const TwSnapshot *snapshot)
{
  return snapshot->entry;
}

const GPtrArray *
tw_snapshot_sheets (const TwSnapshot *snapshot)
{
  return snapshot->sheets;
}

guint
tw_snapshot_withdrawn_by (const TwSnapshot *snapshot, guint entry)
{
  return entry < snapshot->withdrawn_by->len ? g_array_index (snapshot->withdrawn_by, guint, entry) : 0;
}
