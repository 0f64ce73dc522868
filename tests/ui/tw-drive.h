/* Uses the real window as a person would: by what its controls say. */
#pragma once

#include "tw-inspect.h"

/* Starts the application with settings of its own, and no animations. It needs a display. */
void tw_drive_start (void);

/* A window of this size that has finished loading @path, or shows the start page if that is NULL. */
TwWindow *tw_drive_open (const char *path, int width, int height);

/* Closes the window and its dialogs. */
void tw_drive_close (TwWindow *window);

/* Runs the main loop until every job has ended and the screen has stopped changing. */
void tw_drive_settle (void);

/* Waits only for each window to be drawn once. */
void tw_drive_await_frames (void);

TwLedgerState *tw_drive_state (TwWindow *window);

/* The dialog over @window; NULL if there is none. */
GtkWidget *tw_drive_dialog (gpointer window);

/* The widgets of @type that are showing within @root, in order. */
GPtrArray *tw_drive_find_all (gpointer root, GType type);

/* The first of those with @words in or on it. There must be one. @words may be NULL. */
gpointer tw_drive_find (gpointer root, GType type, const char *words);

/* Everything that can be read within @root, a line for each label and cell. */
char *tw_drive_read (gpointer root);

#define tw_assert_shows(root, words) tw_drive_check_text (G_STRLOC, root, words, TRUE)
#define tw_assert_hides(root, words) tw_drive_check_text (G_STRLOC, root, words, FALSE)
void tw_drive_check_text (const char *place, gpointer root, const char *words, gboolean is_expected);

/* Each of these settles afterwards. */
void tw_drive_press (gpointer root, const char *words); /* a button or a row, which must be sensitive */
void tw_drive_type (gpointer root, const char *title, const char *text);
void tw_drive_choose (gpointer root, const char *title, const char *choice);
void tw_drive_act (gpointer widget, const char *action);
void tw_drive_key (gpointer window, const char *key); /* such as "Tab" or "<Control>f" */
void tw_drive_go (TwWindow *window, const char *place);
void tw_drive_travel (TwWindow *window, TwDate as_of, guint entry);
GtkWidget *tw_drive_add_record (TwWindow *window, const char *sheet); /* returns its form */
void tw_drive_sort (gpointer table, const char *heading);             /* greatest first */

/* Selects and activates the first row with @words in a list or a table. */
void tw_drive_activate_row (gpointer root, const char *words);

/* A picture of @window, with any dialog drawn over it. */
void tw_drive_photograph (gpointer window, const char *path);

/* Fails the test, and prints what can be read within @root. */
void tw_drive_give_up (gpointer root, const char *format, ...) G_GNUC_NORETURN G_GNUC_PRINTF (2, 3);

/* Adds @text, as a file called @name, to the ledger at @path, as another program would. */
void tw_drive_import (const char *path, const char *name, const char *text);
