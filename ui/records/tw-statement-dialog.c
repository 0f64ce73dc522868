#include "records/tw-statement-dialog.h"

#include "records/tw-cell-field.h"
#include "report/listing/tw-list-records.h"
#include "schemes/tw-schemes.h"
#include "widgets/tw-plain-words.h"

typedef struct
{
  const TwItem *item;
  TwTextRow *value;
  TwTextRow *part; /* shared by the items whose parts are of one kind; NULL if it has none */
  gboolean owns_part;
} Line;

/* The periods that the ledger knows for one scheme and party. */
typedef struct
{
  TwArena *arena;
  const TwVocabulary *scheme;
  const char *party;
  GPtrArray *offers;
} Periods;

struct _TwStatementDialog
{
  TwFormDialog parent_instance;

  TwCellField *scheme_field;
  TwCellField *party_field;
  TwTextRow *period;

  const TwVocabulary *scheme; /* that of the lines */
  GPtrArray *lines;
  char *account;    /* whose periods were last asked for */
  Periods *periods; /* NULL until they come */
};

G_DEFINE_FINAL_TYPE (TwStatementDialog, tw_statement_dialog, TW_TYPE_FORM_DIALOG)

static const TwColumn *
column_called (const char *name)
{
  return tw_sheet_column (&tw_statements_sheet, name);
}

/* Periods. */

static void
periods_clear (gpointer data)
{
  tw_arena_free (((Periods *)data)->arena);
}

static void
periods_release (gpointer periods)
{
  g_rc_box_release_full (periods, periods_clear);
}

static gboolean
periods_work (TwLedgerState *state, gpointer data, GError **error)
{
  Periods *periods = data;
  TwAccount *account = periods->scheme != NULL && periods->party != NULL
                           ? tw_book_account (state->book, periods->scheme, periods->party)
                           : NULL;

  periods->offers =
      account != NULL ? tw_statement_periods (account, periods->arena) : tw_arena_array (periods->arena);

  return TRUE;
}

static void
periods_done (gpointer owner, TwLedgerState *state, gpointer data, const GError *error)
{
  TwStatementDialog *self = owner;

  self->periods = g_rc_box_acquire (data);
  tw_text_row_suggest (self->period, self->periods->offers);
  tw_form_dialog_check (self);
}

static void
look_for_periods (TwStatementDialog *self, const TwStated *heading)
{
  static const TwJob job = { periods_work, periods_done, periods_release };
  g_autofree char *account =
      g_strjoin ("/", heading->scheme != NULL ? heading->scheme : "", heading->party, NULL);
  Periods *periods;

  if (g_strcmp0 (account, self->account) == 0)
    return;

  g_free (self->account);
  self->account = g_steal_pointer (&account);
  g_clear_pointer (&self->periods, periods_release);

  periods = g_rc_box_new0 (Periods);
  periods->arena = tw_arena_new ();
  periods->scheme = self->scheme;
  periods->party = heading->party != NULL ? tw_arena_text (periods->arena, heading->party, -1) : NULL;
  tw_form_dialog_start_job (self, &job, periods);
}

static void
remark_on_period (TwStatementDialog *self, TwPeriod period)
{
  if (self->periods == NULL || self->periods->offers->len == 0)
    return;

  TW_FOR_EACH (const TwOffer, offer, self->periods->offers)
    if (g_str_equal (offer->value, tw_period_iso (period).text))
      {
        tw_text_row_remark (self->period, TW_TONE_GOOD, offer->label);
        return;
      }

  g_autofree char *doubt =
      g_strdup_printf (_ ("The ledger has no figures for %s."), tw_period_text (period).text);

  tw_text_row_remark (self->period, TW_TONE_DOUBT, doubt);
}

/* Lines. */

static void
add_line (TwStatementDialog *self, const TwItem *item)
{
  Line *line = g_new0 (Line, 1);

  line->item = item;
  TW_FOR_EACH (const Line, earlier, self->lines)
    if (g_strcmp0 (earlier->item->part, item->part) == 0 && earlier->item->about == item->about)
      line->part = earlier->part;

  line->owns_part = item->part != NULL && line->part == NULL;
  if (line->owns_part)
    {
      g_autofree char *title = tw_sentence_dup (_ (item->part));

      line->part = tw_form_dialog_add (self, tw_text_row_new (title, TW_UNIT_NONE));
    }
  line->value = tw_form_dialog_add (self, tw_text_row_new (_ (item->title), item->unit));
  g_ptr_array_add (self->lines, line);
}

static void
make_lines (TwStatementDialog *self, const TwVocabulary *scheme)
{
  if (scheme == self->scheme)
    return;

  TW_FOR_EACH (const Line, line, self->lines)
    {
      tw_form_dialog_remove (self, line->value);
      if (line->owns_part)
        tw_form_dialog_remove (self, line->part);
    }
  g_ptr_array_set_size (self->lines, 0);

  self->scheme = scheme;
  for (guint i = 0; scheme != NULL && i < scheme->n_items; i++)
    if (scheme->items[i].flags & TW_ITEM_ON_STATEMENT)
      add_line (self, &scheme->items[i]);
}

/* FALSE if the scheme has no statement for such a period. */
static gboolean
show_lines_for (TwStatementDialog *self, TwSpan span)
{
  gboolean has_lines = FALSE;

  TW_FOR_EACH (const Line, line, self->lines)
    {
      gboolean is_shown = (line->item->about & (1U << span)) != 0;

      gtk_widget_set_visible (GTK_WIDGET (line->value), is_shown);
      if (line->owns_part)
        gtk_widget_set_visible (GTK_WIDGET (line->part), is_shown);
      has_lines |= is_shown;
    }

  return has_lines;
}

static const TwStated *
find_held (TwStatementDialog *self, const TwStated *stated)
{
  const TwStatement *statement = tw_reconciliation_statement (
      tw_form_dialog_get_ledger_state (self)->reconciliation, stated->scheme, stated->party, stated->period);

  if (statement != NULL)
    TW_FOR_EACH (const TwComparison, comparison, statement->comparisons)
      if (comparison->verdict != TW_VERDICT_NOT_INVOICED && comparison->stated->lines == NULL
          && tw_row_key_equal (comparison->stated, stated))
        return comparison->stated;

  return NULL;
}

/* The computed figure is never shown here: what is typed must come from the statement alone. */
static void
remark_on_held (TwStatementDialog *self, const Line *line, const TwStated *stated)
{
  const TwStated *held = stated->party != NULL ? find_held (self, stated) : NULL;
  gboolean is_typed = !tw_value_is_empty (&stated->value);
  g_autofree char *remark = NULL;
  TwText scratch;
  const char *value;

  if (held == NULL || tw_row_equal (&held->row, &stated->row))
    return;

  value = tw_cell_display_text (&held->row, column_called ("value"), line->item->unit, &scratch);
  remark = g_strdup_printf (is_typed ? _ ("This supersedes %s.") : _ ("The ledger holds %s."), value);
  tw_text_row_remark (line->value, is_typed ? TW_TONE_DOUBT : TW_TONE_PLAIN, remark);
}

/* Adds a row to @batch if the line is filled in. FALSE if it is wrong. */
static gboolean
read_line (TwStatementDialog *self, const Line *line, const TwStated *heading, TwBatch *batch)
{
  TwStated stated = *heading;
  g_autoptr (GError) error = NULL;

  stated.item = line->item->name;
  stated.row.line = batch->rows->len + 1;
  if (line->part != NULL
      && !tw_text_row_read (line->part, &stated.row, column_called ("part"), "", batch->arena))
    return FALSE;
  if (!tw_text_row_read (line->value, &stated.row, column_called ("value"), "", batch->arena))
    return FALSE;

  remark_on_held (self, line, &stated);
  if (tw_value_is_empty (&stated.value) || stated.party == NULL)
    return TRUE;

  if (!tw_row_check (&stated.row, tw_catalogue (), &error))
    tw_text_row_remark (line->value, TW_TONE_BAD, error->message);
  else
    g_ptr_array_add (batch->rows, tw_row_copy (&stated.row, batch->arena));

  return error == NULL;
}

static TwCellFieldState
read_period (TwStatementDialog *self, TwStated *heading, TwArena *arena)
{
  const TwColumn *column = column_called ("period");
  gboolean is_read = tw_text_row_read (self->period, &heading->row, column, _ (column->help), arena);
  gboolean has_lines = show_lines_for (self, is_read ? heading->period.span : TW_SPAN_NONE);

  if (!is_read)
    return TW_CELL_FIELD_WRONG;
  if (heading->period.span == TW_SPAN_NONE || self->scheme == NULL)
    return TW_CELL_FIELD_MISSING;

  if (has_lines)
    remark_on_period (self, heading->period);
  else
    tw_text_row_remark (self->period, TW_TONE_BAD, _ ("This scheme has no statement for such a period."));

  return has_lines ? TW_CELL_FIELD_SOUND : TW_CELL_FIELD_WRONG;
}

static TwBatch *
tw_statement_dialog_read (TwFormDialog *form)
{
  TwStatementDialog *self = TW_STATEMENT_DIALOG (form);
  g_autoptr (TwBatch) batch = tw_batch_new (&tw_statements_sheet, NULL);
  TwStated heading = { { &tw_statements_sheet } };
  TwCellFieldState state;

  tw_cell_field_read (self->scheme_field, &heading.row, batch->arena);
  tw_cell_field_read (self->party_field, &heading.row, batch->arena);
  make_lines (self, heading.scheme != NULL ? tw_catalogue_scheme (tw_catalogue (), heading.scheme) : NULL);
  look_for_periods (self, &heading);
  state = read_period (self, &heading, batch->arena);

  TW_FOR_EACH (const Line, line, self->lines)
    if (gtk_widget_get_visible (GTK_WIDGET (line->value)) && !read_line (self, line, &heading, batch))
      state = TW_CELL_FIELD_WRONG;

  if (state == TW_CELL_FIELD_WRONG)
    tw_cell_field_explain (self, state, NULL);
  else if (state == TW_CELL_FIELD_MISSING || heading.party == NULL)
    tw_form_dialog_remark (self, TW_TONE_PLAIN, _ ("Choose the scheme, the party and the period."));
  else
    tw_form_dialog_remark (self, TW_TONE_PLAIN, _ ("Enter moves to the next item, and Ctrl+Enter records."));

  return state == TW_CELL_FIELD_SOUND && batch->rows->len > 0 ? g_steal_pointer (&batch) : NULL;
}

/* The next may be another part of the same statement, so the period stays if this one had parts. */
static void
tw_statement_dialog_start_again (TwFormDialog *form)
{
  TwStatementDialog *self = TW_STATEMENT_DIALOG (form);
  gboolean had_parts = FALSE;

  TW_FOR_EACH (const Line, line, self->lines)
    {
      gtk_editable_set_text (GTK_EDITABLE (line->value), "");
      if (line->owns_part && tw_text_row_is_filled (line->part))
        {
          had_parts = TRUE;
          gtk_editable_set_text (GTK_EDITABLE (line->part), "");
        }
    }

  if (!had_parts)
    gtk_editable_set_text (GTK_EDITABLE (self->period), "");
}

static void
tw_statement_dialog_finalize (GObject *object)
{
  TwStatementDialog *self = TW_STATEMENT_DIALOG (object);

  tw_cell_field_free (self->scheme_field);
  tw_cell_field_free (self->party_field);
  g_ptr_array_unref (self->lines);
  g_free (self->account);
  g_clear_pointer (&self->periods, periods_release);

  G_OBJECT_CLASS (tw_statement_dialog_parent_class)->finalize (object);
}

static void
tw_statement_dialog_class_init (TwStatementDialogClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tw_statement_dialog_finalize;
  TW_FORM_DIALOG_CLASS (klass)->read = tw_statement_dialog_read;
  TW_FORM_DIALOG_CLASS (klass)->start_again = tw_statement_dialog_start_again;
}

static void
tw_statement_dialog_init (TwStatementDialog *self)
{
  self->lines = g_ptr_array_new_with_free_func (g_free);
  self->scheme_field = tw_cell_field_new (self, column_called ("scheme"));
  self->party_field = tw_cell_field_new (self, column_called ("party"));
  self->period = tw_form_dialog_add (self, tw_text_row_new (_ ("Period"), TW_UNIT_NONE));
}

/* That of the statement last entered, or else the first in which the ledger has an account. */
static const char *
likeliest_scheme (const TwLedgerState *state)
{
  const GPtrArray *accounts = tw_book_accounts (state->book);
  const TwStated *latest = NULL;

  TW_FOR_EACH (const TwComparison, comparison, state->reconciliation->comparisons)
    if (latest == NULL || comparison->stated->row.source->id > latest->row.source->id)
      latest = comparison->stated;

  if (latest != NULL)
    return latest->scheme;

  return accounts->len > 0 ? ((const TwAccount *)accounts->pdata[0])->scheme->vocabulary->name : NULL;
}

void
tw_statement_dialog_present (GtkWidget *parent)
{
  TwStatementDialog *self = tw_form_dialog_new (TW_TYPE_STATEMENT_DIALOG, parent, _ ("Type In a Statement"),
                                                _ ("Copy each amount as it is printed, with its sign. Leave "
                                                   "out any that the statement does not show."));

  tw_cell_field_preset (self->scheme_field, likeliest_scheme (tw_form_dialog_get_ledger_state (self)));
  tw_form_dialog_allow_more (self);
  tw_form_dialog_present (self);
}
