#include "tw-settings.h"

#include "store/tw-author.h"

#define GROUP "window"
#define MAX_RECENT 6

static char *
settings_path (void)
{
  return g_build_filename (g_get_user_config_dir (), "tallywatt", "settings.ini", NULL);
}

/* Read afresh each time, so that two running programs keep each other's changes. */
static GKeyFile *
load (void)
{
  g_autofree char *path = settings_path ();
  GKeyFile *file = g_key_file_new ();

  g_key_file_load_from_file (file, path, G_KEY_FILE_NONE, NULL);

  return file;
}

/* Settings are a convenience: they are not worth a wait for the disk, or an error message. */
static void
save (GKeyFile *file)
{
  g_autofree char *path = settings_path ();
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *text = g_key_file_to_data (file, NULL, NULL);

  if (g_mkdir_with_parents (folder, 0700) == 0)
    g_file_set_contents_full (path, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL);
}

int
tw_settings_get_int (const char *key, int fallback)
{
  g_autoptr (GKeyFile) file = load ();
  g_autoptr (GError) error = NULL;
  int value = g_key_file_get_integer (file, GROUP, key, &error);

  return error == NULL ? value : fallback;
}

void
tw_settings_set_int (const char *key, int value)
{
  g_autoptr (GKeyFile) file = load ();

  g_key_file_set_integer (file, GROUP, key, value);
  save (file);
}

char *
tw_settings_dup_author (void)
{
  g_autoptr (GKeyFile) file = load ();
  char *value = g_key_file_get_string (file, GROUP, "author", NULL);

  return value != NULL ? value : g_strdup ("");
}

void
tw_settings_set_author (const char *name)
{
  g_autoptr (GKeyFile) file = load ();

  tw_author_set (name);
  g_key_file_set_string (file, GROUP, "author", name);
  save (file);
}

/* They are kept as URIs, because a path need not be UTF-8. */
GStrv
tw_settings_dup_recent (void)
{
  g_autoptr (GKeyFile) file = load ();
  g_auto (GStrv) uris = g_key_file_get_string_list (file, GROUP, "recent", NULL, NULL);
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();

  for (guint i = 0; uris != NULL && uris[i] != NULL; i++)
    {
      g_autofree char *path = g_filename_from_uri (uris[i], NULL, NULL);

      if (path != NULL)
        g_strv_builder_add (paths, path);
    }

  return g_strv_builder_end (paths);
}

void
tw_settings_add_recent (const char *path)
{
  g_autoptr (GKeyFile) file = load ();
  g_auto (GStrv) held = g_key_file_get_string_list (file, GROUP, "recent", NULL, NULL);
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);
  const char *uris[MAX_RECENT] = { uri };
  gsize n_uris = 1;

  if (uri == NULL)
    return;

  for (guint i = 0; held != NULL && held[i] != NULL && n_uris < MAX_RECENT; i++)
    if (!g_str_equal (held[i], uri))
      uris[n_uris++] = held[i];

  g_key_file_set_string_list (file, GROUP, "recent", uris, n_uris);
  save (file);
}
