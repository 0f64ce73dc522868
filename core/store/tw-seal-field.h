/* The fields of the records that a seal hashes. Private to the store. */
#pragma once

#include "store/tw-writing.h"

#include <string.h>

/* Room for what a field has beside its text. */
#define TW_FIELD_MARKS_SIZE sizeof "18446744073709551615:,"

/* Appends @label, which may be NULL, and then a field: "5:ALDER," */
static inline GString *
tw_seal_append_field (GString *out, const GString *label, const char *text, gsize length)
{
  gsize label_length = label != NULL ? label->len : 0;
  char *at = tw_string_room (out, label_length + length + TW_FIELD_MARKS_SIZE);

  if (label != NULL)
    memcpy (at, label->str, label_length);
  at = tw_write_count (at + label_length, length);
  *at++ = ':';
  memcpy (at, text, length);
  at[length] = ',';
  at[length + 1] = '\0';
  out->len = (gsize)(at - out->str) + length + 1;
  return out;
}

static inline void
tw_seal_append_count (GString *out, const GString *label, guint64 count)
{
  char digits[TW_FIELD_MARKS_SIZE];

  tw_seal_append_field (out, label, digits, (gsize)(tw_write_count (digits, count) - digits));
}

static inline GString *
tw_seal_new_field (const char *text)
{
  return tw_seal_append_field (g_string_new (NULL), NULL, text, strlen (text));
}
