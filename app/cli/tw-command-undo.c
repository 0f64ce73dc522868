#include "base/tw-sentence.h"
#include "schemes/tw-schemes.h"
#include "store/tw-history.h"
#include "tw-commands.h"

static char *note;

static const GOptionEntry options[] = {
  { "note", 0, 0, G_OPTION_ARG_STRING, (gpointer)&note, N_ ("Keep this reason with the new entry"),
    N_ ("TEXT") },
  { NULL },
};

static TwExit
run (const TwCall *call, GError **error)
{
  g_autoptr (GPtrArray) problems = tw_problems_new ();
  guint64 entry = 0;
  guint new_entry = 0;

  if (!g_ascii_string_to_unsigned (call->arguments[1], 10, 1, G_MAXINT, &entry, NULL))
    {
      tw_fail (error, TW_ERROR_USAGE,
               _ ("the entry cannot be \"%s\"\nGive a number from \"tallywatt history\"."),
               call->arguments[1]);
      return TW_EXIT_FAILED;
    }

  g_autoptr (TwLedger) ledger = tw_ledger_open (call->arguments[0], TW_LEDGER_WRITE, tw_catalogue (), error);
  if (ledger == NULL || !tw_ledger_undo (ledger, (guint)entry, note, &new_entry, problems, error))
    return TW_EXIT_FAILED;

  g_autoptr (GString) result = g_string_new (NULL);
  g_string_printf (result, _ ("Entry %u undoes entry %u."), new_entry, (guint)entry);
  TW_FOR_EACH (const TwProblem, problem, problems)
    tw_sentence_add (result, problem->cause);
  return tw_call_write_text (call, g_string_append_c (result, '\n')->str, error) ? TW_EXIT_WELL
                                                                                 : TW_EXIT_FAILED;
}

const TwCommand tw_undo_command = {
  .name = "undo",
  .usage = "LEDGER ENTRY",
  .summary = N_ ("Withdraw an entry by adding another"),
  .example = "tallywatt undo sample.tallywatt 1 --note \"Wrong files\"",
  .min_arguments = 2,
  .max_arguments = 2,
  .takes = TW_TAKES_AUTHOR,
  .options = options,
  .run = run,
};
