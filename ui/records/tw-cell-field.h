/* One column in a form: a list to choose from where its prompt has offers, and otherwise a row to type in. */
#pragma once

#include "records/tw-form-dialog.h"

typedef struct TwCellField TwCellField;

/* Adds its rows to @form, a TwFormDialog. */
TwCellField *tw_cell_field_new (gpointer form, const TwColumn *column);
void tw_cell_field_free (TwCellField *field);

/* Starts it with a cell of a row that is being corrected. A key cannot then be changed. */
void tw_cell_field_correct (TwCellField *field, const TwRow *row);

/* Takes the focus if it holds an amount that is being corrected. */
gboolean tw_cell_field_focus_amount (TwCellField *field);

/* Starts it with a value that the user may change, in canonical spelling. */
void tw_cell_field_preset (TwCellField *field, const char *value);

/* Empties what was typed, and leaves what was chosen. */
void tw_cell_field_clear_text (TwCellField *field);

/* Replaces what is said beside what was typed, until it is next read. */
void tw_cell_field_remark (TwCellField *field, TwTone tone, const char *text);

/* In order of how far each is from being recorded. */
typedef enum
{
  TW_CELL_FIELD_SOUND,
  TW_CELL_FIELD_MISSING,
  TW_CELL_FIELD_WRONG,
} TwCellFieldState;

/* Asks for what the cells of @row that are already read call for, and reads the answer into its own. */
TwCellFieldState tw_cell_field_read (TwCellField *field, TwRow *row, TwArena *arena);

/* Adds to a list of the fields that are still needed. */
void tw_cell_field_list_missing (GString *missing, const char *title);

/* Tells the user why the form is not ready. @missing is that list. */
void tw_cell_field_explain (gpointer form, TwCellFieldState state, const char *missing);
