#include "store/tw-draft-private.h"
#include "store/tw-history.h"
#include "store/tw-key-index.h"

/* What an undo does to the rows that its target added or superseded with. */
typedef struct
{
  TwKeyIndex *later; /* the rows of later entries, for one sheet and day */
  guint n_withdrawn;
  guint n_staying;
  guint n_corrected; /* of those that are withdrawn */
} Outcome;

static void
index_row (gconstpointer row, gpointer keys)
{
  tw_key_index_swap (keys, tw_fingerprint (row));
}

static void
count_row (gconstpointer row, gpointer data)
{
  Outcome *outcome = data;
  TwFingerprint print = tw_fingerprint (row);
  TwFingerprint later = tw_key_index_find (outcome->later, print);

  if (later.key != 0 && later.values == print.values)
    outcome->n_staying++;
  else
    outcome->n_withdrawn++;
  outcome->n_corrected += later.key != 0 && later.values != print.values;
}

static void
count_sheet (TwSnapshot *snapshot, const TwSheet *sheet, guint target, Outcome *outcome)
{
  TwSelection own = { sheet, TW_DATE_NONE, target, target,
                      TW_EVERY_EFFECT & ~TW_EFFECT_BIT (TW_EFFECT_REPEATS) };
  TwSelection later = { sheet, TW_DATE_NONE, target + 1, tw_snapshot_entry (snapshot), TW_EVERY_EFFECT };
  g_autoptr (GArray) days = tw_snapshot_days (snapshot, own);

  for (guint i = 0; i < days->len; i++)
    {
      own.day = later.day = g_array_index (days, TwDate, i);
      outcome->later = tw_key_index_new ();
      tw_snapshot_walk (snapshot, later, index_row, outcome->later);
      tw_snapshot_walk (snapshot, own, count_row, outcome);
      g_clear_pointer (&outcome->later, tw_key_index_free);
    }
}

static Outcome
outcome_of_undo (TwSnapshot *snapshot, guint target)
{
  Outcome outcome = { 0 };

  TW_FOR_EACH (const TwSheet, sheet, tw_snapshot_sheets (snapshot))
    count_sheet (snapshot, sheet, target, &outcome);
  return outcome;
}

static void
report (const Outcome *outcome, GPtrArray *problems)
{
  if (outcome->n_withdrawn > 0)
    tw_problems_add (problems, TW_SEVERITY_NOTE, NULL, 0,
                     g_dngettext (GETTEXT_PACKAGE, "%u row no longer counts.", "%u rows no longer count.",
                                  outcome->n_withdrawn),
                     outcome->n_withdrawn);
  if (outcome->n_staying > 0)
    tw_problems_add (problems, TW_SEVERITY_WARNING, NULL, 0,
                     g_dngettext (GETTEXT_PACKAGE, "%u row stays, because a later entry gave it too.",
                                  "%u rows stay, because a later entry gave them too.", outcome->n_staying),
                     outcome->n_staying);
  if (outcome->n_corrected > 0)
    tw_problems_add (
        problems, TW_SEVERITY_WARNING, NULL, 0,
        g_dngettext (GETTEXT_PACKAGE,
                     "%u row was corrected in a later entry, and its correction still counts.",
                     "%u rows were corrected in a later entry, and their corrections still count.",
                     outcome->n_corrected),
        outcome->n_corrected);
}

static gboolean
check_can_undo (const TwSnapshot *snapshot, guint entry, GError **error)
{
  guint last = tw_snapshot_entry (snapshot) - 1;
  guint withdrawn_by = tw_snapshot_withdrawn_by (snapshot, entry);

  if (entry < 1 || entry > last)
    return tw_fail (error, TW_ERROR_USAGE, _ ("There is no entry %u: the last is %u"), entry, last);
  if (withdrawn_by > 0)
    return tw_fail (error, TW_ERROR_USAGE, _ ("Entry %u has already been undone by entry %u"), entry,
                    withdrawn_by);
  return TRUE;
}

gboolean
tw_ledger_undo (TwLedger *ledger, guint entry, const char *note, guint *new_entry, GPtrArray *problems,
                GError **error)
{
  g_autoptr (TwDraft) draft = tw_draft_new (ledger, "record", note, error);

  if (draft == NULL || !check_can_undo (tw_draft_snapshot (draft), entry, error))
    return FALSE;

  /* Every reversal names the entry that holds the rows, so whether that stands is told by the last one. */
  TwSnapshot *snapshot = tw_draft_snapshot (draft);
  guint target = (guint)tw_database_integer (
      tw_snapshot_database (snapshot), "SELECT coalesce(target, id) FROM entry WHERE id = ?", "u", entry);
  gboolean restores = tw_snapshot_withdrawn_by (snapshot, target) > 0;
  Outcome outcome = restores || problems == NULL ? (Outcome){ 0 } : outcome_of_undo (snapshot, target);

  tw_draft_reverse (draft, restores ? "restore" : "undo", target);
  if (!tw_draft_commit (draft, new_entry, error))
    return FALSE;
  report (&outcome, problems);
  return TRUE;
}
