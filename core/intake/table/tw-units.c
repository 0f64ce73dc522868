#include "intake/table/tw-units.h"

#include <string.h>

static gboolean
comes_after (TwField text, const char *at, const char *word)
{
  TwScan before = tw_scan (tw_field (text.text, (gsize)(at - text.text)));

  return tw_scan_last_word (&before, word)
         && (tw_scan_is_done (&before) || !g_ascii_isalpha (*word) || !g_ascii_isalnum (before.end[-1]));
}

/* Headings from databases run their words together: AmountEUR, nhhmwh. */
static gboolean
may_start_unit (TwField text, const char *at)
{
  const char *end = text.text + text.length;

  if (at == text.text)
    return TRUE;
  if (end - at >= 3 && g_ascii_strncasecmp (at + 1, "wh", 2) == 0)
    return TRUE;
  if (g_ascii_isdigit (at[-1]))
    return *at != '%' && *at != '\'' && !g_ascii_isalnum (*at);

  /* The noughts of 5,000 and 20-000. */
  if (g_ascii_isdigit (*at) && at - text.text > 1 && g_ascii_isdigit (at[-2])
      && strchr (",.-/", at[-1]) != NULL)
    return FALSE;
  return !g_ascii_isalpha (at[-1]) || !g_ascii_isalnum (*at)
         || (g_ascii_islower (at[-1]) && g_ascii_isupper (*at) && end - at >= 3);
}

static gboolean
has_no_words (TwScan scan)
{
  for (; !tw_scan_is_done (&scan); scan.at++)
    if (g_ascii_isalnum (*scan.at))
      return FALSE;
  return TRUE;
}

static gboolean
is_meant_as_unit (TwField text, TwUnitsIn where, const TwMeasure *measure, TwScan rest)
{
  const char *start = measure->words.text;
  gboolean is_bracketed = comes_after (text, start, "(") || comes_after (text, start, "[");

  /* £5,000 is an amount, and says nothing of the rest. */
  if (comes_after (text, start, "not") || (measure->parts == TW_MEASURE_MONEY && tw_scan_at_digit (&rest)))
    return FALSE;
  if (!measure->is_vague)
    return TRUE;
  if (is_bracketed && (tw_scan_word (&rest, ")") || tw_scan_word (&rest, "]")))
    return TRUE;
  if (measure->words.length > 2 && (where == TW_UNITS_IN_HEADING || comes_after (text, start, "in")))
    return TRUE;
  if (!has_no_words (rest))
    return FALSE;
  if (where == TW_UNITS_IN_HEADING)
    return start == text.text || strchr (" _", start[-1]) != NULL;
  return (start == text.text && measure->words.length > 3) || comes_after (text, start, "currency:");
}

gboolean
tw_units_next (TwField text, TwUnitsIn where, TwScan *scan, TwMeasure *measure)
{
  while (!tw_scan_is_done (scan))
    if (!may_start_unit (text, scan->at) || !tw_measure_scan (scan, measure))
      scan->at = g_utf8_next_char (scan->at);
    else if (is_meant_as_unit (text, where, measure, *scan))
      return TRUE;
  return FALSE;
}

/* The one power of @unit that @text names with @part. */
static gboolean
find_power (TwField text, guint part, TwUnit unit, int *found)
{
  TwScan scan = tw_scan (text);
  TwMeasure measure;
  gboolean is_found = FALSE;
  int power;

  while (tw_units_next (text, TW_UNITS_IN_HEADING, &scan, &measure))
    if ((measure.parts & part) != 0 && tw_measure_power (&measure, unit, &power))
      {
        if (is_found && *found != power + measure.multiple)
          return FALSE;
        *found = power + measure.multiple;
        is_found = TRUE;
      }
  return is_found;
}

const char *
tw_energy_unit_named (TwField text)
{
  static const char *const names[] = { "Wh", "kWh", "MWh", "GWh", "TWh" };
  int power;

  return find_power (text, TW_MEASURE_ENERGY, TW_UNIT_KWH, &power) && power <= 9 ? names[power / 3 + 1]
                                                                                 : NULL;
}

const char *
tw_money_unit_named (TwField text)
{
  static const char *const names[] = { "£", "£k", "£m", "£bn" };
  int power;

  if (!find_power (text, TW_MEASURE_MONEY, TW_UNIT_POUNDS, &power))
    return NULL;
  return power == -2 ? "p" : power % 3 == 0 ? names[power / 3] : NULL;
}

char *
tw_heading_key_without_unit (const char *heading)
{
  TwField text = tw_field_from_text (heading);
  TwScan scan = tw_scan (text);
  TwScan before;
  TwMeasure measure;

  if (!tw_units_next (text, TW_UNITS_IN_HEADING, &scan, &measure) || !has_no_words (scan))
    return NULL;

  before = (TwScan){ text.text, measure.words.text };
  while (tw_scan_last_word (&before, " ") || tw_scan_last_word (&before, "("))
    continue;
  tw_scan_last_word (&before, " in");
  return tw_field_key (tw_field (before.at, (gsize)(before.end - before.at)));
}

gboolean
tw_key_names_in_any_unit (const char *key, const char *name)
{
  for (; *name != '\0' && (*key != '\0' || (!g_str_equal (name, "_kwh") && !g_str_equal (name, "_mwh")));
       name++)
    if (g_ascii_isalnum (*name) && *key++ != g_ascii_tolower (*name))
      return FALSE;
  return *key == '\0';
}
