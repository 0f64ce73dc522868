#include "widgets/tw-rows.h"

#include "widgets/tw-tone.h"

void
tw_box_clear (GtkBox *box)
{
  GtkWidget *child;

  while ((child = gtk_widget_get_first_child (GTK_WIDGET (box))) != NULL)
    gtk_box_remove (box, child);
}

void
tw_rows_clear (GtkListBox *list)
{
  GtkListBoxRow *row;

  while ((row = gtk_list_box_get_row_at_index (list, 0)) != NULL)
    gtk_list_box_remove (list, GTK_WIDGET (row));
}

AdwActionRow *
tw_rows_add (GtkListBox *list, const char *title, const char *subtitle)
{
  AdwActionRow *row = ADW_ACTION_ROW (adw_action_row_new ());

  adw_preferences_row_set_use_markup (ADW_PREFERENCES_ROW (row), FALSE);
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (row), title);
  adw_action_row_set_subtitle (row, subtitle != NULL ? subtitle : "");
  gtk_list_box_append (list, GTK_WIDGET (row));

  return row;
}

void
tw_rows_count_rest (GtkListBox *list, guint n_in_all, guint most)
{
  g_autofree char *more = n_in_all > most ? g_strdup_printf (_ ("and %u more"), n_in_all - most) : NULL;

  if (more != NULL)
    tw_rows_add (list, more, NULL);
}

static void
update_heading (GtkListBoxRow *row, GtkListBoxRow *before, gpointer data)
{
  const char *heading = g_object_get_data (G_OBJECT (row), "heading");
  GtkWidget *label = NULL;

  if (heading != NULL && (before == NULL || g_object_get_data (G_OBJECT (before), "heading") != heading))
    {
      label = g_object_new (GTK_TYPE_LABEL, "label", heading, "xalign", 0.0, "wrap", TRUE, "max-width-chars",
                            1, NULL);
      gtk_widget_add_css_class (label, "list-heading");
    }
  gtk_list_box_row_set_header (row, label);
}

void
tw_rows_add_under (GtkListBox *list, GtkWidget *row, const char *heading)
{
  if (gtk_list_box_get_row_at_index (list, 0) == NULL)
    gtk_list_box_set_header_func (list, update_heading, NULL, NULL);

  g_object_set_data (G_OBJECT (row), "heading", (gpointer)heading);
  gtk_list_box_append (list, row);
}

void
tw_row_add_tone (AdwActionRow *row, TwTone tone)
{
  GtkWidget *icon = gtk_image_new ();

  tw_tone_apply_icon (GTK_IMAGE (icon), tone);
  adw_action_row_add_prefix (row, icon);
}

void
tw_row_add_value (AdwActionRow *row, const char *text, TwTone tone)
{
  GtkWidget *label = gtk_label_new (text);

  gtk_widget_add_css_class (label, "numeric");
  gtk_label_set_justify (GTK_LABEL (label), GTK_JUSTIFY_RIGHT);
  tw_tone_apply (label, tone);
  adw_action_row_add_suffix (row, label);
}

void
tw_row_lead_to (AdwActionRow *row, const char *action, GVariant *target)
{
  adw_action_row_add_suffix (row, gtk_image_new_from_icon_name ("go-next-symbolic"));
  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row), TRUE);
  gtk_actionable_set_action_target_value (GTK_ACTIONABLE (row), target);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (row), action);
}

GtkWidget *
tw_row_button_new (const char *label, const char *description, const char *action, GVariant *target)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "label", label, "valign", GTK_ALIGN_CENTER, NULL);

  gtk_actionable_set_action_target_value (GTK_ACTIONABLE (button), target);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), action);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, description,
                                  -1);

  return button;
}
