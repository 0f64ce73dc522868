/* What the documents of the Energy Price Guarantee share. */
#pragma once

#include "figure/tw-finding.h"
#include "report/document/tw-query.h"
#include "report/tw-lookup.h"
#include "schemes/epg/reports/tw-epg-reports.h"
#include "schemes/epg/tariffs/tw-tariff-book.h"
#include "schemes/epg/tw-epg-account.h"

/* Periods to offer: the months and quarters of the supplier's time in the scheme that have begun, its Support
 * Payment Periods that have begun, and those whose statement is dated by the as-of day. */
void tw_epg_offer_months (TwAccount *account, GArray *periods);
void tw_epg_offer_quarters (TwAccount *account, GArray *periods);
void tw_epg_offer_calculation_months (TwAccount *account, GArray *periods);
void tw_epg_offer_periods (TwAccount *base, GArray *periods);
void tw_epg_offer_statements (TwAccount *account, GArray *periods);

/* Fails if the ledger holds nothing of the supplier's under this scheme. */
gboolean tw_epg_fields_needs_account (const TwDocumentFields *fields, GError **error);

/* Moves the document to the Support Payment Period that holds its day, and returns that. */
const TwEpgPeriod *tw_epg_fields_find_period (TwDocumentFields *fields, GError **error);

/* A figure of the tariff book. Without tariffs and consumption it is incomplete, not nil. */
TwFigure *tw_epg_booked (TwAccount *account, TwPeriod period, const char *item);

/* What was stated for an item, or else computed. A total that is not stated follows the items that are.
 * Incomplete if its statement is dated after the as-of day. */
TwFigure *tw_epg_counted (const TwAccount *account, const TwEpgPeriod *period, TwEpgItem item);

/* The table "totals": each item over the periods that end from @from to @to, for an array of TwEpgAccount. */
void tw_epg_fields_add_totals (TwDocumentFields *fields, const GPtrArray *accounts, TwDate from, TwDate to);

/* A cell for a Support Payment Period's days, or for any other period. */
void tw_epg_add_days (TwTable *table, const TwAccount *account, TwPeriod period);

/* The account's TwTariffPeriod that touch these days. @account may be NULL. The array belongs to @fields. */
GPtrArray *tw_epg_fields_tariffs (TwDocumentFields *fields, TwDate from, TwDate to);

/* "Standard", or "Economy 7 (night)" where the tariff has more than one register. */
const char *tw_epg_fields_tariff_name (TwDocumentFields *fields, const TwTariffPeriod *period);

/* A rate, to no more places than people write. */
void tw_epg_add_rate (TwTable *table, TwFigure *rate);

/* The table "tariffs", from an array of TwTariffPeriod. */
void tw_epg_fields_add_tariffs (TwDocumentFields *fields, const GPtrArray *periods);

typedef enum
{
  TW_EPG_EVIDENCE_NONE,
  TW_EPG_EVIDENCE_PARTIAL,
  TW_EPG_EVIDENCE_WHOLE,
} TwEpgEvidence;

/* Finding no breach means nothing where there was nothing to look at. This says how much of the document's
 * period the TwTariffPeriod let be checked, and cautions the reader unless that is all. */
TwEpgEvidence tw_epg_fields_weigh_evidence (TwDocumentFields *fields, const GPtrArray *periods);

/* The tables "breaches" and "prompts", from the findings on tariffs, each cut to the document's period. */
TwTable *tw_epg_fields_add_breaches (TwDocumentFields *fields);
TwTable *tw_epg_fields_add_breach_table (TwDocumentFields *fields, const char *name);
void tw_epg_add_breach (TwTable *table, const TwFinding *finding);

/* The table "customers": Schedule 8, 4.2. */
void tw_epg_fields_add_customers (TwDocumentFields *fields, TwDate from, TwDate to);

/* The table "unbilled": what a proportion gives for each Scheme Month of a Calculation Month (9.6.6). */
void tw_epg_fields_add_unbilled (TwDocumentFields *fields, TwPeriod calculation_month, TwFigure *proportion);

/* Adds the data of Schedule 5 to an audit pack. */
void tw_epg_add_assurance_sheets (TwDocumentFields *fields);
