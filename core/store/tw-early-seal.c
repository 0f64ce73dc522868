#include "store/tw-early-seal.h"

#include "store/tw-seal-field.h"
#include "store/tw-seal.h"
#include "store/tw-sheet-tables.h"

#define MANY_ROWS 1024
#define GATHERED_SIZE 16384

struct TwEarlySeal
{
  TwDatabase *database;
  guint entry;
  GHashTable *head_starts; /* TwHeadStart by the name of its table */
  GThreadPool *hasher;     /* of one thread, so in order; NULL if none is at work */
};

typedef struct
{
  TwTableLoad load;
  TwHeadStart *head_start;
} Task;

/* Where a field's value comes from, if not from a column of the sheet. */
enum
{
  FROM_LABEL = -1, /* it is the same in every row, so the label has it */
  FROM_ID = -2,
  FROM_LINE = -3,
};

typedef struct
{
  const char *name;
  int from;
  GString *label;
} Field;

static void
field_clear (gpointer field)
{
  g_string_free (((Field *)field)->label, TRUE);
}

static int
compare_fields (gconstpointer a, gconstpointer b)
{
  return strcmp (((const Field *)a)->name, ((const Field *)b)->name);
}

/* Returns its label. */
static GString *
add_field (GArray *fields, const char *name, int from)
{
  Field field = { name, from, tw_seal_new_field (name) };

  g_array_append_val (fields, field);
  return field.label;
}

/* Of Field, in the order of a record. */
static GArray *
list_fields (const TwTableLoad *load)
{
  const TwSheet *sheet = load->spelt->sheet;
  const char *effect = tw_effect_name (load->effect);
  GArray *fields = g_array_new (FALSE, FALSE, sizeof (Field));

  g_array_set_clear_func (fields, field_clear);
  tw_seal_append_count (add_field (fields, "entry_id", FROM_LABEL), NULL, load->entry);
  tw_seal_append_count (add_field (fields, "source_id", FROM_LABEL), NULL, (guint64)load->source_id);
  tw_seal_append_field (add_field (fields, "effect", FROM_LABEL), NULL, effect, strlen (effect));
  add_field (fields, "id", FROM_ID);
  add_field (fields, "source_line", FROM_LINE);
  for (guint i = 0; i < sheet->n_columns; i++)
    if (load->spelt->is_used[i])
      add_field (fields, sheet->columns[i].name, (int)i);
  g_array_sort (fields, compare_fields);
  return fields;
}

static inline void
append_text (GString *out, const char *text, gsize length)
{
  memcpy (tw_string_room (out, length), text, length);
  out->len += length;
}

static inline void
append_field (GString *out, const Field *field, const TwTableLoad *load, guint row)
{
  const char *text;
  gsize length;

  if (field->from == FROM_LABEL)
    append_text (out, field->label->str, field->label->len);
  else if (field->from == FROM_ID)
    tw_seal_append_count (out, field->label, (guint64)load->first_id + row);
  else if (field->from == FROM_LINE)
    tw_seal_append_count (out, field->label, load->spelt->lines[row]);
  else if ((text = tw_spelt_cell (load->spelt, row, (guint)field->from, &length)) != NULL)
    tw_seal_append_field (out, field->label, text, length);
}

/* Hashes the records that the sealer would read back, and frees the task. */
static void
hash_rows (gpointer data, gpointer unused)
{
  g_autofree Task *task = data;
  g_autoptr (TwSpeltRows) spelt = task->load.spelt;
  g_autoptr (GArray) fields = list_fields (&task->load);
  g_autofree char *table = tw_sheet_table_name (spelt->sheet->name);
  g_autoptr (GString) name = tw_seal_new_field (table);
  g_autoptr (GString) gathered = g_string_new (NULL);

  for (guint row = 0; row < spelt->n_rows; row++)
    {
      append_text (gathered, name->str, name->len);
      for (guint i = 0; i < fields->len; i++)
        append_field (gathered, &g_array_index (fields, Field, i), &task->load, row);
      append_text (gathered, "\n", 1);
      if (gathered->len < GATHERED_SIZE && row + 1 < spelt->n_rows)
        continue;
      sha256_update (&task->head_start->state, gathered->len, (const guint8 *)gathered->str);
      g_string_truncate (gathered, 0);
    }
}

static void
wait_for_hasher (TwEarlySeal *seal)
{
  if (seal->hasher != NULL)
    g_thread_pool_free (g_steal_pointer (&seal->hasher), FALSE, TRUE);
}

TwEarlySeal *
tw_early_seal_new (TwDatabase *database, guint entry)
{
  TwEarlySeal seal = { database, entry, g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free) };

  return g_memdup2 (&seal, sizeof seal);
}

void
tw_early_seal_free (TwEarlySeal *seal)
{
  wait_for_hasher (seal);
  g_hash_table_unref (seal->head_starts);
  g_free (seal);
}

static void
start_ahead (TwEarlySeal *seal, const char *table)
{
  g_autoptr (TwSealer) sealer = tw_sealer_new (seal->database, seal->head_starts);
  TwText previous = tw_seal_stored (seal->database, seal->entry - 1);
  g_autoptr (GError) error = NULL;

  wait_for_hasher (seal);

  TwHeadStart head_start = tw_sealer_hash_through (sealer, seal->entry, previous.text, table);

  g_hash_table_insert (seal->head_starts, g_strdup (table), g_memdup2 (&head_start, sizeof head_start));
  seal->hasher = g_thread_pool_new (hash_rows, NULL, 1, TRUE, &error);

  /* If a thread cannot be had, the caller does its work. */
  if (error != NULL)
    wait_for_hasher (seal);
}

void
tw_early_seal_add (TwEarlySeal *seal, const TwTableLoad *load)
{
  g_autofree char *table = tw_sheet_table_name (load->spelt->sheet->name);

  if (load->spelt->n_rows >= MANY_ROWS && !g_hash_table_contains (seal->head_starts, table))
    start_ahead (seal, table);

  Task task = { *load, g_hash_table_lookup (seal->head_starts, table) };

  if (task.head_start == NULL)
    return;
  tw_spelt_rows_ref (load->spelt);
  if (seal->hasher != NULL)
    g_thread_pool_push (seal->hasher, g_memdup2 (&task, sizeof task), NULL);
  else
    hash_rows (g_memdup2 (&task, sizeof task), NULL);
}

TwText
tw_early_seal_finish (TwEarlySeal *seal, const char *previous)
{
  g_autoptr (TwSealer) sealer = tw_sealer_new (seal->database, seal->head_starts);

  wait_for_hasher (seal);
  return tw_sealer_hash (sealer, seal->entry, previous);
}
