/* Cells in their canonical spelling. */

#include "fact/tw-sheet.h"

static const char *const run_names[TW_N_RUNS] = { "", "II", "SF", "R1", "R2", "R3", "RF", "DF" };

const char *const tw_gsp_groups[] = { "_A", "_B", "_C", "_D", "_E", "_F", "_G", "_H",
                                      "_J", "_K", "_L", "_M", "_N", "_P", NULL };

const char *
tw_run_name (TwRun run)
{
  return run_names[run];
}

TwRun
tw_run_parse (const char *text, gssize length)
{
  if ((length < 0 ? (gssize)strlen (text) : length) == 2)
    for (TwRun run = TW_RUN_II; run < TW_N_RUNS; run++)
      if (text[0] == run_names[run][0] && text[1] == run_names[run][1])
        return run;

  return TW_RUN_NONE;
}

gboolean
tw_cell_is_empty (const TwRow *row, const TwColumn *column)
{
  switch (column->type)
    {
    case TW_CELL_RUN:
      return TW_CELL (TwRun, row, column) == TW_RUN_NONE;
    case TW_CELL_DATE:
      return TW_CELL (TwDate, row, column) == TW_DATE_NONE;
    case TW_CELL_MONTH:
    case TW_CELL_QUARTER:
    case TW_CELL_PERIOD:
      return TW_CELL (TwPeriod, row, column).span == TW_SPAN_NONE;
    case TW_CELL_NUMBER:
      return tw_decimal_is_none (TW_CELL (TwDecimal, row, column));
    case TW_CELL_VALUE:
      return tw_value_is_empty (&TW_CELL (TwValue, row, column));
    default:
      return TW_CELL (const char *, row, column) == NULL;
    }
}

gboolean
tw_value_is_empty (const TwValue *value)
{
  return value->word == NULL && value->date == TW_DATE_NONE && tw_decimal_is_none (value->number);
}

static const char *
number_text (TwDecimal number, TwText *scratch)
{
  *tw_decimal_write (number, scratch->text) = '\0';

  return scratch->text;
}

const char *
tw_value_text (const TwValue *value, TwText *scratch)
{
  if (value->word != NULL)
    return value->word;
  if (value->date == TW_DATE_NONE)
    return number_text (value->number, scratch);

  *scratch = tw_date_iso (value->date);
  return scratch->text;
}

const char *
tw_cell_text (const TwRow *row, const TwColumn *column, TwText *scratch)
{
  switch (column->type)
    {
    case TW_CELL_RUN:
      return tw_run_name (TW_CELL (TwRun, row, column));
    case TW_CELL_DATE:
      *scratch = tw_date_iso (TW_CELL (TwDate, row, column));
      return scratch->text;
    case TW_CELL_MONTH:
    case TW_CELL_QUARTER:
    case TW_CELL_PERIOD:
      *scratch = tw_period_iso (TW_CELL (TwPeriod, row, column));
      return scratch->text;
    case TW_CELL_NUMBER:
      return number_text (TW_CELL (TwDecimal, row, column), scratch);
    case TW_CELL_VALUE:
      return tw_value_text (&TW_CELL (TwValue, row, column), scratch);
    default:
      return TW_CELL (const char *, row, column) != NULL ? TW_CELL (const char *, row, column) : "";
    }
}

static TwValue
parse_value (const char *text, gssize length, TwArena *arena)
{
  TwValue value = { .number = tw_decimal_parse (text, length), .date = tw_date_parse (text, length) };

  if (length > 0 && tw_value_is_empty (&value))
    value.word = tw_arena_text (arena, text, length);

  return value;
}

static TwPeriod
parse_period (const char *text, gssize length, TwCellType type)
{
  TwPeriod period = tw_period_parse (text, length);
  TwSpan wanted = type == TW_CELL_MONTH ? TW_SPAN_MONTH : TW_SPAN_QUARTER;

  return type == TW_CELL_PERIOD || period.span == wanted ? period : TW_PERIOD_NONE;
}

static const char *
parse_choice (const char *text, gssize length, const char *const *choices)
{
  for (; *choices != NULL; choices++)
    {
      gssize n_same = 0;

      while (n_same < length && text[n_same] != '\0' && (*choices)[n_same] == text[n_same])
        n_same++;
      if (n_same == length && (*choices)[n_same] == '\0')
        return *choices;
    }

  return NULL;
}

gboolean
tw_cell_set_text (TwRow *row, const TwColumn *column, const char *text, gssize length, TwArena *arena)
{
  if (length < 0)
    length = (gssize)strlen (text);

  switch (column->type)
    {
    case TW_CELL_RUN:
      TW_CELL (TwRun, row, column) = tw_run_parse (text, length);
      break;
    case TW_CELL_DATE:
      TW_CELL (TwDate, row, column) = tw_date_parse (text, length);
      break;
    case TW_CELL_MONTH:
    case TW_CELL_QUARTER:
    case TW_CELL_PERIOD:
      TW_CELL (TwPeriod, row, column) = parse_period (text, length, column->type);
      break;
    case TW_CELL_NUMBER:
      TW_CELL (TwDecimal, row, column) = tw_decimal_parse (text, length);
      break;
    case TW_CELL_VALUE:
      TW_CELL (TwValue, row, column) = parse_value (text, length, arena);
      break;
    case TW_CELL_CHOICE:
      TW_CELL (const char *, row, column) = parse_choice (text, length, column->choices);
      break;
    default:
      TW_CELL (const char *, row, column) = length > 0 ? tw_arena_text (arena, text, length) : NULL;
      break;
    }

  return length == 0 || !tw_cell_is_empty (row, column);
}
