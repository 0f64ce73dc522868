/* Regulations 6, 8(3) and 13: the interim levy rate that applies on a day. Also the operational levy's. */
#include "figure/tw-missing.h"
#include "schemes/levy/daily/tw-levy-daily.h"
#include "schemes/levy/supply/tw-levy-supply.h"

/* 13(4)(b): of a rise. */
#define DAYS_OF_NOTICE 30

/* One of the two tables of published rates. */
typedef struct
{
  const TwSheet *sheet;
  const char *label;
  GHashTable *by_day;  /* TwDate to the TwLevyRate that applies */
  GHashTable *doubts;  /* a rate's figure to its TwDoubt */
  GHashTable *figures; /* TwLevyRate to its figure */
  GPtrArray *others;   /* a figure for each distinct rate that the ledger holds */
} Table;

/* An adjusted rate, and the day from which it has effect. */
typedef struct
{
  TwDate from;
  TwFigure *rate;
} Adjustment;

typedef struct
{
  gboolean repeats_published; /* its only notice gives the published rate for its first day */
  TwFigure *opening;          /* NULL if the quarter has no interim_rate notice */
  GPtrArray *adjustments;     /* in the order in which they were determined */
} Quarter;

struct TwLevyRates
{
  Table interim;
  Table operational;
  GHashTable *public_files; /* the TwSource that also state the market's income */
  GHashTable *quarters;     /* first day to Quarter */
};

typedef enum
{
  SHIPPED,
  FROM_PUBLIC_FILE,
  USERS_OWN,
} Origin;

static Origin
origin_of (const TwLevyRates *rates, const TwLevyRate *row)
{
  if (row->row.source->entry == 0)
    return SHIPPED;
  return g_hash_table_contains (rates->public_files, row->row.source) ? FROM_PUBLIC_FILE : USERS_OWN;
}

/* Rows that outrank others come later: by origin, and then short spans after long. */
static int
compare_rank (gconstpointer a, gconstpointer b, gpointer rates)
{
  const TwLevyRate *first = *(const TwLevyRate *const *)a;
  const TwLevyRate *second = *(const TwLevyRate *const *)b;
  int order = (int)origin_of (rates, first) - (int)origin_of (rates, second);

  if (order == 0)
    order = (second->to - second->from) - (first->to - first->from);
  return order != 0 ? order : first->from - second->from;
}

static void
add_other (Table *table, TwFigure *rate)
{
  TW_FOR_EACH (TwFigure, held, table->others)
    if (tw_figure_compare (held, rate) == 0)
      return;
  g_ptr_array_add (table->others, rate);
}

static TwFigure *
published_figure (TwAccount *account, const Table *table, const TwLevyRate *row)
{
  TwFigure *rate =
      tw_figure_fact (account->working, &row->row, row->rate, TW_UNIT_POUNDS_PER_MWH, table->label);

  rate = tw_figure_note (rate, _ ("Published for %s."), tw_date_range_text (row->from, row->to).text);
  if (row->provisional == NULL)
    return rate;
  return tw_figure_cite (
      tw_figure_provisional (rate,
                             _ ("This rate has not been confirmed. Record the one that LCCC notified.")),
      NULL, table->label);
}

static void
read_table (TwAccount *account, TwLevyRates *rates, Table *table)
{
  g_autoptr (GPtrArray) rows = g_ptr_array_new ();

  g_ptr_array_extend (rows, (GPtrArray *)tw_facts_rows (account->facts, table->sheet), NULL, NULL);
  g_ptr_array_sort_with_data (rows, compare_rank, rates);
  table->by_day = tw_arena_table (account->arena, NULL, NULL);
  table->figures = tw_arena_table (account->arena, NULL, NULL);
  table->doubts = tw_arena_table (account->arena, NULL, NULL);

  TW_FOR_EACH (TwLevyRate, row, rows)
    {
      add_other (table,
                 tw_figure_for (published_figure (account, table, row), tw_day (row->from), TW_RUN_NONE));
      for (TwDate day = row->from; day <= row->to; day++)
        g_hash_table_insert (table->by_day, GINT_TO_POINTER (day), row);
    }
}

TwLevyRates *
tw_levy_rates_new (TwLevyAccount *levy)
{
  TwAccount *account = &levy->account;
  TwLevyRates *rates = tw_arena_new0 (account->arena, TwLevyRates, 1);

  rates->quarters = tw_arena_table (account->arena, NULL, NULL);
  rates->interim = (Table){ .sheet = levy->terms->interim_rates,
                            .label = N_ ("Published interim levy rate"),
                            .others = tw_arena_array (account->arena) };
  rates->operational = (Table){ .sheet = levy->terms->operational_levy,
                                .label = N_ ("Operational levy rate"),
                                .others = tw_arena_array (account->arena) };

  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (account, TW_LEVY_NOTICE_INTERIM_RATE))
    add_other (&rates->interim, tw_account_notified (account, notice, N_ ("Interim levy rate")));
  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (account, TW_LEVY_NOTICE_ADJUSTED_RATE))
    add_other (&rates->interim, tw_account_notified (account, notice, N_ ("Adjusted interim levy rate")));
  rates->public_files = tw_arena_table (account->arena, NULL, NULL);
  TW_FOR_EACH (const TwStated, stated, tw_facts_rows_of (account->facts, &tw_statements_sheet, TW_MARKET))
    g_hash_table_add (rates->public_files, (gpointer)stated->row.source);
  read_table (account, rates, &rates->interim);
  read_table (account, rates, &rates->operational);
  return rates;
}

/* NULL if no row holds @day. */
static TwFigure *
published_rate (TwAccount *account, Table *table, TwDate day)
{
  TwLevyRate *row = g_hash_table_lookup (table->by_day, GINT_TO_POINTER (day));
  TwFigure *rate = g_hash_table_lookup (table->figures, row);

  if (row != NULL && rate == NULL)
    {
      rate = published_figure (account, table, row);
      g_hash_table_insert (table->figures, row, rate);
    }
  return rate;
}

/* 13(4) and (5). @previous is the rate determined just before, or NULL if the ledger does not hold it. */
static Adjustment *
adjustment (TwLevyAccount *levy, const TwNotice *notice, const TwFigure *previous)
{
  TwAccount *account = &levy->account;
  Adjustment *adjusted = tw_arena_new0 (account->arena, Adjustment, 1);
  TwFigure *rate = tw_account_notified (account, notice, N_ ("Adjusted interim levy rate"));
  gboolean is_increase = previous != NULL && tw_figure_compare (rate, previous) > 0;
  gboolean names_date = notice->effective != TW_DATE_NONE;

  adjusted->from =
      MAX (notice->period.start,
           is_increase ? MAX (notice->effective, notice->date + DAYS_OF_NOTICE) : notice->effective);
  if (previous == NULL ? adjusted->from < notice->date + DAYS_OF_NOTICE : !is_increase && !names_date)
    {
      /* Without the rate that it replaced, there is no telling when it took effect. */
      adjusted->rate =
          tw_levy_missing_notice (levy, TW_LEVY_NOTICE_INTERIM_RATE, notice->period, TW_UNIT_POUNDS_PER_MWH);
      return adjusted;
    }

  rate = tw_figure_cite (
      rate, is_increase ? TW_LEVY_CLAUSE (levy, "13(4)", "12(4)") : TW_LEVY_CLAUSE (levy, "13(5)", "12(5)"),
      N_ ("Rate in effect"));
  adjusted->rate = tw_figure_note (rate, _ ("It has effect from %s."), tw_date_text (adjusted->from).text);
  return adjusted;
}

static Quarter *
read_quarter (TwLevyAccount *levy, TwPeriod period)
{
  TwAccount *account = &levy->account;
  Quarter *quarter = tw_arena_new0 (account->arena, Quarter, 1);
  const TwNotice *opening = tw_account_notice (account, TW_LEVY_NOTICE_INTERIM_RATE, period, account->as_of);
  TwFigure *previous;

  if (opening != NULL)
    quarter->opening = tw_account_notified (account, opening, N_ ("Interim levy rate"));
  previous =
      opening != NULL ? quarter->opening : published_rate (account, &levy->rates->interim, period.start);

  quarter->adjustments = tw_arena_array (account->arena);
  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (account, TW_LEVY_NOTICE_ADJUSTED_RATE))
    if (tw_period_equal (notice->period, period))
      {
        g_ptr_array_add (quarter->adjustments, adjustment (levy, notice, previous));
        previous = tw_account_notified (account, notice, N_ ("Adjusted interim levy rate"));
      }

  previous = published_rate (account, &levy->rates->interim, period.start);
  quarter->repeats_published = opening != NULL && quarter->adjustments->len == 0 && previous != NULL
                               && tw_figure_compare (previous, quarter->opening) == 0;
  return quarter;
}

static const Quarter *
quarter_of (TwLevyAccount *levy, TwDate day)
{
  TwPeriod period = tw_quarter (day);
  Quarter *quarter = g_hash_table_lookup (levy->rates->quarters, GINT_TO_POINTER (period.start));

  if (quarter == NULL)
    {
      quarter = read_quarter (levy, period);
      g_hash_table_insert (levy->rates->quarters, GINT_TO_POINTER (period.start), quarter);
    }
  return quarter;
}

static gboolean
disagree (const TwFigure *notified, const TwFigure *published)
{
  return notified != NULL && published != NULL && tw_figure_is_known (notified)
         && tw_figure_compare (notified, published) != 0;
}

/* 8(3): of the notified rates that have effect on @day, the one determined last. NULL if there is none, or if
 * the table of rates knows better. */
static TwFigure *
notified_rate (TwLevyAccount *levy, TwDate day)
{
  const TwLevyRate *row = g_hash_table_lookup (levy->rates->interim.by_day, GINT_TO_POINTER (day));
  const Quarter *quarter = quarter_of (levy, day);
  TwFigure *rate = quarter->opening;

  if (row != NULL && origin_of (levy->rates, row) == USERS_OWN)
    return NULL;
  if (quarter->repeats_published
      && disagree (rate, published_rate (&levy->account, &levy->rates->interim, day)))
    return NULL;

  TW_FOR_EACH (const Adjustment, adjusted, quarter->adjustments)
    if (adjusted->from <= day)
      rate = adjusted->rate;
  return rate;
}

void
tw_levy_check_rates (TwLevyAccount *levy, GPtrArray *findings)
{
  TwAccount *account = &levy->account;

  for (TwDate day = levy->own->first; day <= levy->own->last; day++)
    {
      TwFigure *notified = notified_rate (levy, day);
      TwFigure *published = published_rate (account, &levy->rates->interim, day);
      TwFinding finding = { .account = account,
                            .check = "rate_not_as_published",
                            .topic = "rates",
                            .clause = TW_LEVY_CLAUSE (levy, "8(3)", "7(3)"),
                            .from = day };

      if (!tw_levy_is_shown (levy->own, day) || !disagree (notified, published))
        continue;
      while (day < levy->own->last && notified_rate (levy, day + 1) == notified
             && published_rate (account, &levy->rates->interim, day + 1) != NULL
             && !disagree (published, published_rate (account, &levy->rates->interim, day + 1)))
        day++;
      finding.to = day;
      tw_findings_add (findings, &finding,
                       _ ("Your %s notices give %s for %s, but the published rate is %s. The notices were "
                          "used. Check that none is missing."),
                       levy->terms->vocabulary->short_title, tw_figure_text (notified).text,
                       tw_date_range_text (finding.from, day).text, tw_figure_text (published).text);
    }
}

gboolean
tw_levy_is_rate_announced (TwLevyAccount *levy, TwDate day)
{
  return day <= levy->account.as_of + DAYS_OF_NOTICE || notified_rate (levy, day) != NULL;
}

static TwBatch *
record_rate (gpointer table, TwDecimal value, TwDate first, TwDate last)
{
  static const TwSource source = { .name = "implied by invoices" };
  TwBatch *batch = tw_batch_new (((const Table *)table)->sheet, &source);
  TwLevyRate *row = tw_batch_add (batch, 1);

  row->from = first;
  row->to = last;
  row->rate = value;
  return batch;
}

/* @rate may have been wrong from the start if it is provisional. Otherwise it may have been changed since. */
static TwFigure *
doubted (TwLevyAccount *levy, Table *table, TwFigure *rate, gboolean is_provisional)
{
  TwDoubt *doubt = g_hash_table_lookup (table->doubts, rate);

  if (doubt == NULL)
    {
      doubt = tw_arena_new0 (levy->account.arena, TwDoubt, 1);
      *doubt =
          (TwDoubt){ .needs_exact_value = !is_provisional,
                     .question =
                         is_provisional
                             ? _ ("The rate for these days has not been confirmed. Did LCCC notify another?")
                             : _ ("Was the rate changed by a notice that is not in the ledger?"),
                     .record = record_rate,
                     .data = table };
      g_hash_table_insert (table->doubts, rate, doubt);
    }
  return tw_figure_doubted (rate, doubt);
}

static gboolean
is_confirmed (const TwLevyRates *rates, const TwLevyRate *row)
{
  return row != NULL && row->provisional == NULL && origin_of (rates, row) != USERS_OWN;
}

TwFigure *
tw_levy_interim_rate (TwLevyAccount *levy, TwDate day)
{
  Table *table = &levy->rates->interim;
  const TwLevyRate *row = g_hash_table_lookup (table->by_day, GINT_TO_POINTER (day));
  TwFigure *published = published_rate (&levy->account, table, day);
  TwFigure *notified = notified_rate (levy, day);
  TwFigure *rate = notified != NULL ? notified : published;

  /* Each quarter's rate is set afresh, so the last published one says nothing about the next. */
  if (rate == NULL)
    return tw_levy_missing_notice (levy, TW_LEVY_NOTICE_INTERIM_RATE, tw_quarter (day),
                                   TW_UNIT_POUNDS_PER_MWH);
  if (tw_figure_is_known (rate) && (!is_confirmed (levy->rates, row) || disagree (notified, published)))
    rate = doubted (levy, table, rate, tw_figure_get_status (rate) != TW_STATUS_FIRM);
  return tw_figure_mistakable (rate, TW_SLIP_WRONG_RATE, table->others);
}

/* The operational levy stands until it is amended, so the last rate serves past the end of the table. */
TwFigure *
tw_levy_operational_rate (TwLevyAccount *levy, TwDate day)
{
  TwAccount *account = &levy->account;
  Table *table = &levy->rates->operational;
  TwFigure *rate = published_rate (account, table, day);
  TwDate known_until = TW_DATE_NONE;

  if (rate != NULL)
    return tw_figure_mistakable (
        tw_figure_get_status (rate) == TW_STATUS_FIRM ? rate : doubted (levy, table, rate, TRUE),
        TW_SLIP_WRONG_RATE, table->others);

  TW_FOR_EACH (const TwLevyRate, row, tw_facts_rows (account->facts, table->sheet))
    known_until = MAX (known_until, row->to);
  if (known_until == TW_DATE_NONE || day < known_until)
    return tw_figure_wants (tw_figure_missing (account->working, TW_UNIT_POUNDS_PER_MWH,
                                               _ ("the operational levy rate for %s (%s sheet)"),
                                               tw_period_text (tw_month (day)).text, table->sheet->name),
                            &(TwLevyRate){ .row.sheet = table->sheet,
                                           .from = tw_month (day).start,
                                           .to = tw_period_end (tw_month (day)) }
                                 .row);
  return tw_figure_provisional (doubted (levy, table, published_rate (account, table, known_until), TRUE),
                                _ ("Operational levy rates are known only to %s."),
                                tw_date_text (known_until).text);
}

void
tw_levy_bear_out_rate (TwLevyAccount *levy, const TwFigure *payment)
{
  const TwAddress *address = tw_figure_get_address (payment);
  const TwStated *stated = tw_figure_get_stated (payment);
  gboolean is_interim = address->item == &address->scheme->items[TW_LEVY_INTERIM_PAYMENT];
  Table *table = is_interim ? &levy->rates->interim : &levy->rates->operational;
  TwDoubt *doubt =
      g_hash_table_lookup (table->doubts, published_rate (&levy->account, table, address->period.start));

  if (doubt != NULL && stated != NULL && tw_figure_is_positive (payment)
      && tw_decimal_equal (stated->value.number, tw_figure_get_value (payment)))
    doubt->needs_exact_value = TRUE;
}
