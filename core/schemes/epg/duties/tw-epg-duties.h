/* What each side must pay (section 10) and do, and whether it did. */
#pragma once

#include "duty/tw-diary.h"
#include "schemes/epg/tw-epg-account.h"

/* After the lines have been worked out. */
void tw_epg_find_shown_periods (TwEpgAccount *epg);

/* Whether the ledger has a volume, a statement or a tariff for any of those days. */
gboolean tw_epg_shows_days (const TwEpgAccount *epg, TwDate from, TwDate to);

/* Whether there is anything to say about the payment of @period's statement. */
gboolean tw_epg_shows_payment (const TwEpgAccount *epg, const TwEpgPeriod *period);

/* Days on which nothing is payable to the supplier. */
typedef struct
{
  TwDate from;
  TwDate until;       /* the day on which it is payable again; TW_DATE_NEVER if that has not come */
  const char *reason; /* a translated sentence */
  gboolean is_unsure; /* then it stops interest, but moves no date */
} TwEpgHold;

void tw_epg_find_holds (TwEpgAccount *epg);

/* NULL if there is none. One that is sure outranks one that is not. */
const TwEpgHold *tw_epg_hold_on (const TwEpgAccount *epg, TwDate day);

/* @day, or if payments are surely held then, the day on which they become payable again. */
TwDate tw_epg_first_payable_day (const TwEpgAccount *epg, TwDate day);

/* The Support Payment that @period's payable items come to. */
TwFigure *tw_epg_support_by_items (const TwEpgPeriod *period);

/* The Support Reconciliation Amount as stated, or else the sum of its two parts as they are payable. */
TwFigure *tw_epg_reconciliation_stated (const TwEpgPeriod *period);

/* 10.4.1: the net payment as stated. Where the ledger holds only items, it is what those come to. */
TwFigure *tw_epg_net_payment_stated (const TwEpgPeriod *period);

void tw_epg_open_cash (TwEpgAccount *epg);
void tw_epg_add_statement_debt (TwEpgAccount *epg, TwEpgPeriod *period);
void tw_epg_close_cash (TwEpgAccount *epg);

/* What was unpaid of @debt at the end of @day, positive if it is owed to the supplier; NULL if nothing. */
TwFigure *tw_epg_unpaid (TwEpgAccount *epg, const TwDebt *debt, TwDate day);

/* The same, but only if it was overdue or held by then. @debt may be NULL. */
TwFigure *tw_epg_arrears (TwEpgAccount *epg, const TwDebt *debt, TwDate day);

/* From @day, @amount of @debt is no longer owed. */
void tw_epg_withdraw (TwEpgAccount *epg, const TwDebt *debt, TwFigure *amount, TwDate day, const char *clause,
                      const char *note);

/* The statement_date that the statement itself gives; TW_DATE_NONE if the ledger does not hold one. */
TwDate tw_epg_stated_issue_date (const TwEpgAccount *epg, const TwEpgPeriod *period);

void tw_epg_check_notices (TwEpgAccount *epg, GPtrArray *findings);

void tw_epg_list_deadlines (TwAccount *account, TwDiary *diary);
