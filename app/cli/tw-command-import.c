/* tallywatt import */

#include "base/tw-memory.h"
#include "base/tw-system.h"
#include "intake/tw-import.h"
#include "report/document/tw-filings.h"
#include "schemes/tw-schemes.h"
#include "tw-commands.h"
#include "tw-progress.h"

#include <string.h>

/* Of each severity. */
#define MAX_PROBLEMS_SHOWN 20

static gboolean is_dry_run;
static gboolean is_verbose;
static char *note;
static char *encoding;
static char *date_order;
static char *decimal_mark;
static char *mapping;
static gboolean should_guess;
static char *party;
static char *scheme;
static GStrv answers;

static const GOptionEntry options[] = {
  { "dry-run", 0, 0, G_OPTION_ARG_NONE, &is_dry_run, N_ ("Show what would happen, and change nothing") },
  { "verbose", 0, 0, G_OPTION_ARG_NONE, &is_verbose, N_ ("List every file and every problem") },
  { "guess", 0, 0, G_OPTION_ARG_NONE, &should_guess,
    N_ ("Read tables with your own headings as proposed, and remember how") },
  { "party", 0, 0, G_OPTION_ARG_STRING, &party, N_ ("The supplier, for tables that name none"), N_ ("NAME") },
  { "scheme", 0, 0, G_OPTION_ARG_STRING, &scheme, N_ ("The scheme, for tables that name none"), N_ ("NAME") },
  { "answer", 0, 0, G_OPTION_ARG_STRING_ARRAY, &answers, N_ ("Answer a question that --guess asked"),
    N_ ("[FILE:]KEY=VALUE") },
  { "note", 0, 0, G_OPTION_ARG_STRING, &note, N_ ("Keep a note in the history"), N_ ("TEXT") },
  { "encoding", 0, 0, G_OPTION_ARG_STRING, &encoding, N_ ("Read text in this encoding"), N_ ("NAME") },
  { "date-order", 0, 0, G_OPTION_ARG_STRING, &date_order, N_ ("Say how to read 01/02/2023"),
    "day-first|month-first" },
  { "decimal-mark", 0, 0, G_OPTION_ARG_STRING, &decimal_mark, N_ ("Say how to read 1,234"), "point|comma" },
  { "mapping", 0, 0, G_OPTION_ARG_STRING, &mapping, N_ ("Read tables through this column mapping"),
    N_ ("NAME") },
  { NULL },
};

/* Sets @chosen to 0 if there is no @value, to 1 for @first and to 2 for @second. */
static gboolean
choose (const char *option, const char *value, const char *first, const char *second, int *chosen,
        GError **error)
{
  *chosen = g_strcmp0 (value, first) == 0 ? 1 : g_strcmp0 (value, second) == 0 ? 2 : 0;
  return value == NULL || *chosen != 0
         || tw_fail (error, TW_ERROR_USAGE, _ ("%s must be %s or %s"), option, first, second);
}

static gboolean
choose_scheme (GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (const TwScheme *const *each = tw_schemes (); *each != NULL; each++)
    {
      const char *name = (*each)->vocabulary->name;

      if (g_ascii_strcasecmp (name, scheme) == 0)
        return g_strlcpy (scheme, name, strlen (scheme) + 1) > 0;
      g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "", name);
    }
  return tw_fail (error, TW_ERROR_USAGE, _ ("%s cannot be \"%s\"\nUse one of: %s."), "--scheme", scheme,
                  names->str);
}

static gboolean
get_read_options (TwReadOptions *read_options, GError **error)
{
  int order, mark;

  if (!choose ("--date-order", date_order, "day-first", "month-first", &order, error)
      || !choose ("--decimal-mark", decimal_mark, "point", "comma", &mark, error))
    return FALSE;
  if (scheme != NULL && !choose_scheme (error))
    return FALSE;
  if (party != NULL && (*g_strstrip (party) == '\0' || !g_utf8_validate (party, -1, NULL)))
    return tw_fail (error, TW_ERROR_USAGE, _ ("--party needs the supplier's code or name"));
  for (guint i = 0; answers != NULL && answers[i] != NULL; i++)
    if (!should_guess || strchr (answers[i], '=') == NULL)
      return tw_fail (error, TW_ERROR_USAGE, _ ("--answer goes with --guess, and is written like unit=kWh"));

  *read_options =
      (TwReadOptions){ encoding, (TwDateOrder)order,          "\0.,"[mark], mapping, should_guess, party,
                       scheme,   (const char *const *)answers };
  return TRUE;
}

static void
show_progress (guint64 bytes_read, guint64 total_bytes, const char *name, gpointer data)
{
  guint *shown = data;
  guint per_cent = (guint)(bytes_read * 100 / MAX (total_bytes, 1));

  if (per_cent == *shown)
    return;

  g_autofree char *size = g_format_size (total_bytes);
  g_autofree char *line = g_strdup_printf (_ ("Reading %s: %u%%"), size, per_cent);

  tw_progress_describe (line);
  *shown = per_cent;
}

static TwImportResult *
import_paths (const TwCall *call, TwLedger *ledger, const TwReadOptions *read_options, GError **error)
{
  g_autoptr (TwImport) import = tw_import_new (ledger);
  guint per_cent_shown = 0;

  for (guint i = 1; i < call->n_arguments; i++)
    tw_import_add_path (import, call->arguments[i]);
  tw_import_set_options (import, read_options);
  tw_import_set_note (import, note);
  tw_import_set_progress (import, show_progress, &per_cent_shown);

  return tw_import_run (import, is_dry_run ? TW_IMPORT_PREVIEW : TW_IMPORT_COMMIT, NULL, error);
}

static void
report_problems (const GPtrArray *problems, TwSeverity severity, const char *form)
{
  guint count = 0;

  TW_FOR_EACH (const TwProblem, problem, problems)
    if (problem->severity == severity && (++count <= MAX_PROBLEMS_SHOWN || is_verbose))
      {
        g_autofree char *text = tw_problem_text (problem);

        tw_note (form, text);
      }
  if (count > MAX_PROBLEMS_SHOWN && !is_verbose)
    tw_note (_ ("…and %u more, which --verbose lists"), count - MAX_PROBLEMS_SHOWN);
}

static void
report_question (const TwProposal *proposal, const TwProposalChoice *question)
{
  g_autofree char *file = g_path_get_basename (proposal->specimen->name);

  tw_note ("%s", question->question);
  TW_FOR_EACH (const TwOffer, offer, question->offers)
    {
      g_autofree char *answer = tw_answer_new (file, question->key, offer->value);
      g_autofree char *quoted = tw_quote_word (answer);

      tw_note ("  %s--answer %s  (%s)", should_guess ? "" : "--guess ", quoted, offer->label);
    }
}

static gboolean
is_among (const char *answer, const TwProposal *proposal, const GPtrArray *choices)
{
  TW_FOR_EACH (const TwProposalChoice, choice, choices)
    {
      const char *value =
          tw_answers_find ((const char *[]){ answer, NULL }, proposal->specimen->name, choice->key);

      if (value != NULL && choice->value != NULL && g_ascii_strcasecmp (value, choice->value) == 0)
        return TRUE;
    }

  return FALSE;
}

/* An answer that is misspelt would leave standing the very guess that it was meant to overrule. */
static void
report_if_unused (const char *answer, const GPtrArray *proposals)
{
  TW_FOR_EACH (const TwProposal, proposal, proposals)
    if (is_among (answer, proposal, proposal->choices)
        || is_among (answer, proposal, proposal->column_choices))
      return;

  if (!g_str_has_suffix (answer, "=" TW_HOLDS_AFRESH))
    tw_note (_ ("Warning: the answer \"%s\" fits no question, and was not used."), answer);
}

static void
report_proposals (const TwImportResult *result)
{
  gboolean has_offer = FALSE;

  TW_FOR_EACH (const TwProposal, proposal, result->proposals)
    {
      const TwProposalChoice *question = tw_proposal_question (proposal);

      if (proposal->remembered != NULL)
        tw_note (_ ("%s is read as before: %s."), proposal->specimen->name, proposal->description);
      if (proposal->remembered != NULL || (proposal->description == NULL && question == NULL))
        continue;
      tw_note (should_guess && tw_proposal_is_settled (proposal)
                   ? proposal->reading > 0 ? _ ("%s is also read as: %s") : _ ("%s is read as: %s")
                   : _ ("Proposal for %s: %s"),
               proposal->specimen->name,
               proposal->description != NULL ? proposal->description : _ ("Not known."));
      if (proposal->obstacle != NULL)
        tw_note (_ ("It cannot be read so. %s"), proposal->obstacle);
      else if (question != NULL)
        report_question (proposal, question);
      has_offer = has_offer || tw_proposal_is_settled (proposal);
    }

  for (guint i = 0; answers != NULL && answers[i] != NULL && result->n_unsettled == 0; i++)
    report_if_unused (answers[i], result->proposals);

  if (has_offer && !should_guess)
    tw_note ("%s", _ ("To import them as proposed, add --guess."));
  if (result->lacks_supplier && result->n_unsettled == 0)
    tw_note (
        "%s",
        _ ("Which supplier are these files for? They have no column for party, so name it with --party."));
}

/* The files of one kind, or one file. */
typedef struct
{
  const TwImported *first;
  guint n_files;
  TwTally tally;
} Group;

static const char *
kind_of (const TwImported *imported)
{
  return imported->is_passed_over ? _ ("passed over") : imported->recognition.format;
}

static GPtrArray *
group_files (const GPtrArray *files)
{
  GPtrArray *groups = g_ptr_array_new_with_free_func (g_free);

  TW_FOR_EACH (const TwImported, imported, files)
    {
      Group *group = NULL;

      for (guint i = 0; !is_verbose && i < groups->len; i++)
        if (g_strcmp0 (kind_of (((Group *)groups->pdata[i])->first), kind_of (imported)) == 0)
          group = groups->pdata[i];
      if (group == NULL)
        {
          group = g_new0 (Group, 1);
          group->first = imported;
          g_ptr_array_add (groups, group);
        }
      group->n_files++;
      group->tally.added += imported->tally.added;
      group->tally.repeated += imported->tally.repeated;
      group->tally.superseded += imported->tally.superseded;
    }
  return groups;
}

static TwTable *
tabulate (const TwImportResult *result)
{
  static const TwTableColumn columns[] = {
    { "file", N_ ("File") },         { "format", N_ ("Read as") },        { "added", N_ ("Added") },
    { "repeated", N_ ("Repeated") }, { "superseded", N_ ("Superseded") },
  };
  TwTable *table = tw_table_new (is_dry_run ? _ ("Preview") : _ ("Import"), columns, G_N_ELEMENTS (columns));
  g_autoptr (GPtrArray) groups = group_files (result->files);

  TW_FOR_EACH (const Group, group, groups)
    {
      g_autofree char *several =
          g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%s file", "%s files", group->n_files),
                           tw_decimal_grouped (tw_decimal (group->n_files, 0)).text);

      tw_table_add_row (table, NULL);
      tw_table_add_text (table, group->n_files == 1 ? group->first->recognition.name : several);
      tw_table_add_text (table, kind_of (group->first));
      tw_table_add_number (table, tw_decimal (group->tally.added, 0), TW_UNIT_NONE);
      tw_table_add_number (table, tw_decimal (group->tally.repeated, 0), TW_UNIT_NONE);
      tw_table_add_number (table, tw_decimal (group->tally.superseded, 0), TW_UNIT_NONE);
    }
  return table;
}

static char *
describe_outcome (const TwImportResult *result)
{
  g_autofree char *tally =
      g_strdup_printf (_ ("Rows: %s added, %s repeated, %s superseded."),
                       tw_decimal_grouped (tw_decimal (result->tally.added, 0)).text,
                       tw_decimal_grouped (tw_decimal (result->tally.repeated, 0)).text,
                       tw_decimal_grouped (tw_decimal (result->tally.superseded, 0)).text);
  g_autofree char *outcome = is_dry_run ? g_strdup (_ ("This was a preview: the ledger is unchanged."))
                             : result->entry == 0
                                 ? g_strdup (_ ("There was nothing new, so no entry was made."))
                                 : g_strdup_printf (_ ("This is entry %u."), result->entry);

  return g_strdup_printf ("\n%s %s\n", tally, outcome);
}

static gboolean
report (const TwCall *call, const TwImportResult *result, GError **error)
{
  g_autoptr (TwTable) table = NULL;
  g_autofree char *outcome = NULL;

  report_problems (result->problems, TW_SEVERITY_NOTE, _ ("Note: %s"));
  report_problems (result->problems, TW_SEVERITY_WARNING, _ ("Warning: %s"));
  report_problems (result->problems, TW_SEVERITY_ERROR, "%s");
  report_proposals (result);
  if (result->is_refused)
    return tw_fail (error, TW_ERROR_INPUT, _ ("Nothing was imported."));

  table = tabulate (result);
  outcome = describe_outcome (result);
  if (tw_call_write_table (call, table, error)
      && (call->format != TW_FORMAT_TABLE || tw_call_write_text (call, outcome, error)))
    return TRUE;

  /* The import stands, though its table could not be written. */
  tw_note ("%s", g_strstrip (outcome));
  return FALSE;
}

/* The entry is made by now, so a failure to look is only a warning. */
static void
warn_of_filings (TwLedger *ledger)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) sentences = NULL;

  tw_memory_set_done (_ ("Warning: the import is saved, but there is not enough memory to compare it with "
                         "the documents that you have sent."));
  sentences = tw_ledger_contradicted_filings (ledger, tw_schemes (), &error);
  if (sentences == NULL)
    {
      tw_note (_ ("Warning: %s"), error->message);
      return;
    }
  TW_FOR_EACH (const char, sentence, sentences)
    tw_note (_ ("Warning: %s"), sentence);
  if (sentences->len > 0)
    tw_note ("%s", _ ("To see them and correct them: tallywatt filings LEDGER"));
}

static TwExit
run (const TwCall *call, GError **error)
{
  g_autoptr (TwLedger) ledger = NULL;
  g_autoptr (TwImportResult) result = NULL;
  TwReadOptions read_options;

  if (get_read_options (&read_options, error))
    ledger = tw_ledger_open (call->arguments[0], TW_LEDGER_CREATE, tw_catalogue (), error);
  if (ledger != NULL)
    result = import_paths (call, ledger, &read_options, error);
  if (result == NULL || !report (call, result, error))
    return TW_EXIT_FAILED;
  if (result->entry != 0)
    warn_of_filings (ledger);
  return TW_EXIT_WELL;
}

const TwCommand tw_import_command = {
  .name = "import",
  .usage = "LEDGER PATH…",
  .summary = N_ ("Add files, folders and archives to a ledger, all or nothing"),
  .example = "tallywatt import sample.tallywatt examples",
  .min_arguments = 2,
  .max_arguments = G_MAXUINT,
  .takes = TW_TAKES_FORMAT | TW_TAKES_AUTHOR,
  .options = options,
  .run = run,
};
