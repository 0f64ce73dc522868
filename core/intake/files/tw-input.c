#include "intake/files/tw-input.h"

#include "intake/files/tw-mapped-file.h"

#include <errno.h>
#include <glib/gstdio.h>

#ifdef G_OS_UNIX
#include <sys/mman.h>
#endif

/* Little enough to stay in the processor's cache while it is hashed and parsed. */
#define PIECE_SIZE ((gsize)128 * 1024)

/* A multiple of every page size. */
#define RELEASE_STEP ((gsize)2 * 1024 * 1024)

const char tw_changed_while_read[] =
    N_ ("it was changed while it was being read\nWait until it has been saved, and import it again.");

TwInput *
tw_input_new (const char *name, GBytes *content)
{
  TwInput *input = g_new0 (TwInput, 1);

  input->name = g_strdup (name);
  input->content = content != NULL ? g_bytes_ref (content) : NULL;
  return input;
}

TwInput *
tw_input_new_refused (const char *name, const char *format, ...)
{
  TwInput *input = tw_input_new (name, NULL);
  va_list arguments;

  va_start (arguments, format);
  input->refusal = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  return input;
}

/* Within a second, only the size tells of a change where the system keeps no finer time. */
static gboolean
has_changed (FILE *stream, const struct stat *opened)
{
  struct stat now;

  if (fstat (fileno (stream), &now) != 0 || now.st_size != opened->st_size
      || now.st_mtime != opened->st_mtime)
    return TRUE;
#ifdef __linux__
  return now.st_mtim.tv_nsec != opened->st_mtim.tv_nsec;
#else
  return FALSE;
#endif
}

static GBytes *
read_whole (FILE *stream, gsize size)
{
  g_autofree char *data = g_malloc (size + 1);
  gsize n_read = fread (data, 1, size + 1, stream);

  /* A device may hold more than it says. */
  if (n_read > size)
    errno = EAGAIN;
  return n_read <= size && !ferror (stream) ? g_bytes_new_take (g_steal_pointer (&data), n_read) : NULL;
}

TwDate
tw_input_saved_on (const TwInput *input)
{
  g_autoptr (GDateTime) time =
      input->opened.st_mtime != 0 ? g_date_time_new_from_unix_local (input->opened.st_mtime) : NULL;

  if (time == NULL)
    return TW_DATE_NONE;
  return tw_date (g_date_time_get_year (time), g_date_time_get_month (time),
                  g_date_time_get_day_of_month (time));
}

TwInput *
tw_input_open (const char *name, const char *path, guint64 size)
{
  gboolean is_large = size > TW_KEPT_SOURCE_SIZE;
  TwInput *input = tw_input_new (name, NULL);
  FILE *stream = g_fopen (path, "rb");
  gboolean is_open = stream != NULL && setvbuf (stream, NULL, _IONBF, 0) == 0
                     && fstat (fileno (stream), &input->opened) == 0;

  if (is_open)
    input->content = is_large ? tw_map_file (fileno (stream)) : read_whole (stream, size);
  if (is_open && ((guint64)input->opened.st_size != size || has_changed (stream, &input->opened)))
    {
      g_clear_pointer (&input->content, g_bytes_unref);
      input->refusal = g_strdup (_ (tw_changed_while_read));
    }
  else if (input->content == NULL)
    input->refusal =
        g_strdup_printf (_ ("it cannot be read: %s"), g_strerror (is_open && is_large ? ENOMEM : errno));

  if (is_large)
    input->stream = stream;
  else if (stream != NULL)
    (void)fclose (stream);
  return input;
}

void
tw_input_close (TwInput *input)
{
  g_clear_pointer (&input->content, g_bytes_unref);
  if (input->stream != NULL)
    {
      input->has_changed = has_changed (input->stream, &input->opened);
      (void)fclose (g_steal_pointer (&input->stream));
    }
  g_clear_pointer (&input->piece, g_free);
}

void
tw_input_free (TwInput *input)
{
  tw_input_close (input);
  g_free (input->name);
  g_free (input->refusal);
  g_free (input);
}

/* Copying a piece costs less than the page faults that its mapping would take. */
const char *
tw_input_read (TwInput *input, gsize offset, gsize *size)
{
  gsize whole_size = 0;
  const char *data = g_bytes_get_data (input->content, &whole_size);

  *size = MIN (whole_size - offset, PIECE_SIZE);
  if (input->stream == NULL)
    return *size > 0 ? data + offset : "";
  if (input->piece == NULL)
    input->piece = g_malloc (PIECE_SIZE);
  return fseeko (input->stream, (off_t)offset, SEEK_SET) == 0
                 && fread (input->piece, 1, *size, input->stream) == *size
             ? input->piece
             : NULL;
}

void
tw_input_release (TwInput *input, gsize offset)
{
  gsize end;

  if (input->stream == NULL)
    return;
  end = MIN (offset, g_bytes_get_size (input->content)) / RELEASE_STEP * RELEASE_STEP;
#ifdef MADV_DONTNEED
  if (end > input->released)
    madvise ((char *)g_bytes_get_data (input->content, NULL) + input->released, end - input->released,
             MADV_DONTNEED);
#endif
  input->released = end;
}
