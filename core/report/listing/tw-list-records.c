#include "report/listing/tw-list-records.h"

#include "intake/cell/tw-prompt.h"

const char *
tw_cell_display_text (const TwRow *row, const TwColumn *column, TwUnit unit, TwText *scratch)
{
  TwValue value = { 0 };

  if (tw_cell_is_empty (row, column))
    return "";

  if (column->type == TW_CELL_VALUE)
    value = TW_CELL (TwValue, row, column);
  else if (column->type == TW_CELL_NUMBER)
    value.number = TW_CELL (TwDecimal, row, column);
  else if (column->type == TW_CELL_DATE)
    value.date = TW_CELL (TwDate, row, column);

  if (value.date != TW_DATE_NONE)
    *scratch = tw_date_text (value.date);
  else if (!tw_decimal_is_none (value.number))
    *scratch = tw_unit_text (unit, value.number);
  else if (column->type >= TW_CELL_MONTH && column->type <= TW_CELL_PERIOD)
    *scratch = tw_period_text (TW_CELL (TwPeriod, row, column));
  else
    return tw_cell_text (row, column, scratch);

  return scratch->text;
}

gboolean
tw_column_is_automatic (const TwColumn *column)
{
  return g_strv_contains ((const char *const[]){ "fingerprint", "sha256", "seal", "said", NULL },
                          column->name);
}

static const TwItem *
item_of (const TwRow *row, const TwCatalogue *catalogue)
{
  TwAddress address;

  return tw_row_is_stated (row) && tw_stated_address ((const TwStated *)row, catalogue, &address)
             ? address.item
             : NULL;
}

static TwUnit
unit_of_value (const TwRow *row, const TwCatalogue *catalogue)
{
  const TwItem *item = item_of (row, catalogue);
  const TwNoticeKind *kind = row->sheet == &tw_notices_sheet
                                 ? tw_catalogue_notice (catalogue, ((const TwNotice *)row)->notice)
                                 : NULL;

  if (item != NULL)
    return item->unit;
  return kind != NULL ? kind->unit : TW_UNIT_NONE;
}

static void
add_word (TwTable *table, const char *word)
{
  tw_table_add_name (table, word, tw_words_from_name (word).text);
}

static void
add_value (TwTable *table, const TwValue *value, TwUnit unit)
{
  if (value->date != TW_DATE_NONE)
    tw_table_add_date (table, value->date);
  else if (value->word != NULL)
    add_word (table, value->word);
  else
    tw_table_add_number (table, value->number, unit);
}

static void
add_name (TwTable *table, const TwRow *row, const TwColumn *column, const TwCatalogue *catalogue)
{
  const char *name = TW_CELL (const char *, row, column);
  const TwItem *item = g_str_equal (column->name, "item") ? item_of (row, catalogue) : NULL;
  const TwVocabulary *scheme =
      g_str_equal (column->name, "scheme") ? tw_catalogue_scheme (catalogue, name) : NULL;

  if (item != NULL)
    tw_table_add_name (table, name, _ (item->title));
  else if (scheme != NULL)
    tw_table_add_name (table, name, _ (scheme->title));
  else
    add_word (table, name);
}

static void
add_cell (TwTable *table, const TwRow *row, const TwColumn *column, const TwCatalogue *catalogue)
{
  TwText scratch;

  if (tw_cell_is_empty (row, column))
    tw_table_add_text (table, NULL);
  else if (column->type == TW_CELL_DATE)
    tw_table_add_date (table, TW_CELL (TwDate, row, column));
  else if (column->type >= TW_CELL_MONTH && column->type <= TW_CELL_PERIOD)
    tw_table_add_period (table, TW_CELL (TwPeriod, row, column));
  else if (column->type == TW_CELL_NUMBER)
    tw_table_add_number (table, TW_CELL (TwDecimal, row, column), column->unit);
  else if (column->type == TW_CELL_VALUE)
    add_value (table, &TW_CELL (TwValue, row, column), unit_of_value (row, catalogue));
  else if (column->type == TW_CELL_NAME || column->type == TW_CELL_CHOICE)
    add_name (table, row, column, catalogue);
  else
    tw_table_add_text (table, tw_cell_text (row, column, &scratch));
}

static void
add_place (TwTable *table, const TwRow *row)
{
  g_autofree char *place = row->source != NULL ? tw_row_place (row) : NULL;

  tw_table_add_text (table, place != NULL ? place : _ ("The default"));
}

static void
add_row (TwTable *table, const TwRow *row, const GPtrArray *columns, const TwCatalogue *catalogue)
{
  tw_table_add_row (table, row);
  TW_FOR_EACH (const TwColumn, column, columns)
    add_cell (table, row, column, catalogue);
  add_place (table, row);
}

static TwTable *
list_readings (TwFacts *facts)
{
  static const TwTableColumn columns[] = {
    { "reading", N_ ("Reading") },
    { "choice", N_ ("Choice") },
    { "source", N_ ("Source"), TW_SHOW_PEOPLE },
    { "help", N_ ("Question"), TW_SHOW_PEOPLE, .is_sentence = TRUE },
  };
  TwTable *table = tw_table_new (_ (tw_readings_sheet.title), columns, G_N_ELEMENTS (columns));

  for (const TwVocabulary *const *each = tw_facts_catalogue (facts)->vocabularies; *each != NULL; each++)
    for (guint i = 0; i < (*each)->n_readings; i++)
      {
        const TwReading *reading = &(*each)->readings[i];
        TwChoice usual = { { &tw_readings_sheet }, reading->name, reading->choices[0] };
        const TwChoice *chosen = tw_facts_find (facts, &usual.row);

        if (chosen == NULL)
          chosen = (const TwChoice *)tw_row_copy (&usual.row, tw_table_arena (table));
        tw_table_add_row (table, chosen);
        add_word (table, chosen->reading);
        add_word (table, chosen->choice);
        add_place (table, &chosen->row);
        tw_table_add_text (table, _ (reading->help));
      }
  return table;
}

/* An amount that was given has no working but its source line. */
static TwFigure *
explain_given (TwWorking *working, const TwTable *table, guint row, guint column)
{
  const TwRow *given = tw_table_subject (table, row);
  const TwTableCell *cell = tw_table_cell (table, row, column);

  return tw_figure_fact (working, given, cell->number, cell->unit, given->sheet->title);
}

static TwTable *
new_table (const TwSheet *sheet, const GPtrArray *typed)
{
  TwArena *arena = tw_arena_new ();
  TwTableColumn *columns = tw_arena_new0 (arena, TwTableColumn, typed->len + 1);
  TwTable *table;

  for (guint i = 0; i < typed->len; i++)
    {
      columns[i].name = ((const TwColumn *)typed->pdata[i])->name;
      columns[i].title = tw_arena_text (arena, tw_words_from_name (columns[i].name).text, -1);
      columns[i].show = tw_column_is_automatic (typed->pdata[i]) ? TW_SHOW_SCRIPTS : TW_SHOW_ALWAYS;
      columns[i].is_essential = TRUE;
      columns[i].explain = explain_given;
    }
  columns[typed->len] = (TwTableColumn){ "source", N_ ("Source"), TW_SHOW_PEOPLE };

  table = tw_table_new (_ (sheet->title), columns, typed->len + 1);
  tw_arena_adopt (tw_table_arena (table), arena, (GDestroyNotify)tw_arena_free);
  return table;
}

static int
compare_places (gconstpointer a, gconstpointer b)
{
  const TwRow *first = *(const TwRow *const *)a;
  const TwRow *second = *(const TwRow *const *)b;

  if (first->source->entry != second->source->entry)
    return first->source->entry > second->source->entry ? -1 : 1;
  if (first->source->id != second->source->id)
    return first->source->id < second->source->id ? -1 : 1;
  return (first->line > second->line) - (first->line < second->line);
}

static GPtrArray *
gather_rows (TwFacts *facts, const TwSheet *sheet, const char *party)
{
  GPtrArray *rows = g_ptr_array_new ();

  if (party == NULL)
    g_ptr_array_extend (rows, (GPtrArray *)tw_facts_rows (facts, sheet), NULL, NULL);
  else
    {
      g_ptr_array_extend (rows, (GPtrArray *)tw_facts_rows_of (facts, sheet, party), NULL, NULL);
      g_ptr_array_extend (rows, (GPtrArray *)tw_facts_rows_of (facts, sheet, NULL), NULL, NULL);
    }
  g_ptr_array_sort (rows, compare_places);
  return rows;
}

guint
tw_count_rows (TwFacts *facts, const TwSheet *sheet, const char *party)
{
  if (party == NULL)
    return tw_facts_rows (facts, sheet)->len;
  return tw_facts_rows_of (facts, sheet, party)->len + tw_facts_rows_of (facts, sheet, NULL)->len;
}

TwTable *
tw_list_rows (TwFacts *facts, const TwSheet *sheet, const char *party)
{
  if (sheet == &tw_readings_sheet)
    return list_readings (facts);

  g_autoptr (GPtrArray) columns = tw_prompt_columns (sheet);
  g_autoptr (GPtrArray) rows = gather_rows (facts, sheet, party);
  TwTable *table = new_table (sheet, columns);

  TW_FOR_EACH (const TwRow, row, rows)
    add_row (table, row, columns, tw_facts_catalogue (facts));
  return table;
}

TwTable *
tw_list_row (const TwRow *row, const TwCatalogue *catalogue)
{
  g_autoptr (GPtrArray) columns = tw_prompt_columns (row->sheet);
  TwTable *table = new_table (row->sheet, columns);

  add_row (table, row, columns, catalogue);
  return table;
}

/* A statement that is addressed by its first day is known by its whole span. */
static TwText
name_period (const TwAccount *account, TwAddress address)
{
  const TwVocabulary *scheme = address.scheme;

  address.part = NULL;
  for (address.item = scheme->items; address.item < scheme->items + scheme->n_items; address.item++)
    {
      TwFigure *end =
          address.item->flags & TW_ITEM_PERIOD_END ? tw_book_find (account->book, &address) : NULL;

      if (end != NULL && tw_figure_is_known (end))
        return tw_date_range_text (address.period.start, tw_figure_get_date (end));
    }
  return tw_period_text (address.period);
}

GPtrArray *
tw_statement_periods (TwAccount *account, TwArena *arena)
{
  const GPtrArray *figures = tw_account_figures (account);
  GPtrArray *offers = tw_arena_array (arena);
  TwPeriod latest = TW_PERIOD_NONE;

  for (guint i = figures->len; i > 0; i--)
    {
      const TwAddress *address = tw_figure_get_address (figures->pdata[i - 1]);

      if ((address->item->flags & TW_ITEM_ON_STATEMENT) == 0 || tw_period_equal (address->period, latest))
        continue;

      latest = address->period;
      tw_offers_add (offers, arena, tw_period_iso (latest).text, name_period (account, *address).text);
    }
  return offers;
}
