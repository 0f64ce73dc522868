/* Days, and the periods that figures and notices are about. */
#pragma once

#include "base/tw-base.h"

/* A day, counted as GDate counts them, so that days subtract and compare as integers. */
typedef gint32 TwDate;

#define TW_DATE_NONE ((TwDate)0)
#define TW_DATE_NEVER ((TwDate)3000000) /* later than any day in a ledger */

/* The years that a ledger may mention. */
#define TW_FIRST_YEAR 1970
#define TW_LAST_YEAR 2099
#define TW_FIRST_DAY ((TwDate)719163)
#define TW_LAST_DAY ((TwDate)766644)

/* TW_DATE_NONE if there is no such day. */
TwDate tw_date (int year, int month, int day);
TwDate tw_date_today (void);

/* Reads only YYYY-MM-DD. @length may be -1. */
TwDate tw_date_parse (const char *text, gssize length);

int tw_date_year (TwDate date);
int tw_date_month (TwDate date);
int tw_date_day (TwDate date);
GDateWeekday tw_date_weekday (TwDate date);

/* The same day of the month, or the month's last if it has no such day. */
TwDate tw_date_add_months (TwDate date, int months);

/* 46 or 50 on the days when the clocks change, else 48. */
int tw_date_settlement_periods (TwDate date);

/* Writes the ISO form, unterminated, and returns its end. */
char *tw_date_write (TwDate date, char *out);

TwText tw_date_iso (TwDate date);                   /* 2023-01-10; empty for none */
TwText tw_date_text (TwDate date);                  /* 10 Jan 2023 */
TwText tw_date_long_text (TwDate date);             /* 10 January 2023 */
TwText tw_date_range_text (TwDate from, TwDate to); /* 10–16 Jan 2023 */

typedef enum
{
  TW_SPAN_NONE,
  TW_SPAN_DAY,
  TW_SPAN_MONTH,
  TW_SPAN_QUARTER,
} TwSpan;

/* A day, a calendar month or a calendar quarter. Zeroed, it is no period. */
typedef struct
{
  TwDate start;
  TwSpan span;
} TwPeriod;

#define TW_PERIOD_NONE ((TwPeriod){ TW_DATE_NONE, TW_SPAN_NONE })

/* The period that holds @date. */
TwPeriod tw_day (TwDate date);
TwPeriod tw_month (TwDate date);
TwPeriod tw_quarter (TwDate date);

/* Reads only 2023-01-10, 2023-01 and 2023-Q1. @length may be -1. */
TwPeriod tw_period_parse (const char *text, gssize length);

/* The period's last day. */
TwDate tw_period_end (TwPeriod period);

/* The period @count later, or earlier if that is negative. */
TwPeriod tw_period_add (TwPeriod period, int count);

gboolean tw_period_holds (TwPeriod period, TwDate date);
gboolean tw_period_equal (TwPeriod a, TwPeriod b);

/* By first day; of two that start together, the longer comes first. */
int tw_period_compare (TwPeriod a, TwPeriod b);

TwText tw_period_iso (TwPeriod period);  /* 2023-01-10, 2023-01, 2023-Q1 */
TwText tw_period_text (TwPeriod period); /* 10 Jan 2023, January 2023, Q1 2023 */
