/* Gathers a supplier's tariff and consumption rows by register. */
#include "schemes/epg/tariffs/tw-tariff-private.h"

static TwTariffRegister *
find_register (const TwTariffPlan *plan, const char *name)
{
  TW_FOR_EACH (TwTariffRegister, meter_register, plan->registers)
    if (g_str_equal (meter_register->name, name))
      return meter_register;
  return NULL;
}

const TwTariffRegister *
tw_tariff_register (const TwTariffBook *book, const char *tariff, const char *name)
{
  const TwTariffPlan *plan = g_hash_table_lookup (book->plans_by_name, tariff);

  return plan != NULL ? find_register (plan, name) : NULL;
}

static TwTariffRegister *
ensure_register (TwTariffBook *book, const char *tariff, const char *name)
{
  TwArena *arena = book->account->arena;
  TwTariffPlan *plan = g_hash_table_lookup (book->plans_by_name, tariff);

  if (plan == NULL)
    {
      plan = tw_arena_new0 (arena, TwTariffPlan, 1);
      *plan = (TwTariffPlan){ tariff, tw_arena_array (arena) };
      g_hash_table_insert (book->plans_by_name, (gpointer)tariff, plan);
    }

  TwTariffRegister *meter_register = find_register (plan, name);
  if (meter_register == NULL)
    {
      meter_register = tw_arena_new0 (arena, TwTariffRegister, 1);
      *meter_register = (TwTariffRegister){
        plan,
        name,
        tw_arena_array (arena),
        tw_arena_array (arena),
        tw_arena_array (arena),
        .first_used = TW_DATE_NEVER,
      };
      g_ptr_array_add (plan->registers, meter_register);
      g_ptr_array_add (book->registers, meter_register);
    }
  return meter_register;
}

static void
add_series (TwTariffBook *book, const TwUsageSeries *series)
{
  TwTariffRegister *meter_register = ensure_register (book, series->tariff, series->meter_register);
  gsize n_days = (gsize)(book->last_day - book->first_day) + 1;

  if (book->held == NULL)
    book->held = tw_arena_alloc (book->account->arena, n_days);
  if (meter_register->held == NULL)
    meter_register->held = tw_arena_alloc (book->account->arena, n_days);
  g_ptr_array_add (meter_register->series, (gpointer)series);

  meter_register->first_used = MIN (meter_register->first_used, tw_accrual_first_day (series->kwh));
  meter_register->last_used = MAX (meter_register->last_used, tw_accrual_last_day (series->kwh));
  meter_register->counts_customers |= tw_accrual_last_day (series->customers) != TW_DATE_NONE;

  for (TwDate day = book->first_day; day <= book->last_day; day++)
    {
      guint8 held = (tw_accrual_reaches (series->kwh, day, day) ? TW_HELD_KWH : 0)
                    | (tw_accrual_reaches (series->customers, day, day) ? TW_HELD_CUSTOMERS : 0);

      meter_register->held[day - book->first_day] |= held;
      book->held[day - book->first_day] |= held;
    }
}

static int
compare_registers (gconstpointer first, gconstpointer second)
{
  const TwTariffRegister *a = *(const TwTariffRegister *const *)first;
  const TwTariffRegister *b = *(const TwTariffRegister *const *)second;

  return a->plan != b->plan ? strcmp (a->plan->name, b->plan->name) : strcmp (a->name, b->name);
}

static int
compare_rows (gconstpointer first, gconstpointer second)
{
  return (*(const TwTariff *const *)first)->from - (*(const TwTariff *const *)second)->from;
}

void
tw_tariff_gather (TwTariffBook *book)
{
  const char *party = book->account->party->party;

  TW_FOR_EACH (TwTariff, row, tw_facts_rows_of (book->account->facts, &tw_tariffs_sheet, party))
    g_ptr_array_add (ensure_register (book, row->tariff, row->meter_register)->rows, row);
  TW_FOR_EACH (const TwUsageSeries, series, tw_usage_series (book->account->facts))
    if (g_str_equal (series->party, party))
      add_series (book, series);

  g_ptr_array_sort (book->registers, compare_registers);
  TW_FOR_EACH (const TwTariffRegister, meter_register, book->registers)
    {
      g_ptr_array_sort (meter_register->plan->registers, compare_registers);
      g_ptr_array_sort (meter_register->rows, compare_rows);
    }
}

const char *
tw_tariff_subject (const TwTariffBook *book, const char *tariff, const char *meter_register)
{
  const TwTariffPlan *plan = g_hash_table_lookup (book->plans_by_name, tariff);

  if (plan != NULL && plan->registers->len == 1)
    return tariff;
  return tw_arena_printf (book->account->arena, "%s (%s)", tariff, meter_register);
}

void
tw_tariff_report (TwTariffBook *book, const TwRow *row, TwFinding finding, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *detail = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  finding.account = book->account;
  finding.topic = TW_TARIFF_TOPIC;
  finding.source = row->source;
  finding.line = row->line;
  tw_findings_add (book->findings, &finding, "%s", detail);
}

static TwTariffBook *
book_new (TwEpgAccount *epg)
{
  TwArena *arena = epg->account.arena;
  TwTariffBook *book = tw_arena_new0 (arena, TwTariffBook, 1);

  *book = (TwTariffBook){
    .epg = epg,
    .account = &epg->account,
    .first_day = epg->first_day,
    .last_day = epg->last_day,
    .plans_by_name = tw_arena_table (arena, g_str_hash, g_str_equal),
    .registers = tw_arena_array (arena),
    .settled = tw_arena_table (arena, NULL, NULL),
    .periods = tw_arena_array (arena),
    .amounts = tw_arena_array (arena),
    .findings = tw_arena_array (arena),
    .excesses = tw_arena_array (arena),
  };
  return book;
}

TwTariffBook *
tw_tariff_book_of (TwAccount *account)
{
  TwEpgAccount *epg = (TwEpgAccount *)account;

  g_assert (account->scheme == &tw_epg_scheme);
  if (epg->tariff_book == NULL)
    epg->tariff_book = book_new (epg);
  return epg->tariff_book;
}
