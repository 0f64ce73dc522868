#include "widgets/tw-table-model.h"

struct _TwTableRow
{
  GObject parent_instance;
  TwTable *table;
  guint index;
  TwTableRow **slot; /* where the model remembers it; NULL once the model has gone */
};

G_DEFINE_FINAL_TYPE (TwTableRow, tw_table_row, G_TYPE_OBJECT)

static void
tw_table_row_finalize (GObject *object)
{
  TwTableRow *self = TW_TABLE_ROW (object);

  if (self->slot != NULL)
    *self->slot = NULL;
  tw_table_unref (self->table);

  G_OBJECT_CLASS (tw_table_row_parent_class)->finalize (object);
}

static void
tw_table_row_class_init (TwTableRowClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tw_table_row_finalize;
}

static void
tw_table_row_init (TwTableRow *self)
{
}

TwTable *
tw_table_row_get_table (TwTableRow *self)
{
  return self->table;
}

guint
tw_table_row_get_index (TwTableRow *self)
{
  return self->index;
}

const TwTableCell *
tw_table_row_get_cell (TwTableRow *self, guint column)
{
  return tw_table_cell (self->table, self->index, column);
}

struct _TwTableModel
{
  GObject parent_instance;
  TwTable *table;
  GArray *order;     /* NULL for every row as it comes */
  TwTableRow **rows; /* those that exist just now; a row is made only while someone holds it */
};

static GType
get_item_type (GListModel *model)
{
  return TW_TYPE_TABLE_ROW;
}

static guint
get_n_items (GListModel *model)
{
  TwTableModel *self = TW_TABLE_MODEL (model);

  return self->order != NULL ? self->order->len : tw_table_n_rows (self->table);
}

static gpointer
get_item (GListModel *model, guint position)
{
  TwTableModel *self = TW_TABLE_MODEL (model);
  TwTableRow *row;

  if (position >= get_n_items (model))
    return NULL;
  if (self->rows[position] != NULL)
    return g_object_ref (self->rows[position]);

  row = g_object_new (TW_TYPE_TABLE_ROW, NULL);
  row->table = tw_table_ref (self->table);
  row->index = tw_table_model_get_index (self, position);
  row->slot = &self->rows[position];
  *row->slot = row;

  return row;
}

static void
list_model_init (GListModelInterface *iface)
{
  iface->get_item_type = get_item_type;
  iface->get_n_items = get_n_items;
  iface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (TwTableModel, tw_table_model, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

static void
tw_table_model_finalize (GObject *object)
{
  TwTableModel *self = TW_TABLE_MODEL (object);

  for (guint i = 0; i < get_n_items (G_LIST_MODEL (self)); i++)
    if (self->rows[i] != NULL)
      self->rows[i]->slot = NULL;
  g_free (self->rows);
  g_clear_pointer (&self->order, g_array_unref);
  tw_table_unref (self->table);

  G_OBJECT_CLASS (tw_table_model_parent_class)->finalize (object);
}

static void
tw_table_model_class_init (TwTableModelClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tw_table_model_finalize;
}

static void
tw_table_model_init (TwTableModel *self)
{
}

GListModel *
tw_table_model_new (TwTable *table, GArray *order)
{
  TwTableModel *self = g_object_new (TW_TYPE_TABLE_MODEL, NULL);

  self->table = tw_table_ref (table);
  self->order = order != NULL ? g_array_ref (order) : NULL;
  self->rows = g_new0 (TwTableRow *, get_n_items (G_LIST_MODEL (self)));

  return G_LIST_MODEL (self);
}

guint
tw_table_model_get_index (TwTableModel *self, guint position)
{
  return self->order != NULL ? g_array_index (self->order, guint, position) : position;
}
