/* What the window remembers between runs. It is a key file, so it works without being installed. */
#pragma once

#include <glib.h>

int tw_settings_get_int (const char *key, int fallback);
void tw_settings_set_int (const char *key, int value);

/* The name that the user last gave, or "". Setting it also names the entries that follow. */
char *tw_settings_dup_author (void);
void tw_settings_set_author (const char *name);

/* The paths of the ledgers that were opened last, latest first. */
GStrv tw_settings_dup_recent (void);
void tw_settings_add_recent (const char *path);
