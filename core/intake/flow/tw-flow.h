/* Reads an industry flow into the sheet that its layout names. */
#pragma once

#include "intake/tw-intake.h"

gboolean tw_is_flow (GBytes *content);

void tw_flow_read (TwIntake *intake, GBytes *content);
