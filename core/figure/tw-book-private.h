/* The inside of a book. Private to this folder. */
#pragma once

#include "figure/tw-address-map.h"
#include "figure/tw-book.h"

/* What was stated by one day. It does not change, so books of that day may share it. */
typedef struct TwStatedIndex TwStatedIndex;

TwStatedIndex *tw_stated_index_new (TwFacts *facts, TwDate as_of);
TwStatedIndex *tw_stated_index_ref (TwStatedIndex *index);
void tw_stated_index_unref (TwStatedIndex *index);

/* A sentence if some address has one value in the statements sheet and another in invoices; else NULL. */
const char *tw_stated_index_note (const TwStatedIndex *index);

/* The one account of a book that is only a part. */
typedef struct
{
  const TwScheme *scheme;
  const char *party;
  const GPtrArray *stated; /* of TwStated */
} TwBookPart;

struct TwBook
{
  TwFacts *facts;
  TwDate as_of;
  const TwCalendar *calendar;
  TwWorking *working;
  GPtrArray *parties;
  GPtrArray *accounts;
  GPtrArray *notes;
  TwAddressMap *figures; /* of TwFigure */
  TwStatedIndex *stated;
  TwBookPart part; /* zeroed in a whole book */

  /* Set in a book that tries another choice than the ledger's. */
  const TwBook *original; /* which outlasts it */
  const TwReading *changed_reading;
  guint changed_choice;
};

/* Each is without accounts. The second borrows the parties of @book. */
TwBook *tw_book_new_blank (TwFacts *facts, TwDate as_of);
TwBook *tw_book_new_like (const TwBook *book);

void tw_book_open_account (TwBook *book, const TwScheme *scheme, const TwParty *party);
void tw_book_open_accounts (TwBook *book, const TwScheme *const *schemes);

/* What the book keeps for each account. It lies just before the account in memory. */
typedef struct
{
  GPtrArray *figures;
  gboolean is_sorted;
  guint readings_asked; /* atomic */
  GPtrArray **notices;  /* for each kind; made when first asked for */
} __attribute__ ((aligned (16))) TwAccountPages;

static inline TwAccountPages *
tw_account_pages (TwAccount *account)
{
  return (TwAccountPages *)account - 1;
}

/* An address with what was stated there. A published figure's address is the first member of one. */
typedef struct
{
  TwAddress address;
  const TwStated *stated;
} TwPosting;

/* @figure, or a wrapping of it, with that address and its item's title, clause and unit. */
TwFigure *tw_book_address_figure (TwBook *book, const TwAddress *address, TwFigure *figure);
