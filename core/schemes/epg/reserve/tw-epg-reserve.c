/* Schedule 7: the Supplier Payment Reserve, period by period. */

#include "schemes/epg/reserve/tw-epg-reserve.h"
#include "figure/tw-superseded.h"

static const TwEpgPeriod *
period_before (const TwEpgAccount *epg, const TwEpgPeriod *period)
{
  return period->index > 0 ? epg->periods->pdata[period->index - 1] : NULL;
}

static TwFigure *
nil (const TwEpgAccount *epg)
{
  return tw_figure_nil (epg->account.working, TW_UNIT_POUNDS);
}

/* 4.1, B, D and E: what the supplier owed under earlier statements and had not paid by this one. */
static TwFigure *
arrears_at (TwEpgAccount *epg, const TwEpgPeriod *period)
{
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  for (guint i = 0; i < period->index; i++)
    {
      const TwEpgPeriod *prior = epg->periods->pdata[i];

      if (prior->start < TW_EPG_RESERVE_START || prior->debt == NULL
          || prior->debt->direction == TW_TO_SUPPLIER || prior->debt->terms.due > period->reference_date)
        continue;

      TwFigure *unpaid = tw_cash_unpaid (epg->account.cash, prior->debt, period->reference_date);

      if (!tw_figure_is_nil (unpaid))
        g_ptr_array_add (terms, unpaid);
    }

  return tw_figure_for (tw_figure_cite (tw_figure_sum (epg->account.working, terms, TW_UNIT_POUNDS),
                                        "Schedule 7, 4.1", N_ ("Owed by the supplier and unpaid")),
                        tw_day (period->reference_date), TW_RUN_NONE);
}

static TwFigure *
net_movement (TwFigure *top_up, TwFigure *withheld, TwFigure *release, TwFigure *applied)
{
  return tw_figure_cite (
      tw_figure_minus (tw_figure_plus (top_up, withheld), tw_figure_plus (release, applied)),
      "Schedule 7, 7.2(a)", N_ ("Added to the reserve"));
}

/* 7.2(a): a statement need not give its closing balance, which then follows from what it does give. */
TwFigure *
tw_epg_payable_closing_balance (const TwEpgPeriod *period)
{
  static const TwEpgItem parts[] = { TW_EPG_RESERVE_OPENING, TW_EPG_RESERVE_TOP_UP, TW_EPG_RESERVE_WITHHELD,
                                     TW_EPG_RESERVE_RELEASE, TW_EPG_RESERVE_APPLIED };
  gboolean has_stated_part = FALSE;

  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    has_stated_part = has_stated_part || tw_figure_get_stated (period->items[parts[i]]) != NULL;

  if (!has_stated_part || tw_figure_get_stated (period->items[TW_EPG_RESERVE_CLOSING]) != NULL)
    return tw_epg_payable (period, TW_EPG_RESERVE_CLOSING);

  return tw_figure_plus (tw_epg_payable (period, TW_EPG_RESERVE_OPENING),
                         net_movement (tw_epg_payable (period, TW_EPG_RESERVE_TOP_UP),
                                       tw_epg_payable (period, TW_EPG_RESERVE_WITHHELD),
                                       tw_epg_payable (period, TW_EPG_RESERVE_RELEASE),
                                       tw_epg_payable (period, TW_EPG_RESERVE_APPLIED)));
}

static TwFigure *
opening_balance (TwEpgAccount *epg, const TwEpgPeriod *period)
{
  const TwEpgPeriod *before = period_before (epg, period);

  if (before == NULL || before->items[TW_EPG_RESERVE_CLOSING] == NULL)
    return nil (epg);

  TwFigure *closing = tw_epg_payable_closing_balance (before);

  if (!tw_cash_is_recorded (epg->account.cash))
    return closing;

  return tw_figure_minus (closing, tw_figure_minus (arrears_at (epg, period), arrears_at (epg, before)));
}

/* The quarter whose amounts govern @period. After the Scheme End Date, the last one's go on. */
static TwPeriod
governing_quarter (const TwEpgAccount *epg, const TwEpgPeriod *period)
{
  return tw_quarter (MIN (period->start, epg->scheme_end));
}

static TwFigure *
quarter_amount (TwEpgAccount *epg, const TwEpgPeriod *period, TwEpgItem item)
{
  TwPeriod quarter = governing_quarter (epg, period);

  if (quarter.start < TW_EPG_RESERVE_START)
    return nil (epg);

  tw_epg_publish_overpayment (epg, quarter);
  return tw_figure_payable (tw_account_find (&epg->account, quarter, item, NULL));
}

/* 2.1: the Outstanding Overpayment Amount. */
static TwFigure *
outstanding_overpayment (TwEpgAccount *epg, const TwEpgPeriod *period)
{
  TwAccount *account = &epg->account;
  TwDate since = tw_account_choice (account, TW_EPG_READING_RESERVE_APPLIED) == TW_EPG_APPLIED_THIS_QUARTER
                     ? governing_quarter (epg, period).start
                     : TW_EPG_RESERVE_START;
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  for (const TwEpgPeriod *prior = period_before (epg, period);
       prior != NULL && prior->start >= MAX (since, TW_EPG_RESERVE_START); prior = period_before (epg, prior))
    {
      TwFigure *applied = tw_epg_payable (prior, TW_EPG_RESERVE_APPLIED);

      if (!tw_figure_is_nil (applied))
        g_ptr_array_insert (terms, 0, applied);
    }

  TwFigure *applied =
      tw_figure_cite (tw_account_under (account, TW_EPG_READING_RESERVE_APPLIED,
                                        tw_figure_sum (account->working, terms, TW_UNIT_POUNDS)),
                      "Schedule 7, 4.2", N_ ("Met from the reserve so far"));

  return tw_figure_cite (
      tw_figure_not_below_nil (tw_figure_minus (quarter_amount (epg, period, TW_EPG_OVERPAYMENT), applied)),
      "Schedule 7, 2.1", N_ ("Outstanding Overpayment Amount"));
}

/* 2.1, 5.3 and 6.1. */
static TwFigure *
minimum_threshold (TwEpgAccount *epg, const TwEpgPeriod *period, TwFigure *outstanding, TwFigure *opening)
{
  const TwNotice *non_compliance = tw_epg_standing (epg, TW_EPG_NOTICE_NON_COMPLIANCE,
                                                    TW_EPG_NOTICE_NON_COMPLIANCE_WITHDRAWN, period->end);
  const TwNotice *ended = tw_epg_latest (epg, TW_EPG_NOTICE_THRESHOLD_ENDED, period->end);

  if (non_compliance != NULL)
    {
      TwFigure *threshold = tw_figure_max (outstanding, opening);

      if (!tw_decimal_is_none (non_compliance->value.number))
        threshold = tw_figure_min (threshold, tw_account_notified (&epg->account, non_compliance,
                                                                   N_ ("Unremedied Non-Compliance Notice")));
      return tw_figure_cite (threshold, "Schedule 7, 5.3", NULL);
    }

  if (ended != NULL)
    return tw_figure_cite (
        tw_figure_fact (epg->account.working, &ended->row, TW_DECIMAL_NIL, TW_UNIT_POUNDS, NULL),
        "Schedule 7, 6.1", NULL);

  return quarter_amount (epg, period, TW_EPG_BASE_MINIMUM_THRESHOLD);
}

/* 3.4: the first of the supplier's periods to start in a Support Rate Period. */
static gboolean
is_trued_up (const TwEpgAccount *epg, const TwEpgPeriod *period)
{
  const TwEpgPeriod *before = period_before (epg, period);

  return period->start <= epg->scheme_end
         && (before == NULL || before->start < tw_quarter (period->start).start);
}

static TwFigure *
excess (TwFigure *amount, TwFigure *limit)
{
  return tw_figure_not_below_nil (tw_figure_minus (amount, limit));
}

/* 3.1 and 3.2: until July 2023, everything is withheld that is not released. */
static void
build_reserve (TwEpgAccount *epg, TwEpgPeriod *period, TwFigure *payment)
{
  const TwNotice *release = tw_account_notice (&epg->account, TW_EPG_NOTICE_EARLY_RELEASE,
                                               tw_day (period->start), epg->account.as_of);

  if (release != NULL)
    payment =
        tw_figure_minus (payment, tw_account_notified_afresh (&epg->account, TW_EPG_NOTICE_EARLY_RELEASE,
                                                              release, N_ ("Early release")));

  tw_epg_publish (epg, period, TW_EPG_RESERVE_TOP_UP, nil (epg));
  tw_epg_publish (epg, period, TW_EPG_RESERVE_RELEASE, nil (epg));
  tw_epg_publish (epg, period, TW_EPG_RESERVE_WITHHELD,
                  tw_figure_cite (tw_figure_not_below_nil (payment), "Schedule 7, 3.1", NULL));
  tw_epg_publish (epg, period, TW_EPG_RESERVE_APPLIED, nil (epg));
}

/* 3.3, 3.4, 4.2 and 4.3. */
static void
maintain_reserve (TwEpgAccount *epg, TwEpgPeriod *period, TwFigure *payment, TwFigure *opening)
{
  TwFigure *outstanding = outstanding_overpayment (epg, period);
  TwFigure *minimum = tw_epg_publish (epg, period, TW_EPG_MINIMUM_THRESHOLD,
                                      minimum_threshold (epg, period, outstanding, opening));
  TwFigure *threshold =
      tw_epg_publish (epg, period, TW_EPG_PAYMENT_THRESHOLD, tw_figure_max (outstanding, minimum));
  gboolean trues_up = is_trued_up (epg, period);
  TwFigure *top_up =
      tw_epg_publish (epg, period, TW_EPG_RESERVE_TOP_UP, trues_up ? excess (threshold, opening) : nil (epg));
  TwFigure *release = tw_epg_publish (epg, period, TW_EPG_RESERVE_RELEASE,
                                      trues_up ? excess (opening, threshold) : nil (epg));
  TwFigure *balance = opening;

  if (trues_up)
    balance = tw_figure_cite (tw_figure_minus (tw_figure_plus (opening, top_up), release), "Schedule 7, 3.4",
                              N_ ("Reserve after the quarter's true-up"));

  tw_epg_publish (epg, period, TW_EPG_RESERVE_WITHHELD,
                  tw_figure_min (tw_figure_not_below_nil (payment), excess (threshold, balance)));
  tw_epg_publish (
      epg, period, TW_EPG_RESERVE_APPLIED,
      tw_figure_min (tw_figure_not_below_nil (tw_figure_negate (payment)), excess (balance, minimum)));
}

/* Schedule 9, 2.1 lifts 9.10 once every quarter is elected, so nothing is left to hold the balance for. */
static void
close_reserve (TwEpgAccount *epg, TwEpgPeriod *period, TwFigure *opening)
{
  tw_epg_publish (epg, period, TW_EPG_RESERVE_TOP_UP, nil (epg));
  tw_epg_publish (epg, period, TW_EPG_RESERVE_RELEASE,
                  tw_figure_cite (tw_figure_not_below_nil (opening), "Schedule 9, 2.1", NULL));
  tw_epg_publish (epg, period, TW_EPG_RESERVE_WITHHELD, nil (epg));
  tw_epg_publish (epg, period, TW_EPG_RESERVE_APPLIED, nil (epg));
}

void
tw_epg_publish_reserve (TwEpgAccount *epg, TwEpgPeriod *period)
{
  TwFigure *payment = tw_epg_payable (period, TW_EPG_SUPPORT_PAYMENT);
  TwFigure **items = period->items;

  /* Schedule 9 lifts the reserve from a supplier that takes no support, once it holds nothing. */
  if (period->statement_date < TW_EPG_RESERVE_EFFECTIVE || epg->scheme_end < TW_EPG_RESERVE_EFFECTIVE
      || tw_epg_forgoes_every_quarter (epg, TW_EPG_RESERVE_EFFECTIVE))
    {
      tw_epg_publish (epg, period, TW_EPG_NET_PAYMENT, payment);
      return;
    }

  TwFigure *opening = tw_epg_publish (epg, period, TW_EPG_RESERVE_OPENING, opening_balance (epg, period));

  if (tw_epg_forgoes_every_quarter (epg, period->reference_date))
    close_reserve (epg, period, opening);
  else if (period->start < TW_EPG_RESERVE_START)
    build_reserve (epg, period, payment);
  else
    maintain_reserve (epg, period, payment, opening);

  TwFigure *movement = net_movement (items[TW_EPG_RESERVE_TOP_UP], items[TW_EPG_RESERVE_WITHHELD],
                                     items[TW_EPG_RESERVE_RELEASE], items[TW_EPG_RESERVE_APPLIED]);

  tw_epg_publish (epg, period, TW_EPG_RESERVE_CLOSING, tw_figure_plus (opening, movement));
  tw_epg_publish (epg, period, TW_EPG_NET_PAYMENT, tw_figure_minus (payment, movement));
}
