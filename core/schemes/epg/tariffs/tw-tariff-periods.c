/* 2.2.1 and Schedule 8, paragraph 2: each Tariff Period's base, reduction and reduced rate. */
#include "figure/tw-missing.h"
#include "schemes/epg/tariffs/tw-tariff-private.h"

/* All that a period's rates depend on. A new period starts when any of it changes. */
typedef struct
{
  const TwTariff *tariff;
  const TwTariff *standing; /* the row that gives the standing charge */
  const TwNotice *additional;
  TwDate quarter;
  TwTreatment treatment;
  gboolean has_standing_support;
} Terms;

const TwTariff *
tw_tariff_row_on (const TwTariffRegister *meter_register, TwDate day)
{
  const TwTariff *found = NULL;

  /* Where rows overlap, the one that starts later is the newer price. */
  TW_FOR_EACH (const TwTariff, row, meter_register->rows)
    if (row->from <= day && day <= row->to)
      found = row;
  return found;
}

static TwFigure *
vat_factor (TwWorking *working, const TwTariff *tariff)
{
  TwFigure *vat = tw_figure_fact (working, &tariff->row, tariff->vat, TW_UNIT_PER_CENT, N_ ("Rate of VAT"));

  return tw_figure_plus (tw_figure_count (working, 1), tw_figure_hundredth (vat));
}

TwFigure *
tw_tariff_without_vat (TwWorking *working, const TwTariff *tariff, TwFigure *rate)
{
  return tw_decimal_sign (tariff->vat) != 0 ? tw_figure_divide (rate, vat_factor (working, tariff)) : rate;
}

TwFigure *
tw_tariff_with_vat (const TwTariffPeriod *period, TwFigure *rate)
{
  if (tw_decimal_sign (period->tariff->vat) == 0)
    return rate;
  return tw_figure_times (rate, vat_factor (tw_figure_get_working (rate), period->tariff));
}

static TwFigure *
base_figure (TwWorking *working, const TwTariff *tariff, TwDecimal value, TwUnit unit, const char *clause,
             const char *label)
{
  if (tw_decimal_sign (tariff->vat) == 0)
    return tw_figure_cite (tw_figure_fact (working, &tariff->row, value, unit, label), clause, NULL);

  TwFigure *written = tw_figure_fact (working, &tariff->row, value, unit, N_ ("Rate with VAT"));
  return tw_figure_cite (tw_tariff_without_vat (working, tariff, written), clause, label);
}

static TwFigure *
tariff_floor (TwTariffBook *book, const TwTariffPeriod *period)
{
  TwWorking *working = book->account->working;
  const TwTariff *tariff = period->tariff;
  TwTariffFloor probe = { { &tw_floors_sheet }, tw_quarter (period->from), tariff->rtf_category };

  if (period->treatment == TW_TREATMENT_VARIABLE || period->treatment == TW_TREATMENT_PROTECTED)
    return tw_figure_cite (tw_figure_nil (working, TW_UNIT_PENCE_PER_KWH),
                           period->treatment == TW_TREATMENT_PROTECTED ? "7.1.4(c)" : "2.1",
                           N_ ("Reduced Tariff Floor"));
  if (tariff->rtf_category == NULL)
    return tw_figure_missing (working, TW_UNIT_PENCE_PER_KWH, _ ("the rtf_category of %s (tariffs sheet)"),
                              tariff->tariff);

  const TwTariffFloor *held = tw_facts_find (book->account->facts, &probe.row);
  if (held == NULL)
    return tw_figure_wants (tw_figure_missing (working, TW_UNIT_PENCE_PER_KWH,
                                               _ ("the floor for category %s in %s (floors sheet)"),
                                               tariff->rtf_category, tw_period_text (probe.quarter).text),
                            &probe.row);
  return tw_figure_for (
      tw_figure_fact (working, &held->row, held->floor, TW_UNIT_PENCE_PER_KWH, N_ ("Reduced Tariff Floor")),
      held->quarter, TW_RUN_NONE);
}

/* 2.2.1: the Support Rate, as far as there is room above the floor. */
static TwFigure *
tariff_reduction (TwTariffBook *book, const TwTariffPeriod *period)
{
  TwFigure *nil = tw_figure_nil (book->account->working, TW_UNIT_PENCE_PER_KWH);
  gboolean may_raise = tw_account_choice (book->account, TW_EPG_READING_BELOW_FLOOR) != 0;

  if (period->treatment == TW_TREATMENT_EXCLUDED)
    return tw_figure_note (tw_figure_cite (nil, "7.1.3", N_ ("Tariff Reduction")),
                           _ ("Excluded: the fixed contract was entered into on %s."),
                           tw_date_text (period->tariff->contract_date).text);

  TwFigure *room = tw_figure_minus (period->base_rate, period->floor);
  TwFigure *reduction =
      tw_figure_min (period->support_rate, may_raise ? room : tw_figure_not_below_nil (room));

  /* At a nil rate there is nothing to limit, so the floor is not needed. */
  if (!may_raise && tw_figure_is_nil (period->support_rate))
    reduction = tw_figure_given (nil, period->support_rate);
  if (period->treatment == TW_TREATMENT_FIXED)
    reduction = tw_account_under (book->account, TW_EPG_READING_BELOW_FLOOR, reduction);
  return tw_figure_cite (reduction, "2.2.1(c)", N_ ("Tariff Reduction"));
}

void
tw_tariff_reduce (TwTariffBook *book, TwTariffPeriod *period)
{
  const TwTariff *tariff = period->tariff;

  period->base_rate = base_figure (book->account->working, tariff, tariff->base_rate, TW_UNIT_PENCE_PER_KWH,
                                   "2.2.1(a)", N_ ("Base Tariff"));
  period->floor = tariff_floor (book, period);
  period->reduction = tariff_reduction (book, period);

  TwFigure *reduced = tw_figure_minus (period->base_rate, period->reduction);

  /* Schedule 8, 5.4(b), (c): no floor limits the further reduction. */
  if (period->additional_rate != NULL)
    reduced = tw_figure_minus (reduced, period->additional_rate);
  period->reduced_rate = tw_figure_cite (reduced, "2.2.1(b)", N_ ("Reduced Tariff"));
}

TwFigure *
tw_tariff_standing_support (TwTariffBook *book, const char *payment_class, TwDate day)
{
  if (day >= TW_EPG_SCHEDULE_8_START)
    return tw_epg_standing_charge_rate (book->epg, day, payment_class);
  return tw_figure_cite (tw_figure_nil (book->account->working, TW_UNIT_PENCE_PER_DAY), "Schedule 8, 1.1",
                         N_ ("Standing Charge Support Rate"));
}

/* Schedule 8, 2: the Standing Charge Support Rate, but never to below nil. */
static void
reduce_standing (TwTariffBook *book, TwTariffPeriod *period, const Terms *terms)
{
  TwWorking *working = book->account->working;
  TwFigure *nil = tw_figure_nil (working, TW_UNIT_PENCE_PER_DAY);
  const char *clause = "Schedule 8, 2.1(c)";
  TwFigure *reduction = nil;

  if (terms->standing != NULL)
    period->base_standing =
        base_figure (working, terms->standing, terms->standing->base_standing, TW_UNIT_PENCE_PER_DAY,
                     "Schedule 8, 2.1(a)", N_ ("Base Standing Charge"));
  else
    period->base_standing =
        tw_figure_missing (working, TW_UNIT_PENCE_PER_DAY, _ ("the base_standing of %s (tariffs sheet)"),
                           period->tariff->tariff);

  if (terms->additional != NULL)
    clause = "Schedule 8, 5.4(a)";
  else if (tw_tariff_is_excluded_from_standing (book, period->tariff))
    clause = "7.1.4(a)(ii)";
  else if (terms->has_standing_support)
    reduction =
        tw_figure_min (period->base_standing,
                       tw_tariff_standing_support (book, period->tariff->payment_class, period->from));

  period->standing_reduction = tw_figure_cite (reduction, clause, N_ ("Standing Charge Reduction"));
  period->reduced_standing =
      tw_figure_cite (tw_figure_minus (period->base_standing, period->standing_reduction),
                      "Schedule 8, 2.1(b)", N_ ("Reduced Standing Charge"));
}

static gboolean
is_higher_tariff (const TwTariff *tariff)
{
  return g_strcmp0 (tariff->higher_tariff, "yes") == 0;
}

static Terms
terms_on (TwTariffBook *book, const TwTariffRegister *meter_register, TwDate day)
{
  const TwTariff *tariff = tw_tariff_row_on (meter_register, day);
  Terms terms = { tariff, .quarter = tw_quarter (day).start };

  if (tariff == NULL)
    return terms;

  terms.treatment = tw_tariff_treatment (book, tariff, day);
  terms.has_standing_support =
      !tw_figure_is_nil (tw_tariff_standing_support (book, tariff->payment_class, day));
  terms.standing = tw_decimal_is_none (tariff->base_standing) ? NULL : tariff;

  TW_FOR_EACH (const TwTariffRegister, other, meter_register->plan->registers)
    {
      const TwTariff *row = tw_tariff_row_on (other, day);

      if (row != NULL && terms.standing == NULL && !tw_decimal_is_none (row->base_standing))
        terms.standing = row;
      if (row != NULL && is_higher_tariff (row) && day >= TW_EPG_SCHEDULE_8_START)
        terms.additional = tw_tariff_additional_notice (book, tariff->payment_class, day);
    }
  return terms;
}

static gboolean
terms_equal (const Terms *a, const Terms *b)
{
  return a->tariff == b->tariff && a->standing == b->standing && a->additional == b->additional
         && a->quarter == b->quarter && a->treatment == b->treatment
         && a->has_standing_support == b->has_standing_support;
}

static TwDate
next_possible_start (TwTariffBook *book, const TwTariffPlan *plan, TwDate day)
{
  TwDate next = MIN (tw_tariff_next_change (book, day), book->last_day + 1);

  TW_FOR_EACH (const TwTariffRegister, meter_register, plan->registers)
    TW_FOR_EACH (const TwTariff, row, meter_register->rows)
      {
        if (row->from > day)
          next = MIN (next, row->from);
        if (row->to >= day)
          next = MIN (next, row->to + 1);
      }
  return next;
}

static TwTariffPeriod *
period_new (TwTariffBook *book, const Terms *terms, TwDate from)
{
  TwTariffPeriod *period = tw_arena_new0 (book->account->arena, TwTariffPeriod, 1);

  *period = (TwTariffPeriod){ terms->tariff, from, from, terms->treatment };
  period->support_rate = tw_epg_class_rate (book->epg, from, terms->tariff->payment_class);
  if (terms->additional != NULL && is_higher_tariff (terms->tariff))
    period->additional_rate =
        tw_account_notified (book->account, terms->additional, N_ ("Additional Support Rate"));
  tw_tariff_reduce (book, period);
  reduce_standing (book, period, terms);
  return period;
}

static void
find_register_periods (TwTariffBook *book, TwTariffRegister *meter_register)
{
  TwTariffPeriod *period = NULL;
  Terms held = { NULL };

  for (TwDate day = book->first_day, next; day <= book->last_day; day = next)
    {
      Terms terms = terms_on (book, meter_register, day);

      next = next_possible_start (book, meter_register->plan, day);
      if (terms.tariff != NULL && (period == NULL || !terms_equal (&terms, &held)))
        {
          period = period_new (book, &terms, day);
          g_ptr_array_add (meter_register->periods, period);
          if (day <= book->account->as_of)
            g_ptr_array_add (book->periods, period);
        }
      if (terms.tariff != NULL)
        period->to = next - 1;
      held = terms;
    }
}

void
tw_tariff_find_periods (TwTariffBook *book)
{
  TW_FOR_EACH (TwTariffRegister, meter_register, book->registers)
    find_register_periods (book, meter_register);
}
