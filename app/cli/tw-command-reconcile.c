#include "tw-commands.h"

#include "base/tw-parallel.h"
#include "figure/tw-book-parts.h"
#include "report/listing/tw-listings.h"
#include "report/listing/tw-sign-offs.h"
#include "schemes/tw-sample.h"
#include "schemes/tw-schemes.h"

static gboolean shows_all;
static gboolean shows_statements;

static const GOptionEntry options[] = {
  { "all", 0, 0, G_OPTION_ARG_NONE, &shows_all, N_ ("Show the rows that agree as well") },
  { "statements", 0, 0, G_OPTION_ARG_NONE, &shows_statements, N_ ("Show one row for each statement") },
  { NULL },
};

/* What is kept of the parts of a ledger, once each has been reconciled and dropped. */
typedef struct
{
  const TwCall *call;
  TwLedger *ledger;
  const TwBookParts *parts;
  GError *error; /* the first */
  TwSummary summary;
  GPtrArray *notes;
  GString *text;  /* the rows as CSV or JSON */
  TwTable *table; /* or for another format */
} Gathered;

static void
gathered_clear (Gathered *gathered)
{
  g_clear_error (&gathered->error);
  tw_summary_clear (&gathered->summary);
  g_ptr_array_unref (gathered->notes);
  g_clear_pointer (&gathered->table, tw_table_unref);
  if (gathered->text != NULL)
    g_string_free (gathered->text, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Gathered, gathered_clear)

static void
keep_rows (const TwCall *call, const TwTable *rows, Gathered *gathered)
{
  if (call->format != TW_FORMAT_TABLE && call->format != TW_FORMAT_XLSX)
    {
      tw_table_append_for_scripts (gathered->text, rows, call->format);
      return;
    }

  if (gathered->table == NULL)
    gathered->table =
        tw_table_new (tw_table_title (rows), tw_table_column (rows, 0), tw_table_n_columns (rows));
  tw_table_copy_rows (gathered->table, rows);
}

static gpointer
reconcile_part (guint index, gpointer data)
{
  const Gathered *gathered = data;
  g_autoptr (TwBook) book = tw_book_parts_open (gathered->parts, index);

  return tw_reconcile (book, gathered->call->arguments[1]);
}

static void
gather (gpointer part, gpointer data)
{
  g_autoptr (TwReconciliation) reconciliation = part;
  const TwBook *book = reconciliation->book;
  Gathered *gathered = data;
  const TwCall *call = gathered->call;

  if (gathered->error != NULL || !tw_facts_check (tw_book_facts (book), &gathered->error)
      || !tw_trace_sign_offs (reconciliation, gathered->ledger, call->entry, &gathered->error))
    return;

  g_autoptr (TwTable) rows =
      shows_statements
          ? tw_list_statements (reconciliation->statements)
          : tw_list_reconciliation (reconciliation, shows_all || call->format != TW_FORMAT_TABLE);

  keep_rows (call, rows, gathered);
  tw_summary_add (&gathered->summary, reconciliation);
  TW_FOR_EACH (const char, note, tw_book_notes (book))
    if (!g_ptr_array_find_with_equal_func (gathered->notes, note, g_str_equal, NULL))
      g_ptr_array_add (gathered->notes, g_strdup (note));
}

static gboolean
write_gathered (const TwCall *call, Gathered *gathered, GError **error)
{
  const char *prefix = call->arguments[1];
  g_autofree char *summary =
      gathered->summary.n_rows == 0 && prefix != NULL
          ? g_strdup_printf (_ ("No stated amount's address starts with \"%s\"."), prefix)
          : tw_summary_dup_text (&gathered->summary);

  if (gathered->table != NULL)
    return tw_call_write_summarised (call, gathered->table, summary, error);

  g_autoptr (GBytes) rows = tw_table_end_for_scripts (g_steal_pointer (&gathered->text), call->format);

  if (!tw_call_write (call, rows, error))
    return FALSE;
  tw_note ("%s", summary);

  return TRUE;
}

static TwExit
run (const TwCall *call, GError **error)
{
  g_autoptr (TwLedger) ledger = tw_ledger_open (call->arguments[0], TW_LEDGER_READ, tw_catalogue (), error);
  g_autoptr (TwFacts) facts = ledger != NULL ? tw_ledger_read (ledger, call->entry, error) : NULL;

  if (facts == NULL)
    return TW_EXIT_FAILED;

  g_autoptr (TwBookParts) parts = tw_book_parts_new (facts, tw_schemes (), call->as_of);
  g_auto (Gathered) gathered = {
    call, ledger, parts, NULL, tw_summary_new (), g_ptr_array_new_with_free_func (g_free), g_string_new (NULL)
  };

  tw_parallel_in_order (tw_book_parts_count (parts), reconcile_part, gather, &gathered);
  if (gathered.error != NULL)
    {
      g_propagate_error (error, g_steal_pointer (&gathered.error));
      return TW_EXIT_FAILED;
    }
  if (!write_gathered (call, &gathered, error))
    return TW_EXIT_FAILED;

  TW_FOR_EACH (const char, note, gathered.notes)
    tw_note ("%s", note);

  return gathered.summary.counts[TW_VERDICT_DIFFERS] > 0 ? TW_EXIT_FINDING : TW_EXIT_WELL;
}

const TwCommand tw_reconcile_command = {
  .name = "reconcile",
  .usage = "LEDGER [PREFIX]",
  .summary = N_ ("Compare the statements with the computed figures, and say why they differ"),
  .example = "tallywatt reconcile sample.tallywatt " TW_SAMPLE_ACCOUNT,
  .min_arguments = 1,
  .max_arguments = 2,
  .takes = TW_TAKES_READING_OPTIONS,
  .options = options,
  .run = run,
};
