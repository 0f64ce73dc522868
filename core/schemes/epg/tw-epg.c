/* The order in which an account is worked out, and each statement's totals. */

#include "schemes/epg/tw-epg-account.h"

#include "schemes/epg/adjustments/tw-epg-adjustments.h"
#include "schemes/epg/closing/tw-epg-closing.h"
#include "schemes/epg/duties/tw-epg-duties.h"
#include "schemes/epg/reports/tw-epg-filings.h"
#include "schemes/epg/reserve/tw-epg-reserve.h"
#include "schemes/epg/tariffs/tw-epg-tariffs.h"
#include "schemes/epg/tariffs/tw-tariff-sheets.h"
#include "schemes/epg/tw-epg-sheets.h"
#include "schemes/epg/volumes/tw-epg-volumes.h"

static gboolean
has_statements (const TwAccount *account)
{
  TW_FOR_EACH (const TwStated, stated, tw_book_stated_of (account->book, account->party->party))
    if (g_str_equal (stated->scheme, tw_epg_vocabulary.name))
      return TRUE;

  return FALSE;
}

static gboolean
takes_part (const TwEpgAccount *epg)
{
  const TwAccount *account = &epg->account;
  const TwParty *party = account->party;
  gboolean is_listed = party->row.source != NULL;

  return party->acceded != TW_DATE_NONE || !tw_value_is_empty (&party->approval)
         || (is_listed && tw_facts_rows (account->facts, &tw_epg_rates_sheet)->len > 0)
         || tw_facts_rows_of (account->facts, &tw_tariffs_sheet, party->party)->len > 0
         || has_statements (account) || tw_epg_has_volumes (epg);
}

/* 2.1, "Support Payment"; Schedule 1, 9.1. */
static void
publish_totals (TwEpgAccount *epg, TwEpgPeriod *period)
{
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  tw_epg_publish (epg, period, TW_EPG_SUPPORT_RECONCILIATION,
                  tw_figure_plus (period->items[TW_EPG_VOLUME_RECONCILIATION],
                                  period->items[TW_EPG_ERROR_RECONCILIATION]));
  for (guint i = 0; i < TW_EPG_N_SUPPORT_PARTS; i++)
    g_ptr_array_add (terms, period->items[tw_epg_support_parts[i]]);
  tw_epg_publish (epg, period, TW_EPG_SUPPORT_PAYMENT,
                  tw_figure_sum (epg->account.working, terms, TW_UNIT_POUNDS));
}

static void
publish_statement (TwEpgAccount *epg, TwEpgPeriod *period)
{
  tw_epg_publish_timetable (epg, period);
  tw_epg_publish_lines (epg, period);
  tw_epg_publish_rtf (epg, period);
  tw_epg_publish_notified_items (epg, period);
  tw_epg_publish_ubv (epg, period);
  publish_totals (epg, period);
  tw_epg_publish_reserve (epg, period);
  if (tw_epg_shows_payment (epg, period))
    tw_epg_add_statement_debt (epg, period);
}

/* The reserve for a quarter is worth knowing from the quarter before. */
static void
look_ahead (TwEpgAccount *epg)
{
  TwDate today = epg->account.as_of;
  TwDate until = MIN (epg->scheme_end, tw_period_add (tw_quarter (today), 1).start);

  if (tw_epg_final_statement_date (epg) != TW_DATE_NEVER || tw_epg_forgoes_every_quarter (epg, today))
    return;

  for (TwPeriod quarter = tw_quarter (MAX (TW_EPG_RESERVE_START, today));
       quarter.start <= until && epg->first_day < quarter.start; quarter = tw_period_add (quarter, 1))
    tw_epg_publish_overpayment (epg, quarter);
}

static gboolean
compute (TwAccount *account)
{
  TwEpgAccount *epg = (TwEpgAccount *)account;

  if (!tw_party_is_market (account->party) && !takes_part (epg))
    return FALSE;

  tw_epg_lay_out_periods (epg);
  if (tw_party_is_market (account->party))
    return tw_epg_publish_aggregate (epg);

  if (epg->first_day == TW_DATE_NEVER)
    tw_account_note (account, _ ("%s has no statements while its lender's approval is pending (5.1.1)."),
                     account->party->party);

  epg->adjustments = tw_arena_array (account->arena);
  tw_epg_open_cash (epg);
  tw_epg_work_out_lines (epg);
  tw_epg_find_shown_periods (epg);
  tw_epg_find_holds (epg);
  TW_FOR_EACH (TwEpgPeriod, period, epg->periods)
    if (period->is_issued)
      publish_statement (epg, period);

  look_ahead (epg);
  tw_epg_publish_tariff_book (epg);
  tw_epg_publish_repayments (epg);
  tw_epg_publish_final_reconciliation (epg);
  tw_epg_close_cash (epg);

  return TRUE;
}

/* A line that belongs elsewhere is nil here, as surely as the ledger knows the line and its date. */
static TwFigure *
absent_line (TwEpgAccount *epg, const TwAddress *address)
{
  const TwEpgLine *line = tw_epg_line_named (epg, address->part);
  TwFigure *nil = tw_figure_nil (epg->account.working, address->item->unit);

  if (!tw_epg_is_line_name (address->part))
    return tw_figure_missing (epg->account.working, address->item->unit, "%s",
                              _ ("this line again with a part such as 2022-10-05.II, and undo this one"));

  return tw_account_under (&epg->account, TW_EPG_READING_BASE_LINES,
                           line != NULL && line->carrier != NULL ? tw_figure_given (nil, line->volume) : nil);
}

/* @holding is the period that holds the address's day, if any does. */
static TwFigure *
no_such_period (TwEpgAccount *epg, const TwAddress *address, const TwEpgPeriod *holding)
{
  TwWorking *working = epg->account.working;
  TwDate day = address->period.start;

  if (holding != NULL && holding->start != day && day > epg->scheme_end)
    return tw_epg_missing_extension (epg, address->item->unit);
  if (holding != NULL && holding->start != day)
    return tw_figure_missing (working, address->item->unit,
                              _ ("this statement again under its period's first day, %s, and undo this one"),
                              tw_date_text (holding->start).text);

  return tw_figure_missing (
      working, address->item->unit,
      _ ("the extension notice or the dates in the parties sheet that make %s the first day of a period"),
      tw_date_text (day).text);
}

static TwFigure *
unpublished (TwAccount *account, const TwAddress *address)
{
  TwEpgAccount *epg = (TwEpgAccount *)account;
  TwEpgItem item = (TwEpgItem)(address->item - tw_epg_items);
  TwDate start = address->period.start;
  const TwEpgPeriod *period = tw_epg_period_holding (epg, start);
  gboolean is_statement_item = item <= TW_EPG_NET_PAYMENT && !tw_party_is_market (account->party);

  if (start > account->as_of || (period != NULL && period->statement_date > account->as_of))
    return NULL;

  if (!is_statement_item)
    return item >= TW_EPG_FINAL_VOLUME && item <= TW_EPG_FINAL_RECONCILIATION && epg->relevant_date != NULL
               ? NULL
               : tw_figure_missing (account->working, address->item->unit,
                                    _ ("what %s for %s is worked from"), address->item->name,
                                    tw_period_text (address->period).text);

  if (period == NULL || period->start != start || !period->is_issued)
    return no_such_period (epg, address, period);

  gboolean is_line = item == TW_EPG_LINE_VOLUME || item == TW_EPG_LINE_AMOUNT;

  return tw_epg_given_end_date (epg, period->end,
                                is_line ? absent_line (epg, address)
                                        : tw_figure_nil (account->working, address->item->unit));
}

static void
check (TwAccount *account, GPtrArray *findings)
{
  if (tw_party_is_market (account->party))
    return;

  tw_epg_check_notices ((TwEpgAccount *)account, findings);
  tw_epg_check_tariffs ((TwEpgAccount *)account, findings);
  tw_epg_check_filings (account, findings);
}

const TwScheme tw_epg_scheme = {
  .vocabulary = &tw_epg_vocabulary,
  .reports = &tw_epg_reports,
  .account_size = sizeof (TwEpgAccount),
  .compute = compute,
  .unpublished = unpublished,
  .remedy = tw_epg_remedy,
  .ask = tw_epg_ask,
  .settlement_data_advice = N_ (
      "If the settlement data itself is wrong, that is no Statement Error (9.5.1(c)). Take it to your data "
      "aggregator, or to Elexon as a Trading Dispute under the BSC: a corrected run then comes back as a "
      "Volume Reconciliation Amount."),
  .check = check,
  .add_balances = tw_epg_add_balances,
  .list_deadlines = tw_epg_list_deadlines,
};
