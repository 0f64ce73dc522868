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

GStrv
tw_search_words (const char *typed)
{
  g_autofree char *folded = g_utf8_casefold (typed, -1);

  return g_strsplit (g_strstrip (folded), " ", -1);
}

gboolean
tw_search_matches (const char *const *words, const char *text)
{
  g_autofree char *folded = g_utf8_casefold (text, -1);

  for (; *words != NULL; words++)
    if (strstr (folded, *words) == NULL)
      return FALSE;

  return TRUE;
}

gboolean
tw_table_row_matches (TwTableRow *self, const char *const *words)
{
  g_autoptr (GString) all = g_string_new (NULL);
  TwText shown, plain;

  for (guint column = 0; column < tw_table_n_columns (self->table); column++)
    {
      const TwTableCell *cell = tw_table_row_get_cell (self, column);

      g_string_append_printf (all, "%s\n%s\n", tw_table_cell_text (cell, &shown),
                              tw_table_cell_plain_text (cell, &plain));
    }

  return tw_search_matches (words, all->str);
}

struct _TwTableModel
{
  GObject parent_instance;
  TwTable *table;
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
  return tw_table_n_rows (TW_TABLE_MODEL (model)->table);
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
  row->index = position;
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

  for (guint i = 0; i < tw_table_n_rows (self->table); i++)
    if (self->rows[i] != NULL)
      self->rows[i]->slot = NULL;
  g_free (self->rows);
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
tw_table_model_new (TwTable *table)
{
  TwTableModel *self = g_object_new (TW_TYPE_TABLE_MODEL, NULL);

  self->table = tw_table_ref (table);
  self->rows = g_new0 (TwTableRow *, tw_table_n_rows (table));

  return G_LIST_MODEL (self);
}
