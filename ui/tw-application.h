/* The desktop application: its windows, accelerators and style. */
#pragma once

#include <adwaita.h>

#define TW_TYPE_APPLICATION (tw_application_get_type ())
G_DECLARE_FINAL_TYPE (TwApplication, tw_application, TW, APPLICATION, AdwApplication)

TwApplication *tw_application_new (void);
