/* Three sheets, one for each way of storing, and short ways to write and read a ledger of them. */
#pragma once

#include "store/tw-history.h"
#include "store/tw-verify.h"
#include "support/tw-test.h"

#include <glib/gstdio.h>
#include <nettle/sha2.h>
#include <sqlite3.h>

typedef struct
{
  TwRow row;
  const char *meter;
  TwDate day;
  TwDecimal kwh;
  const char *remark;
} Sample;

static const TwColumn sample_columns[] = {
  { TW_COLUMN (Sample, meter), TW_CELL_TEXT, TW_COLUMN_KEY },
  { TW_COLUMN (Sample, day), TW_CELL_DATE, TW_COLUMN_KEY },
  { TW_COLUMN (Sample, kwh), TW_CELL_NUMBER },
  { TW_COLUMN (Sample, remark), TW_CELL_TEXT, TW_COLUMN_OPTIONAL },
};

static const TwColumn daily_columns[] = {
  { TW_COLUMN (Sample, meter), TW_CELL_TEXT, TW_COLUMN_KEY },
  { TW_COLUMN (Sample, day), TW_CELL_DATE, TW_COLUMN_KEY | TW_COLUMN_DAY },
  { TW_COLUMN (Sample, kwh), TW_CELL_NUMBER },
  { TW_COLUMN (Sample, remark), TW_CELL_TEXT, TW_COLUMN_OPTIONAL },
};

static const TwSheet plain_sheet = { "plain", .flags = TW_SHEET_CONTEXT,
                                     TW_SHEET_ROWS (Sample, sample_columns) };
static const TwSheet daily_sheet = { "by-day", .flags = TW_SHEET_BULK,
                                     TW_SHEET_ROWS (Sample, daily_columns) };
static const TwSheet heap_sheet = { "heap", .flags = TW_SHEET_BULK, TW_SHEET_ROWS (Sample, sample_columns) };

static const TwSheet *const sample_sheets[] = { &plain_sheet, &daily_sheet, &heap_sheet, NULL };
static const TwVocabulary sample_vocabulary = { .sheets = sample_sheets };
static const TwVocabulary *const sample_vocabularies[] = { &sample_vocabulary, NULL };
static const TwCatalogue sample_catalogue = { sample_vocabularies };

static inline TwLedger *
open_ledger (const char *path, TwLedgerMode mode)
{
  g_autoptr (GError) error = NULL;
  TwLedger *ledger = tw_ledger_open (path, mode, &sample_catalogue, &error);

  g_assert_no_error (error);
  return ledger;
}

static inline TwLedger *
new_ledger (const char *name)
{
  g_autofree char *path = tw_test_path (name);

  return open_ledger (path, TW_LEDGER_CREATE);
}

static inline void
add_sample (TwBatch *batch, const char *meter, int day, const char *kwh, const char *remark)
{
  Sample *sample = tw_batch_add (batch, batch->rows->len + 1);

  sample->meter = tw_arena_text (batch->arena, meter, -1);
  sample->day = tw_date (2023, 1, 1) + day - 1;
  sample->kwh = tw_decimal_parse (kwh, -1);
  sample->remark = tw_arena_text (batch->arena, remark, -1);
}

/* @rows is like "A/1=10 B/2=2.5": a meter, a day of January 2023, kWh, and perhaps "=remark". */
static inline TwBatch *
new_batch (const TwSheet *sheet, const TwSource *source, const char *rows)
{
  TwBatch *batch = tw_batch_new (sheet, source);
  g_auto (GStrv) words = g_strsplit (rows, " ", -1);

  for (guint i = 0; words[i] != NULL; i++)
    {
      g_auto (GStrv) cells = g_strsplit_set (words[i], "/=", 4);

      add_sample (batch, cells[0], (int)g_ascii_strtoll (cells[1], NULL, 10), cells[2], cells[3]);
    }
  return batch;
}

/* Adds a source called @name whose kept content is @rows. */
static inline gboolean
add_source (TwDraft *draft, const TwSheet *sheet, const char *name, const char *rows, GPtrArray *problems,
            GError **error)
{
  const TwSource *source = tw_draft_new_source (draft, name);
  g_autoptr (TwBatch) batch = new_batch (sheet, source, rows);
  g_autoptr (GBytes) content = g_bytes_new (rows, strlen (rows));
  g_auto (TwKeptContent) kept = tw_kept_content_new (content);
  guint8 sha256[TW_SHA256_SIZE];
  struct sha256_ctx state;

  sha256_init (&state);
  sha256_update (&state, strlen (rows), (const guint8 *)rows);
  sha256_digest (&state, sizeof sha256, sha256);
  return tw_draft_add (draft, batch, problems, error)
         && tw_draft_describe_source (draft, source, sheet->name, strlen (rows), sha256, &kept, error);
}

/* One entry that gives @rows to @sheet, or to all three if that is NULL. */
static inline gboolean
try_import (TwLedger *ledger, const TwSheet *sheet, const char *name, const char *rows, guint *entry,
            GError **error)
{
  g_autoptr (GPtrArray) problems = tw_problems_new ();
  g_autoptr (TwDraft) draft = tw_draft_new (ledger, "import", "A note", error);
  const TwSheet *const one[] = { sheet, NULL };

  for (const TwSheet *const *at = sheet != NULL ? one : sample_sheets; *at != NULL; at++)
    if (draft == NULL || !add_source (draft, *at, name, rows, problems, error))
      return FALSE;
  return tw_draft_commit (draft, entry, error);
}

static inline guint
import (TwLedger *ledger, const TwSheet *sheet, const char *name, const char *rows)
{
  g_autoptr (GError) error = NULL;
  guint entry = 0;

  try_import (ledger, sheet, name, rows, &entry, &error);
  g_assert_no_error (error);
  return entry;
}

static inline guint
undo (TwLedger *ledger, guint entry)
{
  g_autoptr (GError) error = NULL;
  guint new_entry = 0;

  tw_ledger_undo (ledger, entry, NULL, &new_entry, NULL, &error);
  g_assert_no_error (error);
  return new_entry;
}

static inline void
spell_sample (gconstpointer row, gpointer words)
{
  const Sample *sample = row;

  g_ptr_array_add (words,
                   g_strdup_printf ("%s/%d=%s%s%s", sample->meter, sample->day - tw_date (2023, 1, 1) + 1,
                                    tw_decimal_text (sample->kwh).text, sample->remark != NULL ? "=" : "",
                                    sample->remark != NULL ? sample->remark : ""));
}

static inline int
compare_words (gconstpointer a, gconstpointer b)
{
  return strcmp (*(const char *const *)a, *(const char *const *)b);
}

static inline char *
join_sorted (GPtrArray *words)
{
  g_ptr_array_sort (words, compare_words);
  g_ptr_array_add (words, NULL);
  return g_strjoinv (" ", (GStrv)words->pdata);
}

static inline void
visit_rows (TwFacts *facts, const TwSheet *sheet, TwRowFunc func, gpointer data)
{
  if ((sheet->flags & TW_SHEET_BULK) == 0)
    {
      TW_FOR_EACH (const TwRow, row, tw_facts_rows (facts, sheet))
        func (row, data);
      return;
    }

  const GArray *days = tw_facts_days (facts, sheet);
  for (guint i = 0; i < days->len; i++)
    tw_facts_scan (facts, sheet, g_array_index (days, TwDate, i), func, data);
}

/* The current rows, sorted and spelt as new_batch() takes them. */
static inline char *
try_read (TwLedger *ledger, const TwSheet *sheet, guint entry, GError **error)
{
  g_autoptr (TwFacts) facts = tw_ledger_read (ledger, entry, error);
  g_autoptr (GPtrArray) words = g_ptr_array_new_with_free_func (g_free);

  if (facts == NULL)
    return NULL;
  visit_rows (facts, sheet, spell_sample, words);
  return tw_facts_check (facts, error) ? join_sorted (words) : NULL;
}

#define assert_rows_at(ledger, sheet, entry, expected)                                                       \
  G_STMT_START                                                                                               \
  {                                                                                                          \
    g_autoptr (GError) read_error = NULL;                                                                    \
    g_autofree char *read_rows = try_read (ledger, sheet, entry, &read_error);                               \
    g_assert_no_error (read_error);                                                                          \
    g_assert_cmpstr (read_rows, ==, expected);                                                               \
  }                                                                                                          \
  G_STMT_END

#define assert_rows(ledger, sheet, expected) assert_rows_at (ledger, sheet, TW_LATEST_ENTRY, expected)

/* Returns the number of entries. */
static inline guint
assert_sound (const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (TwVerification) verification = tw_verify (path, NULL, &sample_catalogue, &error);

  g_assert_no_error (error);
  TW_FOR_EACH (const TwFault, fault, verification->faults)
    g_error ("%s: %s", path, fault->text);
  return verification->n_entries;
}

static inline int
collect_cells (void *words, int n_cells, char **cells, char **names)
{
  for (int i = 0; i < n_cells; i++)
    g_ptr_array_add (words, g_strdup (cells[i] != NULL ? cells[i] : "NULL"));
  return SQLITE_OK;
}

/* Runs SQL as another program would, and gives every cell of the results. */
static inline GPtrArray *
outside_query (const char *path, const char *sql)
{
  GPtrArray *cells = g_ptr_array_new_with_free_func (g_free);
  sqlite3 *handle = NULL;

  g_assert_cmpint (sqlite3_open (path, &handle), ==, SQLITE_OK);
  sqlite3_exec (handle, "PRAGMA synchronous = OFF", NULL, NULL, NULL);
  if (sqlite3_exec (handle, sql, collect_cells, cells, NULL) != SQLITE_OK)
    g_error ("%s: %s", sql, sqlite3_errmsg (handle));
  sqlite3_close (handle);
  return cells;
}

static inline void
outside_run (const char *path, const char *sql)
{
  g_ptr_array_unref (outside_query (path, sql));
}

static inline GBytes *
file_bytes (const char *path)
{
  char *data = NULL;
  gsize size = 0;

  g_assert_true (g_file_get_contents (path, &data, &size, NULL));
  return g_bytes_new_take (data, size);
}

static inline void
set_file_bytes (const char *path, GBytes *content)
{
  /* Some releases of GLib do not shorten a file that they write in place. */
  g_unlink (path);
  g_assert_true (g_file_set_contents_full (path, g_bytes_get_data (content, NULL),
                                           (gssize)g_bytes_get_size (content), G_FILE_SET_CONTENTS_NONE, 0644,
                                           NULL));
}

static inline gboolean
file_is (const char *path, GBytes *content)
{
  g_autoptr (GBytes) found = file_bytes (path);

  return g_bytes_equal (found, content);
}
