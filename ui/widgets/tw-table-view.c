#include "tw-job.h"
#include "widgets/tw-table-columns.h"
#include "widgets/tw-table-view-private.h"

enum
{
  PROP_OMIT = 1,
};

G_DEFINE_FINAL_TYPE (TwTableView, tw_table_view, ADW_TYPE_BIN)

TwTableRow *
tw_table_view_dup_selected_row (TwTableView *self)
{
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (self->selection);

  return g_list_model_get_item (G_LIST_MODEL (self->selection), gtk_bitset_get_minimum (selected));
}

static void
on_search_toggled (TwTableView *self)
{
  if (gtk_toggle_button_get_active (self->search_button))
    gtk_widget_grab_focus (GTK_WIDGET (self->search));
  else
    gtk_editable_set_text (GTK_EDITABLE (self->search), "");
}

static void
on_search_stopped (TwTableView *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->search_button));
  gtk_toggle_button_set_active (self->search_button, FALSE);
}

static void
fit_columns (TwTableView *self, guint first)
{
  guint n_after;
  g_autofree char *more = NULL;

  self->columns = tw_table_fit (self->view, gtk_widget_get_width (GTK_WIDGET (self)), first);
  n_after = g_list_model_get_n_items (gtk_column_view_get_columns (self->view)) - self->columns.end;
  more =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u More Column", "%u More Columns", n_after), n_after);
  gtk_button_set_label (self->more_columns, n_after > 0 ? more : _ ("First Columns"));
  gtk_widget_set_visible (GTK_WIDGET (self->more_columns), n_after > 0 || self->columns.first > 0);
}

static void
refit (gpointer data)
{
  TwTableView *self = data;

  self->fit_source = 0;
  fit_columns (self, self->columns.first);
}

/* Widths cannot be changed while they are being allocated. */
static void
on_width_changed (TwTableView *self)
{
  if (self->fit_source == 0)
    self->fit_source = g_idle_add_once (refit, self);
}

static void
more_columns_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TwTableView *self = TW_TABLE_VIEW (widget);

  fit_columns (self, self->columns.end);
}

static void
show_table (TwTableView *self, TwTable *table)
{
  /* The old rows must not meet the new columns. */
  self->table = NULL;
  tw_table_view_arrange (self);
  tw_table_columns_install (self->view, table, (const char *const *)self->omit);
  tw_table_filter_set_table (self->filter, table, self->view);
  fit_columns (self, 0);
  self->table = table;
  tw_table_view_arrange (self);

  if (table != NULL)
    gtk_accessible_update_property (GTK_ACCESSIBLE (self->view), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                    tw_table_title (table), -1);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "table.copy", table != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "table.export", table != NULL);
}

static void
on_tab_chosen (TwTableView *self, guint position)
{
  show_table (self, g_ptr_array_index (self->tables, position));
  tw_table_view_prefer (self, tw_table_title (self->table));
}

static void
show_tabs (TwTableView *self)
{
  g_autofree const char **titles = g_new0 (const char *, self->tables->len + 1);
  guint position = 0;

  for (guint i = 0; i < self->tables->len; i++)
    titles[i] = tw_table_title (g_ptr_array_index (self->tables, i));
  g_ptr_array_find (self->tables, self->table, &position);
  tw_tabs_set_titles (self->tabs, titles, position);
}

static void
tw_table_view_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  TwTableView *self = TW_TABLE_VIEW (object);

  g_strfreev (self->omit);
  self->omit = g_value_dup_boxed (value);
}

static void
tw_table_view_dispose (GObject *object)
{
  TwTableView *self = TW_TABLE_VIEW (object);

  tw_jobs_cancel (&self->job);
  tw_jobs_cancel (&self->sum_job);
  g_clear_handle_id (&self->fit_source, g_source_remove);
  if (self->context_menu != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->selection, self);
      g_signal_handlers_disconnect_by_data (gtk_scrollable_get_hadjustment (GTK_SCROLLABLE (self->view)),
                                            self);
      g_signal_handlers_disconnect_by_data (gtk_column_view_get_sorter (self->view), self);
      gtk_slice_list_model_set_model (self->paced, NULL);
      gtk_widget_unparent (GTK_WIDGET (g_steal_pointer (&self->context_menu)));
    }

  G_OBJECT_CLASS (tw_table_view_parent_class)->dispose (object);
}

static void
tw_table_view_finalize (GObject *object)
{
  TwTableView *self = TW_TABLE_VIEW (object);

  g_ptr_array_unref (self->tables);
  g_clear_pointer (&self->state, tw_ledger_state_unref);
  g_free (self->preferred);
  g_strfreev (self->omit);

  G_OBJECT_CLASS (tw_table_view_parent_class)->finalize (object);
}

static void
bind_template (GtkWidgetClass *widget_class)
{
  g_type_ensure (TW_TYPE_TABLE_FILTER);
  g_type_ensure (TW_TYPE_TABS);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/tallywatt/Tallywatt/widgets/tw-table-view.ui");
  gtk_widget_class_bind_template_child (widget_class, TwTableView, tabs);
  gtk_widget_class_bind_template_child (widget_class, TwTableView, search_button);
  gtk_widget_class_bind_template_child (widget_class, TwTableView, search);
  gtk_widget_class_bind_template_child (widget_class, TwTableView, filter);
  gtk_widget_class_bind_template_child (widget_class, TwTableView, more_columns);
  gtk_widget_class_bind_template_child (widget_class, TwTableView, stack);
  gtk_widget_class_bind_template_child (widget_class, TwTableView, nothing);
  gtk_widget_class_bind_template_child (widget_class, TwTableView, view);
  gtk_widget_class_bind_template_child (widget_class, TwTableView, sentence);
  gtk_widget_class_bind_template_child (widget_class, TwTableView, context_menu);
  gtk_widget_class_bind_template_child (widget_class, TwTableView, figures_menu);
  gtk_widget_class_bind_template_child (widget_class, TwTableView, paced);
  gtk_widget_class_bind_template_child (widget_class, TwTableView, selection);
  gtk_widget_class_bind_template_callback (widget_class, on_search_stopped);
  gtk_widget_class_bind_template_callback (widget_class, on_search_toggled);
  gtk_widget_class_bind_template_callback (widget_class, on_tab_chosen);
}

static void
tw_table_view_class_init (TwTableViewClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->set_property = tw_table_view_set_property;
  object_class->dispose = tw_table_view_dispose;
  object_class->finalize = tw_table_view_finalize;
  g_object_class_install_property (
      object_class, PROP_OMIT,
      g_param_spec_boxed ("omit", NULL, NULL, G_TYPE_STRV, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));

  g_signal_new ("row-activated", TW_TYPE_TABLE_VIEW, G_SIGNAL_RUN_LAST, 0, g_signal_accumulator_true_handled,
                NULL, NULL, G_TYPE_BOOLEAN, 1, G_TYPE_POINTER);
  g_signal_new ("row-selected", TW_TYPE_TABLE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);

  bind_template (widget_class);
  tw_table_view_class_init_rows (widget_class);
  tw_table_view_class_init_opening (widget_class);
  gtk_widget_class_set_css_name (widget_class, "tableview");
  gtk_widget_class_install_action (widget_class, "table.more-columns", NULL, more_columns_action);
}

static void
tw_table_view_init (TwTableView *self)
{
  self->tables = g_ptr_array_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_set_parent (GTK_WIDGET (self->context_menu), GTK_WIDGET (self));

  g_signal_connect_swapped (gtk_scrollable_get_hadjustment (GTK_SCROLLABLE (self->view)), "notify::page-size",
                            G_CALLBACK (on_width_changed), self);
  g_signal_connect_swapped (gtk_column_view_get_sorter (self->view), "changed",
                            G_CALLBACK (tw_table_view_arrange), self);
}

void
tw_table_view_set_tables (TwTableView *self, TwLedgerState *state, const GPtrArray *tables)
{
  G_GNUC_UNUSED g_autoptr (TwLedgerState) old_state = self->state;
  G_GNUC_UNUSED g_autoptr (GPtrArray) old_tables = self->tables;
  TwTable *open = tables->len > 0 ? g_ptr_array_index (tables, 0) : NULL;

  self->state = state != NULL ? tw_ledger_state_ref (state) : NULL;
  self->tables = g_ptr_array_new_with_free_func ((GDestroyNotify)tw_table_unref);
  TW_FOR_EACH (TwTable, table, tables)
    {
      g_ptr_array_add (self->tables, tw_table_ref (table));
      if (g_strcmp0 (tw_table_title (table), self->preferred) == 0)
        open = table;
    }

  show_table (self, open);
  show_tabs (self);
}

void
tw_table_view_set_table (TwTableView *self, TwLedgerState *state, TwTable *table)
{
  g_autoptr (GPtrArray) tables = g_ptr_array_new ();

  if (table != NULL)
    g_ptr_array_add (tables, table);
  tw_table_view_set_tables (self, state, tables);
}

void
tw_table_view_prefer (TwTableView *self, const char *title)
{
  g_free (self->preferred);
  self->preferred = g_strdup (title);
}

void
tw_table_view_select_first (TwTableView *self)
{
  gtk_selection_model_select_item (self->selection, 0, TRUE);
}

TwTable *
tw_table_view_get_table (TwTableView *self)
{
  return self->table;
}

gconstpointer
tw_table_view_get_selected (TwTableView *self)
{
  g_autoptr (TwTableRow) row = tw_table_view_dup_selected_row (self);

  return row != NULL ? tw_table_subject (self->table, tw_table_row_get_index (row)) : NULL;
}

void
tw_table_view_start_search (TwTableView *self)
{
  gtk_toggle_button_set_active (self->search_button, TRUE);
  gtk_widget_grab_focus (GTK_WIDGET (self->search));
}
