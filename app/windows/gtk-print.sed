# GTK 4.8 crashes on being asked to print where there is no printer.
s/^      \(devmode_from_settings (settings, op->priv->default_page_setup, printdlgex->hDevMode);\)$/      if (printdlgex->hDevMode != NULL) \1/
