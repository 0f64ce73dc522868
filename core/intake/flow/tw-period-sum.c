#include "intake/flow/tw-period-sum.h"

TwPeriodSum
tw_period_sum (TwDate day)
{
  return (TwPeriodSum){
    .day = day,
    .n_periods = day != TW_DATE_NONE ? tw_date_settlement_periods (day) : 48,
    .total = TW_DECIMAL_NIL,
  };
}

void
tw_period_sum_add (TwPeriodSum *sum, TwDecimal value)
{
  gboolean is_in_day = ++sum->n_added <= sum->n_periods;

  if (tw_decimal_is_none (value))
    sum->has_gap |= is_in_day;
  else if (is_in_day || tw_decimal_sign (value) != 0)
    {
      sum->n_given++;
      sum->total = tw_decimal_add (sum->total, value);
    }
}

TwDecimal
tw_period_sum_finish (const TwPeriodSum *sum, GError **error)
{
  if (sum->n_given == sum->n_periods && !sum->has_gap)
    return sum->total;
  tw_fail (error, TW_ERROR_INPUT,
           _ ("%s needs a value for each of its %d periods, and the row has %d\nCheck the date. A day has 46 "
              "or 50 "
              "periods when the clocks change."),
           tw_date_text (sum->day).text, sum->n_periods, sum->n_given);
  return TW_DECIMAL_NONE;
}
