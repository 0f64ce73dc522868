#include "report/chart/tw-chart-scale.h"

#include <math.h>
#include <string.h>

double
tw_scale_position (TwDecimal value)
{
  return (double)tw_decimal_digits (value) / pow (10, tw_decimal_places (value));
}

/* The power of ten in which amounts up to @largest are best counted. */
static int
power_for (double largest)
{
  return largest >= 1e9 ? 9 : largest >= 1e6 ? 6 : largest >= 1e4 ? 3 : 0;
}

static TwText
amount_label (TwDecimal value, TwUnit unit, int power)
{
  static const char *const suffixes[] = { "", "k", "m", "bn" };
  TwDecimal counted = tw_decimal_trim (tw_decimal_shift (tw_decimal_abs (value), -power), 0);
  TwText label;

  if (unit == TW_UNIT_POUNDS && power == 0 && tw_decimal_places (counted) == 1)
    counted = tw_decimal_trim (counted, 2);
  g_snprintf (label.text, sizeof label.text, "%s%s%s%s%s", tw_decimal_sign (value) < 0 ? "−" : "",
              unit == TW_UNIT_POUNDS ? "£" : "", tw_decimal_grouped (counted).text,
              tw_decimal_sign (value) != 0 ? suffixes[power / 3] : "", unit == TW_UNIT_PER_CENT ? "%" : "");
  return label;
}

static TwText
rounded_label (TwDecimal value, TwUnit unit, int power, int places)
{
  return amount_label (tw_decimal_shift (tw_decimal_round (tw_decimal_shift (value, -power), places), power),
                       unit, power);
}

TwText
tw_scale_brief (TwDecimal value, TwUnit unit)
{
  double size = fabs (tw_scale_position (value));
  int power = size >= 1e3 ? MAX (power_for (size), 3) : 0;
  int places = power == 0 || size >= pow (10, power + 2) ? 0 : 1;

  return rounded_label (value, unit, power, places);
}

TwText
tw_scale_rounded (TwDecimal value, TwUnit unit)
{
  double size = fabs (tw_scale_position (value));
  int power = power_for (size), places = size >= pow (10, power + 2)   ? 0
                                         : size >= pow (10, power + 1) ? 1
                                                                       : 2;

  return rounded_label (value, unit, power, places);
}

GArray *
tw_scale_amounts (double low, double high, TwUnit unit, int most)
{
  GArray *ticks = g_array_new (FALSE, FALSE, sizeof (TwTick));
  double rough, step;
  int exponent, multiple, first, last;

  low = MIN (low, 0);
  high = MAX (high, 0);
  if (high == low)
    high = 1;

  /* Steps are 1, 2 or 5 times a power of ten, and never less than a hundredth. */
  rough = MAX ((high - low) / MAX (most, 2), 0.01);
  exponent = (int)floor (log10 (rough));
  rough /= pow (10, exponent);
  multiple = rough <= 1 ? 1 : rough <= 2 ? 2 : rough <= 5 ? 5 : 10;
  step = multiple * pow (10, exponent);
  first = (int)floor (low / step);
  last = (int)ceil (high / step);

  for (int i = first; i <= last; i++)
    {
      TwDecimal value = tw_decimal_shift (tw_decimal ((TwWide)i * multiple, 0), exponent);
      TwTick tick = { i * step, amount_label (value, unit, power_for (step * MAX (last, -first))) };

      g_array_append_val (ticks, tick);
    }
  return ticks;
}

static void
add_days (GArray *ticks, TwDate from, TwDate to, int step)
{
  for (TwDate day = from; day <= to; day += step)
    {
      TwTick tick = { day, tw_date_text (day) };

      g_array_append_val (ticks, tick);
    }
}

static void
add_months (GArray *ticks, TwDate from, TwDate to, int step)
{
  for (TwPeriod month = tw_month (from); month.start <= to; month = tw_period_add (month, 1))
    {
      TwText day = tw_date_text (month.start);
      TwTick tick = { month.start };

      if (month.start < from
          || (tw_date_year (month.start) * 12 + tw_date_month (month.start) - 1) % step != 0)
        continue;

      /* "1 Jan 2023" without its day, or without its month too. */
      g_strlcpy (tick.label.text, (step < 12 ? strchr (day.text, ' ') : strrchr (day.text, ' ')) + 1,
                 sizeof tick.label.text);
      g_array_append_val (ticks, tick);
    }
}

GArray *
tw_scale_dates (TwDate from, TwDate to, int most)
{
  static const int day_steps[] = { 1, 2, 7, 14 };
  static const int month_steps[] = { 1, 2, 3, 6, 12, 24, 60, 120, 600 };
  GArray *ticks = g_array_new (FALSE, FALSE, sizeof (TwTick));
  int room = MAX (most, 1);

  /* A chart of whole months is marked in months, however few they are. */
  if (tw_date_day (from) != 1 || tw_date_day (to + 1) != 1 || to - from < 31)
    for (gsize i = 0; i < G_N_ELEMENTS (day_steps); i++)
      if ((to - from) / day_steps[i] < room)
        {
          add_days (ticks, from, to, day_steps[i]);
          return ticks;
        }

  for (gsize i = 0; i < G_N_ELEMENTS (month_steps) && (i == 0 || (int)ticks->len > room); i++)
    {
      g_array_set_size (ticks, 0);
      add_months (ticks, from, to, month_steps[i]);
    }
  return ticks;
}
