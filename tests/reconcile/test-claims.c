/* Where a difference stands, what is said of it, and what a letter makes of it. */
#include "position/tw-roll-forward.h"
#include "report/listing/tw-listings.h"
#include "schemes/epg/tw-epg-test.h"

#define WEEK "epg,ALDER,2022-10-04,"

/* 1,000 MWh a day after exemption at II, a little more each day, at a notified £4. */
#define LEVY_NOTICES "date,notice,period,value\n2029-09-01,interim_rate,2030-Q1,4\n"
#define LEVY_SUPPLY                                                                                          \
  "party,settlement_date,run,run_date,supplied_mwh,eii_mwh\n"                                                \
  "OAK,2030-01-07,II,2030-01-11,1100,100\nOAK,2030-01-08,II,2030-01-14,1111,100\n"                           \
  "OAK,2030-01-09,II,2030-01-15,1123,100\nOAK,2030-01-10,II,2030-01-16,1137,100\n"

static TwReconciliation *
reconcile_week (const char *statements, const char *notices, const char *mark)
{
  g_autoptr (TwFacts) facts = facts_of (&(Story){ .statements = statements, .notices = notices });

  add_rows (facts, "annotations", "date,scheme,party,period,item,mark,note", mark);

  g_autoptr (TwBook) book = tw_test_book (facts, "2022-12-31");

  return tw_reconcile (book, NULL);
}

/* @invoices are number,period,value. */
static TwReconciliation *
reconcile_levy (const char *const *invoices)
{
  g_autoptr (GString) rows = g_string_new ("invoice,period,value,scheme,party,item\n");

  for (; *invoices != NULL; invoices++)
    g_string_append_printf (rows, "%s,cfd,OAK,interim_payment\n", *invoices);

  g_autoptr (TwFacts) facts =
      tw_test_facts ("notices", LEVY_NOTICES, "supply", LEVY_SUPPLY, "invoices", rows->str, NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2030-01-20");

  return tw_reconcile (book, NULL);
}

#define RECONCILE_LEVY(...) reconcile_levy ((const char *const[]){ __VA_ARGS__, NULL })

static const TwComparison *
row (const TwReconciliation *result, guint index)
{
  g_assert_cmpuint (index, <, result->comparisons->len);
  return result->comparisons->pdata[index];
}

/* Each row's cause and claim, and then the supplier's loss as settled, accepted, to confirm and open. */
static void
assert_standing (TwReconciliation *taken, const char *expected)
{
  g_autoptr (TwReconciliation) result = taken;
  g_autoptr (GString) found = g_string_new (NULL);
  TwClaimTotals totals = tw_claim_totals (result->statements);

  TW_FOR_EACH (const TwComparison, each, result->comparisons)
    if (each->claim == TW_CLAIM_NONE)
      g_string_append_printf (found, "%s ", tw_verdict_name (each->verdict));
    else
      g_string_append_printf (found, "%s:%s ", tw_cause_name (each->cause), tw_claim_name (each->claim));
  for (TwClaimStatus claim = TW_CLAIM_SETTLED; claim < TW_N_CLAIMS; claim++)
    {
      TwDecimal loss = tw_decimal_subtract (totals.owed_to_supplier[claim], totals.owed_by_supplier[claim]);

      g_string_append_printf (found, "|%s", tw_unit_plain_text (TW_UNIT_NONE, loss).text);
    }
  g_assert_cmpstr (found->str, ==, expected);
}

#define SHORT_WEEK WEEK "base_support,,600\n" WEEK "support_payment,,600"
#define ADJUSTMENT(amount) "2022-11-01,ALDER,error_adjustment,2022-10-04," amount ",\n"
#define MARK(item, mark) "2022-11-01," WEEK item "," mark ",Agreed"

static void
test_life_of_a_difference (void)
{
  assert_standing (reconcile_week (SHORT_WEEK, NULL, NULL), "missing_line:open follows:open |0|0|0|100");
  assert_standing (reconcile_week (SHORT_WEEK, NULL, MARK ("base_support", "queried")),
                   "missing_line:open follows:open |0|0|0|100");
  assert_standing (reconcile_week (SHORT_WEEK, ADJUSTMENT ("60"), NULL),
                   "missing_line:open follows:open |60|0|0|40");
  assert_standing (reconcile_week (SHORT_WEEK, ADJUSTMENT ("60"), MARK ("base_support", "accepted")),
                   "missing_line:accepted follows:accepted |60|40|0|0");
  assert_standing (reconcile_week (SHORT_WEEK, ADJUSTMENT ("-60"), NULL),
                   "missing_line:open follows:open |0|0|0|160");
  assert_standing (reconcile_week (SHORT_WEEK, ADJUSTMENT ("130"), NULL),
                   "missing_line:open follows:open |100|0|0|-30");
}

#define ACCEPTED_AFTER_A_QUERY                                                                               \
  "2022-11-01," WEEK "base_support,queried,Sent by email\n2022-11-02," WEEK "base_support,accepted,\n"

static void
test_an_earlier_note_is_no_reason (void)
{
  assert_standing (reconcile_week (SHORT_WEEK, NULL, ACCEPTED_AFTER_A_QUERY),
                   "missing_line:open follows:open |0|0|0|100");
  assert_standing (
      reconcile_week (SHORT_WEEK, NULL, ACCEPTED_AFTER_A_QUERY "2022-11-03," WEEK "base_support,,Too small"),
      "missing_line:accepted follows:accepted |0|100|0|0");
}

/* 1,000 MWh at £4 is invoiced as £4,517. SF finds 10 MWh more, so it should give back £477. */
static TwBook *
overcharged_day (const char *at_sf)
{
  g_autofree char *invoices =
      g_strconcat ("invoice,period,item,part,value,scheme,party\n"
                   "1,2030-01-07,interim_payment,,4517,cfd,OAK\n",
                   at_sf ? "2,2030-01-07,data_reconciliation,SF," : NULL, at_sf, ",cfd,OAK\n", NULL);
  g_autoptr (TwFacts) facts =
      tw_test_facts ("notices", LEVY_NOTICES, "invoices", invoices, "supply",
                     "party,settlement_date,run,run_date,supplied_mwh\n"
                     "OAK,2030-01-07,II,2030-01-11,1000\nOAK,2030-01-07,SF,2030-01-28,1010\n",
                     NULL);

  return tw_test_book (facts, "2030-01-30");
}

static void
test_only_a_repayment_settles (void)
{
  static const char *const cases[][2] = {
    { NULL, "unexplained:open |0|0|0|517" },
    { "40", "unexplained:open follows:open |0|0|0|517" },
    { "-160", "unexplained:open follows:open |200|0|0|317" },
    { "-477", "unexplained:settled agrees |517|0|0|0" },
    { "63", "unexplained:open unexplained:open |0|0|0|540" },
    { "-500", "unexplained:settled unexplained:open |517|0|0|-23" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TwBook) book = overcharged_day (cases[i][0]);

      assert_standing (tw_reconcile (book, NULL), cases[i][1]);
    }
}

/* The £477 that SF should give back is the claim of £517, less the £40 that is due. */
static void
test_a_claim_is_in_one_balance (void)
{
  g_autoptr (TwBook) book = overcharged_day (NULL);
  const TwPosition *position = tw_position_new (tw_book_accounts (book)->pdata[0]);

  g_assert_cmpstr (tw_figure_plain_text (position->balances[TW_BALANCE_CLAIMS]).text, ==, "517.00");
  g_assert_cmpstr (tw_figure_plain_text (position->balances[TW_BALANCE_RECEIVABLE]).text, ==, "-40.00");

  g_autoptr (GPtrArray) rolled = tw_roll_forward (book, NULL, tw_date (2030, 1, 20), NULL);
  const TwRollForward *levy = rolled->pdata[0];

  g_assert_cmpstr (tw_figure_plain_text (levy->steps[TW_BALANCE_RECEIVABLE][TW_ROLL_ARISING]).text, ==,
                   "-40.00");
}

static void
test_an_item_that_is_not_shown (void)
{
  g_autoptr (TwReconciliation) result =
      reconcile_week ("epg,ALDER,2022-10-25,base_support,,700\nepg,ALDER,2022-10-25,support_payment,,700",
                      ADJUSTMENT ("60"), NULL);

  g_assert_cmpint (row (result, 1)->cause, ==, TW_CAUSE_BAD_TOTAL);
  tw_assert_contains (row (result, 1)->finding, "does not show");
  tw_assert_contains (row (result, 1)->finding, "(£60.00)");
}

/* £100 too little and £50 too much, put right by one adjustment. */
static void
test_one_adjustment_for_two_mistakes (void)
{
  assert_standing (
      reconcile_week (WEEK "base_support,,600\n" WEEK "support_payment,,650", ADJUSTMENT ("50"), NULL),
      "missing_line:settled bad_total:settled |100|0|0|0");
}

static void
test_a_notice_that_may_be_unrecorded (void)
{
  assert_standing (reconcile_week (WEEK "ineligible,,-77", NULL, NULL), "unexplained:to_confirm |0|0|77|0");
  assert_standing (reconcile_week (WEEK "ineligible,,-77", NULL, MARK ("ineligible", "open")),
                   "unexplained:open |0|0|0|77");
  assert_standing (reconcile_week (WEEK "base_support,,0", NULL, NULL), "wrong_rate:to_confirm |0|0|700|0");
  assert_standing (
      reconcile_week (WEEK "base_support,,576.55\nepg,ALDER,2022-11-01,base_support,,823.45", NULL, NULL),
      "unexplained:open not_invoiced not_invoiced not_invoiced unexplained:to_confirm |0|0|-123.45|123.45");
}

/* The ledger has a notice for £60 of it. */
static void
test_an_adjustment_may_be_unrecorded (void)
{
  assert_standing (reconcile_week ("epg,ALDER,2022-10-25,error_reconciliation,,83", ADJUSTMENT ("60"), NULL),
                   "unexplained:to_confirm |0|0|-23|0");
}

/* At £4, 6 MWh is £24, which has 960 pence within a fifth of it: too few for VAT and three swaps of digits,
 * at 250 each. 100 MWh has 16,000. */
static void
test_small_amounts_need_odds (void)
{
  g_autoptr (TwFacts) facts = tw_test_facts (
      "notices", LEVY_NOTICES, "supply",
      "party,settlement_date,run,supplied_mwh\nOAK,2030-01-07,II,6\nOAK,2030-01-21,II,100\n", "statements",
      "scheme,party,period,item,value\ncfd,OAK,2030-01-07,interim_payment,25.20\n"
      "cfd,OAK,2030-01-21,interim_payment,480\n",
      NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2030-01-31");
  g_autoptr (TwReconciliation) result = tw_reconcile (book, NULL);

  g_assert_cmpint (row (result, 0)->cause, ==, TW_CAUSE_UNEXPLAINED);
  tw_assert_contains (row (result, 0)->detail, "It is 5% larger.");
  g_assert_cmpint (row (result, result->comparisons->len - 1)->cause, ==, TW_CAUSE_VAT);
}

static void
test_notices_are_named_in_words (void)
{
  static const TwTableColumn column = { "detail", "Detail" };
  g_autoptr (TwTable) table = tw_table_new ("Title", &column, 1);

  tw_table_add_row (table, NULL);

  const TwTableCell *cell = tw_table_add_text (table, "Import the interim_rate notice, as in my_file.csv.");

  g_assert_cmpstr (cell->label, ==, "Import the interim rate notice, as in my_file.csv.");
  tw_assert_contains (cell->text, "interim_rate");
}

/* 3,000,000 kWh at the shipped 16.9983p, of which only "17p" was published, is £509,949. */
static TwReconciliation *
reconcile_at_shipped_rate (const char *stated)
{
  g_autofree char *statements =
      g_strconcat ("scheme,party,period,item,value\nepg,ALDER,2022-10-01,base_support,", stated, NULL);
  g_autoptr (TwFacts) facts =
      tw_test_facts ("volumes",
                     "party,settlement_date,run,run_date,nhh_kwh\nALDER,2022-10-01,II,2022-10-06,1000000\n"
                     "ALDER,2022-10-02,II,2022-10-06,1000000\nALDER,2022-10-03,II,2022-10-07,1000000\n",
                     "statements", statements, NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2022-10-15");

  return tw_reconcile (book, NULL);
}

static void
test_an_unconfirmed_rate (void)
{
  g_autoptr (TwReconciliation) result = reconcile_at_shipped_rate ("510600");
  const TwPattern *pattern = result->patterns->pdata[0];
  const TwRow *answer = pattern->answer->rows->pdata[0];
  TwText scratch;

  tw_assert_contains (pattern->question, "Q4 2022");
  g_assert_true (tw_decimal_equal (
      tw_decimal_parse (tw_cell_text (answer, tw_sheet_column (answer->sheet, "support_rate"), &scratch), -1),
      tw_decimal (1702, 2)));
  assert_standing (reconcile_at_shipped_rate ("510600"), "other_rate:to_confirm |0|0|-651|0");
  assert_standing (reconcile_at_shipped_rate ("510123.45"), "unexplained:to_confirm |0|0|-174.45|0");
  assert_standing (reconcile_at_shipped_rate ("513000"), "other_rate:open |0|0|0|-3051");
  assert_standing (reconcile_at_shipped_rate ("339966"), "missing_line:open |0|0|0|169983");
}

/* At £4.321, one invoice could fit by chance: such rates are 100 pence apart. */
static void
test_invoices_bear_each_other_out (void)
{
  g_autoptr (TwReconciliation) result = RECONCILE_LEVY ("1,2030-01-07,4000", "2,2030-01-08,4368.53",
                                                        "3,2030-01-09,4420.38", "4,2030-01-10,4480.88");
  g_auto (TwSummary) gathered = tw_summary_new ();

  tw_summary_add (&gathered, result);

  g_autofree char *summary = tw_summary_dup_text (&gathered);

  g_assert_cmpuint (result->patterns->len, ==, 1);
  tw_assert_contains (
      summary, "8–10 Jan 2030: 3 amounts differ. They all imply a rate of £4.321/MWh. Was the rate changed");
  assert_standing (g_steal_pointer (&result),
                   "agrees other_rate:to_confirm other_rate:to_confirm other_rate:to_confirm |0|0|985.79|0");
  assert_standing (RECONCILE_LEVY ("2,2030-01-08,4368.53"), "unexplained:open |0|0|0|324.53");
}

static void
test_invoices (void)
{
  g_autoptr (TwReconciliation) result =
      RECONCILE_LEVY ("1,2030-01-07,4000", "2,2030-01-07,4000", "3,2030-01-09,4092");
  g_autofree char *outcome = tw_statement_dup_outcome (result->statements->pdata[0]);

  g_assert_cmpstr (row (result, 0)->invoice, ==, "1, 2");
  g_assert_cmpstr (outcome, ==, "You were overcharged £4,000.00.");
  assert_standing (g_steal_pointer (&result), "billed_twice:open not_invoiced agrees |0|0|0|4000");
  assert_standing (RECONCILE_LEVY ("1,2030-01-07,4000", "2,2030-01-07,4000", "C2,2030-01-07,-4000"),
                   "agrees |0|0|0|0");
}

/* 1,111 MWh × £4 × 1.2 */
static void
test_two_mistakes (void)
{
  g_autoptr (TwReconciliation) result = RECONCILE_LEVY ("1,2030-01-08,5332.80");

  g_assert_cmpint (row (result, 0)->cause, ==, TW_CAUSE_SEVERAL);
  tw_assert_contains (row (result, 0)->finding, "exempt supply");
  tw_assert_contains (row (result, 0)->finding, "20%");
}

static void
test_volume_and_price (void)
{
  g_autoptr (TwReconciliation) theirs =
      reconcile_week (WEEK "support_volume,,7123\n" WEEK "base_support,,712.30", NULL, NULL);
  g_autoptr (TwReconciliation) both =
      reconcile_week (WEEK "support_volume,,7123\n" WEEK "base_support,,720.01", NULL, NULL);
  g_autoptr (TwReconciliation) alone = reconcile_week (WEEK "base_support,,725.90", NULL, NULL);
  g_autoptr (TwReconciliation) lines =
      reconcile_week (WEEK "line_amount,2022-10-04.II,123\n" WEEK "base_support,,725.90", NULL, NULL);

  g_assert_cmpint (row (theirs, 1)->cause, ==, TW_CAUSE_OTHER_VOLUME);
  g_assert_true (row (theirs, 1)->is_in_settlement_data);
  tw_assert_contains (row (theirs, 1)->detail, "9.5.1(c)");
  tw_assert_contains (row (both, 1)->detail, "£12.30 is volume and £7.71 is price");
  tw_assert_contains (row (alone, 0)->detail, "3.7% larger");
  tw_assert_contains (row (alone, 0)->detail, "rate of about 10.37p/kWh");
  tw_assert_contains (row (alone, 0)->detail, "volume of about 7,259 kWh");
  tw_assert_contains (row (lines, 1)->detail, "differ: 2022-10-04.II.");
  tw_assert_contains (row (lines, 1)->detail,
                      "absent: 2022-10-05.II, 2022-10-06.II, 2022-10-07.II and 3 more.");
}

static void
test_an_agreeing_total_is_no_all_clear (void)
{
  g_autoptr (TwReconciliation) result = reconcile_week (SHORT_WEEK "\n" WEEK "net_payment,,600", NULL, NULL);
  g_autoptr (TwTable) table = tw_list_comparisons (result->statements, TRUE);
  const TwTableCell *status = tw_table_cell (table, 2, 8);

  g_assert_cmpstr (status->text, ==, "agrees");
  g_assert_cmpint (status->tone, ==, TW_TONE_PLAIN);
  tw_assert_contains (tw_table_cell (table, 0, 10)->label, "You were underpaid £100.00.");
  g_assert_cmpstr (tw_table_column (table, 11)->name, ==, "invoice");
  g_assert_cmpstr (tw_table_column (table, 12)->name, ==, "claim");
}

/* 1,000 MWh at £4 is rightly invoiced. */
static void
test_a_contradicted_invoice_is_no_all_clear (void)
{
  g_autoptr (TwFacts) facts = tw_test_facts (
      "notices", LEVY_NOTICES, "supply", LEVY_SUPPLY, "invoices",
      "scheme,party,period,item,value,invoice\ncfd,OAK,2030-01-07,interim_payment,4000,7\n", "statements",
      "scheme,party,period,item,value\ncfd,OAK,2030-01-07,interim_payment,4100\n", NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2030-01-20");
  g_autoptr (TwReconciliation) result = tw_reconcile (book, NULL);
  g_autoptr (TwTable) rows = tw_list_comparisons (result->statements, FALSE);
  g_autoptr (TwTable) statements = tw_list_statements (result->statements);

  g_assert_cmpuint (tw_table_n_rows (rows), ==, 1);
  g_assert_cmpstr (tw_table_cell (rows, 0, 8)->text, ==, "agrees");
  g_assert_cmpstr (tw_table_cell (rows, 0, 8)->label, ==, "two amounts stated");
  g_assert_cmpstr (tw_table_cell (rows, 0, 10)->text, ==,
                   "£4,000.00 was invoiced, but a statement says £4,100.00.");
  g_assert_cmpstr (tw_table_cell (statements, 0, 6)->label, ==, "two amounts stated");
  g_assert_cmpint (tw_table_cell (statements, 0, 6)->tone, ==, TW_TONE_DOUBT);
  tw_assert_contains (tw_table_cell (statements, 0, 11)->text, "a statement says £4,100.00.");

  g_auto (TwSummary) gathered = tw_summary_new ();

  tw_summary_add (&gathered, result);

  g_autofree char *summary = tw_summary_dup_text (&gathered);

  g_assert_cmpstr (summary, ==, "Statements: 1. Rows: 1 (two amounts stated: 1).");
}

static void
import (const char *ledger, const char *name, const char *rows)
{
  g_autofree char *file = tw_test_file (name, rows);
  g_autoptr (TwRan) ran = tw_test_run ("import", ledger, file, NULL);

  g_assert_cmpint (ran->status, ==, 0);
}

#define SUPPLY_OF(mwh)                                                                                       \
  "party,settlement_date,run,run_date,supplied_mwh\nOAK,2025-07-01,II,2025-07-07," mwh "\n"

/* 1,000 MWh at the published £8.812 is £8,812. The invoice is entry 3. */
static char *
invoiced_ledger (void)
{
  char *ledger = tw_test_path ("oak.tallywatt");

  import (ledger, "parties.csv", "party,name\nOAK,Oak\n");
  import (ledger, "supply.csv", SUPPLY_OF ("1000"));
  import (ledger, "invoices.csv",
          "scheme,party,invoice,period,item,value,invoice_date\ncfd,OAK,71,2025-07-01,interim_payment,8182,"
          "2025-07-09\n");

  return ledger;
}

static void
test_what_outdated_a_sign_off (void)
{
  g_autofree char *ledger = invoiced_ledger ();
  g_autoptr (TwRan) signed_off =
      tw_test_run ("sign-off", ledger, "cfd/OAK/2025-07-01", "--by", "An Analyst", NULL);

  g_assert_cmpint (signed_off->status, ==, 0);
  import (ledger, "name.csv", "party,name\nOAK,Oak Ltd\n");
  import (ledger, "corrected.csv", SUPPLY_OF ("500"));
  import (ledger, "name-again.csv", "party,name\nOAK,Oak plc\n");

  g_autoptr (TwRan) ran = tw_test_run ("reconcile", ledger, NULL);

  tw_assert_contains (ran->out, "Entry 6 of ");
  tw_assert_contains (ran->out, "corrected.csv");
  tw_assert_contains (ran->out, "as computed, went from £8,812.00 to £4,406.00.");
}

static void
test_accepting_without_a_reason (void)
{
  g_autofree char *ledger = invoiced_ledger ();
  g_autoptr (TwRan) accepted =
      tw_test_run ("annotate", ledger, "cfd/OAK/2025-07-01/interim_payment", "--mark", "accepted", NULL);
  g_autoptr (TwRan) ran = tw_test_run ("reconcile", ledger, "--format", "csv", NULL);

  g_assert_cmpint (accepted->status, ==, 0);
  tw_assert_contains (accepted->err, "needs a reason");
  tw_assert_contains (ran->out, ",71,open");
}

/* £8,182 against £8,812, and then against £4,406. */
static void
test_an_acceptance_lapses (void)
{
  g_autofree char *ledger = invoiced_ledger ();
  g_autoptr (TwRan) accepted = tw_test_run ("annotate", ledger, "cfd/OAK/2025-07-01/interim_payment",
                                            "--mark", "accepted", "--note", "Small", NULL);
  g_autoptr (TwRan) before = tw_test_run ("reconcile", ledger, "--format", "csv", NULL);

  import (ledger, "corrected.csv", SUPPLY_OF ("500"));

  g_autoptr (TwRan) after = tw_test_run ("reconcile", ledger, "--format", "csv", NULL);

  g_assert_cmpint (accepted->status, ==, 0);
  tw_assert_contains (before->out, ",71,accepted");
  tw_assert_contains (after->out, ",71,open");
  tw_assert_contains (after->out, "A difference of −£630.00 was accepted");
}

static void
test_a_query_follows_its_statement (void)
{
  g_autofree char *ledger = invoiced_ledger ();
  g_autofree char *letter = tw_test_path ("letter.pdf");
  g_autoptr (TwRan) early = tw_test_run ("document", ledger, "dispute-notice", "--period", "2025-07-01",
                                         "--date", "2025-07-08", "-o", letter, NULL);
  g_autoptr (TwRan) prompt = tw_test_run ("document", ledger, "dispute-notice", "--period", "2025-07-01",
                                          "--date", "2025-07-09", "-o", letter, NULL);

  g_assert_cmpint (early->status, ==, 2);
  tw_assert_contains (early->err, "cannot be dated before its statement");
  g_assert_cmpint (prompt->status, ==, 0);
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);

  g_test_add_func ("/claims/life-of-a-difference", test_life_of_a_difference);
  g_test_add_func ("/claims/one-adjustment-for-two-mistakes", test_one_adjustment_for_two_mistakes);
  g_test_add_func ("/claims/a-notice-that-may-be-unrecorded", test_a_notice_that_may_be_unrecorded);
  g_test_add_func ("/claims/an-unconfirmed-rate", test_an_unconfirmed_rate);
  g_test_add_func ("/claims/invoices-bear-each-other-out", test_invoices_bear_each_other_out);
  g_test_add_func ("/claims/invoices", test_invoices);
  g_test_add_func ("/claims/two-mistakes", test_two_mistakes);
  g_test_add_func ("/claims/volume-and-price", test_volume_and_price);
  g_test_add_func ("/claims/an-agreeing-total-is-no-all-clear", test_an_agreeing_total_is_no_all_clear);
  g_test_add_func ("/claims/a-contradicted-invoice-is-no-all-clear",
                   test_a_contradicted_invoice_is_no_all_clear);
  g_test_add_func ("/claims/what-outdated-a-sign-off", test_what_outdated_a_sign_off);
  g_test_add_func ("/claims/accepting-without-a-reason", test_accepting_without_a_reason);
  g_test_add_func ("/claims/an-earlier-note-is-no-reason", test_an_earlier_note_is_no_reason);
  g_test_add_func ("/claims/an-acceptance-lapses", test_an_acceptance_lapses);
  g_test_add_func ("/claims/only-a-repayment-settles", test_only_a_repayment_settles);
  g_test_add_func ("/claims/a-claim-is-in-one-balance", test_a_claim_is_in_one_balance);
  g_test_add_func ("/claims/an-item-that-is-not-shown", test_an_item_that_is_not_shown);
  g_test_add_func ("/claims/an-adjustment-may-be-unrecorded", test_an_adjustment_may_be_unrecorded);
  g_test_add_func ("/claims/small-amounts-need-odds", test_small_amounts_need_odds);
  g_test_add_func ("/claims/notices-are-named-in-words", test_notices_are_named_in_words);
  g_test_add_func ("/claims/a-query-follows-its-statement", test_a_query_follows_its_statement);

  return g_test_run ();
}
