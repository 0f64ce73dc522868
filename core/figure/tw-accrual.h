/* Amounts that each accrue evenly over a run of days, totalled exactly. It keeps a running total for each
 * day on which a run starts or ends, so neither its size nor the cost of a question grows with the amounts.
 */
#pragma once

#include "figure/tw-figure.h"

typedef struct TwAccrual TwAccrual;

/* It ends with @arena. */
TwAccrual *tw_accrual_new (TwArena *arena);

/* Each day from @from to @to gains @amount ÷ @divisor. */
void tw_accrual_add (TwAccrual *accrual, TwDate from, TwDate to, TwDecimal amount, guint divisor);

/* After the last amount, and before the first question. */
void tw_accrual_close (TwAccrual *accrual);

/* TW_DATE_NEVER and TW_DATE_NONE if it has no amounts. */
TwDate tw_accrual_first_day (const TwAccrual *accrual);
TwDate tw_accrual_last_day (const TwAccrual *accrual);

/* Whether any run includes one of those days. */
gboolean tw_accrual_reaches (const TwAccrual *accrual, TwDate from, TwDate to);

/* Whether any run lies partly within those days and partly outside them. */
gboolean tw_accrual_is_cut (const TwAccrual *accrual, TwDate from, TwDate to);

/* What those days gain in all of @accruals, as for tw_figure_summary(). */
TwFigure *tw_accrual_summary (TwWorking *working, const GPtrArray *accruals, TwDate from, TwDate to,
                              TwUnit unit, TwExpandFunc expand, gpointer data);
