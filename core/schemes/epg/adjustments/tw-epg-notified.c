/* The items that a statement takes from notices: errors (9.5), ineligible amounts (9.7), CPC (9.8) and
 * standing charges (Schedule 8). */

#include "figure/tw-superseded.h"
#include "schemes/epg/adjustments/tw-epg-adjustments.h"

void
tw_epg_add_adjustment (TwEpgAccount *epg, const TwEpgPeriod *carrier, TwEpgItem item, TwDate from, TwDate to,
                       TwFigure *amount)
{
  TwEpgAdjustment *adjustment = tw_arena_new0 (epg->account.arena, TwEpgAdjustment, 1);

  *adjustment = (TwEpgAdjustment){ carrier, item, from, to, amount };
  g_ptr_array_add (epg->adjustments, adjustment);
}

TwFigure *
tw_epg_perhaps_unnotified (TwEpgAccount *epg, TwFigure *figure, TwDecimal least, TwDecimal most,
                           const char *question)
{
  TwDoubt *doubt = tw_arena_new0 (epg->account.arena, TwDoubt, 1);

  *doubt = (TwDoubt){ least, most, .question = question };
  return tw_figure_doubted (figure, doubt);
}

/* A day that begins a Support Payment Period stands for the whole of it. */
static TwDate
last_day_of (const TwEpgAccount *epg, TwPeriod about)
{
  const TwEpgPeriod *period = about.span == TW_SPAN_DAY ? tw_epg_period_holding (epg, about.start) : NULL;

  return period != NULL && period->start == about.start ? period->end : tw_period_end (about);
}

/* These mend base support, and so go the same way as it under an election (Schedule 9, 4.2(c)). */
static gboolean
mends_days (TwEpgNotice kind, const TwNotice *notice)
{
  return (kind == TW_EPG_NOTICE_ERROR_ADJUSTMENT || kind == TW_EPG_NOTICE_INELIGIBLE)
         && notice->period.span != TW_SPAN_NONE;
}

const TwEpgPeriod *
tw_epg_notice_carrier (const TwEpgAccount *epg, TwEpgNotice kind, const TwNotice *notice)
{
  /* 2.2.4. */
  if (kind == TW_EPG_NOTICE_ERROR_ADJUSTMENT)
    return tw_epg_carrier (epg, notice->date, notice->period.start);

  /* 9.7.5; Schedule 8, 5.5(b). The supplier's own notice from before its first period counts in that one. */
  const TwEpgPeriod *period = tw_epg_carrier (epg, TW_DATE_NONE, notice->date);

  return period != NULL && (notice->party != NULL || notice->date >= period->start) ? period : NULL;
}

TwFigure *
tw_epg_notice_amount (TwEpgAccount *epg, TwEpgNotice kind, const TwNotice *notice, TwDate by,
                      const char *label)
{
  /* Schedule 8, 4.4; Schedule 9, 2.2(b). */
  if (kind == TW_EPG_NOTICE_STANDING_CHARGE_SUPPORT
      && tw_epg_forgoes_standing_charge_support (epg, notice->period.start, by))
    return NULL;

  TwFigure *amount = tw_account_notified (&epg->account, notice, label);

  if (!mends_days (kind, notice))
    return amount;

  return tw_epg_unelected_days (epg, notice->period.start, last_day_of (epg, notice->period), by, amount);
}

static void
publish_notices (TwEpgAccount *epg, TwEpgPeriod *period, TwEpgItem item, TwEpgNotice kind, const char *label)
{
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();
  TwDate by = period->reference_date;

  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (&epg->account, kind))
    {
      TwFigure *amount = tw_epg_notice_carrier (epg, kind, notice) == period
                             ? tw_epg_notice_amount (epg, kind, notice, by, label)
                             : NULL;

      if (amount == NULL)
        continue;
      if (mends_days (kind, notice))
        tw_epg_add_adjustment (epg, period, item, notice->period.start, last_day_of (epg, notice->period),
                               amount);
      g_ptr_array_add (terms, tw_figure_line (amount));
    }

  tw_epg_publish (epg, period, item, tw_figure_sum (epg->account.working, terms, TW_UNIT_POUNDS));
}

/* 9.8.3: the first period to start after the quarter, or for a late notice the first that can carry it. */
static const TwEpgPeriod *
cpc_carrier (TwEpgAccount *epg, const TwNotice *notice)
{
  TwDate quarter_end = tw_period_end (notice->period);
  const TwEpgPeriod *straddling = tw_epg_period_holding (epg, quarter_end);
  gboolean is_in_time = notice->date <= tw_calendar_after (epg->account.calendar, quarter_end, 10);

  return tw_epg_carrier (epg, is_in_time ? TW_DATE_NONE : notice->date,
                         (straddling != NULL ? straddling->end : quarter_end) + 1);
}

static void
publish_cpc (TwEpgAccount *epg, TwEpgPeriod *period)
{
  TwAccount *account = &epg->account;
  const GPtrArray *notices = tw_account_notices (account, TW_EPG_NOTICE_CPC);
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  TW_FOR_EACH (const TwNotice, notice, notices)
    {
      if (cpc_carrier (epg, notice) != period
          || tw_epg_forgoes_base_support (epg, notice->period.start, period->reference_date))
        continue;

      TwFigure *amount = tw_account_notified_afresh (account, TW_EPG_NOTICE_CPC, notice, N_ ("CPC notice"));
      const TwNotice *earlier = NULL;

      for (guint i = 0; notices->pdata[i] != notice; i++)
        if (tw_period_equal (((const TwNotice *)notices->pdata[i])->period, notice->period))
          earlier = notices->pdata[i];
      if (earlier != NULL)
        amount = tw_figure_cite (
            tw_figure_minus (amount, tw_account_notified (account, earlier, N_ ("CPC notice"))), "9.8.1",
            N_ ("Change in the CPC notice"));

      tw_epg_add_adjustment (epg, period, TW_EPG_CPC_ADJUSTMENT, notice->period.start,
                             tw_period_end (notice->period), amount);
      g_ptr_array_add (terms, tw_figure_line (tw_figure_for (amount, notice->period, TW_RUN_NONE)));
    }

  tw_epg_publish (epg, period, TW_EPG_CPC_ADJUSTMENT,
                  tw_figure_sum (account->working, terms, TW_UNIT_POUNDS));
}

void
tw_epg_publish_notified_items (TwEpgAccount *epg, TwEpgPeriod *period)
{
  publish_notices (epg, period, TW_EPG_ERROR_RECONCILIATION, TW_EPG_NOTICE_ERROR_ADJUSTMENT,
                   N_ ("Statement Adjustment"));
  publish_notices (epg, period, TW_EPG_INELIGIBLE, TW_EPG_NOTICE_INELIGIBLE, N_ ("Ineligibility Case"));
  publish_notices (epg, period, TW_EPG_STANDING_CHARGE_SUPPORT, TW_EPG_NOTICE_STANDING_CHARGE_SUPPORT,
                   N_ ("Period Standing Charge Support Payment"));
  publish_notices (epg, period, TW_EPG_ADDITIONAL_SUPPORT, TW_EPG_NOTICE_ADDITIONAL_SUPPORT,
                   N_ ("Additional Support Amount"));
  publish_cpc (epg, period);
}

/* A notice for the quarter after one with different rates may still restate that one. */
gboolean
tw_epg_is_cpc_without_classes (TwEpgAccount *epg, const TwNotice *notice)
{
  TwDate start = notice->period.start;

  return tw_decimal_sign (notice->value.number) != 0 && !tw_epg_class_rates_may_differ (epg, start)
         && (start <= epg->first_day || !tw_epg_class_rates_may_differ (epg, start - 1));
}

/* Without the Secretary of State's decision, a notice for the whole quarter shows it. */
gboolean
tw_epg_is_paid_quarterly (TwEpgAccount *epg, TwEpgNotice kind, TwPeriod quarter)
{
  TwAccount *account = &epg->account;
  const TwNotice *decision = tw_account_notice (account, TW_EPG_NOTICE_SCSP_PERIOD, quarter, account->as_of);

  return decision != NULL ? g_str_equal (decision->value.word, "quarter")
                          : tw_account_notice (account, kind, quarter, account->as_of) != NULL;
}
