/* The tariff book as documents show it: rates, breaches and customers. */

#include "report/document/tw-audit-pack.h"
#include "report/tw-suppliers.h"
#include "schemes/epg/reports/tw-epg-documents.h"

#define PLACES_IN_A_RATE 4

GPtrArray *
tw_epg_fields_tariffs (TwDocumentFields *fields, TwDate from, TwDate to)
{
  GPtrArray *touching = tw_arena_array (fields->arena);

  if (fields->account != NULL)
    TW_FOR_EACH (TwTariffPeriod, period, tw_tariff_periods (fields->account))
      if (period->from <= to && period->to >= from)
        g_ptr_array_add (touching, period);
  return touching;
}

const char *
tw_epg_fields_tariff_name (TwDocumentFields *fields, const TwTariffPeriod *period)
{
  const TwTariff *tariff = period->tariff;

  TW_FOR_EACH (const TwTariffPeriod, other, tw_tariff_periods (fields->account))
    if (g_str_equal (other->tariff->tariff, tariff->tariff)
        && !g_str_equal (other->tariff->meter_register, tariff->meter_register))
      return tw_arena_printf (fields->arena, "%s (%s)", tariff->tariff, tariff->meter_register);
  return tariff->tariff;
}

void
tw_epg_add_rate (TwTable *table, TwFigure *rate)
{
  TwTableCell *cell = tw_table_add_figure (table, rate);

  if (tw_decimal_places (cell->number) > PLACES_IN_A_RATE)
    cell->number = tw_decimal_round (cell->number, PLACES_IN_A_RATE);
}

void
tw_epg_fields_add_tariffs (TwDocumentFields *fields, const GPtrArray *periods)
{
  static const TwTableColumn columns[] = {
    { "tariff", N_ ("Tariff") },
    { "days", N_ ("Tariff Period") },
    { "treatment", N_ ("Kind") },
    { "base_rate", N_ ("Base Tariff") },
    { "reduction", N_ ("Tariff Reduction") },
    { "additional_rate", N_ ("Additional Support Rate") },
    { "reduced_rate", N_ ("Reduced Tariff") },
  };
  TwTable *table = tw_fields_add_table (fields, "tariffs", columns);

  TW_FOR_EACH (const TwTariffPeriod, period, periods)
    {
      tw_table_add_row (table, NULL);
      tw_table_add_text (table, tw_epg_fields_tariff_name (fields, period));
      tw_table_add_text (table, tw_date_range_text (period->from, period->to).text);
      tw_table_add_text (table, tw_treatment_label (period->treatment));
      tw_epg_add_rate (table, period->base_rate);
      tw_epg_add_rate (table, period->reduction);
      tw_epg_add_rate (table, period->additional_rate);
      tw_epg_add_rate (table, period->reduced_rate);
    }
}

static gboolean
is_evidence (const TwDocumentFields *fields, const TwTariffPeriod *period)
{
  if (tw_fields_holds (fields, "condition_a1"))
    return tw_figure_is_known (period->base_rate) && tw_figure_is_known (period->floor);
  return tw_figure_is_known (period->reduced_rate) && !tw_decimal_is_none (period->tariff->charged_rate);
}

static gboolean
has_evidence_on (const TwDocumentFields *fields, const GPtrArray *periods, TwDate day)
{
  TW_FOR_EACH (const TwTariffPeriod, period, periods)
    if (period->from <= day && day <= period->to && is_evidence (fields, period))
      return TRUE;
  return FALSE;
}

TwEpgEvidence
tw_epg_fields_weigh_evidence (TwDocumentFields *fields, const GPtrArray *periods)
{
  const TwEpgAccount *account = (const TwEpgAccount *)fields->account;
  TwDate last_day = tw_period_end (fields->period);
  TwText name = tw_period_text (fields->period);
  guint n_checked = 0;

  TW_FOR_EACH (const TwTariffPeriod, period, periods)
    n_checked += is_evidence (fields, period) ? 1 : 0;
  if (n_checked == 0)
    {
      tw_fields_caution (
          fields, _ ("The ledger has no evidence of the rates charged in %s, so nothing has been checked."),
          name.text);
      return TW_EPG_EVIDENCE_NONE;
    }

  gboolean has_gap = n_checked < periods->len;

  for (TwDate day = MAX (fields->period.start, account->first_day); day <= MIN (last_day, account->last_day);
       day++)
    has_gap |= !has_evidence_on (fields, periods, day);
  if (has_gap)
    tw_fields_caution (fields, _ ("The ledger's evidence covers only some of the tariffs or days of %s."),
                       name.text);
  if (last_day > tw_book_as_of (fields->book))
    tw_fields_caution (fields, _ ("%s had not ended by the as-of day."), name.text);

  return has_gap ? TW_EPG_EVIDENCE_PARTIAL : TW_EPG_EVIDENCE_WHOLE;
}

void
tw_epg_add_breach (TwTable *table, const TwFinding *finding)
{
  tw_table_add_row (table, NULL);
  tw_table_add_text (table, finding->clause);
  tw_table_add_text (table, finding->subject);
  tw_table_add_text (table, tw_date_range_text (finding->from, finding->to).text);
  tw_table_add_figure (table, finding->amount);
  tw_table_add_text (table, finding->detail);
}

TwTable *
tw_epg_fields_add_breach_table (TwDocumentFields *fields, const char *name)
{
  static const TwTableColumn columns[] = {
    { "clause", N_ ("Clause") },
    { "tariff", N_ ("Tariff") },
    { "days", N_ ("Days") },
    { "amount", N_ ("Amount") },
    { "detail", N_ ("Detail"), .is_sentence = TRUE },
  };

  return tw_fields_add_table (fields, name, columns);
}

TwTable *
tw_epg_fields_add_breaches (TwDocumentFields *fields)
{
  TwTable *breaches = tw_epg_fields_add_breach_table (fields, "breaches");
  TwTable *prompts = tw_epg_fields_add_breach_table (fields, "prompts");
  g_autoptr (GPtrArray) findings = tw_book_findings (fields->book, TW_TARIFF_TOPIC);

  TW_FOR_EACH (const TwFinding, finding, findings)
    if (finding->account == fields->account && !finding->is_gap)
      {
        TwFinding part = tw_tariff_finding_within (fields->account, finding, fields->period.start,
                                                   tw_period_end (fields->period));

        if (part.from <= part.to)
          tw_epg_add_breach (part.is_breach ? breaches : prompts, &part);
      }
  return breaches;
}

/* The customers to whom one Standing Charge Reduction applied. */
typedef struct
{
  TwDecimal rate;      /* none if it is incomplete */
  TwDecimal customers; /* none if the ledger does not say */
  TwFigure *reduction;
} Count;

static int
compare_counts (gconstpointer a, gconstpointer b)
{
  return tw_decimal_compare (((const Count *)a)->rate, ((const Count *)b)->rate);
}

static GArray *
count_customers (TwAccount *account, const GPtrArray *periods, TwDate day)
{
  GArray *counts = g_array_new (FALSE, FALSE, sizeof (Count));

  TW_FOR_EACH (const TwTariffPeriod, period, periods)
    {
      Count count = { tw_figure_get_value (period->standing_reduction), TW_DECIMAL_NIL,
                      period->standing_reduction };
      guint place = 0;

      if (period->from <= day && day <= period->to)
        count.customers = tw_tariff_customers (account, period, day);
      if (tw_decimal_equal (count.customers, TW_DECIMAL_NIL))
        continue;

      while (place < counts->len && compare_counts (&g_array_index (counts, Count, place), &count) < 0)
        place++;
      if (place < counts->len && compare_counts (&g_array_index (counts, Count, place), &count) == 0)
        g_array_index (counts, Count, place).customers =
            tw_decimal_add (g_array_index (counts, Count, place).customers, count.customers);
      else
        g_array_insert_val (counts, place, count);
    }
  return counts;
}

static gboolean
counts_equal (const GArray *a, const GArray *b)
{
  for (guint i = 0; i < MIN (a->len, b->len); i++)
    if (compare_counts (&g_array_index (a, Count, i), &g_array_index (b, Count, i)) != 0
        || !tw_decimal_equal (g_array_index (a, Count, i).customers, g_array_index (b, Count, i).customers))
      return FALSE;
  return a->len == b->len;
}

static void
add_counts (TwTable *table, TwWorking *working, const GArray *counts, TwDate from, TwDate to)
{
  TwText days = tw_date_range_text (from, to);
  TwFigure *unknown =
      tw_figure_missing (working, TW_UNIT_NONE, _ ("the customers for %s (consumption sheet)"), days.text);

  /* Days on which no tariff has any customers are days that the ledger says nothing about. */
  for (guint i = 0; i < MAX (counts->len, 1); i++)
    {
      Count count = counts->len > 0 ? g_array_index (counts, Count, i) : (Count){ 0 };

      tw_table_add_row (table, NULL);
      tw_table_add_text (table, days.text);
      tw_epg_add_rate (table, count.reduction);
      if (tw_decimal_is_none (count.customers))
        tw_table_add_figure (table, unknown);
      else
        tw_table_add_number (table, count.customers, TW_UNIT_NONE);
      tw_table_add_number (table, tw_decimal_multiply (count.customers, tw_decimal (to - from + 1, 0)),
                           TW_UNIT_NONE);
    }
}

void
tw_epg_fields_add_customers (TwDocumentFields *fields, TwDate from, TwDate to)
{
  static const TwTableColumn columns[] = {
    { "days", N_ ("Days") },
    { "reduction", N_ ("Standing Charge Reduction") },
    { "customers", N_ ("Customers on each day") },
    { "customer_days", N_ ("Customer days") },
  };
  TwTable *table = tw_fields_add_table (fields, "customers", columns);
  const GPtrArray *periods = tw_epg_fields_tariffs (fields, from, to);

  /* Days in a row with the same numbers share their rows of the table. */
  for (TwDate first = from, last = from; first <= to; first = ++last)
    {
      g_autoptr (GArray) counts = count_customers (fields->account, periods, first);

      for (; last < to; last++)
        {
          g_autoptr (GArray) next = count_customers (fields->account, periods, last + 1);

          if (!counts_equal (counts, next))
            break;
        }
      add_counts (table, fields->account->working, counts, first, last);
    }
}

/* Returns whether the account has tariffs for any days. */
static gboolean
add_discounts (TwTable *table, TwAccount *account, TwAuditSpan span)
{
  TW_FOR_EACH (const TwTariffPeriod, period, tw_tariff_periods (account))
    {
      if (!tw_audit_span_meets_days (span, period->from, period->to))
        continue;

      TwFigure *rates[] = { period->base_rate,     period->support_rate,       period->floor,
                            period->reduction,     period->additional_rate,    period->reduced_rate,
                            period->base_standing, period->standing_reduction, period->reduced_standing };

      tw_table_add_row (table, NULL);
      tw_table_add_text (table, account->party->party);
      tw_table_add_text (table, period->tariff->tariff);
      tw_table_add_text (table, period->tariff->meter_register);
      tw_table_add_date (table, period->from);
      tw_table_add_date (table, period->to);
      tw_table_add_text (table, tw_treatment_name (period->treatment));
      for (gsize i = 0; i < G_N_ELEMENTS (rates); i++)
        tw_table_add_figure (table, rates[i]);
    }
  return tw_tariff_periods (account)->len > 0;
}

void
tw_epg_add_assurance_sheets (TwDocumentFields *fields)
{
  static const TwTableColumn columns[] = {
    { "party", N_ ("Supplier") },
    { "tariff", N_ ("Tariff") },
    { "register", N_ ("Register") },
    { "from", N_ ("From") },
    { "to", N_ ("To") },
    { "treatment", N_ ("Treated as") },
    { "base_rate", N_ ("Base Tariff (p/kWh)") },
    { "support_rate", N_ ("Support Rate (p/kWh)") },
    { "floor", N_ ("Floor (p/kWh)") },
    { "reduction", N_ ("Tariff Reduction (p/kWh)") },
    { "additional_rate", N_ ("Additional support (p/kWh)") },
    { "reduced_rate", N_ ("Reduced rate (p/kWh)") },
    { "base_standing", N_ ("Base Standing Charge (p/day)") },
    { "standing_reduction", N_ ("Standing charge reduction (p/day)") },
    { "reduced_standing", N_ ("Reduced standing charge (p/day)") },
  };
  g_autoptr (TwTable) discounts = tw_table_new (_ ("Tariff Reductions"), columns, G_N_ELEMENTS (columns));
  g_autoptr (GPtrArray) accounts = tw_supplier_accounts (fields->book, "epg", tw_fields_party (fields));
  gboolean has_tariffs = FALSE;

  TW_FOR_EACH (TwAccount, account, accounts)
    has_tariffs |= add_discounts (discounts, account, tw_audit_pack_span (fields));

  tw_audit_pack_add_rows (fields, &tw_tariffs_sheet);
  if (has_tariffs)
    g_ptr_array_add (fields->sheets, g_steal_pointer (&discounts));
  tw_audit_pack_add_rows (fields, &tw_consumption_sheet);
  tw_audit_pack_add_rows (fields, &tw_contract_changes_sheet);
}
