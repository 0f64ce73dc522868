#include "records/tw-choice-row.h"

#include "records/tw-offer-list.h"
#include "widgets/tw-plain-words.h"

struct _TwChoiceRow
{
  AdwComboRow parent_instance;

  char *value;
  char *help;
  gboolean is_refilling;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (TwChoiceRow, tw_choice_row, ADW_TYPE_COMBO_ROW)

static void
follow_selection (TwChoiceRow *self)
{
  gpointer item = adw_combo_row_get_selected_item (ADW_COMBO_ROW (self));
  const char *help = tw_offer_item_get_help (item);

  if (self->is_refilling)
    return;

  adw_action_row_set_subtitle (ADW_ACTION_ROW (self), *help != '\0' ? help : self->help);
  if (g_str_equal (self->value, tw_offer_item_get_value (item)))
    return;

  g_free (self->value);
  self->value = g_strdup (tw_offer_item_get_value (item));
  g_signal_emit (self, changed_signal, 0);
}

/* Disposal empties the list, which is no choice of the user's. */
static void
tw_choice_row_dispose (GObject *object)
{
  TW_CHOICE_ROW (object)->is_refilling = TRUE;

  G_OBJECT_CLASS (tw_choice_row_parent_class)->dispose (object);
}

static void
tw_choice_row_finalize (GObject *object)
{
  TwChoiceRow *self = TW_CHOICE_ROW (object);

  g_free (self->value);
  g_free (self->help);

  G_OBJECT_CLASS (tw_choice_row_parent_class)->finalize (object);
}

static void
tw_choice_row_class_init (TwChoiceRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tw_choice_row_dispose;
  G_OBJECT_CLASS (klass)->finalize = tw_choice_row_finalize;
  changed_signal =
      g_signal_new ("changed", TW_TYPE_CHOICE_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/tallywatt/Tallywatt/records/tw-choice-row.ui");
  gtk_widget_class_bind_template_callback (widget_class, follow_selection);
}

static void
tw_choice_row_init (TwChoiceRow *self)
{
  g_autoptr (GtkListItemFactory) factory = tw_offer_list_new_factory ();

  self->value = g_strdup ("");
  self->help = g_strdup ("");
  gtk_widget_init_template (GTK_WIDGET (self));
  adw_combo_row_set_list_factory (ADW_COMBO_ROW (self), factory);
}

TwChoiceRow *
tw_choice_row_new (const char *title)
{
  return g_object_new (TW_TYPE_CHOICE_ROW, "title", title, NULL);
}

void
tw_choice_row_offer (TwChoiceRow *self, const GPtrArray *offers, const char *blank)
{
  g_autoptr (GListModel) list = G_LIST_MODEL (tw_offer_list_new (offers, blank));

  if (tw_offer_list_equal (list, adw_combo_row_get_model (ADW_COMBO_ROW (self))))
    return;

  self->is_refilling = TRUE;
  adw_combo_row_set_model (ADW_COMBO_ROW (self), list);
  tw_choice_row_set_value (self, self->value);
  self->is_refilling = FALSE;
  follow_selection (self);
}

const char *
tw_choice_row_get_value (TwChoiceRow *self)
{
  return self->value;
}

gboolean
tw_choice_row_set_value (TwChoiceRow *self, const char *value)
{
  guint position = tw_offer_list_find (adw_combo_row_get_model (ADW_COMBO_ROW (self)), value);

  if (position != GTK_INVALID_LIST_POSITION)
    adw_combo_row_set_selected (ADW_COMBO_ROW (self), position);

  return position != GTK_INVALID_LIST_POSITION;
}

void
tw_choice_row_set_help (TwChoiceRow *self, const char *help)
{
  g_free (self->help);
  self->help = tw_phrase_spell_out (help, NULL);
  follow_selection (self);
}
