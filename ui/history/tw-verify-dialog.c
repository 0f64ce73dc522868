#include "history/tw-verify-dialog.h"

#include "intake/tw-originals.h"
#include "manual/tw-manual-window.h"
#include "schemes/tw-schemes.h"
#include "tw-chooser.h"
#include "tw-job.h"
#include "widgets/tw-rows.h"
#include "widgets/tw-tone.h"
#include "widgets/tw-unsaved.h"

#define SEAL_LENGTH 64
#define MAX_FAULTS 20

struct _TwVerifyDialog
{
  AdwWindow parent_instance;

  GtkSpinner *spinner;
  GtkImage *icon;
  GtkLabel *heading;
  GtkLabel *explanation;
  GtkListBox *faults;
  GtkWidget *seal_card;
  GtkLabel *seal;
  GtkEditable *pasted;
  GtkLabel *hint;

  char *path;
  GCancellable *job;
};

G_DEFINE_FINAL_TYPE (TwVerifyDialog, tw_verify_dialog, ADW_TYPE_WINDOW)

typedef struct
{
  char *path;
  char *seal;   /* may be NULL */
  char *folder; /* of original files; may be NULL */
  TwVerification *result;
  guint n_originals;
} Check;

static void
check_free (gpointer data)
{
  g_autofree Check *check = data;

  g_free (check->path);
  g_free (check->seal);
  g_free (check->folder);
  g_clear_pointer (&check->result, tw_verification_free);
}

static gboolean
check_work (TwLedgerState *none, gpointer data, GError **error)
{
  Check *check = data;
  g_autoptr (TwLedger) ledger = NULL;

  check->result = tw_verify (check->path, check->seal, tw_catalogue (), error);
  if (check->result == NULL || check->result->faults->len > 0 || check->folder == NULL)
    return check->result != NULL;

  ledger = tw_ledger_open (check->path, TW_LEDGER_READ, tw_catalogue (), error);

  return ledger != NULL
         && tw_originals_check (ledger, check->folder, check->result, &check->n_originals, error);
}

/* TW_TONE_PLAIN is for while the check runs. */
static void
show_outcome (TwVerifyDialog *self, TwTone tone, const char *heading, const char *explanation)
{
  tw_tone_apply_icon (self->icon, tone);
  gtk_spinner_set_spinning (self->spinner, tone == TW_TONE_PLAIN);
  gtk_widget_set_visible (GTK_WIDGET (self->spinner), tone == TW_TONE_PLAIN);
  gtk_label_set_text (self->heading, heading);
  gtk_label_set_text (self->explanation, explanation);
  gtk_widget_set_visible (self->seal_card, tone == TW_TONE_GOOD);
  gtk_widget_set_visible (GTK_WIDGET (self->faults), FALSE);
}

static void
show_faults (TwVerifyDialog *self, const GPtrArray *faults)
{
  show_outcome (self, TW_TONE_BAD, _ ("The Check Failed"), "");
  tw_rows_clear (self->faults);
  for (guint i = 0; i < MIN (faults->len, MAX_FAULTS); i++)
    tw_rows_add (self->faults, ((const TwFault *)g_ptr_array_index (faults, i))->text, NULL);
  tw_rows_count_rest (self->faults, faults->len, MAX_FAULTS);
  gtk_widget_set_visible (GTK_WIDGET (self->faults), TRUE);
}

static void
check_done (gpointer owner, TwLedgerState *none, gpointer data, const GError *error)
{
  TwVerifyDialog *self = owner;
  Check *check = data;
  g_autofree char *text = NULL;

  if (error != NULL)
    {
      show_outcome (self, TW_TONE_BAD, _ ("The Check Failed"), error->message);
      return;
    }
  if (check->result->faults->len > 0)
    {
      show_faults (self, check->result->faults);
      return;
    }

  gtk_label_set_text (self->seal, check->result->seal);
  if (check->folder != NULL)
    {
      text = g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u original file matches.",
                                           "%u original files match.", check->n_originals),
                              check->n_originals);
      show_outcome (self, TW_TONE_GOOD, _ ("The Ledger Is Intact"), text);
      return;
    }
  if (check->seal == NULL)
    {
      show_outcome (self, TW_TONE_GOOD, _ ("The Ledger Is Intact"),
                    _ ("No entry has been altered. To prove that the file was not rewritten, check a seal "
                       "that was kept elsewhere."));
      return;
    }

  text = g_strdup_printf (_ ("The ledger had that seal after entry %u of %u."), check->result->sealed_entry,
                          check->result->n_entries);
  show_outcome (self, TW_TONE_GOOD, _ ("The Seal Matches"), text);
}

static void
start_check (TwVerifyDialog *self, const char *seal, const char *folder)
{
  static const TwJob job = { check_work, check_done, check_free };
  Check *check = g_new0 (Check, 1);

  check->path = g_strdup (self->path);
  check->seal = g_strdup (seal);
  check->folder = g_strdup (folder);
  show_outcome (self, TW_TONE_PLAIN, _ ("Checking…"), "");
  tw_job_start (&job, self, NULL, check, tw_jobs_supersede (&self->job));
}

/* A seal that is copied from a document may come with spaces and line breaks. */
static void
on_pasted (TwVerifyDialog *self)
{
  g_autoptr (GString) seal = g_string_new (NULL);
  gboolean had_whole_seal = !gtk_widget_get_visible (GTK_WIDGET (self->hint));
  gboolean is_whole;

  for (const char *c = gtk_editable_get_text (self->pasted); *c != '\0'; c++)
    if (!g_ascii_isspace (*c))
      g_string_append_c (seal, g_ascii_tolower (*c));

  is_whole = seal->len == SEAL_LENGTH && strspn (seal->str, "0123456789abcdef") == SEAL_LENGTH;
  gtk_widget_set_visible (GTK_WIDGET (self->hint), !is_whole);
  tw_unsaved_set (self, seal->len > 0 && !is_whole);
  if (is_whole || had_whole_seal)
    start_check (self, is_whole ? seal->str : NULL, NULL);
}

static void
on_originals_chosen (gpointer self, const char *const *paths)
{
  gtk_editable_set_text (TW_VERIFY_DIALOG (self)->pasted, "");
  start_check (self, NULL, paths[0]);
}

static void
originals_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  tw_choose_to_open (widget, TW_CHOOSE_FOLDER, _ ("Check the Original Files"), on_originals_chosen);
}

static void
tw_verify_dialog_unmap (GtkWidget *widget)
{
  tw_jobs_cancel (&TW_VERIFY_DIALOG (widget)->job);

  GTK_WIDGET_CLASS (tw_verify_dialog_parent_class)->unmap (widget);
}

static void
tw_verify_dialog_finalize (GObject *object)
{
  g_free (TW_VERIFY_DIALOG (object)->path);

  G_OBJECT_CLASS (tw_verify_dialog_parent_class)->finalize (object);
}

static void
tw_verify_dialog_class_init (TwVerifyDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = tw_verify_dialog_finalize;
  widget_class->unmap = tw_verify_dialog_unmap;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/tallywatt/Tallywatt/history/tw-verify-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, TwVerifyDialog, spinner);
  gtk_widget_class_bind_template_child (widget_class, TwVerifyDialog, icon);
  gtk_widget_class_bind_template_child (widget_class, TwVerifyDialog, heading);
  gtk_widget_class_bind_template_child (widget_class, TwVerifyDialog, explanation);
  gtk_widget_class_bind_template_child (widget_class, TwVerifyDialog, faults);
  gtk_widget_class_bind_template_child (widget_class, TwVerifyDialog, seal_card);
  gtk_widget_class_bind_template_child (widget_class, TwVerifyDialog, seal);
  gtk_widget_class_bind_template_child (widget_class, TwVerifyDialog, pasted);
  gtk_widget_class_bind_template_child (widget_class, TwVerifyDialog, hint);
  gtk_widget_class_bind_template_callback (widget_class, on_pasted);
  gtk_widget_class_install_action (widget_class, "verify.originals", NULL, originals_action);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
tw_verify_dialog_init (TwVerifyDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  tw_manual_set_place (self, "auditing#check-that-nothing-was-altered");
  tw_unsaved_guard (GTK_WINDOW (self));
}

void
tw_verify_dialog_present (GtkWindow *parent, const char *path)
{
  TwVerifyDialog *self = g_object_new (TW_TYPE_VERIFY_DIALOG, "transient-for", parent, NULL);

  self->path = g_strdup (path);
  start_check (self, NULL, NULL);
  gtk_window_present (GTK_WINDOW (self));
  gtk_widget_grab_focus (GTK_WIDGET (self->pasted));
}
