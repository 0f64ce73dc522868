/* The Reduced Tariff Floor in a statement: notices (9.3.4), estimates (9.3.5, Schedule 6) and corrections. */

#include "figure/tw-superseded.h"
#include "schemes/epg/adjustments/tw-epg-adjustments.h"

/* A notice, its estimate or its correction is counted within about this many statements of its period. */
#define PERIODS_TO_ARRIVE 5U

static TwFigure *
notified (TwEpgAccount *epg, const TwNotice *notice)
{
  return tw_account_notified_afresh (&epg->account, TW_EPG_NOTICE_RTF, notice, N_ ("RTF notice"));
}

static const TwNotice *
notice_for (TwEpgAccount *epg, const TwEpgPeriod *period, TwDate by)
{
  return tw_account_notice (&epg->account, TW_EPG_NOTICE_RTF, tw_day (period->start), by);
}

/* An incomplete amount may well be positive, and what rests on it must be incomplete too. */
static gboolean
may_be_positive (const TwFigure *amount)
{
  return !tw_figure_is_known (amount) || tw_figure_sign (amount) > 0;
}

/* A notice that names one of the supplier's periods. */
typedef struct
{
  const TwNotice *notice;
  const TwEpgPeriod *about;
  const TwEpgPeriod *carrier; /* may be NULL */
} Placed;

/* Oldest first. Every statement goes through them, so they are placed once. */
static const GPtrArray *
placed_notices (TwEpgAccount *epg)
{
  if (epg->rtf_notices != NULL)
    return epg->rtf_notices;

  epg->rtf_notices = tw_arena_array (epg->account.arena);
  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (&epg->account, TW_EPG_NOTICE_RTF))
    {
      const TwEpgPeriod *about = tw_epg_period_holding (epg, notice->period.start);

      if (about == NULL || about->start != notice->period.start)
        continue;

      Placed *placed = tw_arena_new0 (epg->account.arena, Placed, 1);

      *placed = (Placed){ notice, about, tw_epg_carrier (epg, notice->date, about->start) };
      g_ptr_array_add (epg->rtf_notices, placed);
    }

  return epg->rtf_notices;
}

/* Each period's latest notice by @by, at the period's index. */
static const TwNotice **
latest_notices (TwEpgAccount *epg, TwDate by)
{
  const TwNotice **latest = g_new0 (const TwNotice *, epg->periods->len);

  TW_FOR_EACH (const Placed, placed, placed_notices (epg))
    if (placed->notice->date <= by)
      latest[placed->about->index] = placed->notice;

  return latest;
}

static TwFigure *
standard_deviation (TwWorking *working, const GPtrArray *amounts, const GPtrArray *bases, TwFigure *mean)
{
  g_autoptr (GPtrArray) squares = g_ptr_array_new ();

  for (guint i = 0; i < amounts->len; i++)
    {
      TwFigure *gap =
          tw_figure_cite (tw_figure_minus (tw_figure_divide (amounts->pdata[i], bases->pdata[i]), mean), NULL,
                          N_ ("Deviation from the mean"));

      g_ptr_array_add (squares, tw_figure_cite (tw_figure_times (gap, gap), NULL, N_ ("Squared deviation")));
    }

  TwFigure *variance = tw_figure_divide (tw_figure_sum (working, squares, TW_UNIT_NONE),
                                         tw_figure_count (working, squares->len));

  return tw_figure_cite (tw_figure_square_root (variance), "Schedule 6, 1", N_ ("Standard deviation, σ"));
}

TwEpgRtfHistory
tw_epg_rtf_history (TwEpgAccount *epg, const TwEpgPeriod *at)
{
  TwAccount *account = &epg->account;
  TwWorking *working = account->working;
  g_autofree const TwNotice **latest = latest_notices (epg, at->reference_date);
  g_autoptr (GPtrArray) amounts = g_ptr_array_new ();
  g_autoptr (GPtrArray) bases = g_ptr_array_new ();
  TwEpgRtfHistory history = { 0 };

  for (guint i = 0; i <= at->index; i++)
    {
      const TwEpgPeriod *period = epg->periods->pdata[i];

      if (!period->is_issued || latest[i] == NULL || tw_decimal_sign (latest[i]->value.number) >= 0)
        continue;

      TwFigure *base = tw_epg_payable (period, TW_EPG_BASE_SUPPORT);

      if (may_be_positive (base))
        {
          g_ptr_array_add (amounts, notified (epg, latest[i]));
          g_ptr_array_add (bases, base);
        }
    }

  if (amounts->len == 0)
    return history;

  history.mean =
      tw_figure_cite (tw_figure_divide (tw_figure_cite (tw_figure_sum (working, amounts, TW_UNIT_POUNDS),
                                                        NULL, N_ ("RTF notified so far")),
                                        tw_figure_cite (tw_figure_sum (working, bases, TW_UNIT_POUNDS), NULL,
                                                        N_ ("Base support for those periods"))),
                      "Schedule 6, 1", N_ ("Mean share, μ"));
  history.deviation = standard_deviation (working, amounts, bases, history.mean);

  TwFigure *size = tw_figure_abs (history.mean);
  TwFigure *ratio = tw_account_choice (account, TW_EPG_READING_RTF_SIGMA) == TW_EPG_SIGMA_NARROWS
                        ? tw_figure_not_below_nil (tw_figure_minus (size, history.deviation))
                        : tw_figure_plus (size, history.deviation);

  history.ratio = tw_figure_cite (tw_account_under (account, TW_EPG_READING_RTF_SIGMA,
                                                    tw_figure_min (tw_figure_count (working, 1), ratio)),
                                  "Schedule 6, 2", N_ ("Share of base support to estimate"));

  return history;
}

/* 9.3.5(c) and (d). */
static gboolean
is_overdue (TwEpgAccount *epg, const TwEpgPeriod *late, TwDate reference_date)
{
  const TwEpgPeriod *before = late->index > 0 ? epg->periods->pdata[late->index - 1] : NULL;
  gboolean has_no_grace = (before != NULL && before->rtf_estimate != NULL)
                          || tw_epg_latest (epg, TW_EPG_NOTICE_INSOLVENCY, reference_date) != NULL;

  return tw_calendar_after (epg->account.calendar, late->end, has_no_grace ? 10 : 15) <= reference_date;
}

static gboolean
is_wholly_elected (TwEpgAccount *epg, const TwEpgPeriod *period, TwDate by)
{
  return tw_epg_forgoes_base_support (epg, period->start, by)
         && tw_epg_forgoes_base_support (epg, period->end, by);
}

static void
count (TwEpgAccount *epg, GPtrArray *terms, TwEpgItem item, const TwEpgPeriod *carrier,
       const TwEpgPeriod *about, TwFigure *amount)
{
  amount = tw_figure_line (tw_epg_unelected_part (epg, about, carrier->reference_date, amount));
  tw_epg_add_adjustment (epg, carrier, item, about->start, about->end, amount);
  g_ptr_array_add (terms, amount);
}

static TwFigure *
perhaps_unnotified (TwEpgAccount *epg, TwFigure *amount)
{
  return tw_epg_perhaps_unnotified (epg, amount, TW_DECIMAL_NONE, TW_DECIMAL_NONE,
                                    _ ("Were RTF notices sent that are not in the ledger?"));
}

static void
add_estimates (TwEpgAccount *epg, TwEpgPeriod *period, GPtrArray *terms)
{
  TwDate reference_date = period->reference_date;
  g_autofree const TwNotice **latest = latest_notices (epg, reference_date);
  TwEpgRtfHistory history = { 0 };

  if (tw_epg_standing (epg, TW_EPG_NOTICE_ESTIMATES_SUSPENDED, TW_EPG_NOTICE_ESTIMATES_RESUMED,
                       reference_date)
      != NULL)
    return;

  for (guint i = 0; i <= period->index; i++)
    {
      TwEpgPeriod *late = epg->periods->pdata[i];

      if (latest[i] != NULL || late->rtf_estimate != NULL
          || !may_be_positive (tw_epg_payable (late, TW_EPG_BASE_SUPPORT))
          || !is_overdue (epg, late, reference_date) || is_wholly_elected (epg, late, reference_date))
        continue;

      if (history.ratio == NULL)
        history = tw_epg_rtf_history (epg, period);
      if (history.ratio == NULL)
        return;

      TwFigure *estimate =
          tw_figure_negate (tw_figure_times (history.ratio, tw_epg_payable (late, TW_EPG_BASE_SUPPORT)));

      estimate = tw_epg_given_end_date (epg, period->end, tw_figure_to_penny (estimate));
      if (notice_for (epg, late, epg->account.as_of) == NULL)
        estimate = perhaps_unnotified (epg, estimate);
      late->rtf_estimated_in = period;
      late->rtf_estimate = tw_account_publish (&epg->account, tw_day (period->start), TW_EPG_RTF_ESTIMATE,
                                               tw_date_iso (late->start).text, estimate);
      count (epg, terms, TW_EPG_RTF_ADJUSTMENT, period, late, late->rtf_estimate);
    }
}

/* 9.3.5(f)(ii): half of the difference in the statement that carries the notice, and the rest in the next. */
static TwFigure *
correction (TwEpgAccount *epg, const TwEpgPeriod *about, const TwNotice *notice, gboolean is_second)
{
  TwFigure *difference =
      tw_figure_cite (tw_figure_minus (notified (epg, notice), tw_figure_payable (about->rtf_estimate)),
                      "9.3.5(f)", N_ ("Notified less estimated"));
  TwFigure *first = tw_figure_cite (
      tw_figure_to_penny (tw_figure_divide (difference, tw_figure_count (epg->account.working, 2))),
      "9.3.5(f)(ii)", N_ ("First half of the correction"));

  tw_figure_for (first, notice->period, TW_RUN_NONE);
  if (!is_second)
    return first;

  return tw_figure_for (tw_figure_cite (tw_figure_minus (difference, first), "9.3.5(f)(ii)",
                                        N_ ("Second half of the correction")),
                        notice->period, TW_RUN_NONE);
}

/* 9.3.4(c): a later notice for a period adds only its change. */
static TwFigure *
revision (TwEpgAccount *epg, const TwNotice *notice, const TwNotice *earlier)
{
  TwFigure *change = tw_figure_minus (notified (epg, notice), notified (epg, earlier));

  return tw_figure_for (tw_figure_cite (change, "9.3.4(c)", N_ ("Change in the RTF notice")), notice->period,
                        TW_RUN_NONE);
}

static void
add_notices (TwEpgAccount *epg, const TwEpgPeriod *period, GPtrArray *adjustments, GPtrArray *corrections)
{
  g_autofree const TwNotice **latest = g_new0 (const TwNotice *, epg->periods->len);

  TW_FOR_EACH (const Placed, placed, placed_notices (epg))
    {
      const TwNotice *notice = placed->notice;
      const TwEpgPeriod *about = placed->about, *carrier = placed->carrier;
      const TwNotice *earlier = latest[about->index];

      if (notice->date > period->reference_date)
        break;
      latest[about->index] = notice;
      if (earlier == NULL && about->rtf_estimate != NULL)
        {
          if (carrier == period || carrier->index + 1 == period->index)
            count (epg, corrections, TW_EPG_RTF_CORRECTION, period, about,
                   correction (epg, about, notice, carrier != period));
        }
      else if (carrier == period)
        count (epg, adjustments, TW_EPG_RTF_ADJUSTMENT, period, about,
               earlier != NULL ? revision (epg, notice, earlier) : notified (epg, notice));
    }
}

/* Every period needs a notice (9.3.4(b)), so one that the ledger never gets may have been sent all the same.
 */
static gboolean
may_lack_notice (TwEpgAccount *epg, const TwEpgPeriod *carrier)
{
  TwAccount *account = &epg->account;

  for (guint i = carrier->index - MIN (carrier->index, PERIODS_TO_ARRIVE); i <= carrier->index; i++)
    {
      const TwEpgPeriod *period = epg->periods->pdata[i];

      if (may_be_positive (tw_epg_payable (period, TW_EPG_BASE_SUPPORT))
          && tw_calendar_after (account->calendar, period->end, 10) <= account->as_of
          && notice_for (epg, period, account->as_of) == NULL)
        return TRUE;
    }

  return FALSE;
}

static void
publish_sum (TwEpgAccount *epg, TwEpgPeriod *period, TwEpgItem item, const GPtrArray *terms,
             gboolean is_doubted)
{
  TwFigure *sum = tw_figure_sum (epg->account.working, terms, TW_UNIT_POUNDS);

  if (is_doubted)
    sum = perhaps_unnotified (epg, sum);
  tw_epg_publish (epg, period, item, sum);
}

void
tw_epg_publish_rtf (TwEpgAccount *epg, TwEpgPeriod *period)
{
  gboolean is_doubted = may_lack_notice (epg, period);
  const TwNotice *own = notice_for (epg, period, epg->account.as_of);
  g_autoptr (GPtrArray) adjustments = g_ptr_array_new ();
  g_autoptr (GPtrArray) corrections = g_ptr_array_new ();

  add_notices (epg, period, adjustments, corrections);
  add_estimates (epg, period, adjustments);

  publish_sum (epg, period, TW_EPG_RTF_ADJUSTMENT, adjustments, is_doubted);
  publish_sum (epg, period, TW_EPG_RTF_CORRECTION, corrections, is_doubted);
  if (own != NULL)
    tw_epg_publish (epg, period, TW_EPG_RTF_NOTIFIED, notified (epg, own));
}
