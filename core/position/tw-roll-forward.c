/* Each movement is worked out from the debts and payments, and not as the difference of two balances, so
 * that the roll-forward is a check on both. */
#include "position/tw-roll-forward.h"

/* Something that had moved a balance by a book's day. Its key names the same thing in another book. */
typedef struct
{
  const char *key;
  TwBalance balance;
  TwRollStep step;
  TwFigure *amount;
} Flow;

typedef struct
{
  TwAccount *account;
  GPtrArray *in_order; /* of Flow */
  GHashTable *by_key;
} Flows;

static void
add_flow (Flows *flows, TwBalance balance, TwRollStep step, const char *subject, TwFigure *amount)
{
  TwArena *arena = flows->account->arena;
  const char *key = tw_arena_printf (arena, "%u %u %s", balance, step, subject);
  Flow *flow = g_hash_table_lookup (flows->by_key, key);

  if (flow != NULL)
    {
      flow->amount = tw_figure_plus (flow->amount, amount);
      return;
    }

  flow = tw_arena_new0 (arena, Flow, 1);
  *flow = (Flow){ key, balance, step, amount };
  g_ptr_array_add (flows->in_order, flow);
  g_hash_table_insert (flows->by_key, (gpointer)key, flow);
}

static void
add_debt (Flows *flows, const TwDebt *debt)
{
  g_autofree char *reference = tw_debt_dup_reference (debt);
  gboolean is_taken_as_paid = tw_debt_is_taken_as_paid (debt);
  TwFigure *interest = tw_debt_interest (debt);

  if (interest != NULL)
    add_flow (flows, TW_BALANCE_INTEREST, TW_ROLL_ARISING, reference, tw_debt_as_asset (debt, interest));
  if (!tw_debt_is_stated (debt) || (is_taken_as_paid && !tw_figure_is_known (debt->amount)))
    return;

  TwFigure *amount = tw_debt_as_asset (debt, tw_figure_abs (debt->amount));
  TwFigure *withdrawn = tw_figure_constant (debt->account->working, debt->withdrawn, TW_UNIT_POUNDS);

  for (TwBalance side = TW_BALANCE_RECEIVABLE; side <= TW_BALANCE_PAYABLE; side++)
    {
      if (!tw_debt_is_in_balance (debt, side))
        continue;
      add_flow (flows, side, TW_ROLL_ARISING, reference, amount);
      if (is_taken_as_paid)
        add_flow (flows, side, TW_ROLL_OTHER, reference,
                  tw_figure_cite (tw_figure_negate (amount), NULL, N_ ("Taken as paid")));
      else if (tw_decimal_sign (debt->withdrawn) != 0)
        add_flow (flows, side, TW_ROLL_OTHER, reference,
                  tw_figure_cite (tw_figure_negate (tw_debt_as_asset (debt, withdrawn)), NULL,
                                  N_ ("No longer owed")));
    }
}

static void
add_transfer (Flows *flows, const TwTransfer *transfer)
{
  TwRollStep step = transfer->kind == TW_TRANSFER_BANK ? TW_ROLL_BANK : TW_ROLL_OTHER;
  g_autofree char *subject = g_strdup_printf ("%d %p", transfer->date, (gconstpointer)transfer->row);

  TW_FOR_EACH (const TwAllocation, allocation, transfer->allocations)
    {
      gboolean is_receipt = allocation->debt->direction == TW_TO_SUPPLIER;
      TwBalance side = is_receipt ? TW_BALANCE_RECEIVABLE : TW_BALANCE_PAYABLE;
      TwDecimal amount = is_receipt ? tw_decimal_negate (allocation->amount) : allocation->amount;

      add_flow (flows, allocation->is_interest ? TW_BALANCE_INTEREST : side, step, subject,
                tw_transfer_figure (flows->account->working, transfer, amount));
    }
  if (tw_decimal_sign (transfer->unmatched) != 0)
    add_flow (
        flows, TW_BALANCE_UNMATCHED, step, subject,
        tw_transfer_figure (flows->account->working, transfer, tw_decimal_negate (transfer->unmatched)));
}

/* @position is NULL if there is no account with cash. The result lasts as long as @arena. */
static Flows
gather_flows (TwAccount *account, const TwPosition *position, TwArena *arena)
{
  Flows flows = { account, tw_arena_array (arena), tw_arena_table (arena, g_str_hash, g_str_equal) };

  if (position == NULL)
    return flows;
  for (TwBalance side = TW_BALANCE_RECEIVABLE; side <= TW_BALANCE_PAYABLE; side++)
    if (position->moved_to_claims[side] != NULL)
      add_flow (&flows, side, TW_ROLL_ARISING, "claims", position->moved_to_claims[side]);
  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (account->cash))
    add_debt (&flows, debt);
  TW_FOR_EACH (const TwTransfer, transfer, tw_cash_transfers (account->cash))
    add_transfer (&flows, transfer);
  return flows;
}

/* What @now has of one step that @then had not. */
static TwFigure *
movement (const Flows *then, const Flows *now, TwBalance balance, TwRollStep step)
{
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  TW_FOR_EACH (const Flow, flow, now->in_order)
    {
      if (flow->balance != balance || flow->step != step)
        continue;

      const Flow *before = g_hash_table_lookup (then->by_key, flow->key);
      if (before == NULL)
        g_ptr_array_add (terms, flow->amount);
      else if (!tw_decimal_equal (tw_figure_get_value (flow->amount), tw_figure_get_value (before->amount)))
        g_ptr_array_add (terms, tw_figure_minus (flow->amount, before->amount));
    }

  TW_FOR_EACH (const Flow, flow, then->in_order)
    if (flow->balance == balance && flow->step == step && !g_hash_table_contains (now->by_key, flow->key))
      g_ptr_array_add (terms, tw_figure_negate (flow->amount));
  return tw_figure_to_penny (tw_figure_sum (now->account->working, terms, TW_UNIT_POUNDS));
}

static gboolean
is_moved_by_cash (TwBalance balance)
{
  return (balance >= TW_BALANCE_RECEIVABLE && balance <= TW_BALANCE_INTEREST)
         || balance == TW_BALANCE_UNMATCHED;
}

/* @earlier is NULL if the party had no account yet. */
static TwRollForward *
roll (TwAccount *earlier, TwAccount *account)
{
  static const char *const labels[TW_N_ROLL_STEPS] = {
    [TW_ROLL_ARISING] = N_ ("Arising"),
    [TW_ROLL_BANK] = N_ ("Through the bank"),
    [TW_ROLL_OTHER] = N_ ("Settled otherwise"),
  };
  g_autoptr (TwArena) arena = tw_arena_new ();
  TwRollForward *rolled = tw_arena_new0 (account->arena, TwRollForward, 1);
  const TwPosition *opening = earlier != NULL && earlier->cash != NULL ? tw_position_new (earlier) : NULL;
  const TwPosition *closing = tw_position_new (account);
  Flows then = gather_flows (earlier, opening, arena);
  Flows now = gather_flows (account, closing, arena);

  rolled->account = account;
  for (TwBalance balance = 0; balance < TW_N_BALANCES; balance++)
    {
      TwFigure **steps = rolled->steps[balance];

      steps[TW_ROLL_OPENING] =
          opening != NULL ? opening->balances[balance] : tw_figure_nil (account->working, TW_UNIT_POUNDS);
      steps[TW_ROLL_CLOSING] = closing->balances[balance];
      for (TwRollStep step = TW_ROLL_ARISING; step < TW_ROLL_CLOSING; step++)
        steps[step] = tw_figure_cite (step == TW_ROLL_ARISING && !is_moved_by_cash (balance)
                                          ? tw_figure_minus (steps[TW_ROLL_CLOSING], steps[TW_ROLL_OPENING])
                                          : movement (&then, &now, balance, step),
                                      NULL, labels[step]);
    }
  return rolled;
}

GPtrArray *
tw_roll_forward (TwBook *book, const char *party, TwDate from, GError **error)
{
  TwBook *then = tw_position_book_on (book, NULL, from, error);

  if (then == NULL)
    return NULL;

  g_autoptr (GPtrArray) accounts = tw_position_accounts (book, party);
  GPtrArray *rolled = g_ptr_array_new ();

  tw_arena_adopt (tw_working_arena (tw_book_working (book)), then, (GDestroyNotify)tw_book_unref);
  TW_FOR_EACH (TwAccount, account, accounts)
    g_ptr_array_add (
        rolled, roll (tw_book_account (then, account->scheme->vocabulary, account->party->party), account));
  return rolled;
}
