#include "intake/flow/tw-flow-record.h"

#include <string.h>

#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define EXCERPT_LENGTH 40

TwFlowCursor
tw_flow_cursor (GBytes *content)
{
  gsize size = 0;
  const char *data = g_bytes_get_data (content, &size);
  const char *start = size > 0 ? data : "";
  gsize mark = size >= 3 && memcmp (start, BYTE_ORDER_MARK, 3) == 0 ? 3 : 0;

  return (TwFlowCursor){ start, start + mark, start + size, 0 };
}

gboolean
tw_flow_next_line (TwFlowCursor *cursor, TwFlowField *line)
{
  while (cursor->at < cursor->end)
    {
      const char *feed = memchr (cursor->at, '\n', (gsize)(cursor->end - cursor->at));

      *line = (TwFlowField){ cursor->at, (gsize)((feed != NULL ? feed : cursor->end) - cursor->at) };
      cursor->at = feed != NULL ? feed + 1 : cursor->end;
      cursor->line++;
      if (line->length > 0 && line->text[line->length - 1] == '\r')
        line->length--;
      if (line->length > 0)
        return TRUE;
    }
  return FALSE;
}

/* The top bit of each byte that is a "|", among up to eight at @at. */
static inline guint64
find_bars (const char *at, const char *end)
{
  const guint64 ones = G_MAXUINT64 / 0xff;
  const guint64 low_bits = ones * 0x7f;
  guint64 word = 0;

  if (end - at >= (gssize)sizeof word)
    memcpy (&word, at, sizeof word);
  else
    memcpy (&word, at, (gsize)(end - at));
  word = GUINT64_FROM_LE (word) ^ ones * '|';
  return ~(((word & low_bits) + low_bits) | word | low_bits);
}

/* Fields are short and of no fixed length, so a test of each byte would be mispredicted at every one. */
void
tw_flow_record_split (TwFlowRecord *record)
{
  const char *start = record->whole.text;
  const char *end = start + record->whole.length;
  guint n = 0;

  for (gsize i = 0; i < record->whole.length; i += sizeof (guint64))
    for (guint64 bars = find_bars (record->whole.text + i, end); bars != 0 && n < TW_FLOW_MAX_FIELDS;
         bars &= bars - 1)
      {
        const char *bar = record->whole.text + i + __builtin_ctzll (bars) / 8;

        record->fields[n++] = (TwFlowField){ start, (gsize)(bar - start) };
        start = bar + 1;
      }
  record->fields[n] = (TwFlowField){ start, (gsize)(end - start) };
  record->n_fields = n;
}

gboolean
tw_flow_field_is (TwFlowField field, const char *text)
{
  return strlen (text) == field.length && memcmp (field.text, text, field.length) == 0;
}

gboolean
tw_flow_field_is_digits (TwFlowField field)
{
  for (gsize i = 0; i < field.length; i++)
    if (field.text[i] < '0' || field.text[i] > '9')
      return FALSE;
  return field.length > 0;
}

gboolean
tw_flow_line_has_type (TwFlowField line, const char *type)
{
  gsize length = 0;

  for (; type[length] != '\0'; length++)
    if (length == line.length || line.text[length] != type[length])
      return FALSE;
  return length == line.length || line.text[length] == '|';
}

TwDate
tw_flow_field_date (TwFlowField field)
{
  int number = 0;

  if (field.length != 8 || !tw_flow_field_is_digits (field))
    return TW_DATE_NONE;
  for (gsize i = 0; i < field.length; i++)
    number = number * 10 + (field.text[i] - '0');
  return tw_date (number / 10000, number / 100 % 100, number % 100);
}

TwText
tw_flow_field_excerpt (TwFlowField field)
{
  TwText excerpt = { "" };

  for (gsize i = 0; i < MIN (field.length, EXCERPT_LENGTH); i++)
    excerpt.text[i] = g_ascii_isprint (field.text[i]) ? field.text[i] : '?';
  return excerpt;
}
