#include "schemes/epg/volumes/tw-epg-settled.h"

#include "base/tw-parallel.h"
#include "fact/tw-mpids.h"
#include "schemes/epg/volumes/tw-epg-settled-day.h"

/* One MPID's matrix, or its half-hourly data, for one day and run. */
typedef struct
{
  const char *mpid; /* interned */
  TwDate day;
  TwRun run;
  gboolean is_half_hourly;
  GPtrArray *portions; /* of TwEpgPortion, without their lines */
  TwFacts *facts;
} Holding;

/* The totals of every day. */
typedef struct
{
  TwFacts *facts;
  GMutex mutex; /* guards the rest, and the facts' arena, while the days are being settled */
  GHashTable *holdings;
  GHashTable *mpids[2]; /* those with a matrix, and those with half-hourly data */
} Settled;

static guint
holding_hash (gconstpointer data)
{
  const Holding *holding = data;

  return g_direct_hash (holding->mpid) * 31 + ((guint)holding->day * TW_N_RUNS + holding->run) * 2
         + (guint)holding->is_half_hourly;
}

static gboolean
holdings_equal (gconstpointer left, gconstpointer right)
{
  const Holding *a = left;
  const Holding *b = right;

  return a->mpid == b->mpid && a->day == b->day && a->run == b->run && a->is_half_hourly == b->is_half_hourly;
}

static Holding *
find_holding (const Settled *settled, const char *mpid, TwDate day, TwRun run, gboolean is_half_hourly)
{
  return g_hash_table_lookup (settled->holdings, &(Holding){ mpid, day, run, is_half_hourly });
}

static void
settle_day (gpointer date, gpointer data)
{
  Settled *settled = data;
  TwFacts *facts = settled->facts;
  TwDate day = *(const TwDate *)date;
  g_autoptr (TwArena) scratch = tw_arena_new ();
  const GPtrArray *portions = tw_epg_day_portions (facts, day, scratch);
  G_GNUC_UNUSED g_autoptr (GMutexLocker) turn = g_mutex_locker_new (&settled->mutex);
  TwArena *arena = tw_facts_arena (facts);

  TW_FOR_EACH (const TwEpgPortion, portion, portions)
    {
      Holding *holding = find_holding (settled, portion->mpid, day, portion->run, portion->is_half_hourly);
      TwEpgPortion *kept = tw_arena_new0 (arena, TwEpgPortion, 1);

      if (holding == NULL)
        {
          holding = tw_arena_new0 (arena, Holding, 1);
          *holding = (Holding){ portion->mpid,          day,  portion->run, portion->is_half_hourly,
                                tw_arena_array (arena), facts };
          g_hash_table_add (settled->holdings, holding);
          g_hash_table_add (settled->mpids[portion->is_half_hourly], (gpointer)portion->mpid);
        }
      *kept = *portion;
      kept->lack = tw_arena_text (arena, portion->lack, -1);
      kept->lines = NULL;
      g_ptr_array_add (holding->portions, kept);
    }
}

static gpointer
settle_all_days (TwFacts *facts)
{
  const TwSheet *const sheets[] = { &tw_epg_matrix_sheet, &tw_epg_half_hourly_sheet };
  Settled *settled = tw_arena_new0 (tw_facts_arena (facts), Settled, 1);
  g_autoptr (GHashTable) seen = g_hash_table_new (g_int_hash, g_int_equal);
  g_autoptr (GPtrArray) all_days = g_ptr_array_new ();

  settled->facts = facts;
  settled->holdings = tw_arena_table (tw_facts_arena (facts), holding_hash, holdings_equal);
  settled->mpids[FALSE] = tw_arena_table (tw_facts_arena (facts), g_str_hash, g_str_equal);
  settled->mpids[TRUE] = tw_arena_table (tw_facts_arena (facts), g_str_hash, g_str_equal);
  for (gsize i = 0; i < G_N_ELEMENTS (sheets); i++)
    {
      const GArray *days = tw_facts_days (facts, sheets[i]);

      for (guint j = 0; j < days->len; j++)
        if (g_hash_table_add (seen, &g_array_index (days, TwDate, j)))
          g_ptr_array_add (all_days, &g_array_index (days, TwDate, j));
    }
  g_mutex_init (&settled->mutex);
  tw_parallel_for_each (all_days, settle_day, settled);
  g_mutex_clear (&settled->mutex);
  return settled;
}

gboolean
tw_epg_has_settlement_data (TwFacts *facts, const char *mpid)
{
  const Settled *settled = tw_facts_memo (facts, settle_all_days);

  return g_hash_table_contains (settled->mpids[FALSE], mpid)
         || g_hash_table_contains (settled->mpids[TRUE], mpid);
}

/* Workings, which are made only if someone looks. */

static TwFigure *
in_kwh (TwFigure *mwh)
{
  return tw_figure_in (tw_figure_times (mwh, tw_figure_count (tw_figure_get_working (mwh), 1000)),
                       TW_UNIT_KWH);
}

/* 2.2.4 and 2.2.9. */
static TwFigure *
yearly_line_figure (TwWorking *working, const TwEpgYearlyLine *line)
{
  TwFigure *eac = tw_figure_fact (working, &line->row, line->eac_mwh, TW_UNIT_MWH, N_ ("Total EAC"));
  TwFigure *aa = tw_figure_fact (working, &line->row, line->aa_mwh, TW_UNIT_MWH, N_ ("Total AA"));
  TwFigure *coefficient = tw_figure_fact (working, &line->coefficient->row, line->coefficient->coefficient,
                                          TW_UNIT_NONE, N_ ("Summed profile coefficients"));
  TwFigure *volume = in_kwh (tw_figure_times (tw_figure_plus (eac, aa), coefficient));

  return tw_figure_note (tw_figure_cite (volume, "Schedule 1, 2.2.9", N_ ("Profiled consumption")),
                         _ ("Profile class %u, SSC %04u, TPR %05u"), line->profile_class, line->ssc,
                         line->tpr);
}

static TwFigure *
metered_line_figure (TwWorking *working, const TwEpgMeteredLine *line)
{
  return tw_figure_fact (working, &line->row, tw_decimal_shift (line->mwh, 3), TW_UNIT_KWH,
                         line->ccc == 42 ? N_ ("Actual consumption (class 42)")
                                         : N_ ("Estimated consumption (class 45)"));
}

static TwFigure *
portion_figure (TwWorking *working, const TwEpgPortion *portion)
{
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();
  TwFigure *figure;

  TW_FOR_EACH (const void, line, portion->lines)
    if (portion->is_half_hourly)
      g_ptr_array_add (terms, metered_line_figure (working, line));
    else if (((const TwEpgYearlyLine *)line)->coefficient != NULL)
      g_ptr_array_add (terms, yearly_line_figure (working, line));

  figure = tw_figure_cite (tw_figure_sum (working, terms, TW_UNIT_KWH), NULL, N_ ("Volume in one GSP group"));
  return portion->aggregator != NULL ? tw_figure_note (figure, _ ("Group %s, from aggregator %s"),
                                                       portion->gsp_group, portion->aggregator)
                                     : tw_figure_note (figure, _ ("Group %s"), portion->gsp_group);
}

static void
expand_holding (TwWorking *working, gpointer data, GPtrArray *terms)
{
  const Holding *holding = data;
  g_autoptr (TwArena) scratch = tw_arena_new ();
  const GPtrArray *portions = tw_epg_day_portions (holding->facts, holding->day, scratch);

  TW_FOR_EACH (const TwEpgPortion, portion, portions)
    if (portion->mpid == holding->mpid && portion->run == holding->run
        && portion->is_half_hourly == holding->is_half_hourly && portion->lines->len > 0)
      g_ptr_array_add (terms, portion_figure (working, portion));
}

/* What is missing rather than nil. */

/* Whether @holding has @portion's group and aggregator. The place of @portion in its own is tried first. */
static const TwEpgPortion *
find_like (const Holding *holding, const TwEpgPortion *portion, guint place)
{
  guint n_portions = holding != NULL ? holding->portions->len : 0;

  for (guint i = 0; i < n_portions; i++)
    {
      const TwEpgPortion *other = g_ptr_array_index (holding->portions, (place + i) % n_portions);

      if (other->gsp_group == portion->gsp_group
          && (other->aggregator == portion->aggregator || other->aggregator == NULL
              || portion->aggregator == NULL))
        return other;
    }
  return NULL;
}

static gboolean
has_volume (const TwEpgPortion *portion)
{
  return portion != NULL && (portion->lack != NULL || tw_decimal_sign (portion->kwh) != 0);
}

static const char *
describe_absent (const Holding *wanted, const TwEpgPortion *portion, TwArena *arena)
{
  const char *phrase = tw_arena_printf (
      arena,
      wanted->is_half_hourly ? _ ("the %s half-hourly data for %s, %s, group %s")
                             : _ ("the %s matrix (D0041) for %s, %s, group %s"),
      tw_run_name (wanted->run), tw_date_text (wanted->day).text, wanted->mpid, portion->gsp_group);

  return portion->aggregator != NULL
             ? tw_arena_printf (arena, _ ("%s, from aggregator %s"), phrase, portion->aggregator)
             : phrase;
}

/* A portion that has volume in the day's other runs, or in this run on the days either side, should be here
 * too. Two such witnesses make it missing. One other run leaves a doubt; one other day may only mean that
 * the first customer has come or the last has gone. */
static TwFigure *
allow_for_absences (TwAccount *account, const Settled *settled, const Holding *wanted, TwFigure *volume)
{
  const Holding *held = g_hash_table_lookup (settled->holdings, wanted);
  const Holding *witnesses[TW_N_RUNS + 2] = { NULL };

  for (TwRun run = TW_RUN_II; run <= TW_RUN_RF; run++)
    if (run != wanted->run)
      witnesses[run] = find_holding (settled, wanted->mpid, wanted->day, run, wanted->is_half_hourly);
  witnesses[TW_N_RUNS] =
      find_holding (settled, wanted->mpid, wanted->day - 1, wanted->run, wanted->is_half_hourly);
  witnesses[TW_N_RUNS + 1] =
      find_holding (settled, wanted->mpid, wanted->day + 1, wanted->run, wanted->is_half_hourly);

  for (guint i = 0; i < G_N_ELEMENTS (witnesses); i++)
    for (guint place = 0; witnesses[i] != NULL && place < witnesses[i]->portions->len; place++)
      {
        const TwEpgPortion *portion = g_ptr_array_index (witnesses[i]->portions, place);
        const char *phrase;
        guint n_witnesses = 0;

        if (!has_volume (portion) || find_like (held, portion, place) != NULL)
          continue;
        for (guint j = 0; j < G_N_ELEMENTS (witnesses); j++)
          n_witnesses += has_volume (find_like (witnesses[j], portion, place));
        phrase = describe_absent (wanted, portion, account->arena);
        if (n_witnesses > 1)
          return tw_figure_missing (account->working, TW_UNIT_KWH, "%s", phrase);
        if (i < TW_N_RUNS)
          volume = tw_figure_provisional (volume,
                                          _ ("Another run has data that this one lacks. If there is any, "
                                             "import %s."),
                                          phrase);
      }
  return volume;
}

/* Whether any of the party's MPIDs has such data: on @wanted's day and run, or else at all. */
static gboolean
party_holds (const TwAccount *account, const Settled *settled, const Holding *wanted, gboolean at_all)
{
  GHashTableIter mpids;
  gpointer mpid;

  g_hash_table_iter_init (&mpids, settled->mpids[wanted->is_half_hourly]);
  while (g_hash_table_iter_next (&mpids, &mpid, NULL))
    if (tw_mpid_is_held (account->facts, mpid, account->party, wanted->day)
        && (at_all || find_holding (settled, mpid, wanted->day, wanted->run, wanted->is_half_hourly) != NULL))
      return TRUE;
  return FALSE;
}

/* Only a party with no half-hourly rows at all has nil for want of them. */
static TwFigure *
unheld_volume (TwAccount *account, const Settled *settled, const Holding *wanted)
{
  const char *run = tw_run_name (wanted->run);
  TwText day = tw_date_text (wanted->day);

  if (party_holds (account, settled, wanted, FALSE)
      || (wanted->is_half_hourly && !party_holds (account, settled, wanted, TRUE)))
    return tw_figure_nil (account->working, TW_UNIT_KWH);
  return tw_figure_missing (account->working, TW_UNIT_KWH,
                            wanted->is_half_hourly ? _ ("the %s half-hourly data for %s")
                                                   : _ ("the %s matrix (D0041) for %s"),
                            run, day.text);
}

static TwFigure *
held_volume (TwAccount *account, Holding *holding)
{
  TwDecimal kwh = TW_DECIMAL_NIL;

  TW_FOR_EACH (const TwEpgPortion, portion, holding->portions)
    {
      if (portion->lack != NULL)
        return tw_figure_missing (account->working, TW_UNIT_KWH, "%s", portion->lack);
      kwh = tw_decimal_add (kwh, portion->kwh);
    }
  return tw_figure_summary (account->working, tw_decimal_trim (kwh, 0), TW_UNIT_KWH, expand_holding, holding);
}

static TwFigure *
volume_of (TwAccount *account, const Settled *settled, const Holding *wanted)
{
  Holding *holding = g_hash_table_lookup (settled->holdings, wanted);
  TwFigure *volume =
      holding != NULL ? held_volume (account, holding) : unheld_volume (account, settled, wanted);

  return tw_figure_is_known (volume) ? allow_for_absences (account, settled, wanted, volume) : volume;
}

TwFigure *
tw_epg_settled_volume (TwAccount *account, const char *mpid, TwDate day, TwRun run)
{
  const Settled *settled = tw_facts_memo (account->facts, settle_all_days);
  Holding matrix = { g_intern_string (mpid), day, run, FALSE };
  Holding half_hourly = { matrix.mpid, day, run, TRUE };
  TwFigure *nhh, *hh, *volume;

  if (!g_hash_table_contains (settled->holdings, &matrix)
      && !g_hash_table_contains (settled->holdings, &half_hourly))
    return NULL;

  nhh = tw_figure_cite (volume_of (account, settled, &matrix), "Schedule 1, 2.2", N_ ("NHH Support Volume"));
  hh = tw_figure_cite (volume_of (account, settled, &half_hourly), "Schedule 1, 2.3",
                       N_ ("HH Support Volume"));
  volume = tw_figure_cite (tw_figure_plus (nhh, hh), "Schedule 1, 3.1", N_ ("Settled volume"));
  return tw_figure_note (tw_figure_for (volume, tw_day (day), run), _ ("MPID %s"), mpid);
}

const GPtrArray *
tw_epg_settled_portions (TwFacts *facts, const char *mpid, TwDate day, TwRun run, gboolean is_half_hourly)
{
  const Holding *holding =
      find_holding (tw_facts_memo (facts, settle_all_days), g_intern_string (mpid), day, run, is_half_hourly);

  return holding != NULL ? holding->portions : NULL;
}
