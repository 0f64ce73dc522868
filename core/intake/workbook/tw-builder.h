/* Gathers a workbook's cells, whatever its format, and holds it to the limits.
 *
 * After a failure everything is ignored, so a format's reader need only ask now and then. */
#pragma once

#include "intake/workbook/tw-workbook.h"

/* What a cell's format makes of its number. */
typedef enum
{
  TW_SHOWN_AS_NUMBER,
  TW_SHOWN_AS_PER_CENT,
  TW_SHOWN_AS_EUROS,
  TW_SHOWN_AS_DATE,
  TW_SHOWN_AS_MONTH,
} TwShownAs;

typedef struct
{
  TwWorkbook *workbook;
  GError *error;
  gboolean counts_from_1904;

  GHashTable *formats; /* TwShownAs by number format id, for those that the workbook defines */
  GArray *styles;      /* the number format id of each cell style */
  GArray *strings;     /* TwField; the text that cells share */

  GArray *records; /* of the sheet in hand */
  GArray *fields;  /* of the row in hand */
  guint row;
  gsize n_cells;
  gsize n_text_bytes;
} TwBuilder;

TwBuilder *tw_builder_new (void);
void tw_builder_free (TwBuilder *builder);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwBuilder, tw_builder_free)

/* Each returns FALSE. Only the first failure is kept. */
gboolean tw_builder_fail_damaged (TwBuilder *builder);
gboolean tw_builder_fail_too_large (TwBuilder *builder);
gboolean tw_builder_fail_locked (TwBuilder *builder);

void tw_builder_add_format (TwBuilder *builder, guint id, const char *code);
void tw_builder_add_style (TwBuilder *builder, guint format_id);
void tw_builder_add_string (TwBuilder *builder, const char *text, gsize length);
TwShownAs tw_builder_shown_as (const TwBuilder *builder, guint style);

/* Fields whose text belongs to the workbook. */
TwField tw_builder_text (TwBuilder *builder, const char *text, gsize length, TwFieldKind kind);
TwField tw_builder_number (TwBuilder *builder, double number, TwShownAs shown_as);
TwField tw_builder_number_from_text (TwBuilder *builder, const char *text, TwShownAs shown_as);
TwField tw_builder_string (TwBuilder *builder, guint index);
TwField tw_field_of_truth (gboolean truth);
TwField tw_field_without_result (void);

/* Rows and columns count from 0. Cells must come row by row, and may skip any. */
void tw_builder_begin_sheet (TwBuilder *builder, const char *name);
void tw_builder_put (TwBuilder *builder, guint row, guint column, TwField field);
void tw_builder_end_row (TwBuilder *builder, guint n_times);

/* Once a sheet's cells are in: a name or a date merged down a column stands in each of its rows. */
void tw_builder_merge_down (TwBuilder *builder, guint first_row, guint last_row, guint column);

/* The formats. */
void tw_xlsx_read (TwBuilder *builder, GBytes *content);
void tw_ods_read (TwBuilder *builder, GBytes *content);
void tw_xls_read (TwBuilder *builder, GBytes *stream);
