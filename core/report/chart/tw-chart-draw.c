/* A whole chart: titles, axes, names and series, in a window or in a file. */
#include "report/chart/tw-chart-layers.h"

#include <cairo-svg.h>
#include <math.h>
#include <string.h>

#define SHEET_WIDTH 841.89
#define SHEET_HEIGHT 595.28
#define PIXELS_IN_A_POINT 2

/* Where a text is held: the place, and how far across and down the text that place is. */
typedef struct
{
  double x, y, across, down;
} Anchor;

/* Takes @layout. */
static void
show (const TwCanvas *canvas, PangoLayout *layout, TwColour colour, Anchor anchor)
{
  tw_paint_set_colour (canvas->cr, colour, 1);
  tw_paint_show (canvas->cr, layout, anchor.x, anchor.y, anchor.across, anchor.down);
  g_object_unref (layout);
}

static void
show_name (const TwCanvas *canvas, const char *name, Anchor anchor)
{
  show (canvas, tw_chart_plan_name (canvas->plan, name), canvas->palette->ink, anchor);
}

static void
rule (const TwCanvas *canvas, TwColour colour, TwBox box)
{
  cairo_move_to (canvas->cr, box.left, box.top);
  cairo_line_to (canvas->cr, box.right, box.bottom);
  tw_paint_set_colour (canvas->cr, colour, 1);
  cairo_set_line_width (canvas->cr, 0.07 * canvas->plan->em);
  cairo_stroke (canvas->cr);
}

static void
draw_sheet (const TwCanvas *canvas, const TwChart *chart, const TwChartView *view)
{
  const TwChartPlan *plan = canvas->plan;
  const TwPalette *palette = canvas->palette;
  g_autofree char *as_of = tw_paint_dup_as_of (tw_chart_book (chart));
  g_autofree char *seal = tw_paint_dup_seal (tw_chart_book (chart));
  double width = view->width - 2 * plan->margin, foot = view->height - plan->margin + plan->em;

  tw_paint_set_colour (canvas->cr, palette->paper, 1);
  cairo_paint (canvas->cr);
  show (canvas, g_object_ref (plan->headline), palette->ink,
        (Anchor){ plan->margin, plan->margin - 0.4 * plan->em });
  show (canvas, g_object_ref (plan->subtitle), palette->faint_ink,
        (Anchor){ plan->margin, plan->margin + tw_paint_height (plan->headline) });
  show (canvas, tw_chart_plan_text (plan, as_of, 0.8, FALSE, width), palette->faint_ink,
        (Anchor){ plan->margin, foot, 0, 1 });
  show (canvas, tw_chart_plan_text (plan, seal, 0.8, FALSE, width), palette->faint_ink,
        (Anchor){ plan->margin + width, foot, 1, 1 });
}

/* The least and the greatest amounts, with the shades between them. */
static void
draw_shade_key (const TwCanvas *canvas, const TwFrame *frame)
{
  const int n_shades = 8;
  const TwBox *key = &canvas->plan->shade_key;
  double em = canvas->plan->em, middle = (key->top + key->bottom) / 2;
  double left = key->left + 2 * em, right = key->right - 5 * em, width = (right - left) / n_shades;

  for (int i = 0; i < n_shades; i++)
    {
      cairo_rectangle (canvas->cr, left + i * width, key->top, width - 0.5, key->bottom - key->top);
      tw_paint_set_colour (canvas->cr, tw_palette_shade (canvas->palette, i / (n_shades - 1.0)), 1);
      cairo_fill (canvas->cr);
    }
  show_name (canvas, g_array_index (frame->ticks, TwTick, 0).label.text,
             (Anchor){ left - em / 2, middle, 1, 0.5 });
  show_name (canvas, g_array_index (frame->ticks, TwTick, frame->ticks->len - 1).label.text,
             (Anchor){ right + em / 2, middle, 0, 0.5 });
}

static void
draw_names (const TwCanvas *canvas)
{
  const TwChartPlan *plan = canvas->plan;
  const TwBox *key = &plan->gap_key;

  TW_FOR_EACH_TRACE (trace, plan)
  {
    const TwBox *first = &g_array_index (trace->shapes, TwShape, 0).box;

    if (trace->name != NULL)
      tw_canvas_draw_label (canvas, trace);
    else if (trace->series->layer == TW_LAYER_CELLS)
      show_name (canvas, trace->series->name,
                 (Anchor){ plan->left - 0.6 * plan->em, (first->top + first->bottom) / 2, 1, 0.5 });
  }

  if (plan->has_gaps)
    {
      tw_canvas_draw_gap (canvas, key);
      show_name (canvas, _ ("Incomplete"),
                 (Anchor){ key->right + plan->em / 2, (key->top + key->bottom) / 2, 0, 0.5 });
    }
}

static void
draw_frame (const TwCanvas *canvas, const TwFrame *frame)
{
  const TwChartPlan *plan = canvas->plan;
  const TwBox *box = &frame->box;

  show (canvas, tw_chart_plan_text (plan, frame->panel->title, 1, TRUE, plan->right - plan->margin),
        canvas->palette->ink, (Anchor){ plan->margin, box->top - 1.7 * plan->em, 0, 0.5 });
  if (frame->n_rows > 0)
    {
      draw_shade_key (canvas, frame);
      return;
    }

  for (guint i = 0; i < frame->ticks->len; i++)
    {
      const TwTick *tick = &g_array_index (frame->ticks, TwTick, i);
      double y = tw_frame_y (frame, tick->value);

      rule (canvas, tick->value == 0 ? canvas->palette->faint_ink : canvas->palette->grid,
            (TwBox){ box->left, y, box->right, y });
      if (frame->has_amounts)
        show_name (canvas, tick->label.text, (Anchor){ box->left - 0.6 * plan->em, y, 1, 0.5 });
    }
}

static void
draw_dates (const TwCanvas *canvas, const TwChart *chart, const TwChartView *view)
{
  const TwChartPlan *plan = canvas->plan;
  double y = g_array_index (plan->frames, TwFrame, plan->frames->len - 1).box.bottom;

  /* A label starts at its mark, because the day or month that it names lies after the mark. */
  for (guint i = 0; i < plan->dates->len; i++)
    {
      const TwTick *tick = &g_array_index (plan->dates, TwTick, i);
      PangoLayout *label = tw_chart_plan_name (plan, tick->label.text);
      double x = tw_chart_plan_x (plan, tick->value);

      rule (canvas, canvas->palette->faint_ink, (TwBox){ x, y, x, y + 0.6 * plan->em });
      show (canvas, label, canvas->palette->ink,
            (Anchor){ fmin (x, view->width - tw_paint_width (label) - 2), y + 0.7 * plan->em });
    }
  if (!view->is_embedded)
    show (canvas, tw_chart_plan_text (plan, tw_chart_date_title (chart), 1, TRUE, view->width),
          canvas->palette->faint_ink, (Anchor){ (plan->left + plan->right) / 2, y + 2.4 * plan->em, 0.5, 0 });
}

static void
draw_highlight (const TwCanvas *canvas, const TwChart *chart, const TwChartView *view, const TwShape *shape)
{
  g_autofree char *words = tw_chart_describe_point (chart, shape->point);
  double em = canvas->plan->em, pad = (shape->point->series->layer >= TW_LAYER_STEPS ? 0.5 : 0.15) * em;
  PangoLayout *label = tw_chart_plan_text (canvas->plan, words, 1, FALSE, view->width - 2 * em);
  double width = tw_paint_width (label) + em, height = tw_paint_height (label) + 0.8 * em;
  double x = fmax (fmin ((shape->box.left + shape->box.right - width) / 2, view->width - width), 0);
  double y = shape->box.top - height - em >= 0 ? shape->box.top - height - em : shape->box.bottom + em;

  cairo_rectangle (canvas->cr, shape->box.left - pad, shape->box.top - pad,
                   shape->box.right - shape->box.left + 2 * pad,
                   shape->box.bottom - shape->box.top + 2 * pad);
  cairo_set_line_width (canvas->cr, 0.15 * em);
  tw_paint_set_colour (canvas->cr, canvas->palette->ink, 1);
  cairo_stroke (canvas->cr);
  cairo_rectangle (canvas->cr, x, y, width, height);
  cairo_fill (canvas->cr);
  show (canvas, label, canvas->palette->paper, (Anchor){ x + width / 2, y + height / 2, 0.5, 0.5 });
}

static void
draw_series (const TwCanvas *canvas, const TwChart *chart, const TwChartView *view)
{
  const GArray *traces = canvas->plan->traces;
  const TwShape *highlight = NULL;

  for (TwLayer layer = TW_LAYER_BAND; layer <= TW_LAYER_MARKS; layer++)
    for (guint i = 0; i < traces->len; i++)
      if (g_array_index (traces, TwTrace, i).series->layer == layer)
        tw_canvas_draw_trace (canvas, &g_array_index (traces, TwTrace, i));

  for (guint i = 0; i < traces->len; i++)
    for (guint j = 0; j < g_array_index (traces, TwTrace, i).shapes->len; j++)
      {
        const TwShape *shape = &g_array_index (g_array_index (traces, TwTrace, i).shapes, TwShape, j);

        if (tw_decimal_is_none (shape->point->value))
          tw_canvas_draw_gap (canvas, &shape->box);
        if (shape->point == view->highlight)
          highlight = shape;
      }

  draw_names (canvas);
  if (highlight != NULL)
    draw_highlight (canvas, chart, view, highlight);
}

void
tw_chart_draw (const TwChart *chart, const TwChartView *view, cairo_t *cr)
{
  g_autoptr (TwChartPlan) plan = tw_chart_plan_new (chart, view);
  TwCanvas canvas = { cr, plan, tw_palette (view->is_dark) };

  cairo_save (cr);
  if (!view->is_embedded)
    draw_sheet (&canvas, chart, view);
  if (plan->notes != NULL)
    show (&canvas, g_object_ref (plan->notes), canvas.palette->faint_ink,
          (Anchor){ plan->margin, plan->notes_top });

  if (plan->frames->len == 0)
    show (&canvas, tw_chart_plan_text (plan, _ ("There is nothing to show."), 1.2, FALSE, view->width),
          canvas.palette->faint_ink, (Anchor){ view->width / 2, view->height / 2, 0.5, 0.5 });
  else
    {
      for (guint i = 0; i < plan->frames->len; i++)
        if (g_array_index (plan->frames, TwFrame, i).has_points)
          draw_frame (&canvas, &g_array_index (plan->frames, TwFrame, i));
      draw_dates (&canvas, chart, view);
      draw_series (&canvas, chart, view);
    }
  cairo_restore (cr);
}

gboolean
tw_picture_from_name (const char *name, TwPicture *picture)
{
  static const char *const endings[] = {
    [TW_PICTURE_SVG] = ".svg", [TW_PICTURE_PNG] = ".png", [TW_PICTURE_PDF] = ".pdf"
  };
  g_autofree char *folded = g_ascii_strdown (name, -1);

  for (TwPicture kind = 0; kind < G_N_ELEMENTS (endings); kind++)
    if (g_str_has_suffix (folded, endings[kind]))
      {
        *picture = kind;
        return TRUE;
      }
  return FALSE;
}

/* cairo writes an SVG's text as outlines, so the words are added for screen readers and for searching. */
static void
describe_svg (GString *svg, const TwChart *chart)
{
  g_autofree char *description = tw_chart_describe (chart);
  g_autofree char *printable = tw_printable (description);
  g_autofree char *as_of = tw_paint_dup_as_of (tw_chart_book (chart));
  g_autofree char *seal = tw_paint_dup_seal (tw_chart_book (chart));
  g_autofree char *words = g_markup_printf_escaped ("\n<title>%s</title>\n<desc>%s %s. %s</desc>",
                                                    tw_chart_title (chart), printable, as_of, seal);
  const char *root = strstr (svg->str, "<svg");
  const char *end = root != NULL ? strchr (root, '>') : NULL;

  if (end != NULL)
    g_string_insert (svg, end + 1 - svg->str, words);
}

static cairo_surface_t *
surface_new (const TwChart *chart, TwPicture picture, GString *out)
{
  cairo_surface_t *surface;

  if (picture == TW_PICTURE_SVG)
    return cairo_svg_surface_create_for_stream (tw_paint_append, out, SHEET_WIDTH, SHEET_HEIGHT);
  if (picture == TW_PICTURE_PDF)
    return tw_paint_pdf_new (out, SHEET_WIDTH, SHEET_HEIGHT, tw_chart_title (chart),
                             tw_book_as_of (tw_chart_book (chart)));

  surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int)lround (SHEET_WIDTH * PIXELS_IN_A_POINT),
                                        (int)lround (SHEET_HEIGHT * PIXELS_IN_A_POINT));
  cairo_surface_set_device_scale (surface, PIXELS_IN_A_POINT, PIXELS_IN_A_POINT);
  return surface;
}

GBytes *
tw_chart_export (const TwChart *chart, TwPicture picture, GError **error)
{
  if (!tw_facts_verify (tw_book_facts (tw_chart_book (chart)), error))
    return NULL;

  g_autoptr (GString) out = g_string_new (NULL);
  cairo_surface_t *surface = surface_new (chart, picture, out);
  cairo_t *cr = cairo_create (surface);

  tw_chart_draw (chart, &(TwChartView){ SHEET_WIDTH, SHEET_HEIGHT }, cr);
  if (picture == TW_PICTURE_PNG)
    cairo_surface_write_to_png_stream (surface, tw_paint_append, out);
  cairo_surface_destroy (surface);
  if (!tw_paint_finish (cr, error))
    return NULL;

  if (picture == TW_PICTURE_SVG)
    describe_svg (out, chart);
  return g_string_free_to_bytes (g_steal_pointer (&out));
}
