#include "widgets/tw-pace.h"

#define ROWS_WITH_WIDGETS 210
#define ALL_ROWS G_MAXINT

static guint n_running;

static gboolean
step (gpointer data)
{
  GtkSliceListModel *slice = data;
  GListModel *model = gtk_slice_list_model_get_model (slice);
  guint n_rows = GPOINTER_TO_UINT (g_object_get_data (data, "tw-pace-rows"));
  guint size = gtk_slice_list_model_get_size (slice);
  gboolean is_done = model == NULL || size >= ROWS_WITH_WIDGETS || size > g_list_model_get_n_items (model);

  gtk_slice_list_model_set_size (slice, is_done ? ALL_ROWS : size + n_rows);

  return !is_done;
}

static void
ended (gpointer slice)
{
  n_running--;
}

static void
stop (gpointer source)
{
  g_source_destroy (source);
  g_source_unref (source);
}

void
tw_pace (GtkSliceListModel *slice, GListModel *model, guint n_rows)
{
  g_autoptr (GListModel) kept = model != NULL ? g_object_ref (model) : NULL;
  GSource *source = g_timeout_source_new (16);

  gtk_slice_list_model_set_model (slice, NULL);
  gtk_slice_list_model_set_size (slice, 2 * n_rows);
  gtk_slice_list_model_set_model (slice, kept);

  /* Below the priority of drawing, so that a frame comes between one step and the next. */
  g_source_set_priority (source, G_PRIORITY_DEFAULT_IDLE);
  g_source_set_callback (source, step, slice, ended);
  g_source_attach (source, NULL);
  n_running++;
  g_object_set_data (G_OBJECT (slice), "tw-pace-rows", GUINT_TO_POINTER (n_rows));
  g_object_set_data_full (G_OBJECT (slice), "tw-pace", source, stop);
}

guint
tw_paces_running (void)
{
  return n_running;
}
