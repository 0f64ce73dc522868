/* Workbooks in xlsx, ods, xls and XML, web pages and OFX statements, as grids of the values that they store.
 */
#pragma once

#include "base/tw-arena.h"
#include "intake/table/tw-grid.h"

typedef struct
{
  const char *name;
  TwGrid grid;
} TwWorksheet;

typedef struct
{
  TwArena *arena;
  GPtrArray *sheets; /* of TwWorksheet */
} TwWorkbook;

/* Whether @content is any of these, and so no archive though it may be a zip. */
gboolean tw_is_workbook (GBytes *content);

TwWorkbook *tw_workbook_read (GBytes *content, GError **error);
void tw_workbook_free (TwWorkbook *workbook);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwWorkbook, tw_workbook_free)
