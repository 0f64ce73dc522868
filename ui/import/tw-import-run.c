#include "import/tw-import-run.h"

#define PROGRESS_MILLISECONDS 100

struct TwImportRun
{
  TwImport *import;
  TwLedger *ledger;
  TwImportMode mode;
  GCancellable *cancellable;
  TwImportRunFunc done;
  TwImportResult *result;
  GtkProgressBar *bar;
  guint progress_source;

  GMutex lock; /* for the rest */
  double fraction;
  char *name;
};

typedef struct
{
  char *path;
  char *name;
  GBytes *content;
} File;

static void
file_free (gpointer data)
{
  g_autofree File *file = data;

  g_free (file->path);
  g_free (file->name);
  g_clear_pointer (&file->content, g_bytes_unref);
}

GPtrArray *
tw_import_files_new (void)
{
  return g_ptr_array_new_with_free_func (file_free);
}

void
tw_import_files_add (GPtrArray *files, const char *path, const char *name, GBytes *content)
{
  File *file = g_new0 (File, 1);

  *file = (File){ g_strdup (path), g_strdup (name), content != NULL ? g_bytes_ref (content) : NULL };
  g_ptr_array_add (files, file);
}

/* A name starts either inside what was given, or with it. */
char *
tw_import_files_find (const GPtrArray *files, const char *name)
{
  TW_FOR_EACH (const File, file, files)
    for (guint i = 0; file->path != NULL && i < 2; i++)
      {
        g_autofree char *folder = i == 0 ? g_strdup (file->path) : g_path_get_dirname (file->path);
        g_autofree char *path = g_build_filename (folder, name, NULL);

        if (g_str_has_prefix (path, file->path) && g_file_test (path, G_FILE_TEST_IS_REGULAR))
          return g_steal_pointer (&path);
      }
  return NULL;
}

static void
run_free (gpointer data)
{
  g_autofree TwImportRun *run = data;

  g_source_remove (run->progress_source);
  g_object_unref (run->bar);
  tw_import_free (run->import);
  tw_ledger_unref (run->ledger);
  g_object_unref (run->cancellable);
  g_mutex_clear (&run->lock);
  g_free (run->name);
}

/* The main thread asks when it wants to know, so that a thousand files do not flood it. */
static void
note_progress (guint64 bytes_read, guint64 total_bytes, const char *name, gpointer data)
{
  TwImportRun *run = data;
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&run->lock);

  run->fraction = (double)bytes_read / (double)MAX (total_bytes, 1);
  if (g_strcmp0 (name, run->name) != 0)
    {
      g_free (run->name);
      run->name = g_strdup (name);
    }
}

static gboolean
show_progress (gpointer data)
{
  TwImportRun *run = data;
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&run->lock);
  g_autofree char *name = g_utf8_make_valid (run->name != NULL ? run->name : "", -1);

  gtk_progress_bar_set_fraction (run->bar, run->fraction);
  gtk_progress_bar_set_text (run->bar, name);

  return G_SOURCE_CONTINUE;
}

static gboolean
run_work (TwLedgerState *none, gpointer data, GError **error)
{
  TwImportRun *run = data;

  run->result = tw_import_run (run->import, run->mode, run->cancellable, error);
  if (g_error_matches (*error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    g_clear_error (error);

  return *error == NULL;
}

static void
run_done (gpointer owner, TwLedgerState *none, gpointer data, const GError *error)
{
  TwImportRun *run = data;

  run->done (owner, g_steal_pointer (&run->result), error);
}

TwImportRun *
tw_import_run_start (TwLedger *ledger, const GPtrArray *files, const TwReadOptions *options, const char *note,
                     TwImportMode mode, GtkProgressBar *bar, TwImportRunFunc done, gpointer owner)
{
  static const TwJob job = { run_work, run_done, run_free };
  TwImportRun *run = g_new0 (TwImportRun, 1);

  run->ledger = tw_ledger_ref (ledger);
  run->import = tw_import_new (ledger);
  run->mode = mode;
  run->cancellable = g_cancellable_new ();
  run->done = done;
  run->bar = g_object_ref (bar);
  run->progress_source = g_timeout_add (PROGRESS_MILLISECONDS, show_progress, run);
  g_mutex_init (&run->lock);
  show_progress (run);

  TW_FOR_EACH (const File, file, files)
    if (file->path != NULL)
      tw_import_add_path (run->import, file->path);
    else
      tw_import_add_bytes (run->import, file->name, file->content);
  tw_import_set_options (run->import, options);
  if (*note != '\0')
    tw_import_set_note (run->import, note);
  tw_import_set_progress (run->import, note_progress, run);

  /* The job itself is never cancelled: an entry that was made must be reported. */
  tw_job_start (&job, owner, NULL, run, NULL);

  return run;
}

void
tw_import_run_cancel (TwImportRun *run)
{
  g_cancellable_cancel (run->cancellable);
}
