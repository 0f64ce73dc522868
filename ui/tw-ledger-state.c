#include "tw-ledger-state.h"

#include <gio/gio.h>

#include "history/tw-entry-words.h"
#include "report/listing/tw-sign-offs.h"
#include "schemes/tw-schemes.h"

/* Each takes about a kilobyte, with its working. */
guint tw_many_figures = 200000;

static gboolean
is_large (TwBook *book)
{
  guint n_figures = 0;

  TW_FOR_EACH (TwAccount, account, tw_book_accounts (book))
    n_figures += tw_account_figures (account)->len;

  return n_figures > tw_many_figures;
}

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

TwLedgerState *
tw_ledger_state_new (TwLedger *ledger, TwDate as_of, guint entry, GError **error)
{
  g_autoptr (TwFacts) facts = tw_ledger_read (ledger, entry, error);
  g_autoptr (TwLedgerState) state = NULL;

  if (facts == NULL)
    return NULL;

  state = g_new0 (TwLedgerState, 1);
  g_mutex_init (&state->lock);
  g_atomic_ref_count_init (&state->references);
  state->ledger = tw_ledger_ref (ledger);
  state->diaries = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify)tw_diary_free);
  state->as_of = as_of;
  state->entry = tw_facts_entry (facts);
  state->is_writable = tw_ledger_is_writable (ledger);

  state->history = tw_ledger_history (ledger, error);
  if (state->history == NULL)
    return NULL;

  state->book = tw_book_new (facts, tw_schemes (), as_of, error);
  if (state->book == NULL)
    return NULL;

  state->is_large = is_large (state->book);
  state->suppliers = parties_with_accounts (state->book);
  state->reconciliation = tw_reconcile (state->book, NULL);
  if (!tw_trace_sign_offs (state->reconciliation, ledger, state->entry, error))
    return NULL;

  if (tw_ledger_state_last_to_undo (state) != NULL)
    state->undo_subject =
        tw_entry_dup_subject (ledger, tw_ledger_state_last_to_undo (state)->number, state->book, NULL);

  return tw_facts_check (facts, error) ? g_steal_pointer (&state) : NULL;
}

TwLedgerState *
tw_ledger_state_ref (TwLedgerState *state)
{
  g_atomic_ref_count_inc (&state->references);

  return state;
}

static void
free_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  TwLedgerState *state = data;

  g_free (state->undo_subject);
  g_hash_table_unref (state->diaries);
  g_clear_pointer (&state->findings, g_ptr_array_unref);
  g_clear_pointer (&state->reconciliation, tw_reconciliation_free);
  g_clear_pointer (&state->suppliers, g_ptr_array_unref);
  g_clear_pointer (&state->book, tw_book_unref);
  g_clear_pointer (&state->history, g_ptr_array_unref);
  tw_ledger_unref (state->ledger);
  g_mutex_clear (&state->lock);
  g_free (state);
  g_task_return_boolean (task, TRUE);
}

/* A large book takes a noticeable time even to free. */
void
tw_ledger_state_unref (TwLedgerState *state)
{
  g_autoptr (GTask) task = NULL;

  if (!g_atomic_ref_count_dec (&state->references))
    return;

  task = g_task_new (NULL, NULL, NULL, NULL);
  g_task_set_task_data (task, state, NULL);
  g_task_run_in_thread (task, free_in_thread);
}

gboolean
tw_ledger_state_is_latest (const TwLedgerState *state)
{
  return state->entry >= state->history->len;
}

gboolean
tw_ledger_state_holds (const TwLedgerState *state, const TwVocabulary *scheme, const char *party)
{
  TW_FOR_EACH (const TwAccount, account, tw_book_accounts (state->book))
    if (account->scheme->vocabulary == scheme
        && (account->cash != NULL || tw_party_is_market (account->party))
        && (party == NULL || g_str_equal (account->party->party, party)))
      return TRUE;

  return FALSE;
}

const TwEntry *
tw_ledger_state_last_to_undo (const TwLedgerState *state)
{
  const TwEntry *last = NULL;

  TW_FOR_EACH (const TwEntry, entry, state->history)
    if (entry->target == 0 && entry->withdrawn_by == 0)
      last = entry;

  return last;
}

GPtrArray *
tw_ledger_state_statements (const TwLedgerState *state, const TwVocabulary *scheme, const char *party)
{
  GPtrArray *found = g_ptr_array_new ();

  TW_FOR_EACH (TwStatement, statement, state->reconciliation->statements)
    if ((scheme == NULL || statement->scheme == scheme)
        && (party == NULL || g_str_equal (statement->party, party)))
      g_ptr_array_add (found, statement);

  return found;
}

const GPtrArray *
tw_ledger_state_findings (TwLedgerState *state)
{
  if (state->findings == NULL)
    state->findings = tw_book_findings (state->book, NULL);

  return state->findings;
}

const TwDiary *
tw_ledger_state_diary (TwLedgerState *state, const char *party)
{
  const char *key = party != NULL ? party : "";

  if (!g_hash_table_contains (state->diaries, key))
    g_hash_table_insert (state->diaries, g_strdup (key), tw_diary_new (state->book, party));

  return g_hash_table_lookup (state->diaries, key);
}
