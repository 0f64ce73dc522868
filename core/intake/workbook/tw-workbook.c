#include "intake/workbook/tw-workbook.h"

#include "intake/table/tw-encoding.h"
#include "intake/workbook/tw-compound-file.h"
#include "intake/workbook/tw-package.h"

#include <string.h>

/* The streams in which Excel keeps a workbook: since 1997, before then, and under a password. */
#define STREAM_XLS "Workbook"
#define STREAM_OLD_XLS "Book"
#define STREAM_LOCKED "EncryptedPackage"

#define HEAD_BYTES 8192

typedef enum
{
  MARKUP_NONE,
  MARKUP_OFX,
  MARKUP_XML_2003,
  MARKUP_FLAT_ODS,
  MARKUP_HTML,
} Markup;

/* Only the ASCII of the file's start is looked at, so its encoding does not matter. */
static Markup
markup_of (GBytes *content)
{
  char head[HEAD_BYTES + 1];
  gsize length = 0;
  gsize size;
  const char *bytes = g_bytes_get_data (content, &size);

  for (gsize i = 0; i < MIN (size, HEAD_BYTES); i++)
    if (g_ascii_isgraph (bytes[i]))
      head[length++] = g_ascii_tolower (bytes[i]);
  head[length] = '\0';

  if (g_str_has_prefix (head, "ofxheader:") || (*head == '<' && strstr (head, "<ofx>") != NULL))
    return MARKUP_OFX;
  if (*head != '<')
    return MARKUP_NONE;
  if (strstr (head, "<html") != NULL || strstr (head, "<!doctypehtml") != NULL)
    return MARKUP_HTML;
  if (strstr (head, "urn:schemas-microsoft-com:office:spreadsheet") != NULL)
    return MARKUP_XML_2003;
  if (strstr (head, "application/vnd.oasis.opendocument.spreadsheet") != NULL)
    return MARKUP_FLAT_ODS;
  return strstr (head, "<table") != NULL && strstr (head, "<tr") != NULL ? MARKUP_HTML : MARKUP_NONE;
}

static gboolean
may_have_stream (GBytes *content, const char *name)
{
  gboolean is_damaged;
  g_autoptr (GBytes) stream = tw_compound_file_stream (content, name, &is_damaged);

  return stream != NULL || is_damaged;
}

gboolean
tw_is_workbook (GBytes *content)
{
  TwPackageKind kind = tw_package_kind (content);

  if (kind != TW_PACKAGE_NONE)
    return kind != TW_PACKAGE_APPLE && kind != TW_PACKAGE_DOCUMENT;
  if (!tw_is_compound_file (content))
    return markup_of (content) != MARKUP_NONE;
  return may_have_stream (content, STREAM_XLS) || may_have_stream (content, STREAM_OLD_XLS)
         || may_have_stream (content, STREAM_LOCKED);
}

static void
read_compound_file (TwBuilder *builder, GBytes *content)
{
  gboolean is_damaged;
  g_autoptr (GBytes) stream = tw_compound_file_stream (content, STREAM_XLS, &is_damaged);

  if (stream != NULL)
    tw_xls_read (builder, stream);
  else if (is_damaged)
    tw_builder_fail_damaged (builder);
  else if (may_have_stream (content, STREAM_LOCKED))
    tw_builder_fail_locked (builder);
  else
    tw_fail (&builder->error, TW_ERROR_INPUT,
             _ ("this workbook is from Excel 95 or earlier, and is not read\nSave it as xlsx."));
}

static void
read_package (TwBuilder *builder, GBytes *content)
{
  TwPackageKind kind = tw_package_kind (content);

  if (kind == TW_PACKAGE_XLSX)
    tw_xlsx_read (builder, content);
  else if (kind == TW_PACKAGE_ODS)
    tw_ods_read (builder, content);
  else if (kind == TW_PACKAGE_XLSB)
    tw_fail (&builder->error, TW_ERROR_INPUT,
             _ ("this is a binary workbook (xlsb), which is not read\nSave it as xlsx."));
  else
    tw_builder_fail_damaged (builder);
}

static void
read_markup (TwBuilder *builder, GBytes *content, Markup markup)
{
  g_auto (TwDecoded) decoded = { NULL };
  gsize size;
  const char *text;

  if (!tw_text_decode (content, NULL, &decoded, &builder->error))
    return;
  text = g_bytes_get_data (decoded.text, &size);

  if (decoded.is_cut || size == 0)
    tw_builder_fail_damaged (builder);
  else if (size > TW_MAX_WORKBOOK_XML_BYTES)
    tw_builder_fail_past_limit (builder, TW_MAX_WORKBOOK_XML_BYTES, N_ ("bytes of text"));
  else if (markup == MARKUP_OFX)
    tw_ofx_read (builder, (TwScan){ text, text + size });
  else if (markup == MARKUP_HTML)
    tw_html_read (builder, (TwScan){ text, text + size });
  else if (markup == MARKUP_XML_2003)
    tw_xml_2003_read (builder, decoded.text);
  else
    tw_flat_ods_read (builder, decoded.text);
}

TwWorkbook *
tw_workbook_read (GBytes *content, GError **error)
{
  g_autoptr (TwBuilder) builder = tw_builder_new ();
  Markup markup = markup_of (content);

  if (tw_is_compound_file (content))
    read_compound_file (builder, content);
  else if (markup != MARKUP_NONE)
    read_markup (builder, content, markup);
  else
    read_package (builder, content);
  tw_builder_end_sheet (builder);

  if (builder->error == NULL)
    return g_steal_pointer (&builder->workbook);
  g_propagate_error (error, g_steal_pointer (&builder->error));
  return NULL;
}

void
tw_workbook_free (TwWorkbook *workbook)
{
  tw_arena_free (workbook->arena);
}
