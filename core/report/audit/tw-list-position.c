#include "report/audit/tw-list-position.h"

#include "figure/tw-step.h"
#include "report/listing/tw-listings.h"
#include "report/tw-lookup.h"
#include "report/tw-qualified.h"
#include "report/tw-suppliers.h"

#define BALANCE_COLUMNS                                                                                      \
  { "scheme", N_ ("Scheme"), .is_essential = TRUE }, { "party", N_ ("Supplier") },                           \
  {                                                                                                          \
    "account", N_ ("Account"), .is_essential = TRUE                                                          \
  }

static void
begin_row (TwTable *table, const TwAccount *account, TwBalance balance, TwFigure *subject)
{
  const TwVocabulary *scheme = account->scheme->vocabulary;

  tw_table_add_row (table, subject);
  tw_table_add_name (table, scheme->name, _ (scheme->title));
  tw_table_add_name (table, account->party->party, tw_supplier_name (account->party));
  tw_table_add_name (table, tw_balance_name (balance), tw_balance_label (balance));
}

/* A provisional nil would otherwise be read as nothing owed. */
static void
add_assumptions (TwTable *table, TwFigure *amount)
{
  g_autoptr (TwStep) step =
      tw_figure_get_status (amount) == TW_STATUS_PROVISIONAL ? tw_step_new (amount) : NULL;

  tw_table_add_text (table, step != NULL ? step->note : NULL);
}

static char *
describe_net (const TwBook *book, TwDecimal net, TwStatus status, const GPtrArray *incomplete,
              TwDecimal unmatched)
{
  GString *text = g_string_new (NULL);
  TwText day = tw_date_long_text (tw_book_as_of (book));

  if (incomplete->len > 0)
    {
      g_autofree char *missing = tw_figure_dup_missing_text (incomplete->pdata[0]);

      g_string_printf (text, _ ("There is no net position at %s, because a balance is incomplete. %s"),
                       day.text, missing);
    }
  else
    g_string_printf (text,
                     tw_decimal_sign (net) < 0 ? _ ("At the end of %s these come to a net liability of %s.")
                                               : _ ("At the end of %s these come to a net asset of %s."),
                     day.text, tw_qualified_pounds (tw_decimal_abs (net), status).text);

  if (tw_decimal_sign (unmatched) != 0)
    g_string_append_printf (g_string_append_c (text, '\n'),
                            _ ("Payments that match nothing come to %s, and are in none of these balances."),
                            tw_decimal_pounds (tw_decimal_negate (unmatched)).text);
  return g_string_free (text, FALSE);
}

TwTable *
tw_list_position (TwBook *book, const char *party, gboolean everything, char **summary)
{
  static const TwTableColumn columns[] = {
    BALANCE_COLUMNS,
    { "amount", N_ ("Balance"), .is_essential = TRUE },
    { "status", N_ ("Status") },
    { "detail", N_ ("Detail"), TW_SHOW_PEOPLE, .is_sentence = TRUE },
  };
  g_autofree char *title = g_strdup_printf (_ ("Position at %s"), tw_date_text (tw_book_as_of (book)).text);
  TwTable *table = tw_table_new (title, columns, G_N_ELEMENTS (columns));
  g_autoptr (GPtrArray) accounts = tw_position_accounts (book, party);
  g_autoptr (GPtrArray) incomplete = g_ptr_array_new ();
  TwDecimal net = TW_DECIMAL_NIL, unmatched = TW_DECIMAL_NIL;
  TwStatus status = TW_STATUS_FIRM;

  TW_FOR_EACH (TwAccount, account, accounts)
    {
      const TwPosition *position = tw_position_new (account);

      unmatched = tw_decimal_add (unmatched, tw_figure_get_value (position->balances[TW_BALANCE_UNMATCHED]));
      for (TwBalance balance = 0; balance < TW_BALANCE_UNMATCHED; balance++)
        {
          TwFigure *amount = position->balances[balance];

          if (!everything && tw_figure_is_nil (amount) && tw_figure_get_status (amount) == TW_STATUS_FIRM)
            continue;
          begin_row (table, account, balance, amount);
          tw_table_add_figure (table, amount);
          tw_table_add_status (table, tw_figure_get_status (amount));
          add_assumptions (table, amount);
          net = tw_decimal_add (net, tw_figure_get_value (amount));
          status = MAX (status, tw_figure_get_status (amount));
          if (!tw_figure_is_known (amount))
            g_ptr_array_add (incomplete, amount);
        }
    }

  if (summary != NULL)
    *summary = describe_net (book, net, status, incomplete, unmatched);
  return table;
}

static void
add_rolled_balance (TwTable *table, const TwRollForward *rolled, TwBalance balance, gboolean even_if_nil)
{
  TwFigure *const *steps = rolled->steps[balance];
  TwStatus status = TW_STATUS_FIRM;
  gboolean is_nil = TRUE;

  for (TwRollStep step = 0; step < TW_N_ROLL_STEPS; step++)
    {
      status = MAX (status, tw_figure_get_status (steps[step]));
      is_nil = is_nil && tw_figure_is_nil (steps[step]);
    }
  if (is_nil && !even_if_nil)
    return;

  begin_row (table, rolled->account, balance, steps[TW_ROLL_CLOSING]);
  for (TwRollStep step = 0; step < TW_N_ROLL_STEPS; step++)
    tw_table_add_figure (table, steps[step]);
  tw_table_add_status (table, status);
}

TwTable *
tw_list_roll_forward (const GPtrArray *rolled, gboolean everything)
{
  static const TwTableColumn columns[] = {
    BALANCE_COLUMNS,
    { "opening", N_ ("Opening"), .is_essential = TRUE },
    { "arising", N_ ("Arising"), .is_essential = TRUE },
    { "bank", N_ ("Through the bank"), .is_essential = TRUE },
    { "other", N_ ("Settled otherwise") },
    { "closing", N_ ("Closing"), .is_essential = TRUE },
    { "status", N_ ("Status") },
  };
  TwTable *table = tw_table_new (_ ("Roll-forward"), columns, G_N_ELEMENTS (columns));

  TW_FOR_EACH (const TwRollForward, one, rolled)
    for (TwBalance balance = 0; balance < TW_N_BALANCES; balance++)
      add_rolled_balance (table, one, balance, everything);
  return table;
}

char *
tw_roll_forward_summary (const GPtrArray *rolled, TwDate from)
{
  TwDecimal received = TW_DECIMAL_NIL, paid = TW_DECIMAL_NIL, gap = TW_DECIMAL_NIL;

  TW_FOR_EACH (const TwRollForward, one, rolled)
    {
      for (TwBalance balance = 0; balance < TW_N_BALANCES; balance++)
        gap = tw_decimal_add (gap, tw_figure_get_value (one->steps[balance][TW_ROLL_BANK]));
      TW_FOR_EACH (const TwTransfer, transfer, tw_cash_transfers (one->account->cash))
        if (transfer->kind == TW_TRANSFER_BANK && transfer->date > from)
          {
            TwDecimal *sum = tw_decimal_sign (transfer->amount) > 0 ? &received : &paid;

            *sum = tw_decimal_add (*sum, tw_decimal_abs (transfer->amount));
            gap = tw_decimal_add (gap, transfer->amount);
          }
    }

  return g_strdup_printf (
      tw_decimal_sign (gap) == 0
          ? _ ("After %s the bank data shows %s received and %s paid. The bank column ties to that.")
          : _ ("After %s the bank data shows %s received and %s paid. The bank column does not tie to that."),
      tw_date_long_text (from).text, tw_decimal_pounds (received).text, tw_decimal_pounds (paid).text);
}

static TwTable *
list_movements (TwBook *book, const char *party, TwDate from)
{
  g_autoptr (GPtrArray) rolled = tw_roll_forward (book, party, from, NULL);
  g_autofree char *title = g_strdup_printf (_ ("Since %s"), tw_date_text (from).text);

  /* The facts keep a failure to read them. */
  if (rolled == NULL)
    rolled = g_ptr_array_new ();
  return tw_table_retitle (tw_list_roll_forward (rolled, FALSE), title);
}

static TwTable *
list_month (TwBook *book, const char *party)
{
  return list_movements (book, party, tw_month (tw_book_as_of (book)).start - 1);
}

static TwTable *
list_year (TwBook *book, const char *party)
{
  return list_movements (book, party, tw_date_add_months (tw_book_as_of (book) + 1, -12) - 1);
}

const TwTopic tw_position_topic = {
  .name = "position",
  .needs = N_ ("Import volumes, statements and payments to see what is owed each way on any day."),
  .listings = { list_month, list_year },
};

TwTable *
tw_list_audit_sample (const TwAuditSample *sample)
{
  static const TwTableColumn columns[] = {
    { "scheme", N_ ("Scheme") },     { "party", N_ ("Supplier") },
    { "period", N_ ("Period") },     { "item", N_ ("Item") },
    { "part", N_ ("Part") },         { "stated", N_ ("Stated") },
    { "computed", N_ ("Computed") }, { "difference", N_ ("Difference") },
    { "status", N_ ("Status") },     { "invoice", N_ ("Invoice") },
    { "source", N_ ("Source") },     { "entry", N_ ("Entry") },
  };
  TwTable *table = tw_table_new (_ ("Sample"), columns, G_N_ELEMENTS (columns));

  TW_FOR_EACH (const TwComparison, comparison, sample->chosen)
    {
      const TwAddress *address = &comparison->address;
      const TwRow *row = &comparison->stated->row;
      g_autofree char *place = tw_row_place (row);

      tw_table_add_row (table, comparison);
      tw_table_add_name (table, address->scheme->name, _ (address->scheme->title));
      tw_table_add_text (table, address->party);
      tw_table_add_period (table, address->period);
      tw_table_add_name (table, address->item->name, _ (address->item->title));
      tw_table_add_text (table, address->part);
      tw_table_add_number (table, comparison->stated->value.number, TW_UNIT_POUNDS);
      tw_table_add_figure (table, comparison->computed);
      tw_table_add_number (table, comparison->difference, TW_UNIT_POUNDS);
      tw_table_add_name (table, tw_verdict_name (comparison->verdict), tw_comparison_label (comparison));
      tw_table_add_text (table, comparison->invoice);
      tw_table_add_text (table, place);
      tw_table_add_count (table, row->source->entry);
    }
  return table;
}

char *
tw_audit_sample_summary (const TwAuditSample *sample)
{
  return g_strdup_printf (_ ("Drawn: %u of %u stated amounts. Leaving out their signs, that is %s of %s."),
                          sample->chosen->len, sample->n_population,
                          tw_decimal_pounds (sample->chosen_total).text,
                          tw_decimal_pounds (sample->population_total).text);
}
