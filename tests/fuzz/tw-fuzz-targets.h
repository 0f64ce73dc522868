/* The parsers, each behind a function that takes any bytes. A target's first inputs are in seeds/NAME. */
#pragma once

#include "base/tw-base.h"

typedef struct
{
  const char *name;
  void (*run) (GBytes *input);
} TwFuzzTarget;

/* Ends with one that has no name. */
extern const TwFuzzTarget tw_fuzz_targets[];

/* The input as far as its first nil. */
char *tw_fuzz_text (GBytes *input);

void tw_fuzz_wording (GBytes *input);
void tw_fuzz_typed (GBytes *input);
