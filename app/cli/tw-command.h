/* What the commands share. Each lives in its own file and has one line in main.c's table. */
#pragma once

#include "figure/tw-book.h"
#include "intake/cell/tw-spelling.h"
#include "report/table/tw-export.h"
#include "store/tw-ledger.h"

typedef enum
{
  TW_EXIT_WELL = 0,
  TW_EXIT_FINDING = 1, /* a difference, a breach, a broken seal */
  TW_EXIT_FAILED = 2,  /* the command could not do its job */
} TwExit;

/* Which of the shared options a command takes. */
typedef enum
{
  TW_TAKES_VIEW = 1 << 0,   /* --as-of, --at-entry */
  TW_TAKES_FORMAT = 1 << 1, /* --format */
  TW_TAKES_OUTPUT = 1 << 2, /* -o */
  TW_TAKES_AUTHOR = 1 << 3, /* --by, for a command that adds an entry */
  TW_TAKES_READING_OPTIONS = TW_TAKES_VIEW | TW_TAKES_FORMAT | TW_TAKES_OUTPUT,
} TwTakes;

typedef struct TwCommand TwCommand;

/* One run of a command. */
typedef struct
{
  const TwCommand *command;
  GStrv arguments; /* without the options; the first is usually the ledger */
  guint n_arguments;
  TwDate as_of;
  guint entry;
  TwFormat format;          /* from --format, or else from the ending of -o's name */
  const char *other_format; /* one of the command's own formats, if that was chosen */
  char *output;
  const char *author; /* as typed after --by; NULL if it was not */
} TwCall;

struct TwCommand
{
  const char *name;
  const char *usage;   /* "LEDGER [PREFIX]" */
  const char *summary; /* marked with N_() */
  const char *example; /* a whole command line */
  guint min_arguments;
  guint max_arguments;
  guint takes;
  const char *const *other_formats; /* such as "ics"; NULL-terminated, or NULL */
  const GOptionEntry *options;      /* its own; may be NULL */

  /* Returns TW_EXIT_FAILED if and only if it sets @error. */
  TwExit (*run) (const TwCall *call, GError **error);
};

/* The figures of the ledger named by the first argument, as the call's options see it. */
TwBook *tw_call_open_book (const TwCall *call, GError **error);

/* Results go to -o's file or to standard output. */
gboolean tw_call_write (const TwCall *call, GBytes *content, GError **error);
gboolean tw_call_write_text (const TwCall *call, const char *text, GError **error);
gboolean tw_call_write_table (const TwCall *call, const TwTable *table, GError **error);

gboolean tw_call_goes_to_terminal (const TwCall *call);

/* No colour and no width unless the result goes to a terminal. */
TwTerminal tw_call_terminal (const TwCall *call);

/* What was typed after a command's own @option. NULL is always allowed, and gives no period or no date.
 * A period is read as a cell is, so 01/02/2023 is February where @about, a set of TwAbout, wants a month. */
gboolean tw_option_period (const char *option, const char *typed, guint about, TwPeriod *period,
                           GError **error);
gboolean tw_option_choice (const char *option, const char *typed, const char *const *choices, GError **error);
gboolean tw_option_date (const char *option, const char *typed, TwDate *date, GError **error);

/* Lines on standard error, made safe for a terminal. */
void tw_note (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* A table and then its summary: below it for people, and on standard error for any other format. */
gboolean tw_call_write_summarised (const TwCall *call, const TwTable *table, const char *summary,
                                   GError **error);

/* The book's notes, on standard error. */
void tw_note_book (const TwBook *book);

/* Refuses a --party that the book does not know. @party may be NULL. */
gboolean tw_call_check_party (const TwBook *book, const char *party, GError **error);

/* Notes each TwFinding that is a gap in the ledger, and so no part of a result. */
void tw_note_gaps (const GPtrArray *findings);

/* Lists the book's findings on @topic, or on any if that is NULL, and gives the exit status for them. */
TwExit tw_call_write_findings (const TwCall *call, TwBook *book, const char *topic, GError **error);
