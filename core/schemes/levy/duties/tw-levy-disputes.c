/* Regulation 27: a dispute that is accepted determines the amount again. */
#include "schemes/levy/daily/tw-levy-daily.h"
#include "schemes/levy/duties/tw-levy-duties.h"

/* Computed less stated; NULL unless both are known. */
static TwFigure *
shortfall_in (TwLevyAccount *levy, const TwStated *stated, const TwItem *item)
{
  guint index = (guint)(item - levy->terms->vocabulary->items);
  TwFigure *computed = tw_account_find (&levy->account, stated->period, index, stated->part);

  if (computed == NULL && index == TW_LEVY_OPERATIONAL_LEVY)
    computed = tw_levy_operational_levy (levy, stated->period.start);
  if (computed == NULL || !tw_figure_is_known (computed))
    return NULL;
  return tw_figure_minus (computed, tw_figure_stated (levy->account.working, stated, item));
}

const TwStated *
tw_levy_disputed_amount (TwLevyAccount *levy, const TwNotice *decision)
{
  const TwStated *likeliest = NULL;
  gboolean likeliest_differs = FALSE;

  TW_FOR_EACH (const TwStated, stated, tw_levy_statements (levy))
    {
      const TwItem *item = tw_period_equal (stated->period, decision->period)
                               ? tw_vocabulary_item (levy->terms->vocabulary, stated->item)
                               : NULL;
      TwFigure *shortfall;

      if (item == NULL || !(item->flags & TW_ITEM_BY_SUPPLIER)
          || item == &levy->terms->vocabulary->items[TW_LEVY_PERIOD_CONTRIBUTION])
        continue;
      shortfall = shortfall_in (levy, stated, item);
      if (shortfall != NULL && tw_decimal_equal (tw_figure_get_value (shortfall), decision->value.number))
        return stated;
      if (shortfall != NULL && tw_figure_sign (shortfall) == 0)
        continue;

      /* One that is known to differ comes before one that cannot be checked, and then the statement's order.
       */
      if (likeliest == NULL || (shortfall != NULL) > likeliest_differs
          || ((shortfall != NULL) == likeliest_differs
              && item < tw_vocabulary_item (levy->terms->vocabulary, likeliest->item)))
        {
          likeliest = stated;
          likeliest_differs = shortfall != NULL;
        }
    }
  return likeliest;
}

/* 16(6): the operational levy and a share of a default are no part of what is levied for a quarter. */
static gboolean
counts_as_levied (const TwStated *stated)
{
  return stated != NULL && !g_str_has_prefix (stated->item, "operational_")
         && !g_str_has_prefix (stated->item, "mutualisation_");
}

void
tw_levy_add_redeterminations (TwLevyAccount *levy, TwPeriod period, TwDate at, GPtrArray *terms)
{
  TW_FOR_EACH (const TwNotice, decision, tw_account_notices (&levy->account, TW_LEVY_NOTICE_DISPUTE_DECIDED))
    if (decision->date <= at && !tw_decimal_is_none (decision->value.number)
        && decision->period.span <= period.span && tw_period_holds (period, decision->period.start)
        && counts_as_levied (tw_levy_disputed_amount (levy, decision)))
      g_ptr_array_add (terms, tw_figure_line (tw_account_notified (&levy->account, decision,
                                                                   N_ ("Determined again after a dispute"))));
}

/* NULL if there is none, or it is not known to be unpaid. */
static const TwDebt *
unpaid_debt (TwLevyAccount *levy, TwPeriod period, const char *name, const char *part)
{
  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (levy->account.cash))
    if (tw_period_equal (debt->terms.period, period) && g_str_equal (debt->terms.name, name)
        && g_strcmp0 (debt->terms.part, part) == 0 && tw_decimal_sign (debt->unpaid) > 0)
      return debt;
  return NULL;
}

/* 27(6): only what was paid is returned. The rest of a decision's sum cancels what was still unpaid. */
static void
cancel_unpaid (TwLevyAccount *levy, const TwNotice *decision)
{
  TwCash *cash = levy->account.cash;
  const TwStated *stated = tw_levy_disputed_amount (levy, decision);
  const TwDebt *disputed =
      stated != NULL ? unpaid_debt (levy, stated->period, stated->item, stated->part) : NULL;
  const TwDebt *awarded = unpaid_debt (levy, tw_day (decision->date), decision->notice, decision->reference);
  TwDecimal amount;

  if (disputed == NULL || awarded == NULL || disputed->direction != -awarded->direction)
    return;

  amount = tw_decimal_min (disputed->unpaid, awarded->unpaid);
  tw_cash_withdraw (cash, disputed, amount, decision->date, "Regulation 27(1)",
                    _ ("A decision on a dispute reduced it."));
  tw_cash_withdraw (cash, awarded, amount, decision->date, "Regulation 27(6)",
                    _ ("Only what was paid is returned."));
}

void
tw_levy_cancel_unpaid_after_disputes (TwLevyAccount *levy)
{
  TW_FOR_EACH (const TwNotice, decision, tw_account_notices (&levy->account, TW_LEVY_NOTICE_DISPUTE_DECIDED))
    if (!tw_decimal_is_none (decision->value.number))
      cancel_unpaid (levy, decision);
}
