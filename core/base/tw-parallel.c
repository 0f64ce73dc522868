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

typedef struct
{
  gpointer (*make) (guint number, gpointer data);
  GFunc take;
  gpointer data;
  GMutex lock; /* guards the rest, and is held while a thing is taken */
  GCond has_moved;
  guint next;
} Queue;

static void
make_and_queue (gpointer number, gpointer data)
{
  Queue *queue = data;
  gpointer thing = queue->make (GPOINTER_TO_UINT (number), queue->data);
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&queue->lock);

  while (queue->next != GPOINTER_TO_UINT (number))
    g_cond_wait (&queue->has_moved, &queue->lock);
  queue->take (thing, queue->data);
  queue->next++;
  g_cond_broadcast (&queue->has_moved);
}

void
tw_parallel_in_order (guint count, gpointer (*make) (guint number, gpointer data), GFunc take, gpointer data)
{
  g_autoptr (GPtrArray) numbers = g_ptr_array_sized_new (count);
  Queue queue = { make, take, data };

  for (guint number = 0; number < count; number++)
    g_ptr_array_add (numbers, GUINT_TO_POINTER (number));
  g_mutex_init (&queue.lock);
  g_cond_init (&queue.has_moved);
  tw_parallel_for_each (numbers, make_and_queue, &queue);
  g_cond_clear (&queue.has_moved);
  g_mutex_clear (&queue.lock);
}
