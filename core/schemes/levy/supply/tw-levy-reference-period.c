/* Regulations 11(4), 14(5) and 17(8): the 30 days by which reserves and defaults are shared out. */
#include "schemes/levy/supply/tw-levy-supply.h"

/* 11(4): the period ends with the latest day whose Initial (SF) run had been carried out before @at. */
static TwDate
reference_end (TwLevyAccount *levy, TwDate at)
{
  TwDate day = at - 1;

  while (tw_levy_run_day (levy->market, day, TW_RUN_SF) >= at)
    day--;
  return day;
}

TwDate
tw_levy_reference_start (TwLevyAccount *levy, TwDate at)
{
  return reference_end (levy, at) - (TW_LEVY_REFERENCE_DAYS - 1);
}

TwFigure *
tw_levy_reference_supply (TwLevySupplier *supplier, TwDate at)
{
  TwDate from = tw_levy_reference_start (supplier->levy, at);
  TwDate to = reference_end (supplier->levy, at);
  TwFigure *supply =
      tw_figure_cite (tw_levy_eligible_over (supplier, from, to, at, TW_LEVY_RUN_DUE), NULL,
                      supplier->is_market ? N_ ("The market's eligible supply in the reference period")
                                          : N_ ("Eligible supply in the reference period"));

  tw_figure_note (supply, _ ("%s, %s, as known on %s."), supplier->party, tw_date_range_text (from, to).text,
                  tw_date_text (at).text);
  supply = tw_levy_note_assumed_start (supplier, from, supply);
  if (tw_figure_get_status (tw_levy_run_date (supplier->levy->market, to, TW_RUN_SF)) != TW_STATUS_FIRM)
    return tw_levy_with_assumed_date (supply, TW_RUN_SF);
  return supply;
}

TwFigure *
tw_levy_reference_share (TwLevyAccount *levy, TwFigure *whole, TwDate at)
{
  TwFigure *own = tw_levy_reference_supply (levy->own, at);

  return tw_figure_in (tw_figure_cite (tw_figure_is_nil (own) ? own : tw_figure_divide (own, whole), NULL,
                                       N_ ("Share of the market")),
                       TW_UNIT_NONE);
}
