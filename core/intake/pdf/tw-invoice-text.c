#include "intake/pdf/tw-invoice-text.h"

#include "intake/cell/tw-cell-reader.h"

#include <string.h>

#define MAX_OFFERS 50
#define MAX_LINE_BYTES 1000
#define LETTERS_OF_HELP 60
#define COLUMN_SLACK 6 /* how far from its label's ends a value beneath it may start */

#define MONTH "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"

static const char date_pattern[] =
    "(?<![\\w/.-])(?:\\d{4}-\\d\\d-\\d\\d|\\d\\d?[/.-]\\d\\d?[/.-](?:\\d{4}|\\d\\d)"
    "|\\d\\d?(?:st|nd|rd|th)?[ -]" MONTH ",?[ -](?:\\d{4}|\\d\\d)|" MONTH " \\d\\d?, \\d{4})(?![\\w/])";

/* With a pound sign, or with pence. A rate has more places, or a unit after it. */
static const char amount_pattern[] =
    "(?<![\\w/.,€$-])\\(?[-−]?(?:£ ?[-−]?\\d[\\d,]*(?:\\.\\d\\d)?|\\d[\\d,]*\\.\\d\\d)\\)?"
    "(?![\\w/]|[.,]\\d| ?(?:%|€|[kMG]Wh|per\\b|EUR|USD))";
static const char number_pattern[] = "(?<![\\w/£.,-])(?=[\\w/-]*\\d)\\w[\\w/-]{2,39}(?![\\w/]|[.,]\\d)";

static const char number_label[] = "\\b(?:invoice|credit note|document)(?: "
                                   "(?:number|no\\b\\.?|num\\b|ref(?:erence)?\\b\\.?|#)|(?=:| \\w*-?\\d))";
static const char date_label[] =
    "\\b(?:(?:invoice|issue|document) date|date of (?:issue|invoice)|(?:date )?issued(?: on)?"
    "|tax point(?: date)?)\\b|(?:^|(?<=  ))date\\b(?! due)";
static const char due_label[] =
    "\\b(?:due date|date due|payment due(?: date| by| on)?|due (?:by|on)|pay(?:able)? by|payment date)\\b";

/* Something on the page, and where. Columns count letters. */
typedef struct
{
  guint line;
  glong start;
  glong end;
  const char *text;
  const TwOffer *offer;
} Place;

typedef struct
{
  TwArena *arena;
  char **lines;
} Page;

static GPtrArray *
find_all (const Page *page, const char *pattern)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_CASELESS, 0, NULL);
  GPtrArray *places = tw_arena_array (page->arena);

  for (guint i = 0; page->lines[i] != NULL; i++)
    {
      const char *line = page->lines[i];
      g_autoptr (GMatchInfo) match = NULL;
      int start;
      int end;

      if (strlen (line) > MAX_LINE_BYTES)
        continue;
      for (g_regex_match (regex, line, 0, &match); g_match_info_matches (match);
           g_match_info_next (match, NULL))
        {
          Place *place = tw_arena_new0 (page->arena, Place, 1);

          g_match_info_fetch_pos (match, 0, &start, &end);
          *place = (Place){ i, g_utf8_strlen (line, start), g_utf8_strlen (line, end),
                            tw_arena_text (page->arena, line + start, end - start) };
          g_ptr_array_add (places, place);
        }
    }
  return places;
}

static const char *
line_as_help (const Page *page, guint line)
{
  g_autofree char *printable = tw_printable (page->lines[line]);
  g_autoptr (GString) help = g_string_new (g_strstrip (printable));

  while (g_string_replace (help, "  ", " ", 0) > 0)
    continue;
  if (g_utf8_strlen (help->str, -1) > LETTERS_OF_HELP)
    g_string_append (
        g_string_truncate (help, (gsize)(g_utf8_offset_to_pointer (help->str, LETTERS_OF_HELP) - help->str)),
        "…");
  return tw_arena_text (page->arena, help->str, -1);
}

/* Each value is offered once, with the first line that has it. */
static void
offer (const Page *page, GPtrArray *offers, Place *place, const char *value, const char *label)
{
  TwOffer *added;

  TW_FOR_EACH (const TwOffer, earlier, offers)
    if (g_str_equal (earlier->value, value))
      place->offer = earlier;
  if (place->offer != NULL || offers->len == MAX_OFFERS)
    return;
  place->offer = added = tw_offers_add (offers, page->arena, value, label);
  added->help = line_as_help (page, place->line);
}

static gboolean
is_beside (const Page *page, const Place *label, const Place *value)
{
  const char *gap;

  if (value->line != label->line || value->start < label->end)
    return FALSE;
  gap = g_utf8_offset_to_pointer (page->lines[label->line], label->end);
  return (glong)strspn (gap, " :#") >= value->start - label->end;
}

static gboolean
is_beneath (const Page *page, const Place *label, const Place *value)
{
  gboolean is_next = value->line == label->line + 1
                     || (value->line == label->line + 2 && *page->lines[label->line + 1] == '\0');

  return is_next && (ABS (value->start - label->start) <= COLUMN_SLACK || ABS (value->end - label->end) <= 1);
}

static Place *
find_labelled (const Page *page, const char *label_pattern, const GPtrArray *values)
{
  const GPtrArray *labels = find_all (page, label_pattern);

  for (guint pass = 0; pass < 2; pass++)
    for (guint i = 0; i < MIN (labels->len, MAX_OFFERS); i++)
      TW_FOR_EACH (Place, value, values)
        if (pass == 0 ? is_beside (page, labels->pdata[i], value)
                      : is_beneath (page, labels->pdata[i], value))
          return value;
  return NULL;
}

static void
find_dates (const Page *page, TwInvoiceText *found)
{
  const GPtrArray *dates = find_all (page, date_pattern);
  const Place *issued = find_labelled (page, date_label, dates);
  const Place *due = find_labelled (page, due_label, dates);

  TW_FOR_EACH (Place, place, dates)
    {
      TwDate date = tw_date_read_typed (place->text);

      if (date != TW_DATE_NONE)
        offer (page, found->dates, place, tw_date_iso (date).text, tw_date_text (date).text);
    }
  found->invoice_date = issued != NULL ? issued->offer : NULL;
  found->due_date = due != NULL ? due->offer : NULL;
}

static void
find_amounts (const Page *page, TwInvoiceText *found)
{
  const GPtrArray *amounts = find_all (page, amount_pattern);

  TW_FOR_EACH (Place, place, amounts)
    {
      TwStyle style = { .given = { TW_CELL_STYLE_BRITISH } };
      TwDecimal amount;

      if (tw_spelling_read_number (tw_field_from_text (place->text), TW_UNIT_POUNDS, &style, &amount) == NULL
          && style.shown[TW_QUESTION_DECIMAL_MARK] != TW_CELL_STYLE_FOREIGN)
        offer (page, found->amounts, place, tw_unit_plain_text (TW_UNIT_POUNDS, amount).text,
               tw_decimal_pounds (amount).text);
    }
}

static void
find_number (const Page *page, TwInvoiceText *found)
{
  Place *number = find_labelled (page, number_label, find_all (page, number_pattern));

  if (number == NULL
      || (strpbrk (number->text, "/-") != NULL && tw_date_read_typed (number->text) != TW_DATE_NONE))
    return;
  offer (page, found->numbers, number, number->text, number->text);
  found->number = number->offer;
}

const TwInvoiceText *
tw_invoice_text_read (const char *text, TwArena *arena)
{
  g_auto (GStrv) lines = g_strsplit_set (text, "\n\f", -1);
  TwInvoiceText *found = tw_arena_new0 (arena, TwInvoiceText, 1);
  Page page = { arena, lines };

  found->numbers = tw_arena_array (arena);
  found->dates = tw_arena_array (arena);
  found->amounts = tw_arena_array (arena);
  find_number (&page, found);
  find_dates (&page, found);
  find_amounts (&page, found);
  return found;
}
