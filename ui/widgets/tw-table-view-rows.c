/* Work on many rows of a table, away from the main thread: arranging, summing, copying and exporting. */
#include "report/table/tw-clipboard.h"
#include "tw-chooser.h"
#include "tw-saving.h"
#include "widgets/tw-pace.h"
#include "widgets/tw-table-columns.h"
#include "widgets/tw-table-sums.h"
#include "widgets/tw-table-view-private.h"

#define MOST_GLANCED_ROWS 200
#define LONG_SENTENCE 30

/* Those that match the search, in the order shown; NULL if there is no table. */
static GListModel *
listed_rows (TwTableView *self)
{
  return gtk_slice_list_model_get_model (self->paced);
}

static guint
n_listed_rows (TwTableView *self)
{
  return listed_rows (self) != NULL ? g_list_model_get_n_items (listed_rows (self)) : 0;
}

/* A task needs no lock, for a table never changes, but its figures are the state's. */
typedef struct
{
  TwLedgerState *state;
  TwTable *table;
  GArray *rows;

  GStrv words;
  GPtrArray *conditions;
  TwSorting sorting;
  GCancellable *cancellable;
  GBytes *text;
  GArray *columns;
  char *sums;
} Task;

static Task *
task_new (TwTableView *self)
{
  Task *task = g_new0 (Task, 1);

  task->state = self->state != NULL ? tw_ledger_state_ref (self->state) : NULL;
  task->table = tw_table_ref (self->table);

  return task;
}

static void
task_free (gpointer data)
{
  g_autofree Task *task = data;

  g_clear_pointer (&task->text, g_bytes_unref);
  g_clear_object (&task->cancellable);
  g_strfreev (task->words);
  g_clear_pointer (&task->conditions, g_ptr_array_unref);
  g_clear_pointer (&task->columns, g_array_unref);
  g_free (task->sums);
  g_clear_pointer (&task->rows, g_array_unref);
  tw_table_unref (task->table);
  g_clear_pointer (&task->state, tw_ledger_state_unref);
}

/* The table's indices of the selected rows, or with none selected of all that are listed. */
static GArray *
dup_rows_in_hand (TwTableView *self)
{
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (self->selection);
  TwTableModel *listed = TW_TABLE_MODEL (listed_rows (self));
  GArray *rows = g_array_new (FALSE, FALSE, sizeof (guint));
  guint n_listed = n_listed_rows (self);

  for (guint i = 0; i < n_listed; i++)
    if (gtk_bitset_is_empty (selected) || gtk_bitset_contains (selected, i))
      {
        guint index = tw_table_model_get_index (listed, i);

        g_array_append_val (rows, index);
      }

  return rows;
}

static void
show_sentence (TwTableView *self, const char *text)
{
  gtk_label_set_text (self->sentence, text);
  gtk_widget_set_visible (GTK_WIDGET (self->sentence), *text != '\0');
}

static gboolean
sum_work (TwLedgerState *none, gpointer data, GError **error)
{
  Task *task = data;

  task->sums = tw_table_dup_sums (task->table, task->rows, task->columns);

  return TRUE;
}

static void
sum_done (gpointer self, TwLedgerState *none, gpointer task, const GError *error)
{
  show_sentence (self, ((Task *)task)->sums);
}

static void
show_sums (TwTableView *self)
{
  static const TwJob job = { sum_work, sum_done, task_free };
  GListModel *columns = gtk_column_view_get_columns (self->view);
  Task *task = task_new (self);

  task->rows = dup_rows_in_hand (self);
  task->columns = g_array_new (FALSE, FALSE, sizeof (guint));
  for (guint i = 0; i < g_list_model_get_n_items (columns); i++)
    {
      g_autoptr (GtkColumnViewColumn) column = g_list_model_get_item (columns, i);
      guint index = tw_table_columns_get_index (column);

      g_array_append_val (task->columns, index);
    }

  tw_job_start (&job, self, NULL, task, tw_jobs_supersede (&self->sum_job));
}

static gboolean
is_shown_sentence (TwTableView *self, const TwTableColumn *column)
{
  return (column->is_sentence || g_str_equal (column->name, "title")) && column->show != TW_SHOW_SCRIPTS
         && (self->omit == NULL || !g_strv_contains ((const char *const *)self->omit, column->name));
}

static gboolean
has_long_sentences (TwTableView *self)
{
  for (guint column = 0; column < tw_table_n_columns (self->table); column++)
    for (guint row = 0; is_shown_sentence (self, tw_table_column (self->table, column))
                        && row < MIN (tw_table_n_rows (self->table), MOST_GLANCED_ROWS);
         row++)
      {
        TwText scratch;

        if (strlen (tw_table_cell_text (tw_table_cell (self->table, row, column), &scratch)) > LONG_SENTENCE)
          return TRUE;
      }

  return FALSE;
}

/* A row has room for only the start of a sentence, so the selected one's is given in full below. Several rows
 * get their sums instead, as do those that a search or a filter has left. */
static void
on_selection_changed (TwTableView *self)
{
  g_autoptr (TwTableRow) row = tw_table_view_dup_selected_row (self);
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (self->selection);
  g_autoptr (GString) text = g_string_new (NULL);
  gboolean is_narrowed = n_listed_rows (self) > 1 && n_listed_rows (self) < tw_table_n_rows (self->table);

  if (row == NULL && n_listed_rows (self) == 1)
    row = g_list_model_get_item (listed_rows (self), 0);

  for (guint i = 0; row != NULL && i < tw_table_n_columns (self->table); i++)
    {
      TwText scratch;
      const char *words = tw_table_cell_text (tw_table_row_get_cell (row, i), &scratch);

      if (*words != '\0' && is_shown_sentence (self, tw_table_column (self->table, i)))
        g_string_append_printf (text, "%s%s", text->len > 0 ? "\n" : "", words);
    }

  if (row == NULL && n_listed_rows (self) > 1 && has_long_sentences (self))
    g_string_append (text, _ ("Choose a row to read it here in full."));

  tw_jobs_cancel (&self->sum_job);
  if (gtk_bitset_get_size (selected) > 1 || (row == NULL && is_narrowed))
    show_sums (self);
  else
    show_sentence (self, text->str);
  g_signal_emit_by_name (self, "row-selected");
}

/* A new order is read from the top. */
static void
list_rows (TwTableView *self, GArray *order)
{
  g_autoptr (GListModel) rows = self->table != NULL ? tw_table_model_new (self->table, order) : NULL;

  tw_pace (self->paced, rows, TW_PACE_CELLS);
  gtk_label_set_text (self->nothing, order != NULL && tw_table_n_rows (self->table) > 0
                                         ? _ ("No row matches the search or the filters.")
                                         : _ ("There is nothing to show."));
  gtk_stack_set_visible_child_name (self->stack, n_listed_rows (self) > 0 ? "rows" : "nothing");
  on_selection_changed (self);
}

static gboolean
arrange_work (TwLedgerState *none, gpointer data, GError **error)
{
  Task *task = data;

  task->rows = tw_table_arrange (task->table, (const char *const *)task->words, task->conditions,
                                 task->sorting, task->cancellable);

  return TRUE;
}

static void
arrange_done (gpointer self, TwLedgerState *none, gpointer task, const GError *error)
{
  list_rows (self, ((Task *)task)->rows);
}

void
tw_table_view_arrange (TwTableView *self)
{
  static const TwJob job = { arrange_work, arrange_done, task_free };
  g_auto (GStrv) words = tw_search_words (gtk_editable_get_text (GTK_EDITABLE (self->search)));
  g_autoptr (GPtrArray) conditions = tw_table_filter_dup_conditions (self->filter);
  TwSorting sorting = tw_table_columns_get_sorting (self->view);
  Task *task;

  if (self->table == NULL || (words[0] == NULL && conditions->len == 0 && sorting.direction == 0))
    {
      tw_jobs_cancel (&self->job);
      list_rows (self, NULL);
      return;
    }

  task = task_new (self);
  task->words = g_steal_pointer (&words);
  task->conditions = g_steal_pointer (&conditions);
  task->sorting = sorting;
  task->cancellable = g_object_ref (tw_jobs_supersede (&self->job));
  tw_job_start (&job, self, NULL, task, task->cancellable);
}

static gboolean
copy_work (TwLedgerState *none, gpointer data, GError **error)
{
  Task *task = data;
  char *text = tw_table_dup_clipboard_text (task->table, task->rows);

  task->text = g_bytes_new_take (text, strlen (text));

  return TRUE;
}

static void
copy_done (gpointer session, TwLedgerState *none, gpointer data, const GError *error)
{
  Task *task = data;
  g_autoptr (GdkContentProvider) text =
      gdk_content_provider_new_for_bytes ("text/plain;charset=utf-8", task->text);

  gdk_clipboard_set_content (gdk_display_get_clipboard (gdk_display_get_default ()), text);
  tw_session_say (session, g_dngettext (GETTEXT_PACKAGE, "%u row copied", "%u rows copied", task->rows->len),
                  task->rows->len);
}

static void
copy_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  static const TwJob job = { copy_work, copy_done, task_free };
  TwTableView *self = TW_TABLE_VIEW (widget);
  Task *task = task_new (self);

  task->rows = dup_rows_in_hand (self);
  tw_job_start (&job, tw_session_for_widget (self), NULL, task, NULL);
}

static void
on_export_chosen (gpointer widget, const char *const *paths)
{
  TwTableView *self = widget;

  if (self->table != NULL)
    tw_save_table (tw_session_for_widget (self), self->state, self->table, paths[0]);
}

static void
export_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  tw_choose_to_save (widget, _ ("Export Table"), tw_table_title (TW_TABLE_VIEW (widget)->table),
                     tw_table_endings, on_export_chosen);
}

void
tw_table_view_class_init_rows (GtkWidgetClass *widget_class)
{
  gtk_widget_class_bind_template_callback (widget_class, tw_table_view_arrange);
  gtk_widget_class_bind_template_callback (widget_class, on_selection_changed);
  gtk_widget_class_install_action (widget_class, "table.copy", NULL, copy_action);
  gtk_widget_class_install_action (widget_class, "table.export", NULL, export_action);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "table.copy", NULL);
}
