/* What statements and invoices are called. */
#pragma once

#include "reconcile/tw-reconcile.h"
#include "report/table/tw-table.h"

/* "SCHEME/PARTY/PERIOD" */
char *tw_statement_dup_place (const TwStatement *statement);

/* "Invoice 700018", or "Invoices 700018, 700019". */
char *tw_invoices_dup_title (const char *numbers);

/* The same, or the statement's period if @numbers is NULL. */
char *tw_statement_dup_title (const TwStatement *statement, const char *numbers);

/* Whether any of its rows has @verdict. The statement's own is only the worst of them. */
gboolean tw_statement_has_verdict (const TwStatement *statement, TwVerdict verdict);

/* "Agrees" or "Differs"; for a difference that is not open, "Settled" and the like. */
TwText tw_statement_standing (const TwStatement *statement);

/* For a comparison with an outranked statement: what each of the two says, and then what to do about it. */
char *tw_contradiction_dup_title (const TwComparison *comparison);
char *tw_contradiction_dup_advice (const TwComparison *comparison);
