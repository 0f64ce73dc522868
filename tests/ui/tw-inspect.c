#include "tw-inspect.h"

#include "tw-drive.h"
#include "tw-sidebar.h"
#include "widgets/tw-cell-view.h"
#include "widgets/tw-table-view.h"
#include "widgets/tw-tabs.h"

/* Whatever takes the focus, and the lists and pictures that a screen reader announces. */
static gboolean
is_control (GtkWidget *widget)
{
  GtkAccessibleRole role = gtk_accessible_get_accessible_role (GTK_ACCESSIBLE (widget));

  return GTK_IS_BUTTON (widget) || GTK_IS_CHECK_BUTTON (widget) || GTK_IS_MENU_BUTTON (widget)
         || GTK_IS_DROP_DOWN (widget) || GTK_IS_SWITCH (widget) || GTK_IS_EDITABLE (widget)
         || GTK_IS_TEXT_VIEW (widget) || GTK_IS_COLUMN_VIEW (widget) || GTK_IS_DRAWING_AREA (widget)
         || GTK_IS_PICTURE (widget) || role == GTK_ACCESSIBLE_ROLE_LIST_ITEM
         || role == GTK_ACCESSIBLE_ROLE_ROW || GTK_IS_LIST_VIEW (widget) || GTK_IS_LIST_BOX (widget);
}

static gboolean
has_true_name (GtkWidget *control)
{
  GtkAccessible *accessible = GTK_ACCESSIBLE (control);
  gboolean has_label = gtk_test_accessible_has_property (accessible, GTK_ACCESSIBLE_PROPERTY_LABEL);
  gboolean is_labelled = gtk_test_accessible_has_relation (accessible, GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  g_autoptr (GPtrArray) labels = tw_drive_find_all (control, GTK_TYPE_LABEL);
  g_autofree char *other_name = NULL;

  /* From this version GTK takes the name from the words, and rightly. */
  if (gtk_check_version (4, 12, 0) == NULL)
    return has_label || is_labelled || labels->len > 0 || gtk_widget_get_first_child (control) != NULL;
  if (!GTK_IS_BUTTON (control) || gtk_button_get_label (GTK_BUTTON (control)) == NULL || labels->len == 0)
    return has_label || is_labelled;

  other_name = gtk_test_accessible_check_property (accessible, GTK_ACCESSIBLE_PROPERTY_LABEL,
                                                   gtk_label_get_text (labels->pdata[0]));

  return other_name == NULL && !is_labelled;
}

guint
tw_drive_check_names (GtkWidget *widget)
{
  guint n_controls = is_control (widget);

  if (!gtk_widget_get_mapped (widget) || GTK_IS_WINDOW_CONTROLS (widget))
    return 0;
  if (is_control (widget) && !has_true_name (widget))
    tw_drive_give_up (gtk_widget_get_parent (widget), "A %s in a %s has no true accessible name",
                      G_OBJECT_TYPE_NAME (widget), G_OBJECT_TYPE_NAME (gtk_widget_get_parent (widget)));

  /* What is inside a field is the toolkit's affair. */
  for (GtkWidget *child = gtk_widget_get_first_child (widget);
       child != NULL && !GTK_IS_EDITABLE (widget) && !ADW_IS_COMBO_ROW (widget);
       child = gtk_widget_get_next_sibling (child))
    n_controls += tw_drive_check_names (child);

  return n_controls;
}

static gboolean
lies_within (GtkWidget *widget, GtkWidget *container)
{
  graphene_rect_t bounds;

  return gtk_widget_compute_bounds (widget, container, &bounds) && bounds.origin.x >= 0
         && bounds.origin.x + bounds.size.width <= (float)gtk_widget_get_width (container);
}

static void
check_columns (GtkWidget *table)
{
  g_autoptr (GPtrArray) labels = tw_drive_find_all (table, GTK_TYPE_LABEL);
  g_autoptr (GPtrArray) cells = tw_drive_find_all (table, TW_TYPE_CELL_VIEW);
  TwText scratch;

  TW_FOR_EACH (GtkWidget, label, labels)
    if (gtk_widget_get_ancestor (label, GTK_TYPE_COLUMN_VIEW) != NULL
        && (!lies_within (label, table)
            || !lies_within (label, gtk_widget_get_parent (gtk_widget_get_parent (label)))))
      tw_drive_give_up (table, "The heading \"%s\" is clipped", gtk_label_get_text (GTK_LABEL (label)));

  TW_FOR_EACH (GtkWidget, cell, cells)
    {
      const TwTableCell *content = tw_cell_view_get_content (TW_CELL_VIEW (cell));

      if (content != NULL && (!tw_decimal_is_none (content->number) || content->date != TW_DATE_NONE)
          && (tw_cell_view_measure_content (cell, content) > gtk_widget_get_width (cell)
              || !lies_within (cell, table)))
        tw_drive_give_up (table, "The amount %s is clipped", tw_table_cell_text (content, &scratch));
    }
}

/* The tabs are buttons or a list, whichever fits, and the list is there in any case. */
static GtkDropDown *
find_tab_list (GtkWidget *table)
{
  GtkWidget *switcher = adw_bin_get_child (tw_drive_find (table, TW_TYPE_TABS, NULL));

  return ADW_IS_SQUEEZER (switcher) ? GTK_DROP_DOWN (gtk_widget_get_last_child (switcher)) : NULL;
}

gboolean
tw_drive_open_tab (GtkWidget *table, guint position)
{
  GtkDropDown *tabs = find_tab_list (table);

  if (tabs == NULL || position >= g_list_model_get_n_items (gtk_drop_down_get_model (tabs)))
    return FALSE;

  gtk_drop_down_set_selected (tabs, position);
  tw_drive_await_frames ();
  tw_drive_await_frames ();

  return TRUE;
}

static void
check_table (GtkWidget *table)
{
  check_columns (table);
  for (guint tab = 0; tw_drive_open_tab (table, tab); tab++)
    check_columns (table);
}

void
tw_drive_check_fit (TwWindow *window, int width, int height)
{
  GtkWidget *page = tw_window_get_page (window);
  g_autoptr (GPtrArray) viewports = tw_drive_find_all (page, GTK_TYPE_VIEWPORT);
  g_autoptr (GPtrArray) labels = tw_drive_find_all (page, GTK_TYPE_LABEL);
  g_autoptr (GPtrArray) tables = tw_drive_find_all (page, TW_TYPE_TABLE_VIEW);

  g_assert_cmpint (gtk_widget_get_width (GTK_WIDGET (window)), <=, width);
  g_assert_cmpint (gtk_widget_get_height (GTK_WIDGET (window)), <=, height);
  TW_FOR_EACH (GtkViewport, viewport, viewports)
    if (!lies_within (gtk_viewport_get_child (viewport), GTK_WIDGET (viewport)))
      tw_drive_give_up (viewport, "The %s page is cut off", gtk_widget_get_name (page));

  /* A long sentence may end in dots after some lines, and a seal may lose its middle, but no heading may. */
  TW_FOR_EACH (GtkLabel, label, labels)
    if (gtk_label_get_lines (label) <= 1 && gtk_label_get_ellipsize (label) != PANGO_ELLIPSIZE_MIDDLE
        && pango_layout_is_ellipsized (gtk_label_get_layout (label)))
      tw_drive_give_up (page, "\"%s\" is cut short", gtk_label_get_text (label));

  TW_FOR_EACH (GtkWidget, table, tables)
    check_table (table);
}

void
tw_drive_check_pages (TwWindow *window, int width, int height)
{
  TwSidebar *sidebar = tw_drive_find (window, TW_TYPE_SIDEBAR, NULL);

  for (guint i = 0; tw_sidebar_get_nth (sidebar, i) != NULL; i++)
    {
      g_test_message ("Page: %s", tw_sidebar_get_nth (sidebar, i)->name);
      tw_drive_go (window, tw_sidebar_get_nth (sidebar, i)->name);
      g_assert_cmpuint (tw_drive_check_names (GTK_WIDGET (window)), >, 2);
      tw_drive_check_fit (window, width, height);
    }
}
