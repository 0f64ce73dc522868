/* The SQL that this file writes is part of the file format, to the byte: ledgers are checked against it. */
#include "store/tw-sheet-tables.h"

#define NAME_LETTERS "abcdefghijklmnopqrstuvwxyz0123456789_-"

static void
stored_sheet_free (gpointer data)
{
  TwStoredSheet *stored = data;

  g_free (stored->name);
  g_ptr_array_unref (stored->columns);
  g_ptr_array_unref (stored->keys);
  g_free (stored);
}

const TwStoredSheet *
tw_stored_sheets_find (const GPtrArray *stored_sheets, const char *name)
{
  TW_FOR_EACH (const TwStoredSheet, stored, stored_sheets)
    if (g_str_equal (stored->name, name))
      return stored;
  return NULL;
}

/* Names go into SQL, so they must need no escaping. */
static gboolean
is_plain_name (const char *name)
{
  return name[0] != '\0' && name[strspn (name, NAME_LETTERS)] == '\0';
}

static void
add_column (GPtrArray *stored_sheets, const char *sheet, const char *name, gboolean is_key,
            gboolean in_blocks)
{
  TwStoredSheet *stored = (TwStoredSheet *)tw_stored_sheets_find (stored_sheets, sheet);
  char *column = g_strdup (name);

  if (stored == NULL)
    {
      stored = g_new (TwStoredSheet, 1);
      *stored = (TwStoredSheet){ g_strdup (sheet), in_blocks, g_ptr_array_new_with_free_func (g_free),
                                 g_ptr_array_new () };
      g_ptr_array_add (stored_sheets, stored);
    }
  g_ptr_array_add (stored->columns, column);
  if (is_key)
    g_ptr_array_add (stored->keys, column);
}

GPtrArray *
tw_stored_sheets_read (TwDatabase *database)
{
  GPtrArray *stored_sheets = g_ptr_array_new_with_free_func (stored_sheet_free);
  g_autoptr (TwQuery) query =
      tw_database_query (database, "SELECT sheet, name, is_key, in_blocks FROM sheet_column ORDER BY id", "");

  /* A name that is left out here shows up as a table that differs, or as a seal that is broken. */
  while (tw_database_next (database, query))
    if (is_plain_name (tw_query_text (query, 0)) && is_plain_name (tw_query_text (query, 1)))
      add_column (stored_sheets, tw_query_text (query, 0), tw_query_text (query, 1),
                  sqlite3_column_int (query, 2) != 0, sqlite3_column_int (query, 3) != 0);
  return stored_sheets;
}

static gboolean
fail_as_unknown (TwDatabase *database, const char *sheet, const char *column)
{
  g_autofree char *name = g_strjoin (".", sheet, column, NULL);

  return tw_database_fail (
      database, TW_ERROR_NEWER,
      _ ("%s holds \"%s\", which this Tallywatt does not know\nUpdate Tallywatt to open it."),
      tw_database_name (database), name);
}

gboolean
tw_stored_sheets_check_known (TwDatabase *database, const GPtrArray *stored_sheets,
                              const TwCatalogue *catalogue)
{
  TW_FOR_EACH (const TwStoredSheet, stored, stored_sheets)
    {
      const TwSheet *sheet = tw_catalogue_sheet (catalogue, stored->name);

      if (sheet == NULL || stored->in_blocks != ((sheet->flags & TW_SHEET_BULK) != 0))
        return fail_as_unknown (database, stored->name, NULL);
      TW_FOR_EACH (const char, column, stored->columns)
        if (tw_sheet_column (sheet, column) == NULL)
          return fail_as_unknown (database, stored->name, column);
    }
  return tw_database_is_well (database);
}

static char *
object_name (const char *prefix, const char *sheet)
{
  return g_strdelimit (g_strconcat (prefix, sheet, NULL), "-", '_');
}

char *
tw_sheet_table_name (const char *sheet)
{
  return object_name ("fact_", sheet);
}

/* Appends @pattern for each name, with the name in place of every @. */
static void
append_each (GString *sql, const GPtrArray *names, const char *pattern)
{
  TW_FOR_EACH (const char, name, names)
    {
      g_autoptr (GString) part = g_string_new (pattern);

      g_string_replace (part, "@", name, 0);
      g_string_append (sql, part->str);
    }
}

/* Spelt as ALTER TABLE leaves it, so a table reads the same however it came by its columns. */
static char *
table_sql (const TwStoredSheet *stored, const char *table)
{
  GString *sql = g_string_new (NULL);

  g_string_printf (
      sql,
      "CREATE TABLE %s (entry_id INTEGER NOT NULL, id INTEGER NOT NULL, source_id INTEGER NOT NULL, "
      "source_line INTEGER NOT NULL, effect TEXT NOT NULL",
      table);
  append_each (sql, stored->columns, ", \"@\" TEXT");
  g_string_append (sql, ", PRIMARY KEY (entry_id, id)) STRICT, WITHOUT ROWID");
  return g_string_free (sql, FALSE);
}

/* Shows blocks as if they were such a table. */
static char *
block_view_sql (const TwStoredSheet *stored, const char *table)
{
  GString *sql = g_string_new (NULL);

  g_string_printf (sql, "CREATE VIEW %s AS\nSELECT entry_id, source_id, value ->> 0 AS source_line, effect",
                   table);
  append_each (
      sql, stored->columns,
      ",\n  iif(json_type(layout, '$.@') = 'integer', value ->> (layout ->> '$.@'), layout ->> '$.@')"
      " AS \"@\"");
  g_string_append_printf (sql,
                          "\nFROM block JOIN content ON sha256 = block.content, json_each(data)\n"
                          "WHERE sheet = '%s'",
                          stored->name);
  return g_string_free (sql, FALSE);
}

static char *
facts_sql (const TwStoredSheet *stored, const char *table)
{
  return stored->in_blocks ? block_view_sql (stored, table) : table_sql (stored, table);
}

static char *
current_view_sql (const TwStoredSheet *stored, const char *table, const char *view)
{
  GString *sql = g_string_new (NULL);

  g_string_printf (sql, "CREATE VIEW %s AS\nSELECT ", view);
  append_each (sql, stored->columns, "\"@\", ");
  g_string_append (
      sql, "entry_id,\n  (SELECT source.name FROM source WHERE source.id = source_id) AS source_name, "
           "source_line\nFROM (SELECT *, row_number() OVER (PARTITION BY ");
  append_each (sql, stored->keys, "\"@\", ");
  g_string_append_printf (sql,
                          "NULL ORDER BY entry_id DESC) AS recency\n"
                          "  FROM %s WHERE entry_id IN (SELECT id FROM standing_entry))\nWHERE recency = 1",
                          table);
  return g_string_free (sql, FALSE);
}

void
tw_stored_sheet_describe (const TwStoredSheet *stored, GHashTable *schema)
{
  char *table = tw_sheet_table_name (stored->name);
  char *view = object_name ("current_", stored->name);

  g_hash_table_replace (schema, view, current_view_sql (stored, table, view));
  g_hash_table_replace (schema, table, facts_sql (stored, table));
}

static void
execute_and_free (TwDatabase *database, char *sql)
{
  tw_database_execute (database, sql);
  g_free (sql);
}

/* Brings the sheet's objects up to date with its columns, of which it had @n_held before. */
static void
rebuild (TwDatabase *database, const TwStoredSheet *stored, guint n_held)
{
  g_autofree char *table = tw_sheet_table_name (stored->name);
  g_autofree char *view = object_name ("current_", stored->name);

  if (n_held > 0)
    execute_and_free (database, g_strconcat ("DROP VIEW ", view, NULL));
  if (n_held > 0 && stored->in_blocks)
    execute_and_free (database, g_strconcat ("DROP VIEW ", table, NULL));

  if (n_held == 0 || stored->in_blocks)
    execute_and_free (database, facts_sql (stored, table));
  else
    for (guint i = n_held; i < stored->columns->len; i++)
      execute_and_free (database, g_strdup_printf ("ALTER TABLE %s ADD COLUMN \"%s\" TEXT", table,
                                                   (const char *)stored->columns->pdata[i]));
  execute_and_free (database, current_view_sql (stored, table, view));
}

gboolean
tw_sheet_tables_provide (TwDatabase *database, const TwSheet *sheet, guint entry)
{
  g_autoptr (GPtrArray) stored_sheets = tw_stored_sheets_read (database);
  const TwStoredSheet *stored = tw_stored_sheets_find (stored_sheets, sheet->name);
  guint n_held = stored != NULL ? stored->columns->len : 0;
  guint in_blocks = (sheet->flags & TW_SHEET_BULK) != 0;

  g_assert (is_plain_name (sheet->name));
  for (const TwColumn *column = sheet->columns; column < sheet->columns + sheet->n_columns; column++)
    {
      guint is_key = (column->flags & TW_COLUMN_KEY) != 0;

      g_assert (is_plain_name (column->name));
      if (stored != NULL
          && g_ptr_array_find_with_equal_func (stored->columns, column->name, g_str_equal, NULL))
        continue;
      add_column (stored_sheets, sheet->name, column->name, is_key != 0, in_blocks != 0);
      tw_database_run (
          database,
          "INSERT INTO sheet_column (entry_id, sheet, name, is_key, in_blocks) VALUES (?, ?, ?, ?, ?)",
          "uttuu", entry, sheet->name, column->name, is_key, in_blocks);
    }

  stored = tw_stored_sheets_find (stored_sheets, sheet->name);
  if (stored->columns->len > n_held)
    rebuild (database, stored, n_held);
  return tw_database_is_well (database);
}
