/* Asking the user for files. */
#pragma once

#include <gtk/gtk.h>

typedef enum
{
  TW_CHOOSE_LEDGER,
  TW_CHOOSE_FILES,
  TW_CHOOSE_FOLDER,
} TwChoose;

/* @paths holds at least one. It is not called if the user cancels, or if @widget has left its window. */
typedef void (*TwChosenFunc) (gpointer widget, const char *const *paths);

void tw_choose_to_open (gpointer widget, TwChoose what, const char *title, TwChosenFunc chosen);

/* @endings, such as "csv", is NULL-terminated. The first is offered, and the path ends with one of them.
 * With NULL, any name will do. */
void tw_choose_to_save (gpointer widget, const char *title, const char *stem, const char *const *endings,
                        TwChosenFunc chosen);

/* The same for a file that has a name already, and is to keep its ending. */
void tw_choose_to_save_as (gpointer widget, const char *title, const char *name, TwChosenFunc chosen);

/* The system's chooser cannot be driven from a test, so the next question gets @path without being shown. */
void tw_chooser_answer_next (const char *path);
