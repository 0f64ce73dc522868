#include "working/tw-step-row.h"

#include "history/tw-original.h"
#include "intake/cell/tw-prompt.h"
#include "widgets/tw-plain-words.h"
#include "widgets/tw-tone.h"
#include "working/tw-step-item.h"

#define INDENT 10
#define DEEPEST_INDENT 7

struct _TwStepRow
{
  AdwBin parent_instance;

  GtkWidget *arrow;
  GtkLabel *label;
  GtkLabel *value;
  GtkLabel *formula;
  GtkLabel *citation;
  GtkLabel *note;
  GtkLabel *headings;
  GtkLabel *excerpt;

  GSignalGroup *row_signals;
  GSignalGroup *item_signals;
};

G_DEFINE_FINAL_TYPE (TwStepRow, tw_step_row, ADW_TYPE_BIN)

static void
show_text (GtkLabel *label, const char *text)
{
  gtk_label_set_text (label, text != NULL ? text : "");
  gtk_widget_set_visible (GTK_WIDGET (label), text != NULL && *text != '\0');
}

static void G_GNUC_PRINTF (2, 3) add_phrase (GString *phrases, const char *format, ...)
{
  va_list arguments;

  if (phrases->len > 0)
    g_string_append (phrases, " · ");

  va_start (arguments, format);
  g_string_append_vprintf (phrases, format, arguments);
  va_end (arguments);
}

static void
show_citation (TwStepRow *self, TwStepItem *item, TwStatus status)
{
  const TwStep *step = tw_step_item_get_step (item);
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *place = tw_source_place (step->source, step->line);
  g_autofree char *source = place != NULL ? tw_place_dup_words (place) : NULL;

  if (step->clause != NULL)
    add_phrase (text, "%s", step->clause);
  if (step->reading != NULL)
    add_phrase (text, _ ("Reading “%s”: %s"), tw_words_from_name (step->reading->name).text,
                tw_words_from_name (step->choice).text);
  if (step->source != NULL)
    add_phrase (text, "%s", source);
  if (step->source != NULL && step->source->entry > 0)
    add_phrase (text, _ ("Entry %u"), step->source->entry);
  if (status == TW_STATUS_PROVISIONAL)
    add_phrase (text, "%s", _ ("Provisional"));

  show_text (self->citation, text->str);
  if (tw_original_find (tw_step_item_get_ledger_state (item), step->source) != NULL)
    {
      g_autofree char *markup =
          g_markup_printf_escaped ("%s · <a href=\"original\">%s</a>", text->str, _ ("Save the original…"));

      gtk_label_set_markup (self->citation, markup);
    }
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->citation),
                               step->reading != NULL ? _ (step->reading->help) : NULL);
}

static gboolean
on_original_wanted (TwStepRow *self)
{
  g_autoptr (TwStepItem) item = g_signal_group_dup_target (self->item_signals);

  if (item != NULL)
    tw_save_original (self, tw_step_item_get_step (item)->source);
  return TRUE;
}

static void
on_excerpt_loaded (TwStepRow *self, TwStepItem *item)
{
  const char *excerpt = tw_step_item_get_excerpt (item);
  const char *line_break = excerpt != NULL ? strchr (excerpt, '\n') : NULL;
  g_autofree char *headings = line_break != NULL ? g_strndup (excerpt, (gsize)(line_break - excerpt)) : NULL;

  show_text (self->headings, headings);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->headings), headings);
  show_text (self->excerpt, line_break != NULL ? line_break + 1 : excerpt);
}

static void
on_expanded (TwStepRow *self, GParamSpec *pspec, GtkTreeListRow *row)
{
  g_autoptr (TwStepItem) item = gtk_tree_list_row_get_item (row);
  gboolean is_open = gtk_tree_list_row_get_expanded (row);

  gtk_image_set_from_icon_name (GTK_IMAGE (self->arrow), is_open ? "pan-down-symbolic" : "pan-end-symbolic");
  gtk_widget_set_opacity (self->arrow, gtk_tree_list_row_is_expandable (row));
  if (gtk_tree_list_row_is_expandable (row))
    gtk_accessible_update_state (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_STATE_EXPANDED, is_open, -1);
  else
    gtk_accessible_reset_state (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_STATE_EXPANDED);

  if (is_open)
    tw_step_item_load_terms (item);
}

static void
show_item (TwStepRow *self, TwStepItem *item)
{
  const TwStep *step = tw_step_item_get_step (item);
  const TwFigure *figure = tw_step_item_get_figure (item);
  TwStatus status = tw_figure_get_status (figure);
  g_autofree char *formula = step->formula != NULL ? g_strconcat ("= ", step->formula, NULL) : NULL;
  g_autofree char *note = NULL;

  if (status == TW_STATUS_INCOMPLETE && step->terms->len == 0 && step->note != NULL)
    note = g_strdup_printf (_ ("Import %s."), step->note);

  gtk_label_set_text (self->label, step->label);
  gtk_label_set_text (self->value,
                      status == TW_STATUS_INCOMPLETE ? _ ("Incomplete") : tw_figure_text (figure).text);
  tw_tone_apply (self->value, status == TW_STATUS_FIRM ? TW_TONE_PLAIN : TW_TONE_DOUBT);
  show_text (self->formula, formula);
  show_text (self->note, note != NULL ? note : step->note);
  show_citation (self, item, status);
  on_excerpt_loaded (self, item);
  tw_step_item_load_excerpt (item);
}

void
tw_step_row_set_row (TwStepRow *self, GtkTreeListRow *row)
{
  g_autoptr (TwStepItem) item = row != NULL ? gtk_tree_list_row_get_item (row) : NULL;

  g_signal_group_set_target (self->row_signals, row);
  g_signal_group_set_target (self->item_signals, item);
  if (item == NULL)
    return;

  /* GtkTreeExpander's indent would soon leave a deep working no room. */
  gtk_widget_set_margin_start (GTK_WIDGET (self),
                               INDENT * (int)MIN (gtk_tree_list_row_get_depth (row), DEEPEST_INDENT));
  show_item (self, item);
  on_expanded (self, NULL, row);
}

static void
tw_step_row_dispose (GObject *object)
{
  TwStepRow *self = TW_STEP_ROW (object);

  g_clear_object (&self->row_signals);
  g_clear_object (&self->item_signals);

  G_OBJECT_CLASS (tw_step_row_parent_class)->dispose (object);
}

static void
tw_step_row_class_init (TwStepRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tw_step_row_dispose;
  gtk_widget_class_set_css_name (widget_class, "step");
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/tallywatt/Tallywatt/working/tw-step-row.ui");
  gtk_widget_class_bind_template_child (widget_class, TwStepRow, arrow);
  gtk_widget_class_bind_template_child (widget_class, TwStepRow, label);
  gtk_widget_class_bind_template_child (widget_class, TwStepRow, value);
  gtk_widget_class_bind_template_child (widget_class, TwStepRow, formula);
  gtk_widget_class_bind_template_child (widget_class, TwStepRow, citation);
  gtk_widget_class_bind_template_child (widget_class, TwStepRow, note);
  gtk_widget_class_bind_template_child (widget_class, TwStepRow, headings);
  gtk_widget_class_bind_template_child (widget_class, TwStepRow, excerpt);
}

static void
tw_step_row_init (TwStepRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_swapped (self->citation, "activate-link", G_CALLBACK (on_original_wanted), self);

  self->row_signals = g_signal_group_new (GTK_TYPE_TREE_LIST_ROW);
  g_signal_group_connect_swapped (self->row_signals, "notify::expanded", G_CALLBACK (on_expanded), self);
  self->item_signals = g_signal_group_new (TW_TYPE_STEP_ITEM);
  g_signal_group_connect_swapped (self->item_signals, "excerpt-loaded", G_CALLBACK (on_excerpt_loaded), self);
}
