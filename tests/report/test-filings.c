/* The register of filings, what contradicts a filing, and the calendar of coming duties. */
#include "support/tw-test-report.h"

#define TARIFFS "party,tariff,register,from,to,kind,payment_class,base_rate,charged_rate\n"

/* Runs the program, which must exit with @status, and gives all that it wrote. */
#define run(status, ...) said_by (tw_test_run (__VA_ARGS__, NULL), status)
#define run_quietly(...) g_free (run (0, __VA_ARGS__))

#define ALL_ANSWERED                                                                                         \
  "--answer=signer=yes", "--answer=base_tariffs=yes", "--answer=notices=yes",                                \
      "--answer=standing_charges=yes", "--answer=bills=yes", "--answer=prepayment=n/a",                      \
      "--answer=direct_debits=yes", "--answer=waivers=n/a", "--answer=procedures=yes",                       \
      "--answer=credits=yes", "--answer=fixed_contracts=yes"

static char *
said_by (TwRan *ran, int status)
{
  char *text = g_strconcat (ran->out, ran->err, NULL);

  if (ran->status != status)
    g_error ("exit status %d, not %d: %s", ran->status, status, text);
  tw_ran_free (ran);
  return text;
}

static GBytes *
content_of (const char *path)
{
  char *content = NULL;
  gsize size = 0;

  g_assert_true (g_file_get_contents (path, &content, &size, NULL));
  return g_bytes_new_take (content, size);
}

/* Up to four tables, as one entry. */
#define import(ledger, ...) import_tables (ledger, (const char *const[MOST_TABLES]){ __VA_ARGS__ })
#define MOST_TABLES 4

static void
import_tables (const char *ledger, const char *const *tables)
{
  char *paths[MOST_TABLES] = { NULL };

  for (guint i = 0; i < MOST_TABLES && tables[i] != NULL; i++)
    {
      g_autofree char *name = g_strdup_printf ("rows-%u.csv", i);

      paths[i] = tw_test_file (name, tables[i]);
    }
  run_quietly ("import", ledger, paths[0], paths[1], paths[2], paths[3]);
  for (guint i = 0; i < MOST_TABLES; i++)
    g_free (paths[i]);
}

/* At a Support Rate of 17p, a Base Tariff of 50p must become 33p. Customers use 100 kWh a day. */
static char *
new_ledger (const char *name)
{
  char *ledger = tw_test_path (name);

  import (ledger, "party,name,acceded,finance_director\nALDER,Alder,2022-09-28,Pat Evans\n",
          "quarter,payment_class,support_rate\n2022-Q4,all,17\n",
          TARIFFS "ALDER,SVT,A,2022-11-01,2022-11-30,variable,other,50.00,33.00\n",
          "party,tariff,register,from,to,kwh\nALDER,SVT,A,2022-11-01,2022-11-30,3000\n");
  return ledger;
}

static void
charge (const char *ledger, const char *rate)
{
  g_autofree char *rows =
      g_strconcat (TARIFFS "ALDER,SVT,A,2022-11-01,2022-11-30,variable,other,50.00,", rate, "\n", NULL);

  import (ledger, rows);
}

static char *
text_of (const char *ledger, const char *kind, const char *period)
{
  g_autofree char *pdf = tw_test_path ("read.pdf");

  run_quietly ("document", ledger, kind, "--period", period, "-o", pdf);

  g_autoptr (GBytes) content = content_of (pdf);

  return tw_test_pdf_text (content);
}

static void
assert_gives_back (const char *ledger, const char *listed, const char *path)
{
  g_autoptr (GBytes) original = content_of (path);
  g_autofree char *hash = g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, original);
  g_autofree char *copy = tw_test_path ("copy.pdf");

  tw_assert_contains (listed, hash);
  run_quietly ("source", ledger, hash, "-o", copy);

  g_autoptr (GBytes) given = content_of (copy);

  g_assert_true (g_bytes_equal (original, given));
}

static void
test_files_are_kept (void)
{
  g_autofree char *ledger = new_ledger ("kept.tallywatt");
  g_autofree char *pdf = tw_test_path ("sent.pdf");
  g_autofree char *record = tw_test_path ("record.pdf");
  g_autofree char *draft = tw_test_path ("draft.pdf");
  g_autofree char *scan = tw_test_file ("scan.pdf", "%PDF with ink on it");
  g_autofree char *early = run (2, "filings", ledger, "certificate", "--signed", scan);

  tw_assert_contains (early, "The register has no such document");
  run_quietly ("document", ledger, "certificate", "--period", "2022-11", ALL_ANSWERED, "--sent", "2022-12-09",
               "--supporting", record, "-o", pdf);
  run_quietly ("document", ledger, "certificate", "--period", "2022-10", "--sent", "2022-11-09", "-o", draft);

  g_autofree char *vague = run (2, "filings", ledger, "certificate", "--signed", scan);
  g_autofree char *unsigned_copy =
      run (2, "filings", ledger, "certificate", "--period", "2022-11", "--signed", pdf);

  tw_assert_contains (vague, "one of several");
  tw_assert_contains (unsigned_copy, "bears no signature");
  run_quietly ("filings", ledger, "certificate", "--period", "2022-11", "--signed", scan);

  g_autofree char *listed = run (0, "filings", ledger, "--format", "csv");

  assert_gives_back (ledger, listed, pdf);
  assert_gives_back (ledger, listed, record);
  assert_gives_back (ledger, listed, scan);
  tw_assert_contains (listed, "2022-12-09,ALDER,certificate,2022-11,sent,");
  tw_assert_contains (listed, "2022-11-09,ALDER,certificate,2022-10,sent_as_draft,");
  g_assert_null (strstr (listed, ",made,"));
  run_quietly ("verify", ledger);
}

/* It is made, signed, and only then sent; a breach that arrived in between was not in it. */
static void
test_sent_later (void)
{
  g_autofree char *ledger = new_ledger ("later.tallywatt");
  g_autofree char *pdf = tw_test_path ("later.pdf");
  g_autofree char *scan = tw_test_file ("later-scan.pdf", "%PDF with more ink");

  run_quietly ("document", ledger, "certificate", "--period", "2022-11", ALL_ANSWERED, "--date", "2022-12-07",
               "--record", "-o", pdf);
  run_quietly ("filings", ledger, "--signed", scan);
  charge (ledger, "35.00");
  g_free (run (2, "filings", ledger, "--sent", "2022-12-06"));
  run_quietly ("filings", ledger, "--sent", "2022-12-09", "--method", "post");

  g_autofree char *listed = run (1, "filings", ledger, "--format", "csv");

  g_assert_true (
      g_regex_match_simple ("2022-12-09,ALDER,certificate,2022-11,contradicted(,\\w{64}){3},", listed, 0, 0));
  tw_assert_lacks (listed, ",made,");
}

static void
certify (const char *ledger, const char *sent)
{
  g_autofree char *pdf = tw_test_path ("certificate.pdf");

  run_quietly ("document", ledger, "certificate", "--period", "2022-11", ALL_ANSWERED, "--sent", sent, "-o",
               pdf);
}

static void
assert_contradicted (const char *ledger, const char *words)
{
  g_autofree char *found = run (words != NULL ? 1 : 0, "checks", ledger, "filings", "--format", "csv");

  if (words != NULL)
    tw_assert_contains (found, words);
}

/* 3,000 kWh at 2p too much is £60, and at 3p too much £90. */
static void
test_contradiction_and_correction (void)
{
  g_autofree char *ledger = new_ledger ("contradicted.tallywatt");

  certify (ledger, "2022-12-09");
  assert_contradicted (ledger, NULL);
  charge (ledger, "35.00");
  assert_contradicted (ledger,
                       "filing_contradicted,8.8,Certificate of Compliance,2022-11-01,2022-11-30,60.00");

  g_autofree char *offer = run (1, "filings", ledger);
  g_autofree char *correction = text_of (ledger, "certificate", "2022-11");

  tw_assert_contains (offer, "certificate --party ALDER --period 2022-11");
  tw_assert_contains (correction, "Replaces The Certificate sent on 9 December 2022");
  certify (ledger, "2023-01-20");
  assert_contradicted (ledger, NULL);

  g_autofree char *listed = run (0, "filings", ledger, "--format", "csv");

  tw_assert_contains (listed, "2022-12-09,ALDER,certificate,2022-11,replaced,");
  charge (ledger, "36.00");
  assert_contradicted (ledger, "It gave £60.00 for a breach that now comes to £90.00");
  charge (ledger, "33.00");
  assert_contradicted (ledger, "no longer shows");
}

static void
test_certified_too_soon (void)
{
  g_autofree char *ledger = new_ledger ("soon.tallywatt");
  g_autofree char *pdf = tw_test_path ("certificate.pdf");

  certify (ledger, "2022-11-29");

  g_autoptr (GBytes) content = content_of (pdf);
  g_autofree char *text = tw_test_pdf_text (content);
  g_autofree char *listed = run (0, "filings", ledger, "--format", "csv");

  tw_assert_contains (text, "It is dated before the end of the month");
  tw_assert_lacks (text, "complied");
  tw_assert_contains (listed, "2022-11-29,ALDER,certificate,2022-11,sent_as_draft,");
}

/* Each of three certificates keeps its row, and only the last, which gave £90, is held to the ledger. */
static void
test_corrected_the_same_day (void)
{
  g_autofree char *ledger = new_ledger ("same-day.tallywatt");

  certify (ledger, "2022-12-09");
  charge (ledger, "35.00");
  certify (ledger, "2022-12-09");
  charge (ledger, "36.00");
  certify (ledger, "2022-12-09");
  assert_contradicted (ledger, NULL);

  g_autofree char *listed = run (0, "filings", ledger, "--format", "csv");
  g_autofree char *superseded = run (0, "history", ledger, "--superseded", "--format", "csv");
  g_autoptr (TwRan) due = tw_test_run ("due", ledger, "--all", "--format", "csv", NULL);

  g_assert_true (
      g_regex_match_simple ("2022-11,sent,.*\\R.*2022-11,replaced,.*\\R.*2022-11,replaced,", listed, 0, 0));
  tw_assert_lacks (superseded, ",sent,");
  tw_assert_lacks (due->err, "fits no deadline");
  charge (ledger, "35.00");
  assert_contradicted (ledger, "It gave £90.00 for a breach that now comes to £60.00");
}

#define KEY_METERS "party,tariff,register,from,to,kwh,customers\nALDER,Key,A,"

static void
assert_return_contradicted (const char *ledger, const char *kind, const char *period, const char *correction,
                            const char *words)
{
  g_autofree char *pdf = tw_test_path ("return.pdf");

  run_quietly ("document", ledger, kind, "--period", period, "--sent", "2023-11-01", "-o", pdf);
  assert_contradicted (ledger, NULL);
  import (ledger, correction);
  assert_contradicted (ledger, words);
  run_quietly ("document", ledger, kind, "--period", period, "--sent", "2023-11-02", "-o", pdf);
  assert_contradicted (ledger, NULL);
}

/* A fix at 40p has 6p of the 17p before it meets its floor, so 11p goes back on each of the week's kWh. */
static void
test_rtf_return_contradicted (void)
{
  g_autofree char *ledger = new_ledger ("rtf.tallywatt");

  import (ledger, "quarter,rtf_category,floor\n2022-Q4,A,34\n",
          "party,tariff,register,from,to,kind,payment_class,rtf_category,contract_date,base_rate\n"
          "ALDER,Key,A,2022-11-01,2022-11-07,fixed,other,A,2022-03-01,40\n",
          KEY_METERS "2022-11-01,2022-11-07,1000,\n");
  assert_return_contradicted (ledger, "rtf-return", "2022-11-01", KEY_METERS "2022-11-01,2022-11-07,1500,\n",
                              "it gave −£110.00, and the ledger now gives −£165.00");
}

/* Prepayment has 1p more than the rest. */
static void
test_cpc_return_contradicted (void)
{
  g_autofree char *ledger = new_ledger ("cpc.tallywatt");

  import (ledger, "quarter,payment_class,support_rate\n2022-Q4,prepayment,18\n",
          TARIFFS "ALDER,Key,A,2022-10-01,2022-12-31,variable,prepayment,60,42\n",
          KEY_METERS "2022-10-01,2022-12-31,92000,\n");
  assert_return_contradicted (ledger, "cpc-return", "2022-Q4", KEY_METERS "2022-10-01,2022-12-31,46000,\n",
                              "it gave £920.00, and the ledger now gives £460.00");
}

/* 4p for each of September's 30 days, for 100 customers and then for 110. */
static void
test_standing_charge_return_contradicted (void)
{
  g_autofree char *ledger = new_ledger ("standing.tallywatt");

  import (ledger, "date,notice,effective\n2022-11-01,extension,2023-12-31\n",
          "quarter,payment_class,support_rate,standing_charge_rate\n2023-Q3,all,0,4\n",
          "party,tariff,register,from,to,kind,payment_class,base_rate,base_standing\n"
          "ALDER,Key,A,2023-09-01,2023-09-30,variable,other,30,50\n",
          KEY_METERS "2023-09-01,2023-09-30,0,100\n");
  assert_return_contradicted (ledger, "standing-charge-return", "2023-09",
                              KEY_METERS "2023-09-01,2023-09-30,0,110\n",
                              "it gave £120.00, and the ledger now gives £132.00");
}

/* A Support Rate of 18p leaves 3,000 kWh overcharged by 1p, though no tariff row has changed. */
static void
test_known_only_from_a_row (void)
{
  g_autofree char *ledger = new_ledger ("row.tallywatt");

  import (ledger, "date,scheme,party,duty,period\n2022-12-09,epg,ALDER,certificate,2022-11\n");
  import (ledger, "quarter,payment_class,support_rate\n2022-Q4,all,18\n");
  assert_contradicted (ledger, "2022-11-01,2022-11-30,30.00");
  import (ledger, "date,scheme,party,duty,period,disclosed\n2022-12-09,epg,ALDER,certificate,2022-11,yes\n");
  assert_contradicted (ledger, NULL);
  import (ledger, "date,scheme,party,duty,period,disclosed\n2022-12-09,epg,ALDER,certificate,2022-11,no\n");
  assert_contradicted (ledger, "It did not disclose this breach");
}

/* The week from 1 November has 700 kWh, and then 1,400. */
static void
test_report_figures_move (void)
{
  g_autofree char *ledger = new_ledger ("moved.tallywatt");
  g_autofree char *pdf = tw_test_path ("report.pdf");

  run_quietly ("document", ledger, "monthly-report", "--period", "2022-11", "--sent", "2022-12-09", "-o",
               pdf);
  assert_contradicted (ledger, NULL);
  import (ledger, "party,tariff,register,from,to,kwh\nALDER,SVT,A,2022-11-01,2022-11-30,6000\n");
  assert_contradicted (ledger, "it gave 700 kWh, and the ledger now gives 1,400 kWh");
}

static void
test_errors_go_by_when_found (void)
{
  g_autofree char *ledger = new_ledger ("found.tallywatt");
  g_autofree char *pdf = tw_test_path ("january.pdf");

  run_quietly ("document", ledger, "monthly-report", "--period", "2023-01", "--sent", "2023-02-10", "-o",
               pdf);
  charge (ledger, "35.00");
  import (ledger, "date,party,notice,period,value,reference\n"
                  "2023-01-17,ALDER,error_identified,2022-Q4,,svt\n"
                  "2022-12-05,ALDER,error_identified,2022-11,,Another\n"
                  "2023-01-25,ALDER,customers_credited,2022-11,45,\n");

  g_autofree char *november = text_of (ledger, "monthly-report", "2022-11");
  g_autofree char *december = text_of (ledger, "monthly-report", "2022-12");
  g_autofree char *january = text_of (ledger, "monthly-report", "2023-01");

  tw_assert_contains (november, "8.5(c) None.");
  tw_assert_lacks (december, "£60.00");
  tw_assert_contains (january, "SVT 1–30 Nov 2022 £60.00");
  tw_assert_contains (january, "Identified on 17 Jan 2023");
  tw_assert_contains (january, "Credited to Consumers £45.00");
  assert_contradicted (ledger, "It left out an error that was identified on 17 Jan 2023");

  /* The next report makes it good, and the one after need not repeat it. */
  run_quietly ("document", ledger, "monthly-report", "--period", "2023-02", "--sent", "2023-03-10", "-o",
               pdf);
  assert_contradicted (ledger, NULL);

  g_autofree char *march = text_of (ledger, "monthly-report", "2023-03");

  tw_assert_lacks (march, "£60.00");
}

/* 34p was charged for 32.3717p, and October's 6,026,148 kWh × 1.6283p is £98,123.77. All of June 2023's
 * support went into the reserve. */
static void
test_sample (void)
{
  g_autofree char *ledger = tw_test_path ("sample.tallywatt");

  run_quietly ("demo", ledger);
  assert_contradicted (ledger, NULL);

  g_autofree char *before = text_of (ledger, "monthly-report", "2023-02");
  g_autofree char *june = text_of (ledger, "monthly-report", "2023-06");

  tw_assert_contains (before, "8.5(c) None.");
  g_assert_true (g_regex_match_simple ("Total £1,267,024.70 \\S+ \\S+ £0.00 £0.00", june, 0, 0));

  import (ledger, "party,tariff,register,from,to,kind,payment_class,base_rate,base_standing,charged_rate,"
                  "charged_standing\nALDER,STANDARD,single,2022-10-01,2022-12-31,variable,other,49.37,44.15,"
                  "34.00,44.15\n");
  assert_contradicted (ledger, "Certificate of Compliance,2022-10-01,2022-10-31,98123.77");
  assert_contradicted (ledger, "Certificate of Compliance,2022-12-01,2022-12-31,");

  g_autofree char *after = text_of (ledger, "monthly-report", "2023-02");

  tw_assert_contains (after, "STANDARD 1–31 Oct 2022 £98,123.77");
  tw_assert_lacks (after, "ECONOMY7 (night) 1–31 Jan");
}

/* November's certificate is due on 14 December. The ledger has one entry, and then two. */
static void
test_calendar (void)
{
  g_autofree char *ledger = new_ledger ("calendar.tallywatt");
  g_autoptr (TwRan) before = tw_test_run ("due", ledger, "--as-of", "2022-12-05", "--format", "ics", NULL);

  tw_assert_contains (before->out, "DTSTART;VALUE=DATE:20221214\r\nDTEND;VALUE=DATE:20221215\r\n"
                                   "SUMMARY:ALDER: Certificate of Compliance\\, November 2022");
  tw_assert_contains (before->out, "SEQUENCE:1\r\n");
  tw_assert_contains (before->out, "BEGIN:VALARM\r\nACTION:DISPLAY\r\nTRIGGER:-P2DT15H\r\nDESCRIPTION:");
  tw_assert_lacks (before->out, "DTSTART;VALUE=DATE:202211");
  tw_assert_lacks (before->out, "Statement and validation report");

  import (ledger, "date,scheme,party,duty,period\n2022-12-05,epg,ALDER,certificate,2022-11\n");

  g_autoptr (TwRan) after = tw_test_run ("due", ledger, "--as-of", "2022-12-05", "--format", "ics", NULL);
  g_autoptr (TwRan) whole =
      tw_test_run ("due", ledger, "--as-of", "2022-12-05", "--format", "ics", "--all", NULL);
  g_autoptr (TwRan) empty = tw_test_run ("due", ledger, "--as-of", "2030-01-01", "--format", "ics", NULL);

  tw_assert_contains (after->out, "SEQUENCE:2\r\n");
  tw_assert_lacks (after->out, "SUMMARY:ALDER: Certificate of Compliance\\, November 2022");
  tw_assert_contains (whole->out, "SUMMARY:ALDER: Certificate of Compliance\\, November 2022");
  tw_assert_lacks (empty->out, "VEVENT");
  tw_assert_contains (empty->out, "BEGIN:VTIMEZONE\r\nTZID:");
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/filings/kept", test_files_are_kept);
  g_test_add_func ("/filings/sent-later", test_sent_later);
  g_test_add_func ("/filings/contradicted", test_contradiction_and_correction);
  g_test_add_func ("/filings/too-soon", test_certified_too_soon);
  g_test_add_func ("/filings/same-day", test_corrected_the_same_day);
  g_test_add_func ("/filings/rtf-return", test_rtf_return_contradicted);
  g_test_add_func ("/filings/cpc-return", test_cpc_return_contradicted);
  g_test_add_func ("/filings/standing-charge-return", test_standing_charge_return_contradicted);
  g_test_add_func ("/filings/only-a-row", test_known_only_from_a_row);
  g_test_add_func ("/filings/figures-move", test_report_figures_move);
  g_test_add_func ("/filings/when-found", test_errors_go_by_when_found);
  g_test_add_func ("/filings/sample", test_sample);
  g_test_add_func ("/filings/calendar", test_calendar);
  return g_test_run ();
}
