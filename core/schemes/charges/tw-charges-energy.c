/* 2.2 and 3.2 to 3.4, Serial SP08: energy settled on actual readings. */
#include "base/tw-sentence.h"
#include "schemes/charges/tw-charges-account.h"

#define F_AND_G_LEVEL 90

typedef struct
{
  const char *level_clause;
  const char *formula_clause;
  const char *chargeable_clause;
  const char *charge_label;
  int levels[TW_N_RUNS]; /* per cent; 0 where there is none */
} Serial;

static const Serial serials[] = {
  [TW_SERIAL_SP08A] = { "2.2.1", "2.2.2", "3.2.2", N_ ("SP08a charge"), { [TW_RUN_R1] = 30, 60, 80, 97 } },
  [TW_SERIAL_SP08B] = { "2.2.4",
                        "2.2.5",
                        "3.3.2",
                        N_ ("SP08b charge"),
                        { [TW_RUN_SF] = 99, 99, 99, 99, 99 } },
  [TW_SERIAL_SP08C] = { "2.2.8", "2.2.9", "3.4.2", N_ ("SP08c charge"), { [TW_RUN_R1] = 99, 99, 99, 99 } },
};

/* The energy that is held against a level at one time: a day's for SP08a, else the month's. */
typedef struct
{
  TwPeriod period;
  const TwRow *row;
  TwFigure *actual;
  TwFigure *total;
  TwFigure *performance;
} Sample;

static gboolean
has_level (const TwChargesAccount *charges, TwSerial serial, TwRun run)
{
  if (serial == TW_SERIAL_SP08C && tw_charges_is_earlier_edition (charges))
    return run == TW_RUN_RF;
  return serials[serial].levels[run] != 0;
}

/* 2.2.8(b), 2.2.8A */
static gboolean
has_own_level (const TwChargesEnergy *energy, TwSerial serial)
{
  return serial == TW_SERIAL_SP08C && energy->run == TW_RUN_R1
         && energy->settlement_date < tw_date (2020, 1, 1)
         && (g_strcmp0 (energy->measurement_class, "F") == 0
             || g_strcmp0 (energy->measurement_class, "G") == 0);
}

static TwFigure *
level_at (TwChargesAccount *charges, const TwChargesMeasure *measure, TwRun run)
{
  const Serial *serial = &serials[measure->serial];
  gboolean is_lower = measure->is_f_and_g && run == TW_RUN_R1;
  TwDecimal level = tw_decimal (is_lower ? F_AND_G_LEVEL : serial->levels[run], 0);
  TwFigure *figure = tw_figure_constant (charges->account.working, level, TW_UNIT_PER_CENT);

  figure = tw_figure_cite (figure, is_lower ? "2.2.8(b)" : serial->level_clause, N_ ("Performance Level"));
  return tw_figure_for (figure, TW_PERIOD_NONE, run);
}

static TwFigure *
energy_fact (TwWorking *working, const TwChargesDay *day, TwDecimal mwh, const char *label)
{
  return tw_figure_for (tw_figure_fact (working, day->row, mwh, TW_UNIT_MWH, label),
                        tw_day (day->settlement_date), day->run);
}

static TwFigure *
total_of (TwWorking *working, const GPtrArray *terms, const char *label)
{
  if (terms->len == 1)
    return g_ptr_array_index (terms, 0);
  return tw_figure_cite (tw_figure_sum (working, terms, TW_UNIT_MWH), NULL, label);
}

/* 2.2.2, 2.2.5, 2.2.9: A ÷ (A + E) × 100, over @day or else the whole batch. NULL if there was no energy. */
static Sample *
sample_new (TwChargesAccount *charges, const TwChargesBatch *batch, TwDate day)
{
  TwWorking *working = charges->account.working;
  const char *clause = serials[batch->measure->serial].formula_clause;
  GPtrArray *actuals = tw_arena_array (charges->account.arena);
  GPtrArray *estimates = tw_arena_array (charges->account.arena);
  Sample *sample = tw_arena_new0 (charges->account.arena, Sample, 1);

  TW_FOR_EACH (const TwChargesDay, each, batch->days)
    {
      const TwChargesEnergy *energy = (const TwChargesEnergy *)each->row;

      if (day != TW_DATE_NONE && each->settlement_date != day)
        continue;
      g_ptr_array_add (actuals, energy_fact (working, each, energy->actual_mwh, N_ ("Actual energy")));
      g_ptr_array_add (estimates,
                       energy_fact (working, each, energy->estimated_mwh, N_ ("Estimated energy")));
      if (sample->row == NULL)
        sample->row = each->row;
    }

  sample->period = day != TW_DATE_NONE ? tw_day (day) : batch->measure->month;
  sample->actual = total_of (working, actuals, N_ ("Actual energy"));
  sample->total = tw_figure_plus (sample->actual, total_of (working, estimates, N_ ("Estimated energy")));
  sample->total = tw_figure_in (tw_figure_cite (sample->total, clause, N_ ("Total energy")), TW_UNIT_MWH);
  if (tw_figure_sign (sample->total) == 0)
    return NULL;

  sample->performance =
      tw_figure_times (tw_figure_divide (sample->actual, sample->total), tw_figure_count (working, 100));
  sample->performance = tw_figure_in (
      tw_figure_cite (sample->performance, clause, N_ ("Energy on actual readings")), TW_UNIT_PER_CENT);
  return sample;
}

/* 2.2.1: SP08a is judged for each Settlement Day. */
static GPtrArray *
daily_samples (TwChargesAccount *charges, const TwChargesBatch *batch)
{
  GPtrArray *samples = tw_arena_array (charges->account.arena);
  TwDate done = TW_DATE_NONE;

  TW_FOR_EACH (const TwChargesDay, day, batch->days)
    {
      Sample *sample =
          day->settlement_date != done ? sample_new (charges, batch, day->settlement_date) : NULL;

      if (sample != NULL)
        g_ptr_array_add (samples, sample);
      done = day->settlement_date;
    }
  return samples;
}

/* 3.2.2, 3.3.2, 3.4.2: p, the percentage points by which the level was not met. */
static TwFigure *
points_short (TwChargesAccount *charges, TwSerial serial, const Sample *sample, TwFigure *level)
{
  int places = serial == TW_SERIAL_SP08A && !tw_charges_is_earlier_edition (charges) ? 1 : 2;
  TwFigure *points = tw_figure_round (tw_figure_minus (level, sample->performance), places);

  if (serial == TW_SERIAL_SP08A)
    points = tw_account_under (&charges->account, TW_CHARGES_READING_EDITION, points);
  return tw_figure_in (
      tw_figure_cite (points, serials[serial].chargeable_clause, N_ ("Percentage points short")),
      TW_UNIT_NONE);
}

/* 3.2.2, 3.3.2, 3.4.2: energy × p ÷ 100, wherever the level for @run was not met. */
static TwFigure *
shortfall (TwChargesAccount *charges, const TwChargesBatch *batch, const GPtrArray *samples, TwRun run)
{
  const TwChargesMeasure *measure = batch->measure;
  const char *clause = serials[measure->serial].chargeable_clause;
  TwFigure *level = level_at (charges, measure, run);
  GPtrArray *terms = tw_arena_array (charges->account.arena);

  TW_FOR_EACH (const Sample, sample, samples)
    {
      if (tw_figure_compare (sample->performance, level) >= 0)
        continue;

      TwFigure *points = points_short (charges, measure->serial, sample, level);
      TwFigure *mwh = tw_figure_hundredth (tw_figure_times (sample->total, points));

      mwh = tw_figure_in (tw_figure_cite (mwh, clause, N_ ("Chargeable MWh")), TW_UNIT_MWH);
      g_ptr_array_add (terms, tw_figure_for (mwh, sample->period, measure->run));
    }

  TwFigure *sum = tw_figure_sum (charges->account.working, terms, TW_UNIT_MWH);
  if (terms->len == 0)
    sum = tw_figure_given (tw_figure_given (sum, measure->performance), level);
  return tw_charges_qualify (charges, batch, sum);
}

static TwFigure *
priced (TwChargesAccount *charges, const TwChargesMeasure *measure, TwFigure *mwh, TwRun run)
{
  TwFigure *rate = tw_charges_rate (charges, measure->serial, run, measure->month);

  return tw_figure_in (tw_figure_to_penny (tw_figure_at_rate (mwh, rate)), TW_UNIT_POUNDS);
}

/* What these days would cost at a later run if no more of their meters were read. */
static TwFigure *
cost_at (TwChargesAccount *charges, const TwChargesBatch *batch, const GPtrArray *samples, TwRun run)
{
  const TwChargesMeasure *measure = batch->measure;

  if (run <= measure->run || !tw_charges_is_charged (charges, measure->serial, run, measure->month))
    return NULL;

  TwFigure *mwh =
      tw_figure_cite (shortfall (charges, batch, samples, run), NULL, N_ ("Energy short of the level"));
  TwFigure *cost = priced (charges, measure, tw_figure_for (mwh, TW_PERIOD_NONE, run), run);

  cost = tw_charges_publish (charges, measure,
                             run == TW_RUN_R3 ? TW_CHARGES_COST_AT_R3 : TW_CHARGES_COST_AT_RF, cost);
  return tw_figure_note (cost, "%s", _ ("At this month's rate, and before the cap."));
}

static void
report_miss (TwChargesAccount *charges, const TwChargesMeasure *measure, guint n_days)
{
  const char *serial = tw_serial_name (measure->serial);
  const char *run = tw_run_name (measure->run);
  TwText level = tw_figure_text (measure->level);
  TwText reached = tw_figure_text (measure->performance);
  g_autoptr (GString) detail = g_string_new (NULL);

  if (measure->serial == TW_SERIAL_SP08A)
    g_string_printf (detail,
                     g_dngettext (GETTEXT_PACKAGE, "%s at %s was below its level of %s on %u day.",
                                  "%s at %s was below its level of %s on %u days.", n_days),
                     serial, run, level.text, n_days);
  else
    g_string_printf (detail, _ ("%s at %s was %s, against a level of %s."), serial, run, reached.text,
                     level.text);
  tw_sentence_add_printf (
      detail, _ ("Too little energy was settled on actual meter readings by the %s settlement run."), run);

  if (measure->cost_at_rf != NULL && tw_figure_is_known (measure->cost_at_rf))
    tw_sentence_add_printf (detail, _ ("If no more meters are read, these days will cost %s at RF."),
                            tw_figure_text (measure->cost_at_rf).text);

  tw_charges_report (charges, measure,
                     (TwFinding){ .check = "performance_level_missed",
                                  .is_breach = TRUE,
                                  .clause = tw_figure_get_clause (level_at (charges, measure, measure->run)),
                                  .amount = measure->charge },
                     "%s", detail->str);
}

static TwFigure *
missing_rows (TwChargesAccount *charges, const TwChargesGroup *group, TwSerial serial, TwRun run, TwText when)
{
  return tw_figure_missing (charges->account.working, TW_UNIT_POUNDS,
                            _ ("the %s rows at %s for %s in %s (performance sheet)"), tw_serial_name (serial),
                            tw_run_name (run), group->gsp_group, when.text);
}

/* SP08a adds up its days' shortfalls, but under the others a good day offsets a bad one. */
static void
record_coverage (TwChargesAccount *charges, const TwChargesBatch *batch)
{
  const TwChargesMeasure *measure = batch->measure;
  TwChargesGroup *group = tw_charges_group (charges, measure->month, measure->gsp_group);

  group->runs[measure->serial] |= 1U << measure->run;
  if (batch->has_hole)
    group->gaps[measure->serial] =
        (TwChargesGap){ missing_rows (charges, group, measure->serial, measure->run,
                                      tw_date_range_text (batch->lacks_from, batch->lacks_to)),
                        .may_lower = measure->serial != TW_SERIAL_SP08A };
}

/* Every month has runs of each kind, though a new supplier has no energy in the later ones. */
static void
record_absent_runs (TwChargesAccount *charges, TwChargesGroup *group)
{
  for (TwSerial serial = TW_SERIAL_SP08A; serial <= TW_SERIAL_SP08C; serial++)
    for (TwRun run = TW_RUN_SF; run <= TW_RUN_RF; run++)
      if (group->runs[serial] != 0 && !(group->runs[serial] & (1U << run))
          && group->gaps[serial].missing == NULL
          && tw_charges_is_charged (charges, serial, run, group->month))
        group->gaps[serial].missing =
            missing_rows (charges, group, serial, run, tw_period_text (group->month));
}

static void
measure_batch (TwChargesAccount *charges, TwChargesBatch *batch)
{
  Sample *whole = sample_new (charges, batch, TW_DATE_NONE);
  gboolean is_charged =
      tw_charges_is_charged (charges, batch->measure->serial, batch->measure->run, batch->measure->month);
  GPtrArray *lines = is_charged ? tw_charges_lines (charges, batch->measure) : NULL;
  guint n_missed = 0;

  if (is_charged)
    record_coverage (charges, batch);
  if (whole == NULL)
    return;

  TwChargesMeasure *measure = batch->measure = tw_charges_add_measure (charges, batch->measure);
  GPtrArray *samples = measure->serial == TW_SERIAL_SP08A ? daily_samples (charges, batch)
                                                          : tw_arena_array (charges->account.arena);
  if (measure->serial != TW_SERIAL_SP08A)
    g_ptr_array_add (samples, whole);

  measure->performance = tw_charges_publish (
      charges, measure, TW_CHARGES_PERFORMANCE,
      tw_charges_qualify (charges, batch, tw_figure_round (whole->performance, TW_PERFORMANCE_PLACES)));
  measure->level = tw_charges_publish (charges, measure, TW_CHARGES_PERFORMANCE_LEVEL,
                                       level_at (charges, measure, measure->run));
  TW_FOR_EACH (const Sample, sample, samples)
    if (tw_figure_compare (sample->performance, measure->level) < 0 && n_missed++ == 0)
      measure->row = sample->row;
  measure->is_missed = n_missed > 0;

  TwFigure *mwh = tw_charges_publish (charges, measure, TW_CHARGES_SHORTFALL,
                                      shortfall (charges, batch, samples, measure->run));
  if (is_charged)
    {
      const Serial *serial = &serials[measure->serial];
      TwFigure *charge =
          tw_figure_cite (priced (charges, measure, mwh, measure->run),
                          tw_charges_vocabulary.items[measure->serial].clause, serial->charge_label);

      measure->charge = tw_figure_line (tw_figure_for (charge, measure->month, measure->run));
      g_ptr_array_add (lines, measure->charge);
    }

  if (measure->is_missed)
    {
      measure->cost_at_r3 = cost_at (charges, batch, samples, TW_RUN_R3);
      measure->cost_at_rf = cost_at (charges, batch, samples, TW_RUN_RF);
      report_miss (charges, measure, n_missed);
    }
}

void
tw_charges_measure_energy (TwChargesAccount *charges)
{
  const GPtrArray *rows =
      tw_facts_rows_of (charges->account.facts, &tw_charges_performance_sheet, charges->account.party->party);
  GPtrArray *days = tw_arena_array (charges->account.arena);

  TW_FOR_EACH (const TwChargesEnergy, energy, rows)
    {
      TwSerial serial = tw_serial_parse (energy->serial);

      if (!has_level (charges, serial, energy->run))
        continue;

      TwChargesDay *day = tw_arena_new0 (charges->account.arena, TwChargesDay, 1);
      *day = (TwChargesDay){ &energy->row,
                             energy->gsp_group,
                             serial,
                             energy->run,
                             has_own_level (energy, serial),
                             energy->settlement_date,
                             energy->run_date };
      g_ptr_array_add (days, day);
    }

  GPtrArray *batches = tw_charges_batch_days (charges, days);
  TW_FOR_EACH (TwChargesBatch, batch, batches)
    measure_batch (charges, batch);
  TW_FOR_EACH (const TwChargesMonth, month, charges->months)
    TW_FOR_EACH (TwChargesGroup, group, month->groups)
      record_absent_runs (charges, group);
}
