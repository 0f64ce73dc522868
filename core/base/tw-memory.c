#include "base/tw-memory.h"

#ifdef __linux__
#include <malloc.h>
#include <sys/mman.h>
#endif

/* How much of a thread's heap is in large pages. It takes no memory until it is used. */
#define PREPARED_SIZE (12 * TW_LARGE_PAGE_SIZE)

void
tw_memory_init (void)
{
#ifdef __GLIBC__
  /* Batches and blocks come and go all the time. Left to itself, glibc gives each back to the system. */
  mallopt (M_MMAP_THRESHOLD, PREPARED_SIZE + TW_LARGE_PAGE_SIZE);
  mallopt (M_TRIM_THRESHOLD, 2 * PREPARED_SIZE);
#endif
  tw_memory_prepare_thread ();
}

void
tw_memory_prepare_thread (void)
{
  /* The advice stays with the pages after they are freed, and malloc() hands them out next. */
  g_autofree gpointer heap = g_try_malloc (PREPARED_SIZE);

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
