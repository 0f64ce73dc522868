#include "intake/cell/tw-prompt.h"

#include "fact/tw-common-sheets.h"
#include "fact/tw-gsp-group.h"

static const char *
spell (const char *word)
{
  static const char *const abbreviations[] = {
    "100kW", "AA",     "ASPM", "BM",   "BSC",  "CCC",   "CPC", "EAC", "EII",      "GSP",
    "HH",    "July",   "kWh",  "LLFC", "MPID", "MPIDs", "MWh", "NHH", "RPI",      "RTF",
    "SCSP",  "SHA256", "SP04", "UBV",  "VAT",  "SSC",   "TPR", "ZPD", "December",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (abbreviations); i++)
    if (g_ascii_strcasecmp (word, abbreviations[i]) == 0)
      return abbreviations[i];

  const TwVocabulary *scheme = tw_catalogue_scheme (tw_catalogue (), word);

  /* A short title that is an ordinary word keeps the sentence's case. */
  return scheme != NULL && strpbrk (scheme->short_title + 1, G_CSET_A_2_Z) != NULL ? scheme->short_title
                                                                                   : word;
}

TwText
tw_words_from_name (const char *name)
{
  g_auto (GStrv) words = g_strsplit (name, "_", -1);
  TwText result = { "" };

  /* A code is no name. A GSP group's is kept beside its region, since statements give only the code. */
  if (!g_ascii_islower (*name))
    {
      if (tw_gsp_group_region (name) != NULL)
        g_snprintf (result.text, sizeof result.text, "%s (%s)", tw_gsp_group_region (name), name);
      else
        g_strlcpy (result.text, name, sizeof result.text);
      return result;
    }

  for (guint i = 0; words[i] != NULL; i++)
    {
      g_strlcat (result.text, i > 0 ? " " : "", sizeof result.text);
      g_strlcat (result.text, spell (words[i]), sizeof result.text);
    }
  if (g_ascii_islower (result.text[1]) || !g_ascii_isalpha (result.text[1]))
    result.text[0] = g_ascii_toupper (result.text[0]);
  return result;
}

static gboolean
is (const TwColumn *column, const char *name)
{
  return g_str_equal (column->name, name);
}

GPtrArray *
tw_prompt_columns (const TwSheet *sheet)
{
  GPtrArray *columns = g_ptr_array_new ();

  for (const TwColumn *column = sheet->columns; column < sheet->columns + sheet->n_columns; column++)
    if ((column->flags & TW_COLUMN_DERIVED) == 0)
      g_ptr_array_add (columns, (gpointer)column);

  /* A notice's kind settles all the rest, and a statement's item settles its period. */
  for (guint i = 0; i < columns->len; i++)
    if (is (columns->pdata[i], "notice"))
      g_ptr_array_insert (columns, 0, g_ptr_array_steal_index (columns, i));
    else if (is (columns->pdata[i], "item"))
      g_ptr_array_insert (columns, 1, g_ptr_array_steal_index (columns, i));

  return columns;
}

TwOffer *
tw_offers_add (GPtrArray *offers, TwArena *arena, const char *value, const char *label)
{
  TwOffer *offer = tw_arena_new0 (arena, TwOffer, 1);

  offer->value = tw_arena_text (arena, value, -1);
  offer->label = tw_arena_text (arena, label, -1);
  g_ptr_array_add (offers, offer);
  return offer;
}

static TwOffer *
offer_name (TwPrompt *prompt, TwArena *arena, const char *name)
{
  return tw_offers_add (prompt->offers, arena, name, tw_words_from_name (name).text);
}

static void
offer_choices (TwPrompt *prompt, TwArena *arena, const char *const *choices)
{
  for (; choices != NULL && *choices != NULL; choices++)
    offer_name (prompt, arena, *choices);
}

static void
offer_parties (TwPrompt *prompt, TwArena *arena, const GPtrArray *parties)
{
  /* The first supplier of a ledger has to be typed. */
  if (parties->len == 1 && tw_party_is_market (parties->pdata[0]))
    return;

  TW_FOR_EACH (const TwParty, party, parties)
    tw_offers_add (prompt->offers, arena, party->party,
                   tw_party_is_market (party) ? _ ("The market")
                   : party->name != NULL      ? party->name
                                              : party->party);
}

static void
offer_notices (TwPrompt *prompt, TwArena *arena, const TwVocabulary *vocabulary)
{
  for (guint i = 0; i < vocabulary->n_notices; i++)
    {
      const TwNoticeKind *kind = &vocabulary->notices[i];
      TwOffer *offer = offer_name (prompt, arena, kind->name);

      offer->group = _ (vocabulary->title);
      offer->help = kind->clause != NULL ? tw_arena_printf (arena, "%s (%s)", _ (kind->help), kind->clause)
                                         : _ (kind->help);
    }
}

static void
offer_readings (TwPrompt *prompt, TwArena *arena, const TwVocabulary *vocabulary)
{
  for (guint i = 0; i < vocabulary->n_readings; i++)
    {
      TwOffer *offer = offer_name (prompt, arena, vocabulary->readings[i].name);

      offer->group = _ (vocabulary->title);
      offer->help = _ (vocabulary->readings[i].help);
    }
}

static const char *
name_in (const TwRow *row, const char *column_name)
{
  const TwColumn *column = tw_sheet_column (row->sheet, column_name);

  return column != NULL && column->type == TW_CELL_NAME ? tw_cell_text (row, column, NULL) : "";
}

static void
offer_names (TwPrompt *prompt, TwArena *arena, const TwRow *row, const TwColumn *column,
             const TwVocabulary *vocabulary)
{
  if (is (column, "scheme") && vocabulary->name != NULL)
    tw_offers_add (prompt->offers, arena, vocabulary->name, _ (vocabulary->title));
  else if (is (column, "notice"))
    offer_notices (prompt, arena, vocabulary);
  else if (is (column, "reading"))
    offer_readings (prompt, arena, vocabulary);
  else if (is (column, "item") && g_strcmp0 (vocabulary->name, name_in (row, "scheme")) == 0)
    for (const TwItem *item = vocabulary->items; item < vocabulary->items + vocabulary->n_items; item++)
      tw_offers_add (prompt->offers, arena, item->name, _ (item->title));
}

static void
fit_period (TwPrompt *prompt, guint about)
{
  prompt->is_asked = (about & ~TW_ABOUT_NOTHING) != 0;
  prompt->is_needed = prompt->is_asked && (about & TW_ABOUT_NOTHING) == 0;

  about &= ~TW_ABOUT_NOTHING;
  if (about == TW_ABOUT_DAY)
    prompt->help = _ ("Its first day, such as 10/01/2023");
  else if (about == TW_ABOUT_MONTH)
    prompt->help = _ ("A month, such as Jan 2023");
  else if (about == TW_ABOUT_QUARTER)
    prompt->help = _ ("A quarter, such as 2023-Q1");
}

static void
fit_to_notice (TwPrompt *prompt, TwArena *arena, const TwColumn *column, const TwNoticeKind *kind)
{
  if (kind == NULL)
    prompt->is_asked = FALSE;
  else if (is (column, "party"))
    prompt->is_needed = (kind->flags & (TW_NOTICE_NEEDS_PARTY | TW_NOTICE_EXPECTS_PARTY)) != 0;
  else if (is (column, "period"))
    fit_period (prompt, kind->about);
  else if (is (column, "effective"))
    {
      prompt->is_needed = (kind->flags & TW_NOTICE_NEEDS_EFFECTIVE) != 0;
      prompt->is_asked = prompt->is_needed || (kind->flags & TW_NOTICE_ALLOWS_EFFECTIVE) != 0;
    }
  else if (is (column, "value"))
    {
      prompt->is_needed = kind->choices != NULL || (kind->flags & TW_NOTICE_NEEDS_NUMBER) != 0;
      prompt->is_asked = prompt->is_needed || (kind->flags & TW_NOTICE_ALLOWS_NUMBER) != 0;
      prompt->is_key = (kind->flags & TW_NOTICE_VALUE_IS_KEY) != 0;
      prompt->unit = kind->unit;
      offer_choices (prompt, arena, kind->choices);
    }
}

static void
fit_to_item (TwPrompt *prompt, const TwColumn *column, const TwItem *item)
{
  if (is (column, "period"))
    fit_period (prompt, item->about);
  else if (is (column, "value"))
    prompt->unit = item->unit;
  else if (is (column, "part"))
    {
      prompt->is_asked = prompt->is_needed = item->part != NULL;
      prompt->help = item->part != NULL ? _ (item->part) : prompt->help;
    }
}

static void
fit_to_reading (TwPrompt *prompt, TwArena *arena, const TwReading *reading)
{
  prompt->is_asked = reading != NULL;
  if (reading == NULL)
    return;

  offer_choices (prompt, arena, reading->choices);
  ((TwOffer *)prompt->offers->pdata[0])->help = _ ("The default");
}

static void
offer_by_type (TwPrompt *prompt, TwArena *arena, const TwRow *row, const TwColumn *column,
               const TwCatalogue *catalogue)
{
  if (column->type == TW_CELL_CHOICE)
    offer_choices (prompt, arena, column->choices);
  else if (column->type == TW_CELL_RUN)
    for (TwRun run = TW_RUN_II; run < TW_N_RUNS; run++)
      offer_name (prompt, arena, tw_run_name (run));
  else if (column->type == TW_CELL_NAME)
    for (const TwVocabulary *const *each = catalogue->vocabularies; *each != NULL; each++)
      offer_names (prompt, arena, row, column, *each);
}

TwPrompt
tw_prompt (const TwRow *row, const TwColumn *column, const TwCatalogue *catalogue, const GPtrArray *parties,
           TwArena *arena)
{
  const TwVocabulary *scheme = tw_catalogue_scheme (catalogue, name_in (row, "scheme"));
  const TwItem *item = scheme != NULL ? tw_vocabulary_item (scheme, name_in (row, "item")) : NULL;
  TwPrompt prompt = {
    .is_asked = TRUE,
    .is_needed = (column->flags & TW_COLUMN_OPTIONAL) == 0,
    .is_key = (column->flags & TW_COLUMN_KEY) != 0,
    .unit = column->unit,
    .help = _ (column->help),
    .offers = tw_arena_array (arena),
  };

  offer_by_type (&prompt, arena, row, column, catalogue);
  if (column->type == TW_CELL_PARTY && row->sheet != &tw_parties_sheet)
    offer_parties (&prompt, arena, parties);

  /* The help for these says how to spell them in a file. */
  if (prompt.offers->len > 0
      && (column->type == TW_CELL_PARTY || is (column, "scheme") || is (column, "item")))
    prompt.help = "";

  if (row->sheet == &tw_notices_sheet && !is (column, "notice"))
    fit_to_notice (&prompt, arena, column, tw_catalogue_notice (catalogue, name_in (row, "notice")));
  else if (row->sheet == &tw_readings_sheet && is (column, "choice"))
    fit_to_reading (&prompt, arena, tw_catalogue_reading (catalogue, name_in (row, "reading")));
  else if (item != NULL)
    fit_to_item (&prompt, column, item);

  return prompt;
}
