#include "intake/table/tw-column-styles.h"

#include "intake/table/tw-dust.h"
#include "intake/table/tw-mapper.h"

#include <string.h>

typedef struct
{
  TwCellStyle style;
  guint line; /* that shows it; 0 if an option or an assumption gave it */
} Answer;

/* A cell that was read by assumption, to be quoted in a note. */
typedef struct
{
  guint line;
  TwText text;
} Example;

/* So many cells with a decimal comma are a style, and fewer may be slips. */
#define USUAL_DECIMAL_COMMAS 3

/* A large table spells a few hundred days many thousand times, and each is worked out only once. */
#define KNOWN_DAY_BITS 12

typedef struct
{
  guint64 spelling[2]; /* its first and last eight bytes */
  guint32 length;
  TwDate day;
} KnownDay;

typedef struct
{
  Answer answers[TW_N_QUESTIONS];
  TwColumnUnit unit;
  gboolean has_real_dates; /* a workbook's own, not text */
  gboolean has_noted_conversion;
  guint n_decimal_commas;
  Example decimal_comma; /* the first */
  KnownDay *known_days;
} Column;

struct TwColumnStyles
{
  TwIncomingFile *incoming;
  const TwPlan *plan;
  TwCellReader reader;
  Column *columns; /* for each binding */

  /* The survey reads ahead, only as far as it must, for cells that settle a question. */
  TwCursor *survey;
  TwMapper *mapper;
  TwRow *spare_row;
  Column *seen;

  Example examples[TW_N_QUESTIONS];
  Example turned[TW_N_QUESTIONS]; /* the first that other cells caused to be read the foreign way */
  TwCellStyle date_order;
  guint text_date_line; /* of a date in text, among a workbook's real dates */
};

static const TwBinding *
binding_at (const TwColumnStyles *styles, guint n)
{
  return &g_array_index (styles->plan->bindings, TwBinding, n);
}

TwStyle
tw_style_from_options (const TwReadOptions *options)
{
  TwStyle style = { 0 };

  if (options->decimal_mark != 0)
    style.given[TW_QUESTION_DECIMAL_MARK] =
        options->decimal_mark == ',' ? TW_CELL_STYLE_FOREIGN : TW_CELL_STYLE_BRITISH;
  if (options->date_order != TW_DATE_ORDER_DETECT)
    style.given[TW_QUESTION_DATE_ORDER] =
        options->date_order == TW_DATE_ORDER_MONTH_FIRST ? TW_CELL_STYLE_FOREIGN : TW_CELL_STYLE_BRITISH;

  return style;
}

TwColumnStyles *
tw_column_styles_new (TwIncomingFile *incoming, const TwPlan *plan, const TwColumnUnit *units,
                      const TwCursor *rows)
{
  TwStyle chosen = tw_style_from_options (tw_incoming_options (incoming));
  TwColumnStyles *styles = g_new0 (TwColumnStyles, 1);

  styles->incoming = incoming;
  styles->plan = plan;
  styles->reader.catalogue = tw_incoming_catalogue (incoming);
  styles->reader.style.counts_from_1904 = rows->grid->counts_from_1904;
  styles->reader.style.ignores_time = plan->mapping != NULL;
  styles->survey = tw_cursor_copy (rows);
  styles->mapper = plan->mapping != NULL ? tw_mapper_new (plan->mapping) : NULL;
  styles->spare_row = g_malloc0 (plan->sheet->row_size);
  styles->seen = g_new0 (Column, plan->bindings->len);
  styles->columns = g_new0 (Column, plan->bindings->len);

  for (guint i = 0; i < plan->bindings->len; i++)
    {
      for (TwQuestion question = 0; question < TW_N_QUESTIONS; question++)
        styles->columns[i].answers[question].style = chosen.given[question];
      styles->columns[i].unit = units[binding_at (styles, i)->column - plan->sheet->columns];
    }
  return styles;
}

void
tw_column_styles_free (TwColumnStyles *styles)
{
  g_clear_pointer (&styles->mapper, tw_mapper_free);
  tw_cursor_free (styles->survey);
  g_free (styles->spare_row);
  g_free (styles->seen);
  for (guint i = 0; i < styles->plan->bindings->len; i++)
    g_free (styles->columns[i].known_days);
  g_free (styles->columns);
  g_free (styles);
}

static gboolean
is_definite (TwCellStyle style)
{
  return style == TW_CELL_STYLE_BRITISH || style == TW_CELL_STYLE_FOREIGN;
}

static void
survey_row (TwColumnStyles *styles, const TwRecord *record, TwCellReader *reader)
{
  memset (styles->spare_row, 0, styles->plan->sheet->row_size);
  styles->spare_row->sheet = styles->plan->sheet;

  for (guint n = 0; n < styles->plan->bindings->len; n++)
    {
      const TwBinding *binding = binding_at (styles, n);

      reader->style.scales = styles->columns[n].unit.scales;
      reader->style.is_in_utc = styles->columns[n].unit.is_in_utc;
      if (!tw_cell_read (reader, styles->spare_row, binding->column, tw_record_field (record, binding->index),
                         NULL))
        continue;
      for (TwQuestion question = 0; question < TW_N_QUESTIONS; question++)
        if (styles->seen[n].answers[question].style == TW_CELL_STYLE_NONE
            && is_definite (reader->style.shown[question]))
          styles->seen[n].answers[question] = (Answer){ reader->style.shown[question], record->line };
    }
}

static void
survey (TwColumnStyles *styles, const Answer *wanted)
{
  const guint rows_in_arena = 1024;
  TwCellReader reader = styles->reader;
  const TwRecord *record = NULL;

  do
    {
      g_autoptr (TwArena) arena = tw_arena_new ();

      reader.arena = arena;
      for (guint i = 0; i < rows_in_arena && wanted->style == TW_CELL_STYLE_NONE
                        && (record = tw_cursor_next (styles->survey)) != NULL;
           i++)
        {
          const TwRecord *mapped = styles->mapper != NULL ? tw_mapper_apply (styles->mapper, record) : record;

          if (mapped != NULL && mapped->fault == NULL)
            survey_row (styles, mapped, &reader);
        }
    }
  while (record != NULL && wanted->style == TW_CELL_STYLE_NONE);
}

/* What the table's columns show, if they agree. */
static TwCellStyle
style_of_table (const TwColumnStyles *styles, TwQuestion question)
{
  guint found = TW_CELL_STYLE_NONE;

  for (guint n = 0; n < styles->plan->bindings->len; n++)
    found |= styles->seen[n].answers[question].style;
  return found;
}

/* Where commas part the cells, they are not decimal marks as well. Semicolons suggest that they are. */
static TwCellStyle
assumed_mark (const TwColumnStyles *styles, TwField field)
{
  char separator = styles->survey->grid->separator;

  if (separator == ',' || g_strstr_len (field.text, field.length, "£") != NULL)
    return TW_CELL_STYLE_BRITISH;
  return separator != ';' && memchr (field.text, ',', field.length) == NULL ? TW_CELL_STYLE_BRITISH
                                                                            : TW_CELL_STYLE_NONE;
}

static gboolean
can_hold_decimal_comma (const TwGrid *grid)
{
  return grid->separator != ',' || memchr (grid->text, '"', grid->length) != NULL;
}

static gboolean
settle (TwColumnStyles *styles, guint n, TwQuestion question, TwField field, guint line)
{
  Answer *answer = &styles->columns[n].answers[question];
  TwCellStyle others;

  if (question == TW_QUESTION_DATE_ORDER || can_hold_decimal_comma (styles->survey->grid))
    survey (styles, &styles->seen[n].answers[question]);
  if ((*answer = styles->seen[n].answers[question]).style != TW_CELL_STYLE_NONE)
    return TRUE;

  others = style_of_table (styles, question);
  if (others != TW_CELL_STYLE_NONE)
    {
      answer->style = is_definite (others) ? others : TW_CELL_STYLE_NONE;
      return is_definite (others);
    }

  answer->style = question == TW_QUESTION_DATE_ORDER ? TW_CELL_STYLE_BRITISH : assumed_mark (styles, field);
  if (styles->examples[question].line == 0
      && (question == TW_QUESTION_DATE_ORDER || memchr (field.text, ',', field.length) != NULL))
    styles->examples[question] = (Example){ line, tw_field_excerpt (field) };
  return answer->style != TW_CELL_STYLE_NONE;
}

static gboolean
refuse_unsettled (const TwColumn *column, TwQuestion question, TwField field, GError **error)
{
  return tw_fail (error, TW_ERROR_INPUT,
                  question == TW_QUESTION_DATE_ORDER
                      ? _ ("%s \"%s\" could be day first or month first\n"
                           "Say which with --date-order day-first or --date-order month-first.")
                      : _ ("%s \"%s\" could have a decimal point or a decimal comma\n"
                           "Say which with --decimal-mark point or --decimal-mark comma."),
                  column->name, tw_field_excerpt (field).text);
}

static gboolean
refuse_mixture (const TwColumn *column, TwQuestion question, Answer answer, TwField field, GError **error)
{
  static const char *const against_line[TW_N_QUESTIONS][2] = {
    { N_ ("%s \"%s\" has a decimal comma, but line %u has a decimal point\nSave the column in one style."),
      N_ ("%s \"%s\" has a decimal point, but line %u has a decimal comma\nSave the column in one style.") },
    { N_ ("%s \"%s\" is month first, but line %u is day first\nSave the column in one style."),
      N_ ("%s \"%s\" is day first, but line %u is month first\nSave the column in one style.") },
  };

  if (answer.line == 0)
    return tw_fail (error, TW_ERROR_INPUT,
                    _ ("%s \"%s\" does not agree with %s\nCheck the option and the file."), column->name,
                    tw_field_excerpt (field).text,
                    question == TW_QUESTION_DATE_ORDER ? "--date-order" : "--decimal-mark");
  return tw_fail (error, TW_ERROR_INPUT, _ (against_line[question][answer.style == TW_CELL_STYLE_FOREIGN]),
                  column->name, tw_field_excerpt (field).text, answer.line);
}

static void
remember_date (TwColumnStyles *styles, guint n, TwField field, guint line)
{
  styles->date_order = styles->columns[n].answers[TW_QUESTION_DATE_ORDER].style;

  /* 23-01-10 might be year first. */
  if (styles->reader.style.short_year && styles->examples[TW_QUESTION_DATE_ORDER].line == 0)
    styles->examples[TW_QUESTION_DATE_ORDER] = (Example){ line, tw_field_excerpt (field) };
  if (styles->columns[n].has_real_dates && styles->text_date_line == 0)
    styles->text_date_line = line;
}

/* One slip, such as 01/13/2022 or 130,00, turns its whole column. Only with semicolons is that expected. */
static gboolean
expects_foreign (const TwColumnStyles *styles, TwQuestion question)
{
  const TwReadOptions *options = tw_incoming_options (styles->incoming);

  return question == TW_QUESTION_DATE_ORDER
             ? options->date_order != TW_DATE_ORDER_DETECT
             : options->decimal_mark != 0 || styles->survey->grid->separator == ';';
}

static void
remember_turned (TwColumnStyles *styles, TwQuestion question, TwField field, guint line)
{
  if (!expects_foreign (styles, question) && styles->turned[question].line == 0)
    styles->turned[question] = (Example){ line, tw_field_excerpt (field) };
}

static TwDecimal *
number_in (TwRow *row, const TwColumn *column)
{
  return column->type == TW_CELL_VALUE ? &TW_CELL (TwValue, row, column).number
                                       : &TW_CELL (TwDecimal, row, column);
}

static void
note_conversion (TwColumnStyles *styles, guint n, TwField field, TwRow *row)
{
  const TwColumn *column = binding_at (styles, n)->column;
  const TwStyle *style = &styles->reader.style;
  TwText number = tw_unit_text (style->converted_to, *number_in (row, column));

  styles->columns[n].has_noted_conversion = TRUE;

  /* A unit that a mapping gives was said when the mapping was made. */
  if (binding_at (styles, n)->unit != NULL
      && g_strcmp0 (style->converted_by, binding_at (styles, n)->unit) == 0)
    return;
  if (style->converted_by != NULL)
    tw_incoming_problem (styles->incoming, TW_SEVERITY_NOTE, row->line,
                         _ ("%s \"%s\" was read as %s, and the rest likewise, because of \"%s\""),
                         column->name, tw_field_excerpt (field).text, number.text, style->converted_by);
  else
    tw_incoming_problem (styles->incoming, TW_SEVERITY_NOTE, row->line, _ ("%s \"%s\" was read as %s"),
                         column->name, tw_field_excerpt (field).text, number.text);
}

static gboolean
read_as_given (TwColumnStyles *styles, guint n, TwField field, TwRow *row, GError **error)
{
  for (TwQuestion question = 0; question < TW_N_QUESTIONS; question++)
    styles->reader.style.given[question] = styles->columns[n].answers[question].style;
  styles->reader.style.scales = styles->columns[n].unit.scales;
  styles->reader.style.is_in_utc = styles->columns[n].unit.is_in_utc;
  return tw_cell_read (&styles->reader, row, binding_at (styles, n)->column, field, error);
}

/* The cell has been read once, and has shown something that its column had not. */
static gboolean
learn (TwColumnStyles *styles, guint n, TwQuestion question, TwField field, TwRow *row, GError **error)
{
  const TwColumn *column = binding_at (styles, n)->column;
  Answer *answer = &styles->columns[n].answers[question];
  TwCellStyle shown = styles->reader.style.shown[question];

  if (answer->style != TW_CELL_STYLE_NONE)
    return refuse_mixture (column, question, *answer, field, error);
  if (is_definite (shown))
    {
      *answer = (Answer){ shown, row->line };
      return TRUE;
    }
  if (!settle (styles, n, question, field, row->line))
    return refuse_unsettled (column, question, field, error);
  return read_as_given (styles, n, field, row, error);
}

static gboolean
is_news (const TwColumnStyles *styles, TwQuestion question)
{
  TwCellStyle shown = styles->reader.style.shown[question];
  TwCellStyle given = styles->reader.style.given[question];

  return shown != TW_CELL_STYLE_NONE && shown != given
         && (shown != TW_CELL_STYLE_EITHER || given == TW_CELL_STYLE_NONE);
}

static gboolean
read_afresh (TwColumnStyles *styles, guint n, TwField field, TwRow *row, TwArena *arena, GError **error)
{
  g_autoptr (GError) cause = NULL;
  gboolean is_read;

  styles->reader.arena = arena;
  is_read = read_as_given (styles, n, field, row, &cause);

  /* 02/01/2023 is no month, but month first it starts one. */
  for (TwQuestion question = 0; question < TW_N_QUESTIONS; question++)
    if (is_news (styles, question)
        && (is_read || styles->reader.style.shown[question] == TW_CELL_STYLE_EITHER))
      {
        g_clear_error (&cause);
        is_read = learn (styles, n, question, field, row, &cause);
      }
  if (!is_read)
    {
      g_propagate_error (error, g_steal_pointer (&cause));
      return FALSE;
    }

  for (TwQuestion question = 0; question < TW_N_QUESTIONS; question++)
    if (styles->reader.style.shown[question] == TW_CELL_STYLE_EITHER
        && styles->reader.style.given[question] == TW_CELL_STYLE_FOREIGN)
      remember_turned (styles, question, field, row->line);
  if (styles->reader.style.shown[TW_QUESTION_DECIMAL_MARK] == TW_CELL_STYLE_FOREIGN
      && styles->columns[n].n_decimal_commas++ == 0)
    styles->columns[n].decimal_comma = (Example){ row->line, tw_field_excerpt (field) };
  if (binding_at (styles, n)->column->type >= TW_CELL_NUMBER)
    tw_tidy_number (styles->incoming, row, binding_at (styles, n)->column,
                    number_in (row, binding_at (styles, n)->column));
  if (styles->reader.style.converted_to != TW_UNIT_NONE && !styles->columns[n].has_noted_conversion)
    note_conversion (styles, n, field, row);
  if (styles->reader.style.shown[TW_QUESTION_DATE_ORDER] != TW_CELL_STYLE_NONE)
    remember_date (styles, n, field, row->line);
  else if (field.kind == TW_FIELD_DATE)
    styles->columns[n].has_real_dates = TRUE;
  return TRUE;
}

static void
report_date (const TwColumnStyles *styles, const Example *date, TwCellStyle order, TwSeverity severity)
{
  TwStyle style = { .given = { TW_CELL_STYLE_NONE, order }, .ignores_time = TRUE };
  TwDate day;

  if (date->line > 0 && tw_spelling_read_date (tw_field_from_text (date->text.text), &style, &day) == NULL)
    tw_incoming_problem (
        styles->incoming, severity, date->line,
        _ ("\"%s\" was read as %s\nIf that is wrong, use --date-order, or write dates like 2023-01-31."),
        date->text.text, tw_date_long_text (day).text);
}

gboolean
tw_column_styles_read (TwColumnStyles *styles, guint n, TwField field, TwRow *row, TwArena *arena,
                       GError **error)
{
  const TwColumn *column = binding_at (styles, n)->column;
  KnownDay probe = { .length = field.length };

  if (column->type != TW_CELL_DATE || styles->survey->grid->records != NULL || field.length < sizeof (guint64)
      || field.length > sizeof probe.spelling)
    return read_afresh (styles, n, field, row, arena, error);

  memcpy (&probe.spelling[0], field.text, sizeof (guint64));
  memcpy (&probe.spelling[1], field.text + field.length - sizeof (guint64), sizeof (guint64));
  if (styles->columns[n].known_days == NULL)
    styles->columns[n].known_days = g_new0 (KnownDay, 1 << KNOWN_DAY_BITS);

  guint64 hash = (probe.spelling[0] * 31 + probe.spelling[1]) * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);
  KnownDay *known = &styles->columns[n].known_days[hash >> (64 - KNOWN_DAY_BITS)];

  if (memcmp (known, &probe, offsetof (KnownDay, day)) == 0)
    {
      TW_CELL (TwDate, row, column) = known->day;
      return TRUE;
    }
  if (!read_afresh (styles, n, field, row, arena, error))
    return FALSE;
  *known = probe;
  known->day = TW_CELL (TwDate, row, column);
  return TRUE;
}

static void
report_lone_commas (const TwColumnStyles *styles)
{
  for (const Column *column = styles->columns; column < styles->columns + styles->plan->bindings->len;
       column++)
    if (column->n_decimal_commas > 0 && column->n_decimal_commas < USUAL_DECIMAL_COMMAS)
      tw_incoming_problem (
          styles->incoming, TW_SEVERITY_WARNING, column->decimal_comma.line,
          _ ("the comma in \"%s\" was read as a decimal point\nCheck that no digit is missing."),
          column->decimal_comma.text.text);
}

void
tw_column_styles_report (const TwColumnStyles *styles, TwRecognition *recognition)
{
  const Example *number = &styles->examples[TW_QUESTION_DECIMAL_MARK];
  const Example *turned = &styles->turned[TW_QUESTION_DECIMAL_MARK];

  if (styles->date_order != TW_CELL_STYLE_NONE && recognition->date_order == NULL)
    recognition->date_order =
        g_strdup (styles->date_order == TW_CELL_STYLE_FOREIGN ? _ ("month first") : _ ("day first"));

  if (number->line > 0 && styles->survey->grid->separator == ',')
    tw_incoming_problem (styles->incoming, TW_SEVERITY_NOTE, number->line,
                         _ ("the comma in \"%s\" was read as a thousands separator\n"
                            "If it is a decimal comma, use --decimal-mark comma."),
                         number->text.text);
  if (turned->line > 0)
    tw_incoming_problem (styles->incoming, TW_SEVERITY_WARNING, turned->line,
                         _ ("\"%s\" was read with a decimal comma, as another cell has one\n"
                            "If that is wrong, --decimal-mark point finds the cell."),
                         turned->text.text);
  else if (!expects_foreign (styles, TW_QUESTION_DECIMAL_MARK))
    report_lone_commas (styles);
  if (styles->turned[TW_QUESTION_DATE_ORDER].line > 0)
    report_date (styles, &styles->turned[TW_QUESTION_DATE_ORDER], TW_CELL_STYLE_FOREIGN, TW_SEVERITY_WARNING);
  else
    report_date (styles, &styles->examples[TW_QUESTION_DATE_ORDER], styles->date_order, TW_SEVERITY_NOTE);
  if (styles->text_date_line > 0)
    tw_incoming_problem (styles->incoming, TW_SEVERITY_WARNING, styles->text_date_line,
                         _ ("this date is text, but others in its column are not\n"
                            "Check that the spreadsheet has not swapped their days and months."));
}
