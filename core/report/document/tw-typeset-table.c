/* Setting a table: the widths of its columns, and a strip for each row. */
#include "report/document/tw-typeset.h"
#include "report/table/tw-export.h"
#include "report/tw-qualified.h"

#include <math.h>
#include <string.h>

#define TABLE_SIZE 8.5
#define EDGE 4.0
#define GUTTER 10.0
#define INDENT_FOR_A_SPACE 4.0
#define WIDEST_UNBROKEN_TEXT 105.0

typedef struct
{
  guint index;
  gboolean is_numeric;
  double least; /* any narrower and a number, a date or a short name would be broken */
  double ideal; /* with no line broken */
  double left, width;
} Column;

typedef struct
{
  TwTypeset *typeset;
  const TwTable *table;
  GArray *columns;   /* of Column */
  GArray *sentences; /* of guint */
  double size;
  gboolean has_provisional;
} Setting;

static char *
cell_text (Setting *setting, guint row, guint column)
{
  const TwTableCell *cell = tw_table_cell (setting->table, row, column);
  gboolean is_provisional = tw_table_cell_is_provisional (cell);
  TwText scratch;

  setting->has_provisional |= is_provisional;
  return g_strconcat (is_provisional ? TW_PROVISIONAL_MARK "\u00a0" : "", tw_table_cell_text (cell, &scratch),
                      NULL);
}

static double
text_width (const Setting *setting, const char *text, gboolean is_bold)
{
  g_autoptr (PangoLayout) layout = tw_paint_text (setting->typeset->context, text, TABLE_SIZE, is_bold);

  return tw_paint_width (layout) + 1;
}

static gboolean
is_total (const Setting *setting, guint row)
{
  return tw_table_subject (setting->table, row) == tw_total_row;
}

static Column
measure (Setting *setting, guint index)
{
  const char *title = _ (tw_table_column (setting->table, index)->title);
  g_autofree char *word_to_a_line = g_strdelimit (g_strdup (title), " ", '\n');
  Column column = { index, tw_table_column_is_numeric (setting->table, index),
                    text_width (setting, word_to_a_line, TRUE), text_width (setting, title, TRUE) };

  for (guint row = 0; row < tw_table_n_rows (setting->table); row++)
    {
      g_autofree char *text = cell_text (setting, row, index);
      double indent = INDENT_FOR_A_SPACE * (double)strspn (text, " ");
      double width = indent + text_width (setting, g_strchug (text), is_total (setting, row));

      column.ideal = fmax (column.ideal, fmin (width, TW_TYPESET_WIDTH));
      column.least = fmax (column.least, column.is_numeric ? width : fmin (width, WIDEST_UNBROKEN_TEXT));
    }
  return column;
}

static double
width_at (const Column *column, double level)
{
  return fmax (column->least, fmin (column->ideal, level));
}

static double
total_at (const Setting *setting, double level)
{
  double total = 0;

  for (guint i = 0; i < setting->columns->len; i++)
    total += width_at (&g_array_index (setting->columns, Column, i), level);
  return total;
}

/* Only the widest columns are narrowed, all to one level, so that one long name breaks no other column's
 * lines. If even the least widths are too much, the type is made smaller. */
static void
share_width (Setting *setting)
{
  guint n_columns = setting->columns->len;
  double room = TW_TYPESET_WIDTH - 2 * EDGE - GUTTER * (n_columns - 1.0);
  double least = total_at (setting, 0), left = EDGE, spare;
  int level = (int)TW_TYPESET_WIDTH;

  while (level > 0 && total_at (setting, level) > room)
    level--;
  spare = (room - total_at (setting, level)) / n_columns;

  setting->size = least > room ? TABLE_SIZE * room / least * 0.98 : TABLE_SIZE;
  for (guint i = 0; i < n_columns; i++)
    {
      Column *column = &g_array_index (setting->columns, Column, i);
      gboolean follows_number = i > 0 && column[-1].is_numeric && !column->is_numeric;

      /* Text would otherwise crowd the number to its left. */
      double inset = follows_number ? CLAMP (spare, 0, GUTTER) : 0;

      column->left = left + inset;
      column->width = least > room ? column->least * room / least : width_at (column, level) + spare - inset;
      left = column->left + column->width + GUTTER;
    }
}

static void
add_cell (const Setting *setting, const Column *column, const char *text, TwType type)
{
  gsize n_spaces = strspn (text, " ");
  double indent = fmin (INDENT_FOR_A_SPACE * (double)n_spaces, column->width / 2);

  tw_typeset_add_cell (setting->typeset, text + n_spaces, type, column->left + indent, column->width - indent)
      ->is_flush_right = column->is_numeric;
}

static const TwStrip *
add_heading (const Setting *setting)
{
  TwStrip *strip =
      tw_typeset_add_strip (setting->typeset, (TwStrip){ 1.3 * setting->size, 8, 3.5, 0xeef2f6, TW_ACCENT_INK,
                                                         .keeps_with_next = TRUE });

  for (guint i = 0; i < setting->columns->len; i++)
    {
      const Column *column = &g_array_index (setting->columns, Column, i);

      add_cell (setting, column, _ (tw_table_column (setting->table, column->index)->title),
                (TwType){ setting->size, TRUE, TW_ACCENT_INK });
    }
  return strip;
}

static void
add_row (Setting *setting, guint row, const TwStrip *heading)
{
  TwStrip *last =
      tw_typeset_add_strip (setting->typeset, (TwStrip){ 1.3 * setting->size, 0, 2.5, .heading = heading });
  double indent = EDGE + GUTTER;

  for (guint i = 0; i < setting->columns->len; i++)
    {
      const Column *column = &g_array_index (setting->columns, Column, i);
      const TwTableCell *cell = tw_table_cell (setting->table, row, column->index);
      gboolean is_alert =
          cell->tone == TW_TONE_BAD || (cell->figure != NULL && !tw_figure_is_known (cell->figure));
      g_autofree char *text = cell_text (setting, row, column->index);

      if (i == 0)
        indent += fmin (INDENT_FOR_A_SPACE * (double)strspn (text, " "), TW_TYPESET_WIDTH / 4);
      add_cell (setting, column, text,
                (TwType){ setting->size, is_total (setting, row), is_alert ? TW_ALERT_INK : TW_INK });
    }

  for (guint i = 0; i < setting->sentences->len; i++)
    {
      g_autofree char *text = cell_text (setting, row, g_array_index (setting->sentences, guint, i));

      if (*text == '\0')
        continue;
      last->keeps_with_next = TRUE;
      last =
          tw_typeset_add_strip (setting->typeset, (TwStrip){ 1.3 * TABLE_SIZE, -4, 2.5, .heading = heading });
      tw_typeset_add_cell (setting->typeset, text, (TwType){ TABLE_SIZE, FALSE, TW_FAINT_INK }, indent,
                           TW_TYPESET_WIDTH - indent - EDGE);
    }

  last->rule = TW_HAIRLINE;
  last->keeps_with_next = row + 1 < tw_table_n_rows (setting->table) && is_total (setting, row + 1);
}

void
tw_typeset_add_table (TwTypeset *typeset, const TwTable *table)
{
  g_autoptr (GArray) shown = tw_table_columns_for_people (table);
  g_autoptr (GArray) columns = g_array_new (FALSE, FALSE, sizeof (Column));
  g_autoptr (GArray) sentences = g_array_new (FALSE, FALSE, sizeof (guint));
  Setting setting = { typeset, table, columns, sentences };
  const TwStrip *heading;

  for (guint i = 0; i < shown->len; i++)
    {
      guint index = g_array_index (shown, guint, i);

      if (tw_table_column (table, index)->is_sentence)
        g_array_append_val (sentences, index);
      else
        g_array_append_vals (columns, (Column[]){ measure (&setting, index) }, 1);
    }

  share_width (&setting);
  heading = add_heading (&setting);
  for (guint row = 0; row < tw_table_n_rows (table); row++)
    add_row (&setting, row, heading);

  if (setting.has_provisional)
    {
      g_autofree char *note = tw_provisional_dup_note ();

      ((TwStrip *)typeset->strips->pdata[typeset->strips->len - 1])->keeps_with_next = TRUE;
      tw_typeset_add_strip (typeset, (TwStrip){ 11, 3 });
      tw_typeset_add_cell (typeset, note, (TwType){ 7.5, FALSE, TW_FAINT_INK }, EDGE,
                           TW_TYPESET_WIDTH - EDGE);
    }
}
