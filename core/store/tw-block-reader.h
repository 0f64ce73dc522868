/* Reads many blocks in order, decoding the next on other threads while the rows of the last are used.
 * Private to the store. */
#pragma once

#include "store/tw-database.h"
#include "store/tw-snapshot.h"

typedef struct
{
  const TwSource *source;
  TwEffect effect;
  const char *layout;
  const char *content; /* its hash */
} TwStoredBlock;

typedef struct
{
  TwDatabase *database;
  GMutex *turn; /* at the database, if others share it: it is held, and given up while rows are decoded */
  const TwSheet *sheet;

  /* Whether a row is sound. It is called on any thread. */
  gboolean (*check) (TwRow *row, gconstpointer data);

  /* Called in order, on the caller's thread. The row lasts only for the call. */
  void (*take) (const TwRow *row, TwEffect effect, gpointer data);
  gpointer data;
} TwBlockReader;

/* Stops at a failure of the database, or at a row that cannot be read. For that it returns FALSE and sets
 * @unreadable to the row's place. */
gboolean tw_block_reader_run (const TwBlockReader *reader, const GPtrArray *blocks, TwRow *unreadable);
