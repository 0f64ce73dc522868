#include "intake/table/tw-rows.h"

#include "intake/table/tw-bank-rows.h"
#include "intake/table/tw-column-styles.h"
#include "intake/table/tw-heading-checks.h"
#include "intake/table/tw-mapper.h"
#include "intake/table/tw-mapping-plan.h"
#include "intake/table/tw-row-sums.h"
#include "intake/table/tw-shape.h"
#include "intake/table/tw-side-columns.h"
#include "intake/table/tw-totals.h"
#include "intake/tw-limits.h"

#include <string.h>

#define ROWS_BETWEEN_REPORTS 4096

typedef struct
{
  TwIncomingFile *incoming;
  const TwFound *table;
  TwPlan *plan;
  TwCursor *cursor;
  TwShape shape;
  TwColumnStyles *styles;
  TwTotals *totals;
  TwMapper *mapper; /* may be NULL */
  TwBankRows *bank; /* likewise */
  TwRowSums *sums;  /* likewise */
  TwSideColumns side_columns;

  /* For rows that do not go straight to the ledger. */
  TwRow *spare_row;
  TwArena *spare_arena;

  gboolean takes_any_words; /* so its own headings would pass for a row */
  gboolean has_data_called_total;
  gboolean has_refused;
  gboolean is_stopped;
  guint n_rows;
  guint n_left_out;
  TwFound next; /* the table that follows, once its headings are met */
} Reader;

static void
reader_clear (Reader *reader)
{
  tw_cursor_free (reader->cursor);
  tw_column_styles_free (reader->styles);
  tw_totals_free (reader->totals);
  g_clear_pointer (&reader->mapper, tw_mapper_free);
  g_clear_pointer (&reader->bank, tw_bank_rows_free);
  g_clear_pointer (&reader->sums, tw_row_sums_free);
  g_free (reader->spare_row);
  tw_arena_free (reader->spare_arena);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Reader, reader_clear)

static int
compare_bindings (gconstpointer a, gconstpointer b)
{
  return tw_column_is_dependent (((const TwBinding *)a)->column)
         - tw_column_is_dependent (((const TwBinding *)b)->column);
}

static Reader
reader_for (TwIncomingFile *incoming, const TwFound *table, const TwColumnUnit *units)
{
  TwPlan *plan = table->plan;
  Reader reader = { incoming, table, plan, tw_cursor_copy (table->rows), { incoming, table } };

  g_array_sort (plan->bindings, compare_bindings);
  if (plan->mapping != NULL)
    tw_mapping_survey (
        plan->mapping, table->rows,
        tw_style_from_options (tw_incoming_options (incoming)).given[TW_QUESTION_DECIMAL_MARK]);
  if (plan->mapping != NULL && tw_mapping_name (plan->mapping) != NULL && plan->sheet == &tw_payments_sheet)
    reader.bank = tw_bank_rows_new (incoming, table, units);
  if (plan->mapping != NULL && tw_mapping_adds_rows (plan->mapping))
    reader.sums = tw_row_sums_new ();
  reader.side_columns = tw_side_columns_find (table);
  reader.styles = tw_column_styles_new (incoming, plan, units, table->rows);
  reader.totals = tw_totals_new (plan);
  reader.mapper = plan->mapping != NULL ? tw_mapper_new (plan->mapping) : NULL;
  reader.spare_row = g_malloc (plan->sheet->row_size);
  reader.spare_arena = tw_arena_new ();

  reader.takes_any_words = TRUE;
  for (guint i = 0; i < plan->sheet->n_columns; i++)
    if (plan->sheet->columns[i].type >= TW_CELL_CHOICE
        && (plan->sheet->columns[i].flags & TW_COLUMN_OPTIONAL) == 0)
      reader.takes_any_words = FALSE;
  return reader;
}

static TwRow *
spare_row (Reader *reader, guint line)
{
  memset (reader->spare_row, 0, reader->plan->sheet->row_size);
  *reader->spare_row = (TwRow){ .sheet = reader->plan->sheet, .line = line };
  return reader->spare_row;
}

static void
refuse (Reader *reader, guint line, const char *message)
{
  tw_incoming_problem (reader->incoming, TW_SEVERITY_ERROR, line, "%s", message);
  reader->has_refused = TRUE;
  reader->is_stopped = !tw_incoming_continue (reader->incoming, 0);
}

static gboolean
fill (Reader *reader, const TwRecord *record, TwRow *row, TwArena *arena, GError **error)
{
  for (guint n = 0; n < reader->plan->bindings->len; n++)
    {
      const TwBinding *binding = &g_array_index (reader->plan->bindings, TwBinding, n);
      TwField field = tw_record_field (record, binding->index);

      if (field.length == 0 && (binding->column->flags & TW_COLUMN_OPTIONAL) == 0)
        return tw_fail (error, TW_ERROR_INPUT, _ ("%s is empty\nFill it in, or remove the row."),
                        binding->column->name);
      if (field.length > 0 && !tw_column_styles_read (reader->styles, n, field, row, arena, error))
        return FALSE;
    }
  return TRUE;
}

static void
note_totals (Reader *reader, const TwRecord *record)
{
  tw_incoming_problem (reader->incoming, TW_SEVERITY_NOTE, record->line,
                       _ ("a row of totals was checked and left out"));
}

/* Whether the row is one of totals: it says so and names no day, or it has amounts and nothing else. */
static gboolean
read_totals (Reader *reader, const TwRecord *record, GError **error)
{
  TwRow *row = spare_row (reader, record->line);
  gboolean is_labelled = tw_record_has_total_label (record);
  g_autoptr (GError) cause = NULL;
  gboolean has_amount = FALSE;
  guint n_empty = 0;

  for (guint n = 0; n < reader->plan->bindings->len; n++)
    {
      const TwBinding *binding = &g_array_index (reader->plan->bindings, TwBinding, n);
      TwField field = tw_record_field (record, binding->index);
      gboolean is_number = binding->column->type >= TW_CELL_NUMBER;
      gboolean is_label = tw_record_has_total_label (&(TwRecord){ &field, 1 });

      /* The supplier, say, may be filled in for every row. */
      if (binding->heading == TW_NO_FIELD)
        continue;
      if (!is_number && !is_label && field.length > 0
          && (!is_labelled || binding->column->type >= TW_CELL_DATE))
        return FALSE;
      n_empty += !is_number && (field.length == 0 || (is_label && binding->column->type >= TW_CELL_RUN));
      has_amount = has_amount || (tw_column_is_summed (binding->column) && field.length > 0);
      if (tw_column_is_summed (binding->column) && !is_label && cause == NULL)
        tw_column_styles_read (reader->styles, n, field, row, reader->spare_arena, &cause);
    }
  if (n_empty == 0 || (!is_labelled && !has_amount))
    return FALSE;

  if (cause == NULL && !reader->has_refused && tw_totals_check (reader->totals, row, &cause))
    note_totals (reader, record);
  if (cause != NULL && is_labelled)
    g_propagate_error (error, g_steal_pointer (&cause));
  return cause == NULL;
}

static gboolean
read_headings (Reader *reader, const TwRecord *record)
{
  g_auto (TwFound) found = { NULL };

  if (tw_headings_repeat (reader->table->headings, record))
    {
      tw_totals_start_section (reader->totals);
      return TRUE;
    }
  if (tw_record_n_filled (record) < 2)
    return FALSE;

  found.headings = tw_headings_new (record, NULL);
  found.plan = tw_plan_choose (reader->incoming, found.headings);
  if (!tw_plan_is_complete (found.plan) || found.plan->n_used < 2
      || (reader->takes_any_words && found.plan->n_used < tw_record_n_filled (record)))
    return FALSE;

  found.rows = tw_cursor_copy (reader->cursor);
  reader->next = found;
  found = (TwFound){ NULL };
  return TRUE;
}

static gboolean
fills_any_column (const TwPlan *plan, const TwRecord *mapped)
{
  for (guint n = 0; n < plan->bindings->len; n++)
    {
      const TwBinding *binding = &g_array_index (plan->bindings, TwBinding, n);

      if (binding->heading != TW_NO_FIELD && tw_record_field (mapped, binding->index).length > 0)
        return TRUE;
    }

  return FALSE;
}

/* Whether a row that is not data has some other place in a table. Sets @error if it has but is wrong. */
static gboolean
explain (Reader *reader, const TwRecord *record, const TwRecord *mapped, GError **error)
{
  if (read_headings (reader, record) || tw_record_is_item_numbers (record))
    return TRUE;
  if (reader->n_rows == 0 && !reader->takes_any_words && !reader->has_refused
      && tw_shape_is_second_heading_row (&reader->shape, mapped))
    {
      tw_incoming_problem (reader->incoming, TW_SEVERITY_NOTE, record->line,
                           _ ("a second row of headings was left out"));
      return TRUE;
    }
  if ((tw_record_is_remark (record) && reader->plan->bindings->len > 1)
      || (mapped->fault == NULL && !fills_any_column (reader->plan, mapped)))
    {
      tw_incoming_problem (reader->incoming, TW_SEVERITY_WARNING, record->line,
                           _ ("a line of text was left out"));
      return TRUE;
    }
  return mapped->fault == NULL && read_totals (reader, mapped, error);
}

/* A row of totals may have a date and all else that data has. But a register may be called Total too, so the
 * row must add up, and once the word has been data it stays data. */
static gboolean
is_filled_in_total (Reader *reader, const TwRecord *record, const TwRow *row)
{
  if (reader->has_data_called_total || !tw_totals_are_named (reader->totals, record))
    return FALSE;
  if (reader->n_rows > 1 && tw_totals_check (reader->totals, row, NULL))
    {
      note_totals (reader, record);
      return TRUE;
    }

  reader->has_data_called_total = TRUE;
  if (reader->n_rows > 0 && !reader->has_refused)
    tw_incoming_problem (reader->incoming, TW_SEVERITY_WARNING, record->line,
                         _ ("a row that says Total was read as data\nIf it is a total, remove it."));
  return FALSE;
}

/* A proposal adds cells or rows only as the parts of a day's supply, so each must be there, and only once. */
static gboolean
check_parts (Reader *reader, const TwRecord *record, GError **error)
{
  if ((reader->sums == NULL && !tw_mapper_added_empty_cell (reader->mapper))
      || !tw_mapping_is_proposed (reader->plan->mapping))
    return TRUE;

  if (tw_mapper_added_empty_cell (reader->mapper))
    tw_incoming_problem (reader->incoming, TW_SEVERITY_WARNING, record->line,
                         _ ("one of the cells that are added is empty, and was counted as nil\nFill it in, "
                            "or the day's volume may be too low."));

  return reader->sums == NULL || tw_row_sums_check_part (reader->sums, reader->plan, record, error);
}

static gboolean
read_data (Reader *reader, const TwRecord *record, const TwRecord *mapped, GError **error)
{
  const TwForeignTable *foreign = reader->plan->foreign;
  gboolean is_spare = foreign != NULL || reader->sums != NULL;
  TwRow *row = is_spare ? spare_row (reader, record->line)
                        : tw_incoming_new_row (reader->incoming, reader->plan->sheet, record->line);
  g_autoptr (GError) cause = NULL;

  if (mapped->fault != NULL)
    return tw_fail (error, TW_ERROR_INPUT, "%s", _ (mapped->fault));
  if (!tw_side_columns_check (reader->side_columns, record, error))
    return FALSE;

  /* Cells that have slipped are the better account of one that cannot be read. */
  fill (reader, mapped, row, is_spare ? reader->spare_arena : tw_incoming_arena (reader->incoming), &cause);
  if ((cause == NULL || record->n_fields > reader->table->headings->n_items)
      && !tw_shape_check (&reader->shape, record, error))
    return FALSE;
  if (cause != NULL)
    {
      g_propagate_error (error, g_steal_pointer (&cause));
      return FALSE;
    }

  if (is_filled_in_total (reader, record, row))
    return TRUE;

  if (reader->mapper != NULL && !check_parts (reader, record, error))
    return FALSE;

  tw_totals_add (reader->totals, row, record->is_hidden);
  reader->n_rows++;
  if (reader->mapper != NULL)
    tw_mapping_finish_row (reader->plan->mapping, row, tw_incoming_catalogue (reader->incoming));
  if (reader->bank != NULL)
    tw_bank_rows_tell_apart (reader->bank, (TwPayment *)row);
  if (foreign != NULL)
    foreign->take (reader->incoming, reader->plan, row);
  else if (reader->sums != NULL)
    tw_row_sums_add (reader->sums, row);
  else if (!tw_incoming_accept (reader->incoming, row))
    reader->is_stopped = !tw_incoming_continue (reader->incoming, 0);
  return TRUE;
}

/* A row whose cells have slipped may be one that the mapping should have kept. */
static void
leave_out (Reader *reader, const TwRecord *record)
{
  const char *near_miss = tw_mapping_near_miss (reader->plan->mapping, record);
  g_autoptr (GError) error = NULL;

  reader->n_left_out++;
  if (record->n_fields > reader->table->headings->n_items
      && tw_mapping_might_keep (reader->plan->mapping, record)
      && !tw_shape_check (&reader->shape, record, &error))
    refuse (reader, record->line, error->message);
  else if (near_miss != NULL)
    tw_incoming_problem (reader->incoming, TW_SEVERITY_WARNING, record->line,
                         _ ("the row was left out, since \"%s\" is only the start of a word in it\n"
                            "If it is wanted, give the mapping a rule with the whole word."),
                         near_miss);
}

static gboolean
leave_out_cancelled (Reader *reader, const TwRecord *record)
{
  TwField status = tw_side_columns_cancellation (reader->side_columns, record);

  if (status.length == 0)
    return FALSE;
  reader->n_left_out++;
  tw_incoming_problem (reader->incoming, TW_SEVERITY_NOTE, record->line,
                       _ ("a row marked \"%s\" was left out"), tw_field_excerpt (status).text);
  return TRUE;
}

static void
read_record (Reader *reader, const TwRecord *record)
{
  const TwForeignTable *foreign = reader->plan->foreign;
  const TwRecord *mapped = reader->mapper != NULL ? tw_mapper_apply (reader->mapper, record) : record;
  g_autoptr (GError) fault = NULL;
  g_autoptr (GError) better_fault = NULL;

  if (record->fault != NULL)
    {
      refuse (reader, record->line, _ (record->fault));
      return;
    }
  if (reader->cursor->line > record->line + 1)
    tw_shape_check_lines (&reader->shape, record, reader->cursor->line - record->line);
  if (mapped == NULL)
    {
      leave_out (reader, record);
      return;
    }
  if ((foreign != NULL && foreign->wants != NULL && !foreign->wants (record))
      || leave_out_cancelled (reader, record))
    return;
  if (reader->takes_any_words && read_headings (reader, record))
    return;

  if (!read_data (reader, record, mapped, &fault)
      && (!explain (reader, record, mapped, &better_fault) || better_fault != NULL))
    refuse (reader, record->line, (better_fault != NULL ? better_fault : fault)->message);
}

typedef struct
{
  guint n_rows;
  guint n_left_out;
  gboolean has_refused;
} Count;

/* Returns the table that follows, if any does. */
static TwFound
read_once (TwIncomingFile *incoming, const TwFound *table, const TwColumnUnit *units,
           TwRecognition *recognition, Count *count)
{
  g_auto (Reader) reader = reader_for (incoming, table, units);
  const TwForeignTable *foreign = table->plan->foreign;
  const TwRecord *record;

  for (guint n = 1;
       !reader.is_stopped && reader.next.plan == NULL && (record = tw_cursor_next (reader.cursor)); n++)
    {
      read_record (&reader, reader.mapper != NULL
                                ? tw_shape_rejoin (&reader.shape, record, reader.spare_arena)
                                : record);
      if (n % ROWS_BETWEEN_REPORTS != 0)
        continue;
      reader.is_stopped =
          !tw_incoming_continue (incoming, table->rows->grid->text ? reader.cursor->position : 0);
      tw_arena_free (reader.spare_arena);
      reader.spare_arena = tw_arena_new ();
    }

  if (foreign != NULL && foreign->finish != NULL && !reader.is_stopped)
    foreign->finish (incoming, table->plan);
  if (reader.sums != NULL && !reader.has_refused)
    tw_row_sums_give (reader.sums, incoming);
  tw_column_styles_report (reader.styles, recognition);
  if (reader.bank != NULL && !reader.is_stopped)
    tw_bank_rows_finish (reader.bank);
  count->n_rows += reader.n_rows;
  count->n_left_out += reader.n_left_out;
  count->has_refused = count->has_refused || reader.has_refused;
  return reader.next;
}

static TwFound
read_table (TwIncomingFile *incoming, TwFound *table, const TwColumnUnit *units, TwRecognition *recognition)
{
  Count count = { 0 };
  TwFound next = read_once (incoming, table, units, recognition, &count);
  const char *mapping = table->plan->mapping != NULL ? tw_mapping_name (table->plan->mapping) : NULL;
  TwPlan *plan;

  while ((plan = tw_plan_for_next_label (incoming, table->plan, table->headings)) != NULL)
    {
      tw_plan_free (table->plan);
      table->plan = plan;
      if (!tw_plan_is_complete (plan) || (units = tw_check_headings (incoming, table)) == NULL)
        return next;
      tw_found_clear (&next);
      next = read_once (incoming, table, units, recognition, &count);
    }

  if (mapping != NULL)
    tw_incoming_problem (incoming, TW_SEVERITY_NOTE, 0,
                         _ ("read with the mapping \"%s\". Rows kept: %u. Rows left out: %u."), mapping,
                         count.n_rows, count.n_left_out);
  if (count.n_rows + count.n_left_out == 0 && !count.has_refused)
    tw_incoming_problem (incoming, TW_SEVERITY_WARNING, table->headings->line,
                         _ ("there are no rows under the headings"));
  return next;
}

void
tw_rows_read (TwIncomingFile *incoming, TwFound *table, TwRecognition *recognition)
{
  for (guint n = 0; table->plan != NULL; n++)
    {
      TwFound next = { NULL };
      const TwColumnUnit *units;

      if (n == TW_MAX_JOINED_TABLES)
        tw_incoming_problem (incoming, TW_SEVERITY_ERROR, table->headings->line,
                             _ ("the headings change too many times\nSave each table in its own file."));
      else if (table->plan->fault != NULL)
        tw_incoming_problem (incoming, TW_SEVERITY_ERROR, table->headings->line, "%s", table->plan->fault);
      else if ((units = tw_check_headings (incoming, table)) != NULL)
        next = read_table (incoming, table, units, recognition);
      tw_found_clear (table);
      *table = next;
    }
}
