#include "store/tw-spelt-rows.h"

#include "store/tw-content.h"
#include "store/tw-writing.h"

#define USUAL_CELL_SIZE 10

/* If the whole is text, so is each cell that starts on a letter. */
static gboolean
is_storable (const TwSpeltRows *spelt, gsize n_cells)
{
  for (gsize i = 0; i < n_cells; i++)
    if ((spelt->text->str[spelt->starts[i]] & 0xc0) == 0x80)
      return FALSE;
  return tw_is_storable_text (spelt->text->str, spelt->text->len);
}

TwSpeltRows *
tw_spelt_rows_new (const GPtrArray *rows)
{
  const TwSheet *sheet = ((const TwRow *)rows->pdata[0])->sheet;
  gsize n_cells = (gsize)rows->len * sheet->n_columns;
  TwSpeltRows *spelt = g_atomic_rc_box_new (TwSpeltRows);

  *spelt = (TwSpeltRows){ sheet,
                          0,
                          g_new (guint, rows->len),
                          g_string_sized_new (n_cells * USUAL_CELL_SIZE),
                          g_new (gsize, n_cells + 1),
                          g_new0 (gboolean, sheet->n_columns) };

  gsize *start = spelt->starts;

  *start = 0;
  TW_FOR_EACH (const TwRow, row, rows)
    {
      spelt->lines[spelt->n_rows++] = row->line;
      for (guint i = 0; i < sheet->n_columns; i++, start++)
        {
          tw_string_append_cell (spelt->text, row, &sheet->columns[i]);
          start[1] = spelt->text->len;
          spelt->is_used[i] |= start[1] > start[0];
        }
    }
  spelt->text->str[spelt->text->len] = '\0';
  spelt->is_storable = is_storable (spelt, (gsize)(start - spelt->starts));
  return spelt;
}

TwSpeltRows *
tw_spelt_rows_ref (TwSpeltRows *spelt)
{
  return g_atomic_rc_box_acquire (spelt);
}

static void
spelt_rows_clear (gpointer data)
{
  TwSpeltRows *spelt = data;

  g_free (spelt->lines);
  g_string_free (spelt->text, TRUE);
  g_free (spelt->starts);
  g_free (spelt->is_used);
}

void
tw_spelt_rows_unref (TwSpeltRows *spelt)
{
  g_atomic_rc_box_release_full (spelt, spelt_rows_clear);
}
