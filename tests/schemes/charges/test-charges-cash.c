/* Payment, interest and deadlines under Annex S-1, each worked by hand.
 *
 * Bank Rate was 0.5% until 4 August 2016 and 0.25% after. The statement charges £36,500 for May 2016, on
 * which each per cent of interest is £1 a day. */
#include "duty/tw-diary.h"
#include "schemes/charges/tw-charges.h"
#include "support/tw-test.h"

#define NOTICES "date,party,notice,period,value,effective,reference\n"
#define INVOICED NOTICES "2016-07-05,ALDER,charges_invoice,2016-05,,,INV7\n"
#define PAYMENTS "date,scheme,party,amount,reference\n"
#define MAY "charges/ALDER/2016-05/"

static TwBook *
book_with (const char *notices, const char *sheet, const char *rows, const char *as_of)
{
  g_autoptr (TwFacts) facts = tw_test_facts ("returns",
                                             "party,gsp_group,serial,month,delivered\n"
                                             "ALDER,_A,SP02,2016-05,2016-06-28\n"
                                             "ALDER,_B,SP02,2016-05,2016-06-29\n",
                                             "statements",
                                             "scheme,party,period,item,part,value\n"
                                             "charges,ALDER,2016-05,capped_charges,_A,27375\n"
                                             "charges,ALDER,2016-05,capped_charges,_B,9125\n",
                                             "notices", notices, sheet, rows, NULL);

  return tw_test_book (facts, as_of);
}

static const TwDebt *
debt_named (TwBook *book, const char *name)
{
  TW_FOR_EACH (const TwDebt, debt,
               tw_cash_debts (tw_book_account (book, &tw_charges_vocabulary, "ALDER")->cash))
    if (g_str_equal (debt->terms.name, name))
      return debt;
  return NULL;
}

static void
test_late_payment (void)
{
  const char *payments = PAYMENTS "2016-09-05,charges,ALDER,-36500,INV7\n";
  g_autoptr (TwBook) assumed = book_with (INVOICED, "payments", payments, "2016-12-31");
  g_autoptr (TwBook) notified =
      book_with (INVOICED "2016-01-01,,default_interest_margin,,4,,\n", "payments", payments, "2016-12-31");

  /* From 20 July. August keeps the rate of its first day: 43 days at 2.5% and 4 at 2.25%. */
  tw_assert_figure (assumed, MAY "invoice_due", "2016-07-20");
  tw_assert_figure (assumed, MAY "late_interest", "116.50");
  g_assert_cmpint (tw_figure_get_status (tw_test_figure (assumed, MAY "late_interest")), ==,
                   TW_STATUS_PROVISIONAL);
  tw_assert_figure (notified, MAY "late_interest", "210.50");
  g_assert_cmpint (tw_figure_get_status (tw_test_figure (notified, MAY "late_interest")), ==, TW_STATUS_FIRM);
}

static void
test_shortfall_is_spread (void)
{
  g_autoptr (TwBook) book =
      book_with (INVOICED, "payments", PAYMENTS "2016-07-20,charges,ALDER,-32500,\n", "2016-07-31");

  g_assert_cmpint (debt_named (book, "charges")->status, ==, TW_DEBT_SHORT);
  tw_assert_figure (book, MAY "unpaid_charges/_A", "3000.00");
  tw_assert_figure (book, MAY "unpaid_charges/_B", "1000.00");
}

static void
test_late_report (void)
{
  g_autoptr (TwBook) book =
      book_with (INVOICED, "returns",
                 "party,gsp_group,serial,month,delivered\nALDER,_A,SP01,2016-05,2016-07-04\n", "2016-12-31");

  /* From 28 June to the next report's due date, 28 July: 30 days at 2.5% on three quarters of the charges. */
  tw_assert_figure (book, MAY "report_interest/_A", "56.25");
  tw_assert_figure (book, MAY "report_interest/_B", "absent");
}

static void
test_recalculation (void)
{
  g_autoptr (TwBook) book = book_with (INVOICED "2016-10-12,ALDER,charges_recalculated,2016-05,-36500,,\n",
                                       NULL, NULL, "2016-12-31");

  /* June to August at 0.5% (92 days) and September at 0.25% (30 days), in the supplier's favour. */
  tw_assert_figure (book, MAY "recalculation_interest/2016-10-12", "-53.50");
  g_assert_cmpint (debt_named (book, "recalculation")->direction, ==, TW_TO_SUPPLIER);
}

static void
test_monitoring_down (void)
{
  const char *notices = NOTICES "2016-05-01,,monitoring_down,2016-05,,2016-08-01,\n"
                                "2016-05-01,,bsc_interest_margin,,1.5,,\n"
                                "2016-06-01,,deemed_due,2016-05,,2016-07-15,\n"
                                "2016-08-05,ALDER,charges_invoice,2016-05,,,\n";
  const char *payments = PAYMENTS "2016-08-14,charges,ALDER,-36500,\n";
  g_autoptr (TwBook) down = book_with (notices, "payments", payments, "2016-07-25");
  g_autoptr (TwBook) paid = book_with (notices, "payments", payments, "2016-12-31");

  g_assert_cmpint (debt_named (down, "charges")->status, ==, TW_DEBT_HELD);
  tw_assert_figure (down, MAY "outage_interest", "20.00");

  /* This rate moves on the day: 20 days at 2% and 10 at 1.75%. */
  tw_assert_figure (paid, MAY "outage_interest", "57.50");
  tw_assert_figure (paid, MAY "late_interest", "absent");
}

static void
test_netting (void)
{
  const char *receipts = "scheme,party,period,item,part,value\ncharges,ALDER,2016-05,redistribution,_A,500\n";
  g_autoptr (TwBook) apart = book_with (INVOICED, "statements", receipts, "2016-12-31");
  g_autoptr (TwBook) netted =
      book_with (INVOICED "2016-07-05,,charges_netted,2016-05,,,\n", "statements", receipts, "2016-12-31");

  g_assert_cmpstr (tw_figure_text (debt_named (apart, "receipts")->amount).text, ==, "£500.00");
  g_assert_cmpstr (tw_figure_text (debt_named (netted, "charges")->amount).text, ==, "£36,000.00");
  g_assert_null (debt_named (netted, "receipts"));
}

static void
test_deadlines (void)
{
  static const char *const expected[] = {
    "charges/ALDER/2016-04/group_cap 2016-04-30 tracked",
    "charges/ALDER/2016-01-31/half_hourly_metering/M1 2016-04-30 met",
    "charges/ALDER/2016-05/monitoring_log/_A 2016-06-28 met",
    "charges/ALDER/2016-05/monitoring_log/_B 2016-06-28 late",
    "charges/ALDER/2016-05/supplier_cap 2016-06-30 tracked",
    "charges/ALDER/2016-05/charges_query 2016-08-09 open",
  };
  g_autoptr (TwBook) book = book_with (
      INVOICED "2016-07-26,ALDER,receipts_notice,2016-05,,,\n", "meters",
      "party,gsp_group,meter,became_100kw,installed\nALDER,_A,M1,2016-01-31,2016-04-30\n", "2016-08-01");
  g_autoptr (TwDiary) diary = tw_diary_new (book, "ALDER");
  g_autoptr (GString) listed = g_string_new (NULL);

  TW_FOR_EACH (const TwDeadline, deadline, tw_diary_deadlines (diary))
    {
      g_autofree char *key = tw_deadline_dup_key (deadline);

      g_string_append_printf (listed, "%s %s %s\n", key, tw_date_iso (deadline->date).text,
                              tw_deadline_status_name (deadline->status));
    }
  for (gsize i = 0; i < G_N_ELEMENTS (expected); i++)
    tw_assert_contains (listed->str, expected[i]);
}

static void
test_margin_changes (void)
{
  const char *notices = NOTICES "2016-05-01,,monitoring_down,2016-05,,2016-08-01,\n"
                                "2016-05-01,,bsc_interest_margin,,1.5,,\n"
                                "2016-07-01,,bsc_interest_margin,,2.5,2016-07-20,\n"
                                "2016-06-01,,deemed_due,2016-05,,2016-07-15,\n";
  g_autoptr (TwBook) book = book_with (notices, NULL, NULL, "2016-07-25");

  tw_assert_figure (book, MAY "outage_interest", "25.00"); /* 5 days at 2% and 5 at 3% */
}

static void
test_deemed_date_is_assumed (void)
{
  g_autoptr (TwBook) book = book_with (NOTICES "2016-05-01,,monitoring_down,2016-05,,2016-12-01,\n"
                                               "2016-05-01,,bsc_interest_margin,,1.5,,\n",
                                       NULL, NULL, "2016-10-01");

  g_assert_cmpint (tw_figure_get_status (tw_test_figure (book, MAY "outage_interest")), ==,
                   TW_STATUS_PROVISIONAL);
}

/* The bank data begins in 2019, so the charges are taken as paid on 20 August: 20 days at 2% and 16 at 1.75%.
 */
static void
test_outage_before_the_bank_data (void)
{
  g_autoptr (TwBook) book = book_with (NOTICES "2016-05-01,,monitoring_down,2016-05,,2016-08-01,\n"
                                               "2016-05-01,,bsc_interest_margin,,1.5,,\n"
                                               "2016-06-01,,deemed_due,2016-05,,2016-07-15,\n"
                                               "2016-08-05,ALDER,charges_invoice,2016-05,,,\n",
                                       "payments", PAYMENTS "2019-08-10,charges,ALDER,-200,\n", "2020-01-01");

  tw_assert_figure (book, MAY "outage_interest", "68.00");
  g_assert_cmpint (tw_figure_get_status (tw_test_figure (book, MAY "outage_interest")), ==,
                   TW_STATUS_PROVISIONAL);
}

/* The meter was never late, and the ledger has no take from which to work out a cap. */
static void
test_what_is_invoiced_is_owed (void)
{
  static const char *const cases[][3] = {
    { "total_charges,,500", "charges", "£500.00" },
    { "gross_charges,_A,500", "charges", "£500.00" },
    { "sp04,_A,200,2019-08-01\ncharges,ALDER,7,2019-06,sp02,_A,50", "charges", "£250.00" },
    { "redistribution,_A,200", "receipts", "£200.00" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *invoice = g_strdup_printf (
          "scheme,party,invoice,period,item,part,value,invoice_date\ncharges,ALDER,7,2019-06,%s,2019-08-01\n",
          cases[i][0]);
      g_autoptr (TwFacts) facts = tw_test_facts (
          "meters", "party,gsp_group,meter,became_100kw,installed\nALDER,_A,M1,2019-02-28,2019-03-30\n",
          "invoices", invoice, NULL);
      g_autoptr (TwBook) book = tw_test_book (facts, "2019-12-01");

      g_assert_cmpstr (tw_figure_text (debt_named (book, cases[i][1])->amount).text, ==, cases[i][2]);
    }
}

/* The ledger has no take. It charges June for a late meter too, which the invoice does not. Under a stated
 * cap of £40, what is left of the £50 depends on the supplier's own share. */
static void
test_invoice_without_a_known_cap (void)
{
  static const char *const cases[][2] = { { "", "50.00" },
                                          { "charges,ALDER,2019-06,monthly_cap,_A,50\n", "50.00" },
                                          { "charges,ALDER,2019-06,monthly_cap,_A,40\n", "" } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *statements = g_strconcat ("scheme,party,period,item,part,value\n", cases[i][0], NULL);
      g_autoptr (TwFacts) facts = tw_test_facts (
          "meters", "party,gsp_group,meter,became_100kw,installed\nALDER,_A,M1,2019-03-02,2019-06-10\n",
          "invoices",
          "scheme,party,invoice,period,item,part,value,invoice_date\n"
          "charges,ALDER,7,2019-06,sp02,_A,50,2019-08-01\n",
          "statements", statements, NULL);
      g_autoptr (TwBook) book = tw_test_book (facts, "2019-12-01");
      const TwFigure *owed = debt_named (book, "charges")->amount;

      g_assert_cmpstr (tw_figure_is_known (owed) ? tw_figure_plain_text (owed).text : "", ==, cases[i][1]);
    }
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/charges/cash/late-payment", test_late_payment);
  g_test_add_func ("/charges/cash/shortfall-is-spread", test_shortfall_is_spread);
  g_test_add_func ("/charges/cash/late-report", test_late_report);
  g_test_add_func ("/charges/cash/recalculation", test_recalculation);
  g_test_add_func ("/charges/cash/monitoring-down", test_monitoring_down);
  g_test_add_func ("/charges/cash/netting", test_netting);
  g_test_add_func ("/charges/cash/deadlines", test_deadlines);
  g_test_add_func ("/charges/cash/margin-changes", test_margin_changes);
  g_test_add_func ("/charges/cash/deemed-date-is-assumed", test_deemed_date_is_assumed);
  g_test_add_func ("/charges/cash/outage-before-the-bank-data", test_outage_before_the_bank_data);
  g_test_add_func ("/charges/cash/what-is-invoiced-is-owed", test_what_is_invoiced_is_owed);
  g_test_add_func ("/charges/cash/invoice-without-a-known-cap", test_invoice_without_a_known_cap);

  return g_test_run ();
}
