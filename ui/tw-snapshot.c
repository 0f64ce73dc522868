#include "tw-snapshot.h"

#include <gio/gio.h>

#include "tw-schemes.h"

static GPtrArray *
parties_with_accounts (TwBook *book)
{
  GPtrArray *found = g_ptr_array_new ();

  TW_FOR_EACH (TwParty, party, tw_book_parties (book))
    for (const TwScheme *const *scheme = tw_schemes (); *scheme != NULL; scheme++)
      if (tw_book_account (book, (*scheme)->vocabulary, party->party) != NULL)
        {
          g_ptr_array_add (found, party);
          break;
        }

  return found;
}

TwSnapshot *
tw_snapshot_new (TwLedger *ledger, TwDate as_of, guint entry, GError **error)
{
  g_autoptr (TwFacts) facts = tw_ledger_read (ledger, entry, error);
  g_autoptr (TwSnapshot) snapshot = NULL;

  if (facts == NULL)
    return NULL;

  snapshot = g_new0 (TwSnapshot, 1);
  g_mutex_init (&snapshot->lock);
  g_atomic_ref_count_init (&snapshot->references);
  snapshot->ledger = tw_ledger_ref (ledger);
  snapshot->as_of = as_of;
  snapshot->entry = tw_facts_entry (facts);
  snapshot->is_writable = tw_ledger_is_writable (ledger);

  snapshot->history = tw_ledger_history (ledger, error);
  if (snapshot->history == NULL)
    return NULL;

  snapshot->book = tw_book_new (facts, tw_schemes (), as_of, error);
  if (snapshot->book == NULL)
    return NULL;

  snapshot->suppliers = parties_with_accounts (snapshot->book);
  snapshot->reconciliation = tw_reconcile (snapshot->book, NULL);

  return tw_facts_check (facts, error) ? g_steal_pointer (&snapshot) : NULL;
}

TwSnapshot *
tw_snapshot_ref (TwSnapshot *snapshot)
{
  g_atomic_ref_count_inc (&snapshot->references);

  return snapshot;
}

static void
free_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  TwSnapshot *snapshot = data;

  g_clear_pointer (&snapshot->reconciliation, tw_reconciliation_free);
  g_clear_pointer (&snapshot->suppliers, g_ptr_array_unref);
  g_clear_pointer (&snapshot->book, tw_book_unref);
  g_clear_pointer (&snapshot->history, g_ptr_array_unref);
  tw_ledger_unref (snapshot->ledger);
  g_mutex_clear (&snapshot->lock);
  g_free (snapshot);
  g_task_return_boolean (task, TRUE);
}

/* A large book takes a noticeable time even to free. */
void
tw_snapshot_unref (TwSnapshot *snapshot)
{
  g_autoptr (GTask) task = NULL;

  if (!g_atomic_ref_count_dec (&snapshot->references))
    return;

  task = g_task_new (NULL, NULL, NULL, NULL);
  g_task_set_task_data (task, snapshot, NULL);
  g_task_run_in_thread (task, free_in_thread);
}

gboolean
tw_snapshot_is_latest (const TwSnapshot *snapshot)
{
  return snapshot->entry >= snapshot->history->len;
}

GPtrArray *
tw_snapshot_statements (const TwSnapshot *snapshot, const TwVocabulary *scheme, const char *party)
{
  GPtrArray *found = g_ptr_array_new ();

  TW_FOR_EACH (TwStatement, statement, snapshot->reconciliation->statements)
    if ((scheme == NULL || statement->scheme == scheme) && (party == NULL || g_str_equal (statement->party, party)))
      g_ptr_array_add (found, statement);

  return found;
}
