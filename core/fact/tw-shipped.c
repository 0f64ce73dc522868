#include "fact/tw-shipped.h"

#include "tw-schema-resources.h"

#define PREFIX "/org/tallywatt/schema/"

const char *
tw_shipped_text (const char *path)
{
  g_autofree char *name = g_strconcat (PREFIX, path, NULL);
  g_autoptr (GBytes) content = g_resource_lookup_data (tw_schema_get_resource (), name, 0, NULL);

  /* Uncompressed resources are terminated, and lie in the program's own data. */
  return content != NULL ? g_bytes_get_data (content, NULL) : NULL;
}

static int
compare_names (const void *a, const void *b)
{
  return strcmp (*(char *const *)a, *(char *const *)b);
}

GStrv
tw_shipped_list (const char *path)
{
  g_autofree char *name = g_strconcat (PREFIX, path, NULL);
  GStrv names = g_resource_enumerate_children (tw_schema_get_resource (), name, 0, NULL);

  if (names == NULL)
    return g_new0 (char *, 1);

  qsort (names, g_strv_length (names), sizeof *names, compare_names);
  return names;
}
