#include "report/chart/tw-chart-sums.h"

#include "report/tw-lookup.h"
#include "report/tw-suppliers.h"

#define MOST_SUPPLIERS 8
#define MOST_SUPPLIERS_IN_A_PICTURE 5
#define SLIVERS_IN_THE_WHOLE 25

typedef struct
{
  TwDate from, to;
  TwFigure *figure;
} Term;

struct TwSums
{
  GArray *terms;
};

TwSums *
tw_sums_new (void)
{
  TwSums *sums = g_new (TwSums, 1);

  sums->terms = g_array_new (FALSE, FALSE, sizeof (Term));
  return sums;
}

void
tw_sums_free (TwSums *sums)
{
  g_array_unref (sums->terms);
  g_free (sums);
}

void
tw_sums_add (TwSums *sums, TwDate from, TwDate to, TwFigure *figure)
{
  Term term = { from, to, figure };

  g_array_append_val (sums->terms, term);
}

void
tw_sums_add_item (TwSums *sums, TwAccount *account, const char *item)
{
  const GPtrArray *figures = tw_lookup_all (account, item);

  TW_FOR_EACH (TwFigure, figure, figures)
    tw_sums_add (sums, tw_figure_period (figure).start,
                 tw_lookup_last_day (account, tw_figure_period (figure)), figure);
}

void
tw_sums_pool (TwSums *sums, const GPtrArray *accounts)
{
  const TwAccount *first = accounts->pdata[0];
  TwAccount *market = tw_book_account (first->book, first->scheme->vocabulary, TW_MARKET);

  for (guint i = 0; accounts->len > 1 && i < sums->terms->len; i++)
    {
      Term *term = &g_array_index (sums->terms, Term, i);
      TwDate day = term->from;

      while (day < term->to && tw_lookup_last_day (market, tw_day (day)) != term->to)
        day++;
      if (day < term->to)
        term->from = day;
    }
}

/* Levels that hold for different days are cut wherever any of them starts, so that the pieces add up. */
static void
cut_levels (TwSums *sums)
{
  g_autoptr (GArray) whole = g_steal_pointer (&sums->terms);
  g_autoptr (GHashTable) starts = g_hash_table_new (g_int_hash, g_int_equal);

  sums->terms = g_array_new (FALSE, FALSE, sizeof (Term));
  for (guint i = 0; i < whole->len; i++)
    g_hash_table_add (starts, &g_array_index (whole, Term, i).from);

  for (guint i = 0; i < whole->len; i++)
    {
      Term rest = g_array_index (whole, Term, i);

      for (TwDate next = rest.from + 1; next <= rest.to + 1; next++)
        if (next > rest.to || g_hash_table_contains (starts, &next))
          {
            tw_sums_add (sums, rest.from, next - 1, rest.figure);
            rest.from = next;
          }
    }
}

static int
compare_ends (gconstpointer a, gconstpointer b)
{
  return ((const Term *)a)->to - ((const Term *)b)->to;
}

static int
compare_days (gconstpointer a, gconstpointer b)
{
  return compare_ends (a, b) != 0 ? compare_ends (a, b) : ((const Term *)a)->from - ((const Term *)b)->from;
}

/* The sum of the terms from *@index on that @compare finds equal, and of @carried if that is not NULL. */
static Term
sum_next (const GArray *terms, guint *index, GCompareFunc compare, TwFigure *carried)
{
  Term sum = g_array_index (terms, Term, *index);
  TwWorking *working = tw_figure_get_working (sum.figure);
  GPtrArray *figures = tw_arena_array (tw_working_arena (working));

  if (carried != NULL)
    g_ptr_array_add (figures, carried);
  for (; *index < terms->len && compare (&g_array_index (terms, Term, *index), &sum) == 0; ++*index)
    g_ptr_array_add (figures, g_array_index (terms, Term, *index).figure);

  if (figures->len > 1)
    {
      sum.figure = tw_figure_cite (tw_figure_sum (working, figures, tw_figure_get_unit (sum.figure)), NULL,
                                   carried != NULL ? N_ ("Running total") : N_ ("Total"));
      tw_figure_for (sum.figure, tw_day (sum.to), TW_RUN_NONE);
    }
  return sum;
}

TwSeries *
tw_sums_plot (TwSums *sums, TwChart *chart, const char *name, TwLayer layer)
{
  TwSeries *series = tw_chart_add_series (chart, name, layer);

  if (layer == TW_LAYER_STEPS)
    cut_levels (sums);
  g_array_sort (sums->terms, compare_days);
  for (guint index = 0; index < sums->terms->len;)
    {
      Term sum = sum_next (sums->terms, &index, compare_days, NULL);

      if (layer != TW_LAYER_BARS || !tw_figure_is_nil (sum.figure))
        tw_series_add (series, sum.from, sum.to, sum.figure);
    }
  return series;
}

TwSeries *
tw_sums_plot_band (TwSums *lower, TwSums *upper, TwChart *chart, const char *name)
{
  TwSeries *series = tw_chart_add_series (chart, name, TW_LAYER_BAND);

  g_array_sort (lower->terms, compare_days);
  g_array_sort (upper->terms, compare_days);
  for (guint below = 0, above = 0; below < lower->terms->len && above < upper->terms->len;)
    {
      Term sum = sum_next (lower->terms, &below, compare_days, NULL);

      tw_series_add_band (series, sum.from, sum.to, sum.figure,
                          sum_next (upper->terms, &above, compare_days, NULL).figure);
    }
  return series;
}

TwSeries *
tw_sums_plot_running (TwSums *sums, TwChart *chart, const char *name)
{
  TwSeries *series = tw_chart_add_series (chart, name, TW_LAYER_STEPS);
  Term last = { 0 };

  series->is_running = TRUE;
  g_array_sort (sums->terms, compare_days);
  for (guint index = 0; index < sums->terms->len;)
    {
      Term sum = sum_next (sums->terms, &index, compare_ends, last.figure);

      if (last.figure != NULL && sum.from > last.to + 1)
        tw_series_add (series, last.to + 1, sum.from - 1, last.figure);
      tw_series_add (series, MAX (sum.from, last.to + 1), sum.to, sum.figure);
      last = sum;
    }
  return series;
}

TwSeries *
tw_chart_plot_item (TwChart *chart, const GPtrArray *accounts, const char *item, TwLayer layer)
{
  g_autoptr (TwSums) sums = tw_sums_new ();

  TW_FOR_EACH (TwAccount, account, accounts)
    tw_sums_add_item (sums, account, item);
  if (layer == TW_LAYER_BARS)
    tw_sums_pool (sums, accounts);
  return tw_sums_plot (sums, chart, tw_lookup_title (accounts->pdata[0], item), layer);
}

typedef struct
{
  TwDecimal size, tallest;
  const char *name;
  TwSums *sums;
  gboolean stands_out; /* so it is named, whatever its rank */
} Share;

static int
compare_sizes (gconstpointer a, gconstpointer b)
{
  return tw_decimal_compare (((const Share *)b)->size, ((const Share *)a)->size);
}

/* Takes @sums. */
static void
add_share (GArray *shares, const char *name, TwSums *sums)
{
  Share share = { TW_DECIMAL_NIL, TW_DECIMAL_NIL, name, sums };

  for (guint i = 0; i < sums->terms->len; i++)
    {
      const TwFigure *figure = g_array_index (sums->terms, Term, i).figure;

      if (!tw_figure_is_known (figure))
        continue;
      share.size = tw_decimal_add (share.size, tw_decimal_abs (tw_figure_get_value (figure)));
      share.tallest = tw_decimal_max (share.tallest, tw_decimal_abs (tw_figure_get_value (figure)));
    }
  g_array_append_val (shares, share);
}

static gboolean
is_more_than_a_sliver (TwDecimal part, TwDecimal whole)
{
  return tw_decimal_compare (tw_decimal_multiply (part, tw_decimal (SLIVERS_IN_THE_WHOLE, 0)), whole) > 0;
}

/* Those that are more than a sliver of the whole. */
static guint
count_visible (const GArray *shares)
{
  TwDecimal whole = TW_DECIMAL_NIL;
  guint count = 0;

  for (guint i = 0; i < shares->len; i++)
    whole = tw_decimal_add (whole, g_array_index (shares, Share, i).size);
  for (guint i = 0; i < shares->len; i++)
    count += is_more_than_a_sliver (g_array_index (shares, Share, i).size, whole);
  return count;
}

/* Frees the shares' sums. */
static void
plot_shares (TwChart *chart, const GPtrArray *accounts, GArray *shares, guint n_named, const char *rest_name)
{
  g_autoptr (TwSums) rest = tw_sums_new ();

  g_array_sort (shares, compare_sizes);
  for (guint i = 0; i < shares->len; i++)
    {
      const Share *share = &g_array_index (shares, Share, i);

      tw_sums_pool (share->sums, accounts);
      if (i < n_named || share->stands_out)
        tw_sums_plot (share->sums, chart, share->name, TW_LAYER_BARS);
      else
        g_array_append_vals (rest->terms, share->sums->terms->data, share->sums->terms->len);
      tw_sums_free (share->sums);
    }
  tw_sums_plot (rest, chart, rest_name, TW_LAYER_BARS)->is_muted = TRUE;
}

void
tw_chart_plot_suppliers (TwChart *chart, const GPtrArray *accounts, const char *const *items,
                         gboolean is_picture)
{
  g_autoptr (GArray) shares = g_array_new (FALSE, FALSE, sizeof (Share));
  guint most;

  TW_FOR_EACH (TwAccount, account, accounts)
    {
      TwSums *sums = tw_sums_new ();

      for (const char *const *item = items; *item != NULL; item++)
        tw_sums_add_item (sums, account, *item);
      add_share (shares, tw_supplier_name (account->party), sums);
    }

  most = is_picture ? CLAMP (count_visible (shares) + 1, 2, MOST_SUPPLIERS_IN_A_PICTURE) : MOST_SUPPLIERS;
  plot_shares (chart, accounts, shares, accounts->len <= most ? accounts->len : most - 1,
               _ ("Other suppliers"));
}

/* One stands out if it has a tall bar, or if it would be most of what is folded. */
static void
mark_those_that_stand_out (GArray *shares, guint n_named)
{
  TwDecimal tallest = TW_DECIMAL_NIL, smaller = TW_DECIMAL_NIL;

  g_array_sort (shares, compare_sizes);
  for (guint i = 0; i < shares->len; i++)
    tallest = tw_decimal_max (tallest, g_array_index (shares, Share, i).tallest);

  for (guint i = shares->len; i-- > n_named;)
    {
      Share *share = &g_array_index (shares, Share, i);

      share->stands_out = is_more_than_a_sliver (share->tallest, tallest)
                          || (i == n_named && tw_decimal_compare (share->size, smaller) > 0);
      if (!share->stands_out)
        smaller = tw_decimal_add (smaller, share->size);
    }
}

void
tw_chart_plot_largest (TwChart *chart, const GPtrArray *accounts, const char *const *items, guint n_named)
{
  g_autoptr (GArray) shares = g_array_new (FALSE, FALSE, sizeof (Share));

  for (const char *const *item = items; *item != NULL; item++)
    {
      TwSums *sums = tw_sums_new ();

      TW_FOR_EACH (TwAccount, account, accounts)
        tw_sums_add_item (sums, account, *item);
      add_share (shares, tw_lookup_title (accounts->pdata[0], *item), sums);
    }

  mark_those_that_stand_out (shares, n_named);
  plot_shares (chart, accounts, shares, n_named, _ ("Everything else"));
}
