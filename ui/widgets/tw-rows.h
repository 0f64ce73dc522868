/* Rows for boxed lists. AdwActionRow reads markup unless told not to; these never do. */
#pragma once

#include <adwaita.h>

#include "report/table/tw-table.h"

void tw_box_clear (GtkBox *box);
void tw_rows_clear (GtkListBox *list);

/* @subtitle may be NULL. */
AdwActionRow *tw_rows_add (GtkListBox *list, const char *title, const char *subtitle);

/* Ends a list that shows no more than @most with how many it leaves out, if any. */
void tw_rows_count_rest (GtkListBox *list, guint n_in_all, guint most);

/* Appends @row to a sidebar's list, below @heading. That must be static, and may be NULL. A heading shows
 * only while one of its rows does. */
void tw_rows_add_under (GtkListBox *list, GtkWidget *row, const char *heading);

void tw_row_add_tone (AdwActionRow *row, TwTone tone);

/* A figure or a date at the end of the row. */
void tw_row_add_value (AdwActionRow *row, const char *text, TwTone tone);

/* Makes the row activate @action. @target may be NULL. */
void tw_row_lead_to (AdwActionRow *row, const char *action, GVariant *target);

/* A button for the end of a row. @description tells a screen reader which row. @target may be NULL. */
GtkWidget *tw_row_button_new (const char *label, const char *description, const char *action,
                              GVariant *target);
