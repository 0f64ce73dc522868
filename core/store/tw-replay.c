#include "store/tw-replay.h"

#include "store/tw-key-index.h"
#include "store/tw-ledger.h"

/* For one sheet and day. */
typedef struct
{
  TwSnapshot *snapshot;
  TwEffect effect;  /* as it is stored for the row in hand */
  guint first_undo; /* from there on, reading does not trust the effects */
  guint entry;
  TwKeyIndex *held;
  TwKeyIndex *own; /* the keys of the entry that is being read */
  guint entry_at_fault;
} Replay;

static TwEffect
effect_of (TwFingerprint print, TwFingerprint before)
{
  if (before.key == 0)
    return TW_EFFECT_ADDS;
  return before.values == print.values ? TW_EFFECT_REPEATS : TW_EFFECT_SUPERSEDES;
}

static void
replay_row (gconstpointer data, gpointer state)
{
  const TwRow *row = data;
  Replay *replay = state;
  TwFingerprint print = tw_fingerprint (row);

  if (replay->own == NULL || row->source->entry != replay->entry)
    {
      g_clear_pointer (&replay->own, tw_key_index_free);
      replay->own = tw_key_index_new ();
      replay->entry = row->source->entry;
    }

  if (tw_key_index_swap (replay->own, print).key != 0
      || (replay->entry < replay->first_undo
          && effect_of (print, tw_key_index_swap (replay->held, print)) != replay->effect))
    replay->entry_at_fault = replay->entry;
}

static void
replay_sheet (Replay *replay, const TwSheet *sheet)
{
  TwSelection all = { sheet, TW_DATE_NONE,   1, tw_snapshot_entry (replay->snapshot), TW_EVERY_EFFECT,
                      TRUE,  &replay->effect };
  g_autoptr (GArray) days = tw_snapshot_days (replay->snapshot, all);

  for (guint i = 0; i < days->len; i++)
    {
      all.day = g_array_index (days, TwDate, i);
      replay->held = tw_key_index_new ();
      tw_snapshot_walk (replay->snapshot, all, replay_row, replay);
      g_clear_pointer (&replay->held, tw_key_index_free);
      g_clear_pointer (&replay->own, tw_key_index_free);
    }
}

guint
tw_replay (TwDatabase *database, const TwCatalogue *catalogue)
{
  g_autoptr (TwArena) arena = tw_arena_new ();
  Replay replay = { tw_snapshot_new (database, catalogue, TW_LATEST_ENTRY, arena) };

  replay.first_undo = (guint)tw_database_integer (
      database, "SELECT coalesce(min(id), ?) FROM entry WHERE target IS NOT NULL", "u", TW_LATEST_ENTRY);
  TW_FOR_EACH (const TwSheet, sheet, tw_snapshot_sheets (replay.snapshot))
    replay_sheet (&replay, sheet);
  return replay.entry_at_fault;
}
