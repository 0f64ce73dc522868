/* One open ledger and the user's view of it, which every page and dialog of a window shares.
 *
 * Signals:
 *   changed         a new state, or none, or another party
 *   busy-changed    loading has begun or ended
 *   toast           an AdwToast to show
 *   failed          a heading and a GError to show
 *   figure-chosen   a TwLedgerState, and one of its TwFigure whose working is wanted */
#pragma once

#include <adwaita.h>

#include "tw-job.h"

#define TW_TYPE_SESSION (tw_session_get_type ())
G_DECLARE_FINAL_TYPE (TwSession, tw_session, TW, SESSION, GObject)

/* A session that belongs to @window. */
TwSession *tw_session_new (GtkWindow *window);

/* The session of the window that holds @widget, or that its dialog is transient for. */
TwSession *tw_session_for_widget (gpointer widget);

/* With TW_LEDGER_CREATE the file need not exist. One that cannot be written is opened for reading. */
void tw_session_open (TwSession *self, const char *path, TwLedgerMode mode);
void tw_session_close (TwSession *self);

/* NULL if no ledger is open or opening. */
const char *tw_session_get_path (TwSession *self);

/* Both are NULL until the ledger has loaded, and a large one is without a state again while it is read
 * afresh. Take a reference to keep a ledger state past the next change. */
TwLedgerState *tw_session_get_ledger_state (TwSession *self);
TwLedger *tw_session_get_ledger (TwSession *self);

gboolean tw_session_is_busy (TwSession *self);

/* Whether the ledger has failed verification. That stands until it is closed. */
gboolean tw_session_is_altered (TwSession *self);
void tw_session_mark_altered (TwSession *self);

/* Takes every page back. TW_DATE_NONE and TW_LATEST_ENTRY return to the present. */
void tw_session_travel (TwSession *self, TwDate as_of, guint entry);

/* Whether the state is of another day than today, or of an earlier entry. */
gboolean tw_session_is_travelling (TwSession *self);

/* NULL stands for every party. */
const char *tw_session_get_party (TwSession *self);
void tw_session_set_party (TwSession *self, const char *party);

/* Whether the ledger is writable and is seen at its last entry. */
gboolean tw_session_is_editable (TwSession *self);

/* The same, and as of today: a sign-off or a filing is dated today, and would not show on an earlier day. */
gboolean tw_session_can_record_today (TwSession *self);

/* @error is NULL if the rows were recorded. @problems holds TwProblem: refusals, warnings and notes. */
typedef void (*TwRecordedFunc) (gpointer owner, const GPtrArray *problems, const GError *error);

/* Takes @batch and adds its rows as one entry, off the main thread, then names them beside an Undo button.
 * Without @recorded, a refusal is shown to the user. @owner is a GObject, or NULL. */
void tw_session_record (TwSession *self, TwBatch *batch, TwRecordedFunc recorded, gpointer owner);

/* Likewise takes out a row that was typed in, with its corrections. */
void tw_session_remove (TwSession *self, const TwRow *row, TwRecordedFunc removed, gpointer owner);

/* For whoever adds an entry in another way: reloads, and shows @message with an Undo button. */
void tw_session_entry_added (TwSession *self, guint entry, const char *message);

/* Connects @dialog to "changed", swapped. It promises to hold no part of a book while there is no state, so
 * that a large book can go before the next is made. Under any other dialog the old one stays. */
void tw_session_add_follower (TwSession *self, gpointer dialog, GCallback on_changed);

/* @note, which may be NULL, is kept with the new entry. */
void tw_session_undo (TwSession *self, guint entry, const char *note);

/* A passing message. It is plain text. */
void tw_session_say (TwSession *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* An error that the user must acknowledge. */
void tw_session_fail (TwSession *self, const char *heading, const GError *error);

void tw_session_show_working (TwSession *self, TwLedgerState *state, TwFigure *figure);
