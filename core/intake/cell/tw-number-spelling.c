#include "intake/cell/tw-spelling.h"
#include "intake/tw-limits.h"

#include <string.h>

#define MAX_MARKS 8

static const char not_a_number[] = N_ ("%s \"%s\" is not a number\nWrite it like 1234.50 or -£1,234.50.");
static const char too_long[] = N_ ("%s \"%s\" has too many digits\n"
                                   "A number may have 15 digits before its point and 20 after.");

/* The digits of a number, and the marks between them. Spaces and apostrophes are both kept as a space. */
typedef struct
{
  TwWide digits;
  int n_digits;
  int n_marks;
  char marks[MAX_MARKS];
  int groups[MAX_MARKS + 1]; /* how many digits come before each mark, and after the last */
  gboolean starts_with_zero;
  gboolean overflows;
} Numeral;

/* What stands round the digits. */
typedef struct
{
  int n_signs;
  int n_pound_signs;
  gboolean is_negative;
  gboolean has_bracket;
} Trimmings;

static char
scan_mark (TwScan *scan)
{
  TwScan ahead = *scan;
  char mark;

  if (tw_scan_word (&ahead, ".") || tw_scan_word (&ahead, ","))
    {
      mark = *scan->at;
      *scan = ahead;
      return mark;
    }
  if (!tw_scan_spaces (&ahead) && !tw_scan_word (&ahead, "'") && !tw_scan_word (&ahead, "’"))
    return 0;
  if (!tw_scan_at_digit (&ahead))
    return 0;
  *scan = ahead;
  return ' ';
}

static void
scan_numeral (TwScan *scan, Numeral *numeral)
{
  numeral->starts_with_zero = tw_scan_at_digit (scan) && *scan->at == '0';
  while (TRUE)
    {
      for (; tw_scan_at_digit (scan); scan->at++)
        {
          if (++numeral->n_digits > TW_DECIMAL_MAX_DIGITS)
            numeral->overflows = TRUE;
          else
            numeral->digits = numeral->digits * 10 + (*scan->at - '0');
          numeral->groups[numeral->n_marks]++;
        }

      if (numeral->n_marks == MAX_MARKS || (numeral->marks[numeral->n_marks] = scan_mark (scan)) == 0)
        return;
      numeral->n_marks++;
    }
}

/* Whether the first @n_marks marks are one separator, between groups of three. */
static gboolean
is_grouped (const Numeral *numeral, int n_marks)
{
  if (n_marks == 0)
    return TRUE;
  if (numeral->starts_with_zero || numeral->groups[0] < 1 || numeral->groups[0] > 3)
    return FALSE;
  for (int i = 0; i < n_marks; i++)
    if (numeral->marks[i] != numeral->marks[0] || numeral->groups[i + 1] != 3)
      return FALSE;
  return TRUE;
}

/* The numeral's places if @mark is the decimal mark, or -1 if it cannot be. */
static int
places_with (const Numeral *numeral, char mark)
{
  gboolean has_fraction = numeral->n_marks > 0 && numeral->marks[numeral->n_marks - 1] == mark;
  int n_separators = numeral->n_marks - (has_fraction ? 1 : 0);

  if (!is_grouped (numeral, n_separators) || (n_separators > 0 && numeral->marks[0] == mark))
    return -1;
  if (!has_fraction)
    return 0;
  if (mark == ',' && (numeral->groups[0] == 0 || numeral->groups[numeral->n_marks] == 0))
    return -1;
  return numeral->groups[numeral->n_marks];
}

static int
choose_places (const Numeral *numeral, TwStyle *style)
{
  int british = places_with (numeral, '.');
  int foreign = places_with (numeral, ',');
  TwCellStyle *shown = &style->shown[TW_QUESTION_DECIMAL_MARK];

  if (british == foreign)
    return british;

  *shown = foreign < 0 ? TW_CELL_STYLE_BRITISH : british < 0 ? TW_CELL_STYLE_FOREIGN : TW_CELL_STYLE_EITHER;
  if (*shown == TW_CELL_STYLE_EITHER)
    return style->given[TW_QUESTION_DECIMAL_MARK] == TW_CELL_STYLE_FOREIGN ? foreign : british;
  return MAX (british, foreign);
}

static gboolean
scan_trimming (TwScan *scan, Trimmings *trimmings)
{
  tw_scan_spaces (scan);
  if (tw_scan_minus (scan))
    {
      trimmings->is_negative = TRUE;
      trimmings->n_signs++;
    }
  else if (tw_scan_word (scan, "+"))
    trimmings->n_signs++;
  else if (tw_scan_word (scan, "£") || tw_scan_word (scan, "GBP"))
    trimmings->n_pound_signs++;
  else
    return FALSE;
  return TRUE;
}

static void
scan_trimmings (TwScan *scan, Trimmings *trimmings)
{
  while (scan_trimming (scan, trimmings))
    continue;
}

/* FALSE if an E is not followed by a power. */
static gboolean
scan_exponent (TwScan *scan, int *power)
{
  gboolean is_negative;

  if (!tw_scan_word (scan, "e"))
    return TRUE;
  is_negative = tw_scan_word (scan, "-");
  if (!is_negative)
    tw_scan_word (scan, "+");
  if (tw_scan_digits (scan, power) == 0)
    return FALSE;
  if (is_negative)
    *power = -*power;
  return TRUE;
}

/* The unit after the digits: "k", " MWh", "/MWh". */
static gboolean
scan_unit (TwScan *scan, TwUnit unit, const Trimmings *trimmings, TwMeasure *measure)
{
  TwScan ahead = *scan;

  tw_scan_spaces (&ahead);
  if (unit == TW_UNIT_DAYS && tw_scan_word (&ahead, tw_unit_symbol (unit)))
    {
      *scan = ahead;
      return FALSE;
    }

  gboolean is_per = tw_scan_word (&ahead, "/") || tw_scan_word (&ahead, "per ");

  tw_scan_word (&ahead, "in ");
  if (!tw_measure_scan (&ahead, measure) || (is_per && measure->parts != TW_MEASURE_ENERGY))
    return FALSE;
  if (is_per && trimmings->n_pound_signs > 0)
    measure->parts |= TW_MEASURE_MONEY;
  *scan = ahead;
  return TRUE;
}

/* Why text that follows a number spoils it. */
static const char *
fault_in_ending (TwScan *scan)
{
  TwField rest = tw_field (scan->at, (gsize)(scan->end - scan->at));

  if (tw_field_means (rest, "cr") || tw_field_means (rest, "dr"))
    return N_ ("%s \"%s\" does not say whether CR or DR is positive\n"
               "Use a minus sign, or import a mapping that says which is which.");
  return not_a_number;
}

static const TwScale *
scale_for (const TwStyle *style, TwUnit unit)
{
  static const TwScale none = { 0 };

  return style->scales != NULL ? &style->scales[unit] : &none;
}

/* A cell's own unit stands in place of its column's, so nothing is converted twice. A pound sign alone is no
 * such unit: a column in thousands is often shown with one. @own is NULL if the cell has none. */
static const char *
find_power (const TwMeasure *own, gboolean has_pound_sign, TwUnit unit, TwStyle *style, int *power)
{
  const TwScale *scale = scale_for (style, unit);

  if (own != NULL && own->parts == TW_MEASURE_MONEY && own->money_power == 0 && own->multiple == 0)
    {
      own = NULL;
      has_pound_sign = TRUE;
    }
  if (has_pound_sign && own != NULL && own->parts != 0
      && ((own->parts & TW_MEASURE_MONEY) == 0 || own->money_power != 0))
    return tw_fault_wrong_unit;
  if (has_pound_sign && own == NULL
      && (scale->power != 0
          || (unit != TW_UNIT_POUNDS && unit != TW_UNIT_POUNDS_PER_MWH && unit != TW_UNIT_NONE)))
    return tw_fault_wrong_unit;

  if (own == NULL || own->parts == 0)
    {
      if (scale->fault != NULL)
        return scale->fault;
      if (own != NULL
          && (unit != TW_UNIT_POUNDS || scale->power != 0
              || (scale->multiple != 0 && scale->multiple != own->multiple)))
        return tw_fault_wrong_unit;
      *power = own != NULL ? own->multiple : scale->power + scale->multiple;
    }
  else if (tw_measure_power (own, unit, power))
    *power += own->multiple;
  else
    return tw_fault_wrong_unit;

  style->converted_to = *power != 0 ? unit : TW_UNIT_NONE;
  style->converted_by = own == NULL ? scale->source : NULL;
  return NULL;
}

static const char *
make_number (TwWide digits, gint64 places, TwDecimal *number)
{
  int n_digits = 0;

  while (places > TW_MAX_PLACES && digits != 0 && digits % 10 == 0)
    {
      digits /= 10;
      places--;
    }
  for (TwWide rest = digits; rest != 0; rest /= 10)
    n_digits++;
  if (digits == 0)
    places = CLAMP (places, 0, TW_MAX_PLACES);
  if (places > TW_MAX_PLACES || n_digits - places > TW_MAX_WHOLE_DIGITS)
    return too_long;

  for (; places < 0; places++)
    digits *= 10;
  *number = tw_decimal (digits, (int)places);
  return NULL;
}

static const char *
read_any_number (TwField field, TwUnit unit, TwStyle *style, TwDecimal *number)
{
  TwScan scan = tw_scan (field);
  Trimmings trimmings = { 0 };
  Numeral numeral = { 0 };
  TwMeasure own;
  gboolean has_unit;
  const char *fault;
  int power = 0;
  int unit_power = 0;
  int places;

  scan_trimmings (&scan, &trimmings);
  trimmings.has_bracket = tw_scan_word (&scan, "(");
  scan_trimmings (&scan, &trimmings);
  scan_numeral (&scan, &numeral);
  if (!scan_exponent (&scan, &power))
    return not_a_number;
  has_unit = scan_unit (&scan, unit, &trimmings, &own);
  scan_trimmings (&scan, &trimmings);
  if (trimmings.has_bracket && !tw_scan_word (&scan, ")"))
    return not_a_number;
  has_unit = has_unit || scan_unit (&scan, unit, &trimmings, &own);
  scan_trimmings (&scan, &trimmings);

  /* The accounting format shows nil as "£ -". */
  if (numeral.n_digits == 0 && !(trimmings.n_pound_signs == 1 && trimmings.is_negative))
    return not_a_number;
  if (!tw_scan_is_done (&scan))
    return fault_in_ending (&scan);
  if (trimmings.n_signs + (trimmings.has_bracket ? 1 : 0) > 1 || trimmings.n_pound_signs > 1)
    return not_a_number;
  if ((fault = find_power (has_unit ? &own : NULL, trimmings.n_pound_signs > 0, unit, style, &unit_power))
      != NULL)
    return fault;
  if (numeral.overflows)
    return too_long;

  places = choose_places (&numeral, style);
  if (places < 0)
    return not_a_number;
  if (trimmings.is_negative || trimmings.has_bracket)
    numeral.digits = -numeral.digits;
  return make_number (numeral.digits, (gint64)places - power - unit_power, number);
}

/* Nearly every number is a few digits, perhaps with a minus sign and a point, and needs none of the above. */
static gboolean
read_plain_number (TwField field, TwStyle *style, TwDecimal *number)
{
  gint64 digits = 0;
  int point = -1;
  gboolean is_negative = field.length > 0 && field.text[0] == '-';
  int places;

  if (is_negative)
    field = (TwField){ field.text + 1, field.length - 1, field.kind };
  if (field.length == 0 || field.length > TW_MAX_WHOLE_DIGITS)
    return FALSE;
  for (int i = 0; i < (int)field.length; i++)
    if (field.text[i] >= '0' && field.text[i] <= '9')
      digits = digits * 10 + (field.text[i] - '0');
    else if (field.text[i] == '.' && point < 0 && i > 0)
      point = i;
    else
      return FALSE;

  places = point < 0 ? 0 : (int)field.length - point - 1;
  if (places == 3 && point <= 3 && field.text[0] != '0')
    {
      if (style->given[TW_QUESTION_DECIMAL_MARK] == TW_CELL_STYLE_FOREIGN)
        return FALSE;
      style->shown[TW_QUESTION_DECIMAL_MARK] = TW_CELL_STYLE_EITHER;
    }
  else if (point >= 0)
    style->shown[TW_QUESTION_DECIMAL_MARK] = TW_CELL_STYLE_BRITISH;
  *number = tw_decimal (is_negative ? -digits : digits, places);
  return TRUE;
}

const char *
tw_spelling_read_number (TwField field, TwUnit unit, TwStyle *style, TwDecimal *number)
{
  const TwScale *scale = scale_for (style, unit);
  TwCellStyle given = style->given[TW_QUESTION_DECIMAL_MARK];
  const char *fault = NULL;

  if (field.kind != TW_FIELD_NUMBER && field.kind != TW_FIELD_TEXT)
    return not_a_number;

  /* A workbook's own numbers say nothing of how its text is written. */
  if (field.kind == TW_FIELD_NUMBER)
    style->given[TW_QUESTION_DECIMAL_MARK] = TW_CELL_STYLE_NONE;
  if (scale->fault != NULL || scale->power != 0 || scale->multiple != 0
      || !read_plain_number (field, style, number))
    fault = read_any_number (field, unit, style, number);
  style->given[TW_QUESTION_DECIMAL_MARK] = given;
  if (field.kind == TW_FIELD_NUMBER)
    style->shown[TW_QUESTION_DECIMAL_MARK] = TW_CELL_STYLE_NONE;

  return fault != NULL && tw_field_has_digit (field) && tw_names_foreign_currency (field)
             ? tw_fault_not_pounds
             : fault;
}

gboolean
tw_field_is_amount (TwField field)
{
  TwDecimal number;
  TwDate date;

  if (field.length > 1 && field.text[0] == '0' && g_ascii_isdigit (field.text[1]))
    return FALSE;
  return tw_spelling_read_number (field, TW_UNIT_POUNDS, &(TwStyle){ 0 }, &number) != not_a_number
         && (field.length < strlen ("20221004")
             || tw_spelling_read_date (field, &(TwStyle){ 0 }, &date) != NULL);
}
