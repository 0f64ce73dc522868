/* Asks for an annotation or a sign-off, and records it in the ledger. */
#pragma once

#include "tw-session.h"

#define TW_TYPE_REVIEW_DIALOG (tw_review_dialog_get_type ())
G_DECLARE_FINAL_TYPE (TwReviewDialog, tw_review_dialog, TW, REVIEW_DIALOG, AdwMessageDialog)

void tw_review_dialog_annotate (GtkWidget *parent, const TwComparison *comparison);

/* @fingerprint is the statement's, as the user sees it. */
void tw_review_dialog_sign_off (GtkWidget *parent, const TwStatement *statement, const char *fingerprint);
