#include "overview/tw-answer-view.h"

#include "records/tw-record-dialog.h"
#include "widgets/tw-rows.h"
#include "widgets/tw-tone.h"
#include "widgets/tw-wordy-row.h"

#define FIRST_ROWS 8
#define MORE_ROWS 15

struct _TwAnswerView
{
  GtkBox parent_instance;

  GtkLabel *question;
  GtkImage *icon;
  GtkLabel *words;
  GtkListBox *rows;
  GtkLabel *aside;

  const TwReply *answer;
  guint n_shown;
};

G_DEFINE_FINAL_TYPE (TwAnswerView, tw_answer_view, GTK_TYPE_BOX)

static GtkWidget *
new_button (const TwBriefingRow *content, guint index)
{
  if (content->form == NULL)
    return tw_row_button_new (_ ("Import…"), content->title, "win.import", NULL);

  return tw_row_button_new (content->place != NULL ? _ ("Record It…") : _ ("Fill In…"), content->title,
                            "answer.fill-in", g_variant_new_uint32 (index));
}

static void
add_row (TwAnswerView *self, guint index)
{
  const TwBriefingRow *content = g_ptr_array_index (self->answer->rows, index);
  TwText amount = tw_decimal_pounds (content->amount);
  TwWordyRow row = {
    .tone = content->tone,
    .title = content->title,
    .subtitle = content->detail,
    .value = tw_decimal_is_none (content->amount) ? NULL : amount.text,
    .button = content->form != NULL || content->place == NULL ? new_button (content, index) : NULL,
  };

  if (content->place != NULL)
    {
      row.action = "win.show-page";
      row.target = g_variant_new_string (content->place);
    }
  tw_rows_add_wordy (self->rows, &row);
}

/* One more row is shown in place of an offer of one more. */
static void
show_rows (TwAnswerView *self, guint n_wanted)
{
  guint n_rows = self->answer->rows->len;
  g_autofree char *more = NULL;

  while (self->n_shown < (n_rows <= n_wanted + 1 ? n_rows : n_wanted))
    add_row (self, self->n_shown++);

  if (self->n_shown == n_rows)
    return;

  more = g_strdup_printf (_ ("Show More (%u Left)"), n_rows - self->n_shown);
  tw_row_lead_to (tw_rows_add (self->rows, more, NULL), "answer.show-more", NULL);
}

static void
show_more_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TwAnswerView *self = TW_ANSWER_VIEW (widget);
  guint first_new = self->n_shown;
  GtkWidget *offer = GTK_WIDGET (gtk_list_box_get_row_at_index (self->rows, (int)first_new));

  show_rows (self, self->n_shown + MORE_ROWS);
  gtk_widget_grab_focus (gtk_widget_get_next_sibling (offer));
  gtk_list_box_remove (self->rows, offer);
}

static void
fill_in_action (GtkWidget *widget, const char *name, GVariant *index)
{
  const TwBriefingRow *content =
      g_ptr_array_index (TW_ANSWER_VIEW (widget)->answer->rows, g_variant_get_uint32 (index));

  tw_record_dialog_add_like (widget, content->form, content->title);
}

static void
tw_answer_view_class_init (TwAnswerViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/tallywatt/Tallywatt/overview/tw-answer-view.ui");
  gtk_widget_class_bind_template_child (widget_class, TwAnswerView, question);
  gtk_widget_class_bind_template_child (widget_class, TwAnswerView, icon);
  gtk_widget_class_bind_template_child (widget_class, TwAnswerView, words);
  gtk_widget_class_bind_template_child (widget_class, TwAnswerView, rows);
  gtk_widget_class_bind_template_child (widget_class, TwAnswerView, aside);
  gtk_widget_class_install_action (widget_class, "answer.fill-in", "u", fill_in_action);
  gtk_widget_class_install_action (widget_class, "answer.show-more", NULL, show_more_action);
}

static void
tw_answer_view_init (TwAnswerView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static gboolean
look_alike (const TwBriefingRow *a, const TwBriefingRow *b)
{
  return a->tone == b->tone && g_strcmp0 (a->title, b->title) == 0 && g_strcmp0 (a->detail, b->detail) == 0
         && g_str_equal (tw_decimal_pounds (a->amount).text, tw_decimal_pounds (b->amount).text)
         && g_strcmp0 (a->place, b->place) == 0 && (a->form == NULL) == (b->form == NULL);
}

/* Most changes leave most answers as they were, and laying out their words again is slow. */
static gboolean
shows_rows_of (TwAnswerView *self, const TwReply *answer)
{
  gboolean is_same = self->answer != NULL && self->answer->rows->len == answer->rows->len;

  for (guint i = 0; is_same && i < self->n_shown; i++)
    is_same = look_alike (self->answer->rows->pdata[i], answer->rows->pdata[i]);

  return is_same;
}

void
tw_answer_view_show (TwAnswerView *self, const char *question, const TwReply *answer)
{
  gboolean keeps_rows = shows_rows_of (self, answer);

  self->answer = answer;
  if (!keeps_rows)
    {
      self->n_shown = 0;
      tw_rows_clear (self->rows);
      show_rows (self, FIRST_ROWS);
    }
  gtk_label_set_text (self->question, question);
  gtk_label_set_text (self->words, answer->answer);
  gtk_label_set_text (self->aside, answer->aside);
  tw_tone_apply_icon (self->icon, answer->tone);
  gtk_widget_set_visible (GTK_WIDGET (self->rows), answer->rows->len > 0);
  gtk_widget_set_visible (GTK_WIDGET (self->aside), answer->aside != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self), answer->answer != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "answer.fill-in",
                                 tw_session_is_editable (tw_session_for_widget (self)));
}
