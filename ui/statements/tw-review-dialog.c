#include "statements/tw-review-dialog.h"

#include "tw-settings.h"
#include "widgets/tw-plain-words.h"
#include "widgets/tw-unsaved.h"

struct _TwReviewDialog
{
  AdwMessageDialog parent_instance;

  AdwComboRow *mark;
  GtkEditable *note;
  GtkEditable *author;

  TwSession *session;
  TwBatch *batch; /* with one row, complete but for what the user types */
};

/* In the order of the template's choices. */
static const char *const marks[] = { "open", "queried", "accepted" };

G_DEFINE_FINAL_TYPE (TwReviewDialog, tw_review_dialog, ADW_TYPE_MESSAGE_DIALOG)

/* NULL if nothing is typed. */
static const char *
typed (TwReviewDialog *self, GtkEditable *field)
{
  g_autofree char *text = g_strstrip (g_strdup (gtk_editable_get_text (field)));

  return *text != '\0' ? tw_arena_text (self->batch->arena, text, -1) : NULL;
}

static gboolean
is_sign_off (TwReviewDialog *self)
{
  return self->batch->sheet == &tw_sign_offs_sheet;
}

/* A sign-off needs a name, and accepting a difference needs a reason. */
static void
on_changed (TwReviewDialog *self)
{
  gboolean is_accepted = g_str_equal (marks[adw_combo_row_get_selected (self->mark)], "accepted");

  if (self->batch == NULL)
    return;

  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self->note),
                                 is_accepted ? _ ("Why You Accept It") : _ ("Note"));
  adw_message_dialog_set_response_enabled (ADW_MESSAGE_DIALOG (self), "record",
                                           is_sign_off (self)
                                               ? typed (self, self->author) != NULL
                                               : !is_accepted || typed (self, self->note) != NULL);
}

static void
tw_review_dialog_response (AdwMessageDialog *dialog, const char *response)
{
  TwReviewDialog *self = TW_REVIEW_DIALOG (dialog);

  if (!g_str_equal (response, "record") || self->batch == NULL || !tw_session_is_editable (self->session))
    return;

  if (is_sign_off (self))
    {
      TwSignOff *sign_off = g_ptr_array_index (self->batch->rows, 0);

      sign_off->signed_by = typed (self, self->author);
      sign_off->note = typed (self, self->note);
    }
  else
    {
      TwAnnotation *annotation = g_ptr_array_index (self->batch->rows, 0);

      annotation->mark = marks[adw_combo_row_get_selected (self->mark)];
      annotation->author = typed (self, self->author);
      annotation->note = typed (self, self->note);
    }

  if (typed (self, self->author) != NULL)
    tw_settings_set_author (gtk_editable_get_text (self->author));
  tw_session_record (self->session, g_steal_pointer (&self->batch), NULL, NULL);
}

static void
on_entry_activated (TwReviewDialog *self)
{
  if (!adw_message_dialog_get_response_enabled (ADW_MESSAGE_DIALOG (self), "record"))
    return;

  adw_message_dialog_response (ADW_MESSAGE_DIALOG (self), "record");
  gtk_window_destroy (GTK_WINDOW (self));
}

static void
tw_review_dialog_finalize (GObject *object)
{
  TwReviewDialog *self = TW_REVIEW_DIALOG (object);

  g_clear_pointer (&self->batch, tw_batch_free);
  g_clear_object (&self->session);

  G_OBJECT_CLASS (tw_review_dialog_parent_class)->finalize (object);
}

static void
tw_review_dialog_class_init (TwReviewDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tw_review_dialog_finalize;
  ADW_MESSAGE_DIALOG_CLASS (klass)->response = tw_review_dialog_response;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/tallywatt/Tallywatt/statements/tw-review-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, TwReviewDialog, mark);
  gtk_widget_class_bind_template_child (widget_class, TwReviewDialog, note);
  gtk_widget_class_bind_template_child (widget_class, TwReviewDialog, author);
  gtk_widget_class_bind_template_callback (widget_class, on_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_entry_activated);
}

static void
tw_review_dialog_init (TwReviewDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static TwReviewDialog *
review_dialog_new (GtkWidget *parent, const TwSheet *sheet, const char *heading, const char *body)
{
  TwReviewDialog *self = g_object_new (TW_TYPE_REVIEW_DIALOG, "transient-for", gtk_widget_get_root (parent),
                                       "heading", heading, "body", body, NULL);
  g_autofree char *author = tw_settings_dup_author ();

  self->session = g_object_ref (tw_session_for_widget (parent));
  self->batch = tw_batch_new (sheet, NULL);
  gtk_editable_set_text (self->author, author);
  tw_unsaved_guard_field (ADW_MESSAGE_DIALOG (self), self->author);
  on_changed (self);

  return self;
}

static const char *
kept (TwReviewDialog *self, const char *text)
{
  return text != NULL ? tw_arena_text (self->batch->arena, text, -1) : NULL;
}

void
tw_review_dialog_annotate (GtkWidget *parent, const TwComparison *comparison)
{
  const TwAddress *address = &comparison->address;
  g_autofree char *part =
      tw_part_dup_words (address->part, tw_session_get_ledger_state (tw_session_for_widget (parent))->book);
  g_autofree char *body =
      g_strjoin (" · ", _ (address->item->title), tw_period_text (address->period).text, part, NULL);
  TwReviewDialog *self = review_dialog_new (parent, &tw_annotations_sheet, _ ("Accept or Note"), body);
  TwAnnotation *annotation = tw_batch_add (self->batch, 1);

  annotation->date = tw_date_today ();
  annotation->scheme = address->scheme->name;
  annotation->party = kept (self, address->party);
  annotation->period = address->period;
  annotation->item = address->item->name;
  annotation->part = kept (self, address->part);
  annotation->difference = comparison->difference;

  for (guint i = 0; i < G_N_ELEMENTS (marks); i++)
    if (g_strcmp0 (comparison->mark, marks[i]) == 0)
      adw_combo_row_set_selected (self->mark, i);
  gtk_editable_set_text (self->note, comparison->note != NULL ? comparison->note : "");
  tw_unsaved_guard_field (ADW_MESSAGE_DIALOG (self), self->note);
  gtk_window_present (GTK_WINDOW (self));
  gtk_widget_grab_focus (GTK_WIDGET (self->note));
}

void
tw_review_dialog_sign_off (GtkWidget *parent, const TwStatement *statement, const char *fingerprint)
{
  const char *body =
      statement->verdict >= TW_VERDICT_UNCHECKED
          ? _ ("This statement still has items that differ or are unchecked. Your sign-off "
               "records it as it stands, and is flagged if its figures change.")
          : _ ("Your sign-off records the statement as it stands, and is flagged if its figures "
               "change.");
  g_autofree char *heading = g_strdup_printf (_ ("Sign Off %s?"), tw_statement_period_text (statement).text);
  TwReviewDialog *self = review_dialog_new (parent, &tw_sign_offs_sheet, heading, body);
  TwSignOff *sign_off = tw_batch_add (self->batch, 1);

  sign_off->date = tw_date_today ();
  sign_off->scheme = statement->scheme->name;
  sign_off->party = kept (self, statement->party);
  sign_off->period = statement->period;
  sign_off->fingerprint = kept (self, fingerprint);

  gtk_widget_set_visible (GTK_WIDGET (self->mark), FALSE);
  adw_message_dialog_set_response_label (ADW_MESSAGE_DIALOG (self), "record", _ ("_Sign Off"));
  tw_unsaved_guard_field (ADW_MESSAGE_DIALOG (self), self->note);
  gtk_window_present (GTK_WINDOW (self));
  gtk_widget_grab_focus (GTK_WIDGET (self->author));
}
