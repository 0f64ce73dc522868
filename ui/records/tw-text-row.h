/* A row to type in, with a remark beside it: its help, how the text was read, or what is wrong with it. */
#pragma once

#include <adwaita.h>

#include "report/table/tw-table.h"

#define TW_TYPE_TEXT_ROW (tw_text_row_get_type ())
G_DECLARE_FINAL_TYPE (TwTextRow, tw_text_row, TW, TEXT_ROW, AdwEntryRow)

/* A symbol for @unit follows the title. */
TwTextRow *tw_text_row_new (const char *title, TwUnit unit);
void tw_text_row_set_title (TwTextRow *self, const char *title, TwUnit unit);

/* Whether it holds anything but spaces. */
gboolean tw_text_row_is_filled (TwTextRow *self);

/* Reads the text into a cell of @row, and remarks on the outcome; if there is no text, the remark is @help.
 */
gboolean tw_text_row_read (TwTextRow *self, TwRow *row, const TwColumn *column, const char *help,
                           TwArena *arena);

void tw_text_row_remark (TwTextRow *self, TwTone tone, const char *remark);

/* TwOffer that can be picked from a list instead of typed. They are copied. */
void tw_text_row_suggest (TwTextRow *self, const GPtrArray *offers);

/* Focuses the next row of its list that can be filled in. FALSE if there is none. */
gboolean tw_text_row_move_on (TwTextRow *self);
