/* What a payment's reference names. Banks shorten references and people retype them, so letter case and
 * punctuation do not matter: an invoice number will do, even inside other text, or a period in any usual
 * spelling, with or without the name of the amount. */
#include "duty/tw-cash-private.h"

#include <string.h>

struct TwDebtIndex
{
  GHashTable *by_invoice; /* squashed text to a GPtrArray of TwOwed */
  GHashTable *by_serial;  /* the digits that end an invoice number likewise */
  GHashTable *by_period;  /* ISO text likewise */
};

/* Fewer digits than this could be part of anything. */
#define SHORTEST_SERIAL 4
#define LONGEST_NUMBER 40

#define MONTH_NAMES "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"

/* Only a month's own letters may follow, or "OCTOPUS 2023" would name October. */
#define MONTH_WORD                                                                                           \
  "(?=(?<month>" MONTH_NAMES "))(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|"        \
  "aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|(?:nov|dec)(?:ember)?)"

/* Alternatives, so that "2023-01-10" is one day and not also a month. A range names its first day. */
static const char period_pattern[] =
    "(?<![0-9])(?:"
    "(?<year>20[0-9]{2})[-/.]?(?<month>[01][0-9])[-/.]?(?<day>[0-3][0-9])"
    "|(?<day>[0-9]{1,2})[-/.](?<month>[0-9]{1,2})[-/.](?<year>(?:20)?[0-9]{2})"
    "|(?<day>[0-9]{1,2})(?: ?[-–] ?[0-9]{1,2})?[- ]?" MONTH_WORD "[- ]?(?<year>(?:20)?[0-9]{2})"
    "|(?<year>20[0-9]{2})[-/ ]?q(?<quarter>[1-4])"
    "|q(?<quarter>[1-4])[-/ ]?(?<year>20[0-9]{2})"
    "|(?<year>20[0-9]{2})[-/.](?<month>[01][0-9])"
    "|" MONTH_WORD "[- ]?(?<year>20[0-9]{2})"
    ")(?![0-9])";

static GRegex *
period_regex (void)
{
  static GRegex *regex;

  if (g_once_init_enter (&regex))
    g_once_init_leave (&regex, g_regex_new (period_pattern, G_REGEX_CASELESS | G_REGEX_DUPNAMES, 0, NULL));
  return regex;
}

/* 0 if the group took no part in the match. */
static int
matched_number (const GMatchInfo *match, const char *group)
{
  g_autofree char *text = g_match_info_fetch_named (match, group);

  if (!text || !g_ascii_isalpha (text[0]))
    return text ? (int)g_ascii_strtoll (text, NULL, 10) : 0;

  g_autofree char *lower = g_ascii_strdown (text, -1);
  const char *names = MONTH_NAMES;
  const char *found = strstr (names, lower);

  return found ? (int)(found - names) / 4 + 1 : 0;
}

static TwPeriod
matched_period (const GMatchInfo *match)
{
  int year = 2000 + matched_number (match, "year") % 100;
  int quarter = matched_number (match, "quarter");
  int day = matched_number (match, "day");
  TwDate date = tw_date (year, quarter ? quarter * 3 : matched_number (match, "month"), MAX (day, 1));

  if (date == TW_DATE_NONE)
    return TW_PERIOD_NONE;
  if (quarter)
    return tw_quarter (date);
  return day ? tw_day (date) : tw_month (date);
}

/* Only the letters and digits, in lower case. */
static char *
squash (const char *text)
{
  GString *squashed = g_string_new (NULL);

  for (; *text; text++)
    if (g_ascii_isalnum (*text))
      g_string_append_c (squashed, g_ascii_tolower (*text));
  return g_string_free (squashed, FALSE);
}

static void
read_reference (TwHeldTransfer *held, TwArena *arena)
{
  g_autofree char *squashed = squash (held->transfer.reference);
  g_autoptr (GArray) periods = g_array_new (FALSE, FALSE, sizeof (TwPeriod));
  g_autoptr (GMatchInfo) match = NULL;

  held->names_interest = strstr (squashed, "interest") != NULL;
  if (!g_utf8_validate (held->transfer.reference, -1, NULL))
    return;
  for (g_regex_match (period_regex (), held->transfer.reference, 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL))
    g_array_append_vals (periods, (TwPeriod[]){ matched_period (match) }, 1);

  held->n_periods = periods->len;
  if (periods->len > 0)
    held->periods = memcpy (tw_arena_new0 (arena, TwPeriod, periods->len), periods->data,
                            periods->len * sizeof (TwPeriod));
}

TwTransfer *
tw_transfer_hold (TwArena *arena, const TwTransfer *model)
{
  TwHeldTransfer *held = tw_arena_new0 (arena, TwHeldTransfer, 1);

  held->transfer = *model;
  held->transfer.allocations = tw_arena_array (arena);
  if (model->reference)
    read_reference (held, arena);
  return &held->transfer;
}

GHashTable *
tw_lists_new (void)
{
  return g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_ptr_array_unref);
}

void
tw_lists_add (GHashTable *lists, const char *key, gpointer member)
{
  GPtrArray *list = g_hash_table_lookup (lists, key);

  if (!list)
    {
      list = g_ptr_array_new ();
      g_hash_table_insert (lists, g_strdup (key), list);
    }
  g_ptr_array_add (list, member);
}

/* The digits that end a squashed number, without their leading zeros. */
static const char *
serial_of (const char *number)
{
  const char *serial = number + strlen (number);

  while (serial > number && g_ascii_isdigit (serial[-1]))
    serial--;
  return serial + strspn (serial, "0");
}

TwDebtIndex *
tw_debt_index_new (const GPtrArray *debts)
{
  TwDebtIndex *index = g_new0 (TwDebtIndex, 1);

  index->by_invoice = tw_lists_new ();
  index->by_serial = tw_lists_new ();
  index->by_period = tw_lists_new ();
  TW_FOR_EACH (TwOwed, owed, debts)
    {
      const TwDebtTerms *terms = &owed->debt.terms;
      g_autofree char *invoice = terms->invoice ? squash (terms->invoice) : NULL;

      if (invoice && *invoice)
        {
          const char *serial = serial_of (invoice);

          tw_lists_add (index->by_invoice, invoice, owed);
          if (serial != invoice && strlen (serial) >= SHORTEST_SERIAL)
            tw_lists_add (index->by_serial, serial, owed);
        }
      if (terms->period.span != TW_SPAN_NONE)
        tw_lists_add (index->by_period, tw_period_iso (terms->period).text, owed);
    }
  return index;
}

void
tw_debt_index_free (TwDebtIndex *index)
{
  g_hash_table_unref (index->by_invoice);
  g_hash_table_unref (index->by_serial);
  g_hash_table_unref (index->by_period);
  g_free (index);
}

/* Whether a run of letters, or of digits, starts or ends at @at. */
static gboolean
is_edge (const char *text, const char *at)
{
  return at == text || !g_ascii_isalnum (at[-1]) || !g_ascii_isalnum (*at)
         || g_ascii_isdigit (at[-1]) != g_ascii_isdigit (*at);
}

static gboolean
is_whole_word (const char *text, const char *start, const char *end)
{
  return (start == text || strchr (" ,;+&#:", start[-1])) && strchr (" ,;+&", *end);
}

/* Whether it could be a piece of a date or an amount. */
static gboolean
is_slight (const char *number)
{
  gsize length = strlen (number);

  return strspn (number, "0123456789") == length
         && (length < SHORTEST_SERIAL || (length == strlen ("2023") && g_str_has_prefix (number, "20")));
}

/* The lines of the invoice whose number is the text from @start to @end. Its serial alone will do, unless two
 * invoices share that. */
static const GPtrArray *
find_invoice (const TwDebtIndex *index, const char *text, const char *start, const char *end)
{
  g_autofree char *piece = g_strndup (start, end - start);
  g_autofree char *number = squash (piece);
  const GPtrArray *lines = g_hash_table_lookup (index->by_invoice, number);

  if (is_slight (number))
    return is_whole_word (text, start, end) ? lines : NULL;
  if (lines || strspn (piece, "0123456789") < strlen (piece))
    return lines;

  const char *serial = serial_of (number);

  if (is_slight (serial))
    return NULL;
  if ((lines = g_hash_table_lookup (index->by_invoice, serial)))
    return lines;
  if ((lines = g_hash_table_lookup (index->by_serial, serial)))
    TW_FOR_EACH (const TwDebt, debt, lines)
      if (!g_str_equal (debt->terms.invoice, ((const TwDebt *)lines->pdata[0])->terms.invoice))
        return NULL;
  return lines;
}

/* Adds the lines of the longest invoice number at @start, and gives its end; NULL if there is none. */
static const char *
add_invoice_at (const TwDebtIndex *index, const char *text, const char *start, GPtrArray *named)
{
  for (const char *end = start + MIN (strlen (start), LONGEST_NUMBER); end > start; end--)
    {
      const GPtrArray *lines =
          g_ascii_isalnum (end[-1]) && is_edge (text, end) ? find_invoice (index, text, start, end) : NULL;

      if (!lines)
        continue;
      TW_FOR_EACH (TwOwed, owed, lines)
        if (!g_ptr_array_find (named, owed, NULL))
          g_ptr_array_add (named, owed);
      return end;
    }
  return NULL;
}

static void
add_invoices (const TwDebtIndex *index, const char *text, GPtrArray *named)
{
  for (const char *at = text; *at;)
    {
      const char *end =
          g_ascii_isalnum (*at) && is_edge (text, at) ? add_invoice_at (index, text, at, named) : NULL;

      at = end ? end : at + 1;
    }
}

static gsize
mentioned_length (const char *reference, const char *words)
{
  g_autofree char *squashed = squash (words);

  return strstr (reference, squashed) ? strlen (squashed) : 0;
}

/* How much of a debt's name the squashed @reference holds. The longest wins, for one name may hold another.
 */
static gsize
likeness (const char *reference, const TwDebtTerms *terms)
{
  g_autofree char *first_word = g_strndup (terms->name, strcspn (terms->name, "_"));
  g_autofree char *with_part = g_strconcat (terms->name, terms->part, NULL);
  const char *spellings[] = { first_word, terms->name, with_part, terms->title };
  gsize best = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (spellings); i++)
    {
      gsize length = mentioned_length (reference, spellings[i]);

      best = MAX (best, length);
    }
  return best;
}

static void
add_periods (const TwDebtIndex *index, const TwTransfer *transfer, GPtrArray *named)
{
  const TwHeldTransfer *held = (const TwHeldTransfer *)transfer;
  g_autofree char *reference = held->n_periods > 0 ? squash (transfer->reference) : NULL;
  gsize best = 0;

  for (guint i = 0; i < held->n_periods; i++)
    {
      const GPtrArray *debts = g_hash_table_lookup (index->by_period, tw_period_iso (held->periods[i]).text);
      gboolean is_first = named->len == 0;

      if (!debts)
        continue;
      TW_FOR_EACH (TwOwed, owed, debts)
        {
          gsize score = likeness (reference, &owed->debt.terms);

          /* A bare date that is too recent to have been billed is probably the day of the payment. */
          if (!tw_transfer_could_pay (transfer, owed)
              || (score == 0 && owed->debt.terms.issued > transfer->date))
            continue;
          if (score > best)
            g_ptr_array_set_size (named, 0);
          if (score > best || (score == best && is_first))
            g_ptr_array_add (named, owed);
          is_first |= score > best;
          best = MAX (best, score);
        }
    }
}

GPtrArray *
tw_debt_index_named (const TwDebtIndex *index, const TwTransfer *transfer)
{
  GPtrArray *named = g_ptr_array_new ();

  if (!transfer->reference || !g_utf8_validate (transfer->reference, -1, NULL))
    return named;
  if (g_hash_table_size (index->by_invoice) > 0)
    add_invoices (index, transfer->reference, named);
  if (named->len == 0)
    add_periods (index, transfer, named);
  return named;
}
