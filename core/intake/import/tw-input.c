#include "intake/import/tw-input.h"

#ifdef G_OS_UNIX
#include <sys/mman.h>
#endif

/* A multiple of every page size. */
#define RELEASE_STEP ((gsize) 2 * 1024 * 1024)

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

static GBytes *
read_whole (const char *path, GError **error)
{
  char *data = NULL;
  gsize size = 0;

  return g_file_get_contents (path, &data, &size, error) ? g_bytes_new_take (data, size) : NULL;
}

static GBytes *
map (const char *path, GError **error)
{
  g_autoptr (GMappedFile) file = g_mapped_file_new (path, FALSE, error);

  return file != NULL ? g_mapped_file_get_bytes (file) : NULL;
}

TwInput *
tw_input_open (const char *name, const char *path, guint64 size)
{
  gboolean is_large = size > TW_KEPT_SOURCE_SIZE;
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) content = is_large ? map (path, &error) : read_whole (path, &error);
  TwInput *input;

  if (content == NULL)
    return tw_input_new_refused (name, "%s", error->message);
  input = tw_input_new (name, content);
  input->is_mapped = is_large;
  return input;
}

void
tw_input_free (TwInput *input)
{
  g_free (input->name);
  g_free (input->refusal);
  g_clear_pointer (&input->content, g_bytes_unref);
  g_free (input);
}

void
tw_input_release (TwInput *input, gsize offset)
{
  gsize end;

  if (!input->is_mapped)
    return;
  end = MIN (offset, g_bytes_get_size (input->content)) / RELEASE_STEP * RELEASE_STEP;
#ifdef MADV_DONTNEED
  if (end > input->released)
    madvise ((char *) g_bytes_get_data (input->content, NULL) + input->released, end - input->released,
             MADV_DONTNEED);
#endif
  input->released = end;
}
