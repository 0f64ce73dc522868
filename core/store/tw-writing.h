/* Quick ways to write text, for what is done to every stored cell. Private to the store. */
#pragma once

#include "fact/tw-sheet.h"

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

/* Appends what tw_cell_text() gives, unterminated. A number or a date is written in place. */
static inline void
tw_string_append_cell (GString *out, const TwRow *row, const TwColumn *column)
{
  gboolean is_plain = column->type == TW_CELL_NUMBER || column->type == TW_CELL_DATE;
  TwText scratch;
  const char *text = is_plain ? "" : tw_cell_text (row, column, &scratch);
  gsize length = is_plain ? 0 : strlen (text);
  char *at = tw_string_room (out, length + sizeof scratch);

  if (column->type == TW_CELL_NUMBER)
    at = tw_decimal_write (TW_CELL (const TwDecimal, row, column), at);
  else if (column->type == TW_CELL_DATE)
    at = tw_date_write (TW_CELL (const TwDate, row, column), at);
  else
    at = (char *)memcpy (at, text, length + 1) + length;
  out->len = (gsize)(at - out->str);
}
