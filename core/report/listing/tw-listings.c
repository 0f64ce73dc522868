#include "report/listing/tw-listings.h"

#include "base/tw-sentence.h"

/* A longer working shows other statements' figures by their address alone, unless a depth is asked for. */
#define LONGEST_WHOLE_WORKING 2000

void
tw_table_add_address (TwTable *table, const TwAddress *address, const char *period_label)
{
  tw_table_add_text (table, address->scheme->name);
  tw_table_add_text (table, address->party);
  if (period_label != NULL)
    tw_table_add_name (table, tw_period_iso (address->period).text, period_label);
  else
    tw_table_add_period (table, address->period);
  tw_table_add_name (table, address->item->name, _ (address->item->title));
  tw_table_add_text (table, address->part);
}

TwTable *
tw_list_figures (const GPtrArray *figures)
{
  static const TwTableColumn columns[] = {
    TW_STATEMENT_COLUMNS,      { "item", N_ ("Item") },     { "part", N_ ("Part") },
    { "value", N_ ("Value") }, { "status", N_ ("Status") },
  };
  TwTable *table = tw_table_new (_ ("Figures"), columns, G_N_ELEMENTS (columns));

  TW_FOR_EACH (TwFigure, figure, figures)
    {
      tw_table_add_row (table, figure);
      tw_table_add_address (table, tw_figure_get_address (figure), NULL);
      tw_table_add_figure (table, figure);
      tw_table_add_status (table, tw_figure_get_status (figure));
    }

  return table;
}

TwTable *
tw_list_findings (const GPtrArray *findings)
{
  static const TwTableColumn columns[] = {
    { "scheme", N_ ("Scheme") },
    { "party", N_ ("Party") },
    { "status", N_ ("Status") },
    { "check", N_ ("Check"), TW_SHOW_SCRIPTS },
    { "clause", N_ ("Clause") },
    { "subject", N_ ("Subject") },
    { "from", N_ ("From") },
    { "to", N_ ("To") },
    { "amount", N_ ("Amount") },
    { "source", N_ ("Source") },
    { "detail", N_ ("Detail"), .is_sentence = TRUE },
  };
  TwTable *table = tw_table_new (_ ("Findings"), columns, G_N_ELEMENTS (columns));

  TW_FOR_EACH (const TwFinding, finding, findings)
    {
      g_autofree char *place = tw_source_place (finding->source, finding->line);

      tw_table_add_row (table, finding);
      tw_table_add_text (table, finding->account->scheme->vocabulary->name);
      tw_table_add_text (table, finding->account->party->party);
      if (finding->is_breach)
        tw_table_add_name (table, "breach", _ ("breach"))->tone = TW_TONE_BAD;
      else
        tw_table_add_name (table, "note", _ ("note"))->tone = TW_TONE_DOUBT;
      tw_table_add_text (table, finding->check);
      tw_table_add_text (table, finding->clause);
      tw_table_add_text (table, finding->subject);
      tw_table_add_date (table, finding->from);
      tw_table_add_date (table, finding->to);
      tw_table_add_figure (table, finding->amount);
      tw_table_add_text (table, place);
      tw_table_add_text (table, finding->detail);
    }

  return table;
}

typedef struct
{
  TwTable *table;
  GHashTable *shown;          /* figures whose terms are already in the table */
  guint depth;                /* 0 for no limit */
  const TwAddress *statement; /* if set, figures of other statements are not opened */
} Listing;

static char *
step_note (const TwStep *step, const TwFigure *figure, const char *closed_because)
{
  g_autoptr (GString) note = g_string_new (NULL);

  if (step->note != NULL)
    g_string_append_printf (note, tw_figure_is_missing (figure) ? _ ("Import %s.") : "%s", step->note);
  if (step->reading != NULL)
    tw_sentence_add_printf (note, _ ("Reading: %s is %s."), step->reading->name, step->choice);
  tw_sentence_add (note, closed_because);

  return note->len > 0 ? g_strdup (note->str) : NULL;
}

static void
list_step (Listing *listing, TwFigure *figure, guint level)
{
  g_autoptr (TwStep) step = tw_step_new (figure);
  g_autofree char *address = step->address != NULL ? tw_address_text (step->address) : NULL;
  g_autofree char *place = tw_source_place (step->source, step->line);
  g_autofree char *closed_because = NULL;
  gboolean opens = step->terms->len > 0 && (listing->depth == 0 || level < listing->depth);

  if (opens && listing->statement != NULL && step->address != NULL
      && !tw_address_same_statement (step->address, listing->statement))
    closed_because = g_strdup_printf (_ ("See %s."), address);
  else if (opens && !g_hash_table_add (listing->shown, figure))
    closed_because = g_strdup (_ ("Worked out above."));

  g_autofree char *note = step_note (step, figure, closed_because);

  tw_table_add_row (listing->table, figure);
  tw_table_add_count (listing->table, level);
  tw_table_add_text (listing->table, step->label);
  tw_table_add_figure (listing->table, figure);
  tw_table_add_status (listing->table, tw_figure_get_status (figure));
  tw_table_add_text (listing->table, step->clause);
  tw_table_add_text (listing->table, place);
  tw_table_add_text (listing->table, address);
  tw_table_add_text (listing->table, step->formula);
  tw_table_add_text (listing->table, note);

  if (opens && closed_because == NULL)
    TW_FOR_EACH (TwFigure, term, step->terms)
      list_step (listing, term, level + 1);
}

static TwTable *
list_working (TwFigure *figure, guint depth, const TwAddress *statement)
{
  static const TwTableColumn columns[] = {
    [TW_WORKING_LEVEL] = { "level", N_ ("Level"), TW_SHOW_SCRIPTS },
    [TW_WORKING_LABEL] = { "label", N_ ("Step") },
    [TW_WORKING_VALUE] = { "value", N_ ("Value") },
    [TW_WORKING_STATUS] = { "status", N_ ("Status"), TW_SHOW_SCRIPTS },
    [TW_WORKING_CLAUSE] = { "clause", N_ ("Clause") },
    [TW_WORKING_SOURCE] = { "source", N_ ("Source") },
    [TW_WORKING_ADDRESS] = { "address", N_ ("Address"), TW_SHOW_SCRIPTS },
    [TW_WORKING_FORMULA] = { "formula", N_ ("Formula"), .is_sentence = TRUE },
    [TW_WORKING_NOTE] = { "note", N_ ("Note"), .is_sentence = TRUE },
  };
  g_autoptr (GHashTable) shown = g_hash_table_new (NULL, NULL);
  Listing listing = { tw_table_new (_ ("Working"), columns, G_N_ELEMENTS (columns)), shown, depth,
                      statement };

  list_step (&listing, figure, 0);

  return listing.table;
}

TwTable *
tw_list_working (TwFigure *figure, guint depth)
{
  g_autoptr (TwTable) whole = list_working (figure, depth, NULL);

  if (depth > 0 || tw_table_n_rows (whole) <= LONGEST_WHOLE_WORKING)
    return g_steal_pointer (&whole);

  return list_working (figure, 0, tw_figure_get_address (figure));
}
