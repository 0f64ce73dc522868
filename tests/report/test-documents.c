/* Documents, read back from their PDFs. */
#include "report/chart/tw-chart-kinds.h"
#include "schemes/tw-schemes.h"
#include "support/tw-test-report.h"

#define SEAL "0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef"

/* At a Support Rate of 17p, a Base Tariff of 50p must become 33p. It did until December, and then it was 35p.
 */
static TwFacts *
supplier_facts (void)
{
  TwFacts *facts = tw_test_facts (
      "parties", "party,name,finance_director\nALDER," TW_HOSTILE_NAME ",Pat Evans\n", "rates",
      "quarter,payment_class,support_rate\n2022-Q4,all,17\n", "tariffs",
      "party,tariff,register,from,to,kind,payment_class,base_rate,base_standing,charged_rate\n"
      "ALDER,SVT,A,2022-11-01,2022-11-30,variable,other,50.00,40,33.00\n"
      "ALDER,SVT,A,2022-12-01,2022-12-31,variable,other,50.00,40,35.00\n",
      "consumption",
      "party,tariff,register,from,to,kwh,customers\n"
      "ALDER,SVT,A,2022-11-01,2022-11-30,3000,10\n"
      "ALDER,SVT,A,2022-12-01,2022-12-31,3100,12\n",
      "volumes",
      "party,settlement_date,run,run_date,nhh_kwh\n"
      "ALDER,2022-10-01,II,2022-10-06,1000\n"
      "ALDER,2022-10-02,II,2022-10-06,1000\n"
      "ALDER,2022-10-03,II,2022-10-07,1000\n",
      "statements", "scheme,party,period,item,value\nepg,ALDER,2022-10-01,base_support,150.00\n", NULL);

  tw_facts_set_entry (facts, 7, SEAL);
  return facts;
}

/* The text of the document, followed by its warnings. The request's kind is @kind unless it has one. */
static char *
produce (TwFacts *facts, const char *kind, const char *period, TwDocumentRequest request)
{
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-03-20");
  g_autoptr (GError) error = NULL;
  TwDocumentKind alone = *tw_document_kind (kind);

  /* A supporting record would be typeset and never read. */
  alone.supporting = NULL;
  request.kind = request.kind != NULL ? request.kind : &alone;
  request.period = tw_period_parse (period, -1);

  g_autoptr (TwDocument) document = tw_document_new (book, &request, &error);
  if (document == NULL)
    return g_strconcat ("refused: ", error->message, NULL);

  g_autofree char *pages = tw_test_pdf_text (tw_document_bytes (document));
  GString *text = g_string_new (pages);

  TW_FOR_EACH (const char, warning, tw_document_warnings (document))
    g_string_append_printf (text, "warning: %s ", warning);
  return g_string_free (text, FALSE);
}

/* With nothing filled in. Each is made once, however many tests read it. */
static const char *
plain (const char *kind, const char *period)
{
  static GData *made;
  g_autofree char *key = g_strjoin (" ", kind, period, NULL);

  if (g_datalist_get_data (&made, key) == NULL)
    {
      g_autoptr (TwFacts) facts = supplier_facts ();
      g_autofree char *text = produce (facts, kind, period, (TwDocumentRequest){ 0 });

      g_datalist_set_data (&made, key, (gpointer)g_intern_string (text));
    }
  return g_datalist_get_data (&made, key);
}

/* With one field filled in. */
static char *
filled (const char *kind_name, const char *period, const char *field, const char *value)
{
  const TwDocumentKind *kind = tw_document_kind (kind_name);
  g_autoptr (TwFacts) facts = supplier_facts ();
  g_autofree const char **fields = g_new0 (const char *, kind->n_fields);

  for (guint i = 0; i < kind->n_fields; i++)
    fields[i] = g_str_equal (kind->fields[i].name, field) ? value : NULL;
  return produce (facts, kind_name, period, (TwDocumentRequest){ .fields = fields });
}

static const TwAnswer all_is_well[] = { TW_ANSWER_YES, TW_ANSWER_YES, TW_ANSWER_YES,           TW_ANSWER_YES,
                                        TW_ANSWER_YES, TW_ANSWER_YES, TW_ANSWER_YES,           TW_ANSWER_YES,
                                        TW_ANSWER_YES, TW_ANSWER_YES, TW_ANSWER_NOT_APPLICABLE };

/* With its checklist answered. @fields may be NULL. */
static char *
answered (const char *kind, const char *period, const char *const *fields)
{
  g_autoptr (TwFacts) facts = supplier_facts ();

  return produce (facts, kind, period, (TwDocumentRequest){ .fields = fields, .answers = all_is_well });
}

static void
test_clean_certificate (void)
{
  g_autofree char *text = answered ("certificate", "2022-11", NULL);
  g_autofree char *record = answered ("certificate-record", "2022-11", NULL);

  tw_assert_contains (text, "I, Pat Evans, am the Finance Director of =SUM(A1) <b>&");
  tw_assert_contains (text, "[31m{date}");
  tw_assert_contains (text, "1 November 2022 to 30 November 2022");
  tw_assert_contains (text, "the Supplier has complied");
  tw_assert_contains (text, "Witness’s signature");
  tw_assert_contains (text, "Page 1 of 1");
  tw_assert_lacks (text, "evidence");
  tw_assert_lacks (text, "DRAFT");
  tw_assert_lacks (text, "Prepayment meters");
  tw_assert_contains (record, "Prepayment meters were reset to the reduced prices. Yes");
  tw_assert_contains (record, "50p/kWh 17p/kWh 33p/kWh");
}

static void
test_draft_certificate (void)
{
  const char *unanswered = plain ("certificate", "2022-11");
  g_autofree char *without_tariffs = answered ("certificate", "2022-10", NULL);

  tw_assert_contains (unanswered, "DRAFT · Certificate of Compliance");
  tw_assert_contains (unanswered, "Checks still to answer: 11 of 11.");
  tw_assert_lacks (unanswered, "complied");
  tw_assert_contains (without_tariffs, "DRAFT · Certificate of Compliance");
  tw_assert_lacks (without_tariffs, "complied");
}

static void
test_substitute (void)
{
  const char *fields[16] = { [4] = "Sam Jones", [5] = "Financial Controller", [6] = "3 October 2022" };
  g_autofree char *text = answered ("certificate", "2022-11", fields);

  tw_assert_contains (text, "I, Sam Jones, am Financial Controller of");
  tw_assert_contains (text, "3 October 2022");
  tw_assert_contains (text, "Name Sam Jones Position Financial Controller");
  tw_assert_lacks (text, "Pat Evans");
  tw_assert_lacks (text, "DRAFT");

  /* The certificate is dated 20 March. */
  fields[6] = "2023-03-20";
  g_autofree char *in_time = answered ("certificate", "2022-11", fields);
  fields[6] = "2023-03-21";
  g_autofree char *too_late = answered ("certificate", "2022-11", fields);

  tw_assert_contains (in_time, "in writing on 20 March 2023");
  tw_assert_lacks (in_time, "DRAFT");
  tw_assert_contains (
      too_late, "warning: Draft: not to be signed or sent. The substitute was approved on 21 March 2023");
  tw_assert_lacks (too_late, "complied");

  fields[5] = fields[6] = NULL;

  g_autofree char *vague = answered ("certificate", "2022-11", fields);

  tw_assert_contains (vague, "DRAFT");
}

static void
test_certificate_with_a_breach (void)
{
  const char *text = plain ("certificate", "2022-12");

  tw_assert_lacks (text, "complied");
  tw_assert_contains (text, "discloses 1 instance of non-compliance");
  tw_assert_contains (text, "SVT 1–31 Dec 2022 £62.00"); /* 3,100 kWh × 2p */
}

/* One row charges 2p too much from October to December. Only November's 3,000 kWh are November's business,
 * and October's consumption is not needed. */
static void
test_breach_is_cut_to_the_month (void)
{
  g_autoptr (TwFacts) facts = supplier_facts ();

  tw_test_facts_add (facts, "tariffs",
                     "party,tariff,register,from,to,kind,payment_class,base_rate,charged_rate\n"
                     "ALDER,Long,A,2022-10-01,2022-12-31,variable,other,50.00,35.00\n");
  tw_test_facts_add (facts, "consumption",
                     "party,tariff,register,from,to,kwh\n"
                     "ALDER,Long,A,2022-11-01,2022-11-30,3000\n"
                     "ALDER,Long,A,2022-12-01,2022-12-31,9000\n");

  g_autofree char *certificate = produce (facts, "certificate", "2022-11", (TwDocumentRequest){ 0 });
  g_autofree char *report = produce (facts, "monthly-report", "2022-11", (TwDocumentRequest){ 0 });

  tw_assert_contains (certificate, "Long 1–30 Nov 2022 £60.00");
  tw_assert_lacks (certificate, "incomplete");
  tw_assert_contains (report, "Long 1–30 Nov 2022 £60.00");
}

/* In each week of December 700 kWh earn 17p, or £119, of which 2p, or £14, was not passed on. The week from
 * 29 November has five such days. */
static void
test_reductions_not_passed_on (void)
{
  g_autoptr (TwFacts) facts = supplier_facts ();

  tw_test_facts_add (facts, "statements",
                     "scheme,party,period,item,value\nepg,ALDER,2022-12-06,base_support,119\n");

  g_autofree char *december = produce (facts, "monthly-report", "2022-12", (TwDocumentRequest){ 0 });
  const char *november = plain ("monthly-report", "2022-11");

  tw_assert_contains (december, "6–12 Dec 2022 700 kWh £119.00 Stated £119.00 £0.00 £0.00");
  tw_assert_contains (december, "6–12 Dec 2022 £119.00 £14.00 £105.00 £14.00");
  tw_assert_contains (december, "29 Nov – 5 Dec 2022 £119.00 £10.00 £109.00 incomplete");
  tw_assert_lacks (december, "stated differently");
  tw_assert_lacks (november, "passed on");
}

/* 3 × 1,000 kWh × 17p is £510. */
static void
test_report_shows_differing_support (void)
{
  const char *text = plain ("monthly-report", "2022-10");

  tw_assert_contains (text, "£150.00 Stated");
  tw_assert_contains (text, "1–3 Oct 2022 £150.00 £510.00 −£360.00");
}

/* However long the disclosure is, the director and the witness sign on the page that has paragraph (b). */
static void
test_signatures_stay_together (void)
{
  g_autoptr (GString) words = g_string_new (NULL);

  for (int round = 0; round < 4; round++)
    {
      for (int i = 0; i < 60; i++)
        g_string_append (words, "mistaken ");

      g_autofree char *text = filled ("certificate", "2022-11", "disclosure", words->str);
      g_auto (GStrv) pages = g_strsplit (strstr (text, "in every material respect"), "\f", 2);

      tw_assert_contains (pages[0], "Witness’s signature");
    }
}

/* Wherever the pages break, the report's signature has some of part (f) above it. */
static void
test_no_signature_stands_alone (void)
{
  g_autoptr (GString) lines = g_string_new ("Audited.");

  for (int round = 0; round < 16; round++)
    {
      g_autofree char *text = filled ("monthly-report", "2022-11", "procedures", lines->str);
      g_auto (GStrv) pages = g_strsplit (strstr (text, "no statement of Unbilled Volume"), "\f", 2);

      tw_assert_contains (pages[0], "Signed for the supplier Name Position Date");
      g_string_append (lines, "\nAnd again.\nAnd again.\nAnd again.");
    }
}

/* October's report, where these items were stated for its first period and these rows are in the bank data.
 */
static char *
report_receipts (const char *items, const char *payments, const char *notices)
{
  g_autoptr (TwFacts) facts = supplier_facts ();
  g_autoptr (GString) stated = g_string_new (items);
  g_autofree char *paid = g_strconcat ("date,scheme,party,amount,reference\n", payments, NULL);
  g_autofree char *given = g_strconcat ("date,party,notice,period,value\n", notices, NULL);

  g_string_replace (stated, "\n", ",epg,ALDER\n", 0);
  tw_test_facts_add (facts, "statements", g_string_prepend (stated, "period,item,value,scheme,party\n")->str);
  tw_test_facts_add (facts, "payments", paid);
  tw_test_facts_add (facts, "notices", given);
  return produce (facts, "monthly-report", "2022-10", (TwDocumentRequest){ 0 });
}

#define STATED_IN_FULL "2022-10-01,base_support,510\n2022-10-01,net_payment,510\n"

/* £510 was payable on 14 October. */
static void
test_report_gives_receipts (void)
{
  static const char *const cases[][4] = {
    { STATED_IN_FULL, "", "", "£510.00 £0.00 £0.00 £510.00 incomplete" },
    { STATED_IN_FULL, "2022-10-14,epg,ALDER,400,net_payment 2022-10-01\n", "",
      "£510.00 £0.00 £0.00 £510.00 £400.00" },
    /* The bank data ends before it fell due. */
    { STATED_IN_FULL, "2022-10-03,epg,ALDER,-1,\n", "", "£510.00 £0.00 £0.00 £510.00 incomplete" },
    /* The statement gave £150 in place of £510, and that was paid. */
    { "", "2022-10-14,epg,ALDER,150,\n", "", "£150.00 £0.00 £0.00 £150.00 £150.00" },
    /* £109 that the supplier owed was set off, and so never reached the bank. */
    { STATED_IN_FULL "2022-10-04,net_payment,-109\n", "2022-10-21,epg,ALDER,401,2022-10-01\n",
      "2022-10-21,ALDER,set_off,2022-10-01,109\n", "£510.00 £0.00 £0.00 £510.00 £401.00" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = report_receipts (cases[i][0], cases[i][1], cases[i][2]);
      g_autofree char *row = g_strconcat ("1–3 Oct 2022 ", cases[i][3], NULL);

      tw_assert_contains (text, row);
    }
}

/* The £150 was due on 14 October, and was held from the 12th until December. */
static void
test_administrator_reports_what_was_held (void)
{
  g_autoptr (TwFacts) facts = supplier_facts ();

  tw_test_facts_add (
      facts, "notices",
      "date,party,notice\n2022-10-12,ALDER,payments_held\n2022-12-05,ALDER,payments_released\n");

  g_autofree char *text = produce (facts, "administrator-report", "2022-10", (TwDocumentRequest){ 0 });

  g_assert_true (g_regex_match_simple ("Section 10.6: Supplier .* 1–3 Oct 2022 £150.00 .*Amounts netted",
                                       text, G_REGEX_DOTALL, 0));
}

/* The supplier owed £100 in October. A record of payments that starts in January cannot show it paid. */
static void
test_administrator_is_told_of_unseen_arrears (void)
{
  static const char *const paid_on[] = { "2023-01-20", "2022-10-14" };

  for (gsize i = 0; i < G_N_ELEMENTS (paid_on); i++)
    {
      g_autoptr (TwFacts) facts = supplier_facts ();
      g_autofree char *payments =
          g_strdup_printf ("date,scheme,party,amount\n%s,epg,ALDER,%s\n", paid_on[i], i == 0 ? "7" : "-100");

      tw_test_facts_add (facts, "statements",
                         "scheme,party,period,item,value\nepg,ALDER,2022-10-01,support_payment,-100\n");
      tw_test_facts_add (facts, "payments", payments);

      g_autofree char *text = produce (facts, "administrator-report", "2022-10", (TwDocumentRequest){ 0 });

      g_assert_cmpint (strstr (text, "so arrears may be left out") != NULL, ==, i == 0);
    }
}

/* By 13 October there is one statement, which gave £150 where £510 is computed, and no total. */
static void
test_totals_follow_the_stated_items (void)
{
  g_autoptr (TwFacts) facts = supplier_facts ();
  g_autoptr (TwBook) book = tw_test_book (facts, "2022-10-13");
  g_autoptr (TwDocument) document =
      tw_document_new (book, &(TwDocumentRequest){ tw_document_kind ("final-return") }, NULL);
  g_autofree char *text = tw_test_pdf_text (tw_document_bytes (document));

  tw_assert_contains (text, "Support Payment 9.2.1 £150.00");
  tw_assert_lacks (text, "£510.00");
}

/* The statement takes back £20 for volume, and gives neither total. */
static void
test_reconciliation_follows_its_parts (void)
{
  g_autoptr (TwFacts) facts = supplier_facts ();

  tw_test_facts_add (facts, "statements",
                     "scheme,party,period,item,value\nepg,ALDER,2022-10-01,volume_reconciliation,-20\n");
  g_autoptr (TwBook) book = tw_test_book (facts, "2022-10-13");
  g_autoptr (TwDocument) document =
      tw_document_new (book, &(TwDocumentRequest){ tw_document_kind ("final-return") }, NULL);
  g_autofree char *text = tw_test_pdf_text (tw_document_bytes (document));

  tw_assert_contains (text, "Support Reconciliation Amount Schedule 1, 9.1 −£20.00");
  tw_assert_contains (text, "Support Payment 9.2.1 £130.00");
}

/* November's Base Tariff has a standing charge, so condition A1 cannot be certified. */
static void
test_failed_election_is_not_certified (void)
{
  g_autoptr (TwFacts) facts = supplier_facts ();

  tw_test_facts_add (facts, "notices",
                     "date,party,notice,period,value\n2022-10-20,ALDER,election,2022-Q4,A1\n"
                     "2022-11-10,ALDER,election_failed,2022-Q4,\n");

  g_autofree char *text =
      produce (facts, "certificate", "2022-11", (TwDocumentRequest){ .answers = all_is_well });

  tw_assert_lacks (text, "condition A1");
  tw_assert_contains (text, "the Supplier has complied");
}

static void
test_dispute_without_an_account (void)
{
  tw_assert_contains (plain ("rab-dispute-notice", "2023-Q1"), "refused: The ledger holds no statement");
}

static void
test_certificate_without_evidence (void)
{
  const char *text = plain ("certificate", "2022-10");

  tw_assert_contains (text, "warning: The ledger has no evidence of the rates charged in October 2022");
}

static void
test_certificate_admissions (void)
{
  g_autoptr (TwFacts) facts = supplier_facts ();
  TwAnswer answers[32] = { [2] = TW_ANSWER_NO };
  g_autofree char *admitted =
      produce (facts, "certificate", "2022-11", (TwDocumentRequest){ .answers = answers });
  g_autofree char *disclosed = filled ("certificate", "2022-11", "disclosure", "Two bills were late.");
  g_autofree char *elected = filled ("certificate", "2022-11", "condition", "a1");

  tw_assert_lacks (admitted, "complied");
  tw_assert_contains (admitted, "cannot confirm this: Customers were told");
  tw_assert_lacks (disclosed, "complied");
  tw_assert_contains (disclosed, "Two bills were late.");
  tw_assert_lacks (elected, "satisfied");
  tw_assert_contains (elected, "condition A1 of Schedule 9 did not hold");
}

static char *
certify_in_own_words (const char *month, const char *wording)
{
  g_autoptr (TwFacts) facts = supplier_facts ();
  const TwSheet *sheet = tw_catalogue_sheet (tw_catalogue (), "wording");
  TwRow *row = tw_arena_alloc (tw_facts_arena (facts), sheet->row_size);
  g_autoptr (GError) error = NULL;

  row->sheet = sheet;
  tw_cell_set_text (row, tw_sheet_column (sheet, "document"), "certificate", -1, tw_facts_arena (facts));
  tw_cell_set_text (row, tw_sheet_column (sheet, "text"), wording, -1, tw_facts_arena (facts));
  if (!tw_row_check (row, tw_catalogue (), &error))
    return g_strdup (error->message);

  tw_facts_add (facts, row);
  return produce (facts, "certificate", month, (TwDocumentRequest){ tw_document_kind ("certificate") });
}

static void
test_own_wording (void)
{
  static const char *const cases[][3] = {
    { "2022-11", "# Ours\n{director} says\nwe have complied.", "Pat Evans says we have complied." },
    { "2022-10", "We have complied.", "The standard wording was used" },
    { "2022-11", "Ours.\n@page\n@table checklist\n@table prompts\n@table tariffs", "prints your checklist" },
    { "2022-12", "We have complied.", "The standard wording was used" },
    { "2022-12", "We have complied.\n@table breaches", "The standard wording was used" },
    { "2022-12", "All is well.", "The standard wording was used" },
    { "2022-12", "@if breaches\nExcept:\n@table breaches\n@else\nWe have complied.\n@end",
      "non-compliance. Except:" },
    { "2022-11", "One\n{direktor}", "certificate:2: This document has nothing called “direktor”" },
    { "2022-11", "@table director", "nothing called “director”" },
    { "2022-11", "@if breaches\nOne", "An @if has no @end" },
    { "2022-11", "One\n@else", "certificate:2: This line cannot stand here" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = certify_in_own_words (cases[i][0], cases[i][1]);

      tw_assert_contains (text, cases[i][2]);
      if (!g_str_equal (cases[i][0], "2022-11"))
        tw_assert_lacks (text, "complied");
    }
}

static void
test_error_query (void)
{
  const char *text = plain ("error-query", "2022-10-02");
  const char *unstated = plain ("error-query", "2022-10-04");

  /* 3 × 1,000 kWh × 17p is £510, of which two digits were swapped. */
  tw_assert_contains (text, "Base Support Amount £150.00 £510.00 −£360.00");
  tw_assert_contains (text, "Statement Adjustment is £360.00, payable to us");
  tw_assert_contains (text, "Line volume, 2 Oct 2022, II 1,000 kWh Schedule 1, 3.1 volumes.csv:3");
  tw_assert_contains (unstated, "refused: The ledger holds no statement");
}

/* Nothing in the ledger gives an Ineligible Amount, so the user should look for a notice before sending. */
static void
test_query_keeps_advice_from_its_reader (void)
{
  g_autoptr (TwFacts) facts = supplier_facts ();

  tw_test_facts_add (facts, "statements",
                     "scheme,party,period,item,value\nepg,ALDER,2022-10-01,ineligible,-77.00\n");

  g_autofree char *text = produce (facts, "error-query", "2022-10-01", (TwDocumentRequest){ 0 });
  g_auto (GStrv) parts = g_strsplit (text, "warning: ", 2);

  tw_assert_lacks (parts[0], "77.00");
  tw_assert_lacks (parts[0], "still to be imported");
  tw_assert_contains (parts[1], "still to be imported");
}

/* A volume without a run date is provisional. */
static void
test_query_warns_of_a_provisional_figure (void)
{
  g_autoptr (TwFacts) facts = tw_test_facts (
      "parties", "party,name\nALDER,Alder\n", "rates", "quarter,payment_class,support_rate\n2022-Q4,all,17\n",
      "volumes",
      "party,settlement_date,run,nhh_kwh\n"
      "ALDER,2022-10-01,II,1000\nALDER,2022-10-02,II,1000\nALDER,2022-10-03,II,1000\n",
      "statements", "scheme,party,period,item,value\nepg,ALDER,2022-10-01,base_support,150.00\n", NULL);
  g_autofree char *text = produce (facts, "error-query", "2022-10-01", (TwDocumentRequest){ 0 });
  g_auto (GStrv) parts = g_strsplit (text, "warning: ", 2);

  tw_assert_contains (parts[0], "Two digits were swapped");
  tw_assert_lacks (parts[0], "see its working first");
  tw_assert_contains (parts[1], "see its working first");
}

static void
test_returns (void)
{
  static const char *const cases[][3] = {
    { "statement", "2022-10-01", "Base Support Amount Schedule 1, 4.1 £510.00 £150.00 −£360.00" },
    { "statement", "2022-10-04", "Support Payment 9.2.1 incomplete" },
    { "statement", "2022-10-04", "warning: Some figures are incomplete" },
    { "statement", "2022-10", "refused: The document “statement” needs a period" },
    { "monthly-report", "2022-11", "8–14 Nov 2022 700 kWh incomplete £119.00" }, /* 700 kWh × 17p */
    { "tariff-notice", "2022-11", "SVT 1–30 Nov 2022 50p/kWh 17p/kWh 33p/kWh" },
    { "standing-charge-return", "2022-12", "1–31 Dec 2022 0p/day 12 372" },
    { "ubv-return", "2023-03", "from 1 March 2021 to 28 February 2022 is incomplete" },
    { "ubv-return", "2023-01", "refused: January 2023 is not a Calculation Month" },
    { "election-notice", "2022-Q4", "The three months ending 31 December 2022" },
    { "election-notice", "2022-Q4", "warning: This must be in the form set out in Schedule 9, Annex" },
    { "final-return", "", "1–3 Oct 2022" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const char *text = plain (cases[i][0], cases[i][1]);

      tw_assert_contains (text, cases[i][2]);
    }
}

static void
test_typed_amounts (void)
{
  static const char *const cases[][2] = {
    { "-1234.5", "Ineligible Amount −£1,234.50" },
    { "£1,234.50", "warning: A positive amount is paid to the supplier" },
    { "about 12", "refused: amount cannot be \"about 12\"" },
    { "-1.005", "refused: amount cannot be" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = filled ("ineligible-return", "2022-10-04", "amount", cases[i][0]);

      tw_assert_contains (text, cases[i][1]);
    }
}

/* October has no tariffs, and a second tariff in November no charged rate, so the report cannot say that
 * there was nothing to report. */
static void
test_nil_return_needs_evidence (void)
{
  const char *unknown = plain ("monthly-report", "2022-10");
  const char *clean = plain ("monthly-report", "2022-11");
  g_autoptr (TwFacts) facts = supplier_facts ();

  tw_test_facts_add (facts, "tariffs",
                     "party,tariff,register,from,to,kind,payment_class,base_rate\n"
                     "ALDER,Other,A,2022-11-01,2022-11-30,variable,other,50.00\n");

  g_autofree char *partial = produce (facts, "monthly-report", "2022-11", (TwDocumentRequest){ 0 });

  tw_assert_contains (unknown, "started in the month Tariff Periods");
  tw_assert_contains (unknown, "8.5(c) Errors and failures");
  tw_assert_contains (clean, "8.5(c) None.");
  tw_assert_contains (partial, "covers only some of the tariffs or days of November 2022");
  tw_assert_contains (partial, "8.5(c) Errors and failures");
}

/* £510 was due on 14 October and came on the 21st, which is the next statement but one's reference date.
 * 7 days at 2.25 + 2 per cent are 41.6p. */
static void
test_statement_shows_interest (void)
{
  g_autoptr (TwFacts) facts = supplier_facts ();

  tw_test_facts_add (facts, "payments", "date,scheme,party,amount\n2022-10-21,epg,ALDER,510\n");
  tw_test_facts_add (facts, "statements",
                     "scheme,party,period,item,value\nepg,ALDER,2022-10-01,net_payment,510\n");

  g_autofree char *text = produce (facts, "statement", "2022-10-11", (TwDocumentRequest){ 0 });

  tw_assert_contains (text, "Default interest 10.10.3 £0.42");
}

/* A table that runs over many pages loses no word, and each page has its heading, number and seal. */
static void
test_pages (void)
{
  const guint n_words = 3000;
  g_autoptr (GString) words = g_string_new (NULL);

  for (guint i = 0; i < n_words; i++)
    g_string_append_printf (words, "w%ux ", i);

  g_autofree char *text = filled ("certificate", "2022-11", "disclosure", words->str);
  g_auto (GStrv) pages = g_strsplit (text, "\f", -1);
  guint n_pages = g_strv_length (pages) - 1;

  g_assert_cmpuint (n_pages, >, 3);
  for (guint i = 0; i < n_pages; i++)
    {
      g_autofree char *number = g_strdup_printf ("Page %u of %u", i + 1, n_pages);

      tw_assert_contains (pages[i], number);
      tw_assert_contains (pages[i], "As of 20 March 2023, at entry 7");
      tw_assert_contains (pages[i], SEAL);
    }
  tw_assert_contains (pages[1], "November 2022 Days w");
  for (guint i = 0; i < n_words; i++)
    {
      g_autofree char *word = g_strdup_printf ("w%ux", i);

      tw_assert_contains (text, word);
    }
}

static void
assert_runs (TwRan *ran)
{
  g_assert_cmpint (ran->status, ==, 0);
  tw_ran_free (ran);
}

static GBytes *
content_of (const char *path)
{
  g_autoptr (GMappedFile) file = g_mapped_file_new (path, FALSE, NULL);

  return g_mapped_file_get_bytes (file);
}

static void
test_commands (void)
{
  g_autofree char *ledger = tw_test_path ("a.tallywatt");
  g_autofree char *parties = tw_test_file ("parties.csv", "party,name,acceded\nALDER,=SUM(A1),2022-09-28\n");
  g_autofree char *wording = tw_test_file ("ours.txt", "# Our own words\r\nFor {supplier}.\r\n");
  g_autofree char *pdf = tw_test_path ("c.pdf");
  g_autofree char *pack = tw_test_path ("misnamed-pack.pdf");

  assert_runs (tw_test_run ("import", ledger, parties, NULL));
  assert_runs (tw_test_run ("wording", ledger, "certificate", "--set", wording, NULL));
  assert_runs (tw_test_run ("document", ledger, "certificate", "--period", "2022-10", "--sent", "2022-11-10",
                            "--method", "hand", "-o", pdf, NULL));

  g_autoptr (TwRan) due = tw_test_run ("due", ledger, "--format", "csv", NULL);
  g_autoptr (TwRan) warned = tw_test_run ("document", ledger, "audit-pack", "-o", pack, NULL);

  g_assert_cmpint (warned->status, ==, 0);
  tw_assert_contains (warned->err, "not a PDF");

  g_autoptr (TwRan) over = tw_test_run ("document", ledger, "audit-pack", "-o", ledger, NULL);
  g_autoptr (GBytes) certificate = content_of (pdf);
  g_autoptr (GBytes) workbook = content_of (pack);
  g_autoptr (GBytes) source = content_of (parties);
  g_autofree char *text = tw_test_pdf_text (certificate);
  g_autofree char *source_hash = g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, source);
  g_autofree char *sources = tw_test_zip_member (workbook, "xl/worksheets/sheet12.xml");

  tw_assert_contains (text, "For =SUM(A1).");
  g_assert_true (g_regex_match_simple ("^(?=.*2022-10,)(?=.*\\bcertificate,).*\\bmet\\b", due->out,
                                       G_REGEX_MULTILINE, 0));
  tw_assert_contains (sources, source_hash);
  g_assert_cmpint (over->status, ==, 2);
  assert_runs (tw_test_run ("verify", ledger, NULL));
}

static void
test_period_as_in_a_sheet (void)
{
  static const char *const spellings[] = { "Feb 2023", "01/02/2023", "2023-02-28" };
  g_autofree char *ledger = tw_test_path ("spelt.tallywatt");
  g_autofree char *parties = tw_test_file ("spelt.csv", "party,name,acceded\nALDER,Alder,2022-09-28\n");
  g_autofree char *pdf = tw_test_path ("spelt.pdf");

  assert_runs (tw_test_run ("import", ledger, parties, NULL));
  for (gsize i = 0; i < G_N_ELEMENTS (spellings); i++)
    {
      assert_runs (
          tw_test_run ("document", ledger, "certificate", "--period", spellings[i], "-o", pdf, NULL));

      g_autoptr (GBytes) certificate = content_of (pdf);
      g_autofree char *text = tw_test_pdf_text (certificate);

      tw_assert_contains (text, "1 February 2023 to 28 February 2023");
    }

  g_autoptr (TwRan) refused =
      tw_test_run ("document", ledger, "certificate", "--period", "14/02/2023", "-o", pdf, NULL);

  g_assert_cmpint (refused->status, ==, 2);
  tw_assert_contains (refused->err, "--period \"14/02/2023\" is not a month");
}

/* The sample's second determination for the quarter was made on 10 October, and the 28th day after that is
 * 7 November. */
static void
assert_dispute_is_due_by_its_determination (const char *ledger)
{
  g_autofree char *pdf = tw_test_path ("dispute.pdf");
  g_autofree char *invoice = tw_test_file (
      "invoice.csv", "scheme,party,period,item,part,value\ncfd,ALDER,2023-Q2,period_contribution,2,1\n");

  assert_runs (tw_test_run ("import", ledger, invoice, NULL));
  assert_runs (tw_test_run ("document", ledger, "dispute-notice", "--period", "2023-Q2", "--as-of",
                            "2023-10-20", "-o", pdf, NULL));

  g_autoptr (GBytes) notice = content_of (pdf);
  g_autofree char *text = tw_test_pdf_text (notice);

  tw_assert_contains (text, "Due by 6 November 2023");
}

static gboolean
holds_scheme (TwBook *book, const char *scheme)
{
  return scheme == NULL
         || tw_book_account (book, tw_catalogue_scheme (tw_catalogue (), scheme), "ALDER") != NULL;
}

/* Every kind of document for the last period on offer, and every chart. */
static void
assert_everything_is_made (const char *path)
{

  g_autoptr (TwLedger) ledger = tw_ledger_open (path, TW_LEDGER_READ, tw_catalogue (), NULL);
  g_autoptr (TwFacts) facts = tw_ledger_read (ledger, TW_LATEST_ENTRY, NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2026-12-24");

  for (const TwDocumentKind *const *kind = tw_document_kinds (); *kind != NULL; kind++)
    {
      g_autoptr (GArray) periods = tw_document_periods (*kind, book, "ALDER");
      TwDocumentRequest request = { *kind, "ALDER", .ledger = ledger };
      g_autoptr (GError) error = NULL;

      if (!holds_scheme (book, (*kind)->scheme))
        continue;
      if (periods->len > 0)
        request.period = g_array_index (periods, TwPeriod, periods->len - 1);

      g_autoptr (TwDocument) document = tw_document_new (book, &request, &error);
      g_assert_no_error (error);
      if ((*kind)->is_workbook)
        continue;

      g_autofree char *text = tw_test_pdf_text (tw_document_bytes (document));
      tw_assert_contains (text, tw_facts_seal (facts));
      tw_assert_lacks (text, "{");
    }

  for (const TwChartKind *const *kind = tw_chart_kinds (); *kind != NULL; kind++)
    {
      g_autoptr (TwChart) chart = tw_chart_build (book, &(TwChartRequest){ *kind }, NULL);

      g_assert_true (tw_chart_is_empty (chart) != holds_scheme (book, (*kind)->scheme));
    }
}

static void
test_sample (void)
{
  g_autofree char *path = tw_test_path ("sample.tallywatt");

  assert_runs (tw_test_run ("demo", path, NULL));
  assert_everything_is_made (path);
  assert_dispute_is_due_by_its_determination (path);
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/document/certificate/clean", test_clean_certificate);
  g_test_add_func ("/document/certificate/draft", test_draft_certificate);
  g_test_add_func ("/document/certificate/substitute", test_substitute);
  g_test_add_func ("/document/monthly-report/signature", test_no_signature_stands_alone);
  g_test_add_func ("/document/monthly-report/receipts", test_report_gives_receipts);
  g_test_add_func ("/document/certificate/breach", test_certificate_with_a_breach);
  g_test_add_func ("/document/certificate/one-month", test_breach_is_cut_to_the_month);
  g_test_add_func ("/document/certificate/signatures", test_signatures_stay_together);
  g_test_add_func ("/document/certificate/no-evidence", test_certificate_without_evidence);
  g_test_add_func ("/document/certificate/admissions", test_certificate_admissions);
  g_test_add_func ("/document/monthly-report/not-passed-on", test_reductions_not_passed_on);
  g_test_add_func ("/document/monthly-report/differing-support", test_report_shows_differing_support);
  g_test_add_func ("/document/own-wording", test_own_wording);
  g_test_add_func ("/document/error-query", test_error_query);
  g_test_add_func ("/document/query/advice", test_query_keeps_advice_from_its_reader);
  g_test_add_func ("/document/query/provisional", test_query_warns_of_a_provisional_figure);
  g_test_add_func ("/document/returns", test_returns);
  g_test_add_func ("/document/typed-amounts", test_typed_amounts);
  g_test_add_func ("/document/nil-return", test_nil_return_needs_evidence);
  g_test_add_func ("/document/statement-interest", test_statement_shows_interest);
  g_test_add_func ("/document/administrator-report/held", test_administrator_reports_what_was_held);
  g_test_add_func ("/document/administrator-report/unseen-arrears",
                   test_administrator_is_told_of_unseen_arrears);
  g_test_add_func ("/document/certificate/failed-election", test_failed_election_is_not_certified);
  g_test_add_func ("/document/dispute/no-account", test_dispute_without_an_account);
  g_test_add_func ("/document/totals", test_totals_follow_the_stated_items);
  g_test_add_func ("/document/subtotal", test_reconciliation_follows_its_parts);
  g_test_add_func ("/document/pages", test_pages);
  g_test_add_func ("/document/commands", test_commands);
  g_test_add_func ("/document/period-spellings", test_period_as_in_a_sheet);
  g_test_add_func ("/document/sample", test_sample);
  return g_test_run ();
}
