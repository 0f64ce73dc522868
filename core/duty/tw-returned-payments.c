/* Payments that bounced or were sent back: the same sum passes the other way, and nothing is owed that way
 * for it. The first payment then counts as never made. */
#include "duty/tw-matching-private.h"

/* How soon the sum must come back, if its reference says nothing, and if it does. */
#define DAYS_TO_BOUNCE 7
#define DAYS_TO_SEND_BACK 92

static gboolean
says_returned (const TwTransfer *transfer)
{
  static const char *const words[] = { "return", "unpaid", "bounce", "revers", "reject", "recall", "rtn" };
  g_autofree char *reference = g_ascii_strdown (transfer->reference ? transfer->reference : "", -1);

  for (gsize i = 0; i < G_N_ELEMENTS (words); i++)
    if (strstr (reference, words[i]))
      return TRUE;
  return FALSE;
}

/* As when a credit note is refunded. */
static gboolean
is_owed (const TwCash *cash, const TwTransfer *transfer)
{
  TW_FOR_EACH (const TwOwed, owed, cash->debts)
    if (tw_transfer_could_pay (transfer, owed)
        && tw_decimal_equal (tw_decimal_abs (tw_figure_get_value (owed->debt.amount)),
                             tw_decimal_abs (transfer->amount)))
      return TRUE;
  return FALSE;
}

/* How sure it is that @back returns @out; nil if it does not. */
static int
likelihood (const TwMatching *matching, const TwTransfer *out, const TwTransfer *back)
{
  g_autoptr (GPtrArray) paid = tw_debt_index_named (matching->index, out);
  g_autoptr (GPtrArray) named = tw_debt_index_named (matching->index, back);

  TW_FOR_EACH (const TwOwed, owed, named)
    if (g_ptr_array_find (paid, owed, NULL))
      return 2;
  if (named->len > 0)
    return paid->len == 0 && !tw_transfer_could_pay (back, named->pdata[0]);
  return says_returned (back) || back->date - out->date <= DAYS_TO_BOUNCE;
}

static void
pair (const TwMatching *matching, TwTransfer *out, TwTransfer *back)
{
  g_autoptr (GPtrArray) named = tw_debt_index_named (matching->index, out);

  out->is_returned = back->is_returned = TRUE;
  out->remark = back->remark =
      tw_arena_printf (matching->cash->account->arena, _ ("The payment of %s on %s was returned on %s."),
                       tw_decimal_pounds (tw_decimal_abs (out->amount)).text, tw_date_text (out->date).text,
                       tw_date_text (back->date).text);
  TW_FOR_EACH (TwOwed, owed, named)
    {
      owed->remark = out->remark;
      tw_owed_note_paid (owed);
    }
}

/* The latest of the likeliest of @opposites, which are in order of date, that @back could return; NULL if
 * there is none. */
static TwTransfer *
find_original (const TwMatching *matching, const TwTransfer *back, const GPtrArray *opposites)
{
  TwTransfer *original = NULL;
  int best = 0;

  for (guint i = opposites->len; i-- > 0;)
    {
      TwTransfer *out = opposites->pdata[i];

      if (out->date < back->date - DAYS_TO_SEND_BACK)
        break;

      int score = out->date <= back->date && !out->is_returned ? likelihood (matching, out, back) : 0;

      if (score > best)
        {
          original = out;
          best = score;
        }
    }
  return original;
}

/* All the bank's payments are there from the start, so once is enough. */
static void
find_opposites (TwCash *cash)
{
  GHashTable *by_amount =
      tw_arena_adopt (cash->account->arena, tw_lists_new (), (GDestroyNotify)g_hash_table_unref);

  TW_FOR_EACH (TwTransfer, transfer, cash->given)
    if (transfer->kind == TW_TRANSFER_BANK)
      tw_lists_add (by_amount, tw_decimal_text (transfer->amount).text, transfer);
  TW_FOR_EACH (TwHeldTransfer, held, cash->given)
    if (held->transfer.kind == TW_TRANSFER_BANK)
      held->opposites =
          g_hash_table_lookup (by_amount, tw_decimal_text (tw_decimal_negate (held->transfer.amount)).text);
  cash->has_opposites = TRUE;
}

void
tw_matching_find_returns (TwMatching *matching)
{
  if (!matching->cash->has_opposites)
    find_opposites (matching->cash);

  TW_FOR_EACH (TwHeldTransfer, held, matching->cash->given)
    {
      TwTransfer *back = &held->transfer;
      TwTransfer *out =
          held->opposites && !back->is_returned ? find_original (matching, back, held->opposites) : NULL;

      if (out && !is_owed (matching->cash, back))
        pair (matching, out, back);
    }
}
