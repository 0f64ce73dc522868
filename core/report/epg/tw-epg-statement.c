/* The Support Payment Statement (9.2) as the ledger works it out, beside what the administrator stated. */
#include "figure/tw-account.h"
#include "report/epg/tw-epg-forms.h"

static const char *const amounts[] = {
  "support_volume", "base_support", "volume_reconciliation", "error_reconciliation", "support_reconciliation",
  "rtf_adjustment", "rtf_correction", "cpc_adjustment", "ubv_adjustment", "ineligible", "standing_charge_support",
  "additional_support", "support_payment", NULL,
};

/* Schedule 7, 7.2(a) */
static const char *const reserve[] = {
  "minimum_threshold", "payment_threshold", "reserve_opening", "reserve_top_up", "reserve_release",
  "reserve_withheld", "reserve_applied", "reserve_closing", "net_payment", NULL,
};

const char *const *
tw_epg_statement_items (void)
{
  return amounts;
}

/* The last item is the bottom line. */
static void
add_amounts (TwForm *form, const char *name, const char *const *items)
{
  static const TwTableColumn columns[] = {
    { "item", N_("Item") },     { "clause", N_("Clause") },         { "computed", N_("Computed") },
    { "stated", N_("Stated") }, { "difference", N_("Difference") },
  };
  TwTable *table = tw_form_add_table (form, name, columns);

  for (; *items != NULL; items++)
    {
      TwAddress address = tw_lookup_address (form->account, form->period, *items);
      TwFigure *computed = tw_book_computed (form->book, &address);
      const TwStated *stated = tw_book_stated (form->book, &address);
      TwDecimal amount = stated != NULL ? stated->value.number : TW_DECIMAL_NONE;
      TwDecimal difference = tw_decimal_subtract (amount, tw_figure_get_value (computed));

      tw_table_add_row (table, items[1] == NULL ? tw_total_row : NULL);
      tw_table_add_text (table, _(address.item->title));
      tw_table_add_text (table, address.item->clause);
      tw_table_add_figure (table, computed);
      tw_table_add_number (table, amount, address.item->unit);
      tw_table_add_number (table, tw_decimal_sign (difference) != 0 ? difference : TW_DECIMAL_NONE, address.item->unit);
    }
}

static void
add_lines (TwForm *form)
{
  static const TwTableColumn columns[] = {
    { "settlement_date", N_("Settlement date") }, { "run", N_("Run") }, { "volume", N_("Volume") }, { "amount", N_("Amount") },
  };
  TwTable *table = tw_form_add_table (form, "lines", columns);
  const GPtrArray *volumes = tw_lookup_all (form->account, "line_volume");

  /* A line's part is DATE.RUN. */
  for (TwRun run = TW_RUN_II; run < TW_N_RUNS; run++)
    TW_FOR_EACH (TwFigure, volume, volumes)
      {
        const TwAddress *address = tw_figure_get_address (volume);

        if (!tw_period_equal (address->period, form->period) || !g_str_has_suffix (address->part, tw_run_name (run)))
          continue;
        tw_table_add_row (table, NULL);
        tw_table_add_date (table, tw_date_parse (address->part, (gssize) strcspn (address->part, ".")));
        tw_table_add_text (table, tw_run_name (run));
        tw_table_add_figure (table, volume);
        tw_table_add_figure (table, tw_lookup_published (form->account, form->period, "line_amount", address->part));
      }
}

static void
add_estimates (TwForm *form)
{
  static const TwTableColumn columns[] = { { "period", N_("Support Payment Period") }, { "amount", N_("Amount") } };
  TwTable *table = tw_form_add_table (form, "estimates", columns);
  const GPtrArray *estimates = tw_lookup_all (form->account, "rtf_estimate");

  TW_FOR_EACH (TwFigure, estimate, estimates)
    if (tw_period_equal (tw_figure_period (estimate), form->period))
      {
        tw_table_add_row (table, NULL);
        tw_epg_add_days (table, form->account, tw_period_parse (tw_figure_get_address (estimate)->part, -1));
        tw_table_add_figure (table, estimate);
      }
}

static gboolean
fill (TwForm *form, GError **error)
{
  static const char *const dates[] = { "reference_date", "statement_date", "collection_date", "payment_date" };
  TwFigure *payment, *net_payment;
  TwDate last_day;

  if (!tw_epg_form_find_period (form, &last_day, error))
    return FALSE;

  payment = tw_lookup (form->account, form->period, "support_payment");
  if (payment == NULL)
    return tw_fail (error, TW_ERROR_USAGE, _("The statement for %s is dated after the as-of day."), tw_form_value (form, "period"));

  for (gsize i = 0; i < G_N_ELEMENTS (dates); i++)
    tw_form_set_figure (form, dates[i], tw_lookup (form->account, form->period, dates[i]));
  add_amounts (form, "amounts", amounts);

  net_payment = tw_lookup (form->account, form->period, "net_payment");
  if (tw_lookup_published (form->account, form->period, "reserve_closing", NULL) != NULL
      || !tw_decimal_equal (tw_figure_get_value (net_payment), tw_figure_get_value (tw_figure_payable (payment))))
    add_amounts (form, "reserve", reserve);
  add_estimates (form);
  add_lines (form);
  return TRUE;
}

const TwDocumentKind tw_statement_document = {
  "statement", N_("Support Payment Statement"), "epg", "9.2", TRUE, TW_ABOUT_DAY,
  .list_periods = tw_epg_offer_statements, .fill = fill,
};
