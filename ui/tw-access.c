#include "tw-access.h"

#include <adwaita.h>

/* GTK has no other way to ask. */
static gboolean
is_named (GtkWidget *widget)
{
  return gtk_test_accessible_has_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL)
         || gtk_test_accessible_has_relation (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
}

/* A drop-down keeps "(None)" behind its choice. */
static gboolean
is_placeholder (GtkWidget *widget)
{
  return GTK_IS_LABEL (widget) && GTK_IS_STACK (gtk_widget_get_parent (widget))
         && gtk_widget_get_ancestor (widget, GTK_TYPE_DROP_DOWN) != NULL;
}

static GList *
prepend_labels (GList *labels, GtkWidget *widget)
{
  if (gtk_accessible_get_accessible_role (GTK_ACCESSIBLE (widget)) == GTK_ACCESSIBLE_ROLE_LABEL)
    return g_list_prepend (labels, widget);

  for (GtkWidget *child = gtk_widget_get_last_child (widget); child != NULL;
       child = gtk_widget_get_prev_sibling (child))
    if (!GTK_IS_POPOVER (child) && !is_placeholder (child))
      labels = prepend_labels (labels, child);

  return labels;
}

/* A relation follows its labels, so the name stays true when a list gives the row another item. */
static void
name_after (GtkWidget *widget, GList *labels)
{
  GtkAccessibleRelation relation = GTK_ACCESSIBLE_RELATION_LABELLED_BY;
  g_auto (GValue) value = G_VALUE_INIT;

  if (labels == NULL)
    return;

  gtk_accessible_relation_init_value (relation, &value);
  g_value_set_pointer (&value, labels);
  gtk_accessible_update_relation_value (GTK_ACCESSIBLE (widget), 1, &relation, &value);
}

static void
name_by_mnemonic_label (GtkWidget *button)
{
  g_autoptr (GList) labels = prepend_labels (NULL, button);

  if (labels == NULL || !GTK_IS_LABEL (labels->data))
    return;

  gtk_accessible_reset_relation (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  gtk_label_get_text (labels->data), -1);
}

static gboolean
has_own_label (GtkWidget *widget)
{
  return (GTK_IS_BUTTON (widget) && gtk_button_get_label (GTK_BUTTON (widget)) != NULL)
         || (GTK_IS_CHECK_BUTTON (widget) && gtk_check_button_get_label (GTK_CHECK_BUTTON (widget)) != NULL);
}

/* The focus goes to a button inside these, which has no name of its own. */
static gboolean
is_chooser (GtkWidget *widget)
{
  return GTK_IS_DROP_DOWN (widget) || GTK_IS_MENU_BUTTON (widget);
}

static gboolean
is_named_by_content (GtkWidget *widget)
{
  GtkAccessibleRole role = gtk_accessible_get_accessible_role (GTK_ACCESSIBLE (widget));

  return GTK_IS_BUTTON (widget) || role == GTK_ACCESSIBLE_ROLE_LIST_ITEM || role == GTK_ACCESSIBLE_ROLE_ROW
         || role == GTK_ACCESSIBLE_ROLE_GRID_CELL || role == GTK_ACCESSIBLE_ROLE_COLUMN_HEADER
         || g_str_equal (G_OBJECT_TYPE_NAME (widget), "GtkListItemWidget");
}

/* The list inside a table, a chooser or a form goes by the name of that. */
static void
name_list (GtkWidget *list)
{
  GtkWidget *owner = list;

  while (gtk_widget_get_parent (owner) != NULL && !GTK_IS_COLUMN_VIEW (owner) && !is_named (owner))
    owner = gtk_widget_get_parent (owner);

  /* GTK does not follow one relation to the next, and a row has its own name by one. */
  if (ADW_IS_PREFERENCES_ROW (owner))
    gtk_accessible_update_property (GTK_ACCESSIBLE (list), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                    adw_preferences_row_get_title (ADW_PREFERENCES_ROW (owner)), -1);
  else
    name_after (list, g_list_prepend (NULL, owner));
}

static void
name_control (GtkWidget *widget)
{
  GtkWidget *parent = gtk_widget_get_parent (widget);

  if (has_own_label (widget))
    {
      name_by_mnemonic_label (widget);
      g_signal_handlers_disconnect_by_func (widget, name_by_mnemonic_label, NULL);
      g_signal_connect (widget, "notify::label", G_CALLBACK (name_by_mnemonic_label), NULL);
    }
  else if (gtk_widget_get_tooltip_text (widget) != NULL && is_chooser (widget) && !is_named (widget))
    gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                    gtk_widget_get_tooltip_text (widget), -1);
  else if (is_named_by_content (widget) && !is_named (widget))
    {
      GList *labels = prepend_labels (NULL, widget);

      name_after (widget, is_chooser (parent) ? g_list_prepend (labels, parent) : labels);
    }
  else if ((GTK_IS_LIST_BOX (widget) || GTK_IS_LIST_VIEW (widget)) && !is_named (widget))
    name_list (widget);
}

static void
name_buttons_within (GtkWidget *widget)
{
  if (GTK_IS_BUTTON (widget))
    name_control (widget);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    name_buttons_within (child);
}

static gboolean
on_map (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  GtkWidget *widget = g_value_get_object (&values[0]);

  name_control (widget);

  /* A screen reader is also told of what these keep out of sight. */
  if (GTK_IS_STACK (widget) || ADW_IS_SQUEEZER (widget))
    for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
         child = gtk_widget_get_next_sibling (child))
      if (!gtk_widget_get_mapped (child))
        name_buttons_within (child);

  return TRUE;
}

void
tw_access_name_controls (void)
{
  G_GNUC_UNUSED g_autoptr (GTypeClass) widget_class = g_type_class_ref (GTK_TYPE_WIDGET);

  if (gtk_check_version (4, 12, 0) != NULL)
    g_signal_add_emission_hook (g_signal_lookup ("map", GTK_TYPE_WIDGET), 0, on_map, NULL, NULL);
}

/* NULL unless the focus is on a row of a list, or on a button in one. */
static GtkWidget *
list_in_hand (GtkWidget *window)
{
  GtkWidget *widget = gtk_window_get_focus (GTK_WINDOW (window));

  if (GTK_IS_LIST_BOX (widget) || GTK_IS_LIST_VIEW (widget) || GTK_IS_EDITABLE (widget)
      || ADW_IS_COMBO_ROW (widget))
    return NULL;
  while (widget != NULL && !GTK_IS_LIST_BOX (widget) && !GTK_IS_LIST_VIEW (widget))
    widget = GTK_IS_POPOVER (widget) ? NULL : gtk_widget_get_parent (widget);

  return widget;
}

static void
focus_selected_row (GtkWidget *list)
{
  for (GtkWidget *row = gtk_widget_get_first_child (list); row != NULL;
       row = gtk_widget_get_next_sibling (row))
    if ((gtk_widget_get_state_flags (row) & GTK_STATE_FLAG_SELECTED) != 0 && gtk_widget_grab_focus (row))
      return;
}

void
tw_access_move_focus (GtkWidget *window, GtkDirectionType direction,
                      void (*move) (GtkWidget *window, GtkDirectionType direction))
{
  gboolean is_tab = direction == GTK_DIR_TAB_FORWARD || direction == GTK_DIR_TAB_BACKWARD;
  GtkWidget *left = is_tab ? list_in_hand (window) : NULL;

  /* A row's own buttons come first. */
  if (left != NULL && gtk_widget_child_focus (gtk_widget_get_focus_child (left), direction))
    return;

  if (left != NULL)
    gtk_widget_set_can_focus (left, FALSE);
  move (window, direction);
  if (left != NULL)
    gtk_widget_set_can_focus (left, TRUE);

  if (is_tab && list_in_hand (window) != NULL)
    focus_selected_row (list_in_hand (window));
}
