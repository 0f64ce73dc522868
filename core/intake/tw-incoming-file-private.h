/* How an import drives the reading of one file. Readers need only tw-incoming-file.h. */
#pragma once

#include <gio/gio.h>

#include "intake/files/tw-input.h"
#include "intake/tw-incoming-file.h"
#include "store/tw-draft.h"

/* What is the same for every file of an import. */
typedef struct
{
  const TwCatalogue *catalogue;
  const TwReadOptions *options;
  GHashTable *held; /* from a context TwSheet to a GPtrArray of its rows */
  GCancellable *cancellable;

  /* What earlier passes have shown. Each may be NULL. */
  const char *supplier;
  const TwExpected *expected;
  GHashTable *chosen; /* from a TwSpecimen to a mapping's name */
} TwIncomingSetting;

/* The first row of a table that names a party or an MPID. */
typedef struct
{
  const char *code;
  gboolean is_mpid;
  guint line;
} TwMention;

/* One table or flow. */
typedef struct
{
  TwRecognition recognition;
  GPtrArray *problems;
  GPtrArray *mentions; /* of TwMention */
  gboolean is_passed_over;
  guint n_unlisted; /* notes and warnings past the limit */

  /* For whoever stores its rows. The reader leaves these alone. */
  const TwSource *source;
  GPtrArray *store_problems;
  TwTally periods;
} TwIncomingPart;

/* What is known of a file once it has been read. */
typedef struct
{
  GPtrArray *parts; /* of TwIncomingPart; never empty */
  guint64 size;
  guint8 sha256[TW_SHA256_SIZE];
  TwKeptContent kept;
  gboolean wants_expected;
} TwIncomingOutcome;

/* Takes a full batch, whose rows have no source yet. It may block, and returns FALSE to stop the reader. */
typedef gboolean (*TwDeliverFunc) (TwIncomingPart *part, TwBatch *batch, guint64 weight_read, gpointer data);

/* Takes @input. */
TwIncomingFile *tw_incoming_new (const TwIncomingSetting *setting, TwInput *input, TwDeliverFunc deliver,
                                 gpointer data);

/* Not before its batches have been stored, since their text may belong to it. */
void tw_incoming_free (TwIncomingFile *incoming);

/* Gives the content to @read, then delivers what is left and lets the content go. */
void tw_incoming_read (TwIncomingFile *incoming, void (*read) (TwIncomingFile *incoming, GBytes *content));

const TwIncomingOutcome *tw_incoming_outcome (const TwIncomingFile *incoming);
