#include "store/tw-row-writer.h"

#include "store/tw-block.h"
#include "store/tw-content.h"
#include "store/tw-early-seal.h"
#include "store/tw-key-index.h"
#include "store/tw-replacement.h"
#include "store/tw-sheet-tables.h"
#include "store/tw-table-writer.h"

/* Past this, the indexes of days that have not been used lately are dropped, to be rebuilt if need be. */
#define INDEX_BUDGET ((gsize)16 * 1024 * 1024)

/* Naming a row's rival means finding it in the ledger, so an entry names only so many. */
#define MAX_NAMED_ROWS 10

#define LOOK_AHEAD 8

struct TwParcel
{
  const TwSheet *sheet;
  TwDate day;
  GPtrArray *rows;
  TwFingerprint *prints;
  TwEncodedBlock *block; /* all of the rows, if the sheet is bulk */
  TwSpeltRows *spelt;    /* or if it is not */
};

/* The keys of one sheet and day. Those that this entry has given are marked. */
typedef struct
{
  const TwSheet *sheet;
  TwDate day;
  TwKeyIndex *keys;   /* NULL if it was dropped */
  gboolean is_pinned; /* it had to be rebuilt once, so the input is not in order of day */
  GList recency;      /* its link in the writer's queue, while it can be dropped */
} DayIndex;

struct TwRowWriter
{
  TwSnapshot *snapshot;
  TwDatabase *database;
  guint entry;
  GHashTable *provided; /* the sheets whose tables are ready */
  GHashTable *indexes;  /* a set of DayIndex */
  GQueue droppable;     /* of DayIndex, least recently used first */
  gsize droppable_size;
  TwEarlySeal *seal;
  gint64 last_id; /* of the rows in tables */
  guint n_named_conflicts;
  guint n_named_replacements;
};

static void
parcel_free (gpointer data)
{
  TwParcel *parcel = data;

  g_ptr_array_unref (parcel->rows);
  g_free (parcel->prints);
  g_clear_pointer (&parcel->block, tw_block_free);
  g_clear_pointer (&parcel->spelt, tw_spelt_rows_unref);
  g_free (parcel);
}

/* Takes as many of @rows as one parcel holds. */
static TwParcel *
parcel_new (const TwRow *const *rows, guint n_rows)
{
  TwParcel *parcel = g_new0 (TwParcel, 1);

  parcel->sheet = rows[0]->sheet;
  parcel->day = tw_row_stored_day (rows[0]);
  if ((parcel->sheet->flags & TW_SHEET_BULK) != 0)
    {
      parcel->block = tw_block_encode (rows, n_rows);
      n_rows = parcel->block->n_rows;
    }

  parcel->rows = g_ptr_array_new ();
  g_ptr_array_set_size (parcel->rows, (int)n_rows);
  parcel->prints = g_new (TwFingerprint, n_rows);
  for (guint i = 0; i < n_rows; i++)
    {
      parcel->rows->pdata[i] = (gpointer)rows[i];
      parcel->prints[i] = tw_fingerprint (rows[i]);
      parcel->prints[i].is_marked = TRUE;
    }
  if (parcel->block == NULL)
    parcel->spelt = tw_spelt_rows_new (parcel->rows);
  return parcel;
}

static int
compare_days (gconstpointer a, gconstpointer b, gpointer day_column)
{
  const TwColumn *column = day_column;

  return TW_CELL (const TwDate, *(const TwRow *const *)a, column)
         - TW_CELL (const TwDate, *(const TwRow *const *)b, column);
}

/* How many rows at the start share their day. */
static guint
count_same_day (const TwRow *const *rows, guint n_rows, const TwColumn *day_column)
{
  guint count = day_column != NULL ? 1 : n_rows;

  while (count < n_rows && compare_days (&rows[0], &rows[count], (gpointer)day_column) == 0)
    count++;
  return count;
}

GPtrArray *
tw_parcels_new (const TwBatch *batch)
{
  GPtrArray *parcels = g_ptr_array_new_with_free_func (parcel_free);
  const TwColumn *day_column =
      (batch->sheet->flags & TW_SHEET_BULK) != 0 ? tw_sheet_day_column (batch->sheet) : NULL;
  guint n_rows = batch->rows->len;
  g_autofree const TwRow **rows = g_memdup2 ((gconstpointer)batch->rows->pdata, n_rows * sizeof (gpointer));

  if (count_same_day (rows, n_rows, day_column) < n_rows)
    g_qsort_with_data ((gconstpointer)rows, (int)n_rows, sizeof (gpointer), compare_days,
                       (gpointer)day_column);

  for (guint first = 0; first < n_rows;)
    {
      TwParcel *parcel = parcel_new (rows + first, count_same_day (rows + first, n_rows - first, day_column));

      g_ptr_array_add (parcels, parcel);
      first += parcel->rows->len;
    }
  return parcels;
}

static guint
day_index_hash (gconstpointer data)
{
  const DayIndex *index = data;

  return g_direct_hash (index->sheet) ^ (guint)index->day;
}

static gboolean
day_index_equal (gconstpointer a, gconstpointer b)
{
  return ((const DayIndex *)a)->sheet == ((const DayIndex *)b)->sheet
         && ((const DayIndex *)a)->day == ((const DayIndex *)b)->day;
}

static void
day_index_free (gpointer data)
{
  DayIndex *index = data;

  g_clear_pointer (&index->keys, tw_key_index_free);
  g_free (index);
}

TwRowWriter *
tw_row_writer_new (TwSnapshot *snapshot)
{
  TwRowWriter *writer = g_new0 (TwRowWriter, 1);

  writer->snapshot = snapshot;
  writer->database = tw_snapshot_database (snapshot);
  writer->entry = tw_snapshot_entry (snapshot);
  writer->seal = tw_early_seal_new (writer->database, writer->entry);
  writer->provided = g_hash_table_new (NULL, NULL);
  writer->indexes = g_hash_table_new_full (day_index_hash, day_index_equal, day_index_free, NULL);
  return writer;
}

void
tw_row_writer_free (TwRowWriter *writer)
{
  g_hash_table_unref (writer->provided);
  g_hash_table_unref (writer->indexes);
  tw_early_seal_free (writer->seal);
  g_free (writer);
}

TwText
tw_row_writer_seal (TwRowWriter *writer, const char *previous)
{
  return tw_early_seal_finish (writer->seal, previous);
}

gboolean
tw_row_writer_has_conflict (const TwRowWriter *writer)
{
  return writer->n_named_conflicts > 0;
}

static TwSelection
held_rows (const TwRowWriter *writer, const TwParcel *parcel)
{
  TwSelection selection = tw_snapshot_select (writer->snapshot, parcel->sheet, parcel->day);

  selection.last_entry = writer->entry - 1;
  return selection;
}

static TwSelection
own_rows (const TwRowWriter *writer, const TwParcel *parcel)
{
  return (TwSelection){ parcel->sheet, parcel->day, writer->entry, writer->entry, TW_EVERY_EFFECT };
}

static void
index_held_row (gconstpointer row, gpointer keys)
{
  tw_key_index_swap (keys, tw_fingerprint (row));
}

static void
index_own_row (gconstpointer row, gpointer keys)
{
  TwFingerprint print = tw_fingerprint (row);

  print.is_marked = TRUE;
  tw_key_index_swap (keys, print);
}

/* Gives the index for a parcel's sheet and day, which cannot be dropped until it is put back. */
static DayIndex *
take_index (TwRowWriter *writer, const TwParcel *parcel)
{
  DayIndex probe = { parcel->sheet, parcel->day };
  DayIndex *index = g_hash_table_lookup (writer->indexes, &probe);

  if (index == NULL)
    {
      index = g_memdup2 (&probe, sizeof probe);
      index->recency.data = index;
      g_hash_table_add (writer->indexes, index);
    }
  else if (index->keys == NULL)
    index->is_pinned = TRUE;
  else if (!index->is_pinned)
    {
      g_queue_unlink (&writer->droppable, &index->recency);
      writer->droppable_size -= tw_key_index_size (index->keys);
    }

  if (index->keys == NULL)
    {
      index->keys = tw_key_index_new ();
      tw_snapshot_walk (writer->snapshot, held_rows (writer, parcel), index_held_row, index->keys);
      if (index->is_pinned)
        tw_snapshot_walk (writer->snapshot, own_rows (writer, parcel), index_own_row, index->keys);
    }
  return index;
}

static void
put_back_index (TwRowWriter *writer, DayIndex *index)
{
  while (writer->droppable_size > INDEX_BUDGET)
    {
      DayIndex *oldest = g_queue_pop_head_link (&writer->droppable)->data;

      writer->droppable_size -= tw_key_index_size (oldest->keys);
      g_clear_pointer (&oldest->keys, tw_key_index_free);
    }

  if (index->is_pinned)
    return;
  g_queue_push_tail_link (&writer->droppable, &index->recency);
  writer->droppable_size += tw_key_index_size (index->keys);
}

/* Puts each row with others of its effect. One that this entry already has is in none of the lists. */
static void
sort_by_effect (TwKeyIndex *keys, const TwParcel *parcel, GPtrArray *const *by_effect, GPtrArray *conflicts)
{
  for (guint i = 0; i < parcel->rows->len; i++)
    {
      if (i + LOOK_AHEAD < parcel->rows->len)
        tw_key_index_expect (keys, parcel->prints[i + LOOK_AHEAD]);

      TwFingerprint before = tw_key_index_swap (keys, parcel->prints[i]);
      gboolean is_same = before.values == parcel->prints[i].values;

      if (before.key == 0)
        g_ptr_array_add (by_effect[TW_EFFECT_ADDS], parcel->rows->pdata[i]);
      else if (!before.is_marked)
        g_ptr_array_add (by_effect[is_same ? TW_EFFECT_REPEATS : TW_EFFECT_SUPERSEDES],
                         parcel->rows->pdata[i]);
      else if (!is_same)
        {
          tw_key_index_swap (keys, before);
          g_ptr_array_add (conflicts, parcel->rows->pdata[i]);
        }
    }
}

static void
insert_block (TwRowWriter *writer, const TwParcel *parcel, const TwEncodedBlock *block, TwEffect effect)
{
  const TwRow *first = parcel->rows->pdata[0];
  TwText day = tw_date_iso (parcel->day);

  if (!tw_is_storable_text (block->layout->str, block->layout->len)
      || !tw_is_storable_text (block->rows->str, block->rows->len))
    tw_content_fail_as_not_text (writer->database, first->source);
  tw_content_put_text (writer->database, block->sha256.text, block->rows);
  tw_database_run (writer->database,
                   "INSERT INTO block (entry_id, source_id, sheet, day, effect, layout, content) "
                   "VALUES (?, ?, ?, nullif(?, ''), ?, ?, ?)",
                   "uittttt", writer->entry, first->source->id, parcel->sheet->name, day.text,
                   tw_effect_name (effect), block->layout->str, block->sha256.text);
}

static void
insert_blocks (TwRowWriter *writer, const TwParcel *parcel, const GPtrArray *rows, TwEffect effect)
{
  if (rows->len == parcel->rows->len)
    {
      insert_block (writer, parcel, parcel->block, effect);
      return;
    }

  for (guint first = 0; first < rows->len;)
    {
      g_autoptr (TwEncodedBlock) block =
          tw_block_encode ((const TwRow *const *)rows->pdata + first, rows->len - first);

      insert_block (writer, parcel, block, effect);
      first += block->n_rows;
    }
}

static void
insert_table_rows (TwRowWriter *writer, const TwParcel *parcel, const GPtrArray *rows, TwEffect effect)
{
  const TwSource *source = ((const TwRow *)rows->pdata[0])->source;
  g_autoptr (TwSpeltRows) spelt =
      rows->len < parcel->rows->len ? tw_spelt_rows_new (rows) : tw_spelt_rows_ref (parcel->spelt);
  TwTableLoad load = { spelt, writer->entry, source->id, writer->last_id + 1, effect };

  if (!spelt->is_storable)
    tw_content_fail_as_not_text (writer->database, source);
  writer->last_id += rows->len;
  tw_early_seal_add (writer->seal, &load);
  tw_table_load_insert (&load, writer->database);
}

/* Cuts @rows down to those that may still be named, and describes each beside its rival in @selection. */
static GPtrArray *
compare_with_rivals (TwRowWriter *writer, TwSelection selection, GPtrArray *rows, guint *n_named,
                     TwArena *arena)
{
  GPtrArray *comparisons = tw_arena_array (arena);

  g_ptr_array_set_size (rows, (int)MIN (rows->len, MAX_NAMED_ROWS - *n_named));
  *n_named += rows->len;

  const GPtrArray *rivals = tw_snapshot_find (writer->snapshot, selection, rows, arena);
  for (guint i = 0; i < rows->len && rivals->pdata[i] != NULL; i++)
    g_ptr_array_add (comparisons,
                     tw_arena_adopt (arena, tw_replacement_new (rivals->pdata[i], rows->pdata[i]),
                                     (GDestroyNotify)tw_replacement_free));
  return comparisons;
}

static void
report_conflicts (TwRowWriter *writer, const TwParcel *parcel, GPtrArray *rows, GPtrArray *problems,
                  TwArena *arena)
{
  const GPtrArray *comparisons =
      compare_with_rivals (writer, own_rows (writer, parcel), rows, &writer->n_named_conflicts, arena);

  for (guint i = 0; i < comparisons->len; i++)
    {
      const TwRow *row = rows->pdata[i];
      const TwReplacement *comparison = comparisons->pdata[i];

      tw_problems_add (problems, TW_SEVERITY_ERROR, row->source->name, row->line,
                       _ ("this row and %s are both for %s, but differ: %s\n"
                          "Remove one of them, or import the correction afterwards."),
                       comparison->old_place, comparison->key, comparison->change);
    }
}

static void
report_replacements (TwRowWriter *writer, const TwParcel *parcel, GPtrArray *rows, GPtrArray *problems,
                     TwArena *arena)
{
  const GPtrArray *comparisons =
      compare_with_rivals (writer, held_rows (writer, parcel), rows, &writer->n_named_replacements, arena);

  for (guint i = 0; i < comparisons->len; i++)
    {
      const TwRow *row = rows->pdata[i];
      const TwReplacement *comparison = comparisons->pdata[i];

      tw_problems_add (problems, TW_SEVERITY_NOTE, row->source->name, row->line,
                       _ ("supersedes %s for %s: %s"), comparison->old_place, comparison->key,
                       comparison->change);
    }
}

void
tw_row_writer_add (TwRowWriter *writer, const TwParcel *parcel, TwTally *tally, GPtrArray *problems)
{
  g_autoptr (TwArena) arena = tw_arena_new ();
  GPtrArray *by_effect[TW_N_EFFECTS] = { tw_arena_adopt (arena, g_ptr_array_sized_new (parcel->rows->len),
                                                         (GDestroyNotify)g_ptr_array_unref),
                                         tw_arena_array (arena), tw_arena_array (arena) };
  GPtrArray *conflicts = tw_arena_array (arena);

  if (g_hash_table_add (writer->provided, (gpointer)parcel->sheet))
    {
      tw_sheet_tables_provide (writer->database, parcel->sheet, writer->entry);
      tw_snapshot_reread_sheets (writer->snapshot);
    }

  DayIndex *index = take_index (writer, parcel);
  sort_by_effect (index->keys, parcel, by_effect, conflicts);
  put_back_index (writer, index);

  for (TwEffect effect = TW_EFFECT_ADDS; effect < TW_N_EFFECTS; effect++)
    if (by_effect[effect]->len > 0)
      (parcel->block != NULL ? insert_blocks : insert_table_rows) (writer, parcel, by_effect[effect], effect);

  tally->added += by_effect[TW_EFFECT_ADDS]->len;
  tally->superseded += by_effect[TW_EFFECT_SUPERSEDES]->len;
  tally->repeated += parcel->rows->len - by_effect[TW_EFFECT_ADDS]->len - by_effect[TW_EFFECT_SUPERSEDES]->len
                     - conflicts->len;

  if (conflicts->len > 0)
    report_conflicts (writer, parcel, conflicts, problems, arena);
  if (by_effect[TW_EFFECT_SUPERSEDES]->len > 0)
    report_replacements (writer, parcel, by_effect[TW_EFFECT_SUPERSEDES], problems, arena);
}
