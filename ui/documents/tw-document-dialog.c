#include "documents/tw-document-dialog.h"

#include "documents/tw-document-output.h"
#include "documents/tw-wording-dialog.h"
#include "manual/tw-manual-window.h"
#include "report/document/tw-wording.h"
#include "report/table/tw-export.h"
#include "tw-chooser.h"
#include "tw-saving.h"
#include "widgets/tw-plain-words.h"
#include "widgets/tw-unsaved.h"

#define PREVIEW_WIDTH 640

struct _TwDocumentDialog
{
  AdwWindow parent_instance;

  TwDocumentForm *form;
  GtkWidget *print_button;
  GtkWidget *wording_button;
  GtkStack *preview;
  AdwStatusPage *status;
  GtkPicture *picture;
  GtkLabel *page_label;

  TwSession *session;
  const TwDocumentKind *kind;
  TwDocument *document; /* NULL while it does not match the form */
  guint page;
  GCancellable *job;
};

G_DEFINE_FINAL_TYPE (TwDocumentDialog, tw_document_dialog, ADW_TYPE_WINDOW)

static void
update_actions (TwDocumentDialog *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  guint n_pages = self->document != NULL ? tw_document_n_pages (self->document) : 0;
  gboolean is_ready = self->document != NULL && tw_document_form_is_finished (self->form);

  gtk_widget_action_set_enabled (widget, "document.save", is_ready);
  gtk_widget_action_set_enabled (widget, "document.save-supporting",
                                 self->document != NULL && self->kind->supporting != NULL);
  gtk_widget_action_set_enabled (widget, "document.print", is_ready && n_pages > 0);
  gtk_widget_action_set_enabled (widget, "document.previous-page", n_pages > 0 && self->page > 0);
  gtk_widget_action_set_enabled (widget, "document.next-page", self->page + 1 < n_pages);
}

/* Fills in the document if it is not yet made, and draws one page. */
typedef struct
{
  TwDocumentOrder *order;
  TwDocument *document;
  GPtrArray *findings;
  gboolean has_own_wording;
  guint page;
  int width;
  GdkTexture *texture;
  char *path; /* when it is being saved */
} Draft;

static Draft *
draft_new (TwDocumentDialog *self)
{
  Draft *draft = g_new0 (Draft, 1);

  draft->order = tw_document_form_dup_order (self->form);
  draft->document = self->document != NULL ? tw_document_ref (self->document) : NULL;
  draft->findings = g_ptr_array_new ();
  draft->page = self->page;

  /* A larger picture would be scaled down afresh for every frame. */
  draft->width = MAX (gtk_widget_get_width (GTK_WIDGET (self->preview)), PREVIEW_WIDTH)
                 * gtk_widget_get_scale_factor (GTK_WIDGET (self));

  return draft;
}

static void
draft_free (gpointer data)
{
  g_autofree Draft *draft = data;

  tw_document_order_free (draft->order);
  g_clear_pointer (&draft->document, tw_document_unref);
  g_ptr_array_unref (draft->findings);
  g_clear_object (&draft->texture);
  g_free (draft->path);
}

static gboolean
bears_on (const TwFinding *finding, const TwDocumentRequest *request)
{
  return g_strcmp0 (finding->account->scheme->vocabulary->name, request->kind->scheme) == 0
         && g_strcmp0 (finding->account->party->party, request->party) == 0
         && finding->from <= tw_period_end (request->period) && finding->to >= request->period.start;
}

static gboolean
draft_work (TwLedgerState *state, gpointer data, GError **error)
{
  Draft *draft = data;
  const TwDocumentRequest *request = &draft->order->request;

  if (draft->document == NULL)
    draft->document = tw_document_new (state->book, request, error);
  if (draft->document == NULL)
    return FALSE;

  g_free (tw_wording_in_use (request->kind, tw_book_facts (state->book), &draft->has_own_wording));

  /* Whoever answers a checklist should first see what the ledger has found. */
  if (request->kind->n_checks > 0)
    TW_FOR_EACH (TwFinding, finding, tw_ledger_state_findings (state))
      if (bears_on (finding, request))
        g_ptr_array_add (draft->findings, finding);

  if (tw_document_n_pages (draft->document) > 0)
    {
      draft->page = MIN (draft->page, tw_document_n_pages (draft->document) - 1);
      draft->texture = tw_document_render_page (draft->document, draft->page, draft->width);
    }

  return TRUE;
}

static void
show_status (TwDocumentDialog *self, const char *icon_name, const char *title, const char *description)
{
  const TwLedgerState *state = tw_session_get_ledger_state (tw_session_for_widget (self));
  g_autofree char *words = tw_phrase_spell_out (description, state != NULL ? state->book : NULL);
  g_autofree char *markup = g_markup_escape_text (words, -1);

  adw_status_page_set_icon_name (self->status, icon_name);
  adw_status_page_set_title (self->status, title);
  adw_status_page_set_description (self->status, markup);
  gtk_stack_set_visible_child_name (self->preview, "status");
}

static void
show_page (TwDocumentDialog *self, GdkTexture *texture)
{
  g_autofree char *label =
      g_strdup_printf (_ ("Page %u of %u"), self->page + 1, tw_document_n_pages (self->document));

  gtk_picture_set_paintable (self->picture, GDK_PAINTABLE (texture));
  gtk_label_set_text (self->page_label, label);
  gtk_stack_set_visible_child_name (self->preview, "page");
}

static void
draft_done (gpointer owner, TwLedgerState *state, gpointer data, const GError *error)
{
  TwDocumentDialog *self = owner;
  Draft *draft = data;
  g_autoptr (GPtrArray) refusal = g_ptr_array_new ();

  g_clear_pointer (&self->document, tw_document_unref);
  self->document = g_steal_pointer (&draft->document);
  self->page = draft->page;
  update_actions (self);

  if (error != NULL)
    g_ptr_array_add (refusal, error->message);
  else
    tw_document_form_show_about (self->form, tw_document_due (self->document), draft->has_own_wording);
  tw_document_form_show_findings (self->form, error != NULL ? refusal : tw_document_warnings (self->document),
                                  draft->findings);

  if (error != NULL)
    show_status (self, "tw-doubt-symbolic", _ ("It Cannot Be Filled In"), error->message);
  else if (draft->texture == NULL)
    show_status (self, "x-office-spreadsheet-symbolic", _ ("Ready to Save"),
                 tw_document_file_name (self->document));
  else
    show_page (self, draft->texture);
}

static void
draw (TwDocumentDialog *self)
{
  static const TwJob job = { draft_work, draft_done, draft_free };
  TwLedgerState *state = tw_session_get_ledger_state (self->session);

  tw_jobs_supersede (&self->job);
  if (state != NULL)
    tw_job_start (&job, self, state, draft_new (self), self->job);
  update_actions (self);
}

static void
remake (TwDocumentDialog *self)
{
  g_clear_pointer (&self->document, tw_document_unref);
  draw (self);
}

static void
on_form_changed (TwDocumentDialog *self)
{
  tw_unsaved_set (self, tw_document_form_has_input (self->form));
  remake (self);
}

static void
turn_page_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TwDocumentDialog *self = TW_DOCUMENT_DIALOG (widget);

  self->page = g_str_equal (name, "document.next-page") ? self->page + 1 : self->page - 1;
  draw (self);
}

static gboolean
save_work (TwLedgerState *none, gpointer data, GError **error)
{
  Draft *draft = data;

  return tw_output_save (draft->path, tw_document_bytes (draft->document), error);
}

static void
save_done (gpointer owner, TwLedgerState *none, gpointer data, const GError *error)
{
  TwDocumentDialog *self = owner;
  Draft *draft = data;
  g_autofree char *name = g_filename_display_basename (draft->path);
  g_autofree char *message = g_strdup_printf (_ ("Saved “%s”"), name);

  if (error != NULL)
    {
      tw_session_fail (self->session, _ ("Could Not Save"), error);
      return;
    }

  tw_document_note_done (self->session, draft->document, draft->order, message);
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
on_save_chosen (gpointer dialog, const char *const *paths)
{
  static const TwJob job = { save_work, save_done, draft_free };
  TwDocumentDialog *self = dialog;
  Draft *draft;

  if (self->document == NULL)
    return;

  draft = draft_new (self);
  draft->path = g_strdup (paths[0]);
  tw_job_start (&job, self, NULL, draft, NULL);
}

static void
on_supporting_chosen (gpointer dialog, const char *const *paths)
{
  TwDocumentDialog *self = dialog;

  if (self->document != NULL)
    tw_save_bytes (self->session, tw_document_bytes (tw_document_supporting (self->document)), paths[0]);
}

static void
save_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TwDocumentDialog *self = TW_DOCUMENT_DIALOG (widget);
  gboolean is_supporting = g_str_equal (name, "document.save-supporting");
  const TwDocument *document = is_supporting ? tw_document_supporting (self->document) : self->document;

  tw_choose_to_save_as (self, _ (tw_document_get_kind (document)->title), tw_document_file_name (document),
                        is_supporting ? on_supporting_chosen : on_save_chosen);
}

static void
on_printed (TwDocumentDialog *self, GtkPrintOperationResult result, GtkPrintOperation *operation)
{
  g_autoptr (GError) error = NULL;
  TwDocumentOrder *order;

  if (result == GTK_PRINT_OPERATION_RESULT_ERROR)
    gtk_print_operation_get_error (operation, &error);
  if (error != NULL)
    tw_session_fail (self->session, _ ("Could Not Print"), error);
  if (result != GTK_PRINT_OPERATION_RESULT_APPLY || self->document == NULL)
    return;

  order = tw_document_form_dup_order (self->form);
  tw_document_note_done (self->session, self->document, order, _ ("Sent to the printer"));
  tw_document_order_free (order);
  tw_unsaved_set (self, FALSE);
}

static void
print_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  g_autoptr (GtkPrintOperation) operation = tw_document_new_printing (TW_DOCUMENT_DIALOG (widget)->document);

  g_signal_connect_object (operation, "done", G_CALLBACK (on_printed), widget, G_CONNECT_SWAPPED);
  gtk_print_operation_run (operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, GTK_WINDOW (widget), NULL);
}

static void
on_wording_destination (gpointer dialog, const char *const *paths)
{
  tw_wording_save (TW_DOCUMENT_DIALOG (dialog)->session, TW_DOCUMENT_DIALOG (dialog)->kind, paths[0]);
}

static void
on_wording_source (gpointer dialog, const char *const *paths)
{
  tw_wording_adopt (TW_DOCUMENT_DIALOG (dialog)->session, TW_DOCUMENT_DIALOG (dialog)->kind, paths[0]);
}

static void
wording_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  static const char *const endings[] = { "txt", NULL };

  if (g_str_equal (name, "wording.edit"))
    tw_wording_dialog_present (GTK_WINDOW (widget), TW_DOCUMENT_DIALOG (widget)->kind);
  else if (g_str_equal (name, "wording.save"))
    tw_choose_to_save (widget, _ ("Wording"), TW_DOCUMENT_DIALOG (widget)->kind->name, endings,
                       on_wording_destination);
  else if (g_str_equal (name, "wording.adopt"))
    tw_choose_to_open (widget, TW_CHOOSE_FILES, _ ("Wording"), on_wording_source);
  else
    on_wording_source (widget, (const char *[]){ NULL });
}

/* A document always bears the seal of the ledger as it now stands. */
static void
on_session_changed (TwDocumentDialog *self)
{
  gboolean has_state = tw_session_get_ledger_state (self->session) != NULL;

  if (tw_session_get_ledger (self->session) == NULL)
    {
      gtk_window_destroy (GTK_WINDOW (self));
      return;
    }

  gtk_widget_set_sensitive (GTK_WIDGET (self->form), has_state);
  gtk_widget_set_sensitive (self->wording_button, has_state);
  gtk_widget_set_sensitive (GTK_WIDGET (self->preview), has_state);
  remake (self);
}

static void
tw_document_dialog_unmap (GtkWidget *widget)
{
  TwDocumentDialog *self = TW_DOCUMENT_DIALOG (widget);

  tw_jobs_cancel (&self->job);
  g_signal_handlers_disconnect_by_data (self->session, self);

  GTK_WIDGET_CLASS (tw_document_dialog_parent_class)->unmap (widget);
}

static void
tw_document_dialog_finalize (GObject *object)
{
  TwDocumentDialog *self = TW_DOCUMENT_DIALOG (object);

  g_clear_pointer (&self->document, tw_document_unref);
  g_clear_object (&self->session);

  G_OBJECT_CLASS (tw_document_dialog_parent_class)->finalize (object);
}

static void
tw_document_dialog_class_init (TwDocumentDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tw_document_dialog_finalize;
  widget_class->unmap = tw_document_dialog_unmap;

  g_type_ensure (TW_TYPE_DOCUMENT_FORM);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/tallywatt/Tallywatt/documents/tw-document-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, TwDocumentDialog, form);
  gtk_widget_class_bind_template_child (widget_class, TwDocumentDialog, print_button);
  gtk_widget_class_bind_template_child (widget_class, TwDocumentDialog, wording_button);
  gtk_widget_class_bind_template_child (widget_class, TwDocumentDialog, preview);
  gtk_widget_class_bind_template_child (widget_class, TwDocumentDialog, status);
  gtk_widget_class_bind_template_child (widget_class, TwDocumentDialog, picture);
  gtk_widget_class_bind_template_child (widget_class, TwDocumentDialog, page_label);
  gtk_widget_class_bind_template_callback (widget_class, on_form_changed);
  gtk_widget_class_bind_template_callback (widget_class, update_actions);

  gtk_widget_class_install_action (widget_class, "document.next-page", NULL, turn_page_action);
  gtk_widget_class_install_action (widget_class, "document.previous-page", NULL, turn_page_action);
  gtk_widget_class_install_action (widget_class, "document.print", NULL, print_action);
  gtk_widget_class_install_action (widget_class, "document.save", NULL, save_action);
  gtk_widget_class_install_action (widget_class, "document.save-supporting", NULL, save_action);
  gtk_widget_class_install_action (widget_class, "wording.adopt", NULL, wording_action);
  gtk_widget_class_install_action (widget_class, "wording.edit", NULL, wording_action);
  gtk_widget_class_install_action (widget_class, "wording.reset", NULL, wording_action);
  gtk_widget_class_install_action (widget_class, "wording.save", NULL, wording_action);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_p, GDK_CONTROL_MASK, "document.print", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_s, GDK_CONTROL_MASK, "document.save", NULL);
}

static void
tw_document_dialog_init (TwDocumentDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  tw_unsaved_guard (GTK_WINDOW (self));
  tw_manual_set_place (self, "documents");
}

void
tw_document_dialog_present (GtkWidget *parent, const TwDocumentKind *kind, const char *party, TwPeriod period)
{
  GtkWidget *window = GTK_WIDGET (gtk_widget_get_root (parent));
  TwDocumentDialog *self =
      g_object_new (TW_TYPE_DOCUMENT_DIALOG, "transient-for", window, "title", _ (kind->title),
                    "default-width", MIN (gtk_widget_get_width (window) - 40, 1080), "default-height",
                    MIN (gtk_widget_get_height (window) - 30, 900), NULL);

  self->session = g_object_ref (tw_session_for_widget (parent));
  self->kind = kind;
  tw_session_add_follower (self->session, self, G_CALLBACK (on_session_changed));

  gtk_widget_set_visible (self->print_button, !kind->is_workbook);
  gtk_widget_set_visible (self->wording_button, !kind->is_workbook);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "wording.adopt", tw_session_is_editable (self->session));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "wording.edit", tw_session_is_editable (self->session));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "wording.reset", tw_session_is_editable (self->session));
  tw_document_form_start (self->form, self->session, kind, party, period);
  update_actions (self);
  gtk_window_present (GTK_WINDOW (self));
}
