#include "records/tw-text-row.h"

#include "intake/cell/tw-cell-reader.h"
#include "records/tw-offer-list.h"
#include "records/tw-remark.h"
#include "report/listing/tw-list-records.h"
#include "schemes/tw-schemes.h"

struct _TwTextRow
{
  AdwEntryRow parent_instance;

  TwRemark *remark;
  GtkMenuButton *suggest_button;
  GtkListView *suggestions;
  GtkSingleSelection *selection;

  TwUnit unit;
};

G_DEFINE_FINAL_TYPE (TwTextRow, tw_text_row, ADW_TYPE_ENTRY_ROW)

static void
on_suggestion_activated (TwTextRow *self, guint position)
{
  g_autoptr (GObject) item = g_list_model_get_item (G_LIST_MODEL (self->selection), position);

  gtk_menu_button_popdown (self->suggest_button);
  gtk_editable_set_text (GTK_EDITABLE (self), tw_offer_item_get_value (item));
  tw_text_row_move_on (self);
}

static void
tw_text_row_class_init (TwTextRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (TW_TYPE_REMARK);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/tallywatt/Tallywatt/records/tw-text-row.ui");
  gtk_widget_class_bind_template_child (widget_class, TwTextRow, remark);
  gtk_widget_class_bind_template_child (widget_class, TwTextRow, suggest_button);
  gtk_widget_class_bind_template_child (widget_class, TwTextRow, suggestions);
  gtk_widget_class_bind_template_child (widget_class, TwTextRow, selection);
  gtk_widget_class_bind_template_callback (widget_class, on_suggestion_activated);
}

static void
tw_text_row_init (TwTextRow *self)
{
  g_autoptr (GtkListItemFactory) factory = tw_offer_list_new_factory ();

  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_list_view_set_factory (self->suggestions, factory);
}

TwTextRow *
tw_text_row_new (const char *title, TwUnit unit)
{
  TwTextRow *self = g_object_new (TW_TYPE_TEXT_ROW, NULL);

  tw_text_row_set_title (self, title, unit);

  return self;
}

void
tw_text_row_set_title (TwTextRow *self, const char *title, TwUnit unit)
{
  const char *symbol = tw_unit_symbol (unit);
  g_autofree char *whole = *symbol != '\0' && !g_str_has_suffix (title, symbol)
                               ? g_strdup_printf ("%s (%s)", title, symbol)
                               : g_strdup (title);

  self->unit = unit;
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self), whole);
}

gboolean
tw_text_row_is_filled (TwTextRow *self)
{
  const char *text = gtk_editable_get_text (GTK_EDITABLE (self));

  return tw_field (text, strlen (text)).length > 0;
}

/* A refusal starts by naming its column, which the row's title already does. */
static const char *
without_column (const char *message, const TwColumn *column)
{
  g_autofree char *start = g_strconcat (column->name, " \"", NULL);

  return g_str_has_prefix (message, start) ? message + strlen (start) - 1 : message;
}

gboolean
tw_text_row_read (TwTextRow *self, TwRow *row, const TwColumn *column, const char *help, TwArena *arena)
{
  const char *text = gtk_editable_get_text (GTK_EDITABLE (self));
  g_autoptr (GError) error = NULL;
  TwText scratch;

  if (!tw_cell_read_typed (row, column, text, tw_catalogue (), arena, &error))
    tw_text_row_remark (self, TW_TONE_BAD, without_column (error->message, column));
  else if (tw_cell_is_empty (row, column) || column->type < TW_CELL_DATE)
    tw_text_row_remark (self, TW_TONE_PLAIN, help);
  else
    tw_text_row_remark (self, TW_TONE_GOOD, tw_cell_display_text (row, column, self->unit, &scratch));

  return error == NULL;
}

void
tw_text_row_remark (TwTextRow *self, TwTone tone, const char *remark)
{
  GtkAccessible *text = GTK_ACCESSIBLE (gtk_editable_get_delegate (GTK_EDITABLE (self)));

  tw_remark_set (self->remark, tone, remark);
  gtk_accessible_update_property (text, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, remark, -1);
  gtk_accessible_update_state (
      text, GTK_ACCESSIBLE_STATE_INVALID,
      tone == TW_TONE_BAD ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE, -1);
}

void
tw_text_row_suggest (TwTextRow *self, const GPtrArray *offers)
{
  g_autoptr (GtkStringList) list = tw_offer_list_new (offers, NULL);

  gtk_single_selection_set_model (self->selection, G_LIST_MODEL (list));
  gtk_widget_set_visible (GTK_WIDGET (self->suggest_button), offers->len > 0);
}

gboolean
tw_text_row_move_on (TwTextRow *self)
{
  GtkWidget *row = gtk_widget_get_next_sibling (GTK_WIDGET (self));

  while (row != NULL && !(gtk_widget_get_visible (row) && gtk_widget_is_sensitive (row)))
    row = gtk_widget_get_next_sibling (row);

  return row != NULL && gtk_widget_grab_focus (row);
}
