/* A connection to a file that is not trusted. Private to the store.
 *
 * The first failure is kept and makes every later call do nothing, so a run of statements needs one check
 * at its end, and nothing can be committed after a statement has failed. */
#pragma once

#include "base/tw-base.h"

#include <sqlite3.h>

#define TW_FILE_APPLICATION_ID 0x54574C47 /* "TWLG" */

typedef struct TwDatabase TwDatabase;
typedef sqlite3_stmt TwQuery;

/* @flags are SQLITE_OPEN_*. @name is what messages call the file. Never NULL: check the result. */
TwDatabase *tw_database_open (const char *path, const char *name, int flags);

/* Opens a file that should be a ledger of format @newest or less. Any other is refused by its first
 * bytes, before SQLite has the chance to recover or otherwise touch it. */
TwDatabase *tw_database_open_ledger (const char *path, int flags, guint newest);

/* Rolls back any transaction. */
void tw_database_close (TwDatabase *database);

const char *tw_database_name (const TwDatabase *database);
sqlite3 *tw_database_handle (const TwDatabase *database);

gboolean tw_database_is_well (const TwDatabase *database);
gboolean tw_database_check (const TwDatabase *database, GError **error);

/* Each of these returns FALSE. */
gboolean tw_database_fail (TwDatabase *database, TwError code, const char *format, ...) G_GNUC_PRINTF (3, 4);
gboolean tw_database_fail_as_damaged (TwDatabase *database, const char *format, ...) G_GNUC_PRINTF (2, 3);
gboolean tw_database_fail_with (TwDatabase *database, const GError *error);
gboolean tw_database_fail_as_foreign (TwDatabase *database);
gboolean tw_database_fail_as_newer (TwDatabase *database);

/* Keeps @result, an SQLite code, if it is a failure. */
gboolean tw_database_take_result (TwDatabase *database, int result);

/* Runs any number of statements that have no parameters. */
gboolean tw_database_execute (TwDatabase *database, const char *sql);

/* @types has a letter for each parameter: 'u' for a guint, 'i' for a gint64, 't' for text that may be NULL
 * and must outlive the query, 'b' for GBytes likewise. The result is NULL after a failure, which the
 * functions below accept. */
TwQuery *tw_database_query (TwDatabase *database, const char *sql, const char *types, ...);
gboolean tw_database_run (TwDatabase *database, const char *sql, const char *types, ...);

/* Like tw_database_query(), but the database keeps the query for the next time. Step it to its end. */
TwQuery *tw_database_reuse (TwDatabase *database, const char *sql, const char *types, ...);

/* The first cell of the first row; 0 if there is none. */
gint64 tw_database_integer (TwDatabase *database, const char *sql, const char *types, ...);

/* Steps to the next row. At the end it resets the query, which can then be bound and run again. */
gboolean tw_database_next (TwDatabase *database, TwQuery *query);

/* "" for NULL. */
const char *tw_query_text (TwQuery *query, int column);

/* Fails if a page is damaged or, with @and_indexes, if an index disagrees with its table. */
gboolean tw_database_check_pages (TwDatabase *database, gboolean and_indexes);

gboolean tw_database_copy (TwDatabase *from, TwDatabase *to);

/* In bytes. */
gint64 tw_database_file_size (TwDatabase *database);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwDatabase, tw_database_close)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwQuery, sqlite3_finalize)
