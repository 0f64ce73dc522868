/* The session's changes to its ledger. */
#include "history/tw-entry-words.h"
#include "store/tw-record.h"
#include "tw-session.h"

typedef struct
{
  TwLedger *ledger;
  TwBook *book;   /* for the suppliers' names */
  TwBatch *batch; /* NULL for an undo */
  guint undone;
  char *note;
  TwRecordedFunc recorded;
  GObject *owner;

  GPtrArray *problems;
  guint entry;
  char *message;
} Edit;

static void
edit_free (gpointer data)
{
  g_autofree Edit *edit = data;

  tw_ledger_unref (edit->ledger);
  g_clear_pointer (&edit->book, tw_book_unref);
  g_clear_pointer (&edit->batch, tw_batch_free);
  g_free (edit->note);
  g_free (edit->message);
  g_clear_object (&edit->owner);
  g_ptr_array_unref (edit->problems);
}

static gboolean
edit_work (TwLedgerState *none, gpointer data, GError **error)
{
  Edit *edit = data;
  g_autoptr (TwBook) book = g_steal_pointer (&edit->book);
  g_autofree char *subject = edit->batch != NULL
                                 ? tw_rows_dup_subject (edit->batch->rows, book)
                                 : tw_entry_dup_subject (edit->ledger, edit->undone, book, error);

  if (subject == NULL)
    return FALSE;

  edit->message = g_strdup_printf (edit->batch != NULL ? _ ("Recorded %s") : _ ("Undid %s"), subject);
  if (edit->batch != NULL)
    return tw_ledger_record (edit->ledger, edit->batch, NULL, edit->problems, &edit->entry, error);

  return tw_ledger_undo (edit->ledger, edit->undone, edit->note, &edit->entry, edit->problems, error);
}

static void
edit_done (gpointer owner, TwLedgerState *none, gpointer data, const GError *error)
{
  TwSession *self = owner;
  Edit *edit = data;

  if (edit->recorded != NULL)
    edit->recorded (edit->owner, edit->problems, error);
  else if (error != NULL)
    tw_session_fail (self, _ ("Nothing Was Changed"), error);

  if (error == NULL && edit->ledger == tw_session_get_ledger (self))
    tw_session_entry_added (self, edit->entry,
                            edit->entry != 0 ? edit->message : _ ("The ledger already holds this"));
}

static void
start_edit (TwSession *self, const Edit *wanted)
{
  static const TwJob job = { edit_work, edit_done, edit_free };
  Edit *edit = g_memdup2 (wanted, sizeof *wanted);

  edit->ledger = tw_ledger_ref (tw_session_get_ledger (self));
  edit->book = tw_book_ref (tw_session_get_ledger_state (self)->book);
  edit->problems = tw_problems_new ();
  tw_job_start (&job, self, NULL, edit, NULL);
}

void
tw_session_record (TwSession *self, TwBatch *batch, TwRecordedFunc recorded, gpointer owner)
{
  g_return_if_fail (tw_session_get_ledger_state (self) != NULL);

  start_edit (
      self,
      &(Edit){ .batch = batch, .recorded = recorded, .owner = owner != NULL ? g_object_ref (owner) : NULL });
}

void
tw_session_undo (TwSession *self, guint entry, const char *note)
{
  g_return_if_fail (tw_session_get_ledger_state (self) != NULL);

  start_edit (self, &(Edit){ .undone = entry, .note = g_strdup (note) });
}
