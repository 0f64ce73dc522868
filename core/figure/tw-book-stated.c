/* What was stated at each address, from the statements sheet and from the lines of invoices. */
#include "figure/tw-book-stated.h"

#include "figure/tw-book-private.h"

struct TwStatedIndex
{
  TwArena *arena;
  TwFacts *facts;                 /* the book's */
  const TwAddressMap *statements; /* of TwStated; the facts' */
  TwAddressMap *invoiced;         /* of TwStated: the sums of lines */
  GPtrArray *all;                 /* of TwStated; NULL if there are no lines, for then the sheet serves */
  GHashTable *by_party;           /* party → GPtrArray of TwStated */
  const char *note;
};

gboolean
tw_stated_address (const TwStated *stated, const TwCatalogue *catalogue, TwAddress *address)
{
  const TwVocabulary *scheme = tw_catalogue_scheme (catalogue, stated->scheme);

  *address = (TwAddress){ scheme, stated->party, stated->period,
                          scheme != NULL ? tw_vocabulary_item (scheme, stated->item) : NULL, stated->part };

  return address->item != NULL;
}

static gpointer
index_statements (TwFacts *facts)
{
  TwArena *arena = tw_facts_arena (facts);
  TwAddressMap *index = tw_address_map_new ();

  TW_FOR_EACH (TwStated, stated, tw_facts_rows (facts, &tw_statements_sheet))
    {
      TwAddress *address = tw_arena_new0 (arena, TwAddress, 1);

      if (tw_stated_address (stated, tw_facts_catalogue (facts), address))
        tw_address_map_put (index, address, stated);
    }

  return tw_arena_adopt (arena, index, (GDestroyNotify)tw_address_map_free);
}

static int
compare_lines (gconstpointer a, gconstpointer b)
{
  const TwInvoiceLine *first = *(const TwInvoiceLine *const *)a;
  const TwInvoiceLine *second = *(const TwInvoiceLine *const *)b;

  if (first->invoice_date != second->invoice_date)
    return first->invoice_date - second->invoice_date;
  if (strlen (first->invoice) != strlen (second->invoice))
    return strlen (first->invoice) < strlen (second->invoice) ? -1 : 1;

  return strcmp (first->invoice, second->invoice);
}

static void
list_stated (TwStatedIndex *index, const TwStated *stated)
{
  GPtrArray *own = g_hash_table_lookup (index->by_party, stated->party);

  if (own == NULL)
    g_hash_table_insert (index->by_party, (gpointer)stated->party, own = tw_arena_array (index->arena));
  if (index->all == NULL)
    index->all = tw_arena_array (index->arena);
  g_ptr_array_add (own, (gpointer)stated);
  g_ptr_array_add (index->all, (gpointer)stated);
}

static void
add_line (TwStatedIndex *index, const TwInvoiceLine *line)
{
  TwAddress *address = tw_arena_new0 (index->arena, TwAddress, 1);

  if (!tw_stated_address (&line->stated, tw_facts_catalogue (index->facts), address))
    return;

  TwStated *sum = tw_address_map_get (index->invoiced, address);

  if (sum == NULL)
    {
      sum = tw_arena_new0 (index->arena, TwStated, 1);
      *sum = line->stated;
      sum->row.sheet = &tw_statements_sheet;
      sum->lines = tw_arena_array (index->arena);
      tw_address_map_put (index->invoiced, address, sum);
      list_stated (index, sum);
    }
  else if (address->item->unit == TW_UNIT_DATE)
    sum->value = line->stated.value;
  else
    sum->value.number = tw_decimal_add (sum->value.number, line->stated.value.number);
  g_ptr_array_add ((GPtrArray *)sum->lines, (gpointer)line);
}

/* An address that both sheets state is counted once, from its invoices. */
static void
add_statement (TwStatedIndex *index, const TwStated *stated)
{
  TwAddress address;
  const TwStated *sum = tw_stated_address (stated, tw_facts_catalogue (index->facts), &address)
                            ? tw_address_map_get (index->invoiced, &address)
                            : NULL;

  if (sum == NULL)
    list_stated (index, stated);
  else if (index->note == NULL && !tw_row_equal (&sum->row, &stated->row))
    {
      g_autofree char *place = tw_row_place (&stated->row);
      g_autofree char *numbers = tw_stated_dup_invoices (sum);

      index->note = tw_arena_printf (
          index->arena,
          _ ("The statement at %s disagrees with invoice %s. Wherever they disagree, the invoices are used."),
          place, numbers);
    }
}

TwStatedIndex *
tw_stated_index_new (TwFacts *facts, TwDate as_of)
{
  TwStatedIndex *index = g_atomic_rc_box_new0 (TwStatedIndex);
  g_autoptr (GPtrArray) lines = g_ptr_array_new ();

  index->arena = tw_arena_new ();
  index->facts = facts;
  index->statements = tw_facts_memo (facts, index_statements);
  index->invoiced = tw_address_map_new ();
  index->by_party = g_hash_table_new (g_str_hash, g_str_equal);

  TW_FOR_EACH (TwInvoiceLine, line, tw_facts_rows (facts, &tw_invoices_sheet))
    if (line->invoice_date <= as_of)
      g_ptr_array_add (lines, line);
  g_ptr_array_sort (lines, compare_lines);
  TW_FOR_EACH (const TwInvoiceLine, line, lines)
    add_line (index, line);
  if (index->all != NULL)
    TW_FOR_EACH (const TwStated, stated, tw_facts_rows (facts, &tw_statements_sheet))
      add_statement (index, stated);

  return index;
}

TwStatedIndex *
tw_stated_index_ref (TwStatedIndex *index)
{
  return g_atomic_rc_box_acquire (index);
}

static void
index_clear (gpointer data)
{
  TwStatedIndex *index = data;

  g_hash_table_unref (index->by_party);
  tw_address_map_free (index->invoiced);
  tw_arena_free (index->arena);
}

void
tw_stated_index_unref (TwStatedIndex *index)
{
  g_atomic_rc_box_release_full (index, index_clear);
}

const char *
tw_stated_index_note (const TwStatedIndex *index)
{
  return index->note;
}

const TwStated *
tw_book_stated (const TwBook *book, const TwAddress *address)
{
  const TwStatedIndex *index = book->stated;
  const TwStated *sum = index->all != NULL ? tw_address_map_get (index->invoiced, address) : NULL;

  return sum != NULL ? sum : tw_address_map_get (index->statements, address);
}

const TwStated *
tw_book_outranked (const TwBook *book, const TwAddress *address)
{
  const TwStated *stated = tw_address_map_get (book->stated->statements, address);

  return stated != NULL && !tw_row_equal (&tw_book_stated (book, address)->row, &stated->row) ? stated : NULL;
}

const GPtrArray *
tw_book_stated_of (const TwBook *book, const char *party)
{
  const TwStatedIndex *index = book->stated;

  if (party == NULL && book->part.stated != NULL)
    return book->part.stated;
  if (party == NULL)
    return index->all != NULL ? index->all : tw_facts_rows (book->facts, &tw_statements_sheet);

  const GPtrArray *own = g_hash_table_lookup (index->by_party, party);

  return own != NULL ? own : tw_facts_rows_of (book->facts, &tw_statements_sheet, party);
}

char *
tw_stated_dup_invoices (const TwStated *stated)
{
  if (stated->lines == NULL)
    return NULL;

  GString *numbers = g_string_new (NULL);

  TW_FOR_EACH (const TwInvoiceLine, line, stated->lines)
    g_string_append_printf (numbers, "%s%s", numbers->len > 0 ? ", " : "", line->invoice);

  return g_string_free (numbers, FALSE);
}
