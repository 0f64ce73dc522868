/* Importing from the window. */
#include "import/tw-import-dialog.h"
#include "intake/tw-incoming-file.h"
#include "records/tw-choice-row.h"
#include "support/tw-test.h"
#include "tw-chooser.h"
#include "tw-drive.h"
#include "tw-window-actions.h"

#include <glib/gstdio.h>

#define SUPPLY "party,settlement_date,run,supplied_mwh\n"

/* At £4 a MWh, Oak owes £400 for 9 January. Two entries. */
static TwWindow *
open_small_ledger (void)
{
  g_autofree char *path = tw_test_path ("import.tallywatt");

  tw_drive_import (path, "notices.csv", "date,notice,period,value\n2022-09-01,interim_rate,2023-Q1,4\n");
  tw_drive_import (path, "supply.csv", SUPPLY "OAK,2023-01-09,II,100\nOAK,2023-01-10,II,150\n");

  return tw_drive_open (path, 1024, 700);
}

static void
put (const char *folder, const char *name, const char *content)
{
  g_autofree char *path = g_build_filename (folder, name, NULL);

  g_mkdir_with_parents (folder, 0700);
  g_assert_true (g_file_set_contents_full (path, content, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
}

static GtkWidget *
drop_path (TwWindow *window, const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_auto (GValue) files = G_VALUE_INIT;

  g_value_set_boxed (g_value_init (&files, GDK_TYPE_FILE_LIST), &(GSList){ file });
  g_assert_true (tw_window_accept_drop (window, &files));
  tw_drive_settle ();

  return tw_drive_dialog (window);
}

static GtkWidget *
drop (TwWindow *window, const char *name, const char *content)
{
  g_autofree char *path = tw_test_file (name, content);

  return drop_path (window, path);
}

static gboolean
can_import (GtkWidget *dialog)
{
  return gtk_widget_is_sensitive (tw_drive_find (dialog, GTK_TYPE_BUTTON, "Import"));
}

static void
test_folder (void)
{
  TwWindow *window = open_small_ledger ();
  g_autofree char *folder = tw_test_path ("post");
  GtkWidget *dialog;

  put (folder, "<b>&.csv",
       SUPPLY "OAK,2023-01-09,II,101\nOAK,2023-01-10,II,150\nOAK,2023-01-11,II,1\nOAK,2023-01-12,II,1\n");
  put (folder, "readme.txt", "Dear all\n");
  tw_chooser_answer_next (folder);
  tw_drive_act (window, "win.import-folder");
  dialog = tw_drive_dialog (window);
  tw_assert_shows (dialog, "Rows: 2 added, 1 repeated, 1 superseded.");
  tw_drive_press (dialog, "Files");
  tw_assert_shows (dialog, "<b>&.csv\nSupply for the levies\n2\n1\n1\nUTF-8");
  tw_assert_shows (dialog, "readme.txt\nPassed over");
  g_assert_cmpuint (tw_drive_check_names (dialog), >, 5);
  g_assert_cmpuint (tw_drive_state (window)->history->len, ==, 2);

  gtk_editable_set_text (tw_drive_find (dialog, GTK_TYPE_ENTRY, NULL), "January's post");
  tw_drive_press (dialog, "Import");
  tw_assert_shows (dialog, "Imported as Entry 3");
  g_assert_cmpstr (((const TwEntry *)tw_drive_state (window)->history->pdata[2])->note, ==, "January's post");
  tw_assert_shows (dialog, "Interim rate payment\n£400.00\n£404.00\n£4.00\n");

  tw_drive_press (dialog, "Undo");
  g_assert_null (tw_drive_dialog (window));
  tw_assert_figure (tw_drive_state (window)->book, "cfd/OAK/2023-01-09/interim_payment", "400.00");
  tw_drive_close (window);
}

static void
test_errors_then_check_again (void)
{
  TwWindow *window = open_small_ledger ();
  GtkWidget *dialog = drop (window, "bad.csv", SUPPLY "OAK,2023-01-11,II,1\nOAK,2023-01-12,II,lots\n");

  tw_assert_shows (dialog, "1 Error to Correct");
  tw_assert_shows (dialog, "bad.csv\n3\n");
  tw_assert_shows (dialog, "is not a number\nWrite it like");
  g_assert_false (can_import (dialog));

  g_free (tw_test_file ("bad.csv", SUPPLY "OAK,2023-01-09,II,100\n"));
  tw_drive_press (dialog, "Check Again");
  tw_assert_shows (dialog, "Nothing New to Import");
  g_assert_false (can_import (dialog));
  tw_drive_close (window);
}

static void
choose_option (GtkWidget *dialog, const char *name, guint position)
{
  g_autoptr (GPtrArray) options = tw_drive_find_all (dialog, GTK_TYPE_DROP_DOWN);

  TW_FOR_EACH (GtkWidget, option, options)
    if (g_str_equal (gtk_widget_get_name (option), name))
      gtk_drop_down_set_selected (GTK_DROP_DOWN (option), position);
  tw_drive_settle ();
}

static void
test_date_order (void)
{
  TwWindow *window = open_small_ledger ();
  GtkWidget *dialog = drop (window, "us.csv", SUPPLY "OAK,02/03/2023,II,10\n");

  tw_assert_hides (dialog, "--");
  choose_option (dialog, "date_order", TW_DATE_ORDER_MONTH_FIRST);
  tw_drive_press (dialog, "Import");
  tw_assert_figure (tw_drive_state (window)->book, "cfd/OAK/2023-02-03/interim_payment", "40.00");
  tw_drive_close (window);
}

static void
choose (GtkWidget *dialog, const char *title, const char *value)
{
  g_assert_true (tw_choice_row_set_value (tw_drive_find (dialog, TW_TYPE_CHOICE_ROW, title), value));
  tw_drive_settle ();
}

/* 415.75 MWh at £2.068 is £859.77, and was billed as £949.77. */
static void
test_from_files_to_the_answer (void)
{
  TwWindow *window = tw_drive_open (NULL, 1366, 768);
  g_autofree char *folder = tw_test_source_path ("docs/example-week");
  g_autofree char *path = g_build_filename (g_get_home_dir (), "Bright Energy Ltd.tallywatt", NULL);
  GtkWidget *dialog;

  dialog = drop_path (window, folder);
  tw_drive_type (dialog, "Company name", "Bright Energy Ltd");
  tw_drive_press (dialog, "Continue");

  dialog = tw_drive_dialog (window);
  tw_assert_shows (dialog, "Ready to Import");
  tw_assert_shows (dialog, "OFFICE RENT");
  g_assert_cmpuint (tw_drive_check_names (dialog), >, 10);
  g_assert_false (g_file_test (path, G_FILE_TEST_EXISTS));
  tw_drive_press (dialog, "Import");

  g_assert_null (tw_drive_dialog (window));
  tw_assert_shows (window, "Invoice 700103: You were overcharged £90.00.");
  tw_assert_shows (window, "Invoice 700105: You have not paid £832.37.");

  /* The invoices give no due dates, so the interest runs from one that is assumed. */
  tw_assert_shows (window, "CfD supplier obligation · Provisional\n");
  tw_assert_shows (window, "CfD supplier obligation\n£832.37\n");
  g_assert_true (g_file_test (path, G_FILE_TEST_EXISTS));
  tw_drive_close (window);
}

/* Of the three lines, two are payments of the levy. Six columns are too many to go beside the choices. */
static void
test_bank_export (void)
{
  TwWindow *window = open_small_ledger ();
  GtkWidget *dialog = drop (window, "bank.csv",
                            "Date,Type,Description,Paid out,Paid in,Balance\n"
                            "23/01/2023,BP,EMR SETTLEMENT CFD-55001,400.00,,9600.00\n"
                            "24/01/2023,BP,EMR SETTLEMENT CFD-55002,600.00,,9000.00\n"
                            "30/01/2023,SO,OFFICE RENT,1000.00,,8000.00\n");
  GtkWidget *balance = tw_drive_find (dialog, GTK_TYPE_LABEL, "9600.00");
  GtkAdjustment *across = gtk_scrolled_window_get_hadjustment (
      GTK_SCROLLED_WINDOW (gtk_widget_get_ancestor (balance, GTK_TYPE_SCROLLED_WINDOW)));

  g_assert_cmpfloat (gtk_adjustment_get_upper (across), <=, gtk_adjustment_get_page_size (across));
  tw_drive_press (dialog, "Details");
  tw_drive_press (dialog, "Files");
  tw_assert_shows (dialog, "bank.csv\nPayments\n2\n0\n0\n");
  tw_assert_shows (dialog, "bank.csv\nBank Periods\n1\n0\n0\n");
  tw_drive_close (window);
}

static void
test_question_then_change (void)
{
  TwWindow *window = open_small_ledger ();
  GtkWidget *dialog = drop (window, "<i>mine.csv", "Day,<b>Volume\n13/05/2025,7000\n14/05/2025,8000\n");

  tw_assert_shows (dialog, "Are the volumes in kWh or in MWh?");
  tw_assert_shows (dialog, "<b>Volume\n7000");
  tw_assert_hides (dialog, "Error");
  g_assert_false (can_import (dialog));
  choose (dialog, "Unit", "MWh");
  tw_drive_press (dialog, "Import");
  tw_assert_figure (tw_drive_state (window)->book, "cfd/OAK/2025-05-13/interim_payment", "64799.00");

  /* That was the wrong answer. At £9.257, 7 MWh cost £64.80. */
  tw_drive_go (window, "history");
  tw_drive_press (window, "Read Again");
  tw_drive_press (tw_drive_dialog (window), "Read Again");
  dialog = tw_drive_dialog (window);
  choose (dialog, "Unit", "kWh");
  tw_drive_press (dialog, "Import");
  tw_assert_figure (tw_drive_state (window)->book, "cfd/OAK/2025-05-13/interim_payment", "64.80");

  dialog = drop (window, "next.csv", "Day,<b>Volume\n15/05/2025,1000\n");
  tw_assert_shows (dialog, "Read as before");
  tw_drive_press (dialog, "Change…");
  choose (dialog, "Unit", "MWh");
  tw_drive_press (dialog, "Import");
  tw_assert_figure (tw_drive_state (window)->book, "cfd/OAK/2025-05-15/interim_payment", "9257.00");
  tw_drive_close (window);
}

/* A table of a kind that is never proposed. */
static void
test_mapping_by_hand (void)
{
  TwWindow *window = open_small_ledger ();
  GtkWidget *dialog = drop (window, "firms.csv", "Code,<i>Company\nELM,Elm Power\n");
  GtkWidget *form;

  g_assert_false (can_import (dialog));
  tw_drive_press (dialog, "Map Columns…");
  form = tw_drive_dialog (dialog);
  tw_drive_choose (form, "What the File Holds", "Parties");
  tw_drive_choose (form, "Party\n", "Code");
  tw_assert_shows (form, "Still needed: Name");
  tw_drive_choose (form, "Name\n", "<i>Company");
  tw_drive_press (form, "Record");
  tw_assert_shows (dialog, "Rows: 1 added");
  tw_drive_press (dialog, "Import");
  g_assert_cmpstr (tw_book_party (tw_drive_state (window)->book, "ELM")->name, ==, "Elm Power");
  tw_drive_close (window);
}

/* The dialog outlives each book, which goes before the next is made. */
static void
test_mapping_in_a_large_ledger (void)
{
  guint usual = tw_many_figures;

  tw_many_figures = 0;
  test_mapping_by_hand ();
  tw_many_figures = usual;
}

static void
test_thousand_files (void)
{
  TwWindow *window = open_small_ledger ();
  g_autofree char *folder = tw_test_path ("many");
  GtkWidget *dialog;

  for (int i = 0; i < 1000; i++)
    {
      g_autofree char *name = g_strdup_printf ("%04d.csv", i);
      g_autofree char *content =
          g_strdup_printf (SUPPLY "ELM,%s,II,1\n", tw_date_iso (tw_date (2020, 1, 1) + i).text);

      put (folder, name, content);
    }

  /* Closed while it is reading. */
  tw_import_dialog_present (GTK_WIDGET (window), (const char *[]){ folder, NULL });
  tw_drive_act (tw_drive_dialog (window), "window.close");
  g_assert_null (tw_drive_dialog (window));

  tw_import_dialog_present (GTK_WIDGET (window), (const char *[]){ folder, NULL });
  tw_drive_settle ();
  dialog = tw_drive_dialog (window);
  tw_assert_shows (dialog, "Rows: 1,000 added");

  /* Whichever comes first, the cancellation or the commit, the user is told the truth. */
  gtk_widget_activate_action (dialog, "import.commit", NULL);
  tw_drive_act (dialog, "window.close");
  tw_assert_shows (window, tw_drive_state (window)->entry == 2 ? "Nothing was imported."
                                                               : "Imported 0000.csv and 999 more files");
  g_assert_false (tw_ledger_has_changed (tw_drive_state (window)->ledger));
  tw_drive_close (window);
}

static void
test_first_import (void)
{
  TwWindow *window = tw_drive_open (NULL, 1024, 700);
  g_autofree char *path = tw_test_path ("first.tallywatt");
  GtkWidget *dialog;

  tw_chooser_answer_next (path);
  tw_drive_press (window, "New Ledger");
  dialog = drop (window, "parties.csv", "party,name\nOAK,Oak\n");
  g_assert_false (g_file_test (path, G_FILE_TEST_EXISTS));
  tw_drive_press (dialog, "Import");
  tw_assert_shows (dialog, "Imported as Entry 1");
  tw_assert_shows (dialog, "No figure moved.");
  tw_drive_close (window);
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  tw_drive_start ();
  g_test_add_func ("/import-dialog/folder", test_folder);
  g_test_add_func ("/import-dialog/errors-then-check-again", test_errors_then_check_again);
  g_test_add_func ("/import-dialog/date-order", test_date_order);
  g_test_add_func ("/import-dialog/from-files-to-the-answer", test_from_files_to_the_answer);
  g_test_add_func ("/import-dialog/bank-export", test_bank_export);
  g_test_add_func ("/import-dialog/question-then-change", test_question_then_change);
  g_test_add_func ("/import-dialog/mapping-by-hand", test_mapping_by_hand);
  g_test_add_func ("/import-dialog/mapping-in-a-large-ledger", test_mapping_in_a_large_ledger);
  g_test_add_func ("/import-dialog/thousand-files", test_thousand_files);
  g_test_add_func ("/import-dialog/first-import", test_first_import);

  return g_test_run ();
}
