/* 9.9: the final reconciliation. Its totals are published under the Supplier End Date. */

#include "figure/tw-missing.h"
#include "figure/tw-superseded.h"
#include "schemes/epg/adjustments/tw-epg-adjustments.h"
#include "schemes/epg/closing/tw-epg-closing.h"
#include "schemes/epg/volumes/tw-epg-volumes.h"

static TwFigure *
months_after (TwEpgAccount *epg, TwDate day, int months, const char *clause, const char *label)
{
  TwFigure *date =
      tw_figure_cite (tw_figure_date (epg->account.working, tw_date_add_months (day, months)), clause, label);

  return tw_figure_note (date, _ ("%d months after %s."), months, tw_date_text (day).text);
}

/* 9.9.4(b). */
static TwFigure *
scheme_wide_date (TwEpgAccount *epg)
{
  TwFigure *after_scheme =
      months_after (epg, epg->scheme_end, 3, "9.9.4(b)(ii)", N_ ("From the Scheme End Date"));

  for (TwPeriod quarter = tw_quarter (epg->scheme_end); quarter.start >= TW_EPG_COMMENCEMENT;
       quarter = tw_period_add (quarter, -1))
    {
      TwFigure *rate = tw_epg_reference_rate (epg, quarter.start);

      if (tw_figure_is_nil (rate))
        continue;

      TwFigure *after_support = months_after (epg, tw_period_end (quarter), 14, "9.9.4(b)(i)",
                                              N_ ("From the last quarter with support"));

      return tw_figure_max (tw_figure_given (after_support, rate), after_scheme);
    }

  return after_scheme;
}

/* 9.9.4. An extension that the ledger lacks could only make it later. */
static TwFigure *
earliest_relevant_date (TwEpgAccount *epg)
{
  return tw_figure_min (months_after (epg, epg->last_day, 14, "9.9.4(a)", N_ ("From the Supplier End Date")),
                        scheme_wide_date (epg));
}

TwFigure *
tw_epg_relevant_date (TwEpgAccount *epg)
{
  return tw_epg_given_end_date (epg, epg->last_day, earliest_relevant_date (epg));
}

static TwFigure *
sum_named (TwEpgAccount *epg, const GPtrArray *terms, const char *clause, const char *label)
{
  return tw_figure_cite (tw_figure_sum (epg->account.working, terms, TW_UNIT_POUNDS), clause, label);
}

/* 9.9.2(a): the period's own days at the latest run by @by, and their support. */
static void
publish_final_volume (TwEpgAccount *epg, TwEpgPeriod *period, TwDate by)
{
  TwWorking *working = epg->account.working;
  g_autoptr (GPtrArray) volumes = g_ptr_array_new ();
  g_autoptr (GPtrArray) amounts = g_ptr_array_new ();

  for (TwDate day = MAX (period->start, epg->first_day); day <= MIN (period->end, epg->last_day); day++)
    {
      TwFigure *volume = tw_epg_day_volume (epg, day, by);

      if (volume == NULL || tw_epg_forgoes_base_support (epg, day, by))
        continue;

      g_ptr_array_add (volumes, volume);
      for (TwRun run = TW_RUN_II; run <= TW_RUN_RF; run++)
        if (tw_epg_line (epg, day, run)->run_date <= by)
          g_ptr_array_add (amounts, tw_epg_line (epg, day, run)->amount);
    }

  tw_epg_publish (epg, period, TW_EPG_FINAL_VOLUME, tw_figure_sum (working, volumes, TW_UNIT_KWH));
  tw_epg_publish (epg, period, TW_EPG_FINAL_BASE_SUPPORT, tw_figure_sum (working, amounts, TW_UNIT_POUNDS));
}

/* 9.6.4(b): the support on the period's Unbilled Volume is given back. */
static TwFigure *
final_ubv (TwEpgAccount *epg, const TwEpgPeriod *period, TwDate by)
{
  TwAccount *account = &epg->account;
  const TwNotice *notice =
      tw_account_notice (account, TW_EPG_NOTICE_UNBILLED_VOLUME, tw_day (period->start), by);
  TwNotice wanted = { { &tw_notices_sheet },
                      .party = account->party->party,
                      .notice = tw_epg_notices[TW_EPG_NOTICE_UNBILLED_VOLUME].name,
                      .period = tw_day (period->start) };
  TwFigure *unbilled =
      notice != NULL
          ? tw_account_notified_afresh (account, TW_EPG_NOTICE_UNBILLED_VOLUME, notice,
                                        N_ ("Unbilled Volume"))
          : tw_figure_wants (
              tw_figure_missing (account->working, TW_UNIT_KWH,
                                 _ ("the unbilled_volume notice for the period from %s (notices sheet)"),
                                 tw_date_text (period->start).text),
              &wanted.row);
  TwFigure *share = tw_figure_divide (unbilled, period->items[TW_EPG_FINAL_VOLUME]);

  return tw_epg_unelected_part (epg, period, by,
                                tw_figure_to_penny (tw_figure_negate (
                                    tw_figure_times (share, period->items[TW_EPG_FINAL_BASE_SUPPORT]))));
}

/* Until the supplier has given any final Unbilled Volume, the provisional adjustments stand. */
static TwFigure *
unbilled_total (TwEpgAccount *epg, const GPtrArray *periods, TwDate by)
{
  TwAccount *account = &epg->account;
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  if (tw_epg_latest (epg, TW_EPG_NOTICE_UNBILLED_VOLUME, by) != NULL)
    {
      TW_FOR_EACH (TwEpgPeriod, period, periods)
        g_ptr_array_add (terms, tw_epg_publish (epg, period, TW_EPG_FINAL_UBV, final_ubv (epg, period, by)));
      return sum_named (epg, terms, "9.6.4(b)", N_ ("Unbilled Volume"));
    }

  for (TwPeriod month = tw_month (TW_EPG_COMMENCEMENT); month.start <= epg->last_day;
       month = tw_period_add (month, 1))
    {
      TwFigure *provisional = tw_account_find (account, month, TW_EPG_UBV_PROVISIONAL, NULL);

      if (provisional != NULL && !tw_epg_forgoes_base_support (epg, month.start, by))
        g_ptr_array_add (terms, provisional);
    }

  return tw_epg_perhaps_unnotified (
      epg,
      tw_figure_provisional (
          sum_named (epg, terms, "9.6.6", N_ ("Unbilled Volume")), "%s",
          _ ("The ledger has no unbilled_volume notices, so the provisional adjustments serve.")),
      TW_DECIMAL_NONE, TW_DECIMAL_NONE, _ ("Was a final Unbilled Volume given that is not in the ledger?"));
}

/* 9.9.2(d): each period's latest notice by @by, or else its estimate. */
static TwFigure *
rtf_total (TwEpgAccount *epg, const GPtrArray *periods, TwDate by)
{
  const TwEpgPeriod *unnotified = NULL;
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  TW_FOR_EACH (const TwEpgPeriod, period, periods)
    {
      const TwNotice *notice =
          tw_account_notice (&epg->account, TW_EPG_NOTICE_RTF, tw_day (period->start), by);
      TwFigure *amount = notice != NULL
                             ? tw_figure_for (tw_account_notified_afresh (&epg->account, TW_EPG_NOTICE_RTF,
                                                                          notice, N_ ("RTF notice")),
                                              notice->period, TW_RUN_NONE)
                             : NULL;

      if (amount == NULL && period->rtf_estimate != NULL)
        amount = tw_figure_provisional (period->rtf_estimate, "%s",
                                        _ ("The period has no RTF notice, so its estimate serves."));
      if (amount != NULL)
        g_ptr_array_add (terms, tw_epg_unelected_part (epg, period, by, amount));
      else if (unnotified == NULL && !tw_figure_is_nil (period->items[TW_EPG_FINAL_BASE_SUPPORT]))
        unnotified = period;
    }

  TwFigure *total = sum_named (epg, terms, "9.9.2(d)", N_ ("RTF Adjustment Amounts"));

  if (unnotified == NULL)
    return total;

  total = tw_figure_provisional (total,
                                 _ ("Every period needs an RTF notice, even of nil (9.3.4). The ledger has "
                                    "none for the one from %s, and takes any that it lacks as nil."),
                                 tw_date_text (unnotified->start).text);
  return tw_epg_perhaps_unnotified (epg, total, TW_DECIMAL_NONE, TW_DECIMAL_NONE,
                                    _ ("Were RTF notices sent that are not in the ledger?"));
}

static void
add_notified (TwEpgAccount *epg, GPtrArray *terms, TwEpgNotice kind, TwEpgItem item, TwDate by)
{
  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (&epg->account, kind))
    {
      TwFigure *amount = notice->date <= by && tw_epg_notice_carrier (epg, kind, notice) != NULL
                             ? tw_epg_notice_amount (epg, kind, notice, by, tw_epg_items[item].title)
                             : NULL;

      if (amount != NULL)
        g_ptr_array_add (terms, amount);
    }
}

/* 9.8, 9.9.2(c) and (e). A quarter's latest CPC notice is its whole amount; the others add up. */
static TwFigure *
notified_total (TwEpgAccount *epg, TwDate by)
{
  TwAccount *account = &epg->account;
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (account, TW_EPG_NOTICE_CPC))
    if (notice == tw_account_notice (account, TW_EPG_NOTICE_CPC, notice->period, by)
        && !tw_epg_forgoes_base_support (epg, notice->period.start, by))
      g_ptr_array_add (terms,
                       tw_account_notified (account, notice, tw_epg_items[TW_EPG_CPC_ADJUSTMENT].title));
  add_notified (epg, terms, TW_EPG_NOTICE_INELIGIBLE, TW_EPG_INELIGIBLE, by);
  add_notified (epg, terms, TW_EPG_NOTICE_STANDING_CHARGE_SUPPORT, TW_EPG_STANDING_CHARGE_SUPPORT, by);
  add_notified (epg, terms, TW_EPG_NOTICE_ADDITIONAL_SUPPORT, TW_EPG_ADDITIONAL_SUPPORT, by);

  return sum_named (epg, terms, "9.9.2", N_ ("CPC, ineligible and standing charge amounts"));
}

/* 9.9.3(a). Statement Adjustments are no part of it: they only mend what was paid. */
static TwFigure *
entitlement (TwEpgAccount *epg, TwDate by)
{
  g_autoptr (GPtrArray) periods = g_ptr_array_new ();
  g_autoptr (GPtrArray) base = g_ptr_array_new ();
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  TW_FOR_EACH (TwEpgPeriod, period, epg->periods)
    if (period->start <= epg->last_day)
      {
        publish_final_volume (epg, period, by);
        g_ptr_array_add (periods, period);
        g_ptr_array_add (base, period->items[TW_EPG_FINAL_BASE_SUPPORT]);
      }

  g_ptr_array_add (terms, sum_named (epg, base, "9.9.2(a)", N_ ("Base support on the final volume")));
  g_ptr_array_add (terms, rtf_total (epg, periods, by));
  g_ptr_array_add (terms, unbilled_total (epg, periods, by));
  g_ptr_array_add (terms, notified_total (epg, by));

  return tw_figure_sum (epg->account.working, terms, TW_UNIT_POUNDS);
}

void
tw_epg_publish_final_reconciliation (TwEpgAccount *epg)
{
  TwAccount *account = &epg->account;
  TwPeriod end = tw_day (epg->last_day);
  TwDate issued = tw_epg_final_statement_date (epg);
  TwDate by = MIN (issued, account->as_of);

  if (epg->periods->len == 0 || account->as_of <= epg->last_day || tw_epg_forgoes_every_quarter (epg, by))
    return;

  epg->relevant_date =
      tw_account_publish (account, end, TW_EPG_RELEVANT_DATE, NULL, tw_epg_relevant_date (epg));
  if (issued == TW_DATE_NEVER && tw_figure_get_date (earliest_relevant_date (epg)) > account->as_of)
    return;

  /* Until the final statement is on record, the totals go on moving with each statement. */
  gboolean is_stated = tw_account_stated (account, end, TW_EPG_FINAL_RECONCILIATION, NULL) != NULL;
  TwFigure *(*publish) (TwAccount *, TwPeriod, guint, const char *, TwFigure *) =
      issued != TW_DATE_NEVER ? tw_account_publish : tw_account_forecast;
  TwFigure *due = publish (account, end, TW_EPG_FINAL_ENTITLEMENT, NULL, entitlement (epg, by));
  TwFigure *paid = publish (account, end, TW_EPG_FINAL_PAID, NULL, tw_epg_amount_paid (epg, due, by));
  TwFigure *difference = tw_figure_minus (due, paid);

  if (issued == TW_DATE_NEVER)
    difference = tw_figure_provisional (difference, "%s", _ ("The ledger has no final_statement notice."));
  if (issued == TW_DATE_NEVER && is_stated)
    tw_account_note (account,
                     _ ("The Final Reconciliation Amount stated for %s is checked once a final_statement "
                        "notice dates it."),
                     account->party->party);
  publish (account, end, TW_EPG_FINAL_RECONCILIATION, NULL, difference);
}
