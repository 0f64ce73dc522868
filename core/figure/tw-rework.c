#include "figure/tw-rework.h"

#include "figure/tw-figure-private.h"

typedef struct
{
  TwWorking *scratch;
  const TwAddress *statement;
  TwReplaceFunc replace;
  gpointer data;
  GHashTable *done; /* figure → what it became; a working can reach one figure by many paths */
} Rework;

static gboolean
is_elsewhere (const TwFigure *figure, const TwAddress *statement)
{
  return figure->address != NULL && !tw_address_same_statement (figure->address, statement);
}

static TwFigure *
rework_figure (Rework *rework, TwFigure *figure)
{
  TwFigure *result = rework->replace (figure, rework->data);

  if (result != NULL)
    return result;
  if (figure->n_operands == 0 || is_elsewhere (figure, rework->statement))
    return figure;

  result = g_hash_table_lookup (rework->done, figure);
  if (result != NULL)
    return result;

  g_autofree TwFigure **operands = g_new (TwFigure *, figure->n_operands);
  gboolean changed = FALSE;

  for (guint i = 0; i < figure->n_operands; i++)
    {
      operands[i] = rework_figure (rework, figure->operands[i]);
      changed = changed || operands[i] != figure->operands[i];
    }

  result = figure;
  if (changed)
    result =
        tw_figure_apply (rework->scratch, tw_figure_passes_through (figure) ? TW_OP_SAME : figure->operation,
                         operands, figure->n_operands, figure->operation == TW_OP_ROUND ? figure->places : 0);
  g_hash_table_insert (rework->done, figure, result);

  return result;
}

TwFigure *
tw_figure_rework (TwWorking *scratch, TwFigure *figure, const TwAddress *statement, TwReplaceFunc replace,
                  gpointer data)
{
  g_autoptr (GHashTable) done = g_hash_table_new (NULL, NULL);
  Rework rework = { scratch, statement, replace, data, done };

  return rework_figure (&rework, figure);
}

GPtrArray *
tw_figure_search (TwFigure *figure, const TwAddress *statement,
                  gboolean (*wanted) (const TwFigure *figure, gconstpointer data), gconstpointer data)
{
  GPtrArray *found = g_ptr_array_new ();
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);
  g_autoptr (GPtrArray) stack = g_ptr_array_new ();

  g_ptr_array_add (stack, figure);
  while (stack->len > 0)
    {
      figure = g_ptr_array_steal_index (stack, stack->len - 1);
      if (!g_hash_table_add (seen, figure))
        continue;

      if (wanted (figure, data))
        g_ptr_array_add (found, figure);
      else if (!is_elsewhere (figure, statement))
        for (guint i = figure->n_operands; i-- > 0;)
          g_ptr_array_add (stack, figure->operands[i]);
    }

  return found;
}

gboolean
tw_figure_is_line (const TwFigure *figure)
{
  return figure->is_line;
}

TwFigure *const *
tw_figure_get_slips (const TwFigure *figure, TwSlip slip, guint *n_wrong)
{
  gboolean has_slips = figure->operation == TW_OP_MISTAKABLE && figure->mistakable.slip == slip;

  *n_wrong = has_slips ? figure->mistakable.n_wrong : 0;

  return has_slips ? figure->mistakable.wrong : NULL;
}

static gboolean
adds_up_parts (const TwFigure *figure, const TwAddress *statement)
{
  guint n_counted = tw_figure_passes_through (figure) ? 1 : figure->n_operands;

  if (!tw_figure_passes_through (figure) && figure->operation != TW_OP_SUM && figure->operation != TW_OP_MINUS
      && figure->operation != TW_OP_NEGATE)
    return FALSE;

  for (guint i = 0; i < n_counted; i++)
    {
      const TwFigure *operand = figure->operands[i];
      gboolean is_part = operand->address != NULL ? !is_elsewhere (operand, statement)
                                                  : operand->is_stated || adds_up_parts (operand, statement);

      if (!is_part)
        return FALSE;
    }

  return TRUE;
}

gboolean
tw_figure_is_total (const TwFigure *figure)
{
  return figure->address != NULL && figure->n_operands > 0 && adds_up_parts (figure, figure->address);
}

gboolean
tw_figure_rests_on (const TwFigure *figure, const TwReading *reading)
{
  for (guint bit = 0; bit < figure->working->n_readings; bit++)
    if (figure->working->readings[bit] == reading)
      return (figure->readings & (1U << bit)) != 0;

  return FALSE;
}
