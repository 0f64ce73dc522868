#include "base/tw-memory.h"

#ifdef __linux__
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#endif

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* How much of a thread's heap is in large pages. It takes no memory until it is used. */
#define PREPARED_SIZE (12 * TW_LARGE_PAGE_SIZE)

static const char *warning_when_done;

/* Where the user has limited the address space, none of it can be spent on speed. */
static gboolean
is_limited (void)
{
#ifdef __linux__
  struct rlimit limit;

  return getrlimit (RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
#else
  return FALSE;
#endif
}

/* An allocator that is being checked fills or marks all of a block, used or not. */
static gboolean
is_checked (void)
{
#ifdef __SANITIZE_ADDRESS__
  return TRUE;
#else
  return g_getenv ("MALLOC_PERTURB_") != NULL;
#endif
}

gboolean
tw_memory_is_free_until_used (void)
{
  return !is_limited () && !is_checked ();
}

/* GLib aborts when it cannot have memory or a thread. The ledger's journal undoes an unfinished entry. */
static void
on_fatal_error (const char *domain, GLogLevelFlags level, const char *message, gpointer data)
{
  if (strstr (message, "failed to allocate") == NULL && strstr (message, "creating thread") == NULL)
    {
      g_log_default_handler (domain, level, message, data);
      return;
    }
  if (warning_when_done != NULL)
    {
      (void)fprintf (stderr, "%s\n", warning_when_done);
      _Exit (0);
    }
  (void)fputs (
      _ ("tallywatt: there is not enough memory to go on\n"
         "Nothing was half saved. Close other programs, or bring in fewer files at a time.\n"
         "Do not delete or move a \"-journal\" file beside the ledger: the next command needs it.\n"),
      stderr);
  _Exit (2);
}

void
tw_memory_init (void)
{
  g_log_set_handler ("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL | G_LOG_FLAG_RECURSION, on_fatal_error,
                     NULL);
#ifdef __GLIBC__
  if (is_limited ())
    mallopt (M_ARENA_MAX, 1);

  /* Batches and blocks come and go all the time. Left to itself, glibc gives each back to the system. */
  mallopt (M_MMAP_THRESHOLD, PREPARED_SIZE + TW_LARGE_PAGE_SIZE);
  mallopt (M_TRIM_THRESHOLD, 2 * PREPARED_SIZE);
#endif
  tw_memory_prepare_thread ();
}

void
tw_memory_set_done (const char *warning)
{
  (void)fflush (stdout);
  warning_when_done = warning;
}

void
tw_memory_prepare_thread (void)
{
  /* The advice stays with the pages after they are freed, and malloc() hands them out next. */
  g_autofree gpointer heap = tw_memory_is_free_until_used () ? g_try_malloc (PREPARED_SIZE) : NULL;

  if (heap != NULL)
    tw_memory_expect_use (heap, PREPARED_SIZE);
}

void
tw_memory_expect_use (gpointer start, gsize size)
{
#ifdef MADV_HUGEPAGE
  gsize skipped = -(guintptr)start % TW_LARGE_PAGE_SIZE;

  if (size >= skipped + TW_LARGE_PAGE_SIZE)
    madvise ((char *)start + skipped, (size - skipped) / TW_LARGE_PAGE_SIZE * TW_LARGE_PAGE_SIZE,
             MADV_HUGEPAGE);
#endif
}
