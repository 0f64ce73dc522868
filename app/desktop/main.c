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

  return g_application_run (G_APPLICATION (application), argc, argv);
}
