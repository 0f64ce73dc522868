#include "tw-drive.h"

#include <math.h>

#include "intake/tw-import.h"
#include "schemes/tw-schemes.h"
#include "tw-application.h"
#include "widgets/tw-cell-view.h"
#include "widgets/tw-pace.h"

/* A frame can leave work for an idle moment, and that work can need another frame. */
#define QUIET_FRAMES 3

static GtkApplication *application;

/* A toast must not run out while a slow machine is on its way to press it. */
static gboolean
keep_toast (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer data)
{
  adw_toast_set_timeout (g_value_get_object (&values[1]), 0);

  return TRUE;
}

/* The report of a failure is one line, so whatever explains it goes to standard error. */
void
tw_drive_give_up (gpointer root, const char *format, ...)
{
  g_autofree char *screen = tw_drive_read (root);
  g_autofree char *message = NULL;
  va_list arguments;

  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  g_printerr ("On the screen:\n%s", screen);
  g_error ("%s", g_strdelimit (message, "\n", '|'));
}

static gboolean
has_message_dialog (void)
{
  GListModel *windows = gtk_window_get_toplevels ();

  for (guint i = 0; i < g_list_model_get_n_items (windows); i++)
    {
      g_autoptr (GtkWindow) window = g_list_model_get_item (windows, i);

      if (ADW_IS_MESSAGE_DIALOG (window))
        return TRUE;
    }
  return FALSE;
}

/* Any warning fails a test, but for one of libadwaita 1.7's own making. It measures a message's heading in
 * large type even when that is too wide, and the small is shown. */
static GLogWriterOutput
write_log (GLogLevelFlags level, const GLogField *fields, gsize n_fields, gpointer data)
{
  for (gsize i = 0; i < n_fields; i++)
    if (g_str_equal (fields[i].key, "MESSAGE") && fields[i].length < 0
        && g_str_has_prefix (fields[i].value, "Trying to measure GtkLabel") && has_message_dialog ())
      return G_LOG_WRITER_HANDLED;
  return g_log_writer_default (level, fields, n_fields, data);
}

void
tw_drive_start (void)
{
  g_autoptr (GError) error = NULL;
  G_GNUC_UNUSED g_autoptr (GTypeClass) session_class = g_type_class_ref (TW_TYPE_SESSION);

  g_log_set_writer_func (write_log, NULL, NULL);
  g_signal_add_emission_hook (g_signal_lookup ("toast", TW_TYPE_SESSION), 0, keep_toast, NULL, NULL);
  application = GTK_APPLICATION (tw_application_new ());
  g_application_register (G_APPLICATION (application), NULL, &error);
  g_assert_no_error (error);
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, "gtk-cursor-blink", FALSE,
                "gtk-font-name", "Cantarell 11", "gtk-decoration-layout", ":close", NULL);
}

static gboolean
is_working (void)
{
  return tw_jobs_running () > 0 || tw_paces_running () > 0;
}

static void
await_frame (GtkWidget *window)
{
  g_autoptr (GdkFrameClock) clock = g_object_ref (gtk_widget_get_frame_clock (window));
  gint64 frame = gdk_frame_clock_get_frame_counter (clock);

  gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_PAINT);
  while (gtk_widget_get_mapped (window) && gdk_frame_clock_get_frame_counter (clock) == frame)
    g_main_context_iteration (NULL, TRUE);
}

void
tw_drive_await_frames (void)
{
  GListModel *toplevels = gtk_window_get_toplevels ();

  gdk_display_sync (gdk_display_get_default ());
  for (guint i = 0; i < g_list_model_get_n_items (toplevels); i++)
    {
      g_autoptr (GtkWidget) window = g_list_model_get_item (toplevels, i);

      if (gtk_widget_get_mapped (window))
        await_frame (window);
    }
}

void
tw_drive_settle (void)
{
  for (int quiet = 0; quiet < QUIET_FRAMES; quiet++)
    {
      tw_drive_await_frames ();
      do
        if (is_working ())
          quiet = -1;
      while (g_main_context_iteration (NULL, is_working ()));
    }
}

TwWindow *
tw_drive_open (const char *path, int width, int height)
{
  TwWindow *window = tw_window_new (application);

  gtk_window_set_default_size (GTK_WINDOW (window), width, height);
  if (path != NULL)
    tw_session_open (tw_window_get_session (window), path, TW_LEDGER_WRITE);
  gtk_window_present (GTK_WINDOW (window));
  tw_drive_settle ();

  return window;
}

TwLedgerState *
tw_drive_state (TwWindow *window)
{
  return tw_session_get_ledger_state (tw_window_get_session (window));
}

GtkWidget *
tw_drive_dialog (gpointer window)
{
  GListModel *toplevels = gtk_window_get_toplevels ();

  for (guint i = g_list_model_get_n_items (toplevels); i > 0; i--)
    {
      g_autoptr (GtkWidget) each = g_list_model_get_item (toplevels, i - 1);

      if (gtk_window_get_transient_for (GTK_WINDOW (each)) == window && gtk_widget_get_visible (each))
        return each;
    }

  return NULL;
}

void
tw_drive_close (TwWindow *window)
{
  while (tw_drive_dialog (window) != NULL)
    gtk_window_destroy (GTK_WINDOW (tw_drive_dialog (window)));
  gtk_window_close (GTK_WINDOW (window));
  tw_drive_settle ();
}

static void
gather (GtkWidget *widget, GType type, GPtrArray *found)
{
  if (!gtk_widget_get_mapped (widget))
    return;
  if (G_TYPE_CHECK_INSTANCE_TYPE (widget, type))
    g_ptr_array_add (found, widget);

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    gather (child, type, found);
}

GPtrArray *
tw_drive_find_all (gpointer root, GType type)
{
  GPtrArray *found = g_ptr_array_new ();

  gather (root, type, found);

  return found;
}

static const char *
words_on (GtkWidget *widget, TwText *scratch)
{
  if (GTK_IS_LABEL (widget))
    return gtk_label_get_text (GTK_LABEL (widget));
  if (GTK_IS_INSCRIPTION (widget))
    return gtk_inscription_get_text (GTK_INSCRIPTION (widget));
  if (TW_IS_CELL_VIEW (widget) && tw_cell_view_get_content (TW_CELL_VIEW (widget)) != NULL)
    return tw_table_cell_text (tw_cell_view_get_content (TW_CELL_VIEW (widget)), scratch);

  return gtk_widget_get_tooltip_text (widget);
}

char *
tw_drive_read (gpointer root)
{
  g_autoptr (GPtrArray) widgets = tw_drive_find_all (root, GTK_TYPE_WIDGET);
  GString *text = g_string_new (NULL);

  TW_FOR_EACH (GtkWidget, widget, widgets)
    {
      TwText scratch;
      const char *words = words_on (widget, &scratch);

      if (words != NULL && *words != '\0')
        g_string_append_printf (text, "%s\n", words);
    }

  return g_string_free (text, FALSE);
}

static gboolean
says (gpointer widget, const char *words)
{
  g_autofree char *text = words != NULL ? tw_drive_read (widget) : NULL;

  return words == NULL || strstr (text, words) != NULL;
}

void
tw_drive_check_text (const char *place, gpointer root, const char *words, gboolean is_expected)
{
  g_assert_nonnull (root);
  if (says (root, words) != is_expected)
    tw_drive_give_up (root, "%s: \"%s\" should %s on the screen", place, words,
                      is_expected ? "be" : "not be");
}

static gpointer
look_for (gpointer root, GType type, const char *words)
{
  g_autoptr (GPtrArray) widgets = tw_drive_find_all (root, type);

  TW_FOR_EACH (GtkWidget, widget, widgets)
    if (says (widget, words))
      return widget;

  return NULL;
}

gpointer
tw_drive_find (gpointer root, GType type, const char *words)
{
  gpointer found = look_for (root, type, words);

  if (found == NULL)
    tw_drive_give_up (root, "No %s says \"%s\"", g_type_name (type), words);

  return found;
}

void
tw_drive_press (gpointer root, const char *words)
{
  GtkWidget *control = look_for (root, GTK_TYPE_BUTTON, words);

  if (control == NULL)
    control = look_for (root, GTK_TYPE_CHECK_BUTTON, words);
  if (control == NULL)
    control = tw_drive_find (root, GTK_TYPE_LIST_BOX_ROW, words);
  if (!gtk_widget_is_sensitive (control))
    tw_drive_give_up (root, "\"%s\" cannot be pressed", words);

  g_signal_emit_by_name (control, GTK_IS_BUTTON (control) ? "clicked" : "activate");
  tw_drive_settle ();
}

void
tw_drive_type (gpointer root, const char *title, const char *text)
{
  gtk_editable_set_text (tw_drive_find (root, ADW_TYPE_ENTRY_ROW, title), text);
  tw_drive_settle ();
}

void
tw_drive_choose (gpointer root, const char *title, const char *choice)
{
  AdwComboRow *row = tw_drive_find (root, ADW_TYPE_COMBO_ROW, title);
  GtkStringList *choices = GTK_STRING_LIST (adw_combo_row_get_model (row));
  guint index = 0;

  while (gtk_string_list_get_string (choices, index) != NULL
         && !g_str_equal (gtk_string_list_get_string (choices, index), choice))
    index++;
  if (gtk_string_list_get_string (choices, index) == NULL)
    g_error ("\"%s\" does not offer \"%s\"", title, choice);

  adw_combo_row_set_selected (row, index);
  tw_drive_settle ();
}

void
tw_drive_act (gpointer widget, const char *action)
{
  g_assert_true (gtk_widget_activate_action (widget, action, NULL));
  tw_drive_settle ();
}

static gboolean
is_triggered_by (GtkShortcutTrigger *trigger, GtkShortcutTrigger *key)
{
  if (!GTK_IS_ALTERNATIVE_TRIGGER (trigger))
    return gtk_shortcut_trigger_equal (trigger, key);

  return is_triggered_by (gtk_alternative_trigger_get_first (GTK_ALTERNATIVE_TRIGGER (trigger)), key)
         || is_triggered_by (gtk_alternative_trigger_get_second (GTK_ALTERNATIVE_TRIGGER (trigger)), key);
}

static gboolean
offer_key (GtkWidget *widget, GtkShortcutTrigger *key)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (widget);

  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GObject) controller = g_list_model_get_item (controllers, i);
      GListModel *shortcuts = GTK_IS_SHORTCUT_CONTROLLER (controller) ? G_LIST_MODEL (controller) : NULL;

      for (guint j = 0; shortcuts != NULL && j < g_list_model_get_n_items (shortcuts); j++)
        {
          g_autoptr (GtkShortcut) shortcut = g_list_model_get_item (shortcuts, j);

          if (is_triggered_by (gtk_shortcut_get_trigger (shortcut), key)
              && gtk_shortcut_action_activate (gtk_shortcut_get_action (shortcut), 0, widget,
                                               gtk_shortcut_get_arguments (shortcut)))
            return TRUE;
        }
    }

  return FALSE;
}

static void
on_clicked (gboolean *is_clicked)
{
  *is_clicked = TRUE;
}

/* There is no window manager to hand the keyboard back when a dialog closes. */
static GtkWidget *
take_keyboard (GtkWindow *window)
{
  if (!gtk_window_is_active (window))
    gtk_window_present (window);
  while (!gtk_window_is_active (window))
    g_main_context_iteration (NULL, TRUE);

  return gtk_window_get_focus (window) != NULL ? gtk_window_get_focus (window) : GTK_WIDGET (window);
}

/* GTK has no way to make an event, so this looks for the key's binding as an event would. */
void
tw_drive_key (gpointer window, const char *key)
{
  g_autoptr (GtkShortcutTrigger) trigger = gtk_shortcut_trigger_parse_string (key);
  g_autoptr (GtkWidget) focus = g_object_ref (take_keyboard (window));
  gboolean is_pressing = GTK_IS_BUTTON (focus) && g_str_equal (key, "Return"), is_clicked = FALSE;

  if (is_pressing)
    g_signal_connect_swapped (focus, "clicked", G_CALLBACK (on_clicked), &is_clicked);
  for (GtkWidget *widget = focus; !offer_key (widget, trigger); widget = gtk_widget_get_parent (widget))
    if (widget == window)
      tw_drive_give_up (window, "%s does nothing", key);

  /* A button stays down for a moment. */
  while (is_pressing && !is_clicked)
    g_main_context_iteration (NULL, TRUE);
  g_signal_handlers_disconnect_by_data (focus, &is_clicked);
  tw_drive_settle ();
}

void
tw_drive_go (TwWindow *window, const char *place)
{
  g_action_group_activate_action (G_ACTION_GROUP (window), "show-page", g_variant_new_string (place));
  tw_drive_settle ();
}

void
tw_drive_travel (TwWindow *window, TwDate as_of, guint entry)
{
  tw_session_travel (tw_window_get_session (window), as_of, entry);
  tw_drive_settle ();
}

GtkWidget *
tw_drive_add_record (TwWindow *window, const char *sheet)
{
  g_action_group_activate_action (G_ACTION_GROUP (window), "add-record", g_variant_new_string (sheet));
  tw_drive_settle ();

  return tw_drive_dialog (window);
}

void
tw_drive_sort (gpointer table, const char *heading)
{
  GtkColumnView *view = tw_drive_find (table, GTK_TYPE_COLUMN_VIEW, NULL);
  GListModel *columns = gtk_column_view_get_columns (view);

  for (guint i = 0; i < g_list_model_get_n_items (columns); i++)
    {
      g_autoptr (GtkColumnViewColumn) column = g_list_model_get_item (columns, i);
      g_autofree char *title = g_strdelimit (g_strdup (gtk_column_view_column_get_title (column)), "\n", ' ');

      if (g_str_equal (title, heading))
        {
          gtk_column_view_sort_by_column (view, column, GTK_SORT_DESCENDING);
          tw_drive_settle ();
          return;
        }
    }

  tw_drive_give_up (table, "No column is headed \"%s\"", heading);
}

void
tw_drive_activate_row (gpointer root, const char *words)
{
  g_autoptr (GPtrArray) lists = tw_drive_find_all (root, GTK_TYPE_LIST_VIEW);

  TW_FOR_EACH (GtkWidget, list, lists)
    for (GtkWidget *row = gtk_widget_get_first_child (list); row != NULL;
         row = gtk_widget_get_next_sibling (row))
      if (says (row, words))
        {
          gtk_widget_activate_action (row, "listitem.select", "(bb)", FALSE, FALSE);
          gtk_widget_activate (row);
          tw_drive_settle ();
          return;
        }

  tw_drive_give_up (root, "No row says \"%s\"", words);
}

static void
draw_window (GtkSnapshot *snapshot, GtkWidget *window, const graphene_rect_t *place)
{
  g_autoptr (GdkPaintable) paintable = gtk_widget_paintable_new (window);

  gtk_snapshot_save (snapshot);
  gtk_snapshot_translate (snapshot, &place->origin);
  gdk_paintable_snapshot (paintable, snapshot, place->size.width, place->size.height);
  gtk_snapshot_restore (snapshot);
}

static graphene_rect_t
bounds_of (GtkWidget *window)
{
  graphene_rect_t bounds = { 0 };

  g_assert_true (gtk_widget_compute_bounds (window, window, &bounds));
  bounds.origin = GRAPHENE_POINT_INIT (0, 0);

  return bounds;
}

void
tw_drive_photograph (gpointer window, const char *path)
{
  GtkSnapshot *snapshot = gtk_snapshot_new ();
  GtkWidget *dialog = tw_drive_dialog (window);
  graphene_rect_t bounds = bounds_of (window);
  g_autoptr (GskRenderNode) node = NULL;
  g_autoptr (GdkTexture) texture = NULL;

  draw_window (snapshot, window, &bounds);
  if (dialog != NULL)
    {
      graphene_rect_t place = bounds_of (dialog);

      graphene_rect_offset (&place, floorf ((bounds.size.width - place.size.width) / 2),
                            floorf ((bounds.size.height - place.size.height) / 2));
      gtk_snapshot_append_color (snapshot, &(GdkRGBA){ 0, 0, 0, 0.25F }, &bounds);
      draw_window (snapshot, dialog, &place);
    }

  node = gtk_snapshot_free_to_node (snapshot);
  texture = gsk_renderer_render_texture (gtk_native_get_renderer (window), node, &bounds);
  g_assert_true (gdk_texture_save_to_png (texture, path));
}

void
tw_drive_import (const char *path, const char *name, const char *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (TwLedger) ledger = tw_ledger_open (path, TW_LEDGER_CREATE, tw_catalogue (), &error);
  g_autoptr (TwImport) job = tw_import_new (ledger);
  g_autoptr (GBytes) content = g_bytes_new (text, strlen (text));
  g_autoptr (TwImportResult) result = NULL;

  tw_import_add_bytes (job, name, content);
  result = tw_import_run (job, TW_IMPORT_COMMIT, NULL, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (result->entry, >, 0);
}
