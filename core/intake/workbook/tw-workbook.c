#include "intake/workbook/tw-workbook.h"

#include "intake/tw-table-file.h"
#include "intake/workbook/tw-compound-file.h"
#include "intake/workbook/tw-package.h"

/* The streams in which Excel keeps a workbook: since 1997, before then, and under a password. */
#define STREAM_XLS "Workbook"
#define STREAM_OLD_XLS "Book"
#define STREAM_LOCKED "EncryptedPackage"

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
  if (!tw_is_compound_file (content))
    return tw_package_kind (content) != TW_PACKAGE_NONE;
  return may_have_stream (content, STREAM_XLS) || may_have_stream (content, STREAM_OLD_XLS)
         || may_have_stream (content, STREAM_LOCKED);
}

static void
refuse_format (TwBuilder *builder)
{
  tw_fail (&builder->error, TW_ERROR_INPUT, _ ("this kind of workbook is not read\nSave it as xlsx."));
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
    refuse_format (builder);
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
    refuse_format (builder);
  else
    tw_builder_fail_damaged (builder);
}

TwWorkbook *
tw_workbook_read (GBytes *content, GError **error)
{
  g_autoptr (TwBuilder) builder = tw_builder_new ();

  if (tw_is_compound_file (content))
    read_compound_file (builder, content);
  else
    read_package (builder, content);
  tw_builder_end_row (builder, 1);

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
