#include "history/tw-undo-dialog.h"

#include "history/tw-entry-words.h"
#include "manual/tw-manual-window.h"
#include "widgets/tw-unsaved.h"

static void
on_confirmed (AdwMessageDialog *dialog, const char *response, gpointer entry)
{
  TwSession *session = tw_session_for_widget (dialog);
  GtkEditable *field = GTK_EDITABLE (adw_message_dialog_get_extra_child (dialog));
  g_autofree char *note = g_strstrip (g_strdup (gtk_editable_get_text (field)));

  if (tw_session_is_editable (session))
    tw_session_undo (session, GPOINTER_TO_UINT (entry), *note != '\0' ? note : NULL);
}

void
tw_undo_dialog_present (GtkWindow *parent, const TwEntry *entry, const char *subject)
{
  g_autofree char *heading = g_strdup_printf (_ ("Undo %s?"), subject);
  g_autofree char *caption = tw_entry_dup_caption (entry);
  g_autofree char *body =
      g_strjoin ("\n", caption, _ ("It stays in the history, and a new entry cancels it."), NULL);
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (parent, heading, body));
  GtkWidget *note =
      g_object_new (GTK_TYPE_ENTRY, "placeholder-text", _ ("Note"), "activates-default", TRUE, NULL);

  gtk_accessible_update_property (GTK_ACCESSIBLE (note), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Note"), -1);
  adw_message_dialog_set_extra_child (dialog, note);
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "undo", _ ("_Undo"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "undo", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "undo");
  adw_message_dialog_set_close_response (dialog, "cancel");
  g_signal_connect (dialog, "response::undo", G_CALLBACK (on_confirmed), GUINT_TO_POINTER (entry->number));
  tw_manual_set_place (dialog, "auditing#undo");
  tw_unsaved_guard_field (dialog, GTK_EDITABLE (note));
  gtk_window_present (GTK_WINDOW (dialog));
  gtk_widget_grab_focus (note);
}
