/* What the user chooses and types for a document. A kind with a checklist is taken a step at a time.
 *
 * It emits "changed" when the document would be different, and "stepped" when another step is showing. */
#pragma once

#include "report/document/tw-document.h"
#include "tw-session.h"

#define TW_TYPE_DOCUMENT_FORM (tw_document_form_get_type ())
G_DECLARE_FINAL_TYPE (TwDocumentForm, tw_document_form, TW, DOCUMENT_FORM, AdwBin)

/* A request that owns what it points to, so that it can go to another thread. */
typedef struct
{
  TwDocumentRequest request;
  TwArena *arena;

  gboolean is_recorded;
  const char *sent_by; /* one of the sent sheet's methods; NULL if it is not to be recorded as sent */
} TwDocumentOrder;

void tw_document_order_free (TwDocumentOrder *order);

/* @party and @period are where the form starts, and may be NULL and none. @session must outlast it. */
void tw_document_form_start (TwDocumentForm *self, TwSession *session, const TwDocumentKind *kind,
                             const char *party, TwPeriod period);

TwDocumentOrder *tw_document_form_dup_order (TwDocumentForm *self);

/* Whether the user has typed or answered anything. */
gboolean tw_document_form_has_input (TwDocumentForm *self);

/* Says what the document is for, when it is due, and whether its words are set. */
void tw_document_form_show_about (TwDocumentForm *self, TwDate due, gboolean has_own_wording);

/* Whether the user has reached the last step. */
gboolean tw_document_form_is_finished (TwDocumentForm *self);

/* Shows what should be read before signing: translated sentences, and TwFinding. */
void tw_document_form_show_findings (TwDocumentForm *self, const GPtrArray *warnings,
                                     const GPtrArray *findings);
