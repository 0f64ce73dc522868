/* One preview or commit of an import, on a worker thread. */
#pragma once

#include <gtk/gtk.h>

#include "intake/tw-import.h"
#include "tw-job.h"

typedef struct TwImportRun TwImportRun;

/* What is to be imported: for each, a path, or else a name with its content. */
GPtrArray *tw_import_files_new (void);
void tw_import_files_add (GPtrArray *files, const char *path, const char *name, GBytes *content);

/* Where the file that an import calls @name is on disk; NULL if it is not. */
char *tw_import_files_find (const GPtrArray *files, const char *name);

/* On the main thread. If both @result and @error are NULL, it was cancelled and the ledger is as it was.
 * The callee owns @result. A commit that was cancelled too late ends as any other does. */
typedef void (*TwImportRunFunc) (gpointer owner, TwImportResult *result, const GError *error);

/* The run is freed once @done has returned. @owner is a GObject, and is kept alive until then. @note is for
 * the history, and may be empty. @bar shows how far it has got. */
TwImportRun *tw_import_run_start (TwLedger *ledger, const GPtrArray *files, const TwReadOptions *options,
                                  const char *note, TwImportMode mode, GtkProgressBar *bar,
                                  TwImportRunFunc done, gpointer owner);

void tw_import_run_cancel (TwImportRun *run);
