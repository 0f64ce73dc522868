/* The window's habits, on a small ledger whose figures can be checked by eye. */
#include "schemes/tw-schemes.h"
#include "support/tw-test.h"
#include "tw-chooser.h"
#include "tw-drive.h"
#include "tw-pages.h"
#include "widgets/tw-chart-area.h"
#include "widgets/tw-table-view.h"
#include "working/tw-working-pane.h"

#define HOSTILE "<b>Oak</b> & <i"

/* At £4 a MWh, Oak owes £400, £600 and £80, and is charged £7 too much on the second day. Four entries. */
static char *
small_ledger (void)
{
  char *path = tw_test_path ("a&b.tallywatt");

  tw_drive_import (path, "parties.csv", "party,name\nOAK," HOSTILE "\nELM,Elm\n");
  tw_drive_import (path, "notices.csv", "date,notice,period,value\n2022-09-01,interim_rate,2023-Q1,4\n");
  tw_drive_import (
      path, HOSTILE ".csv",
      "party,settlement_date,run,supplied_mwh\n"
      "OAK,2023-01-09,II,100\nOAK,2023-01-10,II,150\nOAK,2023-01-11,II,20\nELM,2023-01-09,II,1\n");
  tw_drive_import (path, "statements.csv",
                   "scheme,party,period,item,value\n"
                   "cfd,OAK,2023-01-09,interim_payment,400\ncfd,OAK,2023-01-10,interim_payment,607\n");

  return path;
}

static TwWindow *
open_small_ledger (void)
{
  g_autofree char *path = small_ledger ();
  TwWindow *window = tw_drive_open (path, 1280, 800);

  tw_session_set_party (tw_window_get_session (window), "OAK");
  tw_drive_settle ();

  return window;
}

static void
test_names_stay_text (void)
{
  TwWindow *window = open_small_ledger ();

  tw_assert_shows (window, HOSTILE);
  tw_drive_go (window, "statements");
  tw_assert_shows (tw_window_get_page (window), HOSTILE);

  tw_drive_press (window, "Computed");
  tw_assert_shows (tw_drive_find (window, TW_TYPE_WORKING_PANE, NULL), HOSTILE ".csv, line 3");
  tw_drive_press (window, "Stated");
  tw_assert_shows (tw_drive_find (window, TW_TYPE_WORKING_PANE, NULL),
                   "cfd,OAK,2023-01-10,interim_payment,607");

  tw_drive_press (window, "Accept or Note");
  tw_drive_type (tw_drive_dialog (window), "Note", "<u>ask</u> & wait");
  tw_drive_choose (tw_drive_dialog (window), "Mark", "Queried");
  tw_drive_press (tw_drive_dialog (window), "Record");
  tw_assert_shows (window, "Queried: <u>ask</u> & wait");

  tw_session_say (tw_window_get_session (window), "%s", "<big>&");
  tw_drive_settle ();
  tw_assert_shows (window, "<big>&");

  /* GTK warns of markup that it cannot parse, and warnings are fatal here. */
  for (const TwPageKind *kind = tw_page_kinds (); kind->name != NULL; kind++)
    tw_drive_go (window, kind->name);
  tw_drive_act (window, "win.close-ledger");
  tw_assert_shows (window, "a&b.tallywatt");
  tw_drive_close (window);
}

static void
test_sign_off_is_outdated_by_an_outside_import (void)
{
  TwWindow *window = open_small_ledger ();
  TwSession *session = tw_window_get_session (window);

  tw_drive_go (window, "statements/cfd/OAK/2023-01-09");
  tw_drive_press (window, "Sign Off");
  tw_drive_type (tw_drive_dialog (window), "Your Name", "A. Reviewer");
  tw_drive_press (tw_drive_dialog (window), "Sign Off");
  tw_assert_shows (window, "Signed off by A. Reviewer");
  g_assert_cmpstr (((const TwEntry *)tw_drive_state (window)->history->pdata[4])->author, ==, "A. Reviewer");
  tw_assert_hides (window, "have changed since");

  tw_drive_import (tw_session_get_path (session), "late.csv",
                   "party,settlement_date,run,supplied_mwh\nOAK,2023-01-09,II,101\n");
  while (tw_session_get_ledger_state (session)->entry < 6)
    tw_drive_settle ();
  tw_assert_shows (window, "£404.00");
  tw_assert_shows (window, "The figures have changed since this sign-off.");

  tw_drive_go (window, "history");
  tw_drive_press (window, "Figures that moved");
  tw_assert_shows (window, "Interim rate payment\n£400.00\n£404.00\n£4.00\n");

  /* The history is permanent, so a stray Ctrl+Z adds nothing to it. */
  tw_drive_act (window, "win.undo");
  tw_drive_press (tw_drive_dialog (window), "Cancel");
  g_assert_cmpuint (tw_session_get_ledger_state (session)->entry, ==, 6);

  tw_drive_press (tw_window_get_page (window), "Undo");
  tw_assert_shows (tw_drive_dialog (window), "Undo the import of late.csv?");
  gtk_editable_set_text (tw_drive_find (tw_drive_dialog (window), GTK_TYPE_ENTRY, NULL), "Sent in error");
  tw_drive_press (tw_drive_dialog (window), "Undo");
  tw_assert_shows (window, "Sent in error");
  tw_drive_go (window, "statements");
  tw_assert_hides (window, "have changed since");

  /* The toast's own Undo brings the import back. */
  tw_drive_press (window, "Undo");
  tw_assert_shows (window, "have changed since");
  tw_drive_close (window);
}

static void
on_text_read (GObject *clipboard, GAsyncResult *result, gpointer text)
{
  *(char **)text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
}

static char *
copy_rows (TwTableView *table)
{
  char *text = NULL;

  tw_drive_press (table, "Copy Rows");
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (GTK_WIDGET (table)), NULL, on_text_read,
                                 (gpointer)&text);
  while (text == NULL)
    g_main_context_iteration (NULL, TRUE);

  return text;
}

static void
test_table (void)
{
  TwWindow *window = open_small_ledger ();
  g_autofree char *path = tw_test_path ("days.csv");
  g_autofree char *sorted = NULL;
  g_autofree char *found = NULL;
  g_autofree char *exported = NULL;
  TwTableView *table;
  GtkEditable *search;

  tw_drive_go (window, "levy/By day");
  table = tw_drive_find (window, TW_TYPE_TABLE_VIEW, NULL);

  /* By value, and not as text: £80 comes after £600 and £400. */
  tw_drive_sort (table, "Interim rate payment");
  sorted = copy_rows (table);
  g_assert_true (g_regex_match_simple ("\t600.00\t.*\n.*\t400.00\t.*\n.*\t80.00\t", sorted, 0, 0));

  tw_drive_act (window, "win.search");
  search = tw_drive_find (table, GTK_TYPE_SEARCH_ENTRY, NULL);
  gtk_editable_set_text (search, "JAN £600");
  g_signal_emit_by_name (search, "search-changed");
  tw_drive_settle ();
  found = copy_rows (table);
  tw_assert_contains (found, "2023-01-10");
  g_assert_null (strstr (found, "2023-01-09"));

  tw_chooser_answer_next (path);
  tw_drive_act (window, "win.export");
  g_assert_true (g_file_get_contents (path, &exported, NULL, NULL));
  tw_assert_contains (exported, "2023-01-11,,4,80.00");
  g_assert_true (g_str_has_prefix (exported, "\ufeff")); /* or Excel would spoil its pound signs */
  tw_drive_close (window);
}

static void
test_chart (void)
{
  TwWindow *window = open_small_ledger ();
  g_autofree char *path = tw_test_path ("levy.svg");
  g_autofree char *picture = NULL;
  GtkWidget *chart;

  tw_drive_go (window, "levy");
  tw_drive_press (window, "Chart");
  chart = tw_drive_find (window, TW_TYPE_CHART_AREA, NULL);
  gtk_widget_activate_action (chart, "chart.move", "i", TW_MOVE_FIRST);
  gtk_widget_activate_action (chart, "chart.move", "i", TW_MOVE_LATER);
  tw_drive_act (chart, "chart.activate");
  tw_assert_shows (tw_drive_find (window, TW_TYPE_WORKING_PANE, NULL), "£600.00");

  tw_chooser_answer_next (path);
  tw_drive_press (window, "Export Chart");
  g_assert_true (g_file_get_contents (path, &picture, NULL, NULL));
  tw_assert_contains (picture, "<svg");
  tw_drive_close (window);
}

/* Until payments are recorded, nothing is said to be overdue, and nothing is said not to be. */
static void
test_cash (void)
{
  TwWindow *window = open_small_ledger ();
  TwSession *session = tw_window_get_session (window);

  tw_drive_go (window, "cash");
  tw_assert_shows (window, "Import your bank's export");
  tw_assert_hides (window, "Overdue from the supplier");

  tw_drive_import (tw_session_get_path (session), "payments.csv",
                   "scheme,party,date,amount\ncfd,OAK,2023-01-20,-1\n");
  while (tw_session_get_ledger_state (session)->entry < 5)
    tw_drive_settle ();
  tw_drive_settle ();
  tw_assert_shows (window, "Overdue to the supplier\n£0.00\n");

  /* The £400 and £607 that were billed, less the £1 that was paid. The £80 was never billed. */
  tw_assert_shows (window, "Overdue from the supplier\n£1,006.00\n");
  tw_drive_close (window);
}

static void
test_narrow_tabs (void)
{
  TwWindow *window = tw_drive_open (NULL, 700, 700);
  GtkWidget *table;
  GtkDropDown *tabs;

  tw_drive_press (window, "Try the Sample");
  tw_drive_go (window, "figures");
  table = tw_drive_find (window, TW_TYPE_TABLE_VIEW, NULL);
  tw_drive_act (window, "win.search");
  tabs = tw_drive_find (table, GTK_TYPE_DROP_DOWN, NULL);
  gtk_drop_down_set_selected (tabs, 1);
  tw_drive_settle ();
  g_assert_cmpstr (tw_table_title (tw_table_view_get_table (TW_TABLE_VIEW (table))), ==, "Differences");
  tw_drive_close (window);
}

static void
test_new_ledger (void)
{
  TwWindow *window = tw_drive_open (NULL, 1024, 700);
  g_autofree char *taken = tw_test_file ("taken.tallywatt", "someone's work");
  g_autofree char *path = tw_test_path ("new.tallywatt");
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *template = g_build_filename (folder, "templates", "volumes.xlsx", NULL);
  g_autofree char *kept = NULL;

  tw_chooser_answer_next (taken);
  tw_drive_press (window, "New Ledger");
  tw_assert_shows (tw_drive_dialog (window), "never replaces a file");
  tw_drive_press (tw_drive_dialog (window), "Close");

  tw_chooser_answer_next (taken);
  tw_drive_press (window, "Open Ledger");
  tw_assert_shows (tw_drive_dialog (window), "Could Not Open the Ledger");
  tw_drive_press (tw_drive_dialog (window), "Close");
  g_assert_true (g_file_get_contents (taken, &kept, NULL, NULL));
  g_assert_cmpstr (kept, ==, "someone's work");

  tw_chooser_answer_next (path);
  tw_drive_press (window, "New Ledger");
  tw_assert_shows (window, "First, who you are");
  tw_chooser_answer_next (folder);
  tw_drive_press (window, "Save the Templates");
  g_assert_true (g_file_test (template, G_FILE_TEST_IS_REGULAR));

  for (const TwPageKind *kind = tw_page_kinds (); kind->name != NULL; kind++)
    tw_drive_go (window, kind->name);
  tw_drive_close (window);
}

static void
check_dialog (TwWindow *window)
{
  g_assert_cmpuint (tw_drive_check_names (tw_drive_dialog (window)), >, 1);
  gtk_window_close (GTK_WINDOW (tw_drive_dialog (window)));
  tw_drive_settle ();
}

static void
test_sample_is_accessible_and_fits (void)
{
  TwWindow *window = tw_drive_open (NULL, 1024, 700);

  g_assert_cmpuint (tw_drive_check_names (GTK_WIDGET (window)), >, 3);
  tw_drive_press (window, "Try the Sample");

  tw_drive_check_pages (window, 1024, 700);

  tw_drive_travel (window, tw_date (2023, 1, 31), TW_LATEST_ENTRY);
  tw_drive_go (window, "statements/epg/ALDER/2023-01-10");
  tw_drive_press (window, "Computed");
  g_assert_cmpuint (tw_drive_check_names (tw_drive_find (window, TW_TYPE_WORKING_PANE, NULL)), >, 2);
  tw_drive_check_fit (window, 1024, 700);
  tw_drive_press (window, "Close the Working");
  tw_drive_press (window, "Query This");
  check_dialog (window);
  tw_drive_act (window, "win.present");
  tw_drive_press (window, "Accept or Note");
  check_dialog (window);
  tw_drive_press (window, "Correct…");
  check_dialog (window);
  tw_drive_act (window, "win.verify");
  check_dialog (window);
  tw_drive_act (window, "win.undo");
  check_dialog (window);
  tw_drive_close (window);
}

static guint
count_whole_rows (TwWindow *window)
{
  GtkWidget *list =
      tw_drive_find (tw_drive_find (window, TW_TYPE_TABLE_VIEW, NULL), GTK_TYPE_LIST_VIEW, NULL);
  graphene_rect_t rows, row;

  g_assert_true (gtk_widget_compute_bounds (list, GTK_WIDGET (window), &rows));
  g_assert_true (gtk_widget_compute_bounds (gtk_widget_get_first_child (list), list, &row));

  return (guint)(MIN (rows.size.height, (float)gtk_widget_get_height (GTK_WIDGET (window)) - rows.origin.y)
                 / row.size.height);
}

static void
test_sample_on_a_laptop (void)
{
  static const char *const places[] = {
    "cash",        "deadlines", "support",    "reserve",          "rtf",
    "tariffs",     "levy",      "collateral", "rab-levy",         "rab-collateral",
    "performance", "position",  "figures",    "records/payments", "statements/epg/ALDER/2023-01-10",
  };
  TwWindow *window = tw_drive_open (NULL, 1366, 768);

  tw_drive_press (window, "Try the Sample");
  tw_drive_check_pages (window, 1366, 768);
  for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
    {
      g_test_message ("Page: %s", places[i]);
      tw_drive_go (window, places[i]);
      const TwTable *table = tw_table_view_get_table (tw_drive_find (window, TW_TYPE_TABLE_VIEW, NULL));

      g_assert_cmpuint (count_whole_rows (window), >=, MIN (12, tw_table_n_rows (table)));
    }
  tw_drive_close (window);
}

static void
test_size_is_remembered (void)
{
  TwWindow *window = tw_drive_open (NULL, 1111, 722);
  GtkApplication *application = gtk_window_get_application (GTK_WINDOW (window));
  int width, height;

  tw_drive_close (window);
  window = tw_window_new (application);
  gtk_window_get_default_size (GTK_WINDOW (window), &width, &height);
  g_assert_cmpint (width, ==, 1111);
  g_assert_cmpint (height, ==, 722);
  gtk_window_destroy (GTK_WINDOW (window));
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  tw_drive_start ();
  g_test_add_func ("/window/names-stay-text", test_names_stay_text);
  g_test_add_func ("/window/sign-off-and-outside-import", test_sign_off_is_outdated_by_an_outside_import);
  g_test_add_func ("/window/table", test_table);
  g_test_add_func ("/window/chart", test_chart);
  g_test_add_func ("/window/cash", test_cash);
  g_test_add_func ("/window/narrow-tabs", test_narrow_tabs);
  g_test_add_func ("/window/new-ledger", test_new_ledger);
  g_test_add_func ("/window/size-is-remembered", test_size_is_remembered);
  g_test_add_func ("/window/sample-is-accessible-and-fits", test_sample_is_accessible_and_fits);
  g_test_add_func ("/window/sample-on-a-laptop", test_sample_on_a_laptop);

  return g_test_run ();
}
