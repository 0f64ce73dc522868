/* What one day's payments are for. Each settles what its reference names, else what it equals, else the
 * oldest amount due in the scheme's order, and interest last. */
#include "duty/tw-matching-private.h"

/* A sum this many times what is due, that names nothing and equals nothing, is for something else. */
#define FAR_LARGER 2

/* Unless it is within one part in this many of all that has been billed. */
#define NEARLY 20

int
tw_owed_compare_by_due (gconstpointer a, gconstpointer b)
{
  const TwOwed *first = *(TwOwed *const *)a;
  const TwOwed *second = *(TwOwed *const *)b;

  if (first->debt.terms.due != second->debt.terms.due)
    return first->debt.terms.due - second->debt.terms.due;
  return (int)first->order - (int)second->order;
}

int
tw_owed_compare_by_rank (gconstpointer a, gconstpointer b)
{
  int order = (*(TwOwed *const *)a)->debt.terms.rank - (*(TwOwed *const *)b)->debt.terms.rank;

  return order ? order : tw_owed_compare_by_due (a, b);
}

typedef gboolean (*Filter) (const TwMatching *matching, const TwOwed *owed);

static gboolean
is_any (const TwMatching *matching, const TwOwed *owed)
{
  return TRUE;
}

/* The bank data runs unbroken from its due date to today, so nothing else can have paid it. */
static gboolean
is_covered (const TwMatching *matching, const TwOwed *owed)
{
  const TwCover *now = tw_cash_cover (matching->cash, matching->today);
  TwDate due = owed->debt.terms.due != TW_DATE_NEVER ? owed->debt.terms.due : owed->debt.terms.issued;

  if (due >= matching->today || (owed->cover && owed->cover == now))
    return TRUE;

  /* It fell due outside the bank data, but a payment within it has named it. */
  return !owed->cover && tw_owed_is_followed (owed) && due >= matching->today - TW_LONGEST_REACH_DAYS;
}

static gboolean
is_covered_and_expected (const TwMatching *matching, const TwOwed *owed)
{
  return is_covered (matching, owed) && tw_owed_is_expected (owed);
}

static gboolean
is_recent (const TwMatching *matching, const TwOwed *owed)
{
  return is_covered_and_expected (matching, owed)
         || (owed->debt.terms.due >= matching->today - TW_LONGEST_REACH_DAYS
             && (owed->is_invoiced || !tw_owed_is_among_invoiced (owed)));
}

/* The open debts that pass @filter, that @transfer could pay, and that fall due from @from to @to. */
static GPtrArray *
open_debts (const TwMatching *matching, const TwTransfer *transfer, Filter filter, TwDate from, TwDate to)
{
  GPtrArray *debts = g_ptr_array_new ();

  TW_FOR_EACH (TwOwed, owed, matching->open)
    if (owed->debt.terms.due >= from && owed->debt.terms.due <= to && !tw_owed_is_settled (owed)
        && tw_transfer_could_pay (transfer, owed) && filter (matching, owed))
      g_ptr_array_add (debts, owed);
  return debts;
}

/* What has fallen due, in the order of discharge. The scheme's ranks never put today's amounts before
 * arrears. */
static GPtrArray *
due_debts (const TwMatching *matching, const TwTransfer *transfer, Filter filter)
{
  GPtrArray *arrears = open_debts (matching, transfer, filter, TW_DATE_NONE, matching->today - 1);
  GPtrArray *todays = open_debts (matching, transfer, filter, matching->today, matching->today);

  g_ptr_array_sort (arrears, tw_owed_compare_by_rank);
  g_ptr_array_sort (todays, tw_owed_compare_by_rank);
  g_ptr_array_extend_and_steal (arrears, todays);
  return arrears;
}

GPtrArray *
tw_matching_suppliers_debts (const TwMatching *matching, TwDate due_by)
{
  return open_debts (matching, &(TwTransfer){ .amount = tw_decimal (-1, 0) }, is_recent, TW_DATE_NONE,
                     due_by);
}

TwDecimal
tw_owed_total_unpaid (const GPtrArray *debts)
{
  TwDecimal total = TW_DECIMAL_NIL;

  TW_FOR_EACH (const TwOwed, owed, debts)
    total = tw_decimal_add (total, owed->debt.unpaid);
  return total;
}

/* A payment that falls short of what it names goes first to arrears of a higher rank. To name @named is to
 * show that the record reaches back to its due date. */
static void
pay_higher_ranks (TwMatching *matching, TwTransfer *transfer, const TwOwed *named)
{
  g_autoptr (GPtrArray) due = due_debts (matching, transfer, is_any);

  TW_FOR_EACH (TwOwed, owed, due)
    if (owed->debt.terms.rank < named->debt.terms.rank && owed->debt.terms.due < matching->today
        && !tw_decimal_is_none (owed->debt.unpaid)
        && (is_covered (matching, owed) || owed->debt.terms.due >= named->debt.terms.due)
        && (tw_owed_is_expected (owed) || (!named->is_invoiced && !tw_owed_is_among_invoiced (owed))))
      tw_matching_pay (matching, transfer, owed);
}

/* Of the debts that a reference names, those still to be paid. A bare period names only what was invoiced,
 * if anything was. */
static GPtrArray *
still_to_pay (const TwTransfer *transfer, const GPtrArray *named)
{
  GPtrArray *debts = g_ptr_array_new ();
  gboolean any_invoiced = FALSE;

  TW_FOR_EACH (const TwOwed, owed, named)
    any_invoiced |= owed->is_invoiced;
  TW_FOR_EACH (TwOwed, owed, named)
    if (owed->is_invoiced == any_invoiced && !tw_owed_is_settled (owed)
        && tw_transfer_could_pay (transfer, owed))
      g_ptr_array_add (debts, owed);
  return debts;
}

void
tw_matching_apply_credit_notes (TwMatching *matching, TwOwed *owed)
{
  if (!matching->cash->has_credit_notes || owed->is_credit_note || !owed->debt.terms.stated)
    return;
  TW_FOR_EACH (TwOwed, credit, matching->open)
    if (credit->is_credit_note && credit->debt.terms.stated == owed->debt.terms.stated)
      tw_matching_offset (matching, owed, credit, NULL);
}

static gboolean
is_amount_of (const TwTransfer *transfer, const GPtrArray *debts)
{
  TwDecimal total = TW_DECIMAL_NIL;

  TW_FOR_EACH (const TwOwed, owed, debts)
    {
      TwDecimal amount = tw_figure_get_value (owed->debt.amount);

      if (tw_decimal_equal (tw_decimal_abs (amount), tw_transfer_left (transfer)))
        return TRUE;
      total = tw_decimal_add (total, amount);
    }
  return tw_decimal_equal (tw_decimal_abs (total), tw_transfer_left (transfer));
}

/* Whether @transfer names only what is paid already, and if so leaves it unmatched. A bank may repeat an old
 * reference, so another amount can still settle what it equals. */
static gboolean
set_aside_duplicate (TwMatching *matching, TwTransfer *transfer, const GPtrArray *named)
{
  const TwDebt *paid = NULL;

  TW_FOR_EACH (const TwOwed, owed, named)
    if (tw_transfer_could_pay (transfer, owed))
      {
        if (!tw_owed_is_settled (owed) || tw_decimal_is_none (owed->debt.unpaid))
          return FALSE;
        paid = &owed->debt;
      }

  gboolean is_same = is_amount_of (transfer, named);
  TwArena *arena = matching->cash->account->arena;

  if (!paid || transfer->kind != TW_TRANSFER_BANK || (!is_same && !paid->terms.invoice))
    return FALSE;
  if (!is_same)
    {
      tw_matching_pay_equal (matching, transfer);
      tw_matching_pay_interest (matching, transfer, matching->late, TRUE);
      tw_matching_pay_interest (matching, transfer, named, FALSE);
    }

  g_autofree char *name = paid->terms.invoice ? g_strdup_printf (_ ("Invoice %s"), paid->terms.invoice)
                                              : g_strdup (_ (paid->terms.title));

  transfer->remark =
      tw_arena_printf (arena, _ ("%s was already settled on %s, so this looks like a duplicate."), name,
                       tw_date_text (paid->settled).text);
  return TRUE;
}

static void
pay_named (TwMatching *matching, TwTransfer *transfer)
{
  g_autoptr (GPtrArray) named = tw_debt_index_named (matching->index, transfer);
  gboolean names_interest = tw_transfer_names_interest (transfer);
  const GPtrArray *bearing = named->len > 0 ? named : matching->late;

  if (named->len == 0 && !names_interest)
    return;
  g_ptr_array_sort (named, tw_owed_compare_by_rank);
  if (!names_interest && set_aside_duplicate (matching, transfer, named))
    return;
  tw_matching_pay_equal_among (matching, transfer, named);

  /* "Interest" may mean interest alone, or a sum with its interest. */
  if (names_interest)
    tw_matching_pay_interest (matching, transfer, bearing, TRUE);
  if (tw_transfer_is_spent (transfer))
    return;
  TW_FOR_EACH (TwOwed, owed, named)
    tw_matching_apply_credit_notes (matching, owed);

  g_autoptr (GPtrArray) debts = still_to_pay (transfer, named);

  if (debts->len > 0 && tw_decimal_compare (tw_transfer_left (transfer), tw_owed_total_unpaid (debts)) < 0)
    pay_higher_ranks (matching, transfer, debts->pdata[debts->len - 1]);
  TW_FOR_EACH (TwOwed, owed, debts)
    tw_owed_note_paid (owed);
  tw_matching_pay_in_turn (matching, transfer, debts);
  if (names_interest)
    tw_matching_pay_interest (matching, transfer, bearing, FALSE);
}

/* This takes in what is left of a payment that names only one of the invoices that it is for. */
static void
pay_equal (TwMatching *matching, TwTransfer *transfer)
{
  if (matching->oldest_first)
    {
      g_autoptr (GPtrArray) arrears =
          open_debts (matching, transfer, is_covered_and_expected, TW_DATE_NONE, matching->today - 1);

      if (arrears->len > 0)
        return;
    }
  tw_matching_pay_equal (matching, transfer);
  tw_matching_pay_interest (matching, transfer, matching->late, TRUE);
}

static void
pay_due (TwMatching *matching, TwTransfer *transfer, Filter filter)
{
  g_autoptr (GPtrArray) due = due_debts (matching, transfer, filter);

  tw_matching_pay_in_turn (matching, transfer, due);
}

/* Whether nothing yet shows which kinds of debt the ledger follows. */
static gboolean
shows_no_kind (const TwCash *cash)
{
  GHashTableIter iter;
  const TwDebtKind *kind;

  g_hash_table_iter_init (&iter, cash->kinds);
  while (g_hash_table_iter_next (&iter, NULL, (gpointer *)&kind))
    if (kind->any_paid)
      return FALSE;
  return !cash->has_invoices;
}

/* Whether spreading @transfer would hide unpaid amounts behind money that was never meant for them. */
static gboolean
is_far_larger (const TwMatching *matching, const TwTransfer *transfer)
{
  g_autoptr (GPtrArray) debts =
      open_debts (matching, transfer, matching->cash->has_invoices ? is_covered_and_expected : is_covered,
                  TW_DATE_NONE, TW_DATE_NEVER);
  TwDecimal left = tw_transfer_left (transfer);
  TwDecimal due = tw_matching_interest_unpaid (matching, transfer);
  TwDecimal billed = TW_DECIMAL_NIL, largest_coming = TW_DECIMAL_NIL;

  TW_FOR_EACH (const TwOwed, owed, debts)
    {
      TwDecimal amount = tw_matching_unclaimed (matching, owed);

      billed = tw_decimal_add (billed, amount);
      if (owed->debt.terms.due <= matching->today)
        due = tw_decimal_add (due, amount);
      else
        largest_coming = tw_decimal_max (largest_coming, amount);
    }
  if (tw_decimal_is_none (billed) || tw_decimal_sign (billed) == 0)
    return FALSE;

  TwDecimal most = tw_decimal_multiply (tw_decimal_add (due, largest_coming), tw_decimal (FAR_LARGER, 0));
  TwDecimal gap = tw_decimal_abs (tw_decimal_subtract (left, billed));

  return tw_decimal_compare (left, most) > 0
         && tw_decimal_compare (tw_decimal_multiply (gap, tw_decimal (NEARLY, 0)), billed) > 0;
}

static void
spread (TwMatching *matching, TwTransfer *transfer)
{
  gboolean is_whole = transfer->allocations->len == 0;
  gboolean is_first_sign = shows_no_kind (matching->cash);
  Filter filter = is_first_sign ? is_covered : is_covered_and_expected;

  pay_due (matching, transfer, filter);
  tw_matching_pay_interest (matching, transfer, matching->late, TRUE);

  /* The other side would not have taken it unless something was unpaid. */
  if (transfer->kind == TW_TRANSFER_DEEMED)
    pay_due (matching, transfer, is_recent);

  /* More than all the unpaid interest suggests a payment made early. */
  if (is_whole && !tw_transfer_is_spent (transfer)
      && tw_decimal_compare (tw_transfer_left (transfer), tw_matching_interest_unpaid (matching, transfer))
             > 0)
    {
      g_autoptr (GPtrArray) coming =
          open_debts (matching, transfer, filter, matching->today + 1, TW_DATE_NEVER);

      tw_matching_pay_in_turn (matching, transfer, coming);
    }
  tw_matching_pay_interest (matching, transfer, matching->late, FALSE);

  /* With no invoices to go by, it may be for something of a kind that has not been paid before. */
  if (transfer->allocations->len == 0 && !matching->cash->has_invoices)
    pay_due (matching, transfer, is_covered);
  if (is_first_sign)
    TW_FOR_EACH (const TwAllocation, allocation, transfer->allocations)
      tw_owed_note_paid ((const TwOwed *)allocation->debt);
}

static void
pay_in_order (TwMatching *matching, TwTransfer *transfer)
{
  if (transfer->kind == TW_TRANSFER_DEEMED)
    spread (matching, transfer);
  else if (matching->is_only_clear)
    matching->has_vague = TRUE;
  else if (is_far_larger (matching, transfer))
    transfer->remark = _ ("It is far more than was due, so it is not set against anything unpaid.");
  else
    {
      matching->is_guessing = TRUE;
      spread (matching, transfer);
      matching->is_guessing = FALSE;
    }
}

/* Each way is tried for all of a day's payments before the next, so that a vague one cannot take what a clear
 * one is for. */
void
tw_matching_share_out (TwMatching *matching, const GPtrArray *transfers)
{
  static void (*const ways[]) (TwMatching *, TwTransfer *) = { pay_named, pay_equal, pay_in_order };

  for (gsize i = 0; i < G_N_ELEMENTS (ways); i++)
    TW_FOR_EACH (TwTransfer, transfer, transfers)
      if (!tw_transfer_is_spent (transfer) && !transfer->remark)
        ways[i](matching, transfer);
}
