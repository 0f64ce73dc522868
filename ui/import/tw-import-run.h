/* One preview or commit of an import, on a worker thread. */
#pragma once

#include "intake/tw-import.h"
#include "tw-job.h"

typedef struct TwImportRun TwImportRun;

/* On the main thread. If both @result and @error are NULL, it was cancelled and the ledger is as it was.
 * The callee owns @result. A commit that was cancelled too late ends as any other does. */
typedef void (*TwImportRunFunc) (gpointer owner, TwImportResult *result, const GError *error);

/* The run is freed once @done has returned. @owner is a GObject, and is kept alive until then. @note is for
 * the history, and may be empty. */
TwImportRun *tw_import_run_start (TwLedger *ledger, const char *const *paths, const TwReadOptions *options,
                                  const char *note, TwImportMode mode, TwImportRunFunc done, gpointer owner);

void tw_import_run_cancel (TwImportRun *run);

/* How far it has got, from 0 to 1. @name is set to a copy of the name of the file in hand, or NULL. */
double tw_import_run_get_progress (TwImportRun *run, char **name);
