# Windows get solid frames. A shadow needs transparency, and is black where there is none, as under Wine.
s/^\(  gdk_display_set_composited (GDK_DISPLAY (display), \)composited);$/\1FALSE);/
