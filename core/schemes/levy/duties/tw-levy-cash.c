/* What falls due each way, and regulations 14A(6), 21, 30, 30A, 31 and 35: how it is settled. */
#include "figure/tw-step.h"
#include "schemes/levy/collateral/tw-levy-collateral.h"
#include "schemes/levy/daily/tw-levy-daily.h"
#include "schemes/levy/duties/tw-levy-duties.h"
#include "schemes/levy/quarter/tw-levy-quarter.h"
#include "schemes/levy/supply/tw-levy-supply.h"

/* 31(2): a short payment goes to the operational levy first. Interest comes after all else. */
enum
{
  RANK_OPERATIONAL_LEVY,
  RANK_OTHER,
};

gboolean
tw_levy_is_debt_for (const TwLevyAccount *levy, const TwDebtTerms *terms, TwLevyItem item)
{
  return g_str_equal (terms->name, levy->terms->vocabulary->items[item].name);
}

gboolean
tw_levy_is_relevant_payment (const TwDebt *debt)
{
  return debt->direction != TW_TO_SUPPLIER && debt->terms.rank != RANK_OPERATIONAL_LEVY;
}

/* The regulations in force give no power to waive interest, but a waiver that was given is honoured. */
static gboolean
is_interest_waived (TwAccount *account, const TwDebtTerms *terms)
{
  TW_FOR_EACH (const TwNotice, waiver, tw_account_notices (account, TW_LEVY_NOTICE_LEVY_INTEREST_WAIVED))
    if (waiver->period.span == TW_SPAN_NONE ? terms->due <= waiver->date
                                            : waiver->period.span >= terms->period.span
                                                  && tw_period_holds (waiver->period, terms->period.start))
      return TRUE;
  return FALSE;
}

/* 35: five points over Bank Rate at the end of the half-year before interest starts to run, and never reset.
 * Only suppliers pay it. */
static TwFigure *
interest_rate (TwAccount *account, const TwDebt *debt, TwDate day, TwDate *until)
{
  TwDate starts = debt->terms.due + 1;
  TwDate half_year = tw_date (tw_date_year (starts), tw_date_month (starts) < 7 ? 1 : 7, 1);

  if (debt->direction == TW_TO_SUPPLIER || is_interest_waived (account, &debt->terms))
    return NULL;
  return tw_cash_bank_rate_plus (account, half_year - 1, 5, NULL);
}

static TwCash *
open_empty (TwLevyAccount *levy)
{
  TwCashTerms *terms = tw_arena_new0 (levy->account.arena, TwCashTerms, 1);

  *terms = (TwCashTerms){
    .payee = TW_LEVY_COUNTERPARTY,
    .interest_clause = TW_LEVY_CLAUSE (levy, "35", "36"),
    .interest_rate = interest_rate,
    .netting_clause = TW_LEVY_CLAUSE (levy, "30A", "31"),
    .set_off_clause = "Regulation 30",
  };
  return tw_cash_open (&levy->account, terms);
}

TwDebtTerms
tw_levy_terms_for (TwFigure *figure, const char *clause, TwDate issued)
{
  return (TwDebtTerms){ .figure = figure,
                        .positive = TW_BY_SUPPLIER,
                        .clause = clause,
                        .issued = issued,
                        .due = TW_DATE_NEVER,
                        .rank = RANK_OTHER };
}

const TwDebt *
tw_levy_add_debt (TwLevyAccount *levy, TwDebtTerms terms, const TwFigure *due)
{
  if (due != NULL && tw_figure_is_known (due))
    {
      terms.due = tw_figure_get_date (due);
      terms.due_is_assumed |= tw_figure_get_status (due) != TW_STATUS_FIRM;
    }
  else if (terms.note == NULL)
    terms.note = _ ("The ledger holds no date for this payment.");
  return tw_cash_add_debt (levy->account.cash, &terms);
}

TwFigure *
tw_levy_beside (TwLevyAccount *levy, const TwFigure *figure, guint item)
{
  const TwAddress *address = tw_figure_get_address (figure);

  return tw_levy_payable (levy, address->period, item, address->part);
}

/* The day of the notice of a daily amount: its invoice's, else its run's. */
static TwDate
issued_on (TwLevyAccount *levy, const TwFigure *payment, TwLevyItem item, TwRun run)
{
  const TwAddress *address = tw_figure_get_address (payment);
  TwFigure *invoiced = tw_levy_invoiced_on (levy, address->period, item, address->part);

  return invoiced != NULL ? tw_figure_get_date (invoiced)
                          : tw_levy_run_day (levy->own, address->period.start, run);
}

static void
add_interim_payment (TwLevyAccount *levy, TwFigure *payment, TwDate day)
{
  TwFigure *due = tw_levy_beside (levy, payment, TW_LEVY_INTERIM_DUE);
  TwDate issued = issued_on (levy, payment, TW_LEVY_INTERIM_PAYMENT, TW_RUN_II);

  tw_levy_add_debt (levy, tw_levy_terms_for (payment, TW_LEVY_CLAUSE (levy, "8(5)", "7(5)"), issued),
                    due != NULL ? due : tw_levy_interim_due (levy, day));
}

/* One that is not known could go either way, and would leave every other payment in doubt. */
static void
add_data_reconciliation (TwLevyAccount *levy, TwFigure *payment, TwDate day)
{
  const char *part = tw_figure_get_address (payment)->part;
  TwRun run = part != NULL ? tw_run_parse (part, -1) : TW_RUN_NONE;
  TwFigure *payable = tw_figure_payable (payment);
  TwFigure *due = tw_levy_beside (levy, payment, TW_LEVY_DATA_RECONCILIATION_DUE);
  TwDebtTerms terms;

  if (!tw_figure_is_known (payable))
    return;
  if (run <= TW_RUN_II || run == TW_RUN_DF)
    run = TW_RUN_SF;
  terms = tw_levy_terms_for (payment,
                             tw_figure_sign (payable) < 0 ? TW_LEVY_CLAUSE (levy, "9(6)", "8(6)")
                                                          : TW_LEVY_CLAUSE (levy, "9(5)", "8(5)"),
                             issued_on (levy, payment, TW_LEVY_DATA_RECONCILIATION, run));
  tw_levy_add_debt (levy, terms, due != NULL ? due : tw_levy_data_reconciliation_due (levy, day, run));
}

/* An amount that is not known would, ranking first, leave every other payment in doubt. */
static void
add_operational_levy (TwLevyAccount *levy, TwFigure *payment, TwDate day)
{
  TwDate issued = issued_on (levy, payment, TW_LEVY_OPERATIONAL_LEVY, tw_levy_operational_run (levy));
  TwDebtTerms terms = tw_levy_terms_for (payment, "Regulation 23(5)", issued);

  terms.rank = RANK_OPERATIONAL_LEVY;
  if (tw_figure_is_known (tw_figure_payable (payment)))
    tw_levy_add_debt (levy, terms, tw_levy_operational_due (levy, day));
}

static TwDebtTerms
reserve_terms (TwLevyAccount *levy, TwPeriod quarter, TwFigure *figure)
{
  TwAccount *account = &levy->account;
  const TwNotice *total = tw_account_notice (account, TW_LEVY_NOTICE_TOTAL_RESERVE, quarter, account->as_of);
  const TwItem *item = &levy->terms->vocabulary->items[TW_LEVY_RESERVE_PAYMENT];
  TwDebtTerms terms = tw_levy_terms_for (
      figure, TW_LEVY_CLAUSE (levy, "11(1)", "10(1)"),
      total != NULL ? total->date
                    : tw_levy_last_day_to_set (levy, quarter, TW_LEVY_NOTICE_TOTAL_RESERVE) + 1);

  terms.name = item->name;
  terms.title = item->title;
  terms.period = quarter;
  terms.stated = tw_book_stated (
      account->book, &(TwAddress){ levy->terms->vocabulary, account->party->party, quarter, item, NULL });

  return terms;
}

static const TwDebt *
add_reserve (TwLevyAccount *levy, TwPeriod quarter, TwFigure *figure)
{
  TwFigure *due = tw_levy_payable (levy, quarter, TW_LEVY_RESERVE_DUE, NULL);

  return tw_levy_add_debt (levy, reserve_terms (levy, quarter, figure),
                           due != NULL ? due : tw_levy_reserve_due (levy, quarter));
}

/* What was paid before a cut stays a payment of the reserve, and the refund is a debt of its own. */
static void
add_reserve_payment (TwLevyAccount *levy, TwFigure *payment, TwPeriod quarter)
{
  TwFigure *refund = tw_account_find (&levy->account, quarter, TW_LEVY_RESERVE_REFUND, NULL);

  if (refund != NULL)
    payment = tw_figure_cite (tw_figure_minus (tw_figure_payable (payment), refund),
                              TW_LEVY_CLAUSE (levy, "14A(6)", "14(6)"), N_ ("Reserve paid before the cut"));
  add_reserve (levy, quarter, payment);
}

static void
add_refund (TwLevyAccount *levy, TwFigure *refund, TwDate issued)
{
  TwDebtTerms terms = tw_levy_terms_for (refund, NULL, issued);

  terms.note = _ ("No day is set for this refund.");
  if (tw_figure_is_known (tw_figure_payable (refund)))
    tw_levy_add_debt (levy, terms, NULL);
}

static void
add_reconciliation (TwLevyAccount *levy, TwFigure *payment)
{
  const TwAddress *address = tw_figure_get_address (payment);
  TwFigure *notice = tw_levy_reconciliation_notice (levy, address->period, address->part);
  TwDate issued = notice != NULL ? tw_figure_get_date (notice) : tw_period_end (address->period) + 1;
  TwFigure *due = tw_levy_beside (levy, payment, TW_LEVY_RECONCILIATION_DUE);

  if (tw_levy_is_proposal (levy))
    levy->terms->add_proposed_debts (levy, payment, issued);
  else
    tw_levy_add_debt (levy, tw_levy_terms_for (payment, "Regulation 16(4)", issued),
                      due != NULL ? due : tw_levy_reconciliation_due (levy, address->period, address->part));
}

/* The notice of a default is itself the demand, and a recovery is passed on without one. */
static void
add_share (TwLevyAccount *levy, TwFigure *share, const char *clause, TwLevyItem due)
{
  TwDebtTerms terms = tw_levy_terms_for (share, clause, tw_figure_get_address (share)->period.start);

  terms.is_demanded = TRUE;
  tw_levy_add_debt (levy, terms, tw_levy_beside (levy, share, due));
}

static void
add_figure (TwLevyAccount *levy, TwFigure *figure)
{
  const TwAddress *address = tw_figure_get_address (figure);
  TwDate day = address->period.start;

  switch (address->item - levy->terms->vocabulary->items)
    {
    case TW_LEVY_INTERIM_PAYMENT:
      add_interim_payment (levy, figure, day);
      break;
    case TW_LEVY_DATA_RECONCILIATION:
      add_data_reconciliation (levy, figure, day);
      break;
    case TW_LEVY_OPERATIONAL_LEVY:
      add_operational_levy (levy, figure, day);
      break;
    case TW_LEVY_MUTUALISATION_AMOUNT:
      add_share (levy, figure, TW_LEVY_CLAUSE (levy, "17(5)", "17(6)"), TW_LEVY_MUTUALISATION_DUE);
      break;
    case TW_LEVY_MUTUALISATION_REPAYMENT:
      add_share (levy, figure, "Regulation 18(3)", TW_LEVY_REPAYMENT_DUE);
      break;
    case TW_LEVY_RESERVE_PAYMENT:
      add_reserve_payment (levy, figure, address->period);
      break;
    case TW_LEVY_ADDITIONAL_RESERVE_PAYMENT:
      tw_levy_add_debt (levy,
                        tw_levy_terms_for (figure, TW_LEVY_CLAUSE (levy, "14(7)", "13(6)"),
                                           MAX (tw_date_parse (address->part, -1), 1)),
                        tw_levy_beside (levy, figure, TW_LEVY_ADDITIONAL_RESERVE_DUE));
      break;
    case TW_LEVY_RECONCILIATION_PAYMENT:
      add_reconciliation (levy, figure);
      break;
    case TW_LEVY_RESERVE_REFUND:
      add_refund (levy, figure, tw_period_add (address->period, -1).start);
      break;
    case TW_LEVY_OPERATIONAL_LEVY_REFUND:
      add_refund (levy, figure, tw_period_end (address->period) + 1);
      break;
    default:
      break;
    }
}

static TwDebtTerms
notified_terms (TwLevyAccount *levy, const TwNotice *notice, const char *title, const char *clause)
{
  TwDebtTerms terms =
      tw_levy_terms_for (tw_account_notified (&levy->account, notice, title), clause, notice->date);

  terms.name = notice->notice;
  terms.title = title;
  terms.period = tw_day (notice->date);
  terms.part = notice->reference;
  terms.is_demanded = TRUE;
  return terms;
}

static void
add_notified_sums (TwLevyAccount *levy)
{
  TwAccount *account = &levy->account;

  /* 22(3) */
  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (account, TW_LEVY_NOTICE_COLLATERAL_INTEREST))
    {
      TwDebtTerms terms =
          notified_terms (levy, notice, N_ ("Interest on cash collateral"), "Regulation 22(3)");

      terms.positive = TW_TO_SUPPLIER;
      tw_levy_add_debt (levy, terms, tw_levy_passed_on_by (levy, notice));
    }

  /* 27(5) and (6): on the day named, and otherwise by the 5th working day. */
  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (account, TW_LEVY_NOTICE_DISPUTE_DECIDED))
    if (!tw_decimal_is_none (notice->value.number))
      tw_levy_add_debt (levy, notified_terms (levy, notice, N_ ("Sum due after a dispute"), "Regulation 27"),
                        notice->effective != TW_DATE_NONE
                            ? tw_levy_named_date (levy, notice)
                            : tw_levy_working_days_after (levy, tw_levy_notice_date (levy, notice), 5));
}

static void
add_deemed_payments (TwLevyAccount *levy)
{
  TwAccount *account = &levy->account;

  /* 21(4) and (5): cash counts as paid when it is called, and a letter when it is honoured. */
  TW_FOR_EACH (const TwLevyMovement, movement, tw_levy_movements (levy))
    {
      TwDate paid = movement->letter == NULL ? movement->date : movement->honoured;

      if (g_str_equal (movement->movement, "called") && paid != TW_DATE_NONE)
        tw_cash_add_deemed (
            account->cash,
            &(TwTransfer){ .date = paid,
                           .amount = tw_decimal_negate (tw_levy_amount_called (levy, movement)),
                           .reference = movement->reference,
                           .row = &movement->row,
                           .clause = movement->letter ? "Regulation 21(5)" : "Regulation 21(4)" });
    }

  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (account, TW_LEVY_NOTICE_CREDIT_RETAINED))
    tw_cash_add_set_off (account->cash, &notice->row, notice->date, notice->value.number, notice->reference,
                         TW_LEVY_CLAUSE (levy, "30(3)", "30(4)"));
}

/* Opens the account's cash afresh with every debt but @left_out, which may be NULL. */
static void
open_without (TwLevyAccount *levy, const TwFigure *left_out)
{
  open_empty (levy);
  TW_FOR_EACH (TwFigure, figure, tw_account_figures (&levy->account))
    if (figure != left_out)
      add_figure (levy, figure);
  add_notified_sums (levy);
  add_deemed_payments (levy);
}

/* What had been paid towards the reserve by the day of its cut, found by matching the payments with the
 * debts as they stood before it. */
static TwFigure *
paid_before_cut (TwLevyAccount *levy, const TwNotice *cut, const TwFigure *reduced)
{
  TwAccount *account = &levy->account;
  g_autoptr (GPtrArray) paid = g_ptr_array_new ();
  const TwDebt *debt;

  open_without (levy, reduced);
  debt = add_reserve (levy, cut->period, tw_levy_unreduced_reserve_payment (levy, cut->period));
  tw_cash_debts (account->cash);

  if (debt != NULL && debt->allocations != NULL)
    TW_FOR_EACH (const TwAllocation, allocation, debt->allocations)
      if (allocation->transfer->date <= cut->date && allocation->transfer->row != NULL)
        g_ptr_array_add (paid,
                         tw_figure_fact (account->working, allocation->transfer->row, allocation->amount,
                                         TW_UNIT_POUNDS, N_ ("Reserve paid before the cut")));
  return tw_figure_sum (account->working, paid, TW_UNIT_POUNDS);
}

/* 14A(6) */
static void
publish_reserve_refund (TwLevyAccount *levy, const TwNotice *cut)
{
  TwAccount *account = &levy->account;
  TwFigure *reduced = tw_account_find (account, cut->period, TW_LEVY_RESERVE_PAYMENT, NULL);
  TwFigure *overpaid;

  if (reduced == NULL || !tw_figure_is_known (reduced))
    return;
  overpaid = tw_figure_minus (paid_before_cut (levy, cut, reduced), tw_figure_payable (reduced));
  if (tw_figure_is_positive (overpaid))
    tw_account_publish (account, cut->period, TW_LEVY_RESERVE_REFUND, NULL, tw_figure_negate (overpaid));
}

void
tw_levy_open_cash (TwLevyAccount *levy)
{
  TwAccount *account = &levy->account;

  if (tw_cash_is_recorded (open_empty (levy)))
    TW_FOR_EACH (const TwNotice, cut, tw_account_notices (account, TW_LEVY_NOTICE_REDUCED_RESERVE))
      if (cut == tw_account_notice (account, TW_LEVY_NOTICE_REDUCED_RESERVE, cut->period, account->as_of))
        publish_reserve_refund (levy, cut);
  open_without (levy, NULL);
  tw_levy_cancel_unpaid_after_disputes (levy);
}
