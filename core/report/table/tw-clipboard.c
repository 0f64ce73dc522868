#include "report/table/tw-clipboard.h"

static void
append_words (GString *out, const char *words)
{
  const char *first = words + strspn (words, " \t\r\n");

  /* A leading quotation mark would swallow the cells after it. */
  if (*first != '\0' && strchr ("=+-@\"", *first) != NULL)
    g_string_append_c (out, '\'');

  for (; *words != '\0'; words++)
    g_string_append_c (out, g_ascii_iscntrl (*words) ? ' ' : *words);
}

static void
append_cell (GString *out, const TwTableCell *cell)
{
  TwText scratch;

  if (!tw_decimal_is_none (cell->number) || cell->date != TW_DATE_NONE)
    g_string_append (out, tw_table_cell_plain_text (cell, &scratch));
  else
    append_words (out, tw_table_cell_text (cell, &scratch));
}

/* @row is NULL for the headings. */
static void
append_line (GString *out, const TwTable *table, const guint *row)
{
  const char *separator = "";

  for (guint i = 0; i < tw_table_n_columns (table); i++)
    {
      const TwTableColumn *column = tw_table_column (table, i);

      if (column->show == TW_SHOW_SCRIPTS)
        continue;

      g_string_append (out, separator);
      separator = "\t";
      if (row != NULL)
        append_cell (out, tw_table_cell (table, *row, i));
      else
        append_words (out, _ (column->title));
    }

  g_string_append_c (out, '\n');
}

char *
tw_table_dup_clipboard_text (const TwTable *table, const GArray *rows)
{
  GString *out = g_string_new (NULL);

  append_line (out, table, NULL);
  for (guint i = 0; i < rows->len; i++)
    append_line (out, table, &g_array_index (rows, guint, i));

  return g_string_free (out, FALSE);
}
