#include "topic/tw-topic-page.h"

#include "topic/tw-topics.h"
#include "tw-chooser.h"
#include "tw-pages.h"
#include "tw-saving.h"
#include "widgets/tw-chart-panel.h"
#include "widgets/tw-plain-words.h"
#include "widgets/tw-table-view.h"
#include "widgets/tw-tile-grid.h"
#include "widgets/tw-tone.h"

struct _TwTopicPage
{
  TwPage parent_instance;

  GtkStack *stack;
  AdwStatusPage *empty;
  GtkLabel *title;
  GtkLabel *summary;
  GtkWidget *switcher;
  GtkToggleButton *table_button;
  GtkToggleButton *chart_button;
  GtkToggleButton *by_supplier;
  GtkButton *record_button;
  GtkButton *export_button;
  TwTileGrid *tiles;
  TwChartPanel *chart;
  TwTableView *tables;

  TwTopicKind kind;
};

G_DEFINE_FINAL_TYPE (TwTopicPage, tw_topic_page, TW_TYPE_PAGE)

typedef struct
{
  TwTopicKind kind;
  char *party;
  TwTopicView view;
  TwTopicContent *content;

  char *path; /* for an export */
  GBytes *exported;
} Request;

static Request *
request_new (TwTopicPage *self)
{
  Request *request = g_new0 (Request, 1);

  request->kind = self->kind;
  request->party = g_strdup (tw_session_get_party (tw_page_get_session (self)));
  if (gtk_toggle_button_get_active (self->chart_button))
    request->view =
        gtk_toggle_button_get_active (self->by_supplier) ? TW_VIEW_CHART_BY_SUPPLIER : TW_VIEW_CHART;

  return request;
}

static void
request_free (gpointer data)
{
  g_autofree Request *request = data;

  g_clear_pointer (&request->content, tw_topic_content_free);
  g_clear_pointer (&request->exported, g_bytes_unref);
  g_free (request->party);
  g_free (request->path);
}

static gboolean
content_work (TwLedgerState *state, gpointer data, GError **error)
{
  Request *request = data;

  request->content = tw_topic_content_new (&request->kind, state, request->party, request->view);

  return TRUE;
}

static void
show_headlines (TwTopicPage *self, TwLedgerState *state, const GArray *headlines)
{
  tw_tile_grid_clear (self->tiles);

  for (guint i = 0; i < headlines->len; i++)
    {
      const TwHeadline *headline = &g_array_index (headlines, TwHeadline, i);
      g_autofree char *footnote = g_strjoin ("\n", headline->footnote.text, headline->caveat, NULL);
      g_autofree char *caption = tw_sentence_dup (headline->caption);
      TwTile *tile = headline->figure != NULL
                         ? tw_tile_new_for_figure (headline->caption, state, headline->figure, footnote)
                         : tw_tile_new (caption, headline->value.text,
                                        *headline->footnote.text != '\0' ? headline->footnote.text : NULL,
                                        headline->tone);

      if (headline->tone != TW_TONE_PLAIN)
        tw_tile_set_tone (tile, headline->tone);
      tw_tile_grid_add (self->tiles, tile);
    }
}

static void
content_done (gpointer owner, TwLedgerState *state, gpointer data, const GError *error)
{
  TwTopicPage *self = owner;
  TwTopicContent *content = ((Request *)data)->content;
  g_autofree char *summary = tw_phrase_spell_out (content->summary, state->book);

  gtk_label_set_text (self->summary, summary != NULL ? g_strchomp (summary) : "");
  gtk_widget_set_visible (GTK_WIDGET (self->summary), content->summary != NULL);
  show_headlines (self, state, content->headlines);
  tw_chart_panel_set_chart (self->chart, state, content->chart);
  tw_table_view_set_tables (self->tables, state, content->tables);
  gtk_widget_set_visible (GTK_WIDGET (self->tables), !gtk_widget_get_visible (GTK_WIDGET (self->chart)));
  gtk_widget_set_visible (GTK_WIDGET (self->by_supplier), content->can_stack_by_supplier);
  if (((Request *)data)->view != TW_VIEW_TABLES && !gtk_widget_get_visible (GTK_WIDGET (self->chart)))
    tw_session_say (tw_page_get_session (self), _ ("There is nothing to draw yet"));
  gtk_stack_set_visible_child_name (self->stack, content->tables->len > 0 ? "content" : "empty");
}

static void
tw_topic_page_refresh (TwPage *page, TwLedgerState *state)
{
  static const TwJob job = { content_work, content_done, request_free };

  tw_page_start_job (page, &job, request_new (TW_TOPIC_PAGE (page)));
}

static void
tw_topic_page_aim (TwPage *page, const char *target)
{
  TwTopicPage *self = TW_TOPIC_PAGE (page);

  tw_table_view_prefer (self->tables, target);
  gtk_toggle_button_set_active (self->table_button, TRUE);
}

static gboolean
export_work (TwLedgerState *state, gpointer data, GError **error)
{
  Request *request = data;

  request->exported = request->kind.export.make (state->book, request->party);

  return tw_facts_check (tw_book_facts (state->book), error)
         && tw_facts_verify (tw_book_facts (state->book), error);
}

static void
export_done (gpointer session, TwLedgerState *state, gpointer data, const GError *error)
{
  Request *request = data;

  if (error != NULL)
    tw_session_fail (session, _ ("Could Not Save"), error);
  else
    tw_save_bytes (session, request->exported, request->path);
}

static void
on_export_chosen (gpointer page, const char *const *paths)
{
  static const TwJob job = { export_work, export_done, request_free };
  TwSession *session = tw_page_get_session (page);
  Request *request = request_new (page);

  request->path = g_strdup (paths[0]);
  tw_job_start (&job, session, tw_session_get_ledger_state (session), request, NULL);
}

static void
export_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TwTopicPage *self = TW_TOPIC_PAGE (widget);
  const char *title = gtk_label_get_text (self->title);

  tw_choose_to_save (self, title, title, self->kind.export.endings, on_export_chosen);
}

static void
offer (GtkButton *button, const char *label)
{
  gtk_button_set_label (button, label != NULL ? _ (label) : "");
  gtk_widget_set_visible (GTK_WIDGET (button), label != NULL);
}

static void
on_named (TwTopicPage *self)
{
  const TwPageKind *kind = tw_page_kind (gtk_widget_get_name (GTK_WIDGET (self)));

  self->kind = tw_topic_kind (kind->name);
  gtk_label_set_text (self->title, _ (kind->title));
  adw_status_page_set_icon_name (self->empty, kind->icon_name);
  adw_status_page_set_description (self->empty, _ (self->kind.topic->needs));
  gtk_widget_set_visible (self->switcher, self->kind.topic->chart != NULL);
  offer (self->export_button, self->kind.export.label);
  offer (self->record_button, self->kind.topic->record_label);
  if (self->kind.topic->record_sheet == NULL)
    return;

  gtk_actionable_set_action_target (GTK_ACTIONABLE (self->record_button), "s",
                                    self->kind.topic->record_sheet);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (self->record_button), "win.add-record");
}

static void
tw_topic_page_class_init (TwTopicPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  TW_PAGE_CLASS (klass)->refresh = tw_topic_page_refresh;
  TW_PAGE_CLASS (klass)->aim = tw_topic_page_aim;

  g_type_ensure (TW_TYPE_CHART_PANEL);
  g_type_ensure (TW_TYPE_TABLE_VIEW);
  g_type_ensure (TW_TYPE_TILE_GRID);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/tallywatt/Tallywatt/topic/tw-topic-page.ui");
  gtk_widget_class_bind_template_child (widget_class, TwTopicPage, stack);
  gtk_widget_class_bind_template_child (widget_class, TwTopicPage, empty);
  gtk_widget_class_bind_template_child (widget_class, TwTopicPage, title);
  gtk_widget_class_bind_template_child (widget_class, TwTopicPage, summary);
  gtk_widget_class_bind_template_child (widget_class, TwTopicPage, switcher);
  gtk_widget_class_bind_template_child (widget_class, TwTopicPage, table_button);
  gtk_widget_class_bind_template_child (widget_class, TwTopicPage, chart_button);
  gtk_widget_class_bind_template_child (widget_class, TwTopicPage, by_supplier);
  gtk_widget_class_bind_template_child (widget_class, TwTopicPage, record_button);
  gtk_widget_class_bind_template_child (widget_class, TwTopicPage, export_button);
  gtk_widget_class_bind_template_child (widget_class, TwTopicPage, tiles);
  gtk_widget_class_bind_template_child (widget_class, TwTopicPage, chart);
  gtk_widget_class_bind_template_child (widget_class, TwTopicPage, tables);
  gtk_widget_class_bind_template_callback (widget_class, on_named);
  gtk_widget_class_bind_template_callback (widget_class, tw_page_invalidate);
  gtk_widget_class_install_action (widget_class, "topic.export", NULL, export_action);
}

static void
tw_topic_page_init (TwTopicPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  tw_chart_panel_add_control (self->chart, GTK_WIDGET (self->by_supplier));
}
