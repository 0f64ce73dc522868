#include "store/tw-ledger-private.h"
#include "store/tw-schema.h"
#include "store/tw-seal.h"
#include "store/tw-sheet-tables.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <glib/gstdio.h>

/* Up to this size, every page is checked before a write. Beyond it, that would cost more than the write. */
#define FULLY_CHECKED_SIZE ((gint64)8 * 1024 * 1024)

struct TwLedger
{
  char *path;
  TwLedgerMode mode;
  const TwCatalogue *catalogue;
  const char *const *migrations;
  gboolean was_absent; /* when it was opened */

  GMutex mutex;      /* guards what follows */
  TwText known_seal; /* the latest that this program has read or written */
};

static gboolean
can_write_at (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);

  return g_access (folder, W_OK) == 0 && (g_access (path, W_OK) == 0 || errno == ENOENT);
}

static void
check_is_file (TwDatabase *database, const char *path)
{
  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    tw_database_fail (database, TW_ERROR_FILE,
                      _ ("There is no ledger at %s\nCheck the name, or import files to start one."),
                      tw_database_name (database));
  else if (!g_file_test (path, G_FILE_TEST_IS_REGULAR))
    tw_database_fail_as_foreign (database);
}

/* A private database that is deleted when it is closed, and that messages call @name. */
static TwDatabase *
open_scratch (const char *name)
{
  return tw_database_open ("", name, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE);
}

static TwDatabase *
open_for_reading (const char *path, const char *const *migrations)
{
  if (!g_file_test (path, G_FILE_TEST_IS_REGULAR))
    {
      TwDatabase *failed = open_scratch (path);

      check_is_file (failed, path);
      return failed;
    }

  /* It takes a writable connection to roll back an import that was cut short. */
  TwDatabase *database =
      tw_database_open_ledger (path, can_write_at (path) ? SQLITE_OPEN_READWRITE : SQLITE_OPEN_READONLY,
                               tw_schema_newest_format (migrations));
  tw_database_execute (database, "PRAGMA query_only = ON; BEGIN");
  return database;
}

TwDatabase *
tw_ledger_file_begin_reading (const char *path, const char *const *migrations, guint *format)
{
  TwDatabase *database = open_for_reading (path, migrations);

  *format = tw_schema_format (database, migrations);
  return database;
}

static void
check_sheets_known (TwLedger *ledger, TwDatabase *database)
{
  g_autoptr (GPtrArray) stored_sheets = tw_stored_sheets_read (database);

  tw_stored_sheets_check_known (database, stored_sheets, ledger->catalogue);
}

/* Reading must not write, so an older format is brought up to date in a private copy. */
static TwDatabase *
migrated_copy (TwLedger *ledger, TwDatabase *original, guint format)
{
  TwDatabase *copy = open_scratch (ledger->path);

  if (format > 0)
    tw_database_copy (original, copy);
  tw_database_execute (copy, "BEGIN");
  tw_schema_migrate (copy, ledger->migrations, format);
  return copy;
}

TwDatabase *
tw_ledger_begin_reading (TwLedger *ledger)
{
  guint format = 0;

  if (ledger->mode == TW_LEDGER_CREATE && !g_file_test (ledger->path, G_FILE_TEST_EXISTS))
    return migrated_copy (ledger, NULL, 0);

  g_autoptr (TwDatabase) file = tw_ledger_file_begin_reading (ledger->path, ledger->migrations, &format);
  if (format > 0)
    tw_schema_check (file, ledger->migrations, format);
  else if (ledger->mode != TW_LEDGER_CREATE)
    tw_database_fail_as_foreign (file);

  gboolean is_old = tw_database_is_well (file) && format < tw_schema_newest_format (ledger->migrations);
  TwDatabase *database = is_old ? migrated_copy (ledger, file, format) : g_steal_pointer (&file);
  check_sheets_known (ledger, database);
  return database;
}

static TwDatabase *
lock_for_writing (TwLedger *ledger)
{
  int flags = SQLITE_OPEN_READWRITE | (ledger->mode == TW_LEDGER_CREATE ? SQLITE_OPEN_CREATE : 0);
  TwDatabase *database =
      tw_database_open_ledger (ledger->path, flags, tw_schema_newest_format (ledger->migrations));

  /* EXTRA also syncs the folder once the journal is deleted, which is the moment of the commit. */
  tw_database_execute (database,
                       "PRAGMA page_size = 16384; PRAGMA journal_mode = DELETE;"
                       "PRAGMA synchronous = EXTRA; PRAGMA fullfsync = ON; PRAGMA secure_delete = OFF;"
                       "BEGIN IMMEDIATE");
  return database;
}

TwDatabase *
tw_ledger_begin_writing (TwLedger *ledger)
{
  g_autofree char *folder = g_path_get_dirname (ledger->path);

  /* A folder that is missing gets SQLite's own reason. */
  if (!tw_ledger_is_writable (ledger) && g_file_test (folder, G_FILE_TEST_IS_DIR))
    {
      TwDatabase *failed = open_scratch (ledger->path);

      tw_database_take_result (failed, SQLITE_READONLY);
      return failed;
    }

  /* The program that we waited for may have given up a new ledger, and removed its file. */
  TwDatabase *database = lock_for_writing (ledger);
  while (tw_database_has_moved (database))
    {
      tw_database_close (database);
      database = lock_for_writing (ledger);
    }

  guint format = tw_schema_format (database, ledger->migrations);
  if (format > 0)
    tw_schema_check (database, ledger->migrations, format);
  if (format > 0 && tw_database_file_size (database) <= FULLY_CHECKED_SIZE)
    tw_database_check_pages (database, FALSE);
  tw_schema_migrate (database, ledger->migrations, format);
  check_sheets_known (ledger, database);
  return database;
}

/* The file goes while we hold its lock, so that no other program can have begun to fill it. */
static void
remove_if_empty (const char *path)
{
  g_autoptr (TwDatabase) database = tw_database_open_ledger (path, SQLITE_OPEN_READWRITE, G_MAXUINT);

  if (!tw_database_execute (database,
                            "PRAGMA busy_timeout = 0; PRAGMA journal_mode = MEMORY; BEGIN IMMEDIATE")
      || tw_database_file_size (database) != 0 || g_unlink (path) == 0)
    return;

  /* Windows removes no file that is open, which keeps the other program just as safe. */
  g_clear_pointer (&database, tw_database_close);
  g_unlink (path);
}

void
tw_ledger_abandon (TwLedger *ledger, TwDatabase *database)
{
  gboolean has_failed = !tw_database_is_well (database);

  tw_database_close (database);
  if (ledger->was_absent)
    remove_if_empty (ledger->path);

  /* After a failed write SQLite leaves the rollback to the next reader. Be that reader, so that the file
   * can be copied without its journal. */
  if (has_failed)
    tw_ledger_has_changed (ledger);
}

void
tw_ledger_note_seal (TwLedger *ledger, const char *previous, const char *seal)
{
  g_mutex_lock (&ledger->mutex);
  if (previous == NULL || g_str_equal (previous, ledger->known_seal.text))
    g_strlcpy (ledger->known_seal.text, seal, sizeof ledger->known_seal.text);
  g_mutex_unlock (&ledger->mutex);
}

gboolean
tw_ledger_has_changed (TwLedger *ledger)
{
  g_autoptr (TwDatabase) database = open_for_reading (ledger->path, ledger->migrations);

  tw_database_execute (database, "PRAGMA busy_timeout = 0");
  TwText seal = tw_seal_stored (database, TW_LATEST_ENTRY);

  g_mutex_lock (&ledger->mutex);
  gboolean has_changed = tw_database_is_well (database) && !g_str_equal (seal.text, ledger->known_seal.text);
  g_mutex_unlock (&ledger->mutex);
  return has_changed;
}

TwLedger *
tw_ledger_open_with (const char *path, TwLedgerMode mode, const TwCatalogue *catalogue,
                     const char *const *migrations, GError **error)
{
  g_autoptr (TwLedger) ledger = g_atomic_rc_box_new0 (TwLedger);

  ledger->path = g_strdup (path);
  ledger->mode = mode;
  ledger->catalogue = catalogue;
  ledger->migrations = migrations;
  ledger->was_absent = !g_file_test (path, G_FILE_TEST_EXISTS);
  g_mutex_init (&ledger->mutex);

  g_autoptr (TwDatabase) database = tw_ledger_begin_reading (ledger);
  ledger->known_seal = tw_seal_stored (database, TW_LATEST_ENTRY);
  return tw_database_check (database, error) ? g_steal_pointer (&ledger) : NULL;
}

TwLedger *
tw_ledger_open (const char *path, TwLedgerMode mode, const TwCatalogue *catalogue, GError **error)
{
  return tw_ledger_open_with (path, mode, catalogue, tw_schema_migrations (), error);
}

TwLedger *
tw_ledger_ref (TwLedger *ledger)
{
  return g_atomic_rc_box_acquire (ledger);
}

static void
ledger_clear (gpointer data)
{
  TwLedger *ledger = data;

  g_mutex_clear (&ledger->mutex);
  g_free (ledger->path);
}

void
tw_ledger_unref (TwLedger *ledger)
{
  g_atomic_rc_box_release_full (ledger, ledger_clear);
}

const char *
tw_ledger_path (const TwLedger *ledger)
{
  return ledger->path;
}

const TwCatalogue *
tw_ledger_catalogue (const TwLedger *ledger)
{
  return ledger->catalogue;
}

gboolean
tw_ledger_is_writable (const TwLedger *ledger)
{
  return ledger->mode != TW_LEDGER_READ && can_write_at (ledger->path);
}

guint64
tw_ledger_size (const TwLedger *ledger)
{
  GStatBuf status;

  return g_stat (ledger->path, &status) == 0 ? (guint64)status.st_size : 0;
}

static char *
file_identity (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFileInfo) info =
      g_file_query_info (file, G_FILE_ATTRIBUTE_ID_FILE, G_FILE_QUERY_INFO_NONE, NULL, NULL);

  return info != NULL ? g_strdup (g_file_info_get_attribute_string (info, G_FILE_ATTRIBUTE_ID_FILE)) : NULL;
}

gboolean
tw_ledger_is_at (const TwLedger *ledger, const char *path)
{
  g_autofree char *own = file_identity (ledger->path);
  g_autofree char *other = file_identity (path);

  return own != NULL && g_strcmp0 (own, other) == 0;
}

static gboolean
copy_into (TwLedger *ledger, const char *partial, const char *name, GError **error)
{
  g_autoptr (TwDatabase) from = tw_ledger_begin_reading (ledger);
  g_autoptr (TwDatabase) to = tw_database_open (partial, name, SQLITE_OPEN_READWRITE);

  tw_database_execute (to, "PRAGMA journal_mode = MEMORY; PRAGMA synchronous = FULL");
  tw_database_copy (from, to);
  return tw_database_check (from, error) && tw_database_check (to, error);
}

static gboolean
fail_to_write (const char *name, GError **error)
{
  return tw_fail (error, TW_ERROR_FILE, _ ("%s cannot be read or written: %s"), name, g_strerror (errno));
}

gboolean
tw_ledger_save_copy (TwLedger *ledger, const char *path, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  g_autofree char *journal = g_strconcat (path, "-journal", NULL);
  g_autofree char *partial = g_strconcat (path, ".XXXXXX", NULL);

  if (tw_ledger_is_at (ledger, path))
    return tw_fail (error, TW_ERROR_USAGE, _ ("%s is the ledger itself\nChoose another name."), name);

  /* SQLite would play that other ledger's journal back into the copy. */
  if (g_file_test (journal, G_FILE_TEST_EXISTS))
    return tw_fail (error, TW_ERROR_BUSY, _ ("%s has a change in progress\nChoose another name."), name);

  int descriptor = g_mkstemp_full (partial, O_RDWR, 0666);
  if (descriptor < 0)
    return fail_to_write (name, error);
  g_close (descriptor, NULL);

  if (copy_into (ledger, partial, path, error)
      && (g_rename (partial, path) == 0 || fail_to_write (name, error)))
    return TRUE;
  g_unlink (partial);
  return FALSE;
}
