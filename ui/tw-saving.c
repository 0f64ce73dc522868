#include "tw-saving.h"

#include "report/table/tw-export.h"
#include "report/table/tw-template.h"
#include "schemes/tw-schemes.h"
#include "tw-chooser.h"

const char *const tw_table_endings[] = { "xlsx", "csv", "json", NULL };

/* One of table, content and ledger is set. With a hash, what is saved is a file that the ledger keeps. */
typedef struct
{
  char *path;
  TwTable *table;
  GBytes *content;
  TwLedger *ledger;
  char *sha256;
} Save;

static void
save_free (gpointer data)
{
  g_autofree Save *save = data;

  g_free (save->path);
  g_free (save->sha256);
  g_clear_pointer (&save->table, tw_table_unref);
  g_clear_pointer (&save->content, g_bytes_unref);
  g_clear_pointer (&save->ledger, tw_ledger_unref);
}

static TwFormat
format_of (const char *path)
{
  if (g_str_has_suffix (path, ".xlsx"))
    return TW_FORMAT_XLSX;

  return g_str_has_suffix (path, ".json") ? TW_FORMAT_JSON : TW_FORMAT_MARKED_CSV;
}

static gboolean
save_work (TwLedgerState *state, gpointer data, GError **error)
{
  Save *save = data;

  if (save->sha256 != NULL)
    save->content = tw_ledger_original (save->ledger, save->sha256, TW_LATEST_ENTRY, error);
  else if (save->ledger != NULL)
    return tw_ledger_save_copy (save->ledger, save->path, error);
  else if (save->table != NULL)
    save->content = tw_table_export (save->table, format_of (save->path), NULL, error);

  return save->content != NULL && tw_output_save (save->path, save->content, error);
}

static void
save_done (gpointer session, TwLedgerState *state, gpointer data, const GError *error)
{
  Save *save = data;
  g_autofree char *name = g_filename_display_basename (save->path);

  if (error != NULL)
    tw_session_fail (session, _ ("Could Not Save"), error);
  else
    tw_session_say (session, _ ("Saved “%s”"), name);
}

static void
start (TwSession *session, TwLedgerState *state, const Save *save)
{
  static const TwJob job = { save_work, save_done, save_free };

  tw_job_start (&job, session, state, g_memdup2 (save, sizeof *save), NULL);
}

void
tw_save_table (TwSession *session, TwLedgerState *state, TwTable *table, const char *path)
{
  start (session, state, &(Save){ g_strdup (path), .table = tw_table_ref (table) });
}

void
tw_save_bytes (TwSession *session, GBytes *content, const char *path)
{
  start (session, NULL, &(Save){ g_strdup (path), .content = g_bytes_ref (content) });
}

static void
save_from_ledger (TwSession *session, const char *sha256, const char *path)
{
  TwLedger *ledger = tw_session_get_ledger (session);

  if (ledger != NULL)
    start (session, NULL,
           &(Save){ g_strdup (path), .ledger = tw_ledger_ref (ledger), .sha256 = g_strdup (sha256) });
}

void
tw_save_ledger_copy (TwSession *session, const char *path)
{
  save_from_ledger (session, NULL, path);
}

static void
on_place_chosen (gpointer window, const char *const *paths)
{
  save_from_ledger (tw_session_for_widget (window), g_object_get_data (window, "tw-kept-file"), paths[0]);
}

/* The window asks, since a row of a list may be gone by the time that the user has chosen. */
void
tw_save_kept_file (gpointer widget, const char *title, const char *name, const char *sha256)
{
  GtkRoot *window = gtk_widget_get_root (widget);

  g_object_set_data_full (G_OBJECT (window), "tw-kept-file", g_strdup (sha256), g_free);
  tw_choose_to_save_as (window, title, name, on_place_chosen);
}

static gboolean
save_template (const TwSheet *sheet, const char *folder, GError **error)
{
  g_autofree char *name = g_strconcat (sheet->name, ".xlsx", NULL);
  g_autofree char *path = g_build_filename (folder, name, NULL);
  g_autoptr (GBytes) content = NULL;

  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return TRUE;

  content = tw_sheet_template (sheet, TW_FORMAT_XLSX, error);

  return content != NULL && tw_output_save (path, content, error);
}

static gboolean
templates_work (TwLedgerState *none, gpointer data, GError **error)
{
  Save *save = data;
  g_autoptr (TwTable) sheets = tw_list_sheets (tw_catalogue ());

  /* If this fails, so does the first file, which says why. */
  g_mkdir_with_parents (save->path, 0777);
  for (guint i = 0; i < tw_table_n_rows (sheets); i++)
    if (!save_template (tw_table_subject (sheets, i), save->path, error))
      return FALSE;

  return TRUE;
}

void
tw_save_templates (TwSession *session, const char *folder)
{
  static const TwJob job = { templates_work, save_done, save_free };
  Save *save = g_new0 (Save, 1);

  save->path = g_build_filename (folder, "templates", NULL);
  tw_job_start (&job, session, NULL, save, NULL);
}
