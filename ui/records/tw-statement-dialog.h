/* The form for typing in a whole statement, with a row for each item that the administrator prints. */
#pragma once

#include "records/tw-form-dialog.h"

#define TW_TYPE_STATEMENT_DIALOG (tw_statement_dialog_get_type ())
G_DECLARE_FINAL_TYPE (TwStatementDialog, tw_statement_dialog, TW, STATEMENT_DIALOG, TwFormDialog)

void tw_statement_dialog_present (GtkWidget *parent);
