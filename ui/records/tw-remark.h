/* A sentence or two with the icon of their tone. Its size never changes, so a form does not jump as it is
 * filled in. */
#pragma once

#include <adwaita.h>

#include "report/table/tw-table.h"

#define TW_TYPE_REMARK (tw_remark_get_type ())
G_DECLARE_FINAL_TYPE (TwRemark, tw_remark, TW, REMARK, GtkBox)

/* @text is plain, and may be a cause and its remedy as the core words them, or NULL. */
void tw_remark_set (TwRemark *self, TwTone tone, const char *text);
