/* Notices to the counterparty. */
#include "figure/tw-account.h"
#include "report/document/tw-query.h"
#include "report/tw-lookup.h"
#include "report/tw-qualified.h"
#include "schemes/levy/collateral/tw-levy-collateral.h"
#include "schemes/levy/reports/tw-levy-reports.h"

static void
name_the_law (TwDocumentFields *fields)
{
  const TwLevyTerms *terms = ((const TwLevyAccount *)fields->account)->terms;

  tw_fields_set (fields, "regulations", terms->regulations);
  tw_fields_set (fields, "counterparty", terms->counterparty);
}

/* A quarter has many determinations, each with its own time for a dispute. That of the first error is shown.
 */
gboolean
tw_levy_fill_dispute (TwDocumentFields *fields, GError **error)
{
  if (!tw_query_fill (fields, error))
    return FALSE;

  name_the_law (fields);
  if (!tw_fields_holds (fields, "errors"))
    return TRUE;

  const TwAddress *first = tw_table_subject (tw_fields_table (fields, "errors"), 0);

  if (first->part == NULL)
    fields->part = first->item->name;
  else if (g_ascii_string_to_unsigned (first->part, 10, 1, TW_LEVY_FINAL_DETERMINATION, NULL, NULL))
    fields->part = first->part;
  else
    fields->part = tw_arena_printf (fields->arena, "%s.%s", first->item->name, first->part);
  return TRUE;
}

void
tw_levy_list_days_with_excess (TwAccount *account, GArray *periods)
{
  const GPtrArray *excesses = tw_lookup_all (account, "collateral_excess");

  TW_FOR_EACH (const TwFigure, excess, excesses)
    if (!tw_figure_is_nil (excess))
      g_array_append_vals (periods, (TwPeriod[]){ tw_figure_period (excess) }, 1);
}

/* The requirement from which the excess was worked: LCCC's if the ledger holds it. */
static void
set_requirement (TwDocumentFields *fields)
{
  TwFigure *stated =
      tw_account_stated (fields->account, fields->period, TW_LEVY_COLLATERAL_REQUIREMENT, NULL);
  TwDate start = tw_levy_assumed_start (fields->account, fields->period.start);

  tw_fields_set_figure (
      fields, "requirement",
      stated != NULL ? stated : tw_lookup (fields->account, fields->period, "collateral_requirement"));
  if (stated != NULL || start == TW_DATE_NONE)
    return;

  tw_fields_caution (
      fields,
      _ ("The requirement assumes that there was no supply before %s. If there was, the excess "
         "is smaller, or there is none."),
      tw_date_long_text (start).text);
  tw_fields_warn (fields,
                  _ ("Before you send this, import the earlier supply, or a supply_began notice if there "
                     "was none."));
}

/* 22(1): the supplier may ask for whatever is held above its requirement. */
gboolean
tw_levy_fill_collateral_request (TwDocumentFields *fields, GError **error)
{
  TwFigure *excess = tw_lookup (fields->account, fields->period, "collateral_excess");
  TwDecimal asked;

  if (excess == NULL || tw_figure_is_nil (excess))
    return tw_fail (error, TW_ERROR_USAGE, _ ("The ledger shows no excess collateral on %s."),
                    tw_period_text (fields->period).text);
  if (!tw_fields_read_pounds (fields, "amount", &asked, error))
    return FALSE;
  if (!tw_decimal_is_none (asked)
      && (tw_decimal_sign (asked) <= 0
          || (tw_figure_is_known (excess) && tw_decimal_compare (asked, tw_figure_get_value (excess)) > 0)))
    return tw_fail (error, TW_ERROR_USAGE,
                    _ ("The amount must be above nil and no more than the excess, %s."),
                    tw_qualified_figure (excess).text);

  name_the_law (fields);
  tw_fields_set_figure (fields, "held", tw_lookup (fields->account, fields->period, "collateral_held"));
  set_requirement (fields);
  tw_fields_set_figure (fields, "excess", excess);
  tw_fields_set_default (fields, "amount", tw_fields_value (fields, "excess"));
  tw_fields_add_working (fields, excess);
  return TRUE;
}
