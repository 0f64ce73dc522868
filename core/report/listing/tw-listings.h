/* The tables behind `figures`, `reconcile`, `explain` and `checks`, for any scheme. */
#pragma once

#include "figure/tw-finding.h"
#include "reconcile/tw-reconcile.h"
#include "report/table/tw-table.h"

/* A row for each published TwFigure. */
TwTable *tw_list_figures (const GPtrArray *figures);

/* A row for each TwComparison; with @everything unset, only for those that need attention. */
TwTable *tw_list_comparisons (const GPtrArray *statements, gboolean everything);

/* A row for each TwStatement. */
TwTable *tw_list_statements (const GPtrArray *statements);

/* A row for each TwFinding. */
TwTable *tw_list_findings (const GPtrArray *findings);

typedef enum
{
  TW_WORKING_LEVEL,
  TW_WORKING_LABEL,
  TW_WORKING_VALUE,
  TW_WORKING_STATUS,
  TW_WORKING_CLAUSE,
  TW_WORKING_SOURCE,
  TW_WORKING_ADDRESS,
  TW_WORKING_FORMULA,
  TW_WORKING_NOTE,
} TwWorkingColumn;

/* A row for each step of a figure's working, down to @depth, or to the end if that is 0. The subject is
 * the step's TwFigure. */
TwTable *tw_list_working (TwFigure *figure, guint depth);

TwTone tw_verdict_tone (TwVerdict verdict);

/* The counts and the money at stake, in a few translated sentences. */
char *tw_reconciliation_summary (const TwReconciliation *reconciliation);
