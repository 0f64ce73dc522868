/* Brings files, folders and archives into a ledger as one entry, all or nothing. */
#pragma once

#include <gio/gio.h>

#include "intake/proposal/tw-proposal.h"
#include "store/tw-draft.h"

typedef struct TwImport TwImport;

/* One table or flow, and what its rows did. */
typedef struct
{
  TwRecognition recognition; /* its name is the source of its problems */
  TwTally tally;
  TwTally periods; /* the part of that which is the days that a bank's export covers */
  gboolean is_passed_over;
  guint n_errors;
  guint n_warnings;
} TwImported;

typedef struct
{
  GPtrArray *files;    /* of TwImported, in the order in which they were found */
  GPtrArray *problems; /* of TwProblem, in the same order; then those that concern the whole import */
  TwTally tally;       /* of all the files */
  gboolean is_refused; /* there is an error among the problems, or a question, so nothing was imported */
  guint entry;         /* the new entry; 0 for a preview, a refusal, or nothing new */

  GPtrArray *proposals;    /* of TwProposal, for the tables whose headings match no sheet */
  guint n_unsettled;       /* those that must be answered or put aside first, if guessing was asked for */
  gboolean lacks_supplier; /* some table does not say whose it is, and nor does the ledger */
} TwImportResult;

typedef enum
{
  TW_IMPORT_COMMIT,
  TW_IMPORT_PREVIEW, /* does everything but commit */
} TwImportMode;

/* Called often, on the thread that runs the import. @name is the file being read. */
typedef void (*TwImportProgressFunc) (guint64 bytes_read, guint64 total_bytes, const char *name,
                                      gpointer data);

TwImport *tw_import_new (TwLedger *ledger);
void tw_import_free (TwImport *import);

/* A file, a folder or an archive. Nothing is opened until the import runs. */
void tw_import_add_path (TwImport *import, const char *path);
void tw_import_add_bytes (TwImport *import, const char *name, GBytes *content);

/* Both are copied. The note goes in the ledger's history. */
void tw_import_set_options (TwImport *import, const TwReadOptions *options);
void tw_import_set_note (TwImport *import, const char *note);

void tw_import_set_progress (TwImport *import, TwImportProgressFunc func, gpointer data);

/* Blocks, so a window runs it on a worker thread. It may be run again, as after a preview.
 *
 * Bad input is a result that is refused, not an error. It fails only if the ledger does, or with
 * G_IO_ERROR_CANCELLED; either way the ledger is as it was. */
TwImportResult *tw_import_run (TwImport *import, TwImportMode mode, GCancellable *cancellable,
                               GError **error);

/* FALSE if every file was passed over. */
gboolean tw_import_result_uses_any_file (const TwImportResult *result);

void tw_import_result_free (TwImportResult *result);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwImport, tw_import_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwImportResult, tw_import_result_free)
