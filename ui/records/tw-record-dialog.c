#include "records/tw-record-dialog.h"

#include "invoice/tw-invoice-dialog.h"
#include "records/tw-cell-field.h"
#include "records/tw-column-title.h"
#include "records/tw-statement-dialog.h"
#include "report/listing/tw-list-records.h"
#include "schemes/tw-schemes.h"
#include "widgets/tw-plain-words.h"

struct _TwRecordDialog
{
  TwFormDialog parent_instance;

  const TwSheet *sheet;
  GPtrArray *columns;
  GPtrArray *fields;  /* a TwCellField for each */
  TwBatch *corrected; /* holds the row that is being corrected; NULL for a new one */
  guint n_readings;
};

G_DEFINE_FINAL_TYPE (TwRecordDialog, tw_record_dialog, TW_TYPE_FORM_DIALOG)

/* Whether the ledger has a row with the same key. */
typedef struct
{
  TwArena *arena;
  const TwRow *row;
  const char *doubt;
  guint reading; /* the answer is stale once the form has been read again */
  const TwRow *held;
} Search;

static void
search_free (gpointer data)
{
  tw_arena_free (((Search *)data)->arena);
}

static gboolean
search_work (TwLedgerState *state, gpointer data, GError **error)
{
  Search *search = data;

  search->held = tw_facts_find (tw_book_facts (state->book), search->row);

  return TRUE;
}

static void
search_done (gpointer owner, TwLedgerState *state, gpointer data, const GError *error)
{
  TwRecordDialog *self = owner;
  Search *search = data;
  g_autofree char *place = NULL;
  g_autofree char *source = NULL;
  g_autofree char *news = NULL;
  g_autofree char *text = NULL;

  if (search->held == NULL || search->reading != self->n_readings)
    return;
  if (tw_row_equal (search->held, search->row))
    {
      tw_form_dialog_remark (self, TW_TONE_PLAIN,
                             self->corrected != NULL ? search->doubt : _ ("The ledger already holds this"));
      return;
    }

  place = tw_row_place (search->held);
  source = tw_place_dup_words (place);
  news = g_strdup_printf (_ ("This supersedes an earlier row (%s)."), source);
  text = g_strjoin ("\n", news, search->doubt, NULL);
  tw_form_dialog_remark (
      self, self->corrected != NULL && search->doubt == NULL ? TW_TONE_PLAIN : TW_TONE_DOUBT, text);
}

static void
comment_on (TwRecordDialog *self, const TwRow *row)
{
  static const TwJob job = { search_work, search_done, search_free };
  const char *doubt = self->sheet->doubt != NULL ? self->sheet->doubt (row, tw_catalogue ()) : NULL;
  TwArena *arena = tw_arena_new ();
  Search *search = tw_arena_new0 (arena, Search, 1);

  *search = (Search){ arena, tw_row_copy (row, arena), doubt, self->n_readings };
  tw_form_dialog_remark (self, doubt != NULL ? TW_TONE_DOUBT : TW_TONE_PLAIN, doubt);
  tw_form_dialog_start_job (self, &job, search);
}

static void
keep_automatic_cells (TwRow *row, const TwRow *corrected, TwArena *arena)
{
  TwText scratch;

  for (const TwColumn *column = row->sheet->columns; column < row->sheet->columns + row->sheet->n_columns;
       column++)
    if (tw_column_is_automatic (column))
      tw_cell_set_text (row, column, tw_cell_text (corrected, column, &scratch), -1, arena);
}

/* Its first amount tells: support is paid to the supplier, and a levy by it. */
static gboolean
is_paid_by_supplier (const TwVocabulary *scheme)
{
  for (guint i = 0; scheme != NULL && i < scheme->n_items; i++)
    if (scheme->items[i].unit == TW_UNIT_POUNDS
        && scheme->items[i].flags & (TW_ITEM_BY_SUPPLIER | TW_ITEM_TO_SUPPLIER))
      return (scheme->items[i].flags & TW_ITEM_BY_SUPPLIER) != 0;

  return FALSE;
}

/* People type what they paid without a sign, and would then be told to pay it again. */
static void
say_which_way (TwCellField *field, const TwPayment *payment)
{
  gboolean is_received = tw_decimal_sign (payment->amount) > 0;
  gboolean is_unusual = is_received && payment->scheme != NULL
                        && is_paid_by_supplier (tw_catalogue_scheme (tw_catalogue (), payment->scheme));
  g_autofree char *text =
      g_strdup_printf (is_unusual    ? _ ("%s received. If you paid it, put a minus first.")
                       : is_received ? _ ("%s received")
                                     : _ ("%s paid"),
                       tw_unit_text (TW_UNIT_POUNDS, tw_decimal_abs (payment->amount)).text);

  tw_cell_field_remark (field, is_unusual ? TW_TONE_DOUBT : TW_TONE_GOOD, text);
}

static TwBatch *
tw_record_dialog_read (TwFormDialog *form)
{
  TwRecordDialog *self = TW_RECORD_DIALOG (form);
  g_autoptr (TwBatch) batch = tw_batch_new (self->sheet, NULL);
  TwRow *row = tw_batch_add (batch, 1);
  TwCellFieldState worst = TW_CELL_FIELD_SOUND;
  g_autoptr (GString) missing = g_string_new (NULL);
  g_autoptr (GError) error = NULL;

  self->n_readings++;
  if (self->corrected != NULL)
    keep_automatic_cells (row, self->corrected->rows->pdata[0], batch->arena);
  for (guint i = 0; i < self->fields->len; i++)
    {
      const TwColumn *column = self->columns->pdata[i];
      TwCellFieldState state = tw_cell_field_read (self->fields->pdata[i], row, batch->arena);

      if (state == TW_CELL_FIELD_MISSING)
        tw_cell_field_list_missing (missing, tw_column_title (column).text);
      if (state == TW_CELL_FIELD_SOUND && self->sheet == &tw_payments_sheet && column->type == TW_CELL_NUMBER)
        say_which_way (self->fields->pdata[i], (const TwPayment *)row);
      worst = MAX (worst, state);
    }

  if (worst != TW_CELL_FIELD_SOUND)
    tw_cell_field_explain (self, worst, missing->str);
  else if (!tw_row_check (row, tw_catalogue (), &error))
    tw_form_dialog_remark (self, TW_TONE_BAD, error->message);
  else if (self->corrected != NULL && !tw_row_key_equal (row, self->corrected->rows->pdata[0]))
    tw_form_dialog_remark (self, TW_TONE_BAD,
                           _ ("This would add a second row and leave the first standing. Remove this one, "
                              "and add the right one."));
  else
    {
      comment_on (self, row);
      return g_steal_pointer (&batch);
    }

  return NULL;
}

static void
tw_record_dialog_start_again (TwFormDialog *form)
{
  TW_FOR_EACH (TwCellField, field, TW_RECORD_DIALOG (form)->fields)
    tw_cell_field_clear_text (field);
}

static void
tw_record_dialog_finalize (GObject *object)
{
  TwRecordDialog *self = TW_RECORD_DIALOG (object);

  g_ptr_array_unref (self->columns);
  g_ptr_array_unref (self->fields);
  g_clear_pointer (&self->corrected, tw_batch_free);

  G_OBJECT_CLASS (tw_record_dialog_parent_class)->finalize (object);
}

static void
tw_record_dialog_class_init (TwRecordDialogClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tw_record_dialog_finalize;
  TW_FORM_DIALOG_CLASS (klass)->read = tw_record_dialog_read;
  TW_FORM_DIALOG_CLASS (klass)->start_again = tw_record_dialog_start_again;
}

static void
tw_record_dialog_init (TwRecordDialog *self)
{
  self->fields = g_ptr_array_new_with_free_func ((GDestroyNotify)tw_cell_field_free);
}

static TwRecordDialog *
record_dialog_new (GtkWidget *parent, const TwSheet *sheet, const char *description)
{
  TwRecordDialog *self = tw_form_dialog_new (TW_TYPE_RECORD_DIALOG, parent, _ (sheet->title), description);

  self->sheet = sheet;
  self->columns = tw_prompt_columns (sheet);
  for (guint i = self->columns->len; i-- > 0;)
    if (tw_column_is_automatic (self->columns->pdata[i]))
      g_ptr_array_remove_index (self->columns, i);
  TW_FOR_EACH (const TwColumn, column, self->columns)
    g_ptr_array_add (self->fields, tw_cell_field_new (self, column));

  return self;
}

gboolean
tw_record_dialog_can_add (const TwSheet *sheet)
{
  for (const TwColumn *column = sheet->columns; column < sheet->columns + sheet->n_columns; column++)
    if (tw_column_is_automatic (column) && (column->flags & TW_COLUMN_OPTIONAL) == 0)
      return FALSE;

  return TRUE;
}

void
tw_record_dialog_add (GtkWidget *parent, const TwSheet *sheet)
{
  TwRecordDialog *self;

  if (sheet == &tw_statements_sheet)
    {
      tw_statement_dialog_present (parent);
      return;
    }
  if (sheet == &tw_invoices_sheet)
    {
      tw_invoice_dialog_present (parent, NULL);
      return;
    }

  self = record_dialog_new (parent, sheet, _ (sheet->help));
  tw_form_dialog_allow_more (self);
  tw_form_dialog_present (self);
}

void
tw_record_dialog_add_like (GtkWidget *parent, const TwRow *preset, const char *description)
{
  TwRecordDialog *self = record_dialog_new (parent, preset->sheet, description);
  TwText scratch;

  for (guint i = 0; i < self->fields->len; i++)
    if (!tw_cell_is_empty (preset, self->columns->pdata[i]))
      tw_cell_field_preset (self->fields->pdata[i], tw_cell_text (preset, self->columns->pdata[i], &scratch));
  tw_form_dialog_present (self);
}

void
tw_record_dialog_add_sent (GtkWidget *parent, const TwDeadline *deadline)
{
  const TwSent sent = {
    .row.sheet = &tw_sent_sheet,
    .scheme = deadline->account->scheme->vocabulary->name,
    .party = deadline->account->party->party,
    .duty = deadline->duty->name,
    .period = deadline->period,
    .part = deadline->part,
  };

  tw_record_dialog_add_like (parent, &sent.row, _ (deadline->duty->title));
}

void
tw_record_dialog_correct (GtkWidget *parent, const TwRow *row)
{
  g_autofree char *title = g_strdup_printf (_ ("Correction to %s"), _ (row->sheet->title));
  TwRecordDialog *self =
      record_dialog_new (parent, row->sheet,
                         _ ("A correction supersedes the row, which stays in the history. The dimmed fields "
                            "identify the row: if one is wrong, remove the row and add it again."));

  self->corrected = tw_batch_new (row->sheet, NULL);
  g_ptr_array_add (self->corrected->rows, tw_row_copy (row, self->corrected->arena));
  TW_FOR_EACH (TwCellField, field, self->fields)
    tw_cell_field_correct (field, row);
  tw_form_dialog_allow_removal (self, self->corrected->rows->pdata[0]);
  gtk_window_set_title (GTK_WINDOW (self), title);
  tw_form_dialog_present (self);
  TW_FOR_EACH (TwCellField, field, self->fields)
    if (tw_cell_field_focus_amount (field))
      break;
}
