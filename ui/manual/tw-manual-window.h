/* The user's pages of the manual. They are part of the program, so they need no browser and no connection. */
#pragma once

#include <adwaita.h>

#define TW_TYPE_MANUAL_WINDOW (tw_manual_window_get_type ())
G_DECLARE_FINAL_TYPE (TwManualWindow, tw_manual_window, TW, MANUAL_WINDOW, AdwWindow)

/* Says where the manual tells of @window. @place, which must be static, is a page's name, and may go on to a
 * heading: "window#the-overview". An unknown page gives the first. */
void tw_manual_set_place (gpointer window, const char *place);

/* Opens at the place of @parent, or else of the nearest window beneath it that has one. */
void tw_manual_window_present (GtkWindow *parent);

/* From now on F1 does that in every window and dialog. */
void tw_manual_bind_key (void);
