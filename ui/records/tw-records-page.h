/* The rows of each sheet that is small enough to keep by hand. Its target is a sheet's name. */
#pragma once

#include "tw-page.h"

#define TW_TYPE_RECORDS_PAGE (tw_records_page_get_type ())
G_DECLARE_FINAL_TYPE (TwRecordsPage, tw_records_page, TW, RECORDS_PAGE, TwPage)
