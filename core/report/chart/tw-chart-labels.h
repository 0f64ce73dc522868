/* Naming each series where it is drawn, so that a chart needs no legend. */
#pragma once

#include "report/chart/tw-chart-plan.h"

/* Gives a name to each trace that can be seen, and returns the room that they need right of the frames. */
double tw_chart_labels_measure (TwChartPlan *plan, double view_width);

/* Once the shapes have their places. No name touches another, or leaves the view. */
void tw_chart_labels_place (TwChartPlan *plan);
