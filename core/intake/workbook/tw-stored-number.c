/* A workbook holds its numbers and dates in binary. These turn them back into what was typed. */
#include "intake/cell/tw-spelling.h"
#include "intake/workbook/tw-builder.h"

#include <math.h>
#include <string.h>

#define SECONDS_IN_DAY 86400
#define DUST 1e-7           /* more than is left over when sums of millions cancel */
#define LAST_SERIAL 2957003 /* the end of 9999, or soon before it */

/* The least numbers of 14 digits and of 16. */
#define LEAST_WITH_DUST G_GINT64_CONSTANT (10000000000000)
#define LEAST_NOT_SHOWN G_GINT64_CONSTANT (1000000000000000)

static TwField
date_field (TwBuilder *builder, double serial, TwFieldKind kind)
{
  gint64 seconds = llround (serial * SECONDS_IN_DAY);
  int time = (int)(seconds % SECONDS_IN_DAY);
  char text[40];
  GDate date;

  /* Counted from 1900, serials include a 29 February that never was. */
  g_date_clear (&date, 1);
  g_date_set_dmy (&date, builder->counts_from_1904 ? 1 : 30, builder->counts_from_1904 ? 1 : 12,
                  builder->counts_from_1904 ? 1904 : 1899);
  g_date_add_days (&date, (guint)(seconds / SECONDS_IN_DAY));
  g_snprintf (text, sizeof text, "%04d-%02d-%02d %02d:%02d:%02d", g_date_get_year (&date),
              g_date_get_month (&date), g_date_get_day (&date), time / 3600, time / 60 % 60, time % 60);
  return tw_builder_text (builder, text, time == 0 ? strlen ("2023-01-31") : strlen (text), kind);
}

/* Subtraction in binary leaves dust in the last digits: 1000.1 - 1000 is 0.100000000000023. Nobody types 14
 * digits with six noughts or nines in a row among the decimals, so the number is rounded where they start. */
static double
without_dust (double number)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  char format[sizeof "%.99e"];
  int first_decimal;

  g_ascii_formatd (text, sizeof text, "%.14e", fabs (number));
  if (text[14] == '0' && text[15] == '0')
    return number;
  if (fabs (number) < DUST)
    return 0;

  /* The text is d.dddddddddddddde±p, so its digit n, counted from 0, is at n + 1. */
  first_decimal = (int)g_ascii_strtoll (text + 17, NULL, 10) + 1;
  for (int n = MAX (first_decimal, 1); n < 10; n++)
    if (g_str_has_prefix (text + n + 1, "000000") || g_str_has_prefix (text + n + 1, "999999"))
      {
        g_snprintf (format, sizeof format, "%%.%de", n - 1);
        return g_ascii_strtod (g_ascii_formatd (text, sizeof text, format, number), NULL);
      }
  return number;
}

/* A spreadsheet shows 15 digits at most, and the rest come of storing the number in binary. */
TwField
tw_builder_number (TwBuilder *builder, double number, const TwNumberFormat *format)
{
  const TwEnding *ending = &format->endings[number < 0];
  char text[G_ASCII_DTOSTR_BUF_SIZE + sizeof (TwText)];
  gsize length;

  if (!isfinite (number))
    return tw_field_without_result ();
  if (format->shown_as >= TW_SHOWN_AS_DATE && number >= 0 && number <= LAST_SERIAL)
    return date_field (builder, number,
                       format->shown_as == TW_SHOWN_AS_MONTH ? TW_FIELD_MONTH : TW_FIELD_DATE);

  if (format->shown_as == TW_SHOWN_AS_PER_CENT)
    number *= 100;
  if (number != trunc (number))
    number = without_dust (number);
  if (ending->hides_sign)
    number = fabs (number);
  for (int i = 0; i < ending->n_thousands; i++)
    number /= 1000;

  g_ascii_formatd (text, G_ASCII_DTOSTR_BUF_SIZE, fabs (number) < 1e-6 ? "%.20f" : "%.15g", number);
  length = strlen (text);
  while (fabs (number) < 1e-6 && strchr (text, '.') != NULL && strchr ("0.", text[length - 1]) != NULL)
    text[--length] = '\0';
  g_strlcat (text,
             format->shown_as == TW_SHOWN_AS_PER_CENT ? "%"
             : ending->text != NULL                   ? ending->text
                                                      : "",
             sizeof text);
  return tw_builder_text (builder, text, strlen (text), TW_FIELD_NUMBER);
}

/* Most numbers are stored as they were typed, or as 1234.5599999999999, and need no binary at all. None if
 * this one may. */
static TwDecimal
clean_decimal (const char *text, gsize length)
{
  TwDecimal number = length <= strlen ("-0.00012345678901234567") ? tw_decimal_parse (text, (gssize)length)
                                                                  : TW_DECIMAL_NONE;
  int places = tw_decimal_places (number);
  gint64 digits = (gint64)tw_decimal_digits (number);
  gint64 cut = 1;

  if (places < 0 || digits != tw_decimal_digits (number) || digits == G_MININT64)
    return TW_DECIMAL_NONE;
  for (; ABS (digits) / cut >= LEAST_NOT_SHOWN && places > 0; cut *= 10)
    places--;
  digits = digits / cut + (digits % cut * 2) / cut;
  for (; places > 0 && digits % 10 == 0; places--)
    digits /= 10;
  return ABS (digits) < LEAST_WITH_DUST && places <= 6 ? tw_decimal (digits, places) : TW_DECIMAL_NONE;
}

TwField
tw_builder_number_from_text (TwBuilder *builder, const char *text, gsize length, const TwNumberFormat *format)
{
  TwDecimal clean = clean_decimal (text, length);
  g_autofree char *terminated = NULL;
  char spelt[TW_DECIMAL_MAX_DIGITS + 3];
  TwDate day;
  char *end;
  double number;

  if (!tw_decimal_is_none (clean) && format->shown_as == TW_SHOWN_AS_NUMBER
      && format->endings[*text == '-'].text == NULL)
    return tw_builder_text (builder, spelt, (gsize)(tw_decimal_write (clean, spelt) - spelt),
                            TW_FIELD_NUMBER);
  if (tw_decimal_places (clean) == 0 && format->shown_as == TW_SHOWN_AS_DATE
      && (day = tw_date_from_serial ((gint64)tw_decimal_digits (clean), builder->counts_from_1904))
             != TW_DATE_NONE)
    return tw_builder_text (builder, spelt, (gsize)(tw_date_write (day, spelt) - spelt), TW_FIELD_DATE);

  terminated = g_strndup (text, length);
  number = g_ascii_strtod (terminated, &end);
  if (end == terminated || tw_field_from_text (end).length > 0)
    tw_builder_fail_damaged (builder);
  return tw_builder_number (builder, number, format);
}
