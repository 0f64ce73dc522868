#include "base/tw-parallel.h"

#include "base/tw-memory.h"

#define MOST_THREADS 4

typedef struct
{
  const GPtrArray *items;
  GFunc func;
  gpointer data;
  int n_taken; /* atomic */
} Work;

guint
tw_parallel_width (void)
{
  return MIN (g_get_num_processors (), MOST_THREADS);
}

static void
take_items (Work *work)
{
  for (guint i; (i = (guint)g_atomic_int_add (&work->n_taken, 1)) < work->items->len;)
    work->func (work->items->pdata[i], work->data);
}

static gpointer
help (gpointer work)
{
  tw_memory_prepare_thread ();
  take_items (work);

  return NULL;
}

void
tw_parallel_for_each (const GPtrArray *items, GFunc func, gpointer data)
{
  Work work = { items, func, data, 1 };
  GThread *helpers[MOST_THREADS] = { NULL };

  /* If a thread cannot be had, the others do its share. */
  for (guint i = 1; i < MIN (tw_parallel_width (), items->len); i++)
    helpers[i] = g_thread_try_new ("worker", help, &work, NULL);
  if (items->len > 0)
    func (items->pdata[0], data);
  take_items (&work);
  for (guint i = 1; i < MOST_THREADS; i++)
    g_clear_pointer (&helpers[i], g_thread_join);
}
