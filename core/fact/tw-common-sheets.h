/* The sheets that every scheme uses. */
#pragma once

#include "base/tw-calendar.h"
#include "fact/tw-facts.h"

typedef struct
{
  TwRow row;
  const char *party;
  const char *name;
  const char *mpids; /* separated by spaces */
  TwDate acceded;
  TwValue approval; /* a date, or the word "pending" */
  TwDate ended;
  const char *company_number;
  const char *address;
  const char *email;
  const char *finance_director;
} TwParty;

struct TwNotice
{
  TwRow row;
  TwDate date;
  const char *party; /* NULL: everyone */
  const char *notice;
  TwPeriod period;
  TwValue value;
  TwDate effective;
  const char *reference;
  const char *note;
  const char *subject; /* the value again, where that is part of the key */
};

/* One amount or date on an administrator's statement: a row of the statements sheet, or the sum of the
 * invoice lines at one address, with the first line's place. */
typedef struct
{
  TwRow row;
  const char *scheme;
  const char *party;
  TwPeriod period;
  const char *item;
  const char *part;
  TwValue value;
  const GPtrArray *lines; /* of a sum: its TwInvoiceLine, oldest first. Else NULL. */
} TwStated;

typedef struct
{
  TwStated stated; /* what this line alone says */
  const char *invoice;
  TwDate invoice_date; /* either may be TW_DATE_NONE */
  TwDate due_date;
} TwInvoiceLine;

typedef struct
{
  TwRow row;
  TwDate date;
  const char *scheme;
  const char *party;
  TwDecimal amount; /* positive: received by the supplier */
  const char *reference;
  const char *bank_line;
} TwPayment;

/* Days for which the payments sheet holds all that the supplier paid and received. */
typedef struct
{
  TwRow row;
  const char *party;
  TwDate from;
  TwDate to;
} TwBankPeriod;

typedef struct
{
  TwRow row;
  const char *reading;
  const char *choice;
} TwChoice;

typedef struct
{
  TwRow row;
  TwDate settlement_date;
  TwRun run;
  TwDate run_date;
} TwRunDate;

typedef struct
{
  TwRow row;
  TwDate holiday;
} TwHoliday;

typedef struct
{
  TwRow row;
  TwDate effective;
  TwDecimal bank_rate;
  TwDate known_until;
} TwBankRate;

/* What a user has to say about one row of a reconciliation. */
typedef struct
{
  TwRow row;
  TwDate date;
  const char *scheme;
  const char *party;
  TwPeriod period;
  const char *item;
  const char *part;
  const char *mark; /* "open", "queried" or "accepted"; NULL leaves it as it was */
  const char *note;
  const char *author;
  TwDecimal difference; /* as it stood; may be none */
} TwAnnotation;

/* A user's approval of one statement, as it stood. */
typedef struct
{
  TwRow row;
  TwDate date;
  const char *scheme;
  const char *party;
  TwPeriod period;
  const char *signed_by;
  const char *fingerprint; /* of the statement's stated and computed values at the time */
  const char *note;
} TwSignOff;

extern const TwSheet tw_parties_sheet;
extern const TwSheet tw_notices_sheet;
extern const TwSheet tw_statements_sheet;
extern const TwSheet tw_invoices_sheet;
extern const TwSheet tw_payments_sheet;
extern const TwSheet tw_bank_periods_sheet;
extern const TwSheet tw_readings_sheet;
extern const TwSheet tw_calendar_sheet;
extern const TwSheet tw_holidays_sheet;
extern const TwSheet tw_bank_rate_sheet;
extern const TwSheet tw_annotations_sheet;
extern const TwSheet tw_sign_offs_sheet;

extern const TwVocabulary tw_common_vocabulary;

/* Whether @row starts with a TwStated. */
gboolean tw_row_is_stated (const TwRow *row);

gboolean tw_party_is_market (const TwParty *party);
gboolean tw_party_has_mpid (const TwParty *party, const char *mpid);
GStrv tw_party_mpids (const TwParty *party);

/* Business days by the shipped bank holidays and the ledger's own. */
TwCalendar *tw_facts_new_calendar (TwFacts *facts);

/* The same, without Scotland's as well, which are in @holidays: a sheet of TwHoliday. */
TwCalendar *tw_facts_new_calendar_with (TwFacts *facts, const TwSheet *holidays);

/* For the check of any sheet with these three columns. @run_date may be TW_DATE_NONE. */
gboolean tw_check_run_date (TwDate settlement_date, TwRun run, TwDate run_date, GError **error);
