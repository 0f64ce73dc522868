/* Every published figure has an address: scheme/party/period/item[/part]. */
#pragma once

#include "fact/tw-vocabulary.h"

typedef struct
{
  const TwVocabulary *scheme;
  const char *party;
  TwPeriod period;
  const TwItem *item;
  const char *part; /* NULL if there is none */
} TwAddress;

char *tw_address_text (const TwAddress *address);

/* Forgives letter case. The party and the part are copied into @arena. */
gboolean tw_address_parse (TwAddress *address, const char *text, const TwCatalogue *catalogue, TwArena *arena,
                           GError **error);

/* Whether its text starts with @prefix, in any letter case. NULL matches every address. */
gboolean tw_address_has_prefix (const TwAddress *address, const char *prefix);

/* Same scheme, party and period. */
gboolean tw_address_same_statement (const TwAddress *a, const TwAddress *b);

/* By scheme, party and period, then as the statement lists its items; parts 2 before 10. */
int tw_address_compare (const TwAddress *a, const TwAddress *b);

/* Alphabetical, with MARKET last. */
int tw_party_compare (const char *a, const char *b);

gboolean tw_address_equal (gconstpointer a, gconstpointer b);
