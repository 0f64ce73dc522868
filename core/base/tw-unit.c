#include "base/tw-unit.h"

const char *
tw_unit_symbol (TwUnit unit)
{
  switch (unit)
    {
    case TW_UNIT_POUNDS:
      return "£";
    case TW_UNIT_KWH:
      return "kWh";
    case TW_UNIT_MWH:
      return "MWh";
    case TW_UNIT_PENCE_PER_KWH:
      return "p/kWh";
    case TW_UNIT_PENCE_PER_DAY:
      return _ ("p/day");
    case TW_UNIT_POUNDS_PER_MWH:
      return "£/MWh";
    case TW_UNIT_PER_CENT:
      return "%";
    case TW_UNIT_DAYS:
      return _ ("days");
    default:
      return "";
    }
}

TwText
tw_unit_text (TwUnit unit, TwDecimal value)
{
  if (unit == TW_UNIT_POUNDS || tw_decimal_is_none (value))
    return tw_decimal_pounds (value);

  TwText result = tw_decimal_grouped (tw_decimal_trim (value, 0));
  const char *suffix = tw_unit_symbol (unit);

  if (unit == TW_UNIT_POUNDS_PER_MWH)
    {
      result = tw_decimal_pounds (value);
      suffix = "/MWh";
    }
  else if (unit == TW_UNIT_DAYS && tw_decimal_equal (tw_decimal_abs (value), tw_decimal (1, 0)))
    suffix = _ ("day");

  if (unit == TW_UNIT_KWH || unit == TW_UNIT_MWH || unit == TW_UNIT_DAYS)
    g_strlcat (result.text, " ", sizeof result.text);
  g_strlcat (result.text, suffix, sizeof result.text);

  return result;
}

TwText
tw_unit_plain_text (TwUnit unit, TwDecimal value)
{
  return tw_decimal_text (tw_decimal_trim (value, unit == TW_UNIT_POUNDS ? 2 : 0));
}
