/* A book is every figure that follows from some facts, as of one day. Schemes write it; everything else
 * only reads it. One thread at a time may use a book. */
#pragma once

#include "base/tw-calendar.h"
#include "fact/tw-common-sheets.h"
#include "fact/tw-facts.h"
#include "figure/tw-scheme.h"
#include "figure/tw-step.h"

typedef struct TwBook TwBook;
typedef struct TwCash TwCash;

/* One party's dealings under one scheme. It is the first member of the scheme's own account. */
struct TwAccount
{
  const TwScheme *scheme;
  const TwParty *party;
  TwBook *book;
  TwFacts *facts;
  TwWorking *working;
  TwArena *arena; /* the working's */
  const TwCalendar *calendar;
  TwDate as_of;
  TwCash *cash; /* what was due and what was paid; NULL if the scheme has set up none */
};

/* @schemes is NULL-terminated. Fails only if the facts cannot be read. */
TwBook *tw_book_new (TwFacts *facts, const TwScheme *const *schemes, TwDate as_of, GError **error);

/* One account worked out again with one reading changed. */
TwBook *tw_book_new_reread (const TwAccount *account, const TwReading *reading, guint choice);

TwBook *tw_book_ref (TwBook *book);
void tw_book_unref (TwBook *book);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwBook, tw_book_unref)

TwFacts *tw_book_facts (const TwBook *book);
TwDate tw_book_as_of (const TwBook *book);
TwWorking *tw_book_working (const TwBook *book);

/* Every TwParty in the parties sheet or named by another row, in order, with MARKET last. */
const GPtrArray *tw_book_parties (const TwBook *book);
const TwParty *tw_book_party (const TwBook *book, const char *party);

/* The TwAccount for which compute() returned TRUE, by scheme and then party. */
const GPtrArray *tw_book_accounts (const TwBook *book);

/* NULL if the party has nothing to do with the scheme. */
TwAccount *tw_book_account (const TwBook *book, const TwVocabulary *scheme, const char *party);

/* The account's published TwFigure in address order; each has tw_figure_get_address(). */
const GPtrArray *tw_account_figures (TwAccount *account);

/* The published TwFigure whose address starts with @prefix, in address order. */
GPtrArray *tw_book_figures (TwBook *book, const char *prefix);

TwFigure *tw_book_find (const TwBook *book, const TwAddress *address);

/* The published figure, or else the scheme's answer for an unpublished one. */
TwFigure *tw_book_computed (TwBook *book, const TwAddress *address);

/* The sum of the invoice lines at @address that are dated by the as-of day; failing any, the row of the
 * statements sheet; else NULL. */
const TwStated *tw_book_stated (const TwBook *book, const TwAddress *address);

/* Every TwStated of @party, or of everyone if that is NULL, one for each address. They are in no order. */
const GPtrArray *tw_book_stated_of (const TwBook *book, const char *party);

/* The numbers of its invoices, as "1041, 1042"; NULL if it has none. */
char *tw_stated_dup_invoices (const TwStated *stated);

/* FALSE if the catalogue has no such scheme or item. */
gboolean tw_stated_address (const TwStated *stated, const TwCatalogue *catalogue, TwAddress *address);

/* Translated sentences about the book as a whole. */
const GPtrArray *tw_book_notes (const TwBook *book);
