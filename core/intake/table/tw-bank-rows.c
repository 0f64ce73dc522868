#include "intake/table/tw-bank-rows.h"

#include "intake/table/tw-column-styles.h"
#include "intake/table/tw-mapping-private.h"
#include "intake/table/tw-words.h"
#include "intake/tw-clues.h"
#include "intake/tw-expected.h"

/* A shorter number could be anybody's reference. */
#define SURE_NUMBER_LENGTH 6

typedef struct
{
  guint line;
  TwDate date;      /* none if it cannot be read */
  TwDecimal amount; /* likewise */
  const char *words;
  const char *stem;
  const TwVocabulary *expecting; /* the scheme that expects this amount */
  const TwVocabulary *scheme;
  gboolean is_in_doubt; /* it is some scheme's */
} Line;

/* The rows that share a description. */
typedef struct
{
  guint n_lines;
  guint n_expected;
  const TwVocabulary *scheme;
} Payee;

struct TwBankRows
{
  TwIncomingFile *incoming;
  const TwExpected *expected; /* NULL until the import has asked the ledger */
  TwArena *arena;
  const TwColumnUnit *units;
  GPtrArray *schemes;
  const TwVocabulary *usual; /* where a payee deals in several */
  GPtrArray *lines;
  GHashTable *counts; /* of equal payments */
  const char *party;
};

static gpointer
keep (TwBankRows *rows, GHashTable *table)
{
  return tw_arena_adopt (rows->arena, table, (GDestroyNotify)g_hash_table_unref);
}

static void
read_cell (TwColumnStyles *styles, const TwPlan *plan, const TwRecord *mapped, const char *name, TwRow *row,
           TwArena *arena)
{
  for (guint n = 0; n < plan->bindings->len; n++)
    {
      const TwBinding *binding = &g_array_index (plan->bindings, TwBinding, n);

      if (g_str_equal (binding->column->name, name))
        tw_column_styles_read (styles, n, tw_record_field (mapped, binding->index), row, arena, NULL);
    }
}

static void
read_lines (TwBankRows *rows, const TwFound *table)
{
  const TwPlan *plan = table->plan;
  g_autoptr (TwCursor) cursor = tw_cursor_copy (table->rows);
  g_autoptr (TwMapper) mapper = tw_mapper_new (plan->mapping);
  g_autoptr (TwColumnStyles) styles = tw_column_styles_new (rows->incoming, plan, rows->units, table->rows);

  for (const TwRecord *record; (record = tw_cursor_next (cursor)) != NULL;)
    {
      const TwRecord *mapped = tw_mapper_apply (mapper, record);
      TwPayment payment = { { &tw_payments_sheet, NULL, record->line } };
      g_autoptr (GString) words = g_string_new (NULL);
      TwField reference;
      Line *line;

      if (mapped == NULL || record->fault != NULL)
        continue;
      read_cell (styles, plan, mapped, "date", &payment.row, rows->arena);
      read_cell (styles, plan, mapped, "amount", &payment.row, rows->arena);
      reference = tw_mapped_field (plan->mapping, mapped, "reference");
      g_string_append_len (words, reference.text, reference.length);

      /* Where cells have slipped, the payee may be in any of them. */
      for (guint i = 0; record->n_fields > table->headings->n_items && i < record->n_fields; i++)
        g_string_append_printf (words, " %.*s", (int)record->fields[i].length, record->fields[i].text);

      line = tw_arena_new0 (rows->arena, Line, 1);
      *line = (Line){ record->line, payment.date, payment.amount,
                      tw_arena_adopt (rows->arena, tw_words_of_text (words->str), g_free),
                      tw_arena_adopt (rows->arena, tw_stem_of (reference), g_free) };
      if (!tw_decimal_is_none (line->amount))
        line->expecting = tw_expected_scheme_of_amount (rows->expected, line->amount, line->date);
      g_ptr_array_add (rows->lines, line);
    }
}

static gboolean
could_be (const Line *line, const TwVocabulary *scheme)
{
  return (line->date == TW_DATE_NONE || tw_scheme_had_begun (scheme, line->date))
         && !tw_words_hold (line->words, scheme->clues->other_business);
}

/* Unless @on_any_business, a row that names other business does not count. */
static gboolean
names_a_body (const TwBankRows *rows, const Line *line, gboolean on_any_business)
{
  TW_FOR_EACH (const TwVocabulary, scheme, rows->schemes)
    if ((on_any_business || could_be (line, scheme))
        && (tw_words_hold (line->words, scheme->clues->payees)
            || tw_words_hold (line->words, scheme->clues->agents)))
      return TRUE;
  return FALSE;
}

/* Of the schemes in which the payee deals: the only one, the one that was chosen, or the only one billed. */
static void
find_by_payee (const TwBankRows *rows, Line *line)
{
  g_autoptr (GPtrArray) possible = g_ptr_array_new ();
  g_autoptr (GPtrArray) billed = g_ptr_array_new ();

  TW_FOR_EACH (const TwVocabulary, scheme, rows->schemes)
    if (could_be (line, scheme) && tw_words_hold (line->words, scheme->clues->payees))
      {
        g_ptr_array_add (possible, (gpointer)scheme);
        if (tw_expected_has_scheme (rows->expected, scheme))
          g_ptr_array_add (billed, (gpointer)scheme);
      }

  if (possible->len == 1)
    line->scheme = possible->pdata[0];
  else if (g_ptr_array_find (possible, rows->usual, NULL))
    line->scheme = rows->usual;
  else if (billed->len == 1)
    line->scheme = billed->pdata[0];
  line->is_in_doubt = possible->len > 1;
}

static void
find_by_words (const TwBankRows *rows, Line *line)
{
  gsize length;
  const TwExpectedAmount *invoice = tw_expected_invoice (rows->expected, line->words, &length);
  const TwVocabulary *named = tw_scheme_named_by (tw_incoming_catalogue (rows->incoming), line->words);
  gboolean has_body = names_a_body (rows, line, FALSE);

  if (invoice != NULL
      && (has_body || tw_decimal_equal (invoice->amount, line->amount)
          || (length >= SURE_NUMBER_LENGTH
              && tw_decimal_sign (invoice->amount) == tw_decimal_sign (line->amount))))
    line->scheme = invoice->scheme;
  else if (named != NULL && could_be (line, named))
    line->scheme = named;
  else if (has_body && line->expecting != NULL)
    line->scheme = line->expecting;
  else
    find_by_payee (rows, line);
}

static GHashTable *
gather_payees (TwBankRows *rows)
{
  GHashTable *payees = keep (rows, g_hash_table_new (g_str_hash, g_str_equal));

  TW_FOR_EACH (const Line, line, rows->lines)
    {
      Payee *payee = g_hash_table_lookup (payees, line->stem);

      if (payee == NULL)
        g_hash_table_insert (payees, (gpointer)line->stem, payee = tw_arena_new0 (rows->arena, Payee, 1));
      payee->n_lines++;
      if (line->expecting != NULL)
        payee->scheme = payee->n_expected++ == 0 || payee->scheme == line->expecting ? line->expecting : NULL;
    }
  return payees;
}

static gboolean
is_found_already (const TwBankRows *rows, const Line *line)
{
  TW_FOR_EACH (const Line, other, rows->lines)
    if (other->scheme == line->expecting && tw_decimal_equal (other->amount, line->amount))
      return TRUE;
  return FALSE;
}

/* A description that mostly goes with expected amounts is the payee's, so its odd amounts count too. By
 * itself an amount counts if it has pence, since round sums recur. */
static void
find_by_amount (TwBankRows *rows)
{
  GHashTable *payees = gather_payees (rows);

  TW_FOR_EACH (Line, line, rows->lines)
    {
      const Payee *payee = g_hash_table_lookup (payees, line->stem);
      gboolean is_learnt =
          *line->stem != '\0' && payee->n_expected * 4 >= payee->n_lines * 3 && payee->n_expected > 1;

      if (line->scheme != NULL || line->is_in_doubt
          || (payee->scheme != NULL && payee->scheme->clues != NULL && !could_be (line, payee->scheme)))
        continue;
      if (line->expecting != NULL
          && (is_learnt
              || (tw_decimal_places (tw_decimal_trim (line->amount, 0)) > 0
                  && !is_found_already (rows, line))))
        line->scheme = line->expecting;
      else if (payee->scheme != NULL && (is_learnt || names_a_body (rows, line, FALSE)))
        line->scheme = payee->scheme;
    }
}

static void
find_lines (TwBankRows *rows, const TwFound *table, const TwMappingStep *find)
{
  const char *chosen = tw_incoming_options (rows->incoming)->scheme;
  GHashTable *found = tw_arena_table (table->plan->arena, NULL, NULL);

  rows->usual = tw_catalogue_scheme (tw_incoming_catalogue (rows->incoming),
                                     chosen != NULL ? chosen : find->value.text);
  if (rows->expected != NULL)
    read_lines (rows, table);
  TW_FOR_EACH (Line, line, rows->lines)
    find_by_words (rows, line);
  find_by_amount (rows);

  TW_FOR_EACH (const Line, line, rows->lines)
    if (line->scheme != NULL || line->is_in_doubt)
      g_hash_table_insert (found, GUINT_TO_POINTER (line->line),
                           (gpointer)(line->scheme != NULL ? line->scheme->name : ""));
  table->plan->mapping->found = found;
}

TwBankRows *
tw_bank_rows_new (TwIncomingFile *incoming, const TwFound *table, const TwColumnUnit *units)
{
  TwArena *arena = tw_arena_new ();
  TwBankRows *rows = tw_arena_new0 (arena, TwBankRows, 1);
  const TwMappingStep *find = tw_mapping_step (table->plan->mapping, TW_ACTION_FIND);

  *rows = (TwBankRows){ incoming, tw_incoming_expected (incoming), arena, units,
                        .lines = tw_arena_array (arena) };
  rows->schemes = tw_arena_adopt (arena, tw_clued_schemes (tw_incoming_catalogue (incoming)),
                                  (GDestroyNotify)g_ptr_array_unref);
  rows->counts = keep (rows, g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL));
  if (find != NULL)
    find_lines (rows, table, find);
  return rows;
}

void
tw_bank_rows_free (TwBankRows *rows)
{
  tw_arena_free (rows->arena);
}

/* It depends only on the row and the equal rows above it, so exports that overlap agree. */
void
tw_bank_rows_tell_apart (TwBankRows *rows, TwPayment *payment)
{
  TwText amount = tw_decimal_text (tw_decimal_round (payment->amount, 2));
  g_autofree char *place = tw_row_key_text (&payment->row);
  char *key = g_strconcat (place, " ", amount.text, NULL);
  guint count = GPOINTER_TO_UINT (g_hash_table_lookup (rows->counts, key)) + 1;
  const TwPayment *held =
      rows->expected != NULL ? tw_facts_find (tw_expected_facts (rows->expected), &payment->row) : NULL;

  g_hash_table_insert (rows->counts, key, GUINT_TO_POINTER (count));
  if (rows->party == NULL)
    rows->party = tw_arena_text (rows->arena, payment->party, -1);

  /* The ledger may hold this very payment without one. */
  if (payment->bank_line == NULL
      && (count > 1 || held == NULL || !tw_decimal_equal (held->amount, payment->amount)))
    payment->bank_line = tw_arena_printf (tw_incoming_arena (rows->incoming), "%s #%u", amount.text, count);
}

static void
remark_on_line (const TwBankRows *rows, const Line *line)
{
  if (line->scheme != NULL && line->is_in_doubt)
    tw_incoming_problem (
        rows->incoming, TW_SEVERITY_WARNING, line->line,
        _ ("%s equals no invoice, and its payee deals in more than one scheme\nIt was put under %s."),
        tw_decimal_pounds (line->amount).text, _ (line->scheme->title));
  else if (line->scheme == NULL && !line->is_in_doubt
           && (line->expecting != NULL || names_a_body (rows, line, TRUE)))
    tw_incoming_problem (
        rows->incoming, TW_SEVERITY_NOTE, line->line,
        _ ("%s was left out, though it might concern a scheme\nIf it does, add it as a payment."),
        tw_decimal_pounds (line->amount).text);
}

void
tw_bank_rows_finish (TwBankRows *rows)
{
  const Line *first = NULL, *last = NULL;
  gboolean has_found = FALSE;

  TW_FOR_EACH (const Line, line, rows->lines)
    {
      remark_on_line (rows, line);
      has_found = has_found || line->scheme != NULL || line->is_in_doubt;
      if (line->date == TW_DATE_NONE)
        continue;
      first = first == NULL || line->date < first->date ? line : first;
      last = last == NULL || line->date > last->date ? line : last;
    }

  /* An export with no such payment at all may be of another account, so it proves nothing unpaid. */
  if (first != NULL && rows->party != NULL)
    tw_incoming_give (rows->incoming, "bank-periods", first->line, "party", rows->party, "from",
                      tw_date_iso (first->date).text, "to", tw_date_iso (last->date).text, NULL);
  else if (first != NULL && !has_found)
    tw_incoming_problem (rows->incoming, TW_SEVERITY_WARNING, 0,
                         _ ("no row names a scheme's payee, an invoice or an amount that the ledger expects\n"
                            "Import it again together with the invoices."));
}
