/* What every file needs: GLib, gettext, the error domain and two small conveniences. */
#pragma once

#include <glib.h>
#include <glib/gi18n-lib.h>

#define TW_ERROR (tw_error_quark ())

typedef enum
{
  TW_ERROR_USAGE,   /* the request itself is wrong */
  TW_ERROR_INPUT,   /* a file or a form holds something that cannot be accepted */
  TW_ERROR_LIMIT,   /* input past a stated limit */
  TW_ERROR_FILE,    /* a file cannot be read or written */
  TW_ERROR_BUSY,    /* another program holds the ledger */
  TW_ERROR_DAMAGED, /* not a ledger, or no longer a sound one */
  TW_ERROR_NEWER,   /* a ledger in a later format */
} TwError;

GQuark tw_error_quark (void);

/* Sets @error and returns FALSE. By convention a second line of the message is the remedy. */
gboolean tw_fail (GError **error, TwError code, const char *format, ...) G_GNUC_PRINTF (3, 4);

/* A short string returned by value, so that `tw_date_iso (day).text` can stand in a call. */
typedef struct
{
  char text[80];
} TwText;

/* Walks a GPtrArray: TW_FOR_EACH (const TwNotice, notice, notices) { … }
 * @array is evaluated once, and must not grow meanwhile. The outer loop only declares the index. */
#define TW_FOR_EACH(Type, name, array)                                                                       \
  for (guint name##_index = 0, name##_once = TRUE; name##_once; name##_once = FALSE)                         \
    for (Type *name = NULL, *name##_array = (gpointer)(array);                                               \
         name##_index < ((const GPtrArray *)name##_array)->len                                               \
         && (name = ((const GPtrArray *)name##_array)->pdata[name##_index], TRUE);                           \
         name##_index++)

/* Sets up the locale and the message catalogue. Each program calls it first. */
void tw_init (void);

/* A copy of a user's text with control characters and invalid bytes made visible and harmless. */
char *tw_printable (const char *text);
