#include "figure/tw-book-private.h"
#include "figure/tw-figure-private.h"

static int
compare_parties (gconstpointer a, gconstpointer b)
{
  return tw_party_compare ((*(const TwParty *const *)a)->party, (*(const TwParty *const *)b)->party);
}

static void
add_party (TwBook *book, const char *code)
{
  if (tw_book_party (book, code) != NULL)
    return;

  const TwParty probe = { .row.sheet = &tw_parties_sheet, .party = code, .name = code };
  const TwParty *listed = tw_facts_find (book->facts, &probe.row);

  g_ptr_array_add (book->parties,
                   listed != NULL ? (gpointer)listed : tw_row_copy (&probe.row, book->working->arena));
}

static void
gather_parties (TwBook *book)
{
  g_autoptr (GPtrArray) sheets = tw_catalogue_sheets (tw_facts_catalogue (book->facts));

  add_party (book, TW_MARKET);
  TW_FOR_EACH (const TwSheet, sheet, sheets)
    {
      g_autoptr (GList) codes = tw_facts_parties (book->facts, sheet);

      for (const GList *code = codes; code != NULL; code = code->next)
        add_party (book, code->data);
    }
  g_ptr_array_sort (book->parties, compare_parties);
}

static gpointer
make_calendar (TwFacts *facts)
{
  return tw_arena_adopt (tw_facts_arena (facts), tw_facts_new_calendar (facts),
                         (GDestroyNotify)tw_calendar_free);
}

static TwBook *
book_new_empty (TwFacts *facts, TwDate as_of, TwStatedIndex *stated)
{
  TwBook *book = g_atomic_rc_box_new0 (TwBook);

  book->facts = tw_facts_ref (facts);
  book->as_of = as_of;
  book->calendar = tw_facts_memo (facts, make_calendar);
  book->working = tw_working_new ();
  book->parties = tw_arena_array (book->working->arena);
  book->accounts = tw_arena_array (book->working->arena);
  book->notes = tw_arena_array (book->working->arena);
  book->figures = tw_address_map_new ();
  book->stated = stated;

  return book;
}

void
tw_book_open_account (TwBook *book, const TwScheme *scheme, const TwParty *party)
{
  TwArena *arena = book->working->arena;
  TwAccountPages *pages =
      tw_arena_alloc (arena, sizeof *pages + MAX (scheme->account_size, sizeof (TwAccount)));
  TwAccount *account = (TwAccount *)(pages + 1);

  pages->figures = tw_arena_array (arena);
  pages->notices = tw_arena_new0 (arena, GPtrArray *, scheme->vocabulary->n_notices);
  *account =
      (TwAccount){ scheme, party, book, book->facts, book->working, arena, book->calendar, book->as_of };

  if (scheme->compute (account))
    g_ptr_array_add (book->accounts, account);
}

void
tw_book_open_accounts (TwBook *book, const TwScheme *const *schemes)
{
  for (; *schemes != NULL; schemes++)
    TW_FOR_EACH (const TwParty, party, book->parties)
      tw_book_open_account (book, *schemes, party);
}

TwBook *
tw_book_new_blank (TwFacts *facts, TwDate as_of)
{
  TwBook *book = book_new_empty (facts, as_of, tw_stated_index_new (facts, as_of));
  const char *note = tw_stated_index_note (book->stated);

  if (note != NULL)
    g_ptr_array_add (book->notes, (gpointer)note);
  gather_parties (book);

  return book;
}

TwBook *
tw_book_new_like (const TwBook *book)
{
  TwBook *like = book_new_empty (book->facts, book->as_of, tw_stated_index_ref (book->stated));

  g_ptr_array_extend (like->parties, book->parties, NULL, NULL);

  return like;
}

TwBook *
tw_book_new (TwFacts *facts, const TwScheme *const *schemes, TwDate as_of, GError **error)
{
  g_autoptr (TwBook) book = tw_book_new_blank (facts, as_of);

  tw_book_open_accounts (book, schemes);

  return tw_facts_check (facts, error) ? g_steal_pointer (&book) : NULL;
}

TwBook *
tw_book_new_reread (const TwAccount *account, const TwReading *reading, guint choice)
{
  TwBook *book = tw_book_new_like (account->book);

  book->original = account->book;
  book->changed_reading = reading;
  book->changed_choice = choice;

  /* The market's figures are made from everyone's. */
  TW_FOR_EACH (const TwParty, party, book->parties)
    if (party == account->party || tw_party_is_market (account->party))
      tw_book_open_account (book, account->scheme, party);

  return book;
}

TwBook *
tw_book_ref (TwBook *book)
{
  return g_atomic_rc_box_acquire (book);
}

static void
book_clear (gpointer data)
{
  TwBook *book = data;

  tw_address_map_free (book->figures);
  tw_working_free (book->working);
  tw_stated_index_unref (book->stated);
  tw_facts_unref (book->facts);
}

void
tw_book_unref (TwBook *book)
{
  g_atomic_rc_box_release_full (book, book_clear);
}

TwFacts *
tw_book_facts (const TwBook *book)
{
  return book->facts;
}

TwDate
tw_book_as_of (const TwBook *book)
{
  return book->as_of;
}

TwWorking *
tw_book_working (const TwBook *book)
{
  return book->working;
}

const GPtrArray *
tw_book_parties (const TwBook *book)
{
  return book->parties;
}

const TwParty *
tw_book_party (const TwBook *book, const char *party)
{
  TW_FOR_EACH (const TwParty, listed, book->parties)
    if (g_strcmp0 (listed->party, party) == 0)
      return listed;

  return NULL;
}

const GPtrArray *
tw_book_accounts (const TwBook *book)
{
  return book->accounts;
}

TwAccount *
tw_book_account (const TwBook *book, const TwVocabulary *scheme, const char *party)
{
  TW_FOR_EACH (TwAccount, account, book->accounts)
    if (account->scheme->vocabulary == scheme && g_strcmp0 (account->party->party, party) == 0)
      return account;

  return NULL;
}

static int
compare_figures (gconstpointer a, gconstpointer b)
{
  return tw_address_compare ((*(TwFigure *const *)a)->address, (*(TwFigure *const *)b)->address);
}

const GPtrArray *
tw_account_figures (TwAccount *account)
{
  TwAccountPages *pages = tw_account_pages (account);

  if (!pages->is_sorted)
    g_ptr_array_sort (pages->figures, compare_figures);
  pages->is_sorted = TRUE;

  return pages->figures;
}

GPtrArray *
tw_book_figures (TwBook *book, const char *prefix)
{
  GPtrArray *figures = g_ptr_array_new ();

  TW_FOR_EACH (TwAccount, account, book->accounts)
    TW_FOR_EACH (TwFigure, figure, tw_account_figures (account))
      if (tw_address_has_prefix (figure->address, prefix))
        g_ptr_array_add (figures, figure);

  return figures;
}

TwFigure *
tw_book_find (const TwBook *book, const TwAddress *address)
{
  return tw_address_map_get (book->figures, address);
}

TwFigure *
tw_book_address_figure (TwBook *book, const TwAddress *address, TwFigure *figure)
{
  TwPosting *posting = tw_arena_new0 (book->working->arena, TwPosting, 1);

  posting->address = *address;
  posting->address.part = tw_arena_text (book->working->arena, address->part, -1);
  posting->stated = tw_book_stated (book, address);

  figure = tw_figure_unnamed (figure);
  figure->address = &posting->address;
  figure->label = address->item->title;
  figure->unit = address->item->unit;
  if (figure->clause == NULL)
    figure->clause = address->item->clause;
  if (figure->period.span == TW_SPAN_NONE)
    figure->period = address->period;

  return figure;
}

TwFigure *
tw_book_computed (TwBook *book, const TwAddress *address)
{
  TwFigure *figure = tw_book_find (book, address);

  if (figure != NULL)
    return figure;

  TwAccount *account = tw_book_account (book, address->scheme, address->party);
  TwAddress own = *address;

  if (account != NULL)
    figure = account->scheme->unpublished (account, address);
  else if (address->period.start <= book->as_of)
    figure = tw_figure_missing (book->working, address->item->unit, _ ("the data of %s for this scheme"),
                                address->party);
  if (figure == NULL)
    return NULL;

  /* The scheme may answer with a figure that it shares, so the address goes on a wrapping. */
  own.party = tw_arena_text (book->working->arena, address->party, -1);
  return tw_book_address_figure (book, &own, tw_figure_apply (book->working, TW_OP_SAME, &figure, 1, 0));
}

const GPtrArray *
tw_book_notes (const TwBook *book)
{
  return book->notes;
}
