/* latency LEDGER: prints the milliseconds from starting to the overview's first answer on the screen, and
 * then from recording a row to the refreshed page. It adds an entry to the ledger. */
#include "tw-drive.h"

/* A page is marked as outdated until its own work is done. Other work, such as verifying, may go on. */
static void
print_wait (TwWindow *window, guint entry, gint64 since)
{
  TwSession *session = tw_window_get_session (window);

  while (tw_window_get_page (window) == NULL || tw_session_get_ledger_state (session)->entry < entry
         || gtk_widget_has_css_class (tw_window_get_page (window), "outdated"))
    {
      g_assert_nonnull (tw_session_get_path (session));
      g_main_context_iteration (NULL, TRUE);
    }

  tw_drive_await_frames ();
  g_print ("%d\n", (int)((g_get_monotonic_time () - since) / 1000));
  tw_assert_shows (window, "Is anything wrong?");
}

int
main (int argc, char **argv)
{
  gint64 started = g_get_monotonic_time ();
  TwBatch *batch = tw_batch_new (&tw_parties_sheet, NULL);
  TwParty *party = tw_batch_add (batch, 1);
  TwWindow *window;

  g_assert_cmpint (argc, ==, 2);
  tw_init ();
  tw_drive_start ();
  window = tw_window_new (GTK_APPLICATION (g_application_get_default ()));
  tw_session_open (tw_window_get_session (window), argv[1], TW_LEDGER_WRITE);
  gtk_window_present (GTK_WINDOW (window));
  print_wait (window, 0, started);
  tw_drive_settle ();

  party->party = "NEW";
  party->name = "A new supplier";
  started = g_get_monotonic_time ();
  tw_session_record (tw_window_get_session (window), batch, NULL, NULL);
  print_wait (window, tw_drive_state (window)->entry + 1, started);

  return 0;
}
