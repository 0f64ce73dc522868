#include "report/listing/tw-pivot.h"

static int
compare_rows (const TwFigure *a, const TwFigure *b)
{
  const TwAddress *left = tw_figure_get_address (a);
  TwAddress right = *tw_figure_get_address (b);
  int order = tw_period_compare (right.period, left->period);

  right.item = left->item;

  return order != 0 ? order : tw_address_compare (left, &right);
}

static int
compare_row_pointers (gconstpointer a, gconstpointer b)
{
  return compare_rows (*(TwFigure *const *)a, *(TwFigure *const *)b);
}

/* Adds the account's figures for @name to @figures, and gives the item if there were any. */
static const TwItem *
gather (TwAccount *account, const char *name, GPtrArray *figures)
{
  const TwItem *item = tw_vocabulary_item (account->scheme->vocabulary, name);
  guint n_before = figures->len;

  TW_FOR_EACH (TwFigure, figure, tw_account_figures (account))
    if (tw_figure_get_address (figure)->item == item)
      g_ptr_array_add (figures, figure);

  return figures->len > n_before ? item : NULL;
}

static TwTable *
new_pivot (const char *title, const GPtrArray *items)
{
  guint n_columns = 0;
  TwTableColumn *columns = g_new0 (TwTableColumn, items->len + 2);
  const char *part = N_ ("Part");
  TwTable *table;

  TW_FOR_EACH (const TwItem, item, items)
    part = item->part != NULL ? item->part : part;

  columns[n_columns++] = (TwTableColumn){ "period", N_ ("Period") };
  columns[n_columns++] = (TwTableColumn){ "part", part };
  TW_FOR_EACH (const TwItem, item, items)
    columns[n_columns++] = (TwTableColumn){ item->name, item->title };

  table = tw_table_new (title, columns, n_columns);
  tw_arena_adopt (tw_table_arena (table), columns, g_free);

  return table;
}

static void
add_pivot_row (TwTable *table, TwAccount *account, TwAddress address, const GPtrArray *items)
{
  tw_table_add_row (table, NULL);
  tw_table_add_period (table, address.period);
  tw_table_add_text (table, address.part);
  TW_FOR_EACH (const TwItem, item, items)
    {
      address.item = item;
      tw_table_add_figure (table, tw_book_find (account->book, &address));
    }
}

TwTable *
tw_list_by_period (const char *title, TwAccount *account, const char *const *items)
{
  g_autoptr (GPtrArray) figures = g_ptr_array_new ();
  g_autoptr (GPtrArray) published = g_ptr_array_new ();
  const TwFigure *previous = NULL;
  TwTable *table;

  for (; *items != NULL; items++)
    {
      const TwItem *item = gather (account, *items, figures);

      if (item != NULL)
        g_ptr_array_add (published, (gpointer)item);
    }

  table = new_pivot (title, published);
  g_ptr_array_sort (figures, compare_row_pointers);
  TW_FOR_EACH (TwFigure, figure, figures)
    {
      if (previous == NULL || compare_rows (previous, figure) != 0)
        add_pivot_row (table, account, *tw_figure_get_address (figure), published);
      previous = figure;
    }

  return table;
}

TwFigure *
tw_latest_figure (TwAccount *account, const char *item)
{
  g_autoptr (GPtrArray) figures = g_ptr_array_new ();
  TwFigure *latest = NULL;

  gather (account, item, figures);
  TW_FOR_EACH (TwFigure, figure, figures)
    {
      const TwAddress *address = tw_figure_get_address (figure);

      if (address->part != NULL || address->period.start > account->as_of)
        continue;
      if (latest == NULL || tw_figure_is_known (figure) || !tw_figure_is_known (latest))
        latest = figure;
    }

  return latest;
}

static const TwTableColumn moved_columns[] = {
  { "scheme", N_ ("Scheme") }, { "party", N_ ("Party") },   { "period", N_ ("Period") },
  { "item", N_ ("Item") },     { "part", N_ ("Part") },     { "before", N_ ("Before") },
  { "after", N_ ("After") },   { "change", N_ ("Change") },
};

/* A nil figure may be left out, so absence and nil are the same. */
static TwDecimal
value_of (const TwFigure *figure)
{
  return figure != NULL ? tw_figure_get_value (figure) : TW_DECIMAL_NIL;
}

static gboolean
has_moved (const TwFigure *before, const TwFigure *after)
{
  return !tw_decimal_equal (value_of (before), value_of (after))
         || (before != NULL && after != NULL && tw_figure_get_date (before) != tw_figure_get_date (after));
}

static void
add_moved_row (TwTable *table, TwFigure *before, TwFigure *after)
{
  const TwAddress *address = tw_figure_get_address (after != NULL ? after : before);

  tw_table_add_row (table, after);
  tw_table_add_name (table, address->scheme->name, _ (address->scheme->title));
  tw_table_add_text (table, address->party);
  tw_table_add_period (table, address->period);
  tw_table_add_name (table, address->item->name, _ (address->item->title));
  tw_table_add_text (table, address->part);
  tw_table_add_figure (table, before)->figure = NULL;
  tw_table_add_figure (table, after);
  tw_table_add_number (table, tw_decimal_subtract (value_of (after), value_of (before)), address->item->unit);
}

TwTable *
tw_list_moved (TwBook *before, TwBook *after)
{
  TwTable *table = tw_table_new (_ ("Figures that moved"), moved_columns, G_N_ELEMENTS (moved_columns));
  g_autoptr (GPtrArray) now = tw_book_figures (after, NULL);
  g_autoptr (GPtrArray) then = tw_book_figures (before, NULL);

  TW_FOR_EACH (TwFigure, figure, now)
    {
      TwFigure *earlier = tw_book_find (before, tw_figure_get_address (figure));

      if (has_moved (earlier, figure))
        add_moved_row (table, earlier, figure);
    }

  TW_FOR_EACH (TwFigure, figure, then)
    if (tw_book_find (after, tw_figure_get_address (figure)) == NULL && has_moved (figure, NULL))
      add_moved_row (table, figure, NULL);

  return table;
}
