#include "records/tw-records-page.h"

#include "history/tw-original.h"
#include "records/tw-record-dialog.h"
#include "report/listing/tw-list-records.h"
#include "schemes/tw-schemes.h"
#include "widgets/tw-plain-words.h"
#include "widgets/tw-rows.h"
#include "widgets/tw-table-view.h"

struct _TwRecordsPage
{
  TwPage parent_instance;

  GtkListBox *sheets;
  GtkCheckButton *every_scheme;
  GtkLabel *help;
  GtkWidget *buttons;
  TwTableView *table;

  const TwSheet *sheet;
  GPtrArray *listed; /* the TwSheet of each row of the list */
  GPtrArray *counts; /* and its label */
};

G_DEFINE_FINAL_TYPE (TwRecordsPage, tw_records_page, TW_TYPE_PAGE)

typedef struct
{
  const TwSheet *sheet;
  char *party;
  GPtrArray *listed;

  TwTable *table;
  guint *counts;
} Listing;

static void
listing_free (gpointer data)
{
  g_autofree Listing *listing = data;

  g_free (listing->party);
  g_ptr_array_unref (listing->listed);
  g_clear_pointer (&listing->table, tw_table_unref);
  g_free (listing->counts);
}

static gboolean
listing_work (TwLedgerState *state, gpointer data, GError **error)
{
  Listing *listing = data;
  TwFacts *facts = tw_book_facts (state->book);

  listing->table = tw_list_rows (facts, listing->sheet, listing->party);

  /* The list of parties is where their codes are looked up. */
  tw_table_spell_out (listing->table, listing->sheet != &tw_parties_sheet ? state->book : NULL);

  listing->counts = g_new (guint, listing->listed->len);
  for (guint i = 0; i < listing->listed->len; i++)
    listing->counts[i] = tw_count_rows (facts, listing->listed->pdata[i], listing->party);

  return TRUE;
}

static void
update_actions (TwRecordsPage *self)
{
  TwSession *session = tw_page_get_session (self);
  gboolean is_editable = session != NULL && tw_session_is_editable (session);

  gtk_widget_set_visible (self->buttons, is_editable);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "records.original",
                                 tw_table_view_get_selected (self->table) != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "records.add",
                                 is_editable && self->sheet != NULL
                                     && tw_record_dialog_can_add (self->sheet));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "records.correct",
                                 is_editable && tw_table_view_get_selected (self->table) != NULL);
}

/* A scheme's sheets are listed if the ledger holds it, or if one of them is open. So are all in a new ledger.
 */
static void
show_own_schemes (TwRecordsPage *self, const TwLedgerState *state)
{
  gboolean has_others = FALSE;

  for (const TwVocabulary *const *each = tw_catalogue ()->vocabularies; *each != NULL; each++)
    {
      gboolean is_own =
          (*each)->name == NULL || state->suppliers->len == 0 || tw_ledger_state_holds (state, *each, NULL);
      guint index;

      for (const TwSheet *const *sheet = (*each)->sheets; *sheet != NULL; sheet++)
        is_own |= *sheet == self->sheet;
      for (const TwSheet *const *sheet = (*each)->sheets; *sheet != NULL; sheet++)
        if (g_ptr_array_find (self->listed, *sheet, &index))
          gtk_widget_set_visible (GTK_WIDGET (gtk_list_box_get_row_at_index (self->sheets, (int)index)),
                                  is_own || gtk_check_button_get_active (self->every_scheme));
      has_others |= !is_own;
    }

  gtk_widget_set_visible (GTK_WIDGET (self->every_scheme), has_others);
}

static void
listing_done (gpointer owner, TwLedgerState *state, gpointer data, const GError *error)
{
  TwRecordsPage *self = owner;
  Listing *listing = data;
  g_autofree char *help = tw_phrase_spell_out (_ (listing->sheet->help), NULL);

  for (guint i = 0; i < self->counts->len; i++)
    gtk_label_set_text (self->counts->pdata[i],
                        listing->counts[i] > 0 ? tw_decimal_grouped (tw_decimal (listing->counts[i], 0)).text
                                               : "");
  gtk_label_set_text (self->help, help);
  tw_table_view_set_table (self->table, state, listing->table);
  update_actions (self);
}

static void
tw_records_page_refresh (TwPage *page, TwLedgerState *state)
{
  static const TwJob job = { listing_work, listing_done, listing_free };
  TwRecordsPage *self = TW_RECORDS_PAGE (page);
  Listing *listing = g_new0 (Listing, 1);

  listing->sheet = self->sheet;
  listing->party = g_strdup (tw_session_get_party (tw_page_get_session (self)));
  listing->listed = g_ptr_array_ref (self->listed);
  update_actions (self);
  show_own_schemes (self, state);
  tw_page_start_job (self, &job, listing);
}

static void
tw_records_page_aim (TwPage *page, const char *target)
{
  TwRecordsPage *self = TW_RECORDS_PAGE (page);
  guint index;

  if (g_ptr_array_find (self->listed, tw_catalogue_sheet (tw_catalogue (), target), &index))
    gtk_list_box_select_row (self->sheets, gtk_list_box_get_row_at_index (self->sheets, (int)index));
}

static void
on_sheet_selected (TwRecordsPage *self, GtkListBoxRow *row)
{
  if (row == NULL)
    return;

  self->sheet = self->listed->pdata[gtk_list_box_row_get_index (row)];
  tw_page_invalidate (self);
}

static gboolean
on_row_activated (TwRecordsPage *self, const TwRow *row)
{
  if (tw_session_is_editable (tw_page_get_session (self)))
    tw_record_dialog_correct (GTK_WIDGET (self), row);

  return TRUE;
}

static void
add_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  tw_record_dialog_add (widget, TW_RECORDS_PAGE (widget)->sheet);
}

static void
correct_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  tw_record_dialog_correct (widget, tw_table_view_get_selected (TW_RECORDS_PAGE (widget)->table));
}

static void
original_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  const TwRow *row = tw_table_view_get_selected (TW_RECORDS_PAGE (widget)->table);

  if (row != NULL)
    tw_save_original (widget, row->source);
}

static void
tw_records_page_finalize (GObject *object)
{
  TwRecordsPage *self = TW_RECORDS_PAGE (object);

  g_ptr_array_unref (self->listed);
  g_ptr_array_unref (self->counts);

  G_OBJECT_CLASS (tw_records_page_parent_class)->finalize (object);
}

static void
tw_records_page_class_init (TwRecordsPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tw_records_page_finalize;
  TW_PAGE_CLASS (klass)->refresh = tw_records_page_refresh;
  TW_PAGE_CLASS (klass)->aim = tw_records_page_aim;

  g_type_ensure (TW_TYPE_TABLE_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/tallywatt/Tallywatt/records/tw-records-page.ui");
  gtk_widget_class_bind_template_child (widget_class, TwRecordsPage, sheets);
  gtk_widget_class_bind_template_child (widget_class, TwRecordsPage, every_scheme);
  gtk_widget_class_bind_template_child (widget_class, TwRecordsPage, help);
  gtk_widget_class_bind_template_child (widget_class, TwRecordsPage, buttons);
  gtk_widget_class_bind_template_child (widget_class, TwRecordsPage, table);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
  gtk_widget_class_bind_template_callback (widget_class, on_sheet_selected);
  gtk_widget_class_bind_template_callback (widget_class, tw_page_invalidate);
  gtk_widget_class_bind_template_callback (widget_class, update_actions);
  gtk_widget_class_install_action (widget_class, "records.add", NULL, add_action);
  gtk_widget_class_install_action (widget_class, "records.original", NULL, original_action);
  gtk_widget_class_install_action (widget_class, "records.correct", NULL, correct_action);
}

static GtkWidget *
new_label (const char *text, const char *style_class)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, NULL);

  if (style_class != NULL)
    gtk_widget_add_css_class (label, style_class);

  return label;
}

static void
list_sheet (TwRecordsPage *self, const TwSheet *sheet, const TwVocabulary *vocabulary)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *row = g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
  GtkWidget *title = new_label (_ (sheet->title), NULL);
  GtkWidget *count = new_label ("", "count");

  g_object_set (title, "hexpand", TRUE, "wrap", TRUE, "max-width-chars", 1, NULL);
  gtk_box_append (GTK_BOX (box), title);
  gtk_box_append (GTK_BOX (box), count);
  gtk_accessible_update_property (GTK_ACCESSIBLE (row), GTK_ACCESSIBLE_PROPERTY_LABEL, _ (sheet->title), -1);
  g_ptr_array_add (self->listed, (gpointer)sheet);
  g_ptr_array_add (self->counts, count);
  tw_rows_add_under (self->sheets, row, _ (vocabulary->title));
}

static void
tw_records_page_init (TwRecordsPage *self)
{
  self->listed = g_ptr_array_new ();
  self->counts = g_ptr_array_new ();
  gtk_widget_init_template (GTK_WIDGET (self));

  for (const TwVocabulary *const *each = tw_catalogue ()->vocabularies; *each != NULL; each++)
    for (const TwSheet *const *sheet = (*each)->sheets; *sheet != NULL; sheet++)
      if (((*sheet)->flags & TW_SHEET_BULK) == 0)
        list_sheet (self, *sheet, *each);

  gtk_list_box_select_row (self->sheets, gtk_list_box_get_row_at_index (self->sheets, 0));
}
