/* From a file's bytes to UTF-8. */
#pragma once

#include "base/tw-base.h"

/* What is assumed when nothing says otherwise and the text is not UTF-8. */
#define TW_FALLBACK_ENCODING "Windows-1252"

typedef struct
{
  GBytes *text; /* shares the file's memory if that is UTF-8 already */
  const char *encoding;
  gboolean is_cut; /* the file goes on with bytes that are not text in that encoding */
} TwDecoded;

/* @encoding may be NULL, to detect it. */
gboolean tw_text_decode (GBytes *content, const char *encoding, TwDecoded *decoded, GError **error);

/* The line on which the text ends. */
guint tw_decoded_last_line (const TwDecoded *decoded);

void tw_decoded_clear (TwDecoded *decoded);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TwDecoded, tw_decoded_clear)
