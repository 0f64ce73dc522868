/* A draft is an open transaction that already holds its entry. The commit seals it. */
#include "store/tw-author.h"
#include "store/tw-content.h"
#include "store/tw-draft-private.h"
#include "store/tw-ledger-private.h"
#include "store/tw-partial-file.h"
#include "store/tw-row-writer.h"
#include "store/tw-seal.h"

#define ROWS_BETWEEN_FLUSHES 16384

struct TwDraft
{
  TwLedger *ledger;
  TwArena *arena;
  char *partial; /* the file in which a new ledger is being built */

  GMutex mutex;         /* guards what follows */
  TwDatabase *database; /* NULL once it is committed or given up */
  TwSnapshot *snapshot;
  TwRowWriter *writer;
  GHashTable *tallies; /* TwTally by TwSource */
  guint n_unflushed;   /* rows */
  gboolean is_news;    /* whatever its rows say */
};

static GMutexLocker *
take_turn (const TwDraft *draft)
{
  return g_mutex_locker_new ((GMutex *)&draft->mutex);
}

TwDraft *
tw_draft_new (TwLedger *ledger, const char *kind, const char *note, GError **error)
{
  g_autoptr (TwDraft) draft = g_new0 (TwDraft, 1);
  g_autofree char *valid_note = note != NULL && *note != '\0' ? g_utf8_make_valid (note, -1) : NULL;
  g_autofree char *author = tw_author_dup ();

  g_mutex_init (&draft->mutex);
  draft->ledger = tw_ledger_ref (ledger);
  draft->arena = tw_arena_new ();
  draft->tallies = g_hash_table_new (NULL, NULL);
  draft->database = tw_ledger_begin_writing (ledger, &draft->partial);

  tw_database_run (draft->database,
                   "INSERT INTO entry (time, kind, note, author, hash) "
                   "VALUES (strftime('%Y-%m-%dT%H:%M:%SZ'), ?, ?, ?, '')",
                   "ttt", kind, valid_note, author);
  draft->snapshot =
      tw_snapshot_new (draft->database, tw_ledger_catalogue (ledger), TW_LATEST_ENTRY, draft->arena);
  draft->writer = tw_row_writer_new (draft->snapshot);
  return tw_database_check (draft->database, error) ? g_steal_pointer (&draft) : NULL;
}

static void
give_up (TwDraft *draft)
{
  if (draft->database != NULL)
    tw_ledger_abandon (draft->ledger, g_steal_pointer (&draft->database), draft->partial);
}

void
tw_draft_free (TwDraft *draft)
{
  if (draft == NULL)
    return;
  give_up (draft);
  tw_row_writer_free (draft->writer);
  g_hash_table_unref (draft->tallies);
  tw_arena_free (draft->arena);
  tw_ledger_unref (draft->ledger);
  g_mutex_clear (&draft->mutex);
  g_free (draft->partial);
  g_free (draft);
}

TwSnapshot *
tw_draft_snapshot (TwDraft *draft)
{
  return draft->snapshot;
}

void
tw_draft_insist (TwDraft *draft)
{
  draft->is_news = TRUE;
}

void
tw_draft_reverse (TwDraft *draft, const char *kind, guint target)
{
  tw_draft_insist (draft);
  tw_database_run (draft->database, "UPDATE entry SET kind = ?, target = ? WHERE id = ?", "tuu", kind, target,
                   tw_snapshot_entry (draft->snapshot));
}

void
tw_draft_insist_on_original (TwDraft *draft, const guint8 sha256[TW_SHA256_SIZE])
{
  g_autoptr (TwQuery) query = tw_database_query (
      draft->database, "SELECT entry_id, sha256 FROM source WHERE kept IS NOT NULL AND entry_id < ?", "u",
      tw_snapshot_entry (draft->snapshot));
  TwText wanted = tw_sha256_text (sha256);

  while (tw_database_next (draft->database, query))
    if (g_str_equal (tw_query_text (query, 1), wanted.text)
        && tw_snapshot_withdrawn_by (draft->snapshot, (guint)sqlite3_column_int64 (query, 0)) == 0)
      return;
  tw_draft_insist (draft);
}

static const TwSource *
add_source (TwDraft *draft, const char *name, gboolean is_file)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) turn = take_turn (draft);
  g_autofree char *valid_name = g_utf8_make_valid (name, -1);
  guint entry = tw_snapshot_entry (draft->snapshot);

  /* A failure is kept, and the next call that can fail reports it. */
  tw_database_run (draft->database,
                   "INSERT INTO source (entry_id, name, format, size, sha256, added, repeated, superseded) "
                   "VALUES (?, ?, '', 0, '', 0, 0, 0)",
                   "ut", entry, valid_name);

  gint64 id = sqlite3_last_insert_rowid (tw_database_handle (draft->database));
  const TwSource *source = tw_snapshot_add_source (draft->snapshot, id, entry, valid_name, is_file);
  g_hash_table_insert (draft->tallies, (gpointer)source, tw_arena_new0 (draft->arena, TwTally, 1));
  return source;
}

const TwSource *
tw_draft_new_source (TwDraft *draft, const char *name)
{
  return add_source (draft, name, TRUE);
}

const TwSource *
tw_draft_new_typed_source (TwDraft *draft, const TwSheet *sheet)
{
  return add_source (draft, sheet->name, FALSE);
}

TwKeptContent
tw_kept_content_new (GBytes *content)
{
  TwKeptContent kept = { g_bytes_get_size (content) <= TW_LARGEST_ORIGINAL ? tw_content_compress (content)
                                                                           : NULL };

  if (kept.compressed != NULL)
    kept.sha256 = tw_sha256_of (g_bytes_get_data (kept.compressed, NULL), g_bytes_get_size (kept.compressed));
  return kept;
}

void
tw_kept_content_clear (TwKeptContent *kept)
{
  g_clear_pointer (&kept->compressed, g_bytes_unref);
}

gboolean
tw_draft_describe_source (TwDraft *draft, const TwSource *source, const char *format, guint64 size,
                          const guint8 sha256[TW_SHA256_SIZE], const TwKeptContent *content, GError **error)
{
  GBytes *kept = content != NULL ? content->compressed : NULL;
  TwText kept_hash = kept != NULL ? content->sha256 : (TwText){ "" };

  G_GNUC_UNUSED g_autoptr (GMutexLocker) turn = take_turn (draft);
  if (kept != NULL)
    tw_content_put_blob (draft->database, kept_hash.text, kept);
  tw_database_run (
      draft->database,
      "UPDATE source SET format = coalesce(?, ''), size = ?, sha256 = ?, kept = nullif(?, '') WHERE id = ?",
      "titti", format, (gint64)size, tw_sha256_text (sha256).text, kept_hash.text, source->id);
  return tw_database_check (draft->database, error);
}

/* The disk then works beside the processor, and the commit has little to wait for. */
static void
start_flush (TwDraft *draft)
{
  draft->n_unflushed = 0;
  if (draft->partial == NULL || !tw_database_is_well (draft->database))
    return;
  tw_database_take_result (draft->database, sqlite3_db_cacheflush (tw_database_handle (draft->database)));
  tw_partial_file_start_flush (draft->partial);
}

gboolean
tw_draft_add (TwDraft *draft, const TwBatch *batch, GPtrArray *problems, GError **error)
{
  g_autoptr (GPtrArray) parcels = tw_parcels_new (batch);

  return tw_draft_add_parcels (draft, batch, parcels, problems, error);
}

gboolean
tw_draft_add_parcels (TwDraft *draft, const TwBatch *batch, const GPtrArray *parcels, GPtrArray *problems,
                      GError **error)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) turn = take_turn (draft);
  TwTally *tally = g_hash_table_lookup (draft->tallies, batch->source);

  g_assert (tally != NULL);
  TW_FOR_EACH (const TwParcel, parcel, parcels)
    tw_row_writer_add (draft->writer, parcel, tally, problems);

  draft->n_unflushed += batch->rows->len;
  if (draft->n_unflushed >= ROWS_BETWEEN_FLUSHES)
    start_flush (draft);
  return tw_database_check (draft->database, error);
}

TwTally
tw_draft_tally (const TwDraft *draft, const TwSource *source)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) turn = take_turn (draft);
  const TwTally *tally = g_hash_table_lookup (draft->tallies, source);

  return tally != NULL ? *tally : (TwTally){ 0 };
}

TwFacts *
tw_draft_read (TwDraft *draft, TwSheetFlags flags, GError **error)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) turn = take_turn (draft);
  const TwCatalogue *catalogue = tw_ledger_catalogue (draft->ledger);
  g_autoptr (TwFacts) facts = tw_facts_new (catalogue);
  TwSnapshot *snapshot =
      tw_snapshot_new (draft->database, catalogue, TW_LATEST_ENTRY, tw_facts_arena (facts));

  TW_FOR_EACH (const TwSheet, sheet, tw_snapshot_sheets (snapshot))
    if (flags != 0 ? (sheet->flags & flags) != 0 : (sheet->flags & TW_SHEET_BULK) == 0)
      tw_snapshot_fill (snapshot, sheet, facts);
  tw_facts_set_entry (facts, tw_snapshot_entry (snapshot), "");
  return tw_database_check (draft->database, error) ? g_steal_pointer (&facts) : NULL;
}

gboolean
tw_draft_review (TwDraft *draft, GPtrArray *problems, GError **error)
{
  g_autoptr (TwFacts) context = tw_draft_read (draft, TW_SHEET_CONTEXT, error);

  if (context == NULL)
    return FALSE;
  for (const TwVocabulary *const *at = tw_facts_catalogue (context)->vocabularies; *at != NULL; at++)
    if ((*at)->review != NULL)
      (*at)->review (context, problems);
  return TRUE;
}

static gboolean
has_news (const TwDraft *draft)
{
  GHashTableIter sources;
  const TwTally *tally = NULL;

  for (g_hash_table_iter_init (&sources, draft->tallies);
       g_hash_table_iter_next (&sources, NULL, (gpointer *)&tally);)
    if (tally->added + tally->superseded > 0)
      return TRUE;
  return draft->is_news;
}

static void
store_tallies (TwDraft *draft)
{
  GHashTableIter sources;
  const TwSource *source = NULL;
  const TwTally *tally = NULL;

  g_hash_table_iter_init (&sources, draft->tallies);
  while (g_hash_table_iter_next (&sources, (gpointer *)&source, (gpointer *)&tally))
    tw_database_run (draft->database,
                     "UPDATE source SET added = ?, repeated = ?, superseded = ? WHERE id = ?", "iiii",
                     (gint64)tally->added, (gint64)tally->repeated, (gint64)tally->superseded, source->id);

  /* A file that was opened and then passed over is no source. */
  tw_database_run (
      draft->database,
      "DELETE FROM source WHERE entry_id = ? AND sha256 = '' AND added + repeated + superseded = 0", "u",
      tw_snapshot_entry (draft->snapshot));
}

gboolean
tw_draft_commit (TwDraft *draft, guint *entry, GError **error)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) turn = take_turn (draft);
  guint number = tw_snapshot_entry (draft->snapshot);

  *entry = 0;
  if (!tw_database_check (draft->database, error))
    return FALSE;
  if (tw_row_writer_has_conflict (draft->writer))
    return tw_fail (error, TW_ERROR_INPUT, _ ("Two rows with one key have different values"));
  if (!has_news (draft))
    {
      give_up (draft);
      return TRUE;
    }

  store_tallies (draft);
  start_flush (draft);
  TwText previous = tw_seal_stored (draft->database, number - 1);
  TwText seal = tw_row_writer_seal (draft->writer, previous.text);
  tw_database_run (draft->database, "UPDATE entry SET hash = ? WHERE id = ?", "tu", seal.text, number);
  if (!tw_ledger_commit (draft->ledger, g_steal_pointer (&draft->database), draft->partial, error))
    return FALSE;

  tw_ledger_note_seal (draft->ledger, previous.text, seal.text);
  *entry = number;
  return TRUE;
}
