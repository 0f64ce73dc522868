/* Which columns could hold invoice numbers, or what was billed. That helps to tell what kind of table it is.
 */
#include "intake/proposal/tw-proposer.h"

#include <string.h>

#define MONEY_WORDS                                                                                          \
  "amount|amt|total|value|net|gross|sum|charge|charged|billed|invoiced|stated|payable|levy|support|payment|" \
  "cost"

static gboolean
holds_codes (const TwSpecimen *specimen, guint index)
{
  const TwSpecimenColumn *column = &specimen->columns[index];
  g_autoptr (GHashTable) codes = g_hash_table_new (g_str_hash, g_str_equal);
  guint n_filled = 0;

  for (const TwSpecimenCell *cell = column->cells; cell < column->cells + specimen->n_rows; cell++)
    {
      if (strpbrk (cell->text, G_CSET_DIGITS) == NULL)
        continue;
      if (column->holds == TW_CELLS_NUMBERS && strpbrk (cell->text, ".,£") != NULL)
        return FALSE;
      n_filled++;
      g_hash_table_add (codes, (gpointer)cell->text);
    }
  return n_filled * 4 >= specimen->n_rows * 3 - MIN (specimen->n_rows, 2) * 2
         && g_hash_table_size (codes) * 4 > n_filled;
}

/* Without a heading, they are words of one length. */
static gboolean
are_alike (const TwSpecimen *specimen, guint index)
{
  const TwSpecimenCell *cells = specimen->columns[index].cells;

  for (guint i = 0; i < specimen->n_rows; i++)
    if (strlen (cells[i].text) != strlen (cells[0].text) || strchr (cells[i].text, ' ') != NULL)
      return FALSE;
  return TRUE;
}

TwColumns
tw_invoice_number_columns (const TwProposer *proposer)
{
  const TwSpecimen *specimen = proposer->specimen;
  TwColumns set = tw_free_columns (proposer, TW_CELLS_NUMBERS | TW_CELLS_WORDS);
  gboolean has_other_numbers = tw_columns_count (tw_free_columns (proposer, TW_CELLS_NUMBERS)) > 1;

  if (specimen->has_headings)
    set = tw_columns_headed (proposer, set,
                             "invoice|inv|number|no|num|nr|ref|reference|document|doc|id|statement|bill")
          & ~tw_columns_headed (proposer, set,
                                "amount|total|value|net|gross|kwh|mwh|account|po|order|week|period|line|row|"
                                "run|date|day|payment|bank|our");
  TW_FOR_EACH_COLUMN (i, set)
    if (!holds_codes (specimen, i) || specimen->columns[i].names_money
        || (specimen->columns[i].holds == TW_CELLS_NUMBERS && !has_other_numbers)
        || (!specimen->has_headings && !are_alike (specimen, i)))
      set &= ~TW_COLUMN_BIT (i);
  return tw_columns_prefer (proposer, tw_columns_prefer (proposer, set, "invoice|inv"), "number|no|num");
}

TwColumns
tw_possible_amounts (const TwProposer *proposer)
{
  TwColumns set = tw_free_columns (proposer, TW_CELLS_NUMBERS);
  TwColumns taxes = tw_columns_headed (proposer, set, "vat|tax");
  TwColumns own = 0;

  set &= ~tw_columns_headed (proposer, set, TW_NOT_BILLED_WORDS "|volume|demand|id|no|number|ref|year|week")
         & ~(taxes
             & ~tw_columns_headed (proposer, taxes, "ex|excl|excluding|inc|incl|including|net|before|with"));
  TW_FOR_EACH_COLUMN (i, set)
    {
      const TwSpecimenColumn *column = &proposer->specimen->columns[i];

      if (column->energy_unit != NULL || column->names_ratio
          || (tw_words_hold (column->words, "rate") && !tw_words_hold (column->words, "payment|amount")))
        set &= ~TW_COLUMN_BIT (i);
      if (proposer->scheme != NULL && tw_words_hold (column->words, proposer->scheme->clues->names))
        own |= TW_COLUMN_BIT (i);
    }
  return (set & own) != 0 ? set & own : set;
}

TwColumns
tw_money_columns (const TwProposer *proposer)
{
  TwColumns possible = tw_possible_amounts (proposer);
  TwColumns set = tw_columns_headed (proposer, possible, MONEY_WORDS);

  TW_FOR_EACH_COLUMN (i, possible)
    if (proposer->specimen->columns[i].names_money)
      set |= TW_COLUMN_BIT (i);
  return set;
}
