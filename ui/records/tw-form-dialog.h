/* A dialog whose rows make one entry in the ledger. It checks them as they are typed, and stays open if the
 * ledger refuses them. Closing it asks first if anything was typed. The action form.record records and
 * closes, and form.record-and-continue stays. */
#pragma once

#include "records/tw-choice-row.h"
#include "records/tw-text-row.h"
#include "tw-session.h"

#define TW_TYPE_FORM_DIALOG (tw_form_dialog_get_type ())
G_DECLARE_DERIVABLE_TYPE (TwFormDialog, tw_form_dialog, TW, FORM_DIALOG, AdwWindow)

struct _TwFormDialogClass
{
  AdwWindowClass parent_class;

  /* Brings the rows up to date with each other, and returns what they would record. If they are not ready,
   * it returns NULL and says why with tw_form_dialog_remark(). */
  TwBatch *(*read) (TwFormDialog *self);

  /* Clears what belonged to the entry just made. Optional. */
  void (*start_again) (TwFormDialog *self);
};

/* The others take a TwFormDialog as @self. @description may be NULL. */
gpointer tw_form_dialog_new (GType type, GtkWidget *parent, const char *title, const char *description);

/* Shows it with the focus on the first row that is still empty. */
void tw_form_dialog_present (gpointer self);

/* Offers form.record-and-continue. */
void tw_form_dialog_allow_more (gpointer self);

/* Offers form.remove, which takes @row out of the ledger and closes. The row must last as long as the form.
 */
void tw_form_dialog_allow_removal (gpointer self, const TwRow *row);

/* The ledger as it was when the form opened, or last recorded. */
TwLedgerState *tw_form_dialog_get_ledger_state (gpointer self);

/* The party that a form starts with: the session's, or the only supplier; "" if there is neither. */
const char *tw_form_dialog_get_party (gpointer self);

/* Appends a TwTextRow or a TwChoiceRow, and returns it. */
gpointer tw_form_dialog_add (gpointer self, gpointer row);
void tw_form_dialog_remove (gpointer self, gpointer row);

void tw_form_dialog_remark (gpointer self, TwTone tone, const char *text);

/* Reads the form again. Any change to a row does this. */
void tw_form_dialog_check (gpointer self);

/* Runs @job on the state in place of the form's last job, with the form as its owner. */
void tw_form_dialog_start_job (gpointer self, const TwJob *job, gpointer data);
