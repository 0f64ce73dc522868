/* A levy's charts, documents and pages. Each levy's own reports name them and fill in its words. */
#pragma once

#include "report/chart/tw-chart-kinds.h"
#include "report/document/tw-document-fields.h"
#include "report/document/tw-query.h"
#include "report/tw-topic.h"

/* tw-levy-charts.c */

void tw_levy_plot_days (TwChart *chart, const GPtrArray *accounts, const TwChartRequest *request);
void tw_levy_plot_collateral (TwChart *chart, const GPtrArray *accounts, const TwChartRequest *request);
TwCaveat tw_levy_collateral_caveat (TwAccount *account);

#define TW_LEVY_DAYS_CHART                                                                                   \
  .can_stack_by_supplier = TRUE, .date_title = N_ ("Settlement date"), .plot = tw_levy_plot_days
#define TW_LEVY_COLLATERAL_CHART .date_title = N_ ("Date"), .plot = tw_levy_plot_collateral

/* tw-levy-documents.c */

static const TwDocumentField tw_levy_dispute_fields[] = {
  TW_SIGNATORY_FIELDS,
  { "determination", N_ ("The determination, as its notice names it") },
  { "grounds", N_ ("Further grounds"), TRUE },
};

static const TwDocumentField tw_levy_request_fields[] = {
  TW_SIGNATORY_FIELDS,
  { "amount", N_ ("Amount, if not the whole excess") },
};

gboolean tw_levy_fill_dispute (TwDocumentFields *fields, GError **error);
gboolean tw_levy_fill_collateral_request (TwDocumentFields *fields, GError **error);
void tw_levy_list_days_with_excess (TwAccount *account, GArray *periods);

#define TW_LEVY_DISPUTE_NOTICE                                                                               \
  .clause = "Regulation 26", .purpose = N_ ("Asks LCCC to determine an amount again."),                      \
  .timing = N_ ("Before the 28th day after the invoice or notice."), .needs_party = TRUE,                    \
  .about = TW_ABOUT_DAY | TW_ABOUT_QUARTER, TW_DOCUMENT_FIELDS (tw_levy_dispute_fields),                     \
  .duty = "dispute_notice", .list_periods = tw_query_list_periods, .fill = tw_levy_fill_dispute
#define TW_LEVY_COLLATERAL_REQUEST                                                                           \
  .clause = "Regulation 22", .purpose = N_ ("Asks LCCC to give back collateral above your requirement."),    \
  .timing = N_ ("Send it when you want the excess back."), .needs_party = TRUE, .about = TW_ABOUT_DAY,       \
  TW_DOCUMENT_FIELDS (tw_levy_request_fields), .list_periods = tw_levy_list_days_with_excess,                \
  .fill = tw_levy_fill_collateral_request

/* The pages */

#define TW_LEVY_PAGE                                                                                         \
  .manual = "cfd", .icon_name = "tw-levy-symbolic",                                                          \
  .headline_items = { "interim_rate", "interim_payment", "reserve_payment" },                                \
  .finding_topics = { "rates", "reserve", "reconciliation", "mutualisation" },                               \
  .tables = {                                                                                                \
    { N_ ("By day"),                                                                                         \
      { "interim_rate", "interim_payment", "operational_levy", "invoice_date", "interim_due" } },            \
    { N_ ("Later runs"), { "data_reconciliation", "data_reconciliation_due" } },                             \
    { N_ ("By quarter"),                                                                                     \
      { "reserve_payment", "reserve_due", "reserve_refund", "additional_reserve_payment",                    \
        "expected_contribution", "expected_reconciliation" } },                                              \
    { N_ ("Determinations"),                                                                                 \
      { "period_contribution", "net_levied", "reconciliation_payment", "reconciliation_due" } },             \
    { N_ ("Mutualisation"),                                                                                  \
      { "mutualisation_amount", "mutualisation_due", "mutualisation_repayment", "repayment_due" } },         \
  }

#define TW_LEVY_COLLATERAL_PAGE                                                                              \
  .manual = "cfd", .icon_name = "tw-collateral-symbolic", .caveat = tw_levy_collateral_caveat,               \
  .headline_items = { "collateral_requirement", "collateral_held" }, .finding_topics = { "collateral" },     \
  .tables = {                                                                                                \
    { N_ ("By day"),                                                                                         \
      { "collateral_requirement", "collateral_held", "collateral_shortfall", "collateral_excess",            \
        "collateral_return" } },                                                                             \
  }
