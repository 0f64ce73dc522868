/* history, undo and verify, as a user runs them. */
#include "fixture.h"
#include "store/tw-record.h"

#ifdef G_OS_UNIX
#include <signal.h>
#include <sys/resource.h>
#endif

#define FIRST "party,name\nALDER,Alder Energy\nBIRCH,Birch Power\n"
#define SECOND "party,name\nALDER,Alder Energy\nBIRCH,Birch Energy\n"

/* Checks the status and part of what was printed, and frees @ran. */
static void
assert_ran (TwRan *ran, int status, const char *part)
{
  g_autofree char *printed = g_strconcat (ran->out, ran->err, NULL);

  tw_assert_contains (printed, part);
  g_assert_cmpint (ran->status, ==, status);
  tw_ran_free (ran);
}

static char *
make_ledger (void)
{
  g_autofree char *first = tw_test_file ("originals/first.csv", FIRST);
  g_autofree char *second = tw_test_file ("originals/second.csv", SECOND);
  char *path = tw_test_path ("a.tallywatt");

  assert_ran (tw_test_run ("import", path, first, NULL), 0, "");
  assert_ran (tw_test_run ("import", path, second, NULL), 0, "supersedes first.csv:3");
  return path;
}

static void
test_history (void)
{
  g_autofree char *path = make_ledger ();
  g_autofree char *hash = g_compute_checksum_for_string (G_CHECKSUM_SHA256, SECOND, -1);

  /* The two files have 48 and 49 bytes. */
  assert_ran (tw_test_run ("history", path, NULL), 0, "Its sources came to 97");
  assert_ran (tw_test_run ("history", path, "--format=csv", NULL), 0, ",import,,1,0,1,1,,");
  assert_ran (tw_test_run ("history", path, "--format=csv", "--sources", NULL), 0, hash);
  assert_ran (tw_test_run ("history", path, "--format=csv", "--superseded", NULL), 0,
              "2,parties,BIRCH,first.csv:3,second.csv:3,name Birch Power → Birch Energy");
  assert_ran (tw_test_run ("history", path, "--at-entry=3", NULL), 2, "no entry 3");
}

static void
test_undo (void)
{
  g_autofree char *path = make_ledger ();

  assert_ran (tw_test_run ("undo", path, "1", "--note", "Wrong name", NULL), 0,
              "Entry 3 undoes entry 1. 1 row no longer counts. 1 row stays");
  assert_ran (tw_test_run ("history", path, NULL), 0, "Wrong name");
  assert_ran (tw_test_run ("undo", path, "1", NULL), 2, "already been undone");
  assert_ran (tw_test_run ("undo", path, "first", NULL), 2, "Give a number");
}

static void
test_verify (void)
{
  g_autofree char *path = make_ledger ();
  g_autofree char *text = tw_test_file ("text.csv", FIRST);
  g_autofree char *other_seal = g_strnfill (64, 'a');
  g_autoptr (GPtrArray) seals = outside_query (path, "SELECT hash FROM entry ORDER BY id");

  assert_ran (tw_test_run ("verify", path, NULL), 0, seals->pdata[1]);
  assert_ran (tw_test_run ("verify", path, "--seal", seals->pdata[0], NULL), 0, "after entry 1");
  assert_ran (tw_test_run ("verify", path, "--seal", other_seal, NULL), 1, "No entry has that seal");
  assert_ran (tw_test_run ("verify", path, "--seal", "abc", NULL), 2, "is not a seal");
  assert_ran (tw_test_run ("verify", text, NULL), 2, "is not a Tallywatt ledger");

  outside_run (path, "UPDATE fact_parties SET name = 'Birch' WHERE name = 'Birch Energy'");
  assert_ran (tw_test_run ("verify", path, NULL), 1, "entry 2");
}

static void
test_originals (void)
{
  g_autofree char *path = make_ledger ();
  g_autofree char *folder = tw_test_path ("originals");
  g_autofree char *second = tw_test_path ("originals/second.csv");
  g_autofree char *renamed = tw_test_path ("originals/2023/renamed.txt");

  g_assert_cmpint (g_rename (second, renamed), ==, 0);
  assert_ran (tw_test_run ("verify", path, "--sources", folder, NULL), 0, "2 original files match");

  g_unlink (renamed);
  assert_ran (tw_test_run ("verify", path, "--sources", folder, NULL), 1,
              "second.csv, which entry 2 imported, is not");

  g_free (tw_test_file ("originals/second.csv", SECOND "\n"));
  assert_ran (tw_test_run ("verify", path, "--sources", folder, NULL), 1,
              "second.csv is not the file that entry 2");
}

static void
test_authors (void)
{
  g_autofree char *path = make_ledger ();

  assert_ran (tw_test_run ("undo", path, "2", "--by", " A. Analyst ", NULL), 0, "");

  g_autoptr (GPtrArray) authors = outside_query (path, "SELECT author FROM entry ORDER BY id");
  g_assert_cmpstr (authors->pdata[0], ==, g_get_user_name ());
  g_assert_cmpstr (authors->pdata[2], ==, "A. Analyst");
  assert_ran (tw_test_run ("history", path, NULL), 0, "A. Analyst");
}

static void
assert_original (const char *path, const char *name, const char *expected)
{
  g_autoptr (TwRan) ran = tw_test_run ("source", path, name, NULL);

  g_assert_cmpint (ran->status, ==, 0);
  g_assert_true (g_str_equal (ran->out, expected));
}

static void
test_source (void)
{
  g_autofree char *path = make_ledger ();
  g_autofree char *hash = g_compute_checksum_for_string (G_CHECKSUM_SHA256, FIRST, -1);
  g_autoptr (GString) large = g_string_new ("party,name\r\n");

  hash[8] = '\0';
  assert_original (path, "second.csv", SECOND);
  assert_original (path, hash, FIRST);
  assert_ran (tw_test_run ("source", path, "third.csv", NULL), 2, "no file called");
  assert_ran (tw_test_run ("source", path, "second.csv", "--at-entry=1", NULL), 2, "no file called");

  for (int i = 0; large->len < 2 * TW_KEPT_SOURCE_SIZE; i++)
    g_string_append_printf (large, "P%d,Power %020000d\r\n", i, i);
  g_autofree char *namesake = tw_test_file ("later/first.csv", large->str);
  g_autofree char *large_hash = g_compute_checksum_for_string (G_CHECKSUM_SHA256, large->str, -1);
  assert_ran (tw_test_run ("import", path, namesake, NULL), 0, "");
  assert_ran (tw_test_run ("source", path, "first.csv", NULL), 2, hash);
  assert_original (path, large_hash, large->str);
}

/* One row, and then lines of nothing but spaces. */
static char *
padded_file (const char *name, const char *rows, gsize size)
{
  g_autofree char *content = g_strnfill (size, ' ');

  memcpy (content, rows, strlen (rows)); /* NOLINT(bugprone-not-null-terminated-result) */
  for (gsize end = size; end > 1024; end -= 1024)
    content[end - 1] = '\n';
  return tw_test_file (name, content);
}

static void
test_largest_source (void)
{
  const gsize limit = (gsize)64 << 20;
  g_autofree char *path = tw_test_path ("large.tallywatt");
  g_autofree char *fits = padded_file ("fits.csv", "party,name\nOAK,Oak\n", limit);
  g_autofree char *over = padded_file ("over.csv", "party,name\nELM,Elm\n", limit + 1);
  g_autofree char *content = NULL;

  assert_ran (tw_test_run ("import", path, fits, over, NULL), 0, "");
  g_assert_true (g_file_get_contents (fits, &content, NULL, NULL));
  assert_original (path, "fits.csv", content);
  assert_ran (tw_test_run ("source", path, "over.csv", NULL), 2, "too large to keep");
}

/* A file is news even when the rows that it vouches for are held, but only once. */
static void
test_typed_from_file (void)
{
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");
  g_autoptr (GBytes) content = g_bytes_new_static ("%PDF\0\xff", 6);
  g_autoptr (TwBatch) batch = new_batch (&plain_sheet, NULL, "A/1=10");
  guint entry = 0;

  import (ledger, &plain_sheet, "first.csv", "A/1=10");
  tw_batch_set_original (batch, "invoice.pdf", content);
  g_assert_true (tw_ledger_record (ledger, batch, NULL, NULL, &entry, NULL));
  g_assert_cmpuint (entry, ==, 2);
  g_assert_true (tw_ledger_record (ledger, batch, NULL, NULL, &entry, NULL));
  g_assert_cmpuint (entry, ==, 0);

  g_autoptr (GBytes) kept = tw_ledger_original (ledger, "invoice.pdf", TW_LATEST_ENTRY, NULL);
  g_assert_true (g_bytes_equal (kept, content));
  assert_sound (tw_ledger_path (ledger));
}

static void
test_no_false_seal (void)
{
  g_autofree char *path = tw_test_path ("sample.tallywatt");
  g_autofree char *pdf = tw_test_path ("out.pdf");

  assert_ran (tw_test_run ("demo", path, NULL), 0, "");
  g_autoptr (GPtrArray) seals = outside_query (path, "SELECT hash FROM entry ORDER BY id DESC");
  outside_run (path, "UPDATE fact_tariffs SET base_rate = base_rate || '1' "
                     "WHERE id = (SELECT min(id) FROM fact_tariffs)");

  assert_ran (tw_test_run ("document", path, "certificate", "--period=2022-12", "-o", pdf, NULL), 2,
              "has been altered");
  assert_ran (tw_test_run ("document", path, "audit-pack", "-o", pdf, NULL), 2, "has been altered");
  assert_ran (tw_test_run ("chart", path, "support", "-o", pdf, NULL), 2, "has been altered");
  assert_ran (tw_test_run ("cash", path, "--format=journal", "-o", pdf, NULL), 2, "has been altered");
  g_assert_false (g_file_test (pdf, G_FILE_TEST_EXISTS));

  g_autoptr (TwRan) history = tw_test_run ("history", path, "--format=csv", NULL);
  g_assert_cmpint (history->status, ==, 1);
  g_assert_null (strstr (history->out, seals->pdata[0]));
}

/* The window keeps its facts while the file lies open to other programs. */
static void
test_altered_after_verifying (void)
{
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");
  g_autoptr (GError) error = NULL;

  import (ledger, NULL, "first.csv", "A/1=10");
  g_autoptr (TwFacts) facts = tw_ledger_read (ledger, TW_LATEST_ENTRY, NULL);
  g_assert_true (tw_facts_verify (facts, NULL));
  outside_run (tw_ledger_path (ledger), "UPDATE fact_plain SET kwh = '11'");
  g_assert_false (tw_facts_verify (facts, &error));
  g_assert_error (error, TW_ERROR, TW_ERROR_DAMAGED);
}

#ifdef G_OS_UNIX
static void
test_limit_on_file_size (void)
{
  g_autofree char *sheet = tw_test_file ("first.csv", FIRST);
  g_autofree char *path = tw_test_path ("a.tallywatt");
  struct rlimit usual;
  TwRan *ran;

  /* A child would inherit this program's own way with the signal. */
  (void)signal (SIGXFSZ, SIG_DFL);
  g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &usual));
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 8192, usual.rlim_max }));
  ran = tw_test_run ("import", path, sheet, NULL);
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &usual));

  assert_ran (ran, 2, "a.tallywatt");
  g_assert_false (g_file_test (path, G_FILE_TEST_EXISTS));
}
#endif

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/ledger-commands/history", test_history);
  g_test_add_func ("/ledger-commands/undo", test_undo);
  g_test_add_func ("/ledger-commands/verify", test_verify);
  g_test_add_func ("/ledger-commands/originals", test_originals);
#ifdef G_OS_UNIX
  g_test_add_func ("/ledger-commands/limit-on-file-size", test_limit_on_file_size);
#endif
  g_test_add_func ("/ledger-commands/authors", test_authors);
  g_test_add_func ("/ledger-commands/source", test_source);
  g_test_add_func ("/ledger-commands/largest-source", test_largest_source);
  g_test_add_func ("/ledger-commands/typed-from-file", test_typed_from_file);
  g_test_add_func ("/ledger-commands/no-false-seal", test_no_false_seal);
  g_test_add_func ("/ledger-commands/altered-after-verifying", test_altered_after_verifying);
  return g_test_run ();
}
