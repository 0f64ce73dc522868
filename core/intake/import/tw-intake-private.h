/* How an import drives the reading of one file. Readers need only tw-intake.h. */
#pragma once

#include <gio/gio.h>

#include "intake/import/tw-input.h"
#include "intake/tw-intake.h"

/* What is the same for every file of an import. */
typedef struct
{
  const TwCatalogue *catalogue;
  const TwReadOptions *options;
  GHashTable *held; /* from a context TwSheet to a GPtrArray of its rows */
  GCancellable *cancellable;
} TwIntakeSetting;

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
} TwIntakePart;

/* What is known of a file once it has been read. */
typedef struct
{
  GPtrArray *parts; /* of TwIntakePart; never empty */
  guint64 size;
  guint8 sha256[TW_SHA256_SIZE];
  TwKeptContent kept;
} TwIntakeOutcome;

/* Takes a full batch, whose rows have no source yet. It may block, and returns FALSE to stop the reader. */
typedef gboolean (*TwDeliverFunc) (TwIntakePart *part, TwBatch *batch, guint64 weight_read, gpointer data);

/* Takes @input. */
TwIntake *tw_intake_new (const TwIntakeSetting *setting, TwInput *input, TwDeliverFunc deliver,
                         gpointer data);

/* Not before its batches have been stored, since their text may belong to it. */
void tw_intake_free (TwIntake *intake);

/* Gives the content to @read, then delivers what is left and lets the content go. */
void tw_intake_read (TwIntake *intake, void (*read) (TwIntake *intake, GBytes *content));

const TwIntakeOutcome *tw_intake_outcome (const TwIntake *intake);
