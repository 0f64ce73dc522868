/* Applies a column mapping to the rows of a file. */
#pragma once

#include "intake/cell/tw-spelling.h"
#include "intake/table/tw-plan.h"

typedef struct TwMapper TwMapper;

/* Reads ahead from @rows to learn how the columns of money paid in and out are signed.
 * @decimal_mark is the one that the user has named, if any. */
void tw_mapping_survey (TwMapping *mapping, const TwCursor *rows, TwCellStyle decimal_mark);

TwMapper *tw_mapper_new (const TwMapping *mapping);
void tw_mapper_free (TwMapper *mapper);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwMapper, tw_mapper_free)

/* @record with the fields that the plan's bindings expect, until the next call; NULL if the mapping does
 * not keep the row. */
const TwRecord *tw_mapper_apply (TwMapper *mapper, const TwRecord *record);

/* Whether that row was added up from cells of which one is empty. */
gboolean tw_mapper_added_empty_cell (const TwMapper *mapper);

/* What is left to do once the mapped fields have been read into @row. */
void tw_mapping_finish_row (const TwMapping *mapping, TwRow *row, const TwCatalogue *catalogue);

/* Whether a row that was not kept might have been, had its cells stayed in their columns. */
gboolean tw_mapping_might_keep (const TwMapping *mapping, const TwRecord *record);

/* The text of a rule "keep" that starts a word of @record but is not the whole of it; else NULL. */
const char *tw_mapping_near_miss (const TwMapping *mapping, const TwRecord *record);

/* Whether the file's last column is read only as words, so that a stray separator in it does no harm. */
gboolean tw_mapping_ends_in_words (const TwMapping *mapping);
