/* Published figures laid side by side. */
#pragma once

#include "figure/tw-book.h"
#include "report/table/tw-table.h"

/* A row for each period and part, latest period first, and a column for each of the NULL-terminated @items.
 * Items that the account has not published are left out. @title is translated. */
TwTable *tw_list_by_period (const char *title, TwAccount *account, const char *const *items);

/* The latest figure for @item, without a part, whose period had begun by the as-of day. It is incomplete
 * only if they all are, and NULL if there is none. */
TwFigure *tw_latest_figure (TwAccount *account, const char *item);

/* A row for each figure whose value is not the same in the two books. A figure that is in only one is listed
 * unless it is nil. The table refers to @after alone, so @before may be freed. */
TwTable *tw_list_moved (TwBook *before, TwBook *after);
