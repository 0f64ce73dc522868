#include "topic/tw-topics.h"

#include "report/audit/tw-list-position.h"
#include "report/document/tw-filings.h"
#include "report/listing/tw-attention.h"
#include "report/listing/tw-duty-listings.h"
#include "report/listing/tw-listings.h"
#include "schemes/tw-schemes.h"

static void
add_arrears (TwTopicContent *content, const GPtrArray *accounts, TwDirection direction, const char *caption)
{
  TwArrears arrears = { TW_DECIMAL_NIL, TW_DECIMAL_NIL };
  TwHeadline headline = { _ (caption) };

  TW_FOR_EACH (TwAccount, account, accounts)
    tw_arrears_add (&arrears, account->cash, direction);

  headline.figure = tw_arrears_figure (content->state->book, accounts, direction, caption);
  headline.tone = tw_decimal_sign (arrears.overdue) != 0 ? TW_TONE_BAD : TW_TONE_PLAIN;
  g_snprintf (headline.footnote.text, sizeof headline.footnote.text,
              arrears.interest_status == TW_STATUS_PROVISIONAL ? _ ("Provisional interest: %s")
                                                               : _ ("Interest owed: %s"),
              arrears.interest_status == TW_STATUS_INCOMPLETE ? _ ("Incomplete")
                                                              : tw_decimal_pounds (arrears.interest).text);
  g_array_append_val (content->headlines, headline);
}

/* Amounts that could not be followed are counted beside the totals that leave them out. */
static void
add_cash_headlines (TwTopicContent *content)
{
  static const TwDebtStatus doubts[] = { TW_DEBT_LATE, TW_DEBT_NOT_RECORDED, TW_DEBT_UNCHECKED };
  g_autoptr (GPtrArray) accounts = tw_book_cash_accounts (content->state->book, content->party);
  guint counts[TW_DEBT_UNCHECKED + 1] = { 0 };
  gboolean has_payments = FALSE;

  TW_FOR_EACH (TwAccount, account, accounts)
    {
      has_payments |= tw_cash_is_recorded (account->cash);
      TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (account->cash))
        counts[debt->status]++;
    }

  if (has_payments)
    {
      add_arrears (content, accounts, TW_TO_SUPPLIER, N_ ("Overdue to the supplier"));
      add_arrears (content, accounts, TW_BY_SUPPLIER, N_ ("Overdue from the supplier"));
    }
  for (gsize i = 0; i < G_N_ELEMENTS (doubts); i++)
    if (counts[doubts[i]] > 0)
      tw_topic_content_add_count (content, tw_debt_status_label (doubts[i]), counts[doubts[i]],
                                  doubts[i] == TW_DEBT_NOT_RECORDED ? TW_TONE_PLAIN : TW_TONE_DOUBT);
  if (counts[TW_DEBT_NOT_RECORDED] > 0)
    content->summary = g_strdup (_ ("Import your bank's export to see what was paid."));
}

static void
add_cash (TwTopicContent *content)
{
  TwBook *book = content->state->book;

  add_cash_headlines (content);
  tw_topic_content_add_table (
      content, tw_table_retitle (tw_list_cash (book, content->party, FALSE), _ ("Needing attention")));
  tw_topic_content_add_table (content, tw_list_cash (book, content->party, TRUE));
  tw_topic_content_add_table (content, tw_list_payments (book, content->party));
}

/* The rows of @deadlines that are the supplier's own, or the others. */
static TwTable *
select_deadlines (TwTable *deadlines, const char *title, gboolean are_own)
{
  TwTable *table = tw_table_new (title, tw_table_column (deadlines, 0), tw_table_n_columns (deadlines));

  tw_arena_adopt (tw_table_arena (table), tw_table_ref (deadlines), (GDestroyNotify)tw_table_unref);
  for (guint row = 0; row < tw_table_n_rows (deadlines); row++)
    if (tw_deadline_is_own (tw_table_subject (deadlines, row)) == are_own)
      {
        tw_table_add_row (table, tw_table_subject (deadlines, row));
        for (guint column = 0; column < tw_table_n_columns (deadlines); column++)
          *tw_table_add_text (table, NULL) = *tw_table_cell (deadlines, row, column);
      }

  return table;
}

/* What is pending is counted as the tabs divide it. */
static void
add_deadline_count (TwTopicContent *content, const TwDiary *diary, TwDeadlineStatus status, TwTone tone)
{
  gboolean is_pending = status == TW_DEADLINE_OVERDUE || status == TW_DEADLINE_OPEN;
  guint n_awaited = 0;
  TwText *footnote;

  TW_FOR_EACH (const TwDeadline, deadline, tw_diary_deadlines (diary))
    n_awaited += is_pending && deadline->status == status && !tw_deadline_is_own (deadline);

  tw_topic_content_add_count (content, tw_deadline_status_label (status),
                              tw_diary_count (diary, status) - n_awaited, tone);
  footnote = &g_array_index (content->headlines, TwHeadline, content->headlines->len - 1).footnote;
  if (n_awaited > 0)
    g_snprintf (footnote->text, sizeof footnote->text, _ ("And %u under “Waiting for”"), n_awaited);
}

static void
add_deadlines (TwTopicContent *content)
{
  const TwDiary *diary = tw_ledger_state_diary (content->state, content->party);
  g_autoptr (TwTable) pending = tw_list_deadlines (diary, FALSE);
  static const struct
  {
    TwDeadlineStatus status;
    TwTone tone;
  } counts[] = {
    { TW_DEADLINE_OVERDUE, TW_TONE_BAD },
    { TW_DEADLINE_OPEN, TW_TONE_PLAIN },
    { TW_DEADLINE_LATE, TW_TONE_DOUBT },
    { TW_DEADLINE_MET, TW_TONE_PLAIN },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (counts); i++)
    add_deadline_count (content, diary, counts[i].status, counts[i].tone);

  tw_topic_content_add_table (content, select_deadlines (pending, _ ("Yours to do"), TRUE));
  tw_topic_content_add_table (content, select_deadlines (pending, _ ("Waiting for"), FALSE));
  tw_topic_content_add_table (content, tw_list_deadlines (diary, TRUE));
}

static GBytes *
make_calendar (TwBook *book, const char *party)
{
  g_autoptr (TwDiary) diary = tw_diary_new (book, party);

  return tw_diary_export_calendar (diary, FALSE);
}

static void
add_everything (TwTopicContent *content)
{
  g_autoptr (GPtrArray) statements = tw_ledger_state_statements (content->state, NULL, content->party);
  g_autoptr (GPtrArray) missing = tw_book_missing_inputs (content->state->book, statements, content->party);
  g_autoptr (GPtrArray) findings = g_ptr_array_new ();
  g_autoptr (GPtrArray) figures = g_ptr_array_new ();

  TW_FOR_EACH (TwFinding, finding, tw_ledger_state_findings (content->state))
    if (tw_topic_content_covers (content, finding->account))
      g_ptr_array_add (findings, finding);
  TW_FOR_EACH (TwAccount, account, tw_book_accounts (content->state->book))
    if (tw_topic_content_covers (content, account))
      g_ptr_array_extend (figures, (GPtrArray *)tw_account_figures (account), NULL, NULL);

  tw_topic_content_add_table (content, tw_list_figures (figures));
  tw_topic_content_add_table (content,
                              tw_table_retitle (tw_list_comparisons (statements, FALSE), _ ("Differences")));
  tw_topic_content_add_table (content, tw_list_comparisons (statements, TRUE));
  tw_topic_content_add_table (content, tw_list_statements (statements));
  tw_topic_content_add_table (content, tw_list_findings (findings));
  tw_topic_content_add_table (content, tw_list_missing_inputs (missing));
}

/* Each roll-forward takes another whole book. */
static void
add_position (TwTopicContent *content)
{
  TwBook *book = content->state->book;

  tw_topic_content_add_table (content, tw_list_position (book, content->party, FALSE, &content->summary));
  for (const TwListFunc *list = tw_position_topic.listings; !content->state->is_large && *list != NULL;
       list++)
    tw_topic_content_add_table (content, (*list) (book, content->party));
}

#define NEEDS_VOLUMES N_ ("Import your volumes and rates to see the figures that follow from them.")

static const TwTopicKind shared_topics[] = {
  {
      &tw_position_topic,
      .add_more = add_position,
      .export = { N_ ("Export a _Journal…"), { "journal" }, tw_cash_export_journal },
  },
  { &(const TwTopic){ "figures", .needs = NEEDS_VOLUMES }, .add_more = add_everything },
  {
      &(const TwTopic){ "cash", .needs = NEEDS_VOLUMES, .chart = "cash", .finding_topics = { "cash" },
                        .record_label = N_ ("Add a _Payment…"), .record_sheet = "payments" },
      .add_more = add_cash,
      .export = { N_ ("Export a _Journal…"), { "journal" }, tw_cash_export_journal },
  },
  {
      &(const TwTopic){ "deadlines", .needs = NEEDS_VOLUMES, .chart = "deadlines",
                        .record_label = N_ ("Record as _Sent…"), .record_sheet = "sent" },
      .add_more = add_deadlines,
      .export = { N_ ("Export a _Calendar…"), { "ics" }, make_calendar },
  },
};

TwTopicKind
tw_topic_kind (const char *name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (shared_topics); i++)
    if (g_str_equal (shared_topics[i].topic->name, name))
      return shared_topics[i];

  for (const TwScheme *const *scheme = tw_schemes (); *scheme != NULL; scheme++)
    for (const TwTopic *const *topic = (*scheme)->reports->topics; topic != NULL && *topic != NULL; topic++)
      if (g_str_equal ((*topic)->name, name))
        return (TwTopicKind){ *topic, (*scheme)->vocabulary->name };

  g_assert_not_reached ();
}

char *
tw_finding_dup_place (const TwFinding *finding)
{
  TwPeriod period;

  if (tw_filing_correction (finding, &period) != NULL)
    return g_strdup ("documents");

  for (const TwTopic *const *topic = finding->account->scheme->reports->topics;
       topic != NULL && *topic != NULL; topic++)
    if (g_strv_contains ((*topic)->finding_topics, finding->topic))
      return g_strjoin ("/", (*topic)->name, _ ("Findings"), NULL);

  return g_strjoin ("/", "figures", _ ("Findings"), NULL);
}

const TwDocumentKind *
tw_scheme_query_document (const TwVocabulary *scheme)
{
  return tw_scheme_of (scheme)->reports->query;
}
