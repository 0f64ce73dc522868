/* Sums of a rate times a quantity over the whole book. Days that no row covers are missing, not nil. */
#include "schemes/epg/tariffs/tw-tariff-private.h"

static guint
held_on (const TwTariffBook *book, const guint8 *held, TwDate day)
{
  return held != NULL ? held[day - book->first_day] : 0;
}

/* Customers are counted on any one register of a tariff. */
static gboolean
is_covered (const TwTariffBook *book, const TwTariffRegister *meter_register, TwHeld quantity, TwDate day)
{
  if (quantity == TW_HELD_KWH)
    return (held_on (book, meter_register->held, day) & quantity) != 0;

  TW_FOR_EACH (const TwTariffRegister, other, meter_register->plan->registers)
    if (held_on (book, other->held, day) & quantity)
      return TRUE;
  return FALSE;
}

/* Stands for the first days in the range that the consumption sheet does not cover; NULL if it covers all.
 * A register may be on sale before it has customers, or after the last has left, so there nil is assumed. */
static TwFigure *
uncovered (TwTariffBook *book, const TwTariffRegister *meter_register, TwHeld quantity, TwDate from,
           TwDate to)
{
  TwWorking *working = book->account->working;
  TwUnit unit = quantity == TW_HELD_KWH ? TW_UNIT_KWH : TW_UNIT_NONE;
  TwFigure *assumed = NULL;

  for (TwDate first = from, last; first <= to; first = last + 1)
    {
      last = first;
      if (is_covered (book, meter_register, quantity, first))
        continue;
      while (last < to && !is_covered (book, meter_register, quantity, last + 1))
        last++;

      const char *subject = tw_tariff_subject (book, meter_register->plan->name, meter_register->name);
      TwText days = tw_date_range_text (first, last);

      if (book->held == NULL || (first <= meter_register->last_used && last >= meter_register->first_used))
        return tw_figure_missing (working, unit,
                                  quantity == TW_HELD_KWH
                                      ? _ ("the consumption on %s for %s (consumption sheet)")
                                      : _ ("the customers on %s for %s (consumption sheet)"),
                                  subject, days.text);
      assumed =
          tw_figure_provisional (tw_figure_nil (working, unit),
                                 _ ("%s is taken to have had no customers on %s. A consumption row of nil "
                                    "would confirm it."),
                                 subject, days.text);
    }
  return assumed;
}

/* Stands for the first days in the range for which the supplier has no consumption at all; else NULL. */
static TwFigure *
blank_days (TwTariffBook *book, TwDate from, TwDate to)
{
  while (from <= to && held_on (book, book->held, from) != 0)
    from++;
  if (from > to)
    return NULL;

  TwDate last = from;
  while (last < to && held_on (book, book->held, last + 1) == 0)
    last++;
  return tw_figure_missing (book->account->working, TW_UNIT_NONE,
                            _ ("the consumption for %s (consumption sheet)"),
                            tw_date_range_text (from, last).text);
}

static void
add_if_any (GPtrArray *terms, TwFigure *term)
{
  if (term != NULL)
    g_ptr_array_add (terms, term);
}

TwFigure *
tw_tariff_quantity (TwTariffBook *book, const TwTariffRegister *meter_register, TwHeld quantity, TwDate from,
                    TwDate to)
{
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  add_if_any (terms, tw_tariff_spread (book, meter_register->series, quantity, from, to));
  add_if_any (terms, uncovered (book, meter_register, quantity, from, to));
  if (book->held != NULL)
    add_if_any (terms, blank_days (book, from, to));
  return tw_figure_sum (book->account->working, terms, quantity == TW_HELD_KWH ? TW_UNIT_KWH : TW_UNIT_NONE);
}

/* Adds a line for the slice's series, or if it has none for whatever the consumption sheet lacks. */
static void
add_line (TwTariffBook *book, const TwTariffSum *sum, const TwTariffRegister *meter_register,
          const TwTariffSlice *slice, GPtrArray *lines)
{
  TwFigure *rate = sum->rate != NULL ? sum->rate (book, slice) : NULL;

  if (sum->rate != NULL
      && (rate == NULL || (tw_figure_is_nil (rate) && tw_figure_get_status (rate) == TW_STATUS_FIRM)))
    return;

  TwFigure *line = slice->series != NULL
                       ? tw_tariff_spread (book, slice->series, sum->quantity, slice->from, slice->to)
                       : uncovered (book, meter_register, sum->quantity, slice->from, slice->to);
  if (line == NULL)
    return;
  if (rate != NULL)
    line = tw_figure_in (tw_figure_hundredth (tw_figure_times (rate, line)), TW_UNIT_POUNDS);

  line = tw_figure_note (tw_figure_cite (line, sum->clause, sum->label), "%s, %s.",
                         tw_tariff_subject (book, meter_register->plan->name, meter_register->name),
                         tw_date_range_text (slice->from, slice->to).text);
  g_ptr_array_add (lines, line);
}

static gboolean
changes_are_alike (const TwContractChange *a, const TwContractChange *b)
{
  if (a == NULL || b == NULL)
    return a == b;
  return g_str_equal (a->change, b->change) && g_str_equal (a->tariff, b->tariff);
}

/* Adds @series to the slice that matches @wanted, so that thousands of accounts still make few lines. */
static void
join_slice (TwTariffBook *book, GArray *slices, TwTariffSlice wanted, const TwUsageSeries *series)
{
  for (guint i = 0; i < slices->len && wanted.series == NULL; i++)
    {
      const TwTariffSlice *slice = &g_array_index (slices, TwTariffSlice, i);

      if (slice->from == wanted.from && slice->to == wanted.to
          && changes_are_alike (slice->change, wanted.change))
        wanted.series = slice->series;
    }

  if (wanted.series == NULL)
    {
      wanted.series = tw_arena_array (book->account->arena);
      g_array_append_val (slices, wanted);
    }
  g_ptr_array_add (wanted.series, (gpointer)series);
}

static void
slice_series (TwTariffBook *book, GArray *slices, const TwTariffSlice *whole, const TwUsageSeries *series)
{
  for (TwTariffSlice slice = *whole; slice.from <= whole->to; slice.from = slice.to + 1)
    {
      if (series->changes != NULL)
        {
          slice.change = tw_tariff_change_in_force (book, series->changes, slice.from);
          slice.to = MIN (whole->to, tw_tariff_next_contract_change (book, series->changes, slice.from) - 1);
        }
      join_slice (book, slices, slice, series);
    }
}

static void
add_period (TwTariffBook *book, const TwTariffSum *sum, const TwTariffRegister *meter_register,
            const TwTariffSlice *whole, GPtrArray *lines)
{
  g_autoptr (GArray) slices = g_array_new (FALSE, FALSE, sizeof (TwTariffSlice));
  TwTariffSlice everyone = { whole->period, NULL, whole->from, whole->to, meter_register->series };

  if (sum->follows_changes)
    TW_FOR_EACH (const TwUsageSeries, series, meter_register->series)
      slice_series (book, slices, whole, series);
  else
    g_array_append_val (slices, everyone);

  for (guint i = 0; i < slices->len; i++)
    add_line (book, sum, meter_register, &g_array_index (slices, TwTariffSlice, i), lines);
  add_line (book, sum, meter_register, whole, lines);
}

/* Consumption on days for which the register has no tariff row cannot be priced. */
static void
add_unpriced (TwTariffBook *book, const TwTariffSum *sum, const TwTariffRegister *meter_register, TwDate from,
              TwDate to, GPtrArray *lines)
{
  TwFigure *quantity =
      from <= to ? tw_tariff_spread (book, meter_register->series, sum->quantity, from, to) : NULL;

  if (sum->rate == NULL)
    add_if_any (lines, quantity);
  else if (quantity != NULL && !tw_figure_is_nil (quantity))
    g_ptr_array_add (
        lines, tw_figure_missing (book->account->working, TW_UNIT_POUNDS,
                                  _ ("the rates of %s for %s (tariffs sheet)"),
                                  tw_tariff_subject (book, meter_register->plan->name, meter_register->name),
                                  tw_date_range_text (from, to).text));
}

static void
add_register (TwTariffBook *book, const TwTariffSum *sum, const TwTariffRegister *meter_register, TwDate from,
              TwDate to, GPtrArray *lines)
{
  TW_FOR_EACH (const TwTariffPeriod, period, meter_register->periods)
    {
      TwTariffSlice slice = { period, NULL, MAX (from, period->from), MIN (to, period->to) };

      if (slice.from > slice.to)
        continue;
      add_unpriced (book, sum, meter_register, from, slice.from - 1, lines);
      add_period (book, sum, meter_register, &slice, lines);
      from = slice.to + 1;
    }
  add_unpriced (book, sum, meter_register, from, to, lines);
}

TwFigure *
tw_tariff_sum (TwTariffBook *book, const TwTariffSum *sum, TwDate from, TwDate to)
{
  g_autoptr (GPtrArray) lines = g_ptr_array_new ();

  to = MIN (to, book->last_day);
  for (TwDate first = MAX (from, book->first_day), last; first <= to; first = last + 1)
    {
      last = MIN (to, tw_period_end (tw_quarter (first)));
      if (first < TW_EPG_SCHEDULE_8_START && sum->quantity == TW_HELD_CUSTOMERS)
        last = MIN (last, TW_EPG_SCHEDULE_8_START - 1);
      if (sum->could_count != NULL && !sum->could_count (book, first))
        continue;

      add_if_any (lines, blank_days (book, first, last));
      TW_FOR_EACH (const TwTariffRegister, meter_register, book->registers)
        add_register (book, sum, meter_register, first, last, lines);
    }
  return tw_figure_sum (book->account->working, lines, sum->rate != NULL ? TW_UNIT_POUNDS : TW_UNIT_KWH);
}
