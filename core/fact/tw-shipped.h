/* The files under schema/, which are compiled into the programs. */
#pragma once

#include "base/tw-base.h"

/* The text of schema/@path, valid for the life of the program; NULL if there is no such file. */
const char *tw_shipped_text (const char *path);

/* The names in the folder schema/@path, sorted. */
GStrv tw_shipped_list (const char *path);
