#include "widgets/tw-arrangement.h"

GStrv
tw_search_words (const char *typed)
{
  g_autofree char *folded = g_utf8_casefold (typed, -1);

  return g_strsplit (g_strstrip (folded), " ", -1);
}

gboolean
tw_search_matches (const char *const *words, const char *text)
{
  g_autofree char *folded = g_utf8_casefold (text, -1);

  for (; *words != NULL; words++)
    if (strstr (folded, *words) == NULL)
      return FALSE;

  return TRUE;
}

/* A figure is found as it is shown, with its commas, and as it would be typed, without them. */
static gboolean
row_matches (const TwTable *table, guint row, const char *const *words)
{
  g_autoptr (GString) all = g_string_new (NULL);
  TwText shown, plain;

  for (guint column = 0; column < tw_table_n_columns (table); column++)
    {
      const TwTableCell *cell = tw_table_cell (table, row, column);

      g_string_append_printf (all, "%s\n%s\n", tw_table_cell_text (cell, &shown),
                              tw_table_cell_plain_text (cell, &plain));
    }

  return tw_search_matches (words, all->str);
}

typedef struct
{
  const TwTable *table;
  TwSorting sorting;
} Sort;

static int
compare_rows (gconstpointer a, gconstpointer b, gpointer data)
{
  const Sort *sort = data;

  return sort->sorting.direction
         * tw_table_cell_compare (tw_table_cell (sort->table, *(const guint *)a, sort->sorting.column),
                                  tw_table_cell (sort->table, *(const guint *)b, sort->sorting.column));
}

GArray *
tw_table_arrange (const TwTable *table, const char *const *words, TwSorting sorting,
                  GCancellable *cancellable)
{
  GArray *rows = g_array_new (FALSE, FALSE, sizeof (guint));

  for (guint row = 0; row < tw_table_n_rows (table) && !g_cancellable_is_cancelled (cancellable); row++)
    if (words[0] == NULL || row_matches (table, row, words))
      g_array_append_val (rows, row);

  if (sorting.direction != 0 && !g_cancellable_is_cancelled (cancellable))
    g_array_sort_with_data (rows, compare_rows, &(Sort){ table, sorting });

  return rows;
}
