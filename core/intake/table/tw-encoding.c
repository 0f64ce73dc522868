#include "intake/table/tw-encoding.h"

#include "intake/tw-limits.h"

#include <string.h>

#define SAMPLE_BYTES 1024

static gunichar
windows_character (guchar byte)
{
  static const gunichar2 high[32] = {
    0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
    0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd, 0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
    0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178,
  };

  return byte >= 0x80 && byte < 0xa0 ? high[byte - 0x80] : byte;
}

static gboolean
starts_with (const char *bytes, gsize size, const char *mark, gsize length)
{
  return size >= length && memcmp (bytes, mark, length) == 0;
}

/* The encoding that a byte-order mark declares, or that a nil in every other byte betrays. */
static const char *
wide_encoding (const char *bytes, gsize size)
{
  gsize sample = MIN (size, SAMPLE_BYTES);
  gsize nils[2] = { 0, 0 };

  if (starts_with (bytes, size, "\xff\xfe\0\0", 4))
    return "UTF-32LE";
  if (starts_with (bytes, size, "\0\0\xfe\xff", 4))
    return "UTF-32BE";
  if (starts_with (bytes, size, "\xff\xfe", 2))
    return "UTF-16LE";
  if (starts_with (bytes, size, "\xfe\xff", 2))
    return "UTF-16BE";

  for (gsize i = 0; i < sample; i++)
    nils[i % 2] += bytes[i] == '\0';
  if (nils[0] == 0 && nils[1] > sample / 3)
    return "UTF-16LE";
  return nils[1] == 0 && nils[0] > sample / 3 ? "UTF-16BE" : NULL;
}

/* Most files are ASCII throughout, which can be checked a word at a time. */
static gboolean
is_utf8 (const char *text, gsize size)
{
  gsize done = 0;

  for (guint64 word; done + sizeof word <= size; done += sizeof word)
    {
      memcpy (&word, text + done, sizeof word);
      if ((word & G_GUINT64_CONSTANT (0x8080808080808080)) != 0)
        break;
    }
  return g_utf8_validate_len (text + done, size - done, NULL);
}

static gboolean
check_size (gsize size, GError **error)
{
  g_autofree char *limit = NULL;

  if (size <= TW_MAX_CONVERTED_BYTES)
    return TRUE;
  limit = g_format_size_full (TW_MAX_CONVERTED_BYTES, G_FORMAT_SIZE_IEC_UNITS);
  return tw_fail (error, TW_ERROR_LIMIT,
                  _ ("text of more than %s must be in UTF-8\nSave it as UTF-8, or split it."), limit);
}

/* The length of the UTF-8 character at @text, or 0 if there is none. */
static gsize
character_length (const char *text, const char *end)
{
  return g_utf8_get_char_validated (text, end - text) < (gunichar)-2 ? (gsize)(g_utf8_next_char (text) - text)
                                                                     : 0;
}

/* Two bytes of Windows-1252 can look like one character of UTF-8, but seldom do. */
static gboolean
is_mostly_utf8 (const char *line, const char *end)
{
  gssize balance = 0;

  for (gsize length; line < end; line += MAX (length, 1))
    {
      length = (guchar)*line < 0x80 ? 1 : character_length (line, end);
      balance += (length > 1) - (length == 0);
    }
  return balance >= 0;
}

static void
append_line (GString *text, const char *line, const char *end)
{
  gboolean keeps_utf8 = is_mostly_utf8 (line, end);

  for (gsize length; line < end; line += MAX (length, 1))
    {
      length = keeps_utf8 ? character_length (line, end) : 0;
      g_string_append_unichar (text, length > 0 ? g_utf8_get_char (line) : windows_character ((guchar)*line));
    }
}

/* Line by line, since files that were joined may each have had their own encoding. */
static GBytes *
from_windows (const char *bytes, gsize size)
{
  GString *text = g_string_sized_new (size + size / 16);
  const char *end = bytes + size;

  while (bytes < end)
    {
      const char *line_feed = memchr (bytes, '\n', (gsize)(end - bytes));
      const char *line_end = line_feed != NULL ? line_feed + 1 : end;

      if (is_utf8 (bytes, (gsize)(line_end - bytes)))
        g_string_append_len (text, bytes, line_end - bytes);
      else
        append_line (text, bytes, line_end);
      bytes = line_end;
    }
  return g_string_free_to_bytes (text);
}

static gboolean
convert (const char *bytes, gsize size, TwDecoded *decoded, GError **error)
{
  g_autoptr (GError) cause = NULL;
  gsize n_read = 0;
  gsize length = 0;
  char *text = g_convert (bytes, (gssize)size, "UTF-8", decoded->encoding, &n_read, &length, &cause);
  const char *valid_end;

  if (g_error_matches (cause, G_CONVERT_ERROR, G_CONVERT_ERROR_ILLEGAL_SEQUENCE))
    text = g_convert (bytes, (gssize)n_read, "UTF-8", decoded->encoding, NULL, &length, NULL);
  if (text == NULL)
    return tw_fail (error, TW_ERROR_USAGE,
                    _ ("\"%s\" is not a known encoding\nTry UTF-8, UTF-16 or Windows-1252."),
                    decoded->encoding);

  decoded->is_cut = !g_utf8_validate_len (text, length, &valid_end) || n_read < size;
  decoded->text = g_bytes_new_take (text, (gsize)(valid_end - text));
  return TRUE;
}

gboolean
tw_text_decode (GBytes *content, const char *encoding, TwDecoded *decoded, GError **error)
{
  gsize size = g_bytes_get_size (content);
  const char *bytes = size > 0 ? g_bytes_get_data (content, NULL) : "";
  const char *wide = wide_encoding (bytes, size);
  const char *nil;

  /* A file's own mark outranks the option, which may be meant for other files of the import. */
  decoded->encoding = wide != NULL ? wide : starts_with (bytes, size, "\ufeff", 3) ? NULL : encoding;
  if (decoded->encoding != NULL)
    return check_size (size, error) && convert (bytes, size, decoded, error);

  /* DOS programs end a file with Ctrl-Z. */
  if (size > 0 && bytes[size - 1] == '\x1a')
    size--;
  nil = memchr (bytes, '\0', size);
  decoded->is_cut = nil != NULL;
  if (nil != NULL)
    size = (gsize)(nil - bytes);

  if (is_utf8 (bytes, size))
    *decoded = (TwDecoded){ g_bytes_new_from_bytes (content, 0, size), "UTF-8", decoded->is_cut };
  else if (check_size (size, error))
    *decoded = (TwDecoded){ from_windows (bytes, size), TW_FALLBACK_ENCODING, decoded->is_cut };
  return decoded->text != NULL;
}

guint
tw_decoded_last_line (const TwDecoded *decoded)
{
  gsize size;
  const char *text = g_bytes_get_data (decoded->text, &size);
  guint line = 1;

  for (gsize i = 0; i < size; i++)
    line += text[i] == '\n';
  return line;
}

void
tw_decoded_clear (TwDecoded *decoded)
{
  g_clear_pointer (&decoded->text, g_bytes_unref);
}
