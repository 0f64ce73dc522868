/* The form for one row of any sheet, made from the sheet's declaration. */
#pragma once

#include "records/tw-form-dialog.h"

#define TW_TYPE_RECORD_DIALOG (tw_record_dialog_get_type ())
G_DECLARE_FINAL_TYPE (TwRecordDialog, tw_record_dialog, TW, RECORD_DIALOG, TwFormDialog)

/* FALSE if only the product can make its rows, as with sign-offs. */
gboolean tw_record_dialog_can_add (const TwSheet *sheet);

/* For statements, this opens the form for a whole statement. */
void tw_record_dialog_add (GtkWidget *parent, const TwSheet *sheet);

/* A new row, which starts with those cells of @preset that are filled in. */
void tw_record_dialog_add_like (GtkWidget *parent, const TwRow *preset, const char *description);

/* A row of the sent sheet that meets @deadline, with only its date left to fill in. */
void tw_record_dialog_add_sent (GtkWidget *parent, const TwDeadline *deadline);

/* What is recorded supersedes @row, which is copied. */
void tw_record_dialog_correct (GtkWidget *parent, const TwRow *row);
