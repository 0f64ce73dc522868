#include "store/tw-verify.h"
#include "tw-commands.h"
#include "tw-schemes.h"

static char *seal;

static const GOptionEntry options[] = {
  { "seal", 0, 0, G_OPTION_ARG_STRING, (gpointer) &seal, N_("Check that the ledger once had this seal"), "HEX" },
  { NULL },
};

static TwExit
run (const TwCall *call, GError **error)
{
  g_autoptr (TwVerification) verification = tw_verify (call->arguments[0], seal, tw_catalogue (), error);
  g_autoptr (GString) result = g_string_new (NULL);

  if (verification == NULL)
    return TW_EXIT_FAILED;

  TW_FOR_EACH (const TwFault, fault, verification->faults)
    g_string_append_printf (result, "%s\n", fault->text);
  if (verification->faults->len == 0)
    g_string_append_printf (result, "%s\n", verification->seal);
  if (!tw_call_write_text (call, result->str, error))
    return TW_EXIT_FAILED;
  return verification->faults->len > 0 ? TW_EXIT_FINDING : TW_EXIT_WELL;
}

const TwCommand tw_verify_command = {
  .name = "verify",
  .usage = "LEDGER",
  .summary = N_("Check that nothing has been altered, and print the seal"),
  .example = "tallywatt verify sample.tallywatt",
  .min_arguments = 1,
  .max_arguments = 1,
  .takes = TW_TAKES_OUTPUT,
  .options = options,
  .run = run,
};
