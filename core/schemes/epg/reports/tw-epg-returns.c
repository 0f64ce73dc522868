/* The amounts that a supplier works out for itself and notifies: RTF, CPC, unbilled volume, ineligible
 * amounts and standing charge reductions. */
#include "duty/tw-sendings.h"
#include "schemes/epg/reports/tw-epg-documents.h"

static const TwDocumentField signatory_fields[] = { TW_SIGNATORY_FIELDS };

/* A notice for the same amount, or on the same day, is the document itself, not one that it revises. */
static void
set_amount (TwDocumentFields *fields, TwFigure *amount, TwEpgNotice kind)
{
  const TwNotice *earlier = NULL;

  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (fields->account, kind))
    if (tw_period_equal (notice->period, fields->period) && notice->date < fields->date)
      earlier = notice;

  tw_fields_set_figure (fields, "amount", amount);
  tw_said_add_published (fields->said, amount);
  if (tw_figure_is_known (amount))
    tw_fields_add_working (fields, amount);
  if (earlier != NULL && !tw_decimal_equal (earlier->value.number, tw_figure_get_value (amount)))
    {
      TwFigure *notified = tw_account_notified (fields->account, earlier, N_ ("Notified"));

      tw_fields_set_figure (fields, "notified", notified);
      tw_fields_set_date (fields, "notified_on", earlier->date);
      tw_fields_set_figure (fields, "change", tw_figure_minus (amount, notified));
    }
}

/* 9.3.4 */
static gboolean
fill_rtf (TwDocumentFields *fields, GError **error)
{
  GPtrArray *fixed = tw_arena_array (fields->arena);
  const TwEpgPeriod *days = tw_epg_fields_find_period (fields, error);
  const GPtrArray *periods;

  if (days == NULL)
    return FALSE;

  periods = tw_epg_fields_tariffs (fields, days->start, days->end);
  TW_FOR_EACH (TwTariffPeriod, period, periods)
    if (period->treatment != TW_TREATMENT_VARIABLE)
      g_ptr_array_add (fixed, period);
  tw_epg_fields_add_tariffs (fields, fixed);
  tw_fields_set_flag (fields, "has_tariffs", periods->len > 0);
  set_amount (fields, tw_epg_booked (fields->account, fields->period, "rtf_calculated"), TW_EPG_NOTICE_RTF);
  return TRUE;
}

const TwDocumentKind tw_rtf_return_document = {
  "rtf-return",
  N_ ("Notice of RTF Adjustment Amount"),
  "epg",
  "9.3.4",
  TRUE,
  TW_ABOUT_DAY,
  TW_DOCUMENT_FIELDS (signatory_fields),
  .purpose = N_ ("Tells the administrator how much support your fixed tariffs did not need."),
  .timing = N_ ("Due after each Support Payment Period."),
  .is_replaced_by_next = TRUE,
  .duty = "rtf_notice",
  .list_periods = tw_epg_offer_periods,
  .fill = fill_rtf,
};

/* 9.8.2 */
static gboolean
fill_cpc (TwDocumentFields *fields, GError **error)
{
  TwFigure *calculated, *restated;

  if (!tw_epg_fields_needs_account (fields, error))
    return FALSE;

  calculated = tw_epg_booked (fields->account, fields->period, "cpc_calculated");
  restated = tw_lookup_published (fields->account, fields->period, "cpc_restated", NULL);
  tw_fields_set_figure (fields, "calculated", calculated);
  tw_fields_set_figure (fields, "restatement",
                        tw_lookup_published (fields->account, fields->period, "cpc_restatement", NULL));
  set_amount (fields, restated != NULL ? restated : calculated, TW_EPG_NOTICE_CPC);
  return TRUE;
}

const TwDocumentKind tw_cpc_return_document = {
  "cpc-return",
  N_ ("Notice of CPC Adjustment Amount"),
  "epg",
  "9.8.2",
  TRUE,
  TW_ABOUT_QUARTER,
  TW_DOCUMENT_FIELDS (signatory_fields),
  .purpose = N_ ("Adjusts support for customers whose way of paying has another rate."),
  .timing = N_ ("Due after each quarter in which the rates differ."),
  .is_replaced_by_next = TRUE,
  .duty = "cpc_notice",
  .list_periods = tw_epg_offer_quarters,
  .fill = fill_cpc,
};

/* The field "proportion", or else the month's notice. It is the supplier's own estimate, so no default
 * serves. */
static TwFigure *
read_proportion (TwDocumentFields *fields, GError **error)
{
  const TwNotice *notice =
      tw_account_notice (fields->account, TW_EPG_NOTICE_UBV, fields->period, fields->account->as_of);
  const char *typed = tw_fields_value (fields, "proportion");
  TwDecimal per_cent;

  if (typed == NULL && notice != NULL)
    return tw_account_notified (fields->account, notice, N_ ("Unbilled Volume Proportion"));
  if (typed == NULL)
    return tw_figure_missing (fields->account->working, TW_UNIT_PER_CENT,
                              _ ("the Unbilled Volume Proportion for %s (a ubv notice)"),
                              tw_period_text (fields->period).text);

  per_cent = tw_decimal_parse (typed, (gssize)strlen (typed) - g_str_has_suffix (typed, "%"));
  if (!tw_decimal_is_none (per_cent)
      && tw_decimal_compare (tw_decimal_abs (per_cent), tw_decimal (100, 0)) <= 0)
    return tw_figure_constant (fields->account->working, per_cent, TW_UNIT_PER_CENT);

  tw_fail (error, TW_ERROR_USAGE, _ ("The proportion cannot be “%s”.\nGive it in per cent, such as 2.4."),
           typed);
  return NULL;
}

/* 9.6.5 */
static gboolean
fill_ubv (TwDocumentFields *fields, GError **error)
{
  TwFigure *proportion = tw_epg_fields_needs_account (fields, error) ? read_proportion (fields, error) : NULL;

  if (proportion == NULL)
    return FALSE;

  tw_fields_set_figure (fields, "proportion", proportion);
  tw_fields_set_date (fields, "year_start", tw_period_add (fields->period, -24).start);
  tw_fields_set_date (fields, "year_end", tw_period_add (fields->period, -12).start - 1);
  tw_epg_fields_add_unbilled (fields, fields->period, proportion);

  return tw_fields_holds (fields, "unbilled")
         || tw_fail (error, TW_ERROR_USAGE, _ ("%s is not a Calculation Month for %s."),
                     tw_period_text (fields->period).text, fields->party->party);
}

static const TwDocumentField ubv_fields[] = {
  TW_SIGNATORY_FIELDS,
  { "proportion", N_ ("Unbilled Volume Proportion") },
  { "basis", N_ ("How the unbilled proportion was estimated"), TRUE },
};

const TwDocumentKind tw_ubv_return_document = {
  "ubv-return",
  N_ ("Statement of Unbilled Volume"),
  "epg",
  "9.6.5",
  TRUE,
  TW_ABOUT_MONTH,
  TW_DOCUMENT_FIELDS (ubv_fields),
  .purpose = N_ ("Gives your estimate of the energy that will never be billed."),
  .timing = N_ ("Due in each Calculation Month."),
  .is_replaced_by_next = TRUE,
  .duty = "ubv_statement",
  .list_periods = tw_epg_offer_calculation_months,
  .fill = fill_ubv,
};

/* 9.7.4, and 9.7.5: an amount counts in the period in which its statement is sent. */
static gboolean
fill_ineligible (TwDocumentFields *fields, GError **error)
{
  static const TwTableColumn columns[] = {
    { "date", N_ ("Date") },
    { "reference", N_ ("Reference") },
    { "amount", N_ ("Amount") },
    { "note", N_ ("Note"), .is_sentence = TRUE },
  };
  TwTable *table = tw_fields_add_table (fields, "amounts", columns);
  TwDecimal total = TW_DECIMAL_NIL, typed;
  const TwEpgPeriod *period;

  if (fields->period.span == TW_SPAN_NONE)
    fields->period = tw_day (fields->date);
  period = tw_epg_fields_find_period (fields, error);
  if (period == NULL || !tw_fields_read_pounds (fields, "amount", &typed, error))
    return FALSE;
  if (!tw_decimal_is_none (typed) && tw_decimal_sign (typed) > 0)
    tw_fields_warn (fields,
                    _ ("A positive amount is paid to the supplier. Give a deduction with a minus sign."));
  if (!tw_decimal_is_none (typed))
    return TRUE;

  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (fields->account, TW_EPG_NOTICE_INELIGIBLE))
    if (period->start <= notice->date && notice->date <= period->end)
      {
        tw_table_add_row (table, NULL);
        tw_table_add_date (table, notice->date);
        tw_table_add_text (table, notice->reference);
        tw_table_add_number (table, notice->value.number, TW_UNIT_POUNDS);
        tw_table_add_text (table, notice->note);
        total = tw_decimal_add (total, notice->value.number);
      }
  if (tw_table_n_rows (table) > 0)
    tw_fields_set (fields, "amount", tw_decimal_pounds (total).text);
  return TRUE;
}

static void
offer_all_periods (TwAccount *base, GArray *periods)
{
  TW_FOR_EACH (const TwEpgPeriod, period, ((const TwEpgAccount *)base)->periods)
    if (period->start <= base->as_of)
      g_array_append_vals (periods, (TwPeriod[]){ tw_day (period->start) }, 1);
}

static const TwDocumentField ineligible_fields[] = {
  TW_SIGNATORY_FIELDS,
  { "details", N_ ("The case and how it arose"), TRUE },
  { "case_period", N_ ("The period to which it relates") },
  { "amount", N_ ("Amount") },
  { "proposal", N_ ("A proposal to stop it happening again"), TRUE },
};

const TwDocumentKind tw_ineligible_return_document = {
  "ineligible-return",
  N_ ("Statement of an Ineligibility Case"),
  "epg",
  "9.7.4",
  TRUE,
  TW_ABOUT_DAY | TW_ABOUT_NOTHING,
  TW_DOCUMENT_FIELDS (ineligible_fields),
  .purpose = N_ ("Reports support that was paid for supply outside the scheme."),
  .timing = N_ ("Due when you find such a case."),
  .duty = "ineligible_statement",
  .list_periods = offer_all_periods,
  .fill = fill_ineligible,
};

/* Schedule 8, 4.1 rounds once for the SCSP Period, so a quarter's own figure outranks the sum of its months.
 */
static TwFigure *
standing_charge_support (TwDocumentFields *fields, TwDate first_day, TwDate last_day)
{
  TwFigure *whole = tw_lookup_published (fields->account, fields->period, "standing_charge_calculated", NULL);
  GPtrArray *months = tw_arena_array (fields->account->arena);

  if (whole != NULL)
    return whole;
  for (TwPeriod month = tw_month (first_day); month.start <= last_day; month = tw_period_add (month, 1))
    g_ptr_array_add (months, tw_epg_booked (fields->account, month, "standing_charge_calculated"));
  return tw_figure_sum (fields->account->working, months, TW_UNIT_POUNDS);
}

static gboolean
fill_standing_charges (TwDocumentFields *fields, GError **error)
{
  const TwEpgAccount *account = (const TwEpgAccount *)fields->account;
  TwDate first_day, last_day;

  if (!tw_epg_fields_needs_account (fields, error))
    return FALSE;

  first_day = MAX (fields->period.start, account->first_day);
  last_day = MIN (tw_period_end (fields->period), account->last_day);
  if (first_day > last_day)
    return tw_fail (error, TW_ERROR_USAGE, _ ("%s was not in the scheme in %s."), fields->party->party,
                    tw_period_text (fields->period).text);

  TwFigure *amount = standing_charge_support (fields, first_day, last_day);

  tw_epg_fields_add_customers (fields, first_day, last_day);
  tw_fields_set_figure (fields, "amount", amount);
  tw_said_add_published (fields->said, amount);
  return TRUE;
}

/* Months, or quarters where those are the SCSP Periods, from the start of Schedule 8. */
static void
offer_scsp_periods (TwAccount *account, GArray *periods)
{
  TW_FOR_EACH (const TwTariffAmount, amount, tw_tariff_amounts (account))
    if (g_str_equal (tw_figure_get_address (amount->calculated)->item->name, "standing_charge_calculated"))
      g_array_append_vals (periods, (TwPeriod[]){ tw_figure_period (amount->calculated) }, 1);
}

const TwDocumentKind tw_standing_charge_return_document = {
  "standing-charge-return",
  N_ ("Statement of Standing Charge Reductions"),
  "epg",
  "Schedule 8, 4.2",
  TRUE,
  TW_ABOUT_MONTH | TW_ABOUT_QUARTER,
  TW_DOCUMENT_FIELDS (signatory_fields),
  .purpose = N_ ("Claims for the standing charge reductions that you gave."),
  .timing = N_ ("Due after each month or quarter of that support."),
  .is_replaced_by_next = TRUE,
  .duty = "standing_charge_statement",
  .list_periods = offer_scsp_periods,
  .fill = fill_standing_charges,
};
