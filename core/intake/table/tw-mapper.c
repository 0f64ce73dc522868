#include "intake/table/tw-mapping-private.h"

#include "intake/table/tw-words.h"
#include "intake/tw-clues.h"

#include <string.h>

/* A text this long is no accident at the start of a longer word. */
#define SURE_PREFIX_BYTES 8

/* What the steps have found out about one column of the row in hand. */
typedef struct
{
  gboolean is_set;
  gboolean is_signed;
  gboolean needs_sign;
  GString *text; /* for a field that the file does not hold as it stands */
} Slot;

struct TwMapper
{
  const TwMapping *mapping;
  TwField *fields;
  Slot *slots;
  TwRecord record;
  gboolean is_filtered;
  gboolean is_kept;
  gboolean is_dropped;
  gboolean added_empty_cell;
};

TwMapper *
tw_mapper_new (const TwMapping *mapping)
{
  TwMapper *mapper = g_new0 (TwMapper, 1);

  mapper->mapping = mapping;
  mapper->fields = g_new (TwField, mapping->n_headings + mapping->sheet->n_columns);
  mapper->slots = g_new0 (Slot, mapping->sheet->n_columns);
  for (guint i = 0; i < mapping->sheet->n_columns; i++)
    mapper->slots[i].text = g_string_new (NULL);
  return mapper;
}

void
tw_mapper_free (TwMapper *mapper)
{
  for (guint i = 0; i < mapper->mapping->sheet->n_columns; i++)
    g_string_free (mapper->slots[i].text, TRUE);
  g_free (mapper->slots);
  g_free (mapper->fields);
  g_free (mapper);
}

static gboolean
holds_any (TwField field, const char *bytes)
{
  for (guint32 i = 0; i < field.length; i++)
    if (strchr (bytes, field.text[i]) != NULL)
      return TRUE;
  return FALSE;
}

static gboolean
is_not_nil (TwField field)
{
  return holds_any (field, "123456789");
}

/* The bracket or the minus, other than an exponent's; empty if there is none. */
static TwField
find_minus (TwField field)
{
  for (TwScan scan = tw_scan (field); !tw_scan_is_done (&scan); scan.at++)
    {
      const char *start = scan.at;
      gboolean is_in_exponent = start > field.text && g_ascii_tolower (start[-1]) == 'e';

      if (tw_scan_word (&scan, "(") || (!is_in_exponent && tw_scan_minus (&scan)))
        return (TwField){ start, (guint32)(scan.at - start), TW_FIELD_TEXT };
    }

  return TW_FIELD_EMPTY;
}

static gboolean
has_minus (TwField field)
{
  return is_not_nil (field) && find_minus (field).length > 0;
}

typedef enum
{
  MATCH_NONE,
  MATCH_PREFIX,
  MATCH_WORD,
} Match;

static gboolean
splits_word (const char *at, TwField field)
{
  return at > field.text && at < field.text + field.length && g_ascii_isalpha (at[-1])
         && g_ascii_isalpha (*at);
}

static Match
match_text (TwField field, const char *text)
{
  Match best = MATCH_NONE;

  for (TwScan scan = tw_scan (field); !tw_scan_is_done (&scan); scan.at++)
    {
      TwScan ahead = scan;

      if (splits_word (scan.at, field) || !tw_scan_word (&ahead, text))
        continue;
      if (!splits_word (ahead.at, field) || strlen (text) >= SURE_PREFIX_BYTES)
        return MATCH_WORD;
      best = MATCH_PREFIX;
    }
  return best;
}

void
tw_mapping_survey (TwMapping *mapping, const TwCursor *rows, TwCellStyle decimal_mark)
{
  mapping->decimal_mark = decimal_mark;
  mapping->has_semicolons = rows->grid->separator == ';';

  TW_FOR_EACH (TwMappingStep, step, mapping->steps)
    if (step->action == TW_ACTION_PAID_IN || step->action == TW_ACTION_PAID_OUT)
      {
        g_autoptr (TwCursor) cursor = tw_cursor_copy (rows);
        int balance = 0;

        for (const TwRecord *record; (record = tw_cursor_next (cursor)) != NULL;)
          if (is_not_nil (tw_record_field (record, step->from)))
            balance += has_minus (tw_record_field (record, step->from)) ? -1 : 1;
        if (balance > 0)
          step->signs = TW_SIGNS_LEFT_OFF;
        else if (balance < 0 && step->action == TW_ACTION_PAID_OUT)
          step->signs = TW_SIGNS_WRITTEN;
      }
}

static void
rewrite (Slot *slot, TwField *field, const char *text, TwFieldKind kind)
{
  g_string_assign (slot->text, text);
  *field = (TwField){ slot->text->str, (guint32)slot->text->len, kind };
}

static void
reverse (Slot *slot, TwField *field)
{
  g_autoptr (GString) text = g_string_new_len (field->text, field->length);
  TwField minus = find_minus (*field);

  if (!is_not_nil (*field))
    return;

  if (minus.length == 0)
    g_string_prepend_c (text, '-');
  else
    g_string_erase (text, minus.text - field->text, minus.length);
  if (*minus.text == '(')
    g_string_replace (text, ")", "", 1);

  rewrite (slot, field, text->str, field->kind);
}

static void
give_sign (TwMapper *mapper, const TwMappingStep *step, TwField *field, gboolean is_negative)
{
  Slot *slot = &mapper->slots[step->to];

  /* Some banks would mean a reversal by the second sign, and some nothing. */
  if (step->signs == TW_SIGNS_UNKNOWN && has_minus (*field))
    mapper->record.fault = N_ ("the amount has a minus sign, and the mapping gives it a sign too\n"
                               "Remove the sign from the file, or the rule from the mapping.");
  slot->is_signed = TRUE;
  if (is_negative && step->signs != TW_SIGNS_WRITTEN)
    reverse (slot, field);
}

static void
take_payment (TwMapper *mapper, const TwMappingStep *step, TwField source, TwField *target)
{
  /* The other of the two columns is empty, nil or a dash. */
  if (source.length == 0 || tw_field_means (source, "")
      || (target->length > 0 && tw_field_has_digit (source) && !is_not_nil (source)))
    return;
  if (target->length > 0 && (is_not_nil (*target) || !tw_field_has_digit (*target)))
    mapper->record.fault = N_ ("the row has amounts both paid in and paid out\nGive each its own row.");

  *target = source;
  give_sign (mapper, step, target, step->action == TW_ACTION_PAID_OUT);
}

static void
take_sign (TwMapper *mapper, const TwMappingStep *step, TwField source, TwField *target)
{
  Slot *slot = &mapper->slots[step->to];
  TwScan scan = tw_scan (*target);

  slot->needs_sign = slot->needs_sign || step->from != TW_NO_FIELD;
  if (slot->is_signed)
    return;

  if (step->from == TW_NO_FIELD
      && (tw_scan_last_word (&scan, step->text) || tw_scan_word (&scan, step->text)))
    *target = tw_field (scan.at, (gsize)(scan.end - scan.at));
  else if (step->from == TW_NO_FIELD || source.length == 0 || !tw_field_means (source, step->text))
    return;
  give_sign (mapper, step, target, step->action == TW_ACTION_NEGATIVE);
}

static gboolean
has_stem (TwField field, const char *text)
{
  g_autofree char *stem = tw_stem_of (field);
  g_autofree char *wanted = tw_stem_of (tw_field_from_text (text));

  return g_str_equal (stem, wanted);
}

/* These cells are read one by one, so the rest of a column cannot say what 1.234 is. None if it is in doubt.
 */
static TwDecimal
number_to_add (const TwMapping *mapping, TwField field)
{
  TwStyle style = { .given = { mapping->decimal_mark } };
  TwDecimal number;
  TwCellStyle shown;
  gboolean is_clear;

  if (tw_spelling_read_number (field, TW_UNIT_NONE, &style, &number) != NULL)
    return TW_DECIMAL_NONE;

  shown = style.shown[TW_QUESTION_DECIMAL_MARK];
  if (mapping->decimal_mark != TW_CELL_STYLE_NONE)
    is_clear = shown == mapping->decimal_mark || shown == TW_CELL_STYLE_EITHER;
  else if (shown == TW_CELL_STYLE_EITHER)
    is_clear = !mapping->has_semicolons && !holds_any (field, ",");
  else
    is_clear = shown == TW_CELL_STYLE_BRITISH || mapping->has_semicolons;

  return is_clear || shown == TW_CELL_STYLE_NONE ? number : TW_DECIMAL_NONE;
}

static void
join (TwMapper *mapper, const TwMappingStep *step, TwField source, TwField *target)
{
  const TwMapping *mapping = mapper->mapping;
  Slot *slot = &mapper->slots[step->to];
  gboolean is_number = mapping->sheet->columns[step->to].type == TW_CELL_NUMBER;

  if (source.length == 0 || target->length == 0)
    {
      *target = source.length > 0 ? source : *target;
      mapper->added_empty_cell |= is_number && target->length > 0;
    }
  else if (is_number)
    {
      TwDecimal sum = tw_decimal_add (number_to_add (mapping, *target), number_to_add (mapping, source));

      if (tw_decimal_is_none (sum))
        mapper->record.fault = N_ ("the cells that are to be added are not plain numbers\n"
                                   "Check them, or say how they are written with --decimal-mark.");
      else
        rewrite (slot, target, tw_decimal_text (sum).text, TW_FIELD_NUMBER);
    }
  else
    {
      g_autofree char *text =
          g_strdup_printf ("%.*s %.*s", (int)target->length, target->text, (int)source.length, source.text);

      rewrite (slot, target, text, TW_FIELD_TEXT);
    }
}

static void
take_value (TwMapper *mapper, const TwMappingStep *step, TwField *target)
{
  Slot *slot = &mapper->slots[step->to];

  if (slot->is_set && !tw_field_means (*target, step->value.text))
    mapper->record.fault = N_ ("two rules of the mapping keep this row, with different values\n"
                               "Make the text of one rule longer.");
  slot->is_set = TRUE;
  *target = step->value;
}

static void
take_meaning (TwMapper *mapper, const TwMappingStep *step, TwField source, TwField *target)
{
  if (!has_stem (source, step->text))
    return;
  take_value (mapper, step, target);
  mapper->is_dropped = mapper->is_dropped || step->value.length == 0;
}

static void
take_found (TwMapper *mapper, TwField *target)
{
  GHashTable *found = mapper->mapping->found;
  const char *scheme =
      found != NULL ? g_hash_table_lookup (found, GUINT_TO_POINTER (mapper->record.line)) : NULL;

  mapper->is_filtered = found != NULL;
  if (scheme == NULL)
    return;
  mapper->is_kept = TRUE;
  *target = tw_field_from_text (scheme);
  if (*scheme == '\0')
    mapper->record.fault = N_ ("this payee deals in more than one scheme, and nothing shows which this is\n"
                               "Import its invoices too, or say which with --scheme.");
}

static void
take_step (TwMapper *mapper, const TwMappingStep *step)
{
  TwField source = step->from != TW_NO_FIELD ? mapper->fields[step->from] : step->value;
  TwField *target = step->to != TW_NO_FIELD ? &mapper->fields[mapper->mapping->n_headings + step->to] : NULL;

  if (step->action == TW_ACTION_KEEP || target == NULL)
    {
      gboolean is_kept = match_text (source, step->text) == MATCH_WORD;

      mapper->is_filtered = TRUE;
      mapper->is_kept = mapper->is_kept || is_kept;
      if (is_kept && target != NULL)
        take_value (mapper, step, target);
      return;
    }

  switch (step->action)
    {
    case TW_ACTION_EACH:
      /* A run that has not happened yet is left empty, or has a dash. */
      *target = tw_field_means (source, "") ? TW_FIELD_EMPTY : source;
      mapper->is_filtered = TRUE;
      mapper->is_kept = mapper->is_kept || target->length > 0;
      break;
    case TW_ACTION_WITHIN:
      *target = tw_field_find_date (source).length > 0 ? tw_field_find_date (source) : source;
      break;
    case TW_ACTION_JOIN:
      join (mapper, step, source, target);
      break;
    case TW_ACTION_PAID_IN:
    case TW_ACTION_PAID_OUT:
      take_payment (mapper, step, source, target);
      break;
    case TW_ACTION_POSITIVE:
    case TW_ACTION_NEGATIVE:
      take_sign (mapper, step, source, target);
      break;
    case TW_ACTION_REVERSED:
      if (!mapper->slots[step->to].is_signed && (step->from == TW_NO_FIELD || has_stem (source, step->text)))
        reverse (&mapper->slots[step->to], target);
      break;
    case TW_ACTION_MEANS:
      take_meaning (mapper, step, source, target);
      break;
    case TW_ACTION_FIND:
      take_found (mapper, target);
      break;
    default:
      *target = source;
    }
}

const TwRecord *
tw_mapper_apply (TwMapper *mapper, const TwRecord *record)
{
  const TwMapping *mapping = mapper->mapping;
  guint n_columns = mapping->sheet->n_columns;

  mapper->record = *record;
  mapper->record.fields = mapper->fields;
  mapper->record.n_fields = mapping->n_headings + n_columns;
  mapper->is_filtered = mapper->is_kept = mapper->is_dropped = mapper->added_empty_cell = FALSE;
  for (guint i = 0; i < mapper->record.n_fields; i++)
    mapper->fields[i] = i < mapping->n_headings ? tw_record_field (record, i) : TW_FIELD_EMPTY;
  for (guint i = 0; i < n_columns; i++)
    mapper->slots[i] = (Slot){ .text = mapper->slots[i].text };

  TW_FOR_EACH (const TwMappingStep, step, mapping->steps)
    take_step (mapper, step);

  for (guint i = 0; i < n_columns; i++)
    {
      const Slot *slot = &mapper->slots[i];

      if (slot->needs_sign && !slot->is_signed && is_not_nil (mapper->fields[mapping->n_headings + i]))
        mapper->record.fault = N_ ("the mapping does not say whether this amount is positive or negative\n"
                                   "Add a rule for the row's word.");
    }
  if (record->fault == NULL && (mapper->is_dropped || (mapper->is_filtered && !mapper->is_kept)))
    return NULL;
  return &mapper->record;
}

gboolean
tw_mapper_added_empty_cell (const TwMapper *mapper)
{
  return mapper->added_empty_cell;
}

void
tw_mapping_finish_row (const TwMapping *mapping, TwRow *row, const TwCatalogue *catalogue)
{
  const TwMappingStep *within = tw_mapping_step (mapping, TW_ACTION_WITHIN);
  const TwColumn *named = within != NULL ? tw_sheet_column (row->sheet, "scheme") : NULL;
  const char *name = named != NULL ? TW_CELL (const char *, row, named) : NULL;
  const TwVocabulary *scheme = name != NULL ? tw_catalogue_scheme (catalogue, name) : NULL;

  if (scheme != NULL && row->sheet->columns[within->to].type == TW_CELL_PERIOD)
    {
      TwPeriod *period = &TW_CELL (TwPeriod, row, &row->sheet->columns[within->to]);

      if (period->span == TW_SPAN_DAY)
        period->start = tw_scheme_period_start (scheme, period->start);
    }
}

gboolean
tw_mapping_might_keep (const TwMapping *mapping, const TwRecord *record)
{
  TW_FOR_EACH (const TwMappingStep, step, mapping->steps)
    for (guint i = 0; step->action == TW_ACTION_KEEP && i < record->n_fields; i++)
      if (match_text (record->fields[i], step->text) == MATCH_WORD)
        return TRUE;
  return tw_mapping_step (mapping, TW_ACTION_KEEP) == NULL
         && tw_mapping_step (mapping, TW_ACTION_FIND) == NULL;
}

const char *
tw_mapping_near_miss (const TwMapping *mapping, const TwRecord *record)
{
  TW_FOR_EACH (const TwMappingStep, step, mapping->steps)
    if (step->action == TW_ACTION_KEEP
        && match_text (tw_record_field (record, step->from), step->text) == MATCH_PREFIX)
      return step->text;
  return NULL;
}

gboolean
tw_mapping_ends_in_words (const TwMapping *mapping)
{
  gboolean is_read = FALSE;

  TW_FOR_EACH (const TwMappingStep, step, mapping->steps)
    if (step->from == mapping->n_headings - 1)
      {
        if (step->action != TW_ACTION_KEEP && mapping->sheet->columns[step->to].type != TW_CELL_TEXT)
          return FALSE;
        is_read = TRUE;
      }
  return is_read;
}
