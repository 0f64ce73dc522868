/* Section 10: what each statement makes due, when, and what follows if it is not paid. */

#include "schemes/epg/duties/tw-epg-duties.h"

#define INTEREST_MARGIN 2 /* 10.10.1 */

static const TwNotice *
period_notice (TwAccount *account, TwEpgNotice kind, TwPeriod period)
{
  return tw_account_notice (account, kind, period, account->as_of);
}

/* 10.10.1, but none for the administrator's own delay (10.10.4) or while nothing is payable (10.6.1). */
static TwFigure *
interest_rate (TwAccount *account, const TwDebt *debt, TwDate day, TwDate *until)
{
  const TwEpgAccount *epg = (TwEpgAccount *)account;

  if (debt->direction == TW_TO_SUPPLIER)
    {
      const TwEpgHold *hold = tw_epg_hold_on (epg, day);

      if (period_notice (account, TW_EPG_NOTICE_ADMINISTRATOR_DELAY, debt->terms.period) != NULL)
        return NULL;
      if (hold != NULL)
        {
          *until = hold->until;
          return NULL;
        }
      TW_FOR_EACH (const TwEpgHold, later, epg->holds)
        if (later->from > day)
          *until = MIN (*until, later->from);
    }
  return tw_cash_bank_rate_plus (account, day, INTEREST_MARGIN, until);
}

static const TwCashTerms cash_terms = {
  .payee = N_ ("Scheme Administrator"),
  .interest_clause = "10.10.1",
  .interest_rate = interest_rate,
  .set_off_clause = "10.3.4",
};

void
tw_epg_open_cash (TwEpgAccount *epg)
{
  TwAccount *account = &epg->account;

  tw_cash_open (account, &cash_terms);
  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (account, TW_EPG_NOTICE_SET_OFF))
    tw_cash_add_set_off (
        account->cash, &notice->row, notice->date, notice->value.number,
        tw_arena_printf (account->arena, "net_payment %s", tw_period_iso (notice->period).text),
        cash_terms.set_off_clause);
}

/* Schedule 2 counts both dates from the day on which the statement was issued. */
static TwDebtTerms
statement_terms (TwEpgAccount *epg, TwFigure *figure, TwFigure *payable, TwDate issued)
{
  const TwCalendar *calendar = epg->account.calendar;
  TwDebtTerms terms = { figure, TW_TO_SUPPLIER, .issued = issued };

  if (tw_figure_is_known (payable) && tw_figure_sign (payable) < 0)
    {
      terms.clause = "Schedule 2, action 6";
      terms.due = tw_calendar_after (calendar, issued, TW_EPG_DAYS_TO_COLLECT);
      return terms;
    }

  TwDate usual = tw_calendar_after (calendar, issued, TW_EPG_DAYS_TO_PAY);
  const TwEpgHold *hold = tw_epg_hold_on (epg, usual);

  terms.clause = "Schedule 2, action 5";
  terms.due = tw_epg_first_payable_day (epg, usual);
  terms.due_is_deferred = terms.due != usual;
  terms.note = hold != NULL ? hold->reason : NULL;
  return terms;
}

/* The nearest to its bottom line of the statement's amounts that the ledger holds; NULL if it holds none. */
static const TwStated *
billing_row (const TwEpgPeriod *period)
{
  static const TwEpgItem items[] = { TW_EPG_NET_PAYMENT, TW_EPG_SUPPORT_PAYMENT, TW_EPG_BASE_SUPPORT };

  for (gsize i = 0; i < G_N_ELEMENTS (items); i++)
    if (period->items[items[i]] != NULL && tw_figure_get_stated (period->items[items[i]]) != NULL)
      return tw_figure_get_stated (period->items[items[i]]);

  return NULL;
}

/* @date, unless an invoice gives its own. */
static TwDate
issue_date (const TwStated *stated, TwDate date)
{
  const TwInvoiceLine *line = stated != NULL && stated->lines != NULL ? stated->lines->pdata[0] : NULL;

  return line != NULL && line->invoice_date != TW_DATE_NONE ? line->invoice_date : date;
}

TwDate
tw_epg_stated_issue_date (const TwEpgAccount *epg, const TwEpgPeriod *period)
{
  TwFigure *stated = tw_account_stated (&epg->account, tw_day (period->start), TW_EPG_STATEMENT_DATE, NULL);

  return issue_date (billing_row (period), stated != NULL ? tw_figure_get_date (stated) : TW_DATE_NONE);
}

TwFigure *
tw_epg_reconciliation_stated (const TwEpgPeriod *period)
{
  if (tw_figure_get_stated (period->items[TW_EPG_SUPPORT_RECONCILIATION]) != NULL)
    return tw_epg_payable (period, TW_EPG_SUPPORT_RECONCILIATION);

  return tw_figure_plus (tw_epg_payable (period, TW_EPG_VOLUME_RECONCILIATION),
                         tw_epg_payable (period, TW_EPG_ERROR_RECONCILIATION));
}

TwFigure *
tw_epg_support_by_items (const TwEpgPeriod *period)
{
  TwFigure *reconciliation = tw_epg_reconciliation_stated (period);
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  for (guint i = 0; i < TW_EPG_N_SUPPORT_PARTS; i++)
    g_ptr_array_add (terms, tw_epg_support_parts[i] == TW_EPG_SUPPORT_RECONCILIATION
                                ? reconciliation
                                : tw_epg_payable (period, tw_epg_support_parts[i]));

  return tw_figure_cite (tw_figure_sum (tw_figure_get_working (reconciliation), terms, TW_UNIT_POUNDS),
                         "9.2.1", N_ ("The items, as stated"));
}

/* NULL if a total is stated, or the items are as computed. */
static TwFigure *
net_payment_by_items (const TwEpgPeriod *period)
{
  TwFigure *net = period->items[TW_EPG_NET_PAYMENT];
  TwFigure *support = period->items[TW_EPG_SUPPORT_PAYMENT];

  if (tw_figure_get_stated (net) != NULL || tw_figure_get_stated (support) != NULL)
    return NULL;

  TwFigure *by_items = tw_epg_support_by_items (period);

  if (!tw_figure_is_known (by_items)
      || (tw_figure_is_known (support) && tw_figure_compare (by_items, support) == 0))
    return NULL;

  /* The reserve moved by the computed amount, if it had begun. */
  return period->items[TW_EPG_RESERVE_CLOSING] == NULL
             ? by_items
             : tw_figure_plus (net, tw_figure_minus (by_items, support));
}

TwFigure *
tw_epg_net_payment_stated (const TwEpgPeriod *period)
{
  TwFigure *by_items = net_payment_by_items (period);

  return by_items != NULL ? by_items : tw_epg_payable (period, TW_EPG_NET_PAYMENT);
}

/* 10.7.1: the rest stays owed by the Secretary of State. */
static void
publish_pro_rata (TwEpgAccount *epg, TwEpgPeriod *period, TwFigure *payable)
{
  const TwNotice *notice = period_notice (&epg->account, TW_EPG_NOTICE_PRO_RATA, tw_day (period->start));

  if (notice == NULL)
    return;

  TwFigure *share =
      tw_figure_hundredth (tw_account_notified (&epg->account, notice, N_ ("Share that could be paid")));

  tw_epg_publish (epg, period, TW_EPG_PRO_RATA_PAYMENT,
                  tw_figure_to_penny (tw_figure_times (tw_figure_not_below_nil (payable), share)));
}

/* 10.8.4(b): what must be added so that, with the tax taken off the whole, the payable amount arrives. */
static void
publish_gross_up (TwEpgAccount *epg, TwEpgPeriod *period, TwFigure *payable)
{
  const TwNotice *notice = period_notice (&epg->account, TW_EPG_NOTICE_TAX_WITHHELD, tw_day (period->start));

  if (notice == NULL)
    return;

  TwFigure *rate =
      tw_figure_hundredth (tw_account_notified (&epg->account, notice, N_ ("Rate of withholding")));
  TwFigure *kept = tw_figure_minus (tw_figure_count (epg->account.working, 1), rate);

  tw_epg_publish (epg, period, TW_EPG_GROSS_UP,
                  tw_figure_to_penny (tw_figure_divide (tw_figure_times (payable, rate), kept)));
}

static gboolean
was_paid (const TwAccount *account, TwDecimal amount)
{
  TW_FOR_EACH (const TwPayment, payment,
               tw_facts_rows_of (account->facts, &tw_payments_sheet, account->party->party))
    if (payment->date <= account->as_of && tw_decimal_equal (payment->amount, amount)
        && g_str_equal (payment->scheme, tw_epg_vocabulary.name))
      return TRUE;

  return FALSE;
}

/* Whether some statement was paid at just what it states for @item. */
static gboolean
is_paid_as_stated (const TwAccount *account, const char *item)
{
  TW_FOR_EACH (const TwStated, stated, tw_book_stated_of (account->book, account->party->party))
    if (g_str_equal (stated->item, item) && was_paid (account, stated->value.number))
      return TRUE;

  return FALSE;
}

/* Where the ledger cannot work out the items that are not stated, those that are stand for the whole if that
 * very sum was paid. With no reserve to take from it, it is enough that they are an invoice, or that another
 * statement was paid as stated. NULL otherwise. */
static TwFigure *
net_payment_as_billed (const TwEpgAccount *epg, const TwEpgPeriod *period)
{
  const TwStated *bill = billing_row (period);
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  if (bill == NULL)
    return NULL;

  for (TwEpgItem item = TW_EPG_BASE_SUPPORT; item <= TW_EPG_SUPPORT_PAYMENT; item++)
    {
      TwFigure *figure = period->items[item];

      if (figure == NULL || tw_figure_get_stated (figure) == NULL
          || tw_epg_items[item].unit != TW_UNIT_POUNDS)
        continue;
      if (item == TW_EPG_SUPPORT_PAYMENT)
        g_ptr_array_set_size (terms, 0);
      if ((item != TW_EPG_VOLUME_RECONCILIATION && item != TW_EPG_ERROR_RECONCILIATION)
          || tw_figure_get_stated (period->items[TW_EPG_SUPPORT_RECONCILIATION]) == NULL)
        g_ptr_array_add (terms, tw_figure_payable (figure));
    }

  TwFigure *billed = tw_figure_cite (tw_figure_sum (epg->account.working, terms, TW_UNIT_POUNDS), "9.2.1",
                                     N_ ("The items, as stated"));
  gboolean is_whole = period->items[TW_EPG_RESERVE_CLOSING] == NULL
                      && (bill->lines != NULL || is_paid_as_stated (&epg->account, bill->item));

  if (!is_whole && !was_paid (&epg->account, tw_figure_get_value (billed)))
    return NULL;

  return tw_figure_provisional (billed, "%s", _ ("The stated items are taken to be the whole statement."));
}

void
tw_epg_add_statement_debt (TwEpgAccount *epg, TwEpgPeriod *period)
{
  TwDate stated = tw_epg_stated_issue_date (epg, period);
  TwFigure *by_items = net_payment_by_items (period);

  if (by_items == NULL && !tw_figure_is_known (tw_epg_payable (period, TW_EPG_NET_PAYMENT)))
    by_items = net_payment_as_billed (epg, period);

  TwFigure *payable = by_items != NULL ? by_items : tw_epg_payable (period, TW_EPG_NET_PAYMENT);
  TwDebtTerms terms = statement_terms (epg, by_items != NULL ? by_items : period->items[TW_EPG_NET_PAYMENT],
                                       payable, stated != TW_DATE_NONE ? stated : period->statement_date);

  terms.name = tw_epg_items[TW_EPG_NET_PAYMENT].name;
  terms.title = tw_epg_items[TW_EPG_NET_PAYMENT].title;
  terms.period = tw_day (period->start);
  terms.stated = billing_row (period);
  period->debt = tw_cash_add_debt (epg->account.cash, &terms);
  publish_pro_rata (epg, period, payable);
  publish_gross_up (epg, period, payable);
}

static TwFigure *
unless_nil (TwFigure *figure)
{
  return tw_figure_is_nil (figure) ? NULL : figure;
}

TwFigure *
tw_epg_unpaid (TwEpgAccount *epg, const TwDebt *debt, TwDate day)
{
  TwFigure *unpaid = tw_cash_unpaid (epg->account.cash, debt, day);

  return unless_nil (debt->direction == TW_BY_SUPPLIER ? tw_figure_negate (unpaid) : unpaid);
}

TwFigure *
tw_epg_arrears (TwEpgAccount *epg, const TwDebt *debt, TwDate day)
{
  if (debt == NULL)
    return NULL;

  const TwEpgPeriod *period = tw_epg_period_holding (epg, debt->terms.period.start);
  gboolean is_statement = period != NULL && period->debt == debt;
  gboolean is_held = is_statement && period->payment_date < day && debt->terms.due >= day
                     && tw_epg_first_payable_day (epg, day) > day;

  if (!is_held && debt->terms.due >= day)
    return NULL;

  /* What the bank data cannot show is taken as paid, unless it was held. Where it shows nothing, an amount is
   * unpaid even though it was never invoiced. */
  tw_cash_debts (epg->account.cash);
  if (is_statement && tw_debt_last_payment (debt) == NULL
      && (is_held || debt->status == TW_DEBT_NOT_INVOICED))
    return unless_nil (period->waived != NULL ? tw_figure_minus (debt->amount, period->waived)
                                              : debt->amount);

  return tw_epg_unpaid (epg, debt, day);
}

void
tw_epg_withdraw (TwEpgAccount *epg, const TwDebt *debt, TwFigure *amount, TwDate day, const char *clause,
                 const char *note)
{
  if (tw_figure_is_known (amount))
    tw_cash_withdraw (epg->account.cash, debt, tw_decimal_abs (tw_figure_get_value (amount)), day, clause,
                      note);
}

/* 9.9.3(c) sets no date of its own, so the final statement is taken to follow Schedule 2 like any other. */
static void
add_final_reconciliation (TwEpgAccount *epg)
{
  TwDate issued = tw_epg_final_statement_date (epg);

  if (issued == TW_DATE_NEVER || epg->relevant_date == NULL)
    return;

  TwFigure *amount =
      tw_account_find (&epg->account, tw_day (epg->last_day), TW_EPG_FINAL_RECONCILIATION, NULL);
  TwDebtTerms terms = statement_terms (epg, amount, tw_figure_payable (amount),
                                       issue_date (tw_figure_get_stated (amount), issued));

  terms.is_demanded = TRUE;
  terms.due_is_assumed = TRUE;
  epg->final_debt = tw_cash_add_debt (epg->account.cash, &terms);
}

/* With the statement's sign; NULL if there is none. */
static TwFigure *
interest_by (TwCash *cash, const TwDebt *debt, TwDate day)
{
  TwFigure *interest = tw_cash_interest (cash, debt, day);

  return interest != NULL && debt->direction == TW_BY_SUPPLIER ? tw_figure_negate (interest) : interest;
}

/* 10.10.3: what accrued after @since, the reference date before, and up to this one. */
static TwFigure *
interest_item (TwEpgAccount *epg, const TwEpgPeriod *period, TwDate since)
{
  TwCash *cash = epg->account.cash;
  g_autoptr (GPtrArray) accrued = g_ptr_array_new ();

  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (cash))
    {
      gboolean is_finished = debt->settled != TW_DATE_NONE && debt->settled <= since;
      TwFigure *now = is_finished ? NULL : interest_by (cash, debt, period->reference_date);
      TwFigure *before = now != NULL ? interest_by (cash, debt, since) : NULL;

      if (now != NULL)
        g_ptr_array_add (accrued, before != NULL ? tw_figure_minus (now, before) : now);
    }
  return tw_figure_sum (epg->account.working, accrued, TW_UNIT_POUNDS);
}

static void
publish_interest (TwEpgAccount *epg)
{
  TwDate since = TW_DATE_NONE;

  TW_FOR_EACH (TwEpgPeriod, period, epg->periods)
    if (period->is_issued)
      {
        TwFigure *interest = interest_by (epg->account.cash, period->debt, epg->account.as_of);

        if (interest != NULL)
          tw_epg_publish (epg, period, TW_EPG_LATE_INTEREST, interest);
        tw_epg_publish (epg, period, TW_EPG_DEFAULT_INTEREST, interest_item (epg, period, since));
        since = period->reference_date;
      }
}

void
tw_epg_close_cash (TwEpgAccount *epg)
{
  add_final_reconciliation (epg);
  if (tw_cash_is_recorded (epg->account.cash))
    publish_interest (epg);
}
