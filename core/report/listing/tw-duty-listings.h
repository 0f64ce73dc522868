/* The tables behind `due` and `cash`, for any scheme. */
#pragma once

#include "duty/tw-diary.h"
#include "report/table/tw-table.h"

/* A row for each TwDeadline; with @everything unset, only for those that are open or overdue. The diary
 * must outlive the table. */
TwTable *tw_list_deadlines (const TwDiary *diary, gboolean everything);

/* A row for each TwDebt of @party, or of every party if that is NULL, and then one without a subject for
 * each payment that is unmatched. With @everything unset, only what is late, short, overdue, held,
 * unchecked or unmatched. */
TwTable *tw_list_cash (TwBook *book, const char *party, gboolean everything);

/* A row for each part of each payment, in the shape that an accounts package imports. The subject is the
 * TwTransfer. */
TwTable *tw_list_payments (TwBook *book, const char *party);

/* The scheme's short title, and the supplier's name if the book has several. */
char *tw_account_dup_title (const TwAccount *account);

/* "Certificate of Compliance, December 2022" */
char *tw_deadline_dup_title (const TwDeadline *deadline);

/* The same where no column gives its date, so that the day which it is about cannot be taken for that:
 * "Pay interest on a late payment (Interim rate payment for 11 Sep 2026)". */
char *tw_deadline_dup_heading (const TwDeadline *deadline);

/* Who must act, and the notes on it, in translated words. */
const char *tw_deadline_who (const TwDeadline *deadline);
char *tw_deadline_dup_remarks (const TwDeadline *deadline);

/* The counts and the totals, in a few translated sentences. */
char *tw_diary_summary (const TwDiary *diary, gboolean everything);
char *tw_cash_summary (TwBook *book, const char *party);

/* What is overdue in one direction, and the interest that is still owed. */
typedef struct
{
  TwDecimal overdue;
  TwDecimal interest;
  TwStatus interest_status; /* the most doubtful; what is incomplete is left out of the sum */
  gboolean has_provisional_interest;
  TwStatus overdue_status;
} TwArrears;

void tw_arrears_add (TwArrears *arrears, TwCash *cash, TwDirection direction);

/* What is overdue in all of @accounts, with its working. @label is marked with N_(). */
TwFigure *tw_arrears_figure (TwBook *book, const GPtrArray *accounts, TwDirection direction,
                             const char *label);

/* An iCalendar file (RFC 5545) of the supplier's own coming duties, or of every dated deadline. */
GBytes *tw_diary_export_calendar (const TwDiary *diary, gboolean everything);

/* What was due and what was paid as a double-entry journal that hledger reads. */
GBytes *tw_cash_export_journal (TwBook *book, const char *party);
