#include "report/document/tw-form.h"

#include "intake/cell/tw-spelling.h"
#include "report/tw-suppliers.h"

#include <string.h>

const char *const tw_form_common_names[] = {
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
set_common_values (TwForm *form)
{
  const TwDocumentRequest *request = form->request;

  if (form->party != NULL)
    {
      tw_form_set (form, "supplier", tw_supplier_name (form->party));
      tw_form_set (form, "party", form->party->party);
      tw_form_set (form, "company_number", form->party->company_number);
      tw_form_set (form, "address", form->party->address);
      tw_form_set (form, "email", form->party->email);
    }
  if (form->period.span != TW_SPAN_NONE)
    {
      tw_form_set (form, "period", tw_period_text (form->period).text);
      tw_form_set_date (form, "period_start", form->period.start);
      tw_form_set_date (form, "period_end", tw_period_end (form->period));
    }
  tw_form_set_date (form, "date", form->date);
  tw_form_set_date (form, "as_of", tw_book_as_of (form->book));

  for (guint i = 0; request->fields != NULL && i < request->kind->n_fields; i++)
    tw_form_set (form, request->kind->fields[i].name, request->fields[i]);
}

TwForm *
tw_form_new (TwBook *book, const TwDocumentRequest *request, GError **error)
{
  const TwDocumentKind *kind = request->kind;
  const TwCatalogue *catalogue = tw_facts_catalogue (tw_book_facts (book));
  const TwParty *party = NULL;
  TwForm *form;

  if (!check_period (request, error))
    return NULL;
  if (kind->needs_party || request->party != NULL)
    {
      party = tw_supplier_choose (book, kind->scheme, request->party, error);
      if (party == NULL)
        return NULL;
    }

  form = g_new (TwForm, 1);
  *form = (TwForm){
    .book = book,
    .request = request,
    .party = party,
    .period = kind->about != TW_ABOUT_NOTHING ? request->period : TW_PERIOD_NONE,
    .date = request->date != TW_DATE_NONE ? request->date : tw_book_as_of (book),
    .arena = tw_arena_new (),
    .warnings = g_ptr_array_new_with_free_func (g_free),
    .cautions = g_ptr_array_new_with_free_func (g_free),
    .sheets = g_ptr_array_new_with_free_func ((GDestroyNotify)tw_table_unref),
    .values = g_hash_table_new (g_str_hash, g_str_equal),
    .tables = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify)tw_table_unref),
    .figures = g_hash_table_new (g_str_hash, g_str_equal),
  };
  if (party != NULL && kind->scheme != NULL)
    form->account = tw_book_account (book, tw_catalogue_scheme (catalogue, kind->scheme), party->party);

  set_common_values (form);
  return form;
}

void
tw_form_free (TwForm *form)
{
  g_hash_table_unref (form->figures);
  g_hash_table_unref (form->tables);
  g_hash_table_unref (form->values);
  g_ptr_array_unref (form->sheets);
  g_ptr_array_unref (form->cautions);
  g_ptr_array_unref (form->warnings);
  tw_arena_free (form->arena);
  g_free (form);
}

void
tw_form_set (TwForm *form, const char *name, const char *text)
{
  if (text != NULL && *text != '\0')
    g_hash_table_insert (form->values, (gpointer)name, (gpointer)tw_arena_text (form->arena, text, -1));
}

void
tw_form_set_default (TwForm *form, const char *name, const char *text)
{
  if (tw_form_value (form, name) == NULL)
    tw_form_set (form, name, text);
}

void
tw_form_set_flag (TwForm *form, const char *name, gboolean is_true)
{
  tw_form_set (form, name, is_true ? _ ("Yes") : NULL);
}

void
tw_form_set_date (TwForm *form, const char *name, TwDate date)
{
  if (date != TW_DATE_NONE && date != TW_DATE_NEVER)
    tw_form_set (form, name, tw_date_long_text (date).text);
}

void
tw_form_set_figure (TwForm *form, const char *name, TwFigure *figure)
{
  TwText text;

  if (figure == NULL)
    return;

  g_hash_table_insert (form->figures, (gpointer)name, figure);
  text = tw_figure_get_date (figure) != TW_DATE_NONE ? tw_date_long_text (tw_figure_get_date (figure))
                                                     : tw_figure_text (figure);
  if (tw_figure_get_status (figure) == TW_STATUS_PROVISIONAL)
    tw_form_set (form, name, tw_arena_printf (form->arena, _ ("%s (provisional)"), text.text));
  else
    tw_form_set (form, name, tw_figure_is_known (figure) ? text.text : _ ("incomplete"));
}

gboolean
tw_form_read_pounds (TwForm *form, const char *name, TwDecimal *amount, GError **error)
{
  const char *typed = tw_form_value (form, name);

  *amount = TW_DECIMAL_NONE;
  if (typed == NULL)
    return TRUE;
  if (tw_spelling_read_number (tw_field (typed, strlen (typed)), TW_UNIT_POUNDS, &(TwStyle){ 0 }, amount)
          != NULL
      || !tw_decimal_equal (*amount, tw_decimal_round (*amount, 2)))
    return tw_fail (error, TW_ERROR_USAGE, _ ("%s cannot be \"%s\"\nGive it in pounds, such as 1234.50."),
                    name, typed);

  tw_form_set (form, name, tw_decimal_pounds (*amount).text);
  return TRUE;
}

TwTable *
tw_form_set_table (TwForm *form, const char *name, TwTable *table)
{
  g_hash_table_insert (form->tables, (gpointer)name, table);
  return table;
}

TwAnswer
tw_form_answer (const TwForm *form, guint check)
{
  return form->request->answers != NULL ? form->request->answers[check] : TW_ANSWER_NONE;
}

void
tw_form_add_checklist (TwForm *form)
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
  const TwDocumentKind *kind = form->request->kind;
  TwTable *table = tw_form_add_table (form, "checklist", columns);

  for (guint i = 0; i < kind->n_checks; i++)
    {
      TwAnswer answer = tw_form_answer (form, i);

      tw_table_add_row (table, NULL);
      tw_table_add_text (table, kind->checks[i].clause);
      tw_table_add_text (table, _ (kind->checks[i].statement));
      tw_table_add_text (table, _ (answers[answer]))->tone =
          answer == TW_ANSWER_NO ? TW_TONE_BAD : TW_TONE_PLAIN;
    }
}

void
tw_form_warn (TwForm *form, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_ptr_array_add (form->warnings, g_strdup_vprintf (format, arguments));
  va_end (arguments);
}

void
tw_form_caution (TwForm *form, const char *format, ...)
{
  va_list arguments;
  char *caution;

  va_start (arguments, format);
  caution = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  g_ptr_array_add (form->cautions, caution);
  g_ptr_array_add (form->warnings, g_strdup (caution));
}

void
tw_form_qualify (TwForm *form, const char *name, const char *const *assurances)
{
  form->qualification = name;
  form->assurances = assurances;
}

const char *
tw_form_value (const TwForm *form, const char *name)
{
  return g_hash_table_lookup (form->values, name);
}

TwFigure *
tw_form_figure (const TwForm *form, const char *name)
{
  return g_hash_table_lookup (form->figures, name);
}

const TwTable *
tw_form_table (const TwForm *form, const char *name)
{
  return g_hash_table_lookup (form->tables, name);
}

gboolean
tw_form_holds (const TwForm *form, const char *name)
{
  const TwTable *table = tw_form_table (form, name);

  return table != NULL ? tw_table_n_rows (table) > 0 : tw_form_value (form, name) != NULL;
}
