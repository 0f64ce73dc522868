/* Going through an account one day at a time: its payments, and then what is cancelled, set off or netted.
 * Payments that are clear about what they are for, whatever their dates, come before those that are not. */
#include "duty/tw-matching-private.h"

#include "duty/tw-duty-sheets.h"

static TwDate
first_day (const TwOwed *owed)
{
  return MIN (owed->debt.terms.issued, owed->debt.terms.due);
}

static int
compare_by_first_day (gconstpointer a, gconstpointer b)
{
  int order = first_day (*(TwOwed *const *)a) - first_day (*(TwOwed *const *)b);

  return order ? order : tw_owed_compare_by_due (a, b);
}

/* A whole order, so that nothing depends on the order of imports. */
static int
compare_transfers (gconstpointer a, gconstpointer b)
{
  const TwTransfer *first = *(TwTransfer *const *)a;
  const TwTransfer *second = *(TwTransfer *const *)b;
  int order = first->date - second->date;

  if (!order)
    order = g_strcmp0 (second->reference, first->reference);
  return order ? order : tw_decimal_compare (first->amount, second->amount);
}

/* Only what the supplier has been billed and has not paid can be set off. The rest of what was kept back is
 * still owed. */
static void
set_off (TwMatching *matching, const TwTransfer *kept)
{
  g_autoptr (GPtrArray) arrears = tw_matching_suppliers_debts (matching, TW_DATE_NEVER - 1);
  g_autoptr (GPtrArray) both = g_ptr_array_new ();
  TwDecimal owing = tw_owed_total_unpaid (arrears);
  TwDecimal amount = tw_decimal_is_none (owing) ? kept->amount : tw_decimal_min (owing, kept->amount);

  if (!tw_decimal_equal (amount, kept->amount))
    {
      g_autoptr (GPtrArray) named = tw_debt_index_named (matching->index, kept);

      TW_FOR_EACH (TwOwed, owed, named)
        owed->remark = tw_arena_printf (
            matching->cash->account->arena,
            _ ("%s was kept back under %s, but the ledger shows that the supplier owed %s on that day."),
            tw_decimal_pounds (kept->amount).text, kept->clause, tw_decimal_pounds (amount).text);
    }
  if (tw_decimal_sign (amount) == 0)
    return;
  g_ptr_array_add (both, tw_matching_deem (matching, kept, amount));
  g_ptr_array_add (both,
                   tw_matching_deem (matching, &(TwTransfer){ .row = kept->row, .clause = kept->clause },
                                     tw_decimal_negate (amount)));
  tw_matching_share_out (matching, both);
}

/* A receipt that falls short by one of the supplier's overdue amounts, or by all of them, has had them set
 * off. */
static void
infer_set_off (TwMatching *matching, const TwTransfer *receipt)
{
  if (tw_decimal_sign (receipt->amount) < 0 || receipt->allocations->len == 0)
    return;

  const TwAllocation *last = g_ptr_array_index (receipt->allocations, receipt->allocations->len - 1);
  TwOwed *credit = (TwOwed *)last->debt;
  const char *clause = matching->cash->terms->set_off_clause;

  if (tw_owed_is_settled (credit))
    return;

  g_autoptr (GPtrArray) arrears = tw_matching_suppliers_debts (matching, matching->today - 1);
  gboolean is_all = tw_decimal_equal (tw_owed_total_unpaid (arrears), credit->debt.unpaid);

  TW_FOR_EACH (TwOwed, owed, arrears)
    if (is_all || tw_decimal_equal (owed->debt.unpaid, credit->debt.unpaid))
      tw_matching_offset (matching, credit, owed, clause);
}

/* After the day's payments, so that two sides that each paid in full are left alone. */
static void
net_off (TwMatching *matching)
{
  g_autoptr (GPtrArray) debts = g_ptr_array_new ();

  TW_FOR_EACH (TwOwed, owed, matching->open)
    if (owed->debt.terms.due == matching->today && owed->cover
        && (tw_owed_is_followed (owed) || !matching->cash->has_invoices))
      g_ptr_array_add (debts, owed);
  g_ptr_array_sort (debts, tw_owed_compare_by_rank);

  TW_FOR_EACH (TwOwed, credit, debts)
    TW_FOR_EACH (TwOwed, debit, debts)
      if (credit->debt.direction == TW_TO_SUPPLIER && debit->debt.direction == TW_BY_SUPPLIER
          && (tw_owed_is_followed (credit) || tw_owed_is_followed (debit)))
        tw_matching_offset (matching, credit, debit, matching->cash->terms->netting_clause);
  TW_FOR_EACH (const TwOwed, owed, debts)
    if (owed->debt.direction == TW_EITHER_WAY && !tw_owed_is_settled (owed) && tw_owed_is_followed (owed))
      tw_matching_cast_doubt (matching, debts, owed);
}

/* A credit note waits until its invoice falls due, since each may yet be paid in full. It cancels the latest
 * invoice first, and none that is taken as paid. */
static void
cancel_credited (TwMatching *matching)
{
  for (guint i = matching->open->len; i-- > 0;)
    {
      TwOwed *owed = matching->open->pdata[i];

      if (owed->debt.terms.due == matching->today
          || (owed->debt.terms.due < matching->today && tw_owed_is_followed (owed)))
        tw_matching_apply_credit_notes (matching, owed);
    }
}

static void
open_debt (TwMatching *matching, TwOwed *owed)
{
  guint place = matching->open->len;

  while (place > 0
         && tw_owed_compare_by_due ((gconstpointer)&matching->open->pdata[place - 1], (gconstpointer)&owed)
                > 0)
    place--;
  g_ptr_array_insert (matching->open, (int)place, owed);
}

static void
close_settled (TwMatching *matching)
{
  guint kept = 0;

  TW_FOR_EACH (TwOwed, owed, matching->open)
    if (!tw_owed_is_settled (owed)
        && (owed->cover || owed->debt.terms.due >= matching->today - TW_LONGEST_REACH_DAYS))
      matching->open->pdata[kept++] = owed;
  g_ptr_array_set_size (matching->open, (int)kept);
}

static gboolean
chooses_oldest_first (TwFacts *facts)
{
  const TwReading *reading = &tw_duty_vocabulary.readings[TW_DUTY_READING_UNNAMED_PAYMENTS];
  TwChoice probe = { .row.sheet = &tw_readings_sheet, .reading = reading->name };
  const TwChoice *choice = tw_facts_find (facts, &probe.row);

  return choice && !g_str_equal (choice->choice, reading->choices[0]);
}

static void
start_afresh (TwCash *cash)
{
  g_ptr_array_sort (cash->debts, tw_owed_compare_by_due);
  if (cash->n_sorted < cash->given->len)
    g_ptr_array_sort (cash->given, compare_transfers);
  cash->n_sorted = cash->given->len;
  g_ptr_array_set_size (cash->transfers, 0);
  TW_FOR_EACH (TwOwed, owed, cash->debts)
    {
      owed->debt.paid = owed->debt.withdrawn = owed->debt.interest_paid = TW_DECIMAL_NIL;
      owed->debt.unpaid = tw_decimal_abs (tw_figure_get_value (owed->debt.amount));
      owed->debt.settled = owed->interest_day = TW_DATE_NONE;
      owed->doubt = NULL;
      owed->remark = NULL;
      owed->kind->any_paid = FALSE;
      if (owed->debt.withdrawals)
        g_ptr_array_set_size (owed->debt.withdrawals, 0);
      if (owed->debt.allocations)
        g_ptr_array_set_size (owed->debt.allocations, 0);
    }
  TW_FOR_EACH (TwTransfer, transfer, cash->given)
    {
      transfer->unmatched = transfer->amount;
      transfer->remark = NULL;
      transfer->is_returned = FALSE;
      g_ptr_array_set_size (transfer->allocations, 0);
    }
}

static void
match_day (TwMatching *matching, guint *next_transfer)
{
  TwCash *cash = matching->cash;
  g_autoptr (GPtrArray) todays = g_ptr_array_new ();

  while (*next_transfer < cash->given->len
         && ((const TwTransfer *)cash->given->pdata[*next_transfer])->date <= matching->today)
    g_ptr_array_add (todays, cash->given->pdata[(*next_transfer)++]);
  g_ptr_array_extend (cash->transfers, todays, NULL, NULL);
  tw_matching_share_out (matching, todays);

  if (cash->has_credit_notes)
    cancel_credited (matching);
  TW_FOR_EACH (const TwTransfer, kept, cash->set_offs)
    if (kept->date == matching->today)
      set_off (matching, kept);
  if (cash->terms->set_off_clause)
    TW_FOR_EACH (const TwTransfer, transfer, todays)
      infer_set_off (matching, transfer);
  if (cash->terms->netting_clause && tw_cash_cover (cash, matching->today))
    net_off (matching);
  TW_FOR_EACH (const TwRelease, release, cash->releases)
    if (release->most.date == matching->today)
      tw_matching_withdraw (matching, release->owed, release->most);
  if (todays->len > 0)
    close_settled (matching);
}

static TwDate
first_event (const TwCash *cash)
{
  TwDate first = cash->debts->len > 0 ? ((const TwDebt *)cash->debts->pdata[0])->terms.due : TW_DATE_NEVER;

  if (cash->given->len > 0)
    first = MIN (first, ((const TwTransfer *)cash->given->pdata[0])->date);
  TW_FOR_EACH (const TwTransfer, kept, cash->set_offs)
    first = MIN (first, kept->date);
  TW_FOR_EACH (const TwRelease, release, cash->releases)
    first = MIN (first, release->most.date);
  return first;
}

/* Returns whether a payment was passed over. */
static gboolean
match_all (TwCash *cash, TwDebtIndex *index, gboolean is_only_clear)
{
  g_autoptr (GPtrArray) open = g_ptr_array_new ();
  g_autoptr (GPtrArray) late = g_ptr_array_new ();
  g_autoptr (GPtrArray) waiting = g_ptr_array_new ();
  TwMatching matching = { .cash = cash,
                          .index = index,
                          .oldest_first = chooses_oldest_first (cash->account->facts),
                          .open = open,
                          .waiting = waiting,
                          .late = late,
                          .is_only_clear = is_only_clear };
  guint next_transfer = 0;

  tw_matching_find_returns (&matching);
  TW_FOR_EACH (TwOwed, owed, cash->debts)
    if (owed->debt.terms.due >= cash->record_start)
      g_ptr_array_add (waiting, owed);
  g_ptr_array_sort (waiting, compare_by_first_day);

  for (matching.today = first_event (cash); matching.today <= cash->account->as_of; matching.today++)
    {
      while (matching.n_issued < waiting->len
             && first_day (waiting->pdata[matching.n_issued]) <= matching.today)
        open_debt (&matching, waiting->pdata[matching.n_issued++]);
      match_day (&matching, &next_transfer);
    }
  return matching.has_vague;
}

void
tw_cash_match (TwCash *cash)
{
  start_afresh (cash);
  if (!tw_cash_is_recorded (cash) && !cash->has_credit_notes && cash->releases->len == 0)
    return;

  g_autoptr (TwDebtIndex) index = tw_debt_index_new (cash->debts);

  if (!match_all (cash, index, TRUE))
    return;
  TW_FOR_EACH (TwOwed, owed, cash->debts)
    owed->clear_shares = g_steal_pointer (&owed->debt.allocations);
  start_afresh (cash);
  match_all (cash, index, FALSE);
}
