/* The three journeys of the manual, through the real window. */
#include <glib/gstdio.h>

#include "documents/tw-filing-row.h"
#include "schemes/tw-sample.h"
#include "support/tw-test.h"
#include "tw-chooser.h"
#include "tw-drive.h"
#include "widgets/tw-time-button.h"
#include "working/tw-working-pane.h"

/* With its lines joined, so that a sentence can be found wherever it breaks. */
static char *
text_of_pdf (const char *path)
{
  const char *command[] = { "pdftotext", path, "-", NULL };
  char *text = tw_test_tool_output (command);

  g_assert_nonnull (text);
  return g_strdelimit (text, "\n", ' ');
}

static char *
new_sample (void)
{
  char *path = tw_test_path ("sample.tallywatt");
  g_autoptr (GError) error = NULL;

  tw_sample_create (path, &error);
  g_assert_no_error (error);

  return path;
}

/* The case's statement for 10 January was priced at the quarter before's rate: £518,054.96 for £970,383.53.
 */
static void
test_analyst (void)
{
  TwWindow *window = tw_drive_open (NULL, 1280, 800);
  g_autofree char *ledger = tw_test_path ("new.tallywatt");
  g_autofree char *folder = tw_test_source_path ("tests/cases/epg-first-quarter/input");
  g_autofree char *query = tw_test_path ("query.pdf");
  g_autofree char *text = NULL;

  tw_chooser_answer_next (ledger);
  tw_drive_press (window, "New Ledger");
  tw_chooser_answer_next (folder);
  tw_drive_press (window, "Import a Folder");
  tw_assert_shows (tw_drive_dialog (window), "volumes.csv");
  tw_drive_press (tw_drive_dialog (window), "Import");
  tw_drive_press (tw_drive_dialog (window), "Done");

  tw_drive_press (tw_window_get_page (window), "10–16 Jan 2023");
  tw_assert_shows (window, "Wrong rate · Base Support Amount");
  tw_assert_shows (window, "£518,054.96\n£970,383.53\n−£452,328.57\n");

  tw_drive_press (window, "Query This");
  tw_drive_type (tw_drive_dialog (window), "Signed by", "A. Analyst");
  tw_drive_type (tw_drive_dialog (window), "Date", "30 Feb 2023");
  g_assert_false (
      gtk_widget_is_sensitive (tw_drive_find (tw_drive_dialog (window), GTK_TYPE_BUTTON, "Save…")));
  tw_drive_type (tw_drive_dialog (window), "Date", "27/02/2023");
  tw_chooser_answer_next (query);
  tw_drive_press (tw_drive_dialog (window), "Save…");
  g_assert_null (tw_drive_dialog (window));

  text = text_of_pdf (query);
  tw_assert_contains (text, "Error Query Notice");
  tw_assert_contains (text, "£452,328.57");
  tw_assert_contains (text, "A. Analyst");
  tw_assert_contains (text, "27 February 2023");
  tw_drive_close (window);
}

static void
go_back (TwWindow *window, const char *day, guint entry)
{
  GtkWidget *button = tw_drive_find (window, TW_TYPE_TIME_BUTTON, NULL);

  tw_drive_act (window, "win.travel");
  gtk_editable_set_text (tw_drive_find (button, GTK_TYPE_ENTRY, NULL), day);
  gtk_spin_button_set_value (tw_drive_find (button, GTK_TYPE_SPIN_BUTTON, NULL), entry);
  tw_drive_press (tw_drive_find (button, GTK_TYPE_POPOVER, NULL), "Show the Ledger Then");
}

static void
check_seal (TwWindow *window, const char *seal, const char *outcome)
{
  tw_drive_type (tw_drive_dialog (window), "Paste a Seal", seal);
  tw_assert_shows (tw_drive_dialog (window), outcome);
}

static void
test_auditor (void)
{
  g_autofree char *ledger = new_sample ();
  g_autoptr (GFile) file = g_file_new_for_path (ledger);
  g_autoptr (GBytes) before = g_file_load_bytes (file, NULL, NULL, NULL);
  g_autoptr (GBytes) after = NULL;
  g_autofree char *seal = NULL;
  TwWindow *window = tw_drive_open (NULL, 1280, 800);
  TwSession *session = tw_window_get_session (window);
  GtkWidget *working;

  /* Permissions do not bind the superuser, who has to ask to be kept from writing. */
  g_assert_no_errno (g_chmod (ledger, 0444));
  tw_session_open (session, ledger, g_access (ledger, W_OK) == 0 ? TW_LEDGER_READ : TW_LEDGER_WRITE);
  tw_drive_settle ();
  tw_assert_shows (window, "This ledger is read-only.");
  g_assert_false (g_action_group_get_action_enabled (G_ACTION_GROUP (window), "import"));
  g_assert_false (g_action_group_get_action_enabled (G_ACTION_GROUP (window), "undo"));
  tw_drive_go (window, "statements/epg/ALDER/2023-03-07");
  tw_assert_shows (window, "7–13 Mar 2023");

  go_back (window, "31/01/2023", 2);
  tw_assert_shows (window, "as of 31 January 2023, after entry 2 of");
  tw_assert_hides (window, "7–13 Mar 2023");
  seal = g_strdup (tw_facts_seal (tw_book_facts (tw_session_get_ledger_state (session)->book)));

  tw_drive_go (window, "overview");
  tw_drive_press (tw_window_get_page (window), "10–16 Jan 2023");
  g_assert_false (gtk_widget_is_sensitive (tw_drive_find (window, GTK_TYPE_BUTTON, "Sign Off")));
  tw_drive_press (window, "Wrong rate");
  working = tw_drive_find (window, TW_TYPE_WORKING_PANE, NULL);
  tw_drive_activate_row (working, "Line amount, 10 Jan 2023");
  tw_assert_shows (working, "Schedule 1, 4.1");
  tw_assert_shows (working, "rates.csv, line 3");
  tw_assert_shows (working, "2023-Q1,all,31.84");

  tw_drive_act (window, "win.verify");
  tw_assert_shows (tw_drive_dialog (window), "The Ledger Is Intact");
  check_seal (window, seal, "had that seal after entry 2");
  seal[0] = seal[0] == '0' ? '1' : '0';
  check_seal (window, seal, "The Check Failed");
  tw_drive_close (window);

  after = g_file_load_bytes (file, NULL, NULL, NULL);
  g_assert_true (g_bytes_equal (before, after));
}

static void
add_notice (TwWindow *window)
{
  GtkWidget *form = tw_drive_add_record (window, "notices");
  tw_drive_choose (form, "Notice", "Ineligible");
  tw_drive_type (form, "Date", "1 Feb 2023");
  tw_drive_type (form, "Value", "-1,234.56");
  tw_drive_press (form, "Record\n");
  g_assert_null (tw_drive_dialog (window));
}

/* The sample's night rate was not reduced enough in January 2023. */
static void
test_compliance_officer (void)
{
  g_autofree char *ledger = new_sample ();
  g_autofree char *certificate = tw_test_path ("certificate.pdf");
  g_autofree char *text = NULL;
  TwWindow *window = tw_drive_open (ledger, 1280, 800);
  TwSession *session = tw_window_get_session (window);
  guint first_entry = tw_session_get_ledger_state (session)->entry;
  GtkWidget *dialog;

  add_notice (window);
  g_assert_cmpuint (tw_session_get_ledger_state (session)->entry, ==, first_entry + 1);
  tw_drive_go (window, "history");
  tw_drive_press (window, "Figures that moved");
  tw_assert_shows (window, "−£1,234.56");

  tw_drive_go (window, "documents");
  tw_drive_press (window, "Certificate of Compliance");
  dialog = tw_drive_dialog (window);
  tw_drive_choose (dialog, "Month", "January 2023");
  g_assert_false (gtk_widget_is_sensitive (tw_drive_find (dialog, GTK_TYPE_BUTTON, "Save…")));
  tw_drive_press (dialog, "Next\n");
  tw_assert_shows (dialog, "Customers were charged");
  tw_drive_press (dialog, "Next\n");
  tw_drive_press (dialog, "Yes");
  tw_drive_check_names (dialog);
  tw_drive_press (dialog, "Next\n");
  tw_drive_type (dialog, "Finance Director", "F. Director");
  tw_drive_press (dialog, "Next\n");
  tw_drive_choose (dialog, "Record in the Ledger", "As produced");
  tw_chooser_answer_next (certificate);
  tw_drive_press (dialog, "Save…");

  text = text_of_pdf (certificate);
  tw_assert_contains (text, "31 January 2023");
  tw_assert_contains (text, "F. Director");
  tw_assert_contains (text, "ECONOMY7");
  g_assert_cmpuint (tw_session_get_ledger_state (session)->entry, ==, first_entry + 2);
  tw_drive_close (window);
}

/* October's 6,026,148 kWh turn out to have been charged 1.6283p too much, after its certificate went. */
static void
test_correcting_a_filing (void)
{
  g_autofree char *ledger = new_sample ();
  g_autofree char *pdf = tw_test_path ("corrected.pdf");
  g_autofree char *copy = tw_test_path ("copy.pdf");
  g_autofree char *scan = tw_test_file ("scan.pdf", "%PDF with ink on it");

  tw_drive_import (ledger, "late.csv",
                   "party,tariff,register,from,to,kind,payment_class,base_rate,charged_rate\n"
                   "ALDER,STANDARD,single,2022-10-01,2022-12-31,variable,other,49.37,34.00\n");

  TwWindow *window = tw_drive_open (ledger, 1280, 800);

  tw_drive_go (window, "documents");
  tw_assert_shows (window, "Due by the 14th of the next month.");
  tw_drive_press (window, "Correct October 2022");

  GtkWidget *dialog = tw_drive_dialog (window);

  tw_assert_shows (dialog, "Due by 14 November 2022");
  tw_drive_press (dialog, "Next\n");
  tw_drive_press (dialog, "Next\n");

  g_autoptr (GPtrArray) choices = tw_drive_find_all (dialog, GTK_TYPE_CHECK_BUTTON);

  for (guint i = 0; i < choices->len; i += 3)
    gtk_check_button_set_active (choices->pdata[i], TRUE);
  tw_drive_act (dialog, "window.close");
  tw_drive_press (tw_drive_dialog (dialog), "Keep Editing");
  tw_drive_press (dialog, "Next\n");
  tw_drive_press (dialog, "Next\n");
  tw_drive_choose (dialog, "Record in the Ledger", "As sent today by email");
  tw_chooser_answer_next (pdf);
  tw_drive_press (dialog, "Save…");
  g_assert_null (tw_drive_dialog (window));
  tw_assert_hides (window, "Correct October 2022");
  tw_assert_shows (window, "Correct November 2022");

  tw_drive_press (window, "Register");
  tw_chooser_answer_next (scan);
  tw_drive_act (tw_drive_find (window, TW_TYPE_FILING_ROW, "unsigned copy kept"), "filing.add-signed");
  tw_chooser_answer_next (copy);
  tw_drive_act (tw_drive_find (window, TW_TYPE_FILING_ROW, "· signed copy kept"), "filing.save");
  tw_drive_check_names (GTK_WIDGET (window));

  g_autofree char *text = text_of_pdf (copy);

  tw_assert_contains (text, "£98,123.77");
  g_assert_null (strstr (text, "DRAFT"));
  tw_drive_close (window);
}

/* On 5 March 2023 January's certificate has gone, and February's is the next. */
static void
test_next_month_and_official_words (void)
{
  g_autofree char *ledger = new_sample ();
  g_autofree char *pdf = tw_test_path ("election.pdf");
  TwWindow *window = tw_drive_open (ledger, 1280, 800);

  tw_drive_travel (window, tw_test_date ("2023-03-05"), TW_LATEST_ENTRY);
  tw_drive_go (window, "documents");
  tw_assert_shows (window, "Due 14 Mar 2023");
  tw_drive_press (window, "Certificate of Compliance");
  tw_assert_shows (tw_drive_dialog (window), "Due by 14 March 2023");
  tw_drive_act (tw_drive_dialog (window), "window.close");
  g_assert_null (tw_drive_dialog (window));

  tw_drive_press (window, "Schedule 9 Election Notice");

  GtkWidget *dialog = tw_drive_dialog (window);

  tw_assert_shows (dialog, "must be in the form set out in Schedule 9");
  tw_drive_choose (dialog, "Period", "Q4 2022");
  tw_drive_press (dialog, "Put In the Official Words");

  GtkWidget *editor = tw_drive_dialog (dialog);
  GtkTextBuffer *words = gtk_text_view_get_buffer (tw_drive_find (editor, GTK_TYPE_TEXT_VIEW, NULL));

  tw_drive_check_names (editor);
  gtk_text_buffer_set_text (words, "An election by {suplier}.", -1);
  tw_drive_press (editor, "Use These Words");
  tw_assert_shows (editor, "nothing called “suplier”");
  gtk_text_buffer_set_text (words, "An election by {supplier}.", -1);
  tw_drive_press (editor, "Use These Words");
  tw_assert_shows (dialog, "This ledger has its own wording.");
  tw_chooser_answer_next (pdf);
  tw_drive_press (dialog, "Save…");

  g_autofree char *text = text_of_pdf (pdf);

  tw_assert_contains (text, "An election by Alder Energy Ltd.");
  tw_drive_close (window);
}

static gboolean
count_gaps (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer count)
{
  TwSession *session = g_value_get_object (values);

  *(guint *)count += tw_session_get_ledger (session) != NULL && tw_session_get_ledger_state (session) == NULL;

  return TRUE;
}

/* The book goes first when the day changes, and again when the wording does. */
static void
test_official_words_in_a_large_ledger (void)
{
  guint usual = tw_many_figures, n_gaps = 0, changed = g_signal_lookup ("changed", TW_TYPE_SESSION);
  gulong hook = g_signal_add_emission_hook (changed, 0, count_gaps, &n_gaps, NULL);

  tw_many_figures = 0;
  test_next_month_and_official_words ();
  tw_many_figures = usual;
  g_signal_remove_emission_hook (changed, hook);
  g_assert_cmpuint (n_gaps, ==, 2);
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  tw_drive_start ();
  g_test_add_func ("/journeys/analyst", test_analyst);
  g_test_add_func ("/journeys/auditor", test_auditor);
  g_test_add_func ("/journeys/compliance-officer", test_compliance_officer);
  g_test_add_func ("/journeys/correcting-a-filing", test_correcting_a_filing);
  g_test_add_func ("/journeys/official-words", test_next_month_and_official_words);
  g_test_add_func ("/journeys/official-words-in-a-large-ledger", test_official_words_in_a_large_ledger);

  return g_test_run ();
}
