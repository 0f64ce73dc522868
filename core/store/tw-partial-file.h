/* A file that takes its name only once it is whole. Private to the store. */
#pragma once

#include "base/tw-base.h"

/* Makes an empty hidden file beside @path, and returns its absolute path. */
char *tw_partial_file_new (const char *path, GError **error);

/* Has the disk start on what is written so far, so that the commit has less to wait for. Only a hint. */
void tw_partial_file_start_flush (const char *partial);

/* Each of these gives a closed partial file the name @path. The first fails as busy if that is taken. */
gboolean tw_partial_file_add (const char *partial, const char *path, GError **error);
gboolean tw_partial_file_replace (const char *partial, const char *path, GError **error);

/* SQLite gives a meaning to names such as ":memory:" and "file:…", but to no absolute one. */
char *tw_absolute_path (const char *path);
