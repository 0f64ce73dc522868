/* Building a paragraph, a sentence at a time. */
#pragma once

#include "base/tw-base.h"

/* A space goes first, unless @paragraph is empty. @sentence may be NULL, which adds nothing. */
void tw_sentence_add (GString *paragraph, const char *sentence);
void tw_sentence_add_printf (GString *paragraph, const char *format, ...) G_GNUC_PRINTF (2, 3);
