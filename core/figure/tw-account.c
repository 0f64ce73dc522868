#include "figure/tw-account.h"

#include "figure/tw-book-private.h"
#include "figure/tw-figure-private.h"

/* The shipped table was checked against the Bank's own up to this day. */
#define BANK_RATE_KNOWN_UNTIL tw_date (2025, 12, 31)

static TwAddress
address_of (const TwAccount *account, TwPeriod period, guint item, const char *part)
{
  const TwVocabulary *vocabulary = account->scheme->vocabulary;

  g_assert (item < vocabulary->n_items);

  return (TwAddress){ vocabulary, account->party->party, period, &vocabulary->items[item], part };
}

TwFigure *
tw_account_publish (TwAccount *account, TwPeriod period, guint item, const char *part, TwFigure *figure)
{
  TwAddress address = address_of (account, period, item, part);
  TwAccountPages *pages = tw_account_pages (account);

  figure = tw_book_address_figure (account->book, &address, figure);
  if (!tw_address_map_put (account->book->figures, figure->address, figure))
    {
      g_autofree char *text = tw_address_text (&address);

      g_critical ("%s is published twice", text);
    }
  g_ptr_array_add (pages->figures, figure);
  pages->is_sorted = FALSE;

  return figure;
}

TwFigure *
tw_account_forecast (TwAccount *account, TwPeriod period, guint item, const char *part, TwFigure *figure)
{
  figure = tw_account_publish (account, period, item, part, figure);
  ((TwPosting *)figure->address)->stated = NULL;

  return figure;
}

TwFigure *
tw_account_find (const TwAccount *account, TwPeriod period, guint item, const char *part)
{
  TwAddress address = address_of (account, period, item, part);

  return tw_book_find (account->book, &address);
}

static TwFigure *
row_figure (TwWorking *working, const TwStated *stated, const TwItem *item)
{
  TwFigure *figure =
      item->unit == TW_UNIT_DATE
          ? tw_figure_date_fact (working, &stated->row, stated->value.date, item->title)
          : tw_figure_fact (working, &stated->row, stated->value.number, item->unit, item->title);

  figure->period = stated->period;
  figure->is_stated = TRUE;

  return figure;
}

TwFigure *
tw_figure_invoice_line (TwWorking *working, const TwInvoiceLine *line, const TwItem *item)
{
  return tw_figure_note (row_figure (working, &line->stated, item), _ ("As stated on invoice %s."),
                         line->invoice);
}

TwFigure *
tw_figure_stated (TwWorking *working, const TwStated *stated, const TwItem *item)
{
  const GPtrArray *lines = stated->lines;
  TwFigure *figure;

  if (lines == NULL)
    figure = row_figure (working, stated, item);
  else if (lines->len == 1 || item->unit == TW_UNIT_DATE)
    return tw_figure_invoice_line (working, lines->pdata[lines->len - 1], item);
  else
    {
      g_autoptr (GPtrArray) terms = g_ptr_array_new ();

      TW_FOR_EACH (const TwInvoiceLine, line, lines)
        g_ptr_array_add (terms, tw_figure_invoice_line (working, line, item));
      figure = tw_figure_cite (tw_figure_sum (working, terms, item->unit), NULL, item->title);
      figure->period = stated->period;
      figure->is_stated = TRUE;
    }
  figure->note = _ ("As stated.");

  return figure;
}

/* The TwDate at @offset in the first line to have one. */
static TwFigure *
invoice_date (const TwAccount *account, TwAddress address, gsize offset, const char *label)
{
  const TwStated *stated = tw_book_stated (account->book, &address);

  if (stated == NULL || stated->lines == NULL)
    return NULL;

  TW_FOR_EACH (const TwInvoiceLine, line, stated->lines)
    {
      TwDate date = G_STRUCT_MEMBER (TwDate, line, offset);

      if (date != TW_DATE_NONE)
        return tw_figure_note (tw_figure_date_fact (account->working, &line->stated.row, date, label),
                               _ ("As stated on invoice %s."), line->invoice);
    }

  return NULL;
}

TwFigure *
tw_account_invoice_date (const TwAccount *account, TwPeriod period, guint item, const char *part)
{
  return invoice_date (account, address_of (account, period, item, part),
                       offsetof (TwInvoiceLine, invoice_date), N_ ("Invoice date"));
}

TwFigure *
tw_account_invoice_due (const TwAccount *account, TwPeriod period, guint item, const char *part)
{
  return invoice_date (account, address_of (account, period, item, part), offsetof (TwInvoiceLine, due_date),
                       N_ ("Due date"));
}

TwFigure *
tw_account_stated (const TwAccount *account, TwPeriod period, guint item, const char *part)
{
  TwAddress address = address_of (account, period, item, part);
  const TwStated *stated = tw_book_stated (account->book, &address);

  return stated != NULL ? tw_figure_stated (account->working, stated, address.item) : NULL;
}

const TwStated *
tw_figure_get_stated (const TwFigure *figure)
{
  return figure->address != NULL ? ((const TwPosting *)figure->address)->stated : NULL;
}

TwFigure *
tw_figure_payable (TwFigure *published)
{
  g_return_val_if_fail (published->address != NULL, published);

  const TwStated *stated = tw_figure_get_stated (published);

  if (stated == NULL)
    return published;

  return tw_figure_for (tw_figure_stated (published->working, stated, published->address->item),
                        published->period, published->run);
}

/* A whole order, so that no figure depends on the order of imports. */
static int
compare_notices (gconstpointer a, gconstpointer b)
{
  const TwNotice *left = *(const TwNotice *const *)a;
  const TwNotice *right = *(const TwNotice *const *)b;
  int order = left->date - right->date;

  if (order == 0)
    order = g_strcmp0 (left->party, right->party);
  if (order == 0)
    order = tw_period_compare (left->period, right->period);
  if (order == 0)
    order = g_strcmp0 (left->reference, right->reference);

  return order != 0 ? order : g_strcmp0 (left->subject, right->subject);
}

static void
add_notices (const TwAccount *account, const char *party, const char *kind, GPtrArray *notices)
{
  TW_FOR_EACH (TwNotice, notice, tw_facts_rows_of (account->facts, &tw_notices_sheet, party))
    if (notice->date <= account->as_of && g_str_equal (notice->notice, kind))
      g_ptr_array_add (notices, notice);
}

const GPtrArray *
tw_account_notices (TwAccount *account, guint kind)
{
  const TwVocabulary *vocabulary = account->scheme->vocabulary;
  GPtrArray **notices = &tw_account_pages (account)->notices[kind];

  g_assert (kind < vocabulary->n_notices);

  if (*notices == NULL)
    {
      *notices = tw_arena_array (account->arena);
      add_notices (account, NULL, vocabulary->notices[kind].name, *notices);
      add_notices (account, account->party->party, vocabulary->notices[kind].name, *notices);
      g_ptr_array_sort (*notices, compare_notices);
    }

  return *notices;
}

const TwNotice *
tw_account_notice (TwAccount *account, guint kind, TwPeriod period, TwDate by)
{
  const TwNotice *latest = NULL;

  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (account, kind))
    if (notice->date <= by && tw_period_equal (notice->period, period))
      latest = notice;

  return latest;
}

TwFigure *
tw_account_notified (const TwAccount *account, const TwNotice *notice, const char *label)
{
  const TwNoticeKind *kind = tw_catalogue_notice (tw_facts_catalogue (account->facts), notice->notice);
  TwFigure *figure = tw_figure_fact (account->working, &notice->row, notice->value.number, kind->unit, label);

  figure->clause = kind->clause;
  figure->period = notice->period;

  return tw_figure_note (figure, _ ("Notified on %s."), tw_date_text (notice->date).text);
}

guint
tw_account_choice (const TwAccount *account, guint reading)
{
  const TwReading *about = &account->scheme->vocabulary->readings[reading];
  const TwChoice probe = { .row.sheet = &tw_readings_sheet, .reading = about->name };
  const TwChoice *chosen = tw_facts_find (account->facts, &probe.row);

  g_assert (reading < TW_MOST_READINGS);
  g_atomic_int_or (&tw_account_pages ((TwAccount *)account)->readings_asked, 1U << reading);
  if (about == account->book->changed_reading)
    return account->book->changed_choice;

  for (guint i = 0; chosen != NULL && about->choices[i] != NULL; i++)
    if (g_ascii_strcasecmp (about->choices[i], chosen->choice) == 0)
      return i;

  return 0;
}

TwFigure *
tw_account_under (const TwAccount *account, guint reading, TwFigure *figure)
{
  return tw_figure_under (figure, &account->scheme->vocabulary->readings[reading],
                          tw_account_choice (account, reading));
}

TwFigure *
tw_account_date (const TwAccount *account, TwDate date)
{
  TwFigure *figure = tw_figure_date (account->working, date);
  TwDate known_until = tw_calendar_known_until (account->calendar);

  return date <= known_until ? figure
                             : tw_figure_provisional (figure, _ ("Bank holidays are known only up to %s."),
                                                      tw_date_text (known_until).text);
}

TwDate
tw_account_usual_run_date (const TwAccount *account, TwDate settlement_date, TwRun run)
{
  static const int usual_business_days[TW_N_RUNS] = {
    [TW_RUN_II] = 4,  [TW_RUN_SF] = 15,  [TW_RUN_R1] = 36,
    [TW_RUN_R2] = 81, [TW_RUN_R3] = 151, [TW_RUN_RF] = 289,
  };

  return run == TW_RUN_DF
             ? TW_DATE_NEVER
             : tw_calendar_after (account->book->calendar, settlement_date, usual_business_days[run]);
}

TwDate
tw_account_run_date (const TwAccount *account, TwDate settlement_date, TwRun run, TwDate stated,
                     gboolean *assumed)
{
  const TwRunDate probe = { .row.sheet = &tw_calendar_sheet, .settlement_date = settlement_date, .run = run };
  const TwRunDate *listed = stated == TW_DATE_NONE ? tw_facts_find (account->facts, &probe.row) : NULL;

  if (assumed != NULL)
    *assumed = stated == TW_DATE_NONE && listed == NULL;

  if (stated != TW_DATE_NONE)
    return stated;
  if (listed != NULL)
    return listed->run_date;

  return tw_account_usual_run_date (account, settlement_date, run);
}

TwFigure *
tw_account_bank_rate (const TwAccount *account, TwDate day)
{
  const TwBankRate *in_force = NULL;
  const TwBankRate *latest = NULL;

  TW_FOR_EACH (const TwBankRate, rate, tw_facts_rows (account->facts, &tw_bank_rate_sheet))
    {
      if (latest == NULL || rate->effective > latest->effective)
        latest = rate;
      if (rate->effective <= day && (in_force == NULL || rate->effective > in_force->effective))
        in_force = rate;
    }

  if (in_force == NULL)
    return tw_figure_missing (account->working, TW_UNIT_PER_CENT, _ ("Bank Rate for %s (bank-rate sheet)"),
                              tw_date_text (day).text);

  /* An earlier row's word does not count, for it knew nothing of the change that followed. */
  TwDate certain_until = MAX (latest->effective, BANK_RATE_KNOWN_UNTIL);
  TwDate known_until = MAX (latest->known_until, certain_until);
  TwFigure *figure = tw_figure_note (tw_figure_fact (account->working, &in_force->row, in_force->bank_rate,
                                                     TW_UNIT_PER_CENT, N_ ("Bank Rate")),
                                     _ ("In force from %s."), tw_date_text (in_force->effective).text);

  if (day > known_until)
    return tw_figure_provisional (figure, _ ("Bank Rate is known only up to %s."),
                                  tw_date_text (known_until).text);
  if (day > certain_until)
    return tw_figure_note (figure,
                           _ ("It is taken as unchanged up to %s. If it has changed, import a fresh download "
                              "of the Bank of England's history of Bank Rate."),
                           tw_date_text (known_until).text);
  return figure;
}

void
tw_account_note (TwAccount *account, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  const char *note = tw_arena_vprintf (account->arena, format, arguments);
  va_end (arguments);

  if (!g_ptr_array_find_with_equal_func (account->book->notes, note, g_str_equal, NULL))
    g_ptr_array_add (account->book->notes, (gpointer)note);
}
