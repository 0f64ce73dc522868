#include "records/tw-form-dialog.h"

#include "manual/tw-manual-window.h"
#include "records/tw-remark.h"
#include "widgets/tw-plain-words.h"
#include "widgets/tw-unsaved.h"

typedef struct
{
  GtkLabel *description;
  GtkListBox *rows;
  TwRemark *remark;
  GtkWidget *record_button;
  GtkWidget *continue_button;
  GtkWidget *remove_button;

  TwSession *session;
  TwLedgerState *state;
  TwBatch *batch;         /* what the rows say; NULL until they are sound */
  const TwRow *removable; /* may be NULL */
  GCancellable *job;
  gboolean is_reading;
  gboolean is_recording;
  gboolean will_continue;
} TwFormDialogPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (TwFormDialog, tw_form_dialog, ADW_TYPE_WINDOW)

static void
update_actions (TwFormDialog *self)
{
  TwFormDialogPrivate *priv = tw_form_dialog_get_instance_private (self);
  gboolean is_free = !priv->is_recording && tw_session_is_editable (priv->session);
  gboolean is_ready = priv->batch != NULL && is_free;

  gtk_widget_action_set_enabled (GTK_WIDGET (self), "form.remove", priv->removable != NULL && is_free);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "form.record", is_ready);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "form.record-and-continue", is_ready);
}

void
tw_form_dialog_check (gpointer self)
{
  TwFormDialogPrivate *priv = tw_form_dialog_get_instance_private (self);

  /* Reading changes rows, and is not to start again for that. */
  if (priv->is_reading)
    return;

  priv->is_reading = TRUE;
  tw_remark_set (priv->remark, TW_TONE_PLAIN, NULL);
  g_clear_pointer (&priv->batch, tw_batch_free);
  priv->batch = TW_FORM_DIALOG_GET_CLASS (self)->read (self);
  priv->is_reading = FALSE;
  update_actions (self);
}

static gboolean
is_waiting (GtkWidget *row)
{
  if (!gtk_widget_get_visible (row) || !gtk_widget_is_sensitive (row))
    return FALSE;

  return TW_IS_TEXT_ROW (row) ? !tw_text_row_is_filled (TW_TEXT_ROW (row))
                              : *tw_choice_row_get_value (TW_CHOICE_ROW (row)) == '\0';
}

static void
focus_first_empty_row (TwFormDialog *self)
{
  TwFormDialogPrivate *priv = tw_form_dialog_get_instance_private (self);
  GtkWidget *row = gtk_widget_get_first_child (GTK_WIDGET (priv->rows));

  while (row != NULL && !is_waiting (row))
    row = gtk_widget_get_next_sibling (row);

  if (row == NULL || !gtk_widget_grab_focus (row))
    gtk_widget_child_focus (GTK_WIDGET (priv->rows), GTK_DIR_TAB_FORWARD);
}

/* Returns FALSE if the form was closed meanwhile, and then the window reports any failure. */
static gboolean
finish_recording (TwFormDialog *self, const GError *error)
{
  TwFormDialogPrivate *priv = tw_form_dialog_get_instance_private (self);
  gboolean is_open = gtk_widget_get_visible (GTK_WIDGET (self));

  priv->is_recording = FALSE;
  if (error != NULL && !is_open)
    tw_session_fail (priv->session, _ ("Nothing Was Changed"), error);

  return is_open;
}

static void
on_recorded (gpointer self, const GPtrArray *problems, const GError *error)
{
  TwFormDialogPrivate *priv = tw_form_dialog_get_instance_private (self);

  if (!finish_recording (self, error))
    return;

  if (error == NULL && !priv->will_continue)
    {
      gtk_window_destroy (self);
      return;
    }

  if (error == NULL)
    TW_FORM_DIALOG_GET_CLASS (self)->start_again (self);
  tw_form_dialog_check (self);
  tw_unsaved_set (self, error != NULL);
  if (error != NULL)
    tw_remark_set (priv->remark, TW_TONE_BAD, error->message);
  else
    focus_first_empty_row (self);
}

static void
record_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TwFormDialogPrivate *priv = tw_form_dialog_get_instance_private (TW_FORM_DIALOG (widget));

  priv->is_recording = TRUE;
  tw_unsaved_set (widget, FALSE);
  priv->will_continue = g_str_equal (name, "form.record-and-continue");
  tw_session_record (priv->session, g_steal_pointer (&priv->batch), on_recorded, widget);
  update_actions (TW_FORM_DIALOG (widget));
}

static void
on_removed (gpointer self, const GPtrArray *problems, const GError *error)
{
  TwFormDialogPrivate *priv = tw_form_dialog_get_instance_private (self);

  if (!finish_recording (self, error))
    return;

  update_actions (self);
  if (error != NULL)
    tw_remark_set (priv->remark, TW_TONE_BAD, error->message);
  else
    gtk_window_destroy (self);
}

static void
remove_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TwFormDialogPrivate *priv = tw_form_dialog_get_instance_private (TW_FORM_DIALOG (widget));

  priv->is_recording = TRUE;
  tw_session_remove (priv->session, priv->removable, on_removed, widget);
  update_actions (TW_FORM_DIALOG (widget));
}

static void
on_session_changed (TwFormDialog *self)
{
  TwFormDialogPrivate *priv = tw_form_dialog_get_instance_private (self);
  TwLedgerState *state = tw_session_get_ledger_state (priv->session);

  if (state == NULL)
    {
      gtk_window_destroy (GTK_WINDOW (self));
      return;
    }

  tw_ledger_state_unref (priv->state);
  priv->state = tw_ledger_state_ref (state);
  tw_form_dialog_check (self);
}

static void
on_row_changed (TwFormDialog *self)
{
  TwFormDialogPrivate *priv = tw_form_dialog_get_instance_private (self);

  if (!priv->is_reading)
    tw_unsaved_set (self, TRUE);
  tw_form_dialog_check (self);
}

static void
on_row_activated (TwFormDialog *self, TwTextRow *row)
{
  TwFormDialogPrivate *priv = tw_form_dialog_get_instance_private (self);

  if (!tw_text_row_move_on (row))
    gtk_widget_grab_focus (priv->record_button);
}

static void
tw_form_dialog_unrealize (GtkWidget *widget)
{
  TwFormDialogPrivate *priv = tw_form_dialog_get_instance_private (TW_FORM_DIALOG (widget));

  priv->is_reading = TRUE;
  tw_jobs_cancel (&priv->job);
  g_signal_handlers_disconnect_by_data (priv->session, widget);

  GTK_WIDGET_CLASS (tw_form_dialog_parent_class)->unrealize (widget);
}

static void
tw_form_dialog_finalize (GObject *object)
{
  TwFormDialogPrivate *priv = tw_form_dialog_get_instance_private (TW_FORM_DIALOG (object));

  g_clear_pointer (&priv->batch, tw_batch_free);
  g_clear_pointer (&priv->state, tw_ledger_state_unref);
  g_clear_object (&priv->session);

  G_OBJECT_CLASS (tw_form_dialog_parent_class)->finalize (object);
}

static void
tw_form_dialog_class_init (TwFormDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tw_form_dialog_finalize;
  widget_class->unrealize = tw_form_dialog_unrealize;

  g_type_ensure (TW_TYPE_REMARK);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/tallywatt/Tallywatt/records/tw-form-dialog.ui");
  gtk_widget_class_bind_template_child_private (widget_class, TwFormDialog, description);
  gtk_widget_class_bind_template_child_private (widget_class, TwFormDialog, rows);
  gtk_widget_class_bind_template_child_private (widget_class, TwFormDialog, remark);
  gtk_widget_class_bind_template_child_private (widget_class, TwFormDialog, record_button);
  gtk_widget_class_bind_template_child_private (widget_class, TwFormDialog, continue_button);
  gtk_widget_class_bind_template_child_private (widget_class, TwFormDialog, remove_button);
  gtk_widget_class_install_action (widget_class, "form.remove", NULL, remove_action);
  gtk_widget_class_install_action (widget_class, "form.record", NULL, record_action);
  gtk_widget_class_install_action (widget_class, "form.record-and-continue", NULL, record_action);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
tw_form_dialog_init (TwFormDialog *self)
{
  TwFormDialogPrivate *priv = tw_form_dialog_get_instance_private (self);

  priv->is_reading = TRUE;
  gtk_widget_init_template (GTK_WIDGET (self));
  tw_unsaved_guard (GTK_WINDOW (self));
}

gpointer
tw_form_dialog_new (GType type, GtkWidget *parent, const char *title, const char *description)
{
  TwFormDialog *self =
      g_object_new (type, "transient-for", gtk_widget_get_root (parent), "title", title, NULL);
  TwFormDialogPrivate *priv = tw_form_dialog_get_instance_private (self);
  g_autofree char *words = tw_phrase_spell_out (description, NULL);

  priv->session = g_object_ref (tw_session_for_widget (parent));
  priv->state = tw_ledger_state_ref (tw_session_get_ledger_state (priv->session));
  gtk_label_set_text (priv->description, words);
  tw_manual_set_place (self, "window#typing-and-correcting");
  g_signal_connect_swapped (priv->session, "changed", G_CALLBACK (on_session_changed), self);

  return self;
}

void
tw_form_dialog_present (gpointer self)
{
  TwFormDialogPrivate *priv = tw_form_dialog_get_instance_private (self);

  priv->is_reading = FALSE;
  tw_form_dialog_check (self);
  gtk_window_present (self);
  focus_first_empty_row (self);
}

void
tw_form_dialog_allow_more (gpointer self)
{
  TwFormDialogPrivate *priv = tw_form_dialog_get_instance_private (self);

  /* While a form stays open, the old book is held beside the new one. */
  gtk_widget_set_visible (priv->continue_button, !priv->state->is_large);
}

void
tw_form_dialog_allow_removal (gpointer self, const TwRow *row)
{
  TwFormDialogPrivate *priv = tw_form_dialog_get_instance_private (self);

  priv->removable = row;
  gtk_widget_set_visible (priv->remove_button, TRUE);
}

TwLedgerState *
tw_form_dialog_get_ledger_state (gpointer self)
{
  TwFormDialogPrivate *priv = tw_form_dialog_get_instance_private (self);

  return priv->state;
}

const char *
tw_form_dialog_get_party (gpointer self)
{
  TwFormDialogPrivate *priv = tw_form_dialog_get_instance_private (self);
  const char *only = NULL;
  guint n_suppliers = 0;

  if (tw_session_get_party (priv->session) != NULL)
    return tw_session_get_party (priv->session);

  TW_FOR_EACH (const TwParty, party, tw_book_parties (priv->state->book))
    if (!tw_party_is_market (party))
      {
        only = party->party;
        n_suppliers++;
      }

  return n_suppliers == 1 ? only : "";
}

gpointer
tw_form_dialog_add (gpointer self, gpointer row)
{
  TwFormDialogPrivate *priv = tw_form_dialog_get_instance_private (self);

  gtk_list_box_append (priv->rows, row);
  g_signal_connect_swapped (row, "changed", G_CALLBACK (on_row_changed), self);
  if (TW_IS_TEXT_ROW (row))
    g_signal_connect_swapped (row, "entry-activated", G_CALLBACK (on_row_activated), self);

  return row;
}

void
tw_form_dialog_remove (gpointer self, gpointer row)
{
  TwFormDialogPrivate *priv = tw_form_dialog_get_instance_private (self);

  gtk_list_box_remove (priv->rows, row);
}

void
tw_form_dialog_remark (gpointer self, TwTone tone, const char *text)
{
  TwFormDialogPrivate *priv = tw_form_dialog_get_instance_private (self);

  tw_remark_set (priv->remark, tone, text);
}

void
tw_form_dialog_start_job (gpointer self, const TwJob *job, gpointer data)
{
  TwFormDialogPrivate *priv = tw_form_dialog_get_instance_private (self);

  tw_job_start (job, self, priv->state, data, tw_jobs_supersede (&priv->job));
}
