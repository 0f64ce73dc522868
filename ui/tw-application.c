#include "tw-application.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "manual/tw-manual-window.h"
#include "tw-access.h"
#include "tw-manual-resources.h"
#include "tw-settings.h"
#include "tw-ui-resources.h"
#include "tw-window.h"

struct _TwApplication
{
  AdwApplication parent_instance;
};

G_DEFINE_FINAL_TYPE (TwApplication, tw_application, ADW_TYPE_APPLICATION)

static void
about_action (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  adw_show_about_window (gtk_application_get_active_window (application), "application-name", "Tallywatt",
                         "application-icon", TW_APPLICATION_ID, "version", TW_VERSION, "comments",
                         _ ("Check your statements, and see why they are wrong."), NULL);
}

/* Closing each window lets it remember its size. */
static void
quit_action (GSimpleAction *action, GVariant *parameter, gpointer application)
{
  g_autoptr (GList) windows = g_list_copy (gtk_application_get_windows (application));

  for (GList *each = windows; each != NULL; each = each->next)
    if (g_list_find (gtk_application_get_windows (application), each->data) != NULL)
      gtk_window_close (each->data);
}

/* The system's preference is followed anyway. This is for systems that have none to follow. */
static void
change_dark (GSimpleAction *action, GVariant *state, gpointer application)
{
  gboolean is_dark = g_variant_get_boolean (state);

  g_simple_action_set_state (action, state);
  adw_style_manager_set_color_scheme (adw_application_get_style_manager (application),
                                      is_dark ? ADW_COLOR_SCHEME_PREFER_DARK : ADW_COLOR_SCHEME_DEFAULT);
  tw_settings_set_int ("dark", is_dark);
}

static void
set_accelerator (GtkApplication *application, const char *action, const char *accelerator)
{
  gtk_application_set_accels_for_action (application, action, (const char *[]){ accelerator, NULL });
}

static void
set_accelerators (GtkApplication *application)
{
  static const char *const accelerators[][2] = {
    { "app.quit", "<Control>q" },
    { "win.new", "<Control>n" },
    { "win.open", "<Control>o" },
    { "win.close-ledger", "<Control>w" },
    { "win.save-copy", "<Control><Shift>s" },
    { "win.import", "<Control>i" },
    { "win.import-folder", "<Control><Shift>i" },
    { "win.search", "<Control>f" },
    { "win.export", "<Control>e" },
    { "win.travel", "<Control>t" },
    { "win.sidebar", "F9" },
    { "win.manual", "F1" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (accelerators); i++)
    set_accelerator (application, accelerators[i][0], accelerators[i][1]);

  for (guint i = 0; i < 9; i++)
    {
      g_autofree char *action = g_strdup_printf ("win.show-nth-page(%u)", i);
      g_autofree char *accelerator = g_strdup_printf ("<Alt>%u", i + 1);

      set_accelerator (application, action, accelerator);
    }
}

static void
tw_application_startup (GApplication *application)
{
  static const GActionEntry actions[] = {
    { "about", about_action },
    { "quit", quit_action },
    { "dark", NULL, NULL, "false", change_dark },
  };

  G_APPLICATION_CLASS (tw_application_parent_class)->startup (application);

  g_action_map_add_action_entries (G_ACTION_MAP (application), actions, G_N_ELEMENTS (actions), application);
  set_accelerators (GTK_APPLICATION (application));
  tw_access_name_controls ();
  tw_manual_bind_key ();
  gtk_window_set_default_icon_name (TW_APPLICATION_ID);
  if (tw_settings_get_int ("dark", FALSE))
    g_action_group_change_action_state (G_ACTION_GROUP (application), "dark", g_variant_new_boolean (TRUE));
}

static void
tw_application_activate (GApplication *application)
{
  gtk_window_present (GTK_WINDOW (tw_window_new (GTK_APPLICATION (application))));
}

static void
tw_application_open (GApplication *application, GFile **files, int n_files, const char *hint)
{
  for (int i = 0; i < n_files; i++)
    {
      TwWindow *window = tw_window_new (GTK_APPLICATION (application));
      const char *path = g_file_peek_path (files[i]);

      if (path != NULL)
        tw_session_open (tw_window_get_session (window), path, TW_LEDGER_WRITE);
      gtk_window_present (GTK_WINDOW (window));
    }
}

static void
tw_application_class_init (TwApplicationClass *klass)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS (klass);

  application_class->startup = tw_application_startup;
  application_class->activate = tw_application_activate;
  application_class->open = tw_application_open;

  tw_ui_register_resource ();
  tw_manual_register_resource ();
}

static void
tw_application_init (TwApplication *self)
{
}

/* Text and tables need no OpenGL. Its drivers take 60 MB merely to load. Where there is no graphics card, as
 * on many remote desktops, they take 160 MB and make the window several times slower. */
static void
do_without_opengl (void)
{
  g_setenv ("GSK_RENDERER", "cairo", FALSE);
  if (g_strcmp0 (g_getenv ("GSK_RENDERER"), "cairo") != 0)
    return;

  if (gtk_check_version (4, 16, 0) == NULL)
    g_setenv ("GDK_DISABLE", "gl", FALSE);
  else
    g_setenv ("GDK_DEBUG", "gl-disable", FALSE);
}

/* Each ledger is its own process if the user likes: the file does its own locking, and no bus is needed. */
TwApplication *
tw_application_new (void)
{
#ifdef __GLIBC__
  /* Jobs run on whichever thread is free. With a heap for each, what one frees is of no use to the next. */
  mallopt (M_ARENA_MAX, 1);
#endif
  do_without_opengl ();
  g_set_application_name ("Tallywatt");

  return g_object_new (TW_TYPE_APPLICATION, "application-id", TW_APPLICATION_ID, "flags",
                       G_APPLICATION_HANDLES_OPEN | G_APPLICATION_NON_UNIQUE, NULL);
}
