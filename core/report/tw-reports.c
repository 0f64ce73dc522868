#include "report/tw-reports.h"

#include "report/tw-audit-pack.h"

const TwChartKind *const *
tw_chart_kinds (void)
{
  static const TwChartKind *const kinds[] = {
    &tw_levy_chart, &tw_collateral_chart, &tw_performance_chart, &tw_cash_chart, NULL,
  };

  return kinds;
}

const TwDocumentKind *const *
tw_document_kinds (void)
{
  static const TwDocumentKind *const kinds[] = {
    &tw_dispute_notice_document,
    &tw_collateral_request_document,
    &tw_charges_query_document,
    &tw_audit_pack_document,
    NULL,
  };

  return kinds;
}

static gboolean
fill_audit_pack (TwForm *form, GError **error)
{
  return tw_audit_pack_fill (form, error);
}

const TwDocumentKind tw_audit_pack_document = {
  "audit-pack", N_("Audit pack"), .about = TW_ABOUT_NOTHING, .is_workbook = TRUE, .fill = fill_audit_pack,
};
