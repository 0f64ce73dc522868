/* figures, reconcile and explain as a script sees them: columns, streams and exit statuses. */
#include "store/tw-json.h"
#include "support/tw-test.h"

#define ADDRESS "epg/ALDER/2022-10-01/base_support"
#define AS_OF "--as-of", "2022-10-10"

static void
import (const char *ledger, const char *name, const char *content)
{
  g_autofree char *path = tw_test_file (name, content);
  g_autoptr (TwRan) ran = tw_test_run ("import", ledger, path, NULL);

  g_assert_cmpint (ran->status, ==, 0);
}

/* Three days of 100,000 kWh at 17p are £51,000, and the statement has left one out. */
static char *
make_ledger (void)
{
  char *ledger = tw_test_path ("alder.tallywatt");

  import (ledger, "rates.csv", "quarter,payment_class,support_rate\n2022-Q4,all,17\n");
  import (ledger, "volumes.csv",
          "party,settlement_date,run,run_date,nhh_kwh\nALDER,2022-10-01,II,2022-10-06,100000\n"
          "ALDER,2022-10-02,II,2022-10-06,100000\nALDER,2022-10-03,II,2022-10-07,100000\n");
  import (ledger, "stated.csv", "scheme,party,period,item,value\nepg,ALDER,2022-10-01,base_support,34000\n");

  return ledger;
}

static void
test_figures (void)
{
  g_autofree char *ledger = make_ledger ();
  g_autoptr (TwRan) csv = tw_test_run ("figures", ledger, ADDRESS, AS_OF, "--format", "csv", NULL);
  g_autoptr (TwRan) table = tw_test_run ("figures", ledger, ADDRESS, AS_OF, NULL);

  g_strdelimit (csv->out, "\r", ' ');
  g_assert_cmpint (csv->status, ==, 0);
  g_assert_true (g_str_has_prefix (csv->out, "scheme,party,period,item,part,value,status"));
  tw_assert_contains (csv->out, "\nepg,ALDER,2022-10-01,base_support,,51000.00,firm");
  tw_assert_contains (table->out, "Base Support Amount");
  tw_assert_contains (table->out, "£51,000.00");
  g_assert_null (strchr (table->out, '\033'));
}

static void
test_reconcile (void)
{
  g_autofree char *ledger = make_ledger ();
  g_autoptr (TwRan) csv = tw_test_run ("reconcile", ledger, AS_OF, "--format", "csv", NULL);
  g_autoptr (TwRan) earlier_day = tw_test_run ("reconcile", ledger, "--as-of", "9/10/2022", NULL);
  g_autoptr (TwRan) earlier_entry = tw_test_run ("reconcile", ledger, "--at-entry", "2", NULL);

  g_assert_cmpint (csv->status, ==, 1);
  g_assert_true (g_str_has_prefix (
      csv->out, "scheme,party,period,item,part,stated,computed,difference,status,cause,detail"));
  tw_assert_contains (csv->out, ",34000.00,51000.00,-17000.00,differs,missing_line,");
  g_assert_cmpint (earlier_day->status, ==, 0);
  g_assert_cmpint (earlier_entry->status, ==, 0);
}

static void
test_unchecked_is_no_finding (void)
{
  g_autofree char *ledger = make_ledger ();
  g_autofree char *rates =
      tw_test_file ("one-class.csv", "quarter,payment_class,support_rate\n2022-Q4,prepayment,17\n");
  g_autoptr (TwRan) undone = tw_test_run ("undo", ledger, "1", NULL);
  g_autoptr (TwRan) imported = tw_test_run ("import", ledger, rates, NULL);
  g_autoptr (TwRan) ran = tw_test_run ("reconcile", ledger, AS_OF, NULL);

  g_assert_cmpint (undone->status, ==, 0);
  g_assert_cmpint (imported->status, ==, 0);
  g_assert_cmpint (ran->status, ==, 0);
  tw_assert_contains (ran->out, "unchecked");
  tw_assert_contains (ran->out, "Q4 2022 (rates sheet)");
}

static void
test_json_keeps_decimals_as_strings (void)
{
  g_autofree char *ledger = make_ledger ();
  g_autoptr (TwRan) ran = tw_test_run ("reconcile", ledger, AS_OF, "--format", "json", NULL);
  g_auto (GStrv) differences = tw_json_strings (ran->out, -1, "$", "$.difference");

  g_assert_cmpstr (differences[0], ==, "-17000.00");
}

static void
test_explain (void)
{
  g_autofree char *ledger = make_ledger ();
  g_autoptr (TwRan) whole = tw_test_run ("explain", ledger, ADDRESS, AS_OF, NULL);
  g_autoptr (TwRan) shallow = tw_test_run ("explain", ledger, ADDRESS, AS_OF, "--depth", "1", NULL);
  g_autoptr (TwRan) csv = tw_test_run ("explain", ledger, ADDRESS, AS_OF, "--format", "csv", NULL);

  tw_assert_contains (whole->out, "Base Support Amount, 1–3 Oct 2022");
  tw_assert_contains (whole->out, "Schedule 1, 4.1");
  tw_assert_contains (whole->out, "100,000 kWh × 17p/kWh ÷ 100");
  tw_assert_contains (whole->out, "volumes.csv:4");
  tw_assert_contains (csv->out, "volumes.csv:4");
  tw_assert_contains (shallow->out, "£17,000.00");
  g_assert_null (strstr (shallow->out, "volumes.csv"));
}

static void
test_review (void)
{
  g_autofree char *ledger = make_ledger ();
  g_autoptr (TwRan) noted =
      tw_test_run ("annotate", ledger, ADDRESS, "--mark", "queried", "--note", "Rang", NULL);
  g_autoptr (TwRan) signed_off =
      tw_test_run ("sign-off", ledger, "epg/ALDER/2022-10-01", "--by", "An Analyst", NULL);
  g_autoptr (TwRan) rows = tw_test_run ("reconcile", ledger, NULL);
  g_autoptr (TwRan) before = tw_test_run ("reconcile", ledger, "--statements", NULL);

  import (ledger, "new.csv", "quarter,payment_class,support_rate\n2022-Q4,all,18\n");

  g_autoptr (TwRan) after = tw_test_run ("reconcile", ledger, "--statements", NULL);

  g_assert_cmpint (noted->status, ==, 0);
  g_assert_cmpint (signed_off->status, ==, 0);
  tw_assert_contains (rows->out, "Queried. Note: Rang");
  tw_assert_contains (before->out, "An Analyst");
  g_assert_null (strstr (before->out, "outdated"));
  tw_assert_contains (after->out, "outdated");
}

static void
test_requests_that_cannot_be_met (void)
{
  g_autofree char *ledger = make_ledger ();
  g_autofree char *absent = tw_test_path ("absent.tallywatt");
  const char *const requests[][4] = {
    { "reckon", ledger },
    { "figures" },
    { "figures", absent },
    { "figures", ledger, "--format", "pdf" },
    { "figures", ledger, "--as-of", "2023-02-30" },
    { "figures", ledger, "--as-of", "1/31/2023" },
    { "figures", ledger, "--as-of", "" },
    { "figures", ledger, "--at-entry", "9" },
    { "figures", ledger, "-o", ledger },
    { "explain", ledger, "epg/ALDER" },
    { "explain", ledger, "epg/BIRCH/2022-10-01/base_support" },
    { "annotate", ledger, ADDRESS },
    { "sign-off", ledger, "epg/ALDER/2022-10-04", "--by=An Analyst" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (requests); i++)
    {
      g_autoptr (TwRan) ran =
          tw_test_run (requests[i][0], requests[i][1], requests[i][2], requests[i][3], NULL);

      g_assert_cmpint (ran->status, ==, 2);
      g_assert_cmpstr (ran->out, ==, "");
      g_assert_cmpstr (ran->err, !=, "");
    }
  g_assert_false (g_file_test (absent, G_FILE_TEST_EXISTS));
}

static void
test_no_false_all_clear (void)
{
  g_autofree char *ledger = make_ledger ();
  g_autoptr (TwRan) mistyped = tw_test_run ("checks", ledger, "colateral", NULL);
  g_autoptr (TwRan) without_tariffs = tw_test_run ("tariffs", ledger, AS_OF, NULL);

  /* 50p less 17p is 33p. The second row does not say what was charged. */
  import (ledger, "tariffs.csv",
          "party,tariff,register,from,to,kind,payment_class,base_rate,charged_rate\n"
          "ALDER,SVT,A,2022-10-01,2022-10-07,variable,other,50,33\n"
          "ALDER,SVT,A,2022-10-08,2022-10-31,variable,other,50,\n");
  g_autoptr (TwRan) checked = tw_test_run ("tariffs", ledger, "--as-of", "2022-10-07", NULL);
  g_autoptr (TwRan) in_part = tw_test_run ("checks", ledger, "tariffs", AS_OF, NULL);

  g_assert_cmpint (mistyped->status, ==, 2);
  tw_assert_contains (mistyped->err, "cash, collateral, ");
  tw_assert_contains (without_tariffs->err, "could not be checked for 1–10 Oct 2022");
  g_assert_null (strstr (without_tariffs->err, "nothing to report"));
  tw_assert_contains (checked->err, "nothing to report");
  g_assert_cmpint (in_part->status, ==, 0);
  tw_assert_contains (in_part->err, "could not all be checked for 8–10 Oct 2022");
  g_assert_null (strstr (in_part->err, "nothing to report"));
}

/* The invoice has no due date, so one is assumed, and the interest rests on that. */
static void
test_provisional_amounts_are_marked (void)
{
  g_autofree char *ledger = tw_test_path ("oak.tallywatt");

  import (ledger, "invoices.csv",
          "scheme,party,invoice,period,item,value\ncfd,OAK,1,2024-06-03,interim_payment,3650\n");
  import (ledger, "paid.csv", "date,scheme,party,amount,reference\n2024-06-10,cfd,OAK,-1,1\n");

  g_autoptr (TwRan) table = tw_test_run ("due", ledger, "--as-of", "2024-07-01", NULL);
  g_autoptr (TwRan) csv = tw_test_run ("due", ledger, "--as-of", "2024-07-01", "--format", "csv", NULL);
  g_autoptr (TwRan) calendar = tw_test_run ("due", ledger, "--as-of", "2024-07-01", "--format", "ics", NULL);
  g_autoptr (TwRan) cash = tw_test_run ("cash", ledger, "--as-of", "2024-07-01", NULL);
  g_autoptr (GString) unfolded = g_string_new (calendar->out);

  g_string_replace (unfolded, "\r\n ", "", 0);
  g_assert_true (g_regex_match_simple ("Pay interest.* † £", table->out, 0, 0));
  tw_assert_contains (table->out, "  £3,650.00");
  tw_assert_contains (table->out, "† Provisional: ");
  tw_assert_contains (csv->out, ",detail,invoice,amount_status");
  g_assert_true (g_regex_match_simple ("Pay interest.*,provisional", csv->out, 0, 0));
  tw_assert_contains (unfolded->str, " (provisional)\\nStatus");
  tw_assert_contains (cash->out, "of interest. The interest is provisional.");
}

/* The day is billed twice, at a rate that is not confirmed. */
static void
test_provisional_claim_is_marked (void)
{
  g_autofree char *ledger = tw_test_path ("oak.tallywatt");

  import (ledger, "cfd-interim-rates.csv", "from,to,interim_rate,provisional\n2019-01-01,2019-03-31,4,yes\n");
  import (ledger, "supply.csv", "party,settlement_date,run,supplied_mwh\nOAK,2019-01-07,II,100\n");
  import (ledger, "invoices.csv",
          "scheme,party,invoice,period,item,value\ncfd,OAK,1,2019-01-07,interim_payment,400\n"
          "cfd,OAK,2,2019-01-07,interim_payment,400\n");

  g_autoptr (TwRan) reconciled = tw_test_run ("reconcile", ledger, "--as-of", "2019-01-28", NULL);
  g_autoptr (TwRan) figures =
      tw_test_run ("figures", ledger, "cfd/OAK/2019-01-07", "--as-of", "2019-01-28", NULL);

  tw_assert_contains (reconciled->out, "£800.00  † £400.00");
  tw_assert_contains (reconciled->out, "owed by it. Some or all of that rests on provisional figures.");
  tw_assert_contains (figures->out, "£400.00  provisional");
  g_assert_null (strstr (figures->out, "†"));
}

#ifdef __linux__
static void
test_import_without_its_table (void)
{
  g_autofree char *ledger = tw_test_path ("oak.tallywatt");
  g_autofree char *file = tw_test_file ("parties.csv", "party,name\nOAK,Oak\n");
  g_autofree char *said =
      tw_test_tool_output ((const char *const[]){ "sh", "-c", "\"$@\" 2>&1 >/dev/full; echo status $?", "sh",
                                                  tw_test_program, "import", ledger, file, NULL });

  tw_assert_contains (said, "1 added, 0 repeated, 0 superseded. This is entry 1.");
  tw_assert_contains (said, "cannot write the result");
  tw_assert_contains (said, "status 2");
}
#endif

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);

  g_test_add_func ("/answers/figures", test_figures);
  g_test_add_func ("/answers/reconcile", test_reconcile);
  g_test_add_func ("/answers/unchecked-is-no-finding", test_unchecked_is_no_finding);
  g_test_add_func ("/answers/json-keeps-decimals-as-strings", test_json_keeps_decimals_as_strings);
  g_test_add_func ("/answers/explain", test_explain);
  g_test_add_func ("/answers/review", test_review);
  g_test_add_func ("/answers/no-false-all-clear", test_no_false_all_clear);
  g_test_add_func ("/answers/requests-that-cannot-be-met", test_requests_that_cannot_be_met);
  g_test_add_func ("/answers/provisional-amounts-are-marked", test_provisional_amounts_are_marked);
  g_test_add_func ("/answers/provisional-claim-is-marked", test_provisional_claim_is_marked);
#ifdef __linux__
  g_test_add_func ("/answers/import-without-its-table", test_import_without_its_table);
#endif

  return g_test_run ();
}
