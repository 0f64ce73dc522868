#include "schemes/epg/tariffs/tw-tariff-usage.h"

#include "fact/tw-common-sheets.h"

typedef struct
{
  TwUsageSeries public;
  GPtrArray *ranges;   /* of TwUsageRange, shortest first, then by first day; NULL until they are read */
  GHashTable *by_days; /* range_key() → TwUsageRange */
} Series;

typedef struct
{
  TwFacts *facts;
  TwArena *arena;
  GPtrArray *series;
  GHashTable *series_set;
  GHashTable *changes; /* a TwContractChange, for its party and account → the changes of its cohort */
  guint n_ranges;
} Usage;

/* What one source line gave to a range. */
typedef struct
{
  TwDecimal kwh;
  TwDecimal customers;
  const TwSource *source;
  guint line;
} Line;

static guint
series_hash (gconstpointer key)
{
  const TwUsageSeries *series = key;

  return (g_str_hash (series->tariff) * 31 + (guchar)series->meter_register[0])
         ^ g_direct_hash (series->changes);
}

static gboolean
series_equal (gconstpointer first, gconstpointer second)
{
  const TwUsageSeries *a = first;
  const TwUsageSeries *b = second;

  return a->changes == b->changes && g_str_equal (a->tariff, b->tariff)
         && g_str_equal (a->meter_register, b->meter_register) && g_str_equal (a->party, b->party);
}

static guint
account_hash (gconstpointer change)
{
  return g_str_hash (((const TwContractChange *)change)->account);
}

static gboolean
account_equal (gconstpointer first, gconstpointer second)
{
  const TwContractChange *a = first;
  const TwContractChange *b = second;

  return g_str_equal (a->account, b->account) && g_str_equal (a->party, b->party);
}

static int
compare_changes (gconstpointer first, gconstpointer second)
{
  const TwContractChange *a = *(const TwContractChange *const *)first;
  const TwContractChange *b = *(const TwContractChange *const *)second;
  int order = strcmp (a->party, b->party);

  order = order != 0 ? order : strcmp (a->account, b->account);
  return order != 0 ? order : a->date - b->date;
}

/* Equal for accounts whose contracts changed in the same way, unless a notice singles one out. */
static char *
dup_cohort_key (const GPtrArray *changes, GHashTable *references)
{
  GString *key = g_string_new (NULL);

  TW_FOR_EACH (const TwContractChange, change, changes)
    g_string_append_printf (key, "%s\n%d %d %s\n%s\n%s\n", change->party, change->date, change->expiry,
                            change->change, change->tariff,
                            g_hash_table_contains (references, change->account) ? change->account : "");
  return g_string_free (key, FALSE);
}

static void
form_cohorts (Usage *usage)
{
  const GPtrArray *notices = tw_facts_rows (usage->facts, &tw_notices_sheet);
  g_autoptr (GPtrArray) rows = g_ptr_array_new ();
  g_autoptr (GHashTable) references = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) cohorts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  TW_FOR_EACH (const TwNotice, notice, notices)
    if (notice->reference != NULL)
      g_hash_table_add (references, (gpointer)notice->reference);
  g_ptr_array_extend (rows, (GPtrArray *)tw_facts_rows (usage->facts, &tw_contract_changes_sheet), NULL,
                      NULL);
  g_ptr_array_sort (rows, compare_changes);

  for (guint next = 0; next < rows->len;)
    {
      g_autoptr (GPtrArray) own = g_ptr_array_new ();
      gpointer first = rows->pdata[next];

      while (next < rows->len && account_equal (first, rows->pdata[next]))
        g_ptr_array_add (own, rows->pdata[next++]);

      g_autofree char *key = dup_cohort_key (own, references);
      GPtrArray *cohort = g_hash_table_lookup (cohorts, key);

      if (cohort == NULL)
        {
          cohort = tw_arena_adopt (usage->arena, g_steal_pointer (&own), (GDestroyNotify)g_ptr_array_unref);
          g_hash_table_insert (cohorts, g_steal_pointer (&key), cohort);
        }
      g_hash_table_insert (usage->changes, first, cohort);
    }
}

static Series *
series_for (Usage *usage, const TwConsumption *row)
{
  TwUsageSeries probe = { row->party, row->tariff, row->meter_register };

  if (row->account != NULL && g_hash_table_size (usage->changes) > 0)
    probe.changes = g_hash_table_lookup (usage->changes,
                                         &(TwContractChange){ .party = row->party, .account = row->account });

  Series *series = g_hash_table_lookup (usage->series_set, &probe);
  if (G_LIKELY (series != NULL))
    return series;

  series = tw_arena_new0 (usage->arena, Series, 1);
  series->public = (TwUsageSeries){
    tw_arena_text (usage->arena, row->party, -1),
    tw_arena_text (usage->arena, row->tariff, -1),
    tw_arena_text (usage->arena, row->meter_register, -1),
    probe.changes,
    tw_accrual_new (usage->arena),
    tw_accrual_new (usage->arena),
  };
  g_hash_table_add (usage->series_set, series);
  g_ptr_array_add (usage->series, series);
  return series;
}

static void
accrue_row (gconstpointer scanned, gpointer usage)
{
  const TwConsumption *row = scanned;
  const TwUsageSeries *series = &series_for (usage, row)->public;

  tw_accrual_add (series->kwh, row->from, row->to, row->kwh, (guint)(row->to - row->from + 1));
  if (!tw_decimal_is_none (row->customers))
    tw_accrual_add (series->customers, row->from, row->to, row->customers, 1);
}

/* A ledger's dates span fewer than 65,536 days, so the low halves of two of them name a range. */
static gpointer
range_key (const TwConsumption *row)
{
  return GUINT_TO_POINTER ((guint)row->from << 16 | ((guint)row->to & 0xffff));
}

static void
add_to_range (gconstpointer scanned, gpointer data)
{
  const TwConsumption *row = scanned;
  Usage *usage = data;
  Series *series = series_for (usage, row);
  TwUsageRange *range = g_hash_table_lookup (series->by_days, range_key (row));

  if (G_UNLIKELY (range == NULL))
    {
      range = tw_arena_new0 (usage->arena, TwUsageRange, 1);
      *range = (TwUsageRange){
        TW_DECIMAL_NIL, TW_DECIMAL_NONE, row->from, row->to, row->row, 0, usage->n_ranges++, usage->facts,
      };
      g_hash_table_insert (series->by_days, range_key (row), range);
      g_ptr_array_add (series->ranges, range);
    }

  range->n_rows++;
  range->kwh = tw_decimal_add (range->kwh, row->kwh);
  if (!tw_decimal_is_none (row->customers))
    range->customers = tw_decimal_is_none (range->customers)
                           ? row->customers
                           : tw_decimal_add (range->customers, row->customers);
}

static int
compare_ranges (gconstpointer first, gconstpointer second)
{
  const TwUsageRange *a = *(const TwUsageRange *const *)first;
  const TwUsageRange *b = *(const TwUsageRange *const *)second;

  return tw_usage_days (a) != tw_usage_days (b) ? tw_usage_days (a) - tw_usage_days (b) : a->from - b->from;
}

static int
compare_series (gconstpointer first, gconstpointer second)
{
  const TwUsageSeries *a = *(const TwUsageSeries *const *)first;
  const TwUsageSeries *b = *(const TwUsageSeries *const *)second;
  int order = strcmp (a->party, b->party);

  order = order != 0 ? order : strcmp (a->tariff, b->tariff);
  order = order != 0 ? order : strcmp (a->meter_register, b->meter_register);
  if (order != 0 || a->changes == NULL || b->changes == NULL)
    return order != 0 ? order : (a->changes != NULL) - (b->changes != NULL);
  return compare_changes (a->changes->pdata, b->changes->pdata);
}

static gpointer
total_usage (TwFacts *facts)
{
  TwArena *arena = tw_facts_arena (facts);
  Usage *usage = tw_arena_new0 (arena, Usage, 1);

  *usage = (Usage){ facts, arena, tw_arena_array (arena), tw_arena_table (arena, series_hash, series_equal),
                    tw_arena_table (arena, account_hash, account_equal) };
  form_cohorts (usage);
  tw_facts_scan (facts, &tw_consumption_sheet, TW_DATE_NONE, accrue_row, usage);

  g_ptr_array_sort (usage->series, compare_series);
  TW_FOR_EACH (const TwUsageSeries, series, usage->series)
    {
      tw_accrual_close (series->kwh);
      tw_accrual_close (series->customers);
    }
  return usage;
}

static gpointer
read_ranges (TwFacts *facts)
{
  Usage *usage = tw_facts_memo (facts, total_usage);

  TW_FOR_EACH (Series, series, usage->series)
    {
      series->ranges = tw_arena_array (usage->arena);
      series->by_days = tw_arena_table (usage->arena, NULL, NULL);
    }
  tw_facts_scan (facts, &tw_consumption_sheet, TW_DATE_NONE, add_to_range, usage);
  TW_FOR_EACH (Series, series, usage->series)
    g_ptr_array_sort (series->ranges, compare_ranges);
  return usage;
}

const GPtrArray *
tw_usage_series (TwFacts *facts)
{
  return ((const Usage *)tw_facts_memo (facts, total_usage))->series;
}

/* The place of the first range that does not sort before one of @days days from @from. */
static guint
place_of (const GPtrArray *ranges, int days, TwDate from)
{
  const TwUsageRange probe = { .from = from, .to = from + days - 1 };
  const TwUsageRange *sought = &probe;
  guint low = 0;

  for (guint high = ranges->len; low < high;)
    {
      guint middle = low + (high - low) / 2;

      if (compare_ranges (&ranges->pdata[middle], (gconstpointer)&sought) < 0)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

/* Among ranges of one length, those that reach into the days are next to each other. */
static void
add_overlapping (const GPtrArray *ranges, TwDate from, TwDate to, GPtrArray *found)
{
  for (guint first = 0; first < ranges->len;)
    {
      int days = tw_usage_days (ranges->pdata[first]);
      guint end = place_of (ranges, days, to + 1);

      for (guint i = place_of (ranges, days, from - days + 1); i < end; i++)
        g_ptr_array_add (found, ranges->pdata[i]);
      first = place_of (ranges, days + 1, TW_DATE_NONE);
    }
}

GPtrArray *
tw_usage_overlapping (TwFacts *facts, const GPtrArray *series, TwDate from, TwDate to)
{
  GPtrArray *found = g_ptr_array_new ();

  tw_facts_memo (facts, read_ranges);
  TW_FOR_EACH (const Series, each, series)
    add_overlapping (each->ranges, from, to, found);
  if (series->len > 1)
    g_ptr_array_sort (found, compare_ranges);
  return found;
}

const TwUsageRange *
tw_usage_find (TwFacts *facts, const TwConsumption *row, const TwUsageSeries **series)
{
  Series *found = series_for (tw_facts_memo (facts, read_ranges), row);

  *series = &found->public;
  return g_hash_table_lookup (found->by_days, range_key (row));
}

typedef struct
{
  TwFacts *facts;
  Line **lines;  /* for each range */
  guint *counts; /* likewise */
} Lines;

static void
keep_line (gconstpointer scanned, gpointer data)
{
  const TwConsumption *row = scanned;
  Lines *kept = data;
  const TwUsageSeries *series;
  const TwUsageRange *range = tw_usage_find (kept->facts, row, &series);

  if (range == NULL || kept->counts[range->index] == range->n_rows)
    return;
  if (kept->lines[range->index] == NULL)
    kept->lines[range->index] = tw_arena_new0 (tw_facts_arena (kept->facts), Line, range->n_rows);
  kept->lines[range->index][kept->counts[range->index]++] =
      (Line){ row->kwh, row->customers, row->row.source, row->row.line };
}

/* One more pass serves every range, since an explanation usually opens many. */
static gpointer
keep_lines (TwFacts *facts)
{
  const Usage *usage = tw_facts_memo (facts, read_ranges);
  Lines *kept = tw_arena_new0 (usage->arena, Lines, 1);

  *kept = (Lines){ facts, tw_arena_new0 (usage->arena, Line *, usage->n_ranges),
                   tw_arena_new0 (usage->arena, guint, usage->n_ranges) };
  tw_facts_scan (facts, &tw_consumption_sheet, TW_DATE_NONE, keep_line, kept);
  return kept;
}

typedef struct
{
  gsize line_offset;
  TwUnit unit;
  const char *label;
  TwExpandFunc expand;
} Column;

static void expand_kwh (TwWorking *working, gpointer range, GPtrArray *terms);
static void expand_customers (TwWorking *working, gpointer range, GPtrArray *terms);

static const Column kwh_column = { G_STRUCT_OFFSET (Line, kwh), TW_UNIT_KWH, N_ ("Consumption"), expand_kwh };
static const Column customers_column = { G_STRUCT_OFFSET (Line, customers), TW_UNIT_NONE, N_ ("Customers"),
                                         expand_customers };

static void
expand (TwWorking *working, const TwUsageRange *range, const Column *column, GPtrArray *terms)
{
  const Lines *kept = tw_facts_memo (range->facts, keep_lines);

  for (guint i = 0; i < kept->counts[range->index]; i++)
    {
      const Line *line = &kept->lines[range->index][i];
      TwDecimal value = G_STRUCT_MEMBER (TwDecimal, line, column->line_offset);
      TwRow row = { &tw_consumption_sheet, line->source, line->line };

      if (!tw_decimal_is_none (value))
        g_ptr_array_add (terms, tw_figure_fact (working, &row, value, column->unit, column->label));
    }
}

static void
expand_kwh (TwWorking *working, gpointer range, GPtrArray *terms)
{
  expand (working, range, &kwh_column, terms);
}

static void
expand_customers (TwWorking *working, gpointer range, GPtrArray *terms)
{
  expand (working, range, &customers_column, terms);
}

static TwFigure *
range_figure (TwWorking *working, const TwUsageRange *range, const Column *column, TwDecimal total)
{
  TwFigure *figure;

  if (range->n_rows == 1)
    figure = tw_figure_fact (working, &range->first_row, total, column->unit, column->label);
  else
    figure =
        tw_figure_cite (tw_figure_summary (working, total, column->unit, column->expand, (gpointer)range),
                        NULL, column->label);
  return tw_figure_note (figure, "%s", tw_date_range_text (range->from, range->to).text);
}

TwFigure *
tw_usage_kwh (TwWorking *working, const TwUsageRange *range)
{
  return range_figure (working, range, &kwh_column, range->kwh);
}

TwFigure *
tw_usage_customers (TwWorking *working, const TwUsageRange *range)
{
  return range_figure (working, range, &customers_column, range->customers);
}
