/* Where the statements sheet and the invoices both state an amount. */
#pragma once

#include "figure/tw-book.h"

/* The row of the statements sheet at @address, if invoices give another value and so are used; else NULL. */
const TwStated *tw_book_outranked (const TwBook *book, const TwAddress *address);
