/* A day that is typed in a text field. */
#pragma once

#include <gtk/gtk.h>

#include "base/tw-date.h"

/* Read as any date in a sheet is, so that 31/01/2023 will do. TW_DATE_NONE if it is no day. */
TwDate tw_day_field_read (GtkEditable *field);

/* Shows, to the eye and to a screen reader, whether what is typed is refused. */
void tw_day_field_mark (GtkEditable *field, gboolean is_wrong);
