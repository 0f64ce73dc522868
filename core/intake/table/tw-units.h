/* The units that a heading or a title names. A figure in the wrong unit looks like any other, so these are
 * the only sign of it. */
#pragma once

#include "base/tw-unit.h"
#include "intake/cell/tw-field.h"

/* Whether a column's heading names a unit that is no part of @unit: "Standing charge (£)" for pence. */
gboolean tw_heading_contradicts (TwField heading, TwUnit unit);

/* Whether a table's title names only another scale of @unit: MWh for kWh, or £'000 for pounds. */
gboolean tw_title_contradicts (TwField title, TwUnit unit);
