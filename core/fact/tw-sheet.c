/* Whole rows: their checks, keys and copies. */

#include "fact/tw-sheet.h"

const TwColumn *
tw_sheet_column (const TwSheet *sheet, const char *name)
{
  for (guint i = 0; i < sheet->n_columns; i++)
    if (g_str_equal (sheet->columns[i].name, name))
      return &sheet->columns[i];

  return NULL;
}

const TwColumn *
tw_sheet_party_column (const TwSheet *sheet)
{
  for (guint i = 0; i < sheet->n_columns; i++)
    if (sheet->columns[i].type == TW_CELL_PARTY)
      return &sheet->columns[i];

  return NULL;
}

const TwColumn *
tw_sheet_day_column (const TwSheet *sheet)
{
  for (guint i = 0; i < sheet->n_columns; i++)
    if (sheet->columns[i].flags & TW_COLUMN_DAY)
      return &sheet->columns[i];

  return NULL;
}

/* Any cell, seen as a value. A period is its first day, with its span as the number. */
static inline TwValue
cell_value (const TwRow *row, const TwColumn *column)
{
  switch (column->type)
    {
    case TW_CELL_RUN:
      return (TwValue){ .number = { TW_CELL (TwRun, row, column), 1 } };
    case TW_CELL_DATE:
      return (TwValue){ .date = TW_CELL (TwDate, row, column) };
    case TW_CELL_MONTH:
    case TW_CELL_QUARTER:
    case TW_CELL_PERIOD:
      return (TwValue){ .number = { TW_CELL (TwPeriod, row, column).span, 1 },
                        .date = TW_CELL (TwPeriod, row, column).start };
    case TW_CELL_NUMBER:
      return (TwValue){ .number = TW_CELL (TwDecimal, row, column) };
    case TW_CELL_VALUE:
      return TW_CELL (TwValue, row, column);
    default:
      return (TwValue){ .word = TW_CELL (const char *, row, column) };
    }
}

static gboolean
is_plausible_day (TwDate date)
{
  return date >= TW_FIRST_DAY && date <= TW_LAST_DAY;
}

static gboolean
check_cell (const TwRow *row, const TwColumn *column, GError **error)
{
  if (tw_cell_is_empty (row, column))
    return column->flags & (TW_COLUMN_OPTIONAL | TW_COLUMN_DERIVED)
           || tw_fail (error, TW_ERROR_INPUT,
                       _ ("%s is empty\nFill it in. An empty cell is never taken as nil."), column->name);

  TwValue value = cell_value (row, column);

  if (value.date != TW_DATE_NONE && !is_plausible_day (value.date))
    return tw_fail (error, TW_ERROR_INPUT, _ ("%s is in the year %d\nUse a year from %d to %d."),
                    column->name, tw_date_year (value.date), TW_FIRST_YEAR, TW_LAST_YEAR);

  if ((column->flags & TW_COLUMN_NOT_NEGATIVE) && tw_decimal_sign (value.number) < 0)
    return tw_fail (error, TW_ERROR_INPUT, _ ("%s is %s, but it cannot be negative\nCheck its sign."),
                    column->name, tw_decimal_text (value.number).text);

  if (column->type == TW_CELL_PARTY && strchr (value.word, '/') != NULL)
    return tw_fail (error, TW_ERROR_INPUT,
                    _ ("%s \"%s\" has a slash in it\nUse a short code, such as ALDER."), column->name,
                    value.word);

  return TRUE;
}

/* A quick yes for the commonest cells, since every row of a bulk sheet is checked each time it is read. */
static inline gboolean
is_plainly_sound (const TwRow *row, const TwColumn *column)
{
  switch (column->type)
    {
    case TW_CELL_CODE:
    case TW_CELL_ID:
    case TW_CELL_CHOICE:
    case TW_CELL_TEXT:
      return TW_CELL (const char *, row, column) != NULL || (column->flags & TW_COLUMN_OPTIONAL);
    case TW_CELL_RUN:
      return TW_CELL (TwRun, row, column) != TW_RUN_NONE;
    case TW_CELL_DATE:
      return is_plausible_day (TW_CELL (TwDate, row, column));
    case TW_CELL_NUMBER:
      return (!tw_decimal_is_none (TW_CELL (TwDecimal, row, column)) || (column->flags & TW_COLUMN_OPTIONAL))
             && tw_decimal_digits (TW_CELL (TwDecimal, row, column)) >= 0;
    default:
      return FALSE;
    }
}

gboolean
tw_row_check (TwRow *row, const TwCatalogue *catalogue, GError **error)
{
  const TwSheet *sheet = row->sheet;

  for (guint i = 0; i < sheet->n_columns; i++)
    if (!is_plainly_sound (row, &sheet->columns[i]) && !check_cell (row, &sheet->columns[i], error))
      return FALSE;

  return sheet->check == NULL || sheet->check (row, catalogue, error);
}

guint
tw_row_key_hash (gconstpointer row)
{
  const TwSheet *sheet = ((const TwRow *)row)->sheet;
  guint hash = 0;

  for (guint i = 0; i < sheet->n_columns; i++)
    if (sheet->columns[i].flags & TW_COLUMN_KEY)
      {
        TwValue value = cell_value (row, &sheet->columns[i]);
        TwDecimal number =
            tw_decimal_places (value.number) > 0 ? tw_decimal_trim (value.number, 0) : value.number;

        hash += (value.word != NULL ? g_str_hash (value.word) : 0) + (guint)value.date * 31
                + (guint)tw_decimal_digits (number);
        hash = (hash ^ (hash >> 15)) * 0x9E3779B1U;
      }

  return hash;
}

static gboolean
cells_equal (const TwRow *a, const TwRow *b, guint only_flags)
{
  for (guint i = 0; i < a->sheet->n_columns; i++)
    {
      const TwColumn *column = &a->sheet->columns[i];

      if ((column->flags & only_flags) != only_flags)
        continue;

      TwValue left = cell_value (a, column);
      TwValue right = cell_value (b, column);

      if (left.date != right.date || g_strcmp0 (left.word, right.word) != 0
          || !tw_decimal_equal (left.number, right.number))
        return FALSE;
    }

  return TRUE;
}

gboolean
tw_row_key_equal (gconstpointer a, gconstpointer b)
{
  return cells_equal (a, b, TW_COLUMN_KEY);
}

gboolean
tw_row_equal (const TwRow *a, const TwRow *b)
{
  return cells_equal (a, b, 0);
}

TwRow *
tw_row_copy (const TwRow *row, TwArena *arena)
{
  TwRow *copy = memcpy (tw_arena_alloc (arena, row->sheet->row_size), row, row->sheet->row_size);

  for (guint i = 0; i < row->sheet->n_columns; i++)
    {
      const TwColumn *column = &row->sheet->columns[i];
      const char *word = cell_value (row, column).word;

      if (word != NULL && column->type == TW_CELL_VALUE)
        TW_CELL (TwValue, copy, column).word = tw_arena_text (arena, word, -1);
      else if (word != NULL)
        TW_CELL (const char *, copy, column) = tw_arena_text (arena, word, -1);
    }

  return copy;
}

char *
tw_source_place (const TwSource *source, guint line)
{
  if (source == NULL)
    return NULL;

  return line > 0 ? g_strdup_printf ("%s:%u", source->name, line) : g_strdup (source->name);
}

char *
tw_row_place (const TwRow *row)
{
  return tw_source_place (row->source, row->line);
}

char *
tw_row_key_text (const TwRow *row)
{
  GString *text = g_string_new (NULL);
  TwText scratch;

  for (guint i = 0; i < row->sheet->n_columns; i++)
    {
      const TwColumn *column = &row->sheet->columns[i];

      if ((column->flags & TW_COLUMN_KEY) && !tw_cell_is_empty (row, column))
        g_string_append_printf (text, "%s%s", text->len > 0 ? ", " : "",
                                tw_cell_text (row, column, &scratch));
    }

  return g_string_free (text, FALSE);
}
