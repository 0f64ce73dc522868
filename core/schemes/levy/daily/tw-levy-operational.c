/* Regulations 23 and 24: the levy that pays the counterparty's own costs, and the refund of what is left. */
#include "schemes/levy/daily/tw-levy-daily.h"
#include "schemes/levy/supply/tw-levy-supply.h"

TwRun
tw_levy_operational_run (const TwLevyAccount *levy)
{
  return tw_levy_choice (levy, TW_LEVY_READING_OPERATIONAL_LEVY_RUN) == TW_LEVY_OPERATIONAL_AT_II ? TW_RUN_II
                                                                                                  : TW_RUN_SF;
}

gboolean
tw_levy_operational_is_gross (const TwLevyAccount *levy)
{
  return tw_levy_choice (levy, TW_LEVY_READING_OPERATIONAL_LEVY_BASE) == TW_LEVY_OPERATIONAL_ON_GROSS;
}

static TwFigure *
operational_base (TwLevySupplier *supplier, TwDate day)
{
  TwLevyAccount *levy = supplier->levy;
  TwRun run = tw_levy_operational_run (levy);

  if (tw_levy_operational_is_gross (levy))
    return tw_levy_gross_at_run (supplier, day, run);
  return tw_levy_eligible_at_run (supplier, day, run);
}

static TwFigure *
under_operational_readings (TwLevyAccount *levy, TwFigure *figure)
{
  figure = tw_levy_under (levy, TW_LEVY_READING_OPERATIONAL_LEVY_RUN, figure);
  return tw_levy_under (levy, TW_LEVY_READING_OPERATIONAL_LEVY_BASE, figure);
}

TwFigure *
tw_levy_operational_levy (TwLevyAccount *levy, TwDate day)
{
  TwFigure *supply = under_operational_readings (levy, operational_base (levy->own, day));

  return tw_levy_unless_begun_earlier (levy, day, tw_day (day), TW_LEVY_OPERATIONAL_LEVY, NULL,
                                       tw_levy_priced (supply, tw_levy_operational_rate (levy, day)));
}

/* 23(5) */
TwFigure *
tw_levy_operational_due (TwLevyAccount *levy, TwDate day)
{
  TwFigure *invoiced = tw_levy_invoiced_on (levy, tw_day (day), TW_LEVY_OPERATIONAL_LEVY, NULL);

  if (invoiced == NULL)
    invoiced = tw_levy_run_date (levy->own, day, tw_levy_operational_run (levy));
  return tw_levy_working_days_after (levy, invoiced, 5);
}

void
tw_levy_publish_operational_levy (TwLevyAccount *levy, TwDate day)
{
  TwRun run = tw_levy_operational_run (levy);

  if (tw_levy_has_run (levy->own, day, run) && tw_figure_is_known (tw_levy_operational_rate (levy, day))
      && (tw_levy_holds (levy->own, day, TW_RUN_NONE) || tw_levy_is_run_shown (levy->own, day, run)))
    tw_levy_bear_out_rate (levy, tw_account_publish (&levy->account, tw_day (day), TW_LEVY_OPERATIONAL_LEVY,
                                                     NULL, tw_levy_operational_levy (levy, day)));
}

static TwFigure *
supply_in_year (TwLevySupplier *supplier, const TwLevyRate *year)
{
  TwLevyAccount *levy = supplier->levy;
  g_autoptr (GPtrArray) days = g_ptr_array_new ();

  for (TwDate day = MAX (year->from, supplier->began); day <= MIN (year->to, supplier->ended); day++)
    g_ptr_array_add (days, operational_base (supplier, day));
  return under_operational_readings (
      levy, tw_figure_cite (tw_figure_sum (levy->account.working, days, TW_UNIT_MWH), NULL,
                            supplier->is_market ? N_ ("The market's supply levied in the year")
                                                : N_ ("Supply levied in the year")));
}

/* 24(3): (AR − CO) × the supplier's share of the year. NULL if neither that surplus nor a rate is known. */
static TwFigure *
refund_for (TwLevyAccount *levy, const TwLevyRate *year)
{
  TwFigure *surplus = tw_levy_notified (levy, TW_LEVY_NOTICE_OPERATIONAL_SURPLUS, tw_quarter (year->to),
                                        levy->account.as_of, N_ ("Operational levy not spent"));
  TwFigure *rate;

  if (surplus != NULL)
    return tw_figure_to_penny (tw_figure_times (
        surplus, tw_figure_divide (supply_in_year (levy->own, year), supply_in_year (levy->market, year))));
  if (tw_decimal_is_none (year->refund_rate))
    return NULL;

  rate = tw_figure_fact (levy->account.working, &year->row, year->refund_rate, TW_UNIT_POUNDS_PER_MWH,
                         N_ ("Refund rate"));
  return tw_figure_provisional (tw_levy_priced (supply_in_year (levy->own, year), rate),
                                _ ("LCCC publishes the refund rate rounded."));
}

void
tw_levy_publish_operational_refunds (TwLevyAccount *levy)
{
  TwAccount *account = &levy->account;

  TW_FOR_EACH (const TwLevyRate, year, tw_facts_rows (account->facts, levy->terms->operational_levy))
    {
      /* A quarter has room for one refund, and a levy year ends with a quarter. */
      TwPeriod quarter = tw_quarter (year->to);
      TwFigure *refund;

      if (year->to >= account->as_of || year->to != tw_period_end (quarter) || year->from > levy->own->last
          || year->to < levy->own->first
          || tw_account_find (account, quarter, TW_LEVY_OPERATIONAL_LEVY_REFUND, NULL) != NULL)
        continue;
      refund = refund_for (levy, year);
      if (refund != NULL)
        tw_account_publish (account, quarter, TW_LEVY_OPERATIONAL_LEVY_REFUND, NULL,
                            tw_levy_unless_begun_earlier (levy, year->from, quarter,
                                                          TW_LEVY_OPERATIONAL_LEVY_REFUND, NULL,
                                                          tw_figure_negate (refund)));
    }
}
