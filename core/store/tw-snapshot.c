#include "store/tw-snapshot.h"

#include "store/tw-block-reader.h"
#include "store/tw-content.h"
#include "store/tw-key-index.h"
#include "store/tw-ledger.h"
#include "store/tw-sheet-tables.h"

/* A ledger may have tens of thousands, of which most readings need a few. */
#define SOURCES_AT_ONCE 256

struct TwSnapshot
{
  TwDatabase *database;
  const TwCatalogue *catalogue;
  TwArena *arena;
  guint entry;
  gboolean has_undo;        /* without one, each row's stored effect is still its effect */
  GArray *withdrawn_by;     /* of guint, by entry */
  GHashTable *sources;      /* TwSource by id: those that have been read */
  TwArena *source_arena;    /* apart, since a scan adds to it while others use the first */
  GPtrArray *stored_sheets; /* of TwStoredSheet */
  GPtrArray *sheets;        /* the same, as TwSheet */
};

/* One reading of stored rows. */
typedef struct
{
  TwSnapshot *snapshot;
  TwSelection selection;
  TwRowFunc func;
  gpointer data;
  GMutex *turn; /* may be NULL */
} Walk;

static const char *const effect_names[TW_N_EFFECTS] = { "adds", "repeats", "supersedes" };

const char *
tw_effect_name (TwEffect effect)
{
  return effect_names[effect];
}

static TwEffect
effect_parse (const char *name)
{
  TwEffect effect = TW_EFFECT_ADDS;

  while (effect < TW_N_EFFECTS && !g_str_equal (name, effect_names[effect]))
    effect++;
  return effect;
}

static gboolean
fail_at_entry (TwSnapshot *snapshot, gint64 entry)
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
        fail_at_entry (snapshot, entry);
      else if (is_reversal)
        apply_reversal (snapshot, entry, (guint)target, is_undo, latest);
    }

  if (last != TW_LATEST_ENTRY && snapshot->entry < last)
    tw_database_fail (snapshot->database, TW_ERROR_USAGE, _ ("There is no entry %u: the last is %u"), last,
                      snapshot->entry);
}

const TwSource *
tw_snapshot_add_source (TwSnapshot *snapshot, gint64 id, guint entry, const char *name)
{
  TwSource *source = tw_arena_new0 (snapshot->source_arena, TwSource, 1);

  *source =
      (TwSource){ id, entry, tw_arena_adopt (snapshot->source_arena, g_utf8_make_valid (name, -1), g_free) };
  g_hash_table_replace (snapshot->sources, &source->id, source);
  return source;
}

/* NULL if the snapshot has no such source. */
static const TwSource *
find_source (TwSnapshot *snapshot, gint64 id)
{
  const TwSource *source = g_hash_table_lookup (snapshot->sources, &id);

  if (source != NULL)
    return source;

  TwQuery *query = tw_database_reuse (snapshot->database,
                                      "SELECT id, entry_id, name FROM source NOT INDEXED WHERE id BETWEEN ?1 "
                                      "AND ?1 + ?2 AND entry_id BETWEEN 1 AND ?3",
                                      "iuu", id, SOURCES_AT_ONCE - 1, snapshot->entry);

  while (tw_database_next (snapshot->database, query))
    {
      gint64 found = sqlite3_column_int64 (query, 0);

      if (!g_hash_table_contains (snapshot->sources, &found))
        tw_snapshot_add_source (snapshot, found, (guint)sqlite3_column_int64 (query, 1),
                                tw_query_text (query, 2));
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

TwSelection
tw_snapshot_select (const TwSnapshot *snapshot, const TwSheet *sheet, TwDate day)
{
  guint needless = snapshot->has_undo ? 0 : TW_EFFECT_BIT (TW_EFFECT_REPEATS);

  return (TwSelection){ sheet, day, 1, snapshot->entry, TW_EVERY_EFFECT & ~needless };
}

static gboolean
is_bulk (const TwSheet *sheet)
{
  return (sheet->flags & TW_SHEET_BULK) != 0;
}

TwDate
tw_row_stored_day (const TwRow *row)
{
  const TwColumn *column = is_bulk (row->sheet) ? tw_sheet_day_column (row->sheet) : NULL;

  return column != NULL ? TW_CELL (const TwDate, row, column) : TW_DATE_NONE;
}

/* The source of a row or block whose first three cells are its entry, source and effect. NULL if it is not
 * selected. */
static const TwSource *
selected_source (TwSnapshot *snapshot, const TwSelection *selection, TwQuery *query, TwEffect *effect)
{
  gint64 entry = sqlite3_column_int64 (query, 0);
  const TwSource *source = find_source (snapshot, sqlite3_column_int64 (query, 1));

  *effect = effect_parse (tw_query_text (query, 2));
  if (source == NULL || source->entry != entry || *effect == TW_N_EFFECTS)
    {
      fail_at_entry (snapshot, entry);
      return NULL;
    }

  gboolean is_wanted = selection->with_withdrawn || tw_snapshot_withdrawn_by (snapshot, source->entry) == 0;
  return is_wanted && (selection->effects & TW_EFFECT_BIT (*effect)) != 0 ? source : NULL;
}

static void
pass_on (const TwRow *row, TwEffect effect, gpointer data)
{
  const Walk *walk = data;

  if (walk->selection.effect_of_row != NULL)
    *walk->selection.effect_of_row = effect;
  walk->func (row, walk->data);
}

static void
fail_at_row (TwSnapshot *snapshot, const TwRow *row)
{
  g_autofree char *place = tw_row_place (row);

  tw_database_fail_as_damaged (snapshot->database, _ ("the row from %s in entry %u cannot be read"), place,
                               row->source->entry);
}

/* The rules rely on what an import checks, and a stranger's ledger may never have been through one. */
static gboolean
is_sound (TwRow *row, gconstpointer data)
{
  const Walk *walk = data;

  return tw_row_check (row, walk->snapshot->catalogue, NULL)
         && tw_row_stored_day (row) == walk->selection.day;
}

enum
{
  FIRST_CELL = 4 /* after the entry, source, effect and line */
};

/* Neighbouring rows mostly name the same party and the like, and then they share the text. */
static gboolean
share_text (TwRow *row, const TwRow *before, const TwColumn *column, const char *text, gsize length)
{
  const char *held =
      before != NULL && column->type < TW_CELL_CHOICE ? TW_CELL (const char *const, before, column) : NULL;

  if (held == NULL || strcmp (held, text) != 0 || strlen (held) != length)
    return FALSE;
  TW_CELL (const char *, row, column) = held;
  return TRUE;
}

/* @before may be NULL. */
static gboolean
read_cells (TwQuery *query, const GPtrArray *columns, TwRow *row, const TwRow *before, TwArena *arena)
{
  for (guint i = 0; i < columns->len; i++)
    {
      sqlite3_value *value = sqlite3_column_value (query, FIRST_CELL + (int)i);
      const char *text = (const char *)sqlite3_value_text (value);
      int length = sqlite3_value_bytes (value);

      if (text != NULL && !share_text (row, before, columns->pdata[i], text, (gsize)length)
          && !(tw_is_storable_text (text, (gsize)length)
               && tw_cell_set_text (row, columns->pdata[i], text, length, arena)))
        return FALSE;
    }
  return TRUE;
}

/* Rows last as long as @arena. */
static void
walk_table (Walk *walk, TwArena *arena)
{
  TwSnapshot *snapshot = walk->snapshot;
  const TwSheet *sheet = walk->selection.sheet;
  const TwStoredSheet *stored = tw_stored_sheets_find (snapshot->stored_sheets, sheet->name);
  g_autoptr (GPtrArray) columns = g_ptr_array_new ();
  g_autoptr (GString) sql = g_string_new ("SELECT entry_id, source_id, effect, source_line");
  g_autofree char *table = tw_sheet_table_name (sheet->name);
  const TwRow *before = NULL;

  if (stored == NULL)
    return;
  TW_FOR_EACH (const char, name, stored->columns)
    {
      g_ptr_array_add (columns, (gpointer)tw_sheet_column (sheet, name));
      g_string_append_printf (sql, ", \"%s\"", name);
    }
  g_string_append_printf (sql, " FROM %s WHERE entry_id BETWEEN ? AND ? ORDER BY entry_id, id", table);

  g_autoptr (TwQuery) query = tw_database_query (snapshot->database, sql->str, "uu",
                                                 walk->selection.first_entry, walk->selection.last_entry);
  while (tw_database_next (snapshot->database, query))
    {
      TwEffect effect;
      const TwSource *source = selected_source (snapshot, &walk->selection, query, &effect);

      if (source == NULL)
        continue;

      TwRow *row = tw_arena_alloc (arena, sheet->row_size);
      *row = (TwRow){ sheet, source, (guint)sqlite3_column_int64 (query, 3) };
      if (read_cells (query, columns, row, before, arena) && is_sound (row, walk))
        pass_on (row, effect, walk);
      else
        fail_at_row (snapshot, row);
      before = row;
    }
}

/* Of TwStoredBlock, oldest first. */
static GPtrArray *
list_blocks (TwSnapshot *snapshot, const TwSelection *selection, TwArena *arena)
{
  GPtrArray *blocks = tw_arena_array (arena);
  TwText day = tw_date_iso (selection->day);
  g_autoptr (TwQuery) query = tw_database_query (
      snapshot->database,
      "SELECT entry_id, source_id, effect, layout, content FROM block INDEXED BY block_by_day "
      "WHERE sheet = ? AND day IS nullif(?, '') AND entry_id BETWEEN ? AND ? ORDER BY entry_id, id",
      "ttuu", selection->sheet->name, day.text, selection->first_entry, selection->last_entry);

  while (tw_database_next (snapshot->database, query))
    {
      TwEffect effect;
      const TwSource *source = selected_source (snapshot, selection, query, &effect);

      if (source == NULL)
        continue;

      TwStoredBlock *block = tw_arena_new0 (arena, TwStoredBlock, 1);
      *block = (TwStoredBlock){ source, effect, tw_arena_text (arena, tw_query_text (query, 3), -1),
                                tw_arena_text (arena, tw_query_text (query, 4), -1) };
      g_ptr_array_add (blocks, block);
    }
  return blocks;
}

static void
walk_blocks (Walk *walk, const GPtrArray *blocks)
{
  const TwBlockReader reader = {
    walk->snapshot->database, walk->turn, walk->selection.sheet, is_sound, pass_on, walk
  };
  TwRow unreadable;

  if (!tw_block_reader_run (&reader, blocks, &unreadable))
    fail_at_row (walk->snapshot, &unreadable);
}

void
tw_snapshot_walk (TwSnapshot *snapshot, TwSelection selection, TwRowFunc func, gpointer data)
{
  g_autoptr (TwArena) arena = tw_arena_new ();
  Walk walk = { snapshot, selection, func, data };

  if (is_bulk (selection.sheet))
    walk_blocks (&walk, list_blocks (snapshot, &selection, arena));
  else
    walk_table (&walk, arena);
}

GArray *
tw_snapshot_days (TwSnapshot *snapshot, TwSelection selection)
{
  GArray *days = g_array_new (FALSE, TRUE, sizeof (TwDate));

  if (!is_bulk (selection.sheet))
    return g_array_set_size (days, 1);

  g_autoptr (TwQuery) query =
      tw_database_query (snapshot->database,
                         "SELECT entry_id, source_id, effect, day FROM block WHERE sheet = ? AND entry_id "
                         "BETWEEN ? AND ? ORDER BY day",
                         "tuu", selection.sheet->name, selection.first_entry, selection.last_entry);
  while (tw_database_next (snapshot->database, query))
    {
      TwDate day = tw_date_parse (tw_query_text (query, 3), -1);
      TwEffect effect;

      if (day == TW_DATE_NONE && sqlite3_column_type (query, 3) != SQLITE_NULL)
        fail_at_entry (snapshot, sqlite3_column_int64 (query, 0));
      else if (selected_source (snapshot, &selection, query, &effect) != NULL
               && (days->len == 0 || g_array_index (days, TwDate, days->len - 1) != day))
        g_array_append_val (days, day);
    }
  return days;
}

typedef struct
{
  GHashTable *matches; /* from each row that is sought to the last with its key */
  TwArena *arena;
} Search;

static void
keep_if_sought (gconstpointer row, gpointer data)
{
  const Search *search = data;
  gpointer sought = NULL;

  if (g_hash_table_lookup_extended (search->matches, row, &sought, NULL))
    g_hash_table_insert (search->matches, sought, tw_row_copy (row, search->arena));
}

GPtrArray *
tw_snapshot_find (TwSnapshot *snapshot, TwSelection selection, const GPtrArray *rows, TwArena *arena)
{
  g_autoptr (GHashTable) matches = g_hash_table_new (tw_row_key_hash, tw_row_key_equal);
  GPtrArray *found = tw_arena_array (arena);
  Search search = { matches, arena };

  TW_FOR_EACH (TwRow, row, rows)
    g_hash_table_insert (matches, row, NULL);
  if (rows->len > 0)
    tw_snapshot_walk (snapshot, selection, keep_if_sought, &search);
  TW_FOR_EACH (const TwRow, row, rows)
    g_ptr_array_add (found, g_hash_table_lookup (matches, row));
  return found;
}

/* No entry holds a key twice, and until something is undone only a row that says so can supersede. */
static gboolean
may_share_keys (const TwSnapshot *snapshot, const GPtrArray *blocks)
{
  TW_FOR_EACH (const TwStoredBlock, block, blocks)
    if (block->source->entry != ((const TwStoredBlock *)blocks->pdata[0])->source->entry
        && (snapshot->has_undo || block->effect != TW_EFFECT_ADDS))
      return TRUE;
  return FALSE;
}

typedef struct
{
  TwKeyIndex *seen;
  TwRowFunc func;
  gpointer data;
} Sieve;

static void
pass_if_unseen (gconstpointer row, gpointer data)
{
  const Sieve *sieve = data;

  if (tw_key_index_swap (sieve->seen, tw_fingerprint (row)).key == 0)
    sieve->func (row, sieve->data);
}

void
tw_snapshot_scan (TwSnapshot *snapshot, GMutex *turn, const TwSheet *sheet, TwDate day, TwRowFunc func,
                  gpointer data)
{
  g_autoptr (TwArena) arena = tw_arena_new ();
  Walk walk = { snapshot, tw_snapshot_select (snapshot, sheet, day), func, data, turn };
  const GPtrArray *blocks = list_blocks (snapshot, &walk.selection, arena);

  if (!may_share_keys (snapshot, blocks))
    {
      walk_blocks (&walk, blocks);
      return;
    }

  g_autoptr (TwKeyIndex) seen = tw_key_index_new ();
  GPtrArray *newest_first = tw_arena_array (arena);
  Sieve sieve = { seen, func, data };
  walk.func = pass_if_unseen;
  walk.data = &sieve;
  for (guint i = blocks->len; i > 0; i--)
    g_ptr_array_add (newest_first, blocks->pdata[i - 1]);
  walk_blocks (&walk, newest_first);
}

static void
add_fact (gconstpointer row, gpointer facts)
{
  tw_facts_add (facts, row);
}

/* A working goes on citing the first source that gave a fact. */
static void
add_fact_unless_repeated (gconstpointer row, gpointer facts)
{
  const TwRow *held = tw_facts_find (facts, row);

  if (held == NULL || held->source->entry == 0 || !tw_row_equal (held, row))
    tw_facts_add (facts, row);
}

void
tw_snapshot_fill (TwSnapshot *snapshot, const TwSheet *sheet, TwFacts *facts)
{
  Walk walk = { snapshot, tw_snapshot_select (snapshot, sheet, TW_DATE_NONE),
                snapshot->has_undo ? add_fact_unless_repeated : add_fact, facts };

  walk_table (&walk, snapshot->arena);
}
