/* Something to tell the user about a line of their input: where, what, and what to do. */
#pragma once

#include "base/tw-base.h"

typedef enum
{
  TW_SEVERITY_NOTE,
  TW_SEVERITY_WARNING, /* accepted, but probably a mistake */
  TW_SEVERITY_ERROR,   /* nothing is imported */
} TwSeverity;

typedef struct
{
  TwSeverity severity;
  char *source; /* the file's name; NULL if it is about no one file */
  guint line;   /* 0 if it is about the whole file */
  char *cause;
  char *remedy; /* may be NULL */
} TwProblem;

/* An empty array of TwProblem that frees what it holds. */
GPtrArray *tw_problems_new (void);

/* The first line of the message is the cause, and the rest is the remedy. */
void tw_problems_add (GPtrArray *problems, TwSeverity severity, const char *source, guint line,
                      const char *format, ...) G_GNUC_PRINTF (5, 6);

guint tw_problems_count (const GPtrArray *problems, TwSeverity severity);

/* "volumes.csv:14: cause", with the remedy on a second line. Safe for a terminal. */
char *tw_problem_text (const TwProblem *problem);
