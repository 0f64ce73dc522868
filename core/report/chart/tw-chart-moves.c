/* Going from point to point with the keyboard. */
#include "report/chart/tw-chart.h"

/* The series' point in view that is closest to @day; NULL if it has none. */
static const TwPoint *
nearest (const TwChart *chart, const TwSeries *series, TwDate day)
{
  const TwPoint *best = NULL;

  TW_FOR_EACH_POINT (point, series)
    if (tw_chart_shows (chart, point) && (best == NULL || ABS (point->from - day) < ABS (best->from - day)))
      best = point;
  return best;
}

static const TwPoint *
move_along (const TwChart *chart, const TwPoint *point, int step)
{
  const GArray *points = point->series->points;
  gssize index = point - &g_array_index (points, TwPoint, 0) + step;

  if (index < 0 || index >= (gssize)points->len
      || !tw_chart_shows (chart, &g_array_index (points, TwPoint, index)))
    return point;
  return &g_array_index (points, TwPoint, index);
}

/* The point nearest to @day in the first series to have one, going by @step from @start. */
static const TwPoint *
move_across (const TwChart *chart, int start, int step, TwDate day)
{
  const TwPoint *found = NULL;

  for (int i = start; found == NULL && i >= 0 && i < (int)tw_chart_series (chart)->len; i += step)
    found = nearest (chart, tw_chart_series (chart)->pdata[i], day);
  return found;
}

const TwPoint *
tw_chart_move (const TwChart *chart, const TwPoint *point, TwMove move)
{
  int step = move == TW_MOVE_EARLIER || move == TW_MOVE_PREVIOUS_SERIES ? -1 : 1;
  const TwPoint *found;
  guint index = 0;

  if (point == NULL || !tw_chart_shows (chart, point))
    return move_across (chart, 0, 1, move == TW_MOVE_LAST || step < 0 ? TW_DATE_NEVER : TW_DATE_NONE);
  if (move == TW_MOVE_FIRST || move == TW_MOVE_LAST)
    return nearest (chart, point->series, move == TW_MOVE_LAST ? TW_DATE_NEVER : TW_DATE_NONE);
  if (move == TW_MOVE_EARLIER || move == TW_MOVE_LATER)
    return move_along (chart, point, step);

  g_ptr_array_find ((GPtrArray *)tw_chart_series (chart), point->series, &index);
  found = move_across (chart, (int)index + step, step, point->from);
  return found != NULL ? found : point;
}
