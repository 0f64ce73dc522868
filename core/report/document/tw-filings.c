/* Reading the register of filings. */
#include "report/document/tw-filings.h"

#include "report/tw-suppliers.h"

static const struct
{
  const char *name;
  const char *label;
  TwTone tone;
} statuses[] = {
  [TW_FILING_MADE] = { "made", N_ ("made"), TW_TONE_PLAIN },
  [TW_FILING_SENT] = { "sent", N_ ("sent"), TW_TONE_GOOD },
  [TW_FILING_SENT_AS_DRAFT] = { "sent_as_draft", N_ ("sent as a draft"), TW_TONE_DOUBT },
  [TW_FILING_REPLACED] = { "replaced", N_ ("replaced"), TW_TONE_PLAIN },
  [TW_FILING_IN_QUESTION] = { "contradicted", N_ ("contradicted"), TW_TONE_BAD },
};

const char *
tw_filing_status_label (TwFilingStatus status)
{
  return _ (statuses[status].label);
}

TwTone
tw_filing_status_tone (TwFilingStatus status)
{
  return statuses[status].tone;
}

static const TwDocumentKind *
kind_sent (const TwSent *sent)
{
  for (const TwDocumentKind *const *kind = tw_document_kinds (); *kind != NULL; kind++)
    if (g_strcmp0 ((*kind)->duty, sent->duty) == 0 && g_strcmp0 ((*kind)->scheme, sent->scheme) == 0)
      return *kind;
  return NULL;
}

static gboolean
is_about (const TwFinding *finding, const TwSent *sent)
{
  return g_str_equal (finding->check, TW_FILING_CONTRADICTED) && finding->source == sent->row.source
         && finding->line == sent->row.line;
}

static gboolean
is_copy (const TwProduced *produced, const char *copy)
{
  return g_strcmp0 (produced->copy, copy) == 0;
}

static gboolean
is_of (const TwProduced *produced, const TwDocumentKind *kind, const TwFiling *filing)
{
  return kind != NULL && tw_document_kind (produced->document) == kind
         && tw_period_equal (produced->period, filing->period)
         && g_strcmp0 (produced->party, filing->party != NULL ? filing->party->party : NULL) == 0;
}

static const TwProduced *
later_of (const TwProduced *held, const TwProduced *other)
{
  return held == NULL || other->row.source->entry > held->row.source->entry ? other : held;
}

/* A signed copy bears the seal of its file, or else the date of a filing whose file was not kept. */
static gboolean
is_signed_copy_of (const TwProduced *produced, const TwFiling *filing)
{
  if (!is_copy (produced, "signed") || !is_of (produced, filing->kind, filing))
    return FALSE;
  if (filing->file != NULL)
    return g_strcmp0 (produced->seal, filing->file->seal) == 0;
  return produced->seal == NULL && produced->date == filing->date;
}

/* A row without `copy` is from before files were kept. */
static void
find_files (TwFiling *filing, const GPtrArray *rows, const char *hash)
{
  TW_FOR_EACH (const TwProduced, produced, rows)
    if (hash != NULL && produced->copy != NULL && g_ascii_strcasecmp (produced->sha256, hash) == 0)
      filing->file = produced;

  TW_FOR_EACH (const TwProduced, produced, rows)
    if (is_signed_copy_of (produced, filing))
      filing->signed_copy = later_of (filing->signed_copy, produced);
    else if (filing->file != NULL && produced->copy != NULL
             && is_of (produced, filing->kind->supporting, filing)
             && g_strcmp0 (produced->seal, filing->file->seal) == 0)
      filing->supporting = produced;
}

static TwFiling
filing_sent (TwBook *book, const GPtrArray *findings, const TwSent *sent, const TwDocumentKind *kind)
{
  TwFacts *facts = tw_book_facts (book);
  const TwAccount *account =
      tw_book_account (book, tw_catalogue_scheme (tw_facts_catalogue (facts), sent->scheme), sent->party);
  TwFiling filing = {
    kind, tw_book_party (book, sent->party), sent->period, sent->date, TW_FILING_SENT, sent
  };

  find_files (&filing, tw_facts_rows (facts, &tw_documents_sheet), tw_sent_hash (sent));
  TW_FOR_EACH (const TwFinding, finding, findings)
    if (is_about (finding, sent))
      filing.contradiction = finding;

  if (filing.contradiction != NULL)
    filing.status = TW_FILING_IN_QUESTION;
  else if (kind->is_replaced_by_next && account != NULL
           && tw_sent_compare (tw_sent_latest (account, sent->duty, sent->period), sent) > 0)
    filing.status = TW_FILING_REPLACED;
  else if (filing.file != NULL && is_copy (filing.file, "draft"))
    filing.status = TW_FILING_SENT_AS_DRAFT;
  return filing;
}

static gboolean
is_listed (const GArray *filings, const TwProduced *produced)
{
  for (guint i = 0; i < filings->len; i++)
    {
      const TwFiling *filing = &g_array_index (filings, TwFiling, i);
      const char *hash = filing->sent != NULL ? tw_sent_hash (filing->sent) : NULL;

      if (hash != NULL && g_ascii_strcasecmp (hash, produced->sha256) == 0)
        return TRUE;
    }
  return FALSE;
}

static int
compare_latest_first (gconstpointer a, gconstpointer b)
{
  const TwFiling *left = a, *right = b;

  if (left->date != right->date)
    return right->date - left->date;
  if (!tw_period_equal (left->period, right->period))
    return tw_period_compare (right->period, left->period);
  if (left->kind == right->kind && left->sent != NULL && right->sent != NULL)
    return tw_sent_compare (right->sent, left->sent);
  return g_strcmp0 (left->kind->name, right->kind->name);
}

static gboolean
is_wanted (const char *party, const char *wanted)
{
  return wanted == NULL || party == NULL || g_ascii_strcasecmp (party, wanted) == 0;
}

GArray *
tw_filings (TwBook *book, const GPtrArray *findings, const char *party)
{
  GArray *filings = g_array_new (FALSE, FALSE, sizeof (TwFiling));
  const GPtrArray *made = tw_facts_rows (tw_book_facts (book), &tw_documents_sheet);

  TW_FOR_EACH (const TwSent, sent, tw_facts_rows (tw_book_facts (book), &tw_sent_sheet))
    if (kind_sent (sent) != NULL && sent->date <= tw_book_as_of (book) && is_wanted (sent->party, party))
      {
        TwFiling filing = filing_sent (book, findings, sent, kind_sent (sent));

        g_array_append_val (filings, filing);
      }

  TW_FOR_EACH (const TwProduced, produced, made)
    {
      TwFiling filing = { tw_document_kind (produced->document),
                          produced->party != NULL ? tw_book_party (book, produced->party) : NULL,
                          produced->period,
                          produced->date,
                          TW_FILING_MADE,
                          .made = produced };

      if (filing.kind == NULL || filing.kind->is_supporting || is_copy (produced, "signed")
          || produced->date > tw_book_as_of (book) || !is_wanted (produced->party, party)
          || is_listed (filings, produced))
        continue;
      find_files (&filing, made, produced->sha256);
      g_array_append_val (filings, filing);
    }

  g_array_sort (filings, compare_latest_first);
  return filings;
}

char *
tw_filing_dup_title (const TwFiling *filing)
{
  return g_strjoin (", ", _ (filing->kind->title),
                    filing->period.span != TW_SPAN_NONE ? tw_period_text (filing->period).text : NULL, NULL);
}

static void
add_file (TwTable *table, const TwProduced *produced)
{
  tw_table_add_hash (table, produced != NULL ? produced->sha256 : NULL);
}

TwTable *
tw_list_filings (const GArray *filings)
{
  static const TwTableColumn columns[] = {
    { "date", N_ ("Date") },
    { "party", N_ ("Supplier") },
    { "document", N_ ("Document") },
    { "period", N_ ("Period") },
    { "status", N_ ("Status") },
    { "file", N_ ("File") },
    { "signed_copy", N_ ("Signed copy") },
    { "supporting_record", N_ ("Supporting record") },
    { "detail", N_ ("Detail"), .is_sentence = TRUE },
  };
  TwTable *table = tw_table_new (_ ("Filings"), columns, G_N_ELEMENTS (columns));

  for (guint i = 0; i < filings->len; i++)
    {
      const TwFiling *filing = &g_array_index (filings, TwFiling, i);

      tw_table_add_row (table, NULL);
      tw_table_add_date (table, filing->date);
      tw_table_add_text (table, filing->party != NULL ? filing->party->party : NULL);
      tw_table_add_name (table, filing->kind->name, _ (filing->kind->title));
      tw_table_add_period (table, filing->period);
      tw_table_add_name (table, statuses[filing->status].name, tw_filing_status_label (filing->status))
          ->tone = (guint8)statuses[filing->status].tone;
      add_file (table, filing->file);
      add_file (table, filing->signed_copy);
      add_file (table, filing->supporting);
      tw_table_add_text (table, filing->contradiction != NULL ? filing->contradiction->detail : NULL);
    }
  return table;
}

const TwDocumentKind *
tw_filing_correction (const TwFinding *finding, TwPeriod *period)
{
  const TwAccount *account = finding->account;

  TW_FOR_EACH (const TwSent, sent, tw_facts_rows_of (account->facts, &tw_sent_sheet, account->party->party))
    if (is_about (finding, sent))
      {
        *period = sent->period;
        return kind_sent (sent);
      }
  return NULL;
}

GPtrArray *
tw_book_contradicted_filings (TwBook *book)
{
  GPtrArray *sentences = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) findings = tw_book_findings (book, TW_FILINGS_TOPIC);

  TW_FOR_EACH (const TwFinding, finding, findings)
    g_ptr_array_add (sentences,
                     g_strjoin (": ", tw_supplier_name (finding->account->party), finding->detail, NULL));
  return sentences;
}

GPtrArray *
tw_ledger_contradicted_filings (TwLedger *ledger, const TwScheme *const *schemes, GError **error)
{
  gboolean has_sent = FALSE;

  if (!tw_ledger_has_held (ledger, &tw_sent_sheet, &has_sent, error))
    return NULL;
  if (!has_sent)
    return g_ptr_array_new ();

  g_autoptr (TwFacts) facts = tw_ledger_read (ledger, TW_LATEST_ENTRY, error);
  g_autoptr (TwBook) book = facts != NULL ? tw_book_new (facts, schemes, tw_date_today (), error) : NULL;

  return book != NULL ? tw_book_contradicted_filings (book) : NULL;
}

const TwDeadline *
tw_document_next_deadline (const TwDocumentKind *kind, const TwDiary *diary, const char *party)
{
  TW_FOR_EACH (const TwDeadline, deadline, tw_diary_deadlines (diary))
    if ((deadline->status == TW_DEADLINE_OPEN || deadline->status == TW_DEADLINE_OVERDUE)
        && deadline->debt == NULL && g_strcmp0 (deadline->duty->name, kind->duty) == 0
        && g_strcmp0 (deadline->account->scheme->vocabulary->name, kind->scheme) == 0
        && is_wanted (deadline->account->party->party, party))
      return deadline;
  return NULL;
}
