/* The rows in which a user answers a document's checklist and fills its fields. */
#pragma once

#include <adwaita.h>

#include "report/document/tw-document.h"

/* Each fills an empty @list, and calls @changed with @data at every change. */
void tw_document_ask_checks (GtkListBox *list, const TwDocumentKind *kind, GCallback changed, gpointer data);
void tw_document_ask_fields (GtkListBox *list, const TwDocumentKind *kind, GCallback changed, gpointer data);

/* As TwDocumentRequest takes them, in @arena. */
const TwAnswer *tw_document_read_checks (GtkListBox *list, const TwDocumentKind *kind, TwArena *arena);
const char *const *tw_document_read_fields (GtkListBox *list, const TwDocumentKind *kind, TwArena *arena);
