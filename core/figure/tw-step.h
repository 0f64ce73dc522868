/* A figure's working as people read it: named steps, each a formula over further named steps. */
#pragma once

#include "figure/tw-address.h"
#include "figure/tw-figure.h"

typedef struct
{
  char *label;            /* translated: "Support Rate, Q4 2022" */
  const char *clause;     /* NULL if none is cited */
  char *formula;          /* "302,185.44 kWh × 16.9983p/kWh ÷ 100, rounded"; NULL for an input */
  char *note;             /* translated; for a missing input, what to import; may be NULL */
  const TwSource *source; /* the file that said it, or NULL */
  guint line;
  const TwReading *reading; /* the reading that it rests on directly, or NULL */
  const char *choice;
  const TwAddress *address; /* NULL unless it is published */
  GPtrArray *terms;         /* the named TwFigure that it is worked from; each has a step of its own */
} TwStep;

TwStep *tw_step_new (TwFigure *figure);
void tw_step_free (TwStep *step);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwStep, tw_step_free)

/* Whether its step has terms, without working them out. */
gboolean tw_figure_has_terms (const TwFigure *figure);

/* Whether it is a missing input itself, rather than something that rests on one. */
gboolean tw_figure_is_missing (const TwFigure *figure);

char *tw_figure_dup_label (const TwFigure *figure);
const char *tw_figure_get_clause (const TwFigure *figure);
const TwAddress *tw_figure_get_address (const TwFigure *figure);

/* What must be imported before any of @figures is complete: distinct phrases that belong to the working. */
GPtrArray *tw_figures_missing_inputs (TwFigure *const *figures, gsize n_figures);

/* One sentence that names the first few of them for one figure. */
char *tw_figure_dup_missing_text (TwFigure *figure);
