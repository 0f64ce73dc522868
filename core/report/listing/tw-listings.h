/* The tables behind `figures`, `reconcile`, `explain` and `checks`, for any scheme. */
#pragma once

#include "figure/tw-finding.h"
#include "reconcile/tw-reconcile.h"
#include "report/table/tw-table.h"

/* The first columns of a table of addresses, and their cells with the item and the part. @period_label may be
 * NULL. */
#define TW_STATEMENT_COLUMNS                                                                                 \
  { "scheme", N_ ("Scheme") }, { "party", N_ ("Party") }, { "period", N_ ("Period") }
void tw_table_add_address (TwTable *table, const TwAddress *address, const char *period_label);

/* A row for each published TwFigure. */
TwTable *tw_list_figures (const GPtrArray *figures);

/* A row for each TwComparison; with @everything unset, only for those that need attention. */
TwTable *tw_list_comparisons (const GPtrArray *statements, gboolean everything);

/* The working of a difference. For dates, or with nothing @stated, it is that of @computed. */
TwFigure *tw_figure_difference (TwFigure *stated, TwFigure *computed);

/* tw_list_comparisons() for printing: no stated amount opens a working, and with @everything unset, a long
 * run of rows at one wrong rate is left to the summary. */
TwTable *tw_list_reconciliation (const TwReconciliation *reconciliation, gboolean everything);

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

/* These heed where a difference stands. A statement is as bad as its worst row, whatever its headline says.
 */
TwTone tw_comparison_tone (const TwComparison *comparison);
TwTone tw_statement_tone (const TwStatement *statement);

/* The verdict for people. An invoice is not said to agree while a statement contradicts it. */
const char *tw_comparison_label (const TwComparison *comparison);
const char *tw_statement_label (const TwStatement *statement);

/* "£400.00 was invoiced, but a statement says £61.29." NULL if no statement is outranked. */
char *tw_comparison_dup_contradiction (const TwComparison *comparison);

/* A translated sentence if an open difference in @statements is from a provisional figure; else NULL. */
const char *tw_statements_caveat (const GPtrArray *statements);

/* The counts, the money at stake and the findings across statements, of reconciliations that need not be held
 * at once. Make it with tw_summary_new(). Its text is a few translated sentences. */
typedef struct
{
  guint n_statements;
  guint n_rows;
  guint counts[TW_N_VERDICTS]; /* without those that are contradicted */
  guint n_contradicted;        /* rows that would agree, but for a statement that gives another amount */
  TwClaimTotals totals;
  const char *caveat;
  GString *patterns; /* a line for each */
  GString *sign_offs;
} TwSummary;

TwSummary tw_summary_new (void);
void tw_summary_add (TwSummary *summary, const TwReconciliation *reconciliation);
char *tw_summary_dup_text (const TwSummary *summary);
void tw_summary_clear (TwSummary *summary);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TwSummary, tw_summary_clear)
