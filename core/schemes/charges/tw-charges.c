#include "schemes/charges/tw-charges-account.h"

static guint
item_index (const TwAddress *address)
{
  return (guint)(address->item - tw_charges_vocabulary.items);
}

/* The held spelling of a GSP group; NULL if @part names none. */
static const char *
gsp_group_named (const char *part)
{
  for (const char *const *name = tw_gsp_groups; part != NULL && *name != NULL; name++)
    if (g_ascii_strcasecmp (*name, part) == 0)
      return *name;
  return NULL;
}

static gboolean
is_charge (const char *item)
{
  return tw_serial_parse (item) < TW_N_CHARGED_SERIALS
         || g_str_equal (item, tw_charges_vocabulary.items[TW_CHARGES_GROSS].name)
         || g_str_equal (item, tw_charges_vocabulary.items[TW_CHARGES_CAPPED].name);
}

/* A group belongs on a month's statement if the party took energy there, or was charged there. Whatever is
 * stated is owed, so its month is followed even with no group. */
static void
add_unmeasured_groups (TwChargesAccount *charges)
{
  TwAccount *account = &charges->account;
  const GPtrArray *takes = tw_facts_rows_of (account->facts, &tw_charges_take_sheet, account->party->party);
  const GPtrArray *statements = tw_book_stated_of (account->book, account->party->party);
  const GPtrArray *shares = tw_account_notices (account, TW_CHARGES_NOTICE_FUNDING_SHARE);

  TW_FOR_EACH (const TwChargesTake, take, takes)
    if (take->month.start <= account->as_of)
      tw_charges_group (charges, take->month, take->gsp_group);

  TW_FOR_EACH (const TwStated, stated, statements)
    if (g_str_equal (stated->scheme, tw_charges_vocabulary.name) && stated->period.span == TW_SPAN_MONTH
        && stated->period.start <= account->as_of)
      {
        tw_charges_month (charges, stated->period);
        if (gsp_group_named (stated->part) != NULL && is_charge (stated->item))
          tw_charges_group (charges, stated->period, gsp_group_named (stated->part));
      }

  TW_FOR_EACH (const TwNotice, share, shares)
    tw_charges_month (charges, share->period);
}

static int
compare_measures (gconstpointer first, gconstpointer second)
{
  const TwChargesMeasure *a = *(const TwChargesMeasure *const *)first;
  const TwChargesMeasure *b = *(const TwChargesMeasure *const *)second;

  if (a->month.start != b->month.start)
    return a->month.start - b->month.start;
  if (!g_str_equal (a->gsp_group, b->gsp_group))
    return g_strcmp0 (a->gsp_group, b->gsp_group);
  if (a->serial != b->serial)
    return (int)a->serial - (int)b->serial;
  return a->run != b->run ? (int)a->run - (int)b->run : a->is_f_and_g - b->is_f_and_g;
}

static gboolean
has_dealings (const TwAccount *account)
{
  const GPtrArray *statements = tw_book_stated_of (account->book, account->party->party);
  const GPtrArray *payments = tw_facts_rows_of (account->facts, &tw_payments_sheet, account->party->party);

  TW_FOR_EACH (const TwStated, stated, statements)
    if (g_str_equal (stated->scheme, tw_charges_vocabulary.name))
      return TRUE;
  TW_FOR_EACH (const TwPayment, payment, payments)
    if (g_str_equal (payment->scheme, tw_charges_vocabulary.name))
      return TRUE;
  return tw_facts_rows_of (account->facts, &tw_charges_meters_sheet, account->party->party)->len > 0;
}

static gboolean
compute (TwAccount *account)
{
  TwChargesAccount *charges = (TwChargesAccount *)account;

  charges->months = tw_arena_array (account->arena);
  charges->measures = tw_arena_array (account->arena);
  charges->findings = tw_arena_array (account->arena);
  charges->rates = tw_arena_table (account->arena, NULL, NULL);

  /* The market's figures are inputs: no one supplier's ledger can work them out. */
  if (tw_party_is_market (account->party))
    return has_dealings (account);

  tw_charges_measure_energy (charges);
  tw_charges_measure_defaults (charges);
  tw_charges_measure_meters (charges);
  tw_charges_measure_returns (charges);
  g_ptr_array_sort (charges->measures, compare_measures);
  add_unmeasured_groups (charges);
  if (charges->months->len == 0 && !has_dealings (account))
    return FALSE;

  TW_FOR_EACH (TwChargesMonth, month, charges->months)
    {
      tw_charges_publish_charges (charges, month);
      tw_charges_publish_receipts (charges, month);
    }
  tw_charges_settle (charges);
  return TRUE;
}

static TwFigure *
lacking (TwAccount *account, const TwAddress *address, const char *what)
{
  return tw_figure_missing (account->working, address->item->unit, _ ("%s for %s"), what,
                            tw_period_text (address->period).text);
}

static TwFigure *
unpublished (TwAccount *account, const TwAddress *address)
{
  TwChargesAccount *charges = (TwChargesAccount *)account;
  guint item = item_index (address);
  const char *gsp_group = gsp_group_named (address->part);

  /* The Board's totals for all suppliers are inputs, with nothing to compare them with. */
  if (address->period.start > account->as_of || tw_party_is_market (account->party))
    return NULL;

  if (item < TW_N_CHARGED_SERIALS && gsp_group != NULL)
    {
      /* A charge that is stated and not nil always has a figure, so this one was stated as nil. */
      return tw_figure_note (tw_figure_nil (account->working, TW_UNIT_POUNDS), "%s",
                             _ ("This was not measured."));
    }

  switch (item)
    {
    case TW_CHARGES_MONTHLY_CAP:
    case TW_CHARGES_REDISTRIBUTION:
    case TW_CHARGES_RECEIPTS:
      return lacking (account, address, _ ("the take and group-take sheets"));
    case TW_CHARGES_VAT:
    case TW_CHARGES_INVOICE_TOTAL:
    case TW_CHARGES_RECEIPTS_VAT:
      if (tw_charges_vat_rate (charges, address->period) == NULL)
        return lacking (account, address, _ ("a charges_vat notice"));
      break;
    case TW_CHARGES_TRADING_REDISTRIBUTION:
    case TW_CHARGES_UNCOLLECTED:
      return lacking (account, address, _ ("a funding_share notice and MARKET's charges"));
    case TW_CHARGES_INVOICE_DUE:
    case TW_CHARGES_UNPAID:
    case TW_CHARGES_LATE_INTEREST:
    case TW_CHARGES_OUTAGE_INTEREST:
    case TW_CHARGES_RECALCULATION_INTEREST:
      return lacking (account, address, _ ("the invoice, notices and payments"));
    default:
      break;
    }
  return lacking (account, address, _ ("the performance, meters and returns sheets"));
}

static void
check (TwAccount *account, GPtrArray *findings)
{
  g_ptr_array_extend (findings, ((TwChargesAccount *)account)->findings, NULL, NULL);
}

const TwScheme tw_charges_scheme = {
  .vocabulary = &tw_charges_vocabulary,
  .reports = &tw_charges_reports,
  .account_size = sizeof (TwChargesAccount),
  .compute = compute,
  .unpublished = unpublished,
  .check = check,
  .list_deadlines = tw_charges_list_deadlines,
};
