#include "base/tw-calendar.h"

/* The shipped tables are whole from this year in both nations. Only the years after it can be lacking. */
#define FIRST_CHECKED_YEAR 2023

struct TwCalendar
{
  TwDate known_until;
  TwDate first, last; /* the years in which any holiday is listed */
  guint8 *is_holiday; /* for each day from first to last */

  /* So that counting 289 business days is two look-ups. */
  GArray *business_days; /* of TwDate */
  int *count_by;         /* for each day from first to last, the business days up to and including it */
};

/* The anonymous Gregorian algorithm, with its usual letters. */
static TwDate
easter_sunday (int year)
{
  int a = year % 19, b = year / 100, c = year % 100;
  int h = (19 * a + b - b / 4 - (b - (b + 8) / 25 + 1) / 3 + 15) % 30;
  int l = (32 + 2 * (b % 4) + 2 * (c / 4) - h - c % 4) % 7;

  return tw_date (year, 3, 22) + h + l - 7 * ((a + 11 * h + 22 * l) / 451);
}

static gboolean
is_weekday (TwDate date)
{
  return tw_date_weekday (date) < G_DATE_SATURDAY;
}

/* How many of the weekdays from @first on are holidays, before the first that is not. */
static int
count_holidays_from (const TwCalendar *calendar, TwDate first)
{
  int count = 0;

  for (TwDate day = first; !tw_calendar_is_business_day (calendar, day); day++)
    count += is_weekday (day);

  return count;
}

static gboolean
has_holiday_between (const TwCalendar *calendar, TwDate first, TwDate last)
{
  for (TwDate day = first; day <= last; day++)
    if (is_weekday (day) && !tw_calendar_is_business_day (calendar, day))
      return TRUE;

  return FALSE;
}

/* A holiday that falls at a weekend passes to the next free weekday. Those of May and August can be moved by
 * proclamation, so any day near the usual one serves. */
static gboolean
is_whole_in_england (const TwCalendar *calendar, int year)
{
  return count_holidays_from (calendar, tw_date (year, 1, 1)) >= 1
         && count_holidays_from (calendar, easter_sunday (year) - 2) >= 2
         && has_holiday_between (calendar, tw_date (year, 5, 1), tw_date (year, 5, 15))
         && has_holiday_between (calendar, tw_date (year, 5, 16), tw_date (year, 6, 10))
         && has_holiday_between (calendar, tw_date (year, 8, 16), tw_date (year, 9, 10))
         && count_holidays_from (calendar, tw_date (year, 12, 25)) >= 2;
}

/* Scotland adds 2 January, a day in early August, and St Andrew's Day. */
static gboolean
is_whole_in_britain (const TwCalendar *calendar, int year)
{
  return is_whole_in_england (calendar, year) && count_holidays_from (calendar, tw_date (year, 1, 1)) >= 2
         && has_holiday_between (calendar, tw_date (year, 8, 1), tw_date (year, 8, 15))
         && count_holidays_from (calendar, tw_date (year, 11, 30)) >= 1;
}

static TwDate
whole_until (const TwCalendar *calendar, gboolean (*is_whole) (const TwCalendar *calendar, int year))
{
  int year = FIRST_CHECKED_YEAR;

  while (is_whole (calendar, year))
    year++;

  return tw_date (year - 1, 12, 31);
}

TwCalendar *
tw_calendar_new (const TwDate *holidays, gsize n_holidays)
{
  TwCalendar *calendar = g_new0 (TwCalendar, 1);

  calendar->first = TW_DATE_NEVER;
  for (gsize i = 0; i < n_holidays; i++)
    {
      calendar->first = MIN (calendar->first, tw_date (tw_date_year (holidays[i]), 1, 1));
      calendar->last = MAX (calendar->last, tw_date (tw_date_year (holidays[i]), 12, 31));
    }

  gsize n_days = n_holidays > 0 ? (gsize)calendar->last - calendar->first + 1 : 1;

  calendar->is_holiday = g_malloc0 (n_days);
  for (gsize i = 0; i < n_holidays; i++)
    calendar->is_holiday[holidays[i] - calendar->first] = TRUE;

  calendar->business_days = g_array_new (FALSE, FALSE, sizeof (TwDate));
  calendar->count_by = g_new (int, n_days);
  for (TwDate day = calendar->first; day <= calendar->last; day++)
    {
      if (tw_calendar_is_business_day (calendar, day))
        g_array_append_val (calendar->business_days, day);
      calendar->count_by[day - calendar->first] = (int)calendar->business_days->len;
    }
  calendar->known_until = whole_until (calendar, is_whole_in_england);

  return calendar;
}

TwCalendar *
tw_calendar_new_with (const TwDate *holidays, gsize n_holidays, const TwDate *more, gsize n_more)
{
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (TwDate));

  g_array_append_vals (g_array_append_vals (all, holidays, n_holidays), more, n_more);

  TwCalendar *calendar = tw_calendar_new ((const TwDate *)all->data, all->len);

  calendar->known_until = whole_until (calendar, is_whole_in_britain);

  return calendar;
}

void
tw_calendar_free (TwCalendar *calendar)
{
  g_array_unref (calendar->business_days);
  g_free (calendar->count_by);
  g_free (calendar->is_holiday);
  g_free (calendar);
}

TwDate
tw_calendar_known_until (const TwCalendar *calendar)
{
  return calendar->known_until;
}

gboolean
tw_calendar_is_business_day (const TwCalendar *calendar, TwDate date)
{
  if (!is_weekday (date))
    return FALSE;

  return date < calendar->first || date > calendar->last || !calendar->is_holiday[date - calendar->first];
}

TwDate
tw_calendar_after (const TwCalendar *calendar, TwDate date, int count)
{
  int step = count < 0 ? -1 : 1;

  if (count > 0 && date >= calendar->first && date <= calendar->last)
    {
      guint index = (guint)(calendar->count_by[date - calendar->first] + count - 1);

      if (index < calendar->business_days->len)
        return g_array_index (calendar->business_days, TwDate, index);
    }

  while (count != 0)
    {
      date += step;
      if (tw_calendar_is_business_day (calendar, date))
        count -= step;
    }

  return date;
}

TwDate
tw_calendar_roll (const TwCalendar *calendar, TwDate date)
{
  return tw_calendar_after (calendar, date - 1, 1);
}

TwDate
tw_calendar_nth (const TwCalendar *calendar, TwPeriod period, int n)
{
  return tw_calendar_after (calendar, period.start - 1, n);
}
