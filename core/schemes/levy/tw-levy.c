/* The order in which a party's figures are worked out: each group may rest on those before it. */
#include "schemes/levy/collateral/tw-levy-collateral.h"
#include "schemes/levy/daily/tw-levy-daily.h"
#include "schemes/levy/duties/tw-levy-duties.h"
#include "schemes/levy/quarter/tw-levy-quarter.h"
#include "schemes/levy/supply/tw-levy-supply.h"

static gboolean
has_rows (TwLevyAccount *levy)
{
  TwAccount *account = &levy->account;
  const char *party = account->party->party;

  if (tw_levy_is_market (levy)
      && (tw_facts_rows (account->facts, levy->terms->estimates)->len > 0
          || tw_facts_rows (account->facts, levy->terms->amounts_owed)->len > 0))
    return TRUE;
  TW_FOR_EACH (const TwLevySupply, row, tw_facts_rows_of (account->facts, &tw_levy_supply_sheet, party))
    if (row->settlement_date >= levy->first_day)
      return TRUE;
  TW_FOR_EACH (const TwPayment, payment, tw_facts_rows_of (account->facts, &tw_payments_sheet, party))
    if (g_str_equal (payment->scheme, levy->terms->vocabulary->name))
      return TRUE;
  return tw_facts_rows_of (account->facts, levy->terms->collateral, party)->len > 0
         || tw_levy_statements (levy)->len > 0;
}

static void
note_last_day (TwLevyAccount *levy)
{
  const TwLevySupplier *own = levy->own;

  if (!tw_levy_has_supply (own) || own->last >= own->ended
      || !tw_levy_has_run (levy->own, own->last + 1, TW_RUN_II))
    return;

  tw_account_note (&levy->account,
                   _ ("%s's daily levy figures stop at %s, the latest day for which it has volumes."),
                   levy->account.party->name, tw_date_text (own->last).text);
  tw_cash_lack_volumes (levy->account.cash, own->last + 1);
}

/* Every difference may come of this, so it is said beside them as well as in the checks. */
static void
note_rates (TwLevyAccount *levy)
{
  g_autoptr (GPtrArray) findings = g_ptr_array_new ();

  tw_levy_check_rates (levy, findings);
  if (findings->len > 0)
    tw_account_note (&levy->account, _ ("Warning: %s"), ((const TwFinding *)findings->pdata[0])->detail);
}

static void
compute_market (TwLevyAccount *levy)
{
  tw_levy_publish_daily_payments (levy);
  tw_levy_publish_estimated_rates (levy);
  tw_levy_publish_apportionments (levy);
}

static void
compute_supplier (TwLevyAccount *levy)
{
  tw_levy_publish_daily_payments (levy);
  tw_levy_publish_operational_refunds (levy);
  tw_levy_publish_collateral (levy);
  tw_levy_publish_reserves (levy);
  tw_levy_publish_mutualisation (levy);
  tw_levy_publish_stated_only (levy, TW_LEVY_INTERIM_PAYMENT, TW_LEVY_ADDITIONAL_RESERVE_PAYMENT);
  if (tw_levy_has_supply (levy->own))
    tw_levy_publish_reconciliations (levy);
  tw_levy_publish_stated_only (levy, TW_LEVY_RECONCILIATION_PAYMENT, levy->terms->vocabulary->n_items - 1);

  /* Both levies are worked from one sheet. A ledger that follows only the other gets this one's figures, but
   * no debts, checks or deadlines. */
  if (!levy->mentions.levy && levy->mentions.other_levy)
    return;
  tw_levy_open_cash (levy);
  note_last_day (levy);
  note_rates (levy);
}

gboolean
tw_levy_compute (TwAccount *account, const TwLevyTerms *terms)
{
  TwLevyAccount *levy = (TwLevyAccount *)account;

  levy->terms = terms;

  levy->first_day = terms->first_month ().start;
  if (!has_rows (levy))
    return FALSE;

  if (terms->further_holidays != NULL)
    account->calendar = tw_levy_calendar (terms, account->facts, account->arena);
  levy->mentions = tw_levy_find_mentions (levy);

  levy->days = tw_arena_table (account->arena, NULL, NULL);
  levy->rates = tw_levy_rates_new (levy);
  levy->holdings = tw_levy_holdings_new (levy);
  levy->market = tw_levy_supplier_new (levy, TW_MARKET);
  levy->own = tw_levy_is_market (levy) ? levy->market : tw_levy_supplier_new (levy, account->party->party);

  if (tw_levy_is_market (levy))
    compute_market (levy);
  else
    compute_supplier (levy);
  terms->finish (levy);
  return TRUE;
}
