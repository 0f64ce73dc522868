/* What an entry form asks for in one column, given what has been typed in the rest of the row. */
#pragma once

#include "fact/tw-vocabulary.h"

/* Its words are translated. */
typedef struct
{
  const char *value; /* what the cell is to hold */
  const char *label;
  const char *help;  /* may be NULL */
  const char *group; /* its scheme's title, where there are too many choices for one list; else NULL */
} TwOffer;

typedef struct
{
  gboolean is_asked; /* unset if this row has no use for the column */
  gboolean is_needed;
  gboolean is_key;
  TwUnit unit;
  const char *help;  /* translated */
  GPtrArray *offers; /* of TwOffer; empty if the cell is to be typed */
} TwPrompt;

/* The columns that can be typed, in the order in which to ask for them and read them: what one means
 * depends only on those before it. */
GPtrArray *tw_prompt_columns (const TwSheet *sheet);

/* @parties holds the TwParty to offer. The prompt lasts as long as they and @arena do. */
TwPrompt tw_prompt (const TwRow *row, const TwColumn *column, const TwCatalogue *catalogue,
                    const GPtrArray *parties, TwArena *arena);

/* Returns the offer, which is allocated in @arena. */
TwOffer *tw_offers_add (GPtrArray *offers, TwArena *arena, const char *value, const char *label);

/* "nhh_kwh" becomes "NHH kWh". Like the names themselves, the result is English. */
TwText tw_words_from_name (const char *name);
