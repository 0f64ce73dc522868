#include "intake/table/tw-words.h"

#include <string.h>

#define MONTH "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"

static const char months[] = "jan|january|feb|february|mar|march|apr|april|may|jun|june|jul|july|aug|august|"
                             "sep|sept|september|oct|october|nov|november|dec|december";

char *
tw_words_of (TwField field)
{
  GString *words = g_string_new (" ");
  gunichar last = ' ';
  guint n_lower = 0;

  for (const char *at = field.text; at < field.text + field.length; at = g_utf8_next_char (at))
    {
      gunichar character = g_utf8_get_char (at);

      /* A capital starts a word in "RunType", but not in "kWh". */
      if (g_unichar_isalnum (last)
          && (!g_unichar_isalnum (character) || g_unichar_isdigit (character) != g_unichar_isdigit (last)
              || (g_unichar_isupper (character) && n_lower > 1)))
        g_string_append_c (words, ' ');
      if (g_unichar_isalnum (character))
        g_string_append_unichar (words, g_unichar_tolower (character));
      n_lower = g_unichar_islower (character) ? n_lower + 1 : 0;
      last = character;
    }
  if (g_unichar_isalnum (last))
    g_string_append_c (words, ' ');
  return g_string_free (words, FALSE);
}

char *
tw_words_of_text (const char *text)
{
  return tw_words_of (tw_field_from_text (text));
}

gboolean
tw_words_hold (const char *words, const char *phrases)
{
  while (phrases != NULL && *phrases != '\0')
    {
      gsize length = strcspn (phrases, "|");

      for (const char *space = strchr (words, ' '); space != NULL; space = strchr (space + 1, ' '))
        if (strncmp (space + 1, phrases, length) == 0 && space[1 + length] == ' ')
          return TRUE;
      phrases += length + (phrases[length] == '|');
    }
  return FALSE;
}

TwRun
tw_words_run (const char *words)
{
  static const char *const names[TW_N_RUNS] = {
    [TW_RUN_II] = "ii|interim information|interim initial|interim run",
    [TW_RUN_SF] = "sf|initial settlement|settlement final",
    [TW_RUN_R1] = "r 1|first reconciliation|1 st reconciliation",
    [TW_RUN_R2] = "r 2|second reconciliation|2 nd reconciliation",
    [TW_RUN_R3] = "r 3|third reconciliation|3 rd reconciliation",
    [TW_RUN_RF] = "rf|final reconciliation|reconciliation final",
    [TW_RUN_DF] = "df|dispute final|post final",
  };
  TwRun found = TW_RUN_NONE;

  for (TwRun run = TW_RUN_II; run < TW_N_RUNS; run++)
    if (tw_words_hold (words, names[run]))
      {
        if (found != TW_RUN_NONE)
          return TW_RUN_NONE;
        found = run;
      }
  return found;
}

char *
tw_stem_of (TwField field)
{
  g_autofree char *words = tw_words_of (field);
  g_auto (GStrv) each = g_strsplit (g_strstrip (words), " ", -1);
  GString *stem = g_string_new (NULL);

  for (guint i = 0; each[i] != NULL; i++)
    {
      g_autofree char *word = g_strconcat (" ", each[i], " ", NULL);
      gboolean ends_run = i > 0 && g_str_equal (each[i - 1], "r") && each[i][1] == '\0';

      if ((!g_ascii_isdigit (*each[i]) || ends_run) && !tw_words_hold (word, months))
        g_string_append_printf (stem, "%s%s", stem->len > 0 ? " " : "", each[i]);
    }
  return g_string_free (stem, FALSE);
}

static gpointer
compile_date (gpointer unused)
{
  return g_regex_new ("(?<!\\d)(?:\\d{4}-\\d\\d-\\d\\d|\\d\\d?([/.])\\d\\d?\\1(?:\\d{4}|\\d\\d)"
                      "|\\d\\d?-\\d\\d?-\\d{4}|\\d\\d?(?:st|nd|rd|th)?[ -]" MONTH
                      "(?:[ -]\\d{4}|-\\d\\d))(?!\\d)",
                      G_REGEX_CASELESS, 0, NULL);
}

TwField
tw_field_find_date (TwField field)
{
  static GOnce once = G_ONCE_INIT;
  g_autoptr (GMatchInfo) match = NULL;
  int start, end;

  if (!g_regex_match_full (g_once (&once, compile_date, NULL), field.text, field.length, 0, 0, &match, NULL)
      || !g_match_info_fetch_pos (match, 0, &start, &end))
    return TW_FIELD_EMPTY;
  return tw_field (field.text + start, (gsize)(end - start));
}
