/* What reading rows needs of a snapshot. */
#pragma once

#include "store/tw-snapshot.h"

struct TwSnapshot
{
  TwDatabase *database;
  const TwCatalogue *catalogue;
  TwArena *arena;
  guint entry;
  gboolean has_undo;        /* without one, each row's stored effect is still its effect */
  GArray *withdrawn_by;     /* of guint, by entry */
  GHashTable *sources;      /* TwSource by id: those that have been read */
  TwArena *source_arena;    /* apart, since a scan adds to it while others use the first */
  GPtrArray *stored_sheets; /* of TwStoredSheet */
  GPtrArray *sheets;        /* the same, as TwSheet */
};

/* NULL if the snapshot has no such source. */
const TwSource *tw_snapshot_find_source (TwSnapshot *snapshot, gint64 id);

/* Returns FALSE. */
gboolean tw_snapshot_fail_at_entry (TwSnapshot *snapshot, gint64 entry);
