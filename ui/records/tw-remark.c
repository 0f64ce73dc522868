#include "records/tw-remark.h"

#include "widgets/tw-plain-words.h"
#include "widgets/tw-tone.h"

struct _TwRemark
{
  GtkBox parent_instance;

  GtkImage *icon;
  GtkInscription *label;
};

G_DEFINE_FINAL_TYPE (TwRemark, tw_remark, GTK_TYPE_BOX)

static void
tw_remark_class_init (TwRemarkClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, "/org/tallywatt/Tallywatt/records/tw-remark.ui");
  gtk_widget_class_bind_template_child (widget_class, TwRemark, icon);
  gtk_widget_class_bind_template_child (widget_class, TwRemark, label);
  gtk_widget_class_set_css_name (widget_class, "remark");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_STATUS);
}

static void
tw_remark_init (TwRemark *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
tw_remark_set (TwRemark *self, TwTone tone, const char *text)
{
  g_autofree char *words = tw_phrase_spell_out (text != NULL ? text : "", NULL);

  /* A cause is worded to follow "file:line:", so it starts in lower case. */
  g_autofree char *sentence = tw_sentence_dup (words);

  gtk_inscription_set_text (self->label, sentence);
  tw_tone_apply (self->icon, tone);
  gtk_image_set_from_icon_name (self->icon, tw_tone_icon_name (tone));
  gtk_widget_set_css_classes (GTK_WIDGET (self->label),
                              (const char *[]){ tone == TW_TONE_PLAIN ? "dim-label" : "numeric", NULL });
  tw_tone_apply (self->label, tone == TW_TONE_GOOD ? TW_TONE_PLAIN : tone);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, sentence, -1);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self), sentence);
}
