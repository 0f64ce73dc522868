#include "intake/table/tw-row-sums.h"

#include <string.h>

struct TwRowSums
{
  TwArena *arena;
  GPtrArray *rows;
  GHashTable *by_key;
  GHashTable *lines_by_part;
};

TwRowSums *
tw_row_sums_new (void)
{
  TwArena *arena = tw_arena_new ();
  TwRowSums *sums = tw_arena_new0 (arena, TwRowSums, 1);

  *sums = (TwRowSums){ arena, tw_arena_array (arena), g_hash_table_new (tw_row_key_hash, tw_row_key_equal),
                       g_hash_table_new (g_str_hash, g_str_equal) };
  return sums;
}

void
tw_row_sums_free (TwRowSums *sums)
{
  g_hash_table_unref (sums->by_key);
  g_hash_table_unref (sums->lines_by_part);
  tw_arena_free (sums->arena);
}

static gboolean
is_added (const TwPlan *plan, guint field)
{
  for (guint n = 0; n < plan->bindings->len; n++)
    if (g_array_index (plan->bindings, TwBinding, n).heading == field)
      return g_array_index (plan->bindings, TwBinding, n).column->type == TW_CELL_NUMBER;

  return FALSE;
}

gboolean
tw_row_sums_check_part (TwRowSums *sums, const TwPlan *plan, const TwRecord *record, GError **error)
{
  g_autoptr (GString) part = g_string_new (NULL);
  guint earlier;

  for (guint i = 0; i < record->n_fields; i++)
    if (record->fields[i].length > 0 && !is_added (plan, i))
      g_string_append_printf (part, "%u %.*s\n", i, (int)record->fields[i].length, record->fields[i].text);

  earlier = GPOINTER_TO_UINT (g_hash_table_lookup (sums->lines_by_part, part->str));
  if (earlier != 0)
    return tw_fail (error, TW_ERROR_INPUT,
                    _ ("line %u is for the same part of the day\nRemove one, or it would count twice."),
                    earlier);

  g_hash_table_insert (sums->lines_by_part, (gpointer)tw_arena_text (sums->arena, part->str, -1),
                       GUINT_TO_POINTER (record->line));
  return TRUE;
}

void
tw_row_sums_add (TwRowSums *sums, const TwRow *row)
{
  TwRow *sum = g_hash_table_lookup (sums->by_key, row);

  if (sum == NULL)
    {
      sum = tw_row_copy (row, sums->arena);
      g_hash_table_add (sums->by_key, sum);
      g_ptr_array_add (sums->rows, sum);
      return;
    }

  for (const TwColumn *column = row->sheet->columns; column < row->sheet->columns + row->sheet->n_columns;
       column++)
    if (column->type == TW_CELL_NUMBER && !tw_cell_is_empty (row, column))
      TW_CELL (TwDecimal, sum, column) =
          tw_decimal_add (TW_CELL (TwDecimal, row, column),
                          tw_cell_is_empty (sum, column) ? TW_DECIMAL_NIL : TW_CELL (TwDecimal, sum, column));
}

void
tw_row_sums_give (TwRowSums *sums, TwIncomingFile *incoming)
{
  TW_FOR_EACH (const TwRow, sum, sums->rows)
    {
      TwRow *row = tw_incoming_new_row (incoming, sum->sheet, sum->line);

      tw_incoming_accept (
          incoming, memcpy (row, tw_row_copy (sum, tw_incoming_arena (incoming)), sum->sheet->row_size));
    }
}
