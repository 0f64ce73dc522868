#include "store/tw-seal.h"

#include <nettle/base16.h>
#include <nettle/sha2.h>

/* Hashing a few bytes at a time is slow, so they are gathered first. */
#define GATHERED_SIZE 65536

typedef struct
{
  GString *name;     /* as a field */
  GPtrArray *labels; /* of GString: each column's name as a field */
  TwQuery *rows;     /* those of one entry, with their columns in order of name */
} SealedTable;

struct TwSealer
{
  TwDatabase *database;
  GPtrArray *tables; /* of SealedTable, in the order in which they are hashed */
  GString *gathered;
  struct sha256_ctx state;
};

TwText
tw_sha256_text (const guint8 *digest)
{
  TwText text = { "" };

  base16_encode_update (text.text, SHA256_DIGEST_SIZE, digest);
  return text;
}

static TwText
finish (struct sha256_ctx *state)
{
  guint8 digest[SHA256_DIGEST_SIZE];

  sha256_digest (state, sizeof digest, digest);
  return tw_sha256_text (digest);
}

TwText
tw_sha256_of (gconstpointer data, gsize size)
{
  struct sha256_ctx state;

  sha256_init (&state);
  if (size > 0)
    sha256_update (&state, size, data);
  return finish (&state);
}

TwText
tw_seal_stored (TwDatabase *database, guint entry)
{
  g_autoptr (TwQuery) query = tw_database_query (
      database, "SELECT hash FROM entry WHERE id BETWEEN 1 AND ? ORDER BY id DESC", "u", entry);
  TwText seal = { "" };

  memset (seal.text, '0', TW_SEAL_LENGTH);
  if (tw_database_next (database, query))
    g_strlcpy (seal.text, tw_query_text (query, 0), sizeof seal.text);
  return seal;
}

/* "5:ALDER," */
static GString *
append_field (GString *out, const char *text, gsize length)
{
  char prefix[24];
  char *start = prefix + sizeof prefix;
  gsize rest = length;

  *--start = ':';
  do
    *--start = (char)('0' + rest % 10);
  while ((rest /= 10) > 0);

  g_string_append_len (out, start, prefix + sizeof prefix - start);
  g_string_append_len (out, text, (gssize)length);
  return g_string_append_c (out, ',');
}

static GString *
new_field (const char *text)
{
  return append_field (g_string_new (NULL), text, strlen (text));
}

static void
field_free (gpointer field)
{
  g_string_free (field, TRUE);
}

static void
sealed_table_free (gpointer data)
{
  SealedTable *table = data;

  field_free (table->name);
  g_ptr_array_unref (table->labels);
  sqlite3_finalize (table->rows);
  g_free (table);
}

static void
add_table (TwSealer *sealer, const char *name)
{
  gboolean is_entry = g_str_equal (name, "entry");
  g_autoptr (TwQuery) columns = tw_database_query (
      sealer->database,
      "SELECT name FROM pragma_table_info(?1) WHERE (?1, name) != ('entry', 'hash') ORDER BY name", "t",
      name);
  sqlite3_str *sql = sqlite3_str_new (NULL);
  SealedTable *table = g_new (SealedTable, 1);

  table->name = new_field (name);
  table->labels = g_ptr_array_new_with_free_func (field_free);
  sqlite3_str_appendall (sql, "SELECT ");
  while (tw_database_next (sealer->database, columns))
    {
      sqlite3_str_appendf (sql, "%s\"%w\"", table->labels->len > 0 ? ", " : "", tw_query_text (columns, 0));
      g_ptr_array_add (table->labels, new_field (tw_query_text (columns, 0)));
    }
  sqlite3_str_appendf (sql, " FROM \"%w\" WHERE %s = ? ORDER BY id", name, is_entry ? "id" : "entry_id");

  table->rows = tw_database_query (sealer->database, sqlite3_str_value (sql), "");
  sqlite3_free (sqlite3_str_finish (sql));
  g_ptr_array_add (sealer->tables, table);
}

GPtrArray *
tw_seal_tables (TwDatabase *database)
{
  GPtrArray *names = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (TwQuery) query = tw_database_query (
      database,
      "SELECT name FROM sqlite_schema AS object WHERE CASE WHEN type = 'table' AND rootpage > 0 THEN"
      " (SELECT count(*) FROM pragma_table_info(object.name) WHERE name IN ('entry_id', 'id')) = 2 END "
      "ORDER BY name",
      "");

  while (tw_database_next (database, query))
    g_ptr_array_add (names, g_strdup (tw_query_text (query, 0)));
  return names;
}

TwSealer *
tw_sealer_new (TwDatabase *database)
{
  TwSealer *sealer = g_new0 (TwSealer, 1);
  g_autoptr (GPtrArray) names = tw_seal_tables (database);

  sealer->database = database;
  sealer->tables = g_ptr_array_new_with_free_func (sealed_table_free);
  sealer->gathered = g_string_new (NULL);
  add_table (sealer, "entry");
  TW_FOR_EACH (const char, name, names)
    add_table (sealer, name);
  return sealer;
}

void
tw_sealer_free (TwSealer *sealer)
{
  g_ptr_array_unref (sealer->tables);
  g_string_free (sealer->gathered, TRUE);
  g_free (sealer);
}

static void
hash_gathered (TwSealer *sealer)
{
  sha256_update (&sealer->state, sealer->gathered->len, (const guint8 *)sealer->gathered->str);
  g_string_truncate (sealer->gathered, 0);
}

/* An empty cell is left out, so a column that is added later changes no earlier hash. */
static void
append_row (GString *out, const SealedTable *table)
{
  g_string_append_len (out, table->name->str, (gssize)table->name->len);
  for (guint i = 0; i < table->labels->len; i++)
    {
      const GString *label = table->labels->pdata[i];
      const char *text = (const char *)sqlite3_column_text (table->rows, (int)i);

      if (text == NULL)
        continue;
      g_string_append_len (out, label->str, (gssize)label->len);
      append_field (out, text, (gsize)sqlite3_column_bytes (table->rows, (int)i));
    }
  g_string_append_c (out, '\n');
}

TwText
tw_sealer_hash (TwSealer *sealer, guint entry, const char *previous)
{
  sha256_init (&sealer->state);
  g_string_printf (sealer->gathered, "%s\n", previous);

  TW_FOR_EACH (const SealedTable, table, sealer->tables)
    {
      if (table->rows != NULL)
        sqlite3_bind_int64 (table->rows, 1, entry);
      while (tw_database_next (sealer->database, table->rows))
        {
          append_row (sealer->gathered, table);
          if (sealer->gathered->len >= GATHERED_SIZE)
            hash_gathered (sealer);
        }
    }
  hash_gathered (sealer);
  return finish (&sealer->state);
}
