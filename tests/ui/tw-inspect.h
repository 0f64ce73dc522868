/* What every page and dialog must be like, whatever it shows. Each of these fails if it is not. */
#pragma once

#include "tw-window.h"

/* Every control and row within @widget has a true accessible name. Returns how many there are. */
guint tw_drive_check_names (GtkWidget *widget);

/* Shows the table behind a tab of @table, a TwTableView. FALSE if it has no such tab. */
gboolean tw_drive_open_tab (GtkWidget *table, guint position);

/* The window has not grown past this size, and nothing on its page is cut off: not at the side, not a
 * heading, and not an amount, in any table behind any tab. */
void tw_drive_check_fit (TwWindow *window, int width, int height);

/* Both of those, on every page that the sidebar lists. */
void tw_drive_check_pages (TwWindow *window, int width, int height);
