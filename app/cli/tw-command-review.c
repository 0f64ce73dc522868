/* `annotate` and `sign-off`: what a user has to say about a reconciliation. */

#include "tw-commands.h"

#include "reconcile/tw-review.h"
#include "schemes/tw-sample.h"
#include "schemes/tw-schemes.h"
#include "store/tw-record.h"

static char *mark;
static char *note;

static const GOptionEntry annotate_options[] = {
  { "mark", 0, 0, G_OPTION_ARG_STRING, &mark, N_ ("Where the difference now stands"),
    "queried|accepted|open" },
  { "note", 0, 0, G_OPTION_ARG_STRING, &note, N_ ("Any remark, or the reason for accepting"), N_ ("TEXT") },
  { NULL },
};

static const GOptionEntry sign_off_options[] = {
  { "note", 0, 0, G_OPTION_ARG_STRING, &note, N_ ("Any remark"), N_ ("TEXT") },
  { NULL },
};

static TwExit
record (const TwCall *call, TwBatch *batch, GError **error)
{
  g_autoptr (TwLedger) ledger = tw_ledger_open (call->arguments[0], TW_LEDGER_WRITE, tw_catalogue (), error);
  guint entry;

  if (ledger == NULL || !tw_ledger_record (ledger, batch, call->arguments[1], NULL, &entry, error))
    return TW_EXIT_FAILED;

  g_autofree char *text = entry > 0 ? g_strdup_printf (_ ("Recorded as entry %u.\n"), entry)
                                    : g_strdup (_ ("The ledger already says that.\n"));

  return tw_call_write_text (call, text, error) ? TW_EXIT_WELL : TW_EXIT_FAILED;
}

/* Neither of these refuses the mark, since scripts rely on it. */
static void
warn_of_acceptance (const TwComparison *row)
{
  if (note == NULL || note[strspn (note, " \t")] == '\0')
    tw_note (_ ("Warning: accepting a difference needs a reason, which an auditor will ask for. The claim "
                "stays until you give it with "
                "--note."));
  if (row != NULL && row->cause == TW_CAUSE_FOLLOWS && tw_decimal_sign (row->loss) == 0)
    tw_note (_ ("This total differs only because a part of it does. The money stays open until that part "
                "is accepted."));
}

static const TwComparison *
row_at (const TwReconciliation *reconciliation, const TwAddress *address)
{
  TW_FOR_EACH (const TwComparison, row, reconciliation->comparisons)
    if (tw_address_equal (&row->address, address))
      return row;

  return NULL;
}

static TwExit
annotate (const TwCall *call, GError **error)
{
  static const char *const marks[] = { "queried", "accepted", "open", NULL };
  g_autoptr (TwArena) arena = tw_arena_new ();
  g_autoptr (TwBook) book = tw_call_open_book (call, error);
  TwAddress address;

  if (book == NULL || !tw_address_parse (&address, call->arguments[1], tw_catalogue (), arena, error))
    return TW_EXIT_FAILED;

  if (tw_book_stated (book, &address) == NULL)
    tw_fail (error, TW_ERROR_USAGE,
             _ ("nothing is stated at %s\n\"tallywatt reconcile --all\" lists the rows."),
             call->arguments[1]);
  else if (tw_option_choice ("--mark", mark, marks, error))
    {
      g_autofree char *text = tw_address_text (&address);
      g_autoptr (TwReconciliation) reconciliation = tw_reconcile (book, text);
      const TwComparison *row = row_at (reconciliation, &address);
      g_autoptr (TwBatch) batch = tw_annotation_batch (
          &address, row != NULL ? row->difference : TW_DECIMAL_NONE, call->as_of, mark, note, call->author);

      if (g_strcmp0 (mark, "accepted") == 0)
        warn_of_acceptance (row);
      return record (call, batch, error);
    }

  return TW_EXIT_FAILED;
}

static TwExit
sign_off (const TwCall *call, GError **error)
{
  if (call->author == NULL || *call->author == '\0')
    {
      tw_fail (error, TW_ERROR_USAGE, _ ("a sign-off needs a name\nGive it with --by."));
      return TW_EXIT_FAILED;
    }

  g_autoptr (TwBook) book = tw_call_open_book (call, error);

  if (book == NULL)
    return TW_EXIT_FAILED;

  g_autofree char *prefix = g_strconcat (call->arguments[1], "/", NULL);
  g_autoptr (TwReconciliation) reconciliation = tw_reconcile (book, prefix);

  if (reconciliation->statements->len != 1)
    {
      tw_fail (error, TW_ERROR_USAGE,
               _ ("\"%s\" does not name one statement\nGive scheme/party/period, as \"tallywatt reconcile "
                  "--statements\" lists them."),
               call->arguments[1]);
      return TW_EXIT_FAILED;
    }

  const TwStatement *statement = reconciliation->statements->pdata[0];
  g_autoptr (TwBatch) batch = tw_sign_off_batch (statement, call->as_of, call->author, note);

  if (statement->verdict >= TW_VERDICT_UNCHECKED)
    tw_note (_ ("Note that this statement's status is \"%s\"."), tw_verdict_label (statement->verdict));

  return record (call, batch, error);
}

const TwCommand tw_annotate_command = {
  .name = "annotate",
  .usage = "LEDGER ADDRESS",
  .summary = N_ ("Add a note to a row of the reconciliation, or mark it queried or accepted"),
  .example = "tallywatt annotate sample.tallywatt " TW_SAMPLE_WRONG_AMOUNT " --mark queried",
  .min_arguments = 2,
  .max_arguments = 2,
  .takes = TW_TAKES_AUTHOR,
  .options = annotate_options,
  .run = annotate,
};

const TwCommand tw_sign_off_command = {
  .name = "sign-off",
  .usage = "LEDGER STATEMENT",
  .summary = N_ ("Record that someone approves a statement as it now stands"),
  .example = "tallywatt sign-off sample.tallywatt " TW_SAMPLE_SOUND_STATEMENT " --by \"A. Analyst\"",
  .min_arguments = 2,
  .max_arguments = 2,
  .takes = TW_TAKES_AUTHOR,
  .options = sign_off_options,
  .run = sign_off,
};
