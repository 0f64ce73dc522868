/* Quick ways to write text, for what is done to every stored cell. Private to the store. */
#pragma once

#include <glib.h>

/* Makes room for @size more bytes and a terminator, and returns where they go. */
static inline char *
tw_string_room (GString *out, gsize size)
{
  gsize length = out->len;

  if (G_UNLIKELY (length + size >= out->allocated_len))
    g_string_set_size (out, length + size)->len = length;
  return out->str + length;
}

/* Returns the end. */
static inline char *
tw_write_count (char *at, guint64 count)
{
  char *end = at + 1;

  for (guint64 rest = count; rest >= 10; rest /= 10)
    end++;
  for (char *digit = end; digit > at; count /= 10)
    *--digit = (char)('0' + count % 10);
  return end;
}
