/* What the rules of Annex S-1 share while they work out one supplier's charges. */
#pragma once

#include "schemes/charges/tw-charges-vocabulary.h"
#include "schemes/tw-rules.h"

/* A percentage is published to this many places, but judged exactly. */
#define TW_PERFORMANCE_PLACES 4

/* Rows that the ledger seems to lack. The charge stands without them, but cannot show a statement wrong. */
typedef struct
{
  TwFigure *missing;  /* NULL if there is no gap */
  gboolean may_lower; /* they could lower the charge as well as raise it */
} TwChargesGap;

/* 2.1.3: everything is measured and charged by GSP group and month. */
typedef struct
{
  TwPeriod month;
  const char *gsp_group;
  GPtrArray *lines[TW_N_CHARGED_SERIALS]; /* of TwFigure; NULL if nothing that is charged was measured */
  guint runs[TW_N_CHARGED_SERIALS];       /* a bit for each run that has rows */
  TwChargesGap gaps[TW_N_CHARGED_SERIALS];
  TwFigure *capped;
  TwFigure *payable; /* the same, from what was stated */
} TwChargesGroup;

typedef struct
{
  TwPeriod month;
  GPtrArray *groups;  /* of TwChargesGroup, in order */
  TwFigure *receipts; /* NULL if the party has no share */
  const TwDebt *debt; /* NULL if nothing is payable yet */
} TwChargesMonth;

typedef struct
{
  TwAccount account;
  GPtrArray *months;   /* of TwChargesMonth, in order */
  GPtrArray *measures; /* of TwChargesMeasure */
  GPtrArray *findings; /* of TwFinding, noticed while measuring */
  GHashTable *rates;
} TwChargesAccount;

/* Each adds the month or group if it is new. */
TwChargesMonth *tw_charges_month (TwChargesAccount *charges, TwPeriod month);
TwChargesGroup *tw_charges_group (TwChargesAccount *charges, TwPeriod month, const char *gsp_group);

/* Keeps a copy of @measure, and gives that its part. */
TwChargesMeasure *tw_charges_add_measure (TwChargesAccount *charges, const TwChargesMeasure *measure);

/* The lines of a serial's charge, which from now on counts as measured. */
GPtrArray *tw_charges_lines (TwChargesAccount *charges, const TwChargesMeasure *measure);

TwFigure *tw_charges_publish (TwChargesAccount *charges, const TwChargesMeasure *measure, TwChargesItem item,
                              TwFigure *figure);

/* Adds a finding about a measure's month and group. */
void tw_charges_report (TwChargesAccount *charges, const TwChargesMeasure *measure, TwFinding finding,
                        const char *format, ...) G_GNUC_PRINTF (4, 5);

/* @figure, provisional if @month goes on after the as-of day. */
TwFigure *tw_charges_so_far (const TwChargesAccount *charges, TwPeriod month, TwFigure *figure);

gboolean tw_charges_is_earlier_edition (const TwChargesAccount *charges);

/* For notices that run from their period until their effective date. */
gboolean tw_charges_notice_covers (const TwNotice *notice, TwPeriod month);
const TwNotice *tw_charges_standing_notice (TwChargesAccount *charges, TwChargesNotice kind, TwPeriod month);

/* 3.2 to 3.9: rates. Each is in pounds for a MWh or a day. */

gboolean tw_charges_apply (TwChargesAccount *charges, TwSerial serial, TwPeriod month);
gboolean tw_charges_is_charged (TwChargesAccount *charges, TwSerial serial, TwRun run, TwPeriod month);
TwFigure *tw_charges_rate (TwChargesAccount *charges, TwSerial serial, TwRun run, TwPeriod month);

/* Whether a miss at any run could cost anything. */
gboolean tw_charges_has_price (TwChargesAccount *charges, TwSerial serial, TwPeriod month);

TwFigure *tw_charges_national_cap (TwChargesAccount *charges, TwPeriod month);

/* 3.5.1, 3.6.1: charges for the days late that are a measure's performance. */
void tw_charges_charge_days (TwChargesAccount *charges, TwChargesMeasure *measure);

/* The April that begins the charging year. */
TwPeriod tw_charges_year (TwPeriod month);

/* 1.2.2: a day's row counts in the month in which its run took place. */

typedef struct
{
  const TwRow *row;
  const char *gsp_group;
  TwSerial serial;
  TwRun run;
  gboolean is_f_and_g;
  TwDate settlement_date;
  TwDate run_date; /* as its row gives it, until tw_charges_batch_days() settles it */
  gboolean run_date_is_assumed;
  TwDate before, after; /* the nearest days held for the same group, serial and run, if any */
} TwChargesDay;

typedef struct
{
  TwChargesMeasure *measure;
  GPtrArray *days;             /* of TwChargesDay, in order */
  TwDate lacks_from, lacks_to; /* days without rows, of which some belong to the month; or none */
  gboolean has_hole;           /* there are rows on both sides of those days, so supply did not just stop */
} TwChargesBatch;

/* A TwChargesBatch for each measure to which @days belong, leaving out runs after the as-of day. The
 * measures are not yet among the account's. */
GPtrArray *tw_charges_batch_days (TwChargesAccount *charges, GPtrArray *days);

/* @figure, provisional if the batch rests on an assumed date, lacks days, or is for an unfinished month. */
TwFigure *tw_charges_qualify (TwChargesAccount *charges, const TwChargesBatch *batch, TwFigure *figure);

/* Section 2, with the charges of section 3. */

void tw_charges_measure_energy (TwChargesAccount *charges);
void tw_charges_measure_defaults (TwChargesAccount *charges);
void tw_charges_measure_meters (TwChargesAccount *charges);
void tw_charges_measure_returns (TwChargesAccount *charges);

/* 3.5.2: the last day of the SP04 Exclusion Period. */
TwDate tw_charges_meter_deadline (const TwChargesMeter *meter);

TwDate tw_charges_return_deadline (const TwChargesAccount *charges, TwPeriod month);

/* As the diary sees them, so that a charge, a check and a deadline cannot disagree. */
TwDeadline tw_charges_judge_meter (TwChargesAccount *charges, const TwChargesMeter *meter);
TwDeadline tw_charges_judge_return (TwChargesAccount *charges, const TwChargesReturn *sent);

/* 3.7 and section 4. */

void tw_charges_publish_charges (TwChargesAccount *charges, TwChargesMonth *month);
void tw_charges_publish_receipts (TwChargesAccount *charges, TwChargesMonth *month);
void tw_charges_settle (TwChargesAccount *charges);
void tw_charges_list_deadlines (TwAccount *account, TwDiary *diary);

/* Whether the ledger holds either the party's take or the market's. */
gboolean tw_charges_has_take (const TwChargesAccount *charges, const TwChargesGroup *group);
TwFigure *tw_charges_nhh_share (TwChargesAccount *charges, const TwChargesGroup *group);

/* Per cent; NULL if no VAT applies. */
TwFigure *tw_charges_vat_rate (TwChargesAccount *charges, TwPeriod month);

/* 4.1.8 and 4.1.9: interest. */

typedef enum
{
  TW_CHARGES_BASE_RATE,    /* as on the first of each month */
  TW_CHARGES_DEFAULT_RATE, /* likewise */
  TW_CHARGES_BSC_RATE,     /* from day to day */
} TwChargesInterestRate;

/* Per cent a year on @day. Lowers @until to the first day on which it may differ. */
TwFigure *tw_charges_interest_rate (TwAccount *account, TwChargesInterestRate rate, TwDate day,
                                    TwDate *until);

/* Each publishes its figure and returns it, or NULL if the paragraph does not apply. */
TwFigure *tw_charges_report_interest (TwChargesAccount *charges, const TwChargesGroup *group);
TwFigure *tw_charges_recalculation_interest (TwChargesAccount *charges, const TwNotice *notice,
                                             TwFigure *change);
TwFigure *tw_charges_outage_interest (TwChargesAccount *charges, const TwDebt *debt, TwFigure *deemed_due);
