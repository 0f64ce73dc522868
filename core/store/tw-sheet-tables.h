/* The tables and views that hold each sheet. Private to the store.
 *
 * They are made from the ledger's own list of columns, which its entries seal, and not from the program's
 * declarations. So any release can tell exactly what they should be. */
#pragma once

#include "fact/tw-vocabulary.h"
#include "store/tw-database.h"

typedef struct
{
  char *name;
  gboolean in_blocks;
  GPtrArray *columns; /* names, in the order in which the ledger gained them */
  GPtrArray *keys;    /* those of them that make the key */
} TwStoredSheet;

/* Every TwStoredSheet. The array frees what it holds. */
GPtrArray *tw_stored_sheets_read (TwDatabase *database);
const TwStoredSheet *tw_stored_sheets_find (const GPtrArray *stored_sheets, const char *name);

/* Fails if the ledger holds a sheet or a column that @catalogue lacks. */
gboolean tw_stored_sheets_check_known (TwDatabase *database, const GPtrArray *stored_sheets,
                                       const TwCatalogue *catalogue);

/* Adds the name and SQL of each of the sheet's objects to @schema, which takes both strings. */
void tw_stored_sheet_describe (const TwStoredSheet *stored, GHashTable *schema);

/* Gives the ledger whatever it lacks of @sheet, as part of @entry. */
gboolean tw_sheet_tables_provide (TwDatabase *database, const TwSheet *sheet, guint entry);

/* "fact_group_take" */
char *tw_sheet_table_name (const char *sheet);
