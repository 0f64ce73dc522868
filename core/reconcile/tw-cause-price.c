/* Volume and price: what a stated amount implies about either, where the rules say which is which. */

#include "base/tw-sentence.h"
#include "figure/tw-account.h"
#include "reconcile/tw-mistake.h"

#define MOST_RATE_PLACES 5
#define MOST_VOLUME_PLACES 3

/* A rate so high that rounding to the penny hides nothing of how the amount moves with it. */
#define PROBE_POWER 6

/* How many differing rows on each side are asked to bear a rate out. */
#define MOST_WITNESSES 3

static gboolean
is_priced (const TwFigure *figure, gconstpointer data)
{
  return tw_figure_get_rate (figure) != NULL;
}

GPtrArray *
tw_suspect_find_priced (const TwSuspect *suspect)
{
  return tw_figure_search (suspect->computed, &suspect->comparison->address, is_priced, NULL);
}

typedef struct
{
  const TwSuspect *suspect;
  const TwFigure *only; /* the right rate that is replaced; NULL for all of them */
  TwDecimal rate;       /* if none, each is rounded to @places */
  int places;
} Repricing;

static TwFigure *
reprice (TwFigure *figure, gpointer data)
{
  const Repricing *repricing = data;
  const TwFigure *right = tw_figure_get_rate (figure);

  if (right == NULL)
    return NULL;
  if (repricing->only != NULL && !tw_figures_are_equal (right, repricing->only))
    return figure;

  TwDecimal rate = tw_decimal_is_none (repricing->rate)
                       ? tw_decimal_round (tw_figure_get_value (right), repricing->places)
                       : repricing->rate;

  return tw_figure_times (tw_figure_constant (repricing->suspect->scratch, rate, TW_UNIT_NONE),
                          tw_figure_get_volume (figure));
}

static TwFigure *
repriced (Repricing repricing)
{
  const TwSuspect *suspect = repricing.suspect;

  return tw_figure_rework (suspect->scratch, suspect->computed, &suspect->comparison->address, reprice,
                           &repricing);
}

static TwFigure *
number (const TwSuspect *suspect, TwDecimal value)
{
  return tw_figure_constant (suspect->scratch, value, TW_UNIT_NONE);
}

static TwDecimal
quotient (const TwSuspect *suspect, TwDecimal a, TwDecimal b)
{
  return tw_figure_get_value (tw_figure_divide (number (suspect, a), number (suspect, b)));
}

/* The amount as a straight line in the rate. */
typedef struct
{
  TwDecimal slope;   /* in pounds for each unit of the rate */
  TwDecimal implied; /* the rate at which it reaches the stated amount; none if it never does */
} Line;

static Line
line_in_rate (const TwSuspect *suspect, const TwFigure *only)
{
  TwDecimal high = tw_decimal_shift (tw_decimal (1, 0), PROBE_POWER);
  TwDecimal at_nil = tw_figure_get_value (repriced ((Repricing){ suspect, only, TW_DECIMAL_NIL }));
  TwDecimal at_high = tw_figure_get_value (repriced ((Repricing){ suspect, only, high }));
  TwDecimal slope = tw_decimal_shift (tw_decimal_subtract (at_high, at_nil), -PROBE_POWER);

  return (Line){
    slope, quotient (suspect, tw_decimal_subtract (tw_figure_get_value (suspect->stated), at_nil), slope)
  };
}

/* The distinct rates beneath the suspect. */
static GPtrArray *
right_rates (const TwSuspect *suspect)
{
  GPtrArray *rates = g_ptr_array_new ();

  TW_FOR_EACH (const TwFigure, priced, suspect->priced)
    if (tw_figure_is_known (tw_figure_get_rate (priced))
        && !g_ptr_array_find_with_equal_func (rates, tw_figure_get_rate (priced),
                                              (GEqualFunc)tw_figures_are_equal, NULL))
      g_ptr_array_add (rates, tw_figure_get_rate (priced));

  return rates;
}

static gboolean
are_long (TwDecimal odds)
{
  return tw_decimal_compare (odds, tw_decimal (TW_LEAST_ODDS, 0)) >= 0;
}

/* @odds, lengthened by each nearby row of the item that the same rate reproduces. Such a row could have
 * missed by any of the pence in its difference. */
static TwDecimal
odds_with_witnesses (Repricing repricing, TwDecimal odds, int direction)
{
  const TwSuspect *suspect = repricing.suspect;
  const GPtrArray *comparisons = suspect->inquiry->comparisons;
  guint n_asked = 0;

  for (guint i = suspect->index + direction;
       i < comparisons->len && n_asked < MOST_WITNESSES && !are_long (odds); i += direction)
    {
      const TwComparison *other = comparisons->pdata[i];

      if (other->address.item != suspect->comparison->address.item || other->verdict != TW_VERDICT_DIFFERS)
        continue;

      TwSuspect witness = tw_suspect_at (suspect->inquiry, i, suspect->scratch);
      TwDecimal pence = tw_decimal_shift (tw_decimal_abs (other->difference), 2);
      TwDecimal weight =
          tw_decimal_round (quotient (suspect, pence, tw_decimal ((TwWide)2 * MOST_WITNESSES, 0)), 0);

      n_asked++;
      repricing.suspect = &witness;
      if (tw_decimal_sign (weight) > 0 && tw_suspect_is_reproduced (&witness, repriced (repricing)))
        odds = tw_decimal_multiply (odds, weight);
    }

  return odds;
}

/* The shortest rate that reproduces the stated amount, if chance cannot account for it. */
static TwDecimal
find_rate (const TwSuspect *suspect, const TwFigure *only)
{
  Line line = line_in_rate (suspect, only);

  for (int places = 0; places <= MOST_RATE_PLACES && tw_decimal_sign (line.implied) > 0; places++)
    {
      Repricing repricing = { suspect, only, tw_decimal_round (line.implied, places) };

      if (!tw_suspect_is_reproduced (suspect, repriced (repricing)))
        continue;

      /* Rates of this length give amounts that are so many pence apart. */
      TwDecimal odds = tw_decimal_round (tw_decimal_shift (tw_decimal_abs (line.slope), 2 - places), 0);

      odds = odds_with_witnesses (repricing, tw_decimal_max (odds, tw_decimal (1, 0)), -1);
      return are_long (odds_with_witnesses (repricing, odds, 1)) ? repricing.rate : TW_DECIMAL_NONE;
    }

  return TW_DECIMAL_NONE;
}

static char *
say_rate (const TwSuspect *suspect, TwDecimal rate, const TwFigure *right)
{
  TwEvidence *evidence = suspect->comparison->evidence;
  g_autofree char *label = tw_figure_dup_label (right);
  g_autofree char *citation = tw_suspect_dup_citation (suspect, NULL);

  evidence->rate = tw_decimal_round (
      rate, MAX (tw_decimal_places (rate), tw_decimal_places (tw_figure_get_value (right))));
  evidence->rate_unit = tw_figure_get_unit (right);

  return g_strdup_printf (_ ("The statement priced the right volume at %s, and not at %s: \"%s\"%s."),
                          tw_unit_text (evidence->rate_unit, evidence->rate).text,
                          tw_figure_text (right).text, label, citation);
}

gboolean
tw_comparison_is_rate (const TwComparison *comparison)
{
  TwUnit unit = comparison->address.item->unit;

  return unit == TW_UNIT_PENCE_PER_KWH || unit == TW_UNIT_PENCE_PER_DAY || unit == TW_UNIT_POUNDS_PER_MWH;
}

/* Whether the amount at @index is what comes of the rate that the row @rate states. */
static gboolean
is_priced_at (const TwSuspect *suspect, guint index, const TwComparison *rate)
{
  TwSuspect amount = tw_suspect_at (suspect->inquiry, index, suspect->scratch);

  return amount.comparison->verdict == TW_VERDICT_DIFFERS
         && amount.comparison->address.item->unit == TW_UNIT_POUNDS && rate->verdict == TW_VERDICT_DIFFERS
         && tw_comparison_is_rate (rate)
         && tw_suspect_is_reproduced (
             &amount, repriced ((Repricing){ &amount, rate->computed, rate->stated->value.number }));
}

/* A statement that prints its rate leaves nothing to chance. The rate's row and the amount's both say so. */
char *
tw_try_stated_rate (const TwSuspect *suspect)
{
  g_autoptr (GPtrArray) siblings = tw_suspect_siblings (suspect);
  const TwComparison *own = suspect->comparison;
  guint place = 0;

  g_ptr_array_find (siblings, own, &place);
  for (guint i = 0; i < siblings->len; i++)
    {
      gboolean is_rate = tw_comparison_is_rate (own);
      const TwComparison *rate = is_rate ? own : siblings->pdata[i];

      if (tw_comparison_is_rate (rate)
          && is_priced_at (suspect, is_rate ? suspect->index - place + i : suspect->index, rate))
        return say_rate (suspect, rate->stated->value.number, rate->computed);
    }

  return NULL;
}

static char *
try_rounded_rates (const TwSuspect *suspect, const GPtrArray *rates)
{
  for (int places = 0; places < MOST_RATE_PLACES; places++)
    TW_FOR_EACH (const TwFigure, right, rates)
      {
        TwDecimal rounded = tw_decimal_round (tw_figure_get_value (right), places);

        if (tw_decimal_equal (rounded, tw_figure_get_value (right)))
          continue;
        if (tw_suspect_is_reproduced (suspect, repriced ((Repricing){ suspect, .places = places })))
          return tw_suspect_beats_chance (suspect, (guint)places + 1) ? say_rate (suspect, rounded, right)
                                                                      : NULL;
        break;
      }

  return NULL;
}

char *
tw_try_other_rate (const TwSuspect *suspect)
{
  g_autoptr (GPtrArray) rates = right_rates (suspect);
  char *sentence = try_rounded_rates (suspect, rates);
  TwDecimal rate;

  if (sentence != NULL || rates->len == 0)
    return sentence;

  rate = find_rate (suspect, NULL);
  if (!tw_decimal_is_none (rate))
    return say_rate (suspect, rate, rates->pdata[0]);

  for (guint i = 0; i < rates->len && rates->len > 1; i++)
    {
      rate = find_rate (suspect, rates->pdata[i]);
      if (!tw_decimal_is_none (rate))
        return say_rate (suspect, rate, rates->pdata[i]);
    }

  return NULL;
}

/* All that is priced, in a figure of the scratch working. */
static TwFigure *
whole_volume (const TwSuspect *suspect)
{
  g_autoptr (GPtrArray) volumes = g_ptr_array_new ();

  TW_FOR_EACH (const TwFigure, priced, suspect->priced)
    g_ptr_array_add (volumes, tw_figure_get_volume (priced));

  return tw_figure_sum (suspect->scratch, volumes, tw_figure_get_unit (volumes->pdata[0]));
}

/* The row in which the statement gives its own figure for that volume, if it has one. */
static const TwComparison *
stated_volume (const TwSuspect *suspect, const TwFigure *volume)
{
  g_autoptr (GPtrArray) siblings = tw_suspect_siblings (suspect);

  TW_FOR_EACH (const TwComparison, sibling, siblings)
    if (sibling->address.item->unit == tw_figure_get_unit (volume)
        && !tw_decimal_is_none (sibling->difference)
        && g_strcmp0 (sibling->address.part, suspect->comparison->address.part) == 0
        && tw_figures_are_equal (sibling->computed, volume))
      return sibling;

  return NULL;
}

/* What one more unit of @volume adds to the amount at the rate @right, in pounds. */
static TwDecimal
unit_price (const TwSuspect *suspect, const TwFigure *volume, const TwFigure *right)
{
  TwDecimal scale = quotient (suspect, line_in_rate (suspect, NULL).slope, tw_figure_get_value (volume));

  return tw_decimal_multiply (tw_decimal_round (scale, PROBE_POWER), tw_figure_get_value (right));
}

char *
tw_try_other_volume (const TwSuspect *suspect)
{
  TwFigure *volume = suspect->priced->len > 0 ? whole_volume (suspect) : NULL;
  const TwComparison *theirs = volume != NULL ? stated_volume (suspect, volume) : NULL;

  if (theirs == NULL || theirs->verdict != TW_VERDICT_DIFFERS)
    return NULL;

  g_autoptr (GPtrArray) rates = right_rates (suspect);

  /* Their lines are rounded one by one, as ours are, and only their sum is known. */
  TwDecimal allowance = tw_decimal ((TwWide)suspect->priced->len, 2);

  TW_FOR_EACH (const TwFigure, right, rates)
    {
      TwDecimal worth = tw_decimal_multiply (theirs->difference, unit_price (suspect, volume, right));
      TwDecimal rest = tw_decimal_subtract (suspect->comparison->difference, worth);

      if (!tw_decimal_is_none (rest) && tw_decimal_compare (tw_decimal_abs (rest), allowance) <= 0
          && tw_suspect_beats_chance (suspect, 2 * suspect->priced->len + 1))
        return g_strdup_printf (
            _ ("The statement priced its own volume of %s rightly, but the supplier's data gives %s."),
            tw_unit_text (tw_figure_get_unit (volume), theirs->stated->value.number).text,
            tw_figure_text (volume).text);
    }

  return NULL;
}

void
tw_suspect_describe_pricing (const TwSuspect *suspect, GString *text)
{
  g_autoptr (GPtrArray) rates = right_rates (suspect);

  if (rates->len != 1)
    return;

  const TwFigure *right = rates->pdata[0];
  TwFigure *volume = whole_volume (suspect);
  const TwComparison *theirs = stated_volume (suspect, volume);
  TwDecimal difference = suspect->comparison->difference;
  TwDecimal price = unit_price (suspect, volume, right);
  TwDecimal rate = tw_decimal_round (line_in_rate (suspect, NULL).implied, MOST_RATE_PLACES - 1);
  TwDecimal implied = tw_decimal_add (tw_figure_get_value (volume), quotient (suspect, difference, price));

  if (theirs != NULL && theirs->verdict == TW_VERDICT_DIFFERS && !tw_decimal_is_none (price))
    {
      TwDecimal by_volume = tw_decimal_round (tw_decimal_multiply (theirs->difference, price), 2);

      tw_sentence_add_printf (text, _ ("Of the difference, %s is volume and %s is price."),
                              tw_decimal_pounds (by_volume).text,
                              tw_decimal_pounds (tw_decimal_subtract (difference, by_volume)).text);
      return;
    }

  if (theirs != NULL)
    tw_sentence_add (text, _ ("The stated volume agrees, so all of the difference is price."));
  if (tw_decimal_sign (rate) > 0)
    tw_sentence_add_printf (
        text, _ ("On the ledger's %s, it implies a rate of about %s, not %s."), tw_figure_text (volume).text,
        tw_unit_text (tw_figure_get_unit (right), rate).text, tw_figure_text (right).text);
  if (theirs == NULL && !tw_decimal_is_none (implied))
    tw_sentence_add_printf (
        text, _ ("At the ledger's rate, it implies a volume of about %s."),
        tw_unit_text (tw_figure_get_unit (volume), tw_decimal_round (implied, MOST_VOLUME_PLACES)).text);
}
