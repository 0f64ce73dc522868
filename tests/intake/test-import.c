/* Folders, archives, order, previews and the command. */

#include <archive.h>
#include <archive_entry.h>
#include <glib/gstdio.h>

#include "intake/importing.h"

#define VOLUMES(party, kwh) "party,settlement_date,run,nhh_kwh\n" party ",2022-10-01,II," kwh "\n"

static void
write_file (const char *name, const char *content)
{
  g_free (tw_test_file (name, content));
}

static TwImportResult *
import_folder (TwLedger *ledger, const char *name)
{
  g_autofree char *path = tw_test_path (name);

  return import_path (ledger, path);
}

static void
assert_files (const TwImportResult *result, const char *expected)
{
  g_autoptr (GString) names = g_string_new (NULL);

  TW_FOR_EACH (const TwImported, file, result->files)
    g_string_append_printf (names, "%s%s", names->len > 0 ? " " : "", file->recognition.name);
  g_assert_cmpstr (names->str, ==, expected);
}

static void
test_folder (void)
{
  g_autoptr (TwLedger) ledger = open_ledger ();
  g_autofree char *loop = tw_test_path ("b/loop");
  g_autoptr (GFile) link = g_file_new_for_path (loop);
  g_autoptr (TwImportResult) first = NULL;
  g_autoptr (TwImportResult) second = NULL;

  write_file ("c.csv", PARTIES);
  write_file ("b/any name.dat", VOLUMES ("ALDER", "10"));
  write_file ("a.txt", "Dear colleague\n");
  write_file (".hidden.csv", VOLUMES ("ALDER", "11"));
  write_file ("~$lock.csv", VOLUMES ("ALDER", "12"));
#ifdef G_OS_UNIX
  g_assert_true (g_file_make_symbolic_link (link, "..", NULL, NULL));
#endif

  first = import_folder (ledger, ".");
  assert_files (first, "a.txt b/any name.dat c.csv");
  assert_problem (first, TW_SEVERITY_NOTE, "a.txt: ");
  g_assert_cmpuint (first->tally.added, ==, 2);
  g_assert_cmpuint (first->entry, ==, 1);

  second = import_folder (ledger, ".");
  assert_files (second, "a.txt b/any name.dat c.csv");
  g_assert_cmpuint (second->tally.repeated, ==, 2);
  g_assert_cmpuint (second->entry, ==, 0);
  g_file_delete (link, NULL, NULL);
}

static void
test_all_or_nothing (void)
{
  g_autoptr (TwLedger) ledger = open_ledger ();
  g_autoptr (TwImportResult) result = NULL;

  write_file ("in/parties.csv", PARTIES);
  write_file ("in/volumes.csv", "party,settlement_date,run,nhh_kw\nALDER,2022-10-01,II,10\n");
  result = import_folder (ledger, "in");
  assert_problem (result, TW_SEVERITY_ERROR, "volumes.csv:1: ");
  g_assert_cmpuint (((TwImported *)result->files->pdata[1])->n_errors, ==, 1);
  g_assert_false (g_file_test (tw_ledger_path (ledger), G_FILE_TEST_EXISTS));
}

static void
test_nothing_there (void)
{
  g_autoptr (TwLedger) ledger = open_ledger ();
  g_autoptr (TwImportResult) absent = import_folder (ledger, "absent.csv");
  g_autoptr (TwImportResult) empty = import_folder (ledger, ".");

  assert_problem (absent, TW_SEVERITY_ERROR, "absent.csv: it cannot be read");
  assert_problem (empty, TW_SEVERITY_ERROR, "no sheet or flow");
}

static void
test_same_names (void)
{
  g_autofree char *october = tw_test_file ("october/volumes.csv", VOLUMES ("ALDER", "10"));
  g_autofree char *november = tw_test_file ("november/volumes.csv", VOLUMES ("ALDER", "11"));
  g_autoptr (TwLedger) ledger = open_ledger ();
  g_autoptr (TwImport) import = tw_import_new (ledger);
  g_autoptr (TwImportResult) result = NULL;

  tw_import_add_path (import, october);
  tw_import_add_path (import, november);
  result = run_import (import, TW_IMPORT_COMMIT);
  assert_problem (result, TW_SEVERITY_ERROR, "november/volumes.csv:2: this row and october/volumes.csv:2");
}

static void
test_strangers (void)
{
  g_autoptr (TwLedger) ledger = open_ledger ();
  g_autoptr (TwImportResult) result = NULL;
  g_autofree char *warnings = NULL;

  write_file ("in/a.csv", VOLUMES ("ALDER", "1000") "ADLER,2022-10-01,II,5000\nADLER,2022-10-02,II,5000\n");
  write_file ("in/b.csv",
              "mpid,settlement_date,run,nhh_kwh\nALD1,2022-10-03,II,1000\nALD9,2022-10-03,II,1000\n");
  write_file ("in/c.csv", PARTIES);
  result = import_folder (ledger, "in");
  assert_problem (result, TW_SEVERITY_WARNING, "a.csv:3: unknown party ADLER");
  assert_problem (result, TW_SEVERITY_WARNING, "b.csv:3: unknown MPID ALD9");
  warnings = problems_text (result, TW_SEVERITY_WARNING);
  g_assert_null (strstr (warnings, "a.csv:4"));
  g_assert_null (strstr (warnings, ":2"));
}

static void
check_warnings (TwLedger *ledger, const char *text, const char *expected)
{
  g_autoptr (TwImportResult) result = NULL;

  write_file ("in/a.csv", text);
  result = import_folder (ledger, "in");
  g_assert_false (result->is_refused);
  g_assert_cmpuint (tw_problems_count (result->problems, TW_SEVERITY_WARNING), ==, expected != NULL);
  if (expected != NULL)
    assert_problem (result, TW_SEVERITY_WARNING, expected);
}

static void
test_parties_known_by_their_supply (void)
{
#define SUPPLY(party, day) "party,settlement_date,run,supplied_mwh\n" party "," day ",II,500\n"
  g_autoptr (TwLedger) ledger = open_ledger ();

  check_warnings (ledger, SUPPLY ("BIRCH", "2023-04-01"), NULL);
  check_warnings (ledger, "date,scheme,party,amount\n2023-04-12,cfd,BIRCH,5\n", NULL);
  check_warnings (ledger, "date,scheme,party,amount\n2023-04-12,cfd,BRICH,5\n", "unknown party BRICH");
  check_warnings (ledger, PARTIES, NULL);
  check_warnings (ledger, SUPPLY ("BIRCH", "2023-04-02"), NULL);
  check_warnings (ledger, SUPPLY ("ADLER", "2023-04-02"), "unknown party ADLER");
}

/* The first file is far the slowest to read, and is stored first all the same. */
static TwImport *
new_lopsided_import (TwLedger *ledger)
{
  TwImport *import = tw_import_new (ledger);
  g_autoptr (GString) large = g_string_new ("mpid,settlement_date,run,gsp_group,bm_unit,ccc,mwh\n");

  for (int i = 0; i < 40000; i++)
    g_string_append_printf (large, "ALD1,2022-10-01,II,_A,U%d,42,1\n", i);
  add_text (import, "large.csv", large->str);
  for (int i = 0; i < 300; i++)
    add_text (import, "small.csv",
              "mpid,settlement_date,run,gsp_group,bm_unit,ccc,mwh\nALD1,2022-10-01,II,_A,U39999,42,1\n");
  return import;
}

static void
note_progress (guint64 bytes_read, guint64 total_bytes, const char *name, gpointer data)
{
  guint64 *left = data;

  g_assert_cmpuint (total_bytes - bytes_read, <=, *left);
  *left = total_bytes - bytes_read;
}

static void
test_order_and_preview (void)
{
  g_autoptr (TwLedger) ledger = open_ledger ();
  g_autoptr (TwImport) import = new_lopsided_import (ledger);

  for (int is_real = FALSE; is_real <= TRUE; is_real++)
    {
      g_autoptr (TwImportResult) result = NULL;
      guint64 left = G_MAXUINT64;

      tw_import_set_progress (import, note_progress, &left);
      result = run_import (import, is_real ? TW_IMPORT_COMMIT : TW_IMPORT_PREVIEW);
      g_assert_cmpuint (((TwImported *)result->files->pdata[0])->tally.added, ==, 40000);
      g_assert_cmpuint (result->tally.repeated, ==, 300);
      g_assert_cmpuint (left, ==, 0);
      g_assert_cmpint (g_file_test (tw_ledger_path (ledger), G_FILE_TEST_EXISTS), ==, is_real);
    }
}

static void
cancel (guint64 bytes_read, guint64 total_bytes, const char *name, gpointer cancellable)
{
  g_cancellable_cancel (cancellable);
}

static void
test_cancel (void)
{
  g_autoptr (TwLedger) ledger = open_ledger ();
  g_autoptr (TwImport) import = new_lopsided_import (ledger);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  tw_import_set_progress (import, cancel, cancellable);
  g_assert_null (tw_import_run (import, TW_IMPORT_COMMIT, cancellable, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_assert_false (g_file_test (tw_ledger_path (ledger), G_FILE_TEST_EXISTS));
}

typedef enum
{
  ZIP,
  GZIP,
  TAR_GZIP,
} Packing;

static la_ssize_t
collect (struct archive *writer, void *packed, const void *data, size_t size)
{
  g_byte_array_append (packed, data, (guint)size);
  return (la_ssize_t)size;
}

/* Takes @content. */
static GBytes *
pack (Packing packing, const char *name, GBytes *content)
{
  GByteArray *packed = g_byte_array_new ();
  struct archive *writer = archive_write_new ();
  struct archive_entry *entry = archive_entry_new ();

  archive_write_set_format (writer, packing == ZIP    ? ARCHIVE_FORMAT_ZIP
                                    : packing == GZIP ? ARCHIVE_FORMAT_RAW
                                                      : ARCHIVE_FORMAT_TAR_USTAR);
  archive_write_add_filter (writer, packing == ZIP ? ARCHIVE_FILTER_NONE : ARCHIVE_FILTER_GZIP);
  archive_write_set_bytes_in_last_block (writer, 1);
  archive_write_open (writer, packed, NULL, collect, NULL);
  archive_entry_set_pathname (entry, name);
  archive_entry_set_filetype (entry, AE_IFREG);
  archive_entry_set_size (entry, (la_int64_t)g_bytes_get_size (content));
  g_assert_cmpint (archive_write_header (writer, entry), ==, ARCHIVE_OK);
  archive_write_data (writer, g_bytes_get_data (content, NULL), g_bytes_get_size (content));
  archive_entry_free (entry);
  archive_write_free (writer);
  g_bytes_unref (content);
  return g_byte_array_free_to_bytes (packed);
}

static GBytes *
packed_parties (Packing packing, const char *name)
{
  return pack (packing, name, g_bytes_new_static (PARTIES, strlen (PARTIES)));
}

/* Takes @content. */
static TwImportResult *
preview (const char *name, GBytes *content)
{
  g_autoptr (TwLedger) ledger = open_ledger ();
  g_autoptr (TwImport) import = tw_import_new (ledger);

  tw_import_add_bytes (import, name, content);
  g_bytes_unref (content);
  return run_import (import, TW_IMPORT_PREVIEW);
}

static void
assert_unpacks (const char *name, GBytes *content, const char *source)
{
  g_autoptr (TwImportResult) result = preview (name, content);

  assert_accepted (result);
  assert_files (result, source);
  g_assert_cmpuint (result->tally.added, ==, 1);
}

static void
assert_not_unpacked (GBytes *content, const char *message)
{
  g_autoptr (TwImportResult) result = preview ("a", content);

  assert_problem (result, TW_SEVERITY_ERROR, message);
}

static void
test_archives (void)
{
  assert_unpacks ("p.csv.gz", packed_parties (GZIP, "p.csv"), "p.csv.gz");
  assert_unpacks ("w.zip", packed_parties (ZIP, "in/p.csv"), "w.zip/in/p.csv");
  assert_unpacks ("w.tgz", packed_parties (TAR_GZIP, "./p.csv"), "w.tgz/p.csv");
  assert_unpacks ("w.zip", packed_parties (ZIP, "../../p.csv"), "w.zip/p.csv");
  assert_unpacks ("w.zip", pack (ZIP, "x.zip", pack (ZIP, "p.gz", packed_parties (GZIP, "p"))),
                  "w.zip/x.zip/p.gz");
  assert_not_unpacked (packed_parties (ZIP, "__MACOSX/p.csv"), "no sheet or flow");
}

/* Wherever an archive is cut, and whichever byte is changed, it is refused or its content is unharmed. */
static void
test_damaged_archives (void)
{
  g_autoptr (TwLedger) ledger = open_ledger ();
  g_autoptr (TwImportResult) held = import_text (ledger, "p.csv", PARTIES, TW_IMPORT_COMMIT);

  assert_accepted (held);
  for (Packing packing = ZIP; packing <= GZIP; packing++)
    {
      g_autoptr (GBytes) sound = packed_parties (packing, "p.csv");
      gsize size = g_bytes_get_size (sound);

      for (gsize i = 1; i < size; i++)
        {
          guint8 *changed = g_memdup2 (g_bytes_get_data (sound, NULL), size);
          g_autoptr (TwImportResult) cut = preview ("a", g_bytes_new_from_bytes (sound, 0, i));
          g_autoptr (TwImportResult) result = NULL;

          changed[i] ^= 4;
          result = preview ("a", g_bytes_new_take (changed, size));
          g_assert_true (cut->is_refused);
          g_assert_true (result->is_refused || result->tally.repeated == 1);
        }
    }
}

static void
test_archive_limits (void)
{
  const gsize size = (gsize)48 * 1024 * 1024;
  GBytes *nested = packed_parties (ZIP, "p.csv");

  for (int depth = 1; depth < 5; depth++)
    nested = pack (ZIP, "inner.zip", nested);
  assert_not_unpacked (nested, "nested deeper than the limit of 4");
  for (Packing packing = ZIP; packing <= GZIP; packing++)
    assert_not_unpacked (pack (packing, "zeros", g_bytes_new_take (g_malloc0 (size), size)),
                         "200 times its size");
}

static void
test_command (void)
{
  g_autofree char *ledger = tw_test_path ("a.tallywatt");
  g_autofree char *folder = tw_test_path ("in");
  g_autofree char *dates =
      tw_test_file ("dates.csv", "party,settlement_date,run,nhh_kwh\nALDER,10/01/2022,II,7\n");
  g_autoptr (TwRan) dry = NULL;
  g_autoptr (TwRan) real = NULL;
  g_autoptr (TwRan) bad = NULL;
  g_autoptr (TwRan) american = NULL;

  write_file ("in/parties.csv", PARTIES);
  for (int i = 0; i < 100; i++)
    {
      g_autofree char *name = g_strdup_printf ("in/%d.csv", i);

      write_file (name, i % 2 == 0 ? VOLUMES ("ALDER", "10") : "Dear colleague\n");
    }
  dry = tw_test_run ("import", ledger, folder, "--dry-run", NULL);
  tw_assert_contains (dry->out, "2 added, 49 repeated, 0 superseded");
  g_assert_false (g_file_test (ledger, G_FILE_TEST_EXISTS));

  real = tw_test_run ("import", ledger, folder, NULL);
  g_assert_cmpint (real->status, ==, 0);
  tw_assert_contains (real->out, "50 files");
  tw_assert_contains (real->err, "and 30 more");

  bad = tw_test_run ("import", ledger, dates, "--date-order", "sideways", NULL);
  g_assert_cmpint (bad->status, ==, 2);
  american = tw_test_run ("import", ledger, dates, "--date-order", "month-first", NULL);
  tw_assert_contains (american->out, "1 superseded. This is entry 2.");
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/import/folder", test_folder);
  g_test_add_func ("/import/all-or-nothing", test_all_or_nothing);
  g_test_add_func ("/import/nothing-there", test_nothing_there);
  g_test_add_func ("/import/same-names", test_same_names);
  g_test_add_func ("/import/strangers", test_strangers);
  g_test_add_func ("/import/parties-known-by-their-supply", test_parties_known_by_their_supply);
  g_test_add_func ("/import/order-and-preview", test_order_and_preview);
  g_test_add_func ("/import/cancel", test_cancel);
  g_test_add_func ("/import/archives/read", test_archives);
  g_test_add_func ("/import/archives/damaged", test_damaged_archives);
  g_test_add_func ("/import/archives/limits", test_archive_limits);
  g_test_add_func ("/import/command", test_command);
  return g_test_run ();
}
