/* A line on the terminal that shows that a slow command is at work. It appears only after half a second,
 * and only if standard error is a terminal. */
#pragma once

#include "base/tw-base.h"

void tw_progress_start (void);

/* Says what is being done, in place of "Please wait". @text is translated, or NULL. */
void tw_progress_describe (const char *text);

/* Rubs the line out for good. Call it before writing anything else. */
void tw_progress_stop (void);
