/* Reading a snapshot's rows, from tables and from blocks. */
#include "store/tw-block-reader.h"
#include "store/tw-content.h"
#include "store/tw-key-index.h"
#include "store/tw-sheet-tables.h"
#include "store/tw-snapshot-private.h"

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
  const TwSource *source = tw_snapshot_find_source (snapshot, sqlite3_column_int64 (query, 1));

  *effect = effect_parse (tw_query_text (query, 2));
  if (source == NULL || source->entry != entry || *effect == TW_N_EFFECTS)
    {
      tw_snapshot_fail_at_entry (snapshot, entry);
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
        tw_snapshot_fail_at_entry (snapshot, sqlite3_column_int64 (query, 0));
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
