#include "tw-commands.h"

#include "report/listing/tw-listings.h"

static TwExit
run (const TwCall *call, GError **error)
{
  g_autoptr (TwBook) book = tw_call_open_book (call, error);

  return book != NULL ? tw_call_write_findings (call, book, call->arguments[1], error) : TW_EXIT_FAILED;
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
