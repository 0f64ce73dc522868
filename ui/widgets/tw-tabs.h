/* A choice of tables: tabs where they fit, a drop-down where they do not, and a heading if there is only one.
 *
 * Signals:
 *   chosen   the user has turned to the title at this position */
#pragma once

#include <adwaita.h>

#define TW_TYPE_TABS (tw_tabs_get_type ())
G_DECLARE_FINAL_TYPE (TwTabs, tw_tabs, TW, TABS, AdwBin)

/* @titles is NULL-terminated. */
void tw_tabs_set_titles (TwTabs *self, const char *const *titles, guint chosen);
