#include "intake/tw-import-private.h"

#include "fact/tw-common-sheets.h"
#include "fact/tw-mpids.h"
#include "intake/files/tw-read-queue.h"
#include "intake/tw-import-result.h"
#include "intake/tw-intake-vocabulary.h"

/* Where the import first names a party or an MPID. */
typedef struct
{
  TwMention mention;
  const char *source;
} Mentioned;

void
tw_pass_free (TwPass *pass)
{
  g_clear_pointer (&pass->draft, tw_draft_free);
  g_clear_pointer (&pass->result, tw_import_result_free);
  tw_arena_free (pass->arena);
  g_free (pass);
}

TwPass *
tw_pass_new (const TwImport *import, GError **error)
{
  TwDraft *draft = tw_draft_new (import->ledger, "import", import->note, error);
  TwPass *pass;

  if (draft == NULL)
    return NULL;
  pass = g_new0 (TwPass, 1);
  *pass = (TwPass){ import, draft, tw_import_result_new (), tw_arena_new () };
  pass->mentioned = tw_arena_array (pass->arena);
  for (guint i = 0; i < G_N_ELEMENTS (pass->mentioned_codes); i++)
    pass->mentioned_codes[i] = tw_arena_table (pass->arena, g_str_hash, g_str_equal);
  return pass;
}

static gboolean
says_how_to_read (const TwSheet *sheet)
{
  for (const TwSheet *const *at = tw_intake_vocabulary.sheets; *at != NULL; at++)
    if (*at == sheet)
      return TRUE;
  return FALSE;
}

static gboolean
store_batch (TwPass *pass, const TwLoad *load, GError **error)
{
  TwIncomingPart *part = load->part;
  TwBatch *batch = load->batch;
  TwTally before, tally;

  if (part->source == NULL)
    part->source = tw_draft_new_source (pass->draft, part->recognition.name);
  batch->source = part->source;
  TW_FOR_EACH (TwRow, row, batch->rows)
    row->source = part->source;
  before = tw_draft_tally (pass->draft, part->source);
  if (!tw_draft_add_parcels (pass->draft, batch, load->parcels, part->store_problems, error))
    return FALSE;

  tally = tw_draft_tally (pass->draft, part->source);
  if (batch->sheet == &tw_bank_periods_sheet)
    {
      part->periods.added += tally.added - before.added;
      part->periods.repeated += tally.repeated - before.repeated;
      part->periods.superseded += tally.superseded - before.superseded;
    }
  if (says_how_to_read (batch->sheet) && tally.added + tally.superseded > 0)
    pass->changes_reading = TRUE;
  return TRUE;
}

static void
keep_mentions (TwPass *pass, const TwIncomingPart *part)
{
  TW_FOR_EACH (const TwMention, mention, part->mentions)
    if (!g_hash_table_contains (pass->mentioned_codes[mention->is_mpid], mention->code))
      {
        Mentioned *kept = tw_arena_new0 (pass->arena, Mentioned, 1);

        *kept = (Mentioned){ *mention, tw_arena_text (pass->arena, part->recognition.name, -1) };
        kept->mention.code = tw_arena_text (pass->arena, mention->code, -1);
        g_hash_table_add (pass->mentioned_codes[mention->is_mpid], (gpointer)kept->mention.code);
        g_ptr_array_add (pass->mentioned, kept);
      }
}

static gboolean
finish_file (TwPass *pass, const TwIncomingOutcome *outcome, GError **error)
{
  pass->wants_expected = pass->wants_expected || outcome->wants_expected;
  TW_FOR_EACH (TwIncomingPart, part, outcome->parts)
    {
      const char *format = part->recognition.format;
      TwTally tally = { 0 };

      if (part->source != NULL)
        {
          if (!tw_draft_describe_source (pass->draft, part->source, format != NULL ? format : "",
                                         outcome->size, outcome->sha256, &outcome->kept, error))
            return FALSE;
          tally = tw_draft_tally (pass->draft, part->source);
        }
      keep_mentions (pass, part);
      tw_import_result_add (pass->result, part, tally);
    }
  return TRUE;
}

gboolean
tw_pass_read (TwPass *pass, TwWalk *walk, const TwIncomingSetting *setting, GError **error)
{
  const TwImport *import = pass->import;
  guint64 weight = tw_walk_weight (walk);
  g_autoptr (TwReadQueue) queue = NULL;

  tw_walk_rewind (walk);
  queue = tw_read_queue_new (walk, setting);
  for (const TwLoad *load = tw_read_queue_take (queue); load != NULL; load = tw_read_queue_take (queue))
    {
      if (import->progress != NULL)
        import->progress (MIN (load->weight_read, weight), weight, tw_incoming_name (load->incoming),
                          import->progress_data);
      if (g_cancellable_set_error_if_cancelled (setting->cancellable, error))
        return FALSE;
      if (load->batch != NULL ? !store_batch (pass, load, error)
                              : !finish_file (pass, tw_incoming_outcome (load->incoming), error))
        return FALSE;
    }
  return !g_cancellable_set_error_if_cancelled (setting->cancellable, error);
}

gboolean
tw_pass_add (TwPass *pass, TwBatch *batch, const char *name, GError **error)
{
  if (batch->rows->len == 0)
    return TRUE;
  batch->source = tw_draft_new_source (pass->draft, name);
  TW_FOR_EACH (TwRow, row, batch->rows)
    row->source = batch->source;
  return tw_draft_add (pass->draft, batch, pass->result->problems, error);
}

static gboolean
is_known (const TwMention *mention, TwFacts *context)
{
  TW_FOR_EACH (const TwMpidHolding, holding, tw_facts_rows (context, &tw_mpids_sheet))
    if (mention->is_mpid && g_str_equal (holding->mpid, mention->code))
      return TRUE;
  TW_FOR_EACH (const TwParty, party, tw_facts_rows (context, &tw_parties_sheet))
    if (mention->is_mpid ? tw_party_has_mpid (party, mention->code)
                         : g_str_equal (party->party, mention->code))
      return TRUE;
  return !mention->is_mpid && g_str_equal (mention->code, TW_MARKET);
}

/* Where the user keeps a list of parties, one that is new and not on it may well be misspelt. */
static gboolean
is_introduced (const char *party, TwFacts *introductions, gboolean has_list)
{
  g_autoptr (GPtrArray) sheets = tw_catalogue_sheets (tw_facts_catalogue (introductions));

  TW_FOR_EACH (const TwSheet, sheet, sheets)
    if ((sheet->flags & TW_SHEET_INTRODUCES_PARTIES) != 0)
      TW_FOR_EACH (const TwRow, row, tw_facts_rows_of (introductions, sheet, party))
        if (!has_list || row->source->entry < tw_facts_entry (introductions))
          return TRUE;
  return FALSE;
}

static gboolean
warn_of_strangers (TwPass *pass, GError **error)
{
  g_autoptr (TwFacts) context = tw_draft_read (pass->draft, TW_SHEET_CONTEXT, error);
  g_autoptr (TwFacts) introductions = NULL;
  const GPtrArray *parties;

  if (context == NULL)
    return FALSE;
  parties = tw_facts_rows (context, &tw_parties_sheet);
  TW_FOR_EACH (const Mentioned, first, pass->mentioned)
    {
      if (is_known (&first->mention, context))
        continue;
      if (introductions == NULL
          && (introductions = tw_draft_read (pass->draft, TW_SHEET_INTRODUCES_PARTIES, error)) == NULL)
        return FALSE;
      if (first->mention.is_mpid || !is_introduced (first->mention.code, introductions, parties->len > 0))
        tw_problems_add (
            pass->result->problems, TW_SEVERITY_WARNING, first->source, first->mention.line,
            first->mention.is_mpid
                ? _ ("unknown MPID %s: its rows count for no party\nAdd it to a party's mpids in the "
                     "parties sheet.")
                : _ ("unknown party %s\nCheck its spelling, or add it to the parties sheet."),
            first->mention.code);
    }
  return TRUE;
}

/* Rows are judged against each other only once each is sound, lest one mistake be reported twice. */
gboolean
tw_pass_review (TwPass *pass, GError **error)
{
  GPtrArray *problems = pass->result->problems;

  if (!tw_import_result_uses_any_file (pass->result) && pass->result->n_unsettled == 0
      && !pass->result->lacks_supplier)
    tw_problems_add (problems, TW_SEVERITY_ERROR, NULL, 0, _ ("there is no sheet or flow to import"));
  return tw_problems_count (problems, TW_SEVERITY_ERROR) > 0
         || (warn_of_strangers (pass, error) && tw_draft_review (pass->draft, problems, error));
}
