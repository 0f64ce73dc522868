/* Tables with a supplier's own headings, and bank exports under a mapping.
 *
 * The CfD rate was £9.257 a MWh in May 2025, so 100 MWh cost £925.70. The EPG paid 16.9983p a kWh in 2022. */
#include "importing.h"

#define INVOICES                                                                                             \
  "Invoice No.,Issued,Supply "                                                                               \
  "day,Amount\n700101,08/05/2025,01/05/2025,925.70\n700102,09/05/2025,02/05/2025,1851.40\n"                  \
  "700103,13/05/2025,03/05/2025,2777.10\n"
#define BARE_VOLUMES(zeros)                                                                                  \
  "Date,Volume\n01/05/2025,100" zeros "\n02/05/2025,200" zeros "\n03/05/2025,300" zeros "\n"
#define WEEK                                                                                                 \
  "Day,kWh\n2022-10-18,1000\n2022-10-19,1000\n2022-10-20,1000\n2022-10-21,1000\n2022-10-22,2000\n2022-10-"   \
  "23,2000\n2022-10-24,2000\n"

#define MAPPING(amount_rules)                                                                                \
  "mapping,sheet,column,rule,heading,text,value\nBank,payments,date,,Date,,\nBank,payments,reference,,Memo," \
  ",\n"                                                                                                      \
  "Bank,payments,party,,,,ALDER\nBank,payments,scheme,keep,Memo,EPG,epg\nBank,payments,scheme,keep,Memo,"    \
  "LCCC,cfd\n" amount_rules
#define SIGNED MAPPING ("Bank,payments,amount,,Amount,,\n")
#define PAIRED MAPPING ("Bank,payments,amount,paid_in,In,,\nBank,payments,amount,paid_out,Out,,\n")

#define SUPPLY "supply", "settlement_date run supplied_mwh eii_mwh"
#define VOLUMES "volumes", "settlement_date run nhh_kwh hh_kwh"
#define LINES "invoices", "scheme invoice period item value invoice_date"
#define STATED "statements", "scheme period item value"
#define PAYMENTS "payments", "date scheme amount"

typedef struct
{
  const char *files[3]; /* each is its name, a line feed, and its text */
  const char *scheme;
  const char *sheet, *columns;
  const char *rows; /* in order, with spaces between cells; NULL if it is refused */
  const char *said; /* a part of some question, obstacle or problem */
  const char *answer;
} Case;

static TwImportResult *
import_files (TwLedger *ledger, const char *const *files, gsize n_files, TwReadOptions options)
{
  g_autoptr (TwImport) import = tw_import_new (ledger);

  for (gsize i = 0; i < n_files && files[i] != NULL; i++)
    {
      g_autofree char *name = g_strndup (files[i], strcspn (files[i], "\n"));

      add_text (import, name, files[i] + strlen (name) + 1);
    }
  tw_import_set_options (import, &options);
  return run_import (import, TW_IMPORT_COMMIT);
}

static void
accept_file (TwLedger *ledger, const char *file, TwReadOptions options)
{
  g_autoptr (TwImportResult) result = import_files (ledger, &file, 1, options);

  assert_accepted (result);
}

static int
compare_texts (gconstpointer a, gconstpointer b)
{
  return strcmp (*(const char *const *)a, *(const char *const *)b);
}

static void
assert_rows (TwLedger *ledger, const char *sheet_name, const char *names, const char *expected)
{
  g_autoptr (TwFacts) facts = tw_ledger_read (ledger, TW_LATEST_ENTRY, NULL);
  g_autoptr (GPtrArray) lines = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  g_auto (GStrv) columns = g_strsplit (names, " ", -1);
  g_autofree char *text = NULL;

  TW_FOR_EACH (const TwRow, row, tw_facts_rows (facts, tw_catalogue_sheet (tw_catalogue (), sheet_name)))
    {
      GString *line = g_string_new (NULL);

      for (GStrv name = columns; *name != NULL; name++)
        {
          TwText scratch;
          const char *cell = tw_cell_text (row, tw_sheet_column (row->sheet, *name), &scratch);
          TwDecimal number = tw_decimal_parse (cell, -1);

          if (*cell != '\0')
            g_string_append_printf (
                line, "%s%s", line->len > 0 ? " " : "",
                tw_decimal_is_none (number) ? cell : tw_decimal_text (tw_decimal_trim (number, 0)).text);
        }
      g_ptr_array_add (lines, g_string_free (line, FALSE));
    }
  g_ptr_array_sort (lines, compare_texts);
  text = g_strjoinv ("; ", (GStrv)lines->pdata);
  g_assert_cmpstr (text, ==, expected);
}

static char *
all_that_was_said (const TwImportResult *result)
{
  GString *text = g_string_new (NULL);

  TW_FOR_EACH (const TwProblem, problem, result->problems)
    g_string_append_printf (text, "%s\n", problem->cause);
  TW_FOR_EACH (const TwProposal, proposal, result->proposals)
    {
      const TwProposalChoice *question = tw_proposal_question (proposal);

      g_string_append_printf (
          text, "%s\n%s\n%s\n", proposal->description != NULL ? proposal->description : "",
          proposal->obstacle != NULL ? proposal->obstacle : "", question != NULL ? question->question : "");
    }
  return g_string_free (text, FALSE);
}

static TwLedger *
open_new_ledger (void)
{
  static guint count;
  g_autofree char *name = g_strdup_printf ("%u.tallywatt", ++count);
  g_autofree char *path = tw_test_path (name);

  return tw_ledger_open (path, TW_LEDGER_CREATE, tw_catalogue (), NULL);
}

#define check_cases(cases) check_each_case (cases, G_N_ELEMENTS (cases))

static void
check_each_case (const Case *cases, gsize n_cases)
{
  for (const Case *each = cases; each < cases + n_cases; each++)
    {
      g_autoptr (TwLedger) ledger = open_new_ledger ();
      const char *answers[] = { each->answer, NULL };
      TwReadOptions options = { .guess = TRUE, .party = "ALDER", .scheme = each->scheme, .answers = answers };
      g_autoptr (TwImportResult) result =
          import_files (ledger, each->files, G_N_ELEMENTS (each->files), options);
      g_autofree char *said = all_that_was_said (result);
      g_autofree char *shown = g_strescape (each->files[0], NULL);

      g_test_message ("%s", shown);
      if (each->said != NULL)
        tw_assert_contains (said, each->said);
      if (result->is_refused != (each->rows == NULL))
        g_assert_cmpstr (said, ==, each->rows == NULL ? "a refusal" : "no refusal");
      if (each->rows != NULL)
        assert_rows (ledger, each->sheet, each->columns, each->rows);
    }
}

static void
test_volumes (void)
{
  static const Case cases[] = {
    { { "a.csv\nSettlement Date,Run Type,kWh\n1 May 2025,II,100500\n1 May 2025,SF,99000\n" },
      "cfd",
      SUPPLY,
      "2025-05-01 II 100.5; 2025-05-01 SF 99" },
    { { "a.csv\nDay,II MWh,SF kWh,R1 MWh\n2025-05-01,100,99000,\n2025-05-02,200,-,\n" },
      NULL,
      SUPPLY,
      "2025-05-01 II 100; 2025-05-01 SF 99; 2025-05-02 II 200" },
    { { "a.csv\nDaily volumes (MWh)\n\nDate,II,SF\n18/10/2022,1.5,1.25\n" },
      "epg",
      VOLUMES,
      "2022-10-18 II 1500; 2022-10-18 SF 1250" },
    { { "a.csv\nDate,Supplied\n,MWh\n13/05/2025,7\n" }, "cfd", SUPPLY, "2025-05-13 7" },
    { { "a.csv\nDate,Quantity,UoM\n13/05/2025,7000,kWh\n" }, "cfd", SUPPLY, "2025-05-13 7" },
    { { "SF.csv\nDate,MWh\n13/05/2025,7\n" }, "cfd", SUPPLY, "2025-05-13 SF 7" },
    { { "a.csv\nDate,Run,MWh\n13/05/2025,Interim Information,7\n13/05/2025,Initial Settlement,8\n" },
      "cfd",
      SUPPLY,
      "2025-05-13 II 7; 2025-05-13 SF 8" },
    { { "a.csv\nSettlement Date,Run,Run Date,kWh\n13/05/2025,II,19/05/2025,7000\n" },
      "cfd",
      SUPPLY,
      "2025-05-13 II 7" },
    { { "a.csv\nDate;MWh\n13.05.2025;1.234,5\n" }, "cfd", SUPPLY, "2025-05-13 1234.5" },

    /* An exemption is taken off once. */
    { { "a.csv\nDate,Gross MWh,EII MWh,Net MWh\n13/05/2025,10,3,7\n" }, "cfd", SUPPLY, "2025-05-13 10 3" },
    { { "a.csv\nDate,Chargeable MWh,EII MWh\n13/05/2025,7,3\n" }, "cfd", SUPPLY, "2025-05-13 7" },
    { { "a.csv\nDate,Gross MWh,Net of EII MWh\n13/05/2025,10,7\n" },
      "cfd",
      .said = "Which column holds the volume?" },
    { { "a.csv\nDate,NHH MWh,HH MWh\n13/05/2025,7.5,3\n" }, "cfd", SUPPLY, "2025-05-13 10.5" },
    { { "a.csv\nDate,NHH MWh,HH MWh\n13/05/2025,7,3\n14/05/2025,8,\n" },
      "cfd",
      SUPPLY,
      "2025-05-13 10; 2025-05-14 8",
      "is empty, and was counted as nil" },
    { { "a.csv\nDate;NHH MWh;HH MWh\n13.05.2025;1.200,5;0,25\n" }, "cfd", SUPPLY, "2025-05-13 1200.75" },
    { { "a.csv\nDate;NHH MWh;HH MWh\n13.05.2025;1.200;300\n14.05.2025;1.200,5;300\n" },
      "cfd",
      .said = "not plain numbers" },
    { { "a.csv\nDate,MWh\n13/05/2025,7\n14/05/2025,8\n,15\n" },
      "cfd",
      SUPPLY,
      "2025-05-13 7; 2025-05-14 8",
      "a row of totals" },
    { { "a.csv\nDate,MWh\n13/05/2025,7\n14/05/2025,8\n,16\n" }, "cfd", .said = "settlement_date is empty" },
    { { "a.csv\nDate,NHH kWh,HH kWh,Total kWh\n18/10/2022,7,3,10\n" }, "epg", VOLUMES, "2022-10-18 7 3" },
    { { "a.csv\nDate,MWh,Rate (£/MWh),Forecast MWh\n13/05/2025,7,9.257,8\n" },
      "cfd",
      SUPPLY,
      "2025-05-13 7" },

    { { "a.csv\nDate,Period,MWh\n13/05/2025,1,7\n13/05/2025,2,7\n" },
      "cfd",
      .said = "Do they add up to the whole" },
    { { "a.csv\nDate,GSP,II MWh,SF MWh\n13/05/2025,_A,7,1\n13/05/2025,_B,7,2.5\n" },
      "cfd",
      SUPPLY,
      "2025-05-13 II 14; 2025-05-13 SF 3.5",
      .answer = "sum=yes" },
    { { "a.csv\nDate,GSP,MWh\n13/05/2025,_A,7\n13/05/2025,All,7\n" },
      "cfd",
      .said = "several rows for one day and run",
      .answer = "sum=yes" },
    { { "a.csv\nDate,MWh\n06/05/2025,7\n13/05/2025,7\n20/05/2025,7\n" }, "cfd", .said = "totals of weeks" },
    { { "a.csv\nDate,kWh\n18/10/2022,7\n" }, NULL, .said = "Which scheme is this for?" },
  };

  check_cases (cases);
}

static void
test_units (void)
{
  static const Case cases[] = {
    { { "a.csv\n" BARE_VOLUMES ("") }, "cfd", .said = "Are the volumes in kWh or in MWh?" },
    { { "a.csv\n" BARE_VOLUMES ("") },
      "cfd",
      SUPPLY,
      "2025-05-01 0.1; 2025-05-02 0.2; 2025-05-03 0.3",
      .answer = "a.csv:unit=kWh" },
    { { "a.csv\n" BARE_VOLUMES (""), "b.csv\n" INVOICES },
      NULL,
      SUPPLY,
      "2025-05-01 100; 2025-05-02 200; 2025-05-03 300" },
    { { "a.csv\n" BARE_VOLUMES ("000"), "b.csv\n" INVOICES },
      NULL,
      SUPPLY,
      "2025-05-01 100; 2025-05-02 200; 2025-05-03 300" },
    { { "a.csv\n" BARE_VOLUMES ("0"), "b.csv\n" INVOICES },
      "cfd",
      .said = "Are the volumes in kWh or in MWh?" },

    /* More than Great Britain uses, were it MWh. */
    { { "a.csv\n" BARE_VOLUMES ("0000") },
      "cfd",
      SUPPLY,
      "2025-05-01 1000; 2025-05-02 2000; 2025-05-03 3000" },
  };

  check_cases (cases);
}

static void
test_amounts (void)
{
  static const Case cases[] = {
    { { "a.csv\nTotal,Due,Ref,Date,Supply day\n925.70,15/05/2025,A-1,08/05/2025,01/05/2025\n" },
      "cfd",
      "invoices",
      "invoice period item value invoice_date due_date",
      "A-1 2025-05-01 interim_payment 925.7 2025-05-08 2025-05-15" },
    { { "a.csv\nInvoice,Supply day,Interim levy,Operational levy,Total\n7,13/05/2025,925.70,10.89,936.59\n" },
      "cfd",
      LINES,
      "cfd 7 2025-05-13 interim_payment 925.7; cfd 7 2025-05-13 operational_levy 10.89" },
    { { "a.csv\nInvoice,Date,Description,Amount\n7,20/05/2026,CfD interim levy "
        "13/05/2026,5.00\n8,20/05/2026,RAB interim levy 13/05/2026,2.00\n" },
      NULL,
      LINES,
      "cfd 7 2026-05-13 interim_payment 5 2026-05-20; rab 8 2026-05-13 interim_payment 2 2026-05-20" },
    { { "a.csv\nInvoice,Supply day,Amount,Status\n7,13/05/2025,5.00,Void\n8,13/05/2025,6.00,Unpaid\n" },
      "cfd",
      LINES,
      "cfd 8 2025-05-13 interim_payment 6" },
    { { "a.csv\nInvoice,Supply day,Amount\n7,13/05/2025,-5.00\n" },
      "cfd",
      LINES,
      "cfd 7 2025-05-13 interim_payment 5" },
    { { "a.csv\nInvoice,Supply day,Type,Amount\n7,13/05/2025,Invoice,5.00\n8,13/05/2025,Credit note,1.00\n" },
      "cfd",
      .said = "reduce what was billed?" },
    { { "a.csv\nInvoice,Supply day,Type,Amount\n7,13/05/2025,Invoice,5.00\n8,13/05/2025,Credit note,1.00\n" },
      "cfd",
      LINES,
      "cfd 7 2025-05-13 interim_payment 5; cfd 8 2025-05-13 interim_payment -1",
      .answer = "rows-credit-note-credit=yes" },
    { { "a.csv\nInvoice,Supply day,Type,Amount\n7,13/05/2025,Interim,5.00\n8,13/05/2025,Sundry,1.00\n" },
      "cfd",
      .said = "What are the rows that say \"sundry\" for?" },
    { { "a.csv\nInvoice,Supply day,Net,VAT,Gross\n7,13/05/2025,5.00,1.00,6.00\n" },
      "cfd",
      .said = "Which column holds the amount" },
    { { "a.csv\nInvoice,Date,Amount\n7,13/05/2025,5.00\n" }, "cfd", .said = "that each amount is for?" },
    { { "a.csv\nInvoice,Supply day,Amount\n7,13/05/2026,5.00\n" },
      NULL,
      .said = "Which scheme is this for?" },

    /* 10,000 kWh at 16.9983p. Only the volumes show that a bare amount is the Base Support Amount. */
    { { "a.csv\nWeek ending,Base support (£)\n24/10/2022,1699.83\n" },
      NULL,
      STATED,
      "epg 2022-10-18 base_support 1699.83" },
    { { "a.csv\nPeriod,Amount\n18/10/2022 - 24/10/2022,1699.83\n", "b.csv\n" WEEK },
      NULL,
      STATED,
      "epg 2022-10-18 base_support 1699.83" },
    { { "a.csv\nWeek commencing,Amount\n18/10/2022,1500.00\n", "b.csv\n" WEEK },
      "epg",
      .said = "What are these amounts?" },
  };

  check_cases (cases);
}

/* The RAB rate was £3.663 in February 2026, and the CfD's £10.576. */
static void
test_tracker (void)
{
#define TRACKER                                                                                              \
  "a.csv\nSettlement date,MWh,Invoice date,CfD invoice £,RAB invoice £,Total "                             \
  "£\n2026-02-02,100,2026-02-11,1057.60,366.30,1423.90\n"
  static const Case cases[] = {
    { { TRACKER }, NULL, SUPPLY, "2026-02-02 100" },
    { { TRACKER },
      "cfd",
      STATED,
      "cfd 2026-02-02 interim_payment 1057.6; cfd 2026-02-02 invoice_date 2026-02-11; rab 2026-02-02 "
      "interim_payment 366.3; rab 2026-02-02 invoice_date 2026-02-11" },
    { { TRACKER, "b.csv\nDate,MWh\n2026-02-02,101\n" }, NULL, SUPPLY, "2026-02-02 101" },
    { { TRACKER }, NULL, SUPPLY, "", .answer = "holds-3=nothing" },
  };

  check_cases (cases);
}

static void
test_bank_rows_are_found (void)
{
  static const Case cases[] = {
    /* By payee, by invoice number and by amount. */
    { { "a.csv\nDate,Details,Amount\n15/05/2025,LOW CARBON "
        "CONTRACTS,-900.00\n16/05/2025,INV700102,-1800.00\n19/05/2025,BACS,-2777.10\n19/05/2025,RABBIT "
        "COURIERS,-5.00\n20/05/2025,SALES,50.00\n",
        "b.csv\n" INVOICES },
      "cfd",
      PAYMENTS,
      "2025-05-15 cfd -900; 2025-05-16 cfd -1800; 2025-05-19 cfd -2777.1" },
    { { "a.csv\n15/05/2025,LCCC,925.70,,74.30\n16/05/2025,SALES,,10.00,84.30\n17/05/"
        "2025,RENT,4.30,,80.00\n" },
      NULL,
      PAYMENTS,
      "2025-05-15 cfd -925.7" },
    { { "a.csv\nDate,Details,Amount,Dr/Cr\n15/05/2025,LCCC,925.70,DR\n16/05/2025,SALES,1.00,CR\n" },
      NULL,
      PAYMENTS,
      "2025-05-15 cfd -925.7" },
    { { "a.csv\nDate,Details,Amount\n15/05/2025,EMRS CAPACITY MARKET,-925.70\n16/05/2025,LCCC,-1.00\n",
        "b.csv\n" INVOICES },
      "cfd",
      PAYMENTS,
      "2025-05-16 cfd -1",
      "might concern a scheme" },
    { { "a.csv\nDate,Details,Amount\n14/05/2025,RENT,-1.00\n15/05/2025,LCCC,-9.00\n30/05/2025,SALES,1.00\n" },
      NULL,
      "bank-periods",
      "from to",
      "2025-05-14 2025-05-30" },
    { { "a.csv\nDate,Details,Amount\n15/05/2026,LCCC,-9.00\n16/05/2026,SALES,1.00\n" },
      NULL,
      .said = "more than one scheme" },

    { { "a.csv\nDate,Details,Amount,Balance,Fees\n15/05/2025,RENT,-1.00,99.00,0.00\n16/05/"
        "2025,LCCC,-9.00,90.00,0.00\n17/05/2025,LCCC CREDIT COVER,-5.00,85.00,0.00\n" },
      NULL,
      PAYMENTS,
      "2025-05-16 cfd -9",
      "might concern a scheme" },
    { { "a.csv\nDate,Name,Receipt,Money Out,Money "
        "In\n15/05/2025,LCCC,,-9.00,\n16/05/2025,LCCC,,-8.00,\n19/05/2025,LCCC,,,1.00\n" },
      NULL,
      PAYMENTS,
      "2025-05-15 cfd -9; 2025-05-16 cfd -8; 2025-05-19 cfd 1" },

    /* The sign comes from the balance or the invoices, or is asked. */
    { { "a.csv\nDate,Details,Amount,Balance\n15/05/2025,RENT,1.00,99.00\n16/05/2025,LCCC,9.00,90.00\n17/05/"
        "2025,SALES,-5.00,95.00\n" },
      NULL,
      PAYMENTS,
      "2025-05-16 cfd -9" },
    { { "a.csv\nPaid on,Payee,Amount\n15/05/2025,LCCC,925.70\n", "b.csv\n" INVOICES },
      "cfd",
      PAYMENTS,
      "2025-05-15 cfd -925.7" },
    { { "a.csv\nPaid on,Payee,Amount\n15/05/2025,LCCC,900.00\n", "b.csv\n" INVOICES },
      "cfd",
      .said = "money that you received, or that you paid out?" },
    { { "a.csv\nDate,Details,Debit,Credit\n15/05/2025,LCCC,,925.70\n16/05/2025,SALES,5.00,\n" },
      "cfd",
      .said = "the other way round?" },
  };

  check_cases (cases);
}

static void
test_bank_mappings (void)
{
  static const Case cases[] = {
    { { "a.csv\nDate,Memo,Amount\n13/06/2023,LCCC,-15.25\n13/06/2023,LCCC,-15.25\n13/06/2023,LCCC,-7\n",
        "m.csv\n" SIGNED },
      NULL,
      PAYMENTS,
      "2023-06-13 cfd -15.25; 2023-06-13 cfd -15.25; 2023-06-13 cfd -7" },
    { { "a.csv\nDate,Memo,Amount\n14/06/2023,EPG2023,5000\n15/06/2023,STEPGATE,-80\n16/06/2023,LCCCX,-1\n",
        "m.csv\n" SIGNED },
      NULL,
      PAYMENTS,
      "2023-06-14 epg 5000",
      "only the start of a word" },
    { { "a.csv\nDate,Memo,Amount,Status\n13/06/2023,LCCC,-1,CANCELLED\n14/06/2023,LCCC,-2,Completed\n15/06/"
        "2023,LCCC,-3,Pending\n",
        "m.csv\n" SIGNED },
      NULL,
      PAYMENTS,
      "2023-06-14 cfd -2",
      "marked \"CANCELLED\"" },
    { { "a.csv\nDate,Memo,Amount,Local currency,Currency\n13/06/2023,LCCC,-1,GBP,EUR\n", "m.csv\n" SIGNED },
      .said = "the currency is \"EUR\"" },
    { { "a.csv\nDate,Memo,Amount,Local "
        "currency,Currency\n13/06/2023,LCCC,-1,EUR,GBP\n13/06/2023,SHOP,-1,EUR,EUR\n",
        "m.csv\n" SIGNED },
      NULL,
      PAYMENTS,
      "2023-06-13 cfd -1" },
    { { "a.csv\nDate,Memo,In,Out\n13/06/2023,LCCC,,-1200.50\n14/06/2023,EPG,5000,\n", "m.csv\n" PAIRED },
      NULL,
      PAYMENTS,
      "2023-06-13 cfd -1200.5; 2023-06-14 epg 5000" },
    { { "a.csv\nDate,Memo,In,Out\n13/06/2023,LCCC,,9\n14/06/2023,RENT,,8\n15/06/2023,LCCC,,(2.00)\n",
        "m.csv\n" PAIRED },
      NULL,
      PAYMENTS,
      "2023-06-13 cfd -9; 2023-06-15 cfd 2" },
    { { "a.csv\nDate,Memo,In,Out\n13/06/2023,LCCC,,9\n14/06/2023,LCCC,,8\n15/06/2023,LCCC,,125E-2\n",
        "m.csv\n" PAIRED },
      NULL,
      PAYMENTS,
      "2023-06-13 cfd -9; 2023-06-14 cfd -8; 2023-06-15 cfd -1.25" },
    { { "a.csv\nDate,Memo,In,Out\n13/06/2023,LCCC,,9\n15/06/2023,LCCC,,-2\n", "m.csv\n" PAIRED },
      .said = "has a minus sign" },
    { { "a.csv\nDate,Amount,Memo\n13/06/2023,-18.40,USD 22.00, FEE 0.50\n14/06/2023,-3,LEVY, LCCC\n",
        "m.csv\n" SIGNED },
      NULL,
      PAYMENTS,
      "2023-06-14 cfd -3" },
    { { "a.csv\nDate,Amount,Memo\n14/06/2023,-1,200.50,LCCC\n", "m.csv\n" SIGNED }, .said = "has 4 cells" },
    { { "a.csv\nDate,Type,Narrative,Amount\n14/06/2023,CR,EPG,5000\n", "m.csv\n" SIGNED },
      NULL,
      PAYMENTS,
      "2023-06-14 epg 5000",
      "\"Memo\" has gone. \"Narrative\" takes its place." },
    { { "a.csv\nDate,Memo,Amount\n", "m.csv\n" SIGNED }, NULL, PAYMENTS, "", "no rows under the headings" },
  };

  check_cases (cases);
}

static void
test_exports_overlap (void)
{
  g_autoptr (TwLedger) ledger = open_ledger ();
  const TwReadOptions plain = { 0 };

  /* The first is as an earlier release stored a mapped row. */
  accept_file (ledger, "old.csv\ndate,scheme,party,amount,reference\n2023-06-13,cfd,ALDER,-5,LCCC\n", plain);
  accept_file (ledger, "m.csv\n" SIGNED, plain);
  accept_file (ledger, "a.csv\nDate,Memo,Amount\n13/06/2023,LCCC,-5\n13/06/2023,LCCC,-5\n", plain);
  accept_file (ledger, "b.csv\nDate,Memo,Amount\n13/06/2023,LCCC,-7\n", plain);
  accept_file (ledger,
               "c.csv\nDate,Memo,Amount\n13/06/2023,LCCC,-7.00\n13/06/2023,LCCC,-5\n13/06/2023,LCCC,-5\n",
               plain);
  assert_rows (ledger, "payments", "amount", "-5; -5; -7");
}

static void
test_proposal_is_remembered (void)
{
  g_autoptr (TwLedger) ledger = open_ledger ();
  const char *first = "a.csv\nDate,Volume\n13/05/2025,7000\n";
  g_autoptr (TwImportResult) offered =
      import_files (ledger, (const char *[]){ "a.csv\nDate,MWh\n13/05/2025,7\n" }, 1, (TwReadOptions){ 0 });

  assert_problem (offered, TW_SEVERITY_ERROR, "the headings match no sheet");
  tw_assert_contains (((const TwProposal *)offered->proposals->pdata[0])->description,
                      "Daily volumes in MWh");

  accept_file (ledger, first,
               (TwReadOptions){ .guess = TRUE,
                                .party = "Bright Energy Ltd",
                                .answers = (const char *[]){ "unit=kWh", NULL } });
  assert_rows (ledger, "parties", "party name", "BRIGHT Bright Energy Ltd");
  accept_file (ledger, "b.csv\nDate,Volume\n14/05/2025,8000\n", (TwReadOptions){ 0 });
  assert_rows (ledger, "supply", "party supplied_mwh", "BRIGHT 7; BRIGHT 8");

  /* A title with another unit makes it another kind of table. */
  accept_file (ledger, "c.csv\nIn MWh\nDate,Volume\n15/05/2025,9\n",
               (TwReadOptions){ .guess = TRUE, .party = "bright energy ltd" });
  assert_rows (ledger, "supply", "party supplied_mwh", "BRIGHT 7; BRIGHT 8; BRIGHT 9");

  /* A new answer replaces the mapping. */
  accept_file (ledger, first,
               (TwReadOptions){ .guess = TRUE, .answers = (const char *[]){ "unit=MWh", NULL } });
  accept_file (ledger, "d.csv\nDate,Volume\n16/05/2025,1\n", (TwReadOptions){ 0 });
  assert_rows (ledger, "supply", "supplied_mwh", "1; 7000; 8; 9");
}

static void
test_parts_of_a_later_file (void)
{
  g_autoptr (TwLedger) ledger = open_ledger ();
  const char *corrected =
      "b.csv\nDate;GSP;NHH MWh;HH MWh\n14.05.2025;_A;7;1\n14.05.2025;_B;3;1\n14.05.2025;_B;4;1\n";
  g_autoptr (TwImportResult) result = NULL;

  accept_file (ledger, "a.csv\nDate;GSP;NHH MWh;HH MWh\n13.05.2025;_A;1.200;1\n13.05.2025;_B;3;0,5\n",
               (TwReadOptions){ .decimal_mark = ',',
                                .guess = TRUE,
                                .party = "ALDER",
                                .answers = (const char *[]){ "sum=yes", NULL } });
  result = import_files (ledger, &corrected, 1, (TwReadOptions){ 0 });

  assert_problem (result, TW_SEVERITY_ERROR, "b.csv:4: line 3 is for the same part of the day");
  assert_rows (ledger, "supply", "supplied_mwh", "1204.5");
}

static void
test_commands (void)
{
  g_autofree char *ledger = tw_test_path ("a.tallywatt");
  g_autofree char *volumes = tw_test_file ("in/a.csv", "Date,Volume\n13/05/2025,7\n");
  g_autofree char *stated = tw_test_file ("in/RAB.csv", "party,period,interim_payment\nALDER,2026-02-02,5\n");
  g_autofree char *folder = g_path_get_dirname (stated);
  g_autoptr (TwRan) imported = tw_test_run ("import", ledger, volumes, stated, "--guess", "--party=Alder",
                                            "--scheme=cfd", "--answer=unit=mwh", "--answer=runs=SF", NULL);
  g_autoptr (TwRan) verified = tw_test_run ("verify", ledger, "--sources", folder, NULL);
  g_autoptr (TwRan) reconciled =
      tw_test_run ("reconcile", ledger, "--format=csv", "--as-of=2026-03-01", NULL);

  tw_assert_contains (imported->err, "\"runs=SF\" fits no question");
  g_assert_null (strstr (imported->err, "unit=mwh"));
  tw_assert_contains (verified->err, "2 original files match");
  g_assert_cmpint (verified->status, ==, 0);
  tw_assert_contains (reconciled->out, "\nrab,ALDER,2026-02-02,interim_payment,,5.00,");
}

static void
test_supplier (void)
{
  g_autoptr (TwLedger) ledger = open_ledger ();
  const char *file = "a.csv\nDate,MWh\n13/05/2025,7\n";
  g_autoptr (TwImportResult) unowned = NULL;

  accept_file (ledger, "p.csv\n" PARTIES, (TwReadOptions){ 0 });
  accept_file (ledger, "s.csv\nsettlement_date,run,supplied_mwh\n2025-05-12,II,6\n", (TwReadOptions){ 0 });
  accept_file (ledger, file, (TwReadOptions){ .guess = TRUE, .party = "Birch" });
  unowned = import_files (ledger, &file, 1, (TwReadOptions){ .guess = TRUE });
  g_assert_true (unowned->is_refused && unowned->lacks_supplier);
  accept_file (ledger, file, (TwReadOptions){ .party = "alder" });
  assert_rows (ledger, "supply", "party supplied_mwh", "ALDER 6; ALDER 7; BIRCH 7");
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/own-files/volumes", test_volumes);
  g_test_add_func ("/own-files/units", test_units);
  g_test_add_func ("/own-files/amounts", test_amounts);
  g_test_add_func ("/own-files/tracker", test_tracker);
  g_test_add_func ("/own-files/bank-rows-are-found", test_bank_rows_are_found);
  g_test_add_func ("/own-files/bank-mappings", test_bank_mappings);
  g_test_add_func ("/own-files/exports-overlap", test_exports_overlap);
  g_test_add_func ("/own-files/proposal-is-remembered", test_proposal_is_remembered);
  g_test_add_func ("/own-files/parts-of-a-later-file", test_parts_of_a_later_file);
  g_test_add_func ("/own-files/supplier", test_supplier);
  g_test_add_func ("/own-files/commands", test_commands);

  return g_test_run ();
}
