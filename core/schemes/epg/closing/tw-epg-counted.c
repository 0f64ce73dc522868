/* What statements counted for one quarter's supply, as they stated it. Schedule 9, 3.4(b) starts from this.
 */

#include "schemes/epg/closing/tw-epg-closing.h"
#include "schemes/epg/duties/tw-epg-duties.h"

/* The terms of one item of a statement, and their parts that are for the quarter. */
typedef struct
{
  GPtrArray *all;
  GPtrArray *within;
  int n_days, n_days_within;
} Terms;

static const TwEpgItem repayable_items[] = {
  TW_EPG_BASE_SUPPORT,   TW_EPG_VOLUME_RECONCILIATION, TW_EPG_ERROR_RECONCILIATION, TW_EPG_RTF_ADJUSTMENT,
  TW_EPG_RTF_CORRECTION, TW_EPG_CPC_ADJUSTMENT,        TW_EPG_UBV_ADJUSTMENT,       TW_EPG_INELIGIBLE,
};

static int
days_within (TwPeriod quarter, TwDate from, TwDate to)
{
  return MAX (0, MIN (to, tw_period_end (quarter)) - MAX (from, quarter.start) + 1);
}

static TwFigure *
for_own_days (const TwEpgAccount *epg, const TwEpgPeriod *period, TwPeriod quarter, TwFigure *amount)
{
  TwDate from = period->start, to = period->end;

  tw_epg_narrow_to_supply (epg, &from, &to);
  if (days_within (quarter, from, to) == 0)
    return NULL;

  return tw_epg_share_by_days (amount, days_within (quarter, from, to), to - from + 1,
                               N_ ("For the days in the quarter"));
}

static void
add_term (Terms *terms, TwFigure *amount, int n_days_within, int n_days)
{
  g_ptr_array_add (terms->all, amount);
  if (n_days_within > 0)
    g_ptr_array_add (terms->within, tw_epg_share_by_days (amount, n_days_within, n_days,
                                                          N_ ("For the days in the quarter")));
  terms->n_days += n_days;
  terms->n_days_within += n_days_within;
}

static void
gather_terms (TwEpgAccount *epg, const TwEpgPeriod *period, TwEpgItem item, TwPeriod quarter, Terms *terms)
{
  TW_FOR_EACH (const TwEpgLine, line, period->lines)
    if (item == (line->run == TW_RUN_II ? TW_EPG_BASE_SUPPORT : TW_EPG_VOLUME_RECONCILIATION))
      add_term (terms, line->payable, tw_period_holds (quarter, line->day), 1);

  TW_FOR_EACH (const TwEpgAdjustment, adjustment, epg->adjustments)
    {
      TwDate from = adjustment->from, to = adjustment->to;
      int n_days = 0;

      if (adjustment->carrier != period || adjustment->item != item)
        continue;

      /* It was for those of its days that had no election then. */
      tw_epg_narrow_to_supply (epg, &from, &to);
      for (TwDate day = from; day <= to; day++)
        n_days += !tw_epg_forgoes_base_support (epg, day, period->reference_date);
      add_term (terms, adjustment->amount, days_within (quarter, from, to), n_days);
    }
}

/* NULL if none of it is for the quarter. */
static TwFigure *
item_counted (TwEpgAccount *epg, const TwEpgPeriod *period, TwEpgItem item, TwPeriod quarter)
{
  TwWorking *working = epg->account.working;
  g_autoptr (GPtrArray) all = g_ptr_array_new ();
  g_autoptr (GPtrArray) within = g_ptr_array_new ();
  Terms terms = { all, within };
  gboolean is_stated = tw_figure_get_stated (period->items[item]) != NULL;
  TwFigure *stated = tw_epg_payable (period, item);

  gather_terms (epg, period, item, quarter, &terms);
  if (all->len == 0 && is_stated)
    return for_own_days (epg, period, quarter, tw_figure_minus (stated, period->items[item]));
  if (within->len == 0)
    return NULL;
  if (is_stated && terms.n_days_within == terms.n_days)
    return stated;

  TwFigure *counted = tw_figure_sum (working, within, TW_UNIT_POUNDS);
  TwFigure *mistake =
      is_stated ? tw_figure_minus (stated, tw_figure_sum (working, all, TW_UNIT_POUNDS)) : NULL;

  if (mistake == NULL || tw_figure_is_nil (mistake))
    return counted;

  mistake =
      tw_epg_share_by_days (mistake, terms.n_days_within, terms.n_days, N_ ("For the days in the quarter"));
  return tw_figure_plus (counted,
                         tw_figure_provisional (mistake, "%s",
                                                _ ("The statement differs, and covers days of two quarters, "
                                                   "so its difference is shared by days.")));
}

TwFigure *
tw_epg_counted_for (TwEpgAccount *epg, const TwEpgPeriod *period, TwPeriod quarter)
{
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (repayable_items); i++)
    {
      TwFigure *counted = item_counted (epg, period, repayable_items[i], quarter);

      if (counted != NULL)
        g_ptr_array_add (terms, tw_figure_cite (counted, NULL, tw_epg_items[repayable_items[i]].title));
    }

  if (tw_figure_get_stated (period->items[TW_EPG_SUPPORT_PAYMENT]) != NULL)
    {
      TwFigure *rest = for_own_days (epg, period, quarter,
                                     tw_figure_minus (tw_epg_payable (period, TW_EPG_SUPPORT_PAYMENT),
                                                      tw_epg_support_by_items (period)));

      if (rest != NULL && !tw_figure_is_nil (rest))
        g_ptr_array_add (terms, tw_figure_cite (rest, NULL, N_ ("Stated in the total, and in no item")));
    }

  if (terms->len == 0)
    return NULL;

  return tw_figure_for (tw_figure_cite (tw_figure_sum (epg->account.working, terms, TW_UNIT_POUNDS), NULL,
                                        N_ ("Counted by one statement")),
                        tw_day (period->start), TW_RUN_NONE);
}
