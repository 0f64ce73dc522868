#include "intake/cell/tw-field.h"

#include <string.h>

#define EXCERPT_BYTES 48

/* GLib's is a call for each byte. */
static inline int
lower (char byte)
{
  return byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte;
}

/* 0 if there is no space at @text. */
static gsize
space_length (const char *text, const char *end)
{
  /* No-break, figure, thin, zero-width and narrow spaces, and the byte-order mark. */
  static const char *const wide[] = { "\u00a0", "\u2007", "\u2009", "\u200b", "\u202f", "\ufeff" };

  if (text == end)
    return 0;
  if ((guchar)*text < 0x80)
    return g_ascii_isspace (*text) ? 1 : 0;

  for (gsize i = 0; i < G_N_ELEMENTS (wide); i++)
    {
      gsize length = strlen (wide[i]);

      if ((gsize)(end - text) >= length && memcmp (text, wide[i], length) == 0)
        return length;
    }
  return 0;
}

static gsize
last_space_length (const char *text, const char *end)
{
  for (gsize length = 1; length <= 3 && length <= (gsize)(end - text); length++)
    if (space_length (end - length, end) == length)
      return length;
  return 0;
}

TwField
tw_field (const char *text, gsize length)
{
  TwScan scan = { text, text + length };
  gsize space;

  tw_scan_spaces (&scan);
  while ((space = last_space_length (scan.at, scan.end)) > 0)
    scan.end -= space;
  return (TwField){ scan.at, (guint32)(scan.end - scan.at), TW_FIELD_TEXT };
}

TwField
tw_field_from_text (const char *text)
{
  return text != NULL ? tw_field (text, strlen (text)) : TW_FIELD_EMPTY;
}

char *
tw_field_key (TwField field)
{
  GString *key = g_string_sized_new (field.length);

  for (const char *at = field.text; at < field.text + field.length; at = g_utf8_next_char (at))
    {
      gunichar character = g_utf8_get_char (at);

      /* A foreign currency is kept, so that "Amount (€)" is not taken for pounds. */
      if (g_unichar_isalnum (character) || character == '$' || character == 0x20ac)
        g_string_append_unichar (key, g_unichar_tolower (character));
    }
  return g_string_free (key, FALSE);
}

char *
tw_text_key (const char *text)
{
  return tw_field_key (tw_field_from_text (text));
}

static gboolean
is_punctuation (char byte)
{
  return byte == ' ' || byte == '_' || byte == '-';
}

gboolean
tw_field_means (TwField field, const char *name)
{
  TwScan scan = tw_scan (field);

  while (TRUE)
    {
      while (is_punctuation (*name))
        name++;
      if (tw_scan_is_done (&scan))
        return *name == '\0';

      if (*name != '\0' && lower (*scan.at) == lower (*name))
        {
          scan.at++;
          name++;
        }
      else if (is_punctuation (*scan.at))
        scan.at++;
      else if (!tw_scan_spaces (&scan))
        return FALSE;
    }
}

gboolean
tw_field_has_digit (TwField field)
{
  for (guint32 i = 0; i < field.length; i++)
    if (g_ascii_isdigit (field.text[i]))
      return TRUE;
  return FALSE;
}

TwText
tw_field_excerpt (TwField field)
{
  TwText excerpt = { "" };
  gsize length = MIN (field.length, EXCERPT_BYTES);

  while (length > 0 && length < field.length && (field.text[length] & 0xc0) == 0x80)
    length--;
  for (gsize i = 0; i < length; i++)
    excerpt.text[i] = (char)(g_ascii_iscntrl (field.text[i]) ? ' ' : field.text[i]);
  if (length < field.length)
    g_strlcat (excerpt.text, "…", sizeof excerpt.text);
  return excerpt;
}

gboolean
tw_scan_word (TwScan *scan, const char *word)
{
  const char *at = scan->at;

  if (*word == '\0')
    return FALSE;
  for (; *word != '\0'; at++, word++)
    if (at == scan->end || lower (*at) != lower (*word))
      return FALSE;
  scan->at = at;
  return TRUE;
}

gboolean
tw_scan_last_word (TwScan *scan, const char *word)
{
  gsize length = strlen (word);

  if (length == 0 || (gsize)(scan->end - scan->at) < length
      || g_ascii_strncasecmp (scan->end - length, word, length) != 0)
    return FALSE;
  scan->end -= length;
  return TRUE;
}

gboolean
tw_scan_spaces (TwScan *scan)
{
  const char *start = scan->at;
  gsize space;

  while ((space = space_length (scan->at, scan->end)) > 0)
    scan->at += space;
  return scan->at > start;
}

gboolean
tw_scan_minus (TwScan *scan)
{
  return tw_scan_word (scan, "-") || tw_scan_word (scan, "−") || tw_scan_word (scan, "–");
}

int
tw_scan_digits (TwScan *scan, int *value)
{
  int count = 0;

  for (*value = 0; count < 9 && tw_scan_at_digit (scan); count++)
    *value = *value * 10 + (*scan->at++ - '0');
  return count;
}
