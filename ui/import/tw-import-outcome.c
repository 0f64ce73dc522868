#include "import/tw-import-outcome.h"

#include "report/document/tw-filings.h"
#include "report/listing/tw-list-import.h"
#include "report/listing/tw-pivot.h"
#include "schemes/tw-schemes.h"
#include "widgets/tw-plain-words.h"

gboolean
tw_import_result_has_news (const TwImportResult *result)
{
  return !result->is_refused && result->tally.added + result->tally.superseded > 0;
}

char *
tw_import_result_dup_news (const TwImportResult *result)
{
  g_autofree char *first = NULL;
  guint n_more = 0;

  TW_FOR_EACH (const TwImported, imported, result->files)
    if (imported->is_passed_over || imported->recognition.format == NULL)
      continue;
    else if (first == NULL)
      first = g_filename_display_basename (imported->recognition.name);
    else
      n_more++;

  if (n_more == 0)
    return first != NULL ? g_strdup_printf (_ ("Imported %s"), first) : g_strdup (_ ("Files imported"));

  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "Imported %s and %u more file", "Imported %s and %u more files", n_more),
      first, n_more);
}

static void
say (TwImportOutcome *outcome, TwTone tone, const char *heading, const char *detail)
{
  G_GNUC_UNUSED g_autofree char *old_heading = outcome->heading;
  G_GNUC_UNUSED g_autofree char *old_detail = outcome->detail;

  outcome->tone = tone;
  outcome->heading = g_strdup (heading);
  outcome->detail = g_strdup (detail);
}

static void
judge_preview (TwImportOutcome *outcome, const TwImportResult *result)
{
  guint n_errors = tw_problems_count (result->problems, TW_SEVERITY_ERROR);
  guint n_warnings = tw_problems_count (result->problems, TW_SEVERITY_WARNING);
  g_autofree char *tally = tw_tally_text (result->tally);
  g_autofree char *errors = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%u Error to Correct", "%u Errors to Correct", n_errors), n_errors);
  g_autofree char *warnings = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "Ready, with %u Warning", "Ready, with %u Warnings", n_warnings),
      n_warnings);

  if (n_errors == 0 && result->n_unsettled > 0)
    say (outcome, TW_TONE_DOUBT,
         g_dngettext (GETTEXT_PACKAGE, "A Question About One File", "Questions About These Files",
                      result->n_unsettled),
         _ ("Choose an answer beside the file’s first rows."));
  else if (result->lacks_supplier && n_errors == 0)
    say (outcome, TW_TONE_DOUBT, _ ("Whose Files Are These?"), _ ("Give the company’s name."));
  else if (!tw_import_result_uses_any_file (result))
    say (outcome, TW_TONE_DOUBT, _ ("Nothing Here Was Recognised"),
         _ ("Say what each file holds, or choose other files."));
  else if (result->is_refused)
    say (outcome, TW_TONE_BAD, errors,
         result->proposals->len > 0
             ? _ ("An import is all or nothing. Change how a file is read, or correct it and check again.")
             : _ ("An import is all or nothing. Correct the files, then check again."));
  else if (!tw_import_result_has_news (result))
    say (outcome, TW_TONE_DOUBT, _ ("Nothing New to Import"), tally);
  else if (n_warnings > 0)
    say (outcome, TW_TONE_DOUBT, warnings, tally);
  else
    say (outcome, TW_TONE_GOOD, _ ("Ready to Import"),
         result->proposals->len > 0
             ? _ ("Check how each file is read. You can change anything from its list.")
             : tally);
}

TwImportOutcome *
tw_import_outcome_new (const TwImportResult *result)
{
  TwImportOutcome *outcome = g_new0 (TwImportOutcome, 1);
  const GPtrArray *problems = result->problems;

  if (result->entry == 0)
    judge_preview (outcome, result);
  else
    *outcome = (TwImportOutcome){ TW_TONE_GOOD, g_strdup_printf (_ ("Imported as Entry %u"), result->entry),
                                  tw_tally_text (result->tally), result->entry };

  outcome->needs_attention =
      result->entry == 0 && problems->len > tw_problems_count (problems, TW_SEVERITY_NOTE);
  outcome->tables = g_ptr_array_new_with_free_func ((GDestroyNotify)tw_table_unref);
  g_ptr_array_add (outcome->tables, tw_list_imported (result, tw_catalogue ()));
  if (problems->len > 0)
    g_ptr_array_insert (outcome->tables, outcome->needs_attention ? 0 : -1, tw_list_problems (problems));

  return outcome;
}

static void
add_detail (TwImportOutcome *outcome, const char *sentence)
{
  g_autofree char *detail = g_strjoin (" ", outcome->detail, sentence, NULL);

  say (outcome, outcome->tone, outcome->heading, detail);
}

/* The state on show serves as "after", unless another entry came between. */
static gboolean
add_moved (TwImportOutcome *outcome, TwLedgerState *shown, GError **error)
{
  guint entry = outcome->entry;
  g_autoptr (TwLedgerState) before = tw_ledger_state_new (shown->ledger, shown->as_of, entry - 1, error);
  g_autoptr (TwTable) moved = NULL;
  g_autofree char *some = NULL;
  guint count;

  if (before == NULL)
    return FALSE;

  outcome->after = shown->entry == entry ? tw_ledger_state_ref (shown)
                                         : tw_ledger_state_new (shown->ledger, shown->as_of, entry, error);
  if (outcome->after == NULL)
    return FALSE;

  moved = tw_table_spell_out (tw_list_moved (before->book, outcome->after->book), outcome->after->book);
  count = tw_table_n_rows (moved);
  some = g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%s figure moved.", "%s figures moved.", count),
                          tw_decimal_grouped (tw_decimal (count, 0)).text);
  add_detail (outcome, count > 0 ? some : _ ("No figure moved."));
  if (count > 0)
    g_ptr_array_insert (outcome->tables, 0, g_steal_pointer (&moved));

  return TRUE;
}

gboolean
tw_import_outcome_follow (TwLedgerState *shown, gpointer data, GError **unused)
{
  TwImportOutcome *outcome = data;
  g_autoptr (GPtrArray) contradictions = NULL;
  g_autoptr (GError) error = NULL;

  /* A large ledger has no room for a second book. */
  if (shown->is_large)
    contradictions = tw_book_contradicted_filings (shown->book);
  else if (add_moved (outcome, shown, &error))
    contradictions = tw_ledger_contradicted_filings (shown->ledger, tw_schemes (), &error);

  if (error != NULL)
    add_detail (outcome, error->message);
  else if (contradictions != NULL && contradictions->len > 0)
    say (outcome, TW_TONE_DOUBT, _ ("Imported, but It Contradicts What Was Sent"), contradictions->pdata[0]);

  return TRUE;
}

void
tw_import_outcome_free (TwImportOutcome *outcome)
{
  g_free (outcome->heading);
  g_free (outcome->detail);
  g_ptr_array_unref (outcome->tables);
  g_clear_pointer (&outcome->after, tw_ledger_state_unref);
  g_free (outcome);
}
