/* What was due under a scheme and what was paid. A scheme opens its account's cash with its terms and adds
 * its debts; matching them with the payments sheet is left until somebody asks. */
#pragma once

#include "figure/tw-book.h"

typedef struct TwDebt TwDebt;

/* The sign of a payment in that direction. */
typedef enum
{
  TW_BY_SUPPLIER = -1,
  TW_EITHER_WAY = 0, /* the amount is incomplete, so its sign is not known */
  TW_TO_SUPPLIER = 1,
} TwDirection;

typedef struct
{
  const char *payee; /* the body that the supplier deals with, marked with N_() */
  const char *interest_clause;

  /* Per cent a year on @debt for @day; NULL if it bears none then. Interest is counted for each day from
   * the due date up to the day before payment. @until starts as TW_DATE_NEVER: lower it to the first day
   * on which the answer may differ. Optional. */
  TwFigure *(*interest_rate) (TwAccount *account, const TwDebt *debt, TwDate day, TwDate *until);

  /* Set if opposite amounts that fall due on one day discharge each other. */
  const char *netting_clause;

  /* Set if a receipt that is short by exactly the supplier's arrears discharges them. */
  const char *set_off_clause;
} TwCashTerms;

/* What a scheme says about a debt. Text must last as long as the book. */
typedef struct
{
  /* If it is published, its payable amount is what is owed, and its item and address fill whichever of the
   * next six members are left empty. */
  TwFigure *figure;
  TwDirection positive; /* who is paid when the figure is positive */
  const char *name;     /* stable, for references and scripts */
  const char *title;    /* marked with N_() */
  const char *clause;   /* the one that sets the due date */
  TwPeriod period;
  const char *part;

  const char *invoice; /* its invoice's number; may be NULL */
  TwDate issued;       /* an earlier payment settles it only by naming it or equalling it */
  TwDate due;          /* TW_DATE_NEVER while it is held back */
  gboolean due_is_assumed;
  int rank;         /* among amounts that have fallen due, the lowest rank is discharged first */
  const char *note; /* a translated sentence; may be NULL */

  /* What bills it, if that is not at the figure's own address. Its invoices give their numbers and dates. */
  const TwStated *stated;
  gboolean is_demanded;     /* a notice asks for it, so it needs no invoice */
  gboolean due_is_deferred; /* the text has put its date back, whatever an invoice says */
} TwDebtTerms;

typedef enum
{
  TW_DEBT_NOT_RECORDED, /* past its date, but the ledger does not show whether it was paid */
  TW_DEBT_NOT_INVOICED, /* past its date, but never invoiced, though others like it were */
  TW_DEBT_WITHDRAWN,    /* it stopped being owed, and nothing was paid */
  TW_DEBT_OPEN,
  TW_DEBT_HELD,
  TW_DEBT_PAID,
  TW_DEBT_LATE,      /* paid in full, after its date */
  TW_DEBT_SHORT,     /* past its date and paid in part */
  TW_DEBT_OVERDUE,   /* past its date and not paid at all */
  TW_DEBT_UNCHECKED, /* its amount, or its share of a payment, is not known */
} TwDebtStatus;

typedef enum
{
  TW_TRANSFER_BANK,   /* a row of the payments sheet */
  TW_TRANSFER_DEEMED, /* treated as a payment, though no money passed through the supplier's bank */
} TwTransferKind;

/* A payment, or something that counts as one. */
typedef struct
{
  TwDate date;
  TwDecimal amount;      /* positive: to the supplier */
  const char *reference; /* may be NULL */
  const TwRow *row;      /* what says so; NULL for netting and for a set-off that was inferred */
  const char *clause;    /* under which it is deemed a payment */

  /* The rest is filled in by the matching. */
  TwTransferKind kind;
  GPtrArray *allocations; /* of TwAllocation */
  TwDecimal unmatched;    /* what settled nothing, with the amount's sign */
  const char *remark;     /* a translated sentence on why that is left alone; may be NULL */
  gboolean is_returned;   /* it came back, or is another coming back, so the two cancel */
} TwTransfer;

/* The part of one transfer that went to one debt. */
typedef struct
{
  const TwTransfer *transfer;
  const TwDebt *debt;
  TwDecimal amount; /* a magnitude */
  gboolean is_interest;
} TwAllocation;

/* Part of a debt that stopped being owed though nobody paid it. */
typedef struct
{
  TwDate date;
  TwDecimal amount;   /* a magnitude */
  const char *clause; /* NULL for a credit note, after which it counts as never having been owed */
  const char *note;   /* a translated sentence */
} TwWithdrawal;

struct TwDebt
{
  TwAccount *account;
  TwDebtTerms terms;
  TwFigure *amount; /* payable, with the sign of the figure in its terms */
  TwDirection direction;
  gboolean is_further; /* an earlier invoice is for the same thing */

  /* The rest is as of the book's day, and is set once tw_cash_debts() has been called. */
  TwDebtStatus status;
  TwDecimal paid;   /* magnitudes */
  TwDecimal unpaid; /* none if the amount is incomplete or the payments are not recorded */
  TwDecimal withdrawn;
  TwDecimal interest_paid;
  TwDate settled;         /* the day on which the last of it was paid or withdrawn */
  GPtrArray *allocations; /* of TwAllocation, oldest first; NULL if there are none */
  GPtrArray *withdrawals; /* of TwWithdrawal, likewise */
};

/* For schemes. */

/* Sets account->cash, which ends with the book. @terms must outlive it. */
TwCash *tw_cash_open (TwAccount *account, const TwCashTerms *terms);

/* Adds a debt for each invoice that bills it, or else one, and returns the first. NULL, and nothing is added,
 * if the amount is nil. */
const TwDebt *tw_cash_add_debt (TwCash *cash, const TwDebtTerms *terms);

/* Something that the text treats as a payment, such as a call on collateral. */
void tw_cash_add_deemed (TwCash *cash, const TwTransfer *transfer);

/* Up to @magnitude of what is unpaid of @debt stops being owed at the end of @day; all of it if @magnitude is
 * none. @debt may be NULL. @note is a translated sentence that lasts as long as the book. */
void tw_cash_withdraw (TwCash *cash, const TwDebt *debt, TwDecimal magnitude, TwDate day, const char *clause,
                       const char *note);

/* @amount, kept back from what was due to the supplier. As far as the supplier was in arrears that day, it is
 * treated as paid both ways. @reference may name the debt from which it was kept. */
void tw_cash_add_set_off (TwCash *cash, const TwRow *row, TwDate date, TwDecimal amount,
                          const char *reference, const char *clause);

/* More has been billed than the debts show, for the ledger's volumes stop short of @from. */
void tw_cash_lack_volumes (TwCash *cash, TwDate from);

/* Bank Rate on @day plus @margin points, for an interest_rate function. @until may be NULL; if not, it is
 * lowered to the day of the next change. */
TwFigure *tw_cash_bank_rate_plus (TwAccount *account, TwDate day, int margin, TwDate *until);

/* Questions. They may be asked while debts are still being added, but each one that follows an addition
 * matches the payments afresh. */

/* Whether the ledger has any payment for this party and scheme, or any of its bank periods. One dated after
 * the as-of day counts, for it shows that payments are being recorded. */
gboolean tw_cash_is_recorded (const TwCash *cash);

/* The last day for which the ledger shows what was paid; TW_DATE_NONE if there is none. */
TwDate tw_cash_recorded_to (const TwCash *cash);

/* TW_DATE_NONE unless the scheme has said so. */
TwDate tw_cash_lacks_volumes_from (const TwCash *cash);

/* How much of @debt was unpaid at the end of @day, as a magnitude. Nil if @debt is NULL or its payments
 * are not recorded: what was due is then taken as paid. */
TwFigure *tw_cash_unpaid (TwCash *cash, const TwDebt *debt, TwDate day);

/* The interest that @debt had borne by @day, as a magnitude rounded once; NULL if it had borne none. */
TwFigure *tw_cash_interest (TwCash *cash, const TwDebt *debt, TwDate day);

/* Every TwDebt, by due date. */
const GPtrArray *tw_cash_debts (TwCash *cash);

/* Every TwTransfer dated by the as-of day, oldest first. */
const GPtrArray *tw_cash_transfers (TwCash *cash);

const TwCashTerms *tw_cash_terms (const TwCash *cash);

/* The TwAccount of @party, or of every party if that is NULL, that have cash. */
GPtrArray *tw_book_cash_accounts (TwBook *book, const char *party);

/* The reference that names it and nothing else: scheme/party/period/name[/part], and then the number of a
 * further invoice. */
char *tw_debt_dup_reference (const TwDebt *debt);

/* tw_cash_interest() by the as-of day. */
TwFigure *tw_debt_interest (const TwDebt *debt);

/* The last payment towards it, leaving out those of interest; NULL if there is none. */
const TwTransfer *tw_debt_last_payment (const TwDebt *debt);

/* @amount, which is all or part of @transfer with either sign, as a step that leads to its source line. */
TwFigure *tw_transfer_figure (TwWorking *working, const TwTransfer *transfer, TwDecimal amount);

/* Translated sentences on why it has its status; NULL if there is nothing to say. */
char *tw_debt_dup_remarks (const TwDebt *debt);

/* Whether some of it settled nothing, and did not come back. */
gboolean tw_transfer_is_unmatched (const TwTransfer *transfer);

/* Whether the ledger seems to hold @transfer twice: once typed in, and once from a file. */
gboolean tw_transfer_was_also_typed (TwCash *cash, const TwTransfer *transfer);

/* Whether the ledger says anything of it, and does not merely let it be worked out. */
gboolean tw_debt_is_mentioned (const TwDebt *debt);

/* Not recorded or not invoiced: it is in no balance and bears no interest. */
gboolean tw_debt_is_taken_as_paid (const TwDebt *debt);

/* Short or overdue. */
gboolean tw_debt_is_in_arrears (const TwDebt *debt);

const char *tw_debt_status_name (TwDebtStatus status);
const char *tw_debt_status_label (TwDebtStatus status);
