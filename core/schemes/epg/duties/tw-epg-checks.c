/* What the notices in a ledger show to be amiss, where no single row does. */

#include "schemes/epg/adjustments/tw-epg-adjustments.h"
#include "schemes/epg/duties/tw-epg-duties.h"

static TwFinding
about_notice (TwEpgAccount *epg, const TwNotice *notice, const char *check, const char *clause)
{
  return tw_finding_on_notice (&epg->account, notice, "notices", check, clause);
}

static void
check_periods_named (TwEpgAccount *epg, TwEpgNotice kind, GPtrArray *findings)
{
  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (&epg->account, kind))
    {
      const TwEpgPeriod *period = tw_epg_period_holding (epg, notice->period.start);
      TwFinding finding = about_notice (epg, notice, "no_such_period", "7.2.2");

      if (period == NULL || period->start != notice->period.start)
        tw_findings_add (findings, &finding,
                         _ ("None of the supplier's periods starts on %s, so this notice counts nowhere."),
                         tw_date_text (notice->period.start).text);
    }
}

static void
check_extensions (TwEpgAccount *epg, GPtrArray *findings)
{
  TwDate end = TW_EPG_FIRST_END_DATE;

  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (&epg->account, TW_EPG_NOTICE_EXTENSION))
    {
      TwFinding finding = about_notice (epg, notice, "irregular_extension", "6.1.3");

      if (notice->effective != tw_period_end (tw_quarter (end + 1)) || notice->date > end)
        tw_findings_add (findings, &finding,
                         _ ("An extension adds three months and is given beforehand, but this one takes the "
                            "scheme from %s to %s."),
                         tw_date_text (end).text, tw_date_text (notice->effective).text);
      end = MAX (end, notice->effective);
    }
}

static void
check_raised_rate (TwEpgAccount *epg, GPtrArray *findings)
{
  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (&epg->account, TW_EPG_NOTICE_SUPPORT_RATE_RAISED))
    {
      TwFigure *rate = tw_epg_reference_rate (epg, notice->period.start);
      TwFinding finding = about_notice (epg, notice, "rate_not_raised", "7.1.6");

      finding.is_breach = TRUE;
      if (tw_figure_is_known (rate) && tw_epg_has_notified_rates (epg, notice->period.start)
          && tw_decimal_compare (tw_figure_get_value (rate), notice->value.number) <= 0)
        tw_findings_add (findings, &finding, _ ("The rate could only be raised, but %s is not above %s."),
                         tw_figure_text (rate).text,
                         tw_unit_text (TW_UNIT_PENCE_PER_KWH, notice->value.number).text);
    }
}

static void
check_cpc (TwEpgAccount *epg, GPtrArray *findings)
{
  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (&epg->account, TW_EPG_NOTICE_CPC))
    {
      TwFinding finding = about_notice (epg, notice, "cpc_without_classes", "7.3.2");

      if (tw_epg_is_cpc_without_classes (epg, notice))
        tw_findings_add (
            findings, &finding,
            _ ("Every class has the same Support Rate in %s, so no CPC Adjustment Amount arises."),
            tw_period_text (notice->period).text);
    }
}

static void
check_early_releases (TwEpgAccount *epg, GPtrArray *findings)
{
  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (&epg->account, TW_EPG_NOTICE_EARLY_RELEASE))
    {
      TwFinding finding = about_notice (epg, notice, "early_release_findings", "Schedule 7, 3.2");

      finding.amount = tw_account_notified (&epg->account, notice, N_ ("Early release"));
      tw_findings_add (findings, &finding, "%s",
                       _ ("Keep the three findings behind this release: an ample reserve, reports in order, "
                          "and solvency at risk."));
    }
}

static void
check_election_dates (TwEpgAccount *epg, GPtrArray *findings)
{
  TwDate relevant = epg->relevant_date != NULL ? tw_figure_get_date (epg->relevant_date) : TW_DATE_NONE;

  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (&epg->account, TW_EPG_NOTICE_ELECTION))
    {
      TwFinding finding = about_notice (epg, notice, "late_election", "Schedule 9, 3.3");

      if (relevant != TW_DATE_NONE && notice->date >= relevant)
        tw_findings_add (
            findings, &finding,
            _ ("An election must be given before the relevant date, %s. Check when this one was sent."),
            tw_date_text (relevant).text);
    }
}

void
tw_epg_check_notices (TwEpgAccount *epg, GPtrArray *findings)
{
  check_periods_named (epg, TW_EPG_NOTICE_RTF, findings);
  check_periods_named (epg, TW_EPG_NOTICE_EARLY_RELEASE, findings);
  check_periods_named (epg, TW_EPG_NOTICE_UNBILLED_VOLUME, findings);
  check_extensions (epg, findings);
  check_raised_rate (epg, findings);
  check_cpc (epg, findings);
  check_early_releases (epg, findings);
  check_election_dates (epg, findings);
}
