#include "duty/tw-cash-private.h"

#include "duty/tw-duty-sheets.h"
#include "figure/tw-account.h"

/* The latest `payments_from` notice for this account, if any, says where its record of payments starts. */
static TwDate
record_start (const TwAccount *account)
{
  const char *name = tw_duty_vocabulary.notices[TW_DUTY_NOTICE_PAYMENTS_FROM].name;
  const TwNotice *latest = NULL;

  TW_FOR_EACH (const TwNotice, notice, tw_facts_rows (account->facts, &tw_notices_sheet))
    {
      if (!g_str_equal (notice->notice, name)
          || (notice->party && !g_str_equal (notice->party, account->party->party))
          || (notice->reference
              && g_ascii_strcasecmp (notice->reference, account->scheme->vocabulary->name) != 0))
        continue;
      if (!latest || notice->date > latest->date
          || (notice->date == latest->date && notice->effective > latest->effective))
        latest = notice;
    }
  return latest ? latest->effective : TW_DATE_NONE;
}

static void
add_transfer (TwCash *cash, const TwTransfer *transfer, TwTransferKind kind)
{
  if (transfer->date > cash->account->as_of || tw_decimal_sign (transfer->amount) == 0)
    return;

  TwTransfer *copy = tw_arena_new0 (cash->account->arena, TwTransfer, 1);

  *copy = *transfer;
  copy->kind = kind;
  copy->allocations = tw_arena_array (cash->account->arena);
  g_ptr_array_add (cash->given, copy);
  cash->is_matched = FALSE;
}

TwCash *
tw_cash_open (TwAccount *account, const TwCashTerms *terms)
{
  TwCash *cash = tw_arena_new0 (account->arena, TwCash, 1);

  cash->account = account;
  cash->terms = terms;
  cash->debts = tw_arena_array (account->arena);
  cash->given = tw_arena_array (account->arena);
  cash->transfers = tw_arena_array (account->arena);

  TW_FOR_EACH (const TwPayment, payment,
               tw_facts_rows_of (account->facts, &tw_payments_sheet, account->party->party))
    {
      TwTransfer transfer = { .date = payment->date,
                              .amount = payment->amount,
                              .reference = payment->reference,
                              .row = &payment->row };

      if (g_str_equal (payment->scheme, account->scheme->vocabulary->name))
        {
          add_transfer (cash, &transfer, TW_TRANSFER_BANK);
          cash->is_followed = TRUE;
        }
    }
  if (cash->is_followed)
    cash->followed_from = record_start (account);
  account->cash = cash;
  return cash;
}

static void
fill_from_address (TwClaim *claim, const TwAddress *address)
{
  if (claim->positive == TW_EITHER_WAY)
    claim->positive = address->item->flags & TW_ITEM_BY_SUPPLIER ? TW_BY_SUPPLIER : TW_TO_SUPPLIER;
  if (!claim->name)
    claim->name = address->item->name;
  if (!claim->title)
    claim->title = address->item->title;
  if (!claim->clause)
    claim->clause = address->item->clause;
  if (claim->period.span == TW_SPAN_NONE)
    claim->period = address->period;
  if (!claim->part)
    claim->part = address->part;
}

const TwDebt *
tw_cash_add_debt (TwCash *cash, const TwClaim *claim)
{
  const TwAddress *address = tw_figure_get_address (claim->figure);
  TwFigure *amount = address ? tw_figure_payable (claim->figure) : claim->figure;
  int sign = tw_figure_is_known (amount) ? tw_figure_sign (amount) : 0;

  if (tw_figure_is_known (amount) && sign == 0)
    return NULL;

  TwOwed *owed = tw_arena_new0 (cash->account->arena, TwOwed, 1);

  owed->debt = (TwDebt){ .account = cash->account, .claim = *claim, .amount = amount };
  if (address)
    fill_from_address (&owed->debt.claim, address);
  g_assert (owed->debt.claim.name && owed->debt.claim.title && owed->debt.claim.positive != TW_EITHER_WAY);

  owed->debt.direction = (TwDirection)(sign * owed->debt.claim.positive);
  owed->order = cash->debts->len;
  owed->followed = cash->is_followed && claim->due >= cash->followed_from;
  g_ptr_array_add (cash->debts, owed);
  cash->is_matched = FALSE;
  return &owed->debt;
}

void
tw_cash_add_deemed (TwCash *cash, const TwTransfer *transfer)
{
  if (cash->is_followed)
    add_transfer (cash, transfer, TW_TRANSFER_DEEMED);
}

void
tw_cash_add_set_off (TwCash *cash, const TwRow *row, TwDate date, TwDecimal amount, const char *reference,
                     const char *clause)
{
  TwDecimal kept = tw_decimal_abs (amount);

  tw_cash_add_deemed (
      cash,
      &(TwTransfer){ .date = date, .amount = kept, .reference = reference, .row = row, .clause = clause });
  tw_cash_add_deemed (
      cash, &(TwTransfer){ .date = date, .amount = tw_decimal_negate (kept), .row = row, .clause = clause });
}

static TwDebtStatus
status_of (const TwOwed *owed, TwDate as_of)
{
  const TwDebt *debt = &owed->debt;
  gboolean is_known = tw_figure_is_known (debt->amount);

  if (is_known && debt->settled != TW_DATE_NONE && debt->settled <= debt->claim.due)
    return TW_DEBT_PAID;
  if (debt->claim.due == TW_DATE_NEVER)
    return TW_DEBT_HELD;
  if (debt->claim.due >= as_of && debt->settled == TW_DATE_NONE)
    return TW_DEBT_OPEN;
  if (!owed->followed && debt->settled == TW_DATE_NONE)
    return TW_DEBT_NOT_RECORDED;
  if (!is_known || owed->doubt)
    return TW_DEBT_UNCHECKED;
  if (debt->settled != TW_DATE_NONE)
    return TW_DEBT_LATE;
  return tw_decimal_sign (debt->paid) > 0 ? TW_DEBT_SHORT : TW_DEBT_OVERDUE;
}

static void
ensure_matched (TwCash *cash)
{
  if (cash->is_matched)
    return;
  tw_cash_match (cash);
  TW_FOR_EACH (TwOwed, owed, cash->debts)
    {
      owed->debt.status = status_of (owed, cash->account->as_of);
      if (owed->debt.status == TW_DEBT_NOT_RECORDED || owed->debt.status == TW_DEBT_UNCHECKED)
        owed->debt.unpaid = TW_DECIMAL_NONE;
    }
  cash->is_matched = TRUE;
}

gboolean
tw_cash_is_recorded (const TwCash *cash)
{
  return cash->is_followed;
}

TwFigure *
tw_cash_unpaid (TwCash *cash, const TwDebt *debt, TwDate day)
{
  const TwOwed *owed = (const TwOwed *)debt;

  if (!owed || !owed->followed)
    return tw_figure_nil (cash->account->working, TW_UNIT_POUNDS);
  ensure_matched (cash);

  TwFigure *unpaid = tw_owed_remainder (owed, day);

  if (owed->doubt && owed->doubt_day <= day && (debt->settled == TW_DATE_NONE || debt->settled > day))
    unpaid = tw_figure_given (unpaid, owed->doubt);
  return tw_figure_for (tw_figure_cite (unpaid, NULL, N_ ("Amount unpaid")), tw_day (day), TW_RUN_NONE);
}

TwFigure *
tw_cash_interest (TwCash *cash, const TwDebt *debt, TwDate day)
{
  if (!debt || !((const TwOwed *)debt)->followed)
    return NULL;
  ensure_matched (cash);
  return tw_owed_interest ((TwOwed *)debt, day);
}

const GPtrArray *
tw_cash_debts (TwCash *cash)
{
  ensure_matched (cash);
  return cash->debts;
}

const GPtrArray *
tw_cash_transfers (TwCash *cash)
{
  ensure_matched (cash);
  return cash->transfers;
}

const TwCashTerms *
tw_cash_terms (const TwCash *cash)
{
  return cash->terms;
}

GPtrArray *
tw_book_cash_accounts (TwBook *book, const char *party)
{
  GPtrArray *accounts = g_ptr_array_new ();

  TW_FOR_EACH (TwAccount, account, tw_book_accounts (book))
    if (account->cash && (!party || g_ascii_strcasecmp (party, account->party->party) == 0))
      g_ptr_array_add (accounts, account);
  return accounts;
}

char *
tw_account_dup_key (const TwAccount *account, TwPeriod period, const char *name, const char *part)
{
  return g_strdup_printf ("%s/%s/%s/%s%s%s", account->scheme->vocabulary->name, account->party->party,
                          period.span == TW_SPAN_NONE ? "-" : tw_period_iso (period).text, name,
                          part ? "/" : "", part ? part : "");
}

char *
tw_debt_dup_reference (const TwDebt *debt)
{
  return tw_account_dup_key (debt->account, debt->claim.period, debt->claim.name, debt->claim.part);
}

TwFigure *
tw_debt_interest (const TwDebt *debt)
{
  return tw_cash_interest (debt->account->cash, debt, debt->account->as_of);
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
