/* photograph FOLDER: takes the manual's pictures of the sample. */
#include "tw-chooser.h"
#include "tw-drive.h"
#include "working/tw-working-pane.h"

static const char *folder;

static void
take (TwWindow *window, const char *name)
{
  g_autofree char *path = g_strdup_printf ("%s/%s.png", folder, name);

  gtk_window_set_focus (GTK_WINDOW (window), NULL);
  tw_drive_settle ();
  tw_drive_photograph (window, path);
}

static void
dismiss (TwWindow *window)
{
  gtk_window_destroy (GTK_WINDOW (tw_drive_dialog (window)));
  tw_drive_settle ();
}

static void
take_import (void)
{
  g_autofree char *files = g_canonicalize_filename ("docs/example-week", NULL);
  TwWindow *window = tw_drive_open (NULL, 1280, 800);

  tw_chooser_answer_next (files);
  tw_drive_press (window, "Check a Folder");
  tw_drive_type (tw_drive_dialog (window), "Company name", "Bright Energy Ltd");
  tw_drive_press (tw_drive_dialog (window), "Continue");
  take (window, "import");
  tw_drive_press (tw_drive_dialog (window), "Import");
  take (window, "answer");
  tw_drive_close (window);
}

static TwWindow *
open_sample (int width, int height)
{
  TwWindow *window = tw_drive_open (NULL, width, height);

  tw_drive_press (window, "Try the Sample");

  return window;
}

/* The sample's wrong rate has since been made good. */
static void
go_back (TwWindow *window, guint entry)
{
  tw_drive_travel (window, tw_date (2023, 1, 31), entry);
}

static GtkWidget *
open_wrong_rate (TwWindow *window)
{
  GtkWidget *working;

  tw_drive_go (window, "statements/epg/ALDER/2023-01-10");
  tw_drive_press (window, "Wrong rate");
  working = tw_drive_find (window, TW_TYPE_WORKING_PANE, NULL);
  tw_drive_activate_row (working, "Line amount, 10 Jan 2023");

  return working;
}

/* Wide enough for the sidebar, the list, the statement and its working. */
static void
take_statements (void)
{
  TwWindow *window = open_sample (1700, 800);

  go_back (window, TW_LATEST_ENTRY);
  open_wrong_rate (window);
  take (window, "statements");
  tw_drive_close (window);
}

static void
take_analyst (TwWindow *window)
{
  take (window, "overview");
  go_back (window, TW_LATEST_ENTRY);
  tw_drive_press (tw_window_get_page (window), "10–16 Jan 2023");
  tw_drive_press (window, "Query This");
  take (window, "query");
  dismiss (window);
  tw_drive_act (window, "win.present");
}

static void
take_auditor (TwWindow *window)
{
  TwSession *session = tw_window_get_session (window);

  tw_session_open (session, tw_session_get_path (session), TW_LEDGER_READ);
  tw_drive_settle ();
  go_back (window, 2);
  tw_drive_activate_row (open_wrong_rate (window), "Line volume, 10 Jan 2023");
  take (window, "working");
}

static void
take_compliance_officer (TwWindow *window)
{
  tw_drive_add_record (window, "notices");
  tw_drive_choose (tw_drive_dialog (window), "Notice", "Ineligible");
  tw_drive_type (tw_drive_dialog (window), "Date", "1 Feb 2023");
  tw_drive_type (tw_drive_dialog (window), "Value", "-1,234.56");
  take (window, "notice");
  gtk_window_destroy (GTK_WINDOW (tw_drive_dialog (window)));
}

int
main (int argc, char **argv)
{
  TwWindow *window;

  g_assert_cmpint (argc, ==, 2);
  folder = argv[1];
  tw_init ();
  tw_drive_start ();
  take_import ();
  take_statements ();

  window = open_sample (1280, 800);
  take_analyst (window);
  take_compliance_officer (window);
  take_auditor (window);
  tw_drive_close (window);

  window = open_sample (1280, 800);
  adw_style_manager_set_color_scheme (adw_style_manager_get_default (), ADW_COLOR_SCHEME_FORCE_DARK);
  tw_drive_go (window, "reserve");
  tw_drive_press (window, "Chart");
  take (window, "reserve-dark");
  tw_drive_close (window);

  return 0;
}
