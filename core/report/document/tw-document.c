#include "duty/tw-diary.h"
#include "duty/tw-sendings.h"
#include "report/document/tw-document-private.h"
#include "report/document/tw-wording.h"
#include "report/table/tw-export.h"
#include "report/tw-suppliers.h"

#define MISSING_INPUTS_NAMED 3

const TwDocumentKind *
tw_document_kind (const char *name)
{
  g_autofree char *hyphenated = g_strdelimit (g_strdup (name), "_ ", '-');

  for (const TwDocumentKind *const *kind = tw_document_kinds (); *kind != NULL; kind++)
    if (g_ascii_strcasecmp ((*kind)->name, hyphenated) == 0)
      return *kind;
  return NULL;
}

const TwDocumentKind *
tw_document_kind_choose (const char *name, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);

  if (tw_document_kind (name) != NULL)
    return tw_document_kind (name);

  for (const TwDocumentKind *const *kind = tw_document_kinds (); *kind != NULL; kind++)
    g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "", (*kind)->name);
  tw_fail (error, TW_ERROR_USAGE, _ ("%s cannot be \"%s\"\nUse one of: %s."), "KIND", name, names->str);
  return NULL;
}

char *
tw_document_kind_dup_summary (const TwDocumentKind *kind)
{
  return g_strjoin (" ", kind->purpose != NULL ? _ (kind->purpose) : "",
                    kind->timing != NULL ? _ (kind->timing) : NULL, NULL);
}

GArray *
tw_document_periods (const TwDocumentKind *kind, TwBook *book, const char *party)
{
  GArray *periods = g_array_new (FALSE, FALSE, sizeof (TwPeriod));
  const TwParty *supplier = tw_supplier_choose (book, kind->scheme, party, NULL);

  /* A document about no one supplier is offered for the periods of whichever has the most. */
  TW_FOR_EACH (TwAccount, account, tw_book_accounts (book))
    if (kind->list_periods != NULL && g_strcmp0 (account->scheme->vocabulary->name, kind->scheme) == 0
        && (kind->needs_party ? account->party == supplier : !tw_party_is_market (account->party)))
      {
        GArray *offered = g_array_new (FALSE, FALSE, sizeof (TwPeriod));

        kind->list_periods (account, offered);
        if (offered->len < periods->len)
          g_array_unref (offered);
        else
          {
            g_array_unref (periods);
            periods = offered;
          }
      }
  return periods;
}

/* The deadline that sending the document would meet: its period's, or else one that serves for any period. */
static const TwDeadline *
find_deadline (const TwDocumentFields *fields, const TwDiary *diary)
{
  const TwDeadline *general = NULL;

  TW_FOR_EACH (const TwDeadline, deadline, tw_diary_deadlines (diary))
    {
      if (deadline->account != fields->account || deadline->debt != NULL
          || !g_str_equal (deadline->duty->name, fields->request->kind->duty))
        continue;
      if (tw_period_equal (deadline->period, fields->period) && g_strcmp0 (deadline->part, fields->part) == 0)
        return deadline;
      if (deadline->period.span == TW_SPAN_NONE)
        general = deadline;
    }
  return general;
}

static void
set_due_date (TwDocument *document, TwDocumentFields *fields)
{
  if (fields->request->kind->duty == NULL || fields->account == NULL)
    return;

  g_autoptr (TwDiary) diary = tw_diary_new (fields->book, fields->account->party->party);
  const TwDeadline *deadline = find_deadline (fields, diary);

  if (deadline == NULL)
    return;
  document->due = deadline->date;
  tw_fields_set_date (fields, "due", deadline->date);
  if ((deadline->status == TW_DEADLINE_OVERDUE || deadline->status == TW_DEADLINE_LAPSED)
      && fields->date > deadline->date)
    tw_fields_warn (fields, _ ("It had to be sent by %s."), tw_date_long_text (deadline->date).text);
}

/* A second certificate for a month stands in for the first. */
static void
set_replaced (TwDocumentFields *fields)
{
  const TwDocumentKind *kind = fields->request->kind;
  const TwSent *sent = kind->is_replaced_by_next && fields->account != NULL
                           ? tw_sent_latest (fields->account, kind->duty, fields->period)
                           : NULL;

  if (sent != NULL && sent->date <= fields->date)
    tw_fields_set_date (fields, "replaces", sent->date);
}

/* Why the ledger's own wording cannot be used, translated; NULL if it can. */
static const char *
objection_to (const TwTemplate *own, TwDocumentFields *fields)
{
  if (!tw_template_respects (own, fields))
    return tw_arena_printf (
        fields->arena,
        _ ("The standard wording was used, because this ledger's own does not allow for “%s”. Print that "
           "table, and put any assurance under “@if” or “@else” for it."),
        fields->qualification);
  if (fields->lacks_evidence && tw_template_assures (own, fields))
    return _ ("The standard wording was used, because this ledger's own vouches for what the ledger has no "
              "evidence of.");
  if (fields->needed != NULL && !tw_template_mentions (own, fields->needed))
    return tw_arena_printf (fields->arena,
                            _ ("The standard wording was used, because this ledger's own has no place for "
                               "“%s”. Add it as the standard wording does."),
                            fields->needed);
  return NULL;
}

/* Own wording may be older than a change in the standard one. */
static void
advise_on (const TwTemplate *own, TwDocumentFields *fields)
{
  if (fields->request->kind->supporting != NULL && tw_template_mentions (own, "checklist"))
    tw_fields_warn (fields, _ ("This ledger's own wording prints your checklist in what is sent. The "
                               "supporting record has it now, so you can take it out."));
  if (fields->wanted != NULL && !tw_template_mentions (own, fields->wanted))
    tw_fields_warn (fields, _ ("This ledger's own wording leaves out “%s”, which the standard wording has."),
                    fields->wanted);
}

/* The ledger's own wording, unless it would hide what the document is subject to. */
static TwTemplate *
choose_template (TwDocumentFields *fields, GError **error)
{
  const TwDocumentKind *kind = fields->request->kind;
  gboolean is_own = FALSE;
  g_autofree char *text = tw_wording_in_use (kind, tw_book_facts (fields->book), &is_own);

  if (is_own)
    {
      g_autoptr (TwTemplate) own = tw_template_parse (kind->name, text, error);

      if (own == NULL)
        return NULL;

      const char *objection = objection_to (own, fields);

      if (objection == NULL)
        {
          advise_on (own, fields);
          return g_steal_pointer (&own);
        }
      tw_fields_warn (fields, "%s", objection);
    }

  if (kind->words == TW_WORDS_SET)
    g_ptr_array_add (fields->warnings, tw_wording_dup_requirement (kind));
  return tw_template_parse (kind->name, tw_wording_shipped (kind), error);
}

static void
caution_about_gaps (TwDocumentFields *fields, const GPtrArray *figures)
{
  g_autoptr (GPtrArray) missing = tw_figures_missing_inputs ((TwFigure *const *)figures->pdata, figures->len);
  g_autoptr (GString) named = g_string_new (NULL);

  for (guint i = 0; i < MIN (missing->len, MISSING_INPUTS_NAMED); i++)
    g_string_append_printf (named, "%s%s", i > 0 ? "; " : "", (const char *)missing->pdata[i]);
  if (missing->len > MISSING_INPUTS_NAMED)
    g_string_append_printf (named, " (+%u)", missing->len - MISSING_INPUTS_NAMED);
  if (missing->len > 0)
    tw_fields_caution (fields, _ ("Some figures are incomplete. The ledger lacks %s."), named->str);
}

/* Under the title and its small print, or at the very top if there is no title. */
static void
insert_cautions (GArray *blocks, const TwDocumentFields *fields)
{
  guint place = 0;

  while (place < blocks->len && place < 2
         && g_array_index (blocks, TwBlock, place).kind == (place == 0 ? TW_BLOCK_TITLE : TW_BLOCK_NOTE))
    place++;
  TW_FOR_EACH (const char, caution, fields->cautions)
    g_array_insert_vals (blocks, place++, &(TwBlock){ TW_BLOCK_CAUTION, .text = caution }, 1);
}

/* The warning is its own test. A title would not do: one that is a defined term stays in English. */
static void
warn_if_translated (TwDocumentFields *fields)
{
  const char *warning = N_ ("The tables are not in English, which a formal notice may have to be.");

  if (!g_str_equal (_ (warning), warning))
    tw_fields_warn (fields, "%s", _ (warning));
}

static gboolean
set_pages (TwDocument *document, TwDocumentFields *fields, GError **error)
{
  set_due_date (document, fields);
  set_replaced (fields);

  g_autoptr (TwTemplate) template = choose_template (fields, error);
  g_autoptr (GPtrArray) figures = g_ptr_array_new ();
  g_autoptr (GArray) blocks = NULL;
  g_autofree char *subject =
      g_strjoin (", ", _ (document->kind->title), tw_fields_value (fields, "period"), NULL);

  if (template == NULL)
    return FALSE;

  blocks = tw_template_fill (template, fields, figures);
  caution_about_gaps (fields, figures);
  insert_cautions (blocks, fields);
  warn_if_translated (fields);

  document->pages = tw_pages_new (blocks, fields->book,
                                  fields->party != NULL ? tw_supplier_name (fields->party) : "", subject);
  if (document->is_draft)
    tw_pages_mark (document->pages, _ ("DRAFT"));
  document->bytes = tw_pages_export (document->pages, fields->date, error);
  return document->bytes != NULL;
}

static char *
make_file_name (const TwDocument *document)
{
  GString *name = g_string_new (document->kind->name);

  if (document->party != NULL)
    g_string_append_printf (name, "-%.40s", document->party);
  if (document->period.span != TW_SPAN_NONE)
    g_string_append_printf (name, "-%s", tw_period_iso (document->period).text);
  g_strcanon (name->str, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-", '_');
  return g_string_free (g_string_append (name, document->kind->is_workbook ? ".xlsx" : ".pdf"), FALSE);
}

static TwDocument *
make_document (TwBook *book, const TwDocumentRequest *request, GError **error)
{
  g_autoptr (TwDocumentFields) fields = tw_fields_new (book, request, error);
  g_autoptr (TwDocument) document = NULL;

  if (fields == NULL || !request->kind->fill (fields, error) || !tw_facts_check (tw_book_facts (book), error)
      || !tw_facts_verify (tw_book_facts (book), error))
    return NULL;

  document = g_atomic_rc_box_new0 (TwDocument);
  document->kind = request->kind;
  document->party = g_strdup (tw_fields_party (fields));
  document->period = fields->period;
  document->date = fields->date;
  document->seal = g_strdup (tw_facts_seal (tw_book_facts (book)));
  document->file_name = make_file_name (document);
  document->warnings = g_ptr_array_ref (fields->warnings);
  document->is_draft = tw_fields_holds (fields, "draft");
  document->said = fields->said->len > 0 ? g_strdup (fields->said->str) : NULL;

  if (request->kind->is_workbook)
    document->bytes = tw_tables_export_titled_workbook (fields->sheets, error);
  else
    set_pages (document, fields, error);
  if (document->bytes == NULL)
    return NULL;

  document->hash = g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, document->bytes);
  return g_steal_pointer (&document);
}

TwDocument *
tw_document_new (TwBook *book, const TwDocumentRequest *request, GError **error)
{
  g_autoptr (TwDocument) document = make_document (book, request, error);
  TwDocumentRequest record = *request;

  if (document == NULL || request->kind->supporting == NULL)
    return g_steal_pointer (&document);

  record.kind = request->kind->supporting;
  document->supporting = make_document (book, &record, error);
  return document->supporting != NULL ? g_steal_pointer (&document) : NULL;
}

TwDocument *
tw_document_ref (TwDocument *document)
{
  return g_atomic_rc_box_acquire (document);
}

static void
document_clear (gpointer data)
{
  TwDocument *document = data;

  g_clear_pointer (&document->pages, tw_pages_free);
  g_clear_pointer (&document->bytes, g_bytes_unref);
  g_ptr_array_unref (document->warnings);
  g_clear_pointer (&document->supporting, tw_document_unref);
  g_free (document->said);
  g_free (document->party);
  g_free (document->seal);
  g_free (document->file_name);
  g_free (document->hash);
}

void
tw_document_unref (TwDocument *document)
{
  g_atomic_rc_box_release_full (document, document_clear);
}

const TwDocumentKind *
tw_document_get_kind (const TwDocument *document)
{
  return document->kind;
}

const GPtrArray *
tw_document_warnings (const TwDocument *document)
{
  return document->warnings;
}

TwDate
tw_document_due (const TwDocument *document)
{
  return document->due;
}

gboolean
tw_document_is_draft (const TwDocument *document)
{
  return document->is_draft;
}

TwDocument *
tw_document_supporting (const TwDocument *document)
{
  return document->supporting;
}

const char *
tw_document_file_name (const TwDocument *document)
{
  return document->file_name;
}

guint
tw_document_n_pages (const TwDocument *document)
{
  return document->pages != NULL ? tw_pages_count (document->pages) : 0;
}

void
tw_document_draw_page (const TwDocument *document, guint page, cairo_t *cr)
{
  g_return_if_fail (page < tw_document_n_pages (document));
  tw_pages_draw (document->pages, page, cr);
}

GBytes *
tw_document_bytes (const TwDocument *document)
{
  return document->bytes;
}

const char *
tw_document_hash (const TwDocument *document)
{
  return document->hash;
}
