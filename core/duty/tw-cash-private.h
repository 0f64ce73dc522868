/* What the parts of the cash engine share. */
#pragma once

#include "duty/tw-cash.h"

/* An unbroken run of days for which the ledger shows what was paid. */
typedef struct
{
  TwDate from, to;
  TwDate until; /* the last due date that it speaks for */
} TwCover;

/* What the ledger shows of all the debts with one name. */
typedef struct
{
  TwDate first_invoiced; /* the earliest due date of any that was; TW_DATE_NONE if none was */
  gboolean any_paid;     /* of those that were not */
} TwDebtKind;

/* A debt with the matching's own notes on it. Every TwDebt is the start of one. */
typedef struct
{
  TwDebt debt;
  guint order; /* in which it was added, to break ties */
  TwDebtKind *kind;
  const TwCover *cover; /* that holds its due date; NULL if none does */
  gboolean is_invoiced;
  TwDate last_in_time;     /* its due date, or a little later if that is only a guess */
  gboolean is_credit_note; /* it runs against the first invoice for the same thing */
  const char *remark;      /* a translated sentence from the matching; may be NULL */
  TwFigure *doubt;         /* an incomplete amount that may have taken a payment meant for this one */
  TwDate doubt_day;        /* when that happened */
  TwFigure *interest;      /* by the day in interest_day */
  TwDate interest_day;
  GPtrArray *clear_shares; /* of TwAllocation: what it gets if no vague payment is placed; may be NULL */
} TwOwed;

/* A transfer with what need be worked out only once, though a scheme may have its account matched afresh for
 * every statement. Every TwTransfer that the matching holds is the start of one. */
typedef struct
{
  TwTransfer transfer;
  const TwPeriod *periods; /* that its reference mentions */
  guint n_periods;
  gboolean names_interest;
  const GPtrArray
      *opposites; /* of TwTransfer: the same sum through the bank the other way, by date; or NULL */
} TwHeldTransfer;

/* A withdrawal as a scheme asked for it. */
typedef struct
{
  TwOwed *owed;
  TwWithdrawal most;
} TwRelease;

struct TwCash
{
  TwAccount *account;
  const TwCashTerms *terms;
  GPtrArray *debts;     /* of TwOwed; by due date once matched */
  GHashTable *kinds;    /* a debt's name to its TwDebtKind */
  GPtrArray *given;     /* of TwTransfer: the payments, and what the scheme deems to be payments */
  GPtrArray *typed;     /* of TwTransfer: those of the payments that were typed in */
  GPtrArray *set_offs;  /* of TwTransfer: what was kept back from the supplier */
  GPtrArray *releases;  /* of TwRelease */
  GPtrArray *transfers; /* those given, with the netting and set-off that the matching found */
  GArray *covers;       /* of TwCover, in order */
  TwDate record_start;  /* amounts that fell due before this are taken as paid */
  TwDate lacks_volumes_from;
  gboolean has_payments; /* of any date */
  gboolean has_invoices; /* or statements; a notice that demands a sum is neither */
  gboolean has_credit_notes;
  guint n_sorted; /* of those given, when they were last put in order */
  gboolean has_opposites;
  gboolean is_matched;
};

/* Sets the covers and the start of the record. */
void tw_cash_find_covers (TwCash *cash);

/* NULL if the ledger does not show what was paid around @day. */
const TwCover *tw_cash_cover (const TwCash *cash, TwDate day);

/* A ledger may start to hold invoices part of the way through. They say nothing of amounts that fell due more
 * than this long before the first. */
#define TW_DAYS_BEFORE_INVOICES 92

static inline gboolean
tw_owed_is_among_invoiced (const TwOwed *owed)
{
  return owed->kind->first_invoiced != TW_DATE_NONE
         && owed->debt.terms.due >= owed->kind->first_invoiced - TW_DAYS_BEFORE_INVOICES;
}

static inline void
tw_owed_note_paid (const TwOwed *owed)
{
  owed->kind->any_paid |= !owed->is_invoiced;
}

/* Whether a payment of it is to be looked for: it was invoiced, or its kind is paid without invoices. */
static inline gboolean
tw_owed_is_expected (const TwOwed *owed)
{
  return owed->is_invoiced || (owed->kind->any_paid && !tw_owed_is_among_invoiced (owed));
}

static inline gboolean
tw_owed_is_followed (const TwOwed *owed)
{
  return (owed->debt.allocations && owed->debt.allocations->len > 0)
         || ((owed->cover || owed->debt.terms.due == TW_DATE_NEVER) && tw_owed_is_expected (owed));
}

static inline gboolean
tw_owed_is_settled (const TwOwed *owed)
{
  return owed->debt.settled != TW_DATE_NONE;
}

TwDebtStatus tw_owed_status (const TwOwed *owed);

/* scheme/party/period/name[/part], with a dash for no period. */
char *tw_account_dup_key (const TwAccount *account, TwPeriod period, const char *name, const char *part);

/* Shares out every transfer among the debts, afresh. */
void tw_cash_match (TwCash *cash);

/* The debt's magnitude, less what was paid or withdrawn by the end of @day. */
TwFigure *tw_owed_remainder (const TwOwed *owed, TwDate day);

/* As tw_cash_interest(), from the allocations made so far. */
TwFigure *tw_owed_interest (TwOwed *owed, TwDate day);

/* A table from a text to a GPtrArray of what was added under it. */
GHashTable *tw_lists_new (void);
void tw_lists_add (GHashTable *lists, const char *key, gpointer member);

/* Finding debts by what a payment's reference says. */
typedef struct TwDebtIndex TwDebtIndex;

TwDebtIndex *tw_debt_index_new (const GPtrArray *debts);
void tw_debt_index_free (TwDebtIndex *index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwDebtIndex, tw_debt_index_free)

/* A copy of @model with no allocations, and with its reference read. The next two take only such a copy. */
TwTransfer *tw_transfer_hold (TwArena *arena, const TwTransfer *model);

/* The TwOwed that @transfer's reference names: every line of an invoice, or else the amounts of a period that
 * it could be a payment of. */
GPtrArray *tw_debt_index_named (const TwDebtIndex *index, const TwTransfer *transfer);

static inline gboolean
tw_transfer_names_interest (const TwTransfer *transfer)
{
  return ((const TwHeldTransfer *)transfer)->names_interest;
}

static inline gboolean
tw_transfer_could_pay (const TwTransfer *transfer, const TwOwed *owed)
{
  return owed->debt.direction == TW_EITHER_WAY
         || (int)owed->debt.direction == tw_decimal_sign (transfer->amount);
}
