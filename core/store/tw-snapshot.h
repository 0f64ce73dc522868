/* A ledger as it stood after one entry: which entries counted, and the rows that they hold. Every row is
 * checked as it is read, and any failure is kept in the database. Private to the store. */
#pragma once

#include "fact/tw-facts.h"
#include "store/tw-database.h"

/* What a row did to the facts when it was stored. */
typedef enum
{
  TW_EFFECT_ADDS,
  TW_EFFECT_REPEATS, /* nothing, but it keeps the fact if the entry that first gave it is withdrawn */
  TW_EFFECT_SUPERSEDES,
  TW_N_EFFECTS,
} TwEffect;

#define TW_EFFECT_BIT(effect) (1U << (effect))
#define TW_EVERY_EFFECT (TW_EFFECT_BIT (TW_N_EFFECTS) - 1)

const char *tw_effect_name (TwEffect effect);

/* Some of the rows of the entries that stand. */
typedef struct
{
  const TwSheet *sheet;
  TwDate day; /* TW_DATE_NONE unless the sheet is bulk and has a day column */
  guint first_entry;
  guint last_entry;
  guint effects; /* of TW_EFFECT_BIT() */
  gboolean with_withdrawn;
  TwEffect *effect_of_row; /* if not NULL, it is set before each row is passed on */
} TwSelection;

typedef struct TwSnapshot TwSnapshot;

/* @entry may be TW_LATEST_ENTRY. The snapshot and its sources are allocated in @arena and end with it. */
TwSnapshot *tw_snapshot_new (TwDatabase *database, const TwCatalogue *catalogue, guint entry, TwArena *arena);

TwDatabase *tw_snapshot_database (const TwSnapshot *snapshot);
guint tw_snapshot_entry (const TwSnapshot *snapshot);

/* The sheets that the ledger has ever held, as TwSheet. */
const GPtrArray *tw_snapshot_sheets (const TwSnapshot *snapshot);

/* The undo or restore that cancels @entry; 0 if it stands. */
guint tw_snapshot_withdrawn_by (const TwSnapshot *snapshot, guint entry);

/* For a draft, which adds to the snapshot's own entry. */
const TwSource *tw_snapshot_add_source (TwSnapshot *snapshot, gint64 id, guint entry, const char *name,
                                        gboolean is_file);
void tw_snapshot_reread_sheets (TwSnapshot *snapshot);

/* Selects every row that can bear on the facts. */
TwSelection tw_snapshot_select (const TwSnapshot *snapshot, const TwSheet *sheet, TwDate day);

/* The day under which a row is stored. */
TwDate tw_row_stored_day (const TwRow *row);

/* The days that have such rows, whatever the selection's own day, as TwDate in order. */
GArray *tw_snapshot_days (TwSnapshot *snapshot, TwSelection selection);

/* Calls @func for each row, oldest first, whether or not a later one superseded it. */
void tw_snapshot_walk (TwSnapshot *snapshot, TwSelection selection, TwRowFunc func, gpointer data);

/* For each of @rows, a copy in @arena of the last selected row with its key, or NULL. */
GPtrArray *tw_snapshot_find (TwSnapshot *snapshot, TwSelection selection, const GPtrArray *rows,
                             TwArena *arena);

/* Calls @func for each current row of a bulk sheet on @day. The caller holds @turn at the database, which is
 * given up while rows are decoded and passed on. */
void tw_snapshot_scan (TwSnapshot *snapshot, GMutex *turn, const TwSheet *sheet, TwDate day, TwRowFunc func,
                       gpointer data);

/* Adds the rows of a sheet that is not bulk to @facts, whose arena must be the snapshot's. */
void tw_snapshot_fill (TwSnapshot *snapshot, const TwSheet *sheet, TwFacts *facts);
