/* The sum of a value that is given for each settlement period of a day. */
#pragma once

#include "base/tw-date.h"
#include "base/tw-decimal.h"

typedef struct
{
  TwDate day;
  int n_periods; /* in the day */
  int n_added;
  int n_given; /* the day's periods that have a value, and any later ones that are not nil */
  gboolean has_gap;
  TwDecimal total;
} TwPeriodSum;

TwPeriodSum tw_period_sum (TwDate day);

/* Add each period in turn. Places past the day's last period may be none or nil. */
void tw_period_sum_add (TwPeriodSum *sum, TwDecimal value);

/* None, with @error, unless exactly the day's 46, 48 or 50 periods were given. */
TwDecimal tw_period_sum_finish (const TwPeriodSum *sum, GError **error);
