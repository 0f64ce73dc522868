#include "store/tw-block-reader.h"

#include "base/tw-parallel.h"
#include "store/tw-block.h"
#include "store/tw-content.h"

/* How much text is decoded at a time. Less would spend the time on starting threads. */
#define WAVE_SIZE ((gsize)1024 * 1024)

/* One block on its way from text to rows. */
typedef struct
{
  const TwBlockReader *reader;
  const TwStoredBlock *block;
  char *text;
  gsize size;
  TwArena *arena;
  GPtrArray *rows; /* NULL if each is taken as it is decoded */
  guint n_rows;
  TwRow place; /* of the last row that was met */
  gboolean is_sound;
} Sheaf;

static void
sheaf_free (gpointer data)
{
  Sheaf *sheaf = data;

  g_free (sheaf->text);
  tw_arena_free (sheaf->arena);
  g_free (sheaf);
}

static Sheaf *
fetch (const TwBlockReader *reader, const TwStoredBlock *block, TwQuery **query)
{
  gsize size = 0;
  char *text = tw_content_dup_text (reader->database, query, block->content, &size);
  Sheaf sheaf = { reader, block, text, size, .place = { reader->sheet, block->source } };

  if (text == NULL)
    return NULL;
  sheaf.arena = tw_arena_new ();
  return g_memdup2 (&sheaf, sizeof sheaf);
}

static gboolean
meet_row (TwRow *row, gpointer data)
{
  Sheaf *sheaf = data;
  const TwBlockReader *reader = sheaf->reader;
  gsize size = row->sheet->row_size;

  if (++sheaf->n_rows > TW_BLOCK_MAX_ROWS || !reader->check (row, reader->data))
    return FALSE;
  if (sheaf->rows == NULL)
    reader->take (row, sheaf->block->effect, reader->data);
  else
    g_ptr_array_add (sheaf->rows, memcpy (tw_arena_alloc (sheaf->arena, size), row, size));
  return TRUE;
}

static void
decode (Sheaf *sheaf)
{
  const char *layout = sheaf->block->layout;

  sheaf->is_sound = tw_is_storable_text (layout, strlen (layout))
                    && tw_is_storable_text (sheaf->text, sheaf->size)
                    && tw_block_decode (&sheaf->place, layout, sheaf->text, sheaf->arena, meet_row, sheaf);
}

/* A task is a sheaf to decode or, first of all, to hand over those that are @decoded. */
static void
do_task (gpointer task, gpointer decoded)
{
  if (task != decoded)
    decode (task);
  else
    TW_FOR_EACH (const Sheaf, sheaf, decoded)
      TW_FOR_EACH (const TwRow, row, sheaf->rows)
        sheaf->reader->take (row, sheaf->block->effect, sheaf->reader->data);
}

static void
decode_beside (GPtrArray *fetched, GPtrArray *decoded)
{
  g_autoptr (GPtrArray) tasks = g_ptr_array_new ();

  if (decoded->len > 0)
    g_ptr_array_add (tasks, decoded);
  TW_FOR_EACH (Sheaf, sheaf, fetched)
    {
      sheaf->rows = tw_arena_array (sheaf->arena);
      g_ptr_array_add (tasks, sheaf);
    }
  tw_parallel_for_each (tasks, do_task, decoded);
}

static void
decode_and_take (GPtrArray *fetched)
{
  TW_FOR_EACH (Sheaf, sheaf, fetched)
    {
      decode (sheaf);
      if (!sheaf->is_sound)
        return;
    }
}

static gboolean
are_sound (const GPtrArray *sheaves, TwRow *unreadable)
{
  TW_FOR_EACH (const Sheaf, sheaf, sheaves)
    if (!sheaf->is_sound)
      {
        *unreadable = sheaf->place;
        return FALSE;
      }
  return TRUE;
}

gboolean
tw_block_reader_run (const TwBlockReader *reader, const GPtrArray *blocks, TwRow *unreadable)
{
  g_autoptr (GPtrArray) decoded = g_ptr_array_new_with_free_func (sheaf_free);
  g_autoptr (TwQuery) query = NULL;

  for (guint next = 0; (next < blocks->len || decoded->len > 0) && tw_database_is_well (reader->database);)
    {
      g_autoptr (GPtrArray) fetched = g_ptr_array_new_with_free_func (sheaf_free);
      Sheaf *sheaf;

      for (gsize size = 0; size < WAVE_SIZE && next < blocks->len
                           && (sheaf = fetch (reader, blocks->pdata[next++], &query)) != NULL;
           size += sheaf->size)
        g_ptr_array_add (fetched, sheaf);

      /* With one wave there is nothing to overlap, so its rows need not be copied. */
      gboolean is_only_wave = fetched->len == blocks->len;

      if (reader->turn != NULL)
        g_mutex_unlock (reader->turn);
      if (is_only_wave)
        decode_and_take (fetched);
      else
        decode_beside (fetched, decoded);
      if (reader->turn != NULL)
        g_mutex_lock (reader->turn);

      if (!are_sound (fetched, unreadable))
        return FALSE;
      if (is_only_wave)
        break;
      g_ptr_array_unref (decoded);
      decoded = g_steal_pointer (&fetched);
    }
  return TRUE;
}
