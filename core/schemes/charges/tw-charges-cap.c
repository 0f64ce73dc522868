/* 3.1, 3.7 and 4.1.3 to 4.1.6: a month's charges, added up, capped and taxed. */
#include "figure/tw-missing.h"
#include "figure/tw-superseded.h"
#include "schemes/charges/tw-charges-account.h"

static const TwChargesTake *
take_row (const TwChargesAccount *charges, const char *party, const TwChargesGroup *group)
{
  TwChargesTake probe = { { &tw_charges_take_sheet }, party, group->gsp_group, group->month };

  return tw_facts_find (charges->account.facts, &probe.row);
}

gboolean
tw_charges_has_take (const TwChargesAccount *charges, const TwChargesGroup *group)
{
  return take_row (charges, charges->account.party->party, group) != NULL
         || take_row (charges, TW_MARKET, group) != NULL;
}

/* One column of the take sheet, which is at @offset in its row. */
static TwFigure *
take_of (TwChargesAccount *charges, const char *party, const TwChargesGroup *group, gsize offset,
         const char *label)
{
  const TwChargesTake *take = take_row (charges, party, group);

  if (take == NULL)
    return tw_figure_wants (
        tw_figure_missing (charges->account.working, TW_UNIT_MWH,
                           _ ("the take of %s in %s for %s (take sheet)"), party, group->gsp_group,
                           tw_period_text (group->month).text),
        &(TwChargesTake){ { &tw_charges_take_sheet }, party, group->gsp_group, group->month }.row);
  return tw_charges_so_far (charges, group->month,
                            tw_figure_fact (charges->account.working, &take->row,
                                            G_STRUCT_MEMBER (TwDecimal, take, offset), TW_UNIT_MWH, label));
}

static TwFigure *
share_of_take (TwChargesAccount *charges, const TwChargesGroup *group, gsize offset)
{
  TwFigure *own = take_of (charges, charges->account.party->party, group, offset, N_ ("The supplier's take"));
  TwFigure *market = take_of (charges, TW_MARKET, group, offset, N_ ("All suppliers' take"));

  if (tw_figure_is_nil (own))
    return own;
  if (tw_figure_is_known (own) && tw_figure_is_known (market) && tw_figure_compare (own, market) > 0)
    return tw_figure_missing (
        charges->account.working, TW_UNIT_NONE,
        _ ("a take for MARKET in %s for %s that is not below the supplier's (take sheet)"), group->gsp_group,
        tw_period_text (group->month).text);
  return tw_figure_divide (own, market);
}

/* 4.1.13(a), (b): a supplier with no such energy in the group does not qualify, and its share is nil. */
TwFigure *
tw_charges_nhh_share (TwChargesAccount *charges, const TwChargesGroup *group)
{
  TwFigure *share = share_of_take (charges, group, G_STRUCT_OFFSET (TwChargesTake, nhh_mwh));

  return tw_figure_in (tw_figure_cite (share, "4.1.13(b)", N_ ("Share of non-half-hourly energy")),
                       TW_UNIT_NONE);
}

/* 3.7.3: GSP_A. */
static TwFigure *
yearly_take (TwChargesAccount *charges, const char *gsp_group, TwDate year_ending)
{
  TwChargesGroupTake probe = { { &tw_charges_group_take_sheet }, gsp_group, year_ending };
  const TwChargesGroupTake *held = tw_facts_find (charges->account.facts, &probe.row);

  if (held == NULL)
    return tw_figure_wants (
        tw_figure_missing (charges->account.working, TW_UNIT_MWH,
                           _ ("the take of every GSP group in the year to %s (group-take sheet)"),
                           tw_date_text (year_ending).text),
        &probe.row);

  TwFigure *take = tw_figure_fact (charges->account.working, &held->row, held->group_take_mwh, TW_UNIT_MWH,
                                   N_ ("GSP Group Take"));
  tw_figure_note (take, _ ("%s, year to %s."), gsp_group, tw_date_text (year_ending).text);
  if (g_strcmp0 (held->estimated, "yes") == 0)
    take = tw_figure_provisional (take, "%s", _ ("This is a transitional estimate (3.7.4)."));
  return tw_figure_round (take, 2);
}

/* The two Scottish groups came under the code in April 2005. */
static gboolean
had_take (const char *gsp_group, TwDate year_ending)
{
  return tw_date_year (year_ending) > 2005
         || !(g_str_equal (gsp_group, "_N") || g_str_equal (gsp_group, "_P"));
}

/* 3.7.3: GSP_MC, the group's part of the cap for all groups. */
static TwFigure *
group_cap (TwChargesAccount *charges, const TwChargesGroup *group)
{
  TwDate year_ending = tw_charges_year (group->month).start - 1;
  GPtrArray *takes = tw_arena_array (charges->account.arena);

  for (const char *const *each = tw_gsp_groups; *each != NULL; each++)
    {
      TwFigure *take = yearly_take (charges, *each, year_ending);

      if (tw_figure_is_known (take) || had_take (*each, year_ending))
        g_ptr_array_add (takes, take);
    }

  TwFigure *all = tw_figure_cite (tw_figure_sum (charges->account.working, takes, TW_UNIT_MWH), "3.7.3",
                                  N_ ("All groups' take"));
  TwFigure *share = tw_figure_divide (yearly_take (charges, group->gsp_group, year_ending), all);
  TwFigure *cap = tw_figure_times (tw_charges_national_cap (charges, group->month), share);

  return tw_figure_in (tw_figure_cite (cap, "3.7.3", N_ ("GSP Group liability cap")), TW_UNIT_POUNDS);
}

/* 3.7.2: S_C = GSP_MC × SCT ÷ GSP_DT. */
static TwFigure *
monthly_cap (TwChargesAccount *charges, const TwChargesGroup *group)
{
  TwFigure *share = share_of_take (charges, group, G_STRUCT_OFFSET (TwChargesTake, cap_take_mwh));

  share = tw_figure_in (tw_figure_cite (share, "3.7.2", N_ ("Share of Supplier Cap Take")), TW_UNIT_NONE);
  return tw_figure_to_penny (tw_figure_times (group_cap (charges, group), share));
}

/* 4.1.3: S_TGC × S_C ÷ S_NL where the Net Liability exceeds the cap, and otherwise S_TGC. */
static TwFigure *
capped_charges (TwChargesAccount *charges, const TwChargesGroup *group, TwFigure *gross, TwFigure *cap)
{
  TwFigure *one = tw_figure_count (charges->account.working, 1);
  TwFigure *shared_out = tw_figure_constant (charges->account.working, tw_decimal (9, 1), TW_UNIT_NONE);
  TwFigure *kept = tw_figure_minus (one, tw_figure_times (shared_out, tw_charges_nhh_share (charges, group)));
  TwFigure *net = tw_figure_in (tw_figure_cite (tw_figure_times (gross, kept), "4.1.3", N_ ("Net Liability")),
                                TW_UNIT_POUNDS);
  TwFigure *payable = tw_figure_cite (tw_figure_min (one, tw_figure_divide (cap, net)), "4.1.3(b)",
                                      N_ ("Proportion within the cap"));

  return tw_figure_to_penny (tw_figure_times (gross, tw_figure_in (payable, TW_UNIT_NONE)));
}

/* The input without which a stated charge for a serial cannot be checked; NULL if it is truly nil. */
static TwFigure *
unmeasured (TwChargesAccount *charges, TwSerial serial, TwPeriod month, const char *gsp_group)
{
  TwAccount *account = &charges->account;
  const TwSheet *sheet = serial <= TW_SERIAL_SP08C  ? &tw_charges_performance_sheet
                         : serial == TW_SERIAL_SP04 ? &tw_charges_meters_sheet
                                                    : &tw_charges_returns_sheet;

  if (!tw_charges_apply (charges, serial, month))
    return NULL;

  /* The meters sheet lists only the meters at risk, so one row shows that the supplier keeps it. */
  if (serial == TW_SERIAL_SP04 && tw_facts_rows_of (account->facts, sheet, account->party->party)->len > 0)
    return NULL;

  return tw_figure_missing (account->working, TW_UNIT_POUNDS, _ ("the %s rows for %s in %s (%s sheet)"),
                            tw_serial_name (serial), gsp_group, tw_period_text (month).text, sheet->name);
}

/* A serial that was not measured is nil and has no figure, unless a statement charges for it: then the
 * ledger lacks the rows, and no total can be checked. NULL if it has no figure. */
static TwFigure *
serial_charge (TwChargesAccount *charges, const TwChargesGroup *group, TwSerial serial)
{
  if (group->lines[serial] != NULL)
    return tw_figure_sum (charges->account.working, group->lines[serial], TW_UNIT_POUNDS);

  TwFigure *stated = tw_account_stated (&charges->account, group->month, serial, group->gsp_group);
  if (stated == NULL || !tw_figure_is_known (stated) || tw_figure_sign (stated) == 0)
    return NULL;

  TwFigure *missing = unmeasured (charges, serial, group->month, group->gsp_group);
  return missing != NULL ? missing : tw_figure_nil (charges->account.working, TW_UNIT_POUNDS);
}

static void
widen (TwChargesGap *gap, TwChargesGap more)
{
  if (gap->missing == NULL)
    gap->missing = more.missing;
  gap->may_lower |= more.may_lower;
}

/* If @gap could account for a different stated amount, its rows are a missing input. The first stated
 * amount settles the matter, so the gap goes on to the totals above only if there is none. */
static TwFigure *
publish_over_gap (TwAccount *account, TwPeriod month, guint item, const char *part, TwFigure *computed,
                  TwChargesGap *gap)
{
  TwFigure *stated = tw_account_stated (account, month, item, part);

  if (gap->missing != NULL && stated != NULL && tw_figure_is_known (stated) && tw_figure_is_known (computed))
    {
      int order = tw_figure_compare (tw_figure_to_penny (stated), computed);

      if (order > 0 || (order < 0 && gap->may_lower))
        computed = tw_figure_given (computed, gap->missing);
      *gap = (TwChargesGap){ 0 };
    }
  return tw_account_publish (account, month, item, part, computed);
}

/* A statement that lists its serials shows that the others are nil. One that gives only a total may be
 * charging for any that the ledger never measured. */
static TwChargesGap
unmeasured_gap (TwChargesAccount *charges, const TwChargesGroup *group)
{
  TwChargesGap gap = { 0 };

  for (TwSerial serial = 0; serial < TW_N_CHARGED_SERIALS; serial++)
    {
      if (tw_account_stated (&charges->account, group->month, serial, group->gsp_group) != NULL)
        return (TwChargesGap){ 0 };
      if (gap.missing == NULL && group->lines[serial] == NULL
          && tw_charges_has_price (charges, serial, group->month))
        gap.missing = unmeasured (charges, serial, group->month, group->gsp_group);
    }
  return gap;
}

/* What an invoice's lines for @items come to; NULL if it has none. */
static TwFigure *
invoiced_sum (TwChargesAccount *charges, const GPtrArray *items)
{
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  TW_FOR_EACH (TwFigure, item, items)
    if (tw_figure_get_stated (item) != NULL && tw_figure_get_stated (item)->lines != NULL)
      g_ptr_array_add (terms, tw_figure_payable (item));

  return terms->len > 0 ? tw_figure_sum (charges->account.working, terms, TW_UNIT_POUNDS) : NULL;
}

/* 4.1.5: a statement that stops short of the capped charges makes payable what its other amounts come to.
 * Where the ledger cannot work that out, an invoice's own lines serve, unless they pass a stated cap. */
static TwFigure *
payable_charges (TwChargesAccount *charges, const TwChargesGroup *group, const GPtrArray *amounts,
                 TwFigure *gross, TwFigure *cap)
{
  g_autoptr (GPtrArray) items = g_ptr_array_new ();
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();
  gboolean is_any_stated = FALSE;

  if (tw_figure_get_stated (gross) != NULL)
    g_ptr_array_add (items, gross);
  else
    g_ptr_array_extend (items, (GPtrArray *)amounts, NULL, NULL);
  TW_FOR_EACH (TwFigure, item, items)
    {
      g_ptr_array_add (terms, tw_figure_payable (item));
      is_any_stated |= tw_figure_get_stated (item) != NULL;
    }
  if (!is_any_stated || tw_figure_get_stated (group->capped) != NULL)
    return tw_figure_payable (group->capped);

  TwFigure *billed = tw_figure_cite (tw_figure_sum (charges->account.working, terms, TW_UNIT_POUNDS), "4.1.5",
                                     N_ ("The items, as stated"));
  TwFigure *capped = capped_charges (charges, group, billed, tw_figure_payable (cap));
  TwFigure *invoiced = tw_figure_is_known (capped) ? NULL : invoiced_sum (charges, items);

  if (invoiced == NULL
      || (tw_figure_get_stated (cap) != NULL
          && tw_figure_is_positive (tw_figure_minus (invoiced, tw_figure_payable (cap)))))
    return capped;

  return tw_figure_provisional (invoiced, "%s", _ ("The stated items are taken to be the whole statement."));
}

/* Returns the gap that the month's total inherits. */
static TwChargesGap
publish_group (TwChargesAccount *charges, TwChargesGroup *group)
{
  TwAccount *account = &charges->account;
  GPtrArray *amounts = tw_arena_array (account->arena);
  TwChargesGap gap = unmeasured_gap (charges, group);

  for (TwSerial serial = 0; serial < TW_N_CHARGED_SERIALS; serial++)
    {
      TwFigure *charge = serial_charge (charges, group, serial);

      if (charge == NULL)
        continue;
      g_ptr_array_add (amounts, publish_over_gap (account, group->month, serial, group->gsp_group, charge,
                                                  &group->gaps[serial]));
      widen (&gap, group->gaps[serial]);
    }

  TwFigure *gross = publish_over_gap (account, group->month, TW_CHARGES_GROSS, group->gsp_group,
                                      tw_figure_sum (account->working, amounts, TW_UNIT_POUNDS), &gap);
  TwFigure *cap = monthly_cap (charges, group);

  /* A cap that nothing could reach is not worth asking for, unless the ledger has begun to answer. */
  if (!tw_figure_is_nil (gross) || tw_charges_has_take (charges, group))
    cap = tw_account_publish (account, group->month, TW_CHARGES_MONTHLY_CAP, group->gsp_group, cap);
  group->capped = publish_over_gap (account, group->month, TW_CHARGES_CAPPED, group->gsp_group,
                                    capped_charges (charges, group, gross, cap), &gap);
  group->payable = payable_charges (charges, group, amounts, gross, cap);
  return gap;
}

TwFigure *
tw_charges_vat_rate (TwChargesAccount *charges, TwPeriod month)
{
  const TwNotice *notice = tw_charges_standing_notice (charges, TW_CHARGES_NOTICE_VAT, month);

  return notice != NULL ? tw_account_notified_afresh (&charges->account, TW_CHARGES_NOTICE_VAT, notice,
                                                      N_ ("Rate of VAT"))
                        : NULL;
}

void
tw_charges_publish_charges (TwChargesAccount *charges, TwChargesMonth *month)
{
  TwAccount *account = &charges->account;
  GPtrArray *capped = tw_arena_array (account->arena);
  TwFigure *vat_rate = tw_charges_vat_rate (charges, month->month);
  TwChargesGap gap = { 0 };

  /* Nothing was measured, which is not the same as a total of nil. */
  if (month->groups->len == 0)
    return;

  TW_FOR_EACH (TwChargesGroup, group, month->groups)
    {
      widen (&gap, publish_group (charges, group));
      g_ptr_array_add (capped, group->capped);
    }

  TwFigure *total = publish_over_gap (account, month->month, TW_CHARGES_TOTAL, NULL,
                                      tw_figure_sum (account->working, capped, TW_UNIT_POUNDS), &gap);

  /* 4.1.6: VAT is added "if applicable", which only a notice can say. */
  if (vat_rate != NULL)
    {
      TwFigure *vat = tw_figure_to_penny (tw_figure_hundredth (tw_figure_times (total, vat_rate)));

      vat = publish_over_gap (account, month->month, TW_CHARGES_VAT, NULL, vat, &gap);
      publish_over_gap (account, month->month, TW_CHARGES_INVOICE_TOTAL, NULL, tw_figure_plus (total, vat),
                        &gap);
    }
}
