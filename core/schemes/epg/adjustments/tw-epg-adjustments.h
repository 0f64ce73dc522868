/* What a statement adds to its base support, or takes from it. */
#pragma once

#include "schemes/epg/tw-epg-account.h"

/* RTF: 9.3, Schedule 6. */

/* Schedule 6's terms at a statement's reference date. All are NULL if there is no history. */
typedef struct
{
  TwFigure *mean;      /* μ, negative */
  TwFigure *deviation; /* σ */
  TwFigure *ratio;     /* the share of base support that is estimated, from 0 to 1 */
} TwEpgRtfHistory;

TwEpgRtfHistory tw_epg_rtf_history (TwEpgAccount *epg, const TwEpgPeriod *at);
void tw_epg_publish_rtf (TwEpgAccount *epg, TwEpgPeriod *period);

/* Other items: 9.5 to 9.8, Schedule 8. */

void tw_epg_publish_notified_items (TwEpgAccount *epg, TwEpgPeriod *period);
void tw_epg_publish_ubv (TwEpgAccount *epg, TwEpgPeriod *period);
void tw_epg_add_adjustment (TwEpgAccount *epg, const TwEpgPeriod *carrier, TwEpgItem item, TwDate from,
                            TwDate to, TwFigure *amount);

/* For the notices that add up: errors, and ineligible, standing charge and additional amounts. The first
 * gives the statement that counts one, and the second its amount under the elections that stand on @by. Each
 * is NULL if there is none. */
const TwEpgPeriod *tw_epg_notice_carrier (const TwEpgAccount *epg, TwEpgNotice kind, const TwNotice *notice);
TwFigure *tw_epg_notice_amount (TwEpgAccount *epg, TwEpgNotice kind, const TwNotice *notice, TwDate by,
                                const char *label);

/* 7.3.2: whether a CPC notice gives an amount although every class is known to have had one rate. */
gboolean tw_epg_is_cpc_without_classes (TwEpgAccount *epg, const TwNotice *notice);

/* 7.5.2: whether @quarter is one SCSP Period for the amounts that @kind notifies. */
gboolean tw_epg_is_paid_quarterly (TwEpgAccount *epg, TwEpgNotice kind, TwPeriod quarter);

/* @figure, which a notice that the ledger lacks could have made anything from @least to @most. */
TwFigure *tw_epg_perhaps_unnotified (TwEpgAccount *epg, TwFigure *figure, TwDecimal least, TwDecimal most,
                                     const char *question);

/* 9.6.1. */
gboolean tw_epg_is_scheme_month (const TwEpgAccount *epg, TwPeriod month);
TwPeriod tw_epg_calculation_month (TwPeriod scheme_month);

/* 9.6.6(a), in per cent: @given's proportion, or the default by @by if that is NULL. */
TwFigure *tw_epg_unbilled_proportion (TwEpgAccount *epg, const TwNotice *given, TwDate by);

/* 9.6.6(b): @payments, as the reading negative_aspm takes them. */
TwFigure *tw_epg_aspm (TwEpgAccount *epg, TwPeriod month, TwFigure *payments);

/* What an issued statement adds to that. */
TwFigure *tw_epg_payment_that_counts (const TwEpgPeriod *period);

/* 9.6.6: ASPM for a month whose statements have all been issued, and what a proportion of it gives back. */
TwFigure *tw_epg_support_payments_in (TwEpgAccount *epg, TwPeriod month);
TwFigure *tw_epg_unbilled_amount (TwFigure *proportion, TwFigure *aspm);

/* Whether an election, an adjustment or an RTF notice that the ledger lacks could account for a difference.
 */
const char *tw_epg_ask (const TwAccount *account, const TwAddress *address, TwDecimal difference,
                        gboolean has_cause);
