/* Where the marks on a chart's axes go, and what they say. */
#pragma once

#include "base/tw-date.h"
#include "base/tw-unit.h"

typedef struct
{
  double value; /* an amount, or a TwDate */
  TwText label;
} TwTick;

/* For placing a number on a drawing, and for nothing else. */
double tw_scale_position (TwDecimal value);

/* TwTick at round amounts, from at or under @low to at or over @high, taking in nil. About @most of them. */
GArray *tw_scale_amounts (double low, double high, TwUnit unit, int most);

/* No more than @most TwTick on round days from @from to @to. */
GArray *tw_scale_dates (TwDate from, TwDate to, int most);

/* To about three figures: £1.25m, −£340k, £12. */
TwText tw_scale_brief (TwDecimal value, TwUnit unit);

/* To about three figures, for a sentence: "£2.03bn", "£459k". */
TwText tw_scale_rounded (TwDecimal value, TwUnit unit);
