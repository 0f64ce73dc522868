/* What the files of the tariff book share. */
#pragma once

#include "schemes/epg/tariffs/tw-tariff-book.h"
#include "schemes/epg/tariffs/tw-tariff-usage.h"
#include "schemes/epg/tw-epg-account.h"

typedef struct TwTariffBook TwTariffBook;
typedef struct TwTariffRegister TwTariffRegister;

/* A tariff, by its name. */
typedef struct
{
  const char *name;
  GPtrArray *registers; /* of TwTariffRegister, by name */
} TwTariffPlan;

/* What the consumption sheet holds for a day. */
typedef enum
{
  TW_HELD_KWH = 1 << 0,
  TW_HELD_CUSTOMERS = 1 << 1,
} TwHeld;

struct TwTariffRegister
{
  const TwTariffPlan *plan;
  const char *name;
  GPtrArray *rows;    /* of TwTariff, by first day */
  GPtrArray *periods; /* of TwTariffPeriod, in order */
  GPtrArray *series;  /* of TwUsageSeries */
  guint8 *held;       /* TwHeld for each of the book's days */
  TwDate first_used, last_used;
  gboolean counts_customers;
};

struct TwTariffBook
{
  TwEpgAccount *epg;
  TwAccount *account;
  TwDate first_day, last_day; /* the supplier's time in the scheme */
  GHashTable *plans_by_name;
  GPtrArray *registers; /* by tariff and name */
  guint8 *held;         /* TwHeld over all registers; NULL if the supplier has no consumption */
  GHashTable *settled;  /* sums of settled volume, by their days */

  GPtrArray *periods;  /* of TwTariffPeriod */
  GPtrArray *amounts;  /* of TwTariffAmount */
  GPtrArray *findings; /* of TwFinding */
  GPtrArray *excesses; /* of TwTariffExcess */
  GPtrArray *credits;  /* of TwTariffCredit, once asked for */
};

TwTariffBook *tw_tariff_book_of (TwAccount *account);
void tw_tariff_gather (TwTariffBook *book);
const TwTariffRegister *tw_tariff_register (const TwTariffBook *book, const char *tariff, const char *name);

/* Adds a finding on the book's topic about @row. */
void tw_tariff_report (TwTariffBook *book, const TwRow *row, TwFinding finding, const char *format, ...)
    G_GNUC_PRINTF (4, 5);

/* "Saver 24 (night)" */
const char *tw_tariff_subject (const TwTariffBook *book, const char *tariff, const char *meter_register);

/* 7.1 and 7.6: to whom the scheme applies. */

TwTreatment tw_tariff_treatment (TwTariffBook *book, const TwTariff *tariff, TwDate day);
gboolean tw_tariff_is_excluded_from_standing (TwTariffBook *book, const TwTariff *tariff);

/* Whether @rule is lifted on @day for everyone, or for the tariff or account, either of which may be NULL. */
gboolean tw_tariff_is_lifted (TwTariffBook *book, const char *rule, const char *tariff, const char *account,
                              TwDate day);

/* The Additional Support Notice in force; NULL if there is none. */
const TwNotice *tw_tariff_additional_notice (TwTariffBook *book, const char *payment_class, TwDate day);

/* The first day after @day on which a notice or a new quarter could change any of those answers. */
TwDate tw_tariff_next_change (TwTariffBook *book, TwDate day);

typedef enum
{
  TW_ELECTION_NONE,
  TW_ELECTION_A1,
  TW_ELECTION_A2,
  TW_ELECTION_B,
} TwElection;

/* Schedule 9: the condition elected for the quarter that holds @day. */
TwElection tw_tariff_election (TwTariffBook *book, TwDate day);

/* 2.2.1 and Schedule 8, 2: the Tariff Periods. */

void tw_tariff_find_periods (TwTariffBook *book);

/* The register's row for @day; NULL if it has none. */
const TwTariff *tw_tariff_row_on (const TwTariffRegister *meter_register, TwDate day);

/* Fills in a period's unit rates from its tariff, first day, treatment and Support Rate. */
void tw_tariff_reduce (TwTariffBook *book, TwTariffPeriod *period);

TwFigure *tw_tariff_without_vat (TwWorking *working, const TwTariff *tariff, TwFigure *rate);

/* The class's Standing Charge Support Rate, which is nil before Schedule 8 applied. */
TwFigure *tw_tariff_standing_support (TwTariffBook *book, const char *payment_class, TwDate day);

/* Quantities, and sums of a rate times a quantity. */

/* Days of one Tariff Period, for accounts that the rules treat alike. */
typedef struct
{
  const TwTariffPeriod *period;
  const TwContractChange *change; /* stands for the like changes of all its accounts; NULL for most */
  TwDate from, to;
  GPtrArray *series; /* the TwUsageSeries of its accounts */
} TwTariffSlice;

typedef struct
{
  const char *clause;
  const char *label; /* of each line, marked with N_() */
  TwHeld quantity;   /* kWh, or customers on each day */

  /* Pence for each unit of the quantity; NULL if the slice does not count. Without this function the
   * quantity itself is summed. */
  TwFigure *(*rate) (TwTariffBook *book, const TwTariffSlice *slice);

  /* FALSE if no tariff could count on @day, so that nothing is missed if the ledger lacks it. Optional. */
  gboolean (*could_count) (TwTariffBook *book, TwDate day);

  gboolean follows_changes; /* the rate depends on the slice's change */
} TwTariffSum;

/* Over every tariff, in pounds and not rounded, or in kWh. */
TwFigure *tw_tariff_sum (TwTariffBook *book, const TwTariffSum *sum, TwDate from, TwDate to);

/* A register's kWh or customer-days, for days on which it has a tariff row. */
TwFigure *tw_tariff_quantity (TwTariffBook *book, const TwTariffRegister *meter_register, TwHeld quantity,
                              TwDate from, TwDate to);

/* The kWh or customer-days of some TwUsageSeries that fall in those days; NULL if none do. The array must
 * last as long as the book. */
TwFigure *tw_tariff_spread (TwTariffBook *book, const GPtrArray *series, TwHeld quantity, TwDate from,
                            TwDate to);

/* The proportion of a range's kWh that falls in those days. */
TwFigure *tw_tariff_share (TwTariffBook *book, const TwUsageRange *range, TwDate from, TwDate to);

/* 8.6 and 9.3.8: the Tariff Reduction that counts for RTF; NULL if the slice is not on a fixed rate. */
TwFigure *tw_tariff_rtf_reduction (TwTariffBook *book, const TwTariffSlice *slice);

/* Which of an account's @changes bears on @day, if any, and the first later day on which that could differ.
 */
const TwContractChange *tw_tariff_change_in_force (TwTariffBook *book, const GPtrArray *changes, TwDate day);
TwDate tw_tariff_next_contract_change (TwTariffBook *book, const GPtrArray *changes, TwDate day);

/* Section 8: what was charged against what should have been. */

/* A rate that was too high throughout a Tariff Period. */
typedef struct
{
  const TwTariffPeriod *period;
  const TwTariffRegister *meter_register;
  TwHeld quantity;
  TwFigure *rate;    /* pence too many, with the row's VAT */
  TwFigure *support; /* how much of that was support kept back, without VAT */
  TwFigure *amount;  /* its finding's */
} TwTariffExcess;

/* 8.5(c): what the customers are owed for those days, to the penny. */
TwFigure *tw_tariff_amount_to_credit (TwTariffBook *book, const TwTariffExcess *excess, TwDate from,
                                      TwDate to);

void tw_tariff_check_rates (TwTariffBook *book);
void tw_tariff_check_contracts (TwTariffBook *book);
void tw_tariff_check_elections (TwTariffBook *book);
void tw_tariff_find_gaps (TwTariffBook *book, GPtrArray *findings);
void tw_tariff_publish_amounts (TwTariffBook *book);
void tw_tariff_publish_overcharges (TwTariffBook *book);
