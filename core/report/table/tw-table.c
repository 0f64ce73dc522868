#include "report/table/tw-table.h"

/* A figure with more places may be a ratio, which people see shortened. */
#define MOST_PLAIN_PLACES 6
#define HASH_DIGITS_SHOWN 12

struct TwTable
{
  TwArena *arena;
  const char *title;
  const TwTableColumn *columns;
  guint n_columns;
  GPtrArray *rows; /* each an array of TwTableCell */
  GPtrArray *subjects;
  guint n_filled; /* cells of the last row */
};

TwTable *
tw_table_new (const char *title, const TwTableColumn *columns, guint n_columns)
{
  TwTable *table = g_atomic_rc_box_new0 (TwTable);

  table->arena = tw_arena_new ();
  table->title = tw_arena_text (table->arena, title, -1);
  table->columns = columns;
  table->n_columns = table->n_filled = n_columns;
  table->rows = tw_arena_array (table->arena);
  table->subjects = tw_arena_array (table->arena);

  return table;
}

TwTable *
tw_table_ref (TwTable *table)
{
  return g_atomic_rc_box_acquire (table);
}

static void
table_clear (gpointer data)
{
  tw_arena_free (((TwTable *)data)->arena);
}

void
tw_table_unref (TwTable *table)
{
  g_atomic_rc_box_release_full (table, table_clear);
}

TwArena *
tw_table_arena (TwTable *table)
{
  return table->arena;
}

void
tw_table_add_row (TwTable *table, gconstpointer subject)
{
  g_assert (table->n_filled == table->n_columns);

  g_ptr_array_add (table->rows, tw_arena_new0 (table->arena, TwTableCell, table->n_columns));
  g_ptr_array_add (table->subjects, (gpointer)subject);
  table->n_filled = 0;
}

static TwTableCell *
next_cell (TwTable *table)
{
  g_assert (table->n_filled < table->n_columns);

  return (TwTableCell *)table->rows->pdata[table->rows->len - 1] + table->n_filled++;
}

/* @text with the code of each notice, as in "the interim_rate notice", in words; NULL if it has none. */
static char *
dup_in_words (const char *text)
{
  char *words = NULL;

  for (const char *end = text; end != NULL && (end = strstr (end, " notice")) != NULL; end++)
    for (const char *at = end; at > text && (g_ascii_islower (at[-1]) || at[-1] == '_'); at--)
      if (at[-1] == '_')
        {
          words = words != NULL ? words : g_strdup (text);
          words[at - 1 - text] = ' ';
        }

  return words;
}

TwTableCell *
tw_table_add_text (TwTable *table, const char *text)
{
  return tw_table_add_name (table, text, NULL);
}

TwTableCell *
tw_table_add_name (TwTable *table, const char *name, const char *label)
{
  TwTableCell *cell = next_cell (table);
  g_autofree char *words = dup_in_words (label != NULL ? label : name);

  cell->text = tw_arena_text (table->arena, name, -1);
  cell->label = tw_arena_text (table->arena, words != NULL ? words : label, -1);

  return cell;
}

TwTableCell *
tw_table_add_number (TwTable *table, TwDecimal number, TwUnit unit)
{
  TwTableCell *cell = next_cell (table);

  cell->number = number;
  cell->unit = unit;

  return cell;
}

TwTableCell *
tw_table_add_date (TwTable *table, TwDate date)
{
  TwTableCell *cell = next_cell (table);

  cell->date = date;
  cell->unit = TW_UNIT_DATE;

  return cell;
}

TwTableCell *
tw_table_add_period (TwTable *table, TwPeriod period)
{
  if (period.span == TW_SPAN_DAY || period.span == TW_SPAN_NONE)
    return tw_table_add_date (table, period.start);

  return tw_table_add_name (table, tw_period_iso (period).text, tw_period_text (period).text);
}

TwTableCell *
tw_table_add_figure (TwTable *table, TwFigure *figure)
{
  TwTableCell *cell = next_cell (table);

  if (figure == NULL)
    return cell;

  cell->figure = figure;
  cell->number = tw_figure_get_value (figure);
  cell->date = tw_figure_get_date (figure);
  cell->unit = tw_figure_get_unit (figure);
  cell->tone = tw_figure_get_status (figure) == TW_STATUS_FIRM ? TW_TONE_PLAIN : TW_TONE_DOUBT;
  if (!tw_figure_is_known (figure))
    cell->label = _ ("incomplete");
  else if (tw_decimal_places (cell->number) > MOST_PLAIN_PLACES)
    cell->label = tw_arena_text (table->arena, tw_figure_text (figure).text, -1);

  return cell;
}

void
tw_table_add_count (TwTable *table, guint64 count)
{
  tw_table_add_number (table, tw_decimal (count, 0), TW_UNIT_NONE);
}

void
tw_table_add_status (TwTable *table, TwStatus status)
{
  TwTableCell *cell = next_cell (table);

  cell->text = tw_status_name (status);
  cell->label = _ (cell->text);
  cell->tone = status == TW_STATUS_FIRM ? TW_TONE_PLAIN : TW_TONE_DOUBT;
}

void
tw_table_add_hash (TwTable *table, const char *hash)
{
  g_autofree char *start =
      hash != NULL ? g_utf8_substring (hash, 0, MIN (g_utf8_strlen (hash, -1), HASH_DIGITS_SHOWN)) : NULL;

  tw_table_add_name (table, hash, start);
}

TwTable *
tw_table_retitle (TwTable *table, const char *title)
{
  table->title = tw_arena_text (table->arena, title, -1);

  return table;
}

const char *
tw_table_title (const TwTable *table)
{
  return table->title;
}

guint
tw_table_n_columns (const TwTable *table)
{
  return table->n_columns;
}

guint
tw_table_n_rows (const TwTable *table)
{
  return table->rows->len;
}

const TwTableColumn *
tw_table_column (const TwTable *table, guint column)
{
  return &table->columns[column];
}

const TwTableCell *
tw_table_cell (const TwTable *table, guint row, guint column)
{
  return (const TwTableCell *)table->rows->pdata[row] + column;
}

gconstpointer
tw_table_subject (const TwTable *table, guint row)
{
  return table->subjects->pdata[row];
}

const char *
tw_table_cell_text (const TwTableCell *cell, TwText *scratch)
{
  if (cell->label != NULL || cell->text != NULL)
    return cell->label != NULL ? cell->label : cell->text;

  *scratch = cell->date != TW_DATE_NONE ? tw_date_text (cell->date) : tw_unit_text (cell->unit, cell->number);
  return scratch->text;
}

const char *
tw_table_cell_plain_text (const TwTableCell *cell, TwText *scratch)
{
  if (cell->text != NULL)
    return cell->text;

  *scratch =
      cell->date != TW_DATE_NONE ? tw_date_iso (cell->date) : tw_unit_plain_text (cell->unit, cell->number);
  return scratch->text;
}

int
tw_table_cell_compare (const TwTableCell *a, const TwTableCell *b)
{
  TwText left, right;

  if (!tw_decimal_is_none (a->number) || !tw_decimal_is_none (b->number))
    return tw_decimal_compare (a->number, b->number);
  if (a->text == NULL && b->text == NULL)
    return a->date - b->date;

  /* A period's ISO name sorts as a date's does. */
  return g_ascii_strcasecmp (tw_table_cell_plain_text (a, &left), tw_table_cell_plain_text (b, &right));
}
