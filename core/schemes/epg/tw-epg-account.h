/* One supplier's account under the scheme, with the periods, rates and elections that every part of it uses.
 */
#pragma once

#include "schemes/epg/tw-epg-vocabulary.h"
#include "schemes/tw-rules.h"

typedef struct TwEpgPeriod TwEpgPeriod;

/* One settlement day at one run: a line of Schedule 1. */
typedef struct
{
  TwDate day;
  TwRun run;
  TwDate run_date;
  gboolean is_date_assumed;
  gboolean is_held;  /* the ledger has a volume for it, if only a part or the administrator's */
  TwFigure *whole;   /* the day's volume at this run, in kWh */
  TwFigure *volume;  /* at II the whole, else the change from the run before */
  TwFigure *amount;  /* that at the Support Rate */
  TwFigure *payable; /* the amount, or what was stated for it; NULL without a carrier */
  const TwAccount *account;
  TwEpgPeriod *carrier; /* the issued statement that counts it; NULL if none does */
} TwEpgLine;

/* A Support Payment Period and its statement. */
struct TwEpgPeriod
{
  guint index;
  TwDate start, end;
  TwDate reference_date, statement_date, collection_date, payment_date;
  gboolean is_shown;  /* the ledger has a volume for one of its days, or something from its statement */
  gboolean is_issued; /* by the as-of day. Only then has it any of what follows. */

  GPtrArray *lines;                /* of TwEpgLine: those that its statement carries */
  GPtrArray *possible_lines;       /* missing lines that it may have carried instead of another */
  TwFigure *items[TW_EPG_N_ITEMS]; /* what is published without a part; NULL for the rest */
  const TwDebt *debt;              /* its net payment; NULL if that is nil */
  TwFigure *waived; /* what was never paid of that, and an election then cancelled; NULL if nothing */

  /* About this period, wherever they were counted. */
  TwFigure *rtf_estimate;
  const TwEpgPeriod *rtf_estimated_in;
};

/* An adjustment that a statement counted, with the days of supply that it was for. */
typedef struct
{
  const TwEpgPeriod *carrier;
  TwEpgItem item;
  TwDate from, to;
  TwFigure *amount;
} TwEpgAdjustment;

typedef struct
{
  TwAccount account;
  TwDate scheme_end;
  TwDate first_day; /* TW_DATE_NEVER while its lender's approval is pending */
  TwDate last_day;  /* the Supplier End Date */

  /* From the one that holds the first day to the end of the quarter after the as-of day's. */
  GPtrArray *periods;
  TwEpgLine *lines; /* II to RF for each day from the first, up to the last or the as-of day */
  guint n_lines;
  guint line_readings;    /* those that the lines could rest on: see tw_account_readings_asked() */
  GPtrArray *adjustments; /* of TwEpgAdjustment: all but standing charge and additional amounts */
  GPtrArray *holds;       /* of TwEpgHold: 10.6 */
  GPtrArray *repayments;  /* of TwEpgRepayment (Schedule 9, 3.4(b)), up to the final statement */

  TwFigure *end_date_doubt;  /* set if the ledger seems to lack an extension */
  TwDate doubted_from;       /* the day from which that matters */
  TwDate final_invoice_date; /* TW_DATE_NEVER unless the invoices sheet gives one */
  TwFigure *relevant_date;   /* 9.9.4 */
  const TwDebt *final_debt;  /* the Final Reconciliation Amount, once stated and unless nil */
  gpointer rates;            /* private to tw-epg-rates.c */
  GPtrArray *rtf_notices;    /* private to tw-epg-rtf.c */
  gpointer tariff_book;      /* private to tariffs/ */
} TwEpgAccount;

#define TW_EPG_RUNS_A_DAY (TW_RUN_RF - TW_RUN_II + 1)

/* Business days after a statement. */
#define TW_EPG_DAYS_TO_COLLECT 2 /* Schedule 2, action 6 */
#define TW_EPG_DAYS_TO_PAY 4     /* Schedule 2, actions 4 and 5 */

/* Periods: 7.2, 9.4, Schedule 2. */

void tw_epg_find_end_date (TwEpgAccount *epg);
void tw_epg_lay_out_periods (TwEpgAccount *epg);

/* How many ordinary periods that start in @quarter came before the supplier's first. */
guint tw_epg_periods_before_joining (const TwEpgAccount *epg, TwPeriod quarter);

/* NULL if @day is in none of the supplier's periods. */
TwEpgPeriod *tw_epg_period_holding (const TwEpgAccount *epg, TwDate day);

/* 2.2.4: the first statement whose reference date is on or after @dated, but not one for a period that
 * ended before @about. It may not have been issued, and is NULL if it is beyond the periods laid out. */
TwEpgPeriod *tw_epg_carrier (const TwEpgAccount *epg, TwDate dated, TwDate about);

/* The final statement's date; TW_DATE_NEVER if it has not been issued. */
TwDate tw_epg_final_statement_date (TwEpgAccount *epg);

void tw_epg_publish_timetable (TwEpgAccount *epg, TwEpgPeriod *period);

/* @figure, in doubt if the days up to @last_day depend on an extension that the ledger seems to lack. */
TwFigure *tw_epg_given_end_date (const TwEpgAccount *epg, TwDate last_day, TwFigure *figure);

TwFigure *tw_epg_missing_extension (const TwEpgAccount *epg, TwUnit unit);

/* Publishes an item of @period's statement and keeps it in its items. */
TwFigure *tw_epg_publish (TwEpgAccount *epg, TwEpgPeriod *period, TwEpgItem item, TwFigure *figure);

/* The payable amount of an item that @period has published. */
TwFigure *tw_epg_payable (const TwEpgPeriod *period, TwEpgItem item);

/* The latest notice of @kind that is dated by @by, whatever its period; NULL if there is none. */
const TwNotice *tw_epg_latest (TwEpgAccount *epg, TwEpgNotice kind, TwDate by);

/* The latest notice of @begun by @by, unless one of @ended is as late. */
const TwNotice *tw_epg_standing (TwEpgAccount *epg, TwEpgNotice begun, TwEpgNotice ended, TwDate by);

/* Rates: 7.1, 7.3. Each is a shared figure, and a missing input if the ledger lacks it. */

TwFigure *tw_epg_reference_rate (TwEpgAccount *epg, TwDate day);
TwFigure *tw_epg_class_rate (TwEpgAccount *epg, TwDate day, const char *payment_class);

/* Whether the ledger has its own rates for the quarter that holds @day. If not, the reference rate is the
 * published one, provisionally. */
gboolean tw_epg_has_notified_rates (const TwEpgAccount *epg, TwDate day);

/* Nil where the class's row gives none. */
TwFigure *tw_epg_standing_charge_rate (TwEpgAccount *epg, TwDate day, const char *payment_class);

/* 7.3.2: whether the quarter that holds @day has different Support Rates for different classes. */
gboolean tw_epg_class_rates_differ (TwEpgAccount *epg, TwDate day);

/* Also TRUE where the ledger lacks a class's rate. */
gboolean tw_epg_class_rates_may_differ (TwEpgAccount *epg, TwDate day);

/* Elections: Schedule 9. */

/* The election that stands on @by for the quarter that holds @day; NULL if there is none. */
const TwNotice *tw_epg_election (TwEpgAccount *epg, TwDate day, TwDate by);

/* Conditions A1 and A2, and conditions A1 and B. */
gboolean tw_epg_forgoes_base_support (TwEpgAccount *epg, TwDate day, TwDate by);
gboolean tw_epg_forgoes_standing_charge_support (TwEpgAccount *epg, TwDate day, TwDate by);

/* Whether base support is forgone for every quarter, which lifts 9.9, 9.10 and 10.1. */
gboolean tw_epg_forgoes_every_quarter (TwEpgAccount *epg, TwDate by);

/* The part of @amount, which is for @period, that falls on days for which base support is not forgone. */
TwFigure *tw_epg_unelected_part (TwEpgAccount *epg, const TwEpgPeriod *period, TwDate by, TwFigure *amount);

/* The same for an amount that is for the days from @from to @to. */
TwFigure *tw_epg_unelected_days (TwEpgAccount *epg, TwDate from, TwDate to, TwDate by, TwFigure *amount);

/* Leaves out the days outside the supplier's time in the scheme, unless that would be all of them. */
void tw_epg_narrow_to_supply (const TwEpgAccount *epg, TwDate *from, TwDate *to);

TwFigure *tw_epg_share_by_days (TwFigure *amount, int n_days, int of_days, const char *label);

/* All suppliers together: 9.2. FALSE if there are none. */
gboolean tw_epg_publish_aggregate (TwEpgAccount *market);
