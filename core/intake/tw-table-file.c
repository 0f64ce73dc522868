#include "intake/tw-table-file.h"

#include "intake/form/tw-forms.h"
#include "intake/table/tw-encoding.h"
#include "intake/table/tw-rows.h"
#include "intake/workbook/tw-workbook.h"

static GStrv
heading_texts (const TwHeadings *headings)
{
  g_autoptr (GStrvBuilder) texts = g_strv_builder_new ();

  for (guint i = 0; i < headings->n_items; i++)
    if (*headings->items[i].text != '\0')
      g_strv_builder_add (texts, headings->items[i].text);
  return g_strv_builder_end (texts);
}

static void
refuse_missing_columns (TwIntake *intake, const TwFound *table)
{
  g_autofree char *names = NULL;

  g_ptr_array_add (table->plan->missing, NULL);
  names = g_strjoinv (", ", (char **)table->plan->missing->pdata);
  tw_intake_problem (
      intake, TW_SEVERITY_ERROR, table->headings->line,
      _ ("this looks like %s, but has no column for: %s\nCorrect the headings, or import a mapping."),
      table->plan->sheet->name, names);
}

/* FALSE if the table is nothing that is known. */
static gboolean
read_table (TwIntake *intake, TwFound *table, TwRecognition *recognition)
{
  gboolean is_known = table->plan != NULL;

  if (tw_plan_is_complete (table->plan))
    {
      recognition->format = g_strdup (table->plan->sheet->name);
      tw_rows_read (intake, table, recognition);
    }
  else if (table->headings != NULL)
    {
      recognition->headings = heading_texts (table->headings);
      if (is_known)
        refuse_missing_columns (intake, table);
    }
  return is_known;
}

static void
pass_over_unknown (TwIntake *intake)
{
  const char *mapping = tw_intake_options (intake)->mapping;

  if (mapping != NULL)
    tw_intake_pass_over (intake, _ ("the headings match no sheet, nor the mapping \"%s\""), mapping);
  else
    tw_intake_pass_over (intake, _ ("the headings match no sheet\n"
                                    "Use those that \"tallywatt template\" gives, or import a mapping."));
}

/* A first row that cannot be split says more than "no headings" does. */
static void
pass_over_text (TwIntake *intake, const TwGrid *grid)
{
  g_autoptr (TwCursor) cursor = tw_cursor_new (grid);
  const TwRecord *first = tw_cursor_next (cursor);

  if (first == NULL)
    tw_intake_pass_over (intake, _ ("the file is empty"));
  else if (first->fault != NULL)
    tw_intake_pass_over (intake, "%s", _ (first->fault));
  else
    pass_over_unknown (intake);
}

/* Damage in a sheet refuses it; a picture or a PDF is merely not wanted. */
static void
refuse_cut_text (TwIntake *intake, const TwDecoded *decoded, const TwFound *table)
{
  if (table->plan == NULL)
    tw_intake_pass_over (intake, _ ("the file is not a sheet, a workbook or a flow"));
  else
    tw_intake_problem (
        intake, TW_SEVERITY_ERROR, tw_decoded_last_line (decoded),
        _ ("the text is not valid %s\nSave it again as UTF-8, or name its encoding with --encoding."),
        decoded->encoding);
}

static void
read_decoded (TwIntake *intake, const TwDecoded *decoded, TwRecognition *recognition)
{
  g_auto (TwFound) table = { NULL };
  TwGrid grid = { "" };

  if (g_bytes_get_size (decoded->text) > 0)
    grid.text = g_bytes_get_data (decoded->text, &grid.length);
  if (tw_holidays_file_read (intake, grid.text, grid.length, recognition))
    return;

  table = tw_text_recognise (intake, &grid);
  if (decoded->is_cut)
    refuse_cut_text (intake, decoded, &table);
  else if (!read_table (intake, &table, recognition))
    pass_over_text (intake, &grid);
  else if (tw_intake_options (intake)->encoding == NULL
           && g_str_equal (decoded->encoding, TW_FALLBACK_ENCODING))
    tw_intake_problem (intake, TW_SEVERITY_NOTE, 0,
                       _ ("the text was read as Windows-1252\nIf names look wrong, use --encoding."));
}

static void
read_text (TwIntake *intake, GBytes *content)
{
  TwRecognition *recognition = tw_intake_begin (intake, NULL);
  g_auto (TwDecoded) decoded = { NULL };
  g_autoptr (GError) error = NULL;

  if (!tw_text_decode (content, tw_intake_options (intake)->encoding, &decoded, &error))
    {
      tw_intake_problem (intake, TW_SEVERITY_ERROR, 0, "%s", error->message);
      return;
    }
  recognition->encoding = decoded.is_cut ? NULL : g_strdup (decoded.encoding);
  read_decoded (intake, &decoded, recognition);
}

static void
read_worksheets (TwIntake *intake, const TwWorkbook *workbook)
{
  TW_FOR_EACH (const TwWorksheet, sheet, workbook->sheets)
    {
      g_auto (TwFound) table = tw_grid_recognise (intake, &sheet->grid);

      if (table.headings != NULL && tw_intake_continue (intake, 0)
          && !read_table (intake, &table, tw_intake_begin (intake, sheet->name)))
        pass_over_unknown (intake);
    }
}

static void
read_workbook (TwIntake *intake, GBytes *content)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (TwWorkbook) workbook = tw_workbook_read (content, &error);

  if (workbook != NULL)
    {
      read_worksheets (intake, workbook);
      return;
    }
  tw_intake_begin (intake, NULL);
  tw_intake_problem (intake, TW_SEVERITY_ERROR, 0, "%s", error->message);
}

void
tw_table_file_read (TwIntake *intake, GBytes *content)
{
  if (tw_is_workbook (content))
    read_workbook (intake, content);
  else
    read_text (intake, content);
}
