#include "intake/tw-import-private.h"

#include "fact/tw-common-sheets.h"
#include "intake/proposal/tw-propose.h"
#include "intake/proposal/tw-remember.h"
#include "intake/tw-expected.h"
#include "intake/tw-import-result.h"
#include "intake/tw-intake-vocabulary.h"
#include "intake/tw-mappings.h"
#include "intake/tw-supplier.h"

TwImport *
tw_import_new (TwLedger *ledger)
{
  TwImport *import = g_new0 (TwImport, 1);

  import->ledger = tw_ledger_ref (ledger);
  import->arena = tw_arena_new ();
  import->given = tw_arena_array (import->arena);
  return import;
}

void
tw_import_free (TwImport *import)
{
  tw_ledger_unref (import->ledger);
  tw_arena_free (import->arena);
  g_free (import);
}

void
tw_import_add_path (TwImport *import, const char *path)
{
  TwGiven *given = tw_arena_new0 (import->arena, TwGiven, 1);

  given->path = tw_arena_text (import->arena, path, -1);
  g_ptr_array_add (import->given, given);
}

void
tw_import_add_bytes (TwImport *import, const char *name, GBytes *content)
{
  TwGiven *given = tw_arena_new0 (import->arena, TwGiven, 1);

  given->name = tw_arena_text (import->arena, name, -1);
  given->content = tw_arena_adopt (import->arena, g_bytes_ref (content), (GDestroyNotify)g_bytes_unref);
  g_ptr_array_add (import->given, given);
}

void
tw_import_set_options (TwImport *import, const TwReadOptions *options)
{
  import->options = *options;
  import->options.encoding = tw_arena_text (import->arena, options->encoding, -1);
  import->options.mapping = tw_arena_text (import->arena, options->mapping, -1);
  import->options.party = tw_arena_text (import->arena, options->party, -1);
  import->options.scheme = tw_arena_text (import->arena, options->scheme, -1);
  if (options->answers != NULL)
    import->options.answers =
        tw_arena_adopt (import->arena, g_strdupv ((GStrv)options->answers), (GDestroyNotify)g_strfreev);
}

void
tw_import_set_note (TwImport *import, const char *note)
{
  import->note = tw_arena_text (import->arena, note, -1);
}

void
tw_import_set_progress (TwImport *import, TwImportProgressFunc func, gpointer data)
{
  import->progress = func;
  import->progress_data = data;
}

/* The mappings and layouts that @draft would leave in the ledger, copied into @arena. */
static GHashTable *
read_held (TwDraft *draft, TwArena *arena, GError **error)
{
  g_autoptr (TwFacts) context = tw_draft_read (draft, TW_SHEET_CONTEXT, error);
  GHashTable *held;

  if (context == NULL)
    return NULL;
  held = tw_arena_table (arena, NULL, NULL);
  for (const TwSheet *const *sheet = tw_intake_vocabulary.sheets; *sheet != NULL; sheet++)
    {
      GPtrArray *copies = tw_arena_array (arena);

      TW_FOR_EACH (const TwRow, row, tw_facts_rows (context, *sheet))
        {
          TwRow *copy = tw_row_copy (row, arena);
          TwSource *source = tw_arena_new0 (arena, TwSource, 1);

          *source = *row->source;
          source->name = tw_arena_text (arena, source->name, -1);
          copy->source = source;
          g_ptr_array_add (copies, copy);
        }
      g_hash_table_insert (held, (gpointer)*sheet, copies);
    }
  return held;
}

/* What earlier passes have shown about how to read the files. */
typedef struct
{
  const TwImport *import;
  TwArena *arena;
  TwIncomingSetting setting;
  TwSupplier supplier;
  TwBatch *mappings;    /* made from proposals */
  GPtrArray *proposals; /* NULL until they have been made */
  gboolean has_reread;
} Learning;

static void
learning_clear (Learning *learning)
{
  g_clear_pointer (&learning->proposals, g_ptr_array_unref);
  g_hash_table_unref (learning->setting.chosen);
  tw_batch_free (learning->mappings);
  tw_arena_free (learning->arena);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Learning, learning_clear)

static gboolean
resolve_supplier (Learning *learning, TwDraft *draft, GError **error)
{
  g_autoptr (TwFacts) facts = tw_draft_read (draft, TW_SHEET_CONTEXT | TW_SHEET_INTRODUCES_PARTIES, error);

  if (facts == NULL)
    return FALSE;
  learning->supplier = tw_supplier_resolve (facts, learning->import->options.party, learning->arena);
  learning->setting.supplier = learning->supplier.party;
  return TRUE;
}

static gboolean
wants_supplier (const TwImportResult *result)
{
  TW_FOR_EACH (const TwImported, imported, result->files)
    if (imported->recognition.wants_supplier)
      return TRUE;
  return FALSE;
}

static gboolean
has_specimens (const TwImportResult *result)
{
  TW_FOR_EACH (const TwImported, imported, result->files)
    if (imported->recognition.specimen != NULL)
      return TRUE;
  return FALSE;
}

static gboolean
follows_settled (const GPtrArray *proposals, guint index)
{
  const TwProposal *proposal = proposals->pdata[index];

  for (guint back = 1; back <= proposal->reading; back++)
    if (tw_proposal_is_settled (proposals->pdata[index - back]))
      return TRUE;
  return FALSE;
}

/* From the last, since each mapping of a table names the next. */
static gboolean
accept_settled (Learning *learning, const GPtrArray *held, GError **error)
{
  GHashTable *chosen = learning->setting.chosen;

  for (guint i = learning->proposals->len; i-- > 0;)
    {
      const TwProposal *proposal = learning->proposals->pdata[i];
      const TwProposal *next = i + 1 < learning->proposals->len ? learning->proposals->pdata[i + 1] : NULL;
      const char *also =
          next != NULL && next->reading > 0 ? g_hash_table_lookup (chosen, proposal->specimen) : NULL;
      const char *name;

      if (!tw_proposal_is_settled (proposal))
        continue;
      name = tw_proposal_remember (proposal, !follows_settled (learning->proposals, i), also, held,
                                   learning->mappings, learning->setting.catalogue, error);
      if (name == NULL)
        return FALSE;
      g_hash_table_insert (chosen, proposal->specimen, (gpointer)name);
    }
  return TRUE;
}

static gboolean
propose (Learning *learning, TwPass *pass, GError **error)
{
  const TwReadOptions *options = &learning->import->options;
  g_autoptr (TwFacts) facts = tw_draft_read (pass->draft, 0, error);
  g_autoptr (GPtrArray) unknown = g_ptr_array_new ();
  const GPtrArray *held;

  if (facts == NULL)
    return FALSE;
  learning->proposals = g_ptr_array_new_with_free_func ((GDestroyNotify)tw_proposal_free);
  TW_FOR_EACH (const TwImported, imported, pass->result->files)
    if (imported->recognition.specimen != NULL && imported->recognition.mapping == NULL)
      g_ptr_array_add (unknown, imported->recognition.specimen);
  tw_propose (unknown, facts, learning->supplier.party, options, learning->proposals);

  held = tw_facts_rows (facts, &tw_mappings_sheet);
  TW_FOR_EACH (TwProposal, proposal, learning->proposals)
    proposal->replaced = tw_arena_text (
        proposal->arena,
        tw_remembered_mapping (held, proposal->specimen, options, learning->setting.catalogue), -1);
  if (options->guess && !accept_settled (learning, held, error))
    return FALSE;
  TW_FOR_EACH (const TwImported, imported, pass->result->files)
    if (imported->recognition.specimen != NULL && imported->recognition.mapping != NULL)
      g_ptr_array_add (
          learning->proposals,
          tw_proposal_new_remembered (imported->recognition.specimen, imported->recognition.mapping, facts));
  return tw_pass_add (pass, learning->mappings, _ ("Proposed mappings"), error);
}

static gboolean
expect (Learning *learning, TwPass *pass, GError **error)
{
  g_autoptr (TwFacts) facts = tw_draft_read (pass->draft, 0, error);

  if (facts != NULL)
    learning->setting.expected = tw_arena_adopt (
        learning->arena, tw_expected_new (facts, learning->supplier.party), (GDestroyNotify)tw_expected_free);
  return facts != NULL;
}

/* Each of these rests on those before it: the mappings and layouts among the files, the supplier, the
 * proposals, and the invoices that a bank's export is searched for. Sets @is_done once nothing is new. */
static gboolean
learn (Learning *learning, TwPass *pass, gboolean *is_done, GError **error)
{
  gboolean is_new = pass->changes_reading && !learning->has_reread;

  if (learning->supplier.party == NULL && (wants_supplier (pass->result) || has_specimens (pass->result)))
    {
      if (!resolve_supplier (learning, pass->draft, error))
        return FALSE;
      is_new = is_new || (learning->supplier.party != NULL && wants_supplier (pass->result));
    }
  if (!is_new && learning->proposals == NULL && has_specimens (pass->result))
    {
      if (!propose (learning, pass, error))
        return FALSE;
      is_new = g_hash_table_size (learning->setting.chosen) > 0;
    }
  if (!is_new && pass->wants_expected && learning->setting.expected == NULL)
    {
      if (!expect (learning, pass, error))
        return FALSE;
      is_new = TRUE;
    }

  *is_done = !is_new;
  learning->has_reread = TRUE;
  return !is_new || (learning->setting.held = read_held (pass->draft, learning->arena, error)) != NULL;
}

static gboolean
add_supplier (const Learning *learning, TwPass *pass, GError **error)
{
  g_autoptr (TwBatch) batch = tw_batch_new (&tw_parties_sheet, NULL);
  g_autoptr (TwFacts) context = NULL;
  TwParty *party;

  if (!wants_supplier (pass->result))
    return TRUE;
  pass->result->lacks_supplier = learning->supplier.party == NULL;
  if (!learning->supplier.is_new)
    return TRUE;
  if ((context = tw_draft_read (pass->draft, TW_SHEET_CONTEXT, error)) == NULL)
    return FALSE;
  if (tw_facts_rows_of (context, &tw_parties_sheet, learning->supplier.party)->len > 0)
    return TRUE;

  party = tw_batch_add (batch, 1);
  party->party = learning->supplier.party;
  party->name = learning->supplier.name;
  tw_problems_add (pass->result->problems, TW_SEVERITY_NOTE, NULL, 0,
                   _ ("%s was added to the suppliers, with the code %s"), party->name, party->party);
  return tw_pass_add (pass, batch, _ ("The supplier's name"), error);
}

static TwPass *
read_everything (Learning *learning, GCancellable *cancellable, GError **error)
{
  const TwImport *import = learning->import;
  g_autoptr (TwWalk) walk = tw_walk_new (import->given, tw_ledger_path (import->ledger), cancellable);

  for (gboolean is_done = FALSE;;)
    {
      g_autoptr (TwPass) pass = tw_pass_new (import, error);

      if (pass == NULL)
        return NULL;
      if (learning->setting.held == NULL
          && (learning->setting.held = read_held (pass->draft, learning->arena, error)) == NULL)
        return NULL;
      if (!tw_pass_add (pass, learning->mappings, _ ("Proposed mappings"), error)
          || !tw_pass_read (pass, walk, &learning->setting, error)
          || !learn (learning, pass, &is_done, error))
        return NULL;
      if (is_done)
        return g_steal_pointer (&pass);
    }
}

TwImportResult *
tw_import_run (TwImport *import, TwImportMode mode, GCancellable *cancellable, GError **error)
{
  g_auto (Learning) learning = {
    import,
    tw_arena_new (),
    { tw_ledger_catalogue (import->ledger), &import->options, NULL, cancellable,
      .chosen = g_hash_table_new (tw_specimen_hash, tw_specimen_equal) },
    .mappings = tw_batch_new (&tw_mappings_sheet, NULL),
  };
  g_autoptr (TwPass) pass = read_everything (&learning, cancellable, error);

  if (pass == NULL || !add_supplier (&learning, pass, error))
    return NULL;
  if (learning.proposals != NULL)
    tw_import_result_take_proposals (pass->result, g_steal_pointer (&learning.proposals),
                                     import->options.guess);
  if (!tw_pass_review (pass, error))
    return NULL;
  tw_import_result_finish (pass->result);
  if (mode == TW_IMPORT_COMMIT && !pass->result->is_refused
      && !tw_draft_commit (pass->draft, &pass->result->entry, error))
    return NULL;
  return g_steal_pointer (&pass->result);
}
