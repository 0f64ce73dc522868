/* The cash engine, under a scheme whose debts are simply the rows of a sheet. */
#include "duty/tw-cash.h"
#include "duty/tw-duty-sheets.h"
#include "report/listing/tw-duty-listings.h"
#include "support/tw-test.h"

typedef struct
{
  TwRow row;
  TwPeriod period;
  const char *name;
  TwDecimal amount; /* positive: to the supplier; empty: incomplete */
  TwDate due;
  const char *invoice;
} Bill;

static const TwColumn bill_columns[] = {
  { TW_COLUMN (Bill, period), TW_CELL_PERIOD, TW_COLUMN_KEY },
  { TW_COLUMN (Bill, name), TW_CELL_NAME, TW_COLUMN_KEY },
  { TW_COLUMN (Bill, amount), TW_CELL_NUMBER, TW_COLUMN_OPTIONAL },
  { TW_COLUMN (Bill, due), TW_CELL_DATE },
  { TW_COLUMN (Bill, invoice), TW_CELL_TEXT, TW_COLUMN_OPTIONAL },
};
static const TwSheet bills_sheet = { .name = "bills", TW_SHEET_ROWS (Bill, bill_columns) };
static const TwVocabulary vocabulary = { "toy", "Toy", "Toy",
                                         .sheets = (const TwSheet *const[]){ &bills_sheet, NULL } };
static const TwCatalogue catalogue = { (const TwVocabulary *const[]){
    &tw_common_vocabulary, &tw_duty_vocabulary, &vocabulary, NULL } };

static TwFigure *
two_over_base (TwAccount *account, const TwDebt *debt, TwDate day, TwDate *until)
{
  return tw_cash_bank_rate_plus (account, day, 2, until);
}

static const TwCashTerms terms = { "Payee", "1", two_over_base, "2", "3" };

/* Each bill is issued five days before it is due, and a fee is discharged before anything else. */
static gboolean
compute (TwAccount *account)
{
  if (tw_party_is_market (account->party))
    return FALSE;
  tw_cash_open (account, &terms);
  TW_FOR_EACH (const Bill, bill, tw_facts_rows (account->facts, &bills_sheet))
    {
      TwFigure *amount =
          tw_decimal_is_none (bill->amount)
              ? tw_figure_missing (account->working, TW_UNIT_POUNDS, "the amount")
              : tw_figure_fact (account->working, &bill->row, bill->amount, TW_UNIT_POUNDS, "Bill");

      tw_cash_add_debt (account->cash,
                        &(TwDebtTerms){ amount, TW_TO_SUPPLIER, bill->name, "Bill", "4", bill->period,
                                        .invoice = bill->invoice, .issued = bill->due - 5, .due = bill->due,
                                        .rank = g_str_equal (bill->name, "fee") ? 0 : 1,
                                        .is_demanded = TRUE });
    }
  return TRUE;
}

static const TwScheme scheme = { &vocabulary, NULL, sizeof (TwAccount), compute };

static void
add_rows (TwFacts *facts, const TwSheet *sheet, const char *headings, const char *rows)
{
  g_autofree char *text = g_strconcat (headings, "\n", rows, NULL);
  g_autofree char *name = g_strconcat (sheet->name, ".csv", NULL);
  g_autoptr (GError) error = NULL;

  tw_facts_add_canonical (facts, sheet, name, text, &error);
  g_assert_no_error (error);
}

/* Payments are written as date,amount,reference. */
static TwFacts *
bare_facts_of (const char *bills, const char *payments)
{
  TwFacts *facts = tw_facts_new (&catalogue);
  g_autoptr (GString) rows = g_string_new (payments);

  g_string_replace (rows, "\n", ",toy,ALDER\n", 0);
  add_rows (facts, &tw_parties_sheet, "party,name", "ALDER,Alder\n");
  add_rows (facts, &bills_sheet, "period,name,amount,due,invoice", bills);
  add_rows (facts, &tw_payments_sheet, "date,amount,reference,scheme,party", rows->str);
  return facts;
}

/* With bank data for the whole of 2023, if there is any payment. */
static TwFacts *
facts_of (const char *bills, const char *payments)
{
  TwFacts *facts = bare_facts_of (bills, payments);

  if (*payments)
    add_rows (facts, &tw_bank_periods_sheet, "party,from,to", "ALDER,2023-01-01,2023-12-31\n");
  return facts;
}

static TwBook *
book_of (TwFacts *facts, const char *as_of)
{
  static const TwScheme *const schemes[] = { &scheme, NULL };

  return tw_book_new (facts, schemes, tw_test_date (as_of), NULL);
}

static TwCash *
cash_of (TwBook *book)
{
  return tw_book_account (book, &vocabulary, "ALDER")->cash;
}

/* "status[ unpaid][ +interest]" for each debt by due date, then "?amount" for whatever is unmatched. */
static char *
outcome (TwBook *book)
{
  GString *text = g_string_new (NULL);

  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (cash_of (book)))
    {
      TwFigure *interest = tw_debt_interest (debt);

      g_string_append_printf (text, "%s%s", text->len ? ", " : "", tw_debt_status_name (debt->status));
      if (debt->status == TW_DEBT_SHORT)
        g_string_append_printf (text, " %s", tw_unit_plain_text (TW_UNIT_POUNDS, debt->unpaid).text);
      if (interest)
        g_string_append_printf (text, " +%s",
                                tw_figure_is_known (interest) ? tw_figure_plain_text (interest).text : "?");
    }
  TW_FOR_EACH (const TwTransfer, transfer, tw_cash_transfers (cash_of (book)))
    if (tw_decimal_sign (transfer->unmatched) != 0)
      g_string_append_printf (text, ", ?%s", tw_unit_plain_text (TW_UNIT_POUNDS, transfer->unmatched).text);
  return g_string_free (text, FALSE);
}

static void
assert_outcome (TwFacts *facts, const char *as_of, const char *expected)
{
  g_autoptr (TwBook) book = book_of (facts, as_of);
  g_autofree char *actual = outcome (book);

  g_assert_cmpstr (actual, ==, expected);
}

typedef struct
{
  const char *name, *bills, *payments, *as_of, *expected;
} Case;

/* From 3 August 2023 Bank Rate stood at 5.25% for a year, so £36,500 bears £7.25 a day. */
#define THREE_WEEKS                                                                                          \
  "2023-09-05,levy,-36500,2023-09-20,\n2023-09-12,levy,-73000,2023-09-27,\n2023-09-19,levy,-109500,2023-10-" \
  "04,\n"
#define THREE_DAYS                                                                                           \
  "2023-09-05,levy,-36500,2023-09-20,\n2023-09-06,levy,-36500,2023-09-21,\n2023-09-07,levy,-36500,2023-09-"  \
  "22,\n"
#define ONE_DAY                                                                                              \
  "2023-09-05,levy,-100,2023-09-20,\n2023-09-06,levy,-200,2023-09-20,\n2023-09-07,levy,-400,2023-09-22,\n"
#define NUMBERED                                                                                             \
  "2023-09-05,levy,-36500,2023-09-20,INV-882642\n2023-09-06,levy,-36500,2023-09-21,INV-882643\n"
#define TWO_MONTHS "2023-09,levy,-100,2023-11-20,\n2023-10,levy,-100,2023-11-22,\n"
#define LEVY_AND_FEE "2023-09-05,levy,-36500,2023-09-20,\n2023-09-06,fee,-50,2023-09-21,\n"

static const Case cases[] = {
  /* 100,000 × (8 × 6.5% + 6 × 7%) ÷ 365 = 257.534… */
  { "rate-changes", "2023-05-30,grant,100000,2023-06-14,\n", "2023-06-28,100000,\n", "2023-12-31",
    "late +257.53" },
  /* 100,000 × 6 × 6.5% ÷ 365 = 106.849… */
  { "before-the-payment", "2023-05-30,grant,100000,2023-06-14,\n", "2023-06-28,100000,\n", "2023-06-20",
    "overdue +106.85" },
  { "open-on-the-day", "2023-05-30,grant,100000,2023-06-14,\n", "2023-06-28,100000,\n", "2023-06-14",
    "open" },
  { "no-payments", THREE_WEEKS, "", "2023-09-28", "not_recorded, not_recorded, open" },
  /* Half is unpaid for 10 days: 10 × 7.25. */
  { "short", "2023-09-05,levy,-73000,2023-09-20,\n", "2023-09-20,-36500,\n", "2023-09-30",
    "short 36500.00 +72.50" },
  /* 2 × 14.50 + 3 × 7.25 */
  { "instalments", "2023-09-05,levy,-73000,2023-09-20,\n", "2023-09-22,-36500,\n2023-09-25,-36500,\n",
    "2023-09-30", "late +50.75" },
  { "named-past-a-missed-week", THREE_WEEKS, "2023-09-27,-73000,W/C 12/09/23\n2023-10-04,-109500,19SEP2023\n",
    "2023-10-04", "overdue +101.50, paid, paid" },
  { "equal-past-a-missed-week", THREE_WEEKS, "2023-09-27,-73000,LCCC\n2023-10-04,-109500,LCCC\n",
    "2023-10-04", "overdue +101.50, paid, paid" },
  /* It equals nothing, so it first clears the 36,500 that is a week old: 7 × 7.25. */
  { "oldest-first", THREE_WEEKS, "2023-09-27,-70000,\n", "2023-09-27", "late +50.75, open, open" },
  { "equal-amounts", THREE_DAYS, "2023-09-20,-36500,\n2023-09-22,-36500,\n", "2023-09-23",
    "paid, overdue +14.50, paid" },
  { "vague-one-waits", LEVY_AND_FEE, "2023-09-20,-20,z\n2023-09-20,-36500,a\n", "2023-09-21", "paid, open" },
  { "one-day-together", ONE_DAY, "2023-09-20,-300,\n2023-09-22,-400,\n", "2023-09-22", "paid, paid, paid" },
  { "two-of-one-day",
    "2023-09-01,levy,-100,2023-09-20,\n2023-09-02,levy,-36500,2023-09-20,\n2023-09-03,levy,-300,2023-09-20,"
    "\n",
    "2023-09-20,-400,\n", "2023-09-21", "paid, overdue +7.25, paid" },
  /* The second is a week late: 7 × 14.50. */
  { "run-past-a-missed-week", THREE_WEEKS, "2023-10-04,-182500,\n", "2023-10-04",
    "overdue +101.50, late +101.50, paid" },
  { "before-it-is-billed", THREE_WEEKS, "2023-09-20,-36500,a\n2023-09-20,-109500,b\n", "2023-09-21",
    "paid, open, paid" },
  { "whole-pence", "2023-09-05,levy,-100.004,2023-09-20,\n", "2023-09-20,-99.996,\n", "2023-09-30", "paid" },
  { "number-inside-a-word", NUMBERED, "2023-09-20,-36500,LCCC882643/BACS\n", "2023-09-22",
    "overdue +14.50, paid" },
  { "serial-alone", NUMBERED, "2023-09-20,-36500,REF:00882643\n", "2023-09-22", "overdue +14.50, paid" },
  { "longer-number", NUMBERED, "2023-09-20,-36500,18826431\n", "2023-09-21", "paid, open" },
  { "piece-of-a-date", "2023-09-05,levy,-100,2023-09-20,8\n2023-09-06,levy,-100,2023-09-27,20\n",
    "2023-09-20,-100,BACS 20/09/2023\n", "2023-09-21", "paid, open" },
  /* The fee takes 50 of it. 36,500 for two days, then 6,550 for two: 14.50 + 2.602. */
  { "short-of-what-it-names", LEVY_AND_FEE, "2023-09-22,-30000,levy 2023-09-05\n", "2023-09-24",
    "short 6550.00 +17.10, late +0.01" },
  { "one-payment-for-all", THREE_WEEKS, "2023-09-20,-36500,\n2023-09-29,-182500,\n", "2023-10-31",
    "paid, late +29.00, paid" },
  { "too-much", "2023-09-05,levy,-100,2023-09-20,\n", "2023-09-20,-130,\n", "2023-09-30", "paid, ?-30.00" },
  { "wrong-direction", "2023-09-05,levy,-36500,2023-09-20,\n", "2023-09-20,36500,2023-09-05\n", "2023-09-21",
    "overdue +7.25, ?36500.00" },
  { "interest-is-paid", "2023-09-05,levy,-36500,2023-09-20,\n2023-09-12,levy,-73000,2023-09-27,\n",
    "2023-09-22,-36500,\n2023-09-25,-14.50,\n2023-09-27,-73000,\n", "2023-10-31", "late +14.50, paid" },
  { "invoice-number", "2023-09-05,levy,-36500,2023-09-20,INV-7\n2023-09-06,levy,-36500,2023-09-21,INV-8\n",
    "2023-09-21,-36500,FP inv8 thanks\n", "2023-09-22", "overdue +14.50, paid" },
  { "month-by-name", TWO_MONTHS, "2023-11-20,-100,Oct 2023\n", "2023-11-21", "overdue +0.02, paid" },
  { "no-month-in-a-word", TWO_MONTHS, "2023-11-20,-100,OCTOPUS 2023\n", "2023-11-21", "paid, open" },
  { "longest-name", "2023-Q3,reserve,-100,2023-09-20,\n2023-Q3,extra_reserve,-100,2023-09-21,\n",
    "2023-09-20,-100,Extra reserve Q3 2023\n", "2023-09-21", "overdue +0.02, paid" },
  { "day-of-payment-is-no-period", "2023-09-13,levy,-100,2023-09-20,\n2023-09-20,levy,-100,2023-09-27,\n",
    "2023-09-20,-100,BACS 20.09.2023\n", "2023-09-21", "paid, open" },
  /* The fee is the younger debt but ranks first. 36,500 for two days, then 550 for two: 14.50 + 0.2185. */
  { "rank", LEVY_AND_FEE, "2023-09-22,-36000,\n", "2023-09-24", "short 550.00 +14.72, late +0.01" },
  /* On its own day the fee is not yet in arrears, so it waits. 36,500 for a day, then 500 for two: 7.25 +
     0.1986. */
  { "arrears-first", LEVY_AND_FEE, "2023-09-21,-36000,\n", "2023-09-23",
    "short 500.00 +7.45, overdue +0.02" },
  { "netting", "2023-09-05,levy,-100,2023-09-20,\n2023-Q2,refund,30,2023-09-20,\n", "2023-09-20,-70,\n",
    "2023-09-30", "paid, paid" },
  { "both-paid-gross", "2023-09-05,levy,-100,2023-09-20,\n2023-Q2,refund,30,2023-09-20,\n",
    "2023-09-20,-100,a\n2023-09-20,30,b\n", "2023-09-30", "paid, paid" },
  { "set-off", "2023-09-05,levy,-36500,2023-09-20,\n2023-09-12,grant,50000,2023-09-27,\n",
    "2023-09-27,13500,\n", "2023-09-30", "late +50.75, paid" },
  { "incomplete-is-not-nil", "2023-09-05,levy,,2023-09-20,\n2023-09-12,levy,-100,2023-09-27,\n",
    "2023-09-20,-90,\n2023-09-27,-100,\n", "2023-09-30", "unchecked, paid" },
  { "exact-passes-incomplete", "2023-09-05,levy,,2023-09-13,\n2023-09-06,levy,-36500,2023-09-20,\n",
    "2023-09-22,-36500,\n", "2023-09-30", "unchecked +?, late +14.50" },
  /* The one payment may well have covered both. */
  { "incomplete-spreads", "2023-09-05,levy,,2023-09-20,\n2023-09-06,levy,-100,2023-09-21,\n",
    "2023-09-21,-190,\n", "2023-09-30", "unchecked +?, unchecked +?" },
};

static void
test_case (gconstpointer data)
{
  const Case *example = data;
  g_autoptr (TwFacts) facts = facts_of (example->bills, example->payments);

  assert_outcome (facts, example->as_of, example->expected);
}

/* Each payment first clears the 36,500 that is a week old: 7 × 7.25. */
static void
test_oldest_first (void)
{
  g_autoptr (TwFacts) facts = facts_of (THREE_WEEKS, "2023-09-27,-73000,\n2023-10-04,-109500,\n");

  add_rows (facts, &tw_readings_sheet, "reading,choice", "unnamed_payments,oldest_first\n");
  assert_outcome (facts, "2023-10-04", "late +50.75, late +50.75, open");
}

/* No bank periods: the payments themselves say which days the ledger speaks of. */
static const Case inferred_cases[] = {
  { "before-the-data", THREE_WEEKS, "2023-09-27,-73000,\n", "2023-10-05",
    "not_recorded, paid, overdue +21.75" },
  { "long-after-the-data",
    "2023-09-05,levy,-100,2023-09-20,\n2023-10-05,levy,-36500,2023-10-20,\n2023-10-06,levy,-100,2023-10-21,"
    "\n",
    "2023-09-20,-100,\n", "2023-10-22", "paid, overdue +14.50, not_recorded" },
  { "gap",
    "2023-01-05,levy,-100,2023-01-20,\n2023-05-05,levy,-200,2023-05-20,\n2023-09-05,levy,-300,2023-09-20,\n",
    "2023-01-20,-100,\n2023-09-20,-300,\n2023-09-21,-7,\n", "2023-09-30",
    "paid, not_recorded, paid, ?-7.00" },
  { "named-before-the-data", THREE_WEEKS, "2023-09-22,-36500,2023-09-05\n", "2023-09-23",
    "late +14.50, open, open" },
};

static void
test_inferred_case (gconstpointer data)
{
  const Case *example = data;
  g_autoptr (TwFacts) facts = bare_facts_of (example->bills, example->payments);

  assert_outcome (facts, example->as_of, example->expected);
}

/* Neither an equal payment nor an odd one reaches back to an amount that was missed years before. */
static void
test_years_apart (void)
{
  g_autoptr (TwFacts) facts = bare_facts_of (
      THREE_DAYS "2026-12-01,levy,-100,2026-12-15,\n",
      "2023-09-20,-36500,\n2023-09-22,-36500,\n2026-12-15,-100,\n2026-12-16,-36500,\n2026-12-17,-9,\n");
  g_autoptr (TwBook) book = book_of (facts, "2026-12-20");
  const TwDebt *missed = tw_cash_debts (cash_of (book))->pdata[1];
  g_autofree char *remarks = tw_debt_dup_remarks (missed);

  g_assert_cmpint (missed->status, ==, TW_DEBT_OVERDUE);
  tw_assert_contains (remarks, "ends on 22 Sep 2023");
}

static void
test_summary_owns_to_incomplete_interest (void)
{
  g_autoptr (TwFacts) facts =
      facts_of ("2023-09-05,levy,,2023-09-20,\n2023-09-06,levy,-100,2023-09-21,\n", "2023-09-21,-190,\n");
  g_autoptr (TwBook) book = book_of (facts, "2023-09-30");
  g_autofree char *summary = tw_cash_summary (book, NULL);

  tw_assert_contains (summary, "Some interest owed by the supplier is incomplete");
}

static void
test_no_row_for_the_scheme (void)
{
  g_autoptr (TwFacts) facts = bare_facts_of (THREE_WEEKS, "");

  add_rows (facts, &tw_bank_periods_sheet, "party,from,to", "ALDER,2023-09-25,2023-09-29\n");
  assert_outcome (facts, "2023-09-29", "not_recorded, overdue +29.00, open");
}

/* 73,000 for 2 days and 36,500 for 3: 29.00 + 21.75. */
static void
test_withdrawal (void)
{
  g_autoptr (TwFacts) facts = facts_of ("2023-09-05,levy,-73000,2023-09-20,\n", "2023-09-25,-36500,\n");
  g_autoptr (TwFacts) unpaid = facts_of (THREE_WEEKS, "");
  g_autoptr (TwBook) book = book_of (facts, "2023-09-30");
  g_autoptr (TwBook) other = book_of (unpaid, "2023-09-21");

  tw_cash_withdraw (cash_of (book), tw_cash_debts (cash_of (book))->pdata[0], tw_decimal (36500, 0),
                    tw_date (2023, 9, 22), "5", NULL);
  tw_cash_withdraw (cash_of (other), tw_cash_debts (cash_of (other))->pdata[1], TW_DECIMAL_NONE,
                    tw_date (2023, 9, 21), "5", NULL);

  g_autofree char *in_part = outcome (book);
  g_autofree char *in_full = outcome (other);

  g_assert_cmpstr (in_part, ==, "late +50.75");
  g_assert_cmpstr (in_full, ==, "not_recorded, withdrawn, open");
}

/* Of the 50,000 kept back, only the 13,500 of arrears is set off. */
static void
test_set_off_needs_arrears (void)
{
  g_autoptr (TwFacts) facts =
      facts_of ("2023-09-05,levy,-13500,2023-09-27,\n2023-09-12,grant,100000,2023-09-27,\n",
                "2023-09-27,50000,grant 2023-09-12\n");
  g_autoptr (TwBook) book = book_of (facts, "2023-09-28");

  tw_cash_add_set_off (cash_of (book), NULL, tw_date (2023, 9, 27), tw_decimal (50000, 0), "grant 2023-09-12",
                       "3");

  g_autofree char *actual = outcome (book);

  g_assert_cmpstr (actual, ==, "paid, short 36500.00 +7.25");
}

static void
test_payments_from (void)
{
  g_autoptr (TwFacts) facts = facts_of (THREE_WEEKS, "2023-09-27,-73000,\n2023-10-04,-109500,\n");

  add_rows (facts, &tw_notices_sheet, "date,notice,effective", "2024-01-01,payments_from,2023-09-25\n");
  assert_outcome (facts, "2023-10-31", "not_recorded, paid, paid");
}

static void
test_unpaid_on_a_day (void)
{
  g_autoptr (TwFacts) facts =
      facts_of ("2023-09-05,levy,-100,2023-09-20,\n", "2023-09-22,-30,\n2023-09-25,-70,\n");
  g_autoptr (TwBook) book = book_of (facts, "2023-12-31");
  TwCash *cash = cash_of (book);
  const TwDebt *debt = tw_cash_debts (cash)->pdata[0];

  g_assert_cmpstr (tw_figure_plain_text (tw_cash_unpaid (cash, debt, tw_date (2023, 9, 21))).text, ==,
                   "100.00");
  g_assert_cmpstr (tw_figure_plain_text (tw_cash_unpaid (cash, debt, tw_date (2023, 9, 22))).text, ==,
                   "70.00");
  g_assert_cmpstr (tw_figure_plain_text (tw_cash_unpaid (cash, debt, tw_date (2023, 9, 25))).text, ==,
                   "0.00");
}

static TwFacts *
random_facts (GRand *random, gboolean is_clear)
{
  g_autoptr (GString) bills = g_string_new (NULL);
  g_autoptr (GString) payments = g_string_new (NULL);
  TwDate start = tw_date (2023, 1, 1);

  for (int day = 0; day < 40; day++)
    {
      int pence = g_rand_int_range (random, -900000, is_clear ? -1 : 300000);
      int paid =
          is_clear || g_rand_int_range (random, 0, 3) ? pence : g_rand_int_range (random, -900000, 300000);
      TwDate due = start + day + g_rand_int_range (random, 5, 8);

      g_string_append_printf (
          bills, "%s,%s,%s,%s,\n", tw_date_iso (start + day).text, day % 4 ? "levy" : "fee",
          is_clear || g_rand_int_range (random, 0, 40) ? tw_decimal_text (tw_decimal (pence, 2)).text : "",
          tw_date_iso (due).text);
      if (g_rand_int_range (random, 0, 8))
        g_string_append_printf (payments, "%s,%s,%s n%d; \"x\" | y\n",
                                tw_date_iso (due + g_rand_int_range (random, -2, 9)).text,
                                tw_decimal_text (tw_decimal (paid, 2)).text,
                                g_rand_boolean (random) ? tw_date_iso (start + day).text : "ref", day);
    }
  return facts_of (bills->str, payments->str);
}

static void
assert_every_penny_is_placed (TwCash *cash)
{
  TwDecimal given = TW_DECIMAL_NIL;
  TwDecimal taken = TW_DECIMAL_NIL;
  TwDecimal deemed = TW_DECIMAL_NIL;

  TW_FOR_EACH (const TwTransfer, transfer, tw_cash_transfers (cash))
    {
      TwDecimal placed = tw_decimal_abs (transfer->unmatched);

      TW_FOR_EACH (const TwAllocation, allocation, transfer->allocations)
        {
          g_assert_cmpint (tw_decimal_sign (allocation->amount), >, 0);
          g_assert_cmpint (allocation->debt->direction, !=, -tw_decimal_sign (transfer->amount));
          placed = tw_decimal_add (placed, allocation->amount);
          given = tw_decimal_add (given, allocation->amount);
        }
      g_assert_true (tw_decimal_equal (placed, tw_decimal_abs (transfer->amount)));
      if (transfer->kind == TW_TRANSFER_DEEMED)
        deemed = tw_decimal_add (deemed, transfer->amount);
    }
  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (cash))
    {
      TwFigure *interest = tw_debt_interest (debt);

      taken = tw_decimal_add (taken, tw_decimal_add (debt->paid, debt->interest_paid));
      if (tw_figure_is_known (debt->amount))
        g_assert_cmpint (tw_decimal_compare (debt->paid, tw_decimal_abs (tw_figure_get_value (debt->amount))),
                         <=, 0);
      if (interest && tw_figure_is_known (interest))
        g_assert_cmpint (tw_decimal_compare (debt->interest_paid, tw_figure_get_value (interest)), <=, 0);
    }
  g_assert_true (tw_decimal_equal (given, taken));
  g_assert_true (tw_decimal_equal (deemed, TW_DECIMAL_NIL));
}

/* Where each payment equals a debt, what was paid by a day does not depend on what is paid afterwards. */
static void
assert_past_is_fixed (TwCash *early, TwCash *late, TwDate day)
{
  for (guint i = 0; i < tw_cash_debts (early)->len; i++)
    {
      TwFigure *then = tw_cash_unpaid (early, tw_cash_debts (early)->pdata[i], day);
      TwFigure *now = tw_cash_unpaid (late, tw_cash_debts (late)->pdata[i], day);

      g_assert_cmpstr (tw_figure_plain_text (then).text, ==, tw_figure_plain_text (now).text);
    }
}

static void
test_properties (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1010);

  for (int round = 0; round < 100; round++)
    {
      g_autoptr (TwFacts) facts = random_facts (random, round % 2);
      g_autoptr (TwBook) early = book_of (facts, "2023-01-25");
      g_autoptr (TwBook) late = book_of (facts, "2023-03-31");

      assert_every_penny_is_placed (cash_of (late));
      if (round % 2)
        assert_past_is_fixed (cash_of (early), cash_of (late), tw_date (2023, 1, 25));
    }
}

static char *
hledger_balance (TwBook *book, const char *account)
{
  g_autoptr (GBytes) journal = tw_cash_export_journal (book, NULL);
  g_autofree char *text = g_strndup (g_bytes_get_data (journal, NULL), g_bytes_get_size (journal));
  g_autofree char *path = tw_test_file ("cash.journal", text);
  const char *words[] = { "hledger",  "-f",       path, "--strict", "balance", account,
                          "--format", "%(total)", "-1", "-NE",      NULL };
  char *out = tw_test_tool_output (words);

  g_assert_true (g_str_is_ascii (text));
  g_assert_nonnull (out);
  return g_strstrip (out);
}

static void
test_journal (void)
{
  g_autofree char *hledger = tw_test_tool_output ((const char *[]){ "hledger", "--version", NULL });

  if (!hledger)
    {
      g_test_skip ("hledger is not installed");
      return;
    }

  g_autoptr (GRand) random = g_rand_new_with_seed (35);
  g_autoptr (TwFacts) many = random_facts (random, FALSE);
  g_autoptr (TwBook) busy = book_of (many, "2023-03-31");
  g_autoptr (TwFacts) facts =
      facts_of ("2023-09-05,levy,-73000,2023-09-20,\n", "2023-09-20,-36500,* (£) ; date:1999-01-01 | é\n");
  g_autoptr (TwBook) book = book_of (facts, "2023-09-30");
  g_autofree char *clearing = hledger_balance (busy, "assets:clearing");
  g_autofree char *bank = hledger_balance (book, "assets:bank");
  g_autofree char *owed = hledger_balance (book, "liabilities");

  g_assert_cmpstr (clearing, ==, "0");
  g_assert_cmpstr (bank, ==, "-36500.00 GBP");
  g_assert_cmpstr (owed, ==, "-36572.50 GBP"); /* the unpaid half, and 10 × 7.25 */
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/cash/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (inferred_cases); i++)
    {
      g_autofree char *path = g_strconcat ("/cash/inferred/", inferred_cases[i].name, NULL);

      g_test_add_data_func (path, &inferred_cases[i], test_inferred_case);
    }
  g_test_add_func ("/cash/reading-oldest-first", test_oldest_first);
  g_test_add_func ("/cash/incomplete-interest", test_summary_owns_to_incomplete_interest);
  g_test_add_func ("/cash/years-apart", test_years_apart);
  g_test_add_func ("/cash/no-row-for-the-scheme", test_no_row_for_the_scheme);
  g_test_add_func ("/cash/withdrawal", test_withdrawal);
  g_test_add_func ("/cash/set-off-needs-arrears", test_set_off_needs_arrears);
  g_test_add_func ("/cash/payments-from", test_payments_from);
  g_test_add_func ("/cash/unpaid-on-a-day", test_unpaid_on_a_day);
  g_test_add_func ("/cash/properties", test_properties);
  g_test_add_func ("/cash/journal", test_journal);
  return g_test_run ();
}
