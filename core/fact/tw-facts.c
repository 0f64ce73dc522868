#include "fact/tw-facts.h"

#include "fact/tw-shipped.h"

/* What is held of one sheet. The last two are made when they are first asked for. */
typedef struct
{
  GPtrArray *rows;
  GHashTable *places;   /* TwRow, by key → its index in rows, plus one */
  GHashTable *by_party; /* party, or "" for none → GPtrArray of TwRow */
  GArray *days;
} Held;

struct TwFacts
{
  const TwCatalogue *catalogue;
  TwArena *arena;
  GHashTable *held;  /* TwSheet → Held */
  GHashTable *memos; /* building function → what it built */
  GPtrArray *no_rows;
  guint entry;
  guint format;
  const char *seal;
  const TwBulkReader *reader;
  gpointer store;
  GError *error;   /* atomic: the first */
  GRecMutex mutex; /* guards all that is made when first asked for */
};

static GRecMutexLocker *
take_turn (const TwFacts *facts)
{
  return g_rec_mutex_locker_new ((GRecMutex *)&facts->mutex);
}

static void
held_forget_indexes (Held *held)
{
  g_clear_pointer (&held->by_party, g_hash_table_unref);
  g_clear_pointer (&held->days, g_array_unref);
}

static void
held_free (gpointer data)
{
  Held *held = data;

  held_forget_indexes (held);
  g_hash_table_unref (held->places);
  g_ptr_array_unref (held->rows);
  g_free (held);
}

/* Every sheet of the catalogue is there from the start, so this changes nothing for a reader. */
static Held *
held_of (TwFacts *facts, const TwSheet *sheet)
{
  Held *held = g_hash_table_lookup (facts->held, sheet);

  if (held == NULL)
    {
      held = g_new0 (Held, 1);
      held->rows = g_ptr_array_new ();
      held->places = g_hash_table_new (tw_row_key_hash, tw_row_key_equal);
      g_hash_table_insert (facts->held, (gpointer)sheet, held);
    }

  return held;
}

static void
add_shipped (TwFacts *facts, const TwSheet *sheet)
{
  g_autofree char *path = g_strdup_printf ("reference/%s.csv", sheet->name);
  g_autofree char *name = g_strdup_printf (_ ("built-in %s.csv"), sheet->name);
  g_autoptr (GError) error = NULL;

  tw_facts_add_canonical (facts, sheet, name, tw_shipped_text (path), &error);
  g_assert_no_error (error);
}

TwFacts *
tw_facts_new (const TwCatalogue *catalogue)
{
  TwFacts *facts = g_atomic_rc_box_new0 (TwFacts);
  g_autoptr (GPtrArray) sheets = tw_catalogue_sheets (catalogue);

  facts->catalogue = catalogue;
  facts->arena = tw_arena_new ();
  facts->held = g_hash_table_new_full (NULL, NULL, NULL, held_free);
  facts->memos = g_hash_table_new (NULL, NULL);
  facts->no_rows = tw_arena_array (facts->arena);
  facts->seal = "";
  g_rec_mutex_init (&facts->mutex);

  TW_FOR_EACH (const TwSheet, sheet, sheets)
    {
      held_of (facts, sheet);
      if (sheet->flags & TW_SHEET_SHIPPED)
        add_shipped (facts, sheet);
    }

  return facts;
}

TwFacts *
tw_facts_ref (TwFacts *facts)
{
  return g_atomic_rc_box_acquire (facts);
}

static void
facts_clear (gpointer data)
{
  TwFacts *facts = data;

  if (facts->reader != NULL && facts->reader->free != NULL)
    facts->reader->free (facts->store);
  g_clear_error (&facts->error);
  g_hash_table_unref (facts->memos);
  g_hash_table_unref (facts->held);
  tw_arena_free (facts->arena);
  g_rec_mutex_clear (&facts->mutex);
}

void
tw_facts_unref (TwFacts *facts)
{
  g_atomic_rc_box_release_full (facts, facts_clear);
}

TwArena *
tw_facts_arena (TwFacts *facts)
{
  return facts->arena;
}

void
tw_facts_add (TwFacts *facts, const TwRow *row)
{
  Held *held = held_of (facts, row->sheet);
  guint place = GPOINTER_TO_UINT (g_hash_table_lookup (held->places, row));

  held_forget_indexes (held);
  if (place > 0)
    {
      held->rows->pdata[place - 1] = (gpointer)row;
      return;
    }

  g_ptr_array_add (held->rows, (gpointer)row);
  g_hash_table_insert (held->places, (gpointer)row, GUINT_TO_POINTER (held->rows->len));
}

void
tw_facts_set_entry (TwFacts *facts, guint entry, const char *seal)
{
  facts->entry = entry;
  facts->seal = tw_arena_text (facts->arena, seal, -1);
}

void
tw_facts_set_format (TwFacts *facts, guint format)
{
  facts->format = format;
}

void
tw_facts_set_bulk_reader (TwFacts *facts, const TwBulkReader *reader, gpointer store)
{
  facts->reader = reader;
  facts->store = store;
}

static gboolean
fill_canonical (TwFacts *facts, TwRow *row, GStrv headings, const char *line, GError **error)
{
  for (; *headings != NULL; headings++)
    {
      const TwColumn *column = tw_sheet_column (row->sheet, *headings);
      int length = (int)strcspn (line, ",\n");

      if (column == NULL || !tw_cell_set_text (row, column, line, length, facts->arena))
        return tw_fail (error, TW_ERROR_INPUT, _ ("%s cannot be \"%.*s\""), *headings, length, line);
      line += length + (line[length] == ',');
    }

  return tw_row_check (row, facts->catalogue, error);
}

gboolean
tw_facts_add_canonical (TwFacts *facts, const TwSheet *sheet, const char *source_name, const char *text,
                        GError **error)
{
  TwSource *source = tw_arena_new0 (facts->arena, TwSource, 1);
  g_autofree char *heading_line = g_strndup (text, strcspn (text, "\n"));
  g_auto (GStrv) headings = g_strsplit (heading_line, ",", -1);
  guint line = 1;

  source->name = tw_arena_text (facts->arena, source_name, -1);
  for (const char *end = strchr (text, '\n'); end != NULL && end[1] != '\0'; end = strchr (end + 1, '\n'))
    {
      TwRow *row = tw_arena_alloc (facts->arena, sheet->row_size);

      *row = (TwRow){ sheet, source, ++line };
      if (!fill_canonical (facts, row, headings, end + 1, error))
        {
          g_prefix_error (error, "%s:%u: ", source_name, line);
          return FALSE;
        }
      tw_facts_add (facts, row);
    }

  return TRUE;
}

const TwCatalogue *
tw_facts_catalogue (const TwFacts *facts)
{
  return facts->catalogue;
}

guint
tw_facts_entry (const TwFacts *facts)
{
  return facts->entry;
}

const char *
tw_facts_seal (const TwFacts *facts)
{
  return facts->seal;
}

guint
tw_facts_format (const TwFacts *facts)
{
  return facts->format;
}

gboolean
tw_facts_verify (const TwFacts *facts, GError **error)
{
  return facts->reader == NULL || facts->reader->verify == NULL
         || facts->reader->verify (facts->store, error);
}

const GPtrArray *
tw_facts_rows (TwFacts *facts, const TwSheet *sheet)
{
  return held_of (facts, sheet)->rows;
}

static GHashTable *
by_party (TwFacts *facts, const TwSheet *sheet)
{
  G_GNUC_UNUSED g_autoptr (GRecMutexLocker) turn = take_turn (facts);
  Held *held = held_of (facts, sheet);

  if (held->by_party != NULL)
    return held->by_party;

  const TwColumn *column = tw_sheet_party_column (sheet);

  held->by_party = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_ptr_array_unref);
  TW_FOR_EACH (TwRow, row, held->rows)
    {
      const char *party = column != NULL ? tw_cell_text (row, column, NULL) : "";
      GPtrArray *rows = g_hash_table_lookup (held->by_party, party);

      if (rows == NULL)
        g_hash_table_insert (held->by_party, (gpointer)party, rows = g_ptr_array_new ());
      g_ptr_array_add (rows, row);
    }

  return held->by_party;
}

const GPtrArray *
tw_facts_rows_of (TwFacts *facts, const TwSheet *sheet, const char *party)
{
  const GPtrArray *rows = g_hash_table_lookup (by_party (facts, sheet), party != NULL ? party : "");

  return rows != NULL ? rows : facts->no_rows;
}

GList *
tw_facts_parties (TwFacts *facts, const TwSheet *sheet)
{
  GList *parties = g_hash_table_get_keys (by_party (facts, sheet));

  return g_list_delete_link (parties, g_list_find_custom (parties, "", (GCompareFunc)g_strcmp0));
}

gconstpointer
tw_facts_find (TwFacts *facts, const TwRow *probe)
{
  const Held *held = held_of (facts, probe->sheet);
  guint place = GPOINTER_TO_UINT (g_hash_table_lookup (held->places, probe));

  return place > 0 ? held->rows->pdata[place - 1] : NULL;
}

static TwDate
row_day (const TwRow *row)
{
  const TwColumn *column = tw_sheet_day_column (row->sheet);

  return column != NULL ? TW_CELL (TwDate, row, column) : TW_DATE_NONE;
}

static int
compare_days (gconstpointer a, gconstpointer b)
{
  return *(const TwDate *)a - *(const TwDate *)b;
}

static void
keep_if_first (TwFacts *facts, GError *error)
{
  if (!g_atomic_pointer_compare_and_exchange (&facts->error, NULL, error))
    g_error_free (error);
}

const GArray *
tw_facts_days (TwFacts *facts, const TwSheet *sheet)
{
  G_GNUC_UNUSED g_autoptr (GRecMutexLocker) turn = take_turn (facts);
  Held *held = held_of (facts, sheet);
  GError *error = NULL;

  if (held->days != NULL)
    return held->days;

  held->days = g_array_new (FALSE, FALSE, sizeof (TwDate));
  if (facts->reader != NULL)
    {
      if (!facts->reader->days (facts->store, sheet, held->days, &error))
        keep_if_first (facts, error);
      return held->days;
    }

  TW_FOR_EACH (const TwRow, row, held->rows)
    {
      TwDate day = row_day (row);

      if (!g_array_binary_search (held->days, &day, compare_days, NULL))
        g_array_sort (g_array_append_val (held->days, day), compare_days);
    }

  return held->days;
}

void
tw_facts_scan (TwFacts *facts, const TwSheet *sheet, TwDate day, TwRowFunc func, gpointer data)
{
  GError *error = NULL;

  if (facts->reader == NULL)
    {
      TW_FOR_EACH (const TwRow, row, tw_facts_rows (facts, sheet))
        if (row_day (row) == day)
          func (row, data);
    }
  else if (!facts->reader->scan (facts->store, sheet, day, func, data, &error))
    keep_if_first (facts, error);
}

gboolean
tw_facts_check (const TwFacts *facts, GError **error)
{
  const GError *first = g_atomic_pointer_get ((GError **)&facts->error);

  if (first != NULL)
    g_propagate_error (error, g_error_copy (first));

  return first == NULL;
}

gpointer
tw_facts_memo (TwFacts *facts, gpointer (*build) (TwFacts *facts))
{
  G_GNUC_UNUSED g_autoptr (GRecMutexLocker) turn = take_turn (facts);
  gpointer memo = NULL;

  if (!g_hash_table_lookup_extended (facts->memos, (gpointer)build, NULL, &memo))
    {
      memo = build (facts);
      g_hash_table_insert (facts->memos, (gpointer)build, memo);
    }

  return memo;
}
