#include "report/chart/tw-chart-plan.h"

#include "base/tw-system.h"
#include "report/chart/tw-chart-labels.h"

#include <math.h>

#define PAPER_EM 10.0
#define WINDOW_EM_PER_POINT 1.15 /* a little smaller than the window's own text */

/* In ems. */
#define FRAME_GAP 3.8
#define LONGEST_NAME 24.0
#define ROOM_FOR_A_DATE 6.5
#define ROOM_FOR_AN_AMOUNT 3.2

PangoLayout *
tw_chart_plan_text (const TwChartPlan *plan, const char *text, double scale, gboolean is_bold, double width)
{
  PangoLayout *layout = tw_paint_text (plan->context, text, plan->em * scale, is_bold);

  pango_layout_set_single_paragraph_mode (layout, TRUE);
  if (tw_paint_width (layout) > width)
    {
      pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
      pango_layout_set_width (layout, pango_units_from_double (MAX (width, 0)));
    }
  return layout;
}

PangoLayout *
tw_chart_plan_lines (const TwChartPlan *plan, const char *text, double scale, gboolean is_bold, double width,
                     int n_lines)
{
  PangoLayout *layout = tw_chart_plan_text (plan, text, scale, is_bold, width);

  pango_layout_set_height (layout, -n_lines);
  return layout;
}

PangoLayout *
tw_chart_plan_name (const TwChartPlan *plan, const char *name)
{
  return tw_chart_plan_text (plan, name, 1, FALSE, LONGEST_NAME * plan->em);
}

static double
name_width (const TwChartPlan *plan, const char *name)
{
  g_autoptr (PangoLayout) layout = tw_chart_plan_name (plan, name);

  return tw_paint_width (layout);
}

double
tw_chart_plan_x (const TwChartPlan *plan, double day)
{
  return plan->left + (plan->right - plan->left) * (day - plan->from) / (plan->to + 1 - plan->from);
}

double
tw_frame_y (const TwFrame *frame, double value)
{
  return frame->box.bottom
         - (frame->box.bottom - frame->box.top) * (value - frame->low) / (frame->high - frame->low);
}

/* Tracing. Until they are placed, shapes hold amounts in their top and bottom. */

/* Puts a bar on whatever already stands on its days. @skyline has a pair of heights for each day. */
static void
stack (const TwChartPlan *plan, TwShape *shape, double value, double *skyline)
{
  double *heights = skyline + (value < 0);
  gsize first = (gsize)(shape->point->from - plan->from), last = (gsize)(shape->point->to - plan->from);
  double base = 0;

  for (gsize day = first; day <= last; day++)
    base = MAX (base, heights[2 * day]);
  for (gsize day = first; day <= last; day++)
    heights[2 * day] = base + fabs (value);

  shape->box.top = value < 0 ? -base : base + value;
  shape->box.bottom = value < 0 ? value - base : base;
}

static void
trace_series (TwChartPlan *plan, const TwChart *chart, const TwSeries *series, double *skyline)
{
  TwFrame *frame = &g_array_index (plan->frames, TwFrame, series->panel);
  TwTrace trace = { series, g_array_new (FALSE, FALSE, sizeof (TwShape)) };

  TW_FOR_EACH_POINT (point, series)
    {
      gboolean is_gap = tw_decimal_is_none (point->value);
      double value = is_gap ? 0 : tw_scale_position (point->value);
      TwShape shape = { point, { .top = value, .bottom = value } };

      if (!tw_chart_shows (chart, point))
        continue;
      if (series->layer == TW_LAYER_BARS && !is_gap)
        stack (plan, &shape, value, skyline);
      else if (series->layer == TW_LAYER_BAND && !is_gap)
        shape.box.top = tw_scale_position (point->upper);

      plan->has_gaps |= is_gap;
      frame->has_points = TRUE;
      frame->has_amounts |= !is_gap || series->layer == TW_LAYER_CELLS;
      frame->low = MIN (frame->low, shape.box.bottom);
      frame->high = MAX (frame->high, shape.box.top);
      g_array_append_val (trace.shapes, shape);
    }

  if (trace.shapes->len == 0)
    {
      g_array_unref (trace.shapes);
      return;
    }
  if (series->layer == TW_LAYER_CELLS)
    trace.pattern = frame->n_rows++;
  g_array_append_val (plan->traces, trace);
}

/* Styles go by a series' place in the whole chart, so that they stay as the range changes. */
static void
choose_style (TwTrace *trace, const TwChart *chart)
{
  TwLayer layer = trace->series->layer == TW_LAYER_LINE ? TW_LAYER_STEPS : trace->series->layer;

  TW_FOR_EACH (const TwSeries, earlier, tw_chart_series (chart))
    {
      if (earlier == trace->series)
        return;
      if (earlier->is_muted)
        continue;
      trace->colour += earlier->layer >= TW_LAYER_BARS;
      if (layer != TW_LAYER_CELLS)
        trace->pattern += (earlier->layer == TW_LAYER_LINE ? TW_LAYER_STEPS : earlier->layer) == layer;
    }
}

static void
trace_chart (TwChartPlan *plan, const TwChart *chart)
{
  TW_FOR_EACH (const TwPanel, panel, tw_chart_panels (chart))
    {
      g_autofree double *skyline = g_new0 (double, 2 * (gsize)(plan->to - plan->from + 1));
      TwFrame frame = { panel };

      g_array_append_val (plan->frames, frame);
      TW_FOR_EACH (const TwSeries, series, tw_chart_series (chart))
        if (series->panel == plan->frames->len - 1)
          trace_series (plan, chart, series, skyline);
    }
  TW_FOR_EACH_TRACE (trace, plan)
  choose_style (trace, chart);
}

/* Placing. */

/* Returns where it ends. */
static double
place_heading (TwChartPlan *plan, const TwChart *chart, const TwChartView *view)
{
  g_autofree char *headline = tw_chart_dup_headline (chart);
  g_autofree char *subtitle = tw_chart_dup_subtitle (chart);
  double width = view->width - 2 * plan->margin;

  plan->headline = tw_chart_plan_lines (plan, headline, 1.7, TRUE, width, 2);
  plan->subtitle = tw_chart_plan_lines (plan, subtitle, 1.15, FALSE, width, 2);
  return plan->margin + tw_paint_height (plan->headline) + tw_paint_height (plan->subtitle) + 1.4 * plan->em;
}

/* Returns where they end. */
static double
place_notes (TwChartPlan *plan, const TwChart *chart, const TwChartView *view, double top)
{
  if (tw_chart_notes (chart) == NULL)
    return top;

  plan->notes =
      tw_chart_plan_lines (plan, tw_chart_notes (chart), 1, FALSE, view->width - 2 * plan->margin, 4);
  plan->notes_top = top - plan->em / 2;
  return top + tw_paint_height (plan->notes) + plan->em / 2;
}

/* They stand level with the first frame's title, and end where the frames do. */
static void
place_keys (TwChartPlan *plan, double top)
{
  double right = plan->right;

  if (plan->has_gaps)
    {
      right -= name_width (plan, _ ("Incomplete")) + 1.5 * plan->em;
      plan->gap_key = (TwBox){ right, top, right + plan->em, top + plan->em };
    }
  plan->shade_key = (TwBox){ right - 16 * plan->em, top, right, top + plan->em };
}

static double
widest_label (const TwChartPlan *plan, guint index)
{
  const TwFrame *frame = &g_array_index (plan->frames, TwFrame, index);
  double widest = 0;

  for (guint i = 0; frame->n_rows == 0 && i < frame->ticks->len; i++)
    widest = fmax (widest, name_width (plan, g_array_index (frame->ticks, TwTick, i).label.text));
  for (guint i = 0; frame->n_rows > 0 && i < plan->traces->len; i++)
    if (g_array_index (plan->traces, TwTrace, i).series->panel == index)
      widest = fmax (widest, name_width (plan, g_array_index (plan->traces, TwTrace, i).series->name));
  return widest;
}

/* The first frame is twice as tall as each of the others. */
static int
shares_of (const TwChartPlan *plan, guint index)
{
  return !g_array_index (plan->frames, TwFrame, index).has_amounts ? 0 : index == 0 ? 2 : 1;
}

static void
scale_frame (const TwChartPlan *plan, TwFrame *frame)
{
  double room = (frame->box.bottom - frame->box.top) / (ROOM_FOR_AN_AMOUNT * plan->em);
  const TwTick *ticks;

  frame->ticks = tw_scale_amounts (frame->low, frame->high, frame->panel->unit, (int)fmin (room + 1, 10));
  ticks = &g_array_index (frame->ticks, TwTick, 0);
  frame->high = ticks[frame->ticks->len - 1].value;

  /* A slight dip below nil does not earn a whole step of the axis. */
  if (frame->n_rows == 0 && frame->high > 0 && ticks[1].value == 0 && frame->low > ticks[0].value / 4)
    {
      frame->low = ticks[0].value / 4;
      g_array_remove_index (frame->ticks, 0);
    }
  else
    frame->low = ticks[0].value;
  if (!frame->has_amounts)
    g_array_set_size (frame->ticks, 1);
}

/* Each has its title in the gap above it. */
static void
place_frames (TwChartPlan *plan, const TwChartView *view, double top, double bottom)
{
  double gap = FRAME_GAP * plan->em, y = top - gap + 2.2 * plan->em, room = bottom - y, widest = 0;
  int n_shares = 0;

  for (guint i = 0; i < plan->frames->len; i++)
    {
      n_shares += shares_of (plan, i);
      room -= g_array_index (plan->frames, TwFrame, i).has_points ? gap : 0;
    }

  for (guint i = 0; i < plan->frames->len; i++)
    {
      TwFrame *frame = &g_array_index (plan->frames, TwFrame, i);

      frame->box.top = y + (frame->has_points ? gap : 0);
      frame->box.bottom = y = frame->box.top + fmax (room, 1) * shares_of (plan, i) / MAX (n_shares, 1);
      scale_frame (plan, frame);
      widest = fmax (widest, widest_label (plan, i));
    }

  plan->left = plan->margin + 0.6 * plan->em + widest;
  plan->right =
      fmax (view->width - plan->margin - tw_chart_labels_measure (plan, view->width), plan->left + 1);
  for (guint i = 0; i < plan->frames->len; i++)
    {
      g_array_index (plan->frames, TwFrame, i).box.left = plan->left;
      g_array_index (plan->frames, TwFrame, i).box.right = plan->right;
    }
}

static void
place_shape (const TwChartPlan *plan, const TwTrace *trace, TwShape *shape)
{
  const TwFrame *frame = &g_array_index (plan->frames, TwFrame, trace->series->panel);
  TwBox *box = &shape->box;
  double inset = 0;

  *box = (TwBox){ tw_chart_plan_x (plan, shape->point->from), tw_frame_y (frame, box->top),
                  tw_chart_plan_x (plan, shape->point->to + 1), tw_frame_y (frame, box->bottom) };

  if (trace->series->layer == TW_LAYER_CELLS)
    {
      double height = (frame->box.bottom - frame->box.top) / frame->n_rows;

      box->top = frame->box.top + trace->pattern * height + 0.5;
      box->bottom = box->top + height - 1;
      inset = 0.5;
    }
  else if (trace->series->layer == TW_LAYER_BARS && box->right - box->left > 4)
    inset = 0.1 * (box->right - box->left);
  else if (trace->series->layer >= TW_LAYER_LINE)
    inset = (box->right - box->left) / 2;

  box->left += inset;
  box->right -= inset;
}

static void
choose_type (TwChartPlan *plan, const TwChartView *view)
{
  g_autoptr (PangoFontDescription) font =
      pango_font_description_from_string (view->font != NULL ? view->font : "");
  const char *typeface = pango_font_description_get_family (font);
  double points = pango_units_to_double (pango_font_description_get_size (font));

  tw_system_init_fonts ();
  plan->context =
      tw_paint_context_new (pango_cairo_font_map_get_default (), typeface != NULL ? typeface : TW_TYPEFACE);
  plan->em = points > 0 ? points * WINDOW_EM_PER_POINT : PAPER_EM;
}

TwChartPlan *
tw_chart_plan_new (const TwChart *chart, const TwChartView *view)
{
  TwChartPlan *plan = g_new0 (TwChartPlan, 1);
  double top, bottom;

  choose_type (plan, view);
  plan->margin = (view->is_embedded ? 1 : 3.6) * plan->em;
  plan->frames = g_array_new (FALSE, FALSE, sizeof (TwFrame));
  plan->traces = g_array_new (FALSE, FALSE, sizeof (TwTrace));
  top = view->is_embedded ? plan->em / 2 : place_heading (plan, chart, view);
  if (!tw_chart_get_shown (chart, &plan->from, &plan->to))
    return plan;

  top = place_notes (plan, chart, view, top);
  trace_chart (plan, chart);
  bottom = view->height - plan->margin - (view->is_embedded ? 1.6 : 4.6) * plan->em;
  place_frames (plan, view, top, bottom);
  place_keys (plan, top);
  plan->dates =
      tw_scale_dates (plan->from, plan->to, (int)((plan->right - plan->left) / (ROOM_FOR_A_DATE * plan->em)));

  TW_FOR_EACH_TRACE (trace, plan)
  for (guint i = 0; i < trace->shapes->len; i++)
    place_shape (plan, trace, &g_array_index (trace->shapes, TwShape, i));
  tw_chart_labels_place (plan);
  return plan;
}

void
tw_chart_plan_free (TwChartPlan *plan)
{
  for (guint i = 0; i < plan->frames->len; i++)
    g_array_unref (g_array_index (plan->frames, TwFrame, i).ticks);
  TW_FOR_EACH_TRACE (trace, plan)
  {
    g_array_unref (trace->shapes);
    g_clear_object (&trace->name);
  }
  g_clear_object (&plan->headline);
  g_clear_object (&plan->subtitle);
  g_clear_object (&plan->notes);
  g_array_unref (plan->frames);
  g_array_unref (plan->traces);
  g_clear_pointer (&plan->dates, g_array_unref);
  g_object_unref (plan->context);
  g_free (plan);
}

/* How far the pointer is from a shape. Within reach, a thin shape beats the area that it lies on. */
static double
distance (const TwChartPlan *plan, const TwShape *shape, double x, double y)
{
  const TwBox *box = &shape->box;
  TwLayer layer = shape->point->series->layer;
  double handicap = layer == TW_LAYER_BAND ? 0.9 : layer <= TW_LAYER_BARS ? 0.35 : 0;

  return hypot (fmax (fmax (box->left - x, x - box->right), 0),
                fmax (fmax (box->top - y, y - box->bottom), 0))
         + handicap * plan->em;
}

const TwPoint *
tw_chart_point_at (const TwChart *chart, const TwChartView *view, double x, double y)
{
  g_autoptr (TwChartPlan) plan = tw_chart_plan_new (chart, view);
  const TwPoint *nearest = NULL;
  double least = 1.2 * plan->em;

  for (guint i = 0; i < plan->traces->len; i++)
    {
      const GArray *shapes = g_array_index (plan->traces, TwTrace, i).shapes;

      for (guint j = 0; j < shapes->len; j++)
        {
          const TwShape *shape = &g_array_index (shapes, TwShape, j);
          double away = distance (plan, shape, x, y);

          if (away < least)
            {
              least = away;
              nearest = shape->point;
            }
        }
    }
  return nearest;
}
