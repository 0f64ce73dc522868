/* Turns a command's words into a TwCall. */

#include "base/tw-system.h"
#include "intake/cell/tw-cell-reader.h"
#include "store/tw-author.h"
#include "tw-commands.h"
#include "tw-progress.h"

static const char *const format_names[] = {
  [TW_FORMAT_TABLE] = "table",
  [TW_FORMAT_CSV] = "csv",
  [TW_FORMAT_JSON] = "json",
  [TW_FORMAT_XLSX] = "xlsx",
  NULL,
};

/* The shared options, as they were typed. */
typedef struct
{
  char *as_of;
  char *entry;
  char *format;
  char *output;
  char *author;
} Typed;

static void
typed_clear (Typed *typed)
{
  g_free (typed->as_of);
  g_free (typed->entry);
  g_free (typed->format);
  g_free (typed->output);
  g_free (typed->author);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Typed, typed_clear)

static char *
list_formats (const TwCommand *command)
{
  g_autofree char *usual = g_strjoinv ("|", (GStrv)format_names);
  g_autofree char *own =
      command->other_formats != NULL ? g_strjoinv ("|", (GStrv)command->other_formats) : NULL;

  return g_strjoin ("|", usual, own, NULL);
}

static void
add_shared_options (GOptionContext *context, const TwCommand *command, Typed *typed, const char *formats)
{
  const GOptionEntry view[] = {
    { "as-of", 0, 0, G_OPTION_ARG_STRING, &typed->as_of, N_ ("Count only what is dated by this day"),
      "YYYY-MM-DD" },
    { "at-entry", 0, 0, G_OPTION_ARG_STRING, &typed->entry, N_ ("Read the ledger as it was after this entry"),
      "N" },
    { NULL },
  };
  const GOptionEntry format[] = {
    { "format", 0, 0, G_OPTION_ARG_STRING, &typed->format, N_ ("How to write the result"), formats },
    { NULL },
  };
  const GOptionEntry output[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &typed->output, N_ ("Write the result to this file"),
      N_ ("FILE") },
    { NULL },
  };
  const GOptionEntry author[] = {
    { "by", 0, 0, G_OPTION_ARG_STRING, &typed->author,
      N_ ("Who is making the entry, if not your account's name"), N_ ("NAME") },
    { NULL },
  };

  if (command->takes & TW_TAKES_AUTHOR)
    g_option_context_add_main_entries (context, author, GETTEXT_PACKAGE);
  if (command->takes & TW_TAKES_VIEW)
    g_option_context_add_main_entries (context, view, GETTEXT_PACKAGE);
  if (command->takes & TW_TAKES_FORMAT)
    g_option_context_add_main_entries (context, format, GETTEXT_PACKAGE);
  if (command->takes & TW_TAKES_OUTPUT)
    g_option_context_add_main_entries (context, output, GETTEXT_PACKAGE);
}

static gboolean
choose_format (const TwCommand *command, const char *name, TwCall *call)
{
  for (guint i = 0; format_names[i] != NULL; i++)
    if (g_ascii_strcasecmp (name, format_names[i]) == 0)
      {
        call->format = (TwFormat)i;
        return TRUE;
      }

  for (const char *const *at = command->other_formats; at != NULL && *at != NULL; at++)
    if (g_ascii_strcasecmp (name, *at) == 0)
      call->other_format = *at;

  return call->other_format != NULL;
}

static gboolean
read_shared_options (const TwCommand *command, const Typed *typed, const char *formats, TwCall *call,
                     GError **error)
{
  const char *ending = typed->output != NULL ? strrchr (typed->output, '.') : NULL;
  guint64 entry = TW_LATEST_ENTRY;

  if (!tw_option_date ("--as-of", typed->as_of, &call->as_of, error))
    return FALSE;
  if (typed->as_of == NULL)
    call->as_of = tw_date_today ();

  if (typed->entry != NULL && !g_ascii_string_to_unsigned (typed->entry, 10, 0, G_MAXINT, &entry, NULL))
    return tw_fail (error, TW_ERROR_USAGE,
                    _ ("--at-entry cannot be \"%s\"\nGive a number from \"tallywatt history\"."),
                    typed->entry);

  if (typed->format != NULL && !choose_format (command, typed->format, call))
    return tw_fail (error, TW_ERROR_USAGE, _ ("%s cannot be \"%s\"\nUse one of: %s."), "--format",
                    typed->format, formats);
  if (typed->format == NULL && ending != NULL && (command->takes & TW_TAKES_FORMAT))
    choose_format (command, ending + 1, call);

  call->entry = (guint)entry;
  call->output = typed->output;
  call->author = typed->author;
  return TRUE;
}

gboolean
tw_option_period (const char *option, const char *typed, guint about, TwPeriod *period, GError **error)
{
  const char *fault;

  *period = TW_PERIOD_NONE;
  fault = typed != NULL ? tw_spelling_read_period (tw_field_from_text (typed), about, &(TwStyle){ 0 }, period)
                        : NULL;

  return fault == NULL || tw_fail (error, TW_ERROR_USAGE, _ (fault), option, typed);
}

gboolean
tw_option_choice (const char *option, const char *typed, const char *const *choices, GError **error)
{
  g_autofree char *names = g_strjoinv (", ", (GStrv)choices);

  return typed == NULL || g_strv_contains (choices, typed)
         || tw_fail (error, TW_ERROR_USAGE, _ ("%s cannot be \"%s\"\nUse one of: %s."), option, typed, names);
}

gboolean
tw_option_date (const char *option, const char *typed, TwDate *date, GError **error)
{
  *date = typed != NULL ? tw_date_read_typed (typed) : TW_DATE_NONE;

  return typed == NULL || *date != TW_DATE_NONE
         || tw_fail (error, TW_ERROR_USAGE, _ ("%s cannot be \"%s\"\nGive a day such as 2023-01-31."), option,
                     typed);
}

TwExit
tw_command_run (const TwCommand *command, const char *const *words, GError **error)
{
  g_autofree char *synopsis = g_strdup_printf ("tallywatt %s", command->name);
  g_autofree char *example = g_strdup_printf ("%s\n  %s\n", _ ("Example:"), command->example);
  g_autofree char *formats = list_formats (command);
  g_autoptr (GOptionContext) context = g_option_context_new (command->usage);
  g_auto (GStrv) rest = g_strdupv ((GStrv)words);
  g_auto (Typed) typed = { 0 };
  TwCall call = { command };

  g_set_prgname (synopsis);
  g_option_context_set_summary (context, _ (command->summary));
  g_option_context_set_description (context, example);
  if (command->options != NULL)
    g_option_context_add_main_entries (context, command->options, GETTEXT_PACKAGE);
  add_shared_options (context, command, &typed, formats);

  if (!g_option_context_parse_strv (context, &rest, error)
      || !read_shared_options (command, &typed, formats, &call, error))
    return TW_EXIT_FAILED;

  call.arguments = rest + 1 + (g_strcmp0 (rest[1], "--") == 0);
  call.n_arguments = g_strv_length (call.arguments);
  if (call.n_arguments < command->min_arguments || call.n_arguments > command->max_arguments)
    {
      tw_fail (error, TW_ERROR_USAGE, _ ("usage: %s %s\nFor example: %s"), synopsis, command->usage,
               command->example);
      return TW_EXIT_FAILED;
    }

  /* What a script reads is the same in every language, down to its sentences. */
  if (call.format == TW_FORMAT_CSV || call.format == TW_FORMAT_JSON)
    tw_system_stop_translating ();

  tw_author_set (call.author);
  tw_progress_start ();
  TwExit status = command->run (&call, error);
  tw_progress_stop ();

  return status;
}
