/* A table of typed cells: what a command prints, a document lays out, and a page of the window lists. */
#pragma once

#include "figure/tw-figure.h"

typedef enum
{
  TW_TONE_PLAIN,
  TW_TONE_GOOD,
  TW_TONE_DOUBT,
  TW_TONE_BAD,
} TwTone;

typedef enum
{
  TW_SHOW_ALWAYS,
  TW_SHOW_PEOPLE,  /* in the terminal, documents and the window */
  TW_SHOW_SCRIPTS, /* in CSV, JSON and workbooks */
} TwShow;

typedef struct TwTable TwTable;

/* Makes the working of an amount, in @working, only when someone asks for it. It may give NULL. */
typedef TwFigure *(*TwExplainFunc) (TwWorking *working, const TwTable *table, guint row, guint column);

typedef struct
{
  const char *name;  /* the heading for scripts */
  const char *title; /* the heading for people, marked with N_() */
  TwShow show;
  gboolean is_sentence;  /* long text, which wraps or goes on a line of its own */
  gboolean is_essential; /* the window shows it even where every row says the same */
  TwExplainFunc explain; /* for its amounts that have no figure; optional */
} TwTableColumn;

/* At most one of text, number and date is set. */
typedef struct
{
  TwDecimal number;
  const char *text;
  const char *label; /* what people see instead, if that differs */
  TwFigure *figure;  /* whose working the cell opens; may be NULL */
  TwDate date;
  guint8 unit; /* TwUnit */
  guint8 tone; /* TwTone */
} TwTableCell;

/* @title is translated. @columns must outlive the table, and so must the book that its figures are from. */
TwTable *tw_table_new (const char *title, const TwTableColumn *columns, guint n_columns);
TwTable *tw_table_ref (TwTable *table);
void tw_table_unref (TwTable *table);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwTable, tw_table_unref)

/* For whatever should end with the table, such as columns that are made for it. */
TwArena *tw_table_arena (TwTable *table);

/* Returns @table. */
TwTable *tw_table_retitle (TwTable *table, const char *title);

/* Starts a row that stands for @subject, which may be NULL. Then add one cell for each column, in order.
 * Text is copied; NULL makes an empty cell. The returned cell is for setting its tone or figure at once. */
void tw_table_add_row (TwTable *table, gconstpointer subject);
TwTableCell *tw_table_add_text (TwTable *table, const char *text);
TwTableCell *tw_table_add_name (TwTable *table, const char *name, const char *label);
TwTableCell *tw_table_add_number (TwTable *table, TwDecimal number, TwUnit unit);
TwTableCell *tw_table_add_date (TwTable *table, TwDate date);
TwTableCell *tw_table_add_period (TwTable *table, TwPeriod period);
TwTableCell *tw_table_add_figure (TwTable *table, TwFigure *figure);
void tw_table_add_count (TwTable *table, guint64 count);
void tw_table_add_status (TwTable *table, TwStatus status);

/* People see its start, which is enough to tell two apart. */
void tw_table_add_hash (TwTable *table, const char *hash);

const char *tw_table_title (const TwTable *table);
guint tw_table_n_columns (const TwTable *table);
guint tw_table_n_rows (const TwTable *table);
const TwTableColumn *tw_table_column (const TwTable *table, guint column);
const TwTableCell *tw_table_cell (const TwTable *table, guint row, guint column);
gconstpointer tw_table_subject (const TwTable *table, guint row);

/* The result points into the cell or into @scratch. It is the user's text still: escape it where it goes. */
const char *tw_table_cell_text (const TwTableCell *cell, TwText *scratch);
const char *tw_table_cell_plain_text (const TwTableCell *cell, TwText *scratch);

int tw_table_cell_compare (const TwTableCell *a, const TwTableCell *b);
