/* Finding why a stated amount differs. Private to this folder. */
#pragma once

#include "figure/tw-rework.h"
#include "reconcile/tw-reconcile.h"

/* What lasts while one account's differences are looked into. Several accounts are looked into at once, so
 * a cause only reads the book, and makes its figures in the suspect's scratch working. */
typedef struct
{
  TwBook *book;
  TwArena *arena;             /* for sentences */
  GPtrArray *comparisons;     /* all of the account's, in address order */
  GHashTable *rereadings;     /* a choice of a TwReading, by its address → TwBook */
  TwDecimal *own_differences; /* for each comparison that has a cause */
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
  TwOutline lines; /* those beneath the computed figure */
} TwSuspect;

/* Sets the comparison's cause and detail, and returns the part of its difference that is its own. */
TwDecimal tw_find_cause (TwInquiry *inquiry, guint index);

/* The one fault that shows without a computed figure: a translated sentence, or NULL. */
char *tw_find_bad_total (TwInquiry *inquiry, guint index);

/* Whether @figure is the stated amount, to the penny. */
gboolean tw_suspect_is_reproduced (const TwSuspect *suspect, TwFigure *figure);

TwOutline tw_suspect_outline_lines (const TwSuspect *suspect);

/* Each of these gives a translated sentence if its cause reproduces the stated amount, else NULL. */
char *tw_try_missing_line (const TwSuspect *suspect);
char *tw_try_repeated_line (const TwSuspect *suspect);
char *tw_try_line_in_two_statements (const TwSuspect *suspect);
char *tw_try_wrong_rate (const TwSuspect *suspect);
char *tw_try_wrong_baseline (const TwSuspect *suspect);
char *tw_try_default_used (const TwSuspect *suspect);
char *tw_try_timing (const TwSuspect *suspect);
char *tw_try_keying (const TwSuspect *suspect);

/* " (Schedule 1, 4.1)" for the nearest clause that @figure or else the suspect cites. */
char *tw_suspect_dup_citation (const TwSuspect *suspect, const TwFigure *figure);

/* The last day of the statement that @address is in. */
TwDate tw_statement_last_day (TwBook *book, const TwAddress *address);
TwText tw_address_period_text (TwBook *book, const TwAddress *address);
