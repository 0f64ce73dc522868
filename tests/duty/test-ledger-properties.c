/* What must hold of any ledger. Each is made from a seed, with gaps, wrong and repeated invoices,
 * corrections, disputes, elections, and payments that are late, partial or missed. */
#include "duty/tw-diary.h"
#include "figure/tw-account.h"
#include "figure/tw-finding.h"
#include "reconcile/tw-cause.h"
#include "support/tw-test.h"

#define ROUNDS 12

typedef enum
{
  PARTIES,
  NOTICES,
  VOLUMES,
  SUPPLY,
  COLLATERAL,
  RETURNS,
  TAKE,
  GROUP_TAKE,
  INVOICES,
  PAYMENTS,
  SENT,
  N_SHEETS,
} Sheet;

static const char *const sheets[][2] = {
  [PARTIES] = { "parties", "party,name" },
  [NOTICES] = { "notices", "date,party,notice,period,value" },
  [VOLUMES] = { "volumes", "party,settlement_date,run,nhh_kwh" },
  [SUPPLY] = { "supply", "party,settlement_date,run,supplied_mwh" },
  [COLLATERAL] = { "collateral", "party,date,movement,amount" },
  [RETURNS] = { "returns", "party,gsp_group,serial,month,delivered" },
  [TAKE] = { "take", "party,gsp_group,month,cap_take_mwh,nhh_mwh" },
  [GROUP_TAKE] = { "group-take", "gsp_group,year_ending,group_take_mwh" },
  [INVOICES] = { "invoices", "scheme,party,invoice,period,item,value,invoice_date" },
  [PAYMENTS] = { "payments", "date,scheme,party,amount,reference,bank_line" },
  [SENT] = { "sent", "date,scheme,party,duty,period" },
};

typedef struct Ledger Ledger;

typedef struct
{
  const char *name, *scheme;
  const char *item; /* that is invoiced */
  int days_to_invoice;
  const char *first, *as_of;
  void (*add_facts) (Ledger *ledger);
  void (*correct) (Ledger *ledger, TwPeriod period, TwDecimal amount); /* optional */
} Recipe;

struct Ledger
{
  const Recipe *recipe;
  GRand *random;
  TwDate first;
  GPtrArray *rows[N_SHEETS];
  guint serial;
};

#define add(ledger, sheet, ...) g_ptr_array_add ((ledger)->rows[sheet], g_strdup_printf (__VA_ARGS__))
#define between(ledger, least, most) g_rand_int_range ((ledger)->random, (least), (most) + 1)
#define one_in(ledger, n) (between (ledger, 1, n) == 1)
#define ISO(date) tw_date_iso (date).text

static void
add_runs (Ledger *ledger, Sheet sheet, int n_days, int usual, int gap)
{
  for (int day = 0; day < n_days; day++)
    for (int run = TW_RUN_II; run <= TW_RUN_RF && (day < gap || day - gap > 2); run++)
      add (ledger, sheet, "OAK,%s,%s,%d", ISO (ledger->first + day), tw_run_name (run),
           usual + between (ledger, 0, usual / 10));
}

static void
add_epg_facts (Ledger *ledger)
{
  TwDate elected = ledger->first + between (ledger, 20, 70);

  add_runs (ledger, VOLUMES, (int)(tw_test_date (ledger->recipe->as_of) - ledger->first), 10000,
            between (ledger, 0, 170));
  for (TwDate week = ledger->first + 3; week < ledger->first + 50; week += 7)
    if (!one_in (ledger, 4))
      add (ledger, NOTICES, "%s,OAK,rtf,%s,%d", ISO (week + 15), ISO (week), -between (ledger, 0, 900));
  if (one_in (ledger, 4))
    add (ledger, NOTICES, "%s,OAK,election,2022-Q4,A2", ISO (elected));
  if (one_in (ledger, 4))
    add (ledger, NOTICES, "%s,OAK,payments_held,,", ISO (ledger->first + between (ledger, 20, 70)));
  for (TwPeriod month = tw_month (ledger->first); month.start < ledger->first + 60;
       month = tw_period_add (month, 1))
    if (!one_in (ledger, 4))
      add (ledger, SENT, "%s,epg,OAK,certificate,%s", ISO (tw_period_end (month) + between (ledger, 5, 40)),
           tw_period_iso (month).text);
}

/* The reserve rests on every week before it, so this has no gap and no election. */
static void
add_reserve_facts (Ledger *ledger)
{
  add_runs (ledger, VOLUMES, (int)(tw_test_date (ledger->recipe->as_of) - ledger->first), 10000, G_MAXINT);
}

static void
adjust_statement (Ledger *ledger, TwPeriod period, TwDecimal amount)
{
  add (ledger, NOTICES, "%s,OAK,error_adjustment,%s,%s", ISO (period.start + 25), ISO (period.start),
       tw_decimal_text (amount).text);
}

static void
add_levy_facts (Ledger *ledger)
{
  gboolean is_nuclear = g_str_equal (ledger->recipe->scheme, "rab");

  add_runs (ledger, SUPPLY, 30, 100, between (ledger, 0, 60));
  add (ledger, NOTICES, "%s,OAK,supply_began,,", ISO (ledger->first));
  add (ledger, NOTICES, "%s,,%sinterim_rate,%s,10", ISO (ledger->first - 120), is_nuclear ? "rab_" : "",
       tw_period_iso (tw_quarter (ledger->first)).text);
  if (one_in (ledger, 2))
    add (ledger, NOTICES, "%s,,%sadjusted_rate,%s,12.5", ISO (ledger->first - 15), is_nuclear ? "rab_" : "",
         tw_period_iso (tw_quarter (ledger->first)).text);
  if (is_nuclear)
    return;
  add (ledger, COLLATERAL, "OAK,%s,lodged,25000", ISO (ledger->first));
  add (ledger, COLLATERAL, "OAK,%s,returned,%d", ISO (ledger->first + between (ledger, 20, 28)),
       between (ledger, 1, 15000));
  add (ledger, COLLATERAL, "OAK,%s,lodged,20000", ISO (ledger->first + between (ledger, 29, 33)));
}

static void
decide_dispute (Ledger *ledger, TwPeriod period, TwDecimal amount)
{
  const char *prefix = g_str_equal (ledger->recipe->scheme, "rab") ? "rab_" : "";

  add (ledger, NOTICES, "%s,OAK,%slevy_disputed,%s,", ISO (period.start + 12), prefix, ISO (period.start));
  add (ledger, NOTICES, "%s,OAK,%sdispute_decided,%s,%s", ISO (period.start + 20), prefix, ISO (period.start),
       tw_decimal_text (amount).text);
}

static void
add_charges_facts (Ledger *ledger)
{
  add (ledger, GROUP_TAKE, "_C,2015-03-31,30000000");
  for (TwPeriod month = tw_month (ledger->first); tw_date_month (month.start) < 12;
       month = tw_period_add (month, 1))
    {
      TwText name = tw_period_iso (month);

      add (ledger, RETURNS, "OAK,_C,SP01,%s,%s", name.text,
           ISO (tw_period_end (month) + between (ledger, 25, 45)));
      add (ledger, TAKE, "OAK,_C,%s,20000,10000", name.text);
      add (ledger, TAKE, "MARKET,_C,%s,2000000,1000000", name.text);
    }
}

/* The levies are tried in a quarter whose rate is not published, so that only the notices give it. */
static const Recipe recipes[] = {
  { "epg", "epg", "support_payment", 14, "2022-10-01", "2022-12-28", add_epg_facts, adjust_statement },
  { "epg-reserve", "epg", "support_payment", 14, "2022-10-01", "2023-09-20", add_reserve_facts,
    adjust_statement },
  { "cfd", "cfd", "interim_payment", 7, "2027-04-01", "2027-06-20", add_levy_facts, decide_dispute },
  { "rab", "rab", "interim_payment", 7, "2027-04-01", "2027-06-20", add_levy_facts, decide_dispute },
  { "charges", "charges", "total_charges", 75, "2016-05-01", "2017-03-31", add_charges_facts },
};

/* Leaves out one in @leave of the rows, if that is not nil. */
static TwBook *
book_of (Ledger *ledger, int leave)
{
  g_autoptr (TwFacts) facts = tw_facts_new (tw_catalogue ());

  for (Sheet sheet = 0; sheet < N_SHEETS; sheet++)
    {
      g_autoptr (GString) text = g_string_new (sheets[sheet][1]);

      TW_FOR_EACH (const char, row, ledger->rows[sheet])
        if (leave == 0 || !one_in (ledger, sheet == VOLUMES || sheet == SUPPLY ? 10 * leave : leave))
          g_string_append_printf (text, "\n%s", row);
      tw_test_facts_add (facts, sheets[sheet][0], g_string_append_c (text, '\n')->str);
    }
  return tw_test_book (facts, ledger->recipe->as_of);
}

static TwAccount *
account_of (const Ledger *ledger, TwBook *book)
{
  return tw_book_account (book, tw_catalogue_scheme (tw_catalogue (), ledger->recipe->scheme), "OAK");
}

static void
add_line (Ledger *ledger, TwPeriod period, TwDecimal amount, int days_later)
{
  add (ledger, INVOICES, "%s,OAK,%u,%s,%s,%s,%s", ledger->recipe->scheme, ++ledger->serial,
       tw_period_iso (period).text, ledger->recipe->item, tw_decimal_text (amount).text,
       ISO (period.start + ledger->recipe->days_to_invoice + days_later));
}

static GPtrArray *
billable (Ledger *ledger, TwBook *book)
{
  GPtrArray *figures = g_ptr_array_new ();

  TW_FOR_EACH (TwFigure, figure, tw_account_figures (account_of (ledger, book)))
    if (g_str_equal (tw_figure_get_address (figure)->item->name, ledger->recipe->item)
        && tw_figure_is_known (figure))
      g_ptr_array_add (figures, figure);
  return figures;
}

/* The mistakes come first, since a correction may change what later invoices should say. */
static void
add_invoices (Ledger *ledger)
{
  g_autoptr (TwBook) plain = book_of (ledger, 0);
  g_autoptr (GPtrArray) figures = billable (ledger, plain);
  g_autofree int *mistakes = g_new0 (int, figures->len);

  g_assert_cmpuint (figures->len, >, 0);
  for (guint i = 0; i < figures->len; i++)
    if (one_in (ledger, 6))
      {
        mistakes[i] = between (ledger, 100, 9000) * (one_in (ledger, 2) ? 1 : -1);
        if (ledger->recipe->correct && one_in (ledger, 2))
          ledger->recipe->correct (
              ledger, tw_figure_get_address (figures->pdata[i])->period,
              tw_decimal (one_in (ledger, 2) ? -mistakes[i] : between (ledger, -9000, 9000), 2));
      }

  g_autoptr (TwBook) corrected = book_of (ledger, 0);

  for (guint i = 0; i < figures->len; i++)
    {
      const TwAddress *address = tw_figure_get_address (figures->pdata[i]);
      TwDecimal amount = tw_decimal_add (tw_figure_get_value (tw_book_find (corrected, address)),
                                         tw_decimal (mistakes[i], 2));

      if (mistakes[i] == 0 && one_in (ledger, 12))
        continue;
      add_line (ledger, address->period, amount, 0);
      if (mistakes[i] != 0 || !one_in (ledger, 12))
        continue;
      add_line (ledger, address->period, amount, 2);
      if (one_in (ledger, 2))
        add_line (ledger, address->period, tw_decimal_negate (amount), between (ledger, 3, 12));
    }
}

static void
add_payments (Ledger *ledger)
{
  g_autoptr (TwBook) book = book_of (ledger, 0);

  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (account_of (ledger, book)->cash))
    {
      TwDecimal amount = tw_figure_get_value (debt->amount);

      if (!debt->terms.invoice || debt->terms.due == TW_DATE_NEVER || tw_decimal_is_none (amount)
          || one_in (ledger, 8))
        continue;
      if (one_in (ledger, 8))
        amount = tw_decimal_round (tw_decimal_multiply (amount, tw_decimal (between (ledger, 1, 12), 1)), 2);
      add (
          ledger, PAYMENTS, "%s,%s,OAK,%s,%s,%u",
          ISO (debt->terms.due + (one_in (ledger, 4) ? between (ledger, -3, 10) : 0)), ledger->recipe->scheme,
          tw_decimal_text (debt->terms.positive == TW_BY_SUPPLIER ? tw_decimal_negate (amount) : amount).text,
          one_in (ledger, 2) ? debt->terms.invoice : "", ++ledger->serial);
    }
}

#define assert_pounds(a, b) g_assert_cmpstr (tw_decimal_pounds (a).text, ==, tw_decimal_pounds (b).text)

static void
add_to (TwDecimal *total, TwDecimal amount)
{
  *total = tw_decimal_add (*total, amount);
}

/* Each pound that moved settles one thing, and each pound of a debt is paid, withdrawn or unpaid. */
static void
assert_cash_adds_up (TwCash *cash)
{
  TwDecimal moved = TW_DECIMAL_NIL;
  TwDecimal placed = TW_DECIMAL_NIL;

  TW_FOR_EACH (const TwTransfer, transfer, tw_cash_transfers (cash))
    add_to (&moved, tw_decimal_abs (tw_decimal_subtract (transfer->amount, transfer->unmatched)));
  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (cash))
    {
      add_to (&placed, tw_decimal_add (debt->paid, debt->interest_paid));
      if (!tw_decimal_is_none (debt->unpaid))
        assert_pounds (tw_decimal_add (tw_decimal_add (debt->paid, debt->withdrawn), debt->unpaid),
                       tw_decimal_abs (tw_figure_get_value (debt->amount)));
    }
  assert_pounds (moved, placed);
}

static TwDecimal
billed_for (TwCash *cash, const TwComparison *comparison)
{
  TwDecimal billed = TW_DECIMAL_NIL;

  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (cash))
    if (debt->terms.stated == comparison->stated)
      add_to (&billed, tw_figure_get_value (debt->amount));
  return billed;
}

/* What the reserve, if the scheme has one, gained under the same statement. */
static TwDecimal
reserved_from (TwBook *book, const TwComparison *comparison)
{
  TwAddress opening = comparison->address;
  TwAddress closing = comparison->address;

  opening.item = tw_vocabulary_item (opening.scheme, "reserve_opening");
  closing.item = tw_vocabulary_item (closing.scheme, "reserve_closing");
  if (!closing.item || !tw_book_find (book, &closing))
    return TW_DECIMAL_NIL;
  return tw_decimal_subtract (tw_figure_get_value (tw_book_find (book, &closing)),
                              tw_figure_get_value (tw_book_find (book, &opening)));
}

static TwDecimal
corrections_of (TwBook *book, TwPeriod period)
{
  TwDecimal total = TW_DECIMAL_NIL;

  TW_FOR_EACH (const TwNotice, notice, tw_facts_rows (tw_book_facts (book), &tw_notices_sheet))
    if ((g_str_equal (notice->notice, "error_adjustment")
         || g_str_has_suffix (notice->notice, "dispute_decided"))
        && tw_period_equal (notice->period, period) && notice->date <= tw_book_as_of (book))
      add_to (&total, notice->value.number);
  return total;
}

/* What an invoice asks is in the cash or the reserve, once. What it got wrong is in a correction or in a
 * claim, never both. */
static void
assert_counted_once (Ledger *ledger, TwBook *book)
{
  g_autoptr (TwReconciliation) reconciliation = tw_reconcile (book, NULL);
  TwCash *cash = account_of (ledger, book)->cash;

  assert_cash_adds_up (cash);
  TW_FOR_EACH (const TwComparison, comparison, reconciliation->comparisons)
    {
      TwDecimal claimed = TW_DECIMAL_NIL;

      if (comparison->verdict == TW_VERDICT_NOT_INVOICED || comparison->verdict == TW_VERDICT_UNCHECKED)
        continue;
      for (TwClaimStatus claim = TW_CLAIM_ACCEPTED; claim < TW_N_CLAIMS; claim++)
        add_to (&claimed, tw_comparison_loss (comparison, claim));
      assert_pounds (tw_decimal_add (billed_for (cash, comparison), reserved_from (book, comparison)),
                     comparison->stated->value.number);

      TwDecimal rest =
          tw_decimal_add (comparison->difference, corrections_of (book, comparison->address.period));
      gboolean is_received = (comparison->address.item->flags & TW_ITEM_TO_SUPPLIER) != 0;

      if (comparison->verdict >= TW_VERDICT_CORRECTED)
        assert_pounds (is_received ? tw_decimal_negate (claimed) : claimed, rest);
    }
}

static const TwDeadline *
deadline_of (const TwDiary *diary, const char *duty, TwDate start)
{
  TW_FOR_EACH (const TwDeadline, deadline, tw_diary_deadlines (diary))
    if (g_str_equal (deadline->duty->name, duty) && deadline->period.start == start)
      return deadline;
  return NULL;
}

static gboolean
is_missed (const TwDeadline *deadline)
{
  return deadline->status == TW_DEADLINE_LATE || deadline->status == TW_DEADLINE_OVERDUE;
}

/* A duty to pay interest is for just what the cash shows, and is done only once that is paid. */
static void
assert_interest_agrees (TwCash *cash, const TwDeadline *deadline)
{
  guint n_bearing = 0;

  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (cash))
    if (tw_debt_interest (debt) == deadline->amount)
      {
        n_bearing++;
        g_assert_cmpint (
            deadline->done != TW_DATE_NONE, ==,
            debt->settled != TW_DATE_NONE
                && tw_decimal_equal (debt->interest_paid, tw_figure_get_value (deadline->amount)));
      }
  g_assert_cmpuint (n_bearing, ==, 1);
}

/* While a certificate is outstanding, no statement falls due to the supplier or starts to bear interest. */
static void
assert_certificate_holds (TwCash *cash, const TwDeadline *certificate)
{
  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (cash))
    {
      if (debt->direction != TW_TO_SUPPLIER || debt->is_further || debt->terms.due <= certificate->date)
        continue;
      if (certificate->status == TW_DEADLINE_LATE)
        g_assert_cmpint (debt->terms.due, >=, certificate->done);
      else
        g_assert_null (tw_debt_interest (debt));
    }
}

static void
assert_listings_agree (Ledger *ledger, TwBook *book)
{
  TwAccount *account = account_of (ledger, book);
  g_autoptr (TwDiary) diary = tw_diary_new (book, NULL);
  g_autoptr (GPtrArray) findings = tw_book_findings (book, NULL);
  g_autoptr (GHashTable) keys = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  guint n_payments = 0, n_late_returns = 0;

  TW_FOR_EACH (const TwDeadline, deadline, tw_diary_deadlines (diary))
    {
      const TwDebt *debt = deadline->debt;
      char *key = tw_deadline_dup_key (deadline);

      g_assert_cmpstr (g_hash_table_lookup (keys, key), ==, NULL);
      g_hash_table_add (keys, key);
      g_assert_true (deadline->status != TW_DEADLINE_OVERDUE || debt || tw_deadline_is_own (deadline));
      if (deadline->account != account)
        continue;
      if (g_str_equal (deadline->duty->name, "late_interest"))
        assert_interest_agrees (account->cash, deadline);
      if (g_str_equal (deadline->duty->name, "certificate") && is_missed (deadline))
        assert_certificate_holds (account->cash, deadline);
      n_late_returns += g_str_equal (deadline->duty->name, "monitoring_report") && is_missed (deadline);
      if (!debt)
        continue;
      n_payments++;
      g_assert_cmpint (deadline->status == TW_DEADLINE_MET, ==, debt->status == TW_DEBT_PAID);
      g_assert_true (deadline->done == TW_DATE_NONE || !tw_debt_is_in_arrears (debt));
      g_assert_cmpint (deadline->status == TW_DEADLINE_OVERDUE, ==, tw_debt_is_in_arrears (debt));
      g_assert_cmpint (deadline->status == TW_DEADLINE_LATE, ==, debt->status == TW_DEBT_LATE);

      /* No interest is due on what was paid in time, or is taken as paid. */
      if (debt->status == TW_DEBT_PAID || tw_debt_is_taken_as_paid (debt))
        g_assert_true (!tw_debt_interest (debt) || tw_decimal_sign (debt->withdrawn) > 0);
    }
  g_assert_cmpuint (n_payments, ==, tw_cash_debts (account->cash)->len);

  TW_FOR_EACH (const TwFinding, finding, findings)
    if (g_str_equal (finding->check, "collateral_shortfall") && finding->account == account)
      g_assert_cmpint (is_missed (deadline_of (diary, "cure_collateral", finding->from)), ==,
                       finding->is_breach);
    else if (g_str_equal (finding->check, "return_late"))
      n_late_returns--;
  g_assert_cmpuint (n_late_returns, ==, 0);
}

static void
assert_less_claims_no_more (Ledger *ledger, TwBook *whole_book)
{
  g_autoptr (TwReconciliation) whole = tw_reconcile (whole_book, NULL);
  g_autoptr (TwBook) book = book_of (ledger, 8);
  g_autoptr (TwReconciliation) less = tw_reconcile (book, NULL);

  TW_FOR_EACH (const TwComparison, after, less->comparisons)
    TW_FOR_EACH (const TwComparison, before, whole->comparisons)
      if (before->verdict == TW_VERDICT_AGREES && after->claim == TW_CLAIM_OPEN
          && tw_address_equal (&before->address, &after->address)
          && tw_decimal_equal (before->stated->value.number, after->stated->value.number))
        g_error ("%s agreed, and is now open: %s", tw_address_text (&after->address), after->detail);
  if (account_of (ledger, book))
    assert_listings_agree (ledger, book);
}

static void
test_ledgers (gconstpointer data)
{
  const Recipe *recipe = data;

  for (guint seed = 1; seed <= ROUNDS; seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      Ledger ledger = { recipe, random, tw_test_date (recipe->first), .serial = 700000 };

      g_test_message ("seed %u", seed);
      for (Sheet sheet = 0; sheet < N_SHEETS; sheet++)
        ledger.rows[sheet] = g_ptr_array_new_with_free_func (g_free);
      add (&ledger, PARTIES, "OAK,Oak");
      recipe->add_facts (&ledger);
      add_invoices (&ledger);
      add_payments (&ledger);

      g_autoptr (TwBook) book = book_of (&ledger, 0);

      assert_counted_once (&ledger, book);
      assert_listings_agree (&ledger, book);
      assert_less_claims_no_more (&ledger, book);
      for (Sheet sheet = 0; sheet < N_SHEETS; sheet++)
        g_ptr_array_unref (ledger.rows[sheet]);
    }
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (recipes); i++)
    {
      g_autofree char *path = g_strconcat ("/ledgers/", recipes[i].name, NULL);

      g_test_add_data_func (path, &recipes[i], test_ledgers);
    }
  return g_test_run ();
}
