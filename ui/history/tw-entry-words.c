#include "history/tw-entry-words.h"

#include "duty/tw-duty-sheets.h"
#include "intake/cell/tw-prompt.h"
#include "report/document/tw-document.h"
#include "report/listing/tw-list-records.h"
#include "report/tw-suppliers.h"
#include "store/tw-recorded.h"
#include "widgets/tw-plain-words.h"

#define MOST_FACTS 4

char *
tw_entry_dup_caption (const TwEntry *entry)
{
  g_autoptr (GDateTime) time = g_date_time_to_local (entry->time);
  TwDate day = tw_date (g_date_time_get_year (time), g_date_time_get_month (time),
                        g_date_time_get_day_of_month (time));
  g_autofree char *title = tw_entry_title (entry);
  g_autofree char *when = g_strdup_printf ("%s, %02d:%02d", tw_date_text (day).text,
                                           g_date_time_get_hour (time), g_date_time_get_minute (time));

  return g_strjoin (" · ", title, when, entry->note, NULL);
}

/* What the Records page shows of @row under @columns, which ends with NULL. With no @columns: whatever
 * identifies the row, and its first amount. */
static char *
dup_facts (const TwRow *row, const char *const *columns)
{
  g_autoptr (TwTable) table = tw_list_row (row, tw_catalogue ());
  GString *facts = g_string_new (NULL);
  guint n_facts = 0, n_amounts = 0;

  for (guint i = 0; i < tw_table_n_columns (table) && n_facts < MOST_FACTS; i++)
    {
      const TwColumn *column = tw_sheet_column (row->sheet, tw_table_column (table, i)->name);
      const TwTableCell *cell = tw_table_cell (table, 0, i);
      g_autofree char *words = NULL;
      TwText scratch;

      if (column == NULL || tw_cell_is_empty (row, column) || tw_column_is_automatic (column))
        continue;
      if (columns != NULL ? !g_strv_contains (columns, column->name)
          : (column->flags & TW_COLUMN_KEY) != 0
              ? column->type == TW_CELL_PARTY || g_str_equal (column->name, "scheme")
              : column->type != TW_CELL_CHOICE && column->type != TW_CELL_NAME
                    && (tw_decimal_is_none (cell->number) || n_amounts++ > 0))
        continue;

      words = g_str_equal (column->name, "part") ? tw_part_dup_words (cell->text, NULL)
                                                 : g_strdup (tw_table_cell_text (cell, &scratch));
      g_string_append_printf (facts, "%s%s", n_facts++ > 0 ? ", " : "", words);
    }

  return g_string_free (facts, FALSE);
}

#define FACTS(row, ...) dup_facts (row, (const char *const[]){ __VA_ARGS__, NULL })

static char *
name_stated (const TwStated *stated, guint n_lines)
{
  g_autofree char *count =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u line", "%u lines", n_lines), n_lines);
  g_autofree char *lines = n_lines > 1 ? g_strdup (count) : FACTS (&stated->row, "item", "part", "value");

  if (stated->row.sheet == &tw_invoices_sheet)
    return g_strdup_printf (_ ("invoice %s (%s)"), ((const TwInvoiceLine *)stated)->invoice, lines);

  return g_strdup_printf (_ ("the statement for %s (%s)"), tw_period_text (stated->period).text, lines);
}

static char *
name_payment (const TwPayment *payment)
{
  return g_strdup_printf (
      tw_decimal_sign (payment->amount) > 0 ? _ ("the receipt of %s on %s") : _ ("the payment of %s on %s"),
      tw_decimal_pounds (tw_decimal_abs (payment->amount)).text, tw_date_text (payment->date).text);
}

static char *
name_notice (const TwNotice *notice)
{
  g_autofree char *facts = notice->period.span != TW_SPAN_NONE ? FACTS (&notice->row, "period", "value")
                                                               : FACTS (&notice->row, "date", "value");

  return g_strdup_printf (_ ("the “%s” notice (%s)"), tw_words_from_name (notice->notice).text, facts);
}

static char *
name_annotation (const TwAnnotation *annotation)
{
  g_autofree char *facts = FACTS (&annotation->row, "period", "part", "mark");

  return g_strdup_printf (_ ("the note on a statement (%s)"), facts);
}

static char *
name_produced (const TwProduced *produced)
{
  g_autofree char *kind_name = g_strdelimit (g_strdup (produced->document), "_", '-');
  const TwDocumentKind *kind = tw_document_kind (kind_name);
  g_autofree char *when = FACTS (&produced->row, produced->period.span != TW_SPAN_NONE ? "period" : "date");

  return g_strdup_printf (_ ("the filing of “%s” (%s)"),
                          kind != NULL ? _ (kind->title) : tw_words_from_name (produced->document).text,
                          when);
}

static char *
name_rows (const GPtrArray *rows)
{
  const TwRow *row = rows->pdata[0];
  g_autofree char *facts = NULL;

  TW_FOR_EACH (const TwRow, each, rows)
    if (each->sheet == &tw_documents_sheet)
      return name_produced ((const TwProduced *)each);

  if (tw_row_is_stated (row))
    return name_stated ((const TwStated *)row, rows->len);
  if (rows->len > 1)
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u row of “%s”", "%u rows of “%s”", rows->len),
                            rows->len, _ (row->sheet->title));
  if (row->sheet == &tw_payments_sheet)
    return name_payment ((const TwPayment *)row);
  if (row->sheet == &tw_notices_sheet)
    return name_notice ((const TwNotice *)row);
  if (row->sheet == &tw_annotations_sheet)
    return name_annotation ((const TwAnnotation *)row);
  if (row->sheet == &tw_sign_offs_sheet)
    return g_strdup_printf (_ ("the sign-off of the statement for %s"),
                            tw_period_text (((const TwSignOff *)row)->period).text);
  if (row->sheet == &tw_parties_sheet)
    return g_strdup_printf (_ ("the details of %s"), tw_supplier_name ((const TwParty *)row));

  facts = dup_facts (row, NULL);

  return g_strdup_printf (_ ("a row of “%s” (%s)"), _ (row->sheet->title), facts);
}

char *
tw_rows_dup_subject (const GPtrArray *rows, const TwBook *book)
{
  const TwRow *row = rows->pdata[0];
  const TwColumn *column = row->sheet != &tw_parties_sheet ? tw_sheet_party_column (row->sheet) : NULL;
  const TwParty *party = column != NULL && !tw_cell_is_empty (row, column)
                             ? tw_book_party (book, TW_CELL (const char *, row, column))
                             : NULL;
  g_autofree char *subject = name_rows (rows);

  /* One supplier and the market need no telling apart. */
  if (party == NULL || tw_party_is_market (party) || tw_book_parties (book)->len <= 2)
    return g_steal_pointer (&subject);

  return g_strdup_printf (_ ("%s, for %s"), subject, tw_supplier_name (party));
}

/* What an import adds by itself, such as a mapping, is a source with no bytes. */
static char *
name_import (const GPtrArray *sources)
{
  const TwEntrySource *first = sources->pdata[0];
  guint n_more = 0;
  g_autofree char *name = NULL;

  TW_FOR_EACH (const TwEntrySource, source, sources)
    if (source->size > 0 && first->size == 0)
      first = source;
    else if (source->size > 0 && source != first)
      n_more++;

  name = g_filename_display_basename (first->name);
  if (n_more == 0)
    return g_strdup_printf (_ ("the import of %s"), name);

  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "the import of %s and %u more file",
                                       "the import of %s and %u more files", n_more),
                          name, n_more);
}

static char *
name_entry (const TwEntry *entry, const GPtrArray *rows, const TwBook *book)
{
  g_autofree char *subject = rows->len > 0 ? tw_rows_dup_subject (rows, book) : NULL;

  if (subject != NULL && entry->tally.superseded > 0)
    return g_strdup_printf (_ ("the correction to %s"), subject);
  if (subject != NULL)
    return g_steal_pointer (&subject);

  return entry->sources->len > 0 ? name_import (entry->sources)
                                 : g_strdup_printf (_ ("entry %u"), entry->number);
}

GStrv
tw_entries_dup_subjects (TwLedger *ledger, const GPtrArray *entries, const TwBook *book, GError **error)
{
  g_autoptr (TwArena) arena = tw_arena_new ();
  const GPtrArray *recorded = tw_ledger_recorded_rows (ledger, entries, arena, error);
  GStrv subjects = recorded != NULL ? g_new0 (char *, entries->len + 1) : NULL;

  for (guint i = 0; subjects != NULL && i < entries->len; i++)
    {
      const TwEntry *entry = entries->pdata[i];
      const char *target = NULL;

      for (guint earlier = 0; entry->target != 0 && earlier < i; earlier++)
        if (((const TwEntry *)entries->pdata[earlier])->number == entry->target)
          target = subjects[earlier];

      if (target == NULL)
        subjects[i] = name_entry (entry, recorded->pdata[i], book);
      else
        subjects[i] = g_strdup_printf (
            g_str_equal (entry->kind, "undo") ? _ ("the undoing of %s") : _ ("the restoring of %s"), target);
    }

  return subjects;
}

char *
tw_entry_dup_subject (TwLedger *ledger, guint number, const TwBook *book, GError **error)
{
  g_autoptr (GPtrArray) history = tw_ledger_history (ledger, error);
  g_autoptr (GPtrArray) entries = g_ptr_array_new ();
  g_auto (GStrv) subjects = NULL;

  if (history == NULL)
    return NULL;

  /* An undo is named after its target, which comes before it. */
  for (guint i = history->len, wanted = number; i > 0; i--)
    if (((const TwEntry *)history->pdata[i - 1])->number == wanted)
      {
        g_ptr_array_insert (entries, 0, history->pdata[i - 1]);
        wanted = ((const TwEntry *)entries->pdata[0])->target;
      }
  if (entries->len == 0)
    return g_strdup_printf (_ ("entry %u"), number);

  subjects = tw_entries_dup_subjects (ledger, entries, book, error);

  return subjects != NULL ? g_strdup (subjects[entries->len - 1]) : NULL;
}
