/* The small language in which documents are worded; docs/documents.md describes it. A template is split
 * into blocks before any value is put in, so nothing that a value holds can be taken for markup. */
#pragma once

#include "report/document/tw-document-fields.h"

typedef enum
{
  TW_BLOCK_TITLE,      /* # text */
  TW_BLOCK_HEADING,    /* ## text */
  TW_BLOCK_PARAGRAPH,  /* text */
  TW_BLOCK_ITEM,       /* - label text */
  TW_BLOCK_PARTICULAR, /* = label | text */
  TW_BLOCK_LINE,       /* _ label | text, on a line to write on */
  TW_BLOCK_NOTE,       /* > text, in small print */
  TW_BLOCK_TABLE,      /* @table name */
  TW_BLOCK_PAGE,       /* @page */
  TW_BLOCK_CAUTION,    /* never from a template */
} TwBlockKind;

typedef struct
{
  TwBlockKind kind;
  const char *label;
  const char *text;
  const TwTable *table;
} TwBlock;

typedef struct TwTemplate TwTemplate;

TwTemplate *tw_template_parse (const char *source_name, const char *text, GError **error);
void tw_template_free (TwTemplate *template);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwTemplate, tw_template_free)

/* Fails if @template names a value or a table that is neither in @model nor common to all documents. */
gboolean tw_template_check_names (const TwTemplate *template, const TwTemplate *model, GError **error);

gboolean tw_template_mentions (const TwTemplate *template, const char *name);

/* Whether it would print one of the fields' assurances. */
gboolean tw_template_assures (const TwTemplate *template, const TwDocumentFields *fields);

/* Adds to @snippets each "{name}" and "@table name" that it uses, unless that is there already. */
void tw_template_list_snippets (const TwTemplate *template, GPtrArray *snippets);

/* Whether it would respect the fields' qualification. */
gboolean tw_template_respects (const TwTemplate *template, const TwDocumentFields *fields);

/* An array of TwBlock whose text belongs to @fields. Adds the TwFigure that they print to @figures. */
GArray *tw_template_fill (const TwTemplate *template, TwDocumentFields *fields, GPtrArray *figures);
