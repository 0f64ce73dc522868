#include "intake/tw-expected.h"

#include "fact/tw-common-sheets.h"
#include "intake/table/tw-words.h"

#include <string.h>

/* An equal amount that is paid later than this is taken for chance. */
#define MOST_DAYS_TO_PAY 200
#define MOST_WORDS_IN_A_NUMBER 8

struct TwExpected
{
  TwFacts *facts;
  TwArena *arena;
  GPtrArray *schemes;
  GHashTable *by_amount;  /* its text → GPtrArray of TwExpectedAmount */
  GHashTable *by_invoice; /* its letters and digits → TwExpectedAmount */
};

static TwText
amount_key (TwDecimal amount)
{
  return tw_decimal_text (tw_decimal_round (amount, 2));
}

/* Adds @value of @item to the total called @key, unless it is no sum of money that changes hands. */
static void
add_to (TwExpected *expected, GHashTable *totals, const char *key, const TwVocabulary *scheme,
        const char *item_name, TwDecimal value, TwDate from)
{
  const TwItem *item = scheme != NULL ? tw_vocabulary_item (scheme, item_name) : NULL;
  TwExpectedAmount *total = g_hash_table_lookup (totals, key);

  if (item == NULL || item->unit != TW_UNIT_POUNDS || tw_decimal_is_none (value)
      || (item->flags & TW_ITEM_BACKING_LINE) != 0
      || (item->flags & (TW_ITEM_TO_SUPPLIER | TW_ITEM_BY_SUPPLIER)) == 0)
    return;
  if (total == NULL)
    {
      total = tw_arena_new0 (expected->arena, TwExpectedAmount, 1);
      *total = (TwExpectedAmount){ scheme, TW_DECIMAL_NIL, from };
      g_hash_table_insert (totals, (gpointer)tw_arena_text (expected->arena, key, -1), total);
    }
  total->amount = (item->flags & TW_ITEM_TO_SUPPLIER) != 0 ? tw_decimal_add (total->amount, value)
                                                           : tw_decimal_subtract (total->amount, value);
  if (!g_ptr_array_find (expected->schemes, scheme, NULL))
    g_ptr_array_add (expected->schemes, (gpointer)scheme);
}

static void
index_amount (gpointer name, gpointer amount, gpointer data)
{
  TwExpected *expected = data;
  TwText key = amount_key (((const TwExpectedAmount *)amount)->amount);
  GPtrArray *equals = g_hash_table_lookup (expected->by_amount, key.text);

  if (equals == NULL)
    {
      equals = tw_arena_array (expected->arena);
      g_hash_table_insert (expected->by_amount, (gpointer)tw_arena_text (expected->arena, key.text, -1),
                           equals);
    }
  g_ptr_array_add (equals, amount);
}

static const GPtrArray *
rows_of (TwFacts *facts, const TwSheet *sheet, const char *party)
{
  return party != NULL ? tw_facts_rows_of (facts, sheet, party) : tw_facts_rows (facts, sheet);
}

TwExpected *
tw_expected_new (TwFacts *facts, const char *party)
{
  TwArena *arena = tw_arena_new ();
  TwExpected *expected = tw_arena_new0 (arena, TwExpected, 1);
  const TwCatalogue *catalogue = tw_facts_catalogue (facts);
  GHashTable *others = tw_arena_table (arena, g_str_hash, g_str_equal);

  *expected = (TwExpected){ tw_facts_ref (facts), arena, tw_arena_array (arena),
                            tw_arena_table (arena, g_str_hash, g_str_equal),
                            tw_arena_table (arena, g_str_hash, g_str_equal) };
  TW_FOR_EACH (const TwInvoiceLine, line, rows_of (facts, &tw_invoices_sheet, party))
    {
      const TwVocabulary *scheme = tw_catalogue_scheme (catalogue, line->stated.scheme);
      TwDate from = line->invoice_date != TW_DATE_NONE ? line->invoice_date : line->stated.period.start;
      g_autofree char *number = tw_text_key (line->invoice);
      g_autofree char *day = g_strdup_printf ("%s %d", line->stated.scheme, from);

      add_to (expected, expected->by_invoice, number, scheme, line->stated.item, line->stated.value.number,
              from);
      add_to (expected, others, day, scheme, line->stated.item, line->stated.value.number, from);
    }
  TW_FOR_EACH (const TwStated, stated, rows_of (facts, &tw_statements_sheet, party))
    {
      g_autofree char *key = tw_row_key_text (&stated->row);

      add_to (expected, others, key, tw_catalogue_scheme (catalogue, stated->scheme), stated->item,
              stated->value.number, stated->period.start);
    }

  g_hash_table_foreach (expected->by_invoice, index_amount, expected);
  g_hash_table_foreach (others, index_amount, expected);
  return expected;
}

void
tw_expected_free (TwExpected *expected)
{
  tw_facts_unref (expected->facts);
  tw_arena_free (expected->arena);
}

TwFacts *
tw_expected_facts (const TwExpected *expected)
{
  return expected->facts;
}

gboolean
tw_expected_has_scheme (const TwExpected *expected, const TwVocabulary *scheme)
{
  return g_ptr_array_find (expected->schemes, scheme, NULL);
}

const TwVocabulary *
tw_expected_scheme_of_amount (const TwExpected *expected, TwDecimal amount, TwDate date)
{
  const GPtrArray *equals = g_hash_table_lookup (expected->by_amount, amount_key (amount).text);
  const TwVocabulary *scheme = NULL;

  if (equals == NULL || tw_decimal_sign (amount) == 0)
    return NULL;
  TW_FOR_EACH (const TwExpectedAmount, equal, equals)
    if (date >= equal->from && date <= equal->from + MOST_DAYS_TO_PAY)
      {
        if (scheme != NULL && scheme != equal->scheme)
          return NULL;
        scheme = equal->scheme;
      }
  return scheme;
}

const TwExpectedAmount *
tw_expected_invoice (const TwExpected *expected, const char *words, gsize *length)
{
  g_auto (GStrv) each = g_strsplit (words + 1, " ", -1);
  g_autoptr (GString) number = g_string_new (NULL);
  const TwExpectedAmount *longest = NULL;

  *length = 0;
  for (guint first = 0; each[first] != NULL; first++)
    {
      g_string_truncate (number, 0);
      for (guint i = first; each[i] != NULL && i < first + MOST_WORDS_IN_A_NUMBER; i++)
        {
          const TwExpectedAmount *invoice =
              g_hash_table_lookup (expected->by_invoice, g_string_append (number, each[i])->str);

          if (invoice != NULL && number->len > *length)
            {
              longest = invoice;
              *length = number->len;
            }
        }
    }
  return longest;
}
