/* The tables that the window's pages are made of. */
#include "report/listing/tw-attention.h"
#include "report/listing/tw-pivot.h"
#include "report/table/tw-clipboard.h"
#include "schemes/tw-schemes.h"
#include "support/tw-test.h"

#define SUPPLY "party,settlement_date,run,supplied_mwh\n"

/* At £4 a MWh, the interim payments for 100 and 150 MWh are £400 and £600. */
static TwBook *
levy_book (const char *supply, const char *statements)
{
  g_autoptr (TwFacts) facts =
      tw_test_facts ("parties", "party,name\nOAK,Oak\nELM,Elm\n", "notices",
                     "date,notice,period,value\n2022-09-01,interim_rate,2023-Q1,4\n", "supply", supply, NULL);

  if (statements != NULL)
    tw_test_facts_add (facts, "statements", statements);

  return tw_test_book (facts, "2023-01-31");
}

static TwAccount *
oak (TwBook *book)
{
  return tw_book_account (book, tw_catalogue_scheme (tw_catalogue (), "cfd"), "OAK");
}

static char *
all_rows (const TwTable *table)
{
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint i = 0; i < tw_table_n_rows (table); i++)
    g_array_append_val (rows, i);

  return tw_table_dup_clipboard_text (table, rows);
}

static void
test_by_period (void)
{
  g_autoptr (TwBook) book = levy_book (SUPPLY "OAK,2023-01-09,II,100\nOAK,2023-01-10,II,150\n", NULL);
  g_autoptr (TwTable) table = tw_list_by_period (
      "Days", oak (book),
      (const char *[]){ "interim_rate", "mutualisation_amount", "no_such_item", "interim_payment", NULL });
  g_autofree char *text = all_rows (table);

  g_assert_cmpuint (tw_table_n_columns (table), ==, 4);
  tw_assert_contains (text, "\n2023-01-10\t\t4\t600.00\n2023-01-09\t\t4\t400.00\n");
  g_assert_true (tw_latest_figure (oak (book), "interim_payment")
                 == tw_test_figure (book, "cfd/OAK/2023-01-10/interim_payment"));
  g_assert_null (tw_latest_figure (oak (book), "mutualisation_amount"));
}

static void
test_moved (void)
{
  TwBook *before =
      levy_book (SUPPLY "OAK,2023-01-09,II,100\nOAK,2023-01-10,II,100\nELM,2023-01-09,II,10\n", NULL);
  g_autoptr (TwBook) after = levy_book (SUPPLY "OAK,2023-01-09,II,100\nOAK,2023-01-10,II,150\n", NULL);
  g_autoptr (TwTable) moved = tw_list_moved (before, after);
  g_autoptr (TwTable) unmoved = tw_list_moved (after, after);
  g_autofree char *text = NULL;

  tw_book_unref (before);
  text = all_rows (moved);
  tw_assert_contains (text, "OAK\t2023-01-10\tInterim rate payment\t\t400.00\t600.00\t200.00\n");
  tw_assert_contains (text, "ELM\t2023-01-09\tInterim rate payment\t\t40.00\t\t-40.00\n");
  g_assert_null (strstr (text, "OAK\t2023-01-09\tInterim rate payment"));
  g_assert_cmpuint (tw_table_n_rows (unmoved), ==, 0);
}

/* There is no supply to check the second day. */
static void
test_missing_inputs (void)
{
  g_autoptr (TwBook) book =
      levy_book (SUPPLY "OAK,2023-01-10,II,150\n", "scheme,party,period,item,value\n"
                                                   "cfd,OAK,2023-01-10,interim_payment,600\n"
                                                   "cfd,OAK,2023-01-11,interim_payment,500\n");
  g_autoptr (TwReconciliation) reconciliation = tw_reconcile (book, NULL);
  g_autoptr (GPtrArray) missing = tw_book_missing_inputs (book, reconciliation->statements, "OAK");

  tw_assert_contains (missing->pdata[0], "11 Jan 2023");
}

static void
test_clipboard_text_stays_text (void)
{
  static const TwTableColumn columns[] = { { "name", "Name" },
                                           { "id", "Id", TW_SHOW_SCRIPTS },
                                           { "sum", "Sum" } };
  g_autoptr (TwTable) table = tw_table_new ("Rows", columns, G_N_ELEMENTS (columns));
  g_autofree char *text = NULL;

  tw_table_add_row (table, NULL);
  tw_table_add_text (table, " =1+1\tand\nmore");
  tw_table_add_text (table, "hidden");
  tw_table_add_number (table, tw_decimal (-123450, 2), TW_UNIT_POUNDS);

  text = all_rows (table);
  g_assert_cmpstr (text, ==, "Name\tSum\n' =1+1 and more\t-1234.50\n");
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/window-tables/by-period", test_by_period);
  g_test_add_func ("/window-tables/moved", test_moved);
  g_test_add_func ("/window-tables/missing-inputs", test_missing_inputs);
  g_test_add_func ("/window-tables/clipboard-text-stays-text", test_clipboard_text_stays_text);

  return g_test_run ();
}
