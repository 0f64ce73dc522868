#include "widgets/tw-table-filter.h"

#include "widgets/tw-table-columns.h"

#define LEAST_LETTERS 14
#define MOST_CHOICES 15
#define MOST_ROWS_FOR_CHOICES 20000

struct _TwTableFilter
{
  AdwBin parent_instance;

  GtkMenuButton *button;
  GtkColumnView *view;
  TwTable *table;
  GHashTable *typed;  /* what each column must contain, or be compared with, by the column's name */
  GHashTable *chosen; /* likewise, what it must be */
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (TwTableFilter, tw_table_filter, ADW_TYPE_BIN)

static void
show_whether_in_use (TwTableFilter *self)
{
  if (g_hash_table_size (self->typed) + g_hash_table_size (self->chosen) > 0)
    gtk_widget_add_css_class (GTK_WIDGET (self), "in-use");
  else
    gtk_widget_remove_css_class (GTK_WIDGET (self), "in-use");
}

/* Each field has the name of its column. */
static void
set_condition (TwTableFilter *self, GHashTable *conditions, gpointer field, const char *text)
{
  if (*text != '\0')
    g_hash_table_insert (conditions, g_strdup (gtk_widget_get_name (field)), g_strdup (text));
  else
    g_hash_table_remove (conditions, gtk_widget_get_name (field));

  show_whether_in_use (self);
  g_signal_emit (self, changed_signal, 0);
}

static void
on_typed (GtkEditable *field, TwTableFilter *self)
{
  set_condition (self, self->typed, field, gtk_editable_get_text (field));
}

static void
on_chosen (GtkDropDown *field, GParamSpec *pspec, TwTableFilter *self)
{
  GtkStringObject *choice = gtk_drop_down_get_selected_item (field);

  if (choice != NULL)
    set_condition (self, self->chosen, field,
                   gtk_drop_down_get_selected (field) > 0 ? gtk_string_object_get_string (choice) : "");
}

/* NULL unless the column holds a few different words and nothing else. The first choice is for any. */
static GPtrArray *
list_choices (const TwTable *table, guint column)
{
  g_autoptr (GPtrArray) choices = g_ptr_array_new_null_terminated (0, NULL, TRUE);

  if (tw_table_n_rows (table) > MOST_ROWS_FOR_CHOICES || tw_table_column (table, column)->is_sentence)
    return NULL;

  g_ptr_array_add (choices, (gpointer)_ ("Any"));
  for (guint row = 0; row < tw_table_n_rows (table); row++)
    {
      const TwTableCell *cell = tw_table_cell (table, row, column);
      const char *words = cell->label != NULL ? cell->label : cell->text;

      if (!tw_decimal_is_none (cell->number) || cell->date != TW_DATE_NONE || choices->len > MOST_CHOICES)
        return NULL;
      if (words != NULL && *words != '\0'
          && !g_ptr_array_find_with_equal_func (choices, words, g_str_equal, NULL))
        g_ptr_array_add (choices, (gpointer)words);
    }

  return g_steal_pointer (&choices);
}

static GtkWidget *
new_field (TwTableFilter *self, guint column)
{
  const char *name = tw_table_column (self->table, column)->name;
  const char *typed = g_hash_table_lookup (self->typed, name);
  const char *chosen = g_hash_table_lookup (self->chosen, name);
  g_autoptr (GPtrArray) choices = typed == NULL ? list_choices (self->table, column) : NULL;
  GtkWidget *field;
  guint position = 0;

  if (choices == NULL)
    {
      field = g_object_new (GTK_TYPE_ENTRY, "name", name, "text", typed != NULL ? typed : "", "width-chars",
                            LEAST_LETTERS, NULL);
      g_signal_connect_object (field, "changed", G_CALLBACK (on_typed), self, 0);
      return field;
    }

  if (chosen != NULL && !g_ptr_array_find_with_equal_func (choices, chosen, g_str_equal, &position))
    {
      position = choices->len;
      g_ptr_array_add (choices, (gpointer)chosen);
    }
  field = gtk_drop_down_new_from_strings ((const char *const *)choices->pdata);
  gtk_widget_set_name (field, name);
  gtk_drop_down_set_selected (GTK_DROP_DOWN (field), position);
  g_signal_connect_object (field, "notify::selected", G_CALLBACK (on_chosen), self, 0);

  return field;
}

static void
on_sort_clicked (GtkColumnViewColumn *column)
{
  GtkColumnView *view = gtk_column_view_column_get_column_view (column);
  TwSorting sorting = tw_table_columns_get_sorting (view);
  gboolean is_reversed = sorting.column == tw_table_columns_get_index (column) && sorting.direction > 0;

  gtk_column_view_sort_by_column (view, column, is_reversed ? GTK_SORT_DESCENDING : GTK_SORT_ASCENDING);
}

static void
add_column (TwTableFilter *self, GtkGrid *grid, int row, GtkColumnViewColumn *column)
{
  guint index = tw_table_columns_get_index (column);
  const char *title = _ (tw_table_column (self->table, index)->title);
  g_autofree char *sort_by = g_strdup_printf (_ ("Sort by %s"), title);
  GtkWidget *field = new_field (self, index);
  GtkWidget *sort = g_object_new (GTK_TYPE_BUTTON, "icon-name", "view-sort-ascending-symbolic", "has-frame",
                                  FALSE, "tooltip-text", sort_by, NULL);

  gtk_accessible_update_property (GTK_ACCESSIBLE (field), GTK_ACCESSIBLE_PROPERTY_LABEL, title, -1);
  gtk_accessible_update_property (GTK_ACCESSIBLE (sort), GTK_ACCESSIBLE_PROPERTY_LABEL, sort_by, -1);
  g_signal_connect_object (sort, "clicked", G_CALLBACK (on_sort_clicked), column, G_CONNECT_SWAPPED);
  gtk_grid_attach (grid, g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 0.0, NULL), 0, row, 1, 1);
  gtk_grid_attach (grid, field, 1, row, 1, 1);
  gtk_grid_attach (grid, sort, 2, row, 1, 1);
}

static void
on_clear_clicked (TwTableFilter *self)
{
  g_hash_table_remove_all (self->typed);
  g_hash_table_remove_all (self->chosen);
  gtk_menu_button_popdown (self->button);
  show_whether_in_use (self);
  g_signal_emit (self, changed_signal, 0);
}

static void
make_popover (GtkMenuButton *button, gpointer data)
{
  TwTableFilter *self = data;
  GListModel *columns = gtk_column_view_get_columns (self->view);
  int n_columns = (int)g_list_model_get_n_items (columns);
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "row-spacing", 6, "column-spacing", 12, NULL);
  GtkWidget *clear = gtk_button_new_with_mnemonic (_ ("Show _All Rows"));
  GtkWidget *hint = g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "max-width-chars", 36, "xalign", 0.0, "label",
                                  _ ("Type words to find, or a limit such as >1,000 or <31/01/2026."), NULL);

  gtk_widget_add_css_class (hint, "dim-label");
  gtk_grid_attach (grid, hint, 0, 0, 3, 1);
  for (int i = 0; i < n_columns; i++)
    {
      g_autoptr (GtkColumnViewColumn) column = g_list_model_get_item (columns, (guint)i);

      add_column (self, grid, i + 1, column);
    }

  g_signal_connect_object (clear, "clicked", G_CALLBACK (on_clear_clicked), self, G_CONNECT_SWAPPED);
  gtk_grid_attach (grid, clear, 0, n_columns + 1, 3, 1);
  gtk_widget_add_css_class (GTK_WIDGET (grid), "time-popover");
  gtk_popover_set_child (gtk_menu_button_get_popover (button),
                         g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", grid, "hscrollbar-policy",
                                       GTK_POLICY_NEVER, "propagate-natural-height", TRUE, NULL));
}

static void
tw_table_filter_finalize (GObject *object)
{
  TwTableFilter *self = TW_TABLE_FILTER (object);

  g_clear_pointer (&self->table, tw_table_unref);
  g_hash_table_unref (self->typed);
  g_hash_table_unref (self->chosen);

  G_OBJECT_CLASS (tw_table_filter_parent_class)->finalize (object);
}

static void
tw_table_filter_class_init (TwTableFilterClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tw_table_filter_finalize;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "tablefilter");
  changed_signal =
      g_signal_new ("changed", TW_TYPE_TABLE_FILTER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
tw_table_filter_init (TwTableFilter *self)
{
  self->typed = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->chosen = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  self->button = g_object_new (GTK_TYPE_MENU_BUTTON, "icon-name", "tw-filter-symbolic", "has-frame", FALSE,
                               "tooltip-text", _ ("Filter and Sort"), "popover", gtk_popover_new (), NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Filter and Sort"), -1);
  gtk_menu_button_set_create_popup_func (self->button, make_popover, self, NULL);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->button));
}

void
tw_table_filter_set_table (TwTableFilter *self, TwTable *table, GtkColumnView *view)
{
  g_autoptr (TwTable) previous = self->table;

  if (table == NULL || previous == NULL || !g_str_equal (tw_table_title (table), tw_table_title (previous)))
    {
      g_hash_table_remove_all (self->typed);
      g_hash_table_remove_all (self->chosen);
    }

  self->table = table != NULL ? tw_table_ref (table) : NULL;
  self->view = view;
  gtk_menu_button_popdown (self->button);
  gtk_widget_set_sensitive (GTK_WIDGET (self), table != NULL);
  show_whether_in_use (self);
}

GPtrArray *
tw_table_filter_dup_conditions (TwTableFilter *self)
{
  GPtrArray *conditions = g_ptr_array_new_with_free_func ((GDestroyNotify)tw_condition_free);

  for (guint i = 0; self->table != NULL && i < tw_table_n_columns (self->table); i++)
    {
      const char *typed = g_hash_table_lookup (self->typed, tw_table_column (self->table, i)->name);
      const char *chosen = g_hash_table_lookup (self->chosen, tw_table_column (self->table, i)->name);

      if (typed != NULL)
        g_ptr_array_add (conditions, tw_condition_new_typed (i, typed));
      if (chosen != NULL)
        g_ptr_array_add (conditions, tw_condition_new_chosen (i, chosen));
    }

  return conditions;
}
