#include "report/document/tw-document-fields.h"

#include "intake/cell/tw-spelling.h"
#include "report/tw-qualified.h"
#include "report/tw-suppliers.h"

#include <string.h>

const char *const tw_fields_common_names[] = {
  "supplier", "party",  "company_number", "address",    "email", "date",
  "as_of",    "period", "period_start",   "period_end", "due",   NULL,
};

const char tw_total_row[] = "total";

static gboolean
check_period (const TwDocumentRequest *request, GError **error)
{
  const TwDocumentKind *kind = request->kind;
  const char *example = kind->about & TW_ABOUT_DAY     ? "2023-01-10"
                        : kind->about & TW_ABOUT_MONTH ? "2022-12"
                                                       : "2023-Q1";

  /* A period that is given where none is needed does no harm. */
  if (kind->about == TW_ABOUT_NOTHING || (kind->about & 1U << request->period.span) != 0)
    return TRUE;
  return tw_fail (error, TW_ERROR_USAGE, _ ("The document “%s” needs a period such as %s."), kind->name,
                  example);
}

static void
set_common_values (TwDocumentFields *fields)
{
  const TwDocumentRequest *request = fields->request;

  if (fields->party != NULL)
    {
      tw_fields_set (fields, "supplier", tw_supplier_name (fields->party));
      tw_fields_set (fields, "party", fields->party->party);
      tw_fields_set (fields, "company_number", fields->party->company_number);
      tw_fields_set (fields, "address", fields->party->address);
      tw_fields_set (fields, "email", fields->party->email);
    }
  if (fields->period.span != TW_SPAN_NONE)
    {
      tw_fields_set (fields, "period", tw_period_text (fields->period).text);
      tw_fields_set_date (fields, "period_start", fields->period.start);
      tw_fields_set_date (fields, "period_end", tw_period_end (fields->period));
    }
  tw_fields_set_date (fields, "date", fields->date);
  tw_fields_set_date (fields, "as_of", tw_book_as_of (fields->book));

  for (guint i = 0; request->fields != NULL && i < request->kind->n_fields; i++)
    tw_fields_set (fields, request->kind->fields[i].name, request->fields[i]);
}

TwDocumentFields *
tw_fields_new (TwBook *book, const TwDocumentRequest *request, GError **error)
{
  const TwDocumentKind *kind = request->kind;
  const TwCatalogue *catalogue = tw_facts_catalogue (tw_book_facts (book));
  const TwParty *party = NULL;
  TwDocumentFields *fields;

  if (!check_period (request, error))
    return NULL;
  if (kind->needs_party || request->party != NULL)
    {
      party = tw_supplier_choose (book, kind->scheme, request->party, error);
      if (party == NULL)
        return NULL;
    }

  fields = g_new (TwDocumentFields, 1);
  *fields = (TwDocumentFields){
    .book = book,
    .request = request,
    .party = party,
    .period = kind->about != TW_ABOUT_NOTHING ? request->period : TW_PERIOD_NONE,
    .date = request->date != TW_DATE_NONE ? request->date : tw_book_as_of (book),
    .arena = tw_arena_new (),
    .warnings = g_ptr_array_new_with_free_func (g_free),
    .cautions = g_ptr_array_new_with_free_func (g_free),
    .sheets = g_ptr_array_new_with_free_func ((GDestroyNotify)tw_table_unref),
    .said = g_string_new (NULL),
    .values = g_hash_table_new (g_str_hash, g_str_equal),
    .tables = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify)tw_table_unref),
    .figures = g_hash_table_new (g_str_hash, g_str_equal),
  };
  if (party != NULL && kind->scheme != NULL)
    fields->account = tw_book_account (book, tw_catalogue_scheme (catalogue, kind->scheme), party->party);

  set_common_values (fields);
  return fields;
}

void
tw_fields_free (TwDocumentFields *fields)
{
  g_hash_table_unref (fields->figures);
  g_hash_table_unref (fields->tables);
  g_hash_table_unref (fields->values);
  g_string_free (fields->said, TRUE);
  g_ptr_array_unref (fields->sheets);
  g_ptr_array_unref (fields->cautions);
  g_ptr_array_unref (fields->warnings);
  tw_arena_free (fields->arena);
  g_free (fields);
}

void
tw_fields_set (TwDocumentFields *fields, const char *name, const char *text)
{
  if (text != NULL && *text != '\0')
    g_hash_table_insert (fields->values, (gpointer)name, (gpointer)tw_arena_text (fields->arena, text, -1));
}

void
tw_fields_set_default (TwDocumentFields *fields, const char *name, const char *text)
{
  if (tw_fields_value (fields, name) == NULL)
    tw_fields_set (fields, name, text);
}

void
tw_fields_set_flag (TwDocumentFields *fields, const char *name, gboolean is_true)
{
  tw_fields_set (fields, name, is_true ? _ ("Yes") : NULL);
}

void
tw_fields_set_date (TwDocumentFields *fields, const char *name, TwDate date)
{
  if (date != TW_DATE_NONE && date != TW_DATE_NEVER)
    tw_fields_set (fields, name, tw_date_long_text (date).text);
}

void
tw_fields_set_figure (TwDocumentFields *fields, const char *name, TwFigure *figure)
{
  TwText text;

  if (figure == NULL)
    return;

  g_hash_table_insert (fields->figures, (gpointer)name, figure);
  text = tw_figure_get_date (figure) != TW_DATE_NONE ? tw_date_long_text (tw_figure_get_date (figure))
                                                     : tw_figure_text (figure);
  tw_fields_set (fields, name, tw_qualified_text (text.text, tw_figure_get_status (figure)).text);
}

gboolean
tw_fields_read_pounds (TwDocumentFields *fields, const char *name, TwDecimal *amount, GError **error)
{
  const char *typed = tw_fields_value (fields, name);

  *amount = TW_DECIMAL_NONE;
  if (typed == NULL)
    return TRUE;
  if (tw_spelling_read_number (tw_field (typed, strlen (typed)), TW_UNIT_POUNDS, &(TwStyle){ 0 }, amount)
          != NULL
      || !tw_decimal_equal (*amount, tw_decimal_round (*amount, 2)))
    return tw_fail (error, TW_ERROR_USAGE, _ ("%s cannot be \"%s\"\nGive it in pounds, such as 1234.50."),
                    name, typed);

  tw_fields_set (fields, name, tw_decimal_pounds (*amount).text);
  return TRUE;
}

TwTable *
tw_fields_set_table (TwDocumentFields *fields, const char *name, TwTable *table)
{
  g_hash_table_insert (fields->tables, (gpointer)name, table);
  return table;
}

TwAnswer
tw_fields_answer (const TwDocumentFields *fields, guint check)
{
  return fields->request->answers != NULL ? fields->request->answers[check] : TW_ANSWER_NONE;
}

void
tw_fields_add_checklist (TwDocumentFields *fields)
{
  static const TwTableColumn columns[] = { { "clause", N_ ("Clause") },
                                           { "check", N_ ("Check") },
                                           { "answer", N_ ("Answer") } };
  static const char *const answers[] = {
    [TW_ANSWER_NONE] = N_ ("Yes / No"),
    [TW_ANSWER_YES] = N_ ("Yes"),
    [TW_ANSWER_NO] = N_ ("No"),
    [TW_ANSWER_NOT_APPLICABLE] = N_ ("Not applicable"),
  };
  const TwDocumentKind *kind = fields->request->kind;
  TwTable *table = tw_fields_add_table (fields, "checklist", columns);

  for (guint i = 0; i < kind->n_checks; i++)
    {
      TwAnswer answer = tw_fields_answer (fields, i);

      tw_table_add_row (table, NULL);
      tw_table_add_text (table, kind->checks[i].clause);
      tw_table_add_text (table, _ (kind->checks[i].statement));
      tw_table_add_text (table, _ (answers[answer]))->tone =
          answer == TW_ANSWER_NO ? TW_TONE_BAD : TW_TONE_PLAIN;
    }
}

void
tw_fields_warn (TwDocumentFields *fields, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_ptr_array_add (fields->warnings, g_strdup_vprintf (format, arguments));
  va_end (arguments);
}

void
tw_fields_caution (TwDocumentFields *fields, const char *format, ...)
{
  va_list arguments;
  char *caution;

  va_start (arguments, format);
  caution = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  g_ptr_array_add (fields->cautions, caution);
  g_ptr_array_add (fields->warnings, g_strdup (caution));
}

void
tw_fields_mark_draft (TwDocumentFields *fields, const char *reason)
{
  tw_fields_set_flag (fields, "draft", TRUE);
  tw_fields_caution (fields, _ ("Draft: not to be signed or sent. %s"), reason);
}

const char *
tw_fields_party (const TwDocumentFields *fields)
{
  return fields->party != NULL ? fields->party->party : NULL;
}

const char *
tw_fields_value (const TwDocumentFields *fields, const char *name)
{
  return g_hash_table_lookup (fields->values, name);
}

TwFigure *
tw_fields_figure (const TwDocumentFields *fields, const char *name)
{
  return g_hash_table_lookup (fields->figures, name);
}

const TwTable *
tw_fields_table (const TwDocumentFields *fields, const char *name)
{
  return g_hash_table_lookup (fields->tables, name);
}

gboolean
tw_fields_holds (const TwDocumentFields *fields, const char *name)
{
  const TwTable *table = tw_fields_table (fields, name);

  return table != NULL ? tw_table_n_rows (table) > 0 : tw_fields_value (fields, name) != NULL;
}
