/* A list view builds widgets for some 200 rows as soon as it has them, which takes longer than several
 * frames. This hands it a screenful at once and the rest a little at a time. */
#pragma once

#include <gtk/gtk.h>

/* Shows @model through @slice, from the beginning. @model may be NULL. */
void tw_pace (GtkSliceListModel *slice, GListModel *model);

/* How many lists have rows still to come. */
guint tw_paces_running (void);
