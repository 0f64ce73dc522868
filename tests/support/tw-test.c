#include "tw-test.h"

#include "base/tw-system.h"
#include "schemes/tw-schemes.h"

#include <glib/gstdio.h>
#include <locale.h>

const char tw_test_program[] = TW_BUILD_ROOT "/app/tallywatt";

static char *scratch_folder;

static void
remove_tree (const char *path)
{
  if (!g_file_test (path, G_FILE_TEST_IS_SYMLINK) && g_file_test (path, G_FILE_TEST_IS_DIR))
    {
      g_chmod (path, 0700);
      g_autoptr (GPtrArray) names = tw_list_folder (path, NULL);

      for (guint i = 0; names != NULL && i < names->len; i++)
        {
          g_autofree char *child = g_build_filename (path, names->pdata[i], NULL);

          remove_tree (child);
        }
    }
  (void)g_remove (path);
}

static void
remove_scratch_folder (void)
{
  remove_tree (scratch_folder);
}

void
tw_test_init (int *argc, char ***argv)
{
  g_setenv ("LC_ALL", "C.UTF-8", TRUE);
  g_unsetenv ("LANGUAGE");
  (void)setlocale (LC_ALL, "");
  g_test_init (argc, argv, NULL);
#ifdef G_OS_WIN32
  tw_system_init ();

  /* GTK warns that Wine has no keyboard layouts. */
  g_log_set_always_fatal (G_LOG_LEVEL_ERROR | G_LOG_LEVEL_CRITICAL);
#endif

  scratch_folder = g_dir_make_tmp ("tallywatt-test-XXXXXX", NULL);
  g_assert_nonnull (scratch_folder);
  g_assert_cmpint (atexit (remove_scratch_folder), ==, 0);
}

static gboolean
add_rows (TwFacts *facts, const char *name, const char *rows, GError **error)
{
  const TwSheet *sheet = tw_catalogue_sheet (tw_catalogue (), name);
  g_autofree char *source = g_strconcat (name, ".csv", NULL);

  g_assert_nonnull (sheet);
  return tw_facts_add_canonical (facts, sheet, source, rows, error);
}

void
tw_test_facts_add (TwFacts *facts, const char *sheet, const char *rows)
{
  g_autoptr (GError) error = NULL;

  add_rows (facts, sheet, rows, &error);
  g_assert_no_error (error);
}

TwFacts *
tw_test_facts (const char *sheet, ...)
{
  TwFacts *facts = tw_facts_new (tw_catalogue ());
  va_list arguments;

  va_start (arguments, sheet);
  for (; sheet != NULL; sheet = va_arg (arguments, const char *))
    tw_test_facts_add (facts, sheet, va_arg (arguments, const char *));
  va_end (arguments);

  return facts;
}

char *
tw_test_refusal (const char *sheet, const char *rows)
{
  g_autoptr (TwFacts) facts = tw_facts_new (tw_catalogue ());
  g_autoptr (GPtrArray) problems = tw_problems_new ();
  g_autoptr (GError) error = NULL;

  if (!add_rows (facts, sheet, rows, &error))
    return g_strdup (error->message);

  for (const TwVocabulary *const *at = tw_catalogue ()->vocabularies; *at != NULL; at++)
    if ((*at)->review != NULL)
      (*at)->review (facts, problems);
  TW_FOR_EACH (const TwProblem, problem, problems)
    if (problem->severity == TW_SEVERITY_ERROR)
      return tw_problem_text (problem);

  return NULL;
}

TwDate
tw_test_date (const char *text)
{
  TwDate date = tw_date_parse (text, -1);

  g_assert_cmpint (date, !=, TW_DATE_NONE);
  return date;
}

TwBook *
tw_test_book (TwFacts *facts, const char *as_of)
{
  g_autoptr (GError) error = NULL;
  TwBook *book = tw_book_new (facts, tw_schemes (), tw_test_date (as_of), &error);

  g_assert_no_error (error);
  return book;
}

TwFigure *
tw_test_figure (TwBook *book, const char *address)
{
  g_autoptr (TwArena) arena = tw_arena_new ();
  g_autoptr (GError) error = NULL;
  TwAddress parsed;

  tw_address_parse (&parsed, address, tw_catalogue (), arena, &error);
  g_assert_no_error (error);

  return tw_book_find (book, &parsed);
}

void
tw_test_check_figure (const char *place, TwBook *book, const char *address, const char *expected)
{
  TwFigure *figure = tw_test_figure (book, address);
  TwText text = figure != NULL ? tw_figure_plain_text (figure) : (TwText){ "absent" };
  const char *found = figure != NULL && !tw_figure_is_known (figure) ? "incomplete" : text.text;
  TwDecimal number = tw_decimal_parse (expected, -1);

  if (tw_decimal_is_none (number) ? !g_str_equal (found, expected)
                                  : !tw_decimal_equal (number, tw_decimal_parse (found, -1)))
    g_error ("%s: %s is %s, not %s", place, address, found, expected);
}

void
tw_test_compare_strings (const char *file, int line, const char *function, const char *expression,
                         const char *left, const char *relation, const char *right, const gboolean holds[3])
{
  int order = g_strcmp0 (left, right);

  if (!holds[(order >= 0) + (order > 0)])
    g_assertion_message_cmpstr (G_LOG_DOMAIN, file, line, function, expression, left, relation, right);
}

void
tw_test_check_contains (const char *place, const char *text, const char *part)
{
  if (text == NULL || strstr (text, part) == NULL)
    g_error ("%s: \"%s\" is not in:\n%s", place, part, text != NULL ? text : "(nothing)");
}

char *
tw_test_path (const char *name)
{
  g_autofree char *test = g_strdelimit (g_strdup (g_test_get_path ()), "/", '-');
  char *path = g_build_filename (scratch_folder, test + 1, name, NULL);
  g_autofree char *folder = g_path_get_dirname (path);

  g_assert_cmpint (g_mkdir_with_parents (folder, 0755), ==, 0);
  return path;
}

char *
tw_test_file (const char *name, const char *content)
{
  char *path = tw_test_path (name);

  g_assert_true (g_file_set_contents_full (path, content, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0644, NULL));
  return path;
}

char *
tw_test_source_path (const char *relative)
{
  return g_build_filename (TW_SOURCE_ROOT, relative, NULL);
}

char *
tw_test_public_path (const char *relative)
{
  const char *folder = g_getenv ("TALLYWATT_PUBLIC_FILES");
  g_autofree char *path = folder != NULL ? g_build_filename (folder, relative, NULL) : NULL;

  if (path != NULL && g_file_test (path, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&path);

  g_test_skip_printf ("%s is not under TALLYWATT_PUBLIC_FILES", relative);
  return NULL;
}

TwRan *
tw_test_run (const char *argument, ...)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autoptr (GError) error = NULL;
  TwRan *ran = g_new0 (TwRan, 1);
  va_list arguments;
  int status;

  g_strv_builder_add (builder, tw_test_program);
  va_start (arguments, argument);
  for (; argument != NULL; argument = va_arg (arguments, const char *))
    g_strv_builder_add (builder, argument);
  va_end (arguments);

  g_auto (GStrv) words = g_strv_builder_end (builder);

  g_spawn_sync (NULL, words, NULL, G_SPAWN_DEFAULT, NULL, NULL, &ran->out, &ran->err, &status, &error);
  g_assert_no_error (error);
  g_spawn_check_wait_status (status, &error);
  ran->status = error != NULL ? error->code : 0;

  /* On Windows a crash is only a larger status. */
  if ((error != NULL && error->domain != G_SPAWN_EXIT_ERROR) || (guint)ran->status > 2
      || strstr (ran->err, "Sanitizer") != NULL || strstr (ran->err, "runtime error") != NULL)
    g_error ("tallywatt %s broke down:\n%s", words[1], ran->err);

  return ran;
}

void
tw_ran_free (TwRan *ran)
{
  g_free (ran->out);
  g_free (ran->err);
  g_free (ran);
}
