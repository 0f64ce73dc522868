#include "intake/import/tw-conveyor.h"

#include "base/tw-memory.h"
#include "base/tw-parallel.h"
#include "intake/flow/tw-flow.h"
#include "intake/flow/tw-quick-profile.h"
#include "intake/tw-table-file.h"

/* How far the readers may be ahead. The file at the front may always have a few batches waiting. */
#define MAX_WAITING_BYTES ((gsize)3 * 1024 * 1024)
#define MAX_WAITING_FILES 64
#define FRONT_BATCHES 2

/* One file, from when a reader takes it until its last load is dealt with. */
typedef struct
{
  TwConveyor *conveyor;
  TwIntake *intake;
  guint64 weight;
  GQueue loads;
  gboolean is_read;
} Job;

struct TwConveyor
{
  const TwIntakeSetting *setting;
  GPtrArray *readers;

  GMutex walk_lock; /* held from taking an input until its job is queued */
  TwWalk *walk;

  GMutex lock; /* guards the next group, and each job's loads and is_read */
  GCond has_load;
  GCond has_room;
  GQueue jobs;
  gsize waiting_bytes;
  guint n_reading; /* the jobs that are not yet read */
  gboolean is_walked;
  gboolean is_stopped;

  /* The taker's own. */
  TwLoad taken;
  Job *finished;
  guint64 weight_finished;
};

void
tw_read_by_content (TwIntake *intake, GBytes *content)
{
  if (!tw_flow_read (intake, content) && !tw_quick_profile_read (intake, content))
    tw_table_file_read (intake, content);
}

static gsize
batch_bytes (const TwBatch *batch)
{
  return batch->rows->len * batch->sheet->row_size;
}

static gsize
kept_bytes (const Job *job)
{
  const TwIntakeOutcome *outcome = tw_intake_outcome (job->intake);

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
  tw_intake_free (job->intake);
  g_free (job);
}

static gboolean
is_at_front (Job *job)
{
  return g_queue_peek_head (&job->conveyor->jobs) == job;
}

/* With one large file, the taker has time to spare for making parcels, and its reader has none. */
static gboolean
is_taker_short_of_work (Job *job)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&job->conveyor->lock);

  return job->conveyor->n_reading == 1 && is_at_front (job) && job->loads.length < FRONT_BATCHES;
}

static gboolean
deliver (TwIntakePart *part, TwBatch *batch, guint64 weight_read, gpointer data)
{
  Job *job = data;
  TwConveyor *conveyor = job->conveyor;
  TwLoad load = { job->intake, part, batch, is_taker_short_of_work (job) ? NULL : tw_parcels_new (batch),
                  weight_read };
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&conveyor->lock);

  g_queue_push_tail (&job->loads, g_memdup2 (&load, sizeof load));
  conveyor->waiting_bytes += batch_bytes (batch);
  if (is_at_front (job))
    g_cond_signal (&conveyor->has_load);
  while (!conveyor->is_stopped && conveyor->waiting_bytes > MAX_WAITING_BYTES
         && !(is_at_front (job) && job->loads.length < FRONT_BATCHES))
    g_cond_wait (&conveyor->has_room, &conveyor->lock);
  return !conveyor->is_stopped;
}

/* Once the conveyor is full it is left to half empty, so that threads are not woken for every small file. */
static gboolean
is_filled (const TwConveyor *conveyor, guint parts)
{
  return conveyor->jobs.length > MAX_WAITING_FILES / parts
         || conveyor->waiting_bytes > MAX_WAITING_BYTES / parts;
}

static gboolean
wait_for_room (TwConveyor *conveyor)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&conveyor->lock);

  while (!conveyor->is_stopped && is_filled (conveyor, 1))
    g_cond_wait (&conveyor->has_room, &conveyor->lock);
  return !conveyor->is_stopped;
}

static Job *
start_job (TwConveyor *conveyor)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) walk_locker = g_mutex_locker_new (&conveyor->walk_lock);
  TwInput *input = wait_for_room (conveyor) ? tw_walk_next (conveyor->walk) : NULL;
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&conveyor->lock);
  Job *job;

  if (input == NULL)
    {
      conveyor->is_walked = TRUE;
      g_cond_signal (&conveyor->has_load);
      return NULL;
    }
  job = g_new0 (Job, 1);
  job->conveyor = conveyor;
  job->weight = input->weight;
  job->intake = tw_intake_new (conveyor->setting, input, deliver, job);
  g_queue_push_tail (&conveyor->jobs, job);
  conveyor->n_reading++;
  return job;
}

static void
finish_job (Job *job)
{
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&job->conveyor->lock);

  job->is_read = TRUE;
  job->conveyor->n_reading--;
  job->conveyor->waiting_bytes += kept_bytes (job);
  if (is_at_front (job))
    g_cond_signal (&job->conveyor->has_load);
}

static gpointer
run_reader (gpointer conveyor)
{
  tw_memory_prepare_thread ();
  for (Job *job = start_job (conveyor); job != NULL; job = start_job (conveyor))
    {
      tw_intake_read (job->intake, tw_read_by_content);
      finish_job (job);
    }
  return NULL;
}

TwConveyor *
tw_conveyor_new (TwWalk *walk, const TwIntakeSetting *setting)
{
  TwConveyor *conveyor = g_new0 (TwConveyor, 1);

  conveyor->walk = walk;
  conveyor->setting = setting;
  conveyor->readers = g_ptr_array_new ();
  g_mutex_init (&conveyor->walk_lock);
  g_mutex_init (&conveyor->lock);
  g_cond_init (&conveyor->has_load);
  g_cond_init (&conveyor->has_room);
  for (guint i = 0; i < tw_parallel_width (); i++)
    g_ptr_array_add (conveyor->readers, g_thread_new ("reader", run_reader, conveyor));
  return conveyor;
}

static void
drop_taken (TwConveyor *conveyor)
{
  g_clear_pointer (&conveyor->taken.parcels, g_ptr_array_unref);
  g_clear_pointer (&conveyor->taken.batch, tw_batch_free);
  g_clear_pointer (&conveyor->finished, job_free);
}

void
tw_conveyor_free (TwConveyor *conveyor)
{
  g_mutex_lock (&conveyor->lock);
  conveyor->is_stopped = TRUE;
  g_cond_broadcast (&conveyor->has_room);
  g_mutex_unlock (&conveyor->lock);
  TW_FOR_EACH (GThread, reader, conveyor->readers)
    g_thread_join (reader);

  drop_taken (conveyor);
  g_queue_clear_full (&conveyor->jobs, job_free);
  g_ptr_array_unref (conveyor->readers);
  g_mutex_clear (&conveyor->walk_lock);
  g_mutex_clear (&conveyor->lock);
  g_cond_clear (&conveyor->has_load);
  g_cond_clear (&conveyor->has_room);
  g_free (conveyor);
}

/* The front job, once it has something to give; NULL if there will be no more. The lock is held. */
static Job *
wait_for_front (TwConveyor *conveyor)
{
  for (;;)
    {
      Job *job = g_queue_peek_head (&conveyor->jobs);

      if (job != NULL ? job->is_read || job->loads.length > 0 : conveyor->is_walked)
        return job;
      g_cond_broadcast (&conveyor->has_room);
      g_cond_wait (&conveyor->has_load, &conveyor->lock);
    }
}

const TwLoad *
tw_conveyor_take (TwConveyor *conveyor)
{
  g_autoptr (GMutexLocker) locker = NULL;
  g_autofree TwLoad *load = NULL;
  Job *job;

  drop_taken (conveyor);
  locker = g_mutex_locker_new (&conveyor->lock);
  job = wait_for_front (conveyor);
  if (job == NULL)
    return NULL;

  load = g_queue_pop_head (&job->loads);
  if (load != NULL)
    {
      conveyor->taken = *load;
      conveyor->waiting_bytes -= batch_bytes (load->batch);
    }
  else
    {
      conveyor->taken = (TwLoad){ .intake = job->intake };
      conveyor->finished = g_queue_pop_head (&conveyor->jobs);
      conveyor->waiting_bytes -= kept_bytes (job);
      conveyor->weight_finished += job->weight;
    }
  conveyor->taken.weight_read += conveyor->weight_finished;
  if (!is_filled (conveyor, 2))
    g_cond_broadcast (&conveyor->has_room);

  g_clear_pointer (&locker, g_mutex_locker_free);
  if (load != NULL && load->parcels == NULL)
    conveyor->taken.parcels = tw_parcels_new (load->batch);
  return &conveyor->taken;
}
