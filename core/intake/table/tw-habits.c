#include "intake/table/tw-habits.h"

#include "intake/table/tw-mapper.h"

#include <string.h>

typedef struct
{
  TwHabit habit;
  guint line; /* that shows it; 0 if an option or an assumption gave it */
} Answer;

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
  gboolean has_real_dates; /* a workbook's own, not text */
  KnownDay *known_days;
} Column;

/* A cell that was read by assumption, to be quoted in a note. */
typedef struct
{
  guint line;
  TwText text;
} Example;

struct TwHabits
{
  TwIntake *intake;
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
  TwHabit date_order;
  guint text_date_line; /* of a date in text, among a workbook's real dates */
};

static const TwBinding *
binding_at (const TwHabits *habits, guint n)
{
  return &g_array_index (habits->plan->bindings, TwBinding, n);
}

TwHabits *
tw_habits_new (TwIntake *intake, const TwPlan *plan, const TwCursor *rows)
{
  const TwReadOptions *options = tw_intake_options (intake);
  TwHabits *habits = g_new0 (TwHabits, 1);
  Column given = { 0 };

  habits->intake = intake;
  habits->plan = plan;
  habits->reader.catalogue = tw_intake_catalogue (intake);
  habits->reader.style.counts_from_1904 = rows->grid->counts_from_1904;
  habits->reader.style.ignores_time = plan->mapping != NULL;
  habits->survey = tw_cursor_copy (rows);
  habits->mapper = plan->mapping != NULL ? tw_mapper_new (plan->mapping) : NULL;
  habits->spare_row = g_malloc0 (plan->sheet->row_size);
  habits->seen = g_new0 (Column, plan->bindings->len);
  habits->columns = g_new0 (Column, plan->bindings->len);

  if (options->decimal_mark != 0)
    given.answers[TW_QUESTION_DECIMAL_MARK].habit =
        options->decimal_mark == ',' ? TW_HABIT_FOREIGN : TW_HABIT_BRITISH;
  if (options->date_order != TW_DATE_ORDER_DETECT)
    given.answers[TW_QUESTION_DATE_ORDER].habit =
        options->date_order == TW_DATE_ORDER_MONTH_FIRST ? TW_HABIT_FOREIGN : TW_HABIT_BRITISH;
  for (guint i = 0; i < plan->bindings->len; i++)
    habits->columns[i] = given;
  return habits;
}

void
tw_habits_free (TwHabits *habits)
{
  g_clear_pointer (&habits->mapper, tw_mapper_free);
  tw_cursor_free (habits->survey);
  g_free (habits->spare_row);
  g_free (habits->seen);
  for (guint i = 0; i < habits->plan->bindings->len; i++)
    g_free (habits->columns[i].known_days);
  g_free (habits->columns);
  g_free (habits);
}

static gboolean
is_definite (TwHabit habit)
{
  return habit == TW_HABIT_BRITISH || habit == TW_HABIT_FOREIGN;
}

static void
survey_row (TwHabits *habits, const TwRecord *record, TwCellReader *reader)
{
  memset (habits->spare_row, 0, habits->plan->sheet->row_size);
  habits->spare_row->sheet = habits->plan->sheet;

  for (guint n = 0; n < habits->plan->bindings->len; n++)
    {
      const TwBinding *binding = binding_at (habits, n);

      if (!tw_cell_read (reader, habits->spare_row, binding->column, tw_record_field (record, binding->index),
                         NULL))
        continue;
      for (TwQuestion question = 0; question < TW_N_QUESTIONS; question++)
        if (habits->seen[n].answers[question].habit == TW_HABIT_NONE
            && is_definite (reader->style.shown[question]))
          habits->seen[n].answers[question] = (Answer){ reader->style.shown[question], record->line };
    }
}

static void
survey (TwHabits *habits, const Answer *wanted)
{
  const guint rows_in_arena = 1024;
  TwCellReader reader = habits->reader;
  const TwRecord *record = NULL;

  do
    {
      g_autoptr (TwArena) arena = tw_arena_new ();

      reader.arena = arena;
      for (guint i = 0; i < rows_in_arena && wanted->habit == TW_HABIT_NONE
                        && (record = tw_cursor_next (habits->survey)) != NULL;
           i++)
        {
          const TwRecord *mapped = habits->mapper != NULL ? tw_mapper_apply (habits->mapper, record) : record;

          if (mapped != NULL && mapped->fault == NULL)
            survey_row (habits, mapped, &reader);
        }
    }
  while (record != NULL && wanted->habit == TW_HABIT_NONE);
}

/* What the table's columns show, if they agree. */
static TwHabit
habit_of_table (const TwHabits *habits, TwQuestion question)
{
  guint found = TW_HABIT_NONE;

  for (guint n = 0; n < habits->plan->bindings->len; n++)
    found |= habits->seen[n].answers[question].habit;
  return found;
}

/* Where commas part the cells, they are not decimal marks as well. Semicolons suggest that they are. */
static TwHabit
assumed_mark (const TwHabits *habits, TwField field)
{
  char separator = habits->survey->grid->separator;

  if (separator == ',' || g_strstr_len (field.text, field.length, "£") != NULL)
    return TW_HABIT_BRITISH;
  return separator != ';' && memchr (field.text, ',', field.length) == NULL ? TW_HABIT_BRITISH
                                                                            : TW_HABIT_NONE;
}

static gboolean
can_hold_decimal_comma (const TwGrid *grid)
{
  return grid->separator != ',' || memchr (grid->text, '"', grid->length) != NULL;
}

static gboolean
settle (TwHabits *habits, guint n, TwQuestion question, TwField field, guint line)
{
  Answer *answer = &habits->columns[n].answers[question];
  TwHabit others;

  if (question == TW_QUESTION_DATE_ORDER || can_hold_decimal_comma (habits->survey->grid))
    survey (habits, &habits->seen[n].answers[question]);
  if ((*answer = habits->seen[n].answers[question]).habit != TW_HABIT_NONE)
    return TRUE;

  others = habit_of_table (habits, question);
  if (others != TW_HABIT_NONE)
    {
      answer->habit = is_definite (others) ? others : TW_HABIT_NONE;
      return is_definite (others);
    }

  answer->habit = question == TW_QUESTION_DATE_ORDER ? TW_HABIT_BRITISH : assumed_mark (habits, field);
  if (habits->examples[question].line == 0
      && (question == TW_QUESTION_DATE_ORDER || memchr (field.text, ',', field.length) != NULL))
    habits->examples[question] = (Example){ line, tw_field_excerpt (field) };
  return answer->habit != TW_HABIT_NONE;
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
  return tw_fail (error, TW_ERROR_INPUT, _ (against_line[question][answer.habit == TW_HABIT_FOREIGN]),
                  column->name, tw_field_excerpt (field).text, answer.line);
}

static void
remember_date (TwHabits *habits, guint n, TwField field, guint line)
{
  habits->date_order = habits->columns[n].answers[TW_QUESTION_DATE_ORDER].habit;

  /* 23-01-10 might be year first. */
  if (habits->reader.style.short_year && habits->examples[TW_QUESTION_DATE_ORDER].line == 0)
    habits->examples[TW_QUESTION_DATE_ORDER] = (Example){ line, tw_field_excerpt (field) };
  if (habits->columns[n].has_real_dates && habits->text_date_line == 0)
    habits->text_date_line = line;
}

/* One slip, such as 01/13/2022 or 130,00, turns its whole column. Only with semicolons is that expected. */
static void
remember_turned (TwHabits *habits, TwQuestion question, TwField field, guint line)
{
  const TwReadOptions *options = tw_intake_options (habits->intake);
  gboolean is_expected = question == TW_QUESTION_DATE_ORDER
                             ? options->date_order != TW_DATE_ORDER_DETECT
                             : options->decimal_mark != 0 || habits->survey->grid->separator == ';';

  if (!is_expected && habits->turned[question].line == 0)
    habits->turned[question] = (Example){ line, tw_field_excerpt (field) };
}

static gboolean
read_as_given (TwHabits *habits, guint n, TwField field, TwRow *row, GError **error)
{
  for (TwQuestion question = 0; question < TW_N_QUESTIONS; question++)
    habits->reader.style.given[question] = habits->columns[n].answers[question].habit;
  return tw_cell_read (&habits->reader, row, binding_at (habits, n)->column, field, error);
}

/* The cell has been read once, and has shown something that its column had not. */
static gboolean
learn (TwHabits *habits, guint n, TwQuestion question, TwField field, TwRow *row, GError **error)
{
  const TwColumn *column = binding_at (habits, n)->column;
  Answer *answer = &habits->columns[n].answers[question];
  TwHabit shown = habits->reader.style.shown[question];

  if (answer->habit != TW_HABIT_NONE)
    return refuse_mixture (column, question, *answer, field, error);
  if (is_definite (shown))
    {
      *answer = (Answer){ shown, row->line };
      return TRUE;
    }
  if (!settle (habits, n, question, field, row->line))
    return refuse_unsettled (column, question, field, error);
  return read_as_given (habits, n, field, row, error);
}

static gboolean
is_news (const TwHabits *habits, TwQuestion question)
{
  TwHabit shown = habits->reader.style.shown[question];
  TwHabit given = habits->reader.style.given[question];

  return shown != TW_HABIT_NONE && shown != given && (shown != TW_HABIT_EITHER || given == TW_HABIT_NONE);
}

static gboolean
read_afresh (TwHabits *habits, guint n, TwField field, TwRow *row, TwArena *arena, GError **error)
{
  g_autoptr (GError) cause = NULL;
  gboolean is_read;

  habits->reader.arena = arena;
  is_read = read_as_given (habits, n, field, row, &cause);

  /* 02/01/2023 is no month, but month first it starts one. */
  for (TwQuestion question = 0; question < TW_N_QUESTIONS; question++)
    if (is_news (habits, question) && (is_read || habits->reader.style.shown[question] == TW_HABIT_EITHER))
      {
        g_clear_error (&cause);
        is_read = learn (habits, n, question, field, row, &cause);
      }
  if (!is_read)
    {
      g_propagate_error (error, g_steal_pointer (&cause));
      return FALSE;
    }

  for (TwQuestion question = 0; question < TW_N_QUESTIONS; question++)
    if (habits->reader.style.shown[question] == TW_HABIT_EITHER
        && habits->reader.style.given[question] == TW_HABIT_FOREIGN)
      remember_turned (habits, question, field, row->line);
  if (habits->reader.style.shown[TW_QUESTION_DATE_ORDER] != TW_HABIT_NONE)
    remember_date (habits, n, field, row->line);
  else if (field.kind == TW_FIELD_DATE)
    habits->columns[n].has_real_dates = TRUE;
  return TRUE;
}

static void
report_date (const TwHabits *habits, const Example *date, TwHabit order, TwSeverity severity)
{
  TwStyle style = { .given = { TW_HABIT_NONE, order }, .ignores_time = TRUE };
  TwDate day;

  if (date->line > 0
      && tw_spelling_read_date (tw_field (date->text.text, strlen (date->text.text)), &style, &day) == NULL)
    tw_intake_problem (
        habits->intake, severity, date->line,
        _ ("\"%s\" was read as %s\nIf that is wrong, use --date-order, or write dates like 2023-01-31."),
        date->text.text, tw_date_long_text (day).text);
}

gboolean
tw_habits_read (TwHabits *habits, guint n, TwField field, TwRow *row, TwArena *arena, GError **error)
{
  const TwColumn *column = binding_at (habits, n)->column;
  KnownDay probe = { .length = field.length };

  if (column->type != TW_CELL_DATE || habits->survey->grid->records != NULL || field.length < sizeof (guint64)
      || field.length > sizeof probe.spelling)
    return read_afresh (habits, n, field, row, arena, error);

  memcpy (&probe.spelling[0], field.text, sizeof (guint64));
  memcpy (&probe.spelling[1], field.text + field.length - sizeof (guint64), sizeof (guint64));
  if (habits->columns[n].known_days == NULL)
    habits->columns[n].known_days = g_new0 (KnownDay, 1 << KNOWN_DAY_BITS);

  guint64 hash = (probe.spelling[0] * 31 + probe.spelling[1]) * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);
  KnownDay *known = &habits->columns[n].known_days[hash >> (64 - KNOWN_DAY_BITS)];

  if (memcmp (known, &probe, offsetof (KnownDay, day)) == 0)
    {
      TW_CELL (TwDate, row, column) = known->day;
      return TRUE;
    }
  if (!read_afresh (habits, n, field, row, arena, error))
    return FALSE;
  *known = probe;
  known->day = TW_CELL (TwDate, row, column);
  return TRUE;
}

void
tw_habits_report (const TwHabits *habits, TwRecognition *recognition)
{
  const Example *number = &habits->examples[TW_QUESTION_DECIMAL_MARK];
  const Example *turned = &habits->turned[TW_QUESTION_DECIMAL_MARK];

  if (habits->date_order != TW_HABIT_NONE && recognition->date_order == NULL)
    recognition->date_order =
        g_strdup (habits->date_order == TW_HABIT_FOREIGN ? _ ("month first") : _ ("day first"));

  if (number->line > 0 && habits->survey->grid->separator == ',')
    tw_intake_problem (habits->intake, TW_SEVERITY_NOTE, number->line,
                       _ ("the comma in \"%s\" was read as a thousands separator\n"
                          "If it is a decimal comma, use --decimal-mark comma."),
                       number->text.text);
  if (turned->line > 0)
    tw_intake_problem (habits->intake, TW_SEVERITY_WARNING, turned->line,
                       _ ("\"%s\" was read with a decimal comma, as another cell has one\n"
                          "If that is wrong, --decimal-mark point finds the cell."),
                       turned->text.text);
  if (habits->turned[TW_QUESTION_DATE_ORDER].line > 0)
    report_date (habits, &habits->turned[TW_QUESTION_DATE_ORDER], TW_HABIT_FOREIGN, TW_SEVERITY_WARNING);
  else
    report_date (habits, &habits->examples[TW_QUESTION_DATE_ORDER], habits->date_order, TW_SEVERITY_NOTE);
  if (habits->text_date_line > 0)
    tw_intake_problem (habits->intake, TW_SEVERITY_WARNING, habits->text_date_line,
                       _ ("this date is text, but others in its column are not\n"
                          "Check that the spreadsheet has not swapped their days and months."));
}
