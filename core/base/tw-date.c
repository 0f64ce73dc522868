#include "base/tw-date.h"

/* GDate recomputes its fields through several calls, which shows when a ledger has a million dates. These
 * two conversions count from 1 March, so that the leap day falls at the end of the year. */
#define DAYS_FROM_MARCH_OF_YEAR_NIL 305
#define DAYS_IN_400_YEARS 146097

typedef struct
{
  int year, month, day;
} Civil;

static inline Civil
civil (TwDate date)
{
  guint days = (guint)date + DAYS_FROM_MARCH_OF_YEAR_NIL;
  guint day_of_era = days % DAYS_IN_400_YEARS;
  guint year_of_era = (day_of_era - day_of_era / 1460 + day_of_era / 36524 - day_of_era / 146096) / 365;
  guint day_of_year = day_of_era - (365 * year_of_era + year_of_era / 4 - year_of_era / 100);
  guint from_march = (5 * day_of_year + 2) / 153;
  guint month = (from_march + 2) % 12 + 1;

  return (Civil){ (int)(days / DAYS_IN_400_YEARS * 400 + year_of_era + (month <= 2)), (int)month,
                  (int)(day_of_year - (153 * from_march + 2) / 5 + 1) };
}

static int
days_in_month (int year, int month)
{
  return g_date_get_days_in_month ((GDateMonth)month, (GDateYear)year);
}

TwDate
tw_date (int year, int month, int day)
{
  if (year < 1 || year > 9999 || month < 1 || month > 12 || day < 1
      || (day > 28 && day > days_in_month (year, month)))
    return TW_DATE_NONE;

  int years = year - (month <= 2);
  int day_of_year = (153 * ((month + 9) % 12) + 2) / 5 + day - 1;

  return years * 365 + years / 4 - years / 100 + years / 400 + day_of_year - DAYS_FROM_MARCH_OF_YEAR_NIL;
}

TwDate
tw_date_today (void)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();

  return tw_date (g_date_time_get_year (now), g_date_time_get_month (now),
                  g_date_time_get_day_of_month (now));
}

/* -1 unless all @count characters are digits. */
static int
read_digits (const char *text, int count)
{
  int number = 0;

  for (int i = 0; i < count; i++)
    {
      if (text[i] < '0' || text[i] > '9')
        return -1;
      number = number * 10 + (text[i] - '0');
    }

  return number;
}

static inline void
write_digits (char *out, guint number, int count)
{
  for (; count > 0; number /= 10)
    out[--count] = (char)('0' + number % 10);
}

TwDate
tw_date_parse (const char *text, gssize length)
{
  if ((length < 0 ? (gssize)strlen (text) : length) != 10 || text[4] != '-' || text[7] != '-')
    return TW_DATE_NONE;

  return tw_date (read_digits (text, 4), read_digits (text + 5, 2), read_digits (text + 8, 2));
}

int
tw_date_year (TwDate date)
{
  return civil (date).year;
}

int
tw_date_month (TwDate date)
{
  return civil (date).month;
}

int
tw_date_day (TwDate date)
{
  return civil (date).day;
}

GDateWeekday
tw_date_weekday (TwDate date)
{
  return (GDateWeekday)((date + 6) % 7 + 1);
}

TwDate
tw_date_add_months (TwDate date, int months)
{
  Civil from = civil (date);
  int count = from.year * 12 + from.month - 1 + months;
  int year = count / 12;
  int month = count % 12 + 1;

  if (date == TW_DATE_NONE || year < 1 || year > 9999)
    return TW_DATE_NONE;

  return tw_date (year, month, MIN (from.day, days_in_month (year, month)));
}

int
tw_date_settlement_periods (TwDate date)
{
  Civil day = civil (date);

  if (tw_date_weekday (date) != G_DATE_SUNDAY || day.day < 25)
    return 48;

  return day.month == G_DATE_MARCH ? 46 : day.month == G_DATE_OCTOBER ? 50 : 48;
}

char *
tw_date_write (TwDate date, char *out)
{
  Civil day = civil (date);

  if (date == TW_DATE_NONE)
    return out;
  write_digits (out, day.year, 4);
  write_digits (out + 5, day.month, 2);
  write_digits (out + 8, day.day, 2);
  out[4] = out[7] = '-';

  return out + strlen ("0000-00-00");
}

TwText
tw_date_iso (TwDate date)
{
  TwText result;

  *tw_date_write (date, result.text) = '\0';

  return result;
}

/* Month names come from our own catalogue, so they are in the language of the sentence around them. */
static const char *
month_name (int month)
{
  static const char *const names[] = { N_ ("January"),   N_ ("February"), N_ ("March"),    N_ ("April"),
                                       N_ ("May"),       N_ ("June"),     N_ ("July"),     N_ ("August"),
                                       N_ ("September"), N_ ("October"),  N_ ("November"), N_ ("December") };

  return _ (names[month - 1]);
}

static const char *
short_month_name (int month)
{
  static const char *const names[] = {
    N_ ("Jan"), N_ ("Feb"), N_ ("Mar"), N_ ("Apr"), N_ ("May"), N_ ("Jun"),
    N_ ("Jul"), N_ ("Aug"), N_ ("Sep"), N_ ("Oct"), N_ ("Nov"), N_ ("Dec")
  };

  return _ (names[month - 1]);
}

static TwText
spell (TwDate date, const char *(*name) (int month))
{
  TwText result = { "" };
  Civil day = civil (date);

  if (date != TW_DATE_NONE)
    g_snprintf (result.text, sizeof result.text, "%d %s %d", day.day, name (day.month), day.year);

  return result;
}

TwText
tw_date_text (TwDate date)
{
  return spell (date, short_month_name);
}

TwText
tw_date_long_text (TwDate date)
{
  return spell (date, month_name);
}

TwText
tw_date_range_text (TwDate from, TwDate to)
{
  Civil first = civil (from);
  Civil last = civil (to);
  TwText result;

  if (from == to || to == TW_DATE_NONE || from == TW_DATE_NONE)
    return tw_date_text (MAX (from, to));

  if (first.year != last.year)
    g_snprintf (result.text, sizeof result.text, "%s – %s", tw_date_text (from).text, tw_date_text (to).text);
  else if (first.month != last.month)
    g_snprintf (result.text, sizeof result.text, "%d %s – %s", first.day, short_month_name (first.month),
                tw_date_text (to).text);
  else
    g_snprintf (result.text, sizeof result.text, "%d–%s", first.day, tw_date_text (to).text);

  return result;
}

static TwPeriod
period_of (TwDate start, TwSpan span)
{
  return start == TW_DATE_NONE ? TW_PERIOD_NONE : (TwPeriod){ start, span };
}

TwPeriod
tw_day (TwDate date)
{
  return period_of (date, TW_SPAN_DAY);
}

TwPeriod
tw_month (TwDate date)
{
  return date == TW_DATE_NONE ? TW_PERIOD_NONE : period_of (date - tw_date_day (date) + 1, TW_SPAN_MONTH);
}

TwPeriod
tw_quarter (TwDate date)
{
  Civil day = civil (date);

  return period_of (tw_date (day.year, day.month - (day.month - 1) % 3, 1), TW_SPAN_QUARTER);
}

TwPeriod
tw_period_parse (const char *text, gssize length)
{
  if ((length < 0 ? (gssize)strlen (text) : length) != 7 || text[4] != '-')
    return tw_day (tw_date_parse (text, length));
  if (text[5] == 'Q')
    return tw_quarter (tw_date (read_digits (text, 4), read_digits (text + 6, 1) * 3, 1));

  return tw_month (tw_date (read_digits (text, 4), read_digits (text + 5, 2), 1));
}

TwPeriod
tw_period_add (TwPeriod period, int count)
{
  if (period.span == TW_SPAN_DAY)
    return tw_day (period.start + count);

  return period_of (tw_date_add_months (period.start, period.span == TW_SPAN_QUARTER ? count * 3 : count),
                    period.span);
}

TwDate
tw_period_end (TwPeriod period)
{
  return period.span == TW_SPAN_NONE ? TW_DATE_NONE : tw_period_add (period, 1).start - 1;
}

gboolean
tw_period_holds (TwPeriod period, TwDate date)
{
  return period.span != TW_SPAN_NONE && date >= period.start && date <= tw_period_end (period);
}

gboolean
tw_period_equal (TwPeriod a, TwPeriod b)
{
  return a.start == b.start && a.span == b.span;
}

int
tw_period_compare (TwPeriod a, TwPeriod b)
{
  return a.start != b.start ? a.start - b.start : (int)b.span - (int)a.span;
}

static int
quarter_number (TwPeriod quarter)
{
  return (tw_date_month (quarter.start) + 2) / 3;
}

TwText
tw_period_iso (TwPeriod period)
{
  TwText result = tw_date_iso (period.start);

  if (period.span == TW_SPAN_QUARTER)
    {
      result.text[5] = 'Q';
      write_digits (result.text + 6, quarter_number (period), 1);
    }
  if (period.span != TW_SPAN_DAY)
    result.text[7] = '\0';

  return result;
}

TwText
tw_period_text (TwPeriod period)
{
  TwText result;
  Civil start = civil (period.start);

  if (period.span == TW_SPAN_MONTH)
    g_snprintf (result.text, sizeof result.text, "%s %d", month_name (start.month), start.year);
  else if (period.span == TW_SPAN_QUARTER)
    /* Translators: a calendar quarter and its year. */
    g_snprintf (result.text, sizeof result.text, _ ("Q%d %d"), quarter_number (period), start.year);
  else
    result = tw_date_text (period.start);

  return result;
}
