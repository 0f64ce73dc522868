/* Which keys have been seen, and with what values, in 16 bytes a row. Private to the store.
 *
 * Rows are known by fingerprints that are seeded afresh in each process and never stored. Among ten million
 * rows, the chance that two keys share their 80 bits is below one in ten thousand million. */
#pragma once

#include "fact/tw-sheet.h"

typedef struct
{
  guint64 key; /* never 0 */
  guint64 more_key : 16;
  guint64 values : 47;
  guint64 is_marked : 1; /* for the index's user */
} TwFingerprint;

/* Numbers count by value, so 1.50 and 1.5 leave the same print. */
TwFingerprint tw_fingerprint (const TwRow *row);

typedef struct TwKeyIndex TwKeyIndex;

TwKeyIndex *tw_key_index_new (void);
void tw_key_index_free (TwKeyIndex *index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwKeyIndex, tw_key_index_free)

/* Holds @print, and returns the print that had its key before; one with a key of 0 if there was none. */
TwFingerprint tw_key_index_swap (TwKeyIndex *index, TwFingerprint print);

/* The print with the key of @print, or one with a key of 0. */
TwFingerprint tw_key_index_find (const TwKeyIndex *index, TwFingerprint print);

/* A hint that @print will be looked up soon. A large index is mostly out of the processor's cache. */
void tw_key_index_expect (const TwKeyIndex *index, TwFingerprint print);

/* In bytes. */
gsize tw_key_index_size (const TwKeyIndex *index);
