#include "report/audit/tw-working-paper.h"

#include "report/audit/tw-list-position.h"
#include "report/listing/tw-listings.h"

#define USUAL_SAMPLE_SIZE 25
#define LARGEST_SAMPLE_SIZE 1000

/* Enough to reach from a statement's total down to the rows that gave its volumes. */
#define WORKING_DEPTH 6

/* A workbook holds a cell's text, number or date, and never its label. */
static void
copy_cell (TwTable *table, const TwTableCell *cell, gboolean in_words)
{
  gboolean is_worded = in_words && cell->label != NULL && tw_decimal_is_none (cell->number);
  TwTableCell *copy = tw_table_add_text (table, is_worded ? cell->label : cell->text);

  copy->number = cell->number;
  copy->date = cell->date;
  copy->unit = cell->unit;
}

TwTable *
tw_working_paper_in_words (TwTable *table, const char *title)
{
  TwTableColumn *columns = tw_arena_new0 (tw_table_arena (table), TwTableColumn, tw_table_n_columns (table));
  TwTable *worded;

  for (guint i = 0; i < tw_table_n_columns (table); i++)
    {
      const TwTableColumn *column = tw_table_column (table, i);

      columns[i].name = _ (column->title);
      columns[i].show = column->show == TW_SHOW_SCRIPTS ? TW_SHOW_PEOPLE : TW_SHOW_ALWAYS;
    }

  worded = tw_table_new (title, columns, tw_table_n_columns (table));
  tw_arena_adopt (tw_table_arena (worded), table, (GDestroyNotify)tw_table_unref);
  for (guint row = 0; row < tw_table_n_rows (table); row++)
    {
      tw_table_add_row (worded, NULL);
      for (guint i = 0; i < tw_table_n_columns (table); i++)
        copy_cell (worded, tw_table_cell (table, row, i), TRUE);
    }
  return worded;
}

gboolean
tw_audit_span_meets_days (TwAuditSpan span, TwDate from, TwDate to)
{
  return from <= span.to && to >= span.from;
}

gboolean
tw_audit_span_meets (TwAuditSpan span, TwPeriod period)
{
  return period.span == TW_SPAN_NONE || tw_audit_span_meets_days (span, period.start, tw_period_end (period));
}

/* By its period, or failing that by its first date. */
static TwPeriod
period_of_row (const TwTable *table, guint row)
{
  TwPeriod period = TW_PERIOD_NONE;
  TwText scratch;

  for (guint i = tw_table_n_columns (table); i-- > 0;)
    {
      const TwTableCell *cell = tw_table_cell (table, row, i);
      TwPeriod named = tw_period_parse (tw_table_cell_plain_text (cell, &scratch), -1);

      if (named.span != TW_SPAN_NONE && g_str_equal (tw_table_column (table, i)->name, "period"))
        return named;
      if (cell->date != TW_DATE_NONE)
        period = tw_day (cell->date);
    }
  return period;
}

TwTable *
tw_working_paper_within (TwTable *table, TwAuditSpan span)
{
  TwTable *kept =
      tw_table_new (tw_table_title (table), tw_table_column (table, 0), tw_table_n_columns (table));

  tw_arena_adopt (tw_table_arena (kept), table, (GDestroyNotify)tw_table_unref);
  for (guint row = 0; row < tw_table_n_rows (table); row++)
    if (tw_audit_span_meets (span, period_of_row (table, row)))
      {
        tw_table_add_row (kept, NULL);
        for (guint i = 0; i < tw_table_n_columns (table); i++)
          copy_cell (kept, tw_table_cell (table, row, i), FALSE);
      }
  return kept;
}

TwTable *
tw_working_paper_key (const GPtrArray *sheets)
{
  static const TwTableColumn columns[] = {
    { "sheet", N_ ("Sheet") },
    { "heading", N_ ("Heading") },
    { "meaning", N_ ("What it holds") },
  };
  TwTable *key = tw_table_new (NULL, columns, G_N_ELEMENTS (columns));

  TW_FOR_EACH (const TwTable, sheet, sheets)
    for (guint i = 0; i < tw_table_n_columns (sheet); i++)
      {
        const TwTableColumn *column = tw_table_column (sheet, i);

        if (column->title == NULL || column->show == TW_SHOW_PEOPLE)
          continue;
        tw_table_add_row (key, NULL);
        tw_table_add_text (key, tw_table_title (sheet));
        tw_table_add_text (key, column->name);
        tw_table_add_text (key, _ (column->title));
      }
  return tw_working_paper_in_words (key, _ ("Key to headings"));
}

static void
add_totals (TwTable *schedule, const GPtrArray *rolled, TwWorking *working)
{
  tw_table_add_row (schedule, NULL);
  tw_table_add_text (schedule, NULL);
  tw_table_add_text (schedule, NULL);
  tw_table_add_text (schedule, _ ("Total"));
  for (TwRollStep step = 0; step < TW_N_ROLL_STEPS; step++)
    {
      g_autoptr (GPtrArray) terms = g_ptr_array_new ();

      TW_FOR_EACH (const TwRollForward, one, rolled)
        for (TwBalance balance = 0; balance < TW_N_BALANCES; balance++)
          g_ptr_array_add (terms, one->steps[balance][step]);
      tw_table_add_figure (schedule, tw_figure_sum (working, terms, TW_UNIT_POUNDS));
    }
  tw_table_add_text (schedule, NULL);
}

gboolean
tw_working_paper_add_lead_schedule (TwDocumentFields *fields, TwAuditSpan span, GPtrArray *notes,
                                    GError **error)
{
  TwDate closing_day = MIN (span.to, tw_book_as_of (fields->book));
  TwDate opening_day = MIN (
      closing_day, (span.from != TW_DATE_NONE ? span.from : tw_date_add_months (closing_day + 1, -12)) - 1);
  TwBook *book = closing_day < tw_book_as_of (fields->book)
                     ? tw_position_book_on (fields->book, NULL, closing_day, error)
                     : tw_book_ref (fields->book);

  if (book == NULL)
    return FALSE;
  tw_arena_adopt (fields->arena, book, (GDestroyNotify)tw_book_unref);

  g_autoptr (GPtrArray) rolled = tw_roll_forward (book, tw_fields_party (fields), opening_day, error);
  if (rolled == NULL)
    return FALSE;

  TwTable *schedule = tw_list_roll_forward (rolled, FALSE);
  add_totals (schedule, rolled, tw_book_working (book));
  g_ptr_array_add (fields->sheets, tw_working_paper_in_words (schedule, _ ("Lead schedule")));
  g_ptr_array_add (
      notes, g_strdup_printf (_ ("The lead schedule runs from the position at the end of %s to that at "
                                 "the end of %s. Assets are positive."),
                              tw_date_long_text (opening_day).text, tw_date_long_text (closing_day).text));
  g_ptr_array_add (notes, tw_roll_forward_summary (rolled, opening_day));
  return TRUE;
}

static void
add_working (TwTable *workings, const TwComparison *comparison)
{
  static const TwWorkingColumn shown[] = { TW_WORKING_VALUE, TW_WORKING_FORMULA, TW_WORKING_CLAUSE,
                                           TW_WORKING_SOURCE, TW_WORKING_NOTE };
  g_autoptr (TwTable) steps = tw_list_working (comparison->computed, WORKING_DEPTH);
  g_autofree char *address = tw_address_text (&comparison->address);
  TwText scratch;

  for (guint row = 0; row < tw_table_n_rows (steps); row++)
    {
      int level = (int)tw_decimal_digits (tw_table_cell (steps, row, TW_WORKING_LEVEL)->number);
      g_autofree char *label =
          g_strdup_printf ("%*s%s", 3 * level, "",
                           tw_table_cell_text (tw_table_cell (steps, row, TW_WORKING_LABEL), &scratch));

      tw_table_add_row (workings, NULL);
      tw_table_add_text (workings, address);
      tw_table_add_text (workings, label);
      for (gsize i = 0; i < G_N_ELEMENTS (shown); i++)
        copy_cell (workings, tw_table_cell (steps, row, shown[i]), TRUE);
    }
}

gboolean
tw_working_paper_add_sample (TwDocumentFields *fields, const GPtrArray *statements, GPtrArray *notes,
                             GError **error)
{
  static const TwTableColumn columns[] = {
    { "address", N_ ("Amount tested") },
    { "step", N_ ("Step") },
    { "value", N_ ("Value") },
    { "formula", N_ ("Worked out as") },
    { "clause", N_ ("Clause") },
    { "source", N_ ("Source") },
    { "note", N_ ("Note") },
  };
  const char *typed_size = tw_fields_value (fields, "sample_size");
  const char *seed = tw_fields_value (fields, "seed") != NULL ? tw_fields_value (fields, "seed") : "1";
  g_autoptr (GPtrArray) comparisons = g_ptr_array_new ();
  guint64 size = USUAL_SAMPLE_SIZE;

  if (typed_size != NULL && !g_ascii_string_to_unsigned (typed_size, 10, 1, LARGEST_SAMPLE_SIZE, &size, NULL))
    return tw_fail (error, TW_ERROR_USAGE,
                    _ ("The sample's size cannot be \"%s\"\nGive a number from 1 to %d."), typed_size,
                    LARGEST_SAMPLE_SIZE);

  TW_FOR_EACH (const TwStatement, statement, statements)
    g_ptr_array_extend (comparisons, statement->comparisons, NULL, NULL);

  g_autoptr (TwAuditSample) sample =
      tw_audit_sample_new (comparisons, TW_SAMPLING_MONETARY, (guint)size, seed);
  g_autofree char *summary = tw_audit_sample_summary (sample);
  TwTable *workings = tw_table_new (NULL, columns, G_N_ELEMENTS (columns));

  TW_FOR_EACH (const TwComparison, comparison, sample->chosen)
    add_working (workings, comparison);
  g_ptr_array_add (fields->sheets, tw_working_paper_in_words (tw_list_audit_sample (sample), _ ("Sample")));
  g_ptr_array_add (fields->sheets, tw_working_paper_in_words (workings, _ ("Sample workings")));
  g_ptr_array_add (
      notes, g_strdup_printf (_ ("The sample is by monetary unit, with the seed %s. %s"), seed, summary));
  return TRUE;
}
