#include "tw-window-actions.h"

#include "history/tw-undo-dialog.h"
#include "history/tw-verify-dialog.h"
#include "import/tw-import-dialog.h"
#include "invoice/tw-invoice-dialog.h"
#include "manual/tw-manual-window.h"
#include "records/tw-record-dialog.h"
#include "schemes/tw-sample.h"
#include "schemes/tw-schemes.h"
#include "start/tw-first-step.h"
#include "tw-chooser.h"
#include "tw-pages.h"
#include "tw-saving.h"
#include "widgets/tw-table-view.h"
#include "widgets/tw-time-button.h"

static const char *const ledger_endings[] = { "tallywatt", NULL };

/* Opening and saving. */

static void
on_new_chosen (gpointer window, const char *const *paths)
{
  g_autoptr (GError) error = NULL;

  if (!g_file_test (paths[0], G_FILE_TEST_EXISTS))
    {
      tw_session_open (tw_window_get_session (window), paths[0], TW_LEDGER_CREATE);
      return;
    }

  tw_fail (&error, TW_ERROR_FILE, _ ("A new ledger never replaces a file. Choose another name."));
  tw_session_fail (tw_window_get_session (window), _ ("Nothing Was Changed"), error);
}

static void
new_action (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  tw_choose_to_save (window, _ ("New Ledger"), _ ("Ledger"), ledger_endings, on_new_chosen);
}

static void
open_paths (gpointer window, const char *const *paths)
{
  tw_session_open (tw_window_get_session (window), paths[0], TW_LEDGER_WRITE);
}

static void
open_action (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  tw_choose_to_open (window, TW_CHOOSE_LEDGER, _ ("Open Ledger"), open_paths);
}

static void
open_path_action (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  open_paths (window, (const char *[]){ g_variant_get_bytestring (parameter), NULL });
}

static gboolean
sample_work (TwLedgerState *none, gpointer path, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);

  g_mkdir_with_parents (folder, 0700);

  return g_file_test (path, G_FILE_TEST_EXISTS) || tw_sample_create (path, error);
}

static void
sample_done (gpointer session, TwLedgerState *none, gpointer path, const GError *error)
{
  if (error != NULL)
    tw_session_fail (session, _ ("Could Not Open the Ledger"), error);
  else
    tw_session_open (session, path, TW_LEDGER_WRITE);
}

/* The sample is made once, and keeps whatever the user tries on it. */
static void
sample_action (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  static const TwJob job = { sample_work, sample_done, g_free };

  if (tw_jobs_running () == 0)
    tw_job_start (&job, tw_window_get_session (window), NULL,
                  g_build_filename (g_get_user_data_dir (), "tallywatt", "sample.tallywatt", NULL), NULL);
}

static void
close_ledger_action (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  tw_session_close (tw_window_get_session (window));
}

static void
on_copy_chosen (gpointer window, const char *const *paths)
{
  tw_save_ledger_copy (tw_window_get_session (window), paths[0]);
}

static void
save_copy_action (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  g_autofree char *name = g_filename_display_basename (tw_session_get_path (tw_window_get_session (window)));
  g_autofree char *stem = NULL;

  if (g_str_has_suffix (name, ".tallywatt"))
    *strrchr (name, '.') = '\0';
  stem = g_strdup_printf ("%s %s", name, tw_date_iso (tw_date_today ()).text);
  tw_choose_to_save (window, _ ("Save a Copy"), stem, ledger_endings, on_copy_chosen);
}

static void
on_templates_chosen (gpointer window, const char *const *paths)
{
  tw_save_templates (tw_window_get_session (window), paths[0]);
}

static void
save_templates_action (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  tw_choose_to_open (window, TW_CHOOSE_FOLDER, _ ("Choose a Folder for the Templates"), on_templates_chosen);
}

static void
verify_action (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  tw_verify_dialog_present (window, tw_session_get_path (tw_window_get_session (window)));
}

/* Adding to the ledger. */

static void
import_paths (gpointer window, const char *const *paths)
{
  tw_import_dialog_present (window, paths);
}

static void
import_action (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  tw_choose_to_open (window, TW_CHOOSE_FILES, _ ("Import Files"), import_paths);
}

static void
import_folder_action (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  tw_choose_to_open (window, TW_CHOOSE_FOLDER, _ ("Import a Folder"), import_paths);
}

static gpointer
find_showing (GtkWidget *widget, GType type)
{
  gpointer found = NULL;

  if (widget == NULL || !gtk_widget_get_mapped (widget))
    return NULL;
  if (G_TYPE_CHECK_INSTANCE_TYPE (widget, type))
    return widget;

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    found = find_showing (child, type);

  return found;
}

/* NULL unless the user has selected a duty that is met by sending something. */
static const TwDeadline *
selected_duty (TwWindow *window)
{
  GtkWidget *page = tw_window_get_page (window);
  TwTableView *table =
      g_str_equal (gtk_widget_get_name (page), "deadlines") ? find_showing (page, TW_TYPE_TABLE_VIEW) : NULL;
  const TwDeadline *deadline = table != NULL ? tw_table_view_get_selected (table) : NULL;

  return deadline != NULL && deadline->debt == NULL ? deadline : NULL;
}

static void
add_record_action (GSimpleAction *action, GVariant *name, gpointer window)
{
  const TwSheet *sheet = tw_catalogue_sheet (tw_catalogue (), g_variant_get_string (name, NULL));

  if (sheet == &tw_sent_sheet && selected_duty (window) != NULL)
    tw_record_dialog_add_sent (window, selected_duty (window));
  else if (sheet == &tw_sent_sheet)
    tw_session_say (tw_window_get_session (window), _ ("First select the duty that you have met"));
  else if (sheet != NULL)
    tw_record_dialog_add (window, sheet);
}

static void
add_invoice_action (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  tw_invoice_dialog_present (window, NULL);
}

gboolean
tw_window_accept_drop (TwWindow *window, const GValue *files)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_null_terminated (0, NULL, TRUE);

  for (const GSList *file = g_value_get_boxed (files); file != NULL; file = file->next)
    if (g_file_peek_path (file->data) != NULL)
      g_ptr_array_add (paths, (gpointer)g_file_peek_path (file->data));

  if (paths->len == 1 && g_str_has_suffix (paths->pdata[0], ".tallywatt"))
    open_paths (window, (const char *const *)paths->pdata);
  else if (paths->len > 0 && tw_session_is_editable (tw_window_get_session (window)))
    import_paths (window, (const char *const *)paths->pdata);
  else if (paths->len > 0 && tw_session_get_path (tw_window_get_session (window)) == NULL)
    tw_first_step_present (GTK_WIDGET (window), (const char *const *)paths->pdata);
  else
    return FALSE;

  return TRUE;
}

/* For an entry that has only just been made, so nothing is asked. */
static void
undo_entry_action (GSimpleAction *action, GVariant *entry, gpointer window)
{
  tw_session_undo (tw_window_get_session (window), g_variant_get_uint32 (entry), NULL);
}

static void
undo_action (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  TwSession *session = tw_window_get_session (window);
  const TwLedgerState *state = tw_session_get_ledger_state (session);

  if (!tw_session_is_busy (session))
    tw_undo_dialog_present (window, tw_ledger_state_last_to_undo (state), state->undo_subject);
}

/* Looking. */

static void
show_page_action (GSimpleAction *action, GVariant *place, gpointer window)
{
  tw_window_show_page (window, g_variant_get_string (place, NULL));
}

static void
show_nth_page_action (GSimpleAction *action, GVariant *position, gpointer window)
{
  tw_window_show_nth_page (window, (guint)g_variant_get_int32 (position));
}

/* The one that has the focus, or else the page's first. */
static gpointer
table_in_hand (TwWindow *window)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (window));
  GtkWidget *table = focus != NULL ? gtk_widget_get_ancestor (focus, TW_TYPE_TABLE_VIEW) : NULL;

  return table != NULL ? table : find_showing (tw_window_get_page (window), TW_TYPE_TABLE_VIEW);
}

/* A page's own search field comes before that of a table which does not have the focus. */
static void
search_action (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  GtkWidget *field = find_showing (tw_window_get_page (window), GTK_TYPE_SEARCH_ENTRY);
  GtkWidget *table = table_in_hand (window);

  if (table != NULL
      && (field == NULL || (gtk_widget_get_state_flags (table) & GTK_STATE_FLAG_FOCUS_WITHIN) != 0))
    tw_table_view_start_search (TW_TABLE_VIEW (table));
  else if (field != NULL)
    gtk_widget_grab_focus (field);
}

static void
export_action (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  GtkWidget *table = table_in_hand (window);

  if (table != NULL)
    gtk_widget_activate_action (table, "table.export", NULL);
}

static void
travel_action (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  TwTimeButton *button = find_showing (window, TW_TYPE_TIME_BUTTON);

  if (button != NULL)
    tw_time_button_popup (button);
}

static void
present_action (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  tw_session_travel (tw_window_get_session (window), TW_DATE_NONE, TW_LATEST_ENTRY);
}

static void
manual_action (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  tw_manual_window_present (window);
}

typedef enum
{
  NEEDS_NOTHING,
  NEEDS_LEDGER,
  NEEDS_ENTRY, /* a new ledger has no file until its first entry */
  NEEDS_EDITING,
  NEEDS_ENTRY_TO_UNDO,
  N_NEEDS,
} Needs;

static const struct
{
  GActionEntry entry;
  Needs needs;
} actions[] = {
  { { "new", new_action }, NEEDS_NOTHING },
  { { "open", open_action }, NEEDS_NOTHING },
  { { "open-path", open_path_action, "ay" }, NEEDS_NOTHING },
  { { "sample", sample_action }, NEEDS_NOTHING },
  { { "save-templates", save_templates_action }, NEEDS_NOTHING },
  { { "manual", manual_action }, NEEDS_NOTHING },
  { { "verify", verify_action }, NEEDS_ENTRY },
  { { "close-ledger", close_ledger_action }, NEEDS_LEDGER },
  { { "save-copy", save_copy_action }, NEEDS_ENTRY },
  { { "import", import_action }, NEEDS_EDITING },
  { { "import-folder", import_folder_action }, NEEDS_EDITING },
  { { "add-invoice", add_invoice_action }, NEEDS_EDITING },
  { { "add-record", add_record_action, "s" }, NEEDS_EDITING },
  { { "undo-entry", undo_entry_action, "u" }, NEEDS_EDITING },
  { { "undo", undo_action }, NEEDS_ENTRY_TO_UNDO },
  { { "show-page", show_page_action, "s" }, NEEDS_LEDGER },
  { { "show-nth-page", show_nth_page_action, "i" }, NEEDS_LEDGER },
  { { "search", search_action }, NEEDS_LEDGER },
  { { "export", export_action }, NEEDS_LEDGER },
  { { "travel", travel_action }, NEEDS_LEDGER },
  { { "present", present_action }, NEEDS_LEDGER },
};

void
tw_window_add_actions (TwWindow *window)
{
  for (gsize i = 0; i < G_N_ELEMENTS (actions); i++)
    g_action_map_add_action_entries (G_ACTION_MAP (window), &actions[i].entry, 1, window);
}

void
tw_window_update_actions (TwWindow *window)
{
  TwSession *session = tw_window_get_session (window);
  const TwLedgerState *state = tw_session_get_ledger_state (session);
  const gboolean is_met[N_NEEDS] = {
    [NEEDS_NOTHING] = TRUE,
    [NEEDS_LEDGER] = state != NULL,
    [NEEDS_ENTRY] = state != NULL && state->history->len > 0,
    [NEEDS_EDITING] = tw_session_is_editable (session),
    [NEEDS_ENTRY_TO_UNDO] = state != NULL && tw_session_is_editable (session) && state->undo_subject != NULL,
  };

  for (gsize i = 0; i < G_N_ELEMENTS (actions); i++)
    g_simple_action_set_enabled (
        G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (window), actions[i].entry.name)),
        is_met[actions[i].needs]);
}
