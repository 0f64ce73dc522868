#include "widgets/tw-table-view.h"

#include "report/table/tw-clipboard.h"
#include "tw-chooser.h"
#include "tw-saving.h"
#include "widgets/tw-cell-view.h"
#include "widgets/tw-pace.h"
#include "widgets/tw-rows.h"
#include "widgets/tw-table-columns.h"
#include "widgets/tw-table-model.h"

struct _TwTableView
{
  AdwBin parent_instance;

  GtkBox *tabs;
  GtkToggleButton *search_button;
  GtkSearchEntry *search;
  GtkStack *stack;
  GtkLabel *nothing;
  GtkColumnView *view;
  GtkLabel *sentence;
  GtkPopover *context_menu;
  GMenu *figures_menu;

  /* Rows pass through these in turn. */
  GtkFilterListModel *filtered;
  GtkSortListModel *sorted;
  GtkSliceListModel *paced;
  GtkSelectionModel *selection;

  TwMoment *moment;
  GPtrArray *tables;
  TwTable *table;  /* one of those */
  char *preferred; /* the title of the tab to open */
  GStrv omit;
  guint fit_source;
};

enum
{
  PROP_OMIT = 1,
};

static guint row_activated_signal;
static guint row_selected_signal;

G_DEFINE_FINAL_TYPE (TwTableView, tw_table_view, ADW_TYPE_BIN)

static TwTableRow *
dup_selected_row (TwTableView *self)
{
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (self->selection);

  return g_list_model_get_item (G_LIST_MODEL (self->selection), gtk_bitset_get_minimum (selected));
}

static gboolean
is_shown_sentence (TwTableView *self, const TwTableColumn *column)
{
  return column->is_sentence && column->show != TW_SHOW_SCRIPTS
         && (self->omit == NULL || !g_strv_contains ((const char *const *)self->omit, column->name));
}

/* A row has room for only the start of a sentence, so the selected one's is given in full below. */
static void
on_selection_changed (TwTableView *self)
{
  g_autoptr (TwTableRow) row = dup_selected_row (self);
  g_autoptr (GString) text = g_string_new (NULL);

  if (row == NULL && g_list_model_get_n_items (G_LIST_MODEL (self->filtered)) == 1)
    row = g_list_model_get_item (G_LIST_MODEL (self->filtered), 0);

  for (guint i = 0; row != NULL && i < tw_table_n_columns (self->table); i++)
    {
      TwText scratch;
      const char *words = tw_table_cell_text (tw_table_row_get_cell (row, i), &scratch);

      if (*words != '\0' && is_shown_sentence (self, tw_table_column (self->table, i)))
        g_string_append_printf (text, "%s%s", text->len > 0 ? "\n" : "", words);
    }

  gtk_label_set_text (self->sentence, text->str);
  gtk_widget_set_visible (GTK_WIDGET (self->sentence), text->len > 0);
  g_signal_emit (self, row_selected_signal, 0);
}

static void
update_stack (TwTableView *self)
{
  gboolean has_rows = g_list_model_get_n_items (G_LIST_MODEL (self->filtered)) > 0
                      || gtk_filter_list_model_get_pending (self->filtered) > 0;

  gtk_label_set_text (self->nothing, gtk_filter_list_model_get_filter (self->filtered) != NULL
                                         ? _ ("No row matches the search.")
                                         : _ ("There is nothing to show."));
  gtk_stack_set_visible_child_name (self->stack, has_rows ? "rows" : "nothing");
}

static gboolean
row_matches (gpointer row, gpointer words)
{
  return tw_table_row_matches (row, words);
}

static void
on_search_changed (TwTableView *self)
{
  g_auto (GStrv) words = tw_search_words (gtk_editable_get_text (GTK_EDITABLE (self->search)));
  g_autoptr (GtkCustomFilter) filter = NULL;

  if (words[0] != NULL)
    filter = gtk_custom_filter_new (row_matches, g_steal_pointer (&words), (GDestroyNotify)g_strfreev);

  tw_pace (self->paced, NULL);
  gtk_filter_list_model_set_filter (self->filtered, GTK_FILTER (filter));
  tw_pace (self->paced, G_LIST_MODEL (self->sorted));
  update_stack (self);
  on_selection_changed (self);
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

/* A new order is read from the top. */
static void
on_sorter_changed (TwTableView *self)
{
  tw_pace (self->paced, G_LIST_MODEL (self->sorted));
  on_selection_changed (self);
}

static void
fit_columns (gpointer data)
{
  TwTableView *self = data;

  self->fit_source = 0;
  tw_table_columns_fit (self->view);
}

/* Widths cannot be changed while they are being allocated. */
static void
on_width_changed (TwTableView *self)
{
  if (self->fit_source == 0)
    self->fit_source = g_idle_add_once (fit_columns, self);
}

static void
show_table (TwTableView *self, TwTable *table)
{
  g_autoptr (GListModel) rows = table != NULL ? tw_table_model_new (table) : NULL;

  gtk_filter_list_model_set_model (self->filtered, NULL);
  self->table = table;
  tw_table_columns_install (self->view, table, (const char *const *)self->omit);
  tw_pace (self->paced, G_LIST_MODEL (self->sorted));
  gtk_filter_list_model_set_model (self->filtered, rows);

  if (table != NULL)
    gtk_accessible_update_property (GTK_ACCESSIBLE (self->view), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                    tw_table_title (table), -1);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "table.copy", table != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "table.export", table != NULL);
  update_stack (self);
  on_selection_changed (self);
}

static void
on_tab_toggled (GtkToggleButton *tab, TwTableView *self)
{
  if (!gtk_toggle_button_get_active (tab))
    return;

  show_table (self, g_object_get_data (G_OBJECT (tab), "table"));
  tw_table_view_prefer (self, tw_table_title (self->table));
}

static GtkWidget *
new_tab (TwTableView *self, TwTable *table, gboolean is_open)
{
  GtkWidget *tab = gtk_toggle_button_new_with_label (tw_table_title (table));

  gtk_widget_add_css_class (tab, "flat");
  gtk_toggle_button_set_group (GTK_TOGGLE_BUTTON (tab),
                               GTK_TOGGLE_BUTTON (gtk_widget_get_first_child (GTK_WIDGET (self->tabs))));
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (tab), is_open);
  g_object_set_data (G_OBJECT (tab), "table", table);
  g_signal_connect (tab, "toggled", G_CALLBACK (on_tab_toggled), self);

  return tab;
}

static GtkWidget *
new_heading (TwTable *table)
{
  GtkWidget *heading = gtk_label_new (tw_table_title (table));

  gtk_widget_add_css_class (heading, "heading");

  return heading;
}

static void
show_tabs (TwTableView *self)
{
  tw_box_clear (self->tabs);
  TW_FOR_EACH (TwTable, table, self->tables)
    gtk_box_append (self->tabs, self->tables->len > 1 ? new_tab (self, table, table == self->table)
                                                      : new_heading (table));
}

static void
show_working (TwTableView *self, const TwTableCell *cell)
{
  if (cell != NULL && cell->figure != NULL)
    tw_session_show_working (tw_session_for_widget (self), self->moment, cell->figure);
}

/* A row's last figure is its result. */
static void
on_activate (TwTableView *self, guint position)
{
  g_autoptr (TwTableRow) row = g_list_model_get_item (G_LIST_MODEL (self->selection), position);
  const TwTableCell *result = NULL;
  gboolean handled = FALSE;

  if (row == NULL)
    return;

  g_signal_emit (self, row_activated_signal, 0, tw_table_subject (self->table, tw_table_row_get_index (row)),
                 &handled);
  for (guint i = 0; !handled && i < tw_table_n_columns (self->table); i++)
    if (tw_table_row_get_cell (row, i)->figure != NULL)
      result = tw_table_row_get_cell (row, i);

  show_working (self, result);
}

static void
on_clicked (GtkGesture *gesture, int n_presses, double x, double y, TwTableView *self)
{
  GtkWidget *picked = gtk_widget_pick (GTK_WIDGET (self->view), x, y, GTK_PICK_DEFAULT);
  GdkModifierType held = gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture));

  if (TW_IS_CELL_VIEW (picked) && (held & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)) == 0)
    show_working (self, tw_cell_view_get_content (TW_CELL_VIEW (picked)));
}

/* The menu is how the keyboard reaches each figure of a row. */
static void
pop_up_menu (TwTableView *self, double x, double y)
{
  g_autoptr (TwTableRow) row = dup_selected_row (self);

  g_menu_remove_all (self->figures_menu);
  for (guint i = 0; row != NULL && i < tw_table_n_columns (self->table); i++)
    {
      const TwTableColumn *column = tw_table_column (self->table, i);
      g_autofree char *action = g_strdup_printf ("table.show-working(%u)", i);

      if (tw_table_row_get_cell (row, i)->figure != NULL && column->show != TW_SHOW_SCRIPTS)
        g_menu_append (self->figures_menu, _ (column->title), action);
    }

  gtk_widget_translate_coordinates (GTK_WIDGET (self->view), GTK_WIDGET (self), x, y, &x, &y);
  gtk_popover_set_pointing_to (self->context_menu, &(GdkRectangle){ (int)x, (int)y, 1, 1 });
  gtk_popover_popup (self->context_menu);
}

static void
on_right_clicked (GtkGesture *gesture, int n_presses, double x, double y, TwTableView *self)
{
  GtkWidget *picked = gtk_widget_pick (GTK_WIDGET (self->view), x, y, GTK_PICK_DEFAULT);
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (self->selection);

  if (TW_IS_CELL_VIEW (picked) && gtk_bitset_get_size (selected) < 2)
    gtk_widget_activate_action (gtk_widget_get_parent (gtk_widget_get_parent (picked)), "listitem.select",
                                "(bb)", FALSE, FALSE);
  pop_up_menu (self, x, y);
}

static void
menu_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  pop_up_menu (TW_TABLE_VIEW (widget), 48, 48);
}

static void
show_working_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TwTableView *self = TW_TABLE_VIEW (widget);
  g_autoptr (TwTableRow) row = dup_selected_row (self);
  guint column = (guint)g_variant_get_int32 (parameter);

  if (row != NULL && column < tw_table_n_columns (self->table))
    show_working (self, tw_table_row_get_cell (row, column));
}

/* The selected rows, or with none selected all that match the search. */
static void
copy_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TwTableView *self = TW_TABLE_VIEW (widget);
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (self->selection);
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autofree char *text = NULL;

  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (self->sorted)); i++)
    if (gtk_bitset_is_empty (selected) || gtk_bitset_contains (selected, i))
      {
        g_autoptr (TwTableRow) row = g_list_model_get_item (G_LIST_MODEL (self->sorted), i);
        guint index = tw_table_row_get_index (row);

        g_array_append_val (rows, index);
      }

  text = tw_table_dup_clipboard_text (self->table, rows);
  gdk_clipboard_set_text (gtk_widget_get_clipboard (widget), text);
  tw_session_say (tw_session_for_widget (self),
                  g_dngettext (GETTEXT_PACKAGE, "%u row copied", "%u rows copied", rows->len), rows->len);
}

static void
on_export_chosen (gpointer widget, const char *const *paths)
{
  TwTableView *self = widget;

  if (self->table != NULL)
    tw_save_table (tw_session_for_widget (self), self->moment, self->table, paths[0]);
}

static void
export_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  tw_choose_to_save (widget, _ ("Export Table"), tw_table_title (TW_TABLE_VIEW (widget)->table),
                     tw_table_endings, on_export_chosen);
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

  g_clear_handle_id (&self->fit_source, g_source_remove);
  if (self->context_menu != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->selection, self);
      g_signal_handlers_disconnect_by_data (self->filtered, self);
      g_signal_handlers_disconnect_by_data (gtk_scrollable_get_hadjustment (GTK_SCROLLABLE (self->view)),
                                            self);
      g_signal_handlers_disconnect_by_data (gtk_column_view_get_sorter (self->view), self);
      gtk_filter_list_model_set_model (self->filtered, NULL);
      gtk_sort_list_model_set_sorter (self->sorted, NULL);
      gtk_widget_unparent (GTK_WIDGET (g_steal_pointer (&self->context_menu)));
    }

  G_OBJECT_CLASS (tw_table_view_parent_class)->dispose (object);
}

static void
tw_table_view_finalize (GObject *object)
{
  TwTableView *self = TW_TABLE_VIEW (object);

  g_ptr_array_unref (self->tables);
  g_clear_pointer (&self->moment, tw_moment_unref);
  g_free (self->preferred);
  g_strfreev (self->omit);

  G_OBJECT_CLASS (tw_table_view_parent_class)->finalize (object);
}

static void
bind_template (GtkWidgetClass *widget_class)
{
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/tallywatt/Tallywatt/widgets/tw-table-view.ui");
  gtk_widget_class_bind_template_child (widget_class, TwTableView, tabs);
  gtk_widget_class_bind_template_child (widget_class, TwTableView, search_button);
  gtk_widget_class_bind_template_child (widget_class, TwTableView, search);
  gtk_widget_class_bind_template_child (widget_class, TwTableView, stack);
  gtk_widget_class_bind_template_child (widget_class, TwTableView, nothing);
  gtk_widget_class_bind_template_child (widget_class, TwTableView, view);
  gtk_widget_class_bind_template_child (widget_class, TwTableView, sentence);
  gtk_widget_class_bind_template_child (widget_class, TwTableView, context_menu);
  gtk_widget_class_bind_template_child (widget_class, TwTableView, figures_menu);
  gtk_widget_class_bind_template_child (widget_class, TwTableView, filtered);
  gtk_widget_class_bind_template_child (widget_class, TwTableView, sorted);
  gtk_widget_class_bind_template_child (widget_class, TwTableView, paced);
  gtk_widget_class_bind_template_child (widget_class, TwTableView, selection);
  gtk_widget_class_bind_template_callback (widget_class, on_activate);
  gtk_widget_class_bind_template_callback (widget_class, on_clicked);
  gtk_widget_class_bind_template_callback (widget_class, on_right_clicked);
  gtk_widget_class_bind_template_callback (widget_class, on_search_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_search_stopped);
  gtk_widget_class_bind_template_callback (widget_class, on_search_toggled);
  gtk_widget_class_bind_template_callback (widget_class, on_selection_changed);
  gtk_widget_class_bind_template_callback (widget_class, update_stack);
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

  row_activated_signal =
      g_signal_new ("row-activated", TW_TYPE_TABLE_VIEW, G_SIGNAL_RUN_LAST, 0,
                    g_signal_accumulator_true_handled, NULL, NULL, G_TYPE_BOOLEAN, 1, G_TYPE_POINTER);
  row_selected_signal = g_signal_new ("row-selected", TW_TYPE_TABLE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                      NULL, G_TYPE_NONE, 0);

  bind_template (widget_class);
  gtk_widget_class_set_css_name (widget_class, "tableview");
  gtk_widget_class_install_action (widget_class, "table.copy", NULL, copy_action);
  gtk_widget_class_install_action (widget_class, "table.export", NULL, export_action);
  gtk_widget_class_install_action (widget_class, "table.menu", NULL, menu_action);
  gtk_widget_class_install_action (widget_class, "table.show-working", "i", show_working_action);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "table.copy", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Menu, 0, "table.menu", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_F10, GDK_SHIFT_MASK, "table.menu", NULL);
}

static void
tw_table_view_init (TwTableView *self)
{
  GtkSorter *sorter;

  self->tables = g_ptr_array_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_set_parent (GTK_WIDGET (self->context_menu), GTK_WIDGET (self));

  g_signal_connect_swapped (gtk_scrollable_get_hadjustment (GTK_SCROLLABLE (self->view)), "notify::page-size",
                            G_CALLBACK (on_width_changed), self);

  sorter = gtk_column_view_get_sorter (self->view);
  g_signal_connect_swapped (sorter, "changed", G_CALLBACK (on_sorter_changed), self);
  gtk_sort_list_model_set_sorter (self->sorted, sorter);
}

void
tw_table_view_set_tables (TwTableView *self, TwMoment *moment, const GPtrArray *tables)
{
  g_autoptr (TwMoment) old_moment = self->moment;
  g_autoptr (GPtrArray) old_tables = self->tables;
  TwTable *open = tables->len > 0 ? g_ptr_array_index (tables, 0) : NULL;

  self->moment = moment != NULL ? tw_moment_ref (moment) : NULL;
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
tw_table_view_set_table (TwTableView *self, TwMoment *moment, TwTable *table)
{
  g_autoptr (GPtrArray) tables = g_ptr_array_new ();

  if (table != NULL)
    g_ptr_array_add (tables, table);
  tw_table_view_set_tables (self, moment, tables);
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
  g_autoptr (TwTableRow) row = dup_selected_row (self);

  return row != NULL ? tw_table_subject (self->table, tw_table_row_get_index (row)) : NULL;
}

void
tw_table_view_start_search (TwTableView *self)
{
  gtk_toggle_button_set_active (self->search_button, TRUE);
  gtk_widget_grab_focus (GTK_WIDGET (self->search));
}
