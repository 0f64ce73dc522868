/* What a supplier is owed and owes at the end of the as-of day. A positive amount is its asset. */
#pragma once

#include "duty/tw-cash.h"

typedef enum
{
  TW_BALANCE_ACCRUED,  /* for days that no statement has counted yet */
  TW_BALANCE_EXPECTED, /* what is still to come for the days so far */
  TW_BALANCE_RECEIVABLE,
  TW_BALANCE_PAYABLE,
  TW_BALANCE_INTEREST,
  TW_BALANCE_RESERVE,
  TW_BALANCE_COLLATERAL,
  TW_BALANCE_CLAIMS,

  /* Payments that settled nothing. It is no part of the position, but cash does not tie without it. */
  TW_BALANCE_UNMATCHED,
  TW_N_BALANCES,
} TwBalance;

/* Names are for scripts, and labels are translated for people. */
const char *tw_balance_name (TwBalance balance);
const char *tw_balance_label (TwBalance balance);

/* For a scheme's add_balances(). @term is in pounds. */
void tw_balances_add (TwBalances *balances, TwBalance balance, TwFigure *term);

/* A supplier that was shown no day for this long is taken to have brought only part of its history. What
 * has accrued since is then left out, with a warning, rather than asked for. */
#define TW_POSITION_LONGEST_GAP 31

/* That warning, as a nil to add to a balance. */
TwFigure *tw_position_left_out (const TwAccount *account);

/* One party's under one scheme. It belongs to the book. */
typedef struct
{
  TwAccount *account;
  TwFigure *balances[TW_N_BALANCES];
  TwFigure *moved_to_claims[TW_N_BALANCES]; /* what each leaves out so as to count it once; NULL if nothing */
} TwPosition;

const TwPosition *tw_position_new (TwAccount *account);

/* The same, but its claims are NULL, since reconciling is most of the work. */
const TwPosition *tw_position_new_without_claims (TwAccount *account);

/* The TwAccount of @party, or of every supplier if that is NULL, that have cash and so a position. */
GPtrArray *tw_position_accounts (TwBook *book, const char *party);

/* @book's schemes, or only @scheme if that is given, as of another day. */
TwBook *tw_position_book_on (TwBook *book, const TwScheme *scheme, TwDate day, GError **error);

/* The balance at scheme/party/day/account, which lasts as long as @book; NULL if @address is not one. */
TwFigure *tw_position_find (TwBook *book, const char *address);

/* Whether a statement dated by the as-of day has made @debt receivable or payable. */
gboolean tw_debt_is_stated (const TwDebt *debt);

/* Its magnitude, less any part that was withdrawn. */
TwFigure *tw_debt_standing_amount (const TwDebt *debt);

/* What is unpaid of @debt, and of its interest, as the supplier's asset. NULL if nothing is. */
TwFigure *tw_debt_balance (const TwDebt *debt);
TwFigure *tw_debt_interest_balance (const TwDebt *debt);

/* @magnitude with the sign of an asset, named after @debt. */
TwFigure *tw_debt_as_asset (const TwDebt *debt, TwFigure *magnitude);

/* Whether @debt belongs in @balance, which is receivable or payable. One of unknown sign is in both. */
gboolean tw_debt_is_in_balance (const TwDebt *debt, TwBalance balance);
