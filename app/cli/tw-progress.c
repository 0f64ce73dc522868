#include "tw-progress.h"

#include <stdio.h>

#define DELAY_US (G_USEC_PER_SEC / 2)
#define INTERVAL_US (G_USEC_PER_SEC / 10)

static GThread *ticker;
static GMutex lock; /* guards the next two */
static char *description;
static gboolean is_stopped;
static GCond has_stopped;

static gpointer
tick (gpointer data)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&lock);
  gint64 started = g_get_monotonic_time ();
  gint64 next = started + DELAY_US;
  int width = 0;

  while (!is_stopped)
    if (!g_cond_wait_until (&has_stopped, &lock, next))
      {
        gint64 now = g_get_monotonic_time ();
        g_autofree char *line =
            g_strdup_printf (_ ("%s (%u s)"), description != NULL ? description : _ ("Please wait"),
                             (guint)((now - started) / G_USEC_PER_SEC));
        int length = (int)g_utf8_strlen (line, -1);

        width = MAX (width, length);
        (void)fprintf (stderr, "\r%s%*s", line, width - length, "");
        next = now + INTERVAL_US;
      }
  if (width > 0)
    (void)fprintf (stderr, "\r%*s\r", width, "");

  return NULL;
}

void
tw_progress_start (void)
{
  if (g_log_writer_supports_color (fileno (stderr)))
    ticker = g_thread_try_new ("progress", tick, NULL, NULL);
}

void
tw_progress_describe (const char *text)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&lock);

  g_free (description);
  description = g_strdup (text);
}

void
tw_progress_stop (void)
{
  g_mutex_lock (&lock);
  is_stopped = TRUE;
  g_cond_signal (&has_stopped);
  g_mutex_unlock (&lock);
  g_clear_pointer (&ticker, g_thread_join);
}
