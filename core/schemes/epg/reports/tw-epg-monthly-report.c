/* The supplier's Monthly Report: 11.1.1. */
#include "schemes/epg/reports/tw-epg-documents.h"
#include "schemes/epg/reports/tw-epg-filings.h"

/* (b) */
static void
add_tariff_periods (TwDocumentFields *fields)
{
  const GPtrArray *periods =
      tw_epg_fields_tariffs (fields, fields->period.start, tw_period_end (fields->period));
  GPtrArray *started = tw_arena_array (fields->arena);

  TW_FOR_EACH (TwTariffPeriod, period, periods)
    if (tw_period_holds (fields->period, period->from))
      g_ptr_array_add (started, period);
  tw_epg_fields_add_tariffs (fields, started);

  /* "None" is a formal nil return (11.1.2), which a tariff book with gaps cannot support. */
  tw_fields_set_flag (fields, "has_tariffs", periods->len > 0);
  tw_fields_set_flag (fields, "has_evidence",
                      tw_epg_fields_weigh_evidence (fields, periods) == TW_EPG_EVIDENCE_WHOLE);
}

/* The Support Payment Periods that end in the month, as TwEpgPeriod. */
static GPtrArray *
ended_periods (TwDocumentFields *fields)
{
  GPtrArray *ended = tw_arena_array (fields->arena);

  TW_FOR_EACH (TwEpgPeriod, days, ((const TwEpgAccount *)fields->account)->periods)
    if (tw_period_holds (fields->period, days->end))
      g_ptr_array_add (ended, days);
  return ended;
}

/* Incomplete until the period has its statement. */
static TwFigure *
gap_in (TwAccount *account, const TwEpgPeriod *days)
{
  TwFigure *support = tw_epg_counted (account, days, TW_EPG_BASE_SUPPORT);

  return tw_figure_is_known (support) ? tw_epg_booked (account, tw_day (days->start), "support_gap")
                                      : support;
}

/* NULL unless the Base Support Amount that is reported is a stated one. */
static const TwStated *
stated_support (TwAccount *account, const TwEpgPeriod *days)
{
  return days->is_issued
             ? tw_figure_get_stated (tw_epg_booked (account, tw_day (days->start), "base_support"))
             : NULL;
}

/* (c)(i), (iii) and (iv). The RTF Adjustment Amount is the one that was notified, as it is in the gap. */
static void
add_payment_periods (TwDocumentFields *fields, const GPtrArray *periods)
{
  static const TwTableColumn columns[] = {
    { "period", N_ ("Period") },
    { "own_volume", N_ ("Volume supplied") },
    { "base_support", N_ ("Base Support Amount") },
    { "source", N_ ("Source") },
    { "tariff_reductions", N_ ("Tariff Reductions") },
    { "rtf", N_ ("RTF Adjustment Amount") },
    { "support_gap", N_ ("Gap") },
  };
  TwAccount *account = fields->account;
  TwTable *table = tw_fields_add_table (fields, "periods", columns);

  TW_FOR_EACH (const TwEpgPeriod, days, periods)
    {
      TwPeriod period = tw_day (days->start);
      const TwNotice *notice = tw_account_notice (account, TW_EPG_NOTICE_RTF, period, account->as_of);
      TwFigure *support = tw_epg_counted (account, days, TW_EPG_BASE_SUPPORT);
      const char *source = stated_support (account, days) != NULL ? _ ("Stated") : _ ("Computed");

      tw_table_add_row (table, NULL);
      tw_epg_add_days (table, account, period);
      tw_table_add_figure (table, tw_epg_booked (account, period, "own_volume"));
      tw_table_add_figure (table, support);
      tw_table_add_text (table, tw_figure_is_known (support) ? source : NULL);
      tw_table_add_figure (table, tw_epg_booked (account, period, "tariff_reductions"));
      tw_table_add_figure (table, notice != NULL ? tw_account_notified (account, notice, N_ ("Notified"))
                                                 : tw_epg_booked (account, period, "rtf_calculated"));
      tw_table_add_figure (table, gap_in (account, days));
      tw_said_add_published (fields->said, tw_epg_booked (account, period, "own_volume"));
      tw_said_add_published (fields->said, tw_epg_booked (account, period, "tariff_reductions"));
    }
}

static gboolean
is_shown_by_bank (const TwDebt *debt)
{
  const TwCash *cash = debt->account->cash;

  return tw_cash_is_recorded (cash) && !tw_decimal_is_none (debt->unpaid)
         && (debt->status != TW_DEBT_OVERDUE || debt->terms.due <= tw_cash_recorded_to (cash));
}

/* What reached the bank under the period's statement, so not what was set off or cancelled. Nothing can have,
 * where nothing was payable. */
static TwFigure *
received_for (TwDocumentFields *fields, const TwEpgPeriod *days, TwFigure *payable)
{
  TwAccount *account = fields->account;
  GPtrArray *receipts = tw_arena_array (account->arena);

  if (!tw_figure_is_positive (payable))
    return tw_figure_not_below_nil (payable);

  /* A statement that was invoiced twice is two debts. */
  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (account->cash))
    {
      if (debt->direction == TW_BY_SUPPLIER || debt->terms.period.start != days->start
          || !g_str_equal (debt->terms.name, tw_epg_items[TW_EPG_NET_PAYMENT].name))
        continue;
      if (!is_shown_by_bank (debt))
        return tw_figure_missing (account->working, TW_UNIT_POUNDS, "%s",
                                  _ ("the bank's record of what was received (payments sheet)"));
      if (debt->allocations != NULL)
        TW_FOR_EACH (const TwAllocation, share, debt->allocations)
          if (!share->is_interest && share->transfer->kind == TW_TRANSFER_BANK
              && share->transfer->date <= fields->date)
            g_ptr_array_add (receipts, tw_transfer_figure (account->working, share->transfer, share->amount));
    }
  return tw_figure_sum (account->working, receipts, TW_UNIT_POUNDS);
}

/* Schedule 7. The item is published only once there is a reserve. */
static TwFigure *
withheld_for (TwAccount *account, const TwEpgPeriod *days)
{
  return days->is_issued && days->items[TW_EPG_RESERVE_WITHHELD] == NULL
             ? tw_figure_nil (account->working, TW_UNIT_POUNDS)
             : tw_epg_counted (account, days, TW_EPG_RESERVE_WITHHELD);
}

/* (c)(ii). A statement is paid as one sum, so the table shows how the Base Support Amount becomes that. */
static void
add_receipts (TwDocumentFields *fields, const GPtrArray *periods)
{
  static const TwTableColumn columns[] = {
    { "period", N_ ("Period") },           { "base_support", N_ ("Base Support Amount") },
    { "other_items", N_ ("Other items") }, { "reserve_withheld", N_ ("Withheld for the reserve") },
    { "net_payment", N_ ("Payable") },     { "received", N_ ("Received") },
  };
  TwAccount *account = fields->account;
  TwTable *table = tw_fields_add_table (fields, "receipts", columns);
  TwFigure *totals[G_N_ELEMENTS (columns) - 1] = { NULL };

  fields->wanted = "receipts";
  TW_FOR_EACH (const TwEpgPeriod, days, periods)
    {
      TwFigure *base = tw_epg_counted (account, days, TW_EPG_BASE_SUPPORT);
      TwFigure *withheld = withheld_for (account, days);
      TwFigure *net = tw_epg_counted (account, days, TW_EPG_NET_PAYMENT);
      TwFigure *row[] = { base, tw_figure_minus (tw_figure_plus (net, withheld), base), withheld, net,
                          received_for (fields, days, net) };

      tw_table_add_row (table, NULL);
      tw_epg_add_days (table, account, tw_day (days->start));
      for (gsize i = 0; i < G_N_ELEMENTS (row); i++)
        {
          tw_table_add_figure (table, row[i]);
          totals[i] = totals[i] != NULL ? tw_figure_plus (totals[i], row[i]) : row[i];
        }
    }

  if (periods->len < 2)
    return;
  tw_table_add_row (table, tw_total_row);
  tw_table_add_text (table, _ ("Total"));
  for (gsize i = 0; i < G_N_ELEMENTS (totals); i++)
    tw_table_add_figure (table, totals[i]);
}

/* (c)(v): a gap may be the statement's doing. */
static void
add_differing_support (TwDocumentFields *fields, const GPtrArray *periods)
{
  static const TwTableColumn columns[] = {
    { "period", N_ ("Period") },
    { "stated", N_ ("Stated") },
    { "computed", N_ ("Computed") },
    { "difference", N_ ("Difference") },
  };
  TwTable *table = tw_fields_add_table (fields, "differing_support", columns);

  TW_FOR_EACH (const TwEpgPeriod, days, periods)
    {
      if (stated_support (fields->account, days) == NULL)
        continue;

      TwFigure *stated = tw_epg_counted (fields->account, days, TW_EPG_BASE_SUPPORT);
      TwFigure *computed = tw_epg_booked (fields->account, tw_day (days->start), "base_support");

      if (!tw_figure_is_known (computed) || tw_figure_compare (stated, computed) == 0)
        continue;
      tw_table_add_row (table, NULL);
      tw_epg_add_days (table, fields->account, tw_day (days->start));
      tw_table_add_figure (table, stated);
      tw_table_add_figure (table, computed);
      tw_table_add_figure (table, tw_figure_minus (stated, computed));
    }
}

/* (c)(iii) asks for the reductions that were applicable, which are more than an overcharged customer had. */
static void
add_withheld (TwDocumentFields *fields, const GPtrArray *periods)
{
  static const TwTableColumn columns[] = {
    { "period", N_ ("Period") },
    { "tariff_reductions", N_ ("Tariff Reductions") },
    { "withheld", N_ ("Not passed on") },
    { "passed_on", N_ ("Passed on") },
    { "gap", N_ ("Gap on those passed on") },
  };
  TwAccount *account = fields->account;
  TwTable *table = tw_fields_add_table (fields, "withheld", columns);

  TW_FOR_EACH (const TwEpgPeriod, days, periods)
    {
      TwFigure *applicable = tw_epg_booked (account, tw_day (days->start), "tariff_reductions");
      TwFigure *withheld = tw_tariff_reductions_withheld (account, days->start, days->end);

      if (withheld == NULL)
        continue;
      tw_table_add_row (table, NULL);
      tw_epg_add_days (table, account, tw_day (days->start));
      tw_table_add_figure (table, applicable);
      tw_table_add_figure (table, withheld);
      tw_table_add_figure (table, tw_figure_minus (applicable, withheld));
      tw_table_add_figure (table, tw_figure_plus (gap_in (account, days), withheld));
    }
}

/* 8.5(c)(i): the credits, up to the report's date, for the months in which @errors fell. NULL if none. */
static TwFigure *
credits_for (TwDocumentFields *fields, const GArray *errors)
{
  GPtrArray *credits = tw_arena_array (fields->arena);

  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (fields->account, TW_EPG_NOTICE_CUSTOMERS_CREDITED))
    for (guint i = 0; i < errors->len && notice->date <= fields->date; i++)
      if (tw_period_holds (notice->period, g_array_index (errors, TwEpgError, i).part.from))
        {
          g_ptr_array_add (credits, tw_account_notified (fields->account, notice, N_ ("Notified")));
          break;
        }
  return credits->len > 0 ? tw_figure_sum (fields->account->working, credits, TW_UNIT_POUNDS) : NULL;
}

/* (d): by when they were identified, whenever they happened. */
static void
add_errors (TwDocumentFields *fields)
{
  TwTable *table = tw_epg_fields_add_breach_table (fields, "breaches");
  g_autoptr (GPtrArray) findings = tw_book_findings (fields->book, TW_TARIFF_TOPIC);
  g_autoptr (GArray) errors = tw_epg_errors_to_report (fields->account, findings, fields->period);
  GPtrArray *amounts = tw_arena_array (fields->arena);
  gboolean has_undated = FALSE;

  for (guint i = 0; i < errors->len; i++)
    {
      const TwEpgError *error = &g_array_index (errors, TwEpgError, i);
      TwFinding row = error->part;

      if (error->found != TW_DATE_NONE)
        row.detail = tw_arena_printf (fields->arena, _ ("Identified on %s. %s"),
                                      tw_date_text (error->found).text, row.detail);
      if (row.amount != NULL)
        g_ptr_array_add (amounts, row.amount);
      has_undated |= error->found == TW_DATE_NONE;
      tw_epg_add_breach (table, &row);
    }

  if (amounts->len > 0)
    tw_fields_set_figure (fields, "overcharge",
                          tw_figure_sum (fields->account->working, amounts, TW_UNIT_POUNDS));
  tw_fields_set_figure (fields, "credited", credits_for (fields, errors));
  if (has_undated)
    tw_fields_warn (fields,
                    _ ("Part (d) has an error with no record of when it was identified. If that was in "
                       "another month, add an error_identified notice."));
  tw_epg_said_add_errors (fields->said, fields->period, errors);
}

static void
add_ended_contract (TwTable *table, const TwContractChange *change, const TwTariff *former)
{
  g_autofree char *tariff =
      g_strjoin (", ", change->tariff, former != NULL ? former->meter_register : NULL, NULL);

  tw_table_add_row (table, NULL);
  tw_table_add_text (table, change->account);
  tw_table_add_text (table, tariff);
  tw_table_add_date (table, change->date);
  tw_table_add_number (table, change->annual_kwh, TW_UNIT_KWH);
  tw_table_add_number (table, former != NULL ? former->base_rate : TW_DECIMAL_NONE, TW_UNIT_PENCE_PER_KWH);
  tw_table_add_number (table, former != NULL ? former->base_standing : TW_DECIMAL_NONE,
                       TW_UNIT_PENCE_PER_DAY);
  tw_table_add_date (table, change->expiry);
}

/* (e) */
static void
add_ended_contracts (TwDocumentFields *fields)
{
  static const TwTableColumn columns[] = {
    { "account", N_ ("Account") },
    { "tariff", N_ ("Tariff") },
    { "date", N_ ("Ended") },
    { "annual_kwh", N_ ("Use in a year") },
    { "base_rate", N_ ("Unit rate") },
    { "base_standing", N_ ("Standing charge") },
    { "expiry", N_ ("End of the fixed term") },
  };
  TwTable *table = tw_fields_add_table (fields, "ended_contracts", columns);
  gboolean lacks_details = FALSE;

  TW_FOR_EACH (const TwContractChange, change, tw_tariff_contract_changes (fields->account))
    if (tw_contract_ended_early (change) && tw_period_holds (fields->period, change->date))
      {
        const GPtrArray *rates = tw_tariff_former_rates (fields->account, change);

        for (guint i = 0; i < MAX (rates->len, 1); i++)
          add_ended_contract (table, change, rates->len > 0 ? rates->pdata[i] : NULL);
        lacks_details |=
            rates->len == 0 || tw_decimal_is_none (change->annual_kwh) || change->expiry == TW_DATE_NONE;
      }
  if (lacks_details)
    tw_fields_caution (fields, _ ("The ledger lacks some details of the contracts that ended early."));
}

/* (f): what was given to the administrator in the month before. */
static void
add_unbilled (TwDocumentFields *fields)
{
  TwPeriod previous = tw_period_add (fields->period, -1);
  const TwNotice *given = NULL;

  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (fields->account, TW_EPG_NOTICE_UBV))
    if (tw_period_holds (previous, notice->date))
      given = notice;

  tw_fields_set (fields, "previous_month", tw_period_text (previous).text);
  if (given != NULL)
    {
      TwFigure *proportion = tw_account_notified (fields->account, given, N_ ("Unbilled Volume Proportion"));

      tw_fields_set_figure (fields, "proportion", proportion);
      tw_fields_set_default (fields, "basis", given->note);
      tw_epg_fields_add_unbilled (fields, given->period, proportion);
    }
}

static gboolean
fill (TwDocumentFields *fields, GError **error)
{
  if (!tw_epg_fields_needs_account (fields, error))
    return FALSE;

  const GPtrArray *periods = ended_periods (fields);

  add_tariff_periods (fields);
  add_receipts (fields, periods);
  add_payment_periods (fields, periods);
  add_differing_support (fields, periods);
  add_withheld (fields, periods);
  add_errors (fields);
  add_ended_contracts (fields);
  add_unbilled (fields);
  return TRUE;
}

static const TwDocumentField fields[] = {
  TW_SIGNATORY_FIELDS,
  { "procedures", N_ ("Compliance procedures, or changes to them"), TRUE },
  { "discrepancy", N_ ("Why any gap will last"), TRUE },
  { "remedy", N_ ("The cause of any errors, and the credits given"), TRUE },
  { "basis", N_ ("How the unbilled proportion was estimated"), TRUE },
};

const TwDocumentKind tw_monthly_report_document = {
  "monthly-report",
  N_ ("Monthly Report"),
  "epg",
  "11.1.1",
  TRUE,
  TW_ABOUT_MONTH,
  TW_DOCUMENT_FIELDS (fields),
  .purpose =
      N_ ("Tells the Secretary of State of a month's tariffs, the support received and any errors found."),
  .timing = N_ ("Due by the 14th of the next month, or the next business day."),
  .is_replaced_by_next = TRUE,
  .duty = "monthly_report",
  .list_periods = tw_epg_offer_months,
  .fill = fill,
};
