/* What only Windows gets wrong, as a user of the command line would meet it. */

/* So that the linters, which read every file, can read this one on Unix. */
#ifdef _WIN32

#include "base/tw-system.h"
#include "support/tw-test-report.h"
#include "support/tw-test.h"

#include <windows.h>

#define PARTIES "party,name\r\nALDER,Ynni Tŷ Gwyn\r\n"

static char *
run_well (TwRan *ran)
{
  g_autoptr (TwRan) finished = ran;

  if (ran->status != 0)
    g_error ("status %d: %s%s", ran->status, ran->out, ran->err);
  return g_steal_pointer (&ran->out);
}

static char *
new_ledger (const char *name)
{
  g_autofree char *sheet = tw_test_file ("parties.csv", PARTIES);
  char *ledger = tw_test_path (name);

  g_free (run_well (tw_test_run ("import", ledger, sheet, NULL)));
  return ledger;
}

static char *
contents_of (const char *path)
{
  char *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  return text;
}

static guint
count_beside (const char *path)
{
  g_autofree char *parent = g_path_get_dirname (path);
  g_autoptr (GDir) folder = g_dir_open (parent, 0, NULL);
  guint count = 0;

  while (g_dir_read_name (folder) != NULL)
    count++;
  return count;
}

/* Others may read the file, but may not write, rename or delete it. */
static HANDLE
open_as_excel_does (const char *path)
{
  g_autofree wchar_t *wide = g_utf8_to_utf16 (path, -1, NULL, NULL, NULL);
  HANDLE file =
      CreateFileW (wide, GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ, NULL, OPEN_EXISTING, 0, NULL);

  g_assert_true (file != INVALID_HANDLE_VALUE);
  return file;
}

/* The temporary folder is under the user's name, so it can be as awkward as any other. */
static void
work_in (const char *folder)
{
  g_autofree char *sheet_name = g_build_filename (folder, "in", "cyflenwyr ŵ.csv", NULL);
  g_autofree char *sheet = tw_test_file (sheet_name, PARTIES);
  g_autofree char *sheets = g_path_get_dirname (sheet);
  g_autofree char *ledger = g_strconcat (sheets, " 帳.tallywatt", NULL);
  g_autofree char *workbook = g_strconcat (sheets, " €.xlsx", NULL);
  g_autofree char *temporary = tw_test_path ("Siân 李");
  g_autofree char *usual = g_strdup (g_getenv ("TEMP"));
  g_autofree char *said = run_well (tw_test_run ("import", ledger, sheets, NULL));
  g_autoptr (GMappedFile) saved = NULL;
  g_autoptr (GBytes) zip = NULL;
  g_autofree char *cells = NULL;

  tw_assert_contains (said, "cyflenwyr ŵ.csv");
  g_free (run_well (tw_test_run ("verify", ledger, NULL)));

  g_mkdir_with_parents (temporary, 0700);
  g_setenv ("TEMP", temporary, TRUE);
  g_free (run_well (tw_test_run ("history", ledger, "--sources", "-o", workbook, NULL)));
  g_setenv ("TEMP", usual, TRUE);

  saved = g_mapped_file_new (workbook, FALSE, NULL);
  zip = g_mapped_file_get_bytes (saved);
  cells = tw_test_zip_member (zip, "xl/worksheets/sheet1.xml");
  tw_assert_contains (cells, "cyflenwyr ŵ.csv");
}

static void
test_unicode_path (void)
{
  work_in ("Łódź Ελλάδα 😀");
}

static void
test_long_path (void)
{
  g_autofree char *step = g_strnfill (110, 'x');
  g_autofree char *folder = g_build_filename (step, step, step, NULL);

  work_in (folder);
}

static void
test_binary_output (void)
{
  g_autofree char *ledger = new_ledger ("a.tallywatt");
  g_autofree char *source = run_well (tw_test_run ("source", ledger, "parties.csv", NULL));
  g_autofree char *version = run_well (tw_test_run ("--version", NULL));

  g_assert_cmpstr (source, ==, PARTIES);
  g_assert_cmpstr (version, ==, "tallywatt " TW_VERSION "\n");
}

static void
test_import_from_open_file (void)
{
  g_autofree char *sheet = tw_test_file ("parties.csv", PARTIES);
  g_autofree char *ledger = tw_test_path ("a.tallywatt");
  HANDLE held = open_as_excel_does (sheet);
  g_autofree char *rows = NULL;

  g_free (run_well (tw_test_run ("import", ledger, sheet, NULL)));
  CloseHandle (held);
  rows = run_well (tw_test_run ("source", ledger, "parties.csv", NULL));
  tw_assert_contains (rows, "Ynni Tŷ Gwyn");
}

static void
test_save_over_open_file (void)
{
  g_autofree char *ledger = new_ledger ("a.tallywatt");
  g_autofree char *output = tw_test_file ("out/parties.csv", "old");
  HANDLE held = open_as_excel_does (output);
  g_autoptr (TwRan) refused = tw_test_run ("source", ledger, "parties.csv", "-o", output, NULL);
  g_autofree char *kept = contents_of (output);
  g_autofree char *replaced = NULL;

  g_assert_cmpint (refused->status, ==, 2);
  tw_assert_contains (refused->err, "is open in another program");
  g_assert_cmpstr (kept, ==, "old");
  g_assert_cmpuint (count_beside (output), ==, 1);

  CloseHandle (held);
  g_free (run_well (tw_test_run ("source", ledger, "parties.csv", "-o", output, NULL)));
  replaced = contents_of (output);
  tw_assert_contains (replaced, "Ynni Tŷ Gwyn");
  g_assert_cmpuint (count_beside (output), ==, 1);
}

static void
test_save_over_ledger (void)
{
  g_autofree char *ledger = new_ledger ("a.tallywatt");
  g_autofree char *in_capitals = tw_test_path ("A.TALLYWATT");
  g_autoptr (TwRan) refused = tw_test_run ("source", ledger, "parties.csv", "-o", in_capitals, NULL);

  g_assert_cmpint (refused->status, ==, 2);
  g_free (run_well (tw_test_run ("verify", ledger, NULL)));
}

static TwRan *
reconcile_in_welsh (const char *ledger, const char *format)
{
  g_autofree char *usual = g_strdup (g_getenv ("LANGUAGE"));
  TwRan *ran;

  g_setenv ("LANGUAGE", "cy", TRUE);
  ran = tw_test_run ("reconcile", ledger, "--as-of", "2024-01-01", "--format", format, NULL);
  g_setenv ("LANGUAGE", usual, TRUE);
  return ran;
}

static void
test_welsh (void)
{
  g_autofree char *ledger = tw_test_path ("a.tallywatt");
  g_autofree char *made = run_well (tw_test_run ("demo", ledger, NULL));
  g_autoptr (TwRan) for_people = reconcile_in_welsh (ledger, "table");
  g_autoptr (TwRan) for_scripts = reconcile_in_welsh (ledger, "csv");

  tw_assert_contains (for_people->out, "Defnyddiodd y datganiad");
  tw_assert_contains (for_scripts->out, "The statement used");
}

/* Neither of Windows' shells takes Unix's quotes for every word. */
static void
test_quoting (void)
{
  static const char *const words[][2] = {
    { "C:\\a.tallywatt", "C:\\a.tallywatt" },
    { "Tŷ Gwyn's.csv:scheme=cfd", "\"Tŷ Gwyn's.csv:scheme=cfd\"" },
    { "A&B \"net\"", "\"A&B \"\"net\"\"\"" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (words); i++)
    {
      g_autofree char *quoted = tw_quote_word (words[i][0]);

      g_assert_cmpstr (quoted, ==, words[i][1]);
    }
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/windows/unicode-path", test_unicode_path);
  g_test_add_func ("/windows/long-path", test_long_path);
  g_test_add_func ("/windows/binary-output", test_binary_output);
  g_test_add_func ("/windows/import-from-open-file", test_import_from_open_file);
  g_test_add_func ("/windows/save-over-open-file", test_save_over_open_file);
  g_test_add_func ("/windows/save-over-ledger", test_save_over_ledger);
  g_test_add_func ("/windows/welsh", test_welsh);
  g_test_add_func ("/windows/quoting", test_quoting);

  return g_test_run ();
}

#endif
