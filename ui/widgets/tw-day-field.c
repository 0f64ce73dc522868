#include "widgets/tw-day-field.h"

#include "intake/cell/tw-cell-reader.h"

TwDate
tw_day_field_read (GtkEditable *field)
{
  return tw_date_read_typed (gtk_editable_get_text (field));
}

void
tw_day_field_mark (GtkEditable *field, gboolean is_wrong)
{
  if (is_wrong)
    gtk_widget_add_css_class (GTK_WIDGET (field), "error");
  else
    gtk_widget_remove_css_class (GTK_WIDGET (field), "error");

  gtk_accessible_update_state (GTK_ACCESSIBLE (field), GTK_ACCESSIBLE_STATE_INVALID,
                               is_wrong ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE, -1);
}
