#include "intake/table/tw-scales.h"

#include "intake/table/tw-units.h"
#include "intake/tw-limits.h"

#include <string.h>

static const char two_units[] = N_ ("%s \"%s\" is given two different units\n"
                                    "Make its heading, its mapping and the titles above it agree.");

/* Words that name a unit. */
typedef struct
{
  TwField text;
  guint line;
  guint index; /* of its cell; TW_NO_FIELD if it is not just above a heading */
} Title;

typedef struct
{
  TwIncomingFile *incoming;
  const TwFound *table;
  TwArena *arena;
  GPtrArray *titles;
  const TwRecord *below; /* the row under the headings; may be NULL */
} Search;

static gboolean
names_any_unit (TwField text, TwUnitsIn where)
{
  TwScan scan = tw_scan (text);

  return tw_units_next (text, where, &scan, &(TwMeasure){ 0 });
}

/* Titles end at the first headings, and hold for any tables that are joined on below. */
static void
gather_titles (Search *search)
{
  g_autoptr (TwCursor) cursor = tw_cursor_new (search->table->rows->grid);
  const TwRecord *record;

  for (guint n = 0; n <= TW_MAX_ROWS_ABOVE_HEADINGS && (record = tw_cursor_next (cursor)) != NULL
                    && record->line < search->table->headings->line;
       n++)
    {
      g_autoptr (TwHeadings) headings = tw_headings_new (record, NULL);
      g_autoptr (TwPlan) plan = tw_plan_choose (search->incoming, headings);
      gboolean is_just_above = record->line + 1 == search->table->headings->line;

      if (tw_plan_is_complete (plan) && plan->n_used > 1)
        return;
      for (guint i = 0; i < record->n_fields; i++)
        if (names_any_unit (record->fields[i], TW_UNITS_IN_TITLE))
          {
            Title *title = tw_arena_new0 (search->arena, Title, 1);
            TwField text = record->fields[i];

            *title = (Title){ tw_field_from_text (tw_arena_text (search->arena, text.text, text.length)),
                              record->line,
                              is_just_above && tw_record_n_filled (record) > 1 && i > 0 ? i : TW_NO_FIELD };
            g_ptr_array_add (search->titles, title);
          }
    }
}

static gboolean
is_money (TwUnit unit)
{
  return unit == TW_UNIT_POUNDS || unit == TW_UNIT_POUNDS_PER_MWH || unit == TW_UNIT_PENCE_PER_KWH
         || unit == TW_UNIT_PENCE_PER_DAY;
}

static gboolean
is_same_scale (const TwScale *a, const TwScale *b)
{
  return a->fault == b->fault && a->power + a->multiple == b->power + b->multiple;
}

static void
add_scale (TwScale *scale, TwScale other)
{
  if (scale->source == NULL)
    *scale = other;
  else if (other.source != NULL && scale->fault == NULL && !is_same_scale (scale, &other))
    *scale = (TwScale){ .source = other.source, .fault = other.fault != NULL ? other.fault : two_units };
}

/* "Rates in pence" is not about amounts, and "Volumes in MWh" is not about prices. */
static gboolean
title_concerns (TwField title, const TwMeasure *measure, TwUnit unit)
{
  g_autofree char *before = g_ascii_strdown (title.text, measure->words.text - title.text);
  gboolean is_price = is_money (unit) && unit != TW_UNIT_POUNDS;

  if (is_price)
    return measure->parts != TW_MEASURE_ENERGY && measure->parts != TW_MEASURE_MONEY;
  return !g_regex_match_simple ("\\b(rate|price)s?\\W+((are|in)\\W+)*$", before, 0, 0);
}

/* "Total 1,234 MWh" gives one figure's unit, which may not be the column's. */
static gboolean
follows_figure (TwField title, const TwMeasure *measure)
{
  g_autofree char *before = g_strndup (title.text, (gsize)(measure->words.text - title.text));

  return g_regex_match_simple ("\\d ?$", before, 0, 0)
         && !g_regex_match_simple ("(20\\d\\d|/\\d\\d|Q\\d) ?$", before, 0, 0);
}

/* What @text makes of numbers that are to be in @unit. A heading is about its column, whatever it says. */
static TwScale
scale_in (const Search *search, TwField text, TwUnitsIn where, TwUnit unit)
{
  const char *source = tw_arena_text (search->arena, tw_field_excerpt (text).text, -1);
  TwScan scan = tw_scan (text);
  TwScale scale = { 0 };
  TwMeasure measure;
  gboolean has_other = FALSE;
  int power;

  while (tw_units_next (text, where, &scan, &measure))
    if ((measure.parts & TW_MEASURE_FOREIGN) != 0 && (is_money (unit) || where == TW_UNITS_IN_HEADING))
      add_scale (&scale, (TwScale){ .source = source, .fault = tw_fault_not_pounds });
    else if (!tw_measure_power (&measure, unit, &power))
      has_other = TRUE;
    else if (where == TW_UNITS_IN_TITLE && follows_figure (text, &measure) && power + measure.multiple != 0)
      add_scale (&scale, (TwScale){ .source = source, .fault = two_units });
    else if (where == TW_UNITS_IN_HEADING || title_concerns (text, &measure, unit))
      add_scale (&scale, (TwScale){ power, measure.multiple, source });

  if (scale.source == NULL && has_other && where == TW_UNITS_IN_HEADING)
    return (TwScale){ .source = source, .fault = tw_fault_wrong_unit };
  return scale;
}

/* A column of values holds volumes, dates and ratios too, and is often headed "£" all the same. A column
 * without a unit of its own takes any that leaves its numbers as they are. */
static gboolean
is_harmless (TwField text, const TwColumn *column, TwUnit unit)
{
  TwScan scan = tw_scan (text);
  TwMeasure measure;

  while (tw_units_next (text, TW_UNITS_IN_HEADING, &scan, &measure))
    {
      gboolean is_pounds = measure.parts == TW_MEASURE_MONEY && measure.money_power == 0;
      gboolean is_plain = (measure.parts & (TW_MEASURE_FOREIGN | TW_MEASURE_OTHER)) == 0
                          && measure.money_power == 0 && measure.energy_power <= 3;

      if (measure.multiple != 0 || !(unit == TW_UNIT_NONE ? is_plain : is_pounds && column->unit != unit))
        return FALSE;
    }
  return TRUE;
}

static void
add_heading (const Search *search, TwScale *scale, TwField text, const TwColumn *column, TwUnit unit)
{
  TwScale named = scale_in (search, text, TW_UNITS_IN_HEADING, unit);

  if (named.fault == NULL || !is_harmless (text, column, unit))
    add_scale (scale, named);
}

/* A second row of headings has words, or a unit and nothing else, where data has a number. */
static TwField
unit_below (const Search *search, guint index)
{
  TwField field = search->below != NULL ? tw_record_field (search->below, index) : TW_FIELD_EMPTY;

  for (guint32 i = 0; i < field.length; i++)
    if (field.text[i] >= '1' && field.text[i] <= '9')
      return TW_FIELD_EMPTY;
  return field.kind == TW_FIELD_TEXT && field.length > 0 && *field.text != '0' ? field
         : tw_field_means (field, "000s")                                      ? field
                                                                               : TW_FIELD_EMPTY;
}

static TwScale
scale_of_column (const Search *search, const TwBinding *binding, TwUnit unit)
{
  TwScale scale = { 0 };

  if (binding->heading != TW_NO_FIELD)
    {
      add_heading (search, &scale, tw_field_from_text (search->table->headings->items[binding->heading].text),
                   binding->column, unit);
      add_heading (search, &scale, unit_below (search, binding->heading), binding->column, unit);
      TW_FOR_EACH (const Title, title, search->titles)
        if (title->index == binding->heading)
          add_scale (&scale, scale_in (search, title->text, TW_UNITS_IN_TITLE, unit));
    }
  add_heading (search, &scale, tw_field_from_text (binding->unit), binding->column, unit);
  return scale;
}

static TwScale
scale_of_titles (const Search *search, TwUnit unit)
{
  TwScale scale = { 0 };

  TW_FOR_EACH (const Title, title, search->titles)
    {
      const TwHeadings *headings = search->table->headings;
      gboolean is_of_another_column = title->index < headings->n_items
                                      && title->text.length <= strlen ("(£'000s)")
                                      && !tw_names_foreign_currency (title->text);

      if (!is_of_another_column)
        add_scale (&scale, scale_in (search, title->text, TW_UNITS_IN_TITLE, unit));
    }
  return scale;
}

static TwScale
find_scale (const Search *search, const TwBinding *binding, TwUnit unit)
{
  TwScale own = scale_of_column (search, binding, unit);
  TwScale titled = binding->heading != TW_NO_FIELD ? scale_of_titles (search, unit) : (TwScale){ 0 };

  if (own.source == NULL)
    return titled;
  if (titled.source == NULL || own.fault != NULL || is_same_scale (&own, &titled))
    return own;

  /* "£" under "£'000" may be either. */
  if (titled.multiple != 0 && own.multiple == 0)
    return (TwScale){ .source = titled.source, .fault = two_units };
  if (titled.fault != two_units && unit == binding->column->unit)
    tw_incoming_problem (
        search->incoming, TW_SEVERITY_WARNING, search->table->headings->line,
        _ ("\"%s\" names a unit, but %s was read as \"%s\" says\nCheck the unit of the column."),
        titled.source, binding->column->name, own.source);
  return own;
}

/* The unit of a value is that of its row's item, so it is refused only when such a row is met. */
static gboolean
find_scales (const Search *search, const TwBinding *binding, TwColumnUnit *found)
{
  const TwColumn *column = binding->column;
  gboolean follows_row = column->type == TW_CELL_VALUE && column->unit == TW_UNIT_NONE;
  TwScale *scales = tw_arena_new0 (search->arena, TwScale, TW_N_UNITS);

  for (TwUnit unit = 0; unit < TW_UNIT_DATE; unit++)
    {
      const TwScale *scale = &scales[unit];

      if (follows_row || unit == column->unit)
        scales[unit] = find_scale (search, binding, unit);
      if (scale->fault != NULL
          && (!follows_row || (scale->fault == tw_fault_not_pounds && unit == TW_UNIT_NONE)))
        {
          tw_incoming_problem (search->incoming, TW_SEVERITY_ERROR, search->table->headings->line,
                               _ (scale->fault), column->name, scale->source);
          return FALSE;
        }
      if (scale->source != NULL)
        found->scales = scales;
    }
  return TRUE;
}

const TwColumnUnit *
tw_find_scales (TwIncomingFile *incoming, const TwFound *table)
{
  g_autoptr (TwCursor) cursor = tw_cursor_copy (table->rows);
  TwArena *arena = table->plan->arena;
  Search search = { incoming, table, arena, tw_arena_array (arena), tw_cursor_next (cursor) };
  TwColumnUnit *units = tw_arena_new0 (arena, TwColumnUnit, table->plan->sheet->n_columns);
  gboolean is_sound = TRUE;

  gather_titles (&search);
  for (guint n = 0; n < table->plan->bindings->len; n++)
    {
      const TwBinding *binding = &g_array_index (table->plan->bindings, TwBinding, n);
      TwColumnUnit *unit = &units[binding->column - table->plan->sheet->columns];

      if (binding->column->type >= TW_CELL_NUMBER)
        is_sound = find_scales (&search, binding, unit) && is_sound;
      else if (binding->heading != TW_NO_FIELD)
        unit->is_in_utc = g_regex_match_simple ("(UTC|GMT|(^|[^a-z])(utc|gmt)|Utc)([^a-zA-Z]|$)",
                                                table->headings->items[binding->heading].text, 0, 0);
    }
  return is_sound ? units : NULL;
}
