/* Debts, interest, payments and month-end balances as a plain-text double-entry journal. It is all ASCII, so
 * that it reads the same in any locale, and its account names are not translated, so that other books can
 * rely on them. */
#include "report/listing/tw-duty-listings.h"

#include "base/tw-parallel.h"
#include "position/tw-position.h"
#include "report/tw-lookup.h"

#include <string.h>

typedef struct
{
  TwDate date;
  GString *text;
} Transaction;

typedef struct
{
  GArray *transactions;
  GTree *accounts;   /* the names that have been used */
  const char *owner; /* "party:scheme" for the account being written */
  GString *current;
} Journal;

/* Anything but letters, digits and @punctuation could start a comment, a tag or another account. */
static char *
harmless (const char *text, const char *punctuation)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  char *ascii = g_str_to_ascii (valid, "C");

  for (char *at = ascii; *at; at++)
    if (!g_ascii_isalnum (*at) && !strchr (punctuation, *at))
      *at = '_';
  return ascii;
}

static void
begin (Journal *journal, TwDate date, const char *kind, const char *subject)
{
  g_autofree char *safe = harmless (subject ? subject : "", " /.,+-&");
  Transaction transaction = { date, g_string_new (NULL) };

  g_string_printf (transaction.text, "\n%s %s%s%s\n", tw_date_iso (date).text, kind,
                   *g_strstrip (safe) ? " " : "", safe);
  g_array_append_val (journal->transactions, transaction);
  journal->current = transaction.text;
}

static void
post (Journal *journal, const char *heading, const char *detail, TwDecimal amount)
{
  char *account = g_strconcat (heading, ":", journal->owner, detail ? ":" : NULL, detail, NULL);

  g_string_append_printf (journal->current, "    %-52s  %14s GBP\n", account,
                          tw_unit_plain_text (TW_UNIT_POUNDS, amount).text);
  g_tree_insert (journal->accounts, account, NULL);
}

static const char *
control_account (const TwDebt *debt)
{
  if (debt->direction == TW_EITHER_WAY)
    return "assets:unchecked";
  return debt->direction == TW_TO_SUPPLIER ? "assets:receivable" : "liabilities:payable";
}

static void
accrue (Journal *journal, const TwDebt *debt, TwDate date, TwFigure *figure, gboolean is_interest)
{
  g_autofree char *reference = tw_debt_dup_reference (debt);
  TwDecimal magnitude = tw_decimal_abs (tw_figure_get_value (figure));
  TwDecimal amount = debt->direction == TW_TO_SUPPLIER ? magnitude : tw_decimal_negate (magnitude);

  begin (journal, date, is_interest ? "Interest on" : "Due", reference);
  post (journal, control_account (debt), NULL, amount);
  post (journal, debt->direction == TW_TO_SUPPLIER ? "income" : "expenses",
        is_interest ? "interest" : debt->terms.name, tw_decimal_negate (amount));
}

static void
write_back (Journal *journal, const TwDebt *debt, const TwWithdrawal *withdrawal)
{
  g_autofree char *reference = tw_debt_dup_reference (debt);
  gboolean is_income = debt->direction == TW_TO_SUPPLIER;
  TwDecimal amount = is_income ? withdrawal->amount : tw_decimal_negate (withdrawal->amount);

  begin (journal, withdrawal->date, "No longer owed", reference);
  post (journal, control_account (debt), NULL, tw_decimal_negate (amount));
  post (journal, is_income ? "income" : "expenses", debt->terms.name, amount);
}

static gboolean
is_posted (const TwDebt *debt)
{
  return !tw_debt_is_taken_as_paid (debt) && debt->direction != TW_EITHER_WAY && tw_debt_is_stated (debt);
}

static TwDate
posting_day (const TwDebt *debt)
{
  return MIN (debt->terms.issued != TW_DATE_NONE ? debt->terms.issued : debt->terms.due,
              debt->account->as_of);
}

static void
add_debt (Journal *journal, const TwDebt *debt)
{
  TwDate as_of = debt->account->as_of;
  TwFigure *interest = tw_debt_interest (debt);

  accrue (journal, debt, posting_day (debt), debt->amount, FALSE);
  if (debt->withdrawals)
    TW_FOR_EACH (const TwWithdrawal, withdrawal, debt->withdrawals)
      write_back (journal, debt, withdrawal);
  if (interest && tw_figure_is_known (interest))
    accrue (journal, debt, debt->settled != TW_DATE_NONE ? debt->settled : as_of, interest, TRUE);
}

static void
add_transfer (Journal *journal, const TwTransfer *transfer)
{
  gboolean is_receipt = tw_decimal_sign (transfer->amount) > 0;

  if (transfer->kind == TW_TRANSFER_BANK)
    begin (journal, transfer->date, is_receipt ? "Received" : "Paid", transfer->reference);
  else
    begin (journal, transfer->date, "Treated as paid under", transfer->clause);
  post (journal, transfer->kind == TW_TRANSFER_BANK ? "assets:bank" : "assets:clearing", NULL,
        transfer->amount);
  TW_FOR_EACH (const TwAllocation, allocation, transfer->allocations)
    post (journal, control_account (allocation->debt), NULL,
          is_receipt ? tw_decimal_negate (allocation->amount) : allocation->amount);
  if (tw_decimal_sign (transfer->unmatched) != 0)
    post (journal, "assets:unmatched", NULL, tw_decimal_negate (transfer->unmatched));
}

/* Where each balance goes that no debt or payment posts. Of the three that they do, this is the rest: what
 * the bank data does not follow, what awaits its invoice, and interest that is still running. */
static const struct
{
  const char *heading;
  const char *detail;
} month_end_accounts[TW_BALANCE_UNMATCHED] = {
  [TW_BALANCE_ACCRUED] = { "assets:accrued" },
  [TW_BALANCE_EXPECTED] = { "assets:expected" },
  [TW_BALANCE_RECEIVABLE] = { "assets:receivable", "unrecorded" },
  [TW_BALANCE_PAYABLE] = { "liabilities:payable", "unrecorded" },
  [TW_BALANCE_INTEREST] = { "assets:interest" },
  [TW_BALANCE_RESERVE] = { "assets:reserve" },
  [TW_BALANCE_COLLATERAL] = { "assets:collateral" },
  [TW_BALANCE_CLAIMS] = { "assets:claims" },
};

/* One party's part of the journal under one scheme. */
typedef struct
{
  TwAccount *account;
  const char *owner;
  GHashTable *posted; /* each TwDebt that has transactions of its own, by its reference */
  gboolean is_income; /* the scheme mostly pays the supplier */
  TwDate first_day;
  TwDecimal carried[TW_BALANCE_UNMATCHED]; /* at the last month end */
} Part;

static Part *
add_part (Journal *journal, TwAccount *account, TwArena *arena)
{
  g_autofree char *party = harmless (account->party->party, "-");
  Part *part = tw_arena_new0 (arena, Part, 1);
  gboolean is_recorded = tw_cash_is_recorded (account->cash);
  int leaning = 0;

  *part = (Part){ account, tw_arena_printf (arena, "%s:%s", party, account->scheme->vocabulary->name),
                  tw_arena_adopt (arena, g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                                  (GDestroyNotify)g_hash_table_unref),
                  .first_day = account->as_of };
  for (TwBalance balance = 0; balance < TW_BALANCE_UNMATCHED; balance++)
    part->carried[balance] = TW_DECIMAL_NIL;

  journal->owner = part->owner;
  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (account->cash))
    {
      leaning += debt->terms.positive;
      if (debt->terms.period.span != TW_SPAN_NONE)
        part->first_day = MIN (part->first_day, debt->terms.period.start);
      if (!is_recorded || !is_posted (debt))
        continue;
      add_debt (journal, debt);
      g_hash_table_insert (part->posted, tw_debt_dup_reference (debt), (gpointer)debt);
    }
  if (is_recorded)
    TW_FOR_EACH (const TwTransfer, transfer, tw_cash_transfers (account->cash))
      add_transfer (journal, transfer);
  part->is_income = leaning > 0;
  return part;
}

static void
add_known (TwDecimal *total, const TwFigure *figure)
{
  if (figure != NULL && tw_figure_is_known (figure))
    *total = tw_decimal_add (*total, tw_figure_get_value (figure));
}

static void
add_unposted_debts (const Part *part, const TwAccount *then, TwDecimal *amounts)
{
  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (then->cash))
    {
      g_autofree char *reference = tw_debt_dup_reference (debt);
      const TwDebt *posted = g_hash_table_lookup (part->posted, reference);
      gboolean has_own = posted != NULL && posting_day (posted) <= then->as_of;

      if (!has_own && tw_debt_is_stated (debt))
        add_known (&amounts[debt->direction == TW_TO_SUPPLIER ? TW_BALANCE_RECEIVABLE : TW_BALANCE_PAYABLE],
                   tw_debt_balance (debt));
      if (!has_own || (debt->settled == TW_DATE_NONE && then != part->account))
        add_known (&amounts[TW_BALANCE_INTEREST], tw_debt_interest_balance (debt));
    }
}

/* Brings the accounts to the position of @then, which is @part's account as of a month end. */
static void
add_month_end (Journal *journal, Part *part, TwAccount *then)
{
  const TwPosition *position =
      then == part->account ? tw_position_new (then) : tw_position_new_without_claims (then);
  TwDecimal amounts[TW_BALANCE_UNMATCHED];

  for (TwBalance balance = 0; balance < TW_BALANCE_UNMATCHED; balance++)
    {
      amounts[balance] = TW_DECIMAL_NIL;
      if (balance < TW_BALANCE_RECEIVABLE || balance > TW_BALANCE_INTEREST)
        add_known (&amounts[balance], position->balances[balance]);
      else
        add_known (&amounts[balance], position->moved_to_claims[balance]);
    }
  add_unposted_debts (part, then, amounts);

  journal->owner = part->owner;
  for (TwBalance balance = 0; balance < TW_BALANCE_UNMATCHED; balance++)
    {
      TwDecimal change = tw_decimal_subtract (amounts[balance], part->carried[balance]);
      gboolean is_incomplete =
          position->balances[balance] != NULL && !tw_figure_is_known (position->balances[balance]);

      if (tw_decimal_sign (change) == 0 && !is_incomplete)
        continue;
      begin (journal, then->as_of, is_incomplete ? "Incomplete, so not carried in full:" : "Change in",
             tw_balance_name (balance));
      post (journal, month_end_accounts[balance].heading, month_end_accounts[balance].detail, change);
      if (balance == TW_BALANCE_COLLATERAL)
        post (journal, "assets:clearing", NULL, tw_decimal_negate (change));
      else
        post (journal, part->is_income ? "income" : "expenses", "accruals", tw_decimal_negate (change));
      part->carried[balance] = amounts[balance];
    }
}

static gboolean
has_collateral_on (TwBook *book, const TwScheme *scheme, TwDate day)
{
  g_autoptr (TwBook) then = tw_position_book_on (book, scheme, day, NULL);
  g_autoptr (GPtrArray) accounts = then != NULL ? tw_position_accounts (then, NULL) : g_ptr_array_new ();

  TW_FOR_EACH (TwAccount, account, accounts)
    if (!tw_figure_is_nil (tw_position_new_without_claims (account)->balances[TW_BALANCE_COLLATERAL]))
      return TRUE;
  return FALSE;
}

/* One scheme's month ends. Each needs a book of its own, and making those is nearly all the work. */
typedef struct
{
  Journal *journal;
  const GPtrArray *parts;
  TwFacts *facts;
  const TwScheme *schemes[2];
  GArray *days; /* of TwDate */
} MonthEnds;

/* The facts keep a failure to read them. */
static gpointer
open_month_end (guint number, gpointer data)
{
  const MonthEnds *ends = data;

  return tw_book_new (ends->facts, ends->schemes, g_array_index (ends->days, TwDate, number), NULL);
}

static void
take_month_end (gpointer book, gpointer data)
{
  g_autoptr (TwBook) then = book;
  const MonthEnds *ends = data;
  const TwScheme *scheme = ends->schemes[0];

  TW_FOR_EACH (Part, part, ends->parts)
    {
      TwAccount *account = then != NULL && part->account->scheme == scheme
                               ? tw_book_account (then, scheme->vocabulary, part->account->party->party)
                               : NULL;

      if (account != NULL && account->cash != NULL)
        add_month_end (ends->journal, part, account);
    }
}

/* Each month end is worked out as it was known then, so that it agrees with the position for that day. */
static void
add_month_ends (Journal *journal, TwBook *book, const GPtrArray *parts, const TwScheme *scheme)
{
  g_autoptr (GArray) days = g_array_new (FALSE, FALSE, sizeof (TwDate));
  TwDate first_day = tw_book_as_of (book);

  TW_FOR_EACH (const Part, part, parts)
    if (part->account->scheme == scheme)
      first_day = MIN (first_day, part->first_day);

  /* Only collateral comes before the first thing that is owed. */
  while (first_day > TW_FIRST_DAY && has_collateral_on (book, scheme, tw_month (first_day).start - 1))
    first_day = tw_month (first_day).start - 1;

  for (TwDate day = tw_period_end (tw_month (first_day)); day < tw_book_as_of (book);
       day = tw_period_end (tw_month (day + 1)))
    g_array_append_val (days, day);
  tw_parallel_in_order (days->len, open_month_end, take_month_end,
                        &(MonthEnds){ journal, parts, tw_book_facts (book), { scheme }, days });
}

static void
add_accounts (Journal *journal, TwBook *book, const char *party)
{
  g_autoptr (GPtrArray) accounts = tw_position_accounts (book, party);
  g_autoptr (TwArena) arena = tw_arena_new ();
  GPtrArray *parts = tw_arena_array (arena);
  const TwScheme *done = NULL;

  TW_FOR_EACH (TwAccount, account, accounts)
    g_ptr_array_add (parts, add_part (journal, account, arena));
  TW_FOR_EACH (Part, part, parts)
    {
      if (part->account->scheme != done)
        add_month_ends (journal, book, parts, part->account->scheme);
      done = part->account->scheme;
      add_month_end (journal, part, part->account);
    }
}

static int
compare_names (gconstpointer a, gconstpointer b, gpointer data)
{
  return strcmp (a, b);
}

static int
compare_dates (gconstpointer a, gconstpointer b)
{
  return ((const Transaction *)a)->date - ((const Transaction *)b)->date;
}

GBytes *
tw_cash_export_journal (TwBook *book, const char *party)
{
  g_autoptr (GArray) transactions = g_array_new (FALSE, FALSE, sizeof (Transaction));
  g_autoptr (GTree) names = g_tree_new_full (compare_names, NULL, g_free, NULL);
  Journal journal = { .transactions = transactions, .accounts = names };
  const char *seal = tw_facts_seal (tw_book_facts (book));
  GString *out = g_string_new (NULL);

  add_accounts (&journal, book, party);
  g_array_sort (transactions, compare_dates);

  g_string_printf (out, "; Tallywatt, as of %s, seal %s\n\ncommodity 1000.00 GBP\n",
                   tw_date_iso (tw_book_as_of (book)).text, seal ? seal : "-");
  for (GTreeNode *node = g_tree_node_first (names); node; node = g_tree_node_next (node))
    g_string_append_printf (out, "account %s\n", (const char *)g_tree_node_key (node));
  for (guint i = 0; i < transactions->len; i++)
    {
      g_autoptr (GString) text = g_array_index (transactions, Transaction, i).text;

      g_string_append (out, text->str);
    }
  return g_string_free_to_bytes (out);
}
