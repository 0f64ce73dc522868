#include "widgets/tw-chart-panel.h"

#include "report/chart/tw-chart-draw.h"
#include "tw-chooser.h"
#include "tw-saving.h"
#include "widgets/tw-chart-area.h"

#define HEIGHT 90
#define HEIGHT_PER_PANEL 100
#define HEIGHT_PER_SERIES 6 /* for its name */
#define HEIGHT_PER_ROW_OF_CELLS 14

struct _TwChartPanel
{
  AdwBin parent_instance;

  GtkLabel *title;
  GtkBox *controls;
  GtkMenuButton *range_button;
  GtkStringList *months;
  GtkDropDown *from;
  GtkDropDown *to;
  TwChartArea *area;

  TwLedgerState *state;
  TwChart *chart;
  TwPeriod first_month;
  TwDate chosen_from, chosen_to; /* TW_DATE_NONE for an open end */
  gboolean has_chosen;           /* until then, a chart opens on its own range */
  gboolean is_updating;
};

G_DEFINE_FINAL_TYPE (TwChartPanel, tw_chart_panel, ADW_TYPE_BIN)

static void
apply_range (TwChartPanel *self)
{
  gboolean is_limited = self->chosen_from != TW_DATE_NONE || self->chosen_to != TW_DATE_NONE;
  g_autofree char *headline = NULL;
  TwDate from, to;

  if (self->has_chosen)
    tw_chart_set_range (self->chart, self->chosen_from, self->chosen_to);
  headline = tw_chart_dup_headline (self->chart);
  gtk_label_set_text (self->title, headline);
  tw_chart_area_set_chart (self->area, self->chart);
  gtk_menu_button_set_label (self->range_button, is_limited && tw_chart_get_shown (self->chart, &from, &to)
                                                     ? tw_date_range_text (from, to).text
                                                     : _ ("Dates"));
}

static void
on_range_chosen (TwChartPanel *self, GParamSpec *pspec, GtkDropDown *changed)
{
  guint from = gtk_drop_down_get_selected (self->from);
  guint to = gtk_drop_down_get_selected (self->to);
  guint last = g_list_model_get_n_items (G_LIST_MODEL (self->months)) - 1;

  if (self->is_updating || self->chart == NULL)
    return;

  /* One end pushes the other along, which comes back here. */
  if (from > to)
    {
      gtk_drop_down_set_selected (changed == self->from ? self->to : self->from,
                                  gtk_drop_down_get_selected (changed));
      return;
    }

  self->has_chosen = TRUE;
  self->chosen_from = from > 0 ? tw_period_add (self->first_month, (int)from).start : TW_DATE_NONE;
  self->chosen_to = to < last ? tw_period_end (tw_period_add (self->first_month, (int)to)) : TW_DATE_NONE;
  apply_range (self);
}

/* The months are listed only when asked for, because a drop-down builds a row for each. */
static void
list_months (GtkMenuButton *button, gpointer data)
{
  TwChartPanel *self = data;
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) names = NULL;
  guint n_months = 0, from = 0, to = 0;
  TwDate first, last;

  if (self->chart == NULL || !tw_chart_get_extent (self->chart, &first, &last))
    return;

  self->first_month = tw_month (first);
  for (TwPeriod month = self->first_month; month.start <= last; month = tw_period_add (month, 1), n_months++)
    {
      g_strv_builder_add (builder, tw_period_text (month).text);
      from = month.start <= self->chosen_from ? n_months : from;
      to = self->chosen_to == TW_DATE_NONE || month.start <= self->chosen_to ? n_months : to;
    }

  names = g_strv_builder_end (builder);
  self->is_updating = TRUE;
  gtk_string_list_splice (self->months, 0, g_list_model_get_n_items (G_LIST_MODEL (self->months)),
                          (const char *const *)names);
  gtk_drop_down_set_selected (self->from, from);
  gtk_drop_down_set_selected (self->to, to);
  self->is_updating = FALSE;
}

static void
all_dates_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TwChartPanel *self = TW_CHART_PANEL (widget);

  self->has_chosen = TRUE;
  self->chosen_from = self->chosen_to = TW_DATE_NONE;
  gtk_menu_button_popdown (self->range_button);
  if (self->chart != NULL)
    apply_range (self);
}

static void
on_point_activated (TwChartPanel *self, const TwPoint *point)
{
  if (point->figure != NULL)
    tw_session_show_working (tw_session_for_widget (self), self->state, point->figure);
}

static void
on_export_chosen (gpointer widget, const char *const *paths)
{
  TwChartPanel *self = widget;
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) content = NULL;
  TwPicture picture;

  if (self->chart == NULL || !tw_picture_from_name (paths[0], &picture))
    return;

  content = tw_chart_export (self->chart, picture, &error);
  if (content != NULL)
    tw_save_bytes (tw_session_for_widget (self), content, paths[0]);
  else
    tw_session_fail (tw_session_for_widget (self), _ ("Could Not Save"), error);
}

static void
export_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  static const char *const endings[] = { "png", "svg", "pdf", NULL };
  TwChartPanel *self = TW_CHART_PANEL (widget);

  if (self->chart != NULL)
    tw_choose_to_save (widget, _ ("Export Chart"), tw_chart_title (self->chart), endings, on_export_chosen);
}

static void
tw_chart_panel_finalize (GObject *object)
{
  TwChartPanel *self = TW_CHART_PANEL (object);

  g_clear_pointer (&self->chart, tw_chart_unref);
  g_clear_pointer (&self->state, tw_ledger_state_unref);

  G_OBJECT_CLASS (tw_chart_panel_parent_class)->finalize (object);
}

static void
tw_chart_panel_class_init (TwChartPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tw_chart_panel_finalize;

  g_type_ensure (TW_TYPE_CHART_AREA);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/tallywatt/Tallywatt/widgets/tw-chart-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, TwChartPanel, title);
  gtk_widget_class_bind_template_child (widget_class, TwChartPanel, controls);
  gtk_widget_class_bind_template_child (widget_class, TwChartPanel, range_button);
  gtk_widget_class_bind_template_child (widget_class, TwChartPanel, months);
  gtk_widget_class_bind_template_child (widget_class, TwChartPanel, from);
  gtk_widget_class_bind_template_child (widget_class, TwChartPanel, to);
  gtk_widget_class_bind_template_child (widget_class, TwChartPanel, area);
  gtk_widget_class_bind_template_callback (widget_class, on_point_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_range_chosen);
  gtk_widget_class_install_action (widget_class, "chart.all-dates", NULL, all_dates_action);
  gtk_widget_class_install_action (widget_class, "chart.export", NULL, export_action);
}

static void
tw_chart_panel_init (TwChartPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_menu_button_set_create_popup_func (self->range_button, list_months, self, NULL);
}

static int
height_for (const TwChart *chart)
{
  int height = HEIGHT + HEIGHT_PER_PANEL * (int)tw_chart_panels (chart)->len;

  TW_FOR_EACH (const TwSeries, series, tw_chart_series (chart))
    height += series->layer == TW_LAYER_CELLS ? HEIGHT_PER_ROW_OF_CELLS : HEIGHT_PER_SERIES;

  return height;
}

void
tw_chart_panel_set_chart (TwChartPanel *self, TwLedgerState *state, TwChart *chart)
{
  G_GNUC_UNUSED g_autoptr (TwLedgerState) old_state = g_steal_pointer (&self->state);
  G_GNUC_UNUSED g_autoptr (TwChart) old_chart = g_steal_pointer (&self->chart);
  gboolean has_points = chart != NULL && !tw_chart_is_empty (chart);
  TwDate first, last, first_shown, last_shown;

  tw_chart_area_set_chart (self->area, NULL);
  gtk_widget_set_visible (GTK_WIDGET (self), has_points);
  if (!has_points)
    return;

  self->state = tw_ledger_state_ref (state);
  self->chart = tw_chart_ref (chart);
  gtk_widget_set_size_request (GTK_WIDGET (self->area), -1, height_for (chart));

  if (!self->has_chosen && tw_chart_get_extent (chart, &first, &last)
      && tw_chart_get_shown (chart, &first_shown, &last_shown))
    {
      self->chosen_from = first_shown > first ? first_shown : TW_DATE_NONE;
      self->chosen_to = last_shown < last ? last_shown : TW_DATE_NONE;
    }
  apply_range (self);
  if (tw_chart_is_empty (chart))
    all_dates_action (GTK_WIDGET (self), NULL, NULL);
}

void
tw_chart_panel_add_control (TwChartPanel *self, GtkWidget *control)
{
  gtk_box_prepend (self->controls, control);
}
