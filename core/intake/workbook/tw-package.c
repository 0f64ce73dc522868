#include "intake/workbook/tw-package.h"

#include "intake/tw-limits.h"

#include <archive.h>
#include <archive_entry.h>
#include <expat.h>
#include <string.h>

#define CHUNK_BYTES 65536
#define ODS_TYPE "application/vnd.oasis.opendocument.spreadsheet"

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
next_part (Archive *zip)
{
  struct archive_entry *entry;
  int status;
  const char *name;

  if (zip == NULL || archive_file_count (zip) >= TW_MAX_WORKBOOK_PARTS)
    return NULL;
  status = archive_read_next_header (zip, &entry);
  if (status != ARCHIVE_OK && status != ARCHIVE_WARN)
    return NULL;
  name = archive_entry_pathname (entry);
  return name != NULL ? name : "";
}

static gboolean
is_ods_type (Archive *zip)
{
  char type[sizeof ODS_TYPE - 1];

  return archive_read_data (zip, type, sizeof type) == sizeof type
         && memcmp (type, ODS_TYPE, sizeof type) == 0;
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

  if (size < 4 || memcmp (bytes, "PK\3\4", 4) != 0)
    return TW_PACKAGE_NONE;

  zip = open_zip (content);
  while ((name = next_part (zip)) != NULL)
    if (g_ascii_strcasecmp (name, "xl/workbook.xml") == 0)
      return TW_PACKAGE_XLSX;
    else if (g_ascii_strcasecmp (name, "xl/workbook.bin") == 0)
      return TW_PACKAGE_XLSB;
    else if (strcmp (name, "mimetype") == 0 && is_ods_type (zip))
      return TW_PACKAGE_ODS;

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
  if (parse->depth > TW_MAX_NESTING || parse->package->text->len > TW_MAX_ROW_BYTES)
    tw_builder_fail_too_large (parse->package->builder);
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

static void
on_end (void *data, const char *element)
{
  Parse *parse = data;

  parse->depth--;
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
parse_part (Parse *parse, Archive *zip)
{
  TwPackage *package = parse->package;
  gsize allowed = MIN (TW_MAX_WORKBOOK_XML_BYTES,
                       TW_MEBIBYTE + g_bytes_get_size (package->content) * TW_MAX_WORKBOOK_EXPANSION);
  la_ssize_t length = 1;

  while (length > 0 && package->builder->error == NULL)
    {
      void *chunk = XML_GetBuffer (parse->parser, CHUNK_BYTES);

      length = chunk != NULL ? archive_read_data (zip, chunk, CHUNK_BYTES) : -1;
      package->n_expanded += (gsize)MAX (length, 0);
      parse->n_quiet_bytes += (gsize)MAX (length, 0);
      if (package->n_expanded > allowed || parse->n_quiet_bytes > TW_MAX_ROW_BYTES)
        tw_builder_fail_too_large (package->builder);
      else if (length < 0 || XML_ParseBuffer (parse->parser, (int)length, length == 0) != XML_STATUS_OK)
        tw_builder_fail_damaged (package->builder);
    }
}

gboolean
tw_package_parse (TwPackage *package, const char *part, const TwXmlHandlers *handlers, gpointer data)
{
  g_autoptr (Archive) zip = package->builder->error == NULL ? open_zip (package->content) : NULL;
  Parse parse = { package, handlers, data };
  const char *name;

  while ((name = next_part (zip)) != NULL && g_ascii_strcasecmp (name, part) != 0)
    continue;
  if (name == NULL)
    return FALSE;

  package->keeps_text = FALSE;
  parse.parser = XML_ParserCreate (NULL);
  XML_SetUserData (parse.parser, &parse);
  XML_SetElementHandler (parse.parser, on_start, on_end);
  XML_SetCharacterDataHandler (parse.parser, on_text);
  XML_SetStartDoctypeDeclHandler (parse.parser, on_document_type);
  parse_part (&parse, zip);
  XML_ParserFree (parse.parser);
  return TRUE;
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
