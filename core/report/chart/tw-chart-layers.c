#include "report/chart/tw-chart-layers.h"

#include <math.h>

/* The series are Okabe and Ito's colours for colour-blind readers, ordered so that neighbours also differ
 * in lightness. */
static const TwPalette light = {
  0xffffff,
  0x1d2329,
  0x59636d,
  0xe1e5e9,
  0x8d969f,
  0xeef4f9,
  0x083d66,
  { 0x0072b2, 0xe69f00, 0x007a59, 0x56b4e9, 0xb84a00, 0xcc79a7, 0x3a3f44, 0xc9b800 },
  { 0x0072b2, 0x9c6800, 0x007a59, 0x1f7cb3, 0xb84a00, 0xab4f84, 0x3a3f44, 0x7d7200 },
};

static const TwPalette dark = {
  0x242424,
  0xf2f2f2,
  0xb4b9be,
  0x414549,
  0x7f868d,
  0x2c3640,
  0xa8dcfa,
  { 0x3d9bd6, 0xf5b83d, 0x1fa87f, 0x9bd6f7, 0xe8742a, 0xe3a1c6, 0x8d949b, 0xf0e442 },
  { 0x5cb0e6, 0xf5b83d, 0x3cc49b, 0x9bd6f7, 0xf08e4f, 0xe3a1c6, 0xa9afb5, 0xf0e442 },
};

const TwPalette *
tw_palette (gboolean is_dark)
{
  return is_dark ? &dark : &light;
}

TwColour
tw_palette_shade (const TwPalette *palette, double share)
{
  TwColour mixed = 0;

  for (int shift = 0; shift <= 16; shift += 8)
    {
      double least = palette->lightest_cell >> shift & 0xff, most = palette->darkest_cell >> shift & 0xff;

      mixed |= (TwColour)lround (least + (most - least) * CLAMP (share, 0, 1)) << shift;
    }
  return mixed;
}

static gboolean
is_grey (const TwTrace *trace)
{
  return trace->series->is_muted || trace->series->layer == TW_LAYER_BAND;
}

static guint
colour_of (const TwTrace *trace)
{
  const guint vermilion = 4;

  return trace->series->is_alert ? vermilion : trace->colour % TW_N_CHART_COLOURS;
}

static void
set_trace_colour (const TwCanvas *canvas, const TwTrace *trace)
{
  tw_paint_set_colour (
      canvas->cr, is_grey (trace) ? canvas->palette->muted : canvas->palette->series[colour_of (trace)], 1);
}

static void
add_box (cairo_t *cr, const TwBox *box)
{
  cairo_rectangle (cr, box->left, box->top, box->right - box->left, box->bottom - box->top);
}

static gboolean
is_gap (const TwShape *shape)
{
  return shape->point != NULL && tw_decimal_is_none (shape->point->value);
}

/* Rules the clipped area with parallel lines. */
static void
hatch (const TwCanvas *canvas, double slope)
{
  double left, top, right, bottom, rise;
  double spacing = (slope == 0 ? 0.35 : 0.5) * canvas->plan->em;

  cairo_clip_extents (canvas->cr, &left, &top, &right, &bottom);
  rise = (right - left) * slope;
  for (int i = 0; top - fmax (rise, 0) + i * spacing < bottom - fmin (rise, 0); i++)
    {
      cairo_move_to (canvas->cr, left, top - fmax (rise, 0) + i * spacing);
      cairo_rel_line_to (canvas->cr, right - left, rise);
    }
  tw_paint_set_colour (canvas->cr, canvas->palette->paper, 0.75);
  cairo_set_line_width (canvas->cr, 0.08 * canvas->plan->em);
  cairo_stroke (canvas->cr);
}

static void
draw_bars (const TwCanvas *canvas, const TwTrace *trace, const TwShape *shapes, guint n_shapes)
{
  enum
  {
    RISING = 1,
    FALLING = 2,
    LEVEL = 4
  };

  /* The colours are dark and light by turns, and no hatching comes twice on either. */
  static const guint hatchings[] = {
    0,       0,      RISING,           FALLING, LEVEL,          RISING | FALLING,
    FALLING, RISING, RISING | FALLING, LEVEL,   RISING | LEVEL, FALLING | LEVEL,
  };
  guint hatching = is_grey (trace) ? 0 : hatchings[trace->pattern % G_N_ELEMENTS (hatchings)];

  for (guint i = 0; i < n_shapes; i++)
    if (shapes[i].box.bottom > shapes[i].box.top)
      add_box (canvas->cr, &shapes[i].box);
  set_trace_colour (canvas, trace);
  cairo_fill_preserve (canvas->cr);
  cairo_clip (canvas->cr);

  if (hatching & RISING)
    hatch (canvas, -1);
  if (hatching & FALLING)
    hatch (canvas, 1);
  if (hatching & LEVEL)
    hatch (canvas, 0);
}

static void
draw_band (const TwCanvas *canvas, const TwShape *shapes, guint n_shapes)
{
  for (guint i = 0; i < n_shapes; i++)
    add_box (canvas->cr, &shapes[i].box);
  tw_paint_set_colour (canvas->cr, canvas->palette->faint_ink, 0.22);
  cairo_fill (canvas->cr);
}

/* A line breaks at an incomplete figure. Steps also break where days are left out. */
static gboolean
joins (const TwShape *before, const TwShape *after)
{
  return !is_gap (before) && !is_gap (after)
         && (after->point->series->layer == TW_LAYER_LINE || after->point->from <= before->point->to + 1);
}

static void
draw_line (const TwCanvas *canvas, const TwTrace *trace, const TwShape *shapes, guint n_shapes)
{
  static const double dashes[][4] = {
    { 0 }, { 0.6, 0.45, 0.6, 0.45 }, { 0.02, 0.36, 0.02, 0.36 }, { 0.8, 0.35, 0.02, 0.35 }
  };
  const double *dash = dashes[trace->pattern % G_N_ELEMENTS (dashes)];
  double em = canvas->plan->em;

  for (guint i = 0; i < n_shapes; i++)
    {
      if (is_gap (&shapes[i]))
        continue;
      if (i == 0 || !joins (&shapes[i - 1], &shapes[i]))
        cairo_new_sub_path (canvas->cr);
      cairo_line_to (canvas->cr, shapes[i].box.left, shapes[i].box.top);
      cairo_line_to (canvas->cr, shapes[i].box.right, shapes[i].box.top);
    }

  cairo_set_dash (canvas->cr, (double[]){ dash[0] * em, dash[1] * em, dash[2] * em, dash[3] * em },
                  dash[0] > 0 ? 4 : 0, 0);
  cairo_set_line_cap (canvas->cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join (canvas->cr, CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_width (canvas->cr, 0.18 * em);
  set_trace_colour (canvas, trace);
  cairo_stroke (canvas->cr);
}

/* Discs, then diamonds, then triangles, each outlined to stand clear of what it lies on. */
static void
draw_marks (const TwCanvas *canvas, const TwTrace *trace, const TwShape *shapes, guint n_shapes)
{
  static const int corners[] = { 24, 4, 3 };
  int n_corners = corners[trace->pattern % G_N_ELEMENTS (corners)];
  double radius = (n_corners > 4 ? 0.32 : 0.46) * canvas->plan->em;

  for (guint i = 0; i < n_shapes; i++)
    {
      double x = (shapes[i].box.left + shapes[i].box.right) / 2;

      if (is_gap (&shapes[i]))
        continue;
      cairo_new_sub_path (canvas->cr);
      for (int corner = 0; corner < n_corners; corner++)
        cairo_line_to (canvas->cr, x + radius * sin (2 * G_PI * corner / n_corners),
                       shapes[i].box.top - radius * cos (2 * G_PI * corner / n_corners));
      cairo_close_path (canvas->cr);
    }
  set_trace_colour (canvas, trace);
  cairo_fill_preserve (canvas->cr);
  tw_paint_set_colour (canvas->cr, canvas->palette->ink, 1);
  cairo_set_line_width (canvas->cr, 0.06 * canvas->plan->em);
  cairo_stroke (canvas->cr);
}

static void
draw_cell (const TwCanvas *canvas, const TwShape *shape)
{
  const TwFrame *frame = &g_array_index (canvas->plan->frames, TwFrame, shape->point->series->panel);
  const TwBox *box = &shape->box;
  double share = (tw_scale_position (shape->point->value) - frame->low) / (frame->high - frame->low);
  g_autoptr (PangoLayout) label = tw_chart_plan_text (
      canvas->plan, tw_scale_brief (shape->point->value, frame->panel->unit).text, 0.9, FALSE, G_MAXINT);

  add_box (canvas->cr, box);
  tw_paint_set_colour (canvas->cr, tw_palette_shade (canvas->palette, share), 1);
  cairo_fill (canvas->cr);

  tw_paint_set_colour (canvas->cr, share > 0.55 ? canvas->palette->paper : canvas->palette->ink, 1);
  if (tw_paint_width (label) + 2 < box->right - box->left && tw_paint_height (label) < box->bottom - box->top)
    tw_paint_show (canvas->cr, label, (box->left + box->right) / 2, (box->top + box->bottom) / 2, 0.5, 0.5);
}

static void
draw_shapes (const TwCanvas *canvas, const TwTrace *trace, const TwShape *shapes, guint n_shapes)
{
  cairo_save (canvas->cr);
  switch (trace->series->layer)
    {
    case TW_LAYER_BAND:
      draw_band (canvas, shapes, n_shapes);
      break;
    case TW_LAYER_CELLS:
      for (guint i = 0; i < n_shapes; i++)
        if (shapes[i].point != NULL && !is_gap (&shapes[i]))
          draw_cell (canvas, &shapes[i]);
      break;
    case TW_LAYER_BARS:
      draw_bars (canvas, trace, shapes, n_shapes);
      break;
    case TW_LAYER_STEPS:
    case TW_LAYER_LINE:
      draw_line (canvas, trace, shapes, n_shapes);
      break;
    case TW_LAYER_MARKS:
    default:
      draw_marks (canvas, trace, shapes, n_shapes);
    }
  cairo_restore (canvas->cr);
}

void
tw_canvas_draw_trace (const TwCanvas *canvas, const TwTrace *trace)
{
  draw_shapes (canvas, trace, &g_array_index (trace->shapes, TwShape, 0), trace->shapes->len);
}

static void
draw_key (const TwCanvas *canvas, const TwTrace *trace)
{
  double em = canvas->plan->em, right = trace->leader.right, y = trace->leader.bottom;
  double half = trace->series->layer >= TW_LAYER_STEPS ? 0 : 0.4 * em;
  TwShape sample = { NULL, { right - em, y - half, right, y + half } };

  draw_shapes (canvas, trace, &sample, 1);
}

/* It runs level until it is clear of the frame. */
static void
draw_leader (const TwCanvas *canvas, const TwTrace *trace)
{
  const TwBox *leader = &trace->leader;

  cairo_move_to (canvas->cr, leader->left, leader->top);
  cairo_line_to (canvas->cr, CLAMP (canvas->plan->right, leader->left, leader->right), leader->top);
  cairo_line_to (canvas->cr, leader->right, leader->bottom);
  cairo_set_line_width (canvas->cr, 0.07 * canvas->plan->em);
  cairo_stroke (canvas->cr);
}

void
tw_canvas_draw_label (const TwCanvas *canvas, const TwTrace *trace)
{
  const TwPalette *palette = canvas->palette;

  tw_paint_set_colour (canvas->cr, is_grey (trace) ? palette->faint_ink : palette->names[colour_of (trace)],
                       1);
  tw_paint_show (canvas->cr, trace->name, trace->label.left, trace->label.top, 0, 0);
  (trace->has_key ? draw_key : draw_leader) (canvas, trace);
}

void
tw_canvas_draw_gap (const TwCanvas *canvas, const TwBox *box)
{
  double x = (box->left + box->right) / 2, y = (box->top + box->bottom) / 2;
  double arm = 0.28 * canvas->plan->em;

  cairo_move_to (canvas->cr, x - arm, y - arm);
  cairo_line_to (canvas->cr, x + arm, y + arm);
  cairo_move_to (canvas->cr, x - arm, y + arm);
  cairo_line_to (canvas->cr, x + arm, y - arm);

  tw_paint_set_colour (canvas->cr, canvas->palette->paper, 1);
  cairo_set_line_width (canvas->cr, arm);
  cairo_stroke_preserve (canvas->cr);
  tw_paint_set_colour (canvas->cr, canvas->palette->ink, 1);
  cairo_set_line_width (canvas->cr, 0.4 * arm);
  cairo_stroke (canvas->cr);
}
