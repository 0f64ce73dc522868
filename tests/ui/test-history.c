/* What the window does for an auditor: authors, originals, the position, and a ledger that was altered. */
#include "support/tw-test.h"
#include "tw-chooser.h"
#include "tw-drive.h"
#include "working/tw-working-pane.h"

#include <sqlite3.h>

#define STATEMENTS "scheme,party,period,item,value\r\ncfd,OAK,2023-01-09,interim_payment,407\r\n"

/* At £4 a MWh, Oak owes £400 for the day, and is charged £7 too much. Three entries. */
static char *
small_ledger (void)
{
  char *path = tw_test_path ("a.tallywatt");

  tw_drive_import (path, "notices.csv", "date,notice,period,value\n2022-09-01,interim_rate,2023-Q1,4\n");
  tw_drive_import (path, "supply.csv", "party,settlement_date,run,supplied_mwh\nOAK,2023-01-09,II,100\n");
  tw_drive_import (path, "statements.csv", STATEMENTS);
  return path;
}

static void
assert_saved (const char *path)
{
  g_autofree char *content = NULL;

  g_assert_true (g_file_get_contents (path, &content, NULL, NULL));
  g_assert_cmpstr (content, ==, STATEMENTS);
}

static void
test_author (void)
{
  g_autofree char *path = small_ledger ();
  TwWindow *window = tw_drive_open (path, 1366, 768);

  tw_drive_go (window, "history");
  gtk_editable_set_text (tw_drive_find (tw_window_get_page (window), GTK_TYPE_ENTRY, NULL), "A. Analyst");
  tw_drive_press (window, "Undo");
  tw_assert_shows (tw_drive_dialog (window), "statements.csv");
  tw_drive_press (tw_drive_dialog (window), "Undo");

  const GPtrArray *history = tw_drive_state (window)->history;
  g_assert_cmpstr (((const TwEntry *)history->pdata[3])->author, ==, "A. Analyst");
  tw_assert_shows (tw_window_get_page (window), g_get_user_name ());
  tw_drive_close (window);
}

static void
test_originals (void)
{
  g_autofree char *path = small_ledger ();
  g_autofree char *stem = tw_test_path ("first");
  g_autofree char *from_history = tw_test_path ("first.csv");
  g_autofree char *from_working = tw_test_path ("second.csv");
  TwWindow *window = tw_drive_open (path, 1366, 768);
  gboolean is_handled = FALSE;

  tw_drive_go (window, "history");
  /* The name is given without its ending. */
  tw_chooser_answer_next (stem);
  tw_drive_press (window, "Save the Original");
  assert_saved (from_history);

  tw_drive_go (window, "position");
  tw_assert_shows (tw_window_get_page (window), "a net asset of £7.00");
  tw_drive_activate_row (tw_window_get_page (window), "Open claims");
  tw_chooser_answer_next (from_working);
  g_signal_emit_by_name (
      tw_drive_find (tw_drive_find (window, TW_TYPE_WORKING_PANE, NULL), GTK_TYPE_LABEL, "Save the original"),
      "activate-link", "original", &is_handled);
  tw_drive_settle ();
  assert_saved (from_working);
  tw_drive_close (window);
}

static void
test_altered_ledger (void)
{
  g_autofree char *path = small_ledger ();
  sqlite3 *handle = NULL;

  g_assert_cmpint (sqlite3_open (path, &handle), ==, SQLITE_OK);
  g_assert_cmpint (sqlite3_exec (handle, "UPDATE fact_statements SET value = '400'", NULL, NULL, NULL), ==,
                   SQLITE_OK);
  sqlite3_close (handle);

  TwWindow *window = tw_drive_open (path, 1366, 768);
  tw_assert_shows (tw_drive_dialog (window), "has been altered");
  tw_drive_press (tw_drive_dialog (window), "Close");
  tw_drive_go (window, "history");
  tw_assert_shows (window, "did not pass its check");
  tw_assert_shows (window, "Do not rely on its figures");
  tw_drive_close (window);
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  tw_drive_start ();
  g_test_add_func ("/history/author", test_author);
  g_test_add_func ("/history/originals", test_originals);
  g_test_add_func ("/history/altered-ledger", test_altered_ledger);
  return g_test_run ();
}
