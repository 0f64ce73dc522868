#include "tw-commands.h"

#include "report/listing/tw-listings.h"

static gboolean shows_all;
static gboolean shows_statements;

static const GOptionEntry options[] = {
  { "all", 0, 0, G_OPTION_ARG_NONE, &shows_all, N_ ("Show the rows that agree as well") },
  { "statements", 0, 0, G_OPTION_ARG_NONE, &shows_statements, N_ ("Show one row for each statement") },
  { NULL },
};

/* For people, the summary is part of the result. */
static gboolean
write_with_summary (const TwCall *call, const TwTable *table, const char *summary, GError **error)
{
  TwTerminal terminal = tw_call_terminal (call);
  g_autoptr (GBytes) rows = tw_table_export (table, TW_FORMAT_TABLE, &terminal, error);
  g_autoptr (GString) text = g_string_new (NULL);
  g_auto (GStrv) lines = g_strsplit (summary, "\n", -1);

  if (rows == NULL)
    return FALSE;

  if (tw_table_n_rows (table) > 0)
    g_string_append_c (
        g_string_append_len (text, g_bytes_get_data (rows, NULL), (gssize)g_bytes_get_size (rows)), '\n');
  for (guint i = 0; lines[i] != NULL; i++)
    {
      g_autofree char *line = tw_printable (lines[i]);

      g_string_append_printf (text, "%s\n", line);
    }

  return tw_call_write_text (call, text->str, error);
}

static TwExit
run (const TwCall *call, GError **error)
{
  g_autoptr (TwBook) book = tw_call_open_book (call, error);

  if (book == NULL)
    return TW_EXIT_FAILED;

  gboolean is_for_people = call->format == TW_FORMAT_TABLE;
  g_autoptr (TwReconciliation) reconciliation = tw_reconcile (book, call->arguments[1]);
  g_autofree char *summary = tw_reconciliation_summary (reconciliation);
  g_autoptr (TwTable) table =
      shows_statements ? tw_list_statements (reconciliation->statements)
                       : tw_list_comparisons (reconciliation->statements, shows_all || !is_for_people);

  if (is_for_people ? !write_with_summary (call, table, summary, error)
                    : !tw_call_write_table (call, table, error))
    return TW_EXIT_FAILED;

  if (!is_for_people)
    tw_note ("%s", summary);
  tw_note_book (book);

  return reconciliation->counts[TW_VERDICT_DIFFERS] > 0 ? TW_EXIT_FINDING : TW_EXIT_WELL;
}

const TwCommand tw_reconcile_command = {
  .name = "reconcile",
  .usage = "LEDGER [PREFIX]",
  .summary = N_ ("Compare the statements with the computed figures, and say why they differ"),
  .example = "tallywatt reconcile sample.tallywatt epg/ALDER",
  .min_arguments = 1,
  .max_arguments = 2,
  .takes = TW_TAKES_READING_OPTIONS,
  .options = options,
  .run = run,
};
