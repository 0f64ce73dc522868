/* Regulation 4(2): what generators were paid, and paid back, for each day. */
#include "schemes/cfd/tw-cfd-rules.h"
#include "schemes/levy/quarter/tw-levy-quarter.h"

typedef struct
{
  GHashTable *by_day; /* TwDate to the day's TwCfdGeneration */
  GPtrArray *further; /* the TwCfdGeneration that were billed later, in order */
  TwDoubt restated;   /* the public file shows each day as it stands now, not as a determination saw it */
} Index;

static int
compare_billing (gconstpointer a, gconstpointer b)
{
  const TwCfdGeneration *first = *(const TwCfdGeneration *const *)a;
  const TwCfdGeneration *second = *(const TwCfdGeneration *const *)b;

  return first->billed != second->billed ? first->billed - second->billed
                                         : first->settlement_date - second->settlement_date;
}

static gpointer
index_generation (TwFacts *facts)
{
  TwArena *arena = tw_facts_arena (facts);
  Index *index = tw_arena_new0 (arena, Index, 1);

  index->by_day = tw_arena_table (arena, NULL, NULL);
  index->further = tw_arena_array (arena);
  index->restated.question = _ ("LCCC's public file includes later restatements. Which payments to "
                                "generators did this determination use?");
  TW_FOR_EACH (TwCfdGeneration, row, tw_facts_rows (facts, &tw_cfd_generation_sheet))
    {
      gpointer day = GINT_TO_POINTER (row->settlement_date);

      if (row->billed != TW_DATE_NONE)
        g_ptr_array_add (index->further, row);
      else if (row->published == NULL || !g_hash_table_contains (index->by_day, day))
        g_hash_table_insert (index->by_day, day, row);
    }
  g_ptr_array_sort (index->further, compare_billing);
  return index;
}

static TwFigure *
paid_less_received (TwLevyAccount *levy, const TwCfdGeneration *row, const char *label)
{
  TwWorking *working = levy->account.working;
  TwFigure *paid =
      tw_figure_fact (working, &row->row, row->generation_paid, TW_UNIT_POUNDS, N_ ("Paid to generators"));
  TwFigure *received = tw_figure_fact (working, &row->row, row->generation_received, TW_UNIT_POUNDS,
                                       N_ ("Received from generators"));

  return tw_figure_for (tw_figure_cite (tw_figure_minus (paid, received), "Regulation 4(2)", label),
                        tw_day (row->settlement_date), TW_RUN_NONE);
}

/* An amount counts for its own day if it was billed by its quarter's final determination. The 2016 proposal
 * drew the line before the 13th working day after the quarter. */
static gboolean
is_billed_in_time (TwLevyAccount *levy, const TwCfdGeneration *row)
{
  TwPeriod quarter = tw_quarter (row->settlement_date);
  g_autoptr (GPtrArray) made = NULL;

  if (tw_levy_is_proposal (levy))
    return row->billed < tw_calendar_nth (levy->account.calendar, tw_period_add (quarter, 1), 13);

  made = tw_levy_determinations (levy, quarter);
  if (made->len == TW_LEVY_FINAL_DETERMINATION)
    return row->billed <= ((const TwNotice *)made->pdata[made->len - 1])->date;
  return row->billed <= tw_period_end (tw_period_add (quarter, TW_LEVY_FINAL_DETERMINATION));
}

static TwFigure *
first_billed (TwLevyAccount *levy, const Index *index, TwDate day)
{
  const TwCfdGeneration *row = g_hash_table_lookup (index->by_day, GINT_TO_POINTER (day));
  TwFigure *cost;

  if (row == NULL)
    return tw_figure_missing (
        levy->account.working, TW_UNIT_POUNDS,
        _ ("generation payments for every day of %s (LCCC's actual_cfd_generation.csv)"),
        tw_period_text (tw_month (day)).text);

  cost = paid_less_received (levy, row, N_ ("Net cost of generation"));
  if (row->published == NULL)
    return cost;

  cost = tw_figure_doubted (cost, &index->restated);
  if (tw_levy_is_proposal (levy))
    return tw_figure_provisional (cost, _ ("LCCC's public file includes amounts billed too late to count."));
  return cost;
}

TwFigure *
tw_cfd_net_generation_cost (TwLevyAccount *levy, TwDate day, TwDate at)
{
  const Index *index = tw_facts_memo (levy->account.facts, index_generation);
  TwLevyDay *figures = tw_levy_day (levy, day);
  TwFigure *cost;

  if (figures->net_cost == NULL)
    figures->net_cost = first_billed (levy, index, day);

  cost = figures->net_cost;
  TW_FOR_EACH (const TwCfdGeneration, row, index->further)
    if (row->settlement_date == day && row->billed <= at && is_billed_in_time (levy, row))
      cost = tw_figure_plus (cost, paid_less_received (levy, row, N_ ("Billed later")));
  return cost;
}

TwFigure *
tw_cfd_late_generation (TwLevyAccount *levy, TwPeriod quarter, TwDate at)
{
  const Index *index = tw_facts_memo (levy->account.facts, index_generation);
  g_autoptr (GPtrArray) late = g_ptr_array_new ();

  TW_FOR_EACH (const TwCfdGeneration, row, index->further)
    if (tw_period_holds (quarter, row->billed) && row->billed <= at && !is_billed_in_time (levy, row))
      g_ptr_array_add (late, paid_less_received (levy, row, N_ ("Billed later")));

  if (late->len == 0)
    return NULL;
  return tw_figure_cite (tw_figure_sum (levy->account.working, late, TW_UNIT_POUNDS), "Regulation 5",
                         N_ ("Generation billed too late for its own quarter"));
}
