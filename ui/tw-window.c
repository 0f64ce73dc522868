#include "tw-window.h"

#include "manual/tw-manual-window.h"
#include "start/tw-start-page.h"
#include "tw-access.h"
#include "tw-page.h"
#include "tw-settings.h"
#include "tw-sidebar.h"
#include "tw-window-actions.h"
#include "widgets/tw-party-chooser.h"
#include "widgets/tw-time-button.h"
#include "working/tw-working-pane.h"

/* Below these widths the sidebar, and then the working pane, slide over the page instead of sitting beside
 * it. */
#define ROOM_FOR_SIDEBAR 860
#define ROOM_FOR_WORKING 1000
#define ROOM_FOR_BOTH 1560

struct _TwWindow
{
  AdwApplicationWindow parent_instance;

  AdwToastOverlay *toasts;
  GtkStack *screens;
  GtkWidget *sidebar_button;
  GtkSpinner *spinner;
  TwPartyChooser *party_chooser;
  TwTimeButton *time_button;
  GtkRevealer *banner;
  GtkLabel *banner_label;
  GtkWidget *banner_button;
  AdwFlap *sidebar_flap;
  TwSidebar *sidebar;
  AdwFlap *working_flap;
  TwWorkingPane *working;
  GtkStack *pages;
  GMenu *undo_menu;

  TwSession *session;
  const TwPageKind *page_kind; /* of the page last shown for this ledger */
  AdwToast *toast;             /* the latest, while it lasts */
  guint fit_source;
  guint sweep_source;
};

G_DEFINE_FINAL_TYPE (TwWindow, tw_window, ADW_TYPE_APPLICATION_WINDOW)

static void
fit_to_width (gpointer data)
{
  TwWindow *self = data;
  int width = gtk_widget_get_width (GTK_WIDGET (self));
  int needed = adw_flap_get_reveal_flap (self->working_flap) ? ROOM_FOR_BOTH : ROOM_FOR_SIDEBAR;

  self->fit_source = 0;
  adw_flap_set_fold_policy (self->sidebar_flap,
                            width < needed ? ADW_FLAP_FOLD_POLICY_ALWAYS : ADW_FLAP_FOLD_POLICY_AUTO);
  adw_flap_set_fold_policy (self->working_flap, width < ROOM_FOR_WORKING ? ADW_FLAP_FOLD_POLICY_ALWAYS
                                                                         : ADW_FLAP_FOLD_POLICY_AUTO);
  adw_flap_set_modal (self->working_flap, width < ROOM_FOR_WORKING);

  /* Not bound: a flap folds while it is being laid out, when the header bar already has been. */
  gtk_widget_set_visible (self->sidebar_button, adw_flap_get_folded (self->sidebar_flap));
}

static void
queue_fit (TwWindow *self)
{
  if (self->fit_source == 0 && gtk_widget_get_width (GTK_WIDGET (self)) > 0)
    self->fit_source = g_idle_add_once (fit_to_width, self);
}

static void
tw_window_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  GTK_WIDGET_CLASS (tw_window_parent_class)->size_allocate (widget, width, height, baseline);
  queue_fit (TW_WINDOW (widget));
}

/* Taking a table apart costs as much as building a page, so it waits until the new page has been drawn. */
static void
remove_hidden_pages (gpointer data)
{
  TwWindow *self = data;

  g_clear_handle_id (&self->sweep_source, g_source_remove);
  for (GtkWidget *page = gtk_widget_get_first_child (GTK_WIDGET (self->pages)), *next; page != NULL;
       page = next)
    {
      next = gtk_widget_get_next_sibling (page);
      if (!gtk_widget_get_visible (page))
        gtk_stack_remove (self->pages, page);
    }
}

static void
queue_sweep (TwWindow *self)
{
  if (self->sweep_source == 0)
    self->sweep_source = g_idle_add_once (remove_hidden_pages, self);
}

void
tw_window_show_page (TwWindow *self, const char *place)
{
  g_auto (GStrv) steps = g_strsplit (place, "/", 2);
  const TwPageKind *kind = steps[0] != NULL ? tw_page_kind (steps[0]) : NULL;
  GtkWidget *previous = tw_window_get_page (self);
  GtkWidget *page;

  if (kind == NULL || tw_session_get_ledger_state (self->session) == NULL)
    return;

  self->page_kind = kind;
  tw_manual_set_place (self, kind->manual);
  page = gtk_stack_get_child_by_name (self->pages, kind->name);
  if (page == NULL)
    {
      page = g_object_new (kind->get_type (), "name", kind->name, NULL);
      gtk_stack_add_titled (self->pages, page, kind->name, _ (kind->title));
    }
  if (steps[1] != NULL)
    tw_page_aim (TW_PAGE (page), steps[1]);

  /* The focus must not stay on a page that is hidden, nor on its row of the sidebar. */
  tw_sidebar_select (self->sidebar, kind);
  if (gtk_widget_get_focus_child (GTK_WIDGET (self->sidebar)) != NULL
      || (previous != NULL && previous != page
          && gtk_widget_get_focus_child (GTK_WIDGET (self->pages)) != NULL))
    gtk_widget_grab_focus (GTK_WIDGET (self->sidebar));

  /* A page that is only covered would still be restyled, cell by cell, whenever a pane opens. In a large
   * ledger its tables are too big to keep. */
  gtk_widget_set_visible (page, TRUE);
  gtk_stack_set_visible_child (self->pages, page);
  if (previous != NULL && previous != page)
    gtk_widget_set_visible (previous, FALSE);
  if (tw_session_get_ledger_state (self->session)->is_large)
    queue_sweep (self);

  if (adw_flap_get_folded (self->sidebar_flap))
    adw_flap_set_reveal_flap (self->sidebar_flap, FALSE);
}

void
tw_window_show_nth_page (TwWindow *self, guint position)
{
  const TwPageKind *kind = tw_sidebar_get_nth (self->sidebar, position);

  if (kind != NULL)
    tw_window_show_page (self, kind->name);
}

static void
tw_window_move_focus (GtkWidget *widget, GtkDirectionType direction)
{
  tw_access_move_focus (widget, direction, GTK_WIDGET_CLASS (tw_window_parent_class)->move_focus);
}

static void
name_undo (TwWindow *self, const TwLedgerState *state)
{
  const char *subject = state != NULL ? state->undo_subject : NULL;
  g_autoptr (GString) text = g_string_new (subject);
  g_autofree char *label = NULL;

  /* An underscore in a file's name is no mnemonic. */
  g_string_replace (text, "_", "__", 0);
  label = g_strdup_printf (_ ("_Undo %s…"), text->str);
  g_menu_remove (self->undo_menu, 0);
  g_menu_prepend (self->undo_menu, subject != NULL ? label : _ ("_Undo"), "win.undo");
}

/* GTK would keep a page that still had the focus, and with it a whole book. */
static void
hide_page (TwWindow *self)
{
  if (gtk_widget_get_focus_child (GTK_WIDGET (self->pages)) != NULL)
    gtk_window_set_focus (GTK_WINDOW (self), NULL);
  if (tw_window_get_page (self) != NULL)
    gtk_widget_set_visible (tw_window_get_page (self), FALSE);
}

static void
update_banner (TwWindow *self, const TwLedgerState *state)
{
  g_autoptr (GString) text = g_string_new (NULL);
  gboolean is_travelling = tw_session_is_travelling (self->session);

  if (tw_session_is_altered (self->session))
    {
      g_string_append (text, _ ("This ledger has been altered. Do not rely on its figures."));
      g_string_append_c (text, ' ');
      gtk_widget_add_css_class (gtk_revealer_get_child (self->banner), "altered");
    }
  else
    gtk_widget_remove_css_class (gtk_revealer_get_child (self->banner), "altered");
  if (is_travelling)
    g_string_append_printf (text, _ ("This is the ledger as of %s, after entry %u of %u."),
                            tw_date_long_text (state->as_of).text, state->entry, state->history->len);
  if (!state->is_writable)
    g_string_append_printf (text, "%s%s", is_travelling ? " " : "", _ ("This ledger is read-only."));

  gtk_label_set_text (self->banner_label, g_strchomp (text->str));
  gtk_widget_set_visible (self->banner_button, is_travelling);
  gtk_revealer_set_reveal_child (self->banner, text->len > 0);
}

/* The Undo on a toast belongs to the ledger that it was shown for. */
static void
dismiss_toast (TwWindow *self)
{
  if (self->toast != NULL)
    adw_toast_dismiss (self->toast);
  g_clear_weak_pointer (&self->toast);
}

static void
on_session_changed (TwWindow *self)
{
  const char *path = tw_session_get_path (self->session);
  TwLedgerState *state = tw_session_get_ledger_state (self->session);
  g_autofree char *name = path != NULL ? g_filename_display_basename (path) : g_strdup ("Tallywatt");

  gtk_window_set_title (GTK_WINDOW (self), name);
  tw_window_update_actions (self);
  name_undo (self, state);
  tw_working_pane_follow (self->working, state);

  if (tw_session_get_ledger (self->session) == NULL)
    {
      dismiss_toast (self);
      hide_page (self);
      remove_hidden_pages (self);
      self->page_kind = NULL;
      tw_manual_set_place (self, "first-reconciliation");
    }
  if (state == NULL)
    {
      gtk_stack_set_visible_child_name (self->screens, path != NULL ? "loading" : "start");
      hide_page (self);
      queue_sweep (self);
      return;
    }

  update_banner (self, state);
  tw_sidebar_update (self->sidebar, state, tw_session_get_party (self->session));
  tw_party_chooser_update (self->party_chooser, self->session);
  tw_time_button_update (self->time_button, self->session);
  gtk_stack_set_visible_child_name (self->screens, "ledger");
  if (self->page_kind == NULL)
    tw_settings_add_recent (path);
  if (self->page_kind == NULL || !tw_sidebar_lists (self->sidebar, self->page_kind))
    tw_window_show_nth_page (self, 0);
  else if (tw_window_get_page (self) == NULL)
    tw_window_show_page (self, self->page_kind->name);
  else
    return;

  gtk_widget_grab_focus (GTK_WIDGET (self->sidebar));
}

static void
on_busy_changed (TwWindow *self)
{
  gboolean is_busy = tw_session_is_busy (self->session);

  gtk_spinner_set_spinning (self->spinner, is_busy);
  gtk_widget_set_visible (GTK_WIDGET (self->spinner), is_busy);
}

static void
on_toast (TwWindow *self, AdwToast *toast)
{
  dismiss_toast (self);
  g_set_weak_pointer (&self->toast, toast);
  adw_toast_overlay_add_toast (self->toasts, g_object_ref (toast));
}

static void
on_failed (TwWindow *self, const char *heading, const GError *error)
{
  g_autofree char *body = g_utf8_make_valid (error->message, -1);
  GtkWidget *dialog = adw_message_dialog_new (GTK_WINDOW (self), heading, body);

  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (dialog), "close", _ ("_Close"));
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
on_figure_chosen (TwWindow *self, TwLedgerState *state, TwFigure *figure)
{
  tw_working_pane_show (self->working, state, figure);
  adw_flap_set_reveal_flap (self->working_flap, TRUE);
}

static void
close_working (TwWindow *self)
{
  adw_flap_set_reveal_flap (self->working_flap, FALSE);
}

static gboolean
on_escape (GtkWidget *widget, GVariant *arguments, gpointer data)
{
  TwWindow *self = TW_WINDOW (widget);
  gboolean was_open = adw_flap_get_reveal_flap (self->working_flap);

  close_working (self);

  return was_open;
}

static gboolean
tw_window_close_request (GtkWindow *window)
{
  int width, height;

  gtk_window_get_default_size (window, &width, &height);
  tw_settings_set_int ("width", width);
  tw_settings_set_int ("height", height);
  tw_settings_set_int ("maximized", gtk_window_is_maximized (window));

  return GTK_WINDOW_CLASS (tw_window_parent_class)->close_request (window);
}

static void
tw_window_dispose (GObject *object)
{
  TwWindow *self = TW_WINDOW (object);

  if (self->session != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->session, self);
      g_signal_handlers_disconnect_by_data (self->working_flap, self);
      g_signal_handlers_disconnect_by_data (self->sidebar_flap, self);
      hide_page (self);
      remove_hidden_pages (self);
      tw_session_close (g_steal_pointer (&self->session));
    }
  g_clear_weak_pointer (&self->toast);
  g_clear_handle_id (&self->fit_source, g_source_remove);

  G_OBJECT_CLASS (tw_window_parent_class)->dispose (object);
}

static void
tw_window_class_init (TwWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tw_window_dispose;
  GTK_WINDOW_CLASS (klass)->close_request = tw_window_close_request;
  widget_class->size_allocate = tw_window_size_allocate;
  widget_class->move_focus = tw_window_move_focus;

  g_type_ensure (TW_TYPE_PARTY_CHOOSER);
  g_type_ensure (TW_TYPE_SIDEBAR);
  g_type_ensure (TW_TYPE_START_PAGE);
  g_type_ensure (TW_TYPE_TIME_BUTTON);
  g_type_ensure (TW_TYPE_WORKING_PANE);

  gtk_widget_class_set_template_from_resource (widget_class, "/org/tallywatt/Tallywatt/tw-window.ui");
  gtk_widget_class_bind_template_child (widget_class, TwWindow, toasts);
  gtk_widget_class_bind_template_child (widget_class, TwWindow, screens);
  gtk_widget_class_bind_template_child (widget_class, TwWindow, sidebar_button);
  gtk_widget_class_bind_template_child (widget_class, TwWindow, spinner);
  gtk_widget_class_bind_template_child (widget_class, TwWindow, party_chooser);
  gtk_widget_class_bind_template_child (widget_class, TwWindow, time_button);
  gtk_widget_class_bind_template_child (widget_class, TwWindow, banner);
  gtk_widget_class_bind_template_child (widget_class, TwWindow, banner_label);
  gtk_widget_class_bind_template_child (widget_class, TwWindow, banner_button);
  gtk_widget_class_bind_template_child (widget_class, TwWindow, sidebar_flap);
  gtk_widget_class_bind_template_child (widget_class, TwWindow, sidebar);
  gtk_widget_class_bind_template_child (widget_class, TwWindow, working_flap);
  gtk_widget_class_bind_template_child (widget_class, TwWindow, working);
  gtk_widget_class_bind_template_child (widget_class, TwWindow, pages);
  gtk_widget_class_bind_template_child (widget_class, TwWindow, undo_menu);
  gtk_widget_class_bind_template_callback (widget_class, close_working);
  gtk_widget_class_bind_template_callback (widget_class, queue_fit);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Escape, 0, on_escape, NULL);

  /* Not an accelerator, which would take the key from a text field. */
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_z, GDK_CONTROL_MASK, "win.undo", NULL);
}

static void
connect_session (TwWindow *self)
{
  g_signal_connect_swapped (self->session, "changed", G_CALLBACK (on_session_changed), self);
  g_signal_connect_swapped (self->session, "busy-changed", G_CALLBACK (on_busy_changed), self);
  g_signal_connect_swapped (self->session, "toast", G_CALLBACK (on_toast), self);
  g_signal_connect_swapped (self->session, "failed", G_CALLBACK (on_failed), self);
  g_signal_connect_swapped (self->session, "figure-chosen", G_CALLBACK (on_figure_chosen), self);
}

static void
tw_window_init (TwWindow *self)
{
  GtkDropTarget *drop = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
  g_autoptr (GPropertyAction) sidebar = NULL;

  self->session = tw_session_new (GTK_WINDOW (self));
  gtk_widget_init_template (GTK_WIDGET (self));
  connect_session (self);

  sidebar = g_property_action_new ("sidebar", self->sidebar_flap, "reveal-flap");
  g_action_map_add_action (G_ACTION_MAP (self), G_ACTION (sidebar));
  tw_window_add_actions (self);
  g_signal_connect_swapped (drop, "drop", G_CALLBACK (tw_window_accept_drop), self);
  gtk_widget_add_controller (GTK_WIDGET (self->toasts), GTK_EVENT_CONTROLLER (drop));

  gtk_window_set_default_size (GTK_WINDOW (self), tw_settings_get_int ("width", 1340),
                               tw_settings_get_int ("height", 800));
  if (tw_settings_get_int ("maximized", FALSE))
    gtk_window_maximize (GTK_WINDOW (self));
  on_session_changed (self);
}

TwWindow *
tw_window_new (GtkApplication *application)
{
  return g_object_new (TW_TYPE_WINDOW, "application", application, NULL);
}

TwSession *
tw_window_get_session (TwWindow *self)
{
  return self->session;
}

GtkWidget *
tw_window_get_page (TwWindow *self)
{
  return gtk_stack_get_visible_child (self->pages);
}
