#include "widgets/tw-unsaved.h"

#include "base/tw-base.h"

#define UNSAVED "tw-unsaved"
#define FIELDS "tw-fields"
#define FIRST_TEXT "tw-first-text"

static void
on_discard (GtkWindow *dialog)
{
  tw_unsaved_set (dialog, FALSE);
  gtk_window_close (dialog);
}

static gboolean
on_close_request (GtkWindow *dialog)
{
  AdwMessageDialog *question;

  if (g_object_get_data (G_OBJECT (dialog), UNSAVED) == NULL)
    return GDK_EVENT_PROPAGATE;

  question = ADW_MESSAGE_DIALOG (adw_message_dialog_new (dialog, _ ("Discard What You Typed?"),
                                                         _ ("It has not been recorded or saved.")));
  adw_message_dialog_add_responses (question, "keep", _ ("_Keep Editing"), "discard", _ ("_Discard"), NULL);
  adw_message_dialog_set_response_appearance (question, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response (question, "keep");
  adw_message_dialog_set_close_response (question, "keep");

  /* Discarding destroys the dialog, and libadwaita still uses it as the question goes. */
  g_object_set_data_full (G_OBJECT (question), "tw-dialog", g_object_ref (dialog), g_object_unref);
  g_signal_connect_object (question, "response::discard", G_CALLBACK (on_discard), dialog, G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (question));

  return GDK_EVENT_STOP;
}

void
tw_unsaved_guard (GtkWindow *dialog)
{
  g_signal_connect (dialog, "close-request", G_CALLBACK (on_close_request), NULL);
}

static gboolean
on_escape (GtkWidget *widget, GVariant *arguments, gpointer fields)
{
  g_autoptr (GtkWindow) dialog = g_object_ref (GTK_WINDOW (widget));

  /* The key closes an open list first. */
  if (gtk_window_get_focus (dialog) != NULL
      && gtk_widget_get_ancestor (gtk_window_get_focus (dialog), GTK_TYPE_POPOVER) != NULL)
    return FALSE;

  TW_FOR_EACH (GObject, field, (GPtrArray *)fields)
    if (!g_str_equal (gtk_editable_get_text (GTK_EDITABLE (field)), g_object_get_data (field, FIRST_TEXT)))
      tw_unsaved_set (dialog, TRUE);
  gtk_window_close (dialog);
  tw_unsaved_set (dialog, FALSE);

  return TRUE;
}

/* Returns the array of the fields that are guarded. */
static GPtrArray *
guard_fields (AdwMessageDialog *dialog)
{
  GtkEventController *keys = gtk_shortcut_controller_new ();
  GPtrArray *fields = g_ptr_array_new ();

  g_object_set_data_full (G_OBJECT (dialog), FIELDS, fields, (GDestroyNotify)g_ptr_array_unref);
  tw_unsaved_guard (GTK_WINDOW (dialog));

  /* Ahead of the dialog's own binding of that key. */
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  gtk_shortcut_controller_add_shortcut (GTK_SHORTCUT_CONTROLLER (keys),
                                        gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Escape, 0),
                                                          gtk_callback_action_new (on_escape, fields, NULL)));
  gtk_widget_add_controller (GTK_WIDGET (dialog), keys);

  return fields;
}

void
tw_unsaved_guard_field (AdwMessageDialog *dialog, GtkEditable *field)
{
  GPtrArray *fields = g_object_get_data (G_OBJECT (dialog), FIELDS);

  g_object_set_data_full (G_OBJECT (field), FIRST_TEXT, g_strdup (gtk_editable_get_text (field)), g_free);
  g_ptr_array_add (fields != NULL ? fields : guard_fields (dialog), field);
}

void
tw_unsaved_set (gpointer dialog, gboolean is_unsaved)
{
  g_object_set_data (dialog, UNSAVED, GINT_TO_POINTER (is_unsaved));
}
