/* The life of a difference: what it cost, how much of that has come back, and where the rest stands. */

#include "figure/tw-account.h"
#include "reconcile/tw-cause.h"

/* One statement's differences. */
typedef struct
{
  TwAccount *account; /* may be NULL */
  TwArena *arena;
  GPtrArray *rows; /* of TwComparison */
} Weighing;

/* A part that should not be there at all is beneath no computed total, so the stated total counts it. */
static gboolean
is_counted_by_total (TwBook *book, const TwAddress *address)
{
  if (address->part == NULL || tw_book_find (book, address) != NULL)
    return FALSE;

  for (guint i = 0; i < address->scheme->n_items; i++)
    {
      const TwAddress total = { address->scheme, address->party, address->period,
                                &address->scheme->items[i] };

      if ((total.item->flags & TW_ITEM_HEADLINE) && tw_book_stated (book, &total) != NULL)
        return TRUE;
    }

  return FALSE;
}

/* Turns an amount in the item's own sign into a loss to the supplier, and back. */
static TwDecimal
as_loss (const TwComparison *row, TwDecimal amount)
{
  return row->address.item->flags & TW_ITEM_TO_SUPPLIER ? tw_decimal_negate (amount) : amount;
}

static gboolean
has_loss (const TwComparison *row)
{
  return tw_decimal_sign (row->loss) != 0;
}

static void
set_loss (TwBook *book, TwComparison *row)
{
  const TwItem *item = row->address.item;
  TwDecimal loss = as_loss (row, tw_decimal_round (row->evidence->own_difference, 2));

  if (item->unit == TW_UNIT_POUNDS && (item->flags & (TW_ITEM_TO_SUPPLIER | TW_ITEM_BY_SUPPLIER))
      && row->cause != TW_CAUSE_TIMING && !is_counted_by_total (book, &row->address)
      && !tw_decimal_is_none (loss))
    row->loss = loss;
}

/* What has not come back, in the item's own sign. */
static TwDecimal
outstanding (const TwComparison *row)
{
  return as_loss (row, tw_decimal_subtract (tw_decimal_add (row->loss, row->excess), row->made_good));
}

/* Takes as much of @amount, which is in the item's own sign, as is outstanding. Returns what it took. */
static TwDecimal
make_good (const Weighing *weighing, TwComparison *row, TwDecimal amount, const char *by)
{
  TwDecimal rest = outstanding (row);

  if (tw_decimal_sign (amount) == 0 || tw_decimal_sign (amount) != tw_decimal_sign (rest))
    return TW_DECIMAL_NIL;

  if (tw_decimal_compare (tw_decimal_abs (amount), tw_decimal_abs (rest)) > 0)
    amount = rest;
  row->made_good = tw_decimal_add (row->made_good, as_loss (row, amount));
  tw_comparison_append_detail (row, weighing->arena, _ ("%s was made good by %s."),
                               tw_decimal_pounds (tw_decimal_abs (amount)).text, by);

  return amount;
}

/* @left is what remains of a correction that had nothing more to make good. */
static void
add_excess (const Weighing *weighing, TwComparison *row, TwDecimal left)
{
  if (tw_decimal_sign (left) == 0)
    return;

  const char *sentence = tw_arena_printf (weighing->arena,
                                          tw_decimal_sign (outstanding (row)) == 0
                                              ? _ ("The correction went %s too far.")
                                              : _ ("A correction of %s went the wrong way."),
                                          tw_decimal_pounds (tw_decimal_abs (left)).text);

  row->excess = tw_decimal_subtract (row->excess, as_loss (row, left));
  row->finding = tw_arena_printf (weighing->arena, "%s %s", row->finding, sentence);
  tw_comparison_append_detail (row, weighing->arena, "%s", sentence);
}

/* The sum of the later adjustments that name this statement; none if there are none. */
static TwDecimal
corrections_for (TwAccount *account, TwPeriod period)
{
  const TwVocabulary *vocabulary = account->scheme->vocabulary;
  TwDecimal sum = TW_DECIMAL_NONE;

  for (guint kind = 0; kind < vocabulary->n_notices; kind++)
    if (vocabulary->notices[kind].flags & TW_NOTICE_CORRECTS)
      TW_FOR_EACH (const TwNotice, notice, tw_account_notices (account, kind))
        if (tw_period_equal (notice->period, period))
          sum = tw_decimal_is_none (sum) ? notice->value.number : tw_decimal_add (sum, notice->value.number);

  return sum;
}

/* Adjustments go to the row that they cancel exactly, else to all if they cancel all together, and else to
 * each in turn as far as they reach. */
static void
apply_corrections (const Weighing *weighing, TwPeriod period)
{
  TwDecimal left = tw_decimal_negate (corrections_for (weighing->account, period));
  TwDecimal together = TW_DECIMAL_NIL;
  gboolean is_spent = FALSE, is_matched = FALSE;

  if (tw_decimal_sign (left) == 0)
    return;

  TW_FOR_EACH (TwComparison, row, weighing->rows)
    {
      together = tw_decimal_add (together, outstanding (row));
      if (row->address.item->unit == TW_UNIT_POUNDS && tw_decimal_equal (left, row->difference))
        {
          is_spent |= tw_decimal_equal (left, outstanding (row));
          is_matched = TRUE;
          row->verdict = TW_VERDICT_CORRECTED;
          row->loss = TW_DECIMAL_NIL;
          tw_comparison_append_detail (row, weighing->arena,
                                       _ ("A later adjustment cancels the difference."));
        }
    }

  gboolean cancels_all = tw_decimal_equal (left, together);
  g_autofree char *by = g_strdup_printf (_ ("later adjustments to this statement, of %s in all"),
                                         tw_decimal_pounds (tw_decimal_abs (left)).text);

  TW_FOR_EACH (TwComparison, row, weighing->rows)
    if (cancels_all || !is_spent)
      left =
          tw_decimal_subtract (left, make_good (weighing, row, cancels_all ? outstanding (row) : left, by));

  TW_FOR_EACH (TwComparison, row, weighing->rows)
    if (has_loss (row) && !is_matched)
      {
        add_excess (weighing, row, left);
        return;
      }
}

/* A row that only fails to give back an earlier difference is no second claim to it. */
static void
take_off_inherited (const Weighing *weighing, TwComparison *row, TwDecimal inherited)
{
  if (tw_decimal_sign (inherited) == 0)
    return;

  const char *sentence = tw_arena_printf (
      weighing->arena, _ ("It should have put right %s that was stated wrongly before, and did not."),
      tw_decimal_pounds (tw_decimal_abs (inherited)).text);

  row->loss = tw_decimal_subtract (row->loss, as_loss (row, inherited));
  if (!has_loss (row) && row->cause > TW_CAUSE_OTHER_READING)
    {
      row->cause = TW_CAUSE_FOLLOWS;
      row->finding = row->detail = sentence;
      row->evidence->question = NULL;
    }
  else
    tw_comparison_append_detail (row, weighing->arena, "%s", sentence);
}

static void
apply_remedy (const Weighing *weighing, TwComparison *row)
{
  TwAccount *account = weighing->account;

  if (account->scheme->remedy == NULL || tw_decimal_sign (outstanding (row)) == 0)
    return;

  TwRemedy remedy = account->scheme->remedy (account, &row->address, outstanding (row));

  take_off_inherited (weighing, row, remedy.inherited);

  TwDecimal taken = make_good (weighing, row, remedy.amount, remedy.by);

  row->expected_in = remedy.expected_in;
  if (remedy.question != NULL && row->evidence->question == NULL)
    row->evidence->question = remedy.question;
  if (!has_loss (row))
    return;
  if (remedy.is_correction)
    add_excess (weighing, row, tw_decimal_subtract (remedy.amount, taken));
  if (remedy.is_correction && tw_decimal_sign (outstanding (row)) == 0)
    {
      row->verdict = TW_VERDICT_CORRECTED;
      row->loss = row->made_good = TW_DECIMAL_NIL;
    }
}

static gboolean
is_marked_accepted (const TwComparison *row)
{
  return g_strcmp0 (row->mark, "accepted") == 0;
}

static gboolean
is_accepted (const TwComparison *row)
{
  return is_marked_accepted (row) && row->evidence->has_reason;
}

static TwClaimStatus
own_claim (const TwComparison *row, TwBook *book)
{
  /* A stray line has no second row to cancel it. */
  gboolean has_cancelled = row->cause == TW_CAUSE_TIMING && tw_book_find (book, &row->address) != NULL;

  if (row->verdict == TW_VERDICT_CORRECTED || (has_loss (row) && tw_decimal_sign (outstanding (row)) == 0))
    return TW_CLAIM_SETTLED;
  if (is_accepted (row))
    return TW_CLAIM_ACCEPTED;
  if (has_cancelled)
    return TW_CLAIM_SETTLED;

  return row->evidence->question != NULL && !row->evidence->is_affirmed ? TW_CLAIM_TO_CONFIRM : TW_CLAIM_OPEN;
}

/* Whether @other is one of the rows that @row could rest on, or count towards. */
static gboolean
is_related (const TwComparison *row, const TwComparison *other)
{
  return other != row
         && (row->address.part == NULL || other->address.part == NULL
             || g_str_equal (row->address.part, other->address.part));
}

static gboolean
is_volume (const TwComparison *row)
{
  return row->address.item->unit == TW_UNIT_KWH || row->address.item->unit == TW_UNIT_MWH;
}

static gboolean
only_follows (const TwComparison *row)
{
  return row->cause == TW_CAUSE_FOLLOWS && !has_loss (row);
}

/* A total that only follows stands as its parts do, and a volume or a rate as the money that it was priced
 * into. */
static void
inherit_claim (const Weighing *weighing, TwComparison *row)
{
  TwClaimStatus worst = TW_CLAIM_NONE;

  if (row->verdict == TW_VERDICT_CORRECTED || is_accepted (row)
      || !(only_follows (row) || is_volume (row)
           || (tw_comparison_is_rate (row) && row->cause != TW_CAUSE_UNEXPLAINED)))
    return;

  TW_FOR_EACH (const TwComparison, other, weighing->rows)
    if (is_related (row, other) && !only_follows (other) && other->address.item->unit == TW_UNIT_POUNDS)
      worst = MAX (worst, other->claim);
  if (worst != TW_CLAIM_NONE)
    row->claim = worst;
}

/* Two honest volumes that differ, and not a mistake in using one. */
static gboolean
is_in_settlement_data (const Weighing *weighing, const TwComparison *row)
{
  gboolean is_priced_from_one =
      row->cause == TW_CAUSE_OTHER_VOLUME || (row->cause == TW_CAUSE_FOLLOWS && has_loss (row));

  if (is_volume (row))
    return row->cause == TW_CAUSE_UNEXPLAINED && tw_figure_sign (row->computed) != 0;

  for (guint i = 0; is_priced_from_one && i < weighing->rows->len; i++)
    {
      const TwComparison *other = weighing->rows->pdata[i];

      if (is_related (row, other) && is_volume (other) && is_in_settlement_data (weighing, other))
        return TRUE;
    }

  return FALSE;
}

static void
advise (const Weighing *weighing, TwComparison *row)
{
  const char *advice = weighing->account != NULL ? weighing->account->scheme->settlement_data_advice : NULL;

  if (row->claim < TW_CLAIM_TO_CONFIRM)
    return;

  if (is_marked_accepted (row))
    tw_comparison_append_detail (row, weighing->arena,
                                 _ ("It is marked as accepted, but stays until a note gives the reason."));
  else if (row->evidence->lapsed != NULL)
    tw_comparison_append_detail (
        row, weighing->arena, _ ("A difference of %s was accepted on %s, but it has changed since."),
        tw_unit_text (row->address.item->unit == TW_UNIT_DATE ? TW_UNIT_DAYS : row->address.item->unit,
                      row->evidence->lapsed->difference)
            .text,
        tw_date_text (row->evidence->lapsed->date).text);

  if (row->cause == TW_CAUSE_UNEXPLAINED && !tw_figure_has_terms (row->computed))
    tw_comparison_append_detail (
        row, weighing->arena,
        _ ("Nothing in the ledger counts towards it, so check first that no notice or sheet is "
           "still to be imported."));
  else if (row->claim == TW_CLAIM_TO_CONFIRM && row->evidence->question != NULL)
    tw_comparison_append_detail (row, weighing->arena, _ ("The ledger may be the one that is wrong."));
  else if (row->is_in_settlement_data && advice != NULL)
    tw_comparison_append_detail (row, weighing->arena, "%s", _ (advice));
  else if (row->cause == TW_CAUSE_UNEXPLAINED)
    tw_comparison_append_detail (row, weighing->arena, _ ("Ask for its working."));

  if (row->claim == TW_CLAIM_OPEN && tw_figure_get_status (row->computed) == TW_STATUS_PROVISIONAL)
    tw_comparison_append_detail (row, weighing->arena,
                                 _ ("The computed figure is provisional: see its working first."));
}

void
tw_statement_weigh_claims (TwStatement *statement, TwBook *book, TwArena *arena)
{
  g_autoptr (GPtrArray) rows = g_ptr_array_new ();

  TW_FOR_EACH (TwComparison, row, statement->whole)
    if (row->evidence != NULL)
      {
        set_loss (book, row);
        g_ptr_array_add (rows, row);
      }
  if (rows->len == 0)
    return;

  const Weighing weighing = { tw_book_account (book, statement->scheme, statement->party), arena, rows };

  if (weighing.account != NULL)
    apply_corrections (&weighing, statement->period);
  TW_FOR_EACH (TwComparison, row, rows)
    {
      if (weighing.account != NULL)
        apply_remedy (&weighing, row);
      row->claim = own_claim (row, book);
      row->is_in_settlement_data = is_in_settlement_data (&weighing, row);
    }
  TW_FOR_EACH (TwComparison, row, rows)
    {
      inherit_claim (&weighing, row);
      advise (&weighing, row);
    }
}
