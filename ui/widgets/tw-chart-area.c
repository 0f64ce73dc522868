#include "widgets/tw-chart-area.h"

#include "report/chart/tw-chart-draw.h"

struct _TwChartArea
{
  GtkDrawingArea parent_instance;
  const TwChart *chart;
  const TwPoint *highlight;
  char *font;
};

static guint point_activated_signal;

G_DEFINE_FINAL_TYPE (TwChartArea, tw_chart_area, GTK_TYPE_DRAWING_AREA)

static TwChartView
current_view (TwChartArea *self)
{
  GtkWidget *widget = GTK_WIDGET (self);

  g_free (self->font);
  g_object_get (gtk_widget_get_settings (widget), "gtk-font-name", &self->font, NULL);

  return (TwChartView){
    .width = gtk_widget_get_width (widget),
    .height = gtk_widget_get_height (widget),
    .is_dark = adw_style_manager_get_dark (adw_style_manager_get_default ()),
    .is_embedded = TRUE,
    .font = self->font,
    .highlight = self->highlight,
  };
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  TwChartArea *self = TW_CHART_AREA (area);
  TwChartView view = current_view (self);

  if (self->chart != NULL)
    tw_chart_draw (self->chart, &view, cr);
}

/* A screen reader hears the point in hand, or else the chart as a whole. */
static void
highlight (TwChartArea *self, const TwPoint *point)
{
  g_autofree char *description =
      point != NULL ? tw_chart_describe_point (self->chart, point) : tw_chart_describe (self->chart);

  self->highlight = point;
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, description,
                                  -1);
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), point != NULL ? "pointer" : NULL);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_motion (TwChartArea *self, double x, double y)
{
  TwChartView view = current_view (self);
  const TwPoint *point = self->chart != NULL ? tw_chart_point_at (self->chart, &view, x, y) : NULL;

  if (point != self->highlight)
    highlight (self, point);
}

static void
on_leave (TwChartArea *self)
{
  if (self->highlight != NULL)
    highlight (self, NULL);
}

static void
activate_point (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TwChartArea *self = TW_CHART_AREA (widget);

  if (self->highlight != NULL)
    g_signal_emit (self, point_activated_signal, 0, self->highlight);
}

static void
on_released (TwChartArea *self, int n_presses, double x, double y)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  on_motion (self, x, y);
  activate_point (GTK_WIDGET (self), NULL, NULL);
}

static void
move (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TwChartArea *self = TW_CHART_AREA (widget);

  if (self->chart != NULL)
    highlight (self, tw_chart_move (self->chart, self->highlight, g_variant_get_int32 (parameter)));
}

static void
tw_chart_area_finalize (GObject *object)
{
  g_free (TW_CHART_AREA (object)->font);

  G_OBJECT_CLASS (tw_chart_area_parent_class)->finalize (object);
}

static void
tw_chart_area_class_init (TwChartAreaClass *klass)
{
  static const guint keys[] = {
    [TW_MOVE_FIRST] = GDK_KEY_Home,         [TW_MOVE_LAST] = GDK_KEY_End,
    [TW_MOVE_EARLIER] = GDK_KEY_Left,       [TW_MOVE_LATER] = GDK_KEY_Right,
    [TW_MOVE_PREVIOUS_SERIES] = GDK_KEY_Up, [TW_MOVE_NEXT_SERIES] = GDK_KEY_Down,
  };
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tw_chart_area_finalize;
  point_activated_signal = g_signal_new ("point-activated", TW_TYPE_CHART_AREA, G_SIGNAL_RUN_LAST, 0, NULL,
                                         NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);

  gtk_widget_class_set_css_name (widget_class, "chart");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
  gtk_widget_class_install_action (widget_class, "chart.move", "i", move);
  gtk_widget_class_install_action (widget_class, "chart.activate", NULL, activate_point);
  for (int i = 0; i < (int)G_N_ELEMENTS (keys); i++)
    gtk_widget_class_add_binding_action (widget_class, keys[i], 0, "chart.move", "i", i);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Return, 0, "chart.activate", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_space, 0, "chart.activate", NULL);
}

static void
tw_chart_area_init (TwChartArea *self)
{
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *focus = gtk_event_controller_focus_new ();
  GtkGesture *click = gtk_gesture_click_new ();

  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self), draw, NULL, NULL);

  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect_swapped (click, "released", G_CALLBACK (on_released), self);
  gtk_widget_add_controller (GTK_WIDGET (self), motion);
  gtk_widget_add_controller (GTK_WIDGET (self), focus);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (click));

  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark",
                           G_CALLBACK (gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
}

void
tw_chart_area_set_chart (TwChartArea *self, const TwChart *chart)
{
  self->chart = chart;
  self->highlight = NULL;
  if (chart == NULL)
    return;

  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  tw_chart_title (chart), -1);
  highlight (self, NULL);
}
