/* Reads an industry flow into the sheet that its layout names. */
#pragma once

#include "intake/tw-intake.h"

/* Returns FALSE, having done nothing, if @content is not a flow. */
gboolean tw_flow_read (TwIntake *intake, GBytes *content);
