/* A ledger as a book for each account, so that several can be worked out at once and a large market need not
 * be in memory. The market's part has true figures only where some of them are stated. */
#pragma once

#include "figure/tw-book.h"

typedef struct TwBookParts TwBookParts;

TwBookParts *tw_book_parts_new (TwFacts *facts, const TwScheme *const *schemes, TwDate as_of);
void tw_book_parts_free (TwBookParts *parts);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwBookParts, tw_book_parts_free)

/* They are in address order. */
guint tw_book_parts_count (const TwBookParts *parts);

/* Several threads may call at once. What a part has for everyone's stated amounts is only its own account's.
 * Check the facts afterwards, and drop it before @parts. */
TwBook *tw_book_parts_open (const TwBookParts *parts, guint index);

/* The accounts that @book has, be it a part or a whole, from other facts or on another day. */
TwBook *tw_book_new_again (const TwBook *book, TwFacts *facts, TwDate as_of, GError **error);
