#include "import/tw-import-dialog.h"

#include "import/tw-import-options.h"
#include "import/tw-import-outcome.h"
#include "import/tw-proposal-list.h"
#include "import/tw-unmapped-list.h"
#include "manual/tw-manual-window.h"
#include "records/tw-text-row.h"
#include "report/tw-suppliers.h"
#include "widgets/tw-table-view.h"
#include "widgets/tw-tone.h"
#include "widgets/tw-unsaved.h"

#define TYPING_MILLISECONDS 400

typedef enum
{
  STAGE_PREVIEWING,
  STAGE_PREVIEWED,
  STAGE_COMMITTING,
  STAGE_COMMITTED,
} Stage;

struct _TwImportDialog
{
  AdwWindow parent_instance;

  GtkWidget *cancel_button;
  GtkWidget *import_button;
  GtkWidget *undo_button;
  GtkWidget *done_button;
  GtkStack *stack;
  AdwStatusPage *waiting;
  GtkProgressBar *progress;
  GtkImage *icon;
  GtkLabel *heading;
  GtkLabel *detail;
  GtkSpinner *spinner;
  GtkWidget *settings;
  TwImportOptions *options;
  GtkEditable *note;
  TwUnmappedList *unmapped;
  TwTableView *tables;
  GtkWidget *company_list;
  TwTextRow *company;
  GtkWidget *switcher;
  GtkStack *views;
  TwProposalList *proposals;

  TwSession *session;
  TwLedger *ledger;
  GPtrArray *files;
  Stage stage;
  TwImportRun *run;     /* NULL unless one is under way */
  gboolean is_outdated; /* that preview is no longer the one wanted */
  guint typing_source;
  TwImportResult *result;
  guint entry_seen; /* the ledger's last when the preview began */
  GCancellable *job;
};

G_DEFINE_FINAL_TYPE (TwImportDialog, tw_import_dialog, ADW_TYPE_WINDOW)

static void preview (TwImportDialog *self);

/* While the ledger reloads, the preview may be about to change. */
static void
update_actions (TwImportDialog *self)
{
  gboolean has_state = tw_session_get_ledger_state (self->session) != NULL;
  gboolean is_previewed =
      self->stage == STAGE_PREVIEWED && self->typing_source == 0 && !tw_session_is_busy (self->session);

  gtk_widget_action_set_enabled (GTK_WIDGET (self), "import.commit",
                                 is_previewed && self->result != NULL
                                     && tw_import_result_has_news (self->result));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "import.preview", is_previewed);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "import.undo",
                                 self->stage == STAGE_COMMITTED && has_state);
  gtk_widget_set_sensitive (GTK_WIDGET (self->unmapped), has_state);
}

static void
set_stage (TwImportDialog *self, Stage stage)
{
  gboolean is_committed = stage == STAGE_COMMITTED;
  gboolean is_previewed = stage == STAGE_PREVIEWED;
  gboolean keeps_cards = stage == STAGE_PREVIEWING && self->result != NULL
                         && (self->result->proposals->len > 0 || gtk_widget_get_visible (self->company_list));

  self->stage = stage;
  gtk_stack_set_visible_child_name (self->stack,
                                    is_previewed || is_committed || keeps_cards ? "result" : "waiting");
  gtk_spinner_set_spinning (self->spinner, keeps_cards);
  gtk_widget_set_visible (self->cancel_button, !is_committed);
  gtk_widget_set_visible (self->import_button, !is_committed);
  gtk_widget_set_visible (self->settings, !is_committed);
  if (is_committed)
    gtk_widget_set_visible (GTK_WIDGET (self->unmapped), FALSE);
  gtk_widget_set_visible (self->undo_button, is_committed);
  gtk_widget_set_visible (self->done_button, is_committed);
  update_actions (self);
}

static void
announce (TwImportDialog *self, TwTone tone, const char *heading, const char *detail)
{
  tw_tone_apply_icon (self->icon, tone);
  gtk_label_set_text (self->heading, heading);
  gtk_label_set_text (self->detail, detail);
}

static void
show_outcome (TwImportDialog *self, const TwImportOutcome *outcome)
{
  announce (self, outcome->tone, outcome->heading, outcome->detail);
  tw_table_view_prefer (self->tables, tw_table_title (outcome->tables->pdata[0]));
  tw_table_view_set_tables (self->tables, outcome->after, outcome->tables);
  if (outcome->needs_attention)
    tw_table_view_select_first (self->tables);
}

static void
on_followed (gpointer self, TwLedgerState *shown, gpointer outcome, const GError *error)
{
  gtk_spinner_stop (TW_IMPORT_DIALOG (self)->spinner);
  show_outcome (self, outcome);
}

static void
show_proposals (TwImportDialog *self)
{
  const TwImportResult *result = self->result;
  gboolean has_cards = result->proposals->len > 0 && result->entry == 0;
  gboolean has_errors =
      tw_import_result_uses_any_file (result) && tw_problems_count (result->problems, TW_SEVERITY_ERROR) > 0;

  tw_proposal_list_show (self->proposals, result);
  if (!has_cards || has_errors || !gtk_widget_get_visible (self->switcher))
    gtk_stack_set_visible_child_name (self->views, has_cards && !has_errors ? "proposals" : "details");
  gtk_widget_set_visible (self->switcher, has_cards);
  if (result->entry != 0)
    gtk_widget_set_visible (self->company_list, FALSE);
  else if (result->lacks_supplier && !gtk_widget_get_visible (self->company_list))
    {
      gtk_widget_set_visible (self->company_list, TRUE);
      gtk_widget_grab_focus (GTK_WIDGET (self->company));
    }
}

static void
show_result (TwImportDialog *self, TwImportResult *result)
{
  g_autoptr (TwImportResult) previous = self->result;
  g_autoptr (TwImportOutcome) outcome = NULL;

  self->result = result;
  if (result->entry != 0 && result->proposals->len > 0)
    {
      gtk_widget_activate_action (GTK_WIDGET (gtk_window_get_transient_for (GTK_WINDOW (self))),
                                  "win.show-page", "s", "overview");
      gtk_window_close (GTK_WINDOW (self));
      return;
    }

  tw_import_options_reword (result->problems);
  outcome = tw_import_outcome_new (result);
  show_outcome (self, outcome);
  show_proposals (self);
  if (result->entry != 0)
    {
      set_stage (self, STAGE_COMMITTED);
      gtk_widget_grab_focus (self->done_button);
      gtk_spinner_start (self->spinner);
      return;
    }

  tw_unmapped_list_show (self->unmapped, result, self->files);
  set_stage (self, STAGE_PREVIEWED);
  if (tw_import_result_has_news (result) && previous == NULL)
    gtk_widget_grab_focus (self->import_button);
}

static void
on_run_done (gpointer owner, TwImportResult *taken, const GError *error)
{
  TwImportDialog *self = owner;
  g_autoptr (TwImportResult) result = taken;
  guint entry = result != NULL ? result->entry : 0;
  g_autofree char *message = entry != 0 ? tw_import_result_dup_news (result) : NULL;
  gboolean is_open = tw_session_get_ledger (self->session) == self->ledger;
  gboolean is_showing = gtk_widget_get_visible (GTK_WIDGET (self));

  self->run = NULL;
  if (!is_open)
    return;

  if (entry != 0)
    tw_unsaved_set (self, FALSE);
  else if (!is_showing && self->stage == STAGE_COMMITTING)
    tw_session_say (self->session, _ ("Nothing was imported."));

  if (is_showing && self->is_outdated)
    preview (self);
  else if (is_showing && result != NULL)
    show_result (self, g_steal_pointer (&result));
  else if (is_showing && error != NULL)
    {
      tw_table_view_set_table (self->tables, NULL, NULL);
      g_clear_pointer (&self->result, tw_import_result_free);
      announce (self, TW_TONE_BAD, _ ("Nothing Was Changed"), error->message);
      set_stage (self, STAGE_PREVIEWED);
    }

  if (entry != 0)
    tw_session_entry_added (self->session, entry, message);
}

static void
start_run (TwImportDialog *self, TwImportMode mode)
{
  TwReadOptions options = tw_import_options_get (self->options);
  g_autofree char *note = g_strstrip (g_strdup (gtk_editable_get_text (self->note)));
  g_autofree char *company = g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->company))));

  options.guess = TRUE;
  options.party = *company != '\0' ? company : NULL;
  options.answers = tw_proposal_list_get_answers (self->proposals);
  self->run = tw_import_run_start (self->ledger, self->files, &options, note, mode, self->progress,
                                   on_run_done, self);
  adw_status_page_set_title (self->waiting,
                             mode == TW_IMPORT_COMMIT ? _ ("Importing…") : _ ("Reading the Files…"));
  set_stage (self, mode == TW_IMPORT_COMMIT ? STAGE_COMMITTING : STAGE_PREVIEWING);
}

/* A preview holds the ledger as an import does, so there is one at a time. */
static void
preview (TwImportDialog *self)
{
  self->is_outdated = self->run != NULL;
  if (self->is_outdated)
    tw_import_run_cancel (self->run);
  else
    start_run (self, TW_IMPORT_PREVIEW);
}

static void
on_typing_paused (gpointer data)
{
  TwImportDialog *self = data;

  self->typing_source = 0;
  preview (self);
}

static void
on_typed (TwImportDialog *self)
{
  tw_unsaved_set (self, TRUE);
}

static void
on_company_typed (TwImportDialog *self)
{
  on_typed (self);
  g_clear_handle_id (&self->typing_source, g_source_remove);
  self->typing_source = g_timeout_add_once (TYPING_MILLISECONDS, on_typing_paused, self);
  update_actions (self);
}

static void
suggest_suppliers (TwImportDialog *self, const TwLedgerState *state)
{
  g_autoptr (TwArena) arena = tw_arena_new ();
  GPtrArray *offers = tw_arena_array (arena);

  TW_FOR_EACH (const TwParty, party, tw_book_parties (state->book))
    if (!tw_party_is_market (party))
      tw_offers_add (offers, arena, tw_supplier_name (party), tw_supplier_name (party));
  tw_text_row_suggest (self->company, offers);
}

static void
on_mappings_changed (TwImportDialog *self)
{
  tw_import_options_set_mappings (self->options, tw_unmapped_list_get_mappings (self->unmapped));
}

/* A new entry, such as a mapping, changes what the files would do. */
static void
on_session_changed (TwImportDialog *self)
{
  static const TwJob follow = { tw_import_outcome_follow, on_followed,
                                (GDestroyNotify)tw_import_outcome_free };
  TwLedgerState *state = tw_session_get_ledger_state (self->session);

  if (tw_session_get_ledger (self->session) != self->ledger)
    {
      tw_unsaved_set (self, FALSE);
      gtk_window_close (GTK_WINDOW (self));
    }
  else if (state != NULL && self->stage == STAGE_COMMITTED && self->entry_seen < self->result->entry
           && self->result->entry <= state->entry)
    {
      self->entry_seen = state->entry;
      tw_job_start (&follow, self, state, tw_import_outcome_new (self->result),
                    tw_jobs_supersede (&self->job));
    }
  else if (state != NULL && self->stage <= STAGE_PREVIEWED && state->entry != self->entry_seen)
    {
      self->entry_seen = state->entry;
      suggest_suppliers (self, state);
      tw_unmapped_list_follow (self->unmapped, state);
      preview (self);
    }
}

static void
preview_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  preview (TW_IMPORT_DIALOG (widget));
}

static void
commit_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  start_run (TW_IMPORT_DIALOG (widget), TW_IMPORT_COMMIT);
}

static void
undo_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TwImportDialog *self = TW_IMPORT_DIALOG (widget);

  tw_session_undo (self->session, self->result->entry, NULL);
  gtk_window_close (GTK_WINDOW (self));
}

static void
tw_import_dialog_unrealize (GtkWidget *widget)
{
  TwImportDialog *self = TW_IMPORT_DIALOG (widget);

  if (self->run != NULL)
    tw_import_run_cancel (self->run);
  tw_jobs_cancel (&self->job);
  g_clear_handle_id (&self->typing_source, g_source_remove);
  g_signal_handlers_disconnect_by_data (self->company, self);
  g_signal_handlers_disconnect_by_data (self->proposals, self);
  g_signal_handlers_disconnect_by_data (self->session, self);
  g_signal_handlers_disconnect_by_data (self->options, self);
  g_signal_handlers_disconnect_by_data (self->unmapped, self);

  GTK_WIDGET_CLASS (tw_import_dialog_parent_class)->unrealize (widget);
}

static void
tw_import_dialog_finalize (GObject *object)
{
  TwImportDialog *self = TW_IMPORT_DIALOG (object);

  g_clear_pointer (&self->result, tw_import_result_free);
  g_ptr_array_unref (self->files);
  tw_ledger_unref (self->ledger);
  g_object_unref (self->session);

  G_OBJECT_CLASS (tw_import_dialog_parent_class)->finalize (object);
}

static void
bind_template (GtkWidgetClass *widget_class)
{
  g_type_ensure (TW_TYPE_IMPORT_OPTIONS);
  g_type_ensure (TW_TYPE_PROPOSAL_LIST);
  g_type_ensure (TW_TYPE_TABLE_VIEW);
  g_type_ensure (TW_TYPE_UNMAPPED_LIST);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/tallywatt/Tallywatt/import/tw-import-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, TwImportDialog, cancel_button);
  gtk_widget_class_bind_template_child (widget_class, TwImportDialog, import_button);
  gtk_widget_class_bind_template_child (widget_class, TwImportDialog, undo_button);
  gtk_widget_class_bind_template_child (widget_class, TwImportDialog, done_button);
  gtk_widget_class_bind_template_child (widget_class, TwImportDialog, stack);
  gtk_widget_class_bind_template_child (widget_class, TwImportDialog, waiting);
  gtk_widget_class_bind_template_child (widget_class, TwImportDialog, progress);
  gtk_widget_class_bind_template_child (widget_class, TwImportDialog, icon);
  gtk_widget_class_bind_template_child (widget_class, TwImportDialog, heading);
  gtk_widget_class_bind_template_child (widget_class, TwImportDialog, detail);
  gtk_widget_class_bind_template_child (widget_class, TwImportDialog, spinner);
  gtk_widget_class_bind_template_child (widget_class, TwImportDialog, settings);
  gtk_widget_class_bind_template_child (widget_class, TwImportDialog, options);
  gtk_widget_class_bind_template_child (widget_class, TwImportDialog, note);
  gtk_widget_class_bind_template_child (widget_class, TwImportDialog, unmapped);
  gtk_widget_class_bind_template_child (widget_class, TwImportDialog, tables);
  gtk_widget_class_bind_template_child (widget_class, TwImportDialog, company_list);
  gtk_widget_class_bind_template_child (widget_class, TwImportDialog, switcher);
  gtk_widget_class_bind_template_child (widget_class, TwImportDialog, views);
  gtk_widget_class_bind_template_child (widget_class, TwImportDialog, proposals);
  gtk_widget_class_bind_template_callback (widget_class, on_mappings_changed);
  gtk_widget_class_bind_template_callback (widget_class, preview);
}

static void
tw_import_dialog_class_init (TwImportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tw_import_dialog_finalize;
  widget_class->unrealize = tw_import_dialog_unrealize;

  bind_template (widget_class);
  gtk_widget_class_install_action (widget_class, "import.preview", NULL, preview_action);
  gtk_widget_class_install_action (widget_class, "import.commit", NULL, commit_action);
  gtk_widget_class_install_action (widget_class, "import.undo", NULL, undo_action);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
tw_import_dialog_init (TwImportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->company = tw_text_row_new (_ ("Company name"), TW_UNIT_NONE);
  gtk_list_box_append (GTK_LIST_BOX (self->company_list), GTK_WIDGET (self->company));
  g_signal_connect_swapped (self->note, "changed", G_CALLBACK (on_typed), self);
  tw_unsaved_guard (GTK_WINDOW (self));
  tw_manual_set_place (self, "own-files#in-the-window");
}

void
tw_import_dialog_present_files (GtkWidget *parent, GPtrArray *files, const char *company)
{
  TwSession *session = tw_session_for_widget (parent);
  TwImportDialog *self;

  if (!tw_session_is_editable (session))
    return;

  self = g_object_new (TW_TYPE_IMPORT_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);
  self->session = g_object_ref (session);
  self->ledger = tw_ledger_ref (tw_session_get_ledger (session));
  self->files = g_ptr_array_ref (files);
  gtk_editable_set_text (GTK_EDITABLE (self->company), company != NULL ? company : "");
  g_signal_connect_swapped (self->company, "changed", G_CALLBACK (on_company_typed), self);
  self->entry_seen = TW_LATEST_ENTRY;
  tw_session_add_follower (session, self, G_CALLBACK (on_session_changed));
  g_signal_connect_swapped (session, "busy-changed", G_CALLBACK (update_actions), self);

  /* A figure's working opens in the window behind. */
  g_signal_connect_swapped (session, "figure-chosen", G_CALLBACK (gtk_window_close), self);
  gtk_window_present (GTK_WINDOW (self));
  on_session_changed (self);
}

void
tw_import_dialog_present (GtkWidget *parent, const char *const *paths)
{
  g_autoptr (GPtrArray) files = tw_import_files_new ();

  for (; *paths != NULL; paths++)
    tw_import_files_add (files, *paths, NULL, NULL);
  tw_import_dialog_present_files (parent, files, NULL);
}
