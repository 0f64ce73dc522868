/* 6.1: the Scheme End Date, and how sure the ledger is of it. */

#include "schemes/epg/tw-epg-account.h"

#include "figure/tw-missing.h"
#include "schemes/epg/tw-epg-sheets.h"
#include "schemes/epg/volumes/tw-epg-settlement-sheets.h"

/* Had the scheme ended in 2022, there would still have been a statement for the first of each month. */
static gboolean
is_of_extended_scheme (const TwStated *stated)
{
  if (stated->period.start <= TW_EPG_FIRST_END_DATE || !g_str_equal (stated->scheme, tw_epg_vocabulary.name))
    return FALSE;
  if (stated->period.span != TW_SPAN_DAY)
    return stated->period.span == TW_SPAN_QUARTER;

  return tw_date_day (stated->period.start) != 1
         || (tw_date_weekday (stated->period.start) == G_DATE_TUESDAY
             && stated->period.start <= TW_EPG_ACTUAL_END_DATE);
}

static gboolean
has_later_days (TwFacts *facts, const TwSheet *sheet)
{
  const GArray *days = tw_facts_days (facts, sheet);

  return days->len > 0 && g_array_index (days, TwDate, days->len - 1) > TW_EPG_FIRST_END_DATE;
}

/* Not NULL if the ledger goes on past the first end date without any extension, whatever its date. */
static gpointer
look_for_unrecorded_extensions (TwFacts *facts)
{
  TW_FOR_EACH (const TwNotice, notice, tw_facts_rows_of (facts, &tw_notices_sheet, NULL))
    if (g_str_equal (notice->notice, tw_epg_notices[TW_EPG_NOTICE_EXTENSION].name))
      return NULL;

  TW_FOR_EACH (const TwEpgVolume, volume, tw_facts_rows (facts, &tw_epg_volumes_sheet))
    if (volume->settlement_date > TW_EPG_FIRST_END_DATE)
      return facts;
  TW_FOR_EACH (const TwStated, stated, tw_facts_rows (facts, &tw_statements_sheet))
    if (is_of_extended_scheme (stated))
      return facts;
  TW_FOR_EACH (const TwInvoiceLine, line, tw_facts_rows (facts, &tw_invoices_sheet))
    if (is_of_extended_scheme (&line->stated))
      return facts;

  return has_later_days (facts, &tw_epg_matrix_sheet) || has_later_days (facts, &tw_epg_half_hourly_sheet)
             ? facts
             : NULL;
}

TwFigure *
tw_epg_missing_extension (const TwEpgAccount *epg, TwUnit unit)
{
  TwNotice wanted = { { &tw_notices_sheet },
                      .notice = tw_epg_notices[TW_EPG_NOTICE_EXTENSION].name,
                      .effective = tw_period_end (tw_quarter (epg->scheme_end + 1)) };

  return tw_figure_wants (
      tw_figure_missing (epg->account.working, unit,
                         _ ("the notice that extended the scheme beyond %s (notices sheet)"),
                         tw_date_text (epg->scheme_end).text),
      &wanted.row);
}

/* Without an extension the periods after the Scheme End Date are the wrong ones, so look for signs of one:
 * a weekly statement after that day is proof, and a Support Rate is a hint. */
static TwFigure *
doubt_end_date (TwEpgAccount *epg)
{
  TwAccount *account = &epg->account;
  TwText end = tw_date_text (epg->scheme_end);
  TwFigure *date = tw_figure_date (account->working, epg->scheme_end);

  if (account->as_of <= epg->scheme_end)
    return NULL;

  TW_FOR_EACH (const TwStated, stated, tw_book_stated_of (account->book, account->party->party))
    if (stated->period.start > epg->scheme_end && stated->period.start <= account->as_of
        && tw_date_day (stated->period.start) != 1 && g_str_equal (stated->scheme, tw_epg_vocabulary.name)
        && g_str_equal (stated->item, tw_epg_items[TW_EPG_SUPPORT_PAYMENT].name))
      return tw_epg_missing_extension (epg, TW_UNIT_DATE);

  TW_FOR_EACH (const TwEpgRate, rate, tw_facts_rows (account->facts, &tw_epg_rates_sheet))
    if (rate->quarter.start > epg->scheme_end)
      {
        const char *reason = tw_arena_printf (
            account->arena,
            _ ("The ledger has a Support Rate after %s, but no extension notice beyond that day."), end.text);

        tw_account_note (account, "%s", reason);
        return tw_figure_cite (tw_figure_provisional (date, "%s", reason), "6.1.2", N_ ("Scheme End Date"));
      }

  return NULL;
}

/* 6.1.2, 6.1.3. */
void
tw_epg_find_end_date (TwEpgAccount *epg)
{
  TwAccount *account = &epg->account;

  if (tw_facts_memo (account->facts, look_for_unrecorded_extensions) != NULL)
    {
      TwFigure *date = tw_figure_provisional (
          tw_figure_date (account->working, TW_EPG_ACTUAL_END_DATE), "%s",
          _ ("The ledger has no extension notice, so the published end of the scheme serves."));

      epg->scheme_end = TW_EPG_ACTUAL_END_DATE;
      epg->end_date_doubt = tw_figure_cite (date, "6.1.3", N_ ("Scheme End Date"));
      epg->doubted_from = TW_EPG_FIRST_END_DATE;
      return;
    }

  epg->scheme_end = TW_EPG_FIRST_END_DATE;
  TW_FOR_EACH (const TwNotice, extension, tw_account_notices (account, TW_EPG_NOTICE_EXTENSION))
    epg->scheme_end = MAX (epg->scheme_end, extension->effective);
  epg->end_date_doubt = doubt_end_date (epg);
  epg->doubted_from = epg->scheme_end;
}

TwFigure *
tw_epg_given_end_date (const TwEpgAccount *epg, TwDate last_day, TwFigure *figure)
{
  if (epg->end_date_doubt == NULL || last_day < epg->doubted_from)
    return figure;

  return tw_figure_given (figure, epg->end_date_doubt);
}
