/* Stated against computed: a join on addresses that knows nothing of any one scheme. */
#pragma once

#include "figure/tw-book.h"

/* In order of how much attention they need. */
typedef enum
{
  TW_VERDICT_AGREES,
  TW_VERDICT_ROUNDING,
  TW_VERDICT_CORRECTED,    /* a later adjustment cancels the difference */
  TW_VERDICT_NOT_INVOICED, /* nothing is stated, between others of its item that have an invoice */
  TW_VERDICT_UNCHECKED,    /* the computed figure is incomplete */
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
  TW_CAUSE_BILLED_TWICE,
  TW_CAUSE_EXEMPTION_MISSED,
  TW_CAUSE_WRONG_RUN,
  TW_CAUSE_WRONG_DAY,
  TW_CAUSE_PART_OMITTED,
  TW_CAUSE_SUPERSEDED_NOTICE,
  TW_CAUSE_VAT,
  TW_CAUSE_OTHER_RATE,
  TW_CAUSE_OTHER_VOLUME,
  TW_CAUSE_SEVERAL,
  TW_CAUSE_UNEXPLAINED,
} TwCause;

/* Where a difference stands, in order of how much attention it needs. One that was queried is still open. */
typedef enum
{
  TW_CLAIM_NONE,       /* there is no difference */
  TW_CLAIM_SETTLED,    /* made good by a correction, a dispute or a later reconciliation */
  TW_CLAIM_ACCEPTED,   /* the user has let it stand */
  TW_CLAIM_TO_CONFIRM, /* the ledger may be the one that is wrong */
  TW_CLAIM_OPEN,
  TW_N_CLAIMS,
} TwClaimStatus;

/* Names are for scripts, and labels are translated for people. */
const char *tw_verdict_name (TwVerdict verdict);
const char *tw_verdict_label (TwVerdict verdict);
const char *tw_cause_name (TwCause cause);
const char *tw_cause_label (TwCause cause);
const char *tw_claim_name (TwClaimStatus claim);
const char *tw_claim_label (TwClaimStatus claim);

typedef struct TwEvidence TwEvidence;
typedef struct TwPattern TwPattern;

typedef struct
{
  TwAddress address;
  const TwStated *stated; /* its value is empty if the amount was not invoiced */
  const char *invoice;    /* the numbers of the invoices that state it: "700018, 700019"; may be NULL */
  TwFigure *computed;
  TwDecimal difference; /* stated − computed, in days for a date; none if unchecked */
  TwVerdict verdict;
  TwCause cause;
  const char *finding; /* the cause as a translated sentence that could go in a letter; NULL if it has none */
  const char *detail;  /* the cause as the user is told it, with any advice; NULL if it agrees */

  /* What this row's own mistake cost the supplier, leaving out what it inherits from its parts.
   * Negative if the supplier gained. */
  TwDecimal loss;
  TwDecimal made_good;         /* the part of that which is settled */
  TwDecimal excess;            /* what a correction that went too far, or the wrong way, has cost besides */
  TwClaimStatus claim;         /* where the rest stands; settled if there is no rest */
  const TwFigure *expected_in; /* an amount, not yet stated, that would give the rest back; may be NULL */
  gboolean is_in_settlement_data; /* the volumes differ, which is not for the administrator to mend */

  const char *mark;          /* "queried" or "accepted", from the user's annotations; may be NULL */
  const char *note;          /* the latest of their notes; may be NULL */
  const TwPattern *pattern;  /* the finding across statements that takes it in; may be NULL */
  const TwStated *outranked; /* a statement that disagrees with its invoices; may be NULL */

  /*< private >*/
  TwEvidence *evidence; /* of a difference */
} TwComparison;

/* The part of a comparison's loss that stands as @claim. */
TwDecimal tw_comparison_loss (const TwComparison *comparison, TwClaimStatus claim);

/* "You were underpaid £452,776.47." NULL if no money turns on this row's own mistake. */
char *tw_comparison_dup_outcome (const TwComparison *comparison);

/* The money at stake each way, by TwClaimStatus, with each mistake counted once. All are magnitudes. */
typedef struct
{
  TwDecimal owed_to_supplier[TW_N_CLAIMS];
  TwDecimal owed_by_supplier[TW_N_CLAIMS];
} TwClaimTotals;

/* @statements is an array of TwStatement. */
TwClaimTotals tw_claim_totals (const GPtrArray *statements);

/* Differences in one item that tell one story, or that put one question. */
struct TwPattern
{
  GPtrArray *comparisons; /* of TwComparison, in address order, all of one account */
  TwClaimStatus claim;
  TwDecimal loss;      /* theirs together, as far as it stands as that */
  const char *finding; /* "32 amounts of Interim rate payment, 16 Nov – 17 Dec 2026, all imply £9.500/MWh…" */
  const char *question; /* NULL unless it is to be confirmed */
  TwBatch *answer;      /* the row that records what they imply, for a form; may be NULL */
};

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
  TwClaimStatus claim;          /* likewise */
  const char *invoice;          /* its rows' invoice numbers; may be NULL */
  TwDecimal loss;               /* as far as it is open */
  const TwSignOff *sign_off;    /* the latest; may be NULL */
  gboolean sign_off_outdated;   /* a stated or computed value has changed since */
  const char *sign_off_change;  /* by which entry, and what moved; NULL until tw_trace_sign_offs() */

  GPtrArray *whole; /* its comparisons, with those that a prefix left out */
} TwStatement;

typedef struct
{
  GPtrArray *comparisons; /* of TwComparison, in address order */
  GPtrArray *statements;  /* of TwStatement, likewise */
  GPtrArray *patterns;    /* of TwPattern */
  guint counts[TW_N_VERDICTS];

  /* What is open each way, with each mistake counted once. Both are magnitudes. */
  TwDecimal owed_to_supplier;
  TwDecimal owed_by_supplier;

  TwBook *book;
  TwArena *arena; /* for whatever should end with it */
} TwReconciliation;

/* Reconciles the stated amounts whose address starts with @prefix, which may be NULL. */
TwReconciliation *tw_reconcile (TwBook *book, const char *prefix);
void tw_reconciliation_free (TwReconciliation *reconciliation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwReconciliation, tw_reconciliation_free)

const TwStatement *tw_reconciliation_statement (const TwReconciliation *reconciliation, const char *scheme,
                                                const char *party, TwPeriod period);

/* "10–16 Jan 2023", "January 2023" */
TwText tw_statement_period_text (const TwStatement *statement);

/* "You were overcharged £90.00.", with how much of it is no longer open. NULL if no money turns on it. */
char *tw_statement_dup_outcome (const TwStatement *statement);

/* Whether any of its rows has an outranked statement. */
gboolean tw_statement_is_contradicted (const TwStatement *statement);

/* What a sign-off records, so that a later change to the statement shows. */
char *tw_statement_fingerprint (const TwStatement *statement);
