#include "report/epg/tw-epg-forms.h"

#include "figure/tw-account.h"

static void
offer_spans (TwAccount *base, TwPeriod (*holding) (TwDate), GArray *periods)
{
  const TwEpgAccount *account = (const TwEpgAccount *) base;

  for (TwPeriod period = holding (account->first_day); period.start <= MIN (account->last_day, base->as_of);
       period = tw_period_add (period, 1))
    g_array_append_val (periods, period);
}

void
tw_epg_offer_months (TwAccount *account, GArray *periods)
{
  if (((const TwEpgAccount *) account)->first_day <= account->as_of)
    offer_spans (account, tw_month, periods);
}

void
tw_epg_offer_quarters (TwAccount *account, GArray *periods)
{
  if (((const TwEpgAccount *) account)->first_day <= account->as_of)
    offer_spans (account, tw_quarter, periods);
}

void
tw_epg_offer_periods (TwAccount *base, GArray *periods)
{
  const TwEpgAccount *account = (const TwEpgAccount *) base;

  TW_FOR_EACH (const TwEpgPeriod, period, account->periods)
    if (period->first_day <= MIN (account->last_day, base->as_of))
      g_array_append_vals (periods, (TwPeriod[]){ tw_day (period->first_day) }, 1);
}

void
tw_epg_offer_statements (TwAccount *account, GArray *periods)
{
  tw_lookup_periods (account, "support_payment", periods);
}

gboolean
tw_epg_form_needs_account (const TwForm *form, GError **error)
{
  return form->account != NULL
         || tw_fail (error, TW_ERROR_USAGE, _("The ledger holds nothing for %s under the Energy Price Guarantee."),
                     form->party->party);
}

gboolean
tw_epg_form_find_period (TwForm *form, TwDate *last_day, GError **error)
{
  if (!tw_epg_form_needs_account (form, error))
    return FALSE;

  TW_FOR_EACH (const TwEpgPeriod, period, ((const TwEpgAccount *) form->account)->periods)
    if (period->first_day <= form->period.start && form->period.start <= period->last_day)
      {
        tw_form_set_days (form, period->first_day, period->last_day);
        *last_day = period->last_day;
        return TRUE;
      }
  return tw_fail (error, TW_ERROR_USAGE, _("By the as-of day, %s has no Support Payment Period that holds %s."),
                  form->party->party, tw_period_text (form->period).text);
}

TwFigure *
tw_epg_booked (TwAccount *account, TwPeriod period, const char *item)
{
  TwFigure *figure = tw_lookup_published (account, period, item, NULL);

  if (figure != NULL)
    return figure;
  return tw_figure_missing (account->working, tw_vocabulary_item (account->scheme->vocabulary, item)->unit,
                            _("the tariffs and consumption for %s"),
                            tw_date_range_text (period.start, tw_lookup_last_day (account, period)).text);
}

const TwNotice *
tw_epg_latest_notice (TwAccount *account, const char *kind, TwPeriod period)
{
  const GPtrArray *notices = tw_lookup_notices (account, kind);
  const TwNotice *latest = NULL;

  TW_FOR_EACH (const TwNotice, notice, notices)
    if (tw_period_equal (notice->period, period))
      latest = notice;
  return latest;
}

TwFigure *
tw_epg_payable (TwAccount *account, TwPeriod period, const char *item)
{
  TwAddress address = tw_lookup_address (account, period, item);
  TwFigure *computed = tw_book_computed (account->book, &address);
  const TwStated *stated = tw_book_stated (account->book, &address);

  if (computed == NULL)
    return tw_figure_missing (account->working, address.item->unit, _("the statement for %s"),
                              tw_date_range_text (period.start, tw_lookup_last_day (account, period)).text);
  if (stated != NULL)
    return tw_figure_fact (account->working, &stated->row, stated->value.number, address.item->unit, address.item->title);
  return computed;
}

void
tw_epg_add_days (TwTable *table, TwAccount *account, TwPeriod period)
{
  if (period.span == TW_SPAN_DAY)
    tw_table_add_text (table, tw_date_range_text (period.start, tw_lookup_last_day (account, period)).text);
  else
    tw_table_add_period (table, period);
}
