/* Adds together the rows of a table that share a key, as the GSP groups of one day do. */
#pragma once

#include "intake/table/tw-plan.h"

typedef struct TwRowSums TwRowSums;

TwRowSums *tw_row_sums_new (void);
void tw_row_sums_free (TwRowSums *sums);

/* Refuses a record that differs from an earlier one only in the numbers that @plan adds, if at all. */
gboolean tw_row_sums_check_part (TwRowSums *sums, const TwPlan *plan, const TwRecord *record, GError **error);

/* @row is copied. */
void tw_row_sums_add (TwRowSums *sums, const TwRow *row);

/* Hands each sum to @incoming, under the line of its first row. */
void tw_row_sums_give (TwRowSums *sums, TwIncomingFile *incoming);
