/* Support Payment Periods and their timetable: 5.1, 6.1, 7.2, 9.4 and Schedule 2. */

#include "schemes/epg/tw-epg-account.h"

const TwNotice *
tw_epg_latest (TwEpgAccount *epg, TwEpgNotice kind, TwDate by)
{
  const TwNotice *latest = NULL;

  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (&epg->account, kind))
    if (notice->date <= by)
      latest = notice;

  return latest;
}

const TwNotice *
tw_epg_standing (TwEpgAccount *epg, TwEpgNotice begun, TwEpgNotice ended, TwDate by)
{
  const TwNotice *beginning = tw_epg_latest (epg, begun, by);
  const TwNotice *ending = tw_epg_latest (epg, ended, by);

  return beginning != NULL && (ending == NULL || ending->date < beginning->date) ? beginning : NULL;
}

/* 5.1.1(b). */
static TwDate
effective_date (const TwParty *party)
{
  if (party->approval.word != NULL)
    return TW_DATE_NEVER;

  return MAX (TW_EPG_COMMENCEMENT, MAX (party->acceded, party->approval.date));
}

/* 7.2.2, 9.4.1 and 9.4.2. */
static TwDate
period_end (const TwEpgAccount *epg, TwDate start)
{
  TwDate ended = epg->account.party->ended;

  if (start > epg->scheme_end)
    return tw_period_end (tw_month (start));
  if (start == TW_EPG_COMMENCEMENT)
    return start + 2;

  return MIN (epg->scheme_end, start + (ended != TW_DATE_NONE && start >= ended ? 27 : 6));
}

static TwEpgPeriod *
period_new (TwEpgAccount *epg, TwDate start, TwDate last_issue)
{
  const TwCalendar *calendar = epg->account.calendar;
  TwEpgPeriod *period = tw_arena_new0 (epg->account.arena, TwEpgPeriod, 1);

  period->index = epg->periods->len;
  period->start = start;
  period->end = period_end (epg, start);
  period->statement_date = tw_calendar_roll (calendar, period->end + 7);
  period->reference_date = tw_calendar_after (calendar, period->statement_date, -1);
  period->collection_date = tw_calendar_after (calendar, period->statement_date, TW_EPG_DAYS_TO_COLLECT);
  period->payment_date = tw_calendar_after (calendar, period->statement_date, TW_EPG_DAYS_TO_PAY);
  period->is_issued = period->statement_date <= last_issue;
  period->lines = tw_arena_array (epg->account.arena);
  period->possible_lines = tw_arena_array (epg->account.arena);

  return period;
}

static TwDate
final_invoice_date (const TwEpgAccount *epg)
{
  TwFigure *date =
      tw_account_invoice_date (&epg->account, tw_day (epg->last_day), TW_EPG_FINAL_RECONCILIATION, NULL);

  return date != NULL ? tw_figure_get_date (date) : TW_DATE_NEVER;
}

void
tw_epg_lay_out_periods (TwEpgAccount *epg)
{
  const TwParty *party = epg->account.party;

  tw_epg_find_end_date (epg);
  epg->first_day = effective_date (party);
  epg->last_day = party->ended != TW_DATE_NONE ? MIN (party->ended, epg->scheme_end) : epg->scheme_end;
  epg->final_invoice_date = final_invoice_date (epg);
  epg->periods = tw_arena_array (epg->account.arena);

  if (epg->first_day > epg->last_day)
    return;

  TwDate last_issue = MIN (epg->account.as_of, tw_epg_final_statement_date (epg));
  TwDate horizon = tw_period_end (tw_period_add (tw_quarter (last_issue), 1));

  for (TwDate start = TW_EPG_COMMENCEMENT; start <= horizon; start = period_end (epg, start) + 1)
    if (period_end (epg, start) >= epg->first_day)
      g_ptr_array_add (epg->periods, period_new (epg, start, last_issue));
}

guint
tw_epg_periods_before_joining (const TwEpgAccount *epg, TwPeriod quarter)
{
  guint count = 0;

  for (TwDate start = TW_EPG_COMMENCEMENT; period_end (epg, start) < MIN (epg->first_day, epg->scheme_end);
       start = period_end (epg, start) + 1)
    count += tw_period_holds (quarter, start);

  return count;
}

TwEpgPeriod *
tw_epg_carrier (const TwEpgAccount *epg, TwDate dated, TwDate about)
{
  guint low = 0;
  guint high = epg->periods->len;

  while (low < high)
    {
      guint middle = (low + high) / 2;
      const TwEpgPeriod *period = epg->periods->pdata[middle];

      if (period->reference_date >= dated && period->end >= about)
        high = middle;
      else
        low = middle + 1;
    }

  return low < epg->periods->len ? epg->periods->pdata[low] : NULL;
}

TwEpgPeriod *
tw_epg_period_holding (const TwEpgAccount *epg, TwDate day)
{
  TwEpgPeriod *period = tw_epg_carrier (epg, TW_DATE_NONE, day);

  return period != NULL && period->start <= day ? period : NULL;
}

TwFigure *
tw_epg_publish (TwEpgAccount *epg, TwEpgPeriod *period, TwEpgItem item, TwFigure *figure)
{
  figure = tw_account_publish (&epg->account, tw_day (period->start), item, NULL,
                               tw_epg_given_end_date (epg, period->end, figure));

  return period->items[item] =
             tw_figure_until (tw_figure_for (figure, tw_day (period->start), TW_RUN_NONE), period->end);
}

TwFigure *
tw_epg_payable (const TwEpgPeriod *period, TwEpgItem item)
{
  return tw_figure_payable (period->items[item]);
}

static void
publish_date (TwEpgAccount *epg, TwEpgPeriod *period, TwEpgItem item, TwDate date, TwEpgItem from,
              const char *how)
{
  TwFigure *figure = tw_figure_given (tw_account_date (&epg->account, date), period->items[from]);

  tw_epg_publish (epg, period, item, tw_figure_note (figure, "%s", how));
}

void
tw_epg_publish_timetable (TwEpgAccount *epg, TwEpgPeriod *period)
{
  tw_epg_publish (epg, period, TW_EPG_PERIOD_END, tw_figure_date (epg->account.working, period->end));
  publish_date (epg, period, TW_EPG_STATEMENT_DATE, period->statement_date, TW_EPG_PERIOD_END,
                _ ("The 7th day after the period, or the next business day."));
  publish_date (epg, period, TW_EPG_REFERENCE_DATE, period->reference_date, TW_EPG_STATEMENT_DATE,
                _ ("One business day before the statement."));
  publish_date (epg, period, TW_EPG_COLLECTION_DATE, period->collection_date, TW_EPG_STATEMENT_DATE,
                _ ("Two business days after the statement."));
  publish_date (epg, period, TW_EPG_PAYMENT_DATE, period->payment_date, TW_EPG_STATEMENT_DATE,
                _ ("Four business days after the statement."));
}

TwDate
tw_epg_final_statement_date (TwEpgAccount *epg)
{
  const TwNotice *issued = tw_epg_latest (epg, TW_EPG_NOTICE_FINAL_STATEMENT, epg->account.as_of);

  return issued != NULL ? issued->date : epg->final_invoice_date;
}
