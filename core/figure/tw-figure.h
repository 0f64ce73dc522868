/* Figures: exact numbers that remember how they were worked out.
 *
 * Arithmetic here records its operands, so an explanation cannot drift from its number, and a missing or
 * provisional input marks everything that rests on it. Figures belong to a TwWorking and end with it. */
#pragma once

#include "fact/tw-batch.h"
#include "fact/tw-vocabulary.h"

typedef struct TwWorking TwWorking;
typedef struct TwFigure TwFigure;

/* In order of doubt. */
typedef enum
{
  TW_STATUS_FIRM,
  TW_STATUS_PROVISIONAL, /* rests on an assumed date or a table past its end */
  TW_STATUS_INCOMPLETE,  /* an input is missing, so there is no value */
} TwStatus;

/* For scripts; pass it to _() for people. */
const char *tw_status_name (TwStatus status);

TwWorking *tw_working_new (void);
void tw_working_free (TwWorking *working);

/* For whatever should end with the figures. */
TwArena *tw_working_arena (TwWorking *working);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwWorking, tw_working_free)

/* Where figures start. Labels are marked with N_() and are translated when shown. */

TwFigure *tw_figure_constant (TwWorking *working, TwDecimal value, TwUnit unit);
TwFigure *tw_figure_count (TwWorking *working, gint64 count);
TwFigure *tw_figure_nil (TwWorking *working, TwUnit unit);
TwFigure *tw_figure_date (TwWorking *working, TwDate date);

/* What a row says. The figure keeps only the row's place, so a scanned row will do. */
TwFigure *tw_figure_fact (TwWorking *working, const TwRow *row, TwDecimal value, TwUnit unit,
                          const char *label);
TwFigure *tw_figure_date_fact (TwWorking *working, const TwRow *row, TwDate date, const char *label);

/* An input that the ledger lacks. The translated message is a noun phrase that can follow "Import":
 * "the SF volume for 5 Oct 2022 (volumes sheet)". If tw_figure_for() gives it the day that it names, runs
 * of such days are asked for together. */
TwFigure *tw_figure_missing (TwWorking *working, TwUnit unit, const char *format, ...) G_GNUC_PRINTF (3, 4);

/* A total over more rows than are worth a figure each. @expand adds its terms to @terms, and is called
 * only if someone looks. @data must last as long as the working. */
typedef void (*TwExpandFunc) (TwWorking *working, gpointer data, GPtrArray *terms);
TwFigure *tw_figure_summary (TwWorking *working, TwDecimal value, TwUnit unit, TwExpandFunc expand,
                             gpointer data);

/* Arithmetic. All of it is exact. */

TwFigure *tw_figure_plus (TwFigure *a, TwFigure *b);
TwFigure *tw_figure_minus (TwFigure *a, TwFigure *b);
TwFigure *tw_figure_negate (TwFigure *figure);
TwFigure *tw_figure_abs (TwFigure *figure);
TwFigure *tw_figure_min (TwFigure *a, TwFigure *b);
TwFigure *tw_figure_max (TwFigure *a, TwFigure *b);
TwFigure *tw_figure_not_below_nil (TwFigure *figure);

/* Nil times anything is nil, and as sure as the nil is, even when the other is incomplete. */
TwFigure *tw_figure_times (TwFigure *a, TwFigure *b);

/* An exact ratio. Incomplete if @b is nil. */
TwFigure *tw_figure_divide (TwFigure *a, TwFigure *b);

/* ÷ 100: pence to pounds, or per cent to a proportion. */
TwFigure *tw_figure_hundredth (TwFigure *figure);

/* To 40 places, the one step that cannot be exact. */
TwFigure *tw_figure_square_root (TwFigure *figure);

/* Halves away from zero. */
TwFigure *tw_figure_round (TwFigure *figure, int places);
TwFigure *tw_figure_to_penny (TwFigure *figure);

/* The sum of an array of TwFigure; nil if it is empty. */
TwFigure *tw_figure_sum (TwWorking *working, const GPtrArray *terms, TwUnit unit);

/* @figure, chosen because of @reason: the working shows both, and doubt about either spreads. */
TwFigure *tw_figure_given (TwFigure *figure, TwFigure *reason);

/* Saying what a figure is. Use the result: a figure that already has a name is wrapped, not renamed. */

/* @clause, such as "Schedule 1, 4.1", may be NULL. A figure without a label shows as part of a formula. */
TwFigure *tw_figure_cite (TwFigure *figure, const char *clause, const char *label);

/* These change @figure itself, so use them on one that has just been made or cited. */
TwFigure *tw_figure_in (TwFigure *figure, TwUnit unit);
TwFigure *tw_figure_note (TwFigure *figure, const char *format, ...) G_GNUC_PRINTF (2, 3);
TwFigure *tw_figure_for (TwFigure *figure, TwPeriod period, TwRun run); /* shown after the label */
TwFigure *tw_figure_until (TwFigure *figure, TwDate last_day);          /* makes that day a run of days */

/* @figure, but provisional for the translated reason. */
TwFigure *tw_figure_provisional (TwFigure *figure, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* @figure, which rests on this choice of a reading. Mark every figure that the other choice could move:
 * reconciling tries the other choice only where it is marked. */
TwFigure *tw_figure_under (TwFigure *figure, const TwReading *reading, guint choice);

/* How a statement could go wrong here. Reconciling tries these, and knows no scheme. */

typedef enum
{
  TW_SLIP_WRONG_RATE,
  TW_SLIP_WRONG_BASELINE,
  TW_SLIP_DEFAULT_USED,
  TW_SLIP_EXEMPTION_MISSED,  /* the volume before its exempt part is taken off */
  TW_SLIP_WRONG_RUN,         /* the same day's volume at each other run */
  TW_SLIP_WRONG_DAY,         /* the same run's volume for the day before, and for the day after */
  TW_SLIP_PART_OMITTED,      /* not stand-ins but the parts that could be left out: see tw_figure_part() */
  TW_SLIP_SUPERSEDED_NOTICE, /* what the notices that it replaced said, latest first */
  TW_N_SLIPS,
} TwSlip;

/* Marks @figure as a line of the sums above it, which a statement could leave out, count twice, or get
 * wrong by itself. Give it a label, and a period where it has one: a finding quotes them. */
TwFigure *tw_figure_line (TwFigure *figure);

/* @right, in place of which a statement could have used any of @wrong. Label them all. The array of
 * TwFigure must be full already and last as long as the working; any that equal @right are passed over. */
TwFigure *tw_figure_mistakable (TwFigure *right, TwSlip slip, const GPtrArray *wrong);
TwFigure *tw_figure_mistakable_for (TwFigure *right, TwSlip slip, TwFigure *const *wrong, guint n_wrong);

/* Adds to @wrong the labelled TwFigure for @slip, if it has any. A mistake made throughout a statement is
 * tried place by place, so keep each at the same place for every figure, with NULL for one that is not held.
 * It is called on any thread: it may only read the account, and makes any new figure in @scratch. */
typedef void (*TwSlipFunc) (TwWorking *scratch, TwSlip slip, gpointer data, GPtrArray *wrong);

/* The same for several slips at once, which cost nothing until a statement differs. @slips has the bit
 * 1 << slip for each. @data must last as long as the working. */
TwFigure *tw_figure_mistakable_lazily (TwFigure *right, guint slips, TwSlipFunc list, gpointer data);

/* A part of a volume, for TW_SLIP_PART_OMITTED. Parts of one name are left out together. The translated name
 * can follow "left out": "all half-hourly volume", "MPID ALDR". */
TwFigure *tw_figure_part (TwWorking *scratch, TwDecimal value, TwUnit unit, const char *format, ...)
    G_GNUC_PRINTF (4, 5);

/* tw_figure_times(), saying which factor is which, so that reconciling can tell volume from price. */
TwFigure *tw_figure_at_rate (TwFigure *volume, TwFigure *rate);

/* How the ledger could be the one that is wrong: a parameter that is not confirmed, or a notice that may not
 * have been recorded. A difference that it could account for is to be confirmed, and is not claimed. */
typedef struct
{
  TwDecimal least, most;      /* what the true value could be; none for no limit */
  gboolean needs_exact_value; /* it accounts only for an amount that some short value gives to the penny */
  const char *question;       /* translated: "Was the rate changed by a notice that is not in the ledger?" */

  /* The row that would record @value, which the statements for @first to @last imply. Optional. */
  TwBatch *(*record) (gpointer data, TwDecimal value, TwDate first, TwDate last);
  gpointer data;
} TwDoubt;

/* @figure, open to @doubt, which must last as long as the working. Use one TwDoubt for all uses of one
 * parameter. The status is unchanged: tw_figure_provisional() says that the figure itself is unsure. */
TwFigure *tw_figure_doubted (TwFigure *figure, const TwDoubt *doubt);

/* Reading a figure. */

TwWorking *tw_figure_get_working (const TwFigure *figure);
TwStatus tw_figure_get_status (const TwFigure *figure);
TwUnit tw_figure_get_unit (const TwFigure *figure);
gboolean tw_figure_is_known (const TwFigure *figure);

/* None if it is incomplete or a date. A ratio is given to 12 places. */
TwDecimal tw_figure_get_value (const TwFigure *figure);
TwDate tw_figure_get_date (const TwFigure *figure);

/* Exact. Both figures must be known: a rule that branches has to say what happens when one is not. */
int tw_figure_compare (const TwFigure *a, const TwFigure *b);
int tw_figure_sign (const TwFigure *figure);

/* Both are FALSE for a figure that is NULL, incomplete or a date. */
gboolean tw_figure_is_nil (const TwFigure *figure);
gboolean tw_figure_is_positive (const TwFigure *figure);

/* For people, and for CSV and JSON. Empty if it is incomplete. */
TwText tw_figure_text (const TwFigure *figure);
TwText tw_figure_plain_text (const TwFigure *figure);
