/* The one judgement of a debt, and the reasons for it, which cash, deadlines and checks all repeat. */
#include "duty/tw-cash-private.h"

#include "base/tw-sentence.h"
#include "fact/tw-typed.h"

/* A bank may date a payment later than whoever made it. */
#define MOST_DAYS_TO_CLEAR 5

const TwTransfer *
tw_debt_last_payment (const TwDebt *debt)
{
  const TwTransfer *last = NULL;

  if (debt->allocations)
    TW_FOR_EACH (const TwAllocation, allocation, debt->allocations)
      if (!allocation->is_interest)
        last = allocation->transfer;
  return last;
}

TwDebtStatus
tw_owed_status (const TwOwed *owed)
{
  const TwDebt *debt = &owed->debt;
  const TwTransfer *last = tw_debt_last_payment (debt);
  gboolean is_known = tw_figure_is_known (debt->amount);
  gboolean is_settled = tw_owed_is_settled (owed);

  if (is_settled && !last)
    return TW_DEBT_WITHDRAWN;
  if (is_known && is_settled && last->date <= owed->last_in_time)
    return TW_DEBT_PAID;
  if (debt->terms.due == TW_DATE_NEVER)
    return TW_DEBT_HELD;
  if (owed->last_in_time >= debt->account->as_of && !is_settled)
    return TW_DEBT_OPEN;
  if (!tw_owed_is_followed (owed))
    return owed->cover && tw_owed_is_among_invoiced (owed) ? TW_DEBT_NOT_INVOICED : TW_DEBT_NOT_RECORDED;
  if (!is_known || owed->doubt)
    return TW_DEBT_UNCHECKED;
  if (is_settled)
    return TW_DEBT_LATE;
  return last ? TW_DEBT_SHORT : TW_DEBT_OVERDUE;
}

/* How far the bank data supports saying that it is unpaid. */
static void
remark_on_arrears (GString *remarks, const TwOwed *owed)
{
  const TwDebt *debt = &owed->debt;

  if (!owed->cover)
    tw_sentence_add_printf (remarks, _ ("The bank data does not cover %s, so more may have been paid."),
                            tw_date_text (debt->terms.due).text);
  else if (owed->cover->to < debt->terms.due)
    tw_sentence_add_printf (
        remarks, _ ("The bank data ends on %s, before this fell due. Import later data to be sure."),
        tw_date_text (owed->cover->to).text);
  else if (owed->cover->to < debt->account->as_of)
    tw_sentence_add_printf (remarks, _ ("The bank data ends on %s."), tw_date_text (owed->cover->to).text);
  if (!debt->account->cash->has_payments)
    tw_sentence_add (
        remarks,
        _ ("The bank data has no payment under this scheme. Check that it is for the right account."));
}

static void
remark_on_status (GString *remarks, const TwOwed *owed)
{
  const TwDebt *debt = &owed->debt;

  if (tw_debt_is_in_arrears (debt))
    remark_on_arrears (remarks, owed);
  else if (debt->status == TW_DEBT_NOT_INVOICED)
    tw_sentence_add (remarks, _ ("The ledger holds no invoice for it. Import the invoice, or ask for one."));
  else if (debt->status == TW_DEBT_PAID && tw_debt_last_payment (debt)->date > debt->terms.due)
    tw_sentence_add (remarks, _ ("It is taken as paid in time, since the ledger lacks the invoice's date."));
  else if (debt->status == TW_DEBT_LATE)
    {
      int days = tw_debt_last_payment (debt)->date - debt->terms.due;

      tw_sentence_add_printf (
          remarks, g_dngettext (GETTEXT_PACKAGE, "Paid %d day late.", "Paid %d days late.", (gulong)days),
          days);
    }
  else if (debt->status == TW_DEBT_UNCHECKED)
    {
      g_autofree char *missing = tw_figure_dup_missing_text (owed->doubt ? owed->doubt : debt->amount);

      tw_sentence_add (remarks, missing);
    }
}

char *
tw_debt_dup_remarks (const TwDebt *debt)
{
  const TwOwed *owed = (const TwOwed *)debt;
  const TwTransfer *last = tw_debt_last_payment (debt);
  GString *remarks = g_string_new (debt->terms.note);

  remark_on_status (remarks, owed);
  if (last && last->kind == TW_TRANSFER_DEEMED)
    tw_sentence_add_printf (remarks, _ ("Treated as paid, in whole or in part, under %s."), last->clause);
  if (debt->withdrawals)
    TW_FOR_EACH (const TwWithdrawal, withdrawal, debt->withdrawals)
      tw_sentence_add (remarks, withdrawal->note);
  tw_sentence_add (remarks, owed->remark);
  return g_string_free (remarks, remarks->len == 0);
}

gboolean
tw_transfer_is_unmatched (const TwTransfer *transfer)
{
  return tw_decimal_sign (transfer->unmatched) != 0 && !transfer->is_returned;
}

gboolean
tw_transfer_was_also_typed (TwCash *cash, const TwTransfer *transfer)
{
  if (transfer->kind != TW_TRANSFER_BANK)
    return FALSE;

  gboolean is_typed = tw_row_is_typed (transfer->row);

  TW_FOR_EACH (const TwTransfer, other, is_typed ? cash->given : cash->typed)
    if (other->kind == TW_TRANSFER_BANK && ABS (other->date - transfer->date) <= MOST_DAYS_TO_CLEAR
        && tw_decimal_equal (other->amount, transfer->amount) && tw_row_is_typed (other->row) != is_typed)
      return TRUE;
  return FALSE;
}

gboolean
tw_debt_is_mentioned (const TwDebt *debt)
{
  return debt->status != TW_DEBT_NOT_RECORDED || ((const TwOwed *)debt)->is_invoiced;
}

gboolean
tw_debt_is_taken_as_paid (const TwDebt *debt)
{
  return debt->status == TW_DEBT_NOT_RECORDED || debt->status == TW_DEBT_NOT_INVOICED;
}

gboolean
tw_debt_is_in_arrears (const TwDebt *debt)
{
  return debt->status == TW_DEBT_SHORT || debt->status == TW_DEBT_OVERDUE;
}

static const struct
{
  const char *name;
  const char *label;
} statuses[] = {
  [TW_DEBT_NOT_RECORDED] = { "not_recorded", N_ ("not recorded") },
  [TW_DEBT_NOT_INVOICED] = { "not_invoiced", N_ ("not invoiced") },
  [TW_DEBT_WITHDRAWN] = { "withdrawn", N_ ("withdrawn") },
  [TW_DEBT_OPEN] = { "open", N_ ("open") },
  [TW_DEBT_HELD] = { "held", N_ ("held") },
  [TW_DEBT_PAID] = { "paid", N_ ("paid") },
  [TW_DEBT_LATE] = { "late", N_ ("late") },
  [TW_DEBT_SHORT] = { "short", N_ ("short") },
  [TW_DEBT_OVERDUE] = { "overdue", N_ ("overdue") },
  [TW_DEBT_UNCHECKED] = { "unchecked", N_ ("unchecked") },
};

const char *
tw_debt_status_name (TwDebtStatus status)
{
  return statuses[status].name;
}

const char *
tw_debt_status_label (TwDebtStatus status)
{
  return _ (statuses[status].label);
}
