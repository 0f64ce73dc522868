/* What the supplier and the counterparty must do, and by when. The diary adds the payments. */
#include "schemes/levy/collateral/tw-levy-collateral.h"
#include "schemes/levy/duties/tw-levy-diary.h"
#include "schemes/levy/duties/tw-levy-duties.h"
#include "schemes/levy/quarter/tw-levy-quarter.h"
#include "schemes/levy/supply/tw-levy-supply.h"

#define RECENT_DAYS 7

static const TwDuty set_rate[] =
    DUTY ("set_interim_rate", N_ ("Set the interim levy rate"), "6(2)", "5(2)", LCCC, TW_DUTY_UNSEEN);
static const TwDuty set_reserve[] =
    DUTY ("set_total_reserve", N_ ("Set the total reserve"), "10(1A)", "9(2)", LCCC, TW_DUTY_UNSEEN);
static const TwDuty notify_reserve[] = DUTY ("notify_reserve", N_ ("Notify the supplier's reserve payment"),
                                             "10(4)", "9(4)", LCCC, TW_DUTY_UNSEEN);
static const TwDuty cut_reserve[] =
    DUTY ("cut_reserve", N_ ("Last day to cut the reserve"), "14A(3)", "14(3)", LCCC, TW_DUTY_OPTIONAL);
static const TwDuty determine[] =
    DUTY ("determination", N_ ("Reconciliation determination"), "15(1)", "15(1)", LCCC, TW_DUTY_UNSEEN);
static const TwDuty call_collateral[] =
    DUTY ("call_collateral", N_ ("Collateral may be called after this day"), "21(2)", "21(2)", LCCC,
          TW_DUTY_BEGINS);
static const TwDuty dispute[] = DUTY ("dispute_notice", N_ ("Last day to give a dispute notice"), "26(3)",
                                      "26(3)", NULL, TW_DUTY_OPTIONAL);
static const TwDuty decide[] = DUTY ("decide_dispute", N_ ("Decide the dispute"), "27(1)", "27(1)", LCCC, 0);
static const TwDuty forecast[] = DUTY ("publish_forecast", N_ ("Publish a forecast for three quarters"),
                                       "28(6)", "28(7)", LCCC, TW_DUTY_UNSEEN);
static const TwDuty give_email[] =
    DUTY ("email_address", N_ ("Give LCCC an email address"), "29(3)", "29(3)", NULL, TW_DUTY_UNSEEN);
static const TwDuty pay_interest[] =
    DUTY ("late_interest", N_ ("Pay interest on a late payment"), "35(3)", "36(3)", NULL, TW_DUTY_EVIDENT);

/* 10(4): before the 8th working day of the preceding quarter, or within 8 of the day that notice runs from.
 */
static TwDate
last_day_to_notify_reserve (TwLevyAccount *levy, TwPeriod quarter)
{
  const TwCalendar *calendar = levy->account.calendar;

  if (levy->terms->days_of_notice > 0)
    return tw_calendar_after (calendar, quarter.start - levy->terms->days_of_notice - 1, 8);
  return tw_calendar_nth (calendar, tw_period_add (quarter, -1), tw_levy_is_proposal (levy) ? 13 : 8) - 1;
}

static void
list_before_quarter (TwLevyAccount *levy, TwDiary *diary, TwPeriod quarter)
{
  TwAccount *account = &levy->account;
  const TwNotice *total = tw_first_notice (account, TW_LEVY_NOTICE_TOTAL_RESERVE, quarter, TW_DATE_NONE);
  TwDate rate_by = tw_levy_last_day_to_set (levy, quarter, TW_LEVY_NOTICE_INTERIM_RATE);
  TwFigure *cut_by = tw_levy_last_day_to_cut (levy, quarter);

  tw_diary_add (
      diary,
      &(TwDeadline){ OF (forecast), quarter,
                     .date = levy->terms->days_of_notice > 0 ? rate_by : tw_period_add (quarter, -2).start });
  tw_diary_add_shown_by (diary, (TwDeadline){ OF (set_rate), quarter, .date = rate_by },
                         tw_first_notice (account, TW_LEVY_NOTICE_INTERIM_RATE, quarter, TW_DATE_NONE));
  tw_diary_add_shown_by (
      diary,
      (TwDeadline){ OF (set_reserve), quarter,
                    .date = tw_levy_last_day_to_set (levy, quarter, TW_LEVY_NOTICE_TOTAL_RESERVE) },
      total);
  tw_diary_add (diary, &(TwDeadline){ OF (notify_reserve), quarter,
                                      .date = last_day_to_notify_reserve (levy, quarter) });
  if (total != NULL)
    tw_diary_add_shown_by (diary,
                           (TwDeadline){ OF (cut_reserve), quarter, .date = tw_figure_get_date (cut_by),
                                         .date_is_assumed = tw_figure_get_status (cut_by) != TW_STATUS_FIRM },
                           tw_first_notice (account, TW_LEVY_NOTICE_REDUCED_RESERVE, quarter, TW_DATE_NONE));
}

/* 26(3): before the 28th day after the determination or its notice. */
static void
list_dispute_window (TwLevyAccount *levy, TwDiary *diary, TwPeriod period, const char *part,
                     TwDate determined)
{
  TwAccount *account = &levy->account;
  const TwNotice *given = tw_first_notice (account, TW_LEVY_NOTICE_LEVY_DISPUTED, period, determined);

  /* A quarter has many determinations, and a notice given long after one is about a later one. */
  TwDate latest = period.span == TW_SPAN_QUARTER ? determined + 60 : TW_DATE_NEVER;

  tw_diary_add_shown_by (diary,
                         (TwDeadline){ OF (dispute), period, part, .date = determined + 27,
                                       .sent_from = determined, .sent_until = latest },
                         given != NULL && given->date <= latest ? given : NULL);
}

/* 15(1): one in each quarter. The 2016 proposal wanted the first by the 8th working day. */
static void
list_determinations (TwLevyAccount *levy, TwDiary *diary, TwPeriod quarter)
{
  TwAccount *account = &levy->account;
  g_autoptr (GPtrArray) made = tw_levy_determinations (levy, quarter);

  for (guint number = 1; number <= TW_LEVY_FINAL_DETERMINATION; number++)
    {
      TwPeriod due_in = tw_period_add (quarter, (int)number);
      const TwNotice *notice = number <= made->len ? made->pdata[number - 1] : NULL;
      const char *part = tw_arena_printf (account->arena, "%u", number);
      TwDate date = number == 1 && tw_levy_is_proposal (levy) ? tw_calendar_nth (account->calendar, due_in, 8)
                                                              : tw_period_end (due_in);

      if (notice == NULL && tw_period_add (due_in, -1).start > account->as_of)
        return;
      tw_diary_add_shown_by (diary, (TwDeadline){ OF (determine), quarter, part, .date = date }, notice);
      if (notice != NULL)
        list_dispute_window (
            levy, diary, quarter, part,
            MAX (notice->date, tw_figure_get_date (tw_levy_reconciliation_notice (levy, quarter, part))));
      else if (number == made->len + 1 && date < account->as_of && date + 27 >= account->as_of)
        list_dispute_window (levy, diary, quarter, part, date); /* 26(3)(c): the failure to make it */
    }
}

static void
list_quarters (TwLevyAccount *levy, TwDiary *diary)
{
  const TwLevySupplier *own = levy->own;
  TwDate last_day = MIN (own->ended, tw_period_add (tw_quarter (own->last), 2).start);

  for (TwPeriod quarter = tw_quarter (own->first); quarter.start <= last_day;
       quarter = tw_period_add (quarter, 1))
    {
      gboolean is_shown = tw_levy_is_any_shown (own, quarter);

      if ((is_shown || quarter.start > own->last) && quarter.start > levy->first_day)
        list_before_quarter (levy, diary, quarter);
      if (is_shown)
        list_determinations (levy, diary, quarter);
    }
}

static gboolean
is_in_question (TwAccount *account, const TwDebt *debt)
{
  TwFigure *computed = debt->terms.figure;

  return (tw_figure_is_known (computed)
          && tw_figure_compare (computed, tw_figure_to_penny (tw_figure_payable (computed))) != 0)
         || tw_first_notice (account, TW_LEVY_NOTICE_LEVY_DISPUTED, debt->terms.period, TW_DATE_NONE) != NULL;
}

static const char *
part_naming (TwAccount *account, const TwDebt *debt)
{
  const TwDebtTerms *terms = &debt->terms;
  const char *name =
      terms->part != NULL ? tw_arena_printf (account->arena, "%s.%s", terms->name, terms->part) : terms->name;

  return debt->is_further ? tw_arena_printf (account->arena, "%s.%s", name, terms->invoice) : name;
}

/* There is an invoice for every day, so its window is listed only if it differs or has been disputed. */
static void
list_dispute_of (TwLevyAccount *levy, TwDiary *diary, const TwDebt *debt)
{
  TwAccount *account = &levy->account;
  const TwDebtTerms *terms = &debt->terms;
  const TwNotice *cut =
      tw_account_notice (account, TW_LEVY_NOTICE_REDUCED_RESERVE, terms->period, account->as_of);
  TwDate notified = terms->issued;

  if (tw_levy_is_debt_for (levy, terms, TW_LEVY_INTERIM_PAYMENT)
      || tw_levy_is_debt_for (levy, terms, TW_LEVY_DATA_RECONCILIATION)
      || tw_levy_is_debt_for (levy, terms, TW_LEVY_OPERATIONAL_LEVY))
    {

      if (!is_in_question (account, debt))
        return;
    }
  else if (tw_levy_is_debt_for (levy, terms, TW_LEVY_RESERVE_PAYMENT))
    notified = cut != NULL ? MAX (cut->date, notified) : notified;
  else if (!tw_levy_is_debt_for (levy, terms, TW_LEVY_ADDITIONAL_RESERVE_PAYMENT)
           && !tw_levy_is_debt_for (levy, terms, TW_LEVY_MUTUALISATION_AMOUNT))
    return;
  list_dispute_window (levy, diary, terms->period, part_naming (account, debt), notified);
}

/* 35(3): interest accrues until the debt is paid, and is itself due on the next working day,
 * unless that is suspended. */
static void
list_interest_on (TwLevyAccount *levy, TwDiary *diary, const TwDebt *debt)
{
  TwAccount *account = &levy->account;
  TwFigure *interest = tw_debt_interest (debt);
  const TwNotice *suspension =
      tw_account_notice (account, TW_LEVY_NOTICE_LEVY_INTEREST_SUSPENDED, TW_PERIOD_NONE, account->as_of);
  TwDeadline deadline = { OF (pay_interest), debt->terms.period, .amount = interest };

  if (!tw_figure_is_positive (interest))
    return;
  deadline.part = part_naming (account, debt);
  deadline.date = tw_calendar_after (account->calendar,
                                     debt->settled != TW_DATE_NONE ? debt->settled : account->as_of, 1);
  if (suspension != NULL)
    deadline.date = MAX (deadline.date, suspension->effective);
  deadline.date_is_assumed = debt->terms.due_is_assumed;
  if (debt->settled == TW_DATE_NONE)
    deadline.note = _ ("It is still growing.");
  else if (tw_decimal_compare (debt->interest_paid, tw_figure_get_value (interest)) >= 0)
    deadline.done =
        ((const TwAllocation *)debt->allocations->pdata[debt->allocations->len - 1])->transfer->date;
  tw_diary_add (diary, &deadline);
}

/* The ledger follows payments, shows none yet, and this one has only just fallen due. */
static gboolean
may_be_first_missed (const TwAccount *account, const TwDebt *debt)
{
  return debt->status == TW_DEBT_NOT_RECORDED && debt->terms.due + RECENT_DAYS >= account->as_of
         && tw_cash_is_recorded (account->cash) && tw_cash_transfers (account->cash)->len == 0;
}

/* 21(2) */
static void
list_call_for (TwLevyAccount *levy, TwDiary *diary, const TwDebt *debt)
{
  TwAccount *account = &levy->account;
  gboolean is_unsure = may_be_first_missed (account, debt);

  if (is_unsure || tw_debt_is_in_arrears (debt))
    tw_diary_add (diary,
                  &(TwDeadline){ OF (call_collateral), debt->terms.period, part_naming (account, debt),
                                 .date = tw_calendar_after (account->calendar, debt->terms.due, 2),
                                 .note = is_unsure
                                             ? _ ("Only if it was not paid, which the ledger does not show.")
                                             : NULL });
}

static void
list_debts (TwLevyAccount *levy, TwDiary *diary)
{
  TwAccount *account = &levy->account;

  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (account->cash))
    {
      list_dispute_of (levy, diary, debt);
      list_interest_on (levy, diary, debt);
      if (tw_levy_is_relevant_payment (debt))
        list_call_for (levy, diary, debt);
    }
}

/* 27(1). A dispute may be recorded as a notice, as sent, or as both. */
static void
list_decision (TwLevyAccount *levy, TwDiary *diary, GHashTable *listed, TwPeriod period, TwDate given)
{
  TwAccount *account = &levy->account;
  if (g_hash_table_add (listed, g_strdup_printf ("%s %d", tw_period_iso (period).text, given)))
    tw_diary_add_shown_by (diary,
                           (TwDeadline){ OF (decide), period,
                                         tw_arena_text (account->arena, tw_date_iso (given).text, -1),
                                         .date = given + 28 },
                           tw_first_notice (account, TW_LEVY_NOTICE_DISPUTE_DECIDED, period, given));
}

static void
list_decisions (TwLevyAccount *levy, TwDiary *diary)
{
  TwAccount *account = &levy->account;
  g_autoptr (GHashTable) listed = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  TW_FOR_EACH (const TwNotice, given, tw_account_notices (account, TW_LEVY_NOTICE_LEVY_DISPUTED))
    list_decision (levy, diary, listed, given->period, given->date);
  TW_FOR_EACH (const TwSent, sent, tw_diary_sent (diary, OF (dispute)))
    list_decision (levy, diary, listed, sent->period, sent->date);
}

void
tw_levy_list_deadlines (TwAccount *account, TwDiary *diary)
{
  TwLevyAccount *levy = (TwLevyAccount *)account;
  const TwLevySupplier *own = levy->own;

  if (account->cash == NULL)
    return;

  if (own->began != TW_DATE_NONE && !own->began_is_assumed)
    tw_diary_add (
        diary, &(TwDeadline){ OF (give_email),
                              .date = tw_calendar_after (account->calendar, tw_levy_liable_from (own), 2) });
  if (tw_levy_has_supply (own) && levy->mentions.quarters)
    list_quarters (levy, diary);
  list_debts (levy, diary);
  list_decisions (levy, diary);
  tw_levy_list_collateral_deadlines (levy, diary);
}
