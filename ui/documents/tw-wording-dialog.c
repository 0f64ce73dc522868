#include "documents/tw-wording-dialog.h"

#include "manual/tw-manual-window.h"
#include "report/document/tw-wording.h"
#include "tw-session.h"
#include "widgets/tw-unsaved.h"

struct _TwWordingDialog
{
  AdwWindow parent_instance;

  GtkTextView *editor;
  GtkTextBuffer *buffer;
  GtkMenuButton *insert_button;
  GtkLabel *refusal;

  TwSession *session;
  const TwDocumentKind *kind;

  /* The job's, while it runs. */
  char *text;
  guint entry;
};

G_DEFINE_FINAL_TYPE (TwWordingDialog, tw_wording_dialog, ADW_TYPE_WINDOW)

static gboolean
change_work (TwLedgerState *state, gpointer data, GError **error)
{
  TwWordingDialog *self = data;
  gboolean is_standard = g_str_equal (self->text, tw_wording_shipped (self->kind));

  return tw_wording_record (self->kind, state->ledger, NULL, is_standard ? NULL : self->text, &self->entry,
                            error);
}

/* A refusal starts with the document's name and the line, as "certificate:12: ". */
static void
show_refusal (TwWordingDialog *self, const char *message)
{
  g_autofree char *prefix = g_strconcat (self->kind->name, ":", NULL);
  char *rest = NULL;
  guint64 line =
      g_str_has_prefix (message, prefix) ? g_ascii_strtoull (message + strlen (prefix), &rest, 10) : 0;

  if (line > 0)
    {
      GtkTextIter start, end;

      gtk_text_buffer_get_iter_at_line (self->buffer, &start, (int)line - 1);
      gtk_text_buffer_get_iter_at_line (self->buffer, &end, (int)line);
      gtk_text_buffer_select_range (self->buffer, &start, &end);
      gtk_text_view_scroll_mark_onscreen (self->editor, gtk_text_buffer_get_insert (self->buffer));
      gtk_widget_grab_focus (GTK_WIDGET (self->editor));
      message = rest + strspn (rest, ": ");
    }
  gtk_label_set_text (self->refusal, message);
  gtk_widget_set_visible (GTK_WIDGET (self->refusal), TRUE);
}

static void
change_done (gpointer owner, TwLedgerState *state, gpointer data, const GError *error)
{
  TwWordingDialog *self = owner;

  g_clear_pointer (&self->text, g_free);
  if (gtk_widget_get_mapped (GTK_WIDGET (self)) && error != NULL)
    show_refusal (self, error->message);
  else if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    gtk_window_destroy (GTK_WINDOW (self));
  if (error == NULL && state->ledger == tw_session_get_ledger (self->session))
    tw_session_entry_added (self->session, self->entry, _ ("Wording changed"));
}

static void
use_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  static const TwJob job = { change_work, change_done };
  TwWordingDialog *self = TW_WORDING_DIALOG (widget);

  if (self->text != NULL)
    return;

  g_object_get (self->buffer, "text", &self->text, NULL);
  tw_job_start (&job, self, tw_session_get_ledger_state (self->session), self, NULL);
}

static void
insert_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TwWordingDialog *self = TW_WORDING_DIALOG (widget);
  const char *snippet = g_variant_get_string (parameter, NULL);
  const char *line_break = *snippet == '@' ? "\n" : "";
  g_autofree char *text = g_strconcat (line_break, snippet, line_break, NULL);

  gtk_text_buffer_delete_selection (self->buffer, TRUE, TRUE);
  gtk_text_buffer_insert_at_cursor (self->buffer, text, -1);
  gtk_widget_grab_focus (GTK_WIDGET (self->editor));
}

static void
on_changed (TwWordingDialog *self)
{
  tw_unsaved_set (self, TRUE);
}

static void
offer_snippets (TwWordingDialog *self)
{
  g_autoptr (GPtrArray) snippets = tw_wording_snippets (self->kind);
  g_autoptr (GMenu) menu = g_menu_new ();

  TW_FOR_EACH (const char, snippet, snippets)
    {
      g_autoptr (GString) label = g_string_new (snippet);
      g_autoptr (GMenuItem) item = NULL;

      g_string_replace (label, "_", "__", 0);
      item = g_menu_item_new (label->str, NULL);
      g_menu_item_set_action_and_target (item, "wording.insert", "s", snippet);
      g_menu_append_item (menu, item);
    }
  gtk_menu_button_set_menu_model (self->insert_button, G_MENU_MODEL (menu));
}

static void
tw_wording_dialog_finalize (GObject *object)
{
  g_clear_object (&TW_WORDING_DIALOG (object)->session);

  G_OBJECT_CLASS (tw_wording_dialog_parent_class)->finalize (object);
}

static void
tw_wording_dialog_class_init (TwWordingDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tw_wording_dialog_finalize;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/tallywatt/Tallywatt/documents/tw-wording-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, TwWordingDialog, editor);
  gtk_widget_class_bind_template_child (widget_class, TwWordingDialog, buffer);
  gtk_widget_class_bind_template_child (widget_class, TwWordingDialog, insert_button);
  gtk_widget_class_bind_template_child (widget_class, TwWordingDialog, refusal);
  gtk_widget_class_bind_template_callback (widget_class, on_changed);
  gtk_widget_class_install_action (widget_class, "wording.insert", "s", insert_action);
  gtk_widget_class_install_action (widget_class, "wording.use", NULL, use_action);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
tw_wording_dialog_init (TwWordingDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  tw_unsaved_guard (GTK_WINDOW (self));
  tw_manual_set_place (self, "documents#your-own-wording");
}

void
tw_wording_dialog_present (GtkWindow *parent, const TwDocumentKind *kind)
{
  TwSession *session = tw_session_for_widget (parent);
  g_autofree char *title = g_strdup_printf (_ ("Wording: %s"), _ (kind->title));
  g_autofree char *text =
      tw_wording_in_use (kind, tw_book_facts (tw_session_get_ledger_state (session)->book), NULL);
  TwWordingDialog *self =
      g_object_new (TW_TYPE_WORDING_DIALOG, "transient-for", parent, "title", title, NULL);
  GtkTextIter start;

  self->session = g_object_ref (session);
  self->kind = kind;
  offer_snippets (self);
  gtk_text_buffer_set_text (self->buffer, text, -1);
  gtk_text_buffer_get_start_iter (self->buffer, &start);
  gtk_text_buffer_place_cursor (self->buffer, &start);
  tw_unsaved_set (self, FALSE);
  gtk_window_present (GTK_WINDOW (self));
}
