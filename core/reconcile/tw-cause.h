/* Finding why a stated amount differs, and where the difference stands. Private to this folder. */
#pragma once

#include "figure/tw-rework.h"
#include "reconcile/tw-reconcile.h"

/* A cause that was found by searching is given only if the odds against its fitting by chance are this long.
 */
#define TW_LEAST_ODDS 1000

/* What was learned of one difference, besides its cause. */
struct TwEvidence
{
  TwDecimal own_difference; /* leaving out what it inherits from its parts */
  TwDecimal rate;           /* the one rate that reproduces the stated amount, if any does */
  TwUnit rate_unit;
  TwFigure *omitted;        /* the line or the amount that was left out, if that is the cause */
  const char *question;     /* set if the ledger may be the one that is wrong */
  const TwDoubt *doubt;     /* the doubt that raises it */
  const TwReading *reading; /* or else the reading, with the choice that the statement follows */
  guint choice;
  gboolean is_affirmed;       /* the user has marked it open or queried */
  gboolean has_reason;        /* a note came with its latest mark, or since */
  const TwAnnotation *lapsed; /* an acceptance of what the difference was then */
};

/* What lasts while one account's differences are looked into. Several accounts are looked into at once, so
 * a cause only reads the book, and makes its figures in the suspect's scratch working. */
typedef struct
{
  TwBook *book;
  TwAccount *account;     /* NULL if the ledger has nothing else for the party under the scheme */
  TwArena *arena;         /* for sentences */
  GPtrArray *comparisons; /* all of the account's, in address order */
  GHashTable *rereadings; /* a choice of a TwReading, by its address → TwBook */
} TwInquiry;

/* One difference under inquiry. */
typedef struct
{
  TwInquiry *inquiry;
  TwComparison *comparison;
  guint index; /* of the comparison, in the inquiry's */
  TwWorking *scratch;
  TwFigure *stated;
  TwFigure *computed;
  TwOutline lines;   /* those beneath the computed figure */
  GPtrArray *priced; /* of TwFigure: each volume at its rate, likewise */
  GArray *tried;     /* of TwMistake: those that did not fit alone */
  GPtrArray *room;   /* for tw_figure_get_slips() */
} TwSuspect;

/* tw-cause.c */

/* Sets the comparison's cause and sentences, and fills in its evidence. */
void tw_find_cause (TwInquiry *inquiry, guint index);

/* The one fault that shows without a computed figure: a translated sentence, or NULL. */
char *tw_find_bad_total (TwInquiry *inquiry, guint index);

TwSuspect tw_suspect_at (TwInquiry *inquiry, guint index, TwWorking *scratch);

/* The TwComparison in the suspect's statement. */
GPtrArray *tw_suspect_siblings (const TwSuspect *suspect);

/* Whether @figure is the stated amount, to the penny. */
gboolean tw_suspect_is_reproduced (const TwSuspect *suspect, TwFigure *figure);

/* Whether a cause that fits is worth giving, after all that was tried and @n_guesses more. */
gboolean tw_suspect_beats_chance (const TwSuspect *suspect, guint n_guesses);

/* " (Schedule 1, 4.1)" for the nearest clause that @figure or else the suspect cites. */
char *tw_suspect_dup_citation (const TwSuspect *suspect, const TwFigure *figure);

/* Each of these gives a translated sentence if its cause reproduces the stated amount, else NULL. */
char *tw_try_missing_line (const TwSuspect *suspect);
char *tw_try_repeated_line (const TwSuspect *suspect);
char *tw_try_line_in_two_statements (const TwSuspect *suspect);
char *tw_try_slip (const TwSuspect *suspect, TwSlip slip);
char *tw_try_timing (const TwSuspect *suspect);
char *tw_try_keying (const TwSuspect *suspect);
char *tw_try_billed_twice (const TwSuspect *suspect);
char *tw_try_part_omitted (const TwSuspect *suspect);
char *tw_try_vat (const TwSuspect *suspect);
char *tw_try_stated_rate (const TwSuspect *suspect);
char *tw_try_other_rate (const TwSuspect *suspect);
char *tw_try_other_volume (const TwSuspect *suspect);
char *tw_try_several (const TwSuspect *suspect);

/* tw-cause-lines.c */
TwOutline tw_suspect_outline_lines (const TwSuspect *suspect);

/* tw-cause-price.c */
GPtrArray *tw_suspect_find_priced (const TwSuspect *suspect);

/* Whether the row states a rate, and not an amount. */
gboolean tw_comparison_is_rate (const TwComparison *comparison);

/* Appends what the stated amount implies about volume and price, if anything. */
void tw_suspect_describe_pricing (const TwSuspect *suspect, GString *text);

/* tw-unexplained.c: all that is known of a difference that no cause fits. */
char *tw_suspect_describe (const TwSuspect *suspect);

/* tw-doubt.c: sets the evidence's question if the ledger may be the one that is wrong. */
void tw_suspect_doubt_ledger (const TwSuspect *suspect);

/* tw-verdict.c */
void tw_comparison_judge (TwComparison *comparison);

/* How far rounding could move the comparison's amount, in pounds. */
TwDecimal tw_comparison_rounding_allowance (const TwComparison *comparison);

/* tw-not-invoiced.c: adds a TwComparison for each gap in @comparisons, and leaves them in address order. */
void tw_add_not_invoiced (TwBook *book, GPtrArray *comparisons, TwArena *arena);

/* tw-claim.c: sets each row's loss and claim, once its cause and the user's marks are known. */
void tw_statement_weigh_claims (TwStatement *statement, TwBook *book, TwArena *arena);

/* tw-pattern.c */
void tw_reconciliation_find_patterns (TwReconciliation *reconciliation);

/* tw-reconcile.c */
void tw_comparison_append_detail (TwComparison *comparison, TwArena *arena, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
void tw_comparisons_sort (GPtrArray *comparisons);

/* The last day of the statement that @address is in. */
TwDate tw_statement_last_day (TwBook *book, const TwAddress *address);
TwText tw_address_period_text (TwBook *book, const TwAddress *address);
