/* Shows the session's as-of day and entry, and lets the user change them. */
#pragma once

#include "tw-session.h"

#define TW_TYPE_TIME_BUTTON (tw_time_button_get_type ())
G_DECLARE_FINAL_TYPE (TwTimeButton, tw_time_button, TW, TIME_BUTTON, AdwBin)

void tw_time_button_update (TwTimeButton *self, TwSession *session);
void tw_time_button_popup (TwTimeButton *self);
