/* Deadlines that only a notice, a query or a late payment starts. */

#include "schemes/epg/duties/tw-epg-deadlines.h"

#define DAYS_TO_AGREE 15 /* 9.5.4(d); Schedule 8, 4.6(c) */

static const TwDuty approval = { "approval_notice", N_ ("Give notice of the lender's approval"), "5.2.2(c)" };
static const TwDuty service_address = { "service_address", N_ ("Give an address for service"), "18.12.3" };
static const TwDuty rates_notice = { "rates_notice", N_ ("Notice of rates and floors"), "7.1.1",
                                     TW_EPG_SECRETARY, TW_DUTY_UNSEEN };
static const TwDuty own_account = { "account_notice", N_ ("Notice of a new bank account"), "10.1.3(b)" };
static const TwDuty scheme_account = { "account_notice", N_ ("Notice of a new bank account"), "10.1.2",
                                       TW_EPG_ADMINISTRATOR };
static const TwDuty own_contact = { "contact_notice", N_ ("Notice of new contact details"), "18.13.3" };
static const TwDuty scheme_contact = { "contact_notice", N_ ("Notice of new contact details"), "18.13.3",
                                       TW_EPG_ADMINISTRATOR };
static const TwDuty assignment = { "assignment_notice", N_ ("Notice of an assignment"), "16.1.4" };
static const TwDuty comments = { "modification_comments", N_ ("Comment on the proposed modification"), "13.3",
                                 NULL, TW_DUTY_OPTIONAL };
static const TwDuty modification = { "modification", N_ ("The modification takes effect"), "13.5",
                                     TW_EPG_SECRETARY, TW_DUTY_UNSEEN };
static const TwDuty reply = { "reporting_reply", N_ ("Reply to the non-compliance notice"),
                              "Schedule 7, 5.2(b)", NULL, TW_DUTY_OPTIONAL };
static const TwDuty cure = { "reporting_cure", N_ ("Remedy the non-compliance"), "Schedule 7, 5.2(d)" };
static const TwDuty late_payment = { "late_payment_notice", N_ ("Report the late payment"), "10.7.2" };
static const TwDuty error_query = { "error_query", N_ ("Error Query Notice"), "9.5.3" };
static const TwDuty error_dispute = { "error_dispute", N_ ("Agree the query, or it may become a Dispute"),
                                      "9.5.4(d)", NULL, TW_DUTY_UNSEEN };
static const TwDuty standing_query = { "standing_charge_query", N_ ("Standing charge error notice"),
                                       "Schedule 8, 4.6(b)" };
static const TwDuty standing_dispute = { "standing_charge_dispute",
                                         N_ ("Agree the query, or it may become a Dispute"),
                                         "Schedule 8, 4.6(c)", NULL, TW_DUTY_UNSEEN };
static const TwDuty reduction_offer = { "reduction_offer", N_ ("Offer or waiver to customers"), "8.4" };
static const TwDuty leaving = { "leaving_notice", N_ ("Notice of ceasing to be a Party"), "6.3.5" };
static const TwDuty ineligible_statement = { "ineligible_statement", N_ ("Statement of an Ineligible Amount"),
                                             "9.7.4" };

/* Named as the choices of an information_request are. */
static const TwDuty requested[] = {
  { "approval_progress", N_ ("Progress report on the lender's approval"), "5.2.2(b)" },
  { "rtf_method", N_ ("RTF method, for approval"), "9.3.7" },
  { "ubv_information", N_ ("Further information on Unbilled Volume"), "9.6.8" },
  { "tariff_information", N_ ("Further information on tariffs"), "11.1.3" },
  { "assurance_extract", N_ ("Assurance data"), "11.4" },
  { "additional_return", N_ ("Return for additional support"), "Schedule 8, 5.1" },
};

static const GPtrArray *
notices (TwEpgAccount *epg, TwEpgNotice kind)
{
  return tw_account_notices (&epg->account, kind);
}

static TwDate
business_days_after (const TwEpgAccount *epg, TwDate day, int count)
{
  return tw_calendar_after (epg->account.calendar, day, count);
}

static void
list_joining (TwEpgAccount *epg, TwDiary *diary)
{
  const TwParty *party = epg->account.party;
  const TwNotice *obtained = tw_epg_latest (epg, TW_EPG_NOTICE_APPROVAL_OBTAINED, epg->account.as_of);

  if (obtained != NULL)
    tw_diary_add (diary,
                  &(TwDeadline){ &approval, .date = business_days_after (epg, obtained->date, 2),
                                 .done = party->approval.date,
                                 .evidence = party->approval.date != TW_DATE_NONE ? &party->row : NULL });
  if (notices (epg, TW_EPG_NOTICE_INCORPORATED_ELSEWHERE)->len > 0)
    tw_diary_add (diary, &(TwDeadline){ &service_address, .date = epg->first_day });
}

/* A change that needs @count business days' notice. One without a party is the administrator's. */
static void
list_changes (TwEpgAccount *epg, TwDiary *diary, TwEpgNotice kind, const TwDuty *own, const TwDuty *schemes,
              int count)
{
  TW_FOR_EACH (const TwNotice, notice, notices (epg, kind))
    tw_diary_add_shown_by (diary,
                           (TwDeadline){ notice->party != NULL ? own : schemes, tw_day (notice->effective),
                                         .date = business_days_after (epg, notice->effective, -count) },
                           notice);
}

static void
list_as_notified (TwDiary *diary, const TwDuty *duty, const TwNotice *notice)
{
  tw_diary_add (diary, &(TwDeadline){ duty, tw_day (notice->date), notice->reference, notice->effective });
}

static void
list_announcements (TwEpgAccount *epg, TwDiary *diary)
{
  TW_FOR_EACH (const TwNotice, cap, notices (epg, TW_EPG_NOTICE_CAP_PUBLISHED))
    if (cap
        == tw_account_notice (&epg->account, TW_EPG_NOTICE_CAP_PUBLISHED, cap->period, epg->account.as_of))
      tw_diary_add (diary, &(TwDeadline){ &rates_notice, cap->period,
                                          .date = business_days_after (epg, cap->date, 2) });
  TW_FOR_EACH (const TwNotice, notice, notices (epg, TW_EPG_NOTICE_MODIFICATION_PROPOSED))
    list_as_notified (diary, &comments, notice);
  TW_FOR_EACH (const TwNotice, notice, notices (epg, TW_EPG_NOTICE_MODIFICATION))
    list_as_notified (diary, &modification, notice);
  TW_FOR_EACH (const TwNotice, request, notices (epg, TW_EPG_NOTICE_INFORMATION_REQUEST))
    for (gsize i = 0; i < G_N_ELEMENTS (requested); i++)
      if (g_str_equal (request->value.word, requested[i].name))
        list_as_notified (diary, &requested[i], request);
}

/* Schedule 7, 5.2. A reply stops the time for a remedy until it is answered. */
static void
list_reporting_notice (TwEpgAccount *epg, const TwNotice *notice, TwDiary *diary)
{
  TwPeriod day = tw_day (notice->date);
  const TwNotice *answer =
      tw_account_notice (&epg->account, TW_EPG_NOTICE_REPORTING_ANSWER, day, epg->account.as_of);
  const TwDeadline *replied =
      tw_diary_add (diary, &(TwDeadline){ &reply, day, .date = business_days_after (epg, notice->date, 5) });
  TwDeadline remedy = { &cure, day };

  if (answer == NULL && replied->status == TW_DEADLINE_MET)
    remedy.note = _ ("The ten business days start when the reply is answered.");
  else
    remedy.date = business_days_after (epg, answer != NULL ? answer->date : notice->date, 10);
  if (answer != NULL && g_str_equal (answer->value.word, "withdrawn"))
    remedy.lifted = _ ("The notice was withdrawn.");
  tw_diary_add (diary, &remedy);
}

static gboolean
is_first_for_its_period (const GPtrArray *rows, const TwSent *row)
{
  TW_FOR_EACH (const TwSent, sent, rows)
    if (tw_period_equal (sent->period, row->period))
      return sent == row;
  return FALSE;
}

/* A duty that the ledger learns of only when it is done. A Statement Adjustment ends any @dispute. */
static void
list_as_sent (TwEpgAccount *epg, TwDiary *diary, const TwDuty *duty, const TwDuty *dispute)
{
  const GPtrArray *rows = tw_diary_sent (diary, duty);

  TW_FOR_EACH (const TwSent, sent, rows)
    {
      if (!is_first_for_its_period (rows, sent))
        continue;

      TwDate received = tw_diary_received (diary, sent);
      const TwNotice *agreed =
          tw_account_notice (&epg->account, TW_EPG_NOTICE_ERROR_ADJUSTMENT, sent->period, epg->account.as_of);

      tw_diary_add (diary, &(TwDeadline){ duty, sent->period, .done = received, .evidence = &sent->row });
      if (dispute != NULL)
        tw_diary_add_shown_by (
            diary,
            (TwDeadline){ dispute, sent->period, .date = business_days_after (epg, received, DAYS_TO_AGREE) },
            agreed != NULL && agreed->date >= sent->date ? agreed : NULL);
    }
}

/* 10.7.2. Once the money has come there is nothing left to resolve. */
static void
list_late_payments (TwEpgAccount *epg, TwDiary *diary)
{
  static const TwDuty past = { "late_payment_notice", N_ ("Report the late payment"), "10.7.2", NULL,
                               TW_DUTY_UNSEEN };

  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (epg->account.cash))
    if (debt->direction == TW_TO_SUPPLIER && !debt->is_further
        && (debt->status == TW_DEBT_LATE || tw_debt_is_in_arrears (debt)))
      tw_diary_add (
          diary, &(TwDeadline){ debt->status == TW_DEBT_LATE ? &past : &late_payment, debt->terms.period });
}

void
tw_epg_list_triggered_deadlines (TwEpgAccount *epg, TwDiary *diary)
{
  list_joining (epg, diary);
  list_changes (epg, diary, TW_EPG_NOTICE_ACCOUNT_CHANGE, &own_account, &scheme_account, 10);
  list_changes (epg, diary, TW_EPG_NOTICE_CONTACT_CHANGE, &own_contact, &scheme_contact, 3);
  list_changes (epg, diary, TW_EPG_NOTICE_ASSIGNMENT, &assignment, &assignment, 5);
  list_announcements (epg, diary);
  TW_FOR_EACH (const TwNotice, notice, notices (epg, TW_EPG_NOTICE_REPORTING_NOTICE))
    list_reporting_notice (epg, notice, diary);
  list_as_sent (epg, diary, &error_query, &error_dispute);
  list_as_sent (epg, diary, &standing_query, &standing_dispute);
  list_as_sent (epg, diary, &reduction_offer, NULL);
  list_as_sent (epg, diary, &ineligible_statement, NULL);
  list_as_sent (epg, diary, &leaving, NULL);
  list_late_payments (epg, diary);
}
