#include "base/tw-system.h"
#include "store/tw-ledger-private.h"
#include "store/tw-partial-file.h"
#include "store/tw-schema.h"
#include "store/tw-seal.h"
#include "store/tw-sheet-tables.h"

#include <errno.h>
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

  GMutex mutex;      /* guards what follows */
  TwText known_seal; /* the latest that this program has read or written */
};

static gboolean
can_write_at (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);

  return tw_may_write (folder) && (tw_may_write (path) || errno == ENOENT);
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

static gboolean
has_journal (const char *path)
{
  g_autofree char *journal = g_strconcat (path, "-journal", NULL);

  return g_file_test (journal, G_FILE_TEST_EXISTS);
}

static void
remove_journal (const char *path)
{
  g_autofree char *journal = g_strconcat (path, "-journal", NULL);

  g_unlink (journal);
}

/* SQLite would play the journal of a ledger that has been deleted back into a new one of that name. */
static void
remove_orphaned_journal (const char *path)
{
  if (has_journal (path) && !g_file_test (path, G_FILE_TEST_EXISTS))
    remove_journal (path);
}

/* SQLite leaves the journal of a change that was cut short before it touched the ledger. Once the writer's
 * lock is ours, any rollback has been done and nobody is using the journal. If it is not to be had, the
 * journal stays. */
static void
remove_idle_journal (const char *path, guint newest)
{
  g_autoptr (TwDatabase) database = tw_database_open_ledger (path, SQLITE_OPEN_READWRITE, newest);

  if (tw_database_execute (database, "PRAGMA busy_timeout = 0; BEGIN IMMEDIATE"))
    remove_journal (path);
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
  int flags = can_write_at (path) ? SQLITE_OPEN_READWRITE : SQLITE_OPEN_READONLY;
  guint newest = tw_schema_newest_format (migrations);

  if (flags == SQLITE_OPEN_READWRITE && has_journal (path))
    remove_idle_journal (path, newest);

  TwDatabase *database = tw_database_open_ledger (path, flags, newest);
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

/* What is read in place of a ledger that has no file yet. */
static TwDatabase *
empty_ledger (TwLedger *ledger)
{
  TwDatabase *database = open_scratch (ledger->path);

  tw_database_execute (database, "BEGIN");
  tw_schema_migrate (database, ledger->migrations, 0);
  return database;
}

TwDatabase *
tw_ledger_begin_reading (TwLedger *ledger)
{
  guint format = 0;

  if (ledger->mode == TW_LEDGER_CREATE && !g_file_test (ledger->path, G_FILE_TEST_EXISTS))
    return empty_ledger (ledger);

  g_autoptr (TwDatabase) file = tw_ledger_file_begin_reading (ledger->path, ledger->migrations, &format);
  if (format > 0)
    tw_schema_check (file, ledger->migrations, format);
  else if (ledger->mode != TW_LEDGER_CREATE)
    tw_database_fail_as_foreign (file);

  TwDatabase *database =
      tw_database_is_well (file) && format == 0 ? empty_ledger (ledger) : g_steal_pointer (&file);
  check_sheets_known (ledger, database);
  return database;
}

static TwDatabase *
open_partial (const char *path, char **partial)
{
  g_autoptr (GError) failure = NULL;

  *partial = tw_partial_file_new (path, &failure);

  TwDatabase *database = tw_database_open (*partial != NULL ? *partial : "", path, SQLITE_OPEN_READWRITE);
  if (failure != NULL)
    tw_database_fail_with (database, failure);
  tw_database_execute (database, "PRAGMA journal_mode = MEMORY");
  return database;
}

static TwDatabase *
open_for_writing (TwLedger *ledger, char **partial)
{
  g_autofree char *folder = g_path_get_dirname (ledger->path);
  TwDatabase *database = NULL;

  if (!tw_ledger_is_writable (ledger) && g_file_test (folder, G_FILE_TEST_IS_DIR))
    {
      database = open_scratch (ledger->path);
      tw_database_take_result (database, SQLITE_READONLY);
    }
  else if (ledger->mode == TW_LEDGER_CREATE && !g_file_test (ledger->path, G_FILE_TEST_EXISTS))
    {
      remove_orphaned_journal (ledger->path);
      database = open_partial (ledger->path, partial);
    }
  else
    {
      database = tw_database_open_ledger (ledger->path, SQLITE_OPEN_READWRITE,
                                          tw_schema_newest_format (ledger->migrations));
      tw_database_execute (database, "PRAGMA journal_mode = DELETE");
    }
  return database;
}

TwDatabase *
tw_ledger_begin_writing (TwLedger *ledger, char **partial)
{
  TwDatabase *database = open_for_writing (ledger, partial);

  /* EXTRA also syncs the folder once the journal is deleted, which is the moment of the commit. */
  tw_database_execute (database,
                       "PRAGMA page_size = 16384; PRAGMA synchronous = EXTRA; PRAGMA fullfsync = ON;"
                       "PRAGMA secure_delete = OFF; BEGIN IMMEDIATE");

  guint format = tw_schema_format (database, ledger->migrations);
  if (format > 0)
    tw_schema_check (database, ledger->migrations, format);
  if (format > 0 && tw_database_file_size (database) <= FULLY_CHECKED_SIZE)
    tw_database_check_pages (database, FALSE);
  tw_schema_migrate (database, ledger->migrations, format);
  check_sheets_known (ledger, database);
  return database;
}

void
tw_ledger_abandon (TwLedger *ledger, TwDatabase *database, const char *partial)
{
  gboolean has_failed = !tw_database_is_well (database);

  tw_database_close (database);

  /* After a failed write SQLite leaves the rollback to the next reader. Be that reader, so that the file
   * can be copied without its journal. */
  if (partial != NULL)
    g_unlink (partial);
  else if (has_failed)
    tw_ledger_has_changed (ledger);
}

gboolean
tw_ledger_commit (TwLedger *ledger, TwDatabase *database, const char *partial, GError **error)
{
  if (!tw_database_execute (database, "COMMIT"))
    {
      tw_database_check (database, error);
      tw_ledger_abandon (ledger, database, partial);
      return FALSE;
    }

  tw_database_close (database);
  if (partial == NULL || tw_partial_file_add (partial, ledger->path, error))
    return TRUE;
  g_unlink (partial);
  return FALSE;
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

gboolean
tw_ledger_has_held (TwLedger *ledger, const TwSheet *sheet, gboolean *has_held, GError **error)
{
  g_autoptr (TwDatabase) database = tw_ledger_begin_reading (ledger);

  *has_held =
      tw_database_integer (database, "SELECT 1 FROM sheet_column WHERE sheet = ?", "t", sheet->name) != 0;
  return tw_database_check (database, error);
}

guint64
tw_ledger_size (const TwLedger *ledger)
{
  GStatBuf status;

  return tw_stat (ledger->path, &status) == 0 ? (guint64)status.st_size : 0;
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
copy_into_partial (TwLedger *ledger, const char *path, char **partial, GError **error)
{
  g_autoptr (TwDatabase) from = tw_ledger_begin_reading (ledger);
  g_autoptr (TwDatabase) to = open_partial (path, partial);

  tw_database_execute (to, "PRAGMA synchronous = FULL");
  tw_database_copy (from, to);
  return tw_database_check (from, error) && tw_database_check (to, error);
}

gboolean
tw_ledger_save_copy (TwLedger *ledger, const char *path, GError **error)
{
  g_autofree char *name = g_filename_display_name (path);
  g_autofree char *partial = NULL;

  if (tw_ledger_is_at (ledger, path))
    return tw_fail (error, TW_ERROR_USAGE, _ ("%s is the ledger itself\nChoose another name."), name);

  remove_orphaned_journal (path);
  if (has_journal (path))
    return tw_fail (error, TW_ERROR_BUSY,
                    _ ("%s is busy: another program is using it\nTry again when that has finished."), name);

  if (copy_into_partial (ledger, path, &partial, error) && tw_partial_file_replace (partial, path, error))
    return TRUE;
  if (partial != NULL)
    g_unlink (partial);
  return FALSE;
}
