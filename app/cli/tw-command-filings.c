#include "base/tw-system.h"
#include "report/document/tw-filings.h"
#include "schemes/tw-schemes.h"
#include "tw-commands.h"

static char *party, *period, *signed_path, *sent, *method;

static const GOptionEntry options[] = {
  { "party", 0, 0, G_OPTION_ARG_STRING, (gpointer)&party, N_ ("Only this supplier"), N_ ("PARTY") },
  { "period", 0, 0, G_OPTION_ARG_STRING, (gpointer)&period,
    N_ ("The day, month or quarter that it is about."), N_ ("PERIOD") },
  { "signed", 0, 0, G_OPTION_ARG_FILENAME, (gpointer)&signed_path,
    N_ ("Keep this file as the signed copy of the latest such document"), N_ ("FILE") },
  { "sent", 0, 0, G_OPTION_ARG_STRING, (gpointer)&sent,
    N_ ("Record that the latest such document was sent on this day"), "YYYY-MM-DD" },
  { "method", 0, 0, G_OPTION_ARG_STRING, (gpointer)&method, N_ ("How it was sent"),
    "email|hand|post|abroad" },
  { NULL },
};

/* Leaves the filings of the KIND and the period that were asked for. */
static gboolean
narrow (const TwCall *call, GArray *filings, GError **error)
{
  const TwDocumentKind *kind = NULL;
  TwPeriod wanted;

  if (call->n_arguments > 1)
    {
      kind = tw_document_kind_choose (call->arguments[1], error);
      if (kind == NULL)
        return FALSE;
    }
  if (!tw_option_period ("--period", period, kind != NULL ? kind->about : TW_ABOUT_ANY_PERIOD, &wanted,
                         error))
    return FALSE;

  for (guint i = filings->len; i-- > 0;)
    {
      const TwFiling *filing = &g_array_index (filings, TwFiling, i);

      if ((kind != NULL && filing->kind != kind)
          || (period != NULL && !tw_period_equal (filing->period, wanted)))
        g_array_remove_index (filings, i);
    }
  return TRUE;
}

static guint
entry_of (const TwFiling *filing)
{
  return (filing->sent != NULL ? filing->sent->row : filing->made->row).source->entry;
}

/* The latest, and on one day the last recorded. They must all be the same document. */
static const TwFiling *
choose (const GArray *filings, GError **error)
{
  if (filings->len == 0)
    {
      tw_fail (error, TW_ERROR_USAGE,
               _ ("The register has no such document.\nRecord it first, with tallywatt document or a row of "
                  "the sent sheet."));
      return NULL;
    }

  const TwFiling *chosen = &g_array_index (filings, TwFiling, 0);

  for (guint i = 1; i < filings->len; i++)
    {
      const TwFiling *other = &g_array_index (filings, TwFiling, i);

      if (other->kind != chosen->kind || other->party != chosen->party
          || !tw_period_equal (other->period, chosen->period))
        {
          tw_fail (error, TW_ERROR_USAGE,
                   _ ("That could be one of several documents.\nGive its KIND, --period and --party."));
          return NULL;
        }
      if (entry_of (other) > entry_of (chosen) && other->date == chosen->date)
        chosen = other;
    }
  return chosen;
}

static gboolean
add_to_register (TwLedger *ledger, const GArray *filings, GError **error)
{
  TwDate day_sent = TW_DATE_NONE;
  guint entry = 0;

  if (method != NULL && sent == NULL)
    return tw_fail (error, TW_ERROR_USAGE, _ ("--method needs --sent\nGive the day on which it was sent."));
  if (!tw_option_date ("--sent", sent, &day_sent, error))
    return FALSE;

  const TwFiling *filing = choose (filings, error);
  g_autofree char *title = filing != NULL ? tw_filing_dup_title (filing) : NULL;

  if (filing == NULL
      || (signed_path != NULL && !tw_filing_keep_signed_copy (filing, ledger, signed_path, &entry, error)))
    return FALSE;
  if (entry > 0)
    tw_note (_ ("Entry %u keeps the signed copy of the %s."), entry, title);
  if (sent == NULL)
    return TRUE;
  if (!tw_filing_record_sent (filing, ledger, day_sent, method, &entry, error))
    return FALSE;
  tw_note (_ ("Entry %u records that the %s was sent."), entry, title);
  return TRUE;
}

static TwExit
list (const TwCall *call, const GArray *filings, GError **error)
{
  g_autoptr (TwTable) table = tw_list_filings (filings);
  TwExit status = TW_EXIT_WELL;

  if (!tw_call_write_table (call, table, error))
    return TW_EXIT_FAILED;

  g_autofree char *ledger = tw_quote_word (call->arguments[0]);

  for (guint i = 0; i < filings->len; i++)
    {
      const TwFiling *filing = &g_array_index (filings, TwFiling, i);

      if (filing->contradiction == NULL)
        continue;
      tw_note (_ ("To correct it: tallywatt document %s %s --party %s --period %s -o FILE"), ledger,
               filing->kind->name, filing->party->party, tw_period_iso (filing->period).text);
      status = TW_EXIT_FINDING;
    }
  return status;
}

static TwExit
run (const TwCall *call, GError **error)
{
  gboolean is_changed = signed_path != NULL || sent != NULL || method != NULL;
  g_autoptr (TwLedger) ledger = tw_ledger_open (
      call->arguments[0], is_changed ? TW_LEDGER_WRITE : TW_LEDGER_READ, tw_catalogue (), error);
  g_autoptr (TwFacts) facts = ledger != NULL ? tw_ledger_read (ledger, call->entry, error) : NULL;
  g_autoptr (TwBook) book = facts != NULL ? tw_book_new (facts, tw_schemes (), call->as_of, error) : NULL;

  if (book == NULL || !tw_call_check_party (book, party, error))
    return TW_EXIT_FAILED;

  g_autoptr (GPtrArray) findings = tw_book_findings (book, TW_FILINGS_TOPIC);
  g_autoptr (GArray) filings = tw_filings (book, findings, party);

  if (!narrow (call, filings, error))
    return TW_EXIT_FAILED;
  if (is_changed)
    return add_to_register (ledger, filings, error) ? TW_EXIT_WELL : TW_EXIT_FAILED;
  return list (call, filings, error);
}

const TwCommand tw_filings_command = {
  .name = "filings",
  .usage = "LEDGER [KIND]",
  .summary = N_ ("List the documents that were made and sent, or add to their record"),
  .example = "tallywatt filings sample.tallywatt certificate",
  .min_arguments = 1,
  .max_arguments = 2,
  .takes = TW_TAKES_READING_OPTIONS | TW_TAKES_AUTHOR,
  .options = options,
  .run = run,
};
