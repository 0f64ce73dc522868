/* Schedule 9: a supplier that elects to do without support for a quarter. */

#include "schemes/epg/tw-epg-account.h"

const TwNotice *
tw_epg_election (TwEpgAccount *epg, TwDate day, TwDate by)
{
  TwAccount *account = &epg->account;

  if (tw_account_notices (account, TW_EPG_NOTICE_ELECTION)->len == 0
      || tw_account_notice (account, TW_EPG_NOTICE_ELECTION_FAILED, tw_quarter (day), by) != NULL)
    return NULL;

  return tw_account_notice (account, TW_EPG_NOTICE_ELECTION, tw_quarter (day), by);
}

/* 2.2(a). */
gboolean
tw_epg_forgoes_base_support (TwEpgAccount *epg, TwDate day, TwDate by)
{
  const TwNotice *election = tw_epg_election (epg, day, by);

  return election != NULL && !g_str_equal (election->value.word, "B");
}

/* 2.2(b). */
gboolean
tw_epg_forgoes_standing_charge_support (TwEpgAccount *epg, TwDate day, TwDate by)
{
  const TwNotice *election = tw_epg_election (epg, day, by);

  return election != NULL && !g_str_equal (election->value.word, "A2");
}

gboolean
tw_epg_forgoes_every_quarter (TwEpgAccount *epg, TwDate by)
{
  for (TwPeriod quarter = tw_quarter (epg->first_day); quarter.start <= epg->last_day;
       quarter = tw_period_add (quarter, 1))
    if (!tw_epg_forgoes_base_support (epg, quarter.start, by))
      return FALSE;

  return epg->first_day <= epg->last_day;
}

/* 2.3(c): an amount for several days is shared evenly among them. */
TwFigure *
tw_epg_share_by_days (TwFigure *amount, int n_days, int of_days, const char *label)
{
  TwWorking *working = tw_figure_get_working (amount);

  if (n_days == of_days)
    return amount;

  TwFigure *share = tw_figure_divide (tw_figure_times (amount, tw_figure_count (working, n_days)),
                                      tw_figure_count (working, of_days));

  return tw_figure_cite (tw_figure_to_penny (share), "Schedule 9, 2.3", label);
}

void
tw_epg_narrow_to_supply (const TwEpgAccount *epg, TwDate *from, TwDate *to)
{
  if (*from > epg->last_day || *to < epg->first_day)
    return;

  *from = MAX (*from, epg->first_day);
  *to = MIN (*to, epg->last_day);
}

TwFigure *
tw_epg_unelected_days (TwEpgAccount *epg, TwDate from, TwDate to, TwDate by, TwFigure *amount)
{
  int n_days = 0;

  tw_epg_narrow_to_supply (epg, &from, &to);
  for (TwDate day = from; day <= to; day++)
    n_days += !tw_epg_forgoes_base_support (epg, day, by);

  return tw_epg_share_by_days (amount, n_days, to - from + 1, N_ ("For the days without an election"));
}

TwFigure *
tw_epg_unelected_part (TwEpgAccount *epg, const TwEpgPeriod *period, TwDate by, TwFigure *amount)
{
  return tw_epg_unelected_days (epg, period->start, period->end, by, amount);
}
