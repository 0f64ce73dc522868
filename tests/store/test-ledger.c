/* Adding, repeating, superseding and undoing, alike for each way of storing a sheet. */
#include "base/tw-parallel.h"
#include "fact/tw-common-sheets.h"
#include "fact/tw-typed.h"
#include "fixture.h"
#include "schemes/tw-schemes.h"
#include "store/tw-record.h"
#include "store/tw-removal.h"

static void
assert_tally (TwLedger *ledger, guint number, guint added, guint repeated, guint superseded)
{
  g_autoptr (GPtrArray) entries = tw_ledger_history (ledger, NULL);
  const TwEntry *entry = entries->pdata[number - 1];

  g_assert_cmpuint (entry->tally.added, ==, added);
  g_assert_cmpuint (entry->tally.repeated, ==, repeated);
  g_assert_cmpuint (entry->tally.superseded, ==, superseded);
}

static void
assert_problem (const GPtrArray *problems, guint index, TwSeverity severity, const char *part)
{
  g_assert_cmpuint (problems->len, >, index);

  const TwProblem *problem = problems->pdata[index];
  g_autofree char *text = tw_problem_text (problem);
  g_assert_cmpint (problem->severity, ==, severity);
  tw_assert_contains (text, part);
}

static void
test_supersede (gconstpointer sheet)
{
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");
  g_autoptr (GPtrArray) problems = tw_problems_new ();
  guint entry = 0;

  g_assert_cmpuint (import (ledger, sheet, "first.csv", "A/1=10 B/2=20 B/1=1.50 A/1=10.0"), ==, 1);
  assert_tally (ledger, 1, 3, 1, 0);

  g_autoptr (TwDraft) draft = tw_draft_new (ledger, "import", NULL, NULL);
  g_assert_true (add_source (draft, sheet, "second.csv", "B/1=1.5 C/3=30 B/2=21=late", problems, NULL));
  g_assert_true (tw_draft_commit (draft, &entry, NULL));
  assert_tally (ledger, 2, 1, 1, 1);
  assert_problem (
      problems, 0, TW_SEVERITY_NOTE,
      "second.csv:3: supersedes first.csv:2 for B, 2023-01-02: kwh 20 → 21; remark (empty) → late");

  assert_rows (ledger, sheet, "A/1=10 B/1=1.50 B/2=21=late C/3=30");
  assert_rows_at (ledger, sheet, 1, "A/1=10 B/1=1.50 B/2=20");
  assert_rows_at (ledger, sheet, 0, "");

  g_autoptr (GPtrArray) replacements = tw_ledger_replacements (ledger, 2, 10, NULL);
  g_assert_cmpuint (replacements->len, ==, 1);
  g_assert_cmpstr (((const TwReplacement *)replacements->pdata[0])->old_place, ==, "first.csv:2");
  g_assert_cmpuint (assert_sound (tw_ledger_path (ledger)), ==, 2);
}

static void
test_second_import_adds_nothing (gconstpointer sheet)
{
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");

  import (ledger, sheet, "first.csv", "A/1=10 B/2=20");
  g_autoptr (GBytes) before = file_bytes (tw_ledger_path (ledger));
  g_assert_cmpuint (import (ledger, sheet, "again.csv", "B/2=20.000 A/1=10"), ==, 0);
  g_assert_true (file_is (tw_ledger_path (ledger), before));
}

static void
test_conflict (gconstpointer sheet)
{
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");
  g_autoptr (GPtrArray) problems = tw_problems_new ();
  g_autoptr (GError) error = NULL;
  guint entry = 0;

  /* The first of a pair may be new, or may only repeat what is held. */
  import (ledger, sheet, "held.csv", "A/1=10");
  g_autoptr (TwDraft) draft = tw_draft_new (ledger, "import", NULL, NULL);
  g_assert_true (add_source (draft, sheet, "one.csv", "A/1=10 B/1=5 B/1=6", problems, NULL));
  g_assert_true (add_source (draft, sheet, "two.csv", "A/1=11", problems, NULL));
  assert_problem (problems, 0, TW_SEVERITY_ERROR,
                  "one.csv:3: this row and one.csv:2 are both for B, 2023-01-01");
  assert_problem (problems, 1, TW_SEVERITY_ERROR,
                  "two.csv:1: this row and one.csv:1 are both for A, 2023-01-01");

  g_assert_false (tw_draft_commit (draft, &entry, &error));
  g_assert_error (error, TW_ERROR, TW_ERROR_INPUT);
  g_clear_pointer (&draft, tw_draft_free);
  assert_rows (ledger, sheet, "A/1=10");
}

static void
test_undo (gconstpointer sheet)
{
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");
  g_autoptr (GError) error = NULL;
  guint entry = 0;

  import (ledger, sheet, "first.csv", "A/1=10");
  import (ledger, sheet, "second.csv", "A/1=11 B/2=20");
  g_assert_cmpuint (undo (ledger, 2), ==, 3);
  assert_rows (ledger, sheet, "A/1=10");
  assert_rows_at (ledger, sheet, 2, "A/1=11 B/2=20");

  g_assert_false (tw_ledger_undo (ledger, 2, NULL, &entry, NULL, &error));
  g_assert_cmpstr (error->message, ==, "Entry 2 has already been undone by entry 3");
  g_assert_false (tw_ledger_undo (ledger, 4, NULL, &entry, NULL, NULL));

  /* Imported again, and then restored as well: B must not count twice. */
  g_assert_cmpuint (import (ledger, sheet, "again.csv", "B/2=20"), ==, 4);
  g_assert_cmpuint (undo (ledger, 3), ==, 5);
  assert_rows (ledger, sheet, "A/1=11 B/2=20");
  g_assert_cmpuint (undo (ledger, 5), ==, 6);
  assert_rows (ledger, sheet, "A/1=10 B/2=20");

  g_autoptr (GPtrArray) entries = tw_ledger_history (ledger, NULL);
  const char *const titles[] = { "Import", "Import",           "Undo of entry 2",
                                 "Import", "Entry 2 restored", "Undo of entry 2" };
  const guint withdrawn_by[] = { 0, 6, 5, 0, 6, 0 };
  for (guint i = 0; i < G_N_ELEMENTS (titles); i++)
    {
      g_autofree char *title = tw_entry_title (entries->pdata[i]);

      g_assert_cmpstr (title, ==, titles[i]);
      g_assert_cmpuint (((const TwEntry *)entries->pdata[i])->withdrawn_by, ==, withdrawn_by[i]);
    }
}

static void
test_undo_keeps_what_was_repeated (gconstpointer sheet)
{
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");
  g_autoptr (GPtrArray) problems = tw_problems_new ();
  guint entry = 0;

  import (ledger, sheet, "wrong.csv", "A/1=10 B/1=99 C/1=30");
  import (ledger, sheet, "right.csv", "A/1=10 B/1=20");
  g_assert_true (tw_ledger_undo (ledger, 1, NULL, &entry, problems, NULL));
  assert_rows (ledger, sheet, "A/1=10 B/1=20");
  assert_problem (problems, 0, TW_SEVERITY_NOTE, "2 rows no longer count");
  assert_problem (problems, 1, TW_SEVERITY_WARNING, "1 row stays");
}

static void
test_awkward_text (gconstpointer sheet)
{
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");
  const char *rows = "\"],[/1=1=\\u0041\\ '');--/1=2=\n\t\001 null/1=3=null ŵ£/1=4";
  g_autoptr (GError) error = NULL;
  guint entry = 0;

  import (ledger, sheet, "'; DROP TABLE entry; --", rows);
  assert_rows (ledger, sheet, rows);

  g_assert_false (try_import (ledger, sheet, "latin.csv", "\xa3/1=1", &entry, &error));
  g_assert_error (error, TW_ERROR, TW_ERROR_INPUT);
  g_assert_cmpuint (assert_sound (tw_ledger_path (ledger)), ==, 1);
}

/* The model: the last standing entry that gives a key decides it. */
#define N_KEYS 12
#define N_STEPS 25

typedef struct
{
  int kwh[N_KEYS]; /* 0 where the entry is silent */
  guint target;
  gboolean is_withdrawn;
} ModelEntry;

static char *
spell_values (const int *kwh)
{
  g_autoptr (GPtrArray) words = g_ptr_array_new_with_free_func (g_free);

  for (int key = 0; key < N_KEYS; key++)
    if (kwh[key] > 0)
      g_ptr_array_add (words, g_strdup_printf ("%c/%d=%d", 'A' + key / 3, key % 3 + 1, kwh[key]));
  return join_sorted (words);
}

static char *
model_rows (const ModelEntry *model, guint n_entries)
{
  int kwh[N_KEYS] = { 0 };

  for (guint entry = 1; entry <= n_entries; entry++)
    for (int key = 0; key < N_KEYS; key++)
      if (!model[entry].is_withdrawn && model[entry].kwh[key] > 0)
        kwh[key] = model[entry].kwh[key];
  return spell_values (kwh);
}

/* Returns the number of the entry that it made, or 0. */
static guint
take_random_step (TwLedger *ledger, const TwSheet *sheet, ModelEntry *model, guint n_entries, GRand *random)
{
  ModelEntry *next = &model[n_entries + 1];
  guint entry = 0;

  *next = (ModelEntry){ 0 };
  if (n_entries < 4 || g_rand_int_range (random, 0, 3) > 0)
    {
      for (int i = 0; i < 4; i++)
        next->kwh[g_rand_int_range (random, 0, N_KEYS)] = g_rand_int_range (random, 1, 3);

      g_autofree char *rows = spell_values (next->kwh);
      return import (ledger, sheet, "rows.csv", rows);
    }

  guint chosen = (guint)g_rand_int_range (random, 1, (int)n_entries + 1);
  if (!tw_ledger_undo (ledger, chosen, NULL, &entry, NULL, NULL))
    return 0;
  next->target = model[chosen].target > 0 ? model[chosen].target : chosen;
  model[next->target].is_withdrawn = !model[next->target].is_withdrawn;
  return entry;
}

static void
test_against_model (gconstpointer data)
{
  const TwSheet *sheet = data;
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");
  g_autoptr (GRand) random = g_rand_new_with_seed (2022);
  g_autofree char *view = g_strdelimit (g_strdup (sheet->name), "-", '_');
  g_autofree char *sql =
      g_strconcat ("SELECT meter || '/' || substr(day, 10) || '=' || kwh FROM current_", view, NULL);
  ModelEntry model[N_STEPS + 2];
  guint n_entries = 0;

  for (int step = 0; step < N_STEPS; step++)
    {
      n_entries += take_random_step (ledger, sheet, model, n_entries, random) > 0;

      g_autofree char *expected = model_rows (model, n_entries);
      g_autoptr (GPtrArray) viewed = outside_query (tw_ledger_path (ledger), sql);
      g_autofree char *in_view = join_sorted (viewed);
      assert_rows (ledger, sheet, expected);
      g_assert_cmpstr (in_view, ==, expected);
    }
  g_assert_cmpuint (assert_sound (tw_ledger_path (ledger)), ==, n_entries);
}

static void
add_many (TwDraft *draft, const char *name, int day, int n_rows, const char *last_kwh, GPtrArray *problems)
{
  g_autoptr (TwBatch) batch = tw_batch_new (&daily_sheet, tw_draft_new_source (draft, name));

  for (int i = 1; i <= n_rows; i++)
    add_sample (batch, tw_decimal_text (tw_decimal (i, 0)).text, day, i < n_rows ? "1" : last_kwh, NULL);
  g_assert_true (tw_draft_add (draft, batch, problems, NULL));
}

/* 12 days of 50,000 keys are 24 MB of index, so the first day's is dropped before it is needed again. */
static void
test_conflict_with_a_forgotten_day (void)
{
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");
  g_autoptr (TwDraft) draft = tw_draft_new (ledger, "import", NULL, NULL);
  g_autoptr (GPtrArray) problems = tw_problems_new ();

  for (int day = 1; day <= 12; day++)
    add_many (draft, "days.csv", day, 50000, "1", problems);
  add_many (draft, "late.csv", 1, 20000, "2", problems);
  g_assert_cmpuint (problems->len, ==, 1);
  assert_problem (problems, 0, TW_SEVERITY_ERROR, "late.csv:20000: this row and days.csv:20000");
}

static void
test_facts_do_not_move (void)
{
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");
  g_autoptr (GPtrArray) words = g_ptr_array_new_with_free_func (g_free);

  import (ledger, NULL, "first.csv", "A/1=10");
  g_autoptr (TwFacts) facts = tw_ledger_read (ledger, TW_LATEST_ENTRY, NULL);
  import (ledger, NULL, "second.csv", "A/1=11 B/2=20");
  undo (ledger, 1);

  visit_rows (facts, &daily_sheet, spell_sample, words);
  g_autofree char *rows = join_sorted (words);
  g_assert_cmpstr (rows, ==, "A/1=10");
}

static void
test_no_file_without_an_entry (void)
{
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");
  g_autoptr (TwDraft) draft = tw_draft_new (ledger, "import", NULL, NULL);
  g_autoptr (GPtrArray) problems = tw_problems_new ();

  g_assert_true (add_source (draft, &plain_sheet, "a.csv", "A/1=10", problems, NULL));
  g_autoptr (TwFacts) context = tw_draft_read (draft, TW_SHEET_CONTEXT, NULL);
  g_assert_cmpuint (tw_facts_rows (context, &plain_sheet)->len, ==, 1);

  g_clear_pointer (&draft, tw_draft_free);
  g_assert_false (g_file_test (tw_ledger_path (ledger), G_FILE_TEST_EXISTS));
  assert_rows (ledger, &plain_sheet, "");
}

static void
keep (TwLedger *ledger, int day, const char *content, gsize size)
{
  g_autoptr (TwDraft) draft = tw_draft_new (ledger, "import", NULL, NULL);
  g_autoptr (TwBatch) batch = tw_batch_new (&plain_sheet, tw_draft_new_source (draft, "a.csv"));
  g_autoptr (GBytes) bytes = content != NULL ? g_bytes_new (content, size) : NULL;
  guint8 sha256[TW_SHA256_SIZE];
  struct sha256_ctx state;
  guint entry = 0;

  sha256_init (&state);
  sha256_update (&state, size, (const guint8 *)(content != NULL ? content : ""));
  sha256_digest (&state, sizeof sha256, sha256);
  add_sample (batch, "A", day, "1", NULL);
  g_assert_true (tw_draft_add (draft, batch, NULL, NULL));
  g_auto (TwKeptContent) kept = bytes != NULL ? tw_kept_content_new (bytes) : (TwKeptContent){ NULL };
  g_assert_true (tw_draft_describe_source (draft, batch->source, "plain", size, sha256, &kept, NULL));
  g_assert_true (tw_draft_commit (draft, &entry, NULL));
}

#define SIZED(text) text, sizeof (text) - 1

static void
test_source_lines (void)
{
  static const struct
  {
    const char *content;
    gsize size;
    guint line;
    const char *expected;
  } cases[] = {
    { SIZED ("\xef\xbb\xbfone\r\ntwo\r\n"), 1, "one" },
    { SIZED ("one\r\ntwo\rthree\nfour"), 4, "four" },
    { SIZED ("one\ntwo\n"), 3, NULL },
    { SIZED ("one\n\xa3"
             "5\n"),
      2, "£5" },
    { SIZED ("\xff\xfex\0\n\0\xa3\0y\0"), 2, "£y" },
    { SIZED ("x\0\n\0y\0"), 2, "y" },
    { SIZED ("PK\3\4\0\0"), 1, NULL },
    { NULL, 0, 1, NULL },
  };
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      keep (ledger, (int)i + 1, cases[i].content, cases[i].size);
      g_autofree char *line = tw_ledger_source_line (ledger, i + 1, cases[i].line, &error);
      g_assert_no_error (error);
      g_assert_cmpstr (line, ==, cases[i].expected);
    }
}

static void
test_record (void)
{
  g_autofree char *path = tw_test_path ("a.tallywatt");
  g_autoptr (TwLedger) ledger = tw_ledger_open (path, TW_LEDGER_CREATE, tw_catalogue (), NULL);
  g_autoptr (TwBatch) batch = tw_batch_new (&tw_parties_sheet, NULL);
  g_autoptr (GError) error = NULL;
  TwParty *party = tw_batch_add (batch, 0);
  guint entry = 0;

  party->party = "ALDER";
  g_assert_false (tw_ledger_record (ledger, batch, NULL, NULL, &entry, &error));
  tw_assert_contains (error->message, "name is empty");
  g_assert_false (g_file_test (path, G_FILE_TEST_EXISTS));

  party->name = "Alder Energy";
  party->mpids = "ALDR";
  g_assert_true (tw_ledger_record (ledger, batch, NULL, NULL, &entry, NULL));
  g_assert_cmpuint (entry, ==, 1);
  g_assert_true (tw_ledger_record (ledger, batch, NULL, NULL, &entry, NULL));
  g_assert_cmpuint (entry, ==, 0);

  /* Sound in itself, but the review finds that another party has that MPID. */
  party->party = "BIRCH";
  g_assert_false (tw_ledger_record (ledger, batch, NULL, NULL, &entry, NULL));
}

/* A sheet's columns sit beside these in its table and its view. */
static void
test_no_sheet_takes_a_reserved_name (void)
{
  const char *const reserved[] = { "id",          "entry_id", "source_id", "source_line",
                                   "source_name", "effect",   "recency" };
  g_autoptr (GPtrArray) sheets = tw_catalogue_sheets (tw_catalogue ());

  TW_FOR_EACH (const TwSheet, sheet, sheets)
    {
      const TwColumn *day = tw_sheet_day_column (sheet);

      for (guint i = 0; i < G_N_ELEMENTS (reserved); i++)
        g_assert_null (tw_sheet_column (sheet, reserved[i]));

      /* Keys are compared within a day. */
      g_assert_true (day == NULL || (day->flags & TW_COLUMN_KEY) != 0);
    }
}

/* Every @nth meter has @kwh, and the others 1. Some have a remark. */
static void
add_meters (TwDraft *draft, const TwSheet *sheet, guint first, guint n_rows, guint nth, int kwh)
{
  g_autoptr (GPtrArray) problems = tw_problems_new ();
  g_autoptr (GString) rows = g_string_new (NULL);

  for (guint i = first; i < first + n_rows; i++)
    g_string_append_printf (rows, "%sM%u/%u=%d%s", i > first ? " " : "", i, 1 + i % 28,
                            i % nth == 0 ? kwh : 1, i % 3 == 0 ? "=£,\n\"" : "");
  g_assert_true (add_source (draft, sheet, "many.csv", rows->str, problems, NULL));
}

/* Such rows are hashed as they are stored. Verifying reads them back. */
static void
test_many_rows_are_sealed (void)
{
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");

  for (guint round = 1; round <= 4; round++)
    {
      g_autoptr (TwDraft) draft = tw_draft_new (ledger, "import", NULL, NULL);
      guint entry = 0;

      /* Blocks come before the table in a seal, so a later one spoils what was hashed. */
      add_meters (draft, round % 2 == 0 ? &plain_sheet : &heap_sheet, 9000, 5, 1, (int)round);
      add_meters (draft, &plain_sheet, 0, 1100 * round, 2, (int)round);
      add_meters (draft, &plain_sheet, 8000, 33, 1, (int)round);
      if (round > 2)
        add_meters (draft, &heap_sheet, 0, 1, 1, (int)round);
      g_assert_true (tw_draft_commit (draft, &entry, NULL));
      g_assert_cmpuint (assert_sound (tw_ledger_path (ledger)), ==, round);
    }

  g_autoptr (GPtrArray) cells =
      outside_query (tw_ledger_path (ledger), "SELECT count(*), sum(kwh), count(remark) FROM current_plain");
  g_assert_cmpstr (cells->pdata[0], ==, "4438");  /* 4,400 + 33 + 5 */
  g_assert_cmpstr (cells->pdata[1], ==, "11152"); /* 2,200 + 4 × (2,200 + 38) */
  g_assert_cmpstr (cells->pdata[2], ==, "1480");  /* 1,467 + 11 + 2 */
}

static void
type_in (TwLedger *ledger, const char *rows)
{
  g_autoptr (TwBatch) batch = new_batch (&plain_sheet, NULL, rows);

  g_assert_true (tw_ledger_record (ledger, batch, NULL, NULL, NULL, NULL));
}

/* Returns the last entry that it made; 0 if it was refused. */
static guint
take_out (TwLedger *ledger, const char *row)
{
  g_autoptr (TwBatch) batch = new_batch (&plain_sheet, NULL, row);
  guint entry = 0;

  tw_ledger_remove_row (ledger, batch->rows->pdata[0], &entry, NULL);
  return entry;
}

static void
test_removal (void)
{
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");

  import (ledger, &plain_sheet, "first.csv", "B/1=1 F/1=1");
  type_in (ledger, "A/1=10 B/1=20 C/1=30 D/1=40");
  type_in (ledger, "A/1=11 D/1=41");
  type_in (ledger, "C/1=31 F/1=2");

  /* Entry 5 keeps B and D, and entries 6 and 7 undo 2 and 3. */
  g_assert_cmpuint (take_out (ledger, "A/1=11"), ==, 7);
  assert_rows (ledger, &plain_sheet, "B/1=20 C/1=31 D/1=41 F/1=2");
  for (guint entry = 4; entry <= 6; entry++)
    assert_rows_at (ledger, &plain_sheet, entry, "A/1=11 B/1=20 C/1=31 D/1=41 F/1=2");

  g_assert_cmpuint (take_out (ledger, "F/1=2"), ==, 0);
  g_assert_cmpuint (take_out (ledger, "Z/1=2"), ==, 0);
  g_assert_cmpuint (undo (ledger, 7), ==, 8);
  assert_rows (ledger, &plain_sheet, "A/1=11 B/1=20 C/1=31 D/1=41 F/1=2");
  g_assert_cmpuint (assert_sound (tw_ledger_path (ledger)), ==, 8);
}

static void
test_a_file_with_a_sheets_name_is_not_typing (void)
{
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");

  import (ledger, &plain_sheet, "plain", "A/1=1");
  type_in (ledger, "B/1=2");

  g_autoptr (TwFacts) facts = tw_ledger_read (ledger, TW_LATEST_ENTRY, NULL);
  const TwRow *imported = tw_facts_rows (facts, &plain_sheet)->pdata[0];
  const TwRow *typed = tw_facts_rows (facts, &plain_sheet)->pdata[1];
  g_autoptr (GBytes) original = tw_ledger_original (ledger, imported->source->name, TW_LATEST_ENTRY, NULL);
  g_autoptr (GPtrArray) stored = outside_query (tw_ledger_path (ledger), "SELECT DISTINCT name FROM source");

  g_assert_false (tw_row_is_typed (imported));
  g_assert_false (tw_is_name_of_typing (&sample_catalogue, imported->source->name));
  g_assert_true (tw_row_is_typed (typed));
  g_assert_true (tw_is_name_of_typing (&sample_catalogue, typed->source->name));
  g_assert_cmpuint (take_out (ledger, "A/1=1"), ==, 0);
  g_assert_cmpuint (g_bytes_get_size (original), ==, strlen ("A/1=1"));
  g_assert_cmpuint (stored->len, ==, 1);
}

typedef struct
{
  TwDate day;
  TwDecimal kwh;
} DayTotal;

static void
add_to_total (gconstpointer row, gpointer data)
{
  DayTotal *total = data;

  total->kwh = tw_decimal_add (total->kwh, ((const Sample *)row)->kwh);
}

static void
total_day (gpointer total, gpointer facts)
{
  tw_facts_scan (facts, &daily_sheet, ((DayTotal *)total)->day, add_to_total, total);
}

/* Each of 28 days has 100 meters of 1 kWh. A second entry corrects those of every other day to 3. */
static void
test_days_are_scanned_side_by_side (void)
{
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");
  g_autoptr (GPtrArray) totals = g_ptr_array_new_with_free_func (g_free);

  for (int kwh = 1; kwh <= 3; kwh += 2)
    {
      g_autoptr (TwDraft) draft = tw_draft_new (ledger, "import", NULL, NULL);
      guint entry = 0;

      add_meters (draft, &daily_sheet, 0, 2800, 2, kwh);
      g_assert_true (tw_draft_commit (draft, &entry, NULL));
    }
  for (int i = 0; i < 280; i++)
    g_ptr_array_add (
        totals, g_memdup2 (&(DayTotal){ tw_date (2023, 1, 1 + i % 28), TW_DECIMAL_NIL }, sizeof (DayTotal)));

  g_autoptr (TwFacts) facts = tw_ledger_read (ledger, TW_LATEST_ENTRY, NULL);

  tw_parallel_for_each (totals, total_day, facts);
  g_assert_true (tw_facts_check (facts, NULL));
  for (guint i = 0; i < totals->len; i++)
    g_assert_cmpstr (tw_decimal_text (((DayTotal *)totals->pdata[i])->kwh).text, ==,
                     i % 2 == 0 ? "300" : "100");
}

/* Side by side, the two halves of a letter would pass for text. */
static void
test_half_a_letter_is_refused (gconstpointer sheet)
{
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");
  g_autoptr (GError) error = NULL;
  guint entry = 0;

  g_assert_false (try_import (ledger, sheet, "a.csv", "A/1=1=\xc2 \xa3/1=1", &entry, &error));
  g_assert_cmpstr (error->message, ==, "a.csv holds bytes that are not text");
}

static void
add_for_each_sheet (const char *name, GTestDataFunc func)
{
  for (const TwSheet *const *at = sample_sheets; *at != NULL; at++)
    {
      g_autofree char *path = g_strdup_printf ("/ledger/%s/%s", name, (*at)->name);

      g_test_add_data_func (path, *at, func);
    }
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  add_for_each_sheet ("supersede", test_supersede);
  add_for_each_sheet ("second-import-adds-nothing", test_second_import_adds_nothing);
  add_for_each_sheet ("conflict", test_conflict);
  add_for_each_sheet ("undo", test_undo);
  add_for_each_sheet ("undo-keeps-what-was-repeated", test_undo_keeps_what_was_repeated);
  add_for_each_sheet ("awkward-text", test_awkward_text);
  add_for_each_sheet ("half-a-letter-is-refused", test_half_a_letter_is_refused);
  add_for_each_sheet ("against-model", test_against_model);
  g_test_add_func ("/ledger/conflict-with-a-forgotten-day", test_conflict_with_a_forgotten_day);
  g_test_add_func ("/ledger/many-rows-are-sealed", test_many_rows_are_sealed);
  g_test_add_func ("/ledger/days-are-scanned-side-by-side", test_days_are_scanned_side_by_side);
  g_test_add_func ("/ledger/facts-do-not-move", test_facts_do_not_move);
  g_test_add_func ("/ledger/no-file-without-an-entry", test_no_file_without_an_entry);
  g_test_add_func ("/ledger/source-lines", test_source_lines);
  g_test_add_func ("/ledger/removal", test_removal);
  g_test_add_func ("/ledger/a-file-with-a-sheets-name-is-not-typing",
                   test_a_file_with_a_sheets_name_is_not_typing);
  g_test_add_func ("/ledger/record", test_record);
  g_test_add_func ("/ledger/no-sheet-takes-a-reserved-name", test_no_sheet_takes_a_reserved_name);
  return g_test_run ();
}
