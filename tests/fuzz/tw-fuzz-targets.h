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
