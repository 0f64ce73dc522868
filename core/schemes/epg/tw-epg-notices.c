/* The scheme's notices, and what the text forbids them to say. */

#include "schemes/epg/tw-epg-vocabulary.h"

#include "schemes/epg/tw-epg-sheets.h"

static gboolean
is_above (const TwNotice *notice, int limit)
{
  return tw_decimal_compare (notice->value.number, tw_decimal (limit, 0)) > 0;
}

static gboolean
check_extension (const TwNotice *notice, GError **error)
{
  if (notice->party != NULL)
    return tw_fail (error, TW_ERROR_INPUT,
                    _ ("an extension is for every supplier (6.1.3)\nLeave its party empty."));
  if (notice->effective <= TW_EPG_FIRST_END_DATE
      || notice->effective != tw_period_end (tw_quarter (notice->effective)))
    return tw_fail (
        error, TW_ERROR_INPUT,
        _ ("the scheme is extended by three months at a time, so it cannot end on %s (6.1.3)\nGive the "
           "last day of a quarter after 2022."),
        tw_date_text (notice->effective).text);

  return TRUE;
}

static gboolean
check_rate_raised (const TwNotice *notice, GError **error)
{
  return (notice->period.start == tw_date (2023, 4, 1) && notice->date <= tw_date (2023, 3, 16))
         || tw_fail (error, TW_ERROR_INPUT,
                     _ ("only the Support Rate for 2023-Q2 could be changed, and only by 16 March 2023 "
                        "(7.1.6)\nCheck the date and the period."));
}

/* Every Support Payment Period starts on a Tuesday or on the first of a month. */
static gboolean
check_payment_period (const TwNotice *notice, GError **error)
{
  TwDate start = notice->period.start;

  return (start >= TW_EPG_COMMENCEMENT
          && (tw_date_weekday (start) == G_DATE_TUESDAY || tw_date_day (start) == 1))
         || tw_fail (error, TW_ERROR_INPUT,
                     _ ("no Support Payment Period starts on %s (7.2.2)\nGive the period's first day."),
                     tw_date_text (start).text);
}

static const char *
doubt_rtf (const TwNotice *notice)
{
  return tw_decimal_sign (notice->value.number) > 0
             ? _ ("an RTF Adjustment Amount is normally negative (9.3.1)\nCheck its sign.")
             : NULL;
}

static gboolean
check_early_release (const TwNotice *notice, GError **error)
{
  if (notice->period.start >= TW_EPG_RESERVE_START)
    return tw_fail (error, TW_ERROR_INPUT,
                    _ ("an early release is only for a period that starts before July 2023 (Schedule 7, "
                       "3.2)\nCheck the period."));

  return check_payment_period (notice, error);
}

static gboolean
check_ubv (const TwNotice *notice, GError **error)
{
  if (notice->period.start < tw_date (2023, 3, 1))
    return tw_fail (
        error, TW_ERROR_INPUT,
        _ ("the first Calculation Month is March 2023 (9.6.1(a))\nGive the Calculation Month, not the "
           "Scheme Month."));

  return !is_above (notice, 100)
         || tw_fail (error, TW_ERROR_INPUT,
                     _ ("more than all of the volume cannot be unbilled (9.6.1(d))\nGive the proportion in "
                        "per cent."));
}

static const char *
doubt_ubv (const TwNotice *notice)
{
  return is_above (notice, 25)
             ? _ ("over a quarter of the volume is said to be unbilled\nGive the proportion in per cent.")
             : NULL;
}

static gboolean
check_ubv_default (const TwNotice *notice, GError **error)
{
  return !is_above (notice, 5)
         || tw_fail (error, TW_ERROR_INPUT,
                     _ ("the default proportion cannot be above 5%% (9.6.6(a)(ii))\nCheck the value."));
}

static gboolean
check_standing_charge_period (const TwNotice *notice, GError **error)
{
  return tw_period_end (notice->period) >= TW_EPG_SCHEDULE_8_START
         || tw_fail (
             error, TW_ERROR_INPUT,
             _ ("standing charges are supported only from 1 September 2023 (Schedule 8, 1.1)\nCheck the "
                "period."));
}

static gboolean
check_threshold_factor (const TwNotice *notice, GError **error)
{
  return (tw_decimal_sign (notice->value.number) >= 0 && !is_above (notice, 1))
         || tw_fail (error, TW_ERROR_INPUT, _ ("F must be from 0 to 1 (Schedule 7, 5.1)\nCheck the value."));
}

static gboolean
check_share (const TwNotice *notice, GError **error)
{
  if (tw_decimal_compare (notice->value.number, tw_decimal (100, 0)) >= 0)
    return tw_fail (error, TW_ERROR_INPUT, _ ("the share must be less than 100 per cent"));
  return check_payment_period (notice, error);
}

static const char *const requests[] = {
  "approval_progress", "rtf_method", "ubv_information", "tariff_information", "assurance_extract",
  "additional_return", NULL
};
static const char *const answers[] = { "stands", "revised", "withdrawn", NULL };

#define DATED TW_NOTICE_NEEDS_EFFECTIVE
#define OWN TW_NOTICE_NEEDS_PARTY
#define USUALLY_OWN TW_NOTICE_EXPECTS_PARTY
#define NUMBER TW_NOTICE_NEEDS_NUMBER
#define MAGNITUDE (TW_NOTICE_NEEDS_NUMBER | TW_NOTICE_NOT_NEGATIVE)
#define ABOUT_ANYTHING (TW_ABOUT_NOTHING | TW_ABOUT_DAY | TW_ABOUT_MONTH | TW_ABOUT_QUARTER)

static const char *const conditions[] = { "A1", "A2", "B", NULL };

static gboolean
check_not_backdated (const TwNotice *notice, GError **error)
{
  if (notice->effective < notice->date)
    return tw_fail (
        error, TW_ERROR_INPUT,
        _ ("this notice cannot take effect before its own date (7.1.5)\nCheck date and effective."));

  return TRUE;
}

static gboolean
check_additional_rate (const TwNotice *notice, GError **error)
{
  if (notice->effective < TW_EPG_SCHEDULE_8_START)
    return tw_fail (error, TW_ERROR_INPUT,
                    _ ("there was no additional support before 1 September 2023 (Schedule 8, 1.1)"));
  if (notice->reference != NULL && !g_strv_contains (tw_epg_payment_classes, notice->reference))
    return tw_fail (error, TW_ERROR_INPUT,
                    _ ("this notice's reference must be a payment class, or empty\nPut any other reference "
                       "in the note."));

  return TRUE;
}

static const char *const scsp_periods[] = { "month", "quarter", NULL };
static const char *const liftable_rules[] = { "exclusion", "variation", "early_ending", "time_of_day", NULL };

const TwNoticeKind tw_epg_notices[TW_EPG_N_NOTICES] = {
  [TW_EPG_NOTICE_EXTENSION] = { "extension",
                                N_ ("The scheme is extended. The effective date is the new Scheme End Date."),
                                "6.1.3", TW_ABOUT_NOTHING, TW_NOTICE_NEEDS_EFFECTIVE,
                                .check = check_extension },
  [TW_EPG_NOTICE_SUPPORT_RATE_RAISED] = { "support_rate_raised",
                                          N_ ("The quarter's Support Rate was changed. The value is the rate "
                                              "first notified; the rates sheet has the new one."),
                                          "7.1.6", TW_ABOUT_QUARTER, MAGNITUDE, TW_UNIT_PENCE_PER_KWH,
                                          .check = check_rate_raised },
  [TW_EPG_NOTICE_RTF] = { "rtf",
                          N_ ("The whole RTF Adjustment Amount for a Support Payment Period, usually "
                              "negative."),
                          "9.3.4", TW_ABOUT_DAY, USUALLY_OWN | NUMBER, TW_UNIT_POUNDS,
                          .check = check_payment_period, .doubt = doubt_rtf },
  [TW_EPG_NOTICE_INSOLVENCY] = { "insolvency",
                                 N_ ("An Insolvency Event has occurred or is likely, so RTF is estimated "
                                     "sooner."),
                                 "9.3.5(c)(ii)", TW_ABOUT_NOTHING, USUALLY_OWN },
  [TW_EPG_NOTICE_ESTIMATES_SUSPENDED] = { "estimates_suspended",
                                          N_ ("Late RTF notices are not to be estimated."), "9.3.5(g)",
                                          TW_ABOUT_NOTHING },
  [TW_EPG_NOTICE_ESTIMATES_RESUMED] = { "estimates_resumed",
                                        N_ ("Late RTF notices are to be estimated again."), "9.3.5(g)",
                                        TW_ABOUT_NOTHING },
  [TW_EPG_NOTICE_UBV] = { "ubv",
                          N_ ("The supplier's Unbilled Volume Proportion. The period is the Calculation "
                              "Month."),
                          "9.6.5", TW_ABOUT_MONTH, USUALLY_OWN | NUMBER, TW_UNIT_PER_CENT, .check = check_ubv,
                          .doubt = doubt_ubv },
  [TW_EPG_NOTICE_UBV_DEFAULT] = { "ubv_default", N_ ("The proportion to use when the supplier gives none."),
                                  "9.6.6(a)(ii)", TW_ABOUT_NOTHING, MAGNITUDE, TW_UNIT_PER_CENT,
                                  .check = check_ubv_default },
  [TW_EPG_NOTICE_CPC] = { "cpc", N_ ("The whole CPC Adjustment Amount for a quarter."), "9.8.2",
                          TW_ABOUT_QUARTER, USUALLY_OWN | NUMBER, TW_UNIT_POUNDS },
  [TW_EPG_NOTICE_INELIGIBLE] = { "ineligible",
                                 N_ ("An Ineligible Amount: negative, or of either sign for a true-up. The "
                                     "period, if any, is the one it relates to."),
                                 "9.7.4", ABOUT_ANYTHING, USUALLY_OWN | NUMBER, TW_UNIT_POUNDS },
  [TW_EPG_NOTICE_STANDING_CHARGE_SUPPORT] = { "standing_charge_support",
                                              N_ ("The Standing Charge Support Payment that was determined "
                                                  "for a month or quarter."),
                                              "Schedule 8, 4.3", TW_ABOUT_MONTH | TW_ABOUT_QUARTER,
                                              USUALLY_OWN | NUMBER, TW_UNIT_POUNDS,
                                              .check = check_standing_charge_period },
  [TW_EPG_NOTICE_ADDITIONAL_SUPPORT] = { "additional_support",
                                         N_ ("The Additional Support Amount that was determined for a month "
                                             "or quarter."),
                                         "Schedule 8, 5.4(e)", TW_ABOUT_MONTH | TW_ABOUT_QUARTER,
                                         USUALLY_OWN | NUMBER, TW_UNIT_POUNDS,
                                         .check = check_standing_charge_period },
  [TW_EPG_NOTICE_ERROR_ADJUSTMENT] = { "error_adjustment",
                                       N_ ("A Statement Adjustment. The period is that of the statement "
                                           "corrected."),
                                       "9.5.5", TW_ABOUT_DAY, USUALLY_OWN | NUMBER | TW_NOTICE_CORRECTS,
                                       TW_UNIT_POUNDS, .check = check_payment_period },
  [TW_EPG_NOTICE_EARLY_RELEASE] = { "early_release",
                                    N_ ("An amount paid for a period although the reserve would have "
                                        "withheld it."),
                                    "Schedule 7, 3.2", TW_ABOUT_DAY, USUALLY_OWN | MAGNITUDE, TW_UNIT_POUNDS,
                                    .check = check_early_release },
  [TW_EPG_NOTICE_THRESHOLD_FACTOR] = { "threshold_factor",
                                       N_ ("The factor F for a quarter's Base Minimum Threshold Amount."),
                                       "Schedule 7, 5.1", TW_ABOUT_QUARTER, NUMBER,
                                       .check = check_threshold_factor },
  [TW_EPG_NOTICE_THRESHOLD_ENDED] = { "threshold_ended",
                                      N_ ("The Base Minimum Threshold Amount is nil from now on."),
                                      "Schedule 7, 6.1", TW_ABOUT_NOTHING },
  [TW_EPG_NOTICE_NON_COMPLIANCE] = { "non_compliance",
                                     N_ ("An Unremedied Non-Compliance Notice, with the lesser amount if it "
                                         "names one."),
                                     "Schedule 7, 5.2(d)", TW_ABOUT_NOTHING,
                                     USUALLY_OWN | TW_NOTICE_ALLOWS_NUMBER | TW_NOTICE_NOT_NEGATIVE,
                                     TW_UNIT_POUNDS },
  [TW_EPG_NOTICE_NON_COMPLIANCE_WITHDRAWN] = { "non_compliance_withdrawn",
                                               N_ ("The Unremedied Non-Compliance Notice is withdrawn."),
                                               "Schedule 7, 5.2(e)", TW_ABOUT_NOTHING, USUALLY_OWN },
  [TW_EPG_NOTICE_SET_OFF] = { "set_off",
                              N_ ("The administrator kept this much of the period's payment "
                                  "against the supplier's arrears."),
                              "10.3.4", TW_ABOUT_DAY, OWN | MAGNITUDE, TW_UNIT_POUNDS,
                              .check = check_payment_period },
  [TW_EPG_NOTICE_PAYMENTS_HELD] = { "payments_held",
                                    N_ ("The Secretary of State directed that the supplier is not to "
                                        "be paid."),
                                    "10.6.2", TW_ABOUT_NOTHING, OWN },
  [TW_EPG_NOTICE_PAYMENTS_RELEASED] = { "payments_released",
                                        N_ ("Held payments are payable again, from the effective date if "
                                            "there is one."),
                                        "10.6.3", TW_ABOUT_NOTHING, OWN | TW_NOTICE_ALLOWS_EFFECTIVE },
  [TW_EPG_NOTICE_PRO_RATA] = { "pro_rata",
                               N_ ("The Scheme Account could pay only this share of the period's"
                                   " payments."),
                               "10.7.1", TW_ABOUT_DAY, MAGNITUDE, TW_UNIT_PER_CENT, .check = check_share },
  [TW_EPG_NOTICE_TAX_WITHHELD] = { "tax_withheld",
                                   N_ ("The law required this share of the period's payment to be "
                                       "withheld."),
                                   "10.8.4", TW_ABOUT_DAY, OWN | MAGNITUDE, TW_UNIT_PER_CENT,
                                   .check = check_share },
  [TW_EPG_NOTICE_ADMINISTRATOR_DELAY] = { "administrator_delay",
                                          N_ ("The administrator itself delayed the period's payment, which"
                                              " bears no interest."),
                                          "10.10.4", TW_ABOUT_DAY, 0, .check = check_payment_period },
  [TW_EPG_NOTICE_REPAYMENT_NOTICE] = { "repayment_notice",
                                       N_ ("The administrator gave notice of the quarter's Support "
                                           "Repayment Amount."),
                                       "Schedule 9, 4.2(a)", TW_ABOUT_QUARTER, OWN },
  [TW_EPG_NOTICE_APPROVAL_OBTAINED] = { "approval_obtained",
                                        N_ ("The supplier obtained its lender's approval."), "5.2.2(c)",
                                        TW_ABOUT_NOTHING, OWN },
  [TW_EPG_NOTICE_INCORPORATED_ELSEWHERE] = { "incorporated_elsewhere",
                                             N_ ("The supplier is incorporated outside England and Wales."),
                                             "18.12.3", TW_ABOUT_NOTHING, OWN },
  [TW_EPG_NOTICE_CAP_PUBLISHED] = { "cap_published", N_ ("Ofgem published the quarter's price cap."), "7.1.1",
                                    TW_ABOUT_QUARTER, 0 },
  [TW_EPG_NOTICE_TARIFF_NOTICE_DUE] = { "tariff_notice_due",
                                        N_ ("The supply licence requires notice, by the effective date, "
                                            "of the Tariff Period that starts on the period's day."),
                                        "8.3", TW_ABOUT_DAY, DATED },
  [TW_EPG_NOTICE_ACCOUNT_CHANGE] = { "account_change",
                                     N_ ("A bank account changes on the effective date. Without a "
                                         "party, it is the Scheme Account."),
                                     "10.1", TW_ABOUT_NOTHING, DATED },
  [TW_EPG_NOTICE_CONTACT_CHANGE] = { "contact_change",
                                     N_ ("Contact details change on the effective date. Without a "
                                         "party, they are the administrator's."),
                                     "18.13.3", TW_ABOUT_NOTHING, DATED },
  [TW_EPG_NOTICE_ASSIGNMENT] = { "assignment",
                                 N_ ("The supplier assigns its payments as security on the "
                                     "effective date."),
                                 "16.1.4", TW_ABOUT_NOTHING, OWN | DATED },
  [TW_EPG_NOTICE_MODIFICATION_PROPOSED] = { "modification_proposed",
                                            N_ ("A modification is proposed, with comments due by the "
                                                "effective date."),
                                            "13.3", TW_ABOUT_NOTHING, DATED },
  [TW_EPG_NOTICE_MODIFICATION] = { "modification",
                                   N_ ("The Scheme Document is modified from the effective date."), "13.5",
                                   TW_ABOUT_NOTHING, DATED },
  [TW_EPG_NOTICE_INFORMATION_REQUEST] = { "information_request",
                                          N_ ("The supplier is asked for this, by the effective date if "
                                              "there is one."),
                                          "11.1.3", TW_ABOUT_NOTHING,
                                          TW_NOTICE_VALUE_IS_KEY | TW_NOTICE_ALLOWS_EFFECTIVE,
                                          .choices = requests },
  [TW_EPG_NOTICE_REPORTING_NOTICE] = { "reporting_notice",
                                       N_ ("The Secretary of State says that the supplier has not met "
                                           "its reporting duties."),
                                       "Schedule 7, 5.2(a)", TW_ABOUT_NOTHING, OWN },
  [TW_EPG_NOTICE_REPORTING_ANSWER] = { "reporting_answer",
                                       N_ ("The answer to the supplier's reply. The period is the day of"
                                           " the reporting_notice."),
                                       "Schedule 7, 5.2(c)", TW_ABOUT_DAY, OWN, .choices = answers },
  [TW_EPG_NOTICE_ELECTION] = { "election",
                               N_ ("A Schedule 9 election for a quarter, dated when it was accepted."),
                               "Schedule 9, 1.2", TW_ABOUT_QUARTER, OWN, .choices = conditions },
  [TW_EPG_NOTICE_ELECTION_FAILED] = { "election_failed",
                                      N_ ("A condition of the quarter's election was not met, so it falls "
                                          "away."),
                                      "Schedule 9, 2.3(d)", TW_ABOUT_QUARTER, OWN },
  [TW_EPG_NOTICE_UNBILLED_VOLUME] = { "unbilled_volume",
                                      N_ ("The final Unbilled Volume of a Support Payment Period."),
                                      "9.9.2(b)", TW_ABOUT_DAY, OWN | MAGNITUDE, TW_UNIT_KWH,
                                      .check = check_payment_period },
  [TW_EPG_NOTICE_FINAL_STATEMENT] = { "final_statement",
                                      N_ ("The final Support Payment Statement was issued. No other follows "
                                          "it."),
                                      "9.9.3(c)", TW_ABOUT_NOTHING },
  [TW_EPG_NOTICE_SCHEME_AGREEMENT] = { "scheme_agreement",
                                       N_ ("The effective date is the date of the Scheme Agreement, after "
                                           "which new fixed contracts are excluded. Without it, 1 October "
                                           "2022."),
                                       "7.1.2", TW_ABOUT_NOTHING, TW_NOTICE_NEEDS_EFFECTIVE },
  [TW_EPG_NOTICE_SWITCH_OFF] = { "switch_off",
                                 N_ ("Fixed contracts entered into from the effective date get the Support "
                                     "Rate. The value is the payment class."),
                                 "7.1.4(a)(i)", TW_ABOUT_NOTHING,
                                 TW_NOTICE_NEEDS_EFFECTIVE | TW_NOTICE_VALUE_IS_KEY,
                                 .choices = tw_epg_payment_classes, .check = check_not_backdated },
  [TW_EPG_NOTICE_SWITCH_ON] = { "switch_on",
                                N_ ("Fixed contracts entered into from the effective date are excluded "
                                    "again. The value is the payment class."),
                                "7.1.4(b)(i)", TW_ABOUT_NOTHING,
                                TW_NOTICE_NEEDS_EFFECTIVE | TW_NOTICE_VALUE_IS_KEY,
                                .choices = tw_epg_payment_classes, .check = check_not_backdated },
  [TW_EPG_NOTICE_PROTECTED] = { "protected",
                                N_ ("From the effective date, contracts spared by a switch_off notice have "
                                    "no floor. The value is the payment class."),
                                "7.1.4(c)", TW_ABOUT_NOTHING,
                                TW_NOTICE_NEEDS_EFFECTIVE | TW_NOTICE_VALUE_IS_KEY,
                                .choices = tw_epg_payment_classes, .check = check_not_backdated },
  [TW_EPG_NOTICE_STANDING_SWITCH_OFF] = { "standing_switch_off",
                                          N_ ("Fixed contracts entered into from the effective date get no "
                                              "standing charge support. The value is the payment class."),
                                          "7.1.4(a)(ii)", TW_ABOUT_NOTHING,
                                          TW_NOTICE_NEEDS_EFFECTIVE | TW_NOTICE_VALUE_IS_KEY,
                                          .choices = tw_epg_payment_classes, .check = check_not_backdated },
  [TW_EPG_NOTICE_STANDING_SWITCH_ON] = { "standing_switch_on",
                                         N_ ("Fixed contracts entered into from the effective date get "
                                             "standing charge support again. The value is the payment "
                                             "class."),
                                         "7.1.4(b)(ii)", TW_ABOUT_NOTHING,
                                         TW_NOTICE_NEEDS_EFFECTIVE | TW_NOTICE_VALUE_IS_KEY,
                                         .choices = tw_epg_payment_classes, .check = check_not_backdated },
  [TW_EPG_NOTICE_SCSP_PERIOD] = { "scsp_period",
                                  N_ ("Whether a quarter's standing charge support is paid for each month or "
                                      "for the quarter."),
                                  "7.5.2", TW_ABOUT_QUARTER, .choices = scsp_periods },
  [TW_EPG_NOTICE_DISAPPLIED] = { "disapplied",
                                 N_ ("A rule is lifted from the effective date, which may be past. The value "
                                     "names the rule. A reference limits it to one tariff or account."),
                                 "7.6, 8.7", TW_ABOUT_NOTHING,
                                 TW_NOTICE_NEEDS_EFFECTIVE | TW_NOTICE_VALUE_IS_KEY,
                                 .choices = liftable_rules },
  [TW_EPG_NOTICE_REAPPLIED] = { "reapplied",
                                N_ ("A rule that was lifted applies again from the effective date. The value "
                                    "and reference are as for disapplied."),
                                "7.6.2(a)", TW_ABOUT_NOTHING,
                                TW_NOTICE_NEEDS_EFFECTIVE | TW_NOTICE_VALUE_IS_KEY,
                                .choices = liftable_rules },
  [TW_EPG_NOTICE_ADDITIONAL_RATE] = { "additional_support_rate",
                                      N_ ("The Additional Support Rate from the effective date; nil revokes "
                                          "it. A reference limits it to one payment class."),
                                      "Schedule 8, 5.1", TW_ABOUT_NOTHING,
                                      TW_NOTICE_NEEDS_PARTY | TW_NOTICE_NEEDS_NUMBER | TW_NOTICE_NOT_NEGATIVE
                                          | TW_NOTICE_NEEDS_EFFECTIVE,
                                      TW_UNIT_PENCE_PER_KWH, .check = check_additional_rate },
  [TW_EPG_NOTICE_CUSTOMERS_CREDITED] = { "customers_credited",
                                         N_ ("An amount credited to customers for a month's overcharge. "
                                             "These add up."),
                                         "8.5(c)", TW_ABOUT_MONTH,
                                         TW_NOTICE_NEEDS_PARTY | TW_NOTICE_NEEDS_NUMBER, TW_UNIT_POUNDS },
};

static void
review_reference_classes (TwFacts *context, GPtrArray *problems)
{
  const GPtrArray *rates = tw_facts_rows (context, &tw_epg_rates_sheet);

  TW_FOR_EACH (const TwEpgRate, rate, rates)
    TW_FOR_EACH (const TwEpgRate, other, rates)
      if (rate->reference != NULL && other->reference != NULL
          && tw_period_equal (rate->quarter, other->quarter)
          && strcmp (rate->payment_class, other->payment_class) < 0)
        tw_problems_add (problems, TW_SEVERITY_ERROR, other->row.source->name, other->row.line,
                         _ ("%s has two Reference Payment Classes, %s and %s (7.3.3)\nMark only one."),
                         tw_period_iso (rate->quarter).text, rate->payment_class, other->payment_class);
}

static void
review_election (TwFacts *context, const TwNotice *election, GPtrArray *problems)
{
  TW_FOR_EACH (const TwNotice, earlier, tw_facts_rows_of (context, &tw_notices_sheet, election->party))
    if (g_str_equal (earlier->notice, election->notice) && tw_period_equal (earlier->period, election->period)
        && earlier->date < election->date)
      tw_problems_add (
          problems, TW_SEVERITY_ERROR, election->row.source->name, election->row.line,
          _ ("%s already has an election for %s, and that is irrevocable (Schedule 9, 3.2)\nIf the "
             "earlier one is wrong, undo the entry that added it."),
          election->party, tw_period_iso (election->period).text);
}

void
tw_epg_review (TwFacts *context, GPtrArray *problems)
{
  review_reference_classes (context, problems);
  TW_FOR_EACH (const TwNotice, notice, tw_facts_rows (context, &tw_notices_sheet))
    if (g_str_equal (notice->notice, tw_epg_notices[TW_EPG_NOTICE_ELECTION].name))
      review_election (context, notice, problems);
}
