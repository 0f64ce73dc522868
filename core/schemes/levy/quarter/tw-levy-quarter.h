/* What is shared out over the market: reserves, the true cost of a quarter, and defaults. */
#pragma once

#include "schemes/levy/tw-levy-account.h"

/* tw-levy-reserve.c: regulations 10, 11, 14 and 14A */

TwFigure *tw_levy_reserve_payment (TwLevyAccount *levy, TwPeriod quarter);
TwFigure *tw_levy_unreduced_reserve_payment (TwLevyAccount *levy, TwPeriod quarter);
TwFigure *tw_levy_additional_reserve_payment (TwLevyAccount *levy, TwPeriod quarter, TwDate notified);
TwFigure *tw_levy_reserve_due (TwLevyAccount *levy, TwPeriod quarter);
TwFigure *tw_levy_last_day_to_cut (TwLevyAccount *levy, TwPeriod quarter);
void tw_levy_publish_reserves (TwLevyAccount *levy);

gboolean tw_levy_has_reserves (TwLevyAccount *levy, TwPeriod quarter);

/* Adds to @terms the reserve payments that were required for @quarter by @at. */
void tw_levy_add_reserves_levied (TwLevyAccount *levy, TwPeriod quarter, TwDate at, GPtrArray *terms);

/* tw-levy-reconciliation.c: regulations 15 and 16 */

/* The TwNotice of the quarter's determinations by the as-of day, first to last. */
GPtrArray *tw_levy_determinations (TwLevyAccount *levy, TwPeriod quarter);
void tw_levy_publish_reconciliations (TwLevyAccount *levy);

/* For the determination numbered @part. NULL if the ledger dates neither it nor its invoice. */
TwFigure *tw_levy_reconciliation_notice (TwLevyAccount *levy, TwPeriod quarter, const char *part);
TwFigure *tw_levy_reconciliation_due (TwLevyAccount *levy, TwPeriod quarter, const char *part);

/* 5: SoS repayment − (SoS payment + DI). NULL if there is none of them. */
TwFigure *tw_levy_net_financing (TwLevyAccount *levy, TwPeriod quarter, TwDate at);

/* tw-levy-mutualisation.c: regulations 17 and 18 */

/* NULL if there is no such `default` notice. */
TwFigure *tw_levy_mutualisation_amount (TwLevyAccount *levy, const char *defaulter, TwDate notified);
void tw_levy_publish_mutualisation (TwLevyAccount *levy);

/* The part of the supplier's share that is due to a default_includes_costs notice; NULL if it has none. */
TwFigure *tw_levy_share_of_costs (TwLevyAccount *levy, const TwNotice *costs);

/* 18(3) and 22(3): when the counterparty must pass on a recovery, or interest on collateral. */
TwFigure *tw_levy_passed_on_by (TwLevyAccount *levy, const TwNotice *received);
