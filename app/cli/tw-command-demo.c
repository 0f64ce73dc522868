#include "base/tw-system.h"
#include "schemes/tw-sample.h"
#include "tw-commands.h"

#include <glib/gstdio.h>

static char *folder;

static const GOptionEntry options[] = {
  { "sheets", 0, 0, G_OPTION_ARG_FILENAME, (gpointer)&folder,
    N_ ("Also write the sample's sheets into this folder"), N_ ("FOLDER") },
  { NULL },
};

static TwExit
run (const TwCall *call, GError **error)
{
  const char *path = call->arguments[0];

  if (!tw_sample_create (path, error))
    return TW_EXIT_FAILED;
  if (folder != NULL && !tw_sample_write_sheets (folder, error))
    {
      (void)g_remove (path);
      return TW_EXIT_FAILED;
    }

  g_autofree char *name = tw_printable (path);
  g_autofree char *word = tw_quote_word (name);
  g_autofree char *result = g_strdup_printf (
      _ ("Made %s, the ledger of a made-up supplier. To find its faults:\n  tallywatt reconcile %s\n"), name,
      word);

  return tw_call_write_text (call, result, error) ? TW_EXIT_WELL : TW_EXIT_FAILED;
}

const TwCommand tw_demo_command = {
  .name = "demo",
  .usage = "LEDGER",
  .summary = N_ ("Make the sample ledger"),
  .example = "tallywatt demo trial.tallywatt --sheets trial-sheets",
  .min_arguments = 1,
  .max_arguments = 1,
  .takes = TW_TAKES_AUTHOR,
  .options = options,
  .run = run,
};
