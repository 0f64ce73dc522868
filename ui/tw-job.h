/* Work that must not hold up the main thread. */
#pragma once

#include <gio/gio.h>

#include "tw-ledger-state.h"

/* A job's data carries its inputs to work() and its results to done(). */
typedef struct
{
  /* On a worker thread, with sole use of the state's book if the job has a ledger state. */
  gboolean (*work) (TwLedgerState *state, gpointer data, GError **error);

  /* On the main thread, unless the job was cancelled. @error is NULL if the work was done. */
  void (*done) (gpointer owner, TwLedgerState *state, gpointer data, const GError *error);

  GDestroyNotify free_data; /* optional */
} TwJob;

/* @state may be NULL. So may @cancellable, but an owner that can be disposed should pass one and cancel it
 * then. @owner is a GObject, and is kept alive until the job ends. */
void tw_job_start (const TwJob *job, gpointer owner, TwLedgerState *state, gpointer data,
                   GCancellable *cancellable);

/* Cancels the jobs that were started with *@slot, and clears it. */
void tw_jobs_cancel (GCancellable **slot);

/* The same, but leaves a new cancellable there and returns it, so that only the latest request is answered.
 */
GCancellable *tw_jobs_supersede (GCancellable **slot);

/* How many jobs have not yet ended. */
guint tw_jobs_running (void);
