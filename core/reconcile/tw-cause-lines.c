/* Causes that are tested by working the figure again with one thing wrong in it. The rules mark the lines
 * and the inputs that could be mistaken; nothing here knows what they are. */

#include "reconcile/tw-cause.h"

static gboolean
is_line (const TwFigure *figure, gconstpointer root)
{
  return figure != root && tw_figure_is_line (figure);
}

TwOutline
tw_suspect_outline_lines (const TwSuspect *suspect)
{
  return tw_figure_outline (suspect->scratch, suspect->computed, &suspect->comparison->address, is_line,
                            suspect->computed);
}

static gboolean
reproduced_with_line (const TwSuspect *suspect, TwFigure *line, TwFigure *instead)
{
  return tw_suspect_is_reproduced (suspect, tw_outline_rework (&suspect->lines, line, instead));
}

/* The first line that reproduces the stated amount if it is counted @times. */
static char *
try_counting_line (const TwSuspect *suspect, int times, const char *format)
{
  TwFigure *factor = tw_figure_count (suspect->scratch, times);

  TW_FOR_EACH (TwFigure, line, suspect->lines.found)
    if (tw_figure_is_known (line) && reproduced_with_line (suspect, line, tw_figure_times (factor, line)))
      {
        g_autofree char *label = tw_figure_dup_label (line);
        g_autofree char *citation = tw_suspect_dup_citation (suspect, line);

        return g_strdup_printf (format, tw_figure_text (line).text, label, citation);
      }

  return NULL;
}

char *
tw_try_missing_line (const TwSuspect *suspect)
{
  return try_counting_line (suspect, 0, _ ("The statement left out %s: the line \"%s\"%s."));
}

char *
tw_try_repeated_line (const TwSuspect *suspect)
{
  return try_counting_line (suspect, 2, _ ("The statement counted %s twice: the line \"%s\"%s."));
}

/* One way of slipping. With no value, each input takes the first thing that it could be mistaken for,
 * after passing over some. */
typedef struct
{
  TwSlip slip;
  const TwFigure *value;
  guint n_passed_over;

  /* The first change that was made, for the sentence. */
  TwFigure *right;
  TwFigure *wrong;
} Mistake;

static gboolean
can_slip (const TwFigure *figure, gconstpointer data)
{
  guint n_wrong;

  tw_figure_get_slips (figure, *(const TwSlip *)data, &n_wrong);

  return n_wrong > 0;
}

static gboolean
same_value (const TwFigure *a, const TwFigure *b)
{
  return tw_figure_is_known (a) && tw_figure_is_known (b) && tw_figure_compare (a, b) == 0;
}

static TwFigure *
make_mistake (TwFigure *figure, gpointer data)
{
  Mistake *mistake = data;
  guint n_wrong;
  TwFigure *const *wrong = tw_figure_get_slips (figure, mistake->slip, &n_wrong);

  for (guint i = mistake->n_passed_over; i < n_wrong; i++)
    if ((mistake->value == NULL || same_value (wrong[i], mistake->value)) && !same_value (wrong[i], figure))
      {
        if (mistake->right == NULL)
          {
            mistake->right = figure;
            mistake->wrong = wrong[i];
          }
        return wrong[i];
      }

  return n_wrong > 0 || !tw_figure_may_slip (figure, mistake->slip) ? figure : NULL;
}

/* The distinct values that could have been used beneath @figure. */
static GPtrArray *
wrong_values (const TwSuspect *suspect, TwFigure *figure, TwSlip slip)
{
  g_autoptr (GPtrArray) inputs = tw_figure_search (figure, &suspect->comparison->address, can_slip, &slip);
  GPtrArray *values = g_ptr_array_new ();

  TW_FOR_EACH (const TwFigure, input, inputs)
    {
      guint n_wrong;
      TwFigure *const *wrong = tw_figure_get_slips (input, slip, &n_wrong);

      for (guint i = 0; i < n_wrong; i++)
        if (tw_figure_is_known (wrong[i])
            && !g_ptr_array_find_with_equal_func (values, wrong[i], (GEqualFunc)same_value, NULL))
          g_ptr_array_add (values, wrong[i]);
    }

  return values;
}

/* Whether @mistake, made throughout @scope, reproduces the stated amount. @scope is the figure or a line. */
static gboolean
reproduced_by (const TwSuspect *suspect, TwFigure *scope, Mistake *mistake)
{
  TwFigure *mistaken =
      tw_figure_rework (suspect->scratch, scope, &suspect->comparison->address, make_mistake, mistake);

  if (mistaken == scope)
    return FALSE;

  return scope == suspect->computed ? tw_suspect_is_reproduced (suspect, mistaken)
                                    : reproduced_with_line (suspect, scope, mistaken);
}

/* A wrong rate is one value used throughout; for other slips each input has a wrong value of its own. */
static gboolean
find_mistake_in (const TwSuspect *suspect, TwFigure *scope, Mistake *mistake)
{
  TwSlip slip = mistake->slip;

  *mistake = (Mistake){ slip };
  if (!tw_figure_may_slip (scope, slip))
    return FALSE;
  if (slip != TW_SLIP_WRONG_RATE)
    return reproduced_by (suspect, scope, mistake);

  g_autoptr (GPtrArray) values = wrong_values (suspect, scope, slip);

  TW_FOR_EACH (const TwFigure, value, values)
    {
      *mistake = (Mistake){ slip, value };
      if (reproduced_by (suspect, scope, mistake))
        return TRUE;
    }

  /* Or each line at a rate of its own, as when a whole month is priced from last year's table. */
  for (guint i = 0; scope == suspect->computed && i < values->len; i++)
    {
      *mistake = (Mistake){ slip, .n_passed_over = i };
      if (reproduced_by (suspect, scope, mistake))
        return TRUE;
    }
  return FALSE;
}

/* The line in which the slip was made, or the figure itself if it was made throughout. */
static TwFigure *
find_mistake (const TwSuspect *suspect, Mistake *mistake)
{
  if (find_mistake_in (suspect, suspect->computed, mistake))
    return suspect->computed;

  TW_FOR_EACH (TwFigure, line, suspect->lines.found)
    if (find_mistake_in (suspect, line, mistake))
      return line;

  return NULL;
}

/* @format takes the wrong value, its label, the right value, its label and the clause. */
static char *
try_slip (const TwSuspect *suspect, TwSlip slip, const char *format)
{
  Mistake mistake = { slip };
  TwFigure *scope = find_mistake (suspect, &mistake);

  if (scope == NULL)
    return NULL;

  g_autofree char *wrong = tw_figure_dup_label (mistake.wrong);
  g_autofree char *right = tw_figure_dup_label (mistake.right);
  g_autofree char *line = tw_figure_dup_label (scope);
  const char *clause = tw_figure_get_clause (scope) != NULL ? tw_figure_get_clause (scope)
                                                            : tw_figure_get_clause (suspect->computed);
  g_autofree char *sentence = g_strdup_printf (format, tw_figure_text (mistake.wrong).text, wrong,
                                               tw_figure_text (mistake.right).text, right, clause);

  if (scope == suspect->computed)
    return g_steal_pointer (&sentence);

  return g_strdup_printf (_ ("%s Only the line \"%s\" is affected."), sentence, line);
}

char *
tw_try_wrong_rate (const TwSuspect *suspect)
{
  return try_slip (suspect, TW_SLIP_WRONG_RATE,
                   _ ("The statement used %s (%s). The rate for these days is %s (%s), under %s."));
}

char *
tw_try_wrong_baseline (const TwSuspect *suspect)
{
  return try_slip (suspect, TW_SLIP_WRONG_BASELINE,
                   _ ("The statement measured the change from the first run, as in %s (%s). It should be "
                      "measured from the run before, %s (%s), under %s."));
}

char *
tw_try_default_used (const TwSuspect *suspect)
{
  return try_slip (
      suspect, TW_SLIP_DEFAULT_USED,
      _ ("The statement used %s (%s), although the supplier gave %s (%s), which applies under %s."));
}
