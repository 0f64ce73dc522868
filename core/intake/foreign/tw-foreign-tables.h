/* The tables that are read as they are published or as people lay them out, and turned into sheets. */
#pragma once

#include "intake/table/tw-plan.h"

/* NULL-terminated. */
extern const TwForeignTable *const tw_public_files[];

/* A row for each statement and a column for each item. NULL if the headings name no item. */
TwPlan *tw_plan_for_wide_statements (const TwIncomingFile *incoming, const TwHeadings *headings);

/* D0018 as a table, with a column for each settlement period. */
TwPlan *tw_plan_for_period_coefficients (const TwHeadings *headings);

/* Reads gov.uk's bank-holidays.json. FALSE, having said nothing, if @text is something else. */
gboolean tw_holidays_file_read (TwIncomingFile *incoming, const char *text, gsize length,
                                TwRecognition *recognition);
