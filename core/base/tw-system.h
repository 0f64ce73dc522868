/* What differs between Unix and Windows. Each has its own file. */
#pragma once

#include "base/tw-base.h"

#include <glib/gstdio.h>

/* Readies the process: its streams, its signals, and where its fonts and translations are. */
void tw_system_init (void);

/* Call it before making a font map. It is apart from the rest because it can be slow. */
void tw_system_init_fonts (void);

/* From now on no message is translated. Call it before there are other threads. */
void tw_system_stop_translating (void);

/* As it would be typed in a command: quoted, if it must be. */
char *tw_quote_word (const char *word);

/* These stand in for g_stat(), g_access() and g_rename(). Like them, they set errno. */
int tw_stat (const char *path, GStatBuf *status);
gboolean tw_may_write (const char *path);

/* The names in a folder, in no order. */
GPtrArray *tw_list_folder (const char *path, GError **error);

/* On disk before it returns. errno is EBUSY if another program holds @to, as Excel does on Windows. */
gboolean tw_rename_over (const char *from, const char *to);

/* The same, but errno is EEXIST if there is a file called @to. */
gboolean tw_rename_to_new (const char *from, const char *to);

/* Gives @path this content, or leaves it as it was. The error is TW_ERROR_BUSY if another program holds it.
 */
gboolean tw_set_contents (const char *path, const char *content, gsize size, int mode, GError **error);

/* Of standard output. The width is 0 if it is not known. */
gboolean tw_is_terminal (void);
guint tw_terminal_width (void);
