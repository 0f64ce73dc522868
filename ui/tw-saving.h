/* Writing files off the main thread. Each of these tells the user how it went. */
#pragma once

#include "report/table/tw-table.h"
#include "tw-session.h"

/* The endings of the formats in which a table can be saved. NULL-terminated. */
extern const char *const tw_table_endings[];

/* In the format that the path's ending names. @state is the table's, and may be NULL. */
void tw_save_table (TwSession *session, TwLedgerState *state, TwTable *table, const char *path);

void tw_save_bytes (TwSession *session, GBytes *content, const char *path);

void tw_save_ledger_copy (TwSession *session, const char *path);

/* Asks where to put the file that the ledger keeps under this hash, offering @name. */
void tw_save_kept_file (gpointer widget, const char *title, const char *name, const char *sha256);

/* An empty workbook for each sheet, in a folder of their own inside @folder. None replaces a file. */
void tw_save_templates (TwSession *session, const char *folder);
