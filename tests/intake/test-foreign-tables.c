/* Tables that become sheets: wide statements, mapped files, public files and templates. */
#include "fact/tw-common-sheets.h"
#include "intake/tw-mappings.h"
#include "reading.h"
#include "report/table/tw-template.h"
#include "schemes/tw-schemes.h"

#define STATED "statements: epg,ALDER,2022-10-04,"
#define RULES "mapping,sheet,column,rule,heading,text,value\n"

static void
test_statements (void)
{
  static const Example examples[] = {
    { "Party,Period,Base Support Amount (£),payment_date,rtf_adjustment\nALDER,4 Oct "
      "22,\"£1,234.50\",44854,\n",
      STATED "base_support,,1234.50\n" STATED "payment_date,,2022-10-20\n" },
    { "scheme,party,period,part,line_amount,base_support\nepg,ALDER,2022-10-04,2022-10-05.ii,1,2\nTotal,,,,1,"
      "2\n",
      STATED "line_amount,2022-10-05.II,1\n" STATED "base_support,,2\n", "totals" },
    { "party,period,reserve_payment\nALDER,2023-01-01,5\n",
      "statements: cfd,ALDER,2023-Q1,reserve_payment,,5\n" },
    { "scheme,party,period,item,value\nEPG,ALDER,2022-10-04,Base Support Amount,(5)\n",
      STATED "base_support,,-5\n" },
    { "party,period,base_support,Base Suport\nALDER,2022-10-04,1,2\n", STATED "base_support,,1\n",
      "Base Suport" },
    { "party,period,base_support,Base Support Amount\n", NULL, "two columns" },
    { "scheme,party,period,base_support\ncfd,ALDER,2022-10-04,1\n", NULL, "cfd has no item" },
    { "period,base_support,support_payment\n", NULL, "no column for: party" },
  };

  check_examples (examples, NULL);
}

static void
test_bank_export (void)
{
  static const char mappings[] = RULES "bank,payments,date,,Posted,,\n"
                                       "bank,payments,party,,,,alder\n"
                                       "bank,payments,reference,,Details,,\n"
                                       "bank,payments,amount,paid in,Money in,,\n"
                                       "bank,payments,amount,paid out,Money out,,\n"
                                       "bank,payments,scheme,keep,Details,lccc,cfd\n"
                                       "bank,payments,scheme,keep,Details,EPG,epg\n";
#define BANK "Posted,Details,Money In,Money Out,Balance\n"
  static const Example examples[] = {
    { "Account 1\n" BANK
      "28/06/2023 14:02,EPG 1,\"1,000.00\",,9\n29/06/2023,To LCCC,0.00,£5.10,9\n,Carried forward,,,9\n",
      "payments: 2023-06-28,epg,ALDER,1000.00,EPG 1,1000.00 #1\npayments: 2023-06-29,cfd,ALDER,-5.10,To "
      "LCCC,-5.10 #1\n",
      "Rows kept: 2. Rows left out: 1." },
    { BANK "28/06/2023,EPG,1,2,9\n", NULL, "both paid in and paid out" },
    { BANK "28/06/2023,EPG,-2,,9\n", NULL, "minus sign" },
    { BANK "28/06/2023,EPG,,,9\n", NULL, "amount is empty" },
    { BANK "28/06/2023,EPG LCCC,1,,9\n", NULL, "two rules" },
    { BANK "28/06/2023,Rent,1,000.00,EPG,9\n", NULL, "6 cells" },
    { "date,scheme,party,amount\n2023-06-28,epg,BIRCH,1\n", "payments: 2023-06-28,epg,BIRCH,1\n" },
  };

  check_examples (examples, mappings);
}

static void
test_credits_and_debits (void)
{
  static const char mappings[] = RULES "suffix,payments,amount,,Sum,,\n"
                                       "suffix,payments,amount,positive,,CR,\n"
                                       "suffix,payments,amount,negative,,DR,\n"
                                       "side,payments,amount,positive,Side,C,\n"
                                       "side,payments,amount,negative,Side,D,\n"
                                       "one,bank-rate,effective,,From,,\none,bank-rate,bank_rate,,Base,,\n"
                                       "two,bank-rate,effective,,From,,\ntwo,bank-rate,bank_rate,,Other,,\n";
  static const Example examples[] = {
    { "date,scheme,party,Sum\n2023-06-28,epg,A,5.00 CR\n2023-06-29,epg,A,6.00dr\n2023-06-30,epg,A,-7\n",
      "payments: 2023-06-28,epg,A,5.00,,5.00 #1\npayments: 2023-06-29,epg,A,-6.00,,-6.00 #1\npayments: "
      "2023-06-30,epg,A,-7,,-7.00 #1\n",
      "suffix" },
    { "date,scheme,party,amount,Side\n2023-06-28,epg,A,5,d\n", "payments: 2023-06-28,epg,A,-5,,-5.00 #1\n",
      "side" },
    { "date,scheme,party,amount,Side\n2023-06-28,epg,A,5,X\n", NULL, "positive or negative" },
    { "date,scheme,party,amount\n2023-06-28,epg,A,5 DR\n", NULL, "CR or DR" },
    { "From,Base,Other\n2030-01-01,1,2\n", NULL, "--mapping" },
    { "From,Base,Other\n2030-01-01,1,2\n", "bank-rate: 2030-01-01,2\n", "two", { .mapping = "two" } },
  };

  check_examples (examples, mappings);
}

static void
test_unsound_mappings (void)
{
  static const Example examples[] = {
    { RULES "m,receipts,date,,Posted,,\n", NULL, "no sheet called" },
    { RULES "m,payments,day,,Posted,,\n", NULL, "no column called" },
    { RULES "m,payments,date,,Posted,,2023-01-01\n", NULL, "a heading or a value" },
    { RULES "m,payments,date,paid_in,In,,\n", NULL, "column of amounts" },
    { RULES "m,payments,amount,negative,,,\n", NULL, "and a text" },
    { RULES "m,payments,,keep,,EPG,\n", NULL, "needs a heading" },
  };

  check_examples (examples, NULL);
}

static void
test_mapping_from_choices (void)
{
  static const TwMappingRule rules[] = {
    { .column = "date", .heading = "Posted" },
    { .column = "scheme", .value = "epg" },
    { .column = "party", .value = "ALDER" },
    { .column = "amount", .rule = TW_RULE_PAID_IN, .heading = "In" },
  };
  g_autoptr (GError) error = NULL;
  g_autoptr (TwBatch) batch =
      tw_mapping_batch ("Bank", &tw_payments_sheet, rules, 4, NULL, tw_catalogue (), NULL);
  const TwMappingRule *first = batch->rows->pdata[0];

  g_assert_cmpuint (batch->rows->len, ==, 4);
  g_assert_cmpstr (first->sheet, ==, "payments");
  g_assert_cmpstr (first->rule, ==, TW_RULE_COPY);
  g_assert_null (tw_mapping_batch ("Bank", &tw_payments_sheet, rules, 3, NULL, tw_catalogue (), &error));
  tw_assert_contains (error->message, "mapped to amount");
}

static void
test_public_files (void)
{
  check_seed ("public/income.csv",
              "supply: MARKET,2023-04-01,II,,800000.0000,20000.0000\n"
              "cfd-interim-rates: 2023-04-01,2023-04-01,2.5000\n"
              "statements: cfd,MARKET,2023-04-01,interim_payment,,1950000.0000\n",
              NULL);
  /* 10.50 + 4 paid on the 2nd; 700,000 + 80,000 + 20,000 supplied. */
  check_seed ("public/generation.csv", "generation: 2023-04-02,14.50,0,yes\ngeneration: 2023-04-01,0,3,yes\n",
              NULL);
  check_seed ("public/reconciled.csv", "supply: MARKET,2023-01-01,SF,,800000,80000,20000\n", NULL);
  check_seed ("public/levy.tsv", "cfd-operational-levy: 2030-04-01,2031-03-31,0.1000\n", NULL);
  check_seed ("public/bank-rate.csv", "bank-rate: 2023-08-03,5.25\n",
              "says nothing of Bank Rate after its last change, on 3 Aug 2023");
  check_seed ("public/rpi.csv", "rpi: 2030-01,401.5\n", NULL);
  check_seed ("public/holidays.json", "bank-holidays: 2030-01-01\n", NULL);
}

static void
test_damaged_public_files (void)
{
  static const Example examples[] = {
    { "Settlement_Date,CfD_ID,CFD_Payments_GBP\n2023-04-02,A,1\n2023-04-02,A,1\n", NULL,
      "in:3: line 2 is for the same" },
    { "{\"england-and-wales\": {\"events\": [", NULL, "damaged" },
    { "{\"england-and-wales\": {\"events\": [{\"date\": 5}]}}", NULL, "no date" },
    { "CDID,CHAW\n2030 JAN,x\n", NULL, "not a number" },
  };

  check_examples (examples, NULL);
}

static void
test_period_coefficients (void)
{
  g_autoptr (GBytes) seed = load_seed ("public/d0018.csv");
  g_autoptr (GString) text =
      g_string_new_len (g_bytes_get_data (seed, NULL), (gssize)g_bytes_get_size (seed));

  /* The clocks went forward on 26 March 2023: 46 × 0.00005. */
  check_seed ("public/d0018.csv", "coefficients: 2023-03-26,_A,1,393,1,0.0023000000000\n", NULL);
  g_string_replace (text, "26/03", "27/03", 1);
  check_reading (tw_test_read_text (text->str, NULL, NULL),
                 &(Example){ .said = "48 periods, and the row has 46" });
}

static void
test_templates_are_recognised (void)
{
  g_autoptr (GPtrArray) sheets = tw_catalogue_sheets (tw_catalogue ());

  TW_FOR_EACH (const TwSheet, sheet, sheets)
    for (int is_workbook = 0; is_workbook <= 1; is_workbook++)
      {
        g_autoptr (GBytes) content =
            tw_sheet_template (sheet, is_workbook ? TW_FORMAT_XLSX : TW_FORMAT_CSV, NULL);
        g_autoptr (TwTestReading) reading = tw_test_read (content, NULL, NULL);
        g_autofree char *expected = g_strconcat (sheet->name, "\n", NULL);

        g_assert_true (g_str_has_prefix (reading->formats->str, expected));
        g_assert_cmpuint (reading->n_errors, ==, 0);
      }
}

static void
test_template_command (void)
{
  g_autoptr (TwRan) sheet = tw_test_run ("template", "Bank Rate", NULL);
  g_autoptr (TwRan) list = tw_test_run ("template", NULL);
  g_autoptr (TwRan) unknown = tw_test_run ("template", "receipts", NULL);

  g_assert_cmpstr (sheet->out, ==, "effective,bank_rate,known_until\n");
  tw_assert_contains (list->out, "half-hourly");
  g_assert_cmpint (unknown->status, ==, 2);
  tw_assert_contains (unknown->err, "no sheet called");
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/foreign-tables/statements", test_statements);
  g_test_add_func ("/foreign-tables/bank-export", test_bank_export);
  g_test_add_func ("/foreign-tables/credits-and-debits", test_credits_and_debits);
  g_test_add_func ("/foreign-tables/unsound-mappings", test_unsound_mappings);
  g_test_add_func ("/foreign-tables/mapping-from-choices", test_mapping_from_choices);
  g_test_add_func ("/foreign-tables/public-files", test_public_files);
  g_test_add_func ("/foreign-tables/damaged-public-files", test_damaged_public_files);
  g_test_add_func ("/foreign-tables/period-coefficients", test_period_coefficients);
  g_test_add_func ("/foreign-tables/templates-are-recognised", test_templates_are_recognised);
  g_test_add_func ("/foreign-tables/template-command", test_template_command);
  return g_test_run ();
}
