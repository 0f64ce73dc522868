/* Regulation 19(6): the days on which collateral fell short, and those on which the ledger cannot tell. */
#include "schemes/levy/collateral/tw-levy-collateral.h"
#include "schemes/levy/supply/tw-levy-supply.h"

/* The days for which a requirement may be known, from the party's supply or from LCCC's statements. */
typedef struct
{
  TwLevyAccount *levy;
  TwDate first, last;       /* first is after last if there are none */
  TwFigure *earlier_supply; /* a missing input, if a stated requirement suggests some; else NULL */
} Span;

static gboolean
suggests_earlier_supply (TwLevyAccount *levy, TwDate stated_day)
{
  return tw_levy_assumed_start (&levy->account, stated_day) != TW_DATE_NONE
         && !tw_figure_is_known (tw_levy_collateral_requirement (levy, stated_day));
}

static Span
span_of (TwLevyAccount *levy)
{
  TwAccount *account = &levy->account;
  const TwLevySupplier *own = levy->own;
  Span span = { levy, own->first,
                tw_levy_has_supply (own) ? tw_levy_last_day_of_cover (levy, own->last) : TW_DATE_NONE };

  TW_FOR_EACH (const TwStated, stated, tw_levy_statements (levy))
    {
      TwDate day = stated->period.start;

      if (day > account->as_of
          || !g_str_equal (stated->item, levy->terms->vocabulary->items[TW_LEVY_COLLATERAL_REQUIREMENT].name))
        continue;
      span.first = MIN (span.first, day);
      span.last = MAX (span.last, day);
      if (span.earlier_supply == NULL && suggests_earlier_supply (levy, day))
        span.earlier_supply = tw_levy_missing_earlier_supply (own);
    }
  return span;
}

/* Once a statement has cast doubt on the first row, cover that is enough only if supply began then proves
 * nothing. A shortfall stands, since earlier supply could only add to it. */
static TwFigure *
shortfall_on (const Span *span, TwDate day)
{
  TwAccount *account = &span->levy->account;
  TwFigure *lacking = tw_account_find (account, tw_day (day), TW_LEVY_COLLATERAL_SHORTFALL, NULL);

  if (lacking == NULL)
    lacking = tw_levy_collateral_shortfall (span->levy, day);
  if (span->earlier_supply != NULL && tw_figure_is_nil (lacking)
      && tw_levy_assumed_start (account, day) != TW_DATE_NONE
      && tw_account_stated (account, tw_day (day), TW_LEVY_COLLATERAL_REQUIREMENT, NULL) == NULL)
    return span->earlier_supply;
  return lacking;
}

/* A shortfall is no breach if the requirement for the 2nd working day after it is met by then. */
static gboolean
was_left_uncured (TwLevyAccount *levy, TwDate day)
{
  TwDate cure_day = tw_calendar_after (levy->account.calendar, day, 2);

  return cure_day < levy->account.as_of
         && tw_figure_is_positive (tw_levy_collateral_shortfall (levy, cure_day));
}

/* The first day after @day with enough collateral; none if the ledger shows none. */
static TwDate
next_covered (const Span *span, TwDate day)
{
  while (++day <= span->last)
    {
      TwFigure *lacking = shortfall_on (span, day);

      if (!tw_figure_is_positive (lacking))
        return tw_figure_is_known (lacking) ? day : TW_DATE_NONE;
    }
  return TW_DATE_NONE;
}

/* Cover that was restored, but lost again by the cure day, cured nothing. */
static void
judge (const Span *span, TwLevyShortfall *shortfall)
{
  TwDate as_of = span->levy->account.as_of;

  if (shortfall->outcome == TW_LEVY_BREACHED)
    {
      if (shortfall->made_good != TW_DATE_NONE && shortfall->made_good <= shortfall->cure_day)
        shortfall->made_good = next_covered (span, shortfall->cure_day);
    }
  else if (shortfall->made_good == TW_DATE_NONE)
    shortfall->outcome = shortfall->cure_day < as_of ? TW_LEVY_NOT_SHOWN : TW_LEVY_CURABLE;
}

const GPtrArray *
tw_levy_shortfalls (TwLevyAccount *levy)
{
  TwAccount *account = &levy->account;
  GPtrArray *shortfalls = tw_arena_array (account->arena);
  Span span = span_of (levy);
  TwLevyShortfall *current = NULL;
  gboolean may_have_been_met = FALSE;

  for (TwDate day = span.first; levy->holdings != NULL && day <= span.last; day++)
    {
      TwFigure *lacking = shortfall_on (&span, day);

      if (!tw_figure_is_positive (lacking))
        {
          may_have_been_met =
              may_have_been_met || tw_figure_is_positive (tw_levy_collateral_held (levy, day));
          if (current != NULL && tw_figure_is_known (lacking))
            current->made_good = day;
          current = NULL;
          continue;
        }

      if (current == NULL)
        {
          current = tw_arena_new0 (account->arena, TwLevyShortfall, 1);
          current->from = day;
          current->greatest = lacking;
          current->cure_day =
              may_have_been_met ? tw_calendar_after (account->calendar, day, 2) : TW_DATE_NONE;
          g_ptr_array_add (shortfalls, current);
        }
      current->to = day;
      if (current->outcome != TW_LEVY_BREACHED && (!may_have_been_met || was_left_uncured (levy, day)))
        {
          current->outcome = TW_LEVY_BREACHED;
          if (may_have_been_met)
            current->cure_day = tw_calendar_after (account->calendar, day, 2);
        }
      if (tw_figure_compare (lacking, current->greatest) > 0)
        current->greatest = lacking;
    }

  TW_FOR_EACH (TwLevyShortfall, shortfall, shortfalls)
    judge (&span, shortfall);
  return shortfalls;
}

static void
add_unchecked (TwArena *arena, GPtrArray *stretches, TwDate from, TwDate to, TwFigure *lacking)
{
  TwLevyUnchecked *latest = stretches->len > 0 ? stretches->pdata[stretches->len - 1] : NULL;

  if (latest == NULL || latest->to + 1 < from)
    {
      latest = tw_arena_new0 (arena, TwLevyUnchecked, 1);
      *latest = (TwLevyUnchecked){ .from = from, .lacking = tw_arena_array (arena) };
      g_ptr_array_add (stretches, latest);
    }
  latest->to = to;
  g_ptr_array_add (latest->lacking, lacking);
}

/* The first day after @span on which cover may have been needed; never if nothing suggests that any was. */
static TwDate
first_day_beyond (const Span *span)
{
  const GPtrArray *movements = tw_levy_movements (span->levy);

  if (span->first <= span->last)
    return span->last + 1;
  return movements->len > 0 ? ((const TwLevyMovement *)movements->pdata[0])->date : TW_DATE_NEVER;
}

const GPtrArray *
tw_levy_unchecked_days (TwLevyAccount *levy)
{
  TwAccount *account = &levy->account;
  GPtrArray *stretches = tw_arena_array (account->arena);
  Span span = span_of (levy);
  TwDate beyond = first_day_beyond (&span);
  TwDate last = tw_levy_last_day_of_cover (levy, levy->own->ended);

  if (levy->holdings == NULL)
    {
      if (span.first <= last)
        add_unchecked (account->arena, stretches, span.first, last, tw_levy_collateral_held (levy, last));
      return stretches;
    }

  for (TwDate day = span.first; day <= span.last; day++)
    {
      TwFigure *lacking = shortfall_on (&span, day);

      if (!tw_figure_is_known (lacking))
        add_unchecked (account->arena, stretches, day, day, lacking);
    }
  if (beyond <= last)
    add_unchecked (
        account->arena, stretches, beyond, last,
        tw_figure_missing (account->working, TW_UNIT_POUNDS,
                           _ ("%s's supply to date (supply sheet), or the day it ended (parties sheet)"),
                           levy->own->party));
  return stretches;
}
