/* The Scheme Administrator's monthly report, over the suppliers in the ledger: 11.2.1. */
#include "duty/tw-diary.h"
#include "report/tw-suppliers.h"
#include "schemes/epg/duties/tw-epg-duties.h"
#include "schemes/epg/reports/tw-epg-documents.h"

/* Starts a row about one supplier. */
static TwTable *
add_row (TwDocumentFields *fields, const char *name, const TwAccount *account)
{
  TwTable *table = (TwTable *)tw_fields_table (fields, name);

  tw_table_add_row (table, NULL);
  tw_table_add_text (table, tw_supplier_name (account->party));
  return table;
}

static void
add_tables (TwDocumentFields *fields)
{
  static const TwTableColumn changes[] = { { "party", N_ ("Supplier") },
                                           { "event", N_ ("Event") },
                                           { "date", N_ ("Date") } };
  static const TwTableColumn debts[] = {
    { "party", N_ ("Supplier") }, { "period", N_ ("Period") },     { "due", N_ ("Due") },
    { "unpaid", N_ ("Unpaid") },  { "interest", N_ ("Interest") },
  };
  static const TwTableColumn events[] = {
    { "party", N_ ("Supplier") },
    { "date", N_ ("Date") },
    { "period", N_ ("Period") },
    { "amount", N_ ("Amount") },
    { "note", N_ ("Note"), .is_sentence = TRUE },
  };

  tw_fields_add_table (fields, "changes", changes);
  tw_fields_add_table (fields, "arrears", debts);
  tw_fields_add_table (fields, "held", debts);
  tw_fields_add_table (fields, "netted", events);
  tw_fields_add_table (fields, "queries", events);
  tw_fields_add_table (fields, "resolved", events);
}

/* (a) */
static void
add_changes (TwDocumentFields *fields, const TwEpgAccount *account)
{
  const struct
  {
    const char *event;
    TwDate date;
  } changes[] = {
    { _ ("Acceded"), account->account.party->acceded },
    { _ ("Supplier Scheme Effective Date"), account->first_day },
    { _ ("Supplier End Date"), account->first_day <= account->last_day ? account->last_day : TW_DATE_NONE },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (changes); i++)
    if (tw_period_holds (fields->period, changes[i].date))
      {
        TwTable *table = add_row (fields, "changes", &account->account);

        tw_table_add_text (table, changes[i].event);
        tw_table_add_date (table, changes[i].date);
      }
}

/* 10.6, whether or not it has been released since. */
static gboolean
was_held_on (const TwDebt *debt, TwDate day)
{
  return debt->direction != TW_BY_SUPPLIER && debt->terms.due_is_deferred && debt->terms.issued <= day
         && debt->terms.due > day && (debt->settled == TW_DATE_NONE || debt->settled > day)
         && tw_epg_first_payable_day ((const TwEpgAccount *)debt->account, day) > day;
}

/* (d)(i) to (iii) */
static void
add_debt (TwDocumentFields *fields, const TwDebt *debt)
{
  TwAccount *account = debt->account;
  TwDate month_end = MIN (tw_period_end (fields->period), account->as_of);
  gboolean is_held = was_held_on (debt, month_end);
  gboolean was_owing = debt->direction != TW_TO_SUPPLIER && debt->terms.due <= month_end
                       && (debt->settled == TW_DATE_NONE || debt->settled >= fields->period.start);
  TwFigure *unpaid, *interest;
  TwTable *table;

  if (!is_held && !was_owing)
    return;

  unpaid = is_held ? debt->amount : tw_cash_unpaid (account->cash, debt, month_end);
  interest = is_held ? NULL : tw_cash_interest (account->cash, debt, month_end);
  if (tw_figure_is_nil (unpaid) && interest == NULL)
    return;

  table = add_row (fields, is_held ? "held" : "arrears", account);
  tw_epg_add_days (table, account, debt->terms.period);
  tw_table_add_date (table, is_held ? TW_DATE_NONE : debt->terms.due);
  tw_table_add_figure (table, unpaid);
  tw_table_add_figure (table, interest);
}

static void
add_event (TwDocumentFields *fields, const char *name, TwAccount *account, TwDate date, TwPeriod period,
           TwDecimal amount, const char *note)
{
  TwTable *table;

  if (!tw_period_holds (fields->period, date) || date > account->as_of)
    return;

  table = add_row (fields, name, account);
  tw_table_add_date (table, date);
  tw_epg_add_days (table, account, period);
  tw_table_add_number (table, amount, TW_UNIT_POUNDS);
  tw_table_add_text (table, note);
}

/* (d) and (e) */
static void
add_dealings (TwDocumentFields *fields, TwAccount *account)
{

  if (account->cash != NULL)
    {
      TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (account->cash))
        add_debt (fields, debt);

      /* A set-off counts as a payment each way; the supplier's is the amount netted. */
      TW_FOR_EACH (const TwTransfer, transfer, tw_cash_transfers (account->cash))
        if (g_strcmp0 (transfer->clause, "10.3.4") == 0 && tw_decimal_sign (transfer->amount) < 0)
          add_event (fields, "netted", account, transfer->date, TW_PERIOD_NONE,
                     tw_decimal_abs (transfer->amount), NULL);
    }

  TW_FOR_EACH (const TwSent, sent, tw_facts_rows_of (account->facts, &tw_sent_sheet, account->party->party))
    if (g_str_equal (sent->duty, tw_error_query_document.duty))
      add_event (fields, "queries", account, sent->date, sent->period, TW_DECIMAL_NONE, sent->note);
  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (account, TW_EPG_NOTICE_ERROR_ADJUSTMENT))
    add_event (fields, "resolved", account, notice->date, notice->period, notice->value.number, notice->note);
}

static gboolean
may_hide_arrears (TwAccount *account, TwDate day)
{
  if (account->cash == NULL || !tw_cash_is_recorded (account->cash))
    return TRUE;

  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (account->cash))
    if (debt->direction != TW_TO_SUPPLIER && debt->terms.due <= day && tw_debt_is_taken_as_paid (debt))
      return TRUE;
  return FALSE;
}

static gboolean
fill (TwDocumentFields *fields, GError **error)
{
  g_autoptr (GPtrArray) accounts = tw_supplier_accounts (fields->book, "epg", NULL);
  gboolean lacks_payments = FALSE;

  /* It is about every supplier, whichever was named. */
  fields->party = NULL;
  fields->account = NULL;

  add_tables (fields);
  tw_epg_fields_add_totals (fields, accounts, fields->period.start, tw_period_end (fields->period));
  TW_FOR_EACH (TwEpgAccount, account, accounts)
    {
      add_changes (fields, account);
      add_dealings (fields, &account->account);
      lacks_payments |= may_hide_arrears (&account->account, tw_period_end (fields->period));
    }

  if (lacks_payments)
    tw_fields_caution (fields,
                       _ ("The ledger does not hold every supplier's payments, so arrears may be left out."));
  return accounts->len > 0
         || tw_fail (error, TW_ERROR_USAGE,
                     _ ("The ledger holds nothing for %s under the Energy Price Guarantee."), TW_MARKET);
}

static const TwDocumentField fields[] = {
  TW_SIGNATORY_FIELDS,
  { "ceased", N_ ("Suppliers that ceased to be a Party") },
  { "opening_balance", N_ ("Scheme Account on the first day") },
  { "closing_balance", N_ ("Scheme Account on the last day") },
  { "account_interest", N_ ("Interest on the Scheme Account") },
  { "interest_treatment", N_ ("How default interest was accounted for"), TRUE },
};

const TwDocumentKind tw_administrator_report_document = {
  "administrator-report",
  N_ ("Scheme Administrator's report"),
  "epg",
  "11.2.1",
  FALSE,
  TW_ABOUT_MONTH,
  TW_DOCUMENT_FIELDS (fields),
  .list_periods = tw_epg_offer_months,
  .fill = fill,
  .purpose = N_ ("The administrator's account of a month, for every supplier in the ledger."),
  .timing = N_ ("The administrator sends it each month."),
};
