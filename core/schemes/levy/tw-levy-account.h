/* One party's account under one levy, and the small things that all its rules need. */
#pragma once

#include "schemes/levy/tw-levy-sheets.h"
#include "schemes/levy/tw-levy.h"
#include "schemes/tw-rules.h"

/* The counterparty of both levies is the Low Carbon Contracts Company. */
#define TW_LEVY_COUNTERPARTY N_ ("LCCC")

typedef struct TwLevySupplier TwLevySupplier;
typedef struct TwLevyRates TwLevyRates;
typedef struct TwLevyHoldings TwLevyHoldings;

/* A day's figures that many others rest on. Each is built when it is first needed. */
typedef struct
{
  TwFigure *net_cost; /* 4(1): GP − CP */
  TwFigure *levied;   /* its interim payment, as a line of a sum */
  TwFigure *covered;  /* 19(4): the 21 days' supply as determined on this working day */
  TwDate covered_from;
} TwLevyDay;

/* What the ledger speaks of for a party. It is not told of anything else. */
typedef struct
{
  gboolean levy;       /* a statement, a payment, a notice or collateral */
  gboolean other_levy; /* the same, under another scheme that is worked from the supply sheet */
  gboolean quarters;   /* a reserve or a reconciliation */
  gboolean collateral;
} TwLevyMentions;

struct TwLevyAccount
{
  TwAccount account;
  const TwLevyTerms *terms;
  TwLevyMentions mentions;
  TwDate first_day; /* of the levy itself */
  TwLevySupplier *own;
  TwLevySupplier *market;
  TwLevyRates *rates;
  TwLevyHoldings *holdings;       /* NULL if the ledger records no collateral for the party */
  GPtrArray *additional_reserves; /* the published ones; NULL until they are first needed */
  GPtrArray *statements;          /* likewise */
  GHashTable *invoiced;           /* the items that are stated, each with its quarter; likewise */
  TwDoubt lacking_invoice;
  GHashTable *days; /* TwDate to TwLevyDay */
};

/* A clause that the two instruments number differently. */
#define TW_LEVY_CLAUSE(levy, cfd, rab)                                                                       \
  ((levy)->terms->numbering == TW_LEVY_NUMBERED_AS_CFD ? "Regulation " cfd : "Regulation " rab)

/* tw-levy-account.c */

TwLevyDay *tw_levy_day (TwLevyAccount *levy, TwDate day);
gboolean tw_levy_is_market (const TwLevyAccount *levy);

guint tw_levy_choice (const TwLevyAccount *levy, TwLevyReading reading);
TwFigure *tw_levy_under (const TwLevyAccount *levy, TwLevyReading reading, TwFigure *figure);
gboolean tw_levy_is_proposal (const TwLevyAccount *levy);

/* Every TwStated for the party under this levy, in no order. */
const GPtrArray *tw_levy_statements (TwLevyAccount *levy);

/* The date of the invoice for that amount, as the ledger holds it; NULL if it holds none. */
TwFigure *tw_levy_invoiced_on (TwLevyAccount *levy, TwPeriod period, guint item, const char *part);

/* The latest notice about @quarter by @at, as a figure; NULL if there is none. */
TwFigure *tw_levy_notified (TwLevyAccount *levy, guint kind, TwPeriod quarter, TwDate at, const char *label);

/* The stated amount at an address if the ledger holds one, else the published one, else NULL. */
TwFigure *tw_levy_payable (TwLevyAccount *levy, TwPeriod period, guint item, const char *part);

/* @payable, counted as levied at that address. If the ledger holds invoices for others of @item but not for
 * this, it may have been invoiced otherwise. */
TwFigure *tw_levy_as_levied (TwLevyAccount *levy, TwPeriod period, TwLevyItem item, const char *part,
                             TwFigure *payable);

/* Positive if more than @computed is stated at that address; nil if there is nothing to compare. */
int tw_levy_compare_stated (TwLevyAccount *levy, TwPeriod period, guint item, const char *part,
                            const TwFigure *computed);

TwFigure *tw_levy_missing_notice (TwLevyAccount *levy, guint kind, TwPeriod period, TwUnit unit);
TwFigure *tw_levy_nil (TwLevyAccount *levy);
TwFigure *tw_levy_notice_date (TwLevyAccount *levy, const TwNotice *notice);
TwFigure *tw_levy_named_date (TwLevyAccount *levy, const TwNotice *notice);
TwFigure *tw_levy_working_days_after (TwLevyAccount *levy, TwFigure *date, int count);
TwFigure *tw_levy_thirteenth_working_day (TwLevyAccount *levy, TwPeriod quarter);
TwFigure *tw_levy_ninetieth_day (TwLevyAccount *levy, TwFigure *date);
TwFigure *tw_levy_priced (TwFigure *volume, TwFigure *rate);

/* tw-levy-unpublished.c */

/* Publishes the payments among these items that a statement shows and the rules did not reach. */
void tw_levy_publish_stated_only (TwLevyAccount *levy, guint first, guint last);

/* tw-levy-notices.c */

/* Every TwNotice of one kind, whoever it is for and whatever its date, oldest first. */
const GPtrArray *tw_levy_all_notices (const TwLevyAccount *levy, guint kind);
const GPtrArray *tw_levy_notices_named (TwFacts *facts, const char *name);

/* The latest of those that is about @period, names @party and is dated by @by; NULL if there is none. */
const TwNotice *tw_levy_notice_of (const TwLevyAccount *levy, guint kind, const char *party, TwPeriod period,
                                   TwDate by);

/* 17(2)(f): 5 working days after a `default` notice, or 30 days if a quarter's payment was missed. */
TwDate tw_levy_earliest_mutualisation_date (const TwCalendar *calendar, const TwNotice *notice);

/* 6(2) and 10(1A): the last day for setting a quarter's rate, or its total reserve. */
TwDate tw_levy_last_day_to_set (const TwLevyAccount *levy, TwPeriod quarter, TwLevyNotice kind);

/* The working days under @terms. They end with @arena. */
const TwCalendar *tw_levy_calendar (const TwLevyTerms *terms, TwFacts *facts, TwArena *arena);

/* tw-levy-mentions.c */

TwLevyMentions tw_levy_find_mentions (TwLevyAccount *levy);
