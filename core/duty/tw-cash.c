#include "duty/tw-cash-private.h"

#include "fact/tw-typed.h"
#include "figure/tw-account.h"

/* Money moves in whole pence. */
static void
add_transfer (TwCash *cash, GPtrArray *list, const TwTransfer *transfer, TwTransferKind kind)
{
  TwDecimal amount = tw_decimal_round (transfer->amount, 2);

  if (transfer->date > cash->account->as_of || tw_decimal_sign (amount) == 0)
    return;

  TwTransfer *copy = tw_transfer_hold (cash->account->arena, transfer);

  copy->amount = amount;
  copy->kind = kind;
  g_ptr_array_add (list, copy);
  if (kind == TW_TRANSFER_BANK && tw_row_is_typed (copy->row))
    g_ptr_array_add (cash->typed, copy);
  cash->is_matched = FALSE;
}

TwCash *
tw_cash_open (TwAccount *account, const TwCashTerms *terms)
{
  TwCash *cash = tw_arena_new0 (account->arena, TwCash, 1);

  cash->account = account;
  cash->terms = terms;
  cash->lacks_volumes_from = TW_DATE_NONE;
  cash->debts = tw_arena_array (account->arena);
  cash->kinds = tw_arena_table (account->arena, g_str_hash, g_str_equal);
  cash->given = tw_arena_array (account->arena);
  cash->typed = tw_arena_array (account->arena);
  cash->set_offs = tw_arena_array (account->arena);
  cash->releases = tw_arena_array (account->arena);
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
          add_transfer (cash, cash->given, &transfer, TW_TRANSFER_BANK);
          cash->has_payments = TRUE;
        }
    }
  tw_cash_find_covers (cash);
  account->cash = cash;
  return cash;
}

void
tw_cash_add_deemed (TwCash *cash, const TwTransfer *transfer)
{
  if (tw_cash_is_recorded (cash))
    add_transfer (cash, cash->given, transfer, TW_TRANSFER_DEEMED);
}

void
tw_cash_withdraw (TwCash *cash, const TwDebt *debt, TwDecimal magnitude, TwDate day, const char *clause,
                  const char *note)
{
  g_return_if_fail (clause != NULL);

  if (!debt || day > cash->account->as_of)
    return;

  TwRelease *release = tw_arena_new0 (cash->account->arena, TwRelease, 1);

  *release = (TwRelease){ (TwOwed *)debt, { day, tw_decimal_round (magnitude, 2), clause, note } };
  g_ptr_array_add (cash->releases, release);
  cash->is_matched = FALSE;
}

void
tw_cash_add_set_off (TwCash *cash, const TwRow *row, TwDate date, TwDecimal amount, const char *reference,
                     const char *clause)
{
  if (tw_cash_is_recorded (cash))
    add_transfer (cash, cash->set_offs,
                  &(TwTransfer){ date, tw_decimal_abs (amount), reference, row, clause }, TW_TRANSFER_DEEMED);
}

static void
ensure_matched (TwCash *cash)
{
  if (cash->is_matched)
    return;
  tw_cash_match (cash);
  TW_FOR_EACH (TwOwed, owed, cash->debts)
    {
      owed->debt.status = tw_owed_status (owed);
      if (tw_debt_is_taken_as_paid (&owed->debt) || owed->debt.status == TW_DEBT_UNCHECKED)
        owed->debt.unpaid = TW_DECIMAL_NONE;
    }
  cash->is_matched = TRUE;
}

static gboolean
is_followed (TwCash *cash, const TwDebt *debt)
{
  if (!debt || !tw_cash_is_recorded (cash))
    return FALSE;
  ensure_matched (cash);
  return tw_owed_is_followed ((const TwOwed *)debt);
}

gboolean
tw_cash_is_recorded (const TwCash *cash)
{
  return cash->covers->len > 0;
}

TwFigure *
tw_cash_unpaid (TwCash *cash, const TwDebt *debt, TwDate day)
{
  const TwOwed *owed = (const TwOwed *)debt;

  if (!is_followed (cash, debt))
    return tw_figure_nil (cash->account->working, TW_UNIT_POUNDS);

  TwFigure *unpaid = tw_owed_remainder (owed, day);

  if (owed->doubt && owed->doubt_day <= day && (debt->settled == TW_DATE_NONE || debt->settled > day))
    unpaid = tw_figure_given (unpaid, owed->doubt);
  return tw_figure_for (tw_figure_cite (unpaid, NULL, N_ ("Amount unpaid")), tw_day (day), TW_RUN_NONE);
}

TwFigure *
tw_cash_interest (TwCash *cash, const TwDebt *debt, TwDate day)
{
  return is_followed (cash, debt) ? tw_owed_interest ((TwOwed *)debt, day) : NULL;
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
  g_autofree char *key =
      tw_account_dup_key (debt->account, debt->terms.period, debt->terms.name, debt->terms.part);

  return debt->is_further ? g_strconcat (key, "/", debt->terms.invoice, NULL) : g_steal_pointer (&key);
}

TwFigure *
tw_debt_interest (const TwDebt *debt)
{
  return tw_cash_interest (debt->account->cash, debt, debt->account->as_of);
}
