#include "intake/table/tw-table-start.h"

#include "intake/table/tw-words.h"
#include "intake/tw-limits.h"

#include <string.h>

#define ROWS_LOOKED_AT (2 * TW_MAX_ROWS_ABOVE_HEADINGS)

/* Outside these years, digits that could be a date are likelier a number. */
#define FIRST_LIKELY_YEAR 2000
#define LAST_LIKELY_YEAR 2050

TwDate
tw_field_as_date (TwField field, TwStyle *style, gboolean takes_serials)
{
  gboolean is_bare = !tw_decimal_is_none (tw_decimal_parse (field.text, field.length));
  TwPeriod period;

  if (!tw_field_has_digit (field) || (is_bare && field.length != strlen ("20230110") && !takes_serials)
      || (is_bare && memchr (field.text, '.', field.length) != NULL && !takes_serials)
      || tw_spelling_read_period (field, TW_ABOUT_ANY_PERIOD, style, &period) != NULL)
    return TW_DATE_NONE;
  if (is_bare
      && (tw_date_year (period.start) < FIRST_LIKELY_YEAR || tw_date_year (period.start) > LAST_LIKELY_YEAR))
    return TW_DATE_NONE;
  return period.start;
}

TwDecimal
tw_field_as_number (TwField field, TwStyle *style, gboolean *is_marked)
{
  static const char *const endings[] = { "kwh", "mwh", "gwh", "gbp", "k", "m" };
  TwScan scan = tw_scan (field);
  gboolean is_debit = tw_scan_last_word (&scan, "dr");
  gboolean has_mark = is_debit || tw_scan_last_word (&scan, "cr");
  TwDecimal number;

  for (gsize i = 0; i < G_N_ELEMENTS (endings); i++)
    tw_scan_last_word (&scan, endings[i]);
  if (!tw_scan_word (&scan, "$"))
    tw_scan_word (&scan, "€");
  if (!tw_field_has_digit (field) || field.kind == TW_FIELD_DATE || field.kind == TW_FIELD_MONTH)
    return TW_DECIMAL_NONE;
  if (scan.at != field.text || scan.end != field.text + field.length)
    field = tw_field (scan.at, (gsize)(scan.end - scan.at));
  if (tw_spelling_read_number (field, TW_UNIT_NONE, style, &number) != NULL)
    return TW_DECIMAL_NONE;
  if (is_marked != NULL && has_mark)
    *is_marked = TRUE;
  return is_debit ? tw_decimal_negate (tw_decimal_abs (number)) : number;
}

typedef enum
{
  LOOKS_OTHER,
  LOOKS_LIKE_HEADINGS,
  LOOKS_LIKE_UNITS,
  LOOKS_LIKE_DATA,
} Looks;

static gboolean
is_only_a_unit (TwField field)
{
  g_autofree char *stem = tw_stem_of (field);
  g_autofree char *words = tw_words_of_text (stem);

  return *field.text == '(' || *stem == '\0'
         || (strchr (stem, ' ') == NULL && tw_words_hold (words, "kwh|mwh|gwh|gbp"));
}

/* Under headings that speak of a date, a serial number may be one. */
static Looks
look_at (const TwGrid *grid, const TwRecord *record, gboolean takes_serials)
{
  guint n_dates = 0, n_numbers = 0, n_words = 0, n_units = 0;

  for (const TwField *field = record->fields; field < record->fields + record->n_fields; field++)
    {
      TwStyle style = { .counts_from_1904 = grid->counts_from_1904, .ignores_time = TRUE };

      if (field->length == 0)
        continue;
      if (tw_field_as_date (*field, &style, takes_serials && n_dates == 0) != TW_DATE_NONE)
        n_dates++;
      else if (!tw_decimal_is_none (tw_field_as_number (*field, &style, NULL)))
        n_numbers++;
      else if (is_only_a_unit (*field) && tw_field_find_date (*field).length == 0)
        n_units++;
      else
        {
          n_words++;
          n_dates += takes_serials && tw_field_find_date (*field).length > 0;
        }
    }

  if (n_dates > 0 && n_numbers > 0)
    return LOOKS_LIKE_DATA;
  if (n_dates + n_numbers > 0)
    return LOOKS_OTHER;
  if (n_words == 0)
    return LOOKS_LIKE_UNITS;
  return n_words + n_units > 1 ? LOOKS_LIKE_HEADINGS : LOOKS_OTHER;
}

static gboolean
speaks_of_days (const TwRecord *record)
{
  for (guint i = 0; i < record->n_fields; i++)
    {
      g_autofree char *words = tw_words_of (record->fields[i]);

      if (tw_words_hold (words, "date|day|period|week"))
        return TRUE;
    }
  return FALSE;
}

/* The first headings with several rows under them win, or else those with the most. */
static TwTableStart
find_start (const TwGrid *grid)
{
  g_autoptr (TwCursor) cursor = tw_cursor_new (grid);
  TwTableStart best = { 0 }, here = { 0 };
  gboolean takes_serials = FALSE;
  guint heading_width = 0;
  const TwRecord *record;

  for (guint n = 0; n < ROWS_LOOKED_AT && (record = tw_cursor_next (cursor)) != NULL; n++)
    {
      Looks looks = record->fault == NULL ? look_at (grid, record, takes_serials) : LOOKS_OTHER;
      gboolean follows_headings = here.heading_line != 0 && here.heading_line + 1 == record->line;

      if (looks == LOOKS_LIKE_DATA)
        {
          here.first_line = here.n_rows++ == 0 ? record->line : here.first_line;
          if (here.n_rows > best.n_rows || (here.n_rows == best.n_rows && here.heading_line != 0))
            best = here;
        }
      else if (looks == LOOKS_LIKE_UNITS && follows_headings)
        here.unit_line = record->line;
      else if (looks == LOOKS_LIKE_HEADINGS && best.heading_line != 0 && best.n_rows > 2)
        break;
      else if (looks == LOOKS_LIKE_HEADINGS
               && (here.n_rows > 0 || follows_headings || tw_record_n_filled (record) >= heading_width))
        {
          here = (TwTableStart){ follows_headings ? here.heading_line : 0, record->line };
          heading_width = tw_record_n_filled (record);
          takes_serials = speaks_of_days (record);
        }
    }
  return best;
}

TwTableStart
tw_table_start_find (TwGrid *grid)
{
  TwTableStart best = find_start (grid);
  char best_separator = grid->separator;

  for (const char *separator = ",;\t|"; grid->records == NULL && *separator != '\0'; separator++)
    {
      TwTableStart start;

      grid->separator = *separator;
      start = find_start (grid);
      if (start.n_rows > best.n_rows
          || (start.n_rows == best.n_rows && best.heading_line == 0 && start.heading_line != 0))
        {
          best = start;
          best_separator = *separator;
        }
    }
  grid->separator = best_separator;
  return best;
}
