/* An entry of the history, as a person would speak of it. */
#pragma once

#include "figure/tw-book.h"
#include "store/tw-history.h"

/* "Import · 3 Jan 2023, 09:30", and the entry's note if it has one. */
char *tw_entry_dup_caption (const TwEntry *entry);

/* For each TwEntry of @entries, words to follow "Undo": "the import of volumes.csv and 2 more files", "the
 * payment of £400.00 on 21 Jan 2019". This reads the ledger. @book only gives the suppliers' names. */
GStrv tw_entries_dup_subjects (TwLedger *ledger, const GPtrArray *entries, const TwBook *book,
                               GError **error);

/* The same for the one with this number. */
char *tw_entry_dup_subject (TwLedger *ledger, guint number, const TwBook *book, GError **error);

/* The same for one or more TwRow that are recorded together. */
char *tw_rows_dup_subject (const GPtrArray *rows, const TwBook *book);
