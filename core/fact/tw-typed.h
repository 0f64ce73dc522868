/* Rows that came from a form, and not from a file.
 *
 * Their source is named after their sheet, and no other source is: the store cites a file that has a sheet's
 * name as "./payments". So the name settles it, even where only the text of a place is to hand. */
#pragma once

#include "fact/tw-vocabulary.h"

static inline gboolean
tw_is_name_of_typing (const TwCatalogue *catalogue, const char *source_name)
{
  return tw_catalogue_sheet (catalogue, source_name) != NULL;
}

/* The same for a row, which knows its sheet. */
static inline gboolean
tw_row_is_typed (const TwRow *row)
{
  return row->source != NULL && g_str_equal (row->source->name, row->sheet->name);
}
