#include "schemes/epg/reports/tw-epg-list-tariffs.h"

#include "report/tw-suppliers.h"
#include "schemes/epg/reports/tw-epg-documents.h"

static const TwTableColumn period_columns[] = {
  { "party", N_ ("Party") },
  { "tariff", N_ ("Tariff") },
  { "register", N_ ("Register") },
  { "from", N_ ("From") },
  { "to", N_ ("To") },
  { "treatment", N_ ("Treatment") },
  { "payment_class", N_ ("Payment class"), TW_SHOW_SCRIPTS },
  { "base_rate", N_ ("Base") },
  { "floor", N_ ("Floor"), TW_SHOW_SCRIPTS },
  { "reduction", N_ ("Reduction") },
  { "additional_rate", N_ ("Additional Support Rate"), TW_SHOW_SCRIPTS },
  { "reduced_rate", N_ ("Reduced") },
  { "base_standing", N_ ("Base Standing Charge"), TW_SHOW_SCRIPTS },
  { "standing_reduction", N_ ("Standing Charge Reduction"), TW_SHOW_SCRIPTS },
  { "reduced_standing", N_ ("Standing charge") },
};

static const TwTableColumn amount_columns[] = {
  { "party", N_ ("Party") },
  { "item", N_ ("Item") },
  { "period", N_ ("Period"), TW_SHOW_SCRIPTS },
  { "days", N_ ("Period"), TW_SHOW_PEOPLE },
  { "calculated", N_ ("Calculated") },
  { "notified", N_ ("Notified") },
  { "difference", N_ ("Difference") },
  { "status", N_ ("Status") },
};

/* There can be a row for every customer, so no figure is kept for each. */
static TwFigure *
explain_credit (TwWorking *working, const TwTable *table, guint row, guint column)
{
  TwFigure *pounds = tw_figure_constant (working, tw_table_cell (table, row, column)->number, TW_UNIT_POUNDS);

  return tw_figure_note (tw_figure_cite (pounds, "8.5(c)", N_ ("Amount to credit")), "%s",
                         _ ("This account's consumption at the excess rates that Findings gives for its "
                            "tariff, with VAT as the tariff includes it."));
}

static const TwTableColumn credit_columns[] = {
  { "party", N_ ("Party") },
  { "account", N_ ("Account") },
  { "tariff", N_ ("Tariff") },
  { "amount", N_ ("Amount to credit"), .explain = explain_credit },
};

static GPtrArray *
suppliers (TwBook *book, const char *party)
{
  return g_strcmp0 (party, TW_MARKET) == 0 ? g_ptr_array_new () : tw_supplier_accounts (book, "epg", party);
}

/* The first column names the party, and is left out of one party's table. */
static TwTable *
table_new (const char *title, const TwTableColumn *columns, guint n_columns, const char *party)
{
  return party != NULL ? tw_table_new (title, columns + 1, n_columns - 1)
                       : tw_table_new (title, columns, n_columns);
}

static void
start_row (TwTable *table, gconstpointer subject, const char *party)
{
  tw_table_add_row (table, subject);
  if (g_str_equal (tw_table_column (table, 0)->name, "party"))
    tw_table_add_text (table, party);
}

static void
add_period (TwTable *table, const TwTariffPeriod *period)
{
  TwFigure *const rates[] = {
    period->base_rate,          period->treatment != TW_TREATMENT_EXCLUDED ? period->floor : NULL,
    period->reduction,          period->additional_rate,
    period->reduced_rate,       period->base_standing,
    period->standing_reduction, period->reduced_standing,
  };

  start_row (table, period, period->tariff->party);
  tw_table_add_text (table, period->tariff->tariff);
  tw_table_add_text (table, period->tariff->meter_register);
  tw_table_add_date (table, period->from);
  tw_table_add_date (table, period->to);
  tw_table_add_name (table, tw_treatment_name (period->treatment), tw_treatment_label (period->treatment));
  tw_table_add_text (table, period->tariff->payment_class);
  for (gsize i = 0; i < G_N_ELEMENTS (rates); i++)
    tw_epg_add_rate (table, rates[i]);
}

TwTable *
tw_list_tariff_periods (TwBook *book, const char *party)
{
  g_autoptr (GPtrArray) accounts = suppliers (book, party);
  TwTable *table =
      table_new (_ ("Tariff Periods, without VAT"), period_columns, G_N_ELEMENTS (period_columns), party);

  TW_FOR_EACH (TwAccount, account, accounts)
    TW_FOR_EACH (const TwTariffPeriod, period, tw_tariff_periods (account))
      add_period (table, period);
  return table;
}

static void
add_amount (TwTable *table, const TwTariffAmount *amount)
{
  const TwAddress *address = tw_figure_get_address (amount->calculated);

  start_row (table, amount, address->party);
  tw_table_add_name (table, address->item->name, _ (address->item->title));
  tw_table_add_period (table, address->period);
  tw_table_add_text (table, address->period.span == TW_SPAN_DAY
                                ? tw_date_range_text (address->period.start, amount->last_day).text
                                : tw_period_text (address->period).text);
  tw_table_add_figure (table, amount->calculated);
  tw_table_add_figure (table, amount->notified);

  TwTableCell *difference = tw_table_add_figure (table, amount->difference);
  if (tw_decimal_sign (difference->number) != 0)
    difference->tone = TW_TONE_DOUBT;
  tw_table_add_status (table, tw_figure_get_status (amount->calculated));
}

TwTable *
tw_list_tariff_amounts (TwBook *book, const char *party)
{
  g_autoptr (GPtrArray) accounts = suppliers (book, party);
  TwTable *table =
      table_new (_ ("Calculated and notified"), amount_columns, G_N_ELEMENTS (amount_columns), party);

  TW_FOR_EACH (TwAccount, account, accounts)
    TW_FOR_EACH (const TwTariffAmount, amount, tw_tariff_amounts (account))
      add_amount (table, amount);
  return table;
}

TwTable *
tw_list_tariff_credits (TwBook *book, const char *party)
{
  g_autoptr (GPtrArray) accounts = suppliers (book, party);
  TwTable *table =
      table_new (_ ("Credits to customers"), credit_columns, G_N_ELEMENTS (credit_columns), party);

  TW_FOR_EACH (TwAccount, account, accounts)
    TW_FOR_EACH (const TwTariffCredit, credit, tw_tariff_credits (account))
      {
        start_row (table, credit, account->party->party);
        tw_table_add_text (table, credit->account);
        tw_table_add_text (table, credit->tariff);
        tw_table_add_number (table, credit->pounds, TW_UNIT_POUNDS);
      }
  return table;
}

char *
tw_tariff_coverage_text (TwBook *book)
{
  g_autoptr (GPtrArray) accounts = suppliers (book, NULL);
  guint n_periods = 0;
  guint n_charged = 0;

  TW_FOR_EACH (TwAccount, account, accounts)
    TW_FOR_EACH (const TwTariffPeriod, period, tw_tariff_periods (account))
      {
        n_periods++;
        n_charged += !tw_decimal_is_none (period->tariff->charged_rate);
      }

  if (n_periods == 0)
    return g_strdup (_ ("The ledger has no tariffs to check. Import the tariffs sheet."));
  return g_strdup_printf (_ ("Tariff Periods: %u. With a charged_rate to check: %u."), n_periods, n_charged);
}
