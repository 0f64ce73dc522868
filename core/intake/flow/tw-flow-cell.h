/* Turns a flow's fields into cells. Flows are written by programs, so little is forgiven. */
#pragma once

#include "intake/flow/tw-flow-record.h"
#include "intake/flow/tw-layout.h"

/* An empty field makes an empty cell. */
gboolean tw_flow_set_cell (TwRow *row, const TwColumn *column, TwFlowField field, TwArena *arena);

/* An empty field has every type. */
gboolean tw_flow_field_has_type (TwFlowField field, TwFieldType type);
