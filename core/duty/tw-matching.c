/* Sharing out payments among debts, one day at a time. A payment settles what its reference names, else the
 * oldest amount due in the scheme's order, and interest last. Nothing depends on a later day. */
#include "duty/tw-cash-private.h"

#include "duty/tw-duty-sheets.h"
#include "figure/tw-account.h"

typedef struct
{
  TwCash *cash;
  TwDebtIndex *index;
  gboolean by_amount; /* the ledger's choice for payments that name nothing */
  GPtrArray *open;    /* of TwOwed: issued, followed and not known to be settled, by due date */
  GPtrArray *late;    /* of TwOwed: settled after their day, with interest that may be unpaid */
  TwDate today;
} Matching;

static int
compare_by_due (gconstpointer a, gconstpointer b)
{
  const TwOwed *first = *(TwOwed *const *)a;
  const TwOwed *second = *(TwOwed *const *)b;

  if (first->debt.claim.due != second->debt.claim.due)
    return first->debt.claim.due - second->debt.claim.due;
  return (int)first->order - (int)second->order;
}

static int
compare_by_rank (gconstpointer a, gconstpointer b)
{
  int order = (*(TwOwed *const *)a)->debt.claim.rank - (*(TwOwed *const *)b)->debt.claim.rank;

  return order ? order : compare_by_due (a, b);
}

static TwDate
first_day (const TwOwed *owed)
{
  return MIN (owed->debt.claim.issued, owed->debt.claim.due);
}

static int
compare_by_first_day (gconstpointer a, gconstpointer b)
{
  int order = first_day (*(TwOwed *const *)a) - first_day (*(TwOwed *const *)b);

  return order ? order : compare_by_due (a, b);
}

/* On one day, those with a reference go first, so that the others cannot take what they name. */
static int
compare_transfers (gconstpointer a, gconstpointer b)
{
  const TwTransfer *first = *(TwTransfer *const *)a;
  const TwTransfer *second = *(TwTransfer *const *)b;
  int order = first->date - second->date;

  if (!order)
    order = g_strcmp0 (second->reference, first->reference);
  return order ? order : tw_decimal_compare (first->amount, second->amount);
}

static gboolean
is_settled (const TwOwed *owed)
{
  return owed->debt.settled != TW_DATE_NONE;
}

static gboolean
is_spent (const TwTransfer *transfer)
{
  return tw_decimal_sign (transfer->unmatched) == 0;
}

static TwDecimal
left_of (const TwTransfer *transfer)
{
  return tw_decimal_abs (transfer->unmatched);
}

static void
allocate (TwTransfer *transfer, TwDebt *debt, TwDecimal amount, gboolean is_interest)
{
  TwAllocation *allocation = tw_arena_new0 (debt->account->arena, TwAllocation, 1);

  *allocation = (TwAllocation){ transfer, debt, amount, is_interest };
  if (!debt->allocations)
    debt->allocations = tw_arena_array (debt->account->arena);
  g_ptr_array_add (debt->allocations, allocation);
  g_ptr_array_add (transfer->allocations, allocation);
  transfer->unmatched = tw_decimal_sign (transfer->amount) > 0
                            ? tw_decimal_subtract (transfer->unmatched, amount)
                            : tw_decimal_add (transfer->unmatched, amount);
}

/* An incomplete debt takes all that is offered, for there is no telling how much it needs. */
static void
pay (Matching *matching, TwTransfer *transfer, TwOwed *owed)
{
  TwDebt *debt = &owed->debt;

  if (is_spent (transfer) || is_settled (owed))
    return;

  gboolean is_known = !tw_decimal_is_none (debt->unpaid);
  TwDecimal amount = is_known ? tw_decimal_min (left_of (transfer), debt->unpaid) : left_of (transfer);

  allocate (transfer, debt, amount, FALSE);
  debt->paid = tw_decimal_add (debt->paid, amount);
  debt->unpaid = tw_decimal_subtract (debt->unpaid, amount);
  owed->interest_day = TW_DATE_NONE;
  if (is_known && tw_decimal_sign (debt->unpaid) > 0)
    return;
  debt->settled = transfer->date;
  if (is_known && owed->followed && debt->settled > debt->claim.due)
    g_ptr_array_add (matching->late, owed);
}

static void
cast_doubt (const Matching *matching, const GPtrArray *debts, const TwOwed *incomplete)
{
  TW_FOR_EACH (TwOwed, owed, debts)
    if (owed != incomplete && !is_settled (owed) && !owed->doubt)
      {
        owed->doubt = incomplete->debt.amount;
        owed->doubt_day = matching->today;
        owed->interest_day = TW_DATE_NONE;
      }
}

static void
pay_in_turn (Matching *matching, TwTransfer *transfer, const GPtrArray *debts)
{
  TW_FOR_EACH (TwOwed, owed, debts)
    {
      if (is_spent (transfer))
        return;
      if (tw_decimal_is_none (owed->debt.unpaid) && !is_settled (owed))
        cast_doubt (matching, debts, owed);
      pay (matching, transfer, owed);
    }
}

/* The first of @debts that lacks exactly @amount. */
static TwOwed *
find_exact (const GPtrArray *debts, TwDecimal amount)
{
  TW_FOR_EACH (TwOwed, owed, debts)
    if (!is_settled (owed) && tw_decimal_equal (owed->debt.unpaid, amount))
      return owed;
  return NULL;
}

static void
pay_exact (Matching *matching, TwTransfer *transfer, const GPtrArray *debts)
{
  TwOwed *exact = find_exact (debts, left_of (transfer));

  if (exact)
    pay (matching, transfer, exact);
}

/* The open debts that @transfer could pay and that fall due from @from to @to. */
static GPtrArray *
open_debts (const Matching *matching, const TwTransfer *transfer, TwDate from, TwDate to)
{
  GPtrArray *debts = g_ptr_array_new ();

  TW_FOR_EACH (TwOwed, owed, matching->open)
    if (owed->debt.claim.due >= from && owed->debt.claim.due <= to && !is_settled (owed)
        && tw_transfer_could_pay (transfer, owed))
      g_ptr_array_add (debts, owed);
  return debts;
}

/* What has fallen due, in the order of discharge. The scheme's ranks never put today's amounts before
 * arrears. */
static GPtrArray *
due_debts (const Matching *matching, const TwTransfer *transfer)
{
  GPtrArray *arrears = open_debts (matching, transfer, TW_DATE_NONE, matching->today - 1);
  GPtrArray *todays = open_debts (matching, transfer, matching->today, matching->today);

  g_ptr_array_sort (arrears, compare_by_rank);
  g_ptr_array_sort (todays, compare_by_rank);
  g_ptr_array_extend_and_steal (arrears, todays);
  return arrears;
}

static TwDecimal
interest_unpaid (const Matching *matching, TwOwed *owed)
{
  TwFigure *interest = owed->followed ? tw_owed_interest (owed, matching->today) : NULL;

  if (!interest || !tw_figure_is_known (interest))
    return TW_DECIMAL_NIL;
  return tw_decimal_subtract (tw_figure_get_value (interest), owed->debt.interest_paid);
}

static void
pay_interest (Matching *matching, TwTransfer *transfer, const GPtrArray *debts, gboolean only_exact)
{
  TW_FOR_EACH (TwOwed, owed, debts)
    {
      if (is_spent (transfer))
        return;
      if (!tw_transfer_could_pay (transfer, owed))
        continue;

      TwDecimal unpaid = interest_unpaid (matching, owed);
      TwDecimal amount = tw_decimal_min (left_of (transfer), unpaid);

      if (tw_decimal_sign (amount) <= 0 || (only_exact && !tw_decimal_equal (unpaid, left_of (transfer))))
        continue;
      allocate (transfer, &owed->debt, amount, TRUE);
      owed->debt.interest_paid = tw_decimal_add (owed->debt.interest_paid, amount);
    }
}

/* Whether more is left than all the unpaid interest, which suggests a payment made early. */
static gboolean
exceeds_interest (const Matching *matching, const TwTransfer *transfer)
{
  TwDecimal total = TW_DECIMAL_NIL;

  TW_FOR_EACH (TwOwed, owed, matching->late)
    if (tw_transfer_could_pay (transfer, owed))
      total = tw_decimal_add (total, interest_unpaid (matching, owed));
  return tw_decimal_compare (left_of (transfer), total) > 0;
}

/* The first of @debts that is overdue by a known amount. */
static TwOwed *
first_in_arrears (const GPtrArray *debts, TwDate today)
{
  TW_FOR_EACH (TwOwed, owed, debts)
    if (owed->debt.claim.due < today && !tw_decimal_is_none (owed->debt.unpaid))
      return owed;
  return NULL;
}

/* With nothing in arrears, the amount is the best guide to what was meant. Otherwise the oldest goes first,
 * unless the ledger has chosen to go by amounts throughout. */
static void
pay_by_amount (Matching *matching, TwTransfer *transfer, const GPtrArray *due)
{
  g_autoptr (GPtrArray) current = open_debts (matching, transfer, matching->today, TW_DATE_NEVER);
  TwOwed *arrears = first_in_arrears (due, matching->today);

  if (matching->by_amount || !arrears)
    {
      pay_exact (matching, transfer, current);
      pay_exact (matching, transfer, due);
    }
  else if (tw_decimal_equal (arrears->debt.unpaid, left_of (transfer)))
    pay (matching, transfer, arrears);
  else if (find_exact (current, left_of (transfer)))
    tw_account_note (
        matching->cash->account,
        _ ("Some of %s's payments name nothing and went to older arrears, although they equal a later "
           "amount. To match them by amount, set the reading “%s” to “%s”."),
        matching->cash->account->party->party,
        tw_duty_vocabulary.readings[TW_DUTY_READING_UNNAMED_PAYMENTS].name,
        tw_duty_vocabulary.readings[TW_DUTY_READING_UNNAMED_PAYMENTS].choices[1]);
}

static void
share_out (Matching *matching, TwTransfer *transfer)
{
  g_autoptr (GPtrArray) named = tw_debt_index_named (matching->index, transfer);

  g_ptr_array_sort (named, compare_by_rank);
  pay_exact (matching, transfer, named);
  if (tw_transfer_names_interest (transfer))
    {
      /* "Interest" may mean interest alone, or a sum with its interest. */
      pay_interest (matching, transfer, named->len > 0 ? named : matching->late, TRUE);
      pay_in_turn (matching, transfer, named);
      pay_interest (matching, transfer, named->len > 0 ? named : matching->late, FALSE);
    }
  pay_in_turn (matching, transfer, named);
  if (is_spent (transfer))
    return;

  g_autoptr (GPtrArray) due = due_debts (matching, transfer);

  if (named->len == 0)
    pay_by_amount (matching, transfer, due);
  pay_in_turn (matching, transfer, due);
  pay_interest (matching, transfer, matching->late, TRUE);
  if (named->len == 0 && !is_spent (transfer) && exceeds_interest (matching, transfer))
    {
      g_autoptr (GPtrArray) coming = open_debts (matching, transfer, matching->today + 1, TW_DATE_NEVER);

      pay_in_turn (matching, transfer, coming);
    }
  pay_interest (matching, transfer, matching->late, FALSE);
}

/* Two opposite debts discharge each other as far as the smaller goes. */
static void
offset (Matching *matching, TwOwed *first, TwOwed *second, const char *clause)
{
  TwArena *arena = matching->cash->account->arena;
  TwDecimal amount = tw_decimal_min (first->debt.unpaid, second->debt.unpaid);
  TwOwed *pair[] = { first, second };

  for (gsize i = 0; i < G_N_ELEMENTS (pair); i++)
    {
      TwTransfer *transfer = tw_arena_new0 (arena, TwTransfer, 1);
      TwDecimal signed_amount =
          pair[i]->debt.direction == TW_TO_SUPPLIER ? amount : tw_decimal_negate (amount);

      *transfer = (TwTransfer){ .date = matching->today,
                                .amount = signed_amount,
                                .clause = clause,
                                .kind = TW_TRANSFER_DEEMED,
                                .allocations = tw_arena_array (arena),
                                .unmatched = signed_amount };
      g_ptr_array_add (matching->cash->transfers, transfer);
      pay (matching, transfer, pair[i]);
    }
}

/* A receipt that falls short by one of the supplier's overdue amounts, or by all of them, has had them set
 * off. */
static void
infer_set_off (Matching *matching, const TwTransfer *receipt)
{
  if (tw_decimal_sign (receipt->amount) < 0 || receipt->allocations->len == 0)
    return;

  const TwAllocation *last = g_ptr_array_index (receipt->allocations, receipt->allocations->len - 1);
  TwOwed *credit = (TwOwed *)last->debt;

  if (is_settled (credit))
    return;

  g_autoptr (GPtrArray) arrears =
      open_debts (matching, &(TwTransfer){ .amount = tw_decimal (-1, 0) }, TW_DATE_NONE, matching->today - 1);
  TwOwed *exact = find_exact (arrears, credit->debt.unpaid);
  TwDecimal total = TW_DECIMAL_NIL;

  TW_FOR_EACH (const TwOwed, owed, arrears)
    total = tw_decimal_add (total, owed->debt.unpaid);

  gboolean is_all = !exact && tw_decimal_equal (total, credit->debt.unpaid);

  TW_FOR_EACH (TwOwed, owed, arrears)
    if (owed == exact || is_all)
      offset (matching, credit, owed, matching->cash->terms->set_off_clause);
}

/* After the day's payments, so that two sides that each paid in full are left alone. */
static void
net_off (Matching *matching)
{
  g_autoptr (GPtrArray) debts = g_ptr_array_new ();

  TW_FOR_EACH (TwOwed, owed, matching->open)
    if (owed->debt.claim.due == matching->today)
      g_ptr_array_add (debts, owed);
  g_ptr_array_sort (debts, compare_by_rank);

  TW_FOR_EACH (TwOwed, credit, debts)
    TW_FOR_EACH (TwOwed, debit, debts)
      if (credit->debt.direction == TW_TO_SUPPLIER && debit->debt.direction == TW_BY_SUPPLIER
          && !is_settled (credit) && !is_settled (debit))
        offset (matching, credit, debit, matching->cash->terms->netting_clause);
  TW_FOR_EACH (const TwOwed, owed, debts)
    if (owed->debt.direction == TW_EITHER_WAY && !is_settled (owed))
      cast_doubt (matching, debts, owed);
}

static void
open_debt (Matching *matching, TwOwed *owed)
{
  guint place = matching->open->len;

  while (place > 0
         && compare_by_due ((gconstpointer)&matching->open->pdata[place - 1], (gconstpointer)&owed) > 0)
    place--;
  g_ptr_array_insert (matching->open, (int)place, owed);
}

static void
close_settled (Matching *matching)
{
  guint kept = 0;

  TW_FOR_EACH (TwOwed, owed, matching->open)
    if (!is_settled (owed))
      matching->open->pdata[kept++] = owed;
  g_ptr_array_set_size (matching->open, (int)kept);
}

static gboolean
chooses_by_amount (TwFacts *facts)
{
  const TwReading *reading = &tw_duty_vocabulary.readings[TW_DUTY_READING_UNNAMED_PAYMENTS];
  TwChoice probe = { .row.sheet = &tw_readings_sheet, .reading = reading->name };
  const TwChoice *choice = tw_facts_find (facts, &probe.row);

  return choice && !g_str_equal (choice->choice, reading->choices[0]);
}

static void
start_afresh (TwCash *cash)
{
  g_ptr_array_sort (cash->debts, compare_by_due);
  g_ptr_array_sort (cash->given, compare_transfers);
  g_ptr_array_set_size (cash->transfers, 0);
  TW_FOR_EACH (TwOwed, owed, cash->debts)
    {
      owed->debt.paid = owed->debt.interest_paid = TW_DECIMAL_NIL;
      owed->debt.unpaid = tw_decimal_abs (tw_figure_get_value (owed->debt.amount));
      owed->debt.settled = owed->interest_day = TW_DATE_NONE;
      owed->doubt = NULL;
      if (owed->debt.allocations)
        g_ptr_array_set_size (owed->debt.allocations, 0);
    }
  TW_FOR_EACH (TwTransfer, transfer, cash->given)
    {
      transfer->unmatched = transfer->amount;
      g_ptr_array_set_size (transfer->allocations, 0);
    }
}

static void
match_day (Matching *matching, guint *next_transfer)
{
  TwCash *cash = matching->cash;
  guint first = *next_transfer;

  for (; *next_transfer < cash->given->len; ++*next_transfer)
    {
      TwTransfer *transfer = g_ptr_array_index (cash->given, *next_transfer);

      if (transfer->date > matching->today)
        break;
      g_ptr_array_add (cash->transfers, transfer);
      share_out (matching, transfer);
    }
  for (guint i = first; cash->terms->set_off_clause && i < *next_transfer; i++)
    infer_set_off (matching, g_ptr_array_index (cash->given, i));
  if (cash->terms->netting_clause)
    net_off (matching);
  close_settled (matching);
}

void
tw_cash_match (TwCash *cash)
{
  start_afresh (cash);
  if (!cash->is_followed)
    return;

  g_autoptr (TwDebtIndex) index = tw_debt_index_new (cash->debts);
  g_autoptr (GPtrArray) open = g_ptr_array_new ();
  g_autoptr (GPtrArray) late = g_ptr_array_new ();
  g_autoptr (GPtrArray) waiting = g_ptr_array_new ();
  Matching matching = { cash, index, chooses_by_amount (cash->account->facts), open, late, TW_DATE_NEVER };
  guint next_debt = 0;
  guint next_transfer = 0;

  TW_FOR_EACH (TwOwed, owed, cash->debts)
    if (owed->followed)
      {
        g_ptr_array_add (waiting, owed);
        matching.today = MIN (matching.today, owed->debt.claim.due);
      }
  g_ptr_array_sort (waiting, compare_by_first_day);
  if (cash->given->len > 0)
    matching.today = MIN (matching.today, ((TwTransfer *)cash->given->pdata[0])->date);

  for (; matching.today <= cash->account->as_of; matching.today++)
    {
      while (next_debt < waiting->len && first_day (waiting->pdata[next_debt]) <= matching.today)
        open_debt (&matching, waiting->pdata[next_debt++]);
      match_day (&matching, &next_transfer);
    }
}
