/* A series that is plain to see at the right-hand end is named in the margin there. Any other is named in a
 * clear part of its frame, next to one of its shapes. A line leads from the shape to the name. */
#include "report/chart/tw-chart-labels.h"

#include <math.h>

/* In ems. */
#define GUTTER 1.8
#define WIDEST_NAME 14.0
#define CLEARANCE 0.3
#define MARK_RADIUS 0.45
#define THINNEST_BAR 0.2
#define THINNEST_PLAIN_BAR 0.8
#define SHORTEST_LEADER 0.7
#define LEADER_STEP 0.6

#define N_LEADER_LENGTHS 10
#define MOST_ANCHORS 24
#define MOST_LINES 3

typedef struct
{
  TwBox box;
  const TwTrace *trace; /* NULL for a name, or the line to one */
} Ink;

static const TwShape *
shape_at (const TwTrace *trace, guint index)
{
  return &g_array_index (trace->shapes, TwShape, index);
}

/* NULL if every figure is incomplete. */
static const TwShape *
last_known (const TwTrace *trace)
{
  for (guint i = trace->shapes->len; i-- > 0;)
    if (!tw_decimal_is_none (shape_at (trace, i)->point->value))
      return shape_at (trace, i);
  return NULL;
}

/* Such a name stands in the margin, so that its line leads to the point that has the amount. */
static gboolean
is_named_with_amount (const TwTrace *trace)
{
  return trace->series->is_running && last_known (trace) == shape_at (trace, trace->shapes->len - 1);
}

static char *
dup_name (const TwChartPlan *plan, const TwTrace *trace)
{
  TwUnit unit = g_array_index (plan->frames, TwFrame, trace->series->panel).panel->unit;
  GString *name = g_string_new (trace->series->name);

  if (is_named_with_amount (trace))
    {
      g_string_append_printf (name, " (%s)", tw_scale_rounded (last_known (trace)->point->value, unit).text);

      /* No line may end between a minus sign and its amount. */
      g_string_replace (name, "−", "−\u2060", 0);
    }
  return g_string_free (name, FALSE);
}

double
tw_chart_labels_measure (TwChartPlan *plan, double view_width)
{
  double limit = fmax (fmin (WIDEST_NAME * plan->em, view_width / 5), plan->em), widest = 0;

  TW_FOR_EACH_TRACE (trace, plan)
  if (trace->series->layer != TW_LAYER_CELLS && last_known (trace) != NULL)
    {
      g_autofree char *name = dup_name (plan, trace);

      trace->name = tw_chart_plan_lines (plan, name, 1, TRUE, limit, MOST_LINES);
      widest = fmax (widest, GUTTER * plan->em + tw_paint_width (trace->name));
    }
  return widest;
}

/* In the frame. */

static TwBox
grown (TwBox box, double by)
{
  return (TwBox){ box.left - by, box.top - by, box.right + by, box.bottom + by };
}

static gboolean
touches (const TwBox *a, const TwBox *b)
{
  return a->left < b->right && b->left < a->right && a->top < b->bottom && b->top < a->bottom;
}

static void
add_ink (GArray *inks, TwBox box, const TwTrace *trace)
{
  Ink ink = { box, trace };

  g_array_append_val (inks, ink);
}

static TwBox
ink_of (const TwChartPlan *plan, const TwShape *shape)
{
  gboolean is_mark =
      shape->point->series->layer == TW_LAYER_MARKS || tw_decimal_is_none (shape->point->value);

  return grown (shape->box, is_mark ? MARK_RADIUS * plan->em : 0);
}

static void
add_trace_ink (const TwChartPlan *plan, const TwTrace *trace, GArray *inks)
{
  gboolean is_joined = trace->series->layer == TW_LAYER_STEPS || trace->series->layer == TW_LAYER_LINE;

  for (guint i = 0; i < trace->shapes->len; i++)
    {
      const TwBox *box = &shape_at (trace, i)->box, *before = &shape_at (trace, i - (i > 0))->box;

      add_ink (inks, ink_of (plan, shape_at (trace, i)), trace);
      if (is_joined && i > 0)
        add_ink (
            inks,
            (TwBox){ before->right, fmin (before->top, box->top), box->left, fmax (before->top, box->top) },
            trace);
    }
}

static gboolean
is_clear (const GArray *inks, TwBox box)
{
  for (guint i = 0; i < inks->len; i++)
    if (touches (&g_array_index (inks, Ink, i).box, &box))
      return FALSE;
  return TRUE;
}

/* A leader may cross another line or a band, at a price, but it would be lost in a bar or a name. */
static double
cost_of_crossings (const GArray *inks, const TwTrace *trace, TwBox leader)
{
  double cost = 0;

  for (guint i = 0; i < inks->len; i++)
    {
      const Ink *ink = &g_array_index (inks, Ink, i);

      if (ink->trace != trace && touches (&ink->box, &leader))
        cost += ink->trace == NULL || ink->trace->series->layer == TW_LAYER_BARS ? INFINITY : 1;
    }
  return cost;
}

typedef struct
{
  const TwChartPlan *plan;
  const GArray *inks;
  TwTrace *trace; /* has the best place so far */
  double least_cost;
} Search;

/* Tries the name at the far end of an upright @leader: centred on it, and then to either side. */
static void
try_leader (Search *search, TwBox leader, double cost)
{
  static const double shifts[] = { 0.5, 0.1, 0.9 };
  TwTrace *trace = search->trace;
  const TwBox *frame = &g_array_index (search->plan->frames, TwFrame, trace->series->panel).box;
  double width = tw_paint_width (trace->name), height = tw_paint_height (trace->name);
  double top = leader.bottom < leader.top ? leader.bottom - height : leader.bottom;

  if (cost >= search->least_cost || top < frame->top || top + height > frame->bottom)
    return;

  cost += cost_of_crossings (search->inks, trace,
                             (TwBox){ leader.left - 1, fmin (leader.top, leader.bottom) + 0.1,
                                      leader.left + 1, fmax (leader.top, leader.bottom) - 0.1 });
  for (gsize i = 0; cost < search->least_cost && i < G_N_ELEMENTS (shifts); i++)
    {
      TwBox label = { leader.left - shifts[i] * width, top, leader.left + (1 - shifts[i]) * width,
                      top + height };

      if (label.left >= frame->left && label.right <= frame->right
          && is_clear (search->inks, grown (label, CLEARANCE * search->plan->em)))
        {
          search->least_cost = cost;
          trace->label = label;
          trace->leader = leader;
        }
    }
}

static double
height_of (const TwShape *shape)
{
  return tw_decimal_is_none (shape->point->value) ? -1 : shape->box.bottom - shape->box.top;
}

/* A line to a sliver would seem to lead to the bar that it lies on. */
static gboolean
can_be_pointed_at (const TwChartPlan *plan, const TwShape *shape)
{
  return height_of (shape) >= (shape->point->series->layer == TW_LAYER_BARS ? THINNEST_BAR * plan->em : 0);
}

/* A short leader is best, and so is a shape that is tall, or far from nil. A bar is named at its outer end.
 */
static void
try_shape (Search *search, const TwShape *shape)
{
  const TwSeries *series = shape->point->series;
  const TwFrame *frame = &g_array_index (search->plan->frames, TwFrame, series->panel);
  TwBox ink = ink_of (search->plan, shape);
  double em = search->plan->em, x = (ink.left + ink.right) / 2;
  double worth = fmin (height_of (shape) / em, 4)
                 + fabs (shape->box.top - tw_frame_y (frame, 0)) / (frame->box.bottom - frame->box.top);

  if (!can_be_pointed_at (search->plan, shape))
    return;

  /* Where two lines run together, a name could be taken for either's. */
  if (series->layer == TW_LAYER_STEPS || series->layer == TW_LAYER_LINE)
    worth -= fmin (cost_of_crossings (search->inks, search->trace, grown (ink, THINNEST_BAR * em)), 3);

  for (int i = 0; i < N_LEADER_LENGTHS; i++)
    {
      double length = SHORTEST_LEADER + i * LEADER_STEP;
      int side = series->layer == TW_LAYER_BARS ? tw_decimal_sign (shape->point->value) : 0;

      if (side >= 0)
        try_leader (search, (TwBox){ x, ink.top, x, ink.top - length * em }, length / 2 - worth);
      if (side <= 0)
        try_leader (search, (TwBox){ x, ink.bottom, x, ink.bottom + length * em }, length / 2 - worth);
    }
}

/* Of a long series, only the tallest shape in each stretch is tried. */
static gboolean
place_in_frame (const TwChartPlan *plan, TwTrace *trace, GArray *inks)
{
  Search search = { plan, inks, trace, INFINITY };
  guint stretch = trace->shapes->len / MOST_ANCHORS + 1;

  for (guint start = 0; start < trace->shapes->len; start += stretch)
    {
      const TwShape *tallest = shape_at (trace, start);

      for (guint i = start; i < MIN (start + stretch, trace->shapes->len); i++)
        if (height_of (shape_at (trace, i)) > height_of (tallest))
          tallest = shape_at (trace, i);
      try_shape (&search, tallest);
    }
  if (isinf (search.least_cost))
    return FALSE;

  add_ink (inks, trace->label, NULL);
  add_ink (inks,
           (TwBox){ trace->leader.left, fmin (trace->leader.top, trace->leader.bottom), trace->leader.right,
                    fmax (trace->leader.top, trace->leader.bottom) },
           NULL);
  return TRUE;
}

/* In the margin. */

static gboolean
reaches_the_end (const TwChartPlan *plan, const TwTrace *trace)
{
  return tw_chart_plan_x (plan, last_known (trace)->point->to + 1) > plan->right - plan->em / 2;
}

/* Marks and bands lie over and under other things, so they are better named where they stand alone. */
static gboolean
is_plain_at_the_end (const TwChartPlan *plan, const TwTrace *trace)
{
  TwLayer layer = trace->series->layer;

  return reaches_the_end (plan, trace) && layer != TW_LAYER_MARKS && layer != TW_LAYER_BAND
         && (layer != TW_LAYER_BARS || height_of (last_known (trace)) >= THINNEST_PLAIN_BAR * plan->em);
}

static double
level_of (const TwTrace *trace)
{
  return (last_known (trace)->box.top + last_known (trace)->box.bottom) / 2;
}

static int
compare_levels (gconstpointer a, gconstpointer b)
{
  double above = level_of (*(TwTrace *const *)a), below = level_of (*(TwTrace *const *)b);

  return (above > below) - (above < below);
}

static double
height_of_names (const GPtrArray *traces)
{
  double height = 0;

  TW_FOR_EACH (const TwTrace, trace, traces)
    height += tw_paint_height (trace->name);
  return height;
}

/* Names that would collide part evenly: each goes midway between where it would be if they all gave way
 * downwards and if they all gave way upwards. */
static void
place_in_margin (const TwChartPlan *plan, GPtrArray *traces)
{
  double top = g_array_index (plan->frames, TwFrame, 0).box.top - plan->em;
  double bottom = g_array_index (plan->frames, TwFrame, plan->frames->len - 1).box.bottom + plan->em / 2;
  double left = plan->right + GUTTER * plan->em, edge = -INFINITY, above = 0, all, gap;

  if (height_of_names (traces) > bottom - top)
    TW_FOR_EACH (TwTrace, trace, traces)
      pango_layout_set_height (trace->name, -1);
  all = height_of_names (traces);
  gap = CLAMP ((bottom - top - all) / MAX (traces->len, 1), 0, CLEARANCE * plan->em);
  all += gap * traces->len - gap;

  g_ptr_array_sort (traces, compare_levels);
  TW_FOR_EACH (TwTrace, trace, traces)
    {
      trace->label.top = fmax (level_of (trace) - tw_paint_height (trace->name) / 2, edge);
      edge = trace->label.top + tw_paint_height (trace->name) + gap;
    }

  edge = INFINITY;
  for (guint i = traces->len; i-- > 0;)
    {
      TwTrace *trace = traces->pdata[i];
      double height = tw_paint_height (trace->name);

      edge = fmin (level_of (trace) - height / 2, edge - gap - height);
      trace->label.top = (trace->label.top + edge) / 2;
    }

  TW_FOR_EACH (TwTrace, trace, traces)
    {
      double height = tw_paint_height (trace->name);
      double y = fmax (fmin (trace->label.top, bottom - all + above), top + above);

      trace->label = (TwBox){ left, y, left + tw_paint_width (trace->name), y + height };
      trace->has_key = !reaches_the_end (plan, trace) || !can_be_pointed_at (plan, last_known (trace));
      trace->leader = (TwBox){ ink_of (plan, last_known (trace)).right + CLEARANCE * plan->em,
                               level_of (trace), left - CLEARANCE * plan->em, y + height / 2 };
      above += height + gap;
    }
}

void
tw_chart_labels_place (TwChartPlan *plan)
{
  g_autoptr (GPtrArray) in_margin = g_ptr_array_new ();
  g_autoptr (GArray) inks = g_array_new (FALSE, FALSE, sizeof (Ink));

  TW_FOR_EACH_TRACE (trace, plan)
  add_trace_ink (plan, trace, inks);

  TW_FOR_EACH_TRACE (trace, plan)
  if (trace->name != NULL
      && (is_named_with_amount (trace) || is_plain_at_the_end (plan, trace)
          || !place_in_frame (plan, trace, inks)))
    g_ptr_array_add (in_margin, trace);
  place_in_margin (plan, in_margin);
}
