/* The register of filings: what was made and sent, with the files that the ledger keeps of it. */
#pragma once

#include "duty/tw-diary.h"
#include "duty/tw-sendings.h"
#include "report/document/tw-document.h"
#include "report/table/tw-table.h"

typedef enum
{
  TW_FILING_MADE,
  TW_FILING_SENT,
  TW_FILING_SENT_AS_DRAFT,
  TW_FILING_REPLACED, /* by a later one for its period */
  TW_FILING_IN_QUESTION,
} TwFilingStatus;

/* It points into the book. */
typedef struct
{
  const TwDocumentKind *kind;
  const TwParty *party; /* NULL if it is for no one supplier */
  TwPeriod period;
  TwDate date; /* on which it was sent, or else made */
  TwFilingStatus status;
  const TwSent *sent;             /* NULL if it was only made */
  const TwProduced *made;         /* set if it was only made */
  const TwFinding *contradiction; /* set if it is in question */

  /* Each is NULL unless the ledger keeps that file. */
  const TwProduced *file;
  const TwProduced *signed_copy;
  const TwProduced *supporting;
} TwFiling;

/* Every TwFiling of @party, or of all if that is NULL, latest first. @findings are the book's. */
GArray *tw_filings (TwBook *book, const GPtrArray *findings, const char *party);

/* A row for each TwFiling. */
TwTable *tw_list_filings (const GArray *filings);

/* "Certificate of Compliance, December 2022" */
char *tw_filing_dup_title (const TwFiling *filing);
const char *tw_filing_status_label (TwFilingStatus status);
TwTone tw_filing_status_tone (TwFilingStatus status);

/* Adds that @filing, which was only made, was sent on @sent. The rest is as for tw_document_record(). */
gboolean tw_filing_record_sent (const TwFiling *filing, TwLedger *ledger, TwDate sent, const char *method,
                                guint *entry, GError **error);

/* Keeps the file at @path as the signed copy of @filing. @entry may be NULL. */
gboolean tw_filing_keep_signed_copy (const TwFiling *filing, TwLedger *ledger, const char *path, guint *entry,
                                     GError **error);

/* The document that would put right what @finding reports, and its @period; NULL unless it is a
 * `filing_contradicted`. */
const TwDocumentKind *tw_filing_correction (const TwFinding *finding, TwPeriod *period);

/* For after an import: a translated sentence for each filing that the ledger contradicts today. It is quick
 * where nothing was ever sent. */
GPtrArray *tw_ledger_contradicted_filings (TwLedger *ledger, const TwScheme *const *schemes, GError **error);

/* The same on the day of @book, for one who has it already. */
GPtrArray *tw_book_contradicted_filings (TwBook *book);

/* The earliest deadline that a document of this kind has still to meet; NULL if there is none. */
const TwDeadline *tw_document_next_deadline (const TwDocumentKind *kind, const TwDiary *diary,
                                             const char *party);

/* Whether sending a document of this kind is something that the ledger follows. */
gboolean tw_document_kind_is_sent (const TwDocumentKind *kind);

/* Keeps the document and its supporting record in the ledger, and adds that it was sent on @sent, unless that
 * is TW_DATE_NONE. @method is one of the sent sheet's, or NULL. @entry may be NULL. */
gboolean tw_document_record (const TwDocument *document, TwLedger *ledger, TwDate sent, const char *method,
                             guint *entry, GError **error);
