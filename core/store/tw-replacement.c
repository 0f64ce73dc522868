#include "store/tw-replacement.h"

static gboolean
is_same_number (const TwRow *a, const TwRow *b, const TwColumn *column)
{
  return column->type == TW_CELL_NUMBER
         && tw_decimal_equal (TW_CELL (const TwDecimal, a, column), TW_CELL (const TwDecimal, b, column));
}

static char *
describe_change (const TwRow *old_row, const TwRow *new_row)
{
  GString *change = g_string_new (NULL);

  for (guint i = 0; i < new_row->sheet->n_columns; i++)
    {
      const TwColumn *column = &new_row->sheet->columns[i];
      TwText scratch[2];
      const char *before = tw_cell_text (old_row, column, &scratch[0]);
      const char *after = tw_cell_text (new_row, column, &scratch[1]);

      if (!g_str_equal (before, after) && !is_same_number (old_row, new_row, column))
        g_string_append_printf (change, "%s%s %s → %s", change->len > 0 ? "; " : "", column->name,
                                *before != '\0' ? before : _ ("(empty)"),
                                *after != '\0' ? after : _ ("(empty)"));
    }
  return g_string_free (change, FALSE);
}

TwReplacement *
tw_replacement_new (const TwRow *old_row, const TwRow *new_row)
{
  TwReplacement *replacement = g_new (TwReplacement, 1);
  const TwColumn *party = tw_sheet_party_column (new_row->sheet);

  *replacement =
      (TwReplacement){ new_row->sheet,
                       tw_row_key_text (new_row),
                       tw_row_place (old_row),
                       tw_row_place (new_row),
                       describe_change (old_row, new_row),
                       party != NULL ? g_strdup (TW_CELL (const char *const, new_row, party)) : NULL };
  return replacement;
}

void
tw_replacement_free (TwReplacement *replacement)
{
  g_free (replacement->key);
  g_free (replacement->old_place);
  g_free (replacement->new_place);
  g_free (replacement->change);
  g_free (replacement->party);
  g_free (replacement);
}
