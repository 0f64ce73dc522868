/* What each topic's page shows. */
#pragma once

#include "report/chart/tw-chart.h"
#include "report/document/tw-document.h"
#include "report/tw-topic.h"
#include "tw-ledger-state.h"

/* A figure, or else words, for a tile. */
typedef struct
{
  const char *caption; /* translated */
  TwFigure *figure;
  TwText value;
  TwText footnote;
  TwTone tone;
  const char *caveat; /* what the figure takes for granted; may be NULL */
} TwHeadline;

typedef enum
{
  TW_VIEW_TABLES,
  TW_VIEW_CHART,
  TW_VIEW_CHART_BY_SUPPLIER,
} TwTopicView;

/* Everything on a page, worked out in a job. */
typedef struct
{
  TwLedgerState *state;
  const char *party;  /* NULL for all */
  TwAccount *account; /* for a topic of one scheme */

  char *summary;     /* may be NULL */
  GArray *headlines; /* of TwHeadline */
  TwChart *chart;    /* NULL unless it was asked for */
  gboolean can_stack_by_supplier;
  GPtrArray *tables; /* of TwTable, none of them empty */
} TwTopicContent;

/* A file that the whole page can be saved as. */
typedef struct
{
  const char *label; /* marked with N_() */
  const char *endings[2];
  GBytes *(*make) (TwBook *book, const char *party);
} TwTopicExport;

typedef struct
{
  const TwTopic *topic;
  const char *scheme;                         /* NULL if it draws on them all */
  void (*add_more) (TwTopicContent *content); /* optional */
  TwTopicExport export;
} TwTopicKind;

TwTopicKind tw_topic_kind (const char *name);

/* For a topic of one scheme, @party may be NULL and the scheme's first supplier is taken. */
TwTopicContent *tw_topic_content_new (const TwTopicKind *kind, TwLedgerState *state, const char *party,
                                      TwTopicView view);
void tw_topic_content_free (TwTopicContent *content);

gboolean tw_topic_content_covers (const TwTopicContent *content, const TwAccount *account);

/* Takes @table, and drops it if it has no rows. */
void tw_topic_content_add_table (TwTopicContent *content, TwTable *table);
void tw_topic_content_add_count (TwTopicContent *content, const char *caption, guint count, TwTone tone);

/* Where @finding is listed, as win.show-page takes it. */
char *tw_finding_dup_place (const TwFinding *finding);

/* The kind of document that queries a statement of @scheme; NULL if it has none. */
const TwDocumentKind *tw_scheme_query_document (const TwVocabulary *scheme);
