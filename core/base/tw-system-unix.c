#include "base/tw-system.h"

#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

void
tw_system_init (void)
{
  bindtextdomain (GETTEXT_PACKAGE, TW_LOCALE_DIRECTORY);

  /* A write past the user's limit on file size should fail like any other, and be tidied up. */
  (void)signal (SIGXFSZ, SIG_IGN);
}

void
tw_system_init_fonts (void)
{
}

void
tw_system_stop_translating (void)
{
  (void)setlocale (LC_MESSAGES, "C");
}

char *
tw_quote_word (const char *word)
{
  return strpbrk (word, " '\"$`&()<>;|*?!#\\[]{}~\t\n") != NULL ? g_shell_quote (word) : g_strdup (word);
}

int
tw_stat (const char *path, GStatBuf *status)
{
  return g_stat (path, status);
}

gboolean
tw_may_write (const char *path)
{
  return g_access (path, W_OK) == 0;
}

GPtrArray *
tw_list_folder (const char *path, GError **error)
{
  g_autoptr (GDir) folder = g_dir_open (path, 0, error);
  GPtrArray *names = folder != NULL ? g_ptr_array_new_with_free_func (g_free) : NULL;

  for (const char *name; folder != NULL && (name = g_dir_read_name (folder)) != NULL;)
    g_ptr_array_add (names, g_strdup (name));
  return names;
}

/* So that the new name survives a power cut. Not every system allows it. */
static gboolean
sync_folder_of (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  int descriptor = g_open (folder, O_RDONLY, 0);

  if (descriptor >= 0)
    {
      g_fsync (descriptor);
      g_close (descriptor, NULL);
    }
  return TRUE;
}

gboolean
tw_rename_over (const char *from, const char *to)
{
  return g_rename (from, to) == 0 && sync_folder_of (to);
}

gboolean
tw_rename_to_new (const char *from, const char *to)
{
  /* Unlike a rename, a link cannot replace a file that appears at the last moment. */
  if (link (from, to) == 0)
    {
      g_unlink (from);
      return sync_folder_of (to);
    }
  if (!g_file_test (to, G_FILE_TEST_EXISTS))
    return tw_rename_over (from, to);
  errno = EEXIST;
  return FALSE;
}

gboolean
tw_set_contents (const char *path, const char *content, gsize size, int mode, GError **error)
{
  return g_file_set_contents_full (path, content, (gssize)size, G_FILE_SET_CONTENTS_CONSISTENT, mode, error);
}

gboolean
tw_is_terminal (void)
{
  return isatty (STDOUT_FILENO);
}

guint
tw_terminal_width (void)
{
  struct winsize size;

  return ioctl (STDOUT_FILENO, TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}
