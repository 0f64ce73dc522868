#include "store/tw-record.h"

#include "store/tw-draft-private.h"

#include <nettle/sha2.h>

static void
check_rows (const TwBatch *batch, const TwCatalogue *catalogue, GPtrArray *problems)
{
  TW_FOR_EACH (TwRow, row, batch->rows)
    {
      g_autoptr (GError) refusal = NULL;

      if (!tw_row_check (row, catalogue, &refusal))
        {
          tw_problems_add (problems, TW_SEVERITY_ERROR, row->source->name, row->line, "%s", refusal->message);
          continue;
        }

      const char *doubt = batch->sheet->doubt != NULL ? batch->sheet->doubt (row, catalogue) : NULL;
      if (doubt != NULL)
        tw_problems_add (problems, TW_SEVERITY_WARNING, row->source->name, row->line, "%s", doubt);
    }
}

static gboolean
has_no_refusal (const GPtrArray *problems, GError **error)
{
  TW_FOR_EACH (const TwProblem, problem, problems)
    if (problem->severity == TW_SEVERITY_ERROR)
      {
        g_autofree char *message = g_strjoin ("\n", problem->cause, problem->remedy, NULL);

        return tw_fail (error, TW_ERROR_INPUT, "%s", message);
      }
  return TRUE;
}

/* Without an original, the size and hash are those of an empty file. */
static gboolean
describe_source (TwDraft *draft, const TwBatch *batch, GBytes *original, GError **error)
{
  g_auto (TwKeptContent) kept = original != NULL ? tw_kept_content_new (original) : (TwKeptContent){ 0 };
  gsize size = original != NULL ? g_bytes_get_size (original) : 0;
  struct sha256_ctx state;
  guint8 sha256[TW_SHA256_SIZE];

  if (original != NULL && kept.compressed == NULL)
    return tw_fail (error, TW_ERROR_INPUT,
                    _ ("%s is too large to keep\nA ledger keeps files of up to 64 MiB."),
                    batch->source->name);

  sha256_init (&state);
  if (size > 0)
    sha256_update (&state, size, g_bytes_get_data (original, NULL));
  sha256_digest (&state, sizeof sha256, sha256);
  if (original != NULL)
    tw_draft_insist_on_original (draft, sha256);
  return tw_draft_describe_source (draft, batch->source, batch->sheet->name, size, sha256, &kept, error);
}

/* The caller's rows, citing the draft's own source. */
static TwBatch *
copy_batch (TwDraft *draft, const TwBatch *batch)
{
  const TwSource *source = batch->source != NULL ? tw_draft_new_source (draft, batch->source->name)
                                                 : tw_draft_new_typed_source (draft, batch->sheet);
  TwBatch *copy = tw_batch_new (batch->sheet, source);

  TW_FOR_EACH (const TwRow, row, batch->rows)
    {
      TwRow *own = tw_row_copy (row, copy->arena);

      own->source = copy->source;
      g_ptr_array_add (copy->rows, own);
    }
  return copy;
}

static gboolean
add_batch (TwDraft *draft, const TwCatalogue *catalogue, const TwBatch *batch, GPtrArray *copies,
           GPtrArray *found, GError **error)
{
  TwBatch *own = copy_batch (draft, batch);

  g_ptr_array_add (copies, own);
  check_rows (own, catalogue, found);
  return has_no_refusal (found, error) && describe_source (draft, own, batch->original, error)
         && tw_draft_add (draft, own, found, error);
}

gboolean
tw_ledger_record_all (TwLedger *ledger, const GPtrArray *batches, const char *note, GPtrArray *problems,
                      guint *entry, GError **error)
{
  g_autoptr (TwDraft) draft = tw_draft_new (ledger, "record", note, error);
  guint number = 0;

  if (draft == NULL)
    return FALSE;

  g_autoptr (GPtrArray) copies = g_ptr_array_new_with_free_func ((GDestroyNotify)tw_batch_free);
  g_autoptr (GPtrArray) found = tw_problems_new ();
  gboolean is_done = TRUE;

  TW_FOR_EACH (const TwBatch, batch, batches)
    is_done = is_done && add_batch (draft, tw_ledger_catalogue (ledger), batch, copies, found, error);
  is_done = is_done && tw_draft_review (draft, found, error) && has_no_refusal (found, error)
            && tw_draft_commit (draft, &number, error);

  if (problems != NULL)
    g_ptr_array_extend_and_steal (problems, g_steal_pointer (&found));
  if (entry != NULL)
    *entry = number;
  return is_done;
}

gboolean
tw_ledger_record (TwLedger *ledger, TwBatch *batch, const char *note, GPtrArray *problems, guint *entry,
                  GError **error)
{
  g_autoptr (GPtrArray) batches = g_ptr_array_new ();

  g_ptr_array_add (batches, batch);
  return tw_ledger_record_all (ledger, batches, note, problems, entry, error);
}

gboolean
tw_ledger_record_again (TwLedger *ledger, const TwBatch *batch, GError **error)
{
  g_autoptr (TwDraft) draft = tw_draft_new (ledger, "record", NULL, error);
  g_autoptr (GPtrArray) copies = g_ptr_array_new_with_free_func ((GDestroyNotify)tw_batch_free);
  g_autoptr (GPtrArray) found = tw_problems_new ();
  guint entry = 0;

  if (draft == NULL || !add_batch (draft, tw_ledger_catalogue (ledger), batch, copies, found, error))
    return FALSE;
  tw_draft_insist (draft);
  return tw_draft_commit (draft, &entry, error);
}
