#include "report/tw-lookup.h"

#include "figure/tw-account.h"

static const GPtrArray nothing;

const GPtrArray *
tw_lookup_all (TwAccount *account, const char *item)
{
  const TwItem *wanted;
  GPtrArray *found;

  if (account == NULL)
    return &nothing;

  wanted = tw_lookup_address (account, TW_PERIOD_NONE, item).item;
  found = tw_arena_array (account->arena);
  TW_FOR_EACH (TwFigure, figure, tw_account_figures (account))
    if (tw_figure_get_address (figure)->item == wanted)
      g_ptr_array_add (found, figure);
  return found;
}

TwAddress
tw_lookup_address (const TwAccount *account, TwPeriod period, const char *item)
{
  const TwVocabulary *scheme = account->scheme->vocabulary;
  TwAddress address = { scheme, account->party->party, period, tw_vocabulary_item (scheme, item) };

  g_assert (address.item != NULL);
  return address;
}

TwFigure *
tw_lookup (TwAccount *account, TwPeriod period, const char *item)
{
  if (account == NULL)
    return NULL;

  TwAddress address = tw_lookup_address (account, period, item);
  return tw_book_computed (account->book, &address);
}

TwFigure *
tw_lookup_published (TwAccount *account, TwPeriod period, const char *item, const char *part)
{
  if (account == NULL)
    return NULL;

  TwAddress address = tw_lookup_address (account, period, item);
  address.part = part;
  return tw_book_find (account->book, &address);
}

TwDate
tw_lookup_last_day (TwAccount *account, TwPeriod period)
{
  for (guint i = 0; account != NULL && i < account->scheme->vocabulary->n_items; i++)
    if (account->scheme->vocabulary->items[i].flags & TW_ITEM_PERIOD_END)
      {
        TwFigure *end = tw_account_find (account, period, i, NULL);

        if (end != NULL)
          return tw_figure_get_date (end);
      }
  return tw_period_end (period);
}

const char *
tw_lookup_title (const TwAccount *account, const char *item)
{
  return _ (tw_lookup_address (account, TW_PERIOD_NONE, item).item->title);
}

TwPeriod
tw_figure_period (const TwFigure *published)
{
  return tw_figure_get_address (published)->period;
}
