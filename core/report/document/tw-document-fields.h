/* A document that is being filled in: the values and tables that its template may name. */
#pragma once

#include "report/document/tw-document.h"
#include "report/table/tw-table.h"

struct TwDocumentFields
{
  TwBook *book;
  const TwDocumentRequest *request;
  const TwParty *party; /* NULL if the kind needs none */
  TwAccount *account;   /* the party's under the kind's scheme; NULL if it has none */
  TwPeriod period;      /* a kind may move this to the start of the period that holds it */
  TwDate date;
  const char *part; /* of its deadline, where the period has several; may be NULL */
  TwArena *arena;

  GPtrArray *warnings; /* for the user */
  GPtrArray *cautions; /* for the reader too: printed above the template's text, whatever that says */
  GPtrArray *sheets;   /* of TwTable, for a workbook */

  GString *said; /* what later facts may contradict; see tw_said_add() */

  /* A ledger's own template gives way to the standard one unless it allows for these. */
  const char *const *assurances; /* the words by which it would vouch, such as "complied" */
  const char *qualification;     /* a table that it must print, with any assurance inside an "@if" on it */
  gboolean lacks_evidence;       /* so that it may print no assurance at all */
  const char *needed;            /* a name that it must use */

  const char *wanted; /* a name that it is advised to use */

  /*< private >*/
  GHashTable *values;
  GHashTable *tables;
  GHashTable *figures;
};

/* The values that every template may use. NULL-terminated. */
extern const char *const tw_fields_common_names[];

/* Checks the request and sets the common values and the user's fields. */
TwDocumentFields *tw_fields_new (TwBook *book, const TwDocumentRequest *request, GError **error);
void tw_fields_free (TwDocumentFields *fields);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwDocumentFields, tw_fields_free)

/* NULL or empty text leaves the name unset: false in a condition, and a line to write on in a sentence. */
void tw_fields_set (TwDocumentFields *fields, const char *name, const char *text);
void tw_fields_set_default (TwDocumentFields *fields, const char *name, const char *text);
void tw_fields_set_flag (TwDocumentFields *fields, const char *name, gboolean is_true);
void tw_fields_set_date (TwDocumentFields *fields, const char *name, TwDate date);

/* An incomplete figure is printed as that word. @figure may be NULL. */
void tw_fields_set_figure (TwDocumentFields *fields, const char *name, TwFigure *figure);

/* Reads a field as pounds, and writes it back as documents write them. @amount is none if it was left out. */
gboolean tw_fields_read_pounds (TwDocumentFields *fields, const char *name, TwDecimal *amount,
                                GError **error);

/* Takes @table and returns it. As a condition, its name is true if it has rows. */
TwTable *tw_fields_set_table (TwDocumentFields *fields, const char *name, TwTable *table);
#define tw_fields_add_table(fields, name, columns)                                                           \
  tw_fields_set_table (fields, name, tw_table_new (name, columns, G_N_ELEMENTS (columns)))

/* The subject of a row that is set in bold. */
extern const char tw_total_row[];

/* The kind's checks with the user's answers, as the table "checklist". */
void tw_fields_add_checklist (TwDocumentFields *fields);
TwAnswer tw_fields_answer (const TwDocumentFields *fields, guint check);

void tw_fields_warn (TwDocumentFields *fields, const char *format, ...) G_GNUC_PRINTF (2, 3);
void tw_fields_caution (TwDocumentFields *fields, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Marks every page as a draft, sets the value "draft", and gives @reason, which is translated, as a caution.
 */
void tw_fields_mark_draft (TwDocumentFields *fields, const char *reason);

/* The code of its supplier; NULL if it is about them all. */
const char *tw_fields_party (const TwDocumentFields *fields);

const char *tw_fields_value (const TwDocumentFields *fields, const char *name);
TwFigure *tw_fields_figure (const TwDocumentFields *fields, const char *name);
const TwTable *tw_fields_table (const TwDocumentFields *fields, const char *name);
gboolean tw_fields_holds (const TwDocumentFields *fields, const char *name);

#define TW_DOCUMENT_FIELDS(array) .fields = (array), .n_fields = G_N_ELEMENTS (array)
#define TW_DOCUMENT_CHECKS(array) .checks = (array), .n_checks = G_N_ELEMENTS (array)

/* The fields of any document that one person signs for the supplier. */
#define TW_SIGNATORY_FIELDS                                                                                  \
  { "signatory", N_ ("Signed by") }, { "position", N_ ("Position") }, { "reference", N_ ("Your reference") }
