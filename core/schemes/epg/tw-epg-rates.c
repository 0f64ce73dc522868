/* Support Rates by quarter and Consumer Payment Class: 7.1.1 and 7.3. */

#include "schemes/epg/tw-epg-account.h"

#include "figure/tw-missing.h"
#include "schemes/epg/tw-epg-sheets.h"
#include "schemes/epg/tw-epg.h"

#define N_CLASSES 4

typedef struct
{
  TwPeriod quarter;
  TwDate last_day;
  TwFigure *reference;
  TwFigure *support[N_CLASSES];
  TwFigure *standing[N_CLASSES];
} QuarterRates;

typedef struct
{
  GPtrArray *quarters; /* of QuarterRates, made when first asked for */
  GPtrArray *every;    /* each Support Rate that the ledger holds, for a statement to mistake */
} Rates;

/* The government published these rounded to a tenth of a penny. We have not seen the notices, so the longer
 * figures are those that suppliers' prices imply. */
static const struct
{
  int year, month;
  int likely;    /* in ten-thousandths of a penny */
  int published; /* in tenths */
} shipped_rates[] = {
  { 2022, 10, 169983, 170 }, { 2023, 1, 318400, 318 }, { 2023, 4, 165700, 166 },
  { 2023, 7, 0, 0 },         { 2023, 10, 0, 0 },       { 2024, 1, 0, 0 },
};

static TwPeriod
shipped_quarter (gsize index)
{
  return tw_quarter (tw_date (shipped_rates[index].year, shipped_rates[index].month, 1));
}

TwDecimal
tw_epg_shipped_rate (TwDate day)
{
  for (gsize i = 0; i < G_N_ELEMENTS (shipped_rates); i++)
    if (tw_period_holds (shipped_quarter (i), day))
      return tw_decimal (shipped_rates[i].likely, 4);
  return TW_DECIMAL_NONE;
}

static TwFigure *
shipped_rate (TwEpgAccount *epg, gsize index)
{
  TwDecimal likely = tw_decimal_trim (tw_decimal (shipped_rates[index].likely, 4), 0);
  TwDecimal published = tw_decimal (shipped_rates[index].published, 1);
  TwFigure *rate = tw_figure_constant (epg->account.working, likely, TW_UNIT_PENCE_PER_KWH);

  rate = tw_figure_provisional (rate,
                                _ ("This rate comes with Tallywatt and is unconfirmed: it was published as "
                                   "%s. Add the notified one to the rates sheet."),
                                tw_unit_text (TW_UNIT_PENCE_PER_KWH, published).text);
  return tw_figure_for (tw_figure_cite (rate, "7.1.1", N_ ("Support Rate")), shipped_quarter (index),
                        TW_RUN_NONE);
}

gboolean
tw_epg_has_notified_rates (const TwEpgAccount *epg, TwDate day)
{
  TW_FOR_EACH (const TwEpgRate, row, tw_facts_rows (epg->account.facts, &tw_epg_rates_sheet))
    if (tw_period_holds (row->quarter, day))
      return TRUE;

  return FALSE;
}

static TwFigure *
support_rate (TwEpgAccount *epg, const TwEpgRate *row)
{
  TwFigure *rate = tw_figure_fact (epg->account.working, &row->row, row->support_rate, TW_UNIT_PENCE_PER_KWH,
                                   N_ ("Support Rate"));

  if (!g_str_equal (row->payment_class, "all"))
    tw_figure_note (rate, _ ("For the class %s."), row->payment_class);

  return tw_figure_for (tw_figure_cite (rate, "7.1.1", NULL), row->quarter, TW_RUN_NONE);
}

static int
compare_rates (gconstpointer a, gconstpointer b)
{
  const TwEpgRate *left = *(const TwEpgRate *const *)a;
  const TwEpgRate *right = *(const TwEpgRate *const *)b;
  int order = tw_period_compare (left->quarter, right->quarter);

  return order != 0 ? order : strcmp (left->payment_class, right->payment_class);
}

static Rates *
rates_of (TwEpgAccount *epg)
{
  if (epg->rates != NULL)
    return epg->rates;

  Rates *rates = epg->rates = tw_arena_new0 (epg->account.arena, Rates, 1);
  g_autoptr (GPtrArray) rows =
      g_ptr_array_copy ((GPtrArray *)tw_facts_rows (epg->account.facts, &tw_epg_rates_sheet), NULL, NULL);

  rates->quarters = tw_arena_array (epg->account.arena);
  rates->every = tw_arena_array (epg->account.arena);
  g_ptr_array_sort (rows, compare_rates);
  TW_FOR_EACH (const TwEpgRate, row, rows)
    g_ptr_array_add (rates->every, support_rate (epg, row));
  for (gsize i = 0; i < G_N_ELEMENTS (shipped_rates); i++)
    if (shipped_rates[i].likely != 0 && !tw_epg_has_notified_rates (epg, shipped_quarter (i).start))
      g_ptr_array_add (rates->every, shipped_rate (epg, i));

  return rates;
}

/* The class's own row, else the row for all. NULL asks for the Reference Payment Class. */
static const TwEpgRate *
find_row (TwEpgAccount *epg, TwPeriod quarter, const char *payment_class)
{
  const TwEpgRate *for_all = NULL;

  TW_FOR_EACH (const TwEpgRate, row, tw_facts_rows (epg->account.facts, &tw_epg_rates_sheet))
    {
      if (!tw_period_equal (row->quarter, quarter))
        continue;
      if (payment_class != NULL ? g_str_equal (row->payment_class, payment_class) : row->reference != NULL)
        return row;
      if (g_str_equal (row->payment_class, "all"))
        for_all = row;
    }

  return for_all;
}

static TwFigure *
missing_rate (TwEpgAccount *epg, TwPeriod quarter, const char *payment_class, TwUnit unit)
{
  TwWorking *working = epg->account.working;
  TwEpgRate wanted = { { &tw_epg_rates_sheet }, quarter, tw_epg_payment_classes[0] };
  TwFigure *missing =
      payment_class == NULL
          ? tw_figure_missing (working, unit,
                               _ ("the Support Rate of the Reference Payment Class for %s (rates sheet)"),
                               tw_period_text (quarter).text)
          : tw_figure_missing (working, unit, _ ("the rates of the class %s for %s (rates sheet)"),
                               payment_class, tw_period_text (quarter).text);

  return tw_figure_wants (missing, &wanted.row);
}

static TwFigure *
mistakable_rate (TwEpgAccount *epg, TwPeriod quarter, const char *payment_class)
{
  const TwEpgRate *row = find_row (epg, quarter, payment_class);

  if (row == NULL)
    return missing_rate (epg, quarter, payment_class, TW_UNIT_PENCE_PER_KWH);

  return tw_figure_mistakable (support_rate (epg, row), TW_SLIP_WRONG_RATE, rates_of (epg)->every);
}

static TwBatch *
record_rate (gpointer data, TwDecimal value, TwDate first, TwDate last)
{
  TwBatch *batch = tw_batch_new (&tw_epg_rates_sheet, NULL);
  TwEpgRate *rate = tw_batch_add (batch, 1);

  rate->quarter = shipped_quarter (GPOINTER_TO_SIZE (data));
  rate->payment_class = tw_epg_payment_classes[0];
  rate->support_rate = value;

  return batch;
}

/* Any rate that rounds to the published one may be the true one. */
static TwFigure *
doubted_rate (TwEpgAccount *epg, gsize index)
{
  TwArena *arena = epg->account.arena;
  TwDoubt *doubt = tw_arena_new0 (arena, TwDoubt, 1);
  int hundredths = shipped_rates[index].published * 10;

  *doubt = (TwDoubt){ tw_decimal (MAX (0, hundredths - 5), 2), tw_decimal (hundredths + 5, 2),
                      .question = tw_arena_printf (arena, _ ("What Support Rate was notified for %s?"),
                                                   tw_period_text (shipped_quarter (index)).text),
                      .record = record_rate, .data = GSIZE_TO_POINTER (index) };

  return tw_figure_doubted (shipped_rate (epg, index), doubt);
}

/* Only this one has a shipped stand-in: a tariff is not to be judged by a rate that is unconfirmed. */
static TwFigure *
reference_rate (TwEpgAccount *epg, TwPeriod quarter)
{
  for (gsize i = 0; i < G_N_ELEMENTS (shipped_rates); i++)
    if (tw_period_equal (shipped_quarter (i), quarter) && !tw_epg_has_notified_rates (epg, quarter.start))
      return tw_figure_mistakable (doubted_rate (epg, i), TW_SLIP_WRONG_RATE, rates_of (epg)->every);

  return mistakable_rate (epg, quarter, NULL);
}

static TwFigure *
standing_rate (TwEpgAccount *epg, TwPeriod quarter, const char *payment_class)
{
  const TwEpgRate *row = find_row (epg, quarter, payment_class);

  if (row == NULL)
    return missing_rate (epg, quarter, payment_class, TW_UNIT_PENCE_PER_DAY);

  TwDecimal rate =
      tw_decimal_is_none (row->standing_charge_rate) ? TW_DECIMAL_NIL : row->standing_charge_rate;
  TwFigure *figure = tw_figure_fact (epg->account.working, &row->row, rate, TW_UNIT_PENCE_PER_DAY,
                                     N_ ("Standing Charge Support Rate"));

  return tw_figure_for (tw_figure_cite (figure, "7.1.1", NULL), quarter, TW_RUN_NONE);
}

static const QuarterRates *
quarter_rates (TwEpgAccount *epg, TwDate day)
{
  TW_FOR_EACH (const QuarterRates, known, rates_of (epg)->quarters)
    if (day >= known->quarter.start && day <= known->last_day)
      return known;

  QuarterRates *rates = tw_arena_new0 (epg->account.arena, QuarterRates, 1);

  rates->quarter = tw_quarter (day);
  rates->last_day = tw_period_end (rates->quarter);
  rates->reference = reference_rate (epg, rates->quarter);
  for (guint i = 0; i < N_CLASSES; i++)
    {
      rates->support[i] = mistakable_rate (epg, rates->quarter, tw_epg_payment_classes[i]);
      rates->standing[i] = standing_rate (epg, rates->quarter, tw_epg_payment_classes[i]);
    }
  g_ptr_array_add (rates_of (epg)->quarters, rates);

  return rates;
}

static guint
class_index (const char *payment_class)
{
  guint index = N_CLASSES - 1;

  while (index > 0 && !g_str_equal (tw_epg_payment_classes[index], payment_class))
    index--;

  return index;
}

TwFigure *
tw_epg_reference_rate (TwEpgAccount *epg, TwDate day)
{
  return quarter_rates (epg, day)->reference;
}

TwFigure *
tw_epg_class_rate (TwEpgAccount *epg, TwDate day, const char *payment_class)
{
  return quarter_rates (epg, day)->support[class_index (payment_class)];
}

TwFigure *
tw_epg_standing_charge_rate (TwEpgAccount *epg, TwDate day, const char *payment_class)
{
  return quarter_rates (epg, day)->standing[class_index (payment_class)];
}

gboolean
tw_epg_class_rates_differ (TwEpgAccount *epg, TwDate day)
{
  const QuarterRates *rates = quarter_rates (epg, day);

  for (guint a = 1; a < N_CLASSES; a++)
    for (guint b = 1; b < a; b++)
      if (tw_figure_is_known (rates->support[a]) && tw_figure_is_known (rates->support[b])
          && tw_figure_compare (rates->support[a], rates->support[b]) != 0)
        return TRUE;

  return FALSE;
}

gboolean
tw_epg_class_rates_may_differ (TwEpgAccount *epg, TwDate day)
{
  const QuarterRates *rates = quarter_rates (epg, day);

  for (guint i = 1; i < N_CLASSES; i++)
    if (!tw_figure_is_nil (tw_figure_minus (rates->support[i], rates->reference)))
      return TRUE;

  return FALSE;
}
