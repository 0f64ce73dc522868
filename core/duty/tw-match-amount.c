/* Finding what a payment is for by its amount, to the penny. */
#include "duty/tw-matching-private.h"

/* Among more amounts than this, or further off, some choice of them could fit by chance. */
#define MOST_TO_CHOOSE_FROM 8
#define DAYS_TO_CHOOSE_WITHIN 14

/* How long before its due date an amount that is not yet billed may be paid. */
#define DAYS_IN_ADVANCE 31

/* With the sign of the payment that would settle it. */
static TwDecimal
outstanding (const TwOwed *owed)
{
  return owed->debt.direction == TW_BY_SUPPLIER ? tw_decimal_negate (owed->debt.unpaid) : owed->debt.unpaid;
}

static int
days_away (const TwMatching *matching, const TwOwed *owed)
{
  return ABS (owed->debt.terms.due - matching->today);
}

static gboolean
is_unpaid (const TwOwed *owed)
{
  return !tw_owed_is_settled (owed) && !tw_decimal_is_none (owed->debt.unpaid);
}

static gboolean
is_within_reach (const TwMatching *matching, const TwOwed *owed)
{
  return is_unpaid (owed)
         && (owed->debt.terms.due >= matching->today - TW_LONGEST_REACH_DAYS
             || (owed->cover && owed->cover == tw_cash_cover (matching->cash, matching->today)));
}

static gboolean
equals (const TwTransfer *transfer, const TwOwed *owed)
{
  return is_unpaid (owed) && tw_decimal_equal (outstanding (owed), transfer->unmatched);
}

/* Settles @debts, whose net amount is what is left of @transfer. */
static void
settle (TwMatching *matching, TwTransfer *transfer, const GPtrArray *debts)
{
  TW_FOR_EACH (TwOwed, credit, debts)
    if (!tw_transfer_could_pay (transfer, credit))
      TW_FOR_EACH (TwOwed, owed, debts)
        if (tw_transfer_could_pay (transfer, owed))
          tw_matching_offset (matching, owed, credit, matching->cash->terms->netting_clause);
  TW_FOR_EACH (TwOwed, owed, debts)
    {
      tw_owed_note_paid (owed);
      tw_matching_pay (matching, transfer, owed);
    }
}

static void
pay_if_equal (TwMatching *matching, TwTransfer *transfer, const GPtrArray *debts)
{
  TwDecimal net = TW_DECIMAL_NIL;

  TW_FOR_EACH (const TwOwed, owed, debts)
    net = tw_decimal_add (net, outstanding (owed));
  if (!tw_transfer_is_spent (transfer) && tw_decimal_equal (net, transfer->unmatched))
    settle (matching, transfer, debts);
}

static void
pay_some_if_equal (TwMatching *matching, TwTransfer *transfer, const GPtrArray *debts)
{
  g_autoptr (GPtrArray) some = g_ptr_array_new ();

  if (debts->len > MOST_TO_CHOOSE_FROM)
    return;
  for (guint choice = 1; choice < 1U << debts->len && !tw_transfer_is_spent (transfer); choice++)
    {
      g_ptr_array_set_size (some, 0);
      for (guint i = 0; i < debts->len; i++)
        if (choice & 1U << i)
          g_ptr_array_add (some, debts->pdata[i]);
      pay_if_equal (matching, transfer, some);
    }
}

/* Of two as near, one that is expected comes first, and then the earlier. */
static void
pay_nearest_equal (TwMatching *matching, TwTransfer *transfer, const GPtrArray *debts)
{
  TwOwed *nearest = NULL;
  int least = G_MAXINT;

  TW_FOR_EACH (TwOwed, owed, debts)
    {
      int distance = 2 * days_away (matching, owed) + !tw_owed_is_expected (owed);

      if (distance < least && equals (transfer, owed))
        {
          nearest = owed;
          least = distance;
        }
    }
  if (nearest)
    {
      tw_owed_note_paid (nearest);
      tw_matching_pay (matching, transfer, nearest);
    }
}

void
tw_matching_pay_equal_among (TwMatching *matching, TwTransfer *transfer, const GPtrArray *debts)
{
  g_autoptr (GPtrArray) unpaid = g_ptr_array_new ();

  TW_FOR_EACH (TwOwed, owed, debts)
    if (is_unpaid (owed))
      g_ptr_array_add (unpaid, owed);
  pay_if_equal (matching, transfer, unpaid);
  pay_nearest_equal (matching, transfer, unpaid);
  pay_some_if_equal (matching, transfer, unpaid);
}

/* The sort is stable, so the earlier of two as near stays first. */
static int
compare_groups (gconstpointer a, gconstpointer b, gpointer matching)
{
  return days_away (matching, (*(GPtrArray *const *)a)->pdata[0])
         - days_away (matching, (*(GPtrArray *const *)b)->pdata[0]);
}

static void
join_group (GPtrArray *groups, GHashTable *by_key, gconstpointer key, TwOwed *owed)
{
  GPtrArray *group = g_hash_table_lookup (by_key, key);

  if (!group)
    {
      g_ptr_array_add (groups, group = g_ptr_array_new ());
      g_hash_table_insert (by_key, (gpointer)key, group);
    }
  g_ptr_array_add (group, owed);
}

/* The lines of one invoice, an invoice with its credit notes, or what falls due on one day. */
static void
pay_equal_group (TwMatching *matching, TwTransfer *transfer, const GPtrArray *debts)
{
  if (debts->len == 0)
    return;

  g_autoptr (GPtrArray) groups = g_ptr_array_new_with_free_func ((GDestroyNotify)g_ptr_array_unref);
  g_autoptr (GHashTable) by_invoice = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) by_stated = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) by_day = g_hash_table_new (g_int_hash, g_int_equal);

  TW_FOR_EACH (TwOwed, owed, debts)
    {
      const TwDebtTerms *terms = &owed->debt.terms;

      if (terms->invoice)
        join_group (groups, by_invoice, terms->invoice, owed);
      if (terms->stated && matching->cash->has_credit_notes)
        join_group (groups, by_stated, terms->stated, owed);
      if (matching->cash->terms->netting_clause || tw_transfer_could_pay (transfer, owed))
        join_group (groups, by_day, &terms->due, owed);
    }
  g_ptr_array_sort_with_data (groups, compare_groups, matching);

  TW_FOR_EACH (const GPtrArray, group, groups)
    pay_if_equal (matching, transfer, group);

  /* Failing that, some of a group, perhaps less a credit note for something else. */
  TW_FOR_EACH (GPtrArray, group, groups)
    {
      if (tw_transfer_is_spent (transfer) || days_away (matching, group->pdata[0]) > DAYS_TO_CHOOSE_WITHIN)
        return;
      TW_FOR_EACH (TwOwed, owed, debts)
        if (owed->is_credit_note && !g_ptr_array_find (group, owed, NULL))
          g_ptr_array_add (group, owed);
      pay_some_if_equal (matching, transfer, group);
    }
}

/* Amounts that fall due one after another, as when a week's invoices are paid together. The latest such run
 * is taken, so that an older amount that was missed stays the one that is unpaid. */
static void
pay_equal_run (TwMatching *matching, TwTransfer *transfer, const GPtrArray *debts)
{
  g_autoptr (GPtrArray) run = g_ptr_array_new ();
  TwDecimal total = TW_DECIMAL_NIL;

  for (guint i = debts->len; i-- > 0 && !tw_transfer_is_spent (transfer);)
    {
      TwOwed *owed = debts->pdata[i];

      if (!tw_transfer_could_pay (transfer, owed))
        continue;
      g_ptr_array_insert (run, 0, owed);
      total = tw_decimal_add (total, owed->debt.unpaid);
      while (tw_decimal_compare (total, tw_transfer_left (transfer)) > 0)
        total =
            tw_decimal_subtract (total, ((TwOwed *)g_ptr_array_steal_index (run, run->len - 1))->debt.unpaid);
      if (tw_decimal_equal (total, tw_transfer_left (transfer)))
        settle (matching, transfer, run);
    }
}

static void
pay_equal_with_interest (TwMatching *matching, TwTransfer *transfer, const GPtrArray *debts)
{
  TW_FOR_EACH (TwOwed, owed, debts)
    {
      TwDecimal over = tw_decimal_subtract (tw_transfer_left (transfer), owed->debt.unpaid);
      TwFigure *interest = tw_transfer_could_pay (transfer, owed) && tw_decimal_sign (over) > 0
                               ? tw_owed_interest (owed, matching->today)
                               : NULL;

      if (interest && tw_decimal_equal (over, tw_figure_get_value (interest)))
        {
          tw_matching_pay (matching, transfer, owed);
          tw_matching_pay_interest (matching, transfer, &(GPtrArray){ (gpointer[]){ owed }, 1 }, TRUE);
        }
    }
}

static void
pay_in_advance (TwMatching *matching, TwTransfer *transfer)
{
  g_autoptr (GPtrArray) coming = g_ptr_array_new ();

  for (guint i = matching->n_issued; i < matching->waiting->len; i++)
    {
      TwOwed *owed = matching->waiting->pdata[i];

      if (days_away (matching, owed) <= DAYS_IN_ADVANCE && owed->debt.terms.period.start < matching->today)
        g_ptr_array_add (coming, owed);
    }
  pay_nearest_equal (matching, transfer, coming);
}

void
tw_matching_pay_equal (TwMatching *matching, TwTransfer *transfer)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new ();
  g_autoptr (GPtrArray) expected = g_ptr_array_new ();
  g_autoptr (GPtrArray) due = g_ptr_array_new ();

  TW_FOR_EACH (TwOwed, owed, matching->open)
    if (is_within_reach (matching, owed))
      g_ptr_array_add (all, owed);
  pay_nearest_equal (matching, transfer, all);
  if (tw_transfer_is_spent (transfer))
    return;

  TW_FOR_EACH (TwOwed, owed, all)
    if (tw_owed_is_expected (owed))
      {
        g_ptr_array_add (expected, owed);
        if (owed->debt.terms.due <= matching->today)
          g_ptr_array_add (due, owed);
      }
  pay_equal_group (matching, transfer, expected);
  if (!tw_transfer_is_spent (transfer) && all->len > expected->len)
    pay_equal_group (matching, transfer, all);
  pay_equal_with_interest (matching, transfer, due);
  pay_equal_run (matching, transfer, due);
  pay_equal_run (matching, transfer, expected->len > 0 ? expected : all);
  if (!tw_transfer_is_spent (transfer))
    pay_in_advance (matching, transfer);
}
