/* Regulations 19 to 21 and 25(3): where collateral fell short, or was called or demanded beyond what is
 * allowed. */
#include "schemes/levy/collateral/tw-levy-collateral.h"
#include "schemes/levy/duties/tw-levy-duties.h"
#include "schemes/levy/supply/tw-levy-supply.h"

static TwFinding
on_collateral (TwLevyAccount *levy, const char *check, const char *clause, TwDate day, TwFigure *amount)
{
  return (TwFinding){ .account = &levy->account,
                      .check = check,
                      .topic = "collateral",
                      .clause = clause,
                      .from = day,
                      .to = day,
                      .amount = amount };
}

static void
report_shortfall (TwLevyAccount *levy, const TwLevyShortfall *shortfall, GPtrArray *findings)
{
  TwFinding finding =
      on_collateral (levy, "collateral_shortfall", "Regulation 19(6)", shortfall->from, shortfall->greatest);
  TwText amount = tw_figure_text (shortfall->greatest);

  finding.to = shortfall->to;
  finding.is_breach = shortfall->outcome == TW_LEVY_BREACHED;
  if (shortfall->cure_day == TW_DATE_NONE)
    tw_findings_add (
        findings, &finding,
        _ ("Collateral was up to %s short. There is no time to cure this until cover has once been met."),
        amount.text);
  else if (finding.is_breach)
    tw_findings_add (findings, &finding, _ ("Collateral was up to %s short, and was not made good by %s."),
                     amount.text, tw_date_text (shortfall->cure_day).text);
  else if (shortfall->outcome == TW_LEVY_CURED)
    tw_findings_add (findings, &finding, _ ("Collateral was up to %s short, and was made good in time."),
                     amount.text);
  else if (shortfall->outcome == TW_LEVY_NOT_SHOWN)
    tw_findings_add (
        findings, &finding,
        _ ("Collateral was up to %s short. The ledger does not show that it was made good by %s."),
        amount.text, tw_date_text (shortfall->cure_day).text);
  else
    tw_findings_add (findings, &finding, _ ("Collateral is up to %s short. Make it good by %s."), amount.text,
                     tw_date_text (shortfall->cure_day).text);
}

static void
report_unchecked (TwLevyAccount *levy, const TwLevyUnchecked *days, GPtrArray *findings)
{
  TwFinding finding = on_collateral (levy, "collateral_not_checked", "Regulation 19(2)", days->from, NULL);
  g_autofree char *missing =
      tw_figure_dup_missing_text (tw_figure_sum (levy->account.working, days->lacking, TW_UNIT_POUNDS));

  finding.to = days->to;
  tw_findings_add (findings, &finding, _ ("Collateral could not be checked for %s. %s"),
                   tw_date_range_text (days->from, days->to).text, missing);
}

/* A ledger that starts late looks like a new supplier, which needs little or no cover. */
static void
check_start (TwLevyAccount *levy, GPtrArray *findings)
{
  TwAccount *account = &levy->account;
  const TwLevySupplier *own = levy->own;
  TwFinding finding = on_collateral (levy, "supply_start_assumed", "Regulation 19(3)", own->first, NULL);

  if (!tw_levy_has_supply (own) || !own->began_is_assumed)
    return;

  while (finding.to < account->as_of && tw_levy_assumed_start (account, finding.to + 1) != TW_DATE_NONE)
    finding.to++;

  g_autofree char *missing = tw_figure_dup_missing_text (tw_levy_missing_earlier_supply (own));
  tw_findings_add (findings, &finding,
                   _ ("The requirement worked out for these days assumes that there was no supply before %s, "
                      "so it may be too low. %s"),
                   tw_date_text (own->began).text, missing);
}

static void
report_rise (TwLevyAccount *levy, const TwLevyRise *rise, GPtrArray *findings)
{
  TwFinding finding =
      on_collateral (levy, "collateral_for_rate_rise", "Regulation 19(4)", rise->from, rise->more);

  if (tw_figure_is_positive (rise->more))
    tw_findings_add (
        findings, &finding,
        _ ("The rate rises to %s on %s. On the latest volumes the requirement will be %s, so %s more "
           "cover is needed by %s."),
        tw_figure_text (rise->rate).text, tw_date_text (rise->from).text,
        tw_figure_text (rise->requirement).text, tw_figure_text (rise->more).text,
        tw_date_text (rise->lodge_by).text);
}

static void
report_lapse (TwLevyAccount *levy, const TwLevyLapse *lapse, GPtrArray *findings)
{
  TwFinding finding =
      on_collateral (levy, "letter_does_not_count", "Regulation 20", lapse->from, lapse->amount);

  finding.subject = lapse->letter->letter;
  finding.source = lapse->letter->row.source;
  finding.line = lapse->letter->row.line;
  tw_findings_add (findings, &finding, _ ("Letter of credit %s does not count as collateral from %s. %s"),
                   lapse->letter->letter, tw_date_text (lapse->from).text, lapse->reason);
}

/* The relevant payments that were due by @due_by and were still unpaid when @day began. */
static TwFigure *
arrears (TwAccount *account, TwDate due_by, TwDate day)
{
  g_autoptr (GPtrArray) unpaid = g_ptr_array_new ();

  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (account->cash))
    if (debt->terms.due <= due_by && tw_levy_is_relevant_payment (debt)
        && (debt->settled == TW_DATE_NONE || debt->settled >= day))
      g_ptr_array_add (unpaid, tw_cash_unpaid (account->cash, debt, day - 1));
  return tw_figure_sum (account->working, unpaid, TW_UNIT_POUNDS);
}

/* 21(2) and (3): no more than the arrears, and only those two working days old unless there is no hope. */
static void
check_call (TwLevyAccount *levy, const TwLevyMovement *call, GPtrArray *findings)
{
  TwAccount *account = &levy->account;
  TwFigure *called =
      tw_figure_fact (account->working, &call->row, call->amount, TW_UNIT_POUNDS, N_ ("Called"));
  TwDecimal held = tw_levy_amount_called (levy, call);
  TwFigure *owed = arrears (account, call->date - 1, call->date);
  TwFigure *ripe = arrears (account, tw_calendar_after (account->calendar, call->date, -2), call->date);
  TwFinding finding =
      on_collateral (levy, "call_too_large", "Regulation 21(3)", call->date, tw_figure_minus (called, owed));

  finding.source = call->row.source;
  finding.line = call->row.line;
  if (tw_decimal_compare (held, call->amount) < 0)
    {
      finding.is_breach = TRUE;
      finding.amount = tw_figure_minus (called, tw_figure_constant (account->working, held, TW_UNIT_POUNDS));
      tw_findings_add (findings, &finding,
                       _ ("LCCC called %s of collateral when it held only %s, so only that counts as paid. "
                          "Check that all that was lodged is recorded."),
                       tw_figure_text (called).text, tw_decimal_pounds (held).text);
      return;
    }
  if (!tw_cash_is_recorded (account->cash))
    return;
  if (tw_figure_is_positive (finding.amount))
    {
      tw_levy_report_excess (findings, finding, tw_levy_is_relevant_payment,
                             tw_arena_printf (account->arena,
                                              _ ("LCCC called %s of collateral when the arrears were %s."),
                                              tw_figure_text (called).text, tw_figure_text (owed).text));
      return;
    }

  finding.check = "call_early";
  finding.clause = "Regulation 21(2)";
  finding.amount = tw_figure_minus (called, ripe);
  if (tw_figure_is_positive (finding.amount))
    tw_findings_add (
        findings, &finding,
        _ ("LCCC called collateral within 2 working days of a missed payment. It may do so only if it "
           "sees no prospect of being paid."));
}

/* 25(3): no more than would meet that day's requirement, before anything lodged in answer to the demand. */
static void
check_demand (TwLevyAccount *levy, const TwNotice *demand, GPtrArray *findings)
{
  TwAccount *account = &levy->account;
  TwFigure *demanded = tw_account_notified (account, demand, N_ ("Amount demanded"));
  TwFigure *needed = tw_figure_minus (tw_levy_collateral_shortfall (levy, demand->date),
                                      tw_levy_collateral_excess (levy, demand->date));
  TwFinding finding =
      tw_finding_on_notice (&levy->account, demand, "collateral", "demand_too_large", "Regulation 25(3)");

  TW_FOR_EACH (const TwLevyMovement, movement, tw_levy_movements (levy))
    if (movement->date == demand->date && g_str_equal (movement->movement, "lodged"))
      needed = tw_figure_plus (needed, tw_figure_fact (account->working, &movement->row, movement->amount,
                                                       TW_UNIT_POUNDS, N_ ("Lodged")));
  needed = tw_figure_not_below_nil (needed);

  finding.amount = tw_figure_minus (demanded, needed);
  finding.is_breach = tw_levy_assumed_start (account, demand->date) == TW_DATE_NONE;
  if (tw_figure_is_positive (finding.amount))
    tw_findings_add (findings, &finding,
                     _ ("LCCC demanded %s of collateral when %s would have met the requirement."),
                     tw_figure_text (demanded).text, tw_figure_text (needed).text);
}

void
tw_levy_check_collateral (TwLevyAccount *levy, GPtrArray *findings)
{
  const GPtrArray *shortfalls = tw_levy_shortfalls (levy);

  const GPtrArray *rises = tw_levy_rises (levy);
  const GPtrArray *lapses = tw_levy_lapses (levy);

  TW_FOR_EACH (const TwLevyShortfall, shortfall, shortfalls)
    report_shortfall (levy, shortfall, findings);
  if (levy->mentions.collateral)
    {
      TW_FOR_EACH (const TwLevyUnchecked, days, tw_levy_unchecked_days (levy))
        report_unchecked (levy, days, findings);
      check_start (levy, findings);
    }
  TW_FOR_EACH (const TwNotice, demand,
               tw_account_notices (&levy->account, TW_LEVY_NOTICE_COLLATERAL_DEMANDED))
    check_demand (levy, demand, findings);
  TW_FOR_EACH (const TwLevyRise, rise, rises)
    report_rise (levy, rise, findings);
  TW_FOR_EACH (const TwLevyLapse, lapse, lapses)
    report_lapse (levy, lapse, findings);
  TW_FOR_EACH (const TwLevyMovement, movement, tw_levy_movements (levy))
    if (g_str_equal (movement->movement, "called"))
      check_call (levy, movement, findings);
}
