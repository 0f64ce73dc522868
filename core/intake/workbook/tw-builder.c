#include "intake/workbook/tw-builder.h"

#include "intake/tw-limits.h"

#include <math.h>
#include <string.h>

#define SECONDS_IN_DAY 86400
#define DUST 1e-7           /* more than is left over when sums of millions cancel */
#define LAST_SERIAL 2957003 /* the end of 9999, or soon before it */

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
  builder->fields = g_array_new (FALSE, FALSE, sizeof (TwField));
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
  g_array_unref (builder->fields);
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
tw_builder_fail_too_large (TwBuilder *builder)
{
  return fail (
      builder, TW_ERROR_LIMIT,
      _ ("the workbook is past the limits of size in the manual\nSave the sheets that you need as CSV."));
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
  if (builder->n_cells > TW_MAX_WORKBOOK_CELLS || builder->n_text_bytes > TW_MAX_WORKBOOK_TEXT_BYTES)
    tw_builder_fail_too_large (builder);
  return builder->error == NULL;
}

/* Apart from a currency, quoted and escaped text, colours and conditions say nothing of the number. */
static TwShownAs
read_format_code (const char *code)
{
  gboolean has[128] = { FALSE };
  char closer = 0;

  if (strstr (code, "€") != NULL || strstr (code, "[$EUR") != NULL)
    return TW_SHOWN_AS_EUROS;

  for (const char *at = code; *at != '\0' && (closer != 0 || *at != ';'); at++)
    if (closer != 0)
      closer = (char)(*at == closer ? 0 : closer);
    else if (*at == '"' || *at == '[')
      closer = *at == '"' ? '"' : ']';
    else if (strchr ("\\_*", *at) != NULL && at[1] != '\0')
      at++;
    else if ((guchar)*at < G_N_ELEMENTS (has))
      has[(guchar)g_ascii_tolower (*at)] = TRUE;

  if (has['d'] || has['h'] || has['s'])
    return has['#'] || has['g'] || has['t'] ? TW_SHOWN_AS_NUMBER : TW_SHOWN_AS_DATE;
  if (has['y'])
    return has['m'] ? TW_SHOWN_AS_MONTH : TW_SHOWN_AS_DATE;
  return has['%'] ? TW_SHOWN_AS_PER_CENT : TW_SHOWN_AS_NUMBER;
}

void
tw_builder_add_format (TwBuilder *builder, guint id, const char *code)
{
  if (spend (builder, 1, 0))
    g_hash_table_insert (builder->formats, GUINT_TO_POINTER (id), GUINT_TO_POINTER (read_format_code (code)));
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

TwShownAs
tw_builder_shown_as (const TwBuilder *builder, guint style)
{
  guint id = style < builder->styles->len ? g_array_index (builder->styles, guint, style) : 0;
  gpointer defined;

  if (g_hash_table_lookup_extended (builder->formats, GUINT_TO_POINTER (id), NULL, &defined))
    return GPOINTER_TO_UINT (defined);

  /* The built-in formats of ECMA-376 Part 1, 18.8.30. */
  if (id == 9 || id == 10)
    return TW_SHOWN_AS_PER_CENT;
  if (id == 17)
    return TW_SHOWN_AS_MONTH;
  return (id >= 14 && id <= 22) || (id >= 45 && id <= 47) ? TW_SHOWN_AS_DATE : TW_SHOWN_AS_NUMBER;
}

TwField
tw_builder_text (TwBuilder *builder, const char *text, gsize length, TwFieldKind kind)
{
  TwField field = tw_field (text, length);

  if (field.length == 0 || !spend (builder, 0, field.length))
    return TW_FIELD_EMPTY;
  return (TwField){ tw_arena_text (builder->workbook->arena, field.text, field.length), field.length, kind };
}

static TwField
date_field (TwBuilder *builder, double serial, TwFieldKind kind)
{
  gint64 seconds = llround (serial * SECONDS_IN_DAY);
  int time = (int)(seconds % SECONDS_IN_DAY);
  char text[40];
  GDate date;

  /* Counted from 1900, serials include a 29 February that never was. */
  g_date_clear (&date, 1);
  g_date_set_dmy (&date, builder->counts_from_1904 ? 1 : 30, builder->counts_from_1904 ? 1 : 12,
                  builder->counts_from_1904 ? 1904 : 1899);
  g_date_add_days (&date, (guint)(seconds / SECONDS_IN_DAY));
  g_snprintf (text, sizeof text, "%04d-%02d-%02d %02d:%02d:%02d", g_date_get_year (&date),
              g_date_get_month (&date), g_date_get_day (&date), time / 3600, time / 60 % 60, time % 60);
  return tw_builder_text (builder, text, time == 0 ? strlen ("2023-01-31") : strlen (text), kind);
}

/* Subtraction in binary leaves dust in the last digits: 1000.1 - 1000 is 0.100000000000023. Nobody types 14
 * digits with six noughts or nines in a row among the decimals, so the number is rounded where they start. */
static double
without_dust (double number)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  char format[sizeof "%.99e"];
  int first_decimal;

  g_ascii_formatd (text, sizeof text, "%.14e", fabs (number));
  if (text[14] == '0' && text[15] == '0')
    return number;
  if (fabs (number) < DUST)
    return 0;

  /* The text is d.dddddddddddddde±p, so its digit n, counted from 0, is at n + 1. */
  first_decimal = (int)g_ascii_strtoll (text + 17, NULL, 10) + 1;
  for (int n = MAX (first_decimal, 1); n < 10; n++)
    if (g_str_has_prefix (text + n + 1, "000000") || g_str_has_prefix (text + n + 1, "999999"))
      {
        g_snprintf (format, sizeof format, "%%.%de", n - 1);
        return g_ascii_strtod (g_ascii_formatd (text, sizeof text, format, number), NULL);
      }
  return number;
}

/* A spreadsheet shows 15 digits at most, and those are what was typed: the rest come of storing it in binary.
 */
TwField
tw_builder_number (TwBuilder *builder, double number, TwShownAs shown_as)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE + sizeof "€"];
  gsize length;

  if (!isfinite (number))
    return tw_field_without_result ();
  if (shown_as >= TW_SHOWN_AS_DATE && number >= 0 && number <= LAST_SERIAL)
    return date_field (builder, number, shown_as == TW_SHOWN_AS_MONTH ? TW_FIELD_MONTH : TW_FIELD_DATE);

  if (shown_as == TW_SHOWN_AS_PER_CENT)
    number *= 100;
  if (number != trunc (number))
    number = without_dust (number);
  g_ascii_formatd (text, G_ASCII_DTOSTR_BUF_SIZE, fabs (number) < 1e-6 ? "%.20f" : "%.15g", number);
  length = strlen (text);
  while (fabs (number) < 1e-6 && strchr (text, '.') != NULL && strchr ("0.", text[length - 1]) != NULL)
    text[--length] = '\0';
  if (shown_as == TW_SHOWN_AS_PER_CENT)
    text[length++] = '%';

  /* As text, it is refused wherever a number is wanted, and so is never taken for pounds. */
  if (shown_as == TW_SHOWN_AS_EUROS)
    return tw_builder_text (builder, text, (gsize)(g_stpcpy (text + length, "€") - text), TW_FIELD_TEXT);
  return tw_builder_text (builder, text, length, TW_FIELD_NUMBER);
}

TwField
tw_builder_number_from_text (TwBuilder *builder, const char *text, TwShownAs shown_as)
{
  char *end;
  double number = g_ascii_strtod (text, &end);

  if (end == text || tw_field (end, strlen (end)).length > 0)
    tw_builder_fail_damaged (builder);
  return tw_builder_number (builder, number, shown_as);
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

  tw_builder_end_row (builder, 1);
  if (builder->workbook->sheets->len == TW_MAX_WORKBOOK_SHEETS)
    tw_builder_fail_too_large (builder);
  if (builder->error != NULL)
    return;

  builder->row = 0;
  builder->records =
      tw_arena_adopt (arena, g_array_new (FALSE, FALSE, sizeof (TwRecord)), (GDestroyNotify)g_array_unref);
  sheet = tw_arena_new0 (arena, TwWorksheet, 1);
  sheet->name = tw_arena_text (arena, tw_field_excerpt (tw_field (name, strlen (name))).text, -1);
  sheet->grid = (TwGrid){ .records = builder->records, .counts_from_1904 = builder->counts_from_1904 };
  g_ptr_array_add (builder->workbook->sheets, sheet);
}

void
tw_builder_put (TwBuilder *builder, guint row, guint column, TwField field)
{
  const TwField empty = TW_FIELD_EMPTY;

  if (field.length == 0 || builder->error != NULL)
    return;
  if (row >= TW_MAX_WORKBOOK_ROWS || column >= TW_MAX_COLUMNS)
    tw_builder_fail_too_large (builder);
  else if (builder->records == NULL || row < builder->row)
    tw_builder_fail_damaged (builder);
  else if (row > builder->row)
    tw_builder_end_row (builder, 1);
  if (builder->error != NULL)
    return;

  builder->row = row;
  while (builder->fields->len <= column)
    g_array_append_val (builder->fields, empty);
  g_array_index (builder->fields, TwField, column) = field;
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
  TwRecord record = { (TwField *)builder->fields->data, builder->fields->len, .has_line_end = TRUE };
  gsize n_bytes = 0;

  for (guint i = 0; i < record.n_fields; i++)
    n_bytes += record.fields[i].length;
  if (record.n_fields > 0 && n_times > TW_MAX_WORKBOOK_ROWS - builder->row)
    tw_builder_fail_too_large (builder);

  if (record.n_fields > 0 && spend (builder, (gsize)record.n_fields * n_times, n_bytes * n_times))
    {
      record.fields = copy_fields (builder, record.fields, record.n_fields, record.n_fields);
      for (guint i = 0; i < n_times; i++)
        {
          record.line = ++builder->row;
          g_array_append_val (builder->records, record);
        }
    }
  g_array_set_size (builder->fields, 0);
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

void
tw_builder_merge_down (TwBuilder *builder, guint first_row, guint last_row, guint column)
{
  GArray *records = builder->records;
  guint first;
  TwField top;

  tw_builder_end_row (builder, 1);
  first = records != NULL ? find_record (records, first_row) : 0;
  if (records == NULL || first == records->len
      || g_array_index (records, TwRecord, first).line != first_row + 1)
    return;

  /* An amount in each row would count several times. */
  top = tw_record_field (&g_array_index (records, TwRecord, first), column);
  if (top.length == 0 || top.kind == TW_FIELD_NUMBER)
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
