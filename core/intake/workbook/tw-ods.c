/* OpenDocument spreadsheets (ODF 1.3 Part 3, 9). */
#include "intake/tw-limits.h"
#include "intake/workbook/tw-ods-styles.h"

#include <string.h>

typedef struct
{
  TwField value; /* if the attributes give it */
  guint n_times;
  guint n_paragraphs;
  gboolean has_formula;
  gboolean is_error;
} Cell;

typedef struct
{
  TwPackage *package;
  TwBuilder *builder;
  TwOdsStyles *styles;
  const TwNumberFormat *column_formats[TW_MAX_COLUMNS];
  gboolean is_in_body;
  gboolean is_other_workbook; /* the table's name says so */
  guint ignored_depth;        /* inside a comment or a drawing */
  guint row;
  guint column;
  guint n_row_times;
  Cell cell;
} Ods;

static guint
add_capped (guint place, guint count)
{
  return (guint)MIN ((guint64)place + count, G_MAXINT);
}

static const TwNumberFormat *
format_of (const Ods *ods, const char **attributes, const char *type)
{
  const char *style = tw_xml_attribute (attributes, "style-name");
  const char *currency = tw_xml_attribute (attributes, "currency");
  const TwNumberFormat *format = *style != '\0'                 ? tw_ods_styles_format (ods->styles, style)
                                 : ods->column < TW_MAX_COLUMNS ? ods->column_formats[ods->column]
                                                                : NULL;

  if (g_str_equal (type, "percentage"))
    return tw_number_format_plain (TW_SHOWN_AS_PER_CENT);
  if (*currency != '\0' && !g_str_equal (currency, "GBP") && !g_str_equal (currency, "£"))
    {
      TwArena *arena = ods->builder->workbook->arena;
      TwNumberFormat *foreign = tw_arena_new0 (arena, TwNumberFormat, 1);

      foreign->endings[FALSE].text = foreign->endings[TRUE].text =
          tw_arena_printf (arena, " %s", tw_field_excerpt (tw_field_from_text (currency)).text);
      return foreign;
    }
  return format != NULL ? format : tw_number_format_plain (TW_SHOWN_AS_NUMBER);
}

static TwField
stored_value (const Ods *ods, const char **attributes)
{
  TwBuilder *builder = ods->builder;
  const char *type = tw_xml_attribute (attributes, "office:value-type");
  const char *text = tw_xml_attribute (attributes, "value");

  if (g_str_equal (type, "float") || g_str_equal (type, "currency") || g_str_equal (type, "percentage"))
    return tw_builder_number_from_text (builder, text, strlen (text), format_of (ods, attributes, type));
  if (g_str_equal (type, "boolean"))
    return tw_field_of_truth (g_str_equal (tw_xml_attribute (attributes, "boolean-value"), "true"));

  text = tw_xml_attribute (attributes, g_str_equal (type, "date") ? "date-value" : "string-value");
  return tw_builder_text (builder, text, strlen (text),
                          g_str_equal (type, "date") ? TW_FIELD_DATE : TW_FIELD_TEXT);
}

static void
start_cell (Ods *ods, const char **attributes)
{
  guint n_rows = tw_xml_count (tw_xml_attribute (attributes, "number-rows-spanned"), 1);

  ods->cell = (Cell){
    .value = stored_value (ods, attributes),
    .n_times = tw_xml_count (tw_xml_attribute (attributes, "number-columns-repeated"), 1),
    .has_formula = *tw_xml_attribute (attributes, "formula") != '\0',
    .is_error = g_str_equal (tw_xml_attribute (attributes, "calcext:value-type"), "error"),
  };
  g_string_truncate (ods->package->text, 0);

  if (n_rows > 1)
    tw_builder_add_merge (ods->builder, ods->row, add_capped (ods->row, n_rows - 1), ods->column);
}

static void
end_cell (Ods *ods)
{
  const Cell *cell = &ods->cell;
  const GString *text = ods->package->text;
  TwField field = cell->value;

  if (field.length == 0 || cell->is_error)
    field =
        tw_builder_text (ods->builder, text->str, text->len, cell->is_error ? TW_FIELD_ERROR : TW_FIELD_TEXT);
  if (field.length == 0 && cell->has_formula && cell->n_paragraphs == 0)
    field = tw_field_without_result ();

  for (guint i = 0; i < cell->n_times && field.length > 0 && ods->builder->error == NULL; i++)
    tw_builder_put (ods->builder, ods->row, ods->column + i, field);
  ods->column = add_capped (ods->column, cell->n_times);
}

static gboolean
is_aside (const char *element)
{
  return g_str_equal (element, "annotation") || g_str_equal (element, "frame")
         || g_str_equal (element, "shapes") || g_str_equal (element, "custom-shape")
         || g_str_equal (element, "tracked-changes") || g_str_equal (element, "dde-links")
         || g_str_equal (element, "covered-table-cell");
}

static void
start_in_text (Ods *ods, const char *element, const char **attributes)
{
  GString *text = ods->package->text;

  if (g_str_equal (element, "p"))
    {
      g_string_append (text, ods->cell.n_paragraphs++ > 0 ? "\n" : "");
      ods->package->keeps_text = TRUE;
    }
  else if (g_str_equal (element, "s"))
    g_string_append_printf (text, "%*s", (int)MIN (tw_xml_count (tw_xml_attribute (attributes, "c"), 1), 100),
                            "");
  else if (g_str_equal (element, "tab"))
    g_string_append_c (text, '\t');
  else if (g_str_equal (element, "line-break"))
    g_string_append_c (text, '\n');
}

static void
start_column (Ods *ods, const char **attributes)
{
  guint end =
      add_capped (ods->column, tw_xml_count (tw_xml_attribute (attributes, "number-columns-repeated"), 1));
  const TwNumberFormat *format =
      tw_ods_styles_format (ods->styles, tw_xml_attribute (attributes, "default-cell-style-name"));

  for (; ods->column < MIN (end, TW_MAX_COLUMNS); ods->column++)
    ods->column_formats[ods->column] = format;
}

static void
start_row (Ods *ods, const char **attributes)
{
  const char *visibility = tw_xml_attribute (attributes, "visibility");

  ods->n_row_times = tw_xml_count (tw_xml_attribute (attributes, "number-rows-repeated"), 1);
  ods->column = 0;
  if (g_str_equal (visibility, "filter") || g_str_equal (visibility, "collapse"))
    tw_builder_hide_row (ods->builder, ods->row);
}

static void
start_table (Ods *ods, const char **attributes)
{
  const char *name = tw_xml_attribute (attributes, "name");

  tw_builder_begin_sheet (ods->builder, name);
  memset (ods->column_formats, 0, sizeof ods->column_formats);
  ods->is_in_body = TRUE;
  ods->is_other_workbook = *name == '\'' && strstr (name, "'#") != NULL;
  ods->row = ods->column = 0;
}

/* Formulas that look into another workbook leave a copy of its sheet, which the user never sees. */
static void
ignore_table (Ods *ods)
{
  tw_builder_drop_sheet (ods->builder);
  ods->ignored_depth = 2; /* this element and the table */
}

static void
start (gpointer data, const char *element, const char **attributes)
{
  Ods *ods = data;

  if (ods->ignored_depth == 0 && g_str_equal (element, "covered-table-cell"))
    ods->column =
        add_capped (ods->column, tw_xml_count (tw_xml_attribute (attributes, "number-columns-repeated"), 1));

  if (ods->ignored_depth > 0 || is_aside (element))
    ods->ignored_depth++;
  else if (g_str_equal (element, "table-cell"))
    start_cell (ods, attributes);
  else if (g_str_equal (element, "table-row"))
    start_row (ods, attributes);
  else if (g_str_equal (element, "table"))
    start_table (ods, attributes);
  else if (g_str_equal (element, "table-column"))
    start_column (ods, attributes);
  else if (g_str_equal (element, "table-source") && ods->is_other_workbook && ods->row == 0)
    ignore_table (ods);
  else if (g_str_equal (element, "null-date"))
    ods->builder->counts_from_1904 = g_str_has_prefix (tw_xml_attribute (attributes, "date-value"), "1904");
  else if (!ods->is_in_body)
    tw_ods_styles_start (ods->styles, element, attributes);
  else
    start_in_text (ods, element, attributes);
}

static void
end (gpointer data, const char *element)
{
  Ods *ods = data;

  if (ods->ignored_depth > 0)
    ods->ignored_depth--;
  else if (!ods->is_in_body)
    tw_ods_styles_end (ods->styles, element);
  else if (g_str_equal (element, "p"))
    ods->package->keeps_text = FALSE;
  else if (g_str_equal (element, "table-cell"))
    end_cell (ods);
  else if (g_str_equal (element, "table-row"))
    {
      tw_builder_end_row (ods->builder, ods->n_row_times);
      ods->row = add_capped (ods->row, ods->n_row_times);
    }
}

static void
start_in_manifest (gpointer data, const char *element, const char **attributes)
{
  if (g_str_equal (element, "encryption-data"))
    tw_builder_fail_locked (data);
}

void
tw_ods_read (TwBuilder *builder, GBytes *content)
{
  g_autoptr (TwPackage) package = tw_package_new (builder, content);
  g_autoptr (TwOdsStyles) styles = tw_ods_styles_new (package);
  Ods ods = { package, builder, styles };

  tw_package_parse (package, "META-INF/manifest.xml", &(TwXmlHandlers){ start_in_manifest }, builder);
  tw_package_parse (package, "styles.xml", &(TwXmlHandlers){ tw_ods_styles_start, tw_ods_styles_end },
                    styles);
  if (!tw_package_parse (package, "content.xml", &(TwXmlHandlers){ start, end }, &ods))
    tw_builder_fail_damaged (builder);
}

void
tw_flat_ods_read (TwBuilder *builder, GBytes *text)
{
  g_autoptr (TwPackage) package = tw_package_new (builder, text);
  g_autoptr (TwOdsStyles) styles = tw_ods_styles_new (package);

  tw_package_parse_whole (package, &(TwXmlHandlers){ start, end }, &(Ods){ package, builder, styles });
}
