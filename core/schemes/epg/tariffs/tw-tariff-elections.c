/* Schedule 9, 1.2: whether the tariff book bears out the condition that a supplier elected. */
#include "schemes/epg/tariffs/tw-tariff-private.h"

TwElection
tw_tariff_election (TwTariffBook *book, TwDate day)
{
  const TwNotice *election = tw_epg_election (book->epg, day, book->account->as_of);

  if (election == NULL)
    return TW_ELECTION_NONE;
  if (g_str_equal (election->value.word, "B"))
    return TW_ELECTION_B;
  return g_str_equal (election->value.word, "A1") ? TW_ELECTION_A1 : TW_ELECTION_A2;
}

static void
report_failure (TwTariffBook *book, TwPeriod quarter, const char *subject, const TwRow *row,
                const char *reason)
{
  static const char *const clauses[] = {
    [TW_ELECTION_A1] = "Schedule 9, 1.2(a)",
    [TW_ELECTION_A2] = "Schedule 9, 1.2(b)",
    [TW_ELECTION_B] = "Schedule 9, 1.2(c)",
  };

  tw_tariff_report (book, row,
                    (TwFinding){ .check = "election_condition_failed",
                                 .is_breach = TRUE,
                                 .clause = clauses[tw_tariff_election (book, quarter.start)],
                                 .from = MAX (quarter.start, book->first_day),
                                 .to = MIN (tw_period_end (quarter), book->last_day),
                                 .subject = subject },
                    _ ("%s The election falls away for the whole of %s."), reason,
                    tw_period_text (quarter).text);
}

/* No Base Tariff is above its floor, and there is no standing charge. */
static void
check_condition_a1 (TwTariffBook *book, const TwTariffPeriod *period)
{
  const TwTariff *tariff = period->tariff;
  const char *subject = tw_tariff_subject (book, tariff->tariff, tariff->meter_register);
  TwFigure *above_floor = tw_figure_minus (period->base_rate, period->floor);
  TwFigure *needed = tw_figure_given (above_floor, period->base_standing);
  TwPeriod quarter = tw_quarter (period->from);

  if (tw_figure_is_positive (above_floor))
    report_failure (book, quarter, subject, &tariff->row, _ ("This Base Tariff is above its floor."));
  else if (tw_figure_is_positive (period->base_standing))
    report_failure (book, quarter, subject, &tariff->row, _ ("This tariff has a standing charge."));
  else if (!tw_figure_is_known (needed))
    {
      g_autofree char *missing = tw_figure_dup_missing_text (needed);

      tw_tariff_report (book, &tariff->row,
                        (TwFinding){ .check = "not_checked",
                                     .clause = "Schedule 9, 1.2(a)",
                                     .from = period->from,
                                     .to = period->to,
                                     .subject = subject },
                        _ ("This rate could not be checked. %s"), missing);
    }
}

/* A2 needs all of the Tariff-Setting Requirements, which stop short of 8.7. B needs those on standing
 * charges. */
static gboolean
undoes (const TwFinding *finding, TwElection election)
{
  if (!finding->is_breach)
    return FALSE;
  if (election == TW_ELECTION_B)
    return g_str_equal (finding->check, "standing_charge_not_reduced");
  return election == TW_ELECTION_A2 && !g_str_equal (finding->check, "time_of_day_rate");
}

static const TwFinding *
first_undoing (TwTariffBook *book, guint n_findings, TwPeriod quarter)
{
  for (guint i = 0; i < n_findings; i++)
    {
      const TwFinding *finding = g_ptr_array_index (book->findings, i);

      if (finding->from <= tw_period_end (quarter) && finding->to >= quarter.start
          && undoes (finding, tw_tariff_election (book, quarter.start)))
        return finding;
    }
  return NULL;
}

void
tw_tariff_check_elections (TwTariffBook *book)
{
  guint n_findings = book->findings->len;

  for (TwPeriod quarter = tw_quarter (book->first_day); quarter.start <= book->last_day;
       quarter = tw_period_add (quarter, 1))
    {
      const TwFinding *breach = first_undoing (book, n_findings, quarter);

      if (breach != NULL)
        report_failure (book, quarter, breach->subject, &(TwRow){ NULL, breach->source, breach->line },
                        _ ("This tariff breaches the Tariff-Setting Requirements."));
    }

  TW_FOR_EACH (const TwTariffPeriod, period, book->periods)
    if (tw_tariff_election (book, period->from) == TW_ELECTION_A1)
      check_condition_a1 (book, period);
}
