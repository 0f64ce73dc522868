/* What has been earned by the as-of day but is on no statement yet, and the reserve. */

#include "position/tw-position.h"
#include "schemes/epg/adjustments/tw-epg-adjustments.h"
#include "schemes/epg/closing/tw-epg-closing.h"
#include "schemes/epg/reserve/tw-epg-reserve.h"
#include "schemes/epg/volumes/tw-epg-volumes.h"

typedef struct
{
  TwEpgAccount *epg;
  TwDate today;
  const TwEpgPeriod *latest; /* the last that is issued; NULL if none is */
  GPtrArray *accrued;        /* of TwFigure */
  GPtrArray *later_runs;
  GPtrArray *rtf;
  GPtrArray *notified; /* that count towards the ASPM of 9.6.6(b) */
  GPtrArray *standing; /* that do not */
} Outstanding;

static TwFigure *
sum_of (const Outstanding *outstanding, const GPtrArray *terms)
{
  return tw_figure_sum (outstanding->epg->account.working, terms, TW_UNIT_POUNDS);
}

/* Schedule 1: II lines whenever they were run, and the later runs that have taken place. */
static void
gather_lines (Outstanding *outstanding)
{
  TwEpgAccount *epg = outstanding->epg;
  TwDate last_held = TW_DATE_NONE;
  gboolean is_any_left_out = FALSE;

  for (const TwEpgLine *line = epg->lines; line < epg->lines + epg->n_lines; line++)
    {
      gboolean is_base = line->run == TW_RUN_II;

      if (is_base && line->is_held)
        last_held = line->day;
      if (line->carrier != NULL || (!is_base && line->run_date > outstanding->today)
          || tw_figure_is_nil (line->amount)
          || tw_epg_forgoes_base_support (epg, line->day, outstanding->today))
        continue;

      if (line->is_held || line->day - last_held <= (is_base ? TW_POSITION_LONGEST_GAP : 0))
        g_ptr_array_add (is_base ? outstanding->accrued : outstanding->later_runs,
                         tw_figure_for (tw_figure_cite (line->amount, NULL, N_ ("Support not yet stated")),
                                        tw_day (line->day), line->run));
      else
        is_any_left_out |= is_base;
    }

  if (is_any_left_out)
    g_ptr_array_add (outstanding->accrued, tw_position_left_out (&epg->account));
}

/* The base support for @period's own days so far. */
static TwFigure *
earned_in (const Outstanding *outstanding, const TwEpgPeriod *period)
{
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  if (period->is_issued)
    return tw_epg_payable (period, TW_EPG_BASE_SUPPORT);
  for (TwDate day = period->start; day <= period->end; day++)
    {
      const TwEpgLine *line = tw_epg_line (outstanding->epg, day, TW_RUN_II);

      if (line != NULL)
        g_ptr_array_add (terms, line->amount);
    }
  return tw_figure_cite (sum_of (outstanding, terms), NULL, N_ ("Base support so far"));
}

/* @whole less what statements have counted of @item for those days. RTF has its corrections too. */
static void
add_uncounted (const Outstanding *outstanding, GPtrArray *terms, TwEpgItem item, TwFigure *whole, TwDate from,
               TwDate to, const char *label)
{
  TW_FOR_EACH (const TwEpgAdjustment, adjustment, outstanding->epg->adjustments)
    if (adjustment->from == from
        && (adjustment->item == item
            || (item == TW_EPG_RTF_ADJUSTMENT && adjustment->item == TW_EPG_RTF_CORRECTION)))
      whole = tw_figure_minus (whole, adjustment->amount);
  if (!tw_figure_is_nil (whole))
    g_ptr_array_add (
        terms, tw_figure_until (
                   tw_figure_for (tw_figure_cite (whole, NULL, label), tw_day (from), TW_RUN_NONE), to));
}

/* 9.3: a period's latest notice, or else an estimate like that of Schedule 6. */
static void
gather_rtf (Outstanding *outstanding)
{
  TwEpgAccount *epg = outstanding->epg;
  TwFigure *ratio = outstanding->latest != NULL ? tw_epg_rtf_history (epg, outstanding->latest).ratio : NULL;

  TW_FOR_EACH (const TwEpgPeriod, period, epg->periods)
    {
      const TwNotice *notice =
          tw_account_notice (&epg->account, TW_EPG_NOTICE_RTF, tw_day (period->start), outstanding->today);
      TwFigure *whole = NULL;

      if (period->start > MIN (outstanding->today, epg->last_day))
        break;
      if (notice != NULL)
        whole = tw_account_notified (&epg->account, notice, N_ ("RTF notice"));
      else if (ratio != NULL && period->rtf_estimate == NULL && period->is_shown)
        whole = tw_figure_provisional (
            tw_figure_to_penny (tw_figure_negate (
                tw_figure_times (ratio, tw_figure_not_below_nil (earned_in (outstanding, period))))),
            "%s", _ ("The period has no RTF notice yet, so it is estimated from those before."));

      if (whole != NULL)
        add_uncounted (outstanding, outstanding->rtf, TW_EPG_RTF_ADJUSTMENT,
                       tw_epg_unelected_part (epg, period, outstanding->today, whole), period->start,
                       period->end, N_ ("RTF to come"));
    }
}

static void
add_unstated (const Outstanding *outstanding, GPtrArray *terms, TwEpgNotice kind)
{
  TwEpgAccount *epg = outstanding->epg;

  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (&epg->account, kind))
    {
      const TwEpgPeriod *carrier = tw_epg_notice_carrier (epg, kind, notice);
      TwFigure *amount =
          carrier != NULL && !carrier->is_issued
              ? tw_epg_notice_amount (epg, kind, notice, outstanding->today, N_ ("Notified, not yet stated"))
              : NULL;

      if (amount != NULL)
        g_ptr_array_add (terms, amount);
    }
}

/* 9.5, 9.7, 9.8 and Schedule 8: notices that no statement has reached. */
static void
gather_notices (Outstanding *outstanding)
{
  TwEpgAccount *epg = outstanding->epg;
  TwAccount *account = &epg->account;

  add_unstated (outstanding, outstanding->notified, TW_EPG_NOTICE_ERROR_ADJUSTMENT);
  add_unstated (outstanding, outstanding->notified, TW_EPG_NOTICE_INELIGIBLE);
  add_unstated (outstanding, outstanding->standing, TW_EPG_NOTICE_STANDING_CHARGE_SUPPORT);
  add_unstated (outstanding, outstanding->standing, TW_EPG_NOTICE_ADDITIONAL_SUPPORT);

  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (account, TW_EPG_NOTICE_CPC))
    if (notice == tw_account_notice (account, TW_EPG_NOTICE_CPC, notice->period, outstanding->today)
        && !tw_epg_forgoes_base_support (epg, notice->period.start, outstanding->today))
      add_uncounted (outstanding, outstanding->notified, TW_EPG_CPC_ADJUSTMENT,
                     tw_account_notified (account, notice, N_ ("CPC notice")), notice->period.start,
                     tw_period_end (notice->period), N_ ("Notified, not yet stated"));
}

static gboolean
awaits_ubv (const Outstanding *outstanding, TwDate day)
{
  TwEpgAccount *epg = outstanding->epg;
  TwPeriod month = tw_month (day);

  return tw_epg_is_scheme_month (epg, month)
         && !tw_epg_forgoes_base_support (epg, month.start, outstanding->today)
         && tw_account_find (&epg->account, month, TW_EPG_UBV_PROVISIONAL, NULL) == NULL;
}

/* 9.6.6, at the latest proportion as in Schedule 7's Annex, on the payments of the months that have not been
 * adjusted and on what the next statements will add to them. NULL if there are none. */
static TwFigure *
ubv_to_come (const Outstanding *outstanding)
{
  TwEpgAccount *epg = outstanding->epg;
  const GPtrArray *to_come[] = { outstanding->accrued, outstanding->later_runs, outstanding->rtf,
                                 outstanding->notified };
  g_autoptr (GPtrArray) payments = g_ptr_array_new ();

  TW_FOR_EACH (const TwEpgPeriod, period, epg->periods)
    if (period->is_issued && period->is_shown && awaits_ubv (outstanding, period->start))
      g_ptr_array_add (payments, tw_epg_payment_that_counts (period));
  if (awaits_ubv (outstanding, outstanding->latest != NULL ? outstanding->latest->end + 1 : epg->first_day))
    for (guint i = 0; i < G_N_ELEMENTS (to_come); i++)
      g_ptr_array_extend (payments, (GPtrArray *)to_come[i], NULL, NULL);
  if (payments->len == 0)
    return NULL;

  TwFigure *proportion = tw_epg_unbilled_proportion (
      epg, tw_epg_latest (epg, TW_EPG_NOTICE_UBV, outstanding->today), outstanding->today);
  TwFigure *aspm = tw_figure_cite (tw_figure_not_below_nil (sum_of (outstanding, payments)), "9.6.6(b)",
                                   N_ ("Support not yet adjusted for unbilled volume"));

  return tw_figure_provisional (
      tw_figure_cite (tw_epg_unbilled_amount (proportion, aspm), "9.6.6", N_ ("UBV to come")), "%s",
      _ ("A later UBV notice may give another proportion."));
}

static void
add_expected (TwBalances *balances, const Outstanding *outstanding, const GPtrArray *terms,
              const char *clause, const char *label)
{
  if (terms->len > 0)
    tw_balances_add (balances, TW_BALANCE_EXPECTED,
                     tw_figure_cite (sum_of (outstanding, terms), clause, label));
}

void
tw_epg_add_balances (TwAccount *account, TwBalances *balances)
{
  TwEpgAccount *epg = (TwEpgAccount *)account;
  g_autoptr (TwArena) arena = tw_arena_new ();
  Outstanding outstanding = { epg,
                              account->as_of,
                              NULL,
                              tw_arena_array (arena),
                              tw_arena_array (arena),
                              tw_arena_array (arena),
                              tw_arena_array (arena),
                              tw_arena_array (arena) };

  /* 9.9.3: the final statement takes in everything, the reserve included. */
  if (epg->periods->len == 0 || tw_epg_final_statement_date (epg) != TW_DATE_NEVER)
    return;

  TW_FOR_EACH (const TwEpgPeriod, period, epg->periods)
    if (period->is_issued)
      outstanding.latest = period;
  gather_lines (&outstanding);
  gather_rtf (&outstanding);
  gather_notices (&outstanding);

  TW_FOR_EACH (TwFigure, line, outstanding.accrued)
    tw_balances_add (balances, TW_BALANCE_ACCRUED, line);
  add_expected (balances, &outstanding, outstanding.later_runs, "Schedule 1, 6.1", N_ ("Later runs"));
  add_expected (balances, &outstanding, outstanding.rtf, "9.3", N_ ("RTF to come"));
  add_expected (balances, &outstanding, outstanding.notified, NULL, N_ ("Adjustments notified"));
  add_expected (balances, &outstanding, outstanding.standing, "Schedule 8",
                N_ ("Standing charge support notified"));

  TwFigure *ubv = ubv_to_come (&outstanding);
  if (ubv != NULL)
    tw_balances_add (balances, TW_BALANCE_EXPECTED, ubv);
  if (outstanding.latest != NULL && outstanding.latest->items[TW_EPG_RESERVE_CLOSING] != NULL)
    tw_balances_add (balances, TW_BALANCE_RESERVE, tw_epg_payable_closing_balance (outstanding.latest));
}
