/* How much electricity a supplier, or the market, supplied, as it was known on a given day. */
#pragma once

#include "schemes/levy/tw-levy-account.h"

/* The days in the reference period of regulations 11(4), 14(5) and 17(8). */
#define TW_LEVY_REFERENCE_DAYS 30

typedef struct TwLevyRuns TwLevyRuns;

struct TwLevySupplier
{
  TwLevyAccount *levy; /* whose figures these are */
  const char *party;
  gboolean is_market;
  TwDate first, last;        /* of the rows dated by the as-of day; first is after last if there are none */
  TwDate began, ended;       /* outside these it supplied nothing */
  gboolean began_is_assumed; /* taken from its first row, for want of a notice */
  gboolean has_green;        /* some row gives green excluded electricity */

  /*< private >*/
  GHashTable *days; /* TwDate to TwLevyRuns */
};

/* What serves when the latest run that has taken place is not in the ledger. */
typedef enum
{
  TW_LEVY_RUN_DUE,  /* nothing: it is a missing input, except for the market */
  TW_LEVY_RUN_HELD, /* the latest that is, provisionally */
} TwLevyRunRule;

TwLevySupplier *tw_levy_supplier_new (TwLevyAccount *levy, const char *party);

gboolean tw_levy_has_supply (const TwLevySupplier *supplier);
gboolean tw_levy_supplied_during (const TwLevySupplier *supplier, TwDate from, TwDate to);

/* Its first day of supply under this levy. */
TwDate tw_levy_liable_from (const TwLevySupplier *supplier);

/* Whether there is a row for that run. TW_RUN_NONE asks for one that names no run. */
gboolean tw_levy_holds (const TwLevySupplier *supplier, TwDate day, TwRun run);
const TwLevySupply *tw_levy_row (const TwLevySupplier *supplier, TwDate day, TwRun run);
TwFigure *tw_levy_missing_supply (const TwLevySupplier *supplier, TwDate day, TwRun run);

gboolean tw_levy_has_run (TwLevySupplier *supplier, TwDate day, TwRun run);
TwDate tw_levy_run_day (TwLevySupplier *supplier, TwDate day, TwRun run);
TwFigure *tw_levy_run_date (TwLevySupplier *supplier, TwDate day, TwRun run);
TwFigure *tw_levy_with_assumed_date (TwFigure *figure, TwRun run);

/* Eligible supply is what was supplied, less what went to energy intensive industries. */
TwFigure *tw_levy_eligible_at_run (TwLevySupplier *supplier, TwDate day, TwRun run);
TwFigure *tw_levy_gross_at_run (TwLevySupplier *supplier, TwDate day, TwRun run);

/* Eligible supply by the latest run dated on or before @at. */
TwFigure *tw_levy_eligible (TwLevySupplier *supplier, TwDate day, TwDate at, TwLevyRunRule rule);
TwFigure *tw_levy_eligible_over (TwLevySupplier *supplier, TwDate from, TwDate to, TwDate at,
                                 TwLevyRunRule rule);

/* A DF run in @quarter that the market had by @at and @supplier lacks, as a missing input; or NULL. */
TwFigure *tw_levy_lacking_post_final_run (TwLevySupplier *supplier, TwPeriod quarter, TwDate at);

/* The row of the latest run held at @at; NULL if there is none. */
const TwLevySupply *tw_levy_latest_row (TwLevySupplier *supplier, TwDate day, TwDate at);

/* Whether supply since @from reaches back before the first row, with no notice to say that it began then. */
gboolean tw_levy_assumes_start (const TwLevySupplier *supplier, TwDate from);

/* @supply, a total since @from that has just been cited, with a note if it rests on that assumption. */
TwFigure *tw_levy_note_assumed_start (const TwLevySupplier *supplier, TwDate from, TwFigure *supply);
TwFigure *tw_levy_missing_earlier_supply (const TwLevySupplier *supplier);

/* @computed, which rests on the party's supply since @from, for that address. A ledger that starts late
 * looks like a supplier that did. So if earlier supply could account for the stated amount, and only the
 * first row says when supply began, the result is a missing input rather than grounds for a dispute. */
TwFigure *tw_levy_unless_begun_earlier (TwLevyAccount *levy, TwDate from, TwPeriod period, TwLevyItem item,
                                        const char *part, TwFigure *computed);

/* tw-levy-shown.c */

/* Whether the ledger follows @day: it has a row for it, or lacks only a few days there. */
gboolean tw_levy_is_shown (const TwLevySupplier *supplier, TwDate day);
gboolean tw_levy_is_any_shown (const TwLevySupplier *supplier, TwPeriod period);

/* Whether it follows @run around @day, so that the lack of it is worth reporting. */
gboolean tw_levy_is_run_shown (const TwLevySupplier *supplier, TwDate day, TwRun run);

/* tw-levy-volume.c */

/* What @row supplied: all of it, or only what is eligible. */
TwFigure *tw_levy_volume (const TwLevySupplier *supplier, const TwLevySupply *row, gboolean is_gross);

/* @volume, standing in for a later run that is not held. */
TwFigure *tw_levy_superseded (const TwLevySupplier *supplier, TwFigure *volume);

/* tw-levy-reference-period.c */

/* The first day of the reference period at @at. */
TwDate tw_levy_reference_start (TwLevyAccount *levy, TwDate at);
TwFigure *tw_levy_reference_supply (TwLevySupplier *supplier, TwDate at);

/* The party's share of @whole, which is supply in the reference period at @at. */
TwFigure *tw_levy_reference_share (TwLevyAccount *levy, TwFigure *whole, TwDate at);
