/* Amounts in these tables have the sign of the payments sheet: positive is received by the supplier. */
#include "report/listing/tw-duty-listings.h"

#include "base/tw-sentence.h"
#include "report/tw-qualified.h"

static TwFigure *
explain_payment (TwWorking *working, const TwTable *table, guint row, guint column)
{
  return tw_transfer_figure (working, tw_table_subject (table, row),
                             tw_decimal_abs (tw_table_cell (table, row, column)->number));
}

static TwFigure *
explain_paid (TwWorking *working, const TwTable *table, guint row, guint column)
{
  const TwDebt *debt = tw_table_subject (table, row);
  g_autoptr (GPtrArray) parts = g_ptr_array_new ();

  if (debt == NULL)
    return NULL;

  TW_FOR_EACH (const TwAllocation, allocation, debt->allocations)
    if (!allocation->is_interest)
      g_ptr_array_add (parts, tw_transfer_figure (working, allocation->transfer, allocation->amount));

  return tw_figure_cite (tw_figure_sum (working, parts, TW_UNIT_POUNDS), NULL, N_ ("Paid"));
}

static TwFigure *
explain_unpaid (TwWorking *working, const TwTable *table, guint row, guint column)
{
  const TwDebt *debt = tw_table_subject (table, row);

  if (debt == NULL)
    return NULL;

  return tw_decimal_equal (debt->unpaid, tw_decimal_abs (tw_figure_get_value (debt->amount)))
             ? debt->amount
             : tw_cash_unpaid (debt->account->cash, debt, debt->account->as_of);
}

static const TwTableColumn debt_columns[] = {
  { "scheme", N_ ("Scheme"), TW_SHOW_SCRIPTS },
  { "party", N_ ("Party"), TW_SHOW_SCRIPTS },
  { "period", N_ ("Period"), TW_SHOW_SCRIPTS },
  { "item", N_ ("Item"), TW_SHOW_SCRIPTS },
  { "part", N_ ("Part"), TW_SHOW_SCRIPTS },
  { "due", N_ ("Due"), TW_SHOW_ALWAYS },
  { "account", N_ ("Account"), TW_SHOW_PEOPLE },
  { "title", N_ ("Item"), TW_SHOW_PEOPLE },
  { "amount", N_ ("Amount"), TW_SHOW_ALWAYS },
  { "paid", N_ ("Paid"), TW_SHOW_ALWAYS, .explain = explain_paid },
  { "paid_on", N_ ("Paid on"), TW_SHOW_ALWAYS },
  { "unpaid", N_ ("Unpaid"), TW_SHOW_ALWAYS, .explain = explain_unpaid },
  { "interest", N_ ("Interest"), TW_SHOW_ALWAYS },
  { "interest_paid", N_ ("Interest paid"), TW_SHOW_SCRIPTS },
  { "status", N_ ("Status"), TW_SHOW_ALWAYS },
  { "detail", N_ ("Detail"), TW_SHOW_ALWAYS, TRUE },
  { "invoice", N_ ("Invoice"), TW_SHOW_SCRIPTS },
  { "withdrawn", N_ ("Withdrawn"), TW_SHOW_SCRIPTS },
};

static const TwTableColumn payment_columns[] = {
  { "date", N_ ("Date") },           { "amount", N_ ("Amount"), .explain = explain_payment },
  { "payee", N_ ("Payee") },         { "description", N_ ("Description") },
  { "reference", N_ ("Reference") }, { "scheme", N_ ("Scheme"), TW_SHOW_SCRIPTS },
  { "party", N_ ("Party") },         { "settles", N_ ("Settles"), TW_SHOW_SCRIPTS },
  { "source", N_ ("Source") },       { "invoice", N_ ("Invoice"), TW_SHOW_SCRIPTS },
};

static TwDecimal
directed (TwDecimal magnitude, int sign)
{
  return sign < 0 ? tw_decimal_negate (magnitude) : magnitude;
}

static char *
debt_title (const TwDebt *debt)
{
  TwDuty duty = { .title = debt->terms.title };

  return tw_deadline_dup_title (
      &(TwDeadline){ .duty = &duty, .period = debt->terms.period, .part = debt->terms.part, .debt = debt });
}

static char *
debt_detail (const TwDebt *debt, TwFigure *interest)
{
  g_autofree char *remarks = tw_debt_dup_remarks (debt);
  GString *detail = g_string_new (remarks);

  if (tw_decimal_sign (debt->interest_paid) > 0)
    tw_sentence_add_printf (detail, _ ("Interest of %s has been paid."),
                            tw_decimal_pounds (debt->interest_paid).text);
  if (interest && tw_figure_get_status (interest) == TW_STATUS_PROVISIONAL)
    tw_sentence_add (detail, _ ("The interest is provisional."));
  return g_string_free (detail, detail->len == 0);
}

static void
add_place (TwTable *table, const TwAccount *account, const TwDebtTerms *terms, const char *title)
{
  g_autofree char *name = tw_account_dup_title (account);

  tw_table_add_text (table, account->scheme->vocabulary->name);
  tw_table_add_text (table, account->party->party);
  tw_table_add_period (table, terms->period);
  tw_table_add_text (table, terms->name);
  tw_table_add_text (table, terms->part);
  tw_table_add_date (table, terms->due != TW_DATE_NEVER ? terms->due : TW_DATE_NONE);
  tw_table_add_text (table, name);
  tw_table_add_text (table, title);
}

/* Nil is left blank, so that the eye goes to what is not. */
static TwTableCell *
add_pounds (TwTable *table, TwDecimal pounds)
{
  TwTableCell *cell = tw_table_add_number (table, pounds, TW_UNIT_POUNDS);

  if (!tw_decimal_is_none (pounds) && tw_decimal_sign (pounds) == 0)
    cell->label = "";
  return cell;
}

/* @pounds has the table's sign, and @figure, which may be NULL, is its working. */
static void
add_worked_pounds (TwTable *table, TwDecimal pounds, TwFigure *figure)
{
  TwTableCell *cell = figure ? tw_table_add_figure (table, figure) : add_pounds (table, pounds);

  cell->number = pounds;
  if (figure && tw_figure_is_nil (figure) && tw_figure_get_status (figure) == TW_STATUS_FIRM)
    cell->label = "";
}

static TwTone
tone_of (const TwDebt *debt)
{
  if (tw_debt_is_in_arrears (debt))
    return TW_TONE_BAD;
  if (debt->status == TW_DEBT_LATE || debt->status == TW_DEBT_HELD || debt->status == TW_DEBT_UNCHECKED
      || debt->status == TW_DEBT_NOT_INVOICED)
    return TW_TONE_DOUBT;
  return debt->status == TW_DEBT_PAID ? TW_TONE_GOOD : TW_TONE_PLAIN;
}

static void
add_debt (TwTable *table, const TwDebt *debt)
{
  const TwTransfer *last = tw_debt_last_payment (debt);
  TwFigure *interest = tw_debt_interest (debt);
  int sign = last ? tw_decimal_sign (last->amount) : (int)debt->direction;
  gboolean is_recorded = !tw_debt_is_taken_as_paid (debt);
  TwDecimal no_interest = is_recorded ? TW_DECIMAL_NIL : TW_DECIMAL_NONE;
  g_autofree char *title = debt_title (debt);
  g_autofree char *detail = debt_detail (debt, interest);

  tw_table_add_row (table, debt);
  add_place (table, debt->account, &debt->terms, title);
  add_worked_pounds (table, directed (tw_figure_get_value (debt->amount), debt->terms.positive),
                     debt->amount);
  add_pounds (table, is_recorded ? directed (debt->paid, sign) : TW_DECIMAL_NONE);
  tw_table_add_date (table, last ? last->date : TW_DATE_NONE);
  add_worked_pounds (
      table, directed (debt->unpaid, sign),
      tw_debt_is_in_arrears (debt) ? tw_cash_unpaid (debt->account->cash, debt, debt->account->as_of) : NULL);
  add_worked_pounds (table, interest ? directed (tw_figure_get_value (interest), sign) : no_interest,
                     interest);
  add_pounds (table, is_recorded ? directed (debt->interest_paid, sign) : TW_DECIMAL_NONE);
  tw_table_add_name (table, tw_debt_status_name (debt->status), tw_debt_status_label (debt->status))->tone =
      tone_of (debt);
  tw_table_add_text (table, detail);
  tw_table_add_text (table, debt->terms.invoice);
  add_pounds (table, directed (debt->withdrawn, sign));
}

static void
add_unmatched (TwTable *table, const TwAccount *account, const TwTransfer *transfer)
{
  g_autofree char *place = tw_row_place (transfer->row);
  g_autofree char *detail =
      transfer->remark ? g_strdup_printf (_ ("%s See %s."), transfer->remark, place)
                       : g_strdup_printf (_ ("Nothing was due for this much of the payment of %s at %s."),
                                          tw_decimal_pounds (transfer->amount).text, place);

  tw_table_add_row (table, NULL);
  add_place (table, account, &(TwDebtTerms){ 0 }, transfer->reference ? transfer->reference : _ ("Payment"));
  add_pounds (table, TW_DECIMAL_NONE);
  add_worked_pounds (table, transfer->unmatched,
                     tw_transfer_figure (account->working, transfer, tw_decimal_abs (transfer->unmatched)));
  tw_table_add_date (table, transfer->date);
  for (int column = 0; column < 3; column++)
    add_pounds (table, TW_DECIMAL_NONE);
  tw_table_add_name (table, "unmatched", transfer->is_returned ? _ ("returned") : _ ("unmatched"))->tone =
      transfer->is_returned ? TW_TONE_PLAIN : TW_TONE_DOUBT;
  tw_table_add_text (table, detail);
  tw_table_add_text (table, NULL);
  add_pounds (table, TW_DECIMAL_NONE);
}

TwTable *
tw_list_cash (TwBook *book, const char *party, gboolean everything)
{
  TwTable *table = tw_table_new (_ ("Cash"), debt_columns, G_N_ELEMENTS (debt_columns));
  g_autoptr (GPtrArray) accounts = tw_book_cash_accounts (book, party);

  TW_FOR_EACH (TwAccount, account, accounts)
    {
      TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (account->cash))
        if (everything || tone_of (debt) == TW_TONE_BAD || tone_of (debt) == TW_TONE_DOUBT)
          add_debt (table, debt);
      TW_FOR_EACH (const TwTransfer, transfer, tw_cash_transfers (account->cash))
        if (tw_decimal_sign (transfer->unmatched) != 0)
          add_unmatched (table, account, transfer);
    }
  return table;
}

/* @allocation is NULL for what is unmatched. */
static void
add_payment_part (TwTable *table, const TwAccount *account, const TwTransfer *transfer,
                  const TwAllocation *allocation)
{
  const char *payee = tw_cash_terms (account->cash)->payee;
  g_autofree char *title = allocation ? debt_title (allocation->debt) : g_strdup (_ ("Unmatched payment"));
  g_autofree char *interest =
      allocation && allocation->is_interest ? g_strdup_printf (_ ("Interest on %s"), title) : NULL;
  g_autofree char *settles = allocation ? tw_debt_dup_reference (allocation->debt) : NULL;
  g_autofree char *source = tw_row_place (transfer->row);

  tw_table_add_row (table, transfer);
  tw_table_add_date (table, transfer->date);
  add_pounds (table, allocation ? directed (allocation->amount, tw_decimal_sign (transfer->amount))
                                : transfer->unmatched);
  tw_table_add_name (table, payee, _ (payee));
  tw_table_add_text (table, interest ? interest : title);
  tw_table_add_text (table, transfer->reference);
  tw_table_add_text (table, account->scheme->vocabulary->name);
  tw_table_add_text (table, account->party->party);
  tw_table_add_text (table, settles);
  tw_table_add_text (table, source);
  tw_table_add_text (table, allocation ? allocation->debt->terms.invoice : NULL);
}

TwTable *
tw_list_payments (TwBook *book, const char *party)
{
  TwTable *table = tw_table_new (_ ("Payments"), payment_columns, G_N_ELEMENTS (payment_columns));
  g_autoptr (GPtrArray) accounts = tw_book_cash_accounts (book, party);

  TW_FOR_EACH (TwAccount, account, accounts)
    TW_FOR_EACH (const TwTransfer, transfer, tw_cash_transfers (account->cash))
      {
        if (transfer->kind != TW_TRANSFER_BANK)
          continue;
        TW_FOR_EACH (const TwAllocation, allocation, transfer->allocations)
          add_payment_part (table, account, transfer, allocation);
        if (tw_decimal_sign (transfer->unmatched) != 0)
          add_payment_part (table, account, transfer, NULL);
      }
  return table;
}

void
tw_arrears_add (TwArrears *arrears, TwCash *cash, TwDirection direction)
{
  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (cash))
    {
      TwFigure *borne = debt->direction == direction ? tw_debt_interest (debt) : NULL;

      if (debt->direction == direction && tw_debt_is_in_arrears (debt))
        {
          arrears->overdue = tw_decimal_add (arrears->overdue, debt->unpaid);
          arrears->overdue_status = MAX (arrears->overdue_status, tw_figure_get_status (debt->amount));
        }
      if (borne && tw_figure_is_known (borne))
        arrears->interest = tw_decimal_add (
            arrears->interest, tw_decimal_subtract (tw_figure_get_value (borne), debt->interest_paid));
      if (borne)
        {
          arrears->interest_status = MAX (arrears->interest_status, tw_figure_get_status (borne));
          arrears->has_provisional_interest |= tw_figure_get_status (borne) == TW_STATUS_PROVISIONAL;
        }
    }
}

TwFigure *
tw_arrears_figure (TwBook *book, const GPtrArray *accounts, TwDirection direction, const char *label)
{
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  TW_FOR_EACH (TwAccount, account, accounts)
    TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (account->cash))
      if (debt->direction == direction && tw_debt_is_in_arrears (debt))
        g_ptr_array_add (terms, tw_cash_unpaid (account->cash, debt, account->as_of));

  return tw_figure_cite (tw_figure_sum (tw_book_working (book), terms, TW_UNIT_POUNDS), NULL, label);
}

static void
summarise_direction (GString *summary, TwCash *cash, TwDirection direction)
{
  TwArrears arrears = { TW_DECIMAL_NIL, TW_DECIMAL_NIL };

  tw_arrears_add (&arrears, cash, direction);
  if (tw_decimal_sign (arrears.overdue) != 0 || tw_decimal_sign (arrears.interest) != 0)
    tw_sentence_add_printf (summary,
                            direction == TW_TO_SUPPLIER
                                ? _ ("Owed to the supplier: %s overdue and %s of interest.")
                                : _ ("Owed by the supplier: %s overdue and %s of interest."),
                            tw_qualified_pounds (arrears.overdue, arrears.overdue_status).text,
                            tw_decimal_pounds (arrears.interest).text);
  if (arrears.has_provisional_interest && tw_decimal_sign (arrears.interest) != 0)
    tw_sentence_add (summary, _ ("The interest is provisional."));
  if (arrears.interest_status == TW_STATUS_INCOMPLETE)
    tw_sentence_add (summary,
                     direction == TW_TO_SUPPLIER
                         ? _ ("Some interest owed to the supplier is incomplete, and is not counted.")
                         : _ ("Some interest owed by the supplier is incomplete, and is not counted."));
}

static void
summarise_counts (GString *summary, TwCash *cash)
{
  guint counts[TW_DEBT_UNCHECKED + 1] = { 0 };
  guint unmatched = 0;
  const char *separator = "";
  gboolean is_narrowed = FALSE;

  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (cash))
    is_narrowed |= tw_debt_is_mentioned (debt);
  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (cash))
    counts[debt->status] += !is_narrowed || tw_debt_is_mentioned (debt);
  TW_FOR_EACH (const TwTransfer, transfer, tw_cash_transfers (cash))
    unmatched += tw_transfer_is_unmatched (transfer);
  for (guint status = 0; status < G_N_ELEMENTS (counts); status++)
    if (counts[status] > 0)
      {
        g_string_append_printf (summary, "%s%s %u", separator, tw_debt_status_label (status), counts[status]);
        separator = ", ";
      }
  if (unmatched > 0)
    g_string_append_printf (summary, "%s%s %u", separator, _ ("unmatched"), unmatched);
  g_string_append_c (summary, '.');
}

char *
tw_cash_summary (TwBook *book, const char *party)
{
  g_autoptr (GPtrArray) accounts = tw_book_cash_accounts (book, party);
  GString *summary = g_string_new (NULL);

  TW_FOR_EACH (TwAccount, account, accounts)
    {
      if (tw_cash_debts (account->cash)->len + tw_cash_transfers (account->cash)->len == 0)
        continue;

      g_autofree char *title = tw_account_dup_title (account);

      g_string_append_printf (summary, "%s%s: ", summary->len > 0 ? "\n" : "", title);
      summarise_counts (summary, account->cash);
      summarise_direction (summary, account->cash, TW_TO_SUPPLIER);
      summarise_direction (summary, account->cash, TW_BY_SUPPLIER);
      if (!tw_cash_is_recorded (account->cash))
        tw_sentence_add (summary, _ ("Import a payments sheet to check them."));
    }
  if (summary->len == 0)
    g_string_append (summary, _ ("Nothing is due."));
  return g_string_free (summary, FALSE);
}
