/* Invoices as debts, under a real scheme, as the tables give them. */
#include "figure/tw-account.h"
#include "figure/tw-missing.h"
#include "figure/tw-step.h"
#include "report/listing/tw-duty-listings.h"
#include "support/tw-test.h"

#include <glib/gstdio.h>
#include <utime.h>

#define INVOICES "scheme,party,invoice,period,item,value,invoice_date,due_date\n"

/* Bank Rate was 5.25% on 31 December 2023, so £3,650 bears £1.025 a day. */
#define MONDAY "cfd,ALDER,7001,2024-06-03,interim_payment,3650,2024-06-10,2024-06-17\n"
#define TUESDAY "cfd,ALDER,7002,2024-06-04,interim_payment,7300,2024-06-11,2024-06-18\n"
#define WEDNESDAY "cfd,ALDER,7003,2024-06-05,interim_payment,1000,2024-06-12,2024-06-19\n"
#define THURSDAY "cfd,ALDER,7004,2024-06-06,interim_payment,500,2024-06-12,2024-06-19\n"
#define UNDATED "cfd,ALDER,7001,2024-06-03,interim_payment,3650,,\n"
#define MONDAY_AGAIN "cfd,ALDER,7009,2024-06-03,interim_payment,3650,2024-06-12,\n"
#define CREDIT(amount, date) "cfd,ALDER,CN-55,2024-06-03,interim_payment," amount "," date ",2024-06-26\n"

/* Payments are written as date,amount,reference. The bank data covers June 2024. */
static TwBook *
book_of (const char *invoices, const char *payments, const char *as_of)
{
  g_autofree char *lines = g_strconcat (INVOICES, invoices, NULL);
  g_autoptr (GString) paid = g_string_new (payments);

  g_string_replace (paid, "\n", ",cfd,ALDER\n", 0);
  g_string_prepend (paid, "date,amount,reference,scheme,party\n");

  g_autoptr (TwFacts) facts = tw_test_facts ("invoices", lines, "payments", paid->str, "bank-periods",
                                             "party,from,to\nALDER,2024-06-01,2024-06-30\n", NULL);

  return tw_test_book (facts, as_of);
}

/* "number status[ unpaid][ +interest]" by due date, then "?amount" for whatever is unmatched. */
static char *
outcome (TwBook *book)
{
  g_autoptr (GPtrArray) accounts = tw_book_cash_accounts (book, "ALDER");
  GString *text = g_string_new (NULL);

  TW_FOR_EACH (TwAccount, account, accounts)
    {
      TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (account->cash))
        {
          TwFigure *interest = tw_debt_interest (debt);

          if (!debt->terms.invoice)
            continue;
          g_string_append_printf (text, "%s%s %s", text->len ? ", " : "", debt->terms.invoice,
                                  tw_debt_status_name (debt->status));
          if (tw_debt_is_in_arrears (debt))
            g_string_append_printf (text, " %s", tw_unit_plain_text (TW_UNIT_POUNDS, debt->unpaid).text);
          if (interest)
            g_string_append_printf (text, " +%s", tw_figure_plain_text (interest).text);
        }
      TW_FOR_EACH (const TwTransfer, transfer, tw_cash_transfers (account->cash))
        if (tw_transfer_is_unmatched (transfer))
          g_string_append_printf (text, ", ?%s", tw_decimal_text (transfer->unmatched).text);
    }
  return g_string_free (text, FALSE);
}

typedef struct
{
  const char *name, *invoices, *payments, *as_of, *expected;
} Case;

static const Case cases[] = {
  { "one-unpaid", MONDAY TUESDAY, "2024-06-18,-7300,LCCC\n", "2024-06-19",
    "7001 overdue 3650.00 +2.05, 7002 paid" },
  { "not-yet-dated", MONDAY TUESDAY, "", "2024-06-10", "7001 open" },
  { "own-due-date", "cfd,ALDER,7001,2024-06-03,interim_payment,3650,2024-06-10,2024-06-28\n",
    "2024-06-27,-3650,\n", "2024-06-30", "7001 paid" },
  /* It is assumed to be due on the 14th. */
  { "undated-and-nearly-in-time", UNDATED, "2024-06-21,-3650,\n", "2024-06-30", "7001 paid" },
  { "undated-and-late", UNDATED, "2024-06-24,-3650,\n", "2024-06-30", "7001 late +10.25" },
  { "several-named", MONDAY TUESDAY, "2024-06-17,-10950,LCCC 7001/7002\n", "2024-06-30",
    "7001 paid, 7002 paid" },
  { "several-items",
    MONDAY "cfd,ALDER,7001,2024-05-20,operational_levy,40,2024-06-10,2024-06-17\n"
           "cfd,ALDER,7001,2024-05-21,interim_payment,-90,2024-06-10,2024-06-17\n",
    "2024-06-17,-3600,LCCC\n", "2024-06-30", "7001 paid, 7001 paid, 7001 paid" },
  /* The second allows five business days, like the first. */
  { "issued-twice", MONDAY MONDAY_AGAIN, "2024-06-17,-3650,\n", "2024-06-21",
    "7001 paid, 7009 overdue 3650.00 +2.05" },
  { "paid-twice", MONDAY, "2024-06-17,-3650,7001\n2024-06-18,-3650,7001\n", "2024-06-30",
    "7001 paid, ?-3650.00" },
  { "duplicate-is-not-spread", MONDAY TUESDAY, "2024-06-18,-7300,7002\n2024-06-19,-7300,7002\n", "2024-06-19",
    "7001 overdue 3650.00 +2.05, 7002 paid, ?-7300.00" },
  { "old-reference", MONDAY TUESDAY, "2024-06-17,-3650,7001\n2024-06-18,-7300,7001\n", "2024-06-19",
    "7001 paid, 7002 paid" },
  { "far-larger", MONDAY TUESDAY, "2024-06-14,-20000,LCCC\n2024-06-18,-7300,7002\n", "2024-06-19",
    "7001 overdue 3650.00 +2.05, 7002 paid, ?-20000.00" },
  { "clear-ones-come-first", MONDAY TUESDAY, "2024-06-14,-5000,LCCC\n2024-06-17,-3650,LCCC\n", "2024-06-18",
    "7001 paid, 7002 open" },
  { "returned", MONDAY TUESDAY, "2024-06-17,-3650,7001\n2024-06-18,3650,RETURNED 7001\n2024-06-18,-7300,\n",
    "2024-06-19", "7001 overdue 3650.00 +2.05, 7002 paid" },
  { "bounced-and-paid-again", MONDAY, "2024-06-17,-3650,a\n2024-06-17,3650,b\n2024-06-19,-3650,a\n",
    "2024-06-30", "7001 late +2.05" },
  { "duplicate-is-sent-back", MONDAY, "2024-06-17,-3650,7001\n2024-06-18,-3650,7001\n2024-06-28,3650,7001\n",
    "2024-06-30", "7001 paid" },
  { "names-one-of-two", MONDAY TUESDAY WEDNESDAY, "2024-06-18,-8300,7002/3\n", "2024-06-19",
    "7001 overdue 3650.00 +2.05, 7002 paid, 7003 paid" },
  { "names-one-of-a-run", MONDAY TUESDAY WEDNESDAY THURSDAY, "2024-06-18,-8800,7002-4\n", "2024-06-19",
    "7001 overdue 3650.00 +2.05, 7002 paid, 7003 paid, 7004 paid" },
  { "second-is-cancelled", MONDAY MONDAY_AGAIN CREDIT ("-3650", "2024-06-24"), "2024-06-17,-3650,\n",
    "2024-06-30", "7001 paid, 7009 withdrawn, CN-55 withdrawn" },
  { "paid-net-of-credit", MONDAY CREDIT ("-650", "2024-06-12"), "2024-06-17,-3000,\n", "2024-06-30",
    "7001 paid, CN-55 withdrawn" },
  { "credit-comes-later", MONDAY CREDIT ("-650", "2024-06-24"), "2024-06-17,-3000,7001\n", "2024-06-30",
    "7001 paid, CN-55 withdrawn" },
  { "credit-is-refunded", MONDAY CREDIT ("-650", "2024-06-12"), "2024-06-17,-3650,\n2024-06-26,650,\n",
    "2024-06-30", "7001 paid, CN-55 paid" },
  { "credit-is-still-owed", MONDAY CREDIT ("-650", "2024-06-12"), "2024-06-17,-3650,\n", "2024-06-30",
    "7001 paid, CN-55 overdue 650.00" },
  { "credit-taken-from-the-next", MONDAY TUESDAY CREDIT ("-650", "2024-06-12"),
    "2024-06-17,-3650,\n2024-06-18,-6650,\n", "2024-06-30", "7001 paid, 7002 paid, CN-55 paid" },
};

static void
test_case (gconstpointer data)
{
  const Case *example = data;
  g_autoptr (TwBook) book = book_of (example->invoices, example->payments, example->as_of);
  g_autofree char *actual = outcome (book);

  g_assert_cmpstr (actual, ==, example->expected);
}

/* The export ends on 30 June, and the month after it on 30 July. A payment typed in for 19 August settles its
 * own invoice, and says nothing of the one that fell due the day after. */
static void
test_typed_payment_covers_no_days (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("invoices",
                     INVOICES "cfd,ALDER,8001,2024-08-05,interim_payment,100,2024-08-12,2024-08-19\n"
                              "cfd,ALDER,8002,2024-08-06,interim_payment,200,2024-08-13,2024-08-20\n",
                     "bank-periods", "party,from,to\nALDER,2024-06-01,2024-06-30\n", NULL);

  g_assert_true (tw_facts_add_canonical (facts, &tw_payments_sheet, "payments",
                                         "date,scheme,party,amount\n2024-08-19,cfd,ALDER,-100\n", NULL));

  g_autoptr (TwBook) book = tw_test_book (facts, "2024-09-30");
  g_autofree char *actual = outcome (book);

  g_assert_cmpstr (actual, ==, "8001 paid, 8002 not_recorded");
  g_assert_cmpint (tw_cash_recorded_to (((TwAccount *)tw_book_accounts (book)->pdata[0])->cash), ==,
                   tw_date (2024, 6, 30));
}

/* The levy of 2023 was paid without invoices, and one day of it was missed. */
static void
test_invoices_start_later (void)
{
  g_autoptr (TwFacts) facts = tw_test_facts (
      "invoices", INVOICES MONDAY, "notices",
      "date,notice,period,value\n2022-12-20,interim_rate,2023-Q2,10\n", "supply",
      "party,settlement_date,run,supplied_mwh\nALDER,2023-06-05,II,100\nALDER,2023-06-06,II,200\n",
      "payments", "date,scheme,party,amount\n2023-06-16,cfd,ALDER,-1000\n", "bank-periods",
      "party,from,to\nALDER,2023-06-01,2023-06-30\n", NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2024-06-30");
  const GPtrArray *debts = tw_cash_debts (((TwAccount *)tw_book_accounts (book)->pdata[0])->cash);

  g_assert_cmpint (((const TwDebt *)debts->pdata[0])->status, ==, TW_DEBT_PAID);
  g_assert_cmpint (((const TwDebt *)debts->pdata[1])->status, ==, TW_DEBT_OVERDUE);
}

/* The volumes of earlier weeks are lacking, so the statements' other items cannot be worked out. */
static void
test_epg_weeks (void)
{
  g_autoptr (TwFacts) facts = tw_test_facts (
      "invoices",
      INVOICES "epg,ALDER,A,2022-11-01,base_support,700,,\nepg,ALDER,B,2022-11-08,base_support,800,,\n"
               "epg,ALDER,C,2022-11-15,base_support,900,,\n",
      "payments", "date,scheme,party,amount\n2022-11-10,epg,ALDER,700\n2022-11-17,epg,ALDER,800\n", NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2022-12-03");
  g_autofree char *summary = tw_cash_summary (book, NULL);

  /* 900 × 5% ÷ 365 for one day. The one item that is stated is only taken to be the whole statement. */
  g_assert_cmpstr (summary, ==,
                   "EPG: paid 2, overdue 1. Owed to the supplier: £900.00 (provisional) overdue and £0.12 of "
                   "interest. The interest is provisional.");
}

static void
test_summary_is_of_what_was_shown (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("invoices", INVOICES MONDAY, "supply",
                     "party,settlement_date,run,supplied_mwh\nALDER,2024-06-03,II,100\n", "payments",
                     "date,scheme,party,amount\n2024-06-17,cfd,ALDER,-3650\n", NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2024-09-30");
  g_autoptr (TwDiary) diary = tw_diary_new (book, NULL);
  g_autofree char *cash = tw_cash_summary (book, NULL);
  g_autofree char *due = tw_diary_summary (diary, FALSE);

  g_assert_cmpstr (cash, ==, "CfD: paid 1.");
  g_assert_cmpstr (due, ==, "Deadlines as of 30 Sep 2024: met 1.");
}

static void
test_stated_once (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("invoices", INVOICES MONDAY MONDAY_AGAIN, "statements",
                     "scheme,party,period,item,value\ncfd,ALDER,2024-06-03,interim_payment,3650\n", NULL);
  g_autoptr (TwBook) before = tw_test_book (facts, "2024-06-11");
  g_autoptr (TwBook) after = tw_test_book (facts, "2024-06-12");
  const TwStated *twice = tw_book_stated_of (after, "ALDER")->pdata[0];
  g_autofree char *numbers = tw_stated_dup_invoices (twice);
  g_autoptr (TwStep) step =
      tw_step_new (tw_figure_payable (tw_test_figure (after, "cfd/ALDER/2024-06-03/interim_payment")));
  g_autoptr (TwStep) second = tw_step_new (step->terms->pdata[1]);

  g_assert_cmpuint (tw_book_stated_of (before, NULL)->len, ==, 1);
  g_assert_cmpuint (tw_book_stated_of (after, NULL)->len, ==, 1);
  g_assert_cmpstr (tw_decimal_text (twice->value.number).text, ==, "7300");
  g_assert_cmpstr (numbers, ==, "7001, 7009");
  g_assert_cmpuint (second->line, ==, 3);
  tw_assert_contains (second->note, "7009");
  tw_assert_contains (tw_book_notes (after)->pdata[0], "statements.csv:2");
}

static void
test_only_recorded_duties_are_overdue (void)
{
  static const TwDuty own = { "certificate", "Certificate", "1" };
  static const TwDuty anothers = { "certificate", "Certificate", "1", "Board" };
  g_autoptr (TwFacts) facts = tw_test_facts ("invoices", INVOICES MONDAY, NULL);
  g_autoptr (TwFacts) sending =
      tw_test_facts ("invoices", INVOICES MONDAY, "sent",
                     "date,scheme,party,duty,period\n2024-05-02,cfd,ALDER,certificate,2024-04\n", NULL);
  g_autoptr (TwBook) silent = tw_test_book (facts, "2024-06-30");
  g_autoptr (TwBook) recording = tw_test_book (sending, "2024-06-30");
  TwDeadline deadline = { &own, tw_month (tw_date (2024, 5, 1)), .date = tw_date (2024, 6, 14) };

  g_assert_cmpint (tw_deadline_judge (tw_book_accounts (silent)->pdata[0], NULL, &deadline).status, ==,
                   TW_DEADLINE_NOT_RECORDED);
  g_assert_cmpint (tw_deadline_judge (tw_book_accounts (recording)->pdata[0], NULL, &deadline).status, ==,
                   TW_DEADLINE_OVERDUE);
  deadline.duty = &anothers;
  g_assert_cmpint (tw_deadline_judge (tw_book_accounts (recording)->pdata[0], NULL, &deadline).status, ==,
                   TW_DEADLINE_TRACKED);
}

static void
test_wanted_row (void)
{
  g_autoptr (TwWorking) working = tw_working_new ();
  TwFigure *gaps[2];

  for (int i = 0; i < 2; i++)
    {
      const TwRunDate row = { { &tw_calendar_sheet }, tw_date (2024, 6, 4 - i), TW_RUN_II };

      gaps[i] = tw_figure_missing (working, TW_UNIT_DATE, "the run for %s",
                                   tw_date_text (row.settlement_date).text);
      tw_figure_for (tw_figure_wants (gaps[i], &row.row), tw_day (row.settlement_date), TW_RUN_NONE);
    }

  g_autoptr (GPtrArray) wanted = tw_figures_wanted (gaps, G_N_ELEMENTS (gaps));
  const TwMissingInput *input = wanted->pdata[0];

  g_assert_cmpuint (wanted->len, ==, 1);
  g_assert_cmpstr (input->phrase, ==, "the run for 3–4 Jun 2024");
  g_assert_cmpint (((const TwRunDate *)input->row)->settlement_date, ==, tw_date (2024, 6, 3));
}

/* Interest on an invoice due in July 2026 is at the rate of 30 June. */
static gboolean
is_interest_firm (const char *changes, const char *saved)
{
  g_autofree char *name = g_strdup_printf ("%u-%s.tallywatt", g_str_hash (changes), saved);
  g_autofree char *ledger = tw_test_path (name);
  g_autofree char *text = g_strconcat ("Date Changed,Rate\n", changes, NULL);
  g_autofree char *rates = tw_test_file ("boe.csv", text);
  g_autofree char *parties = tw_test_file ("parties.csv", "party,name\nALDER,Alder\n");
  g_autofree char *invoices = tw_test_file (
      "invoices.csv", INVOICES "cfd,ALDER,1,2026-07-01,interim_payment,100,2026-07-08,2026-07-15\n");
  g_autofree char *payments =
      tw_test_file ("payments.csv", "date,scheme,party,amount\n2026-07-20,cfd,ALDER,-100\n");
  time_t noon = (time_t)(tw_test_date (saved) - TW_FIRST_DAY) * 86400 + 43200;

  g_assert_cmpint (g_utime (rates, &(struct utimbuf){ noon, noon }), ==, 0);

  g_autoptr (TwRan) import = tw_test_run ("import", ledger, rates, parties, invoices, payments, NULL);
  g_autoptr (TwRan) cash = tw_test_run ("cash", ledger, "--as-of", "2026-08-01", NULL);
  g_autofree char *assumption =
      g_strdup_printf ("until %s, when it was saved or copied", tw_date_text (tw_test_date (saved)).text);

  g_assert_cmpint (import->status, ==, 0);
  tw_assert_contains (import->err, assumption);
  tw_assert_contains (cash->out, "Paid 5 days late.");
  return strstr (cash->out, "provisional") == NULL;
}

static void
test_bank_rate_file (void)
{
  g_assert_true (is_interest_firm ("18 Dec 25,3.75\n07 Aug 25,4.00\n", "2026-07-02"));
  g_assert_false (is_interest_firm ("18 Dec 25,3.75\n07 Aug 25,4.00\n", "2026-06-02"));

  /* An old download that was copied later. */
  g_assert_false (is_interest_firm ("07 Aug 25,4.00\n", "2026-07-02"));
}

static void
test_bank_rate_working_says_what_is_assumed (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("bank-rate", "effective,bank_rate,known_until\n2026-03-02,3.5,2026-07-02\n", "invoices",
                     INVOICES "cfd,ALDER,1,2026-07-01,interim_payment,100,2026-07-08,2026-07-15\n", NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2026-08-01");
  TwAccount *account =
      tw_book_account (book, tw_catalogue_scheme (tw_facts_catalogue (facts), "cfd"), "ALDER");
  g_autoptr (TwStep) listed = tw_step_new (tw_account_bank_rate (account, tw_test_date ("2026-03-02")));
  g_autoptr (TwStep) assumed = tw_step_new (tw_account_bank_rate (account, tw_test_date ("2026-06-30")));

  g_assert_cmpstr (listed->note, ==, "In force from 2 Mar 2026.");
  tw_assert_contains (assumed->note, "taken as unchanged up to 2 Jul 2026. If it has changed, import");
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/invoices/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  g_test_add_func ("/invoices/typed-payment-covers-no-days", test_typed_payment_covers_no_days);
  g_test_add_func ("/invoices/start-later", test_invoices_start_later);
  g_test_add_func ("/invoices/epg-weeks", test_epg_weeks);
  g_test_add_func ("/invoices/summary", test_summary_is_of_what_was_shown);
  g_test_add_func ("/invoices/stated-once", test_stated_once);
  g_test_add_func ("/diary/only-recorded-duties-are-overdue", test_only_recorded_duties_are_overdue);
  g_test_add_func ("/missing/wanted-row", test_wanted_row);
  g_test_add_func ("/interest/bank-rate-file", test_bank_rate_file);
  g_test_add_func ("/interest/bank-rate-working", test_bank_rate_working_says_what_is_assumed);
  return g_test_run ();
}
