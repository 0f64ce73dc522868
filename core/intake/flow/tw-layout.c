#include "intake/flow/tw-layout.h"

#include "fact/tw-facts.h"
#include "intake/flow/tw-envelope.h"
#include "intake/tw-mappings.h"

#define MAX_LEVEL 9

/* In the order of TwFieldType. */
static const char *const field_types[] = { "text", "count", "number", "date", "flag", NULL };

/* 0 for an empty cell. */
static guint
small_number (TwDecimal value)
{
  return (guint)tw_decimal_digits (tw_decimal_places (value) > 0 ? tw_decimal_trim (value, 0) : value);
}

static gboolean
check_range (const char *column, TwDecimal value, guint least, guint most, GError **error)
{
  if (!tw_decimal_is_none (value) && tw_decimal_equal (value, tw_decimal (small_number (value), 0))
      && small_number (value) >= least && small_number (value) <= most)
    return TRUE;
  return tw_fail (error, TW_ERROR_INPUT, _ ("%s must be a whole number from %u to %u"), column, least, most);
}

static gboolean
check_place (const TwLayoutRow *row, GError **error)
{
  gboolean is_header = g_str_equal (row->record, TW_HEADER_RECORD);

  return check_range ("level", row->level, is_header ? 0 : 1, is_header ? 0 : MAX_LEVEL, error)
         && check_range ("field", row->field, 1, is_header ? 6 : TW_FLOW_MAX_FIELDS - 1, error)
         && (tw_decimal_is_none (row->every) || check_range ("every", row->every, 1, 9, error));
}

static gboolean
check_layout_row (gpointer data, const TwCatalogue *catalogue, GError **error)
{
  TwLayoutRow *row = data;
  const TwSheet *sheet = tw_sheet_called (catalogue, row->sheet, NULL);
  const TwColumn *column = sheet != NULL ? tw_sheet_column (sheet, row->column) : NULL;

  if (sheet != NULL)
    row->sheet = sheet->name;
  if (!g_ascii_isupper (row->flow[0]) || strlen (row->flow) != 5)
    return tw_fail (error, TW_ERROR_INPUT, _ ("flow \"%s\" is not a name such as D0041"), row->flow);
  if (sheet != NULL && column == NULL && row->type == NULL && row->record != NULL)
    return tw_fail (
        error, TW_ERROR_INPUT,
        _ ("the %s sheet has no column \"%s\"\nCorrect it, or give a type if the field is only to be "
           "checked."),
        sheet->name, row->column);
  if (column != NULL && column->type != TW_CELL_NUMBER && !tw_decimal_is_none (row->every))
    return tw_fail (error, TW_ERROR_INPUT, _ ("%s is not a number, so it cannot be summed over a day"),
                    row->column);
  return row->record == NULL || check_place (row, error);
}

static const TwColumn layout_columns[] = {
  { TW_COLUMN (TwLayoutRow, flow), TW_CELL_CODE, TW_COLUMN_KEY, N_ ("The flow, such as D0041") },
  { TW_COLUMN (TwLayoutRow, column), TW_CELL_NAME, TW_COLUMN_KEY,
    N_ ("The column that the field fills, or any name for a field that is only checked") },
  { TW_COLUMN (TwLayoutRow, sheet), TW_CELL_TEXT, 0, N_ ("The sheet that the flow fills") },
  { TW_COLUMN (TwLayoutRow, record), TW_CELL_CODE, TW_COLUMN_OPTIONAL,
    N_ ("The record's type; ZHD for the header; empty if the flow has no such field") },
  { TW_COLUMN (TwLayoutRow, level), TW_CELL_NUMBER, TW_COLUMN_OPTIONAL,
    N_ ("How deep the record is nested: 0 for the header, then 1, 2 and so on") },
  { TW_COLUMN (TwLayoutRow, field), TW_CELL_NUMBER, TW_COLUMN_OPTIONAL,
    N_ ("The field's place after the record's type, from 1") },
  { TW_COLUMN (TwLayoutRow, every), TW_CELL_NUMBER, TW_COLUMN_OPTIONAL,
    N_ ("If it comes for each settlement period, how many fields a period takes; the day is summed") },
  { TW_COLUMN (TwLayoutRow, type), TW_CELL_CHOICE, TW_COLUMN_OPTIONAL,
    N_ ("What a field that fills no column must look like"), .choices = field_types },
  { TW_COLUMN (TwLayoutRow, otherwise), TW_CELL_TEXT, TW_COLUMN_OPTIONAL,
    N_ ("The column's value where the flow has no such record") },
};

const TwSheet tw_layouts_sheet = {
  .name = "layouts",
  .title = N_ ("Flow layouts"),
  .help = N_ ("Which record and field of an industry flow fills each column of a sheet."),
  .flags = TW_SHEET_CONTEXT | TW_SHEET_SHIPPED,
  TW_SHEET_ROWS (TwLayoutRow, layout_columns),
  .check = check_layout_row,
};

static TwLayoutField *
new_field (const TwLayoutRow *row, const TwSheet *sheet, TwArena *arena)
{
  TwLayoutField *field = tw_arena_new0 (arena, TwLayoutField, 1);

  *field = (TwLayoutField){
    .name = row->column,
    .column = tw_sheet_column (sheet, row->column),
    .field = small_number (row->field),
    .every = small_number (row->every),
    .otherwise = row->otherwise,
  };
  for (guint type = 0; row->type != NULL && field_types[type] != NULL; type++)
    if (g_str_equal (row->type, field_types[type]))
      field->type = type;
  return field;
}

static TwLayoutRecord *
record_at (TwLayout *layout, guint level, TwArena *arena)
{
  while (layout->records->len <= level)
    {
      TwLayoutRecord *record = tw_arena_new0 (arena, TwLayoutRecord, 1);

      record->level = layout->records->len;
      record->fields = tw_arena_array (arena);
      g_ptr_array_add (layout->records, record);
    }
  return g_ptr_array_index (layout->records, level);
}

static gboolean
add_row (TwLayout *layout, const TwLayoutRow *row, TwArena *arena, GError **error)
{
  TwLayoutField *field = new_field (row, layout->sheet, arena);
  TwLayoutRecord *record;

  if (row->record == NULL)
    {
      if (field->column != NULL && field->otherwise != NULL)
        g_ptr_array_add (layout->constants, field);
      return TRUE;
    }

  record = record_at (layout, MIN (small_number (row->level), MAX_LEVEL), arena);
  if (record->type != NULL && !g_str_equal (record->type, row->record))
    return tw_fail (error, TW_ERROR_INPUT, _ ("both %s and %s are at level %u"), record->type, row->record,
                    record->level);
  TW_FOR_EACH (const TwLayoutField, other, record->fields)
    if (other->field == field->field && other->column != NULL && field->column != NULL)
      return tw_fail (error, TW_ERROR_INPUT, _ ("both %s and %s are field %u of %s"), other->name,
                      field->name, field->field, row->record);

  record->type = row->record;
  record->every = MAX (record->every, field->every);
  if (field->every == 0)
    record->n_fields = MAX (record->n_fields, field->field);
  g_ptr_array_add (record->fields, field);
  return TRUE;
}

static gboolean
fills (const GPtrArray *fields, const TwColumn *column)
{
  TW_FOR_EACH (const TwLayoutField, field, fields)
    if (field->column == column)
      return TRUE;
  return FALSE;
}

static gboolean
check_columns (const TwLayout *layout, GError **error)
{
  for (guint i = 0; i < layout->sheet->n_columns; i++)
    {
      const TwColumn *column = &layout->sheet->columns[i];
      gboolean is_filled = fills (layout->constants, column);

      TW_FOR_EACH (const TwLayoutRecord, record, layout->records)
        is_filled = is_filled || fills (record->fields, column);
      if (!is_filled && !(column->flags & (TW_COLUMN_OPTIONAL | TW_COLUMN_DERIVED)))
        return tw_fail (error, TW_ERROR_INPUT, _ ("no field fills %s"), column->name);
    }
  return TRUE;
}

static gboolean
check_record (const TwLayout *layout, const TwLayoutRecord *record, GError **error)
{
  if (record->level > 0 && record->type == NULL)
    return tw_fail (error, TW_ERROR_INPUT, _ ("no record is at level %u"), record->level);
  TW_FOR_EACH (const TwLayoutRecord, other, layout->records)
    if (other != record && other->type != NULL && g_strcmp0 (other->type, record->type) == 0)
      return tw_fail (error, TW_ERROR_INPUT, _ ("%s is at two levels"), record->type);
  TW_FOR_EACH (const TwLayoutField, field, record->fields)
    if (field->every != 0
        && (field->every != record->every || field->field <= record->n_fields
            || field->field > record->n_fields + record->every || record->level + 1 != layout->records->len
            || tw_sheet_day_column (layout->sheet) == NULL))
      return tw_fail (error, TW_ERROR_INPUT, _ ("%s cannot repeat where it is"), field->name);
  return TRUE;
}

static gboolean
build (TwLayout *layout, const GPtrArray *rows, const char *flow, TwArena *arena, GError **error)
{
  record_at (layout, 1, arena);
  TW_FOR_EACH (const TwLayoutRow, row, rows)
    {
      if (!g_str_equal (row->flow, flow))
        continue;
      if (!g_str_equal (row->sheet, layout->sheet->name))
        return tw_fail (error, TW_ERROR_INPUT, _ ("it fills both %s and %s"), layout->sheet->name,
                        row->sheet);
      if (!add_row (layout, row, arena, error))
        return FALSE;
    }
  TW_FOR_EACH (const TwLayoutRecord, record, layout->records)
    if (!check_record (layout, record, error))
      return FALSE;
  return check_columns (layout, error);
}

const TwLayout *
tw_layout_find (const GPtrArray *rows, const char *flow, const TwCatalogue *catalogue, TwArena *arena,
                GError **error)
{
  TwLayout *layout = tw_arena_new0 (arena, TwLayout, 1);

  TW_FOR_EACH (const TwLayoutRow, row, rows)
    if (layout->sheet == NULL && g_str_equal (row->flow, flow))
      layout->sheet = tw_catalogue_sheet (catalogue, row->sheet);
  if (layout->sheet == NULL)
    return NULL;

  layout->records = tw_arena_array (arena);
  layout->constants = tw_arena_array (arena);
  if (build (layout, rows, flow, arena, error))
    return layout;
  g_prefix_error (error, _ ("the layout of %s is wrong: "), flow);
  return NULL;
}

void
tw_layouts_review (TwFacts *context, GPtrArray *problems)
{
  const GPtrArray *rows = tw_facts_rows (context, &tw_layouts_sheet);
  g_autoptr (GHashTable) reviewed = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (TwArena) arena = tw_arena_new ();

  for (guint i = rows->len; i > 0; i--)
    {
      const TwLayoutRow *row = g_ptr_array_index (rows, i - 1);
      g_autoptr (GError) error = NULL;

      /* A shipped layout may be for a scheme that the catalogue leaves out. */
      if (row->row.source->entry == 0)
        continue;
      if (tw_catalogue_sheet (tw_facts_catalogue (context), row->sheet) == NULL)
        tw_problems_add (problems, TW_SEVERITY_ERROR, row->row.source->name, row->row.line,
                         _ ("there is no sheet called \"%s\""), row->sheet);
      else if (g_hash_table_add (reviewed, (gpointer)row->flow)
               && tw_layout_find (rows, row->flow, tw_facts_catalogue (context), arena, &error) == NULL
               && error != NULL)
        tw_problems_add (problems, TW_SEVERITY_ERROR, row->row.source->name, 0, "%s", error->message);
    }
}
