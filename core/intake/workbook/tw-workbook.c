#include "intake/workbook/tw-workbook.h"

#include "intake/tw-table-file.h"

#include <string.h>

gboolean
tw_is_workbook (GBytes *content)
{
  return g_bytes_get_size (content) >= 4
         && memcmp (g_bytes_get_data (content, NULL), "\xd0\xcf\x11\xe0", 4) == 0;
}

TwWorkbook *
tw_workbook_read (GBytes *content, GError **error)
{
  tw_fail (error, TW_ERROR_INPUT, _ ("the workbook cannot be read\nSave it as CSV."));
  return NULL;
}

void
tw_workbook_free (TwWorkbook *workbook)
{
  tw_arena_free (workbook->arena);
}
