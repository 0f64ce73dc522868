#include "base/tw-decimal.h"

#define E18 ((TwWide)1000000000000000000)
#define EIGHTEEN_POWERS(from)                                                                                \
  (from), (from)*10, (from)*100, (from)*1000, (from)*10000, (from)*100000, (from)*1000000, (from)*10000000,  \
      (from)*100000000, (from)*1000000000, (from)*10000000000, (from)*100000000000, (from)*1000000000000,    \
      (from)*10000000000000, (from)*100000000000000, (from)*1000000000000000, (from)*10000000000000000,      \
      (from)*100000000000000000

static const TwWide powers_of_ten[TW_DECIMAL_MAX_DIGITS + 1] = { EIGHTEEN_POWERS ((TwWide)1),
                                                                 EIGHTEEN_POWERS (E18) };

/* As many as always fit 64 bits, where arithmetic is several times as quick. */
#define NARROW_DIGITS 18

static TwWide
wide_digits (const char *at, const char *end)
{
  TwWide digits = 0;

  for (; at < end; at++)
    if (*at != '.')
      digits = digits * 10 + (*at - '0');

  return digits;
}

/* Returns the end of the digits. */
static inline const char *
take_digits (const char *at, const char *end, guint64 *narrow)
{
  for (guint digit; at < end && (digit = (guchar)*at - (guint)'0') <= 9; at++)
    *narrow = *narrow * 10 + digit;

  return at;
}

TwDecimal
tw_decimal_parse (const char *text, gssize length)
{
  const char *end = text + (length < 0 ? strlen (text) : (gsize)length);
  gboolean is_negative = text < end && *text == '-';
  const char *start = text + is_negative;
  guint64 narrow = 0;
  const char *point = take_digits (start, end, &narrow);

  if (point == start || end - start > TW_DECIMAL_MAX_DIGITS + 2)
    return TW_DECIMAL_NONE;
  if (point < end && (*point != '.' || point + 1 == end || take_digits (point + 1, end, &narrow) != end))
    return TW_DECIMAL_NONE;

  int places = point < end ? (int)(end - point - 1) : 0;

  if (end - start <= NARROW_DIGITS)
    return (TwDecimal){ is_negative ? -(gint64)narrow : (gint64)narrow, places + 1 };
  return tw_decimal (is_negative ? -wide_digits (start, end) : wide_digits (start, end), places);
}

/* Sets @digits to those of @value when it is written to more places. FALSE if they do not fit. */
static inline gboolean
widen (TwDecimal value, int places, TwWide *digits)
{
  int more = places - tw_decimal_places (value);

  *digits = tw_decimal_digits (value);

  return more == 0
         || (more <= TW_DECIMAL_MAX_DIGITS && !__builtin_mul_overflow (*digits, powers_of_ten[more], digits));
}

TwDecimal
tw_decimal_add (TwDecimal a, TwDecimal b)
{
  int places = MAX (tw_decimal_places (a), tw_decimal_places (b));
  TwWide left, right, sum;

  if (a.places_plus_one == b.places_plus_one)
    return tw_decimal (tw_decimal_digits (a) + tw_decimal_digits (b), places);
  if (tw_decimal_is_none (a) || tw_decimal_is_none (b) || !widen (a, places, &left)
      || !widen (b, places, &right) || __builtin_add_overflow (left, right, &sum))
    return TW_DECIMAL_NONE;

  return tw_decimal (sum, places);
}

TwDecimal
tw_decimal_negate (TwDecimal value)
{
  return tw_decimal (-tw_decimal_digits (value), tw_decimal_places (value));
}

TwDecimal
tw_decimal_subtract (TwDecimal a, TwDecimal b)
{
  return tw_decimal_add (a, tw_decimal_negate (b));
}

TwDecimal
tw_decimal_multiply (TwDecimal a, TwDecimal b)
{
  TwWide product;

  if (tw_decimal_is_none (a) || tw_decimal_is_none (b)
      || __builtin_mul_overflow (tw_decimal_digits (a), tw_decimal_digits (b), &product))
    return TW_DECIMAL_NONE;

  return tw_decimal (product, tw_decimal_places (a) + tw_decimal_places (b));
}

TwDecimal
tw_decimal_abs (TwDecimal value)
{
  return tw_decimal_sign (value) < 0 ? tw_decimal_negate (value) : value;
}

TwDecimal
tw_decimal_min (TwDecimal a, TwDecimal b)
{
  return tw_decimal_compare (a, b) <= 0 ? a : b;
}

TwDecimal
tw_decimal_max (TwDecimal a, TwDecimal b)
{
  if (tw_decimal_is_none (a) || tw_decimal_is_none (b))
    return TW_DECIMAL_NONE;

  return tw_decimal_compare (a, b) >= 0 ? a : b;
}

TwDecimal
tw_decimal_shift (TwDecimal value, int power)
{
  TwWide digits;

  if (tw_decimal_is_none (value))
    return value;
  if (power <= tw_decimal_places (value))
    return tw_decimal (tw_decimal_digits (value), tw_decimal_places (value) - power);

  return widen (value, power, &digits) ? tw_decimal (digits, 0) : TW_DECIMAL_NONE;
}

TwDecimal
tw_decimal_round (TwDecimal value, int places)
{
  TwWide digits;

  if (tw_decimal_is_none (value) || places < 0)
    return TW_DECIMAL_NONE;
  if (places >= tw_decimal_places (value))
    return widen (value, places, &digits) ? tw_decimal (digits, places) : TW_DECIMAL_NONE;

  TwWide divisor = powers_of_ten[tw_decimal_places (value) - places];

  digits = tw_decimal_digits (value) + tw_decimal_sign (value) * (divisor / 2);
  if (digits == (gint64)digits && divisor == (gint64)divisor)
    return tw_decimal ((gint64)digits / (gint64)divisor, places);

  return tw_decimal (digits / divisor, places);
}

TwDecimal
tw_decimal_trim (TwDecimal value, int places)
{
  TwWide digits = tw_decimal_digits (value);
  int held = tw_decimal_places (value);

  if (held < places)
    {
      TwDecimal padded = tw_decimal_round (value, places);

      return tw_decimal_is_none (padded) ? value : padded;
    }

  /* Wide division is slow, so it is used only until the rest fits 64 bits. */
  for (; held > places && digits != (gint64)digits && digits % 10 == 0; held--)
    digits /= 10;
  for (; held > places && digits == (gint64)digits && (gint64)digits % 10 == 0; held--)
    digits = (gint64)digits / 10;

  return tw_decimal (digits, held);
}

int
tw_decimal_compare (TwDecimal a, TwDecimal b)
{
  int places = MAX (tw_decimal_places (a), tw_decimal_places (b));
  TwWide left, right;

  if (tw_decimal_is_none (a) || tw_decimal_is_none (b))
    return tw_decimal_is_none (b) - tw_decimal_is_none (a);

  /* Only one is widened, and if that one overflows it has the greater magnitude. */
  if (!widen (a, places, &left))
    return tw_decimal_sign (a);
  if (!widen (b, places, &right))
    return -tw_decimal_sign (b);

  return (left > right) - (left < right);
}

gboolean
tw_decimal_equal (TwDecimal a, TwDecimal b)
{
  return tw_decimal_compare (a, b) == 0;
}

char *
tw_decimal_write (TwDecimal value, char *out)
{
  TwWide wide = ABS (tw_decimal_digits (value));
  int places = tw_decimal_places (value);
  int count = places + 1;

  if (tw_decimal_is_none (value))
    return out;
  while (count < TW_DECIMAL_MAX_DIGITS && wide >= powers_of_ten[count])
    count++;
  if (tw_decimal_sign (value) < 0)
    *out++ = '-';

  char *end = out + count + (places > 0);
  char *point = places > 0 ? end - places - 1 : NULL;
  char *at = end;

  /* Wide division is slow, so it is used only until the rest fits 64 bits. */
  while (wide > (TwWide)G_MAXUINT64)
    if (--at != point)
      {
        *at = (char)('0' + wide % 10);
        wide /= 10;
      }
  for (guint64 rest = (guint64)wide; at > out;)
    if (--at != point)
      {
        *at = (char)('0' + rest % 10);
        rest /= 10;
      }
  if (point != NULL)
    *point = '.';

  return end;
}

TwText
tw_decimal_text (TwDecimal value)
{
  TwText result;

  *tw_decimal_write (value, result.text) = '\0';

  return result;
}

static TwText
group (TwDecimal value, const char *symbol)
{
  TwText plain = tw_decimal_text (tw_decimal_abs (value));
  gsize whole = strcspn (plain.text, ".");
  TwText result = { "" };

  if (tw_decimal_is_none (value))
    return result;

  char *out = g_stpcpy (g_stpcpy (result.text, tw_decimal_sign (value) < 0 ? "−" : ""), symbol);

  for (gsize i = 0; plain.text[i] != '\0'; i++)
    {
      if (i > 0 && i < whole && (whole - i) % 3 == 0)
        *out++ = ',';
      *out++ = plain.text[i];
    }

  return result;
}

TwText
tw_decimal_grouped (TwDecimal value)
{
  return group (value, "");
}

TwText
tw_decimal_pounds (TwDecimal value)
{
  return group (tw_decimal_trim (value, 2), "£");
}
