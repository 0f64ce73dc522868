/* Tables for scripts and spreadsheets. Nothing here depends on the locale. */
#include "report/table/tw-export.h"

#include "report/tw-qualified.h"

#include <string.h>

static gboolean
is_for_scripts (const TwTable *table, guint column)
{
  return tw_table_column (table, column)->show != TW_SHOW_PEOPLE;
}

/* Printable ASCII that needs no quoting or escaping in any format: nearly every cell. */
static gboolean
is_simple (const char *text)
{
  for (const guchar *at = (const guchar *)text; *at != '\0'; at++)
    if (*at < ' ' || *at > '~' || *at == '"' || *at == ',' || *at == '\\' || *at == ';')
      return FALSE;
  return TRUE;
}

/* A spreadsheet would run this text if it were opened or pasted as it stands. */
static gboolean
looks_like_formula (const char *text)
{
  text += strspn (text, " \t\r\n");
  return *text != '\0' && strchr ("=+-@", *text) != NULL && tw_decimal_is_none (tw_decimal_parse (text, -1));
}

static void
append_csv_cell (GString *out, const TwTableCell *cell)
{
  TwText scratch;
  const char *text = tw_table_cell_plain_text (cell, &scratch);
  const char *guard = cell->text != NULL && looks_like_formula (text) ? "'" : "";
  g_autofree char *printable = NULL;
  gboolean quoted;

  if (*guard == '\0' && is_simple (text))
    {
      g_string_append (out, text);
      return;
    }

  /* Where lists are separated by semicolons, a bare one would start a new cell, perhaps with a formula. */
  printable = tw_printable (text);
  quoted = strpbrk (printable, "\",;") != NULL;
  if (quoted)
    g_string_append_c (out, '"');
  g_string_append (out, guard);
  for (const char *at = printable; *at != '\0'; at++)
    {
      if (*at == '"')
        g_string_append_c (out, '"');
      g_string_append_c (out, *at);
    }
  if (quoted)
    g_string_append_c (out, '"');
}

static void
append_csv_headings (GString *out, const TwTable *table)
{
  gboolean is_first = TRUE;

  for (guint column = 0; column < tw_table_n_columns (table); column++)
    if (is_for_scripts (table, column))
      {
        if (!is_first)
          g_string_append_c (out, ',');
        g_string_append (out, tw_table_column (table, column)->name);
        is_first = FALSE;
      }
  g_string_append_c (out, '\n');
}

static void
append_csv_row (GString *out, const TwTable *table, guint row)
{
  guint n_columns = tw_table_n_columns (table);
  gboolean is_first = TRUE;

  for (guint column = 0; column < n_columns; column++)
    if (is_for_scripts (table, column))
      {
        if (!is_first)
          g_string_append_c (out, ',');
        append_csv_cell (out, tw_table_cell (table, row, column));
        is_first = FALSE;
      }
  g_string_append_c (out, '\n');
}

static void
append_json_escaped (GString *out, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);

  for (const char *at = valid; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar letter = g_utf8_get_char (at);

      if (letter == '"' || letter == '\\')
        g_string_append_printf (out, "\\%c", *at);
      else if (letter <= 0xffff && !g_unichar_isprint (letter))
        g_string_append_printf (out, "\\u%04x", letter);
      else
        g_string_append_unichar (out, letter);
    }
}

static void
append_json_string (GString *out, const char *text)
{
  g_string_append_c (out, '"');
  if (is_simple (text))
    g_string_append (out, text);
  else
    append_json_escaped (out, text);
  g_string_append_c (out, '"');
}

/* Written directly, a row to a line: a tree of nodes for the whole market's figures would be far larger
 * than the text. Every value is the string that CSV gives, so an empty cell is "". */
static void
append_json_row (GString *out, const TwTable *table, guint row)
{
  guint n_columns = tw_table_n_columns (table);
  const char *separator = "";

  g_string_append (out, out->len == strlen ("[") ? "\n  {" : ",\n  {");
  for (guint column = 0; column < n_columns; column++)
    if (is_for_scripts (table, column))
      {
        TwText scratch;

        g_string_append (out, separator);
        append_json_string (out, tw_table_column (table, column)->name);
        g_string_append (out, ": ");
        append_json_string (out, tw_table_cell_plain_text (tw_table_cell (table, row, column), &scratch));
        separator = ", ";
      }
  g_string_append_c (out, '}');
}

GString *
tw_table_append_for_scripts (GString *out, const TwTable *table, TwFormat format)
{
  if (out->len == 0 && format == TW_FORMAT_JSON)
    g_string_append_c (out, '[');
  else if (out->len == 0)
    append_csv_headings (g_string_append (out, format == TW_FORMAT_MARKED_CSV ? "\ufeff" : ""), table);

  for (guint row = 0; row < tw_table_n_rows (table); row++)
    (format == TW_FORMAT_JSON ? append_json_row : append_csv_row) (out, table, row);
  return out;
}

GBytes *
tw_table_end_for_scripts (GString *out, TwFormat format)
{
  if (format == TW_FORMAT_JSON)
    g_string_append (out, out->len == strlen ("[") ? "]\n" : "\n]\n");
  return g_string_free_to_bytes (out);
}

static TwTableCell
copy_cell (const TwTableCell *cell, TwArena *arena, TwFigure *blank, TwFigure *provisional)
{
  TwTableCell copy = *cell;

  copy.text = tw_arena_text (arena, cell->text, -1);
  copy.label = tw_arena_text (arena, cell->label, -1);
  if (cell->figure != NULL)
    copy.figure = tw_table_cell_is_provisional (cell) ? provisional : blank;
  return copy;
}

void
tw_table_copy_rows (TwTable *to, const TwTable *from)
{
  TwArena *arena = tw_table_arena (to);
  TwWorking *working = tw_arena_adopt (arena, tw_working_new (), (GDestroyNotify)tw_working_free);
  TwFigure *blank = tw_figure_constant (working, TW_DECIMAL_NONE, TW_UNIT_NONE);
  TwFigure *provisional = tw_figure_provisional (tw_figure_nil (working, TW_UNIT_NONE), "%s", "");

  for (guint row = 0; row < tw_table_n_rows (from); row++)
    {
      tw_table_add_row (to, NULL);
      for (guint column = 0; column < tw_table_n_columns (from); column++)
        *tw_table_add_text (to, NULL) =
            copy_cell (tw_table_cell (from, row, column), arena, blank, provisional);
    }
}

GBytes *
tw_table_export (const TwTable *table, TwFormat format, const TwTerminal *terminal, GError **error)
{
  g_autoptr (GPtrArray) tables = NULL;
  char *aligned;

  switch (format)
    {
    case TW_FORMAT_CSV:
    case TW_FORMAT_MARKED_CSV:
    case TW_FORMAT_JSON:
      return tw_table_end_for_scripts (tw_table_append_for_scripts (g_string_new (NULL), table, format),
                                       format);
    case TW_FORMAT_XLSX:
      tables = g_ptr_array_new ();
      g_ptr_array_add (tables, (gpointer)table);
      return tw_tables_export_workbook (tables, error);
    case TW_FORMAT_TABLE:
    default:
      aligned = tw_table_export_aligned (table, terminal);
      return g_bytes_new_take (aligned, strlen (aligned));
    }
}
