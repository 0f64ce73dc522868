/* Tables as a workbook: numbers and dates in cells of their own types, and text that is never a formula. */
#include "report/table/tw-export.h"
#include "report/table/tw-workbook-check.h"

#include <glib/gstdio.h>
#include <locale.h>
#include <string.h>
#include <xlsxwriter.h>

#define ROWS_IN_A_SHEET (LXW_ROW_MAX - 1)
#define LETTERS_IN_A_NAME 26 /* of the 31 allowed, leaving room for a number */
#define LETTERS_IN_A_CELL 32767
#define WIDEST_COLUMN 70
#define LETTERS_IN_A_WORD 14
#define LINES_IN_A_TITLE 3
#define POINTS_IN_A_LINE 15

typedef struct
{
  lxw_workbook *workbook;
  lxw_format *heading;
  lxw_format *pounds;
  lxw_format *pounds_and_more; /* for part of a penny */
  lxw_format *date;
  gsize n_cells;
  gboolean lacks_sheet;
  gboolean shows_titles;
} Workbook;

static lxw_worksheet *
add_sheet (Workbook *book, const char *title)
{
  g_autofree char *printable = g_strdelimit (tw_printable (title != NULL ? title : ""), "[]:*?/\\'", ' ');
  g_autofree char *stem =
      g_utf8_substring (printable, 0, MIN (g_utf8_strlen (printable, -1), LETTERS_IN_A_NAME));
  gboolean is_reserved = g_ascii_strcasecmp (g_strstrip (stem), "History") == 0; /* by Excel */

  for (int copy = 1; *stem != '\0' && copy < 1000; copy++)
    {
      g_autofree char *name =
          copy == 1 && !is_reserved ? g_strdup (stem) : g_strdup_printf ("%s %d", stem, copy);

      if (workbook_validate_sheet_name (book->workbook, name) == LXW_NO_ERROR)
        return workbook_add_worksheet (book->workbook, name);
    }
  return workbook_add_worksheet (book->workbook, NULL);
}

static void
write_text (lxw_worksheet *sheet, lxw_row_t row, lxw_col_t column, const char *text)
{
  g_autofree char *printable = tw_printable (text);

  if (g_utf8_strlen (printable, -1) > LETTERS_IN_A_CELL)
    *g_utf8_offset_to_pointer (printable, LETTERS_IN_A_CELL) = '\0';
  worksheet_write_string (sheet, row, column, printable, NULL);
}

/* Returns about how many letters wide the cell is. */
static gsize
write_cell (Workbook *book, lxw_worksheet *sheet, lxw_row_t row, lxw_col_t column, const TwTableCell *cell)
{
  TwText scratch;
  const char *text = tw_table_cell_plain_text (cell, &scratch);
  gsize length = strlen (text);

  book->n_cells += length > 0;
  if (!tw_decimal_is_none (cell->number))
    {
      lxw_format *pounds = tw_decimal_places (cell->number) <= 2 ? book->pounds : book->pounds_and_more;

      /* The format holds only binary fractions; the nearest one shows as the exact decimal. */
      worksheet_write_number (sheet, row, column, g_ascii_strtod (text, NULL),
                              cell->unit == TW_UNIT_POUNDS ? pounds : NULL);
      return length + length / 3;
    }

  if (cell->date != TW_DATE_NONE)
    {
      lxw_datetime day = { tw_date_year (cell->date), tw_date_month (cell->date), tw_date_day (cell->date) };

      worksheet_write_datetime (sheet, row, column, &day, book->date);
    }
  else if (length > 0)
    write_text (sheet, row, column, text);
  return length;
}

static lxw_format *
add_heading_format (lxw_workbook *workbook)
{
  lxw_format *format = workbook_add_format (workbook);

  format_set_bold (format);
  format_set_bottom (format, LXW_BORDER_THIN);
  return format;
}

/* The cell holds the column's name, which is what a script reads, and its format shows people the title. A
 * second row of headings would be taken for data, and a comment is neither seen nor printed.
 * Returns about how many letters wide it is. */
static gsize
write_heading (Workbook *book, lxw_worksheet *sheet, lxw_col_t place, const TwTable *table, guint index)
{
  const TwTableColumn *column = tw_table_column (table, index);

  if (!book->shows_titles)
    {
      worksheet_write_string (sheet, 0, place, column->name, book->heading);
      return strlen (column->name);
    }

  g_autofree char *title =
      g_strdelimit (g_strdup (column->title != NULL ? _ (column->title) : column->name), "\"", '\'');
  g_autofree char *pattern = g_strdup_printf (";;;\"%s\"", title);
  lxw_format *format = add_heading_format (book->workbook);
  gsize length = (gsize)g_utf8_strlen (title, -1);

  if (column->title != NULL && strlen (pattern) < LXW_FORMAT_FIELD_LEN)
    format_set_num_format (format, pattern);
  if (tw_table_column_is_numeric (table, index)
      || (tw_table_n_rows (table) > 0 && tw_table_cell (table, 0, index)->date != TW_DATE_NONE))
    format_set_align (format, LXW_ALIGN_RIGHT);
  format_set_left (format, LXW_BORDER_THIN);
  format_set_text_wrap (format);
  format_set_align (format, LXW_ALIGN_VERTICAL_TOP);
  worksheet_write_string (sheet, 0, place, column->name, format);
  return MIN (length, MAX (LETTERS_IN_A_WORD, length / LINES_IN_A_TITLE + LETTERS_IN_A_WORD / 2));
}

/* The line to spare keeps the words clear of the filter's button. */
static double
height_of_titles (const TwTable *table)
{
  int n_lines = 1;

  for (guint i = 0; i < tw_table_n_columns (table); i++)
    {
      const char *title = tw_table_column (table, i)->title;

      if (title != NULL && strlen (_ (title)) > LETTERS_IN_A_WORD)
        n_lines = LINES_IN_A_TITLE;
    }
  return (n_lines + 1) * POINTS_IN_A_LINE;
}

static void
write_sheet (Workbook *book, const TwTable *table, guint first_row, guint n_rows)
{
  lxw_worksheet *sheet = add_sheet (book, tw_table_title (table));
  g_autofree guint *columns = g_new (guint, tw_table_n_columns (table));
  g_autofree gsize *widths = g_new (gsize, tw_table_n_columns (table));
  lxw_col_t n_columns = 0;

  if (sheet == NULL)
    {
      book->lacks_sheet = TRUE;
      return;
    }

  if (book->shows_titles)
    worksheet_set_row (sheet, 0, height_of_titles (table), NULL);
  for (guint i = 0; i < tw_table_n_columns (table); i++)
    {
      if (tw_table_column (table, i)->show == TW_SHOW_PEOPLE)
        continue;
      widths[n_columns] =
          write_heading (book, sheet, n_columns, table, i) + 2; /* room for the filter's button */
      columns[n_columns++] = i;
      book->n_cells++;
    }

  for (guint row = 0; row < n_rows; row++)
    for (lxw_col_t i = 0; i < n_columns; i++)
      {
        gsize width =
            write_cell (book, sheet, row + 1, i, tw_table_cell (table, first_row + row, columns[i]));

        widths[i] = MAX (widths[i], width);
      }

  for (lxw_col_t i = 0; i < n_columns; i++)
    worksheet_set_column (sheet, i, i, (double)MIN (widths[i] + 2, WIDEST_COLUMN), NULL);
  worksheet_freeze_panes (sheet, 1, 0);
  if (n_columns > 0 && n_rows > 0)
    worksheet_autofilter (sheet, 0, 0, n_rows, n_columns - 1);
}

static gboolean
write_workbook (const GPtrArray *tables, gboolean shows_titles, const char *path, char *folder,
                gsize *n_cells)
{
  lxw_workbook_options options = { .constant_memory = LXW_TRUE, .tmpdir = folder };
  Workbook book = { workbook_new_opt (path, &options), .shows_titles = shows_titles };

  if (book.workbook == NULL)
    return FALSE;

  book.heading = add_heading_format (book.workbook);
  book.pounds = workbook_add_format (book.workbook);
  format_set_num_format (book.pounds, "#,##0.00");
  book.pounds_and_more = workbook_add_format (book.workbook);
  format_set_num_format (book.pounds_and_more, "#,##0.00########");
  book.date = workbook_add_format (book.workbook);
  format_set_num_format (book.date, "yyyy-mm-dd");

  /* A table that is too long for one sheet goes on in the next. */
  TW_FOR_EACH (const TwTable, table, tables)
    for (guint first = 0; first == 0 || first < tw_table_n_rows (table); first += ROWS_IN_A_SHEET)
      write_sheet (&book, table, first, MIN (tw_table_n_rows (table) - first, ROWS_IN_A_SHEET));

  *n_cells = book.n_cells;
  return workbook_close (book.workbook) == LXW_NO_ERROR && !book.lacks_sheet;
}

/* The library writes numbers with printf(), and a decimal comma would spoil the file. */
static gboolean
write_workbook_with_points (const GPtrArray *tables, gboolean shows_titles, const char *path, char *folder,
                            gsize *n_cells)
{
  g_autofree char *locale = NULL;
  gboolean result;

  if (g_str_equal (localeconv ()->decimal_point, "."))
    return write_workbook (tables, shows_titles, path, folder, n_cells);

  locale = g_strdup (setlocale (LC_NUMERIC, NULL));
  (void)setlocale (LC_NUMERIC, "C");
  result = write_workbook (tables, shows_titles, path, folder, n_cells);
  (void)setlocale (LC_NUMERIC, locale);
  return result;
}

static GBytes *
make_in (const GPtrArray *tables, gboolean shows_titles, char *folder)
{
  g_autofree char *path = g_build_filename (folder, "tables.xlsx", NULL);
  g_autoptr (GBytes) content = NULL;
  char *bytes;
  gsize size;
  gsize n_cells = 0;

  if (write_workbook_with_points (tables, shows_titles, path, folder, &n_cells)
      && g_file_get_contents (path, &bytes, &size, NULL))
    content = g_bytes_new_take (bytes, size);
  (void)g_remove (path);
  return content != NULL && tw_workbook_is_whole (content, n_cells) ? g_steal_pointer (&content) : NULL;
}

static GBytes *
make (const GPtrArray *tables, gboolean shows_titles, GError **error)
{
  g_autofree char *folder = g_dir_make_tmp ("tallywatt-XXXXXX", NULL);
  g_autofree char *temporary = g_filename_display_name (g_get_tmp_dir ());
  GBytes *content = folder != NULL ? make_in (tables, shows_titles, folder) : NULL;

  if (folder != NULL)
    g_rmdir (folder);
  if (content == NULL)
    tw_fail (error, TW_ERROR_FILE,
             _ ("The workbook could not be made in the temporary folder, %s, which may be full.\n"
                "Make room there, or save as CSV."),
             temporary);
  return content;
}

GBytes *
tw_tables_export_workbook (const GPtrArray *tables, GError **error)
{
  return make (tables, FALSE, error);
}

GBytes *
tw_tables_export_titled_workbook (const GPtrArray *tables, GError **error)
{
  return make (tables, TRUE, error);
}
