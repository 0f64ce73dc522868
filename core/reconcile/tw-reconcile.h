/* Stated against computed: a join on addresses that knows nothing of any one scheme. */
#pragma once

#include "figure/tw-book.h"

/* In order of how much attention they need. */
typedef enum
{
  TW_VERDICT_AGREES,
  TW_VERDICT_ROUNDING,
  TW_VERDICT_CORRECTED, /* a later adjustment cancels the difference */
  TW_VERDICT_UNCHECKED, /* the computed figure is incomplete */
  TW_VERDICT_DIFFERS,
  TW_N_VERDICTS,
} TwVerdict;

/* In the order in which they are tried. */
typedef enum
{
  TW_CAUSE_NONE,
  TW_CAUSE_BAD_TOTAL,
  TW_CAUSE_FOLLOWS,
  TW_CAUSE_SIGN,
  TW_CAUSE_TIMING,
  TW_CAUSE_MISSING_LINE,
  TW_CAUSE_REPEATED_LINE,
  TW_CAUSE_WRONG_RATE,
  TW_CAUSE_WRONG_BASELINE,
  TW_CAUSE_DEFAULT_USED,
  TW_CAUSE_KEYING,
  TW_CAUSE_OTHER_READING,
  TW_CAUSE_UNEXPLAINED,
} TwCause;

/* Names are for scripts, and labels are translated for people. */
const char *tw_verdict_name (TwVerdict verdict);
const char *tw_verdict_label (TwVerdict verdict);
const char *tw_cause_name (TwCause cause);
const char *tw_cause_label (TwCause cause);

typedef struct
{
  TwAddress address;
  const TwStated *stated;
  TwFigure *computed;
  TwDecimal difference; /* stated − computed, in days for a date; none if unchecked */
  TwVerdict verdict;
  TwCause cause;
  const char *finding; /* the cause as a translated sentence that could go in a letter; NULL if it has none */
  const char *detail;  /* that and any advice to the user; NULL if it agrees */

  /* What this row's own mistake cost the supplier, leaving out what it inherits from its parts.
   * Negative if the supplier gained. */
  TwDecimal loss;

  const char *mark; /* "queried" or "accepted", from the user's annotations; may be NULL */
  const char *note; /* the latest of their notes; may be NULL */
} TwComparison;

/* One party's rows for one scheme and period. */
typedef struct
{
  const TwVocabulary *scheme;
  const char *party;
  TwPeriod period;
  TwDate last_day;
  GPtrArray *comparisons;       /* of TwComparison */
  const TwComparison *headline; /* its bottom line; NULL if that is not stated */
  TwVerdict verdict;            /* the worst of its rows' */
  TwDecimal loss;
  const TwSignOff *sign_off;  /* the latest; may be NULL */
  gboolean sign_off_outdated; /* a stated or computed value has changed since */

  /*< private >*/
  GPtrArray *whole; /* its comparisons, with those that a prefix left out */
} TwStatement;

typedef struct
{
  GPtrArray *comparisons; /* of TwComparison, in address order */
  GPtrArray *statements;  /* of TwStatement, likewise */
  guint counts[TW_N_VERDICTS];

  /* The money at stake each way, with each mistake counted once. Both are magnitudes. */
  TwDecimal owed_to_supplier;
  TwDecimal owed_by_supplier;

  /*< private >*/
  TwBook *book;
  TwArena *arena;
} TwReconciliation;

/* Reconciles the stated amounts whose address starts with @prefix, which may be NULL. */
TwReconciliation *tw_reconcile (TwBook *book, const char *prefix);
void tw_reconciliation_free (TwReconciliation *reconciliation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwReconciliation, tw_reconciliation_free)

const TwStatement *tw_reconciliation_statement (const TwReconciliation *reconciliation, const char *scheme,
                                                const char *party, TwPeriod period);

/* "10–16 Jan 2023", "January 2023" */
TwText tw_statement_period_text (const TwStatement *statement);

/* What a sign-off records, so that a later change to the statement shows. */
char *tw_statement_fingerprint (const TwStatement *statement);
