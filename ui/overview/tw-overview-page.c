#include "overview/tw-overview-page.h"

#include "overview/tw-answer-view.h"
#include "report/tw-suppliers.h"
#include "widgets/tw-plain-words.h"

struct _TwOverviewPage
{
  TwPage parent_instance;

  GtkStack *stack;
  GtkLabel *title;
  GtkBox *left;
  GtkBox *right;
  GtkLabel *notes;

  TwAnswerView *views[TW_N_ASKS];
  TwBriefing *briefing;
};

G_DEFINE_FINAL_TYPE (TwOverviewPage, tw_overview_page, TW_TYPE_PAGE)

static const char *const questions[TW_N_ASKS] = {
  [TW_ASK_WRONG] = N_ ("Is anything wrong?"),
  [TW_ASK_CONFIRM] = N_ ("To confirm"),
  [TW_ASK_DO] = N_ ("What must I do in the next fortnight?"),
  [TW_ASK_IMPORT] = N_ ("What should I import next?"),
  [TW_ASK_WAITING] = N_ ("Waiting for"),
};

typedef struct
{
  char *party;
  TwBriefing *briefing;
} Request;

static void
request_free (gpointer data)
{
  g_autofree Request *request = data;

  g_free (request->party);
  g_clear_pointer (&request->briefing, tw_briefing_free);
}

static gboolean
briefing_work (TwLedgerState *state, gpointer data, GError **error)
{
  Request *request = data;

  request->briefing = tw_briefing_new (state, request->party);

  return TRUE;
}

static void
show_notes (TwOverviewPage *self, const TwBook *book)
{
  g_autofree char *words = NULL;
  g_autoptr (GString) text = g_string_new (NULL);

  TW_FOR_EACH (const char, note, tw_book_notes (book))
    g_string_append_printf (text, "%s%s", text->len > 0 ? "\n" : "", note);

  words = tw_phrase_spell_out (text->str, book);
  gtk_label_set_text (self->notes, words);
}

static void
briefing_done (gpointer owner, TwLedgerState *state, gpointer data, const GError *error)
{
  TwOverviewPage *self = owner;
  Request *request = data;
  TwBriefing *briefing = request->briefing;
  gboolean is_empty = state->suppliers->len == 0 && briefing->statements->len == 0;

  /* The one that was showing goes with the request. */
  request->briefing = self->briefing;
  self->briefing = briefing;

  gtk_label_set_text (self->title, briefing->only_supplier != NULL
                                       ? tw_supplier_name (briefing->only_supplier)
                                       : _ ("All Suppliers"));
  for (TwAsk ask = 0; ask < TW_N_ASKS; ask++)
    tw_answer_view_show (self->views[ask], _ (questions[ask]), &briefing->answers[ask]);
  show_notes (self, state->book);
  gtk_stack_set_visible_child_name (self->stack, is_empty ? "empty" : "content");
}

static void
tw_overview_page_refresh (TwPage *page, TwLedgerState *state)
{
  static const TwJob job = { briefing_work, briefing_done, request_free };
  Request *request = g_new0 (Request, 1);

  request->party = g_strdup (tw_session_get_party (tw_page_get_session (page)));
  tw_page_start_job (page, &job, request);
}

static void
tw_overview_page_finalize (GObject *object)
{
  g_clear_pointer (&TW_OVERVIEW_PAGE (object)->briefing, tw_briefing_free);

  G_OBJECT_CLASS (tw_overview_page_parent_class)->finalize (object);
}

static void
tw_overview_page_class_init (TwOverviewPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tw_overview_page_finalize;
  TW_PAGE_CLASS (klass)->refresh = tw_overview_page_refresh;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/tallywatt/Tallywatt/overview/tw-overview-page.ui");
  gtk_widget_class_bind_template_child (widget_class, TwOverviewPage, stack);
  gtk_widget_class_bind_template_child (widget_class, TwOverviewPage, title);
  gtk_widget_class_bind_template_child (widget_class, TwOverviewPage, left);
  gtk_widget_class_bind_template_child (widget_class, TwOverviewPage, right);
  gtk_widget_class_bind_template_child (widget_class, TwOverviewPage, notes);
}

static void
tw_overview_page_init (TwOverviewPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (TwAsk ask = 0; ask < TW_N_ASKS; ask++)
    {
      self->views[ask] = g_object_new (TW_TYPE_ANSWER_VIEW, NULL);
      gtk_box_append (ask < TW_ASK_DO ? self->left : self->right, GTK_WIDGET (self->views[ask]));
    }
}
