/* A row that may be a table's headings. */
#pragma once

#include "fact/tw-sheet.h"
#include "intake/table/tw-grid.h"

#define TW_NO_FIELD G_MAXUINT

typedef struct
{
  const char *text;
  const char *key;         /* see tw_field_key() */
  const char *stacked_key; /* with the cell above it, for headings that take two rows; may be NULL */
} TwHeading;

typedef struct
{
  TwArena *arena;
  TwHeading *items;
  guint n_items;
  guint n_written; /* the rest stand under longer headings in the row above */
  guint line;
} TwHeadings;

/* @above may be NULL. */
TwHeadings *tw_headings_new (const TwRecord *record, const TwHeadings *above);
void tw_headings_free (TwHeadings *headings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwHeadings, tw_headings_free)

/* Whether @key is @name, perhaps followed by its unit, as in "Support rate (p/kWh)". */
gboolean tw_key_names (const char *key, const char *name, TwUnit unit);

/* The index of the first heading with @text's key, or TW_NO_FIELD. */
guint tw_headings_find (const TwHeadings *headings, const char *text);

/* Whether @record is the same headings again, as where exports are joined. */
gboolean tw_headings_repeat (const TwHeadings *headings, const TwRecord *record);

/* Whether the row holds only data item numbers such as J0073, which EMRS puts above its headings. */
gboolean tw_record_is_item_numbers (const TwRecord *record);
