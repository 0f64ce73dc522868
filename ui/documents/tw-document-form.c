#include "documents/tw-document-form.h"

#include "documents/tw-document-questions.h"
#include "figure/tw-finding.h"
#include "report/document/tw-filings.h"
#include "report/document/tw-wording.h"
#include "report/tw-suppliers.h"
#include "widgets/tw-day-field.h"
#include "widgets/tw-plain-words.h"
#include "widgets/tw-rows.h"

#define MAX_FINDINGS 30
#define FIRST_METHOD 2

typedef enum
{
  STEP_PERIOD,
  STEP_FINDINGS,
  STEP_CHECKLIST,
  STEP_FIELDS,
  STEP_FINISH,
  N_STEPS,
} Step;

struct _TwDocumentForm
{
  AdwBin parent_instance;

  GtkListBox *about;
  GtkBox *steps; /* a child for each Step */
  AdwComboRow *party;
  AdwComboRow *period;
  GtkListBox *findings;
  GtkListBox *checks;
  GtkListBox *fields;
  AdwPreferencesGroup *fields_group;
  GtkEditable *date;
  AdwComboRow *record;
  GtkWidget *navigation;
  GtkLabel *progress;

  TwSession *session;
  const TwDocumentKind *kind;
  GPtrArray *suppliers; /* their codes, interned so that they outlast the book */
  GArray *periods;      /* latest first; NULL while they are being listed */
  TwPeriod wanted_period;
  Step step;
  gboolean has_warnings;
  gboolean can_record;
  GCancellable *job;
};

/* In the order of the template's choices, after those that do not send it. */
static const char *const methods[] = { NULL, NULL, "email", "hand", "post", "abroad" };

static guint changed_signal;
static guint stepped_signal;

G_DEFINE_FINAL_TYPE (TwDocumentForm, tw_document_form, ADW_TYPE_BIN)

static gboolean
is_guided (TwDocumentForm *self)
{
  return self->kind->n_checks > 0;
}

static gboolean
has_periods (TwDocumentForm *self)
{
  return (self->kind->about & ~TW_ABOUT_NOTHING) != 0;
}

static void
show_step (TwDocumentForm *self)
{
  const gboolean has_content[N_STEPS] = {
    [STEP_PERIOD] = self->kind->needs_party || has_periods (self),
    [STEP_FINDINGS] = self->has_warnings,
    [STEP_FIELDS] = self->kind->n_fields > 0,
    [STEP_FINISH] = TRUE,
  };
  g_autofree char *progress = g_strdup_printf (_ ("Step %u of %u"), self->step + 1, N_STEPS);
  GtkWidget *group = gtk_widget_get_first_child (GTK_WIDGET (self->steps));

  /* The checklist can add a warning, so the last step shows them again. */
  for (Step step = 0; step < N_STEPS; step++, group = gtk_widget_get_next_sibling (group))
    gtk_widget_set_visible (group, is_guided (self) ? step == self->step
                                                          || (step == STEP_FINDINGS && self->has_warnings
                                                              && self->step == STEP_FINISH)
                                                    : has_content[step]);

  gtk_widget_set_visible (GTK_WIDGET (self->about), self->step == STEP_PERIOD);
  gtk_widget_set_visible (self->navigation, is_guided (self));
  gtk_label_set_text (self->progress, progress);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "form.back", self->step > 0);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "form.next", self->step < STEP_FINISH);
}

static void
step_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TwDocumentForm *self = TW_DOCUMENT_FORM (widget);

  self->step = g_str_equal (name, "form.next") ? self->step + 1 : self->step - 1;
  show_step (self);
  g_signal_emit (self, stepped_signal, 0);
}

static void
on_changed (TwDocumentForm *self)
{
  if (self->periods != NULL)
    g_signal_emit (self, changed_signal, 0);
}

static gboolean
has_wrong_date (TwDocumentForm *self)
{
  return *gtk_editable_get_text (self->date) != '\0' && tw_day_field_read (self->date) == TW_DATE_NONE;
}

static void
on_date_changed (TwDocumentForm *self)
{
  tw_day_field_mark (self->date, has_wrong_date (self));
  on_changed (self);
}

static const char *
chosen_party (TwDocumentForm *self)
{
  guint index = adw_combo_row_get_selected (self->party);

  if (!self->kind->needs_party || index >= self->suppliers->len)
    return NULL;

  return g_ptr_array_index (self->suppliers, index);
}

static TwPeriod
chosen_period (TwDocumentForm *self)
{
  guint index = adw_combo_row_get_selected (self->period);

  return self->periods != NULL && index < self->periods->len ? g_array_index (self->periods, TwPeriod, index)
                                                             : self->wanted_period;
}

typedef struct
{
  const TwDocumentKind *kind;
  const char *party;
  GArray *periods;
  TwPeriod next_due;
} Listing;

static void
listing_free (gpointer data)
{
  g_autofree Listing *listing = data;

  g_clear_pointer (&listing->periods, g_array_unref);
}

static gboolean
listing_work (TwLedgerState *state, gpointer data, GError **error)
{
  Listing *listing = data;

  listing->periods = tw_document_periods (listing->kind, state->book, listing->party);
  if (listing->kind->duty != NULL)
    {
      const TwDeadline *next = tw_document_next_deadline (
          listing->kind, tw_ledger_state_diary (state, listing->party), listing->party);

      if (next != NULL && (listing->kind->about & 1U << next->period.span) != 0)
        listing->next_due = next->period;
    }

  return TRUE;
}

static int
compare_latest_first (gconstpointer a, gconstpointer b)
{
  return tw_period_compare (*(const TwPeriod *)b, *(const TwPeriod *)a);
}

static guint
find_period (const GArray *periods, TwPeriod period)
{
  guint index = 0;

  while (index < periods->len && !tw_period_equal (g_array_index (periods, TwPeriod, index), period))
    index++;

  return index;
}

static void
listing_done (gpointer owner, TwLedgerState *state, gpointer data, const GError *error)
{
  TwDocumentForm *self = owner;
  GArray *periods = g_steal_pointer (&((Listing *)data)->periods);
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);

  if (self->wanted_period.span == TW_SPAN_NONE)
    self->wanted_period = ((Listing *)data)->next_due;

  /* The period that was asked for must never turn into another. */
  if (self->wanted_period.span != TW_SPAN_NONE && find_period (periods, self->wanted_period) == periods->len)
    g_array_append_val (periods, self->wanted_period);
  g_array_sort (periods, compare_latest_first);

  for (guint i = 0; i < periods->len; i++)
    gtk_string_list_append (names, tw_period_text (g_array_index (periods, TwPeriod, i)).text);
  adw_combo_row_set_model (self->period, G_LIST_MODEL (names));
  if (self->wanted_period.span != TW_SPAN_NONE)
    adw_combo_row_set_selected (self->period, find_period (periods, self->wanted_period));

  self->periods = periods;
  on_changed (self);
}

static void
list_periods (TwDocumentForm *self)
{
  static const TwJob job = { listing_work, listing_done, listing_free };
  TwLedgerState *state = self->session != NULL ? tw_session_get_ledger_state (self->session) : NULL;

  if (state == NULL)
    return;

  self->wanted_period = chosen_period (self);
  g_clear_pointer (&self->periods, g_array_unref);
  tw_job_start (&job, self, state,
                g_memdup2 (&(Listing){ self->kind, chosen_party (self) }, sizeof (Listing)),
                tw_jobs_supersede (&self->job));
}

static void
show_suppliers (TwDocumentForm *self, TwBook *book, const char *party)
{
  g_autoptr (GPtrArray) suppliers = tw_suppliers (book, self->kind->scheme);
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);
  guint selected = 0;

  self->suppliers = g_ptr_array_new ();
  TW_FOR_EACH (const TwParty, supplier, suppliers)
    {
      g_ptr_array_add (self->suppliers, (gpointer)g_intern_string (supplier->party));
      if (g_strcmp0 (supplier->party, party) == 0)
        selected = g_list_model_get_n_items (G_LIST_MODEL (names));
      gtk_string_list_append (names, tw_supplier_name (supplier));
    }

  adw_combo_row_set_model (self->party, G_LIST_MODEL (names));
  adw_combo_row_set_selected (self->party, selected);
  gtk_widget_set_visible (GTK_WIDGET (self->party), self->kind->needs_party);
}

void
tw_document_form_start (TwDocumentForm *self, TwSession *session, const TwDocumentKind *kind,
                        const char *party, TwPeriod period)
{
  self->kind = kind;
  self->wanted_period = period;
  self->can_record = tw_session_can_record_today (session);
  show_suppliers (self, tw_session_get_ledger_state (session)->book, party);

  gtk_widget_set_visible (GTK_WIDGET (self->period), has_periods (self));
  gtk_widget_set_visible (GTK_WIDGET (self->record), self->can_record);
  if (kind->about == TW_ABOUT_MONTH)
    adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self->period), _ ("Month"));
  if (!tw_document_kind_is_sent (kind))
    gtk_string_list_splice (GTK_STRING_LIST (adw_combo_row_get_model (self->record)), FIRST_METHOD,
                            G_N_ELEMENTS (methods) - FIRST_METHOD, NULL);
  tw_document_form_show_about (self, TW_DATE_NONE, FALSE);
  if (is_guided (self))
    adw_preferences_group_set_title (self->fields_group, _ ("Signatories"));
  tw_document_ask_checks (self->checks, kind, G_CALLBACK (on_changed), self);
  tw_document_ask_fields (self->fields, kind, G_CALLBACK (on_changed), self);
  show_step (self);

  self->session = session;
  list_periods (self);
}

TwDocumentOrder *
tw_document_form_dup_order (TwDocumentForm *self)
{
  TwDocumentOrder *order = g_new0 (TwDocumentOrder, 1);
  guint record = self->can_record ? adw_combo_row_get_selected (self->record) : 0;

  order->arena = tw_arena_new ();
  order->request = (TwDocumentRequest){
    .kind = self->kind,
    .party = chosen_party (self),
    .period = chosen_period (self),
    .date = tw_day_field_read (self->date),
    .fields = tw_document_read_fields (self->fields, self->kind, order->arena),
    .answers = tw_document_read_checks (self->checks, self->kind, order->arena),
    .ledger = tw_session_get_ledger (self->session),
  };
  order->is_recorded = record > 0;
  order->sent_by = methods[record];

  return order;
}

void
tw_document_order_free (TwDocumentOrder *order)
{
  tw_arena_free (order->arena);
  g_free (order);
}

gboolean
tw_document_form_has_input (TwDocumentForm *self)
{
  TwDocumentOrder *order = tw_document_form_dup_order (self);
  gboolean has_input = *gtk_editable_get_text (self->date) != '\0';

  for (guint i = 0; i < self->kind->n_fields; i++)
    has_input |= order->request.fields[i] != NULL;
  for (guint i = 0; i < self->kind->n_checks; i++)
    has_input |= order->request.answers[i] != TW_ANSWER_NONE;
  tw_document_order_free (order);

  return has_input;
}

void
tw_document_form_show_about (TwDocumentForm *self, TwDate due, gboolean has_own_wording)
{
  const TwDocumentKind *kind = self->kind;
  g_autofree char *summary = tw_document_kind_dup_summary (kind);
  g_autofree char *requirement = tw_wording_dup_requirement (kind);
  g_autofree char *deadline = g_strdup_printf (_ ("Due by %s"), tw_date_long_text (due).text);

  tw_rows_clear (self->about);
  tw_rows_add (self->about, due != TW_DATE_NONE ? deadline : _ (kind->title), summary);
  if (requirement == NULL)
    return;

  AdwActionRow *row =
      has_own_wording
          ? tw_rows_add (self->about, _ ("Edit the Wording…"), _ ("This ledger has its own wording."))
          : tw_rows_add (self->about, _ ("Put In the Official Words…"), requirement);

  if (kind->words == TW_WORDS_SET && !has_own_wording)
    tw_row_add_tone (row, TW_TONE_DOUBT);
  tw_row_lead_to (row, "wording.edit", NULL);
}

gboolean
tw_document_form_is_finished (TwDocumentForm *self)
{
  return (!is_guided (self) || self->step == STEP_FINISH) && !has_wrong_date (self);
}

static void
add_finding (TwDocumentForm *self, const char *text, const char *clause, TwTone tone)
{
  const TwLedgerState *state = tw_session_get_ledger_state (self->session);
  g_autofree char *words = tw_phrase_spell_out (text, state != NULL ? state->book : NULL);

  tw_row_add_tone (tw_rows_add (self->findings, words, clause), tone);
}

void
tw_document_form_show_findings (TwDocumentForm *self, const GPtrArray *warnings, const GPtrArray *findings)
{
  g_autofree char *requirement = tw_wording_dup_requirement (self->kind); /* which has its own row */

  tw_rows_clear (self->findings);
  TW_FOR_EACH (const char, warning, warnings)
    if (g_strcmp0 (warning, requirement) != 0)
      add_finding (self, warning, NULL, TW_TONE_DOUBT);

  for (guint i = 0; i < MIN (findings->len, MAX_FINDINGS); i++)
    {
      const TwFinding *finding = g_ptr_array_index (findings, i);

      add_finding (self, finding->detail, finding->clause, finding->is_breach ? TW_TONE_BAD : TW_TONE_DOUBT);
    }

  tw_rows_count_rest (self->findings, findings->len, MAX_FINDINGS);

  self->has_warnings = gtk_list_box_get_row_at_index (self->findings, 0) != NULL;
  if (!self->has_warnings)
    add_finding (self, _ ("The ledger shows no breach for this period."), NULL, TW_TONE_GOOD);
  show_step (self);
}

static void
tw_document_form_unmap (GtkWidget *widget)
{
  tw_jobs_cancel (&TW_DOCUMENT_FORM (widget)->job);

  GTK_WIDGET_CLASS (tw_document_form_parent_class)->unmap (widget);
}

static void
tw_document_form_dispose (GObject *object)
{
  TwDocumentForm *self = TW_DOCUMENT_FORM (object);

  g_clear_pointer (&self->periods, g_array_unref);
  g_clear_pointer (&self->suppliers, g_ptr_array_unref);
  self->session = NULL;

  G_OBJECT_CLASS (tw_document_form_parent_class)->dispose (object);
}

static void
tw_document_form_class_init (TwDocumentFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = tw_document_form_dispose;
  widget_class->unmap = tw_document_form_unmap;
  changed_signal =
      g_signal_new ("changed", TW_TYPE_DOCUMENT_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  stepped_signal =
      g_signal_new ("stepped", TW_TYPE_DOCUMENT_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/tallywatt/Tallywatt/documents/tw-document-form.ui");
  gtk_widget_class_bind_template_child (widget_class, TwDocumentForm, about);
  gtk_widget_class_bind_template_child (widget_class, TwDocumentForm, steps);
  gtk_widget_class_bind_template_child (widget_class, TwDocumentForm, party);
  gtk_widget_class_bind_template_child (widget_class, TwDocumentForm, period);
  gtk_widget_class_bind_template_child (widget_class, TwDocumentForm, findings);
  gtk_widget_class_bind_template_child (widget_class, TwDocumentForm, checks);
  gtk_widget_class_bind_template_child (widget_class, TwDocumentForm, fields);
  gtk_widget_class_bind_template_child (widget_class, TwDocumentForm, fields_group);
  gtk_widget_class_bind_template_child (widget_class, TwDocumentForm, date);
  gtk_widget_class_bind_template_child (widget_class, TwDocumentForm, record);
  gtk_widget_class_bind_template_child (widget_class, TwDocumentForm, navigation);
  gtk_widget_class_bind_template_child (widget_class, TwDocumentForm, progress);
  gtk_widget_class_bind_template_callback (widget_class, list_periods);
  gtk_widget_class_bind_template_callback (widget_class, on_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_date_changed);
  gtk_widget_class_install_action (widget_class, "form.back", NULL, step_action);
  gtk_widget_class_install_action (widget_class, "form.next", NULL, step_action);
}

static void
tw_document_form_init (TwDocumentForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
