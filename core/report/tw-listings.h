/* The tables behind `figures`, `reconcile`, `explain` and `checks`, for any scheme. */
#pragma once

#include "figure/tw-finding.h"
#include "reconcile/tw-reconcile.h"
#include "report/tw-table.h"

/* A row for each published TwFigure. */
TwTable *tw_list_figures (const GPtrArray *figures);

/* A row for each TwComparison; with @everything unset, only for those that need attention. */
TwTable *tw_list_comparisons (const GPtrArray *statements, gboolean everything);

/* A row for each TwStatement. */
TwTable *tw_list_statements (const GPtrArray *statements);

/* A row for each TwFinding. */
TwTable *tw_list_findings (const GPtrArray *findings);

/* A row for each step of a figure's working, down to @depth, or to the end if that is 0. The subject is
 * the step's TwFigure. */
TwTable *tw_list_working (TwFigure *figure, guint depth);

/* The counts and the money at stake, in a few translated sentences. */
char *tw_reconciliation_summary (const TwReconciliation *reconciliation);
