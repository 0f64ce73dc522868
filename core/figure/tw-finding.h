/* A check that the facts fail: a breach of a text, or something that a person should look at. */
#pragma once

#include "figure/tw-book.h"

typedef struct
{
  const TwAccount *account;
  const char *check;  /* a stable name for scripts, such as "support_not_passed_on" */
  const char *topic;  /* a stable name for the group of checks, such as "tariffs" or "collateral" */
  gboolean is_breach; /* FALSE for a prompt or a look ahead */
  const char *clause;
  TwDate from, to;        /* the days concerned */
  const char *subject;    /* the tariff, GSP group or notice concerned; may be NULL */
  TwFigure *amount;       /* the money involved; may be NULL */
  const TwSource *source; /* the row at fault; may be NULL */
  guint line;
  const char *detail; /* a translated sentence */
  gboolean is_gap;    /* it says only that the ledger lacks what the check needs */
} TwFinding;

/* Adds a copy of @finding with that detail. The copy and its text last as long as the book. */
void tw_findings_add (GPtrArray *findings, const TwFinding *finding, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

/* Every TwFinding on @topic, or on any if that is NULL, by scheme, party and first day. */
GPtrArray *tw_book_findings (TwBook *book, const char *topic);
