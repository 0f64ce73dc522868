/* Ten minutes in the morning, with one week's invoices. */
#include "store/tw-record.h"
#include "support/tw-test.h"
#include "tw-chooser.h"
#include "tw-drive.h"
#include "tw-sidebar.h"
#include "widgets/tw-cell-view.h"
#include "widgets/tw-table-view.h"
#include "widgets/tw-tile.h"
#include "working/tw-working-pane.h"

/* Makes Oak's ledger from pairs of a file's name and its rows, and opens it as of @day. */
static TwWindow *
open_ledger (const char *day, const char *const *files)
{
  g_autofree char *path = tw_test_path ("oak.tallywatt");
  TwWindow *window;

  tw_drive_import (path, "parties.csv", "party,name\nOAK,Oak Energy\n");
  for (; *files != NULL; files += 2)
    tw_drive_import (path, files[0], files[1]);
  window = tw_drive_open (path, 1366, 768);
  tw_drive_travel (window, tw_test_date (day), TW_LATEST_ENTRY);

  return window;
}

#define OPEN_LEDGER(day, ...) open_ledger (day, (const char *const[]){ __VA_ARGS__, NULL })
#define SUPPLY "party,settlement_date,run,supplied_mwh\n"
#define INVOICES "scheme,party,invoice,period,item,value,invoice_date,due_date\n"
#define STATEMENTS "scheme,party,period,item,value\n"
#define RATE "date,notice,period,value\n2018-09-01,interim_rate,2019-Q1,4\n"

/* At £4 a MWh the days cost £400, £600, £80, £200 and £120. The second is billed £7 too high, the third
 * never, the fourth twice, and the last was not paid. */
static TwWindow *
open_week (gboolean has_rate)
{
  return OPEN_LEDGER ("2019-01-28", "supply.csv",
                      SUPPLY "OAK,2019-01-07,II,100\nOAK,2019-01-08,II,150\n"
                             "OAK,2019-01-09,II,20\nOAK,2019-01-10,II,50\nOAK,2019-01-11,II,30\n",
                      "invoices.csv",
                      INVOICES "cfd,OAK,7001,2019-01-07,interim_payment,400,2019-01-14,2019-01-21\n"
                               "cfd,OAK,7002,2019-01-08,interim_payment,607,2019-01-15,2019-01-22\n"
                               "cfd,OAK,7004,2019-01-10,interim_payment,200,2019-01-17,2019-01-24\n"
                               "cfd,OAK,7005,2019-01-11,interim_payment,120,2019-01-18,2019-01-25\n"
                               "cfd,OAK,7006,2019-01-10,interim_payment,200,2019-01-23,2019-01-30\n",
                      "bank.csv",
                      "scheme,party,date,amount,reference\ncfd,OAK,2019-01-21,-400,7001\n"
                      "cfd,OAK,2019-01-22,-607,7002\ncfd,OAK,2019-01-26,-200,7004\n",
                      has_rate ? "notices.csv" : NULL, RATE);
}

static void
test_overview (void)
{
  TwWindow *window = open_week (TRUE);
  GtkWidget *sidebar = tw_drive_find (window, TW_TYPE_SIDEBAR, NULL);

  tw_assert_shows (sidebar, "Collateral");
  tw_assert_hides (sidebar, "Energy Price Guarantee");

  tw_assert_shows (window, "Mistakes have cost you £207.00.");
  tw_assert_shows (window, "Invoice 7002: You were overcharged £7.00.");
  tw_assert_shows (window, "Invoices 7004, 7006: You were overcharged £200.00.");
  tw_assert_shows (window, "There is no invoice for 9 Jan 2019.");
  tw_assert_shows (window, "Invoice 7005: You have not paid £120.00.");
  tw_assert_shows (window, "Pay: Invoice 7006\nDue in 2 days, on 30 Jan 2019");
  tw_assert_shows (window, "Your bank's export from 27 Jan 2019");
  tw_assert_hides (window, "Invoice 7001");

  /* Its dispute notice was due before the 28th day after 15 January. */
  tw_drive_act (window, "win.present");
  tw_assert_shows (window, "The time to dispute it ended on 11 Feb 2019");
  tw_drive_press (window, "Invoice 7002");
  tw_drive_press (window, "Accept or Note");
  tw_drive_choose (tw_drive_dialog (window), "Mark", "Accepted");
  g_assert_false (
      gtk_widget_is_sensitive (tw_drive_find (tw_drive_dialog (window), GTK_TYPE_BUTTON, "Record")));
  tw_drive_type (tw_drive_dialog (window), "Why You Accept It", "Too small to chase");
  tw_drive_key (tw_drive_dialog (window), "Escape");
  tw_drive_press (tw_drive_dialog (tw_drive_dialog (window)), "Keep Editing");
  tw_drive_press (tw_drive_dialog (window), "Record");
  tw_assert_hides (window, "Query This");

  tw_drive_go (window, "overview");
  tw_assert_shows (window, "Mistakes have cost you £200.00.");
  tw_assert_shows (window, "Accepted: £7.00.");
  tw_drive_close (window);
}

/* Records @rows as a form would. */
static void
type_in (TwWindow *window, const TwSheet *sheet, const char *rows)
{
  g_autoptr (TwFacts) facts = tw_test_facts (sheet->name, rows, NULL);
  g_autofree char *path = tw_test_path ("oak.tallywatt");
  g_autoptr (TwLedger) ledger = tw_ledger_open (path, TW_LEDGER_CREATE, tw_catalogue (), NULL);
  g_autoptr (TwBatch) batch = tw_batch_new (sheet, NULL);
  guint entry = 0;

  g_ptr_array_extend (batch->rows, (GPtrArray *)tw_facts_rows (facts, sheet), NULL, NULL);
  g_assert_true (tw_ledger_record (ledger, batch, NULL, NULL, &entry, NULL));
  tw_session_entry_added (tw_window_get_session (window), entry, "Recorded");
  tw_drive_settle ();
}

/* The export ends on 26 January. Invoice 7005 is paid by hand on the 28th, and 7006 is not yet due. */
static void
test_what_to_import_next (void)
{
  TwWindow *window = open_week (TRUE);

  type_in (window, &tw_bank_periods_sheet, "party,from,to\nOAK,2019-01-01,2019-01-26\n");
  type_in (window, &tw_payments_sheet, "scheme,party,date,amount,reference\ncfd,OAK,2019-01-28,-100,7005\n");
  tw_assert_shows (window, "Invoice 7005: You have not paid £20.00.");
  tw_assert_shows (window, "Your bank's export from 27 Jan 2019");
  tw_assert_shows (window, "Your volumes from 12 Jan 2019");
  tw_assert_shows (window, "The invoices or statements that follow 11 Jan 2019");
  tw_drive_close (window);
}

static void
test_statement_against_invoice (void)
{
  TwWindow *window = open_week (TRUE);

  type_in (window, &tw_statements_sheet,
           STATEMENTS "cfd,OAK,2019-01-07,interim_payment,61.29\n"
                      "cfd,OAK,2019-01-11,interim_payment,120.00\n");
  tw_assert_hides (window, "statements:");
  tw_assert_hides (window, "£120.00 was invoiced");
  tw_drive_press (window, "Invoice 7001: £400.00 was invoiced, but a statement says £61.29.");
  tw_assert_shows (window, "7 Jan 2019 · 7001\nTwo amounts stated");
  tw_assert_shows (window, "but a statement says £61.29.\nInterim rate payment for 7 Jan 2019. The statement "
                           "was typed in.");
  tw_assert_hides (tw_drive_find (window, TW_TYPE_TABLE_VIEW, NULL), "agrees");

  tw_drive_go (window, "figures/Statements");
  tw_assert_shows (window, "two amounts stated\n7 Jan 2019\n");
  tw_drive_close (window);
}

static void
test_payment_typed_and_imported (void)
{
  TwWindow *window = open_week (TRUE);
  g_autoptr (GPtrArray) cells = NULL;

  type_in (window, &tw_payments_sheet,
           "scheme,party,date,amount,reference\ncfd,OAK,2019-01-22,-607,Invoice 7002\n");
  tw_assert_shows (window, "The payment of £607.00 on 22 Jan 2019 looks like a duplicate.");
  tw_drive_press (window, "looks like a duplicate");
  tw_assert_shows (window, "Typed in");

  /* "not recorded" has more letters, but "unmatched" has an icon. */
  tw_drive_go (window, "cash/Cash");
  tw_assert_shows (window, "unmatched");
  tw_assert_shows (window, "Choose a row to read it here in full.");
  cells = tw_drive_find_all (window, TW_TYPE_CELL_VIEW);
  TW_FOR_EACH (GtkWidget, cell, cells)
    {
      const TwTableCell *content = tw_cell_view_get_content (TW_CELL_VIEW (cell));

      if (content != NULL && content->tone != TW_TONE_PLAIN)
        g_assert_cmpint (tw_cell_view_measure_content (cell, content), <=, gtk_widget_get_width (cell));
    }
  tw_drive_activate_row (tw_drive_find (window, TW_TYPE_TABLE_VIEW, NULL), "7005");
  tw_assert_shows (window,
                   "Interim rate payment, 11 Jan 2019, invoice 7005\nThe bank data ends on 26 Jan 2019.");
  tw_drive_close (window);
}

static void
test_pages (void)
{
  TwWindow *window = open_week (TRUE);

  /* Invoice 7005, for 11 January, fell due on Friday the 25th. The second working day after is the 29th. */
  tw_assert_shows (
      window, "Collateral may be called after this day: 29 Jan 2019 (Interim rate payment for 11 Jan 2019)");

  /* Invoice 7005 is overdue. Oak has still to pay 7006 and the interest on 7004 and 7005, and may dispute
   * 7002, 7004 and 7006. The call on collateral is LCCC's. */
  tw_drive_go (window, "deadlines");
  tw_assert_shows (window, "Overdue\n1\nOpen\n6\nAnd 1 under “Waiting for”");

  tw_drive_go (window, "records");
  tw_assert_shows (window, "Letters of credit");
  tw_assert_hides (window, "RTF Table");
  tw_drive_press (window, "Every scheme");
  tw_assert_shows (window, "RTF Table");

  tw_drive_go (window, "history");
  tw_assert_shows (window, "notices.csv\nNotices\n");
  tw_assert_hides (window, "SHA-256");
  tw_drive_close (window);
}

/* Invoice 8002 cannot be checked without the SF run. With it, 150 MWh at £0.057 is £8.55, which is £10 less.
 */
static void
test_two_invoices_for_one_day (void)
{
  TwWindow *window = open_week (TRUE);
  const TwSheet *supply = tw_catalogue_sheet (tw_catalogue (), "supply");
  GtkWidget *table;

  type_in (window, &tw_invoices_sheet,
           INVOICES "cfd,OAK,8002,2019-01-08,operational_levy,18.55,2019-01-25,2019-02-22\n");
  tw_assert_shows (window, "Invoice 7002: You were overcharged £7.00.");
  tw_assert_shows (window, "Statements checked: 3 of 5.");

  tw_drive_press (window, "Invoice 7002");
  table = tw_drive_find (window, TW_TYPE_TABLE_VIEW, NULL);
  tw_drive_act (tw_drive_find (table, GTK_TYPE_LIST_VIEW, NULL), "list.select-all");
  tw_assert_shows (table, "Stated: £625.55 · Computed: incomplete · Difference: incomplete");

  /* 10 MWh on the 21st will cost £40, which no invoice has asked for. */
  tw_drive_go (window, "overview");
  type_in (window, supply,
           "party,settlement_date,run,run_date,supplied_mwh\nOAK,2019-01-08,SF,2019-01-24,150\nOAK,2019-01-"
           "21,II,2019-01-25,10\n");
  tw_assert_shows (window, "Invoices 7002, 8002: You were overcharged £17.00.");
  tw_assert_shows (window,
                   "Pay: Invoice 7006\nDue in 2 days, on 30 Jan 2019 · CfD supplier obligation\n£200.00\n");
  tw_assert_shows (window, "on 1 Feb 2019 · CfD supplier obligation\n£40.00\n");
  tw_drive_close (window);
}

/* Invoice 7001 is £7 too high, which is accepted. The operational levy for its day cannot be checked without
 * the SF run. */
static void
test_partly_unchecked_needs_attention (void)
{
  TwWindow *window =
      OPEN_LEDGER ("2019-01-28", "notices.csv", RATE, "supply.csv",
                   SUPPLY "OAK,2019-01-07,II,100\nOAK,2019-01-08,II,150\n", "invoices.csv",
                   INVOICES "cfd,OAK,7001,2019-01-07,interim_payment,407,2019-01-14,2019-01-21\n"
                            "cfd,OAK,8001,2019-01-07,operational_levy,5.70,2019-01-25,2019-02-22\n"
                            "cfd,OAK,7002,2019-01-08,interim_payment,600,2019-01-15,2019-01-22\n");

  type_in (window, &tw_annotations_sheet,
           "date,scheme,party,period,item,mark,note\n2019-01-20,cfd,OAK,2019-01-07,interim_payment,accepted,"
           "Small\n");
  tw_assert_shows (window, "Accepted: £7.00.");
  tw_drive_go (window, "statements");
  tw_assert_shows (window, "8 Jan 2019 · 7002");
  tw_drive_press (window, "Only Those That Need Attention");
  tw_assert_shows (window, "7 Jan 2019 · 7001, 8001\nAccepted");
  tw_assert_hides (window, "7002");
  tw_drive_close (window);
}

/* £3,650 came ten days late, at Bank Rate of 3% plus 2 points. */
static void
test_interest_is_something_to_claim (void)
{
  const char *invoice = INVOICES "epg,OAK,1,2022-10-25,support_payment,3650,2022-11-07,2022-11-11\n";
  TwWindow *window = OPEN_LEDGER ("2022-12-01", "invoices.csv", invoice, "bank.csv",
                                  "scheme,party,date,amount,reference\nepg,OAK,2022-11-21,3650,1\n");

  tw_assert_shows (window, "You are owed £5.00 of interest on late payments.");
  tw_assert_shows (window, "There is nothing to query so far");
  tw_assert_hides (window, "nothing to claim");
  tw_drive_close (window);
}

/* Each of 32 tariffs charged 35p, where 50p less 17p is 33p. The form lists 30. */
static void
test_long_list_says_what_it_leaves_out (void)
{
  g_autoptr (GString) tariffs =
      g_string_new ("party,tariff,register,from,to,kind,payment_class,base_rate,charged_rate\n");

  for (int i = 0; i < 32; i++)
    g_string_append_printf (tariffs, "OAK,T%d,A,2022-10-01,2022-10-31,variable,other,50,35\n", i);

  TwWindow *window =
      OPEN_LEDGER ("2022-11-05", "rates.csv", "quarter,payment_class,support_rate\n2022-Q4,all,17\n",
                   "tariffs.csv", tariffs->str);

  tw_drive_go (window, "documents");
  tw_drive_press (window, "Certificate of Compliance");
  tw_drive_press (tw_drive_dialog (window), "Next\n");
  tw_assert_shows (tw_drive_dialog (window), "and 2 more");
  tw_drive_close (window);
}

/* 100 MWh billed at £950 implies £9.50, and the ledger has only the rate that the quarter began with. */
static void
test_implied_rate_has_its_form (void)
{
  TwWindow *window = OPEN_LEDGER (
      "2026-12-01", "notices.csv", "date,notice,period,value\n2026-06-25,interim_rate,2026-Q4,7.123\n",
      "supply.csv", SUPPLY "OAK,2026-11-16,II,100\nOAK,2026-11-17,II,120\n", "statements.csv",
      STATEMENTS "cfd,OAK,2026-11-16,interim_payment,950\ncfd,OAK,2026-11-17,interim_payment,1140\n");

  /* 220 MWh at £2.377 more. */
  tw_assert_shows (window, "Still to confirm: £522.94.");
  tw_drive_press (window, "Record It…");
  tw_assert_shows (tw_drive_dialog (window), "9.5");
  tw_drive_press (tw_drive_dialog (window), "Record\n");
  tw_assert_shows (window, "Statements checked: 2 of 2.");
  tw_assert_hides (window, "Still to confirm");
  tw_assert_hides (window, "overcharged");
  tw_drive_close (window);
}

static void
test_correction (void)
{
  TwWindow *window = open_week (TRUE);
  GtkWidget *form;

  tw_drive_press (window, "Invoice 7002");
  tw_drive_press (window, "Correct…");
  form = tw_drive_dialog (window);
  g_assert_false (gtk_widget_is_sensitive (tw_drive_find (form, ADW_TYPE_COMBO_ROW, "Interim rate payment")));

  g_assert_cmpstr (gtk_editable_get_text (GTK_EDITABLE (gtk_window_get_focus (GTK_WINDOW (form)))), ==,
                   "607");
  g_assert_cmpstr (gtk_editable_get_text (tw_drive_find (form, ADW_TYPE_ENTRY_ROW, "Due date")), ==,
                   "22/01/2019");
  tw_drive_type (form, "Value", "600");
  tw_drive_key (form, "Escape");
  tw_drive_press (tw_drive_dialog (form), "Keep Editing");
  tw_drive_press (form, "Record\n");
  tw_assert_shows (window, "£600.00\n£600.00\n£0.00\n");

  tw_drive_go (window, "history");
  tw_drive_press (tw_window_get_page (window), "Superseded");
  tw_assert_shows (window, "CfD supplier obligation, Oak Energy, ");
  tw_assert_hides (window, "interim_payment");

  tw_drive_act (window, "win.undo");
  tw_assert_shows (tw_drive_dialog (window),
                   "Undo the correction to invoice 7002 (Interim rate payment, £600.00)?");
  tw_drive_close (window);
}

static void
test_missing_rate_has_its_form (void)
{
  TwWindow *window = open_week (FALSE);

  tw_assert_hides (window, "overcharged £7.00");
  tw_drive_press (window, "Fill In…");
  tw_drive_type (tw_drive_dialog (window), "Value", "4");
  tw_drive_key (tw_drive_dialog (window), "Escape");
  tw_drive_press (tw_drive_dialog (tw_drive_dialog (window)), "Discard");
  g_assert_null (tw_drive_dialog (window));

  tw_drive_press (window, "Fill In…");
  tw_assert_shows (tw_drive_dialog (window), "Q1 2019");
  tw_drive_type (tw_drive_dialog (window), "Value", "4");
  tw_drive_press (tw_drive_dialog (window), "Record\n");
  tw_assert_shows (window, "Recorded the “Interim rate” notice (Q1 2019, £4.00/MWh)");
  tw_assert_shows (window, "Invoice 7002: You were overcharged £7.00.");
  tw_drive_close (window);
}

static void
test_undo_names_the_row (void)
{
  TwWindow *window = open_week (TRUE);

  tw_drive_add_record (window, "payments");
  tw_drive_type (tw_drive_dialog (window), "Date", "25/01/2019");
  tw_drive_choose (tw_drive_dialog (window), "Scheme", "CfD supplier obligation");
  tw_drive_type (tw_drive_dialog (window), "Amount", "-120");
  tw_drive_press (tw_drive_dialog (window), "Record\n");
  tw_assert_shows (window, "Recorded the payment of £120.00 on 25 Jan 2019");

  tw_drive_press (tw_drive_find (window, GTK_TYPE_MENU_BUTTON, "Main Menu"), NULL);
  tw_assert_shows (window, "Undo the payment of £120.00 on 25 Jan 2019…");
  gtk_menu_button_popdown (tw_drive_find (window, GTK_TYPE_MENU_BUTTON, "Main Menu"));
  tw_drive_act (window, "win.undo");
  tw_assert_shows (tw_drive_dialog (window), "Undo the payment of £120.00 on 25 Jan 2019?");
  tw_drive_press (tw_drive_dialog (window), "Undo");
  tw_assert_shows (window, "Undid the payment of £120.00 on 25 Jan 2019");

  /* The history names a row that no longer stands. */
  tw_drive_go (window, "history");
  tw_assert_shows (window, "The undoing of the payment of £120.00 on 25 Jan 2019\n");
  tw_assert_shows (window, "The payment of £120.00 on 25 Jan 2019\n");
  tw_assert_shows (window, "The import of bank.csv\n");
  tw_drive_close (window);
}

/* Types in the dialog's field, asks for help, and leaves by Escape. */
static void
check_dialog (TwWindow *window, const char *field, const char *help)
{
  GtkWidget *dialog = tw_drive_dialog (window);
  GtkEditable *text = tw_drive_find (dialog, field != NULL ? ADW_TYPE_ENTRY_ROW : GTK_TYPE_TEXT, field);

  gtk_editable_set_text (text, "Half a");
  tw_drive_key (dialog, "F1");
  tw_assert_shows (tw_drive_dialog (dialog), help);
  tw_drive_key (tw_drive_dialog (dialog), "Escape");

  tw_drive_key (dialog, "Escape");
  tw_drive_press (tw_drive_dialog (dialog), "Keep Editing");
  g_assert_cmpstr (gtk_editable_get_text (text), ==, "Half a");
  tw_drive_key (dialog, "Escape");
  tw_drive_press (tw_drive_dialog (dialog), "Discard");
  g_assert_null (tw_drive_dialog (window));
}

static void
test_dialogs_give_help_and_keep_text (void)
{
  g_autofree char *file = tw_test_file ("more.csv", SUPPLY "OAK,2019-01-14,II,9\n");
  TwWindow *window = open_week (TRUE);

  tw_drive_act (window, "win.present");
  tw_drive_press (window, "Invoice 7002");
  tw_drive_press (window, "Sign Off");
  check_dialog (window, "Name", "Statements and invoices");
  tw_drive_press (window, "Query This");
  check_dialog (window, "Signed by", "The register of filings");
  tw_drive_add_record (window, "statements");
  check_dialog (window, "Period", "Typing and correcting");
  tw_drive_act (window, "win.add-invoice");
  check_dialog (window, "Invoice number", "Typing and correcting");
  tw_drive_act (window, "win.undo");
  check_dialog (window, NULL, "What a seal proves");
  tw_drive_act (window, "win.verify");
  check_dialog (window, NULL, "What a seal proves");
  tw_chooser_answer_next (file);
  tw_drive_act (window, "win.import");
  check_dialog (window, NULL, "What is recognised");
  tw_drive_close (window);
}

static void
test_every_amount_opens (void)
{
  TwWindow *window = open_week (TRUE);
  GtkWidget *working;

  tw_drive_press (window, "Invoices 7004, 7006");
  tw_drive_press (tw_drive_find (window, TW_TYPE_TILE, "Stated"), "£400.00");
  working = tw_drive_find (window, TW_TYPE_WORKING_PANE, NULL);
  tw_assert_shows (working, "£400.00");
  tw_assert_shows (working, "invoice 7004");
  tw_assert_shows (working, "invoice 7006");

  tw_drive_go (window, "overview");
  tw_drive_press (window, "Invoice 7002");
  tw_drive_press (tw_drive_find (window, TW_TYPE_TILE, "Difference"), "£7.00");
  tw_assert_shows (working, "= £607.00 − £600.00");

  tw_drive_go (window, "cash/Payments");
  tw_drive_activate_row (tw_window_get_page (window), "7002");
  tw_assert_shows (working, "£607.00\nbank.csv, line 3");

  tw_drive_press (tw_drive_find (window, TW_TYPE_TILE, "Overdue from the supplier"), "£120.00");
  tw_assert_shows (working, "Overdue from the supplier\n£120.00");
  tw_drive_close (window);
}

/* One day's volume can be typed in, but not a month's. */
static void
test_missing_volumes_are_named (void)
{
  TwWindow *window =
      OPEN_LEDGER ("2026-12-01", "statements.csv", STATEMENTS "cfd,OAK,2025-05-15,interim_payment,950\n");

  tw_assert_shows (window, "Import Oak Energy's II supply for May 2025.");
  tw_assert_hides (window, "Fill In…");

  type_in (window, tw_catalogue_sheet (tw_catalogue (), "supply"),
           SUPPLY "OAK,2025-05-13,II,1\nOAK,2025-05-14,II,1\n");
  tw_assert_shows (window, "Oak Energy's II supply for 15 May 2025.");
  tw_drive_close (window);
}

static void
test_filter_and_sum (void)
{
  TwWindow *window = open_week (TRUE);
  g_autoptr (GPtrArray) fields = NULL;
  GtkWidget *table;

  tw_drive_go (window, "levy/By day");
  table = tw_drive_find (window, TW_TYPE_TABLE_VIEW, NULL);
  tw_drive_act (tw_drive_find (table, GTK_TYPE_LIST_VIEW, NULL), "list.select-all");
  tw_assert_shows (table, "Interim rate payment: £1,400.00");

  tw_drive_press (tw_drive_find (table, GTK_TYPE_MENU_BUTTON, "Filter"), NULL);
  fields = tw_drive_find_all (table, GTK_TYPE_ENTRY);
  TW_FOR_EACH (GtkWidget, field, fields)
    if (g_str_equal (gtk_widget_get_name (field), "interim_payment"))
      gtk_editable_set_text (GTK_EDITABLE (field), ">= £200");
  g_assert_cmpint (gtk_widget_get_width (fields->pdata[fields->len - 1]), >, 80);
  tw_drive_settle ();
  tw_assert_shows (table, "Interim rate payment: £1,200.00");
  tw_drive_check_names (table);
  tw_drive_close (window);
}

/* Returns how many presses it took. */
static guint
press_until (gpointer window, const char *key, const char *words)
{
  for (guint n_presses = 0; n_presses < 30; n_presses++)
    {
      g_autofree char *text = tw_drive_read (gtk_window_get_focus (window));

      if (strstr (text, words) != NULL)
        return n_presses;
      tw_drive_key (window, key);
    }

  tw_drive_give_up (window, "%s never reaches \"%s\"", key, words);
}

static void
test_keyboard (void)
{
  TwWindow *window = open_week (TRUE);

  /* One press passes the whole sidebar. */
  g_assert_cmpuint (press_until (window, "Tab", "Invoices 7004"), ==, 1);
  press_until (window, "Down", "Invoice 7002");
  tw_drive_key (window, "Return");
  tw_assert_shows (window, "You were overcharged £7.00.");

  g_assert_cmpuint (press_until (window, "Tab", "Query This"), <=, 6);
  tw_drive_key (window, "Return");
  tw_assert_shows (tw_drive_dialog (window), "Signed by");
  tw_drive_key (tw_drive_dialog (window), "Escape");

  press_until (window, "Tab", "£607.00\n£600.00");
  tw_drive_key (window, "Return");
  tw_assert_shows (tw_drive_find (window, TW_TYPE_WORKING_PANE, NULL), "150 MWh");

  tw_drive_key (window, "F1");
  tw_assert_shows (tw_drive_dialog (window), "Statements and invoices");
  tw_drive_check_names (tw_drive_dialog (window));
  tw_drive_close (window);
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  tw_drive_start ();
  g_test_add_func ("/day/overview", test_overview);
  g_test_add_func ("/day/what-to-import-next", test_what_to_import_next);
  g_test_add_func ("/day/statement-against-invoice", test_statement_against_invoice);
  g_test_add_func ("/day/payment-typed-and-imported", test_payment_typed_and_imported);
  g_test_add_func ("/day/pages", test_pages);
  g_test_add_func ("/day/two-invoices-for-one-day", test_two_invoices_for_one_day);
  g_test_add_func ("/day/partly-unchecked-needs-attention", test_partly_unchecked_needs_attention);
  g_test_add_func ("/day/interest-is-something-to-claim", test_interest_is_something_to_claim);
  g_test_add_func ("/day/long-list-says-what-it-leaves-out", test_long_list_says_what_it_leaves_out);
  g_test_add_func ("/day/missing-rate-has-its-form", test_missing_rate_has_its_form);
  g_test_add_func ("/day/implied-rate-has-its-form", test_implied_rate_has_its_form);
  g_test_add_func ("/day/correction", test_correction);
  g_test_add_func ("/day/undo-names-the-row", test_undo_names_the_row);
  g_test_add_func ("/day/dialogs-give-help-and-keep-text", test_dialogs_give_help_and_keep_text);
  g_test_add_func ("/day/every-amount-opens", test_every_amount_opens);
  g_test_add_func ("/day/missing-volumes-are-named", test_missing_volumes_are_named);
  g_test_add_func ("/day/filter-and-sum", test_filter_and_sum);
  g_test_add_func ("/day/keyboard", test_keyboard);

  return g_test_run ();
}
