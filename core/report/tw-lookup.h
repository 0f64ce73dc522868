/* Published figures by the names in their addresses, which is all that charts and documents know of them. */
#pragma once

#include "figure/tw-book.h"

TwAddress tw_lookup_address (const TwAccount *account, TwPeriod period, const char *item);

/* In the rest, @account may be NULL, and then it has no figures. */

/* Every TwFigure of one item, in address order. The array belongs to the book. */
const GPtrArray *tw_lookup_all (TwAccount *account, const char *item);

/* The figure, which may be a nil that was left unpublished; NULL if there is no such figure yet. */
TwFigure *tw_lookup (TwAccount *account, TwPeriod period, const char *item);

/* Only what was published. @part may be NULL. */
TwFigure *tw_lookup_published (TwAccount *account, TwPeriod period, const char *item, const char *part);

/* The last day of a period, or of the statement that is addressed by its first. */
TwDate tw_lookup_last_day (TwAccount *account, TwPeriod period);

/* The item's own name in its text, translated. */
const char *tw_lookup_title (const TwAccount *account, const char *item);

TwPeriod tw_figure_period (const TwFigure *published);
