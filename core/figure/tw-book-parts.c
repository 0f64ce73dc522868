#include "figure/tw-book-parts.h"

#include "figure/tw-book-private.h"

struct TwBookParts
{
  TwBook *blank;      /* with the parties and what was stated, but no account */
  GPtrArray *schemes; /* by name */
};

static int
compare_schemes (gconstpointer a, gconstpointer b)
{
  return strcmp ((*(const TwScheme *const *)a)->vocabulary->name,
                 (*(const TwScheme *const *)b)->vocabulary->name);
}

TwBookParts *
tw_book_parts_new (TwFacts *facts, const TwScheme *const *schemes, TwDate as_of)
{
  TwBookParts parts = { tw_book_new_blank (facts, as_of), g_ptr_array_new () };

  for (; *schemes != NULL; schemes++)
    g_ptr_array_add (parts.schemes, (gpointer)*schemes);
  g_ptr_array_sort (parts.schemes, compare_schemes);

  return g_memdup2 (&parts, sizeof parts);
}

void
tw_book_parts_free (TwBookParts *parts)
{
  tw_book_unref (parts->blank);
  g_ptr_array_unref (parts->schemes);
  g_free (parts);
}

guint
tw_book_parts_count (const TwBookParts *parts)
{
  return parts->schemes->len * parts->blank->parties->len;
}

static void
open_part (TwBook *book, const TwScheme *scheme, const char *code)
{
  GPtrArray *stated = tw_arena_array (tw_working_arena (book->working));

  TW_FOR_EACH (TwStated, row, tw_book_stated_of (book, code))
    if (tw_catalogue_scheme (tw_facts_catalogue (book->facts), row->scheme) == scheme->vocabulary)
      g_ptr_array_add (stated, row);

  /* The market's figures are made from everyone's. */
  gboolean needs_everyone = g_str_equal (code, TW_MARKET) && stated->len > 0;

  TW_FOR_EACH (const TwParty, party, book->parties)
    if (needs_everyone || g_str_equal (party->party, code))
      tw_book_open_account (book, scheme, party);
  book->part = (TwBookPart){ scheme, code, stated };
}

TwBook *
tw_book_parts_open (const TwBookParts *parts, guint index)
{
  TwBook *book = tw_book_new_like (parts->blank);
  const TwParty *party = book->parties->pdata[index % book->parties->len];

  g_ptr_array_extend (book->notes, parts->blank->notes, NULL, NULL);
  open_part (book, parts->schemes->pdata[index / book->parties->len], party->party);

  return book;
}

static void
open_same_schemes (TwBook *again, const TwBook *book)
{
  g_autoptr (GPtrArray) schemes = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  TW_FOR_EACH (const TwAccount, account, book->accounts)
    if (!g_ptr_array_find (schemes, account->scheme, NULL))
      g_ptr_array_add (schemes, (gpointer)account->scheme);
  tw_book_open_accounts (again, (const TwScheme *const *)schemes->pdata);
}

TwBook *
tw_book_new_again (const TwBook *book, TwFacts *facts, TwDate as_of, GError **error)
{
  g_autoptr (TwBook) again = tw_book_new_blank (facts, as_of);

  if (book->part.scheme != NULL)
    open_part (again, book->part.scheme, book->part.party);
  else
    open_same_schemes (again, book);

  return tw_facts_check (facts, error) ? g_steal_pointer (&again) : NULL;
}
