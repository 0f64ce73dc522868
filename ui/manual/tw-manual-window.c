#include "manual/tw-manual-window.h"

#include "manual/tw-manual-page.h"

#define FOLDER "/org/tallywatt/Tallywatt/manual"
#define FIRST_PAGE "window"
#define PLACE "tw-manual-place"

struct _TwManualWindow
{
  AdwWindow parent_instance;

  GtkListBox *contents; /* each row has its page's name */
  GtkWidget *scroller;
  GtkViewport *viewport;
};

G_DEFINE_FINAL_TYPE (TwManualWindow, tw_manual_window, ADW_TYPE_WINDOW)

static GtkWidget *
child_named (gpointer parent, const char *name)
{
  GtkWidget *child = gtk_widget_get_first_child (parent);

  while (child != NULL && g_strcmp0 (gtk_widget_get_name (child), name) != 0)
    child = gtk_widget_get_next_sibling (child);

  return child;
}

/* A heading has a place only once its page has been laid out. */
static gboolean
scroll_to_heading (GtkWidget *heading, GdkFrameClock *clock, gpointer viewport)
{
  graphene_rect_t bounds;

  if (gtk_widget_get_height (heading) == 0)
    return G_SOURCE_CONTINUE;

  if (gtk_widget_compute_bounds (heading, gtk_widget_get_parent (heading), &bounds))
    gtk_adjustment_set_value (gtk_scrollable_get_vadjustment (viewport), bounds.origin.y);

  return G_SOURCE_REMOVE;
}

static void
go_to (TwManualWindow *self, const char *place)
{
  g_autofree char *name = g_strndup (place, strcspn (place, "#"));
  const char *anchor = strchr (place, '#');
  GtkWidget *row = child_named (self->contents, name);
  GtkWidget *heading;

  if (*name != '\0')
    {
      row = row != NULL ? row : child_named (self->contents, FIRST_PAGE);
      gtk_widget_grab_focus (self->scroller);
      gtk_list_box_select_row (self->contents, GTK_LIST_BOX_ROW (row));
      gtk_viewport_set_child (self->viewport, tw_manual_page_new (gtk_widget_get_name (row)));
      gtk_adjustment_set_value (gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (self->viewport)), 0);
    }

  heading = anchor != NULL ? child_named (gtk_viewport_get_child (self->viewport), anchor + 1) : NULL;
  if (heading != NULL)
    gtk_widget_add_tick_callback (heading, scroll_to_heading, self->viewport, NULL);
}

/* The link's label is still using itself, so it must outlast the page that it is on. */
static void
go_action (GtkWidget *widget, const char *name, GVariant *place)
{
  TwManualWindow *self = TW_MANUAL_WINDOW (widget);

  g_object_set_data_full (G_OBJECT (self), "left", g_object_ref (gtk_viewport_get_child (self->viewport)),
                          g_object_unref);
  go_to (self, g_variant_get_string (place, NULL));
}

static void
on_row_activated (TwManualWindow *self, GtkWidget *row)
{
  go_to (self, gtk_widget_get_name (row));
}

static void
tw_manual_window_class_init (TwManualWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, FOLDER "/tw-manual-window.ui");
  gtk_widget_class_bind_template_child (widget_class, TwManualWindow, contents);
  gtk_widget_class_bind_template_child (widget_class, TwManualWindow, scroller);
  gtk_widget_class_bind_template_child (widget_class, TwManualWindow, viewport);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
  gtk_widget_class_install_action (widget_class, "manual.go", "s", go_action);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static int
compare_rows (GtkListBoxRow *a, GtkListBoxRow *b, gpointer data)
{
  int order = g_str_equal (gtk_widget_get_name (GTK_WIDGET (b)), FIRST_PAGE)
              - g_str_equal (gtk_widget_get_name (GTK_WIDGET (a)), FIRST_PAGE);

  return order != 0 ? order
                    : g_utf8_collate (gtk_label_get_text (GTK_LABEL (gtk_list_box_row_get_child (a))),
                                      gtk_label_get_text (GTK_LABEL (gtk_list_box_row_get_child (b))));
}

static void
tw_manual_window_init (TwManualWindow *self)
{
  g_auto (GStrv) files = g_resources_enumerate_children (FOLDER, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);

  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_list_box_set_sort_func (self->contents, compare_rows, NULL, NULL);
  for (char **file = files; *file != NULL; file++)
    if (g_str_has_suffix (*file, ".md"))
      {
        g_autofree char *name = g_strndup (*file, strcspn (*file, "."));
        g_autofree char *title = tw_manual_page_dup_title (name);
        GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "wrap", TRUE, NULL);

        gtk_list_box_append (self->contents,
                             g_object_new (GTK_TYPE_LIST_BOX_ROW, "name", name, "child", label, NULL));
      }
}

/* NULL if @parent has none open. */
static TwManualWindow *
find_manual (GtkWindow *parent)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *each = windows; each != NULL; each = each->next)
    if (TW_IS_MANUAL_WINDOW (each->data) && gtk_window_get_transient_for (each->data) == parent)
      return each->data;

  return NULL;
}

void
tw_manual_window_present (GtkWindow *parent)
{
  TwManualWindow *self = find_manual (parent);
  const char *place = NULL;

  for (GtkWindow *window = parent; window != NULL && place == NULL;
       window = gtk_window_get_transient_for (window))
    place = g_object_get_data (G_OBJECT (window), PLACE);

  /* A modal dialog takes the input of every window that is not modal too. */
  if (self == NULL)
    self = g_object_new (TW_TYPE_MANUAL_WINDOW, "transient-for", parent, "modal",
                         gtk_window_get_modal (parent), NULL);

  go_to (self, place != NULL ? place : FIRST_PAGE);
  gtk_window_present (GTK_WINDOW (self));
}

void
tw_manual_set_place (gpointer window, const char *place)
{
  g_object_set_data (window, PLACE, (gpointer)place);
}

static gboolean
on_help_key (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  if (!TW_IS_MANUAL_WINDOW (widget))
    tw_manual_window_present (GTK_WINDOW (widget));

  return TRUE;
}

static void
on_windows_changed (GListModel *windows, guint position, guint n_removed, guint n_added)
{
  for (guint i = position; i < position + n_added; i++)
    {
      g_autoptr (GtkWidget) window = g_list_model_get_item (windows, i);
      GtkEventController *keys = gtk_shortcut_controller_new ();

      gtk_shortcut_controller_add_shortcut (
          GTK_SHORTCUT_CONTROLLER (keys),
          gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_F1, 0),
                            gtk_callback_action_new (on_help_key, NULL, NULL)));
      gtk_widget_add_controller (window, keys);
    }
}

void
tw_manual_bind_key (void)
{
  g_signal_connect (gtk_window_get_toplevels (), "items-changed", G_CALLBACK (on_windows_changed), NULL);
}
