/* A list view builds widgets for some 200 rows as soon as it has them, which takes longer than several
 * frames. This hands it a screenful at once and the rest a little at a time. */
#pragma once

#include <gtk/gtk.h>

/* Rows a frame. Wrapped words take several times as long to lay out as a table's cells. */
#define TW_PACE_CELLS 10
#define TW_PACE_WORDS 2

/* Shows @model through @slice, from the beginning and @n_rows a frame. @model may be NULL. */
void tw_pace (GtkSliceListModel *slice, GListModel *model, guint n_rows);

/* How many lists have rows still to come. */
guint tw_paces_running (void);
