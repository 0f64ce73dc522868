#include "schemes/epg/reports/tw-epg-documents.h"
#include "schemes/epg/adjustments/tw-epg-adjustments.h"
#include "schemes/epg/duties/tw-epg-duties.h"

static void
offer_spans (TwAccount *base, TwPeriod (*holding) (TwDate), GArray *periods)
{
  const TwEpgAccount *account = (const TwEpgAccount *)base;

  if (account->first_day > base->as_of)
    return;
  for (TwPeriod period = holding (account->first_day); period.start <= MIN (account->last_day, base->as_of);
       period = tw_period_add (period, 1))
    g_array_append_val (periods, period);
}

void
tw_epg_offer_months (TwAccount *account, GArray *periods)
{
  offer_spans (account, tw_month, periods);
}

void
tw_epg_offer_quarters (TwAccount *account, GArray *periods)
{
  offer_spans (account, tw_quarter, periods);
}

void
tw_epg_offer_periods (TwAccount *base, GArray *periods)
{
  const TwEpgAccount *account = (const TwEpgAccount *)base;

  TW_FOR_EACH (const TwEpgPeriod, period, account->periods)
    if (period->start <= MIN (account->last_day, base->as_of))
      g_array_append_vals (periods, (TwPeriod[]){ tw_day (period->start) }, 1);
}

void
tw_epg_offer_statements (TwAccount *account, GArray *periods)
{
  TW_FOR_EACH (const TwEpgPeriod, period, ((const TwEpgAccount *)account)->periods)
    if (period->is_issued)
      g_array_append_vals (periods, (TwPeriod[]){ tw_day (period->start) }, 1);
}

void
tw_epg_offer_calculation_months (TwAccount *account, GArray *periods)
{
  const TwEpgAccount *epg = (const TwEpgAccount *)account;

  for (TwPeriod month = tw_month (TW_EPG_COMMENCEMENT); month.start <= epg->last_day;
       month = tw_period_add (month, 1))
    {
      TwPeriod offered = tw_epg_calculation_month (month);

      if (tw_epg_is_scheme_month (epg, month) && offered.start <= account->as_of
          && (periods->len == 0 || g_array_index (periods, TwPeriod, periods->len - 1).start < offered.start))
        g_array_append_val (periods, offered);
    }
}

gboolean
tw_epg_fields_needs_account (const TwDocumentFields *fields, GError **error)
{
  return fields->account != NULL
         || tw_fail (error, TW_ERROR_USAGE,
                     _ ("The ledger holds nothing for %s under the Energy Price Guarantee."),
                     fields->party->party);
}

const TwEpgPeriod *
tw_epg_fields_find_period (TwDocumentFields *fields, GError **error)
{
  const TwEpgPeriod *period;

  if (!tw_epg_fields_needs_account (fields, error))
    return NULL;

  period = tw_epg_period_holding ((const TwEpgAccount *)fields->account, fields->period.start);
  if (period != NULL)
    tw_fields_set_days (fields, period->start, period->end);
  else
    tw_fail (error, TW_ERROR_USAGE, _ ("%s was not in the scheme in %s."), fields->party->party,
             tw_period_text (fields->period).text);
  return period;
}

TwFigure *
tw_epg_booked (TwAccount *account, TwPeriod period, const char *item)
{
  TwFigure *figure = tw_lookup_published (account, period, item, NULL);

  if (figure != NULL)
    return figure;
  return tw_figure_missing (account->working, tw_lookup_address (account, period, item).item->unit,
                            _ ("the tariffs and consumption for %s"),
                            tw_date_range_text (period.start, tw_lookup_last_day (account, period)).text);
}

TwFigure *
tw_epg_counted (const TwAccount *account, const TwEpgPeriod *period, TwEpgItem item)
{
  if (!period->is_issued)
    return tw_figure_missing (account->working, tw_epg_items[item].unit, _ ("the statement for %s"),
                              tw_date_range_text (period->start, period->end).text);
  if (item == TW_EPG_NET_PAYMENT)
    return tw_epg_net_payment_stated (period);
  if (item == TW_EPG_SUPPORT_PAYMENT && tw_figure_get_stated (period->items[item]) == NULL)
    return tw_epg_support_by_items (period);
  if (item == TW_EPG_SUPPORT_RECONCILIATION)
    return tw_epg_reconciliation_stated (period);
  return tw_epg_payable (period, item);
}

void
tw_epg_add_days (TwTable *table, const TwAccount *account, TwPeriod period)
{
  const TwEpgPeriod *holder = tw_epg_period_holding ((const TwEpgAccount *)account, period.start);

  if (period.span == TW_SPAN_DAY && holder != NULL && holder->start == period.start)
    tw_table_add_text (table, tw_date_range_text (holder->start, holder->end).text);
  else
    tw_table_add_period (table, period);
}

void
tw_epg_fields_add_totals (TwDocumentFields *fields, const GPtrArray *accounts, TwDate from, TwDate to)
{
  static const TwTableColumn columns[] = { { "item", N_ ("Item") },
                                           { "clause", N_ ("Clause") },
                                           { "total", N_ ("Total") } };
  TwTable *table = tw_fields_add_table (fields, "totals", columns);

  for (TwEpgItem item = TW_EPG_SUPPORT_VOLUME; item <= TW_EPG_NET_PAYMENT; item++)
    {
      g_autoptr (GPtrArray) terms = g_ptr_array_new ();

      TW_FOR_EACH (const TwEpgAccount, epg, accounts)
        TW_FOR_EACH (const TwEpgPeriod, period, epg->periods)
          if ((tw_epg_items[item].flags & TW_ITEM_ON_STATEMENT) && from <= period->end && period->end <= to)
            g_ptr_array_add (terms, tw_epg_counted (&epg->account, period, item));
      if (terms->len == 0)
        continue;

      tw_table_add_row (table, item >= TW_EPG_SUPPORT_PAYMENT ? tw_total_row : NULL);
      tw_table_add_text (table, _ (tw_epg_items[item].title));
      tw_table_add_text (table, tw_epg_items[item].clause);
      tw_table_add_figure (table,
                           tw_figure_sum (tw_book_working (fields->book), terms, tw_epg_items[item].unit));
    }
}

/* Incomplete until every period that starts in the month has its statement. */
static TwFigure *
support_payments_in (TwEpgAccount *epg, TwPeriod month)
{
  TW_FOR_EACH (const TwEpgPeriod, period, epg->periods)
    if (tw_period_holds (month, period->start) && !period->is_issued)
      return tw_epg_counted (&epg->account, period, TW_EPG_SUPPORT_PAYMENT);
  return tw_epg_support_payments_in (epg, month);
}

void
tw_epg_fields_add_unbilled (TwDocumentFields *fields, TwPeriod calculation_month, TwFigure *proportion)
{
  static const TwTableColumn columns[] = {
    { "month", N_ ("Scheme Month") },
    { "payments", N_ ("Support Payments") },
    { "amount", N_ ("Provisional UBV Adjustment Amount") },
  };
  TwEpgAccount *epg = (TwEpgAccount *)fields->account;
  TwTable *table = tw_fields_add_table (fields, "unbilled", columns);
  g_autoptr (GPtrArray) amounts = g_ptr_array_new ();

  for (TwPeriod month = tw_month (TW_EPG_COMMENCEMENT); month.start < calculation_month.start;
       month = tw_period_add (month, 1))
    if (tw_epg_is_scheme_month (epg, month)
        && tw_period_equal (tw_epg_calculation_month (month), calculation_month)
        && !tw_epg_forgoes_base_support (epg, month.start, fields->date))
      {
        TwFigure *payments = support_payments_in (epg, month);

        g_ptr_array_add (amounts, tw_epg_unbilled_amount (tw_figure_not_below_nil (proportion), payments));
        tw_table_add_row (table, NULL);
        tw_table_add_period (table, month);
        tw_table_add_figure (table, payments);
        tw_table_add_figure (table, amounts->pdata[amounts->len - 1]);
      }

  if (amounts->len > 1)
    {
      tw_table_add_row (table, tw_total_row);
      tw_table_add_text (table, _ ("Total"));
      tw_table_add_text (table, NULL);
      tw_table_add_figure (table, tw_figure_sum (fields->account->working, amounts, TW_UNIT_POUNDS));
    }
}
