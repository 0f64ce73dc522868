/* Previews an import, commits it, and says which figures moved. */
#pragma once

#include "tw-session.h"

#define TW_TYPE_IMPORT_DIALOG (tw_import_dialog_get_type ())
G_DECLARE_FINAL_TYPE (TwImportDialog, tw_import_dialog, TW, IMPORT_DIALOG, AdwWindow)

/* @paths are files, folders and archives. NULL-terminated. */
void tw_import_dialog_present (GtkWidget *parent, const char *const *paths);
