/* How good and bad news look. A tone is always a shape as well as a colour. */
#pragma once

#include <adwaita.h>

#include "report/table/tw-table.h"

/* NULL for TW_TONE_PLAIN. */
const char *tw_tone_icon_name (TwTone tone);

/* Colours @widget. */
void tw_tone_apply (gpointer widget, TwTone tone);

/* Colours @image and gives it the tone's icon; it is hidden if there is none. */
void tw_tone_apply_icon (GtkImage *image, TwTone tone);
