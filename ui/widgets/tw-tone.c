#include "widgets/tw-tone.h"

static const struct
{
  const char *icon_name;
  const char *style_class;
} looks[] = {
  [TW_TONE_GOOD] = { "tw-good-symbolic", "success" },
  [TW_TONE_DOUBT] = { "tw-doubt-symbolic", "warning" },
  [TW_TONE_BAD] = { "tw-bad-symbolic", "error" },
};

const char *
tw_tone_icon_name (TwTone tone)
{
  return looks[tone].icon_name;
}

void
tw_tone_apply (gpointer widget, TwTone tone)
{
  for (TwTone each = TW_TONE_GOOD; each <= TW_TONE_BAD; each++)
    if (each == tone)
      gtk_widget_add_css_class (widget, looks[each].style_class);
    else
      gtk_widget_remove_css_class (widget, looks[each].style_class);
}

void
tw_tone_apply_icon (GtkImage *image, TwTone tone)
{
  tw_tone_apply (image, tone);
  gtk_image_set_from_icon_name (image, tw_tone_icon_name (tone));
  gtk_widget_set_visible (GTK_WIDGET (image), tone != TW_TONE_PLAIN);
}
