/* One statement in the list. */
#pragma once

#include <adwaita.h>

#include "reconcile/tw-reconcile.h"
#include "report/table/tw-table.h"

#define TW_TYPE_STATEMENT_ROW (tw_statement_row_get_type ())
G_DECLARE_FINAL_TYPE (TwStatementRow, tw_statement_row, TW, STATEMENT_ROW, AdwBin)

/* @supplier is NULL where the list has only one. */
void tw_statement_row_show (TwStatementRow *self, const TwStatement *statement, const char *supplier);
