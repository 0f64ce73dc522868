/* Exact decimals of up to 35 digits, passed by value.
 *
 * A zeroed TwDecimal is "none", not nil. Arithmetic on none, and arithmetic that would not fit, gives
 * none, so neither a missing input nor an overflow can pass for a number. Ratios live in figures. */
#pragma once

#include "base/tw-base.h"

__extension__ typedef __int128 TwWide;

#define TW_DECIMAL_MAX_DIGITS 35

typedef struct
{
  TwWide digits : 120;        /* the number without its point */
  TwWide places_plus_one : 8; /* 0 for none */
} TwDecimal;

#define TW_DECIMAL_NONE ((TwDecimal){ 0, 0 })
#define TW_DECIMAL_NIL ((TwDecimal){ 0, 1 })

static inline gboolean
tw_decimal_is_none (TwDecimal value)
{
  return value.places_plus_one == 0;
}

/* Places are kept as written: 1.50 has two. */
static inline int
tw_decimal_places (TwDecimal value)
{
  return (int)value.places_plus_one - 1;
}

static inline TwWide
tw_decimal_digits (TwDecimal value)
{
  return (TwWide)value.digits;
}

static inline int
tw_decimal_sign (TwDecimal value)
{
  return (tw_decimal_digits (value) > 0) - (tw_decimal_digits (value) < 0);
}

/* tw_decimal (1234, 2) is 12.34. */
static inline TwDecimal
tw_decimal (TwWide digits, int places)
{
  const TwWide limit = (TwWide)1000000000000000000 * 100000000000000000; /* 10^35 */

  if (digits >= limit || digits <= -limit || places < 0 || places > TW_DECIMAL_MAX_DIGITS)
    return TW_DECIMAL_NONE;

  return (TwDecimal){ digits, places + 1 };
}

/* Reads only the plain form, [-]digits[.digits]; anything else is none. @length may be -1. */
TwDecimal tw_decimal_parse (const char *text, gssize length);

TwDecimal tw_decimal_add (TwDecimal a, TwDecimal b);
TwDecimal tw_decimal_subtract (TwDecimal a, TwDecimal b);
TwDecimal tw_decimal_multiply (TwDecimal a, TwDecimal b);
TwDecimal tw_decimal_negate (TwDecimal value);
TwDecimal tw_decimal_abs (TwDecimal value);
TwDecimal tw_decimal_min (TwDecimal a, TwDecimal b);
TwDecimal tw_decimal_max (TwDecimal a, TwDecimal b);

/* @value × 10^@power. */
TwDecimal tw_decimal_shift (TwDecimal value, int power);

/* To exactly @places places, halves away from zero. */
TwDecimal tw_decimal_round (TwDecimal value, int places);

/* The same value with as few places as it needs, but at least @places. */
TwDecimal tw_decimal_trim (TwDecimal value, int places);

/* By value, so 1.50 equals 1.5. None equals none and comes before every number. */
int tw_decimal_compare (TwDecimal a, TwDecimal b);
gboolean tw_decimal_equal (TwDecimal a, TwDecimal b);

TwText tw_decimal_text (TwDecimal value);    /* -1234.5; empty for none */
TwText tw_decimal_grouped (TwDecimal value); /* −1,234.5 */
TwText tw_decimal_pounds (TwDecimal value);  /* −£1,234.50 */

/* Writes the plain form, unterminated, in at most TW_DECIMAL_MAX_DIGITS + 3 bytes. Returns its end. */
char *tw_decimal_write (TwDecimal value, char *out);
