/* Each column keeps to one decimal mark and one order of day and month. A cell that could be read either
 * way follows the rest of its column, or failing that the rest of its table. */
#pragma once

#include "intake/cell/tw-cell-reader.h"
#include "intake/table/tw-plan.h"

typedef struct TwHabits TwHabits;

/* @rows is at the table's first row. */
TwHabits *tw_habits_new (TwIntake *intake, const TwPlan *plan, const TwCursor *rows);
void tw_habits_free (TwHabits *habits);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwHabits, tw_habits_free)

/* Reads the field for the plan's @n-th binding into @row, in the habits of its column. */
gboolean tw_habits_read (TwHabits *habits, guint n, TwField field, TwRow *row, TwArena *arena,
                         GError **error);

/* Says what was assumed. */
void tw_habits_report (const TwHabits *habits, TwRecognition *recognition);
