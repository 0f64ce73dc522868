/* Finds a table's headings, and the sheet that they stand for. */
#pragma once

#include "intake/table/tw-plan.h"

/* The plan that understands most of the headings. It may lack a few columns, and so be of use only for
 * saying which. NULL if nothing comes close. */
TwPlan *tw_plan_choose (TwIncomingFile *incoming, const TwHeadings *headings);

/* The scheme in the file's name, or else the one that the import names; NULL if neither does. */
const TwVocabulary *tw_scheme_of_file (const TwIncomingFile *incoming);

typedef struct
{
  TwHeadings *headings; /* the likeliest, if there is no plan; NULL if the grid is empty */
  TwPlan *plan;
  TwCursor *rows; /* just after the headings */
} TwFound;

void tw_found_clear (TwFound *found);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (TwFound, tw_found_clear)

/* Looks past any titles. */
TwFound tw_grid_recognise (TwIncomingFile *incoming, const TwGrid *grid);

/* Likewise for text, and sets the grid's separator to the one with which most is understood. */
TwFound tw_text_recognise (TwIncomingFile *incoming, TwGrid *grid);
