/* stall LEDGER: loads a ledger, visits and scrolls every page, works the longest table, changes the ledger in
 * several ways, and prints the longest time for which the main loop was kept from answering, in milliseconds.
 * Each page's own figure goes to standard error, beside the main thread's own share of it, which other
 * programs on a busy machine do not inflate. */
#include <sys/resource.h>
#include <time.h>

#include "import/tw-import-dialog.h"
#include "tw-drive.h"
#include "tw-pages.h"
#include "widgets/tw-table-view.h"

#define SCROLL_STEPS 6

typedef struct
{
  gint64 elapsed, working; /* microseconds by the clock, and of the main thread's processor time */
} Times;

static Times woken;
static Times longest; /* since the last report */
static int worst;

static Times
now (void)
{
  struct timespec thread;

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &thread);

  return (Times){ g_get_monotonic_time (), thread.tv_sec * G_USEC_PER_SEC + thread.tv_nsec / 1000 };
}

/* Input is read at each poll, so the time between two is how long a key press could wait. */
static int
timed_poll (GPollFD *descriptors, guint n_descriptors, int timeout)
{
  Times asleep = now ();
  int result = g_poll (descriptors, n_descriptors, timeout);

  longest.elapsed = MAX (longest.elapsed, asleep.elapsed - woken.elapsed);
  longest.working = MAX (longest.working, asleep.working - woken.working);
  woken = now ();

  return result;
}

static void
scroll_through (GtkWidget *page)
{
  g_autoptr (GPtrArray) scrollers = tw_drive_find_all (page, GTK_TYPE_SCROLLED_WINDOW);

  TW_FOR_EACH (GtkScrolledWindow, scroller, scrollers)
    {
      GtkAdjustment *adjustment = gtk_scrolled_window_get_vadjustment (scroller);
      double travel = gtk_adjustment_get_upper (adjustment) - gtk_adjustment_get_page_size (adjustment);

      for (int step = 1; travel > 0 && step <= SCROLL_STEPS; step++)
        {
          gtk_adjustment_set_value (adjustment, travel * step / SCROLL_STEPS);
          tw_drive_settle ();
        }
    }
}

static void
report (const char *stage, const char *name)
{
  int elapsed = (int)((longest.elapsed + 999) / 1000);
  struct rusage usage;

  getrusage (RUSAGE_SELF, &usage);
  g_printerr ("%-7s %-14s %4d ms, %4d ms of work, %4ld MB at most so far\n", stage, name, elapsed,
              (int)(longest.working / 1000), usage.ru_maxrss * 1024 / 1000000);
  longest = (Times){ 0 };
  worst = MAX (worst, elapsed);
}

static void
search_for (TwWindow *window, const char *words)
{
  GtkEditable *field;

  tw_drive_act (window, "win.search");
  field = tw_drive_find (window, GTK_TYPE_SEARCH_ENTRY, NULL);
  gtk_editable_set_text (field, words);
  g_signal_emit_by_name (field, "search-changed");
  tw_drive_settle ();
}

/* A supplier's figures are the longest table there is. */
static void
use_longest_table (TwWindow *window)
{
  GtkWidget *table;

  tw_drive_go (window, "figures");
  table = tw_drive_find (window, TW_TYPE_TABLE_VIEW, NULL);
  tw_drive_sort (table, "Value");
  report ("sort", "figures");
  tw_drive_act (table, "table.copy");
  report ("copy", "figures");
  search_for (window, "support payment");
  report ("search", "figures");
  tw_drive_activate_row (table, "Support Payment");
  report ("working", "figures");
  search_for (window, "volume reconciliation");
  tw_drive_activate_row (table, "Volume Reconciliation");
  report ("working", "lines");
  tw_drive_travel (window, tw_date (2023, 6, 30), TW_LATEST_ENTRY);
  report ("travel", "figures");
  tw_drive_travel (window, TW_DATE_NONE, TW_LATEST_ENTRY);
  report ("return", "figures");
}

static void
record_supplier (TwWindow *window)
{
  TwBatch *batch = tw_batch_new (&tw_parties_sheet, NULL);
  TwParty *party = tw_batch_add (batch, 1);

  party->party = "NEW";
  party->name = "A new supplier";
  tw_session_record (tw_window_get_session (window), batch, NULL, NULL);
  tw_drive_settle ();
  report ("edit", "");
}

static void
map_and_import (TwWindow *window)
{
  g_autoptr (GFileIOStream) stream = NULL;
  g_autoptr (GFile) file = g_file_new_tmp ("stall-XXXXXX.csv", &stream, NULL);
  GtkWidget *dialog, *form;

  g_file_set_contents (g_file_peek_path (file), "Code,Company\nELM,Elm Power\n", -1, NULL);
  tw_import_dialog_present (GTK_WIDGET (window), (const char *[]){ g_file_peek_path (file), NULL });
  tw_drive_settle ();
  dialog = tw_drive_dialog (window);
  report ("preview", "");

  tw_drive_press (dialog, "Map Columns…");
  form = tw_drive_dialog (dialog);
  tw_drive_choose (form, "What the File Holds", "Parties");
  tw_drive_choose (form, "Party\n", "Code");
  tw_drive_choose (form, "Name\n", "Company");
  tw_drive_press (form, "Record");
  report ("mapping", "");

  tw_drive_press (dialog, "Import");
  tw_assert_shows (dialog, "Imported as Entry");
  tw_drive_press (dialog, "Done");
  report ("import", "");
  g_file_delete (file, NULL, NULL);
}

static void
change_wording (TwWindow *window)
{
  GtkWidget *dialog, *editor;

  tw_drive_go (window, "documents");
  tw_drive_press (window, "Schedule 9 Election Notice");
  dialog = tw_drive_dialog (window);
  report ("draft", "");

  tw_drive_press (dialog, "Put In the Official Words");
  editor = tw_drive_dialog (dialog);
  gtk_text_buffer_set_text (gtk_text_view_get_buffer (tw_drive_find (editor, GTK_TYPE_TEXT_VIEW, NULL)),
                            "An election by {supplier}.", -1);
  tw_drive_press (editor, "Use These Words");
  tw_assert_shows (dialog, "This ledger has its own wording.");
  gtk_window_destroy (GTK_WINDOW (dialog));
  report ("wording", "");
}

static void
change_ledger (TwWindow *window)
{
  TwSession *session = tw_window_get_session (window);

  record_supplier (window);
  map_and_import (window);
  change_wording (window);
  tw_session_undo (session, tw_session_get_ledger_state (session)->entry, NULL);
  tw_drive_settle ();
  report ("undo", "");
}

int
main (int argc, char **argv)
{
  TwWindow *window;

  if (argc != 2)
    {
      g_printerr ("Usage: stall LEDGER\n");
      return 2;
    }

  g_setenv ("GTK_A11Y", "none", FALSE);
  tw_init ();
  tw_drive_start ();
  window = tw_drive_open (NULL, 1280, 800);

  woken = now ();
  g_main_context_set_poll_func (NULL, timed_poll);
  tw_session_open (tw_window_get_session (window), argv[1], TW_LEDGER_WRITE);
  tw_drive_settle ();
  if (tw_window_get_page (window) == NULL)
    {
      g_printerr ("The ledger did not open.\n");
      return 2;
    }

  report ("load", "");
  for (const TwPageKind *kind = tw_page_kinds (); kind->name != NULL; kind++)
    {
      tw_drive_go (window, kind->name);
      report ("visit", kind->name);
      scroll_through (tw_window_get_page (window));
      report ("scroll", kind->name);
    }
  use_longest_table (window);
  change_ledger (window);

  g_print ("%d\n", worst);

  return 0;
}
