#include "intake/files/tw-archive.h"

#include <archive.h>
#include <archive_entry.h>
#include <gio/gio.h>
#include <string.h>

#include "intake/files/tw-other-formats.h"
#include "intake/tw-limits.h"
#include "intake/workbook/tw-workbook.h"

#define TAR_MAGIC_OFFSET 257

/* One archive among those that are nested in each other. */
typedef struct
{
  TwInput *input;
  struct archive *reader; /* NULL for gzip, which holds one file and no name */
  gboolean is_finished;
} Layer;

struct TwArchive
{
  GPtrArray *layers; /* the outermost first */
  guint64 allowance; /* bytes that may yet be unpacked */
  guint n_members;
  guint64 weight_given;
};

/* Puts more of a member in @out. Returns how much, 0 at its end, or -1 with @error. */
typedef gssize (*FillFunc) (gpointer state, guint8 *out, gsize size, GError **error);

static gboolean
has_magic (const TwInput *input, gsize offset, const char *magic)
{
  gsize size = 0;
  const char *data = g_bytes_get_data (input->content, &size);

  return size >= offset + strlen (magic) && memcmp (data + offset, magic, strlen (magic)) == 0;
}

static gboolean
is_gzip (const TwInput *input)
{
  return has_magic (input, 0, "\x1f\x8b");
}

gboolean
tw_is_archive (const TwInput *input)
{
  if (input->content == NULL)
    return FALSE;
  if (has_magic (input, 0, "PK\3\4") || has_magic (input, 0, "PK\5\6"))
    return !tw_is_workbook (input->content) && !tw_is_other_format (input->content);
  return is_gzip (input)
         || (has_magic (input, TAR_MAGIC_OFFSET, "ustar")
             && memchr (g_bytes_get_data (input->content, NULL), '\0', TAR_MAGIC_OFFSET) != NULL);
}

gboolean
tw_is_hidden_name (const char *name)
{
  return name[0] == '.' || g_str_has_prefix (name, "~$") || g_str_equal (name, "__MACOSX")
         || g_ascii_strcasecmp (name, "Thumbs.db") == 0 || g_ascii_strcasecmp (name, "desktop.ini") == 0;
}

static gboolean
fail_damaged (GError **error, const char *reason)
{
  return tw_fail (error, TW_ERROR_INPUT,
                  _ ("it cannot be unpacked (%s)\nFetch it again, or unpack it yourself."),
                  reason != NULL ? reason : _ ("cut short"));
}

static gboolean
fail_past_limit (GError **error, const char *format, int limit)
{
  g_autofree char *cause = g_strdup_printf (format, limit);

  return tw_fail (error, TW_ERROR_LIMIT, "%s\n%s", cause,
                  _ ("If you trust it, unpack it and import the folder."));
}

static gboolean
check_size (const TwArchive *archive, guint64 size, GError **error)
{
  if (size > archive->allowance)
    return fail_past_limit (error, _ ("the archive unpacks to more than the limit of %d times its size"),
                            TW_ARCHIVE_MAX_EXPANSION);
  if (size > TW_ARCHIVE_MAX_MEMBER_MB * TW_MEBIBYTE)
    return fail_past_limit (error, _ ("it unpacks to more than the limit of %d MB"),
                            TW_ARCHIVE_MAX_MEMBER_MB);
  return TRUE;
}

/* The size that an archive declares is only a hint, since it may be false. */
static GBytes *
unpack (TwArchive *archive, guint64 declared_size, FillFunc fill, gpointer state, GError **error)
{
  g_autofree guint8 *data = NULL;
  gsize capacity = 0;
  gsize size = 0;
  gssize n_read;

  if (!check_size (archive, declared_size, error))
    return NULL;
  do
    {
      if (size == capacity)
        {
          guint8 *larger;

          capacity = MAX (declared_size + 1, size + size / 2 + 4096);
          larger = g_try_realloc (data, capacity);
          if (larger == NULL)
            {
              tw_fail (error, TW_ERROR_LIMIT,
                       _ ("there is not enough memory to unpack it\n"
                          "Close other programs, or unpack it yourself and import the folder."));
              return NULL;
            }
          data = larger;
        }
      n_read = fill (state, data + size, MIN (capacity - size, TW_MEBIBYTE), error);
      if (n_read < 0)
        return NULL;
      size += (gsize)n_read;
      if (!check_size (archive, size, error))
        return NULL;
    }
  while (n_read > 0);

  archive->allowance -= size;
  return g_bytes_new_take (g_realloc (g_steal_pointer (&data), size + 1), size);
}

typedef struct
{
  GConverter *inflater;
  TwInput *input;
  gsize offset;
  gboolean is_between_streams;
} Gzip;

/* GIO does this rather than libarchive, which does not check a gzip file's checksum. */
static gssize
fill_from_gzip (gpointer state, guint8 *out, gsize size, GError **error)
{
  Gzip *gzip = state;
  gsize input_size = 0;
  const guint8 *data = g_bytes_get_data (gzip->input->content, &input_size);
  gsize n_written = 0;

  while (n_written == 0 && !(gzip->is_between_streams && gzip->offset == input_size))
    {
      g_autoptr (GError) cause = NULL;
      gsize n_read = 0;
      GConverterResult result = g_converter_convert (gzip->inflater, data + gzip->offset,
                                                     MIN (input_size - gzip->offset, TW_MEBIBYTE), out, size,
                                                     G_CONVERTER_NO_FLAGS, &n_read, &n_written, &cause);

      if (result == G_CONVERTER_ERROR)
        {
          fail_damaged (error, gzip->offset == input_size ? NULL : cause->message);
          return -1;
        }
      gzip->offset += n_read;
      gzip->is_between_streams = result == G_CONVERTER_FINISHED;
      if (gzip->is_between_streams)
        g_converter_reset (gzip->inflater);
    }
  tw_input_release (gzip->input, gzip->offset);
  return (gssize)n_written;
}

static gssize
fill_from_reader (gpointer state, guint8 *out, gsize size, GError **error)
{
  gssize n_read = archive_read_data (state, out, size);

  if (n_read >= 0)
    return n_read;
  fail_damaged (error, archive_error_string (state));
  return -1;
}

static TwInput *
input_or_refusal (const char *name, GBytes *content, const GError *error)
{
  return error == NULL ? tw_input_new (name, content) : tw_input_new_refused (name, "%s", error->message);
}

static TwInput *
next_from_gzip (TwArchive *archive, Layer *layer)
{
  g_autoptr (GZlibDecompressor) inflater = g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP);
  Gzip gzip = { .inflater = G_CONVERTER (inflater), .input = layer->input };
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) content = unpack (archive, 0, fill_from_gzip, &gzip, &error);
  TwInput *member = input_or_refusal (layer->input->name, content, error);

  layer->is_finished = TRUE;
  member->is_named = layer->input->is_named;
  return member;
}

/* "week.zip/flows/a.txt"; NULL if the member is hidden. The name is only ever shown. */
static char *
dup_member_name (const Layer *layer, struct archive_entry *entry)
{
  const char *path = archive_entry_pathname_utf8 (entry);
  g_autoptr (GString) name = g_string_new (layer->input->name);
  g_auto (GStrv) steps = NULL;

  if (path == NULL)
    path = archive_entry_pathname (entry);
  steps = g_strsplit_set (path != NULL ? path : "?", "/\\", -1);
  for (char **step = steps; *step != NULL; step++)
    {
      if (**step == '\0' || g_str_equal (*step, ".") || g_str_equal (*step, ".."))
        continue;
      if (tw_is_hidden_name (*step))
        return NULL;
      g_string_append_printf (name, "/%s", *step);
    }
  return tw_printable (name->str);
}

static TwInput *
next_from_reader (TwArchive *archive, Layer *layer)
{
  g_autoptr (GError) error = NULL;
  struct archive_entry *entry = NULL;

  while (error == NULL)
    {
      int status = archive_read_next_header (layer->reader, &entry);
      g_autofree char *name = NULL;
      g_autoptr (GBytes) content = NULL;

      if (status == ARCHIVE_EOF)
        return NULL;
      if (status < ARCHIVE_WARN || status == ARCHIVE_RETRY)
        fail_damaged (&error, archive_error_string (layer->reader));
      else if (++archive->n_members > TW_ARCHIVE_MAX_MEMBERS)
        fail_past_limit (&error, _ ("the archive holds more than the limit of %d files"),
                         TW_ARCHIVE_MAX_MEMBERS);
      else if (archive_entry_filetype (entry) == AE_IFREG && (name = dup_member_name (layer, entry)) != NULL)
        {
          content =
              unpack (archive, MAX (archive_entry_size (entry), 0), fill_from_reader, layer->reader, &error);
          return input_or_refusal (name, content, error);
        }
    }
  return input_or_refusal (layer->input->name, NULL, error);
}

static void
layer_free (gpointer data)
{
  Layer *layer = data;

  g_clear_pointer (&layer->reader, archive_read_free);
  tw_input_free (layer->input);
  g_free (layer);
}

static void
push_layer (TwArchive *archive, TwInput *input)
{
  Layer *layer = g_new0 (Layer, 1);

  layer->input = input;
  g_ptr_array_add (archive->layers, layer);
}

static TwInput *
next_from_layer (TwArchive *archive, Layer *layer)
{
  g_autoptr (GError) error = NULL;
  gsize size = 0;
  gconstpointer data = g_bytes_get_data (layer->input->content, &size);

  if (layer->is_finished)
    return NULL;
  if (archive->layers->len > TW_ARCHIVE_MAX_DEPTH)
    fail_past_limit (&error, _ ("archives are nested deeper than the limit of %d"), TW_ARCHIVE_MAX_DEPTH);
  else if (is_gzip (layer->input))
    return next_from_gzip (archive, layer);
  else if (layer->reader == NULL)
    {
      /* Reading a zip by its directory, which comes last, shows up one that was cut short. */
      layer->reader = archive_read_new ();
      archive_read_support_format_zip_seekable (layer->reader);
      archive_read_support_format_tar (layer->reader);
      if (archive_read_open_memory (layer->reader, data, size) != ARCHIVE_OK)
        fail_damaged (&error, NULL);
    }
  return error == NULL ? next_from_reader (archive, layer)
                       : input_or_refusal (layer->input->name, NULL, error);
}

/* Gives @member the part of the outermost file that has been read since the last one. */
static void
weigh (TwArchive *archive, TwInput *member)
{
  Layer *outermost = g_ptr_array_index (archive->layers, 0);
  guint64 offset = outermost->reader != NULL ? (guint64)MAX (archive_filter_bytes (outermost->reader, -1), 0)
                                             : outermost->input->weight;

  tw_input_release (outermost->input, offset);
  member->weight = offset - MIN (offset, archive->weight_given);
  archive->weight_given += member->weight;
}

TwArchive *
tw_archive_new (TwInput *input)
{
  TwArchive *archive = g_new0 (TwArchive, 1);

  archive->layers = g_ptr_array_new_with_free_func (layer_free);
  archive->allowance = (guint64)g_bytes_get_size (input->content) * TW_ARCHIVE_MAX_EXPANSION
                       + TW_ARCHIVE_FREE_MB * TW_MEBIBYTE;
  push_layer (archive, input);
  return archive;
}

void
tw_archive_free (TwArchive *archive)
{
  g_ptr_array_unref (archive->layers);
  g_free (archive);
}

TwInput *
tw_archive_next (TwArchive *archive)
{
  while (archive->layers->len > 0)
    {
      guint innermost = archive->layers->len - 1;
      TwInput *member = next_from_layer (archive, g_ptr_array_index (archive->layers, innermost));

      if (member == NULL)
        g_ptr_array_remove_index (archive->layers, innermost);
      else if (tw_is_archive (member))
        push_layer (archive, member);
      else
        {
          weigh (archive, member);
          if (member->refusal != NULL)
            g_ptr_array_set_size (archive->layers, 0);
          return member;
        }
    }
  return NULL;
}
