/* What goes wrong around a file rather than in it, and what is made of a PDF. */
#include "intake/files/tw-input.h"
#include "intake/pdf/tw-invoice-text.h"
#include "intake/pdf/tw-pdf.h"
#include "intake/tw-import.h"
#include "schemes/tw-schemes.h"
#include "support/tw-test.h"

#include <glib/gstdio.h>

#ifdef G_OS_UNIX
#include <sys/wait.h>
#include <unistd.h>

static char *
many_payments (guint n_rows)
{
  g_autoptr (GString) text = g_string_new ("date,scheme,party,amount,reference\n");

  for (guint i = 0; i < n_rows; i++)
    g_string_append_printf (text, "2023-01-02,epg,ALDER,10.50,%u\n", i);
  return tw_test_file ("payments.csv", text->str);
}

static void
test_lost_pages (void)
{
  g_autofree char *path = many_payments (50000);
  g_autoptr (TwInput) input = NULL;
  GStatBuf status;

  g_assert_cmpint (g_stat (path, &status), ==, 0);
  input = tw_input_open ("in", path, (guint64)status.st_size);
  g_assert_cmpint (truncate (path, 0), ==, 0);
  g_assert_cmpint (((const volatile guchar *)g_bytes_get_data (input->content, NULL))[status.st_size / 2], ==,
                   0);
  tw_input_close (input);
  g_assert_true (input->has_changed);
}

static void
cut_short (guint64 bytes_read, guint64 total_bytes, const char *name, gpointer path)
{
  g_assert_cmpint (truncate (path, 0), ==, 0);
}

/* The reader may be only so far ahead of the first report of progress. */
static void
test_overwritten (void)
{
  g_autofree char *path = many_payments (100000);
  g_autofree char *ledger_path = tw_test_path ("overwritten.tallywatt");
  g_autoptr (TwLedger) ledger = tw_ledger_open (ledger_path, TW_LEDGER_CREATE, tw_catalogue (), NULL);
  g_autoptr (TwImport) import = tw_import_new (ledger);
  g_autoptr (TwImportResult) result = NULL;

  tw_import_add_path (import, path);
  tw_import_set_progress (import, cut_short, path);
  result = tw_import_run (import, TW_IMPORT_COMMIT, NULL, NULL);
  g_assert_true (result->is_refused);
  g_assert_cmpuint (result->entry, ==, 0);
  g_assert_cmpuint (tw_problems_count (result->problems, TW_SEVERITY_ERROR), ==, 1);
  g_assert_cmpstr (((const TwProblem *)result->problems->pdata[0])->cause, ==,
                   "it was changed while it was being read");
}

#ifndef __SANITIZE_ADDRESS__
static int
import_within (const char *kilobytes, const char *ledger, const char *path, char **said)
{
  g_autofree char *program = g_test_build_filename (G_TEST_BUILT, "app", "tallywatt", NULL);
  const char *const words[] = { "/bin/sh", "-c",    "ulimit -v $0; exec \"$@\"",
                                kilobytes, program, "import",
                                ledger,    path,    NULL };
  int status;

  g_assert_true (g_spawn_sync (NULL, (char **)words, NULL, G_SPAWN_STDOUT_TO_DEV_NULL, NULL, NULL, NULL, said,
                               &status, NULL));
  g_assert_true (WIFEXITED (status));
  return WEXITSTATUS (status);
}
#endif

static void
test_little_memory (void)
{
#ifdef __SANITIZE_ADDRESS__
  g_test_skip ("the sanitizer needs more address space than this");
#else
  g_autofree char *ledger = tw_test_path ("little.tallywatt");
  g_autofree char *small = many_payments (10);
  g_autofree char *vast = tw_test_file ("vast.xls", "");
  g_autofree char *first = NULL;
  g_autofree char *second = NULL;
  g_autoptr (GString) page = g_string_new ("<html><table>");
  g_autoptr (TwRan) verified = NULL;

  g_assert_cmpint (import_within ("100000", ledger, small, &first), ==, 0);

  /* Each row takes 16 KB. */
  for (guint i = 0; i < 9000; i++)
    g_string_append (page, "<tr><td colspan=1000><td>x");
  g_assert_true (g_file_set_contents (vast, g_string_append (page, "</table>")->str, -1, NULL));
  g_assert_cmpint (import_within ("100000", ledger, vast, &second), ==, 2);
  tw_assert_contains (second, "not enough memory");
  verified = tw_test_run ("verify", ledger, NULL);
  g_assert_cmpint (verified->status, ==, 0);
#endif
}

/* The sample has sent documents, so its figures are worked out again once the entry is made. */
static void
test_little_memory_afterwards (void)
{
#ifdef __SANITIZE_ADDRESS__
  g_test_skip ("the sanitizer needs more address space than this");
#else
  g_autofree char *ledger = tw_test_path ("sample.tallywatt");
  g_autofree char *small = many_payments (10);
  g_autoptr (TwRan) made = tw_test_run ("demo", ledger, NULL);
  g_autoptr (TwRan) again = NULL;
  g_autofree char *said = NULL;

  g_assert_cmpint (made->status, ==, 0);
  g_assert_cmpint (import_within ("100000", ledger, small, &said), ==, 0);
  again = tw_test_run ("import", ledger, small, NULL);
  tw_assert_contains (again->out, "0 added, 10 repeated");
#endif
}

static void
test_tool_that_hangs (void)
{
  g_autofree char *tool = tw_test_file ("pdftotext", "#!/bin/sh\nexec /bin/sleep 600\n");
  g_autofree char *path = tw_test_file ("slow.pdf", "%PDF-1.7\n");
  g_autofree char *folder = g_path_get_dirname (tool);
  g_autofree char *programs = g_strdup (g_getenv ("PATH"));
  g_autoptr (TwPdf) pdf = NULL;

  g_chmod (tool, 0700);
  g_setenv ("PATH", folder, TRUE);
  pdf = tw_pdf_read (path, 0, NULL);
  g_setenv ("PATH", programs, TRUE);
  tw_assert_contains (pdf->trouble, "too long");
  g_assert_null (pdf->text);
  g_assert_nonnull (pdf->content);
}
#endif

static void
test_invoice_text (void)
{
  g_autoptr (TwArena) arena = tw_arena_new ();
  const TwInvoiceText *found = tw_invoice_text_read ("INVOICE                     VAT number 123456789\n"
                                                     "Invoice No.     Date          Due date\n"
                                                     "700/21          3 Dec 2026    10.12.2026\n"
                                                     "Settlement date 24/11/2026\n"
                                                     "Levy   1,204.50 MWh at £9.500/MWh    £11,442.75\n"
                                                     "Credit   (12.30)    VAT 20.00%   €9.00\n",
                                                     arena);

  g_assert_cmpstr (found->number->value, ==, "700/21");
  g_assert_cmpstr (found->invoice_date->value, ==, "2026-12-03");
  g_assert_cmpstr (found->due_date->value, ==, "2026-12-10");
  g_assert_cmpuint (found->dates->len, ==, 3);
  g_assert_cmpuint (found->amounts->len, ==, 2);
  g_assert_cmpstr (((const TwOffer *)found->amounts->pdata[0])->value, ==, "11442.75");
  g_assert_cmpstr (((const TwOffer *)found->amounts->pdata[1])->value, ==, "-12.30");
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
#ifdef G_OS_UNIX
  g_test_add_func ("/mishaps/lost-pages", test_lost_pages);
  g_test_add_func ("/mishaps/overwritten", test_overwritten);
  g_test_add_func ("/mishaps/little-memory", test_little_memory);
  g_test_add_func ("/mishaps/little-memory-afterwards", test_little_memory_afterwards);
  g_test_add_func ("/pdf/tool-that-hangs", test_tool_that_hangs);
#endif
  g_test_add_func ("/pdf/invoice-text", test_invoice_text);
  return g_test_run ();
}
