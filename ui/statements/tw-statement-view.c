#include "statements/tw-statement-view.h"

#include "documents/tw-document-dialog.h"
#include "figure/tw-account.h"
#include "records/tw-record-dialog.h"
#include "report/listing/tw-listings.h"
#include "statements/tw-correction-chooser.h"
#include "statements/tw-review-dialog.h"
#include "statements/tw-statement-words.h"
#include "topic/tw-topics.h"
#include "widgets/tw-plain-words.h"
#include "widgets/tw-rows.h"
#include "widgets/tw-table-view.h"
#include "widgets/tw-tile-grid.h"
#include "widgets/tw-tone.h"

#define MAX_FINDINGS 4

struct _TwStatementView
{
  AdwBin parent_instance;

  GtkLabel *title;
  GtkLabel *subtitle;
  GtkLabel *outcome;
  GtkWidget *query_button;
  TwTileGrid *tiles;
  GtkListBox *findings;
  TwTableView *items;

  TwLedgerState *state;
  const TwStatement *statement;
  char *fingerprint;
  GCancellable *job;
};

G_DEFINE_FINAL_TYPE (TwStatementView, tw_statement_view, ADW_TYPE_BIN)

static void
show_tiles (TwStatementView *self, TwFigure *stated, TwFigure *difference)
{
  const TwComparison *headline = self->statement->headline;
  const char *title;
  TwTile *tile;

  tw_tile_grid_clear (self->tiles);
  if (headline == NULL || headline->verdict == TW_VERDICT_NOT_INVOICED)
    return;

  title = _ (headline->address.item->title);
  tw_tile_grid_add (self->tiles, tw_tile_new_for_figure (_ ("Stated"), self->state, stated, title));
  tw_tile_grid_add (self->tiles,
                    tw_tile_new_for_figure (_ ("Computed"), self->state, headline->computed, title));
  tile = difference != NULL ? tw_tile_new_for_figure (_ ("Difference"), self->state, difference, title)
                            : tw_tile_new (_ ("Difference"), "—", title, TW_TONE_PLAIN);
  tw_tile_set_tone (tile, tw_statement_tone (self->statement));
  tw_tile_grid_add (self->tiles, tile);
}

static char *
describe_annotation (const TwComparison *comparison)
{
  const char *mark = g_strcmp0 (comparison->mark, "queried") == 0    ? _ ("Queried")
                     : g_strcmp0 (comparison->mark, "accepted") == 0 ? _ ("Accepted")
                                                                     : NULL;

  if (mark != NULL && comparison->note != NULL)
    return g_strdup_printf ("%s: %s", mark, comparison->note);

  return g_strdup (mark != NULL ? mark : comparison->note);
}

static void
add_finding (TwStatementView *self, const TwComparison *comparison, guint index)
{
  const char *reason = comparison->cause != TW_CAUSE_NONE ? tw_cause_label (comparison->cause)
                                                          : tw_verdict_label (comparison->verdict);
  g_autofree char *annotation = describe_annotation (comparison);
  g_autofree char *part = tw_part_dup_words (comparison->address.part, self->state->book);
  g_autofree char *cause = tw_sentence_dup (reason);
  g_autofree char *title = g_strjoin (" · ", cause, _ (comparison->address.item->title), part, NULL);
  g_autofree char *detail = tw_phrase_spell_out (comparison->detail, self->state->book);
  g_autofree char *text =
      detail != NULL ? g_strjoin ("\n", detail, annotation, NULL) : g_steal_pointer (&annotation);
  AdwActionRow *row = tw_rows_add (self->findings, title, text);

  gtk_widget_add_css_class (GTK_WIDGET (row), "finding");
  tw_row_add_tone (row, tw_comparison_tone (comparison));
  if (comparison->claim != TW_CLAIM_NONE && comparison->claim != TW_CLAIM_OPEN)
    {
      g_autofree char *claim = tw_sentence_dup (tw_claim_label (comparison->claim));

      tw_row_add_value (row, claim, TW_TONE_PLAIN);
    }
  if (comparison->claim == TW_CLAIM_TO_CONFIRM && comparison->pattern->answer != NULL)
    adw_action_row_add_suffix (row, tw_row_button_new (_ ("Record It…"), comparison->pattern->question,
                                                       "statement.confirm", g_variant_new_uint32 (index)));
  tw_row_lead_to (row, "statement.show-working", g_variant_new_uint32 (index));
}

/* A total that differs only because of its parts is not news, and one missing file is said once. */
static gboolean
is_finding (const TwComparison *comparison, gboolean has_unchecked)
{
  if (comparison->mark != NULL || comparison->note != NULL)
    return TRUE;
  if (comparison->verdict == TW_VERDICT_UNCHECKED)
    return !has_unchecked;

  return comparison->verdict > TW_VERDICT_ROUNDING && comparison->cause != TW_CAUSE_FOLLOWS;
}

static void
add_sign_off (TwStatementView *self, const TwSignOff *sign_off, gboolean is_outdated)
{
  g_autofree char *how = tw_phrase_spell_out (self->statement->sign_off_change, self->state->book);
  g_autofree char *change = g_strjoin (" ", _ ("The figures have changed since this sign-off."), how, NULL);
  g_autofree char *title =
      g_strdup_printf (_ ("Signed off by %s on %s"), sign_off->signed_by, tw_date_text (sign_off->date).text);

  tw_row_add_tone (tw_rows_add (self->findings, title, is_outdated ? change : sign_off->note),
                   is_outdated ? TW_TONE_DOUBT : TW_TONE_GOOD);
}

static void
add_contradiction (TwStatementView *self, const TwComparison *comparison)
{
  g_autofree char *title = tw_contradiction_dup_title (comparison);
  g_autofree char *advice = tw_contradiction_dup_advice (comparison);
  AdwActionRow *row = tw_rows_add (self->findings, title, advice);

  tw_row_add_tone (row, TW_TONE_DOUBT);
  tw_row_lead_to (row, "win.show-page", g_variant_new_string ("records/statements"));
}

static void
show_findings (TwStatementView *self)
{
  const TwStatement *statement = self->statement;
  gboolean has_unchecked = FALSE;
  guint n_findings = 0;

  tw_rows_clear (self->findings);
  for (guint i = 0; i < statement->comparisons->len; i++)
    {
      const TwComparison *comparison = g_ptr_array_index (statement->comparisons, i);

      if (is_finding (comparison, has_unchecked) && ++n_findings <= MAX_FINDINGS)
        add_finding (self, comparison, i);
      if (comparison->outranked != NULL && ++n_findings <= MAX_FINDINGS)
        add_contradiction (self, comparison);
      has_unchecked |= comparison->verdict == TW_VERDICT_UNCHECKED;
    }

  if (n_findings > MAX_FINDINGS)
    tw_rows_add (self->findings, _ ("There are more in the table below."), NULL);
  if (statement->sign_off != NULL)
    add_sign_off (self, statement->sign_off, statement->sign_off_outdated);
  gtk_widget_set_visible (GTK_WIDGET (self->findings), n_findings > 0 || statement->sign_off != NULL);
}

static void
show_heading (TwStatementView *self)
{
  const TwStatement *statement = self->statement;
  g_autofree char *party = tw_party_dup_words (statement->party, self->state->book);
  /* Where one invoice never came, the others are not what it is about. */
  const char *numbers =
      tw_statement_has_verdict (statement, TW_VERDICT_NOT_INVOICED) ? NULL : statement->invoice;
  g_autofree char *title = tw_statement_dup_title (statement, numbers);
  g_autofree char *outcome = tw_statement_dup_outcome (statement);
  g_autofree char *subtitle =
      g_strjoin (" · ", _ (statement->scheme->title), party,
                 numbers != NULL ? tw_statement_period_text (statement).text : NULL, NULL);
  gboolean is_signed = statement->sign_off != NULL && !statement->sign_off_outdated;
  gboolean is_editable = tw_session_is_editable (tw_session_for_widget (self));
  gboolean can_review = tw_session_can_record_today (tw_session_for_widget (self));

  gtk_label_set_text (self->title, title);
  gtk_label_set_text (self->subtitle, subtitle);
  gtk_label_set_text (self->outcome, outcome != NULL ? outcome : tw_statement_standing (statement).text);
  tw_tone_apply (self->outcome, tw_statement_tone (statement));
  gtk_widget_set_visible (self->query_button, statement->claim == TW_CLAIM_OPEN
                                                  && tw_scheme_query_document (statement->scheme) != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "statement.confirm", is_editable);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "statement.correct", is_editable);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "statement.annotate", can_review);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "statement.sign-off", can_review && !is_signed);
}

typedef struct
{
  const TwStatement *statement;
  TwTable *table;
  TwFigure *stated; /* the headline, as a figure that leads to its source line */
  TwFigure *difference;
  char *fingerprint;
} Listing;

static void
listing_free (gpointer data)
{
  g_autofree Listing *listing = data;

  g_clear_pointer (&listing->table, tw_table_unref);
  g_free (listing->fingerprint);
}

static gboolean
listing_work (TwLedgerState *state, gpointer data, GError **error)
{
  Listing *listing = data;
  const TwComparison *headline = listing->statement->headline;
  g_autoptr (GPtrArray) one = g_ptr_array_new ();

  g_ptr_array_add (one, (gpointer)listing->statement);
  listing->table = tw_table_spell_out (tw_list_comparisons (one, TRUE), state->book);
  listing->fingerprint = tw_statement_fingerprint (listing->statement);
  if (headline != NULL && headline->verdict != TW_VERDICT_NOT_INVOICED)
    listing->stated =
        tw_figure_stated (tw_book_working (state->book), headline->stated, headline->address.item);
  if (headline != NULL && listing->stated != NULL && !tw_decimal_is_none (headline->difference))
    listing->difference = tw_figure_difference (listing->stated, headline->computed);

  return TRUE;
}

static void
listing_done (gpointer owner, TwLedgerState *state, gpointer data, const GError *error)
{
  TwStatementView *self = owner;
  Listing *listing = data;
  G_GNUC_UNUSED g_autoptr (TwLedgerState) previous = self->state;

  self->state = tw_ledger_state_ref (state);
  self->statement = listing->statement;
  g_free (self->fingerprint);
  self->fingerprint = g_steal_pointer (&listing->fingerprint);

  show_heading (self);
  show_tiles (self, listing->stated, listing->difference);
  show_findings (self);
  tw_table_view_set_table (self->items, state, listing->table);
  gtk_widget_set_visible (adw_bin_get_child (ADW_BIN (self)), TRUE);
}

void
tw_statement_view_show (TwStatementView *self, TwLedgerState *state, const TwStatement *statement)
{
  static const TwJob job = { listing_work, listing_done, listing_free };

  if (statement == self->statement)
    tw_jobs_cancel (&self->job);
  else
    tw_job_start (&job, self, state, g_memdup2 (&(Listing){ statement }, sizeof (Listing)),
                  tw_jobs_supersede (&self->job));
}

/* The selected item, or else the first that is wrong in itself, or else the bottom line. */
static const TwComparison *
comparison_in_hand (TwStatementView *self)
{
  const TwStatement *statement = self->statement;
  const TwComparison *selected = tw_table_view_get_selected (self->items);

  if (selected != NULL)
    return selected;

  TW_FOR_EACH (const TwComparison, comparison, statement->comparisons)
    if (is_finding (comparison, FALSE))
      return comparison;

  return statement->headline != NULL ? statement->headline : g_ptr_array_index (statement->comparisons, 0);
}

static void
annotate_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  tw_review_dialog_annotate (widget, comparison_in_hand (TW_STATEMENT_VIEW (widget)));
}

static void
correct_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TwStatementView *self = TW_STATEMENT_VIEW (widget);

  tw_correction_chooser_present (widget, self->statement, tw_table_view_get_selected (self->items));
}

static void
confirm_action (GtkWidget *widget, const char *name, GVariant *index)
{
  TwStatementView *self = TW_STATEMENT_VIEW (widget);
  const TwComparison *comparison =
      g_ptr_array_index (self->statement->comparisons, g_variant_get_uint32 (index));
  const TwPattern *pattern = comparison->pattern;

  tw_record_dialog_add_like (widget, pattern->answer->rows->pdata[0], pattern->question);
}

static void
sign_off_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TwStatementView *self = TW_STATEMENT_VIEW (widget);

  tw_review_dialog_sign_off (widget, self->statement, self->fingerprint);
}

static void
query_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  const TwStatement *statement = TW_STATEMENT_VIEW (widget)->statement;

  tw_document_dialog_present (widget, tw_scheme_query_document (statement->scheme), statement->party,
                              statement->period);
}

static void
show_working_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TwStatementView *self = TW_STATEMENT_VIEW (widget);
  const TwComparison *comparison =
      g_ptr_array_index (self->statement->comparisons, g_variant_get_uint32 (parameter));

  tw_session_show_working (tw_session_for_widget (self), self->state, comparison->computed);
}

static void
tw_statement_view_unroot (GtkWidget *widget)
{
  tw_jobs_cancel (&TW_STATEMENT_VIEW (widget)->job);

  GTK_WIDGET_CLASS (tw_statement_view_parent_class)->unroot (widget);
}

static void
tw_statement_view_finalize (GObject *object)
{
  TwStatementView *self = TW_STATEMENT_VIEW (object);

  g_clear_pointer (&self->state, tw_ledger_state_unref);
  g_free (self->fingerprint);

  G_OBJECT_CLASS (tw_statement_view_parent_class)->finalize (object);
}

static void
tw_statement_view_class_init (TwStatementViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tw_statement_view_finalize;
  widget_class->unroot = tw_statement_view_unroot;

  g_type_ensure (TW_TYPE_TABLE_VIEW);
  g_type_ensure (TW_TYPE_TILE_GRID);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/tallywatt/Tallywatt/statements/tw-statement-view.ui");
  gtk_widget_class_bind_template_child (widget_class, TwStatementView, title);
  gtk_widget_class_bind_template_child (widget_class, TwStatementView, outcome);
  gtk_widget_class_bind_template_child (widget_class, TwStatementView, subtitle);
  gtk_widget_class_bind_template_child (widget_class, TwStatementView, query_button);
  gtk_widget_class_bind_template_child (widget_class, TwStatementView, tiles);
  gtk_widget_class_bind_template_child (widget_class, TwStatementView, findings);
  gtk_widget_class_bind_template_child (widget_class, TwStatementView, items);
  gtk_widget_class_install_action (widget_class, "statement.annotate", NULL, annotate_action);
  gtk_widget_class_install_action (widget_class, "statement.confirm", "u", confirm_action);
  gtk_widget_class_install_action (widget_class, "statement.correct", NULL, correct_action);
  gtk_widget_class_install_action (widget_class, "statement.query", NULL, query_action);
  gtk_widget_class_install_action (widget_class, "statement.show-working", "u", show_working_action);
  gtk_widget_class_install_action (widget_class, "statement.sign-off", NULL, sign_off_action);
}

static void
tw_statement_view_init (TwStatementView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
