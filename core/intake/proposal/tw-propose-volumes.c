/* Volumes by day: with a column of runs, a column for each run, or no run. */
#include "intake/proposal/tw-proposer.h"

#define DAY "day"
#define RUN "run"
#define RUN_DATE "run-date"
#define MPID "mpid"
#define NO_RUN "none"

#define VOLUME_WORDS                                                                                         \
  "volume|volumes|vol|demand|consumption|energy|supply|supplied|metered|usage|nhh|offtake|units|"            \
  "electricity|load"
#define NOT_SUPPLY                                                                                           \
  "forecast|budget|gas|export|exported|generation|loss|losses|difference|diff|change|delta|variance|"        \
  "movement|cumulative|running|ytd|average|count|customers|meters|mpans|cost|market|national"
#define PART_WORDS "gsp|group|region|area|period|sp|time|mpid|bm|bmu|unit|class|pc|site|segment|portfolio"
#define RUN_DATE_WORDS                                                                                       \
  "invoice|issued|due|paid|run date|run on|date of run|run "                                                 \
  "dt|received|published|loaded|imported|created|updated|extracted"

/* Words that turn the name of a part, as in "net of EII", into a name for the whole. */
#define RELATING_WORDS "net|less|excl|excluding|ex|incl|including|inc|before|after|non|and|plus"

#define MOST_RUN_SPELLINGS 20

/* No supplier has half of Great Britain's daily use, which is under a million MWh. */
#define MOST_MWH_IN_A_DAY 400000

/* A column of the sheet at one run, or at whichever the row has. */
static const char *
role_of (const TwProposer *proposer, const char *column, TwRun run)
{
  return run == TW_RUN_NONE ? column : tw_arena_printf (proposer->arena, "%s.%s", column, tw_run_name (run));
}

static TwColumns
possible_volumes (const TwProposer *proposer)
{
  TwColumns set = tw_free_columns (proposer, TW_CELLS_NUMBERS);

  set &= ~tw_columns_headed (proposer, set, NOT_SUPPLY);
  TW_FOR_EACH_COLUMN (i, set)
    {
      const TwSpecimenColumn *column = &proposer->specimen->columns[i];

      if (column->names_money || column->names_ratio
          || (column->energy_unit == NULL
              && tw_words_hold (column->words,
                                "id|no|number|year|month|week|period|periods|rate|invoice|ref")))
        set &= ~TW_COLUMN_BIT (i);
    }
  return set;
}

TwColumns
tw_volume_columns (const TwProposer *proposer)
{
  const TwSpecimen *specimen = proposer->specimen;
  TwColumns possible = possible_volumes (proposer);
  TwColumns set = tw_columns_headed (proposer, possible, VOLUME_WORDS);

  TW_FOR_EACH_COLUMN (i, possible)
    if (specimen->columns[i].energy_unit != NULL || tw_words_run (specimen->columns[i].words) != TW_RUN_NONE)
      set |= TW_COLUMN_BIT (i);
  if (set != 0)
    return set;

  if (specimen->energy_unit != NULL || tw_words_hold (specimen->surroundings, VOLUME_WORDS)
      || tw_free_columns (proposer, TW_CELLS_RUNS) != 0)
    return tw_words_hold (specimen->surroundings, "invoice|invoices|statement|statements") ? 0 : possible;
  return 0;
}

static TwDate
first_date (const TwProposer *proposer)
{
  TwColumns dates = tw_free_columns (proposer, TW_CELLS_DATES);
  TwDate first = TW_DATE_NEVER;

  TW_FOR_EACH_COLUMN (i, dates)
    for (guint row = 0; row < proposer->specimen->n_rows; row++)
      if (proposer->specimen->columns[i].cells[row].date != TW_DATE_NONE)
        first = MIN (first, proposer->specimen->columns[i].cells[row].date);
  return first;
}

/* The first of @schemes, if they all take their volumes from one sheet. */
static const TwVocabulary *
sharing_a_sheet (const GPtrArray *schemes)
{
  if (schemes->len == 0)
    return NULL;

  const TwVocabulary *first = schemes->pdata[0];

  TW_FOR_EACH (const TwVocabulary, scheme, schemes)
    if (!g_str_equal (scheme->clues->volumes_sheet, first->clues->volumes_sheet))
      return NULL;
  return first;
}

static const TwVocabulary *
choose_scheme (TwProposer *proposer)
{
  g_autoptr (GPtrArray) all = tw_clued_schemes (proposer->catalogue);
  g_autoptr (GPtrArray) offered = g_ptr_array_new ();
  g_autoptr (GPtrArray) running = g_ptr_array_new ();
  g_autoptr (GPtrArray) billed = g_ptr_array_new ();
  TwDate day = first_date (proposer);

  TW_FOR_EACH (TwVocabulary, scheme, all)
    {
      if (scheme->clues->volumes_sheet == NULL)
        continue;
      g_ptr_array_add (offered, scheme);
      if (tw_scheme_covers (scheme, day))
        g_ptr_array_add (running, scheme);
      if (tw_scheme_covers (scheme, day) && tw_evidence_has_scheme (proposer->evidence, scheme))
        g_ptr_array_insert (billed, tw_evidence_has_amounts (proposer->evidence, scheme) ? 0 : -1, scheme);
    }
  return tw_decide_scheme (proposer, offered, sharing_a_sheet (billed->len > 0 ? billed : running));
}

static void
offer_volume (TwProposer *proposer, const TwClueWords *clue, TwRun run)
{
  const char *title = _ (clue->title);

  tw_offer_role (proposer, role_of (proposer, clue->name, run),
                 run == TW_RUN_NONE
                     ? title
                     : tw_arena_printf (proposer->arena, _ ("%s at %s"), title, tw_run_name (run)));
}

static TwRun
run_of_column (const TwProposer *proposer, guint index)
{
  return tw_columns_with_role (proposer, RUN) == 0 ? tw_words_run (proposer->specimen->columns[index].words)
                                                   : TW_RUN_NONE;
}

static void
offer_roles (TwProposer *proposer, const TwSheet *sheet, const TwClues *clues)
{
  tw_offer_role (proposer, DAY, _ ("Day of supply"));
  for (const TwClueWords *clue = clues->volume_columns; clue->name != NULL; clue++)
    offer_volume (proposer, clue, TW_RUN_NONE);
  tw_offer_role (proposer, RUN, _ ("Settlement run"));
  tw_offer_role (proposer, RUN_DATE, _ ("Date of the run"));
  tw_offer_role (proposer, TW_ROLE_PARTY, _ ("Supplier"));
  if (tw_sheet_column (sheet, MPID) != NULL)
    tw_offer_role (proposer, MPID, "MPID");
  for (TwRun run = TW_RUN_II; run < TW_RUN_DF; run++)
    offer_volume (proposer, clues->volume_columns, run);
  for (guint i = 0; i < proposer->specimen->n_columns; i++)
    for (const TwClueWords *clue = clues->volume_columns; clue->name != NULL; clue++)
      offer_volume (proposer, clue, run_of_column (proposer, i));
}

/* Two columns that divide the supply between them. */
static gboolean
are_halves (const TwProposer *proposer, TwColumns set)
{
  return tw_columns_count (set) == 2
         && tw_columns_headed (proposer, set, "nhh|hh|half hourly|domestic|business") == set
         && tw_columns_count (tw_columns_headed (proposer, set, "nhh|non|business")) == 1;
}

/* Of the columns for one run, finds the main volume and the parts that go with it. */
static gboolean
find_volumes_at (TwProposer *proposer, const TwClues *clues, TwColumns set, TwRun run)
{
  const char *role = role_of (proposer, clues->volume_columns[0].name, run);
  TwColumns wholes = tw_columns_headed (proposer, set, clues->whole_words);
  TwColumns named = tw_columns_headed (proposer, set, clues->volume_columns[0].words) & ~wholes;
  TwColumns parts[G_N_ELEMENTS (clues->volume_columns)] = { 0 };
  TwColumns any_part = 0, likely;

  for (guint n = 1; clues->volume_columns[n].name != NULL; n++)
    {
      parts[n] = tw_columns_headed (proposer, set, clues->volume_columns[n].words) & ~any_part
                 & ~tw_columns_headed (proposer, set, RELATING_WORDS);
      any_part |= parts[n];
    }

  likely = tw_columns_distinct (proposer, any_part != 0 && (named & ~any_part) != 0 ? named & ~any_part
                                                                                    : set & ~any_part);
  if (tw_columns_count (likely & named) == 1 && (likely & wholes) == 0)
    likely &= named;
  if (run == TW_RUN_NONE && clues->counts_all_supply && are_halves (proposer, likely)
      && tw_columns_with_role (proposer, role) == 0)
    tw_give_role (proposer, likely, role);
  if (!tw_need_role (proposer, role, likely, set, _ ("Which column holds the volume?")))
    return FALSE;

  for (guint n = 1;
       clues->volume_columns[n].name != NULL && (tw_columns_with_role (proposer, role) & wholes) == 0; n++)
    if (parts[n] != 0)
      {
        TwColumns free = parts[n] & tw_free_columns (proposer, TW_CELLS_NUMBERS);

        if (free != 0
            && !tw_need_role (proposer, role_of (proposer, clues->volume_columns[n].name, run), free, free,
                              _ ("Which of these columns is meant?")))
          return FALSE;
      }
  return TRUE;
}

static gboolean
has_main_volume (const TwProposer *proposer, const TwClues *clues)
{
  for (TwRun run = TW_RUN_NONE; run < TW_N_RUNS; run++)
    if (tw_columns_with_role (proposer, role_of (proposer, clues->volume_columns[0].name, run)) != 0)
      return TRUE;
  return FALSE;
}

static gboolean
find_volumes (TwProposer *proposer, const TwClues *clues)
{
  TwColumns set =
      tw_volume_columns (proposer) != 0 ? tw_volume_columns (proposer) : possible_volumes (proposer);
  TwColumns by_run[TW_N_RUNS] = { 0 };
  gboolean is_found = TRUE;

  TW_FOR_EACH_COLUMN (i, set)
    by_run[run_of_column (proposer, i)] |= TW_COLUMN_BIT (i);

  /* Beside a column for each run, one with no run is a total or the latest, unless it is a part of them all.
   */
  for (TwRun run = TW_RUN_II; run < TW_N_RUNS; run++)
    if (by_run[run] != 0)
      is_found = find_volumes_at (proposer, clues, by_run[run], run) && is_found;
  if (by_run[TW_RUN_NONE] == set && !has_main_volume (proposer, clues))
    return find_volumes_at (proposer, clues, set != 0 ? set : tw_free_columns (proposer, TW_CELLS_NUMBERS),
                            TW_RUN_NONE);

  for (const TwClueWords *part = clues->volume_columns + 1; part->name != NULL; part++)
    tw_give_role_once (proposer,
                       tw_columns_headed (proposer, by_run[TW_RUN_NONE], part->words)
                           & ~tw_columns_headed (proposer, set, RELATING_WORDS),
                       part->name);
  return is_found;
}

static gboolean
find_days (TwProposer *proposer)
{
  TwColumns dates;

  tw_give_role_once (proposer, tw_free_columns (proposer, TW_CELLS_RUNS), RUN);
  dates = tw_free_columns (proposer, TW_CELLS_DATES);
  if (tw_columns_count (dates) > 1)
    tw_give_role_once (proposer, tw_columns_headed (proposer, dates, "run date|run on|date of run|run dt"),
                       RUN_DATE);
  dates = tw_free_columns (proposer, TW_CELLS_DATES);
  return tw_need_role (proposer, DAY,
                       tw_columns_prefer (proposer,
                                          dates & ~tw_columns_headed (proposer, dates, RUN_DATE_WORDS),
                                          "settlement|supply|sett|day|period"),
                       dates, _ ("Which column holds the day of supply?"));
}

static const TwSpecimenColumn *
first_volume (const TwProposer *proposer, const TwClues *clues)
{
  const TwSpecimenColumn *column = NULL;

  for (TwRun run = TW_RUN_NONE; column == NULL && run < TW_N_RUNS; run++)
    column = tw_column_with_role (proposer, role_of (proposer, clues->volume_columns[0].name, run));
  return column;
}

static const char *
unit_by_size (const TwProposer *proposer, const GArray *series, const TwVocabulary *chosen)
{
  g_autoptr (GPtrArray) schemes = tw_clued_schemes (proposer->catalogue);
  gboolean fits_kwh = FALSE, fits_mwh = FALSE;
  guint n_vast = 0;

  TW_FOR_EACH (const TwVocabulary, scheme, schemes)
    if (g_strcmp0 (scheme->clues->volumes_sheet, chosen->clues->volumes_sheet) == 0)
      {
        fits_kwh |= tw_evidence_fit_volumes (proposer->evidence, series, "kWh", scheme) >= TW_FIT_NEAR;
        fits_mwh |= tw_evidence_fit_volumes (proposer->evidence, series, "MWh", scheme) >= TW_FIT_NEAR;
      }
  if (fits_kwh != fits_mwh)
    return fits_kwh ? "kWh" : "MWh";

  for (guint i = 0; i < series->len; i++)
    n_vast +=
        tw_decimal_compare (g_array_index (series, TwDated, i).value, tw_decimal (MOST_MWH_IN_A_DAY, 0)) > 0;
  return n_vast * 2 > series->len && tw_columns_with_role (proposer, TW_ROLE_PARTY) == 0 ? "kWh" : NULL;
}

static const char *
choose_unit (TwProposer *proposer, const TwSpecimenColumn *volume, const GArray *series,
             const TwVocabulary *scheme)
{
  GPtrArray *offers = tw_arena_array (proposer->arena);
  const char *guess = proposer->specimen->energy_unit;

  if (volume->energy_unit != NULL)
    return volume->energy_unit;

  tw_offers_add (offers, proposer->arena, "kWh", "kWh");
  tw_offers_add (offers, proposer->arena, "MWh", "MWh");
  if (g_strcmp0 (guess, "GWh") == 0)
    tw_offers_add (offers, proposer->arena, "GWh", "GWh");
  return tw_decide (proposer, "unit", _ ("Unit"), offers,
                    guess != NULL ? guess : unit_by_size (proposer, series, scheme),
                    _ ("Are the volumes in kWh or in MWh?"));
}

static void
add_volume_rules (TwProposer *proposer, const char *column, TwRun run, const char *unit)
{
  TwColumns set = tw_columns_with_role (proposer, role_of (proposer, column, run));
  const char *first_unit = NULL;

  TW_FOR_EACH_COLUMN (i, set)
    {
      const TwSpecimenColumn *source = &proposer->specimen->columns[i];
      const char *own_unit = source->energy_unit != NULL ? source->energy_unit : unit;

      if (first_unit != NULL && (run != TW_RUN_NONE || !g_str_equal (first_unit, own_unit)))
        proposer->proposal->obstacle =
            _ ("Columns can be added together only if they share a unit and name no run.");
      else if (first_unit != NULL)
        tw_add_rule (
            proposer,
            (TwMappingRule){ .column = column, .rule = TW_RULE_JOIN, source->heading, source->heading });
      else if (run != TW_RUN_NONE)
        tw_add_rule (proposer,
                     (TwMappingRule){
                         .column = column, .rule = TW_RULE_EACH, source->heading, tw_run_name (run), RUN });
      else
        tw_add_rule (proposer, (TwMappingRule){ .column = column, .heading = source->heading });

      if (first_unit == NULL && !source->cells_name_unit)
        tw_add_rule (
            proposer,
            (TwMappingRule){ .column = column, .rule = TW_RULE_UNIT, .text = source->heading, own_unit });
      first_unit = own_unit;
    }
}

/* Runs are read as they stand, unless they are spelt out. */
static void
add_run_rules (TwProposer *proposer, const TwClues *clues)
{
  guint index = tw_columns_first (tw_columns_with_role (proposer, RUN));
  GPtrArray *offers = tw_arena_array (proposer->arena);
  const char *chosen;

  if (index != TW_NO_FIELD)
    {
      g_autoptr (GPtrArray) stems = tw_specimen_stems (proposer->specimen, index, MOST_RUN_SPELLINGS);

      tw_add_copy (proposer, RUN, RUN);
      for (guint i = 0; stems != NULL && i < stems->len; i++)
        {
          g_autofree char *words = tw_words_of_text (stems->pdata[i]);
          const char *name = tw_run_name (tw_words_run (words));

          if (tw_words_run (words) != TW_RUN_NONE && !tw_field_means (tw_field_from_text (words), name))
            tw_add_rule (proposer, (TwMappingRule){ .column = RUN,
                                                    .rule = TW_RULE_MEANS,
                                                    proposer->specimen->columns[index].heading,
                                                    stems->pdata[i],
                                                    name });
        }
    }
  if (index != TW_NO_FIELD || tw_columns_with_role (proposer, clues->volume_columns[0].name) == 0)
    return;

  tw_offers_add (offers, proposer->arena, NO_RUN, _ ("Not given"));
  for (TwRun run = TW_RUN_II; run < TW_RUN_DF; run++)
    tw_offers_add (offers, proposer->arena, tw_run_name (run), tw_run_name (run));
  chosen = tw_decide (proposer, RUN, _ ("Settlement run"), offers,
                      proposer->specimen->run != TW_RUN_NONE ? tw_run_name (proposer->specimen->run) : NO_RUN,
                      _ ("Which settlement run are these volumes from?"));
  if (chosen != NULL && !g_str_equal (chosen, NO_RUN))
    tw_add_rule (proposer, (TwMappingRule){ .column = RUN, .value = chosen });
}

/* Whether the columns that divide a day, such as its GSP groups, tell every row apart and name no total. */
static gboolean
rows_are_parts (const TwProposer *proposer)
{
  g_autoptr (GHashTable) seen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  TwColumns parts =
      tw_columns_headed (proposer, tw_free_columns (proposer, TW_CELLS_WORDS | TW_CELLS_NUMBERS), PART_WORDS);

  for (guint row = 0; row < proposer->specimen->n_rows; row++)
    {
      GString *key = g_string_new (NULL);

      TW_FOR_EACH_COLUMN (i,
                          parts | tw_columns_with_role (proposer, DAY) | tw_columns_with_role (proposer, RUN))
        g_string_append (key, proposer->specimen->columns[i].cells[row].words);
      if (tw_words_hold (key->str, "total|totals|subtotal|all|sum")
          && tw_column_with_role (proposer, DAY)->cells[row].date != TW_DATE_NONE)
        parts = 0;
      if (!g_hash_table_add (seen, g_string_free (key, FALSE)))
        parts = 0;
    }
  return parts != 0;
}

/* Only the user knows that no part is missing. */
static void
add_parts (TwProposer *proposer)
{
  GPtrArray *offers = tw_arena_array (proposer->arena);

  tw_offers_add (offers, proposer->arena, "yes", _ ("Add them up"));
  if (tw_decide (proposer, "sum", _ ("Rows for one day"), offers, NULL,
                 _ ("There are several rows for each day. Do they add up to the whole of its supply?"))
      != NULL)
    tw_add_rule (proposer, (TwMappingRule){ .rule = TW_RULE_SUM });
}

/* Rows for parts of a day, or totals of weeks, would each pass for a whole day. Leaves @series with a point
 * for each day. */
static void
check_days (TwProposer *proposer, GArray *series)
{
  g_autoptr (GHashTable) days = g_hash_table_new (NULL, NULL);
  guint n_rows = series->len, n_days = 0, n_followed = 0;

  if (tw_columns_with_role (proposer, TW_ROLE_PARTY) != 0 || tw_columns_with_role (proposer, MPID) != 0)
    return;
  for (guint i = 0; i < n_rows; i++)
    {
      TwDated point = g_array_index (series, TwDated, i);
      TwDated *sum = g_hash_table_lookup (days, GINT_TO_POINTER (point.day));

      if (sum != NULL)
        sum->value = tw_decimal_add (sum->value, point.value);
      else
        {
          g_array_index (series, TwDated, n_days) = point;
          g_hash_table_insert (days, GINT_TO_POINTER (point.day), &g_array_index (series, TwDated, n_days++));
        }
    }
  for (guint i = 0; i < n_days; i++)
    n_followed += g_hash_table_contains (days, GINT_TO_POINTER (g_array_index (series, TwDated, i).day + 1));
  g_array_set_size (series, n_days);

  /* A list of invoices may give a day's volume on each of its lines. */
  if (proposer->proposal->reading > 0)
    return;
  if (n_days < n_rows && rows_are_parts (proposer))
    add_parts (proposer);
  else if (n_days * 3 <= n_rows * 2)
    proposer->proposal->obstacle =
        _ ("It has several rows for one day and run. Add them up to one row for each.");
  else if (n_days > 2 && n_followed == 0)
    proposer->proposal->obstacle = _ ("No two of its days are consecutive, so these may be totals of weeks "
                                      "or months. Give a row for each day.");
}

static void
find_mpid_column (TwProposer *proposer)
{
  TwColumns named = tw_columns_headed (proposer, tw_free_columns (proposer, TW_CELLS_WORDS), "mpid");

  TW_FOR_EACH_COLUMN (i, named)
    for (guint row = 1; row < proposer->specimen->n_rows; row++)
      {
        const TwSpecimenCell *cells = proposer->specimen->columns[i].cells;

        if (*cells[row].text != '\0' && !g_str_equal (cells[row].words, cells[0].words))
          tw_give_role_once (proposer, TW_COLUMN_BIT (i), MPID);
      }
}

void
tw_propose_volumes (TwProposer *proposer)
{
  const TwVocabulary *scheme = choose_scheme (proposer);
  const TwClues *clues = scheme != NULL ? scheme->clues : NULL;
  const TwSheet *sheet =
      clues != NULL ? tw_catalogue_sheet (proposer->catalogue, clues->volumes_sheet) : NULL;
  const char *unit = NULL;

  if (sheet == NULL)
    {
      guint day = tw_columns_first (tw_free_columns (proposer, TW_CELLS_DATES));
      guint volume = tw_columns_first (possible_volumes (proposer));
      const TwSpecimenColumn *columns = proposer->specimen->columns;

      tw_give_role_once (proposer, tw_free_columns (proposer, TW_CELLS_RUNS), RUN);
      if (day != TW_NO_FIELD && volume != TW_NO_FIELD)
        tw_evidence_add_volumes (
            proposer->shown,
            tw_series_of (proposer, &columns[day], &columns[volume], tw_column_with_role (proposer, RUN)),
            columns[volume].energy_unit, TRUE);
      proposer->proposal->description = _ ("Daily volumes.");
      return;
    }

  offer_roles (proposer, sheet, clues);
  tw_take_answered_roles (proposer);
  if (tw_sheet_column (sheet, MPID) != NULL)
    find_mpid_column (proposer);
  tw_find_party_column (proposer);
  if (find_days (proposer) && find_volumes (proposer, clues))
    {
      const TwSpecimenColumn *volume = first_volume (proposer, clues);
      GArray *series = tw_series_of (proposer, tw_column_with_role (proposer, DAY), volume,
                                     tw_column_with_role (proposer, RUN));

      check_days (proposer, series);
      unit = choose_unit (proposer, volume, series, scheme);
      tw_evidence_add_volumes (proposer->shown, series, unit, proposer->proposal->reading == 0);
    }
  if (unit == NULL)
    {
      tw_proposer_finish (proposer, _ ("Daily volumes."));
      return;
    }

  proposer->proposal->sheet = sheet;
  tw_add_rule (proposer,
               (TwMappingRule){ .rule = TW_RULE_ONLY, .text = proposer->specimen->signature, scheme->name });
  tw_add_copy (proposer, DAY, "settlement_date");
  tw_add_copy (proposer, RUN_DATE, "run_date");
  tw_add_copy (proposer, TW_ROLE_PARTY, "party");
  tw_add_copy (proposer, MPID, MPID);
  add_run_rules (proposer, clues);
  for (const TwClueWords *clue = clues->volume_columns; clue->name != NULL; clue++)
    for (TwRun run = TW_RUN_NONE; run < TW_N_RUNS; run++)
      add_volume_rules (proposer, clue->name, run, unit);
  tw_proposer_finish (proposer, tw_arena_printf (proposer->arena, _ ("Daily volumes in %s, for: %s."), unit,
                                                 _ (scheme->title)));
}
