#include "tw-session.h"

#include "history/tw-opening-check.h"
#include "schemes/tw-schemes.h"
#include "store/tw-author.h"
#include "tw-settings.h"

#define WATCH_SECONDS 2

struct _TwSession
{
  GObject parent_instance;

  char *path;
  TwLedgerMode mode;
  TwDate as_of; /* TW_DATE_NONE follows the clock */
  guint entry;
  char *party;

  TwLedger *ledger; /* NULL until it has loaded */
  TwLedgerState *state;
  GCancellable *loading;   /* NULL unless a ledger state is on its way */
  gboolean is_outdated;    /* that state is no longer the one wanted */
  gboolean has_been_large; /* an earlier day's book may be small, though the next is not */
  gboolean is_altered;
  guint watch;
};

enum
{
  CHANGED,
  BUSY_CHANGED,
  TOAST,
  FAILED,
  FIGURE_CHOSEN,
  N_SIGNALS,
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE (TwSession, tw_session, G_TYPE_OBJECT)

static void reload (TwSession *self);

typedef struct
{
  char *path;
  TwLedgerMode mode;
  TwLedger *ledger;
  TwDate as_of;
  guint entry;
  TwLedgerState *state;
} Load;

static void
load_free (gpointer data)
{
  g_autofree Load *load = data;

  g_free (load->path);
  g_clear_pointer (&load->ledger, tw_ledger_unref);
  g_clear_pointer (&load->state, tw_ledger_state_unref);
}

static gboolean
load_work (TwLedgerState *none, gpointer data, GError **error)
{
  Load *load = data;
  g_autoptr (GError) refusal = NULL;

  if (load->ledger == NULL && load->mode == TW_LEDGER_WRITE)
    load->ledger = tw_ledger_open (load->path, TW_LEDGER_WRITE, tw_catalogue (), &refusal);

  /* Reading would only wait as long again. */
  if (refusal != NULL && g_error_matches (refusal, TW_ERROR, TW_ERROR_BUSY))
    return tw_fail (error, TW_ERROR_BUSY, "%s", refusal->message);
  if (load->ledger == NULL)
    load->ledger = tw_ledger_open (load->path, load->mode == TW_LEDGER_WRITE ? TW_LEDGER_READ : load->mode,
                                   tw_catalogue (), error);
  if (load->ledger != NULL)
    load->state = tw_ledger_state_new (load->ledger, load->as_of, load->entry, error);

  return load->state != NULL;
}

static void
keep_party_if_present (TwSession *self)
{
  TW_FOR_EACH (const TwParty, party, self->state->suppliers)
    if (g_strcmp0 (party->party, self->party) == 0)
      return;

  g_clear_pointer (&self->party, g_free);
}

static void
load_done (gpointer owner, TwLedgerState *none, gpointer data, const GError *error)
{
  TwSession *self = owner;
  Load *load = data;
  G_GNUC_UNUSED g_autoptr (TwLedgerState) previous = NULL;

  g_clear_object (&self->loading);
  if (self->is_outdated)
    {
      reload (self);
      return;
    }

  /* Figures that can no longer be read from the file must not stay on show. */
  if (error != NULL)
    {
      tw_session_close (self);
      tw_session_fail (self, _ ("Could Not Open the Ledger"), error);
      return;
    }

  previous = self->state;
  self->state = g_steal_pointer (&load->state);
  self->has_been_large |= self->state->is_large;
  keep_party_if_present (self);
  if (self->ledger == NULL)
    {
      self->ledger = tw_ledger_ref (self->state->ledger);
      tw_opening_check_start (self);
    }
  g_signal_emit (self, signals[BUSY_CHANGED], 0);
  g_signal_emit (self, signals[CHANGED], 0);
}

static TwDate
wanted_day (TwSession *self)
{
  return self->as_of != TW_DATE_NONE ? self->as_of : tw_date_today ();
}

static gboolean
has_dialog (TwSession *self, gboolean counts_followers)
{
  GListModel *windows = gtk_window_get_toplevels ();

  for (guint i = 0; i < g_list_model_get_n_items (windows); i++)
    {
      g_autoptr (GtkWindow) window = g_list_model_get_item (windows, i);

      if (gtk_window_get_modal (window) && gtk_widget_get_visible (GTK_WIDGET (window))
          && tw_session_for_widget (window) == self
          && (counts_followers || g_object_get_data (G_OBJECT (window), "tw-follower") == NULL))
        return TRUE;
    }

  return FALSE;
}

/* A large book goes before the next is made, unless a dialog is using it. */
static void
make_room (TwSession *self)
{
  if (self->state == NULL || !self->has_been_large || has_dialog (self, FALSE))
    return;

  g_clear_pointer (&self->state, tw_ledger_state_unref);
  g_signal_emit (self, signals[CHANGED], 0);
}

/* One load at a time: each needs the memory of a whole book. */
static void
reload (TwSession *self)
{
  static const TwJob job = { load_work, load_done, load_free };
  Load *load;

  self->is_outdated = self->loading != NULL;
  if (self->is_outdated || self->path == NULL)
    return;

  load = g_new0 (Load, 1);
  load->path = g_strdup (self->path);
  load->mode = self->mode;
  load->ledger = self->ledger != NULL ? tw_ledger_ref (self->ledger) : NULL;
  load->as_of = wanted_day (self);
  load->entry = self->entry;
  make_room (self);
  tw_job_start (&job, self, NULL, load, tw_jobs_supersede (&self->loading));
  g_signal_emit (self, signals[BUSY_CHANGED], 0);
}

void
tw_session_add_follower (TwSession *self, gpointer dialog, GCallback on_changed)
{
  g_object_set_data (dialog, "tw-follower", dialog);
  g_signal_connect_swapped (self, "changed", on_changed, dialog);
}

/* Notices an import by another program, and midnight. A large ledger waits until no dialog is using it. */
static gboolean
watch (gpointer data)
{
  TwSession *self = data;

  if (self->state != NULL && tw_jobs_running () == 0 && !(self->has_been_large && has_dialog (self, TRUE))
      && (tw_ledger_has_changed (self->state->ledger) || self->state->as_of != wanted_day (self)))
    reload (self);

  return G_SOURCE_CONTINUE;
}

static void
forget_ledger (TwSession *self)
{
  tw_jobs_cancel (&self->loading);
  g_clear_handle_id (&self->watch, g_source_remove);
  g_clear_pointer (&self->path, g_free);
  g_clear_pointer (&self->party, g_free);
  g_clear_pointer (&self->state, tw_ledger_state_unref);
  g_clear_pointer (&self->ledger, tw_ledger_unref);
  self->has_been_large = FALSE;
  self->is_altered = FALSE;
  self->as_of = TW_DATE_NONE;
  self->entry = TW_LATEST_ENTRY;
}

static void
tw_session_dispose (GObject *object)
{
  forget_ledger (TW_SESSION (object));

  G_OBJECT_CLASS (tw_session_parent_class)->dispose (object);
}

static guint
new_signal (const char *name, guint n_parameters, GType first, GType second)
{
  return g_signal_new (name, TW_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                       n_parameters, first, second);
}

static void
tw_session_class_init (TwSessionClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = tw_session_dispose;

  signals[CHANGED] = new_signal ("changed", 0, 0, 0);
  signals[BUSY_CHANGED] = new_signal ("busy-changed", 0, 0, 0);
  signals[TOAST] = new_signal ("toast", 1, ADW_TYPE_TOAST, 0);
  signals[FAILED] = new_signal ("failed", 2, G_TYPE_STRING, G_TYPE_ERROR);
  signals[FIGURE_CHOSEN] = new_signal ("figure-chosen", 2, G_TYPE_POINTER, G_TYPE_POINTER);
}

static void
tw_session_init (TwSession *self)
{
  self->entry = TW_LATEST_ENTRY;
}

TwSession *
tw_session_new (GtkWindow *window)
{
  TwSession *self = g_object_new (TW_TYPE_SESSION, NULL);
  g_autofree char *author = tw_settings_dup_author ();

  tw_author_set (author);
  g_object_set_data_full (G_OBJECT (window), "tw-session", self, g_object_unref);

  return self;
}

TwSession *
tw_session_for_widget (gpointer widget)
{
  for (GtkWindow *window = GTK_WINDOW (gtk_widget_get_root (widget)); window != NULL;
       window = gtk_window_get_transient_for (window))
    {
      TwSession *session = g_object_get_data (G_OBJECT (window), "tw-session");

      if (session != NULL)
        return session;
    }

  return NULL;
}

void
tw_session_open (TwSession *self, const char *path, TwLedgerMode mode)
{
  char *whole_path = g_canonicalize_filename (path, NULL);

  forget_ledger (self);
  self->path = whole_path;
  self->mode = mode;
  self->watch = g_timeout_add_seconds (WATCH_SECONDS, watch, self);
  reload (self);
  g_signal_emit (self, signals[CHANGED], 0);
}

void
tw_session_close (TwSession *self)
{
  forget_ledger (self);
  g_signal_emit (self, signals[BUSY_CHANGED], 0);
  g_signal_emit (self, signals[CHANGED], 0);
}

const char *
tw_session_get_path (TwSession *self)
{
  return self->path;
}

TwLedgerState *
tw_session_get_ledger_state (TwSession *self)
{
  return self->state;
}

TwLedger *
tw_session_get_ledger (TwSession *self)
{
  return self->ledger;
}

gboolean
tw_session_is_busy (TwSession *self)
{
  return self->loading != NULL;
}

gboolean
tw_session_is_altered (TwSession *self)
{
  return self->is_altered;
}

void
tw_session_mark_altered (TwSession *self)
{
  self->is_altered = TRUE;
  g_signal_emit (self, signals[CHANGED], 0);
}

void
tw_session_travel (TwSession *self, TwDate as_of, guint entry)
{
  gboolean is_last = self->state != NULL && entry >= self->state->history->len;

  self->as_of = as_of == tw_date_today () ? TW_DATE_NONE : as_of;
  self->entry = is_last ? TW_LATEST_ENTRY : entry;
  reload (self);
}

gboolean
tw_session_is_travelling (TwSession *self)
{
  return self->state != NULL
         && (self->state->as_of != tw_date_today () || !tw_ledger_state_is_latest (self->state));
}

const char *
tw_session_get_party (TwSession *self)
{
  return self->party;
}

void
tw_session_set_party (TwSession *self, const char *party)
{
  if (g_strcmp0 (party, self->party) == 0)
    return;

  g_free (self->party);
  self->party = g_strdup (party);
  g_signal_emit (self, signals[CHANGED], 0);
}

gboolean
tw_session_is_editable (TwSession *self)
{
  return self->state != NULL && self->state->is_writable && tw_ledger_state_is_latest (self->state);
}

gboolean
tw_session_can_record_today (TwSession *self)
{
  return tw_session_is_editable (self) && !tw_session_is_travelling (self);
}

void
tw_session_entry_added (TwSession *self, guint entry, const char *message)
{
  g_autofree char *markup = g_markup_escape_text (message, -1);
  g_autoptr (AdwToast) toast = adw_toast_new (markup);

  if (entry != 0)
    {
      adw_toast_set_button_label (toast, _ ("_Undo"));
      adw_toast_set_detailed_action_name (toast, "win.undo-entry");
      adw_toast_set_action_target (toast, "u", entry);
      reload (self);
    }

  g_signal_emit (self, signals[TOAST], 0, toast);
}

void
tw_session_say (TwSession *self, const char *format, ...)
{
  g_autofree char *message = NULL;
  va_list arguments;

  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  tw_session_entry_added (self, 0, message);
}

void
tw_session_fail (TwSession *self, const char *heading, const GError *error)
{
  g_signal_emit (self, signals[FAILED], 0, heading, error);
}

void
tw_session_show_working (TwSession *self, TwLedgerState *state, TwFigure *figure)
{
  g_signal_emit (self, signals[FIGURE_CHOSEN], 0, state, figure);
}
