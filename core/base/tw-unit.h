/* What a number measures, and how people write it. */
#pragma once

#include "base/tw-decimal.h"

typedef enum
{
  TW_UNIT_NONE, /* a count, a ratio or an index */
  TW_UNIT_POUNDS,
  TW_UNIT_KWH,
  TW_UNIT_MWH,
  TW_UNIT_PENCE_PER_KWH,
  TW_UNIT_PENCE_PER_DAY,
  TW_UNIT_POUNDS_PER_MWH,
  TW_UNIT_PER_CENT,
  TW_UNIT_DAYS,
  TW_UNIT_DATE,
} TwUnit;

/* "£", "kWh", "p/kWh"; empty where there is none. */
const char *tw_unit_symbol (TwUnit unit);

/* For people: −£1,234.50, 16.9983p/kWh, 2.4%. */
TwText tw_unit_text (TwUnit unit, TwDecimal value);

/* For CSV and JSON: exact, with at least two places for pounds and no needless zeros. */
TwText tw_unit_plain_text (TwUnit unit, TwDecimal value);
