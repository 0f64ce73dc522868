/* Schedule 7, 5.1 and its Annex: a quarter's Base Minimum Threshold Amount and Overpayment Amount.
 *
 * They rest on the statements up to the Last Prior Period. Until that is issued, the Annex's fallbacks stand
 * in for what is not yet known, and the result is a forecast. */

#include "figure/tw-superseded.h"
#include "schemes/epg/adjustments/tw-epg-adjustments.h"
#include "schemes/epg/reserve/tw-epg-reserve.h"

typedef struct
{
  TwEpgAccount *epg;
  TwWorking *working;
  TwPeriod quarter;
  GPtrArray *prior;          /* of TwEpgPeriod: those that start before the quarter */
  const TwEpgPeriod *latest; /* the last of them that is issued; NULL if none is */
  gboolean is_forecast;
} Overview;

/* One month's lines of one run, and then what the whole month comes to at that run. */
typedef struct
{
  GPtrArray *amounts;
  TwFigure *sum;
  TwFigure *whole;
} RunTotal;

typedef struct
{
  TwPeriod month;
  TwDate last_day;
  int n_days; /* that have base support, known or assumed */
  RunTotal runs[TW_N_RUNS];
} MonthTotals;

static gboolean
is_supported (const Overview *overview, TwDate day)
{
  return !tw_figure_is_nil (tw_epg_reference_rate (overview->epg, day))
         && !tw_epg_forgoes_base_support (overview->epg, day, overview->quarter.start);
}

static TwFigure *
sum_of (const Overview *overview, const GPtrArray *terms)
{
  return tw_figure_sum (overview->working, terms, TW_UNIT_POUNDS);
}

/* Annex 9: the last known Base Support Amount stands for one that is not yet known. */
static TwFigure *
base_support (const Overview *overview, const TwEpgPeriod *period)
{
  if (period->is_issued)
    return tw_epg_payable (period, TW_EPG_BASE_SUPPORT);
  if (period->start > overview->epg->last_day || !is_supported (overview, period->start))
    return tw_figure_nil (overview->working, TW_UNIT_POUNDS);

  return tw_figure_for (tw_figure_cite (tw_epg_payable (overview->latest, TW_EPG_BASE_SUPPORT),
                                        "Schedule 7, Annex 9", N_ ("Base Support Amount, assumed")),
                        tw_day (period->start), TW_RUN_NONE);
}

/* 5.1. */
static TwFigure *
base_minimum_threshold (const Overview *overview)
{
  TwEpgAccount *epg = overview->epg;
  TwAccount *account = &epg->account;
  const TwNotice *ended = tw_epg_latest (epg, TW_EPG_NOTICE_THRESHOLD_ENDED, overview->quarter.start - 1);
  const TwNotice *factor =
      tw_account_notice (account, TW_EPG_NOTICE_THRESHOLD_FACTOR, overview->quarter, account->as_of);
  gboolean counts_earlier =
      tw_account_choice (account, TW_EPG_READING_THRESHOLD_PERIODS) != TW_EPG_OWN_PERIODS;
  g_autoptr (GPtrArray) payments = g_ptr_array_new ();
  TwFigure *unknown_rate = NULL;
  guint n_periods = 0;

  if (ended != NULL)
    return tw_figure_cite (
        tw_figure_fact (overview->working, &ended->row, TW_DECIMAL_NIL, TW_UNIT_POUNDS, NULL),
        "Schedule 7, 6.1", NULL);

  for (TwPeriod quarter = tw_quarter (TW_EPG_COMMENCEMENT); quarter.start < overview->quarter.start;
       quarter = tw_period_add (quarter, 1))
    {
      TwFigure *rate = tw_epg_reference_rate (epg, quarter.start);
      TwDate last_day = tw_period_end (quarter);
      guint before = n_periods;

      if (tw_figure_is_nil (rate))
        continue;

      n_periods += counts_earlier ? tw_epg_periods_before_joining (epg, quarter) : 0;
      TW_FOR_EACH (const TwEpgPeriod, period, overview->prior)
        if (period->is_issued && period->start >= quarter.start && period->start <= last_day)
          {
            g_ptr_array_add (payments, tw_epg_payable (period, TW_EPG_SUPPORT_PAYMENT));
            n_periods++;
          }
      if (n_periods > before && !tw_figure_is_known (rate))
        unknown_rate = rate;
    }

  TwFigure *total = tw_figure_cite (sum_of (overview, payments), NULL, N_ ("Support Payments so far"));
  TwFigure *count = tw_figure_count (overview->working, MAX (n_periods, 1));

  if (epg->first_day > TW_EPG_COMMENCEMENT)
    count = tw_account_under (account, TW_EPG_READING_THRESHOLD_PERIODS, count);
  count = tw_figure_cite (count, NULL, N_ ("Number of periods"));

  TwFigure *mean =
      tw_figure_divide (total, unknown_rate != NULL ? tw_figure_given (count, unknown_rate) : count);

  if (factor != NULL)
    mean = tw_figure_times (
        tw_account_notified_afresh (account, TW_EPG_NOTICE_THRESHOLD_FACTOR, factor, N_ ("Factor F")), mean);
  else if (tw_figure_is_positive (mean))
    mean = tw_epg_perhaps_unnotified (epg, mean, TW_DECIMAL_NIL, tw_figure_get_value (mean),
                                      _ ("Was a factor F notified that is not in the ledger?"));

  return tw_figure_not_below_nil (tw_figure_to_penny (mean));
}

static MonthTotals *
month_totals (const Overview *overview, GPtrArray *months, TwDate day)
{
  for (guint i = months->len; i-- > 0;)
    if (day >= ((MonthTotals *)months->pdata[i])->month.start
        && day <= ((MonthTotals *)months->pdata[i])->last_day)
      return months->pdata[i];

  MonthTotals *totals = tw_arena_new0 (overview->epg->account.arena, MonthTotals, 1);

  totals->month = tw_month (day);
  totals->last_day = tw_period_end (totals->month);
  for (TwRun run = TW_RUN_II; run <= TW_RUN_RF; run++)
    totals->runs[run].amounts = tw_arena_array (overview->epg->account.arena);
  g_ptr_array_add (months, totals);

  return totals;
}

/* Annex 4: the lines that the prior statements carried, by the month of their settlement date. */
static GPtrArray *
gather_months (const Overview *overview)
{
  GPtrArray *months = g_ptr_array_new ();

  TW_FOR_EACH (const TwEpgPeriod, period, overview->prior)
    {
      TW_FOR_EACH (const TwEpgLine, line, period->lines)
        if (is_supported (overview, line->day))
          {
            MonthTotals *totals = month_totals (overview, months, line->day);

            g_ptr_array_add (totals->runs[line->run].amounts, line->payable);
            totals->n_days += line->run == TW_RUN_II;
          }

      if (!period->is_issued && period->start <= overview->epg->last_day
          && is_supported (overview, period->start))
        {
          MonthTotals *totals = month_totals (overview, months, period->start);

          g_ptr_array_add (totals->runs[TW_RUN_II].amounts, base_support (overview, period));
          totals->n_days += period->end - period->start + 1;
        }
    }

  return months;
}

/* Annex 7: the days still to come are taken to be like those that have come. */
static void
total_run (const Overview *overview, MonthTotals *totals, TwRun run)
{
  RunTotal *total = &totals->runs[run];
  TwWorking *working = overview->working;

  total->sum = tw_figure_for (tw_figure_cite (sum_of (overview, total->amounts), NULL, N_ ("Lines so far")),
                              totals->month, run);
  total->whole = total->sum;
  if (run == TW_RUN_II || total->amounts->len == 0 || (int)total->amounts->len == totals->n_days)
    return;

  TwFigure *whole = tw_figure_divide (tw_figure_times (total->sum, tw_figure_count (working, totals->n_days)),
                                      tw_figure_count (working, total->amounts->len));

  total->whole = tw_figure_for (
      tw_figure_cite (whole, "Schedule 7, Annex 7", N_ ("The whole month, estimated")), totals->month, run);
}

/* Annex 8 and 10: what a run comes to for each pound of base support. NULL if no month has any of it. */
static TwFigure *
usual_share (const Overview *overview, const GPtrArray *months, TwRun run, gboolean only_whole_months)
{
  g_autoptr (GPtrArray) wholes = g_ptr_array_new ();
  g_autoptr (GPtrArray) bases = g_ptr_array_new ();

  TW_FOR_EACH (const MonthTotals, totals, months)
    {
      int n_lines = (int)totals->runs[run].amounts->len;

      if (n_lines > 0 && (!only_whole_months || n_lines == totals->n_days))
        {
          g_ptr_array_add (wholes, totals->runs[run].whole);
          g_ptr_array_add (bases, totals->runs[TW_RUN_II].sum);
        }
    }

  TwFigure *base = sum_of (overview, bases);

  if (tw_figure_is_nil (base))
    return only_whole_months ? usual_share (overview, months, run, FALSE) : NULL;

  return tw_figure_for (tw_figure_cite (tw_figure_divide (sum_of (overview, wholes), base),
                                        "Schedule 7, Annex 8", N_ ("Usual share of base support")),
                        TW_PERIOD_NONE, run);
}

/* Annex 2 to 10. */
static TwFigure *
volume_to_come (const Overview *overview)
{
  g_autoptr (GPtrArray) months = gather_months (overview);
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  for (TwRun run = TW_RUN_II; run <= TW_RUN_RF; run++)
    TW_FOR_EACH (MonthTotals, totals, months)
      total_run (overview, totals, run);

  for (TwRun run = TW_RUN_SF; run <= TW_RUN_RF; run++)
    {
      TwFigure *share = usual_share (overview, months, run, TRUE);

      TW_FOR_EACH (const MonthTotals, totals, months)
        {
          const RunTotal *total = &totals->runs[run];
          TwFigure *to_come = NULL;

          if (total->whole != total->sum)
            to_come = tw_figure_minus (total->whole, total->sum);
          else if (total->amounts->len == 0 && share != NULL)
            to_come = tw_figure_times (totals->runs[TW_RUN_II].sum, share);

          if (to_come != NULL)
            g_ptr_array_add (terms,
                             tw_figure_for (tw_figure_cite (to_come, "Schedule 7, Annex 5", N_ ("To come")),
                                            totals->month, run));
        }
    }

  TwFigure *total = sum_of (overview, terms);

  /* A missing line that a later statement is taken to carry may have been known already. */
  TW_FOR_EACH (const TwEpgPeriod, period, overview->prior)
    TW_FOR_EACH (const TwEpgLine, line, period->possible_lines)
      if (period->is_issued && tw_figure_is_known (total) && !tw_figure_is_known (line->amount))
        total = tw_figure_given (total, line->amount);

  return tw_figure_to_penny (tw_figure_not_below_nil (tw_figure_negate (total)));
}

/* Annex 11 and 12. */
static TwFigure *
rtf_to_come (const Overview *overview)
{
  TwEpgAccount *epg = overview->epg;
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();
  TwFigure *ratio = overview->latest != NULL ? tw_epg_rtf_history (epg, overview->latest).ratio : NULL;

  TW_FOR_EACH (const TwEpgPeriod, period, overview->prior)
    {
      if (ratio == NULL
          || (period->rtf_estimate != NULL && period->rtf_estimated_in->index <= overview->latest->index)
          || tw_account_notice (&epg->account, TW_EPG_NOTICE_RTF, tw_day (period->start),
                                overview->latest->reference_date)
                 != NULL)
        continue;

      TwFigure *base =
          tw_epg_unelected_part (epg, period, overview->quarter.start, base_support (overview, period));
      TwFigure *estimate = tw_figure_to_penny (tw_figure_times (ratio, tw_figure_not_below_nil (base)));

      if (!tw_figure_is_nil (estimate))
        g_ptr_array_add (terms,
                         tw_figure_for (tw_figure_cite (estimate, "Schedule 7, Annex 11", N_ ("To come")),
                                        tw_day (period->start), TW_RUN_NONE));
    }

  return sum_of (overview, terms);
}

static TwFigure *
payment_before_ubv (const TwEpgPeriod *period)
{
  return tw_figure_minus (tw_epg_payable (period, TW_EPG_SUPPORT_PAYMENT),
                          tw_epg_payable (period, TW_EPG_UBV_ADJUSTMENT));
}

/* Annex 13: the month's payments or, if it is unfinished, four and a half times the mean of the last four. */
static TwFigure *
payments_for (const Overview *overview, TwPeriod month)
{
  g_autoptr (GPtrArray) payments = g_ptr_array_new ();

  if (overview->latest->end >= tw_period_end (month))
    {
      TW_FOR_EACH (const TwEpgPeriod, period, overview->prior)
        if (tw_period_holds (month, period->start))
          g_ptr_array_add (payments, payment_before_ubv (period));
      return sum_of (overview, payments);
    }

  for (guint i = overview->latest->index - MIN (overview->latest->index, 3); i <= overview->latest->index;
       i++)
    g_ptr_array_add (payments, payment_before_ubv (overview->prior->pdata[i]));

  return tw_figure_times (
      tw_figure_divide (sum_of (overview, payments), tw_figure_count (overview->working, payments->len)),
      tw_figure_constant (overview->working, tw_decimal (45, 1), TW_UNIT_NONE));
}

static TwFigure *
ubv_to_come (const Overview *overview)
{
  TwEpgAccount *epg = overview->epg;
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  if (overview->latest == NULL)
    return sum_of (overview, terms);

  TwPeriod last_month =
      tw_month (((const TwEpgPeriod *)overview->prior->pdata[overview->prior->len - 1])->start);
  TwDate by = overview->latest->reference_date;
  TwFigure *proportion = tw_epg_unbilled_proportion (epg, tw_epg_latest (epg, TW_EPG_NOTICE_UBV, by), by);

  for (TwPeriod month = tw_month (TW_EPG_COMMENCEMENT); month.start <= last_month.start;
       month = tw_period_add (month, 1))
    if (tw_epg_is_scheme_month (epg, month) && tw_epg_calculation_month (month).start > last_month.start
        && !tw_epg_forgoes_base_support (epg, month.start, overview->quarter.start))
      g_ptr_array_add (terms, tw_figure_to_penny (tw_figure_times (
                                  tw_figure_hundredth (proportion),
                                  tw_epg_aspm (epg, month, payments_for (overview, month)))));

  return sum_of (overview, terms);
}

static TwFigure *
publish (const Overview *overview, TwEpgItem item, TwFigure *figure)
{
  TwAccount *account = &overview->epg->account;

  if (!overview->is_forecast)
    return tw_account_publish (account, overview->quarter, item, NULL, figure);

  return tw_account_forecast (
      account, overview->quarter, item, NULL,
      tw_figure_provisional (figure, "%s", _ ("The last statements before the quarter are still to come.")));
}

void
tw_epg_publish_overpayment (TwEpgAccount *epg, TwPeriod quarter)
{
  if (tw_account_find (&epg->account, quarter, TW_EPG_OVERPAYMENT, NULL) != NULL)
    return;

  g_autoptr (GPtrArray) prior = g_ptr_array_new ();
  g_autoptr (GPtrArray) to_come = g_ptr_array_new ();
  Overview overview = { epg, epg->account.working, quarter, prior };

  TW_FOR_EACH (TwEpgPeriod, period, epg->periods)
    if (period->start < quarter.start)
      {
        g_ptr_array_add (prior, period);
        overview.latest = period->is_issued ? period : overview.latest;
        overview.is_forecast = !period->is_issued;
      }

  if (overview.is_forecast && overview.latest == NULL)
    return;

  TwFigure *threshold =
      publish (&overview, TW_EPG_BASE_MINIMUM_THRESHOLD, base_minimum_threshold (&overview));

  g_ptr_array_add (to_come, publish (&overview, TW_EPG_OVERPAYMENT_VOLUME, volume_to_come (&overview)));
  g_ptr_array_add (to_come, publish (&overview, TW_EPG_OVERPAYMENT_RTF, rtf_to_come (&overview)));
  g_ptr_array_add (to_come, publish (&overview, TW_EPG_OVERPAYMENT_UBV, ubv_to_come (&overview)));

  /* Annex 1. */
  TwFigure *with_margin = tw_figure_times (
      sum_of (&overview, to_come), tw_figure_constant (overview.working, tw_decimal (11, 1), TW_UNIT_NONE));

  publish (&overview, TW_EPG_OVERPAYMENT,
           tw_figure_plus (tw_figure_to_penny (with_margin), tw_figure_payable (threshold)));
}
