/* 3.10 and 4.1.5 to 4.1.20: what is owed each way, and when. */
#include "schemes/charges/tw-charges-account.h"

#define DAYS_TO_PAY 15

#define CHARGES "charges"
#define RECALCULATION "recalculation"

static const TwNotice *
month_notice (TwAccount *account, TwChargesNotice kind, TwPeriod month)
{
  return tw_account_notice (account, kind, month, account->as_of);
}

static const TwNotice *
outage (TwAccount *account, TwPeriod month)
{
  return tw_charges_standing_notice ((TwChargesAccount *)account, TW_CHARGES_NOTICE_MONITORING_DOWN, month);
}

/* 4.1.8(a). Interest bears none, and charges held up by an outage bear that of 4.1.9 instead. */
static TwFigure *
interest_rate (TwAccount *account, const TwDebt *debt, TwDate day, TwDate *until)
{
  gboolean bears_interest =
      g_str_equal (debt->terms.name, RECALCULATION)
      || (g_str_equal (debt->terms.name, CHARGES) && outage (account, debt->terms.period) == NULL);

  if (!bears_interest || debt->direction == TW_TO_SUPPLIER)
    return NULL;
  return tw_charges_interest_rate (account, TW_CHARGES_DEFAULT_RATE, day, until);
}

static const TwCashTerms cash_terms = {
  .payee = N_ ("Performance Assurance Board"),
  .interest_clause = "4.1.8(a)",
  .interest_rate = interest_rate,
};

/* The Board cannot invoice before it has the reports (4.1.1) and has fixed the cap (3.7.2). */
static TwDate
usual_invoice_date (const TwChargesAccount *charges, TwPeriod month)
{
  return MAX (tw_period_end (tw_period_add (month, 1)), tw_charges_return_deadline (charges, month));
}

/* Whether @a is nearer to the bottom line than @b, in an order that does not depend on that of imports. */
static gboolean
outranks (const TwStated *a, const TwStated *b)
{
  const TwItem *first = tw_vocabulary_item (&tw_charges_vocabulary, a->item);
  const TwItem *second = tw_vocabulary_item (&tw_charges_vocabulary, b->item);

  return first != second ? first > second : g_strcmp0 (a->part, b->part) < 0;
}

/* The stated row that stands for a month's items from @first to @last; NULL if none is stated. */
static const TwStated *
billing_row (const TwAccount *account, TwPeriod month, guint first, guint last)
{
  const TwItem *items = tw_charges_vocabulary.items;
  const TwStated *found = NULL;

  TW_FOR_EACH (const TwStated, stated, tw_book_stated_of (account->book, account->party->party))
    {
      const TwItem *item =
          tw_period_equal (stated->period, month) && g_str_equal (stated->scheme, tw_charges_vocabulary.name)
              ? tw_vocabulary_item (&tw_charges_vocabulary, stated->item)
              : NULL;

      if (item != NULL && item >= &items[first] && item <= &items[last]
          && (found == NULL || outranks (stated, found)))
        found = stated;
    }
  return found;
}

/* 4.1.5, 3.10.2: fills in when a month's charges are payable. */
static TwDebtTerms
month_terms (TwChargesAccount *charges, TwPeriod month)
{
  const TwNotice *invoice = month_notice (&charges->account, TW_CHARGES_NOTICE_INVOICE, month);
  const TwNotice *down = outage (&charges->account, month);
  TwDebtTerms terms = { .positive = TW_BY_SUPPLIER, .clause = "4.1.5", .period = month };
  const TwStated *stated = billing_row (&charges->account, month, 0, TW_CHARGES_INVOICE_TOTAL);
  const TwInvoiceLine *line = stated != NULL && stated->lines != NULL ? stated->lines->pdata[0] : NULL;

  terms.stated = stated;
  terms.is_demanded = invoice != NULL;
  if (line != NULL && line->invoice_date != TW_DATE_NONE)
    {
      terms.issued = line->invoice_date;
      terms.due = line->invoice_date + DAYS_TO_PAY;
    }
  else if (invoice != NULL)
    {
      terms.invoice = invoice->reference;
      terms.issued = invoice->date;
      terms.due = invoice->date + DAYS_TO_PAY;
    }
  else if (down != NULL && (down->effective == TW_DATE_NONE || down->effective > charges->account.as_of))
    {
      terms.due = TW_DATE_NEVER;
      terms.note = _ ("Not payable until the monitoring system is available again (3.10.2).");
    }
  else
    {
      terms.issued = tw_period_end (month) + 1;
      terms.due = MAX (usual_invoice_date (charges, month), down != NULL ? down->effective : TW_DATE_NONE)
                  + DAYS_TO_PAY;
      terms.due_is_assumed = TRUE;
    }
  return terms;
}

/* 3.10.4 */
static TwFigure *
deemed_due (TwChargesAccount *charges, TwPeriod month)
{
  const TwNotice *notice = month_notice (&charges->account, TW_CHARGES_NOTICE_DEEMED_DUE, month);

  if (notice != NULL)
    return tw_figure_date_fact (charges->account.working, &notice->row, notice->effective,
                                N_ ("Deemed due date"));

  TwFigure *date =
      tw_figure_date (charges->account.working, usual_invoice_date (charges, month) + DAYS_TO_PAY);
  return tw_figure_provisional (tw_figure_cite (date, "3.10.4", N_ ("Deemed due date")), "%s",
                                _ ("This date is assumed. Confirm it with a deemed_due notice."));
}

static TwFigure *
with_vat (TwChargesAccount *charges, TwPeriod month, TwFigure *amount)
{
  TwFigure *rate = tw_charges_vat_rate (charges, month);

  if (rate == NULL)
    return amount;
  return tw_figure_plus (amount, tw_figure_to_penny (tw_figure_hundredth (tw_figure_times (amount, rate))));
}

/* The sum over the groups of an item as stated, or failing that as computed. */
static TwFigure *
payable_sum (TwAccount *account, TwPeriod month, TwChargesItem item)
{
  GPtrArray *parts = tw_arena_array (account->arena);

  for (const char *const *group = tw_gsp_groups; *group != NULL; group++)
    {
      TwFigure *computed = tw_account_find (account, month, item, *group);
      TwFigure *payable =
          computed != NULL ? tw_figure_payable (computed) : tw_account_stated (account, month, item, *group);

      if (payable != NULL)
        g_ptr_array_add (parts, payable);
    }
  return tw_figure_sum (account->working, parts, TW_UNIT_POUNDS);
}

static TwFigure *
payable_by_groups (TwAccount *account, const TwChargesMonth *month)
{
  g_autoptr (GPtrArray) parts = g_ptr_array_new ();

  TW_FOR_EACH (const TwChargesGroup, group, month->groups)
    g_ptr_array_add (parts, group->payable);

  return tw_figure_sum (account->working, parts, TW_UNIT_POUNDS);
}

/* 4.1.5, 4.1.7: what was notified is payable in full, even while it is disputed. */
static TwFigure *
charges_payable (TwChargesAccount *charges, const TwChargesMonth *month)
{
  TwFigure *invoiced = tw_account_stated (&charges->account, month->month, TW_CHARGES_INVOICE_TOTAL, NULL);
  TwFigure *total = tw_account_stated (&charges->account, month->month, TW_CHARGES_TOTAL, NULL);

  if (invoiced != NULL)
    return invoiced;
  return with_vat (charges, month->month,
                   total != NULL ? total : payable_by_groups (&charges->account, month));
}

static TwFigure *
receipts_payable (TwAccount *account, TwPeriod month)
{
  TwFigure *total = tw_account_stated (account, month, TW_CHARGES_RECEIPTS, NULL);

  if (total != NULL)
    return total;
  return tw_figure_minus (tw_figure_plus (payable_sum (account, month, TW_CHARGES_REDISTRIBUTION),
                                          payable_sum (account, month, TW_CHARGES_TRADING_REDISTRIBUTION)),
                          payable_sum (account, month, TW_CHARGES_UNCOLLECTED));
}

/* 4.1.16: paid by the end of the month in which they are notified. */
static void
add_receipts (TwAccount *account, const TwDebtTerms *invoice, TwFigure *receipts)
{
  const TwNotice *notice = month_notice (account, TW_CHARGES_NOTICE_RECEIPTS, invoice->period);
  TwDate notified = notice != NULL ? notice->date : invoice->due;

  if (notice == NULL && !tw_figure_is_known (receipts))
    return;
  tw_cash_add_debt (
      account->cash,
      &(TwDebtTerms){
          tw_figure_cite (receipts, "4.1.16", N_ ("Share of all suppliers' charges")), TW_TO_SUPPLIER,
          "receipts", N_ ("Share of all suppliers' charges"), "4.1.16", invoice->period,
          .invoice = notice != NULL ? notice->reference : NULL, .issued = tw_period_end (invoice->period) + 1,
          .due = notified == TW_DATE_NEVER ? notified : tw_period_end (tw_month (notified)),
          .due_is_assumed = notice == NULL, .is_demanded = notice != NULL,
          .stated = billing_row (account, invoice->period, TW_CHARGES_REDISTRIBUTION, TW_CHARGES_RECEIPTS) });
}

static void
add_interest (TwAccount *account, TwDebtTerms terms, TwFigure *interest)
{
  if (interest != NULL)
    tw_cash_add_debt (account->cash, &(TwDebtTerms){ interest, TW_BY_SUPPLIER, .invoice = terms.invoice,
                                                     .issued = terms.issued, .due = terms.due,
                                                     .due_is_assumed = terms.due_is_assumed,
                                                     .is_demanded = terms.is_demanded });
}

static void
publish_due_date (TwAccount *account, const TwDebtTerms *terms)
{
  const TwNotice *notice = month_notice (account, TW_CHARGES_NOTICE_INVOICE, terms->period);

  if (terms->due_is_assumed || terms->due == TW_DATE_NEVER)
    return;

  const TwRow *row = notice != NULL && notice->date == terms->issued ? &notice->row : &terms->stated->row;

  tw_account_publish (
      account, terms->period, TW_CHARGES_INVOICE_DUE, NULL,
      tw_figure_given (tw_figure_date (account->working, terms->due),
                       tw_figure_date_fact (account->working, row, terms->issued, N_ ("Invoice date"))));
}

static void
add_month (TwChargesAccount *charges, TwChargesMonth *month)
{
  TwAccount *account = &charges->account;
  TwDebtTerms terms = month_terms (charges, month->month);
  TwFigure *owed = charges_payable (charges, month);
  TwFigure *receipts = receipts_payable (account, month->month);

  /* 4.1.20: only the Board may net the two. */
  if (month_notice (account, TW_CHARGES_NOTICE_NETTED, month->month) != NULL)
    owed = tw_figure_minus (owed, receipts);
  else
    add_receipts (account, &terms, receipts);

  terms.name = CHARGES;
  terms.title = N_ ("Supplier Charges");
  terms.figure = tw_figure_for (tw_figure_cite (owed, terms.clause, terms.title), month->month, TW_RUN_NONE);
  month->debt = tw_cash_add_debt (account->cash, &terms);
  publish_due_date (account, &terms);

  TW_FOR_EACH (const TwChargesGroup, group, month->groups)
    add_interest (account, terms, tw_charges_report_interest (charges, group));
}

/* 4.1.8(c). The notices of one month and day make one change, which is taken as invoiced on that day. */
static void
add_recalculation (TwChargesAccount *charges, const TwNotice *notice, const GPtrArray *notices)
{
  TwAccount *account = &charges->account;
  const char *day = tw_arena_text (account->arena, tw_date_iso (notice->date).text, -1);
  GPtrArray *changes = tw_arena_array (account->arena);

  if (tw_account_find (account, notice->period, TW_CHARGES_RECALCULATION_INTEREST, day) != NULL)
    return;
  TW_FOR_EACH (const TwNotice, other, notices)
    if (other->date == notice->date && tw_period_equal (other->period, notice->period))
      g_ptr_array_add (changes, tw_account_notified (account, other, N_ ("Change in the charges")));

  TwFigure *change = tw_figure_sum (account->working, changes, TW_UNIT_POUNDS);
  TwDebtTerms terms = { with_vat (charges, notice->period, change),
                        TW_BY_SUPPLIER,
                        RECALCULATION,
                        N_ ("Change in the charges"),
                        "4.1.8(c)",
                        notice->period,
                        day,
                        notice->reference,
                        notice->date,
                        notice->date + DAYS_TO_PAY,
                        .is_demanded = TRUE };

  tw_cash_add_debt (account->cash, &terms);
  add_interest (account, terms, tw_charges_recalculation_interest (charges, notice, change));
}

/* 4.1.10, 4.1.11: a shortfall on an invoice falls on its groups in proportion. */
static void
publish_shortfall (TwAccount *account, const TwChargesMonth *month)
{
  TwFigure *unpaid = tw_cash_unpaid (account->cash, month->debt, account->as_of);
  TwFigure *total = payable_by_groups (account, month);

  TW_FOR_EACH (const TwChargesGroup, group, month->groups)
    {
      TwFigure *share = tw_figure_divide (group->payable, total);

      tw_account_publish (account, month->month, TW_CHARGES_UNPAID, group->gsp_group,
                          tw_figure_to_penny (tw_figure_times (unpaid, share)));
    }
}

static void
follow_payment (TwChargesAccount *charges, const TwChargesMonth *month)
{
  TwAccount *account = &charges->account;
  const TwDebt *debt = month->debt;

  tw_cash_debts (account->cash);
  if (debt == NULL || debt->direction != TW_BY_SUPPLIER)
    return;
  if (tw_debt_is_in_arrears (debt))
    publish_shortfall (account, month);

  if (outage (account, month->month) != NULL)
    {
      TwFigure *interest = tw_charges_outage_interest (charges, debt, deemed_due (charges, month->month));

      /* Until the charges are paid it is still growing, and cannot be demanded. */
      if (debt->settled != TW_DATE_NONE)
        add_interest (account,
                      (TwDebtTerms){ .issued = debt->settled, .due = MAX (debt->settled, debt->terms.due) },
                      interest);
      return;
    }

  TwFigure *interest = tw_cash_interest (account->cash, debt, account->as_of);
  if (interest != NULL)
    tw_account_publish (account, month->month, TW_CHARGES_LATE_INTEREST, NULL, interest);
}

void
tw_charges_settle (TwChargesAccount *charges)
{
  const GPtrArray *recalculations = tw_account_notices (&charges->account, TW_CHARGES_NOTICE_RECALCULATED);

  tw_cash_open (&charges->account, &cash_terms);
  TW_FOR_EACH (TwChargesMonth, month, charges->months)
    if (tw_period_end (month->month) < charges->account.as_of)
      add_month (charges, month);
  TW_FOR_EACH (const TwNotice, notice, recalculations)
    add_recalculation (charges, notice, recalculations);
  TW_FOR_EACH (const TwChargesMonth, month, charges->months)
    follow_payment (charges, month);
}
