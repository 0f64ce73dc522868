/* The rows of the mapping form that say where one column of the sheet comes from. */
#pragma once

#include "intake/tw-mappings.h"
#include "records/tw-cell-field.h"

typedef struct TwColumnSource TwColumnSource;

/* Adds its rows to @form, a TwFormDialog. @headings holds a TwOffer for each of the file's. */
TwColumnSource *tw_column_source_new (gpointer form, const TwSheet *sheet, const TwColumn *column,
                                      const GPtrArray *headings);

/* Takes its rows out of the form. Then free it with g_free(). */
void tw_column_source_remove (TwColumnSource *source);

/* Appends TwMappingRule to @rules, and if it is still needed, its title to @missing. The rules' text lasts
 * until a row changes or @arena ends. */
TwCellFieldState tw_column_source_read (TwColumnSource *source, GArray *rules, GString *missing,
                                        TwArena *arena);
