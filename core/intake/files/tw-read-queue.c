#include "intake/files/tw-read-queue.h"

#include "base/tw-memory.h"
#include "base/tw-parallel.h"
#include "intake/files/tw-other-formats.h"
#include "intake/flow/tw-flow.h"
#include "intake/flow/tw-quick-profile.h"
#include "intake/tw-table-file.h"

/* How far the readers may be ahead. The file at the front may always have a few batches waiting. */
#define MAX_WAITING_BYTES ((gsize)3 * 1024 * 1024)
#define MAX_WAITING_FILES 256
#define FRONT_BATCHES 2

/* One file, from when a reader takes it until its last load is dealt with. */
typedef struct
{
  TwReadQueue *queue;
  TwIncomingFile *incoming;
  const TwInput *input; /* which it owns */
  GQueue loads;
  gboolean is_read;
} Job;

struct TwReadQueue
{
  const TwIncomingSetting *setting;
  GPtrArray *readers;

  GMutex walk_lock; /* held from taking an input until its job is queued */
  TwWalk *walk;

  GMutex lock; /* guards the next group, and each job's loads and is_read */
  GCond has_load;
  GCond has_room;
  GQueue jobs;
  gsize waiting_bytes;
  guint n_reading; /* the jobs that are not yet read */
  gboolean are_readers_waiting;
  gboolean is_taker_waiting;
  gboolean is_walked;
  gboolean is_stopped;

  /* The taker's own. */
  TwLoad taken;
  Job *finished;
  guint64 weight_finished;
};

void
tw_read_by_content (TwIncomingFile *incoming, GBytes *content)
{
  if (!tw_flow_read (incoming, content) && !tw_quick_profile_read (incoming, content)
      && !tw_other_format_pass_over (incoming, content))
    tw_table_file_read (incoming, content);
}

static gsize
batch_bytes (const TwBatch *batch)
{
  return batch->rows->len * batch->sheet->row_size;
}

static gsize
kept_bytes (const Job *job)
{
  const TwIncomingOutcome *outcome = tw_incoming_outcome (job->incoming);

  return outcome->kept.compressed != NULL ? g_bytes_get_size (outcome->kept.compressed) : 0;
}

static void
load_free (gpointer data)
{
  TwLoad *load = data;

  g_clear_pointer (&load->parcels, g_ptr_array_unref);
  tw_batch_free (load->batch);
  g_free (load);
}

static void
job_free (gpointer data)
{
  Job *job = data;

  g_queue_clear_full (&job->loads, load_free);
  tw_incoming_free (job->incoming);
  g_free (job);
}

static gboolean
is_at_front (Job *job)
{
  return g_queue_peek_head (&job->queue->jobs) == job;
}

static gboolean
is_filled (const TwReadQueue *queue, guint parts)
{
  return queue->jobs.length > MAX_WAITING_FILES / parts || queue->waiting_bytes > MAX_WAITING_BYTES / parts;
}

/* Whether the front job has something to give, or there will be no more. */
static gboolean
is_front_ready (TwReadQueue *queue)
{
  const Job *job = g_queue_peek_head (&queue->jobs);

  return job != NULL ? job->is_read || job->loads.length > 0 : queue->is_walked;
}

/* Waking a thread costs as much as storing a small file. So the taker sleeps until the queue is a quarter
 * full, and once it is full the readers sleep until it is half empty. The lock is held for these three. */
static void
wake_taker (TwReadQueue *queue)
{
  if (!queue->is_taker_waiting || !is_front_ready (queue) || !(queue->is_walked || is_filled (queue, 4)))
    return;
  queue->is_taker_waiting = FALSE;
  g_cond_signal (&queue->has_load);
}

static void
wake_readers (TwReadQueue *queue)
{
  if (queue->are_readers_waiting)
    g_cond_broadcast (&queue->has_room);
  queue->are_readers_waiting = FALSE;
}

static void
sleep_as_reader (TwReadQueue *queue)
{
  queue->are_readers_waiting = TRUE;
  g_cond_wait (&queue->has_room, &queue->lock);
}

/* With one large file, the taker has time to spare for making parcels, and its reader has none. */
static gboolean
is_taker_short_of_work (Job *job)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&job->queue->lock);

  return job->queue->n_reading == 1 && is_at_front (job) && job->loads.length < FRONT_BATCHES;
}

static gboolean
deliver (TwIncomingPart *part, TwBatch *batch, guint64 weight_read, gpointer data)
{
  Job *job = data;
  TwReadQueue *queue = job->queue;
  TwLoad load = { job->incoming, part, batch, is_taker_short_of_work (job) ? NULL : tw_parcels_new (batch),
                  weight_read };
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&queue->lock);

  g_queue_push_tail (&job->loads, g_memdup2 (&load, sizeof load));
  queue->waiting_bytes += batch_bytes (batch);
  wake_taker (queue);
  while (!queue->is_stopped && queue->waiting_bytes > MAX_WAITING_BYTES
         && !(is_at_front (job) && job->loads.length < FRONT_BATCHES))
    sleep_as_reader (queue);
  return !queue->is_stopped;
}

static gboolean
wait_for_room (TwReadQueue *queue)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&queue->lock);

  while (!queue->is_stopped && is_filled (queue, 1))
    sleep_as_reader (queue);
  return !queue->is_stopped;
}

static Job *
start_job (TwReadQueue *queue)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) walk_locker = g_mutex_locker_new (&queue->walk_lock);
  TwInput *input = wait_for_room (queue) ? tw_walk_next (queue->walk) : NULL;
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&queue->lock);
  Job *job;

  if (input == NULL)
    {
      queue->is_walked = TRUE;
      wake_taker (queue);
      return NULL;
    }
  job = g_new0 (Job, 1);
  job->queue = queue;
  job->input = input;
  job->incoming = tw_incoming_new (queue->setting, input, deliver, job);
  g_queue_push_tail (&queue->jobs, job);
  queue->n_reading++;
  wake_taker (queue);
  return job;
}

static void
finish_job (Job *job)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&job->queue->lock);

  job->is_read = TRUE;
  job->queue->n_reading--;
  job->queue->waiting_bytes += kept_bytes (job);
  wake_taker (job->queue);
}

static gpointer
run_reader (gpointer queue)
{
  tw_memory_prepare_thread ();
  for (Job *job = start_job (queue); job != NULL; job = start_job (queue))
    {
      tw_incoming_read (job->incoming, tw_read_by_content);
      finish_job (job);
    }
  return NULL;
}

TwReadQueue *
tw_read_queue_new (TwWalk *walk, const TwIncomingSetting *setting)
{
  TwReadQueue *queue = g_new0 (TwReadQueue, 1);
  GThread *another;

  queue->walk = walk;
  queue->setting = setting;
  queue->readers = g_ptr_array_new ();
  g_mutex_init (&queue->walk_lock);
  g_mutex_init (&queue->lock);
  g_cond_init (&queue->has_load);
  g_cond_init (&queue->has_room);

  /* One reader is enough, if no more can be had. */
  g_ptr_array_add (queue->readers, g_thread_new ("reader", run_reader, queue));
  while (queue->readers->len < tw_parallel_width ()
         && (another = g_thread_try_new ("reader", run_reader, queue, NULL)) != NULL)
    g_ptr_array_add (queue->readers, another);
  return queue;
}

static void
drop_taken (TwReadQueue *queue)
{
  g_clear_pointer (&queue->taken.parcels, g_ptr_array_unref);
  g_clear_pointer (&queue->taken.batch, tw_batch_free);
  g_clear_pointer (&queue->finished, job_free);
}

void
tw_read_queue_free (TwReadQueue *queue)
{
  g_mutex_lock (&queue->lock);
  queue->is_stopped = TRUE;
  wake_readers (queue);
  g_mutex_unlock (&queue->lock);
  TW_FOR_EACH (GThread, reader, queue->readers)
    g_thread_join (reader);

  drop_taken (queue);
  g_queue_clear_full (&queue->jobs, job_free);
  g_ptr_array_unref (queue->readers);
  g_mutex_clear (&queue->walk_lock);
  g_mutex_clear (&queue->lock);
  g_cond_clear (&queue->has_load);
  g_cond_clear (&queue->has_room);
  g_free (queue);
}

/* The front job, once it has something to give; NULL if there will be no more. The lock is held. */
static Job *
wait_for_front (TwReadQueue *queue)
{
  while (!is_front_ready (queue))
    {
      wake_readers (queue);
      queue->is_taker_waiting = TRUE;
      g_cond_wait (&queue->has_load, &queue->lock);
    }
  queue->is_taker_waiting = FALSE;
  return g_queue_peek_head (&queue->jobs);
}

const TwLoad *
tw_read_queue_take (TwReadQueue *queue)
{
  g_autoptr (GMutexLocker) locker = NULL;
  g_autofree TwLoad *load = NULL;
  Job *job;

  drop_taken (queue);
  locker = g_mutex_locker_new (&queue->lock);
  job = wait_for_front (queue);
  if (job == NULL)
    return NULL;

  load = g_queue_pop_head (&job->loads);
  if (load != NULL)
    {
      queue->taken = *load;
      queue->waiting_bytes -= batch_bytes (load->batch);
    }
  else
    {
      queue->taken = (TwLoad){ .incoming = job->incoming };
      queue->finished = g_queue_pop_head (&queue->jobs);
      queue->waiting_bytes -= kept_bytes (job);
      queue->weight_finished += job->input->weight;
    }
  queue->taken.weight_read += queue->weight_finished;
  if (!is_filled (queue, 2))
    wake_readers (queue);

  g_clear_pointer (&locker, g_mutex_locker_free);
  if (load != NULL && load->parcels == NULL)
    queue->taken.parcels = tw_parcels_new (load->batch);
  return &queue->taken;
}
