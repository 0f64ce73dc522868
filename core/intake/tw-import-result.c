#include "intake/tw-import-result.h"

static void
imported_free (gpointer data)
{
  TwImported *imported = data;

  g_free (imported->recognition.name);
  tw_recognition_clear (&imported->recognition);
  g_free (imported);
}

TwImportResult *
tw_import_result_new (void)
{
  TwImportResult *result = g_new0 (TwImportResult, 1);

  result->files = g_ptr_array_new_with_free_func (imported_free);
  result->problems = tw_problems_new ();
  result->proposals = g_ptr_array_new ();
  return result;
}

void
tw_import_result_free (TwImportResult *result)
{
  g_ptr_array_unref (result->files);
  g_ptr_array_unref (result->problems);
  g_ptr_array_unref (result->proposals);
  g_free (result);
}

void
tw_import_result_add (TwImportResult *result, TwIncomingPart *part, TwTally tally)
{
  TwImported *imported = g_new0 (TwImported, 1);

  if (part->n_unlisted > 0)
    tw_problems_add (part->problems, TW_SEVERITY_NOTE, part->recognition.name, 0,
                     g_dngettext (GETTEXT_PACKAGE, "%u more warning or note is not listed",
                                  "%u more warnings and notes are not listed", part->n_unlisted),
                     part->n_unlisted);
  g_ptr_array_extend_and_steal (result->problems, part->problems);
  g_ptr_array_extend_and_steal (result->problems, part->store_problems);
  part->problems = tw_problems_new ();
  part->store_problems = tw_problems_new ();

  imported->recognition = part->recognition;
  part->recognition = (TwRecognition){ 0 };
  imported->is_passed_over = part->is_passed_over;
  imported->tally = tally;
  imported->periods = part->periods;
  g_ptr_array_add (result->files, imported);

  result->tally.added += tally.added;
  result->tally.repeated += tally.repeated;
  result->tally.superseded += tally.superseded;
}

void
tw_import_result_take_proposals (TwImportResult *result, GPtrArray *proposals, gboolean is_guessing)
{
  g_ptr_array_unref (result->proposals);
  result->proposals = proposals;
  TW_FOR_EACH (const TwProposal, proposal, proposals)
    {
      if (!is_guessing || proposal->remembered != NULL || tw_proposal_is_settled (proposal))
        continue;
      if (proposal->obstacle != NULL || tw_proposal_question (proposal) != NULL)
        result->n_unsettled++;
      else if (proposal->reading == 0)
        tw_problems_add (
            result->problems, TW_SEVERITY_NOTE, proposal->specimen->name, 0,
            _ ("it was not read as volumes, invoices, statements or payments, and was passed over"));
    }
}

void
tw_import_result_finish (TwImportResult *result)
{
  g_autoptr (GHashTable) by_name = g_hash_table_new (g_str_hash, g_str_equal);

  TW_FOR_EACH (TwImported, imported, result->files)
    g_hash_table_insert (by_name, imported->recognition.name, imported);
  TW_FOR_EACH (const TwProblem, problem, result->problems)
    {
      TwImported *imported = problem->source != NULL ? g_hash_table_lookup (by_name, problem->source) : NULL;

      if (imported != NULL)
        {
          imported->n_errors += problem->severity == TW_SEVERITY_ERROR;
          imported->n_warnings += problem->severity == TW_SEVERITY_WARNING;
        }
    }
  result->is_refused = tw_problems_count (result->problems, TW_SEVERITY_ERROR) > 0 || result->n_unsettled > 0
                       || result->lacks_supplier;
}

gboolean
tw_import_result_uses_any_file (const TwImportResult *result)
{
  TW_FOR_EACH (const TwImported, imported, result->files)
    if (!imported->is_passed_over)
      return TRUE;
  return FALSE;
}
