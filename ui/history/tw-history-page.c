#include "history/tw-history-page.h"

#include "history/tw-entry-words.h"
#include "history/tw-original.h"
#include "history/tw-undo-dialog.h"
#include "import/tw-read-again.h"
#include "report/listing/tw-list-history.h"
#include "report/listing/tw-pivot.h"
#include "store/tw-author.h"
#include "tw-settings.h"
#include "widgets/tw-plain-words.h"
#include "widgets/tw-table-view.h"

/* In pixels: a row of the list of entries, and what surrounds its rows. */
#define ROW_HEIGHT 27
#define FRAME_HEIGHT 115
#define MOST_ROWS_IN_SIGHT 12

struct _TwHistoryPage
{
  TwPage parent_instance;

  GtkStack *stack;
  GtkLabel *seal;
  GtkEditable *author;
  TwTableView *entries;
  GtkLabel *entry_title;
  GtkWidget *undo_button;
  GtkWidget *read_again_button;
  GtkSpinner *spinner;
  TwTableView *changes;

  TwLedgerState *state;
  GStrv subjects; /* of each entry of its history */
  const TwEntry *entry;
  GCancellable *job;
  GCancellable *check;
};

G_DEFINE_FINAL_TYPE (TwHistoryPage, tw_history_page, TW_TYPE_PAGE)

/* What an entry changed. Its files come at once; which figures moved takes two more books, for which a large
 * ledger has no room. */
typedef struct
{
  TwLedgerState *state;
  const TwEntry *entry;
  GCancellable *cancellable;
  GPtrArray *tables;
  TwLedgerState *after;
} Changes;

static Changes *
changes_new (TwHistoryPage *self, GPtrArray *tables)
{
  Changes *changes = g_new0 (Changes, 1);

  changes->state = tw_ledger_state_ref (self->state);
  changes->entry = self->entry;
  changes->cancellable = g_object_ref (tw_jobs_supersede (&self->job));
  changes->tables = tables;

  return changes;
}

static void
changes_free (gpointer data)
{
  g_autofree Changes *changes = data;

  g_ptr_array_unref (changes->tables);
  g_clear_pointer (&changes->after, tw_ledger_state_unref);
  g_object_unref (changes->cancellable);
  tw_ledger_state_unref (changes->state);
}

static gboolean
moved_work (TwLedgerState *none, gpointer data, GError **error)
{
  static GMutex one_at_a_time;
  G_GNUC_UNUSED g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&one_at_a_time);
  Changes *changes = data;
  const TwLedgerState *state = changes->state;
  g_autoptr (TwLedgerState) before = NULL;

  if (!g_cancellable_set_error_if_cancelled (changes->cancellable, error))
    before = tw_ledger_state_new (state->ledger, state->as_of, changes->entry->number - 1, error);
  if (before != NULL && before->is_large)
    return TRUE;
  if (before != NULL && !g_cancellable_set_error_if_cancelled (changes->cancellable, error))
    changes->after = tw_ledger_state_new (state->ledger, state->as_of, changes->entry->number, error);
  if (before == NULL || changes->after == NULL)
    return FALSE;
  if (changes->after->is_large)
    {
      g_clear_pointer (&changes->after, tw_ledger_state_unref);
      return TRUE;
    }

  g_ptr_array_add (changes->tables, tw_table_spell_out (tw_list_moved (before->book, changes->after->book),
                                                        changes->after->book));

  return TRUE;
}

static void
show_changes (gpointer owner, TwLedgerState *none, gpointer data, const GError *error)
{
  TwHistoryPage *self = owner;
  Changes *changes = data;

  gtk_spinner_stop (self->spinner);
  if (error != NULL)
    tw_session_fail (tw_page_get_session (self), _ ("Could Not Read the Ledger"), error);
  else
    tw_table_view_set_tables (self->changes, changes->after, changes->tables);
}

static gboolean
files_work (TwLedgerState *none, gpointer data, GError **error)
{
  Changes *changes = data;
  g_autoptr (GPtrArray) one = g_ptr_array_new ();
  TwTable *superseded;

  g_ptr_array_add (one, (gpointer)changes->entry);
  if (changes->entry->sources->len > 0)
    g_ptr_array_add (changes->tables, tw_table_spell_out (tw_list_sources (one), changes->state->book));
  if (changes->entry->tally.superseded == 0)
    return TRUE;

  superseded = tw_list_superseded (changes->state->ledger, one, NULL, error);
  if (superseded != NULL)
    g_ptr_array_add (changes->tables, tw_table_spell_out (superseded, changes->state->book));

  return superseded != NULL;
}

static void
find_moved (TwHistoryPage *self, GPtrArray *tables)
{
  static const TwJob job = { moved_work, show_changes, changes_free };
  Changes *changes = changes_new (self, tables);

  gtk_spinner_start (self->spinner);
  tw_job_start (&job, self, NULL, changes, changes->cancellable);
}

static void
files_done (gpointer owner, TwLedgerState *none, gpointer data, const GError *error)
{
  TwHistoryPage *self = owner;

  /* Before the first entry there were no figures to move. */
  gboolean may_have_moved = error == NULL && self->entry->number > 1;

  show_changes (self, NULL, data, error);
  if (may_have_moved && !self->state->is_large)
    find_moved (self, g_ptr_array_ref (((Changes *)data)->tables));
}

/* NULL if the ledger could not be read. */
static const char *
subject_of (TwHistoryPage *self, const TwEntry *entry)
{
  guint index;

  return self->subjects != NULL && g_ptr_array_find (self->state->history, entry, &index)
             ? self->subjects[index]
             : NULL;
}

static void
on_entry_selected (TwHistoryPage *self)
{
  static const TwJob job = { files_work, files_done, changes_free };
  const TwEntry *entry = tw_table_view_get_selected (self->entries);
  g_autofree char *title = NULL;
  g_autofree char *undoing = NULL;
  Changes *changes;

  if (entry == NULL || entry == self->entry)
    return;

  self->entry = entry;
  title = g_strdup_printf (_ ("Entry %u"), entry->number);
  gtk_label_set_text (self->entry_title, title);
  gtk_widget_set_visible (self->undo_button, entry->withdrawn_by == 0);
  undoing =
      subject_of (self, entry) != NULL ? g_strdup_printf (_ ("Undo %s"), subject_of (self, entry)) : NULL;
  gtk_widget_set_tooltip_text (self->undo_button, undoing);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "history.undo",
                                 tw_session_is_editable (tw_page_get_session (self)));
  gtk_widget_set_visible (self->read_again_button, tw_entry_can_be_read_again (entry));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "history.read-again",
                                 tw_session_is_editable (tw_page_get_session (self)));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "history.travel", entry->number != self->state->entry);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "history.original", entry->sources->len > 0);

  tw_table_view_set_table (self->changes, NULL, NULL);
  changes = changes_new (self, g_ptr_array_new_with_free_func ((GDestroyNotify)tw_table_unref));
  tw_job_start (&job, self, NULL, changes, changes->cancellable);
}

static void
subjects_free (gpointer data)
{
  g_autofree GStrv *subjects = data;

  g_strfreev (*subjects);
}

static gboolean
check_work (TwLedgerState *state, gpointer subjects, GError **error)
{
  *(GStrv *)subjects = tw_entries_dup_subjects (state->ledger, state->history, state->book, NULL);

  return tw_facts_verify (tw_book_facts (state->book), error);
}

/* What each entry was, in place of its kind. */
static void
show_subjects (TwHistoryPage *self, TwTable *table)
{
  for (guint column = 0; self->subjects != NULL && column < tw_table_n_columns (table); column++)
    for (guint row = 0;
         g_str_equal (tw_table_column (table, column)->name, "kind") && row < tw_table_n_rows (table); row++)
      ((TwTableCell *)tw_table_cell (table, row, column))->label = tw_arena_adopt (
          tw_table_arena (table), tw_sentence_dup (subject_of (self, tw_table_subject (table, row))), g_free);
}

static void
check_done (gpointer owner, TwLedgerState *state, gpointer data, const GError *error)
{
  TwHistoryPage *self = owner;
  g_autoptr (GPtrArray) latest_first = g_ptr_array_new ();
  g_autoptr (TwTable) table = NULL;

  for (guint i = MIN (state->entry, state->history->len); i > 0; i--)
    g_ptr_array_add (latest_first, g_ptr_array_index (state->history, i - 1));

  gtk_label_set_text (self->seal, error == NULL ? tw_facts_seal (tw_book_facts (state->book))
                                                : _ ("None: the ledger did not pass its check"));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "history.copy-seal", error == NULL);
  g_strfreev (self->subjects);
  self->subjects = g_steal_pointer ((GStrv *)data);
  table = tw_list_entries (latest_first, error == NULL);
  show_subjects (self, table);
  tw_table_view_set_table (self->entries, state, table);
  gtk_widget_set_size_request (GTK_WIDGET (self->entries), -1,
                               FRAME_HEIGHT + ROW_HEIGHT * (int)MIN (latest_first->len, MOST_ROWS_IN_SIGHT));
  tw_table_view_select_first (self->entries);
}

static void
tw_history_page_refresh (TwPage *page, TwLedgerState *state)
{
  static const TwJob job = { check_work, check_done, subjects_free };
  TwHistoryPage *self = TW_HISTORY_PAGE (page);
  G_GNUC_UNUSED g_autoptr (TwLedgerState) previous = self->state;
  gboolean has_entries = MIN (state->entry, state->history->len) > 0;

  self->state = tw_ledger_state_ref (state);
  self->entry = NULL;
  tw_jobs_cancel (&self->job);
  tw_jobs_cancel (&self->check);
  gtk_stack_set_visible_child_name (self->stack, has_entries ? "entries" : "empty");
  if (!has_entries)
    return;

  tw_table_view_set_table (self->entries, NULL, NULL);
  tw_table_view_set_table (self->changes, NULL, NULL);
  gtk_label_set_text (self->seal, _ ("Checking…"));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "history.copy-seal", FALSE);
  tw_job_start (&job, self, state, g_new0 (GStrv, 1), tw_jobs_supersede (&self->check));
}

static void
on_author_changed (GtkEditable *field)
{
  tw_settings_set_author (gtk_editable_get_text (field));
}

static void
original_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TwHistoryPage *self = TW_HISTORY_PAGE (widget);

  if (self->entry == NULL)
    return;

  GPtrArray *sources = self->entry->sources;
  const TwEntrySource *source =
      sources->len == 1 ? sources->pdata[0] : tw_table_view_get_selected (self->changes);

  if (g_ptr_array_find (sources, source, NULL))
    tw_save_original (self, &(TwSource){ source->id, self->entry->number, source->name });
  else
    tw_session_say (tw_page_get_session (self), _ ("First select one of the entry's sources"));
}

static void
travel_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TwHistoryPage *self = TW_HISTORY_PAGE (widget);

  if (self->entry != NULL)
    tw_session_travel (tw_page_get_session (self), self->state->as_of, self->entry->number);
}

static void
undo_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TwHistoryPage *self = TW_HISTORY_PAGE (widget);

  if (self->entry != NULL && subject_of (self, self->entry) != NULL)
    tw_undo_dialog_present (GTK_WINDOW (gtk_widget_get_root (widget)), self->entry,
                            subject_of (self, self->entry));
}

static void
read_again_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  if (TW_HISTORY_PAGE (widget)->entry != NULL)
    tw_read_again (widget, TW_HISTORY_PAGE (widget)->entry);
}

static void
copy_seal_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  gdk_clipboard_set_text (gtk_widget_get_clipboard (widget),
                          gtk_label_get_text (TW_HISTORY_PAGE (widget)->seal));
  tw_session_say (tw_page_get_session (widget), _ ("Seal copied"));
}

static void
tw_history_page_unroot (GtkWidget *widget)
{
  tw_jobs_cancel (&TW_HISTORY_PAGE (widget)->job);
  tw_jobs_cancel (&TW_HISTORY_PAGE (widget)->check);

  GTK_WIDGET_CLASS (tw_history_page_parent_class)->unroot (widget);
}

static void
tw_history_page_finalize (GObject *object)
{
  g_strfreev (TW_HISTORY_PAGE (object)->subjects);
  g_clear_pointer (&TW_HISTORY_PAGE (object)->state, tw_ledger_state_unref);

  G_OBJECT_CLASS (tw_history_page_parent_class)->finalize (object);
}

static void
tw_history_page_class_init (TwHistoryPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tw_history_page_finalize;
  TW_PAGE_CLASS (klass)->refresh = tw_history_page_refresh;
  widget_class->unroot = tw_history_page_unroot;

  g_type_ensure (TW_TYPE_TABLE_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/tallywatt/Tallywatt/history/tw-history-page.ui");
  gtk_widget_class_bind_template_child (widget_class, TwHistoryPage, stack);
  gtk_widget_class_bind_template_child (widget_class, TwHistoryPage, seal);
  gtk_widget_class_bind_template_child (widget_class, TwHistoryPage, author);
  gtk_widget_class_bind_template_child (widget_class, TwHistoryPage, entries);
  gtk_widget_class_bind_template_child (widget_class, TwHistoryPage, entry_title);
  gtk_widget_class_bind_template_child (widget_class, TwHistoryPage, undo_button);
  gtk_widget_class_bind_template_child (widget_class, TwHistoryPage, read_again_button);
  gtk_widget_class_bind_template_child (widget_class, TwHistoryPage, spinner);
  gtk_widget_class_bind_template_child (widget_class, TwHistoryPage, changes);
  gtk_widget_class_bind_template_callback (widget_class, on_entry_selected);
  gtk_widget_class_install_action (widget_class, "history.copy-seal", NULL, copy_seal_action);
  gtk_widget_class_install_action (widget_class, "history.original", NULL, original_action);
  gtk_widget_class_install_action (widget_class, "history.read-again", NULL, read_again_action);
  gtk_widget_class_install_action (widget_class, "history.travel", NULL, travel_action);
  gtk_widget_class_install_action (widget_class, "history.undo", NULL, undo_action);
}

static void
tw_history_page_init (TwHistoryPage *self)
{
  g_autofree char *author = tw_author_dup ();

  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_editable_set_text (self->author, author);
  g_signal_connect (self->author, "changed", G_CALLBACK (on_author_changed), NULL);
}
