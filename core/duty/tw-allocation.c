/* The steps by which the matching discharges a debt. */
#include "duty/tw-matching-private.h"

static void
allocate (TwTransfer *transfer, TwDebt *debt, TwDecimal amount, gboolean is_interest)
{
  TwAllocation *allocation = tw_arena_new0 (debt->account->arena, TwAllocation, 1);

  *allocation = (TwAllocation){ transfer, debt, amount, is_interest };
  if (!debt->allocations)
    debt->allocations = tw_arena_array (debt->account->arena);
  g_ptr_array_add (debt->allocations, allocation);
  g_ptr_array_add (transfer->allocations, allocation);
  transfer->unmatched = tw_decimal_sign (transfer->amount) > 0
                            ? tw_decimal_subtract (transfer->unmatched, amount)
                            : tw_decimal_add (transfer->unmatched, amount);
}

TwDecimal
tw_matching_unclaimed (const TwMatching *matching, const TwOwed *owed)
{
  TwDecimal claimed = TW_DECIMAL_NIL;

  if (owed->clear_shares)
    TW_FOR_EACH (const TwAllocation, share, owed->clear_shares)
      if (!share->is_interest && share->transfer->kind == TW_TRANSFER_BANK
          && share->transfer->date > matching->today)
        claimed = tw_decimal_add (claimed, share->amount);
  if (tw_decimal_is_none (owed->debt.unpaid))
    return tw_decimal_sign (claimed) > 0 ? TW_DECIMAL_NIL : TW_DECIMAL_NONE;
  return tw_decimal_max (tw_decimal_subtract (owed->debt.unpaid, claimed), TW_DECIMAL_NIL);
}

/* An incomplete debt takes all that is offered, for there is no telling how much it needs. */
void
tw_matching_pay (TwMatching *matching, TwTransfer *transfer, TwOwed *owed)
{
  TwDebt *debt = &owed->debt;

  if (tw_transfer_is_spent (transfer) || tw_owed_is_settled (owed) || !tw_transfer_could_pay (transfer, owed))
    return;

  gboolean is_known = !tw_decimal_is_none (debt->unpaid);
  TwDecimal room = matching->is_guessing ? tw_matching_unclaimed (matching, owed) : debt->unpaid;
  TwDecimal amount = tw_decimal_is_none (room) ? tw_transfer_left (transfer)
                                               : tw_decimal_min (tw_transfer_left (transfer), room);

  if (tw_decimal_sign (amount) == 0)
    return;
  allocate (transfer, debt, amount, FALSE);
  debt->paid = tw_decimal_add (debt->paid, amount);
  debt->unpaid = tw_decimal_subtract (debt->unpaid, amount);
  owed->interest_day = TW_DATE_NONE;
  if (is_known && tw_decimal_sign (debt->unpaid) > 0)
    return;
  debt->settled = transfer->date;
  if (is_known && debt->settled > debt->terms.due)
    g_ptr_array_add (matching->late, owed);
}

void
tw_matching_cast_doubt (const TwMatching *matching, const GPtrArray *debts, const TwOwed *incomplete)
{
  TW_FOR_EACH (TwOwed, owed, debts)
    if (owed != incomplete && !tw_owed_is_settled (owed) && !owed->doubt)
      {
        owed->doubt = incomplete->debt.amount;
        owed->doubt_day = matching->today;
        owed->interest_day = TW_DATE_NONE;
      }
}

void
tw_matching_pay_in_turn (TwMatching *matching, TwTransfer *transfer, const GPtrArray *debts)
{
  TW_FOR_EACH (TwOwed, owed, debts)
    {
      if (tw_transfer_is_spent (transfer))
        return;
      if (tw_decimal_is_none (matching->is_guessing ? tw_matching_unclaimed (matching, owed)
                                                    : owed->debt.unpaid)
          && !tw_owed_is_settled (owed))
        tw_matching_cast_doubt (matching, debts, owed);
      tw_matching_pay (matching, transfer, owed);
    }
}

/* Whether a payment today could be for its interest without saying so. */
static gboolean
is_near (const TwMatching *matching, const TwOwed *owed)
{
  return owed->debt.settled >= matching->today - TW_LONGEST_REACH_DAYS
         || (owed->cover && owed->cover == tw_cash_cover (matching->cash, matching->today));
}

static TwDecimal
interest_unpaid (const TwMatching *matching, TwOwed *owed)
{
  TwFigure *interest = tw_owed_is_followed (owed) ? tw_owed_interest (owed, matching->today) : NULL;

  if (!interest || !tw_figure_is_known (interest))
    return TW_DECIMAL_NIL;
  return tw_decimal_subtract (tw_figure_get_value (interest), owed->debt.interest_paid);
}

void
tw_matching_pay_interest (TwMatching *matching, TwTransfer *transfer, const GPtrArray *debts,
                          gboolean only_exact)
{
  TW_FOR_EACH (TwOwed, owed, debts)
    {
      if (tw_transfer_is_spent (transfer))
        return;
      if (!tw_transfer_could_pay (transfer, owed) || (debts == matching->late && !is_near (matching, owed)))
        continue;

      TwDecimal unpaid = interest_unpaid (matching, owed);
      TwDecimal amount = tw_decimal_min (tw_transfer_left (transfer), unpaid);

      if (tw_decimal_sign (amount) <= 0
          || (only_exact && !tw_decimal_equal (unpaid, tw_transfer_left (transfer))))
        continue;
      allocate (transfer, &owed->debt, amount, TRUE);
      owed->debt.interest_paid = tw_decimal_add (owed->debt.interest_paid, amount);
    }
}

TwDecimal
tw_matching_interest_unpaid (const TwMatching *matching, const TwTransfer *transfer)
{
  TwDecimal total = TW_DECIMAL_NIL;

  TW_FOR_EACH (TwOwed, owed, matching->late)
    if (tw_transfer_could_pay (transfer, owed) && is_near (matching, owed))
      total = tw_decimal_add (total, interest_unpaid (matching, owed));
  return total;
}

TwTransfer *
tw_matching_deem (TwMatching *matching, const TwTransfer *model, TwDecimal amount)
{
  TwTransfer *transfer = tw_transfer_hold (matching->cash->account->arena, model);

  transfer->date = matching->today;
  transfer->kind = TW_TRANSFER_DEEMED;
  transfer->unmatched = transfer->amount = amount;
  g_ptr_array_add (matching->cash->transfers, transfer);
  return transfer;
}

void
tw_matching_withdraw (TwMatching *matching, TwOwed *owed, TwWithdrawal most)
{
  TwDebt *debt = &owed->debt;
  gboolean is_all =
      tw_decimal_is_none (most.amount)
      || (!tw_decimal_is_none (debt->unpaid) && tw_decimal_compare (most.amount, debt->unpaid) >= 0);

  if (tw_owed_is_settled (owed) || (!is_all && tw_decimal_sign (most.amount) <= 0))
    return;

  TwWithdrawal *withdrawal = tw_arena_new0 (debt->account->arena, TwWithdrawal, 1);
  const TwTransfer *last = tw_debt_last_payment (debt);

  *withdrawal = most;
  if (is_all)
    withdrawal->amount = debt->unpaid;
  if (!debt->withdrawals)
    debt->withdrawals = tw_arena_array (debt->account->arena);
  g_ptr_array_add (debt->withdrawals, withdrawal);
  debt->withdrawn = tw_decimal_add (debt->withdrawn, withdrawal->amount);
  debt->unpaid = tw_decimal_subtract (debt->unpaid, withdrawal->amount);
  owed->interest_day = TW_DATE_NONE;
  if (!is_all)
    return;

  /* What a credit note cancels was never late. */
  debt->settled = most.clause ? most.date : last ? last->date : MIN (most.date, debt->terms.due);
  if (debt->settled > debt->terms.due)
    g_ptr_array_add (matching->late, owed);
}

static void
cancel (TwMatching *matching, TwOwed *owed, const TwOwed *by, TwDecimal amount)
{
  const char *number = by->debt.terms.invoice;
  const char *note =
      tw_arena_printf (matching->cash->account->arena, _ ("%s of it is set against %s."),
                       tw_decimal_pounds (amount).text, number ? number : _ (by->debt.terms.title));

  tw_matching_withdraw (matching, owed, (TwWithdrawal){ matching->today, amount, NULL, note });
}

void
tw_matching_offset (TwMatching *matching, TwOwed *first, TwOwed *second, const char *clause)
{
  TwDecimal amount = tw_decimal_min (first->debt.unpaid, second->debt.unpaid);
  const TwStated *stated = first->debt.terms.stated;
  gboolean is_credit = !clause || (stated && stated == second->debt.terms.stated);
  TwOwed *pair[] = { first, second };

  if (tw_owed_is_settled (first) || tw_owed_is_settled (second) || tw_decimal_is_none (amount))
    return;
  for (gsize i = 0; i < G_N_ELEMENTS (pair); i++)
    if (is_credit)
      cancel (matching, pair[i], pair[1 - i], amount);
    else
      tw_matching_pay (
          matching,
          tw_matching_deem (matching, &(TwTransfer){ .clause = clause },
                            pair[i]->debt.direction == TW_TO_SUPPLIER ? amount : tw_decimal_negate (amount)),
          pair[i]);
}
