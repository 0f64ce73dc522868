/* What the window shows when no ledger is open. */
#pragma once

#include <adwaita.h>

#define TW_TYPE_START_PAGE (tw_start_page_get_type ())
G_DECLARE_FINAL_TYPE (TwStartPage, tw_start_page, TW, START_PAGE, AdwBin)
