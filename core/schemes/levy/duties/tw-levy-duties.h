/* What falls due, and how it is settled. */
#pragma once

#include "schemes/levy/tw-levy-account.h"

/* tw-levy-apportionment.c: regulation 33 */

void tw_levy_publish_apportionments (TwLevyAccount *levy);

/* tw-levy-cash.c: regulations 21, 30 to 31 and 35 */

void tw_levy_open_cash (TwLevyAccount *levy);
gboolean tw_levy_is_debt_for (const TwLevyAccount *levy, const TwDebtTerms *terms, TwLevyItem item);

/* 17(9) and 21(6): whether collateral may be called for it. */
gboolean tw_levy_is_relevant_payment (const TwDebt *debt);

/* For a levy that has debts of its own. @due may be NULL. */
TwDebtTerms tw_levy_terms_for (TwFigure *figure, const char *clause, TwDate issued);
const TwDebt *tw_levy_add_debt (TwLevyAccount *levy, TwDebtTerms terms, const TwFigure *due);

/* What is payable for @item in the same period and part as @figure; NULL if there is nothing. */
TwFigure *tw_levy_beside (TwLevyAccount *levy, const TwFigure *figure, guint item);

/* tw-levy-checks.c */

/* Adds @finding, whose amount LCCC took beyond what the supplier owed. It is a breach unless earlier debts,
 * whose payment is not recorded, could account for it. @counts says which debts LCCC may take it for. */
void tw_levy_report_excess (GPtrArray *findings, TwFinding finding, gboolean (*counts) (const TwDebt *debt),
                            const char *detail);

/* tw-levy-disputes.c: regulation 27 */

/* A decision names only a period. This is the amount in it that its sum corrects; NULL if none needs that. */
const TwStated *tw_levy_disputed_amount (TwLevyAccount *levy, const TwNotice *decision);

/* Adds to @terms the sums by which decisions up to @at changed what was levied within @period. */
void tw_levy_add_redeterminations (TwLevyAccount *levy, TwPeriod period, TwDate at, GPtrArray *terms);

/* Once every debt has been added. */
void tw_levy_cancel_unpaid_after_disputes (TwLevyAccount *levy);
