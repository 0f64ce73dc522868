/* The position, its roll-forward, the journal that carries it, and the audit sample. */
#include "report/audit/tw-list-position.h"
#include "report/listing/tw-duty-listings.h"
#include "report/table/tw-export.h"
#include "schemes/cfd/tw-cfd-test.h"
#include "schemes/epg/tw-epg-test.h"
#include "schemes/tw-sample.h"
#include "schemes/tw-schemes.h"
#include "support/tw-test-report.h"

static TwText
spell (const TwFigure *figure)
{
  g_assert_nonnull (figure);
  return tw_figure_is_known (figure) ? tw_figure_plain_text (figure) : (TwText){ "incomplete" };
}

#define assert_amount(figure, expected)                                                                      \
  G_STMT_START                                                                                               \
  {                                                                                                          \
    TwText spelt = spell (figure);                                                                           \
    g_assert_cmpstr (spelt.text, ==, expected);                                                              \
  }                                                                                                          \
  G_STMT_END

#define assert_balance(book, address, expected) assert_amount (tw_position_find (book, address), expected)

/* By 13 October one statement has counted three days, and ten more have been supplied. */
static void
test_support (void)
{
  g_autoptr (TwBook) plain = BOOK ("2022-10-13", NULL);
  g_autoptr (TwBook) notified = BOOK ("2022-10-13", .notices = "2022-10-12,ALDER,rtf,2022-10-01,-30,\n");
  g_autoptr (TwBook) short_paid =
      BOOK ("2022-10-13", .statements = "epg,ALDER,2022-10-01,base_support,,287\n");
  g_autoptr (TwBook) lacking = BOOK ("2022-10-13", .omitted = "2022-10-12,II");

  assert_balance (plain, "epg/ALDER/2022-10-13/accrued", "1000.00");
  assert_balance (plain, "epg/ALDER/2022-10-13/receivable", "300.00");
  assert_balance (plain, "epg/ALDER/2022-10-13/expected_adjustments", "-65.00");    /* 5% of 1,300 */
  assert_balance (notified, "epg/ALDER/2022-10-13/expected_adjustments", "-93.50"); /* 30, and 5% of 1,270 */
  assert_balance (short_paid, "epg/ALDER/2022-10-13/claims", "13.00");
  assert_balance (lacking, "epg/ALDER/2022-10-13/accrued", "incomplete");

  /* Two weeks are withheld, and the first gives back 5% of April's four. */
  assert_balance (plain, "epg/ALDER/2023-06-19/reserve", "1260.00");
}

/* At 31 January the II runs have reached the 25th, and the SF runs the 10th. */
static void
test_levy (void)
{
  g_autoptr (TwFacts) facts = tw_test_facts (
      "notices", NOTICES "2022-09-01,,interim_rate,2023-Q1,4,\n", "collateral",
      "party,date,movement,letter,amount\n"
      "OAK,2023-01-03,lodged,,1000\nOAK,2023-01-04,lodged,LC1,5000\nOAK,2023-01-20,returned,,200\n",
      NULL);

  add_supply (facts, "OAK", "2023-01-02", "2023-01-31", TW_RUN_SF, "110,10");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-01-31");

  assert_balance (book, "cfd/OAK/2023-01-31/accrued", "-2584.59"); /* 6 × 400 and 21 × 8.79 */
  assert_balance (book, "cfd/OAK/2023-01-31/collateral", "800.00");
  assert_balance (book, "cfd/OAK/2023-01-31/expected_adjustments", "incomplete");
  assert_balance (book, "cfd/OAK/2023-02-01/accrued", "incomplete");

  /* 31 days with no volumes are asked for at the end of a ledger. */
  assert_balance (book, "cfd/OAK/2023-03-03/accrued", "incomplete");

  /* A ledger of one month says nothing of the next year. */
  assert_balance (book, "cfd/OAK/2024-01-31/accrued", "0.00");
  g_assert_cmpint (tw_figure_get_status (tw_position_find (book, "cfd/OAK/2024-01-31/accrued")), ==,
                   TW_STATUS_PROVISIONAL);
}

static char *
position_as (TwBook *book, TwFormat format)
{
  g_autoptr (TwTable) table = tw_list_position (book, NULL, FALSE, NULL);
  g_autoptr (GBytes) bytes = tw_table_export (table, format, NULL, NULL);

  return tw_test_bytes_text (bytes);
}

/* Two days of 100 MWh, each with £400 of interim payment and £8.79 of operational levy, and no bank data. */
static void
test_nil_says_what_it_assumes (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("notices", NOTICES "2022-09-01,,interim_rate,2023-Q1,4,\n", NULL);

  add_supply (facts, "OAK", "2023-01-02", "2023-01-03", TW_RUN_SF, "110,10");
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-03-15");
  g_autofree char *for_people = position_as (book, TW_FORMAT_TABLE);
  g_autofree char *for_scripts = position_as (book, TW_FORMAT_CSV);

  tw_assert_contains (for_people, "Assumes no supply");
  tw_assert_contains (for_people, "£817.58 is taken as paid.");
  tw_assert_contains (for_scripts, "amount,status\ncfd,OAK,accrued,0.00,provisional\n");
}

/* At £3.663 and 0.28p a MWh. */
static void
test_nuclear_levy (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("rab-collateral", "party,date,rab_movement,amount\nOAK,2026-01-05,lodged,900\n", NULL);

  add_supply (facts, "OAK", "2023-09-01", "2023-09-30", TW_RUN_SF, "100,");
  add_supply (facts, "OAK", "2026-01-01", "2026-01-31", TW_RUN_SF, "110,10");
  g_autoptr (TwBook) book = tw_test_book (facts, "2026-01-31");

  /* Friday the 30th had the II run for the 26th, and the SF run for the 9th to the 11th. */
  assert_balance (book, "rab/OAK/2026-01-31/accrued", "-1837.10"); /* 5 × 366.30 and 20 × 0.28 */
  assert_balance (book, "rab/OAK/2026-01-31/collateral", "900.00");

  /* The ledger passes over October, to a later stretch. */
  assert_balance (book, "cfd/OAK/2023-10-31/accrued", "0.00");

  /* The levy began in November 2025. */
  assert_balance (book, "rab/OAK/2023-09-30/accrued", "0.00");
  assert_balance (book, "rab/OAK/2023-09-30/expected_adjustments", "0.00");
  g_assert_cmpint (tw_figure_get_status (tw_position_find (book, "rab/OAK/2023-09-30/accrued")), ==,
                   TW_STATUS_FIRM);
}

/* May's £36,500 is invoiced on 5 July and due on the 20th. At 4.5%, interest on it is £4.50 a day. */
static void
test_supplier_charges (void)
{
  g_autoptr (TwFacts) facts = tw_test_facts (
      "returns", "party,gsp_group,serial,month,delivered\nOAK,_A,SP02,2016-05,2016-06-28\n", "statements",
      STATEMENTS "charges,OAK,2016-05,capped_charges,_A,36500\n", "notices",
      NOTICES "2016-07-05,OAK,charges_invoice,2016-05,,\n2016-01-01,,default_interest_margin,,4,\n",
      "payments", "date,scheme,party,amount\n2016-07-30,charges,OAK,-36500\n", NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2016-08-31");

  assert_balance (book, "charges/OAK/2016-05-31/payable", "0.00");
  assert_balance (book, "charges/OAK/2016-07-05/payable", "-36500.00");
  assert_balance (book, "charges/OAK/2016-07-20/interest", "0.00");
  assert_balance (book, "charges/OAK/2016-07-30/payable", "0.00");
  assert_balance (book, "charges/OAK/2016-07-30/interest", "-45.00");
}

/* A reserve is owed from its notice, held once it is paid, and gone at the quarter's determination. */
static void
test_levy_reserve (void)
{
  g_autoptr (TwFacts) facts = tw_test_facts (
      "notices", NOTICES "2022-09-20,,total_reserve,2023-Q1,1000000,\n2023-04-14,,determination,2023-Q1,,\n",
      "statements", STATEMENTS "cfd,OAK,2023-Q1,reserve_payment,,500\n", "payments",
      "date,scheme,party,amount\n2023-01-16,cfd,OAK,-500\n", NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-04-30");

  assert_balance (book, "cfd/OAK/2023-01-15/payable", "-500.00");
  assert_balance (book, "cfd/OAK/2023-01-15/expected_adjustments", "500.00");
  assert_balance (book, "cfd/OAK/2023-01-15/reserve", "0.00");
  assert_balance (book, "cfd/OAK/2023-04-13/reserve", "500.00");
  assert_balance (book, "cfd/OAK/2023-04-14/reserve", "0.00");
}

static void
test_roll_forward (void)
{
  g_autoptr (TwBook) book = BOOK ("2022-10-18", .payments = "2022-10-14,epg,ALDER,300\n");
  g_autoptr (GPtrArray) rolled = tw_roll_forward (book, NULL, tw_test_date ("2022-10-13"), NULL);
  const TwRollForward *alder = rolled->pdata[0];
  const char *const receivable[TW_N_ROLL_STEPS] = { "300.00", "700.00", "-300.00", "0.00", "700.00" };
  const char *const accrued[TW_N_ROLL_STEPS] = { "1000.00", "-200.00", "0.00", "0.00", "800.00" };

  for (TwRollStep step = 0; step < TW_N_ROLL_STEPS; step++)
    {
      assert_amount (alder->steps[TW_BALANCE_RECEIVABLE][step], receivable[step]);
      assert_amount (alder->steps[TW_BALANCE_ACCRUED][step], accrued[step]);
    }
}

static TwBook *
sample_book (void)
{
  static char *path;

  if (path == NULL)
    {
      path = tw_test_path ("sample.tallywatt");
      g_assert_true (tw_sample_create (path, NULL));
    }

  g_autoptr (TwLedger) ledger = tw_ledger_open (path, TW_LEDGER_READ, tw_catalogue (), NULL);
  g_autoptr (TwFacts) facts = tw_ledger_read (ledger, TW_LATEST_ENTRY, NULL);

  return tw_test_book (facts, "2026-12-31");
}

static void
assert_rolls_forward (TwBook *latest, const char *from, const char *to)
{
  g_autoptr (TwBook) book = tw_position_book_on (latest, NULL, tw_test_date (to), NULL);
  g_autoptr (GPtrArray) rolled = tw_roll_forward (book, NULL, tw_test_date (from), NULL);
  g_autofree char *summary = tw_roll_forward_summary (rolled, tw_test_date (from));

  tw_assert_contains (summary, "column ties");
  TW_FOR_EACH (const TwRollForward, one, rolled)
    for (TwBalance balance = 0; balance < TW_N_BALANCES; balance++)
      {
        TwDecimal gap = tw_decimal_negate (tw_figure_get_value (one->steps[balance][TW_ROLL_CLOSING]));

        for (TwRollStep step = 0; step < TW_ROLL_CLOSING; step++)
          gap = tw_decimal_add (gap, tw_figure_get_value (one->steps[balance][step]));
        if (tw_decimal_sign (gap) != 0)
          g_error ("%s is out by %s from %s to %s", tw_balance_name (balance), tw_decimal_text (gap).text,
                   from, to);
      }
}

static void
test_sample_rolls_forward (void)
{
  g_autoptr (TwBook) book = sample_book ();

  /* The II volumes of 21 to 31 March, each at 31.84p. */
  assert_balance (book, "epg/ALDER/2023-03-31/accrued", "1296670.30");
  assert_rolls_forward (book, "2019-06-30", "2023-03-31");
  assert_rolls_forward (book, "2023-03-31", "2023-07-10");
  assert_rolls_forward (book, "2023-07-10", "2024-03-31");
  assert_rolls_forward (book, "2024-03-31", "2026-12-31");
}

/* £4,517 was charged for £4,000. The SF run's 10 MWh more should then give back £477, but £517 of that is the
 * claim. */
static void
test_journal_counts_a_claim_once (void)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("notices", NOTICES "2029-09-01,,interim_rate,2030-Q1,4,\n", "statements",
                     STATEMENTS "cfd,OAK,2030-01-07,interim_payment,,4517\n", "supply",
                     "party,settlement_date,run,run_date,supplied_mwh\nOAK,2030-01-07,II,2030-01-11,"
                     "1000\nOAK,2030-01-07,SF,2030-01-28,1010\n",
                     NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2030-01-30");
  g_autoptr (GBytes) journal = tw_cash_export_journal (book, NULL);
  g_autofree char *text = tw_test_bytes_text (journal);

  g_assert_true (g_regex_match_simple ("assets:claims:OAK:cfd +517.00 GBP", text, 0, 0));
  g_assert_true (g_regex_match_simple ("assets:receivable:OAK:cfd:unrecorded +-40.00 GBP", text, 0, 0));
}

/* The rows of hledger's balances at each month end, as GStrv. The first has the months. */
static GPtrArray *
hledger_month_ends (TwBook *book)
{
  g_autoptr (GBytes) journal = tw_cash_export_journal (book, NULL);
  g_autofree char *text = tw_test_bytes_text (journal);
  g_autofree char *path = tw_test_file ("cash.journal", text);
  const char *words[] = { "hledger", "-f", path,         "--strict", "balance", "-MHNE",
                          "-2",      "-e", "2027-01-01", "-O",       "csv",     NULL };
  g_autofree char *out = tw_test_tool_output (words);
  GPtrArray *rows = g_ptr_array_new_with_free_func ((GDestroyNotify)g_strfreev);

  g_assert_nonnull (out);

  g_autoptr (GString) plain = g_string_new (g_strchomp (out));
  g_string_replace (plain, "\"", "", 0);
  g_string_replace (plain, " GBP", "", 0);
  g_auto (GStrv) lines = g_strsplit (plain->str, "\n", -1);
  for (guint i = 0; lines[i] != NULL; i++)
    g_ptr_array_add (rows, g_strsplit (lines[i], ",", -1));
  return rows;
}

/* The journal keeps interest with its debt once that is settled, so those three are compared as one. */
static TwBalance
group_of (TwBalance balance)
{
  return balance == TW_BALANCE_PAYABLE || balance == TW_BALANCE_INTEREST ? TW_BALANCE_RECEIVABLE : balance;
}

/* The sample's live quarter lacks the market's figures, and the runs for its last days. */
static gboolean
cannot_be_known_yet (const TwAccount *account, TwBalance balance)
{
  const char *scheme = account->scheme->vocabulary->name;

  return (g_str_equal (scheme, "cfd") || g_str_equal (scheme, "rab"))
         && ((balance == TW_BALANCE_EXPECTED && account->as_of >= tw_date (2026, 10, 1))
             || (balance == TW_BALANCE_ACCRUED && account->as_of >= tw_date (2026, 12, 15)));
}

static void
assert_month_end_balances (TwBook *latest, const GPtrArray *rows, guint column)
{
  static const char *const names[TW_N_BALANCES] = {
    "assets:accrued", "assets:expected",   "assets:receivable", "liabilities:payable", "assets:interest",
    "assets:reserve", "assets:collateral", "assets:claims",     "assets:unmatched",
  };
  TwDate day = tw_period_end (tw_period_parse (((GStrv)rows->pdata[0])[column], strlen ("2023-03")));
  g_autoptr (TwBook) book = tw_position_book_on (latest, NULL, day, NULL);
  g_autoptr (GPtrArray) accounts = tw_position_accounts (book, NULL);
  TwDecimal gaps[TW_N_BALANCES];

  for (TwBalance balance = 0; balance < TW_N_BALANCES; balance++)
    gaps[balance] = TW_DECIMAL_NIL;
  TW_FOR_EACH (TwAccount, account, accounts)
    {
      const TwPosition *position = day == tw_book_as_of (latest) ? tw_position_new (account)
                                                                 : tw_position_new_without_claims (account);

      for (TwBalance balance = 0; balance < TW_N_BALANCES; balance++)
        {
          const TwFigure *amount = position->balances[balance];

          if (amount == NULL)
            continue;
          if (tw_figure_is_known (amount) == cannot_be_known_yet (account, balance))
            g_error ("%s is %s for %s at %s", names[balance], spell (amount).text,
                     account->scheme->vocabulary->name, tw_date_iso (day).text);
          if (tw_figure_is_known (amount))
            gaps[group_of (balance)] =
                tw_decimal_add (gaps[group_of (balance)], tw_figure_get_value (amount));
        }
    }

  for (TwBalance balance = 0; balance < TW_N_BALANCES; balance++)
    for (guint i = 1; i < rows->len; i++)
      {
        GStrv row = rows->pdata[i];

        if (g_str_equal (row[0], names[balance]))
          gaps[group_of (balance)] =
              tw_decimal_subtract (gaps[group_of (balance)], tw_decimal_parse (row[column], -1));
      }
  for (TwBalance balance = 0; balance < TW_N_BALANCES; balance++)
    if (!tw_decimal_equal (gaps[balance], TW_DECIMAL_NIL))
      g_error ("%s is out by %s at %s", names[balance], tw_decimal_text (gaps[balance]).text,
               tw_date_iso (day).text);
}

static void
test_sample_balances_in_hledger (void)
{
  g_autofree char *hledger = tw_test_tool_output ((const char *[]){ "hledger", "--version", NULL });

  if (hledger == NULL)
    {
      g_test_skip ("hledger is not installed");
      return;
    }

  g_autoptr (TwBook) book = sample_book ();
  g_autoptr (GPtrArray) rows = hledger_month_ends (book);
  guint n_columns = g_strv_length (rows->pdata[0]);

  g_assert_cmpuint (n_columns, >, 50);
  for (guint column = 1; column < n_columns; column++)
    assert_month_end_balances (book, rows, column);
}

/* Each of ten days is invoiced at £100 times its number, but for the fifth, at £100,000. */
static char *
ten_invoices (void)
{
  g_autoptr (GString) rows = g_string_new (STATEMENTS);
  char *path = tw_test_path ("a.tallywatt");

  for (int day = 1; day <= 10; day++)
    g_string_append_printf (rows, "cfd,OAK,2023-01-%02d,interim_payment,,%d\n", day,
                            day == 5 ? 100000 : day * 100);
  g_string_append (rows, "cfd,OAK,2023-02-01,interim_payment,,0\n");

  g_autofree char *statements = tw_test_file ("statements.csv", rows->str);
  g_autofree char *parties = tw_test_file ("parties.csv", "party,name\nOAK,Oak\n");
  g_autoptr (TwRan) ran = tw_test_run ("import", path, statements, parties, NULL);
  g_assert_cmpint (ran->status, ==, 0);
  return path;
}

static void
assert_draws (const char *path, const char *method, const char *size, const char *seed, const char *days)
{
  g_autoptr (TwRan) ran =
      tw_test_run ("select", path, "--method", method, "--size", size, "--seed", seed, "--format=csv", NULL);
  g_auto (GStrv) lines = g_strsplit (g_strchomp (ran->out), "\n", -1);
  g_autoptr (GString) drawn = g_string_new (NULL);

  for (guint i = 1; lines[i] != NULL; i++)
    g_string_append_printf (drawn, "%s%.2s", i > 1 ? " " : "", lines[i] + strlen ("cfd,OAK,2023-01-"));
  g_assert_cmpstr (drawn->str, ==, days);
}

/* The expected days were drawn apart from the product, by the recipe in the manual. */
static void
test_select (void)
{
  g_autofree char *path = ten_invoices ();
  g_autoptr (TwRan) unseeded = tw_test_run ("select", path, "--size=3", NULL);

  assert_draws (path, "random", "3", "7", "02 03 10");
  assert_draws (path, "monetary", "4", "7", "03 05 08 09");
  assert_draws (path, "monetary", "4", "8", "05 08 09 10");
  assert_draws (path, "monetary", "99", "7", "01 02 03 04 05 06 07 08 09 10");
  g_assert_cmpint (unseeded->status, ==, 2);
}

static void
test_audit_pack (void)
{
  g_autoptr (TwBook) book = BOOK ("2023-01-31", .payments = "2022-10-14,epg,ALDER,300\n",
                                  .statements = "epg,ALDER,2022-10-01,base_support,,300\n"
                                                "epg,ALDER,2022-11-01,base_support,,701.23\n");
  TwDocumentRequest request = { tw_document_kind ("audit-pack"), .period = tw_month (tw_date (2022, 10, 1)) };
  g_autoptr (TwDocument) pack = tw_document_new (book, &request, NULL);
  g_autofree char *lead = tw_test_zip_member (tw_document_bytes (pack), "xl/worksheets/sheet2.xml");
  g_autofree char *sample = tw_test_zip_member (tw_document_bytes (pack), "xl/worksheets/sheet3.xml");
  g_autofree char *workings = tw_test_zip_member (tw_document_bytes (pack), "xl/worksheets/sheet4.xml");
  g_autofree char *compared = tw_test_zip_member (tw_document_bytes (pack), "xl/worksheets/sheet6.xml");

  /* At 31 October the week from the 25th has accrued, and statements have come to 300 and 3 × 700. */
  g_assert_true (g_regex_match_simple ("Accrued, not yet stated((?!<row).)*<v>700</v>", lead, 0, 0));
  g_assert_true (
      g_regex_match_simple ("Receivable((?!<row).)*<v>2400</v>((?!<row).)*<v>-300</v>", lead, 0, 0));
  tw_assert_contains (sample, "statements.csv:2");
  tw_assert_contains (workings, "rates.csv:2");
  tw_assert_contains (compared, "base_support");
  tw_assert_lacks (compared, "701.23");
  tw_assert_lacks (sample, "701.23");
}

/* Its workings have no column for a figure's status. */
static void
test_audit_pack_names_what_is_incomplete (void)
{
  g_autoptr (TwBook) book = BOOK ("2022-10-31", .omitted = "2022-10-02,II",
                                  .statements = "epg,ALDER,2022-10-01,base_support,,300\n");
  g_autoptr (TwDocument) pack =
      tw_document_new (book, &(TwDocumentRequest){ tw_document_kind ("audit-pack") }, NULL);
  g_autofree char *workings = tw_test_zip_member (tw_document_bytes (pack), "xl/worksheets/sheet4.xml");

  tw_assert_contains (workings, "<t>incomplete</t>");
}

static char *
packed_sheet (const char *pack, const char *title)
{
  g_autoptr (GMappedFile) file = g_mapped_file_new (pack, FALSE, NULL);
  g_autoptr (GBytes) content = g_mapped_file_get_bytes (file);
  g_autofree char *names = tw_test_zip_member (content, "xl/workbook.xml");
  g_autofree char *lead_in = g_strdup_printf ("name=\"%s\" sheetId=\"", title);

  tw_assert_contains (names, lead_in);
  g_autofree char *member =
      g_strdup_printf ("xl/worksheets/sheet%" G_GUINT64_FORMAT ".xml",
                       g_ascii_strtoull (strstr (names, lead_in) + strlen (lead_in), NULL, 10));
  return tw_test_zip_member (content, member);
}

static void
import_rows (const char *ledger, const char *name, const char *rows)
{
  g_autofree char *path = tw_test_file (name, rows);
  g_autoptr (TwRan) ran = tw_test_run ("import", ledger, path, NULL);

  g_assert_cmpint (ran->status, ==, 0);
}

static void
test_audit_pack_evidence (void)
{
  g_autofree char *ledger = tw_test_path ("evidence.tallywatt");
  g_autofree char *pack = tw_test_path ("pack.xlsx");

  import_rows (ledger, "parties.csv", "party,name,acceded\nALDER,Alder,2022-09-28\nBIRCH,Birch,\n");
  import_rows (ledger, "renamed.csv", "party,name\nBIRCH,Birch Power\n");
  import_rows (ledger, "tariffs.csv",
               "party,tariff,register,from,to,kind,payment_class,base_rate\n"
               "ALDER,Before,A,2022-10-01,2022-10-31,variable,other,50\n"
               "ALDER,Across,A,2022-10-01,2022-11-01,variable,other,50\n"
               "ALDER,After,A,2022-12-01,2022-12-31,variable,other,50\n");
  import_rows (ledger, "use.csv",
               "party,tariff,register,from,to,kwh\nALDER,Before,A,2022-10-01,2022-10-31,31\n"
               "ALDER,Across,A,2022-10-01,2022-11-01,32\n");
  import_rows (ledger, "more.csv",
               "party,tariff,register,from,to,kwh\nALDER,Across,A,2022-10-01,2022-11-01,64\n");
  import_rows (ledger, "notices.csv",
               "date,party,notice,period,value,note\n2022-10-20,ALDER,rtf,2022-10-04,-1,Earlier\n"
               "2022-11-02,ALDER,rtf,2022-10-11,-1,Given\n2022-12-05,ALDER,rtf,2022-11-22,-1,About\n"
               "2022-10-03,,ubv_default,,4,Standing\n2022-12-03,,ubv_default,,3,Later\n");
  g_autoptr (TwRan) ran =
      tw_test_run ("document", ledger, "audit-pack", "--period=2022-11", "--party=ALDER", "-o", pack, NULL);
  g_assert_cmpint (ran->status, ==, 0);

  for (const char *const *title =
           (const char *const[]){ "Tariffs", "Tariff Reductions", "Consumption", NULL };
       *title != NULL; title++)
    {
      g_autofree char *sheet = packed_sheet (pack, *title);

      tw_assert_contains (sheet, "Across");
      tw_assert_lacks (sheet, "Before");
      tw_assert_lacks (sheet, "After");
    }

  g_autofree char *notices = packed_sheet (pack, "Notices");
  g_assert_true (g_regex_match_simple ("(?=.*Given)(?=.*About)(?=.*Standing)", notices, G_REGEX_DOTALL, 0));
  tw_assert_lacks (notices, "Earlier");
  tw_assert_lacks (notices, "Later");

  g_autofree char *superseded = packed_sheet (pack, "Superseded rows");
  g_assert_true (
      g_regex_match_simple ("<v>5</v>.*Across.*use.csv:3.*more.csv:2.*32[^<]*64<", superseded, 0, 0));
  tw_assert_lacks (superseded, "<row r=\"3\"");
  tw_assert_lacks (superseded, "Birch");

  /* A heading holds its name for scripts, and is shown in words. */
  g_autoptr (GMappedFile) file = g_mapped_file_new (pack, FALSE, NULL);
  g_autoptr (GBytes) content = g_mapped_file_get_bytes (file);
  g_autofree char *styles = tw_test_zip_member (content, "xl/styles.xml");
  g_autofree char *reductions = packed_sheet (pack, "Tariff Reductions");
  tw_assert_contains (reductions, "<t>base_rate</t>");
  tw_assert_contains (styles, ";;;&quot;Base Tariff (p/kWh)&quot;");
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/position/support", test_support);
  g_test_add_func ("/position/levy", test_levy);
  g_test_add_func ("/position/nil-says-what-it-assumes", test_nil_says_what_it_assumes);
  g_test_add_func ("/position/nuclear-levy", test_nuclear_levy);
  g_test_add_func ("/position/supplier-charges", test_supplier_charges);
  g_test_add_func ("/position/audit-pack-evidence", test_audit_pack_evidence);
  g_test_add_func ("/position/levy-reserve", test_levy_reserve);
  g_test_add_func ("/position/roll-forward", test_roll_forward);
  g_test_add_func ("/position/journal-counts-a-claim-once", test_journal_counts_a_claim_once);
  g_test_add_func ("/position/select", test_select);
  g_test_add_func ("/position/audit-pack", test_audit_pack);
  g_test_add_func ("/position/audit-pack-incomplete", test_audit_pack_names_what_is_incomplete);
  g_test_add_func ("/position/sample-rolls-forward", test_sample_rolls_forward);
  g_test_add_func ("/position/sample-balances-in-hledger", test_sample_balances_in_hledger);
  return g_test_run ();
}
