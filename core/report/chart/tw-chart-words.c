/* A chart for those who cannot see it, or who want its numbers: in sentences and as a table. */
#include "report/chart/tw-chart.h"

#include "report/tw-qualified.h"

static TwUnit
unit_of (const TwChart *chart, const TwPoint *point)
{
  return ((const TwPanel *)tw_chart_panels (chart)->pdata[point->series->panel])->unit;
}

static TwText
days_of (const TwPoint *point)
{
  TwPeriod month = tw_month (point->from);

  if (point->from == month.start && point->to == tw_period_end (month))
    return tw_period_text (month);
  return tw_date_range_text (point->from, point->to);
}

static char *
value_of (const TwChart *chart, const TwPoint *point)
{
  TwText value = tw_unit_text (unit_of (chart, point), point->value);

  if (tw_decimal_is_none (point->value))
    return g_strdup (_ ("incomplete"));
  if (!tw_decimal_is_none (point->upper))
    return g_strdup_printf (_ ("%s to %s"), value.text,
                            tw_unit_text (unit_of (chart, point), point->upper).text);
  return g_strdup (tw_qualified_text (value.text, tw_figure_get_status (point->figure)).text);
}

char *
tw_chart_describe_point (const TwChart *chart, const TwPoint *point)
{
  g_autofree char *value = value_of (chart, point);

  return g_strdup_printf ("%s, %s: %s", point->series->name, days_of (point).text, value);
}

static void
describe_series (GString *out, const TwChart *chart, const TwSeries *series)
{
  const TwPoint *highest = NULL, *lowest = NULL, *latest = NULL;
  guint n_gaps = 0;

  TW_FOR_EACH_POINT (point, series)
    {
      if (!tw_chart_shows (chart, point))
        continue;
      if (tw_decimal_is_none (point->value))
        {
          n_gaps++;
          continue;
        }
      if (highest == NULL || tw_decimal_compare (point->value, highest->value) > 0)
        highest = point;
      if (lowest == NULL || tw_decimal_compare (point->value, lowest->value) < 0)
        lowest = point;
      latest = point;
    }

  if (latest != NULL)
    {
      g_autofree char *high = value_of (chart, highest);
      g_autofree char *low = value_of (chart, lowest);
      g_autofree char *last = value_of (chart, latest);

      g_string_append_c (out, ' ');
      g_string_append_printf (out, _ ("%s: highest %s (%s), lowest %s (%s), latest %s."), series->name, high,
                              days_of (highest).text, low, days_of (lowest).text, last);
    }
  if (n_gaps > 0)
    {
      g_string_append_c (out, ' ');
      g_string_append_printf (out,
                              g_dngettext (GETTEXT_PACKAGE, "%s: %u figure is incomplete.",
                                           "%s: %u figures are incomplete.", n_gaps),
                              series->name, n_gaps);
    }
}

char *
tw_chart_describe (const TwChart *chart)
{
  const GPtrArray *panels = tw_chart_panels (chart);
  g_autofree char *headline = tw_chart_dup_headline (chart);
  g_autofree char *subtitle = tw_chart_dup_subtitle (chart);
  GString *out = g_string_new (NULL);
  TwDate from, to;

  g_string_printf (out, "%s. %s%s ", headline, subtitle, g_str_has_suffix (subtitle, ".") ? "" : ".");
  if (!tw_chart_get_shown (chart, &from, &to))
    return g_string_free (g_string_append (out, _ ("There is nothing to show.")), FALSE);

  if (tw_chart_notes (chart) != NULL)
    g_string_append_printf (out, "%s ", tw_chart_notes (chart));
  g_string_append_printf (out, "%s: %s.", tw_chart_date_title (chart), tw_date_range_text (from, to).text);
  for (guint panel = 0; panel < panels->len; panel++)
    {
      g_string_append_printf (out, " %s.", ((const TwPanel *)panels->pdata[panel])->title);
      TW_FOR_EACH (const TwSeries, series, tw_chart_series (chart))
        if (series->panel == panel)
          describe_series (out, chart, series);
    }
  return g_string_free (out, FALSE);
}

TwTable *
tw_chart_table (const TwChart *chart)
{
  static const TwTableColumn columns[] = {
    { "series", N_ ("Series") },
    { "from", N_ ("From") },
    { "to", N_ ("To") },
    { "value", N_ ("Value") },
    { "upper_value", N_ ("Up to") },
    { "status", N_ ("Status"), TW_SHOW_SCRIPTS },
  };
  TwTable *table = tw_table_new (tw_chart_title (chart), columns, G_N_ELEMENTS (columns));

  TW_FOR_EACH (const TwSeries, series, tw_chart_series (chart))
    TW_FOR_EACH_POINT (point, series)
      if (tw_chart_shows (chart, point))
        {
          tw_table_add_row (table, point);
          tw_table_add_name (table, series->data_name != NULL ? series->data_name : series->name,
                             series->name);
          tw_table_add_date (table, point->from);
          tw_table_add_date (table, point->to);
          tw_table_add_figure (table, point->figure);
          tw_table_add_number (table, point->upper, unit_of (chart, point));
          tw_table_add_text (table, tw_status_name (tw_figure_get_status (point->figure)));
        }
  return table;
}
