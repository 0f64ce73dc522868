#include "reconcile/tw-reconcile.h"

#include "base/tw-parallel.h"
#include "figure/tw-account.h"
#include "figure/tw-book-stated.h"
#include "reconcile/tw-cause.h"
#include "reconcile/tw-review.h"

TwDate
tw_statement_last_day (TwBook *book, const TwAddress *address)
{
  for (guint i = 0; i < address->scheme->n_items; i++)
    if (address->scheme->items[i].flags & TW_ITEM_PERIOD_END)
      {
        const TwAddress end = { address->scheme, address->party, address->period,
                                &address->scheme->items[i] };
        const TwFigure *figure = tw_book_find (book, &end);

        if (figure != NULL && tw_figure_is_known (figure))
          return tw_figure_get_date (figure);
      }

  return tw_period_end (address->period);
}

static TwText
span_text (TwPeriod period, TwDate last_day)
{
  return period.span == TW_SPAN_DAY ? tw_date_range_text (period.start, last_day) : tw_period_text (period);
}

TwText
tw_address_period_text (TwBook *book, const TwAddress *address)
{
  return span_text (address->period, tw_statement_last_day (book, address));
}

TwText
tw_statement_period_text (const TwStatement *statement)
{
  return span_text (statement->period, statement->last_day);
}

void
tw_comparison_append_detail (TwComparison *comparison, TwArena *arena, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *sentence = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  comparison->detail = tw_arena_printf (arena, "%s %s", comparison->detail, sentence);
}

static void
find_causes (gpointer data, gpointer unused)
{
  TwInquiry *inquiry = data;
  const GPtrArray *comparisons = inquiry->comparisons;

  inquiry->rereadings = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify)tw_book_unref);
  for (guint i = 0; i < comparisons->len; i++)
    if (((const TwComparison *)comparisons->pdata[i])->evidence != NULL)
      tw_find_cause (inquiry, i);
  g_clear_pointer (&inquiry->rereadings, g_hash_table_unref);
}

static void
describe_gap (TwInquiry *inquiry, guint index)
{
  TwComparison *comparison = inquiry->comparisons->pdata[index];
  g_autofree char *bad_total =
      tw_figure_is_total (comparison->computed) ? tw_find_bad_total (inquiry, index) : NULL;

  comparison->detail =
      tw_arena_adopt (inquiry->arena, tw_figure_dup_missing_text (comparison->computed), g_free);
  if (bad_total != NULL)
    tw_comparison_append_detail (comparison, inquiry->arena, "%s", bad_total);
}

/* A gap's words are made in the book's working, so this is for one thread. */
static void
describe_gaps (TwInquiry *inquiry, const char *prefix)
{
  for (guint i = 0; i < inquiry->comparisons->len; i++)
    {
      const TwComparison *comparison = inquiry->comparisons->pdata[i];

      if (comparison->verdict == TW_VERDICT_UNCHECKED && tw_address_has_prefix (&comparison->address, prefix))
        describe_gap (inquiry, i);
    }
}

/* One for each account, with all of its comparisons, since a cause can lie in a neighbour. */
static GPtrArray *
open_inquiries (TwReconciliation *reconciliation, const GPtrArray *all)
{
  GPtrArray *inquiries = tw_arena_array (reconciliation->arena);
  const TwAddress *before = NULL;
  TwInquiry *inquiry = NULL;

  TW_FOR_EACH (TwComparison, comparison, all)
    {
      const TwAddress *address = &comparison->address;

      if (before == NULL || address->scheme != before->scheme || !g_str_equal (address->party, before->party))
        {
          TwArena *arena =
              tw_arena_adopt (reconciliation->arena, tw_arena_new (), (GDestroyNotify)tw_arena_free);

          inquiry = tw_arena_new0 (arena, TwInquiry, 1);
          *inquiry = (TwInquiry){ reconciliation->book,
                                  tw_book_account (reconciliation->book, address->scheme, address->party),
                                  arena, tw_arena_array (arena) };
          g_ptr_array_add (inquiries, inquiry);
        }
      g_ptr_array_add (inquiry->comparisons, comparison);
      before = address;
    }

  return inquiries;
}

static int
compare_comparisons (gconstpointer a, gconstpointer b)
{
  return tw_address_compare (&(*(const TwComparison *const *)a)->address,
                             &(*(const TwComparison *const *)b)->address);
}

void
tw_comparisons_sort (GPtrArray *comparisons)
{
  g_ptr_array_sort (comparisons, compare_comparisons);
}

static GPtrArray *
compare_all (TwBook *book, TwArena *arena)
{
  TwFacts *facts = tw_book_facts (book);
  GPtrArray *comparisons = g_ptr_array_new ();

  TW_FOR_EACH (const TwStated, stated, tw_book_stated_of (book, NULL))
    {
      TwAddress address;
      TwFigure *computed = tw_stated_address (stated, tw_facts_catalogue (facts), &address)
                               ? tw_book_computed (book, &address)
                               : NULL;

      if (computed == NULL || tw_figure_get_stated (computed) == NULL)
        continue;

      TwComparison *comparison = tw_arena_new0 (arena, TwComparison, 1);

      *comparison = (TwComparison){ address,
                                    stated,
                                    .computed = computed,
                                    .loss = TW_DECIMAL_NIL,
                                    .made_good = TW_DECIMAL_NIL,
                                    .excess = TW_DECIMAL_NIL };
      if (stated->lines != NULL)
        {
          comparison->invoice = tw_arena_adopt (arena, tw_stated_dup_invoices (stated), g_free);
          comparison->outranked = tw_book_outranked (book, &address);
        }
      tw_comparison_judge (comparison);
      g_ptr_array_add (comparisons, comparison);
    }
  tw_comparisons_sort (comparisons);
  tw_add_not_invoiced (book, comparisons, arena);

  return comparisons;
}

static gboolean
is_in (const TwStatement *statement, const char *scheme, const char *party, TwPeriod period)
{
  return tw_period_equal (statement->period, period) && g_str_equal (statement->party, party)
         && g_str_equal (statement->scheme->name, scheme);
}

/* Each number once, in the order of the rows. */
static const char *
invoices_of (const GPtrArray *comparisons, TwArena *arena)
{
  g_autoptr (GPtrArray) numbers = g_ptr_array_new_null_terminated (0, NULL, TRUE);

  TW_FOR_EACH (const TwComparison, comparison, comparisons)
    if (comparison->stated->lines != NULL)
      TW_FOR_EACH (const TwInvoiceLine, line, comparison->stated->lines)
        if (!g_ptr_array_find_with_equal_func (numbers, line->invoice, g_str_equal, NULL))
          g_ptr_array_add (numbers, (gpointer)line->invoice);

  return numbers->len > 0 ? tw_arena_adopt (arena, g_strjoinv (", ", (GStrv)numbers->pdata), g_free) : NULL;
}

/* Adds the statement that @rows make up, if @prefix takes in any of them. All of its differences are then
 * looked into, since where one stands can turn on the others. */
static void
add_statement (TwReconciliation *reconciliation, TwComparison *const *rows, guint n_rows, const char *prefix)
{
  TwArena *arena = reconciliation->arena;
  const TwAddress *address = &rows[0]->address;
  GPtrArray *wanted = NULL;

  for (guint i = 0; i < n_rows; i++)
    if (tw_address_has_prefix (&rows[i]->address, prefix))
      {
        wanted = wanted != NULL ? wanted : tw_arena_array (arena);
        g_ptr_array_add (wanted, rows[i]);
      }
  if (wanted == NULL)
    return;

  TwStatement *statement = tw_arena_new0 (arena, TwStatement, 1);

  *statement = (TwStatement){ address->scheme,
                              address->party,
                              address->period,
                              tw_statement_last_day (reconciliation->book, address),
                              wanted,
                              .invoice = invoices_of (wanted, arena),
                              .loss = TW_DECIMAL_NIL,
                              .whole = wanted->len == n_rows ? wanted : tw_arena_array (arena) };
  for (guint i = 0; i < n_rows; i++)
    {
      if (statement->whole != wanted)
        g_ptr_array_add (statement->whole, rows[i]);
      if (rows[i]->verdict == TW_VERDICT_DIFFERS)
        rows[i]->evidence = tw_arena_new0 (arena, TwEvidence, 1);
    }
  g_ptr_array_add (reconciliation->statements, statement);
}

static void
add_statements (TwReconciliation *reconciliation, const GPtrArray *all, const char *prefix)
{
  TwComparison *const *rows = (TwComparison *const *)all->pdata;

  for (guint first = 0, next = 1; first < all->len; next++)
    if (next == all->len || !tw_address_same_statement (&rows[next]->address, &rows[first]->address))
      {
        add_statement (reconciliation, rows + first, next - first, prefix);
        first = next;
      }
}

static void
tally (TwReconciliation *reconciliation, TwStatement *statement)
{
  TW_FOR_EACH (TwComparison, comparison, statement->comparisons)
    {
      if ((comparison->address.item->flags & TW_ITEM_HEADLINE) && statement->headline == NULL)
        statement->headline = comparison;
      statement->verdict = MAX (statement->verdict, comparison->verdict);
      statement->claim = MAX (statement->claim, comparison->claim);
      if (comparison->claim == TW_CLAIM_OPEN)
        statement->loss = tw_decimal_add (statement->loss, tw_comparison_loss (comparison, TW_CLAIM_OPEN));
      reconciliation->counts[comparison->verdict]++;
      g_ptr_array_add (reconciliation->comparisons, comparison);
    }
}

TwReconciliation *
tw_reconcile (TwBook *book, const char *prefix)
{
  TwArena *arena = tw_arena_new ();
  TwReconciliation *reconciliation = tw_arena_new0 (arena, TwReconciliation, 1);
  g_autoptr (GPtrArray) all = compare_all (book, arena);

  *reconciliation = (TwReconciliation){ tw_arena_array (arena), tw_arena_array (arena),
                                        tw_arena_array (arena), .book = tw_book_ref (book), .arena = arena };
  add_statements (reconciliation, all, prefix);

  const GPtrArray *inquiries = open_inquiries (reconciliation, all);

  tw_parallel_for_each (inquiries, find_causes, NULL);
  TW_FOR_EACH (TwInquiry, inquiry, inquiries)
    describe_gaps (inquiry, prefix);
  tw_reconciliation_add_reviews (reconciliation);
  TW_FOR_EACH (TwStatement, statement, reconciliation->statements)
    {
      tw_statement_weigh_claims (statement, book, arena);
      tally (reconciliation, statement);
    }
  tw_reconciliation_find_patterns (reconciliation);

  TwClaimTotals totals = tw_claim_totals (reconciliation->statements);

  reconciliation->owed_to_supplier = totals.owed_to_supplier[TW_CLAIM_OPEN];
  reconciliation->owed_by_supplier = totals.owed_by_supplier[TW_CLAIM_OPEN];

  return reconciliation;
}

void
tw_reconciliation_free (TwReconciliation *reconciliation)
{
  tw_book_unref (reconciliation->book);
  tw_arena_free (reconciliation->arena);
}

const TwStatement *
tw_reconciliation_statement (const TwReconciliation *reconciliation, const char *scheme, const char *party,
                             TwPeriod period)
{
  TW_FOR_EACH (const TwStatement, statement, reconciliation->statements)
    if (is_in (statement, scheme, party, period))
      return statement;

  return NULL;
}

gboolean
tw_statement_is_contradicted (const TwStatement *statement)
{
  TW_FOR_EACH (const TwComparison, comparison, statement->comparisons)
    if (comparison->outranked != NULL)
      return TRUE;

  return FALSE;
}
