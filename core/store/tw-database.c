#include "store/tw-database.h"

#include "store/tw-partial-file.h"

#include <errno.h>

/* A writer that waits for a reader keeps new readers out, so it gives up before they do. */
#define BUSY_WAIT_MS 10000
#define WRITER_WAIT_MS 8000
#define LONGEST_NAP_MS 50

/* The largest original, which compression can make a little larger. */
#define MAX_VALUE_SIZE (65 * 1024 * 1024)

/* https://sqlite.org/fileformat.html#the_database_header */
#define HEADER_SIZE 100
#define HEADER_MAGIC "SQLite format 3"
#define HEADER_USER_VERSION 60
#define HEADER_APPLICATION_ID 68

struct TwDatabase
{
  sqlite3 *handle;
  sqlite3_file *file; /* SQLite's own: closing a second descriptor would drop this process's locks */
  char *name;
  int waited_ms;
  GError *failure;      /* the first */
  GHashTable *reusable; /* TwQuery by its SQL */
};

gboolean
tw_database_fail (TwDatabase *database, TwError code, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  if (database->failure == NULL)
    database->failure = g_error_new_valist (TW_ERROR, (int)code, format, arguments);
  va_end (arguments);
  return FALSE;
}

gboolean
tw_database_fail_with (TwDatabase *database, const GError *error)
{
  return tw_database_fail (database, (TwError)error->code, "%s", error->message);
}

gboolean
tw_database_fail_as_damaged (TwDatabase *database, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *cause = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  g_autofree char *printable = tw_printable (cause);
  return tw_database_fail (database, TW_ERROR_DAMAGED,
                           _ ("%s is damaged or has been altered: %s\n"
                              "Check it with \"tallywatt verify\", and go back to a sound copy."),
                           database->name, printable);
}

gboolean
tw_database_fail_as_foreign (TwDatabase *database)
{
  return tw_database_fail (database, TW_ERROR_DAMAGED,
                           _ ("%s is not a Tallywatt ledger\nChoose a ledger, or a new name to start one."),
                           database->name);
}

gboolean
tw_database_fail_as_newer (TwDatabase *database)
{
  return tw_database_fail (database, TW_ERROR_NEWER,
                           _ ("%s was written by a newer Tallywatt\nUpdate Tallywatt to open it."),
                           database->name);
}

static gboolean
fail_to_use_file (TwDatabase *database, int result)
{
  int number = sqlite3_system_errno (database->handle);

  if (result == SQLITE_FULL || number == ENOSPC)
    return tw_database_fail (database, TW_ERROR_FILE,
                             _ ("The disk is too full to write %s\nMake room and try again."),
                             database->name);
  return tw_database_fail (database, TW_ERROR_FILE, _ ("%s cannot be read or written: %s"), database->name,
                           number != 0 ? g_strerror (number) : sqlite3_errstr (result));
}

static gboolean
fail_as_busy (TwDatabase *database)
{
  return tw_database_fail (database, TW_ERROR_BUSY,
                           _ ("%s is busy: another program is using it\nTry again when that has finished."),
                           database->name);
}

/* One deadline covers a whole write. SQLite's own timeout starts afresh for each page that it cannot spill
 * from its cache, and reports none of those failures, so a large import would wait without end. */
static int
wait_for_lock (void *data, int n_tries)
{
  TwDatabase *database = data;
  gboolean is_writing = sqlite3_txn_state (database->handle, NULL) == SQLITE_TXN_WRITE;
  int nap_ms = MIN (n_tries + 1, LONGEST_NAP_MS);

  if (n_tries == 0 && !is_writing)
    database->waited_ms = 0;
  if (database->waited_ms >= (is_writing ? WRITER_WAIT_MS : BUSY_WAIT_MS))
    return fail_as_busy (database);
  sqlite3_sleep (nap_ms);
  database->waited_ms += nap_ms;
  return TRUE;
}

gboolean
tw_database_take_result (TwDatabase *database, int result)
{
  if (result == SQLITE_READONLY_ROLLBACK)
    return tw_database_fail (
        database, TW_ERROR_FILE,
        _ ("A change to %s was cut short, and cannot be rolled back in a read-only place\n"
           "Copy the ledger and its \"-journal\" file to a folder that you can write to, "
           "and open it there."),
        database->name);

  switch (result & 0xff)
    {
    case SQLITE_OK:
    case SQLITE_ROW:
    case SQLITE_DONE:
      return tw_database_is_well (database);
    case SQLITE_BUSY:
    case SQLITE_LOCKED:
      return fail_as_busy (database);
    case SQLITE_READONLY:
      return tw_database_fail (database, TW_ERROR_FILE,
                               _ ("%s is read-only\nSave a copy in a folder that you can write to."),
                               database->name);
    case SQLITE_NOTADB:
      return tw_database_fail_as_foreign (database);
    case SQLITE_CANTOPEN:
    case SQLITE_FULL:
    case SQLITE_IOERR:
    case SQLITE_NOMEM:
    case SQLITE_PERM:
      return fail_to_use_file (database, result);
    default:
      return tw_database_fail_as_damaged (database, "%s", sqlite3_errmsg (database->handle));
    }
}

/* The product uses no view or trigger, so one that is planted can never run. */
static void
distrust (sqlite3 *handle)
{
  sqlite3_db_config (handle, SQLITE_DBCONFIG_DEFENSIVE, 1, NULL);
  sqlite3_db_config (handle, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
  sqlite3_db_config (handle, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
  sqlite3_db_config (handle, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL);
  sqlite3_db_config (handle, SQLITE_DBCONFIG_DQS_DML, 0, NULL);
  sqlite3_limit (handle, SQLITE_LIMIT_LENGTH, MAX_VALUE_SIZE);
}

static void
finalize_query (gpointer query)
{
  sqlite3_finalize (query);
}

/* To count its memory, SQLite would take a lock for every allocation. */
static gpointer
configure_library (gpointer unused)
{
  sqlite3_config (SQLITE_CONFIG_MEMSTATUS, 0);
  return NULL;
}

TwDatabase *
tw_database_open (const char *path, const char *name, int flags)
{
  static GOnce once = G_ONCE_INIT;
  TwDatabase *database = g_new0 (TwDatabase, 1);

  g_once (&once, configure_library, NULL);
  database->name = g_filename_display_name (name);
  database->reusable = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, finalize_query);
  flags |= SQLITE_OPEN_NOMUTEX | SQLITE_OPEN_EXRESCODE;
  if (tw_database_take_result (database, sqlite3_open_v2 (path, &database->handle, flags, NULL)))
    {
      distrust (database->handle);
      sqlite3_busy_handler (database->handle, wait_for_lock, database);
      sqlite3_file_control (database->handle, "main", SQLITE_FCNTL_FILE_POINTER, (void *)&database->file);
    }
  return database;
}

static guint32
header_number (const guint8 *header, gsize offset)
{
  guint32 number;

  memcpy (&number, header + offset, sizeof number);
  return GUINT32_FROM_BE (number);
}

static void
check_header (TwDatabase *database, guint newest)
{
  static const guint8 blank[HEADER_SIZE];
  guint8 header[HEADER_SIZE] = { 0 };
  int result = database->file->pMethods->xRead (database->file, header, HEADER_SIZE, 0);

  if (result != SQLITE_IOERR_SHORT_READ && !tw_database_take_result (database, result))
    return;

  /* A ledger that is started in an empty file has a blank header until its first commit. */
  if (memcmp (header, blank, HEADER_SIZE) == 0)
    return;
  if (memcmp (header, HEADER_MAGIC, sizeof HEADER_MAGIC) != 0
      || header_number (header, HEADER_APPLICATION_ID) != TW_FILE_APPLICATION_ID)
    tw_database_fail_as_foreign (database);
  else if (header_number (header, HEADER_USER_VERSION) > newest)
    tw_database_fail_as_newer (database);
}

TwDatabase *
tw_database_open_ledger (const char *path, int flags, guint newest)
{
  g_autofree char *absolute = tw_absolute_path (path);
  TwDatabase *database = tw_database_open (absolute, path, flags);

  if (tw_database_is_well (database))
    check_header (database, newest);
  tw_database_execute (database, "PRAGMA cell_size_check = ON");
  return database;
}

void
tw_database_close (TwDatabase *database)
{
  if (database == NULL)
    return;
  g_hash_table_unref (database->reusable);
  sqlite3_close_v2 (database->handle);
  g_clear_error (&database->failure);
  g_free (database->name);
  g_free (database);
}

const char *
tw_database_name (const TwDatabase *database)
{
  return database->name;
}

sqlite3 *
tw_database_handle (const TwDatabase *database)
{
  return database->handle;
}

gboolean
tw_database_is_well (const TwDatabase *database)
{
  return database->failure == NULL;
}

gboolean
tw_database_check (const TwDatabase *database, GError **error)
{
  if (database->failure != NULL)
    g_propagate_error (error, g_error_copy (database->failure));
  return tw_database_is_well (database);
}

gboolean
tw_database_execute (TwDatabase *database, const char *sql)
{
  return tw_database_is_well (database)
         && tw_database_take_result (database, sqlite3_exec (database->handle, sql, NULL, NULL, NULL));
}

/* The analyser loses sight of va_start() when it is given several files at once.
 * NOLINTBEGIN(clang-analyzer-valist.Uninitialized) */
static TwQuery *
compile (TwDatabase *database, const char *sql)
{
  TwQuery *query = NULL;

  if (tw_database_is_well (database))
    tw_database_take_result (database, sqlite3_prepare_v2 (database->handle, sql, -1, &query, NULL));
  return query;
}

static int
bind_bytes (TwQuery *query, int place, GBytes *bytes)
{
  return sqlite3_bind_blob64 (query, place, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes),
                              SQLITE_STATIC);
}

static void
bind_all (TwDatabase *database, TwQuery *query, const char *types, va_list arguments)
{
  for (int i = 0; types[i] != '\0' && tw_database_is_well (database); i++)
    {
      int result;

      if (types[i] == 't')
        result = sqlite3_bind_text (query, i + 1, va_arg (arguments, const char *), -1, SQLITE_STATIC);
      else if (types[i] == 'b')
        result = bind_bytes (query, i + 1, va_arg (arguments, GBytes *));
      else if (types[i] == 'u')
        result = sqlite3_bind_int64 (query, i + 1, (gint64)va_arg (arguments, guint));
      else
        result = sqlite3_bind_int64 (query, i + 1, va_arg (arguments, gint64));
      tw_database_take_result (database, result);
    }
}

static TwQuery *
prepare (TwDatabase *database, const char *sql, const char *types, va_list arguments)
{
  g_autoptr (TwQuery) query = compile (database, sql);

  bind_all (database, query, types, arguments);
  return tw_database_is_well (database) ? g_steal_pointer (&query) : NULL;
}

static TwQuery *
prepare_once (TwDatabase *database, const char *sql, const char *types, va_list arguments)
{
  TwQuery *query = g_hash_table_lookup (database->reusable, sql);

  if (query == NULL && (query = compile (database, sql)) != NULL)
    g_hash_table_insert (database->reusable, g_strdup (sql), query);
  bind_all (database, query, types, arguments);
  return tw_database_is_well (database) ? query : NULL;
}
/* NOLINTEND(clang-analyzer-valist.Uninitialized) */

TwQuery *
tw_database_query (TwDatabase *database, const char *sql, const char *types, ...)
{
  va_list arguments;

  va_start (arguments, types);
  TwQuery *query = prepare (database, sql, types, arguments);
  va_end (arguments);
  return query;
}

TwQuery *
tw_database_reuse (TwDatabase *database, const char *sql, const char *types, ...)
{
  va_list arguments;

  va_start (arguments, types);
  TwQuery *query = prepare_once (database, sql, types, arguments);
  va_end (arguments);
  return query;
}

gboolean
tw_database_run (TwDatabase *database, const char *sql, const char *types, ...)
{
  va_list arguments;

  va_start (arguments, types);
  TwQuery *query = prepare_once (database, sql, types, arguments);
  va_end (arguments);

  if (tw_database_next (database, query))
    sqlite3_reset (query);
  return tw_database_is_well (database);
}

gint64
tw_database_integer (TwDatabase *database, const char *sql, const char *types, ...)
{
  va_list arguments;

  va_start (arguments, types);
  g_autoptr (TwQuery) query = prepare (database, sql, types, arguments);
  va_end (arguments);

  return tw_database_next (database, query) ? sqlite3_column_int64 (query, 0) : 0;
}

gboolean
tw_database_next (TwDatabase *database, TwQuery *query)
{
  if (!tw_database_is_well (database))
    return FALSE;

  int result = sqlite3_step (query);
  if (result == SQLITE_ROW)
    return TRUE;
  tw_database_take_result (database, result);
  sqlite3_reset (query);
  return FALSE;
}

const char *
tw_query_text (TwQuery *query, int column)
{
  const char *text = (const char *)sqlite3_column_text (query, column);

  return text != NULL ? text : "";
}

gboolean
tw_database_check_pages (TwDatabase *database, gboolean and_indexes)
{
  g_autoptr (TwQuery) query =
      tw_database_query (database, and_indexes ? "PRAGMA integrity_check(1)" : "PRAGMA quick_check(1)", "");

  if (!tw_database_next (database, query) || g_str_equal (tw_query_text (query, 0), "ok"))
    return tw_database_is_well (database);

  /* A failure to read a page comes as a finding too, and says nothing about the file. */
  const char *finding = tw_query_text (query, 0);
  if (strstr (finding, " to get ") != NULL)
    return fail_to_use_file (database, SQLITE_IOERR);
  return tw_database_fail_as_damaged (database, "%s",
                                      strchr (finding, '\n') ? strrchr (finding, '\n') + 1 : finding);
}

gboolean
tw_database_copy (TwDatabase *from, TwDatabase *to)
{
  if (!tw_database_is_well (from) || !tw_database_is_well (to))
    return FALSE;

  sqlite3_backup *backup = sqlite3_backup_init (to->handle, "main", from->handle, "main");
  if (backup == NULL)
    return tw_database_take_result (to, sqlite3_extended_errcode (to->handle));

  tw_database_take_result (to, sqlite3_backup_step (backup, -1));
  return tw_database_take_result (to, sqlite3_backup_finish (backup));
}

gint64
tw_database_file_size (TwDatabase *database)
{
  sqlite3_int64 size = -1;

  if (tw_database_is_well (database))
    tw_database_take_result (database, database->file->pMethods->xFileSize (database->file, &size));
  return size;
}
