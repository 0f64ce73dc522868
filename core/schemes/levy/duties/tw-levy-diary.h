/* Shorthand for the two files that list deadlines. */
#pragma once

#include "schemes/levy/tw-levy-account.h"

#define LCCC TW_LEVY_COUNTERPARTY

/* A duty under each instrument's numbering, and the one of them that applies to `levy`. */
#define DUTY(name, title, cfd, rab, who, flags)                                                              \
  {                                                                                                          \
    { name, title, "Regulation " cfd, who, flags }, { name, title, "Regulation " rab, who, flags }           \
  }
#define OF(duty) (&(duty)[levy->terms->numbering])
