/* Draws a TwChart and follows the pointer and the keyboard over it. It emits "point-activated" with a
 * TwPoint. */
#pragma once

#include <adwaita.h>

#include "report/chart/tw-chart.h"

#define TW_TYPE_CHART_AREA (tw_chart_area_get_type ())
G_DECLARE_FINAL_TYPE (TwChartArea, tw_chart_area, TW, CHART_AREA, GtkDrawingArea)

/* @chart must last until it is replaced, and may be NULL. Set it again after changing its range. */
void tw_chart_area_set_chart (TwChartArea *self, const TwChart *chart);
