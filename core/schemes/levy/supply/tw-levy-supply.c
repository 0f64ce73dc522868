#include "schemes/levy/supply/tw-levy-supply.h"
#include "figure/tw-missing.h"
#include "schemes/levy/daily/tw-levy-daily.h"

typedef struct
{
  const TwLevySupply *row; /* NULL if the run is not held */
  TwDate date;             /* none until it is first asked for */
  gboolean date_is_assumed;
  TwFigure *eligible;
  TwFigure *superseded; /* the same, standing in for a later run */
  TwFigure *lacking;    /* the missing input that stands for it */
} Run;

struct TwLevyRuns
{
  Run runs[TW_N_RUNS];
};

static Run *
run_of (TwLevySupplier *supplier, TwDate day, TwRun run)
{
  TwLevyRuns *runs = g_hash_table_lookup (supplier->days, GINT_TO_POINTER (day));

  if (runs == NULL)
    {
      runs = tw_arena_new0 (supplier->levy->account.arena, TwLevyRuns, 1);
      g_hash_table_insert (supplier->days, GINT_TO_POINTER (day), runs);
    }
  return &runs->runs[run];
}

/* A run is carried out for everyone at once, so the market's row dates one that a supplier lacks. A DF run is
 * left out, since it may not concern every supplier. */
static const TwLevySupply *
dating_row (TwLevySupplier *supplier, TwDate day, TwRun run)
{
  const TwLevySupply *row = run_of (supplier, day, run)->row;

  if (row == NULL && run == TW_RUN_II)
    row = run_of (supplier, day, TW_RUN_NONE)->row;
  if (row != NULL || supplier->is_market || run == TW_RUN_DF)
    return row;
  return run_of (supplier->levy->market, day, run)->row;
}

/* An invoice shows that its run had taken place. */
static TwDate
invoiced_by (TwLevySupplier *supplier, TwDate day, TwRun run)
{
  TwLevyAccount *levy = supplier->levy;
  TwFigure *date = NULL;

  if (supplier->is_market || !g_str_equal (supplier->party, levy->account.party->party))
    return TW_DATE_NEVER;
  if (run == TW_RUN_II)
    date = tw_levy_invoiced_on (levy, tw_day (day), TW_LEVY_INTERIM_PAYMENT, NULL);
  else
    date = tw_levy_invoiced_on (levy, tw_day (day), TW_LEVY_DATA_RECONCILIATION, tw_run_name (run));
  if (date == NULL && run == tw_levy_operational_run (levy))
    date = tw_levy_invoiced_on (levy, tw_day (day), TW_LEVY_OPERATIONAL_LEVY, NULL);
  return date != NULL && tw_figure_get_date (date) > day ? tw_figure_get_date (date) : TW_DATE_NEVER;
}

static Run *
dated_run (TwLevySupplier *supplier, TwDate day, TwRun run)
{
  Run *found = run_of (supplier, day, run);

  if (found->date == TW_DATE_NONE)
    {
      const TwLevySupply *row = dating_row (supplier, day, run);

      found->date = tw_account_run_date (&supplier->levy->account, day, run,
                                         row != NULL ? row->run_date : TW_DATE_NONE, &found->date_is_assumed);
      if (found->date_is_assumed)
        found->date = MIN (found->date, invoiced_by (supplier, day, run));
    }
  return found;
}

static void
hold (TwLevySupplier *supplier, const TwLevySupply *row)
{
  run_of (supplier, row->settlement_date, row->run)->row = row;
  supplier->has_green |= tw_decimal_sign (row->green_mwh) > 0;
  supplier->began = MIN (supplier->began, row->settlement_date);
}

static void
widen_span (TwLevySupplier *supplier, const TwLevySupply *row)
{
  TwDate day = row->settlement_date;

  if (day >= supplier->levy->first_day && day <= supplier->ended
      && tw_levy_has_run (supplier, day, MAX (row->run, TW_RUN_II)))
    {
      supplier->first = MIN (supplier->first, day);
      supplier->last = MAX (supplier->last, day);
    }
}

/* The CfD's notice serves both levies. A later levy's serves only itself, as it may give that levy's start.
 */
static const TwNotice *
supply_began (TwLevyAccount *levy, const char *party)
{
  const TwNotice *own =
      tw_levy_notice_of (levy, TW_LEVY_NOTICE_SUPPLY_BEGAN, party, TW_PERIOD_NONE, TW_DATE_NEVER);

  TW_FOR_EACH (const TwNotice, notice, tw_levy_notices_named (levy->account.facts, "supply_began"))
    if (own == NULL && g_str_equal (notice->party, party))
      return notice;
  return own;
}

TwLevySupplier *
tw_levy_supplier_new (TwLevyAccount *levy, const char *party)
{
  TwAccount *account = &levy->account;
  TwLevySupplier *supplier = tw_arena_new0 (account->arena, TwLevySupplier, 1);
  const TwParty *known = tw_book_party (account->book, party);
  const TwNotice *began = supply_began (levy, party);
  const GPtrArray *rows = tw_facts_rows_of (account->facts, &tw_levy_supply_sheet, party);

  supplier->levy = levy;
  supplier->party = party;
  supplier->is_market = g_str_equal (party, TW_MARKET);
  supplier->first = TW_DATE_NEVER;
  supplier->began = began != NULL ? began->date : TW_DATE_NEVER;
  supplier->ended = known != NULL && known->ended != TW_DATE_NONE ? known->ended : TW_DATE_NEVER;
  supplier->days = tw_arena_table (account->arena, NULL, NULL);

  TW_FOR_EACH (const TwLevySupply, row, rows)
    hold (supplier, row);
  TW_FOR_EACH (const TwLevySupply, row, rows)
    widen_span (supplier, row);

  /* With nothing to say when supply began, no day can be taken as nil. */
  if (supplier->is_market || supplier->began == TW_DATE_NEVER)
    supplier->began = TW_DATE_NONE;
  supplier->began_is_assumed = began == NULL && supplier->began != TW_DATE_NONE;
  return supplier;
}

gboolean
tw_levy_has_supply (const TwLevySupplier *supplier)
{
  return supplier->first <= supplier->last;
}

gboolean
tw_levy_supplied_during (const TwLevySupplier *supplier, TwDate from, TwDate to)
{
  return supplier->began <= to && from <= supplier->ended;
}

TwDate
tw_levy_liable_from (const TwLevySupplier *supplier)
{
  return MAX (supplier->began, supplier->levy->first_day);
}

const TwLevySupply *
tw_levy_row (const TwLevySupplier *supplier, TwDate day, TwRun run)
{
  const TwLevyRuns *held = g_hash_table_lookup (supplier->days, GINT_TO_POINTER (day));

  return held != NULL ? held->runs[run].row : NULL;
}

gboolean
tw_levy_holds (const TwLevySupplier *supplier, TwDate day, TwRun run)
{
  return tw_levy_row (supplier, day, run) != NULL;
}

TwDate
tw_levy_run_day (TwLevySupplier *supplier, TwDate day, TwRun run)
{
  return dated_run (supplier, day, run)->date;
}

gboolean
tw_levy_has_run (TwLevySupplier *supplier, TwDate day, TwRun run)
{
  return tw_levy_run_day (supplier, day, run) <= supplier->levy->account.as_of;
}

TwFigure *
tw_levy_with_assumed_date (TwFigure *figure, TwRun run)
{
  return tw_figure_provisional (figure, _ ("The date of the %s run is assumed."), tw_run_name (run));
}

TwFigure *
tw_levy_run_date (TwLevySupplier *supplier, TwDate day, TwRun run)
{
  const Run *found = dated_run (supplier, day, run);
  TwWorking *working = supplier->levy->account.working;
  const char *label = N_ ("Day of the run");
  const TwLevySupply *row = dating_row (supplier, day, run);
  TwFigure *date = row != NULL && row->run_date != TW_DATE_NONE
                       ? tw_figure_date_fact (working, &row->row, found->date, label)
                       : tw_figure_cite (tw_figure_date (working, found->date), NULL, label);

  date = tw_figure_for (date, tw_day (day), run);
  return found->date_is_assumed ? tw_levy_with_assumed_date (date, run) : date;
}

TwFigure *
tw_levy_missing_supply (const TwLevySupplier *supplier, TwDate day, TwRun run)
{
  TwWorking *working = supplier->levy->account.working;
  /* Where a whole month is lacking, say so once rather than for each day. */
  TwPeriod month = tw_month (day);
  gboolean lacks_month = tw_period_end (month) < supplier->first || month.start > supplier->last;
  TwText when = tw_period_text (lacks_month ? month : tw_day (day));

  if (supplier->is_market)
    return tw_figure_missing (working, TW_UNIT_MWH,
                              _ ("the market's supply for %s (LCCC's actual_ilr_income.csv)"), when.text);
  return tw_figure_wants (
      tw_figure_missing (working, TW_UNIT_MWH, _ ("%s's %s supply for %s (supply sheet)"), supplier->party,
                         tw_run_name (run), when.text),
      &(TwLevySupply){
          .row.sheet = &tw_levy_supply_sheet, .party = supplier->party, .settlement_date = day, .run = run }
           .row);
}

static TwFigure *
no_supply (const TwLevySupplier *supplier)
{
  return tw_figure_cite (tw_figure_nil (supplier->levy->account.working, TW_UNIT_MWH), NULL,
                         N_ ("Not supplying at the time"));
}

static TwFigure *
without_a_run (TwLevySupplier *supplier, TwDate day, gboolean is_gross)
{
  return tw_figure_provisional (
      tw_levy_volume (supplier, run_of (supplier, day, TW_RUN_NONE)->row, is_gross),
      _ ("Your file does not say which settlement run this volume is from, so it is taken to be the one "
         "that was billed. If the invoice agrees, there is nothing to do. To make it firm, import the "
         "volumes with a Run column. The first run is II, the Interim Information run."));
}

static TwFigure *
volume_at_run (TwLevySupplier *supplier, TwDate day, TwRun run, gboolean is_gross)
{
  const TwLevySupply *row = run_of (supplier, day, run)->row;

  if (!tw_levy_supplied_during (supplier, day, day))
    return no_supply (supplier);
  if (row == NULL && tw_levy_holds (supplier, day, TW_RUN_NONE) && tw_levy_has_run (supplier, day, run))
    return without_a_run (supplier, day, is_gross);
  if (row == NULL || !tw_levy_has_run (supplier, day, run))
    return tw_levy_missing_supply (supplier, day, run);
  return tw_levy_volume (supplier, row, is_gross);
}

TwFigure *
tw_levy_eligible_at_run (TwLevySupplier *supplier, TwDate day, TwRun run)
{
  return volume_at_run (supplier, day, run, FALSE);
}

TwFigure *
tw_levy_gross_at_run (TwLevySupplier *supplier, TwDate day, TwRun run)
{
  return volume_at_run (supplier, day, run, TRUE);
}

/* The latest run dated by @at; with @must_be_held, the latest of those that the ledger holds. */
static TwRun
latest_run (TwLevySupplier *supplier, TwDate day, TwDate at, gboolean must_be_held)
{
  const Run *runs = run_of (supplier, day, TW_RUN_NONE);

  for (TwRun run = TW_RUN_DF; run > TW_RUN_NONE; run--)
    {
      const Run *found = runs[run].date != TW_DATE_NONE ? &runs[run] : dated_run (supplier, day, run);

      if (found->date <= at && (found->row != NULL || !must_be_held))
        return run;
    }
  return TW_RUN_NONE;
}

/* Each day is in the reference period of some twenty collateral requirements. */
static TwFigure *
lacking_run (TwLevySupplier *supplier, TwDate day, TwRun run)
{
  Run *found = run_of (supplier, day, run);

  if (found->lacking == NULL)
    found->lacking = tw_levy_missing_supply (supplier, day, run);
  return found->lacking;
}

TwFigure *
tw_levy_eligible (TwLevySupplier *supplier, TwDate day, TwDate at, TwLevyRunRule rule)
{
  TwRun due = latest_run (supplier, day, at, FALSE);
  TwRun held = latest_run (supplier, day, at, TRUE);
  Run *run = run_of (supplier, day, held);

  if (!tw_levy_supplied_during (supplier, day, day))
    return no_supply (supplier);
  if (held != due && tw_levy_holds (supplier, day, TW_RUN_NONE))
    return without_a_run (supplier, day, FALSE);
  if (held == TW_RUN_NONE || (held != due && rule == TW_LEVY_RUN_DUE && !supplier->is_market))
    return lacking_run (supplier, day, MAX (due, TW_RUN_II));

  if (run->eligible == NULL)
    {
      run->eligible = tw_levy_volume (supplier, run->row, FALSE);
      if (run->date_is_assumed)
        run->eligible = tw_levy_with_assumed_date (run->eligible, held);
    }
  if (held == due)
    return run->eligible;

  if (run->superseded == NULL)
    run->superseded = tw_levy_superseded (supplier, run->eligible);
  return run->superseded;
}

TwFigure *
tw_levy_eligible_over (TwLevySupplier *supplier, TwDate from, TwDate to, TwDate at, TwLevyRunRule rule)
{
  g_autoptr (GPtrArray) days = g_ptr_array_new ();

  for (TwDate day = MAX (from, supplier->began); day <= MIN (to, supplier->ended); day++)
    g_ptr_array_add (days, tw_levy_eligible (supplier, day, at, rule));
  return tw_figure_sum (supplier->levy->account.working, days, TW_UNIT_MWH);
}

const TwLevySupply *
tw_levy_latest_row (TwLevySupplier *supplier, TwDate day, TwDate at)
{
  return run_of (supplier, day, latest_run (supplier, day, at, TRUE))->row;
}

TwFigure *
tw_levy_lacking_post_final_run (TwLevySupplier *supplier, TwPeriod quarter, TwDate at)
{
  for (TwDate day = quarter.start; day <= tw_period_end (quarter); day++)
    if (tw_levy_supplied_during (supplier, day, day) && run_of (supplier, day, TW_RUN_DF)->row == NULL
        && tw_levy_run_day (supplier->levy->market, day, TW_RUN_DF) <= at)
      return tw_levy_missing_supply (supplier, day, TW_RUN_DF);
  return NULL;
}

gboolean
tw_levy_assumes_start (const TwLevySupplier *supplier, TwDate from)
{
  return supplier->began_is_assumed && from < supplier->began;
}

TwFigure *
tw_levy_note_assumed_start (const TwLevySupplier *supplier, TwDate from, TwFigure *supply)
{
  if (!tw_levy_assumes_start (supplier, from))
    return supply;
  return tw_figure_note (supply, _ ("It is assumed that there was no supply before %s, the first day held."),
                         tw_date_text (supplier->began).text);
}

TwFigure *
tw_levy_missing_earlier_supply (const TwLevySupplier *supplier)
{
  return tw_figure_missing (
      supplier->levy->account.working, TW_UNIT_POUNDS,
      _ ("%s's supply before %s (supply sheet), or a supply_began notice if it had none"), supplier->party,
      tw_date_text (supplier->began).text);
}

TwFigure *
tw_levy_unless_begun_earlier (TwLevyAccount *levy, TwDate from, TwPeriod period, TwLevyItem item,
                              const char *part, TwFigure *computed)
{
  const TwLevySupplier *own = levy->own;
  gboolean grows_with_supply = item <= TW_LEVY_ADDITIONAL_RESERVE_PAYMENT;
  int order;

  if (!tw_levy_assumes_start (own, from))
    return computed;

  order = tw_levy_compare_stated (levy, period, item, part, computed);
  if (order == 0 || (order < 0 && grows_with_supply))
    return computed;
  return tw_levy_missing_earlier_supply (own);
}
