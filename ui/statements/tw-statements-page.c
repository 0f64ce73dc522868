#include "statements/tw-statements-page.h"

#include "report/listing/tw-listings.h"
#include "statements/tw-statement-row.h"
#include "statements/tw-statement-view.h"
#include "statements/tw-statement-words.h"
#include "widgets/tw-arrangement.h"
#include "widgets/tw-pace.h"
#include "widgets/tw-plain-words.h"
#include "widgets/tw-table-model.h"

struct _TwStatementsPage
{
  TwPage parent_instance;

  GtkStack *stack;
  AdwLeaflet *leaflet;
  GtkDropDown *scheme_chooser;
  GtkStringList *scheme_titles;
  GtkToggleButton *attention;
  GtkEditable *search;
  GtkListView *list;
  GtkSingleSelection *selection;
  GtkSliceListModel *paced;
  GtkStack *detail;
  TwStatementView *view;

  TwLedgerState *state;
  GPtrArray *schemes; /* the TwVocabulary in the chooser, after "All Schemes" */
  gboolean with_party;
  gboolean is_updating;

  /* What the user has chosen, in terms that outlast a ledger state. */
  const TwVocabulary *scheme; /* NULL for all */
  gboolean has_chosen_scheme;
  char *place;
  guint position; /* of that place, until the list is long enough to select it */
};

G_DEFINE_FINAL_TYPE (TwStatementsPage, tw_statements_page, TW_TYPE_PAGE)

static const TwStatement *
statement_of (TwTableRow *row)
{
  return tw_table_subject (tw_table_row_get_table (row), tw_table_row_get_index (row));
}

static void
show_statement (TwStatementsPage *self, const TwStatement *statement)
{
  gtk_stack_set_visible_child_name (self->detail, statement != NULL ? "statement" : "none");
  if (statement == NULL)
    return;

  g_free (self->place);
  self->place = tw_statement_dup_place (statement);
  tw_statement_view_show (self->view, self->state, statement);
}

static void
on_selected (TwStatementsPage *self)
{
  TwTableRow *row = gtk_single_selection_get_selected_item (self->selection);

  if (self->is_updating || row == NULL)
    return;

  self->position = GTK_INVALID_LIST_POSITION;
  show_statement (self, statement_of (row));
}

static void
on_activate (TwStatementsPage *self)
{
  adw_leaflet_navigate (self->leaflet, ADW_NAVIGATION_DIRECTION_FORWARD);
}

static void
on_back (TwStatementsPage *self)
{
  adw_leaflet_navigate (self->leaflet, ADW_NAVIGATION_DIRECTION_BACK);
}

static void
on_list_clicked (TwStatementsPage *self)
{
  if (adw_leaflet_get_folded (self->leaflet))
    on_activate (self);
}

/* A list can scroll to a row only once it has been laid out. */
static gboolean
scroll_to_selected (GtkWidget *list, GdkFrameClock *clock, gpointer selection)
{
  guint selected = gtk_single_selection_get_selected (selection);

  if (!gtk_widget_get_mapped (list) || selected == GTK_INVALID_LIST_POSITION)
    return G_SOURCE_REMOVE;
  if (gtk_widget_get_height (list) == 0)
    return G_SOURCE_CONTINUE;

  gtk_widget_activate_action (list, "list.scroll-to-item", "u", selected);

  return G_SOURCE_REMOVE;
}

static void
reveal_selected (TwStatementsPage *self)
{
  gtk_widget_add_tick_callback (GTK_WIDGET (self->list), scroll_to_selected, self->selection, NULL);
}

static void
on_list_grown (TwStatementsPage *self)
{
  if (self->position >= g_list_model_get_n_items (G_LIST_MODEL (self->selection)))
    return;

  gtk_single_selection_set_selected (self->selection, self->position);
  self->position = GTK_INVALID_LIST_POSITION;
  reveal_selected (self);
}

typedef struct
{
  char *party;
  char *place;
  const TwVocabulary *scheme;
  gboolean has_chosen_scheme;
  gboolean needing_attention;
  GStrv words;

  GPtrArray *schemes;
  TwTable *table;
  guint position;
  gboolean has_several_parties;
} Listing;

static void
listing_free (gpointer data)
{
  g_autofree Listing *listing = data;

  g_free (listing->party);
  g_free (listing->place);
  g_strfreev (listing->words);
  g_clear_pointer (&listing->schemes, g_ptr_array_unref);
  g_clear_pointer (&listing->table, tw_table_unref);
}

static int
compare_latest_first (gconstpointer a, gconstpointer b)
{
  return tw_period_compare ((*(TwStatement *const *)b)->period, (*(TwStatement *const *)a)->period);
}

static gboolean
needs_attention (const TwStatement *statement)
{
  return statement->sign_off_outdated || statement->claim >= TW_CLAIM_TO_CONFIRM
         || tw_statement_is_contradicted (statement)
         || tw_statement_has_verdict (statement, TW_VERDICT_UNCHECKED)
         || tw_statement_has_verdict (statement, TW_VERDICT_NOT_INVOICED);
}

static gboolean
is_more_pressing (const TwStatement *statement, const TwStatement *than)
{
  if (needs_attention (statement) != needs_attention (than))
    return needs_attention (statement);
  if (statement->claim != than->claim)
    return statement->claim > than->claim;
  if (statement->verdict != than->verdict)
    return statement->verdict > than->verdict;

  return tw_decimal_compare (tw_decimal_abs (statement->loss), tw_decimal_abs (than->loss)) > 0;
}

/* The statement at @place, or else the one that most needs looking at. */
static guint
position_to_open (const GPtrArray *statements, const char *place)
{
  guint best = 0;

  for (guint i = 0; i < statements->len; i++)
    {
      g_autofree char *its_place = tw_statement_dup_place (g_ptr_array_index (statements, i));

      if (g_strcmp0 (its_place, place) == 0)
        return i;
      if (is_more_pressing (g_ptr_array_index (statements, i), g_ptr_array_index (statements, best)))
        best = i;
    }

  return best;
}

static gboolean
matches (const TwStatement *statement, GStrv words, const TwBook *book)
{
  g_autofree char *supplier = tw_party_dup_words (statement->party, book);
  g_autofree char *text = g_strjoin (" ", tw_statement_period_text (statement).text,
                                     tw_period_iso (statement->period).text, statement->party, supplier,
                                     tw_statement_standing (statement).text, statement->invoice, NULL);

  return tw_search_matches ((const char *const *)words, text);
}

static gboolean
listing_work (TwLedgerState *state, gpointer data, GError **error)
{
  Listing *listing = data;
  g_autoptr (GPtrArray) all = tw_ledger_state_statements (state, NULL, listing->party);
  g_autoptr (GPtrArray) shown = g_ptr_array_new ();
  const char *first_party = NULL;

  listing->schemes = g_ptr_array_new ();
  TW_FOR_EACH (TwStatement, statement, all)
    if (!g_ptr_array_find (listing->schemes, statement->scheme, NULL))
      g_ptr_array_add (listing->schemes, (gpointer)statement->scheme);

  if (!listing->has_chosen_scheme && all->len > 0)
    listing->scheme =
        ((TwStatement *)g_ptr_array_index (all, position_to_open (all, listing->place)))->scheme;
  if (!g_ptr_array_find (listing->schemes, listing->scheme, NULL))
    listing->scheme = NULL;

  TW_FOR_EACH (TwStatement, statement, all)
    if (listing->scheme == NULL || statement->scheme == listing->scheme)
      {
        first_party = first_party != NULL ? first_party : statement->party;
        listing->has_several_parties |= !g_str_equal (statement->party, first_party);
        if ((!listing->needing_attention || needs_attention (statement))
            && matches (statement, listing->words, state->book))
          g_ptr_array_add (shown, statement);
      }

  g_ptr_array_sort (shown, compare_latest_first);
  listing->position = position_to_open (shown, listing->place);
  listing->table = tw_list_statements (shown);

  return TRUE;
}

static void
show_schemes (TwStatementsPage *self)
{
  g_autoptr (GPtrArray) titles = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  guint index;

  g_ptr_array_add (titles, (gpointer)_ ("All Schemes"));
  TW_FOR_EACH (const TwVocabulary, scheme, self->schemes)
    g_ptr_array_add (titles, (gpointer)_ (scheme->title));

  gtk_string_list_splice (self->scheme_titles, 0,
                          g_list_model_get_n_items (G_LIST_MODEL (self->scheme_titles)),
                          (const char *const *)titles->pdata);
  gtk_drop_down_set_selected (self->scheme_chooser,
                              g_ptr_array_find (self->schemes, self->scheme, &index) ? index + 1 : 0);
}

static void
listing_done (gpointer owner, TwLedgerState *state, gpointer data, const GError *error)
{
  TwStatementsPage *self = owner;
  Listing *listing = data;
  G_GNUC_UNUSED g_autoptr (TwLedgerState) previous = self->state;
  g_autoptr (GListModel) rows = tw_table_model_new (listing->table, NULL);
  g_autoptr (TwTableRow) row = g_list_model_get_item (rows, listing->position);

  self->state = tw_ledger_state_ref (state);
  g_clear_pointer (&self->schemes, g_ptr_array_unref);
  self->schemes = g_steal_pointer (&listing->schemes);
  self->scheme = listing->scheme;
  self->has_chosen_scheme = self->schemes->len > 0;
  self->with_party = listing->has_several_parties;
  self->position = listing->position;

  self->is_updating = TRUE;
  show_schemes (self);
  tw_pace (self->paced, rows, TW_PACE_CELLS);
  self->is_updating = FALSE;

  show_statement (self, row != NULL ? statement_of (row) : NULL);
  gtk_stack_set_visible_child_name (self->stack, self->schemes->len > 0 ? "statements" : "empty");
}

static void
tw_statements_page_refresh (TwPage *page, TwLedgerState *state)
{
  static const TwJob job = { listing_work, listing_done, listing_free };
  TwStatementsPage *self = TW_STATEMENTS_PAGE (page);
  Listing *listing = g_new0 (Listing, 1);

  listing->party = g_strdup (tw_session_get_party (tw_page_get_session (self)));
  listing->place = g_strdup (self->place);
  listing->scheme = self->scheme;
  listing->has_chosen_scheme = self->has_chosen_scheme;
  listing->needing_attention = gtk_toggle_button_get_active (self->attention);
  listing->words = tw_search_words (gtk_editable_get_text (self->search));
  tw_page_start_job (self, &job, listing);
}

static void
tw_statements_page_aim (TwPage *page, const char *target)
{
  TwStatementsPage *self = TW_STATEMENTS_PAGE (page);

  g_free (self->place);
  self->place = g_strdup (target);
  self->scheme = NULL;
  self->has_chosen_scheme = FALSE;
  gtk_editable_set_text (self->search, "");
  gtk_toggle_button_set_active (self->attention, FALSE);
  on_activate (self);
}

static void
on_scheme_chosen (TwStatementsPage *self)
{
  guint index = gtk_drop_down_get_selected (self->scheme_chooser);

  if (self->is_updating || self->schemes == NULL || index > self->schemes->len)
    return;

  self->scheme = index > 0 ? g_ptr_array_index (self->schemes, index - 1) : NULL;
  tw_page_invalidate (self);
}

static void
on_setup (TwStatementsPage *self, GtkListItem *item)
{
  gtk_list_item_set_child (item, g_object_new (TW_TYPE_STATEMENT_ROW, NULL));
}

static void
on_bind (TwStatementsPage *self, GtkListItem *item)
{
  const TwStatement *statement = statement_of (gtk_list_item_get_item (item));
  g_autofree char *supplier =
      self->with_party ? tw_party_dup_words (statement->party, self->state->book) : NULL;

  tw_statement_row_show (TW_STATEMENT_ROW (gtk_list_item_get_child (item)), statement, supplier);
}

static void
tw_statements_page_dispose (GObject *object)
{
  TwStatementsPage *self = TW_STATEMENTS_PAGE (object);

  self->is_updating = TRUE;
  self->position = GTK_INVALID_LIST_POSITION;

  G_OBJECT_CLASS (tw_statements_page_parent_class)->dispose (object);
}

static void
tw_statements_page_finalize (GObject *object)
{
  TwStatementsPage *self = TW_STATEMENTS_PAGE (object);

  g_clear_pointer (&self->state, tw_ledger_state_unref);
  g_clear_pointer (&self->schemes, g_ptr_array_unref);
  g_free (self->place);

  G_OBJECT_CLASS (tw_statements_page_parent_class)->finalize (object);
}

static void
tw_statements_page_class_init (TwStatementsPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tw_statements_page_dispose;
  G_OBJECT_CLASS (klass)->finalize = tw_statements_page_finalize;
  TW_PAGE_CLASS (klass)->refresh = tw_statements_page_refresh;
  TW_PAGE_CLASS (klass)->aim = tw_statements_page_aim;

  g_type_ensure (TW_TYPE_STATEMENT_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/tallywatt/Tallywatt/statements/tw-statements-page.ui");
  gtk_widget_class_bind_template_child (widget_class, TwStatementsPage, stack);
  gtk_widget_class_bind_template_child (widget_class, TwStatementsPage, leaflet);
  gtk_widget_class_bind_template_child (widget_class, TwStatementsPage, scheme_chooser);
  gtk_widget_class_bind_template_child (widget_class, TwStatementsPage, scheme_titles);
  gtk_widget_class_bind_template_child (widget_class, TwStatementsPage, attention);
  gtk_widget_class_bind_template_child (widget_class, TwStatementsPage, search);
  gtk_widget_class_bind_template_child (widget_class, TwStatementsPage, list);
  gtk_widget_class_bind_template_child (widget_class, TwStatementsPage, selection);
  gtk_widget_class_bind_template_child (widget_class, TwStatementsPage, paced);
  gtk_widget_class_bind_template_child (widget_class, TwStatementsPage, detail);
  gtk_widget_class_bind_template_child (widget_class, TwStatementsPage, view);
  gtk_widget_class_bind_template_callback (widget_class, on_activate);
  gtk_widget_class_bind_template_callback (widget_class, on_back);
  gtk_widget_class_bind_template_callback (widget_class, on_bind);
  gtk_widget_class_bind_template_callback (widget_class, on_list_clicked);
  gtk_widget_class_bind_template_callback (widget_class, on_scheme_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_selected);
  gtk_widget_class_bind_template_callback (widget_class, on_setup);
  gtk_widget_class_bind_template_callback (widget_class, reveal_selected);
  gtk_widget_class_bind_template_callback (widget_class, tw_page_invalidate);
}

static void
tw_statements_page_init (TwStatementsPage *self)
{
  self->position = GTK_INVALID_LIST_POSITION;
  gtk_widget_init_template (GTK_WIDGET (self));
  on_activate (self);
  g_signal_connect_object (self->selection, "items-changed", G_CALLBACK (on_list_grown), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}
