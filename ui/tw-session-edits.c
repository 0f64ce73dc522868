/* The session's changes to its ledger. */
#include "history/tw-entry-words.h"
#include "store/tw-record.h"
#include "store/tw-removal.h"
#include "tw-session.h"

typedef struct
{
  TwLedger *ledger;
  TwBook *book;     /* for the suppliers' names */
  TwBatch *batch;   /* NULL for an undo */
  gboolean removes; /* the row of the batch */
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
  if (edit->batch == NULL)
    {
      edit->message = g_strdup_printf (_ ("Undid %s"), subject);
      return tw_ledger_undo (edit->ledger, edit->undone, edit->note, &edit->entry, edit->problems, error);
    }

  edit->message = g_strdup_printf (edit->removes ? _ ("Removed %s") : _ ("Recorded %s"), subject);
  return edit->removes
             ? tw_ledger_remove_row (edit->ledger, edit->batch->rows->pdata[0], &edit->entry, error)
             : tw_ledger_record (edit->ledger, edit->batch, NULL, edit->problems, &edit->entry, error);
}

/* The user would otherwise believe that those rows had gone. */
static void
warn_of_survivors (TwSession *self, const GPtrArray *problems)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (GError) warning = NULL;

  TW_FOR_EACH (const TwProblem, problem, problems)
    if (problem->severity == TW_SEVERITY_WARNING)
      g_string_append_printf (text, "%s\n", problem->cause);
  if (text->len == 0)
    return;

  tw_fail (&warning, TW_ERROR_USAGE, "%s%s", text->str,
           _ ("To take out a row that was typed in, open it in Records and choose Remove."));
  tw_session_fail (self, _ ("Undone, but Some Rows Still Count"), warning);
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
  else if (edit->batch == NULL)
    warn_of_survivors (self, edit->problems);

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
tw_session_remove (TwSession *self, const TwRow *row, TwRecordedFunc removed, gpointer owner)
{
  TwBatch *batch;

  g_return_if_fail (tw_session_get_ledger_state (self) != NULL);

  batch = tw_batch_new (row->sheet, NULL);
  g_ptr_array_add (batch->rows, tw_row_copy (row, batch->arena));
  start_edit (self,
              &(Edit){ .batch = batch, .removes = TRUE, .recorded = removed, .owner = g_object_ref (owner) });
}

void
tw_session_undo (TwSession *self, guint entry, const char *note)
{
  g_return_if_fail (tw_session_get_ledger_state (self) != NULL);

  start_edit (self, &(Edit){ .undone = entry, .note = g_strdup (note) });
}
