#include "intake/table/tw-encoding.h"

#include "intake/tw-limits.h"

#include <string.h>

#define SAMPLE_BYTES 1024

gunichar
tw_windows_character (guchar byte)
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

static guint
line_at (const char *bytes, gsize offset)
{
  guint line = 1;

  for (gsize i = 0; i < offset; i++)
    line += bytes[i] == '\n';
  return line;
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

/* Line by line, since files that were joined may each have had their own encoding. */
static GBytes *
from_windows (const char *bytes, gsize size)
{
  GString *text = g_string_sized_new (size + size / 16);
  const char *end = bytes + size;

  while (bytes < end)
    {
      const char *line_end = memchr (bytes, '\n', (gsize)(end - bytes));
      gsize length = (gsize)((line_end != NULL ? line_end + 1 : end) - bytes);

      if (is_utf8 (bytes, length))
        g_string_append_len (text, bytes, (gssize)length);
      else
        for (gsize i = 0; i < length; i++)
          g_string_append_unichar (text, tw_windows_character ((guchar)bytes[i]));
      bytes += length;
    }
  return g_string_free_to_bytes (text);
}

static GBytes *
convert (const char *bytes, gsize size, const char *encoding, GError **error)
{
  g_autoptr (GError) cause = NULL;
  gsize n_read = 0;
  gsize length = 0;
  g_autofree char *text = g_convert (bytes, (gssize)size, "UTF-8", encoding, &n_read, &length, &cause);

  if (g_error_matches (cause, G_CONVERT_ERROR, G_CONVERT_ERROR_NO_CONVERSION))
    {
      tw_fail (error, TW_ERROR_USAGE,
               _ ("\"%s\" is not a known encoding\nTry UTF-8, UTF-16 or Windows-1252."), encoding);
      return NULL;
    }
  if (text == NULL || n_read < size || !g_utf8_validate_len (text, length, NULL))
    {
      tw_fail (error, TW_ERROR_INPUT,
               _ ("the text is not valid %s\nSave it again as UTF-8, or name its encoding with --encoding."),
               encoding);
      return NULL;
    }
  return g_bytes_new_take (g_steal_pointer (&text), length);
}

GBytes *
tw_text_decode (GBytes *content, const char *encoding, const char **found, GError **error)
{
  gsize size;
  const char *bytes = g_bytes_get_data (content, &size);
  const char *wide = wide_encoding (bytes, size);
  const char *nil;

  /* A file's own mark outranks the option, which may be meant for other files of the import. */
  *found = wide != NULL ? wide : starts_with (bytes, size, "\ufeff", 3) ? NULL : encoding;
  if (size == 0)
    return g_bytes_ref (content);
  if (wide == NULL && memchr (bytes, '\0', MIN (size, 16)) != NULL)
    return NULL;
  if (*found != NULL)
    return check_size (size, error) ? convert (bytes, size, *found, error) : NULL;

  /* DOS programs end a file with Ctrl-Z. */
  if (bytes[size - 1] == '\x1a')
    size--;
  if ((nil = memchr (bytes, '\0', size)) != NULL)
    {
      if (is_utf8 (bytes, (gsize)(nil - bytes)) && line_at (bytes, (gsize)(nil - bytes)) > 1)
        tw_fail (error, TW_ERROR_INPUT, _ ("line %u holds bytes that are not text\nExport the file again."),
                 line_at (bytes, (gsize)(nil - bytes)));
      return NULL;
    }

  *found = is_utf8 (bytes, size) ? "UTF-8" : TW_FALLBACK_ENCODING;
  if (strcmp (*found, "UTF-8") == 0)
    return g_bytes_new_from_bytes (content, 0, size);
  return check_size (size, error) ? from_windows (bytes, size) : NULL;
}
