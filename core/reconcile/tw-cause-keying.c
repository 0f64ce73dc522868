/* Slips of the hand: two neighbouring digits swapped, or the point moved. */

#include "reconcile/tw-cause.h"

#define FURTHEST_POINT_MOVE 6

/* The digits of @value written to @places places, without sign or point, padded on the left with zeros. */
static TwText
digits_of (TwDecimal value, int places)
{
  TwText digits =
      tw_decimal_text (tw_decimal (tw_decimal_digits (tw_decimal_round (tw_decimal_abs (value), places)), 0));
  TwText padded;
  gsize length = strlen (digits.text);

  memset (padded.text, '0', TW_DECIMAL_MAX_DIGITS);
  g_strlcpy (padded.text + TW_DECIMAL_MAX_DIGITS - length, digits.text, length + 1);

  return padded;
}

static char *
try_swap (TwDecimal stated, TwDecimal computed, int places, const char *right)
{
  TwText typed = digits_of (stated, places);
  TwText meant = digits_of (computed, places);
  gsize at = 0;

  while (typed.text[at] != '\0' && typed.text[at] == meant.text[at])
    at++;

  if (at + 1 >= TW_DECIMAL_MAX_DIGITS || typed.text[at] != meant.text[at + 1]
      || typed.text[at + 1] != meant.text[at] || !g_str_equal (typed.text + at + 2, meant.text + at + 2))
    return NULL;

  return g_strdup_printf (_ ("Two digits were swapped: %.2s was written as %.2s. The amount should be %s."),
                          meant.text + at, typed.text + at, right);
}

char *
tw_try_keying (const TwSuspect *suspect)
{
  TwDecimal stated = tw_figure_get_value (suspect->stated);
  TwDecimal computed = tw_figure_get_value (suspect->computed);
  gboolean is_money = suspect->comparison->address.item->unit == TW_UNIT_POUNDS;
  TwText right = tw_figure_text (suspect->computed);

  if (tw_decimal_sign (stated) != tw_decimal_sign (computed))
    return NULL;

  for (int power = -FURTHEST_POINT_MOVE; power <= FURTHEST_POINT_MOVE; power++)
    if (power != 0
        && tw_suspect_is_reproduced (
            suspect, tw_figure_constant (suspect->scratch, tw_decimal_shift (computed, power), TW_UNIT_NONE)))
      return g_strdup_printf (_ ("The decimal point is in the wrong place. The amount should be %s."),
                              right.text);

  return try_swap (stated, computed, is_money ? 2 : tw_decimal_places (stated), right.text);
}
