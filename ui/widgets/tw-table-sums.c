#include "widgets/tw-table-sums.h"

#include "report/tw-qualified.h"

static gboolean
has_incomplete_figure (const TwTable *table, guint row)
{
  for (guint column = 0; column < tw_table_n_columns (table); column++)
    {
      const TwFigure *figure = tw_table_cell (table, row, column)->figure;

      if (figure != NULL && !tw_figure_is_known (figure))
        return TRUE;
    }

  return FALSE;
}

/* Pounds and volumes may share a column, and are summed apart. An incomplete figure leaves no sum, and nor
 * does an amount that is blank for want of it, such as its difference. */
static void
append_sum (GString *text, const TwTable *table, const GArray *rows, guint column, TwUnit unit)
{
  TwDecimal sum = TW_DECIMAL_NIL;
  TwStatus status = TW_STATUS_FIRM;
  gboolean has_terms = FALSE;

  for (guint i = 0; i < rows->len; i++)
    {
      guint row = g_array_index (rows, guint, i);
      const TwTableCell *cell = tw_table_cell (table, row, column);

      if (cell->unit == unit && (!tw_decimal_is_none (cell->number) || has_incomplete_figure (table, row)))
        {
          sum = tw_decimal_add (sum, cell->number);
          status = tw_table_cell_is_provisional (cell) ? TW_STATUS_PROVISIONAL : status;
          has_terms = TRUE;
        }
    }

  if (has_terms)
    g_string_append_printf (text, " · %s: %s", _ (tw_table_column (table, column)->title),
                            tw_qualified_text (tw_unit_text (unit, sum).text,
                                               tw_decimal_is_none (sum) ? TW_STATUS_INCOMPLETE : status)
                                .text);
}

char *
tw_table_dup_sums (const TwTable *table, const GArray *rows, const GArray *columns)
{
  static const TwUnit units[] = { TW_UNIT_POUNDS, TW_UNIT_KWH, TW_UNIT_MWH };
  GString *text = g_string_new (NULL);

  g_string_printf (text, _ ("Sum of %s rows out of %s"), tw_decimal_grouped (tw_decimal (rows->len, 0)).text,
                   tw_decimal_grouped (tw_decimal (tw_table_n_rows (table), 0)).text);
  for (guint i = 0; i < columns->len; i++)
    for (gsize unit = 0; unit < G_N_ELEMENTS (units); unit++)
      append_sum (text, table, rows, g_array_index (columns, guint, i), units[unit]);

  return g_string_free (text, FALSE);
}
