#include "report/audit/tw-list-position.h"
#include "tw-commands.h"

static int size;
static char *seed;
static char *method;

static const GOptionEntry options[] = {
  { "size", 0, 0, G_OPTION_ARG_INT, &size, N_ ("How many amounts to draw"), "N" },
  { "seed", 0, 0, G_OPTION_ARG_STRING, (gpointer)&seed, N_ ("Any number or word; it decides the sample"),
    N_ ("SEED") },
  { "method", 0, 0, G_OPTION_ARG_STRING, (gpointer)&method,
    N_ ("By size of amount, which is usual, or evenly"), "monetary|random" },
  { NULL },
};

static gboolean
check_options (GError **error)
{
  if (size < 1 || seed == NULL || *seed == '\0')
    return tw_fail (error, TW_ERROR_USAGE,
                    _ ("a sample needs a size and a seed\nGive them like this: --size 25 --seed 2023."));
  return tw_option_choice ("--method", method, (const char *const[]){ "monetary", "random", NULL }, error);
}

static TwExit
run (const TwCall *call, GError **error)
{
  g_autoptr (TwBook) book = check_options (error) ? tw_call_open_book (call, error) : NULL;

  if (book == NULL)
    return TW_EXIT_FAILED;

  g_autoptr (TwReconciliation) reconciliation = tw_reconcile (book, call->arguments[1]);
  g_autoptr (TwAuditSample) sample = tw_audit_sample_new (
      reconciliation->comparisons,
      g_strcmp0 (method, "random") == 0 ? TW_SAMPLING_RANDOM : TW_SAMPLING_MONETARY, (guint)size, seed);
  g_autoptr (TwTable) table = tw_list_audit_sample (sample);
  g_autofree char *summary = tw_audit_sample_summary (sample);

  return tw_facts_check (tw_book_facts (book), error)
                 && tw_call_write_summarised (call, table, summary, error)
             ? TW_EXIT_WELL
             : TW_EXIT_FAILED;
}

const TwCommand tw_select_command = {
  .name = "select",
  .usage = "LEDGER [PREFIX]",
  .summary = N_ ("Draw a sample of stated amounts for an audit test"),
  .example = "tallywatt select sample.tallywatt --size 25 --seed 2023",
  .min_arguments = 1,
  .max_arguments = 2,
  .takes = TW_TAKES_READING_OPTIONS,
  .options = options,
  .run = run,
};
