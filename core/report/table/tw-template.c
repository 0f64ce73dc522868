#include "report/table/tw-template.h"

TwTable *
tw_list_sheets (const TwCatalogue *catalogue)
{
  static const TwTableColumn columns[] = {
    { "sheet", N_ ("Sheet") },
    { "holds", N_ ("Holds") },
  };
  g_autoptr (GPtrArray) sheets = tw_catalogue_sheets (catalogue);
  TwTable *table = tw_table_new (_ ("Sheets"), columns, G_N_ELEMENTS (columns));

  TW_FOR_EACH (const TwSheet, sheet, sheets)
    {
      tw_table_add_row (table, sheet);
      tw_table_add_text (table, sheet->name);
      tw_table_add_text (table, _ (sheet->help));
    }
  return table;
}

char *
tw_column_dup_spelling (const TwColumn *column)
{
  if (column->choices != NULL)
    return g_strjoinv (", ", (GStrv)column->choices);

  switch (column->type)
    {
    case TW_CELL_RUN:
      return g_strdup ("II, SF, R1, R2, R3, RF, DF");
    case TW_CELL_DATE:
      return g_strdup ("2023-01-31");
    case TW_CELL_MONTH:
      return g_strdup ("2023-01");
    case TW_CELL_QUARTER:
      return g_strdup ("2023-Q1");
    case TW_CELL_PERIOD:
      return g_strdup ("2023-01-31, 2023-01, 2023-Q1");
    default:
      return g_strdup (tw_unit_symbol (column->unit));
    }
}

TwTable *
tw_list_columns (const TwSheet *sheet)
{
  static const TwTableColumn columns[] = {
    { "heading", N_ ("Heading") },
    { "required", N_ ("Required") },
    { "holds", N_ ("Holds") },
    { "written_as", N_ ("Written as") },
  };
  TwTable *table = tw_table_new (_ ("Guide"), columns, G_N_ELEMENTS (columns));

  for (const TwColumn *column = sheet->columns; column < sheet->columns + sheet->n_columns; column++)
    {
      g_autofree char *cells = tw_column_dup_spelling (column);
      gboolean is_optional = (column->flags & TW_COLUMN_OPTIONAL) != 0;

      if ((column->flags & TW_COLUMN_DERIVED) != 0)
        continue;
      tw_table_add_row (table, column);
      tw_table_add_text (table, column->name);
      tw_table_add_text (table, is_optional ? _ ("No") : _ ("Yes"));
      tw_table_add_text (table, _ (column->help));
      tw_table_add_text (table, cells);
    }
  return table;
}

GBytes *
tw_sheet_template (const TwSheet *sheet, TwFormat format, GError **error)
{
  g_autofree TwTableColumn *columns = g_new0 (TwTableColumn, sheet->n_columns);
  g_autoptr (GPtrArray) tables = g_ptr_array_new_with_free_func ((GDestroyNotify)tw_table_unref);
  guint n_columns = 0;

  for (const TwColumn *column = sheet->columns; column < sheet->columns + sheet->n_columns; column++)
    if ((column->flags & TW_COLUMN_DERIVED) == 0)
      columns[n_columns++] = (TwTableColumn){ column->name, column->name };
  g_ptr_array_add (tables, tw_table_new (sheet->name, columns, n_columns));

  if (format != TW_FORMAT_XLSX)
    return tw_table_export (tables->pdata[0], TW_FORMAT_CSV, NULL, error);
  g_ptr_array_add (tables, tw_list_columns (sheet));
  return tw_tables_export_workbook (tables, error);
}
