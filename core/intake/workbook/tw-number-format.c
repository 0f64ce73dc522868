#include "intake/workbook/tw-number-format.h"

#include "intake/table/tw-units.h"

#include <string.h>

#define MAX_CODE_BYTES 1024
#define MAX_THOUSANDS 3

/* The part of a code that is for positive numbers, or for negative ones. */
typedef struct
{
  gboolean has[128]; /* the letters and signs that are not quoted */
  GString *words;    /* what is shown as it stands */
  GString *currency;
  int n_thousands;
} Section;

static const char *
read_bracket (const char *at, Section *section)
{
  const char *end = at + strcspn (at, "]");

  if (at[1] == '$')
    g_string_append_len (section->currency, at + 2, (gssize)strcspn (at + 2, "-]"));
  return *end != '\0' ? end + 1 : end;
}

static const char *
read_quoted (const char *at, Section *section)
{
  gsize length = strcspn (at + 1, "\"");

  g_string_append_len (section->words, at + 1, (gssize)length);
  return at + 1 + length + (at[1 + length] != '\0');
}

static void
read_plain (const char *at, Section *section)
{
  if ((guchar)*at < G_N_ELEMENTS (section->has))
    section->has[(guchar)g_ascii_tolower (*at)] = TRUE;

  /* Each comma after the last digit divides by a thousand. */
  if (strchr ("0#?", *at) != NULL)
    section->n_thousands = 0;
  else if (*at == ',')
    section->n_thousands++;
  else if (*at != '.' && *at != '%' && *at != '@')
    g_string_append_len (section->words, at, g_utf8_next_char (at) - at);
}

/* Returns the next section, or NULL. */
static const char *
read_section (const char *at, Section *section)
{
  while (*at != '\0' && *at != ';')
    if (*at == '[')
      at = read_bracket (at, section);
    else if (*at == '"')
      at = read_quoted (at, section);
    else if (g_ascii_strncasecmp (at, "general", strlen ("general")) == 0)
      at += strlen ("general");
    else if (strchr ("\\_*", *at) != NULL && at[1] != '\0')
      {
        if (*at == '\\')
          g_string_append_len (section->words, at + 1, g_utf8_next_char (at + 1) - at - 1);
        at = g_utf8_next_char (at + 1);
      }
    else
      {
        read_plain (at, section);
        at = g_utf8_next_char (at);
      }
  return *at == ';' ? at + 1 : NULL;
}

static TwShownAs
shown_as (const gboolean *has)
{
  if (has['d'] || has['h'] || has['s'])
    return has['#'] || has['g'] || has['t'] ? TW_SHOWN_AS_NUMBER : TW_SHOWN_AS_DATE;
  if (has['y'])
    return has['m'] ? TW_SHOWN_AS_MONTH : TW_SHOWN_AS_DATE;
  return has['%'] ? TW_SHOWN_AS_PER_CENT : TW_SHOWN_AS_NUMBER;
}

static gboolean
is_plain_pounds (const TwMeasure *measure)
{
  return measure->parts == TW_MEASURE_MONEY && measure->money_power == 0 && measure->multiple == 0;
}

/* A number that is only shown in thousands is still in thousands, whatever its heading then says. */
static const char *
unit_of (const Section *section, TwField words, TwArena *arena)
{
  static const char *const multiples[MAX_THOUSANDS + 1] = { NULL, "k", "m", "bn" };
  TwScan scan = tw_scan (words);
  TwMeasure measure;

  while (tw_units_next (words, TW_UNITS_IN_HEADING, &scan, &measure))
    if (!is_plain_pounds (&measure))
      {
        TwScan unit = tw_scan (measure.words);

        if (measure.parts == TW_MEASURE_MONEY && measure.money_power == 0 && measure.multiple <= 9)
          return multiples[measure.multiple / 3];
        return tw_arena_printf (arena, "%s%.*s", tw_scan_at_digit (&unit) || *unit.at == '\'' ? " in " : " ",
                                (int)measure.words.length, measure.words.text);
      }
  return multiples[MIN (section->n_thousands, MAX_THOUSANDS)];
}

static TwEnding
ending_of (const Section *section, gboolean is_for_negatives, TwArena *arena)
{
  TwField currency = tw_field (section->currency->str, section->currency->len);
  TwField words = tw_field (section->words->str, section->words->len);
  g_autoptr (GRegex) regex = g_regex_new ("\\b(cr|dr|credit|debit)\\b", G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  g_autofree char *side = NULL;
  const char *unit;

  if (currency.length > 0 && !tw_field_means (currency, "£") && !tw_field_means (currency, "GBP"))
    return (TwEnding){ tw_arena_printf (arena, " %s", tw_field_excerpt (currency).text) };
  if (tw_names_foreign_currency (words))
    return (TwEnding){ tw_arena_printf (arena, " %s", tw_field_excerpt (words).text) };
  if (!g_regex_match (regex, section->words->str, 0, &match))
    {
      unit = unit_of (section, words, arena);
      return (TwEnding){ unit, unit != NULL ? MIN (section->n_thousands, MAX_THOUSANDS) : 0 };
    }

  side = g_match_info_fetch (match, 0);
  g_autofree char *rest = g_regex_replace_literal (regex, section->words->str, -1, 0, "", 0, NULL);

  unit = unit_of (section, tw_field_from_text (rest), arena);
  return (TwEnding){ tw_arena_printf (arena, "%s %s", unit != NULL ? unit : "", side),
                     MIN (section->n_thousands, MAX_THOUSANDS),
                     is_for_negatives && strpbrk (rest, "-(") == NULL };
}

const TwNumberFormat *
tw_number_format_read (const char *code, TwArena *arena)
{
  g_autofree char *valid = g_utf8_make_valid (code, (gssize)MIN (strlen (code), MAX_CODE_BYTES));
  TwNumberFormat *format = tw_arena_new0 (arena, TwNumberFormat, 1);
  const char *at = valid;

  for (guint i = 0; i < G_N_ELEMENTS (format->endings); i++)
    {
      g_autoptr (GString) words = g_string_new (NULL);
      g_autoptr (GString) currency = g_string_new (NULL);
      Section section = { .words = words, .currency = currency };
      gboolean has_own = at != NULL && *at != ';' && *at != '\0' && *at != '@';

      at = at != NULL ? read_section (at, &section) : NULL;
      if (i == 0 && (format->shown_as = shown_as (section.has)) != TW_SHOWN_AS_NUMBER)
        break;
      format->endings[i] = has_own ? ending_of (&section, i == 1, arena) : format->endings[0];
    }
  return format;
}

const TwNumberFormat *
tw_number_format_plain (TwShownAs shown_as)
{
  static const TwNumberFormat formats[] = {
    { TW_SHOWN_AS_NUMBER }, { TW_SHOWN_AS_PER_CENT }, { TW_SHOWN_AS_DATE }, { TW_SHOWN_AS_MONTH }
  };

  return &formats[shown_as];
}
