#include "report/listing/tw-list-import.h"

#include "fact/tw-common-sheets.h"

static void
add_format (TwTable *table, const TwImported *imported, const TwCatalogue *catalogue)
{
  const char *format = imported->recognition.format;
  const TwSheet *sheet = format != NULL ? tw_catalogue_sheet (catalogue, format) : NULL;
  TwTableCell *cell;

  if (format == NULL || imported->is_passed_over)
    cell = tw_table_add_text (table, imported->n_errors > 0 ? _ ("Not known") : _ ("Passed over"));
  else
    cell = tw_table_add_name (table, format, sheet != NULL ? _ (sheet->title) : format);

  if (imported->n_errors > 0)
    cell->tone = TW_TONE_BAD;
  else if (imported->n_warnings > 0 || format == NULL || imported->is_passed_over)
    cell->tone = TW_TONE_DOUBT;
}

static void
add_outcome (TwTable *table, const TwImported *imported, TwTally tally)
{
  tw_table_add_count (table, tally.added);
  tw_table_add_count (table, tally.repeated);
  tw_table_add_count (table, tally.superseded);
  tw_table_add_text (table, imported->recognition.encoding);
  tw_table_add_text (table, imported->recognition.date_order);
}

/* A bank's export gives the days that it covers as well as its payments, and each has a row. */
static void
add_imported (TwTable *table, const TwImported *imported, const TwCatalogue *catalogue)
{
  gboolean is_periods = g_strcmp0 (imported->recognition.format, tw_bank_periods_sheet.name) == 0;
  TwTally all = imported->tally, periods = is_periods ? (TwTally){ 0 } : imported->periods;

  tw_table_add_row (table, imported);
  tw_table_add_text (table, imported->recognition.name);
  add_format (table, imported, catalogue);
  add_outcome (table, imported,
               (TwTally){ all.added - periods.added, all.repeated - periods.repeated,
                          all.superseded - periods.superseded });
  if (periods.added + periods.repeated + periods.superseded == 0)
    return;

  tw_table_add_row (table, imported);
  tw_table_add_text (table, imported->recognition.name);
  tw_table_add_name (table, tw_bank_periods_sheet.name, _ (tw_bank_periods_sheet.title));
  add_outcome (table, imported, periods);
}

TwTable *
tw_list_imported (const TwImportResult *result, const TwCatalogue *catalogue)
{
  static const TwTableColumn columns[] = {
    { "file", N_ ("File") },
    { "format", N_ ("Read as") },
    { "added", N_ ("Added") },
    { "repeated", N_ ("Repeated") },
    { "superseded", N_ ("Superseded") },
    { "encoding", N_ ("Encoding") },
    { "date_order", N_ ("Date Order") },
  };
  TwTable *table = tw_table_new (_ ("Files"), columns, G_N_ELEMENTS (columns));

  TW_FOR_EACH (const TwImported, imported, result->files)
    add_imported (table, imported, catalogue);
  return table;
}

static void
add_problems (TwTable *table, const GPtrArray *problems, TwSeverity severity, const char *label, TwTone tone)
{
  TW_FOR_EACH (const TwProblem, problem, problems)
    if (problem->severity == severity)
      {
        tw_table_add_row (table, problem);
        tw_table_add_text (table, label)->tone = tone;
        tw_table_add_text (table, problem->source);
        tw_table_add_number (table, problem->line > 0 ? tw_decimal (problem->line, 0) : TW_DECIMAL_NONE,
                             TW_UNIT_NONE);
        tw_table_add_text (table, problem->cause);
        tw_table_add_text (table, problem->remedy);
      }
}

TwTable *
tw_list_problems (const GPtrArray *problems)
{
  static const TwTableColumn columns[] = {
    { "severity", N_ ("Kind") },
    { "file", N_ ("File") },
    { "line", N_ ("Line") },
    { "cause", N_ ("Cause"), .is_sentence = TRUE },
    { "remedy", N_ ("Remedy"), .is_sentence = TRUE },
  };
  TwTable *table = tw_table_new (_ ("Problems"), columns, G_N_ELEMENTS (columns));

  add_problems (table, problems, TW_SEVERITY_ERROR, _ ("Error"), TW_TONE_BAD);
  add_problems (table, problems, TW_SEVERITY_WARNING, _ ("Warning"), TW_TONE_DOUBT);
  add_problems (table, problems, TW_SEVERITY_NOTE, _ ("Note"), TW_TONE_PLAIN);
  return table;
}

char *
tw_tally_text (TwTally tally)
{
  return g_strdup_printf (_ ("Rows: %s added, %s repeated, %s superseded."),
                          tw_decimal_grouped (tw_decimal (tally.added, 0)).text,
                          tw_decimal_grouped (tw_decimal (tally.repeated, 0)).text,
                          tw_decimal_grouped (tw_decimal (tally.superseded, 0)).text);
}
