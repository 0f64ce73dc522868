/* Opening a table's row, or the working of one of its amounts, by pointer or by keyboard. */
#include "tw-session.h"
#include "widgets/tw-cell-view.h"
#include "widgets/tw-table-view-private.h"

static void
show_working (TwTableView *self, const TwTableCell *cell)
{
  if (cell != NULL && cell->figure != NULL)
    tw_session_show_working (tw_session_for_widget (self), self->state, cell->figure);
}

typedef struct
{
  TwTable *table;
  guint row;
  guint column;
  TwFigure *figure;
} Amount;

static void
amount_free (gpointer data)
{
  g_autofree Amount *amount = data;

  tw_table_unref (amount->table);
}

static gboolean
explain_work (TwLedgerState *state, gpointer data, GError **error)
{
  Amount *amount = data;

  amount->figure = tw_table_column (amount->table, amount->column)
                       ->explain (tw_book_working (state->book), amount->table, amount->row, amount->column);

  return TRUE;
}

static void
explain_done (gpointer owner, TwLedgerState *state, gpointer data, const GError *error)
{
  TwTableView *self = owner;
  const Amount *amount = data;

  if (amount->figure != NULL && amount->table == self->table && tw_session_for_widget (self) != NULL)
    tw_session_show_working (tw_session_for_widget (self), state, amount->figure);
}

/* A row's last figure is its result. */
static gboolean
show_result (TwTableView *self, guint row)
{
  const TwTableCell *result = NULL;

  for (guint i = 0; i < tw_table_n_columns (self->table); i++)
    if (tw_table_cell (self->table, row, i)->figure != NULL)
      result = tw_table_cell (self->table, row, i);

  show_working (self, result);

  return result != NULL;
}

/* An amount that has no working of its own opens the result of its row. */
static void
open_cell (TwTableView *self, guint row, guint column)
{
  static const TwJob job = { explain_work, explain_done, amount_free };
  const TwTableCell *cell = tw_table_cell (self->table, row, column);

  if (cell->figure != NULL || tw_decimal_is_none (cell->number))
    show_working (self, cell);
  else if (tw_table_column (self->table, column)->explain != NULL && self->state != NULL)
    tw_job_start (&job, self, self->state,
                  g_memdup2 (&(Amount){ tw_table_ref (self->table), row, column }, sizeof (Amount)), NULL);
  else
    show_result (self, row);
}

static void
on_activate (TwTableView *self, guint position)
{
  g_autoptr (TwTableRow) row = g_list_model_get_item (G_LIST_MODEL (self->selection), position);
  gboolean is_handled = FALSE;

  if (row == NULL)
    return;

  g_signal_emit_by_name (self, "row-activated", tw_table_subject (self->table, tw_table_row_get_index (row)),
                         &is_handled);
  if (is_handled || show_result (self, tw_table_row_get_index (row)))
    return;

  for (guint column = 0; column < tw_table_n_columns (self->table); column++)
    if (tw_table_column (self->table, column)->explain != NULL)
      open_cell (self, tw_table_row_get_index (row), column);
}

static void
on_clicked (GtkGesture *gesture, int n_presses, double x, double y, TwTableView *self)
{
  GtkWidget *picked = gtk_widget_pick (GTK_WIDGET (self->view), x, y, GTK_PICK_DEFAULT);
  GdkModifierType held = gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture));
  const TwTableCell *cell =
      TW_IS_CELL_VIEW (picked) ? tw_cell_view_get_content (TW_CELL_VIEW (picked)) : NULL;
  guint row;

  if (cell == NULL || (held & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)) != 0)
    return;

  row = tw_cell_view_get_row (TW_CELL_VIEW (picked));
  open_cell (self, row, (guint)(cell - tw_table_cell (self->table, row, 0)));
}

/* The menu is how the keyboard reaches each figure of a row. */
static void
pop_up_menu (TwTableView *self, double x, double y)
{
  g_autoptr (TwTableRow) row = tw_table_view_dup_selected_row (self);
  graphene_point_t place = GRAPHENE_POINT_INIT ((float)x, (float)y), point;

  g_menu_remove_all (self->figures_menu);
  for (guint i = 0; row != NULL && i < tw_table_n_columns (self->table); i++)
    {
      const TwTableColumn *column = tw_table_column (self->table, i);
      g_autofree char *action = g_strdup_printf ("table.show-working(%u)", i);
      const TwTableCell *cell = tw_table_row_get_cell (row, i);

      if ((cell->figure != NULL || !tw_decimal_is_none (cell->number)) && column->show != TW_SHOW_SCRIPTS)
        g_menu_append (self->figures_menu, _ (column->title), action);
    }

  if (gtk_widget_compute_point (GTK_WIDGET (self->view), GTK_WIDGET (self), &place, &point))
    gtk_popover_set_pointing_to (self->context_menu, &(GdkRectangle){ (int)point.x, (int)point.y, 1, 1 });
  gtk_popover_popup (self->context_menu);
}

static void
on_right_clicked (GtkGesture *gesture, int n_presses, double x, double y, TwTableView *self)
{
  GtkWidget *picked = gtk_widget_pick (GTK_WIDGET (self->view), x, y, GTK_PICK_DEFAULT);
  g_autoptr (GtkBitset) selected = gtk_selection_model_get_selection (self->selection);

  if (TW_IS_CELL_VIEW (picked) && gtk_bitset_get_size (selected) < 2)
    gtk_widget_activate_action (gtk_widget_get_parent (gtk_widget_get_parent (picked)), "listitem.select",
                                "(bb)", FALSE, FALSE);
  pop_up_menu (self, x, y);
}

static void
menu_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  pop_up_menu (TW_TABLE_VIEW (widget), 48, 48);
}

static void
show_working_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  TwTableView *self = TW_TABLE_VIEW (widget);
  g_autoptr (TwTableRow) row = tw_table_view_dup_selected_row (self);
  guint column = (guint)g_variant_get_int32 (parameter);

  if (row != NULL && column < tw_table_n_columns (self->table))
    open_cell (self, tw_table_row_get_index (row), column);
}

void
tw_table_view_class_init_opening (GtkWidgetClass *widget_class)
{
  gtk_widget_class_bind_template_callback (widget_class, on_activate);
  gtk_widget_class_bind_template_callback (widget_class, on_clicked);
  gtk_widget_class_bind_template_callback (widget_class, on_right_clicked);
  gtk_widget_class_install_action (widget_class, "table.menu", NULL, menu_action);
  gtk_widget_class_install_action (widget_class, "table.show-working", "i", show_working_action);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Menu, 0, "table.menu", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_F10, GDK_SHIFT_MASK, "table.menu", NULL);
}
