/* stall LEDGER: loads a ledger, visits and scrolls every page, and prints the longest time for which the main
 * loop was kept from answering, in milliseconds. Each page's own figure goes to standard error.
 *
 * It counts the main thread's processor time where the system can tell it, so that other programs on a busy
 * machine do not count against the window. */
#include <time.h>

#include "tw-drive.h"
#include "tw-pages.h"

#define SCROLL_STEPS 6

static gint64 woken_at;
static gint64 longest;

static gint64
microseconds (void)
{
#ifdef CLOCK_THREAD_CPUTIME_ID
  struct timespec now;

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &now);

  return now.tv_sec * G_USEC_PER_SEC + now.tv_nsec / 1000;
#else
  return g_get_monotonic_time ();
#endif
}

/* Input is read at each poll, so the time between two is how long a key press could wait. */
static int
timed_poll (GPollFD *descriptors, guint n_descriptors, int timeout)
{
  int result;

  longest = MAX (longest, microseconds () - woken_at);
  result = g_poll (descriptors, n_descriptors, timeout);
  woken_at = microseconds ();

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

static gint64
report (const char *stage, const char *name)
{
  gint64 milliseconds = (longest + 999) / 1000;

  g_printerr ("%-7s %-12s %4" G_GINT64_FORMAT " ms\n", stage, name, milliseconds);
  longest = 0;

  return milliseconds;
}

int
main (int argc, char **argv)
{
  TwWindow *window;
  gint64 worst;

  if (argc != 2)
    {
      g_printerr ("Usage: stall LEDGER\n");
      return 2;
    }

  g_setenv ("GSK_RENDERER", "cairo", FALSE);
  g_setenv ("GTK_A11Y", "none", FALSE);
  tw_init ();
  tw_drive_start ();
  window = tw_drive_open (NULL, 1280, 800);

  woken_at = microseconds ();
  g_main_context_set_poll_func (NULL, timed_poll);
  tw_session_open (tw_window_get_session (window), argv[1], TW_LEDGER_READ);
  tw_drive_settle ();
  if (tw_window_get_page (window) == NULL)
    {
      g_printerr ("The ledger did not open.\n");
      return 2;
    }

  worst = report ("load", "");
  for (const TwPageKind *kind = tw_page_kinds; kind->name != NULL; kind++)
    {
      gint64 visit, scroll;

      tw_drive_go (window, kind->name);
      visit = report ("visit", kind->name);
      scroll_through (tw_window_get_page (window));
      scroll = report ("scroll", kind->name);
      worst = MAX (worst, MAX (visit, scroll));
    }

  g_print ("%" G_GINT64_FORMAT "\n", worst);

  return 0;
}
