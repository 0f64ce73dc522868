/* Where a finished document goes: the screen, a file, a printer and the ledger. */
#pragma once

#include "documents/tw-document-form.h"

/* One page on white paper, @width pixels wide. It may be drawn on any thread. */
GdkTexture *tw_document_render_page (const TwDocument *document, guint page, int width);

/* Records the document as @order asks, and tells the user @message either way. */
void tw_document_note_done (TwSession *session, TwDocument *document, const TwDocumentOrder *order,
                            const char *message);

/* An operation that is ready to run. */
GtkPrintOperation *tw_document_new_printing (TwDocument *document);

/* Saves the wording that is in use, for the user to edit. */
void tw_wording_save (TwSession *session, const TwDocumentKind *kind, const char *path);

/* Makes a file the ledger's own wording. A NULL @path goes back to the wording that ships. */
void tw_wording_adopt (TwSession *session, const TwDocumentKind *kind, const char *path);
