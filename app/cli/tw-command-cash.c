#include "report/listing/tw-duty-listings.h"
#include "tw-commands.h"

static char *party;
static gboolean everything;
static gboolean by_payment;

static const GOptionEntry options[] = {
  { "party", 0, 0, G_OPTION_ARG_STRING, (gpointer)&party, N_ ("Only this supplier"), N_ ("PARTY") },
  { "all", 0, 0, G_OPTION_ARG_NONE, &everything, N_ ("Show every row"), NULL },
  { "payments", 0, 0, G_OPTION_ARG_NONE, &by_payment,
    N_ ("List each payment with what it settled, for an accounts package"), NULL },
  { NULL },
};

static gboolean
write_cash (const TwCall *call, TwBook *book, GError **error)
{
  if (call->other_format != NULL)
    {
      g_autoptr (GBytes) journal = tw_cash_export_journal (book, party);

      return tw_facts_check (tw_book_facts (book), error) && tw_facts_verify (tw_book_facts (book), error)
             && tw_call_write (call, journal, error);
    }

  g_autoptr (TwTable) table = by_payment
                                  ? tw_list_payments (book, party)
                                  : tw_list_cash (book, party, everything || call->format != TW_FORMAT_TABLE);
  g_autofree char *summary = tw_cash_summary (book, party);

  return tw_call_write_summarised (call, table, summary, error);
}

static gboolean
has_arrears (TwBook *book)
{
  g_autoptr (GPtrArray) accounts = tw_book_cash_accounts (book, party);

  TW_FOR_EACH (TwAccount, account, accounts)
    TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (account->cash))
      if (tw_debt_is_in_arrears (debt))
        return TRUE;
  return FALSE;
}

static TwExit
run (const TwCall *call, GError **error)
{
  g_autoptr (TwBook) book = tw_call_open_book (call, error);

  if (book == NULL || !tw_call_check_party (book, party, error) || !write_cash (call, book, error))
    return TW_EXIT_FAILED;
  tw_note_book (book);
  return has_arrears (book) ? TW_EXIT_FINDING : TW_EXIT_WELL;
}

const TwCommand tw_cash_command = {
  .name = "cash",
  .usage = "LEDGER",
  .summary = N_ ("Match payments to what was due, with interest"),
  .example = "tallywatt cash sample.tallywatt --format journal -o cash.journal",
  .min_arguments = 1,
  .max_arguments = 1,
  .takes = TW_TAKES_READING_OPTIONS,
  .other_formats = (const char *const[]){ "journal", NULL },
  .options = options,
  .run = run,
};
