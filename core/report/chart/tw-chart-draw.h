/* Drawing a chart on cairo, finding the point under the pointer, and saving the picture. */
#pragma once

#include "report/chart/tw-chart.h"

#include <cairo.h>

typedef struct
{
  double width, height;
  gboolean is_dark;
  gboolean is_embedded;     /* in a window, which has its own background, title and as-of day */
  const char *font;         /* a Pango description such as "Cantarell 11"; NULL for that of documents */
  const TwPoint *highlight; /* ringed, with its value beside it; may be NULL */
} TwChartView;

void tw_chart_draw (const TwChart *chart, const TwChartView *view, cairo_t *cr);

/* The point drawn at or near this place; NULL if there is none. */
const TwPoint *tw_chart_point_at (const TwChart *chart, const TwChartView *view, double x, double y);

typedef enum
{
  TW_PICTURE_SVG,
  TW_PICTURE_PNG,
  TW_PICTURE_PDF,
} TwPicture;

/* By the ending of a file's name. FALSE if it is none of these. */
gboolean tw_picture_from_name (const char *name, TwPicture *picture);

/* In the light palette and the shape of an A4 sheet on its side, with the as-of day and the seal. */
GBytes *tw_chart_export (const TwChart *chart, TwPicture picture, GError **error);
