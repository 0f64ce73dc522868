/* What is levied for each day, and at what rate. */
#pragma once

#include "schemes/levy/tw-levy-account.h"

/* tw-levy-rates.c: regulations 6, 8(3) and 13, and the operational levy's rates */

TwLevyRates *tw_levy_rates_new (TwLevyAccount *levy);
TwFigure *tw_levy_interim_rate (TwLevyAccount *levy, TwDate day);
TwFigure *tw_levy_operational_rate (TwLevyAccount *levy, TwDate day);

/* Whether a rise on @day was known by the as-of day. Published rates do not say when they were announced,
 * only that it was at least 30 days ahead. */
gboolean tw_levy_is_rate_announced (TwLevyAccount *levy, TwDate day);

/* An invoice that agrees with @payment, which is published, bears out a provisional rate. From then on only a
 * change of rate can excuse another. */
void tw_levy_bear_out_rate (TwLevyAccount *levy, const TwFigure *payment);

/* Reports the days on which the notices and the published rates disagree. */
void tw_levy_check_rates (TwLevyAccount *levy, GPtrArray *findings);

/* tw-levy-estimates.c: regulations 6(4) and 13(1) */

void tw_levy_publish_estimated_rates (TwLevyAccount *levy);
void tw_levy_check_estimates (TwLevyAccount *levy, GPtrArray *findings);

/* tw-levy-interim.c: regulation 8 */

TwFigure *tw_levy_interim_payment (TwLevyAccount *levy, TwDate day);
TwFigure *tw_levy_invoice_date (TwLevyAccount *levy, TwDate day);
TwFigure *tw_levy_interim_due (TwLevyAccount *levy, TwDate day);
TwFigure *tw_levy_interim_levied (TwLevyAccount *levy, TwDate day);
void tw_levy_publish_daily_payments (TwLevyAccount *levy);

/* tw-levy-data-reconciliation.c: regulation 9 */

TwFigure *tw_levy_data_reconciliation (TwLevyAccount *levy, TwDate day, TwRun run);
TwFigure *tw_levy_data_reconciliation_due (TwLevyAccount *levy, TwDate day, TwRun run);
void tw_levy_publish_data_reconciliations (TwLevyAccount *levy, TwDate day);

/* Adds to @terms what was payable for each of the day's runs before @before. */
void tw_levy_add_data_reconciliations (TwLevyAccount *levy, TwDate day, TwRun before, GPtrArray *terms);

/* tw-levy-operational.c: regulations 23 and 24 */

TwRun tw_levy_operational_run (const TwLevyAccount *levy);
gboolean tw_levy_operational_is_gross (const TwLevyAccount *levy);
TwFigure *tw_levy_operational_levy (TwLevyAccount *levy, TwDate day);
TwFigure *tw_levy_operational_due (TwLevyAccount *levy, TwDate day);
void tw_levy_publish_operational_levy (TwLevyAccount *levy, TwDate day);
void tw_levy_publish_operational_refunds (TwLevyAccount *levy);
