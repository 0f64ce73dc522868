/* What every supplier has to do: on joining, each week, month and quarter, and at the end. */

#include "schemes/epg/duties/tw-epg-deadlines.h"

#include "schemes/epg/adjustments/tw-epg-adjustments.h"
#include "schemes/epg/closing/tw-epg-closing.h"
#include "schemes/epg/tariffs/tw-tariff-sheets.h"
#include "schemes/epg/tw-epg-sheets.h"

#define OFFICE_OPENS (9 * 60)
#define OFFICE_CLOSES (17 * 60)

static const TwDuty accession = { "accession_agreement", N_ ("Accession Agreement"), "4.2.2", NULL,
                                  TW_DUTY_UNSEEN };
static const TwDuty bank_details = { "bank_details", N_ ("Give bank details"), "10.1.3(a)" };
static const TwDuty procedures = { "compliance_procedures", N_ ("Compliance procedures"), "8.5", NULL,
                                   TW_DUTY_UNSEEN };
static const TwDuty tariff_notice = { "tariff_notice", N_ ("Tariff notice to customers"), "8.3", NULL,
                                      TW_DUTY_UNSEEN };
static const TwDuty licensed_tariff_notice = { "tariff_notice", N_ ("Tariff notice to customers"), "8.3" };
static const TwDuty certificate = { "certificate", N_ ("Certificate of Compliance"), "8.8" };
static const TwDuty monthly_report = { "monthly_report", N_ ("Monthly Report"), "11.1.1" };
static const TwDuty rtf_notice = { "rtf_notice", N_ ("RTF notice"), "9.3.4(b)" };
static const TwDuty nil_rtf_notice = { "rtf_notice", N_ ("RTF notice"), "9.3.4(b)", NULL, TW_DUTY_UNSEEN };
static const TwDuty statement = { "statement", N_ ("Statement and validation report, by noon"), "9.2.1(c)",
                                  TW_EPG_ADMINISTRATOR, TW_DUTY_UNSEEN };
static const TwDuty ubv_statement = { "ubv_statement", N_ ("UBV statement"), "9.6.5" };
static const TwDuty cpc_notice = { "cpc_notice", N_ ("CPC notice"), "9.8.2" };
static const TwDuty standing_statement = { "standing_charge_statement", N_ ("Standing charge statement"),
                                           "Schedule 8, 4.2" };
static const TwDuty reserve_notice = { "reserve_notice", N_ ("Notice of the overpayment and threshold"),
                                       "Schedule 7, 7.1", TW_EPG_ADMINISTRATOR, TW_DUTY_UNSEEN };
static const TwDuty election = { "election_notice", N_ ("Last day for an Election Notice"), "Schedule 9, 3.3",
                                 NULL, TW_DUTY_OPTIONAL };
static const TwDuty final_return = { "final_return", N_ ("Data for the final reconciliation"), "9.9.1" };
static const TwDuty threshold_end = { "threshold_end", N_ ("Set the base threshold to nil"),
                                      "Schedule 7, 6.1", TW_EPG_SECRETARY, TW_DUTY_UNSEEN };
static const TwDuty exit_application = { "exit_application", N_ ("Apply to leave the scheme"), "6.3.5", NULL,
                                         TW_DUTY_UNSEEN };

/* 18.13.5. An email out of hours waits for the next business day, even if it was sent before nine. */
static TwDate
deemed_receipt (const TwAccount *account, const TwSent *sent)
{
  gboolean is_email = sent->method == NULL || g_str_equal (sent->method, "email");

  if (g_strcmp0 (sent->method, "post") == 0)
    return tw_calendar_after (account->calendar, sent->date, 3);
  if (g_strcmp0 (sent->method, "abroad") == 0)
    return tw_calendar_after (account->calendar, sent->date, 5);
  if (is_email && sent->time != NULL
      && (tw_sent_minutes (sent) < OFFICE_OPENS || tw_sent_minutes (sent) > OFFICE_CLOSES))
    return tw_calendar_after (account->calendar, sent->date, 1);
  return tw_calendar_roll (account->calendar, sent->date);
}

/* Adds a deadline about the days from @from to @to, unless it is past and the ledger says nothing of them. */
static void
add_for_days (TwEpgAccount *epg, TwDiary *diary, TwDate from, TwDate to, TwDeadline deadline,
              const TwNotice *notice)
{
  gboolean is_relevant =
      notice != NULL || deadline.date >= epg->account.as_of || tw_epg_shows_days (epg, from, to);

  TW_FOR_EACH (const TwSent, sent,
               tw_facts_rows_of (epg->account.facts, &tw_sent_sheet, epg->account.party->party))
    is_relevant =
        is_relevant
        || (tw_period_equal (sent->period, deadline.period) && g_str_equal (sent->duty, deadline.duty->name));
  if (is_relevant)
    tw_diary_add_shown_by (diary, deadline, notice);
}

static void
add_for_period (TwEpgAccount *epg, TwDiary *diary, TwDeadline deadline, const TwNotice *notice)
{
  add_for_days (epg, diary, deadline.period.start, tw_period_end (deadline.period), deadline, notice);
}

/* Schedule 9, 2.1. */
static const char *
lifted_if (gboolean is_elected)
{
  return is_elected ? _ ("Lifted by the supplier's election (Schedule 9, 2.1).") : NULL;
}

static gboolean
forgoes_support (TwEpgAccount *epg, TwDate day)
{
  return tw_epg_forgoes_base_support (epg, day, epg->account.as_of);
}

static gboolean
is_under_floor (TwEpgAccount *epg, TwDate day)
{
  return forgoes_support (epg, day) && tw_epg_forgoes_standing_charge_support (epg, day, epg->account.as_of);
}

static void
list_joining (TwEpgAccount *epg, TwDiary *diary)
{
  const TwAccount *account = &epg->account;

  add_for_days (epg, diary, epg->first_day, epg->first_day,
                (TwDeadline){ &bank_details, .date = tw_calendar_after (account->calendar, epg->first_day, 2),
                              .lifted = lifted_if (tw_epg_forgoes_every_quarter (epg, account->as_of)) },
                NULL);
  tw_diary_add (diary, &(TwDeadline){ &procedures });
}

static gboolean
starts_tariff_period (TwEpgAccount *epg, GHashTable *tariff_starts, TwDate day)
{
  return day == epg->first_day || day == tw_quarter (day).start
         || g_hash_table_contains (tariff_starts, &day);
}

/* 8.3. One notice may serve Tariff Periods that start within ten business days, unless it has a date of its
 * own or was sent all the same. */
static void
list_tariff_notices (TwEpgAccount *epg, TwDiary *diary)
{
  TwAccount *account = &epg->account;
  g_autoptr (GHashTable) starts = g_hash_table_new (g_int_hash, g_int_equal);
  g_autoptr (GHashTable) sent_for = g_hash_table_new (g_int_hash, g_int_equal);
  TwDate served_until = TW_DATE_NONE;

  TW_FOR_EACH (TwTariff, tariff, tw_facts_rows_of (account->facts, &tw_tariffs_sheet, account->party->party))
    g_hash_table_add (starts, &tariff->from);
  TW_FOR_EACH (TwSent, sent, tw_diary_sent (diary, &tariff_notice))
    {
      if (sent->period.span == TW_SPAN_DAY)
        g_hash_table_add (sent_for, &sent->period.start);
      else
        tw_diary_add (diary, &(TwDeadline){ &tariff_notice, sent->period });
    }

  for (TwDate day = epg->first_day; day <= epg->last_day; day++)
    {
      const TwNotice *licence =
          tw_account_notice (account, TW_EPG_NOTICE_TARIFF_NOTICE_DUE, tw_day (day), account->as_of);
      gboolean is_needed = day <= account->as_of && day > served_until
                           && starts_tariff_period (epg, starts, day) && tw_epg_shows_days (epg, day, day);

      if (licence == NULL && !is_needed && !g_hash_table_contains (sent_for, &day))
        continue;
      tw_diary_add (diary,
                    &(TwDeadline){ licence != NULL ? &licensed_tariff_notice : &tariff_notice, tw_day (day),
                                   .date = licence != NULL ? licence->effective : TW_DATE_NONE,
                                   .lifted = lifted_if (is_under_floor (epg, day)) });
      served_until = tw_calendar_after (account->calendar, day, 10);
    }
}

/* Statements go on after the last day of supply, so only the next one is looked forward to then. */
static void
list_period (TwEpgAccount *epg, const TwEpgPeriod *period, TwDiary *diary)
{
  const TwAccount *account = &epg->account;
  TwPeriod week = tw_day (period->start);
  TwDate first = MAX (period->start, epg->first_day);
  TwDate last = MIN (period->end, epg->last_day);

  if (period->is_issued
      || (period->start <= account->as_of && tw_epg_final_statement_date (epg) == TW_DATE_NEVER
          && (first <= last || tw_epg_shows_days (epg, last, period->end))))
    add_for_period (epg, diary,
                    (TwDeadline){ &statement, week, .date = period->statement_date,
                                  .done = tw_epg_stated_issue_date (epg, period) },
                    NULL);
  if (first > last)
    return;

  /* 9.3.4(b) makes no exception for a nil rate, but there is then nothing to notify or to estimate. */
  gboolean is_nil_rate = tw_figure_is_nil (tw_epg_reference_rate (epg, first))
                         && tw_figure_is_nil (tw_epg_reference_rate (epg, last));

  add_for_period (
      epg, diary,
      (TwDeadline){ is_nil_rate ? &nil_rtf_notice : &rtf_notice, week,
                    .date = tw_calendar_after (account->calendar, period->end, 10),
                    .lifted = lifted_if (forgoes_support (epg, first) && forgoes_support (epg, last)) },
      tw_first_notice (&epg->account, TW_EPG_NOTICE_RTF, week, TW_DATE_NONE));
}

/* 8.8 does not move the 14th to a business day. Nobody can vouch for a month before its end. */
static TwDeadline
certificate_for (TwPeriod month)
{
  return (TwDeadline){ &certificate, month, .date = tw_period_end (month) + 14,
                       .sent_from = tw_period_end (month) };
}

TwDeadline
tw_epg_judge_certificate (TwEpgAccount *epg, TwPeriod month)
{
  TwDeadline deadline = certificate_for (month);

  return tw_deadline_judge (&epg->account, deemed_receipt, &deadline);
}

/* 11.1.1 moves its date to a business day. */
static void
list_month (TwEpgAccount *epg, TwPeriod month, TwDiary *diary)
{
  TwDate fourteenth = tw_period_end (month) + 14;

  add_for_period (epg, diary, certificate_for (month), NULL);
  add_for_period (epg, diary,
                  (TwDeadline){ &monthly_report, month,
                                .date = tw_calendar_roll (epg->account.calendar, fourteenth),
                                .lifted = lifted_if (forgoes_support (epg, month.start)) },
                  NULL);
}

/* 9.6.5: one statement for each Calculation Month, lifted only if all its Scheme Months are elected. */
static void
list_ubv_statements (TwEpgAccount *epg, TwDiary *diary)
{
  gboolean is_elected = TRUE;
  TwDate first = TW_EPG_COMMENCEMENT;

  for (TwPeriod month = tw_month (TW_EPG_COMMENCEMENT); month.start <= epg->last_day;
       month = tw_period_add (month, 1))
    {
      TwPeriod calculation = tw_epg_calculation_month (month);
      TwPeriod next = tw_period_add (month, 1);

      if (!tw_epg_is_scheme_month (epg, month))
        continue;
      is_elected = is_elected && forgoes_support (epg, month.start);
      if (tw_epg_is_scheme_month (epg, next)
          && tw_period_equal (tw_epg_calculation_month (next), calculation))
        continue;
      add_for_days (epg, diary, first, tw_period_end (month),
                    (TwDeadline){ &ubv_statement, calculation, .date = calculation.start + 19,
                                  .lifted = lifted_if (is_elected) },
                    tw_first_notice (&epg->account, TW_EPG_NOTICE_UBV, calculation, TW_DATE_NONE));
      is_elected = TRUE;
      first = next.start;
    }
}

static gboolean
has_standing_charge_support (TwEpgAccount *epg, TwDate day)
{
  for (const char *const *class = tw_epg_payment_classes; *class != NULL; class ++)
    {
      TwFigure *rate = tw_epg_standing_charge_rate (epg, day, *class);

      if (tw_figure_is_positive (rate))
        return TRUE;
    }
  return FALSE;
}

/* Schedule 8, 1.1 and 4.2. */
static void
list_standing_statements (TwEpgAccount *epg, TwPeriod quarter, TwDiary *diary)
{
  TwDate first = MAX (epg->first_day, TW_EPG_SCHEDULE_8_START);
  TwDate last = MIN (tw_period_end (quarter), epg->last_day);
  const char *lifted =
      lifted_if (tw_epg_forgoes_standing_charge_support (epg, quarter.start, epg->account.as_of));
  TwPeriod period = tw_epg_is_paid_quarterly (epg, TW_EPG_NOTICE_STANDING_CHARGE_SUPPORT, quarter)
                        ? quarter
                        : tw_month (quarter.start);

  for (; period.start <= last; period = tw_period_add (period, 1))
    if (tw_period_end (period) >= first && has_standing_charge_support (epg, MAX (period.start, first)))
      add_for_period (
          epg, diary,
          (TwDeadline){ &standing_statement, period, .date = tw_period_end (period) + 10, .lifted = lifted },
          NULL);
}

static void
list_quarter (TwEpgAccount *epg, TwPeriod quarter, TwDiary *diary)
{
  const TwAccount *account = &epg->account;

  if (tw_epg_class_rates_differ (epg, quarter.start))
    add_for_period (epg, diary,
                    (TwDeadline){ &cpc_notice, quarter,
                                  .date = tw_calendar_after (account->calendar, tw_period_end (quarter), 10),
                                  .lifted = lifted_if (forgoes_support (epg, quarter.start)) },
                    tw_first_notice (&epg->account, TW_EPG_NOTICE_CPC, quarter, TW_DATE_NONE));
  list_standing_statements (epg, quarter, diary);
  if (quarter.start >= TW_EPG_RESERVE_START && quarter.start <= account->as_of)
    add_for_period (epg, diary, (TwDeadline){ &reserve_notice, quarter }, NULL);
}

/* Schedule 9, 3.3: one line for each election that was made, and one for the right to make any other. */
static void
list_elections (TwEpgAccount *epg, TwDeadline last_day, TwDiary *diary)
{
  gboolean is_any_left = FALSE;

  for (TwPeriod quarter = tw_quarter (epg->first_day); quarter.start <= epg->last_day;
       quarter = tw_period_add (quarter, 1))
    {
      const TwNotice *accepted =
          tw_first_notice (&epg->account, TW_EPG_NOTICE_ELECTION, quarter, TW_DATE_NONE);
      gboolean is_made = accepted != NULL;
      TwDeadline made = last_day;

      TW_FOR_EACH (const TwSent, sent, tw_diary_sent (diary, &election))
        is_made |= tw_period_equal (sent->period, quarter);
      made.period = quarter;
      if (is_made)
        tw_diary_add_shown_by (diary, made, accepted);
      is_any_left |= !is_made;
    }
  if (is_any_left)
    tw_diary_add (diary, &last_day);
}

/* 9.9.1 counts the relevant date as the first of its fifteen days. */
static void
list_closing (TwEpgAccount *epg, TwDiary *diary)
{
  TwAccount *account = &epg->account;
  TwFigure *relevant = tw_epg_relevant_date (epg);
  TwDate date = tw_figure_get_date (relevant);
  gboolean is_assumed = tw_figure_get_status (relevant) != TW_STATUS_FIRM || account->as_of <= epg->last_day;
  const char *note = date == TW_DATE_NONE
                         ? tw_arena_adopt (account->arena, tw_figure_dup_missing_text (relevant), g_free)
                         : tw_arena_printf (account->arena, _ ("The relevant date is %s (9.9.4)."),
                                            tw_date_text (date).text);

  list_elections (epg,
                  (TwDeadline){ &election, .date = date ? date - 1 : date, .date_is_assumed = is_assumed,
                                .note = date ? NULL : note },
                  diary);
  add_for_days (epg, diary, epg->last_day, epg->last_day,
                (TwDeadline){ &final_return, .date = date ? date + 14 : date, .date_is_assumed = is_assumed,
                              .lifted = lifted_if (tw_epg_forgoes_every_quarter (epg, account->as_of)),
                              .note = note },
                NULL);
  if (epg->final_debt == NULL)
    return;

  TwDate paid =
      epg->final_debt->settled != TW_DATE_NONE ? epg->final_debt->settled : epg->final_debt->terms.due;

  tw_diary_add_shown_by (
      diary, (TwDeadline){ &threshold_end, .date = paid },
      tw_first_notice (&epg->account, TW_EPG_NOTICE_THRESHOLD_ENDED, TW_PERIOD_NONE, TW_DATE_NONE));
  tw_diary_add (diary, &(TwDeadline){ &exit_application });
}

void
tw_epg_list_deadlines (TwAccount *account, TwDiary *diary)
{
  TwEpgAccount *epg = (TwEpgAccount *)account;

  if (tw_party_is_market (account->party))
    return;

  tw_diary_set_receipt (diary, deemed_receipt);
  tw_diary_add (
      diary,
      &(TwDeadline){ &accession, .done = account->party->acceded,
                     .evidence = account->party->acceded != TW_DATE_NONE ? &account->party->row : NULL });
  if (epg->first_day <= epg->last_day)
    {
      tw_cash_debts (account->cash);
      list_joining (epg, diary);
      list_tariff_notices (epg, diary);
      TW_FOR_EACH (const TwEpgPeriod, period, epg->periods)
        list_period (epg, period, diary);
      for (TwPeriod month = tw_month (epg->first_day); month.start <= epg->last_day;
           month = tw_period_add (month, 1))
        list_month (epg, month, diary);
      list_ubv_statements (epg, diary);
      for (TwPeriod quarter = tw_quarter (epg->first_day); quarter.start <= epg->last_day;
           quarter = tw_period_add (quarter, 1))
        list_quarter (epg, quarter, diary);
      list_closing (epg, diary);
    }
  tw_epg_list_triggered_deadlines (epg, diary);
}
