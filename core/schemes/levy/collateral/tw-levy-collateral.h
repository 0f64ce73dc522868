/* The collateral that is required, and that is held. */
#pragma once

#include "schemes/levy/tw-levy-account.h"

/* tw-levy-holdings.c: regulations 19(7), 19(8) and 20 */

TwLevyHoldings *tw_levy_holdings_new (TwLevyAccount *levy);

/* The party's TwLevyMovement by the as-of day, oldest first. */
const GPtrArray *tw_levy_movements (const TwLevyAccount *levy);
TwFigure *tw_levy_collateral_held (TwLevyAccount *levy, TwDate day);

/* The cash alone, at the end of the as-of day; NULL if none has moved. */
TwFigure *tw_levy_cash_held (const TwLevyAccount *levy);

/* 21(3)(a): no more can be called than was held. A ledger that shows nothing lodged sets no limit. */
TwDecimal tw_levy_amount_called (const TwLevyAccount *levy, const TwLevyMovement *call);

/* A letter of credit that has stopped counting while lodged, or that is going to. */
typedef struct
{
  const TwLevyLetter *letter;
  TwDate from;
  TwFigure *amount;
  const char *reason; /* a translated sentence */
} TwLevyLapse;

const GPtrArray *tw_levy_lapses (TwLevyAccount *levy);

/* tw-levy-collateral.c: regulations 19 and 22 */

/* A rise in the rate that has been announced and has yet to take effect. */
typedef struct
{
  TwDate from;
  TwDate lodge_by;
  TwFigure *rate;
  TwFigure *requirement;
  TwFigure *more; /* than is held, or than is required now if the ledger records no collateral */
} TwLevyRise;

TwFigure *tw_levy_collateral_requirement (TwLevyAccount *levy, TwDate day);
TwFigure *tw_levy_collateral_shortfall (TwLevyAccount *levy, TwDate day);
TwFigure *tw_levy_collateral_excess (TwLevyAccount *levy, TwDate day);
TwDate tw_levy_return_due (const TwLevyAccount *levy, const TwNotice *request);
void tw_levy_publish_collateral (TwLevyAccount *levy);
const GPtrArray *tw_levy_rises (TwLevyAccount *levy);

/* The requirement outlasts @last_supply, until that has left the relevant period. Not after the as-of day. */
TwDate tw_levy_last_day_of_cover (const TwLevyAccount *levy, TwDate last_supply);

/* tw-levy-shortfalls.c: regulation 19(6) */

typedef enum
{
  TW_LEVY_CURED,     /* or on course to be, if its cure day is still to come */
  TW_LEVY_CURABLE,   /* there is still time */
  TW_LEVY_NOT_SHOWN, /* the ledger cannot tell whether it was cured */
  TW_LEVY_BREACHED,
} TwLevyOutcome;

/* Days on end with too little collateral. Checks and deadlines both take their verdict from here. */
typedef struct
{
  TwDate from, to;
  TwFigure *greatest;
  TwLevyOutcome outcome;
  TwDate
      cure_day; /* the first that was missed, else that of the first day; none if cover had never been met */
  TwDate made_good; /* none if it has not been; after the cure day if that was missed */
} TwLevyShortfall;

/* Days on end for which the ledger does not show whether there was enough. */
typedef struct
{
  TwDate from, to;
  GPtrArray *lacking; /* incomplete TwFigure, which say what to import */
} TwLevyUnchecked;

const GPtrArray *tw_levy_shortfalls (TwLevyAccount *levy);
const GPtrArray *tw_levy_unchecked_days (TwLevyAccount *levy);

/* The day before which the requirement computed for @day takes supply to be nil, only because the ledger
 * holds none. None if it makes no such assumption. */
TwDate tw_levy_assumed_start (TwAccount *account, TwDate day);

/* tw-levy-collateral-checks.c */

void tw_levy_check_collateral (TwLevyAccount *levy, GPtrArray *findings);

/* tw-levy-collateral-deadlines.c */

void tw_levy_list_collateral_deadlines (TwLevyAccount *levy, TwDiary *diary);
