/* Works out what a topic declares. */
#include "report/chart/tw-chart-kinds.h"
#include "report/listing/tw-listings.h"
#include "report/listing/tw-pivot.h"
#include "report/tw-suppliers.h"
#include "topic/tw-topics.h"
#include "widgets/tw-plain-words.h"

void
tw_topic_content_add_table (TwTopicContent *content, TwTable *table)
{
  tw_table_spell_out (table, content->state->book);
  if (tw_table_n_rows (table) > 0)
    g_ptr_array_add (content->tables, table);
  else
    tw_table_unref (table);
}

void
tw_topic_content_add_count (TwTopicContent *content, const char *caption, guint count, TwTone tone)
{
  TwHeadline headline = {
    .caption = caption,
    .value = tw_decimal_grouped (tw_decimal (count, 0)),
    .tone = count > 0 ? tone : TW_TONE_PLAIN,
  };

  g_array_append_val (content->headlines, headline);
}

gboolean
tw_topic_content_covers (const TwTopicContent *content, const TwAccount *account)
{
  if (content->account != NULL)
    return account == content->account;

  return content->party == NULL || g_str_equal (account->party->party, content->party);
}

static TwAccount *
find_account (TwBook *book, const char *scheme, const char *party)
{
  TW_FOR_EACH (TwAccount, account, tw_book_accounts (book))
    if (g_str_equal (account->scheme->vocabulary->name, scheme)
        && (party == NULL || g_str_equal (account->party->party, party)))
      return account;

  return NULL;
}

static void
add_headline (TwTopicContent *content, TwFigure *figure)
{
  const TwAddress *address = tw_figure_get_address (figure);
  TwHeadline headline = { _ (address->item->title), figure, .footnote = tw_period_text (address->period) };

  g_array_append_val (content->headlines, headline);
}

/* It goes on the first tile if that rests on it, and otherwise under the title, for the rows that do. */
static void
add_caveat (TwTopicContent *content, TwCaveat caveat)
{
  TwHeadline *first = content->headlines->len > 0 ? &g_array_index (content->headlines, TwHeadline, 0) : NULL;
  g_autofree char *before = NULL;

  if (caveat.sentence == NULL)
    return;
  if (first != NULL && tw_figure_get_address (first->figure)->period.start <= caveat.until)
    {
      first->caveat = caveat.sentence;
      return;
    }
  before = content->summary;
  content->summary = g_strjoin ("\n", before, caveat.sentence, NULL);
}

static void
add_findings (TwTopicContent *content, const char *const *topics)
{
  g_autoptr (GPtrArray) findings = g_ptr_array_new ();
  guint n_breaches = 0;

  TW_FOR_EACH (TwFinding, finding, tw_ledger_state_findings (content->state))
    if (tw_topic_content_covers (content, finding->account) && g_strv_contains (topics, finding->topic))
      {
        g_ptr_array_add (findings, finding);
        n_breaches += finding->is_breach;
      }

  if (n_breaches == 0)
    {
      tw_topic_content_add_table (content, tw_list_findings (findings));
      return;
    }

  tw_topic_content_add_count (content, _ ("Breaches"), n_breaches, TW_TONE_BAD);
  g_ptr_array_insert (content->tables, 0,
                      tw_table_spell_out (tw_list_findings (findings), content->state->book));
}

static void
add_account (TwTopicContent *content, const TwTopic *topic)
{
  TwAccount *account = content->account;

  content->party = account->party->party;
  content->summary =
      g_strdup_printf ("%s · %s", _ (account->scheme->vocabulary->title), tw_supplier_name (account->party));

  for (const char *const *item = topic->headline_items; *item != NULL; item++)
    {
      TwFigure *figure = tw_latest_figure (account, *item);

      if (figure != NULL)
        add_headline (content, figure);
    }
  if (topic->caveat != NULL)
    add_caveat (content, topic->caveat (account));

  for (const TwTopicTable *table = topic->tables; table->title != NULL; table++)
    tw_topic_content_add_table (content, tw_list_by_period (_ (table->title), account, table->items));
  for (const TwListFunc *list = topic->listings; *list != NULL; list++)
    tw_topic_content_add_table (content, (*list) (content->state->book, content->party));
}

/* A large ledger is shown one supplier at a time. */
static void
add_shared (TwTopicContent *content, const TwTopicKind *kind)
{
  const TwParty *first =
      content->state->is_large && content->party == NULL ? content->state->suppliers->pdata[0] : NULL;
  g_autofree char *whose = NULL;
  g_autofree char *rest = NULL;

  if (first != NULL)
    content->party = first->party;
  kind->add_more (content);
  if (first == NULL)
    return;

  whose =
      g_strdup_printf (_ ("%s only. Choose another supplier in the header bar."), tw_supplier_name (first));
  rest = content->summary;
  content->summary = g_strjoin (" ", whose, rest, NULL);
}

/* A chart that can add suppliers together does so until @chosen_party is set. */
static void
add_chart (TwTopicContent *content, const TwChartKind *kind, const char *chosen_party, TwTopicView view)
{
  TwBook *book = content->state->book;
  g_autoptr (GPtrArray) suppliers = tw_suppliers (book, kind->scheme);
  TwChartRequest request = { kind, content->party, .is_picture = TRUE };

  content->can_stack_by_supplier = kind->can_stack_by_supplier && chosen_party == NULL && suppliers->len > 1;
  if (content->can_stack_by_supplier)
    {
      request.party = NULL;
      request.by_supplier = view == TW_VIEW_CHART_BY_SUPPLIER;
      g_free (content->summary);
      content->summary = g_strdup (_ ("All Suppliers"));
      g_array_set_size (content->headlines, 0);
    }

  /* It is refused only if it has no supplier to be about, and then the tables show instead. */
  content->chart = tw_chart_build (book, &request, NULL);
}

TwTopicContent *
tw_topic_content_new (const TwTopicKind *kind, TwLedgerState *state, const char *party, TwTopicView view)
{
  TwTopicContent *content = g_new0 (TwTopicContent, 1);
  const TwTopic *topic = kind->topic;
  const TwChartKind *chart = topic->chart != NULL ? tw_chart_kind (topic->chart) : NULL;

  content->state = state;
  content->party = party;
  content->account = kind->scheme != NULL ? find_account (state->book, kind->scheme, party) : NULL;
  content->headlines = g_array_new (FALSE, FALSE, sizeof (TwHeadline));
  content->tables = g_ptr_array_new_with_free_func ((GDestroyNotify)tw_table_unref);
  if (kind->scheme != NULL && content->account == NULL)
    return content;

  if (content->account != NULL)
    add_account (content, topic);
  if (kind->add_more != NULL)
    add_shared (content, kind);
  if (topic->finding_topics[0] != NULL)
    add_findings (content, topic->finding_topics);

  if (chart != NULL && view != TW_VIEW_TABLES)
    add_chart (content, chart, party, view);

  return content;
}

void
tw_topic_content_free (TwTopicContent *content)
{
  g_free (content->summary);
  g_array_unref (content->headlines);
  g_clear_pointer (&content->chart, tw_chart_unref);
  g_ptr_array_unref (content->tables);
  g_free (content);
}
