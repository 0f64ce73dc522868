#include "report/listing/tw-attention.h"

#include "duty/tw-cash.h"

GPtrArray *
tw_book_missing_inputs (TwBook *book, const GPtrArray *statements, const char *party)
{
  g_autoptr (GPtrArray) figures = g_ptr_array_new ();
  g_autoptr (GPtrArray) accounts = tw_book_cash_accounts (book, party);

  /* Those that keep a statement from being checked come first. */
  TW_FOR_EACH (const TwStatement, statement, statements)
    TW_FOR_EACH (const TwComparison, comparison, statement->comparisons)
      if (comparison->verdict == TW_VERDICT_UNCHECKED)
        g_ptr_array_add (figures, comparison->computed);

  TW_FOR_EACH (TwAccount, account, accounts)
    TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (account->cash))
      if (debt->status == TW_DEBT_UNCHECKED)
        g_ptr_array_add (figures, debt->amount);

  return tw_figures_missing_inputs ((TwFigure *const *)figures->pdata, figures->len);
}

TwTable *
tw_list_missing_inputs (const GPtrArray *phrases)
{
  static const TwTableColumn columns[] = { { "input", N_ ("What to import"), .is_sentence = TRUE } };
  TwTable *table = tw_table_new (_ ("Missing Data"), columns, G_N_ELEMENTS (columns));

  TW_FOR_EACH (const char, phrase, phrases)
    {
      tw_table_add_row (table, NULL);
      tw_table_add_text (table, phrase);
    }

  return table;
}
