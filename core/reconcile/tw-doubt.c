/* Whether the ledger, and not the statement, may be what is wrong. A doubt is followed into other statements,
 * since it spreads to whatever builds on their computed amounts. */

#include "reconcile/tw-cause.h"

typedef struct
{
  const TwComparison *comparison;
  GPtrArray *doubts;
} Gathering;

/* Where some rate reproduces the stated amount, only a doubt about that rate has a bearing. */
static gboolean
has_bearing (const TwComparison *comparison, const TwFigure *doubted, const TwDoubt *doubt)
{
  const TwEvidence *evidence = comparison->evidence;

  if (doubt->needs_exact_value && comparison->cause != TW_CAUSE_OTHER_RATE
      && !tw_comparison_is_rate (comparison))
    return FALSE;

  return tw_decimal_is_none (evidence->rate) || tw_figure_get_unit (doubted) == evidence->rate_unit;
}

static TwFigure *
gather_doubts (TwFigure *figure, gpointer data)
{
  const Gathering *gathering = data;
  const TwDoubt *doubt = tw_figure_get_doubt (figure);

  if (doubt != NULL && has_bearing (gathering->comparison, figure, doubt)
      && !g_ptr_array_find (gathering->doubts, doubt, NULL))
    g_ptr_array_add (gathering->doubts, (gpointer)doubt);

  return tw_figure_is_doubted (figure) ? NULL : figure;
}

typedef struct
{
  const TwDoubt *doubt;
  TwFigure *value; /* for a change, what is added; else what stands in */
  gboolean is_change;
} Supposing;

static TwFigure *
suppose (TwFigure *figure, gpointer data)
{
  const Supposing *supposing = data;

  if (tw_figure_get_doubt (figure) == supposing->doubt)
    return supposing->is_change ? tw_figure_plus (supposing->value, figure) : supposing->value;

  return tw_figure_is_doubted (figure) ? NULL : figure;
}

/* How far the amount moves if the doubted value is @limit. With none, it goes as far as could matter. */
static TwDecimal
movement (const TwSuspect *suspect, const TwDoubt *doubt, TwDecimal limit, int direction)
{
  gboolean is_unlimited = tw_decimal_is_none (limit);
  TwDecimal value = is_unlimited ? tw_decimal_shift (tw_decimal (direction, 0), 12) : limit;
  Supposing supposing = { doubt, tw_figure_constant (suspect->scratch, value, TW_UNIT_NONE), is_unlimited };
  TwFigure *moved = tw_figure_rework (suspect->scratch, suspect->computed, NULL, suppose, &supposing);

  return tw_figure_is_known (moved)
             ? tw_decimal_subtract (tw_figure_get_value (moved), tw_figure_get_value (suspect->computed))
             : TW_DECIMAL_NIL;
}

static gboolean
allows (const TwDoubt *doubt, TwDecimal value)
{
  return tw_decimal_compare (value, doubt->least) >= 0
         && (tw_decimal_is_none (doubt->most) || tw_decimal_compare (value, doubt->most) <= 0);
}

/* Whether the doubts beneath @scope could together move the amount as far as it differs. The one that is
 * asked about allows the rate that was used, or else moves it furthest. */
static void
weigh_doubts (const TwSuspect *suspect, TwFigure *scope)
{
  const TwComparison *comparison = suspect->comparison;
  TwEvidence *evidence = comparison->evidence;
  g_autoptr (GPtrArray) doubts = g_ptr_array_new ();
  TwDecimal left = tw_decimal_abs (comparison->difference), furthest = TW_DECIMAL_NIL;
  gboolean has_rate = !tw_decimal_is_none (evidence->rate);
  const TwDoubt *chief = NULL;

  if (comparison->address.item->unit == TW_UNIT_POUNDS)
    left = tw_decimal_subtract (left, tw_comparison_rounding_allowance (comparison));

  tw_figure_rework (suspect->scratch, scope, NULL, gather_doubts, &(Gathering){ comparison, doubts });
  for (guint i = 0; i < doubts->len && (chief == NULL || tw_decimal_sign (left) > 0); i++)
    {
      const TwDoubt *doubt = doubts->pdata[i];
      TwDecimal down = movement (suspect, doubt, doubt->least, -1),
                up = movement (suspect, doubt, doubt->most, 1);
      TwDecimal towards = tw_decimal_sign (comparison->difference) > 0
                              ? tw_decimal_max (down, up)
                              : tw_decimal_negate (tw_decimal_min (down, up));

      if (tw_decimal_sign (towards) <= 0)
        continue;
      left = tw_decimal_subtract (left, towards);
      if (tw_decimal_compare (towards, furthest) > 0 && (!has_rate || allows (doubt, evidence->rate)))
        {
          chief = doubt;
          furthest = towards;
        }
    }

  if (chief != NULL && tw_decimal_sign (left) <= 0)
    {
      evidence->question = chief->question;
      evidence->doubt = chief;
    }
}

/* Where to look for a doubt; NULL if the cause reproduces the stated amount from the ledger's own values, and
 * so bears them out. What was left out bears out nothing. */
static TwFigure *
doubtful_part (const TwSuspect *suspect)
{
  TwCause cause = suspect->comparison->cause;

  return cause == TW_CAUSE_UNEXPLAINED || cause == TW_CAUSE_OTHER_RATE || cause == TW_CAUSE_WRONG_RATE
             ? suspect->computed
             : suspect->comparison->evidence->omitted;
}

/* An amount that exactly undoes an earlier difference is likelier to be its correction than a new mistake. */
static void
ask_of_adjustment (const TwSuspect *suspect)
{
  const TwComparison *comparison = suspect->comparison;
  TwInquiry *inquiry = suspect->inquiry;
  TwDecimal opposite = tw_decimal_negate (comparison->difference);

  for (guint i = 0; i < suspect->index && comparison->address.item->unit == TW_UNIT_POUNDS; i++)
    {
      const TwComparison *earlier = inquiry->comparisons->pdata[i];

      if (earlier->address.item == comparison->address.item
          && tw_decimal_equal (earlier->difference, opposite)
          && !tw_address_same_statement (&earlier->address, &comparison->address))
        comparison->evidence->question = tw_arena_printf (
            inquiry->arena,
            _ ("Is this an adjustment for %s whose notice is not in the ledger? It cancels that difference."),
            tw_address_period_text (inquiry->book, &earlier->address).text);
    }
}

static void
ask_of_figures (const TwSuspect *suspect)
{
  const TwComparison *comparison = suspect->comparison;
  TwEvidence *evidence = comparison->evidence;
  TwArena *arena = suspect->inquiry->arena;
  TwCause cause = comparison->cause;
  TwFigure *scope = doubtful_part (suspect);
  gboolean is_date = comparison->address.item->unit == TW_UNIT_DATE;

  if (cause == TW_CAUSE_OTHER_READING)
    evidence->question = tw_arena_printf (
        arena, _ ("Does the administrator read the text with %s as \"%s\"? If so, record that reading."),
        evidence->reading->name, evidence->reading->choices[evidence->choice]);
  else if (is_date && tw_figure_get_status (suspect->computed) == TW_STATUS_PROVISIONAL)
    evidence->question =
        _ ("The ledger's own date rests on an assumption. Is a notice or a run date still to be imported?");

  if (scope == NULL || is_date)
    return;

  if (tw_figure_is_doubted (scope))
    weigh_doubts (suspect, scope);
  if (evidence->question != NULL)
    return;

  if (tw_figure_sign (suspect->computed) == 0 && !tw_figure_has_terms (suspect->computed))
    evidence->question = tw_arena_printf (
        arena,
        _ ("Nothing in the ledger counts towards \"%s\". Is a notice or a sheet still to be imported?"),
        _ (comparison->address.item->title));
  else if ((cause == TW_CAUSE_PART_OMITTED || cause == TW_CAUSE_WRONG_RATE)
           && tw_figure_sign (suspect->stated) == 0)
    evidence->question =
        _ ("The statement gives nil. Was there a notice to that effect that is not in the ledger?");
  else if (cause == TW_CAUSE_UNEXPLAINED)
    ask_of_adjustment (suspect);
}

void
tw_suspect_doubt_ledger (const TwSuspect *suspect)
{
  const TwComparison *comparison = suspect->comparison;
  const TwAccount *account = suspect->inquiry->account;

  ask_of_figures (suspect);
  if (comparison->evidence->question == NULL && account != NULL && account->scheme->ask != NULL
      && comparison->cause != TW_CAUSE_BAD_TOTAL && comparison->cause != TW_CAUSE_FOLLOWS)
    comparison->evidence->question = account->scheme->ask (
        account, &comparison->address, comparison->difference, comparison->cause != TW_CAUSE_UNEXPLAINED);
}
