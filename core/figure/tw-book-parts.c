#include "figure/tw-book-parts.h"

#include "figure/tw-book-private.h"

struct TwBookParts
{
  TwBook *blank; /* with the parties and what was stated, but no account */
  const TwScheme *const *schemes;
  GPtrArray *by_name; /* the same */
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
  TwBookParts parts = { tw_book_new_blank (facts, as_of), schemes, g_ptr_array_new () };

  for (; *schemes != NULL; schemes++)
    g_ptr_array_add (parts.by_name, (gpointer)*schemes);
  g_ptr_array_sort (parts.by_name, compare_schemes);

  return g_memdup2 (&parts, sizeof parts);
}

void
tw_book_parts_free (TwBookParts *parts)
{
  tw_book_unref (parts->blank);
  g_ptr_array_unref (parts->by_name);
  g_free (parts);
}

static gboolean
is_whole (const TwBookParts *parts)
{
  return tw_book_stated_of (parts->blank, TW_MARKET)->len > 0;
}

guint
tw_book_parts_count (const TwBookParts *parts)
{
  return is_whole (parts) ? 1 : parts->by_name->len * parts->blank->parties->len;
}

static void
open_part (TwBook *book, const TwScheme *scheme, const char *code)
{
  const TwParty *party = tw_book_party (book, code);
  GPtrArray *stated = tw_arena_array (tw_working_arena (book->working));

  if (party != NULL)
    tw_book_open_account (book, scheme, party);
  TW_FOR_EACH (TwStated, row, tw_book_stated_of (book, code))
    if (tw_catalogue_scheme (tw_facts_catalogue (book->facts), row->scheme) == scheme->vocabulary)
      g_ptr_array_add (stated, row);
  book->part = (TwBookPart){ scheme, code, stated };
}

TwBook *
tw_book_parts_open (const TwBookParts *parts, guint index)
{
  TwBook *book = tw_book_new_like (parts->blank);
  const TwParty *party = book->parties->pdata[index % book->parties->len];

  g_ptr_array_extend (book->notes, parts->blank->notes, NULL, NULL);
  if (is_whole (parts))
    tw_book_open_accounts (book, parts->schemes);
  else
    open_part (book, parts->by_name->pdata[index / book->parties->len], party->party);

  return book;
}

TwBook *
tw_book_new_again (const TwBook *book, TwFacts *facts, TwDate as_of, GError **error)
{
  g_autoptr (TwBook) again = tw_book_new_blank (facts, as_of);
  g_autoptr (GPtrArray) schemes = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  TW_FOR_EACH (const TwAccount, account, book->accounts)
    if (!g_ptr_array_find (schemes, account->scheme, NULL))
      g_ptr_array_add (schemes, (gpointer)account->scheme);
  if (book->part.scheme != NULL)
    open_part (again, book->part.scheme, book->part.party);
  else
    tw_book_open_accounts (again, (const TwScheme *const *)schemes->pdata);

  return tw_facts_check (facts, error) ? g_steal_pointer (&again) : NULL;
}
