#include "report/document/tw-audit-pack.h"

#include "intake/cell/tw-cell-reader.h"
#include "report/listing/tw-duty-listings.h"
#include "report/listing/tw-list-history.h"
#include "report/listing/tw-listings.h"

static gboolean
is_wanted (const TwDocumentFields *fields, const char *party)
{
  return fields->party == NULL || party == NULL || g_str_equal (party, fields->party->party);
}

static void
add_about (TwDocumentFields *fields, TwAuditSpan span, const GPtrArray *notes)
{
  static const TwTableColumn columns[] = { { "about", N_ ("About") }, { "value", N_ ("Value") } };
  TwTable *table = tw_table_new (_ ("Audit pack"), columns, G_N_ELEMENTS (columns));
  TwFacts *facts = tw_book_facts (fields->book);
  const struct
  {
    const char *name;
    TwTableCell cell;
  } rows[] = {
    { "party", { .text = fields->party != NULL ? fields->party->party : _ ("All suppliers in the ledger") } },
    { "as_of", { .date = tw_book_as_of (fields->book) } },
    { "entry", { tw_decimal (tw_facts_entry (facts), 0) } },
    { "seal", { .text = tw_facts_seal (facts) } },
    { "made_by", { .text = "Tallywatt " TW_VERSION } },
    { "from", { .date = span.from } },
    { "to", { .date = span.to != TW_DATE_NEVER ? span.to : TW_DATE_NONE } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      tw_table_add_row (table, NULL);
      tw_table_add_text (table, rows[i].name);
      *tw_table_add_text (table, NULL) = rows[i].cell;
    }
  TW_FOR_EACH (const char, note, notes)
    {
      tw_table_add_row (table, NULL);
      tw_table_add_text (table, "note");
      tw_table_add_text (table, note);
    }
  g_ptr_array_insert (fields->sheets, 0, table);
}

static const GPtrArray *
wanted_statements (TwDocumentFields *fields, TwAuditSpan span)
{
  TwReconciliation *reconciliation = tw_arena_adopt (fields->arena, tw_reconcile (fields->book, NULL),
                                                     (GDestroyNotify)tw_reconciliation_free);
  GPtrArray *statements = tw_arena_array (fields->arena);

  TW_FOR_EACH (TwStatement, statement, reconciliation->statements)
    if (is_wanted (fields, statement->party) && tw_audit_span_meets (span, statement->period))
      g_ptr_array_add (statements, statement);
  return statements;
}

static void
add_figures (TwDocumentFields *fields, TwAuditSpan span, const GPtrArray *statements)
{
  g_autoptr (GPtrArray) all_findings = tw_book_findings (fields->book, NULL);
  GPtrArray *figures = tw_arena_array (fields->arena);
  GPtrArray *findings = tw_arena_array (fields->arena);

  TW_FOR_EACH (TwAccount, account, tw_book_accounts (fields->book))
    if (is_wanted (fields, account->party->party))
      TW_FOR_EACH (TwFigure, figure, tw_account_figures (account))
        if (tw_audit_span_meets (span, tw_figure_get_address (figure)->period))
          g_ptr_array_add (figures, figure);
  TW_FOR_EACH (TwFinding, finding, all_findings)
    if (is_wanted (fields, finding->account->party->party)
        && (finding->from == TW_DATE_NONE
            || tw_audit_span_meets_days (span, finding->from, MAX (finding->from, finding->to))))
      g_ptr_array_add (findings, finding);

  g_ptr_array_add (fields->sheets, tw_list_figures (figures));
  g_ptr_array_add (fields->sheets, tw_list_comparisons (statements, TRUE));
  g_ptr_array_add (fields->sheets, tw_list_statements (statements));
  g_ptr_array_add (fields->sheets, tw_list_findings (findings));
}

static void
add_duties (TwDocumentFields *fields, TwAuditSpan span)
{
  const char *party = tw_fields_party (fields);
  TwDiary *diary =
      tw_arena_adopt (fields->arena, tw_diary_new (fields->book, party), (GDestroyNotify)tw_diary_free);

  g_ptr_array_add (fields->sheets, tw_working_paper_within (tw_list_cash (fields->book, party, TRUE), span));
  g_ptr_array_add (fields->sheets, tw_working_paper_within (tw_list_deadlines (diary, TRUE), span));
}

static gboolean
add_history (TwDocumentFields *fields, GError **error)
{
  guint last_entry = tw_facts_entry (tw_book_facts (fields->book));
  GPtrArray *entries = tw_ledger_history (fields->request->ledger, error);

  if (entries == NULL)
    return FALSE;

  /* The pack is of the ledger as it was at its entry. */
  tw_arena_adopt (fields->arena, entries, (GDestroyNotify)g_ptr_array_unref);
  g_ptr_array_set_size (entries, (int)MIN (entries->len, last_entry));
  TW_FOR_EACH (TwEntry, entry, entries)
    if (entry->withdrawn_by > last_entry)
      entry->withdrawn_by = 0;

  TwTable *superseded =
      tw_list_superseded (fields->request->ledger, entries, tw_fields_party (fields), error);
  if (superseded == NULL)
    return FALSE;

  /* No document is made from a ledger that fails its check. */
  g_ptr_array_add (fields->sheets,
                   tw_table_retitle (tw_list_entries (entries, TRUE), _ ("History of entries")));
  g_ptr_array_add (fields->sheets, tw_list_sources (entries));
  g_ptr_array_add (fields->sheets, tw_working_paper_in_words (superseded, _ ("Superseded rows")));
  return TRUE;
}

static void
add_scheme_sheets (TwDocumentFields *fields)
{
  const TwScheme *done = NULL;

  TW_FOR_EACH (TwAccount, account, tw_book_accounts (fields->book))
    {
      if (account->scheme != done && account->scheme->reports->add_audit_sheets != NULL)
        account->scheme->reports->add_audit_sheets (fields);
      done = account->scheme;
    }
}

/* A year is no period, so it is given as a first day, and runs to the as-of day. */
static gboolean
read_span (const TwDocumentFields *fields, TwAuditSpan *span, GError **error)
{
  TwPeriod period = fields->request->period;
  const char *from = tw_fields_value (fields, "from");

  *span = period.span != TW_SPAN_NONE ? (TwAuditSpan){ period.start, tw_period_end (period) }
                                      : (TwAuditSpan){ TW_DATE_NONE, TW_DATE_NEVER };
  if (from != NULL && (span->from = tw_date_read_typed (from)) == TW_DATE_NONE)
    return tw_fail (error, TW_ERROR_USAGE, _ ("%s cannot be \"%s\"\nGive a day such as 2023-01-31."), "from",
                    from);
  return span->from <= MIN (span->to, tw_book_as_of (fields->book))
         || tw_fail (error, TW_ERROR_USAGE,
                     _ ("The audit pack cannot start on %s, which is after its last day."),
                     tw_date_text (span->from).text);
}

static gboolean
fill (TwDocumentFields *fields, GError **error)
{
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  TwAuditSpan span;

  if (!read_span (fields, &span, error))
    return FALSE;

  const GPtrArray *statements = wanted_statements (fields, span);
  if (!tw_working_paper_add_lead_schedule (fields, span, notes, error)
      || !tw_working_paper_add_sample (fields, statements, notes, error))
    return FALSE;

  add_figures (fields, span, statements);
  add_duties (fields, span);
  if (fields->request->ledger != NULL && !add_history (fields, error))
    return FALSE;

  tw_audit_pack_add_rows (fields, &tw_readings_sheet);
  tw_audit_pack_add_rows (fields, &tw_notices_sheet);
  add_scheme_sheets (fields);
  g_ptr_array_add (fields->sheets, tw_working_paper_key (fields->sheets));

  TW_FOR_EACH (const char, note, tw_book_notes (fields->book))
    g_ptr_array_add (notes, g_strdup (note));
  add_about (fields, span, notes);
  return TRUE;
}

static const TwDocumentField pack_fields[] = {
  { "from", N_ ("First day, if not the whole ledger") },
  { "sample_size", N_ ("Size of the sample, if not 25") },
  { "seed", N_ ("Seed of the sample, if not 1") },
};

const TwDocumentKind tw_audit_pack_document = {
  "audit-pack",
  N_ ("Audit pack"),
  .about = TW_ABOUT_NOTHING,
  .is_workbook = TRUE,
  TW_DOCUMENT_FIELDS (pack_fields),
  .purpose =
      N_ ("A working paper for an auditor: the balances, a tested sample, and the evidence behind them."),
  .timing = N_ ("Make it at your year end, or when the auditor asks."),
  .fill = fill,
};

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

TwAuditSpan
tw_audit_pack_span (const TwDocumentFields *fields)
{
  TwAuditSpan span;

  read_span (fields, &span, NULL);
  return span;
}

/* One that is about no period, such as an extension, stands from when it was given or took effect. */
static gboolean
notice_bears_on (const TwNotice *notice, TwAuditSpan span)
{
  if (notice->period.span == TW_SPAN_NONE)
    return notice->date <= span.to || (notice->effective != TW_DATE_NONE && notice->effective <= span.to);
  return tw_audit_span_meets (span, notice->period) || tw_audit_span_meets (span, tw_day (notice->date));
}

static gboolean
bears_on (const TwRow *row, TwAuditSpan span)
{
  const TwColumn *from = tw_sheet_column (row->sheet, "from");
  const TwColumn *to = tw_sheet_column (row->sheet, "to");

  if (row->sheet == &tw_notices_sheet)
    return notice_bears_on ((const TwNotice *)row, span);
  return from == NULL || to == NULL
         || tw_audit_span_meets_days (span, TW_CELL (TwDate, row, from), TW_CELL (TwDate, row, to));
}

static const char *
title_of (const TwColumn *column, TwArena *arena)
{
  g_autofree char *symbol = g_strstrip (g_strdup (tw_unit_symbol (column->unit)));

  return *symbol != '\0' ? tw_arena_printf (arena, "%s (%s)", _ (column->help), symbol) : column->help;
}

typedef struct
{
  const TwDocumentFields *fields;
  TwAuditSpan span;
  TwTable *table;
  gboolean has_rows; /* of any days */
} Listing;

static void
add_row (gconstpointer data, gpointer user_data)
{
  Listing *listing = user_data;
  const TwRow *row = data;
  const TwColumn *party = tw_sheet_party_column (row->sheet);
  g_autofree char *place = NULL;

  if (party != NULL && !is_wanted (listing->fields, TW_CELL (const char *, row, party)))
    return;
  listing->has_rows = TRUE;
  if (!bears_on (row, listing->span))
    return;

  tw_table_add_row (listing->table, NULL);
  for (guint i = 0; i < row->sheet->n_columns; i++)
    add_cell (listing->table, row, &row->sheet->columns[i]);
  place = tw_row_place (row);
  tw_table_add_text (listing->table, place);
}

void
tw_audit_pack_add_rows (TwDocumentFields *fields, const TwSheet *sheet)
{
  TwFacts *facts = tw_book_facts (fields->book);
  TwTableColumn *columns = tw_arena_new0 (fields->arena, TwTableColumn, sheet->n_columns + 1);
  g_autoptr (TwTable) table = NULL;
  Listing listing = { fields, tw_audit_pack_span (fields) };

  for (guint i = 0; i < sheet->n_columns; i++)
    columns[i] = (TwTableColumn){ sheet->columns[i].name, title_of (&sheet->columns[i], fields->arena),
                                  .show = sheet->columns[i].flags & TW_COLUMN_DERIVED ? TW_SHOW_PEOPLE
                                                                                      : TW_SHOW_ALWAYS };
  columns[sheet->n_columns] = (TwTableColumn){ "source", N_ ("Source") };
  listing.table = table = tw_table_new (_ (sheet->title), columns, sheet->n_columns + 1);

  if (sheet->flags & TW_SHEET_BULK)
    for (guint i = 0; i < tw_facts_days (facts, sheet)->len; i++)
      tw_facts_scan (facts, sheet, g_array_index (tw_facts_days (facts, sheet), TwDate, i), add_row,
                     &listing);
  else
    TW_FOR_EACH (const TwRow, row, tw_facts_rows (facts, sheet))
      add_row (row, &listing);

  if (listing.has_rows)
    g_ptr_array_add (fields->sheets, g_steal_pointer (&table));
}
