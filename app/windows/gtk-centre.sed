# GTK 4.8 centres a dialog before it has noted its size, and so puts its corner in the middle. Ask Windows for the sizes.
/Center on transient parent/,/x = center_on_rect.left + /{
  s/_gdk_win32_adjust_client_rect (\(.*\), \(&[a-z_]*\));/GetWindowRect (GDK_SURFACE_HWND (\1), \2);/
}
