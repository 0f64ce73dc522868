/* The window's commands that act on its ledger. */
#pragma once

#include "tw-window.h"

void tw_window_add_actions (TwWindow *window);

/* Enables those that the session allows. */
void tw_window_update_actions (TwWindow *window);

/* Opens a ledger that is dropped on the window, and imports anything else. */
gboolean tw_window_accept_drop (TwWindow *window, const GValue *files);
