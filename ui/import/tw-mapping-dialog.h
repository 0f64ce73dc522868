/* Asks how a table with unknown headings becomes one of the sheets, and records the answer as a mapping. */
#pragma once

#include "records/tw-form-dialog.h"

#define TW_TYPE_MAPPING_DIALOG (tw_mapping_dialog_get_type ())
G_DECLARE_FINAL_TYPE (TwMappingDialog, tw_mapping_dialog, TW, MAPPING_DIALOG, TwFormDialog)

/* @headings are those of the file called @file_name, and @taken holds the names of the ledger's mappings.
 * Both are NULL-terminated, and copied. */
TwMappingDialog *tw_mapping_dialog_present (GtkWidget *parent, const char *file_name,
                                            const char *const *headings, const char *const *taken);
