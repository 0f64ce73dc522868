/* Checks the whole ledger, shows its seal, and checks one that is pasted in. */
#pragma once

#include <adwaita.h>

#define TW_TYPE_VERIFY_DIALOG (tw_verify_dialog_get_type ())
G_DECLARE_FINAL_TYPE (TwVerifyDialog, tw_verify_dialog, TW, VERIFY_DIALOG, AdwWindow)

/* It takes a path, because an altered ledger may not open. */
void tw_verify_dialog_present (GtkWindow *parent, const char *path);
