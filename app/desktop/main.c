#include "base/tw-base.h"
#include "tw-application.h"

static int
on_local_options (GApplication *application, GVariantDict *options, gpointer data)
{
  if (!g_variant_dict_contains (options, "version"))
    return -1;

  g_print ("tallywatt-desktop %s\n", TW_VERSION);

  return 0;
}

#ifdef G_OS_WIN32
/* Nothing is transparent in the GTK that is shipped, so a shadow or a round corner would be black. */
static void
make_popovers_opaque (void)
{
  g_autoptr (GtkCssProvider) style = gtk_css_provider_new ();

  gtk_css_provider_load_from_data (
      style,
      "popover.background { background: @popover_bg_color; box-shadow: inset 0 0 0 1px @borders; }"
      "popover > arrow, popover > contents { background: none; border-color: transparent; box-shadow: none; }"
      "tooltip { border-radius: 0; box-shadow: none; }",
      -1);
  gtk_style_context_add_provider_for_display (gdk_display_get_default (), GTK_STYLE_PROVIDER (style),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

static void
on_startup (GApplication *application, gpointer data)
{
  make_popovers_opaque ();

  /* The layout is made for this font, which is shipped. Windows would have GTK use a smaller one. */
  g_object_set (gtk_settings_get_default (), "gtk-font-name", "Cantarell 11", "gtk-xft-rgba", "none",
                "gtk-xft-antialias", 1, "gtk-xft-hintstyle", "hintslight", "gtk-hint-font-metrics", TRUE,
                NULL);
}
#endif

int
main (int argc, char **argv)
{
  g_autoptr (TwApplication) application = NULL;

  tw_init ();
  application = tw_application_new ();
  g_application_set_option_context_parameter_string (G_APPLICATION (application), "[LEDGER]");
  g_application_add_main_option (G_APPLICATION (application), "version", 0, G_OPTION_FLAG_NONE,
                                 G_OPTION_ARG_NONE, _ ("Show the version"), NULL);
  g_signal_connect (application, "handle-local-options", G_CALLBACK (on_local_options), NULL);
#ifdef G_OS_WIN32
  g_signal_connect_after (application, "startup", G_CALLBACK (on_startup), NULL);
#endif

  return g_application_run (G_APPLICATION (application), argc, argv);
}
