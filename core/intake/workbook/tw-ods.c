/* OpenDocument spreadsheets (ODF 1.3 Part 3, 9). */
#include "intake/tw-limits.h"
#include "intake/workbook/tw-package.h"

#include <string.h>

typedef struct
{
  guint first_row;
  guint last_row;
  guint column;
} Merge;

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
  GArray *merges;
  guint ignored_depth; /* inside a comment or a drawing */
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

static TwField
stored_value (TwBuilder *builder, const char **attributes)
{
  const char *type = tw_xml_attribute (attributes, "office:value-type");
  const char *text;

  if (g_str_equal (tw_xml_attribute (attributes, "currency"), "EUR"))
    return tw_builder_number_from_text (builder, tw_xml_attribute (attributes, "value"), TW_SHOWN_AS_EUROS);
  if (g_str_equal (type, "float") || g_str_equal (type, "currency") || g_str_equal (type, "percentage"))
    return tw_builder_number_from_text (builder, tw_xml_attribute (attributes, "value"),
                                        *type == 'p' ? TW_SHOWN_AS_PER_CENT : TW_SHOWN_AS_NUMBER);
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
    .value = stored_value (ods->builder, attributes),
    .n_times = tw_xml_count (tw_xml_attribute (attributes, "number-columns-repeated"), 1),
    .has_formula = *tw_xml_attribute (attributes, "formula") != '\0',
    .is_error = g_str_equal (tw_xml_attribute (attributes, "calcext:value-type"), "error"),
  };
  g_string_truncate (ods->package->text, 0);

  if (n_rows > 1 && ods->merges->len == TW_MAX_WORKBOOK_ROWS)
    tw_builder_fail_too_large (ods->builder);
  else if (n_rows > 1)
    g_array_append_vals (ods->merges, &(Merge){ ods->row, add_capped (ods->row, n_rows - 1), ods->column },
                         1);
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
    {
      ods->n_row_times = tw_xml_count (tw_xml_attribute (attributes, "number-rows-repeated"), 1);
      ods->column = 0;
    }
  else if (g_str_equal (element, "table"))
    {
      tw_builder_begin_sheet (ods->builder, tw_xml_attribute (attributes, "name"));
      ods->row = 0;
    }
  else if (g_str_equal (element, "null-date"))
    ods->builder->counts_from_1904 = g_str_has_prefix (tw_xml_attribute (attributes, "date-value"), "1904");
  else
    start_in_text (ods, element, attributes);
}

static void
end_table (Ods *ods)
{
  for (guint i = 0; i < ods->merges->len; i++)
    {
      const Merge *merge = &g_array_index (ods->merges, Merge, i);

      tw_builder_merge_down (ods->builder, merge->first_row, merge->last_row, merge->column);
    }
  g_array_set_size (ods->merges, 0);
}

static void
end (gpointer data, const char *element)
{
  Ods *ods = data;

  if (ods->ignored_depth > 0)
    ods->ignored_depth--;
  else if (g_str_equal (element, "p"))
    ods->package->keeps_text = FALSE;
  else if (g_str_equal (element, "table-cell"))
    end_cell (ods);
  else if (g_str_equal (element, "table-row"))
    {
      tw_builder_end_row (ods->builder, ods->n_row_times);
      ods->row = add_capped (ods->row, ods->n_row_times);
    }
  else if (g_str_equal (element, "table"))
    end_table (ods);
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
  g_autoptr (GArray) merges = g_array_new (FALSE, FALSE, sizeof (Merge));
  Ods ods = { package, builder, merges };

  tw_package_parse (package, "META-INF/manifest.xml", &(TwXmlHandlers){ start_in_manifest }, builder);
  if (!tw_package_parse (package, "content.xml", &(TwXmlHandlers){ start, end }, &ods))
    tw_builder_fail_damaged (builder);
}
