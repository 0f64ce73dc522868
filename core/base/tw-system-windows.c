/* The programs' manifest makes UTF-8 the code page and allows long paths. The rest is here. */
#include "base/tw-system.h"

/* So that the linters, which read every file, can read this one on Unix. */
#ifdef G_OS_WIN32

#include <errno.h>
#include <fcntl.h>
#include <fontconfig/fontconfig.h>
#include <io.h>
#include <string.h>
#include <windows.h>

#define SHARE_ALL (FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE)

/* Virus scanners and indexers hold a new file for a moment. */
#define RENAME_TRIES 20
#define RENAME_PAUSE_MS 50

static UINT console_code_page;

/* Windows takes the empty name for one that does not exist. */
static wchar_t *
widen (const char *text)
{
  wchar_t *wide = g_utf8_to_utf16 (text, -1, NULL, NULL, NULL);

  return wide != NULL ? wide : g_new0 (wchar_t, 1);
}

static void
restore_console (void)
{
  (void)fflush (NULL);
  SetConsoleOutputCP (console_code_page);
}

/* While one of these is set, as it is in Git's shell, libintl searches every locale of Windows for each
 * message. */
static void
keep_only_language (void)
{
  static const char *const variables[] = { "LC_ALL", "LC_MESSAGES", "LANG" };

  for (gsize i = 0; i < G_N_ELEMENTS (variables); i++)
    if (g_getenv (variables[i]) != NULL)
      {
        g_setenv ("LANGUAGE", g_getenv (variables[i]), FALSE);
        g_unsetenv (variables[i]);
      }
}

void
tw_system_init (void)
{
  /* Found through a library, so that the tests use what is shipped as well. */
  g_autofree char *folder =
      g_win32_get_package_installation_directory_of_module (GetModuleHandleW (L"glib-2.0-0.dll"));
  g_autofree char *fonts = g_build_filename (folder, "etc", "fonts.conf", NULL);
  g_autofree char *translations = g_build_filename (folder, "share", "locale", NULL);
  g_autofree wchar_t *wide_translations = widen (translations);

  keep_only_language ();
  libintl_wbindtextdomain (GETTEXT_PACKAGE, wide_translations);

  /* Text is set as it is on Unix and in the same fonts, so that a document breaks into the same pages. */
  g_setenv ("PANGOCAIRO_BACKEND", "fontconfig", TRUE);
  g_setenv ("FONTCONFIG_FILE", fonts, TRUE);

  /* GLib would try to start a session bus, which is neither shipped nor needed. */
  g_setenv ("DBUS_SESSION_BUS_ADDRESS", "disabled:", TRUE);

  /* Otherwise every line feed, even one inside a workbook, gains a carriage return. */
  _setmode (_fileno (stdout), _O_BINARY);
  _setmode (_fileno (stderr), _O_BINARY);

  console_code_page = GetConsoleOutputCP ();
  if (console_code_page != 0 && SetConsoleOutputCP (CP_UTF8))
    (void)atexit (restore_console);
}

/* Pango starts fontconfig in a thread and uses it meanwhile, which the shipped version complains of. */
void
tw_system_init_fonts (void)
{
  FcInit ();
}

/* libintl heeds only the variable here. The call makes it forget what it has translated already. */
void
tw_system_stop_translating (void)
{
  g_setenv ("LANGUAGE", "C", TRUE);
  (void)setlocale (LC_MESSAGES, "C");
}

/* Double quotes serve in both the Command Prompt and PowerShell. */
char *
tw_quote_word (const char *word)
{
  GString *quoted;

  if (strpbrk (word, " '\"$`&()<>;|,^#") == NULL)
    return g_strdup (word);

  quoted = g_string_new (word);
  g_string_replace (quoted, "\"", "\"\"", 0);
  return g_string_free (g_string_append_c (g_string_prepend_c (quoted, '"'), '"'), FALSE);
}

/* GLib's was built by Microsoft's compiler, whose GStatBuf has another layout and stops at 2 GiB. */
int
tw_stat (const char *path, GStatBuf *status)
{
  g_autofree char *whole = *path != '\0' ? g_canonicalize_filename (path, NULL) : g_strdup (path);
  g_autofree wchar_t *wide = widen (whole);

  return _wstat64 (wide, status);
}

/* Why @path cannot be opened for @access, or ERROR_SUCCESS. */
static DWORD
try_opening (const wchar_t *path, DWORD access)
{
  HANDLE file = CreateFileW (path, access, SHARE_ALL, NULL, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);

  if (file == INVALID_HANDLE_VALUE)
    return GetLastError ();
  CloseHandle (file);
  return ERROR_SUCCESS;
}

static gboolean
fail_with (DWORD code)
{
  switch (code)
    {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
      errno = ENOENT;
      break;
    case ERROR_ALREADY_EXISTS:
    case ERROR_FILE_EXISTS:
      errno = EEXIST;
      break;
    case ERROR_SHARING_VIOLATION:
      errno = EBUSY;
      break;
    case ERROR_DISK_FULL:
      errno = ENOSPC;
      break;
    default:
      errno = EACCES;
    }
  return FALSE;
}

/* g_access() sees the read-only attribute, but not who is allowed in. For a folder, this right is that of
 * adding a file. */
gboolean
tw_may_write (const char *path)
{
  g_autofree wchar_t *wide = widen (path);
  DWORD code = try_opening (wide, FILE_WRITE_DATA);

  return code == ERROR_SUCCESS || code == ERROR_SHARING_VIOLATION || fail_with (code);
}

/* Given a long path, g_dir_open() lists the current folder instead. */
GPtrArray *
tw_list_folder (const char *path, GError **error)
{
  g_autofree char *pattern = g_build_filename (path, "*", NULL);
  g_autofree wchar_t *wide = widen (pattern);
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *reason = NULL;
  WIN32_FIND_DATAW found;
  HANDLE search = FindFirstFileW (wide, &found);
  DWORD code = GetLastError ();

  if (search != INVALID_HANDLE_VALUE)
    {
      do
        {
          /* A name that is not Unicode is mended, and is then reported as unreadable. */
          char name[MAX_PATH * 3];

          WideCharToMultiByte (CP_UTF8, 0, found.cFileName, -1, name, sizeof name, NULL, NULL);
          if (!g_str_equal (name, ".") && !g_str_equal (name, ".."))
            g_ptr_array_add (names, g_strdup (name));
        }
      while (FindNextFileW (search, &found));
      code = GetLastError ();
      FindClose (search);
    }
  if (code == ERROR_NO_MORE_FILES || code == ERROR_FILE_NOT_FOUND)
    return g_steal_pointer (&names);

  reason = g_win32_error_message ((int)code);
  tw_fail (error, TW_ERROR_FILE, "%s", reason);
  return NULL;
}

static gboolean
move (const char *from, const char *to, DWORD flags)
{
  g_autofree wchar_t *wide_from = widen (from);
  g_autofree wchar_t *wide_to = widen (to);

  for (int tries = 1; !MoveFileExW (wide_from, wide_to, flags | MOVEFILE_WRITE_THROUGH); tries++)
    {
      DWORD code = GetLastError ();

      /* A file that is held open and one that is protected are refused with the same code. */
      if (code == ERROR_ACCESS_DENIED && try_opening (wide_to, DELETE) == ERROR_SHARING_VIOLATION)
        code = ERROR_SHARING_VIOLATION;
      if (tries == RENAME_TRIES || (code != ERROR_SHARING_VIOLATION && code != ERROR_ACCESS_DENIED))
        return fail_with (code);
      Sleep (RENAME_PAUSE_MS);
    }
  return TRUE;
}

gboolean
tw_rename_over (const char *from, const char *to)
{
  return move (from, to, MOVEFILE_REPLACE_EXISTING);
}

gboolean
tw_rename_to_new (const char *from, const char *to)
{
  return move (from, to, 0);
}

/* When g_file_set_contents() cannot rename, it deletes the old file and tries again, which can lose both. */
gboolean
tw_set_contents (const char *path, const char *content, gsize size, int mode, GError **error)
{
  g_autofree char *partial = g_strconcat (path, ".XXXXXX", NULL);
  int descriptor = g_mkstemp_full (partial, O_WRONLY | O_BINARY, 0666);
  FILE *file = descriptor >= 0 ? _fdopen (descriptor, "wb") : NULL;
  gboolean is_written = file != NULL && fwrite (content, 1, size, file) == size && fflush (file) == 0
                        && _commit (descriptor) == 0;

  if (file != NULL && fclose (file) != 0)
    is_written = FALSE;
  if (is_written && tw_rename_over (partial, path))
    return TRUE;

  tw_fail (error, errno == EBUSY ? TW_ERROR_BUSY : TW_ERROR_FILE, "%s", g_strerror (errno));
  if (descriptor >= 0)
    g_unlink (partial);
  return FALSE;
}

/* isatty() would say so of NUL too. */
gboolean
tw_is_terminal (void)
{
  DWORD mode;

  return GetConsoleMode (GetStdHandle (STD_OUTPUT_HANDLE), &mode) != 0;
}

guint
tw_terminal_width (void)
{
  CONSOLE_SCREEN_BUFFER_INFO console;

  if (!GetConsoleScreenBufferInfo (GetStdHandle (STD_OUTPUT_HANDLE), &console))
    return 0;
  return (guint)(console.srWindow.Right - console.srWindow.Left + 1);
}

#endif
