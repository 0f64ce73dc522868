/* Tables as aligned text, CSV, JSON and workbooks, and the safe way to put any output in a file. */
#pragma once

#include "report/table/tw-table.h"

typedef enum
{
  TW_FORMAT_TABLE,
  TW_FORMAT_CSV,
  TW_FORMAT_JSON,
  TW_FORMAT_XLSX,
  TW_FORMAT_MARKED_CSV, /* with the byte-order mark without which Excel spoils a pound sign */
} TwFormat;

typedef struct
{
  gboolean colour;
  guint width; /* of the terminal; 0 if there is no limit */
} TwTerminal;

/* @terminal may be NULL, and matters only for TW_FORMAT_TABLE. */
GBytes *tw_table_export (const TwTable *table, TwFormat format, const TwTerminal *terminal, GError **error);

/* For rows that come in several tables with the same columns. As CSV or JSON, append each to a text that
 * starts empty, and then end that, which takes it. For the other formats, copy each one's rows into one
 * table. The copies do not need their book, and open no working. */
GString *tw_table_append_for_scripts (GString *out, const TwTable *table, TwFormat format);
GBytes *tw_table_end_for_scripts (GString *out, TwFormat format);
void tw_table_copy_rows (TwTable *to, const TwTable *from);

/* Lined up for people, as TW_FORMAT_TABLE gives it. */
char *tw_table_export_aligned (const TwTable *table, const TwTerminal *terminal);

/* The columns, as guint, that people see: those meant for them and not empty throughout. */
GArray *tw_table_columns_for_people (const TwTable *table);

/* Whether a column holds numbers, and so lines up on the right. */
gboolean tw_table_column_is_numeric (const TwTable *table, guint column);

/* One workbook with a sheet for each TwTable. */
GBytes *tw_tables_export_workbook (const GPtrArray *tables, GError **error);

/* The same, but each heading shows its column's title, while it still holds the name. */
GBytes *tw_tables_export_titled_workbook (const GPtrArray *tables, GError **error);

/* Writes the file whole or not at all, and refuses to replace a ledger. */
gboolean tw_output_save (const char *path, GBytes *content, GError **error);
