#include "report/chart/tw-chart.h"

/* An amount is too small to be seen if the largest is this many times its size. */
#define TOO_SMALL 50

#define LONG_GAP_DAYS 365

struct TwChart
{
  TwBook *book;
  char *title;
  char *subtitle;
  char *date_title;
  char *notes;
  GPtrArray *panels;
  GPtrArray *series;
  TwDate from, to;      /* the days in view */
  const char *omission; /* static; NULL unless it has left something out of view by itself */
  TwHeadlineFunc headline;
};

static void
panel_free (gpointer data)
{
  TwPanel *panel = data;

  g_free (panel->title);
  g_free (panel);
}

static void
series_free (gpointer data)
{
  TwSeries *series = data;

  g_free (series->name);
  g_array_unref (series->points);
  g_free (series);
}

static void
chart_clear (gpointer data)
{
  TwChart *chart = data;

  g_ptr_array_unref (chart->series);
  g_ptr_array_unref (chart->panels);
  g_free (chart->notes);
  g_free (chart->date_title);
  g_free (chart->subtitle);
  g_free (chart->title);
  tw_book_unref (chart->book);
}

TwChart *
tw_chart_new (TwBook *book, const char *title, const char *subtitle, const char *date_title)
{
  TwChart *chart = g_atomic_rc_box_new0 (TwChart);

  chart->book = tw_book_ref (book);
  chart->title = g_strdup (title);
  chart->subtitle = g_strdup (subtitle);
  chart->date_title = g_strdup (date_title);
  chart->panels = g_ptr_array_new_with_free_func (panel_free);
  chart->series = g_ptr_array_new_with_free_func (series_free);
  chart->to = TW_DATE_NEVER;
  return chart;
}

TwChart *
tw_chart_ref (TwChart *chart)
{
  return g_atomic_rc_box_acquire (chart);
}

void
tw_chart_unref (TwChart *chart)
{
  g_atomic_rc_box_release_full (chart, chart_clear);
}

void
tw_chart_add_panel (TwChart *chart, const char *title, TwUnit unit)
{
  TwPanel *panel = g_new (TwPanel, 1);

  panel->title =
      unit != TW_UNIT_NONE ? g_strdup_printf ("%s (%s)", title, tw_unit_symbol (unit)) : g_strdup (title);
  panel->unit = unit;
  g_ptr_array_add (chart->panels, panel);
}

TwSeries *
tw_chart_add_series (TwChart *chart, const char *name, TwLayer layer)
{
  TwSeries *series = g_new (TwSeries, 1);

  g_assert (chart->panels->len > 0);
  *series = (TwSeries){ g_strdup (name), NULL, layer, chart->panels->len - 1,
                        g_array_new (FALSE, FALSE, sizeof (TwPoint)) };
  g_ptr_array_add (chart->series, series);
  return series;
}

void
tw_series_add (TwSeries *series, TwDate from, TwDate to, TwFigure *figure)
{
  TwPoint point = { tw_figure_get_value (figure), TW_DECIMAL_NONE, series, figure, from, MAX (from, to) };

  g_array_append_val (series->points, point);
}

void
tw_series_add_band (TwSeries *series, TwDate from, TwDate to, TwFigure *lower, TwFigure *upper)
{
  TwPoint point = {
    tw_figure_get_value (lower), tw_figure_get_value (upper), series, lower, from, MAX (from, to)
  };

  if (tw_decimal_is_none (point.upper))
    point.value = TW_DECIMAL_NONE;
  g_array_append_val (series->points, point);
}

void
tw_chart_drop_tail (TwChart *chart)
{
  TwDate last_change = TW_DATE_NONE;

  TW_FOR_EACH (const TwSeries, series, chart->series)
    {
      const TwPoint *before = NULL;

      TW_FOR_EACH_POINT (point, series)
        {
          if (before == NULL || series->layer != TW_LAYER_STEPS
              || !tw_decimal_equal (point->value, before->value))
            last_change = MAX (last_change, point->to);
          before = point;
        }
    }

  TW_FOR_EACH (TwSeries, series, chart->series)
    while (series->points->len > 0
           && g_array_index (series->points, TwPoint, series->points->len - 1).from > last_change)
      g_array_set_size (series->points, series->points->len - 1);
}

static gboolean
has_twin (const TwPoint *point, const TwSeries *series)
{
  TW_FOR_EACH_POINT (other, series)
    if (other->from == point->from && other->to == point->to)
      return !tw_decimal_is_none (point->value) && !tw_decimal_is_none (other->value)
             && tw_decimal_equal (other->value, point->value);
  return FALSE;
}

guint
tw_series_drop_repeats (TwSeries *series, const TwSeries *other)
{
  guint n_before = series->points->len;

  for (guint i = n_before; i-- > 0;)
    if (has_twin (&g_array_index (series->points, TwPoint, i), other))
      g_array_remove_index (series->points, i);
  return n_before - series->points->len;
}

static TwDecimal
largest_in_panel (const TwChart *chart, guint panel)
{
  TwDecimal largest = TW_DECIMAL_NIL;

  TW_FOR_EACH (const TwSeries, series, chart->series)
    TW_FOR_EACH_POINT (point, series)
      if (series->panel == panel && !tw_decimal_is_none (point->value))
        largest = tw_decimal_max (largest, tw_decimal_abs (point->value));
  return largest;
}

static gboolean
can_be_seen (TwDecimal amount, TwDecimal largest)
{
  return !tw_decimal_is_none (amount)
         && tw_decimal_compare (tw_decimal_multiply (tw_decimal_abs (amount), tw_decimal (TOO_SMALL, 0)),
                                largest)
                >= 0;
}

/* Widens the days to take in what can be seen of @series. A running total can be seen from when it leaves nil
 * until it has all but reached its last known amount. */
static void
take_in (const TwChart *chart, const TwSeries *series, TwDate *first, TwDate *last)
{
  TwDecimal largest = largest_in_panel (chart, series->panel);
  TwDecimal before = TW_DECIMAL_NIL, final = TW_DECIMAL_NIL;

  /* A panel of nothing but nil has no claim on the range, unless it is the main one. */
  if (series->panel > 0 && tw_decimal_sign (largest) == 0)
    return;

  TW_FOR_EACH_POINT (point, series)
    if (!tw_decimal_is_none (point->value))
      final = point->value;

  TW_FOR_EACH_POINT (point, series)
    {
      if (tw_decimal_is_none (point->value))
        continue;
      if (can_be_seen (point->value, largest))
        *first = MIN (*first, point->from);
      if (can_be_seen (series->is_running ? tw_decimal_subtract (final, before) : point->value, largest))
        *last = MAX (*last, point->to);
      before = point->value;
    }
}

/* An incomplete figure may be of any size, so it must not be called small. */
static const char *
name_omission (const TwChart *chart)
{
  TW_FOR_EACH (const TwSeries, series, chart->series)
    TW_FOR_EACH_POINT (point, series)
      if (!tw_chart_shows (chart, point) && tw_decimal_is_none (point->value))
        return _ ("Other periods are left out, and some of their figures are incomplete.");
  return _ ("Other periods, with only small amounts, are left out.");
}

void
tw_chart_skip_quiet_ends (TwChart *chart)
{
  TwDate first, last, first_seen = TW_DATE_NEVER, last_seen = TW_DATE_NONE;

  TW_FOR_EACH (const TwSeries, series, chart->series)
    take_in (chart, series, &first_seen, &last_seen);

  if (last_seen == TW_DATE_NONE || !tw_chart_get_extent (chart, &first, &last)
      || last_seen - first_seen >= (last - first) * 4 / 5)
    return;

  /* A few quiet days at the start cost little, and a running total is easier to read from nil. */
  tw_chart_set_range (chart, first_seen - first > (last_seen - first) / 10 ? first_seen : TW_DATE_NONE,
                      last_seen);
  chart->omission = name_omission (chart);
}

void
tw_chart_skip_to_last_stretch (TwChart *chart)
{
  const TwSeries *series = chart->series->len > 0 ? chart->series->pdata[0] : NULL;
  TwDate from = TW_DATE_NONE, previous = TW_DATE_NONE;

  if (series == NULL)
    return;
  TW_FOR_EACH_POINT (point, series)
    {
      if (previous != TW_DATE_NONE && point->from - previous > LONG_GAP_DAYS)
        from = point->from;
      previous = point->to;
    }
  if (from == TW_DATE_NONE)
    return;

  tw_chart_set_range (chart, from, TW_DATE_NONE);
  chart->omission = _ ("Earlier days, before a long gap, are left out.");
}

void
tw_chart_set_headline (TwChart *chart, TwHeadlineFunc headline)
{
  chart->headline = headline;
}

void
tw_chart_add_note (TwChart *chart, const char *sentence)
{
  g_autofree char *before = chart->notes;

  chart->notes = before != NULL ? g_strjoin (" ", before, sentence, NULL) : g_strdup (sentence);
}

void
tw_chart_prune (TwChart *chart)
{
  for (guint i = chart->series->len; i-- > 0;)
    if (((TwSeries *)chart->series->pdata[i])->points->len == 0)
      g_ptr_array_remove_index (chart->series, i);

  for (guint panel = chart->panels->len; panel-- > 0;)
    {
      gboolean is_used = FALSE;

      TW_FOR_EACH (const TwSeries, series, chart->series)
        is_used |= series->panel == panel;
      if (is_used)
        continue;

      g_ptr_array_remove_index (chart->panels, panel);
      TW_FOR_EACH (TwSeries, series, chart->series)
        series->panel -= series->panel > panel;
    }
}

TwBook *
tw_chart_book (const TwChart *chart)
{
  return chart->book;
}

const char *
tw_chart_title (const TwChart *chart)
{
  return chart->title;
}

char *
tw_chart_dup_headline (const TwChart *chart)
{
  char *headline = chart->headline != NULL ? chart->headline (chart) : NULL;

  return headline != NULL ? headline : g_strdup (chart->title);
}

char *
tw_chart_dup_subtitle (const TwChart *chart)
{
  g_autofree char *headline = tw_chart_dup_headline (chart);
  GString *words = g_string_new (NULL);
  TwDate from, to;

  if (!g_str_equal (headline, chart->title))
    g_string_append_printf (words, "%s · ", chart->title);
  g_string_append (words, chart->subtitle);
  if (tw_chart_get_shown (chart, &from, &to))
    g_string_append_printf (words, " · %s", tw_date_range_text (from, to).text);
  if (chart->omission != NULL)
    g_string_append_printf (words, ". %s", chart->omission);
  return g_string_free (words, FALSE);
}

const char *
tw_chart_notes (const TwChart *chart)
{
  return chart->notes;
}

const char *
tw_chart_date_title (const TwChart *chart)
{
  return chart->date_title;
}

const GPtrArray *
tw_chart_panels (const TwChart *chart)
{
  return chart->panels;
}

const GPtrArray *
tw_chart_series (const TwChart *chart)
{
  return chart->series;
}

const TwSeries *
tw_chart_find_series (const TwChart *chart, const char *name)
{
  TW_FOR_EACH (const TwSeries, series, chart->series)
    if (g_str_equal (series->data_name != NULL ? series->data_name : series->name, name))
      return series;
  return NULL;
}

static gboolean
get_days (const TwChart *chart, gboolean only_shown, TwDate *from, TwDate *to)
{
  TwDate first = TW_DATE_NEVER, last = TW_DATE_NONE;

  TW_FOR_EACH (const TwSeries, series, chart->series)
    TW_FOR_EACH_POINT (point, series)
      if (!only_shown || tw_chart_shows (chart, point))
        {
          first = MIN (first, point->from);
          last = MAX (last, point->to);
        }

  *from = last != TW_DATE_NONE ? first : TW_DATE_NONE;
  *to = last;
  return last != TW_DATE_NONE;
}

gboolean
tw_chart_get_extent (const TwChart *chart, TwDate *from, TwDate *to)
{
  return get_days (chart, FALSE, from, to);
}

gboolean
tw_chart_get_shown (const TwChart *chart, TwDate *from, TwDate *to)
{
  return get_days (chart, TRUE, from, to);
}

void
tw_chart_set_range (TwChart *chart, TwDate from, TwDate to)
{
  chart->omission = NULL;
  chart->from = from;
  chart->to = to != TW_DATE_NONE ? to : TW_DATE_NEVER;
}

gboolean
tw_chart_shows (const TwChart *chart, const TwPoint *point)
{
  return point->to >= chart->from && point->from <= chart->to;
}

gboolean
tw_chart_is_empty (const TwChart *chart)
{
  TwDate from, to;

  return !tw_chart_get_shown (chart, &from, &to);
}
