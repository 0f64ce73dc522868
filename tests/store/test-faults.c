/* Whatever goes wrong while a ledger is written, it is afterwards as it was before or as it should be. */
#include "fixture.h"
#include "store/tw-ledger-private.h"
#include "store/tw-schema.h"

#include <glib/gstdio.h>

/* Only Unix can fork, so only there is a child killed. */
#ifdef G_OS_UNIX
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utime.h>

#define LAST_FAULT FAULT_KILL
#define NOBODY 65534
#else
#define LAST_FAULT FAULT_DISK_FULL
#endif

typedef enum
{
  FAULT_NONE,
  FAULT_ONCE,      /* one call fails */
  FAULT_FROM_THEN, /* and every call after it */
  FAULT_DISK_FULL, /* every write from then on */
  FAULT_KILL,
} Fault;

static struct
{
  sqlite3_vfs *real;
  Fault fault;
  int countdown; /* the fault comes when this reaches 0 */
} disk;

typedef struct
{
  sqlite3_file base;
  sqlite3_file real; /* longer than this */
} File;

#define REAL(file) (&((File *)(file))->real)
#define CALL(file, method, ...) REAL (file)->pMethods->method (REAL (file), ##__VA_ARGS__)

static gboolean
fails (gboolean is_write)
{
  if (disk.fault == FAULT_NONE || (disk.fault == FAULT_DISK_FULL && !is_write) || --disk.countdown > 0)
    return FALSE;
#ifdef G_OS_UNIX
  if (disk.fault == FAULT_KILL)
    kill (getpid (), SIGKILL);
#endif
  return disk.fault != FAULT_ONCE || disk.countdown == 0;
}

static int
file_close (sqlite3_file *file)
{
  return CALL (file, xClose);
}

static int
file_read (sqlite3_file *file, void *data, int size, sqlite3_int64 offset)
{
  return fails (FALSE) ? SQLITE_IOERR_READ : CALL (file, xRead, data, size, offset);
}

/* A write that fails still gets half way. */
static int
file_write (sqlite3_file *file, const void *data, int size, sqlite3_int64 offset)
{
  if (!fails (TRUE))
    return CALL (file, xWrite, data, size, offset);
  CALL (file, xWrite, data, size / 2, offset);
  return disk.fault == FAULT_DISK_FULL ? SQLITE_FULL : SQLITE_IOERR_WRITE;
}

static int
file_truncate (sqlite3_file *file, sqlite3_int64 size)
{
  return fails (FALSE) ? SQLITE_IOERR_TRUNCATE : CALL (file, xTruncate, size);
}

/* No power is cut here, so there is no need to wait for the disk. */
static int
file_sync (sqlite3_file *file, int flags)
{
  return fails (FALSE) ? SQLITE_IOERR_FSYNC : SQLITE_OK;
}

static int
file_size (sqlite3_file *file, sqlite3_int64 *size)
{
  return fails (FALSE) ? SQLITE_IOERR_FSTAT : CALL (file, xFileSize, size);
}

static int
file_lock (sqlite3_file *file, int level)
{
  return fails (FALSE) ? SQLITE_IOERR_LOCK : CALL (file, xLock, level);
}

static int
file_unlock (sqlite3_file *file, int level)
{
  return fails (FALSE) ? SQLITE_IOERR_UNLOCK : CALL (file, xUnlock, level);
}

static int
file_is_reserved (sqlite3_file *file, int *result)
{
  return fails (FALSE) ? SQLITE_IOERR_CHECKRESERVEDLOCK : CALL (file, xCheckReservedLock, result);
}

static int
file_control (sqlite3_file *file, int operation, void *argument)
{
  return CALL (file, xFileControl, operation, argument);
}

static int
file_sector_size (sqlite3_file *file)
{
  return CALL (file, xSectorSize);
}

static int
file_characteristics (sqlite3_file *file)
{
  return CALL (file, xDeviceCharacteristics);
}

static int
disk_open (sqlite3_vfs *vfs, const char *path, sqlite3_file *file, int flags, int *used_flags)
{
  static const sqlite3_io_methods methods = {
    1,
    file_close,
    file_read,
    file_write,
    file_truncate,
    file_sync,
    file_size,
    file_lock,
    file_unlock,
    file_is_reserved,
    file_control,
    file_sector_size,
    file_characteristics,
  };
  int result =
      fails (FALSE) ? SQLITE_CANTOPEN : disk.real->xOpen (disk.real, path, REAL (file), flags, used_flags);

  file->pMethods = result == SQLITE_OK ? &methods : NULL;
  return result;
}

static int
disk_delete (sqlite3_vfs *vfs, const char *path, int sync_folder)
{
  return fails (FALSE) ? SQLITE_IOERR_DELETE : disk.real->xDelete (disk.real, path, FALSE);
}

static int
disk_access (sqlite3_vfs *vfs, const char *path, int flags, int *result)
{
  return fails (FALSE) ? SQLITE_IOERR_ACCESS : disk.real->xAccess (disk.real, path, flags, result);
}

static gboolean skips_waiting;
static gint64 skipped_microseconds;

static int
disk_sleep (sqlite3_vfs *vfs, int microseconds)
{
  skipped_microseconds += skips_waiting ? microseconds : 0;
  return skips_waiting ? microseconds : disk.real->xSleep (disk.real, microseconds);
}

static void
install_disk (void)
{
  static sqlite3_vfs vfs;

  disk.real = sqlite3_vfs_find (NULL);
  vfs = *disk.real;
  vfs.zName = "faulty";
  vfs.szOsFile += (int)sizeof (File);
  vfs.xOpen = disk_open;
  vfs.xDelete = disk_delete;
  vfs.xAccess = disk_access;
  vfs.xSleep = disk_sleep;
  g_assert_cmpint (sqlite3_vfs_register (&vfs, TRUE), ==, SQLITE_OK);
}

typedef enum
{
  WORK_FIRST_IMPORT,
  WORK_IMPORT,
  WORK_MIGRATION,
} Work;

static const char *const *
migrations_for (Work work)
{
  static const char *later[] = { NULL, NULL,
                                 "CREATE TABLE extra (n INTEGER) STRICT; INSERT INTO extra VALUES (1)",
                                 "ALTER TABLE entry ADD COLUMN place TEXT", NULL };

  later[0] = tw_schema_migrations ()[0];
  later[1] = tw_schema_migrations ()[1];
  return work == WORK_MIGRATION ? later : tw_schema_migrations ();
}

static gboolean
do_work (const char *path, Work work, GError **error)
{
  g_autoptr (TwLedger) ledger =
      tw_ledger_open_with (path, TW_LEDGER_CREATE, &sample_catalogue, migrations_for (work), error);
  guint entry = 0;

  return ledger != NULL && try_import (ledger, NULL, "new.csv", "A/1=11 B/2=20", &entry, error);
}

#ifdef G_OS_UNIX
static int
wait_for (pid_t child)
{
  int status = 0;

  g_assert_cmpint (waitpid (child, &status, 0), ==, child);
  return status;
}
#endif

/* Returns whether the work got as far as the fault. */
static gboolean
work_with_fault (const char *path, Work work, Fault fault, int call, gboolean *has_succeeded)
{
  g_autoptr (GError) error = NULL;
#ifdef G_OS_UNIX
  pid_t child = fault == FAULT_KILL ? fork () : 0;

  if (child != 0)
    {
      *has_succeeded = wait_for (child) == 0;
      return !*has_succeeded;
    }
#endif

  disk.fault = fault;
  disk.countdown = call;
  *has_succeeded = do_work (path, work, &error);
  disk.fault = FAULT_NONE;
  if (fault == FAULT_KILL)
    _Exit (0);

  if (!*has_succeeded)
    g_assert_error (error, TW_ERROR, TW_ERROR_FILE);
  if (!*has_succeeded && fault == FAULT_DISK_FULL)
    tw_assert_contains (error->message, "The disk is too full");
  return disk.countdown <= 0;
}

static void
assert_before_or_after (const char *path, Work work, GBytes *before, gboolean has_succeeded)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (TwLedger) ledger =
      tw_ledger_open_with (path, TW_LEDGER_CREATE, &sample_catalogue, migrations_for (work), &error);

  g_assert_no_error (error);
  if (!has_succeeded && (!g_file_test (path, G_FILE_TEST_EXISTS) || file_is (path, before)))
    {
      g_assert_true (work == WORK_FIRST_IMPORT || g_file_test (path, G_FILE_TEST_EXISTS));
      return;
    }

  for (const TwSheet *const *at = sample_sheets; *at != NULL; at++)
    assert_rows (ledger, *at, work == WORK_FIRST_IMPORT ? "A/1=11 B/2=20" : "A/1=11 B/2=20 C/3=30");
  if (work != WORK_MIGRATION)
    assert_sound (path);
}

static GBytes *
ledger_before (const char *path, Work work)
{
  if (work == WORK_FIRST_IMPORT)
    return g_bytes_new (NULL, 0);

  g_autoptr (TwLedger) ledger = open_ledger (path, TW_LEDGER_CREATE);
  import (ledger, NULL, "old.csv", "A/1=10 C/3=30");
  return file_bytes (path);
}

static void
test_each_call (gconstpointer data)
{
  Work work = GPOINTER_TO_UINT (data) / 10;
  Fault fault = GPOINTER_TO_UINT (data) % 10;
  g_autofree char *path = tw_test_path ("a.tallywatt");
  g_autofree char *journal = g_strconcat (path, "-journal", NULL);
  g_autoptr (GBytes) before = ledger_before (path, work);
  gboolean has_succeeded = FALSE;
  int call = 1;

  for (; work_with_fault (path, work, fault, call, &has_succeeded); call++)
    {
      assert_before_or_after (path, work, before, has_succeeded);
      g_unlink (journal);
      g_unlink (path);
      if (work != WORK_FIRST_IMPORT)
        set_file_bytes (path, before);
    }

  g_test_message ("%d calls were failed in turn", call - 1);
  g_assert_cmpint (call, >, 10);
  g_assert_true (has_succeeded);
  assert_before_or_after (path, work, before, TRUE);
}

static void
test_busy (void)
{
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");
  g_autoptr (GError) error = NULL;

  import (ledger, NULL, "old.csv", "A/1=10");
  g_autoptr (TwLedger) other = open_ledger (tw_ledger_path (ledger), TW_LEDGER_WRITE);
  G_GNUC_UNUSED g_autoptr (TwDraft) draft = tw_draft_new (other, "import", NULL, NULL);

  skips_waiting = TRUE;
  g_assert_null (tw_draft_new (ledger, "import", NULL, &error));
  skips_waiting = FALSE;
  g_assert_error (error, TW_ERROR, TW_ERROR_BUSY);
  assert_rows (ledger, &plain_sheet, "A/1=10");
}

/* The import outgrows SQLite's cache, and so needs the file to itself long before it commits. */
static gboolean
add_large_batch (TwDraft *draft, GError **error)
{
  g_autoptr (TwBatch) batch = tw_batch_new (&plain_sheet, tw_draft_new_source (draft, "large.csv"));
  g_autoptr (GPtrArray) problems = tw_problems_new ();
  g_autofree char *remark = g_strnfill (8000, 'x');

  for (int day = 1; day <= 2000; day++)
    add_sample (batch, "B", day, "1", remark);
  return tw_draft_add (draft, batch, problems, error);
}

static void
test_import_outstays_reader (void)
{
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");
  g_autoptr (GError) error = NULL;

  import (ledger, NULL, "old.csv", "A/1=10");
  TwDraft *draft = tw_draft_new (ledger, "import", NULL, NULL);
  g_assert_true (add_large_batch (draft, NULL));

  skips_waiting = TRUE;
  skipped_microseconds = 0;
  g_assert_null (
      tw_ledger_open (tw_ledger_path (ledger), TW_LEDGER_READ, tw_ledger_catalogue (ledger), &error));
  skips_waiting = FALSE;
  g_assert_error (error, TW_ERROR, TW_ERROR_BUSY);
  tw_assert_contains (error->message, "is busy: another program is using it");
  g_assert_cmpint (skipped_microseconds / G_TIME_SPAN_SECOND, ==, 10);

  tw_draft_free (draft);
  assert_rows (ledger, &plain_sheet, "A/1=10");
}

static void
test_reader_outstays_import (void)
{
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");
  g_autoptr (GError) error = NULL;
  sqlite3 *reader = NULL;

  import (ledger, NULL, "old.csv", "A/1=10");
  g_autoptr (GBytes) before = file_bytes (tw_ledger_path (ledger));
  g_assert_cmpint (sqlite3_open (tw_ledger_path (ledger), &reader), ==, SQLITE_OK);
  g_assert_cmpint (sqlite3_exec (reader, "BEGIN; SELECT * FROM entry", NULL, NULL, NULL), ==, SQLITE_OK);

  TwDraft *draft = tw_draft_new (ledger, "import", NULL, NULL);

  skips_waiting = TRUE;
  skipped_microseconds = 0;
  g_assert_false (add_large_batch (draft, &error));
  skips_waiting = FALSE;
  g_assert_error (error, TW_ERROR, TW_ERROR_BUSY);
  g_assert_cmpint (skipped_microseconds, <, 10 * G_TIME_SPAN_SECOND);
  tw_draft_free (draft);

  assert_rows (ledger, &plain_sheet, "A/1=10");
  sqlite3_close (reader);
  g_assert_true (file_is (tw_ledger_path (ledger), before));
}

static void
test_outside_change_is_noticed (void)
{
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");
  g_autoptr (TwLedger) other = open_ledger (tw_ledger_path (ledger), TW_LEDGER_CREATE);

  import (ledger, NULL, "own.csv", "A/1=1");
  g_assert_false (tw_ledger_has_changed (ledger));
  import (other, NULL, "other.csv", "B/1=1");
  import (ledger, NULL, "own.csv", "C/1=1");
  g_assert_true (tw_ledger_has_changed (ledger));
  assert_rows (ledger, &plain_sheet, "A/1=1 B/1=1 C/1=1");
  g_assert_false (tw_ledger_has_changed (ledger));
}

static void
test_copy_is_whole_or_absent (void)
{
  g_autoptr (TwLedger) ledger = new_ledger ("a.tallywatt");
  g_autofree char *copy = tw_test_file ("copies/b.tallywatt", "older");
  g_autofree char *folder = g_path_get_dirname (copy);
  g_autoptr (GBytes) older = file_bytes (copy);
  gboolean is_saved = FALSE;

  import (ledger, NULL, "old.csv", "A/1=10");
  g_assert_false (tw_ledger_save_copy (ledger, tw_ledger_path (ledger), NULL));
  for (int call = 1; !is_saved; call++)
    {
      g_assert_true (file_is (copy, older));
      disk.fault = FAULT_FROM_THEN;
      disk.countdown = call;
      is_saved = tw_ledger_save_copy (ledger, copy, NULL);
      disk.fault = FAULT_NONE;
    }
  g_assert_cmpuint (assert_sound (copy), ==, 1);

  /* No part of a copy was left behind. */
  g_assert_cmpint (g_unlink (copy) | g_rmdir (folder), ==, 0);
}

#ifdef G_OS_UNIX
/* With more rows than SQLite's cache holds, so that the file itself has been written to. */
static void
kill_in_mid_import (const char *path)
{
  pid_t child = fork ();

  if (child == 0)
    {
      TwDraft *draft = tw_draft_new (open_ledger (path, TW_LEDGER_CREATE), "import", NULL, NULL);
      TwBatch *batch = tw_batch_new (&heap_sheet, tw_draft_new_source (draft, "big.csv"));

      for (int i = 0; i < 200000; i++)
        add_sample (batch, tw_decimal_text (tw_decimal (i, 0)).text, i % 300 + 1, "1", NULL);
      tw_draft_add (draft, batch, NULL, NULL);
      kill (getpid (), SIGKILL);
    }
  g_assert_true (WIFSIGNALED (wait_for (child)));
}

static void
test_kill (void)
{
  g_autofree char *path = tw_test_path ("a.tallywatt");
  g_autoptr (GBytes) before = ledger_before (path, WORK_IMPORT);

  kill_in_mid_import (path);
  g_assert_false (file_is (path, before));

  /* Even a command that only reads rolls it back. */
  tw_ledger_unref (open_ledger (path, TW_LEDGER_READ));
  g_assert_true (file_is (path, before));

  /* A user who deletes the ledger and starts again must not get the old one's journal played into the new. */
  kill_in_mid_import (path);
  g_unlink (path);
  g_assert_true (do_work (path, WORK_FIRST_IMPORT, NULL));
  assert_before_or_after (path, WORK_FIRST_IMPORT, NULL, TRUE);
}

/* A small entry is still in SQLite's cache, so its journal has nothing to roll back. */
static void
test_idle_journal (void)
{
  g_autofree char *path = tw_test_path ("a.tallywatt");
  g_autofree char *journal = g_strconcat (path, "-journal", NULL);
  g_autoptr (GBytes) before = ledger_before (path, WORK_IMPORT);
  g_autoptr (TwLedger) ledger = open_ledger (path, TW_LEDGER_WRITE);
  pid_t child = fork ();

  if (child == 0)
    _exit (tw_draft_new (ledger, "import", NULL, NULL) == NULL);
  g_assert_cmpint (wait_for (child), ==, 0);
  g_assert_true (g_file_test (journal, G_FILE_TEST_EXISTS));

  tw_ledger_unref (open_ledger (path, TW_LEDGER_READ));
  g_assert_false (g_file_test (journal, G_FILE_TEST_EXISTS));
  g_assert_true (file_is (path, before));

  /* That of a writer who is still at work is left alone. */
  G_GNUC_UNUSED g_autoptr (TwDraft) draft = tw_draft_new (ledger, "import", NULL, NULL);

  assert_sound (path);
  g_assert_true (g_file_test (journal, G_FILE_TEST_EXISTS));
}

static void
test_kill_in_first_import (void)
{
  g_autofree char *path = tw_test_path ("a.tallywatt");
  g_autofree char *folder = g_path_get_dirname (path);
  struct utimbuf long_ago = { 0 };

  kill_in_mid_import (path);
  g_assert_false (g_file_test (path, G_FILE_TEST_EXISTS));

  g_autoptr (GDir) names = g_dir_open (folder, 0, NULL);
  g_autofree char *partial = g_build_filename (folder, g_dir_read_name (names), NULL);
  g_assert_cmpint (g_utime (partial, &long_ago), ==, 0);
  g_assert_true (do_work (path, WORK_FIRST_IMPORT, NULL));
  g_assert_false (g_file_test (partial, G_FILE_TEST_EXISTS));
}

static void
import_and_exit (const char *path, int program)
{
  TwLedger *ledger = open_ledger (path, TW_LEDGER_CREATE);
  g_autoptr (GError) error = NULL;
  guint entry = 0;

  /* Of two that start one ledger at once, the slower is told that it is busy. From then on they wait. */
  tw_draft_free (tw_draft_new (ledger, "import", NULL, NULL));
  if (!try_import (ledger, NULL, "a.csv", g_strdup_printf ("%c/1=1", 'A' + program), &entry, &error))
    g_assert_error (error, TW_ERROR, TW_ERROR_BUSY);
  for (int day = entry > 0 ? 2 : 1; day <= 3; day++)
    import (ledger, NULL, "a.csv", g_strdup_printf ("%c/%d=1", 'A' + program, day));
  _exit (0);
}

static void
test_programs_take_turns (void)
{
  g_autofree char *path = tw_test_path ("a.tallywatt");
  pid_t children[2];

  for (int i = 0; i < 2; i++)
    if ((children[i] = fork ()) == 0)
      import_and_exit (path, i);
  for (int i = 0; i < 2; i++)
    g_assert_cmpint (wait_for (children[i]), ==, 0);

  g_autoptr (TwLedger) ledger = open_ledger (path, TW_LEDGER_READ);
  assert_rows (ledger, &daily_sheet, "A/1=1 A/2=1 A/3=1 B/1=1 B/2=1 B/3=1");
  g_assert_cmpuint (assert_sound (path), ==, 6);
}

/* Root may write anywhere, so @check runs in a child that is not root. */
static void
check_in_read_only_folder (const char *path, void (*check) (const char *path))
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *parent = g_path_get_dirname (folder);
  g_autoptr (GBytes) before = file_bytes (path);

  g_assert_cmpint (g_chmod (parent, 0755) | g_chmod (folder, 0555) | g_chmod (path, 0666), ==, 0);
  pid_t child = fork ();
  if (child == 0)
    {
      g_assert_true (getuid () != 0 || (setgid (NOBODY) == 0 && setuid (NOBODY) == 0));
      check (path);
      _exit (0);
    }
  g_assert_cmpint (wait_for (child), ==, 0);
  g_assert_true (file_is (path, before));
}

static void
check_reads_but_does_not_write (const char *path)
{
  g_autoptr (TwLedger) ledger = open_ledger (path, TW_LEDGER_WRITE);
  g_autoptr (GError) error = NULL;

  assert_rows (ledger, &daily_sheet, "A/1=10 C/3=30");
  assert_sound (path);
  g_assert_false (tw_ledger_is_writable (ledger));
  g_assert_false (do_work (path, WORK_IMPORT, &error));
  tw_assert_contains (error->message, "is read-only");
}

static void
check_explains_journal (const char *path)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (tw_ledger_open (path, TW_LEDGER_READ, &sample_catalogue, &error));
  tw_assert_contains (error->message, "was cut short");
}

static void
test_read_only_folder (gconstpointer has_journal)
{
  g_autofree char *path = tw_test_path ("a.tallywatt");

  g_bytes_unref (ledger_before (path, WORK_IMPORT));
  if (has_journal)
    kill_in_mid_import (path);
  check_in_read_only_folder (path, has_journal ? check_explains_journal : check_reads_but_does_not_write);
}
#endif

int
main (int argc, char **argv)
{
  const char *const works[] = { "first-import", "import", "migration" };
  const char *const faults[] = { NULL, "once", "from-then", "disk-full", "kill" };

  tw_test_init (&argc, &argv);
  install_disk ();
  for (guint work = WORK_FIRST_IMPORT; work <= WORK_MIGRATION; work++)
    for (guint fault = FAULT_ONCE; fault <= LAST_FAULT; fault++)
      {
        g_autofree char *path = g_strdup_printf ("/faults/%s/%s", works[work], faults[fault]);

        g_test_add_data_func (path, GUINT_TO_POINTER (work * 10 + fault), test_each_call);
      }
  g_test_add_func ("/faults/copy", test_copy_is_whole_or_absent);
  g_test_add_func ("/sharing/busy", test_busy);
  g_test_add_func ("/sharing/import-outstays-reader", test_import_outstays_reader);
  g_test_add_func ("/sharing/outside-change-is-noticed", test_outside_change_is_noticed);
  g_test_add_func ("/faults/reader-outstays-import", test_reader_outstays_import);
#ifdef G_OS_UNIX
  g_test_add_func ("/faults/large-first-import/kill", test_kill_in_first_import);
  g_test_add_func ("/faults/large-import/kill", test_kill);
  g_test_add_func ("/faults/small-import/kill", test_idle_journal);
  g_test_add_func ("/sharing/programs-take-turns", test_programs_take_turns);
  g_test_add_data_func ("/read-only/plain", GINT_TO_POINTER (FALSE), test_read_only_folder);
  g_test_add_data_func ("/read-only/with-journal", GINT_TO_POINTER (TRUE), test_read_only_folder);
#endif
  return g_test_run ();
}
