#include "position/tw-position.h"

#include "reconcile/tw-reconcile.h"

struct TwBalances
{
  GPtrArray *terms[TW_N_BALANCES];
  TwPosition *position;
};

static const struct
{
  const char *name;
  const char *title;
} kinds[TW_N_BALANCES] = {
  [TW_BALANCE_ACCRUED] = { "accrued", N_ ("Accrued, not yet stated") },
  [TW_BALANCE_EXPECTED] = { "expected_adjustments", N_ ("Expected adjustments") },
  [TW_BALANCE_RECEIVABLE] = { "receivable", N_ ("Receivable") },
  [TW_BALANCE_PAYABLE] = { "payable", N_ ("Payable") },
  [TW_BALANCE_INTEREST] = { "interest", N_ ("Interest unpaid") },
  [TW_BALANCE_RESERVE] = { "reserve", N_ ("Reserve held") },
  [TW_BALANCE_COLLATERAL] = { "collateral", N_ ("Cash collateral lodged") },
  [TW_BALANCE_CLAIMS] = { "claims", N_ ("Open claims") },
  [TW_BALANCE_UNMATCHED] = { "unmatched", N_ ("Payments not matched") },
};

const char *
tw_balance_name (TwBalance balance)
{
  return kinds[balance].name;
}

const char *
tw_balance_label (TwBalance balance)
{
  return _ (kinds[balance].title);
}

void
tw_balances_add (TwBalances *balances, TwBalance balance, TwFigure *term)
{
  g_ptr_array_add (balances->terms[balance], term);
}

TwFigure *
tw_position_left_out (const TwAccount *account)
{
  TwFigure *nil = tw_figure_cite (tw_figure_nil (account->working, TW_UNIT_POUNDS), NULL, N_ ("Left out"));

  return tw_figure_provisional (
      nil, "%s", _ ("Assumes no supply on the recent days for which the ledger has no volumes."));
}

gboolean
tw_debt_is_stated (const TwDebt *debt)
{
  return debt->terms.issued <= debt->account->as_of || tw_decimal_sign (debt->paid) != 0;
}

gboolean
tw_debt_is_in_balance (const TwDebt *debt, TwBalance balance)
{
  return debt->direction != (balance == TW_BALANCE_RECEIVABLE ? TW_BY_SUPPLIER : TW_TO_SUPPLIER);
}

TwFigure *
tw_debt_as_asset (const TwDebt *debt, TwFigure *magnitude)
{
  TwFigure *asset = debt->direction == TW_BY_SUPPLIER ? tw_figure_negate (magnitude) : magnitude;

  return tw_figure_for (tw_figure_cite (asset, NULL, debt->terms.title), debt->terms.period, TW_RUN_NONE);
}

static TwFigure *
unless_nil (TwFigure *figure)
{
  return tw_figure_is_nil (figure) ? NULL : figure;
}

TwFigure *
tw_debt_standing_amount (const TwDebt *debt)
{
  TwFigure *amount = tw_figure_abs (debt->amount);

  if (tw_decimal_sign (debt->withdrawn) == 0)
    return amount;

  TwFigure *withdrawn = tw_figure_constant (debt->account->working, debt->withdrawn, TW_UNIT_POUNDS);
  return tw_figure_minus (amount, tw_figure_cite (withdrawn, NULL, N_ ("No longer owed")));
}

TwFigure *
tw_debt_balance (const TwDebt *debt)
{
  const TwAccount *account = debt->account;

  if (tw_debt_is_taken_as_paid (debt) || debt->settled != TW_DATE_NONE)
    return NULL;

  if (tw_decimal_sign (debt->paid) != 0 || debt->status == TW_DEBT_UNCHECKED)
    return unless_nil (tw_debt_as_asset (debt, tw_cash_unpaid (account->cash, debt, account->as_of)));

  /* Even where payments are not followed, an amount is owed until its day. */
  return unless_nil (tw_debt_as_asset (debt, tw_debt_standing_amount (debt)));
}

TwFigure *
tw_debt_interest_balance (const TwDebt *debt)
{
  TwFigure *interest = tw_debt_interest (debt);

  if (interest == NULL)
    return NULL;
  if (tw_decimal_sign (debt->interest_paid) != 0)
    {
      TwFigure *paid = tw_figure_constant (debt->account->working, debt->interest_paid, TW_UNIT_POUNDS);

      interest = tw_figure_minus (interest, tw_figure_cite (paid, NULL, N_ ("Interest paid")));
    }
  return unless_nil (tw_debt_as_asset (debt, interest));
}

static TwBalance
balance_before_statement (const TwDebt *debt)
{
  return debt->terms.issued == TW_DATE_NEVER ? TW_BALANCE_EXPECTED : TW_BALANCE_ACCRUED;
}

static void
add_debt (TwBalances *balances, const TwDebt *debt)
{
  TwFigure *unpaid = tw_debt_balance (debt);
  TwFigure *interest = tw_debt_interest_balance (debt);

  if (interest != NULL)
    tw_balances_add (balances, TW_BALANCE_INTEREST, interest);
  if (unpaid == NULL)
    return;

  if (!tw_debt_is_stated (debt))
    tw_balances_add (balances, balance_before_statement (debt), unpaid);
  else
    for (TwBalance side = TW_BALANCE_RECEIVABLE; side <= TW_BALANCE_PAYABLE; side++)
      if (tw_debt_is_in_balance (debt, side))
        tw_balances_add (balances, side, unpaid);
}

/* The bank data says nothing of some amounts, so their absence from a balance is an assumption. */
static void
add_assumption (TwBalances *balances, TwAccount *account, TwBalance side)
{
  TwDecimal sum = TW_DECIMAL_NIL;
  guint count = 0;

  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (account->cash))
    if (debt->status == TW_DEBT_NOT_RECORDED && tw_debt_is_in_balance (debt, side))
      {
        sum = tw_decimal_add (sum, tw_figure_get_value (tw_debt_standing_amount (debt)));
        count++;
      }
  if (count == 0)
    return;

  TwFigure *nil = tw_figure_provisional (
      tw_figure_cite (tw_figure_nil (account->working, TW_UNIT_POUNDS), NULL, N_ ("Taken as paid")), "%s",
      tw_decimal_is_none (sum)
          ? _ ("Some amounts are taken as paid.")
          : tw_arena_printf (account->arena, _ ("%s is taken as paid."), tw_decimal_pounds (sum).text));

  tw_balances_add (
      balances, side,
      tw_figure_note (nil,
                      g_dngettext (GETTEXT_PACKAGE,
                                   "The ledger's bank data does not cover %u amount that has fallen due.",
                                   "The ledger's bank data does not cover %u amounts that have fallen due.",
                                   count),
                      count));
}

static void
add_cash (TwBalances *balances, TwAccount *account)
{
  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (account->cash))
    add_debt (balances, debt);
  add_assumption (balances, account, TW_BALANCE_RECEIVABLE);
  add_assumption (balances, account, TW_BALANCE_PAYABLE);

  TW_FOR_EACH (const TwTransfer, transfer, tw_cash_transfers (account->cash))
    if (tw_decimal_sign (transfer->unmatched) != 0)
      tw_balances_add (
          balances, TW_BALANCE_UNMATCHED,
          tw_transfer_figure (account->working, transfer, tw_decimal_negate (transfer->unmatched)));
}

static TwFigure *
total (TwAccount *account, TwBalance balance, const GPtrArray *terms)
{
  TwFigure *sum = tw_figure_to_penny (tw_figure_sum (account->working, terms, TW_UNIT_POUNDS));

  return tw_figure_for (tw_figure_cite (sum, NULL, kinds[balance].title), tw_day (account->as_of),
                        TW_RUN_NONE);
}

/* The balance that holds @figure, which is not stated; TW_N_BALANCES if none does. */
static TwBalance
balance_holding (TwAccount *account, const TwFigure *figure)
{
  const TwAddress *address = tw_figure_get_address (figure);

  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (account->cash))
    if (tw_period_equal (debt->terms.period, address->period)
        && g_str_equal (debt->terms.name, address->item->name)
        && g_strcmp0 (debt->terms.part, address->part) == 0)
      return tw_debt_balance (debt) == NULL      ? TW_N_BALANCES
             : !tw_debt_is_stated (debt)         ? balance_before_statement (debt)
             : debt->direction == TW_TO_SUPPLIER ? TW_BALANCE_RECEIVABLE
                                                 : TW_BALANCE_PAYABLE;
  return TW_BALANCE_EXPECTED;
}

/* A later amount that is only worked out gives an open difference back, and the claim has that already. */
static void
count_once (TwBalances *balances, TwAccount *account, const TwComparison *comparison, TwFigure *claim)
{
  TwBalance balance =
      comparison->expected_in != NULL ? balance_holding (account, comparison->expected_in) : TW_N_BALANCES;

  if (balance == TW_N_BALANCES)
    return;

  TwFigure **moved = &balances->position->moved_to_claims[balance];
  TwFigure *less = tw_figure_cite (tw_figure_negate (claim), NULL, N_ ("Counted under open claims"));

  tw_balances_add (balances, balance, less);
  *moved = *moved != NULL ? tw_figure_plus (*moved, less) : less;
}

static void
add_open_claims (TwBalances *balances, TwAccount *account)
{
  g_autofree char *prefix =
      g_strconcat (account->scheme->vocabulary->name, "/", account->party->party, "/", NULL);
  g_autoptr (TwReconciliation) reconciliation = tw_reconcile (account->book, prefix);

  TW_FOR_EACH (const TwComparison, comparison, reconciliation->comparisons)
    {
      TwDecimal loss = tw_comparison_loss (comparison, TW_CLAIM_OPEN);

      if (tw_decimal_sign (loss) == 0)
        continue;

      TwFigure *claim = tw_figure_fact (account->working, &comparison->stated->row, loss, TW_UNIT_POUNDS,
                                        N_ ("Open difference"));
      g_autofree char *outcome = tw_comparison_dup_outcome (comparison);

      if (outcome != NULL)
        tw_figure_note (claim, "%s", outcome);
      claim = tw_figure_given (tw_figure_for (claim, comparison->address.period, TW_RUN_NONE),
                               comparison->computed);
      tw_balances_add (balances, TW_BALANCE_CLAIMS, claim);
      count_once (balances, account, comparison, claim);
    }
}

static TwPosition *
work_out (TwAccount *account, gboolean has_claims)
{
  TwPosition *position = tw_arena_new0 (account->arena, TwPosition, 1);
  g_autoptr (TwArena) arena = tw_arena_new ();
  TwBalances balances = { .position = position };

  for (TwBalance balance = 0; balance < TW_N_BALANCES; balance++)
    balances.terms[balance] = tw_arena_array (arena);
  add_cash (&balances, account);
  if (account->scheme->add_balances != NULL)
    account->scheme->add_balances (account, &balances);
  if (has_claims)
    add_open_claims (&balances, account);

  position->account = account;
  for (TwBalance balance = 0; balance < TW_N_BALANCES; balance++)
    if (has_claims || balance != TW_BALANCE_CLAIMS)
      position->balances[balance] = total (account, balance, balances.terms[balance]);
  return position;
}

const TwPosition *
tw_position_new_without_claims (TwAccount *account)
{
  return work_out (account, FALSE);
}

const TwPosition *
tw_position_new (TwAccount *account)
{
  return work_out (account, TRUE);
}

GPtrArray *
tw_position_accounts (TwBook *book, const char *party)
{
  GPtrArray *accounts = tw_book_cash_accounts (book, party);

  for (guint i = accounts->len; i-- > 0;)
    if (tw_party_is_market (((const TwAccount *)accounts->pdata[i])->party))
      g_ptr_array_remove_index (accounts, i);
  return accounts;
}

TwBook *
tw_position_book_on (TwBook *book, const TwScheme *scheme, TwDate day, GError **error)
{
  GPtrArray *schemes = tw_arena_array (tw_working_arena (tw_book_working (book)));

  TW_FOR_EACH (const TwAccount, account, tw_book_accounts (book))
    if ((scheme == NULL || account->scheme == scheme) && !g_ptr_array_find (schemes, account->scheme, NULL))
      g_ptr_array_add (schemes, (gpointer)account->scheme);
  g_ptr_array_add (schemes, NULL);
  return tw_book_new (tw_book_facts (book), (const TwScheme *const *)schemes->pdata, day, error);
}

static TwFigure *
balance_on (TwAccount *account, TwDate day, TwBalance balance)
{
  TwBook *then = tw_position_book_on (account->book, account->scheme, day, NULL);

  if (then == NULL)
    return NULL;
  tw_arena_adopt (account->arena, then, (GDestroyNotify)tw_book_unref);
  account = tw_book_account (then, account->scheme->vocabulary, account->party->party);
  return account != NULL && account->cash != NULL ? tw_position_new (account)->balances[balance] : NULL;
}

TwFigure *
tw_position_find (TwBook *book, const char *address)
{
  g_auto (GStrv) parts = g_strsplit (address, "/", -1);
  TwDate day = g_strv_length (parts) == 4 ? tw_date_parse (parts[2], -1) : TW_DATE_NONE;

  if (day < TW_FIRST_DAY || day > TW_LAST_DAY)
    return NULL;

  g_autoptr (GPtrArray) accounts = tw_position_accounts (book, parts[1]);
  TW_FOR_EACH (TwAccount, account, accounts)
    for (TwBalance balance = 0; balance < TW_N_BALANCES; balance++)
      if (g_ascii_strcasecmp (parts[0], account->scheme->vocabulary->name) == 0
          && g_ascii_strcasecmp (parts[3], kinds[balance].name) == 0)
        return balance_on (account, day, balance);
  return NULL;
}
