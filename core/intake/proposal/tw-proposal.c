#include "base/tw-sentence.h"
#include "fact/tw-common-sheets.h"
#include "intake/proposal/tw-proposer.h"

#include <string.h>

#define MOST_PARTIES 200

void
tw_proposal_free (TwProposal *proposal)
{
  tw_specimen_unref (proposal->specimen);
  tw_arena_free (proposal->arena);
}

const TwProposalChoice *
tw_proposal_question (const TwProposal *proposal)
{
  TW_FOR_EACH (const TwProposalChoice, choice, proposal->choices)
    if (choice->value == NULL)
      return choice;
  return NULL;
}

gboolean
tw_proposal_is_settled (const TwProposal *proposal)
{
  return proposal->sheet != NULL && proposal->obstacle == NULL && tw_proposal_question (proposal) == NULL;
}

char *
tw_answer_new (const char *table, const char *key, const char *value)
{
  return g_strdup_printf ("%s:%s=%s", table, key, value);
}

/* A table may be called by the end of its name, and a workbook's tabs by the workbook's. */
static gboolean
is_called (const char *table, const char *name, gsize length)
{
  g_autofree char *whole = g_strdup_printf ("/%s/", table);
  g_autofree char *part = g_strdup_printf ("/%.*s/", (int)length, name);

  return strstr (whole, part) != NULL;
}

const char *
tw_answers_find (const char *const *answers, const char *table, const char *key)
{
  const char *found = NULL;

  for (; answers != NULL && *answers != NULL; answers++)
    {
      const char *equals = strrchr (*answers, '=');
      const char *colon = equals != NULL ? g_strrstr_len (*answers, equals - *answers, ":") : NULL;
      const char *start = colon != NULL ? colon + 1 : *answers;

      if (equals != NULL
          && (key == NULL || ((gsize)(equals - start) == strlen (key) && g_str_has_prefix (start, key)))
          && (colon == NULL || is_called (table, *answers, (gsize)(colon - *answers))))
        found = equals + 1;
    }
  return found;
}

/* Sets of columns. */

guint
tw_columns_first (TwColumns set)
{
  return set != 0 ? (guint)__builtin_ctzll (set) : TW_NO_FIELD;
}

guint
tw_columns_count (TwColumns set)
{
  return (guint)__builtin_popcountll (set);
}

TwColumns
tw_free_columns (const TwProposer *proposer, guint cells)
{
  TwColumns set = 0;

  for (guint i = 0; i < proposer->specimen->n_columns; i++)
    if (proposer->roles[i] == NULL && (proposer->specimen->columns[i].holds & cells) != 0)
      set |= TW_COLUMN_BIT (i);
  return set;
}

TwColumns
tw_columns_headed (const TwProposer *proposer, TwColumns set, const char *phrases)
{
  TwColumns headed = 0;

  TW_FOR_EACH_COLUMN (i, set)
    if (tw_words_hold (proposer->specimen->columns[i].words, phrases))
      headed |= TW_COLUMN_BIT (i);
  return headed;
}

TwColumns
tw_columns_prefer (const TwProposer *proposer, TwColumns set, const char *phrases)
{
  TwColumns headed = tw_columns_headed (proposer, set, phrases);

  return headed != 0 ? headed : set;
}

static gboolean
hold_equal_numbers (const TwSpecimen *specimen, guint a, guint b)
{
  for (guint i = 0; i < specimen->n_rows; i++)
    if (!tw_decimal_equal (specimen->columns[a].cells[i].number, specimen->columns[b].cells[i].number))
      return FALSE;
  return TRUE;
}

TwColumns
tw_columns_distinct (const TwProposer *proposer, TwColumns set)
{
  TwColumns distinct = set;

  TW_FOR_EACH_COLUMN (first, set)
    TW_FOR_EACH_COLUMN (second, set)
      if (first < second && hold_equal_numbers (proposer->specimen, first, second))
        distinct &= ~TW_COLUMN_BIT (second);
  return distinct;
}

TwColumns
tw_columns_with_role (const TwProposer *proposer, const char *role)
{
  TwColumns set = 0;

  for (guint i = 0; i < proposer->specimen->n_columns; i++)
    if (g_strcmp0 (proposer->roles[i], role) == 0)
      set |= TW_COLUMN_BIT (i);
  return set;
}

const TwSpecimenColumn *
tw_column_with_role (const TwProposer *proposer, const char *role)
{
  guint index = tw_columns_first (tw_columns_with_role (proposer, role));

  return index != TW_NO_FIELD ? &proposer->specimen->columns[index] : NULL;
}

/* Choices. */

static const TwOffer *
find_offer (const GPtrArray *offers, const char *value)
{
  TW_FOR_EACH (const TwOffer, offer, offers)
    if (value != NULL && g_ascii_strcasecmp (offer->value, value) == 0)
      return offer;
  return NULL;
}

static const char *
key_of (const TwProposer *proposer, const char *key)
{
  guint reading = proposer->proposal->reading;

  return reading == 0 ? key : tw_arena_printf (proposer->arena, "%s-%u", key, reading + 1);
}

/* An answer that is not on offer was meant for another table, or for another reading of this one. */
static const char *
answer_to (const TwProposer *proposer, const char *key, const GPtrArray *offers)
{
  const TwOffer *offer =
      find_offer (offers, tw_answers_find (proposer->options->answers, proposer->specimen->name, key));

  return offer != NULL ? offer->value : NULL;
}

static TwProposalChoice *
add_choice (TwProposer *proposer, GPtrArray *choices, TwProposalChoice made)
{
  TwProposalChoice *choice = tw_arena_new0 (proposer->arena, TwProposalChoice, 1);

  *choice = made;
  g_ptr_array_add (choices, choice);
  return choice;
}

const char *
tw_decide (TwProposer *proposer, const char *key, const char *title, GPtrArray *offers, const char *guess,
           const char *question)
{
  const char *value = answer_to (proposer, key = key_of (proposer, key), offers);

  if (value == NULL && find_offer (offers, guess) != NULL)
    value = guess;
  return add_choice (proposer, proposer->proposal->choices,
                     (TwProposalChoice){ key, title, value == NULL ? question : NULL, offers, value })
      ->value;
}

const TwVocabulary *
tw_decide_scheme (TwProposer *proposer, const GPtrArray *schemes, const TwVocabulary *guess)
{
  GPtrArray *offers = tw_arena_array (proposer->arena);
  const char *name = guess != NULL ? guess->name : NULL;

  TW_FOR_EACH (const TwVocabulary, scheme, schemes)
    tw_offers_add (offers, proposer->arena, scheme->name, _ (scheme->title));
  if (proposer->scheme != NULL)
    name = proposer->scheme->name;
  else if (proposer->specimen->scheme != NULL)
    name = proposer->specimen->scheme->name;
  else if (proposer->options->scheme != NULL)
    name = proposer->options->scheme;

  name = tw_decide (proposer, "scheme", _ ("Scheme"), offers, name, _ ("Which scheme is this for?"));
  return name != NULL ? tw_catalogue_scheme (proposer->catalogue, name) : NULL;
}

/* Roles. */

static const char *
column_key (const TwProposer *proposer, guint index)
{
  return key_of (proposer, tw_arena_printf (proposer->arena, "column-%u", index + 1));
}

void
tw_offer_role (TwProposer *proposer, const char *role, const char *label)
{
  if (find_offer (proposer->role_offers, role) == NULL)
    tw_offers_add (proposer->role_offers, proposer->arena, role, label);
}

void
tw_take_answered_roles (TwProposer *proposer)
{
  for (guint i = 0; i < proposer->specimen->n_columns; i++)
    if (answer_to (proposer, column_key (proposer, i), proposer->role_offers) != NULL)
      proposer->roles[i] = answer_to (proposer, column_key (proposer, i), proposer->role_offers);
}

void
tw_give_role (TwProposer *proposer, TwColumns set, const char *role)
{
  TW_FOR_EACH_COLUMN (i, set)
    proposer->roles[i] = role;
}

void
tw_give_role_once (TwProposer *proposer, TwColumns set, const char *role)
{
  if (set != 0 && tw_columns_with_role (proposer, role) == 0)
    proposer->roles[tw_columns_first (set)] = role;
}

gboolean
tw_need_role (TwProposer *proposer, const char *role, TwColumns likely, TwColumns possible,
              const char *question)
{
  const char *label = find_offer (proposer->role_offers, role)->label;
  GPtrArray *offers = tw_arena_array (proposer->arena);
  const char *chosen;

  if (tw_columns_count (likely) == 1)
    tw_give_role_once (proposer, likely, role);
  if (tw_columns_with_role (proposer, role) != 0)
    return TRUE;
  if (possible == 0)
    {
      proposer->proposal->obstacle =
          tw_arena_printf (proposer->arena, _ ("No column can be read as: %s."), label);
      return FALSE;
    }

  TW_FOR_EACH_COLUMN (i, possible)
    tw_offers_add (offers, proposer->arena, tw_arena_printf (proposer->arena, "%u", i + 1),
                   proposer->specimen->columns[i].heading);
  chosen = tw_decide (proposer, role, label, offers, NULL, question);
  if (chosen != NULL)
    proposer->roles[g_ascii_strtoull (chosen, NULL, 10) - 1] = role;
  return chosen != NULL;
}

void
tw_find_party_column (TwProposer *proposer)
{
  TwColumns named = tw_columns_headed (proposer, tw_free_columns (proposer, TW_CELLS_WORDS),
                                       "party|supplier|company|licensee");

  named &= ~tw_columns_headed (proposer, named, "counter|ref|reference|invoice|no|number|account");
  TW_FOR_EACH_COLUMN (i, named)
    {
      g_autoptr (GPtrArray) stems = tw_specimen_stems (proposer->specimen, i, MOST_PARTIES);
      g_autofree char *first = g_ascii_strup (proposer->specimen->columns[i].cells[0].text, -1);

      if (stems != NULL && (stems->len > 1 || tw_evidence_knows_party (proposer->evidence, first)))
        tw_give_role_once (proposer, TW_COLUMN_BIT (i), TW_ROLE_PARTY);
    }
}

void
tw_add_rule (TwProposer *proposer, TwMappingRule rule)
{
  g_array_append_val (proposer->proposal->rules, rule);
}

void
tw_add_copy (TwProposer *proposer, const char *role, const char *column)
{
  const TwSpecimenColumn *source = tw_column_with_role (proposer, role);

  if (tw_columns_count (tw_columns_with_role (proposer, role)) > 1)
    proposer->proposal->obstacle =
        tw_arena_printf (proposer->arena, _ ("Only one column can be read as: %s."),
                         find_offer (proposer->role_offers, role)->label);
  if (source != NULL)
    tw_add_rule (proposer, (TwMappingRule){ .column = column, .heading = source->heading });
}

void
tw_proposer_finish (TwProposer *proposer, const char *summary)
{
  TwProposal *proposal = proposer->proposal;
  g_autoptr (GString) used = g_string_new (NULL);
  g_autoptr (GString) unused = g_string_new (NULL);
  g_autoptr (GString) text = g_string_new (summary);

  for (guint i = 0; i < proposer->specimen->n_columns; i++)
    {
      const TwSpecimenColumn *column = &proposer->specimen->columns[i];
      const TwOffer *role =
          find_offer (proposer->role_offers, proposer->roles[i] != NULL ? proposer->roles[i] : TW_ROLE_NONE);

      add_choice (proposer, proposal->column_choices,
                  (TwProposalChoice){ column_key (proposer, i), column->heading, NULL, proposer->role_offers,
                                      role->value });
      if (!g_str_equal (role->value, TW_ROLE_NONE))
        tw_sentence_add_printf (used, "%s: \"%s\".", role->label, column->heading);
      else if (column->holds != TW_CELLS_EMPTY)
        g_string_append_printf (unused, "%s\"%s\"", unused->len > 0 ? ", " : "", column->heading);
    }

  if (used->len > 0)
    tw_sentence_add (text, used->str);
  if (unused->len > 0 && proposal->reading == 0 && tw_proposal_question (proposal) == NULL)
    tw_sentence_add_printf (text, _ ("Not used: %s."), unused->str);
  proposal->description = tw_arena_text (proposer->arena, text->str, -1);
}

GArray *
tw_series_of (const TwProposer *proposer, const TwSpecimenColumn *days, const TwSpecimenColumn *values,
              const TwSpecimenColumn *runs)
{
  GArray *series = tw_arena_adopt (proposer->arena, g_array_new (FALSE, FALSE, sizeof (TwDated)),
                                   (GDestroyNotify)g_array_unref);

  for (guint i = 0; days != NULL && values != NULL && i < proposer->specimen->n_rows; i++)
    {
      TwDated point = { tw_specimen_cell_day (&days->cells[i]), values->cells[i].number };

      if (point.day != TW_DATE_NONE && !tw_decimal_is_none (point.value)
          && (runs == NULL || tw_words_run (runs->cells[i].words) <= TW_RUN_II))
        g_array_append_val (series, point);
    }
  return series;
}
