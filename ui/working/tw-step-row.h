/* Shows one step in the working pane. */
#pragma once

#include <adwaita.h>

#define TW_TYPE_STEP_ROW (tw_step_row_get_type ())
G_DECLARE_FINAL_TYPE (TwStepRow, tw_step_row, TW, STEP_ROW, AdwBin)

/* @row holds a TwStepItem. It may be NULL. */
void tw_step_row_set_row (TwStepRow *self, GtkTreeListRow *row);
