/* The ink of a chart's series. Each has a pattern as well as a colour, so none is told by colour alone. */
#pragma once

#include "report/chart/tw-chart-plan.h"

#define TW_N_CHART_COLOURS 8

typedef struct
{
  TwColour paper, ink, faint_ink, grid, muted;
  TwColour lightest_cell, darkest_cell; /* for the least and the greatest amounts */
  TwColour series[TW_N_CHART_COLOURS];
  TwColour names[TW_N_CHART_COLOURS]; /* the same, but strong enough for text */
} TwPalette;

typedef struct
{
  cairo_t *cr;
  const TwChartPlan *plan;
  const TwPalette *palette;
} TwCanvas;

const TwPalette *tw_palette (gboolean is_dark);

void tw_canvas_draw_trace (const TwCanvas *canvas, const TwTrace *trace);

/* Its name, in its own colour, and the line that leads there. */
void tw_canvas_draw_label (const TwCanvas *canvas, const TwTrace *trace);

/* The sign that stands where a figure is incomplete. */
void tw_canvas_draw_gap (const TwCanvas *canvas, const TwBox *box);

/* The colour of a cell whose amount is @share of the greatest. */
TwColour tw_palette_shade (const TwPalette *palette, double share);
