/* Tables for people at a terminal. */
#include "report/table/tw-export.h"

#include "report/tw-qualified.h"

#include <string.h>

#define GUTTER 2
#define SENTENCE_INDENT 4
#define NARROWEST_SENTENCE 20

#define STYLE_HEADING "\033[1m"
#define STYLE_END "\033[0m"

static const char *const tone_styles[] = {
  [TW_TONE_PLAIN] = NULL,
  [TW_TONE_GOOD] = "\033[32m",
  [TW_TONE_DOUBT] = "\033[33m",
  [TW_TONE_BAD] = "\033[1;31m",
};

typedef struct
{
  guint index;
  guint width;
  gboolean is_numeric;
} Column;

typedef struct
{
  GString *out;
  TwTerminal terminal;
  guint owed; /* spaces that are written only if something follows them on the line */
  gboolean has_marks;
} Writer;

static gboolean
is_empty_throughout (const TwTable *table, guint column)
{
  TwText scratch;

  for (guint row = 0; row < tw_table_n_rows (table); row++)
    if (*tw_table_cell_text (tw_table_cell (table, row, column), &scratch) != '\0')
      return FALSE;
  return TRUE;
}

GArray *
tw_table_columns_for_people (const TwTable *table)
{
  GArray *columns = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint column = 0; column < tw_table_n_columns (table); column++)
    if (tw_table_column (table, column)->show != TW_SHOW_SCRIPTS && !is_empty_throughout (table, column))
      g_array_append_val (columns, column);
  return columns;
}

gboolean
tw_table_column_is_numeric (const TwTable *table, guint column)
{
  for (guint row = 0; row < tw_table_n_rows (table); row++)
    {
      const TwTableCell *cell = tw_table_cell (table, row, column);

      /* An incomplete figure stands where its number would. */
      if (!tw_decimal_is_none (cell->number)
          || (cell->figure != NULL && cell->unit != TW_UNIT_DATE && cell->text == NULL))
        return TRUE;
    }
  return FALSE;
}

/* How many cells of a terminal @text fills. */
static guint
display_width (const char *text)
{
  guint width = 0;

  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar letter = g_utf8_get_char (at);

      if (letter < 0x300)
        width++;
      else if (!g_unichar_iszerowidth (letter))
        width += g_unichar_iswide (letter) ? 2 : 1;
    }
  return width;
}

/* A row that gives its status in a word needs no mark. */
static gboolean
needs_mark (const TwTable *table, guint row, guint column)
{
  if (!tw_table_cell_is_provisional (tw_table_cell (table, row, column)))
    return FALSE;
  for (guint other = 0; other < tw_table_n_columns (table); other++)
    if (g_str_equal (tw_table_column (table, other)->name, "status")
        && g_strcmp0 (tw_table_cell (table, row, other)->text, tw_status_name (TW_STATUS_PROVISIONAL)) == 0)
      return FALSE;
  return TRUE;
}

static char *
printable_cell (const TwTable *table, guint row, guint column)
{
  TwText scratch;
  g_autofree char *text = tw_printable (tw_table_cell_text (tw_table_cell (table, row, column), &scratch));

  return needs_mark (table, row, column) ? g_strconcat (TW_PROVISIONAL_MARK " ", text, NULL)
                                         : g_steal_pointer (&text);
}

static const char *
heading (const TwTable *table, guint column)
{
  const char *title = tw_table_column (table, column)->title;

  return title != NULL && *title != '\0' ? _ (title) : "";
}

static Column
measure (const TwTable *table, guint index)
{
  Column column = { index, display_width (heading (table, index)),
                    tw_table_column_is_numeric (table, index) };

  for (guint row = 0; row < tw_table_n_rows (table); row++)
    {
      g_autofree char *text = printable_cell (table, row, index);
      guint width = display_width (text);

      column.width = MAX (column.width, width);
    }
  return column;
}

static void
write_text (Writer *writer, const char *text, const char *style)
{
  gboolean is_styled = writer->terminal.colour && style != NULL;

  if (*text == '\0')
    return;

  for (; writer->owed > 0; writer->owed--)
    g_string_append_c (writer->out, ' ');
  if (is_styled)
    g_string_append (writer->out, style);
  g_string_append (writer->out, text);
  if (is_styled)
    g_string_append (writer->out, STYLE_END);
}

static void
write_cell (Writer *writer, const Column *column, const char *text, const char *style)
{
  guint padding = column->width - display_width (text);

  writer->owed += column->is_numeric ? padding : 0;
  write_text (writer, text, style);
  writer->owed += GUTTER + (column->is_numeric ? 0 : padding);
}

static void
end_line (Writer *writer)
{
  g_string_append_c (writer->out, '\n');
  writer->owed = 0;
}

/* On lines of its own, broken at spaces to fit the terminal. */
static void
write_sentence (Writer *writer, const char *text, guint indent)
{
  g_auto (GStrv) words = g_strsplit (text, " ", -1);
  guint limit =
      writer->terminal.width == 0 ? G_MAXUINT : MAX (writer->terminal.width, indent + NARROWEST_SENTENCE);
  guint used = 0;

  for (guint i = 0; words[i] != NULL; i++)
    {
      guint width = display_width (words[i]);
      guint gap;

      if (width == 0)
        continue;
      if (used > 0 && used + 1 + width > limit)
        {
          end_line (writer);
          used = 0;
        }
      gap = used == 0 ? indent : 1;
      writer->owed = gap;
      write_text (writer, words[i], NULL);
      used += gap + width;
    }
  if (used > 0)
    end_line (writer);
}

static void
write_row (Writer *writer, const TwTable *table, guint row, const GArray *columns, const GArray *sentences)
{
  guint indent = columns->len > 0 ? SENTENCE_INDENT : 0;

  for (guint i = 0; i < columns->len; i++)
    {
      const Column *column = &g_array_index (columns, Column, i);
      g_autofree char *text = printable_cell (table, row, column->index);

      /* In an outline, such as a figure's working, a sentence stays under its own row. */
      if (i == 0)
        indent += (guint)strspn (text, " ");
      writer->has_marks |= needs_mark (table, row, column->index);
      write_cell (writer, column, text, tone_styles[tw_table_cell (table, row, column->index)->tone]);
    }
  if (columns->len > 0)
    end_line (writer);

  for (guint i = 0; i < sentences->len; i++)
    {
      g_autofree char *text = printable_cell (table, row, g_array_index (sentences, guint, i));

      write_sentence (writer, text, indent);
    }
}

char *
tw_table_export_aligned (const TwTable *table, const TwTerminal *terminal)
{
  Writer writer = { g_string_new (NULL), terminal != NULL ? *terminal : (TwTerminal){ 0 } };
  g_autoptr (GArray) shown = tw_table_columns_for_people (table);
  g_autoptr (GArray) columns = g_array_new (FALSE, FALSE, sizeof (Column));
  g_autoptr (GArray) sentences = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < shown->len; i++)
    {
      guint index = g_array_index (shown, guint, i);
      Column column;

      if (tw_table_column (table, index)->is_sentence)
        {
          g_array_append_val (sentences, index);
          continue;
        }
      column = measure (table, index);
      g_array_append_val (columns, column);
      write_cell (&writer, &column, heading (table, index), STYLE_HEADING);
    }
  if (columns->len > 0)
    end_line (&writer);

  for (guint row = 0; row < tw_table_n_rows (table); row++)
    write_row (&writer, table, row, columns, sentences);
  if (writer.has_marks)
    {
      g_autofree char *note = tw_provisional_dup_note ();

      write_sentence (&writer, note, 0);
    }
  return g_string_free (writer.out, FALSE);
}
