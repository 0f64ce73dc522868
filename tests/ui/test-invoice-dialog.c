/* Typing in an invoice beside its PDF. */
#include "invoice/tw-invoice-dialog.h"
#include "schemes/tw-schemes.h"
#include "support/tw-test.h"
#include "tw-drive.h"

#include <cairo-pdf.h>

static char *
make_pdf (const char *name)
{
  static const char *const lines[][2] = {
    { "Invoice number:", "INV-2041" },
    { "Invoice date:", "17 January 2023" },
    { "Payment due:", "24/01/2023" },
    { "Settlement date:", "09/01/2023" },
    { "Interim rate payment", "£1,400.00" },
    { "Operational levy", "£7.58" },
    { "Total", "£1,407.58" },
  };
  char *path = tw_test_path (name);
  cairo_surface_t *surface = cairo_pdf_surface_create (path, 595, 842);
  cairo_t *cairo = cairo_create (surface);

  cairo_set_font_size (cairo, 11);
  for (guint row = 0; row < G_N_ELEMENTS (lines); row++)
    for (guint column = 0; column < 2; column++)
      {
        cairo_move_to (cairo, 60 + 200 * column, 100 + 20 * row);
        cairo_show_text (cairo, lines[row][column]);
      }
  cairo_destroy (cairo);
  cairo_surface_destroy (surface);

  return path;
}

static TwWindow *
open_form (const char *pdf)
{
  g_autofree char *path = tw_test_path ("invoices.tallywatt");
  TwWindow *window;

  tw_drive_import (path, "parties.csv", "party,name\nOAK,Oak Energy\n");
  window = tw_drive_open (path, 1366, 768);
  tw_invoice_dialog_present (GTK_WIDGET (window), pdf);
  tw_drive_settle ();

  return window;
}

static const char *
title_of (const char *item)
{
  return tw_vocabulary_item (tw_catalogue_scheme (tw_catalogue (), "cfd"), item)->title;
}

/* Fills in the last line that is showing. */
static void
type_line (GtkWidget *form, const char *line, const char *item, const char *amount)
{
  g_autoptr (GPtrArray) rows = NULL;

  tw_drive_choose (form, "Scheme", tw_catalogue_scheme (tw_catalogue (), "cfd")->title);
  tw_drive_choose (form, line, title_of (item));
  rows = tw_drive_find_all (form, TW_TYPE_TEXT_ROW);
  gtk_editable_set_text (rows->pdata[rows->len - 2], "9/1/2023");
  gtk_editable_set_text (rows->pdata[rows->len - 1], amount);
  tw_drive_settle ();
}

static const GPtrArray *
record (TwWindow *window)
{
  tw_drive_press (tw_drive_dialog (window), "Record\n");
  g_assert_null (tw_drive_dialog (window));

  return tw_facts_rows (tw_book_facts (tw_drive_state (window)->book), &tw_invoices_sheet);
}

static void
check_kept (TwWindow *window, const TwInvoiceLine *line, const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GBytes) original = g_file_load_bytes (file, NULL, NULL, NULL);
  g_autoptr (GBytes) kept = tw_ledger_original (tw_session_get_ledger (tw_window_get_session (window)),
                                                line->stated.row.source->name, TW_LATEST_ENTRY, NULL);

  g_assert_true (kept != NULL && g_bytes_equal (kept, original));
}

static void
test_offers_are_confirmed (void)
{
  g_autofree char *tool = g_find_program_in_path ("pdftotext");
  g_autofree char *pdf = make_pdf ("-v <b>&.pdf");
  const GPtrArray *lines;
  const TwInvoiceLine *first;
  TwWindow *window;
  GtkWidget *form;

  if (tool == NULL)
    {
      g_test_skip ("poppler's tools are not installed");
      return;
    }
  window = open_form (pdf);
  form = tw_drive_dialog (window);
  g_assert_nonnull (gtk_picture_get_paintable (tw_drive_find (form, GTK_TYPE_PICTURE, NULL)));
  tw_assert_shows (form, "Invoice number: INV-2041\nInvoice date: 17 Jan 2023\nDue date: 24 Jan 2023");
  tw_assert_shows (form, "Still needed: Scheme, Invoice number, A line");

  tw_drive_press (form, "Use These");
  type_line (form, "Line 1", "interim_payment", "£1,400");
  type_line (form, "Line 2", "interim_payment", "7.58");
  tw_assert_shows (form, "An earlier line has this item");
  tw_drive_choose (form, "Line 2", title_of ("operational_levy"));

  lines = record (window);
  g_assert_cmpuint (lines->len, ==, 2);
  first = lines->pdata[0];
  g_assert_cmpstr (first->invoice, ==, "INV-2041");
  g_assert_cmpstr (tw_date_iso (first->due_date).text, ==, "2023-01-24");
  g_assert_cmpstr (tw_decimal_text (first->stated.value.number).text, ==, "1400");
  check_kept (window, first, pdf);
  tw_drive_close (window);
}

static void
test_without_poppler (void)
{
  g_autofree char *programs = g_strdup (g_getenv ("PATH"));
  g_autofree char *pdf = make_pdf ("unseen.pdf");
  TwWindow *window;

  g_setenv ("PATH", "/nonexistent", TRUE);
  window = open_form (pdf);
  g_setenv ("PATH", programs, TRUE);

  tw_assert_shows (tw_drive_dialog (window), "install poppler");
  tw_drive_type (tw_drive_dialog (window), "Invoice number", "7");
  type_line (tw_drive_dialog (window), "Line 1", "interim_payment", "400");
  check_kept (window, record (window)->pdata[0], pdf);
  tw_drive_close (window);
}

static void
test_without_pdf (void)
{
  TwWindow *window = open_form (NULL);

  tw_drive_type (tw_drive_dialog (window), "Invoice number", "7");
  type_line (tw_drive_dialog (window), "Line 1", "interim_payment", "400");
  g_assert_cmpuint (record (window)->len, ==, 1);

  tw_invoice_dialog_present (GTK_WIDGET (window), NULL);
  tw_drive_type (tw_drive_dialog (window), "Invoice number", "7");
  tw_assert_shows (tw_drive_dialog (window), "The ledger has this invoice");
  tw_drive_close (window);
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  tw_drive_start ();
  g_test_add_func ("/invoice-dialog/offers-are-confirmed", test_offers_are_confirmed);
  g_test_add_func ("/invoice-dialog/without-poppler", test_without_poppler);
  g_test_add_func ("/invoice-dialog/without-pdf", test_without_pdf);

  return g_test_run ();
}
