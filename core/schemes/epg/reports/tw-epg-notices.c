/* Letters: the Error Query Notice, the notice to customers, and the agreement by which a supplier joins. */
#include "schemes/epg/reports/tw-epg-documents.h"

static gboolean
fill_error_query (TwDocumentFields *fields, GError **error)
{
  TwFigure *computed;
  const TwStated *stated;

  if (!tw_query_fill (fields, error))
    return FALSE;

  computed = fields->period.span == TW_SPAN_DAY
                 ? tw_lookup (fields->account, fields->period, "statement_date")
                 : NULL;
  if (computed != NULL && tw_figure_get_address (computed) != NULL)
    {
      stated = tw_book_stated (fields->book, tw_figure_get_address (computed));
      tw_fields_set_date (fields, "statement_date",
                          stated != NULL ? stated->value.date : tw_figure_get_date (computed));
    }

  tw_fields_set_flag (fields, "is_quarter", fields->period.span == TW_SPAN_QUARTER);

  /* Schedule 8, 4.6 sends these to the Secretary of State. */
  tw_fields_set_flag (fields, "standing_charges", tw_query_is_about (fields, "standing_charge_support"));
  return TRUE;
}

static const TwDocumentField query_fields[] = {
  TW_SIGNATORY_FIELDS,
  { "grounds", N_ ("Further grounds"), TRUE },
};

const TwDocumentKind tw_error_query_document = {
  "error-query",
  N_ ("Error Query Notice"),
  "epg",
  "9.5.3",
  TRUE,
  TW_ABOUT_DAY | TW_ABOUT_QUARTER,
  TW_DOCUMENT_FIELDS (query_fields),
  .purpose = N_ ("Asks the administrator to correct a statement."),
  .timing = N_ ("Send it when you find the error."),
  .duty = "error_query",
  .list_periods = tw_query_list_periods,
  .fill = fill_error_query,
};

/* A row of the customer's notice. @rates are the base, the reduction and what is left. */
static void
add_prices (TwTable *table, const char *name, const TwTariffPeriod *period, TwFigure *const rates[3])
{
  tw_table_add_row (table, NULL);
  tw_table_add_text (table, name);
  tw_table_add_text (table, tw_date_range_text (period->from, period->to).text);
  for (int i = 0; i < 3; i++)
    tw_epg_add_rate (table, tw_tariff_with_vat (period, rates[i]));
  tw_table_add_number (table, period->tariff->vat, TW_UNIT_PER_CENT);
}

/* 8.2(a)–(b); Schedule 8, 3.1(a) */
static gboolean
fill_tariff_notice (TwDocumentFields *fields, GError **error)
{
  static const TwTableColumn rate_columns[] = {
    { "tariff", N_ ("Tariff") },          { "days", N_ ("Days") },
    { "base", N_ ("Base Tariff") },       { "reduction", N_ ("Tariff Reduction") },
    { "reduced", N_ ("Reduced Tariff") }, { "vat", N_ ("VAT") },
  };
  static const TwTableColumn standing_columns[] = {
    { "tariff", N_ ("Tariff") },
    { "days", N_ ("Days") },
    { "base", N_ ("Base Standing Charge") },
    { "reduction", N_ ("Standing Charge Reduction") },
    { "reduced", N_ ("Reduced Standing Charge") },
    { "vat", N_ ("VAT") },
  };
  TwTable *unit_rates = tw_fields_add_table (fields, "unit_rates", rate_columns);
  TwTable *standing_charges = tw_fields_add_table (fields, "standing_charges", standing_columns);
  const GPtrArray *periods =
      tw_epg_fields_tariffs (fields, fields->period.start, tw_period_end (fields->period));
  const char *wanted = tw_fields_value (fields, "tariff");

  TW_FOR_EACH (const TwTariffPeriod, period, periods)
    {
      TwFigure *reduction = period->reduction;

      if (wanted != NULL && g_ascii_strcasecmp (wanted, period->tariff->tariff) != 0)
        continue;
      if (period->additional_rate != NULL)
        reduction = tw_figure_plus (reduction, period->additional_rate);
      add_prices (unit_rates, tw_epg_fields_tariff_name (fields, period), period,
                  (TwFigure *[]){ period->base_rate, reduction, period->reduced_rate });

      /* A tariff's standing charge is given once, on whichever register carries it. */
      if (!tw_decimal_is_none (period->tariff->base_standing))
        add_prices (
            standing_charges, period->tariff->tariff, period,
            (TwFigure *[]){ period->base_standing, period->standing_reduction, period->reduced_standing });
    }

  if (tw_table_n_rows (unit_rates) == 0)
    return tw_fail (error, TW_ERROR_USAGE, _ ("The ledger holds no such tariff for %s."),
                    tw_period_text (fields->period).text);
  if (tw_table_n_rows (standing_charges) == 0)
    tw_fields_warn (
        fields, _ ("The ledger gives no standing charge, which the notice must show from September 2023."));
  if (wanted == NULL)
    tw_fields_warn (fields, _ ("No tariff was named, so the notice lists them all."));
  return TRUE;
}

static const TwDocumentField notice_fields[] = {
  { "tariff", N_ ("Tariff") },
  { "customer", N_ ("Customer's name and address"), TRUE },
  { "account", N_ ("Account") },
};

const TwDocumentKind tw_tariff_notice_document = {
  "tariff-notice",
  N_ ("Customer tariff notice"),
  "epg",
  "8.2",
  TRUE,
  TW_ABOUT_DAY | TW_ABOUT_MONTH | TW_ABOUT_QUARTER,
  TW_DOCUMENT_FIELDS (notice_fields),
  .purpose = N_ ("Tells customers their reduced prices."),
  .timing = N_ ("Due for each Tariff Period."),
  .duty = "tariff_notice",
  .list_periods = tw_epg_offer_quarters,
  .fill = fill_tariff_notice,
};

static gboolean
fill_accession (TwDocumentFields *fields, GError **error)
{
  const TwValue *approval = &fields->party->approval;

  if (fields->request->date == TW_DATE_NONE)
    tw_fields_set_date (fields, "date", fields->party->acceded);
  tw_fields_set_default (fields, "administrator", "Elexon Limited");
  tw_fields_set_default (fields, "jurisdiction", "England");
  tw_fields_set_default (fields, "notice_address", fields->party->address);
  tw_fields_set_default (fields, "attention", fields->party->finance_director);
  tw_fields_set_flag (fields, "needs_approval", approval->date != TW_DATE_NONE || approval->word != NULL);
  return TRUE;
}

static const TwDocumentField accession_fields[] = {
  { "signatory", N_ ("Signed by") },
  { "position", N_ ("Position held") },
  { "agreement_date", N_ ("Date of the Scheme Agreement") },
  { "jurisdiction", N_ ("Where the supplier is registered") },
  { "notice_address", N_ ("Address for notices") },
  { "attention", N_ ("For the attention of") },
  { "copy_to", N_ ("Copy to") },
  { "administrator", N_ ("Scheme Administrator") },
  { "administrator_number", N_ ("Its company number") },
  { "administrator_address", N_ ("Its registered office") },
};

const TwDocumentKind tw_accession_document = {
  "accession-agreement",
  N_ ("Accession Agreement"),
  "epg",
  "Schedule 4",
  TRUE,
  TW_ABOUT_NOTHING,
  TW_DOCUMENT_FIELDS (accession_fields),
  .purpose = N_ ("Joins a supplier to the scheme."),
  .timing = N_ ("Signed once, before support begins."),
  .words = TW_WORDS_IN_SUBSTANCE,
  .form = "Schedule 4",
  .duty = "accession_agreement",
  .fill = fill_accession,
};
