/* The days on which the ledger does not show whether the support was passed on. */
#include "schemes/epg/tariffs/tw-tariff-private.h"

#define MOST_NAMED_TARIFFS 5

static const TwTariffPeriod *
period_on (const TwTariffRegister *meter_register, TwDate day)
{
  TW_FOR_EACH (const TwTariffPeriod, period, meter_register->periods)
    if (period->from <= day && day <= period->to)
      return period;
  return NULL;
}

static gboolean
gives_charged_standing (const TwTariffPlan *plan, TwDate day)
{
  TW_FOR_EACH (const TwTariffRegister, meter_register, plan->registers)
    {
      const TwTariff *row = tw_tariff_row_on (meter_register, day);

      if (row != NULL && !tw_decimal_is_none (row->charged_standing))
        return TRUE;
    }
  return FALSE;
}

/* What was charged matters only if there was something to take off it. */
static gboolean
lacks_charge (const TwTariffRegister *meter_register, const TwTariffPeriod *period)
{
  gboolean is_reduced = !tw_figure_is_nil (period->reduction) || period->additional_rate != NULL;

  return (is_reduced && tw_decimal_is_none (period->tariff->charged_rate))
         || (!tw_figure_is_nil (period->standing_reduction)
             && !gives_charged_standing (meter_register->plan, period->from));
}

/* Adds to @tariffs the name of each that cannot be checked on @day. Gives whether the day is unchecked. */
static gboolean
find_lacking (TwTariffBook *book, TwDate day, GPtrArray *tariffs)
{
  gboolean has_rates = FALSE, is_lacking = FALSE;

  /* Schedule 9, 2.1: condition A1 lifts the duty. */
  if (tw_tariff_election (book, day) == TW_ELECTION_A1)
    return FALSE;

  TW_FOR_EACH (const TwTariffRegister, meter_register, book->registers)
    {
      const TwTariffPeriod *period = period_on (meter_register, day);
      gboolean is_used = meter_register->held != NULL && meter_register->held[day - book->first_day] != 0;

      has_rates |= period != NULL;
      if (period != NULL ? !lacks_charge (meter_register, period) : !is_used)
        continue;
      is_lacking = TRUE;
      if (!g_ptr_array_find (tariffs, meter_register->plan->name, NULL))
        g_ptr_array_add (tariffs, (gpointer)meter_register->plan->name);
    }
  return is_lacking || !has_rates;
}

static void
report_gap (GPtrArray *findings, const TwFinding *gap, const GPtrArray *tariffs)
{
  const char *party = gap->account->party->party;
  TwText days = tw_date_range_text (gap->from, gap->to);
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; i < MIN (tariffs->len, MOST_NAMED_TARIFFS + 1); i++)
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "",
                            i < MOST_NAMED_TARIFFS ? (const char *)tariffs->pdata[i] : "…");

  if (tariffs->len == 0)
    tw_findings_add (findings, gap,
                     _ ("%s's tariffs could not be checked for %s. Import the tariffs sheet for those days."),
                     party, days.text);
  else
    tw_findings_add (findings, gap,
                     _ ("%s's tariffs could not all be checked for %s. Import the tariffs sheet for those "
                        "days, with charged_rate and charged_standing for %s."),
                     party, days.text, names->str);
}

void
tw_tariff_find_gaps (TwTariffBook *book, GPtrArray *findings)
{
  const TwAccount *account = book->account;
  TwDate last = MIN (book->last_day, account->as_of);

  for (TwDate day = book->first_day; day <= last; day++)
    {
      g_autoptr (GPtrArray) tariffs = g_ptr_array_new ();
      TwFinding gap = { account,        "tariffs_not_checked", TW_TARIFF_TOPIC,
                        .is_gap = TRUE, .clause = "8.1",       .from = day };

      while (day <= last && find_lacking (book, day, tariffs))
        gap.to = day++;
      if (gap.to != TW_DATE_NONE)
        report_gap (findings, &gap, tariffs);
    }
}
