#include "store/tw-table-writer.h"

#include "store/tw-sheet-tables.h"

/* Within one statement SQLite stays at the end of the table. Between two, it finds its way there again. */
#define ROWS_AT_ONCE 32

/* The entry, the source and the effect are bound once for all the rows. */
#define FIRST_OWN_PLACE 4

/* OR FAIL saves a journal for each statement. After any failure the whole entry is rolled back. */
static char *
insert_sql (const TwSpeltRows *spelt, guint n_rows)
{
  g_autofree char *table = tw_sheet_table_name (spelt->sheet->name);
  g_autoptr (GString) values = g_string_new ("(?1, ?2, ?3, ?, ?");
  GString *sql = g_string_new (NULL);

  g_string_printf (sql, "INSERT OR FAIL INTO %s (entry_id, source_id, effect, id, source_line", table);
  for (guint i = 0; i < spelt->sheet->n_columns; i++)
    if (spelt->is_used[i])
      {
        g_string_append_printf (sql, ", \"%s\"", spelt->sheet->columns[i].name);
        g_string_append (values, ", ?");
      }
  for (guint i = 0; i < n_rows; i++)
    g_string_append_printf (sql, "%s%s", i == 0 ? ") VALUES " : "), ", values->str);
  return g_string_free (g_string_append_c (sql, ')'), FALSE);
}

/* Returns the place after the last that it took. */
static int
bind_row (const TwTableLoad *load, guint row, TwDatabase *database, TwQuery *query, int place)
{
  const TwSpeltRows *spelt = load->spelt;

  sqlite3_bind_int64 (query, place++, load->first_id + row);
  sqlite3_bind_int64 (query, place++, spelt->lines[row]);
  for (guint i = 0; i < spelt->sheet->n_columns; i++)
    {
      gsize length;
      const char *text = tw_spelt_cell (spelt, row, i, &length);
      int result = spelt->is_used[i] ? sqlite3_bind_text (query, place++, text, (int)length, SQLITE_STATIC)
                                     : SQLITE_OK;

      if (result != SQLITE_OK)
        tw_database_take_result (database, result);
    }
  return place;
}

/* From @first up to @end is a multiple of @at_once. */
static void
insert_range (const TwTableLoad *load, TwDatabase *database, guint first, guint end, guint at_once)
{
  g_autofree char *sql = first < end ? insert_sql (load->spelt, at_once) : NULL;
  TwQuery *query = sql != NULL ? tw_database_reuse (database, sql, "uit", load->entry, load->source_id,
                                                    tw_effect_name (load->effect))
                               : NULL;

  while (first < end && tw_database_is_well (database))
    {
      int place = FIRST_OWN_PLACE;

      for (guint i = 0; i < at_once; i++)
        place = bind_row (load, first++, database, query, place);
      tw_database_next (database, query);
    }
}

void
tw_table_load_insert (const TwTableLoad *load, TwDatabase *database)
{
  guint n_rows = load->spelt->n_rows;
  guint n_together = n_rows - n_rows % ROWS_AT_ONCE;

  insert_range (load, database, 0, n_together, ROWS_AT_ONCE);
  insert_range (load, database, n_together, n_rows, 1);
}
