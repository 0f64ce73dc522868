/* What differences come to for the supplier, in totals and in words. */

#include "base/tw-sentence.h"
#include "reconcile/tw-reconcile.h"

static const struct
{
  const char *name;
  const char *label;
} claims[TW_N_CLAIMS] = {
  [TW_CLAIM_SETTLED] = { "settled", N_ ("settled") },
  [TW_CLAIM_ACCEPTED] = { "accepted", N_ ("accepted") },
  [TW_CLAIM_TO_CONFIRM] = { "to_confirm", N_ ("to confirm") },
  [TW_CLAIM_OPEN] = { "open", N_ ("open") },
};

const char *
tw_claim_name (TwClaimStatus claim)
{
  return claims[claim].name;
}

const char *
tw_claim_label (TwClaimStatus claim)
{
  return claim != TW_CLAIM_NONE ? _ (claims[claim].label) : NULL;
}

TwDecimal
tw_comparison_loss (const TwComparison *comparison, TwClaimStatus claim)
{
  if (claim == TW_CLAIM_SETTLED)
    return comparison->made_good;

  return claim == comparison->claim ? tw_decimal_subtract (
             tw_decimal_add (comparison->loss, comparison->excess), comparison->made_good)
                                    : TW_DECIMAL_NIL;
}

static void
add_to_totals (TwClaimTotals *totals, const TwComparison *comparison)
{
  for (TwClaimStatus claim = TW_CLAIM_SETTLED; claim < TW_N_CLAIMS; claim++)
    {
      TwDecimal loss = tw_comparison_loss (comparison, claim);
      TwDecimal *owed = tw_decimal_sign (loss) > 0 ? totals->owed_to_supplier : totals->owed_by_supplier;

      owed[claim] = tw_decimal_add (owed[claim], tw_decimal_abs (loss));
    }
}

TwClaimTotals
tw_claim_totals (const GPtrArray *statements)
{
  TwClaimTotals totals;

  for (TwClaimStatus claim = TW_CLAIM_NONE; claim < TW_N_CLAIMS; claim++)
    totals.owed_to_supplier[claim] = totals.owed_by_supplier[claim] = TW_DECIMAL_NIL;

  TW_FOR_EACH (const TwStatement, statement, statements)
    TW_FOR_EACH (const TwComparison, comparison, statement->comparisons)
      if (tw_decimal_sign (comparison->loss) != 0)
        add_to_totals (&totals, comparison);

  return totals;
}

/* @item says whether the supplier is paid or charged. */
static void
say_loss (GString *text, const TwItem *item, TwDecimal loss, gboolean is_sure)
{
  gboolean is_paid = (item->flags & TW_ITEM_TO_SUPPLIER) != 0;
  const char *format;

  if (tw_decimal_sign (loss) == 0)
    return;

  if (tw_decimal_sign (loss) > 0 && is_paid)
    format = is_sure ? _ ("You were underpaid %s.") : _ ("You may have been underpaid %s.");
  else if (tw_decimal_sign (loss) > 0)
    format = is_sure ? _ ("You were overcharged %s.") : _ ("You may have been overcharged %s.");
  else if (is_paid)
    format = is_sure ? _ ("You were overpaid %s.") : _ ("You may have been overpaid %s.");
  else
    format = is_sure ? _ ("You were undercharged %s.") : _ ("You may have been undercharged %s.");

  tw_sentence_add_printf (text, format, tw_decimal_pounds (tw_decimal_abs (loss)).text);
}

static char *
dup_outcome (const TwComparison *const *comparisons, guint n_comparisons)
{
  TwDecimal sums[TW_N_CLAIMS] = { TW_DECIMAL_NIL, TW_DECIMAL_NIL, TW_DECIMAL_NIL, TW_DECIMAL_NIL,
                                  TW_DECIMAL_NIL };
  const TwItem *item = NULL;

  for (guint i = 0; i < n_comparisons; i++)
    if (tw_decimal_sign (comparisons[i]->loss) != 0)
      {
        item = item != NULL ? item : comparisons[i]->address.item;
        for (TwClaimStatus claim = TW_CLAIM_SETTLED; claim < TW_N_CLAIMS; claim++)
          sums[claim] = tw_decimal_add (sums[claim], tw_comparison_loss (comparisons[i], claim));
      }
  if (item == NULL)
    return NULL;

  g_autoptr (GString) text = g_string_new (NULL);
  TwDecimal settled = sums[TW_CLAIM_SETTLED], accepted = sums[TW_CLAIM_ACCEPTED], open = sums[TW_CLAIM_OPEN];
  TwDecimal sure = tw_decimal_add (open, tw_decimal_add (settled, accepted));
  gboolean has_turned = tw_decimal_sign (settled) * tw_decimal_sign (open) < 0;

  /* What came back of a difference that is to be confirmed is no surer than the rest. */
  if (tw_decimal_sign (settled) * tw_decimal_sign (sums[TW_CLAIM_TO_CONFIRM]) > 0
      && tw_decimal_equal (settled, sure))
    {
      say_loss (text, item, tw_decimal_add (settled, sums[TW_CLAIM_TO_CONFIRM]), FALSE);
      return g_strdup_printf (_ ("%s %s of it has come back."), text->str,
                              tw_decimal_pounds (tw_decimal_abs (settled)).text);
    }

  say_loss (text, item, has_turned ? open : sure, TRUE);
  if (has_turned)
    tw_sentence_add_printf (text, _ ("%s the other way has been made good."),
                            tw_decimal_pounds (tw_decimal_abs (settled)).text);
  else if (tw_decimal_sign (settled) != 0 && tw_decimal_equal (settled, sure))
    tw_sentence_add (text, _ ("That has been made good."));
  else if (tw_decimal_sign (accepted) != 0 && tw_decimal_equal (accepted, sure))
    tw_sentence_add (text, _ ("That has been accepted."));
  else if (tw_decimal_sign (open) == 0 && tw_decimal_sign (sure) != 0)
    tw_sentence_add (text, _ ("None of it is still open."));
  else if (!tw_decimal_equal (open, sure))
    tw_sentence_add_printf (text, _ ("%s is still open."), tw_decimal_pounds (tw_decimal_abs (open)).text);
  say_loss (text, item, sums[TW_CLAIM_TO_CONFIRM], FALSE);

  return text->len > 0 ? g_strdup (text->str) : NULL;
}

char *
tw_comparison_dup_outcome (const TwComparison *comparison)
{
  return dup_outcome (&comparison, 1);
}

char *
tw_statement_dup_outcome (const TwStatement *statement)
{
  return dup_outcome ((const TwComparison *const *)statement->comparisons->pdata,
                      statement->comparisons->len);
}
