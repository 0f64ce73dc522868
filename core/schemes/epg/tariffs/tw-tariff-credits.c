/* 8.5(c) and 8.9: what overcharged customers are owed, and what is repayable if they are not credited. */
#include "schemes/epg/tariffs/tw-tariff-private.h"

/* The register whose consumption rows measure the excess. */
static const TwTariffRegister *
measured_on (const TwTariffExcess *excess)
{
  if (excess->quantity == TW_HELD_CUSTOMERS && !excess->meter_register->counts_customers)
    TW_FOR_EACH (const TwTariffRegister, other, excess->meter_register->plan->registers)
      if (other->counts_customers)
        return other;
  return excess->meter_register;
}

/* @rate on the excess's quantity for those days, in pounds and not rounded. */
static TwFigure *
price_excess (TwTariffBook *book, const TwTariffExcess *excess, TwFigure *rate, TwDate from, TwDate to)
{
  TwFigure *quantity = tw_tariff_quantity (book, measured_on (excess), excess->quantity, from, to);

  return tw_figure_in (tw_figure_hundredth (tw_figure_times (rate, quantity)), TW_UNIT_POUNDS);
}

TwFigure *
tw_tariff_amount_to_credit (TwTariffBook *book, const TwTariffExcess *excess, TwDate from, TwDate to)
{
  return tw_figure_cite (tw_figure_to_penny (price_excess (book, excess, excess->rate, from, to)), "8.5(c)",
                         N_ ("Amount to credit"));
}

TwFinding
tw_tariff_finding_within (TwAccount *account, const TwFinding *finding, TwDate from, TwDate to)
{
  TwTariffBook *book = tw_tariff_book_of (account);
  TwFinding part = *finding;

  /* A finding without a last day has not ended. */
  part.from = MAX (finding->from, from);
  part.to = finding->to != TW_DATE_NONE ? MIN (finding->to, to) : to;

  TW_FOR_EACH (const TwTariffExcess, excess, book->excesses)
    if (excess->amount == finding->amount && part.from <= part.to)
      part.amount = tw_tariff_amount_to_credit (book, excess, part.from, part.to);
  return part;
}

static TwFigure *
excess_line (TwTariffBook *book, const TwTariffExcess *excess, TwFigure *rate, TwDate from, TwDate to,
             const char *label)
{
  const TwTariff *tariff = excess->period->tariff;

  return tw_figure_note (tw_figure_cite (price_excess (book, excess, rate, from, to), NULL, label), "%s, %s.",
                         tw_tariff_subject (book, tariff->tariff, tariff->meter_register),
                         tw_date_range_text (from, to).text);
}

TwFigure *
tw_tariff_reductions_withheld (TwAccount *account, TwDate from, TwDate to)
{
  TwTariffBook *book = tw_tariff_book_of (account);
  g_autoptr (GPtrArray) lines = g_ptr_array_new ();

  TW_FOR_EACH (const TwTariffExcess, excess, book->excesses)
    {
      TwDate first = MAX (from, excess->period->from);
      TwDate last = MIN (to, MIN (excess->period->to, account->as_of));

      /* The support kept back may also include an Additional Support Rate, which is no Tariff Reduction. */
      if (excess->quantity == TW_HELD_KWH && first <= last)
        g_ptr_array_add (lines, excess_line (book, excess,
                                             tw_figure_min (excess->support, excess->period->reduction),
                                             first, last, N_ ("Support kept back")));
    }
  return lines->len > 0 ? tw_figure_to_penny (tw_figure_sum (account->working, lines, TW_UNIT_POUNDS)) : NULL;
}

static TwFigure *
credited (TwTariffBook *book, TwPeriod month)
{
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (book->account, TW_EPG_NOTICE_CUSTOMERS_CREDITED))
    if (tw_period_equal (notice->period, month))
      g_ptr_array_add (terms, tw_account_notified (book->account, notice, N_ ("Credited to customers")));
  return tw_figure_sum (book->account->working, terms, TW_UNIT_POUNDS);
}

static void
publish_month (TwTariffBook *book, TwPeriod month)
{
  TwAccount *account = book->account;
  g_autoptr (GPtrArray) overcharges = g_ptr_array_new ();
  g_autoptr (GPtrArray) kept_back = g_ptr_array_new ();

  TW_FOR_EACH (const TwTariffExcess, excess, book->excesses)
    {
      TwDate from = MAX (month.start, excess->period->from);
      TwDate to = MIN (tw_period_end (month), MIN (excess->period->to, account->as_of));

      if (from > to)
        continue;
      g_ptr_array_add (overcharges,
                       excess_line (book, excess, excess->rate, from, to, N_ ("Amount to credit")));
      g_ptr_array_add (kept_back,
                       excess_line (book, excess, excess->support, from, to, N_ ("Support kept back")));
    }
  if (overcharges->len == 0)
    return;

  TwFigure *overcharge =
      tw_account_publish (account, month, TW_EPG_OVERCHARGE, NULL,
                          tw_figure_to_penny (tw_figure_sum (account->working, overcharges, TW_UNIT_POUNDS)));
  TwFigure *outstanding = tw_figure_not_below_nil (tw_figure_minus (overcharge, credited (book, month)));
  TwFigure *proportion =
      tw_figure_is_nil (outstanding) ? outstanding : tw_figure_divide (outstanding, overcharge);

  /* 8.9: only what a credit has not put right. */
  proportion =
      tw_figure_in (tw_figure_cite (proportion, "8.9", N_ ("Proportion not credited")), TW_UNIT_NONE);
  tw_account_publish (account, month, TW_EPG_REPAYABLE_SUPPORT, NULL,
                      tw_figure_to_penny (tw_figure_times (
                          tw_figure_sum (account->working, kept_back, TW_UNIT_POUNDS), proportion)));
}

void
tw_tariff_publish_overcharges (TwTariffBook *book)
{
  for (TwPeriod month = tw_month (book->first_day); month.start <= book->last_day;
       month = tw_period_add (month, 1))
    publish_month (book, month);
}

/* The excess for one kWh, and for one customer, over the days of a range. Both are in pence. */
typedef struct
{
  TwDecimal per_kwh;
  TwDecimal per_customer;
  gboolean applies;
} Excess;

typedef struct
{
  TwTariffBook *book;
  GHashTable *excesses; /* TwUsageRange → Excess */
  GHashTable *credits;  /* a set of TwTariffCredit, in pence until the scan ends */
} Scan;

static const Excess *
excess_over (Scan *scan, const TwUsageSeries *series, const TwUsageRange *range)
{
  TwTariffBook *book = scan->book;
  Excess *total = g_hash_table_lookup (scan->excesses, range);

  if (total != NULL)
    return total;

  const TwTariffRegister *meter_register = tw_tariff_register (book, series->tariff, series->meter_register);
  total = g_new0 (Excess, 1);
  total->per_kwh = total->per_customer = TW_DECIMAL_NIL;
  g_hash_table_insert (scan->excesses, (gpointer)range, total);

  TW_FOR_EACH (const TwTariffExcess, excess, book->excesses)
    {
      TwDate to = MIN (excess->period->to, book->account->as_of);
      int days = tw_usage_overlap (range, excess->period->from, to);

      if (days == 0 || measured_on (excess) != meter_register)
        continue;

      gboolean is_kwh = excess->quantity == TW_HELD_KWH;
      TwFigure *part = is_kwh ? tw_tariff_share (book, range, excess->period->from, to)
                              : tw_figure_count (book->account->working, days);
      TwDecimal *sum = is_kwh ? &total->per_kwh : &total->per_customer;

      *sum = tw_decimal_add (*sum, tw_figure_get_value (tw_figure_times (excess->rate, part)));
      total->applies = TRUE;
    }
  return total;
}

static guint
credit_hash (gconstpointer key)
{
  const TwTariffCredit *credit = key;

  return credit->account != NULL ? g_str_hash (credit->account) : g_str_hash (credit->tariff);
}

static int
compare_credits (const TwTariffCredit *a, const TwTariffCredit *b)
{
  int order = g_strcmp0 (a->account, b->account);

  return order != 0 ? order : strcmp (a->tariff, b->tariff);
}

static gboolean
credit_equal (gconstpointer a, gconstpointer b)
{
  return compare_credits (a, b) == 0;
}

static int
compare_credit_pointers (gconstpointer a, gconstpointer b)
{
  return compare_credits (*(const TwTariffCredit *const *)a, *(const TwTariffCredit *const *)b);
}

static void
credit_row (gconstpointer scanned, gpointer data)
{
  const TwConsumption *row = scanned;
  Scan *scan = data;
  TwAccount *account = scan->book->account;
  const TwUsageSeries *series;
  const TwUsageRange *range = tw_usage_find (account->facts, row, &series);
  const Excess *excess = range != NULL && g_str_equal (row->party, account->party->party)
                             ? excess_over (scan, series, range)
                             : NULL;

  if (excess == NULL || !excess->applies)
    return;

  TwTariffCredit *credit =
      g_hash_table_lookup (scan->credits, &(TwTariffCredit){ row->account, series->tariff });
  if (credit == NULL)
    {
      credit = tw_arena_new0 (account->arena, TwTariffCredit, 1);
      *credit = (TwTariffCredit){ tw_arena_text (account->arena, row->account, -1), series->tariff,
                                  TW_DECIMAL_NIL };
      g_hash_table_add (scan->credits, credit);
      g_ptr_array_add (scan->book->credits, credit);
    }

  credit->pounds = tw_decimal_add (credit->pounds, tw_decimal_multiply (row->kwh, excess->per_kwh));
  if (tw_decimal_sign (excess->per_customer) != 0)
    credit->pounds =
        tw_decimal_add (credit->pounds, tw_decimal_multiply (row->customers, excess->per_customer));
}

const GPtrArray *
tw_tariff_credits (TwAccount *account)
{
  TwTariffBook *book = tw_tariff_book_of (account);
  g_autoptr (GHashTable) excesses = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  g_autoptr (GHashTable) credits = g_hash_table_new (credit_hash, credit_equal);

  if (book->credits != NULL)
    return book->credits;

  book->credits = tw_arena_array (account->arena);
  if (book->excesses->len > 0)
    tw_facts_scan (account->facts, &tw_consumption_sheet, TW_DATE_NONE, credit_row,
                   &(Scan){ book, excesses, credits });

  TW_FOR_EACH (TwTariffCredit, credit, book->credits)
    credit->pounds = tw_decimal_round (tw_decimal_shift (credit->pounds, -2), 2);
  g_ptr_array_sort (book->credits, compare_credit_pointers);
  return book->credits;
}
