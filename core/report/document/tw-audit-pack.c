#include "report/document/tw-audit-pack.h"

#include "report/listing/tw-duty-listings.h"
#include "report/listing/tw-list-history.h"
#include "report/listing/tw-listings.h"

static gboolean
is_wanted (const TwForm *form, const char *party)
{
  return form->party == NULL || party == NULL || g_str_equal (party, form->party->party);
}

static void
add_about (TwForm *form)
{
  static const TwTableColumn columns[] = { { "about" }, { "value" } };
  TwTable *table = tw_table_new (_ ("Audit pack"), columns, G_N_ELEMENTS (columns));
  TwFacts *facts = tw_book_facts (form->book);
  const struct
  {
    const char *name;
    TwTableCell cell;
  } rows[] = {
    { "party", { .text = form->party != NULL ? form->party->party : _ ("All suppliers in the ledger") } },
    { "as_of", { .date = tw_book_as_of (form->book) } },
    { "entry", { tw_decimal (tw_facts_entry (facts), 0) } },
    { "seal", { .text = tw_facts_seal (facts) } },
    { "made_by", { .text = "Tallywatt " TW_VERSION } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      tw_table_add_row (table, NULL);
      tw_table_add_text (table, rows[i].name);
      *tw_table_add_text (table, NULL) = rows[i].cell;
    }
  TW_FOR_EACH (const char, note, tw_book_notes (form->book))
    {
      tw_table_add_row (table, NULL);
      tw_table_add_text (table, "note");
      tw_table_add_text (table, note);
    }
  g_ptr_array_add (form->sheets, table);
}

static void
add_figures (TwForm *form)
{
  TwReconciliation *reconciliation =
      tw_arena_adopt (form->arena, tw_reconcile (form->book, NULL), (GDestroyNotify)tw_reconciliation_free);
  g_autoptr (GPtrArray) all_findings = tw_book_findings (form->book, NULL);
  GPtrArray *statements = tw_arena_array (form->arena);
  GPtrArray *figures = tw_arena_array (form->arena);
  GPtrArray *findings = tw_arena_array (form->arena);

  TW_FOR_EACH (TwStatement, statement, reconciliation->statements)
    if (is_wanted (form, statement->party))
      g_ptr_array_add (statements, statement);
  TW_FOR_EACH (TwAccount, account, tw_book_accounts (form->book))
    if (is_wanted (form, account->party->party))
      g_ptr_array_extend (figures, (GPtrArray *)tw_account_figures (account), NULL, NULL);
  TW_FOR_EACH (TwFinding, finding, all_findings)
    if (is_wanted (form, finding->account->party->party))
      g_ptr_array_add (findings, finding);

  g_ptr_array_add (form->sheets, tw_list_figures (figures));
  g_ptr_array_add (form->sheets, tw_list_comparisons (statements, TRUE));
  g_ptr_array_add (form->sheets, tw_list_statements (statements));
  g_ptr_array_add (form->sheets, tw_list_findings (findings));
}

static void
add_duties (TwForm *form)
{
  const char *party = form->party != NULL ? form->party->party : NULL;
  TwDiary *diary =
      tw_arena_adopt (form->arena, tw_diary_new (form->book, party), (GDestroyNotify)tw_diary_free);

  g_ptr_array_add (form->sheets, tw_list_cash (form->book, party, TRUE));
  g_ptr_array_add (form->sheets, tw_list_deadlines (diary, TRUE));
}

static gboolean
add_history (TwForm *form, GError **error)
{
  guint last_entry = tw_facts_entry (tw_book_facts (form->book));
  GPtrArray *entries = tw_ledger_history (form->request->ledger, error);

  if (entries == NULL)
    return FALSE;

  /* The pack is of the ledger as it was at its entry. */
  tw_arena_adopt (form->arena, entries, (GDestroyNotify)g_ptr_array_unref);
  g_ptr_array_set_size (entries, (int)MIN (entries->len, last_entry));
  TW_FOR_EACH (TwEntry, entry, entries)
    if (entry->withdrawn_by > last_entry)
      entry->withdrawn_by = 0;

  g_ptr_array_add (form->sheets, tw_list_entries (entries));
  g_ptr_array_add (form->sheets, tw_list_sources (entries));
  return TRUE;
}

gboolean
tw_audit_pack_fill (TwForm *form, GError **error)
{
  add_about (form);
  add_figures (form);
  add_duties (form);
  if (form->request->ledger != NULL && !add_history (form, error))
    return FALSE;

  tw_audit_pack_add_rows (form, &tw_readings_sheet);
  tw_audit_pack_add_rows (form, &tw_notices_sheet);
  return TRUE;
}

static void
add_cell (TwTable *table, const TwRow *row, const TwColumn *column)
{
  TwValue value = { 0 };
  TwText scratch;

  if (column->type == TW_CELL_VALUE)
    value = TW_CELL (TwValue, row, column);
  else if (column->type == TW_CELL_NUMBER)
    value.number = TW_CELL (TwDecimal, row, column);
  else if (column->type == TW_CELL_DATE)
    value.date = TW_CELL (TwDate, row, column);

  if (!tw_decimal_is_none (value.number))
    tw_table_add_number (table, value.number, column->unit);
  else if (value.date != TW_DATE_NONE)
    tw_table_add_date (table, value.date);
  else
    tw_table_add_text (table, tw_cell_text (row, column, &scratch));
}

typedef struct
{
  const TwForm *form;
  TwTable *table;
} Listing;

static void
add_row (gconstpointer data, gpointer user_data)
{
  const Listing *listing = user_data;
  const TwRow *row = data;
  const TwColumn *party = tw_sheet_party_column (row->sheet);
  g_autofree char *place = NULL;

  if (party != NULL && !is_wanted (listing->form, TW_CELL (const char *, row, party)))
    return;

  tw_table_add_row (listing->table, NULL);
  for (guint i = 0; i < row->sheet->n_columns; i++)
    add_cell (listing->table, row, &row->sheet->columns[i]);
  place = tw_row_place (row);
  tw_table_add_text (listing->table, place);
}

void
tw_audit_pack_add_rows (TwForm *form, const TwSheet *sheet)
{
  TwFacts *facts = tw_book_facts (form->book);
  TwTableColumn *columns = tw_arena_new0 (form->arena, TwTableColumn, sheet->n_columns + 1);
  g_autoptr (TwTable) table = NULL;
  Listing listing = { form };

  for (guint i = 0; i < sheet->n_columns; i++)
    columns[i] = (TwTableColumn){ sheet->columns[i].name, .show = sheet->columns[i].flags & TW_COLUMN_DERIVED
                                                                      ? TW_SHOW_PEOPLE
                                                                      : TW_SHOW_ALWAYS };
  columns[sheet->n_columns].name = "source";
  listing.table = table = tw_table_new (_ (sheet->title), columns, sheet->n_columns + 1);

  if (sheet->flags & TW_SHEET_BULK)
    for (guint i = 0; i < tw_facts_days (facts, sheet)->len; i++)
      tw_facts_scan (facts, sheet, g_array_index (tw_facts_days (facts, sheet), TwDate, i), add_row,
                     &listing);
  else
    TW_FOR_EACH (const TwRow, row, tw_facts_rows (facts, sheet))
      add_row (row, &listing);

  if (tw_table_n_rows (table) > 0)
    g_ptr_array_add (form->sheets, g_steal_pointer (&table));
}
