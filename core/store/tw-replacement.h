/* Two rows with one key, told for people. */
#pragma once

#include "fact/tw-sheet.h"

typedef struct
{
  const TwSheet *sheet;
  char *key;       /* "ALDER, 2022-10-01, II" */
  char *old_place; /* "volumes.csv:14" */
  char *new_place;
  char *change; /* "nhh_kwh 1200 → 1250" */
  char *party;  /* NULL if the row names none */
} TwReplacement;

TwReplacement *tw_replacement_new (const TwRow *old_row, const TwRow *new_row);
void tw_replacement_free (TwReplacement *replacement);
