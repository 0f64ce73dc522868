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
  return g_test_run ();
}
