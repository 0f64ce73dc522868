#include "widgets/tw-day-field.h"

#include "intake/cell/tw-cell-reader.h"
#include "tw-schemes.h"

TwDate
tw_day_field_read (GtkEditable *field)
{
  g_autoptr (TwArena) arena = tw_arena_new ();
  TwHoliday day = { .row.sheet = &tw_holidays_sheet };

  if (!tw_cell_read_typed (&day.row, &tw_holidays_sheet.columns[0], gtk_editable_get_text (field),
                           tw_catalogue (), arena, NULL)
      || !tw_row_check (&day.row, tw_catalogue (), NULL))
    return TW_DATE_NONE;

  return day.holiday;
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
