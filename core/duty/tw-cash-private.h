/* What the parts of the cash engine share. */
#pragma once

#include "duty/tw-cash.h"

/* A debt with the matching's own notes on it. Every TwDebt is the start of one. */
typedef struct
{
  TwDebt debt;
  guint order;        /* in which it was added, to break ties */
  gboolean followed;  /* whether the ledger records the payments for it */
  TwFigure *doubt;    /* an incomplete amount that may have taken a payment meant for this one */
  TwDate doubt_day;   /* when that happened */
  TwFigure *interest; /* by the day in interest_day */
  TwDate interest_day;
} TwOwed;

struct TwCash
{
  TwAccount *account;
  const TwCashTerms *terms;
  GPtrArray *debts;     /* of TwOwed; by due date once matched */
  GPtrArray *given;     /* of TwTransfer: the payments, and what the scheme deems to be payments */
  GPtrArray *transfers; /* those, with the netting and set-off that the matching found */
  gboolean is_followed; /* whether the ledger has any payment for the account, of any date */
  TwDate followed_from; /* amounts that fell due before this are not followed */
  gboolean is_matched;
};

/* scheme/party/period/name[/part], with a dash for no period. */
char *tw_account_dup_key (const TwAccount *account, TwPeriod period, const char *name, const char *part);

/* Shares out every transfer among the debts, afresh. */
void tw_cash_match (TwCash *cash);

/* The debt's magnitude, less what was paid towards it by the end of @day. */
TwFigure *tw_owed_remainder (const TwOwed *owed, TwDate day);

/* As tw_cash_interest(), from the allocations made so far. */
TwFigure *tw_owed_interest (TwOwed *owed, TwDate day);

/* Finding debts by what a payment's reference says. */
typedef struct TwDebtIndex TwDebtIndex;

TwDebtIndex *tw_debt_index_new (const GPtrArray *debts);
void tw_debt_index_free (TwDebtIndex *index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwDebtIndex, tw_debt_index_free)

/* The TwOwed that @transfer's reference names, and that it could be a payment of. */
GPtrArray *tw_debt_index_named (const TwDebtIndex *index, const TwTransfer *transfer);

gboolean tw_transfer_names_interest (const TwTransfer *transfer);

static inline gboolean
tw_transfer_could_pay (const TwTransfer *transfer, const TwOwed *owed)
{
  return owed->debt.direction == TW_EITHER_WAY
         || (int)owed->debt.direction == tw_decimal_sign (transfer->amount);
}
