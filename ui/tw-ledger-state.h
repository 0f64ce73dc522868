/* A ledger as of one day and at one entry, with everything that follows from it.
 *
 * Only one thread at a time may use a book, so whatever works with one does so in a job (tw-job.h). The main
 * thread reads only what can no longer change: the members below, statements, tables and figures' values. */
#pragma once

#include "duty/tw-diary.h"
#include "figure/tw-finding.h"
#include "reconcile/tw-reconcile.h"
#include "store/tw-history.h"

typedef struct
{
  TwLedger *ledger;
  TwDate as_of;
  guint entry;
  GPtrArray *history;   /* every TwEntry, including any after that one */
  GPtrArray *suppliers; /* the TwParty that have an account, with MARKET last */
  char *undo_subject;   /* what the last entry to undo was, to follow "Undo"; may be NULL */
  gboolean is_writable;
  gboolean is_large; /* so that the memory for a second book, or a table of every figure, cannot be spared */
  TwBook *book;
  TwReconciliation *reconciliation;

  /*< private >*/
  GPtrArray *findings;
  GHashTable *diaries;
  GMutex lock;
  gatomicrefcount references;
} TwLedgerState;

/* A ledger with more is large. Only tests change it. */
extern guint tw_many_figures;

/* Slow. @entry may be TW_LATEST_ENTRY. */
TwLedgerState *tw_ledger_state_new (TwLedger *ledger, TwDate as_of, guint entry, GError **error);
TwLedgerState *tw_ledger_state_ref (TwLedgerState *state);
void tw_ledger_state_unref (TwLedgerState *state);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwLedgerState, tw_ledger_state_unref)

/* Whether it is at the ledger's last entry. */
gboolean tw_ledger_state_is_latest (const TwLedgerState *state);

/* Whether @party has dealings under @scheme; with NULL, whether anyone has. A supplier's account with no cash
 * only follows from what the ledger holds for another scheme. */
gboolean tw_ledger_state_holds (const TwLedgerState *state, const TwVocabulary *scheme, const char *party);

/* The latest import or record that stands; NULL if there is none. */
const TwEntry *tw_ledger_state_last_to_undo (const TwLedgerState *state);

/* The TwStatement of a scheme and a party, in address order. NULL stands for any. */
GPtrArray *tw_ledger_state_statements (const TwLedgerState *state, const TwVocabulary *scheme,
                                       const char *party);

/* These two use the book the first time that they are asked, and the results last as long as the state. */
const GPtrArray *tw_ledger_state_findings (TwLedgerState *state);
const TwDiary *tw_ledger_state_diary (TwLedgerState *state, const char *party);
