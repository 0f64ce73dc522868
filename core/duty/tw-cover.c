/* The days for which the ledger shows what was paid. It says nothing of a debt that fell due on any other. */
#include "duty/tw-cash-private.h"

#include "duty/tw-duty-sheets.h"
#include "fact/tw-typed.h"

/* The latest `payments_from` notice for this account, if any, says where its record of payments starts. */
static TwDate
record_start (const TwAccount *account)
{
  const char *name = tw_duty_vocabulary.notices[TW_DUTY_NOTICE_PAYMENTS_FROM].name;
  const TwNotice *latest = NULL;

  TW_FOR_EACH (const TwNotice, notice, tw_facts_rows (account->facts, &tw_notices_sheet))
    {
      if (!g_str_equal (notice->notice, name)
          || (notice->party && !g_str_equal (notice->party, account->party->party))
          || (notice->reference
              && g_ascii_strcasecmp (notice->reference, account->scheme->vocabulary->name) != 0))
        continue;
      if (!latest || notice->date > latest->date
          || (notice->date == latest->date && notice->effective > latest->effective))
        latest = notice;
    }
  return latest ? latest->effective : TW_DATE_NONE;
}

static int
compare_covers (gconstpointer a, gconstpointer b)
{
  return ((const TwCover *)a)->from - ((const TwCover *)b)->from;
}

static void
add_days (GArray *pieces, TwDate from, TwDate to)
{
  g_array_append_vals (pieces, &(TwCover){ from, to }, 1);
}

/* Between the account's first payment and its last, those of other schemes show that the record goes on.
 * Beside a bank's export, one that was typed in says nothing of what else was paid. */
static void
add_payment_days (GArray *pieces, const TwAccount *account, gboolean has_exports)
{
  const GPtrArray *payments = tw_facts_rows_of (account->facts, &tw_payments_sheet, account->party->party);
  g_autoptr (GPtrArray) telling = g_ptr_array_new ();
  TwDate first = TW_DATE_NEVER;
  TwDate last = TW_DATE_NONE;

  TW_FOR_EACH (TwPayment, payment, payments)
    if (!has_exports || !tw_row_is_typed (&payment->row))
      g_ptr_array_add (telling, payment);
  TW_FOR_EACH (const TwPayment, payment, telling)
    if (g_str_equal (payment->scheme, account->scheme->vocabulary->name))
      {
        first = MIN (first, payment->date);
        last = MAX (last, payment->date);
      }
  TW_FOR_EACH (const TwPayment, payment, telling)
    if (payment->date >= first && payment->date <= last)
      add_days (pieces, payment->date, payment->date);
}

static TwDate
month_after (TwDate day)
{
  return day == TW_DATE_NEVER ? day : tw_date_add_months (day, 1);
}

void
tw_cash_find_covers (TwCash *cash)
{
  const TwAccount *account = cash->account;
  const GPtrArray *exports = tw_facts_rows_of (account->facts, &tw_bank_periods_sheet, account->party->party);
  g_autoptr (GArray) pieces = g_array_new (FALSE, FALSE, sizeof (TwCover));
  TwCover *last = NULL;

  add_payment_days (pieces, account, exports->len > 0);
  TW_FOR_EACH (const TwBankPeriod, period, exports)
    add_days (pieces, period->from, period->to);
  if (pieces->len > 0 && (cash->record_start = record_start (account)) != TW_DATE_NONE)
    add_days (pieces, cash->record_start, TW_DATE_NEVER);
  g_array_sort (pieces, compare_covers);

  cash->covers = tw_arena_adopt (account->arena, g_array_new (FALSE, FALSE, sizeof (TwCover)),
                                 (GDestroyNotify)g_array_unref);
  for (guint i = 0; i < pieces->len; i++)
    {
      const TwCover *piece = &g_array_index (pieces, TwCover, i);

      if (!last || piece->from > month_after (last->to))
        {
          g_array_append_vals (cash->covers, piece, 1);
          last = &g_array_index (cash->covers, TwCover, cash->covers->len - 1);
        }
      last->until = last->to = MAX (last->to, piece->to);
    }

  /* An export ends with its last row, and that may be because nothing more was paid. */
  if (last)
    last->until = month_after (last->to);
}

const TwCover *
tw_cash_cover (const TwCash *cash, TwDate day)
{
  for (guint i = 0; i < cash->covers->len; i++)
    {
      const TwCover *cover = &g_array_index (cash->covers, TwCover, i);

      if (day >= cover->from && day <= cover->until)
        return cover;
    }
  return NULL;
}

TwDate
tw_cash_recorded_to (const TwCash *cash)
{
  return cash->covers->len > 0 ? g_array_index (cash->covers, TwCover, cash->covers->len - 1).to
                               : TW_DATE_NONE;
}

void
tw_cash_lack_volumes (TwCash *cash, TwDate from)
{
  cash->lacks_volumes_from = from;
}

TwDate
tw_cash_lacks_volumes_from (const TwCash *cash)
{
  return cash->lacks_volumes_from;
}
