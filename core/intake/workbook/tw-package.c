#include "intake/workbook/tw-package.h"

#include "intake/tw-limits.h"

#include <archive.h>
#include <archive_entry.h>
#include <expat.h>
#include <string.h>

#define CHUNK_BYTES 131072

typedef struct archive Archive;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (Archive, archive_read_free)

typedef struct
{
  TwPackage *package;
  const TwXmlHandlers *handlers;
  gpointer data;
  XML_Parser parser;
  guint depth;
  gsize n_quiet_bytes; /* since the last element */
  XML_Index n_fed;
  gboolean is_after_end; /* the parser has dealt with all that it was fed, which ended an element */
} Parse;

static Archive *
open_zip (GBytes *content)
{
  g_autoptr (Archive) zip = archive_read_new ();
  gsize size;
  gconstpointer data = g_bytes_get_data (content, &size);

  archive_read_support_format_zip_seekable (zip);
  return archive_read_open_memory (zip, data, size) == ARCHIVE_OK ? g_steal_pointer (&zip) : NULL;
}

/* NULL after the last part, or the last that is allowed. */
static const char *
next_part (Archive *zip, gsize *size)
{
  struct archive_entry *entry;
  int status;
  const char *name;

  if (zip == NULL || archive_file_count (zip) >= TW_MAX_WORKBOOK_PARTS)
    return NULL;
  status = archive_read_next_header (zip, &entry);
  if (status != ARCHIVE_OK && status != ARCHIVE_WARN)
    return NULL;
  *size = (gsize)MAX (archive_entry_size (entry), 0);
  name = archive_entry_pathname (entry);
  return name != NULL ? name : "";
}

/* From the part in hand, which gives media types. */
static TwPackageKind
kind_by_type (Archive *zip)
{
  static const struct
  {
    const char *type;
    TwPackageKind kind;
  } kinds[] = {
    { "wordprocessingml.document.main", TW_PACKAGE_DOCUMENT },
    { "spreadsheetml.sheet.main", TW_PACKAGE_XLSX },
    { "spreadsheetml.template.main", TW_PACKAGE_XLSX },
    { "ms-excel.sheet.macroEnabled.main", TW_PACKAGE_XLSX },
    { "opendocument.spreadsheet", TW_PACKAGE_ODS },
    { "opendocument.text", TW_PACKAGE_DOCUMENT },
  };
  g_autofree char *types = g_malloc (CHUNK_BYTES);
  la_ssize_t length = archive_read_data (zip, types, CHUNK_BYTES);

  for (gsize i = 0; i < G_N_ELEMENTS (kinds) && length > 0; i++)
    if (g_strstr_len (types, length, kinds[i].type) != NULL)
      return kinds[i].kind;
  return TW_PACKAGE_NONE;
}

static gboolean
starts_as_workbook (const char *bytes, gsize size)
{
  static const char *const first_parts[] = { "[Content_Types].xml", "_rels/", "docProps/", "xl/",
                                             "mimetype" };
  const gsize name_offset = 30;
  TwScan scan = { bytes + MIN (size, name_offset), bytes + size };

  for (gsize i = 0; i < G_N_ELEMENTS (first_parts); i++)
    if (tw_scan_word (&scan, first_parts[i]))
      return TRUE;
  return FALSE;
}

TwPackageKind
tw_package_kind (GBytes *content)
{
  g_autoptr (Archive) zip = NULL;
  gsize size;
  const char *bytes = g_bytes_get_data (content, &size);
  const char *name;
  gsize part_size;
  TwPackageKind kind;

  if (size < 4 || memcmp (bytes, "PK\3\4", 4) != 0)
    return TW_PACKAGE_NONE;

  zip = open_zip (content);
  while ((name = next_part (zip, &part_size)) != NULL)
    if (g_ascii_strcasecmp (name, "xl/workbook.xml") == 0)
      return TW_PACKAGE_XLSX;
    else if (g_ascii_strcasecmp (name, "xl/workbook.bin") == 0)
      return TW_PACKAGE_XLSB;
    else if (strcmp (name, "Index/Document.iwa") == 0)
      return TW_PACKAGE_APPLE;
    else if ((strcmp (name, "mimetype") == 0 || strcmp (name, "[Content_Types].xml") == 0)
             && (kind = kind_by_type (zip)) != TW_PACKAGE_NONE)
      return kind;

  return (zip == NULL || archive_errno (zip) != 0) && starts_as_workbook (bytes, size) ? TW_PACKAGE_DAMAGED
                                                                                       : TW_PACKAGE_NONE;
}

TwPackage *
tw_package_new (TwBuilder *builder, GBytes *content)
{
  TwPackage *package = g_new (TwPackage, 1);

  *package = (TwPackage){ builder, content, 0, g_string_new (NULL) };
  return package;
}

void
tw_package_free (TwPackage *package)
{
  g_string_free (package->text, TRUE);
  g_free (package);
}

static const char *
without_prefix (const char *name)
{
  const char *colon = strchr (name, ':');

  return colon != NULL ? colon + 1 : name;
}

static gboolean
may_go_on (Parse *parse)
{
  if (parse->depth > TW_MAX_NESTING)
    tw_builder_fail_past_limit (parse->package->builder, TW_MAX_NESTING, N_ ("levels of XML"));
  else if (parse->package->text->len > TW_MAX_ROW_BYTES)
    tw_builder_fail_past_limit (parse->package->builder, TW_MAX_ROW_BYTES, N_ ("bytes in one cell"));
  if (parse->package->builder->error != NULL)
    XML_StopParser (parse->parser, XML_FALSE);
  return parse->package->builder->error == NULL;
}

static void
on_start (void *data, const char *element, const char **attributes)
{
  Parse *parse = data;

  parse->depth++;
  parse->n_quiet_bytes = 0;
  if (may_go_on (parse) && parse->handlers->start != NULL)
    parse->handlers->start (parse->data, without_prefix (element), attributes);
}

/* As an offset in what has been fed. */
static gint64
end_of_event (XML_Parser parser)
{
#if XML_MAJOR_VERSION == 2 && XML_MINOR_VERSION < 9
  return XML_GetCurrentByteIndex (parser) + XML_GetCurrentByteCount (parser);
#else
  return XML_GetCurrentByteIndex64 (parser) + (gint64)XML_GetCurrentByteCount64 (parser);
#endif
}

static void
on_end (void *data, const char *element)
{
  Parse *parse = data;

  parse->depth--;
  if (parse->handlers->quick != NULL)
    parse->is_after_end = end_of_event (parse->parser) == parse->n_fed;
  if (may_go_on (parse) && parse->handlers->end != NULL)
    parse->handlers->end (parse->data, without_prefix (element));
}

static void
on_text (void *data, const char *text, int length)
{
  Parse *parse = data;

  if (parse->package->keeps_text && may_go_on (parse))
    g_string_append_len (parse->package->text, text, length);
}

/* No spreadsheet writes a document type, which is where entities would be declared. */
static void
on_document_type (void *data, const char *name, const char *system_id, const char *public_id, int has_subset)
{
  Parse *parse = data;

  tw_builder_fail_damaged (parse->package->builder);
  may_go_on (parse);
}

static void
feed (Parse *parse, const char *text, gsize length, gboolean is_last)
{
  TwBuilder *builder = parse->package->builder;

  parse->is_after_end = FALSE;
  parse->n_fed += (XML_Index)length;
  parse->n_quiet_bytes += length;
  if (parse->n_quiet_bytes > TW_MAX_ROW_BYTES)
    tw_builder_fail_past_limit (builder, TW_MAX_ROW_BYTES, N_ ("bytes in one cell"));
  else if (XML_Parse (parse->parser, text, (int)length, is_last) != XML_STATUS_OK)
    tw_builder_fail_damaged (builder);
}

/* Shares @scan between the quick reader and the parser. Half an element may be left for the next time. */
static void
share_out (Parse *parse, TwScan *scan)
{
  const char *end_tag = parse->handlers->quick_after;

  while (!tw_scan_is_done (scan) && parse->package->builder->error == NULL)
    {
      const char *found = NULL;
      const char *end;

      if (end_tag != NULL && parse->is_after_end)
        parse->handlers->quick (parse->data, scan);
      if (end_tag != NULL)
        found = g_strstr_len (scan->at, scan->end - scan->at, end_tag);
      if (end_tag != NULL && found == NULL && scan->end - scan->at < CHUNK_BYTES / 2)
        return;

      end = found != NULL ? found + strlen (end_tag) : scan->end;
      feed (parse, scan->at, (gsize)(end - scan->at), FALSE);
      scan->at = end;
    }
}

/* A part that says it is too large is refused at once, and one that does not say so when it proves to be. */
static gboolean
may_expand (TwPackage *package, gsize n_more)
{
  gsize allowed = MIN (TW_MAX_WORKBOOK_XML_BYTES,
                       TW_MEBIBYTE + g_bytes_get_size (package->content) * TW_MAX_WORKBOOK_EXPANSION);

  if (n_more > allowed || package->n_expanded + n_more > allowed)
    tw_builder_fail_past_limit (package->builder, allowed, N_ ("bytes of XML for a file of its size"));
  return package->builder->error == NULL;
}

static void
parse_part (Parse *parse, Archive *zip)
{
  g_autofree char *chunk = g_malloc (CHUNK_BYTES);
  gsize n_held = 0;
  la_ssize_t length = 0;

  while (may_expand (parse->package, 0)
         && (length = archive_read_data (zip, chunk + n_held, CHUNK_BYTES - n_held)) > 0)
    {
      TwScan scan = { chunk, chunk + n_held + length };

      parse->package->n_expanded += (gsize)length;
      share_out (parse, &scan);
      n_held = (gsize)(scan.end - scan.at);
      memmove (chunk, scan.at, n_held);
    }
  if (length < 0)
    tw_builder_fail_damaged (parse->package->builder);
  else if (parse->package->builder->error == NULL)
    feed (parse, chunk, n_held, TRUE);
}

/* @encoding may be NULL, for the one that the XML declares. */
static void
start_parser (Parse *parse, const char *encoding)
{
  parse->package->keeps_text = FALSE;
  parse->parser = XML_ParserCreate (encoding);
  XML_SetUserData (parse->parser, parse);
  XML_SetElementHandler (parse->parser, on_start, on_end);
  XML_SetCharacterDataHandler (parse->parser, on_text);
  XML_SetStartDoctypeDeclHandler (parse->parser, on_document_type);
}

gboolean
tw_package_parse (TwPackage *package, const char *part, const TwXmlHandlers *handlers, gpointer data)
{
  g_autoptr (Archive) zip = package->builder->error == NULL ? open_zip (package->content) : NULL;
  Parse parse = { package, handlers, data };
  const char *name;
  gsize size;

  while ((name = next_part (zip, &size)) != NULL && g_ascii_strcasecmp (name, part) != 0)
    continue;
  if (name == NULL || !may_expand (package, size))
    return name != NULL;

  start_parser (&parse, NULL);
  parse_part (&parse, zip);
  XML_ParserFree (parse.parser);
  return TRUE;
}

void
tw_package_parse_whole (TwPackage *package, const TwXmlHandlers *handlers, gpointer data)
{
  Parse parse = { package, handlers, data };
  gsize size;
  const char *text = g_bytes_get_data (package->content, &size);
  TwScan scan = { text, text + size };

  start_parser (&parse, "UTF-8");
  tw_scan_spaces (&scan);
  while (!tw_scan_is_done (&scan) && package->builder->error == NULL)
    {
      gsize length = MIN ((gsize)(scan.end - scan.at), CHUNK_BYTES);

      feed (&parse, scan.at, length, scan.at + length == scan.end);
      scan.at += length;
    }
  XML_ParserFree (parse.parser);
}

const char *
tw_xml_attribute (const char **attributes, const char *name)
{
  for (; *attributes != NULL; attributes += 2)
    if (strcmp (attributes[0], name) == 0 || strcmp (without_prefix (attributes[0]), name) == 0)
      return attributes[1];
  return "";
}

guint
tw_xml_count (const char *text, guint otherwise)
{
  return g_ascii_isdigit (*text) ? (guint)MIN (g_ascii_strtoull (text, NULL, 10), G_MAXINT) : otherwise;
}
