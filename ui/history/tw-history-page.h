/* The ledger's seal and its entries, each with its files and what it changed. */
#pragma once

#include "tw-page.h"

#define TW_TYPE_HISTORY_PAGE (tw_history_page_get_type ())
G_DECLARE_FINAL_TYPE (TwHistoryPage, tw_history_page, TW, HISTORY_PAGE, TwPage)
