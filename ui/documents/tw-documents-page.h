/* Every kind of document that the ledger can fill in. */
#pragma once

#include "tw-page.h"

#define TW_TYPE_DOCUMENTS_PAGE (tw_documents_page_get_type ())
G_DECLARE_FINAL_TYPE (TwDocumentsPage, tw_documents_page, TW, DOCUMENTS_PAGE, TwPage)
