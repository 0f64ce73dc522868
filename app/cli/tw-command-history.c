#include "report/listing/tw-list-history.h"
#include "schemes/tw-schemes.h"
#include "store/tw-verify.h"
#include "tw-commands.h"

static gboolean lists_sources;
static gboolean lists_superseded;

static const GOptionEntry options[] = {
  { "sources", 0, 0, G_OPTION_ARG_NONE, &lists_sources, N_ ("List each source, with its size and hash") },
  { "superseded", 0, 0, G_OPTION_ARG_NONE, &lists_superseded, N_ ("List the rows that were superseded") },
  { NULL },
};

/* A file counts once, however many sheets it has or times it was imported. */
static void
note_sizes (const TwLedger *ledger, const GPtrArray *entries)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  guint64 total = 0;

  TW_FOR_EACH (const TwEntry, entry, entries)
    TW_FOR_EACH (const TwEntrySource, source, entry->sources)
      total += g_hash_table_add (seen, (gpointer)source->sha256) ? source->size : 0;

  g_autofree char *own_size = g_format_size (tw_ledger_size (ledger));
  g_autofree char *sources_size = g_format_size (total);
  tw_note (_ ("The ledger takes %s. Its sources came to %s."), own_size, sources_size);
}

static TwTable *
list (TwLedger *ledger, const GPtrArray *entries, gboolean is_verified, GError **error)
{
  if (lists_sources && lists_superseded)
    {
      tw_fail (error, TW_ERROR_USAGE, _ ("%s and %s cannot be used together"), "--sources", "--superseded");
      return NULL;
    }
  if (lists_superseded)
    return tw_list_superseded (ledger, entries, NULL, error);
  return lists_sources ? tw_list_sources (entries) : tw_list_entries (entries, is_verified);
}

/* The history of an altered ledger is worth reading, but its seals are not worth copying. */
static TwExit
check_seals (const TwCall *call, GError **error)
{
  g_autoptr (TwVerification) verification = tw_verify (call->arguments[0], NULL, tw_catalogue (), error);
  g_autoptr (GError) refusal = NULL;

  if (verification == NULL)
    return TW_EXIT_FAILED;
  if (tw_verification_check (verification, &refusal))
    return TW_EXIT_WELL;

  tw_note ("%s", refusal->message);
  return TW_EXIT_FINDING;
}

static TwExit
run (const TwCall *call, GError **error)
{
  g_autoptr (TwLedger) ledger = tw_ledger_open (call->arguments[0], TW_LEDGER_READ, tw_catalogue (), error);
  g_autoptr (GPtrArray) entries = ledger != NULL ? tw_ledger_history_at (ledger, call->entry, error) : NULL;
  TwExit status = entries != NULL ? TW_EXIT_WELL : TW_EXIT_FAILED;

  if (entries != NULL && !lists_sources && !lists_superseded)
    status = check_seals (call, error);

  g_autoptr (TwTable) table =
      status != TW_EXIT_FAILED ? list (ledger, entries, status == TW_EXIT_WELL, error) : NULL;
  if (table == NULL || !tw_call_write_table (call, table, error))
    return TW_EXIT_FAILED;
  if (call->format == TW_FORMAT_TABLE && call->entry == TW_LATEST_ENTRY)
    note_sizes (ledger, entries);
  return status;
}

const TwCommand tw_history_command = {
  .name = "history",
  .usage = "LEDGER",
  .summary = N_ ("List the ledger's entries, and what each added"),
  .example = "tallywatt history sample.tallywatt --sources",
  .min_arguments = 1,
  .max_arguments = 1,
  .takes = TW_TAKES_READING_OPTIONS,
  .options = options,
  .run = run,
};
