/* 8.1(b), 8.2(c) and 8.7: the rates that were set and charged, against those that should have been. */
#include "schemes/epg/tariffs/tw-tariff-private.h"

/* A rate as charged, beside what it could rightly have been. All include the row's VAT. */
typedef struct
{
  TwFigure *charged;
  TwFigure *half_step; /* how far the true rate may be from the one written */
  TwFigure *right;
  TwFigure *least, *most; /* the right rate, were the base at either end of its own rounding */
  int places;
} Comparison;

static TwDecimal
half_step (int places)
{
  return tw_decimal (5, places + 1);
}

/* Spreadsheets drop trailing zeros, so a base of 50 beside a charge of 33.002 is taken as 50.000. */
static TwDecimal
base_half_step (TwDecimal base, TwDecimal charged)
{
  return half_step (MAX (tw_decimal_places (base), tw_decimal_places (charged)));
}

static Comparison
comparison_new (TwTariffBook *book, const TwTariffPeriod *period, TwDecimal base, TwDecimal charged,
                TwFigure *right)
{
  TwWorking *working = book->account->working;
  TwUnit unit = tw_figure_get_unit (right);
  int places = tw_decimal_places (tw_decimal_places (charged) > 0 ? charged : base);

  return (Comparison){
    .charged = tw_figure_fact (working, &period->tariff->row, charged, unit, N_ ("Rate charged")),
    .half_step = tw_figure_constant (working, half_step (places), unit),
    .right = tw_tariff_with_vat (period, right),
    .places = MAX (2, MAX (tw_decimal_places (base), places)),
  };
}

static gboolean
is_too_high (const Comparison *comparison)
{
  TwFigure *lowest = tw_figure_minus (comparison->charged, comparison->half_step);

  return tw_figure_compare (lowest, comparison->most) >= 0
         && tw_figure_compare (lowest, comparison->right) > 0;
}

static gboolean
is_below (const Comparison *comparison, TwFigure *limit)
{
  return tw_figure_compare (tw_figure_plus (comparison->charged, comparison->half_step), limit) <= 0;
}

static TwText
rate_text (TwFigure *rate, int places)
{
  return tw_figure_text (tw_figure_round (rate, places));
}

static TwFinding
finding_about (const TwTariffBook *book, const TwTariffPeriod *period, const char *check, const char *clause)
{
  return (TwFinding){
    .check = check,
    .clause = clause,
    .from = period->from,
    .to = MIN (period->to, book->account->as_of),
    .subject = tw_tariff_subject (book, period->tariff->tariff, period->tariff->meter_register),
  };
}

/* 8.5(c): the customers are owed the excess on all that they used. */
static void
report_excess (TwTariffBook *book, TwTariffExcess excess, const Comparison *comparison, TwFigure *reduction,
               TwFinding finding)
{
  TwTariffExcess *kept = tw_arena_new0 (book->account->arena, TwTariffExcess, 1);
  const TwTariff *tariff = excess.period->tariff;

  excess.rate = tw_figure_cite (tw_figure_minus (comparison->charged, comparison->right), finding.clause,
                                N_ ("Excess rate"));
  excess.support = tw_figure_cite (
      tw_figure_min (tw_tariff_without_vat (book->account->working, tariff, excess.rate), reduction), "8.9",
      N_ ("Support kept back"));
  *kept = excess;
  g_ptr_array_add (book->excesses, kept);

  finding.is_breach = TRUE;
  finding.amount = kept->amount = tw_tariff_amount_to_credit (book, kept, finding.from, finding.to);
  tw_tariff_report (book, &tariff->row, finding,
                    excess.quantity == TW_HELD_KWH
                        ? _ ("Customers were charged %s, but the Reduced Tariff was %s.")
                        : _ ("Customers were charged %s, but the Reduced Standing Charge was %s."),
                    tw_figure_text (comparison->charged).text,
                    rate_text (comparison->right, comparison->places).text);
}

static void
report_other_rate (TwTariffBook *book, const TwTariffPeriod *period, const Comparison *comparison)
{
  tw_tariff_report (book, &period->tariff->row, finding_about (book, period, "unexpected_rate", "8.1(a)"),
                    _ ("Customers were charged %s where %s was expected. Check the base rate."),
                    tw_figure_text (comparison->charged).text,
                    rate_text (comparison->right, comparison->places).text);
}

static gboolean
can_check (TwTariffBook *book, const TwTariffPeriod *period, TwFigure *right, const char *clause)
{
  if (tw_figure_is_known (right))
    return TRUE;

  g_autofree char *missing = tw_figure_dup_missing_text (right);
  tw_tariff_report (book, &period->tariff->row, finding_about (book, period, "not_checked", clause),
                    _ ("This rate could not be checked. %s"), missing);
  return FALSE;
}

/* The Reduced Tariff with VAT, had the base rate been @shift higher. */
static TwFigure *
reduced_from_shifted (TwTariffBook *book, const TwTariffPeriod *period, TwDecimal shift)
{
  TwTariff tariff = *period->tariff;
  TwTariffPeriod shifted = *period;

  tariff.base_rate = tw_decimal_add (tariff.base_rate, shift);
  shifted.tariff = &tariff;
  tw_tariff_reduce (book, &shifted);
  return tw_tariff_with_vat (&shifted, shifted.reduced_rate);
}

static void
check_unit_rate (TwTariffBook *book, const TwTariffRegister *meter_register, const TwTariffPeriod *period)
{
  const TwTariff *tariff = period->tariff;
  TwDecimal step = base_half_step (tariff->base_rate, tariff->charged_rate);
  TwFigure *reduction = tw_figure_minus (period->base_rate, period->reduced_rate);

  if (!can_check (book, period, period->reduced_rate, "8.1(b)(i)"))
    return;

  Comparison comparison =
      comparison_new (book, period, tariff->base_rate, tariff->charged_rate, period->reduced_rate);
  comparison.least = reduced_from_shifted (book, period, tw_decimal_negate (step));
  comparison.most = reduced_from_shifted (book, period, step);

  /* 8.10: at a nil rate no duty arises, and the floor has no part to play. */
  gboolean has_floor = period->treatment == TW_TREATMENT_FIXED && !tw_figure_is_nil (period->support_rate);
  TwFigure *floor_with_vat = tw_tariff_with_vat (period, period->floor);

  if (is_too_high (&comparison) && tw_figure_sign (reduction) > 0)
    report_excess (book, (TwTariffExcess){ period, meter_register, TW_HELD_KWH }, &comparison, reduction,
                   finding_about (book, period, "support_not_passed_on", "8.1(b)(i)"));
  else if (has_floor && is_below (&comparison, tw_figure_min (comparison.least, floor_with_vat)))
    {
      TwFinding finding = finding_about (book, period, "below_floor", "8.1(b)(i)");

      finding.is_breach = TRUE;
      tw_tariff_report (book, &tariff->row, finding,
                        _ ("Customers were charged %s, below the floor of %s. The Reduced Tariff was %s."),
                        tw_figure_text (comparison.charged).text,
                        rate_text (floor_with_vat, comparison.places).text,
                        rate_text (comparison.right, comparison.places).text);
    }
  else if (is_too_high (&comparison) || is_below (&comparison, comparison.least))
    report_other_rate (book, period, &comparison);
}

static void
check_standing_charge (TwTariffBook *book, const TwTariffRegister *meter_register,
                       const TwTariffPeriod *period)
{
  const TwTariff *tariff = period->tariff;

  if (!can_check (book, period, period->reduced_standing, "8.1(b)(ii)"))
    return;

  TwFigure *step = tw_figure_constant (book->account->working,
                                       base_half_step (tariff->base_standing, tariff->charged_standing),
                                       TW_UNIT_PENCE_PER_DAY);
  Comparison comparison = comparison_new (book, period, tariff->base_standing, tariff->charged_standing,
                                          period->reduced_standing);
  comparison.least = tw_figure_minus (comparison.right, step);
  comparison.most = tw_figure_plus (comparison.right, step);

  if (is_too_high (&comparison) && tw_figure_sign (period->standing_reduction) > 0)
    report_excess (book, (TwTariffExcess){ period, meter_register, TW_HELD_CUSTOMERS }, &comparison,
                   period->standing_reduction,
                   finding_about (book, period, "standing_charge_not_reduced", "8.1(b)(ii)"));
  else if (is_too_high (&comparison) || is_below (&comparison, comparison.least))
    report_other_rate (book, period, &comparison);
}

/* A tariff has one standing charge, though each register may repeat it. The register that counts the
 * customers speaks for it, or failing that the first to give it. */
static const TwTariffRegister *
standing_register (const TwTariffPlan *plan, TwDate day)
{
  const TwTariffRegister *first = NULL;

  TW_FOR_EACH (const TwTariffRegister, meter_register, plan->registers)
    {
      const TwTariff *row = tw_tariff_row_on (meter_register, day);

      if (row == NULL || tw_decimal_is_none (row->charged_standing))
        continue;
      if (meter_register->counts_customers)
        return meter_register;
      if (first == NULL)
        first = meter_register;
    }
  return first;
}

/* A higher tariff for the first units of a day is not a time of day. */
static gboolean
varies_by_time_of_day (const TwTariffPlan *plan, TwDate day)
{
  guint n_rates = 0;

  TW_FOR_EACH (const TwTariffRegister, meter_register, plan->registers)
    {
      const TwTariff *row = tw_tariff_row_on (meter_register, day);

      n_rates += row != NULL && g_strcmp0 (row->higher_tariff, "yes") != 0;
    }
  return n_rates > 1;
}

static void
report_low_rate (TwTariffBook *book, const TwTariffPeriod *period, TwFigure *left, TwDate from, TwDate to)
{
  TwFinding finding = finding_about (book, period, "time_of_day_rate", "8.7");

  /* The supplier did not set a rate that was fixed before it joined, and 8.6 bars it from changing one. */
  finding.is_breach =
      !tw_tariff_is_fixed (period->tariff) || period->tariff->contract_date >= book->first_day;
  finding.from = from;
  finding.to = to;
  tw_tariff_report (book, &period->tariff->row, finding,
                    _ ("The Base Tariff less the Support Rate is %s without VAT. It must be at least 1p."),
                    rate_text (left, 4).text);
}

/* 8.7: each time-of-day rate, less the Support Rate, is at least 1p/kWh. */
static void
check_time_of_day (TwTariffBook *book, const TwTariffRegister *meter_register, const TwTariffPeriod *period)
{
  TwFigure *left = tw_figure_minus (period->base_rate, period->support_rate);
  TwDate last_day = MIN (period->to, book->account->as_of);

  if (period->treatment == TW_TREATMENT_EXCLUDED
      || !varies_by_time_of_day (meter_register->plan, period->from) || !can_check (book, period, left, "8.7")
      || tw_figure_compare (left, tw_figure_count (book->account->working, 1)) >= 0)
    return;

  for (TwDate from = period->from, next; from <= last_day; from = next)
    {
      next = MIN (tw_tariff_next_change (book, from), last_day + 1);
      if (!tw_tariff_is_lifted (book, "time_of_day", period->tariff->tariff, NULL, from))
        report_low_rate (book, period, left, from, next - 1);
    }
}

/* 8.2(c): the price cap moves on the first day of a quarter, so a rise on another day needs a reason. */
static void
check_standing_rise (TwTariffBook *book, const TwTariffPeriod *before, const TwTariffPeriod *period)
{
  if (before == NULL || period->from == tw_quarter (period->from).start
      || tw_figure_is_nil (period->reduction) || tw_decimal_is_none (period->tariff->base_standing)
      || !tw_figure_is_known (before->base_standing)
      || tw_figure_compare (period->base_standing, before->base_standing) <= 0)
    return;

  TwFinding finding = finding_about (book, period, "standing_charge_raised", "8.2(c)");
  finding.to = finding.from;
  tw_tariff_report (
      book, &period->tariff->row, finding,
      _ ("The standing charge rose from %s to %s within a quarter. Keep evidence that this did not "
         "offset the support."),
      rate_text (tw_tariff_with_vat (before, before->base_standing), 2).text,
      rate_text (tw_tariff_with_vat (period, period->base_standing), 2).text);
}

static void
check_register (TwTariffBook *book, const TwTariffRegister *meter_register)
{
  const TwTariffPeriod *before = NULL;

  TW_FOR_EACH (const TwTariffPeriod, period, meter_register->periods)
    {
      /* Schedule 9, 2.1: condition A1 lifts all of these duties. */
      if (period->from <= book->account->as_of && tw_tariff_election (book, period->from) != TW_ELECTION_A1)
        {
          if (!tw_decimal_is_none (period->tariff->charged_rate))
            check_unit_rate (book, meter_register, period);
          if (standing_register (meter_register->plan, period->from) == meter_register)
            check_standing_charge (book, meter_register, period);
          check_time_of_day (book, meter_register, period);
          check_standing_rise (book, before, period);
        }
      before = period;
    }
}

void
tw_tariff_check_rates (TwTariffBook *book)
{
  TW_FOR_EACH (const TwTariffRegister, meter_register, book->registers)
    check_register (book, meter_register);
}
