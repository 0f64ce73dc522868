#include "widgets/tw-tile.h"

#include "tw-session.h"
#include "widgets/tw-tone.h"

struct _TwTile
{
  AdwBin parent_instance;

  GtkLabel *caption;
  GtkLabel *value;
  GtkLabel *footnote;

  TwLedgerState *state;
  TwFigure *figure;
};

G_DEFINE_FINAL_TYPE (TwTile, tw_tile, ADW_TYPE_BIN)

static void
tw_tile_finalize (GObject *object)
{
  g_clear_pointer (&TW_TILE (object)->state, tw_ledger_state_unref);

  G_OBJECT_CLASS (tw_tile_parent_class)->finalize (object);
}

static void
tw_tile_class_init (TwTileClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tw_tile_finalize;
  gtk_widget_class_set_css_name (widget_class, "tile");
  gtk_widget_class_set_template_from_resource (widget_class, "/org/tallywatt/Tallywatt/widgets/tw-tile.ui");
  gtk_widget_class_bind_template_child (widget_class, TwTile, caption);
  gtk_widget_class_bind_template_child (widget_class, TwTile, value);
  gtk_widget_class_bind_template_child (widget_class, TwTile, footnote);
}

static void
tw_tile_init (TwTile *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

TwTile *
tw_tile_new (const char *caption, const char *value, const char *footnote, TwTone tone)
{
  TwTile *self = g_object_new (TW_TYPE_TILE, NULL);

  gtk_label_set_text (self->caption, caption);
  gtk_label_set_text (self->value, value);
  gtk_label_set_text (self->footnote, footnote != NULL ? footnote : "");
  gtk_widget_set_visible (GTK_WIDGET (self->footnote), footnote != NULL);
  tw_tone_apply (self->value, tone);

  return self;
}

static GtkWidget *
become_button (TwTile *self)
{
  g_autoptr (GtkWidget) content = g_object_ref (adw_bin_get_child (ADW_BIN (self)));
  GtkWidget *button = gtk_button_new ();

  adw_bin_set_child (ADW_BIN (self), button);
  gtk_button_set_child (GTK_BUTTON (button), content);
  gtk_widget_remove_css_class (content, "card");
  gtk_widget_add_css_class (button, "card");
  gtk_accessible_update_relation (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_RELATION_LABELLED_BY, self->caption,
                                  self->value, NULL, -1);

  return button;
}

static void
show_working (TwTile *self)
{
  tw_session_show_working (tw_session_for_widget (self), self->state, self->figure);
}

TwTile *
tw_tile_new_for_figure (const char *caption, TwLedgerState *state, TwFigure *figure, const char *footnote)
{
  TwStatus status = tw_figure_get_status (figure);
  g_autofree char *doubt = NULL;
  TwTile *self;
  GtkWidget *button;

  if (status == TW_STATUS_PROVISIONAL)
    doubt = g_strjoin (" · ", _ ("Provisional"), footnote, NULL);

  self = tw_tile_new (
      caption, status == TW_STATUS_INCOMPLETE ? _ ("Incomplete") : tw_figure_text (figure).text,
      doubt != NULL ? doubt : footnote, status == TW_STATUS_INCOMPLETE ? TW_TONE_DOUBT : TW_TONE_PLAIN);
  self->state = tw_ledger_state_ref (state);
  self->figure = figure;

  button = become_button (self);
  gtk_widget_set_tooltip_text (button, _ ("Show the Working"));
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (show_working), self);

  return self;
}

void
tw_tile_set_tone (TwTile *self, TwTone tone)
{
  tw_tone_apply (self->value, tone);
}
