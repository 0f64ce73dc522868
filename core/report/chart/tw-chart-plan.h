/* Where each part of a chart goes in a view. Drawing and pointing both work from this, so they agree. */
#pragma once

#include "report/chart/tw-chart-draw.h"
#include "report/chart/tw-chart-scale.h"
#include "report/tw-paint.h"

typedef struct
{
  double left, top, right, bottom;
} TwBox;

/* A point's place. For a step it has no height, and for a line or a mark no width either. */
typedef struct
{
  const TwPoint *point;
  TwBox box;
} TwShape;

/* A series that has something in view. */
typedef struct
{
  const TwSeries *series;
  GArray *shapes; /* of TwShape */
  guint colour;   /* counts the series that have one */
  guint pattern;  /* counts those that are told apart in one way: by hatching, dashes or outline */

  PangoLayout *name; /* NULL for cells, and if every figure is incomplete */
  TwBox label;       /* the name's place */
  TwBox leader;      /* a line from a shape, at its left and top, to the name */
  gboolean has_key;  /* a sample stands by the name, because no line can reach it */
} TwTrace;

typedef struct
{
  const TwPanel *panel;
  TwBox box;
  GArray *ticks;    /* of TwTick; for cells, those of the shading */
  double low, high; /* the first and last of them */
  guint n_rows;     /* of cells */
  gboolean has_points,
      has_amounts; /* in view. Without amounts it has no height, and without points no place. */
} TwFrame;

typedef struct
{
  PangoContext *context;
  double em; /* the size of ordinary text */
  double margin;
  TwDate from, to;
  double left, right;               /* of every frame */
  GArray *frames;                   /* of TwFrame; empty if there is nothing to show */
  GArray *traces;                   /* of TwTrace */
  GArray *dates;                    /* of TwTick */
  PangoLayout *headline, *subtitle; /* NULL in a window */
  PangoLayout *notes;               /* NULL if there are none */
  double notes_top;
  gboolean has_gaps;
  TwBox gap_key;   /* the sample of a gap, above the frames */
  TwBox shade_key; /* and of the shading of cells */
} TwChartPlan;

#define TW_FOR_EACH_TRACE(name, plan)                                                                        \
  for (TwTrace *name = (TwTrace *)(plan)->traces->data;                                                      \
       name != NULL && name < (TwTrace *)(plan)->traces->data + (plan)->traces->len; name++)

TwChartPlan *tw_chart_plan_new (const TwChart *chart, const TwChartView *view);
void tw_chart_plan_free (TwChartPlan *plan);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwChartPlan, tw_chart_plan_free)

/* One line of text, cut short if it is wider than @width. */
PangoLayout *tw_chart_plan_text (const TwChartPlan *plan, const char *text, double scale, gboolean is_bold,
                                 double width);

/* The same, but it may take @n_lines lines. */
PangoLayout *tw_chart_plan_lines (const TwChartPlan *plan, const char *text, double scale, gboolean is_bold,
                                  double width, int n_lines);

/* An amount or a date on an axis, or the name of a row of cells. */
PangoLayout *tw_chart_plan_name (const TwChartPlan *plan, const char *name);

double tw_chart_plan_x (const TwChartPlan *plan, double day);
double tw_frame_y (const TwFrame *frame, double value);
