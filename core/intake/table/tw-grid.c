#include "intake/table/tw-grid.h"

#include "intake/tw-limits.h"

static const char too_long[] =
    N_ ("the row is longer than 1 MiB\nCheck for a quotation mark that is not closed.");

/* One row of delimited text while it is split. */
typedef struct
{
  TwCursor *cursor;
  const char *at;
  const char *end; /* of the text, or of the longest row allowed */
  gsize n_unquoted;
  char separator;
} Splitter;

TwCursor *
tw_cursor_new (const TwGrid *grid)
{
  TwCursor *cursor = g_new0 (TwCursor, 1);

  cursor->grid = grid;
  cursor->line = 1;
  if (grid->records == NULL)
    cursor->fields = g_new (TwField, TW_MAX_COLUMNS);
  return cursor;
}

TwCursor *
tw_cursor_copy (const TwCursor *cursor)
{
  TwCursor *copy = tw_cursor_new (cursor->grid);

  copy->position = cursor->position;
  copy->line = cursor->line;
  return copy;
}

void
tw_cursor_free (TwCursor *cursor)
{
  g_free (cursor->fields);
  g_free (cursor->unquoted);
  g_free (cursor);
}

static inline gboolean
is_line_end (char byte)
{
  return byte == '\n' || byte == '\r';
}

static inline gboolean
may_be_space (char byte)
{
  return (guchar)byte <= ' ' || (guchar)byte >= 0x80;
}

static inline void
skip_to_field_end (Splitter *splitter)
{
  const char *at = splitter->at;

  while (at < splitter->end && *at != splitter->separator && !is_line_end (*at))
    at++;
  splitter->at = at;
}

/* A copy with single quotation marks, and with each line ending in a line feed alone. */
static TwField
unquote (Splitter *splitter, const char *text, const char *end)
{
  char *copy;
  gsize length = 0;

  if (splitter->cursor->unquoted == NULL)
    splitter->cursor->unquoted = g_malloc (MIN (splitter->cursor->grid->length, TW_MAX_ROW_BYTES));
  copy = splitter->cursor->unquoted + splitter->n_unquoted;

  for (; text < end; text++)
    {
      if (*text == '"' || (*text == '\r' && text[1] == '\n'))
        text++;
      copy[length++] = (char)(*text == '\r' ? '\n' : *text);
    }
  splitter->n_unquoted += length;
  return tw_field (copy, length);
}

static TwField
split_quoted (Splitter *splitter, const char *text)
{
  TwCursor *cursor = splitter->cursor;
  gboolean needs_copy = FALSE;
  const char *at;

  for (at = text; at < splitter->end; at++)
    {
      gboolean has_next = at + 1 < splitter->end;

      if (*at == '"' && !(has_next && at[1] == '"'))
        break;
      if (*at == '\n' || (*at == '\r' && !(has_next && at[1] == '\n')))
        cursor->line++;
      needs_copy = needs_copy || *at == '"' || *at == '\r';
      if (*at == '"')
        at++;
    }

  if (at == splitter->end)
    {
      cursor->record.fault = N_ ("a quotation mark is opened and never closed\nClose it, or remove it.");
      splitter->at = at;
      return TW_FIELD_EMPTY;
    }

  splitter->at = at + 1;
  skip_to_field_end (splitter);
  if (splitter->at > at + 1 && tw_field (at + 1, (gsize)(splitter->at - at - 1)).length > 0)
    cursor->record.fault = N_ ("text follows a closing quotation mark\n"
                               "Inside a quoted cell, write each quotation mark twice.");
  return needs_copy ? unquote (splitter, text, at) : tw_field (text, (gsize)(at - text));
}

static inline TwField
split_field (Splitter *splitter)
{
  const char *start = splitter->at;
  TwField field;

  if (start < splitter->end && *start == '"')
    return split_quoted (splitter, start + 1);

  skip_to_field_end (splitter);
  field = (TwField){ start, (guint32)(splitter->at - start), TW_FIELD_TEXT };
  if (field.length == 0 || (!may_be_space (*start) && !may_be_space (splitter->at[-1])))
    return field;

  field = tw_field (field.text, field.length);
  return field.length > 0 && *field.text == '"' ? split_quoted (splitter, field.text + 1) : field;
}

/* Returns whether the row holds anything. */
static gboolean
split_row (TwCursor *cursor)
{
  const TwGrid *grid = cursor->grid;
  const char *text_end = grid->text + grid->length;
  const char *start = grid->text + cursor->position;
  Splitter splitter = { cursor, start, start + MIN (grid->length - cursor->position, TW_MAX_ROW_BYTES), 0,
                        grid->separator };
  TwRecord *record = &cursor->record;
  gsize n_bytes = 0;

  *record = (TwRecord){ .fields = cursor->fields, .line = cursor->line };
  while (TRUE)
    {
      TwField field = split_field (&splitter);

      n_bytes += field.length;
      if (record->n_fields < TW_MAX_COLUMNS)
        cursor->fields[record->n_fields++] = field;
      else if (field.length > 0)
        record->fault = N_ ("the row has more than 1,024 columns\nRemove the columns that are not needed.");

      if (splitter.at == splitter.end || *splitter.at != splitter.separator)
        break;
      splitter.at++;
    }

  record->has_line_end = splitter.at < text_end;
  if (record->has_line_end && splitter.at == splitter.end)
    {
      /* Nothing says where the next row starts, and the last field may end in half a character. */
      *record = (TwRecord){ .line = record->line, .fault = too_long };
      splitter.at = text_end;
    }
  else if (record->has_line_end)
    splitter.at += splitter.at[0] == '\r' && splitter.at + 1 < text_end && splitter.at[1] == '\n' ? 2 : 1;

  cursor->position = (gsize)(splitter.at - grid->text);
  cursor->line++;
  return n_bytes > 0 || record->fault != NULL;
}

const TwRecord *
tw_cursor_next (TwCursor *cursor)
{
  const GArray *records = cursor->grid->records;

  if (records != NULL)
    return cursor->position < records->len ? &g_array_index (records, TwRecord, cursor->position++) : NULL;

  while (cursor->position < cursor->grid->length)
    if (split_row (cursor))
      return &cursor->record;
  return NULL;
}

guint
tw_record_n_filled (const TwRecord *record)
{
  guint count = 0;

  for (guint i = 0; i < record->n_fields; i++)
    count += record->fields[i].length > 0;
  return count;
}
