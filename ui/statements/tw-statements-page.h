/* Each scheme's statements with their status, beside the one that is chosen. Its target is a statement's
 * place, as "SCHEME/PARTY/PERIOD". */
#pragma once

#include "tw-page.h"

#define TW_TYPE_STATEMENTS_PAGE (tw_statements_page_get_type ())
G_DECLARE_FINAL_TYPE (TwStatementsPage, tw_statements_page, TW, STATEMENTS_PAGE, TwPage)
