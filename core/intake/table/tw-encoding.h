/* From a file's bytes to UTF-8. */
#pragma once

#include "base/tw-base.h"

/* The text, which shares @content's memory if it is UTF-8 already. @encoding may be NULL, to detect it;
 * @found is set to its name. NULL without an error means that the file is not text. */
GBytes *tw_text_decode (GBytes *content, const char *encoding, const char **found, GError **error);

/* What is assumed when nothing says otherwise and the text is not UTF-8. */
#define TW_FALLBACK_ENCODING "Windows-1252"

/* A byte of Windows-1252. */
gunichar tw_windows_character (guchar byte);
