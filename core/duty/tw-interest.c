/* Simple interest on actual days over 365, rounded once for each debt. */
#include "duty/tw-cash-private.h"

#include "figure/tw-account.h"

#define DAYS_IN_YEAR 365

TwFigure *
tw_cash_bank_rate_plus (TwAccount *account, TwDate day, int margin, TwDate *until)
{
  TwFigure *points = tw_figure_constant (account->working, tw_decimal (margin, 0), TW_UNIT_PER_CENT);

  if (until)
    TW_FOR_EACH (const TwBankRate, change, tw_facts_rows (account->facts, &tw_bank_rate_sheet))
      if (change->effective > day)
        *until = MIN (*until, change->effective);
  return tw_figure_in (tw_figure_plus (tw_account_bank_rate (account, day), points), TW_UNIT_PER_CENT);
}

TwFigure *
tw_transfer_figure (TwWorking *working, const TwTransfer *transfer, TwDecimal amount)
{
  const char *label = transfer->kind == TW_TRANSFER_BANK ? N_ ("Payment") : N_ ("Treated as paid");
  TwFigure *paid = transfer->row ? tw_figure_fact (working, transfer->row, amount, TW_UNIT_POUNDS, label)
                                 : tw_figure_cite (tw_figure_constant (working, amount, TW_UNIT_POUNDS),
                                                   transfer->clause, N_ ("Set off"));

  return tw_figure_for (paid, tw_day (transfer->date), TW_RUN_NONE);
}

/* An incomplete amount that was withdrawn in full leaves nil all the same. */
static TwFigure *
less_withdrawal (TwFigure *remainder, const TwWithdrawal *withdrawal)
{
  TwWorking *working = tw_figure_get_working (remainder);
  gboolean is_known = !tw_decimal_is_none (withdrawal->amount);
  TwFigure *figure = tw_figure_cite (
      tw_figure_constant (working, is_known ? withdrawal->amount : TW_DECIMAL_NIL, TW_UNIT_POUNDS),
      withdrawal->clause, is_known ? N_ ("No longer owed") : N_ ("Still owed"));

  if (withdrawal->note)
    figure = tw_figure_note (figure, "%s", withdrawal->note);
  return is_known ? tw_figure_minus (remainder, figure) : figure;
}

TwFigure *
tw_owed_remainder (const TwOwed *owed, TwDate day)
{
  const TwDebt *debt = &owed->debt;
  gboolean is_positive = tw_figure_is_positive (debt->amount);
  TwFigure *remainder = is_positive ? debt->amount : tw_figure_abs (debt->amount);

  if (debt->allocations)
    TW_FOR_EACH (const TwAllocation, allocation, debt->allocations)
      if (!allocation->is_interest && allocation->transfer->date <= day)
        remainder = tw_figure_minus (
            remainder, tw_transfer_figure (debt->account->working, allocation->transfer, allocation->amount));
  if (debt->withdrawals)
    TW_FOR_EACH (const TwWithdrawal, withdrawal, debt->withdrawals)
      if (withdrawal->date <= day || !withdrawal->clause)
        remainder = less_withdrawal (remainder, withdrawal);
  return remainder;
}

static TwDate
next_change_after (const TwDebt *debt, TwDate day)
{
  TwDate next = TW_DATE_NEVER;

  if (debt->allocations)
    TW_FOR_EACH (const TwAllocation, allocation, debt->allocations)
      if (!allocation->is_interest && allocation->transfer->date > day)
        next = MIN (next, allocation->transfer->date);
  if (debt->withdrawals)
    TW_FOR_EACH (const TwWithdrawal, withdrawal, debt->withdrawals)
      if (withdrawal->clause && withdrawal->date > day)
        next = MIN (next, withdrawal->date);
  return next;
}

/* The days from @from up to the day before @until, over which neither the sum nor the rate changes. */
static TwFigure *
interest_for_days (const TwOwed *owed, TwDate from, TwDate until)
{
  TwAccount *account = owed->debt.account;
  TwDate ignored = TW_DATE_NEVER;

  /* The last day's rate is the same number, and is provisional if any of the days' is. */
  TwFigure *rate = account->cash->terms->interest_rate (account, &owed->debt, until - 1, &ignored);
  TwFigure *days = tw_figure_in (tw_figure_count (account->working, until - from), TW_UNIT_DAYS);
  TwFigure *yearly = tw_figure_hundredth (tw_figure_times (
      tw_owed_remainder (owed, from),
      tw_figure_in (tw_figure_cite (rate, NULL, N_ ("Rate of interest")), TW_UNIT_PER_CENT)));
  TwFigure *interest =
      tw_figure_divide (tw_figure_times (yearly, days), tw_figure_count (account->working, DAYS_IN_YEAR));

  return tw_figure_note (
      tw_figure_in (tw_figure_cite (interest, NULL, N_ ("Interest at one rate")), TW_UNIT_POUNDS), "%s",
      tw_date_range_text (from, until - 1).text);
}

static TwFigure *
work_out_interest (const TwOwed *owed, TwDate end)
{
  const TwDebt *debt = &owed->debt;
  TwAccount *account = debt->account;
  const TwCashTerms *terms = account->cash->terms;
  g_autoptr (GPtrArray) spans = g_ptr_array_new ();

  for (TwDate day = debt->terms.due; day < end;)
    {
      TwDate until = TW_DATE_NEVER;
      gboolean bears_interest = terms->interest_rate (account, debt, day, &until) != NULL;

      g_assert (until > day);
      until = MIN (until, end);
      until = MIN (until, next_change_after (debt, day));
      if (bears_interest)
        g_ptr_array_add (spans, interest_for_days (owed, day, until));
      day = until;
    }
  if (spans->len == 0)
    return NULL;

  TwFigure *interest = tw_figure_to_penny (tw_figure_sum (account->working, spans, TW_UNIT_POUNDS));

  if (owed->doubt && owed->doubt_day < end)
    interest = tw_figure_given (interest, owed->doubt);
  if (debt->terms.due_is_assumed)
    interest = tw_figure_provisional (interest, _ ("The due date, %s, is assumed."),
                                      tw_date_text (debt->terms.due).text);
  interest = tw_figure_cite (interest, terms->interest_clause, N_ ("Interest on late payment"));
  return tw_figure_for (tw_figure_in (interest, TW_UNIT_POUNDS), debt->terms.period, TW_RUN_NONE);
}

TwFigure *
tw_owed_interest (TwOwed *owed, TwDate day)
{
  const TwDebt *debt = &owed->debt;
  TwDate end = debt->settled != TW_DATE_NONE ? MIN (day, debt->settled) : day;

  if (end <= owed->last_in_time || !debt->account->cash->terms->interest_rate)
    return NULL;
  if (owed->interest_day != end)
    {
      owed->interest = work_out_interest (owed, end);
      owed->interest_day = end;
    }
  return owed->interest;
}
