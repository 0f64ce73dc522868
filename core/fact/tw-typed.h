/* Rows that came from a form, and not from a file. */
#pragma once

#include "fact/tw-sheet.h"

/* Their source is named after their sheet. */
static inline gboolean
tw_row_is_typed (const TwRow *row)
{
  return row->source != NULL && g_str_equal (row->source->name, row->sheet->name);
}
