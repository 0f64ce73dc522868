/* Fills in one document beside its preview, and saves or prints it. */
#pragma once

#include <adwaita.h>

#include "report/document/tw-document.h"

#define TW_TYPE_DOCUMENT_DIALOG (tw_document_dialog_get_type ())
G_DECLARE_FINAL_TYPE (TwDocumentDialog, tw_document_dialog, TW, DOCUMENT_DIALOG, AdwWindow)

/* @parent is any widget of the main window. @party may be NULL, and @period none. */
void tw_document_dialog_present (GtkWidget *parent, const TwDocumentKind *kind, const char *party,
                                 TwPeriod period);
