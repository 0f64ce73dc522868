/* Is anything wrong, and what is there to confirm? */
#include "overview/tw-briefing.h"

#include "base/tw-sentence.h"
#include "report/listing/tw-duty-listings.h"
#include "report/listing/tw-list-records.h"
#include "report/listing/tw-listings.h"
#include "report/tw-qualified.h"
#include "statements/tw-statement-words.h"
#include "topic/tw-topics.h"
#include "widgets/tw-plain-words.h"

#define FEWEST_TO_FOLD 4
#define MOST_NUMBERS 12

static const TwStatement *
statement_of (const TwBriefing *briefing, const TwComparison *comparison)
{
  const TwAddress *address = &comparison->address;

  return tw_reconciliation_statement (briefing->state->reconciliation, address->scheme->name, address->party,
                                      address->period);
}

static TwBriefingRow *
add_for_statement (TwBriefing *briefing, TwAsk ask, TwTone tone, const TwStatement *statement,
                   const char *title, const char *words)
{
  g_autofree char *its_place = tw_statement_dup_place (statement);
  g_autofree char *place = g_strconcat ("statements/", its_place, NULL);
  TwBriefingRow *row = tw_briefing_add (briefing, ask, tone, place, "%s", title);

  row->detail = tw_briefing_detail (briefing, words, statement->scheme, statement->party);

  return row;
}

static void
set_amount (TwBriefing *briefing, TwBriefingRow *row, const TwFigure *amount)
{
  row->amount = tw_figure_get_value (amount);
  tw_briefing_qualify (briefing, row, tw_figure_get_status (amount));
}

/* NULL if they have no numbers. */
static char *
name_invoices (const TwPattern *pattern)
{
  g_autoptr (GString) numbers = g_string_new (NULL);
  guint n_named = 0;

  TW_FOR_EACH (const TwComparison, comparison, pattern->comparisons)
    if (comparison->invoice != NULL && n_named++ < MOST_NUMBERS)
      g_string_append_printf (numbers, "%s%s", numbers->len > 0 ? ", " : "", comparison->invoice);

  if (n_named > MOST_NUMBERS)
    g_string_append (numbers, "…");

  return n_named > 0 ? tw_invoices_dup_title (numbers->str) : NULL;
}

static const TwComparison *
first_of (const TwPattern *pattern)
{
  return g_ptr_array_index (pattern->comparisons, 0);
}

static TwBriefingRow *
add_pattern (TwBriefing *briefing, TwAsk ask, TwTone tone, const TwPattern *pattern)
{
  g_autofree char *invoices = name_invoices (pattern);
  g_autofree char *words =
      pattern->question != NULL ? g_strjoin (" ", pattern->finding, invoices, NULL) : g_strdup (invoices);

  return add_for_statement (briefing, ask, tone, statement_of (briefing, first_of (pattern)),
                            pattern->question != NULL ? pattern->question : pattern->finding, words);
}

void
tw_briefing_answer_confirm (TwBriefing *briefing)
{
  TwReply *answer = &briefing->answers[TW_ASK_CONFIRM];

  TW_FOR_EACH (const TwPattern, pattern, briefing->state->reconciliation->patterns)
    if (pattern->claim == TW_CLAIM_TO_CONFIRM
        && tw_briefing_covers (briefing, first_of (pattern)->address.party))
      add_pattern (briefing, TW_ASK_CONFIRM, TW_TONE_DOUBT, pattern)->form =
          pattern->answer != NULL ? pattern->answer->rows->pdata[0] : NULL;

  if (answer->rows->len > 0)
    answer->answer = _ ("The ledger may be the one that is wrong here, so nothing is claimed yet.");
}

/* The costliest row that is open and wrong in itself, leaving out those in @told; NULL if there is none. */
static const TwComparison *
chief_fault (const TwStatement *statement, GHashTable *told)
{
  const TwComparison *chief = NULL;

  TW_FOR_EACH (const TwComparison, comparison, statement->comparisons)
    if (comparison->claim == TW_CLAIM_OPEN && comparison->cause != TW_CAUSE_FOLLOWS
        && !g_hash_table_contains (told, comparison)
        && (chief == NULL
            || tw_decimal_compare (tw_decimal_abs (comparison->loss), tw_decimal_abs (chief->loss)) > 0))
      chief = comparison;

  return chief;
}

/* The supplier's right to challenge @fault, if the time for it has run out; else NULL. */
static const TwDeadline *
lapsed_right (TwBriefing *briefing, const TwComparison *fault)
{
  const TwAddress *address = &fault->address;
  const TwDocumentKind *query = tw_scheme_query_document (address->scheme);
  const TwDeadline *lapsed = NULL;

  if (query == NULL || query->duty == NULL)
    return NULL;

  TW_FOR_EACH (const TwDeadline, deadline,
               tw_diary_deadlines (tw_ledger_state_diary (briefing->state, briefing->party)))
    if (tw_period_equal (deadline->period, address->period) && g_str_equal (deadline->duty->name, query->duty)
        && deadline->account->scheme->vocabulary == address->scheme
        && g_str_equal (deadline->account->party->party, address->party) && deadline->part != NULL
        && g_str_has_prefix (deadline->part, address->item->name))
      {
        if (deadline->status != TW_DEADLINE_LAPSED)
          return NULL;
        lapsed = deadline;
      }

  return lapsed;
}

/* The outcome is the whole statement's, so it is put down to @fault's invoices only if no other has a part in
 * it. */
static const char *
invoices_at_fault (const TwStatement *statement, const TwComparison *fault)
{
  TW_FOR_EACH (const TwComparison, comparison, statement->comparisons)
    if (tw_decimal_sign (comparison->loss) != 0 && g_strcmp0 (comparison->invoice, fault->invoice) != 0)
      return fault->invoice != NULL && comparison->invoice != NULL ? statement->invoice : NULL;

  return fault->invoice;
}

static void
add_difference (TwBriefing *briefing, const TwStatement *statement, const TwComparison *fault)
{
  const char *numbers = invoices_at_fault (statement, fault);
  g_autofree char *title = tw_statement_dup_title (statement, numbers);
  g_autofree char *outcome = tw_statement_dup_outcome (statement);
  g_autofree char *sentence = g_strjoin (": ", title, outcome, NULL);
  g_autofree char *cause = tw_sentence_dup (tw_cause_label (fault->cause));
  g_autofree char *words =
      g_strjoin (" · ", cause, numbers != NULL ? tw_statement_period_text (statement).text : NULL, NULL);
  const TwDeadline *lapsed = lapsed_right (briefing, fault);
  TwBriefingRow *row = add_for_statement (briefing, TW_ASK_WRONG, TW_TONE_BAD, statement, sentence, words);

  tw_briefing_qualify (briefing, row, tw_figure_get_status (fault->computed));
  if (lapsed != NULL)
    row->detail = tw_arena_printf (briefing->arena, _ ("%s · The time to dispute it ended on %s"),
                                   row->detail, tw_date_text (lapsed->date).text);
}

static int
compare_costliest_first (gconstpointer a, gconstpointer b)
{
  return tw_decimal_compare (tw_decimal_abs ((*(TwStatement *const *)b)->loss),
                             tw_decimal_abs ((*(TwStatement *const *)a)->loss));
}

static int
compare_largest_first (gconstpointer a, gconstpointer b)
{
  return tw_decimal_compare ((*(TwBriefingRow *const *)b)->amount, (*(TwBriefingRow *const *)a)->amount);
}

/* Many invoices that tell one story are one row. */
static void
add_differences (TwBriefing *briefing)
{
  g_autoptr (GHashTable) told = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) open = g_ptr_array_new ();

  TW_FOR_EACH (const TwPattern, pattern, briefing->state->reconciliation->patterns)
    if (pattern->claim == TW_CLAIM_OPEN && pattern->comparisons->len >= FEWEST_TO_FOLD
        && tw_briefing_covers (briefing, first_of (pattern)->address.party))
      {
        add_pattern (briefing, TW_ASK_WRONG, TW_TONE_BAD, pattern)->amount = tw_decimal_abs (pattern->loss);
        TW_FOR_EACH (TwComparison, comparison, pattern->comparisons)
          g_hash_table_add (told, comparison);
      }

  g_ptr_array_sort (briefing->answers[TW_ASK_WRONG].rows, compare_largest_first);

  TW_FOR_EACH (TwStatement, statement, briefing->statements)
    if (chief_fault (statement, told) != NULL)
      g_ptr_array_add (open, statement);

  g_ptr_array_sort (open, compare_costliest_first);
  TW_FOR_EACH (const TwStatement, statement, open)
    add_difference (briefing, statement, chief_fault (statement, told));
}

static void
add_oversights (TwBriefing *briefing, const TwStatement *statement)
{
  g_autofree char *never_came = NULL;
  g_autofree char *title = NULL;

  TW_FOR_EACH (const TwComparison, comparison, statement->comparisons)
    if (comparison->verdict == TW_VERDICT_NOT_INVOICED && never_came == NULL)
      {
        never_came =
            g_strdup_printf (_ ("There is no invoice for %s."), tw_statement_period_text (statement).text);
        set_amount (briefing,
                    add_for_statement (briefing, TW_ASK_WRONG, TW_TONE_DOUBT, statement, never_came,
                                       _ (comparison->address.item->title)),
                    comparison->computed);
      }

  if (!statement->sign_off_outdated)
    return;

  title = tw_statement_dup_title (statement, statement->invoice);
  add_for_statement (briefing, TW_ASK_WRONG, TW_TONE_DOUBT, statement, title, _ ("Sign-off outdated"));
}

/* The first on a statement speaks for the others. */
static void
add_contradiction (TwBriefing *briefing, const TwStatement *statement)
{
  TW_FOR_EACH (const TwComparison, comparison, statement->comparisons)
    if (comparison->outranked != NULL)
      {
        g_autofree char *title = tw_contradiction_dup_title (comparison);
        g_autofree char *advice = tw_contradiction_dup_advice (comparison);

        add_for_statement (briefing, TW_ASK_WRONG, TW_TONE_DOUBT, statement, title, advice);
        return;
      }
}

static gboolean
is_also_unpaid (const TwDebt *debt, const TwDebt *next)
{
  return tw_debt_is_in_arrears (next) && next->direction == debt->direction && debt->terms.invoice != NULL
         && g_strcmp0 (debt->terms.invoice, next->terms.invoice) == 0;
}

static char *
name_debt (const TwDebtTerms *terms)
{
  return terms->invoice != NULL
             ? tw_invoices_dup_title (terms->invoice)
             : g_strjoin (", ", _ (terms->title), tw_period_text (terms->period).text, NULL);
}

/* Lines of one invoice follow each other, and are told as one. */
static void
add_arrears (TwBriefing *briefing, TwAccount *account)
{
  const GPtrArray *debts = tw_cash_debts (account->cash);

  for (guint i = 0; i < debts->len; i++)
    {
      const TwDebt *debt = debts->pdata[i];
      TwDecimal unpaid = debt->unpaid;
      TwStatus status = tw_figure_get_status (debt->amount);

      if (!tw_debt_is_in_arrears (debt))
        continue;
      for (; i + 1 < debts->len && is_also_unpaid (debt, debts->pdata[i + 1]); i++)
        {
          const TwDebt *next = debts->pdata[i + 1];

          unpaid = tw_decimal_add (unpaid, next->unpaid);
          status = MAX (status, tw_figure_get_status (next->amount));
        }

      g_autofree char *name = name_debt (&debt->terms);
      g_autofree char *due = g_strdup_printf (_ ("It was due on %s"), tw_date_text (debt->terms.due).text);

      tw_briefing_add (briefing, TW_ASK_WRONG, TW_TONE_BAD, "cash",
                       debt->direction == TW_BY_SUPPLIER ? _ ("%s: You have not paid %s.")
                                                         : _ ("%s: You have not received %s."),
                       name, tw_qualified_pounds (unpaid, status).text)
          ->detail = tw_briefing_detail (briefing, due, account->scheme->vocabulary, account->party->party);
    }
}

static void
add_interest_owed (TwBriefing *briefing, TwAccount *account)
{
  TwArrears arrears = { TW_DECIMAL_NIL, TW_DECIMAL_NIL };

  tw_arrears_add (&arrears, account->cash, TW_TO_SUPPLIER);
  if (tw_decimal_sign (arrears.interest) > 0)
    tw_briefing_add (briefing, TW_ASK_WRONG, TW_TONE_DOUBT, "cash",
                     arrears.interest_status == TW_STATUS_FIRM
                         ? _ ("You are owed %s of interest on late payments.")
                         : _ ("You may be owed %s of interest on late payments."),
                     tw_decimal_pounds (arrears.interest).text)
        ->detail = tw_briefing_detail (briefing, NULL, account->scheme->vocabulary, account->party->party);
}

static void
add_stray_payment (TwBriefing *briefing, TwAccount *account, const TwTransfer *transfer)
{
  gboolean was_also_typed = tw_transfer_was_also_typed (account->cash, transfer);
  const char *words = was_also_typed ? _ ("It was typed in, and has also been imported. In Records, open the "
                                          "one that was typed in and choose Remove.")
                                     : transfer->remark;
  TwBriefingRow *row = tw_briefing_add (
      briefing, TW_ASK_WRONG, TW_TONE_DOUBT, was_also_typed ? "records/payments" : "cash",
      was_also_typed ? _ ("The payment of %s on %s looks like a duplicate.")
      : tw_decimal_equal (transfer->unmatched, transfer->amount)
          ? _ ("The payment of %s on %s matches nothing that was due.")
          : _ ("Part of the payment of %s on %s matches nothing that was due."),
      tw_decimal_pounds (tw_decimal_abs (transfer->amount)).text, tw_date_text (transfer->date).text);

  row->detail = tw_briefing_detail (briefing, words, account->scheme->vocabulary, account->party->party);
  row->amount = tw_decimal_abs (transfer->unmatched);
}

/* Many are one row, but for those that the user can put right by removing them. */
static void
add_unmatched (TwBriefing *briefing, TwAccount *account)
{
  g_autoptr (GPtrArray) strays = g_ptr_array_new ();

  TW_FOR_EACH (TwTransfer, transfer, tw_cash_transfers (account->cash))
    if (tw_transfer_is_unmatched (transfer) && tw_transfer_was_also_typed (account->cash, transfer))
      add_stray_payment (briefing, account, transfer);
    else if (tw_transfer_is_unmatched (transfer))
      g_ptr_array_add (strays, transfer);

  if (strays->len < FEWEST_TO_FOLD)
    {
      TW_FOR_EACH (const TwTransfer, transfer, strays)
        add_stray_payment (briefing, account, transfer);
      return;
    }

  const TwTransfer *latest = strays->pdata[strays->len - 1];
  g_autofree char *words = g_strdup_printf (_ ("The latest is %s on %s"),
                                            tw_decimal_pounds (tw_decimal_abs (latest->unmatched)).text,
                                            tw_date_text (latest->date).text);

  tw_briefing_add (briefing, TW_ASK_WRONG, TW_TONE_DOUBT, "cash",
                   g_dngettext (GETTEXT_PACKAGE, "%u payment matches nothing that was due.",
                                "%u payments match nothing that was due.", strays->len),
                   strays->len)
      ->detail = tw_briefing_detail (briefing, words, account->scheme->vocabulary, account->party->party);
}

static void
add_breach (TwBriefing *briefing, const GPtrArray *latest_first)
{
  const TwFinding *finding = latest_first->pdata[0];
  g_autofree char *place = tw_finding_dup_place (finding);
  g_autofree char *day = finding->from != TW_DATE_NONE ? g_strdup (tw_date_text (finding->from).text) : NULL;
  g_autofree char *more = g_strdup_printf (_ ("The latest of %u breaches"), latest_first->len);
  g_autofree char *words = latest_first->len > 1 ? g_strjoin (" · ", more, day, NULL) : g_strdup (day);
  TwBriefingRow *row = tw_briefing_add (briefing, TW_ASK_WRONG, TW_TONE_DOUBT, place, "%s", finding->detail);

  row->detail = tw_briefing_detail (briefing, words, finding->account->scheme->vocabulary,
                                    finding->account->party->party);
  if (finding->amount != NULL && tw_figure_get_unit (finding->amount) == TW_UNIT_POUNDS)
    set_amount (briefing, row, finding->amount);
}

/* The latest breach on each topic of an account speaks for the others. Arrears have rows of their own. */
static void
add_breaches (TwBriefing *briefing)
{
  const GPtrArray *findings = tw_ledger_state_findings (briefing->state);
  g_autoptr (GHashTable) by_topic = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GPtrArray) groups = g_ptr_array_new ();

  for (guint i = findings->len; i-- > 0;)
    {
      TwFinding *finding = findings->pdata[i];
      const TwAccount *account = finding->account;

      if (!finding->is_breach || !tw_briefing_covers (briefing, account->party->party)
          || g_str_equal (finding->topic, "cash"))
        continue;

      const char *key = tw_arena_printf (briefing->arena, "%s/%s/%s", account->scheme->vocabulary->name,
                                         account->party->party, finding->topic);
      GPtrArray *group = g_hash_table_lookup (by_topic, key);

      if (group == NULL)
        {
          group = tw_arena_array (briefing->arena);
          g_hash_table_insert (by_topic, (gpointer)key, group);
          g_ptr_array_add (groups, group);
        }
      g_ptr_array_add (group, finding);
    }

  TW_FOR_EACH (const GPtrArray, group, groups)
    add_breach (briefing, group);
}

/* @format is translated, and takes the amount. Nil is left unsaid. */
static void
add_sum (GString *text, const char *format, TwDecimal amount)
{
  if (tw_decimal_sign (amount) != 0)
    tw_sentence_add_printf (text, format, tw_decimal_pounds (amount).text);
}

/* What was checked, and the differences that are no longer open or not yet. */
static const char *
describe_rest (TwBriefing *briefing, const TwClaimTotals *totals, guint n_unchecked)
{
  g_autoptr (GString) text = g_string_new (NULL);
  TwDecimal apart[TW_N_CLAIMS];

  for (TwClaimStatus claim = 0; claim < TW_N_CLAIMS; claim++)
    apart[claim] = tw_decimal_add (totals->owed_to_supplier[claim], totals->owed_by_supplier[claim]);

  g_string_printf (text, _ ("Statements checked: %u of %u."), briefing->statements->len - n_unchecked,
                   briefing->statements->len);
  add_sum (text, _ ("Still to confirm: %s."), apart[TW_CLAIM_TO_CONFIRM]);
  add_sum (text, _ ("Accepted: %s."), apart[TW_CLAIM_ACCEPTED]);
  add_sum (text, _ ("Mistakes that have since been put right: %s."), apart[TW_CLAIM_SETTLED]);

  return tw_arena_text (briefing->arena, text->str, -1);
}

static const char *
describe_open (TwBriefing *briefing, const TwClaimTotals *totals)
{
  g_autoptr (GString) text = g_string_new (_ ("Yes."));
  TwDecimal owed = totals->owed_to_supplier[TW_CLAIM_OPEN], owing = totals->owed_by_supplier[TW_CLAIM_OPEN];

  add_sum (text, _ ("Mistakes have cost you %s."), owed);
  add_sum (text, _ ("Mistakes in your favour come to %s."), owing);
  tw_sentence_add (text, tw_statements_caveat (briefing->statements));

  return tw_arena_text (briefing->arena, text->str, -1);
}

/* Of any date. */
static gboolean
holds_statements (const TwBriefing *briefing)
{
  TwFacts *facts = tw_book_facts (briefing->state->book);

  return tw_count_rows (facts, &tw_invoices_sheet, briefing->party)
             + tw_count_rows (facts, &tw_statements_sheet, briefing->party)
         > 0;
}

void
tw_briefing_answer_wrong (TwBriefing *briefing)
{
  TwReply *answer = &briefing->answers[TW_ASK_WRONG];
  g_autoptr (GPtrArray) accounts = tw_book_cash_accounts (briefing->state->book, briefing->party);
  TwClaimTotals totals = tw_claim_totals (briefing->statements);
  guint n_unchecked = 0;

  add_differences (briefing);
  TW_FOR_EACH (TwAccount, account, accounts)
    add_arrears (briefing, account);
  answer->tone = answer->rows->len > 0 ? TW_TONE_BAD : TW_TONE_DOUBT;

  TW_FOR_EACH (const TwStatement, statement, briefing->statements)
    {
      add_contradiction (briefing, statement);
      add_oversights (briefing, statement);
      n_unchecked += tw_statement_has_verdict (statement, TW_VERDICT_UNCHECKED)
                     || tw_statement_has_verdict (statement, TW_VERDICT_NOT_INVOICED);
    }
  TW_FOR_EACH (TwAccount, account, accounts)
    {
      add_interest_owed (briefing, account);
      add_unmatched (briefing, account);
    }
  add_breaches (briefing);

  if (briefing->statements->len > 0)
    answer->aside = describe_rest (briefing, &totals, n_unchecked);

  if (answer->tone == TW_TONE_BAD)
    answer->answer = describe_open (briefing, &totals);
  else if (answer->rows->len > 0)
    answer->answer = _ ("There is nothing to query so far, but look at these.");
  else if (briefing->statements->len == 0 && holds_statements (briefing))
    answer->answer = tw_arena_printf (
        briefing->arena, _ ("Nothing can be checked yet: the invoices and statements are dated after %s."),
        tw_date_text (briefing->state->as_of).text);
  else if (briefing->statements->len == 0)
    answer->answer = _ ("There are no invoices or statements to check yet.");
  else if (n_unchecked > 0 || briefing->answers[TW_ASK_CONFIRM].rows->len > 0)
    answer->answer = _ ("Nothing so far, but some amounts are not yet known to be right.");
  else
    *answer = (TwReply){ _ ("No. Nothing is left to query."), answer->aside, TW_TONE_GOOD, answer->rows };
}
