#include "report/tw-list-tariffs.h"

#include "epg/tariff/tw-tariff-book.h"

TwTable *
tw_list_tariff_periods (TwAccount *account)
{
  static const TwTableColumn columns[] = {
    { "tariff", N_("Tariff") },
    { "register", N_("Register") },
    { "from", N_("From") },
    { "to", N_("To") },
    { "treatment", N_("Treatment") },
    { "base_rate", N_("Base rate") },
    { "reduction", N_("Tariff Reduction") },
    { "reduced_rate", N_("Reduced rate") },
  };
  TwTable *table = tw_table_new (_("Tariff Periods"), columns, G_N_ELEMENTS (columns));

  TW_FOR_EACH (const TwTariffPeriod, period, tw_tariff_periods (account))
    {
      tw_table_add_row (table, period);
      tw_table_add_text (table, period->tariff->tariff);
      tw_table_add_text (table, period->tariff->meter_register);
      tw_table_add_date (table, period->from);
      tw_table_add_date (table, period->to);
      tw_table_add_name (table, tw_treatment_name (period->treatment), tw_treatment_label (period->treatment));
      tw_table_add_figure (table, period->base_rate);
      tw_table_add_figure (table, period->reduction);
      tw_table_add_figure (table, period->reduced_rate);
    }

  return table;
}

TwTable *
tw_list_tariff_amounts (TwAccount *account)
{
  static const TwTableColumn columns[] = {
    { "item", N_("Item") },         { "period", N_("Period") },         { "calculated", N_("Computed") },
    { "notified", N_("Notified") }, { "difference", N_("Difference") },
  };
  TwTable *table = tw_table_new (_("Notices"), columns, G_N_ELEMENTS (columns));

  TW_FOR_EACH (const TwTariffAmount, amount, tw_tariff_amounts (account))
    {
      const TwAddress *address = tw_figure_get_address (amount->calculated);

      tw_table_add_row (table, amount);
      tw_table_add_name (table, address->item->name, _(address->item->title));
      tw_table_add_period (table, address->period);
      tw_table_add_figure (table, amount->calculated);
      tw_table_add_figure (table, amount->notified);
      tw_table_add_figure (table, amount->difference);
    }

  return table;
}
