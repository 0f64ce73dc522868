#include "widgets/tw-plain-words.h"

#include "fact/tw-gsp-group.h"
#include "fact/tw-typed.h"
#include "intake/cell/tw-prompt.h"
#include "report/tw-suppliers.h"

/* Gives NULL, or the name itself, for one that it does not know. */
typedef char *(*SpellFunc) (const char *name, const TwBook *book);

static char *
spell_scheme (const char *name, const TwBook *book)
{
  const TwVocabulary *scheme = tw_catalogue_scheme (tw_catalogue (), name);

  return scheme != NULL ? g_strdup (_ (scheme->title)) : NULL;
}

char *
tw_party_dup_words (const char *name, const TwBook *book)
{
  const TwParty *party = book != NULL ? tw_book_party (book, name) : NULL;

  if (g_str_equal (name, TW_MARKET))
    return g_strdup (_ ("The market"));

  return g_strdup (party != NULL ? tw_supplier_name (party) : name);
}

static char *
spell_sheet (const char *name, const TwBook *book)
{
  const TwSheet *sheet = tw_catalogue_sheet (tw_catalogue (), name);

  return sheet != NULL ? g_strdup (_ (sheet->title)) : NULL;
}

static gboolean
is_form_word (const TwVocabulary *vocabulary, const char *name)
{
  for (const TwSheet *const *sheet = vocabulary->sheets; *sheet != NULL; sheet++)
    for (const TwColumn *column = (*sheet)->columns; column < (*sheet)->columns + (*sheet)->n_columns;
         column++)
      if (g_str_equal (column->name, name)
          || (column->choices != NULL && g_strv_contains (column->choices, name)))
        return TRUE;
  for (guint i = 0; i < vocabulary->n_readings; i++)
    if (g_str_equal (vocabulary->readings[i].name, name)
        || g_strv_contains (vocabulary->readings[i].choices, name))
      return TRUE;

  return tw_catalogue_notice (tw_catalogue (), name) != NULL;
}

/* A notice, a reading, a choice, a column or an item is quoted as a form gives it. */
static char *
spell_name (const char *name)
{
  for (const TwVocabulary *const *each = tw_catalogue ()->vocabularies; *each != NULL; each++)
    if (is_form_word (*each, name))
      return g_strdup_printf ("“%s”", tw_words_from_name (name).text);
    else if (tw_vocabulary_item (*each, name) != NULL)
      return g_strdup_printf ("“%s”", _ (tw_vocabulary_item (*each, name)->title));

  return NULL;
}

char *
tw_part_dup_words (const char *part, const TwBook *book)
{
  g_auto (GStrv) steps = part != NULL ? g_strsplit (part, ".", -1) : NULL;

  if (steps == NULL || steps[0] == NULL)
    return g_strdup (part);
  if (tw_gsp_group_region (steps[0]) == NULL && tw_date_parse (steps[0], -1) == TW_DATE_NONE)
    return g_ascii_isdigit (*part) ? g_strdup (part) : tw_party_dup_words (part, book);

  for (char **step = steps; *step != NULL; step++)
    {
      g_autofree char *code = *step;
      TwDate day = tw_date_parse (code, -1);

      /* The texts write SP08a. */
      if (g_regex_match_simple ("^SP\\d\\d[A-Z]$", code, 0, 0))
        code[4] = g_ascii_tolower (code[4]);
      *step = g_strdup (day != TW_DATE_NONE ? tw_date_text (day).text : tw_words_from_name (code).text);
    }

  return g_strjoinv (", ", steps);
}

char *
tw_place_dup_words (const char *place)
{
  const char *colon = strrchr (place, ':');
  gboolean has_line =
      colon != NULL && colon[1] != '\0' && colon[1 + strspn (colon + 1, G_CSET_DIGITS)] == '\0';
  g_autofree char *name = has_line ? g_strndup (place, (gsize)(colon - place)) : g_strdup (place);

  if (tw_is_name_of_typing (tw_catalogue (), name))
    return g_strdup (_ ("Typed in"));

  return has_line ? g_strdup_printf (_ ("%s, line %s"), name, colon + 1) : g_steal_pointer (&name);
}

/* Sentences. */

char *
tw_sentence_dup (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *sentence = g_string_new (NULL);

  if (*valid != '\0')
    {
      g_string_append_unichar (sentence, g_unichar_totitle (g_utf8_get_char (valid)));
      g_string_append (sentence, g_utf8_next_char (valid));
    }

  return g_string_free (sentence, FALSE);
}

enum
{
  QUOTED = 1,
  OPENING,
  SHEET_BEFORE,
  SHEET_AFTER,
  CLOSING,
  PLACE,
  TYPED_AT,
  TYPED,
  GROUP,
  NAME,
  DAY,
  PARTY,
};

/* Only a whole word is a name: an invoice's number or a file's name may have one in it. */
static gpointer
compile_names (gpointer unused)
{
  /* Translators: every form that the word "sheet" takes beside a sheet's name, with | between. */
  const char *sheet = _ ("sheet|sheets");
  g_autofree char *pattern = g_strdup_printf (
      "([\"“][^\"“” ]*[\"”])"
      "|( \\()?\\b(?:(?:%s) ([a-z0-9-]+)|([a-z0-9-]+) (?:%s))\\b((?(2)\\)?))"
      "|(\\.[A-Za-z]{3,4}:\\d+)\\b"
      "|( at )?(?<![^ (])([a-z][a-z-]*):\\d+\\b"
      "|(?<![^ (])(\\(?_[A-P](?:\\.[A-Z0-9]+)*\\)?)(?!\\w)"
      "|(?<![^ (])([a-z]+(?:_[a-z0-9]+)+)(?![-\\w]|\\.\\w)"
      "|(?<![^ (])(\\d{4}-\\d\\d-\\d\\d)(?=[,)])"
      "|(?<![^ (])(?<![A-Z0-9] )([A-Z][A-Z0-9_-]*)(?='s\\b|(?<=\\w{3})(?:\\)|[,.;:]?$|[,.;:] | [a-z(]))",
      sheet, sheet);

  return g_regex_new (pattern, G_REGEX_OPTIMIZE, 0, NULL);
}

static char *
fetch (const GMatchInfo *match, int group)
{
  int start = -1, end = -1;

  return g_match_info_fetch_pos (match, group, &start, &end) && end > start
             ? g_match_info_fetch (match, group)
             : NULL;
}

/* In brackets by itself, a sheet only tells a script's writer where a row goes. */
static char *
spell_sheet_match (const GMatchInfo *match)
{
  g_autofree char *before = fetch (match, SHEET_BEFORE);
  g_autofree char *after = fetch (match, SHEET_AFTER);
  g_autofree char *opening = fetch (match, OPENING);
  g_autofree char *closing = fetch (match, CLOSING);
  g_autofree char *title =
      before != NULL || after != NULL ? spell_sheet (before != NULL ? before : after, NULL) : NULL;
  g_autofree char *table = title != NULL ? g_strdup_printf (_ ("“%s” table"), title) : NULL;

  if (table == NULL)
    return NULL;

  return closing != NULL ? g_strdup ("") : g_strconcat (opening != NULL ? opening : "", table, NULL);
}

static char *
spell_typed_match (const GMatchInfo *match, const char *sheet)
{
  g_autofree char *at = fetch (match, TYPED_AT);

  if (!tw_is_name_of_typing (tw_catalogue (), sheet))
    return NULL;

  return at != NULL ? g_strconcat (" ", _ ("that was typed in"), NULL)
                    : g_strdup (_ ("the row that was typed in"));
}

/* "(_C)" becomes "(London)", unless it already follows that name. */
static char *
spell_group_match (char *group, const char *said)
{
  gboolean opens = *group == '(', closes = g_str_has_suffix (group, ")");
  const char *code = group + opens;
  g_autofree char *words = NULL;

  group[strlen (group) - closes] = '\0';
  if (opens && closes && tw_gsp_group_region (code) != NULL)
    {
      words = g_strconcat (tw_gsp_group_region (code), " ", NULL);

      return g_str_has_suffix (said, words) ? NULL : g_strdup_printf ("(%s)", tw_gsp_group_region (code));
    }

  words = tw_part_dup_words (code, NULL);

  return g_strconcat (opens ? "(" : "", words, closes ? ")" : "", NULL);
}

static char *
spell_party_match (const GMatchInfo *match, const char *code, const TwBook *book)
{
  g_autofree char *name = tw_party_dup_words (code, book);
  const char *phrase = g_match_info_get_string (match);
  int start = 0;

  g_match_info_fetch_pos (match, PARTY, &start, NULL);
  if (g_str_equal (code, TW_MARKET) && (start > 0 || phrase[strlen (code)] == '\''))
    return g_strdup (_ ("the market"));

  /* A name may begin with its own code. */
  return !g_str_has_prefix (phrase + start, name) ? g_steal_pointer (&name) : NULL;
}

static gboolean
spell_match (const GMatchInfo *match, GString *text, gpointer book)
{
  g_autofree char *whole = fetch (match, 0);
  g_autofree char *place = fetch (match, PLACE);
  g_autofree char *typed = fetch (match, TYPED);
  g_autofree char *group = fetch (match, GROUP);
  g_autofree char *name = fetch (match, NAME);
  g_autofree char *day = fetch (match, DAY);
  g_autofree char *party = fetch (match, PARTY);
  g_autofree char *words = group != NULL   ? spell_group_match (group, text->str)
                           : place != NULL ? tw_place_dup_words (place)
                           : typed != NULL ? spell_typed_match (match, typed)
                           : name != NULL  ? spell_name (name)
                           : day != NULL   ? tw_part_dup_words (day, NULL)
                           : party != NULL ? spell_party_match (match, party, book)
                                           : spell_sheet_match (match);

  g_string_append (text, words != NULL ? words : whole);

  return FALSE;
}

char *
tw_phrase_spell_out (const char *phrase, const TwBook *book)
{
  static GOnce once = G_ONCE_INIT;
  const GRegex *names = g_once (&once, compile_names, NULL);
  char *words = NULL;

  if (phrase != NULL && names != NULL && g_utf8_validate (phrase, -1, NULL))
    words = g_regex_replace_eval (names, phrase, -1, 0, 0, spell_match, (gpointer)book, NULL);

  return words != NULL ? words : g_strdup (phrase);
}

/* Tables. */

/* A finding is about a GSP group, or else about something that the user named, such as a tariff. */
static char *
spell_subject (const char *subject, const TwBook *book)
{
  return tw_part_dup_words (subject, NULL);
}

static char *
spell_place (const char *place, const TwBook *book)
{
  return tw_place_dup_words (place);
}

/* The cells that identify a row: "ALDER, 2022-10-01, II". */
static char *
spell_key (const char *key, const TwBook *book)
{
  g_auto (GStrv) cells = g_strsplit (key, ", ", -1);
  const TwVocabulary *scheme = cells[0] != NULL ? tw_catalogue_scheme (tw_catalogue (), cells[0]) : NULL;

  for (char **cell = cells; *cell != NULL; cell++)
    {
      g_autofree char *code = *cell;
      const TwItem *item = scheme != NULL ? tw_vocabulary_item (scheme, code) : NULL;

      *cell = item != NULL ? g_strdup (_ (item->title)) : spell_scheme (code, book);
      if (*cell == NULL)
        *cell = spell_name (code);
      if (*cell == NULL)
        *cell = tw_part_dup_words (code, book);
    }

  return g_strjoinv (", ", cells);
}

/* A long column has few different cells. */
static void
spell_column (TwTable *table, guint column, const TwBook *book, SpellFunc spell)
{
  g_autoptr (GHashTable) labels = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint row = 0; row < tw_table_n_rows (table); row++)
    {
      TwTableCell *cell = (TwTableCell *)tw_table_cell (table, row, column);
      const char *shown = cell->label != NULL ? cell->label : cell->text;
      const char *label = shown != NULL ? g_hash_table_lookup (labels, shown) : NULL;

      if (shown != NULL && label == NULL)
        {
          g_autofree char *words = spell (shown, book);

          label = words != NULL && !g_str_equal (words, shown)
                      ? tw_arena_text (tw_table_arena (table), words, -1)
                      : shown;
          if (spell != spell_place)
            g_hash_table_insert (labels, (gpointer)shown, (gpointer)label);
        }
      if (label != cell->text)
        cell->label = label;
    }
}

TwTable *
tw_table_spell_out (TwTable *table, const TwBook *book)
{
  static const struct
  {
    const char *column;
    SpellFunc spell;
  } spellings[] = {
    { "scheme", spell_scheme },
    { "party", tw_party_dup_words },
    { "sheet", spell_sheet },
    { "format", spell_sheet },
    { "part", tw_part_dup_words },
    { "subject", spell_subject },
    { "source", spell_place },
    { "old_source", spell_place },
    { "new_source", spell_place },
    { "title", tw_phrase_spell_out },
    { "detail", tw_phrase_spell_out },
    { "input", tw_phrase_spell_out },
    { "key", spell_key },
    { "change", tw_phrase_spell_out },
  };

  for (guint column = 0; column < tw_table_n_columns (table); column++)
    for (gsize i = 0; i < G_N_ELEMENTS (spellings); i++)
      if (tw_table_column (table, column)->show != TW_SHOW_SCRIPTS
          && g_str_equal (tw_table_column (table, column)->name, spellings[i].column))
        spell_column (table, column, book, spellings[i].spell);

  return table;
}
