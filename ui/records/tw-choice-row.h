/* A row that chooses among TwOffer, and shows the help that comes with each. */
#pragma once

#include <adwaita.h>

#include "intake/cell/tw-prompt.h"

#define TW_TYPE_CHOICE_ROW (tw_choice_row_get_type ())
G_DECLARE_FINAL_TYPE (TwChoiceRow, tw_choice_row, TW, CHOICE_ROW, AdwComboRow)

/* It emits "changed" when the value does. */
TwChoiceRow *tw_choice_row_new (const char *title);

/* @offers are copied. @blank labels a first choice whose value is ""; with NULL there is none. The value
 * stays if it is still on offer. */
void tw_choice_row_offer (TwChoiceRow *self, const GPtrArray *offers, const char *blank);

/* Never NULL. */
const char *tw_choice_row_get_value (TwChoiceRow *self);

/* FALSE if @value is not on offer. */
gboolean tw_choice_row_set_value (TwChoiceRow *self, const char *value);

/* The subtitle while the chosen offer has no help of its own. */
void tw_choice_row_set_help (TwChoiceRow *self, const char *help);
