#include "widgets/tw-time-button.h"

#include "history/tw-entry-words.h"
#include "widgets/tw-day-field.h"

struct _TwTimeButton
{
  AdwBin parent_instance;

  GtkMenuButton *button;
  GtkLabel *label;
  GtkEditable *day;
  GtkCalendar *calendar;
  GtkSpinButton *entry;
  GtkLabel *entry_label;

  gboolean is_typing;
};

G_DEFINE_FINAL_TYPE (TwTimeButton, tw_time_button, ADW_TYPE_BIN)

static void
on_day_typed (TwTimeButton *self)
{
  TwDate day = tw_day_field_read (self->day);
  g_autoptr (GDateTime) noon = NULL;

  gtk_widget_action_set_enabled (GTK_WIDGET (self), "time.go", day != TW_DATE_NONE);
  tw_day_field_mark (self->day, day == TW_DATE_NONE);
  if (day == TW_DATE_NONE)
    return;

  noon = g_date_time_new_local (tw_date_year (day), tw_date_month (day), tw_date_day (day), 12, 0, 0);
  self->is_typing = TRUE;
  gtk_calendar_select_day (self->calendar, noon);
  self->is_typing = FALSE;
}

static void
on_day_picked (TwTimeButton *self)
{
  g_autoptr (GDateTime) picked = gtk_calendar_get_date (self->calendar);
  TwDate day = tw_date (g_date_time_get_year (picked), g_date_time_get_month (picked),
                        g_date_time_get_day_of_month (picked));

  if (!self->is_typing && day != tw_day_field_read (self->day))
    gtk_editable_set_text (self->day, tw_date_iso (day).text);
}

static void
on_entry_changed (TwTimeButton *self)
{
  TwLedgerState *state = tw_session_get_ledger_state (tw_session_for_widget (self));
  guint number = (guint)gtk_spin_button_get_value_as_int (self->entry);
  g_autofree char *text = NULL;

  if (state != NULL && number >= 1 && number <= state->history->len)
    text = tw_entry_dup_caption (g_ptr_array_index (state->history, number - 1));

  gtk_label_set_text (self->entry_label, text != NULL ? text : "");
}

static void
go (TwTimeButton *self)
{
  if (tw_day_field_read (self->day) == TW_DATE_NONE)
    return;

  gtk_spin_button_update (self->entry);
  gtk_menu_button_popdown (self->button);
  tw_session_travel (tw_session_for_widget (self), tw_day_field_read (self->day),
                     (guint)gtk_spin_button_get_value_as_int (self->entry));
}

static void
go_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  go (TW_TIME_BUTTON (widget));
}

static void
tw_time_button_class_init (TwTimeButtonClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/tallywatt/Tallywatt/widgets/tw-time-button.ui");
  gtk_widget_class_bind_template_child (widget_class, TwTimeButton, button);
  gtk_widget_class_bind_template_child (widget_class, TwTimeButton, label);
  gtk_widget_class_bind_template_child (widget_class, TwTimeButton, day);
  gtk_widget_class_bind_template_child (widget_class, TwTimeButton, calendar);
  gtk_widget_class_bind_template_child (widget_class, TwTimeButton, entry);
  gtk_widget_class_bind_template_child (widget_class, TwTimeButton, entry_label);
  gtk_widget_class_bind_template_callback (widget_class, go);
  gtk_widget_class_bind_template_callback (widget_class, on_day_picked);
  gtk_widget_class_bind_template_callback (widget_class, on_day_typed);
  gtk_widget_class_bind_template_callback (widget_class, on_entry_changed);
  gtk_widget_class_install_action (widget_class, "time.go", NULL, go_action);
}

static void
tw_time_button_init (TwTimeButton *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
tw_time_button_update (TwTimeButton *self, TwSession *session)
{
  const TwLedgerState *state = tw_session_get_ledger_state (session);
  TwText day = tw_date_text (state->as_of);
  g_autofree char *text = NULL;

  if (!tw_ledger_state_is_latest (state))
    text = g_strdup_printf (_ ("%s, entry %u"), day.text, state->entry);
  else
    text = g_strdup (tw_session_is_travelling (session) ? day.text : _ ("Today"));

  gtk_label_set_text (self->label, text);
  gtk_editable_set_text (self->day, tw_date_iso (state->as_of).text);
  gtk_spin_button_set_range (self->entry, MIN (1, state->history->len), state->history->len);
  gtk_spin_button_set_value (self->entry, state->entry);
  on_entry_changed (self);
}

void
tw_time_button_popup (TwTimeButton *self)
{
  gtk_menu_button_popup (self->button);
}
