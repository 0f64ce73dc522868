/* Charts. A chart is data: series of points, in panels that share one axis of dates. It is drawn in one way
 * for paper and for the window, and it knows nothing of any one scheme. */
#pragma once

#include "figure/tw-book.h"
#include "report/table/tw-table.h"

typedef struct TwChart TwChart;
typedef struct TwSeries TwSeries;

/* How a series is drawn. Later layers lie over earlier ones. */
typedef enum
{
  TW_LAYER_BAND,  /* the area between each point's value and its upper value */
  TW_LAYER_CELLS, /* one row of a grid, shaded by value; a panel of cells holds nothing else */
  TW_LAYER_BARS,  /* stacked with the panel's other bars, upwards and downwards from nil */
  TW_LAYER_STEPS, /* a level that holds for each point's days */
  TW_LAYER_LINE,
  TW_LAYER_MARKS,
} TwLayer;

typedef struct
{
  TwDecimal value; /* none where the figure is incomplete, which leaves a gap */
  TwDecimal upper; /* for a band */
  const TwSeries *series;
  TwFigure *figure; /* whose working the point opens */
  TwDate from, to;
} TwPoint;

struct TwSeries
{
  char *name;            /* translated, or the user's text */
  const char *data_name; /* static; what scripts know it by, if that differs */
  TwLayer layer;
  guint panel;
  GArray *points;      /* of TwPoint, in order of date */
  gboolean is_alert;   /* drawn in the colour of bad news, whatever its place */
  gboolean is_muted;   /* drawn in grey, as a background to the others */
  gboolean is_running; /* a total from the start, so its name is given with the amount that it has reached */
};

#define TW_FOR_EACH_POINT(name, series)                                                                      \
  for (const TwPoint *name = (const TwPoint *)(series)->points->data;                                        \
       name != NULL && name < (const TwPoint *)(series)->points->data + (series)->points->len; name++)

typedef struct
{
  char *title; /* of its upright axis, translated */
  TwUnit unit;
} TwPanel;

/* Making one. A chart keeps @book, to which its figures belong. */

TwChart *tw_chart_new (TwBook *book, const char *title, const char *subtitle, const char *date_title);
TwChart *tw_chart_ref (TwChart *chart);
void tw_chart_unref (TwChart *chart);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwChart, tw_chart_unref)

/* Later series go in this panel, which lies under those before it. */
void tw_chart_add_panel (TwChart *chart, const char *title, TwUnit unit);
TwSeries *tw_chart_add_series (TwChart *chart, const char *name, TwLayer layer);

/* Add points in order of date. */
void tw_series_add (TwSeries *series, TwDate from, TwDate to, TwFigure *figure);
void tw_series_add_band (TwSeries *series, TwDate from, TwDate to, TwFigure *lower, TwFigure *upper);

/* Drops the points that start after the last day on which anything changed. */
void tw_chart_drop_tail (TwChart *chart);

/* Drops the points of @series that only repeat those of @other, and returns how many. */
guint tw_series_drop_repeats (TwSeries *series, const TwSeries *other);

/* Keeps the range to the amounts, in any panel, that are known and big enough to be seen, if that saves much
 * room. The subtitle says what is left out for as long as that range stands. */
void tw_chart_skip_quiet_ends (TwChart *chart);

/* Likewise starts the range after the last gap of over a year in the first series. */
void tw_chart_skip_to_last_stretch (TwChart *chart);

/* Says in a sentence what the points in view show, or returns NULL if they are too incomplete. */
typedef char *(*TwHeadlineFunc) (const TwChart *chart);
void tw_chart_set_headline (TwChart *chart, TwHeadlineFunc headline);

/* A translated sentence on how to read the chart, which is drawn above it. */
void tw_chart_add_note (TwChart *chart, const char *sentence);

/* Drops the series that have no points and the panels that have no series. */
void tw_chart_prune (TwChart *chart);

/* Reading one. */

TwBook *tw_chart_book (const TwChart *chart);
const char *tw_chart_title (const TwChart *chart);
char *tw_chart_dup_headline (const TwChart *chart); /* failing that, the title */
char *tw_chart_dup_subtitle (const TwChart *chart); /* to go under the headline */
const char *tw_chart_notes (const TwChart *chart);  /* NULL if it has none */
const char *tw_chart_date_title (const TwChart *chart);
const GPtrArray *tw_chart_panels (const TwChart *chart); /* of TwPanel */
const GPtrArray *tw_chart_series (const TwChart *chart); /* of TwSeries */

/* By the name that scripts know. NULL if there is none. */
const TwSeries *tw_chart_find_series (const TwChart *chart, const char *name);

/* The first and last days of all its points; FALSE if it has none. */
gboolean tw_chart_get_extent (const TwChart *chart, TwDate *from, TwDate *to);

/* Keeps everything below to the points that touch these days. TW_DATE_NONE leaves an end open. */
void tw_chart_set_range (TwChart *chart, TwDate from, TwDate to);
gboolean tw_chart_shows (const TwChart *chart, const TwPoint *point);
gboolean tw_chart_get_shown (const TwChart *chart, TwDate *from, TwDate *to);
gboolean tw_chart_is_empty (const TwChart *chart);

/* A row for each point, which is the row's subject. */
TwTable *tw_chart_table (const TwChart *chart);

/* For a screen reader: what the chart shows, and each series' highest, lowest and latest values. */
char *tw_chart_describe (const TwChart *chart);

/* "Base Support Amount, 10–16 Jan 2023: £975,983.72" */
char *tw_chart_describe_point (const TwChart *chart, const TwPoint *point);

typedef enum
{
  TW_MOVE_FIRST,
  TW_MOVE_LAST,
  TW_MOVE_EARLIER,
  TW_MOVE_LATER,
  TW_MOVE_PREVIOUS_SERIES,
  TW_MOVE_NEXT_SERIES,
} TwMove;

/* For the keyboard. From NULL, any move gives the first or the last point. At an edge, it gives @point. */
const TwPoint *tw_chart_move (const TwChart *chart, const TwPoint *point, TwMove move);
