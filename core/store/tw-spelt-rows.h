/* Rows of one sheet, with each cell as the text that is stored. They borrow nothing and never change, so any
 * thread may make or use them. Private to the store. */
#pragma once

#include "fact/tw-sheet.h"

typedef struct
{
  const TwSheet *sheet;
  guint n_rows;
  guint *lines;
  GString *text;     /* of every cell, row by row */
  gsize *starts;     /* of each cell in the text, and then its end */
  gboolean *is_used; /* for each column, whether any row fills it */
  gboolean is_storable;
} TwSpeltRows;

/* There is at least one of @rows. */
TwSpeltRows *tw_spelt_rows_new (const GPtrArray *rows);
TwSpeltRows *tw_spelt_rows_ref (TwSpeltRows *spelt);
void tw_spelt_rows_unref (TwSpeltRows *spelt);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwSpeltRows, tw_spelt_rows_unref)

/* NULL if the cell is empty. The text is not terminated. */
static inline const char *
tw_spelt_cell (const TwSpeltRows *spelt, guint row, guint column, gsize *length)
{
  const gsize *start = spelt->starts + (gsize)row * spelt->sheet->n_columns + column;

  *length = start[1] - start[0];
  return *length > 0 ? spelt->text->str + *start : NULL;
}
