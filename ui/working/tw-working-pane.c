#include "working/tw-working-pane.h"

#include "report/listing/tw-listings.h"
#include "tw-chooser.h"
#include "tw-saving.h"
#include "working/tw-step-item.h"
#include "working/tw-step-row.h"

struct _TwWorkingPane
{
  AdwBin parent_instance;

  GtkLabel *address;
  GtkNoSelection *rows;

  TwStepItem *top;
  GCancellable *job;
};

static guint closed_signal;

G_DEFINE_FINAL_TYPE (TwWorkingPane, tw_working_pane, ADW_TYPE_BIN)

static GListModel *
terms_of (gpointer item, gpointer data)
{
  GListModel *terms = tw_step_item_get_terms (item);

  return terms != NULL ? g_object_ref (terms) : NULL;
}

static void
show_top (TwWorkingPane *self, TwStepItem *top)
{
  const TwAddress *address = tw_step_item_get_step (top)->address;
  GListStore *store = g_list_store_new (TW_TYPE_STEP_ITEM);
  g_autoptr (GtkTreeListModel) tree = NULL;
  g_autoptr (GtkTreeListRow) row = NULL;

  g_set_object (&self->top, top);
  gtk_label_set_text (self->address, address != NULL ? _ (address->scheme->title) : "");
  gtk_widget_set_visible (GTK_WIDGET (self->address), address != NULL);

  g_list_store_append (store, top);
  tree = gtk_tree_list_model_new (G_LIST_MODEL (store), FALSE, FALSE, terms_of, NULL, NULL);
  row = gtk_tree_list_model_get_row (tree, 0);
  gtk_tree_list_row_set_expanded (row, TRUE);
  gtk_no_selection_set_model (self->rows, G_LIST_MODEL (tree));
}

static void
clear (TwWorkingPane *self)
{
  tw_jobs_cancel (&self->job);
  gtk_no_selection_set_model (self->rows, NULL);
  gtk_label_set_text (self->address, "");
  g_clear_object (&self->top);
}

static void
close_pane (TwWorkingPane *self)
{
  clear (self);
  g_signal_emit (self, closed_signal, 0);
}

/* Either the figure is known, or it is to be found at the address of an earlier one. */
typedef struct
{
  TwFigure *figure;
  TwStepItem *earlier;
  TwStepItem *found;
} Lookup;

static void
lookup_free (gpointer data)
{
  g_autofree Lookup *lookup = data;

  g_clear_object (&lookup->earlier);
  g_clear_object (&lookup->found);
}

static gboolean
lookup_work (TwLedgerState *state, gpointer data, GError **error)
{
  Lookup *lookup = data;

  if (lookup->figure == NULL)
    lookup->figure = tw_book_find (state->book, tw_step_item_get_step (lookup->earlier)->address);
  if (lookup->figure != NULL)
    lookup->found = tw_step_item_new (state, lookup->figure);

  return tw_facts_check (tw_book_facts (state->book), error);
}

static void
lookup_done (gpointer self, TwLedgerState *state, gpointer data, const GError *error)
{
  Lookup *lookup = data;

  if (error != NULL)
    tw_session_fail (tw_session_for_widget (self), _ ("Could Not Read the Ledger"), error);

  if (error != NULL || lookup->found == NULL)
    close_pane (self);
  else
    show_top (self, lookup->found);
}

static void
look_up (TwWorkingPane *self, TwLedgerState *state, const Lookup *lookup)
{
  static const TwJob job = { lookup_work, lookup_done, lookup_free };

  clear (self);
  tw_job_start (&job, self, state, g_memdup2 (lookup, sizeof *lookup), tw_jobs_supersede (&self->job));
}

void
tw_working_pane_show (TwWorkingPane *self, TwLedgerState *state, TwFigure *figure)
{
  if (self->top == NULL || tw_step_item_get_figure (self->top) != figure)
    look_up (self, state, &(Lookup){ figure });
}

void
tw_working_pane_follow (TwWorkingPane *self, TwLedgerState *state)
{
  if (self->top != NULL && tw_step_item_get_ledger_state (self->top) == state)
    return;

  if (state != NULL && self->top != NULL && tw_step_item_get_step (self->top)->address != NULL)
    look_up (self, state, &(Lookup){ .earlier = g_object_ref (self->top) });
  else
    close_pane (self);
}

typedef struct
{
  TwFigure *figure;
  char *path;
  TwTable *table;
} Export;

static void
export_free (gpointer data)
{
  g_autofree Export *export = data;

  g_free (export->path);
  g_clear_pointer (&export->table, tw_table_unref);
}

static gboolean
export_work (TwLedgerState *state, gpointer data, GError **error)
{
  Export *export = data;

  export->table = tw_list_working (export->figure, 0);

  return tw_facts_check (tw_book_facts (state->book), error);
}

static void
export_done (gpointer session, TwLedgerState *state, gpointer data, const GError *error)
{
  Export *export = data;

  if (error != NULL)
    tw_session_fail (session, _ ("Could Not Save"), error);
  else
    tw_save_table (session, state, export->table, export->path);
}

static void
on_export_chosen (gpointer widget, const char *const *paths)
{
  static const TwJob job = { export_work, export_done, export_free };
  TwWorkingPane *self = widget;
  Export *export;

  if (self->top == NULL)
    return;

  export = g_new0 (Export, 1);
  export->figure = tw_step_item_get_figure (self->top);
  export->path = g_strdup (paths[0]);
  tw_job_start (&job, tw_session_for_widget (self), tw_step_item_get_ledger_state (self->top), export, NULL);
}

static void
export_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  tw_choose_to_save (widget, _ ("Export the Working"), _ ("Working"), tw_table_endings, on_export_chosen);
}

static void
close_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  close_pane (TW_WORKING_PANE (widget));
}

static void
on_activate (TwWorkingPane *self, guint position)
{
  g_autoptr (GtkTreeListRow) row = g_list_model_get_item (G_LIST_MODEL (self->rows), position);

  if (row != NULL)
    gtk_tree_list_row_set_expanded (row, !gtk_tree_list_row_get_expanded (row));
}

static void
on_setup (TwWorkingPane *self, GtkListItem *item)
{
  gtk_list_item_set_child (item, g_object_new (TW_TYPE_STEP_ROW, NULL));
}

static void
on_bind (TwWorkingPane *self, GtkListItem *item)
{
  tw_step_row_set_row (TW_STEP_ROW (gtk_list_item_get_child (item)), gtk_list_item_get_item (item));
}

static void
on_unbind (TwWorkingPane *self, GtkListItem *item)
{
  tw_step_row_set_row (TW_STEP_ROW (gtk_list_item_get_child (item)), NULL);
}

static void
tw_working_pane_dispose (GObject *object)
{
  TwWorkingPane *self = TW_WORKING_PANE (object);

  tw_jobs_cancel (&self->job);
  g_clear_object (&self->top);

  G_OBJECT_CLASS (tw_working_pane_parent_class)->dispose (object);
}

static void
tw_working_pane_class_init (TwWorkingPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tw_working_pane_dispose;
  closed_signal =
      g_signal_new ("closed", TW_TYPE_WORKING_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);

  gtk_widget_class_set_css_name (widget_class, "workingpane");
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/tallywatt/Tallywatt/working/tw-working-pane.ui");
  gtk_widget_class_bind_template_child (widget_class, TwWorkingPane, address);
  gtk_widget_class_bind_template_child (widget_class, TwWorkingPane, rows);
  gtk_widget_class_bind_template_callback (widget_class, on_activate);
  gtk_widget_class_bind_template_callback (widget_class, on_bind);
  gtk_widget_class_bind_template_callback (widget_class, on_setup);
  gtk_widget_class_bind_template_callback (widget_class, on_unbind);
  gtk_widget_class_install_action (widget_class, "working.close", NULL, close_action);
  gtk_widget_class_install_action (widget_class, "working.export", NULL, export_action);
}

static void
tw_working_pane_init (TwWorkingPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
