/* The file format across releases: migrations, sheets that grow, and the published recipe for a seal. */
#include "fixture.h"
#include "store/tw-ledger-private.h"
#include "store/tw-schema.h"

static char *
seal_of (TwLedger *ledger, guint entry)
{
  g_autoptr (TwFacts) facts = tw_ledger_read (ledger, entry, NULL);

  return g_strdup (tw_facts_seal (facts));
}

/* NULL if the script finds fault. */
static char *
seal_by_script (const char *path)
{
  g_autofree char *script = tw_test_source_path ("tests/store/recompute_seal.py");
  const char *words[] = { "python3", script, path, NULL };
  g_autofree char *out = NULL;
  int status = 0;

  g_assert_true (g_spawn_sync (NULL, (GStrv)words, NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_STDERR_TO_DEV_NULL,
                               NULL, NULL, &out, NULL, &status, NULL));
  return status == 0 ? g_strchomp (g_steal_pointer (&out)) : NULL;
}

static void
test_recipe (void)
{
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");

  import (ledger, NULL, "ŵ.csv", "A/1=10 B/2=20=£,\n\"");
  import (ledger, NULL, "second.csv", "A/1=10 B/2=21");
  undo (ledger, 2);

  g_autofree char *seal = seal_of (ledger, TW_LATEST_ENTRY);
  g_autofree char *recomputed = seal_by_script (tw_ledger_path (ledger));
  g_assert_cmpstr (recomputed, ==, seal);

  outside_run (tw_ledger_path (ledger), "UPDATE fact_plain SET kwh = '22' WHERE kwh = '21'");
  g_assert_null (seal_by_script (tw_ledger_path (ledger)));
}

static void
assert_format (const char *path, const char *expected)
{
  g_autoptr (GPtrArray) cells = outside_query (path, "PRAGMA user_version");

  g_assert_cmpstr (cells->pdata[0], ==, expected);
}

static void
test_migration (void)
{
  const char *const later[] = { tw_schema_migrations ()[0], "ALTER TABLE entry ADD COLUMN author TEXT",
                                "CREATE INDEX entry_by_author ON entry (author)", NULL };
  g_autoptr (TwLedger) old = new_ledger ("a.tallywatt");
  const char *path = tw_ledger_path (old);
  g_autoptr (GError) error = NULL;

  import (old, NULL, "first.csv", "A/1=10");
  g_autoptr (GBytes) before = file_bytes (path);
  g_autoptr (TwLedger) ledger = tw_ledger_open_with (path, TW_LEDGER_WRITE, &sample_catalogue, later, NULL);

  /* Neither reading nor an import of nothing new changes the format. */
  assert_rows (ledger, &daily_sheet, "A/1=10");
  g_assert_cmpuint (import (ledger, NULL, "first.csv", "A/1=10"), ==, 0);
  g_assert_true (file_is (path, before));

  import (ledger, NULL, "second.csv", "B/1=20");
  assert_rows (ledger, &daily_sheet, "A/1=10 B/1=20");
  assert_format (path, "3");

  g_autofree char *seal = seal_of (ledger, TW_LATEST_ENTRY);
  g_autofree char *recomputed = seal_by_script (path);
  g_assert_cmpstr (recomputed, ==, seal);
  g_assert_null (tw_ledger_read (old, TW_LATEST_ENTRY, &error));
  g_assert_error (error, TW_ERROR, TW_ERROR_NEWER);
}

static void
test_failed_migration (void)
{
  const char *const later[] = { tw_schema_migrations ()[0], "CREATE TABLE extra (n INTEGER NOT NULL)",
                                "INSERT INTO extra SELECT NULL FROM entry", NULL };
  g_autofree char *path = tw_test_path ("a.tallywatt");
  g_autoptr (TwLedger) ledger = tw_ledger_open_with (path, TW_LEDGER_CREATE, &sample_catalogue, later, NULL);
  g_autoptr (TwLedger) old = open_ledger (path, TW_LEDGER_CREATE);

  import (old, NULL, "first.csv", "A/1=10");
  g_autoptr (GBytes) before = file_bytes (path);
  g_assert_null (tw_draft_new (ledger, "import", NULL, NULL));
  g_assert_true (file_is (path, before));
}

/* An earlier release had one sheet, and that without its last column. */
static void
test_sheets_grow (gconstpointer data)
{
  const TwSheet *sheet = data;
  TwSheet narrow = *sheet;
  const TwSheet *const sheets[] = { &narrow, NULL };
  const TwVocabulary vocabulary = { .sheets = sheets };
  const TwVocabulary *const vocabularies[] = { &vocabulary, NULL };
  const TwCatalogue earlier = { vocabularies };
  g_autofree char *path = tw_test_path ("a.tallywatt");
  g_autoptr (GError) error = NULL;

  narrow.n_columns--;
  g_autoptr (TwLedger) old = tw_ledger_open (path, TW_LEDGER_CREATE, &earlier, NULL);
  import (old, &narrow, "first.csv", "A/1=10 B/1=20");
  g_autofree char *old_seal = seal_of (old, 1);

  g_autoptr (TwLedger) ledger = open_ledger (path, TW_LEDGER_WRITE);
  assert_rows (ledger, sheet, "A/1=10 B/1=20");
  assert_rows (ledger, &heap_sheet, "");
  g_assert_cmpuint (import (ledger, sheet, "first.csv", "A/1=10"), ==, 0);

  import (ledger, sheet, "second.csv", "B/1=20=new");
  assert_rows (ledger, sheet, "A/1=10 B/1=20=new");
  g_autoptr (TwVerification) verification = tw_verify (path, old_seal, &sample_catalogue, NULL);
  g_assert_cmpuint (verification->faults->len, ==, 0);

  g_assert_null (tw_ledger_read (old, TW_LATEST_ENTRY, &error));
  g_assert_error (error, TW_ERROR, TW_ERROR_NEWER);
  tw_assert_contains (error->message, ".remark");
}

static void
test_unknown_sheet (void)
{
  const TwVocabulary *const none[] = { NULL };
  const TwCatalogue earlier = { none };
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");
  g_autoptr (GError) error = NULL;

  import (ledger, &daily_sheet, "first.csv", "A/1=10");
  g_assert_null (tw_ledger_open (tw_ledger_path (ledger), TW_LEDGER_READ, &earlier, &error));
  g_assert_error (error, TW_ERROR, TW_ERROR_NEWER);
  tw_assert_contains (error->message, "holds \"by-day\"");
}

/* Each line of @expected but the first starts a line of what `figures` prints. */
static void
assert_figures (const char *path, const char *expected)
{
  g_autoptr (TwRan) ran = tw_test_run ("figures", path, "--as-of=2022-11-30", "--format=csv", NULL);
  g_auto (GStrv) lines = g_strsplit_set (expected, "\r\n", -1);

  g_assert_cmpuint (g_strv_length (lines), >, 50);
  for (guint i = 1; lines[i] != NULL; i++)
    if (*lines[i] != '\0')
      {
        g_autofree char *start = g_strconcat ("\n", lines[i], ",", NULL);

        tw_assert_contains (ran->out, start);
      }
}

static char *
stored_file (guint format, const char *ending, gsize *size)
{
  g_autofree char *name = g_strdup_printf ("tests/store/ledgers/format-%u.%s", format, ending);
  g_autofree char *path = tw_test_source_path (name);
  char *content = NULL;

  g_assert_true (g_file_get_contents (path, &content, size, NULL));
  return content;
}

/* Ledgers that earlier releases wrote, which are never to be made again. Each holds the flows case, then
 * a wrong rate and a wrong half-hourly volume, then a party's new name, and then an undo of the wrong ones.
 */
static void
test_stored_ledgers (void)
{
  g_autofree char *path = tw_test_path ("a.tallywatt");
  g_autofree char *more = tw_test_file ("more.csv", "party,name\nBIRCH,Birch Power\n");

  for (guint format = 1; format <= tw_schema_newest_format (tw_schema_migrations ()); format++)
    {
      gsize size = 0;
      g_autofree char *content = stored_file (format, "tallywatt", &size);
      g_autofree char *seal = g_strchomp (stored_file (format, "seal", NULL));
      g_autofree char *figures = stored_file (format, "csv", NULL);
      g_autoptr (GBytes) bytes = g_bytes_new_static (content, size);

      set_file_bytes (path, bytes);
      assert_figures (path, figures);
      g_assert_true (file_is (path, bytes));

      g_autoptr (TwRan) imported = tw_test_run ("import", path, more, NULL);
      g_autoptr (TwRan) verified = tw_test_run ("verify", path, "--seal", seal, NULL);
      g_assert_cmpint (imported->status, ==, 0);
      g_assert_cmpint (verified->status, ==, 0);
      tw_assert_contains (verified->err, "after entry 4");
    }
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/format/recipe", test_recipe);
  g_test_add_func ("/format/migration", test_migration);
  g_test_add_func ("/format/failed-migration", test_failed_migration);
  g_test_add_data_func ("/format/sheets-grow/plain", &plain_sheet, test_sheets_grow);
  g_test_add_data_func ("/format/sheets-grow/bulk", &daily_sheet, test_sheets_grow);
  g_test_add_func ("/format/unknown-sheet", test_unknown_sheet);
  g_test_add_func ("/format/stored-ledgers", test_stored_ledgers);
  return g_test_run ();
}
