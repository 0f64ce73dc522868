#include "documents/tw-filing-row.h"

#include "documents/tw-document-dialog.h"
#include "report/tw-suppliers.h"
#include "tw-chooser.h"
#include "tw-saving.h"
#include "widgets/tw-rows.h"

struct _TwFilingRow
{
  AdwActionRow parent_instance;

  TwSession *session;
  TwLedgerState *state;
  TwFiling filing;
};

G_DEFINE_FINAL_TYPE (TwFilingRow, tw_filing_row, ADW_TYPE_ACTION_ROW)

typedef struct
{
  TwFiling filing;
  char *path;
  char *method;
  guint entry;
} Errand;

static void
errand_free (gpointer data)
{
  g_autofree Errand *errand = data;

  g_free (errand->path);
  g_free (errand->method);
}

static gboolean
record_work (TwLedgerState *state, gpointer data, GError **error)
{
  Errand *errand = data;

  if (errand->path != NULL)
    return tw_filing_keep_signed_copy (&errand->filing, state->ledger, errand->path, &errand->entry, error);
  return tw_filing_record_sent (&errand->filing, state->ledger, tw_date_today (), errand->method,
                                &errand->entry, error);
}

static void
record_done (gpointer session, TwLedgerState *state, gpointer data, const GError *error)
{
  Errand *errand = data;

  if (error != NULL)
    tw_session_fail (session, _ ("Nothing Was Changed"), error);
  else if (state->ledger == tw_session_get_ledger (session))
    tw_session_entry_added (session, errand->entry,
                            errand->path != NULL ? _ ("The signed copy is kept") : _ ("Recorded as sent"));
}

/* Keeps the signed copy at @path, or else records that it was sent by @method. */
static void
record (TwFilingRow *self, const char *path, const char *method)
{
  static const TwJob job = { record_work, record_done, errand_free };
  Errand errand = { self->filing, g_strdup (path), g_strdup (method) };

  tw_job_start (&job, self->session, self->state, g_memdup2 (&errand, sizeof errand), NULL);
}

static void
save_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  const TwFiling *filing = &TW_FILING_ROW (widget)->filing;
  const TwProduced *wanted = g_str_equal (name, "filing.save-signed")       ? filing->signed_copy
                             : g_str_equal (name, "filing.save-supporting") ? filing->supporting
                                                                            : filing->file;
  g_autofree char *file_name = wanted->file != NULL ? g_path_get_basename (wanted->file)
                                                    : g_strconcat (filing->kind->name, ".pdf", NULL);

  tw_save_kept_file (widget, _ (filing->kind->title), file_name, wanted->sha256);
}

static void
on_signed_copy (gpointer row, const char *const *paths)
{
  record (row, paths[0], NULL);
}

static void
add_signed_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  tw_choose_to_open (widget, TW_CHOOSE_FILES, _ ("Signed Copy"), on_signed_copy);
}

static void
sent_action (GtkWidget *widget, const char *name, GVariant *method)
{
  record (TW_FILING_ROW (widget), NULL, g_variant_get_string (method, NULL));
}

static void
again_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  const TwFiling *filing = &TW_FILING_ROW (widget)->filing;

  tw_document_dialog_present (widget, filing->kind, filing->party != NULL ? filing->party->party : NULL,
                              filing->period);
}

static GMenuModel *
menu_new (TwFilingRow *self)
{
  const TwFiling *filing = &self->filing;
  gboolean can_record = tw_session_can_record_today (self->session);
  gboolean can_send = can_record && filing->sent == NULL && tw_document_kind_is_sent (filing->kind);
  const struct
  {
    gboolean is_offered;
    const char *label;
    const char *action;
  } items[] = {
    { filing->file != NULL, _ ("Save a Copy…"), "filing.save" },
    { filing->signed_copy != NULL, _ ("Save the Signed Copy…"), "filing.save-signed" },
    { filing->supporting != NULL, _ ("Save the Supporting Record…"), "filing.save-supporting" },
    { can_record && !filing->kind->is_workbook, _ ("Add the Signed Copy…"), "filing.add-signed" },
    { can_send, _ ("Record as Emailed Today"), "filing.sent::email" },
    { can_send, _ ("Record as Posted Today"), "filing.sent::post" },
    { can_send, _ ("Record as Delivered Today"), "filing.sent::hand" },
    { TRUE, _ ("Make It Again…"), "filing.again" },
  };
  GMenu *menu = g_menu_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (items); i++)
    if (items[i].is_offered)
      g_menu_append (menu, items[i].label, items[i].action);
  return G_MENU_MODEL (menu);
}

static char *
describe (const TwFiling *filing)
{
  GString *text = g_string_new (NULL);

  if (filing->party != NULL)
    g_string_append_printf (text, "%s · ", tw_supplier_name (filing->party));
  g_string_append (text, tw_date_text (filing->date).text);
  if (filing->signed_copy != NULL)
    g_string_append_printf (text, " · %s", _ ("signed copy kept"));
  else
    g_string_append_printf (text, " · %s",
                            filing->file != NULL ? _ ("unsigned copy kept") : _ ("no copy kept"));
  return g_string_free (text, FALSE);
}

static void
tw_filing_row_finalize (GObject *object)
{
  TwFilingRow *self = TW_FILING_ROW (object);

  g_clear_pointer (&self->state, tw_ledger_state_unref);
  g_clear_object (&self->session);

  G_OBJECT_CLASS (tw_filing_row_parent_class)->finalize (object);
}

static void
tw_filing_row_class_init (TwFilingRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tw_filing_row_finalize;
  gtk_widget_class_install_action (widget_class, "filing.add-signed", NULL, add_signed_action);
  gtk_widget_class_install_action (widget_class, "filing.again", NULL, again_action);
  gtk_widget_class_install_action (widget_class, "filing.save", NULL, save_action);
  gtk_widget_class_install_action (widget_class, "filing.save-signed", NULL, save_action);
  gtk_widget_class_install_action (widget_class, "filing.save-supporting", NULL, save_action);
  gtk_widget_class_install_action (widget_class, "filing.sent", "s", sent_action);
}

static void
tw_filing_row_init (TwFilingRow *self)
{
  adw_preferences_row_set_use_markup (ADW_PREFERENCES_ROW (self), FALSE);
}

static void
add_menu_button (TwFilingRow *self, const char *title)
{
  g_autoptr (GMenuModel) menu = menu_new (self);
  g_autofree char *name = g_strdup_printf (_ ("Actions for %s"), title);
  GtkWidget *button =
      g_object_new (GTK_TYPE_MENU_BUTTON, "icon-name", "view-more-symbolic", "menu-model", menu, "has-frame",
                    FALSE, "valign", GTK_ALIGN_CENTER, "tooltip-text", name, NULL);

  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  adw_action_row_add_suffix (ADW_ACTION_ROW (self), button);
}

GtkWidget *
tw_filing_row_new (TwSession *session, TwLedgerState *state, const TwFiling *filing)
{
  TwFilingRow *self = g_object_new (TW_TYPE_FILING_ROW, NULL);
  g_autofree char *title = tw_filing_dup_title (filing);
  g_autofree char *subtitle = describe (filing);

  self->session = g_object_ref (session);
  self->state = tw_ledger_state_ref (state);
  self->filing = *filing;
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self), title);
  adw_action_row_set_subtitle (ADW_ACTION_ROW (self), subtitle);
  tw_row_add_value (ADW_ACTION_ROW (self), tw_filing_status_label (filing->status),
                    tw_filing_status_tone (filing->status));
  add_menu_button (self, title);
  return GTK_WIDGET (self);
}
