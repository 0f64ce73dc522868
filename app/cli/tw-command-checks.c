#include "tw-commands.h"

#include "report/listing/tw-listings.h"
#include "schemes/tw-schemes.h"

static TwExit
run (const TwCall *call, GError **error)
{
  const char *topic = call->arguments[1];
  g_autoptr (TwBook) book =
      tw_option_choice ("TOPIC", topic, tw_finding_topics (), error) ? tw_call_open_book (call, error) : NULL;

  return book != NULL ? tw_call_write_findings (call, book, topic, error) : TW_EXIT_FAILED;
}

const TwCommand tw_checks_command = {
  .name = "checks",
  .usage = "LEDGER [TOPIC]",
  .summary = N_ ("List the breaches and warnings that the ledger's facts show, in every scheme"),
  .example = "tallywatt checks sample.tallywatt collateral",
  .min_arguments = 1,
  .max_arguments = 2,
  .takes = TW_TAKES_READING_OPTIONS,
  .run = run,
};
