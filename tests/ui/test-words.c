/* Reads everything that the window says, and fails on a word of the engine's or an amount with no working.
 * --verbose prints it all. */
#include "documents/tw-document-dialog.h"
#include "records/tw-record-dialog.h"
#include "schemes/tw-sample.h"
#include "schemes/tw-schemes.h"
#include "statements/tw-statement-words.h"
#include "support/tw-test.h"
#include "tw-drive.h"
#include "tw-sidebar.h"
#include "widgets/tw-plain-words.h"
#include "widgets/tw-table-columns.h"
#include "widgets/tw-table-view.h"
#include "working/tw-step-item.h"

typedef struct
{
  TwWindow *window;
  TwLedgerState *state;
  GRegex *engine_words;
  GHashTable *shapes; /* of what has been read, so that a thousand like it are passed over */
  GHashTable *figures;
  const char *place;
} Reader;

static GRegex *
match_engine_words (const TwBook *book)
{
  g_autoptr (GString) pattern = g_string_new ("\\b(epg|cfd|rab|charges)/"  /* an address */
                                              "|^(epg|cfd|rab)$"           /* a scheme */
                                              "|\\b[a-z]+_[a-z][a-z_]*\\b" /* an item, a notice, a column */
                                              "|(?<!\\()\\b_[A-P]\\b"      /* a GSP group by itself */
                                              "|\\b[Ss]heets?\\b"          /* the window has none */
                                              "|\\b(?=\\d*[a-f])[0-9a-f]{12}" /* a hash */
                                              "|\\d{4}-\\d\\d-\\d\\d\\.[A-Z]" /* a backing line's part */
                                              "|\\.csv:\\d" /* a compiler's way to give a line */
                                              "|\\bMARKET\\b");

  TW_FOR_EACH (const TwParty, party, tw_book_parties (book))
    if (party->name != NULL && strstr (party->name, party->party) == NULL)
      g_string_append_printf (pattern, "|(?<![-\\w(])%s(?![-\\w])", party->party);

  return g_regex_new (pattern->str, G_REGEX_OPTIMIZE, 0, NULL);
}

static gboolean
is_new (Reader *reader, const char *text)
{
  GString *shape = g_string_new (NULL);

  for (; *text != '\0'; text++)
    if (!g_ascii_isdigit (*text) && strchr (",.", *text) == NULL)
      g_string_append_c (shape, *text);

  return g_hash_table_add (reader->shapes, g_string_free (shape, FALSE));
}

/* The list of parties is where their codes are looked up, a mapping is about sheets, and the seal is a hash.
 */
static gboolean
is_in_its_place (Reader *reader, const char *text)
{
  if (g_str_equal (reader->place, "records") || g_str_equal (reader->place, "records/parties"))
    return tw_book_party (reader->state->book, text) != NULL;

  return g_str_equal (reader->place, "records/mappings") || g_str_equal (reader->place, "records/layouts")
         || g_str_equal (text, tw_facts_seal (tw_book_facts (reader->state->book)));
}

static void
read_text (Reader *reader, const char *text)
{
  if (text == NULL || !is_new (reader, text))
    return;

  if (g_test_verbose ())
    g_printerr ("%s: %s\n", reader->place, text);
  if (g_regex_match (reader->engine_words, text, 0, NULL) && !is_in_its_place (reader, text))
    {
      g_printerr ("Not plain words, in %s: %s\n", reader->place, text);
      g_test_fail ();
    }
}

static void
read_working (Reader *reader, TwFigure *figure)
{
  g_autoptr (TwStepItem) item = NULL;
  const TwStep *step;

  if (!g_hash_table_add (reader->figures, figure))
    return;

  item = tw_step_item_new (reader->state, figure);
  step = tw_step_item_get_step (item);
  read_text (reader, step->label);
  read_text (reader, step->formula);
  read_text (reader, step->note);

  /* The terms of a long sum are alike. */
  for (guint i = 0; i < step->terms->len; i += step->terms->len / 16 + 1)
    read_working (reader, step->terms->pdata[i]);
}

/* Its working comes to the amount shown, but for the sign that a table gives to a payment's direction. */
static void
read_amount (Reader *reader, const TwTable *table, guint row, guint column)
{
  const TwTableCell *cell = tw_table_cell (table, row, column);
  TwExplainFunc explain = tw_table_column (table, column)->explain;
  TwFigure *figure = cell->figure;

  if (figure == NULL && (cell->unit != TW_UNIT_POUNDS || tw_decimal_sign (cell->number) == 0))
    return;

  /* What a figure was before an entry is from a book that has gone. */
  if (figure == NULL && g_str_equal (reader->place, "history"))
    return;

  if (figure == NULL && explain != NULL)
    figure = explain (tw_book_working (reader->state->book), table, row, column);
  if (figure == NULL
      || !tw_decimal_equal (tw_decimal_abs (tw_figure_get_value (figure)), tw_decimal_abs (cell->number)))
    g_error ("%s under %s in %s has no working of its own", tw_decimal_pounds (cell->number).text,
             tw_table_column (table, column)->name, tw_table_title (table));
  read_working (reader, figure);
}

/* Every row, whether or not it is in sight. */
static void
read_table (Reader *reader, GtkWidget *view)
{
  const TwTable *table = tw_table_view_get_table (TW_TABLE_VIEW (view));
  g_autoptr (GPtrArray) lists = tw_drive_find_all (view, GTK_TYPE_COLUMN_VIEW);
  GListModel *columns = lists->len > 0 ? gtk_column_view_get_columns (lists->pdata[0]) : NULL;

  for (guint i = 0; columns != NULL && i < g_list_model_get_n_items (columns); i++)
    {
      g_autoptr (GtkColumnViewColumn) column = g_list_model_get_item (columns, i);

      read_text (reader, gtk_column_view_column_get_title (column));
      for (guint row = 0; row < tw_table_n_rows (table); row++)
        {
          const TwTableCell *cell = tw_table_cell (table, row, tw_table_columns_get_index (column));
          TwText scratch;

          read_text (reader, tw_table_cell_text (cell, &scratch));
          read_amount (reader, table, row, tw_table_columns_get_index (column));
        }
    }
}

static void
read_choices (Reader *reader, GListModel *choices)
{
  for (guint i = 0; GTK_IS_STRING_LIST (choices) && i < g_list_model_get_n_items (choices); i++)
    read_text (reader, gtk_string_list_get_string (GTK_STRING_LIST (choices), i));
}

static void
read_screen (Reader *reader, gpointer root)
{
  g_autoptr (GPtrArray) widgets = tw_drive_find_all (root, GTK_TYPE_WIDGET);

  TW_FOR_EACH (GtkWidget, widget, widgets)
    {
      read_text (reader, gtk_widget_get_tooltip_text (widget));
      if (GTK_IS_LABEL (widget))
        read_text (reader, gtk_label_get_text (GTK_LABEL (widget)));
      else if (GTK_IS_INSCRIPTION (widget))
        read_text (reader, gtk_inscription_get_text (GTK_INSCRIPTION (widget)));
      else if (ADW_IS_COMBO_ROW (widget))
        read_choices (reader, adw_combo_row_get_model (ADW_COMBO_ROW (widget)));
      else if (GTK_IS_DROP_DOWN (widget))
        read_choices (reader, gtk_drop_down_get_model (GTK_DROP_DOWN (widget)));
      else if (TW_IS_TABLE_VIEW (widget))
        read_table (reader, widget);
    }
}

static void
read_page (Reader *reader, const char *place)
{
  g_autoptr (GPtrArray) tables = NULL;

  reader->place = place;
  tw_drive_go (reader->window, place);
  read_screen (reader, reader->window);
  tables = tw_drive_find_all (reader->window, TW_TYPE_TABLE_VIEW);
  TW_FOR_EACH (GtkWidget, table, tables)
    for (guint tab = 1; tw_drive_open_tab (table, tab); tab++)
      read_screen (reader, table);
}

static void
read_dialog (Reader *reader, const char *place)
{
  reader->place = place;
  tw_drive_settle ();
  read_screen (reader, tw_drive_dialog (reader->window));
  g_assert_cmpuint (tw_drive_check_names (tw_drive_dialog (reader->window)), >, 2);
  gtk_window_destroy (GTK_WINDOW (tw_drive_dialog (reader->window)));
}

/* One for each thing that can be said of a statement. */
static void
read_statements (Reader *reader)
{
  TW_FOR_EACH (const TwStatement, statement, reader->state->reconciliation->statements)
    {
      g_autofree char *own_place = tw_statement_dup_place (statement);
      g_autofree char *place = g_strconcat ("statements/", own_place, NULL);
      gboolean has_news = FALSE;

      TW_FOR_EACH (const TwComparison, comparison, statement->comparisons)
        {
          g_autofree char *kind =
              g_strjoin (" ", statement->scheme->name, tw_verdict_label (comparison->verdict),
                         tw_cause_label (comparison->cause), NULL);

          has_news |= is_new (reader, kind);
        }
      if (has_news)
        read_page (reader, place);
    }
}

static void
read_records (Reader *reader, gboolean with_forms)
{
  g_autoptr (GPtrArray) sheets = tw_catalogue_sheets (tw_catalogue ());

  TW_FOR_EACH (const TwSheet, sheet, sheets)
    {
      g_autofree char *place = g_strconcat ("records/", sheet->name, NULL);
      g_autofree char *help = tw_phrase_spell_out (sheet->help, NULL);

      if ((sheet->flags & TW_SHEET_BULK) != 0)
        continue;
      if (with_forms || tw_facts_rows (tw_book_facts (reader->state->book), sheet)->len > 0)
        read_page (reader, place);
      if (!with_forms || !tw_record_dialog_can_add (sheet))
        continue;
      tw_assert_shows (reader->window, help);
      tw_drive_press (reader->window, "Add…");
      g_assert_false (gtk_widget_is_sensitive (
          tw_drive_find (tw_drive_dialog (reader->window), GTK_TYPE_BUTTON, "Record\n")));
      g_assert_cmpint (gtk_widget_get_width (tw_drive_dialog (reader->window)), <=, 1024);
      read_dialog (reader, place);
    }
}

static void
read_documents (Reader *reader)
{
  for (const TwDocumentKind *const *kind = tw_document_kinds (); *kind != NULL; kind++)
    if (!(*kind)->is_supporting)
      {
        tw_document_dialog_present (GTK_WIDGET (reader->window), *kind, NULL, TW_PERIOD_NONE);
        read_dialog (reader, (*kind)->name);
      }
}

static void
read_ledger (const char *path, TwDate as_of, gboolean with_dialogs)
{
  g_autoptr (GHashTable) shapes = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GHashTable) figures = g_hash_table_new (NULL, NULL);
  g_autoptr (GRegex) engine_words = NULL;
  Reader reader = { tw_drive_open (path, 1366, 768), .shapes = shapes, .figures = figures };
  TwSidebar *sidebar = tw_drive_find (reader.window, TW_TYPE_SIDEBAR, NULL);

  tw_drive_travel (reader.window, as_of, TW_LATEST_ENTRY);
  reader.state = tw_drive_state (reader.window);
  reader.engine_words = engine_words = match_engine_words (reader.state->book);

  for (guint i = 0; tw_sidebar_get_nth (sidebar, i) != NULL; i++)
    read_page (&reader, tw_sidebar_get_nth (sidebar, i)->name);
  read_statements (&reader);
  read_records (&reader, with_dialogs);
  tw_drive_act (reader.window, "win.undo");
  read_dialog (&reader, "undo");
  if (with_dialogs)
    read_documents (&reader);
  tw_drive_close (reader.window);
}

static void
test_sample (void)
{
  g_autofree char *path = tw_test_path ("sample.tallywatt");

  g_assert_true (tw_sample_create (path, NULL));
  read_ledger (path, tw_date (2026, 12, 24), TRUE);
}

/* Without its volumes a week is full of sentences about what is missing. */
static void
test_week_without_volumes (void)
{
  g_autofree char *path = tw_test_path ("week.tallywatt");

  tw_drive_import (path, "parties.csv", "party,name\nOAK,Oak Energy\nELM,Elm Power\n");
  tw_drive_import (path, "statements.csv",
                   "scheme,party,period,item,part,value\nepg,OAK,2022-10-04,base_support,,1000\n"
                   "epg,OAK,2022-10-04,line_amount,2022-10-05.II,100\ncfd,ELM,2022-10-04,interim_payment,,5\n"
                   "cfd,ELM,2022-Q4,reserve_payment,,5\ncfd,ELM,2022-Q1,reconciliation_payment,1,5\n"
                   "charges,OAK,2019-06,capped_charges,_C,5\ncharges,OAK,2019-06,sp04,_C,5\n"
                   "charges,OAK,2019-06,redistribution,_C,5\n");
  read_ledger (path, tw_date (2022, 11, 1), FALSE);
}

static void
test_phrases (void)
{
  static const char *const phrases[][2] = {
    { "Import OAK's supply for 3 Dec (supply sheet).", "Import Oak Energy's supply for 3 Dec." },
    { "the take of OAK in _C for June", "the take of Oak Energy in London (_C) for June" },
    { "MARKET's capped_charges", "the market's “Charges after the cap”" },
    { "Report, April (_A)", "Report, April (Eastern)" },
    { "Days late, _K.SP08A.R3.", "Days late, South Wales (_K), SP08a, R3." },
    { "Add a supply_began notice.", "Add a “Supply began” notice." },
    { "the volume (volumes sheet, or D0041)", "the volume (“Volumes” table, or D0041)" },
    { "Amount, 8 Feb (OAK), from (2023-02-04)", "Amount, 8 Feb (Oak Energy), from (4 Feb 2023)" },
    { "See bank.csv:3.", "See bank.csv, line 3." },
    { "See payments:1.", "See the row that was typed in." },
    { "The statement at statements:12 disagrees", "The statement that was typed in disagrees" },
    { "Sent at noon:1, at 16:30" },
    { "London (_C)" },
    { "Invoice OAK-17 and invoice 17 OAK are in OAK.csv and run_date.csv" },
    { "The tariff OAK FIX 24 and the heading \"run_date\" and my_own_word" },
  };
  g_autoptr (TwFacts) facts = tw_test_facts ("parties", "party,name\nOAK,Oak Energy\n", NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, "2023-01-01");

  for (gsize i = 0; i < G_N_ELEMENTS (phrases); i++)
    {
      g_autofree char *words = tw_phrase_spell_out (phrases[i][0], book);

      g_assert_cmpstr (words, ==, phrases[i][phrases[i][1] != NULL]);
    }
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  tw_drive_start ();
  g_test_add_func ("/words/phrases", test_phrases);
  g_test_add_func ("/words/week-without-volumes", test_week_without_volumes);
  g_test_add_func ("/words/sample", test_sample);

  return g_test_run ();
}
