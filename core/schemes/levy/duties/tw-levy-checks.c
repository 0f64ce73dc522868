/* Breaches of the regulations that the ledger shows, and what a supplier should see coming. */
#include "schemes/levy/collateral/tw-levy-collateral.h"
#include "schemes/levy/daily/tw-levy-daily.h"
#include "schemes/levy/duties/tw-levy-duties.h"
#include "schemes/levy/quarter/tw-levy-quarter.h"

static void
check_reserve_cut (TwLevyAccount *levy, const TwNotice *cut, GPtrArray *findings)
{
  TwFigure *last_day = tw_levy_last_day_to_cut (levy, cut->period);
  const TwNotice *total =
      tw_account_notice (&levy->account, TW_LEVY_NOTICE_TOTAL_RESERVE, cut->period, cut->date);
  TwFinding finding = tw_finding_on_notice (&levy->account, cut, "reserve", "cut_raises_reserve",
                                            TW_LEVY_CLAUSE (levy, "14A(1)", "14(1)"));

  finding.is_breach = TRUE;
  if (total != NULL && tw_decimal_compare (cut->value.number, total->value.number) > 0)
    tw_findings_add (findings, &finding,
                     _ ("The reduced reserve for %s is more than the total that it replaces."),
                     tw_period_text (cut->period).text);

  finding.check = "cut_too_late";
  finding.clause = TW_LEVY_CLAUSE (levy, "14A(3)", "14(3)");
  if (tw_figure_get_status (last_day) == TW_STATUS_FIRM && cut->date > tw_figure_get_date (last_day))
    tw_findings_add (
        findings, &finding,
        _ ("The reserve for %s was cut after %s, the last day allowed. The cut has been applied."),
        tw_period_text (cut->period).text, tw_figure_text (last_day).text);
}

/* Determinations are numbered by counting them, so a gap shifts every later one. */
static void
check_determination (TwLevyAccount *levy, const TwNotice *notice, GPtrArray *findings)
{
  g_autoptr (GPtrArray) made = tw_levy_determinations (levy, notice->period);
  TwFinding finding = tw_finding_on_notice (&levy->account, notice, "reconciliation",
                                            "determination_out_of_turn", "Regulation 15(1)");

  for (guint i = 0; i < made->len; i++)
    {
      const TwNotice *nth = made->pdata[i];
      TwPeriod due_in = tw_period_add (notice->period, (int)i + 1);

      if (tw_period_holds (due_in, nth->date))
        continue;
      if (nth == notice)
        tw_findings_add (
            findings, &finding,
            _ ("This counts as determination %u of %s, which belongs in %s. Check that the ledger holds "
               "each earlier one, once."),
            i + 1, tw_period_text (notice->period).text, tw_period_text (due_in).text);
      return;
    }
}

/* 17(3): a default is shared out only if the defaulter's collateral will be gone within 5 working days. */
static void
check_own_default (TwLevyAccount *levy, const TwNotice *notice, GPtrArray *findings)
{
  TwDate day = tw_calendar_after (levy->account.calendar, notice->date, 5);
  TwFinding finding =
      tw_finding_on_notice (&levy->account, notice, "mutualisation", "mutualised_with_collateral",
                            TW_LEVY_CLAUSE (levy, "17(3)", "17(5)"));

  finding.amount = tw_levy_collateral_held (levy, day);
  if (day <= levy->account.as_of && tw_figure_is_positive (finding.amount))
    tw_findings_add (findings, &finding,
                     _ ("LCCC shared out this default, but still held %s of collateral on %s."),
                     tw_figure_text (finding.amount).text, tw_date_text (day).text);
}

void
tw_levy_report_excess (GPtrArray *findings, TwFinding finding, gboolean (*counts) (const TwDebt *debt),
                       const char *detail)
{
  TwDecimal unrecorded = TW_DECIMAL_NIL;

  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (finding.account->cash))
    if (debt->status == TW_DEBT_NOT_RECORDED && counts (debt) && debt->terms.due < finding.from)
      unrecorded = tw_decimal_add (unrecorded, tw_decimal_abs (tw_figure_get_value (debt->amount)));

  finding.is_breach = !tw_decimal_is_none (unrecorded)
                      && tw_decimal_compare (tw_figure_get_value (finding.amount), unrecorded) > 0;
  if (finding.is_breach && tw_decimal_sign (unrecorded) == 0)
    tw_findings_add (findings, &finding, "%s", detail);
  else
    tw_findings_add (findings, &finding, "%s %s", detail,
                     _ ("That takes earlier amounts as paid, which the bank data does not show."));
}

static gboolean
is_owed_by_supplier (const TwDebt *debt)
{
  return debt->direction != TW_TO_SUPPLIER;
}

/* 30(5): a credit may be kept only against sums not yet paid that fall due within 5 working days. */
static void
check_retention (TwLevyAccount *levy, const TwNotice *notice, GPtrArray *findings)
{
  TwAccount *account = &levy->account;
  TwDate horizon = tw_calendar_after (account->calendar, notice->date, 5);
  TwFinding finding = tw_finding_on_notice (&levy->account, notice, "cash", "too_much_retained",
                                            TW_LEVY_CLAUSE (levy, "30(5)", "30(6)"));
  TwFigure *kept = tw_account_notified (account, notice, N_ ("Amount retained"));
  g_autoptr (GPtrArray) owed = g_ptr_array_new ();

  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (account->cash))
    if (debt->direction != TW_TO_SUPPLIER && debt->terms.issued <= notice->date && debt->terms.due <= horizon)
      g_ptr_array_add (owed, debt->terms.due >= notice->date && tw_decimal_is_none (debt->unpaid)
                                 ? tw_figure_abs (debt->amount)
                                 : tw_cash_unpaid (account->cash, debt, notice->date - 1));

  finding.amount = tw_figure_minus (kept, tw_figure_sum (account->working, owed, TW_UNIT_POUNDS));
  if (tw_figure_is_positive (finding.amount))
    tw_levy_report_excess (
        findings, finding, is_owed_by_supplier,
        tw_arena_printf (account->arena, _ ("LCCC kept %s more than the supplier had to pay by %s."),
                         tw_figure_text (finding.amount).text, tw_date_text (horizon).text));
}

static void
report_non_payment (TwLevyAccount *levy, const TwNotice *notice, GPtrArray *findings)
{
  TwFinding finding =
      tw_finding_on_notice (&levy->account, notice, "cash", "non_payment_notice", "Regulation 25(2)");

  finding.amount = tw_account_notified (&levy->account, notice, N_ ("Amount not paid"));
  tw_findings_add (findings, &finding,
                   _ ("LCCC gave notice that %s was not paid. Ofgem gets a copy, and it may be published."),
                   tw_figure_text (finding.amount).text);
}

static void
report_write_off (TwLevyAccount *levy, const TwNotice *notice, GPtrArray *findings)
{
  TwFinding finding = tw_finding_on_notice (&levy->account, notice, "mutualisation", "default_written_off",
                                            TW_LEVY_CLAUSE (levy, "28(4)", "28(5)"));

  finding.amount = tw_levy_payable (levy, notice->period, TW_LEVY_MUTUALISATION_AMOUNT, notice->party);
  if (notice->date <= levy->account.as_of && finding.amount != NULL)
    tw_findings_add (findings, &finding,
                     _ ("LCCC wrote off %s's debt, so expect no more of this share back."), notice->party);
}

/* 17(9): operational levy and interest are not relevant payments. */
static void
check_costs_shared (TwLevyAccount *levy, const TwNotice *notice, GPtrArray *findings)
{
  TwFinding finding =
      tw_finding_on_notice (&levy->account, notice, "mutualisation", "costs_mutualised", "Regulation 17(9)");

  finding.is_breach = TRUE;
  finding.amount = tw_levy_share_of_costs (levy, notice);
  if (notice->date <= levy->account.as_of && tw_figure_is_positive (finding.amount))
    tw_findings_add (
        findings, &finding,
        _ ("%s of this share of %s's default is operational levy or interest, which LCCC may not share out."),
        tw_figure_text (finding.amount).text, notice->party);
}

static const struct
{
  TwLevyNotice kind;
  void (*check) (TwLevyAccount *levy, const TwNotice *notice, GPtrArray *findings);
} notice_checks[] = {
  { TW_LEVY_NOTICE_REDUCED_RESERVE, check_reserve_cut },
  { TW_LEVY_NOTICE_DETERMINATION, check_determination },
  { TW_LEVY_NOTICE_DEFAULT, check_own_default },
  { TW_LEVY_NOTICE_CREDIT_RETAINED, check_retention },
  { TW_LEVY_NOTICE_LEVY_UNPAID, report_non_payment },
};

void
tw_levy_check (TwAccount *account, GPtrArray *findings)
{
  TwLevyAccount *levy = (TwLevyAccount *)account;

  if (tw_levy_is_market (levy))
    {
      tw_levy_check_estimates (levy, findings);
      return;
    }
  if (account->cash == NULL)
    return;

  tw_levy_check_rates (levy, findings);
  tw_levy_check_collateral (levy, findings);
  for (gsize i = 0; i < G_N_ELEMENTS (notice_checks); i++)
    TW_FOR_EACH (const TwNotice, notice, tw_account_notices (account, notice_checks[i].kind))
      notice_checks[i].check (levy, notice, findings);
  TW_FOR_EACH (const TwNotice, notice, tw_levy_all_notices (levy, TW_LEVY_NOTICE_DEFAULT_WRITTEN_OFF))
    report_write_off (levy, notice, findings);
  TW_FOR_EACH (const TwNotice, notice, tw_levy_all_notices (levy, TW_LEVY_NOTICE_DEFAULT_INCLUDES_COSTS))
    check_costs_shared (levy, notice, findings);
}
