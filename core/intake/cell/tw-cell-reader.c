#include "intake/cell/tw-cell-reader.h"

#include "fact/tw-common-sheets.h"
#include "intake/tw-limits.h"

#include <string.h>

/* What a dependent cell holds, given the rest of its row. */
typedef struct
{
  guint about;
  TwUnit unit;
  const char *const *choices;
} Meaning;

static gboolean
refuse (const char *fault, const TwColumn *column, TwField field, GError **error)
{
  if (fault == NULL)
    return TRUE;
  return tw_fail (error, TW_ERROR_INPUT, _ (fault), column->name, tw_field_excerpt (field).text);
}

/* By its name or title, in the row's scheme or, if it has none, in the first that has such an item. */
static const TwItem *
item_of (const TwStated *stated, const TwCatalogue *catalogue)
{
  const TwVocabulary *scheme =
      stated->scheme != NULL ? tw_catalogue_scheme (catalogue, stated->scheme) : NULL;
  const TwItem *item;

  if (stated->item == NULL)
    return NULL;

  item = scheme != NULL ? tw_vocabulary_item (scheme, stated->item) : NULL;
  for (const TwVocabulary *const *each = catalogue->vocabularies; item == NULL && *each != NULL; each++)
    if (scheme == NULL || scheme == *each)
      item = tw_vocabulary_item_called (*each, stated->item);

  return item;
}

static Meaning
meaning_of (TwRow *row, const TwColumn *column, const TwCatalogue *catalogue)
{
  const TwItem *item;
  const TwNoticeKind *kind;

  if (tw_row_is_stated (row) && (item = item_of ((TwStated *)row, catalogue)) != NULL)
    {
      ((TwStated *)row)->item = item->name;
      return (Meaning){ item->about, item->unit, NULL };
    }
  if (row->sheet == &tw_notices_sheet && ((TwNotice *)row)->notice != NULL
      && (kind = tw_catalogue_notice (catalogue, ((TwNotice *)row)->notice)) != NULL)
    return (Meaning){ kind->about | TW_ABOUT_NOTHING, kind->unit, kind->choices };
  if (row->sheet == &tw_parties_sheet)
    return (Meaning){ TW_ABOUT_ANY_PERIOD, TW_UNIT_DATE, NULL };
  return (Meaning){ TW_ABOUT_ANY_PERIOD, column->unit, column->choices };
}

gboolean
tw_column_is_dependent (const TwColumn *column)
{
  return column->type == TW_CELL_PERIOD || column->type == TW_CELL_VALUE;
}

static gboolean
is_plain_ascii (TwField field)
{
  for (guint32 i = 0; i < field.length; i++)
    if ((guchar)field.text[i] < ' ' || (guchar)field.text[i] >= 0x7f)
      return FALSE;
  return TRUE;
}

/* Names that look alike must match, though one has a no-break space or an accent that is typed apart. */
static const char *
as_typed (TwField field, TwArena *arena)
{
  g_autofree char *composed = NULL;
  g_autoptr (GString) text = NULL;

  if (is_plain_ascii (field))
    return tw_arena_text (arena, field.text, field.length);

  composed = g_utf8_normalize (field.text, field.length, G_NORMALIZE_NFC);
  text = g_string_new (composed);
  g_string_replace (text, "\u00a0", " ", 0);
  return tw_arena_text (arena, text->str, -1);
}

static const char *
upper_case (TwField field, TwArena *arena)
{
  g_autofree char *plain = NULL;
  g_autofree char *upper = NULL;

  if (is_plain_ascii (field))
    {
      char *text = (char *)tw_arena_text (arena, field.text, field.length);

      for (char *at = text; *at != '\0'; at++)
        *at = (char)(*at >= 'a' && *at <= 'z' ? *at - 'a' + 'A' : *at);
      return text;
    }

  plain = g_utf8_normalize (field.text, field.length, G_NORMALIZE_NFKC);
  upper = g_utf8_strup (g_strdelimit (plain, "\t\n", ' '), -1);
  return tw_arena_text (arena, upper, -1);
}

static gboolean
is_one_small_word (TwField field)
{
  for (guint32 i = 0; i < field.length; i++)
    if (field.text[i] < 'a' || field.text[i] > 'z')
      return FALSE;
  return TRUE;
}

static const char *
name_case (TwField field, TwArena *arena)
{
  if (is_one_small_word (field))
    return tw_arena_text (arena, field.text, field.length);

  g_autofree char *words = g_strndup (field.text, field.length);
  g_autofree char *name = tw_name_from_words (words);

  /* What can be no name stays as it was typed, to be quoted back. */
  return tw_arena_text (arena, *name != '\0' && !tw_field_means (field, "n/a") ? name : words, -1);
}

static TwField
without_leading_zeros (TwField field)
{
  TwScan scan = tw_scan (field);

  /* A column of ids that has passed through a data frame comes back as 428.0. */
  if (field.length > 2 && g_ascii_isdigit (field.text[0]))
    tw_scan_last_word (&scan, ".0");
  while (scan.end - scan.at > 1 && *scan.at == '0')
    scan.at++;
  return (TwField){ scan.at, (guint32)(scan.end - scan.at), field.kind };
}

static gboolean
is_yes_or_no (TwField field, const char *choice)
{
  if (strcmp (choice, "yes") == 0)
    return tw_field_means (field, "y") || tw_field_means (field, "true") || tw_field_means (field, "1");
  if (strcmp (choice, "no") == 0)
    return tw_field_means (field, "n") || tw_field_means (field, "false") || tw_field_means (field, "0")
           || tw_field_means (field, "no");
  return FALSE;
}

static const char *
find_choice (TwField field, const char *const *choices)
{
  for (const char *const *choice = choices; choice != NULL && *choice != NULL; choice++)
    if (tw_field_means (field, *choice) || is_yes_or_no (field, *choice))
      return *choice;
  return NULL;
}

static gboolean
refuse_choice (const TwColumn *column, TwField field, const char *const *choices, GError **error)
{
  g_autofree char *list = g_strjoinv (", ", (char **)choices);

  return tw_fail (error, TW_ERROR_INPUT, _ ("%s \"%s\" is not known\nUse one of: %s."), column->name,
                  tw_field_excerpt (field).text, list);
}

static gboolean
read_choice (const TwColumn *column, TwField field, const char **choice, GError **error)
{
  gboolean is_tick_box = strcmp (column->choices[0], "yes") == 0 && column->choices[1] == NULL;

  *choice = find_choice (field, column->choices);
  if (*choice != NULL || (is_tick_box && is_yes_or_no (field, "no")))
    return TRUE;
  return refuse_choice (column, field, column->choices, error);
}

static gboolean
read_run (const TwColumn *column, TwField field, TwRun *run, GError **error)
{
  const char *names[TW_N_RUNS] = { NULL };

  for (TwRun each = TW_RUN_II; each < TW_N_RUNS; each++)
    {
      names[each - 1] = tw_run_name (each);
      if (tw_field_means (field, names[each - 1]))
        {
          *run = each;
          return TRUE;
        }
    }
  return refuse_choice (column, field, names, error);
}

static const char *
read_value (TwCellReader *reader, Meaning meaning, TwField field, TwValue *value)
{
  TwStyle trial = reader->style;
  const char *fault;

  if ((value->word = find_choice (field, meaning.choices)) != NULL)
    return NULL;
  if (meaning.choices != NULL || (g_ascii_isalpha (field.text[0]) && !tw_field_has_digit (field)))
    {
      value->word = name_case (field, reader->arena);
      return NULL;
    }
  if (meaning.unit == TW_UNIT_DATE)
    return tw_spelling_read_date (field, &reader->style, &value->date);

  /* A row without an item may be a total, in the unit of the rest. */
  if (meaning.about == TW_ABOUT_ANY_PERIOD && meaning.unit == TW_UNIT_NONE && reader->style.scales != NULL
      && reader->style.scales[TW_UNIT_POUNDS].fault == NULL
      && reader->style.scales[TW_UNIT_POUNDS].source != NULL)
    meaning.unit = TW_UNIT_POUNDS;
  fault = tw_spelling_read_number (field, meaning.unit, &reader->style, &value->number);
  if (fault != NULL && meaning.unit == TW_UNIT_NONE
      && tw_spelling_read_date (field, &trial, &value->date) == NULL)
    {
      reader->style = trial;
      return NULL;
    }
  return fault;
}

static gboolean
is_count (TwField field)
{
  TwScan scan = tw_scan (field);
  int value;

  return tw_scan_digits (&scan, &value) > 0 && tw_scan_is_done (&scan);
}

/* A figure's part is often a count, a day, or a day and a run, and a spreadsheet respells them. */
static const char *
read_part (TwCellReader *reader, TwField field)
{
  const char *text = upper_case (field, reader->arena);
  gsize length = strlen (text);
  gboolean has_gap = length > 3 && strchr (". ", text[length - 3]) != NULL;
  TwRun run = has_gap ? tw_run_parse (text + length - 2, -1) : TW_RUN_NONE;
  TwField count = without_leading_zeros (field);
  TwStyle trial = reader->style;
  TwDate date;

  field = tw_field (text, run != TW_RUN_NONE ? length - 3 : length);
  if (tw_spelling_read_date (field, &trial, &date) != NULL)
    return is_count (count) ? tw_arena_text (reader->arena, count.text, count.length) : text;

  reader->style = trial;
  return tw_arena_printf (reader->arena, "%s%s%s", tw_date_iso (date).text, run != TW_RUN_NONE ? "." : "",
                          run != TW_RUN_NONE ? tw_run_name (run) : "");
}

/* A meter's number is printed in groups, and a spreadsheet may take it for an amount: 1,200,023,305,967. */
static const char *
without_grouping (const char *code, TwArena *arena)
{
  g_autoptr (GString) digits = NULL;

  if (!g_ascii_isdigit (*code) || code[strspn (code, "0123456789 ,")] != '\0' || strpbrk (code, " ,") == NULL)
    return code;
  digits = g_string_new (code);
  g_string_replace (digits, " ", "", 0);
  g_string_replace (digits, ",", "", 0);
  return tw_arena_text (arena, digits->str, -1);
}

/* 1.20002E+12 is what a spreadsheet leaves of a meter's number. */
static gboolean
has_lost_digits (TwField field)
{
  const char *end = field.text + field.length;

  return field.length >= 7 && end[-3] == '+' && g_ascii_toupper (end[-4]) == 'E'
         && g_ascii_isdigit (field.text[0]) && (field.text[1] == '.' || field.text[1] == ',');
}

static gboolean
read_words (TwCellReader *reader, TwRow *row, const TwColumn *column, TwField field, GError **error)
{
  const char **text = &TW_CELL (const char *, row, column);

  if ((column->flags & TW_COLUMN_KEY) != 0 && has_lost_digits (field))
    return refuse (
        N_ ("%s \"%s\" has lost digits in a spreadsheet\nFormat the column as text and enter it again."),
        column, field, error);

  if (column->type == TW_CELL_NAME)
    *text = name_case (field, reader->arena);
  else if (column->type == TW_CELL_ID)
    *text = upper_case (without_leading_zeros (field), reader->arena);
  else if (column->type == TW_CELL_CODE && strcmp (column->name, "part") == 0)
    *text = read_part (reader, field);
  else if (column->type == TW_CELL_CODE && (column->flags & TW_COLUMN_KEY) != 0)
    *text = without_grouping (upper_case (field, reader->arena), reader->arena);
  else
    *text =
        column->type == TW_CELL_TEXT ? as_typed (field, reader->arena) : upper_case (field, reader->arena);
  return TRUE;
}

static gboolean
is_spreadsheet_error (TwField field)
{
  static const char *const errors[] = { "#REF!", "#N/A",   "#VALUE!", "#DIV/0!", "#NAME?",
                                        "#NUM!", "#NULL!", "#SPILL!", "#CALC!",  "####" };
  TwScan scan = tw_scan (field);

  for (gsize i = 0; i < G_N_ELEMENTS (errors) && field.text[0] == '#'; i++)
    if (tw_scan_word (&scan, errors[i]))
      return TRUE;
  return field.kind == TW_FIELD_ERROR;
}

/* What databases and people put where a date does not apply. A number is never taken to be missing. */
static gboolean
stands_for_nothing (const TwColumn *column, TwField field)
{
  if ((column->flags & TW_COLUMN_OPTIONAL) == 0 || column->type < TW_CELL_RUN
      || column->type > TW_CELL_PERIOD)
    return FALSE;
  return !g_ascii_isdigit (field.text[0])
         && (tw_field_means (field, "") || tw_field_means (field, "null") || tw_field_means (field, "n/a"));
}

/* ="0428" is how exports keep a spreadsheet from dropping zeros. */
static TwField
unwrap (TwField field)
{
  TwScan scan = tw_scan (field);

  if (field.length >= 3 && field.text[0] == '=' && tw_scan_word (&scan, "=\"")
      && tw_scan_last_word (&scan, "\""))
    return tw_field (scan.at, (gsize)(scan.end - scan.at));
  return field;
}

static const char *
read_quantity (TwCellReader *reader, TwRow *row, const TwColumn *column, TwField field)
{
  TwStyle *style = &reader->style;
  guint about = column->type == TW_CELL_MONTH ? TW_ABOUT_MONTH : TW_ABOUT_QUARTER;

  switch (column->type)
    {
    case TW_CELL_NUMBER:
      return tw_spelling_read_number (field, column->unit, style, &TW_CELL (TwDecimal, row, column));
    case TW_CELL_DATE:
      return tw_spelling_read_date (field, style, &TW_CELL (TwDate, row, column));
    case TW_CELL_VALUE:
      return read_value (reader, meaning_of (row, column, reader->catalogue), field,
                         &TW_CELL (TwValue, row, column));
    case TW_CELL_PERIOD:
      about = meaning_of (row, column, reader->catalogue).about;
      G_GNUC_FALLTHROUGH;
    default:
      return tw_spelling_read_period (field, about, style, &TW_CELL (TwPeriod, row, column));
    }
}

gboolean
tw_cell_read (TwCellReader *reader, TwRow *row, const TwColumn *column, TwField field, GError **error)
{
  reader->style.shown[TW_QUESTION_DECIMAL_MARK] = TW_CELL_STYLE_NONE;
  reader->style.shown[TW_QUESTION_DATE_ORDER] = TW_CELL_STYLE_NONE;
  reader->style.short_year = FALSE;
  reader->style.converted_to = TW_UNIT_NONE;

  field = unwrap (field);
  if (field.length == 0 || stands_for_nothing (column, field))
    return TRUE;
  if (field.length > TW_MAX_CELL_BYTES)
    return refuse (N_ ("%s \"%s\" is too long\nA cell may hold 32,768 bytes."), column, field, error);
  if (is_spreadsheet_error (field))
    return refuse (N_ ("%s \"%s\" is a formula without a result\nMend it in the spreadsheet and save again."),
                   column, field, error);

  if (column->type == TW_CELL_CHOICE)
    return read_choice (column, field, &TW_CELL (const char *, row, column), error);
  if (column->type == TW_CELL_RUN)
    return read_run (column, field, &TW_CELL (TwRun, row, column), error);
  if (column->type < TW_CELL_CHOICE)
    return read_words (reader, row, column, field, error);
  return refuse (read_quantity (reader, row, column, field), column, field, error);
}

gboolean
tw_cell_read_typed (TwRow *row, const TwColumn *column, const char *text, const TwCatalogue *catalogue,
                    TwArena *arena, GError **error)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  TwCellReader reader = { catalogue, arena, { .given = { TW_CELL_STYLE_BRITISH, TW_CELL_STYLE_BRITISH } } };
  TwField field = tw_field_from_text (valid);

  tw_cell_set_text (row, column, "", 0, arena);
  if (!tw_cell_read (&reader, row, column, field, error))
    return FALSE;
  if (reader.style.shown[TW_QUESTION_DECIMAL_MARK] == TW_CELL_STYLE_FOREIGN)
    return refuse (N_ ("%s \"%s\" is not a number\nWrite it like 1234.50 or -£1,234.50."), column, field,
                   error);
  if (reader.style.shown[TW_QUESTION_DATE_ORDER] == TW_CELL_STYLE_FOREIGN)
    return refuse (N_ ("%s \"%s\" is not a date\nWrite it like 2023-01-31 or 31/01/2023."), column, field,
                   error);
  return TRUE;
}

TwDate
tw_date_read_typed (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  TwStyle style = { .given = { TW_CELL_STYLE_BRITISH, TW_CELL_STYLE_BRITISH } };
  TwDate date = TW_DATE_NONE;

  if (tw_spelling_read_date (tw_field_from_text (valid), &style, &date) != NULL
      || style.shown[TW_QUESTION_DATE_ORDER] == TW_CELL_STYLE_FOREIGN)
    return TW_DATE_NONE;

  return date >= TW_FIRST_DAY && date <= TW_LAST_DAY ? date : TW_DATE_NONE;
}
