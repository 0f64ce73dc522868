/* Regulations 19 and 22: the collateral required on each day, against what is held. */
#include "schemes/levy/collateral/tw-levy-collateral.h"
#include "schemes/levy/daily/tw-levy-daily.h"
#include "schemes/levy/supply/tw-levy-supply.h"

#define RELEVANT_DAYS 21

/* Rates are set up to two quarters ahead. */
#define LOOK_AHEAD_DAYS 276

/* The earliest II run date that anyone's row gives for each day. */
static gpointer
index_first_runs (TwFacts *facts)
{
  GHashTable *dates = tw_arena_table (tw_facts_arena (facts), NULL, NULL);

  TW_FOR_EACH (const TwLevySupply, row, tw_facts_rows (facts, &tw_levy_supply_sheet))
    if (row->run == TW_RUN_II && row->run_date != TW_DATE_NONE)
      {
        gpointer day = GINT_TO_POINTER (row->settlement_date);
        TwDate known = GPOINTER_TO_INT (g_hash_table_lookup (dates, day));

        if (known == TW_DATE_NONE || row->run_date < known)
          g_hash_table_insert (dates, day, GINT_TO_POINTER (row->run_date));
      }
  return dates;
}

/* 19(3): the period ends with the latest day to have had a run before @working_day. */
static TwDate
relevant_period_end (TwAccount *account, TwDate working_day, gboolean *is_assumed)
{
  GHashTable *first_runs = tw_facts_memo (account->facts, index_first_runs);

  for (TwDate day = working_day - 1;; day--)
    {
      TwDate stated = GPOINTER_TO_INT (g_hash_table_lookup (first_runs, GINT_TO_POINTER (day)));

      *is_assumed = FALSE;
      if (tw_account_run_date (account, day, TW_RUN_II, stated, is_assumed) < working_day)
        return day;
    }
}

static TwFigure *
relevant_supply (TwLevyAccount *levy, TwDate to, TwDate at, TwLevyRunRule rule)
{
  TwDate from = to - (RELEVANT_DAYS - 1);
  TwFigure *supply = tw_figure_cite (tw_levy_eligible_over (levy->own, from, to, at, rule),
                                     "Regulation 19(3)", N_ ("Eligible supply in the relevant period"));

  supply = tw_figure_note (supply, _ ("%s, as known on %s."), tw_date_range_text (from, to).text,
                           tw_date_text (at).text);
  return tw_levy_note_assumed_start (levy->own, from, supply);
}

/* 19(4): supply as determined on the last working day before @day. */
static const TwLevyDay *
cover_for (TwLevyAccount *levy, TwDate day)
{
  TwDate working_day = tw_calendar_after (levy->account.calendar, day, -1);
  TwLevyDay *figures = tw_levy_day (levy, working_day);

  if (figures->covered == NULL)
    {
      gboolean is_assumed;
      TwDate to = relevant_period_end (&levy->account, working_day, &is_assumed);

      figures->covered_from = to - (RELEVANT_DAYS - 1);
      figures->covered = relevant_supply (levy, to, working_day, TW_LEVY_RUN_DUE);
      if (is_assumed)
        figures->covered = tw_levy_with_assumed_date (figures->covered, TW_RUN_II);
    }
  return figures;
}

/* 19(4) and (5): those 21 days' supply, all at the rate for @day itself. */
TwFigure *
tw_levy_collateral_requirement (TwLevyAccount *levy, TwDate day)
{
  const TwLevyDay *cover = cover_for (levy, day);

  return tw_levy_unless_begun_earlier (levy, cover->covered_from, tw_day (day),
                                       TW_LEVY_COLLATERAL_REQUIREMENT, NULL,
                                       tw_levy_priced (cover->covered, tw_levy_interim_rate (levy, day)));
}

TwDate
tw_levy_assumed_start (TwAccount *account, TwDate day)
{
  TwLevyAccount *levy = (TwLevyAccount *)account;

  return tw_levy_assumes_start (levy->own, cover_for (levy, day)->covered_from) ? levy->own->began
                                                                                : TW_DATE_NONE;
}

/* What LCCC stated is what has to be covered. Reconciling says whether it is right. */
static TwFigure *
requirement_on (TwLevyAccount *levy, TwDate day)
{
  TwFigure *payable = tw_levy_payable (levy, tw_day (day), TW_LEVY_COLLATERAL_REQUIREMENT, NULL);

  if (payable != NULL)
    return payable;
  return tw_figure_cite (tw_levy_collateral_requirement (levy, day), "Regulation 19(5)",
                         N_ ("Collateral requirement"));
}

/* 19(2) */
TwFigure *
tw_levy_collateral_shortfall (TwLevyAccount *levy, TwDate day)
{
  return tw_figure_not_below_nil (
      tw_figure_minus (requirement_on (levy, day), tw_levy_collateral_held (levy, day)));
}

/* 22(1) */
TwFigure *
tw_levy_collateral_excess (TwLevyAccount *levy, TwDate day)
{
  return tw_figure_not_below_nil (
      tw_figure_minus (tw_levy_collateral_held (levy, day), requirement_on (levy, day)));
}

/* 22(2): before the 2nd working day after the request, so by the first. */
TwDate
tw_levy_return_due (const TwLevyAccount *levy, const TwNotice *request)
{
  return tw_calendar_after (levy->account.calendar, request->date, 1);
}

/* 22(2): the lesser of the request and the excess when it is to be paid, before it is paid. */
static TwFigure *
collateral_return (TwLevyAccount *levy, const TwNotice *request)
{
  TwAccount *account = &levy->account;
  TwDate day = MIN (tw_levy_return_due (levy, request), account->as_of);
  TwFigure *held = tw_levy_collateral_held (levy, day);
  TwFigure *excess;

  TW_FOR_EACH (const TwLevyMovement, movement, tw_levy_movements (levy))
    if (g_str_equal (movement->movement, "returned") && movement->date >= request->date
        && movement->date <= day)
      held = tw_figure_plus (held, tw_figure_fact (account->working, &movement->row, movement->amount,
                                                   TW_UNIT_POUNDS, N_ ("Returned")));

  excess = tw_figure_cite (tw_figure_not_below_nil (tw_figure_minus (held, requirement_on (levy, day))),
                           "Regulation 22(2)(b)", N_ ("Excess collateral"));
  return tw_figure_min (tw_account_notified (account, request, N_ ("Amount requested")),
                        tw_figure_for (excess, tw_day (day), TW_RUN_NONE));
}

/* A day's supply has left the relevant period this long after it, even over Christmas or Easter. */
#define RUN_OFF_DAYS 35

TwDate
tw_levy_last_day_of_cover (const TwLevyAccount *levy, TwDate last_supply)
{
  return MIN (levy->account.as_of - RUN_OFF_DAYS, last_supply) + RUN_OFF_DAYS;
}

void
tw_levy_publish_collateral (TwLevyAccount *levy)
{
  TwAccount *account = &levy->account;
  const TwLevySupplier *own = levy->own;
  TwDate last = own->last == own->ended ? tw_levy_last_day_of_cover (levy, own->last) : own->last;

  for (TwDate day = own->first; day <= last; day++)
    {
      TwPeriod period = tw_day (day);
      TwFigure *requirement =
          day > own->last || tw_levy_is_shown (own, day) ? tw_levy_collateral_requirement (levy, day) : NULL;

      if (requirement == NULL || (!levy->mentions.collateral && !tw_figure_is_known (requirement)))
        continue;
      tw_account_publish (account, period, TW_LEVY_COLLATERAL_REQUIREMENT, NULL, requirement);
      if (levy->holdings == NULL)
        continue;
      tw_account_publish (account, period, TW_LEVY_COLLATERAL_HELD, NULL,
                          tw_levy_collateral_held (levy, day));
      tw_account_publish (account, period, TW_LEVY_COLLATERAL_SHORTFALL, NULL,
                          tw_levy_collateral_shortfall (levy, day));
      tw_account_publish (account, period, TW_LEVY_COLLATERAL_EXCESS, NULL,
                          tw_levy_collateral_excess (levy, day));
    }

  TW_FOR_EACH (const TwNotice, request, tw_account_notices (account, TW_LEVY_NOTICE_COLLATERAL_REQUESTED))
    if (request
        == tw_account_notice (account, TW_LEVY_NOTICE_COLLATERAL_REQUESTED, TW_PERIOD_NONE, request->date))
      tw_account_publish (account, tw_day (request->date), TW_LEVY_COLLATERAL_RETURN, NULL,
                          collateral_return (levy, request));
}

static TwLevyRise *
rise_on (TwLevyAccount *levy, TwDate day, TwFigure *supply)
{
  TwAccount *account = &levy->account;
  TwLevyRise *rise = tw_arena_new0 (account->arena, TwLevyRise, 1);
  TwFigure *cover = levy->holdings != NULL ? tw_levy_collateral_held (levy, day)
                                           : tw_levy_priced (supply, tw_levy_interim_rate (levy, day - 1));

  rise->from = day;
  rise->lodge_by = tw_calendar_after (account->calendar, day + 1, -1);
  rise->rate = tw_levy_interim_rate (levy, day);
  rise->requirement =
      tw_figure_cite (tw_levy_priced (supply, rise->rate), "Regulation 19(5)", N_ ("Collateral requirement"));
  rise->more = tw_figure_not_below_nil (tw_figure_minus (rise->requirement, cover));
  return rise;
}

/* The volumes of a future day's relevant period are not known yet, so the latest 21 days stand in. */
const GPtrArray *
tw_levy_rises (TwLevyAccount *levy)
{
  TwAccount *account = &levy->account;
  GPtrArray *rises = tw_arena_array (account->arena);
  TwFigure *supply, *before = tw_levy_interim_rate (levy, account->as_of);

  if (!tw_levy_has_supply (levy->own) || levy->own->last + LOOK_AHEAD_DAYS < account->as_of)
    return rises;
  if (!levy->mentions.collateral && tw_levy_assumes_start (levy->own, levy->own->last - (RELEVANT_DAYS - 1)))
    return rises;

  supply = relevant_supply (levy, levy->own->last, account->as_of, TW_LEVY_RUN_HELD);
  for (TwDate day = account->as_of + 1; day <= MIN (account->as_of + LOOK_AHEAD_DAYS, levy->own->ended);
       day++)
    {
      TwFigure *rate = tw_levy_interim_rate (levy, day);

      if (tw_figure_is_known (rate) && tw_figure_is_known (before) && tw_figure_is_known (supply)
          && tw_figure_compare (rate, before) > 0 && tw_levy_is_rate_announced (levy, day))
        g_ptr_array_add (rises, rise_on (levy, day, supply));
      before = rate;
    }
  return rises;
}
