#include "history/tw-original.h"

#include "tw-saving.h"

const TwEntrySource *
tw_original_find (const TwLedgerState *state, const TwSource *source)
{
  if (state == NULL || source == NULL || source->entry == 0 || source->entry > state->history->len)
    return NULL;

  const TwEntry *entry = state->history->pdata[source->entry - 1];

  TW_FOR_EACH (const TwEntrySource, held, entry->sources)
    if (held->id == source->id && held->is_kept)
      return held;

  return NULL;
}

void
tw_save_original (gpointer widget, const TwSource *source)
{
  TwSession *session = tw_session_for_widget (widget);
  const TwEntrySource *kept = tw_original_find (tw_session_get_ledger_state (session), source);
  g_autofree char *name = kept != NULL ? tw_source_dup_file_name (kept->name) : NULL;

  if (kept != NULL)
    tw_save_kept_file (widget, _ ("Save the Original"), name, kept->sha256);
  else
    tw_session_say (session, _ ("The ledger keeps no file for this: it was typed in, or is too large"));
}
