/* An amount that was counted in a neighbouring statement. */

#include "reconcile/tw-cause.h"

/* No scheme's statements are further apart than this many of their own periods. */
#define FURTHEST_NEIGHBOUR 62

/* The nearest period in @direction in which the scheme publishes @item. */
static TwPeriod
neighbour (TwBook *book, const TwAddress *address, const TwItem *item, int direction)
{
  TwAddress probe = *address;

  probe.item = item;
  probe.part = item == address->item ? address->part : NULL;
  for (int i = 0; i < FURTHEST_NEIGHBOUR; i++)
    {
      probe.period = tw_period_add (probe.period, direction);
      if (tw_book_find (book, &probe) != NULL)
        return probe.period;
    }

  return TW_PERIOD_NONE;
}

static const TwComparison *
comparison_at (const TwSuspect *suspect, const TwAddress *address, int direction)
{
  const GPtrArray *comparisons = suspect->inquiry->comparisons;

  for (guint i = suspect->index; i < comparisons->len; i += direction)
    {
      const TwComparison *comparison = comparisons->pdata[i];
      int order = tw_address_compare (&comparison->address, address);

      if (order * direction >= 0)
        return order == 0 ? comparison : NULL;
    }

  return NULL;
}

/* Whether the suspect is a backing line that belongs to a neighbouring statement, at @home. */
static gboolean
find_home (const TwSuspect *suspect, TwAddress *home)
{
  TwBook *book = suspect->inquiry->book;
  const TwAddress *address = &suspect->comparison->address;

  if (!(address->item->flags & TW_ITEM_BACKING_LINE) || tw_book_find (book, address) != NULL)
    return FALSE;

  *home = *address;
  home->period = neighbour (book, address, address->item, -1);
  if (home->period.span == TW_SPAN_NONE)
    home->period = neighbour (book, address, address->item, 1);

  return home->period.span != TW_SPAN_NONE && tw_suspect_is_reproduced (suspect, tw_book_find (book, home));
}

/* A backing line that is stated in one statement and belongs to another has no second row to cancel it. */
static char *
try_stray_line (const TwSuspect *suspect)
{
  TwBook *book = suspect->inquiry->book;
  TwAddress home;

  if (!find_home (suspect, &home) || tw_book_stated (book, &home) != NULL)
    return NULL;

  return g_strdup_printf (_ ("This line belongs to the statement for %s."),
                          tw_address_period_text (book, &home).text);
}

char *
tw_try_line_in_two_statements (const TwSuspect *suspect)
{
  TwBook *book = suspect->inquiry->book;
  TwAddress home;

  if (!find_home (suspect, &home) || tw_book_stated (book, &home) == NULL)
    return NULL;

  return g_strdup_printf (_ ("This line is also counted in the statement for %s, where it belongs."),
                          tw_address_period_text (book, &home).text);
}

static char *
try_neighbour (const TwSuspect *suspect, int direction)
{
  const TwComparison *own = suspect->comparison;
  TwBook *book = suspect->inquiry->book;
  TwAddress address = own->address;

  address.period = neighbour (book, &own->address, address.item, direction);

  const TwComparison *other =
      address.period.span != TW_SPAN_NONE ? comparison_at (suspect, &address, direction) : NULL;

  if (other == NULL || !tw_decimal_equal (other->difference, tw_decimal_negate (own->difference)))
    return NULL;

  g_autofree char *citation = tw_suspect_dup_citation (suspect, NULL);

  return g_strdup_printf (
      _ ("An amount of %s was counted in the wrong one of two statements: this one and that "
         "for %s%s. The two differences cancel."),
      tw_unit_text (address.item->unit, tw_decimal_abs (own->difference)).text,
      tw_address_period_text (book, &address).text, citation);
}

char *
tw_try_timing (const TwSuspect *suspect)
{
  char *detail = try_neighbour (suspect, -1);

  if (detail == NULL)
    detail = try_neighbour (suspect, 1);

  return detail != NULL ? detail : try_stray_line (suspect);
}
