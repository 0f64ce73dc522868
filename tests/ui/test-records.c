/* The records page and its forms. */
#include "records/tw-record-dialog.h"
#include "schemes/tw-sample.h"
#include "schemes/tw-schemes.h"
#include "support/tw-test.h"
#include "tw-drive.h"
#include "widgets/tw-table-view.h"

/* At £4 a MWh, Oak owes £400 for 9 January and £600 for the 10th. Three entries. */
static char *
small_ledger (void)
{
  char *path = tw_test_path ("records.tallywatt");

  tw_drive_import (path, "parties.csv", "party,name,mpids\nOAK,<b>Oak</b> & Co,OAKE\n");
  tw_drive_import (path, "notices.csv", "date,notice,period,value\n2022-09-01,interim_rate,2023-Q1,4\n");
  tw_drive_import (path, "supply.csv",
                   "party,settlement_date,run,supplied_mwh\nOAK,2023-01-09,II,100\nOAK,2023-01-10,II,150\n");

  return path;
}

static TwWindow *
open_at (const char *place)
{
  g_autofree char *path = small_ledger ();
  TwWindow *window = tw_drive_open (path, 1024, 700);

  tw_drive_go (window, place);

  return window;
}

static GtkWidget *
add (TwWindow *window)
{
  tw_drive_press (tw_window_get_page (window), "Add…");

  return tw_drive_dialog (window);
}

static gboolean
can_record (GtkWidget *form)
{
  return gtk_widget_is_sensitive (tw_drive_find (form, GTK_TYPE_BUTTON, "Record\n"));
}

static void
record (TwWindow *window)
{
  tw_drive_press (tw_drive_dialog (window), "Record\n");
}

static void
test_notice (void)
{
  TwWindow *window = open_at ("records/notices");
  GtkWidget *form = add (window);

  tw_assert_hides (form, "Date");
  tw_drive_choose (form, "Scheme", _ (tw_catalogue_scheme (tw_catalogue (), "cfd")->title));
  tw_drive_choose (form, "Notice", "Adjusted rate");
  tw_assert_shows (form, "Regulation 13");
  tw_assert_shows (form, "Effective\n");
  tw_drive_choose (form, "Notice", "Interim rate");
  tw_assert_hides (form, "Effective\n");
  tw_assert_shows (form, "Still needed: Date, Period, Value");

  tw_drive_type (form, "Date", "31/02/2022");
  tw_assert_shows (form, "is not a day in the calendar");
  tw_drive_type (form, "Date", "2 Sep 22");
  tw_assert_shows (form, "2 Sep 2022");
  tw_drive_type (form, "Period", "Q1 2023");
  tw_drive_type (form, "Value (£/MWh)", "-5");
  tw_assert_shows (form, "cannot be negative");
  g_assert_false (can_record (form));

  /* A doubt is shown, and does not stand in the way. */
  tw_drive_type (form, "Value", "5000");
  g_assert_true (can_record (form));
  tw_assert_shows (form, "This is far above any published rate");

  tw_drive_type (form, "Value", "£5");
  record (window);
  g_assert_null (tw_drive_dialog (window));
  tw_assert_shows (window, "Interim rate\n2 Sep 2022\nQ1 2023\n£5");
  tw_assert_figure (tw_drive_state (window)->book, "cfd/OAK/2023-01-09/interim_payment", "500.00");

  tw_drive_press (window, "Undo");
  tw_assert_hides (window, "2 Sep 2022");
  tw_drive_close (window);
}

static void
test_correction_supersedes (void)
{
  TwWindow *window = open_at ("records/supply");
  GtkWidget *form;

  tw_drive_activate_row (tw_window_get_page (window), "9 Jan 2023");
  form = tw_drive_dialog (window);
  g_assert_false (gtk_widget_is_sensitive (tw_drive_find (form, TW_TYPE_TEXT_ROW, "Settlement date")));
  tw_drive_type (form, "Supplied MWh", "1,000.5");
  tw_assert_shows (form, "This supersedes an earlier row (supply.csv, line 2).");
  record (window);

  /* 1,000.5 × £4 */
  tw_assert_figure (tw_drive_state (window)->book, "cfd/OAK/2023-01-09/interim_payment", "4002.00");
  g_assert_cmpuint (((TwEntry *)tw_drive_state (window)->history->pdata[3])->tally.superseded, ==, 1);
  tw_assert_hides (window, "supply.csv, line 2");
  tw_drive_close (window);
}

/* Types a payment of £400 as entry 4, and corrects it to £450 as entry 5. */
static TwWindow *
open_with_corrected_payment (void)
{
  TwWindow *window = open_at ("records/payments");
  GtkWidget *form = add (window);

  tw_drive_choose (form, "Scheme", _ (tw_catalogue_scheme (tw_catalogue (), "cfd")->title));
  tw_drive_type (form, "Date", "20/01/2023");
  tw_drive_type (form, "Amount", "-400");
  record (window);
  tw_drive_activate_row (tw_window_get_page (window), "20 Jan 2023");
  tw_drive_type (tw_drive_dialog (window), "Amount", "-450");
  record (window);

  return window;
}

static void
test_removal (void)
{
  TwWindow *window = open_with_corrected_payment ();

  tw_drive_activate_row (tw_window_get_page (window), "20 Jan 2023");
  tw_drive_press (tw_drive_dialog (window), "Remove This Row");
  g_assert_null (tw_drive_dialog (window));
  tw_assert_shows (window, "Removed the payment of £450.00 on 20 Jan 2023");
  tw_assert_hides (tw_window_get_page (window), "20 Jan 2023");

  tw_drive_press (window, "Undo");
  tw_assert_shows (tw_window_get_page (window), "−£450.00");

  tw_drive_go (window, "records/supply");
  tw_drive_activate_row (tw_window_get_page (window), "9 Jan 2023");
  tw_drive_press (tw_drive_dialog (window), "Remove This Row");
  tw_assert_shows (tw_drive_dialog (window), "This row came in with a file, in entry 3");
  tw_drive_close (window);
}

static void
test_undo_says_that_a_correction_stays (void)
{
  TwWindow *window = open_with_corrected_payment ();

  tw_session_undo (tw_window_get_session (window), 4, NULL);
  tw_drive_settle ();
  tw_assert_shows (tw_drive_dialog (window),
                   "1 row was corrected in a later entry, and its correction still counts.");
  tw_drive_close (window);
}

static void
test_second_payment_on_one_day (void)
{
  TwWindow *window = open_at ("records/payments");
  GtkWidget *form = add (window);

  tw_drive_choose (form, "Scheme", _ (tw_catalogue_scheme (tw_catalogue (), "cfd")->title));
  tw_drive_type (form, "Date", "20/01/2023");
  tw_drive_type (form, "Amount", "400");
  tw_assert_shows (form, "£400.00 received. If you paid it, put a minus first.");
  tw_drive_choose (form, "Scheme", _ (tw_catalogue_scheme (tw_catalogue (), "epg")->title));
  tw_assert_shows (form, "£400.00 received\n");
  tw_drive_choose (form, "Scheme", _ (tw_catalogue_scheme (tw_catalogue (), "cfd")->title));
  tw_drive_type (form, "Amount", "(400)");
  tw_assert_shows (form, "£400.00 paid");
  tw_drive_press (form, "Add Another");
  tw_assert_shows (form, "Still needed: Date, Amount");

  tw_drive_type (form, "Date", "20/01/2023");
  tw_drive_type (form, "Amount", "-600");
  tw_assert_shows (form, "This supersedes");
  tw_drive_type (form, "Reference", "<i>second");
  tw_assert_hides (form, "This supersedes");
  record (window);
  tw_assert_shows (window, "−£400.00");
  tw_assert_shows (window, "−£600.00\n<i>second");
  tw_drive_close (window);
}

static void
test_refusal_keeps_the_form (void)
{
  TwWindow *window = open_at ("records/parties");
  GtkWidget *form = add (window);

  tw_drive_type (form, "Party", "elm");
  tw_drive_type (form, "Name", "Elm");
  tw_drive_type (form, "MPIDs", "oake");
  record (window);
  tw_assert_shows (form, "MPID OAKE belongs to both");
  g_assert_cmpuint (tw_drive_state (window)->entry, ==, 3);

  tw_drive_type (form, "MPIDs", "elme");
  record (window);
  tw_assert_shows (window, "ELM\nElm\nELME");
  tw_drive_close (window);
}

static void
test_reading (void)
{
  TwWindow *window = open_at ("records/readings");
  GtkWidget *form;

  tw_drive_activate_row (tw_window_get_page (window), "RTF sigma");
  form = tw_drive_dialog (window);
  tw_assert_shows (form, "standard deviation");
  tw_drive_choose (form, "Choice", "Narrows");
  record (window);
  tw_assert_shows (window, "Recorded a row of “Readings” (RTF sigma, Narrows)");
  tw_assert_shows (window, "RTF sigma\nNarrows\n");
  tw_drive_close (window);
}

/* Types where the focus is, and presses Enter. */
static void
enter (GtkWidget *form, const char *text)
{
  GtkWidget *focus = gtk_root_get_focus (GTK_ROOT (form));

  gtk_editable_set_text (GTK_EDITABLE (focus), text);
  g_signal_emit_by_name (focus, "activate");
  tw_drive_settle ();
}

static void
test_statement_by_keyboard (void)
{
  TwWindow *window = open_at ("records/statements");
  GtkWidget *form = add (window);
  const TwStatement *statement;

  tw_drive_type (form, "Period", "Jan 2023");
  tw_assert_shows (form, "no statement for such a period");
  tw_drive_type (form, "Period", "10/01/2031");
  tw_assert_shows (form, "The ledger has no figures for 10 Jan 2031.");

  enter (form, "10/1/23");
  tw_assert_hides (form, "Reserve payment");
  tw_assert_hides (form, "600");
  g_assert_false (can_record (form));
  enter (form, "£607");
  enter (form, "tomorrow");
  g_assert_false (can_record (form));
  tw_drive_type (form, "Invoice date", "");
  record (window);

  statement = tw_reconciliation_statement (tw_drive_state (window)->reconciliation, "cfd", "OAK",
                                           tw_day (tw_date (2023, 1, 10)));
  g_assert_cmpuint (statement->comparisons->len, ==, 1);
  g_assert_cmpstr (tw_decimal_pounds (statement->headline->difference).text, ==, "£7.00");

  form = add (window);
  enter (form, "2023-01-10");
  tw_assert_shows (form, "The ledger holds £607.00.");
  enter (form, "600");
  tw_assert_shows (form, "This supersedes £607.00.");
  tw_drive_close (window);
}

static void
check_closed_to_edits (TwWindow *window)
{
  tw_assert_shows (tw_window_get_page (window), "<b>Oak</b> & Co");
  tw_assert_hides (window, "Add…");
  tw_drive_activate_row (tw_window_get_page (window), "Oak");
  gtk_widget_activate_action (tw_window_get_page (window), "records.add", NULL);
  g_assert_null (tw_drive_dialog (window));
}

static void
test_no_editing (void)
{
  TwWindow *window = open_at ("records/parties");
  TwSession *session = tw_window_get_session (window);

  tw_session_travel (session, TW_DATE_NONE, 2);
  tw_drive_settle ();
  check_closed_to_edits (window);

  tw_session_open (session, tw_session_get_path (session), TW_LEDGER_READ);
  tw_drive_settle ();
  tw_drive_go (window, "records/parties");
  check_closed_to_edits (window);
  tw_drive_close (window);
}

static TwWindow *
open_sample (void)
{
  g_autofree char *path = tw_test_path ("sample.tallywatt");

  g_assert_true (tw_sample_create (path, NULL));

  return tw_drive_open (path, 1024, 700);
}

/* The first row of each sheet, and of each kind of notice. */
static GPtrArray *
pick_rows (TwFacts *facts)
{
  g_autoptr (GPtrArray) sheets = tw_catalogue_sheets (tw_catalogue ());
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  GPtrArray *rows = g_ptr_array_new ();

  TW_FOR_EACH (const TwSheet, sheet, sheets)
    if ((sheet->flags & (TW_SHEET_BULK | TW_SHEET_SHIPPED)) == 0)
      TW_FOR_EACH (TwRow, row, tw_facts_rows (facts, sheet))
        if (g_hash_table_add (
                seen, (gpointer)(sheet == &tw_notices_sheet ? ((TwNotice *)row)->notice : sheet->title)))
          g_ptr_array_add (rows, row);

  return rows;
}

static void
test_untouched_correction_changes_nothing (void)
{
  TwWindow *window = open_sample ();
  g_autoptr (TwLedgerState) state = tw_ledger_state_ref (tw_drive_state (window));
  g_autoptr (GPtrArray) rows = pick_rows (tw_book_facts (state->book));

  g_assert_cmpuint (rows->len, >, 15);
  TW_FOR_EACH (const TwRow, row, rows)
    {
      g_autofree char *place = tw_row_place (row);

      g_test_message ("Row: %s", place);
      tw_record_dialog_correct (GTK_WIDGET (window), row);
      record (window);
      g_assert_null (tw_drive_dialog (window));
      g_assert_cmpuint (tw_drive_state (window)->entry, ==, state->entry);
    }
  tw_drive_close (window);
}

static void
test_deadline_is_recorded_as_sent (void)
{
  TwWindow *window = open_sample ();
  const TwDeadline *deadline;
  g_autofree char *title = NULL;
  g_autofree char *duty = NULL;

  tw_drive_go (window, "deadlines");
  tw_drive_activate_row (tw_window_get_page (window), "Monthly Report");
  deadline = tw_table_view_get_selected (tw_drive_find (window, TW_TYPE_TABLE_VIEW, NULL));
  title = g_strdup (deadline->duty->title);
  duty = g_strdup (tw_words_from_name (deadline->duty->name).text);

  tw_drive_press (window, "Record as Sent");
  tw_assert_shows (tw_drive_dialog (window), title);
  tw_assert_shows (tw_drive_dialog (window), "Still needed: Date\n");
  tw_drive_type (tw_drive_dialog (window), "Date", "29/02/2024");
  record (window);
  tw_drive_go (window, "records/sent");
  tw_assert_shows (window, "29 Feb 2024");
  tw_assert_shows (window, duty);
  tw_drive_press (window, "More Columns");
  tw_assert_shows (window, "29 Feb 2024\nEnergy Price Guarantee\nMarch 2024\n");
  tw_drive_close (window);
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  tw_drive_start ();
  g_test_add_func ("/records/notice", test_notice);
  g_test_add_func ("/records/correction-supersedes", test_correction_supersedes);
  g_test_add_func ("/records/removal", test_removal);
  g_test_add_func ("/records/undo-says-that-a-correction-stays", test_undo_says_that_a_correction_stays);
  g_test_add_func ("/records/second-payment-on-one-day", test_second_payment_on_one_day);
  g_test_add_func ("/records/refusal-keeps-the-form", test_refusal_keeps_the_form);
  g_test_add_func ("/records/reading", test_reading);
  g_test_add_func ("/records/statement-by-keyboard", test_statement_by_keyboard);
  g_test_add_func ("/records/no-editing", test_no_editing);
  g_test_add_func ("/records/untouched-correction-changes-nothing",
                   test_untouched_correction_changes_nothing);
  g_test_add_func ("/records/deadline-is-recorded-as-sent", test_deadline_is_recorded_as_sent);

  return g_test_run ();
}
