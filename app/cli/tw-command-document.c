#include "base/tw-system.h"
#include "report/document/tw-filings.h"
#include "schemes/tw-schemes.h"
#include "tw-commands.h"

#include <string.h>

static char *party, *period, *date, *sent, *method, *supporting;
static GStrv fields, answers;
static gboolean is_listed, is_recorded;

static const GOptionEntry options[] = {
  { "party", 0, 0, G_OPTION_ARG_STRING, (gpointer)&party, N_ ("The supplier"), N_ ("PARTY") },
  { "period", 0, 0, G_OPTION_ARG_STRING, (gpointer)&period,
    N_ ("The day, month or quarter that it is about."), N_ ("PERIOD") },
  { "date", 0, 0, G_OPTION_ARG_STRING, (gpointer)&date, N_ ("The day that it bears, if not the as-of day"),
    "YYYY-MM-DD" },
  { "field", 0, 0, G_OPTION_ARG_STRING_ARRAY, (gpointer)&fields, N_ ("Fill in one of its blanks"),
    N_ ("NAME=TEXT") },
  { "answer", 0, 0, G_OPTION_ARG_STRING_ARRAY, (gpointer)&answers, N_ ("Answer one of its checks"),
    "NAME=yes|no|n/a" },
  { "list", 0, 0, G_OPTION_ARG_NONE, &is_listed, N_ ("List its periods, fields and checks"), NULL },
  { "record", 0, 0, G_OPTION_ARG_NONE, &is_recorded, N_ ("Keep it in the ledger's register of filings"),
    NULL },
  { "sent", 0, 0, G_OPTION_ARG_STRING, (gpointer)&sent, N_ ("Record it, and that it was sent on this day"),
    "YYYY-MM-DD" },
  { "method", 0, 0, G_OPTION_ARG_STRING, (gpointer)&method, N_ ("How it was sent"),
    "email|hand|post|abroad" },
  { "supporting", 0, 0, G_OPTION_ARG_FILENAME, (gpointer)&supporting,
    N_ ("Also write its supporting record, for your own file"), N_ ("FILE") },
  { NULL },
};

static const TwTableColumn list_columns[] = { { "name", N_ ("Name") },
                                              { "title", N_ ("Description") },
                                              { "clause", N_ ("Clause") } };

static void
add_to_list (TwTable *table, const char *option, const char *name, const char *title, const char *clause)
{
  g_autofree char *typed = g_strconcat (option, name, NULL);

  tw_table_add_row (table, NULL);
  tw_table_add_text (table, typed);
  tw_table_add_text (table, title);
  tw_table_add_text (table, clause);
}

static gboolean
list_kinds (const TwCall *call, GError **error)
{
  static const TwTableColumn columns[] = { { "name", N_ ("Name") },
                                           { "title", N_ ("Description") },
                                           { "clause", N_ ("Clause") },
                                           { "purpose", N_ ("Purpose"), .is_sentence = TRUE } };
  g_autoptr (TwTable) table = tw_table_new (_ ("Documents"), columns, G_N_ELEMENTS (columns));

  for (const TwDocumentKind *const *kind = tw_document_kinds (); *kind != NULL; kind++)
    {
      add_to_list (table, "", (*kind)->name, _ ((*kind)->title), (*kind)->clause);
      tw_table_add_text (table, (*kind)->purpose != NULL ? _ ((*kind)->purpose) : NULL);
    }
  return tw_call_write_table (call, table, error);
}

static gboolean
list_choices (const TwCall *call, const TwDocumentKind *kind, TwBook *book, GError **error)
{
  g_autoptr (TwTable) table = tw_table_new (_ (kind->title), list_columns, G_N_ELEMENTS (list_columns));
  g_autoptr (GArray) periods = tw_document_periods (kind, book, party);

  for (guint i = 0; i < periods->len; i++)
    add_to_list (table, "--period ", tw_period_iso (g_array_index (periods, TwPeriod, i)).text,
                 tw_period_text (g_array_index (periods, TwPeriod, i)).text, NULL);
  for (guint i = 0; i < kind->n_fields; i++)
    add_to_list (table, "--field ", kind->fields[i].name, _ (kind->fields[i].title), NULL);
  for (guint i = 0; i < kind->n_checks; i++)
    add_to_list (table, "--answer ", kind->checks[i].name, _ (kind->checks[i].statement),
                 kind->checks[i].clause);
  return tw_call_write_table (call, table, error);
}

/* What follows "NAME=" in @setting; NULL if it starts otherwise. */
static const char *
value_for (const char *setting, const char *name)
{
  return g_str_has_prefix (setting, name) && setting[strlen (name)] == '=' ? setting + strlen (name) + 1
                                                                           : NULL;
}

static gboolean
read_field (const TwDocumentKind *kind, const char *setting, const char **values)
{
  for (guint i = 0; i < kind->n_fields; i++)
    if (value_for (setting, kind->fields[i].name) != NULL)
      {
        values[i] = value_for (setting, kind->fields[i].name);
        return TRUE;
      }
  return FALSE;
}

static gboolean
read_answer (const TwDocumentKind *kind, const char *setting, TwAnswer *values)
{
  static const char *const words[] = {
    [TW_ANSWER_YES] = "yes", [TW_ANSWER_NO] = "no", [TW_ANSWER_NOT_APPLICABLE] = "n/a"
  };

  for (guint i = 0; i < kind->n_checks; i++)
    for (TwAnswer answer = TW_ANSWER_YES; answer < G_N_ELEMENTS (words); answer++)
      if (g_strcmp0 (value_for (setting, kind->checks[i].name), words[answer]) == 0)
        {
          values[i] = answer;
          return TRUE;
        }
  return FALSE;
}

static gboolean
read_settings (const TwDocumentKind *kind, const char **texts, TwAnswer *given, GError **error)
{
  const char *refusal = _ ("%s cannot be \"%s\"\nAdd --list to see what this document takes.");

  for (guint i = 0; fields != NULL && fields[i] != NULL; i++)
    if (!read_field (kind, fields[i], texts))
      return tw_fail (error, TW_ERROR_USAGE, refusal, "--field", fields[i]);
  for (guint i = 0; answers != NULL && answers[i] != NULL; i++)
    if (!read_answer (kind, answers[i], given))
      return tw_fail (error, TW_ERROR_USAGE, refusal, "--answer", answers[i]);
  return TRUE;
}

static gboolean
record (const TwDocument *document, TwLedger *ledger, TwDate day_sent, GError **error)
{
  guint entry = 0;

  if (!tw_document_record (document, ledger, day_sent, method, &entry, error))
    return FALSE;
  if (entry > 0)
    tw_note (_ ("Entry %u records it, with the hash %s."), entry, tw_document_hash (document));
  return TRUE;
}

static gboolean
write_supporting (const TwCall *call, const TwDocument *document, GError **error)
{
  TwCall beside = *call;

  beside.output = supporting;
  return supporting == NULL
         || tw_call_write (&beside, tw_document_bytes (tw_document_supporting (document)), error);
}

static gboolean
check_supporting (const TwCall *call, const TwDocumentKind *kind, GError **error)
{
  if (supporting == NULL)
    return TRUE;
  if (kind->supporting == NULL)
    return tw_fail (error, TW_ERROR_USAGE, _ ("The document “%s” has no supporting record."), kind->name);

  g_autofree char *record = g_canonicalize_filename (supporting, NULL);
  g_autofree char *document = g_canonicalize_filename (call->output, NULL);

  return !g_str_equal (record, document)
         || tw_fail (error, TW_ERROR_USAGE, _ ("--supporting and -o must name different files."));
}

static gboolean
produce (const TwCall *call, const TwDocumentKind *kind, TwLedger *ledger, TwBook *book, GError **error)
{
  g_autofree const char **texts = g_new0 (const char *, kind->n_fields + 1);
  g_autofree TwAnswer *given = g_new0 (TwAnswer, kind->n_checks + 1);
  TwDocumentRequest request = { kind, party, .fields = texts, .answers = given, .ledger = ledger };
  g_autoptr (TwDocument) document = NULL;
  TwDate day_sent;

  if (call->output == NULL)
    return tw_fail (error, TW_ERROR_USAGE, _ ("a document needs a file to go in\nName one with -o."));
  if (!tw_option_period ("--period", period, kind->about, &request.period, error)
      || !tw_option_date ("--date", date, &request.date, error)
      || !tw_option_date ("--sent", sent, &day_sent, error) || !read_settings (kind, texts, given, error)
      || !check_supporting (call, kind, error))
    return FALSE;
  if (method != NULL && sent == NULL)
    return tw_fail (error, TW_ERROR_USAGE, _ ("--method needs --sent\nGive the day on which it was sent."));
  if (sent != NULL && !tw_document_kind_is_sent (kind))
    return tw_fail (error, TW_ERROR_USAGE, _ ("Sending the document “%s” meets no deadline."), kind->name);
  if (request.date == TW_DATE_NONE)
    request.date = day_sent;

  document = tw_document_new (book, &request, error);
  if (document == NULL || !tw_call_write (call, tw_document_bytes (document), error)
      || !write_supporting (call, document, error))
    return FALSE;

  if (kind->is_workbook && g_str_has_suffix (call->output, ".pdf"))
    tw_note (_ ("warning: %s"), _ ("This is a workbook, not a PDF. Rename it to end in .xlsx."));
  TW_FOR_EACH (const char, warning, tw_document_warnings (document))
    tw_note (_ ("warning: %s"), warning);
  if (kind->words == TW_WORDS_SET)
    {
      g_autofree char *path = tw_quote_word (call->arguments[0]);

      tw_note (_ ("To see or change its words: tallywatt wording %s %s"), path, kind->name);
    }
  if (sent != NULL && day_sent < request.date)
    tw_note (_ ("warning: %s"), _ ("It is recorded as sent before the day that it bears."));
  if (sent != NULL && tw_document_is_draft (document))
    tw_note (_ ("warning: %s"), _ ("The register will show that it was sent as a draft."));
  return (!is_recorded && sent == NULL) || record (document, ledger, day_sent, error);
}

static gboolean
run_kind (const TwCall *call, GError **error)
{
  const TwDocumentKind *kind = tw_document_kind_choose (call->arguments[1], error);
  TwLedgerMode mode = is_recorded || sent != NULL ? TW_LEDGER_WRITE : TW_LEDGER_READ;
  g_autoptr (TwLedger) ledger =
      kind != NULL ? tw_ledger_open (call->arguments[0], mode, tw_catalogue (), error) : NULL;
  g_autoptr (TwFacts) facts = ledger != NULL ? tw_ledger_read (ledger, call->entry, error) : NULL;
  g_autoptr (TwBook) book = facts != NULL ? tw_book_new (facts, tw_schemes (), call->as_of, error) : NULL;

  if (book == NULL)
    return FALSE;
  return is_listed ? list_choices (call, kind, book, error) : produce (call, kind, ledger, book, error);
}

static TwExit
run (const TwCall *call, GError **error)
{
  return (call->n_arguments < 2 ? list_kinds (call, error) : run_kind (call, error)) ? TW_EXIT_WELL
                                                                                     : TW_EXIT_FAILED;
}

const TwCommand tw_document_command = {
  .name = "document",
  .usage = "LEDGER [KIND]",
  .summary = N_ ("Write a certificate, query, return or audit pack; or list the kinds"),
  .example =
      "tallywatt document sample.tallywatt certificate --party ALDER --period 2022-12 -o certificate.pdf",
  .min_arguments = 1,
  .max_arguments = 2,
  .takes = TW_TAKES_VIEW | TW_TAKES_OUTPUT | TW_TAKES_AUTHOR,
  .options = options,
  .run = run,
};
