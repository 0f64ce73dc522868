#include "intake/workbook/tw-builder.h"

#include "intake/cell/tw-spelling.h"

#define MAX_FORMATS 20000

typedef struct
{
  guint first_row;
  guint last_row;
  guint column;
} Merge;

TwBuilder *
tw_builder_new (void)
{
  TwBuilder *builder = g_new0 (TwBuilder, 1);
  TwArena *arena = tw_arena_new ();

  builder->workbook = tw_arena_new0 (arena, TwWorkbook, 1);
  *builder->workbook = (TwWorkbook){ arena, tw_arena_array (arena) };
  builder->formats = g_hash_table_new (NULL, NULL);
  builder->styles = g_array_new (FALSE, FALSE, sizeof (guint));
  builder->strings = g_array_new (FALSE, FALSE, sizeof (TwField));
  builder->merges = g_array_new (FALSE, FALSE, sizeof (Merge));
  builder->hidden_rows = g_hash_table_new (NULL, NULL);
  return builder;
}

void
tw_builder_free (TwBuilder *builder)
{
  g_clear_pointer (&builder->workbook, tw_workbook_free);
  g_clear_error (&builder->error);
  g_hash_table_unref (builder->formats);
  g_array_unref (builder->styles);
  g_array_unref (builder->strings);
  g_array_unref (builder->merges);
  g_hash_table_unref (builder->hidden_rows);
  g_free (builder);
}

static gboolean
fail (TwBuilder *builder, TwError code, const char *message)
{
  return builder->error == NULL && tw_fail (&builder->error, code, "%s", message);
}

gboolean
tw_builder_fail_damaged (TwBuilder *builder)
{
  return fail (builder, TW_ERROR_INPUT,
               _ ("the workbook is damaged\nOpen it in a spreadsheet and save it again."));
}

gboolean
tw_builder_fail_cut_short (TwBuilder *builder)
{
  return fail (builder, TW_ERROR_INPUT, _ ("the file stops before its end\nExport it again."));
}

/* "AB12" */
static TwText
cell_name (guint row, guint column)
{
  char letters[sizeof "FXSHRXW"] = "";
  char *start = letters + sizeof letters - 1;
  TwText name;

  for (guint64 rest = (guint64)column + 1; rest > 0; rest = (rest - 1) / 26)
    *--start = (char)('A' + (rest - 1) % 26);
  g_snprintf (name.text, sizeof name.text, "%s%u", start, row + 1);
  return name;
}

static gboolean
fail_past_limit_at (TwBuilder *builder, gsize limit, const char *what, guint row, guint column)
{
  const GPtrArray *sheets = builder->workbook->sheets;
  TwText most = tw_decimal_grouped (tw_decimal ((TwWide)limit, 0));

  if (builder->error != NULL)
    return FALSE;
  if (builder->records == NULL)
    return tw_fail (&builder->error, TW_ERROR_LIMIT,
                    _ ("the workbook is past the limit of %s %s\nSave the sheets that you need as CSV."),
                    most.text, _ (what));
  return tw_fail (&builder->error, TW_ERROR_LIMIT,
                  _ ("the workbook is past the limit of %s %s, at cell %s of the sheet \"%s\"\n"
                     "Save the sheets that you need as CSV."),
                  most.text, _ (what), cell_name (row, column).text,
                  ((const TwWorksheet *)sheets->pdata[sheets->len - 1])->name);
}

gboolean
tw_builder_fail_past_limit (TwBuilder *builder, gsize limit, const char *what)
{
  return fail_past_limit_at (builder, limit, what, builder->row, MAX (builder->n_fields, 1) - 1);
}

gboolean
tw_builder_fail_locked (TwBuilder *builder)
{
  return fail (builder, TW_ERROR_INPUT, _ ("the workbook has a password\nSave a copy without one."));
}

static gboolean
spend (TwBuilder *builder, gsize n_cells, gsize n_text_bytes)
{
  builder->n_cells += n_cells;
  builder->n_text_bytes += n_text_bytes;
  if (builder->n_cells > TW_MAX_WORKBOOK_CELLS)
    tw_builder_fail_past_limit (builder, TW_MAX_WORKBOOK_CELLS, N_ ("cells"));
  else if (builder->n_text_bytes > TW_MAX_WORKBOOK_TEXT_BYTES)
    tw_builder_fail_past_limit (builder, TW_MAX_WORKBOOK_TEXT_BYTES, N_ ("bytes of text"));
  return builder->error == NULL;
}

const TwNumberFormat *
tw_builder_read_format (TwBuilder *builder, const char *code)
{
  if (++builder->n_formats > MAX_FORMATS)
    tw_builder_fail_past_limit (builder, MAX_FORMATS, N_ ("number formats"));
  return tw_number_format_read (code, builder->workbook->arena);
}

void
tw_builder_add_format (TwBuilder *builder, guint id, const char *code)
{
  g_hash_table_insert (builder->formats, GUINT_TO_POINTER (id),
                       (gpointer)tw_builder_read_format (builder, code));
}

void
tw_builder_add_style (TwBuilder *builder, guint format_id)
{
  if (spend (builder, 1, 0))
    g_array_append_val (builder->styles, format_id);
}

void
tw_builder_add_string (TwBuilder *builder, const char *text, gsize length)
{
  TwField field = tw_builder_text (builder, text, length, TW_FIELD_TEXT);

  if (spend (builder, 1, 0))
    g_array_append_val (builder->strings, field);
}

const TwNumberFormat *
tw_builder_format (const TwBuilder *builder, guint style)
{
  guint id = style < builder->styles->len ? g_array_index (builder->styles, guint, style) : 0;
  const TwNumberFormat *defined = g_hash_table_lookup (builder->formats, GUINT_TO_POINTER (id));

  if (defined != NULL)
    return defined;

  /* The built-in formats of ECMA-376 Part 1, 18.8.30. */
  if (id == 9 || id == 10)
    return tw_number_format_plain (TW_SHOWN_AS_PER_CENT);
  if (id == 17)
    return tw_number_format_plain (TW_SHOWN_AS_MONTH);
  return tw_number_format_plain ((id >= 14 && id <= 22) || (id >= 45 && id <= 47) ? TW_SHOWN_AS_DATE
                                                                                  : TW_SHOWN_AS_NUMBER);
}

TwField
tw_builder_text (TwBuilder *builder, const char *text, gsize length, TwFieldKind kind)
{
  TwField field = tw_field (text, length);

  if (field.length == 0 || !spend (builder, 0, field.length))
    return TW_FIELD_EMPTY;
  return (TwField){ tw_arena_text (builder->workbook->arena, field.text, field.length), field.length, kind };
}

TwField
tw_builder_string (TwBuilder *builder, guint index)
{
  if (index < builder->strings->len)
    return g_array_index (builder->strings, TwField, index);
  tw_builder_fail_damaged (builder);
  return TW_FIELD_EMPTY;
}

TwField
tw_field_of_truth (gboolean truth)
{
  return truth ? tw_field ("TRUE", 4) : tw_field ("FALSE", 5);
}

TwField
tw_field_without_result (void)
{
  return (TwField){ "#", 1, TW_FIELD_ERROR };
}

void
tw_builder_begin_sheet (TwBuilder *builder, const char *name)
{
  TwArena *arena = builder->workbook->arena;
  TwWorksheet *sheet;

  tw_builder_end_sheet (builder);
  if (builder->workbook->sheets->len == TW_MAX_WORKBOOK_SHEETS)
    tw_builder_fail_past_limit (builder, TW_MAX_WORKBOOK_SHEETS, N_ ("sheets"));
  if (builder->error != NULL)
    return;

  builder->row = 0;
  builder->records =
      tw_arena_adopt (arena, g_array_new (FALSE, FALSE, sizeof (TwRecord)), (GDestroyNotify)g_array_unref);
  sheet = tw_arena_new0 (arena, TwWorksheet, 1);
  sheet->name = tw_arena_text (arena, tw_field_excerpt (tw_field_from_text (name)).text, -1);
  sheet->grid = (TwGrid){ .records = builder->records, .counts_from_1904 = builder->counts_from_1904 };
  g_ptr_array_add (builder->workbook->sheets, sheet);
}

void
tw_builder_drop_sheet (TwBuilder *builder)
{
  if (g_steal_pointer (&builder->records) != NULL)
    g_ptr_array_set_size (builder->workbook->sheets, (int)builder->workbook->sheets->len - 1);
}

void
tw_builder_put (TwBuilder *builder, guint row, guint column, TwField field)
{
  if (field.length == 0 || builder->error != NULL)
    return;
  if (row >= TW_MAX_WORKBOOK_ROWS)
    fail_past_limit_at (builder, TW_MAX_WORKBOOK_ROWS, N_ ("rows"), row, column);
  else if (column >= TW_MAX_COLUMNS)
    fail_past_limit_at (builder, TW_MAX_COLUMNS, N_ ("columns"), row, column);
  else if (builder->records == NULL || row < builder->row)
    tw_builder_fail_damaged (builder);
  else if (row > builder->row)
    tw_builder_end_row (builder, 1);
  if (builder->error != NULL)
    return;

  builder->row = row;
  while (builder->n_fields <= column)
    builder->fields[builder->n_fields++] = TW_FIELD_EMPTY;
  builder->fields[column] = field;
}

static TwField *
copy_fields (TwBuilder *builder, const TwField *fields, guint n_fields, guint room)
{
  TwField *copy = tw_arena_new0 (builder->workbook->arena, TwField, room);

  for (guint i = 0; i < room; i++)
    copy[i] = i < n_fields ? fields[i] : TW_FIELD_EMPTY;
  return copy;
}

void
tw_builder_end_row (TwBuilder *builder, guint n_times)
{
  TwRecord record = { builder->fields, builder->n_fields, .has_line_end = TRUE };
  gsize n_bytes = 0;

  for (guint i = 0; i < record.n_fields; i++)
    n_bytes += record.fields[i].length;
  if (record.n_fields > 0 && n_times > TW_MAX_WORKBOOK_ROWS - builder->row)
    fail_past_limit_at (builder, TW_MAX_WORKBOOK_ROWS, N_ ("rows"), TW_MAX_WORKBOOK_ROWS, 0);

  if (record.n_fields > 0 && spend (builder, (gsize)record.n_fields * n_times, n_bytes * n_times))
    {
      record.fields = copy_fields (builder, record.fields, record.n_fields, record.n_fields);
      record.is_hidden = g_hash_table_size (builder->hidden_rows) > 0
                         && g_hash_table_remove (builder->hidden_rows, GUINT_TO_POINTER (builder->row));
      for (guint i = 0; i < n_times; i++)
        {
          record.line = ++builder->row;
          g_array_append_val (builder->records, record);
        }
    }
  builder->n_fields = 0;
}

void
tw_builder_hide_row (TwBuilder *builder, guint row)
{
  if (row < TW_MAX_WORKBOOK_ROWS)
    g_hash_table_add (builder->hidden_rows, GUINT_TO_POINTER (row));
}

/* The first record at or below @row. */
static guint
find_record (const GArray *records, guint row)
{
  guint low = 0;
  guint high = records->len;

  while (low < high)
    {
      guint middle = (low + high) / 2;

      if (g_array_index (records, TwRecord, middle).line <= row)
        low = middle + 1;
      else
        high = middle;
    }
  return low;
}

static void
merge_down (TwBuilder *builder, guint first_row, guint last_row, guint column)
{
  GArray *records = builder->records;
  guint first = find_record (records, first_row);
  TwField top;

  if (first == records->len || g_array_index (records, TwRecord, first).line != first_row + 1)
    return;

  /* An amount in each row would count several times. */
  top = tw_record_field (&g_array_index (records, TwRecord, first), column);
  if (top.length == 0 || top.kind == TW_FIELD_NUMBER || tw_field_is_amount (top))
    return;

  for (guint i = first + 1; i < records->len && g_array_index (records, TwRecord, i).line - 1 <= last_row;
       i++)
    {
      TwRecord *record = &g_array_index (records, TwRecord, i);
      guint width = MAX (record->n_fields, column + 1);
      TwField *fields;

      if (!spend (builder, width, top.length))
        return;
      fields = copy_fields (builder, record->fields, record->n_fields, width);
      fields[column] = top;
      record->fields = fields;
      record->n_fields = width;
    }
}

void
tw_builder_add_merge (TwBuilder *builder, guint first_row, guint last_row, guint column)
{
  if (last_row > first_row && spend (builder, 1, 0))
    g_array_append_vals (builder->merges, &(Merge){ first_row, last_row, column }, 1);
}

void
tw_builder_end_sheet (TwBuilder *builder)
{
  tw_builder_end_row (builder, 1);
  for (guint i = 0; i < builder->merges->len && builder->records != NULL && builder->error == NULL; i++)
    {
      const Merge *merge = &g_array_index (builder->merges, Merge, i);

      merge_down (builder, merge->first_row, merge->last_row, merge->column);
    }
  g_array_set_size (builder->merges, 0);
  g_hash_table_remove_all (builder->hidden_rows);
  builder->records = NULL;
}
