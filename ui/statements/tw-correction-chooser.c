#include "statements/tw-correction-chooser.h"

#include "records/tw-record-dialog.h"
#include "report/listing/tw-list-records.h"
#include "statements/tw-statement-words.h"
#include "widgets/tw-plain-words.h"
#include "widgets/tw-rows.h"

/* Copies, since the ledger may be read again while the question is up. */
typedef struct
{
  TwArena *arena;
  GPtrArray *rows; /* each starts with a TwStated */
  GtkListBox *list;
  const TwBook *book; /* only while the list is being made */
} Choices;

static void
add_choice (Choices *choices, const TwComparison *comparison, const TwStated *stated, const char *invoice)
{
  const TwItem *item = comparison->address.item;
  g_autofree char *part = tw_part_dup_words (stated->part, choices->book);
  g_autofree char *title = g_strjoin (" · ", _ (item->title), part, NULL);
  g_autofree char *subtitle = invoice != NULL ? tw_invoices_dup_title (invoice) : NULL;
  AdwActionRow *row = tw_rows_add (choices->list, title, subtitle);
  TwText scratch;

  tw_row_add_value (
      row,
      tw_cell_display_text (&stated->row, tw_sheet_column (stated->row.sheet, "value"), item->unit, &scratch),
      TW_TONE_PLAIN);
  gtk_list_box_row_set_activatable (GTK_LIST_BOX_ROW (row), TRUE);
  g_ptr_array_add (choices->rows, tw_row_copy (&stated->row, choices->arena));
}

static void
add_choices (Choices *choices, const TwComparison *comparison)
{
  if (comparison->stated->lines != NULL)
    {
      TW_FOR_EACH (const TwInvoiceLine, line, comparison->stated->lines)
        add_choice (choices, comparison, &line->stated, line->invoice);
    }
  else if (comparison->verdict != TW_VERDICT_NOT_INVOICED)
    add_choice (choices, comparison, comparison->stated, NULL);
}

static void
on_chosen (GtkWidget *list, GtkListBoxRow *row, const Choices *choices)
{
  g_autoptr (GtkWindow) question = g_object_ref (GTK_WINDOW (gtk_widget_get_root (list)));

  tw_record_dialog_correct (GTK_WIDGET (gtk_window_get_transient_for (question)),
                            g_ptr_array_index (choices->rows, gtk_list_box_row_get_index (row)));
  gtk_window_close (question);
}

static void
ask (GtkWidget *parent, Choices *choices)
{
  AdwMessageDialog *question = ADW_MESSAGE_DIALOG (adw_message_dialog_new (
      GTK_WINDOW (gtk_widget_get_root (parent)), _ ("Which Amount Was Entered Wrongly?"),
      _ ("This corrects your own record. To challenge what you were sent, query it.")));

  gtk_widget_add_css_class (GTK_WIDGET (choices->list), "boxed-list");
  g_signal_connect (choices->list, "row-activated", G_CALLBACK (on_chosen), choices);
  adw_message_dialog_set_extra_child (
      question,
      g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", choices->list, "hscrollbar-policy", GTK_POLICY_NEVER,
                    "propagate-natural-height", TRUE, "max-content-height", 380, "width-request", 420, NULL));
  adw_message_dialog_add_response (question, "cancel", _ ("_Cancel"));
  adw_message_dialog_set_close_response (question, "cancel");
  gtk_window_present (GTK_WINDOW (question));
}

void
tw_correction_chooser_present (GtkWidget *parent, const TwStatement *statement,
                               const TwComparison *comparison)
{
  g_autoptr (GtkListBox) list =
      g_object_ref_sink (g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL));
  TwArena *arena = tw_arena_new ();
  Choices *choices = tw_arena_new0 (arena, Choices, 1);

  *choices = (Choices){ arena, tw_arena_array (arena), list,
                        tw_session_get_ledger_state (tw_session_for_widget (parent))->book };
  g_object_set_data_full (G_OBJECT (list), "choices", arena, (GDestroyNotify)tw_arena_free);
  TW_FOR_EACH (const TwComparison, each, statement->comparisons)
    if (comparison == NULL || each == comparison)
      add_choices (choices, each);

  if (choices->rows->len == 1)
    tw_record_dialog_correct (parent, choices->rows->pdata[0]);
  else if (choices->rows->len > 1)
    ask (parent, choices);
  else
    tw_session_say (tw_session_for_widget (parent), _ ("Nothing is stated, so there is nothing to correct"));
}
