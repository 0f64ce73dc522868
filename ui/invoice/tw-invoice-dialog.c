#include "invoice/tw-invoice-dialog.h"

#include "intake/pdf/tw-invoice-text.h"
#include "invoice/tw-invoice-pane.h"
#include "records/tw-cell-field.h"
#include "schemes/tw-schemes.h"

#define WIDTH_WITH_PAGE 1240
#define HEIGHT_WITH_PAGE 700
#define WIDTH_OF_PAGE 580

typedef struct
{
  TwChoiceRow *item;
  TwTextRow *period;
  TwTextRow *part;
  TwTextRow *value;
} Line;

/* The PDF, as a worker reads it. */
typedef struct
{
  char *path;
  TwArena *arena;
  TwPdf *pdf; /* NULL if it cannot be kept */
  GdkTexture *page;
  const TwInvoiceText *found;
} Original;

struct _TwInvoiceDialog
{
  TwFormDialog parent_instance;

  TwCellField *scheme_field;
  TwCellField *party_field;
  TwTextRow *number;
  TwTextRow *invoice_date;
  TwTextRow *due_date;
  GPtrArray *lines; /* the last has no item yet */

  TwInvoicePane *pane; /* NULL if there is no PDF */
  Original *original;  /* NULL until it is read */
};

G_DEFINE_FINAL_TYPE (TwInvoiceDialog, tw_invoice_dialog, TW_TYPE_FORM_DIALOG)

/* The PDF. */

static void
original_clear (gpointer data)
{
  Original *original = data;

  g_free (original->path);
  tw_arena_free (original->arena);
  g_clear_pointer (&original->pdf, tw_pdf_free);
  g_clear_object (&original->page);
}

static void
original_release (gpointer original)
{
  g_atomic_rc_box_release_full (original, original_clear);
}

static gboolean
original_work (TwLedgerState *state, gpointer data, GError **error)
{
  Original *original = data;
  TwPdf *pdf = original->pdf = tw_pdf_read (original->path, TW_PDF_SECONDS, error);

  original->found = tw_invoice_text_read (pdf != NULL && pdf->text != NULL ? pdf->text : "", original->arena);
  if (pdf != NULL && pdf->page != NULL)
    original->page = gdk_texture_new_from_bytes (pdf->page, NULL);

  return pdf != NULL;
}

static void
suggest_for_line (TwInvoiceDialog *self, const Line *line)
{
  if (self->original == NULL)
    return;

  tw_text_row_suggest (line->period, self->original->found->dates);
  tw_text_row_suggest (line->value, self->original->found->amounts);
}

static void
original_done (gpointer owner, TwLedgerState *state, gpointer data, const GError *error)
{
  TwInvoiceDialog *self = owner;
  Original *original = self->original = g_atomic_rc_box_acquire (data);
  g_autofree char *trouble = g_strjoin ("\n",
                                        error != NULL ? _ ("What you type will be recorded without it.")
                                                      : _ ("It will still be kept with what you type."),
                                        error != NULL ? error->message : original->pdf->trouble, NULL);

  tw_invoice_pane_show (self->pane, original->page, trouble);
  tw_invoice_pane_offer (self->pane, original->found->number, self->number);
  tw_invoice_pane_offer (self->pane, original->found->invoice_date, self->invoice_date);
  tw_invoice_pane_offer (self->pane, original->found->due_date, self->due_date);
  tw_text_row_suggest (self->number, original->found->numbers);
  tw_text_row_suggest (self->invoice_date, original->found->dates);
  tw_text_row_suggest (self->due_date, original->found->dates);
  TW_FOR_EACH (const Line, line, self->lines)
    suggest_for_line (self, line);
  tw_form_dialog_check (self);
}

static void
show_original (TwInvoiceDialog *self, const char *path)
{
  static const TwJob job = { original_work, original_done, original_release };
  g_autoptr (GtkWidget) form = g_object_ref (adw_window_get_content (ADW_WINDOW (self)));
  g_autofree char *name = g_filename_display_basename (path);
  Original *original = g_atomic_rc_box_new0 (Original);

  self->pane = tw_invoice_pane_new (name);
  adw_window_set_content (ADW_WINDOW (self), NULL);
  adw_window_set_content (ADW_WINDOW (self),
                          g_object_new (GTK_TYPE_PANED, "start-child", self->pane, "end-child", form,
                                        "position", WIDTH_OF_PAGE, "shrink-start-child", FALSE,
                                        "shrink-end-child", FALSE, NULL));
  gtk_window_set_default_size (GTK_WINDOW (self), WIDTH_WITH_PAGE, HEIGHT_WITH_PAGE);

  *original = (Original){ g_strdup (path), tw_arena_new () };
  tw_form_dialog_start_job (self, &job, original);
}

/* The form. */

/* What is known of the form so far. */
typedef struct
{
  TwBatch *batch;
  TwCellFieldState state;
  GString *missing;
} Reading;

static const TwColumn *
invoice_column (const char *name)
{
  return tw_sheet_column (&tw_invoices_sheet, name);
}

static void
miss (Reading *reading, const char *title)
{
  reading->state = MAX (reading->state, TW_CELL_FIELD_MISSING);
  if (strstr (reading->missing->str, title) == NULL)
    tw_cell_field_list_missing (reading->missing, title);
}

/* Asks for a cell as the rest of its row calls for. @help may be NULL, for the column's own. */
static void
read_text (Reading *reading, TwTextRow *text, TwInvoiceLine *row, const char *name, const char *title,
           const char *help)
{
  TwArena *arena = reading->batch->arena;
  const TwColumn *column = invoice_column (name);
  TwPrompt prompt = tw_prompt (&row->stated.row, column, tw_catalogue (), NULL, arena);

  gtk_widget_set_visible (GTK_WIDGET (text), prompt.is_asked);
  tw_text_row_set_title (text, title, prompt.unit);
  if (!prompt.is_asked)
    return;

  if (!tw_text_row_read (text, &row->stated.row, column, help != NULL ? help : prompt.help, arena))
    reading->state = TW_CELL_FIELD_WRONG;
  else if (prompt.is_needed && tw_cell_is_empty (&row->stated.row, column))
    miss (reading, title);
}

static void
add_line (TwInvoiceDialog *self)
{
  g_autofree char *title = g_strdup_printf (_ ("Line %u"), self->lines->len + 1);
  Line *line = g_new0 (Line, 1);

  line->item = tw_form_dialog_add (self, tw_choice_row_new (title));
  line->period = tw_form_dialog_add (self, tw_text_row_new ("", TW_UNIT_NONE));
  line->part = tw_form_dialog_add (self, tw_text_row_new ("", TW_UNIT_NONE));
  line->value = tw_form_dialog_add (self, tw_text_row_new ("", TW_UNIT_NONE));
  suggest_for_line (self, line);
  g_ptr_array_add (self->lines, line);
}

/* The amounts that a scheme's statements show, or that someone pays. */
static const GPtrArray *
invoiced_items (const TwVocabulary *scheme, TwArena *arena)
{
  GPtrArray *offers = tw_arena_array (arena);

  for (guint i = 0; scheme != NULL && i < scheme->n_items; i++)
    {
      const TwItem *item = &scheme->items[i];

      if (item->unit == TW_UNIT_POUNDS && (item->flags & (TW_ITEM_TO_SUPPLIER | TW_ITEM_BY_SUPPLIER)) != 0)
        tw_offers_add (offers, arena, item->name, _ (item->title));
    }

  return offers;
}

static void
keep_line (Reading *reading, const Line *line, TwInvoiceLine *row)
{
  g_autoptr (GError) error = NULL;

  if (tw_row_check (&row->stated.row, tw_catalogue (), &error))
    TW_FOR_EACH (const TwRow, earlier, reading->batch->rows)
      if (error == NULL && tw_row_key_equal (earlier, row))
        tw_fail (&error, TW_ERROR_INPUT,
                 _ ("An earlier line has this item and period. Add the two together."));

  if (error == NULL)
    {
      g_ptr_array_add (reading->batch->rows, tw_row_copy (&row->stated.row, reading->batch->arena));
      return;
    }
  tw_text_row_remark (line->value, TW_TONE_BAD, error->message);
  reading->state = TW_CELL_FIELD_WRONG;
}

/* FALSE if the line has no item, and so is not in use. */
static gboolean
read_line (Reading *reading, const Line *line, const TwVocabulary *scheme, TwInvoiceLine row)
{
  const TwItem *item;

  tw_choice_row_offer (line->item, invoiced_items (scheme, reading->batch->arena), _ ("None"));
  item = scheme != NULL ? tw_vocabulary_item (scheme, tw_choice_row_get_value (line->item)) : NULL;
  if (item == NULL)
    {
      gtk_widget_set_visible (GTK_WIDGET (line->period), FALSE);
      gtk_widget_set_visible (GTK_WIDGET (line->part), FALSE);
      gtk_widget_set_visible (GTK_WIDGET (line->value), FALSE);
      return FALSE;
    }

  row.stated.item = item->name;
  row.stated.row.line = reading->batch->rows->len + 1;
  read_text (reading, line->period, &row, "period", _ ("Period"), NULL);
  read_text (reading, line->part, &row, "part", _ ("Part"), NULL);
  read_text (reading, line->value, &row, "value", _ ("Amount"),
             (item->flags & TW_ITEM_BY_SUPPLIER) != 0 ? _ ("With a minus if it is paid to you")
                                                      : _ ("With a minus if you pay it"));
  if (reading->state == TW_CELL_FIELD_SOUND)
    keep_line (reading, line, &row);

  return TRUE;
}

static gboolean
is_held (const TwLedgerState *state, const TwInvoiceLine *heading)
{
  TW_FOR_EACH (const TwComparison, comparison, state->reconciliation->comparisons)
    if (comparison->stated != NULL && comparison->stated->lines != NULL)
      TW_FOR_EACH (const TwInvoiceLine, line, comparison->stated->lines)
        if (g_strcmp0 (line->invoice, heading->invoice) == 0
            && g_strcmp0 (line->stated.party, heading->stated.party) == 0)
          return TRUE;

  return FALSE;
}

static void
read_heading (TwInvoiceDialog *self, Reading *reading, TwInvoiceLine *heading)
{
  const char *doubt;

  if (tw_cell_field_read (self->scheme_field, &heading->stated.row, reading->batch->arena)
      != TW_CELL_FIELD_SOUND)
    miss (reading, _ ("Scheme"));
  if (tw_cell_field_read (self->party_field, &heading->stated.row, reading->batch->arena)
      != TW_CELL_FIELD_SOUND)
    miss (reading, _ ("Party"));
  read_text (reading, self->number, heading, "invoice", _ ("Invoice number"), "");
  read_text (reading, self->invoice_date, heading, "invoice_date", _ ("Invoice date"), _ ("Optional"));
  read_text (reading, self->due_date, heading, "due_date", _ ("Due date"), _ ("Optional"));

  if (heading->invoice != NULL && is_held (tw_form_dialog_get_ledger_state (self), heading))
    tw_text_row_remark (self->number, TW_TONE_DOUBT,
                        _ ("The ledger has this invoice. Lines that match will replace its own."));
  if ((doubt = tw_invoices_sheet.doubt (heading, tw_catalogue ())) != NULL)
    tw_text_row_remark (self->due_date, TW_TONE_DOUBT, doubt);
}

static TwBatch *
tw_invoice_dialog_read (TwFormDialog *form)
{
  TwInvoiceDialog *self = TW_INVOICE_DIALOG (form);
  g_autoptr (TwBatch) batch = tw_batch_new (&tw_invoices_sheet, NULL);
  g_autoptr (GString) missing = g_string_new (NULL);
  Reading reading = { batch, TW_CELL_FIELD_SOUND, missing };
  TwInvoiceLine heading = { { { &tw_invoices_sheet } } };
  const TwVocabulary *scheme;
  guint n_lines = 0;

  read_heading (self, &reading, &heading);
  scheme =
      heading.stated.scheme != NULL ? tw_catalogue_scheme (tw_catalogue (), heading.stated.scheme) : NULL;
  for (guint i = 0; i < self->lines->len; i++)
    if (read_line (&reading, self->lines->pdata[i], scheme, heading))
      {
        n_lines++;
        if (i + 1 == self->lines->len)
          add_line (self);
      }
  if (n_lines == 0)
    miss (&reading, _ ("A line"));

  if (reading.state != TW_CELL_FIELD_SOUND)
    tw_cell_field_explain (self, reading.state, missing->str);
  if (reading.state != TW_CELL_FIELD_SOUND || (self->pane != NULL && self->original == NULL))
    return NULL;

  if (self->original != NULL && self->original->pdf != NULL)
    tw_batch_set_original (batch, self->original->pdf->name, self->original->pdf->content);

  return g_steal_pointer (&batch);
}

/* The next invoice is likely to have the same items. */
static void
tw_invoice_dialog_start_again (TwFormDialog *form)
{
  TwInvoiceDialog *self = TW_INVOICE_DIALOG (form);

  gtk_editable_set_text (GTK_EDITABLE (self->number), "");
  gtk_editable_set_text (GTK_EDITABLE (self->invoice_date), "");
  gtk_editable_set_text (GTK_EDITABLE (self->due_date), "");
  TW_FOR_EACH (const Line, line, self->lines)
    {
      gtk_editable_set_text (GTK_EDITABLE (line->period), "");
      gtk_editable_set_text (GTK_EDITABLE (line->part), "");
      gtk_editable_set_text (GTK_EDITABLE (line->value), "");
    }
}

static void
tw_invoice_dialog_finalize (GObject *object)
{
  TwInvoiceDialog *self = TW_INVOICE_DIALOG (object);

  g_clear_pointer (&self->original, original_release);
  g_ptr_array_unref (self->lines);
  tw_cell_field_free (self->party_field);
  tw_cell_field_free (self->scheme_field);

  G_OBJECT_CLASS (tw_invoice_dialog_parent_class)->finalize (object);
}

static void
tw_invoice_dialog_class_init (TwInvoiceDialogClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tw_invoice_dialog_finalize;
  TW_FORM_DIALOG_CLASS (klass)->read = tw_invoice_dialog_read;
  TW_FORM_DIALOG_CLASS (klass)->start_again = tw_invoice_dialog_start_again;
}

static void
tw_invoice_dialog_init (TwInvoiceDialog *self)
{
  self->scheme_field = tw_cell_field_new (self, invoice_column ("scheme"));
  self->party_field = tw_cell_field_new (self, invoice_column ("party"));
  self->number = tw_form_dialog_add (self, tw_text_row_new ("", TW_UNIT_NONE));
  self->invoice_date = tw_form_dialog_add (self, tw_text_row_new ("", TW_UNIT_NONE));
  self->due_date = tw_form_dialog_add (self, tw_text_row_new ("", TW_UNIT_NONE));
  self->lines = g_ptr_array_new_with_free_func (g_free);
  add_line (self);
}

void
tw_invoice_dialog_present (GtkWidget *parent, const char *pdf_path)
{
  TwInvoiceDialog *self = tw_form_dialog_new (TW_TYPE_INVOICE_DIALOG, parent, _ ("Type In an Invoice"),
                                              _ ("Copy each line as it is printed, without the total."));

  if (pdf_path != NULL)
    show_original (self, pdf_path);
  else
    tw_form_dialog_allow_more (self);
  tw_form_dialog_present (self);
}
