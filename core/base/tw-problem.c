#include "base/tw-problem.h"

static void
problem_free (gpointer data)
{
  TwProblem *problem = data;

  g_free (problem->source);
  g_free (problem->cause);
  g_free (problem->remedy);
  g_free (problem);
}

GPtrArray *
tw_problems_new (void)
{
  return g_ptr_array_new_with_free_func (problem_free);
}

void
tw_problems_add (GPtrArray *problems, TwSeverity severity, const char *source, guint line, const char *format,
                 ...)
{
  TwProblem *problem = g_new0 (TwProblem, 1);
  va_list arguments;

  va_start (arguments, format);
  *problem = (TwProblem){ severity, g_strdup (source), line, g_strdup_vprintf (format, arguments), NULL };
  va_end (arguments);

  /* The last break, since the cause may quote a cell that has breaks of its own. */
  char *line_end = strrchr (problem->cause, '\n');

  if (line_end != NULL)
    {
      problem->remedy = g_strdup (line_end + 1);
      *line_end = '\0';
    }

  g_ptr_array_add (problems, problem);
}

guint
tw_problems_count (const GPtrArray *problems, TwSeverity severity)
{
  guint count = 0;

  TW_FOR_EACH (const TwProblem, problem, problems)
    count += problem->severity == severity;

  return count;
}

static void
append_printable (GString *text, const char *words)
{
  g_autofree char *printable = tw_printable (words);

  g_string_append (text, printable);
}

char *
tw_problem_text (const TwProblem *problem)
{
  GString *text = g_string_new (NULL);

  if (problem->source != NULL)
    {
      append_printable (text, problem->source);
      if (problem->line > 0)
        g_string_append_printf (text, ":%u", problem->line);
      g_string_append (text, ": ");
    }

  append_printable (text, problem->cause);
  if (problem->remedy != NULL)
    append_printable (g_string_append_c (text, '\n'), problem->remedy);

  return g_string_free (text, FALSE);
}
