/* The dates that Annex S-1 sets, other than those for payment. */
#include "schemes/charges/tw-charges-account.h"

#define BOARD N_ ("Performance Assurance Board")
#define EXCLUSION_MONTHS 3
#define BUSINESS_DAYS_ALLOWED 20
#define BUSINESS_DAYS_TO_QUERY 10

static const TwDuty report = { "monitoring_report", N_ ("Routine Performance Monitoring Report"), "2.5.1",
                               NULL, TW_DUTY_EVIDENT };
static const TwDuty monitoring_log = { "monitoring_log", N_ ("Routine Performance Monitoring Log"), "2.5.2",
                                       NULL, TW_DUTY_EVIDENT };
static const TwDuty returns = { "monitoring_returns", N_ ("Monitoring report and log for each GSP group"),
                                "2.5", NULL, TW_DUTY_UNSEEN };
static const TwDuty metering = { "half_hourly_metering", N_ ("Install half-hourly metering"), "3.5.2", NULL,
                                 TW_DUTY_EVIDENT };
static const TwDuty supplier_cap = { "supplier_cap", N_ ("Fix the Supplier's Monthly Cap"), "3.7.2", BOARD,
                                     TW_DUTY_UNSEEN };
static const TwDuty group_cap = { "group_cap", N_ ("Fix the GSP Group liability caps"), "3.7.3", BOARD,
                                  TW_DUTY_UNSEEN };
static const TwDuty charges_notice = { "charges_notice", N_ ("Notice of charges"), "4.1.4", BOARD,
                                       TW_DUTY_UNSEEN };
static const TwDuty receipts_notice = { "receipts_notice", N_ ("Notice of receipts"), "4.1.16", BOARD,
                                        TW_DUTY_UNSEEN };
static const TwDuty receipts_query = { "charges_query", N_ ("Query the notice of receipts"), "4.1.22", NULL,
                                       TW_DUTY_OPTIONAL };

TwDate
tw_charges_meter_deadline (const TwChargesMeter *meter)
{
  gboolean has_exclusion = g_strcmp0 (meter->was_below, "no") != 0;

  return has_exclusion ? tw_date_add_months (meter->became_100kw, EXCLUSION_MONTHS) : meter->became_100kw - 1;
}

TwDate
tw_charges_return_deadline (const TwChargesAccount *charges, TwPeriod month)
{
  return tw_calendar_after (charges->account.calendar, tw_period_end (month), BUSINESS_DAYS_ALLOWED);
}

static gboolean
was_in_wrong_form (const TwChargesReturn *sent)
{
  return sent->corrected.date != TW_DATE_NONE || sent->corrected.word != NULL;
}

static TwDeadline
meter_duty (const TwChargesMeter *meter)
{
  return (TwDeadline){ &metering,
                       tw_day (meter->became_100kw),
                       meter->meter,
                       MAX (tw_charges_meter_deadline (meter), meter->became_100kw),
                       .done = meter->installed,
                       .evidence = &meter->row };
}

/* 3.6.1: a return must meet both the time limit and the manner specified. */
static TwDeadline
return_duty (const TwChargesAccount *charges, const TwChargesReturn *sent)
{
  return (TwDeadline){ g_str_equal (sent->serial, "SP01") ? &report : &monitoring_log,
                       sent->month,
                       sent->gsp_group,
                       tw_charges_return_deadline (charges, sent->month),
                       .done = was_in_wrong_form (sent) ? sent->corrected.date : sent->delivered,
                       .evidence = &sent->row };
}

TwDeadline
tw_charges_judge_meter (TwChargesAccount *charges, const TwChargesMeter *meter)
{
  TwDeadline duty = meter_duty (meter);

  return tw_deadline_judge (&charges->account, NULL, &duty);
}

TwDeadline
tw_charges_judge_return (TwChargesAccount *charges, const TwChargesReturn *sent)
{
  TwDeadline duty = return_duty (charges, sent);

  return tw_deadline_judge (&charges->account, NULL, &duty);
}

static void
list_meters (TwChargesAccount *charges, TwDiary *diary)
{
  const TwAccount *account = &charges->account;

  TW_FOR_EACH (const TwChargesMeter, meter,
               tw_facts_rows_of (account->facts, &tw_charges_meters_sheet, account->party->party))
    {
      TwDeadline duty = meter_duty (meter);

      if (meter->became_100kw <= account->as_of)
        tw_diary_add (diary, &duty);
    }
}

/* A month that the returns sheet does not mention gets one reminder, which cannot be overdue. */
static void
list_returns (TwChargesAccount *charges, TwPeriod month, TwDiary *diary)
{
  const TwAccount *account = &charges->account;
  const GPtrArray *rows = tw_facts_rows_of (account->facts, &tw_charges_returns_sheet, account->party->party);
  TwDate due = tw_charges_return_deadline (charges, month);
  gboolean is_assumed = due > tw_calendar_known_until (account->calendar);
  gboolean is_listed = FALSE;

  TW_FOR_EACH (const TwChargesReturn, sent, rows)
    if (tw_period_equal (sent->month, month))
      {
        TwDeadline duty = return_duty (charges, sent);

        tw_diary_add (diary, &duty);
        is_listed = TRUE;
      }
  if (!is_listed)
    tw_diary_add (diary, &(TwDeadline){ &returns, month, NULL, due, is_assumed });
}

static void
list_board_duties (TwChargesAccount *charges, const TwChargesMonth *month, TwDiary *diary)
{
  TwAccount *account = &charges->account;
  const TwNotice *invoice =
      tw_account_notice (account, TW_CHARGES_NOTICE_INVOICE, month->month, account->as_of);
  const TwNotice *receipts =
      tw_account_notice (account, TW_CHARGES_NOTICE_RECEIPTS, month->month, account->as_of);

  tw_diary_add (diary, &(TwDeadline){ &supplier_cap, month->month,
                                      .date = tw_period_end (tw_period_add (month->month, 1)) });
  if (month->debt != NULL)
    tw_diary_add_shown_by (diary, (TwDeadline){ &charges_notice, month->month }, invoice);

  /* 4.1.15: by the end of the month after the one in which the month's reports were due. */
  if (month->receipts != NULL || receipts != NULL)
    tw_diary_add_shown_by (diary,
                           (TwDeadline){ &receipts_notice, month->month,
                                         .date = tw_period_end (tw_period_add (month->month, 2)),
                                         .date_is_assumed = TRUE },
                           receipts);
  if (receipts != NULL)
    tw_diary_add (diary, &(TwDeadline){ &receipts_query, month->month,
                                        .date = tw_calendar_after (account->calendar, receipts->date,
                                                                   BUSINESS_DAYS_TO_QUERY) });
}

void
tw_charges_list_deadlines (TwAccount *account, TwDiary *diary)
{
  TwChargesAccount *charges = (TwChargesAccount *)account;
  TwPeriod year = TW_PERIOD_NONE;

  list_meters (charges, diary);
  TW_FOR_EACH (const TwChargesMonth, month, charges->months)
    {
      if (!tw_period_equal (year, tw_charges_year (month->month)))
        {
          year = tw_charges_year (month->month);
          tw_diary_add (diary, &(TwDeadline){ &group_cap, year, .date = tw_period_end (year) });
        }
      list_returns (charges, month->month, diary);
      list_board_duties (charges, month, diary);
    }
}
