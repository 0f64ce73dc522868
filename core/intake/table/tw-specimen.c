#include "intake/table/tw-specimen.h"

#include "intake/table/tw-column-styles.h"
#include "intake/table/tw-table-start.h"
#include "intake/table/tw-units.h"
#include "intake/table/tw-words.h"
#include "intake/tw-clues.h"

#include <string.h>

#define MOST_ROWS 1000
#define MOST_COLUMNS 64

#define DATE_WORDS "date|day|period|week|commencing|start|from|due|issued|posted"

typedef struct
{
  TwSpecimen *specimen;
  const TwReadOptions *options;
  const TwGrid *grid;
  TwTableStart start;
  GPtrArray *rows; /* of TwRecord */
  TwRecord upper, headings, units;
  GString *titles;
} Taking;

static const char *
keep_text (TwSpecimen *specimen, char *text)
{
  const char *kept = tw_arena_text (specimen->arena, text, -1);

  g_free (text);
  return kept;
}

static TwRecord
copy_record (TwArena *arena, const TwRecord *record)
{
  TwField *fields = tw_arena_new0 (arena, TwField, record->n_fields + 1);

  for (guint i = 0; i < record->n_fields; i++)
    {
      fields[i] = record->fields[i];
      fields[i].text = tw_arena_text (arena, fields[i].text, fields[i].length);
    }
  return (TwRecord){ fields, record->n_fields, record->line, NULL, TRUE };
}

static void
take_records (Taking *taking, TwFound *table)
{
  g_autoptr (TwCursor) cursor = tw_cursor_new (taking->grid);
  TwArena *arena = taking->specimen->arena;
  TwTableStart start = taking->start;
  const TwRecord *record;

  table->rows = tw_cursor_copy (cursor);
  while (taking->rows->len < MOST_ROWS && (record = tw_cursor_next (cursor)) != NULL)
    {
      if (record->line >= start.first_line)
        {
          TwRecord *row = tw_arena_new0 (arena, TwRecord, 1);

          *row = copy_record (arena, record);
          if (tw_record_n_filled (row) > 1)
            g_ptr_array_add (taking->rows, row);
          continue;
        }

      if (record->line == start.upper_line)
        taking->upper = copy_record (arena, record);
      if (record->line == start.heading_line)
        taking->headings = copy_record (arena, record);
      if (record->line == start.unit_line)
        taking->units = copy_record (arena, record);
      for (guint i = 0; record->line < taking->specimen->line && i < record->n_fields; i++)
        g_string_append_printf (taking->titles, "%.*s. ", (int)record->fields[i].length,
                                record->fields[i].text);

      /* Without headings, a row above the first that looks like data may be a faulty one. */
      if (start.heading_line != 0 ? record->line <= MAX (start.heading_line, start.unit_line)
                                  : tw_record_n_filled (record) < 3)
        {
          tw_cursor_free (table->rows);
          table->rows = tw_cursor_copy (cursor);
        }
    }
}

static const char *
energy_unit_in (const char *words)
{
  return tw_energy_unit_named (tw_field_from_text (words));
}

static void
read_heading (const Taking *taking, guint index)
{
  TwSpecimen *specimen = taking->specimen;
  TwSpecimenColumn *column = &specimen->columns[index];
  TwField own = tw_record_field (&taking->headings, index);
  g_autofree char *text = g_strjoin (" ", tw_record_field (&taking->upper, index).text, own.text,
                                     tw_record_field (&taking->units, index).text, NULL);

  column->heading = own.text;
  column->words = keep_text (specimen, tw_words_of_text (text));
  column->energy_unit = energy_unit_in (column->words);
  column->names_money = strstr (text, "£") != NULL || tw_words_hold (column->words, "gbp|pounds|pence");
  column->names_ratio = strchr (text, '%') != NULL
                        || tw_words_hold (column->words, "price|percent|per|factor")
                        || (column->energy_unit != NULL
                            && (column->names_money || tw_words_hold (column->words, "p kwh|rate")));
}

static void
read_cells (const Taking *taking, guint index, TwStyle style)
{
  TwSpecimen *specimen = taking->specimen;
  TwSpecimenColumn *column = &specimen->columns[index];
  gboolean takes_serials = tw_words_hold (column->words, DATE_WORDS) && column->energy_unit == NULL
                           && !column->names_money
                           && !tw_words_hold (column->words, "amount|total|volume|no|number");

  for (guint i = 0; i < specimen->n_rows; i++)
    {
      TwField field = tw_record_field (taking->rows->pdata[i], index);
      TwSpecimenCell *cell = &column->cells[i];

      cell->text = field.text;
      cell->words = keep_text (specimen, tw_words_of (field));
      cell->stem = keep_text (specimen, tw_stem_of (field));
      cell->date = tw_field_as_date (field, &style, takes_serials);
      cell->number = tw_field_as_number (field, &style, &column->has_credit_marks);
      if (!tw_decimal_is_none (cell->number) && energy_unit_in (cell->words) != NULL)
        {
          column->energy_unit = energy_unit_in (cell->words);
          column->cells_name_unit = TRUE;
        }
      column->names_money |= !tw_decimal_is_none (cell->number) && strstr (cell->text, "£") != NULL;
    }
}

/* As the table will be read: by the options, or else by the first cell that can be read in only one way. */
static TwStyle
style_of (const Taking *taking)
{
  TwStyle style = tw_style_from_options (taking->options);

  style.counts_from_1904 = taking->grid->counts_from_1904;
  style.ignores_time = TRUE;

  TW_FOR_EACH (const TwRecord, row, taking->rows)
    for (guint i = 0; i < row->n_fields; i++)
      {
        TwStyle trial = { .ignores_time = TRUE };
        TwQuestion question = TW_QUESTION_DATE_ORDER;

        if (tw_field_as_date (row->fields[i], &trial, FALSE) == TW_DATE_NONE)
          {
            question = TW_QUESTION_DECIMAL_MARK;
            trial = (TwStyle){ 0 };
            if (tw_decimal_is_none (tw_field_as_number (row->fields[i], &trial, NULL)))
              continue;
          }
        if (style.given[question] == TW_CELL_STYLE_NONE && trial.shown[question] != TW_CELL_STYLE_EITHER)
          style.given[question] = trial.shown[question];
      }
  return style;
}

/* Most, since a table may have a total, a footer or a slip in it. */
static TwCells
kind_of (const TwSpecimenColumn *column, guint n_rows)
{
  guint n_filled = 0, n_dates = 0, n_numbers = 0, n_runs = 0;

  for (const TwSpecimenCell *cell = column->cells; cell < column->cells + n_rows; cell++)
    {
      if (g_str_equal (cell->words, " ") || tw_words_hold (cell->words, "total|totals|n a|null"))
        continue;
      n_filled++;
      n_dates += cell->date != TW_DATE_NONE;
      n_numbers += !tw_decimal_is_none (cell->number);
      n_runs += tw_words_run (cell->words) != TW_RUN_NONE;
    }

  if (n_filled == 0)
    return TW_CELLS_EMPTY;
  if (n_dates * 4 >= n_filled * 3
      && !(n_numbers == n_filled && tw_words_hold (column->words, "no|number|ref|id|kwh|amount")))
    return TW_CELLS_DATES;
  if (n_numbers * 4 >= n_filled * 3)
    return TW_CELLS_NUMBERS;
  return n_runs * 4 >= n_filled * 3 ? TW_CELLS_RUNS : TW_CELLS_WORDS;
}

/* These names are kept in mappings, so they are not translated. */
static TwHeadings *
name_columns (TwSpecimen *specimen)
{
  g_autoptr (GHashTable) keys = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  TwField *fields = tw_arena_new0 (specimen->arena, TwField, specimen->n_columns);
  TwHeadings *headings;

  for (guint i = 0; i < specimen->n_columns; i++)
    {
      const char *heading = specimen->columns[i].heading;
      gboolean is_new = g_hash_table_add (keys, tw_text_key (heading));

      if (*heading == '\0')
        heading = tw_arena_printf (specimen->arena, "Column %u", i + 1);
      else if (!is_new)
        heading = tw_arena_printf (specimen->arena, "%s (column %u)", heading, i + 1);
      fields[i] = tw_field_from_text (heading);
    }

  headings = tw_headings_new (&(TwRecord){ fields, specimen->n_columns, specimen->line, NULL, TRUE }, NULL);
  for (guint i = 0; i < specimen->n_columns; i++)
    specimen->columns[i].heading = tw_arena_text (specimen->arena, headings->items[i].text, -1);
  return headings;
}

/* A column that holds nothing but the name of one unit. */
static const char *
unit_column (const TwSpecimen *specimen)
{
  for (guint i = 0; i < specimen->n_columns; i++)
    {
      g_autoptr (GPtrArray) stems =
          specimen->columns[i].holds == TW_CELLS_WORDS ? tw_specimen_stems (specimen, i, 1) : NULL;

      if (stems != NULL && energy_unit_in (specimen->columns[i].cells[0].words) != NULL)
        return energy_unit_in (specimen->columns[i].cells[0].words);
    }
  return NULL;
}

/* The nearer to the table, the surer: its titles, then its tab, then its file. */
static void
read_surroundings (TwSpecimen *specimen, const char *titles, const TwCatalogue *catalogue)
{
  g_autofree char *last = g_path_get_basename (specimen->name);
  g_autofree char *folder = g_path_get_dirname (specimen->name);
  g_autofree char *outer = g_path_get_basename (folder);
  const char *places[] = { titles, last, strchr (outer, '.') != NULL ? outer : "" };
  g_autoptr (GString) all = g_string_new (NULL);
  g_autoptr (GString) headings = g_string_new (NULL);

  for (guint i = 0; i < specimen->n_columns; i++)
    g_string_append (headings, specimen->columns[i].words);
  specimen->scheme = tw_scheme_named_by (catalogue, headings->str);
  specimen->energy_unit = unit_column (specimen);

  for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
    {
      g_autofree char *words = tw_words_of_text (places[i]);

      g_string_append (all, words);
      if (specimen->energy_unit == NULL && !tw_words_hold (words, "per|p kwh"))
        specimen->energy_unit = energy_unit_in (words);
      if (specimen->run == TW_RUN_NONE)
        specimen->run = tw_words_run (words);
      if (specimen->scheme == NULL)
        specimen->scheme = tw_scheme_named_by (catalogue, words);
    }
  specimen->surroundings = tw_arena_text (specimen->arena, all->str, -1);
}

static const char *
sign (TwSpecimen *specimen)
{
  GString *text = g_string_new (NULL);

  for (const TwSpecimenColumn *column = specimen->columns; column < specimen->columns + specimen->n_columns;
       column++)
    {
      g_string_append_printf (text, "%s%s", text->len > 0 ? " | " : "", column->heading);
      if (!specimen->has_headings)
        g_string_append (text, column->holds == TW_CELLS_DATES     ? " of dates"
                               : column->holds == TW_CELLS_NUMBERS ? " of numbers"
                                                                   : "");
      if (column->energy_unit != NULL && strstr (column->heading, column->energy_unit) == NULL)
        g_string_append_printf (text, " in %s", column->energy_unit);
    }
  if (specimen->energy_unit != NULL)
    g_string_append_printf (text, "; in %s", specimen->energy_unit);
  if (specimen->run != TW_RUN_NONE)
    g_string_append_printf (text, "; at %s", tw_run_name (specimen->run));
  if (specimen->scheme != NULL)
    g_string_append_printf (text, "; for %s", specimen->scheme->name);
  return keep_text (specimen, g_string_free (text, FALSE));
}

/* Without headings, as wide as most rows are. */
static guint
count_columns (const Taking *taking)
{
  guint counts[MOST_COLUMNS + 2] = { 0 };
  guint usual = 0;

  TW_FOR_EACH (const TwRecord, row, taking->rows)
    {
      guint width = MIN (row->n_fields, MOST_COLUMNS + 1);

      counts[width]++;
      if (taking->grid->records != NULL ? width > usual : counts[width] > counts[usual])
        usual = width;
    }
  return taking->specimen->has_headings && taking->grid->records == NULL
             ? taking->headings.n_fields
             : MAX (usual, taking->headings.n_fields);
}

static void
specimen_clear (gpointer specimen)
{
  tw_arena_free (((TwSpecimen *)specimen)->arena);
}

TwSpecimen *
tw_specimen_new (TwIncomingFile *incoming, const char *name, TwGrid *grid, TwFound *table)
{
  TwTableStart start = tw_table_start_find (grid);

  if (start.n_rows == 0)
    return NULL;

  g_autoptr (TwSpecimen) specimen = g_atomic_rc_box_new0 (TwSpecimen);
  g_autoptr (GString) titles = g_string_new (NULL);
  TwArena *arena = specimen->arena = tw_arena_new ();
  Taking taking = { specimen, tw_incoming_options (incoming), grid,
                    start,    tw_arena_array (arena),         .titles = titles };

  specimen->name = tw_arena_text (arena, name, -1);
  specimen->has_headings = start.heading_line != 0;
  specimen->line = specimen->has_headings ? start.heading_line : start.first_line;
  take_records (&taking, table);
  specimen->n_rows = taking.rows->len;
  specimen->n_columns = count_columns (&taking);
  if (specimen->n_columns > MOST_COLUMNS)
    return NULL;

  TwStyle style = style_of (&taking);

  specimen->columns = tw_arena_new0 (arena, TwSpecimenColumn, specimen->n_columns);
  for (guint i = 0; i < specimen->n_columns; i++)
    {
      specimen->columns[i].cells = tw_arena_new0 (arena, TwSpecimenCell, specimen->n_rows);
      read_heading (&taking, i);
      read_cells (&taking, i, style);
      specimen->columns[i].holds = kind_of (&specimen->columns[i], specimen->n_rows);
    }
  table->headings = name_columns (specimen);
  read_surroundings (specimen, titles->str, tw_incoming_catalogue (incoming));
  specimen->signature = sign (specimen);
  return g_steal_pointer (&specimen);
}

TwSpecimen *
tw_specimen_ref (TwSpecimen *specimen)
{
  return g_atomic_rc_box_acquire (specimen);
}

void
tw_specimen_unref (TwSpecimen *specimen)
{
  g_atomic_rc_box_release_full (specimen, specimen_clear);
}

TwDate
tw_specimen_cell_day (const TwSpecimenCell *cell)
{
  if (cell->date != TW_DATE_NONE)
    return cell->date;
  return tw_field_as_date (tw_field_find_date (tw_field_from_text (cell->text)), &(TwStyle){ 0 }, FALSE);
}

guint
tw_specimen_hash (gconstpointer specimen)
{
  return g_str_hash (((const TwSpecimen *)specimen)->name);
}

gboolean
tw_specimen_equal (gconstpointer a, gconstpointer b)
{
  const TwSpecimen *first = a, *second = b;

  if (!g_str_equal (first->name, second->name) || !g_str_equal (first->signature, second->signature)
      || first->n_columns != second->n_columns)
    return FALSE;
  for (guint i = 0; i < first->n_columns; i++)
    if (!g_str_equal (first->columns[i].cells[0].text, second->columns[i].cells[0].text))
      return FALSE;
  return TRUE;
}

GPtrArray *
tw_specimen_stems (const TwSpecimen *specimen, guint column, guint most)
{
  g_autoptr (GPtrArray) stems = g_ptr_array_new ();

  for (guint i = 0; i < specimen->n_rows; i++)
    {
      const TwSpecimenCell *cell = &specimen->columns[column].cells[i];

      if (*cell->stem == '\0' || g_str_equal (cell->stem, "total")
          || g_ptr_array_find_with_equal_func (stems, cell->stem, g_str_equal, NULL))
        continue;
      if (stems->len == most)
        return NULL;
      g_ptr_array_add (stems, (gpointer)cell->stem);
    }
  return g_steal_pointer (&stems);
}
