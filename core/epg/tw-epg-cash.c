/* Section 10: what each statement makes due, and when. */

#include "epg/tw-epg-account.h"

static const TwCashTerms terms = { .payee = N_ ("Scheme Administrator"), .interest_clause = "10.10.1" };

void
tw_epg_open_cash (TwEpgAccount *epg)
{
  tw_cash_open (&epg->account, &terms);
}

void
tw_epg_add_statement_debt (TwEpgAccount *epg, TwEpgPeriod *period)
{
  TwFigure *payable = tw_epg_payable (period, TW_EPG_NET_PAYMENT);
  gboolean is_collected = tw_figure_is_known (payable) && tw_figure_sign (payable) < 0;
  const TwClaim claim = { period->items[TW_EPG_NET_PAYMENT], TW_TO_SUPPLIER, .issued = period->statement_date,
                          .due = is_collected ? period->collection_date : period->payment_date };

  period->debt = tw_cash_add_debt (epg->account.cash, &claim);
}

void
tw_epg_close_cash (TwEpgAccount *epg)
{
}
