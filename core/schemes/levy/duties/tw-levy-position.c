/* What has been supplied by the as-of day but not yet levied, and what the counterparty holds. */
#include "position/tw-position.h"
#include "schemes/levy/collateral/tw-levy-collateral.h"
#include "schemes/levy/daily/tw-levy-daily.h"
#include "schemes/levy/duties/tw-levy-duties.h"
#include "schemes/levy/quarter/tw-levy-quarter.h"
#include "schemes/levy/supply/tw-levy-supply.h"

/* No day waits this long for the run on which it is billed. */
#define LONGEST_WAIT 62

/* @row is NULL if the day is not held. */
static TwFigure *
unbilled_supply (TwLevySupplier *own, TwDate day, const TwLevySupply *row, gboolean is_gross)
{
  return row != NULL ? tw_levy_volume (own, row, is_gross) : tw_levy_eligible_at_run (own, day, TW_RUN_II);
}

static gboolean
is_unbilled (TwLevyAccount *levy, TwDate day, TwLevyItem item, TwRun run)
{
  return !tw_levy_has_run (levy->own, day, run)
         && tw_account_find (&levy->account, tw_day (day), item, NULL) == NULL;
}

static void
accrue (TwLevyAccount *levy, TwBalances *balances, TwDate day, TwLevyItem item, TwFigure *amount)
{
  const char *title = levy->terms->vocabulary->items[item].title;

  tw_balances_add (
      balances, TW_BALANCE_ACCRUED,
      tw_figure_for (tw_figure_cite (tw_figure_negate (amount), NULL, title), tw_day (day), TW_RUN_NONE));
}

/* Whether the days after @last_held were not brought. A month's gap at the end of the ledger, or between its
 * neighbours, is more likely a file that was forgotten. */
static gboolean
is_between_stretches (TwLevyAccount *levy, TwDate last_held)
{
  const TwAccount *account = &levy->account;
  TwDate resumed = TW_DATE_NEVER;

  if (account->as_of - last_held != TW_POSITION_LONGEST_GAP)
    return account->as_of - last_held > TW_POSITION_LONGEST_GAP;
  TW_FOR_EACH (const TwLevySupply, row,
               tw_facts_rows_of (account->facts, &tw_levy_supply_sheet, account->party->party))
    if (row->settlement_date > last_held)
      resumed = MIN (resumed, row->settlement_date);
  return resumed != TW_DATE_NEVER && resumed > account->as_of + 1;
}

static void
add_accrued (TwLevyAccount *levy, TwBalances *balances)
{
  TwLevySupplier *own = levy->own;
  TwDate today = levy->account.as_of;
  TwDate last_held = TW_DATE_NONE;
  gboolean is_any_left_out = FALSE;

  for (TwDate day = MAX (today - LONGEST_WAIT, tw_levy_liable_from (own)); day <= MIN (today, own->ended);
       day++)
    {
      /* It serves even if it was run after the as-of day. */
      const TwLevySupply *row =
          tw_levy_row (own, day, tw_levy_holds (own, day, TW_RUN_II) ? TW_RUN_II : TW_RUN_NONE);
      gboolean lacks_interim = is_unbilled (levy, day, TW_LEVY_INTERIM_PAYMENT, TW_RUN_II);
      gboolean lacks_operational =
          is_unbilled (levy, day, TW_LEVY_OPERATIONAL_LEVY, tw_levy_operational_run (levy));

      last_held = row != NULL ? day : last_held;
      if (!lacks_interim && !lacks_operational)
        continue;
      if (row == NULL && is_between_stretches (levy, last_held))
        {
          is_any_left_out = TRUE;
          continue;
        }

      if (lacks_interim)
        accrue (levy, balances, day, TW_LEVY_INTERIM_PAYMENT,
                tw_levy_priced (unbilled_supply (own, day, row, FALSE), tw_levy_interim_rate (levy, day)));
      if (lacks_operational)
        accrue (levy, balances, day, TW_LEVY_OPERATIONAL_LEVY,
                tw_levy_priced (unbilled_supply (own, day, row, tw_levy_operational_is_gross (levy)),
                                tw_levy_operational_rate (levy, day)));
    }

  if (is_any_left_out)
    tw_balances_add (balances, TW_BALANCE_ACCRUED, tw_position_left_out (&levy->account));
}

/* A reserve is held until its quarter's first determination, which is made within the next (15(1)). */
static gboolean
awaits_determination (TwLevyAccount *levy, TwPeriod quarter)
{
  g_autoptr (GPtrArray) made = tw_levy_determinations (levy, quarter);

  return made->len == 0 && levy->account.as_of <= tw_period_end (tw_period_add (quarter, 1));
}

static gboolean
is_reserve (const TwLevyAccount *levy, const TwDebt *debt)
{
  return tw_levy_is_debt_for (levy, &debt->terms, TW_LEVY_RESERVE_PAYMENT)
         || tw_levy_is_debt_for (levy, &debt->terms, TW_LEVY_ADDITIONAL_RESERVE_PAYMENT)
         || tw_levy_is_debt_for (levy, &debt->terms, TW_LEVY_RESERVE_REFUND);
}

/* What has been paid of a reserve is held. All of it counts towards the reconciliation (16(6)), so a forecast
 * of that has it already, and without one the unpaid part is expected back. */
static void
add_reserve (TwLevyAccount *levy, TwBalances *balances, const TwDebt *debt)
{
  TwFigure *unpaid = tw_debt_balance (debt);
  TwFigure *held = tw_figure_negate (tw_debt_as_asset (debt, tw_debt_standing_amount (debt)));

  if (unpaid != NULL)
    held = tw_figure_plus (held, unpaid);
  if (tw_debt_is_taken_as_paid (debt))
    held =
        tw_figure_provisional (held, "%s", _ ("The bank data does not show this, so it is taken as paid."));
  held = tw_figure_for (tw_figure_cite (held, NULL, N_ ("Reserve paid")), debt->terms.period, TW_RUN_NONE);
  tw_balances_add (balances, TW_BALANCE_RESERVE, held);

  if (tw_account_find (&levy->account, debt->terms.period, TW_LEVY_EXPECTED_RECONCILIATION, NULL) != NULL)
    tw_balances_add (balances, TW_BALANCE_EXPECTED, tw_figure_negate (held));
  else if (unpaid != NULL)
    tw_balances_add (balances, TW_BALANCE_EXPECTED, tw_figure_negate (unpaid));
}

static void
add_reconciliations (TwLevyAccount *levy, TwBalances *balances)
{
  TwAccount *account = &levy->account;

  for (TwPeriod quarter = tw_quarter (levy->own->first); quarter.start <= levy->own->last;
       quarter = tw_period_add (quarter, 1))
    {
      TwFigure *forecast = tw_account_find (account, quarter, TW_LEVY_EXPECTED_RECONCILIATION, NULL);

      if (forecast != NULL)
        tw_balances_add (balances, TW_BALANCE_EXPECTED, tw_figure_negate (forecast));
      else if (awaits_determination (levy, quarter) && tw_levy_is_any_shown (levy->own, quarter))
        tw_balances_add (balances, TW_BALANCE_EXPECTED,
                         tw_figure_missing (account->working, TW_UNIT_POUNDS,
                                            _ ("what the scheme paid out in %s, and the market's supply"),
                                            tw_period_text (quarter).text));
    }
}

void
tw_levy_add_balances (TwAccount *account, TwBalances *balances)
{
  TwLevyAccount *levy = (TwLevyAccount *)account;
  TwFigure *cash = tw_levy_cash_held (levy);

  add_accrued (levy, balances);
  if (tw_levy_has_supply (levy->own))
    add_reconciliations (levy, balances);
  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (account->cash))
    if (is_reserve (levy, debt) && awaits_determination (levy, debt->terms.period))
      add_reserve (levy, balances, debt);

  /* 19(7). A letter of credit is the bank's promise, and no asset of the supplier's. */
  if (cash != NULL)
    tw_balances_add (balances, TW_BALANCE_COLLATERAL, cash);
}
