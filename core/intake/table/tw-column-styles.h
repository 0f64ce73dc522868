/* Each column keeps to one decimal mark and one order of day and month. A cell that could be read either
 * way follows the rest of its column, or failing that the rest of its table. */
#pragma once

#include "intake/cell/tw-cell-reader.h"
#include "intake/table/tw-scales.h"

typedef struct TwColumnStyles TwColumnStyles;

/* What the options settle, and no more. */
TwStyle tw_style_from_options (const TwReadOptions *options);

/* @rows is at the table's first row. */
TwColumnStyles *tw_column_styles_new (TwIncomingFile *incoming, const TwPlan *plan, const TwColumnUnit *units,
                                      const TwCursor *rows);
void tw_column_styles_free (TwColumnStyles *styles);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwColumnStyles, tw_column_styles_free)

/* Reads the field for the plan's @n-th binding into @row, in the style of its column. */
gboolean tw_column_styles_read (TwColumnStyles *styles, guint n, TwField field, TwRow *row, TwArena *arena,
                                GError **error);

/* Says what was assumed. */
void tw_column_styles_report (const TwColumnStyles *styles, TwRecognition *recognition);
